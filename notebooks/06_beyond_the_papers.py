# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Beyond the papers
#
# Three of the papers end on an open problem, and all three are about censoring. None gives an engineer
# with eight failures an interval to trust. This chapter takes those up. We claim only what our
# simulations show, and no priority: the ideas are standard ones, applied to this model.

# %% tags=["folded"]
import numpy as np
import pandas as pd
from scipy import stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import lookup
from fatiguelife.notebook import figures, show

study = notebook.results("calibrated").assign(percent=lambda rows: 100 * rows.estimate)
direct = notebook.results("calibrated_direct")
in_regression = notebook.results("regression_tests")
of_fit = notebook.results("censored_fit")
elsewhere = notebook.results("other_limits")
mice = fl.fit(fl.datasets.load("mice"))

CELL = ["scheme", "n", "censored", "alpha"]
misses = study[study.outcome.isin(["too high", "too low"])]
limits = misses[misses.quantity != "future life"]
default = limits[limits.method == "calibrated"]


def span(rows):
    return f"{100 * rows.estimate.min():.1f}–{100 * rows.estimate.max():.1f}%"


# %% [markdown]
# ## Findings

# %% tags=["prose"]
outside = default[~default.percent.between(1.75, 3.25)]
show.say(f"""
    1. A 95% interval should miss 2.5% of the time on each side. Over {default.groupby(CELL).ngroups} kinds of
       censored test, the **calibrated** interval's misses are {span(default)}. The profile's are
       {span(limits[limits.method == "profile"])}, Wald's {span(limits[limits.method == "wald"])} and the
       percentile bootstrap's {span(limits[limits.method == "bootstrap"])}.
    2. The usual methods err on the unsafe side: their lower limit for the B10 life is too high.
    3. An adjusted profile likelihood can be built without orthogonality. It removes most of the bias in
       $\\hat\\alpha$, with no simulation.
    4. In censored regression the gradient test has size {span(in_regression[in_regression.method == "gradient"])},
       against {span(in_regression[in_regression.method == "lr"])} for the likelihood ratio.
    5. Tests of fit that repeat the censoring have size {span(of_fit[of_fit.family == "BS"])}.
""")

# %% [markdown]
# ## Calibrated tests and intervals
#
# The signed root $r = \operatorname{sign}(\hat\psi - \psi_0)\sqrt{LR}$ is nearly standard normal. In a
# small sample its mean is not zero, so one tail is too heavy and the other too light. A Bartlett factor
# cannot mend that. But $r$'s distribution depends very little on the other parameter, so we can simulate it:
#
# 1. Fit the model with $\psi$ held at $\psi_0$.
# 2. Repeat the life test many times under *that* fit, censoring included, and compute $r$ each time.
# 3. Each one-sided $p$-value is the share of those beyond the observed $r$.
#
# An interval is the set of $\psi_0$ that pass. Every trial value uses the same random numbers, so the
# search sees one fixed curve. The same steps serve $\alpha$, $\beta$, a quantile or a survival probability.
# The last two are one hypothesis: "B10 is 40" says that "$S(40)$ is 0.9".
#
# **Repeating the censoring.** A type I test is stopped at the same time, and a type II test at the same
# failure. If units were withdrawn at several failures (progressive censoring), as many are withdrawn at the
# same failures of each repetition. When suspensions are staggered we condition on what was seen. A suspended
# unit keeps its own stopping time. A failed unit's is unknown, except that it came later, so it is drawn from the
# Kaplan–Meier estimate of the stopping times beyond the failure (Davison and Hinkley 1997, section 3.5).
#
# **Repetitions that have no estimate.** Now and then a repetition cannot be fitted, and it is tempting to drop it.
# But suppose that the hypothesis makes the parts so long-lived that almost every repetition ends with no failure.
# The few that remain are the ones most like our data, so a test that used only those would accept a hypothesis
# which the data contradict. We therefore keep every repetition. The root does not need an estimate, only the
# highest value that the likelihood approaches, which is called its supremum. There are three cases.
#
# - The likelihood may keep rising as $\alpha$ and $\beta$ grow together. It then levels off, and we compute the
#   root from that level.
# - No unit may have failed. The likelihood is then the chance that all of them survive, which approaches 1 as
#   $\beta$ grows, so we compute the root from a likelihood of 1.
# - All the failures may fall at one time, with no unit running beyond it. The likelihood then grows without limit
#   as $\alpha$ shrinks, but only because we treat the times as exact. We give such a repetition a root of ±4,
#   which is about what times read to three or four digits would give.
#
# **Hypotheses far from the data.** When the likelihood levels off, the observed root stops growing as $\psi_0$
# moves away, while the simulated roots go on spreading out. The $p$-value could then rise again, and we would
# reject a median of a thousand hours but accept one of a million. The one-sided hypothesis "the median is at least
# a thousand hours" includes every larger value, so it should be rejected only if those are too. We therefore never
# report a $p$-value below the one at the far end of the range. If the far end is accepted, the interval has no
# limit on that side.
#
# ### In a few lines of NumPy


