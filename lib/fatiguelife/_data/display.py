"""The text and HTML forms that every result shares."""

from collections.abc import Mapping
from html import escape

import numpy as np


def brief(value: object) -> str:
    if isinstance(value, np.ndarray):
        return np.array2string(value, precision=4, threshold=6)
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def html_table(title: str, fields: Mapping[str, object]) -> str:
    rows = "".join(
        f"<tr><th>{escape(name)}</th><td>{escape(brief(value))}</td></tr>"
        for name, value in fields.items()
    )
    head = f'<thead><tr><th colspan="2">{escape(title)}</th></tr></thead>'
    return f'<table class="dataframe">{head}<tbody>{rows}</tbody></table>'
