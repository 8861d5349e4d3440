"""Whether code has changed: the one test for DVC, checkpoints and Dask workers.

A fingerprint covers some code, the library code that it can reach, and the versions of NumPy, SciPy
and numba. It ignores comments, docstrings and layout. When in doubt it changes.
"""
