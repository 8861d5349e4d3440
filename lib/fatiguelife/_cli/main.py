"""Inference for the Birnbaum-Saunders (fatigue-life) distribution."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version
from typing import NoReturn

from fatiguelife._analysis.wording import printable, with_flags
from fatiguelife._cli import analyse, assign, audit, check, mark, new, reproduce
from fatiguelife._cli.terminal import confess, tell
from fatiguelife._errors import DataError, MissingExtraError
from fatiguelife._reading.concerns import NeedsChoice, Unclear

BAD_INPUT, INTERRUPTED = 2, 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"error: {printable(message)} (see {self.prog} --help)\n")


def parser() -> argparse.ArgumentParser:
    top = _Parser(prog="fatiguelife", description=__doc__, allow_abbrev=False)
    top.add_argument("--version", action="version", version=version("fatiguelife"))
    commands = top.add_subparsers(required=True, metavar="COMMAND")
    for module in (analyse, audit, check, assign, mark, new, reproduce):
        summary, _, examples = str(module.__doc__).partition("\n\n")
        command = commands.add_parser(
            module.__name__.rpartition(".")[2],
            help=summary,
            description=summary,
            epilog=examples,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        module.add_options(command)
        command.set_defaults(run=module.run)
    return top


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    options = parser().parse_args(arguments)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except BrokenPipeError:
        # Python would otherwise complain again as it closes the stream.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except NeedsChoice as error:
        from fatiguelife._analysis.summary import advice

        for line in ["error: " + with_flags(str(error).partition("\n")[0]), *advice(str(error))]:
            tell(line)
        return BAD_INPUT
    except Unclear as error:
        for line in f"error: {error}".split("\n"):
            tell(with_flags(line))
        return BAD_INPUT
    except (DataError, MissingExtraError, OSError) as error:
        tell(f"error: {with_flags(str(error))}")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:
        return confess(error)
    return status
