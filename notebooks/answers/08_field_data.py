"""The answers to chapter 8's exercises. This runs after the solutions, and sees their variables."""

DROPPED = "The censored units have been dropped. Each one contributes its probability of survival."
COUNTED = "The censored units have been counted as failures, but they were still running."
DATED = "The failures have been dated when they were found. Use the probability of each interval."

answers(
    "Exercise 8.1",
    ratio=Answer(
        "the B10 life divided by the B1 life, under the limiting distribution",
        ceiling,
        mistakes={
            "Equation (8.4) has the square of the normal quantile.": np.sqrt(ceiling),
            "The ratio is upside down.": 1 / ceiling,
        },
    ),
)


def units_needed(reliability, risk=0.05):
    return np.ceil(np.log(risk) / np.log(reliability))


ROUNDING = "The number of brackets must be rounded up."
FRACTIONAL = "A test needs a whole number of brackets, so round this up."
unrounded = np.log(0.05) / np.log([at_the_end, 1 - ALLOWED])
ONE_SIDED = "The bound is one-sided, so the whole 5% belongs in one tail."
answers(
    "Exercise 8.2",
    any_shape=Answer(
        "the number of brackets needed whatever the Birnbaum–Saunders shape",
        needed[0],
        mistakes={
            ROUNDING: needed[0] - 1,
            FRACTIONAL: unrounded[0],
            ONE_SIDED: units_needed(at_the_end, 0.025),
            "This makes no use of the Birnbaum–Saunders form.": needed[1],
            "Check how the normal score changes with age in the worst case.": units_needed(
                special.ndtr(-special.ndtri(ALLOWED) * 4 / 6)
            ),
        },
    ),
    any_distribution=Answer(
        "the number of brackets needed whatever the distribution",
        needed[1],
        mistakes={
            ROUNDING: needed[1] - 1,
            FRACTIONAL: unrounded[1],
            ONE_SIDED: units_needed(1 - ALLOWED, 0.025),
        },
    ),
)


def upper_bounds(sample, level=0.95):
    """The bounds for the fractions cracked by the overhauls, and their Monte Carlo errors."""
    fitted = fl.fit(sample, boundary=True)
    found = [fitted.survival(t0, level, side="lower") for t0 in OVERHAULS]
    return np.array([1 - one.low for one in found]), [one.mcse[0] for one in found]


def bounds_answer(meaning, name, samples):
    wrong = {why: upper_bounds(sample)[0] for why, sample in samples.items()}
    wrong[ONE_SIDED] = upper_bounds(versions[name], 0.975)[0]
    wrong["These are bounds for the reliability."] = 1 - np.array(most[name])
    mcse = np.sqrt(2) * np.array(upper_bounds(versions[name])[1])
    return Answer(meaning, most[name], mcse=mcse, mistakes=wrong)


COUNTS = "Each row of uncracked brackets stands for many units, so give the counts."
found_at = np.ceil(brackets.times)
answers(
    "Exercise 8.3",
    inspected=bounds_answer(
        "from the intervals, the bounds on the fractions cracked by ages 3 and 4",
        "inspected",
        {
            DROPPED: fl.Sample.intervals(np.floor(cracks), np.ceil(cracks), schedule=AGES),
            COUNTED: fl.Sample.intervals(found_at - 1, found_at, brackets.counts, schedule=AGES),
            DATED: versions["dated when found"],
            COUNTS: fl.Sample.intervals(lower, upper, schedule=AGES),
        },
    ),
    dated_when_found=bounds_answer(
        "the same two bounds, with the cracks dated when they were found",
        "dated when found",
        {
            DROPPED: fl.Sample(np.ceil(cracks)),
            COUNTED: fl.Sample(found_at, counts=brackets.counts),
            COUNTS: fl.Sample(found_at, brackets.failed),
        },
    ),
)


def slope_and_lives(frame):
    frame = frame[["x", "lower", "upper"]]
    fits = [fl.regress("upper ~ x", frame, lower="lower")]
    fits += [
        fl.regress_rival("upper ~ x", frame, name, lower="lower")
        for name in ("weibull", "lognormal")
    ]
    lives = [one.quantile(0.1, service, method="profile").estimate for one in fits]
    return fits[0].coef["x"], lives


next_look = 500 * (looked.hours // 500 + 1)
wrong_fits = {
    why: slope_and_lives(frame)
    for why, frame in {
        DROPPED: looked[looked.failed],
        COUNTED: looked.assign(upper=looked.upper.where(looked.failed, looked.hours)),
        DATED: looked.assign(lower=looked.upper.where(looked.failed, looked.hours)),
        "No interval can run beyond the inspection at which its test stopped.": looked.assign(
            upper=next_look.where(looked.failed, np.inf)
        ),
    }.items()
}
answers(
    "Exercise 8.4",
    slope=Answer(
        "the Birnbaum–Saunders slope from the interval-censored data",
        slopes[0],
        mistakes={why: one[0] for why, one in wrong_fits.items()}
        | {"This is the slope from the exact times.": slopes[1]},
    ),
    b10_lives=Answer(
        "the B10 lives at 130 °C in hours: Birnbaum–Saunders, Weibull, lognormal",
        estimates,
        mistakes={why: one[1] for why, one in wrong_fits.items()},
    ),
)

# The fleets are the chapter's, so only the resamples vary. Over seeds, the verdict changes for
# between one fleet in fifty (with a finite estimate) and one in a hundred (without).
two_sided = fleets.misses(survival=true_reliability, method="calibrated", resamples=199)
answers(
    "Exercise 8.5",
    rates=Answer(
        "the fractions too high: with a finite estimate, without one, and over all",
        rates,
        mcse=np.sqrt(np.array([0.02, 0.01, 0.02]) / [chosen.sum() for chosen in kinds.values()]),
        mistakes={ONE_SIDED: [two_sided.too_high[chosen].mean() for chosen in kinds.values()]},
    ),
)
