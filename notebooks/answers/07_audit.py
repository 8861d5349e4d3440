"""The answers to chapter 7's exercises. This runs after the solutions, and sees their variables."""

VERDICTS = ["reproduced", "differs"]


def tolerance_among(count):
    return Answer(
        f"the tolerance among {count} numbers, in percentage points",
        wald_tolerances[count],
        mistakes={
            "Both studies have Monte Carlo error.": tolerance(
                "16.73", wald_error / np.sqrt(2), count
            ),
            "Allow for the number of comparisons in the table.": tolerance("16.73", wald_error, 1),
            "The false-alarm probability is shared between two tails.": tolerance(
                "16.73", wald_error, count / 2
            ),
            "Use our estimate for p, and not the paper's.": tolerance(
                "16.73", 100 * np.sqrt(0.1673 * (1 - 0.1673) * 2 / 10_000), count
            ),
        },
    )


answers(
    "Exercise 7.1",
    tolerance_29=tolerance_among(29),
    verdict_29=Answer("the verdict among 29 numbers", wald_verdicts[0], choices=VERDICTS),
    tolerance_360=tolerance_among(360),
    verdict_360=Answer("the verdict among 360 numbers", wald_verdicts[1], choices=VERDICTS),
)


def detection_rate(samples, count=200, paper_error=True):
    ours = np.random.default_rng(720).binomial(samples, 0.05, theirs.size) / samples
    error = np.sqrt(ours * (1 - ours) * (paper_error / 10_000 + 1 / samples))
    return np.mean(np.abs(theirs - ours) > tolerance("0.0600", error, count))


def detection(samples, rate):
    return Answer(
        f"the fraction detected when the audit draws {samples:,} samples",
        rate,
        mcse=np.sqrt(2 * rate * (1 - rate) / theirs.size),
        mistakes={
            "Allow for the number of comparisons in the table.": detection_rate(samples, count=1),
            "The standard error must include the paper's Monte Carlo error.": detection_rate(
                samples, paper_error=False
            ),
            "The false-alarm probability is shared between two tails.": detection_rate(
                samples, count=100
            ),
        },
    )


answers(
    "Exercise 7.2",
    detected=detection(10_000, power[0]),
    detected_million=detection(1_000_000, power[1]),
)

unrounded = (5.5 - 5.0) / 0.3
answers(
    "Exercise 7.3",
    shift_independent=Answer(
        "the shift statistic for independent simulations",
        d_cell * np.sqrt(12),
        mistakes={
            "Allow for the rounding of the printed number.": unrounded * np.sqrt(12),
            "Independent cells do not belong to one group.": d_cell,
        },
    ),
    verdict_independent=Answer(
        "the column's verdict for independent simulations", separate.verdict, choices=VERDICTS
    ),
    shift_common=Answer(
        "the shift statistic with common random numbers",
        d_cell,
        mistakes={
            "Allow for the rounding of the printed number.": unrounded,
            "Cells that share their samples are not independent.": d_cell * np.sqrt(12),
        },
    ),
    verdict_common=Answer(
        "the column's verdict with common random numbers", common.verdict, choices=VERDICTS
    ),
)

answers(
    "Exercise 7.4",
    recomputed=Answer("the seven recomputed values, in the report's order", checked.computed),
    counts=Answer(
        'how many are "reproduced", "explained" and "differs", in that order',
        checked.verdict.value_counts()[["reproduced", "explained", "differs"]],
    ),
)

as_deaths = fl.fit(mice.times)
answers(
    "Exercise 7.5",
    pvalue=Answer(
        "the likelihood ratio p-value by the stated method",
        stated[0],
        mistakes={
            "The stated method includes the censored animals.": predicted["0.1845"],
            "The censored animals did not die.": as_deaths.test(alpha=0.1, method="lr").pvalue,
            "The null hypothesis fixes only one parameter.": stats.chi2.sf(exact["1.7607"], 2),
        },
    ),
    gradient=Answer(
        "the gradient statistic by the stated method",
        stated[1],
        mistakes={
            "The stated method includes the censored animals.": predicted["2.3152"],
            "The censored animals did not die.": as_deaths.test(
                alpha=0.1, method="gradient"
            ).statistic,
        },
    ),
    new_evidence=Answer(
        "the number that is new evidence", "gradient", choices=["p-value", "gradient"]
    ),
)

answers(
    "Exercise 7.6",
    bound=Answer(
        "the upper bound on the modified Cramér–von Mises statistic",
        largest_cvm,
        tolerance=0.0002,
        mistakes={
            "That bound is true but too loose. D is larger than the largest |e|.": (
                (1 / (12 * n) + n * largest_distance**2) * (1 + 0.5 / n)
            ),
        },
    ),
    both_possible=Answer("whether both printed numbers can be right", largest_cvm >= 0.1255),
)
