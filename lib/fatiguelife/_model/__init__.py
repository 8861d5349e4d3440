"""The distribution, samples of lifetimes, and the checks on what users pass in."""
