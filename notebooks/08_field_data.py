# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 8. Field data: few failures, inspections and late entry
#
# A fleet has 400 steel brackets in service. They were fitted in five *cohorts* of 80, which have now
# run for one, two, three, four and five thousand hours. Seven have cracked. The operator can replace
# every bracket at the overhaul that comes at 3,000 hours, or leave it until the one at 4,000 hours.
# The rule is that no more than 4% may crack first, and that this must be shown with 95% confidence.
# **Which overhaul should it be?**
#
# We made this case up, but its shape is that of most data from the field. In a laboratory, most
# units fail while someone watches. In service, nearly all of them are still running, a crack is
# often found only at an inspection, and the records may begin when the units are already old. By the
# end of this chapter you will be able to
#
# - derive the law that the fit tends to when the likelihood has no maximum, and take a decision
#   from it;
# - bound a life from a test with no failure, and say how much the bound owes to an assumed shape;
# - write the likelihood of inspected units and of units that entered late, and check the fit;
# - test whether groups differ, whether a stress law fits, and whether the choice of law matters.
#
# You need censoring from [chapter 0](00_distribution.ipynb), and the calibrated test from
# [chapter 6](06_beyond_the_papers.ipynb). Like that chapter, this one has no paper of its own. Ages
# are in thousands of hours, unless we say otherwise.

# %%
import numpy as np
import pandas as pd
from scipy import optimize, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

AGES, COHORT, ALLOWED = np.arange(1.0, 6), 80, 0.04
cracks = np.array([1.4, 1.8, 2.1, 2.6, 2.9, 3.5, 4.4])
running = np.array([80, 79, 79, 78, 77])  # the brackets of each cohort that are still whole

brackets = fl.Sample([*cracks, *AGES], [1] * 7 + [0] * 5, counts=[1] * 7 + [*running])
try:
    fl.fit(brackets)
except fl.NoEstimateError as error:
    print(error)

# %% [markdown]
# ## A likelihood with no peak
#
# The fit is refused. To see why, hold the shape $\alpha$ at a series of values, and find the best
# median $\beta$ for each.

# %%
held = [fl.fit(brackets, alpha=alpha) for alpha in (0.5, 1, 2, 4, 10, 100)]
ridge = pd.DataFrame(
    {
        "median β": [one.beta for one in held],
        "log-likelihood": [one.loglik for one in held],
        "β/α²": [one.beta / one.alpha**2 for one in held],
        "cracked by 4 (%)": [100 * one.distribution.cdf(4) for one in held],
    },
    pd.Index([f"{one.alpha:g}" for one in held], name="shape α"),
)
show.table(ridge, fmt=",.2f")

# %% [markdown]
# **Table 8.1.** The best fit to the brackets at each shape. The median runs away, but the last three
# columns settle down.
#
# The log-likelihood in Table 8.1 rises all the way, so no shape is the best. The fit that has
# $\alpha = 100$ puts the median at more than a hundred million hours, which nobody should believe.
# Yet the fits agree more and more closely about the thing that we were asked. The fraction cracked
# by 4,000 hours settles at 3.2%. That is natural: the data describe the first few per cent of the
# distribution, and say almost nothing about its middle.
#
# Is this a freak? Let us simulate fleets like ours from a perfectly ordinary distribution, with
# $\alpha = 1.5$ and $\beta = 40$, and count those that have no estimate.

# %%
ordinary = fl.BirnbaumSaunders(1.5, 40)
fleets = fl.simulation.fleets(ordinary, 2000, end=AGES, counts=[COHORT] * 5, rng=8)
mean_failures = np.mean([one.failures for one in fleets.samples])
no_estimate = np.mean(fleets.status == fl.Status.UNBOUNDED)
print(f"{mean_failures:.1f} failures on average; no finite estimate in {no_estimate:.0%} of fleets")

# %% [markdown]
# It happens to 24% of them, although the model is exactly right. A method that gives up here leaves
# all those engineers with no answer. So we had better understand where the fit is running to.

