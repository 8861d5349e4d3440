"""Slow implementations that share no code or coordinates with the library."""

import mpmath as mp
import numpy as np
from hypothesis import strategies as st
from scipy import optimize, special

import fatiguelife as fl

mp.mp.dps = 50


def mp_score(t, alpha, beta):
    t, beta = mp.mpf(t), mp.mpf(beta)
    return (mp.sqrt(t / beta) - mp.sqrt(beta / t)) / alpha


def mp_logpdf(t, alpha, beta):
    t, beta = mp.mpf(t), mp.mpf(beta)
    slope = (mp.sqrt(t / beta) + mp.sqrt(beta / t)) / (2 * mp.mpf(alpha) * t)
    return mp.log(mp.npdf(mp_score(t, alpha, beta)) * slope)


def mp_logsf(t, alpha, beta):
    z = mp_score(t, alpha, beta)
    return mp.log(mp.ncdf(-z)) if z > 0 else mp.log1p(-mp.ncdf(z))


def mp_loglik(sample, alpha, beta):
    return mp.fsum(
        int(count) * (mp_logpdf if failed else mp_logsf)(float(t), alpha, beta)
        for t, failed, count in zip(sample.times, sample.failed, sample.counts, strict=True)
    )


def loglik(sample, log_alpha, log_beta):
    """Broadcasts over the parameters."""
    log_alpha, log_beta = np.asarray(log_alpha)[..., None], np.asarray(log_beta)[..., None]
    with np.errstate(over="ignore", invalid="ignore"):
        half = (np.log(sample.times) - log_beta) / 2
        z = 2 * np.sinh(half) / np.exp(log_alpha)
        density = np.log(np.cosh(half) / sample.times / np.sqrt(2 * np.pi)) - log_alpha - z * z / 2
        total = np.where(sample.failed, density, special.log_ndtr(-z)) @ sample.counts
    return np.where(np.isfinite(total), total, -np.inf)


def line_maximum(function, grid):
    """The best of a fine grid, polished between its neighbours."""
    best = int(np.argmax(function(grid)))
    bounds = grid[max(best - 1, 0)], grid[min(best + 1, grid.size - 1)]
    found = optimize.minimize_scalar(
        lambda x: -function(bounds[0] + x),
        bounds=(0, bounds[1] - bounds[0]),
        method="bounded",
        options={"xatol": 1e-13},
    )
    return bounds[0] + found.x, -found.fun


def log_beta_grid(sample, points=3001):
    y = np.log(sample.times)
    wide = np.linspace(y.min() - 25, y.max() + 25, points)
    return np.union1d(wide, y.mean() + np.ptp(y) * np.linspace(-8, 8, points // 4))


def maximum(sample):
    """log α, log β and the log-likelihood, by Nelder–Mead from the best of a grid."""
    grids = np.meshgrid(np.linspace(-12, 14, 53), log_beta_grid(sample, 161))
    best = np.argmax(loglik(sample, *grids))
    start = [grid.flat[best] for grid in grids]
    for _ in range(2):
        found = optimize.minimize(
            lambda x: min(-loglik(sample, *x), np.finfo(float).max),
            start,
            method="Nelder-Mead",
            bounds=[(-30, 20), (None, None)],
            options={"xatol": 1e-10, "fatol": 1e-12, "maxfev": 1500},
        )
        start = found.x
    return *found.x, -float(found.fun)


def random_sample(seed, alpha, n, scheme, censored):
    rng = np.random.default_rng(seed)

    def lifetimes():
        return np.exp(2 * np.arcsinh(alpha * rng.standard_normal(n) / 2))

    times = np.sort(lifetimes())
    if scheme == "complete":
        return fl.Sample(times)
    if scheme == "type2":
        return fl.Sample.type2(times[: max(2, round(n * (1 - censored)))], n)
    shift = np.exp(2 * np.arcsinh(-alpha * special.ndtri(censored) / 2))
    ends = np.maximum(shift * (lifetimes() if scheme == "right" else 1), times[1])
    return fl.Sample(np.minimum(times, ends), times <= ends)


def samples(schemes=("complete", "type1", "type2", "right"), alphas=(-3, 1.7), smallest=3):
    return st.builds(
        random_sample,
        st.integers(0, 2**32),
        st.floats(*alphas).map(lambda power: 10**power),
        st.integers(smallest, 120),
        st.sampled_from(schemes),
        st.floats(0.05, 0.9),
    )
