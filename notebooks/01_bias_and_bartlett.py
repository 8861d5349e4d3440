# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Bias and Bartlett corrections
#
# *Lemonte, Cribari-Neto & Vasconcellos (2007), "Improved statistical inference for the two-parameter
# Birnbaum–Saunders distribution". We have only its first two pages. They list its methods, which we
# derive afresh. **Its own tables could not be audited**, and it has no rows in the ledger: every
# simulation here is of our own design. We do judge [what the two pages claim](claims/lemonte2007.ipynb).*
#
# Ten specimens are run to failure. Maximum likelihood promises an unbiased, normal estimate and a
# $\chi^2$ test, but only in the limit. How much is lost at $n = 10$, and how much of it can a
# correction win back?

# %% tags=["folded"]
import numpy as np
import pandas as pd
from scipy import optimize, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import lookup
from fatiguelife.notebook import figures, show

study = notebook.results("small_samples")
means = notebook.results("bartlett")
sustainers = fl.fit(fl.datasets.load("sustainers"))
coupons = fl.fit(fl.datasets.load("coupons_31kpsi"))


def at_ten(measure, method, parameter="alpha"):
    """A percentage from the study, at n = 10 and α = 0.5."""
    where = {"measure": measure, "method": method, "parameter": parameter}
    return 100 * lookup(study, n=10, alpha=0.5, **where).value


# %% [markdown]
# ## Findings

# %% tags=["prose"]
missed = {
    m: at_ten("too low", m) + at_ten("too high", m)
    for m in ("asymptotic", "bootstrap", "bootstrap_t")
}
show.say(f"""
    With ten lives and $\\alpha = 0.5$:

    1. $\\hat\\alpha$ is too low by {-at_ten("relative bias", "ml"):.1f}% on average. The Cox–Snell
       correction leaves {abs(at_ten("relative bias", "cox_snell")):.1f}%.
    2. No correction reduces its mean squared error: they trade bias for variance.
    3. The usual 95% interval for $\\alpha$ misses {missed["asymptotic"]:.0f}% of the time, and the
       percentile bootstrap is worse ({missed["bootstrap"]:.0f}%). The bootstrap-$t$ misses
       {missed["bootstrap_t"]:.1f}%.
    4. A 5% likelihood ratio test has size {at_ten("size", "lr"):.1f}%; Bartlett's correction brings
       it to {at_ten("size", "bartlett"):.1f}%.
    5. The Bartlett constant rises with $\\alpha$ from 11/6. The constants that
       [a later paper](02_adjusted_profile.ipynb) quotes from this one, with two changed, fall, and
       simulation rules out five of the six.
""")

