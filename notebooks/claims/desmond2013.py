# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Claims: desmond2013
#
# What Desmond, Cintora & Singh (2013) conclude, set against [our run of their study](../simulations/coverage.ipynb).
# Coverages are in per cent, of 95% intervals. We call one satisfactory if it is above 92.5%.
# Each claim is in our words. [The audit](../07_audit.ipynb#how-a-claim-is-judged) says how it is judged; a figure after
# ± is a Monte Carlo standard error.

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
        "The profile interval for γ is satisfactory in most cases, with up to 60% censored.",
        f"""
        In all {len(profile)} cells its coverage is from {min(profile)} to {max(profile)}.
        """,
        [one.exceeds(92.5) for one in profile],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "small-samples",
        "Section 9",
        "The normal approximation suffers in small samples.",
        f"""
        For α its mean coverage is {coverage("wald", "alpha", n=20)} with 20 units and {coverage("wald", "alpha", n=100)} with 100. For γ it is
        {coverage("wald", "beta", n=20)} and {coverage("wald", "beta", n=100)}.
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
        "In general, censoring of 60% or more lowers the coverage of the methods.",
        f"""
        Against lighter censoring, it lowers the normal approximation's mean coverage by {change["wald", "alpha"].scaled(-1)} points for α and
        {change["wald", "beta"].scaled(-1)} for γ. But it raises the bootstrap's by {change["bootstrap", "alpha"]} and {change["bootstrap", "beta"]}, and the profile's by
        {change["profile", "beta"]}. We leave out samples with no finite estimate; the paper does not say what it does.
        """,
        [one.scaled(-1).exceeds(0) for one in change.values()],
    )
)

# %% tags=["folded"]
large = cells("method == 'wald' and parameter == 'alpha' and n == 100 and censored <= 40")
show.say(
    claims.judge(
        "wald-alpha",
        "Section 7",
        "The normal approximation for α is satisfactory with 100 units and at most 40% censored.",
        f"""
        In those {len(large)} cells its coverage is from {min(large)} to {max(large)}.
        """,
        [one.exceeds(92.5) for one in large],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "wald-gamma",
        "Section 7",
        "With at most 40% censored, the normal approximation does better for γ than for α.",
        f"""
        Its mean coverage there is {coverage("wald", "beta", censored=LIGHT)} for γ and {coverage("wald", "alpha", censored=LIGHT)} for α.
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
        "The bootstrap is nearest to 95% with at least 50 units and at most 40% censored.",
        f"""
        Larger samples help, but lighter censoring does not. In those cells it is off by {there["alpha"]} points for α and {there["beta"]} for γ. With
        fewer units it is off by {fewer["alpha"]} and {fewer["beta"]}, and with 60% censored by {heavier["alpha"]} and {heavier["beta"]}.
        """,
        [other[name].minus(there[name]).exceeds(0) for other in (fewer, heavier) for name in there],
    )
)

# %% tags=["folded"]
heavy = coverage("profile", "beta", censored=60)
show.say(
    claims.judge(
        "signed-root",
        "Section 7",
        "The signed root is satisfactory only with at most 40% censored, and covers less often than the other methods.",
        f"""
        As the paper defines them, it and the profile are one interval. Its mean coverage is {heavy} with 60% censored. Over all
        cells it is {coverage("profile", "beta")}, against {coverage("wald", "beta")} for the normal approximation and {coverage("bootstrap", "beta")} for the bootstrap.
        """,
        [
            heavy.scaled(-1).exceeds(-92.5),
            *(
                coverage(m, "beta").minus(coverage("profile", "beta")).exceeds(0)
                for m in ("wald", "bootstrap")
            ),
        ],
    )
)

# %% tags=["folded"]
median = fl.fit(fl.datasets.load("locomotives")).interval("beta", method="profile")
below, above = np.diff(np.log([median.low, median.estimate, median.high]))
show.say(
    claims.judge(
        "skewed",
        "Section 8.1",
        "For the locomotive controls, the likelihood for γ is too skewed for the normal approximation to describe it.",
        f"""
        The profile interval reaches {below:.2f} below the estimate and {above:.2f} above it, where the normal approximation has equal arms.
        """,
        [above > 1.25 * below],
    )
)

# %% [markdown]
# ## The findings

