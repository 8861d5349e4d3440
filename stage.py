"""Run a stage of `dvc.yaml` with this folder's library, in its environment if it has one.

Any Python 3 can start this, so `.venv/bin/dvc repro` works with no environment activated.
"""

import os
import sys
from importlib.util import find_spec
from pathlib import Path

HERE = Path(__file__).resolve().parent


def main() -> int:
    # An experiment runs in a copy of the folder, and DVC_ROOT names the original.
    homes = [HERE, Path(os.environ.get("DVC_ROOT", HERE))]
    own = [str(path) for home in homes for path in home.glob(".venv/bin/python") if path.exists()]
    if not own and not all(map(find_spec, ["numba", "papermill", "jupytext"])):
        advice = "run make, or activate an environment that has them"
        print(f"error: this Python lacks the workbook's packages: {advice}", file=sys.stderr)
        return 2
    python = own[0] if own else sys.executable
    paths = [str(HERE / "lib"), *filter(None, [os.environ.get("PYTHONPATH")])]
    os.environ["PYTHONPATH"] = os.pathsep.join(paths)
    os.chdir(HERE)
    os.execv(python, [python, "-P", "-c", _START, *sys.argv[1:]])


# Ctrl-C during the library's import is as ordinary as at any later time. And jsonschema would spend
# most of a short stage building an optional grammar of IRIs, which no notebook needs.
_START = """
import sys
sys.modules["rfc3987_syntax"] = None
try:
    from fatiguelife._build.stages import main
    sys.exit(main(sys.argv[1:]))
except KeyboardInterrupt:
    print("\\nStopped. The same command will resume.", file=sys.stderr)
    sys.exit(130)
"""

if __name__ == "__main__":
    sys.exit(main())
