"""The book's pages as one PDF, through pandoc and typst, which need no TeX."""

import tempfile
from pathlib import Path

import pypandoc
import typst
from bs4 import BeautifulSoup, Tag

_PREAMBLE = """
#set document(title: "fatiguelife")
#set page(paper: "a4", margin: 2.2cm, numbering: "1")
#set text(size: 10.5pt)
#set par(justify: true)
#set table(stroke: (x, y) => (bottom: 0.4pt + luma(190)), inset: 4pt)
#let horizontalrule = line(length: 100%)
#show table: set text(size: 8.5pt)
#show table: set par(justify: false)
#show table.cell: set align(left)
#show figure: set block(breakable: true)
#show heading.where(level: 1): it => pagebreak(weak: true) + text(size: 19pt, it) + v(0.5em)
#show raw.where(block: true): it => block(
  fill: luma(246), inset: 6pt, width: 100%, text(size: 7.3pt, it),
)
#align(center, text(size: 30pt)[fatiguelife])
#align(center, text(size: 13pt)[A workbook on inference for the Birnbaum–Saunders distribution])
#v(1em)
#columns(2, text(size: 8.5pt, outline(title: none, depth: 2)))
"""


def _article(page: Path, book: Path) -> str:
    """A page's content, without what only a browser can fold, follow or download."""
    soup = BeautifulSoup(page.read_text(encoding="utf-8"), "html.parser")
    article = soup.article
    assert isinstance(article, Tag)
    for element in article.select(
        ".headerlink, .toctree-wrapper, .tag_hide-input details.hide, script"
    ):
        element.decompose()
    for folded in article.select(".text_html details"):
        folded.decompose()
    for element in article.select("summary"):
        element.decompose()
    for element in article.select("a, details, section"):
        element.unwrap()
    for element in article.select("p.rubric"):  # a heading in computed prose
        element.name = "h3"
    for element in article.select("[id]"):
        del element["id"]
    for image in article.select("img"):
        image.attrs = {
            "src": "/" + (page.parent / str(image["src"])).resolve().relative_to(book).as_posix()
        }
    for code in article.select(".cell_input pre"):
        text = code.get_text()
        code.clear()
        code["class"] = "python"
        code.append(text)
    return article.decode_contents()


def write(book: Path, pages: list[str], target: Path) -> None:
    book = book.resolve()
    html = "\n".join(_article(book / page, book) for page in pages)
    body = pypandoc.convert_text(
        html, "typst", "html+tex_math_single_backslash-auto_identifiers", ["--fail-if-warnings"]
    )
    # Typst reads files only from below its root.
    with tempfile.TemporaryDirectory(dir=book) as folder:
        source = Path(folder) / "book.typ"
        source.write_text(_PREAMBLE + body, encoding="utf-8")
        typst.compile(str(source), output=str(target), root=str(book))
