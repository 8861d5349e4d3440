# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Gradient tests under type II censoring
#
# *Lemonte & Ferrari, "Testing hypotheses in the Birnbaum–Saunders distribution under type-II
# censored samples". We audit a machine-converted text of the preprint, so a slip in a formula may
# not be the authors'.*
#
# Twenty specimens go on test, and the rig is switched off at the tenth failure. A test of the
# shape $\alpha$ or the median $\beta$ now rests on ten numbers, but its $p$-value comes from a
# large-sample limit. How far off is the likelihood ratio test, and does Terrell's gradient
# statistic, which is just as easy to compute, do better?

# %% tags=["folded"]
import numpy as np
import pandas as pd
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import lookup
from fatiguelife.notebook import figures, show

ledger = notebook.verdicts("lemonte_ferrari2011")
study = notebook.results("gradient_tests")
mice = fl.datasets.load("mice")

# %% [markdown]
# ## Findings

# %% tags=["prose"]
sizes = study[study.hypothesis.isna() & (study.level == 5) & (study.alpha <= 1)]
hardest = (
    100 * sizes.query("n == 20 and censored == 50").groupby(["tested", "method"]).estimate.mean()
)
show.say(f"""
    1. With ten failures out of twenty, a 5% likelihood ratio test of $\\alpha$ rejects a true
       value {hardest["alpha", "lr"]:.1f}% of the time.
    2. The gradient test errs the other way, and by less ({hardest["alpha", "gradient"]:.1f}%); its
       adjusted form is closest ({hardest["alpha", "adjusted_gradient"]:.1f}%). The paper's advice
       stands.
    3. Its five tables are reproduced. One Wald rate in the text is not, to no consequence.
    4. **The mice example changes its conclusion.** The printed values are obtained when the three
       survivors are left out. With them, $\\alpha = 0.1$ is rejected
       (the likelihood ratio's $p$ is {fl.fit(mice).test(alpha=0.1, method="lr").pvalue:.4f}).
    5. The formulas printed for the skewness and the kurtosis are both wrong; no result uses them.
""")

# %% [markdown]
# ## The method
#
# A lifetime $T$ has the Birnbaum–Saunders distribution when its *normal score*
#
# $$z(T) = \frac{1}{\alpha}\left(\sqrt{T/\beta} - \sqrt{\beta/T}\right)$$
#
# is standard normal. So the survival function is $\Phi(-z)$ and the density is $\phi(z)\,z'(t)$.

# %% tags=["figure"]
left, right = figures.panels(2)
t = np.linspace(0, 3, 600)
for alpha in (0.1, 0.3, 0.5, 0.75, 1.0):
    left.plot(t, fl.BirnbaumSaunders(alpha).pdf(t), label=f"α = {alpha:g}")
    right.plot(t, fl.BirnbaumSaunders(alpha).hazard(t))
left.set(xlabel="time (medians)", ylabel="density")
right.set(xlabel="time (medians)", ylabel="hazard (per median)", yscale="log", ylim=(0.05, 80))
figures.legend(left)
figures.caption(
    left,
    r"""
    Density and hazard for $\beta = 1$, after the paper's Figure 1. Our text does not say which
    shapes that figure has; these are the five that the paper simulates. As $\alpha$ grows, the
    density leans left and the hazard levels off sooner and lower.
""",
)

