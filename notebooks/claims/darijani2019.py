# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Claims: darijani2019
#
# What Darijani, Zakerzadeh & Torabi (2019) conclude, set against [our study of the tests' power](../simulations/fit_power.ipynb).
# Powers are in per cent, for 5% tests with critical values that hold their level.
# Each claim is in our words. [The audit](../07_audit.ipynb#how-a-claim-is-judged) says how it is judged; a figure after
# ± is a Monte Carlo standard error.

# %% tags=["folded"]
import numpy as np
from scipy import signal, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Claims, Simulated, average, lookup
from fatiguelife.notebook import show

# %% tags=["parameters", "folded"]
output = "scratch/darijani2019.json"

# %% tags=["folded"]
notebook.check_parameters()
claims = Claims("darijani2019")
ledger = notebook.verdicts("darijani2019")
study = notebook.results("fit_power")
study = study.assign(estimate=100 * study.estimate, mcse=100 * study.mcse)
powers = study[~study.alternative.str.startswith("BS")]
corrected = powers[powers.reading == "corrected"]
DATA = {name: fl.datasets.load(name) for name in ("coupons_21kpsi", "ozone")}
MODIFIED = ["ks_modified", "cvm_modified", "ad_modified"]
ENTROPIES, SIZES = ["vasicek", "ebrahimi", "van_es", "correa", "alizadeh"], [25, 50, 75]
rng = np.random.default_rng(1969)


def power(statistic, n=50):
    return average(corrected, statistic=statistic, n=n)


def best(statistics, n=50):
    return max(power(statistic, n) for statistic in statistics)


def sizes_as_normality_tests(n, shapes=(0.25, 0.5, 1, 2, 4)):
    """The size (%) of two tests on the fitted scores, against the 5% points for normal samples."""
    wanted, signs = [("ad_modified", None), ("vasicek", round(n**0.5))], np.array([1, -1])
    normal = signs * fl.simulation.score_statistics(rng.standard_normal((40_000, n)), wanted)
    cuts, found = [fl.simulation.quantile(column, 0.95) for column in normal.T], {}
    for alpha in shapes:
        fits = fl.fit_many(fl.BirnbaumSaunders(alpha).sample((20_000, n), rng=rng))
        values = signs * fl.simulation.fit_statistics(fits, wanted)
        for (name, _), column, (cut, error) in zip(wanted, values.T, cuts, strict=True):
            found[name, alpha] = Simulated(
                *fl.simulation.power(column - cut, error), column.size
            ).scaled(100)
    return found


def near_five(size):
    """Whether it is within a quarter of its level."""
    return Simulated(-abs(size.value - 5), size.mcse, size.replications).exceeds(-1.25)


# %% [markdown]
# ## The claims

# %% tags=["folded"]
small = sizes_as_normality_tests(25)
assert not any(size.exceeds(6.25) for size in small.values())
show.say(
    claims.judge(
        "normality",
        "Abstract",
        "After the transformation, ordinary tests of normality can be used, with no bootstrap.",
        f"""
        With 25 lives, the 5% Anderson–Darling test of normality has size {small["ad_modified", 0.5]}% at α = 0.5 and {small["ad_modified", 1]}% at α = 1,
        but {small["ad_modified", 2]}% at α = 2 and {small["ad_modified", 4]}% at α = 4. For Vasicek's test the same four are
        {", ".join(f"{small['vasicek', a].value:.1f}%" for a in (0.5, 1, 2, 4))}. So it errs only on the safe side, and for large shapes. The paper
        simulates α = 1.
        """,
        map(near_five, small.values()),
    )
)

# %% tags=["folded"]
large = sizes_as_normality_tests(200)
show.say(
    claims.judge(
        "limit",
        "Section 8",
        "Each statistic soon reaches one limiting distribution, whatever the shape.",
        f"""
        With 200 lives, the same Anderson–Darling test has size {large["ad_modified", 0.5]}% at α = 0.5, and still {large["ad_modified", 4]}% at α = 4.
        Vasicek's has {large["vasicek", 0.5]}% and {large["vasicek", 4]}%.
        """,
        map(near_five, large.values()),
    )
)


# %% tags=["folded"]
def size_after(family, kappa):
    lives = fl.BirnbaumSaunders(0.5).sample((3000, 50), rng=rng)
    scores = [
        stats.norm.ppf(fl.fit_generalised(t, family, kappa=kappa).distribution.cdf(t))
        for t in lives
    ]
    found, null = (
        fl.simulation.score_statistics(z, [("ad_modified", None)])[:, 0]
        for z in (np.array(scores), rng.standard_normal((40_000, 50)))
    )
    cut, error = fl.simulation.quantile(null, 0.95)
    return Simulated(*fl.simulation.power(found - cut, error), found.size).scaled(100)


