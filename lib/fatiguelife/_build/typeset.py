"""Finish a chapter's built page: set its numbers and captions, and link each reference to them."""

import re
from collections.abc import Sequence
from html import escape
from pathlib import Path

from bs4 import BeautifulSoup, Tag

from fatiguelife._build import numbering

_NOT_PROSE = "a, code, pre, script, summary, strong[id], .math, h1, h2, h3"
_CHAPTER = re.compile(r"[Cc]hapter\s(\d+)\b(?!\.\d)")


def _number_equations(soup: BeautifulSoup, article: Tag) -> None:
    """MathJax's own tag would stop an equation from shrinking to fit a phone."""
    for block in article.select("div.math"):
        if labels := numbering.defined(tex := block.get_text()):
            block.string = numbering.TAG.sub("", tex)
            attributes = {"class": "equation", "id": labels[0].anchor}
            number = soup.new_tag("span", attrs={"class": "number"}, string=f"({labels[0].number})")
            block.wrap(soup.new_tag("div", attrs=attributes)).append(number)


def _attach_captions(soup: BeautifulSoup, article: Tag) -> None:
    for lead in article.select("p > strong:first-child"):
        labels, paragraph = numbering.defined(f"**{lead.get_text()}**"), lead.parent
        if not labels or paragraph is None:
            continue
        lead["id"] = labels[0].anchor
        if labels[0].kind == "exercise" or (before := paragraph.find_previous_sibling()) is None:
            continue
        # A link leads to the picture or table, which stands above its caption.
        shown = before.select_one(".cell_output") or before
        whole = shown.wrap(soup.new_tag("figure", attrs={"id": labels[0].anchor}))
        lead["id"] = f"{labels[0].anchor}-caption"
        paragraph.name = "figcaption"
        whole.append(paragraph)


def _link_references(article: Tag, pages: dict[int, str]) -> None:
    def to_label(label: numbering.Label) -> str:
        if label.chapter not in pages:
            return label.number
        return f'<a href="{pages[label.chapter]}#{label.anchor}">{label.number}</a>'

    def to_chapter(phrase: re.Match[str]) -> str:
        page = pages.get(int(phrase[1]))
        return f'<a href="{page}">{phrase[0]}</a>' if page else phrase[0]

    spared = {id(text) for tag in article.select(_NOT_PROSE) for text in tag.find_all(string=True)}
    for text in [one for one in article.find_all(string=True) if id(one) not in spared]:
        plain = escape(text, quote=False)
        linked = _CHAPTER.sub(to_chapter, numbering.replace_references(plain, to_label))
        if linked != plain:
            text.replace_with(*BeautifulSoup(linked, "html.parser").contents)


def finish(chapters: Sequence[Path]) -> None:
    """Rewrite the chapters' pages, which share a folder."""
    numbers = {path: int(path.name.split("_")[0]) for path in chapters}
    pages = {number: path.name for path, number in numbers.items()}
    for path, number in numbers.items():
        soup = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")
        article = soup.article
        assert article is not None
        _number_equations(soup, article)
        _attach_captions(soup, article)
        for hint in article.select("details:has(> summary:-soup-contains-own(Hint))"):
            hint["class"] = "hint"
        _link_references(article, pages | {number: ""})
        path.write_text(str(soup), encoding="utf-8")
