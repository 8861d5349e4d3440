# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Claims of Cysneiros, Cribari-Neto and Araújo (2008)
#
# We compare the paper's conclusions with
# [our run of its simulation study](../simulations/adjusted_profile.ipynb). The shape is $\alpha$
# and the median is $\beta$. The *adjusted* estimators and tests are those from Cox and Reid's and
# from Barndorff-Nielsen's adjusted profile likelihoods.
#
# The *size distortion* of a test is the absolute difference between its size and its nominal level,
# in percentage points. Unless a shape is named, it is averaged over the paper's four shapes. The
# tests' sizes are close together, so we compare them in
# [a separate run of 250,000 replications](../simulations/close_sizes.ipynb). The ledger of printed
# numbers uses the run of 10,000, so its values differ slightly from those here.
#
# The claims are paraphrased, and each is
# [judged by a fixed rule](../07_audit.ipynb#how-a-claim-is-judged). A figure after ± is a Monte
# Carlo standard error.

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
NAMES = {
    "lr": "likelihood ratio",
    "cox_reid": "Cox–Reid",
    "barndorff_nielsen": "Barndorff-Nielsen",
    "bartlett": "Bartlett",
}


def error(tested, method, level=5, **where):
    return average(errors, tested=tested, method=method, level=level, **{"n": 10} | where)


def clearly_better(tested, better, worse):
    """At each level, whether the size distortion is smaller by a quarter."""
    return [
        error(tested, worse, k).scaled(0.75).minus(error(tested, better, k)).exceeds(0)
        for k in LEVELS
    ]


def estimator(method, measure, alpha=0.5):
    return lookup(stated, tested=None, alpha=alpha, method=method, measure=measure)


def bias(method, alpha=0.5):
    """The absolute relative bias, in per cent."""
    found = estimator(method, "mean", alpha).scaled(100 / alpha, -100)
    return found.scaled(np.sign(found.value))


def power(tested, method):
    return average(stated, measure="power", level=5, tested=tested, method=method).scaled(100)


def pvalues(data, **hypothesis):
    return [FITS[data].test(**hypothesis, method=method).pvalue for method in ["lr", *ADJUSTED]]


