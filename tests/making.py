"""The Makefile's own commands, run in a copy of the workbook with the original's environment."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path


def _command(*arguments):
    programs = Path(sys.executable).parent
    options = "--no-print-directory", "--assume-old=.venv/ready", f"BIN={programs}"
    return ["make", *options, *arguments]


def make(folder, *arguments, fails=False):
    done = subprocess.run(_command(*arguments), cwd=folder, capture_output=True, text=True)
    assert bool(done.returncode) == fails, done.stdout + done.stderr
    return done.stdout + done.stderr


def serving(folder):
    return serving_lab(lambda options: _command("lab", f"LAB_OPTIONS={options}"), folder)


@contextmanager
def serving_lab(command, folder):
    """The address and token of the JupyterLab of `command(options)`, on a port of the loopback."""
    home = folder.parent / "jupyter"
    options = "--no-browser --allow-root --ip=127.0.0.1 --port=0 --LabApp.news_url=None"
    options += " --LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"
    options += " --LabApp.extension_manager=readonly"
    names = "JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR"
    server = subprocess.Popen(
        command(options),
        cwd=folder,
        env=os.environ | dict.fromkeys(names, str(home)),
        start_new_session=True,
    )
    try:
        deadline = time.monotonic() + 120
        while not list(home.glob("jpserver-*-open.html")):
            assert server.poll() is None and time.monotonic() < deadline
            time.sleep(0.2)
        found = json.loads(next(home.glob("jpserver-*.json")).read_text())
        yield f"http://127.0.0.1:{found['port']}", found["token"]
    finally:
        os.killpg(server.pid, signal.SIGTERM)
        server.wait()
