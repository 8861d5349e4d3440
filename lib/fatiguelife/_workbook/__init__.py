"""Machinery for the notebooks, the ledger and the book. Private; needs the `workbook` extra."""