# %% [markdown]
# ### The likelihood
#
# Under *type II censoring*, $n$ units run until $m$ have failed, at $t_1 \le \dots \le t_m$. Each
# failure contributes its density. Each of the other $n - m$ contributes the probability of
# outliving $t_m$:
#
# $$\ell(\alpha, \beta) = \sum_{i=1}^m \left\{\log\phi(z_i) + \log z'(t_i)\right\}
#   + (n - m)\log\Phi(-z_m).$$
#
# Since $\partial z/\partial\alpha = -z/\alpha$, the score for the shape is short. With
# $h(z) = \phi(z)/\Phi(-z)$, the normal hazard,
#
# $$U_\alpha = \frac{1}{\alpha}\left\{\sum_{i=1}^m (z_i^2 - 1) + (n - m)\,z_m\,h(z_m)\right\}.$$
#
# In words: the squared scores should average one, once each survivor's is replaced by its
# expectation, $1 + z_m h(z_m)$.
#
# ### Four ways to measure one gap
#
# Let $\theta$ be the parameter under test and $\theta_0$ its hypothetical value. A hat marks the
# free maximum, and a tilde the maximum with $\theta$ held at $\theta_0$. Suppose that the
# *profile* log-likelihood, maximised over the other parameter, were an exact parabola of curvature
# $j$. Its slope at $\theta_0$ would be $\tilde U = j(\hat\theta - \theta_0)$, and these would all be
# the same number:
#
# | Test | Statistic | It needs |
# | --- | --- | --- |
# | Likelihood ratio | $2(\hat\ell - \tilde\ell)$ | both maxima |
# | Wald | $\hat\jmath\,(\hat\theta - \theta_0)^2$ | the curvature at the estimate |
# | Score | $\tilde U^2 / \tilde\jmath$ | the curvature at the hypothesis |
# | Gradient | $\tilde U\,(\hat\theta - \theta_0)$ | both maxima |
#
# In large samples the profile is nearly a parabola, and each statistic is nearly $\chi^2_1$. The
# gradient statistic is the geometric mean of the Wald and score statistics when both use one
# curvature, which then cancels. That suits censored data, whose expected information has no closed
# form.
#
# In small censored samples $\hat\alpha$ is too low. The *adjusted* gradient statistic uses the
# empirical correction of Ng, Kundu and Balakrishnan (2006) in its place, and is cut off at zero:
#
# $$\bar\alpha = \frac{\hat\alpha}{1 - \{1 + 2.5(1 - m/n)\}/n}, \qquad
#   \max\{0,\ \tilde U_\alpha(\bar\alpha - \alpha_0)\}.$$
#
# ## In a few lines of NumPy
#
# The smallest example is the mice: ten were inoculated, and the study stopped at the seventh death.

# %%
deaths, n = np.array([41, 44, 46, 54, 55, 58, 60]), 10
survivors = n - deaths.size


def normal_score(t, alpha, beta):
    return (np.sqrt(t / beta) - np.sqrt(beta / t)) / alpha


def loglik(alpha, beta):
    z = normal_score(deaths, alpha, beta)
    slope = (deaths + beta) / (2 * alpha * np.sqrt(beta) * deaths**1.5)
    return np.sum(stats.norm.logpdf(z) + np.log(slope)) + survivors * stats.norm.logsf(z[-1])


def score_alpha(alpha, beta):
    z = normal_score(deaths, alpha, beta)
    hazard = stats.norm.pdf(z[-1]) / stats.norm.sf(z[-1])
    return (np.sum(z**2 - 1) + survivors * z[-1] * hazard) / alpha


# %% [markdown]
# Two nested searches in one dimension find the maxima, and the statistics follow.


# %%
def argmax(function, low, high):
    search = {"bounds": (low, high), "options": {"xatol": 1e-10}}
    return optimize.minimize_scalar(lambda x: -function(x), **search).x


def best_beta(alpha):
    return argmax(lambda beta: loglik(alpha, beta), 30, 90)


def profile(alpha):
    return loglik(alpha, best_beta(alpha))


alpha_0, alpha_hat = 0.1, argmax(profile, 0.01, 1)
alpha_bar = alpha_hat / (1 - (1 + 2.5 * survivors / n) / n)
slope = score_alpha(alpha_0, best_beta(alpha_0))
short = {
    "lr": 2 * (profile(alpha_hat) - profile(alpha_0)),
    "gradient": slope * (alpha_hat - alpha_0),
    "adjusted_gradient": max(0, slope * (alpha_bar - alpha_0)),
}

# %% [markdown]
# The library searches in other coordinates, with compiled code, and must agree.

# %%
fit = fl.fit(fl.Sample.type2(deaths, n=10))
library = {method: fit.test(alpha=0.1, method=method).statistic for method in short}
np.testing.assert_allclose(list(short.values()), list(library.values()), rtol=1e-6)
show.table(pd.DataFrame({"NumPy, above": short, "fatiguelife": library}), fmt=".4f")

# %% tags=["figure"]
(axes,) = figures.panels(height=3.2)
shapes = np.linspace(0.088, 0.3, 120)
drop, rise = short["lr"] / 2, short["gradient"]
axes.plot(shapes, [fl.fit(mice, alpha=alpha).loglik - fit.loglik for alpha in shapes])
axes.plot([alpha_0, alpha_hat], [-drop, rise - drop], "o--", markevery=[0])
axes.plot([alpha_0, alpha_hat], [-drop, -drop], ":", color="0.5")
for x, top, colour in [(alpha_hat, rise - drop, "C1"), (alpha_hat - 0.003, 0, "C0")]:
    axes.annotate("", (x, top), (x, -drop), arrowprops={"arrowstyle": "<->", "color": colour})
