"""The exceptions that the package raises."""


class DataError(ValueError):
    """The input is not valid, or the method asked for does not apply to it."""


class NoEstimateError(ValueError):
    """The data are valid, but their likelihood has no finite maximum."""
