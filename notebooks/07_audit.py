# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 7. The audit
#
# We ask two things of each paper: can we obtain the numbers that it prints, and do its conclusions
# hold? The first is answered for 2,734 numbers from 4 papers in [the ledger](../reports/audit.csv),
# and the second for 49 claims from 5 in [a table of its own](../reports/claims.csv). The papers
# differ too much for one overall score, so we give none.
#
# Where a change of method gives a printed number, we call that a *re-enactment*, and the changed
# method a *variant*. It shows how the number *can* be obtained, and not what its authors did. We
# audit machine-converted texts, and those of cysneiros2008 and lemonte_ferrari2011 are of preprints,
# so a slip may not be the authors' at all.
#
# Each paper goes by its first author and year: lemonte2007 is the paper of
# [chapter 1](01_bias_and_bartlett.ipynb), cysneiros2008 of [chapter 2](02_adjusted_profile.ipynb),
# lemonte_ferrari2011 of [chapter 3](03_gradient_tests.ipynb), desmond2013 of
# [chapter 4](04_loglinear_regression.ipynb) and darijani2019 of
# [chapter 5](05_goodness_of_fit.ipynb). A table whose number has no dot is that paper's. The results
# come first, and [the rules behind them](#the-method-and-its-limits) afterwards.

# %% tags=["prose"]
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import special

import fatiguelife as fl
from fatiguelife import audit, notebook
from fatiguelife.notebook import figures, show

ledger = notebook.ledger()
claims = pd.read_csv(notebook.root() / "reports/claims.csv")
findings = pd.read_csv(notebook.root() / "reports/findings.csv")
controls = pd.read_csv(notebook.root() / "reports/controls/error_rates.csv")
PAPERS = ledger.paper.unique()


def markdown(table):
    numeric = [table[name].astype(str).str.fullmatch(r"[\d,.%± ]*").all() for name in table]
    rules = ["---:" if is_number else "---" for is_number in numeric]
    lines = [table.columns, rules, *table.astype(str).to_numpy()]
    show.say("\n".join(f"| {' | '.join(line)} |" for line in lines))


# %% [markdown]
# ## The numbers
#
# Table 7.1 says what gives each paper's numbers, and Figure 7.1 where in the paper they stand. A
# *column* is one method's results in one of a paper's tables. We judge it as a whole too, since
# numbers that each pass alone may all lean the same way.

# %% tags=["prose"]
alone = (ledger.verdict == "reproduced") & ~ledger.column_verdict.isin(["", "reproduced"])
SOURCES = {
    "stated method": (ledger.verdict == "reproduced") & ~alone,
    "cell only": alone,
    "re-enactment": ledger.verdict == "explained",
    "impossible": ledger.impossible != "",
    "unexplained": (ledger.verdict == "differs") & (ledger.impossible == ""),
}
rows = {
    "**The stated method gives**": ledger.verdict == "reproduced",
    "of which in a column that it does not give as a whole": alone,
    "**A re-enactment gives**": SOURCES["re-enactment"],
    "of which in a column that no variant gives as a whole": SOURCES["re-enactment"]
    & (ledger.column_verdict == "differs"),
    "of which by the paper's own formula or figures": ledger.variant.str.startswith(
        "The paper's own"
    ),
    "**No method can give**": SOURCES["impossible"],
    "**Unexplained**": SOURCES["unexplained"],
    "Cannot be checked": ledger.verdict == "not_checkable",
    "All": ledger.verdict != "",
}
counts = pd.DataFrame(rows).groupby(ledger.paper, sort=False).sum().T
markdown(
    counts.rename(columns=lambda paper: f"[{paper}](audits/{paper}.ipynb)").reset_index(
        names="Printed numbers"
    )
)

# %% [markdown]
# **Table 7.1.** What gives the printed numbers. "No method can give" counts numbers that cannot be
# right, alone or together with another that the paper prints; where two contradict each other, one
# may still be right. Of all the rows, 74 repeat a result that the same paper prints elsewhere.

# %% tags=["figure"]
places = ledger.location.where(ledger.location.str.startswith("Table"), "text")
panels = figures.panels(2, 2, height=2.5)
for axes, paper in zip(panels, PAPERS, strict=True):
    table = pd.DataFrame(SOURCES)[ledger.paper == paper].groupby(places).sum()
    table = table.loc[sorted(table.index, key=lambda name: (name == "text", len(name), name))]
    for (source, start), colour in zip(
        (table.cumsum(axis=1) - table).items(), [0, 5, 4, 6, 1], strict=True
    ):
        axes.barh(
            table.index, table[source], left=start, color=figures.COLOURS[colour], label=source
        )
    axes.invert_yaxis()
    axes.set(title=paper, xlabel="printed numbers")
