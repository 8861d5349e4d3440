"""Which environment `make` and `stage.py` use, and how `.venv` is made."""

import importlib.util
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path
from unittest import mock

import pytest


@pytest.fixture
def project(root, tmp_path):
    """The real Makefile and `stage.py`, with a library whose every stage prints its environment."""
    folder = tmp_path / "project"
    (folder / "lib/fatiguelife/_build").mkdir(parents=True)
    for name in ("Makefile", "stage.py", "pyproject.toml", "requirements.lock"):
        shutil.copy(root / name, folder)
    (folder / "lib/fatiguelife/__init__.py").touch()
    (folder / "lib/fatiguelife/_build/stages.py").write_text(
        "import sys\ndef main(_): print('ran in', sys.prefix)"
    )
    return folder


def environment(folder, complete):
    venv.create(folder, symlinks=True)
    if complete:
        (packages,) = folder.glob("lib/*/site-packages")
        (packages / "ours.pth").write_text(sysconfig.get_path("purelib"))
    return folder


def program(path, script):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return path


def own_venv(project):
    """A `.venv` whose installer only says what it was asked."""
    folder = environment(project / ".venv", complete=True)
    program(folder / "bin/uv", 'echo "installer: $*"')
    return folder


def run(project, active, *command):
    path = os.pathsep.join([str(active / "bin"), os.defpath])
    return subprocess.run(command, cwd=project, env={"PATH": path}, capture_output=True, text=True)


@pytest.mark.parametrize("complete", [True, False])
def test_make_and_dvc_use_the_active_environment_only_if_it_is_complete(project, complete):
    active, own = environment(project.parent / "my env", complete), own_venv(project)
    made = run(project, active, "make", "prepare").stdout
    for output in (made, run(project, active, "python3", "stage.py", "library").stdout):
        assert f"ran in {active if complete else own}\n" in output
    assert ("installer:" in made) == (not complete)


def test_a_complete_environment_needs_no_venv(project):
    active = environment(project.parent / "active", complete=True)
    assert f"ran in {active}\n" in run(project, active, "make", "prepare").stdout
    assert not (project / ".venv").exists()


def test_an_activated_venv_is_still_kept_up_to_date(project):
    assert "installer: pip sync" in run(project, own_venv(project), "make", "prepare").stdout


@pytest.mark.parametrize("goal", ["test", "test-full", "test-browser", "benchmarks"])
def test_the_development_tools_are_installed_in_venv_alone(project, goal):
    active = environment(project.parent / "active", complete=True)
    commands = run(project, active, "make", "--dry-run", goal).stdout
    assert "pip sync --quiet --compile-bytecode --python .venv/bin/python" in commands
    assert str(active) not in commands


def test_nothing_is_installed_into_an_environment_named_by_bin(project):
    named, own = environment(project.parent / "named", complete=True), own_venv(project)
    output = run(project, own, "make", f"BIN={named}/bin", "prepare").stdout
    installs = [line for line in output.splitlines() if line.startswith("installer:")]
    assert installs and all("--python .venv/bin/python" in line for line in installs)


def old_python(path):
    """An interpreter that says it is 3.10, and can run only `-c`."""
    pretend = "import sys; sys.version_info = (3, 10, 13); exec(sys.argv[2])"
    return program(path, f'exec "{sys.executable}" -c "{pretend}" "$@"')


def test_an_old_python_is_refused_in_one_line_and_leaves_nothing(project):
    done = run(project, old_python(project.parent / "old/bin/python3").parents[1], "make")
    (line,) = (done.stdout + done.stderr).splitlines()
    assert done.returncode and "Python 3.11 or later is needed" in line
    assert not (project / ".venv").exists()


@pytest.mark.parametrize("state", ["old", "half made", "without its interpreter"])
def test_a_retry_replaces_a_useless_venv(project, state):
    own = own_venv(project)
    (own / "ready").touch()
    (own / ("bin/uv" if state == "half made" else "bin/python")).unlink()
    if state == "old":
        old_python(own / "bin/python")
    old = old_python(project.parent / "old/bin/python3").parents[1]
    commands = run(project, old, "make", "--dry-run", f"PYTHON={sys.executable}").stdout
    assert f'rm -rf .venv\n"{Path(sys.executable).resolve()}" -m venv .venv\n' in commands
    assert "pip sync" in commands


@pytest.mark.parametrize("waits", [[3], [KeyboardInterrupt, 130]])
def test_on_windows_a_stage_is_waited_for_and_gives_its_status(project, waits, monkeypatch):
    spec = importlib.util.spec_from_file_location("stage", project / "stage.py")
    stage = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(stage)
    (python := project / ".venv/Scripts/python.exe").parent.mkdir(parents=True)
    python.touch()
    monkeypatch.chdir(project)
    monkeypatch.setenv("PYTHONPATH", "")
    monkeypatch.setattr(os, "execv", lambda *_: None)  # as on Windows, the stage is not waited for
    stage.sys = mock.Mock(
        platform="win32", argv=["stage.py", "ledger"], prefix="base", base_prefix="base"
    )
    with mock.patch("subprocess.Popen") as started:
        started.return_value.__enter__.return_value.wait.side_effect = waits
        assert stage.main() == waits[-1]
    (command,) = started.call_args.args
    assert (command[0], command[-1]) == (str(python), "ledger")
