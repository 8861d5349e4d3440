# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The Birnbaum–Saunders distribution
#
# Bend a strip of metal back and forth and it will break, though no single bend could break it. Each
# cycle lengthens a crack a little, by a random amount. How many cycles does it take? Birnbaum and
# Saunders (1969) answered with a two-parameter distribution, which is the subject of this book.
#
# This chapter derives it, shows its shapes, and introduces censoring, the data and the ledger. It
# needs only the central limit theorem.

# %%
import numpy as np
import pandas as pd
from scipy import integrate, stats

import fatiguelife as fl
from fatiguelife import audit
from fatiguelife.notebook import figures, show

rng = np.random.default_rng(1969)

# %% [markdown]
# ## From a crack to a distribution
#
# Let each cycle extend the crack by an independent amount with mean $\mu$ and standard deviation
# $\sigma$, and let the part break when the length passes $\omega$. The life $T$ is at most $t$
# exactly when $t$ extensions add up to more than $\omega$. Their sum is nearly normal, so
#
# $$P(T \le t) \approx \Phi\!\left(\frac{t\mu - \omega}{\sigma\sqrt t}\right)
#   = \Phi\!\left(\frac1\alpha\left(\sqrt{\frac t\beta} - \sqrt{\frac\beta t}\right)\right),
#   \qquad \alpha = \frac{\sigma}{\sqrt{\mu\omega}}, \quad \beta = \frac\omega\mu.$$
#
# Take that as exact, with $t$ continuous, and you have the Birnbaum–Saunders distribution. The
# argument of $\Phi$ is the **normal score** $z(t)$. It is zero at $t = \beta$, so $\beta$ is the
# **median**. The **shape** $\alpha$ has no unit, and is roughly the coefficient of variation.
#
# Let us grow some cracks, with extensions that are far from normal.

# %%
mu, sigma, omega = 1.0, 2.0, 100.0
extensions = rng.gamma((mu / sigma) ** 2, sigma**2 / mu, size=(20_000, 260))
lengths = extensions.cumsum(axis=1)
cycles = 1 + (lengths <= omega).sum(axis=1)

theory = fl.BirnbaumSaunders(alpha=sigma / np.sqrt(mu * omega), beta=omega / mu)

# %% tags=["figure"]
left, right = figures.panels(2)
for path, life in zip(lengths[:25], cycles, strict=False):
    left.plot(np.minimum(path[:life], omega), color="C0", linewidth=0.6)
left.axhline(omega, color="C1")
left.set(xlabel="cycles", ylabel="crack length")
t = np.linspace(30, 200, 300)
right.hist(cycles, np.arange(30.5, 200, 4), density=True, color="0.8", label="simulated")
right.plot(t, theory.pdf(t), color="C1", label="Birnbaum–Saunders")
right.set(xlabel="cycles to failure", ylabel="density")
right.legend()
fitted = fl.fit(cycles)
figures.caption(
    left,
    f"""
    Twenty-five cracks, and the lives of {cycles.size:,}. The curve comes from the formula, with
    $\\alpha$ = {theory.alpha:g} and $\\beta$ = {theory.beta:g}; a fit to the lives gives
    {fitted.alpha:.3f} and {fitted.beta:.1f}. The match is close but not exact: a hundred skewed
    steps are not quite normal, and one long step can break a part early.
""",
)

# %% [markdown]
# Solving $z(T) = Z$ for $T$ gives the quantiles, and a way to draw lives from normal numbers:
#
# $$T = \beta\left(\tfrac12\alpha Z + \sqrt{\tfrac14\alpha^2Z^2 + 1}\right)^2.$$

# %%
half = 0.5 * theory.alpha * stats.norm.ppf(0.1)
b10 = theory.beta * (half + np.sqrt(half**2 + 1)) ** 2
np.testing.assert_allclose(b10, theory.quantile(0.1))
print(f"One part in ten has failed by {b10:.1f} cycles: the B10 life.")

