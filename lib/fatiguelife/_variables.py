"""The environment variables through which the pipeline instructs a notebook."""

# Render a study's page from its stored results, with no simulation.
SHOW_STORED = "FATIGUELIFE_SHOW_STORED"
# Store a vector copy of each figure, for the PDF.
WITH_VECTORS = "FATIGUELIFE_WITH_VECTORS"
# The folder to which a study saves its figures and tables.
EXPORTS = "FATIGUELIFE_EXPORTS"
# A study's share of the cores, when other stages run beside it.
THREADS = "FATIGUELIFE_THREADS"
