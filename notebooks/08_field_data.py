# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 8. Field data: few failures, interval censoring and left truncation
#
# A fleet has 400 steel brackets in service. They were fitted in five *cohorts* of 80, which have
# run for one, two, three, four and five thousand hours. Seven have cracked. The operator can
# replace every bracket at the overhaul that comes at 3,000 hours, or leave it until the one at
# 4,000 hours. The rule is that no more than 4% may crack before they are replaced, and that this
# must be shown with 95% confidence. **Which overhaul should it be?**
#
# We made this case up, but it is typical of data from the field. In a laboratory, most units fail
# while someone watches. In service, nearly all of them are still running (their lifetimes are
# right-censored), a crack is often found only at an inspection, and the records may begin when the
# units are already old. By the end of this chapter you will be able to
#
# - derive the limiting distribution that the fit approaches when the likelihood has no maximum, and
#   base a decision on it;
# - find a confidence bound from a test with no failure, and say how much it depends on an assumed
#   shape;
# - write the likelihood of interval-censored and left-truncated data, and check the fit;
# - test whether groups differ, and whether a life–stress model fits.
#
# You need censoring and the Kaplan–Meier estimate from [chapter 0](00_distribution.ipynb), and the
# library's default method from [chapter 6](06_beyond_the_papers.ipynb). That method is a parametric
# bootstrap of the signed likelihood root, and we call its tests and confidence intervals
# *calibrated*. Ages are in thousands of hours, unless we say otherwise.

# %%
import numpy as np
import pandas as pd
from scipy import optimize, special

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

# For each cohort, its present age and the ages at which its brackets cracked.
records = {1: [], 2: [1.8], 3: [2.1], 4: [1.4, 3.5], 5: [2.6, 2.9, 4.4]}
COHORT, ALLOWED, OVERHAULS = 80, 0.04, (3, 4)

AGES = np.array(sorted(records), dtype=float)
cracks = np.sort(np.concatenate(list(records.values())))
running = np.array([COHORT - len(records[age]) for age in AGES])  # still uncracked in each cohort
failed = [True] * cracks.size + [False] * AGES.size
brackets = fl.Sample([*cracks, *AGES], failed, counts=[1] * cracks.size + [*running])
try:
    print(fl.fit(brackets))
except fl.NoEstimateError as error:
    print(error)

# %% [markdown]
# ## A likelihood with no maximum
#
# The library reports that these data have no finite maximum likelihood estimate. To see why, hold
# the shape $\alpha$ at a series of values, and maximise the likelihood over the median $\beta$ for
# each.

# %%
fixed_shape = [fl.fit(brackets, alpha=alpha) for alpha in (0.5, 1, 2, 4, 10, 100)]
ridge = pd.DataFrame(
    {
        "median β": [one.beta for one in fixed_shape],
        "log-likelihood": [one.loglik for one in fixed_shape],
        "β/α²": [one.beta / one.alpha**2 for one in fixed_shape],
        f"cracked by age {OVERHAULS[-1]} (%)": [
            100 * one.distribution.cdf(OVERHAULS[-1]) for one in fixed_shape
        ],
    },
    pd.Index([f"{one.alpha:g}" for one in fixed_shape], name="shape α"),
)
show.table(ridge, fmt=",.2f")

# %% [markdown]
# **Table 8.1.** The best fit to the brackets at each shape. The median grows without bound, but the
# last three columns converge.
#
# The log-likelihood in Table 8.1 rises all the way, so no shape is the best. The fit that has
# $\alpha = 100$ puts the median at more than a hundred million hours, which nobody should believe.
# Yet the fits agree more and more closely about the quantity that we were asked for. The fraction
# cracked by 4,000 hours settles at 3.2%. That is natural: the data describe the first few per cent
# of the distribution, and say almost nothing about its middle.
#
# Is our sample unusual? Let us simulate fleets like ours from an ordinary Birnbaum–Saunders
# distribution, with $\alpha = 1.5$ and $\beta = 40$, and count those that have no finite estimate.

# %%
ordinary = fl.BirnbaumSaunders(1.5, 8 * AGES[-1])  # a median of eight times the oldest age
fleets = fl.simulation.fleets(ordinary, 2000, end=AGES, counts=[COHORT] * AGES.size, rng=8)
mean_failures = np.mean([one.failures for one in fleets.samples])
no_estimate = np.mean(fleets.status == fl.Status.UNBOUNDED)
print(f"{mean_failures:.1f} failures on average; no finite estimate in {no_estimate:.0%} of fleets")

