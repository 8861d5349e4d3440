"""A paper's conclusions, each judged on computed evidence, and the findings that bear on them."""

import json
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Literal, get_args

from fatiguelife._files import write_atomically
from fatiguelife._model import checks

Kind = Literal["conclusion", "result", "slip"]
KINDS: tuple[str, ...] = get_args(Kind)


_VERDICTS = {
    frozenset([True]): "holds",
    frozenset([True, False]): "holds in part",
    frozenset([False]): "fails",
    frozenset(): "cannot be judged",
}


def _one_line(text: str) -> str:
    return " ".join(text.split())


class Claims:
    """What a paper concludes, and what the audit finds wrong in it.

    Examples
    --------
    >>> claims = Claims("paper")
    >>> claims.judge("size", "Abstract", "Both tests hold their level.", "One does.", [True, False])
    '**Both tests hold their level.** (Abstract) *Holds in part.* One does.'
    """

    def __init__(self, paper: str) -> None:
        self.paper = paper
        self._claims: dict[str, dict[str, str]] = {}
        self._findings: dict[str, dict[str, str]] = {}

    def judge(
        self, key: str, location: str, claim: str, evidence: str, parts: Iterable[bool | None]
    ) -> str:
        """Record a claim, and return it as Markdown.

        Each of its `parts` is true, false, or None if Monte Carlo error hides the answer. Those
        with an answer decide whether it ``holds``, ``holds in part`` or ``fails``. If there is
        none, it ``cannot be judged``.
        """
        parts = list(parts)
        decided = [bool(part) for part in parts if part is not None]
        claim, evidence, verdict = (
            _one_line(claim),
            _one_line(evidence),
            _VERDICTS[frozenset(decided)],
        )
        if len(decided) < len(parts):
            left = f"{len(parts) - len(decided)} of {len(parts)}"
            evidence += f" Monte Carlo error leaves {left} comparisons open."
        row = {"location": location, "claim": claim, "evidence": evidence, "verdict": verdict}
        self._claims[key] = {"id": f"{self.paper}-{key}", "paper": self.paper, **row}
        return f"**{claim}** ({location}) *{verdict.capitalize()}.* {evidence}"

    def finding(
        self, kind: Kind, title: str, text: str, *, section: str, claims: Sequence[str] = ()
    ) -> str:
        """Record a finding, and return it as Markdown.

        Its `kind` is ``"conclusion"`` if one changes, which needs the keys of the `claims` that no
        longer hold; ``"result"`` if one that someone might use is wrong; or ``"slip"``. `section`
        is the notebook and heading that show it, as in ``audits/PAPER.ipynb#heading``.
        """
        checks.choice(kind, "kind", KINDS)
        judged = [self._claims[checks.choice(key, "a claim", self._claims)] for key in claims]
        verdicts = {claim["verdict"] for claim in judged}
        if kind == "conclusion" and not (verdicts and verdicts <= {"fails", "holds in part"}):
            raise ValueError(f"{title!r} changes a conclusion only by claims that do not hold")
        self._findings[title] = {
            "paper": self.paper,
            "kind": kind,
            "title": title,
            "finding": _one_line(text),
            "claims": " ".join(claim["id"] for claim in judged),
            "notebook": section,
        }
        return f"**{title}.** {_one_line(text)}"

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write both as JSON, for the pipeline to gather."""
        both = {"claims": [*self._claims.values()], "findings": [*self._findings.values()]}
        write_atomically(Path(path), json.dumps(both, indent=2, ensure_ascii=False) + "\n")
