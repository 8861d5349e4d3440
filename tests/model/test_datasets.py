import pytest

import fatiguelife as fl


# Estimates from independent software, on independently transcribed copies of the data.
@pytest.mark.parametrize(
    ("name", "n", "failures", "scheme", "alpha", "beta"),
    [
        ("coupons_31kpsi", 101, 101, "complete", 0.170385, 131.8188),
        ("coupons_21kpsi", 101, 101, "complete", 0.310321, 1336.369),
        ("sustainers", 10, 10, "complete", 0.282489, 212.0491),
        ("mice", 10, 7, "type2", 0.183307, 55.2512),
        ("locomotives", 96, 37, "type1", 0.771521, 170.3583),
        ("ozone", 116, 116, "complete", 0.982306, 28.0234),
    ],
)
def test_check_values(name, n, failures, scheme, alpha, beta):
    sample = fl.datasets.load(name)
    fit = fl.fit(sample)
    assert (sample.n, sample.failures, sample.scheme) == (n, failures, scheme)
    assert fit.alpha == pytest.approx(alpha, abs=1e-6)
    assert fit.beta == pytest.approx(beta, rel=2e-6)


def test_the_motorettes_keep_their_covariate():
    failures = fl.datasets.load("motorettes").groupby("celsius").failed.sum()
    assert failures.to_dict() == {150: 0, 170: 7, 190: 5, 220: 5}


def test_every_file_has_provenance(root):
    assert {path.stem for path in root.glob("data/lifetimes/*.csv")} == set(fl.datasets.names())
    for name in fl.datasets.names():
        assert fl.datasets.provenance(name).time in fl.datasets.frame(name)


def test_an_unknown_name_lists_the_known():
    with pytest.raises(fl.DataError, match="'mice'"):
        fl.datasets.load("../mouse")
