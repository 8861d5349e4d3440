"""Fill Numba's disk cache ahead of time, so that no notebook or test waits for a compilation.

Only `compile_all` imports NumPy, Numba and the kernels, so `is_compiled` is quick.
"""

import hashlib
import json
import os
import platform
import subprocess
import sys
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from fatiguelife._files import write_atomically

_PACKAGE = Path(__file__).parents[1]
_STAMP = _PACKAGE / "_kernels/__pycache__/compiled.json"
_SECOND_PROCESS = f"""
import sys
sys.path[:] = sys.argv[1:]
from {__package__} import kernel_calls
kernel_calls.second_half()
"""


def _key() -> str:
    """A hash of all that decides what the cache must hold."""
    sources = [*sorted(_PACKAGE.glob("_kernels/**/*.py")), _PACKAGE / "_build/kernel_calls.py"]
    # Numba compiles for this processor, for which the machine's name stands.
    setting = [sys.version, version("numba"), platform.node(), os.environ.get("NUMBA_CACHE_DIR")]
    parts = [repr(setting).encode(), *(path.read_bytes() for path in sources)]
    return hashlib.sha256(b"".join(parts)).hexdigest()


def is_compiled() -> bool:
    """Whether `compile_all` has run on these kernels, and all that it cached is still there."""
    try:
        stamp = json.loads(_STAMP.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return False
    return stamp["key"] == _key() and all((_STAMP.parent / f).exists() for f in stamp["files"])


def compile_all() -> None:
    """Cache every signature that the library uses of every `entry` kernel, in two processes."""
    key, command = _key(), [sys.executable, "-P", "-c", _SECOND_PROCESS, *sys.path]
    with subprocess.Popen(command, env=os.environ | {"FATIGUELIFE_QUIET": "1"}) as second:
        try:
            from fatiguelife._build import kernel_calls

            kernel_calls.first_half()
            second.wait()
        finally:
            second.kill()
    if second.returncode:
        raise subprocess.CalledProcessError(second.returncode, "the compilation of the kernels")
    if files := [os.path.relpath(path, _STAMP.parent) for path in kernel_calls.cached_files()]:
        with suppress(OSError):  # the package's folder may be read-only
            write_atomically(_STAMP, json.dumps({"key": key, "files": files}))
