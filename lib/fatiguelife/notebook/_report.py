"""The standard analysis of a file, as the `your_data` notebook shows it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

import pandas as pd
from IPython.display import display

from fatiguelife._analysis import wording
from fatiguelife._analysis.analysis import Analysis, setting_text
from fatiguelife._analysis.findings import findings
from fatiguelife._analysis.request import Request
from fatiguelife._arrays import Floats
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._regression.model import Regression
from fatiguelife.notebook import show


def _sentences(lines: Iterable[str]) -> None:
    """A list in which nothing is taken for markup or mathematics."""
    lines = [line.encode(errors="replace").decode() for line in lines]
    items = "".join(f"<li>{escape(line)}</li>" for line in lines)
    html = f'<ul class="tex2jax_ignore mathjax_ignore">{items}</ul>'
    display({"text/html": html, "text/plain": "\n".join(lines)}, raw=True)


class Report:
    """What ``fatiguelife analyse`` finds in `file`. The options are the command's, by name.

    Attributes
    ----------
    results
        The object that ``--json`` prints.
    sample
        The `Sample` that was read.
    model
        Its `Fit` or `Regression`, or None if there is no estimate.
    limit
        If there is no estimate, the `Fit` on the boundary that gave the limits, or else None.
    """

    def __init__(self, file: str, **options: Any) -> None:
        self._analysis = analysis = Analysis(Request.of({"file": file, **options}))
        self.results, self.sample = analysis.results, analysis.sample
        self.model = None if analysis.message else analysis.model
        self.limit = analysis.model if analysis.message else None

    @contextmanager
    def section(self) -> Iterator[None]:
        """If the block fails, say why and carry on."""
        try:
            yield
        except Exception as error:
            expected = isinstance(error, DataError | NoEstimateError)
            _sentences([f"Not available: {error if expected else repr(error)}."])

    def show_findings(self) -> None:
        """The findings in words, and the estimates with their limits."""
        _sentences(findings(self.results))
        if rows := wording.estimates(self.results):
            limits = f"{100 * self.results['level']:g}% limits"
            show.table(pd.DataFrame(rows, columns=["quantity", "estimate", limits, "method"]))
        if rows := wording.by_shape(self.results):
            show.table(pd.DataFrame(rows[1:], columns=rows[0]))

    def show_reading(self) -> None:
        """How the file was understood."""
        _sentences([f"File: {self.results['file']}", *wording.what_was_read(self.results)])

    def show_fit_tests(self) -> None:
        """The tests of fit, if any apply."""
        if rows := [
            [wording.TEST_NAMES[name], test["statistic"], test["pvalue"], test["mcse"]]
            for name, test in self.results["fit_tests"].items()
        ]:
            columns = ["test", "statistic", "p-value", "Monte Carlo error"]
            show.table(pd.DataFrame(rows, columns=columns), fmt=".3g")
        if notes := {test["note"] for test in self.results["fit_tests"].values()} - {""}:
            _sentences([f"Note: {note}." for note in sorted(notes)])

    def show_rivals(self) -> None:
        """Log-likelihoods and B10 lives, beside those of the Weibull and lognormal models."""
        results, rivals = self.results, self._analysis.rivals
        if not rivals:
            why = ", since the shape was given" if results["known_alpha"] else ""
            raise NoEstimateError(f"the Weibull and lognormal models were not fitted{why}")
        heights = [results["supremum"] or results["loglik"], *results["rival_loglik"].values()]
        table = {
            "model": ["Birnbaum–Saunders", *(wording.MODEL_NAMES[name] for name in rivals)],
            "log-likelihood": [f"{h:,.2f}" if h is not None else "" for h in heights],
        }
        single = [] if isinstance(self.model, Regression) else [results]
        for life in results["predictions"] or single:
            values = [life["b10"] and life["b10"]["estimate"], *life["rival_b10"].values()]
            where = f" at {setting_text(life['at'])}" if life.get("at") else ""
            table[f"B10{where}"] = [wording.figure(value) if value else "" for value in values]
        show.table(pd.DataFrame(table))

    def rival_survival(self, times: Floats) -> dict[str, Floats]:
        """The fraction surviving under each rival model, by name. Empty for a regression."""
        rivals = {} if self.results["formula"] else self._analysis.rivals
        return {wording.MODEL_NAMES[k]: one.distribution().sf(times) for k, one in rivals.items()}

    def settings(self) -> dict[str, dict[str, Any]]:
        """The covariates at which a regression's lives were predicted, each under a label."""
        return {setting_text(life["at"]): life["at"] for life in self.results["predictions"]}