axes.text(alpha_hat + 0.003, 3.5, f"gradient statistic, {rise:.2f}", color="C1")
axes.text(alpha_hat - 0.006, -2.6, f"half of LR, {drop:.2f}", color="C0", ha="right")
axes.set(xlabel="shape α", ylabel="profile log-likelihood − maximum")
figures.caption(
    axes,
    r"""
    Testing $\alpha = 0.1$ on the mice. The likelihood ratio statistic is twice the climb along the
    curve; the gradient statistic is the climb along its tangent. On a parabola they would be equal.
    This curve is much steeper on the left, so here they are far apart.
""",
)

# %% [markdown]
# ## The data examples
#
# The paper censors two complete data sets artificially, keeping the first $m$ failures.

# %% tags=["figure"]
coupons = ledger.rows(location="Table 4", quantity="p-value", tested="alpha")
sustainers = ledger.rows(location="Table 5", quantity="p-value", tested="alpha")
NAMES = {"lr": "likelihood ratio", "gradient": "gradient", "adjusted_gradient": "adjusted gradient"}
left, right = figures.panels(2)
for axes, rows, title in [
    (left, coupons, "Coupons, α = 0.15"),
    (right, sustainers, "Sustainers, α = 0.21"),
]:
    for method, name in NAMES.items():
        line = rows[rows.method == method]
        (drawn,) = axes.plot(line.failures, line.computed, label=name)
        axes.plot(line.failures, line.printed.astype(float), "o", color=drawn.get_color())
    figures.nominal(axes, 0.05)
    axes.set(title=title, xlabel="failures observed, m", ylabel="p-value")
figures.legend(left)
figures.caption(
    left,
    """
    Tests of the shape as the test is stopped earlier. Dots are printed and lines recomputed; the
    grey line is 5%. For the coupons the choice of statistic decides the outcome at several values
    of $m$. For the sustainers all the evidence comes from the one longest life.
""",
)

# %% tags=["prose"]
tables = ledger.rows(location=["Table 4", "Table 5"])
show.say(f"""
    Of the {len(tables)} numbers in Tables 4 and 5, {sum(tables.verdict == "reproduced")} are
    reproduced to the last digit.
""")
for location, data in [("Table 4", "31,000 psi coupons"), ("Table 5", "sustainers")]:
    rows = ledger.rows(location=location)
    show.as_in_paper(rows, ["failures", "quantity"], ["tested", "method"], f"{location}: {data}")

# %% [markdown]
# The third example, the mice, is not reproduced. We return to it after the simulations.
#
# ## The simulations
#
# [The study](simulations/gradient_tests.ipynb) repeats the paper's design at its own scale. Here we
# only read its stored results.

# %% [markdown]
# ### Size

# %% tags=["figure"]
panels = figures.panels(2, 2, height=2.4, sharey=True)
replications = study.replications.min()
for axes, ((tested, units), rows) in zip(panels, sizes.groupby(["tested", "n"]), strict=True):
    for colour, (method, name) in enumerate(NAMES.items()):
        cells = rows[rows.method == method]
        rate = 100 * cells.groupby("censored").estimate.mean()
        axes.plot(rate, color=f"C{colour}", label=name)
        axes.plot(cells.censored, 100 * cells.estimate, ".", color=f"C{colour}", alpha=0.6)
    figures.nominal(axes, 5, band=196 * np.sqrt(0.05 * 0.95 / replications))
    axes.set(
        title=f"Testing {'α' if tested == 'alpha' else 'β'}, n = {units}", xlabel="censored (%)"
    )
for axes in panels[::2]:
    axes.set_ylabel("true value rejected (%)")
figures.legend(panels[0])
figures.caption(
    panels[0],
    r"""
    The size of 5% tests. Dots are the five values of $\alpha$ and lines their mean; an exact test
    would put 95% of its dots in the grey band. The likelihood ratio test rejects too often, and
    censoring makes it worse. The gradient test is a little conservative. The shape hardly matters.
""",
)

# %% [markdown]
# ### Power