# %%
def signed_root(fits, alpha):
    return np.sign(fits.alpha - alpha) * np.sqrt(fits.test(alpha=alpha, method="lr").statistic)


null = fl.fit(mice.sample, alpha=0.12).distribution
repeats = fl.simulation.draw(null, 99_999, n=10, failures=7, rng=np.random.default_rng(1969))
roots, observed = signed_root(fl.fit_many(*repeats), 0.12), signed_root(mice, 0.12)
short = 2 * min(np.mean(roots >= observed), np.mean(roots <= observed))

library = mice.test(alpha=0.12)
np.testing.assert_allclose(short, library.pvalue, atol=4 * library.mcse)
library

# %% tags=["figure"]
(axes,) = figures.panels(height=2.6)
axes.hist(roots, 100, density=True, color="0.8", label="simulated")
x = np.linspace(-4.5, 3.5, 200)
axes.plot(x, stats.norm.pdf(x), label="standard normal")
axes.axvline(observed, color="C1", label="the mice")
axes.set(xlabel="signed root", ylabel="density", xlim=(-4.5, 3.5))
axes.legend()
figures.caption(
    axes,
    f"""
    Testing $\\alpha = 0.12$ with seven failures of ten. The root is nearly normal, but its mean is
    {roots.mean():.2f}. So the mice lie further out than the normal curve says: $p$ is {library.pvalue:.3f},
    not {mice.test(alpha=0.12, method="lr").pvalue:.3f}.
""",
)

# %% [markdown]
# ### How often it misses
#
# [The study](simulations/calibrated.ipynb) has 10,000 samples for each kind of test, and measures each
# interval through its test at the true value.

# %% tags=["figure"]
METHODS = ["calibrated", "profile", "wald", "bootstrap"]
panels = figures.panels(3, height=3, sharey=True)
for axes, (quantity, title) in zip(
    panels, [("alpha", "α"), ("beta", "β"), ("B10", "B10 life")], strict=True
):
    wide = limits[limits.quantity == quantity].pivot(
        index=["method", *CELL], columns="outcome", values="percent"
    )
    wide = wide.clip(lower=0.1)
    for k, method in enumerate(METHODS):
        points = wide.loc[method]
        axes.plot(
            points["too low"],
            points["too high"],
            figures.MARKERS[k],
            markersize=2.5,
            label=method,
            zorder=9 - k,
        )
    axes.fill_between([1.75, 3.25], 1.75, 3.25, color="0.85", zorder=0)
    axes.set(xscale="log", yscale="log", title=title, xlabel="interval too low (%)")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_ticks([0.1, 1, 2.5, 10], ["≤0.1", "1", "2.5", "10"])
panels[0].set_ylabel("interval too high (%)")
figures.legend(panels[0])
figures.caption(
    panels[0],
    """
    The two ways to miss. Each point is one kind of test, and the grey box is 1.75% to 3.25% on each side.
    Only the calibrated points gather there. An interval for B10 that is too high promises a life that
    the parts do not have.
""",
)

# %% tags=["prose"]
for quantity, rows in misses.groupby("quantity", sort=False):
    wide = rows.pivot(index=CELL, columns=["method", "outcome"], values="percent").sort_index(
        axis=1
    )
    show.table(wide, f"All misses for {quantity} (%; mcse 0.16 at 2.5%)", folded=True, fmt=".2f")
show.table(
    outside[[*CELL, "quantity", "outcome", "percent", "failed"]].rename(
        columns={"failed": "no estimate"}
    ),
    f"The calibrated rates outside 1.75% to 3.25%: {len(outside)} of {len(default)}",
    fmt=".3g",
)
coverage = notebook.results("coverage").query(
    "alpha == 1 and n == 20 and censored == 60 and method == 'profile'"
)
kept = coverage.set_index("treatment").estimate
show.say(f"""
    That is the hardest cell, with eight failures on average. About one sample in a hundred has no finite
    estimate, and so no interval, and is left out. Those are just the samples whose median seems highest:
    in [the coverage study](04_loglinear_regression.ipynb), counting them adds
    {100 * (kept["main"] - kept["unbounded kept"]):.1f} points of misses. Among samples that have an
    interval, then, it errs on the safe side.

    [A direct check](simulations/calibrated_direct.ipynb) computes the default intervals in full, as a user
    would. They missed {100 * direct[direct.outcome == "missed"].estimate.mean():.1f}% of the time in all, and
    disagreed with the test in {100 * direct[direct.outcome == "disagrees"].estimate.mean():.2f}% of cases.
""")

