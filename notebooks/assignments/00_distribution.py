# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Assignment 0. Can the hangers run to the next overhaul?
#
# A railway's wagons have steel spring hangers, which crack by fatigue. A hanger has failed when its
# crack reaches a critical length. The wagons of the main fleet are now due for overhaul, and the
# engineer must decide whether to replace the hangers that are still sound, or to keep them until
# the next overhaul. The rule is to keep them if the estimated probability that such a hanger fails
# before the next overhaul is below a stated limit.
#
# There are two sources of evidence. The manufacturer tested some hangers on a rig, but to save
# time it stopped each test at a shorter crack than the critical one. The railway has also followed
# the hangers of a trial fleet, many of which have not failed yet. You will fit the
# Birnbaum–Saunders distribution to each source, and base the decision on the trial fleet.
#
# The data are simulated. You need only chapter 0, and may adapt its code. Write each calculation
# with NumPy and SciPy, and use the library only to check your results.

# %% tags=["parameters"]
student = "example"
secret = "an example secret"

# %%
import numpy as np
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife import course

# %% [markdown]
# ## The data
#
# Every age is a distance run, in thousands of kilometres. The rig's cycles have been converted to
# the same unit.
#
# - `rig_times` holds the ages at which the cracks of the hangers on the rig reached `rig_length`.
#   Every crack did so.
# - `initial_length` is the length of the flaw with which every hanger starts, `rig_length` is the
#   length at which a rig test stopped, and `critical_length` is the length at which a hanger fails
#   in service. All three are in millimetres.
# - `field_times` holds the age of each hanger of the trial fleet when it failed or was last seen.
#   `field_failed` is True for a failure, and False for a right-censored hanger. The wagons entered
#   service on different days, and you may take the censoring to be non-informative.
# - `age_now` is the age of the main fleet's hangers, and `age_next` will be their age at the next
#   overhaul.
# - `risk_limit` is the limit on the probability of failure, as a fraction.

# %% tags=["lecturer"]
from scipy import integrate

rng = course.generator(secret, student, "00_distribution")
keep = rng.random() < 0.5
for _ in range(2000):
    initial_length = round(rng.uniform(0.6, 1.2), 1)
    rig_length, critical_length = round(rng.uniform(2, 3.5), 1), round(rng.uniform(10, 30), 0)
    damage = [
        integrate.quad(lambda length: length**-1.5, initial_length, end)[0]
        for end in (rig_length, critical_length)
    ]
    damage_ratio = damage[1] / damage[0]
    on_rig = fl.BirnbaumSaunders(rng.uniform(0.35, 0.9), rng.uniform(80, 400))
    rig_times = on_rig.sample(rng.integers(12, 25), rng=rng).round(1)

    # The loads in service are not quite those of the rig.
    in_service = fl.BirnbaumSaunders(
        on_rig.alpha / np.sqrt(damage_ratio) * rng.uniform(0.9, 1.2),
        on_rig.beta * damage_ratio * rng.uniform(0.8, 1.15),
    )
    lifetimes = in_service.sample(rng.integers(60, 101), rng=rng).round(0)
    last_seen = (in_service.beta * rng.uniform(0.3, 1.5, lifetimes.size)).round(0)
    field_times, field_failed = np.minimum(lifetimes, last_seen), lifetimes <= last_seen
    age_now = round(float(in_service.quantile(rng.uniform(0.15, 0.3))), -1)
    age_next = round(age_now * rng.uniform(1.1, 1.35), -1)
    failures = field_times[field_failed]
    early, between = (
        np.sum(failures <= age_now),
        np.sum((failures > age_now) & (failures <= age_next)),
    )
    if failures.size < 20 or min(early, between) < 3:
        continue
    try:
        field_fit = fl.fit(fl.Sample(field_times, field_failed))
    except fl.NoEstimateError:
        continue
    true_risk = 1 - field_fit.distribution.sf(age_next) / field_fit.distribution.sf(age_now)
    risk_limit = int(rng.integers(2, 7)) / 20
    margin = risk_limit / true_risk if keep else true_risk / risk_limit
    # Chapter 0 has no standard error for the Kaplan–Meier risk, so it must not contradict the model.
    empirical = stats.ecdf(stats.CensoredData.right_censored(field_times, ~field_failed))
    empirical_risk = 1 - empirical.sf.evaluate(age_next) / empirical.sf.evaluate(age_now)
    same_side = empirical_risk < 0.95 * risk_limit if keep else empirical_risk > 1.05 * risk_limit
    agrees = same_side and abs(empirical_risk / true_risk - 1) < 0.3
    if field_fit.alpha < 1 and 1.1 < margin < 1.6 and agrees:
        break
else:
    raise RuntimeError("no suitable data were drawn")

course.hand_out(
    rig_times=rig_times,
    initial_length=initial_length,
    rig_length=rig_length,
    critical_length=critical_length,
    field_times=field_times,
    field_failed=field_failed,
    age_now=age_now,
    age_next=age_next,
    risk_limit=risk_limit,
)

