"""Life data of every kind that the library takes, each made from a seed by plain NumPy."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

import fatiguelife as fl

SCHEMES = [
    "complete",
    "type I",
    "type II",
    "progressive",
    "staggered",
    "shared inspections",
    "own inspections",
    "one inspection",
]
STRUCTURES = ["one sample"] * 6 + ["groups"] + ["regression"] * 3
FORMULAS = ["x", "log(x)", "C(x)", "x + batch", "1"]


@dataclass
class Data:
    """`frame` has lower, upper, entry, count, x and batch. A survivor's upper end is infinite."""

    frame: pd.DataFrame
    scheme: str
    structure: str
    formula: str
    step: float | None

    def sample(self, rows=slice(None)):
        part = self.frame[rows]
        return fl.Sample.intervals(part.lower, part.upper, part["count"], entry=part.entry)

    def regression(self):
        """The arguments of `regress`."""
        frame = self.frame.assign(failed=self.frame.upper < np.inf)
        frame["hours"] = frame.upper.where(frame.failed, frame.lower)
        columns = {"failed": "failed", "counts": "count", "entry": "entry"}
        if "inspection" in self.scheme:
            columns["lower"] = "lower"
        return {"formula": f"hours ~ {self.formula}", "frame": frame, **columns}

    def __str__(self):
        sample = self.sample()
        extras = ", left-truncated" * bool(sample.late) + ", rounded" * bool(self.step)
        return f"{self.structure}, {self.scheme}{extras}, {sample.failures} of {sample.n} failed"


def _quantile_function(rng):
    """Of a Birnbaum–Saunders, Weibull or lognormal distribution whose median is 1."""
    shape = rng.choice([0.05, 0.2, 0.5, 0.5, 1.0, 2.0])
    return rng.choice(
        [
            lambda p: np.exp(2 * np.arcsinh(shape * special.ndtri(p) / 2)),
            lambda p: (-np.log2(1 - p)) ** shape,
            lambda p: np.exp(shape * special.ndtri(p)),
        ]
    )


def _progressive(rng, lives, failing):
    ends, running = np.full(lives.size, np.inf), list(np.argsort(lives))
    while running:
        now = lives[running.pop(0)]
        for unit in [unit for unit in running if rng.random() > failing ** (2 / lives.size)]:
            ends[unit] = now
            running.remove(unit)
    return ends


def _ends(rng, scheme, lives, entry, end, failing):
    if scheme == "complete":
        return np.full(lives.size, np.inf)
    if scheme == "type II":
        return np.full(lives.size, np.sort(lives)[int(failing * lives.size)])
    if scheme == "progressive":
        return _progressive(rng, lives, failing)
    spread = rng.uniform(0.3, 1.7, lives.size) if scheme in ("staggered", "one inspection") else 1
    return np.maximum(end * spread, 1.2 * entry)


def _inspected(rng, scheme, lives, entry, ends):
    if scheme == "one inspection":
        return entry, ends
    gaps = ends.max() / rng.choice([2, 4, 10], 1 if scheme == "shared inspections" else ends.size)
    passed = np.floor(lives / gaps)
    return np.maximum(passed * gaps, entry), np.minimum((passed + 1) * gaps, ends)


def make(seed):
    rng = np.random.default_rng(seed)
    scheme, structure = SCHEMES[seed % len(SCHEMES)], rng.choice(STRUCTURES)
    n = rng.choice(
        [1, 2, 3, 5, 8, 12, 20, 20, 40, 80] if structure == "one sample" else [6, 12, 30]
    )
    quantile, failing = _quantile_function(rng), rng.choice([0.02, 0.15, 0.4, 0.7, 0.7, 0.95])
    x = 1.0 + np.arange(n) % 3
    medians = 10 ** rng.uniform(-2, 6) * x ** -(rng.uniform(0, 1) * (structure != "one sample"))

    lost = np.zeros(n)  # the fraction of such units that fail before they can be seen
    if scheme not in ("type II", "progressive") and rng.random() < 0.3:
        lost = rng.uniform(0.01, 0.6, n) * (rng.random(n) < rng.choice([0.5, 1.0]))
    entry = np.where(lost > 0, medians * quantile(np.maximum(lost, 0.01)), 0.0)
    lives = medians * quantile(lost + (1 - lost) * rng.uniform(1e-6, 1 - 1e-6, n))
    end = np.median(medians) * quantile(lost.mean() + (1 - lost.mean()) * failing)
    ends = _ends(rng, scheme, lives, entry, end, failing)
    lower = upper = np.minimum(lives, ends)

    step = None
    if "inspection" in scheme:
        lower, upper = _inspected(rng, scheme, upper, entry, ends)
    elif rng.random() < 0.35:
        step = float(f"{np.median(upper) / rng.choice([2, 5, 20]):.1g}")
        lower = upper = step * np.ceil(upper / step)
        entry = step * np.floor(entry / step)
    failed = lives <= ends
    frame = pd.DataFrame(
        {
            "lower": np.where(failed, lower, ends if "inspection" in scheme else lower),
            "upper": np.where(failed, upper, np.inf),
            "entry": entry,
            "x": x if structure != "one sample" else 1.0,
            "batch": np.where(np.arange(n) % 2, "A", "B") if structure == "regression" else "A",
            "count": 1,
        }
    )
    if rng.random() < 0.4:  # equal rows pooled, and perhaps a fleet of survivors
        frame = frame.groupby([*frame.columns[:-1]], as_index=False).sum()
        frame.loc[frame.upper == np.inf, "count"] *= rng.choice([1, 1, 30])
    return Data(frame, scheme, str(structure), str(rng.choice(FORMULAS)), step)
