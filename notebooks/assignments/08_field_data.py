# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Assignment 8. The couplers of a second-hand fleet
#
# A railway has bought a fleet of goods wagons. The couplers that join them come in five cohorts:
# one was new at the sale, and the others were already in service. The seller scrapped cracked
# couplers and kept no record of them. Since the sale, every coupler has been inspected three times,
# at equal intervals, and any that was found cracked has been removed. Its replacement is not in our
# records. So the lifetimes are left-truncated, and each is either interval-censored or
# right-censored. The data are simulated.
#
# The railway proposes to retire each coupler at a fixed age. The regulator will accept this only if
# it is shown, with 95% confidence, that less than a stated fraction of *new* couplers crack before
# that age. **Should the regulator accept the proposal?**
#
# Chapter 8 treated few failures, interval censoring and left truncation one at a time, and here you
# meet them together. Assume that all the cohorts have the same Birnbaum–Saunders distribution. Use
# the parameters $u \ge 0$ and $v > 0$ of equation (8.1), so that the limiting distribution is
# included. Build each step yourself with NumPy and SciPy. You may use the library to check your
# work.

# %% tags=["parameters"]
student = "example"
secret = "an example secret"

# %%
import numpy as np
import pandas as pd
from scipy import optimize, special

import fatiguelife as fl
from fatiguelife import course

# %% [markdown]
# ## The data
#
# The table `couplers` has four consecutive rows for each cohort: one for each of the three
# inspections, and one for the couplers that were still sound at the last. Every age is the distance
# run since the coupler was new, in thousands of kilometres. Use this unit throughout.
#
# | Name | Meaning |
# | --- | --- |
# | `couplers.entry` | The cohort's age at the sale, when all its couplers were sound |
# | `couplers.lower` | The last age at which these couplers were known to be sound |
# | `couplers.upper` | The age at which they were found cracked, or infinity if they never were |
# | `couplers.units` | How many couplers the row stands for, which may be zero |
# | `gap` | The distance between inspections |
# | `retirement` | The proposed age of retirement |
# | `allowed` | The regulator's limit on the fraction that crack before that age |
# | `guess` | The maker's guess at $(u, v)$ |

# %% tags=["lecturer"]
DROPPED = "The sound couplers have been dropped. Each contributes its probability of survival."
COUNTED = "The sound couplers have been counted as cracked, but they are right-censored."
IGNORED = "The truncation has been ignored. A coupler is recorded only if it survived to the sale."
DATED = "The cracks have been dated when they were found. Use the probability of each interval."


def as_sample(frame):
    return fl.Sample.intervals(frame.lower, frame.upper, frame.units, entry=frame.entry)


def chances(u, v, frame):
    """Each row's probability given survival to entry, with a leading axis if u and v are arrays."""
    u, v = np.asarray(u)[..., None], np.asarray(v)[..., None]

    def cdf(ages):
        root = np.sqrt(np.clip(ages.to_numpy(), 1e-12, 1e12))
        return np.where(np.isinf(ages), 1, special.ndtr(u * root - v / root))

    inside = np.maximum(cdf(frame.upper) - cdf(frame.lower), 1e-300)
    return inside / np.maximum(1 - cdf(frame.entry), 1e-12)


def on_grid(frame, age, fractions, points):
    """A grid of u and v, laid out by the fraction cracked at this age, and its log probabilities."""
    u, z = np.meshgrid(4 * np.linspace(0, 1, points) ** 1.5 / age**0.5, special.ndtri(fractions))
    u, v = u.ravel(), (u * age - z * age**0.5).ravel()
    return u, v, np.log(chances(u, v, frame))


