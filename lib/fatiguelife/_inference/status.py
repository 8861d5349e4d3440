"""Whether a sample has a maximum likelihood estimate."""

from enum import IntEnum

from fatiguelife._kernels import statuses


class Status(IntEnum):
    """Whether a sample has a maximum likelihood estimate and, if not, why."""

    OK = statuses.OK
    NO_FAILURES = statuses.NO_FAILURES
    """Every unit is right-censored."""
    NO_SPREAD = statuses.NO_SPREAD
    """The failures are all at one time and no unit outlived them, so α̂ → 0."""
    UNBOUNDED = statuses.UNBOUNDED
    """The likelihood keeps rising as α and β grow together. With interval censoring or left
    truncation, β may tend to 0 instead."""
    NOT_CONVERGED = statuses.NOT_CONVERGED
    """The times span more orders of magnitude than floating-point arithmetic can handle."""


# A fit that passes through every failure has an infinite likelihood only because times are taken as
# exact. Read to three or four digits they give a root of about this, which few others exceed.
ROOT_WITHOUT_SPREAD = 4.0
