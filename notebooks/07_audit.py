# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 7. How to audit a published number
#
# Lemonte and Ferrari (2011) analyse the survival times of ten infected mice, of which seven died
# and three were still alive when the experiment ended. They fit a Birnbaum–Saunders distribution
# with shape $\alpha$ and median $\beta$. For the null hypothesis $\alpha = 0.1$, they print a
# likelihood ratio statistic of 1.7607, and so do not reject it. Is that number right? If you
# recompute it and get something else, how large must the difference be before it matters, and what
# may you then say about the paper?
#
# To *audit* a paper is to recompute the numbers that it prints, and then to ask whether its
# conclusions hold. By the end of this chapter you will be able to decide whether a printed number
# agrees with yours, even when both come from simulations; to look for the cause of a difference
# without deceiving yourself; and to say how often your verdicts are wrong. The examples come from
# our audit of the papers of chapters 1 to 5. You need the censored likelihood, and the likelihood
# ratio and gradient tests, from [chapter 3](03_gradient_tests.ipynb). Table 7.1 and the like are
# our own tables, while Table 1 and the like belong to the paper under discussion.

# %%
import numpy as np
import pandas as pd
from scipy import optimize, special, stats

import fatiguelife as fl
from fatiguelife import audit, notebook
from fatiguelife.notebook import figures, show

# %% [markdown]
# ## How a number is judged
#
# We start from the paper's **stated method**: the calculation that its text describes, carried out
# correctly. We program it without using the printed value, so that we cannot steer towards it. The
# printed number is **reproduced** if it differs from our result by no more than a **tolerance**,
# which is set by a rule chosen in advance. The rule depends on whether the number is exact or
# simulated.
#
# ### An exact number
#
# An estimate or a test statistic is *exact*, or deterministic: the data and the method fix its
# value. Two correct calculations should then differ only by rounding. Write $u$ for one unit of the
# last printed digit, so that $u = 0.0001$ for our statistic. Correct rounding moves a number by at
# most $u/2$. We allow a whole unit, because authors may truncate instead of rounding, or stop an
# optimiser a little early:
#
# $$
# |\text{printed} - \text{recomputed}| \le u.
# \tag{7.1}
# $$
#
# A printed number must therefore be stored as text. The strings "0.10" and "0.1" have the same
# value, but the first is ten times as precise.
#
# Let us recompute the likelihood ratio statistic, which is twice the difference between the
# unrestricted and restricted maxima of the log-likelihood. We try the code first on another example
# from the same paper, a test of $\alpha = 0.21$ for the complete sample of ten sustainers, the
# mechanical parts whose lifetimes we met in chapter 1.


# %%
def loglik(times, failed, alpha, beta):
    z = (np.sqrt(times / beta) - np.sqrt(beta / times)) / alpha
    log_density = np.log((times + beta) / (alpha * np.sqrt(beta))) - z**2 / 2  # less constants
    return np.where(failed, log_density, special.log_ndtr(-z)).sum()


def maximum(times, failed, **fixed):
    start = {"alpha": np.log(times).std(), "beta": np.median(times)}
    free = [name for name in start if name not in fixed]

    def negative(logs):
        return -loglik(times, failed, **fixed, **dict(zip(free, np.exp(logs), strict=True)))

    return -optimize.minimize(negative, np.log([start[name] for name in free])).fun


def lr_statistic(times, failed, **null):
    return 2 * (maximum(times, failed) - maximum(times, failed, **null))


def last_digit(printed):
    return 10.0 ** -len(printed.partition(".")[2])


def one_row_each(sample):
    """A row of a sample may stand for several units, but `loglik` needs a row for each."""
    return fl.Sample(sample.times.repeat(sample.counts), sample.failed.repeat(sample.counts))


sustainers = one_row_each(fl.datasets.load("sustainers"))
mice = one_row_each(fl.datasets.load("mice"))
exact = {}
for printed, sample, shape in [("2.1646", sustainers, 0.21), ("1.7607", mice, 0.1)]:
    exact[printed] = value = lr_statistic(sample.times, sample.failed, alpha=shape)
    agrees = abs(float(printed) - value) <= last_digit(printed)
    print(f"printed {printed}, recomputed {value:.6f}, agrees: {agrees}")

    library = fl.fit(sample).test(alpha=shape, method="lr").statistic
    np.testing.assert_allclose(value, library, rtol=1e-6, atol=1e-6)
    assert agrees == (audit.verdict(printed, audit.Value(value), {}, 1)[0] == "reproduced")

