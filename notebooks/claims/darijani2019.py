# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Claims of Darijani, Zakerzadeh and Torabi (2019)
#
# We compare the paper's conclusions with
# [our study of the power of its goodness-of-fit tests](../simulations/fit_power.ipynb). Powers are
# for 5% tests, with critical values that give the correct size. We write $\alpha$ for the shape,
# which the paper calls $\gamma$. The *entropy tests* are the five that are based on estimators of
# entropy.
#
# The claims are paraphrased, and each is
# [judged by a fixed rule](../07_audit.ipynb#how-a-claim-is-judged). A figure after ± is a Monte
# Carlo standard error.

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
    """Whether a size is within a quarter of the nominal 5%."""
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
        "Once the lifetimes are transformed to normal scores, ordinary tests of normality can "
        "be used, with no bootstrap.",
        f"""
        For n = 25, the 5% Anderson–Darling test of normality has a size of
        {small["ad_modified", 0.5]}% at α = 0.5 and {small["ad_modified", 1]}% at α = 1, but
        {small["ad_modified", 2]}% at α = 2 and {small["ad_modified", 4]}% at α = 4. At the same
        four shapes, the sizes of Vasicek's entropy test are
        {", ".join(f"{small['vasicek', a].value:.1f}%" for a in (0.5, 1, 2, 4))}. The tests are
        therefore accurate for small shapes and conservative for large ones. The paper simulates
        only α = 1. As its Section 5 prescribes, we computed the Anderson–Darling statistic from
        standardised scores.
        """,
        map(near_five, small.values()),
        shortfall="material",
    )
)

# %% tags=["folded"]
large = sizes_as_normality_tests(200)
show.say(
    claims.judge(
        "limit",
        "Section 8",
        "Each test statistic converges quickly to a limiting null distribution that does not "
        "depend on the shape.",
        f"""
        Even for n = 200, the 5% Anderson–Darling test of normality has a size of
        {large["ad_modified", 0.5]}% at α = 0.5 but {large["ad_modified", 4]}% at α = 4. The sizes
        of Vasicek's entropy test are {large["vasicek", 0.5]}% and {large["vasicek", 4]}%.
        """,
        map(near_five, large.values()),
        shortfall="material",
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
        "The same tests of normality can be used for the three-parameter families.",
        f"""
        We simulated samples of 50 from the two-parameter distribution with α = 0.5. The 5%
        Anderson–Darling test has a size of {extended["power", 0.25]}% when the power family (the
        paper's GBS2) is fitted with κ fixed at 0.25. When all three parameters of Owen's family
        (GBS1) are estimated, its size is {extended["owen", None]}%, so it rejects too seldom.
        """,
        map(near_five, extended.values()),
        shortfall="material",
    )
)


# %% tags=["folded"]
def sizes_by_estimator(alpha):
    """The size (%) of two tests for n = 25, with the critical values for maximum likelihood."""
    times = fl.BirnbaumSaunders(alpha).sample((2, 20_000, 25), rng=np.random.default_rng(1969))

    def statistics(lives, median):
        ratio = lives / median[:, None]
        z = (ratio - 1) / np.sqrt(ratio)
        z /= np.sqrt(np.mean(z**2, axis=1, keepdims=True))
        entropy, distance = fl.simulation.score_statistics(z, [("vasicek", 5), ("ad", None)]).T
        return {"vasicek": -entropy, "ad": distance}

    null, lives = statistics(times[0], fl.fit_many(times[0]).beta), times[1]
    medians = {
        "moments": np.sqrt(lives.mean(axis=1) / (1 / lives).mean(axis=1)),
        "median": np.median(lives, axis=1),
    }
    for estimator, median in medians.items():
        for name, values in statistics(lives, median).items():
            cut, error = fl.simulation.quantile(null[name], 0.95)
            size = Simulated(*fl.simulation.power(values - cut, error), values.size)
            yield (estimator, name, alpha), size.scaled(100)


