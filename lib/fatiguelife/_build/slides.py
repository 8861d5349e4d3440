"""Typeset a chapter's slides, with its own figures, equations, code and numbers, as a PDF."""

import ast
import itertools
import json
import re
import tempfile
import textwrap
from pathlib import Path

import matplotlib
import nbformat
import pypandoc
import typst
from nbformat import NotebookNode

from fatiguelife._build import numbering, pairs, pdf_layout, pipeline, slide_numbers
from fatiguelife._errors import DataError

_EQUATION = re.compile(r"\((\d+\.\d+)\)(?: lines? ([\d, ]+))?")
_LINES = re.compile(r"(\\begin\{(aligned|gathered)\})(.*)(\\end\{\2\})", re.DOTALL)
# Headings, but not the comments in a block of code.
_HEADING = re.compile(r"^```.*?^```|^(#{1,2}) ([^\n]+)", re.MULTILINE | re.DOTALL)
_FONTS = Path(matplotlib.get_data_path()) / "fonts/ttf"


def _raw(markup: str) -> str:
    return f"\n\n```{{=typst}}\n{markup}\n```\n\n"


def _top(svg: str, share: float) -> str:
    """The upper part of a figure that Matplotlib drew."""

    def cut(found: re.Match[str]) -> str:
        return f"{found[1]}{share * float(found[2]):g}"

    return re.sub(r'(height="|viewBox="0 0 \S+ )([\d.]+)', cut, svg, count=2)


def _figure(cells: list[NotebookNode], wanted: str, folder: Path) -> str:
    number, _, percent = wanted.removesuffix("%").partition(" top ")
    if percent and not percent.isdecimal():
        raise DataError(f"write Figure 3.5 or Figure 3.5 top 52%, and not {wanted}")
    for cell, caption in itertools.pairwise(cells):
        if caption.source.startswith(f"**Figure {number}.**"):
            for data in (output.get("data", {}) for output in cell.get("outputs", [])):
                if svg := data.get("image/svg+xml"):
                    path = folder / f"{wanted}.svg"
                    path.write_text(_top(svg, int(percent or 100) / 100), encoding="utf-8")
                    description = json.dumps(data["text/plain"], ensure_ascii=False)
                    return _raw(f'#picture("{path.name}", {description})')
    raise DataError(f"the chapter has no Figure {number}")


def _equation(cells: list[NotebookNode], wanted: str) -> str:
    if not (parts := _EQUATION.fullmatch(wanted)):
        raise DataError(f"write equation (3.10) or equation (3.10) lines 1, 4, and not {wanted}")
    text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    displayed = re.findall(r"\$\$(.*?)\$\$", text, re.DOTALL)
    if not (found := [tex for tex in displayed if rf"\tag{{{parts[1]}}}" in tex]):
        raise DataError(f"the chapter has no equation ({parts[1]})")
    # Pandoc would turn the thin negative space into a wide one.
    tex = numbering.TAG.sub("", found[0]).replace(r"\!", "").strip()
    if parts[2]:
        block = _LINES.search(tex)
        lines = dict(enumerate(block[3].split(r"\\"), 1)) if block else {}
        chosen = [int(one) for one in re.findall(r"\d+", parts[2])]
        if block is None or not lines.keys() >= set(chosen):
            raise DataError(f"equation ({parts[1]}) has {len(lines) or 1} lines")
        tex = block[1] + r"\\".join(lines[one] for one in chosen) + block[4]
    # The punctuation belongs to the chapter's sentence, which is not on the slide.
    tex = re.sub(r"(?<!\\right)[,.;]\s*(?=(\\end\{\w+\}\s*)*$)", "", tex)
    forms = [" ".join(form.split()) for form in (pdf_layout.on_one_line(tex), tex) if form]
    choices = _raw("][").join(f"$${form}$$" for form in forms)
    return _raw(f'#numbered("({parts[1]})")[') + choices + _raw("]")


def _code(cells: list[NotebookNode], names: str) -> str:
    defined = {
        node.name: ast.get_source_segment(cell.source, node, padded=True) or ""
        for cell in cells
        if cell.cell_type == "code" and "def " in cell.source
        for node in ast.parse(cell.source).body
        if isinstance(node, ast.FunctionDef)
    }
    wanted = names.replace(",", " ").split()
    if missing := [name for name in wanted if name not in defined]:
        raise DataError(f"the chapter defines no function {missing[0]}")
    code = "\n\n".join(textwrap.dedent(defined[name]) for name in wanted)
    return f"\n\n```python\n{code}\n```\n\n"


def slides_of(deck: str) -> list[tuple[str, str, str]]:
    """The level, title and body of each slide. One # starts a title page, and two a slide."""
    deck = slide_numbers.COMMENT.sub("", deck)
    headings = [found for found in _HEADING.finditer(deck) if found[1]]
    ends = [found.start() for found in headings[1:]] + [len(deck)]
    return [
        (one[1], one[2], deck[one.end() : end]) for one, end in zip(headings, ends, strict=False)
    ]


def _markdown(root: Path, chapter: Path, folder: Path) -> str:
    executed = nbformat.read(chapter.with_suffix(".ipynb"), as_version=4)
    cells, numbers = executed.cells, pairs.on_slides(executed)

    def filled(placeholder: re.Match[str]) -> str:
        if excerpt := slide_numbers.EXCERPT.fullmatch(placeholder[1]):
            if excerpt[1] == "Figure":
                return _figure(cells, excerpt[2], folder)
            return (_equation if excerpt[1] == "equation" else _code)(cells, excerpt[2])
        if placeholder[1] not in numbers:
            raise DataError(f"{placeholder[0]} has not been computed yet: run make")
        return re.sub(r"^-", "−", numbers[placeholder[1]]).replace("%", r"\%")

    parts = []
    deck = slide_numbers.deck_for(root, chapter).read_text(encoding="utf-8")
    for level, title, body in slides_of(deck):
        call = "title-page" if level == "#" else "slide"
        options = f"{json.dumps(title, ensure_ascii=False)}, {str('{{Figure' in body).lower()}"
        parts += [_raw(f"#{call}({options})["), title, _raw("]["), body, _raw("]")]
    return slide_numbers.PLACEHOLDER.sub(filled, "".join(parts))


def write(root: Path, chapter: Path, folder: Path) -> Path:
    deck, target = slide_numbers.deck_for(root, chapter), folder / f"{chapter.stem}.pdf"
    options = ["--fail-if-warnings", "--wrap=none", f"--lua-filter={root / 'docs/pdf/calls.lua'}"]
    with tempfile.TemporaryDirectory() as work:
        staged = Path(work) / "slides.typ"
        try:
            text = _markdown(root, chapter, staged.parent)
            body = pypandoc.convert_text(text, "typst", "markdown-citations", options)
            theme = (deck.parent / "theme.typ").read_text(encoding="utf-8")
            staged.write_text(theme + body, encoding="utf-8")
            pdf = typst.compile(str(staged), font_paths=[str(_FONTS)], ignore_system_fonts=True)
        except (DataError, RuntimeError) as error:
            reason = str(error).replace("assertion failed: ", "")
            raise DataError(f"in {deck.relative_to(root)}, {reason}") from None
    folder.mkdir(parents=True, exist_ok=True)
    target.write_bytes(pdf)
    return target


def write_all(root: Path, folder: Path) -> None:
    for chapter in pipeline.lessons(root):
        if slide_numbers.deck_for(root, chapter).exists():
            write(root, chapter, folder)
