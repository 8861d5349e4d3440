# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Claims: cysneiros2008
#
# What Cysneiros, Cribari-Neto & Araújo conclude, set against [our run of their study](../simulations/adjusted_profile.ipynb).
# The tests' sizes are close, so we compare them in [a run 25 times as long](../simulations/close_sizes.ipynb). A *size
# error* is the distance of a test's size from its level, in percentage points, averaged over the paper's four shapes.
# Each claim is in our words. [The audit](../07_audit.ipynb#how-a-claim-is-judged) says how it is judged; a figure after
# ± is a Monte Carlo standard error.

# %% tags=["folded"]
import numpy as np

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Claims, average, lookup
from fatiguelife.notebook import show

# %% tags=["parameters", "folded"]
output = "scratch/cysneiros2008.json"

# %% tags=["folded"]
notebook.check_parameters()
claims = Claims("cysneiros2008")
ledger = notebook.verdicts("cysneiros2008")
study = notebook.results("adjusted_profile")
stated = study[study.reading == "stated"]
sizes = notebook.results("close_sizes")
sizes = sizes.assign(estimate=100 * sizes.estimate - sizes.level, mcse=100 * sizes.mcse)
errors = sizes.assign(estimate=sizes.estimate.abs())
FITS = {name: fl.fit(fl.datasets.load(name)) for name in ("coupons_31kpsi", "sustainers")}
ADJUSTED, LEVELS = ["cox_reid", "barndorff_nielsen"], [10, 5, 1]


def error(tested, method, level=5, **where):
    return average(errors, tested=tested, method=method, level=level, **{"n": 10} | where)


def clearly_better(tested, better, worse):
    """At each level, whether the size error is smaller by a quarter."""
    return [
        error(tested, worse, k).scaled(0.75).minus(error(tested, better, k)).exceeds(0)
        for k in LEVELS
    ]


def estimator(method, measure, alpha=0.5):
    return lookup(stated, tested=None, alpha=alpha, method=method, measure=measure)


def bias(method, alpha=0.5):
    """The size of the relative bias, in per cent."""
    found = estimator(method, "mean", alpha).scaled(100 / alpha, -100)
    return found.scaled(np.sign(found.value))


def power(tested, method):
    return average(stated, measure="power", level=5, tested=tested, method=method).scaled(100)


def pvalues(data, **hypothesis):
    return [FITS[data].test(**hypothesis, method=method).pvalue for method in ["lr", *ADJUSTED]]


table = errors.groupby(["tested", "n", "method"], sort=False).estimate.mean().unstack(sort=False)
show.table(
    table.rename_axis(columns=None),
    "Size errors, averaged over the levels 10%, 5% and 1%",
    fmt=".2f",
)

# %% [markdown]
# ## The claims

# %% tags=["folded"]
cases = [(method, alpha) for method in ADJUSTED for alpha in (0.5, 1.0)]
show.say(
    claims.judge(
        "bias",
        "Sections 5 and 8",
        "The adjusted estimators of α are less biased than maximum likelihood, and more variable.",
        f"""
        With ten lives and α = 0.5, the relative bias (%) falls from {bias("ml")} to {bias("cox_reid")} with Cox and Reid's
        adjustment, and the variance rises from {estimator("ml", "variance")} to {estimator("cox_reid", "variance")}. That cuts the bias
        about {bias("ml").value / bias("cox_reid").value:.0f} times, where the paper says about four.
        """,
        [bias("ml", a).minus(bias(m, a)).exceeds(0) for m, a in cases]
        + [
            estimator(m, "variance", a).minus(estimator("ml", "variance", a)).exceeds(0)
            for m, a in cases
        ],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "size-alpha",
        "Sections 5 and 8",
        "Both adjusted tests of α have much smaller size errors than the likelihood ratio test.",
        f"""
        With ten lives, the size error of a 5% test is {error("alpha", "lr")} unadjusted, {error("alpha", "cox_reid")} for
        Cox–Reid and {error("alpha", "barndorff_nielsen")} for Barndorff-Nielsen. Our version of the last has no statistic in
        {(errors.failed / errors.replications).max():.0%} of samples at α = 2, and we leave those out.
        """,
        [part for method in ADJUSTED for part in clearly_better("alpha", method, "lr")],
    )
)

