"""The compiled twin of `_general`, for linear predictors and three distributions."""