# %% [markdown]
# ## Part 1. Fit the rig test
#
# Find the maximum likelihood estimates of the shape and the median from `rig_times`. The median
# solves $q(\beta) = 0$, with $q$ as in equation (0.24), and lies between the harmonic and arithmetic
# means. Use bisection or `optimize.brentq`, and compare your estimates with `fl.fit(rig_times)`.


# %% tags=["solution"]
def spread(beta, t):
    return np.mean(t / beta + beta / t - 2)


def q(beta, t):
    return np.mean((beta - t) / (beta + t)) + np.mean(t / beta - beta / t) / spread(beta, t)


rig_beta = optimize.brentq(q, stats.hmean(rig_times), rig_times.mean(), args=(rig_times,))
rig_alpha = np.sqrt(spread(rig_beta, rig_times))
print(f"on the rig: shape {rig_alpha:.4g}, median {rig_beta:.4g}")

# %%
course.record(rig_estimates=[rig_alpha, rig_beta])

# %% [markdown]
# ## Part 2. From the rig to the critical length
#
# Cracks in this steel speed up as they grow: they follow equation (0.5) with $g(L) = L^{3/2}$.
# Suppose that the impulses have the same mean and standard deviation in service as on the rig. You
# do not know either, and do not need to.
#
# Use Desmond's argument to turn your estimates from Part 1 into a predicted shape and median for
# the age at which a crack reaches `critical_length`. The threshold $\omega$ in equation (0.3)
# becomes $\Psi$ of the final length, by equation (0.6), so only the ratio of two values of $\Psi$
# matters. Your predicted median should be larger than the rig's, and your shape smaller.


# %% tags=["solution"]
def psi(length):
    """The integral of 1 / g from the initial length."""
    return 2 * (initial_length**-0.5 - length**-0.5)


# In equation (0.3), the threshold changes from psi(rig_length) to psi(critical_length).
ratio = psi(critical_length) / psi(rig_length)
predicted = rig_alpha / np.sqrt(ratio), rig_beta * ratio
print("predicted: shape {:.4g}, median {:.4g}".format(*predicted))

# %%
course.record(predicted=predicted)

# %% [markdown]
# ## Part 3. The trial fleet, with the model
#
# Code the censored log-likelihood of equation (0.26) for the trial fleet, as a function of the shape
# and the median. Record the censored hangers' part of it, which is the second sum, at the unrounded
# predictions of Part 2.
#
# Then maximise the whole log-likelihood with the function below, starting from those predictions.
# Compare your estimates with `fl.fit(fl.Sample(field_times, field_failed))`.


# %%
def maximise(loglik, start):
    """Return the shape and median that maximise loglik(alpha, beta), from a pair to start at."""
    found = optimize.minimize(
        lambda logs: -loglik(*np.exp(logs)), np.log(start), method="Nelder-Mead", tol=1e-8
    )
    return np.exp(found.x)


# %% tags=["solution"]
def normal_score(t, alpha, beta):
    return (np.sqrt(t / beta) - np.sqrt(beta / t)) / alpha


def contributions(alpha, beta):
    z = normal_score(field_times, alpha, beta)
    slope = (field_times + beta) / (2 * alpha * np.sqrt(beta) * field_times**1.5)
    return np.where(field_failed, stats.norm.logpdf(z) + np.log(slope), stats.norm.logsf(z))


censored_part = contributions(*predicted)[~field_failed].sum()
field_estimates = maximise(lambda alpha, beta: contributions(alpha, beta).sum(), predicted)
print("in service: shape {:.4g}, median {:.4g}".format(*field_estimates))

# %%
course.record(censored_part=censored_part, field_estimates=field_estimates)

# %% [markdown]
# ## Part 4. The risk, with and without the model
#
# A hanger is sound at `age_now`. Find the probability that it fails by `age_next`, under the
# distribution that you fitted in Part 3.
#
# Then estimate the same probability with no model, from the Kaplan–Meier estimate of
# equation (0.27) at the two ages. The estimate at an age includes any failure at exactly that age,
# and a hanger that is censored at a failure time is still at risk then. This estimate rests on the
# few failures between the two ages, so it may differ from the model's by up to a third.


# %% tags=["solution"]
def kaplan_meier(age):
    failure_times, failing = np.unique(field_times[field_failed], return_counts=True)
    at_risk = np.sum(field_times >= failure_times[:, None], axis=1)
    return np.prod((1 - failing / at_risk)[failure_times <= age])


survival = stats.norm.sf(normal_score(np.array([age_now, age_next]), *field_estimates))
risk = 1 - survival[1] / survival[0]
km_risk = 1 - kaplan_meier(age_next) / kaplan_meier(age_now)
print(f"risk {risk:.4g} by the model, and {km_risk:.4g} by Kaplan–Meier")

# %%
course.record(risk=risk, km_risk=km_risk)

# %% [markdown]
# ## Part 5. The decision
#
# Compare the model's risk with `risk_limit`, and decide whether to "keep" or "replace" the hangers.

