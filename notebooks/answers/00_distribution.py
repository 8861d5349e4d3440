"""The answers to chapter 0's exercises. This runs after the solutions, and sees their variables."""

answers(
    "Exercise 0.1",
    in_minutes=Answer(
        "(a) the shape, and the median in minutes",
        in_minutes,
        mistakes={
            "That median is in seconds.": [alpha_hat, 60 * in_minutes[1]],
            "A kilocycle is a thousand cycles.": [alpha_hat, in_minutes[1] / 1000],
        },
    ),
    reciprocals=Answer(
        "(b) the shape and the median of 1 / (lifetime in kilocycles)",
        reciprocal,
        mistakes={
            "See what happens to A when each ratio is inverted.": 1
            / np.array([alpha_hat, beta_hat])
        },
    ),
)

# With 4,000 cracks, the errors of two independent fits add.
crack_shape, crack_median = simulated
crack_mcse = crack_shape * np.array([1, np.sqrt(2) * crack_median]) / np.sqrt(len(impulses))
answers(
    "Exercise 0.2",
    b10_factor=Answer(
        "(a) the new B10 life divided by the old",
        factor,
        mistakes={"The critical length affects the shape too.": time_at(z10, 0.2, 200) / b10},
    ),
    predicted=Answer(
        "(b) the predicted shape, and the predicted median in cycles",
        predicted,
        mistakes={
            "This crack speeds up, so its damage is not its length.": [
                0.01 / np.sqrt(0.01 * 20),
                20 / 0.01,
            ],
            "The integral in equation (0.6) gives a natural logarithm.": [
                0.01 / np.sqrt(0.01 * np.log10(20)),
                np.log10(20) / 0.01,
            ],
        },
    ),
    simulated=Answer(
        "(b) the shape and median (cycles) fitted to your cracks", simulated, mcse=crack_mcse
    ),
    median_factor=Answer(
        "(b) the factor by which doubling ω multiplies the predicted median",
        np.log(40) / np.log(20),
        mistakes={"That holds only for a crack that does not speed up.": 40 / 20},
    ),
)

answers(
    "Exercise 0.3",
    peak_times=Answer("time of the peak / median, for shapes 0.5, 1 and 2", peaks.iloc[:, 0]),
    failed_by_then=Answer(
        "the fractions failed by the peak, for shapes 0.5, 1 and 2",
        peaks.iloc[:, 1] / 100,
        tolerance=0.001,
        mistakes={"Those are the fractions that survive.": 1 - peaks.iloc[:, 1] / 100},
    ),
)

answers(
    "Exercise 0.4",
    estimates=Answer(
        "the shape, and the median in kilocycles",
        np.array(bisection(gentler)),
        mistakes={
            "A(β) is the square of the shape.": [gentler_fit.alpha**2, gentler_fit.beta],
            "Those are for the coupons at the higher stress.": [alpha_hat, beta_hat],
        },
    ),
    weibull_gain=Answer(
        "the Weibull log-likelihood minus the Birnbaum–Saunders one",
        gains["Weibull"],
        tolerance=0.1,  # the difference of two entries that were rounded to one decimal
    ),
    b10_lives=Answer(
        "B10 in kilocycles: Birnbaum–Saunders, lognormal, Weibull, normal", gentler_comparison.B10
    ),
    b1_lives=Answer("B1 in kilocycles, for the same four models", gentler_comparison.B1),
)

left_out = maximum_likelihood(broken)
ties_censored = fl.fit(fl.Sample.type1(coupons[coupons < 130], n=coupons.size, end=130))
censoring_mistakes = {
    "The censored coupons have been left out.": left_out,
    "The censored coupons have been counted as failures.": careless,
    "A lifetime of exactly 130 is a failure.": [ties_censored.alpha, ties_censored.beta],
}
answers(
    "Exercise 0.5",
    estimates=Answer(
        "the censored fit's shape, and its median in kilocycles",
        censored,
        mistakes=censoring_mistakes,
    ),
    lives=Answer(
        "the censored fit's B10 and B1 lives, in kilocycles",
        time_at(tail, *censored),
        mistakes={why: time_at(tail, *wrong) for why, wrong in censoring_mistakes.items()},
    ),
    lives_as_failures=Answer(
        "B10 and B1, in kilocycles, with censored coupons counted as failures",
        time_at(tail, *careless),
    ),
)

ratios, ratio_errors, too_long_rates, too_long_errors = study.to_numpy().T
answers(
    "Exercise 0.6",
    shape_ratios=Answer(
        "the mean of estimated / true shape, for n = 5, 10 and 101",
        ratios,
        mcse=np.sqrt(2) * ratio_errors,
    ),
    ratio_errors=Answer(
        "the Monte Carlo standard errors of those three means",
        ratio_errors,
        mcse=ratio_errors / np.sqrt(4000),
        tolerance=0.0005,  # the solution's table has three decimals
        mistakes={
            "Those are standard deviations of single estimates.": ratio_errors * np.sqrt(4000)
        },
    ),
    too_long=Answer(
        "the fraction of B10 estimates that are too long, for n = 5, 10 and 101",
        too_long_rates,
        mcse=np.sqrt(2) * too_long_errors,
        mistakes={"Those are the fractions that are too short.": 1 - too_long_rates},
    ),
)
