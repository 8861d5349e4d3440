"""Run a stage of `dvc.yaml` with this folder's library, in the environment that `make` would use.

That is the active conda or virtual environment if it has the workbook's packages, and otherwise
`.venv`. Any Python 3 can start this, so `.venv/bin/dvc repro` works with no environment activated.
"""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent


def _lacking() -> "list[str]":
    """What this Python lacks of the requirements of the library and its `workbook` extra."""
    try:
        import tomllib
    except ImportError:
        return ["version 3.11 or later"]
    from importlib.metadata import distributions

    project = tomllib.loads((HERE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = project["dependencies"] + project["optional-dependencies"]["workbook"]
    names = [re.split(r"[^\w.-]", one)[0] for one in wanted]
    # Conda has pypandoc and pandoc in place of pypandoc-binary.
    return [
        name
        for name in names
        if not any(any(distributions(name=one)) for one in {name, name.removesuffix("-binary")})
    ]


def _is_usable_environment() -> bool:
    """Whether this Python is a complete environment of the user's. `.venv` belongs to `make`."""
    prefix = Path(sys.prefix)
    is_environment = sys.prefix != sys.base_prefix or (prefix / "conda-meta").is_dir()
    return is_environment and prefix.resolve() != (HERE / ".venv").resolve() and not _lacking()


def _python() -> "str | None":
    # An experiment runs in a copy of the folder, and DVC_ROOT names the original.
    homes = [HERE, Path(os.environ.get("DVC_ROOT", HERE))]
    program = ".venv/Scripts/python.exe" if sys.platform == "win32" else ".venv/bin/python"
    own = [str(home / program) for home in homes if (home / program).exists()]
    if own and not _is_usable_environment():
        return own[0]
    return sys.executable if own or not _lacking() else None


def _hand_over(command: "list[str]") -> int:
    if sys.platform != "win32":
        os.execv(command[0], command)
    # There, `execv` would return to DVC while the stage was still running.
    with subprocess.Popen(command) as stage:
        while True:
            try:
                return stage.wait()
            except KeyboardInterrupt:  # the stage has had it too, and will stop
                continue


def main() -> int:
    if sys.argv[1:] == ["--active"]:  # the Makefile's question
        if _is_usable_environment():
            print(shlex.quote(str(Path(sys.executable).parent)))
        return 0
    python = _python()
    if python is None:
        lacking = _lacking()
        named = ", ".join(lacking[:3]) + (" and more" if lacking[3:] else "")
        advice = "run make, or activate an environment that has the workbook's packages"
        print(f"error: this Python lacks {named}: {advice}", file=sys.stderr)
        return 2
    paths = [str(HERE / "lib"), *filter(None, [os.environ.get("PYTHONPATH")])]
    os.environ["PYTHONPATH"] = os.pathsep.join(paths)
    os.chdir(HERE)
    return _hand_over([python, "-P", "-c", _START, *sys.argv[1:]])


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