# %% tags=["folded"]
at_two = [error("alpha", method, alpha=2.0) for method in ADJUSTED]
show.say(
    claims.judge(
        "shape",
        "Section 5",
        "The likelihood ratio test of α gets worse as α grows, while the adjusted tests stay reliable.",
        f"""
        With ten lives, its size error at 5% grows from {error("alpha", "lr", alpha=0.1)} at α = 0.1 to
        {error("alpha", "lr", alpha=2.0)} at α = 2. There the adjusted tests have {at_two[0]} and {at_two[1]}.
        """,
        [
            error("alpha", "lr", alpha=2.0).minus(error("alpha", "lr", alpha=0.1)).exceeds(0),
            *(one.scaled(-1).exceeds(-2.5) for one in at_two),
        ],
    )
)

# %% tags=["folded"]
hardest = {"tested": "alpha", "n": 10, "alpha": 2.0, "level": 5, "method": "bartlett"}
quoted = lookup(study, measure="size", reading="re-enacted", **hardest).scaled(100)
right = lookup(sizes, **hardest).scaled(1, 5)
show.say(
    claims.judge(
        "bartlett",
        "Sections 5 and 8",
        "The adjusted tests of α outperform the Bartlett-corrected test.",
        f"""
        That is true of the test as the paper defines it, and fails once its constants are corrected. They give a 5% test the size {quoted}% for ten lives and
        α = 2. Section 5 makes the claim for that kind of case. With Lawley's constant the size there is {right}%, against
        {lookup(sizes, **hardest | {"method": "cox_reid"}).scaled(1, 5)}% for Cox–Reid. Section 8 makes it in general. Over the four shapes, the size error at 5% is {error("alpha", "bartlett")}, against
        {error("alpha", "cox_reid")} for Cox–Reid and {error("alpha", "barndorff_nielsen")} for Barndorff-Nielsen.
        """,
        [
            error("alpha", "bartlett", k).minus(error("alpha", m, k)).exceeds(0)
            for m in ADJUSTED
            for k in LEVELS
        ],
    )
)

# %% tags=["folded"]
rows = ledger.rows(location="Table 4", n=10, level=5)
printed = (rows.printed.astype(float) - 5).abs().groupby(rows.method).mean()
show.say(
    claims.judge(
        "cox-reid",
        "Abstract, Sections 5 and 8",
        "For tests of β, Cox and Reid's adjustment clearly outperforms Barndorff-Nielsen's.",
        f"""
        On average over the shapes, which is how we judge it, they tie. With ten lives, the size error at 5% is {error("beta", "cox_reid")} for Cox–Reid and
        {error("beta", "barndorff_nielsen")} for Barndorff-Nielsen, where the paper's Table 4 has {printed["cox_reid"]:.2f} and
        {printed["barndorff_nielsen"]:.2f}. With 25 lives they are {error("beta", "cox_reid", n=25)} and
        {error("beta", "barndorff_nielsen", n=25)}. Cox–Reid is the nearer at α = 2, the paper's example
        ({error("beta", "cox_reid", alpha=2.0).value:.1f} against {error("beta", "barndorff_nielsen", alpha=2.0).value:.1f}, with ten lives), and the further at α = 1
        ({error("beta", "cox_reid", alpha=1.0).value:.1f} against {error("beta", "barndorff_nielsen", alpha=1.0).value:.1f}).
        """,
        clearly_better("beta", *ADJUSTED),
    )
)

# %% tags=["folded"]
signed = {
    a: lookup(sizes, tested="beta", method="barndorff_nielsen", n=10, level=5, alpha=a)
    for a in (0.1, 0.5, 1.0, 2.0)
}
show.say(
    claims.judge(
        "conservative",
        "Section 5",
        "Barndorff-Nielsen's test of β is conservative.",
        f"""
        With ten lives, its size at the 5% level is {signed[0.1].scaled(1, 5)}% at α = 0.1 and {signed[1.0].scaled(1, 5)}% at α = 1, but
        {signed[2.0].scaled(1, 5)}% at α = 2.
        """,
        [one.scaled(-1).exceeds(0) for one in signed.values()],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "advice",
        "Sections 6 and 8",
        "Cox and Reid's adjustment, which improves the tests as well as the estimate, can be recommended.",
        f"""
        With ten lives it cuts the size error at 5% from {error("alpha", "lr")} to {error("alpha", "cox_reid")} for α, and from
        {error("beta", "lr")} to {error("beta", "cox_reid")} for β. So the advice is safe, though the paper's reason for
        preferring it to the other adjustment holds only at α = 2.
        """,
        clearly_better("alpha", "cox_reid", "lr") + clearly_better("beta", "cox_reid", "lr"),
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "power-alpha",
        "Section 5",
        "At equal size, the adjusted tests of α are a little more powerful than the likelihood ratio test.",
        f"""
        Over the paper's alternatives, which all lie above the hypothesis, the 5% tests have mean power
        {power("alpha", "cox_reid")}% (Cox–Reid) and {power("alpha", "lr")}%. That says nothing of alternatives below it.
        """,
        [power("alpha", m).minus(power("alpha", "lr")).exceeds(0) for m in ADJUSTED],
    )
)

