# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Claims of Lemonte and Ferrari (2011)
#
# We compare the paper's conclusions with
# [our run of its simulation study](../simulations/gradient_tests.ipynb). The shape is $\alpha$ and
# the median is $\beta$. The *size distortion* of a test is the absolute difference between its size
# and its nominal level, in percentage points. Unless a design is named, sizes and size distortions
# are averaged over all the designs of the paper's Table 1 (for $\alpha$) or Table 2 (for $\beta$).
#
# The claims are paraphrased, and each is
# [judged by a fixed rule](../07_audit.ipynb#how-a-claim-is-judged). A figure after ± is a Monte
# Carlo standard error.

# %% tags=["folded"]
import numpy as np
from scipy import stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import Claims, Simulated, average
from fatiguelife.notebook import show

# %% tags=["parameters", "folded"]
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


def rejected(tested, hypothesis, alpha, n, failures):
    """The rejection rates (%) of 10% tests, in a case that the study does not have."""
    drawn = fl.simulation.draw(fl.BirnbaumSaunders(alpha), 20_000, n=n, failures=failures, rng=rng)
    fits, rates = fl.fit_many(*drawn), {}
    for method in ("lr", "gradient"):
        found = fits.test(**{tested: hypothesis}, method=method).statistic
        found = found[~np.isnan(found)]
        rates[method] = Simulated(
            *fl.simulation.rate(found > stats.chi2.isf(0.1, 1)), found.size
        ).scaled(100)
    return rates


rng = np.random.default_rng(1969)
below = rejected("alpha", 0.5, alpha=0.4, n=80, failures=48)


def power(tested, method):
    false = study[study.hypothesis.notna() & (study[tested] != study.hypothesis)]
    return average(false, tested=tested, method=method, level=10)


# %% [markdown]
# ## The claims