# %% [markdown]
# It happens to 24% of them, although the model is exactly right. A method that needs a finite
# estimate would give no answer for any of those fleets. So we need to understand what the fitted
# distribution approaches as $\alpha$ and $\beta$ grow.
#
# ## The limiting distribution
#
# ### Two parameters that stay finite
#
# The fraction failed by the age $t$ is $F(t) = \Phi(z)$, where $z$ is the normal score of equation
# (0.4). Expand it, and give each of the two coefficients a name:
#
# $$
# \begin{aligned}
# z &= u\sqrt t - v/\sqrt t, \\
# u &= 1/(\alpha\sqrt\beta), \quad v = \sqrt\beta/\alpha.
# \end{aligned}
# \tag{8.1}
# $$
#
# This is only a change of parameters. The product of the new ones is $1/\alpha^2$ and their ratio
# is $\beta$, so we can always go back:
#
# $$
# \alpha = 1/\sqrt{uv}, \qquad \beta = v/u. \tag{8.2}
# $$
#
# Now look again at Table 8.1. Down the table $\beta/\alpha^2$ tends to a constant, which we call
# $\kappa$. But $\beta/\alpha^2$ is just $v^2$, so $v$ tends to $\sqrt\kappa$. Meanwhile
# $u = 1/(\alpha^2 v)$, which tends to zero as $\alpha$ grows. So while $\alpha$ and $\beta$ go to
# infinity, $(u, v)$ converges to a point on the line $u = 0$, the **boundary** of the parameter
# space. There the first term of the normal score vanishes, and we are left with the **limiting
# distribution**
#
# $$
# F_\infty(t) = \Phi\left(-\sqrt{\kappa/t}\right). \tag{8.3}
# $$
#
# It has one parameter, the scale $\kappa$, which is a time. It starts from zero and rises with $t$,
# as a distribution function should. But as $t$ grows its argument rises only to zero, and
# $\Phi(0) = 1/2$. Under this distribution half of the units fail sooner or later, and *half never
# do*. A distribution whose total probability is less than 1 is called *defective*.
#
# The crack-growth model of chapter 0 gives the two terms a meaning. Compare equation (8.1) with
# equation (0.2): $u$ is $\mu/\sigma$, the mean growth in a cycle over its standard deviation, and
# $v$ is $\omega/\sigma$, the critical length in the same unit. The earliest failures of any fleet
# are the units whose cracks happened to grow fast, so their ages tell us mostly about the scatter.
# The mean growth takes longer to show, and $u = 0$ says that our brackets have not yet shown it.
# The limit does not describe a real crack, since a crack that never shrinks cannot have scatter
# without growth. The half that never fails is therefore a feature of the formula, and we draw no
# conclusion from it about old brackets.
#
# <details>
# <summary>The algebra: the density, and the Lévy distribution</summary>
#
# By the chain rule the density is $\phi(z)$ times the derivative of $z$. From equation (8.1),
#
# $$
# \frac{dz}{dt} = \frac{u}{2\sqrt t} + \frac{v}{2t\sqrt t} = \frac{w}{2t},
# $$
#
# where $w = u\sqrt t + v/\sqrt t$, as in chapter 0. Put $u = 0$ and $v = \sqrt\kappa$, and write
# out $\phi$:
#
# $$
# f_\infty(t) = \frac12\sqrt{\frac{\kappa}{2\pi t^3}}\;e^{-\kappa/(2t)}.
# $$
#
# Without the leading half, this is the density of the Lévy distribution with the scale $\kappa$,
# the distribution of $\kappa/Z^2$ for a standard normal $Z$. So a lifetime can be simulated by
# drawing $Z$. If it is negative the lifetime is $\kappa/Z^2$, and if it is positive the unit never
# fails.
#
# </details>
#
# ### Early quantiles stay finite
#
# To find the age $t_p$ by which a fraction $p$ has failed, set equation (8.3) equal to $p$. With
# $z_p = \Phi^{-1}(p)$, that says $-\sqrt{\kappa/t_p} = z_p$. The left side is negative, so there is
# a solution only if $p$ is below a half, and then squaring gives
#
# $$
# t_p = \kappa/z_p^2. \tag{8.4}
# $$
#
# The median and all the later quantiles are infinite. But the B10 life, which is $t_{0.1}$, is
# finite, and so is every other quantile below the median. The reliability $S(t) = 1 - F(t)$ has a
# value at every age.
#
# ### Maximum likelihood with the boundary included
#
# Write $z(t)$ for the normal score at the age $t$, and let $w(t) = u\sqrt t + v/\sqrt t$. A crack
# at the age $t_i$ contributes its density to the likelihood. Each of the $n_j$ uncracked brackets
# in cohort $j$ contributes its probability of surviving to the cohort's age, $c_j$. So the
# log-likelihood is
#
# $$
# \begin{aligned}
# \ell(u, v) = {} & \sum_{\text{cracks}} \log\frac{\phi(z(t_i))\,w(t_i)}{2t_i} \\
# & + \sum_{\text{cohorts}} n_j\log\Phi(-z(c_j)).
# \end{aligned}
# \tag{8.5}
# $$
#
# Both $z$ and $w$ are linear in $u$ and $v$. So $\ell$ is concave, for the same reason as equation
# (6.5), and it is finite and smooth at $u = 0$. We need only tell the optimiser that $u$ may not be
# negative. It then finds the *supremum* of the log-likelihood, the largest value that it reaches or
# approaches, whether that is inside the parameter space or on the boundary.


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


def maximise(function, age):
    """The best u and v for a function of the two, and its value there."""
    units = np.array([age**-0.5, age**0.5])  # from a typical age, so that any unit of time will do
    bounds = [(0, None), (0.005, None)]
    best = optimize.minimize(
        lambda x: -function(*x * units), [0.7, 1.8], method="SLSQP", bounds=bounds, tol=1e-10
    )
    return *best.x * units, -best.fun


u_hat, v_hat, supremum = maximise(lambda u, v: loglik(u, v, cracks, running), AGES[-1])
fit = fl.fit(brackets, boundary=True)
np.testing.assert_allclose(supremum, fit.loglik, rtol=1e-4)
fractions = special.ndtr(normal_score(u_hat, v_hat, AGES))
np.testing.assert_allclose(fractions, fit.distribution.cdf(AGES), atol=1e-4)
b10 = fit.distribution.quantile(0.1)
print(f"u = {u_hat:.4f}, kappa = {v_hat**2:.2f}, log-likelihood {supremum:.2f}, B10 = {b10:.2f}")

# %% tags=["figure"]
left, right = figures.panels(2, height=3.1)
us = np.linspace(0, 2 * u_hat + 0.9 / np.sqrt(AGES[-1]), 81)
vs = v_hat * np.linspace(0.78, 1.4, 81)
drop = [[supremum - loglik(u, v, cracks, running) for u in us] for v in vs]
left.clabel(left.contour(us, vs, drop, [0.5, 1, 2, 4], colors="0.4", linewidths=0.8), fmt="%g")
left.plot(u_hat, v_hat, "ko", clip_on=False)
for t0, style in zip(OVERHAULS, ["k--", "k:", "k-."], strict=False):
    null_line = us * t0 - special.ndtri(ALLOWED) * np.sqrt(t0)
    left.plot(us, null_line, style, linewidth=1, label=f"{100 * ALLOWED:g}% by age {t0}")
left.set(xlabel="u", ylabel="v", ylim=vs[[0, -1]])
left.legend(loc="lower right")
ages = AGES[-1] * np.geomspace(0.3, 200, 200)
for one, colour in zip(fixed_shape[2:5], ["C4", "C5", "C3"], strict=True):
    left.plot(1 / (one.alpha * one.beta**0.5), one.beta**0.5 / one.alpha, "o", color=colour)
    right.loglog(ages, 100 * one.distribution.cdf(ages), colour, label=f"α = {one.alpha:g}")
best_fit = "limiting distribution" if np.isinf(fit.alpha) else "maximum likelihood"
right.loglog(ages, 100 * fit.distribution.cdf(ages), "k", label=best_fit)
right.axvspan(ages[0], AGES[-1], color="0.92", zorder=0, label="ages observed")
right.set(xlabel="age (thousand hours)", ylabel="cracked (%)")
figures.legend(right)
figures.present(left, "Contours of the log-likelihood, greatest on the boundary, and four fits")

