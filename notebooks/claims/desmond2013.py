# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Claims of Desmond, Cintora and Singh (2013)
#
# We compare the paper's conclusions with
# [our run of its simulation study](../simulations/coverage.ipynb). The shape is $\alpha$, and
# $\gamma$ is the logarithm of the median. All the confidence intervals have a nominal level of 95%,
# and we call a coverage satisfactory if it is above 92.5%. The paper does not say how it chose the
# censoring time and we tried only one way, so our design may differ from the authors'.
#
# The claims are paraphrased, and each is
# [judged by a fixed rule](../07_audit.ipynb#how-a-claim-is-judged). A figure after ± is a Monte
# Carlo standard error.

# %% tags=["folded"]
import numpy as np

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Claims, Simulated, average
from fatiguelife.notebook import show

# %% tags=["parameters", "folded"]
output = "scratch/desmond2013.json"

# %% tags=["folded"]
notebook.check_parameters()
claims = Claims("desmond2013")
ledger = notebook.verdicts("desmond2013")
study = notebook.results("coverage").query("treatment == 'main'")
study = study.assign(estimate=100 * study.estimate, mcse=100 * study.mcse)
errors = study.assign(estimate=(study.estimate - 95).abs())
INTERVALS = [(method, name) for method in ("wald", "bootstrap") for name in ("alpha", "beta")] + [
    ("profile", "beta")
]
LIGHT = [20, 40]


def coverage(method, parameter, **where):
    return average(study, method=method, parameter=parameter, **where)


def error(method, parameter, **where):
    return average(errors, method=method, parameter=parameter, **where)


def cells(query):
    return [
        Simulated(row.estimate, row.mcse, row.replications)
        for row in study.query(query).itertuples()
    ]


# %% [markdown]
# ## The claims

# %% tags=["folded"]
profile = cells("method == 'profile'")
show.say(
    claims.judge(
        "profile",
        "Sections 7 and 9",
        "The profile likelihood interval for γ has satisfactory coverage in most cases, with up "
        "to 60% censoring.",
        f"""
        Over all {len(profile)} designs, its coverage ranges from {min(profile)}% to
        {max(profile)}%.
        """,
        [one.exceeds(92.5) for one in profile],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "small-samples",
        "Section 9",
        "The normal approximation (the Wald interval) is less accurate in small samples.",
        f"""
        For α, its mean coverage is {coverage("wald", "alpha", n=20)}% at n = 20 and
        {coverage("wald", "alpha", n=100)}% at n = 100. For γ it is
        {coverage("wald", "beta", n=20)}% and {coverage("wald", "beta", n=100)}%.
        """,
        [
            error("wald", k, n=20).minus(error("wald", k, n=100)).exceeds(0)
            for k in ("alpha", "beta")
        ],
    )
)

# %% tags=["folded"]
change = {
    one: coverage(*one, censored=60).minus(coverage(*one, censored=LIGHT)) for one in INTERVALS
}
show.say(
    claims.judge(
        "censoring",
        "Section 9",
        "In general, censoring of 60% or more lowers the coverage of the intervals.",
        f"""
        Compared with 20% and 40% censoring, 60% censoring lowers the mean coverage of the Wald
        interval by {change["wald", "alpha"].scaled(-1)} percentage points for α and
        {change["wald", "beta"].scaled(-1)} for γ. In our study it raises that of the bootstrap
        interval by {change["bootstrap", "alpha"]} for α and {change["bootstrap", "beta"]} for γ,
        and that of the profile likelihood interval by {change["profile", "beta"]}. We leave out
        samples with no finite estimate. The paper does not say how it treats them, or how it chose
        the censoring time, so our design may differ from the authors'.
        """,
        [one.scaled(-1).exceeds(0) for one in change.values()],
        shortfall="not reproduced",
    )
)

# %% tags=["folded"]
large = cells("method == 'wald' and parameter == 'alpha' and n == 100 and censored <= 40")
show.say(
    claims.judge(
        "wald-alpha",
        "Section 7",
        "The Wald interval for α has satisfactory coverage for n = 100 with at most 40% censoring.",
        f"""
        In those {len(large)} designs, its coverage ranges from {min(large)}% to {max(large)}%.
        """,
        [one.exceeds(92.5) for one in large],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "wald-gamma",
        "Section 7",
        "With at most 40% censoring, the Wald interval is more accurate for γ than for α.",
        f"""
        In those designs, its mean coverage is {coverage("wald", "beta", censored=LIGHT)}% for γ and
        {coverage("wald", "alpha", censored=LIGHT)}% for α.
        """,
        [
            error("wald", "alpha", censored=LIGHT)
            .minus(error("wald", "beta", censored=LIGHT))
            .exceeds(0)
        ],
    )
)

