"""The mean lifetime, which engineers call the mean time to failure."""

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._errors import DataError
from fatiguelife._model.distributions.base import Distribution
from fatiguelife._model.quantities.base import MultipleOfMedian


class Mean(MultipleOfMedian):
    @staticmethod
    def log_ratio(distribution: Distribution, shape: Floats) -> Floats:
        if np.isinf(distribution.log_mean(1e-3)):  # then no shape gives it one
            raise DataError(f"the {distribution} distribution has no finite mean: use a quantile")
        return np.asarray(distribution.log_mean(shape))


MEAN = Mean("the mean lifetime")
