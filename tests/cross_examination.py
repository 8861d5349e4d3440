"""Ask every public question of random data, and check the answers against one another.

`tests/test_combinations.py` runs the first seeds. For a long run, or to repeat one seed:

python tests/cross_examination.py FIRST_SEED END_SEED [command]

With `command`, it runs `fatiguelife analyse` and the plots instead, which is much slower.
"""

import io
import math
import pickle
import re
import sys
import traceback
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import get_args

import numpy as np
from matplotlib.figure import Figure

import fatiguelife as fl
import random_data
from fatiguelife._cli.main import main
from units import tally

RESAMPLES = 99
FRACTIONS = [0.001, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9]
WALD = ["wald", "transformed_wald"]
METHODS = [None, None, "profile", "profile", "wald", "bootstrap"]
RIVALS = ["weibull", "lognormal"]
INVERTED = {"calibrated": "calibrated", "profile": "lr", "exact": None}


def words(function, parameter):
    """All the words that a parameter accepts, so that a new one is tried at once."""
    hint = function.__annotations__[parameter]
    return [w for kind in (hint, *get_args(hint)) for w in get_args(kind) if isinstance(w, str)]


def precision(found):
    """The relative tolerance of the search for a bound."""
    return 2e-3 if found.method == "calibrated" else 1e-5


def error_of(found, end):
    """How far a simulated bound may move with its seed."""
    return 4 * (found.mcse or (0, 0))[end == "high"]


