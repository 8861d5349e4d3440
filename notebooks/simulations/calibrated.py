# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Study: one-sided errors of intervals under censoring
#
# The main simulation of [the last methods chapter](../06_beyond_the_papers.ipynb). It counts how often
# a 95% interval lies wholly above the truth (`too high`) and wholly below it (`too low`).
#
# A calibrated, profile or adjusted interval misses when its one-sided test rejects the truth at 2.5%,
# so one test stands for the search for each limit; [a direct check](calibrated_direct.ipynb) confirms
# that. With 399 resamples such a test still has exactly its level when the root is pivotal. Samples
# with no estimate are left out and counted.

# %%
import numpy as np
from scipy import stats

import fatiguelife as fl
from fatiguelife import notebook, simulation

study = notebook.Study("calibrated")

# %% tags=["parameters"]
seed = study.settings["seed"]
replications = study.settings["replications"]
resamples = study.settings["resamples"]
grids = study.settings["grids"]
output = "scratch/calibrated.csv"

# %%
notebook.check_parameters()

# %%
METHODS = ["wald", "bootstrap", "profile", "calibrated"]


def predictions(fits, refits, future):
    """An interval for a future life is too high when that life falls in its lower tail."""
    root = np.sqrt(future / fits.beta)
    chances = {
        "plug-in": stats.norm.cdf((root - 1 / root) / fits.alpha),
        "calibrated": refits.predictive_cdf(future),
    }
    return {
        method: (simulation.exceeds(0.025, chance), simulation.exceeds(chance, 0.975))
        for method, chance in chances.items()
    }


def replicate(rng, size, scheme, n, censored, alpha):
    life = fl.BirnbaumSaunders(alpha)
    design = {"scheme": scheme, "censored": censored / 100}
    times, failed, end = simulation.life_tests(life.quantile, size, n, **design, rng=rng)
    fits = fl.fit_many(times, failed, end=end)
    refits, adjusted = fits.resample(resamples, rng=rng), fits.estimate("barndorff_nielsen")
    truths = {
        "alpha": {"alpha": alpha},
        "beta": {"beta": 1.0},
        "B10": {"quantile": (0.1, life.quantile(0.1))},
    }
    misses, outcomes = {}, {}
    for name, truth in truths.items():
        misses[name] = {}
        for method in METHODS if name == "B10" else [*METHODS, "barndorff_nielsen"]:
            repeats = refits if method == "bootstrap" else resamples
            misses[name][method] = fits.misses(**truth, method=method, resamples=repeats, rng=rng)
    for name in ("alpha", "beta"):
        for method, found in [("ml", fits), ("barndorff_nielsen", adjusted)]:
            above = simulation.exceeds(getattr(found, name), getattr(life, name))
            outcomes[name, method, "above truth"] = above
    misses["future life"] = predictions(fits, refits, life.sample(size, rng=rng))
    for name, methods in misses.items():
        for method, (high, low) in methods.items():
            outcomes |= {(name, method, "too high"): high, (name, method, "too low"): low}
    return outcomes


# %%
results = study.run(
    replicate,
    grids,
    replications=replications,
    seed=seed,
    labels=["quantity", "method", "outcome"],
    batch=250,
    output=output,
)
study.headline("misses of B10", ["method", "outcome"], quantity="B10")