# %% [markdown]
# **Figure 8.1.** Left: contours of how far the log-likelihood is below its supremum, which is at
# the black point on the boundary. The coloured points are fits from Table 8.1, and the two lines
# are null hypotheses that we shall test. Right: the same fits are close over the ages observed, and
# diverge at greater ages.
#
# The optimiser stops at $u = 0$ with $\hat\kappa = 13.73$, the value that Table 8.1 was
# approaching. By equation (8.4) the B10 life is 8.36 thousand hours, which is beyond every age
# observed. With `boundary=True` the library returns the same fit, and reports $\alpha$ and $\beta$
# as infinite.
#
# Figure 8.1 shows that, in the new parameters, the log-likelihood has an ordinary shape. It would
# have its maximum at a negative $u$, if that were allowed. The figure also carries a
# warning. Fits that the data can hardly tell apart disagree about old age. So use the limiting
# distribution only for ages like those observed, and always give a confidence interval with an
# estimate.
#
# ## From the fit to a decision
#
# ### A test of the fraction cracked
#
# A Wald interval needs a maximum inside the parameter space, where the curvature gives the standard
# error, and we have none. But a likelihood ratio test needs only two values of the log-likelihood.
# The operator must show that the fraction cracked by the overhaul at the age $t_0$ is below
# $p = 0.04$. So we test the null hypothesis that it is exactly $p$, against the alternative that it
# is smaller.
#
# The null hypothesis says that the normal score at $t_0$ is $z_p$. Put that into equation (8.1),
# and solve for $v$:
#
# $$
# v = u\,t_0 - z_p\sqrt{t_0}. \tag{8.6}
# $$
#
# The left panel of Figure 8.1 shows this straight line for both overhauls. Since $z_p$ is negative,
# $v$ is positive for every $u \ge 0$. The restricted estimate maximises the log-likelihood along
# the line, which takes a search over $u$ alone. Write $\tilde\ell$ for that maximum, and $\hat\ell$
# for the unrestricted supremum. As in equation (6.1), the signed likelihood root is
#
# $$
# r = \pm\sqrt{2(\hat\ell - \tilde\ell)}, \tag{8.7}
# $$
#
# and we take the plus sign when the unrestricted estimate of the fraction cracked by $t_0$ is
# *below* $p$. A large $r$ is then evidence that the brackets meet the rule. One case needs care,
# because it will turn up in simulation. A fleet with no crack at all is best fitted by brackets
# that never fail. Its likelihood approaches 1, so $\hat\ell = 0$, and the sign is plus.


# %%
def restricted_fit(cracks, running, t0):
    """The best u and v that have the allowed fraction cracked by t0, and the log-likelihood there."""

    def v_of(u):
        return u * t0 - special.ndtri(ALLOWED) * np.sqrt(t0)

    top = 40 / np.sqrt(t0)  # far beyond any plausible u, in any unit of time
    best = optimize.minimize_scalar(
        lambda u: -loglik(u, v_of(u), cracks, running),
        bounds=(0, top),
        options={"xatol": top / 1e7},
    )
    return best.x, v_of(best.x), -best.fun


def signed_root(cracks, running, t0):
    restricted = restricted_fit(cracks, running, t0)[2]
    if cracks.size == 0:
        return np.sqrt(-2 * restricted)
    u, v, unrestricted = maximise(lambda u, v: loglik(u, v, cracks, running), AGES[-1])
    sign = np.sign(special.ndtri(ALLOWED) - normal_score(u, v, t0))
    return sign * np.sqrt(2 * max(unrestricted - restricted, 0))


observed = {t0: signed_root(cracks, running, t0) for t0 in OVERHAULS}
print(*(f"overhaul at {t0}: r = {r:.2f}" for t0, r in observed.items()), sep="\n")

# %% [markdown]
# With seven failures, and an estimate on the boundary, we cannot assume that $r$ is standard
# normal. So we use the parametric bootstrap: we simulate many fleets from the restricted estimate,
# and compute the root of each. A bracket is given a standard normal $Z$, and has cracked if $Z$ is
# below the normal score of its cohort's age. To find when it cracked, put $z = Z$ in equation (8.1)
# and multiply by $\sqrt t$. That gives a quadratic in $\sqrt t$, namely $u t - Z\sqrt t - v = 0$,
# whose positive solution is
#
# $$
# \sqrt t = \frac{2v}{\sqrt{Z^2 + 4uv} - Z}. \tag{8.8}
# $$
#
# This is the usual quadratic formula with its numerator and denominator multiplied by
# $\sqrt{Z^2 + 4uv} - Z$, so that it does not divide by $u$ and still works on the boundary. Many of
# the simulated fleets will have no finite estimate. We keep them all, since our own fleet is one of
# that kind.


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
tests = pd.DataFrame(tests, ["r", "normal", "our bootstrap", "library's bootstrap"]).T
show.table(tests.rename_axis("overhaul at age"), fmt=".3f")

# %% [markdown]
# **Table 8.2.** The signed root and three one-sided p-values, for the null hypothesis that 4% crack
# before each overhaul. Our bootstrap p-values have Monte Carlo standard errors of 0.003 and 0.012,
# and the library's are about a third as large.
#
# At 3,000 hours the null hypothesis is rejected: if 4% did crack so soon, a record as good as ours
# would be rare. At 4,000 hours it is not rejected. The library agrees, although it has less
# information. A `Sample` does not say which cohort a cracked bracket belonged to, so the library
# assigns the cracked ones to the cohorts that are old enough, in proportion to their survivors.
#
# ### Does the choice of distribution matter?
#
# The largest fraction that such a test does not reject is a 95% upper confidence bound, and we get
# it from the lower bound that `survival` finds for the reliability. But seven cracks cannot show
# that the Birnbaum–Saunders distribution is the right one. An engineer would as readily use the
# lognormal distribution, in which the log lifetime is normal, or the Weibull distribution, in which
# $-\log S(t)$ is proportional to a power of $t$. So we compute the bounds under all three, and a
# 95% confidence interval for the B10 life as well.

# %%
distributions = {
    "Birnbaum–Saunders": fit,
    "Weibull": fl.fit_rival(brackets, "weibull"),
    "lognormal": fl.fit_rival(brackets, "lognormal"),
}
answers = pd.DataFrame(columns=list(distributions), dtype=float)
for name, one in distributions.items():
    answers.loc["log-likelihood", name] = one.loglik
    for t0 in (*OVERHAULS, 5 * OVERHAULS[-1]):
        found = one.survival(t0, side="lower")
        answers.loc[f"cracked by age {t0} (%)", name] = 100 * (1 - found.estimate)
        answers.loc[f"upper bound at age {t0} (%)", name] = 100 * (1 - found.low)
    found = one.quantile(0.1)
    answers.loc["B10 life", name] = found.estimate
    answers.loc["B10 interval, from", name] = found.low
    answers.loc["B10 interval, to", name] = found.high
show.table(answers, fmt=".1f")
fit_test = fl.goodness_of_fit(brackets, boundary=True)

