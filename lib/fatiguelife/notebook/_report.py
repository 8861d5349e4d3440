"""The standard analysis of a file, as a report shows it."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

import numpy as np
import pandas as pd
from IPython.display import display
from matplotlib import rc_context

from fatiguelife._analysis import evidence, groups, laws, models, tables, verdicts, wording
from fatiguelife._analysis.findings import findings
from fatiguelife._analysis.request import Request
from fatiguelife._analysis.wording import COMMAND, printable, with_flags
from fatiguelife._arrays import Floats
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._fits.regression import Regression
from fatiguelife._model.distributions.registry import distribution_named
from fatiguelife.notebook import _fit_plots, _group_plots, _method, _stress_plots, figures, show
from fatiguelife.notebook._group_plots import Set
from fatiguelife.plots import residuals
from fatiguelife.plots._axes import OneSampleFit

# The command's notebook reads the file by its full path, and is told here how the user named it.
FILE_AS_TYPED = "FATIGUELIFE_FILE_AS_TYPED"
# Marks an output that stands for a part lost to an error of the library's own.
FAILED = "fatiguelife_failed"
_BOX = "border-left:5px solid {0};background:{0}18;padding:0.1em 1em;margin:1em 0"
_COLOURS = {"Warning": "#D55E00", "Suggestion": "#0072B2"}
_CODE = "white-space:pre-wrap;overflow-wrap:anywhere"
_NULL_HYPOTHESES = {
    "formula": "The medians follow the formula",
    "shape": "The shapes are equal",
    "shape_formula": "The shapes follow their formula",
    "law": "The lifetimes have a {law} distribution",
    "scale": "The medians are equal, given a common shape",
    "both": "The distributions are identical",
}
_PVALUE_METHODS = {"calibrated": "parametric bootstrap", "lr": "chi-squared approximation"}


def _boxed(kind: str, text: str) -> None:
    first, *rest = map(printable, text.split("\n"))
    parts = [f"<p><strong>{kind}.</strong> {escape(with_flags(first))}</p>"] + [
        f'<pre style="{_CODE}">{escape(line)}</pre>'
        if line.startswith(COMMAND)
        else f"<p>{escape(line)}</p>"
        for line in rest
    ]
    style = _BOX.format(_COLOURS[kind])
    html = f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">{"".join(parts)}</div>'
    display({"text/html": html, "text/plain": "\n".join([f"{kind}. {first}", *rest])}, raw=True)


def _sentences(lines: Iterable[str], **metadata: bool) -> None:
    """A list in which nothing is taken for markup or mathematics."""
    lines = [printable(line) for line in lines]
    items = "".join(f"<li>{escape(line)}</li>" for line in lines)
    html = f'<ul class="tex2jax_ignore mathjax_ignore">{items}</ul>'
    display({"text/html": html, "text/plain": "\n".join(lines)}, raw=True, metadata=metadata)


def _table(rows: tables.Table) -> None:
    header, *body = ([printable(cell) for cell in row] for row in rows)
    show.table(pd.DataFrame(body, columns=header))


class Report:
    """What ``fatiguelife analyse`` finds in `file`. The options are the command's, by name.

    Attributes
    ----------
    results
        The object that ``--json`` prints.
    sample
        The `Sample` that was read.
    model
        Its `Fit` or `Regression`, or its `RivalFit` if `law` chose another distribution. It is
        None if there is no estimate or groups are compared.
    limit
        If there is no estimate, the `Fit` on the boundary that gave the bounds, or else None.
    """

    def __init__(self, file: str, **options: Any) -> None:
        request = Request.of({"file": file, **options})
        self._analysis = analysis = groups.analyse(request, shown_as=os.environ.get(FILE_AS_TYPED))
        self.results, self.sample = analysis.results, analysis.sample
        self.model = None if analysis.message else analysis.model
        self.limit = analysis.model if analysis.message else None
        self._family = distribution_named(request.law)

    @contextmanager
    def section(self) -> Iterator[None]:
        """If the block fails, say why and carry on."""
        try:
            yield
        except (DataError, NoEstimateError) as error:
            _sentences([f"Not available: {with_flags(str(error))}."])
        except Exception as error:
            _sentences([f"Not available: {wording.OUR_ERROR} ({error!r})."], **{FAILED: True})

    @contextmanager
    def _figure(self) -> Iterator[None]:
        """A section in which a dollar sign in the user's text is not taken for mathematics."""
        with self.section(), rc_context({"text.parse_math": False}):
            yield

    def show_findings(self) -> None:
        """The warnings, the findings in words, and the estimates with their confidence bounds."""
        for text in self.results["warnings"]:
            _boxed("Warning", text)
        chosen = f"The analysis is under the {self._family} distribution."
        _sentences([chosen, *evidence.better_law(self.results), *findings(self.results)])
        for text in self.results["suggestions"]:
            _boxed("Suggestion", text)
        for rows in tables.tables(self.results):
            _table(rows)
        if key := tables.key(self.results):
            show.say(" ".join(key))

    def show_reading(self) -> None:
        """How the file was understood."""
        _sentences([f"The file is {self.results['file']}.", *wording.what_was_read(self.results)])

    def show_fit(self) -> None:
        """The plots and the tests that check the model, for one sample, groups or a regression."""
        with self._figure():
            if self.results["groups"]:
                self.show_groups()
            elif self.results["formula"]:
                self.show_regression()
            else:
                _fit_plots.probability(self._fit, self._life, self.results["seed"])
        if self.results["fit_tests"]:
            self.show_fit_tests()
            show.say(
                "The p-values come from a parametric bootstrap. A small p-value is evidence "
                f"against the {self._family} distribution. With few failures the tests have "
                "little power, so a large p-value does not show that the distribution is right."
            )

    def show_curves(self) -> None:
        """The fitted survival and failure rate."""
        results, model = self.results, self._analysis.model
        if sets := [one for one in self._sets() if one.life]:
            with self._figure():
                _fit_plots.curves(sets, self._life)
        elif models.regression(model):
            show.say("To draw these curves, give covariate values with `--at`.")
        else:
            pooled = bool(results["formula"] or results["groups"])
            with self._figure():
                source, others = self._fit if model else self.sample, self._other_distributions()
                _fit_plots.survival(source, others, self._life, results["level"], pooled=pooled)
            with self._figure():
                _fit_plots.hazard(self._fit, self._life)

    def show_profiles(self) -> None:
        """The profile likelihoods of the parameters, or of the first coefficients."""
        with self._figure():
            if model := models.regression(self.model):
                _fit_plots.coefficient_profiles(model)
            elif self.results["groups"]:
                show.say("The tables under Findings give the confidence intervals for each group.")
            else:
                _fit_plots.profiles(self._fit, self.results["level"])

    @property
    def _fit(self) -> OneSampleFit:
        if (fit := self._analysis.model) is None or isinstance(fit, Regression):
            raise NoEstimateError("there is no finite maximum likelihood estimate")
        return fit

    def _rows_by_setting(self) -> dict[tuple[Any, ...], list[int]]:
        """In order, and empty if the units share too few settings to plot each."""
        rows: dict[tuple[Any, ...], list[int]] = {}
        for row, setting in enumerate(
            zip(*self._analysis.reading.covariates.values(), strict=True)
        ):
            rows.setdefault(setting, []).append(row)
        few = len(rows) <= min(_group_plots.MOST_SETS, self.sample.n / 2)
        return dict(sorted(rows.items())) if few else {}

    def _sets(self) -> list[Set]:
        """The groups that have an estimate, or the predictions, numbered as in the other plots."""
        lives = self.distributions()
        if isinstance(self._analysis, groups.Comparison):
            names = [name or "(blank)" for name in self._analysis.parts]
        else:
            covariates = self._analysis.reading.covariates
            seen = (dict(zip(covariates, one, strict=True)) for one in self._rows_by_setting())
            names = [*dict.fromkeys([*map(wording.setting_text, seen), *lives])]
        return [Set(name or "all", None, lives.get(name), k) for k, name in enumerate(names)]

    def show_fit_tests(self) -> None:
        """The tests of fit, if any apply."""
        if rows := [
            [wording.TEST_NAMES[name], test["statistic"], test["pvalue"], test["mcse"]]
            for name, test in self.results["fit_tests"].items()
        ]:
            columns = ["test", "statistic", "p-value", "Monte Carlo standard error of p"]
            show.table(pd.DataFrame(rows, columns=columns), fmt=".3g")
        if notes := {test["note"] for test in self.results["fit_tests"].values()} - {""}:
            _sentences([f"Note: {note}." for note in sorted(notes)])

    def _tests(self, tests: dict[str, Any]) -> None:
        if rows := [
            [
                _NULL_HYPOTHESES[key].format(law=laws.title(self.results["law"])),
                one["pvalue"],
                _PVALUE_METHODS.get(one["method"], one["method"]),
            ]
            for key, one in tests.items()
        ]:
            columns = ["null hypothesis", "p-value", "source of the p-value"]
            show.table(pd.DataFrame(rows, columns=columns), fmt=".2g")
            show.say(
                "A small p-value is evidence against the null hypothesis. A large p-value does not "
                "prove that the null hypothesis is true."
            )

    @property
    def _life(self) -> str:
        """The label of a time axis."""
        columns = self.results["columns"]
        name: str = "time" if "start" in columns else columns.get("time", "time")
        return "time" if name.isdigit() else printable(name)[:60]

    def show_regression(self) -> None:
        """Life against stress, a probability plot for each setting, the residuals and the tests."""
        model, covariates = models.regression(self.model), self._analysis.reading.covariates
        if model is None:
            raise NoEstimateError("the regression has no finite maximum likelihood estimate")
        with self._figure():
            if stress := _stress_plots.Stress.of(model, covariates):
                asked = [life["at"][stress.name] for life in self.results["predictions"]]
                labels = self._life, self.results["level"]
                _stress_plots.life_against_stress(model, stress, covariates, asked, *labels)
        with self._figure():
            self._show_settings(model, covariates)
        with self._figure():
            left, right = figures.panels(2, height=3.2)
            residuals(model, left).legend()
            _stress_plots.residuals_against_fit(right, model)
            figures.caption(
                left,
                "The residuals, in a normal Q–Q plot (left) and against the fitted median (right). "
                "If the model fits, the failures follow the line on the left. On the right they "
                "should show no curvature or change in spread, and about 95% of lifetimes should "
                "fall in the grey band. A triangle is a right-censored unit, whose true residual "
                "is larger than the one plotted.",
            )
        self._tests(verdicts.model_tests(self.results))

    def _show_settings(self, model: models.Regressed, covariates: dict[str, Any]) -> None:
        if not (rows := self._rows_by_setting()):
            show.say(
                "There are too many settings, or too few units at each, to draw a probability plot "
                "for each setting."
            )
            return
        sets = [
            Set(
                ", ".join(map(wording.level_text, setting)),
                self.sample._rows(np.array(own)),
                models.life(model, dict(zip(covariates, setting, strict=True))),
                number,
            )
            for number, (setting, own) in enumerate(rows.items())
        ]
        shape = "the formula for the shape" if self.results["shape_formula"] else "a common shape"
        _group_plots.probabilities(
            sets,
            self._family,
            self._life,
            "A probability plot for each setting, with the fitted curves. Points that lie to one "
            "side of their curve are evidence against the formula. Points whose slope differs from "
            f"that of their curve are evidence against {shape}.",
            ", ".join(covariates),
        )

    def show_groups(self) -> None:
        """The groups on one probability plot, their quantiles side by side, and the tests."""
        if not isinstance(self._analysis, groups.Comparison):
            raise DataError("no groups were named with `by=`")
        sets = [
            Set(name, part.sample, part.model and models.life(part.model), number)
            for number, (name, part) in enumerate(self._analysis.parts.items())
        ]
        with self._figure():
            _group_plots.probabilities(
                sets,
                self._family,
                self._life,
                "A probability plot for each group, with its own fitted curve. A horizontal shift "
                "between curves indicates different medians, and a difference in slope indicates "
                "different shapes.",
            )
        with self._figure():
            _group_plots.lives(self.results["groups"], sets, self._life, self.results["level"])
        self._tests(self.results["comparison"])

    def show_rivals(self) -> None:
        """The log-likelihood of each distribution, in the whole file or in each group."""
        parts = [part for part in [*self.results["groups"], self.results] if part["rival_loglik"]]
        names = {law: laws.title(law) for law in laws.compared(self.results["law"])}
        if not parts:
            others = wording.listed([*names.values()][1:])
            show.say(f"The {others} distributions could not be fitted to these data.")
            return
        rows = [["log-likelihood", *names.values()]]
        for part in parts:
            found = evidence.logliks(part)
            cells = [f"{found[law]:,.2f}" if law in found else "" for law in names]
            rows.append([wording.place(part).strip() or "all units", *cells])
        _table(rows)
        count = (
            "Because its shape was assumed, the Birnbaum–Saunders distribution has one parameter "
            "fewer than the others."
            if self.results["known_alpha"]
            else "They all have the same number of parameters, so AIC gives the same ranking."
        )
        show.say(
            "The distribution with the highest log-likelihood fits best, but a difference of less "
            f"than 3 is not decisive. {count} The tables under Findings give the results under "
            "each distribution. If the distributions fit about equally well but give different "
            "results, design to the most conservative one."
        )

    def show_method(self) -> None:
        """The chosen distribution, and how the confidence bounds were computed."""
        show.say(_method.described(self._family, varying_shape=bool(self.results["shape_formula"])))

    def _other_distributions(self) -> dict[str, Any]:
        rivals = {} if self.results["formula"] else self._analysis.rivals
        return {laws.title(law): models.life(one) for law, one in rivals.items()}

    def rival_survival(self, times: Floats) -> dict[str, Floats]:
        """The other distributions' survival functions, by name. Empty for a regression."""
        return {name: life.sf(times) for name, life in self._other_distributions().items()}

    def distributions(self) -> dict[str, Any]:
        """By label, the fitted distribution at each setting or in each group with an estimate."""
        if isinstance(self._analysis, groups.Comparison):
            parts = self._analysis.parts.items()
            fits = {name: p.model for name, p in parts if p.model and not p.message}
            return {name or "(blank)": models.life(fit) for name, fit in fits.items()}
        if model := models.regression(self.model):
            return {name: models.life(model, at) for name, at in self.settings().items()}
        return {}

    def settings(self) -> dict[str, dict[str, Any]]:
        """The covariates at which a regression's predictions were made, each under a label."""
        lives = self.results["predictions"]
        return {wording.setting_text(life["at"]): life["at"] for life in lives}