# %% tags=["folded"]
missed = {method: power("beta", method).scaled(-1, 100) for method in ["lr", *ADJUSTED]}
show.say(
    claims.judge(
        "power-beta",
        "Section 5",
        "At equal size, the three tests of β have very similar power.",
        f"""
        Over the paper's alternatives the 5% tests have mean power {power("beta", "lr")}% (unadjusted), {power("beta", "cox_reid")}% (Cox–Reid) and
        {power("beta", "barndorff_nielsen")}% (Barndorff-Nielsen).
        """,
        [
            missed[a].scaled(1.25).minus(missed[b]).exceeds(0)
            for a in missed
            for b in missed
            if a != b
        ],
    )
)

# %% tags=["folded"]
rivals = stated[stated.tested.isna()].method.unique()
least_biased = min(rivals, key=bias)
least_error = {a: min(estimator(method, "mse", a) for method in rivals) for a in (0.5, 1.0)}
show.say(
    claims.judge(
        "competitive",
        "Section 6",
        "No estimator of α is best in both bias and mean squared error, and the adjusted ones are competitive.",
        f"""
        At α = 0.5 the jackknife has less bias than maximum likelihood, but a larger mean squared error:
        {estimator("jackknife", "mse")} against {estimator("ml", "mse")}. Cox and Reid's is {estimator("cox_reid", "mse")}.
        """,
        [
            estimator(least_biased, "mse").minus(estimator("ml", "mse")).exceeds(0),
            *(
                least_error[a].scaled(1.25).minus(estimator(m, "mse", a)).exceeds(0)
                for m, a in cases
            ),
        ],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "jackknife",
        "Section 6",
        "The adjusted estimators have about a quarter of the jackknife's bias.",
        f"""
        With ten lives and α = 0.5, the usual jackknife has a relative bias of {bias("jackknife")}%, and
        Barndorff-Nielsen's estimator {bias("barndorff_nielsen")}%. The paper cites Ng et al. (2003) for its jackknife, and gives no formula.
        """,
        [bias("jackknife").minus(bias(m)).exceeds(0) for m in ADJUSTED],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "from-li",
        "Section 6",
        "At α = 0.5, From and Li's fourth estimator is the least biased.",
        f"""
        Its formula is garbled in our text. By our reading its relative bias is {bias("from_li_4")}%. The printed 0.66% is obtained
        with the normal quantiles taken one place early.
        """,
        [],
    )
)

# %% tags=["folded"]
p = pvalues("sustainers", alpha=0.21)
show.say(
    claims.judge(
        "sustainers",
        "Section 7",
        "For the sustainers, the adjusted tests reject α = 0.21 at 10% and the likelihood ratio test does not.",
        f"""
        The p-values are {p[0]:.3f} unadjusted, {p[1]:.3f} for Cox–Reid and {p[2]:.3f} for Barndorff-Nielsen.
        """,
        [p[0] > 0.1 > max(p[1:])],
    )
)

# %% tags=["folded"]
p = pvalues("sustainers", beta=180)
show.say(
    claims.judge(
        "sustainers-median",
        "Section 7",
        "For the sustainers, the adjusted tests reject β = 180 at 10% and the likelihood ratio test does not.",
        f"""
        The paper's own p-values say the reverse, and so do ours: {p[0]:.3f} unadjusted, {p[1]:.3f} and {p[2]:.3f}. Its point, that the
        adjustment changes the outcome, stands.
        """,
        [p[0] > 0.1 > max(p[1:])],
    )
)

# %% tags=["folded"]
coupons = pvalues("coupons_31kpsi", alpha=0.15)
printed_p = ledger.rows(
    data="coupons_31kpsi", tested="alpha", method="cox_reid", quantity="p-value"
).printed.item()
show.say(
    claims.judge(
        "coupons",
        "Section 7",
        "For the coupons, the Cox–Reid test alone rejects α = 0.15 at 5%.",
        f"""
        It misses by a hair: its p-value is {coupons[1]:.5f}, where {printed_p} is printed.
        """,
        [coupons[1] < 0.05 < min(coupons[0], coupons[2])],
    )
)

# %% [markdown]
# ## The findings

