"""Estimators, test statistics and intervals that exist only for the parameters of one sample."""
