# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Assignment 7. Referee a report
#
# An editor asks you to referee the numbers in a report on the fatigue of valve springs. The report
# has two sections. The first fits a Birnbaum–Saunders distribution to a censored life test, and
# reaches the report's one **claim**: that a 5% likelihood ratio test does, or does not, reject the
# median stated in the supplier's catalogue. The second is a simulation study of the bias of the
# estimated shape in complete samples.
#
# The report is made up, and its data are simulated. Your copy may have an error in either section,
# in both or in neither. You must make one of three recommendations.
#
# - "accept": every number that you check is reproduced, and the simulated column passes its test.
# - "minor revision": some number is not reproduced or the column fails, but the claim holds.
# - "major revision": the claim fails.
#
# You need only chapter 7. Its code for the censored likelihood and for the rules of the audit is a
# good place to start, but you will have to adapt it. Use the library only to simulate and fit
# samples in Part 3, and to check your other results.

# %% tags=["parameters"]
student = "example"
secret = "an example secret"

# %%
import numpy as np
import pandas as pd
from scipy import optimize, special, stats

import fatiguelife as fl
from fatiguelife import audit, course

# %% [markdown]
# ## The data
#
# These variables come from the first section. Every printed number is given as text.
#
# - `times` holds each spring's time on test, in kilocycles. `failed` is True for a failure, and
#   False for a spring that was still sound when the test stopped.
# - `beta_null` and `alpha_null` are the median and the shape in the catalogue.
# - `printed_median_test` is the report's likelihood ratio statistic for $\beta$ = `beta_null`, and
#   `claim` is what the report concludes from it.
# - `printed_shape_test` is its statistic for $\alpha$ = `alpha_null`. Do not use it until Part 2
#   tells you to.
#
# The second section prints one column of results, and the editor has had that study rerun with
# independent random numbers. The DataFrame `table` has a row for each cell of the column.
#
# - `n` and `alpha` are the sample size and the true shape.
# - `printed` is the report's estimate of the relative bias, which is the mean of
#   $\hat\alpha/\alpha - 1$ for the maximum likelihood estimate $\hat\alpha$. The report says that
#   each cell is based on `report_samples` samples. It does not say whether cells share samples.
# - `rerun_mean` and `rerun_sd` are the mean and the standard deviation of $\hat\alpha/\alpha - 1$
#   over the `rerun_samples` samples that the rerun drew for that cell.

# %% tags=["lecturer"]
rng = course.generator(secret, student, "07_audit")
RECOMMENDATIONS = ["accept", "minor revision", "major revision"]
CHANGES = ["omitted", "as failures", "not refitted"]
outcome = str(rng.choice(RECOMMENDATIONS))

# The planted errors. An "unexplained" statistic comes from a mistyped lifetime.
planted, table_error = "stated", "none"
if outcome == "major revision" or (outcome == "minor revision" and rng.random() < 0.5):
    planted = str(rng.choice([*CHANGES, "unexplained"]))
if outcome != "accept" and (planted == "stated" or rng.random() < 0.5):
    table_error = str(rng.choice(["median for mean", "too few samples", "one cell mistyped"]))


def by_each_method(times, failed, **null):
    samples = {
        "stated": fl.Sample(times, failed),
        "omitted": fl.Sample(times[failed]),
        "as failures": fl.Sample(times),
    }
    fits = {name: fl.fit(sample) for name, sample in samples.items()}
    values = {name: fit.test(**null, method="lr").statistic for name, fit in fits.items()}
    held = {"alpha": fits["stated"].alpha, "beta": fits["stated"].beta} | null
    life = stats.fatiguelife(held["alpha"], scale=held["beta"])
    at_held = life.logpdf(times[failed]).sum() + life.logsf(times[~failed]).sum()
    return values | {"not refitted": 2 * (fits["stated"].loglik - at_held)}