# %% tags=["figure"]
left, right = figures.panels(2, sharey=True)
powers = study.query("hypothesis > 0 and level == 10 and n == 80 and censored == 40")
for axes, tested, symbol in [(left, "alpha", "α"), (right, "beta", "β")]:
    for method, name in NAMES.items():
        line = powers[(powers.tested == tested) & (powers.method == method)]
        axes.errorbar(line[tested], 100 * line.estimate, 196 * line.mcse, fmt="o-", label=name)
    axes.set(xlabel=f"true {symbol}", title=f"Testing {symbol} = {0.5 if tested == 'alpha' else 1}")
left.set_ylabel("rejected (%)")
figures.legend(left)
figures.caption(
    left,
    """
    Power of 10% tests with 48 failures of 80. The gradient tests lead, but the paper only tries
    true values above the hypothesis. Exercise 2 looks below it. The 95% Monte Carlo bars are about
    as small as the dots.
""",
)

# %% [markdown]
# ### Printed against recomputed

# %% tags=["figure"]
panels = figures.panels(3)
for axes, location in zip(panels, ["Table 1", "Table 2", "Table 3"], strict=True):
    figures.agreement(axes, ledger.rows(location=location), "%")
figures.caption(
    panels[0],
    """
    Every entry of Tables 1 to 3 against our own simulation. Grey is the range that rounding and the
    Monte Carlo error of both studies allow, set for a 1% chance of any false alarm in a table.
""",
)

# %% tags=["prose"]
for location, what in [("Table 1", "α"), ("Table 2", "β")]:
    rows = ledger.rows(location=location)
    show.as_in_paper(
        rows, ["censored", "alpha"], ["n", "method", "level"], f"{location}: size for {what}"
    )
for tested, what in [("alpha", "α"), ("beta", "β")]:
    rows = ledger.rows(location="Table 3", tested=tested)
    show.as_in_paper(rows, ["n", "censored", "true"], ["method"], f"Table 3: power for {what}")
by = ["quantity", "tested", "n", "censored", "method"]
show.compared(ledger.rows(location="Section 4"), by, "The rates quoted in Section 4", folded=True)

# %% [markdown]
# ### Why not Wald or score?
#
# The paper quotes six rates to show that both tests reject too often when they use the observed
# information.

# %%
rivals = ledger.rows(method=["wald", "score"])
show.compared(
    rivals, ["censored", "method"], "Size (%) of 10% tests of β, with n = 20 and α = 0.75"
)

# %% tags=["prose"]
negative = lookup(study, tested="beta", n=20, censored=50, alpha=0.75, method="score_negative")
show.say(f"""
    The score test has a second fault. Away from the maximum the observed information need not be
    positive definite, and with half the units censored the statistic was negative in
    {100 * negative.value:.1f}% of samples (standard error {100 * negative.mcse:.1f}).
""")

# %% [markdown]
# ## Where the paper differs
#
# ### The mice
#
# The text describes the first seven deaths among ten mice. Its ten numbers are obtained when the
# seven are taken as a complete sample, so that $n = m = 7$.

# %%
show.compared(ledger.rows(data="mice"), ["tested", "hypothesis", "method", "quantity"])

# %% tags=["prose"]
seven = fl.fit(deaths)
show.say(f"""
    Leaving out the survivors removes the three longest lives. The estimated median falls from
    {fit.beta:.1f} to {seven.beta:.1f} days and the shape from {fit.alpha:.3f} to
    {seven.alpha:.3f}, close enough to 0.1 to pass. With all ten mice, **all three tests reject
    $\\alpha = 0.1$ at the 1% level**; in the paper none does at 5%. The median of 54 days is
    accepted either way. The NumPy version above, which shares no code with the library, confirms
    our statistics for the shape.
""")

# %% [markdown]
# ### One Wald rate
#
# The Wald rate at 30% censoring is outside Monte Carlo error. Our figure holds in
# [a second simulation](audits/lemonte_ferrari2011.ipynb#one-wald-rate), and two other readings of "the Wald
# test" explain nothing, so the verdict is `differs`. The paper's point, that the Wald test is far too
# liberal, is unaffected.
#
# ### Skewness and kurtosis
#
# The introduction's formulas for both are wrong, as
# [quadrature shows](audits/lemonte_ferrari2011.ipynb#skewness-and-kurtosis). Nothing else in the paper depends
# on either.

