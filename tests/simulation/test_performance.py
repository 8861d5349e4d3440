"""The performance measures against closed forms, and their errors against repeated studies."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special, stats

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife.simulation import Performance, each

LABELS = ["method", "measure"]
NAN, INF = np.nan, np.inf


def measured(results, truth=0.0, **options):
    return Performance({"one": results}, truth, **options).summary().set_index("measure")


def t_method(samples, null=0.0):
    n, mean = samples.shape[1], samples.mean(axis=1)
    se = samples.std(axis=1, ddof=1) / np.sqrt(n)
    reach, pvalue = (
        special.stdtrit(n - 1, 0.975) * se,
        2 * special.stdtr(n - 1, -abs(mean - null) / se),
    )
    return {"estimate": mean, "se": se, "low": mean - reach, "high": mean + reach, "pvalue": pvalue}


def test_the_t_method_has_its_exact_measures_and_errors():
    """The mean of 8 normal values, which is 0.25 above the value that it is judged against."""
    size, n, sigma, shift, truth = 200_000, 8, 2.0, 0.25, 3.0
    samples = np.random.default_rng(1).normal(truth + shift, sigma, (size, n))
    found = measured(t_method(samples, null=2.0), truth)
    sd, df, t = sigma / np.sqrt(n), n - 1, stats.t.isf(0.025, n - 1)
    mse, widths = sd**2 + shift**2, stats.chi(df, scale=2 * t * sd / np.sqrt(df))
    mse_spread = np.sqrt(2 * sd**4 + 4 * shift**2 * sd**2)
    missed, tested = stats.nct(df, shift / sd), stats.nct(df, (truth + shift - 2.0) / sd)
    rates = {
        "coverage": missed.cdf(t) - missed.cdf(-t),
        "too high": missed.sf(t),
        "too low": missed.cdf(-t),
        "rejection rate": tested.sf(t) + tested.cdf(-t),
    }
    exact = {  # the value, and √size times the Monte Carlo error
        "bias": (shift, sd),
        "relative bias": (shift / truth, sd / truth),
        "median bias": (shift, sd * np.sqrt(np.pi / 2)),
        "empirical SE": (sd, sd / np.sqrt(2)),
        "MSE": (mse, mse_spread),
        "RMSE": (np.sqrt(mse), mse_spread / (2 * np.sqrt(mse))),
        "model SE": (sd, sd / np.sqrt(2 * df)),
        "SE ratio": (1.0, np.sqrt(1 / (2 * df) + 1 / 2)),
        "mean width": (widths.mean(), widths.std()),
        "median width": (widths.median(), 0.5 / widths.pdf(widths.median())),
        **{name: (p, np.sqrt(p * (1 - p))) for name, p in rates.items()},
    }
    assert set(found.index) == {*exact, "unbounded"}
    for name, (value, spread) in exact.items():
        error = spread / np.sqrt(size)
        assert found.estimate[name] == pytest.approx(value, abs=3.5 * error), name
        assert found.mcse[name] == pytest.approx(error, rel=0.12 if "median" in name else 0.03), (
            name
        )
    assert (set(found.failed), set(found.replications)) == ({0}, {size})


@pytest.mark.parametrize("significance", [0.01, 0.05])
def test_the_z_method_has_its_nominal_coverage_and_size(significance):
    z = np.random.default_rng(2).standard_normal(100_000)
    method = {"low": z - 1.96, "high": z + 1.96, "pvalue": 2 * special.ndtr(-abs(z))}
    found = measured(method, significance=significance)
    exact = {"coverage": 0.95, "too high": 0.025, "too low": 0.025, "rejection rate": significance}
    for name, value in exact.items():
        assert found.estimate[name] == pytest.approx(value, abs=3.5 * found.mcse[name])
    assert found.loc["mean width", ["estimate", "mcse"]].tolist() == pytest.approx([3.92, 0])


def test_each_error_is_the_spread_over_repeated_studies_of_skewed_data():
    """Here the normal-theory error of the empirical SE would be a quarter too small."""

    def replicate(rng, size, study):
        method = t_method(rng.exponential(size=(size, 4)), null=0.2)
        return Performance({"t": method}, truth=0.7)

    options = {"replications": 1000, "labels": LABELS, "progress": False, "threads": 1}
    results = simulation.run(replicate, simulation.grid({"study": range(500)}), **options)
    groups = results[results.measure != "unbounded"].groupby("measure")
    ratios = groups.mcse.mean() / groups.estimate.std()
    assert len(ratios) == 14
    assert ratios.between(0.89, 1.15).all(), ratios
    spread = groups.get_group("empirical SE").estimate
    assert spread.mean() / np.sqrt(2 * 999) < 0.85 * spread.std()


def test_each_measure_counts_the_samples_that_it_leaves_out():
    method = {
        "estimate": [1, 2, 6, INF, INF, NAN],
        "se": [3, 4, NAN, INF, NAN, NAN],
        "low": [0, 2, -INF, 0, NAN, 0],
        "high": [1, 3, 0.5, INF, 1, NAN],
        "pvalue": [0.05, 0.06, 0, 1, 1, NAN],
    }
    expected = {
        "bias": (2, 3),
        "median bias": (5, 1),
        "empirical SE": (7**0.5, 3),
        "MSE": (26 / 3, 3),
        "model SE": (12.5**0.5, 4),
        "SE ratio": (5, 4),
        "coverage": (0.5, 2),
        "too high": (0.25, 2),
        "too low": (0.25, 2),
        "mean width": (INF, 2),
        "unbounded": (0.5, 2),
        "rejection rate": (0.4, 1),
    }
    found = measured(method, truth=1)
    for name, pair in expected.items():
        assert (found.estimate[name], found.failed[name]) == pytest.approx(pair), name
    assert np.isnan(found.mcse["mean width"])


def test_a_few_unbounded_intervals_leave_the_median_width_finite():
    found = measured({"low": np.zeros(101), "high": [*range(1, 100), INF, INF]})
    assert (found.estimate["median width"], found.estimate["mean width"]) == (51, INF)
    assert 0 < found.mcse["median width"] < INF


def test_one_bound_has_coverage_and_no_width():
    found = measured({"low": [-1, -2, 0, 1]})
    assert found.estimate.to_dict() == {"coverage": 0.75, "too high": 0.25, "too low": 0}


def test_one_sample_has_estimates_and_no_errors():
    found = measured(np.array([3.0, NAN]), truth=1)
    assert found.estimate["RMSE"] == 2
    assert np.isnan([found.estimate["empirical SE"], *found.mcse]).all()


@pytest.mark.parametrize("nothing", [np.full(3, NAN), [None] * 3, [NAN] * 3])
def test_a_method_with_no_results_keeps_its_rows(nothing):
    found = measured(nothing)
    assert (set(found.failed), found.estimate.isna().all()) == ({3}, True)


def test_every_form_of_the_same_results_gives_the_same_summary():
    arrays = t_method(np.random.default_rng(0).normal(size=(20, 5)))
    for values in arrays.values():
        values[3] = NAN
    frame = pd.DataFrame(arrays)
    records = frame.to_dict("records")
    forms = [frame.assign(seed=1), records, list(frame.itertuples()), frame.to_dict("list")]
    forms += [[*records[:3], gap, *records[4:]] for gap in (None, NAN, ValueError())]
    forms += [{name: np.ma.masked_invalid(values) for name, values in arrays.items()}]
    for form in forms:
        pd.testing.assert_frame_equal(measured(form), measured(arrays))


def test_the_librarys_results_plug_in_singly_or_in_bulk():
    times, _ = simulation.draw(fl.BirnbaumSaunders(0.5), 30, 8)
    times[4] = 1.0  # fit() raises for this sample
    fits, truth = fl.fit_many(times), {"alpha": 0.5, "beta": 1.0}
    pairs = [
        (fits, fl.fit, truth),
        (fits.estimate("ng"), lambda t: fl.fit(t).estimate("ng"), truth),
        (fits.interval("beta"), lambda t: fl.fit(t).interval("beta", method="profile"), 1.0),
        (fits.test(beta=1), lambda t: fl.fit(t).test(beta=1, method="lr"), None),
    ]
    for bulk, function, true in pairs:
        found = Performance({"bulk": bulk, "each": each(function, times)}, true).summary()
        keys = list(found.columns[1:-4])
        both = found.pivot(index=keys, columns="method", values="estimate").dropna()
        assert len(both) == (found.method == "each").sum() > 0
        np.testing.assert_allclose(both["bulk"], both["each"], atol=1e-7)
        assert set(found.failed) == {1}


def test_each_parameter_is_judged_against_its_own_truth():
    methods = {"both": [{"a": 1, "b": {"estimate": 20}}] * 2, "one": {"b": np.array([13, 13])}}
    found = Performance(methods, {"a": 0, "b": 10}).summary().query("measure == 'bias'")
    rows = found[["method", "parameter", "estimate"]].to_numpy().tolist()
    assert rows == [["both", "a", 1], ["both", "b", 10], ["one", "b", 3]]


def test_a_function_cannot_change_the_samples_of_the_next_method():
    times, flags = np.array([[3.0, 1, 2]]), np.array([[True, False, True]])
    assert each(lambda t, f: t.sort() or t[f].sum(), times, flags) == [4]
    assert times.tolist() == [[3, 1, 2]]


def sometimes(sample):
    if sample[0] > 1:
        raise ArithmeticError("no convergence")
    return {"estimate": sample.mean(), "low": sample.min(), "high": sample.max()}


def compare(rng, size, n, function=sometimes):
    samples = rng.normal(size=(size, n))
    return Performance({"mine": each(function, samples), "t": t_method(samples)}, truth=0)


@pytest.mark.parametrize("batch", [1, 7, 500])
def test_a_study_gives_the_summary_of_all_its_samples_whatever_the_batch(batch, tmp_path):
    """With a batch of 1, the method fails on every sample of some batches."""
    drawn = []

    def replicate(rng, size, n):
        drawn.append(rng.normal(size=(size, n)))
        return Performance({"mine": each(sometimes, drawn[-1]), "t": t_method(drawn[-1])}, 0)

    options = {"labels": LABELS, "batch": batch, "progress": False, "output": tmp_path / "a.csv"}
    results = simulation.run(replicate, [{"n": 4}], replications=60, **options)
    samples = np.vstack(drawn)
    whole = Performance({"mine": each(sometimes, samples), "t": t_method(samples)}, 0).summary()
    pd.testing.assert_frame_equal(results.drop(columns="n"), whole)
    failures = results.groupby("method").failed.agg(set).to_dict()
    assert failures == {"mine": {(samples[:, 0] > 1).sum()}, "t": {0}}
    assert failures["mine"] != {0}


def test_a_function_that_always_fails_is_an_error_with_its_cause():
    def broken(sample):
        return sample.avrage()

    message = "'mine' failed on all 9 samples.*AttributeError.*avrage"
    options = {"replications": 9, "batch": 4, "labels": LABELS, "progress": False}
    calls = [
        compare(np.random.default_rng(0), 9, 3, broken).summary,
        Performance({"mine": {"pvalue": each(broken, np.ones((9, 2)))}}).summary,
        lambda: simulation.run(lambda *a, n: compare(*a, n, broken), [{"n": 3}], **options),
    ]
    for call in calls:
        with pytest.raises(fl.DataError, match=message) as raised:
            call()
        assert isinstance(raised.value.__cause__, AttributeError)
    assert "{'n': 3}" in str(raised.value)


@pytest.mark.parametrize(
    ("methods", "truth", "message"),
    [
        ([1, 2], 0, "must map each method's name"),
        ({"a": [1, 2]}, None, "give truth="),
        ({"a": [1, 2]}, NAN, "truth must be a finite number"),
        ({"a": [1, 2], "b": [1]}, 0, "different numbers of samples"),
        ({"a": []}, 0, "at least one sample"),
        ({"a": np.ones((3, 2))}, 0, "one number for each sample"),
        ({"a": [(1, 2)]}, 0, "'a', a tuple does not say what its numbers are"),
        ({"a": {"p_value": [0.1]}}, 0, "'p_value' is not one of"),
        ({"a": {"pvalue": [0.1, 1.2]}}, 0, r"pvalue\[1\] is 1.2"),
        ({"a": {"se": [-1]}}, 0, "cannot be negative"),
        ({"a": {"low": [2], "high": [1]}}, 0, "above the upper bound"),
        ({"a": {"low": [2], "high": [3, 4]}}, 0, "different lengths"),
        ({"a": np.ones(2)}, {"alpha": 1, "beta": 1}, "does not say which"),
        ({"a": [fl.Estimate(1.0, 2.0, "ml")]}, 1, "truth={'alpha'"),
    ],
)
def test_results_that_cannot_be_judged_are_refused(methods, truth, message):
    with pytest.raises(fl.DataError, match=message):
        Performance(methods, truth)


@pytest.mark.parametrize(
    ("replicate", "labels", "message"),
    [
        (compare, ["quantity"], r"give labels=\['method', 'measure'\]"),
        (lambda rng, size, n: compare(rng, 2, n), LABELS, "each of the 5 replications"),
        (
            lambda rng, size, n: Performance({"a": np.ones(size)}, rng.random()),
            LABELS,
            "same truth",
        ),
    ],
)
def test_a_study_that_misuses_it_is_refused(replicate, labels, message):
    with pytest.raises(fl.DataError, match=message):
        simulation.run(
            replicate, [{"n": 3}], replications=10, batch=5, labels=labels, progress=False
        )


NUMBERS = st.integers(-1000, 1000).map(lambda k: k / 8)


@given(st.lists(st.tuples(NUMBERS, NUMBERS), min_size=2, max_size=30), NUMBERS, st.integers(0, 5))
def test_the_measures_obey_their_identities_and_ignore_missing_samples(pairs, truth, missing):
    low, high = np.sort(pairs).T
    method = {"estimate": low, "low": low, "high": high}
    found = measured(method, truth)
    value, n = found.estimate, len(pairs)
    assert value["MSE"] == pytest.approx(
        value["bias"] ** 2 + value["empirical SE"] ** 2 * (1 - 1 / n)
    )
    assert value["coverage"] + value["too high"] + value["too low"] == pytest.approx(1)
    padded = measured({k: np.r_[[NAN] * missing, v[::-1]] for k, v in method.items()}, truth)
    np.testing.assert_allclose(padded[["estimate", "mcse"]], found[["estimate", "mcse"]], atol=1e-6)
    assert set(padded.failed) == {missing}


@given(st.lists(NUMBERS, min_size=2, max_size=30), NUMBERS, st.sampled_from([0.25, 2.0, 1024.0]))
def test_the_measures_follow_a_change_of_units(values, shift, scale):
    names = ["bias", "median bias", "empirical SE", "RMSE"]
    before = measured(np.array(values), 1.0).loc[names, ["estimate", "mcse"]]
    after = measured(scale * np.array(values) + shift, scale + shift).loc[names, before.columns]
    np.testing.assert_allclose(after / scale, before, atol=1e-6)
