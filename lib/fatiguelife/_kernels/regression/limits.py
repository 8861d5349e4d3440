"""The tolerances and limits that the compiled search shares with the one in NumPy."""

import math

# A gain below this, for each failure and each unit of the log-likelihood, is no gain.
FLAT, ROUGH_FLAT = 1e-12, 1e-10
# After a Newton step that gains less than this, the log-likelihood is known to about 10⁻⁸.
ROUGH_GAIN = 1e-5
MANY_STEPS, MOST_STEPS = 200, 500
WIDE = math.log(15.0)
# The upper limit keeps every plausible residual from where `lane_functions.exp` is level.
LEAST_LOG_SHAPE, MOST_LOG_SHAPE = -23.0, 300.0
