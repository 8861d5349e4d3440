"""Drawing and fitting sixteen Birnbaum–Saunders resamples at a time."""