# %% [markdown]
# ## The limiting law
#
# ### Two parameters that stay finite
#
# The fraction failed by the age $t$ is $F(t) = \Phi(z)$, where $z$ is the normal score of equation
# (0.4). Expand it, and give each of the two coefficients a name:
#
# $$
# \begin{aligned}
# z &= u\sqrt t - v/\sqrt t, \\
# u &= 1/(\alpha\sqrt\beta), \\
# v &= \sqrt\beta/\alpha.
# \end{aligned}
# \tag{8.1}
# $$
#
# Nothing has been lost. The product of the new parameters is $1/\alpha^2$ and their ratio is
# $\beta$, so we can always go back:
#
# $$
# \alpha = 1/\sqrt{uv}, \qquad \beta = v/u. \tag{8.2}
# $$
#
# Now look again at Table 8.1. Along the ridge $\beta/\alpha^2$ tends to a constant, which we call
# $\kappa$. But $\beta/\alpha^2$ is just $v^2$, so $v$ tends to $\sqrt\kappa$. Meanwhile
# $u = 1/(\alpha^2 v)$, which tends to zero as $\alpha$ grows. The journey to infinity in $\alpha$
# and $\beta$ is therefore a short walk to the line $u = 0$, which we call the **boundary**. There
# the first term of the normal score vanishes, and we are left with the **limiting law**
#
# $$
# F_\infty(t) = \Phi\left(-\sqrt{\kappa/t}\right). \tag{8.3}
# $$
#
# It has one parameter, $\kappa$, which is a time. It starts from zero and rises with $t$, as a
# distribution function should. But as $t$ grows its argument rises only to zero, and
# $\Phi(0) = 1/2$. Under this law half of the units fail sooner or later, and *half never do*.
#
# The crack of chapter 0 gives the two terms a meaning. Compare equation (8.1) with equation (0.2):
# $u$ is $\mu/\sigma$, the mean growth in a cycle over its standard deviation, and $v$ is
# $\omega/\sigma$, the critical length in the same unit. The earliest failures of any fleet are the
# units that had a run of bad luck, and their ages tell us about the scatter. Steady growth takes
# longer to show, and $u = 0$ says that our brackets have not yet shown it. The limit itself is not a
# real crack, since a crack that never shrinks cannot have scatter without growth. So the immortal
# half belongs to the formula, and we draw no conclusion from it about old brackets.
#
# <details>
# <summary>The algebra: the density, and Lévy's distribution</summary>
#
# By the chain rule the density is $\phi(z)$ times the derivative of $z$. From equation (8.1),
#
# $$
# \frac{dz}{dt} = \frac{u}{2\sqrt t} + \frac{v}{2t\sqrt t} = \frac{w}{2t},
# $$
#
# where $w = u\sqrt t + v/\sqrt t$ is the companion of $z$ that we met in chapter 0. Put $u = 0$ and
# $v = \sqrt\kappa$, and write out $\phi$:
#
# $$
# f_\infty(t) = \frac12\sqrt{\frac{\kappa}{2\pi t^3}}\;e^{-\kappa/(2t)}.
# $$
#
# Without the leading half, this is the density of Lévy's distribution with the scale $\kappa$, the
# distribution of $\kappa/Z^2$ for a standard normal $Z$. So a life can be drawn by drawing $Z$. If it
# is negative the life is $\kappa/Z^2$, and if it is positive the unit never fails.
#
# </details>
#
# ### What stays finite
#
# To find the age $t_p$ by which a fraction $p$ has failed, set equation (8.3) equal to $p$. With
# $z_p = \Phi^{-1}(p)$, that says $-\sqrt{\kappa/t_p} = z_p$. The left side is negative, so there is a
# solution only if $p$ is below a half, and then squaring gives
#
# $$
# t_p = \kappa/z_p^2. \tag{8.4}
# $$
#
# The median and all the later quantiles are infinite. But B10, which is $t_{0.1}$, is finite, and so
# is every other early quantile. The reliability $S(t) = 1 - F(t)$ has a value at every age.
#
# ### Fitting it
#
# A crack at the age $t_i$ contributes its density, $\phi(z_i)\,w_i/(2t_i)$, where
# $w = u\sqrt t + v/\sqrt t$. Each of the $n_j$ whole brackets in cohort $j$ contributes its chance of
# having survived to the cohort's age, whose normal score is $z_j$. So the log-likelihood is
#
# $$
# \begin{aligned}
# \ell(u, v) = {} & \sum_{\text{cracks}} \log\frac{\phi(z_i)\,w_i}{2t_i} \\
# & + \sum_{\text{cohorts}} n_j\log\Phi(-z_j).
# \end{aligned}
# \tag{8.5}
# $$
#
# Both $z$ and $w$ are linear in $u$ and $v$. So $\ell$ is concave, for the reason that equation (6.5)
# was, and it is perfectly well behaved at $u = 0$. We need only tell the optimiser that $u$ may not
# be negative. It then finds the *supremum*, the greatest height that the likelihood reaches or
# approaches, whether that is at a peak inside or on the boundary.


# %%
def normal_score(u, v, t):
    return u * np.sqrt(t) - v / np.sqrt(t)


def log_density(u, v, t):
    z, w = normal_score(u, v, t), u * np.sqrt(t) + v / np.sqrt(t)
    return -(z**2) / 2 + np.log(w / (2 * t * np.sqrt(2 * np.pi)))


def log_survival(u, v, t):
    return special.log_ndtr(-normal_score(u, v, t))


def loglik(u, v, cracks, running):
    return log_density(u, v, cracks).sum() + running @ log_survival(u, v, AGES)


def maximise(height):
    """The best u and v for a function of the two, and its value there."""
    bounds = [(0, None), (0.01, None)]
    best = optimize.minimize(
        lambda x: -height(*x), [0.3, 4], method="SLSQP", bounds=bounds, tol=1e-10
    )
    return *best.x, -best.fun


u_hat, v_hat, top = maximise(lambda u, v: loglik(u, v, cracks, running))
fit = fl.fit(brackets, boundary=True)
b10 = v_hat**2 / special.ndtri(0.1) ** 2
np.testing.assert_allclose([top, b10], [fit.loglik, fit.quantile(0.1).estimate], rtol=1e-4)
print(f"u = {u_hat:.4f}, kappa = {v_hat**2:.2f}, log-likelihood {top:.2f}, B10 = {b10:.2f}")

# %% tags=["figure"]
left, right = figures.panels(2, height=3.1)
us, vs = np.linspace(0, 0.4, 81), np.linspace(2.9, 5.2, 81)
drop = [[top - loglik(u, v, cracks, running) for u in us] for v in vs]
left.clabel(left.contour(us, vs, drop, [0.5, 1, 2, 4], colors="0.4", linewidths=0.8), fmt="%g")
left.plot(u_hat, v_hat, "ko", clip_on=False)
for t0, style in [(3, "k--"), (4, "k:")]:
    hypothesis = us * t0 - special.ndtri(ALLOWED) * np.sqrt(t0)
    left.plot(us, hypothesis, style, linewidth=1, label=f"4% by age {t0}")