# %% [markdown]
# The last line of the code checks our rule against `audit.verdict`, whose first two arguments are
# the printed text and our value. (The other two serve rules that come later in the chapter.) The
# sustainers' statistic is reproduced to every digit. For the mice we get 6.9123, which is nowhere
# near the printed value, and is well above the 5% critical value of 3.84.
#
# The first suspect is always our own code. Here two separate programs, ours and the library's, give
# the same answer, and the same code reproduces the paper's other example. So the difference is
# real. We shall look for its cause once we have a rule for simulated numbers too.
#
# ### A simulated number
#
# Most of the numbers in the audited papers come from simulation. The first entry in Table 1 of
# Lemonte and Ferrari is the *size* of a likelihood ratio test, which is the probability that it
# rejects a true null hypothesis. For a 10% test of $\alpha = 0.1$ in complete samples of 20, they
# print 11.53%, estimated from 10,000 simulated samples. Let us run the same study five times.

# %%
samples, runs = 10_000, []
for seed in range(5):
    rng = np.random.default_rng([71, seed])
    fits = fl.fit_many(*fl.simulation.draw(fl.BirnbaumSaunders(0.1), samples, n=20, rng=rng))
    runs.append(np.mean(fits.test(alpha=0.1, method="lr").pvalue < 0.1))
print(*(f"{size:.2%}" for size in runs))

# %% [markdown]
# All five runs are correct, yet they differ from each other by far more than a unit of the last
# digit. Equation (7.1) would reject almost every correct simulation. We must allow for Monte Carlo
# error, and for the paper's as well as our own.
#
# The number of rejections in $R$ independent samples is binomial, so an estimated proportion $p$
# has variance $p(1 - p)/R$. Suppose that the paper used $R_1$ samples and we use $R_2$. The two
# studies have different random numbers, so they are independent, and their variances add. The
# **Monte Carlo standard error** of the difference is
#
# $$
# s = \sqrt{p(1 - p)\left(\frac1{R_1} + \frac1{R_2}\right)}.
# \tag{7.2}
# $$
#
# We use our own estimate for $p$. For a quantity other than a proportion, such as a bias, we
# likewise assume that one sample has the same variance in the paper's study as in ours. Our own
# standard error, multiplied by $\sqrt{1 + R_2/R_1}$, then gives $s$.
#
# If the paper is right, the *standardised difference*
#
# $$
# d = \frac{\text{printed} - \text{recomputed}}{s}
# \tag{7.3}
# $$
#
# is approximately standard normal. From here on we use the audit's stored run of the study. Its
# results are in the **ledger**, a table that has a row for every printed number. Its column `mcse`,
# short for Monte Carlo standard error, holds $s$.

# %%
table_1 = notebook.verdicts("lemonte_ferrari2011").rows(location="Table 1")
entry = table_1.iloc[0]
p = entry.computed / 100
R1, R2 = 10_000, 10_000  # the samples in the paper's study, and in the audit's stored run
s = 100 * np.sqrt(p * (1 - p) * (1 / R1 + 1 / R2))  # in percentage points
d_entry = (float(entry.printed) - entry.computed) / s
print(f"printed {entry.printed}, recomputed {entry.computed:.2f}, s = {s:.2f}, d = {d_entry:.2f}")
print(f"the ledger has s = {entry.mcse:.2f}")

# %% [markdown]
# The two estimates are 0.6 standard errors apart, which is unremarkable.
#
# ### Many numbers at once
#
# It is tempting to flag every number with $|d| > 1.96$. But that flags one correct number in
# twenty, and this table has 360 numbers. We should expect about 18 false alarms from a table with
# nothing wrong in it. This is the problem of **multiple comparisons**.
#
# Instead we control the *family-wise error rate*, the probability that a correct table has any
# false alarm at all, and we set it at 1%. The probability that at least one of $N$ events occurs is
# at most the sum of their probabilities. So if a table has $N$ simulated numbers, it is enough to
# give each a false-alarm probability of $0.01/N$, half in each tail. This is the **Bonferroni
# correction**. It holds however the numbers depend on each other, which matters because the entries
# of a table are often computed from the same samples. With $\Phi$ for the standard normal
# distribution function, and half a unit added for rounding,
#
# $$
# \text{tolerance} = \frac u2 + s\,\Phi^{-1}\left(1 - \frac{0.01}{2N}\right).
# \tag{7.4}
# $$


# %%
def critical_value(count):
    return special.ndtri(1 - 0.01 / (2 * count))


def tolerance(printed, s, count):
    return last_digit(printed) / 2 + s * critical_value(count)


N = len(table_1)
d_table = (table_1.printed.astype(float) - table_1.computed) / table_1.mcse
for threshold in (1.96, critical_value(N)):
    print(f"|d| > {threshold:.2f} for {np.sum(np.abs(d_table) > threshold)} of {N} numbers")
print(f"tolerance of the first entry: {tolerance(entry.printed, s, N):.2f} percentage points")
print(f"the ledger has a tolerance of {entry.tolerance:.2f}")

