# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Results of the audit
#
# We audited five papers on the Birnbaum–Saunders distribution, a model for fatigue life and other
# lifetimes. We asked two questions of each. Can the numbers that it prints be reproduced? And do
# its conclusions hold? This page sums up the answers for 2,734 numbers from 4 of the papers, and for
# 52 claims from all 5. Most of the claims hold, but several findings
# [change a conclusion](#findings-that-change-a-conclusion). The papers differ too much for an
# overall score, so we give none.
#
# [Chapter 7](07_audit.ipynb) teaches the method. Every number is listed in a table that we call
# [the ledger](../reports/audit.csv), and every claim in [a second table](../reports/claims.csv).
# The transcription, the choice of claims and all the checks were made by language models. A
# separate reading of the claims and findings against each paper was also made by a language model.
#
# ## The five papers
#
# | Paper | Subject | Data examples | The text that we had |
# | --- | --- | --- | --- |
# | Lemonte, Cribari-Neto and Vasconcellos (2007) | Bias-corrected estimators and a Bartlett-corrected test ([chapter 1](01_bias_and_bartlett.ipynb)) | None in our pages | The first two pages |
# | Cysneiros, Cribari-Neto and Araújo (2008) | Adjusted profile likelihoods ([chapter 2](02_adjusted_profile.ipynb)) | Aluminium coupons; sustainers | A preprint |
# | Lemonte and Ferrari (2011) | Likelihood ratio and gradient tests under type II censoring ([chapter 3](03_gradient_tests.ipynb)) | Aluminium coupons; sustainers; mice | A preprint |
# | Desmond, Cintora and Singh (2013) | Confidence intervals in log-linear regression under type I censoring ([chapter 4](04_loglinear_regression.ipynb)) | Locomotive controls; motor insulation (motorettes) | The whole paper |
# | Darijani, Zakerzadeh and Torabi (2019) | Goodness-of-fit tests ([chapter 5](05_goodness_of_fit.ipynb)) | Aluminium coupons; daily ozone readings | The whole paper |
#
# The [bibliography](../docs/bibliography.md) has the full references. All five texts were converted
# by machine, and two are preprints, so an error that we report may not be in the published paper.
# Below, a numbered table or section is always that of the paper under discussion. The shape of the
# distribution is $\alpha$ and its median is $\beta$.
#
# ## What the verdicts mean
#
# We recomputed each number by the paper's *stated method*: the calculation that its text describes,
# carried out correctly. Two values match if they differ by no more than a *tolerance*, which allows
# for rounding and, in a simulated number, for Monte Carlo error. Each number falls in one of five
# classes.
#
# - **Reproduced.** The stated method gives the number.
# - **Reproduced with a changed method.** The stated method does not give the number, but a definite
#   alteration of it does. This shows how the number can be obtained, and not what the authors did.
# - **Impossible.** No correct calculation could produce the number, or it contradicts another
#   number in the paper. When two numbers contradict each other, one of them may still be right. We
#   assume that the authors did not break ties in the data.
# - **Unexplained.** Nothing that we tried gives the number, but we cannot prove it wrong.
# - **Cannot be checked.** The paper does not say enough for the number to be recomputed.
#
# A *column* is one method's results in a table, or in a series of like tables. We also test each
# column as a whole, because numbers that are each within their tolerance may together be shifted
# from ours, or too widely scattered. A reproduced number in a column that fails this test should
# not be counted as confirmed.

# %% tags=["prose"]
import tomllib

import pandas as pd

from fatiguelife import notebook
from fatiguelife.notebook import figures, show

