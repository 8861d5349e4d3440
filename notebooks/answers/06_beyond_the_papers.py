"""The answers that a student can check in chapter 6. This runs after the solutions."""

DROPPED = "The censored units have been left out. They belong in the likelihood, and in n."
AS_FAILURES = "The censored units have been counted as failures, but they had not failed."
TWO_SIDED = "That belongs to a two-sided 95% interval. A one-sided bound has 5% in its tail."


def misread(times, failed):
    """The fit that each of the two mistakes about censoring gives."""
    return {DROPPED: fl.fit(times[failed]), AS_FAILURES: fl.fit(times)}


def rate_mcse(rate):
    """The standard error of the difference between two rates, each from 10,000 samples."""
    return np.sqrt(2 * np.asarray(rate) * (1 - np.asarray(rate)) / 10_000)


wrong_mice = misread(times, failed)


# Exercise 6.1
def error_rates(cut):
    return [shifted.sf(cut), shifted.cdf(-cut)]


answers(
    "Exercise 6.1",
    before=Answer(
        "how often it is too high, then too low, as fractions",
        error_rates(critical[0]),
        tolerance=0.0005,  # for printed tables of the normal distribution
    ),
    after=Answer(
        "the same two rates after the Bartlett correction",
        error_rates(critical[1]),
        tolerance=0.0005,
        mistakes={
            "The correction divides LR, so r is divided by its square root.": error_rates(
                1.96 * shifted.moment(2)
            ),
            "The correction changes the scale of r, and does not shift it.": [0.025, 0.025],
            "Dividing the statistic moves the critical values the other way.": error_rates(
                1.96 / np.sqrt(shifted.moment(2))
            ),
        },
    ),
)


# Exercise 6.2
def lower_bound(method):
    """The estimate is asked for too, since dropping the survivors hardly moves the bound itself."""
    right = mice.quantile(0.1, side="lower", method=method)
    wrong = {why: one.quantile(0.1, side="lower", method=method) for why, one in wrong_mice.items()}
    wrong[TWO_SIDED] = intervals[method]
    return Answer(
        f"the estimate of B10, then its {NAMES[method]} lower bound, in days",
        [right.estimate, right.low],
        mcse=[0, np.sqrt(2) * right.mcse[0]] if method == "calibrated" else 0,
        mistakes={why: [one.estimate, one.low] for why, one in wrong.items()},
    )


def too_high_rate(samples, level=0.9):
    return samples.misses(quantile=(0.1, true_b10), method="profile", level=level).too_high.mean()


above = bounds["above the truth (%)"] / 100
answers(
    "Exercise 6.2",
    calibrated_b10=lower_bound("calibrated"),
    profile_b10=lower_bound("profile"),
    calibrated_rate=Answer(
        "how often the calibrated bound is above the truth, as a fraction",
        above["calibrated"],
        mcse=rate_mcse(above["calibrated"]),
        mistakes={TWO_SIDED: 0.025},
    ),
    profile_rate=Answer(
        "how often the profile likelihood bound is above it, as a fraction",
        above["profile likelihood"],
        mcse=rate_mcse(above["profile likelihood"]),
        mistakes={
            AS_FAILURES: too_high_rate(fl.fit_many(experiments[0])),
            TWO_SIDED: too_high_rate(fits, level=0.95),
        },
    ),
)

# Exercise 6.3
answers(
    "Exercise 6.3",
    survival=Answer(
        "the lower bound on the probability of surviving to that bound",
        reliability,
        mcse=np.sqrt(2) * mice.survival(bound, side="lower").mcse[0],
        mistakes={
            "That is the estimate, and not a lower bound.": mice.distribution.sf(bound),
            "One of the two bounds is from a two-sided interval.": mice.survival(bound).low,
        },
    ),
)

# Exercise 6.4
six = early.sample.times[early.sample.failed]
wrong_early = misread(np.append(six, np.full(20, 30)), np.arange(26) < 6)


