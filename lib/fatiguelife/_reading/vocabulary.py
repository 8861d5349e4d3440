"""The headers and codes that are recognised. Names are in lower case, with words set apart."""

import re

from fatiguelife._data.status_words import listed as _set

# A header that has any of these words.
TIME = _set(
    "time, times, life, lives, lifetime, lifetimes, ttf, duration, age, cycles, cycle, kcycles, "
    "kilocycles, nf, reversals, revolutions, hours, hour, hrs, hr, minutes, seconds, days, day, "
    "weeks, week, months, month, years, miles, mileage, km, kilometres, kilometers, futime, "
    "megacycles, mcycles, kilohours, khours, exit, zeit, zyklen, stunden, lebensdauer"
)
NOT_TIME = _set("log, ln, per, date, stamp, timestamp, start, entry, rate, id")
IDENTIFIER = _set(
    "id, specimen, sample, serial, unit, item, index, no, nr, number, #, row, obs, observation, "
    "rank, order, coupon, part, run, test, unnamed, case, subject, sn, i"
)
STRESS = _set(
    "load, loads, force, newtons, strain, amplitude, mpa, ksi, psi, kpsi, kn, pressure, kv, "
    "current, amps, humidity, rh, torque, speed, rpm, temp, tempc, tempk, tempf, kelvin, "
    "fahrenheit, degc, degf, degk, degrees, degreesc, dose, sigma, spannung"
)
GROUP = _set(
    "group, batch, lot, operator, plant, site, rig, machine, supplier, vendor, manufacturer, "
    "design, material, treatment, trt, arm, method, line, shift, model, version, grade, sample, "
    "set, subset, run, lab, heat, location, region, sex, gender, station, position, side, wheel, "
    "hand, level, replicate, year, by, technician"
)
PROPERTY = _set(
    "length, width, thickness, diameter, size, mass, hardness, cost, price, ratio, hz, mm, cm, kg, "
    "score, rank, percent, depth"
)
REMARK = _set("remark, remarks, comment, comments, note, notes, description")
MODE = _set("mode, modes, cause, reason, mechanism")
# What has one life, and what may be repaired or may only hold the units.
UNIT = _set("id, serial, unit, specimen, subject, patient, item, coupon, asset, device, vin, tail")
EQUIPMENT = _set("system, machine, engine, vehicle, car, truck, pump, aircraft, sys, equipment")
NUMBERING = _set("no, nr, number, num, name, #")
IN_SERVICE = _set(
    "installed, install, installation, commissioned, commissioning, deployed, fitted, sold, "
    "delivered, delivery, purchased, purchase, born, birth, in, start, started, begin, from, entry"
)
OUT_OF_SERVICE = _set(
    "removed, removal, failed, failure, fail, retired, returned, return, replaced, replacement, "
    "decommissioned, scrapped, death, event, out, end, ended, stop, stopped, finish, to, exit"
)
SIGHTING = _set(
    "seen, ok, good, inspected, inspection, checked, observed, observation, contact, known, alive, "
    "working, running, follow, followup"
)
END_OF_RECORDS = _set("censor, censored, censoring, as, until, today, extract, cutoff")
# A cell in a row of units beneath the headers.
UNIT_OF_MEASURE = re.compile(r"[(\[].*[)\]]|-|h|s|min|hours|cycles|days|km|miles|MPa|°C")
MEASURES = TIME | _set("h, s, min, d")

# A header that is made of these.
HOW_MANY = _set("n, no, nr, num, number, #, count, qty, quantity, of, total, found")
THINGS = _set(
    "units, items, specimens, events, cases, parts, pieces, pcs, observations, samples, devices, "
    "subjects, occurrences"
)
FAILED_UNITS = _set(
    "failed, failure, failures, fail, fails, failing, cracked, defective, defectives, dead, "
    "deaths, died, broken, defects, events, nfail, nfailed"
)
SO_FAR = _set("cumulative, cum")
INSPECTED_UNITS = _set("inspected, tested, trials, examined, checked, exposed, sampled")
UNITS_AT_RISK = _set("risk, entering, entered")
SUSPENDED_UNITS = _set(
    "suspended, suspension, suspensions, censored, withdrawn, withdrawals, removed, lost, runouts"
)
SOUND_UNITS = _set(
    "survived, survivors, surviving, passed, pass, ok, good, unfailed, intact, remaining, alive"
)

# A header that is one of these, apart from anything in brackets.
LOWER = _set("lower, left, from, low, lo, last inspection, last inspected, interval start")
UPPER = _set("upper, right, to, high, hi, interval end")
# These pairs may also be an entry and an exit, or two readings of a clock.
BEGIN = _set(
    "start, begin, beginning, first, min, last inspected, last inspection, last seen, last ok"
)
END = _set("end, stop, finish, second, max, state end, found, found failed")
ENTRY = _set("entry, enter, entered, left truncation, left truncated, delayed entry, late entry")
LEFT_CENSORED = _set("left censored, left cens, left censor, left censoring, leftcensored")
FREQUENCY = _set("n, freq, frequency")
MAYBE_COUNT = FREQUENCY | _set("number, num, units, weight, weights, failures, cases")

MISSING = _set("na, n/a, nan, inf, null, none, -, --, ?, #n/a, #value!, #div/0!, #ref!, #num!")
GAP = _set("*, ., -, --, –, —, na, n/a, n.a., nan, null, none, nil, <na>, \\n") | {""}
NO_LOWER_END = GAP | _set("-inf, -infinity")
NO_UPPER_END = GAP | _set("inf, +inf, infinity, ∞")
NO_DATE = GAP | _set("nat, running, in service, still running")
SUMMARY = _set("total, totals, sum, mean, average, avg, median, sd, std, stdev, min, max")