figures.legend(panels[0])
figures.present(panels[0], "What gives the printed numbers, by paper and table")

# %% [markdown]
# **Figure 7.1.** What gives the printed numbers, by paper and by its own tables. The differences
# gather in certain papers and tables. "Cell only" agrees with the stated method by itself, but lies
# in a column that does not.

# %% [markdown]
# ## The claims
#
# Readers cite a paper's conclusions, and not its cells. These come from each paper's abstract, results, examples and
# conclusions. They are in our words, and they differ in weight, so the tally in Table 7.2 is no score. A figure after ± is a Monte Carlo standard error.

# %% tags=["prose"]
OUTCOMES = ["holds", "holds in part", "fails", "cannot be judged"]
table = pd.crosstab(claims.paper, claims.verdict).loc[claims.paper.unique(), OUTCOMES]
markdown(
    table.rename(
        index=lambda paper: f"[{paper}](claims/{paper}.ipynb)", columns=str.capitalize
    ).reset_index(names="Paper")
)

# %% [markdown]
# **Table 7.2.** The verdicts on each paper's claims. Most hold, even where the numbers differ.
#
# ### lemonte2007
#
# We have only its first two pages, so we judge its methods as we derive them, in simulations of our own design.


# %% tags=["prose"]
def claims_of(paper):
    rows = claims[claims.paper == paper].itertuples()
    lines = [
        f"- **{r.verdict.capitalize()}.** *{r.claim}* ({r.location}) {r.evidence}" for r in rows
    ]
    show.say("\n".join(lines))


claims_of("lemonte2007")

# %% [markdown]
# ### cysneiros2008
#
# A *size error* is the distance of a test's size from its level, in percentage points, averaged over the paper's shapes.

# %% tags=["prose"]
claims_of("cysneiros2008")

# %% [markdown]
# ### lemonte_ferrari2011
#
# Here sizes and size errors are averaged over all the cells of the paper's Table 1 or 2.

# %% tags=["prose"]
claims_of("lemonte_ferrari2011")

# %% [markdown]
# ### desmond2013
#
# Coverages are in per cent, of 95% intervals, and $\gamma$ is the log median.

# %% tags=["prose"]
claims_of("desmond2013")

# %% [markdown]
# ### darijani2019
#
# Powers are for 5% tests that hold their level. The paper writes $\gamma$ for our shape $\alpha$.

# %% tags=["prose"]
claims_of("darijani2019")

# %% [markdown]
# ## Findings that change a conclusion


# %% tags=["prose"]
def findings_of(kind):
    rows = findings[findings.kind == kind].itertuples()
    lines = [f"- **{r.title}** ({r.paper}). {r.finding} [See it run]({r.notebook})." for r in rows]
    show.say("\n".join(lines))


findings_of("conclusion")
flagged = set(ledger.paper[ledger.conclusion_changes == "True"])
assert flagged == set(findings.paper[findings.kind == "conclusion"])

# %% [markdown]
# ## The other differences
#
# ### Results that someone might use

# %% tags=["prose"]
findings_of("result")

# %% [markdown]
# ### Slips without consequence

# %% tags=["prose"]
findings_of("slip")

# %% [markdown]
# ## The re-enactments, and how each was found
#
# A *predicted* variant follows from the paper's own text, or from other numbers in it. Any other was found by search,
# with the printed numbers in view, and the more readings are tried the less a match means. Our first searches were
# mostly not counted. So each audit reruns a defined one, written afterwards, to show what else would have fitted. A
# variant is then applied unchanged to the rest of its family, which is the real test of it. Table 7.3
# lists them all.

# %% tags=["prose"]
explained = ledger[ledger.verdict == "explained"]
table = explained.groupby(["paper", "variant", "variant_origin"], sort=False).size().reset_index()
markdown(table.set_axis(["Paper", "Variant", "How it was found", "Numbers"], axis=1))

# %% [markdown]
# **Table 7.3.** The variants. One that gives many numbers, or was predicted, is stronger evidence than one that
# was found by search and gives few.
#
# ## What is left
#
# Table 7.4 counts the numbers that nothing gave. The ledger's note on each of these rows says what was tried, and its column `impossible` gives any proof. In
# Table 6 of cysneiros2008, two rows of seven are for an estimator whose formula is garbled in our text. They differ
# from our guess at it, which may be the wrong one.

