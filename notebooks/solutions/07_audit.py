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

# %%
# %%capture
# %run -i ../07_audit.py

# %% [markdown]
# **Solution to Exercise 7.1.** By equation (7.1), $s$ is 0.46 percentage points. The normal quantile in equation (7.2) is 4.2, so
# the tolerance is 1.9 points. The gap is well inside that, and the number is reproduced. But so would 10.00% have
# been. This cell alone cannot show even that the test rejects too often, which is the table's whole point.

# %%
entry = ledger.set_index("id").loc["lemonte_ferrari2011-t1-001"]
count = sum((ledger.paper == entry.paper) & (ledger.location == "Table 1"))
ours = float(entry.computed)
error = np.sqrt(ours * (100 - ours) * 2 / 10_000)
multiple = special.ndtri(1 - 0.01 / (2 * count))
print(f"tolerance {0.005 + multiple * error:.1f}; the ledger has {entry.tolerance}")
for printed in ("11.53", "10.00"):
    print(printed, audit.verdict(printed, audit.Value(ours, error), {}, count)[0])

# %% [markdown]
# **Solution to Exercise 7.2.** Each study's count of rejections is binomial. The fault is caught in 24% of audits,
# and with a million samples of ours in 68%. More work on our side removes only our own term from
# equation (7.1). The paper's noise stays, so no audit can be much sharper than the study that it
# checks.

# %%
rng, caught = np.random.default_rng(72), []
theirs = rng.binomial(10_000, 0.06, 20_000) / 10_000
for samples in (10_000, 1_000_000):
    ours = rng.binomial(samples, 0.05, 20_000) / samples
    error = np.sqrt(ours * (1 - ours) * (1 / 10_000 + 1 / samples))
    allowed = 0.00005 + special.ndtri(1 - 0.01 / (2 * 200)) * error
    caught.append(np.mean(np.abs(theirs - ours) > allowed))
    print(f"with {samples:,} samples of ours, caught in {caught[-1]:.0%}")

# %% [markdown]
# **Solution to Exercise 7.3.** After allowing half a digit for rounding, each gap is 1.5 standard errors, so every cell passes. The
# mean of twelve independent gaps has a standard error smaller by $\sqrt{12}$, so it is 5.2 standard errors from zero,
# and the column differs. If the cells share their random numbers, one unlucky run could have raised them all
# together. The twelve are then worth no more than one, and the column passes. Papers seldom say which they did, so
# the audit lets all the cells of one sample size share.

# %%
printed, ours = ["5.5"] * 12, [audit.Value(5.0, 0.3)] * 12
gap = (5.5 - 5.0 - 0.05) / 0.3
print("one cell:", audit.verdict(printed[0], ours[0], {}, 12)[0])
print("independent runs:", audit.column_verdict(printed, ours, {}, range(12)).verdict)
print("one shared run:", audit.column_verdict(printed, ours, {}, [0] * 12).verdict)

# %% [markdown]
# **Solution to Exercise 7.4.** We run the command as you would from a terminal.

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
data = notebook.root() / "data/lifetimes/sustainers.csv"
with tempfile.TemporaryDirectory() as folder:
    report = Path(folder, "report.csv")
    report.write_text(REPORT)
    command = [sys.executable, "-m", "fatiguelife", "check", report, "--data", data]
    print(subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout)
    checked = audit.check(report, data)

# %% [markdown]
# Four numbers are reproduced. The standard error of the shape should be 0.063, and the printed figure is its square,
# the variance. The $p$-value should be 0.141, and the printed one is half of that, which would suit a one-sided
# test. You may say that those two *can be obtained* in these ways. You may not say that the author did so: each slip
# gives only one number, of two digits, and that could be chance (Exercise 7.6). The B10 life should be 147.9 hours,
# and no slip on the list gives it. Say that you could not reproduce it, and what you tried.

# %% [markdown]
# **Solution to Exercise 7.5.** The stated method gives 6.9123. Leaving out the three survivors gives the printed value to every
# digit, and then, with no further choice, the second number too. That prediction is the real evidence, since a
# search was bound to favour whatever came closest to the first.

# %%
mice = fl.datasets.load("mice")
readings = {
    "as stated": mice,
    "survivors as deaths": mice.times,
    "survivors left out": mice.times[mice.failed],
}
found = {}
for name, sample in readings.items():
    fit = fl.fit(sample)
    found[name] = [fit.test(**one, method="lr").statistic for one in ({"alpha": 0.1}, {"beta": 54})]
    print("{:20} {:.4f} {:.4f}".format(name, *found[name]))

# %% [markdown]
# **Solution to Exercise 7.6.** With a last digit of $u$, one variant matches with chance $2u$, and so at least one of 20 does with
# chance $1 - (1 - 2u)^{20}$. That is 99% for the short number and 0.4% for the long one. To give three short numbers,
# if they are unrelated, a variant needs a chance of $(2u)^3$, and the search succeeds 15% of the time. So a match to
# two digits is worth almost nothing. What counts is many digits, or many numbers, and few variants tried.

# %%
rng, lucky = np.random.default_rng(76), []
values = rng.uniform(1, 2, size=(100_000, 20, 3))
for target, unit, numbers in [(1.4, 0.1, 1), (1.4142, 0.0001, 1), (1.4, 0.1, 3)]:
    matches = np.abs(values[..., :numbers] - target) <= unit
    lucky.append(1 - (1 - (2 * unit) ** numbers) ** 20)
    print(f"formula {lucky[-1]:.3f}, simulated {matches.all(axis=2).any(axis=1).mean():.3f}")
