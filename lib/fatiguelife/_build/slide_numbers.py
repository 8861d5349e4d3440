"""The numbers on a chapter's slides, which are Python expressions in the chapter's variables."""

import re
from pathlib import Path
from typing import Any

PLACEHOLDER = re.compile(r"\{\{(?!\{)\s*(.+?)\s*\}\}")
# The other placeholders, which name a part of the chapter.
EXCERPT = re.compile(r"(Figure|equation|code) (.+)")
COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)


def deck_for(root: Path, chapter: Path) -> Path:
    return root / "docs/slides" / f"{chapter.stem}.md"


def evaluated(deck: str, names: dict[str, Any]) -> tuple[dict[str, str], dict[str, str]]:
    """The text of each number, formatted as in an f-string, and why any of them failed."""
    numbers, failures = {}, {}
    for expression in PLACEHOLDER.findall(COMMENT.sub("", deck)):
        if not EXCERPT.fullmatch(expression):
            try:
                numbers[expression] = eval(f'f"""{{{expression}}}"""', names)
            except Exception as error:  # a lecturer who changes the data must still get a book
                numbers[expression] = "??"
                failures[f"{{{{{expression}}}}}"] = f"that number on its slides raised {error!r}"
    return numbers, failures
