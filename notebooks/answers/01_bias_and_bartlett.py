"""The answers that a student can check in chapter 1. This runs after the solutions."""

NOT_SWAPPED = (
    "The tails have not been swapped. In the bootstrap-t interval, the high quantile of the "
    "studentised errors sets the lower bound, and the low quantile sets the upper bound."
)


def bound_mcse(p):
    """The standard error of the difference between two runs' bounds from the quantile p."""
    step = np.sqrt(p * (1 - p) / R)
    below, above = quantiles(studentised, [p - 4 * step, p + 4 * step])
    return np.sqrt(2) * se_alpha * (above - below) / 8


def rate_mcse(p):
    return np.sqrt(2 * p * (1 - p) / tiny.alpha.size)


# The low quantile is the noisier. Both bounds are allowed its error, so that an interval with its
# tails not swapped is recognised whatever the seed.
answers(
    "Exercise 1.1",
    colleague=Answer(
        "the colleague's lower and upper bounds",
        unswapped,
        mcse=bound_mcse(0.025),
        mistakes={"That is the correct interval. What does her formula give?": bootstrap_t},
    ),
    from_chi_squared=Answer(
        "the lower and upper 95% bounds from the χ² distribution",
        normal_theory,
        mistakes={
            "One degree of freedom is used up in estimating the median.": fit.alpha
            * np.sqrt(n / stats.chi2.ppf([0.975, 0.025], n)),
            "The estimate has the divisor n, so the numerator needs n and not n − 1.": normal_theory
            * np.sqrt((n - 1) / n),
            "The true shape is in the denominator, so solving for it swaps the tails.": fit.alpha
            * np.sqrt(stats.chi2.ppf([0.025, 0.975], n - 1) / n),
            "These are bounds for the square of the shape.": normal_theory**2,
        },
    ),
    bootstrap_t_90=Answer(
        "the lower and upper bounds of the 90% bootstrap-t interval",
        ninety,
        mcse=bound_mcse(0.05),
        mistakes={
            NOT_SWAPPED: fit.alpha + np.array([q_5, q_95]) * se_alpha,
            f"{NOT_SWAPPED} Also, a 90% interval leaves 5% in each tail.": unswapped,
            "That is the 95% interval. A 90% interval leaves 5% in each tail.": bootstrap_t,
            "That is the 80% interval. A 90% interval leaves 5% in each tail.": fit.alpha
            - quantiles(studentised, [0.9, 0.1]) * se_alpha,
            "That is the percentile interval. Use the studentised errors.": quantiles(
                refits.alpha, [0.05, 0.95]
            ),
            "Each resample's error must be divided by its own standard error.": 2 * fit.alpha
            - quantiles(refits.alpha, [0.95, 0.05]),
        },
    ),
)

# For the exponential distribution with rate 1, the information is 1.
slope_of_mu_2 = mu_3 = 2
formula_bias = (slope_of_mu_2 - mu_3 / 2) / 10
mean_mcse = np.sqrt(2) * stats.sem(rates)
answers(
    "Exercise 1.2",
    bias=Answer(
        "the bias by equation (1.10), with θ = 1 and n = 10",
        formula_bias,
        mistakes={
            "That is the exact bias. Equation (1.10) gives only the term in 1/n.": 10 / 9 - 1,
            "The mean of the second derivative depends on θ, so its derivative is not zero.": -mu_3
            / 20,
        },
    ),
    mean_before=Answer(
        "the simulated mean of the uncorrected estimates",
        rates.mean(),
        mcse=mean_mcse,
        mistakes={"Average the estimated rates, and not the lifetimes.": np.mean(1 / rates)},
    ),
    mean_after=Answer(
        "the simulated mean of the corrected estimates",
        (1 - formula_bias) * rates.mean(),
        mcse=mean_mcse,
        mistakes={"The bias must be subtracted, and not added.": (1 + formula_bias) * rates.mean()},
    ),
)

answers(
    "Exercise 1.3",
    largest_k=Answer(
        "the largest value of k",
        coefficient.max(),
        mistakes={
            "That is the limit for a small shape. Search over larger shapes too.": coefficient[0],
            "That is the coefficient for the logarithm of the shape.": coefficient.max() + 1 / 4,
        },
    ),
    at_shape=Answer(
        "the shape at which k is largest", candidates[coefficient.argmax()], tolerance=0.1
    ),
)

answers(
    "Exercise 1.4",
    scaled_excess=Answer(
        "n(E[LR] − 1) for n = 2, 10 and 100",
        excess,
        mistakes={
            "Multiply the excess by n.": excess / counts,
            "These are the means of LR. Subtract 1, and multiply by n.": 1 + excess / counts,
        },
    ),
)


def inverted(constant, level=0.95):
    """The interval from the test with this Bartlett constant."""

    def beyond(alpha):
        lr = fit.test(alpha=alpha, method="lr").statistic
        return lr / (1 + constant(alpha) / n) - stats.chi2.ppf(level, 1)

    return [optimize.brentq(beyond, fit.alpha, far) for far in (fit.alpha / 4, 4 * fit.alpha)]


answers(
    "Exercise 1.5",
    bounds=Answer(
        "the lower and upper 95% bounds for the shape",
        ends,
        mistakes={
            "That interval comes from the uncorrected test.": inverted(lambda alpha: 0),
            "The constant 1/3 applies only when the median is known.": inverted(
                lambda alpha: 1 / 3
            ),
            "Divide the statistic by its mean. You have multiplied it.": inverted(
                lambda alpha: n / (1 + bartlett_constants(alpha)[0] / n) - n
            ),
            "The critical value is the 95% point of χ², whose one tail covers both sides.": inverted(
                lambda alpha: bartlett_constants(alpha)[0], 0.975
            ),
        },
    ),
)

with_ten = statistics / (1 + bartlett_constants(0.5)[0] / 10) > 3.84
answers(
    "Exercise 1.6",
    size_uncorrected=Answer(
        "the size of the uncorrected test, as a fraction", shares[0], mcse=rate_mcse(shares[0])
    ),
    size_corrected=Answer(
        "the size of the corrected test, as a fraction",
        shares[1],
        mcse=rate_mcse(shares[1]),
        mistakes={
            "The correction still uses the chapter's sample size.": with_ten.mean(),
            "Divide the statistic by its mean. You have multiplied it.": np.mean(
                statistics * (1 + bartlett_constants(0.5)[0] / 5) > 3.84
            ),
        },
    ),
    by_side=Answer(
        "corrected rejections with the estimate too low, and too high",
        shares[2:],
        mcse=rate_mcse(shares[2:]),
        mistakes={
            "These are the rates of the uncorrected test.": [
                np.mean((statistics > 3.84) & side) for side in (low, ~low)
            ]
        },
    ),
)
