# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Controls: the audit's own error rates
#
# The audit compares each printed number with a recomputed value by
# [a fixed rule](../07_audit.ipynb#how-a-number-is-judged). Like any test, the rule can overlook an
# error or raise a false alarm, and this page measures how often it does each. We first put errors
# into numbers that were reproduced, and count how many the rule detects. We then apply it to tables
# that are known to be correct, and count how many it flags.
# [The results of the audit](../audit_results.ipynb) should be read with these rates in mind.
#
# A number is *simulated* if the paper obtained it by Monte Carlo, and *deterministic* otherwise.
# The audit tests each number individually, and also tests a column of simulated numbers as a whole.

# %%
from itertools import product

import numpy as np
import pandas as pd

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Value, check, column_verdict, verdict
from fatiguelife.notebook import show

# %% tags=["parameters"]
output = "scratch/error_rates.csv"

# %%
notebook.check_parameters()
papers = notebook.root().glob("reports/audits/*.csv")
ledger = pd.concat([notebook.verdicts(path.stem).rows() for path in sorted(papers)])
ledger = ledger.drop_duplicates(["paper", "description", "printed"]).reset_index(drop=True)
ledger["kind"] = np.where(ledger.mcse.isna(), "deterministic", "simulated")
sound = ledger[ledger.verdict == "reproduced"]
columns = [
    rows
    for _, rows in ledger.query("column_verdict == 'reproduced' and kind == 'simulated'").groupby(
        ["paper", "column"]
    )
    if set(rows.verdict) == {"reproduced"}
]
ERRORS, records = [10, 20, 50], []


def record(control, subject, outcomes, error=None, mcse=None):
    found = {
        "error_percent": error,
        "trials": np.size(outcomes),
        "rate": np.mean(outcomes),
        "mcse": mcse,
    }
    records.append({"control": control, "subject": subject, **found})


def recorded(control, subject, rate):
    """Display one control's results, with these headings for its subjects and its rates."""
    rows = pd.DataFrame(records).query("control == @control").dropna(axis=1, how="all")
    headings = {
        "subject": subject,
        "error_percent": "size of the error (%)",
        "rate": rate,
        "mcse": "Monte Carlo SE",
    }
    show.table(rows.drop(columns="control").rename(columns=headings), fmt=".3g")


def value_of(row):
    return Value(row.computed, None if row.kind == "deterministic" else row.mcse)


def passes(text, row):
    return verdict(text, value_of(row), {}, row.comparisons)[0] == "reproduced"


def passes_whole(texts, rows):
    """Test a column as the audits do, treating only different sample sizes as independent."""
    ours = [value_of(row) for row in rows.itertuples()]
    return column_verdict(texts, ours, {}, rows.n.fillna(0).tolist()).verdict == "reproduced"


def perturbed(printed, percent):
    return f"{float(printed) * (1 + percent / 100):.{len(printed.partition('.')[2])}f}"


# %% [markdown]
# ## An error in one number
#
# Each reproduced number is increased, and then decreased, by 10%, 20% and 50% of its value, and
# rounded to the same number of digits as before. A trial is left out if the rounded number does not
# change. The results are in the table of the next section.

# %%
for (kind, rows), error in product(sound.groupby("kind"), ERRORS):
    trials = [
        (perturbed(row.printed, way * error), row) for row in rows.itertuples() for way in (1, -1)
    ]
    caught = [not passes(text, row) for text, row in trials if float(text) != float(row.printed)]
    record("caught", f"a {kind} number", caught, error)

# %% [markdown]
# ## An error in a whole column
#
# We take each simulated column that was reproduced, and change all its numbers by the same
# percentage. The error can be detected by the test of the column as a whole, or by the test of any
# one entry (cell). The table gives the rate for the first test alone, and for the two together.

# %%
for error in ERRORS:
    trials = [
        ([perturbed(one, way * error) for one in rows.printed], rows)
        for rows in columns
        for way in (1, -1)
    ]
    whole = np.array([not passes_whole(*trial) for trial in trials])
    by_cell = np.array([not all(map(passes, texts, rows.itertuples())) for texts, rows in trials])
    record("caught", "a simulated column, by its own test", whole, error)
    record("caught", "a simulated column, by that or any cell's", whole | by_cell, error)
recorded("caught", "error put into", "proportion detected")

# %% [markdown]
# ## Numbers in the wrong place
#
# The reproduced values of one quantity in one table are shuffled twenty times, and each is judged
# in its new position. A trial is left out if the new value equals the old one. Each simulated
# column is also shuffled within itself, and tested as a whole. Finally, each simulated size of a
# test is replaced by the nominal level, to see whether the rule can tell the result of a simulation
# from the value that asymptotic theory predicts.

