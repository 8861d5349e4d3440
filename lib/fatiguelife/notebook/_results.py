"""A study's stored results, as a notebook reads them."""

import pandas as pd

from fatiguelife.audit._lookups import STUDY
from fatiguelife.notebook import _project


def results(study: str) -> pd.DataFrame:
    """Return the stored results of the named simulation study, from ``reports/simulations/``."""
    frame = _project.results(study)
    frame.attrs[STUDY] = study  # so that an audit knows which study each of its numbers comes from
    return frame
