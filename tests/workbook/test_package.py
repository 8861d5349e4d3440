"""The package as a user gets it: built, installed in a new environment, and run elsewhere."""

import json
import os
import re
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from installing import new_environment, uv
from links import dead_links

pytestmark = pytest.mark.slow


def files_of(folder):
    return {
        p.relative_to(folder).as_posix()
        for p in folder.rglob("*")
        if p.is_file() and "__pycache__" not in p.parts
    }


def test_the_wheel_works_without_its_extra_and_reproduces_the_workbook_with_it(root, tmp_path):
    uv(
        "build",
        "--wheel",
        "--no-build-isolation",
        "--python",
        sys.executable,
        "-o",
        tmp_path,
        cwd=root,
    )
    (wheel,) = tmp_path.glob("*.whl")
    install = new_environment(root, tmp_path)

    def command(*arguments):
        environment = os.environ | {"PATH": os.defpath}
        program = [tmp_path / "env/bin/fatiguelife", *arguments]
        return subprocess.run(
            program, cwd=tmp_path, env=environment, capture_output=True, text=True
        )

    uv(*install, wheel, cwd=tmp_path)
    example = root / "data/examples/controls.csv"
    first = command("analyse", example, "--json")
    assert (json.loads(first.stdout)["n"], json.loads(first.stdout)["problems"]) == (96, {})
    assert "Compiling" in first.stderr
    assert "cysneiros2008" in command("audit", "3.8421").stdout
    afresh = "audit", "lemonte_ferrari2011-t1-001", "--recompute"
    for arguments in (["reproduce", "book"], ["analyse", example, "--report", "a.html"], afresh):
        refused = command(*arguments)
        assert (refused.returncode, "fatiguelife[workbook]" in refused.stderr) == (2, True)

    uv(*install, f"{wheel}[workbook]", cwd=tmp_path)
    assert command("analyse", example, "--report", "a.html").returncode == 0
    assert "Not available" not in (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "equals the ledger's" in command(*afresh).stdout
    interrupt([tmp_path / "env/bin/fatiguelife", "reproduce", "my workbook"], tmp_path)
    done = command("reproduce", "my workbook")
    assert done.returncode == 0, done.stdout + done.stderr
    assert "Running stage 'audit-" not in done.stderr
    assert files_of(tmp_path / "my workbook/reports") >= {"book/fatiguelife.pdf", "README.md"}
    again = command("reproduce", "my workbook")
    assert (again.returncode, "is in use" in again.stderr) == (2, True)
    assert "'study@" not in "".join(re.findall("Running stage.*", done.stderr))
    works_as_a_clone(tmp_path / "my workbook", tmp_path / "env/bin")


def interrupt(command, folder):
    """Press Ctrl-C once the audits are done."""
    options = {"stderr": subprocess.PIPE, "text": True, "start_new_session": True}
    # A shell that runs the tests in the background would have the signal ignored.
    options["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, cwd=folder, **options) as process:
        next(line for line in process.stderr if "Running stage 'control" in line)
        os.killpg(process.pid, signal.SIGINT)
        process.communicate()
    assert process.returncode == 130


def works_as_a_clone(folder, programs):
    def run(*command):
        environment = os.environ | {"PATH": f"{programs}:{os.defpath}"}
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def edit(name, old, new):
        (folder / name).write_text((folder / name).read_text("utf-8").replace(old, new), "utf-8")

    patterns = "*.md", "docs/*.md", "reports/*.md", "**/*.ipynb"
    assert dead_links(folder, *patterns) == []
    run("dvc", "status", "--quiet")
    edit("notebooks/07_audit.py", "# # 7. How to audit a published number", "# # My audit")
    run("jupytext", "--sync", "notebooks/07_audit.py")
    assert "# My audit" in (folder / "notebooks/07_audit.ipynb").read_text("utf-8")
    edit("data/lifetimes/mice.csv", "41", "40")
    assert (
        run("python", "-c", "import fatiguelife as f; print(f.datasets.load('mice').times[0])")
        == "40.0\n"
    )
    edit("params.yaml", "replications: 250000", "replications: 500")
    run("dvc", "repro", "study@bartlett")
    assert ",500,0" in (folder / "reports/simulations/bartlett.csv").read_text()


@pytest.mark.skipif(not (Path(__file__).parents[2] / ".git").exists(), reason="not a git checkout")
def test_a_git_url_installs_what_the_wheel_holds(root, tmp_path):
    subprocess.run(["git", "clone", "--quiet", root, "clone"], cwd=tmp_path, check=True)
    options = "--no-build-isolation", "--python", sys.executable
    uv("build", "--wheel", *options, "-o", tmp_path, cwd=tmp_path / "clone")
    url = f"git+{(tmp_path / 'clone').as_uri()}"
    uv("pip", "install", *options, "--no-deps", "--no-cache", "--target", "site", url, cwd=tmp_path)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        packed = {
            name.partition("/")[2] for name in wheel.namelist() if name.startswith("fatiguelife/")
        }
    assert files_of(tmp_path / "site/fatiguelife") == packed
    assert {"_workbook_files/params.yaml", "_workbook_files/reports/audit.csv"} <= packed
