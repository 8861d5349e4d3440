import pandas as pd

from links import dead_links


def test_the_readme_counts_each_paper_apart(root):
    readme = (root / "README.md").read_text("utf-8")
    for paper, rows in pd.read_csv(root / "reports/audit.csv").groupby("paper"):
        found, impossible = rows.verdict.value_counts(), rows.impossible.notna().sum()
        numbers = found.reproduced, found.explained, impossible, found.differs - impossible
        assert f"| {paper} | {' | '.join(map(str, numbers))} |" in readme


def test_the_readme_lists_just_the_findings_that_change_a_conclusion(root):
    after = (root / "README.md").read_text("utf-8").split("change a conclusion:\n\n")[1]
    findings = pd.read_csv(root / "reports/findings.csv").query("kind == 'conclusion'")
    wanted = [f"- {one.title} ({one.paper})." for one in findings.itertuples()]
    assert after.split("\n\n")[0].splitlines() == wanted
    assert (pd.read_csv(root / "reports/claims.csv").verdict == "holds").mean() > 0.5


def test_the_readme_example_runs(root):
    readme = (root / "README.md").read_text("utf-8")
    names = {}
    exec(readme.split("```python")[1].split("```")[0], names)
    assert names["fit"].sample.failures == 7


def test_no_link_is_dead(root):
    assert dead_links(root, "*.md", "docs/*.md", "reports/*.md", "notebooks/**/*.ipynb") == []


def test_a_dead_link_is_seen(tmp_path):
    (tmp_path / "a.md").write_text("# One\n[a](a.md#one) [b](b.md) [c](a.md#two)")
    assert dead_links(tmp_path) == ["a.md: b.md", "a.md: a.md#two"]
