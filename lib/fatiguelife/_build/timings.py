"""How long each stage takes: as last measured in this folder or, failing that, by the project."""

import json
import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

from fatiguelife._build import pipeline
from fatiguelife._build.pipeline import Stage
from fatiguelife._files import write_atomically
from fatiguelife.notebook._project import settings

_PUBLISHED, _LOCAL = "reports/seconds.json", ".dvc/tmp/seconds.json"
_START_UP = 4.0  # seconds, and the estimate for a stage that has never run

# The seconds that each stage took and, for a study, the number of samples that it simulated.
Times = dict[str, list[int]]


def _read(path: Path) -> Times:
    try:
        return json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}


def _write(path: Path, times: Times) -> None:
    lines = (f" {json.dumps(name)}: {json.dumps(times[name])}" for name in sorted(times))
    write_atomically(path, "{\n" + ",\n".join(lines) + "\n}\n")


def _samples(stage: Stage) -> int:
    """1 for any other stage, or for settings of another form."""
    with suppress(KeyError, TypeError, AttributeError, ValueError):
        if stage.kind == "study":
            given = settings(stage.key)
            sizes = [
                [len(x) for x in one.values() if isinstance(x, list)] for one in given["grids"]
            ]
            return int(given["replications"]) * sum(map(math.prod, sizes)) or 1
    return 1


def record(root: Path, stage: Stage, seconds: float) -> None:
    run = [math.ceil(seconds), _samples(stage)]
    _write(root / _LOCAL, _read(root / _LOCAL) | {stage.name: run})


def publish(root: Path) -> None:
    known = _read(root / _PUBLISHED) | _read(root / _LOCAL)
    _write(
        root / _PUBLISHED, {name: known[name] for name in pipeline.stages(root) if name in known}
    )


def estimates(root: Path, stages: Iterable[Stage]) -> dict[str, float]:
    """Seconds for each stage. A study's time is scaled to its present number of samples."""
    published, local, found = _read(root / _PUBLISHED), _read(root / _LOCAL), {}
    for stage in stages:
        now = _samples(stage)
        # A small trial run says little about a large one.
        runs = [times[stage.name] for times in (local, published) if stage.name in times]
        seconds, samples = min(runs, key=lambda run: run[1] < now / 2, default=(_START_UP, now))
        fixed = min(seconds, _START_UP)
        found[stage.name] = fixed + (seconds - fixed) * now / samples
    return found


def to_the_end(seconds: Mapping[str, float], upstream: Mapping[str, list[str]]) -> dict[str, float]:
    """For each stage, the time of the longest chain of stages that starts with it."""

    @cache
    def chain(name: str) -> float:
        later = [chain(other) for other in seconds if name in upstream[other]]
        return seconds[name] + max(later, default=0.0)

    return {name: chain(name) for name in seconds}


def in_words(seconds: float) -> str:
    return f"{max(seconds, 1):.0f} s" if seconds < 100 else f"{seconds / 60:.0f} min"
