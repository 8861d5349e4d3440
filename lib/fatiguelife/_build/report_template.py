"""The notebook behind `analyse --report`.

It is made here, so that no edit to `notebooks/your_data.ipynb`, which is a copy, can reach it.
"""

from collections.abc import Mapping
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

_PARAMETERS = {
    "The file of failure times.": "file",
    "Columns, by header or position. None means detect them.": (
        "time status counts lower upper entry start replicates"
    ),
    "The status codes for a failure, for right censoring and for left censoring.": (
        "failure censored left_censored"
    ),
    "The run-out time, the date the records end, how failures were counted, and rows to keep.": (
        "runout until tally where"
    ),
    "The file format. None means detect it.": "sheet hidden skip separator decimal dates encoding",
    'The censoring scheme ("type1" or "type2"), the stopping time and the number of units.': (
        "scheme end n"
    ),
    'The distribution, such as "birnbaum_saunders", "weibull", "lognormal" or "student".': "law",
    'A regression such as "hours ~ log(stress)", and where to predict, such as ["stress=200"].': (
        "formula at"
    ),
    'The terms on which the shape of a regression depends, such as "log(stress)".': "shape",
    "A column that defines groups to compare. It cannot be combined with a formula.": "by",
    "An assumed shape, which gives confidence bounds even with one failure or none.": "alpha",
    'More quantiles, a mission time, and the side ("lower", "upper" or "both") of the bounds.': (
        "quantiles mission side level seed"
    ),
}
_INSTRUCTIONS = """\
The parameters below are the options of `fatiguelife analyse`. Change any of them and run all the
cells. You can edit this notebook freely, because the command does not use it for its reports."""
_SECTIONS = {
    "## Findings": "show_findings",
    "## What was read\n\nCheck these counts against your records: every result depends on them. "
    "All times are in the same unit as in the file.": "show_reading",
    "## Does the model fit?": "show_fit",
    "## Survival and failure rate": "show_curves",
    "## How precisely are the parameters estimated?": "show_profiles",
    "## Does the choice of distribution matter?": "show_rivals",
    "## Method": "show_method",
}


def notebook(values: Mapping[str, Any]) -> NotebookNode:
    """With these values in its one cell of parameters, and None for the rest."""
    blocks = [
        "\n".join([f"# {comment}", *(f"{name} = {values.get(name)!r}" for name in names.split())])
        for comment, names in _PARAMETERS.items()
    ]
    passed = "".join(f"    {name}={name},\n" for name in " ".join(_PARAMETERS.values()).split())
    analysis = f"fl.notebook.check_parameters()\nreport = fl.notebook.Report(\n{passed})"
    cells = [
        new_markdown_cell("# Life data analysis"),
        new_markdown_cell(_INSTRUCTIONS, metadata={"tags": ["instructions"]}),
        new_code_cell("import fatiguelife as fl"),
        new_code_cell("\n\n".join(blocks), metadata={"tags": ["parameters"]}),
        new_code_cell(analysis),
    ]
    for heading, method in _SECTIONS.items():
        shown = new_code_cell(f"report.{method}()", metadata={"tags": ["prose"]})
        cells += [new_markdown_cell(heading), shown]
    return new_notebook(cells=cells)
