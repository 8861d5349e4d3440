"""The parametric bootstrap, which repeats a sample's own censoring scheme.

No repetition is left out. One with no estimate has the limit that its likelihood rises toward.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from fatiguelife._arrays import Floats, Integers, Seed
from fatiguelife._errors import DataError
from fatiguelife._inference.pvalues import split_ties
from fatiguelife._inference.status import Status
from fatiguelife._inference.streams import stream_key
from fatiguelife._kernels.lane_functions import GOLDEN
from fatiguelife._kernels.lanes import LANES
from fatiguelife._kernels.resampling import draw, refit
from fatiguelife._model.quantities.shape import GREATEST_SHAPE, LEAST_SHAPE
from fatiguelife._model.schemes.base import INSTEAD
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.drawing import (
    Draws,
    design_of,
    designs,
    room_for_failures,
    signature,
)
from fatiguelife._one_sample.drawing_windows import WindowDraws
from fatiguelife._one_sample.parameters import ParameterBatch
from fatiguelife._one_sample.roots import Held, signed_roots
from fatiguelife._progress import counting

# Numbers drawn in one call to a kernel: few enough to stay in cache, and for Ctrl-C to be heard.
_CHUNK = 2**17
_BATCH = 2**15  # repetitions set up at once
_MOST_EXTRA_FAILURES = 10**5
_NOTHING = Held(math.nan, math.nan)
_WORTH_SORTING = 8  # samples that may be alike


@dataclass(frozen=True, eq=False)
class Repetitions:
    """Repetitions of a life test, each with its model and the start of its random stream."""

    design: Draws
    room: int
    sources: draw.Sources

    def __len__(self) -> int:
        return self.sources[0].size

    @property
    def _layout(self) -> refit.Layout:
        start = draw.SUSPENSIONS + 2 * self.design.suspensions
        if isinstance(self.design, WindowDraws):
            return (
                self.design.intervals,
                start,
                start + 3 * self.design.intervals,
                self.design.late or None,
            )
        return None, start, start, None

    def _blocks(self) -> Iterator[tuple[slice, draw.Sources, Floats]]:
        rows = self._layout[2] + self.room + 1
        step = max(_CHUNK // (rows * LANES), 1) * LANES
        blocks = np.empty((-(-min(step, len(self)) // LANES), rows, LANES))
        for start in range(0, len(self), step):
            chosen = slice(start, min(start + step, len(self)))
            rise, fall, state = (_whole_lanes(part[chosen]) for part in self.sources)
            used = blocks[: rise.size // LANES]
            self.design.draw((rise, fall, state), used, self.room)
            yield chosen, (rise, fall, state), used

    def batches(self) -> Iterator[tuple[slice, SampleBatch]]:
        """The samples themselves, a part at a time. A column that a row does not use counts 0."""
        intervals, start, first, _ = self._layout
        for chosen, _, blocks in self._blocks():
            size = chosen.stop - chosen.start
            failures = blocks[:, draw.FAILURES].reshape(-1, 1)[:size]
            most = min(int(failures.max()), self.room)
            rows = blocks[:, : first + most].transpose(0, 2, 1).reshape(-1, first + most)[:size]
            tails, found = rows[:, draw.SUSPENSIONS : start], rows[:, start:first]
            counts = np.hstack([np.arange(most) < failures, found[:, 2::3], tails[:, 1::2]])
            times = np.hstack([rows[:, first:], found[:, 1::3], tails[:, ::2]])
            failed = np.tile(np.arange(times.shape[1]) < most + (intervals or 0), (size, 1))
            if intervals is None:
                yield chosen, SampleBatch(np.where(counts > 0, times, 0.0), failed, counts)
            else:
                times[:, :most] = np.where(counts[:, :most] > 0, times[:, :most], 0.0)
                lower = np.hstack([times[:, :most], found[:, ::3], tails[:, ::2]])
                yield chosen, SampleBatch(times, failed, counts, lower)

    def measured(self, measure: Callable[[SampleBatch], Floats], fields: int) -> Floats:
        """Lines of what `measure` gives for the samples. Those that are alike are measured once."""
        out = np.empty((fields, len(self)))
        for chosen, batch in self.batches():
            # Any failure at a known time has the first column.
            timed = batch.failed[:, 0] & (batch.counts[:, 0] > 0)
            if batch.lower is not None:
                timed &= batch.lower[:, 0] == batch.times[:, 0]
            if np.count_nonzero(~timed) < _WORTH_SORTING:
                out[:, chosen] = measure(batch)
            else:
                distinct, places = batch.distinct_counts(apart=timed)
                out[:, chosen] = measure(distinct)[:, places]
        return out

    def fits(self, held: Held = _NOTHING) -> Floats:
        """Lines of the fitted rise and fall and, if there is a hypothesis, of its signed root."""
        tested = not math.isnan(held.value)
        out = np.empty((3 if tested else 2, len(self)))
        with counting(len(self)) as advance:
            for chosen, sources, blocks in self._blocks():
                found, size = np.empty((3, len(blocks) * LANES)), chosen.stop - chosen.start
                refit.fit_blocks(sources, blocks, self._layout, *held, found)
                out[:, chosen] = found[: len(out), :size]
                advance(size)
        hard = np.flatnonzero(np.isnan(out[-1]))
        if hard.size:
            rise, fall, state = self.sources
            again = Repetitions(self.design, self.room, (rise[hard], fall[hard], state[hard]))

            def measure(batch: SampleBatch) -> Floats:
                return np.array(
                    [*batch.parameters, *([signed_roots(batch, held)] if tested else [])]
                )

            out[:, hard] = again.measured(measure, len(out))
        return out


def _whole_lanes(values: np.ndarray) -> np.ndarray:
    spare = -values.size % LANES
    return np.concatenate([values, values[:1].repeat(spare)]) if spare else values


def repetitions(
    batch: SampleBatch,
    rows: Integers,
    parameters: ParameterBatch,
    keys: Integers,
    numbers: Integers,
) -> Iterator[tuple[Integers, Repetitions]]:
    """The repetitions with these `numbers` for each of `rows`, which has its model and its key.

    They come a few rows at a time, with the places of those in `rows`.
    """
    for design, places in designs(batch, rows):
        seen = int(batch.failures[rows[places]].max())
        for part, drawn in of_design(design, seen, parameters.at(places), keys[places], numbers):
            yield places[part], drawn


def of_design(
    design: Draws, seen: int, parameters: ParameterBatch, keys: Integers, numbers: Integers
) -> Iterator[tuple[slice, Repetitions]]:
    """`repetitions` for samples that share a design, and have at most `seen` failures."""
    parameters = parameters.off_the_walls()
    room = room_for_failures(design, parameters)
    if room > 2 * seen + _MOST_EXTRA_FAILURES:
        raise DataError(
            f"the null hypothesis implies about {room:,} failures where {seen:,} were observed, "
            f"which are too many to resample: {INSTEAD}"
        )
    if isinstance(design, WindowDraws) and not design.times_failures:
        room = 0
    offsets = numbers.astype(np.uint64) * np.uint64(design.stride * int(GOLDEN) % 2**64)
    step = max(_BATCH // numbers.size, 1)
    for start in range(0, keys.size, step):
        part = slice(start, start + step)
        rise, fall = (values[part].repeat(numbers.size) for values in parameters)
        states = (keys[part, None].astype(np.uint64) + offsets).ravel()
        yield part, Repetitions(design, room, (rise, fall, states))


def refits(batch: SampleBatch, rows: Integers, keys: Integers, resamples: int) -> ParameterBatch:
    """The fits to repetitions under each row's own fit, with a line for each row of the batch."""
    out = np.full((2, len(batch), resamples), np.nan)
    with counting(rows.size * resamples):
        for part, drawn in repetitions(
            batch, rows, batch.parameters.at(rows), keys, np.arange(resamples)
        ):
            out[:, rows[part]] = drawn.fits().reshape(2, part.size, resamples)
    return ParameterBatch(*out)


