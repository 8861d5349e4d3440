# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The audit

# %% tags=["prose"]
import pandas as pd

from fatiguelife import notebook
from fatiguelife.audit import VERDICTS
from fatiguelife.notebook import figures, show

ledger = notebook.ledger()
counts = ledger.verdict.value_counts().reindex(VERDICTS, fill_value=0)
checkable = len(ledger) - counts["not_checkable"]
CHAPTERS = {
    "cysneiros2008": "02_adjusted_profile",
    "lemonte_ferrari2011": "03_gradient_tests",
    "desmond2013": "04_loglinear_regression",
    "darijani2019": "05_goodness_of_fit",
}
show.say(f"""
    The {ledger.paper.nunique()} papers that we could audit print {len(ledger):,} results. Their stated methods give
    {counts["reproduced"]:,} of them. Another {counts["explained"]:,} are obtained by a named change of method, which the
    paper's audit runs. That accounts for **{(counts["reproduced"] + counts["explained"]) / checkable:.1%}** of those that
    can be checked; {counts["differs"]} we cannot obtain. Every one has a row in [the ledger](../reports/audit.csv).
""")

# %% tags=["figure"]
places = ledger.location.where(ledger.location.str.startswith("Table"), "text")
panels = figures.panels(2, 2, height=2.5)
for axes, paper in zip(panels, CHAPTERS, strict=True):
    own = ledger.paper == paper
    table = pd.crosstab(places[own], ledger.verdict[own]).reindex(columns=VERDICTS, fill_value=0)
    table = table.loc[sorted(table.index, key=lambda name: (name == "text", len(name), name))]
    for verdict, start in (table.cumsum(axis=1) - table).items():
        colour = figures.VERDICT_COLOURS[verdict]
        axes.barh(table.index, table[verdict], left=start, color=colour, label=verdict)
    axes.invert_yaxis()
    axes.set(title=paper, xlabel="printed numbers")
figures.legend(panels[0])
figures.caption(
    panels[0],
    """
    The verdicts, by paper and table. Blue is the paper's own method, amber a variant of it, and red
    neither.
""",
)

# %% [markdown]
# ## Findings that change a conclusion


# %% tags=["prose"]
def select(paper, pattern):
    """A paper's rows whose place and description match."""
    described = ledger.location + ", " + ledger.quantity
    return ledger[(ledger.paper == paper) & described.str.contains(pattern)]


def rounded(row):
    value = f"{float(row.computed):.{len(row.printed.partition('.')[2])}f}"
    return f"{value} (Monte Carlo error {float(row.mcse):.2g})" if row.mcse else value


covered = set()


def finding(title, paper, anchor, family, example, what, why):
    rows = select(paper, family)
    (row,) = rows[rows.quantity.str.contains(example)].head(1).itertuples()
    assert row.verdict != "reproduced" and "True" in set(rows.conclusion_changes)
    covered.update(rows.id)
    show.say(f"""
        ### {title}

        - **Printed:** {what} is {row.printed} ({paper}, {row.location}).
        - **Correct:** {rounded(row)}. Printed numbers affected: {sum(rows.verdict != "reproduced")}.
        - **Why:** {why} [See it run](audits/{paper}.ipynb#{anchor}).
    """)


