# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Adjusted profile likelihoods
#
# *Cysneiros, Cribari-Neto & Araújo, "On Birnbaum–Saunders inference". We audit a machine-converted
# text of the preprint, so a slip in a formula may not be the authors'.*
#
# To learn about the shape we maximise the median away, and carry on as if it had been known. With
# ten lives that pretence costs something: the estimate is biased and the test too eager. Can the
# likelihood itself be mended, so that both improve at once?

# %% tags=["folded"]
import numpy as np
import pandas as pd
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import lookup
from fatiguelife.notebook import figures, show

ledger = notebook.verdicts("cysneiros2008")
study = notebook.results("adjusted_profile")
FITS = {name: fl.fit(fl.datasets.load(name)) for name in ("coupons_31kpsi", "sustainers")}
NAMES = {
    "lr": "profile",
    "cox_reid": "Cox–Reid",
    "barndorff_nielsen": "Barndorff-Nielsen",
    "bartlett": "Bartlett",
}


def size(reading="stated", **cell):
    return lookup(study, measure="size", reading=reading, truth=None, **cell).scaled(100)


# %% [markdown]
# ## Findings

# %% tags=["prose"]
hardest = {"tested": "alpha", "n": 10, "alpha": 2.0, "level": 5}
at_two = {method: size(method=method, **hardest).value for method in NAMES}
quoted = size("re-enacted", method="bartlett", **hardest).value
show.say(f"""
    1. The adjustments work. With ten lives and $\\alpha = 2$, a 5% test of the shape has size
       {at_two["lr"]:.1f}%, and {at_two["cox_reid"]:.1f}% after Cox and Reid's adjustment.
    2. **They do not beat the Bartlett test, done right.** The six Bartlett constants in the paper are wrong. In
       that case the quoted one gives a size of {quoted:.1f}%, and the right one {at_two["bartlett"]:.1f}%.
    3. **For the median, the two adjustments tie on average.** The paper prefers Cox and Reid's, but its sizes for
       Barndorff-Nielsen's are obtained when a factor is left out.
    4. **The usual jackknife is less biased than either.** Its printed rows are obtained from an
       estimate on nine lives.
    5. The columns headed asymmetry and kurtosis describe the lifetimes, not the estimators.
""")

# %% [markdown]
# ## The method
#
# Call the parameter of interest $\psi$ and the other $\lambda$. The profile log-likelihood is
# $\ell_p(\psi) = \ell(\psi, \hat\lambda_\psi)$, where $\hat\lambda_\psi$ is the best $\lambda$ for that
# $\psi$. It takes the height of a ridge and ignores its width. Integrating across the ridge, by
# Laplace's method, brings in the curvature $j_{\lambda\lambda} = -\partial^2\ell/\partial\lambda^2$:
#
# $$\ell_{CR}(\psi) = \ell_p(\psi) - \tfrac12\log j_{\lambda\lambda}(\psi, \hat\lambda_\psi).$$
#
# This is Cox and Reid's (1987) adjustment. It needs orthogonal parameters, which
# [$\alpha$ and $\beta$ are](01_bias_and_bartlett.ipynb) in complete samples, and it changes if we
# write $\log\lambda$ for $\lambda$. Barndorff-Nielsen's (1983) has neither fault, but needs a derivative
# with respect to the data. Severini replaces that by a covariance of scores:
#
# $$\ell_{BN}(\psi) = \ell_p(\psi) + \tfrac12\log j_{\lambda\lambda}(\psi, \hat\lambda_\psi) - \log I(\psi),
#   \qquad I(\psi) = \operatorname{Cov}\{U_\lambda(\psi, \hat\lambda_\psi),\ U_\lambda(\hat\psi, \hat\lambda)\}.$$
#
# Each curve is then used as a log-likelihood: its peak is an estimate, twice its fall is referred to
# $\chi^2_1$, and the values that pass form an interval.
#
# **For the shape**, with $\bar t$ the mean life,
#
# $$j_{\beta\beta} = \frac{n\bar t}{\alpha^2\beta^3} - \frac{n}{2\beta^2} + \sum_i \frac{1}{(t_i + \beta)^2},$$
#
# and $I$ is the sum over the sample of the products of the two scores (Severini 1999).
#
# **For the median** everything is explicit. With $\hat\alpha_\beta^2$ the mean of
# $t_i/\beta + \beta/t_i - 2$, the curvature is $2n/\hat\alpha_\beta^2$, the covariance can be taken under
# the fit (Severini 1998), and
#
# $$\ell_{CR} = \ell_p + \log\hat\alpha_\beta, \qquad
#   \ell_{BN} = \ell_p + 2\log\hat\alpha_\beta - \log\left(\hat\beta/\beta + \beta/\hat\beta\right).$$
#
# Since $\ell_p$ holds $-n\log\hat\alpha_\beta$, the first just replaces $n$ by $n - 1$, as one does for a
# normal variance.
#
# ## In a few lines of NumPy


