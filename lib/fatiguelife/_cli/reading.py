"""The options that say how to read a file of lifetimes."""

import argparse


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("columns, by header or by position from 1").add_argument
    add("--time", metavar="COLUMN", help="the lifetimes; 135+ or >135 is still running")
    add("--status", metavar="COLUMN", help="which units failed, or 'none'")
    add("--failure", metavar="CODE", action="append", help="a failure's status; may be repeated")
    add("--counts", metavar="COLUMN", help="the units in each row, or 'none'")
    add("--lower", metavar="COLUMN", help="inspection data: when last seen running")
    add("--upper", metavar="COLUMN", help="when found failed; blank if never")
    add = parser.add_argument_group("the file's form, found by itself if it is clear").add_argument
    add("--sheet", help="a name, or a position from 1")
    add("--separator", metavar="CHAR", help="one character, tab, space or none")
    add("--decimal", metavar="MARK", help="the decimal mark: . or ,")
    add("--encoding", metavar="NAME", help="such as cp1251")
    add = parser.add_argument_group("the test, recognised from the data by default").add_argument
    add("--scheme", choices=["type1", "type2"], help="stopped at a set time, or at a failure")
    add("--end", type=float, metavar="TIME", help="when a type I test stopped")
    add("--n", type=int, metavar="UNITS", help="units on test, if the survivors are not listed")
