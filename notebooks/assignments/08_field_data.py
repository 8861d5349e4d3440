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
# included. An optimiser and a simulator are given. Build the likelihood and the test in NumPy and
# SciPy, and use the library only to check your work.

# %% tags=["parameters"]
student = "example"
secret = "an example secret"

# %%
import numpy as np
import pandas as pd
from scipy import special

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
# | `retirement` | The proposed age of retirement |
# | `allowed` | The regulator's limit on the fraction that crack before that age |
# | `guess` | The maker's guess at $(u, v)$ |

# %% tags=["lecturer"]
DROPPED = "The sound couplers have been dropped. Each contributes its probability of survival."
IGNORED = "The truncation has been ignored. A coupler is recorded only if it survived to the sale."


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


def library_loglik(u, v, frame):
    frame, life = frame[frame.units > 0], fl.BirnbaumSaunders((u * v) ** -0.5, v / u)
    inside = life.cdf(frame.upper) - life.cdf(frame.lower)
    return frame.units @ np.log(np.maximum(inside, 1e-300) / life.sf(frame.entry))


def null_fit(frame):
    u, v, logs = on_grid(frame, retirement, [allowed], 4000)
    best = np.argmax(logs @ frame.units.to_numpy())
    return u[best], v[best]


def profile_roots(frame, fractions):
    """Roughly, the signed root for each of these values of the limit."""
    logs = on_grid(frame, retirement, fractions, 30)[2] @ frame.units.to_numpy()
    profile = logs.reshape(fractions.size, -1).max(axis=1)
    return np.sign(fractions - fractions[profile.argmax()]) * np.sqrt(2 * (profile.max() - profile))


rng = course.generator(secret, student, "08_field_data")
# A "misleading" fleet is refused, but would be accepted if the truncation were ignored.
kind = rng.choice(["accept", "misleading", "refuse"], p=[0.4, 0.45, 0.15])
LIMITS = np.arange(10, 251) / 1000
for _ in range(1000):
    gap = 5 * int(rng.integers(6, 30))
    retirement = gap * int(rng.integers(5, 7))
    true_u = rng.uniform(0, 0.9) / retirement**0.5
    true_v = true_u * retirement - special.ndtri(rng.uniform(0.04, 0.16)) * retirement**0.5
    guess = np.array(
        [float(f"{one:.3g}") for one in (true_u + 0.2 / retirement**0.5, 1.2 * true_v)]
    )
    sizes = rng.integers(40, 200, 5)
    rows = [
        (gap * k, gap * (k + j), gap * (k + j + 1) if j < 3 else np.inf)
        for k in range(5)
        for j in range(4)
    ]
    couplers = pd.DataFrame(rows, columns=["entry", "lower", "upper"], dtype=float)
    couplers["units"] = tables_from(true_u, true_v, couplers, 1)[0]
    sound = np.isinf(couplers.upper)
    seen = couplers[~sound & (couplers.units > 0)]
    if not 15 <= seen.units.sum() <= 60 or seen.upper.nunique() < 4:
        continue
    frames = {"right": couplers, DROPPED: couplers[~sound], IGNORED: couplers.assign(entry=0.0)}
    # The estimate is within the limit, by an amount that may or may not be enough.
    wanted = rng.uniform(1.8, 2.7) if kind == "accept" else rng.uniform(0.2, 1.4)
    chosen = np.abs(profile_roots(couplers, LIMITS) - wanted).argmin()
    allowed, careless_root = float(LIMITS[chosen]), profile_roots(frames[IGNORED], LIMITS)[chosen]
    if allowed > 0.2 or (kind != "accept" and (careless_root > 1.9) != (kind == "misleading")):
        continue
    try:
        fits = {name: fl.fit(as_sample(one), boundary=True) for name, one in frames.items()}
    except fl.NoEstimateError:
        continue
    fitted = {name: one.distribution.cdf(retirement) for name, one in fits.items()}
    (null_u, null_v), right_root = null_fit(couplers), library_root(fits["right"])
    # Ignoring the truncation must visibly lower the estimate.
    if fitted[IGNORED] > 0.97 * fitted["right"] or null_u * retirement**0.5 > 3:
        continue
    null_roots = grid_roots(
        tables_from(null_u, null_v, couplers, 9999), couplers, retirement, allowed
    )
    right_p = (1 + np.sum(null_roots >= right_root)) / 10_000
    if 0.003 < right_p < 0.035 if kind == "accept" else right_p > 0.07:
        break
else:
    raise RuntimeError("no suitable data were drawn")
course.hand_out(couplers=couplers, retirement=retirement, allowed=allowed, guess=guess)

# %% [markdown]
# ## The code that you are given
#
# You need to read only the docstrings of these three functions. The optimiser searches a grid,
# because left truncation can give the likelihood several local maxima, and because it can then fit
# thousands of fleets at once.


# %%
def survival(u, v, ages):
    """S(t) at each of these ages. It is 1 at the age 0, and 0 at an infinite age."""
    ages = np.asarray(ages)
    root = np.sqrt(np.clip(ages, 1e-12, 1e12))
    return np.where(np.isinf(ages), 0, special.ndtr(v / root - u * root))