# %%
def loglik(t, alpha, beta):
    return np.sum(np.log((t + beta) / alpha / beta**0.5) - (t / beta + beta / t - 2) / 2 / alpha**2)


def score_beta(t, alpha, beta):
    return 1 / (t + beta) - 1 / (2 * beta) + (t / beta**2 - 1 / t) / (2 * alpha**2)


def curves_for_alpha(alpha, fit):
    t = fit.sample.times
    beta = optimize.brentq(lambda b: score_beta(t, alpha, b).sum(), t.min(), t.max())
    j = np.sum(t / alpha**2 / beta**3 - 1 / (2 * beta**2) + 1 / (t + beta) ** 2)
    link = score_beta(t, alpha, beta) @ score_beta(t, fit.alpha, fit.beta)
    return loglik(t, alpha, beta) + np.array([0, -np.log(j) / 2, np.log(j) / 2 - np.log(link)])


def curves_for_beta(beta, fit):
    t = fit.sample.times
    alpha = np.mean(t / beta + beta / t - 2) ** 0.5
    link = fit.beta / beta + beta / fit.beta
    return loglik(t, alpha, beta) + np.log([1, alpha, alpha**2 / link])


def by_hand(data, tested, method, hypothesis):
    """Twice the fall of one curve, from its peak to the hypothesis."""
    fit, curves = FITS[data], {"alpha": curves_for_alpha, "beta": curves_for_beta}[tested]

    def fall(x):
        return -curves(x, fit)[list(NAMES).index(method)]

    near = getattr(fit, tested) * np.array([0.8, 1.25])
    peak = optimize.minimize_scalar(fall, bounds=near, options={"xatol": 1e-9})
    return 2 * (fall(hypothesis) - peak.fun)


# %%
sustainers, checks = FITS["sustainers"], {}
for tested, value in [("alpha", 0.21), ("beta", 180)]:
    for method in ["cox_reid", "barndorff_nielsen"]:
        checks[f"{tested} = {value}", NAMES[method]] = {
            "NumPy, above": by_hand("sustainers", tested, method, value),
            "fatiguelife": sustainers.test(**{tested: value}, method=method).statistic,
        }
checks = pd.DataFrame(checks).T
np.testing.assert_allclose(checks["NumPy, above"], checks["fatiguelife"], rtol=1e-7)
show.table(checks, "Statistics for the sustainers", fmt=".4f")

# %% tags=["figure"]
left, right = figures.panels(2, sharey=True)
for axes, curves, values, label in [
    (left, curves_for_alpha, np.linspace(0.17, 0.6, 150), "shape α"),
    (right, curves_for_beta, np.linspace(160, 280, 150), "median β (hours)"),
]:
    heights = np.array([curves(x, sustainers) for x in values]).T
    for height, name, style in zip(heights, NAMES.values(), ["-", "-", "--"], strict=False):
        axes.plot(values, height - height.max(), style, label=name)
    figures.nominal(axes, -stats.chi2.isf(0.05, 1) / 2)
    axes.set(xlabel=label, ylim=(-3, 0.15))
left.set_ylabel("log-likelihood − maximum")
figures.legend(left)
figures.caption(
    left,
    r"""
    The three likelihoods for the ten sustainers. Each 95% interval is where a curve is above the grey
    line. For $\alpha$ both adjustments move the curve to the right, by the same amount. For $\beta$
    they widen it, and Barndorff-Nielsen's does so twice over.
""",
)

# %% [markdown]
# ## The data examples

# %% tags=["folded"]
show.compared(
    ledger.rows(quantity="statistic"), ["data", "tested", "hypothesis", "method"], judged=False
)

# %% [markdown]
# The unadjusted statistics are reproduced, and so is Cox and Reid's for $\beta$. We come back to the
# other six below. The paper gives no intervals; these come from inverting its tests.

