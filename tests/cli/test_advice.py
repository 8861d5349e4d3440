"""The command that a message prints gives the right answer when it is run."""

import numpy as np
import pytest
from scipy import optimize, stats

pytestmark = pytest.mark.usefixtures("rough_bounds")

STRESS = np.repeat([360, 300, 240], 4)
CYCLES = np.array([31, 52, 44, 68, 150, 230, 118, 305, 640, 1000, 1000, 1000]) * 1000
CELSIUS = np.repeat([90, 120, 150], 3)
LOWER, UPPER = np.array(
    [
        [400, 800, 1600, 100, 200, 400, 0, 50, 100],
        [800, 1600, np.inf, 200, 400, 800, 50, 100, 200],
    ]
)
COUNTS = np.array([2, 5, 9, 3, 6, 4, 2, 7, 5])


def csv(header, *columns):
    rows = [",".join(map(str, row)) for row in zip(*columns, strict=True)]
    return "\n".join([header, *rows])


def by_scipy(lower, upper, x, counts=1, entry=0):
    """α and the slope of the log median."""
    x, ages = x - np.mean(x), np.broadcast_arrays(lower, upper, entry)

    def cost(theta):
        law = {"c": np.exp(theta[0]), "scale": np.exp(theta[1] + theta[2] * x / np.ptp(x))}
        before, after, entered = stats.fatiguelife.sf(ages, **law)
        chance = np.where(lower == upper, stats.fatiguelife.pdf(lower, **law), before - after)
        return -np.sum(counts * np.log((chance / entered).clip(1e-300)))

    start = [0, np.log(np.median(lower)), 0]
    best = optimize.minimize(
        cost, start, method="Nelder-Mead", tol=1e-10, options={"maxiter": 5000}
    )
    return pytest.approx([np.exp(best.x[0]), best.x[2] / np.ptp(x)], rel=1e-5)


def alpha_and_slope(run):
    found = run.json
    assert (run.status, found["warnings"]) == (0, [])
    return [found["alpha"], list(found["intervals"].values())[2]["estimate"]]


@pytest.mark.parametrize(
    "header",
    ["stress,cycles", "Stress S [MPa],Cycles N [-]", "load `x` $(y) 'z',cycles", "-load,<b>cycles"],
)
def test_run_outs_and_stress_are_settled_by_one_command(analyse, header):
    first = analyse("--mission", 9000, text=csv(header, STRESS, CYCLES))
    assert (first.status, "--runout 1000000" in first.said) == (2, True)
    second = analyse(*first.commands[0], "--json")
    upper = np.where(CYCLES < 10**6, CYCLES, np.inf)
    assert alpha_and_slope(second) == by_scipy(CYCLES, upper, np.log(STRESS))
    assert second.json["predictions"][0]["reliability"]["time"] == 9000


@pytest.mark.parametrize(
    ("header", "values"),
    [
        ("Temp (°C)", CELSIUS),
        ("kelvin", CELSIUS + 273.15),
        ("degF", CELSIUS * 1.8 + 32),
        ("temp", CELSIUS),
    ],
)
def test_inspections_at_several_temperatures_get_an_activation_energy(analyse, header, values):
    first = analyse(text=csv(f"lower,upper,count,{header}", LOWER, UPPER, COUNTS, values))
    assert first.text.splitlines()[2].startswith("WARNING: The lifetimes depend on column")
    energy = 1 / (8.617333262e-5 * (CELSIUS + 273.15))
    second = analyse(*first.commands[0], "--json")
    assert alpha_and_slope(second) == by_scipy(LOWER, UPPER, energy, COUNTS)


def test_kelvin_is_not_taken_for_celsius(analyse):
    text = csv("lower,upper,count,T (K)", LOWER, UPPER, COUNTS, CELSIUS + 273.15)
    first = analyse("--formula", "upper ~ arrhenius(`T (K)`)", text=text)
    assert first.commands == [["my lives.csv", "--formula", "upper ~ arrhenius(`T (K)` - 273.15)"]]


def test_a_formula_keeps_late_entry_and_takes_log10(analyse):
    entry = CYCLES // 4 * (np.arange(12) % 2)
    text = csv("entry,cycles,MPa,status", entry, CYCLES, STRESS, "F" * 12)
    run = analyse("--formula", "cycles ~ log10(MPa)", "--json", text=text)
    assert alpha_and_slope(run) == by_scipy(CYCLES, CYCLES, np.log10(STRESS), entry=entry)


def test_a_second_factor_joins_the_formula(analyse):
    lives = np.tile(CYCLES[:8], 2) * np.repeat([1, 6], 8)
    text = csv("cycles,MPa,finish", lives, np.tile(STRESS[:8], 2), np.repeat(["raw", "peened"], 8))
    first = analyse("--formula", "cycles ~ log(MPa)", text=text)
    assert "depend on column 'finish'" in first.said
    found = analyse(*first.commands[-1], "--json").json
    assert found["intervals"]["finish[T.raw]"]["estimate"] == pytest.approx(-np.log(6))
    assert found["warnings"] == []


def test_each_failure_mode_can_be_had_alone(analyse):
    text = "km,mode,event\n5,Pit,F\n6,Rub,F\n7,,S\n8,Pit,F\n11,Pit,F\n13,Rub,F\n14,,S"
    first = analyse("--json", text=text).json
    assert (first["failures"], len(first["warnings"])) == (5, 1)
    runs = [analyse(*command, "--json").json for command in analyse(text=text).commands]
    assert [(one["n"], one["failures"], one["warnings"]) for one in runs] == [
        (7, 3, []),
        (7, 2, []),
    ]


def test_two_questions_are_answered_together(analyse):
    first = analyse(text="a,b,cens\n3.5,14,0\n1.5,27,0\n2.5,39,1\n0.5,45,0")
    assert first.status == 2
    runs = [analyse(*command, "--json").json for command in first.commands]
    assert {(one["columns"]["time"], one["failures"]) for one in runs} == {
        (time, failures) for time in "ab" for failures in (1, 3, 4)
    }


def test_a_question_is_not_asked_if_its_answer_is_repairs(analyse):
    run = analyse(text="pump,days,flag\na,5,2\na,9,2\na,12,1\nb,7,2\nb,15,1\nc,11,1")
    assert (run.status, run.commands, "repairs" in run.said) == (2, [], True)


def test_intervals_that_show_no_scatter_are_not_taken_as_exact(analyse):
    text = "lower,upper,kV\n0,30,9\n30,60,9\n60,90,4\n90,200,4"
    run = analyse("--formula", "upper ~ kV", text=text)
    assert run.status == 3
    assert "That lifetime would be 90 at kV = 4; 30 at kV = 9." in run.said