left.set(xlabel="u", ylabel="v", ylim=vs[[0, -1]])
left.legend(loc="lower right")
ages = np.geomspace(1.5, 1000, 200)
for one, colour in zip(held[2:5], ["C0", "C2", "C3"], strict=True):
    left.plot(1 / (one.alpha * one.beta**0.5), one.beta**0.5 / one.alpha, "o", color=colour)
    right.loglog(ages, 100 * one.distribution.cdf(ages), colour, label=f"α = {one.alpha:g}")
right.loglog(ages, 100 * fit.distribution.cdf(ages), "k", label="limiting law")
right.axvspan(1.5, 5, color="0.92", zorder=0, label="ages observed")
right.set(xlabel="age (thousand hours)", ylabel="cracked (%)")
figures.legend(right)
figures.present(left, "Contours of the likelihood, highest on the boundary, and four fitted curves")

# %% [markdown]
# **Figure 8.1.** Left: how far the log-likelihood is below its supremum, which is the black point on
# the boundary. The coloured points are fits from Table 8.1, and the two lines are hypotheses that we
# shall test. Right: the same fits agree over the ages observed, and then part.
#
# The optimiser stops at $u = 0$ with $\hat\kappa = 13.73$, the value that Table 8.1 was approaching.
# By equation (8.4) the B10 life is 8.36 thousand hours. That is beyond every age observed, and the
# method of the next section gives it the wide 95% interval of 6.0 to 11.9. With `boundary=True` the library returns the
# same fit, and reports $\alpha$ and $\beta$ as infinite.
#
# Figure 8.1 shows that nothing dramatic has happened. The likelihood is an ordinary hill, whose
# summit happens to lie just beyond the edge of the map. The figure also carries a warning. Fits that
# the data can hardly tell apart disagree about old age, so the limiting law should be used
# for ages like those observed, and an estimate from it should never travel without its limits.

# %% [markdown]
# ## From the fit to a decision
#
# Wald's limits need a peak, whose curvature gives the standard error, and we have none. But the
# likelihood ratio needs only two heights. The operator must show that the fraction cracked by the
# overhaul at the age $t_0$ is below $p = 0.04$. So we test the hypothesis that it is exactly $p$, and
# hope to reject that in favour of something smaller.
#
# The hypothesis says that the normal score at $t_0$ is $z_p$. Put that into equation (8.1), and solve
# for $v$:
#
# $$
# v = u\,t_0 - z_p\sqrt{t_0}. \tag{8.6}
# $$
#
# The left panel of Figure 8.1 shows this straight line for both overhauls. Since $z_p$ is negative, $v$ is
# positive for every $u \ge 0$. The restricted fit is the highest point along the line, and takes a
# search over $u$ alone. Write $\tilde\ell$ for its height, and $\hat\ell$ for the supremum. As in
# equation (6.1), the signed root is
#
# $$
# r = \pm\sqrt{2(\hat\ell - \tilde\ell)}, \tag{8.7}
# $$
#
# and we take the plus sign when the free fit has *fewer* cracks by $t_0$ than the hypothesis has. A
# large $r$ is then good news. One case needs care, because it will turn up in simulation. A fleet
# with no crack at all is best fitted by brackets that never fail. Its likelihood approaches 1, so
# $\hat\ell = 0$, and the sign is plus.


# %%
def restricted_fit(cracks, running, t0):
    """The best u and v that have 4% cracked by t0, and the log-likelihood there."""

    def v_of(u):
        return u * t0 - special.ndtri(ALLOWED) * np.sqrt(t0)

    best = optimize.minimize_scalar(lambda u: -loglik(u, v_of(u), cracks, running), bounds=(0, 20))
    return best.x, v_of(best.x), -best.fun


def signed_root(cracks, running, t0):
    lower = restricted_fit(cracks, running, t0)[2]
    if cracks.size == 0:
        return np.sqrt(-2 * lower)
    u, v, upper = maximise(lambda u, v: loglik(u, v, cracks, running))
    sign = np.sign(special.ndtri(ALLOWED) - normal_score(u, v, t0))
    return sign * np.sqrt(2 * max(upper - lower, 0))


observed = {t0: signed_root(cracks, running, t0) for t0 in (3, 4)}
print(*(f"overhaul at {t0}: r = {r:.2f}" for t0, r in observed.items()), sep="\n")

# %% [markdown]
# With seven failures, and a fit on the edge of the parameters, we have no right to assume that $r$ is
# standard normal. So we calibrate it: we build many fleets from the restricted fit, and compute the
# root of each. A bracket is given a standard normal $Z$, and has cracked if $Z$ is below the normal
# score of its cohort's age. To find when, multiply equation (8.1) by $\sqrt t$. That makes it a
# quadratic in $\sqrt t$, namely $u t - Z\sqrt t - v = 0$, whose positive root is
#
# $$
# \sqrt t = \frac{2v}{\sqrt{Z^2 + 4uv} - Z}. \tag{8.8}
# $$
#
# This is the school formula with its top and bottom multiplied by $\sqrt{Z^2 + 4uv} - Z$, so that it
# does not divide by $u$ and still works on the boundary. Many of the simulated fleets will have no
# finite estimate. We keep them all, since our own fleet is one of that kind.


# %%
def simulated_fleet(u, v, rng):
    Z = rng.standard_normal((COHORT, AGES.size))
    cracked = normal_score(u, v, AGES) > Z
    root_t = 2 * v / (np.sqrt(Z[cracked] ** 2 + 4 * u * v) - Z[cracked])
    return root_t**2, COHORT - cracked.sum(axis=0)


