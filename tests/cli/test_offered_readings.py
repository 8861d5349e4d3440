"""Files whose right reading is not the obvious one. It is either used or offered as a command."""

from math import inf

import numpy as np
import pytest
from scipy import optimize, stats

from fatiguelife._analysis import commands, models
from fatiguelife._analysis.request import Request
from fatiguelife._cli.main import parser
from spreadsheets import Page, grid, xlsx
from units import tally, timed

pytestmark = pytest.mark.usefixtures("rough_bounds")

STRESS = np.repeat([120, 160, 200, 240], 5)
NOISE = stats.fatiguelife(0.25).ppf((np.arange(20) * 7 % 20 + 0.5) / 20)
CYCLES = np.round(3e14 * STRESS**-4.0 * NOISE).astype(int)
HOURS = [412, 170, 655, 298, 521, 233, 389, 804, 347, 466, 275, 590]


def csv(header, *columns, separator=","):
    rows = [separator.join(map(str, row)) for row in zip(*columns, strict=True)]
    return "\n".join([header, *rows] if header else rows)


def followed(arguments):
    """What a printed command reads, without the slow confidence intervals."""
    given = vars(parser().parse_args(["analyse", *arguments]))
    request = Request.of({k: v for k, v in given.items() if v and k != "run"})
    reading, warnings = commands.read(request, request.file)
    return reading, warnings, request.formula


def samples(run):
    return [tally(followed(command)[0].sample) for command in run.commands]


def slopes(run):
    """For each formula that was offered."""
    found = {}
    for reading, _, formula in map(followed, run.commands):
        if formula:
            _, slope = models.fit_reading(reading, formula).coef
            found[formula] = slope
    return found


def slope_by_scipy(x, lifetimes):
    x = np.log(x) - np.log(x).mean()

    def cost(theta):
        medians = np.exp(theta[1] + theta[2] * x)
        return -stats.fatiguelife.logpdf(lifetimes, np.exp(theta[0]), scale=medians).sum()

    best = optimize.minimize(
        cost, [0, np.log(lifetimes).mean(), -1], method="Nelder-Mead", tol=1e-10
    )
    return pytest.approx(best.x[2], rel=1e-5)


def test_a_column_with_no_header_is_not_taken_for_the_intercept(analyse):
    run = analyse(text=csv("", STRESS, CYCLES, separator=" "))
    assert slopes(run)["`2` ~ log(`1`)"] == slope_by_scipy(STRESS, CYCLES)
    bare = analyse("my lives.csv", "--formula", "`2` ~ `1`")
    assert (bare.status, "I(`1`)" in bare.said) == (2, True)


@pytest.mark.parametrize("header", ["montaje,averia,horas", "Einbau,Ausfalltag,Laufzeit"])
def test_a_blank_date_of_failure_may_mark_a_survivor(analyse, header):
    fitted = [f"2021-03-{day:02}" for day in range(1, 13)]
    failed = ["" if t > 600 else f"2022-05-{day:02}" for day, t in enumerate(HOURS, 1)]
    run = analyse(text=csv(header, fitted, failed, HOURS))
    assert (run.status, "a blank (2 rows)" in run.said) == (2, True)
    assert samples(run)[0] == timed([t for t in HOURS if t < 600], [655, 804])


def test_batches_may_be_named_by_dates(analyse):
    days = np.repeat(["2024-01-15", "2024-02-12", "2024-03-11", "2024-04-08"], 5)
    run = analyse(text=csv("cast on,cycles", days, CYCLES))
    assert run.commands == [["my lives.csv", "--by", "cast on"]]


@pytest.mark.parametrize("names", ["A 1,A 2,A 3,A 4,A 5", "eins,zwei,drei,vier,fünf"])
def test_replicates_in_columns_are_one_regression(analyse, names):
    run = analyse(text=csv(f"MPa,{names}", STRESS[::5], *CYCLES.reshape(4, 5).T))
    assert (run.status, samples(run)[0]) == (2, timed(CYCLES.tolist()))
    assert slopes(run)["lifetime ~ log(MPa)"] == slope_by_scipy(STRESS, CYCLES)


def test_the_headers_of_replicates_may_be_numbers(analyse):
    run = analyse(text=csv("120,160,200,240", *CYCLES.reshape(4, 5)))
    assert timed(CYCLES.tolist()) in samples(run)


def test_batches_may_be_named_by_numbers(analyse):
    run = analyse(text=csv("made,cycles", np.repeat([202401, 202415, 202422, 202409], 5), CYCLES))
    assert ["my lives.csv", "--by", "made"] in run.commands


def test_the_only_column_left_is_not_silently_the_lifetime(analyse):
    run = analyse(text=csv("id,thickness", range(1, 13), HOURS))
    assert "WARNING: The lifetimes were read from column 'thickness', but" in run.said


@pytest.mark.parametrize("stopped", [[900, 900, 900, ""], [900] * 4, [700, 950, "", ""]])
def test_a_second_list_may_be_that_of_the_survivors(analyse, stopped):
    run = analyse(text=csv("No.,Failure times,Censored times", range(1, 5), HOURS[:4], stopped))
    assert timed(HOURS[:4], filter(None, stopped)) in samples(run)