# %% tags=["figure"]
(axes,) = figures.panels()
axes.plot(np.arange(1, N + 1), d_table, "o", markersize=2.5, color="0.25")
axes.hlines([-1.96, 1.96], 0, N, "0.5", ":", label="5% for each number")
limit = critical_value(N)
axes.hlines([-limit, limit], 0, N, "k", "--", label="1% for the whole table (Bonferroni)")
axes.set(xlabel="entry of the table", ylabel="standardised difference, d", ymargin=0.1)
figures.legend(axes)
figures.present(axes, "Standardised differences for 360 simulated sizes, with two thresholds")

# %% [markdown]
# **Figure 7.1.** The standardised differences for Table 1 of Lemonte and Ferrari. Some lie beyond
# the dotted lines at $\pm 1.96$, as they must by chance. None lies beyond the dashed lines at the
# Bonferroni critical values, so every number is reproduced. Neighbouring entries tend to move
# together, as they will when several are computed from the same simulated samples.
#
# Protection from false alarms has a price. The critical value is 4.2, and the first entry has a
# tolerance of 1.9 percentage points. A printed 10.00%, the test's nominal level, would have been
# reproduced too, although the point of the table is that this test rejects too often. Agreement in
# one simulated number is weak evidence that it is right.
#
# ### A column as a whole
#
# We can recover some power by testing many numbers together. By a **column** we mean the results for one estimator, test or interval, in one table or in
# several tables with the same layout. An error in a program usually affects the
# whole column, and may show there even when most entries, or *cells*, are within their tolerances.
# If the column is right, its standardised differences have mean 0 and variance 1. So we test for a
# *shift* in their mean, and for too much *scatter*.
#
# The difficulty is that the cells may be dependent. Authors often use *common random numbers*, the
# same simulated samples for several cells, and seldom say so. Cells with the same sample size $n$
# are the likeliest to share samples, so we divide the column into $g$ groups, one for each $n$. We
# take different groups to be independent, and allow for the worst case within a group, which is
# perfect correlation. In that case the $N_j$ standardised differences of group $j$
# are all equal. Their sum then has variance $N_j^2$, and the mean of their squares is a single
# $\chi^2_1$ variable.
#
# For cell $i$ of group $j$, take the printed value minus ours. To allow for rounding, move this gap
# towards zero by $u/2$, or set it to zero if it is smaller than $u/2$. Then divide by $s$, as in
# equation (7.3), and call the result $d_{ij}$. The statistics are
#
# $$
# \text{shift} = \frac{\sum_{j}\sum_{i} d_{ij}}{\sqrt{\sum_j N_j^2}},
# \tag{7.5}
# $$
#
# $$
# \text{scatter} = \sum_{j=1}^g \frac{1}{N_j} \sum_{i} d_{ij}^2.
# \tag{7.6}
# $$
#
# We refer the first to the standard normal distribution and the second to $\chi^2_g$. As there are
# two tests, we double the smaller $p$-value (Bonferroni again), and the column *fails* if the
# result is below 1%. A column of exact numbers needs no test: it fails if any cell does.
#
# Our example is from Desmond, Cintora and Singh (2013), the paper of [chapter
# 4](04_loglinear_regression.ipynb). The column gives the coverage of the 95% Wald interval for the
# log median in 45 designs, which are combinations of shape, sample size and censoring.


# %%
def column_test(column):
    gaps = column.printed.astype(float) - column.computed
    rounding = column.printed.map(last_digit) / 2
    d = (gaps - gaps.clip(-rounding, rounding)) / column.mcse  # less what rounding could explain
    sizes = d.groupby(column.n).size()
    shift = d.sum() / np.sqrt(np.sum(sizes**2))
    scatter = (d**2).groupby(column.n).mean().sum()
    pvalues = 2 * stats.norm.sf(abs(shift)), stats.chi2.sf(scatter, len(sizes))
    return shift, scatter, min(2 * min(pvalues), 1)


coverages = notebook.verdicts("desmond2013").rows(quantity="coverage")
wald = coverages.query("method == 'NA' and parameter == 'gamma'")  # NA: normal approximation
shift, scatter, column_pvalue = column_test(wald)
print(f"{sum(wald.verdict == 'reproduced')} of {len(wald)} cells are within their tolerances")
print(f"shift {shift:.2f}, scatter {scatter:.1f}, p = {column_pvalue:.5f}")

values = [audit.Value(row.computed, row.mcse) for row in wald.itertuples()]
whole = audit.column_verdict(wald.printed.tolist(), values, {}, wald.n.tolist())
np.testing.assert_allclose(column_pvalue, whole.pvalue)

# %% tags=["figure"]
lr_column = table_1.query("method == 'lr'")
titles = "Lemonte and Ferrari: sizes", "Desmond et al.: coverages"
panels = figures.panels(2, sharey=True)
for axes, column, title in zip(panels, (lr_column, wald), titles, strict=True):
    ordered = np.sort((column.printed.astype(float) - column.computed) / column.mcse)
    normal = special.ndtri((np.arange(ordered.size) + 0.5) / ordered.size)
    bound = critical_value(column.comparisons.iloc[0])
    axes.axhspan(-bound, bound, color="0.93", label="within the tolerance of a single cell")
    axes.plot([-2.7, 2.7], [-2.7, 2.7], color="0.5", linewidth=1, label="expected if correct")
    axes.plot(normal, ordered, "o", markersize=2.5, color="0.15")
    axes.set(title=title, xlabel="standard normal quantile")