R, rng, tests = 999, np.random.default_rng(80), {}
for t0, r in observed.items():
    u, v, _ = restricted_fit(cracks, running, t0)
    roots = np.array([signed_root(*simulated_fleet(u, v, rng), t0) for _ in range(R)])
    library = fit.test(survival=(t0, 1 - ALLOWED), alternative="greater")
    np.testing.assert_allclose(r, library.statistic, atol=1e-3)
    tests[t0] = r, special.ndtr(-r), (1 + np.sum(roots >= r)) / (1 + R), library.pvalue
tests = pd.DataFrame(tests, ["r", "normal p", "calibrated p", "the library's p"]).T
show.table(tests.rename_axis("overhaul"), fmt=".3f")

# %% [markdown]
# **Table 8.2.** Tests that 4% crack before each overhaul, against fewer. Our calibrated p-values have
# Monte Carlo errors of 0.003 and 0.012, and the library's errors are about a third as large.
#
# At 3,000 hours the hypothesis is rejected: if 4% did crack so soon, a record as good as ours would
# be rare. At 4,000 hours it is not. The library agrees, although it has one thing more to do. A
# `Sample` does not say which cohort a cracked bracket belonged to, so the library shares the cracked
# ones among the older cohorts, in proportion to their survivors, much as chapter 6 did for staggered
# censoring.
#
# The largest fraction that such a test does not reject is a 95% upper bound, and `survival` finds it
# for us. Before we sign anything, though, there is another doubt to settle. Seven cracks cannot show
# that the Birnbaum–Saunders law is the right one. An engineer would as readily use the *lognormal*
# law, in which the log of the life is normal, or *Weibull's*, in which $-\log S(t)$ is a power of
# $t$. So we ask all three.

# %%
laws = {
    "Birnbaum–Saunders": fit,
    "Weibull": fl.fit_rival(brackets, "weibull"),
    "lognormal": fl.fit_rival(brackets, "lognormal"),
}
answers = pd.DataFrame({"log-likelihood": {name: one.loglik for name, one in laws.items()}})
for t0 in (3, 4, 20):
    found = [one.survival(t0, side="lower") for one in laws.values()]
    answers[f"by {t0}"] = [100 * (1 - one.estimate) for one in found]
    answers[f"by {t0}, at most"] = [100 * (1 - one.low) for one in found]
show.table(answers, fmt=".1f")
fit_test = fl.goodness_of_fit(brackets, boundary=True)

# %% [markdown]
# **Table 8.3.** The percentage cracked by three ages under three laws: the estimate, and its
# calibrated 95% upper bound.
#
# The log-likelihoods are within 0.4 of each other, so the data prefer no law, and the
# Anderson–Darling test of chapter 6 finds nothing against ours ($p = 0.70$). With so few failures neither check has
# much power. The real comfort in Table 8.3 is that the laws agree where it matters. By 3,000 hours at
# most 3.1% crack, under any of them. By 4,000 hours the estimates are still below 4%, but every bound
# is above it.
#
# **So replace the brackets at 3,000 hours.** We have not shown that 4,000 hours is unsafe, only that
# seven cracks cannot show it to be safe, and it is worth asking again when the fleet is older. Had the
# question been about 20,000 hours, the estimates would have run from 20% to 58%, and the honest answer
# would have been that these data do not say.
#
# Our fit has one more thing to tell. The data set no upper limit on the median or the shape, but they
# do set lower ones. These two are the profile's limits, with no Monte Carlo error. A fleet on the
# boundary is extreme under every finite shape, so for a quantity whose estimate is infinite,
# calibration alone could reject every finite value. There the library lets it widen the profile's
# limit, but never narrow it.

# %%
print(fit.interval("beta", side="lower"), fit.interval("alpha", side="lower"), sep="\n")

# %% [markdown]
# ## No failure at all
#
# The maker now offers a stronger bracket. Twenty were run on a rig for 6,000 hours, and none cracked.
# May this one stay until the overhaul at 4,000 hours?
#
# There is nothing to fit, but there is something to test. If each of $n$ units survives to the age
# $c$ with the chance $S(c)$, then all of them do with the chance $S(c)^n$. We reject any distribution
# under which so clean a record has a chance below 5%. Those that remain have
#
# $$
# S(c) \ge 0.05^{1/n}. \tag{8.9}
# $$
#
# This bound is exact, and assumes no law. For twenty units it says that at most 13.9% crack by 6,000
# hours. Fewer crack by 4,000 hours, but how many fewer? That depends on how steeply $F$ rises between
# the two ages, and a test with no failure says nothing about that. We have to bring the shape from
# elsewhere, such as earlier tests of the same material.
#
# Suppose then that $\alpha$ is known. Equation (8.9) says that the normal score at $c$ is at most
# $z(c) = \Phi^{-1}(1 - 0.05^{1/n})$. By equation (6.2), the normal score at $c$ is $2/\alpha$ times the
# sinh of half of $\log(c/\beta)$, which falls as $\beta$ grows. Solve for $\beta$, and the bound on the
# score becomes a bound on the median:
#
# $$
# \beta \ge c\,\exp\{-2\operatorname{arsinh}(\alpha\,z(c)/2)\}. \tag{8.10}
# $$
#
# With the shape fixed, a longer median means a longer life at every quantile. So the distribution
# that has this least median gives the bound on every other quantity too.

# %%
rig = fl.Sample.type1([], n=20, end=6)


def most_cracked(alpha, n=20, c=6, t0=4):
    z_c = special.ndtri(1 - 0.05 ** (1 / n))
    least_median = c * np.exp(-2 * np.arcsinh(alpha * z_c / 2))
    return fl.BirnbaumSaunders(alpha, least_median).cdf(t0)


bound = fl.fit(rig, alpha=0.5).survival(4, side="lower")
np.testing.assert_allclose(most_cracked(0.5), 1 - bound.low)
bound

