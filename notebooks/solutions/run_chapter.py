"""Run a chapter's code in the current notebook: `%run -i run_chapter.py CHAPTER.py`.

`%run CHAPTER.py` would do the same, but it cannot run a chapter that has a magic such as `%time`.
"""


def run_chapter() -> None:
    import sys

    import jupytext
    from jupytext.config import load_jupytext_config

    chapter = sys.argv[1]
    for cell in jupytext.read(chapter, config=load_jupytext_config(chapter)).cells:
        if cell.cell_type == "code":
            get_ipython().run_cell(cell.source, silent=True).raise_error()


run_chapter()
