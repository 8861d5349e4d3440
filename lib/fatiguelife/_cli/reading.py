"""The options that say how to read a file of lifetimes."""

import argparse

from fatiguelife._reading.options import DATE_ORDERS, TALLIES


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("columns, by header or by position from 1").add_argument
    add("--time", metavar="COLUMN", help="the lifetimes; 135+ or >135 is still running")
    add("--status", metavar="COLUMN", help="which units failed, or 'none'")
    add("--failure", metavar="CODE", action="append", help="a failure's status; may be repeated")
    add("--counts", metavar="COLUMN", help="the units in each row, or 'none'")
    add("--lower", metavar="COLUMN", help="inspection data: when last seen running")
    add("--upper", metavar="COLUMN", help="when found failed; blank if never")
    add("--entry", metavar="COLUMN", help="the age at which observation began, or 'none'")
    add("--start", metavar="COLUMN", help="the date or clock reading from which --time counts")
    add = parser.add_argument_group("the rows").add_argument
    add("--runout", metavar="TIME", help="lives this long are still running, or 'none'")
    add("--until", metavar="DATE", help="when the records end, for units with a blank date")
    add("--tally", choices=TALLIES, help="--status is a number failed, out of --counts inspected")
    add("--where", metavar="NAME=VALUE", action="append", help="keep these; also != < <= > >=")
    add = parser.add_argument_group("the file's form, found by itself if it is clear").add_argument
    add("--sheet", help="a name, or a position from 1")
    add("--skip", type=int, metavar="ROWS", help="how many stand above the table")
    add("--separator", metavar="CHAR", help="one character, tab, space or none")
    add("--decimal", metavar="MARK", help="the decimal mark: . or ,")
    add("--dates", choices=DATE_ORDERS, help="whether the day or the month is first")
    add("--encoding", metavar="NAME", help="such as cp1251")
    add = parser.add_argument_group("the test, recognised from the data by default").add_argument
    add("--scheme", choices=["type1", "type2"], help="stopped at a set time, or at a failure")
    add("--end", type=float, metavar="TIME", help="when a type I test stopped")
    add("--n", type=int, metavar="UNITS", help="units on test, if the survivors are not listed")