# %% tags=["figure"]
(axes,) = figures.panels(height=2.7)
shapes = np.geomspace(0.2, 8, 100)
axes.semilogx(shapes, [100 * most_cracked(alpha) for alpha in shapes])
axes.set_xticks([0.2, 0.5, 1, 2, 5], ["0.2", "0.5", "1", "2", "5"])
axes.minorticks_off()
axes.set(xlabel="assumed shape α", ylabel="most cracked by age 4 (%)")
figures.nominal(axes, 100 * ALLOWED)
passing = optimize.brentq(lambda alpha: most_cracked(alpha) - ALLOWED, 0.2, 5)
axes.plot(passing, 100 * ALLOWED, "ko")
figures.present(axes, "The bound on the fraction cracked rises with the shape that is assumed")

# %% [markdown]
# **Figure 8.2.** The 95% bound from twenty survivors, against the shape assumed. The horizontal line
# is the operator's rule.
#
# With $\alpha = 0.5$, at most 2.5% crack, and the new bracket passes. But Figure 8.2 shows that the
# verdict is the assumption's, as much as the test's. It passes only if $\alpha$ is below 0.68. A
# laboratory might well report such a shape, but we have just seen that, with 95% confidence, the old
# brackets in service have a shape of at least 1.2. At that shape the bound is 6.6%, and the case is not made.
# Exercise 8.2 designs a test that would make it.
#
# Always report such a bound for a range of shapes, as `fatiguelife analyse --alpha` does. A small
# shape flatters ages *before* the end of the test, as here, and a large one flatters ages beyond it,
# so no choice is cautious for every question. With one failure or more, `fit(sample, alpha=...)`
# estimates $\beta$, and its limits are calibrated in the usual way.

# %% [markdown]
# ## Inspections
#
# A crack seldom announces itself. Usually a unit is whole at one inspection, at the age $t^-$, and is
# found cracked at the next, at the age $t^+$. Its life is then **interval-censored**. The likelihood is
# always the chance of what was seen, so this unit contributes
#
# $$
# P(t^- < T \le t^+) = S(t^-) - S(t^+). \tag{8.11}
# $$
#
# One formula covers every case. A unit found cracked at its first inspection has $t^- = 0$, and is
# called *left-censored*. One that is still whole has $t^+ = \infty$, and contributes $S(t^-)$ as
# before.
#
# To try this where we know the answer, we simulate 200 lives with $\alpha = 0.6$ and $\beta = 6$. Half
# of the units go to a depot that inspects them every 2,000 hours, and half to one that does so every
# 3,000 hours. Both stop at 12,000 hours.

# %%
truth = fl.BirnbaumSaunders(0.6, 6)
gap, rng = np.repeat([2.0, 3.0], 100), np.random.default_rng(81)


def inspect(lives):
    before = np.minimum(gap * np.floor(lives / gap), 12)
    return before, np.where(lives < 12, before + gap, np.inf)


before, after = inspect(truth.sample(200, rng=rng))


def inspected_loglik(u, v):
    with np.errstate(divide="ignore"):  # the score at the age 0 is minus infinity
        reached = log_survival(u, v, before)
    outlived = np.where(after < np.inf, log_survival(u, v, before + gap), -np.inf)
    # The log of the difference, written so that two tiny chances do not underflow.
    return (reached + np.log(-np.expm1(outlived - reached))).sum()


u, v, _ = maximise(inspected_loglik)
inspected = fl.fit(fl.Sample.intervals(before, after))
np.testing.assert_allclose([(u * v) ** -0.5, v / u], [inspected.alpha, inspected.beta], rtol=1e-3)
inspected_b10 = inspected.quantile(0.1)
inspected_b10

# %% [markdown]
# The true B10 life is 2.83, so this interval is just too high, as one in forty should be. Is that bad
# luck, or a bias? One sample cannot say, so we repeat the experiment. We also try a tempting short cut,
# which is to skip equation (8.11) and date each crack at the inspection that found it.


# %%
def dated_when_found(after):
    return fl.fit(fl.Sample(np.minimum(after, 12), after < np.inf))


repeats = [inspect(truth.sample(200, rng=rng)) for _ in range(300)]
proper = np.mean([fl.fit(fl.Sample.intervals(*one)).distribution.quantile(0.1) for one in repeats])
short_cut = np.mean([dated_when_found(one[1]).distribution.quantile(0.1) for one in repeats])
print(f"B10 averages {proper:.2f} from the intervals, and {short_cut:.2f} by the short cut")

# %% [markdown]
# It was luck: with the right likelihood the estimates average 2.85. The short cut makes every life
# too long, and averages 3.91. That is a bias, and on the dangerous side.
#
# ### Turnbull's estimate
#
# To check the fit, we want an estimate of $F$ that assumes no law. Kaplan and Meier's needs the order
# of the failures, and we do not know whether a crack between 2 and 4 came before one between 3 and 6.
# Turnbull (1976) found the way round. Cut the ages into *cells* at every inspection, and let $q_k$ be
# the chance of failing in cell $k$. If we knew these chances, we could share each unit among the cells
# that its interval covers, in proportion to them. If we knew the shares, we could estimate each chance
# as the average share. So start from any guess, and do the two steps in turn. With $d_{ik} = 1$ if the
# interval of unit $i$ covers cell $k$, and 0 if not, one round is
#
# $$
# q_k \leftarrow \frac1n\sum_{i=1}^n \frac{d_{ik}\,q_k}{\sum_j d_{ij}\,q_j}. \tag{8.12}
# $$
#
# This is a case of the EM algorithm. No round lowers the likelihood, and we stop when the chances no
# longer change.

