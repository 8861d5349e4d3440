"""Settings that must precede the other plugins' imports. `pyproject.toml` loads this first."""

import gc
import sys

# Importing makes many objects and little garbage, so frequent collections would be wasted.
gc.set_threshold(50_000)
# nbval imports jsonschema, which would build an optional grammar of IRIs that no notebook needs.
sys.modules.setdefault("rfc3987_syntax", None)