# %% tags=["solution"]
decision = "keep" if risk < risk_limit else "replace"
print(f"risk {risk:.4g}, limit {risk_limit}: {decision}")

# %%
course.record(decision=decision)

# %% [markdown]
# Justify your decision to the engineer in a few sentences. Why base it on the trial fleet and not on
# the prediction of Part 2? In which direction would a fit to the trial fleet's failures alone
# mislead the engineer? Your lecturer reads this part, which is outside the 20 marks.

# %% [markdown] tags=["solution"]
# The decision concerns hangers that have already survived, so the risk is a conditional
# probability: one minus the ratio of the survival probabilities at the two ages. We keep the
# hangers if it is below the limit, and replace them otherwise. The Kaplan–Meier estimate, which
# assumes no distribution, falls on the same side of the limit. Both are point estimates, and the
# rule ignores their sampling error.
#
# The trial fleet measures the lifetime that we need, under real loads and at the ages in question.
# The rig's prediction rests on a small sample, on the assumed law of crack growth, and on the rig's
# loads being those of service.
#
# The hangers that have failed are mostly the short-lived ones. A fit that leaves out the censored
# hangers therefore understates the median and overstates the risk, and could lead the engineer to
# replace hangers that the rule would keep.

# %% tags=["lecturer"]
rig_fit = fl.fit(rig_times)


def scaled(factor):
    return [rig_fit.alpha / np.sqrt(factor), rig_fit.beta * factor]


def model(alpha, beta):
    return stats.fatiguelife(alpha, scale=beta)


def conditional(one):
    return 1 - one.sf(age_next) / one.sf(age_now)


from_rig, from_field = model(*scaled(damage_ratio)), model(field_fit.alpha, field_fit.beta)
growth_mistakes = {
    "The shape changes too: see equation (0.3).": [rig_fit.alpha, rig_fit.beta * damage_ratio],
    "The threshold is Ψ of the length, and not the length itself.": scaled(
        critical_length / rig_length
    ),
    "The crack speeds up, so the threshold is not the growth in length.": scaled(
        (critical_length - initial_length) / (rig_length - initial_length)
    ),
    "The logarithm belongs to g(L) = L. Integrate this steel's 1 / g.": scaled(
        np.log(critical_length / initial_length) / np.log(rig_length / initial_length)
    ),
}
short_cuts = {
    "The censored hangers have been left out.": failures,
    "The censored hangers have been counted as failures.": field_times,
}
wrong_fits = {why: fl.fit(times) for why, times in short_cuts.items()}
ages = [age_now, age_next]
wrong_steps = {why: stats.ecdf(times).sf.evaluate(ages) for why, times in short_cuts.items()}

course.key(
    rig_estimates=course.Answer(
        "the shape and the median (1000 km) on the rig",
        [rig_fit.alpha, rig_fit.beta],
        marks=3,
        mistakes={"A(β) is the square of the shape.": [rig_fit.alpha**2, rig_fit.beta]},
    ),
    predicted=course.Answer(
        "the predicted shape and median (1000 km) in service",
        scaled(damage_ratio),
        marks=3,
        mistakes=growth_mistakes,
    ),
    censored_part=course.Answer(
        "the censored hangers' part of the log-likelihood, at the prediction",
        from_rig.logsf(field_times[~field_failed]).sum(),
        marks=2,
        mistakes={
            "A censored hanger has not failed, so its factor is not F.": from_rig.logcdf(
                field_times[~field_failed]
            ).sum()
        },
    ),
    field_estimates=course.Answer(
        "the shape and the median (1000 km) fitted to the trial fleet",
        [field_fit.alpha, field_fit.beta],
        marks=4,
        mistakes={why: [one.alpha, one.beta] for why, one in wrong_fits.items()},
    ),
    risk=course.Answer(
        "the probability that a sound hanger fails by age_next, by the model",
        true_risk,
        marks=3,
        tolerance=0.0005,
        mistakes={
            "The hanger is known to be sound now, so condition on that.": from_field.cdf(age_next),
            "Divide by the probability of surviving until now.": np.diff(from_field.cdf(ages)),
            "Use the fit to the trial fleet, and not the rig's prediction.": conditional(from_rig),
        }
        | {why: conditional(model(one.alpha, one.beta)) for why, one in wrong_fits.items()},
    ),
    km_risk=course.Answer(
        "the same probability, by the Kaplan–Meier estimate",
        empirical_risk,
        marks=3,
        mistakes={
            "The hanger is known to be sound now, so condition on that.": empirical.cdf.evaluate(
                age_next
            ),
            "Divide by the probability of surviving until now.": np.diff(
                empirical.cdf.evaluate(ages)
            ),
        }
        | {why: 1 - later / now for why, (now, later) in wrong_steps.items()},
    ),
    decision=course.Answer(
        "what to do with the sound hangers",
        "keep" if keep else "replace",
        choices=["keep", "replace"],
        marks=2,
    ),
)
