"""Ctrl-C at each awkward moment of a notebook's run. Every case has a process of its own."""

import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from fatiguelife._build import runner

pytestmark = pytest.mark.slow

PROGRAM = """
import os, signal, sys
from pathlib import Path
from jupyter_client.manager import AsyncKernelManager
from papermill.engines import NotebookExecutionManager
from fatiguelife._build import runner

def interrupt_at(owner, name):
    method = getattr(owner, name)
    def interrupted(*arguments, **options):
        signal.raise_signal(signal.SIGINT)
        return method(*arguments, **options)
    setattr(owner, name, interrupted)

{setup}
try:
    runner.execute(Path("stopped.py"))
except KeyboardInterrupt:
    print("stopped")
try:
    os.waitpid(-1, os.WNOHANG)
except ChildProcessError:
    print("no kernel left")
print(signal.getsignal(signal.SIGINT) is signal.default_int_handler)
"""

# The client is held up while the kernel dies, so its watch on the cell sees the death first.
DIES_UNSEEN = """
try:
    os.kill(client, signal.SIGINT)
    time.sleep(100)
finally:
    subprocess.Popen(f"sleep 2; kill -CONT {client}", shell=True, start_new_session=True)
    os.kill(client, signal.SIGSTOP)
    os._exit(0)
"""
TWICE_UNHEEDED = """
signal.signal(signal.SIGINT, lambda *_: os.kill(client, signal.SIGINT))
os.kill(client, signal.SIGINT)
time.sleep(100)
"""


@pytest.mark.parametrize(
    ("setup", "cell"),
    [
        ("interrupt_at(AsyncKernelManager, 'client')", ""),
        ("interrupt_at(NotebookExecutionManager, 'cell_complete')", ""),
        ("", DIES_UNSEEN),
        ("", TWICE_UNHEEDED),
    ],
    ids=["as the kernel starts", "between cells", "as the kernel dies", "twice, unheeded"],
)
def test_ctrl_c_stops_the_notebook_and_its_kernel_in_silence(tmp_path, setup, cell):
    (tmp_path / "stopped.py").write_text(
        f"# %%\nimport os, signal, subprocess, time\nclient = os.getppid()\n{cell}\n"
        "# %%\nopen('went_on', 'w').close()\n"
    )
    done = subprocess.run(
        [sys.executable, "-c", PROGRAM.format(setup=setup)],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert (done.stdout.splitlines(), done.stderr) == (["stopped", "no kernel left", "True"], "")
    assert not (tmp_path / "went_on").exists()


def test_a_notebook_runs_in_a_thread_that_cannot_hear_ctrl_c(tmp_path):
    (tmp_path / "sum.py").write_text("# %%\nprint(1 + 1)\n")
    with ThreadPoolExecutor() as threads:
        executed = threads.submit(runner.execute, tmp_path / "sum.py").result()
    assert executed.cells[0].outputs[0].text == "2\n"
