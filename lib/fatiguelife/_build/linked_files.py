"""A Sphinx extension that brings into the book any file of the repository that a page links to.

A linked file becomes a download, and an image is shown. Links between pages are left to MyST.
"""

import posixpath
import shutil
from pathlib import Path
from urllib.parse import unquote

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util import logging

_FOLDER = "_linked"


def _bring(app: Sphinx, node: nodes.Element, link: str) -> str | None:
    """Copy the file among the book's sources, and return its address there, or else warn."""
    path = posixpath.normpath(posixpath.join(posixpath.dirname(app.env.docname), link))
    original = Path(app.config.repository, path)
    if path.startswith(("/", "../")):
        trouble = "leads outside the repository"
    elif original.is_dir():
        trouble = "is to a folder, which the book cannot show: link to a file in it"
    elif not original.exists():
        trouble = f"is to {path}, which does not exist"
    else:
        copy = Path(app.srcdir, _FOLDER, path)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(original, copy)
        return f"/{_FOLDER}/{path}"
    logging.getLogger(__name__).warning("the link %s %s", link, trouble, location=node)
    return None


def _resolve(app: Sphinx, page: nodes.document) -> None:
    for link in list(page.findall(addnodes.pending_xref)):
        path = link["reftarget"].partition("#")[0]
        # MyST gives a domain to the links that it has matched with a page.
        if link["reftype"] != "myst" or link["refdomain"] or not path:
            continue
        download = addnodes.download_reference("", "", *link.children)
        download["reftarget"] = address = _bring(app, link, path)
        link.replace_self(download if address else link.children)
    for image in list(page.findall(nodes.image)):
        path = unquote(image["uri"])
        if ":" in path or Path(app.env.relfn2path(path)[1]).is_file():
            continue
        if address := _bring(app, image, path):
            image["uri"] = address
        else:
            image.parent.remove(image)


def setup(app: Sphinx) -> None:
    app.add_config_value("repository", "", "env")
    # Before Sphinx collects the downloads and the images.
    app.connect("doctree-read", _resolve, priority=100)
