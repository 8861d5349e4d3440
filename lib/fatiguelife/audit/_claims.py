"""A paper's conclusions, each judged on computed evidence, and the findings that bear on them."""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Literal, get_args

from fatiguelife._data import checks
from fatiguelife._files import write_atomically
from fatiguelife.audit._code import place

Kind = Literal["conclusion", "result", "slip"]
KINDS: tuple[str, ...] = get_args(Kind)
Shortfall = Literal["material", "minor", "not reproduced"]


_VERDICTS = {
    frozenset([True]): "holds",
    frozenset([True, False]): "holds in part",
    frozenset([False]): "fails",
    frozenset(): "cannot be judged",
}


def _one_line(text: str) -> str:
    return " ".join(text.split())


def outcome(claim: Mapping[str, str]) -> str:
    """A claim's verdict, with the kind of its shortfall if it has one."""
    shortfall = claim.get("shortfall")
    return claim["verdict"].capitalize() + (f" ({shortfall})" if shortfall else "")


class Claims:
    """A record of a paper's claims, the verdict on each, and the audit's findings.

    A claim is one of the paper's conclusions. A finding is something that the audit finds wrong
    in the paper.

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
        self,
        key: str,
        location: str,
        claim: str,
        evidence: str,
        parts: Iterable[bool | None],
        *,
        shortfall: Shortfall | None = None,
    ) -> str:
        """Record a claim, and return it as Markdown.

        `parts` has an entry for each comparison that the claim implies: True if the comparison
        supports the claim, False if it contradicts it, and None if the difference is within Monte
        Carlo error. Entries that are None are ignored. The claim ``holds`` if all the others are
        true, ``fails`` if all are false, and ``holds in part`` if they are mixed. If there are no
        others, it ``cannot be judged``.

        `shortfall` says how much it matters if the claim fails or holds only in part. It is
        ``"material"`` if a reader who relied on the claim would be misled, ``"minor"`` if not, and
        ``"not reproduced"`` if our contrary result rests on a guess at the paper's design.
        """
        if shortfall is not None:
            checks.choice(shortfall, "shortfall", get_args(Shortfall))
        parts = list(parts)
        decided = [bool(part) for part in parts if part is not None]
        claim, evidence, verdict = (
            _one_line(claim),
            _one_line(evidence),
            _VERDICTS[frozenset(decided)],
        )
        if len(decided) < len(parts):
            left = f"{len(parts) - len(decided)} of the {len(parts)} comparisons"
            left = left if len(parts) > 1 else "the comparison"
            evidence += f" Monte Carlo error leaves {left} undecided."
        row = {"location": location, "claim": claim, "evidence": evidence, "verdict": verdict}
        row["shortfall"] = shortfall if shortfall and not all(decided) else ""
        row["code"] = place(f"notebooks/claims/{self.paper}.py")
        self._claims[key] = {"id": f"{self.paper}-{key}", "paper": self.paper, **row}
        return f"**{claim}** ({location}) *{outcome(row)}.* {evidence}"

    def finding(
        self,
        kind: Kind,
        title: str,
        text: str,
        *,
        section: str,
        claims: Sequence[str] = (),
        numbers: Iterable[str] = (),
    ) -> str:
        """Record a finding, and return it as Markdown.

        `kind` is ``"conclusion"`` if the finding changes one of the paper's conclusions,
        ``"result"`` if it concerns a result that a reader might use, or ``"slip"`` for a minor
        error. For ``"conclusion"``, `claims` must give the keys of the claims affected, each of
        which must fail or hold only in part, with no shortfall but a material one. `section` is the
        notebook and heading where the finding is computed, as in ``audits/PAPER.ipynb#heading``.
        `numbers` are the ledger ids of the printed numbers that the finding concerns.
        """
        checks.choice(kind, "kind", KINDS)
        judged = [self._claims[checks.choice(key, "a claim", self._claims)] for key in claims]
        verdicts = {claim["verdict"] for claim in judged}
        if kind == "conclusion" and not (verdicts and verdicts <= {"fails", "holds in part"}):
            raise ValueError(
                f"the finding {title!r} is of kind 'conclusion', so `claims` must name one or more "
                "claims that do not hold in full, and no others"
            )
        if kind == "conclusion" and {claim["shortfall"] for claim in judged} - {"", "material"}:
            raise ValueError(
                f"the finding {title!r} is of kind 'conclusion', so the shortfall of each of its "
                "claims must be material"
            )
        self._findings[title] = {
            "paper": self.paper,
            "kind": kind,
            "title": title,
            "finding": _one_line(text),
            "claims": " ".join(claim["id"] for claim in judged),
            "notebook": section,
            "numbers": " ".join(numbers),
        }
        return f"**{title}.** {_one_line(text)}"

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the claims and the findings to a JSON file."""
        both = {"claims": [*self._claims.values()], "findings": [*self._findings.values()]}
        write_atomically(Path(path), json.dumps(both, indent=2, ensure_ascii=False) + "\n")
