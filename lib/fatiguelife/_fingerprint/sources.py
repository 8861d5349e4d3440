"""The library's source as this process loaded it, which an editor may have changed since."""

import contextlib
import sys
from pathlib import Path

LOADED: dict[str, bytes] = {}


def remember_loaded() -> None:
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] == "fatiguelife" and name not in LOADED:
            with contextlib.suppress(OSError):  # a frozen program has no source
                LOADED[name] = Path(getattr(module, "__file__", None) or "").read_bytes()
