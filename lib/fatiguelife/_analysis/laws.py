"""The distributions in an analysis, and their names in a sentence."""

from fatiguelife._analysis.wording import DEFAULT_LAW
from fatiguelife._model.distributions.registry import distribution_named

_ALWAYS_FITTED = (DEFAULT_LAW, "weibull", "lognormal")


def compared(chosen: str) -> list[str]:
    """The chosen distribution, and then those that stand beside it."""
    return list(dict.fromkeys([chosen, *_ALWAYS_FITTED]))


def title(law: str) -> str:
    """In ASCII, for any terminal."""
    return distribution_named(law).title.replace("–", "-")


def heading(law: str) -> str:
    """The title with a capital letter, and with any fixed parameter."""
    text = str(distribution_named(law)).replace("–", "-")
    return text[0].upper() + text[1:]
