"""Audited numbers in the layout of the table that prints them."""
