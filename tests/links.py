"""The relative links of Markdown files and notebooks, followed on disk."""

import json
import re


def _markdown(path):
    text = path.read_text(encoding="utf-8")
    if path.suffix != ".ipynb":
        return text
    parts = []
    for cell in json.loads(text)["cells"]:
        parts += [cell["source"]] if cell["cell_type"] == "markdown" else []
        parts += [out.get("data", {}).get("text/markdown", "") for out in cell.get("outputs", [])]
    return "\n".join(map("".join, parts))


def _anchors(path):
    if path.suffix == ".py":
        return {f"L{k}" for k, _ in enumerate(path.read_text("utf-8").splitlines(), 1)}
    headings = re.findall(r"^#+ (.*)", _markdown(path), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in headings}


def dead_links(folder, *patterns):
    dead = []
    for pattern in patterns or ("**/*.md", "**/*.ipynb"):
        for path in sorted(p for p in folder.glob(pattern) if ".ipynb_checkpoints" not in p.parts):
            for link in re.findall(r"\]\(([\w./#-]+)\)", _markdown(path)):
                name, _, anchor = link.partition("#")
                target = path.parent / name if name else path
                if not target.exists() or (anchor and anchor not in _anchors(target)):
                    dead.append(f"{path.relative_to(folder)}: {link}")
    return dead