# %% tags=["folded"]
skewness = {a: fl.BirnbaumSaunders(a).skewness for a in (0.1, 0.5, 1, 2, 4)}
show.say(
    claims.judge(
        "asymmetry",
        "Section 1",
        'The asymmetry of the distribution "decreases with α".',
        f"""
        The skewness rises with the shape: it is {skewness[0.1]:.2f} at α = 0.1, {skewness[1]:.2f}
        at α = 1 and {skewness[4]:.2f} at α = 4. The remark is false if it means that the
        asymmetry falls as α rises, and true if it means that the two fall together, so we give no
        verdict. Nothing else in the paper depends on it.
        """,
        [],
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "liberal",
        "Section 6",
        "In general the likelihood ratio test rejects too often, and the gradient test too seldom.",
        f"""
        For 5% tests of α, the mean size is {size("alpha", "lr")}% for the likelihood ratio test and
        {size("alpha", "gradient")}% for the gradient test. For tests of β it is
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
        "The gradient test has a smaller size distortion than the likelihood ratio test, and "
        "should be preferred.",
        f"""
        For 5% tests of α, the mean size distortion is {error("alpha", "gradient")} percentage
        points for the gradient test and {error("alpha", "lr")} for the likelihood ratio test. For
        tests of β it is {error("beta", "gradient")} and {error("beta", "lr")}. This verdict
        concerns size alone. Chapter 3 shows that in a small censored sample the gradient test can
        have very little power when the true shape or median is below the null value.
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
        "For α, the adjusted gradient test is more accurate still.",
        f"""
        At the 5% level its mean size distortion is {error("alpha", "adjusted_gradient")} percentage
        points, compared with {error("alpha", "gradient")} for the unadjusted gradient test. At the
        10% level the two are {error("alpha", "adjusted_gradient", 10)} and
        {error("alpha", "gradient", 10)}. Monte Carlo error alone would give an exact 5% test an
        apparent distortion of about
        {(2 / np.pi) ** 0.5 * sizes.query("level == 5 and method == 'adjusted_gradient'").mcse.mean():.2f}.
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
        "Size distortions grow with the censoring, and shrink as the sample grows.",
        f"""
        For the 5% likelihood ratio test of α, the mean size distortion grows from
        {error("alpha", "lr", censored=0)} percentage points with no censoring to
        {error("alpha", "lr", censored=50)} with 50% censoring. It is {error("alpha", "lr", n=20)}
        for n = 20 and {error("alpha", "lr", n=40)} for n = 40. The verdict covers all five tests in
        Tables 1 and 2, and compares 0–20% with 30–50% censoring, and n = 20 with n = 40.
        """,
        parts,
    )
)

# %% tags=["folded"]
show.say(
    claims.judge(
        "power",
        "Section 4",
        "Against the alternatives of Table 3, the gradient tests are more powerful than the "
        "likelihood ratio test.",
        f"""
        For 10% tests of α, the mean power is {power("alpha", "adjusted_gradient")}% for the
        adjusted gradient test, {power("alpha", "gradient")}% for the gradient test and
        {power("alpha", "lr")}% for the likelihood ratio test. For tests of β it is
        {power("beta", "gradient")}% for the gradient test and {power("beta", "lr")}% for the
        likelihood ratio test. All those alternatives lie above the null value, and below it the
        order can reverse. For a test of α = 0.5 when α is 0.4, with 48 failures among 80 units, the
        power is {below["gradient"]}% for the gradient test and {below["lr"]}% for the likelihood
        ratio test.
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
        For 5% tests of α, the mean size is {size("alpha", "wald")}% for the Wald test and
        {size("alpha", "score")}% for the score test. For tests of β it is {size("beta", "wald")}%
        and {size("beta", "score")}%. The paper also reports negative variance estimates, and so do
        we: with n = 20 and 50% censoring, the score statistic for β is negative in
        {size("beta", "score_negative", None, n=20, censored=50)}% of the samples.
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
def off(rate):
    return rate.scaled(1, -10).scaled(np.sign(rate.value - 10))


large = {
    (name, a, m): rejected(name, a if name == "alpha" else 1, a, 20, m)
    for name in BOTH
    for a in (1.8, 3)
    for m in (18, 10)
}
light, heavy = large["alpha", 1.8, 18], large["alpha", 3, 10]
show.say(
    claims.judge(
        "large-shape",
        "Section 4",
        "In general the gradient test is also the more accurate for shapes above 1.",
        f"""
        We simulated 10% tests of each parameter for α = 1.8 and 3, with 18 or 10 failures among 20
        units. In the paper's example, α = 1.8 with 18 failures, the gradient test of α has a size
        of {light["gradient"]}% and the likelihood ratio test {light["lr"]}%. For α = 3 with 10
        failures, the gradient test is so conservative ({heavy["gradient"]}%) that the likelihood
        ratio test ({heavy["lr"]}%) is closer to the nominal level.
        """,
        [off(one["lr"]).minus(off(one["gradient"])).exceeds(0) for one in large.values()],
        shortfall="minor",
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
        "For the fatigue lives of 101 aluminium coupons, the gradient tests give stronger "
        "evidence against α = 0.15 than the likelihood ratio test at every degree of censoring.",
        f"""
        Both gradient tests have the smaller p-value in {stronger.sum()} of the {len(stronger)}
        cases in Table 4. With no censoring the p-values are {p.gradient[101]:.3f} for the gradient
        test, {p.adjusted_gradient[101]:.3f} for the adjusted gradient test and {p.lr[101]:.3f} for
        the likelihood ratio test.
        """,
        stronger,
    )
)

# %% tags=["folded"]
p = ledger.rows(location="Table 4", quantity="p-value").pivot(
    index="failures", columns=["tested", "method"], values="computed"
)
p = p.sort_index(ascending=False)
falls = (p.diff().dropna() < 0).to_numpy().ravel()
assert (p.iloc[-1] < p.iloc[0]).all()
show.say(
    claims.judge(
        "falling-pvalues",
        "Section 5",
        "For the fatigue lives of 101 aluminium coupons, the p-values fall as the censoring "
        "increases.",
        f"""
        Every test has a smaller p-value with {p.index[-1]} failures than with {p.index[0]}, but the
        p-value falls in only {falls.sum()} of the {falls.size} steps from one row of Table 4 to the
        next. For the likelihood ratio test of α, the first five rows have
        {", ".join(f"{one:.4f}" for one in p["alpha", "lr"].iloc[:5])}. The remark describes one data
        set, and no advice rests on it. In general, censoring lowers the power.
        """,
        falls,
        shortfall="minor",
    )
)

# %% tags=["folded"]
p = (
    ledger.rows(location="Table 5", quantity="p-value", tested="alpha", failures=10)
    .set_index("method")
    .computed
)
show.say(
    claims.judge(
        "sustainers",
        "Section 5",
        "For the uncensored lifetimes of ten sustainers, only the gradient tests reject α = "
        "0.21 at the 10% level.",
        f"""
        The p-values are {p.gradient:.3f} for the gradient test, {p.adjusted_gradient:.3f} for the
        adjusted gradient test and {p.lr:.3f} for the likelihood ratio test.
        """,
        [max(p.gradient, p.adjusted_gradient) < 0.1 < p.lr],
    )
)

# %% tags=["folded"]
assert mice.test(alpha=0.1, method="adjusted_gradient").pvalue < 0.01
shape = [mice.test(alpha=0.1, method=method).pvalue for method in ("lr", "gradient")]
show.say(
    claims.judge(
        "mice-shape",
        "Section 5",
        "For the survival times of ten mice, neither the likelihood ratio test nor the gradient "
        "test rejects α = 0.1 at any usual level.",
        f"""
        Once the three censored animals are included, the p-values are {shape[0]:.4f} for the
        likelihood ratio test and {shape[1]:.4f} for the gradient test.
        """,
        [one > 0.1 for one in shape],
        shortfall="material",
    )
)

# %% tags=["folded"]
median = [mice.test(beta=54, method=method).pvalue for method in ("lr", "gradient")]
show.say(
    claims.judge(
        "mice-median",
        "Section 5",
        "For the survival times of ten mice, neither the likelihood ratio test nor the gradient "
        "test rejects β = 54 at any usual level.",
        f"""
        With the three censored animals included, the p-values are {median[0]:.2f} for the
        likelihood ratio test and {median[1]:.2f} for the gradient test.
        """,
        [one > 0.1 for one in median],
    )
)

# %% [markdown]
# ## The findings
#
# These are the discrepancies found by
# [the audit of the paper's numbers](../audits/lemonte_ferrari2011.ipynb).


# %% tags=["folded"]
def missed(**where):
    """The ids of the selected numbers that the stated method does not give."""
    return ledger.rows(**where).query("verdict != 'reproduced'").id.tolist()


# %% tags=["folded"]
show.say(
    claims.finding(
        "conclusion",
        "For the mouse data, the shape α = 0.1 is rejected once the three censored animals are "
        "included",
        f"""
        Section 5 analyses the first seven deaths among ten mice. It prints p =
        {ledger.rows(data="mice", tested="alpha", method="lr", quantity="p-value").printed.item()}
        for the likelihood ratio test of α = 0.1, and we find p = {shape[0]:.4f}. We obtain all ten
        printed numbers by leaving out the three survivors. In the paper only the adjusted gradient
        test rejects, at the 10% level, but with the survivors all three tests reject at 1%. The
        paper's advice on which test to use does not depend on this example.
        """,
        section="audits/lemonte_ferrari2011.ipynb#the-mice",
        claims=["mice-shape"],
        numbers=missed(data="mice"),
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "result",
        "The formulas for the skewness and kurtosis of the distribution are wrong in our copy",
        f"""
        At the shape α = 0.5 the skewness is {fl.BirnbaumSaunders(0.5).skewness:.4f}, and the
        formula in Section 1 gives {16 * 0.25 * (11 * 0.25 + 6) / (5 * 0.25 + 4) ** 3:.4f}. In the
        formula for the kurtosis, 41 should be 40, although a single wrong digit could be an error
        of conversion. Nothing else in the paper uses either formula, and the errors seem to be
        older than it is. Lemonte et al. (2007) give both formulas correctly.
        """,
        section="audits/lemonte_ferrari2011.ipynb#skewness-and-kurtosis",
    )
)

# %% tags=["folded"]
show.say(
    claims.finding(
        "slip",
        "One rejection rate of the Wald test is higher than ours",
        f"""
        Section 4 gives the 10% Wald test of the median β a size of
        {ledger.rows(method="wald", censored=30).printed.item()}%, for n = 20, shape α = 0.75 and
        30% censoring. We find {size("beta", "wald", 10, n=20, censored=30, alpha=0.75)}%, and
        cannot explain the difference. Both values support the paper's conclusion that the test
        rejects far too often.
        """,
        section="audits/lemonte_ferrari2011.ipynb#one-wald-rate",
        numbers=missed(method="wald"),
    )
)


# %% tags=["folded"]
claims.save(notebook.root() / output)
