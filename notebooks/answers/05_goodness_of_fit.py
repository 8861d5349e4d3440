"""The answers to chapter 5's exercises. This runs after the solutions, and sees their variables."""


def rate_mcse(rate, samples):
    """The standard error of the difference between two independent estimates of a rate."""
    return np.sqrt(2 * rate * (1 - rate) / samples)


def rejection_rate(null, other, level=0.05):
    """How often `other` passes the upper critical value that is simulated from `null`."""
    return np.mean(other > np.quantile(null, 1 - level))


def rejection_mcse(null, other):
    """As `rate_mcse`, with the error of the simulated critical value added."""
    slope = (rejection_rate(null, other, 0.06) - rejection_rate(null, other, 0.04)) / 0.02
    own = rate_mcse(rejection_rate(null, other), other.size)
    return np.hypot(own, slope * rate_mcse(0.05, null.size))


# Exercise 5.1
uniform_entropy = np.log(12) / 2
uniform_power = np.mean(uniform_ratios < 0.69)
UNIT_WIDTH = "Standardised scores have variance one, which a uniform on (0, 1) does not."
answers(
    "Exercise 5.1",
    entropy=Answer(
        "the entropy, in natural logarithms",
        uniform_entropy,
        mistakes={
            UNIT_WIDTH: 0.0,
            "That uses half of the width of the distribution.": np.log(3) / 2,
            "Use natural logarithms.": np.log10(12) / 2,
        },
    ),
    information=Answer(
        "the Kullback–Leibler information",
        stats.norm.entropy() - uniform_entropy,
        mistakes={UNIT_WIDTH: stats.norm.entropy()},
    ),
    limit=Answer(
        "the large-sample limit of V",
        entropy_ratio(uniform_entropy),
        mistakes={
            UNIT_WIDTH: entropy_ratio(0.0),
            "V estimates the exponential of minus K.": 1 / entropy_ratio(uniform_entropy),
        },
    ),
    power=Answer(
        "the fraction of the uniform samples that are rejected",
        uniform_power,
        mcse=rate_mcse(uniform_power, len(uniform)),
        mistakes={
            "Small values of V count against the model.": 1 - uniform_power,
            "Equation (5.7) divides by n − 1, so use ddof=1.": np.mean(
                uniform_ratios * np.sqrt(25 / 24) < 0.69
            ),
        },
    ),
)

answers(
    "Exercise 5.2",
    factor=Answer(
        "Ebrahimi's V divided by Vasicek's",
        factor,
        mistakes={
            "Windows are cut short at both ends of the sample.": np.sqrt(factor),
            "That is the difference of the entropies, and not the ratio of V.": np.log(factor),
            "That is Vasicek's V divided by Ebrahimi's.": 1 / factor,
        },
    ),
)

# Exercise 5.3
lowest = np.sort(ozone.times)[:25] / np.array([[1], [1000]])
answers(
    "Exercise 5.3",
    from_scores=Answer(
        "V from the standardised scores, in ppb and then in ppm",
        proper,
        mistakes={
            "Standardise the normal scores, by equation (5.7).": entropy_ratio(
                vasicek(fitted_scores(first), 3)
            ),
            "Standardise the fitted normal scores, and not the readings.": entropy_ratio(
                vasicek(standardise(first), 3)
            ),
        },
    ),
    from_readings=Answer(
        "V from the raw readings, in ppb and then in ppm",
        raw,
        mistakes={
            "Take the first 25 readings in date order, and not the smallest.": entropy_ratio(
                vasicek(lowest, 3)
            ),
            "Those are entropies. Equation (5.9) turns them into V.": vasicek(first, 3),
        },
    ),
)

# Exercise 5.4. `normal_scores` keeps the median that it is given, but estimates the shape again.
drawn = ozone_fit.distribution.sample((9999, ozone.n), rng=np.random.default_rng(9))
shape_refitted = anderson_darling(normal_scores(drawn, ozone_fit.beta))
answers(
    "Exercise 5.4",
    pvalue=Answer(
        "the colleague's p-value",
        careless,
        mcse=rate_mcse(careless, unfitted.size),
        mistakes={
            "That is the p-value with refitting, which the colleague skips.": p_distance,
            "normal_scores estimates the shape again, but the colleague keeps both estimates.": (
                np.mean(shape_refitted >= anderson_darling(z_ozone))
            ),
            "Large values of A² count against the model.": 1 - careless,
        },
    ),
)

