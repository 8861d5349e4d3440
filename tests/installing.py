"""A new environment outside the repository, with the versions that the project is tested with."""

import re
import subprocess
import sys
import zipfile


def uv(*arguments, cwd):
    subprocess.run([sys.executable, "-m", "uv", "--quiet", *arguments], cwd=cwd, check=True)


def new_environment(root, folder):
    """Make `folder/env`, and return the arguments with which uv installs into it."""
    lock = (root / "requirements.lock").read_text()
    pins = re.findall(r"^([\w.-]+==[^\\\n]+)", lock, re.MULTILINE)
    (folder / "pins.txt").write_text("\n".join(pins))
    uv("venv", "--python", sys.executable, "env", cwd=folder)
    python = folder / "env/bin/python"
    return "pip", "install", "--python", python, "--constraint", folder / "pins.txt"


def install_course(root, folder):
    """Unpack the students' zip file, install what its README says, and return its folder."""
    with zipfile.ZipFile(root / "reports/book/fatiguelife-course.zip") as archive:
        archive.extractall(folder)
    course = folder / "fatiguelife-course"
    wanted = re.search(r"^python -m pip install (.*)", (course / "README.md").read_text(), re.M)
    uv(*new_environment(root, folder), *wanted[1].split(), cwd=course)
    return course