# %% tags=["prose"]
left = ledger.assign(what=ledger.quantity.str.split(":").str[0], **SOURCES)[
    ledger.verdict == "differs"
]
table = left.groupby(["paper", "what"], sort=False).agg(
    where=("location", lambda places: ", ".join(places.unique())),
    impossible=("impossible", "sum"),
    unexplained=("unexplained", "sum"),
)
markdown(table.reset_index().rename(columns=str.capitalize))

# %% [markdown]
# **Table 7.4.** The numbers that differ, by what they are and where the paper prints them.
#
# These could not be checked at all:
#
# - The tables of [lemonte2007](01_bias_and_bartlett.ipynb), of which we have two pages.
# - The papers' figures. Our texts have only their captions.
# - From and Li's fourth estimator at $\alpha = 1$ in Table 6 of cysneiros2008, a row that our text lacks.

# %% tags=["prose"]
rows = ledger[ledger.verdict == "not_checkable"].itertuples()
show.say("\n".join(f"- {r.paper}, {r.location}, the value {r.printed}. {r.note}" for r in rows))

# %% [markdown]
# ## How far the verdicts can be trusted
#
# [The controls](controls/error_rates.ipynb) put errors into numbers that were reproduced, and count how many are caught
# (Table 7.5).

# %% tags=["prose"]
table = controls[controls.control == "caught"].pivot(
    index="subject", columns="error_percent", values="rate"
)
table = table.map(lambda rate: f"{rate:.{int(0.99 < rate < 1)}%}").rename(
    columns="{:.0f}% out".format, index=str.capitalize
)
markdown(
    table.sort_index(key=lambda names: names.str.len()).reset_index(names="Caught, when it is")
)

# %% [markdown]
# **Table 7.5.** How often a planted error is caught, by its size. An error of a tenth in one simulated number
# usually escapes.
#
# So **`reproduced` is weak evidence for one simulated number**, and 1,591 of the 1,777 reproduced
# numbers are simulated. Their median tolerance is 17% of the value. A column is harder to get past;
# its rates are from 27 columns. But sizes near their level cannot be told from the level itself.
# Table 7.6 has the other ways in which the audit can be wrong.

# %% tags=["prose"]
WORDING = {
    "passed": "Passes: {}",
    "flagged": "A correct table is flagged {}",
    "check": "`check`: {}",
}
rows = controls[controls.control != "caught"]
table = {
    "Control": [WORDING[r.control].format(r.subject) for r in rows.itertuples()],
    "Rate": [
        f"{r.rate:.1%}" + (f" ± {r.mcse:.1%}" if r.mcse > 0 else "") for r in rows.itertuples()
    ],
    "Trials": rows.trials.map("{:,}".format),
}
markdown(pd.DataFrame(table))

# %% [markdown]
# **Table 7.6.** The audit's other errors: wrong numbers that pass, and right ones that are flagged.
# A *shuffled* number has changed places with another of its table.
#
# The correct tables are copies of one published column of 48 sizes, whose shapes have either new random numbers or
# one set reused. The rule for cells is set for 1%, and flags nearer 2%. The test of a column is well within its 1%; these
# controls give it no variant to lean toward.

