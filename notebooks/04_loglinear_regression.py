# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Censored regression and intervals
#
# *Desmond, Cintora & Singh (2013), "Inference in the log-linear Birnbaum–Saunders model under type I
# censoring". We audit a machine-converted text, so a slip in a formula may not be the authors'.*
#
# Motor insulation must last for years at 130 °C, and nobody can wait that long. So it is tested
# hotter, for a fixed time, and the results are carried down along a line. How wide is the doubt at
# the far end, and which of the usual intervals can be believed when most units never fail?

# %% tags=["folded"]
import numpy as np
import pandas as pd
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

ledger = notebook.verdicts("desmond2013")
study = notebook.results("coverage")
controls = fl.fit(fl.datasets.load("locomotives"))
motors = fl.datasets.load("motorettes").assign(x=lambda frame: 1000 / (273.2 + frame.celsius))
model = fl.regress("hours ~ x", motors, failed="failed")
IN_SERVICE = {"x": 1000 / (273.2 + 130)}

# %% [markdown]
# ## Findings

# %% tags=["prose"]
main = study[study.treatment == "main"]
worst = 100 * main.groupby(["method", "parameter"]).estimate.min()
median = model.quantile(0.5, IN_SERVICE, method="wald")
show.say(f"""
    1. The paper finds the profile interval for the median satisfactory. In our run of its study it is the
       best: its worst coverage is {worst["profile", "beta"]:.1f}%, against {worst["wald", "beta"]:.1f}% for the normal approximation and
       {worst["bootstrap", "beta"]:.1f}% for the bootstrap. For $\\alpha$ those two fall to {worst["wald", "alpha"]:.1f}% and {worst["bootstrap", "alpha"]:.1f}%.
    2. **The signed root is not a worse method than the profile. It is the same method.** The paper
       prints different coverages for the two, and ranks them.
    3. Many printed coverages are further from ours than Monte Carlo error allows, and we do not know why. Heavy censoring does not lower that of the profile interval.
    4. **The interval for the mean at 130 °C is not usable.** It is centred where 130 is entered as $x$.
       The median life there is {median.estimate:,.0f} hours ({median.low:,.0f} to {median.high:,.0f}).
    5. The motorettes' printed estimates are a little short of the maximum, to no consequence.
""")

# %% [markdown]
# ## The method
#
# The logarithm of a Birnbaum–Saunders life is *sinh-normal*: $Y = \log T$ has the normal score
#
# $$z = \frac2\alpha\sinh\frac{Y - \gamma}{2}, \qquad \gamma = \log\beta.$$
#
# The median has become a location, so we may let it depend on covariates, $\gamma_i = x_i^\top b$, and
# keep one shape. With $c = (2/\alpha)\cosh((Y - \gamma)/2)$, and up to a constant,
#
# $$\ell = \sum_{\text{failed}} \left(\log c_i - \tfrac12 z_i^2\right) + \sum_{\text{running}} \log\Phi(-z_i).$$
#
# Under *type I censoring* each unit's stopping time is fixed beforehand, and the number of failures is
# random. For any quantity $\psi$, such as a coefficient, the log quantile
# $\gamma + 2\operatorname{arsinh}(\alpha z_p/2)$ or a survival probability, there are three intervals:
#
# | Interval | The paper's name | Limits |
# | --- | --- | --- |
# | `wald` | NA | $\hat\psi \pm 1.96$ standard errors, from the observed information and the delta method |
# | `profile` | PLR | Where $LR(\psi) = 2\{\hat\ell - \ell_p(\psi)\}$ reaches $1.96^2$ |
# | `bootstrap` | PB | The 2.5% and 97.5% points of $\hat\psi$, in repetitions of the test under the fit |
#
# The paper has a fourth, SS: the values where the signed root $r = \pm\sqrt{LR}$ is within $\pm1.96$.
# But $|r| \le 1.96$ says exactly that $LR \le 1.96^2$.
#
# ## In a few lines of NumPy


# %%
def loglik(alpha, intercept, slope):
    half = (np.log(motors.hours) - intercept - slope * motors.x).to_numpy() / 2
    z, c = 2 / alpha * np.sinh(half), 2 / alpha * np.cosh(half)
    return np.where(motors.failed, np.log(c) - z**2 / 2, stats.norm.logsf(z)).sum()