by_estimator = dict([*sizes_by_estimator(1), *sizes_by_estimator(2)])
by_moments = [size.value for key, size in by_estimator.items() if key[0] == "moments"]
show.say(
    claims.judge(
        "estimator",
        "Section 5",
        "The results hardly depend on whether the parameters are estimated by maximum likelihood, "
        "by modified moments or from the sample median.",
        f"""
        The paper prints no results for the last two. We ran Vasicek's test and the Anderson–Darling
        test with each, for n = 25 and α = 1 and 2, using the 5% critical values for maximum
        likelihood. With modified moments the sizes range from {min(by_moments):.1f}% to
        {max(by_moments):.1f}%. With the sample median, Vasicek's test has a size of
        {by_estimator["median", "vasicek", 1]}% at α = 1, which is the only shape that the paper
        simulates, but {by_estimator["median", "vasicek", 2]}% at α = 2. The Anderson–Darling test of
        Section 4 then has a size of {by_estimator["median", "ad", 1]}% even at α = 1. The sample
        median therefore needs critical values of its own. Exercise 5.7 repeats this experiment with
        other random numbers.
        """,
        map(near_five, by_estimator.values()),
        shortfall="material",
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
        For n = 25, the best of the twelve tests that we simulated has a power above 50% against
        {good.count(True)} of the paper's {len(good)} alternatives. Against the lognormal
        distribution its power is {top["LN(1)"]}%. Of the {len(six)} powers of entropy tests in
        Table 6, {sum(six.printed.astype(float) > 0.5)} are printed as above 50%, and we find
        {sum(six.computed > 0.5)}.
        """,
        good,
        shortfall="material",
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "ranking",
        "Section 8",
        "The Anderson–Darling test and Meintanis's test, which is based on the empirical "
        "characteristic function, are the most powerful.",
        f"""
        For n = 50, averaged over the paper's alternatives, their powers are {power("ad")}% and
        {power("meintanis")}%. The best entropy test has {best(ENTROPIES)}%, and the better of the
        Kolmogorov–Smirnov and Cramér–von Mises tests has {best(["ks", "cvm"])}%. We used the
        Anderson–Darling statistic of Section 4. Its modified form, which Section 5 prescribes and
        the data examples use, first standardises the normal scores by their sample mean and
        standard deviation. That lowers its power to {power("ad_modified")}%, and for n = 25 it has
        {power("ad_modified", 25)}% against {best(ENTROPIES, 25)}% for the best entropy test. The
        ranking therefore holds only for the unmodified form. We chose the weight η = 1 for
        Meintanis's test. The paper prints no table to support this claim.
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
        The paper infers this from the p-values for two data sets, which cannot rank tests. For n =
        50 and a window of √n, the mean powers of the five entropy tests range from
        {min(power(name) for name in ENTROPIES)}% to {best(ENTROPIES)}%. The three modified tests
        beside them in Tables 9 and 10 have {power("ks_modified")}% (Kolmogorov–Smirnov),
        {power("cvm_modified")}% (Cramér–von Mises) and {power("ad_modified")}% (Anderson–Darling).
        Only the best entropy tests are more powerful than some of these, and Meintanis's test, at
        {power("meintanis")}%, is more powerful than all five. For n = 25 the best entropy test, at
        {best(ENTROPIES, 25)}%, is more powerful than all three modified tests, of which the best
        has {best(MODIFIED, 25)}%.
        """,
        [
            power(one).minus(power(other)).exceeds(0)
            for one in ENTROPIES
            for other in [*MODIFIED, "meintanis"]
        ],
        shortfall="material",
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "proposed",
        "Section 6",
        "The proposed test is more powerful than the other entropy tests.",
        f"""
        We take the proposed test to be the one based on Alizadeh Noughabi's estimator, as in
        Section 5, although Section 6 also lists that test among its competitors. For n = 50 its
        mean power is {power("alizadeh")}%, and the best of the other four has
        {best(ENTROPIES[:4])}%.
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
        Owen's three-parameter family raises the log-likelihood by {gains["coupons_21kpsi"]:.1f} for
        the aluminium coupons and by {gains["ozone"]:.1f} for the ozone concentrations. If the
        observations are independent, a likelihood ratio test at the 5% level requires an increase
        of {needed:.1f}.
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
        "The daily ozone concentrations can be treated as uncorrelated.",
        f"""
        The paper states this as an assumption. The correlation between successive observations is
        {lagged(ozone.times):.2f}, whereas for independent data it would usually lie within
        {1.96 / ozone.n**0.5:.2f} of zero. The dependence matters little here. The Anderson–Darling
        p-value for the two-parameter model is {pvalues[0]} if the observations are independent, and
        {pvalues[1]} if their normal scores follow a first-order autoregression.
        """,
        [abs(lagged(ozone.times)) < stats.norm.isf(0.005) / ozone.n**0.5],
        shortfall="minor",
    )
)

# %% [markdown]
# ## The findings
#
# These are the discrepancies found by
# [the audit of the paper's numbers](../audits/darijani2019.ipynb).


# %% tags=["folded"]
def missed(**where):
    """The ids of the selected numbers that the stated method does not give."""
    return ledger.rows(**where).query("verdict != 'reproduced'").id.tolist()