# %% [markdown]
# ## Density and hazard
#
# The density is $f(t) = \phi(z)\,z'(t)$, with $z'(t) = (t + \beta)/(2\alpha\sqrt{\beta t^3})$. The
# **hazard** $f(t)/\{1 - F(t)\}$ is the failure rate of the units that are still running.

# %% tags=["figure"]
left, right = figures.panels(2)
t, long = np.linspace(0, 3, 900), np.geomspace(0.01, 300, 600)
for alpha in (0.25, 0.5, 1, 2):
    life = fl.BirnbaumSaunders(alpha)
    left.plot(t, life.pdf(t), label=f"α = {alpha:g}")
    right.plot(long, life.hazard(long))
left.set(xlabel="time (medians)", ylabel="density")
right.set(
    xlabel="time (medians)",
    ylabel="hazard (per median)",
    xscale="log",
    yscale="log",
    ylim=(0.02, 15),
)
figures.legend(left)
figures.caption(
    left,
    r"""
    A small shape gives a nearly normal life, and a large one many early failures with a long tail.
    Every hazard rises from zero, turns once, and settles at $1/(2\alpha^2\beta)$. For the shapes of
    metal fatigue, up to about 0.5, the turn comes after almost every unit has failed.
""",
)

# %% [markdown]
# ## Moments
#
# From the formula for $T$, the mean is $\beta(1 + \alpha^2/2)$ and the variance
# $\alpha^2\beta^2(1 + 5\alpha^2/4)$. Two of our papers disagree about the next two moments:
#
# | | Skewness | Kurtosis |
# | --- | --- | --- |
# | Lemonte, Cribari-Neto & Vasconcellos | $\dfrac{4\alpha(11\alpha^2 + 6)}{(5\alpha^2 + 4)^{3/2}}$ | $3 + \dfrac{6\alpha^2(93\alpha^2 + 40)}{(5\alpha^2 + 4)^2}$ |
# | Lemonte & Ferrari | $\dfrac{16\alpha^2(11\alpha^2 + 6)}{(5\alpha^2 + 4)^3}$ | $3 + \dfrac{6\alpha^2(93\alpha^2 + 41)}{(5\alpha^2 + 4)^2}$ |
#
# Numerical integration of SciPy's density can judge between them.


# %%
def by_quadrature(alpha):
    def expect(function):
        return integrate.quad(lambda t: function(t) * stats.fatiguelife.pdf(t, alpha), 0, np.inf)[0]

    mean = expect(lambda t: t)
    second, third, fourth = (expect(lambda t, k=k: (t - mean) ** k) for k in (2, 3, 4))
    return [mean, second, third / second**1.5, fourth / second**2]


moments = {}
for alpha in (0.5, 1.0):
    life, a2 = fl.BirnbaumSaunders(alpha), alpha**2
    first = [life.mean, life.variance, life.skewness, life.kurtosis]
    second = [
        16 * a2 * (11 * a2 + 6) / (5 * a2 + 4) ** 3,
        3 + 6 * a2 * (93 * a2 + 41) / (5 * a2 + 4) ** 2,
    ]
    moments[alpha, "quadrature"] = by_quadrature(alpha)
    moments[alpha, "first row"], moments[alpha, "second row"] = first, first[:2] + second
    np.testing.assert_allclose(first, by_quadrature(alpha), rtol=1e-7)
names = ["mean", "variance", "skewness", "kurtosis"]
show.table(pd.DataFrame(moments, index=names).T.rename_axis(["α", "source"]), fmt=".4f")

# %% [markdown]
# The first row is right, and the library uses it. [Lemonte & Ferrari's
# chapter](03_gradient_tests.ipynb) shows how the second can be mended. Both come back in
# [the adjusted-profile chapter](02_adjusted_profile.ipynb), where they account for two columns of
# another paper's tables.
#
# ## On the log scale
#
# Put $Y = \log T$ and $\gamma = \log\beta$. The normal score becomes
#
# $$z = \frac2\alpha\sinh\frac{Y - \gamma}{2},$$
#
# and $Y$ is said to be **sinh-normal**. Its density is symmetric about $\gamma$, so $1/T$ is
# Birnbaum–Saunders too. Since $\gamma$ is a location, it can depend on covariates, which gives
# [regression](04_loglinear_regression.ipynb).