# %% tags=["folded"]
there, fewer, heavier = (
    {name: error("bootstrap", name, n=n, censored=censored) for name in ("alpha", "beta")}
    for n, censored in [([50, 70, 100], LIGHT), ([20, 30], LIGHT), ([50, 70, 100], 60)]
)
show.say(
    claims.judge(
        "bootstrap",
        "Section 7",
        "The coverage of the bootstrap interval is closest to 95% when n is at least 50 and at "
        "most 40% of the sample is censored.",
        f"""
        In our study larger samples help, but lighter censoring does not. In those designs the
        coverage differs from 95% by an average of {there["alpha"]} percentage points for α and
        {there["beta"]} for γ. With smaller samples it differs by {fewer["alpha"]} and
        {fewer["beta"]}, and with 60% censoring by {heavier["alpha"]} and {heavier["beta"]}.
        """,
        [other[name].minus(there[name]).exceeds(0) for other in (fewer, heavier) for name in there],
        shortfall="not reproduced",
    )
)

# %% tags=["folded"]
heavy = coverage("profile", "beta", censored=60)
roots = notebook.results("modified_root").query("measure == 'coverage' and method != 'signed_root'")
modified = average(roots, method="skovgaard", censored=60).scaled(100)
show.say(
    claims.judge(
        "signed-root",
        "Section 7",
        "The interval from the signed likelihood root is satisfactory only with at most 40% "
        "censoring, and has lower coverage than the other intervals.",
        f"""
        As the paper defines it, this is the same interval as the profile likelihood interval. Its
        mean coverage with 60% censoring is {heavy}%. Over all designs it is
        {coverage("profile", "beta")}%, compared with {coverage("wald", "beta")}% for the Wald
        interval and {coverage("bootstrap", "beta")}% for the bootstrap interval. The paper cites
        work on the modified signed root, which the authors may have computed instead. With 60%
        censoring, that statistic has a mean coverage of {modified}% in Skovgaard's form, so the
        claim fails for it too.
        """,
        [
            *(one.scaled(-1).exceeds(-92.5) for one in (heavy, modified)),
            *(
                coverage(m, "beta").minus(coverage("profile", "beta")).exceeds(0)
                for m in ("wald", "bootstrap")
            ),
        ],
        shortfall="material",
    )
)

# %% tags=["folded"]
median = fl.fit(fl.datasets.load("locomotives")).interval("beta", method="profile")
below, above = np.diff(np.log([median.low, median.estimate, median.high]))
show.say(
    claims.judge(
        "skewed",
        "Section 8.1",
        "For the lifetimes of 96 locomotive controls, the likelihood for γ is too skewed for "
        "the normal approximation to describe it.",
        f"""
        The profile likelihood interval extends {below:.2f} below the estimate and {above:.2f} above
        it, whereas the Wald interval is symmetric.
        """,
        [above > 1.25 * below],
    )
)

# %% [markdown]
# ## The findings
#
# These are the discrepancies found by
# [the audit of the paper's numbers](../audits/desmond2013.ipynb).


# %% tags=["folded"]
def missed(**where):
    """The ids of the selected numbers that the stated method does not give."""
    return ledger.rows(**where).query("verdict != 'reproduced'").id.tolist()


# %% tags=["folded"]
printed = ledger.rows(quantity="coverage").astype({"printed": float})
pairs = printed.query("parameter == 'gamma'").pivot(
    index=["alpha", "n", "censored"], columns="method", values="printed"
)
show.say(
    claims.finding(
        "conclusion",
        "As the paper defines it, the signed-root interval is the profile likelihood interval, "
        "so it cannot be ranked below it",
        f"""
        The paper ranks the confidence interval from the signed likelihood root last of four. In
        Tables 2 to 4 its coverage differs from that of the profile likelihood interval by up to
        {100 * (pairs.PLR - pairs.SS).abs().max():.1f} percentage points, although on the same
        samples the two must be equal. With 60% censoring we find a mean coverage of {heavy}% for
        both. The paper's formula is the ordinary signed root, but it cites Barndorff-Nielsen's
        paper on the modified signed root. The authors may have computed that statistic, so we
        simulated it in two forms. Its coverage lies between {roots.estimate.min():.1%} and
        {roots.estimate.max():.1%} in every design, whereas the printed values fall to
        {pairs.SS.min():.1%}.
        """,
        section="audits/desmond2013.ipynb#one-interval-two-coverages",
        claims=["signed-root"],
        numbers=printed.id[printed.conclusion_changes],
    )
)

