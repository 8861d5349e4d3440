# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Claims: lemonte_ferrari2011
#
# What Lemonte & Ferrari conclude, set against [our run of their study](../simulations/gradient_tests.ipynb). A *size
# error* is the distance of a test's size from its level, in percentage points, averaged over the paper's cells.
# Each claim is in our words. [The audit](../07_audit.ipynb#how-a-claim-is-judged) says how it is judged; a figure after
# ± is a Monte Carlo standard error.

# %% tags=["folded"]
import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Claims, average
from fatiguelife.notebook import show

# %% tags=["parameters"]
output = "scratch/lemonte_ferrari2011.json"

# %% tags=["folded"]
notebook.check_parameters()
claims = Claims("lemonte_ferrari2011")
ledger = notebook.verdicts("lemonte_ferrari2011")
study = notebook.results("gradient_tests")
study = study.assign(estimate=100 * study.estimate, mcse=100 * study.mcse)
sizes = study[study.hypothesis.isna()]
errors = sizes.assign(estimate=(sizes.estimate - sizes.level).abs())
mice = fl.fit(fl.datasets.load("mice"))
TABLED, LEVELS, BOTH = {"alpha": [0.1, 0.3, 0.5, 0.75, 1.0]}, [10, 5], ["alpha", "beta"]
TESTS = [(name, method) for name in BOTH for method in ("lr", "gradient")] + [
    ("alpha", "adjusted_gradient")
]


def size(tested, method, level=5, **where):
    return average(sizes, tested=tested, method=method, level=level, **TABLED | where)


def error(tested, method, level=5, **where):
    return average(errors, tested=tested, method=method, level=level, **TABLED | where)


def power(tested, method):
    false = study[study.hypothesis.notna() & (study[tested] != study.hypothesis)]
    return average(false, tested=tested, method=method, level=10)


# %% [markdown]
# ## The claims

# %% tags=["folded"]
show.say(
    claims.judge(
        "liberal",
        "Section 6",
        "The likelihood ratio test rejects too often, and the gradient test too seldom.",
        f"""
        On average their 5% tests of α have size {size("alpha", "lr")}% and {size("alpha", "gradient")}%. For β they have
        {size("beta", "lr")}% and {size("beta", "gradient")}%.
        """,
        [size(name, "lr", k).exceeds(k) for name in BOTH for k in LEVELS]
        + [size(name, "gradient", k).scaled(-1).exceeds(-k) for name in BOTH for k in LEVELS],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "gradient",
        "Abstract and Section 6",
        "The gradient test has the smaller size error, and should be preferred.",
        f"""
        At 5% the size error for α is {error("alpha", "gradient")}, against {error("alpha", "lr")} for the likelihood ratio test. For β it is
        {error("beta", "gradient")} against {error("beta", "lr")}.
        """,
        [
            error(name, "lr", k).minus(error(name, "gradient", k)).exceeds(0)
            for name in BOTH
            for k in LEVELS
        ],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "adjusted",
        "Sections 4 and 6",
        "For α, the adjusted gradient test is better still.",
        f"""
        At 5% its size error is {error("alpha", "adjusted_gradient")}, against {error("alpha", "gradient")} unadjusted.
        """,
        [
            error("alpha", "gradient", k).minus(error("alpha", "adjusted_gradient", k)).exceeds(0)
            for k in LEVELS
        ],
    )
)

