"""A report's account of its method, as Markdown that holds no text of the user's."""

from fatiguelife._model.distributions.base import Distribution
from fatiguelife._model.distributions.birnbaum_saunders import SinhLink

_SINH = r"\left(\frac{1}{\alpha}\left(\sqrt{t/\beta} - \sqrt{\beta/t}\right)\right)"
_LOG = r"\left(\frac{\log t - \log m}{\sigma}\right)"
_NORMAL = "Φ is the standard normal distribution function"
# The distribution function, and what its symbols mean.
_FUNCTIONS = {
    "birnbaum_saunders": (
        rf"\Phi{_SINH}",
        f"{_NORMAL}, β is the median and α is the shape parameter. A larger α means more scatter.",
    ),
    "weibull": (
        r"1 - \exp\left(-(t/\eta)^{k}\right)",
        "η is the scale, by which 63.2% of units fail, and *k* is the shape parameter. A larger "
        "*k* means less scatter. A regression reports σ = 1/*k*, and its coefficients are those of "
        "the logarithm of the median, not of η.",
    ),
    "lognormal": (
        rf"\Phi{_LOG}",
        f"{_NORMAL}, *m* is the median and the shape σ is the standard deviation of the logarithm "
        "of the lifetime.",
    ),
}
_VARYING_SHAPE = (
    "The logarithm of the median is linear in the terms of one formula, and the logarithm of the "
    "shape ({}) is linear in the terms of another."
)
_BOUNDS = """\
The reliability at time *t* is 1 − *F*(*t*). Each distribution is fitted by maximum likelihood,
using both the failures and the censored units.

The note below the tables under Findings names the method behind each confidence bound. The
bootstrap simulates the life test many times, with the same censoring, and so stays accurate when
there are few failures. The profile likelihood needs no simulation, but relies on a large sample.
An exact bound is used when the shape is assumed and no unit has failed. At 95% confidence, it is
the value at which the probability of seeing no failure is 5%.

All three methods assume that the distribution is correct, that units fail independently, and that
censoring is non-informative: no unit was withdrawn because it was about to fail."""


def _in_general(family: Distribution) -> tuple[str, str]:
    """For a distribution with no entry above. The first line of its docstring defines it."""
    argument, median, shape = (
        (_SINH, "β", "α") if isinstance(family, SinhLink) else (_LOG, "*m*", "σ")
    )
    definition = (type(family).__doc__ or "").partition("\n")[0]
    return f"G{argument}", (
        f"{median} is the median, {shape} is the shape parameter, and *G* is the distribution "
        f"function of the standardised lifetime *T*. {definition}"
    )


def described(family: Distribution, *, varying_shape: bool) -> str:
    function, symbols = _FUNCTIONS.get(family.name) or _in_general(family)
    varying = f"{_VARYING_SHAPE.format(family.shape_name)} " * varying_shape
    return (
        f"Under the {family} distribution, the fraction of units that have failed by time *t* is"
        f"\n\n$$F(t) = {function}$$\n\nwhere {symbols} {varying}{_BOUNDS}"
    )
