# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Life data analysis

# %% [markdown] tags=["instructions"]
# This notebook has the same sections as the HTML report that `fatiguelife analyse --report` writes,
# and its parameters are the options of that command. To analyse your own data, set `file` below and
# run all the cells, or run `papermill your_data.ipynb out.ipynb -p file times.csv -p mission 80`.
# Editing this notebook does not change the command's reports.

# %%
import fatiguelife as fl

# %% tags=["parameters"]
# The file of failure times.
file = "../data/examples/controls.csv"

# Columns, by header or position. None means detect them.
time = None
status = None
counts = None
lower = None
upper = None
entry = None
start = None
replicates = None

# The status codes for a failure, for right censoring and for left censoring.
failure = None
censored = None
left_censored = None

# The run-out time, the date the records end, how failures were counted, and rows to keep.
runout = None
until = None
tally = None
where = None

# The file format. None means detect it.
sheet = None
hidden = None
skip = None
separator = None
decimal = None
dates = None
encoding = None

# The censoring scheme ("type1" or "type2"), the stopping time and the number of units.
scheme = None
end = None
n = None

# The distribution, such as "birnbaum_saunders", "weibull", "lognormal" or "student".
law = "birnbaum_saunders"

# A regression such as "hours ~ log(stress)", and where to predict, such as ["stress=200"].
formula = None
at = None

# The terms on which the shape of a regression depends, such as "log(stress)".
shape = None

# A column that defines groups to compare. It cannot be combined with a formula.
by = None

# An assumed shape, which gives confidence bounds even with one failure or none.
alpha = None

# More quantiles, a mission time, and the side ("lower", "upper" or "both") of the bounds.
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
    counts=counts,
    lower=lower,
    upper=upper,
    entry=entry,
    start=start,
    replicates=replicates,
    failure=failure,
    censored=censored,
    left_censored=left_censored,
    runout=runout,
    until=until,
    tally=tally,
    where=where,
    sheet=sheet,
    hidden=hidden,
    skip=skip,
    separator=separator,
    decimal=decimal,
    dates=dates,
    encoding=encoding,
    scheme=scheme,
    end=end,
    n=n,
    law=law,
    formula=formula,
    at=at,
    shape=shape,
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
# Check these counts against your records: every result depends on them. All times are in the same
# unit as in the file.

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
# ## How precisely are the parameters estimated?

# %% tags=["prose"]
report.show_profiles()

# %% [markdown]
# ## Does the choice of distribution matter?

# %% tags=["prose"]
report.show_rivals()

# %% [markdown]
# ## Method

# %% tags=["prose"]
report.show_method()