table = errors.groupby(["tested", "n", "method"], sort=False).estimate.mean().unstack(sort=False)
show.table(
    table.rename_axis(columns=None).rename(index={"alpha": "α", "beta": "β"}, columns=NAMES),
    "Size distortion in percentage points, averaged over the shapes and the 10%, 5% and 1% levels",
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
        "The adjusted estimators of α are less biased than the maximum likelihood estimator, "
        "and more variable.",
        f"""
        For n = 10 and α = 0.5, Cox and Reid's adjustment reduces the absolute relative bias from
        {bias("ml")}% to {bias("cox_reid")}%, and raises the variance from
        {estimator("ml", "variance")} to {estimator("cox_reid", "variance")}. The bias falls by a
        factor of about {bias("ml").value / bias("cox_reid").value:.0f}, where the paper says about
        4.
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
        "Both adjusted tests of α have much smaller size distortions than the likelihood ratio "
        "test.",
        f"""
        For n = 10 at the 5% level, the size distortion is {error("alpha", "lr")} percentage points
        for the likelihood ratio test, {error("alpha", "cox_reid")} for Cox–Reid and
        {error("alpha", "barndorff_nielsen")} for Barndorff-Nielsen. In our implementation the last
        statistic is undefined in {(errors.failed / errors.replications).max():.0%} of the samples
        at α = 2, and we leave those samples out of its rates.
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
        "The likelihood ratio test of α becomes less accurate as α grows, while the adjusted "
        "tests stay reliable.",
        f"""
        For n = 10 at the 5% level, the size distortion of the likelihood ratio test grows from
        {error("alpha", "lr", alpha=0.1)} percentage points at α = 0.1 to
        {error("alpha", "lr", alpha=2.0)} at α = 2. At α = 2 it is {at_two[0]} for Cox–Reid and
        {at_two[1]} for Barndorff-Nielsen.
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
        This is true with the Bartlett constants that the paper quotes from Lemonte et al. (2007),
        but not with the correct ones, from Lawley's formula. Section 5 makes the claim for large α
        and small n. For n = 10 and α = 2, the 5% Bartlett-corrected test has a size of {quoted}%
        with the quoted constant and {right}% with the correct one, compared with
        {lookup(sizes, **hardest | {"method": "cox_reid"}).scaled(1, 5)}% for Cox–Reid. Section 8
        makes the claim in general. For n = 10, averaged over the four shapes, the size distortion
        at 5% is {error("alpha", "bartlett")} percentage points with the correct constants, compared
        with {error("alpha", "cox_reid")} for Cox–Reid and {error("alpha", "barndorff_nielsen")} for
        Barndorff-Nielsen.
        """,
        [
            error("alpha", "bartlett", k).minus(error("alpha", m, k)).exceeds(0)
            for m in ADJUSTED
            for k in LEVELS
        ],
        shortfall="material",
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
        We judge this by the average over the four shapes, on which the two are about equal. For n =
        10 at the 5% level, the size distortion is {error("beta", "cox_reid")} percentage points for
        Cox–Reid and {error("beta", "barndorff_nielsen")} for Barndorff-Nielsen, whereas the paper's
        Table 4 gives {printed["cox_reid"]:.2f} and {printed["barndorff_nielsen"]:.2f}. For n = 25
        it is {error("beta", "cox_reid", n=25)} and {error("beta", "barndorff_nielsen", n=25)}. For
        n = 10, Cox–Reid has the smaller distortion at α = 2, which is the paper's example
        ({error("beta", "cox_reid", alpha=2.0).value:.1f} against
        {error("beta", "barndorff_nielsen", alpha=2.0).value:.1f}), and the larger at α = 1
        ({error("beta", "cox_reid", alpha=1.0).value:.1f} against
        {error("beta", "barndorff_nielsen", alpha=1.0).value:.1f}).
        """,
        clearly_better("beta", *ADJUSTED),
        shortfall="material",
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
        For n = 10, the 5% test has a size of {signed[0.1].scaled(1, 5)}% at α = 0.1 and
        {signed[1.0].scaled(1, 5)}% at α = 1. At α = 2 it is liberal, with a size of
        {signed[2.0].scaled(1, 5)}%.
        """,
        [one.scaled(-1).exceeds(0) for one in signed.values()],
        shortfall="material",
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "advice",
        "Sections 6 and 8",
        "Cox and Reid's adjustment, which improves the tests as well as the estimate, can be "
        "recommended.",
        f"""
        For n = 10 at the 5% level, it reduces the size distortion from {error("alpha", "lr")} to
        {error("alpha", "cox_reid")} percentage points for tests of α, and from
        {error("beta", "lr")} to {error("beta", "cox_reid")} for tests of β. The advice is therefore
        sound, although the paper's reason for preferring this adjustment to Barndorff-Nielsen's, a
        more accurate test of β, holds only at α = 2.
        """,
        clearly_better("alpha", "cox_reid", "lr") + clearly_better("beta", "cox_reid", "lr"),
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "power-alpha",
        "Section 5",
        "After correction for size, the adjusted tests of α are slightly more powerful than the "
        "likelihood ratio test.",
        f"""
        Averaged over the alternatives of Table 3, the power at the 5% level is
        {power("alpha", "cox_reid")}% for Cox–Reid and {power("alpha", "lr")}% for the likelihood
        ratio test. All those alternatives lie above the null value, so this says nothing about
        alternatives below it.
        """,
        [power("alpha", m).minus(power("alpha", "lr")).exceeds(0) for m in ADJUSTED],
    )
)

# %% tags=["folded"]
undetected = {method: power("beta", method).scaled(-1, 100) for method in ["lr", *ADJUSTED]}
show.say(
    claims.judge(
        "power-beta",
        "Section 5",
        "After correction for size, the three tests of β have very similar power.",
        f"""
        Averaged over the alternatives of Table 5, the power at the 5% level is
        {power("beta", "lr")}% for the likelihood ratio test, {power("beta", "cox_reid")}% for
        Cox–Reid and {power("beta", "barndorff_nielsen")}% for Barndorff-Nielsen.
        """,
        [
            undetected[a].scaled(1.25).minus(undetected[b]).exceeds(0)
            for a in undetected
            for b in undetected
            if a != b
        ],
    )
)