# %% [markdown]
# **Table 8.3.** The brackets under three distributions: the percentage cracked by three ages, with
# its calibrated 95% upper confidence bound, and the B10 life, with its calibrated 95% confidence
# interval.
#
# The log-likelihoods are within 0.4 of each other, so the data do not favour any of the
# distributions. The Anderson–Darling test of chapter 6 does not reject the Birnbaum–Saunders model
# (its p-value is 0.70). With so few failures neither check has much power. It is more reassuring
# that, in Table 8.3, the distributions agree at the ages that matter. Under any of them, we can say
# with 95% confidence that at most 3.1% crack by 3,000 hours. At 4,000 hours the estimates are still
# below 4%, but every upper bound is above it.
#
# **So replace the brackets at 3,000 hours.** We have not shown that 4,000 hours is unsafe, only
# that seven cracks cannot show it to be safe. It is worth asking again when the fleet is older.
#
# Beyond the ages observed, the distributions disagree. At 20,000 hours the estimates of the
# fraction cracked run from 20% to 58%, so these data cannot answer a question about that age. Even
# the B10 life is an extrapolation. Its Birnbaum–Saunders interval is 6.0 to 11.9 thousand hours,
# but the Weibull distribution, which fits about as well, gives 5.5 to 24. Our interval is the
# narrower because the Birnbaum–Saunders family restricts how slowly failures can accumulate
# (Exercise 8.1). That restriction is an assumption of the model, which these data cannot check.
#
# The data give no upper confidence bound for the median or the shape, but they do give lower ones.
# We use the profile likelihood for these. An infinite estimate is extreme under every finite value
# of the parameter, so the bootstrap by itself could reject all finite values. (The default method
# has a [safeguard](../docs/which-method.md#safeguards) against this, and returns the same two
# profile likelihood bounds here.)

# %%
least_median = fit.interval("beta", side="lower", method="profile")
least_shape = fit.interval("alpha", side="lower", method="profile")
print(least_median, least_shape, sep="\n")

# %% [markdown]
# ### The error rate among fleets like ours
#
# A confidence level is an average over all the samples that might have occurred. But we know
# something more about our own sample: it has no finite estimate. Does the level hold among samples
# of that kind? We return to the fleets that we simulated after Table 8.1, and count how often a
# 95% interval for B10 is *too high*, meaning that its lower end is above the true value.
# That should happen 2.5% of the time.

# %%
kinds = {
    "finite estimate": fleets.status == fl.Status.OK,
    "no finite estimate": fleets.status == fl.Status.UNBOUNDED,
    "all with a failure": fleets.status != fl.Status.NO_FAILURES,
}
true_b10 = float(ordinary.quantile(0.1))
among = pd.DataFrame({"fleets": {name: chosen.sum() for name, chosen in kinds.items()}})
for method, name in [("calibrated", "calibrated"), ("profile", "profile likelihood")]:
    too_high = fleets.misses(quantile=(0.1, true_b10), method=method, resamples=199).too_high
    among[f"{name} (%)"] = [100 * too_high[chosen].mean() for chosen in kinds.values()]
show.table(among, fmt=".1f")

# %% [markdown]
# **Table 8.4.** How often the 95% confidence interval for B10 lies wholly above the true value.
#
# Over all the fleets in Table 8.4 the calibrated interval's rate is 2.0%. But **among the fleets with no finite estimate, like ours,
# the lower bound on B10 is too high in 8.3%**, with a Monte Carlo standard error of 1.3 percentage
# points. Among the others it was never too high. The fleets on the boundary are those whose failures
# accumulate most slowly, so they give the longest extrapolated lifetimes, and the errors in this
# tail are concentrated among them. The profile likelihood bound is the more cautious in this design:
# it is too high in only 0.6% of the fleets with no finite estimate.
#
# So when the estimate is on the boundary, trust the calibrated lower bound on an extrapolated B10 life less than
# its stated level suggests. Our decision rests on a different bound, for an age within the data,
# and Exercise 8.5 shows that this one does not suffer in the same way.
#
# ## A test with no failure
#
# The maker offers a stronger bracket. Twenty were run on a rig for 6,000 hours, and none cracked.
# May this one stay in service until the overhaul at 4,000 hours? A test of this kind is called a
# zero-failure *reliability demonstration*.
#
# There is no estimate, but we can still test a hypothesis. If each of $n$ units survives to the age
# $c$ with probability $S(c)$, then all of them do with probability $S(c)^n$. We reject any
# distribution under which that probability is below 5%. Those that remain have
#
# $$
# S(c) \ge 0.05^{1/n}. \tag{8.9}
# $$
#
# This is the exact binomial confidence bound, and it holds whatever the distribution. For twenty
# units it says that at most 13.9% crack by 6,000 hours. Fewer crack by 4,000 hours, but how many
# fewer? That depends on how steeply $F$ rises between the two ages, and a test with no failure says
# nothing about that. We have to take the shape from elsewhere, such as earlier tests of the same
# material.
#
# Suppose then that $\alpha$ is known. Equation (8.9) says that the normal score at $c$ is at most
# $z_{\max} = \Phi^{-1}(1 - 0.05^{1/n})$. By equation (6.2), that score is
# $(2/\alpha)\sinh\{\frac12\log(c/\beta)\}$, which falls as $\beta$ grows. Solve for $\beta$, and
# the upper bound on the score becomes a lower bound on the median:
#
# $$
# \beta \ge c\,\exp\{-2\operatorname{arsinh}(\alpha\,z_{\max}/2)\}. \tag{8.10}
# $$
#
# With the shape fixed, a longer median makes every quantile longer. So the distribution that has
# this smallest median gives the confidence bound for every quantile and reliability too.

# %%
ON_RIG, RIG_END, IN_SERVICE = 20, 6, 4  # the units tested, their age, and the age asked about
rig = fl.Sample.type1([], n=ON_RIG, end=RIG_END)


def most_cracked(alpha, n=ON_RIG, c=RIG_END, t0=IN_SERVICE):
    z_max = special.ndtri(1 - 0.05 ** (1 / n))
    median = c * np.exp(-2 * np.arcsinh(alpha * z_max / 2))
    return fl.BirnbaumSaunders(alpha, median).cdf(t0)


bound = fl.fit(rig, alpha=0.5).survival(IN_SERVICE, side="lower")
np.testing.assert_allclose(most_cracked(0.5), 1 - bound.low, atol=1e-12)
bound

# %% tags=["figure"]
(axes,) = figures.panels(height=2.7)
shapes = np.geomspace(0.2, 8, 100)
axes.semilogx(
    shapes,
    [100 * most_cracked(alpha) for alpha in shapes],
    color=figures.METHOD_COLOURS["birnbaum_saunders"],
)
axes.set_xticks([0.2, 0.5, 1, 2, 5], ["0.2", "0.5", "1", "2", "5"])
axes.minorticks_off()
axes.set(xlabel="assumed shape α", ylabel="upper confidence bound (%)")
figures.nominal(axes, 100 * ALLOWED)
if (most_cracked(shapes[0]) < ALLOWED) != (most_cracked(shapes[-1]) < ALLOWED):
    passing = optimize.brentq(lambda alpha: most_cracked(alpha) - ALLOWED, *shapes[[0, -1]])
    axes.plot(passing, 100 * ALLOWED, "ko")