panels[0].set_ylabel("standardised difference, d")
figures.legend(panels[0])
figures.present(panels[0], "Normal Q–Q plots of the standardised differences in two columns")

# %% [markdown]
# **Figure 7.2.** Normal Q–Q plots of the standardised differences in two columns. The likelihood
# ratio column of Lemonte and Ferrari follows the line. The points for the Wald column of Desmond et
# al. rise more steeply than the line. So those differences are too spread out, even among the cells
# that are within their tolerances.
#
# Taken one at a time, 41 of the 45 coverages are reproduced, and there is no shift. But the scatter
# is 28 on 5 degrees of freedom, and the column fails. The paper's study and ours differ by more
# than Monte Carlo error, so the cells that agree should not be counted as confirmed. The test does
# not say whose study is at fault. This paper does not state how it chose its censoring times, and
# our choice may not be the same.
#
# ### The five classes of verdict
#
# A number that is not reproduced calls for more work. We try to find a **changed method**, a
# definite alteration of the stated one, that does give the number. Failing that, we try to prove
# that the number cannot be right. The next two sections show how. Every number ends in one of the
# five classes of Table 7.1.
#
# | Class | Meaning | Example |
# | --- | --- | --- |
# | **Reproduced** | The stated method gives the number, within the tolerance | The sustainers' statistic, 2.1646 |
# | **Reproduced with a changed method** | The stated method does not give it, but a changed method does | The mice's statistic, as we shall see |
# | **Impossible** | No correct calculation could give it, or it contradicts another number in the paper | Desmond et al. print coverages of 0.9490 and 0.8839 for what is one interval |
# | **Unexplained** | Nothing that we tried gives it, but we cannot prove it wrong | Lemonte and Ferrari print 16.73% for the size of a Wald test, where we find 14.9% |
# | **Cannot be checked** | The paper does not say enough to recompute it | Cysneiros, Cribari-Neto and Araújo (2008) quote a value from one of their figures, but do not give the $n$ and $\alpha$ used for it |
#
# **Table 7.1.** The classes of verdict. In the ledger and in the output of the program's commands, the
# first is written `reproduced`, the second `explained`, the third and fourth `differs`, and the
# last `not_checkable`. The ledger calls a changed method a `variant`.
#
# None of these is a verdict on the authors. An unexplained number may reflect our misreading of the
# paper. We also worked from machine-converted texts, two of them of preprints, so an error may have
# entered in the conversion or been corrected before publication.
#
# ## Trying a changed method
#
# Return to the mice. The paper's statistic for the sustainers is right, and an obvious difference
# between the examples is that three of the mice are right-censored. There are two common ways to
# mishandle censored units: count them as failures, or omit them. We try both.

# %%
deaths = mice.times[mice.failed]
changed = {
    "censored mice counted as deaths": lr_statistic(mice.times, True, alpha=0.1),
    "censored mice omitted": lr_statistic(deaths, True, alpha=0.1),
}
for name, value in changed.items():
    print(f"{name}: {value:.6f}")

variants = {name: audit.Value(value) for name, value in changed.items()}
audit.verdict("1.7607", audit.Value(exact["1.7607"]), variants, 1)

# %% [markdown]
# Omitting the three censored animals gives the printed number to every digit. This shows how the
# number *can* be obtained. It does not show what the authors did, since we have not seen their
# program, so a report should say only that the number can be obtained in this way.
#
# ### Why a match found by search is weak evidence
#
# We chose those changes with the printed number in view, and anyone who tries enough changes will
# find a match. A rough model shows how soon. Suppose that all our changes are wrong, and that each
# gives a value spread uniformly over a range of width $L$ that contains the printed number. One
# change lands within $u$ of that number with probability $2u/L$. If we use it to recompute $c$
# printed numbers, and the matches are independent, all $c$ match with probability $(2u/L)^c$. So if
# we try $k$ changes independently, the probability that at least one of them matches by coincidence
# is
#
# $$
# 1 - \left\{1 - (2u/L)^c\right\}^k.
# \tag{7.7}
# $$


# %%
def coincidence(unit, numbers, changes, width=1):
    return 1 - (1 - (2 * unit / width) ** numbers) ** changes


guesses = np.random.default_rng(76).uniform(1, 2, size=(100_000, 20, 3))  # 20 changes a search
lucky = []
for printed, numbers in [("1.4", 1), ("1.4", 3), ("1.4142", 1)]:
    matches = np.abs(guesses[..., :numbers] - float(printed)) <= last_digit(printed)
    simulated = matches.all(axis=2).any(axis=1).mean()
    lucky.append(coincidence(last_digit(printed), numbers, changes=20))
    print(f"matching {numbers} like {printed}: formula {lucky[-1]:.3f}, simulated {simulated:.3f}")

