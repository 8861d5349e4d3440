"""The pipeline's machinery: runner, pairs, fingerprints, book. Needs the `workbook` extra."""