figures.present(axes, "The bound on the fraction cracked rises with the shape that is assumed")

# %% [markdown]
# **Figure 8.2.** The 95% upper confidence bound on the percentage cracked by 4,000 hours, from
# twenty survivors, against the shape assumed. The horizontal line is the operator's rule.
#
# With $\alpha = 0.5$, at most 2.5% crack, and the new bracket passes. But Figure 8.2 shows that the
# conclusion depends on the assumption as much as on the test. The bracket passes only if $\alpha$
# is below 0.68. A laboratory might well report such a shape, but the profile likelihood bound above
# says that the old brackets in service have a shape of at least 1.2. At that shape the bound is
# 6.6%, and the new bracket does not pass. Exercise 8.2 designs a test that needs no assumed shape.
#
# Always report such a bound for a range of shapes, as `fatiguelife analyse --alpha` does. Assuming
# too small a shape is optimistic for ages *before* the end of the test, as here, and assuming too
# large a shape is optimistic for ages beyond it. So no single choice is cautious for every
# question. With one failure or more, `fit(sample, alpha=...)` estimates $\beta$ and gives
# calibrated intervals in the usual way.
#
# ## Interval censoring: inspection data
#
# A crack is seldom seen at the moment when it appears. Usually a unit is sound at one inspection,
# at the age $t^-$, and is found cracked at the next, at the age $t^+$. Its lifetime is then
# **interval-censored**. The likelihood is the probability of what was observed, so this unit
# contributes
#
# $$
# P(t^- < T \le t^+) = S(t^-) - S(t^+). \tag{8.11}
# $$
#
# One formula covers every case. A unit found cracked at its first inspection has $t^- = 0$, and is
# called *left-censored*. One that is still sound is right-censored: it has $t^+ = \infty$, and
# contributes $S(t^-)$ as before.
#
# To try this where we know the answer, we simulate 200 lifetimes with $\alpha = 0.6$ and
# $\beta = 6$. Half of the units go to a depot that inspects them every 2,000 hours, and half to one
# that does so every 3,000 hours. Both stop at 12,000 hours.

# %%
truth = fl.BirnbaumSaunders(0.6, 6)
gap, STOP = np.repeat([2.0, 3.0], 100), 12  # each unit's time between inspections, and the last one
rng = np.random.default_rng(81)


def inspect(lifetimes):
    before = np.where(lifetimes < STOP, gap * np.floor(lifetimes / gap), STOP)
    return before, np.where(lifetimes < STOP, np.minimum(before + gap, STOP), np.inf)


before, after = inspect(truth.sample(gap.size, rng=rng))


def inspected_loglik(u, v):
    with np.errstate(divide="ignore"):  # the score at the age 0 is minus infinity
        reached = log_survival(u, v, before)
    outlived = np.where(after < np.inf, log_survival(u, v, np.minimum(after, STOP)), -np.inf)
    # The log of the difference, written so that two tiny probabilities do not underflow.
    return (reached + np.log(-np.expm1(outlived - reached))).sum()


u, v, _ = maximise(inspected_loglik, STOP)
inspected = fl.fit(fl.Sample.intervals(before, after))
np.testing.assert_allclose([(u * v) ** -0.5, v / u], [inspected.alpha, inspected.beta], rtol=1e-3)
inspected_b10 = inspected.quantile(0.1)
inspected_b10

# %% [markdown]
# The true B10 life is 2.83, so this interval lies just above the truth, as one in forty should. Is
# that bad luck, or a bias? One sample cannot say, so we repeat the experiment. We also try a
# tempting short cut, which is to ignore equation (8.11) and treat the age at which each crack was
# found as its failure time.


# %%
def dated_when_found(after):
    return fl.fit(fl.Sample(np.minimum(after, STOP), after < np.inf))


repeats = [inspect(truth.sample(gap.size, rng=rng)) for _ in range(300)]
proper = np.mean([fl.fit(fl.Sample.intervals(*one)).distribution.quantile(0.1) for one in repeats])
short_cut = np.mean([dated_when_found(one[1]).distribution.quantile(0.1) for one in repeats])
print(f"B10 averages {proper:.2f} from the intervals, and {short_cut:.2f} by the short cut")

# %% [markdown]
# It was bad luck: with the right likelihood the estimates average 2.85. The short cut makes every
# lifetime too long, and averages 3.91. That is a bias, and in the unsafe direction.
#
# ### Turnbull's estimate
#
# To check the fit, we want a nonparametric estimate of $F$, one that assumes no family of
# distributions. The Kaplan–Meier estimate needs the order of the failures, and we do not know
# whether a crack between the ages 2 and 4 came before one between 3 and 6. Turnbull (1976) solved
# this problem. Cut the ages into *cells* at every inspection, and let $q_k$ be the probability of
# failing in cell $k$. If we knew these probabilities, we could share each unit among the cells that
# its interval covers, in proportion to them. If we knew the shares, we could estimate each
# probability as the average share. So start from equal probabilities, and do the two steps in turn.
# With $d_{ik} = 1$ if the interval of unit $i$ covers cell $k$, and 0 if not, one iteration is
#
# $$
# q_k \leftarrow \frac1n\sum_{i=1}^n \frac{d_{ik}\,q_k}{\sum_j d_{ij}\,q_j}. \tag{8.12}
# $$
#
# This is a case of the EM (expectation–maximisation) algorithm. No iteration lowers the likelihood,
# and we stop when the probabilities have converged.

# %%
edges = np.unique([0, *before, *after, np.inf])
covers = (before[:, None] <= edges[:-1]) & (edges[1:] <= after[:, None])
q = np.full(edges.size - 1, 1 / (edges.size - 1))
change = 1
while change > 1e-10:
    shares = covers * q
    updated = (shares / shares.sum(axis=1, keepdims=True)).mean(axis=0)
    q, change = updated, np.abs(updated - q).max()

# %% tags=["figure"]
(axes,) = figures.panels()
fl.plots.survival(inspected, axes)
steps, surviving = axes.lines[0].get_data()
np.testing.assert_allclose(surviving, np.interp(steps, edges[1:-1], 1 - q.cumsum()[:-1]), atol=1e-3)
ages = np.linspace(0, 1.05 * STOP, 200)
axes.plot(
    ages, dated_when_found(after).distribution.sf(ages), "k:", label="cracks dated when found"
)
axes.set_xlabel("age (thousand hours)")
figures.legend(axes)
figures.present(axes, "Turnbull's points lie on the fitted survival curve")