def climb(function, start):
    search = {"method": "Nelder-Mead", "options": {"xatol": 1e-7, "fatol": 1e-11}}
    return optimize.minimize(lambda point: -function(*point), start, **search)


def likelihood_ratio(slope):
    level = np.log(motors.hours).mean() - slope * motors.x.mean()
    return 2 * (climb(lambda a, b: loglik(a, b, slope), [1, level]).fun - top.fun)


top = climb(loglik, [1, -10, 8])
short = [
    optimize.brentq(lambda slope: likelihood_ratio(slope) - stats.chi2.isf(0.05, 1), *ends)
    for ends in [(6, top.x[2]), (top.x[2], 15)]
]

slope = model.interval("x", method="profile")
np.testing.assert_allclose(top.x, [model.alpha, *model.coef], rtol=1e-6)
np.testing.assert_allclose(short, [slope.low, slope.high], rtol=1e-6)
slope

# %% [markdown]
# ## The data examples
#
# ### Locomotive controls
#
# Ninety-six controls ran for 135,000 miles, and 37 failed.

# %% tags=["figure"]
left, right = figures.panels(2)
shapes, gammas = np.meshgrid(np.linspace(0.5, 1.25, 80), np.linspace(4.85, 5.65, 80))
half = (np.log(controls.sample.times)[:, None, None] - gammas) / 2
z = 2 / shapes * np.sinh(half)
failed = controls.sample.failed[:, None, None]
surface = np.where(failed, np.log(np.cosh(half) / shapes) - z**2 / 2, stats.norm.logsf(z)).sum(
    axis=0
)
lines = left.contour(
    shapes, gammas, np.exp(surface - surface.max()), [0.01, 0.1, 0.5, 0.9], colors="C0"
)
left.clabel(lines, fontsize=8)
left.set(xlabel="shape α", ylabel="log median γ", title="Likelihood ÷ its maximum")
values = np.linspace(4.88, 5.5, 80)
statistics = [controls.test(beta=np.exp(value), method="lr").statistic for value in values]
right.plot(values, statistics, label="likelihood ratio")
error = controls.cov[1, 1] ** 0.5 / controls.beta
right.plot(values, ((values - np.log(controls.beta)) / error) ** 2, "--", label="Wald")
figures.nominal(right, stats.chi2.isf(0.05, 1))
right.set(xlabel="log median γ", ylabel="statistic", ylim=(0, 7))
right.legend(loc="upper center")
figures.caption(
    left,
    """
    The paper's Figures 1 and 2. With most units still running, a long median and a large shape can
    stand in for each other, so the likelihood has a tail to the upper right. The profile interval,
    where the curve is below the grey line, follows that tail. Wald's parabola cannot.
""",
)

# %% tags=["figure"]
repeats = fl.simulation.draw(
    controls.distribution, 5000, n=96, end=135, rng=np.random.default_rng(1969)
)
refits = fl.fit_many(*repeats, end=135)
at_80 = stats.norm.sf(2 / refits.alpha * np.sinh(np.log(80 / refits.beta) / 2))
panels = figures.panels(3, height=2.3, sharey=True)
for axes, values, label in zip(
    panels,
    [refits.alpha, np.log(refits.beta), at_80],
    ["shape α", "log median γ", "S(80)"],
    strict=True,
):
    axes.hist(values, 40, color="0.75")
    axes.vlines(np.quantile(values, [0.025, 0.975]), 0, 300, color="C1")
    axes.set_xlabel(label)
panels[0].set_ylabel("resamples")
figures.caption(
    panels[0],
    """
    The paper's Figures 3 to 5: estimates from 5,000 repetitions of the test, with the percentile
    limits. The two parameters lean right. Survival to 80,000 miles, which lies inside the data, is
    nearly normal.
""",
)

# %% tags=["folded"]
rows = ledger.rows(data="locomotives", quantity="limit")
show.compared(rows, ["parameter", "method", "end"], "95% limits for the controls", judged=False)

