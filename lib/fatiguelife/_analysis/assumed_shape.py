"""What an analysis adds when the user gives α: how much rests on it, and if the data agree."""

from typing import Any

from fatiguelife._analysis.request import Request
from fatiguelife._data.sample import Sample
from fatiguelife._errors import NoEstimateError
from fatiguelife._fits.fit import fit
from fatiguelife._inference.results import TestResult

_FACTORS = (1 / 2, 2 / 3, 1, 3 / 2, 2)


def bounds_by_shape(sample: Sample, alpha: float, request: Request) -> list[dict[str, Any]]:
    """The lower bounds on B10 and on the reliability, at shapes around the one assumed."""
    options: dict[str, Any] = {"level": request.level, "side": "lower", "rng": request.seed}
    fits, mission = [fit(sample, alpha=alpha * factor) for factor in _FACTORS], request.mission
    return [
        {
            "alpha": one.alpha,
            "b10": one.quantile(0.1, **options).low,
            "reliability": mission and one.survival(mission, **options).low,
        }
        for one in fits
    ]


def shape_test(sample: Sample, alpha: float, request: Request) -> TestResult[float] | None:
    """None if the sample says nothing of the shape."""
    try:
        free = fit(sample, boundary=True)
    except NoEstimateError:
        return None
    return free.test(alpha=alpha, rng=request.seed)
