"""The standard analysis of a file, as the `your_data` notebook shows it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from IPython.display import display
from matplotlib import rc_context

from fatiguelife._analysis import groups, wording
from fatiguelife._analysis.findings import findings
from fatiguelife._analysis.request import Request
from fatiguelife._analysis.verdicts import better_law
from fatiguelife._arrays import Floats
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._reading.concerns import COMMAND
from fatiguelife._regression.model import Regression
from fatiguelife.notebook import _group_plots, _stress_plots, figures, show
from fatiguelife.plots import residuals

_BOX = "border-left:5px solid #D55E00;background:#D55E0018;padding:0.1em 1em;margin:1em 0"
_CODE = "white-space:pre-wrap;overflow-wrap:anywhere"
_QUESTIONS = {
    "formula": "Do the medians follow the formula?",
    "shape": "Is the shape the same throughout?",
    "law": "Do the residuals follow the law?",
    "scale": "Given one shape, are the medians the same?",
    "both": "Are the distributions the same?",
}


def _safe(text: str) -> str:
    return text.encode(errors="replace").decode()


def _warning(text: str) -> None:
    first, *rest = _safe(text).split("\n")
    parts = [f"<p><strong>Warning.</strong> {escape(wording.with_flags(first))}</p>"] + [
        f'<pre style="{_CODE}">{escape(line)}</pre>'
        if line.startswith(COMMAND)
        else f"<p>{escape(line)}</p>"
        for line in rest
    ]
    html = f'<div class="tex2jax_ignore mathjax_ignore" style="{_BOX}">{"".join(parts)}</div>'
    display({"text/html": html, "text/plain": f"Warning. {_safe(text)}"}, raw=True)


def _sentences(lines: Iterable[str]) -> None:
    """A list in which nothing is taken for markup or mathematics."""
    lines = [wording.with_flags(_safe(line)) for line in lines]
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
        Its `Fit` or `Regression`, or None if there is no estimate or groups are compared.
    limit
        If there is no estimate, the `Fit` on the boundary that gave the limits, or else None.
    """

    def __init__(self, file: str, **options: Any) -> None:
        request = Request.of({"file": file, **options})
        self._analysis = analysis = groups.analyse(request, shown_as=Path(request.file).name)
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
        """The warnings, the findings in words, and the estimates with their limits."""
        for text in self.results["warnings"]:
            _warning(text)
        _sentences(better_law(self.results) + findings(self.results))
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

    def _tests(self, tests: dict[str, Any]) -> None:
        rows = [[_QUESTIONS[key], one["pvalue"], one["method"]] for key, one in tests.items()]
        if rows:
            show.table(pd.DataFrame(rows, columns=["question", "p-value", "method"]), fmt=".2g")
            show.say("A small p-value says no. A large one is no proof of a yes.")

    @property
    def _life(self) -> str:
        """The label of a time axis."""
        columns = self.results["columns"]
        name: str = "time" if "start" in columns else columns.get("time", "time")
        return "time" if name.isdigit() else name[:60]

    def show_regression(self) -> None:
        """Life against stress, a probability plot for each setting, the residuals and the tests."""
        model, covariates = self.model, self._analysis.reading.covariates
        if not isinstance(model, Regression):
            raise NoEstimateError("there is no regression with a finite estimate")
        with self.section(), rc_context({"text.parse_math": False}):
            if stress := _stress_plots.Stress.of(model, covariates):
                asked = [life["at"][stress.name] for life in self.results["predictions"]]
                labels = self._life, self.results["level"]
                _stress_plots.life_against_stress(model, stress, covariates, asked, *labels)
        with self.section(), rc_context({"text.parse_math": False}):
            self._show_settings(model, covariates)
        with self.section():
            left, right = figures.panels(2, height=3.2)
            residuals(model, left).legend()
            _stress_plots.residuals_against_fit(right, model)
            figures.caption(
                left,
                "The residuals. If the model fits, the failures follow the line on the left. On "
                "the right they show no curve or fan, and about 19 in 20 lives end in the grey "
                "band. A triangle is a run-out, whose true residual is higher.",
            )
        self._tests(self.results["model_tests"])

    def _show_settings(self, model: Regression, covariates: dict[str, Any]) -> None:
        rows: dict[tuple[Any, ...], list[int]] = {}
        for row, setting in enumerate(zip(*covariates.values(), strict=True)):
            rows.setdefault(setting, []).append(row)
        if not 0 < len(rows) <= min(_group_plots.MOST_SETS, self.sample.n / 2):
            show.say("The units share too few settings for a probability plot at each.")
            return
        settings = [dict(zip(covariates, one, strict=True)) for one in sorted(rows)]
        sets = [
            _group_plots.Set(
                ", ".join(map(wording.level_text, at.values())),
                self.sample._rows(np.array(rows[tuple(at.values())])),
                model.distribution(at),
            )
            for at in settings
        ]
        _group_plots.probabilities(
            sets,
            self._life,
            "A probability plot for each setting, with the model's curve. Points that lie to one "
            "side of their curve speak against the formula, and points with another slope against "
            "the common shape.",
            ", ".join(covariates),
        )

    def show_groups(self) -> None:
        """The groups on one probability plot, their lives side by side, and the tests."""
        if not isinstance(self._analysis, groups.Comparison):
            raise DataError("no groups were named with `by=`")
        sets = [
            _group_plots.Set(name, part.sample, part.model and part.model.distribution)
            for name, part in self._analysis.parts.items()
        ]
        with self.section(), rc_context({"text.parse_math": False}):
            _group_plots.probabilities(
                sets,
                self._life,
                "A probability plot for each group, with its own fit. Curves that lie apart differ "
                "in median, and curves with different slopes differ in shape.",
            )
        with self.section(), rc_context({"text.parse_math": False}):
            _group_plots.lives(self.results["groups"], self._life, self.results["level"])
        self._tests(self.results["comparison"])

    def show_rivals(self) -> None:
        """Log-likelihoods and B10 lives, beside those of the Weibull and lognormal models."""
        results, rivals = self.results, self.results["rival_loglik"]
        if not rivals:
            why = ", since the shape was given" if results["known_alpha"] else ""
            raise NoEstimateError(f"the Weibull and lognormal models were not fitted{why}")
        heights = [results["supremum"] or results["loglik"], *results["rival_loglik"].values()]
        table = {
            "model": ["Birnbaum–Saunders", *(wording.MODEL_NAMES[name] for name in rivals)],
            "log-likelihood": [f"{h:,.2f}" if h is not None else "" for h in heights],
        }
        single = [] if isinstance(self.model, Regression) else [results]
        for life in results["predictions"] or results["groups"] or single:
            values = [life["b10"] and life["b10"]["estimate"], *map(life["rival_b10"].get, rivals)]
            table[f"B10{wording.place(life)}"] = [wording.figure(x) if x else "" for x in values]
        frame = pd.DataFrame(table)
        # Many settings read better as rows.
        show.table(
            frame if len(table) < 5 else frame.set_index("model").T.rename_axis(columns=None)
        )

    def rival_survival(self, times: Floats) -> dict[str, Floats]:
        """The fraction surviving under each rival model, by name. Empty for a regression."""
        rivals = {} if self.results["formula"] else self._analysis.rivals
        return {wording.MODEL_NAMES[k]: one.distribution().sf(times) for k, one in rivals.items()}

    def distributions(self) -> dict[str, Any]:
        """By label, the fitted law at each setting or in each group that has an estimate."""
        if isinstance(self._analysis, groups.Comparison):
            parts = self._analysis.parts.items()
            fits = {name: p.model for name, p in parts if p.model and not p.message}
            return {name or "(blank)": fit.distribution for name, fit in fits.items()}
        if isinstance(model := self.model, Regression):
            return {name: model.distribution(at) for name, at in self.settings().items()}
        return {}

    def settings(self) -> dict[str, dict[str, Any]]:
        """The covariates at which a regression's lives were predicted, each under a label."""
        lives = self.results["predictions"]
        return {wording.setting_text(life["at"]): life["at"] for life in lives}
