import pandas as pd

from links import dead_links


def test_the_readme_counts_each_paper_apart(root):
    readme, ledger = (
        (root / "README.md").read_text("utf-8"),
        pd.read_csv(root / "reports/audit.csv"),
    )
    claims = pd.read_csv(root / "reports/claims.csv")
    for paper, rows in ledger.groupby("paper"):
        verdicts, impossible = rows.verdict.value_counts(), rows.impossible.notna().sum()
        numbers = (
            verdicts["reproduced"],
            verdicts["explained"],
            impossible,
            verdicts["differs"] - impossible,
        )
        held = claims[claims.paper == paper].verdict == "holds"
        assert (
            f"| {paper} | {' | '.join(map(str, numbers))} | {held.sum()} of {held.size} |" in readme
        )


def test_the_readme_lists_just_the_findings_that_change_a_conclusion(root):
    listed = (
        (root / "README.md")
        .read_text("utf-8")
        .split("change a conclusion:\n\n")[1]
        .split("\n\n")[0]
    )
    findings = pd.read_csv(root / "reports/findings.csv").query("kind == 'conclusion'")
    assert listed.splitlines() == [f"- {one.title} ({one.paper})." for one in findings.itertuples()]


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
