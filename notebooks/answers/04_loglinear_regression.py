"""The answers to chapter 4's exercises. This runs after the solutions, and sees their variables."""

DROPPED = "The censored units have been dropped. Each one contributes its probability of survival."
COUNTED = "The censored units have been counted as failures, but they were still running."


def mishandled(data):
    """The data with the censored units dropped, and with them counted as failures."""
    y, failed, design = data
    return {
        DROPPED: (y[failed], failed[failed], design[failed]),
        COUNTED: (y, np.ones_like(failed), design),
    }


wrong_lines = {
    DROPPED: fl.regress("hours ~ x", motors[motors.failed], failed="failed"),
    COUNTED: fl.regress("hours ~ x", motors.drop(columns="failed")),
}
wrong_slopes = {why: one.interval("x", method="profile") for why, one in wrong_lines.items()}
wrong_slopes = {why: np.array([one.low, one.high]) for why, one in wrong_slopes.items()}
wrong_slopes["This comes from the slope's Wald interval."] = slope.estimate + margins
answers(
    "Exercise 4.1",
    energy=Answer(
        "the profile interval for the activation energy in eV, lower bound first",
        energy[1:],
        mistakes={why: 0.08617 * ends for why, ends in wrong_slopes.items()},
    ),
    factor=Answer(
        "the profile interval for the acceleration factor",
        factor[1:],
        mistakes={why: np.exp(gap * ends) for why, ends in wrong_slopes.items()}
        | {
            "The ratio is upside down.": 1 / factor[:0:-1],
            "This is the interval for the logarithm of the factor.": np.log(factor[1:]),
        },
    ),
    wald_natural=Answer(
        "the Wald interval for the factor, formed on its natural scale",
        natural,
        mistakes={
            "This interval was formed on the log scale.": logged,
            "The derivative of the factor needs the chain rule.": factor[0] + gap * margins,
        },
    ),
    wald_log=Answer(
        "the Wald interval for the factor, formed on the log scale",
        logged,
        mistakes={"Turn the bounds back into values of the factor.": np.log(logged)},
    ),
)

three_groups = motors[motors.celsius > 150]
wrong_medians = {
    why: one.quantile(0.5, {"x": X_SERVICE}, method="profile")
    for why, one in {
        DROPPED: wrong_lines[DROPPED],
        COUNTED: fl.regress("hours ~ x", three_groups.drop(columns="failed")),
        "This fit still includes the group at 150 °C.": model,
    }.items()
}
answers(
    "Exercise 4.2",
    median=Answer(
        "the median at 130 °C without the coolest group, in hours",
        fallen.estimate,
        mistakes={why: one.estimate for why, one in wrong_medians.items()},
    ),
    interval=Answer(
        "its profile interval in hours, lower bound first",
        fallen,
        mistakes=wrong_medians
        | {"This is a Wald interval.": hotter.quantile(0.5, {"x": X_SERVICE}, method="wald")},
    ),
)


def correlation_in(matrix):
    return matrix[0, 1] / np.sqrt(matrix[0, 0] * matrix[1, 1])


answers(
    "Exercise 4.3",
    correlation=Answer(
        "the correlation of the controls' two estimates",
        correlation,
        tolerance=0.002,  # the solution gives two digits
        mistakes={
            # The two mistakes give nearly the same value.
            "The censored units have been dropped, or counted as failures.": correlation_in(
                fit(mishandled(control_data)[DROPPED])[1]
            ),
            "Invert the information first.": correlation_in(np.linalg.inv(control_V)),
            "This is the covariance. Divide it by both standard errors.": control_V[0, 1],
        },
    ),
)


uncensored = np.linalg.inv(expected_information(theta_hat, 1e6 * stops, design))
answers(
    "Exercise 4.4",
    standard_errors=Answer(
        "the standard errors of the log median, for the plans in the order given",
        planned,
        mistakes={
            "This counts every unit as a failure. Allow for censoring, as in equation (4.15).": [
                log_quantile(theta_hat, uncensored, 0.5, [1, X_SERVICE])[1]
            ]
            * 3,
            "These are variances.": np.square(planned),
            "Use the expected information for the original plan too.": [
                log_quantile(theta_hat, V, 0.5, [1, X_SERVICE])[1],
                *planned[1:],
            ],
        },
    ),
)

wrong_controls = {DROPPED: fl.fit(distances[broke]), COUNTED: fl.fit(distances)}


def reliability_interval(meaning, ends, method, others):
    mistakes = {why: one.survival(80, method=method) for why, one in wrong_controls.items()}
    mistakes["This is the interval for the probability of failure."] = 1 - ends[::-1]
    return Answer(meaning, ends, mistakes=mistakes | others)


NATURAL = {"This is the Wald interval on the natural scale.": wald_natural}
answers(
    "Exercise 4.5",
    wald_natural=reliability_interval(
        "the Wald interval for S(80) on the natural scale, as two fractions",
        wald_natural,
        "wald",
        {"This interval was formed on another scale.": wald_normal_score},
    ),
    wald_normal_score=reliability_interval(
        "the Wald interval for S(80), formed on the normal-score scale",
        wald_normal_score,
        "transformed_wald",
        NATURAL,
    ),
    profile=reliability_interval("the profile interval for S(80)", by_profile, "profile", NATURAL),
)

# The study again, with the censored units mishandled.
wrong_statistics = {DROPPED: [], COUNTED: []}
for normal in np.random.default_rng(46).standard_normal((300, len(motors))):
    y = design @ theta_hat[1:] + 2 * np.arcsinh(theta_hat[0] * normal / 2)
    sample = np.minimum(y, np.log(stops)), y <= np.log(stops), design
    for why, data in mishandled(sample).items():
        if why == COUNTED and len(wrong_statistics[why]) == 30:
            continue  # every one of these intervals is too low
        theta, covariance = fit(data)
        psi_hat, se = log_quantile(theta, covariance, 0.5, [1, X_SERVICE])
        root = quantile_root(truth, 0.5, theta, covariance, data)
        wrong_statistics[why].append([(psi_hat - truth) / se, root])


def error_rates(meaning, column):
    rates = np.array([above[column], below[column]])
    wrong = {why: np.array(found)[:, column] for why, found in wrong_statistics.items()}
    return Answer(
        meaning,
        rates,
        mcse=np.sqrt(2 * rates * (1 - rates) / len(statistics)),
        mistakes={why: [np.mean(one > Z), np.mean(one < -Z)] for why, one in wrong.items()},
    )


answers(
    "Exercise 4.6",
    wald=error_rates("the fractions of Wald intervals above and below the true median", 0),
    profile=error_rates("the fractions of profile intervals above and below the true median", 1),
    monte_carlo_error=Answer(
        "the Monte Carlo standard error of a fraction whose true value is 0.025",
        np.sqrt(0.025 * 0.975 / len(statistics)),
        mistakes={"This is for both tails together.": np.sqrt(0.05 * 0.95 / len(statistics))},
    ),
)