# %% [markdown]
# ## Another paper
#
# The command `fatiguelife check` applies the same verdicts to the numbers that any paper prints for a data set, and
# tries a list of common slips on those that do not match. From the workbook's folder, this finds the mice's:
#
# ```sh
# fatiguelife check data/examples/mice_printed.csv --data data/lifetimes/mice.csv
# ```
#
# ## The method, and its limits
#
# ### How a number is judged
#
# Each result is stored as the string printed. `computed` is the paper's stated method, done correctly, by a
# function that never sees the printed value. One rule then gives every verdict (Table 7.7), and the ledger has all that is
# needed to confirm `verdict`. Confirming `column_verdict` needs the paper's audit.
#
# | Verdict | Rule |
# | --- | --- |
# | `reproduced` | `printed` is within `tolerance` of `computed` |
# | `explained` | It is not, but is within `variant_tolerance` of a named variant's `variant_value` |
# | `differs` | Neither: it is impossible, or unexplained |
# | `not_checkable` | The paper does not say enough |
#
# **Table 7.7.** The four verdicts, in the names of the ledger's columns.
#
# The tolerance of a deterministic number is one unit of its last digit. A simulated number needs more room,
# because the paper's run and ours had different random numbers. Each has a Monte Carlo error, and the two are
# independent, so their variances add. For a proportion $p$, estimated from $R_1$ samples there and $R_2$ here, the
# difference has the standard error
#
# $$
# s = \sqrt{p(1 - p)\left(\frac1{R_1} + \frac1{R_2}\right)}.
# \tag{7.1}
# $$
#
# The ledger calls this `mcse`, and our own part of it `own_mcse`. Two standard errors would not be room enough,
# for one right number in twenty strays further, and a table may hold hundreds. So we allow the whole table a 1%
# chance of any false alarm. The chance that any of $N$ events happens is at most the sum of their chances, however
# they depend on each other (Bonferroni's bound). It is therefore enough to give each of the table's $N$ simulated
# numbers a chance of $0.01/N$, half on each side. With $u$ for one unit of the last digit, to allow for rounding,
#
# $$
# \text{tolerance} = \frac u2 + s\,\Phi^{-1}\left(1 - \frac{0.01}{2N}\right).
# \tag{7.2}
# $$
#
# A simulated column is also judged as a whole, in `column_verdict`. It fails if the printed numbers are shifted from
# ours, scatter too much, or lean toward a variant. The test allows all the cells of one sample size to share their
# random numbers, and has at most a 1% chance of a false alarm in each column. A deterministic column needs every cell to agree.
#
# `conclusion_changes` marks numbers that are not reproduced, and that bear on one of the findings that change a
# conclusion. Each paper's audit chooses them. Where it sets a threshold, such as 5% for a $p$-value, ours must lie on
# the other side of it by more than our own noise. The coupons' $p$-value, which crosses 5% by a hair, is not marked.
#
# ### How a claim is judged
#
# A claim is split into comparisons that can be computed. A simulated one counts only if it is beyond 2.58 standard
# errors. The claim *holds* if all those that count support it, *fails* if all go against it, and *holds in part* if
# they are divided. If none counts it *cannot be judged*. Two methods run on the same samples are
# treated as independent, which overstates the error of their difference.
#
# The papers' words need numbers, and these are our choice. "Clearly", "much" and "far" mean by a quarter or more, and
# "similar" or "competitive" within a quarter. A test is "reliable", or an interval "satisfactory", if it errs at most
# one and a half times as often as it should. A test holds its level if its size is within a quarter of it. "Good" power is one half.
#
# The transcription, the choice of claims and all the checks were made by language models. The
# claims and findings were also read cold against each paper, and that read too is model-labelled.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["solutions-link"]
# The worked solutions are in [a separate notebook](solutions/07_audit.ipynb).

# %% [markdown]
# **Exercise 7.1.** The first entry in Table 1 of lemonte_ferrari2011 is a size of 11.53%, from
# 10,000 samples. Our 10,000 samples give 11.8%. The table has 360 simulated numbers. Find the
# tolerance and the verdict. Would a printed 10.00%, the test's nominal level, have passed too?

# %% [markdown]
# **Exercise 7.2.** A test's true size is 5%, and a paper's faulty program makes it 6%. The number stands among 200,
# and both studies draw 10,000 samples. Simulate 20,000 such audits. How often is the fault caught? How often would it
# be if we drew a million samples, and why is that still not always?

# %% [markdown]
# **Exercise 7.3.** A column holds twelve sizes from independent runs. Ours are all 5.0%, the paper's are all 5.5%,
# and each difference has a standard error of 0.3 points. Judge each cell, and then the mean of the twelve
# differences. What changes if the paper used the same random numbers for all twelve? Check with
# `audit.column_verdict`, whose last argument says which cells may share their random numbers.

# %% [markdown]
# **Exercise 7.4.** An imaginary report on the sustainers of chapter 1,
# `data/lifetimes/sustainers.csv`, prints the seven numbers below. Save them as `report.csv`, and
# run `fatiguelife check report.csv --data data/lifetimes/sustainers.csv`. Which are right? What may
# you say of the others, and what may you not?
#
# ```text
# quantity,settings,printed
# alpha,,0.282
# beta,,212.0
# alpha_se,,0.0040
# beta_low,,175.3
# aic,,113.9
# pvalue,tested=alpha hypothesis=0.21,0.071
# quantile,p=0.1,157.8
# ```

# %% [markdown]
# **Exercise 7.5.** For the mice, lemonte_ferrari2011 prints a likelihood ratio statistic of 1.7607 for the
# hypothesis $\alpha = 0.1$. Compute the statistic, and then try the two short cuts with suspensions from chapter 0.
# Test the one that fits on a number that you did not use to find it: the paper's 1.3710 for $\beta = 54$.

# %% [markdown]
# **Exercise 7.6.** How easily does a search succeed by luck? Suppose that a printed number is wrong for a reason
# that you never think of, and that each of your 20 variants gives a value spread evenly between 1 and 2. Find the
# chance that at least one of them comes within one unit of its last digit, if the number is 1.4, and if it is
# 1.4142. What is the chance, in the first case, that some variant also gives two more such numbers?