# %% [markdown]
# **Figure 8.3.** The library's Turnbull estimate, which is the same as ours, and the fitted
# survival function with its pointwise 95% profile likelihood band. Turnbull's estimate is drawn
# only at the inspections, because the data do not say what happens between them.
#
# ### The bootstrap for inspection data
#
# The parametric bootstrap repeats the whole experiment, so each simulated unit must be inspected as
# the real one would have been. But the records give only the two inspections on either side of a
# crack, and not the earlier ones, nor those that would have come later. If all the units share a
# schedule, give it as `Sample.intervals(..., schedule=[...])`. Otherwise the library infers the
# schedule from the intervals, and the result's note says what it assumed.
#
# Our two depots have different schedules, which the library can only imitate. In that case it
# reports, at each end, the more cautious of the bootstrap bound and the profile likelihood bound
# (see the [safeguards](../docs/which-method.md#safeguards)). In the interval for B10 above, the
# lower end comes from the bootstrap and the upper end from the profile likelihood.
#
# The assumed schedule affects only the simulated distribution of the root. The estimate and the
# observed root come from each unit's own interval. In every case we assume that the censoring is
# *non-informative*: the timing of an inspection has nothing to do with the state of the unit. If a
# bracket is inspected *because* it rattles, equation (8.11) is wrong.
#
# The test of fit simulates inspections in the same way. It applies one iteration of equation (8.12)
# to the fitted distribution, which should hardly change if it suits the data. The statistic is the
# Anderson–Darling distance between the distributions before and after that iteration. Here the
# model is true, and the large p-value gives no evidence against it.

# %%
inspected_test = fl.goodness_of_fit(inspected.sample)
inspected_test

# %% [markdown]
# ## Left truncation: late entry
#
# Suppose that the records were begun when the fleet was already in service. Each unit then enters
# them at some age $e$, and any unit that failed before then has left no trace. This is **left
# truncation**, which engineers also call *late entry*. It differs from left censoring, where we
# know that the unit existed and failed. Here we do not even know how many units are missing.
#
# A unit is in the records only because it survived to $e$. So we need the probability of what was
# observed *given* that $T > e$, which is the usual contribution divided by $S(e)$. For a failure at
# $t$, and for a unit still running at $t$, we get
#
# $$
# \frac{f(t)}{S(e)} \quad\text{and}\quad \frac{S(t)}{S(e)}. \tag{8.13}
# $$
#
# The contribution of an interval-censored unit, equation (8.11), is divided in the same way. A unit
# observed from new has $S(0) = 1$, and nothing changes. Let us take 600 lifetimes from the same
# distribution as before, begin the records when the units are between 0 and 8 thousand hours old,
# and keep them for 3,000 hours.

# %%
BUILT, ENTRY_AGES, WATCHED = 600, [0.0, 2, 4, 6, 8], 3
rng = np.random.default_rng(82)
lifetimes, entry = truth.sample(BUILT, rng=rng), rng.choice(ENTRY_AGES, BUILT)
# Units that failed before their entry left no trace.
lifetimes, entry = lifetimes[lifetimes > entry], entry[lifetimes > entry]
last, failed = np.minimum(lifetimes, entry + WATCHED), lifetimes <= entry + WATCHED


def late_loglik(u, v):
    seen = np.where(failed, log_density(u, v, last), log_survival(u, v, last))
    return seen.sum() - log_survival(u, v, entry[entry > 0]).sum()


u, v, late_maximum = maximise(late_loglik, last.max())
late = fl.fit(fl.Sample(last, failed, entry=entry), boundary=True)
naive = fl.fit(fl.Sample(last, failed), boundary=True)
print(f"maximised log-likelihood: ours {late_maximum:.3f}, the library's {late.loglik:.3f}")
late.quantile(0.1)

# %% tags=["figure"]
(axes,) = figures.panels()
fl.plots.survival(late, axes)
ages = np.linspace(0, 1.05 * last.max(), 200)
axes.plot(ages, truth.sf(ages), "k--", linewidth=1, label="true distribution")
figures.nominal(axes, 0.5)
axes.plot(ages, naive.distribution.sf(ages), "k:", label="truncation ignored")
axes.set_xlabel("age (thousand hours)")
figures.legend(axes)
figures.present(
    axes, "The fit that allows for left truncation follows the truth, and the other does not"
)

# %% [markdown]
# **Figure 8.4.** The survival function estimated from left-truncated data, with pointwise 95%
# confidence bands. In the Kaplan–Meier estimate, a unit is counted among those at risk only after
# its entry.
#
# Only 405 of the 600 units reach the records, and they tend to be the longer-lived ones. A fit that
# ignores the truncation counts their survival up to entry as evidence of long life, although a unit
# that failed in that time could not have been recorded. It puts the median at 8.1, where the truth
# is 6 and the right likelihood gives 6.2 (Figure 8.4). More data would not help, since the error is
# a bias. In the bootstrap, each unit keeps its age of entry, and its lifetime is drawn from the
# distribution conditional on surviving to that age.
#
# Two cautions apply. First, the term $-\log S(e)$ is convex, so under left truncation the
# log-likelihood can have several local maxima, and an optimiser as simple as ours can stop at the
# wrong one. (It would then print a lower log-likelihood than the library's.) Second, some of our
# units were observed from new. If *every* unit enters late, the data say nothing directly about
# young units, and the estimate of the fraction that fail young rests on the model alone. The lower
# confidence bound on B10 is then often zero. The likelihood is nearly flat in that case, and here
# too the library reports the more cautious of the bootstrap bound and the profile likelihood bound.
#
# ## Comparing groups, and testing a life–stress model
#
# Do two suppliers' parts last equally long? Does the median lifetime follow the regression line
# that we fitted across several stresses? Each question compares a smaller model with a larger one
# that contains it, and is answered by the likelihood ratio statistic $LR$, twice the difference
# between their maximised log-likelihoods. There are three nested models.
#
# 1. One shape, and medians that follow a formula. The simplest formula makes them all equal.
# 2. One shape, and a separate median for each group.
# 3. A separate shape and median for each group.
#
# Comparing the first with the second tests the formula, and is called a test of **lack of fit**.
# Comparing the second with the third tests the common shape. When every group has many failures,
# $LR$ is approximately $\chi^2$, with as many degrees of freedom as the larger model has extra
# parameters. Otherwise we use a parametric bootstrap from the smaller model.
#
# Take the motorettes of [chapter 4](04_loglinear_regression.ipynb). Forty were run at four
# temperatures, and we extrapolated an Arrhenius line, which has two coefficients, to 130 °C. No
# unit failed at 150 °C, so the second model has no finite estimate. But the test needs only the
# supremum of the log-likelihood. As that group's median grows, the likelihood of its ten survivors
# approaches 1, and adds nothing to the log-likelihood. So the supremum is the maximum for the other
# three groups.