# %% tags=["folded"]
show.say(
    claims.finding(
        "conclusion",
        "With the right constants, the Bartlett test is not outperformed",
        f"""
        For ten lives and α = 2 the paper prints the size {ledger.rows(location="Table 2", **hardest).printed.item()}% for its 5% test. With Lawley's constant it is {right}%. The paper quotes its six
        constants from lemonte2007, two with corrections of its own. They are obtained, to every digit, by adding two sums that should be subtracted, with a loss of
        precision in the first two.
        """,
        section="audits/cysneiros2008.ipynb#the-bartlett-constants",
        claims=["bartlett"],
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "conclusion",
        "For β, Cox–Reid and Barndorff-Nielsen tie on average",
        f"""
        With ten lives their 5% tests miss the level by {error("beta", "cox_reid")} and {error("beta", "barndorff_nielsen")} points, over the four shapes. The printed sizes of the second are obtained when a factor in the paper's own formula is left out. Cox–Reid remains a sound choice.
        """,
        section="audits/cysneiros2008.ipynb#one-sign-and-one-factor",
        claims=["cox-reid", "conservative"],
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "conclusion",
        "The usual jackknife is less biased than the adjusted estimators",
        f"""
        At α = 0.5 its relative bias is {bias("jackknife")}%, where {ledger.rows(location="Table 6", estimator="jackknife", alpha=0.5, measure="relative_bias").printed.item()}% is printed.
        The printed rows are obtained from an estimate on nine of the ten lives, with no jackknife step.
        """,
        section="audits/cysneiros2008.ipynb#the-rival-estimators",
        claims=["jackknife"],
    )
)

# %% tags=["folded"]
constants = ledger.rows(quantity="Bartlett constant")
show.say(
    claims.finding(
        "result",
        "The six Bartlett constants should not be used",
        f"""
        As quoted from lemonte2007, with two changed, they run from {constants.printed.iloc[0]} down to {constants.printed.iloc[-1]} as α goes from 0.1 to 2. Lawley's rise from
        {constants.computed.iloc[0]:.4f} to {constants.computed.iloc[-1]:.4f}; `fl.bartlett_constant` gives them.
        """,
        section="audits/cysneiros2008.ipynb#the-bartlett-constants",
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "result",
        "The asymmetry and kurtosis in Tables 1 and 6 are not the estimators'",
        f"""
        At α = 0.5 the estimate by maximum likelihood has kurtosis {estimator("ml", "kurtosis")}, where about 6 is printed. The
        printed values are obtained from formulas for the lifetime's own moments: in Table 6 the right ones, and in Table 1
        the faulty ones that lemonte_ferrari2011 prints.
        """,
        section="audits/cysneiros2008.ipynb#asymmetry-and-kurtosis",
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "slip",
        "The adjusted statistics in the examples are a little off",
        f"""
        Those for α are obtained with one sign reversed and β held at its estimate, and Barndorff-Nielsen's for β without the same factor as in Table 4. The
        coupons' Cox–Reid p-value moves from {printed_p} to {coupons[1]:.5f}: that crosses 5%, but is no change of substance.
        """,
        section="audits/cysneiros2008.ipynb#one-sign-and-one-factor",
        claims=["coupons"],
    )
)

# %% tags=["folded"]
peaks = [FITS["sustainers"].estimate(method).beta for method in ["ml", *ADJUSTED]]
moved = fl.fit(FITS["sustainers"].sample, alpha=1).beta - peaks[0]
show.say(
    claims.finding(
        "slip",
        "Some sentences and formulas need care",
        f"""
        The sentence on the sustainers' β is the wrong way round. The three estimates of β are
        said to coincide, and the estimate of β not to depend on α. Both are only nearly so: for the sustainers the three span
        {np.ptp(peaks):.3f} hours, and holding α at 1 moves the estimate by {abs(moved):.1f}. Also, our text exchanges the arithmetic and harmonic means from
        formula to formula, so we derived each afresh.
        """,
        section="02_adjusted_profile.ipynb#one-sign-and-one-factor",
        claims=["sustainers-median"],
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "slip",
        "Two probable misprints",
        f"""
        Barndorff-Nielsen's 1% test of α = 2, with ten lives, has the size 1.96 in Table 2. We find {lookup(sizes, **hardest | {"level": 1, "method": "barndorff_nielsen"}).scaled(1, 1)}, so 0.96 was probably meant, which supports the paper's claim. An
        asymmetry in Table 6, 1.4624, seems to have lost a digit.
        """,
        section="audits/cysneiros2008.ipynb#what-remains",
    )
)


# %% tags=["folded"]
claims.save(notebook.root() / output)
