"""The book's pages as one PDF, through pandoc and typst, which need no TeX."""

import json
import posixpath
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import pypandoc
import typst
from bs4 import BeautifulSoup, Tag

from fatiguelife._build import pdf_index, pdf_layout

_FOR_A_BROWSER = ".headerlink, .toctree-wrapper, .tag_hide-input details.hide, script, .on-screen"


class Contents(NamedTuple):
    """The pages to print, by their paths in the book."""

    preface: str
    chapters: Sequence[str]
    appendices: Sequence[str]


def _label(page: str, anchor: str = "") -> str:
    """Ids are unique only within a page."""
    return f"{page.removesuffix('.html')}:{anchor}".replace("/", ".").rstrip(":")


def _call(element: Tag, function: str, *arguments: str) -> None:
    """Have the preamble's function set this element."""
    element.name = "div"
    element["data-call"] = f"{function}({', '.join(arguments)})"


def _quoted(element: Tag | None) -> str:
    assert element is not None
    return json.dumps(element.extract().get_text(), ensure_ascii=False)


def _article(book: Path, page: str) -> Tag:
    """A page's content, with labels and links that hold in one document."""
    article = BeautifulSoup((book / page).read_text(encoding="utf-8"), "html.parser").article
    assert article is not None
    for element in article.select(_FOR_A_BROWSER):
        element.decompose()
    for section in article.select("section"):
        if (heading := section.find(["h1", "h2", "h3", "h4"], recursive=False)) is not None:
            heading["id"] = section["id"]
        section.unwrap()
    for element in article.select("[id]"):
        kept = element.name in ("h2", "h3", "h4", "figure", "strong")
        anchor = str(element.attrs.pop("id"))
        if element.name == "h1":
            element["id"] = _label(page)
        elif kept or "equation" in element.get_attribute_list("class"):
            element["id"] = _label(page, anchor)
    folder = posixpath.dirname(page)
    for link in article.select("a[href]"):
        path, _, anchor = str(link["href"]).partition("#")
        target = posixpath.normpath(posixpath.join(folder, path)) if path else page
        link.attrs = {"href": f"#{_label(target, anchor)}"}
    for image in article.select("img"):
        image.attrs = {"src": posixpath.normpath(posixpath.join("/", folder, str(image["src"])))}
    return article


def _for_the_back(chapter: Tag, kind: str) -> str:
    """Take the hints or solutions out of a chapter, leaving the number of each one's page."""
    parts = []
    for folded in chapter.select(f"details.{kind}"):
        exercise = folded.find_previous("strong", id=lambda name: "exercise" in (name or ""))
        assert exercise is not None and folded.summary is not None
        target, name = f"{exercise['id']}-{kind}", exercise.get_text().rstrip(".")
        folded.summary.decompose()
        parts.append(f'<h3 id="{target}"><a href="#{exercise["id"]}">{name}</a></h3>')
        parts.append(folded.decode_contents())
        folded.string = f"{kind.title()} on page"
        _call(folded, "solved", f"<{target}>")
    title = chapter.h1.get_text() if chapter.h1 else ""
    return f"<h2>{title}</h2>{''.join(parts)}" if parts else ""


def _set_for_print(article: Tag) -> None:
    for folded in article.select("details:not(.hint, .solution)"):
        _call(folded, "aside", _quoted(folded.summary))
    for equation in article.select(".equation"):
        _call(equation, "numbered", _quoted(equation.select_one(".number")))
    for equation in article.select("div.math:not(.equation *)"):
        _call(equation.wrap(BeautifulSoup().new_tag("div")), "numbered", '""')
    for element in article.select("figure, figcaption"):
        _call(element, "together" if element.name == "figure" else "caption")
    for element in article.select("p.rubric"):  # a heading in computed prose
        element.name = "h3"
    for lead in article.select("strong[id]"):  # pandoc keeps the id of a span only
        lead.wrap(BeautifulSoup().new_tag("span", attrs={"id": str(lead["id"])}))
    # Pandoc turns this thin negative space into one so wide that symbols change places.
    for formula in article.select(".math"):
        formula.string = formula.get_text().replace(r"\!", "")
    for formula in article.select("div.math"):
        if joined := pdf_layout.on_one_line(formula.get_text()):
            choice = formula.wrap(BeautifulSoup().new_tag("div", attrs={"data-each": "true"}))
            choice.insert(0, BeautifulSoup().new_tag("div", attrs={"class": "math"}, string=joined))
            _call(choice, "first-that-fits")
    for table in article.select("table:not(.audited)"):
        pdf_layout.align_numbers(table)
    for frame in article.select(".audited-table"):
        pdf_layout.flatten_audited(frame)
        if not frame.select(".listed") and (caption := frame.find_previous_sibling("p")):
            _call(frame, "audited")
            _call(caption, "with-next")
    for code in article.select(".cell_input pre"):
        code.string = code.get_text()
        code["class"] = "python"


def source(book: Path, contents: Contents, design: Path) -> str:
    """The book in typst's markup. `design` is the folder of its preamble and its index's terms."""
    preface, chapters, appendices = contents
    articles = {page: _article(book, page) for page in [preface, *chapters, *appendices]}
    terms = pdf_index.entries(design / "index.txt")
    for page in chapters:
        pdf_index.mark(articles[page], terms)
        pdf_layout.number_sections(articles[page])
    for page in appendices:  # a lesson teaches with its code, and an audit only runs it
        for code in articles[page].select(".cell details.hide, .cell_input"):
            code.decompose()
    labels = {f"#{one['id']}" for article in articles.values() for one in article.select("[id]")}
    for article in articles.values():
        for link in article.select("a"):
            if link.get("href") not in labels:
                link.unwrap()
        _set_for_print(article)
    hints, solutions = (
        "".join(_for_the_back(articles[page], kind) for page in chapters)
        for kind in ("hint", "solution")
    )
    html = "\n".join(article.decode_contents() for article in articles.values())
    body = pypandoc.convert_text(
        f"{html}<h1>Hints for the exercises</h1>{hints}"
        f"<h1>Solutions to the exercises</h1>{solutions}",
        "typst",
        "html+tex_math_single_backslash-auto_identifiers",
        ["--fail-if-warnings", "--wrap=none", f"--lua-filter={design / 'calls.lua'}"],
    )
    return (design / "preamble.typ").read_text(encoding="utf-8") + body + "\n#index()\n"


def write(book: Path, contents: Contents, design: Path) -> None:
    book = book.resolve()
    # Typst reads files only from below its root.
    with tempfile.TemporaryDirectory(dir=book) as folder:
        staged = Path(folder) / "book.typ"
        staged.write_text(source(book, contents, design), encoding="utf-8")
        typst.compile(str(staged), output=str(book / "fatiguelife.pdf"), root=str(book))
