"""Estimates, tests and intervals. One sample is handled as a table with a single row."""
