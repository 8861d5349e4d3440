# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Solutions to the exercises of chapter 8
#
# The exercises are at the end of [the chapter](../08_field_data.ipynb#exercises). The first cell runs the
# chapter silently, because the solutions use its data and functions.

# %% language="capture"
# %run -i run_chapter.py ../08_field_data.py

# %% [markdown]
# **Solution to Exercise 8.1.** By equation (8.4) the ratio is $z_{0.01}^2/z_{0.1}^2$, which is 3.30
# whatever $\kappa$ is. For a Birnbaum–Saunders distribution, put $Z = z_p$, which is negative, in
# equation (8.8). It says that $\sqrt{t_p}$ is $2v/|z_p|$ divided by the factor
# $\sqrt{1 + 4uv/z_p^2} + 1$. On the boundary this factor is 2 for both quantiles. Elsewhere it is
# larger for B10, whose $z_p^2$ is the smaller. So leaving the boundary shortens B10 by a larger
# factor than B1, and the ratio falls.
#
# A ratio of ten is therefore impossible in this family. Failures can be spread so widely when, for
# example, a few units have manufacturing defects. The estimate will lie on the boundary, and the
# library's note will tell you to compare the Weibull and lognormal distributions, in which the
# ratio can be as large as the data require.

# %%
ceiling = (special.ndtri(0.01) / special.ndtri(0.1)) ** 2
ratios = [np.divide(*fl.BirnbaumSaunders(a).quantile([0.1, 0.01])) for a in (0.5, 1, 2, 10)]
print(np.round(ratios, 2), f"rise towards {ceiling:.2f}")

# %% [markdown]
# **Solution to Exercise 8.2.** In Figure 8.2 the bound rises with the shape, so the worst case is
# the limiting distribution. There the normal score is proportional to $1/\sqrt t$. We need it to be
# $z_{0.04}$ at the age 4, which makes it $z_{0.04}\sqrt{4/6}$ at the age 6. Taking logarithms in
# equation (8.9) gives $n = \log 0.05/\log S(6)$, rounded up. That is 38 brackets. If we assume
# nothing about the distribution, we know only that $S(4)$ is at least $S(6)$. So $S(6)$ must be
# shown to be at least 0.96, which takes 74.

# %%
at_the_end = special.ndtr(-special.ndtri(ALLOWED) * np.sqrt(4 / 6))
needed = np.ceil(np.log(0.05) / np.log([at_the_end, 1 - ALLOWED]))
print(needed, f"; with the first, the bound at α = 100 is {most_cracked(100, needed[0]):.2%}")

# %% [markdown]
# **Solution to Exercise 8.3.** We round each crack's age down and up to get its interval, and state
# the schedule of inspections.

# %%
lower, upper = [*np.floor(cracks), *AGES], [*np.ceil(cracks), *[np.inf] * 5]
versions = {
    "exact times": brackets,
    "inspected": fl.Sample.intervals(lower, upper, brackets.counts, schedule=AGES),
    "dated when found": fl.Sample(np.ceil(brackets.times), brackets.failed, counts=brackets.counts),
}
most = {
    name: [1 - fl.fit(one, boundary=True).survival(t0, side="lower").low for t0 in (3, 4)]
    for name, one in versions.items()
}
for name, (by_3, by_4) in most.items():
    print(f"{name}: at most {by_3:.1%} by age 3, and {by_4:.1%} by age 4")

# %% [markdown]
# With inspections the upper confidence bounds are 3.0% and 4.9%, and the decision stands. Little is
# lost, because most of the information is in *how many* have cracked by each age. Dating the cracks
# when they were found gives 2.6% and 4.8%. The decision happens to be the same, but the margin at
# 3,000 hours looks larger than it is.

# %% [markdown]
# **Solution to Exercise 8.4.** The left side of the formula names the upper ends of the intervals,
# and `lower=` names the lower ends. A right-censored unit has its own age as its lower end, and an
# infinite upper end. Each temperature has a last inspection when its test stops, so no failure's
# interval runs beyond that.

# %%
stop = motors.groupby("celsius").hours.transform("max")
looked = motors.assign(
    x=1000 / (273.2 + motors.celsius),
    lower=np.where(motors.failed, 500 * (motors.hours // 500), motors.hours),
    upper=np.where(motors.failed, np.minimum(500 * (motors.hours // 500 + 1), stop), np.inf),
)
models = {"Birnbaum–Saunders": fl.regress("upper ~ x", looked, lower="lower")}
for family in ("weibull", "lognormal"):
    models[family] = fl.regress_rival("upper ~ x", looked, family, lower="lower")
service = {"x": 1000 / (273.2 + 130)}
b10_lives = {name: one.quantile(0.1, service, method="profile") for name, one in models.items()}
for name, one in models.items():
    print(f"{name}: slope {one.coef['x']:.1f}, B10 {b10_lives[name].estimate:,.0f} hours")

# %% [markdown]
# The slope is 10.5, against 10.1 from the exact times, although the inspections are far apart
# compared with the lifetimes at the highest temperature. The three B10 lives run from 22,000 to
# 23,000 hours. That spread is small beside the Birnbaum–Saunders model's profile likelihood
# interval, 11,000 to 58,000 hours, so here the scarcity of data matters more than the choice of
# distribution. All three assume the Arrhenius line, which the test of lack of fit has put in doubt.

# %% [markdown]
# **Solution to Exercise 8.5.** A one-sided 95% lower bound is the lower end of a 90% interval. For
# each fleet, `misses` says whether that interval lies wholly above the truth.

# %%
true_reliability = (3, float(ordinary.sf(3)))
errors = fleets.misses(survival=true_reliability, method="calibrated", level=0.9, resamples=199)
rates = {name: errors.too_high[chosen].mean() for name, chosen in kinds.items()}
print(*(f"{name}: {rate:.1%}" for name, rate in rates.items()), sep="\n")

# %% [markdown]
# The rates are 4.6% with a finite estimate, 2.1% without, and 4.0% over all, the last with a Monte
# Carlo standard error of 0.4 percentage points. None is above the nominal 5%, so in this design the
# bound that we relied on is not too optimistic for fleets like ours.
#
# A fleet is on the boundary when its failures come early and then accumulate slowly. That pattern
# makes the brackets look good at ages beyond the data, where the B10 life lies. It does not make
# them look good at 3,000 hours, where the estimate depends mostly on how many have cracked.