# %%
rng = np.random.default_rng(1969)
for kind, rows in sound.groupby("kind"):
    trials = [
        pair
        for _, table in rows.groupby(["paper", "location", "quantity"])
        for _ in range(20)
        for pair in zip(rng.permutation(table.printed.tolist()), table.itertuples(), strict=True)
    ]
    record(
        "passed",
        f"a {kind} number, shuffled",
        [passes(text, row) for text, row in trials if text != row.printed],
    )
shuffled = [
    passes_whole(rng.permutation(rows.printed.tolist()), rows)
    for rows in columns
    for _ in range(20)
]
record("passed", "a simulated column, shuffled", shuffled)

sizes = sound[sound.quantity == "size (%)"]
record(
    "passed",
    "the nominal level in place of a size",
    [passes(f"{row.level:.2f}", row) for row in sizes.itertuples()],
)
nominal = [
    passes_whole([f"{level:.2f}" for level in rows.level], rows)
    for rows in columns
    if set(rows.quantity) == {"size (%)"}
]
record("passed", "the nominal levels in place of a column of sizes", nominal)
recorded("passed", "wrong value", "proportion not detected")

# %% [markdown]
# ## Correct tables
#
# [A separate study](../simulations/correct_tables.ipynb) simulates many independent copies of one
# published column of 48 sizes, all with the same code. We treat one copy as the printed column and
# another as our recomputation, so any disagreement is a false alarm. The printed column uses either
# new random numbers for each shape, or one set reused for all shapes (common random numbers). Each
# copy is used ten times in each role, and the Monte Carlo standard error allows for that. The table
# gives the proportion of columns in which any one entry is flagged, and the proportion flagged by
# the test of the whole column.

# %%
study = notebook.results("correct_tables").sort_values(["copy", "n", "alpha", "level"])
copies = dict(list(study.groupby(["numbers", "copy"])))
count, groups = study["copy"].nunique(), copies["new", 0].n.tolist()
theirs = {key: [f"{100 * rate:.2f}" for rate in rows.estimate] for key, rows in copies.items()}
ours = [
    [Value(100 * row.estimate, 100 * 2**0.5 * row.mcse) for row in copies["new", k].itertuples()]
    for k in range(count)
]


def alarms(printed, computed):
    cells = [verdict(*pair, {}, len(printed))[0] for pair in zip(printed, computed, strict=True)]
    return "differs" in cells, column_verdict(printed, computed, {}, groups).verdict == "differs"


partners = (np.arange(count)[:, None] + np.arange(1, 11)) % count
for numbers in ("new", "reused"):
    flagged = np.array(
        [[alarms(theirs[numbers, j], ours[k]) for j in partners[k]] for k in range(count)]
    )
    for test, outcomes in zip(
        ["in any cell", "as a column"], flagged.transpose(2, 0, 1), strict=True
    ):
        as_ours, as_theirs = outcomes.mean(axis=1), np.bincount(partners.flat, outcomes.flat) / 10
        shared = (
            np.var(as_ours + as_theirs) if numbers == "new" else np.var(as_ours) + np.var(as_theirs)
        )
        record(
            "flagged",
            f"{test}, with {numbers} random numbers",
            outcomes,
            mcse=np.sqrt(shared / count),
        )
recorded("flagged", "correct table flagged", "proportion flagged")

# %% [markdown]
# ## False explanations from `check`
#
# When a number does not match, the command `fatiguelife check` tries a list of common errors, and
# one of them may give the number by chance. To measure how often, we compute ten quantities for
# each of four data sets, change each value by a random 5% to 50%, and round it to three significant
# digits. We repeat this 25 times and count the verdicts.

# %%
QUANTITIES = [
    "alpha",
    "beta",
    "alpha_se",
    "beta_se",
    "alpha_low",
    "beta_high",
    "loglik",
    "aic",
    "bic",
    "ks",
]
found = []
for name in ("sustainers", "coupons_31kpsi", "mice", "locomotives"):
    sample, asked = fl.datasets.load(name), pd.DataFrame({"quantity": QUANTITIES * 25})
    right = check(asked.assign(printed="1"), sample).computed
    wrong = right * (1 + rng.uniform(0.05, 0.5, right.size) * rng.choice([1, -1], right.size))
    found += check(asked.assign(printed=wrong.map("{:.2e}".format)), sample).verdict.tolist()
for word in ("reproduced", "explained"):
    record("check", f"a wrong number called {word}", np.array(found) == word)
recorded("check", "outcome", "proportion")

# %%
path = notebook.root() / output
path.parent.mkdir(exist_ok=True)
pd.DataFrame(records).to_csv(path, index=False, float_format="%.3g", lineterminator="\n")