# %% tags=["figure"]
left, right = figures.panels(2)
y = np.linspace(-5.5, 5.5, 500)
for alpha in (0.5, 1, 2, 4):
    left.plot(y, fl.SinhNormal(alpha).pdf(y), label=f"α = {alpha:g}")
    right.plot(y, 2 * np.sinh(y / 2) / alpha)
left.set(xlabel="log(time / median)", ylabel="density")
right.set(xlabel="log(time / median)", ylabel="normal score", ylim=(-3, 3))
figures.legend(left)
figures.caption(
    left,
    r"""
    The sinh-normal distribution. A lognormal life would be a straight line on the right, so for
    small $\alpha$ the two models are hard to tell apart. Beyond $\alpha = 2$ the density has two
    modes, which can give a likelihood more than one peak.
""",
)

# %% [markdown]
# ## Censoring
#
# Few tests wait for the last failure. A unit that is still running when we stop watching is
# **censored**; engineers call it a suspension, or a run-out. Its life is unknown, but it is not
# uninformative: it contributes $1 - F(t)$ to the likelihood, where a failure contributes $f(t)$.

# %% tags=["figure"]
lives = fl.BirnbaumSaunders(0.5, 100).sample(8, rng=rng)
stops = {
    "Type I: stop at a time": np.full(8, 110.0),
    "Type II: stop at the 4th failure": np.full(8, np.sort(lives)[3]),
    "Staggered: each its own stop": rng.uniform(40, 190, 8),
}
panels = figures.panels(3, height=2.3, sharey=True)
for axes, (title, stop) in zip(panels, stops.items(), strict=True):
    units, failed = np.arange(1, 9), lives <= stop
    axes.hlines(units, 0, lives, color="0.7", linestyle=":", linewidth=1)
    axes.hlines(units, 0, np.minimum(lives, stop), color="0.3")
    axes.plot(lives[failed], units[failed], "X", color="C1", markersize=7, label="failure")
    axes.plot(stop[~failed], units[~failed], ">", color="C0", markersize=6, label="suspension")
    axes.set(title=title, xlabel="time (hours)")
panels[0].set_ylabel("unit")
figures.legend(panels[0])
figures.caption(
    panels[0],
    """
    The same eight lives under three schemes; the dotted parts are never seen. The likelihood has the
    same form in all three, but its sampling distribution does not, so a bootstrap must know which
    scheme to repeat.
""",
)

# %% [markdown]
# A `Sample` remembers its scheme. Leaving out the suspensions, or counting them as failures, makes
# the product look worse than it is.

# %%
lives = fl.BirnbaumSaunders(0.5, 100).sample(1000, rng=rng)
failures = lives[lives <= 90]
readings = {
    "as censored": fl.Sample.type1(failures, n=1000, end=90),
    "suspensions left out": failures,
    "suspensions as failures": np.minimum(lives, 90),
}
fits = {name: fl.fit(sample) for name, sample in readings.items()}
estimates = {name: {"α": fit.alpha, "β": fit.beta} for name, fit in fits.items()}
show.table(pd.DataFrame(estimates).T, "The truth is α = 0.5 and β = 100", fmt=".3g")

# %% [markdown]
# With heavy censoring a likelihood may have no maximum at all: a few scattered failures among many
# survivors are explained ever better as $\alpha$ and $\beta$ grow together. The library says so.

# %%
try:
    fl.fit(fl.Sample.type1([2, 4, 7, 9], n=84, end=10))
except fl.NoEstimateError as error:
    print(error)

# %% [markdown]
# ## The data
#
# The five papers use these data sets. We did not open the original publications: the values were
# compared with public copies, and `fl.datasets.provenance` lists the known differences.

