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

# %%
# %%capture
# %run -i ../08_field_data.py

# %% [markdown]
# **Solution to Exercise 8.1.** By equation (8.4) the ratio is $z_{0.01}^2/z_{0.1}^2$, which is 3.30 whatever $\kappa$
# is. For any other member of the family, equation (8.8) with a negative $Z$ says that $\sqrt{t_p}$ is
# $2v$ over $\sqrt{z_p^2 + 4uv} + |z_p|$. The ratio of two such quantiles depends only on $uv$. Divide
# each denominator by its own $|z_p|$, to get $\sqrt{1 + 4uv/z_p^2} + 1$. This is 2 for both on the
# boundary, and elsewhere is larger for B10, whose $z_p^2$ is the smaller. So leaving the boundary
# shortens B10 by more than it shortens B1, and the ratio falls.
#
# A ratio of ten is therefore beyond this family. Such failures are spread more widely than this law
# can explain, as happens when a few units are defective. The fit will go to the boundary, and the
# library's note will tell you to compare the other laws, which have no such ceiling.

# %%
ceiling = (special.ndtri(0.01) / special.ndtri(0.1)) ** 2
ratios = [np.divide(*fl.BirnbaumSaunders(a).quantile([0.1, 0.01])) for a in (0.5, 1, 2, 10)]
print(np.round(ratios, 2), f"rise towards {ceiling:.2f}")

# %% [markdown]
# **Solution to Exercise 8.2.** In Figure 8.2 the bound rises with the shape, so the worst case is the limiting law.
# There the normal score is proportional to $1/\sqrt t$. We need it to be $z_{0.04}$ at the age 4,
# which makes it $z_{0.04}\sqrt{4/6}$ at the age 6. Take logarithms in equation (8.9), and $n$ is
# $\log 0.05$ over $\log S(6)$, rounded up. That is 38 brackets. With no law we know only that $S(4)$
# is at least $S(6)$, so $S(6)$ must be shown to be 0.96, which takes 74.

# %%
at_the_end = special.ndtr(-special.ndtri(ALLOWED) * np.sqrt(4 / 6))
needed = np.ceil(np.log(0.05) / np.log([at_the_end, 1 - ALLOWED]))
print(needed, f"; with the first, the bound at α = 100 is {most_cracked(100, needed[0]):.2%}")

# %% [markdown]
# **Solution to Exercise 8.3.** We round each crack down and up to get its interval, and state the schedule.

# %%
lower, upper = [*np.floor(cracks), *AGES], [*np.ceil(cracks), *[np.inf] * 5]
versions = {
    "timed": brackets,
    "inspected": fl.Sample.intervals(lower, upper, brackets.counts, schedule=AGES),
    "dated when found": fl.Sample(np.ceil(brackets.times), brackets.failed, counts=brackets.counts),
}
most = {
    name: [1 - fl.fit(one, boundary=True).survival(t0, side="lower").low for t0 in (3, 4)]
    for name, one in versions.items()
}
for name, (by_3, by_4) in most.items():
    print(f"{name}: at most {by_3:.1%} by 3, and {by_4:.1%} by 4")

# %% [markdown]
# With inspections the bounds are 3.0% and 4.9%, and the decision stands. Little is lost, because most
# of the information is in *how many* have cracked by each age. Dating the cracks when they were found
# gives 2.6% and 4.8%. The decision happens to survive, but the margin at 3,000 hours looks larger than
# it is.

# %% [markdown]
# **Solution to Exercise 8.4.** The formula's left side names the upper ends, and `lower=` the lower ones. A survivor
# keeps its own age, with no upper end. Each temperature has a last inspection when its test stops, so no
# interval runs beyond that.

# %%
stop = motors.groupby("celsius").hours.transform("max")
looked = motors.assign(
    x=1000 / (273.2 + motors.celsius),
    lower=np.where(motors.failed, 500 * (motors.hours // 500), motors.hours),
    upper=np.where(motors.failed, np.minimum(500 * (motors.hours // 500 + 1), stop), np.inf),
)
models = {"Birnbaum–Saunders": fl.regress("upper ~ x", looked, lower="lower")}
for law in ("weibull", "lognormal"):
    models[law] = fl.regress_rival("upper ~ x", looked, law, lower="lower")
service = {"x": 1000 / (273.2 + 130)}
lasts = {name: one.quantile(0.1, service, method="profile") for name, one in models.items()}
for name, one in models.items():
    print(f"{name}: slope {one.coef['x']:.1f}, B10 {lasts[name].estimate:,.0f} hours")

# %% [markdown]
# The slope is 10.5, against 10.1 from the exact times, although the inspections are coarse beside the
# lives at the highest temperature. The three B10 lives run from 22,000 to 23,000 hours. That spread is
# small beside our own profile interval, 11,000 to 58,000 hours, so here the scarcity of data matters
# more than the choice of law. All three assume the line, which the test of lack of fit has put in doubt.

# %% [markdown]
# **Solution to Exercise 8.5.** `misses` says, for each fleet, whether its interval lies wholly above the truth.

# %%
true_b10 = float(ordinary.quantile(0.1))
too_high = fleets.misses(quantile=(0.1, true_b10), method="calibrated", resamples=199).too_high
kinds = {"with": fleets.status == fl.Status.OK, "without": fleets.status == fl.Status.UNBOUNDED}
rates = {name: too_high[chosen].mean() for name, chosen in kinds.items()}
rates["all"] = np.nanmean(too_high)
print(*(f"{name}: {rate:.1%}" for name, rate in rates.items()), sep="\n")

# %% [markdown]
# The rates are 0.0% with an estimate, 8.3% without, and 2.0% over all, the last with a Monte Carlo
# error of 0.3 points. The fleets on the boundary are those whose later lives look longest, so they hold
# the misses on this side. A study that dropped them would call the lower limit far safer
# than it is. There is a lesson for the user too. The confidence level is an average over all the fleets
# that might have been, and a fit on the boundary is a reason to treat an extrapolated B10 with more
# care than that average suggests.
