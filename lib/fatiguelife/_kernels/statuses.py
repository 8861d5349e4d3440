"""The codes that say how a search for a maximum ended."""

OK, NO_FAILURES, NO_SPREAD, UNBOUNDED, NOT_CONVERGED = range(5)