# %% [markdown]
# ### Motorettes
#
# Ten motors ran at each of four temperatures. By Arrhenius's law the log life is linear in
# $x = 1000/\text{kelvin}$.

# %%
model

# %% tags=["figure"]
(axes,) = figures.panels(height=3.6)
line = np.linspace(2.0, 2.5, 21)
band = [model.quantile(0.5, {"x": x}, method="profile") for x in line]
axes.fill_between(line, [one.low for one in band], [one.high for one in band], color="0.9")
axes.plot(line, [one.estimate for one in band], "k", label="median, with its 95% profile band")
axes.plot(line, [model.distribution({"x": x}).quantile(0.1) for x in line], "k--", label="B10 life")
axes.plot("x", "hours", "o", data=motors[motors.failed], label="failures")
running = motors[~motors.failed].groupby(["x", "hours"]).size()
axes.plot(
    *np.transpose(running.index.tolist()), "^", color="C1", markersize=7, label="still running"
)
for (x, hours), units in running.items():
    axes.annotate(f"×{units}", (x, hours), (-20, 3), textcoords="offset points", color="C1")
celsius = np.array([220, 190, 170, 150, 130])
axes.set_xticks(1000 / (273.2 + celsius), celsius)
axes.set(yscale="log", xlabel="temperature (°C, on the Arrhenius scale)", ylabel="life (hours)")
axes.legend(loc="upper left")
figures.caption(
    axes,
    """
    The Arrhenius plot. No motor failed at 150 °C, yet those ten still hold the line up. The band
    widens toward 130 °C, and it allows only for sampling error, not for a law that bends (exercise 3).
""",
)

# %%
at_130 = {
    "median, Wald": median,
    "median, profile": model.quantile(0.5, IN_SERVICE, method="profile"),
    "median, calibrated": model.quantile(0.5, IN_SERVICE),
    "B10, calibrated": model.quantile(0.1, IN_SERVICE),
}
hours = {name: [one.estimate, one.low, one.high] for name, one in at_130.items()}
show.table(
    pd.DataFrame(hours, ["estimate", "low", "high"]).T.round(-2), "Hours at 130 °C", fmt=",.0f"
)

# %% tags=["figure"]
left, right = figures.panels(2)
slopes = np.linspace(7.3, 13.6, 60)
left.plot(slopes, [model.test({"x": value}, method="lr").statistic for value in slopes])
figures.nominal(left, stats.chi2.isf(0.05, 1))
left.set(xlabel="slope", ylabel="likelihood ratio statistic")
fl.plots.residuals(model, right).legend(loc="upper left")
figures.caption(
    left,
    """
    Left, the paper's Figure 6: the slope's profile is nearly a parabola. Right, the residuals, placed
    by Kaplan and Meier's method so that the suspensions count. The lowest point is the two motors that
    failed early at 190 °C.
""",
)

# %% [markdown]
# ## The simulation
#
# [The study](simulations/coverage.ipynb) runs the paper's design in full: 45 cells of 10,000 samples,
# each with 2,000 resamples, which is 900 million censored fits.

# %% tags=["figure"]
panels = figures.panels(3, 2, height=2.2, sharey=True)
cases = [(name, share) for name in ("alpha", "beta") for share in (20, 40, 60)]
for axes, (name, share) in zip(panels, cases, strict=True):
    for colour, method in enumerate(["wald", "bootstrap", "profile"]):
        cells = main.query("parameter == @name and censored == @share and method == @method")
        axes.plot(100 * cells.groupby("n").estimate.mean(), color=f"C{colour}", label=method)
        axes.plot(cells.n, 100 * cells.estimate, ".", color=f"C{colour}", alpha=0.6)
    figures.nominal(axes, 95, band=196 * np.sqrt(0.05 * 0.95 / main.replications.min()))
    axes.set(title=f"{'α' if name == 'alpha' else 'γ'}, {share}% censored", xlabel="units on test")
for axes in panels[::3]:
    axes.set_ylabel("coverage (%)")
figures.legend(panels[3])
figures.caption(
    panels[0],
    r"""
    Our coverages of 95% intervals. Dots are the three shapes, lines their mean, and grey is Monte
    Carlo error. For $\alpha$ both methods fall short, most of all below 50 units. For $\gamma$ the profile
    interval hardly notices the censoring.
""",
)