# Exercise 5.5. The sign is changed, so that large values count against the model.
signed = np.array([-entropy_ratio(vasicek(v, k)) for k in by_window.index])
spread = np.ptp(np.quantile(signed[:, 0], [0.94, 0.96], axis=1), axis=0)
UPPER_TAIL = "Small values of V count against the model, so use the lower tail."
answers(
    "Exercise 5.5",
    critical_values=Answer(
        "the critical values of V, from the narrowest window to the widest",
        by_window["critical value"],
        mcse=spread / 0.02 * rate_mcse(0.05, signed.shape[-1]),
        mistakes={UPPER_TAIL: np.quantile(-signed[:, 0], 0.95, axis=1)},
    ),
    **{
        name: Answer(
            f"the powers against the {words}, in the same order",
            by_window[column],
            mcse=[rejection_mcse(one[0], one[j]) for one in signed],
            mistakes={UPPER_TAIL: [rejection_rate(-one[0], -one[j]) for one in signed]},
        )
        for j, name, words, column in [
            (1, "power_exponential", "exponential", "exponential"),
            (2, "power_weibull", "Weibull", "Weibull (3)"),
        ]
    },
)

# Exercise 5.6
unsigned = values * np.where(np.arange(len(TESTS)) < 7, 1, -1)
one_tail = stats.rankdata(-unsigned, method="max", axis=0).min(axis=1) / len(values)
ONE_TAIL = "The entropy tests reject for small values, and the others for large ones."
answers(
    "Exercise 5.6",
    any_rejects=Answer(
        "the fraction of true models that at least one test rejects",
        any_rejects,
        mcse=rate_mcse(any_rejects, len(values)),
        mistakes={
            "The twelve tests are not independent.": 1 - 0.95 ** len(TESTS),
            "Bonferroni's inequality gives only an upper bound.": 0.05 * len(TESTS),
            ONE_TAIL: np.mean(one_tail[1:] <= 0.05),
        },
    ),
    pvalue=Answer(
        "the new test's p-value for the coupons",
        adjusted,
        mcse=np.sqrt(2) * adjusted_mcse,
        mistakes={
            "That is the smallest of the twelve, which is only the statistic.": smallest[0],
            "Bonferroni's inequality gives only an upper bound.": smallest[0] * len(TESTS),
        },
    ),
)

# Exercise 5.7. The solution keeps only its last samples, so these are drawn again.
rng, simulated = np.random.default_rng(4), {}
for alpha in (1, 2):
    samples = fl.BirnbaumSaunders(alpha).sample((10_000, 25), rng=rng)
    for name, median in ESTIMATORS.items():
        z = normal_scores(samples, median(samples))
        simulated[alpha, name, "V"] = -vasicek(standardise(z), 5)
        simulated[alpha, name, "A²"] = anderson_darling(z)
answers(
    "Exercise 5.7",
    **{
        f"{test}_{short}": Answer(
            f"the sizes of {words} with {estimator}, at shapes 1 and 2",
            [by_estimator.loc[(alpha, name), f"size, {symbol}"] for alpha in (1, 2)],
            mcse=[
                rejection_mcse(
                    simulated[alpha, "maximum likelihood", symbol], simulated[alpha, name, symbol]
                )
                for alpha in (1, 2)
            ],
            mistakes=(
                {"Use the critical values that belong to maximum likelihood.": [0.05, 0.05]}
                if short == "median"
                else {}
            ),
        )
        for test, words, symbol in [
            ("vasicek", "Vasicek's test", "V"),
            ("ad", "Anderson–Darling", "A²"),
        ]
        for short, name, estimator in [
            ("moments", "modified moments", "modified moments"),
            ("median", "sample median", "the sample median"),
        ]
    },
)

answers(
    "Exercise 5.8",
    rho=Answer(
        "the estimate of ρ",
        rhos[1],
        tolerance=0.005,  # the usual estimates of an autocorrelation differ slightly
        mistakes={
            "Correlate the normal scores, and not the readings.": np.corrcoef(
                ozone.times[:-1], ozone.times[1:]
            )[0, 1],
            "The scores must be in date order, and not sorted.": np.corrcoef(
                z_ozone[:-1], z_ozone[1:]
            )[0, 1],
        },
    ),
    pvalue=Answer(
        "the p-value from correlated resamples",
        corrected[1],
        mcse=rate_mcse(corrected[1], nulls.shape[1]),
        mistakes={"That is the p-value from independent resamples.": corrected[0]},
    ),
    size=Answer(
        "the size of the test that assumes independence",
        true_sizes[1],
        mcse=rejection_mcse(nulls[0], nulls[1]),
    ),
)
