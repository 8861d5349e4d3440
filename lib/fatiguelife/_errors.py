"""The exceptions and the warning that the package raises."""


class DataError(ValueError):
    """The input is not valid, or the method asked for does not apply to it."""


class NoEstimateError(ValueError):
    """The data are valid, but their likelihood has no finite maximum."""


class DataWarning(UserWarning):
    """The answer is to the question asked, but the data suggest that another was meant."""


class MissingExtraError(ImportError):
    """A feature needs packages that come with an extra."""

    def __init__(self, feature: str, extra: str) -> None:
        super().__init__(f"{feature} needs the {extra} extra: pip install 'fatiguelife[{extra}]'")
