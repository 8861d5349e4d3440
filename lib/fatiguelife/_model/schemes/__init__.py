"""Censoring schemes, which turn lifetimes into observations."""
