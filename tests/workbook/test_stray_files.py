"""What a file manager, an office program or an editor leaves behind is no part of the project."""

import subprocess
import sys
import zipfile

import pytest
from hatchling.builders.wheel import WheelBuilder

from fatiguelife._build import book, guard, numbering, student_wheel

pytestmark = pytest.mark.slow
STRAY = [".DS_Store", "Thumbs.db", "desktop.ini", "~$x.xlsx", ".~lock.x.csv#", "._x.md"]
STRAY += [".x.csv.swp", ".x.csv.swo", "x.csv~", "x.csv.bak", "#x.md#", ".#x.md"]
FOLDERS = ["data", "data/lifetimes", "data/examples", "docs", "docs/book/_static", "notebooks"]


def litter(workbook):
    for path in (workbook / folder / name for folder in FOLDERS for name in STRAY):
        path.write_bytes(b"\xff\xfe")


def test_git_and_dvc_do_not_see_them(workbook):
    def output(*command):
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    output("git", "init")
    before = output("git", "status", "--short", "--untracked-files=all")
    litter(workbook)
    assert output("git", "status", "--short", "--untracked-files=all") == before
    paths = [f"{folder}/{name}" for folder in FOLDERS for name in STRAY]
    assert output(sys.executable, "-m", "dvc", "check-ignore", *paths).splitlines() == paths


def test_the_stages_do_not_read_them(workbook, tmp_path):
    before = guard.contents(workbook, FOLDERS)
    litter(workbook)
    assert guard.contents(workbook, FOLDERS) == before
    assert numbering.renumbered(workbook) == {}
    book._stage(workbook, tmp_path / "source")
    assert not {path.name for path in (tmp_path / "source").rglob("*")} & set(STRAY)


def test_neither_wheel_holds_them(workbook, tmp_path):
    litter(workbook)
    (whole,) = WheelBuilder(str(workbook)).build(directory=str(tmp_path), versions=["standard"])
    for wheel in (whole, student_wheel.build(workbook, tmp_path / "students")):
        with zipfile.ZipFile(wheel) as archive:
            names = {name.rpartition("/")[2] for name in archive.namelist()}
        assert "mice.csv" in names and not names & set(STRAY)