# %% [markdown]
# ### The ledger for this paper
#
# [The paper's audit](audits/lemonte_ferrari2011.ipynb) recomputes each number, runs the re-enactments, and
# lists the decisions that we took where the paper is unclear. [Its claims](claims/lemonte_ferrari2011.ipynb) are judged one by one.

# %% tags=["prose"]
show.counts(ledger.rows())
# The findings at the top of the chapter rest on these.
assert set(ledger.rows(location=[f"Table {k}" for k in range(1, 6)]).verdict) == {"reproduced"}
assert set(ledger.rows(data="mice").verdict) == {"explained"}

# %% [markdown]
# ## What to use in practice
#
# - Always tell the fit about the survivors: `fl.Sample.type2(failures, n=10)`.
# - Among this paper's tests, for shapes up to 1, use `method="adjusted_gradient"` for $\alpha$ and
#   `method="gradient"` for $\beta$. Avoid the Wald and score tests in small censored samples.
# - These are two-sided tests, whose errors need not be shared equally between the sides
#   (exercise 2). Do not halve a $p$-value to get a one-sided one.
#
# ## Exercises
#
# **1.** The likelihood ratio statistic is the same whether we test $\alpha$ or $\log\alpha$. Is the
# gradient statistic? Compute it for $\log\alpha$ on the mice.

# %% tags=["solution"]
on_log_scale = alpha_0 * slope * np.log(alpha_hat / alpha_0)
show.say(f"""
    No. The score for $\\log\\alpha$ is $\\alpha U_\\alpha$ and the distance is
    $\\log(\\hat\\alpha/\\alpha_0)$, which gives {on_log_scale:.2f} in place of
    {short["gradient"]:.2f}. The good size of the gradient test belongs to the scale chosen.
""")

# %% [markdown]
# **2.** With 48 failures of 80, compare the power of the three 10% tests of $\alpha = 0.5$ when the
# truth is 0.6, and when it is 0.4.


# %% tags=["solution"]
def rejections(rng, size, alpha):
    drawn = fl.simulation.draw(fl.BirnbaumSaunders(alpha), size, n=80, failures=48, rng=rng)
    fits = fl.fit_many(*drawn)
    return {method: fits.test(alpha=0.5, method=method).pvalue < 0.1 for method in NAMES}


both = fl.simulation.run(
    rejections, [{"alpha": 0.6}, {"alpha": 0.4}], replications=10_000, progress=False
)
show.table(both.pivot(index="alpha", columns="quantity", values=["estimate", "mcse"]), fmt=".3f")
show.say("""
    Below the hypothesis the order is reversed. The gradient tests do not have more power overall:
    they move rejections from one side to the other, where the likelihood ratio test, which
    inherits the downward bias of $\\hat\\alpha$, has too few.
""")

# %% [markdown]
# **3.** Show that for a complete sample with $\beta$ known, the gradient statistic for $\alpha$ is
# $n(r^2 - 1)(r - 1)$ with $r = \hat\alpha/\alpha_0$. Find its exact size at 5% for $n = 10$.


# %% tags=["solution"]
def excess(r):
    return 10 * (r**2 - 1) * (r - 1) - stats.chi2.isf(0.05, 1)


low, high = optimize.brentq(excess, 0, 1), optimize.brentq(excess, 1, 5)
below, above = stats.chi2.cdf(10 * low**2, 10), stats.chi2.sf(10 * high**2, 10)
show.say(f"""
    Here $\\sum z_i^2 = nr^2$ at $\\alpha_0$, so $U_\\alpha = n(r^2 - 1)/\\alpha_0$; multiply by
    $\\hat\\alpha - \\alpha_0$. Under the hypothesis $nr^2$ is exactly $\\chi^2_n$, so the size is
    {100 * below:.2f}% below plus {100 * above:.2f}% above, {100 * (below + above):.2f}% in all.
""")

# %% [markdown]
# **4.** Find a 95% interval for the mice's shape by collecting the values that the likelihood ratio
# test does not reject. Does it hold the estimate from the seven deaths alone?


# %% tags=["solution"]
def margin(alpha):
    return fit.test(alpha=alpha, method="lr").pvalue - 0.05


low, high = optimize.brentq(margin, 0.01, fit.alpha), optimize.brentq(margin, fit.alpha, 2)
show.say(f"""
    The interval is ({low:.3f}, {high:.3f}). It holds {seven.alpha:.3f}, but not 0.1. A mistake can
    be well within the sampling error and still reverse a test.
""")