# %% [markdown]
# ## The method
#
# Write $e = \log(t/\beta)$, and besides the normal score $z = (2/\alpha)\sinh(e/2)$ let
# $c = (2/\alpha)\cosh(e/2)$. Up to terms free of the parameters, one life contributes
# $\ell = \log c - z^2/2$. Its scores for $\log\alpha$ and $\gamma = \log\beta$ are
#
# $$z^2 - 1 \qquad\text{and}\qquad \tfrac12\,(zc - z/c).$$
#
# ### Expected information
#
# The first score is even in $z$ and the second odd, so they are uncorrelated: $\alpha$ and $\beta$
# are **orthogonal**. The first has variance 2. The second needs one integral, which recurs
# throughout. With $\theta = 1/\alpha^2$,
#
# $$G = \mathrm{E}\left[\operatorname{sech}^2\tfrac e2\right]
#     = \sqrt{2\pi\theta}\;\operatorname{erfcx}\sqrt{2\theta}, \qquad
#   I = \theta + \tfrac12 - \tfrac14 G.$$
#
# The information for $(\alpha, \beta)$ is then $\operatorname{diag}(2n/\alpha^2,\ nI/\beta^2)$. The
# function $\operatorname{erfcx}x = e^{x^2}\operatorname{erfc}x$ must be computed as a whole: its first
# factor overflows for $\alpha$ below about 0.053.
#
# ### Bias
#
# Expand the score equations to second order and take expectations. For orthogonal parameters, with
# $\kappa$ the expected derivatives of the log-likelihood, Cox and Snell's (1968) result is
#
# $$\operatorname{bias}(\hat\theta_r) \approx \frac{1}{\kappa_{rr}}\sum_t \frac{1}{\kappa_{tt}}
#   \left(\frac{\partial\kappa_{rt}}{\partial\theta_t} - \frac12\kappa_{rtt}\right),$$
#
# and here that gives
#
# $$\operatorname{bias}(\hat\alpha) \approx -\frac{\alpha}{4n}\left(1 + \frac{1 + 2\theta}{I}\right),
#   \qquad \operatorname{bias}(\hat\beta) \approx \frac{\beta}{2nI}.$$
#
# As $\alpha \to 0$ the first is $-3\alpha/4n$, the familiar bias of a normal standard deviation.
# Subtracting these, evaluated at the estimates, is one correction. There are four more:
#
# | `method` | Corrected estimate |
# | --- | --- |
# | `bootstrap` | $2\hat\theta - \bar\theta^*$, the mean being over samples drawn from the fit |
# | `nonparametric_bootstrap` | The same, over samples drawn from the data with replacement |
# | `jackknife` | $n\hat\theta - (n - 1)\bar\theta_{(\cdot)}$, the mean being over the fits that leave one out |
# | `ng` | $\tilde\alpha = \hat\alpha\,n/(n - 1)$ and $\hat\beta/(1 + \tilde\alpha^2/4n)$, which Ng, Kundu and Balakrishnan (2003) read off a simulation |
#
# ### Intervals
#
# | `method` | Limits |
# | --- | --- |
# | `asymptotic` | $\hat\theta \pm 1.96$ standard errors, from the expected information |
# | `bias_corrected` | The same, with the Cox–Snell estimates in the centre and in the error |
# | `bootstrap` | The 2.5% and 97.5% points of the $\hat\theta^*$ |
# | `bootstrap_t` | As `asymptotic`, with 1.96 replaced by quantiles of $(\hat\theta^* - \hat\theta)/\mathrm{se}^*$ |
# | `bca` | Percentiles, moved to allow for bias and for an error that grows with $\theta$ (Efron 1987) |
#
# BCa's acceleration is a sixth of the skewness of the score. For $\alpha$ the score is a centred
# $\chi^2_n$, which gives $\sqrt{8/n}/6$; for $\beta$ it is symmetric, which gives 0.
#
# ### The Bartlett correction
#
# Under the hypothesis the likelihood ratio statistic has mean $1 + c/n + O(n^{-2})$. Remarkably,
# dividing by $1 + c/n$ mends its whole distribution to that order, not just its mean. Lawley (1956)
# gives $c$ as a sum over cumulants up to the fourth. In our model most of them vanish by symmetry.
# With $C = \mathrm{E}[\cosh e] = 1 + 1/(2\theta)$, and $I'$ the derivative in $\theta$, what is left
# for a test of $\alpha$ is
#
# $$c(\alpha) = \frac13 + \frac{2\theta C - 1}{I}
#   + \frac{2\theta^2 C}{I^2}\left(\tfrac34 C - I'\right).$$
#
# The $\frac13$ is the constant when $\beta$ is known; the rest is the price of estimating it. The
# *bootstrap test* needs no such algebra: it simulates the statistic under the restricted fit.
#
# ## In a few lines of NumPy


# %%
def information(theta):
    return theta + 0.5 - np.sqrt(2 * np.pi * theta) * special.erfcx(np.sqrt(2 * theta)) / 4


def cox_snell(alpha, beta, n):
    theta = alpha**-2
    i = information(theta)
    return alpha * (1 + (1 + (1 + 2 * theta) / i) / (4 * n)), beta * (1 - 1 / (2 * n * i))


def bartlett(alpha):
    theta = alpha**-2
    i, mean_cosh = information(theta), 1 + 1 / (2 * theta)
    slope = (information(theta * 1.0001) - information(theta * 0.9999)) / (0.0002 * theta)
    return (
        1 / 3
        + (2 * theta * mean_cosh - 1) / i
        + 2 * (theta / i) ** 2 * mean_cosh * (0.75 * mean_cosh - slope)
    )


library = sustainers.estimate("cox_snell")
np.testing.assert_allclose(
    cox_snell(sustainers.alpha, sustainers.beta, 10), [library.alpha, library.beta]
)
np.testing.assert_allclose(bartlett(0.75), fl.bartlett_constant(0.75), rtol=1e-7)
library

# %% [markdown]
# The project's tests go further. They evaluate the general formulas of Cox and Snell and of Lawley
# by quadrature and numerical derivatives, for $\alpha$ from 0.001 to 10.
#
# ## The data examples
#
# Our two pages do not name the paper's examples. We use the two complete samples that the later
# papers by the same group use: 101 coupons and 10 sustainers.

# %%
FITS = {"coupons": coupons, "sustainers": sustainers}
ESTIMATORS = ["ml", "cox_snell", "ng", "bootstrap", "nonparametric_bootstrap", "jackknife"]
estimates = {
    (data, name): {method: getattr(fit.estimate(method), name) for method in ESTIMATORS}
    for data, fit in FITS.items()
    for name in ("alpha", "beta")
}
show.table(pd.DataFrame(estimates), "Point estimates")