# %%
edges = np.unique([0, *before, *after])
covers = (before[:, None] <= edges[:-1]) & (edges[1:] <= after[:, None])
q = np.full(edges.size - 1, 1 / (edges.size - 1))
for _ in range(2000):
    shares = covers * q
    q = (shares / shares.sum(axis=1, keepdims=True)).mean(axis=0)

# %% tags=["figure"]
(axes,) = figures.panels()
fl.plots.survival(inspected, axes)
steps, heights = axes.lines[0].get_data()
np.testing.assert_allclose(heights, np.interp(steps, edges[1:-1], 1 - q.cumsum()[:-1]), atol=1e-4)
ages = np.linspace(0, 12.6, 200)
axes.plot(
    ages, dated_when_found(after).distribution.sf(ages), "k:", label="cracks dated when found"
)
axes.set_xlabel("age (thousand hours)")
figures.legend(axes)
figures.present(axes, "Turnbull's points lie on the fitted survival curve")

# %% [markdown]
# **Figure 8.3.** The library's Turnbull estimate, which is the same as ours, and the fit with its
# pointwise 95% profile band. The estimate is drawn only at the inspections, because the data do not
# say what happens between them.
#
# ### Repeating the inspections
#
# To calibrate a limit we must repeat the whole experiment, so each simulated unit has to be inspected
# as its real twin would have been. Here the records fall short. They give the two inspections on
# either side of a crack, but not the earlier ones, nor those that would have come later. If all the
# units share a schedule, give it as `Sample.intervals(..., schedule=[...])`. Otherwise the library
# takes the first of these that agrees with the intervals.
#
# 1. Each unit was inspected only once, if no cracked unit had ever been seen whole and the ages differ.
# 2. The inspections came at equal steps.
# 3. All the units were inspected at the ages that appear in the records.
# 4. The units had different schedules. They are sorted into classes by the widths of their intervals,
#    and each class is given inspections with similar gaps. This only imitates the real inspections, so
#    the confidence interval is then never narrower than the profile likelihood interval.
#
# The result's note says which, and above it reports the last, since our depots differ. The choice
# affects only the simulated distribution of the root. The estimate and the observed root come from
# each unit's own interval. In every case we assume that the timing of an inspection has nothing to do
# with the state of the unit. If a bracket is looked at *because* it rattles, equation (8.11) is wrong.
#
# The test of fit uses the same resamples. It applies one round of equation (8.12) to the fitted
# distribution, and takes the Anderson–Darling distance between the two, since a law that suits the data
# should hardly be moved. Here the law is true, and the large p-value rightly finds nothing against it.

# %%
inspected_test = fl.goodness_of_fit(inspected.sample)
inspected_test

# %% [markdown]
# ## Late entry
#
# Suppose that the records were begun when the fleet was already in service. Each unit then enters
# them at some age $e$, and any unit that failed before then has left no trace. This is **late entry**,
# or *left truncation*. It differs from left censoring, where we know that the unit existed and failed.
# Here we do not even know how many are missing.
#
# A unit is in the records only because it survived to $e$. So we need the chance of what was seen
# *given* that $T > e$, and by the definition of a conditional probability that is the usual
# contribution divided by $S(e)$. For a failure at $t$, and for a unit still running at $t$, we get
#
# $$
# \frac{f(t)}{S(e)} \quad\text{and}\quad \frac{S(t)}{S(e)}. \tag{8.13}
# $$
#
# The contribution of an inspected unit, equation (8.11), is divided in the same way. A unit seen from
# new has $S(0) = 1$, and nothing changes. Let us take 600 lives from the same distribution as before,
# begin the records when the units are between 0 and 8 thousand hours old, and keep them for 3,000
# hours.

# %%
rng = np.random.default_rng(82)
lives, entry = truth.sample(600, rng=rng), rng.choice([0.0, 2, 4, 6, 8], 600)
lives, entry = lives[lives > entry], entry[lives > entry]  # the others left no trace
last, failed = np.minimum(lives, entry + 3), lives <= entry + 3


def late_loglik(u, v):
    seen = np.where(failed, log_density(u, v, last), log_survival(u, v, last))
    return seen.sum() - log_survival(u, v, entry[entry > 0]).sum()


u, v, _ = maximise(late_loglik)
late, naive = fl.fit(fl.Sample(last, failed, entry=entry)), fl.fit(fl.Sample(last, failed))
np.testing.assert_allclose([(u * v) ** -0.5, v / u], [late.alpha, late.beta], rtol=1e-3)
late.quantile(0.1)

# %% tags=["figure"]
(axes,) = figures.panels()
fl.plots.survival(late, axes)
axes.plot(ages, truth.sf(ages), "k--", linewidth=1, label="the truth")
figures.nominal(axes, 0.5)
axes.plot(ages, naive.distribution.sf(ages), "k:", label="entry ignored")
axes.set_xlabel("age (thousand hours)")
figures.legend(axes)
figures.present(
    axes, "The fit that allows for late entry follows the truth, and the other does not"
)

# %% [markdown]
# **Figure 8.4.** Survival estimated from records that began late, with pointwise 95% bands. In the
# Kaplan–Meier estimate, a unit is counted among those at risk only after its entry.
#
# Only 405 of the 600 units reach the records, and they are the strong ones. A fit that ignores this
# gives them credit for hours in which they could not have been seen to fail. It puts the median at
# 8.1, where the truth is 6 and the right likelihood gives 6.2 (Figure 8.4). More data would not help,
# since the error is a bias. To calibrate, the library keeps each unit's age of entry, and draws its
# life from the part of the distribution beyond that age.
#
# Two cautions apply. The term $-\log S(e)$ is convex, so the log-likelihood need no longer be concave,
# and an optimiser as simple as ours can stop at the wrong peak. And some of our units were seen from
# new. If *every* unit enters late, the data say nothing directly about young units, and the fraction
# that fail young rests on the law alone. The lower limit of B10 is then often zero. The
# likelihood is nearly level in that case, and bounds from the bootstrap alone can cross one another, so
# the library lets the bootstrap widen the profile likelihood interval but never narrow it.