# %%
limits = {
    (name, label): sustainers.interval(name, method="profile" if method == "lr" else method)
    for name in ("alpha", "beta")
    for method, label in list(NAMES.items())[:3]
}
show.table(pd.DataFrame({k: {"low": v.low, "high": v.high} for k, v in limits.items()}).T)

# %% [markdown]
# ## The simulations
#
# [The study](simulations/adjusted_profile.ipynb) has the paper's design and its 10,000 replications.
# Power is *size-corrected*: each test uses its own simulated critical value.

# %% [markdown]
# ### Size

# %% tags=["figure"]
panels = figures.panels(2, 2, height=2.4)
null = study.query("n == 10 and alpha == 0.5 and reading == 'stated' and truth.isna()")
for (left, right), tested, symbol in [(panels[:2], "alpha", "α"), (panels[2:], "beta", "β")]:
    for marker, (method, name) in zip(figures.MARKERS, NAMES.items(), strict=False):
        rows = null[(null.tested == tested) & (null.method == method) & (null.level <= 30)]
        points, sizes = rows[rows.measure == "quantile"], rows[rows.measure == "size"]
        limit = stats.chi2.isf(points.level / 100, 1)
        left.plot(limit, 100 * (points.estimate / limit - 1), marker=marker, label=name)
        right.plot(sizes.level, 100 * (100 * sizes.estimate / sizes.level - 1), marker=marker)
    band = 196 * np.sqrt((100 / sizes.level - 1) / sizes.replications)
    right.fill_between(sizes.level, -band, band, color="0.92", zorder=0)
    left.set(xlabel="χ² quantile", ylabel="quantile too high by (%)", title=f"Testing {symbol}")
    right.set(xlabel="nominal level (%)", ylabel="size too high by (%)", title=f"Testing {symbol}")
for axes in panels:
    figures.nominal(axes, 0)
figures.legend(panels[0])
figures.caption(
    panels[0],
    r"""
    The paper's Figures 1 to 4, drawn for $n = 10$ and $\alpha = 0.5$. The plain statistic is about a
    fifth too large throughout, so its size is most wrong at small levels. Each correction removes
    most of that; for $\beta$ Cox and Reid's stops a little short, and Barndorff-Nielsen's goes a little too far. Grey is 95% Monte Carlo error.
""",
)

# %% [markdown]
# ### Power

# %% tags=["figure"]
left, right = figures.panels(2, sharey=True)
powers = study.query("measure == 'power' and level == 5 and reading == 'stated'")
for axes, tested, symbol, value in [(left, "alpha", "α", 0.1), (right, "beta", "β", 1)]:
    for method, style in zip(NAMES, ["o-", "s-", "--"], strict=False):
        line = powers[(powers.tested == tested) & (powers.method == method)]
        axes.plot(line.truth, 100 * line.estimate, style, label=NAMES[method])
    axes.set(xlabel=f"true {symbol}", title=f"Testing {symbol} = {value}")
left.set_ylabel("rejected (%)")
figures.legend(left)
figures.caption(
    left,
    r"""
    Size-corrected power of 5% tests with ten lives; Monte Carlo errors are about one point. The
    Bartlett test has the power of the plain one. The adjusted tests lead for $\alpha$, but every
    alternative here lies above the hypothesis: see exercise 2.
""",
)

# %% [markdown]
# ### Estimators
#
# The rivals, with $s$ and $r$ the arithmetic and harmonic means and $h(x) = \sqrt x - 1/\sqrt x$:
#
# | `method` | Estimate of $\alpha$ |
# | --- | --- |
# | `moments` | $\sqrt{2(\sqrt{s/r} - 1)}$, which matches the means of $T$ and $1/T$ |
# | `moments_reduced` | That, times $n/(n - 1)$ |
# | `jackknife`, `moments_jackknife` | $n$ times the estimate, less $n - 1$ times its mean with one life left out |
# | `from_li_1` | The best $\alpha$ for $\beta = \sum t_i^{1/2} / \sum t_i^{-1/2}$ |
# | `from_li_2` | The $\alpha$ that matches the variance, with $\beta$ the sample median |
# | `from_li_3` | The median of $h(t_{(i)}/\beta)/q_i$, where $q_i = \Phi^{-1}(i/(n + 1))$ |
# | `from_li_4` | The root of $\sum h(t_{(i)}/\beta)^2 / \sum q_i^2$, over the middle 90% |

