"""The answers that a student can check in chapter 3. This runs after the solutions."""

DROPPED = "The censored units have been left out. They belong in the likelihood, and in n."
AS_FAILURES = "The censored units have been counted as failures, but they had not failed."

# The mice as each of those two mistakes sees them: the failure times, and the number on test.
misread = {
    DROPPED: (deaths, m),
    AS_FAILURES: (np.append(deaths, np.full(n - m, deaths[-1])), n),
}

# Exercise 3.1
score_of_nine = score_alpha(first_nine, 10, 0.21, restricted_beta(first_nine, 10, 0.21))
adjusted_of_nine = shape_tests(first_nine, 10, 0.21)["adjusted_gradient"]
without_tenth = shape_tests(first_nine, 9, 0.21)["adjusted_gradient"]
nine_alone = unrestricted_fit(first_nine, 9)[0]
DROPPED_FROM_DIVISOR = "The censored unit has been left out of equation (3.18). It counts in n."
answers(
    "Exercise 3.1",
    statistic=Answer(
        "the adjusted gradient statistic",
        adjusted_of_nine,
        mistakes={
            DROPPED: without_tenth,
            "That is only the product. Read the whole of equation (3.19).": score_of_nine
            * (nine / shrinkage - 0.21),
        },
    ),
    p_value=Answer(
        "its p-value",
        stats.chi2.sf(adjusted_of_nine, 1),
        mistakes={DROPPED: stats.chi2.sf(without_tenth, 1)},
    ),
    null_values=Answer(
        "the lowest and highest null values that give the same answer",
        [nine, nine / shrinkage],
        mistakes={
            DROPPED_FROM_DIVISOR: [nine, nine / (1 - 1 / 9)],
            DROPPED: [nine_alone, nine_alone / (1 - 1 / 9)],
            AS_FAILURES: [nine, nine / (1 - 1 / 10)],
        },
    ),
)


# Exercise 3.2
def on_other_scales(t, n):
    alpha, score = unrestricted_fit(t, n)[0], score_alpha(t, n, 0.1, restricted_beta(t, n, 0.1))
    return 0.1 * score * np.log(alpha / 0.1), score / (2 * 0.1) * (alpha**2 - 0.1**2)


NO_CHAIN_RULE = "The score changes with the scale too, by the chain rule."
AT_ESTIMATE = "The score's factor from the chain rule belongs at the null value."
UNCHANGED = "That is the statistic for α itself. Work out both factors on the new scale."
answers(
    "Exercise 3.2",
    for_log=Answer(
        "the gradient statistic for log α",
        for_log,
        mistakes={why: on_other_scales(*data)[0] for why, data in misread.items()}
        | {
            NO_CHAIN_RULE: for_log / 0.1,
            AT_ESTIMATE: for_log * alpha_hat / 0.1,
            UNCHANGED: shape["gradient"],
        },
    ),
    for_square=Answer(
        "the gradient statistic for α²",
        for_square,
        mistakes={why: on_other_scales(*data)[1] for why, data in misread.items()}
        | {
            NO_CHAIN_RULE: for_square * 2 * 0.1,
            AT_ESTIMATE: for_square * 0.1 / alpha_hat,
            UNCHANGED: shape["gradient"],
        },
    ),
)

# Exercise 3.3
answers(
    "Exercise 3.3",
    size=Answer(
        "the exact size of the 5% test with β known, as a fraction",
        sum(tails),
        mistakes={
            "That is the upper tail only. The test also rejects low estimates.": tails[1],
            "That is the lower tail only. The test also rejects high estimates.": tails[0],
            "No degree of freedom is lost when β is known.": estimated.cdf(roots[0])
            + estimated.sf(roots[1]),
        },
    ),
    mean_known=Answer(
        "the mean of G with β known",
        means[0],
        mistakes={"The estimate is biased, so allow for B′ in equation (3.17).": 1},
    ),
    mean_estimated=Answer(
        "the mean of G with β estimated",
        means[2],
        mistakes={
            "Equation (3.17) does not hold with a nuisance parameter.": estimated.mean(),
            "Estimating β costs a degree of freedom.": means[0],
        },
    ),
)