# %% [markdown]
# The default falls back to the profile, and the result's `note` says so, for inspection data, beyond 1,000
# failures, and where hundreds of distinct suspension times or a regression of over 500 units would make it slow.
#
# ## An adjusted profile under censoring
#
# Censoring makes $\hat\alpha$ and $\hat\beta$ correlated, so [Cox and Reid's adjustment](02_adjusted_profile.ipynb)
# no longer applies. Barndorff-Nielsen's does, if we can find its derivative with respect to the data.
# Following Fraser and Reid, move each log time as it would move if the parameters changed and its normal
# score stayed fixed. The slope of $\ell$ in those directions is a new parameter $\varphi$, and
#
# $$\ell_{BN}(\psi) = \ell_p(\psi) + \tfrac12\log j_{\lambda\lambda}(\psi, \hat\lambda_\psi)
#   - \log\left|\frac{\partial\varphi_\lambda}{\partial\lambda}(\psi, \hat\lambda_\psi)\right|.$$
#
# `method="barndorff_nielsen"` uses this form whenever the sample is censored.

# %% tags=["prose"]
shape = study[study.quantity == "alpha"]
rows = {
    name: {
        "estimate above the truth": span(
            shape[(shape.method == estimator) & (shape.outcome == "above truth")]
        ),
        **{
            f"interval {side}": span(shape[(shape.method == interval) & (shape.outcome == side)])
            for side in ("too low", "too high")
        },
    }
    for name, estimator, interval in [
        ("profile", "ml", "profile"),
        ("adjusted", *["barndorff_nielsen"] * 2),
    ]
}
show.table(
    pd.DataFrame(rows).T, "For α, over all the kinds of test; the ideal is 50%, 2.5% and 2.5%"
)
show.say(
    "It goes most of the way. Use it for a point estimate; for limits, calibration is closer still."
)

# %% [markdown]
# ## The gradient test in censored regression
#
# The statistic is $\tilde U^\top(\hat b - \tilde b)$, as in [one sample](03_gradient_tests.ipynb).
# [The study](simulations/regression_tests.ipynb) uses the motorettes' temperatures and stopping times.

# %% tags=["figure"]
(axes,) = figures.panels(height=2.8)
designs = in_regression.assign(
    design=lambda rows: (
        rows.tested + "\n" + (4 * rows.units).astype(str) + " units\nα = " + rows.alpha.astype(str)
    )
)
for k, (method, rows) in enumerate(designs.groupby("method")):
    places = np.arange(len(rows))
    axes.errorbar(
        places + 0.12 * (k - 1.5),
        100 * rows.estimate,
        196 * rows.mcse,
        fmt=figures.MARKERS[k],
        label=method,
    )
axes.set_xticks(places, rows.design)
axes.set_ylabel("true value rejected (%)")
figures.nominal(axes, 5)
figures.legend(axes)
figures.caption(
    axes,
    """
    The size of 5% tests of the slope, and of an idle covariate, with 95% Monte Carlo bars. The likelihood
    ratio and Wald tests are liberal. The gradient test is nearly as good as calibration, and far cheaper.
""",
)

# %% [markdown]
# ## Tests of fit under censoring
#
# Replace the empirical distribution by Kaplan and Meier's, and measure its [distance](05_goodness_of_fit.ipynb)
# from the fit only up to the last time observed. No table could hold the critical values, which depend on
# the censoring. But the bootstrap needs none: it repeats the censoring as above, and fits each repetition.

# %% tags=["prose"]
rates = of_fit.assign(percent=100 * of_fit.estimate)
show.table(
    rates.pivot(index=["family", "shape", "n"], columns=["scheme", "statistic"], values="percent"),
    "Rejections (%) by 5% tests with 40% censored. BS is the true model (mcse 0.22) and W a Weibull",
    fmt=".1f",
)


def beyond_error(rows, nominal):
    """The rates that miss their nominal value, with a 1% chance of any false alarm."""
    error = np.sqrt(nominal * (1 - nominal) / rows.replications)
    return rows[(rows.estimate - nominal).abs() > stats.norm.isf(0.005 / len(rows)) * error]