def median_interval(level, right):
    return Answer(
        f"the ends of the {level:.0%} interval, in hours (np.inf if there is none)",
        right,
        mistakes={
            why: one.interval("beta", level, method="profile") for why, one in wrong_early.items()
        },
    )


answers(
    "Exercise 6.4",
    interval_95=median_interval(0.95, found[0]),
    interval_99=median_interval(0.99, found[1]),
    limit=Answer(
        "LR for a median of a million hours",
        early.test(beta=1e6, method="lr").statistic,
        mistakes={
            why: one.test(beta=1e6, method="lr").statistic for why, one in wrong_early.items()
        },
    ),
)


# Exercise 6.5
def normal_scores(one, ends):
    return special.ndtri(one.distribution.cdf(ends))


wrong_predictions = {why: one.prediction() for why, one in wrong_mice.items()}
wrong_predictions = {why: [one.low, one.high] for why, one in wrong_predictions.items()}
predicted_mcse = np.sqrt(2) * np.array(library_prediction.mcse)
PLUG_IN = "That is the plug-in interval, which ignores the error in the estimates."
answers(
    "Exercise 6.5",
    scores=Answer(
        "the lower and upper normal scores",
        zetas,
        mcse=normal_scores(mice, predicted + predicted_mcse) - zetas,
        mistakes={
            why: normal_scores(wrong_mice[why], ends) for why, ends in wrong_predictions.items()
        }
        | {PLUG_IN: [-1.96, 1.96]},
    ),
    interval=Answer(
        "the ends of the prediction interval, in days",
        predicted,
        mcse=predicted_mcse,
        mistakes=wrong_predictions | {PLUG_IN: mice.distribution.quantile([0.025, 0.975])},
    ),
)


# Exercise 6.6
def behaviour(root):
    return np.array([root.mean(), root.std(), np.mean(root > 1.96), np.mean(root < -1.96)])


simulated, _, b10 = data
wrong_data = {
    DROPPED: (simulated[:, :7], np.full(7, True), b10),
    AS_FAILURES: (simulated, np.full(10, True), b10),
}
asked = {}
for name, symbol, root in [("signed", "r", signed_root), ("modified", "r*", modified_root)]:
    right = summary.loc[f"{name} root"].to_numpy() / [1, 1, 100, 100]
    mistaken = {why: behaviour(root(*one)) for why, one in wrong_data.items()}
    asked[f"{name}_moments"] = Answer(
        f"the mean and the standard deviation of {symbol}",
        right[:2],
        mcse=right[1] * np.sqrt(np.array([2, 1]) / 10_000),
        mistakes={why: one[:2] for why, one in mistaken.items()},
    )
    asked[f"{name}_rates"] = Answer(
        f"how often the interval from {symbol} is too high, then too low (fractions)",
        right[2:],
        mcse=rate_mcse(right[2:]),
        mistakes={why: one[2:] for why, one in mistaken.items()},
    )
answers("Exercise 6.6", **asked)

# Exercise 6.7
wrong_controls = misread(*sample)
count_sd = stats.binom(controls.sample.n, controls.distribution.cdf(test_end)).std()
answers(
    "Exercise 6.7",
    failures_sd=Answer(
        "the standard deviation of the number of failures in a resample",
        count_sd,
        mcse=count_sd / np.sqrt(2 * 1999),
        mistakes={
            "Every resample has the same number of failures, which is type II censoring. This "
            "test stopped at a set time.": 0,
            "That is the variance.": count_sd**2,
        },
    ),
    bootstrap=Answer(
        "the ends of your bootstrap interval, in thousands of miles",
        library,
        mcse=np.sqrt(1 + 9999 / 1999) * np.array(library.mcse),
        mistakes={why: one.quantile(0.1) for why, one in wrong_controls.items()},
    ),
    profile=Answer(
        "the ends of the profile likelihood interval, in thousands of miles",
        profile,
        mistakes={why: one.quantile(0.1, method="profile") for why, one in wrong_controls.items()},
    ),
)
