# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Birnbaum–Saunders life analysis

# %% [markdown] tags=["instructions"]
# Set `file` below and run all the cells. The parameters are the options of
# `fatiguelife analyse`, which runs this notebook for its `--report`. So does
# `papermill your_data.ipynb out.ipynb -p file lives.csv -p mission 80`.

# %%
import numpy as np

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

# %% tags=["parameters"]
file = "../data/examples/controls.csv"

# Columns, by header or position, and the code of a failure. None finds them if the file is clear.
time = None
status = None
failure = None
counts = None
lower = None
upper = None
entry = None
start = None

# The rows: a run-out limit, when the records end, how failures were tallied, and which to keep.
runout = None
until = None
tally = None
where = None

# The file's form.
sheet = None
skip = None
separator = None
decimal = None
dates = None
encoding = None

# The test: "type1" or "type2", when it stopped, and its units if the survivors are not listed.
scheme = None
end = None
n = None

# A regression such as "hours ~ log(stress)", and where to predict, such as ["stress=200"].
formula = None
at = None

# Or a column of groups to compare.
by = None

# The shape, if it is known from elsewhere. It gives bounds from one failure or none.
alpha = None

quantiles = None
mission = None
level = 0.95
seed = 0

# %%
notebook.check_parameters()
columns = {"time": time, "status": status, "failure": failure, "counts": counts}
columns |= {"lower": lower, "upper": upper, "entry": entry, "start": start}
rows = {"runout": runout, "until": until, "tally": tally, "where": where, "skip": skip}
form = {"sheet": sheet, "separator": separator, "decimal": decimal, "encoding": encoding}
test = {"scheme": scheme, "end": end, "n": n}
questions = {"formula": formula, "at": at, "by": by, "quantiles": quantiles, "mission": mission}
report = notebook.Report(
    file,
    **columns,
    **rows,
    **form,
    **test,
    **questions,
    dates=dates,
    alpha=alpha,
    level=level,
    seed=seed,
)
results, sample, model = report.results, report.sample, report.model or report.limit
regression = isinstance(model, fl.Regression)
lives = report.distributions()
percent = f"{100 * level:g}%"

# %% [markdown]
# ## Findings

# %% tags=["prose"]
report.show_findings()

# %% [markdown]
# ## What was read
#
# Check these counts against your records: everything else rests on them. Times keep the unit of the file.

# %% tags=["prose"]
report.show_reading()

# %% [markdown]
# ## Does the model fit?


# %% tags=["figure"]
def fitted():
    if model is None:
        raise fl.NoEstimateError("there is no finite estimate")
    return model


def in_time(axes):
    name = "time" if "start" in results["columns"] else results["columns"].get("time", "time")
    axes.set_xlabel("time" if name.isdigit() else name[:60], parse_math=False)
    return axes


with report.section():
    if by is not None:
        report.show_groups()
    elif regression:
        report.show_regression()
    else:
        (axes,) = figures.panels(height=3.4)
        in_time(fl.plots.probability(fitted(), axes, rng=seed)).legend()
        figures.caption(
            axes,
            "The probability plot. If the model fits, the points follow the curve, and about 19 in 20 "
            "lie within the envelope, where one is drawn.",
        )

# %% tags=["prose"]
if results["fit_tests"]:
    report.show_fit_tests()
    show.say(
        "A small p-value speaks against the model. With few failures, a large one says little."
    )

# %% [markdown]
# ## Survival and failure rate

# %% tags=["figure"]
with report.section():
    if not lives and not regression:
        (axes,) = figures.panels(height=3.4)
        fl.plots.survival(model or sample, axes, level=level)
        times = np.linspace(0, sample.times.max(), 200)[1:]
        rivals = report.rival_survival(times)
        for (name, curve), style in zip(rivals.items(), ["--", ":"], strict=False):
            axes.plot(times, curve, style, color="k", linewidth=1, label=name)
        in_time(axes).legend()
        text = f"The fraction surviving, with pointwise {percent} bands. Blue assumes no model."
        pooled = formula is not None or by is not None
        figures.caption(axes, text + " It pools all the units, however they differ." * pooled)