# %% [markdown]
# ## Comparing groups, and testing a stress law
#
# Do two suppliers' parts last equally long? Does life follow the line that we drew through several
# stresses? Each question compares a smaller model with a larger one that contains it, and is answered
# by the likelihood ratio statistic $LR$, twice the gap between their log-likelihoods. There are three
# models, each inside the next.
#
# 1. One shape, and medians that follow a formula. The simplest formula makes them all equal.
# 2. One shape, and a separate median for each group.
# 3. A separate shape and median for each group.
#
# The first against the second tests the formula, and is called a test of **lack of fit**. The second
# against the third tests the common shape. In large samples $LR$ is $\chi^2$, with as many degrees of
# freedom as the larger model has extra parameters.
#
# The motorettes of [chapter 4](04_loglinear_regression.ipynb) need this test. Forty were run at four
# temperatures, and we carried Arrhenius's line, which has two coefficients, down to 130 °C. No unit
# failed at 150 °C, so the second model has no estimate. But we now know that a test needs only the
# supremum. As that group's median grows, its ten survivors' likelihood approaches 1, and adds nothing
# to the log-likelihood. So the supremum is the maximum for the other three groups.

# %%
motors = fl.datasets.load("motorettes")
line = fl.regress("hours ~ I(1000 / (273.2 + celsius))", motors, failed="failed")
apart = fl.regress("hours ~ C(celsius)", motors[motors.celsius > 150], failed="failed")
lack, one_shape = line.lack_of_fit(), line.lack_of_fit("shape")
np.testing.assert_allclose(2 * (apart.loglik - line.loglik), lack.statistic, rtol=1e-6)
print(lack, one_shape, sep="\n")

# %% [markdown]
# We get $LR = 7.7$. With two degrees of freedom, $\chi^2$ would give a p-value of 0.021, but there
# are only 17 failures, and simulation under the fitted line gives 0.04. That is still some evidence
# against the line. The evidence against a common shape is stronger, with a p-value of 0.009, and since
# the test of the line assumes a common shape, this is the finding to take first. The limits that
# chapter 4 gave for 130 °C allow for chance but not for a wrong model, and should be read with that
# in mind.
#
# For groups with no formula, `fl.compare(samples, "shape")` tests the common shape, and
# `fl.compare(samples, "scale")` tests that the medians are equal (the median is the scale of this law).
# Both they and `regress` take inspections and late entry (Exercise 8.4).

# %% [markdown]
# ## How often the limits miss
#
# Calibration simulates from a fit, and here that fit may rest on three failures. Does it still keep
# its promise? [A study](simulations/field_limits.ipynb) watches fleets of 100 to 10,000 units, with 3
# to 20 failures expected, in eight ways. In two the failures are timed, in three they are found at
# inspections, and in three some or all of the units enter late. Each of its 56 designs has 10,000
# fleets, and each fleet gets 95% intervals for B10 and for the reliability at three quarters of the oldest age. Two quantities with two
# sides make 224 rates, and each should be 2.5%.
#
# The rates are among all the fleets that have a failure, with a finite estimate or without. That
# matters: at the median over the designs, 27% of them have none. Wald's limits cannot be computed for
# those, so Wald's rates count only the fleets with a finite estimate.

# %% tags=["figure"]
study = notebook.results("field_limits")
DESIGN = ["design", "n", "expected", "alpha"]
misses = 100 * study.query("outcome != 'none'").pivot(
    index=[*DESIGN, "quantity", "outcome"], columns="method", values="estimate"
)
misses = misses.reset_index().rename_axis(columns=None)
METHODS = {"calibrated": "calibrated", "profile": "profile", "wald": "Wald"}
panels = figures.panels(2, 2, height=2.4, sharey=True)
for axes, (asked, rows) in zip(panels, misses.groupby(["quantity", "outcome"]), strict=True):
    for k, (method, name) in enumerate(METHODS.items()):
        places = rows.expected.rank(method="dense") + 0.28 * (k - 1)
        places += 0.2 * (np.arange(len(rows)) / len(rows) - 0.5)  # so that points do not overprint
        axes.plot(places, rows[method], figures.MARKERS[k], markersize=3, alpha=0.7, label=name)
    axes.set_yscale("symlog", linthresh=5, linscale=1.5)
    axes.set_yticks([0, 2.5, 5, 10, 20, 40], ["0", "2.5", "5", "10", "20", "40"])
    axes.set_xticks(range(1, rows.expected.nunique() + 1), np.unique(rows.expected))
    axes.set(title=" ".join(asked), xlabel="failures expected", ylabel="missed (%)")
    axes.label_outer()
    figures.nominal(axes, 2.5, 0.5)
    axes.axhline(5, color="0.6", linestyle=":", linewidth=0.8)
figures.legend(panels[0])
figures.present(panels[0], "Calibrated limits miss about 2.5% or less, and the others often more")

