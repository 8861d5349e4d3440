"""Which stages `make` would run, why, and for how long. Nothing here writes to a file."""

import sys
from graphlib import TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from fatiguelife._build import autosave, compiling, fingerprints, pipeline, timings
from fatiguelife._build.lock import Lock
from fatiguelife._build.pipeline import Stage
from fatiguelife._cores import cores


class Due(NamedTuple):
    """If it is not `certain`, the stage runs only if an earlier one changes its results."""

    reason: str
    certain: bool


def _listed(names: list[str]) -> str:
    if len(names) > 2:
        return f"{names[0]} and {len(names) - 1} others"
    return " and ".join(names)


def _look_ahead(root: Path) -> Lock:
    """The lock, with the files as `make` would have them once the fingerprints are written."""
    lock = Lock(root)
    for source in lock.touched_notebooks():
        from fatiguelife._build import pairs  # slow to import

        notebook = source.with_suffix(".ipynb")
        for path, text in [
            (source, pairs.with_edits(source)),
            (notebook, autosave.undone(notebook)),
        ]:
            lock.pending |= {path.relative_to(root).as_posix(): text} if text else {}
    if _reasons(root, pipeline.find(root, "fingerprints"), lock):
        lock.pending |= fingerprints.every(root, lock.pending)
    return lock


def _changed_code(root: Path, name: str, lock: Lock) -> list[str]:
    """The parts of a fingerprint that are about to change."""
    old = fingerprints.parts((root / name).read_text("utf-8") if (root / name).exists() else "")
    new = fingerprints.parts(lock.pending[name]) if name in lock.pending else old
    edited = [part for part in new if part in old and old[part] != new[part]]
    return edited or ["the code that it uses"]


def _reasons(root: Path, stage: Stage, lock: Lock) -> str:
    if not lock.has_run(stage):
        return "it is new"
    changed = lock.changed(stage, "deps")
    if absent := [x for x in changed if x not in lock.pending and not (root / x).exists()]:
        return f"{absent[0]} does not exist yet"
    inputs = [f"{key} in params.yaml" for key in lock.changed_params(stage)]
    for name in changed:
        inputs += _changed_code(root, name, lock) if name == fingerprints.path_of(stage) else [name]
    if inputs:
        return f"{_listed(inputs)} changed"
    if outputs := lock.changed(stage, "outs"):
        missing = [name for name in outputs if not (root / name).exists()]
        return f"{missing[0]} is missing" if missing else f"{_listed(outputs)} changed"
    return ""


def due(root: Path) -> dict[str, Due]:
    """The stages that would run, each after those that it needs."""
    lock, stages, found = _look_ahead(root), pipeline.stages(root), dict[str, Due]()
    upstream = pipeline.upstream(stages)
    for name in TopologicalSorter(upstream).static_order():
        # What the stage `fingerprints` will write is known already.
        earlier = [x for x in upstream[name] if x in found and stages[x].kind != "fingerprints"]
        if "${" in repr(stages[name]):
            found[name] = Due(f"if `dvc status {name}` says so", False)
        elif reason := _reasons(root, stages[name], lock):
            found[name] = Due(reason, True)
        elif earlier:
            found[name] = Due(f"after {_listed(earlier)}", False)
    return found


def _total(stages: dict[str, Stage], seconds: dict[str, float]) -> str:
    chains = timings.to_the_end(seconds, pipeline.upstream(stages))
    return timings.in_words(max(*chains.values(), sum(seconds.values()) / cores()))


def _range(least: str, most: str) -> str:
    return least if least == most else f"{least} to {most}"


def describe(root: Path, found: dict[str, Due]) -> str:
    if not found:
        return "Every stage is up to date."
    stages = pipeline.stages(root)
    seconds = timings.estimates(root, [stages[name] for name in found])
    width, lines = max(map(len, found)), []
    headings = {True: "make will run:", False: "It will also run these, if their inputs change:"}
    for certain, heading in headings.items():
        rows = [
            f"  {name:{width}}  {timings.in_words(seconds[name]):>6}  {one.reason}"
            for name, one in found.items()
            if one.certain == certain
        ]
        lines += [heading, *rows, ""] if rows else []
    sure = {name: seconds[name] for name in found if found[name].certain}
    least = sure or seconds
    count = _range(str(len(least)), str(len(seconds)))
    time = _range(_total(stages, least), _total(stages, seconds))
    total = f"{count} stage{'s' * (len(found) > 1)}: about {time}"
    return "\n".join([*lines, f"{total}, on {cores()} core{'s' * (cores() > 1)}."])


def report(root: Path, check: bool = False) -> int:
    """With `check`, fail if a stage is out of date, other than the book, which is not committed."""
    found = due(root)
    if not check:
        print(describe(root, found))
        if not compiling.is_compiled():
            print("It will also compile the library's numerical code, which takes up to a minute.")
    elif set(found) - {"book"}:
        print(describe(root, found))
        print("error: the committed results are out of date: run make", file=sys.stderr)
        return 1
    return 0
