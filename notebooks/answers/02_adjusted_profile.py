"""The answers that a student can check in chapter 2. This runs after the solutions."""

# With a true variance of 1, the residual sum of squares of N batches is χ² with N degrees of freedom.
batches = len(pairs)
mean_squares = stats.chi2.mean(batches)
answers(
    "Exercise 2.1",
    ml_limit=Answer(
        "the limit of the maximum likelihood estimate, when ψ = 1",
        mean_squares / (2 * batches),
        mistakes={
            "Count the degrees of freedom that are left after fitting every batch's mean.": 1
        },
    ),
    adjusted_limit=Answer(
        "the limit of the adjusted estimate, when ψ = 1",
        mean_squares / batches,
        mistakes={
            "Adjust once for each batch's mean, and not once in all.": mean_squares
            / (2 * batches - 1),
            "Half the logarithm of the information is subtracted, and not added.": mean_squares
            / (3 * batches),
        },
    ),
)


def statistic_of(curve, name):
    peak = maximiser(curve, sustainers, getattr(sustainers, name))
    return statistic(curve, sustainers, peak, null_values[name])


answers(
    "Exercise 2.2",
    for_median=Answer(
        "the statistic for the median, with log α as the nuisance parameter",
        for_median,
        mistakes={
            "That is the statistic with α itself as the nuisance parameter.": statistic_of(
                cox_reid_beta, "beta"
            ),
            "The new term has the wrong sign.": statistic_of(
                lambda beta, fit: 2 * cox_reid_beta(beta, fit) - on_log_alpha(beta, fit), "beta"
            ),
        },
    ),
    curve_change=Answer(
        "for the shape, the new curve minus the old one at 0.21",
        curve_change,
        mistakes={
            "The new term has the wrong sign.": -curve_change,
            "The chain rule's factor enters twice in a second derivative.": curve_change / 2,
            "Subtract only half the logarithm of the information.": 2 * curve_change,
        },
    ),
)

answers(
    "Exercise 2.3",
    exact=Answer(
        "the exact probability, as a fraction",
        exact.cdf(0.2),
        mistakes={
            "The scale of the gamma distribution is θ/n. That of the total is θ.": stats.gamma.cdf(
                0.2, 3
            ),
            "SciPy's gamma distribution takes a scale, and not a rate.": stats.gamma.cdf(
                0.2, 3, scale=3
            ),
        },
    ),
    by_normal=Answer(
        "the probability by the normal approximation, as a fraction",
        by_normal,
        tolerance=0.001,  # for a printed table of the normal distribution
        mistakes={
            "The variance has been used as the standard deviation.": stats.norm.cdf(0.2, 1, 1 / 3),
            "Use the variance of the mean, and not of one lifetime.": stats.norm.cdf(0.2, 1, 1),
        },
    ),
)

with_divisor_n = lifetimes.var() / np.median(lifetimes) ** 2
answers(
    "Exercise 2.4",
    moments=Answer(
        "the moment estimate of the shape",
        before["moments"],
        mistakes={
            "That is the bias-reduced version.": sustainers.estimate("moments_reduced").alpha,
            "That is the square of the shape.": before["moments"] ** 2,
        },
    ),
    from_li=Answer(
        "From and Li's four estimates of the shape, in order",
        list(before.values())[1:],
        mistakes={
            "The second needs the sample variance with divisor n − 1 (ddof=1 in NumPy).": [
                before["from_li_1"],
                np.sqrt(2 / 5 * (np.sqrt(1 + 5 * with_divisor_n) - 1)),
                before["from_li_3"],
                before["from_li_4"],
            ]
        },
    ),
    doubled=Answer("the moment estimate and From and Li's four, after the doubling", after),
)

# The rows are the profile and Cox and Reid's curve, and the columns are the two sample sizes.
mean_slopes = np.transpose([both.mean(axis=1) for both in slopes.values()])
slope_mcse = np.sqrt(2) * np.transpose([stats.sem(both, axis=1) for both in slopes.values()])
answers(
    "Exercise 2.5",
    profile=Answer(
        "the mean slope of the profile, for n = 10 and n = 40",
        mean_slopes[0],
        mcse=slope_mcse[0],
        mistakes={
            "The median must be estimated in each sample, and not held at its true value.": [0, 0],
            "A central difference is divided by twice the step.": 2 * mean_slopes[0],
            "These are the slopes with respect to log α.": 0.5 * mean_slopes[0],
        },
    ),
    cox_reid=Answer(
        "the mean slope of the Cox–Reid curve, for n = 10 and n = 40",
        mean_slopes[1],
        mcse=slope_mcse[1],
        mistakes={
            "The adjustment is subtracted, and not added.": 2 * mean_slopes[0] - mean_slopes[1],
            # These two mistakes give the same slopes, to within Monte Carlo error.
            "Either the median has been held at its true value, or the whole logarithm of the "
            "information has been subtracted, and not half. Both give these slopes.": 2
            * mean_slopes[1]
            - mean_slopes[0],
        },
    ),
)


def rejection_rates(meaning, percentages):
    p = np.asarray(percentages) / 100
    return Answer(meaning, p, mcse=np.sqrt(2 * p * (1 - p) / many.alpha.size))


BOTH = ["Bartlett", "Cox–Reid"]
answers(
    "Exercise 2.6",
    bartlett_errors=rejection_rates(
        "true shape 0.1: Bartlett's rejection rates below, and above",
        sides.loc["α = 0.1", "Bartlett"],
    ),
    cox_reid_errors=rejection_rates(
        "true shape 0.1: the Cox–Reid rejection rates below, and above",
        sides.loc["α = 0.1", "Cox–Reid"],
    ),
    power_smaller=rejection_rates(
        "true shape 0.06: the power of Bartlett's test, and of Cox and Reid's",
        total.loc["α = 0.06", BOTH],
    ),
    power_larger=rejection_rates(
        "true shape 0.16: the power of Bartlett's test, and of Cox and Reid's",
        total.loc["α = 0.16", BOTH],
    ),
)