# %% [markdown]
# With 20 changes and a range of width 1, a number with two digits is matched by coincidence in 99%
# of searches, and even three such numbers are matched in 15%. A number with five digits is matched
# in only 0.4%. So a match is convincing when it has many digits or covers many numbers, and when
# few changes were tried. A simulated number has a wide tolerance, and behaves like one with few
# digits.
#
# This calculation tends to understate the chance of a coincidence, because it is easy to undercount
# the changes that we considered and discarded. The better safeguard is *prediction*: fix the
# changed method, and apply it to numbers that played no part in the search. For the mice, the paper
# also prints 1.3710 as the statistic for $\beta = 54$.

# %%
second = lr_statistic(mice.times, mice.failed, beta=54), lr_statistic(deaths, True, beta=54)
print("stated method {:.4f}, censored mice omitted {:.4f}".format(*second))

# %% [markdown]
# The prediction is right to every digit, with no further choice on our part. For each changed
# method, the ledger records whether the paper's own text or numbers suggested it, or we found it by
# search, and in that case how many changes we tried.
#
# A changed method also sharpens the test of a column. It tells us in which direction each cell
# would move, so `audit.column_verdict` adds a one-sided test in that direction. Give each cell the
# weight $a_{ij}$, the changed method's value minus the stated method's, in standard errors. Besides the shift
# and the scatter, we then compute a third statistic, a weighted form of the shift in equation (7.5).
# It is
# $\sum_{i,j} a_{ij} d_{ij}$, divided by the square root of $\sum_j (\sum_i |a_{ij}|)^2$. A large
# positive value says that the printed numbers lean towards the changed method. We now have three
# $p$-values, and multiply the smallest by three.
#
# If the column fails under the stated method, we test it again under the changed method. We measure the
# differences from the changed method's values, and repeat all three tests, with the third now
# pointing towards the stated method. If they do not reject, the column as a whole is reproduced
# with the changed method.
#
# ## Proving a number impossible
#
# A failed search proves nothing, because the right change may be one that we never thought of. To
# show that a number is wrong *whatever* the authors did, we need a relation that all correct
# results must satisfy, and a printed number that violates it.
#
# Desmond et al. report the coverage of two 95% confidence intervals for the log median. One holds
# the values at which the likelihood ratio statistic $LR$ is at most $1.96^2$. The other holds those
# at which its signed square root $r$ lies between $-1.96$ and $1.96$. Since $r^2 = LR$, these are
# the same interval. On the same samples their coverages must be equal, however the study was
# designed.
#
# To be generous, suppose that the paper drew a separate set of 10,000 samples for each. The two
# printed coverages may then differ by Monte Carlo error, which we can compute from the printed
# values alone.

# %%
pairs = coverages.query("method in ['PLR', 'SS']")  # the paper's names for the two intervals
pairs = pairs.pivot(index=["alpha", "n", "censored"], columns="method", values="printed")
pairs = pairs.astype(float).rename(columns={"PLR": "likelihood ratio", "SS": "signed root"})
paper_samples = 10_000
pair_errors = np.sqrt((pairs * (1 - pairs)).sum(axis=1) / paper_samples)
apart = np.abs(pairs["likelihood ratio"] - pairs["signed root"]) / pair_errors
contradictory = pairs[apart > critical_value(len(pairs))]
in_ledger = sum(coverages.impossible != "")
print(f"{len(contradictory)} pairs are contradictory; the ledger has {in_ledger}")

# %% tags=["folded"]
listing = contradictory.map("{:.4f}".format).assign(
    **{"standard errors apart": apart[contradictory.index].map("{:.1f}".format)}
)
show.table(listing.rename_axis(index=["α", "n", "censored (%)"], columns=None).reset_index())

# %% [markdown]
# **Table 7.2.** Coverages that Desmond et al. print for one interval under two names. Of the 45
# pairs, these 5 are too far apart for Monte Carlo error, after the Bonferroni correction.
#
# The worst pair is 16.8 standard errors apart. The argument uses none of our simulations, so it
# does not depend on how we interpreted the study. It shows that the two numbers of a pair cannot
# both be right, but not which is wrong. Strictly, it is the pair that is impossible. The ledger
# marks only the signed-root coverage of each pair as impossible, because the likelihood ratio
# coverage agrees with ours. That choice does rest on our simulation, and is not proved. Exercise
# 7.6 has a proof that involves no probability at all.
#
# ## How far the verdicts can be trusted
#
# An audit is itself a statistical test, and makes errors of both kinds: it can pass a wrong number,
# and it can flag a right one. We can measure its power by planting errors. Take every number that
# was reproduced, make it too large or too small by a known fraction, and count how often the rule
# notices.

