"""Text that stays text in Markdown, in LaTeX and in a spreadsheet."""

import csv
import html
import io
import re
from collections.abc import Iterable

_GREEK = (
    "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi "
    "πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi "
    "ΣSigma ΦPhi ΨPsi ΩOmega"
)
_SYMBOLS = "∞infty ≤leq ≥geq ≠neq ≈approx ±pm ×times √surd ℓell"
_LATEX = {
    **{sign: f"\\{sign}" for sign in "&%$#_{}"},
    # After the end of a row, LaTeX would take these for options.
    **{sign: f"{{{sign}}}" for sign in "[]*"},
    # pdfLaTeX stops at these characters.
    **{word[0]: f"$\\{word[1:]}$" for word in f"{_GREEK} {_SYMBOLS}".split()},
    "−": "$-$",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": "$|$",
    "`": r"\textasciigrave{}",
}


def markdown(text: str) -> str:
    """Text for one cell of a Markdown table."""
    plain = html.escape(" ".join(text.split()), quote=False)
    return re.sub(r"[\\`*_\[\]|$~]", r"\\\g<0>", plain)


def latex(text: str) -> str:
    """Text for one cell of a LaTeX table."""
    escaped = "".join(_LATEX.get(character, character) for character in " ".join(text.split()))
    return re.sub("-(?=-)", "-{}", escaped)  # two hyphens would become a dash


def _inert(text: str) -> str:
    """A spreadsheet would run text that starts like a formula."""
    number = re.fullmatch(r"[-+]?([\d.]+(e[-+]\d+)?|inf)", text)
    return f"'{text}" if re.match(r"\s*[=+\-@]", text) and not number else text


def csv_text(lines: Iterable[Iterable[str]]) -> str:
    """A CSV file in which no cell is a formula."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_inert, line) for line in lines)
    return text.getvalue()