# %% tags=["folded"]
competitors = stated[stated.tested.isna()].method.unique()
least_biased = min(competitors, key=bias)
least_error = {a: min(estimator(method, "mse", a) for method in competitors) for a in (0.5, 1.0)}
show.say(
    claims.judge(
        "competitive",
        "Section 6",
        "No estimator of α is best in both bias and mean squared error, and the adjusted "
        "estimators are competitive.",
        f"""
        For n = 10 and α = 0.5, the jackknife is less biased than maximum likelihood but has a
        larger mean squared error, {estimator("jackknife", "mse")} against {estimator("ml", "mse")}.
        The mean squared error of the Cox–Reid estimator is {estimator("cox_reid", "mse")}.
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
        For n = 10 and α = 0.5, the absolute relative bias is {bias("jackknife")}% for the usual
        jackknife and {bias("barndorff_nielsen")}% for Barndorff-Nielsen's estimator. The paper
        cites Ng et al. (2003) for its jackknife, and gives no formula. The claim is a passing
        example, and the section's conclusion that the adjusted estimators are competitive holds.
        """,
        [bias("jackknife").minus(bias(m)).exceeds(0) for m in ADJUSTED],
        shortfall="minor",
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "from-li",
        "Section 6",
        "At α = 0.5, From and Li's fourth estimator is the least biased.",
        f"""
        Its formula is garbled in our copy of the paper. As we interpret it, its relative bias is
        {bias("from_li_4")}%. The printed 0.66% is obtained if each normal quantile in the formula
        is taken one rank too low.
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
        "For the lifetimes of ten sustainers, the adjusted tests reject α = 0.21 at the 10% "
        "level and the likelihood ratio test does not.",
        f"""
        The p-values are {p[0]:.3f} for the likelihood ratio test, {p[1]:.3f} for Cox–Reid and
        {p[2]:.3f} for Barndorff-Nielsen.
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
        "For the lifetimes of ten sustainers, the adjusted tests reject β = 180 at the 10% "
        "level and the likelihood ratio test does not.",
        f"""
        The paper's own p-values show the reverse, and so do ours: {p[0]:.3f} for the likelihood
        ratio test, {p[1]:.3f} for Cox–Reid and {p[2]:.3f} for Barndorff-Nielsen. This is an error
        of wording only. The paper's point, that the adjustment changes the outcome, is correct.
        """,
        [p[0] > 0.1 > max(p[1:])],
        shortfall="minor",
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
        "For the fatigue lives of 101 aluminium coupons, only the Cox–Reid test rejects α = "
        "0.15 at the 5% level.",
        f"""
        We find a Cox–Reid p-value of {coupons[1]:.5f}, where the paper prints {printed_p}. The
        claim fails only in the strict sense that these lie on opposite sides of 0.05. The strength
        of the evidence is the same.
        """,
        [coupons[1] < 0.05 < min(coupons[0], coupons[2])],
        shortfall="minor",
    )
)

# %% [markdown]
# ## The findings
#
# These are the discrepancies found by
# [the audit of the paper's numbers](../audits/cysneiros2008.ipynb).


# %% tags=["folded"]
def missed(**where):
    """The ids of the selected numbers that the stated method does not give."""
    return ledger.rows(**where).query("verdict != 'reproduced'").id.tolist()


# %% tags=["folded"]
show.say(
    claims.finding(
        "conclusion",
        "The adjusted profile likelihood tests of the shape α do not outperform the "
        "Bartlett-corrected test once the constants quoted from Lemonte et al. (2007) are "
        "corrected",
        f"""
        For n = 10 and α = 2, Table 2 gives the Bartlett-corrected likelihood ratio test a size of
        {ledger.rows(location="Table 2", **hardest).printed.item()}% at the 5% level. With the
        constant from Lawley's formula we find {right}% in 250,000 replications (the ledger's
        {ledger.rows(location="Table 2", **hardest).computed.item():.2f}% is from a separate run of
        10,000). The paper quotes its six constants from Lemonte et al. (2007), two of them with
        corrections of its own. We obtain all six, to every digit, by adding two sums that Lawley's
        formula subtracts, with a loss of numerical precision in the first two.
        """,
        section="audits/cysneiros2008.ipynb#the-bartlett-constants",
        claims=["bartlett"],
        numbers=missed(method="bartlett", quantity="size (%)"),
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "conclusion",
        "For tests of the median β, the Cox–Reid and Barndorff-Nielsen adjustments are about "
        "equally accurate on average",
        f"""
        The paper prefers Cox and Reid's adjusted profile likelihood because, in Table 4,
        Barndorff-Nielsen's test rejects too seldom. We obtain those sizes when a factor in the
        paper's own formula is omitted. With the factor, and n = 10, the size of the 5% test differs
        from 5% by {error("beta", "cox_reid")} percentage points for Cox–Reid and
        {error("beta", "barndorff_nielsen")} for Barndorff-Nielsen, averaged over four shapes. These
        values are from 250,000 replications, and the ledger's are from a separate run of 10,000.
        Cox–Reid remains a sound choice.
        """,
        section="audits/cysneiros2008.ipynb#a-reversed-sign-and-an-omitted-factor",
        claims=["cox-reid", "conservative"],
        numbers=missed(quantity="size (%)", tested="beta"),
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "result",
        "The usual jackknife estimator of the shape α is less biased than the adjusted profile "
        "likelihood estimators, contrary to a passing remark in the paper",
        f"""
        For n = 10 and α = 0.5, Table 6 gives the jackknife a relative bias of
        {ledger.rows(location="Table 6", estimator="jackknife", alpha=0.5, measure="relative_bias").printed.item()}%,
        and we find {bias("jackknife")}% for the usual jackknife. The paper gives no formula. We
        obtain its rows from a single estimate based on nine of the ten observations, with no bias
        correction. The comparison is only an example in Section 6, whose conclusion that the
        adjusted profile likelihood estimators are competitive still holds.
        """,
        section="audits/cysneiros2008.ipynb#the-competing-estimators",
        claims=["jackknife"],
        numbers=missed(estimator=["jackknife", "moments_jackknife"]),
    )
)

