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
# Birnbaum–Saunders distribution to each source, see whether they agree, and make the decision.
#
# The data are simulated. You need only chapter 0. Write each calculation yourself with NumPy and
# SciPy, and use the library only to check your results.

# %% tags=["parameters"]
student = "example"
secret = "an example secret"

# %%
import numpy as np
from scipy import integrate, optimize, stats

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
rng = course.generator(secret, student, "00_distribution")
keep = rng.random() < 0.5
for _ in range(500):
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
    if field_fit.alpha < 1 and 1.1 < margin < 1.6:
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
# Find the two means of `rig_times` that bracket the maximum likelihood estimate of the median, and
# evaluate the function $q$ of equation (0.24) halfway between them. Then solve $q(\beta) = 0$ by
# bisection, and estimate the shape.


# %% tags=["solution"]
def spread(beta, t):
    return np.mean(t / beta + beta / t - 2)


def q(beta, t):
    return np.mean((beta - t) / (beta + t)) + np.mean(t / beta - beta / t) / spread(beta, t)


means = 1 / np.mean(1 / rig_times), np.mean(rig_times)
q_halfway = q(np.mean(means), rig_times)

low, high = means
for _ in range(40):
    rig_beta = (low + high) / 2
    low, high = (rig_beta, high) if q(rig_beta, rig_times) > 0 else (low, rig_beta)
rig_alpha = np.sqrt(spread(rig_beta, rig_times))
print(f"on the rig: shape {rig_alpha:.4g}, median {rig_beta:.4g}")

# %%
course.record(means=means, q_halfway=q_halfway, rig_estimates=[rig_alpha, rig_beta])

# %% [markdown]
# ## Part 2. From the rig to the critical length
#
# Cracks in this steel speed up as they grow: they follow equation (0.5) with $g(L) = L^{3/2}$.
# Suppose that the impulses have the same mean and standard deviation in service as on the rig. You
# do not know either, and do not need to.
#
# Use Desmond's argument to turn your estimates from Part 1 into a predicted shape and median for
# the age at which a crack reaches `critical_length`. What B10 life do they predict?


# %% tags=["solution"]
def psi(length):
    """The integral of 1 / g from the initial length."""
    return 2 * (initial_length**-0.5 - length**-0.5)


def time_at(z, alpha, beta):
    half = alpha * z / 2
    return beta * (half + np.sqrt(half**2 + 1)) ** 2


# In equation (0.3), the threshold changes from psi(rig_length) to psi(critical_length).
ratio = psi(critical_length) / psi(rig_length)
predicted = rig_alpha / np.sqrt(ratio), rig_beta * ratio
predicted_b10 = time_at(stats.norm.ppf(0.1), *predicted)
print("predicted: shape {:.4g}, median {:.4g}, B10 {:.4g}".format(*predicted, predicted_b10))

# %%
course.record(predicted=predicted, predicted_b10=predicted_b10)

# %% [markdown]
# ## Part 3. The trial fleet, without a model
#
# Code the Kaplan–Meier estimate of equation (0.27). Use it to estimate the fraction of hangers
# that fail by `age_now`, and the fraction that fail by `age_next`. A failure at exactly that age
# counts, and a hanger that is censored at a failure time is still at risk then.


# %% tags=["solution"]
def kaplan_meier(age):
    failure_times, failing = np.unique(field_times[field_failed], return_counts=True)
    at_risk = np.sum(field_times >= failure_times[:, None], axis=1)
    return np.prod((1 - failing / at_risk)[failure_times <= age])


km_failed = [1 - kaplan_meier(age) for age in (age_now, age_next)]
print("failed by now {:.4g}, and by the next overhaul {:.4g}".format(*km_failed))

# %%
course.record(km_failed=km_failed)

# %% [markdown]
# ## Part 4. The trial fleet, with the model
#
# Code the censored log-likelihood of equation (0.26) for the trial fleet. At the predicted
# parameters of Part 2, what do the censored hangers alone contribute to it?
#
# Maximise the log-likelihood over both parameters. By how much does its maximum exceed its value at
# the predicted parameters? Use the unrounded predictions.


# %% tags=["solution"]
def normal_score(t, alpha, beta):
    return (np.sqrt(t / beta) - np.sqrt(beta / t)) / alpha


def contributions(alpha, beta):
    z = normal_score(field_times, alpha, beta)
    slope = (field_times + beta) / (2 * alpha * np.sqrt(beta) * field_times**1.5)
    return np.where(field_failed, stats.norm.logpdf(z) + np.log(slope), stats.norm.logsf(z))


def minus_loglik(logs):
    return -contributions(*np.exp(logs)).sum()


censored_part = contributions(*predicted)[~field_failed].sum()
found = optimize.minimize(minus_loglik, np.log(predicted), method="Nelder-Mead", tol=1e-8)
field_estimates = np.exp(found.x)
gain = minus_loglik(np.log(predicted)) - found.fun
print("in service: shape {:.4g}, median {:.4g}; gain {:.4g}".format(*field_estimates, gain))

# %%
course.record(censored_part=censored_part, field_estimates=field_estimates, gain=gain)

# %% [markdown]
# ## Part 5. The decision
#
# A hanger is sound at `age_now`. Under the distribution that you fitted to the trial fleet in
# Part 4, what is the probability that it fails by `age_next`? Compare this with `risk_limit`, and
# decide whether to "keep" or "replace" the hangers.

# %% tags=["solution"]
survival = stats.norm.sf(normal_score(np.array([age_now, age_next]), *field_estimates))
risk = 1 - survival[1] / survival[0]
decision = "keep" if risk < risk_limit else "replace"
km_risk = 1 - kaplan_meier(age_next) / kaplan_meier(age_now)
print(f"risk {risk:.4g} (Kaplan–Meier {km_risk:.4g}), limit {risk_limit}: {decision}")