# %% tags=["figure"]
with report.section():
    if not lives and not regression:
        (axes,) = figures.panels(height=2.6)
        in_time(fl.plots.hazard(fitted(), axes))
        figures.caption(
            axes,
            "The hazard: the failure rate among units that have lasted so far. It is dashed beyond the "
            "data. In this model it rises to a peak and then levels off, so it cannot describe wear that "
            "speeds up without end.",
        )
    elif not lives:
        show.say("For these curves, give values of the covariates with `--at`.")
    else:
        left, right = figures.panels(2, height=3.2)
        names = list(lives)[: len(figures.COLOURS)]
        for life in map(lives.get, names):
            times = np.geomspace(*life.quantile([0.002, 0.998]), 200)
            left.semilogx(times, life.sf(times))
            right.loglog(times, life.hazard(times))
        low, high = left.get_xlim()
        digits = 1 if high > 20 * low else 3
        ticks = [float(f"{t:.{digits}g}") for t in np.geomspace(low, high, 5)[1:-1]]
        for axes in (left, right):
            axes.set_xticks(ticks, [f"{t:,.10g}" for t in ticks])
            axes.set_xticks([], minor=True)
        in_time(left).set_ylabel("fraction surviving")
        in_time(right).set_ylabel("hazard (per unit of time)")
        labels = [name[:50] or "all" for name in names]
        legend = left.figure.legend(left.lines, labels, loc="outside upper center", ncols=2)
        for label in legend.get_texts():
            label.set_parse_math(False)
        figures.caption(left, "The fitted survival and failure rate of the units in the legend.")

# %% [markdown]
# ## How well are the parameters known?

# %% tags=["figure"]
with report.section():
    if regression:
        names = list(model.coef.index[1:5]) or list(model.coef.index)
        panels = figures.panels(len(names), height=2.6, sharey=True)
        for axes, name in zip(panels, names, strict=True):
            values = model.coef[name] + model.cov.loc[name, name] ** 0.5 * np.linspace(-3, 3, 17)
            axes.plot(values, [-model.test({name: x}, method="lr").statistic / 2 for x in values])
            axes.set_xlabel(name[:40], parse_math=False)
        panels[0].set_ylabel("log-likelihood − maximum")
        text = (
            "Profile likelihoods of the first coefficients. The lower the curve, the less support."
        )
        figures.caption(panels[0], text)
    elif by is not None:
        show.say("The table of findings has each group's limits.")
    else:
        fit, names = fitted(), ["beta"] if alpha else ["alpha", "beta"]
        panels = figures.panels(len(names), height=2.6)
        for axes, name in zip(panels, names, strict=True):
            fl.plots.profile(fit, name, axes, level=level)
        text = (
            f"Profile likelihoods. Values above the dashed line form the {percent} profile interval. A "
            "curve that levels off above it means that the data set no limit on that side."
        )
        figures.caption(panels[0], text)

# %% [markdown]
# ## Does the choice of model matter?

# %% tags=["prose"]
with report.section():
    report.show_rivals()
    show.say("""
        The models have equally many parameters, so the highest log-likelihood fits best; a gap below 3
        is not decisive. Where they fit alike and disagree on B10, design to the lowest.
    """)

# %% [markdown]
# ## Method
#
# The fraction failed by a time is
#
# $$F(t) = \Phi\left(\frac{1}{\alpha}\left(\sqrt{t/\beta} - \sqrt{\beta/t}\right)\right)$$
#
# where Φ is the normal distribution function, β the median and α the shape. Both are estimated by maximum
# likelihood, counting the units still running. The B10 life is the time by which a tenth fail.
#
# A *calibrated* limit comes from repeating the life test by simulation, with its own censoring, and stays
# accurate with few failures. A *profile* limit relies on a large sample. An *exact* bound, for a known shape
# and no failure, is the value under which so clean a record would be too rare. All assume that the model is right,
# that units fail independently, and that no unit was withdrawn because it was about to fail.
