"""A table of text with several levels of headings, as HTML, LaTeX, Markdown or plain text."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import escape
from itertools import groupby

from fatiguelife import _escaping


@dataclass(frozen=True)
class Sheet:
    """`headings` has a tuple for each column of `cells`, and `labels` has one for each row."""

    caption: str
    label_names: list[str]
    labels: list[tuple[str, ...]]
    headings: list[tuple[str, ...]]
    cells: list[list[str]]
    note: str

    def heading_rows(self) -> Iterator[tuple[list[str], list[tuple[str, int]]]]:
        """For each level: what stands over the labels, and each heading with its span."""
        depth = len(self.headings[0])
        for level in range(1, depth + 1):
            runs = groupby(heading[:level] for heading in self.headings)
            names = self.label_names if level == depth else [""] * len(self.label_names)
            yield names, [(key[-1], len(list(run))) for key, run in runs]

    def body(self) -> Iterator[tuple[list[str], list[str]]]:
        """Each row's labels, without those that repeat the row above, and its cells."""
        for above, own, cells in zip([(), *self.labels], self.labels, self.cells, strict=False):
            yield ["" if own[:k] == above[:k] else one for k, one in enumerate(own, 1)], cells

    def flat_heading(self) -> list[str]:
        return [*self.label_names, *(", ".join(heading) for heading in self.headings)]


def as_html(sheet: Sheet) -> str:
    def tagged(tag: str, texts: Iterable[str], style: str) -> str:
        return "".join(f'<{tag} style="{style}">{escape(text)}</{tag}>' for text in texts)

    left, right = "text-align:left", "text-align:right;white-space:nowrap"
    head = body = ""
    for names, spans in sheet.heading_rows():
        over = (
            f'<th colspan="{span}" style="text-align:center">{escape(text)}</th>'
            for text, span in spans
        )
        head += f"<tr>{tagged('th', names, left)}{''.join(over)}</tr>"
    for labels, cells in sheet.body():
        body += f"<tr>{tagged('th', labels, left)}{tagged('td', cells, right)}</tr>"
    caption = f"<p><em>{escape(sheet.caption)}</em></p>" if sheet.caption else ""
    table = f'<table class="dataframe"><thead>{head}</thead><tbody>{body}</tbody></table>'
    return (
        f'<div class="tex2jax_ignore mathjax_ignore">{caption}'
        f'<div class="scrolls" style="overflow-x:auto">{table}</div>'
        f"<p><small>{escape(sheet.note)}</small></p></div>"
    )


def as_latex(sheet: Sheet) -> str:
    def row(cells: Iterable[str]) -> str:
        return " & ".join(cells) + r" \\"

    text, stubs = _escaping.latex, len(sheet.label_names)
    lines = [r"\begin{table}", r"\centering", r"\small"]
    lines += [rf"\caption{{{text(sheet.caption)}}}"] if sheet.caption else []
    lines += [rf"\begin{{tabular}}{{{'l' * stubs}{'r' * len(sheet.headings)}}}", r"\toprule"]
    levels = list(sheet.heading_rows())
    for level, (names, spans) in enumerate(levels, 1):
        over = [rf"\multicolumn{{{span}}}{{c}}{{{text(one)}}}" for one, span in spans]
        lines.append(row([*map(text, names), *over]))
        rules, last = [], stubs
        for _, span in spans:
            rules.append(rf"\cmidrule(lr){{{last + 1}-{last + span}}}")
            last += span
        lines.append(" ".join(rules) if level < len(levels) else r"\midrule")
    lines += [row(map(text, [*labels, *cells])) for labels, cells in sheet.body()]
    lines += [r"\bottomrule", r"\end{tabular}", r"\par\smallskip"]
    lines += [rf"{{\footnotesize {text(sheet.note)}\par}}", r"\end{table}"]
    return "\n".join(lines) + "\n"


def as_markdown(sheet: Sheet) -> str:
    def row(cells: Iterable[str]) -> str:
        return f"| {' | '.join(map(_escaping.markdown, cells))} |"

    # The prefix also keeps a caption that starts with # or 1. from being read as markup.
    lines = [f"Table: {_escaping.markdown(sheet.caption)}", ""] if sheet.caption else []
    lines.append(row(sheet.flat_heading()))
    lines.append(row(["---"] * len(sheet.label_names) + ["---:"] * len(sheet.headings)))
    lines += [row([*labels, *cells]) for labels, cells in sheet.body()]
    return "\n".join([*lines, "", _escaping.markdown(sheet.note)]) + "\n"


def as_text(sheet: Sheet) -> str:
    rows = [sheet.flat_heading(), *([*labels, *cells] for labels, cells in sheet.body())]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    pads = [str.ljust] * len(sheet.label_names) + [str.rjust] * len(sheet.headings)
    lines = [
        "  ".join(pad(text, width) for pad, text, width in zip(pads, row, widths, strict=True))
        for row in rows
    ]
    return "\n".join(filter(None, [sheet.caption, *map(str.rstrip, lines), sheet.note]))
