"""The notebook behind `analyse --report`.

It is made here, so that no edit to `notebooks/your_data.ipynb`, which is a copy, can reach it.
"""

from collections.abc import Mapping
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

_PARAMETERS = {
    "The file of lifetimes.": "file",
    "Columns, by header or position, and the code of a failure. None finds them if it can.": (
        "time status failure counts lower upper entry start"
    ),
    "The rows: a run-out limit, when the records end, how failures were tallied, which to keep.": (
        "runout until tally where"
    ),
    "The file's form.": "sheet skip separator decimal dates encoding",
    'The test: "type1" or "type2", when it stopped, and its units if survivors are not listed.': (
        "scheme end n"
    ),
    'A regression such as "hours ~ log(stress)", and where to predict, as in ["stress=200"].': (
        "formula at"
    ),
    "Or a column of groups to compare.": "by",
    "The shape, if it is known from elsewhere. It gives bounds from one failure or none.": "alpha",
    'Other fractions failed, a mission time, and "lower", "upper" or "both" for their bounds.': (
        "quantiles mission side level seed"
    ),
}
_INSTRUCTIONS = """\
The parameters below are the options of `fatiguelife analyse`. Change any of them and run all the
cells. This notebook is yours to edit: the command's reports do not use it."""
_METHOD = r"""## Method

Under the Birnbaum–Saunders distribution, the fraction failed by a time is

$$F(t) = \Phi\left(\frac{1}{\alpha}\left(\sqrt{t/\beta} - \sqrt{\beta/t}\right)\right)$$

where Φ is the normal distribution function, β the median and α the shape. Each distribution is
fitted by maximum likelihood, counting the units still running. The B10 life is the time by which a
tenth fail.

A *calibrated* confidence bound comes from a parametric bootstrap of the signed likelihood root,
which repeats the life test with its own censoring, and stays accurate with few failures. A
*profile* likelihood bound relies on a large sample. An *exact* bound, for a known shape and no
failure, is the value under which so clean a record would be too rare. All assume that the
distribution is right, that units fail independently, and that no unit was withdrawn because it was
about to fail."""
_SECTIONS = {
    "## Findings": "show_findings",
    "## What was read\n\nCheck these counts against your records: everything else rests on them. "
    "Times keep the unit of the file.": "show_reading",
    "## Does the model fit?": "show_fit",
    "## Survival and failure rate": "show_curves",
    "## How well are the parameters known?": "show_profiles",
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
        new_markdown_cell("# Birnbaum–Saunders life analysis"),
        new_markdown_cell(_INSTRUCTIONS, metadata={"tags": ["instructions"]}),
        new_code_cell("import fatiguelife as fl"),
        new_code_cell("\n\n".join(blocks), metadata={"tags": ["parameters"]}),
        new_code_cell(analysis),
    ]
    for heading, method in _SECTIONS.items():
        shown = new_code_cell(f"report.{method}()", metadata={"tags": ["prose"]})
        cells += [new_markdown_cell(heading), shown]
    return new_notebook(cells=[*cells, new_markdown_cell(_METHOD)])