# %% [markdown]
# ### Samples with no estimate
#
# With few failures the likelihood can rise for ever as $\alpha$ and $\beta$ grow together. The paper is
# silent on this. We leave such a *sample* out and count it; such a *resample* counts as an infinite
# estimate. The study also records the other choice in each case.

# %% tags=["prose"]
wide = study.pivot(
    index=["alpha", "n", "censored"],
    columns=["method", "parameter", "treatment"],
    values="estimate",
)
wide = 100 * wide.sort_index(axis=1)
lost = main.groupby(["alpha", "n", "censored"]).failed.max() / main.replications.max()
effects = {
    "samples with no estimate (%)": 100 * lost,
    "unbounded resamples (%)": wide["unbounded resamples", "beta", "main"],
    "profile for γ, keeping them": wide["profile", "beta", "unbounded kept"]
    - wide["profile", "beta", "main"],
    "bootstrap for γ, dropping them": wide["bootstrap", "beta", "finite resamples"]
    - wide["bootstrap", "beta", "main"],
}
effects = pd.DataFrame(effects)
show.table(
    effects.nlargest(4, "samples with no estimate (%)").reset_index().astype({"alpha": str}),
    "The four cells most affected; the last two columns are changes of coverage, in points",
    fmt=".2f",
)
show.say(f"""
    In all, {main.groupby(["alpha", "n", "censored"]).failed.max().sum()} samples had no estimate. The other
    choices move no coverage of $\\gamma$ by more than {effects.iloc[:, 2:].abs().max().max():.1f} points.
""")

# %% [markdown]
# ## Where the paper differs
#
# ### The coverages

# %% tags=["figure"]
printed = ledger.rows(quantity="coverage").astype({"printed": float})
left, right = figures.panels(2, sharey=True)
pairs = printed.query("method in ['PLR', 'SS']").pivot(
    index=["alpha", "n", "censored"], columns="method", values="printed"
)
for axes, share in [(left, 20), (right, 60)]:
    cells = printed.query("alpha == 0.25 and censored == @share")
    for method, style in [("PLR", "o:"), ("SS", "s:")]:
        line = cells[cells.method == method]
        axes.plot(line.n, 100 * line.printed, style, label=f"printed, {method}")
    axes.errorbar(
        line.n, 100 * line.computed, 196 * line.own_mcse, color="k", label="recomputed, both"
    )
    axes.set(title=f"α = 0.25, {share}% censored", xlabel="units on test")
left.set_ylabel("coverage of γ (%)")
figures.legend(left)
figures.caption(
    left,
    f"""
    One interval under two names. At this shape and under heavy censoring the printed coverages move away from 95% as the
    sample grows, where they should approach it. The two printed columns differ by as much as
    {100 * (pairs.PLR - pairs.SS).abs().max():.1f} points; on the same samples they must be equal.
""",
)

# %% [markdown]
# Our figure for the most discordant cell holds in [a second simulation](audits/desmond2013.ipynb#the-coverages),
# made without the library's fitting. Two other readings of the interval, with $\alpha$ held at its estimate or at
# the truth, do not fall with $n$ as the printed one does.

# %% tags=["figure"]
panels = figures.panels(3, sharey=True)
for axes, number in zip(panels, [2, 3, 4], strict=True):
    figures.agreement(axes, ledger.rows(location=f"Table {number}"))
scatter = (printed.printed - printed.computed) / printed.mcse
figures.caption(
    panels[0],
    f"""
    Every printed coverage against ours. The largest gaps are all low, and the typical one (by the
    median) is {stats.median_abs_deviation(scatter, scale="normal"):.1f} times what two studies of
    10,000 samples would give. These tables do not have the precision that their four digits suggest.
""",
)

# %% tags=["prose"]
for number, shape in [(2, 0.25), (3, 0.5), (4, 1)]:
    rows = ledger.rows(location=f"Table {number}")
    show.as_in_paper(
        rows, ["n", "censored"], ["method", "parameter"], f"Table {number}: α = {shape}"
    )