# %%
course.record(risk=risk, decision=decision)

# %% [markdown]
# Justify your decision to the engineer in a few sentences. Does the Kaplan–Meier estimate support
# it? Why base it on the trial fleet and not on the rig, and what does the gain of Part 4 say about
# the rig's prediction? What uncertainty does the rule ignore? Your lecturer reads this part, which
# is outside the 20 marks.

# %% [markdown] tags=["solution"]
# The decision concerns hangers that have already survived, so the risk is a conditional
# probability: one minus the ratio of the survival probabilities at the two ages. We keep the
# hangers if it is below the limit, and replace them otherwise. The same ratio of Kaplan–Meier
# estimates assumes no distribution. It rests on the few failures between the two ages, so it is
# noisy, but if it falls on the other side of the limit the engineer should be told.
#
# The trial fleet measures the lifetime that we need, under real loads and at the ages in question.
# The rig's prediction rests on a small sample, on the assumed law of crack growth, and on the rig's
# loads being those of service. The exponential of the gain says how many times more probable the
# field data are under their own fit than under that prediction. The gain cannot be negative, and
# sampling error in both data sets adds to it, so even a large gain does not prove the law wrong.
#
# The rule compares a point estimate with the limit. It ignores sampling error and the choice of
# distribution, and an upper confidence bound for the risk would be a safer basis for keeping the
# hangers.

# %% tags=["lecturer"]
rig_fit = fl.fit(rig_times)
two_means = [stats.hmean(rig_times), rig_times.mean()]


def profile(beta):
    alpha = np.sqrt(np.mean((rig_times - beta) ** 2 / (rig_times * beta)))
    return stats.fatiguelife.logpdf(rig_times, alpha, scale=beta).sum()


def scaled(factor):
    return [rig_fit.alpha / np.sqrt(factor), rig_fit.beta * factor]


def model(alpha, beta):
    return stats.fatiguelife(alpha, scale=beta)


def field_loglik(one):
    return one.logpdf(failures).sum() + one.logsf(field_times[~field_failed]).sum()


def conditional(one):
    return 1 - one.sf(age_next) / one.sf(age_now)


# q is the slope of the profile log-likelihood against log β, multiplied by 2 / n.
halfway, step = np.mean(two_means), 1e-5
slope = (profile(halfway * np.exp(step)) - profile(halfway * np.exp(-step))) / (2 * step)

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
empirical = stats.ecdf(stats.CensoredData.right_censored(field_times, ~field_failed))

course.key(
    means=course.Answer("the lower and upper ends of the bracket for the median", two_means),
    q_halfway=course.Answer(
        "q halfway between the two ends", 2 * slope / rig_times.size, tolerance=0.0005
    ),
    rig_estimates=course.Answer(
        "the shape and the median (1000 km) on the rig",
        [rig_fit.alpha, rig_fit.beta],
        marks=2,
        mistakes={"A(β) is the square of the shape.": [rig_fit.alpha**2, rig_fit.beta]},
    ),
    predicted=course.Answer(
        "the predicted shape and median (1000 km) in service",
        scaled(damage_ratio),
        marks=3,
        mistakes=growth_mistakes,
    ),
    predicted_b10=course.Answer(
        "the predicted B10 life (1000 km)",
        from_rig.ppf(0.1),
        mistakes={"That is the age by which 90% have failed.": from_rig.ppf(0.9)}
        | {why: model(*wrong).ppf(0.1) for why, wrong in growth_mistakes.items()},
    ),
    km_failed=course.Answer(
        "the Kaplan–Meier fractions failed by age_now and by age_next",
        empirical.cdf.evaluate(ages),
        marks=3,
        mistakes={
            "Those are the fractions that survive.": empirical.sf.evaluate(ages),
            "A censored hanger is no longer at risk.": [
                np.sum(failures <= age) / field_times.size for age in ages
            ],
        }
        | {why: stats.ecdf(times).cdf.evaluate(ages) for why, times in short_cuts.items()},
    ),
    censored_part=course.Answer(
        "the censored hangers' part of the log-likelihood, at the prediction",
        from_rig.logsf(field_times[~field_failed]).sum(),
        mistakes={
            "A censored hanger has not failed, so its factor is not F.": from_rig.logcdf(
                field_times[~field_failed]
            ).sum()
        },
    ),
    field_estimates=course.Answer(
        "the shape and the median (1000 km) fitted to the trial fleet",
        [field_fit.alpha, field_fit.beta],
        marks=3,
        mistakes={why: [one.alpha, one.beta] for why, one in wrong_fits.items()},
    ),
    gain=course.Answer(
        "the maximum log-likelihood minus its value at the prediction",
        field_fit.loglik - field_loglik(from_rig),
        tolerance=0.01,
        mistakes={"Do not double the difference.": 2 * (field_fit.loglik - field_loglik(from_rig))},
    ),
    risk=course.Answer(
        "the probability that a sound hanger fails by age_next",
        true_risk,
        marks=2,
        tolerance=0.0005,
        mistakes={
            "The hanger is known to be sound now, so condition on that.": from_field.cdf(age_next),
            "Divide by the probability of surviving until now.": np.diff(from_field.cdf(ages)),
            "Use the fit to the trial fleet, and not the rig's prediction.": conditional(from_rig),
        },
    ),
    decision=course.Answer(
        "what to do with the sound hangers",
        "keep" if keep else "replace",
        choices=["keep", "replace"],
        marks=2,
    ),
)
