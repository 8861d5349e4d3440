"""Pages of source code for the book, in which every line can be linked to."""

from html import escape
from pathlib import Path

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer


def raw(html: str) -> str:
    """HTML as a block of MyST. The indent keeps a line of backticks from ending the block."""
    lines = html.replace("\n`", "\n `")
    return f"````````{{raw}} html\n{lines}\n````````"


def address(place: str) -> str:
    """The link, from the book's top folder, to a ledger's `PATH:LINE`."""
    path, _, line = place.partition(":")
    return f"code/{path.removeprefix('notebooks/').removesuffix('.py')}.html" + (
        line and f"#L-{line}"
    )


def page(root: Path, source: Path, paper: str) -> str:
    name = source.relative_to(root).as_posix()
    formatter = HtmlFormatter(linenos="inline", linespans="L", cssclass="highlight listing")
    code = highlight(source.read_text(encoding="utf-8"), PythonLexer(stripnl=False), formatter)
    parts = [
        "---\norphan: true\nnosearch: true\n---",
        f"# `{name}`",
        f"This is the source of a notebook. [The page on {escape(paper)}]"
        f"(../../notebooks/papers/{source.stem}.ipynb) shows its results.",
        raw(code),
    ]
    return "\n\n".join(parts) + "\n"
