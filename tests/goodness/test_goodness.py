import numpy as np
import pytest
from hypothesis import assume, given, settings
from scipy import integrate, optimize, stats

import fatiguelife as fl
from fatiguelife._goodness import statistics
from reference import samples

COUPONS = fl.datasets.load("coupons_21kpsi")
TIMES = fl.BirnbaumSaunders(0.8).sample(30)
LIFE = fl.fit(TIMES).distribution
Z = np.sort(stats.zscore(stats.norm.ppf(LIFE.cdf(TIMES)), ddof=1))


def statistic(sample, name, **options):
    return fl.goodness_of_fit(sample, name, resamples=1, **options).statistic


def anderson_darling(u):
    odd = 2 * np.arange(1, u.size + 1) - 1
    return -u.size - np.mean(odd * (np.log(u) + np.log1p(-u[::-1])))


def test_distances_against_scipy_and_the_textbook_sum():
    assert statistic(TIMES, "ks") == pytest.approx(stats.kstest(TIMES, LIFE.cdf).statistic)
    assert statistic(TIMES, "cvm") == pytest.approx(stats.cramervonmises(TIMES, LIFE.cdf).statistic)
    assert statistic(TIMES, "ad") == pytest.approx(anderson_darling(LIFE.cdf(np.sort(TIMES))))
    modified = [
        stats.kstest(Z, "norm").statistic * (30**0.5 - 0.01 + 0.85 / 30**0.5),
        stats.cramervonmises(Z, "norm").statistic * (1 + 0.5 / 30),
        anderson_darling(stats.norm.cdf(Z)) * (1 + 0.75 / 30 + 2.25 / 900),
    ]
    assert [statistic(TIMES, f"{name}_modified") for name in statistics.DISTANCES] == pytest.approx(
        modified
    )


def test_meintanis_against_its_closed_form():
    pairs = np.exp(-(np.subtract.outer(Z, Z) ** 2) / 4).sum() / 30 * np.pi**0.5
    exact = pairs + 30 * (np.pi / 2) ** 0.5 - 2 * (2 * np.pi / 3) ** 0.5 * np.exp(-Z * Z / 6).sum()
    assert statistic(TIMES, "meintanis") == pytest.approx(exact, rel=1e-10)


@pytest.mark.parametrize("window", [1, 4, 14])
@pytest.mark.parametrize("name", statistics.ENTROPIES)
def test_entropies_against_scipy(name, window):
    if name == "alizadeh":
        density = stats.gaussian_kde(Z, 1.06 * 30**-0.2)(Z)
        ends = [density[np.clip(np.arange(30) + shift, 0, 29)] for shift in (-window, window)]
        entropy = -np.log(np.mean(ends, axis=0)).mean()
    else:
        entropy = stats.differential_entropy(Z, window_length=window, method=name.replace("_", " "))
    assert statistic(TIMES, name, window=window) == pytest.approx(
        np.exp(entropy - stats.norm.entropy())
    )


@settings(max_examples=25)
@given(samples(("type1", "type2", "right"), alphas=(-1.5, 0.3), smallest=8))
def test_censored_distances_against_quadrature_of_scipys_kaplan_meier(sample):
    assume(sample.failures >= 3 and sample.n <= 60)
    try:
        life = fl.fit(sample).distribution
    except fl.NoEstimateError:
        assume(False)
    u, failed = (np.repeat(a, sample.counts) for a in (life.cdf(sample.times), sample.failed))
    steps = stats.ecdf(stats.CensoredData.right_censored(u, ~failed)).cdf
    edges = np.unique([0, *u, 1 if steps.evaluate(1) == 1 else 0])
    pieces = list(zip(edges[:-1], edges[1:], steps.evaluate(edges[:-1]), strict=True))

    def integral(weight):
        return sample.n * sum(
            integrate.quad(lambda x, f=f: (f - x) ** 2 * weight(x), a, b)[0] for a, b, f in pieces
        )

    largest = max(np.abs(steps.evaluate(edges) - edges).max(), *(abs(f - b) for _, b, f in pieces))
    assert statistic(sample, "ks") == pytest.approx(largest)
    assert statistic(sample, "cvm") == pytest.approx(integral(lambda x: 1))
    assert statistic(sample, "ad") == pytest.approx(integral(lambda x: 1 / x / (1 - x)), rel=1e-5)