# %%
ledger = notebook.ledger()
passed = ledger.query("verdict == 'reproduced'").drop_duplicates(["paper", "quantity", "printed"])
detected = {}
for kind, rows in passed.groupby(np.where(passed.mcse == "", "exact", "simulated")):
    theirs, ours, allowed = rows[["printed", "computed", "tolerance"]].astype(float).to_numpy().T
    for error in (0.1, 0.2, 0.5):
        visible = error * np.abs(theirs) > rows.printed.map(last_digit) / 2  # changes a digit
        planted = np.outer([1 - error, 1 + error], theirs)
        detected[kind, error] = np.mean((np.abs(planted - ours) > allowed)[:, visible])
        print(f"{kind} number, wrong by {error:.0%}: detected in {detected[kind, error]:.0%}")

# %% [markdown]
# An error of 10% is nearly always detected in an exact number, but only about three times in ten in
# a simulated one. More simulation on our side would help only up to a point, because the paper's
# own Monte Carlo error stays in equation (7.2).
#
# [A fuller experiment](controls/error_rates.ipynb) also tests columns. When every cell of a
# simulated column is wrong by 10%, the test of the column detects it in 78% of trials. To measure
# false alarms, the experiment compares independent runs of one correct simulation. The rule for
# cells flags about 2% of correct tables, somewhat more than the intended 1%. Bonferroni's
# inequality always holds, but the normal tail probabilities and the estimated standard errors that
# go into it are approximations. The test of a column flagged none in these trials. So a verdict
# that a simulated number differs is strong evidence of a real difference, while a verdict that it
# is reproduced only rules out a large error.
#
# ## How a claim is judged
#
# Readers cite a paper for its conclusions, and seldom for single numbers. A wrong number may leave
# a conclusion standing, and right numbers may not support the conclusion drawn from them. So we
# list the paper's **claims**, including those that we expect to hold, and judge each on our own
# results.
#
# A claim is first split into comparisons, each of which sets one of our results against another, or
# against a target such as 5%. We call a comparison *decided* if we can tell which side is larger,
# as we always can for exact numbers. A simulated comparison is decided only if the difference
# exceeds 2.58 standard errors, which is a two-sided test at the 1% level. Only our own Monte Carlo
# error enters, because the paper's numbers are not used. The claim **holds** if all the decided
# comparisons support it, **fails** if all contradict it, and **holds in part** if they are divided.
# If none is decided, or the paper says too little for any to be made, it **cannot be judged**. When
# two methods were run on the same samples we still treat them as independent. Their results are
# usually positively correlated, so this overstates the standard error of their difference.
#
# For example, Lemonte and Ferrari claim that the likelihood ratio test generally rejects too often,
# and the gradient test too seldom. Here are two of the comparisons, for 5% tests of $\alpha$, with
# the sizes averaged over the designs of their Table 1. In a study's results, `mcse` is the standard
# error of our own simulation alone.

# %%
study = notebook.results("gradient_tests")
designs = study[study.hypothesis.isna() & (study.alpha <= 1)]  # true null, the table's shapes
mean_sizes = {}
for method, name in [("lr", "likelihood ratio"), ("gradient", "gradient")]:
    cells = designs.query("tested == 'alpha' and level == 5 and method == @method")
    mean, mcse = cells.estimate.mean(), np.sqrt(np.sum(cells.mcse**2)) / len(cells)
    mean_sizes[method] = mean
    print(f"{name} test: size {mean:.2%}, {(mean - 0.05) / mcse:+.0f} standard errors from 5%")

    average = audit.average(designs, tested="alpha", level=5, method=method)
    np.testing.assert_allclose([mean, mcse], [average.value, average.mcse])

# %% [markdown]
# The mean sizes are 6.35% and 4.32%. Both comparisons are decided in the claim's favour, as are
# those for $\beta$ and for 10% tests, so the claim holds. The same paper claims that for the mice
# neither test rejects $\alpha = 0.1$ at any usual level. Our likelihood ratio statistic has
# $p = 0.009$, and the gradient test also rejects, so that claim fails. The paper's advice on which
# test to use does not rest on the mice, and a fair report says so.
#
# Claims can also fail in ways that differ greatly in importance. One sentence of Cysneiros et al.
# has two tests the wrong way round, beside p-values that show what was meant. The claim fails, but
# no reader would be misled. We therefore label each shortfall as **material** or **minor**. If our
# contrary result rests on a guess at the paper's design, we say only that the claim was **not
# reproduced**.
#
# Many claims use vague words, which must be given numerical meanings before they can be judged.
# Table 7.3 has ours. Another auditor might reasonably choose others.
#
# | The paper says | We require |
# | --- | --- |
# | "clearly", "much" or "far" better | The better method's error is at least a quarter smaller than the other's |
# | "similar" or "competitive" | The method's error exceeds the other's by less than a quarter |
# | A test holds its level | A size between three quarters and five quarters of the nominal level |
# | A test is "reliable", or an interval "satisfactory" | An error rate of at most one and a half times the nominal rate |
# | "good" power | Power of at least one half |
#
# **Table 7.3.** The numerical meanings that we give to the papers' words. A method's error is its
# distance from its target, such as the absolute bias of an estimator.
#
# ## What the audit found
#
# We applied these rules to 2,734 numbers from four papers (Table 7.4). Of the fifth paper, by
# Lemonte, Cribari-Neto and Vasconcellos (2007), we have only the first two pages, so we judged its
# claims but none of its tables.