for _ in range(2000):
    truth = fl.BirnbaumSaunders(rng.uniform(0.2, 0.55), rng.uniform(300, 3000))
    lifetimes = np.sort(truth.sample(rng.integers(12, 25), rng=rng)).round(0)
    stop = lifetimes[int(lifetimes.size * rng.uniform(0.6, 0.8))]
    times, failed = np.minimum(lifetimes, stop), lifetimes <= stop
    beta_null = round(truth.beta * np.exp(truth.alpha * rng.uniform(-0.8, 0.8)), -1)
    alpha_null = round(truth.alpha * rng.uniform(0.7, 1.4), 2)
    median_tests = by_each_method(times, failed, beta=beta_null)
    mistyped = fl.fit(fl.Sample(np.append(times[0] / 2, times[1:]), failed))
    median_tests["unexplained"] = mistyped.test(beta=beta_null, method="lr").statistic
    right, theirs = median_tests["stated"], median_tests[planted]
    distinct = np.diff(np.sort(list(median_tests.values()))).min() > 0.05
    clear = min(abs(right - 3.84), abs(theirs - 3.84)) > 0.2 and 0.3 < right < 12
    claim_fails = (right > 3.84) != (theirs > 3.84)
    if distinct and clear and claim_fails == (outcome == "major revision"):
        break
else:
    raise RuntimeError("no suitable life test was drawn")
shape_tests = by_each_method(times, failed, alpha=alpha_null)
shape_tests["unexplained"] = mistyped.test(alpha=alpha_null, method="lr").statistic
printed_median_test, printed_shape_test = f"{theirs:.3f}", f"{shape_tests[planted]:.3f}"
claim = f"The catalogue's median is {'rejected' if theirs > 3.84 else 'not rejected'}."

# %% tags=["lecturer"]
sizes = np.cumsum([rng.integers(4, 11), *rng.integers(1, 4, size=4)])
shapes = {n: np.sort(rng.choice(np.arange(1, 11), rng.integers(2, 5), False)) / 10 for n in sizes}
report_samples, rerun_samples = int(rng.choice([1000, 1500, 2000])), int(rng.choice([3000, 5000]))


def relative_errors(n, alpha, samples, seed):
    drawn = fl.simulation.draw(fl.BirnbaumSaunders(alpha), samples, n=n, rng=seed)
    return fl.fit_many(*drawn).alpha / alpha - 1


def study(samples):
    """The relative errors in each cell. Cells with the same n have common random numbers."""
    seeds = rng.integers(2**32, size=sizes.size)
    return [
        relative_errors(n, alpha, samples, int(seed))
        for n, seed in zip(sizes, seeds, strict=True)
        for alpha in shapes[n]
    ]


