"""Regression as the rows grow, and beside R's VGAM and survival packages if R is installed."""

import shutil
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import fatiguelife as fl
from timing import report, seconds

TERMS = " + ".join(f"x{k}" for k in range(10))
# VGAM's family takes no censoring, so all three get the complete lives.
IN_R = f"""
suppressMessages({{library(VGAM); library(survival)}})
data <- read.csv(commandArgs(TRUE)[1])
best <- function(fit) min(replicate(3, sum(system.time(fit())[1:2])))
bisa_fit <- function() vglm(life ~ {TERMS}, bisa(zero = "shape"), data)
lognormal_fit <- function() survreg(Surv(life) ~ {TERMS}, data, dist = "lognormal")
cat(best(bisa_fit), best(lognormal_fit), sprintf("%.6f", logLik(bisa_fit())))
"""


def simulated(rows: int) -> pd.DataFrame:
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(rng.standard_normal((rows, 10))).add_prefix("x")
    life = np.exp(0.1 * frame.sum(axis=1)) * fl.BirnbaumSaunders(0.5).sample(rows, rng=rng)
    return frame.assign(life=life, time=life.clip(upper=1.2), failed=life < 1.2)


def growth() -> None:
    for rows in (10**4, 10**5, 10**6):
        cost = seconds(partial(fl.regress, f"time ~ {TERMS}", simulated(rows), failed="failed"))
        report(
            f"{rows:,} rows, 10 covariates, censored: a row", f"{cost / rows * 1e6:.2f} µs", "level"
        )


def against_r() -> None:
    frame = simulated(10_000).drop(columns=["time", "failed"])
    fit = partial(fl.regress, f"life ~ {TERMS}", frame)
    if not shutil.which("Rscript"):
        report("R is not installed (Debian: r-cran-vgam)", "skipped")
        return
    with tempfile.TemporaryDirectory() as folder:
        script, data = Path(folder) / "fit.R", Path(folder) / "data.csv"
        script.write_text(IN_R)
        frame.to_csv(data, index=False)
        vgam, survreg, loglik = map(
            float, subprocess.check_output(["Rscript", script, data]).split()
        )
    ours = seconds(fit)
    report("10,000 complete rows: VGAM::vglm(bisa) over ours", f"{vgam / ours:.1f}")
    report("  survival::survreg (lognormal) over ours", f"{survreg / ours:.1f}")
    report("  our log-likelihood less VGAM's", f"{fit().loglik - loglik:.1e}")


if __name__ == "__main__":
    growth()
    against_r()