@pytest.mark.parametrize("family", [None, "owen", "power"])
@pytest.mark.parametrize("name", statistics.NAMES)
def test_units_order_and_pooling_change_nothing(name, family):
    distinct, counts = np.unique(COUPONS.times, return_counts=True)
    pooled = fl.Sample(distinct[::-1] * 1e-7, counts=counts[::-1])
    one, other = (
        fl.goodness_of_fit(s, name, family=family, resamples=39) for s in (COUPONS, pooled)
    )
    assert (other.statistic, other.pvalue) == pytest.approx((one.statistic, one.pvalue), rel=1e-5)


@pytest.mark.parametrize("name", ["ad", "vasicek"])
def test_the_p_value_against_a_plain_bootstrap(name):
    times = LIFE.sample((20_000, 30), rng=5)
    fits = fl.fit_many(times)
    scores = (
        (times - fits.beta[:, None]) / np.sqrt(times * fits.beta[:, None]) / fits.alpha[:, None]
    )
    simulated = statistics.of_scores(scores, [(name, 5)])
    found = fl.goodness_of_fit(TIMES, name)
    beyond = simulated >= found.statistic if name == "ad" else simulated <= found.statistic
    assert found.pvalue == pytest.approx(beyond.mean(), abs=5 * found.mcse)


def test_ties_widen_the_default_window_and_refuse_a_narrow_one():
    rounded = np.round(fl.BirnbaumSaunders(0.3, 10).sample(100))
    with pytest.warns(fl.DataWarning):
        found = fl.goodness_of_fit(rounded, "van_es", resamples=19)
    assert f"window {np.unique(rounded, return_counts=True)[1].max()};" in found.note
    assert found.statistic > 0
    for name in ("vasicek", "ebrahimi", "van_es", "correa"):
        with pytest.raises(fl.DataError, match="tied times"):
            statistic(rounded, name, window=2)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("mice", {"statistic": "vasicek"}, "complete sample.*'ad'"),
        ("mice", {"family": "owen"}, "complete sample"),
        ("ozone", {"statistic": "chi"}, "statistic must be"),
        ("ozone", {"window": 3}, "only to the entropy statistics"),
        ("ozone", {"statistic": "correa", "window": 60}, "at most half"),
        ("ozone", {"kappa": 0.3}, "choose one"),
    ],
)
def test_refusals(data, options, message):
    with pytest.raises(fl.DataError, match=message):
        fl.goodness_of_fit(fl.datasets.load(data), **options)


@pytest.mark.parametrize(
    "truth",
    [
        fl.OwenBirnbaumSaunders(0.6, 1, 0.2),
        fl.OwenBirnbaumSaunders(2, 1, 0.7),
        fl.PowerBirnbaumSaunders(2, 1, 1.5),
        fl.PowerBirnbaumSaunders(1, 1, 0.4),
    ],
    ids=repr,
)
def test_generalised_fits_against_a_slow_maximiser(truth):
    times, family = truth.sample(300), type(truth)
    found = fl.fit_generalised(times, "owen" if family is fl.OwenBirnbaumSaunders else "power")
    slow = optimize.minimize(
        lambda p: -family(*p).logpdf(times).sum(),
        [truth.alpha, truth.beta, truth.kappa],
        method="Nelder-Mead",
        tol=1e-9,
    )
    assert found.loglik == pytest.approx(found.distribution.logpdf(times).sum())
    assert found.loglik == pytest.approx(-slow.fun, abs=1e-7)
    assert (found.alpha, found.beta, found.kappa) == pytest.approx(slow.x, rel=1e-3)


@pytest.mark.parametrize("family", ["owen", "power"])
def test_kappa_one_half_is_the_two_parameter_fit(family):
    found, plain = fl.fit_generalised(COUPONS, family, kappa=0.5), fl.fit(COUPONS)
    assert (found.alpha, found.beta, found.loglik) == pytest.approx(
        (plain.alpha, plain.beta, plain.loglik)
    )


def test_boundaries_are_reported():
    limit = fl.fit_generalised(COUPONS, "power")
    assert (limit.kappa, "lognormal" in limit.note) == (0, True)
    lognormal = stats.lognorm(*stats.lognorm.fit(COUPONS.times, floc=0))
    assert limit.loglik == pytest.approx(lognormal.logpdf(COUPONS.times).sum())
    left_skewed = 20 - np.random.default_rng(0).exponential(size=80)
    assert "tends to 0" in fl.fit_generalised(left_skewed, "owen").note
    assert "tends to 1" in fl.fit_generalised(1 / left_skewed, "owen").note
    assert fl.goodness_of_fit(left_skewed, family="owen", resamples=199).pvalue < 0.05
