"""Hashes of code that ignore its comments, docstrings and layout."""
