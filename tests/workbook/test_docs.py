import pandas as pd

from links import dead_links


def test_the_readme_quotes_the_ledger_and_its_example_runs(root):
    readme, verdicts = (
        (root / "README.md").read_text("utf-8"),
        pd.read_csv(root / "reports/audit.csv").verdict,
    )
    checkable = verdicts[verdicts != "not_checkable"]
    assert f"Of {len(checkable):,} printed numbers" in readme
    assert f"**{(checkable != 'differs').mean():.1%}**" in readme
    names = {}
    exec(readme.split("```python")[1].split("```")[0], names)
    assert names["fit"].sample.failures == 7


def test_no_link_is_dead(root):
    assert dead_links(root, "*.md", "docs/*.md", "reports/*.md", "notebooks/**/*.ipynb") == []


def test_a_dead_link_is_seen(tmp_path):
    (tmp_path / "a.md").write_text("# One\n[a](a.md#one) [b](b.md) [c](a.md#two)")
    assert dead_links(tmp_path) == ["a.md: b.md", "a.md: a.md#two"]