# %% tags=["prose"]
about = {name: fl.datasets.provenance(name) for name in fl.datasets.names()}
rows = [
    {"name": name, "what": one.description, "source": one.source} for name, one in about.items()
]
show.table(pd.DataFrame(rows))

# %% tags=["figure"]
panels = figures.panels(3, 2, height=2.4)
single = [name for name, one in about.items() if not one.covariates]
for axes, name in zip(panels, single, strict=True):
    fit = fl.fit(fl.datasets.load(name))
    fl.plots.probability(fit, axes)
    axes.set(title=f"{name}, α = {fit.alpha:.2f}", xlabel=about[name].time.replace("_", " "))
figures.legend(panels[0])
figures.caption(
    panels[0],
    """
    Probability plots. If the model is right, each point falls in the grey envelope about 95% of the time.
    Look at the lowest point of the coupons and of the ozone, and the highest of the sustainers: one
    value in each strains the fit. The motorettes have a covariate, and wait for their own chapter.
""",
)

# %% [markdown]
# ## How to read the ledger
#
# Each paper's audit recomputes every number that the paper reports as a result, and records it in
# one row of [the ledger](07_audit.ipynb). `printed` is the number as the paper has it, and
# `computed` comes from the paper's stated method. One function then gives the verdict:
#
# | Verdict | Meaning |
# | --- | --- |
# | `reproduced` | The two agree |
# | `explained` | They do not, but a named variant of the method, which the audit runs, gives the printed value |
# | `differs` | Nothing that we tried gives it; the note says what we tried |
# | `not_checkable` | The text is illegible, or does not say enough |
#
# [The audit chapter](07_audit.ipynb) defines "agree" exactly. In short, a deterministic number may
# be off by one unit in its last digit, and a simulated one by its Monte Carlo error as well.

# %%
examples = [
    ("0.1704", audit.Value(0.170385), {}),
    ("1.7607", audit.Value(6.9123), {"survivors left out": audit.Value(1.76071)}),
    ("7.47", audit.Value(7.10, mcse=0.37), {}),
    ("9.40", audit.Value(5.10, mcse=0.31), {}),
]
for printed, computed, variants in examples:
    print(
        printed,
        "against",
        computed.value,
        "→",
        audit.verdict(printed, computed, variants, 100)[0],
    )

# %% [markdown]
# ## Exercises
#
# **1.** Show that $1/T$ is Birnbaum–Saunders, and find its parameters. Check by fitting the
# reciprocals of the sustainers' lives.

# %% tags=["solution"]
hours = fl.datasets.load("sustainers").times
direct, inverse = fl.fit(hours), fl.fit(1 / hours)
show.say(f"""
    Replacing $t$ by $1/t$ and $\\beta$ by $1/\\beta$ only changes the sign of $z$, and $-Z$ is
    standard normal. So the shape is the same and the median is $1/\\beta$: the fits give
    {direct.alpha:.6f} and {inverse.alpha:.6f}, and medians whose product is
    {direct.beta * inverse.beta:.6f}.
""")

# %% [markdown]
# **2.** A tougher alloy doubles the critical length $\omega$ of our simulated cracks. By what factor
# does the B10 life grow?

# %% tags=["solution"]
tougher = fl.BirnbaumSaunders(theory.alpha / np.sqrt(2), 2 * theory.beta)
show.say(f"""
    The median doubles and the shape falls by $\\sqrt2$, since more steps average out. So B10 more
    than doubles: the factor is {tougher.quantile(0.1) / theory.quantile(0.1):.2f}.
""")

# %% [markdown]
# **3.** For $\alpha$ = 0.5, 1 and 2, what share of units has failed by the time the hazard turns?

# %% tags=["solution"]
t, shares = np.geomspace(0.01, 100, 100_001), {}
for alpha in (0.5, 1, 2):
    life = fl.BirnbaumSaunders(alpha)
    peak = t[life.hazard(t).argmax()]
    shares[f"α = {alpha:g}"] = {"turn (medians)": peak, "failed by then (%)": 100 * life.cdf(peak)}
show.table(pd.DataFrame(shares).T, fmt=".5g")
