"""Likelihoods with intervals and late entry, in SciPy alone, and samples to try them on."""

import numpy as np
from scipy import optimize, special, stats

import fatiguelife as fl


class StudentLife:
    """The Student-t Birnbaum–Saunders distribution, from its definition."""

    def __init__(self, shape, median, df=4):
        self.shape, self.median, self.t = shape, median, stats.t(df)

    def z(self, t):
        with np.errstate(divide="ignore"):
            return (np.sqrt(t / self.median) - np.sqrt(self.median / t)) / self.shape

    def logpdf(self, t):
        slope = (t + self.median) / (2 * self.shape * np.sqrt(self.median) * t**1.5)
        return self.t.logpdf(self.z(t)) + np.log(slope)

    def cdf(self, t):
        return self.t.cdf(self.z(t))

    def sf(self, t):
        return self.t.sf(self.z(t))

    def logsf(self, t):
        return self.t.logsf(self.z(t))

    def ppf(self, p):
        half = self.shape * self.t.ppf(p) / 2
        return self.median * (half + np.sqrt(half**2 + 1)) ** 2

    def mean(self):
        return self.median * (1 + self.shape**2 * self.t.var() / 2)


LAWS = {
    "birnbaum_saunders": lambda shape, median: stats.fatiguelife(shape, scale=median),
    "lognormal": lambda shape, median: stats.lognorm(shape, scale=median),
    "weibull": lambda shape, median: stats.weibull_min(
        1 / shape, scale=median / np.log(2) ** shape
    ),
}
EVERY_LAW = LAWS | {"student": StudentLife}


def upper_ends(sample):
    return np.where(sample.failed, sample.times, np.inf)


def loglik(sample, life):
    """`life` is a frozen SciPy distribution, with one set of parameters or one for each row."""
    lower, upper = sample.lower, upper_ends(sample)
    with np.errstate(all="ignore"):
        mass = np.maximum(life.sf(lower) - life.sf(upper), life.cdf(upper) - life.cdf(lower))
        terms = np.where(lower == upper, life.logpdf(sample.times), np.log(mass))
        total = (terms - life.logsf(sample.entry)) @ sample.counts
    return np.where(np.isfinite(total), total, -1e300)


def loglik_of_scores(sample, rise, fall):
    """For z = rise·√t − fall/√t, which includes the limits. It broadcasts over both."""
    rise, fall = np.asarray(rise)[..., None], np.asarray(fall)[..., None]

    def log_surviving(t):
        z = rise * np.sqrt(t) - fall / np.sqrt(t)
        return np.where(t > 0, special.log_ndtr(-z), 0.0)

    t = sample.times
    with np.errstate(all="ignore"):
        before, after = log_surviving(sample.lower), log_surviving(t)
        z = rise * np.sqrt(t) - fall / np.sqrt(t)
        density = stats.norm.logpdf(z) + np.log((rise + fall / t) / (2 * np.sqrt(t)))
        found = np.where(sample.lower == t, density, before + np.log(-np.expm1(after - before)))
        terms = np.where(sample.failed, found, after) - log_surviving(sample.entry)
        total = terms @ sample.counts
    return np.where(np.isfinite(total), total, -1e300)


def supremum(sample):
    """By Nelder–Mead from the best of a grid that reaches nearly to both walls."""
    root = np.sqrt(np.exp(np.log(sample.times).mean()))

    def height(x):
        return loglik_of_scores(sample, np.exp(x[0]) / root, np.exp(x[1]) * root)

    grids = np.meshgrid(*[np.r_[-30, np.linspace(-7, 4, 67)]] * 2)
    best = np.argmax(height(grids))
    options = {"xatol": 1e-7, "fatol": 1e-10, "maxfev": 400}
    start, bounds = [grid.flat[best] for grid in grids], [(-30, 6)] * 2
    return -optimize.minimize(
        lambda x: -height(x), start, method="Nelder-Mead", bounds=bounds, options=options
    ).fun


def recorded(lives, entry, end, visits):
    """The lower and upper ends of lives that are watched until `end`, or seen only at `visits`."""
    lower = upper = lives
    if visits is not None:
        edges = np.r_[0, visits, np.inf]
        after = np.searchsorted(edges, lives)
        lower, upper = np.maximum(edges[after - 1], entry), np.minimum(edges[after], end)
    return np.where(lives > end, end, lower), np.where(lives > end, np.inf, upper)


def random_sample(seed, alpha, n, late, inspected):
    rng, life = np.random.default_rng(seed), stats.fatiguelife(alpha)
    entry = life.ppf(rng.uniform(0, rng.uniform(0.1, 0.9), n)) * late
    entry *= rng.random(n) < rng.choice([0.7, 1])
    lives = life.isf(life.sf(entry) * rng.random(n))
    end = life.isf(life.sf(entry) * rng.uniform(0, 1, n) ** rng.choice([0.2, 1, 5]))
    visits = np.sort(life.ppf(rng.random(rng.integers(6)))) if inspected else None
    return fl.Sample.intervals(*recorded(lives, entry, end, visits), entry=entry)