# %%
motors = fl.datasets.load("motorettes")
line = fl.regress("hours ~ I(1000 / (273.2 + celsius))", motors, failed="failed")
failing = motors[motors.groupby("celsius").failed.transform("any")]
apart = fl.regress("hours ~ C(celsius)", failing, failed="failed")
lack, one_shape = line.lack_of_fit(), line.lack_of_fit("shape")
np.testing.assert_allclose(2 * (apart.loglik - line.loglik), lack.statistic, rtol=1e-6)
print(lack, one_shape, sep="\n")

# %% [markdown]
# For lack of fit we get $LR = 7.7$. With two degrees of freedom, $\chi^2$ would give a p-value of
# 0.021, but there are only 17 failures, and the bootstrap from the fitted line gives 0.04. That is
# still some evidence against the line. The evidence against a common shape is stronger, with a
# p-value of 0.009. Since the test of the line assumes a common shape, this finding comes first. The
# confidence intervals that chapter 4 gave for 130 °C allow for sampling error but not for a wrong
# model, and should be read with that in mind.
#
# For groups with no formula, `fl.compare(samples, "shape")` tests for a common shape, and
# `fl.compare(samples, "scale")` tests that the medians are equal (the median is the scale parameter
# of this distribution). Both they and `regress` accept interval-censored and left-truncated data
# (Exercise 8.4).

# %% [markdown]
# ## How the methods compare
#
# The bootstrap simulates from a fit, and here that fit may rest on three failures. Are its error
# rates still right? [Our study](simulations/field_limits.ipynb) simulates fleets of 100 to 10,000
# units, with 3 to 20 failures expected. It has eight ways of observing a fleet, which combine exact
# failure times or inspections with observation from new or left truncation. Each of its 56 designs
# has 10,000 fleets, and each fleet gets 95% confidence intervals for B10 and for the reliability at
# three quarters of the oldest age.
#
# We compare the calibrated interval with the profile likelihood interval and the transformed Wald
# interval, which uses the log scale for B10 and the normal-score scale for the reliability. Every
# fleet with a failure counts for every method. A fleet with no finite estimate has no Wald interval.
# We count that as no error, which favours the Wald interval, and report how often it happens. An
# interval that is too high promises more than the units have, so that is the unsafe side.

# %% tags=["folded"]
METHODS = {
    "calibrated": "calibrated",
    "profile": "profile likelihood",
    "transformed_wald": "transformed Wald",
}
study = notebook.results("field_limits")
by_design = study.pivot(
    index=["quantity", "method", "design", "n", "expected", "alpha"],
    columns="outcome",
    values="estimate",
).sort_index()
span, comparison = "{0[min]:.1%} to {0[max]:.1%}".format, {}
for quantity in ("B10", "reliability"):
    for method, name in METHODS.items():
        designs = by_design.loc[quantity, method]
        comparison[quantity, name] = {
            "too high (unsafe)": span(designs["too high"].agg(["min", "max"])),
            "too low (safe)": span(designs["too low"].agg(["min", "max"])),
            "no interval": f"{designs['no interval'].median():.0%}",
            "width": f"{designs.width.median():.1f}",
        }
show.table(pd.DataFrame(comparison).T.rename_axis(["quantity", "interval"]))

# %% [markdown]
# **Table 8.5.** The lowest and highest error rates over the designs, each of which should be 2.5%.
# The last two columns are medians over the designs. A design's width is the median ratio of the
# upper to the lower bound, on B10 or on the probability of failure, in a subsample of the fleets
# that have a finite estimate.

# %% tags=["figure"]
panels = figures.panels(2, 2, height=2.4, sharey=True)
asked = [(one, side) for one in ("B10", "reliability") for side in ("too high", "too low")]
for axes, (quantity, side) in zip(panels, asked, strict=True):
    for k, (method, name) in enumerate(METHODS.items()):
        rows = by_design.loc[quantity, method].reset_index()
        places = rows.expected.rank(method="dense") + 0.28 * (k - 1)
        places += 0.2 * (np.arange(len(rows)) / len(rows) - 0.5)  # so that points do not overprint
        style = {"color": figures.METHOD_COLOURS[method], "markersize": 3, "alpha": 0.7}
        axes.plot(places, 100 * rows[side], figures.MARKERS[k], label=name, **style)
    axes.set_yscale("symlog", linthresh=5, linscale=1.5)
    axes.set_yticks([0, 2.5, 5, 10, 20], ["0", "2.5", "5", "10", "20"])
    axes.set_xticks(range(1, rows.expected.nunique() + 1), np.unique(rows.expected))
    axes.set(title=f"{quantity}: interval {side}", ylim=(-0.3, 30))
    axes.set(xlabel="failures expected", ylabel="error rate (%)")
    axes.label_outer()
    figures.nominal(axes, 2.5, 0.5)
    axes.axhline(5, color="0.6", linestyle=":", linewidth=0.8)
figures.legend(panels[0])
figures.present(panels[0], "Three methods' error rates in each tail, against the failures expected")

# %% [markdown]
# **Figure 8.5.** The error rate in each tail, with a point for each design. The grey band is 2% to
# 3%, and the scale is logarithmic above the dotted line. A rate in the band has a Monte Carlo
# standard error of about 0.16 percentage points.
#
# The calibrated error rates run from 0.0% to 3.3% (Table 8.5 and Figure 8.5), and every fleet with
# a failure got a calibrated interval. How the other methods compare depends on the quantity.
#
# - **For the reliability**, the worst rate on the unsafe side is 2.8% for the calibrated interval
#   and 11% for the profile likelihood. The transformed Wald interval is about as safe as ours, at
#   3.2%. Its weakness is that it often does not exist: in the median design 27% of the fleets have
#   no Wald interval, and in the worst 99%.
# - **For B10**, the worst rate on the unsafe side is 3.1% for the calibrated interval, 4.5% for the
#   profile likelihood and 9.0% for Wald. But in most designs both of the others are too high *less*
#   often than ours, and their errors are on the safe side, where they reach 5.9% and 24%. So if only
#   a safe lower bound on B10 matters, the bootstrap has little advantage over the profile likelihood.
#
# The calibrated intervals are typically a little wider than the others, and with very few failures
# they are often conservative. Of their 224 error rates, 159 are between 2% and 3%, 62 are lower and
# 3 are higher. With ten or more failures expected, 85 of the 96 rates are in that band.
#
# The study does not measure why the rates fall short, but discreteness offers an explanation. With
# few failures, and above all with inspections, the data amount to a few small counts. The root then
# has few likely values, and a test may be unable to reject with a probability of exactly 2.5%. It
# rejects less often instead, as an exact binomial test does. Also, the fleets that look best of all
# are those with no failure. They get no interval, so they are missing from the tail in which
# intervals are too high. The library's [safeguards](../docs/which-method.md#safeguards) can lower
# the rates further.
#
# The study covers two shapes, single samples, and inspection schedules that all the units share. It
# does not measure regressions or comparisons of groups, nor what happens when the model is wrong.
# Its rates are averages over fleets with and without a finite estimate, which can differ as they do
# in Table 8.4.