# %% [markdown]
# ### The motorettes' estimates, and what follows from them
#
# The printed estimates are not quite at the maximum, and the printed covariance is not the inverse
# information at either point. Given those two as inputs, though, the standard errors and most of the
# Wald limits follow. So does the controls' interval for $\gamma$.

# %% tags=["folded"]
rows = ledger.rows(data="motorettes", parameter=["alpha", "b0", "b1"])
show.compared(
    rows, ["quantity", "parameter", "other", "method", "end"], "The motorettes", folded=True
)

# %% [markdown]
# ### The mean at 130 °C
#
# The printed interval is centred where 130 is entered as $x$. But that is a temperature of under eight kelvin, and
# a log life of a thousand has no meaning. Its width is obtained when, besides,
# [two entries of a vector are exchanged](audits/desmond2013.ipynb#the-mean-at-130-c). The paper concludes nothing from it.

# %% tags=["folded"]
show.compared(ledger.rows(parameter="mean130"), ["end"], "Mean log life at 130 °C")

# %% [markdown]
# ### Two intervals for the controls
#
# Three printed intervals remain: the normal approximation for $\alpha$, and that and the profile for
# $S(80)$. None of [the readings that we tried](audits/desmond2013.ipynb#two-intervals-for-the-controls) gives them.

# %% [markdown]
# ### The ledger for this paper
#
# [The paper's audit](audits/desmond2013.ipynb) recomputes each number, runs the re-enactments, and
# lists the decisions that we took where the paper is unclear. [Its claims](claims/desmond2013.ipynb) are judged one by one.

# %% tags=["prose"]
show.counts(ledger.rows())
# The findings at the top of the chapter rest on these.
assert worst["profile", "beta"] > max(worst["wald", "beta"], worst["bootstrap", "beta"])
assert set(ledger.rows(parameter="mean130").verdict) == {"explained"}

# %% [markdown]
# ## What to use in practice
#
# - Give `regress` the time itself and every unit, failed or not:
#   `fl.regress("hours ~ I(1000 / (273.2 + celsius))", frame, failed="failed")`.
# - Ask for predictions in the columns of the data, `model.quantile(0.1, {"celsius": 130})`, and let the
#   formula transform them. The slip at 130 °C then cannot happen.
# - Of this paper's intervals use `method="profile"`. With fewer than about thirty failures use
#   [the default](06_beyond_the_papers.ipynb), which also gets each side right.
#
# ## Exercises
#
# **1.** The slope times Boltzmann's constant, 0.08617 eV per thousand kelvin, is the activation energy.
# Give its 95% interval.

# %% tags=["solution"]
show.say(f"""
    A profile interval carries over to any monotone function: {0.08617 * slope.estimate:.2f} eV, from
    {0.08617 * slope.low:.2f} to {0.08617 * slope.high:.2f}.
""")

# %% [markdown]
# **2.** No motor failed at 150 °C. Drop that group and fit again. What happens to the median at 130 °C?

# %% tags=["solution"]
hotter = fl.regress("hours ~ x", motors[motors.celsius > 150], failed="failed")
without, full = hotter.quantile(0.5, IN_SERVICE, method="profile"), at_130["median, profile"]
show.say(f"""
    It falls from {full.estimate:,.0f} to {without.estimate:,.0f} hours, and the lower limit from
    {full.low:,.0f} to {without.low:,.0f}. Ten motors that outlast 8,064 hours are evidence.
""")

# %% [markdown]
# **3.** Test Arrhenius's law by adding a square term. Why can temperature not be a factor instead?

# %% tags=["solution"]
curved = fl.regress("hours ~ x + I(x**2)", motors, failed="failed")
try:
    fl.regress("hours ~ C(celsius)", motors, failed="failed")
except fl.NoEstimateError as refusal:
    show.say(f"""
        The square has $p$ = {curved.test(curved.coef.index[-1], method="lr").pvalue:.2f} by the likelihood ratio
        test, and it moves the median at 130 °C to {curved.predict(IN_SERVICE).item():,.0f} hours: the form of the law
        matters far more than the sampling error. With a factor there is no estimate: `{refusal}`.
    """)