# %% tags=["folded"]
AUTHORS = {
    "cysneiros2008": "Cysneiros et al. (2008)",
    "lemonte_ferrari2011": "Lemonte and Ferrari (2011)",
    "desmond2013": "Desmond et al. (2013)",
    "darijani2019": "Darijani et al. (2019)",
}
reproduced, differs = ledger.verdict == "reproduced", ledger.verdict == "differs"
in_failed_column = reproduced & ledger.column_verdict.isin(["explained", "differs"])
classes = {
    "Reproduced": reproduced,
    "(of which in a column that fails)": in_failed_column,
    "Reproduced with a changed method": ledger.verdict == "explained",
    "Impossible": ledger.impossible != "",
    "Unexplained": differs & (ledger.impossible == ""),
    "Cannot be checked": ledger.verdict == "not_checkable",
}
counts = pd.DataFrame(classes).groupby(ledger.paper, sort=False).sum()
show.table(counts.rename(index=AUTHORS).T.rename_axis(index="Class", columns=None).reset_index())

# %% [markdown]
# **Table 7.4.** The printed numbers of each paper, by class.
#
# Nearly all the numbers of Lemonte and Ferrari are reproduced. Most of those of Darijani,
# Zakerzadeh and Torabi (2019) are reproduced only with a changed method. The count for Desmond et
# al. needs care, since 199 of their 214 reproduced numbers lie in columns that fail as a whole. The
# counts are not scores, because a single error in a program can change hundreds of numbers.
#
# The conclusions fare better than the numbers might suggest. Of 52 claims, 29 hold, 11 hold in
# part, 8 fail and 4 cannot be judged. Only 11 of the 19 that do not hold in full have a material
# shortfall. [Results of the audit](audit_results.ipynb) gives every finding, and links to each
# paper's tables and claims. Language models transcribed the numbers, chose the claims and made all
# the checks. No person has verified the verdicts.
#
# ## What to use in practice
#
# - To verify one of our own numbers, run `fatiguelife audit ID --recompute`, with its id from
#   the ledger.
# - To check the estimates, confidence intervals and tests that a paper prints for one data set, use
#   [`fatiguelife check`](../docs/checking-a-paper.md). It recomputes each number, and tries a list
#   of common errors on those that do not match (Exercise 7.4).
# - To check a simulation study, use `audit.verdict` for its cells and `audit.column_verdict` for
#   its columns. Fix the rules and the seed before you compare anything.
# - Confirm your own value by a second calculation before you call a printed one wrong. Report what
#   you tried, and whether any conclusion changes.
# - An audit uses the paper's method, whether or not it is the best one. For an analysis of your
#   own, see [Which method to use](../docs/which-method.md).
#
# ## Summary
#
# - An exact number is reproduced if the paper's stated method gives it to within one unit of its
#   last digit.
# - Two correct simulations differ by Monte Carlo error, and the standard error of their difference
#   includes the error of both.
# - A table holds many comparisons, so the tolerance needs a Bonferroni correction. That makes false
#   alarms rare, but lets moderate errors in single simulated numbers pass.
# - A test of a whole column can detect a shift or excess scatter when most of its cells agree. It
#   must allow for common random numbers.
# - A changed method shows how a number can be obtained, and not what the authors did. A match found
#   by search should be tested on numbers that were not used to find it.
# - A number is impossible only if it violates a relation that every correct result must satisfy.
#   A number that we merely failed to reproduce is unexplained.
# - Claims are judged separately from numbers, because a conclusion may survive an error or fail
#   without one.
#
# ## Further reading
#
# - Morris, White and Crowther (2019), "Using simulation studies to evaluate statistical methods",
#   *Statistics in Medicine*. A tutorial on planning and reporting simulation studies.
# - Koehler, Brown and Haneuse (2009), "On the assessment of Monte Carlo error in simulation-based
#   statistical analyses", *The American Statistician*. On estimating and reporting Monte Carlo
#   error.
# - Gelman and Loken (2014), "The statistical crisis in science", *American Scientist*. On how
#   choices made after seeing the data weaken evidence, as our search for a changed method does.
# - Brown and Heathers (2017), "The GRIM test", *Social Psychological and Personality Science*. A
#   simple way to show that a reported mean is impossible.
# - National Academies of Sciences, Engineering, and Medicine (2019), *Reproducibility and
#   Replicability in Science*. A broad survey of the subject and its terms.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["solutions-link"]
# The worked solutions are in [a separate notebook](solutions/07_audit.ipynb).

