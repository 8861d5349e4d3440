"""The options that say how to read a file of lifetimes."""

import argparse

from fatiguelife._reading.options import DATE_ORDERS, HIDDEN, TALLIES


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(
        "columns (give a header, or a position counting from 1)"
    ).add_argument
    add(
        "--time",
        metavar="COLUMN",
        help="the failure or censoring times; 135+ or >135 marks a right-censored unit (a "
        "suspension or run-out)",
    )
    add(
        "--status",
        metavar="COLUMN",
        help="the column that says which units failed, or 'none' if there is no such column",
    )
    add(
        "--failure",
        metavar="CODE",
        action="append",
        help="the status code that means a failure, so that unlisted codes are right-censored; "
        "may be repeated",
    )
    add(
        "--censored",
        metavar="CODE",
        action="append",
        help="the status code that means right-censored, or 'blank' for an empty cell; may be "
        "repeated",
    )
    add(
        "--left-censored",
        metavar="CODE",
        action="append",
        help="the status code that means that the unit failed before its time; may be repeated",
    )
    add(
        "--counts", metavar="COLUMN", help="the number of units that each row stands for, or 'none'"
    )
    add(
        "--lower",
        metavar="COLUMN",
        help="for interval-censored (inspection) data, the age at which the unit was last seen "
        "working",
    )
    add(
        "--upper",
        metavar="COLUMN",
        help="the age at which the unit was found to have failed; blank if it has not failed",
    )
    add(
        "--entry",
        metavar="COLUMN",
        help="for left-truncated data (late entry), the age at which observation began, or 'none'",
    )
    add(
        "--start",
        metavar="COLUMN",
        help="the date or clock reading at the start of service; the lifetime is then --time "
        "minus --start",
    )
    add(
        "--replicates",
        metavar="COLUMNS",
        action="append",
        help="columns in which every filled cell is a lifetime, as in a,b,c or Run1:Run4; they "
        "are stacked as a column named lifetime",
    )
    add = parser.add_argument_group("how to interpret and select the rows").add_argument
    add(
        "--runout",
        metavar="TIME",
        help="treat times this long or longer as right-censored (run-outs); 'none' says that "
        "ties at the largest time are failures",
    )
    add(
        "--until",
        metavar="DATE",
        help="the date on which the records end; units with a blank end date are censored then",
    )
    add(
        "--tally",
        choices=TALLIES,
        help="read --status as the number of units that failed, and --counts as the number "
        "inspected. With 'separate', each row is a different set of units. Otherwise the rows "
        "follow one set, and count either all its failures so far ('cumulative') or those since "
        "the last inspection ('new')",
    )
    add(
        "--where",
        metavar="NAME=VALUE",
        action="append",
        help="keep only the rows that meet this condition, which may also use != < <= > or >=; "
        "may be repeated",
    )
    add = parser.add_argument_group(
        "file format (detected automatically unless it is ambiguous)"
    ).add_argument
    add("--sheet", help="the worksheet's name, or its position counting from 1")
    add("--hidden", choices=HIDDEN, help="whether to use a worksheet's hidden rows and columns")
    add("--skip", type=int, metavar="ROWS", help="the number of rows to skip above the table")
    add(
        "--separator",
        metavar="CHAR",
        help="the column separator: one character, 'tab', 'space' or 'none'",
    )
    add("--decimal", metavar="MARK", help="the decimal mark: '.' or ','")
    add("--dates", choices=DATE_ORDERS, help="whether dates have the day or the month first")
    add("--encoding", metavar="NAME", help="the text encoding, such as cp1251")
    add = parser.add_argument_group(
        "censoring scheme (inferred from the data by default)"
    ).add_argument
    add(
        "--scheme",
        choices=["type1", "type2"],
        help="type1 if the test stopped at a fixed time, or type2 if it stopped at its last "
        "failure",
    )
    add("--end", type=float, metavar="TIME", help="the time at which a type I test stopped")
    add(
        "--n",
        type=int,
        metavar="UNITS",
        help="the total number of units on test, if the file does not list the survivors",
    )