class Examination:
    def __init__(self, seed):
        self.data, self.rng = random_data.make(seed), np.random.default_rng([seed, 1])
        self.faults, self.tally, self.subject = [], Counter(), ""
        # The distribution, besides ours, that gets every question. Student's has no fast path.
        self.favourite = "student" if seed % 46 == 27 else RIVALS[seed // 8 % 2]

    def pick(self, options):
        return options[self.rng.integers(len(options))]

    def require(self, holds, what, *evidence):
        self.tally["comparisons"] += 1
        if not holds:
            self.faults.append((f"{self.subject}: {what}", " | ".join(map(str, evidence))))

    def ask(self, function, *arguments, **options):
        """The answer, or None if it is refused."""
        self.tally["calls"] += 1
        try:
            found = function(*arguments, **options)
            copy = pickle.loads(pickle.dumps(found))
            self.require(not hasattr(found, "_repr_html_") or repr(copy) == repr(found), "pickle")
        except (fl.DataError, fl.NoEstimateError) as refusal:
            self.tally["refusals"] += 1
            unfitted = all(words in str(refusal) for words in ("too many", " resamples"))
            self.tally["refusals for resamples that failed"] += unfitted
            return None
        except Exception as error:
            where = traceback.extract_tb(error.__traceback__)[-1]
            self.require(False, f"{error!r:.70} in {where.name}", where, arguments, options)
            return None
        if isinstance(found, fl.TestResult) and self.subject != "fit_many":
            self.require(0 <= found.pvalue <= 1, "a p-value", found)
        if isinstance(found, fl.Interval):
            self.require(found.low <= found.high and not math.isnan(found.estimate), "order", found)
        return copy

    def interval(self, ask, test, options):
        """An interval that contains its estimate, widens with the level and agrees with `test`."""
        found, wider = (self.ask(ask, level=level, **options) for level in (0.9, 0.96))
        if found is None:
            return None
        if found.method in (*INVERTED, *WALD):  # the others may shift it to remove a bias
            self.require(found.low <= found.estimate <= found.high, "contains estimate", found)
        if wider:
            low = found.low + abs(found.low) * precision(found) + error_of(found, "low")
            high = (
                found.high
                - abs(min(found.high, 1e300)) * precision(found)
                - error_of(found, "high")
            )
            self.require(not wider.low > low and not wider.high < high, "widens", found, wider)
        if test and found.method in INVERTED:
            self.excluded_values(found, test)
        return found

    def excluded_values(self, found, test):
        tail = (1 - found.level) / (2 if found.side == "both" else 1)
        options = {"method": INVERTED[found.method], "resamples": RESAMPLES}
        is_time, is_chance = (
            re.search("quantile|mean|ratio", found.quantity),
            "survival" in found.quantity,
        )
        for end, sign, alternative in [("low", -1, "greater"), ("high", 1, "less")]:
            bound = getattr(found, end)
            gap = self.pick([0.02, 0.3, 0.7, 0.95]) * (
                1 - bound if is_chance and sign > 0 else bound
            )
            value = bound + sign * (
                abs(gap) * (5 if is_time and sign > 0 else 1) + error_of(found, end)
            )
            if not math.isfinite(value) or abs(value - bound) <= 1e-9 * abs(bound):
                continue
            if result := self.ask(test, value, alternative=alternative, **options):
                allowed = tail + 2 * (result.mcse or 0) + 1e-6
                self.require(result.pvalue <= allowed, "test rejects", found, result)

    def lifetimes(self, model, *at):
        """Quantiles and reliabilities."""
        options = {"side": self.pick(["lower", "lower", "upper", "both"]), "resamples": RESAMPLES}
        options["method"] = self.pick(METHODS)
        if options["method"] == "wald" and options["side"] != "both":
            options["method"] = "transformed_wald"
        place = {"at": at[0]} if at else {}
        p, later = sorted(self.rng.choice(FRACTIONS, 2, replace=False).tolist())

        def tester(name, given):
            return lambda value, **how: model.test(**{name: (given, value)}, **place, **how)

        first = self.interval(partial(model.quantile, p, *at), tester("quantile", p), options)
        if first is None:
            return
        second = self.ask(model.quantile, later, *at, level=0.9, **options)
        for end in ("low", "high") if second and first.method not in WALD else ():
            slack = error_of(first, end) + error_of(second, end)
            falls = getattr(second, end) + slack < getattr(first, end) * (1 - precision(first))
            self.require(not falls, "rises with p", first, second)
        time = self.pick([t for t in (first.low, first.high) if 0 < t < math.inf] or [None])
        if time is None or self.rng.random() < 0.1:
            time = float(self.pick(model.sample.times) * self.pick([0.1, 1, 1, 2]))
        chance = self.interval(
            partial(model.survival, time, *at), tester("survival", time), options
        )
        if chance and chance.method in INVERTED:
            self.agreement(
                first, p, time, chance, partial(model.survival, level=0.9, **place, **options)
            )

    def agreement(self, quantile, p, time, chance, survival):
        """A lower bound on a quantile exceeds a time just if that on reliability exceeds 1 − p."""
        for end in {"lower": ["low"], "upper": ["high"], "both": ["low", "high"]}[quantile.side]:
            bound, slack = (
                getattr(quantile, end),
                5 * precision(chance) * min(p, 1 - p) + error_of(chance, end),
            )
            excess = getattr(chance, end) - (1 - p)
            if abs(excess) <= slack or (time != bound and (excess > 0) == (bound > time)):
                self.require(True, "agrees")
                continue
            # The reliability may pass 1 − p in a step, or within the error of the simulation.
            reach = min(error_of(quantile, end) + precision(quantile) * bound, 1e300)
            moved = bound + math.copysign(reach, excess)
            again = self.ask(survival, moved) if 0 < moved < math.inf else None
            crosses = (bound < math.inf and moved <= 0) or (
                again
                and (getattr(again, end) - (1 - p)) * np.sign(excess)
                <= slack + error_of(again, end)
            )
            self.require(crosses and abs(time - bound) <= reach, "agrees", quantile, chance, again)

    def laws(self):
        return dict.fromkeys([*RIVALS, self.favourite])

    def further_questions(self, model, with_bounds, *at):
        """The mean, conditional reliability, several values at once, and influence."""
        place, time = {"at": at[0]} if at else {}, float(self.pick(model.sample.times))
        age, side = time * self.pick([0.3, 0.9]), self.pick(["lower", "upper", "both"])
        options = {"side": side, "resamples": RESAMPLES, "method": self.pick(METHODS)}
        if with_bounds and self.rng.random() < 0.5:
            self.interval(
                partial(model.mean, *at),
                lambda x, **how: model.test(mean=x, **place, **how),
                options,
            )
        elif with_bounds:
            found = self.interval(
                partial(model.survival, time, *at, given=age),
                lambda x, **how: model.test(survival=(time, x), given=age, **place, **how),
                options,
            )
            both = self.ask(model.survival, [age, time], *at, method="transformed_wald")
            if found and both and both[1].estimate > 1e-100:
                ratio = both.estimate[1] / both.estimate[0]
                self.require(
                    math.isclose(found.estimate, ratio, rel_tol=1e-6), "ratio", found, both
                )
                self.require(len(both.to_frame()) == 2, "a row for each time")
        table = self.ask(model.influence, quantile=0.1, **place)
        self.require(table is None or (table.cook >= -1e-9).all(), "Cook's distance", table)

    def model(self, model, at):
        """The questions that a regression and a fit of another distribution share."""
        summary = self.ask(model.summary)
        name = self.pick(list(model.cov.index))
        self.require(summary is None or (summary["s.e."] > 0).all(), "standard errors", summary)
        self.parameter(model, name, lambda x, **how: model.test({name: x}, **how), METHODS)
        method = self.pick(words(fl.Regression.test, "method"))
        self.ask(model.test, list(model.coef.index), method=method, resamples=19)
        self.ask(model.lack_of_fit, self.pick(words(model.lack_of_fit, "part")), resamples=19)
        self.interval(partial(model.prediction, at), None, {"resamples": RESAMPLES})
        for ask in (model.residuals, partial(model.predict, at), partial(model.distribution, at)):
            self.ask(ask)
        if at:
            shape = {"weibull": "shape", "lognormal": "sigma"}.get(
                getattr(model, "law", ""), "alpha"
            )
            self.interval(
                partial(model.interval, shape, at=at),
                lambda x, **how: model.test({shape: x}, at=at, **how),
                {"method": "profile"},
            )
            places = {"at": at, "reference": at | {"x": 1.0 + (at["x"] == 1)}}
            self.interval(
                partial(model.median_ratio, **places),
                lambda x, **how: model.test(median_ratio=x, **places, **how),
                {"resamples": RESAMPLES, "method": self.pick(METHODS)},
            )

    def parameter(self, model, name, test, methods):
        options = {"side": self.pick(["lower", "upper", "both"]), "resamples": RESAMPLES}
        self.interval(partial(model.interval, name), test, options | {"method": self.pick(methods)})

    def one_sample(self, sample):
        self.subject = "fit"
        known = self.pick([{}, {}, {}, {}, {"alpha": self.pick([0.2, 1.0, 3.0])}])
        self.ask(fl.fit, sample)
        self.ask(fl.fit, sample, beta=float(sample.times.max()))
        if fit := self.ask(fl.fit, sample, boundary=True, **known):
            self.subject = "known shape" if known else "boundary" if fit.boundary else "fit"
            self.lifetimes(fit)
            self.further_questions(fit, True)
            name = self.pick(["alpha", "beta"])
            methods = [None] * 5 + words(fl.Fit.interval, "method")
            self.parameter(fit, name, lambda x, **how: fit.test(**{name: x}, **how), methods)
            value = {"alpha": 0.5, "beta": float(np.median(sample.times))}[name]
            method = self.pick(words(fl.Fit.test, "method"))
            self.ask(fit.test, **{name: value}, method=method, resamples=19)
            self.ask(fit.estimate, self.pick(words(fl.Fit.estimate, "method")), resamples=19)
            for ask in (fit.prediction, fit.hazard_peak):
                self.interval(ask, None, {"resamples": RESAMPLES})
            for ask in (fit.summary, fit._repr_html_, partial(fit.distribution.quantile, 0.1)):
                self.ask(ask)
        self.subject = "tests of fit"
        statistic = self.pick(["ad"] * 8 + words(fl.goodness_of_fit, "statistic"))
        family = self.pick([None] * 8 + words(fl.fit_generalised, "family"))
        options = {"resolution": self.pick([None, self.data.step]), "family": family}
        self.ask(fl.goodness_of_fit, sample, statistic, boundary=True, resamples=19, **options)
        self.ask(fl.fit_generalised, sample, family or "owen")
        for law in self.laws():
            self.subject = law
            if rival := self.ask(fl.fit_rival, sample, law):
                self.lifetimes(rival)
                self.ask(lambda rival=rival: rival.distribution().cdf(sample.times))
                self.further_questions(rival, law == self.favourite)
                if law == self.favourite:
                    self.model(rival, None)
                    self.ask(
                        fl.goodness_of_fit,
                        sample,
                        statistic,
                        law=law,
                        resolution=options["resolution"],
                        resamples=19,
                    )
        self.batch(sample)

    def batch(self, sample):
        if sample.scheme == "interval" or sample.late:
            return
        self.subject = "fit_many"
        times, failed = (np.repeat(part, sample.counts) for part in (sample.times, sample.failed))
        fits, median = self.ask(fl.fit_many, [times, 2 * times], [failed] * 2), np.median(times)
        self.ask(
            fits.test, beta=median, method=self.pick(words(fl.Fit.test, "method")), resamples=19
        )
        self.ask(fits.estimate, self.pick(words(fl.Fit.estimate, "method")), resamples=19)
        method = self.pick(words(fl.Fit.interval, "method"))
        missed = self.ask(fits.misses, beta=median, method=method, resamples=39)
        found = self.ask(fits.interval, "beta", method=method, resamples=39)
        self.require((missed is None) == (found is None), "refused by both", method)
        if missed and found and method != "calibrated":  # whose search has a tolerance
            for miss, gap in zip(missed, [found.low - median, median - found.high], strict=True):
                clear = np.abs(gap) > 1e-6 * median
                self.require((miss == (gap > 0))[clear].all(), "misses", missed, found)
        self.batch_profiles(fits, fl.Sample(times, failed), median)
        if resamples := self.ask(fits.resample, 19):
            self.ask(resamples.predictive_cdf, [median] * 2)

    def batch_profiles(self, fits, sample, time):
        """The search for many bounds at once finds those of the search for one."""
        if fits.status[0] != fl.Status.OK:
            return
        fit = fl.fit(sample)
        for name, given in [("interval", "alpha"), ("quantile", 0.1), ("survival", time)]:
            many, one = (self.ask(getattr(f, name), given, method="profile") for f in (fits, fit))
            same = np.allclose([many.low[0], many.high[0]], [one.low, one.high], 1e-5, 1e-12)
            self.require(same, "the interval of one sample", many, one)

    def groups(self):
        self.subject = "compare"
        samples = [self.data.sample(self.data.frame.x == x) for x in self.data.frame.x.unique()]
        for shared in words(fl.compare, "shared"):
            law, method = self.pick(["birnbaum_saunders", self.favourite]), self.pick([None, "lr"])
            self.ask(fl.compare, samples, shared, law=law, method=method, resamples=19)
        self.one_sample(samples[0])

    def regression(self):
        self.subject, arguments = "regression", self.data.regression()
        x = self.pick([1.0, 2.0, 3.0] + [0.5, 4.0] * (self.data.formula != "C(x)"))
        at = {"x": x, "batch": "A"}
        arguments["shape"] = self.pick([None, None, "log(x)"])
        self.subject += " with a shape formula" * bool(arguments["shape"])
        if model := self.ask(fl.regress, **arguments):
            self.lifetimes(model, at)
            self.further_questions(model, True, at)
            self.model(model, at)
        for law in self.laws():
            self.subject = f"{law} regression" + " with a shape formula" * bool(arguments["shape"])
            if rival := self.ask(fl.regress_rival, law=law, **arguments):
                self.lifetimes(rival, at)
                self.further_questions(rival, law == self.favourite, at)
                if law == self.favourite:
                    self.model(rival, at)

    def plots(self, model):
        for name in fl.plots.__all__:
            draw, axes = getattr(fl.plots, name), Figure().subplots()
            self.ask(lambda: draw(model, *["beta"] * (name == "profile"), axes) and None)  # noqa: B023

    def table(self):
        """The data as `read_table` gives them are the data that were made."""
        self.subject, data = "read_table", self.data
        frame = data.frame[["lower", "upper", "entry", "count", "x", "batch"]]
        table = self.ask(fl.read_table, frame, runout="none")
        self.require(table and tally(table.sample) == tally(data.sample()), "the same sample")
        if table and data.structure == "regression":
            made = self.ask(fl.regress, **data.regression())
            read = self.ask(table.regress, f"{table.time} ~ {data.formula}")
            agree = made and read and math.isclose(made.loglik, read.loglik, abs_tol=1e-6)
            self.require(agree or not (made or read), "the same regression", made, read)

    def command(self, folder):
        self.subject, file, data = "command", Path(folder, "lives.csv"), self.data
        used = {"one sample": [], "groups": ["x"], "regression": ["x", "batch"]}[data.structure]
        data.frame[["lower", "upper", "entry", "count", *used]].to_csv(file, index=False)
        options = {
            "one sample": self.pick([[], [], [], ["--alpha", 0.5]]),
            "groups": ["--by", "x"],
            "regression": ["--formula", "upper ~ x + batch", "--at", "x=2,batch=A"],
        }[data.structure]
        options += ["--mission", self.pick(data.sample().times) * 1.1, "--quantiles", 0.01]
        options += self.pick([[], [], ["--side", "upper"], ["--side", "both"]])
        with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
            status = main(["analyse", str(file), *map(str, options)])
        said = " ".join(out.getvalue().split())
        self.tally[f"exit status {status}"] += 1
        self.require(status != 1, "our error", options, err.getvalue()[-600:])
        doubted = re.search("contradict|test rejects|clearly better|against the model", said)
        self.require(not (doubted and "does not reject" in said), "says both", said)
        self.require(not re.search(r"\b(nan|None)\b", said), "a missing number", said)
        beaten = re.search("WARNING: The (Weibull|lognormal) distribution fits", said)
        ours = re.search(r"% confidence,(?:(?!\. ).)*\(Birnbaum-Saunders\)", said)
        self.require(not (beaten and ours), "confidence from a rejected model", said)
        self.subject = "plots"
        if model := self.ask(fl.fit, data.sample(), boundary=True):
            self.plots(model)
        if data.structure == "regression" and (model := self.ask(fl.regress, **data.regression())):
            self.plots(model)


def examine(seed, command=False):
    """The faults that this seed's data reveal, and counts of what was done."""
    one = Examination(seed)
    with warnings.catch_warnings(action="error"):
        warnings.simplefilter("ignore", fl.DataWarning)
        if command:
            with TemporaryDirectory() as folder:
                one.command(folder)
        elif one.data.structure == "one sample":
            one.one_sample(one.data.sample())
        else:
            getattr(one, one.data.structure)()
        one.table()
    return [f"{what} @ seed {seed} ({one.data}): {why}" for what, why in one.faults], one.tally


if __name__ == "__main__":
    seeds, total = range(*map(int, sys.argv[1:3])), Counter()
    with ProcessPoolExecutor() as pool:
        for faults, counts in pool.map(
            partial(examine, command="command" in sys.argv), seeds, chunksize=10
        ):
            print(*(f"{fault}\n" for fault in faults), sep="", end="", flush=True)
            total += counts + Counter(samples=1, faults=len(faults), faulty_samples=bool(faults))
            if total["samples"] % 1000 == 0:
                print(f"{total['samples']:,} samples done", file=sys.stderr, flush=True)
    print(dict(total))
    sys.exit(bool(total["faults"]))