finding(
    "The mice do reject a shape of 0.1",
    *("lemonte_ferrari2011", "the-mice", "data=mice", "p-value.*alpha.*method=lr"),
    "the likelihood ratio test's p-value",
    "the printed value is obtained when the three survivors are left out.",
)
finding(
    "The Bartlett test is not outperformed",
    *(
        "cysneiros2008",
        "the-bartlett-constants",
        "method=bartlett|Bartlett",
        "n=10 level=5 alpha=2.0",
    ),
    "the size (%) of its 5% test, for ten lives and α = 2,",
    "the printed sizes are obtained with six quoted constants, which theory and simulation both rule out.",
)
finding(
    "The three tests agree on the coupons",
    *(
        "cysneiros2008",
        "one-sign-and-one-factor",
        "data=.*tested=alpha",
        "p-value.*coupons.*cox_reid",
    ),
    "the Cox–Reid test's p-value",
    "the printed value is obtained when one term of the information has its sign reversed.",
)
finding(
    "The adjusted test holds its 1% level",
    *("cysneiros2008", "size", "alpha n=10 level=1 alpha=2.0 method=barndorff", "size"),
    "the size (%) of Barndorff-Nielsen's test, for ten lives and α = 2,",
    "not known. Only the first digit differs, and the rest of that column is reproduced.",
)
finding(
    "The jackknife is the least biased estimator",
    *("cysneiros2008", "the-rival-estimators", "estimator=.*jackknife", "alpha=0.5.*relative_bias"),
    "its relative bias (%) at α = 0.5",
    "the printed rows are obtained by leaving out one life, with no jackknife step.",
)
finding(
    "The life at 130 °C",
    *("desmond2013", "the-mean-at-130-c", "mean130", "low"),
    "the lower limit for the mean log life",
    "the printed interval is centred where 130 is entered as x, in place of 1000/403.2.",
)
finding(
    "Coverage does not fall as the sample grows",
    *("desmond2013", "the-coverages", "coverage", "alpha=0.25 n=100 censored=60 method=PLR"),
    "the profile interval's coverage, for 100 units with 60% censored,",
    "not known. Two printed columns that describe one interval also disagree with each other.",
)
finding(
    "The entropy tests have far less power",
    *("darijani2019", "the-powers", "power:", r"W\(2\) n=25 statistic=vasicek"),
    "the power of Vasicek's test against a Weibull, with 25 lives,",
    "the printed powers are obtained on the raw lives, with no fit, so they measure only spread.",
)
finding(
    "The ozone data fit less well",
    *("darijani2019", "tables-9-and-10", "data=ozone", "p-value.*alizadeh"),
    "the p-value of Alizadeh Noughabi's test of Owen's family",
    "not known. We obtain neither that table nor the printed estimates for that family.",
)
assert set(ledger[ledger.conclusion_changes == "True"].id) <= covered

# %% [markdown]
# ## The other differences
#
# These cross none of the thresholds below. One still matters in use: the critical values of darijani2019
# belong to another test, so take them from [our tables](05_goodness_of_fit.ipynb#tables-that-can-be-used).

# %% tags=["prose"]
lesser = ledger[~ledger.id.isin(covered) & ledger.verdict.isin(["explained", "differs"])]
causes = lesser.variant.where(
    lesser.variant != "", "Unexplained: " + lesser.quantity.str.split(":").str[0]
)
lines = ["| Paper | Where | Numbers | Obtained by |", "| --- | --- | ---: | --- |"]
for (paper, cause), rows in lesser.groupby([lesser.paper, causes], sort=False):
    where = ", ".join(rows.location.unique())
    lines.append(f"| [{paper}]({CHAPTERS[paper]}.ipynb) | {where} | {len(rows)} | {cause} |")
show.say("\n".join(lines))

# %% [markdown]
# ## What could not be checked
#
# - All the results of [lemonte2007](01_bias_and_bartlett.ipynb), of which we have two pages.
# - The papers' figures. Our texts have only their captions, so the chapters redraw them.
# - The last row of Table 6 in cysneiros2008, which our text lacks.

# %% tags=["prose"]
show.say(
    "\n".join(
        f"- {row.paper}, {row.location}, the value {row.printed}. {row.note}"
        for row in ledger[ledger.verdict == "not_checkable"].itertuples()
    )
)

# %% [markdown]
# ## The method, and its limits
#
# Each result is stored as the string printed. `computed` is the paper's stated method, done correctly, by a
# function that never sees the printed value. One rule then gives every verdict.
#
# | Verdict | Rule |
# | --- | --- |
# | `reproduced` | A deterministic number is within one unit of its last digit. A simulated one is within rounding plus the Monte Carlo error of both studies, with a 1% chance of any false alarm in its table |
# | `explained` | Not reproduced, but a named variant gives it by the same rule |
# | `differs` | Neither. The row's note says what was tried |
# | `not_checkable` | The paper does not say enough |
#
# A variant is one plausible change, scored on a whole family of numbers and never tuned to one. It shows how a
# number *can* be obtained, and not what its authors did.
#
# A conclusion changes when a threshold lies between the printed and the computed value: 10%, 5% or 1% for a test;
# half, or one and a half times, the nominal level for a size or a coverage; one half for a power; one for a ratio
# of biases; and a century for a life.
#
# We audit the texts that we have. Two are preprints and all were converted by machine, so a slip may not be the
# authors'. The transcription and the checks were made by language models. A second pass matched every decimal
# number in the five texts against the ledger, and each table's order too. A simulated number that is `reproduced`
# is only consistent with ours: a small error can hide inside Monte Carlo noise.
