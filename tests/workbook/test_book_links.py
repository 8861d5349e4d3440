"""Links to the repository's files, and Sphinx's messages, in a book of one chapter and one doc."""

import shutil
from urllib.parse import unquote

import nbformat
import pytest
from bs4 import BeautifulSoup

import fatiguelife as fl
from fatiguelife._build import book, pairs

pytestmark = pytest.mark.slow
FILES = ["data/my mice.csv", "README.md", "lib/code.py", "notebooks/other.ipynb"]


@pytest.fixture
def build(root, tmp_path):
    def build(in_chapter, in_solution="", in_doc=""):
        repository, source = tmp_path / "repository", tmp_path / "source"
        markdown = "# %% [markdown]\n# "
        texts = {name: name for name in FILES} | {
            "notebooks/one.py": f"{markdown}# One\n\n{markdown}**Exercise 1.1.** Do it.\n\n"
            f"{markdown}{in_chapter}\n",
            "notebooks/solutions/one.py": f"{markdown}**Solution to Exercise 1.1.** So.\n#\n"
            f"# {in_solution}\n",
            "docs/two.md": f"# Two\n\n{in_doc}\n",
        }
        for name, text in texts.items():
            (repository / name).parent.mkdir(parents=True, exist_ok=True)
            (repository / name).write_text(text)
        shutil.copy(root / "reports/verdicts.png", repository)
        for path in repository.rglob("one.py"):
            nbformat.write(pairs.read(path), path.with_suffix(".ipynb"))
        shutil.copytree(repository / "docs", source / "docs")
        shutil.copytree(root / "docs/book/_static", source / "_static")
        shutil.copy(root / "docs/book/conf.py", source)
        (source / "index.md").write_text("# Book\n```{toctree}\nnotebooks/one\ndocs/two\n```\n")
        (source / "notebooks").mkdir()
        chapter = book.for_book(repository / "notebooks/one.ipynb")
        nbformat.write(chapter, source / "notebooks/one.ipynb")
        book._run_sphinx(repository, source, tmp_path / "html")
        return tmp_path / "html"

    return build


def test_a_link_to_a_file_of_the_repository_gives_that_file(build):
    built = build(
        "[a](../data/my%20mice.csv), [b](../README.md#top) and ![c](../verdicts.png)",
        "[d](../../lib/code.py#L1) and `[code](is/no/link.csv)`",
        "[e][other]\n\n[other]: ../notebooks/other.ipynb",
    )
    reached = []
    for page in (built / "notebooks/one.html", built / "docs/two.html"):
        article = BeautifulSoup(page.read_text("utf-8"), "html.parser").article
        for link in article.select("a:not(.headerlink)"):
            reached.append((page.parent / unquote(link["href"])).read_text())
    assert sorted(reached) == sorted(FILES)
    assert (built / "_images/verdicts.png").exists()


def test_each_message_names_a_line_of_the_repository(build, capsys, tmp_path):
    with pytest.raises(fl.DataError, match="could not build"):
        build(
            "[a](../data/rats.csv), [b](../data) and [c](../../mine.csv)",
            "![d](../../gone.png)",
            "[e](../notebooks/one.ipynb#nowhere)\n\n#### A heading too deep",
        )
    told = capsys.readouterr().err
    assert str(tmp_path) not in told
    for message in [
        "notebooks/one.py:8: WARNING: the link ../data/rats.csv is to data/rats.csv, which does",
        "notebooks/one.py:8: WARNING: the link ../data is to a folder",
        "notebooks/one.py:8: WARNING: the link ../../mine.csv leads outside",
        "notebooks/solutions/one.py:4: WARNING: the link ../gone.png is to gone.png, which does",
        "docs/two.md:3: WARNING: local id not found",
        "docs/two.md:5: WARNING: Non-consecutive header level",
    ]:
        assert message in told