# %% [markdown]
# ## What to use in practice
#
# - **Use the default (calibrated) interval**, with `fit(sample, boundary=True)` if there is no
#   finite estimate. Where simulation is unwanted, use the profile likelihood.
#   [Which method to use](../docs/which-method.md) gives the advice for every kind of data.
# - **Ask about ages that you have observed.** With few failures, the reliability at such an age can
#   be well determined when the median and the shape are not. If there is no finite estimate, be wary
#   of a lower bound on an extrapolated B10 life.
# - **Fit the Weibull and lognormal distributions too.** If they lead to different decisions, the
#   data do not settle the question. No confidence interval allows for a wrong distribution.
# - **With one failure or none, assume a shape**, and report the bound for a range of shapes.
# - **Record inspections and ages of entry**, and include them in the likelihood.
# - **Test a life–stress model before you extrapolate from it**, starting with the common shape.
#
# ## Summary
#
# - When only a small fraction of the units has failed, the Birnbaum–Saunders likelihood often has
#   no maximum. The fit then approaches a limiting distribution, whose median is infinite but whose
#   early quantiles and reliabilities are finite.
# - A likelihood ratio needs only the supremum of the likelihood, so the parametric bootstrap of the
#   signed likelihood root still gives tests and confidence bounds. A Wald interval does not exist.
# - A confidence level is an average over all samples. Among those with no finite estimate, a lower
#   bound on an extrapolated B10 life can be too high much more often than the level suggests.
# - Distributions that fit equally well can agree at the ages observed and differ greatly beyond them.
# - A test with no failure gives an exact bound on the reliability at the end of the test. A better
#   bound at an earlier age, or any bound at a later one, needs an assumption about the distribution.
# - An interval-censored unit contributes the probability of its interval to the likelihood, and a
#   left-truncated unit's contribution is divided by its probability of surviving to entry. Dating
#   failures when they were found, or ignoring truncation, overstates the lifetimes.
# - Likelihood ratio tests between nested models compare groups and check a life–stress model.
#
# ## Further reading
#
# - Meeker and Escobar (1998), *Statistical Methods for Reliability Data*. A standard text on field
#   data, inspection data and reliability demonstration.
# - Lawless (1982), *Statistical Models and Methods for Lifetime Data*. Likelihood methods for
#   censored lifetimes.
# - Klein and Moeschberger (2003), *Survival Analysis: Techniques for Censored and Truncated Data*,
#   second edition. The kinds of censoring and truncation, as they arise in medicine.
# - Turnbull (1976), "The empirical distribution function with arbitrarily grouped, censored and
#   truncated data". The source of the nonparametric estimate used here.
# - Nelson (1990), *Accelerated Testing: Statistical Models, Test Plans, and Data Analyses*.
#   Life–stress models and how to check them.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["solutions-link"]
# The worked solutions are in [a separate notebook](solutions/08_field_data.ipynb).

# %% [markdown]
# **Exercise 8.1.** *Moderate, pencil and paper.* Under the limiting distribution, what is the ratio
# of the B10 life to the B1 life, $t_{0.01}$? Show that no Birnbaum–Saunders distribution has a
# larger ratio. What should you suspect if a fleet reaches 1% failed at 1,000 hours, and 10% only at
# 10,000 hours?
#
# <details>
# <summary>Hint</summary>
#
# For the ratio, use equation (8.4). For the inequality, put $Z = z_p$ in equation (8.8), take
# $|z_p|$ out of the denominator, and see how the rest depends on $z_p$.
#
# </details>

# %% [markdown]
# **Exercise 8.2.** *Moderate, pencil and paper.* How many of the new brackets must survive 6,000
# hours on the rig, to show with 95% confidence that at most 4% crack by 4,000 hours *whatever* the
# shape? How many would it take if we assumed nothing about the distribution?
#
# <details>
# <summary>Hint</summary>
#
# Figure 8.2 shows which shape is the worst case. For that case, find $S(6)$ when the rule is only
# just met, and solve equation (8.9) for $n$. With no distribution, what does $S(6)$ tell you about
# $S(4)$?
#
# </details>

# %% [markdown]
# **Exercise 8.3.** *Moderate.* Suppose that the old brackets had been inspected every 1,000 hours,
# so that each crack was known only to lie between two inspections. Find the calibrated 95% upper
# confidence bounds for the fractions cracked by the two overhauls, with the library's default
# number of resamples. Does the decision change? What would the bounds be if the cracks had been
# recorded at the inspections that found them, as if those were their true ages?
#
# <details>
# <summary>Hint</summary>
#
# `np.floor` and `np.ceil` give the inspections on either side of each crack. Pass
# `Sample.intervals` the uncracked brackets too, with their counts and an infinite upper end, and
# state the `schedule`. Then proceed as for Table 8.3.
#
# </details>

# %% [markdown]
# **Exercise 8.4.** *Moderate.* Suppose that the motorettes had been inspected only every 500 hours,
# and once more when each group's test stopped (at the group's largest recorded time). Fit the
# Arrhenius line in $x = 1000/(273.2 + \text{degrees Celsius})$ to the interval-censored data, and
# compare its slope with the one from the exact times. Then fit Weibull and lognormal regressions to
# the same data, and compare the three B10 lives at 130 °C, in hours.
#
# <details>
# <summary>Hint</summary>
#
# Make columns for the two ends of each interval, with an infinite upper end for a unit that did not
# fail. Then `fl.regress("upper ~ x", frame, lower="lower")` fits the line, and `fl.regress_rival`
# takes the name of a distribution after the data.
#
# </details>

# %% [markdown]
# **Exercise 8.5.** *Hard.* The decision about the brackets rests on a one-sided 95% lower
# confidence bound for the reliability at 3,000 hours. Use the fleets that we simulated after Table
# 8.1, with 199 resamples for each, to find how often the calibrated bound is above the truth: among
# the fleets with a finite estimate, among those without, and among all that have a failure. Why
# does the result differ from the one for the B10 life?
#
# <details>
# <summary>Hint</summary>
#
# Adapt the cell that makes Table 8.4. There `misses` judges a two-sided interval, so first work out
# which `level` makes its lower end the bound that you want. It takes the truth as `survival=(age,
# reliability)`.
#
# </details>