extended = {one: size_after(*one) for one in [("power", 0.25), ("owen", None)]}
show.say(
    claims.judge(
        "extension",
        "Abstract and Section 8",
        "The same tests of normality extend to the three-parameter families.",
        f"""
        With 50 lives from the two-parameter model (α = 0.5), the 5% Anderson–Darling test has size {extended["power", 0.25]}% after a fit of the
        power form with κ held at 0.25. After a fit of all three of Owen's parameters it has {extended["owen", None]}%, so it rejects too seldom.
        """,
        map(near_five, extended.values()),
    )
)

# %% tags=["folded"]
rows = corrected[corrected.n == 25]
rows = rows.loc[rows.groupby("alternative").estimate.idxmax()]
top = {name: lookup(rows, alternative=name) for name in rows.alternative}
good, six = [one.exceeds(50) for one in top.values()], ledger.rows(location="Table 6")
show.say(
    claims.judge(
        "power",
        "Section 8",
        "The tests have good power even in small samples.",
        f"""
        With 25 lives, the best of our twelve tests has power above one half against {good.count(True)} of the paper's {len(good)} alternatives. Against the
        lognormal it has {top["LN(1)"]}%. Of the {len(six)} powers of entropy tests in Table 6, {sum(six.printed.astype(float) > 0.5)} are printed above one half; we find
        {sum(six.computed > 0.5)}.
        """,
        good,
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "ranking",
        "Section 8",
        "The Anderson–Darling test and the test on the characteristic function are the most powerful.",
        f"""
        Over the paper's alternatives, with 50 lives, their mean powers are {power("ad")}% and {power("meintanis")}%. The best entropy test has
        {best(ENTROPIES)}%, and the better of the other two distances {best(["ks", "cvm"])}%. This is Anderson–Darling as Section 4 defines it; the modified
        form of the examples has {power("ad_modified")}%. The characteristic function's weight, η = 1, is our choice. The paper prints no table for this claim.
        """,
        [
            power(name, n).minus(best([*ENTROPIES, "ks", "cvm"], n)).exceeds(0)
            for name in ("ad", "meintanis")
            for n in SIZES
        ],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "entropy",
        "Sections 7.1 and 7.2",
        "The entropy tests are better than the other tests.",
        f"""
        The paper infers this from their p-values on two data sets, which cannot rank tests. With 50 lives and the window √n, their mean powers
        run from {min(power(name) for name in ENTROPIES)}% to {best(ENTROPIES)}%. The three distances beside them in Tables 9 and 10 have {power("ks_modified")}% (KS),
        {power("cvm_modified")}% (CM) and {power("ad_modified")}% (AD). So only the best entropy tests beat some of those, and the test on the characteristic
        function, at {power("meintanis")}%, beats all five. With 25 lives the best entropy test, at {best(ENTROPIES, 25)}%, beats all three
        distances, of which the best has {best(MODIFIED, 25)}%.
        """,
        [
            power(one).minus(power(rival)).exceeds(0)
            for one in ENTROPIES
            for rival in [*MODIFIED, "meintanis"]
        ],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "proposed",
        "Section 6",
        "The proposed test is more powerful than the other entropy tests.",
        f"""
        We take it to be the one on Alizadeh Noughabi's estimator, as Section 5 has it, though Section 6 lists that among the rivals too. With 50
        lives its mean power is {power("alizadeh")}%, and the best of the other four has {best(ENTROPIES[:4])}%.
        """,
        [power("alizadeh", n).minus(best(ENTROPIES[:4], n)).exceeds(0) for n in SIZES],
    )
)

# %% tags=["folded"]
gains = {
    name: fl.fit_generalised(one, "owen").loglik - fl.fit(one).loglik for name, one in DATA.items()
}
needed = stats.chi2.isf(0.05, 1) / 2
show.say(
    claims.judge(
        "third-parameter",
        "Section 8",
        "A third parameter can improve the fit to both data sets.",
        f"""
        Owen's family raises the log-likelihood by {gains["coupons_21kpsi"]:.1f} for the coupons and {gains["ozone"]:.1f} for the ozone. A 5% test needs
        {needed:.1f}, if the values are independent.
        """,
        [gain > needed for gain in gains.values()],
    )
)


# %% tags=["folded"]
def lagged(values):
    return np.corrcoef(values[:-1], values[1:])[0, 1]


def pvalue_with(correlation):
    noise = np.sqrt(1 - correlation**2) * rng.standard_normal((20_000, 50 + ozone.n))
    scores = signal.lfilter([1], [1, -correlation], noise)[:, 50:]
    lives = np.vstack([ozone.times, life.quantile(stats.norm.cdf(scores))])
    observed, *simulated = fl.simulation.fit_statistics(fl.fit_many(lives), [("ad", None)])[:, 0]
    return Simulated(*fl.simulation.rate(np.array(simulated) >= observed), len(simulated))