ledger = notebook.ledger()
claims = pd.read_csv(notebook.root() / "reports/claims.csv")
findings = pd.read_csv(notebook.root() / "reports/findings.csv")
controls = pd.read_csv(notebook.root() / "reports/controls/error_rates.csv")
SHORT_NAMES = {
    "lemonte2007": "Lemonte et al. (2007)",
    "cysneiros2008": "Cysneiros et al. (2008)",
    "desmond2013": "Desmond et al. (2013)",
    "darijani2019": "Darijani et al. (2019)",
}
AUTHORS = {}
for key in claims.paper.unique():
    description = (notebook.root() / f"data/published/{key}.toml").read_text(encoding="utf-8")
    AUTHORS[key] = SHORT_NAMES.get(key) or tomllib.loads(description)["name"]


def markdown(table):
    """Show a table as Markdown, from which reports/README.md is made."""
    numeric = [table[name].astype(str).str.fullmatch(r"[\d,.%± ]*").all() for name in table]
    rules = ["---:" if is_number else "---" for is_number in numeric]
    lines = [table.columns, rules, *table.astype(str).to_numpy()]
    show.say("\n".join(f"| {' | '.join(line)} |" for line in lines))


def linked(folder):
    return {paper: f"[{name}]({folder}/{paper}.ipynb)" for paper, name in AUTHORS.items()}


# %% [markdown]
# ## The numbers
#
# The table counts each paper's numbers by class. A paper's name links to the details.

# %% tags=["prose"]
reproduced, explained = ledger.verdict == "reproduced", ledger.verdict == "explained"
in_failed_column = reproduced & ledger.column_verdict.isin(["explained", "differs"])
impossible = ledger.impossible != ""
unexplained = (ledger.verdict == "differs") & ~impossible
rows = {
    "**Reproduced**": reproduced,
    "of which in a column that fails as a whole": in_failed_column,
    "**Reproduced with a changed method**": explained,
    "of which in a column that no method reproduces as a whole": explained
    & (ledger.column_verdict == "differs"),
    "of which by using the paper's own formula or figures": ledger.variant.str.startswith(
        "The paper's own"
    ),
    "**Impossible**": impossible,
    "**Unexplained**": unexplained,
    "**Cannot be checked**": ledger.verdict == "not_checkable",
    "**Total**": ledger.verdict != "",
}
counts = pd.DataFrame(rows).groupby(ledger.paper, sort=False).sum().T
markdown(counts.rename(columns=linked("audits")).reset_index(names="Printed numbers"))

# %% [markdown]
# The count for Desmond et al. needs care: 199 of their 214 reproduced numbers lie in columns that
# fail as a whole. The numbers are not all separate results, either. One error in a program can
# change hundreds of them, and 74 repeat a result that the same paper prints elsewhere. The figure
# shows that the differences are concentrated in certain tables.

