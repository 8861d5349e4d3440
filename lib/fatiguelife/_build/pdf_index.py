"""Mark the places in the chapters to which the PDF's index refers."""

import json
import re
from collections.abc import Iterable
from pathlib import Path

from bs4 import BeautifulSoup, Tag


def entries(path: Path) -> dict[str, re.Pattern[str]]:
    """Each line has an entry and then, after a colon, a pattern if the entry is not its own."""
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if line[:1] not in "#"]
    parts = (line.partition(": ") for line in lines)
    return {
        entry: re.compile(rf"\b(?:{pattern or re.escape(entry)})", re.IGNORECASE)
        for entry, _, pattern in parts
    }


def _words(elements: Iterable[Tag]) -> str:
    return " ".join(" ".join(one.get_text() for one in elements).split())


def mark(chapter: Tag, patterns: dict[str, re.Pattern[str]]) -> None:
    """A term is indexed where a chapter first uses it, sets it in bold, or has it in a heading."""
    seen, heading = set[str](), ""
    for element in chapter.select("h2, h3, p"):
        if element.name != "p":
            heading = _words([element])
            continue
        text, stressed = _words([element]), f"{heading} {_words(element.select('strong'))}"
        for entry, pattern in patterns.items():
            if pattern.search(stressed) or (entry not in seen and pattern.search(text)):
                seen.add(entry)
                call = f"indexed({json.dumps(entry, ensure_ascii=False)})"
                element.insert(0, BeautifulSoup().new_tag("span", attrs={"data-call": call}))
        heading = ""