# Exercise 3.4
def joint_results(t, n):
    lr, terms = joint_tests(t, n, (0.2, 50))
    both = [lr, terms.sum()]
    return {"statistics": both, "p_values": stats.chi2.sf(both, 2), "terms": terms}


def joint_mistakes(name):
    return {why: joint_results(*data)[name] for why, data in misread.items()}


answers(
    "Exercise 3.4",
    statistics=Answer(
        "the likelihood ratio statistic, then the gradient statistic",
        [joint_lr, terms.sum()],
        mistakes=joint_mistakes("statistics"),
    ),
    p_values=Answer(
        "their p-values, in the same order",
        joint_p,
        mistakes=joint_mistakes("p_values")
        | {"Count the degrees of freedom again.": stats.chi2.sf([joint_lr, terms.sum()], 1)},
    ),
    terms=Answer(
        "the gradient statistic's term for α, then its term for β",
        terms,
        tolerance=0.005,
        mistakes=joint_mistakes("terms"),
    ),
)


# Exercise 3.5
def first_rejections(t, n, method, level=0.05):
    def excess(alpha_0):
        return shape_tests(t, n, alpha_0)[method] - stats.chi2.isf(level, 1)

    estimate, ends = unrestricted_fit(t, n)[0], []
    for factor in (0.8, 1.25):
        near = estimate
        while excess(near * factor) < 0:
            near *= factor
        ends.append(optimize.brentq(excess, near, near * factor))
    return ends


TEN_PER_CENT = (
    "That is the 90% interval, from the critical value 2.71. The statistic is large on both sides "
    "of the estimate, so a two-sided 5% test puts the whole 5% in the upper tail of χ²."
)
answers(
    "Exercise 3.5",
    **{
        method: Answer(
            f"the lower and upper ends from the {name} test",
            intervals[method],
            mistakes={why: first_rejections(*data, method) for why, data in misread.items()}
            | {TEN_PER_CENT: first_rejections(deaths, n, method, level=0.1)},
        )
        for method, name in NAMES.items()
    },
)


# Exercise 3.6
def signed_as_complete(alpha, kept, rng):
    """The signed statistics if the first `kept` of the 80 times are taken for a complete sample."""
    times, _ = fl.simulation.draw(fl.BirnbaumSaunders(alpha), 20_000, n=80, failures=48, rng=rng)
    fits = fl.fit_many(times[:, :kept])
    found = [fits.test(alpha=0.5, method=method).statistic for method in NAMES]
    return np.transpose(found * np.sign(fits.alpha - 0.5))


rng = np.random.default_rng(306)
wrong_critical = {
    why: np.quantile(signed_as_complete(0.5, kept, rng), [0.05, 0.95], axis=0)
    for why, kept in [(DROPPED, 48), (AS_FAILURES, 80)]
}
# A quantile's standard error is about that of its tail probability, times its rate of change.
around = signed_statistics(0.5, rng).quantile([0.04, 0.06, 0.94, 0.96]).to_numpy()
critical_mcse = np.sqrt(2 * 0.05 * 0.95 / 20_000) * (around[1::2] - around[::2]) / 0.02


def critical_values(column, name):
    return Answer(
        f"the 5% and 95% quantiles of the signed {name} statistic",
        critical[name],
        mcse=critical_mcse[:, column],
        mistakes={why: values[:, column] for why, values in wrong_critical.items()},
    )


def equal_tailed_power(alpha):
    signed, (lower, upper) = signed_as_complete(alpha, 48, rng), wrong_critical[DROPPED]
    return Answer(
        f"the power at {alpha}: likelihood ratio, gradient, adjusted (fractions)",
        fair[f"power at {alpha} (%)"] / 100,
        mcse=0.01,  # measured over seeds; it includes the error in the critical values
        mistakes={
            DROPPED: np.mean((signed < lower) | (signed > upper), axis=0),
            "These powers use the χ² critical value, and not the simulated ones.": power.loc[alpha],
        },
    )


answers(
    "Exercise 3.6",
    lr_critical=critical_values(0, NAMES["lr"]),
    gradient_critical=critical_values(1, NAMES["gradient"]),
    power_below=equal_tailed_power(0.4),
    power_above=equal_tailed_power(0.6),
)