# %% tags=["figure"]
CLASSES = {
    "reproduced": (reproduced & ~in_failed_column, figures.COLOURS[0]),
    "reproduced, but its column fails": (in_failed_column, figures.COLOURS[5]),
    "reproduced with a changed method": (explained, figures.COLOURS[4]),
    "impossible": (impossible, figures.COLOURS[6]),
    "unexplained": (unexplained, figures.COLOURS[1]),
}
places = ledger.location.where(ledger.location.str.startswith("Table"), "Text")
members = pd.DataFrame({name: chosen for name, (chosen, _) in CLASSES.items()})
papers = ledger.paper.unique()
panels = figures.panels(2, (len(papers) + 1) // 2, height=2.6)
for spare in panels[len(papers) :]:
    spare.remove()
for axes, paper in zip(panels, papers, strict=False):
    table = members[ledger.paper == paper].groupby(places).sum()
    table = table.loc[sorted(table.index, key=lambda name: (name == "Text", len(name), name))]
    for name, start in (table.cumsum(axis=1) - table).items():
        axes.barh(table.index, table[name], left=start, color=CLASSES[name][1], label=name)
    axes.invert_yaxis()
    axes.set(title=AUTHORS[paper], xlabel="printed numbers")
figures.legend(panels[0], columns=3)
figures.present(panels[0], "The printed numbers in each table of each paper, by class of verdict")

# %% [markdown]
# **The verdicts, by paper and table.** "Text" counts the numbers that a paper prints outside its
# tables.
#
# ## The findings
#
# A finding is something that the audit found wrong in a paper, or could not reproduce. Each links
# to the calculation behind it. A figure after ± is a Monte Carlo standard error. The *size* of a
# test is the probability that it rejects a true null hypothesis, and the *coverage* of a confidence
# interval is the probability that it contains the true value.
#
# ### Findings that change a conclusion


# %% tags=["prose"]
def findings_of(kind):
    lines = [
        f"- **{row.title}.** {AUTHORS[row.paper]}: {row.finding} [Calculation]({row.notebook})."
        for row in findings[findings.kind == kind].itertuples()
    ]
    show.say("\n".join(lines))


findings_of("conclusion")
marked = set(ledger.paper[ledger.conclusion_changes == "True"])
assert marked == set(findings.paper[findings.kind == "conclusion"])

# %% [markdown]
# ### Results that a reader might use

# %% tags=["prose"]
findings_of("result")

# %% [markdown]
# ### Minor errors

# %% tags=["prose"]
findings_of("slip")

# %% [markdown]
# ## The claims
#
# A claim is a conclusion taken from a paper's abstract, results, examples or closing section, and
# put in our words. We split it into comparisons, and make each with our own results. A simulated
# comparison is *decided* only if the difference exceeds 2.58 Monte Carlo standard errors. The claim
# **holds** if all the decided comparisons support it, **fails** if all contradict it, and **holds
# in part** if they are divided. If none is decided, or our text says too little for any to be made,
# it **cannot be judged**. [Chapter 7](07_audit.ipynb#how-a-claim-is-judged) gives the numerical
# meanings that we chose for words such as "clearly" and "similar".
#
# A claim that does not hold in full has one of three kinds of *shortfall*. It is **material** if a
# reader who relied on the claim would be misled, and **minor** if not, as with a sentence that is
# the wrong way round. It is marked **not reproduced** if our contrary result rests on a guess at the
# paper's design, so that the paper may well be right. These labels are our judgement. A paper's name
# in the table links to all its claims, with the evidence for each.

# %% tags=["prose"]
OUTCOMES = {
    "holds": "Holds",
    "material": "Material shortfall",
    "minor": "Minor shortfall",
    "not reproduced": "Not reproduced",
    "cannot be judged": "Cannot be judged",
}
table = pd.crosstab(claims.paper, claims.shortfall.fillna(claims.verdict))
table = table.reindex(claims.paper.unique(), columns=list(OUTCOMES), fill_value=0)
markdown(table.rename(index=linked("claims"), columns=OUTCOMES).reset_index(names="Paper"))

# %% [markdown]
# ### Claims with a material shortfall


# %% tags=["prose"]
def claims_with(shortfall):
    lines = [
        f"- **{row.verdict.capitalize()}.** {linked('claims')[row.paper]}, {row.location}: "
        f"*{row.claim}*"
        for row in claims[claims.shortfall == shortfall].itertuples()
    ]
    show.say("\n".join(lines))


claims_with("material")

# %% [markdown]
# ### Claims with a minor shortfall

# %% tags=["prose"]
claims_with("minor")

# %% [markdown]
# ### Claims that we could not reproduce

# %% tags=["prose"]
claims_with("not reproduced")

# %% [markdown]
# ## The formulas
#
# We coded each formula as it stands in our copy of the paper, and compared it with an independent
# calculation, such as a numerical integral or derivative. One that fails is called a **misprint**
# only if the paper's own numbers or its other equations show that the error is in the original.
# Otherwise it is **possibly an error of conversion**. Definitions are not checked. The table counts
# the checks, some of which cover several formulas, and a paper's name links to the right forms.

# %% tags=["prose"]
checks = [pd.read_csv(notebook.root() / f"reports/formulas/{key}.csv") for key in AUTHORS]
formulas = pd.concat(checks, ignore_index=True)
FORMULAS = ["correct", "misprint", "possibly an error of conversion"]
table = pd.crosstab(formulas.paper, formulas.verdict).loc[list(AUTHORS), FORMULAS]
markdown(table.rename(index=linked("formulas"), columns=str.capitalize).reset_index(names="Paper"))

# %% [markdown]
# ## The changed methods
#
# A changed method is *predicted* if it follows from the paper's own text, or from other numbers in
# the paper. Otherwise it was *found by search*, with the printed numbers in view. The more
# candidates a search tries, the less a match means.
#
# Most of our original searches were informal, and we did not count their attempts. The counts in
# the table come from systematic searches that we wrote afterwards, to show what else would have
# matched, so they may understate how much was tried. The stronger test is that each changed method
# is then applied, unaltered, to all the related numbers. One that was predicted, or that reproduces
# many numbers, is better evidence than one that was found by search and reproduces few.

# %% tags=["prose"]
keys = [ledger.paper.map(AUTHORS), "variant", "variant_origin"]
table = ledger[explained].groupby(keys, sort=False).size().reset_index()
markdown(table.set_axis(["Paper", "Changed method", "How it was found", "Numbers"], axis=1))

# %% [markdown]
# ## The numbers that were not reproduced
#
# This table counts the numbers that neither the stated method nor a changed method gives. For each
# of them, the ledger's column `note` says what we tried, and its column `impossible` gives the
# proof if there is one.

# %% tags=["prose"]
QUANTITIES = {
    "size (%)": "size of a test",
    "estimator": "property of an estimator",
    "limit": "confidence bound",
    "statistic": "test statistic",
}
left = ledger.assign(
    paper=ledger.paper.map(AUTHORS),
    quantity=ledger.quantity.str.split(":").str[0].replace(QUANTITIES),
    impossible=impossible,
    unexplained=unexplained,
)[ledger.verdict == "differs"]
table = left.groupby(["paper", "quantity"], sort=False).agg(
    location=("location", lambda places: ", ".join(places.unique())),
    impossible=("impossible", "sum"),
    unexplained=("unexplained", "sum"),
)
markdown(table.reset_index().rename(columns=str.capitalize))

# %% [markdown]
# In Table 6 of Cysneiros et al., two rows of seven numbers are for an estimator whose formula is
# garbled in our text. They differ from our interpretation of the formula, which may be the wrong
# one.
#
# We could not check the following at all:
#
# - the tables of Lemonte et al. (2007), which are not in the two pages that we have;
# - the papers' figures, of which our texts have only the captions;
# - the row for From and Li's fourth estimator at $\alpha = 1$ in Table 6 of Cysneiros et al., which
#   is missing from our text.
#
# Those are not in the ledger. The ledger's own class "cannot be checked" contains:

# %% tags=["prose"]
lines = [
    f"- {AUTHORS[row.paper]}, {row.location}, the value {row.printed}. {row.note}"
    for row in ledger[ledger.verdict == "not_checkable"].itertuples()
]
show.say("\n".join(lines))

# %% [markdown]
# ## How far the verdicts can be trusted
#
# To measure the audit's power, [a control experiment](controls/error_rates.ipynb) plants errors in
# numbers that were reproduced, and counts how many are detected. A *deterministic*, or exact,
# number is one that involves no simulation.

# %% tags=["prose"]
table = controls[controls.control == "caught"].pivot(
    index="subject", columns="error_percent", values="rate"
)
table = table.map(lambda rate: f"{rate:.{int(0.99 < rate < 1)}%}").rename(
    columns="Wrong by {:.0f}%".format,
    index=lambda subject: (
        subject.replace("its own test", "the test of the column")
        .replace("that or any cell's", "that test or the tolerance of any of its numbers")
        .capitalize()
    ),
)
table = table.sort_index(key=lambda names: names.str.len())
markdown(table.reset_index(names="Errors detected in"))

# %% [markdown]
# An error of 10% in a single simulated number usually goes undetected. So **"reproduced" is weak
# evidence for a single simulated number**, and 1,591 of the 1,777 reproduced numbers are simulated.
# Their median tolerance is 17% of the printed value. An error in a whole column is detected more
# often, though those rates rest on only 27 columns.
#
# The next table shows the other ways in which the audit can be wrong. A *shuffled* number has been
# exchanged with another from the same table. The *correct tables* are our own repeated simulations
# of one published column of 48 sizes, in which the different shapes either have new random numbers
# or reuse one set. The last rows are for the command
# [`fatiguelife check`](../docs/checking-a-paper.md), which recomputes the numbers of any paper and
# tries a list of common errors on those that do not match.

# %% tags=["prose"]
WORDING = {
    "passed": "Wrongly passed: {}",
    "flagged": "A correct table is flagged {}",
    "check": "`fatiguelife check`: {}",
}
others = controls[controls.control != "caught"]
others = others.assign(
    subject=others.subject.str.replace("called explained", "reproduced with a changed method")
    .str.replace("in any cell", "in at least one number")
    .str.replace("as a column", "by the test of the column")
)
table = {
    "Error of the audit": [WORDING[row.control].format(row.subject) for row in others.itertuples()],
    "Rate": [
        f"{row.rate:.1%}" + (f" ± {row.mcse:.1%}" if row.mcse > 0 else "")
        for row in others.itertuples()
    ],
    "Trials": others.trials.map("{:,}".format),
}
markdown(pd.DataFrame(table))

# %% [markdown]
# When a test's size is close to its nominal level, the audit usually cannot tell one from the
# other. The rule for single numbers is designed to flag 1% of correct tables, and flags nearer 2%.
# The test of a column is well within its 1%, although this experiment does not exercise the part of
# it that compares the stated method with a changed one.
#
# ## The rules and their limitations
#
# [Chapter 7](07_audit.ipynb#how-a-number-is-judged) derives these rules.
#
# **Single numbers.** Each number is stored as text, exactly as printed, and is recomputed by a
# function that never sees it. The tolerance of a deterministic number is one unit of its last
# digit. That of a simulated number is half a unit, plus a multiple of the Monte Carlo standard
# error of the difference between the paper's simulation and ours. The multiple comes from a
# Bonferroni correction, which aims at a probability of 1% that a correct table has any false alarm.
# Every verdict on a single number can be confirmed from [the ledger's
# columns](../docs/formats.md#the-ledger):
#
# | Class | `verdict` | Rule |
# | --- | --- | --- |
# | Reproduced | `reproduced` | `printed` is within `tolerance` of `computed` |
# | Reproduced with a changed method | `explained` | It is not, but it is within `variant_tolerance` of `variant_value` |
# | Impossible | `differs` | Neither matches, and `impossible` gives a proof |
# | Unexplained | `differs` | Neither matches, and `impossible` is empty |
# | Cannot be checked | `not_checkable` | `note` says what the paper omits |
#
# **Columns.** A simulated column fails if its printed numbers are shifted from ours, scatter too
# widely about them, or depart from them in the direction of a changed method. The test has a
# significance level of 1% for each column, and allows all the numbers for one sample size to share
# their random numbers. A deterministic column fails if any of its numbers does not match. The
# result is in the ledger's `column_verdict`; to confirm it, run the paper's audit notebook.
#
# **Numbers that change a conclusion.** The ledger's `conclusion_changes` marks a number that is not
# reproduced and that bears on one of the findings that change a conclusion. We chose these numbers
# in each paper's audit. Where the conclusion depends on a threshold, such as 5% for a $p$-value,
# our value must lie on the other side of it by more than our own Monte Carlo error. One $p$-value
# of Cysneiros et al., for the coupons, crosses 5% by a negligible amount, and we did not mark it.
#
# **Claims.** Two methods that were run on the same samples are treated as independent. This usually
# overstates the standard error of their difference, and so leaves more comparisons undecided.