def exceptions(rows, nominal, columns):
    odd = beyond_error(rows, nominal)
    show.say(f"Rates beyond Monte Carlo error of {100 * nominal:g}%: {len(odd)} of {len(rows)}.")
    if len(odd):
        show.table(odd[[*columns, "percent"]], "Which they are", folded=True, fmt=".3g")


sizes = rates[rates.family == "BS"]
exceptions(sizes, 0.05, ["scheme", "n", "shape", "statistic"])
show.say("""
    All of those are too low, so a rejection can be trusted, and the cost is some power. Type II tests hold
    their level. In the others, where the stopping times fall in the distribution has to be estimated too.
""")

# %% [markdown]
# ## What an engineer asks for
#
# - **A lower bound** on B10, or on the reliability at a mission time, is one side of the calibrated interval:
#   `fit.quantile(0.1, side="lower")` and `fit.survival(t, side="lower")`.
# - **A prediction interval** for one more unit must allow for the error in the fit. `fit.prediction()`
#   widens the fitted quantiles until, over the bootstrap's refits, each tail is as stated.
# - **The hazard's turning point** is where the failure rate stops rising. `fit.hazard_peak()` gives it with
#   limits from two approximate pivots, $\hat\alpha/\alpha$ and $\log(\hat\beta/\beta)/\hat\alpha$. These fail
#   when very few units have failed, so under censoring the lower limit is never above the profile's.


# %%
def peak_is_missed(rng, size, n, alpha):
    life, outcomes = fl.BirnbaumSaunders(alpha), []
    times = np.geomspace(0.01, 100, 20_000)
    truth = times[life.hazard(times).argmax()]
    for sample in np.sort(life.sample((size, n), rng=rng)):
        fit = fl.fit(fl.Sample.type2(sample[: round(0.6 * n)], n))
        found = fit.hazard_peak(resamples=399, rng=rng)
        outcomes.append([found.low > truth, found.high < truth])
    return dict(zip(["too high", "too low"], np.transpose(outcomes), strict=True))


cells = fl.simulation.grid({"n": [20, 100], "alpha": 0.5})
peaks = fl.simulation.run(peak_is_missed, cells, replications=400, progress=False)
show.table(
    peaks[["n", "quantity", "estimate", "mcse"]],
    "Misses for the peak, with 40% censored",
    fmt=".3f",
)

# %% tags=["prose"]
future = misses[misses.quantity == "future life"]
predicted = future[future.method == "calibrated"]
show.say(f"""
    A future life falls beyond the fitted 2.5% points {span(future[future.method == "plug-in"])} of the time
    on each side, and beyond the calibrated limits {span(predicted)}. Where those are off, it is the upper limit, with
    few failures and a large shape.
""")
exceptions(predicted, 0.025, [*CELL, "outcome"])

# %% [markdown]
# [A last study](simulations/other_limits.ipynb) measures the limits for B10 when an accelerated test is
# carried down to 130 °C, and when failures are only found at four inspections. Inspection data cannot be
# calibrated, so with few units their lower limit is too hopeful.

# %% tags=["prose"]
show.table(
    100
    * elsewhere.pivot(index=["test", "method", "n", "alpha"], columns="outcome", values="estimate"),
    f"Misses for B10 (%); mcse at most {100 * elsewhere.mcse.max():.2f}",
    fmt=".1f",
)

# %% [markdown]
# ## The examples again

# %%
reworked = {}
for name, mission in [("mice", 40), ("sustainers", 150), ("locomotives", 80)]:
    fit = fl.fit(fl.datasets.load(name))
    answers = {
        "shape α": fit.interval("alpha"),
        "median β": fit.interval("beta"),
        "B10, lower bound": fit.quantile(0.1, side="lower"),
        f"S({mission}), lower bound": fit.survival(mission, side="lower"),
        "one more life": fit.prediction(),
        "hazard's peak": fit.hazard_peak(),
    }
    for question, found in answers.items():
        high = found.high if found.side == "both" else np.nan
        reworked[name, question] = {"estimate": found.estimate, "low": found.low, "high": high}
    reworked[name, "test of fit, p"] = {"estimate": fl.goodness_of_fit(fit.sample).pvalue}
show.table(pd.DataFrame(reworked).T, "95% limits, in days, hours and thousands of miles")