# %% tags=["folded"]
constants = ledger.rows(quantity="Bartlett constant")
show.say(
    claims.finding(
        "result",
        "The six Bartlett constants quoted from Lemonte et al. (2007) should not be used",
        f"""
        Section 4 gives constants c for correcting the likelihood ratio test of the shape α by the
        divisor 1 + c/n, two of them changed from the earlier paper. They fall from
        {constants.printed.iloc[0]} to {constants.printed.iloc[-1]} as α goes from 0.1 to 2. The
        values from Lawley's formula, which simulation confirms, rise from
        {constants.computed.iloc[0]:.4f} to {constants.computed.iloc[-1]:.4f}. The function
        `fl.bartlett_constant` computes them.
        """,
        section="audits/cysneiros2008.ipynb#the-bartlett-constants",
        numbers=constants.id,
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "result",
        "The skewness and kurtosis reported for the estimators of the shape α match formulas "
        "for the lifetime distribution instead",
        f"""
        For n = 10 and α = 0.5, Tables 1 and 6 give the maximum likelihood estimator a kurtosis of
        about 6, and we find {estimator("ml", "kurtosis")}. We obtain the printed values by putting
        the mean estimate into formulas for the skewness and kurtosis of the lifetime distribution.
        The correct formulas give Table 6. Table 1 needs incorrect ones, which also appear in our
        copy of Lemonte and Ferrari (2011) and so seem to come from an earlier source.
        """,
        section="audits/cysneiros2008.ipynb#asymmetry-and-kurtosis",
        numbers=ledger.rows(measure=["asymmetry", "kurtosis"]).id,
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "result",
        "The formulas for the adjusted profile likelihoods should not be copied as printed",
        """
        Section 3 defines s as the arithmetic mean and r as the harmonic mean, but its profile
        likelihoods, observed information and restricted estimate of the shape α are right only if
        the two are exchanged. The paper's numbers are not affected.
        """,
        section="formulas/cysneiros2008.ipynb",
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "slip",
        "Most of the adjusted test statistics in the data examples differ slightly from ours",
        f"""
        We obtain the statistics of Section 7 for the shape α by reversing one sign in the observed
        information and fixing the median β at its estimate. We obtain Barndorff-Nielsen's
        statistics for β by omitting one factor, as for Table 4. For the aluminium coupons, the
        Cox–Reid p-value for α = 0.15 is {coupons[1]:.5f} and not {printed_p}. That crosses 0.05,
        but does not change the strength of the evidence.
        """,
        section="audits/cysneiros2008.ipynb#a-reversed-sign-and-an-omitted-factor",
        claims=["coupons"],
        numbers=missed(location="Section 7"),
    )
)

# %% tags=["folded"]
medians = [FITS["sustainers"].estimate(method).beta for method in ["ml", *ADJUSTED]]
moved = fl.fit(FITS["sustainers"].sample, alpha=1).beta - medians[0]
show.say(
    claims.finding(
        "slip",
        "One sentence reverses the outcome of a test, and two statements about the estimate of "
        "the median β are only approximately true",
        f"""
        Section 7 says that the adjusted tests reject β = 180 for the ten sustainers and that the
        unadjusted test does not, but its p-values show the reverse. Section 5 says that the three
        estimates of β coincide, and Section 3 that the restricted estimate of β does not depend on
        the shape α. For the sustainers the three estimates span {np.ptp(medians):.3f} hours, and
        fixing α at 1 moves the estimate by {abs(moved):.1f} hours.
        """,
        section="audits/cysneiros2008.ipynb#statements-in-the-text",
        claims=["sustainers-median"],
        numbers=ledger.rows(data="sustainers", tested="beta", quantity="p-value").id,
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "slip",
        "Two entries in Tables 2 and 6 are probably misprints",
        f"""
        Table 2 gives Barndorff-Nielsen's 1% test of the shape α = 2, for n = 10, a size of 1.96%.
        We find
        {lookup(sizes, **hardest | {"level": 1, "method": "barndorff_nielsen"}).scaled(1, 1)}% in
        250,000 replications, so 0.96 was probably meant, which would support the paper's claim for
        this test. In Table 6, the asymmetry 1.4624 of Barndorff-Nielsen's estimator seems to have
        lost a digit.
        """,
        section="audits/cysneiros2008.ipynb#what-remains",
        numbers=missed(location="Table 2", method="barndorff_nielsen", level=1, alpha=2.0)
        + missed(location="Table 6", estimator="barndorff_nielsen", measure="asymmetry", alpha=0.5),
    )
)


# %% tags=["folded"]
claims.save(notebook.root() / output)