# %% tags=["figure"]
left, right = figures.panels(2, height=3.3, sharey=True)
rivals = study.query("tested.isna() and alpha == 0.5 and reading == 'stated'")
for axes, measure, shift, label in [
    (left, "mean", 0.5, "bias"),
    (right, "mse", 0, "mean squared error"),
]:
    ours = rivals[rivals.measure == measure]
    axes.errorbar(
        ours.estimate - shift, ours.method, xerr=1.96 * ours.mcse, fmt="o", label="recomputed"
    )
    theirs = ledger.rows(location="Table 6", alpha=0.5, measure=measure)
    axes.plot(
        theirs.printed.astype(float) - shift, theirs.estimator, "x", markersize=6, label="printed"
    )
    axes.set_xlabel(label)
left.axvline(0, color="0.35", linewidth=0.8)
left.invert_yaxis()
figures.legend(left)
figures.caption(
    left,
    r"""
    Eleven estimators of $\alpha = 0.5$ from ten lives. The adjusted likelihoods remove most of the
    bias at little cost. The jackknives remove all of it, which the printed table does not show.
""",
)

# %% [markdown]
# ## Where the paper differs
#
# ### The Bartlett constants
#
# The paper quotes six constants $c$ for $LR/(1 + c/n)$. [The previous chapter](01_bias_and_bartlett.ipynb)
# derives $c$ from Lawley's expansion; simulating the mean of $LR$ is a second route.

# %% tags=["folded"]
constants = ledger.rows(quantity="Bartlett constant").set_index("alpha")[["printed", "computed"]]
means = notebook.results("bartlett").query("parameter == 'alpha' and n == 80").set_index("alpha")
show.table(constants.assign(simulated=means.estimate, mcse=means.mcse), fmt=".3f")

# %% [markdown]
# All six are obtained when [Lawley's two sums are added](audits/cysneiros2008.ipynb#the-bartlett-constants) and not
# subtracted, with a loss of precision in the first two. A footnote calls those two the paper's own corrections.
# The printed sizes of the Bartlett test are obtained with the quoted constants. The re-enactments
# also hold $\beta$ at $\hat\beta$ for every $\alpha$, since the paper says that
# $\hat\beta_\alpha = \hat\beta$. That is not quite so (exercise 3), but alone it changes no verdict.

# %% tags=["figure"]
panels = figures.panels(3, sharey=True)
five = study.query("tested == 'alpha' and measure == 'size' and level == 5")
for axes, (n, rows) in zip(panels, five.groupby("n"), strict=True):
    for marker, (method, name) in zip(figures.MARKERS, NAMES.items(), strict=False):
        line = rows[(rows.method == method) & (rows.reading == "stated")]
        axes.plot(line.alpha, 100 * line.estimate, marker=marker, label=name)
    line = rows[(rows.method == "bartlett") & (rows.reading == "re-enacted")]
    axes.plot(line.alpha, 100 * line.estimate, "k:", label="Bartlett, as quoted")
    figures.nominal(axes, 5, band=196 * np.sqrt(0.05 * 0.95 / rows.replications.min()))
    axes.set(title=f"n = {n}", xlabel="shape α")
panels[0].set_ylabel("true α rejected (%)")
figures.legend(panels[0])
figures.caption(
    panels[0],
    """
    Do the adjusted likelihoods still beat the Bartlett test? With the quoted constants (dotted) it is
    too timid for small shapes and useless for large ones. With the right ones it is as good as they are.
""",
)

# %% tags=["prose"]
cells = study.query(
    "tested == 'alpha' and measure == 'size' and reading == 'stated' and n == 10 and level in [10, 5, 1]"
)
error = (100 * cells.estimate - cells.level).abs().groupby(cells.method).mean()
show.say(f"""
    **No.** Over the four shapes and the levels 10%, 5% and 1% at $n = 10$, the size is off by
    {error["bartlett"]:.2f} points on average for the Bartlett test, {error["cox_reid"]:.2f} for Cox–Reid,
    {error["barndorff_nielsen"]:.2f} for Barndorff-Nielsen and {error["lr"]:.2f} with no correction.
    Monte Carlo error alone would give {100 * np.sqrt(2 / np.pi) * cells.mcse.mean():.2f}. What the adjusted
    likelihoods do add is an estimator, and errors that are better shared between the two sides.
""")

