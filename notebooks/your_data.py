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
# Set `file` below and run all the cells. The parameters are the options of `fatiguelife analyse`. You can
# also run `papermill your_data.ipynb out.ipynb -p file lives.csv -p mission 80`. This notebook is a copy of
# the command's report, so nothing that you write here appears in the reports that the command makes.

# %%
import fatiguelife as fl

# %% tags=["parameters"]
# The file of lifetimes.
file = "../data/examples/controls.csv"

# Columns, by header or position, and the code of a failure. None finds them if it can.
time = None
status = None
failure = None
counts = None
lower = None
upper = None
entry = None
start = None

# The rows: a run-out limit, when the records end, how failures were tallied, which to keep.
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

# The test: "type1" or "type2", when it stopped, and its units if survivors are not listed.
scheme = None
end = None
n = None

# A regression such as "hours ~ log(stress)", and where to predict, as in ["stress=200"].
formula = None
at = None

# Or a column of groups to compare.
by = None

# The shape, if it is known from elsewhere. It gives bounds from one failure or none.
alpha = None

# Other fractions failed, a mission time, and "lower", "upper" or "both" for their bounds.
quantiles = None
mission = None
side = None
level = 0.95
seed = 0

# %%
fl.notebook.check_parameters()
report = fl.notebook.Report(
    file=file,
    time=time,
    status=status,
    failure=failure,
    counts=counts,
    lower=lower,
    upper=upper,
    entry=entry,
    start=start,
    runout=runout,
    until=until,
    tally=tally,
    where=where,
    sheet=sheet,
    skip=skip,
    separator=separator,
    decimal=decimal,
    dates=dates,
    encoding=encoding,
    scheme=scheme,
    end=end,
    n=n,
    formula=formula,
    at=at,
    by=by,
    alpha=alpha,
    quantiles=quantiles,
    mission=mission,
    side=side,
    level=level,
    seed=seed,
)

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

# %% tags=["prose"]
report.show_fit()

# %% [markdown]
# ## Survival and failure rate

# %% tags=["prose"]
report.show_curves()

# %% [markdown]
# ## How well are the parameters known?

# %% tags=["prose"]
report.show_profiles()

# %% [markdown]
# ## Does the choice of distribution matter?

# %% tags=["prose"]
report.show_rivals()

# %% [markdown]
# ## Method
#
# Under the Birnbaum–Saunders distribution, the fraction failed by a time is
#
# $$F(t) = \Phi\left(\frac{1}{\alpha}\left(\sqrt{t/\beta} - \sqrt{\beta/t}\right)\right)$$
#
# where Φ is the normal distribution function, β the median and α the shape. Each distribution is
# fitted by maximum likelihood, counting the units still running. The B10 life is the time by which a
# tenth fail.
#
# A *calibrated* confidence bound comes from a parametric bootstrap of the signed likelihood root,
# which repeats the life test with its own censoring, and stays accurate with few failures. A
# *profile* likelihood bound relies on a large sample. An *exact* bound, for a known shape and no
# failure, is the value under which so clean a record would be too rare. All assume that the
# distribution is right, that units fail independently, and that no unit was withdrawn because it was
# about to fail.