# %% tags=["folded"]
printed = ledger.rows(quantity="coverage").astype({"printed": float})
pairs = printed.query("parameter == 'gamma'").pivot(
    index=["alpha", "n", "censored"], columns="method", values="printed"
)
show.say(
    claims.finding(
        "conclusion",
        "The signed root is no worse than the profile: it is the same interval",
        f"""
        The paper ranks it last. Its two printed columns differ by up to {100 * (pairs.PLR - pairs.SS).abs().max():.1f} points, where on the
        same samples they must be equal. With 60% censored we find a mean coverage of {heavy}%.
        """,
        section="audits/desmond2013.ipynb#one-interval-two-coverages",
        claims=["signed-root"],
    )
)

# %% tags=["folded"]
is_heavy = pairs.index.get_level_values("censored") == 60
fall = 100 * (pairs[~is_heavy].groupby("alpha").mean() - pairs[is_heavy].groupby("alpha").mean())
show.say(
    claims.finding(
        "conclusion",
        "As we read the study, 60% censoring does not lower the coverage of the profile or the bootstrap",
        f"""
        With 60% censored, against less, our mean coverage of γ rises by {change["profile", "beta"]} points for the profile and {change["bootstrap", "beta"]} for the
        bootstrap. The paper's falls by {fall["PLR"].mean():.1f} and {fall["PB"].mean():.1f}; we do not know why. The profile's fall is mostly at α = {fall["PLR"].idxmax():g}, and the
        paper itself calls that interval close to nominal up to 60%.
        """,
        section="audits/desmond2013.ipynb#the-coverages",
        claims=["censoring"],
    )
)

# %% tags=["folded"]
ends = ledger.rows(parameter="mean130")
show.say(
    claims.finding(
        "result",
        "The interval for the motorettes' mean log life at 130 cannot be used",
        f"""
        The paper gives it for x = 130, which we take to mean 130 °C, since its x is 1000 over the temperature in kelvin. It is
        printed as {ends.printed[0]} to {ends.printed[1]}, and we find {ends.computed[0]:.2f} to {ends.computed[1]:.2f}. The printed one is
        obtained with 130 entered as x, and two entries of a vector exchanged. The
        paper concludes nothing from it.
        """,
        section="audits/desmond2013.ipynb#the-mean-at-130-c",
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "result",
        "Many of the coverages in Tables 2 to 4 do not agree with the study as we read it",
        f"""
        Of {len(printed)}, {sum(printed.verdict == "differs")} are further from ours than the error of 10,000 samples allows, and
        {printed[printed.column_verdict != "reproduced"].column.nunique()} of the 6 columns fail as a whole. The paper does not say how it set the censoring time, and we tried
        one way.
        """,
        section="audits/desmond2013.ipynb#the-coverages",
    )
)

# %% tags=["folded"]
limits = ledger.rows(parameter="S80").astype({"printed": float}).groupby("method")
widths = limits.printed.agg(np.ptp) / limits.computed.agg(np.ptp)
show.say(
    claims.finding(
        "result",
        "We cannot obtain three intervals for the controls",
        f"""
        The two for S(80), by the normal approximation and the profile, are {widths["wald"]:.1f} and {widths["profile"]:.1f} times as wide as ours. The first one for α names no
        method, and is not the paper's estimate ± 1.96 of its errors.
        """,
        section="audits/desmond2013.ipynb#two-intervals-for-the-controls",
    )
)


# %% tags=["folded"]
def gap(data, quantity):
    rows = ledger.rows(data=data, quantity=quantity)
    return (rows.printed.astype(float) / rows.computed - 1).abs().max()


show.say(
    claims.finding(
        "slip",
        "The motorettes' estimates, and the covariances of both examples, are a little off",
        f"""
        The estimates are within {gap("motorettes", "estimate"):.1%} of the maximum, and the standard errors within {gap("motorettes", "standard error"):.0%} of ours. Covariances
        are up to {gap("motorettes", "covariance"):.0%} out, and finite differences come near them without giving them. The controls'
        variances are within {gap("locomotives", "covariance"):.1%}, and are obtained by finite differences.
        """,
        section="audits/desmond2013.ipynb#the-variances",
    )
)


# %% tags=["folded"]
claims.save(notebook.root() / output)