# %% [markdown]
# ### One sign, and one factor
#
# The examples' adjusted results for $\alpha$ are obtained when the last term of $j_{\beta\beta}$ is
# subtracted. The Barndorff-Nielsen results for $\beta$ are obtained when the factor
# $\hat\beta/\beta + \beta/\hat\beta$ is left out. The paper's own formulas have both right.

# %%
examples = ledger.rows(location="Section 7")
show.compared(examples[examples.verdict != "reproduced"], ["data", "tested", "method", "quantity"])

# %% tags=["prose"]
peaks = sustainers.estimate("cox_reid").beta, sustainers.estimate("barndorff_nielsen").beta
show.say(f"""
    The changes are small. The 5% point is
    {stats.chi2.isf(0.05, 1):.4f}, and the coupons' Cox–Reid statistic moves from just above it to just
    below. The paper reports that this test alone rejects, but so fine a margin is no change of substance.

    Some sentences also need care. For the sustainers' median, the text has the adjusted tests
    rejecting at 10% and the plain one not; its own $p$-values, and ours, say the reverse. And the three
    estimates of $\\beta$ are not identical, as it says, though they nearly are: {sustainers.beta:.4f},
    {peaks[0]:.4f} and {peaks[1]:.4f} hours.
""")

# %% tags=["prose"]
close = notebook.results("close_sizes").query("tested == 'beta' and n == 10")
off = (100 * close.estimate - close.level).abs().groupby(close.method).mean()
show.say(f"""
    The missing factor matters more in Table 4, from which the paper concludes that Cox and Reid's test of $\\beta$
    is clearly the better. With the factor, and [a longer simulation](simulations/close_sizes.ipynb), the size at
    $n = 10$ is off by {off["cox_reid"]:.2f} points on average for Cox–Reid and {off["barndorff_nielsen"]:.2f} for Barndorff-Nielsen:
    **they tie on average**, each being the nearer at some shapes.
""")

# %% [markdown]
# ### The rival estimators
#
# The two jackknife rows are obtained by leaving out one life and stopping there. From and Li's second
# estimator is obtained when the variance is divided by $\beta$, as our text has it. Only $\beta^2$ makes
# it independent of the unit of time. Their fourth is obtained when the second to ninth lives are set against
# the first to eighth normal quantiles. That reading was [picked from several](audits/cysneiros2008.ipynb#the-rival-estimators), and
# is not the only one that fits, so it is weaker evidence.

# %% tags=["folded"]
rows = ledger.rows(location="Table 6", measure="mean")
show.compared(rows[rows.verdict != "reproduced"], ["alpha", "estimator"], "Mean estimates")

# %% [markdown]
# ### Asymmetry and kurtosis
#
# Tables 1 and 6 give one estimator two different skewnesses, 0.22 and 1.35, and a kurtosis of 6 where
# a nearly normal estimator should have 3. All are obtained when the mean estimate is put into formulas
# for the moments of the *lifetime*. Table 6 has the right formulas, and Table 1 has
# [the faulty ones](03_gradient_tests.ipynb) that Lemonte and Ferrari also print. (Table 1's skewnesses
# also fall within Monte Carlo error of the estimators' own, by chance.)

# %%
show.compared(
    ledger.rows(estimator="ml", measure=["asymmetry", "kurtosis"]), ["location", "alpha", "measure"]
)

# %% [markdown]
# ### Printed against recomputed

# %% tags=["figure"]
panels = figures.panels(2, 2, height=2.5)
for axes, number in zip(panels, [2, 3, 4, 5], strict=True):
    figures.agreement(axes, ledger.rows(location=f"Table {number}"), "%")
figures.caption(
    panels[0],
    """
    Sizes (left) and powers (right) against our own simulation. Grey is what rounding and Monte Carlo
    error allow. The points outside it are Bartlett tests of α and Barndorff-Nielsen tests.
""",
)

# %% tags=["prose"]
for number, index, columns, what in [
    (1, ["alpha", "estimator"], ["measure"], "estimators"),
    (2, ["n", "level"], ["alpha", "method"], "size for α"),
    (3, ["truth"], ["level", "method"], "power for α"),
    (4, ["n", "level"], ["alpha", "method"], "size for β"),
    (5, ["truth"], ["level", "method"], "power for β"),
    (6, ["alpha", "estimator"], ["measure"], "more estimators"),
]:
    rows = ledger.rows(location=f"Table {number}")
    show.as_in_paper(rows, index, columns, f"Table {number}: {what}")

