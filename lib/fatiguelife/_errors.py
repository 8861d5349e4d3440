"""The exceptions and the warning that the package raises."""


class DataError(ValueError):
    """The input is not valid, or the method asked for does not apply to it."""


class NoEstimateError(ValueError):
    """The data are valid, but their likelihood has no finite maximum."""


class DataWarning(UserWarning):
    """A result was computed, but the data suggest that an argument is missing or wrong."""


class MissingExtraError(ImportError):
    """A feature needs packages that come with an extra."""

    def __init__(self, feature: str, extra: str) -> None:
        super().__init__(f"{feature} needs the {extra} extra: pip install 'fatiguelife[{extra}]'")