def maximise(probabilities, counts, v_of=None):
    """The best u and v, and the log-likelihood there.

    `probabilities` is your function from Part 1. `counts` is `couplers.units`, or an array with a
    row of counts for each of many fleets, in which case each result is an array. If you pass a
    function `v_of`, the search is restricted to v = v_of(u).
    """
    tables, scale = np.atleast_2d(counts).astype(float), np.sqrt(retirement)
    limits = np.array([[0, -4], [6, -0.01]])  # for u * scale, and the normal score at retirement
    low, high = limits
    for _ in range(6 if len(tables) == 1 else 2):  # each grid closes in on the best points
        grid = np.stack(np.meshgrid(*np.linspace(low, high, 61).T), axis=-1).reshape(-1, 2)
        if v_of is not None:
            grid = np.linspace(low, high, 301)
        u = grid[:, :1] / scale
        v = (grid[:, :1] - grid[:, 1:]) * scale if v_of is None else v_of(u)
        logs = np.log(np.maximum(probabilities(u, v), 1e-300))
        batches = np.array_split(tables, len(tables) // 200 + 1)
        best = np.concatenate([np.argmax(batch @ logs.T, axis=1) for batch in batches])
        margin = (high - low) / 10
        low, high = np.clip([grid[best].min(0) - margin, grid[best].max(0) + margin], *limits)
    results = u[best, 0], v[best, 0], np.sum(tables * logs[best], axis=1)
    return tuple(one[0] for one in results) if np.ndim(counts) == 1 else results


def simulated_counts(row_probabilities, size, rng):
    """A row of counts for each of `size` fleets, with the cohorts and inspections of the real one.

    `row_probabilities` holds the 20 values of your function from Part 1, at one u and v.
    """
    cohorts = couplers.units.to_numpy().reshape(-1, 4).sum(axis=1).astype(int)
    by_cohort = np.reshape(row_probabilities, (-1, 4))
    if not np.allclose(by_cohort.sum(axis=1), 1):
        raise ValueError("each cohort's four probabilities must add up to 1")
    return rng.multinomial(cohorts, by_cohort, (size, cohorts.size)).reshape(size, -1)


# %% [markdown]
# ## Part 1. The likelihood
#
# Write a function `probabilities(u, v)` that gives, for each of the 20 rows, the probability that a
# coupler of that cohort ends up in that row. Combine equations (8.11) and (8.13). Build it from
# calls such as `survival(u, v, couplers.lower)`, and it will also work when `maximise` passes whole
# columns of values for $u$ and $v$. As a check, each cohort's four probabilities should add up to 1.
#
# The log-likelihood is the sum over the couplers of the logarithms of these probabilities, with no
# multinomial coefficient. Evaluate it at `guess`.


# %% tags=["solution"]
def unconditional(u, v):
    return survival(u, v, couplers.lower) - survival(u, v, couplers.upper)


def probabilities(u, v):
    return unconditional(u, v) / survival(u, v, couplers.entry)


np.testing.assert_allclose(probabilities(*guess).reshape(-1, 4).sum(axis=1), 1)
loglik_at_guess = couplers.units @ np.log(probabilities(*guess))

# %%
course.record(loglik_at_guess=loglik_at_guess)

# %% [markdown]
# ## Part 2. The fit, with and without the truncation
#
# Maximise the log-likelihood, and find the fitted fraction of new couplers that crack by the age of
# retirement. The estimate of $u$ may be zero. Then find the fraction that you would get if you
# ignored the truncation, and fitted the same rows as if every coupler had been observed from new.

# %% tags=["solution"]
u_hat, v_hat, _ = maximise(probabilities, couplers.units)
fraction = 1 - survival(u_hat, v_hat, retirement)
u_ignoring, v_ignoring, _ = maximise(unconditional, couplers.units)
fraction_ignoring = 1 - survival(u_ignoring, v_ignoring, retirement)
print(f"{fraction:.3f} crack, or {fraction_ignoring:.3f} if the truncation is ignored")

# %%
course.record(fraction=fraction, fraction_ignoring=fraction_ignoring)

# %% [markdown]
# ## Part 3. The signed likelihood root
#
# From here on, allow for the truncation. The null hypothesis is that the fraction of new couplers
# that crack by the age of retirement is exactly `allowed`, and the alternative is that it is
# smaller. Write it as a function `v_of(u)`, by equation (8.6), and find the restricted estimates of
# $u$ and $v$. This $u$ too may be zero. As a check, the fraction that the restricted estimates give
# should be `allowed`.
#
# Then write a function of the counts that gives the signed likelihood root of equation (8.7), and
# apply it to the real fleet. In Part 4 it must work on many fleets at once, so use `np.sign` and
# `np.maximum` in place of `if` and `max`. A grid can make $\hat\ell - \tilde\ell$ slightly
# negative, and you should then treat it as zero.


# %% tags=["solution"]
def v_of(u):
    return u * retirement - special.ndtri(allowed) * np.sqrt(retirement)


def signed_root(counts):
    u, v, unrestricted = maximise(probabilities, counts)
    restricted = maximise(probabilities, counts, v_of)[2]
    sign = np.sign(allowed - (1 - survival(u, v, retirement)))
    return sign * np.sqrt(2 * np.maximum(unrestricted - restricted, 0))


u_null, v_null, _ = maximise(probabilities, couplers.units, v_of)
np.testing.assert_allclose(1 - survival(u_null, v_null, retirement), allowed)
root = signed_root(couplers.units)

# %%
course.record(restricted=[u_null, v_null], root=root)

# %% [markdown]
# ## Part 4. The parametric bootstrap
#
# Find the one-sided p-value of that root by a parametric bootstrap with 9,999 resamples, counting
# the observed fleet as one more, as chapter 8 does. Draw the fleets with `simulated_counts` and any
# seed, and keep those whose estimate is on the boundary. As a check, the simulated roots should have
# a mean within about 0.3 of zero, and a standard deviation near 1.

# %% tags=["solution"]
R, rng = 9999, np.random.default_rng(8)
roots = signed_root(simulated_counts(probabilities(u_null, v_null), R, rng))
p_value = (1 + np.sum(roots >= root)) / (1 + R)
print(f"r = {root:.2f}, p = {p_value:.3f}; mean {roots.mean():.2f}, sd {roots.std():.2f}")

# %%
course.record(p_value=p_value)

# %% [markdown]
# ## Part 5. The decision
#
# Use your bootstrap test, at the 5% level, to decide whether the regulator should `"accept"` or
# `"refuse"` the proposal.

# %% tags=["solution"]
decision = "accept" if p_value <= 0.05 else "refuse"

# %%
course.record(decision=decision)

# %% [markdown]
# Justify your decision to the regulator in a few sentences. Say what it does and does not show,
# explain why your two estimates in Part 2 differ, and name an assumption that you would want to
# check. The lecturer reads this part, which is outside the 20 marks.

# %% [markdown] tags=["solution"]
# The estimated fraction is within the limit, but the railway must show that this is not luck. The
# p-value is the probability of a record at least as good as ours if the true fraction were at the
# limit, and we accept the proposal only if it is at most 5%. A refusal would not show that the
# couplers are unsafe, only that these few cracks cannot show them to be safe. The age of retirement
# is within the ages observed, so the answer does not rest on an extrapolation.
#
# Ignoring the truncation credits the older cohorts with running from new without a crack, although
# their early cracks could never have been recorded. That lowers the estimate, which is the unsafe
# direction.
#
# We have assumed that all the cohorts have the same distribution, although the older ones were made
# earlier and worked for another owner. We have also assumed that an inspection finds every crack,
# and that its timing has nothing to do with the state of the coupler.

# %% tags=["lecturer"]
UNRESTRICTED = (
    "The fleets were simulated from the unrestricted fit, and not under the null hypothesis."
)
# The likelihood is flat along a ridge, so optimisers stop at slightly different points.
RIDGE = [0.01 / retirement**0.5, 0.01 * retirement**0.5]
us, vs, logs = on_grid(couplers, retirement, [fitted["right"]], 4000)
top = np.argmax(logs @ couplers.units.to_numpy())
from_estimate = grid_roots(
    tables_from(us[top], vs[top], couplers, 4999), couplers, retirement, allowed
)


def answer(meaning, value_of, marks, others=None, **allowances):
    mistakes = {why: value_of(why) for why in (DROPPED, IGNORED)} | (others or {})
    return course.Answer(meaning, value_of("right"), marks=marks, mistakes=mistakes, **allowances)


course.key(
    loglik_at_guess=answer(
        "the log-likelihood at the guess", lambda name: library_loglik(*guess, frames[name]), 3
    ),
    fraction=answer("the fitted fraction cracked by retirement", fitted.get, 3),
    fraction_ignoring=course.Answer(
        "the same fraction if the truncation is ignored",
        fitted[IGNORED],
        mistakes={"This fit still allows for the truncation.": fitted["right"]},
        marks=2,
    ),
    restricted=answer(
        "the restricted estimates of u and v",
        lambda name: null_fit(frames[name]),
        2,
        tolerance=RIDGE,
    ),
    root=answer(
        "the signed likelihood root",
        lambda name: library_root(fits[name]),
        4,
        {"This is the likelihood ratio statistic, and not its root.": right_root**2},
        tolerance=0.005,
    ),
    p_value=course.Answer(
        "the bootstrap p-value",
        right_p,
        mcse=np.sqrt(right_p * (1 - right_p) * 2 / 9999),
        tolerance=0.02 * right_p,  # for the roots that a grid finds only roughly
        mistakes={
            UNRESTRICTED: np.mean(from_estimate >= right_root),
            "This is the other tail. A large root is evidence for the proposal.": 1 - right_p,
        },
        marks=3,
    ),
    decision=course.Answer(
        "the regulator's decision",
        "accept" if right_p <= 0.05 else "refuse",
        choices=["accept", "refuse"],
        marks=3,
    ),
)
