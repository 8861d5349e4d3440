"""What an assignment's notebook calls. Each call leaves its content in the metadata of an output,
where the commands that hand out and mark assignments find it."""

import hashlib
import json
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from fatiguelife._errors import DataError
from fatiguelife.course._answers import Answer, plain, revealed, shown

METADATA = "fatiguelife"
_WIDTH = 88


def _publish(kind: str, content: object, text: str) -> None:
    from IPython.display import display

    # As text, because a notebook's own JSON cannot hold an infinite bound.
    display({"text/plain": text}, raw=True, metadata={METADATA: {kind: json.dumps(content)}})


def stretched(secret: str, *context: str) -> bytes:
    """A hash that is slow to compute, so that trying many secrets is expensive."""
    salt = json.dumps(context).encode()
    return hashlib.scrypt(secret.encode(), salt=salt, n=2**14, r=8, p=1, dklen=32)


def generator(secret: str, student: str, assignment: str) -> np.random.Generator:
    """Return the random number generator for one student's data in one assignment.

    The same three strings always give the same generator, and any change gives an unrelated one.
    """
    return np.random.default_rng(int.from_bytes(stretched(str(secret), str(student), assignment)))


def _list(values: Any, indent: str) -> str:
    items = [_literal(one) for one in np.asarray(values).tolist()]
    if len(short := f"[{', '.join(items)}]") < _WIDTH - 30:
        return short
    lines = [""]
    for item in items:
        if lines[-1] and len(indent + lines[-1] + item) > _WIDTH:
            lines.append("")
        lines[-1] += f" {item},"
    return "[\n" + "".join(f"{indent}   {line}\n" for line in lines) + f"{indent}]"


def _literal(value: object) -> str:
    """Python code that gives `value` exactly."""
    if isinstance(value, pd.DataFrame):
        columns = "".join(f"    {name!r}: {_list(value[name], '    ')},\n" for name in value)
        return f"pd.DataFrame({{\n{columns}}})"
    if isinstance(value, np.ndarray | pd.Series):
        return f"np.array({_list(value, '')})"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_literal, value))}]"
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and not np.isfinite(value):
        return str(value).replace("inf", "np.inf").replace("nan", "np.nan")
    if value is None or isinstance(value, str | int | float):
        return repr(value)
    raise DataError(
        f"a {type(value).__name__} cannot be handed out: give numbers, text, arrays or a DataFrame"
    )


def hand_out(**data: object) -> None:
    """Name the data that the student is to receive.

    In the student's notebook, the cell that calls this is replaced by one that assigns these values
    to these names. A value can be a number, a string, a list, a NumPy array or a DataFrame.
    """
    code = "\n".join(f"{name} = {_literal(value)}" for name, value in data.items())
    _publish("data", code, code)


def key(**answers: Answer) -> None:
    """State the right answers for this student's data, under the names that `record` is given.

    The cell that calls this is left out of the student's notebook.
    """
    lines = [f"{name} [{one.marks:g}]: {revealed(one)}" for name, one in answers.items()]
    _publish("key", {name: asdict(one) for name, one in answers.items()}, "\n".join(lines))


def record(**answers: object) -> None:
    """Record your answers to an assignment for marking, and show what was recorded.

    It does not say whether they are right. If a name is recorded twice, the later value counts.
    """
    values, lines = {}, []
    for name, given in answers.items():
        try:
            value = values[name] = plain(given)
        except (ValueError, OverflowError) as error:
            lines.append(f"{name}: NOT recorded: {error}")
        else:
            lines.append(f"{name}: {'not answered yet' if value is None else shown(value)}")
    _publish("answers", values, "\n".join(lines))


def published(outputs: Any, kind: str) -> list[Any]:
    """The contents of this kind among a cell's outputs."""
    found = (output.get("metadata", {}).get(METADATA, {}) for output in outputs)
    return [json.loads(one[kind]) for one in found if kind in one]