# %% tags=["folded"]
parts = [
    error(*test, censored=[30, 40, 50]).minus(error(*test, censored=[0, 10, 20])).exceeds(0)
    for test in TESTS
]
parts += [error(*test, n=20).minus(error(*test, n=40)).exceeds(0) for test in TESTS]
show.say(
    claims.judge(
        "censoring",
        "Section 4",
        "Size errors grow with the censoring, and shrink as the sample grows.",
        f"""
        For the 5% likelihood ratio test of α, the error grows from {error("alpha", "lr", censored=0)} with no censoring to
        {error("alpha", "lr", censored=50)} with half. It is {error("alpha", "lr", n=20)} with 20 units and {error("alpha", "lr", n=40)} with 40.
        We make the same comparisons for all five tests.
        """,
        parts,
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "power",
        "Section 4",
        "Against the alternatives of Table 3, the gradient tests are the more powerful.",
        f"""
        For α the mean power is {power("alpha", "adjusted_gradient")}% adjusted and {power("alpha", "gradient")}% unadjusted, against
        {power("alpha", "lr")}%. For β it is {power("beta", "gradient")}% against {power("beta", "lr")}%. All those alternatives lie above the hypothesis.
        """,
        [
            power(name, method).minus(power(name, "lr")).exceeds(0)
            for name, method in TESTS
            if method != "lr"
        ],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "wald",
        "Section 4",
        "With the observed information, the Wald and score tests reject far too often.",
        f"""
        On average their 5% tests of α have size {size("alpha", "wald")}% and {size("alpha", "score")}%. For β they have
        {size("beta", "wald")}% and {size("beta", "score")}%.
        """,
        [
            size(name, m, k).exceeds(1.25 * k)
            for name in BOTH
            for m in ("wald", "score")
            for k in LEVELS
        ],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "large-shape",
        "Section 4",
        "The gradient test is also the better for shapes above 1.",
        f"""
        In the one case that the paper quotes, α = 1.8, the 10% tests of α have size {size("alpha", "gradient", 10, alpha=1.8)}% (gradient) and
        {size("alpha", "lr", 10, alpha=1.8)}%. We tried no other such shape.
        """,
        [
            error("alpha", "lr", 10, alpha=1.8)
            .minus(error("alpha", "gradient", 10, alpha=1.8))
            .exceeds(0)
        ],
    )
)

# %% tags=["folded"]
p = ledger.rows(location="Table 4", quantity="p-value", tested="alpha").pivot(
    index="failures", columns="method", values="computed"
)
stronger = (p.gradient < p.lr) & (p.adjusted_gradient < p.lr)
show.say(
    claims.judge(
        "coupons",
        "Section 5",
        "For the coupons, the gradient tests give stronger evidence against α = 0.15 at every degree of censoring.",
        f"""
        Both have smaller p-values than the likelihood ratio test in {stronger.sum()} of {len(stronger)} cases. With no censoring they are
        {p.gradient[101]:.3f} and {p.adjusted_gradient[101]:.3f}, against {p.lr[101]:.3f}.
        """,
        stronger,
    )
)

# %% tags=["folded"]
shape = [mice.test(alpha=0.1, method=method).pvalue for method in ("lr", "gradient")]
show.say(
    claims.judge(
        "mice-shape",
        "Section 5",
        "For the mice, neither the likelihood ratio test nor the gradient test rejects α = 0.1 at any usual level.",
        f"""
        With the three survivors counted, their p-values are {shape[0]:.4f} and {shape[1]:.4f}.
        """,
        [one > 0.1 for one in shape],
    )
)

# %% tags=["folded"]
median = [mice.test(beta=54, method=method).pvalue for method in ("lr", "gradient")]
show.say(
    claims.judge(
        "mice-median",
        "Section 5",
        "For the mice, neither test rejects β = 54 at any usual level.",
        f"""
        With the three survivors counted, their p-values are {median[0]:.2f} and {median[1]:.2f}.
        """,
        [one > 0.1 for one in median],
    )
)

# %% [markdown]
# ## The findings

# %% tags=["folded"]
show.say(
    claims.finding(
        "conclusion",
        "The mice do reject a shape of 0.1",
        f"""
        The likelihood ratio test has p = {shape[0]:.4f}, where {ledger.rows(data="mice", tested="alpha", method="lr", quantity="p-value").printed.item()} is printed. All ten printed numbers are obtained when
        the three survivors are dropped. The paper's advice on which test to use does not rest on this example.
        """,
        section="audits/lemonte_ferrari2011.ipynb#the-mice",
        claims=["mice-shape"],
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "result",
        "The introduction's formulas for the skewness and kurtosis are wrong",
        f"""
        At α = 0.5 the skewness is {fl.BirnbaumSaunders(0.5).skewness:.4f}, and the formula gives {16 * 0.25 * (11 * 0.25 + 6) / (5 * 0.25 + 4) ** 3:.4f}. The kurtosis needs 40 for
        41. Nothing else in the paper uses them, and lemonte2007 has both right.
        """,
        section="audits/lemonte_ferrari2011.ipynb#skewness-and-kurtosis",
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "slip",
        "One Wald rate is too high",
        f"""
        With 30% censored, {ledger.rows(method="wald", censored=30).printed.item()}% is printed and we find {size("beta", "wald", 10, n=20, censored=30, alpha=0.75)}%. Either is far above the level of 10%.
        """,
        section="audits/lemonte_ferrari2011.ipynb#one-wald-rate",
    )
)


# %% tags=["folded"]
claims.save(notebook.root() / output)
