"""The headers and codes that are recognised. Names are in lower case, with words set apart."""


def _set(names: str) -> frozenset[str]:
    return frozenset(name.strip() for name in names.split(","))


# A header that has any of these words.
TIME = _set(
    "time, times, life, lives, lifetime, lifetimes, ttf, duration, age, cycles, cycle, kcycles, "
    "kilocycles, nf, reversals, revolutions, hours, hour, hrs, hr, minutes, seconds, days, day, "
    "weeks, week, months, month, years, miles, mileage, km, kilometres, kilometers, futime"
)
NOT_TIME = _set("log, ln, per, date, stamp, timestamp, start, entry, rate, id")
IDENTIFIER = _set(
    "id, specimen, sample, serial, unit, item, index, no, nr, number, #, row, obs, observation, "
    "rank, order, coupon, part, run, test, unnamed, case, subject, sn, i"
)

# A header that is one of these, apart from anything in brackets.
LOWER = _set("lower, left, from, low, lo, last inspection, last inspected, interval start")
UPPER = _set("upper, right, to, high, hi, interval end")
COUNT = _set(
    "quantity, qty, count, counts, number of units, number in state, number in group, n units, "
    "no of units, unit count, number of specimens, number of items, num units, multiplicity"
)
MAYBE_COUNT = _set("n, freq, frequency, number, num, units, weight, weights, failures, cases")
ONE_IS_FAILURE = _set(
    "failed, fail, failure, event, status, dead, death, died, observed, event observed, broken, "
    "broke, fractured, delta, failure status, uncensored"
)
ONE_IS_RUNNING = _set(
    "censored, right censored, suspended, suspension, runout, run out, survived, running, "
    "still running, alive, unfailed, not failed"
)
EITHER = _set(
    "cens, censor, censoring, flag, state, outcome, result, indicator, censoring status, "
    "censor status, censoring code, censor code, f s, f or s, state f or s, failure or suspension"
)
FILLER = _set("is, has, was, flag, indicator")

# The values of a status column.
FAILURE = _set(
    "f, fail, failed, failure, fails, event, dead, death, died, broken, broke, fracture, "
    "fractured, exact, uncensored, observed"
)
RUNNING = _set(
    "s, c, r, ro, rc, +, susp, suspended, suspension, suspend, cens, censor, censored, "
    "right censored, runout, run out, running, still running, survived, survivor, alive, "
    "unfailed, not failed, no failure, working, intact, withdrawn, removed"
)
TRUE, FALSE = _set("1, true, t, yes, y, wahr, vrai"), _set("0, false, no, n, falsch, faux")

MISSING = _set("na, n/a, nan, inf, null, none, -, --, ?, #n/a, #value!, #div/0!, #ref!, #num!")
UNBOUNDED = _set("inf, +inf, infinity, ∞, *") | {""}
SUMMARY = _set("total, totals, sum, mean, average, avg, median, sd, std, stdev, min, max")