# %% [markdown]
# **Exercise 7.1.** *Easy, pencil and paper.* In Section 4 of their paper, Lemonte and Ferrari give
# the size of a Wald test as 16.73%, from 10,000 samples. Our 10,000 samples give 14.87%. That
# section has 29 simulated numbers, which we treat as one table. Find the tolerance, in percentage
# points, and the verdict. What would they be if the same number stood in a table of 360?
#
# <details>
# <summary>Hint</summary>
#
# Start with equation (7.2), using our estimate for $p$. Convert $s$ to percentage points before you
# put it into equation (7.4), so that it has the same units as $u$.
#
# </details>

# %% [markdown]
# **Exercise 7.2.** *Moderate.* A test's true size is 5%, but an error in a paper's program makes it
# 6%. The number is printed as a percentage with two decimals, in a table of 200, and the paper and
# the audit each draw 10,000 samples. Simulate 20,000 such audits. How often is the error detected?
# How often would it be detected if the audit drew a million samples, and why is that still not
# always?
#
# <details>
# <summary>Hint</summary>
#
# You need not simulate any lifetimes. Each study's number of rejections is one draw from
# `rng.binomial`, and each audit computes its own tolerance from its own estimate.
#
# </details>

# %% [markdown]
# **Exercise 7.3.** *Moderate, pencil and paper, then code.* A column holds twelve sizes from
# independent simulations. Ours are all 5.0%, the paper's are all 5.5%, and each difference has a
# standard error of 0.3 percentage points. Judge each cell, and then compute the column's shift
# statistic and test it. What changes if the paper used common random numbers for all twelve? Check
# your answers with `audit.column_verdict`, whose last argument gives the group of each cell.
#
# <details>
# <summary>Hint</summary>
#
# Allow for the rounding of the printed number before you standardise a difference. Then decide how
# many groups there are in each case, and how large each is, and use equation (7.5).
#
# </details>

# %% [markdown]
# **Exercise 7.4.** *Easy.* An imaginary report on the sustainers prints the seven numbers below.
# Save them as `report.csv` in your working folder, for example by running them in a cell whose
# first line is `%%writefile report.csv`. Then call `audit.check("report.csv", sustainers)`, which
# does the work of the command `fatiguelife check`. What should the seven numbers be, and how many
# get each verdict? What may you say about those that are not reproduced, and what may you not say?
#
# ```text
# quantity,settings,printed
# alpha,,0.282
# beta,,212.0
# alpha_se,,0.0040
# beta_low,,175.3
# aic,,113.9
# pvalue,tested=alpha hypothesis=0.21,0.071
# quantile,p=0.1,157.8
# ```
#
# <details>
# <summary>Hint</summary>
#
# The result is a DataFrame: look at its columns `printed`, `computed`, `verdict` and `variant`.
# Before you trust a changed method, count the significant digits that it matches, and recall
# equation (7.7).
#
# </details>

# %% [markdown]
# **Exercise 7.5.** *Moderate.* For the mice and the null hypothesis $\alpha = 0.1$, Lemonte and
# Ferrari also print a likelihood ratio $p$-value of 0.1845 and a gradient statistic of 2.3152.
# Recompute both by the stated method, and then show that omitting the censored animals reproduces
# both. Only one of the two is new evidence for that changed method. Which is it, and why?
#
# <details>
# <summary>Hint</summary>
#
# A fit's `test` takes `method="lr"` or `method="gradient"`, and its result has a `statistic` and a
# `pvalue`. For each number, ask whether it could have failed to match, given what we had already
# matched.
#
# </details>

# %% [markdown]
# **Exercise 7.6.** *Hard, pencil and paper.* Let $v_1 \le \dots \le v_n$ be the values of a fitted
# distribution function at the ordered data, and let $e_i = v_i - (2i - 1)/(2n)$. The
# Kolmogorov–Smirnov distance of [chapter 5](05_goodness_of_fit.ipynb) is $D = 1/(2n) + \max |e_i|$,
# and the Cramér–von Mises statistic is $W^2 = 1/(12n) + \sum e_i^2$. Find an upper bound for $W^2$
# in terms of $D$ and $n$. For one fit to 116 ozone readings, Darijani et al. print the modified
# statistics $D\,(\sqrt n - 0.01 + 0.85/\sqrt n) = 0.375$ and $W^2 (1 + 0.5/n) = 0.126$. If the
# first is correctly rounded, what bound does it put on the second? Can both be right?
#
# <details>
# <summary>Hint</summary>
#
# How large can any one $|e_i|$ be, given $D$? To use your bound, first undo the modification of
# $D$, and resolve any doubt about rounding in the paper's favour.
#
# </details>