table = pd.DataFrame([(n, alpha) for n in sizes for alpha in shapes[n]], columns=["n", "alpha"])
for attempt in range(100):
    if attempt % 4 == 0:  # the rerun may itself be the unusual one
        rerun = study(rerun_samples)
    errors = study(report_samples // 10 if table_error == "too few samples" else report_samples)
    summary = np.median if table_error == "median for mean" else np.mean
    biases = np.array([summary(one) for one in errors])
    if table_error == "one cell mistyped":
        biases[rng.integers(biases.size)] += rng.choice([-0.04, -0.03, 0.03, 0.04])
    table["printed"] = [f"{one:.3f}" for one in biases]
    table["rerun_mean"] = np.round([one.mean() for one in rerun], 4)
    table["rerun_sd"] = np.round([one.std(ddof=1) for one in rerun], 4)

    own_errors = table.rerun_sd.to_numpy() / np.sqrt(rerun_samples)
    both_errors = own_errors * np.sqrt(1 + rerun_samples / report_samples)
    values = [audit.Value(*pair) for pair in zip(table.rerun_mean, both_errors, strict=True)]
    differing = sum(
        audit.verdict(text, value, {}, len(table))[0] != "reproduced"
        for text, value in zip(table.printed, values, strict=True)
    )
    whole = audit.column_verdict(table.printed.tolist(), values, {}, table.n.tolist())
    differences = table.printed.astype(float).to_numpy() - table.rerun_mean.to_numpy()
    allowed = 0.0005 + both_errors * stats.norm.isf(0.005 / len(table))
    clear = np.abs(np.abs(differences) / allowed - 1).min() > 0.02
    clear &= not 0.007 < whole.pvalue < 0.014
    if clear and (differing > 0 or whole.pvalue < 0.01) == (table_error != "none"):
        break
else:
    raise RuntimeError("no suitable simulation study was drawn")

course.hand_out(
    times=times,
    failed=failed,
    beta_null=beta_null,
    alpha_null=alpha_null,
    printed_median_test=printed_median_test,
    claim=claim,
    printed_shape_test=printed_shape_test,
    table=table,
    report_samples=report_samples,
    rerun_samples=rerun_samples,
)

# %% [markdown]
# ## Part 1. Recompute the statistic
#
# The report's stated method is maximum likelihood with the censored likelihood. Under a null
# hypothesis about one parameter, it estimates the other again. Find the unrestricted estimates, and
# the likelihood ratio statistic for $\beta$ = `beta_null`.


# %% tags=["solution"]
def loglik(times, failed, alpha, beta):
    z = (np.sqrt(times / beta) - np.sqrt(beta / times)) / alpha
    log_density = np.log((times + beta) / (alpha * np.sqrt(beta))) - z**2 / 2  # less constants
    return np.where(failed, log_density, special.log_ndtr(-z)).sum()


def estimate(times, failed, **fixed):
    start = {"alpha": np.log(times).std(), "beta": np.median(times)}
    free = [name for name in start if name not in fixed]

    def parameters(logs):
        return fixed | dict(zip(free, np.exp(logs), strict=True))

    def negative(logs):
        return -loglik(times, failed, **parameters(logs))

    return parameters(optimize.minimize(negative, np.log([start[name] for name in free])).x)


def lr_statistic(times, failed, refit=True, **null):
    best = estimate(times, failed)
    restricted = estimate(times, failed, **null) if refit else best | null
    return 2 * (loglik(times, failed, **best) - loglik(times, failed, **restricted))


def last_digit(printed):
    return 10.0 ** -len(printed.partition(".")[2])


def agrees(printed, value):
    return abs(float(printed) - value) <= last_digit(printed)


best = estimate(times, failed)
statistic = lr_statistic(times, failed, beta=beta_null)
print(f"printed {printed_median_test}, recomputed {statistic:.4g}")

# %%
course.record(estimates=[best["alpha"], best["beta"]], statistic=statistic)

# %% [markdown]
# ## Part 2. Try changed methods, and make a prediction
#
# Compute the statistic for the median by each of these three changed methods.
#
# - "omitted": the censored springs are left out.
# - "as failures": the censored springs are counted as failures.
# - "not refitted": the likelihood is the right one, but under the null hypothesis the other
#   parameter is left at its unrestricted estimate.
#
# Name the method that reproduces the printed statistic, by equation (7.1). It is "stated" if your
# value from Part 1 does so, and "unexplained" if none of the four gives the number.
#
# Now use the method that you named to predict the statistic for $\alpha$ = `alpha_null`. If you
# named none, use the stated method. Only then compare your prediction with `printed_shape_test`.


# %% tags=["solution"]
def candidates(**null):
    return {
        "stated": lr_statistic(times, failed, **null),
        "omitted": lr_statistic(times[failed], True, **null),
        "as failures": lr_statistic(times, True, **null),
        "not refitted": lr_statistic(times, failed, refit=False, **null),
    }


tried = candidates(beta=beta_null)
changed = [tried[name] for name in ("omitted", "as failures", "not refitted")]
matching = [name for name, value in tried.items() if agrees(printed_median_test, value)]
method = matching[0] if matching else "unexplained"
prediction = candidates(alpha=alpha_null)[method if matching else "stated"]
print(f"{method}: predicted {prediction:.4g}, printed {printed_shape_test}")

# %%
course.record(changed=changed, method=method, prediction=prediction)

# %% [markdown]
# ## Part 3. Check the rerun
#
# Before you rely on the editor's rerun, test it with a second calculation. Simulate 20,000 complete
# samples with the `n` and `alpha` of the first row of `table`, fit each, and estimate the relative
# bias. The median does not affect it, so take $\beta = 1$. Use any seed. Your estimate should be
# within about 0.02 of that row's `rerun_mean`.

# %% tags=["solution"]
n, alpha = table.n[0], table.alpha[0]
drawn = fl.simulation.draw(fl.BirnbaumSaunders(alpha), 20_000, n=n, rng=np.random.default_rng(7))
relative = fl.fit_many(*drawn).alpha / alpha - 1
own_bias = relative.mean()
own_error = relative.std(ddof=1) * np.sqrt(1 / relative.size + 1 / rerun_samples)
print(f"ours {own_bias:.3f}, rerun {table.rerun_mean[0]:.3f}, s = {own_error:.4f}")

# %%
course.record(own_bias=own_bias)

# %% [markdown]
# ## Part 4. Judge each cell
#
# From here on, take `rerun_mean` as the recomputed value, even in the first row. A bias is not a
# proportion, so you must adapt equation (7.2). Assume that one sample has the standard deviation
# `rerun_sd` in both studies, and that the report drew as many samples as it says.
#
# Find the tolerance of each cell by equation (7.4), with this column as the whole table. Record the
# tolerance of the first cell, the largest absolute value of the standardised difference $d$ of
# equation (7.3), and the number of cells that are not reproduced.

# %% tags=["solution"]
s = table.rerun_sd * np.sqrt(1 / report_samples + 1 / rerun_samples)
gaps = table.printed.astype(float) - table.rerun_mean
rounding = table.printed.map(last_digit) / 2
tolerances = rounding + s * special.ndtri(1 - 0.01 / (2 * len(table)))
largest_d = (gaps / s).abs().max()
not_reproduced = np.sum(gaps.abs() > tolerances)
print(f"largest |d| {largest_d:.4g}; {not_reproduced} of {len(table)} cells are not reproduced")

# %%
course.record(first_tolerance=tolerances[0], largest_d=largest_d, not_reproduced=not_reproduced)

# %% [markdown]
# ## Part 5. Judge the column
#
# Compute the shift and the scatter of equations (7.5) and (7.6). Allow for rounding as the chapter
# does, and for common random numbers among cells with the same sample size. Combine the two tests
# as in the chapter, with a two-sided $p$-value for the shift. Record both statistics, and whether the
# column fails at the 1% level.

# %% tags=["solution"]
d = (gaps - gaps.clip(-rounding, rounding)) / s
group_sizes = d.groupby(table.n).size()
shift = d.sum() / np.sqrt(np.sum(group_sizes**2))
scatter = (d**2).groupby(table.n).mean().sum()
pvalues = 2 * stats.norm.sf(abs(shift)), stats.chi2.sf(scatter, len(group_sizes))
column_fails = 2 * min(pvalues) < 0.01
print(f"shift {shift:.4g}, scatter {scatter:.4g}, the column fails: {column_fails}")

# %%
course.record(shift=shift, scatter=scatter, column_fails=column_fails)

# %% [markdown]
# ## Part 6. Your recommendation
#
# Judge the report's claim on your own statistic from Part 1, with the $\chi^2$ critical value. Then
# make one of the three recommendations.

# %% tags=["solution"]
claim_holds = (statistic > stats.chi2.ppf(0.95, 1)) == ("not rejected" not in claim)
exact_agree = method == "stated" and agrees(printed_shape_test, prediction)
if not claim_holds:
    recommendation = "major revision"
elif exact_agree and not_reproduced == 0 and not column_fails:
    recommendation = "accept"
else:
    recommendation = "minor revision"
print(recommendation)

# %%
course.record(recommendation=recommendation)

# %% [markdown]
# Write a few sentences to the editor. Say what you checked, what you found, and whether the claim
# is affected. Say also what your checks cannot show, about the numbers that agree as well as any
# that do not. Your lecturer reads this part, which is outside the 20 marks.

# %% [markdown] tags=["solution"]
# A good letter gives the printed and recomputed statistics side by side, and judges the claim on
# the recomputed one. A wrong statistic overturns the claim only if the right one lies on the other
# side of the critical value.
#
# If a changed method gives the printed statistic, the letter says that the number *can be obtained*
# in that way, and not that the authors did so. It adds that three changes were tried, and that the
# statistic for the shape was then predicted with no further choice, which makes a coincidence very
# unlikely. If nothing matches, it calls the number unexplained, lists what was tried, and asks for
# the authors' data and program. A failed search does not prove a number impossible.
#
# For the simulation, it reports the cells and the column separately, since either can fail without
# the other. A shift suggests a systematic difference of method. Excess scatter suggests isolated
# errors, or fewer samples than stated. Neither test says which study is at fault, although Part 3
# checks one cell of the rerun. Agreement only rules out errors much larger than the Monte Carlo
# error of the two studies.


# %% tags=["lecturer"]
def column_statistics(differences, errors, groups):
    total, variance, squares = 0, 0, 0
    for group in np.unique(groups):
        members = (differences / errors)[groups == group]
        total, variance = total + members.sum(), variance + members.size**2
        squares += np.mean(members**2)
    return total / np.sqrt(variance), squares


shrunk = np.sign(differences) * np.maximum(np.abs(differences) - 0.0005, 0)
groups = table.n.to_numpy()
key_shift, key_scatter = column_statistics(shrunk, both_errors, groups)
ONE_ERROR = "Both studies have Monte Carlo error."
column_mistakes = {
    "Move each gap towards zero, to allow for rounding.": column_statistics(
        differences, both_errors, groups
    ),
    "Cells with the same n form one group.": column_statistics(
        shrunk, both_errors, np.arange(groups.size)
    ),
    ONE_ERROR: column_statistics(shrunk, own_errors, groups),
}

# The key's simulation fits by the equation for the median, apart from the library.
first_n, first_alpha, key_samples = table.n[0], table.alpha[0], 40_000
t = np.exp(2 * np.arcsinh(first_alpha * rng.standard_normal((key_samples, first_n)) / 2))
arithmetic, harmonic = t.mean(axis=1), 1 / np.mean(1 / t, axis=1)
low, high = harmonic, arithmetic
for _ in range(20):
    middle = (low + high) / 2
    square = arithmetic / middle + middle / harmonic - 2
    slope = np.mean(2 * middle[:, None] / (t + middle[:, None]), axis=1) - 1
    rising = slope + (arithmetic / middle - middle / harmonic) / square > 0
    low, high = np.where(rising, middle, low), np.where(rising, high, middle)
key_errors = np.sqrt(square) / first_alpha - 1

fit = fl.fit(fl.Sample(times, failed))
short_cuts = {
    "The censored springs have been left out.": fl.fit(times[failed]),
    "The censored springs have been counted as failures.": fl.fit(times),
}
predicting = "stated" if planted == "unexplained" else planted
critical = stats.norm.isf(0.005 / len(table))

course.key(
    estimates=course.Answer(
        "the unrestricted shape and median (kilocycles)",
        [fit.alpha, fit.beta],
        mistakes={why: [one.alpha, one.beta] for why, one in short_cuts.items()},
    ),
    statistic=course.Answer(
        "the statistic for the median, by the stated method",
        right,
        marks=2,
        mistakes={
            "The statistic is twice the difference of the log-likelihoods.": right / 2,
            "Estimate the shape again under the null hypothesis.": median_tests["not refitted"],
            "The censored springs have been left out.": median_tests["omitted"],
            "The censored springs have been counted as failures.": median_tests["as failures"],
        },
    ),
    changed=course.Answer(
        "the statistics by the three changed methods, in the order listed",
        [median_tests[name] for name in CHANGES],
        marks=2,
        tolerance=0.001,
    ),
    method=course.Answer(
        "the method that reproduces the printed statistic",
        planted,
        choices=["stated", *CHANGES, "unexplained"],
    ),
    prediction=course.Answer(
        "the predicted statistic for the shape", shape_tests[predicting], tolerance=0.001
    ),
    own_bias=course.Answer(
        "your estimate of the first cell's relative bias, as a fraction",
        key_errors.mean(),
        mcse=key_errors.std() * np.sqrt(1 / 20_000 + 1 / key_samples),
        mistakes={
            "Divide the bias by the true shape.": first_alpha * key_errors.mean(),
            "Subtract 1 from the mean ratio.": key_errors.mean() + 1,
        },
    ),
    first_tolerance=course.Answer(
        "the tolerance of the first cell, as a fraction",
        allowed[0],
        marks=2,
        mistakes={
            ONE_ERROR: 0.0005 + own_errors[0] * critical,
            "Add half a unit of the last printed digit.": both_errors[0] * critical,
            "Allow for the number of cells.": 0.0005 + both_errors[0] * stats.norm.isf(0.005),
            "The false-alarm probability is shared between two tails.": (
                0.0005 + both_errors[0] * stats.norm.isf(0.01 / len(table))
            ),
        },
    ),
    largest_d=course.Answer(
        "the largest absolute standardised difference",
        np.abs(differences / both_errors).max(),
        marks=2,
        mistakes={
            ONE_ERROR: np.abs(differences / own_errors).max(),
            "Equation (7.3) makes no allowance for rounding.": np.abs(shrunk / both_errors).max(),
        },
    ),
    not_reproduced=course.Answer("the number of cells that are not reproduced", differing),
    shift=course.Answer(
        "the shift statistic, from printed minus recomputed values",
        key_shift,
        marks=2,
        tolerance=0.002,
        mistakes={why: wrong[0] for why, wrong in column_mistakes.items()},
    ),
    scatter=course.Answer(
        "the scatter statistic",
        key_scatter,
        marks=2,
        mistakes={why: wrong[1] for why, wrong in column_mistakes.items()},
    ),
    column_fails=course.Answer("whether the column fails", whole.pvalue < 0.01),
    recommendation=course.Answer("your recommendation", outcome, choices=RECOMMENDATIONS, marks=2),
)
