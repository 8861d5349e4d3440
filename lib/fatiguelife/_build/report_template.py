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
    'A regression such as "hours ~ log(stress)", and where to predict, such as ["stress=200"].': (
        "formula at"
    ),
    "A column that defines groups to compare. It cannot be combined with a formula.": "by",
    "An assumed shape, which gives confidence bounds even with one failure or none.": "alpha",
    'More quantiles, a mission time, and the side ("lower", "upper" or "both") of the bounds.': (
        "quantiles mission side level seed"
    ),
}
_INSTRUCTIONS = """\
The parameters below are the options of `fatiguelife analyse`. Change any of them and run all the
cells. You can edit this notebook freely, because the command does not use it for its reports."""
_METHOD = r"""## Method

Under the Birnbaum–Saunders distribution, the fraction of units that have failed by time *t* is

$$F(t) = \Phi\left(\frac{1}{\alpha}\left(\sqrt{t/\beta} - \sqrt{\beta/t}\right)\right)$$

where Φ is the standard normal distribution function, β is the median and α is the shape parameter.
A larger α means more scatter. The reliability at time *t* is 1 − *F*(*t*). Each distribution is
fitted by maximum likelihood, using both the failures and the censored units.

The note below the tables under Findings names the method behind each confidence bound. The
bootstrap simulates the life test many times, with the same censoring, and so stays accurate when
there are few failures. The profile likelihood needs no simulation, but relies on a large sample.
An exact bound is used when the shape is assumed and no unit has failed. At 95% confidence, it is
the value at which the probability of seeing no failure is 5%.

All three methods assume that the distribution is correct, that units fail independently, and that
censoring is non-informative: no unit was withdrawn because it was about to fail."""
_SECTIONS = {
    "## Findings": "show_findings",
    "## What was read\n\nCheck these counts against your records: every result depends on them. "
    "All times are in the same unit as in the file.": "show_reading",
    "## Does the model fit?": "show_fit",
    "## Survival and failure rate": "show_curves",
    "## How precisely are the parameters estimated?": "show_profiles",
    "## Does the choice of distribution matter?": "show_rivals",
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
        new_markdown_cell("# Birnbaum–Saunders life data analysis"),
        new_markdown_cell(_INSTRUCTIONS, metadata={"tags": ["instructions"]}),
        new_code_cell("import fatiguelife as fl"),
        new_code_cell("\n\n".join(blocks), metadata={"tags": ["parameters"]}),
        new_code_cell(analysis),
    ]
    for heading, method in _SECTIONS.items():
        shown = new_code_cell(f"report.{method}()", metadata={"tags": ["prose"]})
        cells += [new_markdown_cell(heading), shown]
    return new_notebook(cells=[*cells, new_markdown_cell(_METHOD)])
