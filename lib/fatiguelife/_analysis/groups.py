"""An analysis of each group in a file, and tests of whether they differ."""

import re
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from fatiguelife._analysis.analysis import Analysis
from fatiguelife._analysis.pooling import MOST_GROUPS
from fatiguelife._analysis.request import Request
from fatiguelife._analysis.wording import Results
from fatiguelife._errors import DataError
from fatiguelife._fits.comparing import compare
from fatiguelife._one_sample.no_estimate import USE_SHAPE

NAMES = {
    "shape": "comparison of the shapes",
    "scale": "comparison of the medians",
    "both": "comparison of the distributions",
}
_OF_THE_FILE = ("file", "columns", "notes", "warnings", "formula", "level", "side", "seed")
_OF_OTHER_MODELS = (
    *("groups", "comparison", "predictions", "model_tests", "outlier", "effects"),
    *("shape_formula", "shape_range", "suggestions"),
)


def _natural(name: str) -> list[Any]:
    """So that lot 2 comes before lot 10."""
    parts = re.split(r"(\d+(?:\.\d+)?)", name)
    return [float(part) if k % 2 else part.casefold() for k, part in enumerate(parts)]


class _Group(Analysis):
    def _with_usable_advice(self, why: str) -> str:
        alone = (
            "If the shape of this group is known, analyse the group alone, with `where=` and "
            "`alpha=` but no `by=`"
        )
        return why.replace(USE_SHAPE, alone)


class Comparison(Analysis):
    """No model is fitted to all the units together. `parts` has each group's analysis."""

    def _run(self) -> Results:
        names = sorted(dict.fromkeys(self.reading.groups), key=_natural)
        if not 2 <= len(names) <= MOST_GROUPS:
            raise DataError(
                f"`by=` compares from 2 to {MOST_GROUPS} groups, but column "
                f"{self.reading.columns['groups']!r:.40} defines {len(names):,}"
            )
        self.parts = {name: self._part(name) for name in names}
        if lacking := [repr(name) for name, part in self.parts.items() if part.message]:
            self.message = f"the likelihood of group {' and of '.join(lacking)} has no maximum"
        results = [part.results for part in self.parts.values()]
        own = _OF_THE_FILE + _OF_OTHER_MODELS
        groups = [
            {"name": name} | {key: value for key, value in found.items() if key not in own}
            for name, found in zip(names, results, strict=True)
        ]
        status = {"status": "no_estimate" if lacking else "ok"}
        more = {"groups": groups, "comparison": self._tests()}
        self.errors += [error for part in self.parts.values() for error in part.errors]
        return self._judged(self._heading() | status | self._totals(results) | more)

    def _oldest(self) -> dict[str | None, float]:
        return {name: age for name, part in self.parts.items() for age in part._oldest().values()}

    def _part(self, name: str) -> Analysis:
        sample = self.sample._rows(np.flatnonzero(self.reading.groups == name))
        reading = replace(self.reading, sample=sample, warnings=[], groups=None)
        return _Group(replace(self.request, by=None), self._step, reading=reading)

    def _tests(self) -> Results:
        samples = {name: part.sample for name, part in self.parts.items()}
        test: Any = partial(compare, samples, law=self.request.law, rng=self.request.seed)
        found = {key: self.attempt(name, partial(test, key)) for key, name in NAMES.items()}
        return {shared: test for shared, test in found.items() if test}

    def _totals(self, results: list[Results]) -> Results:
        """The log-likelihoods of the separate fits, added up."""
        logliks = [one["supremum"] if one["loglik"] is None else one["loglik"] for one in results]
        if None in logliks:
            return {}
        rivals = {
            law: sum(one["rival_loglik"][law] for one in results)
            for law in results[0]["rival_loglik"]
            if all(law in one["rival_loglik"] for one in results)
        }
        return {"supremum" if self.message else "loglik": sum(logliks), "rival_loglik": rivals}


def analyse(request: Request, *arguments: Any, **options: Any) -> Analysis:
    """With the arguments of `Analysis`."""
    return (Analysis if request.by is None else Comparison)(request, *arguments, **options)
