"""Run the report's notebook, and set it as one page that needs no script and no network."""

import base64
import io
import sys
import tempfile
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any

from markdown_it import MarkdownIt
from matplotlib import mathtext, rc_context
from matplotlib.font_manager import FontProperties
from mdit_py_plugins.dollarmath import dollarmath_plugin
from nbformat import NotebookNode

from fatiguelife._analysis.wording import printable
from fatiguelife._build import report_template, runner
from fatiguelife._files import write_atomically
from fatiguelife.notebook._report import FAILED, FILE_AS_TYPED

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
body {{ max-width: 48rem; margin: 2rem auto; padding: 0 1rem; color: #1a1a1a; background: white;
        font: 16px/1.55 system-ui, sans-serif; overflow-wrap: break-word; }}
h2 {{ margin-top: 2rem; border-bottom: 1px solid #ccc; }}
img {{ max-width: 100%; }}
.math {{ margin: 1em 0; text-align: center; }}
table {{ margin: 1em 0; border-collapse: collapse; font-variant-numeric: tabular-nums; }}
th, td {{ padding: 0.25em 0.8em; border-bottom: 1px solid #ddd; text-align: left; }}
/* A shadow marks each edge that hides something. White covers, which move with the content, hide
   the shadow at an edge that does not. */
.scrolls {{ overflow-x: auto; background:
  linear-gradient(to right, white 50%, #fff0) left / 48px 100% no-repeat local,
  linear-gradient(to left, white 50%, #fff0) right / 48px 100% no-repeat local,
  linear-gradient(to right, #555 3px, #0005 3px, #0000) left / 22px 100% no-repeat,
  linear-gradient(to left, #555 3px, #0005 3px, #0000) right / 22px 100% no-repeat; }}
.figure {{ margin: 1em 0; }}
.figure img {{ display: block; mix-blend-mode: multiply; }}
.figure input, .figure label {{ display: none; }}
@media screen and (max-width: 44rem) {{
  table {{ width: 100%; font-size: 0.85rem; line-height: 1.3; }}
  th, td {{ padding: 0.4em 0.3em; }}
  th:first-child, td:first-child {{ min-width: 6em; padding-left: 0; overflow-wrap: anywhere; }}
  ul {{ padding-left: 1.2em; }}
  .figure input, .figure label {{ display: inline-block; vertical-align: middle; }}
  .figure label {{ padding: 0.7em 0.3em; color: #005a8e; font-size: 0.9rem; }}
  .figure input:checked ~ .scrolls img {{ width: 48rem; max-width: none; }}
}}
</style>
</head>
<body>
{body}
</body>
</html>
"""


def _image(kind: str, encoded: str, alt: str) -> str:
    return f'<img src="data:image/{kind};base64,{encoded}" alt="{escape(alt)}">'


def _figure(number: int, encoded: str, alt: str) -> str:
    """With a checkbox that enlarges the figure on a narrow screen, and needs no script."""
    return (
        f'<div class="figure"><input type="checkbox" id="enlarge-{number}">'
        f'<label for="enlarge-{number}">Enlarge this figure (then scroll sideways)</label>'
        f'<div class="scrolls">{_image("png", encoded, alt)}</div></div>'
    )


def _formula(tex: str, _: Any) -> str:
    picture = io.BytesIO()
    with rc_context({"svg.hashsalt": "", "mathtext.fontset": "cm"}):
        figure = f"${' '.join(tex.split())}$"
        mathtext.math_to_image(figure, picture, FontProperties(size=14), format="svg")
    undated = b"".join(
        line for line in picture.getvalue().splitlines(True) if b"dc:date" not in line
    )
    return _image("svg+xml", base64.b64encode(undated).decode(), tex)


def page(notebook: NotebookNode, title: str) -> str:
    """The prose and the outputs. Markdown is the notebook's own; a user's text comes as HTML."""
    markdown = MarkdownIt("commonmark", {"html": False}).use(dollarmath_plugin, renderer=_formula)
    parts: list[str] = []
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and "instructions" not in cell.metadata.get("tags", []):
            parts.append(markdown.render(cell.source))
        for data in (output.get("data", {}) for output in cell.get("outputs", [])):
            if "image/png" in data:
                parts.append(_figure(len(parts), data["image/png"].strip(), data["text/plain"]))
            elif "text/html" in data:
                parts.append(data["text/html"])
            elif "text/markdown" in data:
                parts.append(markdown.render(data["text/markdown"]))
    return _PAGE.format(title=escape(title), body="\n".join(parts))


class _Printable(io.TextIOBase):
    """Standard error, for a kernel's warnings, which may quote the user's text."""

    def write(self, text: str) -> int:
        return sys.stderr.write("\n".join(map(printable, text.split("\n"))))


def write(parameters: Mapping[str, Any], report: Path | None, notebook: Path | None) -> bool:
    """Returns False if an error of the library's own left a part out."""
    source = Path(parameters["file"]).absolute()
    template = report_template.notebook({**parameters, "file": str(source)})
    # An empty folder, so that no script of the user's can be imported in place of a library.
    with tempfile.TemporaryDirectory() as folder:
        environment = {FILE_AS_TYPED: str(parameters["file"]).replace("$", "$$")}
        executed = runner.run(template, {}, Path(folder), environment, _Printable())
    if report:
        title = source.name.encode(errors="replace").decode()
        write_atomically(report, page(executed, f"Life data analysis of {title}"))
    if notebook:
        runner.save(executed, notebook)
    outputs = (output for cell in executed.cells for output in cell.get("outputs", []))
    return not any(FAILED in output.get("metadata", {}) for output in outputs)
