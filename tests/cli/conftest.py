import json
import shlex
from typing import NamedTuple

import pytest

from fatiguelife._cli.main import main
from fatiguelife._inference.intervals import Request


class Run(NamedTuple):
    status: int
    text: str

    @property
    def said(self):
        return " ".join(self.text.split())

    @property
    def commands(self):
        """The arguments of each command that was printed, as a shell would take them."""
        lines = [
            shlex.split(line) for line in self.text.splitlines() if "fatiguelife analyse" in line
        ]
        return [words[2:] for words in lines]

    @property
    def json(self):
        return json.loads(self.text, parse_constant=pytest.fail)


@pytest.fixture
def analyse(capsys, tmp_path, monkeypatch):
    """Runs the command. With `text`, it first writes that to the file that it names."""
    monkeypatch.chdir(tmp_path)

    def analyse(*arguments, text=None):
        if text is not None:
            (tmp_path / "my lives.csv").write_text(text, encoding="utf-8")
            arguments = "my lives.csv", *arguments
        status = main(["analyse", *map(str, arguments)])
        out, err = capsys.readouterr()
        return Run(status, out or err)

    return analyse


@pytest.fixture
def rough_bounds(monkeypatch):
    """Few resamples for the confidence bounds, in a test that never looks at their values.

    Every bound is still computed, and every p-value has its usual number of resamples.
    """
    monkeypatch.setattr(Request, "count", lambda *_: 79)
