"""`audit.check`. The printed numbers come from SciPy, with each slip made by hand."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife import audit

CONTROLS, SUSTAINERS = fl.datasets.load("locomotives"), fl.datasets.load("sustainers")
Z = stats.norm.isf(0.025)


def heights(times, failed, alpha, median):
    life, at = stats.fatiguelife, (times, alpha, 0, median)  # to freeze it takes far longer
    return np.where(failed, life.logpdf(*at), life.logsf(*at)).sum()


def maximum(height, start):
    """The estimates, the log-likelihood there, and the inverse of its numerical Hessian."""
    options = {"xatol": 1e-9, "fatol": 1e-12, "maxiter": 5000}
    top = optimize.minimize(lambda p: -height(*p), start, method="Nelder-Mead", options=options)
    steps = np.diag(1e-4 * np.abs(top.x))
    corners = [(1, 1), (1, -1), (-1, 1), (-1, -1)]
    second = [
        [sum(i * j * height(*top.x + i * a + j * b) for i, j in corners) for a in steps]
        for b in steps
    ]
    return top.x, -top.fun, np.linalg.inv(-np.array(second) / 4 / np.outer(*[steps.sum(0)] * 2))


def by_scipy(times, failed=True):
    return maximum(lambda a, b: heights(times, failed, a, b), [0.5, np.median(times)])


def checked(rows, data, **options):
    table = [(q, s, v if isinstance(v, str) else f"{v:#.4g}") for q, s, v in rows]
    return audit.check(
        pd.DataFrame(table, columns=["quantity", "settings", "printed"]), data, **options
    )


(ALPHA, BETA), HEIGHT, COV = by_scipy(CONTROLS.times, CONTROLS.failed)
ERRORS, LOGS = np.sqrt(np.diag(COV)), np.log(CONTROLS.times[CONTROLS.failed]).sum()


def delta(function):
    gradient = optimize.approx_fprime(
        [ALPHA, BETA], lambda p: function(stats.fatiguelife(p[0], scale=p[1]))
    )
    return np.sqrt(gradient @ COV @ gradient)


def ratio(alpha):
    held = optimize.minimize_scalar(
        lambda b: -heights(CONTROLS.times, CONTROLS.failed, alpha, b), (150, 200)
    )
    return 2 * (HEIGHT + held.fun)


def test_right_numbers_of_a_censored_sample_are_reproduced():
    life = stats.fatiguelife(ALPHA, scale=BETA)
    rows = [
        ("alpha", "", ALPHA),
        ("beta", "", BETA),
        ("alpha_se", "", ERRORS[0]),
        ("Beta SE", "", ERRORS[1]),
        ("beta_low", "", BETA - Z * ERRORS[1]),
        ("beta upper", "method=wald_log", BETA * np.exp(Z * ERRORS[1] / BETA)),
        ("alpha_high", "level=0.9", ALPHA + stats.norm.isf(0.05) * ERRORS[0]),
        ("alpha_low", "side=one", ALPHA - stats.norm.isf(0.05) * ERRORS[0]),
        ("alpha_high", "method=profile", optimize.brentq(lambda a: ratio(a) - Z**2, ALPHA, 2)),
        ("quantile", "p=0.1", life.ppf(0.1)),
        ("quantile_se", "p=0.1", delta(lambda one: one.ppf(0.1))),
        ("survival_low", "time=80", life.sf(80) - Z * delta(lambda one: one.sf(80))),
        ("statistic", "tested=alpha hypothesis=0.6", ratio(0.6)),
        ("p-value", "tested=alpha hypothesis=0.6 method=lr", stats.chi2.sf(ratio(0.6), 1)),
        ("log-likelihood", "", HEIGHT),
        ("neg2_loglik", "", -2 * HEIGHT),
        ("AIC", "", 4 - 2 * HEIGHT),
        ("aicc", "", 4 - 2 * HEIGHT + 12 / 93),
        ("BIC", "", 2 * np.log(96) - 2 * HEIGHT),
        ("hqic", "", 4 * np.log(np.log(96)) - 2 * HEIGHT),
    ]
    assert checked(rows, CONTROLS).verdict.tolist() == ["reproduced"] * len(rows)


FAILURES = CONTROLS.times[CONTROLS.failed]


@pytest.mark.parametrize(
    ("quantity", "settings", "value", "slip"),
    [
        ("beta", "", by_scipy(FAILURES)[0][1], "Censored units omitted"),
        ("beta", "", by_scipy(CONTROLS.times)[0][1], "counted as failures"),
        ("alpha", "", "0.771", "Truncated"),
        ("alpha", "", "0.7716", "last digit wrong by one"),
        ("loglik", "", HEIGHT + 37 * np.log(2 * np.pi) / 2, ": log √(2π) for"),
        ("aic", "", 4 - 2 * (HEIGHT + 37 * np.log(8 * np.pi) / 2), ": log 2√(2π) for"),
        ("loglik", "", HEIGHT + LOGS, ": log t for"),
        ("loglik", "", HEIGHT + 1.5 * LOGS + 37 * np.log(8 * np.pi) / 2, "2√(2π) + 1.5 log t"),
        ("loglik", "", -HEIGHT, "criterion reversed"),
        ("aic", "", 2 - 2 * HEIGHT, "not counted"),
        ("bic", "", 2 * np.log(37) - 2 * HEIGHT, "failures used as the sample size"),
        ("beta_se", "", COV[1, 1], "variance"),
        ("beta_low", "", BETA * np.exp(-Z * ERRORS[1] / BETA), "log scale"),
        ("beta_low", "", BETA - stats.norm.isf(0.05) * ERRORS[1], "one-sided"),
        (
            "alpha_high",
            "",
            optimize.brentq(lambda a: ratio(a) - Z**2, ALPHA, 2),
            "profile likelihood",
        ),
        ("statistic", "tested=alpha hypothesis=0.6", (ALPHA - 0.6) ** 2 / COV[0, 0], "Wald test"),
        ("pvalue", "tested=alpha hypothesis=0.6", stats.chi2.sf(ratio(0.6), 1) / 2, "halved"),
    ],
)
def test_each_slip_is_named(quantity, settings, value, slip):
    (row,) = checked([(quantity, settings, value)], CONTROLS).itertuples()
    assert (row.verdict, slip in row.variant) == ("explained", True)
    assert abs(float(row.printed) - row.computed) > row.tolerance
    assert abs(float(row.printed) - row.variant_value) <= row.variant_tolerance


def test_statistics_of_fit_and_the_slips_of_a_complete_sample():
    lives = SUSTAINERS.times
    (alpha, beta), *_ = by_scipy(lives)
    cdf = stats.fatiguelife(alpha, scale=beta).cdf
    ks, scores = stats.kstest(lives, cdf), stats.zscore(stats.norm.ppf(cdf(lives)), ddof=1)
    modified = stats.cramervonmises(scores, "norm").statistic * 1.05
    null = stats.goodness_of_fit(stats.norm, scores, statistic="ad", rng=0)
    found = checked(
        [
            ("ks", "", ks.statistic),
            ("cvm", "", stats.cramervonmises(lives, cdf).statistic),
            ("cvm_modified", "", modified),
            ("ad_modified_pvalue", "replications=9999", null.pvalue),
            ("alpha_se", "information=expected", alpha / 20**0.5),
            ("cvm", "", modified),
            ("ks_pvalue", "", ks.pvalue),
            ("ks_pvalue", "", stats.kstest(lives, cdf, method="asymp").pvalue),
            ("beta", "", f"{np.sqrt(lives.mean() * stats.hmean(lives)):.3f}"),
        ],
        SUSTAINERS,
    )
    assert found.verdict.tolist() == 5 * ["reproduced"] + 4 * ["explained"]
    for row, slip in [(5, "modified statistics"), (6, "exact"), (7, "limiting"), (8, "moment")]:
        assert slip in found.variant[row]


def test_a_regression():
    motors, formula = fl.datasets.load("motorettes"), "hours ~ I(1000 / (273.2 + celsius))"
    x = 1000 / (273.2 + motors.celsius)

    def fitted(rows):
        return maximum(
            lambda a, b0, b1: heights(rows.hours, rows.failed, a, np.exp(b0 + b1 * x[rows.index])),
            [0.6, -14, 10],
        )

    (alpha, b0, b1), height, cov = fitted(motors)
    rows = [
        ("alpha", "", alpha),
        ("coefficient", "term=Intercept", b0),
        ("coefficient_se", "term='I(1000/(273.2+celsius))'", cov[2, 2] ** 0.5),
        ("coefficient_high", "term=b1", b1 + Z * cov[2, 2] ** 0.5),
        ("beta", "at=celsius=190", np.exp(b0 + b1 * 1000 / 463.2)),
        ("statistic", "tested=b1 method=wald", b1**2 / cov[2, 2]),
        ("aic", "", 6 - 2 * height),
        ("coefficient", "term=b1", b1 / np.log(10)),
        ("coefficient", "term=b1", fitted(motors[motors.failed])[0][2]),
        ("ks", "", "0.1"),
    ]
    found = checked(rows, motors, formula=formula)
    assert found.verdict.tolist() == 7 * ["reproduced"] + 2 * ["explained"] + ["not_checkable"]
    assert found.variant[7:9].tolist() == ["Logarithms taken to base 10", "Censored units omitted"]
    for quantity, settings in [("beta", ""), ("coefficient", "term=x"), ("beta", "at=celsius=hot")]:
        with pytest.raises(fl.DataError, match="row 0"):
            checked([(quantity, settings, "1")], motors, formula=formula)


@given(st.integers(2, 7), st.integers(-4, 4), st.floats(-6, 6))
def test_the_printed_digits_set_the_tolerance_in_any_unit(digits, units_out, power):
    right = fl.fit(SUSTAINERS).beta * 10**power
    mantissa, exponent = f"{right:.{digits}e}".split("e")
    printed = f"{float(mantissa) + units_out * 10.0**-digits:.{digits}f}e{exponent}"
    (row,) = checked([("beta", "", printed)], fl.Sample(SUSTAINERS.times * 10**power)).itertuples()
    assert (row.verdict == "reproduced") == (units_out == 0)
    assert row.tolerance == pytest.approx(10.0 ** (int(exponent) - digits) / 2)


def test_bounds_and_changed_outcomes():
    test, mice = "tested=alpha hypothesis=0.1", fl.datasets.load("mice")  # p = 0.0086
    found = checked([("pvalue", test, one) for one in ("< 0.01", "<.001", ">0.05", "0.0095")], mice)
    assert found.verdict.tolist() == ["reproduced", "differs", "explained", "differs"]
    assert found.conclusion_changes.tolist() == [False, False, True, False]


def test_a_slip_that_the_other_numbers_deny_is_called_chance():
    rows = [("beta", "", by_scipy(FAILURES)[0][1]), ("alpha", "", ALPHA), ("loglik", "", HEIGHT)]
    assert "matches 1 of them, so the match may be a coincidence" in checked(rows, CONTROLS).note[0]


def test_data_with_no_estimate_are_said_to_have_none(root):
    field = fl.read(root / "data/examples/field.txt")
    dropped = by_scipy(np.repeat(field.times, field.counts * field.failed))[0][1]
    found = checked([("beta", "", dropped), ("beta", "", "1234")], field)
    assert found.verdict.tolist() == ["explained", "differs"]
    assert found.computed.isna().all()
    assert found.note.str.contains("cannot be computed").all()


def test_numbers_that_have_lost_their_digits_are_refused():
    with pytest.raises(fl.DataError, match="dtype=str"):
        audit.check(pd.DataFrame({"quantity": ["alpha"], "printed": [0.10]}), SUSTAINERS)