# %% tags=["figure"]
INTERVALS = ["asymptotic", "bias_corrected", "bootstrap", "bootstrap_t", "bca"]
panels, limits = figures.panels(2, 2, height=1.8, sharey=True), {}
for axes, (data, name) in zip(panels, estimates, strict=True):
    found = [FITS[data].interval(name, method=method) for method in INTERVALS]
    limits[data, name] = {one.method: f"{one.low:.4g} to {one.high:.4g}" for one in found}
    axes.hlines(INTERVALS, [one.low for one in found], [one.high for one in found], linewidth=3)
    axes.axvline(found[0].estimate, color="C1", linewidth=1)
    axes.set(title=data, xlabel="shape α" if name == "alpha" else "median β")
figures.caption(
    panels[0],
    r"""
    Five 95% intervals; the vertical line is the estimate. With 101 coupons (medians in thousands of
    cycles) the method hardly matters. With ten sustainers (hours) the percentile interval for
    $\alpha$ leans left, and the bootstrap-$t$ and BCa lean far to the right.
""",
)
show.table(pd.DataFrame(limits), "The limits", folded=True)

# %%
tests = {
    f"{data}, α = {value}": {
        m: FITS[data].test(alpha=value, method=m).pvalue for m in ("lr", "bartlett", "bootstrap")
    }
    for data, value in [("coupons", 0.15), ("sustainers", 0.21)]
}
show.table(
    pd.DataFrame(tests).T, "P-values; the bootstrap's Monte Carlo error is below 0.004", fmt=".3f"
)

# %% [markdown]
# ## The simulations
#
# [The study](simulations/small_samples.ipynb) applies every method to the same samples. Bars are
# 95% Monte Carlo limits.
#
# ### Bias and mean squared error


# %% tags=["figure"]
def draw(axes, measure, methods, parameter="alpha", x="alpha", **fixed):
    for k, method in enumerate(methods):
        rows = study[
            (study.measure == measure) & (study.method == method) & (study.parameter == parameter)
        ]
        rows = rows.query(" and ".join(f"{name} == {value}" for name, value in fixed.items()))
        axes.errorbar(
            rows[x], 100 * rows.estimate, 196 * rows.mcse, marker=figures.MARKERS[k], label=method
        )
    axes.set_xlabel("shape α" if x == "alpha" else "sample size")


panels = figures.panels(2, 2, height=2.5)
for axes, (name, measure) in zip(
    panels, [(p, m) for p in ("alpha", "beta") for m in ("bias", "mse")], strict=True
):
    draw(axes, f"relative {measure}", ESTIMATORS, name, n=10)
    axes.set(
        title=f"Estimating {'α' if name == 'alpha' else 'β'}", ylabel=f"relative {measure} (%)"
    )
for axes in panels[::2]:
    figures.nominal(axes, 0)
figures.legend(panels[0], 3)
figures.caption(
    panels[0],
    r"""
    Ten lives. Every correction removes most of the bias in $\hat\alpha$, though Ng's overshoots,
    and every one raises its mean squared error. For $\beta$ the
    bias is small unless $\alpha$ is large.
""",
)

# %% [markdown]
# ### Coverage

# %% tags=["figure"]
panels = figures.panels(2, 2, height=2.4, sharey=True)
for axes, (name, side) in zip(
    panels, [(p, s) for p in ("alpha", "beta") for s in ("too low", "too high")], strict=True
):
    draw(axes, side, INTERVALS, name, x="n", alpha=0.5)
    figures.nominal(axes, 2.5)
    axes.set(title=f"Interval for {'α' if name == 'alpha' else 'β'} is {side}")
for axes in panels[::2]:
    axes.set_ylabel("samples (%)")
figures.legend(panels[0])
figures.caption(
    panels[0],
    r"""
    Misses of 95% intervals at $\alpha = 0.5$; each side should have 2.5%. The percentile interval
    doubles the bias of $\hat\alpha$, because it resamples from an estimate that is already low. The
    bootstrap-$t$ is right on both sides for both parameters.
""",
)

# %% [markdown]
# ### Size, and the constant itself

# %% tags=["figure"]
left, right = figures.panels(2)
draw(left, "size", ["lr", "bartlett", "bootstrap"], n=10)
figures.nominal(left, 5)
left.set(ylabel="true α rejected (%)", title="5% tests, n = 10")
left.set_ylim(4, 11)
left.legend(loc="upper center", ncols=3, columnspacing=0.8)
shapes = np.linspace(0.02, 2.1, 100)
for colour, (name, symbol) in enumerate([("alpha", "α"), ("beta", "β")]):
    right.plot(shapes, [fl.bartlett_constant(a, name) for a in shapes], label=f"test of {symbol}")
    rows = means[(means.parameter == name) & (means.n == 80)]
    right.errorbar(rows.alpha, rows.estimate, 1.96 * rows.mcse, fmt="o", color=f"C{colour}")
