# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Solutions to the exercises of chapter 7
#
# The exercises are at the end of [the chapter](../07_audit.ipynb#exercises). The first cell runs the
# chapter silently, because the solutions use its data and functions.

# %% language="capture"
# %run -i run_chapter.py ../07_audit.py

# %% [markdown]
# **Solution to Exercise 7.1.** By equation (7.2), $s$ is 0.50 percentage points, so the difference
# of 1.86 points is 3.7 standard errors. With 29 numbers the tolerance in equation (7.4) is 1.81
# points, and the number just fails to be reproduced. In a table of 360 the tolerance would be 2.11
# points, and it would pass. A verdict so close to the boundary depends on our conventions, and
# deserves little weight. Either size is far above the nominal 10%, so the paper's conclusion that
# the Wald test rejects too often is unaffected.

# %%
wald_error = 100 * np.sqrt(0.1487 * (1 - 0.1487) * 2 / 10_000)
wald_tolerances = {count: tolerance("16.73", wald_error, count) for count in (29, 360)}
wald_verdicts = []
for count, allowed in wald_tolerances.items():
    wald_verdicts.append(audit.verdict("16.73", audit.Value(14.87, wald_error), {}, count)[0])
    print(f"among {count} numbers: tolerance {allowed:.2f}, {wald_verdicts[-1]}")

# %% [markdown]
# **Solution to Exercise 7.2.** Each study's number of rejections is binomial. The error is detected
# in 24% of audits, and in 68% when the audit draws a million samples. More simulation on our side
# removes only our own term from equation (7.2). The paper's Monte Carlo error remains, so an audit
# cannot be much more precise than the study that it checks.

# %%
rng, power = np.random.default_rng(72), []
theirs = rng.binomial(10_000, 0.06, 20_000) / 10_000
for samples in (10_000, 1_000_000):
    ours = rng.binomial(samples, 0.05, 20_000) / samples
    error = np.sqrt(ours * (1 - ours) * (1 / 10_000 + 1 / samples))
    power.append(np.mean(np.abs(theirs - ours) > tolerance("0.0600", error, 200)))
    print(f"with {samples:,} samples in the audit, detected in {power[-1]:.0%}")

# %% [markdown]
# **Solution to Exercise 7.3.** After half a unit is allowed for rounding, each difference is 1.5
# standard errors, so every cell is reproduced. Independent cells form twelve groups of one.
# Equation (7.5) then divides the sum of the differences by $\sqrt{12}$, which gives a shift of 5.2,
# and the column fails. With common random numbers, one unusual set of samples could have raised all
# the cells together. They form a single group, the divisor is 12, and the column passes: twelve
# perfectly correlated cells carry no more information than one.

# %%
twelve, recomputed = ["5.5"] * 12, [audit.Value(5.0, 0.3)] * 12
d_cell = (5.5 - 5.0 - 0.05) / 0.3
separate = audit.column_verdict(twelve, recomputed, {}, range(12))
common = audit.column_verdict(twelve, recomputed, {}, [0] * 12)
print(f"one cell: d = {d_cell:.1f},", audit.verdict(twelve[0], recomputed[0], {}, 12)[0])
print(f"independent cells: shift {d_cell * np.sqrt(12):.1f},", separate.verdict)
print(f"common random numbers: shift {d_cell:.1f},", common.verdict)

# %% [markdown]
# **Solution to Exercise 7.4.** In place of a file we pass a DataFrame, which `audit.check` also
# accepts. Its entries are text, so that the printed numbers keep their final zeros.

# %%
REPORT = """quantity,settings,printed
alpha,,0.282
beta,,212.0
alpha_se,,0.0040
beta_low,,175.3
aic,,113.9
pvalue,tested=alpha hypothesis=0.21,0.071
quantile,p=0.1,157.8
"""
header, *lines = (line.split(",") for line in REPORT.splitlines())
report = pd.DataFrame(lines, columns=header)
checked = audit.check(report, sustainers)
for quantity, row in zip(
    report.quantity, checked.fillna({"variant": ""}).itertuples(), strict=True
):
    print(f"{quantity:9}{row.printed:>7}{row.computed:9.4g}  {row.verdict:11}{row.variant}")

# %% [markdown]
# Four numbers are reproduced. The standard error of the shape should be 0.063, and the printed
# number is its square, the variance. The $p$-value should be 0.141, and the printed one is half of
# that, as for a one-sided test. You may say that these two numbers *can be obtained* in these ways.
# You may not say that the author did so. Each change reproduces only one number, with two
# significant digits, and by equation (7.7) that could be a coincidence. The 0.1 quantile should be
# 147.9 hours, and none of the common errors gives the printed value. Say that you could not
# reproduce it, and say what you tried.

# %% [markdown]
# **Solution to Exercise 7.5.** The stated method gives neither number, as the output shows. With
# the censored animals omitted both are reproduced, but only the gradient statistic is new
# evidence. The $p$-value is a function of the likelihood ratio statistic, namely its upper tail
# probability under $\chi^2_1$. Any method that matches the statistic must match the $p$-value too,
# so the two count as one number in equation (7.7). The gradient statistic is a different function
# of the data, and the prediction could have failed.

# %%
without_censored = fl.fit(deaths)
predicted = {
    "0.1845": without_censored.test(alpha=0.1, method="lr").pvalue,
    "2.3152": without_censored.test(alpha=0.1, method="gradient").statistic,
}
with_censored = fl.fit(mice)
stated = [
    with_censored.test(alpha=0.1, method="lr").pvalue,
    with_censored.test(alpha=0.1, method="gradient").statistic,
]
for (printed, value), right in zip(predicted.items(), stated, strict=True):
    print(f"printed {printed}, stated method {right:.4g}, censored mice omitted {value:.6f}")
print(f"p-value from the printed statistic alone: {stats.chi2.sf(1.7607, 1):.4f}")

# %% [markdown]
# **Solution to Exercise 7.6.** Every $|e_i|$ is at most $D - 1/(2n)$, so for any data and any fit
#
# $$
# W^2 \le \frac{1}{12n} + n\left(D - \frac{1}{2n}\right)^2.
# $$
#
# We round in the paper's favour, by taking the largest $D$ that is consistent with its printed
# digits. The modified Cramér–von Mises statistic can then be at most 0.108, which is below the
# printed value. The two numbers cannot both be right. The proof needs neither the data nor the
# fitted model, and it does not say which number is wrong.

# %%
n = 116
largest_distance = 0.3755 / (np.sqrt(n) - 0.01 + 0.85 / np.sqrt(n))
largest_cvm = (1 / (12 * n) + n * (largest_distance - 1 / (2 * n)) ** 2) * (1 + 0.5 / n)
print(f"the modified Cramér–von Mises statistic is at most {largest_cvm:.3f}; 0.126 is printed")