def grid_roots(tables, frame, age, fraction):
    """The signed root for each row of counts, by a search over grids that needs no optimiser."""
    fractions = np.geomspace(fraction / 4.5, min(2.7 * fraction, 0.49), 100)  # v > 0 below a half
    everywhere, null = on_grid(frame, age, fractions, 60)[2], on_grid(frame, age, [fraction], 60)[2]
    roots = []
    for some in np.array_split(tables, len(tables) // 200 + 1):
        values = some @ everywhere.T
        drop = np.maximum(values.max(axis=1) - (some @ null.T).max(axis=1), 0)
        roots.append(np.sign(fraction - fractions[values.argmax(axis=1) // 60]) * np.sqrt(2 * drop))
    return np.concatenate(roots)


def tables_from(u, v, frame, size):
    cohorts = zip(sizes, chances(u, v, frame).reshape(-1, 4), strict=True)
    return np.hstack([rng.multinomial(n, p / p.sum(), size) for n, p in cohorts])


def library_root(fitted):
    test = fitted.test(survival=(retirement, 1 - allowed), method="lr")
    return np.sign(allowed - fitted.distribution.cdf(retirement)) * np.sqrt(test.statistic)


def product_limit(frame):
    ends = gap * np.arange(1, retirement // gap + 1)
    exits = frame.upper.where(frame.upper < np.inf, frame.lower)
    failures = np.array([frame.units[frame.upper == end].sum() for end in ends])
    left = np.array(
        [frame.units[frame.entry < end].sum() - frame.units[exits < end].sum() for end in ends]
    )
    return 1 - np.prod(1 - failures / np.maximum(left, 1))


def library_loglik(u, v, frame):
    frame, life = frame[frame.units > 0], fl.BirnbaumSaunders((u * v) ** -0.5, v / u)
    inside = life.cdf(frame.upper) - life.cdf(frame.lower)
    seen = np.where(frame.lower == frame.upper, life.pdf(frame.lower), inside)
    return frame.units @ np.log(np.maximum(seen, 1e-300) / life.sf(frame.entry))


def library_answers(fitted, frame):
    life, ages = fitted.distribution, couplers.lower[sound].to_numpy()
    if np.isfinite(fitted.alpha):
        estimates = np.array([fitted.beta**-0.5, fitted.beta**0.5]) / fitted.alpha
    else:
        estimates = [0, -special.ndtri(life.cdf(retirement)) * retirement**0.5]
    return {
        "nonparametric": product_limit(frame),
        "loglik_at_guess": library_loglik(*guess, frame),
        "estimates": estimates,
        "fraction": life.cdf(retirement),
        "forecast": couplers.units[sound] @ (1 - life.sf(ages + gap) / life.sf(ages)),
        "root": library_root(fitted),
    }


rng = course.generator(secret, student, "08_field_data")
for _ in range(200):
    gap = 5 * int(rng.integers(6, 30))
    retirement = gap * int(rng.integers(5, 7))
    true_u = rng.uniform(0, 0.9) / retirement**0.5
    true_v = true_u * retirement - special.ndtri(rng.uniform(0.04, 0.16)) * retirement**0.5
    guess = np.array(
        [float(f"{one:.3g}") for one in (true_u + 0.2 / retirement**0.5, 1.2 * true_v)]
    )
    sizes = rng.integers(40, 130, 5)
    rows = [
        (gap * k, gap * (k + j), gap * (k + j + 1) if j < 3 else np.inf)
        for k in range(5)
        for j in range(4)
    ]
    couplers = pd.DataFrame(rows, columns=["entry", "lower", "upper"], dtype=float)
    couplers["units"] = tables_from(true_u, true_v, couplers, 1)[0]
    sound = np.isinf(couplers.upper)
    seen = couplers[~sound & (couplers.units > 0)]
    if not 12 <= seen.units.sum() <= 40 or seen.upper.nunique() < 4:
        continue
    frames = {
        "right": couplers,
        DROPPED: couplers[~sound],
        COUNTED: couplers.assign(
            lower=couplers.lower - gap * sound, upper=couplers.upper.mask(sound, couplers.lower)
        ),
        IGNORED: couplers.assign(entry=0.0),
        DATED: couplers.assign(lower=couplers.upper.mask(sound, couplers.lower)),
    }
    try:
        fits = {name: fl.fit(as_sample(one), boundary=True) for name, one in frames.items()}
    except fl.NoEstimateError:
        continue
    # The estimate is within the limit, by an amount that may or may not be enough.
    allowed = round(float(fits["right"].distribution.cdf(retirement) * rng.uniform(1.05, 1.95)), 3)
    null_u, null_v, logs = on_grid(couplers, retirement, [allowed], 4000)
    best = np.argmax(logs @ couplers.units.to_numpy())
    null_u, null_v, right_root = null_u[best], null_v[best], library_root(fits["right"])
    if allowed > 0.2 or 1.1 < right_root < 2.1 or max(null_u * retirement**0.5, right_root) > 3:
        continue
    found = {name: library_answers(fits[name], frame) for name, frame in frames.items()}
    # Ignoring the truncation must lower the estimate, and visibly change these answers.
    ratios = {
        name: found[IGNORED][name] / found["right"][name]
        for name in ("fraction", "loglik_at_guess", "forecast")
    }
    if ratios["fraction"] > 1 or any(abs(ratio - 1) < 0.012 for ratio in ratios.values()):
        continue
    null_roots = grid_roots(
        tables_from(null_u, null_v, couplers, 9999), couplers, retirement, allowed
    )
    right_p = (1 + np.sum(null_roots >= right_root)) / 10_000
    if not 0.02 < right_p < 0.11:
        break
else:
    raise RuntimeError("no suitable data were drawn")
course.hand_out(couplers=couplers, gap=gap, retirement=retirement, allowed=allowed, guess=guess)

# %% [markdown]
# ## Part 1. An estimate that assumes no distribution
#
# All the inspections fall at multiples of `gap`, so they cut the ages into cells that every cohort
# shares. For each cell, divide the number of couplers that cracked in it by the number at risk,
# which are those that were sound at its start and under observation throughout it. Combine these
# fractions, as the Kaplan–Meier estimate does, to estimate the fraction of new couplers that crack
# by the age of retirement.

# %% tags=["solution"]
entry, lower, upper, units = couplers[["entry", "lower", "upper", "units"]].to_numpy().T
cracked = upper < np.inf
last_seen = np.where(cracked, upper, lower)

surviving = 1.0
for end in np.arange(gap, retirement + gap, gap):
    at_risk = units[(entry < end) & (last_seen >= end)].sum()
    surviving *= 1 - units[upper == end].sum() / at_risk
nonparametric = 1 - surviving

# %%
course.record(nonparametric=nonparametric)

# %% [markdown]
# ## Part 2. The likelihood
#
# Write a function of $u$ and $v$ that gives, for each row, the probability that a coupler of that
# cohort ends up in that row. As a check, each cohort's four probabilities should add up to 1, even
# when $u = 0$. The log-likelihood is the sum over the couplers of the logarithms of these
# probabilities, with no multinomial coefficient. Evaluate it at `guess`.


# %% tags=["solution"]
def log_survival(u, v, t):
    with np.errstate(divide="ignore"):  # the score at the age 0 is minus infinity
        return special.log_ndtr(v / np.sqrt(t) - u * np.sqrt(t))


def log_probabilities(u, v):
    """Equation (8.11), divided by the probability of surviving to entry as in equation (8.13)."""
    entered, reached, outlived = log_survival(u, v, np.array([entry, lower, last_seen]))
    share = np.where(cracked, -np.expm1(outlived - reached), 1)
    return reached + np.log(np.maximum(share, 1e-300)) - entered


loglik_at_guess = units @ log_probabilities(*guess)

# %%
course.record(loglik_at_guess=loglik_at_guess)

# %% [markdown]
# ## Part 3. The fit, and a forecast
#
# Maximise the log-likelihood, allowing $u = 0$. Left truncation can give it several local maxima,
# so try more than one starting point. Give the estimates, and the fitted fraction of new couplers
# that crack by the age of retirement.
#
# The workshop also needs to order spares. Suppose that every coupler that is now sound runs for one
# more `gap`, whatever its age. How many of them do you expect to crack? Do not round the answer.

# %% tags=["solution"]
SCALES = np.array([retirement**-0.5, retirement**0.5])  # so that the search is over numbers near 1


def maximise(units, start=(0.7, 1.8)):
    """The best u and v for these counts, and the log-likelihood there."""
    best = optimize.minimize(
        lambda x: -units @ log_probabilities(*x * SCALES),
        start,
        method="SLSQP",
        bounds=[(0, 10), (0.01, 12)],
        tol=1e-9,
    )
    return *best.x * SCALES, -best.fun


tries = [maximise(units, start) for start in [(0.7, 1.8), (0, 1), (2, 4), (0.1, 0.2)]]
u_hat, v_hat, supremum = max(tries, key=lambda one: one[2])
fraction = -np.expm1(log_survival(u_hat, v_hat, retirement))

now = lower[~cracked]
log_lasting = log_survival(u_hat, v_hat, now + gap) - log_survival(u_hat, v_hat, now)
forecast = units[~cracked] @ -np.expm1(log_lasting)

# %%
course.record(estimates=[u_hat, v_hat], fraction=fraction, forecast=forecast)

# %% [markdown]
# ## Part 4. The signed likelihood root
#
# The null hypothesis is that the fraction of new couplers that crack by the age of retirement is
# exactly `allowed`, and the alternative is that it is smaller. Find the restricted estimates of $u$
# and $v$, and the signed likelihood root, with the sign of equation (8.7).

# %% tags=["solution"]
Z_P = special.ndtri(allowed)


def restricted_fit(units):
    def v_of(u):  # equation (8.6)
        return u * retirement - Z_P * np.sqrt(retirement)

    best = optimize.minimize_scalar(
        lambda u: -units @ log_probabilities(u, v_of(u)),
        bounds=(0, 5 * SCALES[0]),
        options={"xatol": 1e-5 * SCALES[0]},
    )
    return best.x, v_of(best.x), -best.fun


def signed_root(units):
    u, v, unrestricted = maximise(units)
    sign = np.sign(Z_P - (u * np.sqrt(retirement) - v / np.sqrt(retirement)))
    return sign * np.sqrt(2 * max(unrestricted - restricted_fit(units)[2], 0))


u_null, v_null, _ = restricted_fit(units)
root = signed_root(units)

# %%
course.record(restricted=[u_null, v_null], root=root)

# %% [markdown]
# ## Part 5. The parametric bootstrap
#
# Find the one-sided p-value of that root by a parametric bootstrap with 499 resamples, counting the
# observed fleet as one more, as chapter 8 does. Each simulated fleet has the same cohorts as the
# real one: the same ages and numbers of sound couplers at the sale, and the same inspections. Keep
# the fleets whose estimate is on the boundary. One starting point is enough for each fit.
#
# Give the mean number of cracks found in a simulated fleet too, which is a check on your
# simulation. Use any seed, since the marking allows for Monte Carlo error.

# %% tags=["solution"]
R, rng = 499, np.random.default_rng(8)
probabilities = np.exp(log_probabilities(u_null, v_null)).reshape(-1, 4)
cohort_sizes = units.reshape(-1, 4).sum(axis=1).astype(int)
fleets = [rng.multinomial(cohort_sizes, probabilities).ravel() for _ in range(R)]
mean_cracks = np.mean([one[cracked].sum() for one in fleets])
p_value = (1 + sum(signed_root(one) >= root for one in fleets)) / (1 + R)

# %%
course.record(mean_cracks=mean_cracks, p_value=p_value)

# %% [markdown]
# ## Part 6. The decision
#
# Use your bootstrap test, at the 5% level, to decide whether the regulator should `"accept"` or
# `"refuse"` the proposal.

# %% tags=["solution"]
decision = "accept" if p_value <= 0.05 else "refuse"

# %%
course.record(decision=decision)

# %% [markdown]
# Justify your decision to the regulator in a few sentences. Say what it does and does not show. Say
# in which direction the estimate would move if you ignored the truncation, and if you dropped the
# sound couplers or counted them as cracked. Name an assumption that you would want to check. The
# lecturer reads this part, which is outside the 20 marks.

# %% [markdown] tags=["solution"]
# The estimated fraction is within the limit, but the railway must show that this is not luck. The
# p-value is the probability of a record at least as good as ours if the true fraction were at the
# limit, and we accept the proposal only if it is at most 5%. A refusal would not show that the
# couplers are unsafe, only that these few cracks cannot show them to be safe. The age of retirement
# is within the ages observed, so the answer does not rest on an extrapolation, and Part 1 gives a
# check on the fit that assumes no distribution.
#
# Ignoring the truncation would credit the older cohorts with running from new without a crack,
# although their early cracks could never have been recorded. That lowers the estimate, which is the
# unsafe direction. Dropping the sound couplers, or counting them as cracked, leaves a fleet in
# which every coupler has cracked, and raises the estimate enormously.
#
# We have assumed that all the cohorts have the same distribution, although the older ones were made
# earlier and worked for another owner. We have also assumed that an inspection finds every crack,
# and that its timing has nothing to do with the state of the coupler.

# %% tags=["lecturer"]
right, life = found.pop("right"), fits["right"].distribution
ages = couplers.lower[sound].to_numpy()
cracking = 1 - chances(null_u, null_v, couplers)[sound]  # for a coupler of each cohort
from_estimate = grid_roots(
    tables_from(*right["estimates"], couplers, 1999), couplers, retirement, allowed
)
restricted_mistakes = {}
for why in (DROPPED, COUNTED, IGNORED):
    us, vs, logs = on_grid(frames[why], retirement, [allowed], 4000)
    best = np.argmax(logs @ frames[why].units.to_numpy())
    restricted_mistakes[why] = [us[best], vs[best]]

# %% tags=["lecturer"]
UNRESTRICTED = (
    "The fleets were simulated from the unrestricted fit, and not under the null hypothesis."
)
# The likelihood is flat along a ridge, so optimisers stop at slightly different points.
RIDGE = [0.01 / retirement**0.5, 0.01 * retirement**0.5]


def answer(name, meaning, marks, others=None, leave_out=(), **allowances):
    mistakes = {why: one[name] for why, one in found.items() if why not in leave_out}
    return course.Answer(
        meaning, right[name], marks=marks, mistakes=mistakes | (others or {}), **allowances
    )


course.key(
    nonparametric=answer(
        "nonparametric",
        "the nonparametric estimate of the fraction cracked by retirement",
        2,
        leave_out=[DATED],  # it makes no difference at an inspection
    ),
    loglik_at_guess=answer("loglik_at_guess", "the log-likelihood at the guess", 2),
    estimates=answer("estimates", "the estimates of u and v", 2, tolerance=RIDGE),
    fraction=answer("fraction", "the fitted fraction cracked by retirement", 2),
    forecast=answer(
        "forecast",
        "the expected number of cracks in the next gap",
        2,
        {
            "These couplers are known to be sound now, so use a conditional probability.": couplers.units[
                sound
            ]
            @ (life.sf(ages) - life.sf(ages + gap))
        },
    ),
    restricted=course.Answer(
        "the restricted estimates of u and v",
        [null_u, null_v],
        tolerance=RIDGE,
        mistakes=restricted_mistakes,
        marks=1,
    ),
    root=answer(
        "root",
        "the signed likelihood root",
        3,
        {"This is the likelihood ratio statistic, and not its root.": right_root**2},
        tolerance=0.005,
    ),
    mean_cracks=course.Answer(
        "the mean number of cracks found in a simulated fleet",
        sizes @ cracking,
        mcse=np.sqrt(sizes @ (cracking * (1 - cracking)) / 499),
        mistakes={
            IGNORED: sizes @ (1 - chances(null_u, null_v, frames[IGNORED])[sound]),
            UNRESTRICTED: sizes @ (1 - chances(*right["estimates"], couplers)[sound]),
        },
        marks=1,
    ),
    p_value=course.Answer(
        "the bootstrap p-value",
        right_p,
        mcse=np.sqrt(right_p * (1 - right_p) * (1 / 499 + 1 / 9999)),
        tolerance=0.005,  # a small p-value moves in steps of 1/500, and is never below that
        mistakes={
            UNRESTRICTED: np.mean(from_estimate >= right_root),
            "This is the other tail. A large root is evidence for the proposal.": 1 - right_p,
        },
        marks=2,
    ),
    decision=course.Answer(
        "the regulator's decision",
        "accept" if right_p <= 0.05 else "refuse",
        choices=["accept", "refuse"],
        marks=3,
    ),
)