right.set(
    xlabel="shape α", ylabel="n (mean LR − 1)", title="Lawley's constant, and simulation at n = 80"
)
right.legend()
figures.caption(
    left,
    """
    Both corrections restore the size. On the right, lines are the formula and dots come from
    [a separate study](simulations/bartlett.ipynb), which measures the mean of the statistic directly.
""",
)

# %% tags=["prose"]
check = means[means.parameter == "alpha"].pivot(index="alpha", columns="n", values="estimate")
check = check.rename(columns="simulated, n = {}".format).rename_axis(index="α", columns=None)
check["Lawley"] = [fl.bartlett_constant(alpha) for alpha in check.index]
show.table(check, f"The constant for a test of α; mcse at most {means.mcse.max():.2f}", fmt=".3f")
show.say("At $n$ = 20 the next term of the expansion still shows; at 80 it is lost in the noise.")
for measure, rows in study.groupby("measure", sort=False):
    entries = [f"{100 * row.estimate:z.1f} ± {100 * row.mcse:.1f}" for row in rows.itertuples()]
    wide = rows.assign(entry=entries).pivot(
        index=["parameter", "n", "alpha"], columns="method", values="entry"
    )
    show.table(wide, f"All results: {measure} (%, ± mcse)", folded=True)

# %% [markdown]
# ## Decisions taken
#
# | What our two pages leave open | What we did | Why |
# | --- | --- | --- |
# | Which bootstrap the intervals use | Parametric | Ten values say little about a tail |
# | The standard error in the bootstrap-$t$ | Expected information, at each resample's estimate | It has a closed form, and makes the statistic nearly pivotal |
# | The fourth, non-bootstrap interval | Centred on the Cox–Snell estimate | The paper's main tool is that correction |
# | A nonparametric resample whose values are all equal | Kept, with $\hat\alpha = 0$ and that value as $\hat\beta$ | Its likelihood rises toward those, and to drop it would bias the mean |
# | The design of the simulation | $n$ = 10, 20, 50; $\alpha$ from 0.1 to 2; 5,000 samples of 999 resamples | It covers the shapes that the other papers use |
#
# ## What to use in practice
#
# - For a point estimate of $\alpha$ from a complete sample, `fit.estimate("cox_snell")`. Do not
#   expect it to be closer to the truth, only to be right on average.
# - For an interval, `method="bootstrap_t"` or the [default](06_beyond_the_papers.ipynb), which also
#   allows censoring. Never the percentile bootstrap for $\alpha$ in a small sample.
# - For a two-sided test, `method="bartlett"`, which needs no simulation.
#
# ## Exercises
#
# **1.** When $\beta$ is known, $n\hat\alpha^2/\alpha^2$ is exactly $\chi^2_n$. Find the exact mean of
# the likelihood ratio statistic for $\alpha$, and confirm the constant $\frac13$.

# %% tags=["solution"]
exact = {n: n * (n * (np.log(n / 2) - special.digamma(n / 2)) - 1) for n in (10, 100, 1000)}
show.say(f"""
    With $X \\sim \\chi^2_n$, $LR = X - n - n\\log(X/n)$, whose mean is
    $n\\{{\\log(n/2) - \\psi(n/2)\\}}$. Then $n(\\mathrm{{E}}[LR] - 1)$ is
    {", ".join(f"{value:.4f} at $n$ = {n}" for n, value in exact.items())}.
""")

# %% [markdown]
# **2.** For small $\alpha$ the model is normal. Use that to find an exact 95% interval for the
# sustainers' shape, and compare it with the five above.

# %% tags=["solution"]
low, high = sustainers.alpha * np.sqrt(10 / stats.chi2.isf([0.025, 0.975], 9))
show.say(f"""
    Then $n\\hat\\alpha^2/\\alpha^2$ is $\\chi^2_{{n-1}}$, which gives {low:.3f} to {high:.3f}. The
    bootstrap-$t$ gives {limits["sustainers", "alpha"]["bootstrap_t"]}, and the percentile interval
    {limits["sustainers", "alpha"]["bootstrap"]}.
""")

# %% [markdown]
# **3.** Ng's correction multiplies $\hat\alpha$ by about $1 + 1/n$. Is there a shape for which that
# matches the Cox–Snell correction?

# %% tags=["solution"]
most = optimize.minimize_scalar(lambda alpha: -cox_snell(alpha, 1, 1)[0] / alpha, bounds=(0.1, 10))
show.say(f"""
    No. The Cox–Snell factor is $1 + k/n$, where $k$ tends to $3/4$ for very small and very large
    shapes, and is at most {-most.fun - 1:.2f}, at $\\alpha$ = {most.x:.1f}. So Ng's always overshoots.
""")