def bootstrap(batch: SampleBatch, resamples: int, rng: Seed) -> ParameterBatch:
    """`refits` for every row that has an estimate. The lines of the others are NaN."""
    rows = np.flatnonzero(batch.status == Status.OK)
    keys = np.random.default_rng(stream_key(rng)).integers(2**63, size=rows.size)
    return refits(batch, rows, keys, resamples)


def restricted_fits(batch: SampleBatch, held: Held) -> ParameterBatch:
    """The restricted fits. One that has half of all units fail at once has lost its median."""
    parameters = batch.held(*held).parameters
    if not (level := parameters.rise + parameters.fall == 0).any():
        return parameters
    widest = ParameterBatch.of(np.array(GREATEST_SHAPE), np.array([held.value]))
    return ParameterBatch(*np.where(level, widest, parameters))


def null_roots(
    batch: SampleBatch, rows: Integers, held: Held, keys: Integers, numbers: Integers
) -> Floats:
    """Signed roots simulated under the restricted fit of each of `rows`, with a line for each."""
    if math.isnan(held.score):
        held = Held(min(max(held.value, LEAST_SHAPE), GREATEST_SHAPE), math.nan)
    out, parameters = np.empty((rows.size, numbers.size)), restricted_fits(batch, held).at(rows)
    with counting(out.size):
        for part, drawn in repetitions(batch, rows, parameters, keys, numbers):
            out[part] = drawn.fits(held)[refit.ROOT].reshape(part.size, numbers.size)
    return split_ties(out, numbers) if batch.inspected else out


def null_roots_of_each(
    batches: Sequence[SampleBatch],
    parameters: ParameterBatch,
    held: Held,
    keys: Integers,
    numbers: Integers,
) -> Floats:
    """`null_roots` for a time's hypothesis in batches of one row, those of one design at once.

    `parameters` are their `restricted_fits`.
    """
    out, alike = np.empty((len(batches), numbers.size)), defaultdict(list)
    for place, batch in enumerate(batches):
        alike[batch.remembered("signature", partial(signature, batch))].append(place)
    for places in map(np.array, alike.values()):
        first, seen = batches[places[0]], max(int(batches[place].failures[0]) for place in places)
        for part, drawn in of_design(
            design_of(first), seen, parameters.at(places), keys[places], numbers
        ):
            roots = drawn.fits(held)[refit.ROOT].reshape(-1, numbers.size)
            out[places[part]] = split_ties(roots, numbers) if first.inspected else roots
    return out
