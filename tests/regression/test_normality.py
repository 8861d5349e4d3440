import numpy as np
import pandas as pd
import pytest
from scipy import integrate, special, stats

import fatiguelife as fl
from fatiguelife._general import smooth_test

X = np.repeat([0.0, 1.0, 2.0], 14)


@pytest.mark.parametrize("degree", [3, 4])
@pytest.mark.parametrize(
    ("low", "high"), [(-np.inf, -1.2), (-0.5, 2), (1.2, np.inf), (7, np.inf), (0.3, 0.3 + 1e-9)]
)
def test_a_censored_score_gives_the_polynomials_mean(degree, low, high):
    def integral(k):
        def weighted(z):
            return special.eval_hermitenorm(k, z) * stats.norm.pdf(z)

        return integrate.quad(weighted, low, high, epsabs=1e-10 * stats.norm.sf(low))[0]

    found = smooth_test.mean_between(degree, np.array([low], float), np.array([high], float))
    assert found.item() == pytest.approx(integral(degree) / integral(0), rel=1e-6)


def pvalue(lives, kind, seed):
    frame = pd.DataFrame({"x": X, "t": lives.clip(max=9), "failed": lives < 9})
    options = {"failed": "failed"}
    if kind == "inspected":
        frame = frame.assign(lower=np.floor(2 * frame.t) / 2)
        frame, options = (
            frame.assign(t=frame.lower + 0.5 * frame.failed),
            options | {"lower": "lower"},
        )
    elif kind == "late":
        frame = frame.assign(entry=np.tile([0, 0.7], 21)).query("t > entry")
        options["entry"] = "entry"
    return (
        fl.regress("t ~ x", frame, **options)
        .lack_of_fit("distribution", resamples=99, rng=seed)
        .pvalue
    )


@pytest.mark.parametrize("kind", ["timed", "inspected", "late"])
def test_its_pvalues_are_uniform_under_the_law(kind):
    law = fl.BirnbaumSaunders(0.6, 1)
    found = [pvalue(law.sample(X.size, rng=seed) * np.exp(X), kind, seed) for seed in range(100)]
    assert stats.kstest(found, "uniform").pvalue > 0.01
    assert sum(p <= 0.05 for p in found) <= 11
