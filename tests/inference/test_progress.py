import io

import numpy as np
import pytest

import fatiguelife as fl
from fatiguelife import _progress
from fatiguelife._kernels.resampling import refit


class Terminal(io.StringIO):
    def isatty(self):
        return True


def shown(monkeypatch, stream, work):
    monkeypatch.setattr(_progress, "PATIENCE", -1)
    monkeypatch.setattr("sys.stderr", stream)
    work()
    return "Resampling" in stream.getvalue()


@pytest.mark.parametrize(
    "work",
    [
        lambda: fl.fit([1, 2, 4]).prediction(),
        lambda: fl.fit([1, 2, 4]).interval("beta"),
        lambda: fl.goodness_of_fit([1, 2, 4, 5]),
        lambda: fl.regress(
            "hours ~ celsius", fl.datasets.load("motorettes")[:30], failed="failed"
        ).test("celsius"),
    ],
)
def test_slow_work_shows_in_a_terminal_alone_unless_told_to_be_quiet(monkeypatch, work):
    monkeypatch.delenv("FATIGUELIFE_QUIET", raising=False)
    assert shown(monkeypatch, Terminal(), work)
    assert not shown(monkeypatch, io.StringIO(), work)
    monkeypatch.setenv("FATIGUELIFE_QUIET", "1")
    assert not shown(monkeypatch, Terminal(), work)


def test_compiled_code_returns_often_enough_to_hear_an_interrupt(monkeypatch):
    sizes = []

    def interrupted(sources, blocks, *_):
        sizes.append(blocks.size)
        raise KeyboardInterrupt

    fit = fl.fit(np.linspace(1, 2, 10**5))
    monkeypatch.setattr(refit, "fit_blocks", interrupted)
    with pytest.raises(KeyboardInterrupt):
        fit.prediction()
    assert sizes[0] < 20 * fit.sample.n
    assert not _progress._counts