# %% [markdown]
# ## Decisions taken
#
# | Question | What we did | Why |
# | --- | --- | --- |
# | A two-sided $p$-value | Twice the smaller tail | Then the test and the interval agree |
# | Resamples | 9,999 by default; 399 in the study | The level is exact for either when the root is pivotal |
# | Suspensions at the last failure | Taken as type II | `Sample.type1` says otherwise |
#
# ## What to use in practice
#
# The measured rates below hold for the designs that we simulated. When only a small share of the units has failed,
# the upper limits of the median and of a prediction, and the lower limit of the hazard's peak, miss more often than
# they should. The Benchmarks page of this book says by how much, under "Error rates".

# %% tags=["prose"]
complete = notebook.results("adjusted_profile").query(
    "measure == 'size' and level == 5 and reading == 'stated' and method == 'bartlett'"
)
fit_sizes = notebook.results("fit_power").query("reading == 'bootstrap' and statistic == 'ad'")
regression = in_regression.groupby("method")
advice = [
    *(
        (
            f"{kind} censoring",
            "Limits for α, β, B10, S(t)",
            "the default",
            "2.5% a side",
            span(default[default.scheme == scheme]),
        )
        for scheme, kind in [("type1", "Type I"), ("type2", "Type II"), ("staggered", "Staggered")]
    ),
    ("Any right censoring", "One more life", "prediction", "2.5% a side", span(predicted)),
    (
        "Any right censoring",
        "Does it fit?",
        "goodness_of_fit",
        "5%",
        span(of_fit.query("family == 'BS' and statistic == 'ad'")),
    ),
    ("Type II censoring", "The hazard's peak", "hazard_peak", "2.5% a side", span(peaks)),
    ("Complete", "A test with no simulation", "bartlett", "5%", span(complete)),
    ("Complete", "Does it fit?", "goodness_of_fit", "5%", span(fit_sizes)),
    (
        "Regression",
        "Test a coefficient",
        "the default",
        "5%",
        span(regression.get_group("calibrated")),
    ),
    ("Regression", "The same, quickly", "gradient", "5%", span(regression.get_group("gradient"))),
    (
        "Regression",
        "Limits for B10",
        "the default",
        "2.5% a side",
        span(elsewhere.query("method == 'calibrated'")),
    ),
    (
        "Inspections",
        "Limits for B10",
        "profile",
        "2.5% a side",
        span(elsewhere.query("test == 'inspected'")),
    ),
]
show.table(pd.DataFrame(advice, columns=["data", "question", "use", "nominal error", "measured"]))
# The prose above rests on these.
assert outside[CELL].drop_duplicates().to_numpy().tolist() == [["type1", 20, 60, 1.0]]
assert (beyond_error(sizes, 0.05).estimate < 0.05).all()
assert "type2" not in set(beyond_error(sizes, 0.05).scheme)
assert set(beyond_error(predicted, 0.025).outcome) <= {"too low"}

# %% [markdown]
# ## Exercises
#
# **1.** Find the 95% lower bound on the mice's B10 life by all four methods. Which would you sign?

# %% tags=["solution"]
bounds = {method: mice.quantile(0.1, side="lower", method=method).low for method in METHODS}
cell = {
    "scheme": "type2",
    "n": 10,
    "censored": 20,
    "alpha": 0.25,
    "quantity": "B10",
    "outcome": "too high",
}
errors = {method: 100 * lookup(study, method=method, **cell).value for method in METHODS}
show.table(
    pd.DataFrame({"bound (days)": bounds, "a 2.5% limit is too high (%), in a like test": errors}),
    fmt=".1f",
)

# %% [markdown]
# **2.** Show that the lower bound on B10 and the lower bound on survival agree: evaluate one at the other.

# %% tags=["solution"]
show.say(f"""
    At {bounds["calibrated"]:.2f} days the lower bound on survival is
    {mice.survival(bounds["calibrated"], side="lower").low:.3f}. Both invert one test.
""")

# %% [markdown]
# **3.** Six of 26 units fail, at 10, 20, 20, 30, 30 and 30, and the test stops at 30. Find the 95% and 99%
# profile intervals for the median, and explain them.

# %% tags=["solution"]
early = fl.fit(fl.Sample.type1([10, 20, 20, 30, 30, 30], n=26, end=30))
found = [early.interval("beta", level, method="profile") for level in (0.95, 0.99)]
show.say(f"""
    They are {" and ".join(f"({one.low:.1f}, {one.high:.4g})" for one in found)}. As $\\beta$ grows, $\\alpha$ can
    grow with it, so $LR$ levels off, here at {early.test(beta=1e12, method="lr").statistic:.1f}. That is above
    the 95% point and below the 99% point. An infinite limit is an answer: the test was too short.
""")