# %% [markdown]
# ### Curves with no peak
#
# A sample whose adjusted curve has no peak is left out of that method's rates.

# %% tags=["prose"]
lost = study.query("measure == 'no peak' and reading == 'stated'").nlargest(1, "estimate").iloc[0]
show.say(f"""
    Severini's sum of products can pass through zero when $\\alpha$ exceeds 2, where the log lifetime has
    two modes, and the curve then climbs to a pole. At worst ($n$ = {lost.n}, $\\alpha$ = {lost.alpha:g}) the
    {NAMES[lost.method]} curve had no peak in {100 * lost.estimate:.1f}% of samples.
""")

# %% [markdown]
# ### The ledger for this paper
#
# [The paper's audit](audits/cysneiros2008.ipynb) recomputes each number, runs the re-enactments, and
# lists the decisions that we took where the paper is unclear. [Its claims](claims/cysneiros2008.ipynb) are judged one by one.

# %% tags=["prose"]
show.counts(ledger.rows())
# The findings at the top of the chapter rest on these.
assert abs(off["cox_reid"] - off["barndorff_nielsen"]) < 100 * close.mcse.mean()
assert set(ledger.rows(estimator=["jackknife", "moments_jackknife"], measure="mean").verdict) == {
    "explained"
}
assert error["bartlett"] < error["cox_reid"] + 100 * cells.mcse.mean()

# %% [markdown]
# ## What to use in practice
#
# - In a small complete sample, `method="cox_reid"` gives a good estimate, test and interval for either
#   parameter, with no simulation.
# - For a two-sided test alone, `method="bartlett"` is as accurate.
# - `method="barndorff_nielsen"` is on average as accurate as Cox and Reid's, but for shapes near 2 or above its curve for
#   $\alpha$ may have no peak. Under censoring, [another form of it](06_beyond_the_papers.ipynb) is the one that applies.
#
# ## Exercises
#
# **1.** For a normal sample, show that Cox and Reid's adjustment turns the divisor $n$ of the variance
# into $n - 1$. How close is the sustainers' $\hat\alpha_{CR}$ to $\hat\alpha\sqrt{n/(n - 1)}$?

# %% tags=["solution"]
show.say(f"""
    The curvature for the mean is $n/\\sigma^2$, so the adjustment adds $\\log\\sigma$ to
    $-n\\log\\sigma - S/2\\sigma^2$, and the peak moves to $\\sigma^2 = S/(n - 1)$. For the sustainers the rule
    gives {sustainers.alpha * (10 / 9) ** 0.5:.4f}, against {sustainers.estimate("cox_reid").alpha:.4f}.
""")

# %% [markdown]
# **2.** With ten lives, compare the power of the 5% Bartlett and Cox–Reid tests of $\alpha = 0.1$ when
# the truth is 0.16, and when it is 0.06.


# %% tags=["solution"]
def rejections(rng, size, alpha):
    fits = fl.fit_many(fl.BirnbaumSaunders(alpha).sample((size, 10), rng=rng))
    return {m: fits.test(alpha=0.1, method=m).pvalue < 0.05 for m in ("bartlett", "cox_reid")}


both = fl.simulation.run(
    rejections, fl.simulation.grid({"alpha": [0.16, 0.06]}), replications=10_000, progress=False
)
show.table(both.pivot(index="alpha", columns="quantity", values=["estimate", "mcse"]), fmt=".3f")
show.say("""
    The order reverses. Dividing $LR$ by a constant leaves it leaning to the side of its bias; the
    adjustment moves its centre. Neither test is the more powerful on both sides.
""")

# %% [markdown]
# **3.** How far is $\hat\beta_\alpha$ from $\hat\beta$ for the sustainers? Find its limits as
# $\alpha \to 0$ and compare.

# %% tags=["solution"]
lives = sustainers.sample.times
moved = {alpha: fl.fit(lives, alpha=alpha).beta for alpha in (0.01, sustainers.alpha, 1)}
show.say(f"""
    For small $\\alpha$ the score is ruled by $\\sum(t_i/\\beta^2 - 1/t_i)$, which vanishes at
    $\\sqrt{{sr}}$ = {np.sqrt(lives.mean() * stats.hmean(lives)):.2f}. The restricted estimate is
    {", ".join(f"{beta:.2f} at α = {alpha:.2g}" for alpha, beta in moved.items())}.
""")
