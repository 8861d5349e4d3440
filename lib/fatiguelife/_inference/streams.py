"""From a user's seed to the keys of random streams."""

import numpy as np

from fatiguelife._arrays import Seed
from fatiguelife._errors import DataError


def stream_key(rng: Seed) -> int:
    try:
        return int(np.random.default_rng(rng).integers(2**63))
    except (TypeError, ValueError) as error:
        raise DataError(
            f"rng must be a non-negative integer seed or a NumPy Generator, not {rng!r}"
        ) from error


def key_source(rng: Seed) -> np.random.Generator:
    """A generator from which each of many samples takes the next key."""
    return np.random.default_rng(rng if isinstance(rng, np.random.Generator) else stream_key(rng))
