"""Regressions whose shape may vary, under each distribution and censoring, in SciPy alone."""

import numpy as np
import pandas as pd
from scipy import optimize

import fatiguelife as fl
from field_reference import EVERY_LAW, loglik, recorded

KINDS = ["complete", "censored", "inspected", "late", "late and inspected"]
TRUTH = np.array([-0.8, 0.4, 2.0, -0.7])  # of the log shape and the log median, each linear in x


def life(law, theta, x):
    return EVERY_LAW[law](np.exp(theta[0] + theta[1] * x), np.exp(theta[2] + theta[3] * x))


def made(law, kind, seed=0, n=45):
    rng, x = np.random.default_rng(seed), np.resize([-1.0, 0.0, 1.0], n)
    lives = life(law, TRUTH, x)
    lost = rng.uniform(0, 0.3, n) * (rng.random(n) < 0.6) * ("late" in kind)
    entry = np.where(lost > 0, lives.ppf(np.maximum(lost, 1e-3)), 0.0)
    end = np.inf if kind == "complete" else 16.0
    visits = np.arange(2.0, 16, 2) if "inspected" in kind else None
    lower, upper = recorded(lives.ppf(lost + (1 - lost) * rng.random(n)), entry, end, visits)
    return pd.DataFrame({"lower": lower, "upper": upper, "entry": entry, "x": x})


def fitted(law, frame, shape="x", terms="x"):
    options = {"shape": shape, "lower": "lower", "entry": "entry"}
    if law == "birnbaum_saunders":
        return fl.regress(f"upper ~ {terms}", frame, **options)
    return fl.regress_rival(f"upper ~ {terms}", frame, law, **options)


def theta_of(model):
    return np.r_[np.resize(np.r_[model.shape_coef, 0], 2), np.resize(np.r_[model.coef, 0], 2)]


def height(law, model, frame):
    return lambda theta: float(loglik(model.sample, life(law, theta, frame.x.to_numpy())))


def restricted_maximum(function, start, gap):
    """Where `gap` is zero, by sequential quadratic programming."""
    found = optimize.minimize(
        lambda theta: -function(theta),
        start,
        method="SLSQP",
        constraints={"type": "eq", "fun": gap},
        options={"ftol": 1e-11},
    )
    assert abs(gap(found.x)) < 1e-7
    return -found.fun