# %% tags=["folded"]
is_heavy = pairs.index.get_level_values("censored") == 60
fall = 100 * (pairs[~is_heavy].groupby("alpha").mean() - pairs[is_heavy].groupby("alpha").mean())
show.say(
    claims.finding(
        "result",
        "We could not reproduce the fall in the coverage of the profile likelihood and "
        "bootstrap intervals at 60% censoring",
        f"""
        In Tables 2 to 4, the mean coverage of the log median γ is lower with 60% censoring than
        with 20% or 40%, by {fall["PLR"].mean():.1f} percentage points for the profile likelihood
        interval and {fall["PB"].mean():.1f} for the bootstrap interval. In our simulation it is
        higher, by {change["profile", "beta"]} and {change["bootstrap", "beta"]}. We do not know
        why. The paper does not say how it chose the censoring time and we tried only one way, so
        this is a failure to reproduce and does not show that the paper is wrong. For the profile
        likelihood the printed fall is mostly at the shape α = {fall["PLR"].idxmax():g}, and the
        paper itself describes that interval as close to its nominal level with up to 60% censoring.
        """,
        section="audits/desmond2013.ipynb#the-coverages",
        claims=["censoring"],
        numbers=missed(method=["PLR", "SS", "PB"], censored=60),
    )
)

# %% tags=["folded"]
ends = ledger.rows(parameter="mean130")
show.say(
    claims.finding(
        "result",
        "The confidence interval for the mean log lifetime of the motorettes at 130 °C should "
        "not be used",
        f"""
        Section 8.2 regresses the log lifetimes of insulation specimens (motorettes) on x, which is
        1000 divided by the temperature in kelvin. It gives an interval for the mean at x = 130,
        which we take to mean 130 °C. The printed interval is {ends.printed[0]} to
        {ends.printed[1]}, and we find {ends.computed[0]:.2f} to {ends.computed[1]:.2f}. We obtain
        the printed interval by entering 130 as x itself and exchanging two entries of the gradient
        in the delta method. The paper draws no conclusion from it.
        """,
        section="audits/desmond2013.ipynb#the-mean-at-130-c",
        numbers=ends.id,
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "result",
        "Many of the simulated coverages do not agree with our run of the study",
        f"""
        Of the {len(printed)} coverages of confidence intervals in Tables 2 to 4,
        {sum(printed.verdict == "differs")} differ from ours by more than the Monte Carlo error of
        10,000 replications allows. When each method's column is tested as a whole,
        {printed[printed.column_verdict != "reproduced"].column.nunique()} of the 6 columns disagree
        with ours. The paper does not say how it chose the censoring time and we tried only one way,
        so the designs may differ.
        """,
        section="audits/desmond2013.ipynb#the-coverages",
        numbers=printed.id[printed.column_verdict != "reproduced"],
    )
)

# %% tags=["folded"]
limits = ledger.rows(parameter="S80").astype({"printed": float}).groupby("method")
widths = limits.printed.agg(np.ptp) / limits.computed.agg(np.ptp)
show.say(
    claims.finding(
        "result",
        "We could not reproduce three confidence intervals for the locomotive controls",
        f"""
        Section 8.1 gives Wald and profile likelihood intervals for the probability that a control
        survives 80,000 miles. They are {widths["wald"]:.1f} and {widths["profile"]:.1f} times as
        wide as ours. Its first interval for the shape α names no method, and is not the printed
        estimate ± 1.96 standard errors.
        """,
        section="audits/desmond2013.ipynb#three-intervals-for-the-controls",
        numbers=missed(data="locomotives", quantity="limit", parameter=["alpha", "S80"]),
    )
)


# %% tags=["folded"]
def gap(data, quantity):
    rows = ledger.rows(data=data, quantity=quantity)
    return (rows.printed.astype(float) / rows.computed - 1).abs().max()


show.say(
    claims.finding(
        "slip",
        "The regression estimates, and the estimated covariances in both data examples, differ "
        "somewhat from ours",
        f"""
        In the regression for the motorettes (Section 8.2), the estimates are within
        {gap("motorettes", "estimate"):.1%} of the maximum likelihood estimates, and the standard
        errors are within {gap("motorettes", "standard error"):.0%} of ours. The covariances differ
        by up to {gap("motorettes", "covariance"):.0%} of our values, and a finite-difference
        approximation to the observed information comes close to them without reproducing them. For
        the locomotive controls (Section 8.1), the variances are within
        {gap("locomotives", "covariance"):.1%} of ours, and finite differences reproduce them.
        """,
        section="audits/desmond2013.ipynb#the-variances",
        numbers=missed(data="motorettes", parameter=["alpha", "b0", "b1"])
        + missed(data="locomotives", quantity="covariance"),
    )
)


# %% tags=["folded"]
claims.save(notebook.root() / output)