# %% tags=["folded"]
rows = ledger.rows(quantity="power")
gap = (rows.printed.astype(float) - rows.computed)[rows.verdict != "reproduced"]
weibull = ledger.rows(location="Table 6", alternative="W(2)", statistic="vasicek").iloc[0]
show.say(
    claims.finding(
        "conclusion",
        "The goodness-of-fit tests based on entropy are mostly far less powerful than reported",
        f"""
        Of the {len(rows)} powers in Tables 6 to 8, ours is lower in {sum(gap > 0)} cases and higher
        in {sum(gap < 0)}, by more than Monte Carlo error. For example, against a Weibull
        distribution of shape 2 with n = 25, Vasicek's test has a power of {weibull.computed:.2f}
        where {weibull.printed} is printed. We obtain {sum(rows.verdict == "explained")} of these
        {gap.size} powers by computing the statistic from the untransformed lifetimes, with no model
        fitted, and using critical values like those printed in Tables 1 to 5. However,
        {sum((rows.verdict == "explained") & (rows.printed == "1.0000"))} of those are 1.0000, which
        is easy to match. Of the {sum(rows.verdict == "differs")} powers that we do not obtain,
        {sum((rows.verdict == "differs") & rows.alternative.str.startswith("SN"))} are for the
        skew-normal alternatives. The paper's final section ranks the Anderson–Darling and Meintanis
        tests first, and we agree, provided that the Anderson–Darling statistic is the unmodified
        one.
        """,
        section="audits/darijani2019.ipynb#the-powers",
        claims=["power", "entropy"],
        numbers=missed(quantity="power"),
    )
)

# %% tags=["folded"]
mixed = lookup(study, reading="mixed", alternative="BS(1)", n=25, statistic="vasicek", window=2)
show.say(
    claims.finding(
        "result",
        "The tables of critical values do not apply to the entropy tests that the paper describes",
        f"""
        The tests estimate the parameters, transform the lifetimes to normal scores and standardise
        them. We obtain the critical values of Tables 1 to 5 by using the true parameters and not
        standardising, and Table 5 also needs a different estimator of entropy. With the printed
        critical values the tests are very conservative: Vasicek's 5% test has a size of {mixed}%
        for n = 25 and a window of 2. Chapter 5 gives critical values that can be used.
        """,
        section="audits/darijani2019.ipynb#the-critical-values",
        numbers=missed(quantity="critical value"),
    )
)

# %% tags=["folded"]
ten = ledger.rows(location="Table 10")
show.say(
    claims.finding(
        "result",
        "The test statistics and three-parameter estimates for the ozone data cannot all be "
        "right as printed",
        f"""
        Of the {len(ten)} goodness-of-fit statistics and p-values in Table 10,
        {sum(ten.impossible != "")} are impossible, either because of ties in the data or because
        they contradict another number in the table. We assume that the authors did not break the
        ties. Another {sum((ten.verdict == "differs") & (ten.impossible == ""))} are unexplained. In
        either of the paper's three-parameter families, the estimates in Section 7.2 fit far worse
        than the two-parameter model, which is a special case, so they cannot be maximum likelihood
        estimates.
        """,
        section="audits/darijani2019.ipynb#impossible-values",
        numbers=missed(data="ozone"),
    )
)

# %% tags=["folded"]
nine = ledger.rows(location="Table 9", quantity="statistic")
entropies, distances = nine[nine.statistic.isin(ENTROPIES)], nine[~nine.statistic.isin(ENTROPIES)]
assert set(distances.verdict) == {"reproduced"}
show.say(
    claims.finding(
        "result",
        "We could not reproduce most of the entropy statistics for the aluminium coupons",
        f"""
        Of the {len(entropies)} entropy statistics in Table 9, {sum(entropies.verdict == "differs")}
        differ from ours, and we do not know why. SciPy, given our normal scores, confirms our
        values. Three of the formulas are faulty in our copy of the paper, and we used their standard
        forms. The table's {len(distances)} Anderson–Darling, Cramér–von Mises and
        Kolmogorov–Smirnov statistics are all reproduced.
        """,
        section="audits/darijani2019.ipynb#tables-9-and-10",
        numbers=missed(location="Table 9", quantity="statistic"),
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "slip",
        "The tables of power contain three probable misprints",
        """
        In Table 6, the row for the half-normal alternative has 0.0128 where every other entry is
        0.9978. In Table 8, one entry for the Weibull alternative W(1) repeats its neighbour. The
        lognormal row of Table 7 is identical to that of Table 6, although the sample is twice as
        large.
        """,
        section="audits/darijani2019.ipynb#the-powers",
        numbers=missed(location="Table 6", alternative="HN", statistic="van_es")
        + missed(location="Table 8", alternative="W(1)", statistic="correa")
        + missed(location="Table 7", alternative="LN(1)"),
    )
)


# %% tags=["folded"]
claims.save(notebook.root() / output)