# %% [markdown]
# **Figure 8.5.** How often each limit misses, with a point for each design. The grey band is 2% to 3%,
# and the scale is logarithmic above the dotted line. The Monte Carlo error of a rate in the band is about 0.16
# points.
#
# "Too high" is the dangerous side, where the interval promises more than the units have. Wald's
# interval for the reliability does so up to 36% of the time, and the profile's up to 11%. The
# calibrated limits never miss more than 3.3% of the time on either side, and 163 of their 224 rates
# are inside the band. With ten failures or more expected, 85 of 96 are. Every fleet with a failure got
# calibrated limits.
#
# Of the rates outside the band, 58 are below it, so that the limit is more cautious than it need be,
# and 3 are above. We looked into them by rerunning designs, and noting which of the library's rules
# had decided each fleet. That was done once, and is not part of the study. The code below only records
# our reading of it, and Table 8.4 sorts the rates by their likely main cause.


# %% tags=["folded"]
def cause(row):
    too_high, b10 = row.outcome == "too high", row.quantity == "B10"
    causes = {
        "the fit is not the truth": row.calibrated > 3,
        "no lower limit": row.design == "all_late" and b10 and too_high,
        "the floor": b10 and too_high and (row.expected, row.alpha) == (3, 1.5),
        "fleets with no failure": too_high and (row.expected == 3 or row.n == 100),
        "the profile as a floor": row.design == "all_late",
        "coarse inspections": row.design in ("inspected", "once", "yearly", "late_yearly"),
    }
    return next((name for name, applies in causes.items() if applies), "not traced")


inside = misses.calibrated.between(2, 3)
outside = misses[~inside].assign(cause=[cause(row) for row in misses[~inside].itertuples()])
by_cause = outside.groupby("cause").calibrated.agg(["size", "min", "max"])
show.table(by_cause.set_axis(["rates", "lowest (%)", "highest (%)"], axis=1), fmt=".1f")

# %% [markdown]
# **Table 8.4.** The calibrated rates that fall outside 2% to 3%, by cause.
#
# - **Fleets with no failure.** The best-looking 2.5% of fleets are the ones whose interval should be too
#   high. But the best of all have no failure, get no interval, and so cannot miss. With three failures
#   expected they are 5% of the fleets, and can fill the tail on their own. With five they are 0.6%,
#   which is all of the shortfall in some designs, and as little as a third in others.
# - **Coarse inspections.** The data are a few small counts, so the root has few possible values. Often
#   every failure is found at the last inspection, and then very different models fit equally well.
# - **The floor.** A few failures on the boundary give about the highest finite B10 that any fleet can.
#   So if we test a B10 just below that estimate, hardly any resample has a positive root, and the
#   critical value falls almost to zero. The estimate would become its own lower limit, and no engineer
#   should be handed that. On the boundary the library therefore never lets the critical value fall below
#   half of the normal one, and pays for it in these rates.
# - **No lower limit.** When every unit entered late, the data often cannot rule out that a tenth failed
#   at once. The lower limit of B10 is then zero, and is never too high.
# - **The profile as a floor.** In the same designs the bootstrap may only widen the profile likelihood
#   interval. The interval then misses only when both methods would, which is less often than either.
# - **The fit is not the truth.** The resamples come from the restricted fit, whose shape is poorly
#   known. That error is what remains when no rule above applies, and it can go either way.

# %% tags=["folded"]
listed = outside.sort_values(["cause", *DESIGN]).rename(columns={"alpha": "α", "wald": "Wald"})
show.table(listed, "Every rate outside the band (%)", folded=True, fmt=".2f")

# %% [markdown]
# **Table 8.5.** The same rates one by one, with the profile's and Wald's beside them. The designs are
# described on [the study's page](simulations/field_limits.ipynb).
#
# ## What to use in practice
#
# - **Ask about early life.** With few failures, an early quantile or a reliability within the ages
#   observed can be well determined when the median and the shape are not. Use
#   `fit(sample, boundary=True)`, and quote the calibrated bound.
# - **Ask the other laws too.** If they lead to different decisions, the data have not made the
#   decision. No interval allows for the law being wrong.
# - **With one failure or none, assume a shape, and show a range of them.**
# - **Give the likelihood what was really seen.** Dating a crack at the inspection that found it, and
#   ignoring late entry, both make the units look better than they are.
# - **Test a stress law before you extrapolate along it**, the common shape first.
#
# The study has limits of its own. It has two shapes, one sample at a time, and schedules that all the
# units share. It does not measure regressions or comparisons of groups, nor what happens when the law
# is wrong.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["solutions-link"]
# The worked solutions are in [a separate notebook](solutions/08_field_data.ipynb).

# %% [markdown]
# **Exercise 8.1.** Under the limiting law, what is the ratio of the B10 life to the B1 life? Show that
# no Birnbaum–Saunders distribution has a larger one. What should you suspect if a fleet reaches 1%
# failed at 1,000 hours, and 10% only at 10,000 hours?

# %% [markdown]
# **Exercise 8.2.** How many of the new brackets must survive 6,000 hours on the rig, to show that at
# most 4% crack by 4,000 hours *whatever* the shape? How many would it take if we assumed no law at
# all?

# %% [markdown]
# **Exercise 8.3.** Suppose that the old brackets had been inspected every 1,000 hours, so that each
# crack was known only to lie between two whole ages. Does the decision change? What if the cracks had
# been recorded at the inspections that found them, as if those were their true ages?

# %% [markdown]
# **Exercise 8.4.** Suppose that the motorettes had been inspected only every 500 hours. Fit Arrhenius's
# line to the intervals, and compare its slope with the one from the exact times. Then fit the Weibull
# and lognormal laws to the same intervals, and compare the three B10 lives at 130 °C.

# %% [markdown]
# **Exercise 8.5.** A study could quietly leave out the fleets that have no finite estimate. Use the
# fleets that we simulated after Table 8.1 to see what that would hide. How often is the calibrated 95%
# interval for B10 too high among the fleets with an estimate, among those without, and among all?