ozone = DATA["ozone"]
life = fl.fit(ozone).distribution
pvalues = [pvalue_with(one) for one in (0, lagged(stats.norm.ppf(life.cdf(ozone.times))))]
show.say(
    claims.judge(
        "independent",
        "Section 7.2",
        "The daily ozone readings can be taken as uncorrelated.",
        f"""
        The paper states this as an assumption. Successive readings have the correlation {lagged(ozone.times):.2f}, and chance alone gives about
        ±{1.96 / ozone.n**0.5:.2f}. It matters little here: the Anderson–Darling p-value of the two-parameter model is {pvalues[0]} for independent readings, and
        {pvalues[1]} if their normal scores are autoregressive.
        """,
        [abs(lagged(ozone.times)) < stats.norm.isf(0.005) / ozone.n**0.5],
    )
)

# %% [markdown]
# ## The findings

# %% tags=["folded"]
rows = ledger.rows(quantity="power")
gap = (rows.printed.astype(float) - rows.computed)[rows.verdict != "reproduced"]
weibull = ledger.rows(location="Table 6", alternative="W(2)", statistic="vasicek").iloc[0]
show.say(
    claims.finding(
        "conclusion",
        "The entropy tests are mostly far less powerful than printed",
        f"""
        Of the {len(rows)} powers in Tables 6 to 8, ours is lower in {sum(gap > 0)} and higher in {sum(gap < 0)}, beyond Monte Carlo error. Against a Weibull of shape 2,
        with 25 lives, Vasicek's test has {weibull.computed:.2f} where {weibull.printed} is printed. Of those {gap.size}, {sum(rows.verdict == "explained")} are obtained from the raw lives, with no fit, against the re-enacted critical values; {sum((rows.verdict == "explained") & (rows.printed == "1.0000"))} of these are
        1.0000, a weak match.
        Of the rest, {sum((rows.verdict == "differs") & rows.alternative.str.startswith("SN"))} are for the skew-normal alternatives.
        The paper's own conclusion ranks two other tests first, and we agree for the characteristic function and for Anderson–Darling unmodified.
        """,
        section="audits/darijani2019.ipynb#the-powers",
        claims=["power", "entropy"],
    )
)

# %% tags=["folded"]
mixed = lookup(study, reading="mixed", alternative="BS(1)", n=25, statistic="vasicek", window=2)
show.say(
    claims.finding(
        "result",
        "The critical values of Tables 1 to 5 belong to other tests",
        f"""
        They are obtained with the parameters known and the scores not standardised, and Table 5 with another statistic. Used as the paper
        states, they give Vasicek's 5% test the size {mixed}% (25 lives, window 2). Chapter 5 has tables that can be used.
        """,
        section="audits/darijani2019.ipynb#the-critical-values",
    )
)

# %% tags=["folded"]
ten = ledger.rows(location="Table 10")
show.say(
    claims.finding(
        "result",
        "Table 10, and the three-parameter estimates for the ozone, cannot be right as printed",
        f"""
        Of the table's {len(ten)} numbers, {sum(ten.impossible != "")} are impossible, alone or beside another in their row, and {sum((ten.verdict == "differs") & (ten.impossible == ""))} more are unexplained. The count takes tied readings to have been left tied. In either
        of the paper's families, the three estimates fit far worse than the two-parameter model that it contains.
        """,
        section="audits/darijani2019.ipynb#what-no-method-can-give",
    )
)

# %% tags=["folded"]
nine = ledger.rows(location="Table 9", quantity="statistic")
entropies, distances = nine[nine.statistic.isin(ENTROPIES)], nine[~nine.statistic.isin(ENTROPIES)]
assert set(distances.verdict) == {"reproduced"}
show.say(
    claims.finding(
        "result",
        "We cannot obtain Table 9's entropy statistics",
        f"""
        Its {len(distances)} distances are reproduced. Of its {len(entropies)} entropy statistics {sum(entropies.verdict == "differs")} differ from ours, which SciPy confirms from our fitted scores. We took the usual forms of two formulas that are garbled in our text. We
        cannot say why they differ.
        """,
        section="audits/darijani2019.ipynb#tables-9-and-10",
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "slip",
        "Probable misprints in the tables of power",
        """
        Table 6 has 0.0128 in a row of 0.9978s. One entry of Table 8 repeats its neighbour, and the lognormal row of Table 7 repeats Table 6's.
        """,
        section="audits/darijani2019.ipynb#the-powers",
    )
)


# %% tags=["folded"]
claims.save(notebook.root() / output)
