"""The notebooks take the published data from `data/lifetimes`, and type none of them in."""

import re

import pytest

import fatiguelife as fl
from fatiguelife._build import pairs


@pytest.mark.parametrize("name", fl.datasets.names())
def test_no_notebook_types_in_a_data_set(root, name):
    times = fl.datasets.frame(name)[fl.datasets.provenance(name).time]
    typed = re.compile(r",\s*".join(rf"{time:g}(\.0)?" for time in times.drop_duplicates()[:4]))
    for path in root.glob("notebooks/**/[!.]*.py"):
        lines = path.read_text("utf-8").splitlines()
        code = "\n".join(line for line in lines if not line.startswith(("#", "quoted(")))
        assert not typed.search(code), path


@pytest.mark.parametrize("chapter", ["03_gradient_tests", "06_beyond_the_papers"])
def test_a_chapter_follows_the_file_of_mice(workbook, chapter):
    mice = workbook / "data/lifetimes/mice.csv"
    mice.write_text(mice.read_text().replace("41,1", "40.5,1") + "60,0\n")
    cells, names = pairs.read(workbook / f"notebooks/{chapter}.py").cells, {}
    exec(next(cell.source for cell in cells if cell.cell_type == "code"), names)
    assert (names["deaths"][0], names["m"], names["n"]) == (40.5, 7, 11)