def test_a_week_is_offered_beside_an_age(analyse):
    weeks, ages = [t // 20 for t in HOURS], [34, 51, 47, 29, 62, 38, 55, 43, 26, 58, 49, 31]
    failed = [int(week < 28) for week in weeks]
    run = analyse(text=csv("age,week,relapse", ages, weeks, failed))
    assert timed([w for w in weeks if w < 28], [w for w in weeks if w >= 28]) in samples(run)


def test_new_failures_at_each_inspection_need_the_number_on_test(analyse):
    run = analyse(text="hours,failed\n200,0\n400,3\n600,8\n900,5")
    assert (run.status, "--status failed and --tally new" in run.said) == (2, True)
    assert not any("--tally" in command for command in run.commands)
    reading, warnings, _ = followed(["my lives.csv", "--status=failed", "--tally=new", "--n=50"])
    expected = {(200, 400): 3, (400, 600): 8, (600, 900): 5, (900, inf): 34}
    assert (tally(reading.sample), warnings) == (expected, [])


@pytest.mark.parametrize("header", ["below", "vorher", "cens"])
def test_a_flag_may_mean_left_censored(analyse, header):
    run = analyse(text=csv(f"hours,{header}", HOURS, [int(t < 250) for t in HOURS]))
    assert timed([t for t in HOURS if t > 250]) | {(0, 170): 1, (0, 233): 1} in samples(run)
    assert "12 of 12 units failed, 2 of them left-censored" in run.said


def test_a_header_may_say_that_a_flag_means_left_censored(analyse):
    found = analyse("--json", text="hours,left_censored\n5,1\n7,0\n9,0\n12,0").json
    assert (found["scheme"], found["failures"], found["warnings"]) == ("interval", 4, [])


def test_signed_codes_are_offered_and_a_column_of_zeros_is_not(analyse):
    run = analyse(text="x,c,tl\n5,-1,0\n7,0,0\n8,0,0\n11,0,0\n14,1,0\n12,1,0")
    assert samples(run)[0] == timed([7, 8, 11], [14, 12]) | {(0, 5): 1}
    assert not any("tl" in command for command in run.commands)


@pytest.mark.parametrize("restate", [np.log10, np.sqrt, lambda n: n / 3600, lambda n: 1e6 / n])
def test_a_function_of_the_lifetime_is_no_covariate(analyse, restate):
    run = analyse(text=csv("stress,cycles,y", STRESS, CYCLES, restate(CYCLES).round(3)))
    assert slopes(run)["cycles ~ log(stress)"] == slope_by_scipy(STRESS, CYCLES)
    assert not any("y" in formula.partition("~")[2] for formula in slopes(run))


def test_the_likelihood_chooses_between_a_stress_and_its_logarithm(analyse):
    loads = np.repeat([10, 30, 100, 300], 5)
    for term, median in [("log(q)", 1e8 * loads**-2.0), ("q", 1e6 * np.exp(-loads / 50))]:
        run = analyse(text=csv("q,cycles", loads, np.round(median * NOISE)))
        assert list(slopes(run)) == [f"cycles ~ {term}"]


def test_each_stress_that_could_be_the_cause_is_offered_alone(analyse):
    run = analyse(text=csv("lower load,amplitude,cycles", STRESS // 4 + 9, STRESS, CYCLES))
    found = slopes(run)
    assert found["cycles ~ log(amplitude)"] == slope_by_scipy(STRESS, CYCLES)
    assert found["cycles ~ log(`lower load`)"] == slope_by_scipy(STRESS // 4 + 9, CYCLES)


def test_a_column_that_bounds_the_times_may_be_right_truncation(analyse):
    run = analyse(text=csv("time,tr", HOURS, [t + 5 + t % 17 for t in HOURS]))
    assert ("right truncation" in run.said, slopes(run)) == (True, {})


def test_a_slope_needs_failures_at_two_stresses(analyse):
    text = "stress,cycles\n300,41\n300,55\n300,48\n200,900+\n200,900+"
    run = analyse("--formula", "cycles ~ log(stress)", text=text)
    assert "a slope needs failures at a second value of stress" in run.said


def test_semicolons_in_remarks_do_not_divide_the_columns(analyse):
    found = analyse("--json", text=csv("hours,remarks", HOURS, ["grip; slow; dry"] * 12)).json
    assert (found["n"], found["failures"], found["warnings"]) == (12, 12, [])


def test_a_life_table_may_begin_with_no_failures_at_time_zero(analyse):
    text = "hours,d\n0,0\n310,1\n420,2\n505,1\n660,1\n810,3"
    assert timed([310, 420, 420, 505, 660, 810, 810, 810]) in samples(analyse(text=text))
    assert analyse("--counts", "d", "--runout", "none", "--json", text=text).json["n"] == 8


def test_a_warranty_chart_is_refused_by_name(analyse):
    text = (
        "Month,Sold,Feb,Mar,Apr,May\nJan,900,2,4,5,7\nFeb,850,,1,3,6\nMar,990,,,2,4\nApr,700,,,,1"
    )
    run = analyse(text=text)
    assert (run.status, run.commands, "warranty (Nevada) chart" in run.said) == (2, [], True)


def test_tin_is_not_a_serial_number(analyse):
    found = analyse("--json", text=csv("Sn,Ag,cycles", [63, 96] * 6, [1.5] * 12, HOURS)).json
    assert found["warnings"] == []


def test_a_merged_stress_is_one_level(analyse, tmp_path):
    rows = [
        [s if k % 5 == 0 else None, int(n)]
        for k, (s, n) in enumerate(zip(STRESS.tolist(), CYCLES, strict=True))
    ]
    merged = [f"A{top}:A{top + 4}" for top in range(2, 22, 5)]
    (tmp_path / "a.xlsx").write_bytes(xlsx(Page(grid(["stress", "cycles"], *rows), merged)))
    run = analyse("a.xlsx")
    assert "(4 levels)" in run.said
    assert slopes(run)["cycles ~ log(stress)"] == slope_by_scipy(STRESS, CYCLES)
