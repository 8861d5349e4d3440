# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 6. Confidence intervals by bootstrapping the signed likelihood root
#
# Ten mice were inoculated with tuberculosis, and the experiment ended at the seventh death (Gupta
# 1952). The deaths came after 41, 44, 46, 54, 55, 58 and 60 days, and the other three lifetimes are
# right-censored at day 60. In [chapter 3](03_gradient_tests.ipynb) we tested their shape and
# median. Now we ask an engineer's question: **how early might the first tenth of such a population
# die?** That time is the B10 life, the quantile $t_p$ with $p = 0.1$.
#
# We want a lower confidence bound on it, which is also called a *tolerance bound*. With seven
# deaths the usual bounds are too high far more often than they claim. This chapter builds the
# library's default method, **a parametric bootstrap of the signed likelihood root**, which the
# library calls `"calibrated"`. The method is standard, and we only apply it to this model. You need
# chapters 0, 3 and 4, and by the end you will be able to
#
# - measure the error rate in each tail of a confidence interval;
# - build the bootstrap test, and invert it to get a confidence interval;
# - get nearly the same interval from a formula, Barndorff-Nielsen's $r^*$;
# - test the fit of a censored sample, and predict a future lifetime.

# %%
from functools import cache

import numpy as np
import pandas as pd
from scipy import optimize, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

record = fl.datasets.frame("mice")  # a row for each mouse, with columns: days, failed
deaths = np.sort(record.days[record.failed]).astype(float)  # or np.sort([...]), with other times
n = len(record)  # the number on test, including the survivors
psi_0, beta_0 = 33, 50  # null values of the B10 life and the median, in the units of the data

m = deaths.size
times, failed = np.append(deaths, np.full(n - m, deaths[-1])), np.arange(n) < m
mice = fl.fit(fl.Sample.type2(deaths, n=n))

NAMES = {
    "calibrated": "calibrated",
    "profile": "profile likelihood",
    "transformed_wald": "Wald, log scale",
    "bootstrap": "percentile bootstrap",
}
COLOURS = figures.METHOD_COLOURS
intervals = {method: mice.quantile(0.1, method=method) for method in NAMES}
mice

# %% tags=["figure"]
(axes,) = figures.panels()
days = np.linspace(0.6 * deaths[0], 1.25 * deaths[-1], 200)
axes.plot(
    days,
    100 * mice.distribution.cdf(days),
    color=COLOURS["birnbaum_saunders"],
    label="fitted model",
)
axes.step(
    [days[0], *deaths], 100 * np.arange(m + 1) / n, where="post", color="0.4", label="the mice"
)
axes.plot(intervals["profile"].estimate, 10, "ko", label="fitted B10 life")
figures.nominal(axes, 10)
axes.set(xlabel="days since inoculation", ylabel="dead (%)")
figures.legend(axes)
figures.present(axes, "The share of mice dead by each day, with the fitted distribution")

# %% [markdown]
# **Figure 6.1.** The mice and their fitted distribution function. The B10 life is where the curve
# crosses 10%, at the edge of the data.
#
# ## The error rate in each tail
#
# Maximum likelihood gives $\hat\alpha = 0.183$ and $\hat\beta = 55.3$ days, and so a B10 life of
# 43.7 days (Figure 6.1). [Chapter 4](04_loglinear_regression.ipynb) gave three 95% confidence
# intervals for it. The *Wald interval on the log scale* goes 1.96 standard errors each way from the
# log of the estimate. The *percentile bootstrap* takes the middle 95% of the estimates from samples
# simulated under the fit. The *profile likelihood* interval holds every value that the likelihood
# ratio test does not reject. Their lower ends are 37.3, 38.0 and 34.2 days. Which should we believe?
#
# An interval is **too high** if it lies wholly above the true value, and **too low** if it lies
# wholly below. A 95% interval should make each error 2.5% of the time. An interval for B10 that is
# too low wastes some useful life, but one that is too high is unsafe: it promises a life that the
# units do not have. The coverage counts both errors together, and so can hide the one that matters.
# Let us take the fit as the truth, repeat the experiment 10,000 times, and count them separately.

# %%
rng = np.random.default_rng(1952)
experiments = fl.simulation.draw(mice.distribution, 10_000, n=n, failures=m, rng=rng)
fits = fl.fit_many(*experiments)
true_b10 = float(mice.distribution.quantile(0.1))

trouble = pd.DataFrame(columns=["too high (%)", "too low (%)"], dtype=float)
for method in ["transformed_wald", "bootstrap", "profile"]:
    errors = fits.misses(quantile=(0.1, true_b10), method=method, resamples=399, rng=rng)
    # A sample that gives no interval is marked NaN, and counts as no error.
    trouble.loc[NAMES[method]] = 100 * np.mean(np.nan_to_num(errors), axis=1)
show.table(trouble.rename_axis("interval"), fmt=".1f")

# %% [markdown]
# **Table 6.1.** Error rates of 95% intervals for B10, with seven failures of ten. Every entry should
# be 2.5. The Monte Carlo standard errors are at most 0.4.
#
# In Table 6.1 the log-scale Wald interval is too high in 14% of experiments, the percentile
# bootstrap in 18% and the profile likelihood interval in 6%. A small sample tends to understate the
# scatter, so $\hat\alpha$ is too small. That moves the estimate of B10 up towards the median, and
# also narrows the interval. The percentile bootstrap does worst because it simulates from a fit
# that has too little scatter, and then underestimates the scatter again. We shall start from the
# best of the three, the profile likelihood, and improve it.
#
# ## The signed likelihood root for a quantile
#
# Write $\psi$ for the quantity of interest, here the B10 life, and $\lambda$ for the nuisance
# parameter that is also needed to fix the distribution. We test the null hypothesis
# $\psi = \psi_0$. The **unrestricted estimate** $\hat\theta$ maximises the log-likelihood $\ell$,
# and the **restricted estimate** $\tilde\theta$ maximises it under the null hypothesis. The
# likelihood ratio statistic and its signed root are
#
# $$
# \begin{aligned}
# LR &= 2\{\ell(\hat\theta) - \ell(\tilde\theta)\}, \\
# r &= \operatorname{sign}(\hat\psi - \psi_0)\sqrt{LR}.
# \end{aligned}
# \tag{6.1}
# $$
#
# A large positive $r$ says that $\psi_0$ is too small, and a large negative $r$ that it is too big.
# In large samples $r$ is standard normal under the null hypothesis, and the profile likelihood
# interval is the set of $\psi_0$ with $|r| \le 1.96$.
#
# ### Parameters that make the fitting easy
#
# We shall need $r$ for thousands of samples, so it pays to choose the parameters well. As in
# [chapter 0](00_distribution.ipynb), for a time $t$ put $\varepsilon = \log(t/\beta)$, and define
# its normal score $z$ and the related quantity $w$ by
#
# $$
# \begin{aligned}
# z &= (2/\alpha)\sinh(\varepsilon/2), \\
# w &= (2/\alpha)\cosh(\varepsilon/2).
# \end{aligned}
# \tag{6.2}
# $$
#
# Then $F(t) = \Phi(z)$, and the log lifetime $y = \log t$ has the density $\phi(z)\,w/2$.
#
# Let $z_0$ and $w_0$ be the values of $z$ and $w$ at the time $\psi_0$, and take
# $\theta = (z_0, w_0)$ as the parameters. The null hypothesis says that $F(\psi_0) = p$, which is
# simply $z_0 = \Phi^{-1}(p)$. For B10 that is $z_0 = -1.282$. The nuisance parameter is
# $\lambda = w_0$, and $\hat\psi$ exceeds $\psi_0$ exactly when $\hat z_0$ is below $\Phi^{-1}(p)$.
#
# Now measure each recorded time from $\psi_0$, as $d_i = \frac12\log(t_i/\psi_0)$. Its
# $\varepsilon/2$ is $d_i$ plus that of $\psi_0$, so the addition formulas for sinh and cosh turn
# equation (6.2) into
#
# $$
# \begin{aligned}
# z_i &= z_0\cosh d_i + w_0\sinh d_i, \\
# w_i &= z_0\sinh d_i + w_0\cosh d_i.
# \end{aligned}
# \tag{6.3}
# $$
#
# Both are *linear* in $\theta$. To get back to the usual parameters, use
# $\cosh^2 - \sinh^2 = 1$ for the shape and the ratio $z_0/w_0$ for the median:
#
# $$
# \begin{aligned}
# \alpha &= 2\,/\sqrt{w_0^2 - z_0^2}, \\
# \beta &= \psi_0\,(w_0 - z_0)/(w_0 + z_0).
# \end{aligned}
# \tag{6.4}
# $$
#
# A failure contributes its density to the likelihood, and a right-censored unit (a suspension)
# contributes its probability of surviving, $\Phi(-z_i)$. Leaving out constants,
#
# $$
# \begin{aligned}
# \ell(\theta) = {} & \sum_{\text{failed}} \left(\log w_i - z_i^2/2\right) \\
# & + \sum_{\text{censored}} \log\Phi(-z_i).
# \end{aligned}
# \tag{6.5}
# $$
#
# Every term is a concave function of something linear in $\theta$, so $\ell$ has at most one
# maximum, and Newton's method suits it. Each step adds $J^{-1}U$ to $\theta$, where $U$ is the
# score and $J$ the observed information. For the restricted estimate we hold $z_0$ at
# $\Phi^{-1}(p)$ and move only $w_0$. From there we move both, to reach the unrestricted estimate.
#
# The starting value needs care, because equation (6.4) gives a real shape only if $w_0 > |z_0|$.
# Let $s^2$ be the mean of $\sinh^2 d_i$ over all the units. Then $2s$ is a rough estimate of
# $\alpha$, and by equation (6.4) it corresponds to
#
# $$
# w_0 = \sqrt{z_0^2 + 1/s^2},
# \tag{6.6}
# $$
#
# which is always large enough. Far from the maximum a full step can overshoot, so we divide each
# step by $1 + D$, where $D = \sqrt{U^\top J^{-1} U}$ is its length in standard errors. This
# *damped* Newton method keeps every failure's $w_i$ positive, and we stop when $D$ is negligible.
#
# <details>
# <summary>The algebra: the score and the information</summary>
#
# Let $a_i = (\cosh d_i, \sinh d_i)$ and $v_i = (\sinh d_i, \cosh d_i)$ be column vectors. By
# equation (6.3) they are the derivatives of $z_i$ and of $w_i$ with respect to $\theta$. Let
# $\delta_i$ be 1 for a failure and 0 for a censored unit.
#
# Write $-g_i$ for the derivative of a unit's term in equation (6.5) with respect to $z_i$, and
# $g_i'$ for the derivative of $g_i$. For a failure, $g_i = z_i$ and $g_i' = 1$. For a censored unit
# $g_i$ is the hazard of the normal distribution, and since $\phi'(z) = -z\phi(z)$,
#
# $$
# \begin{aligned}
# g_i &= \phi(z_i)/\Phi(-z_i), \\
# g_i' &= g_i\,(g_i - z_i).
# \end{aligned}
# $$
#
# The chain rule gives the score. Differentiating again and changing the sign gives the information:
#
# $$
# \begin{aligned}
# U &= \sum_i \left(\delta_i v_i/w_i - g_i a_i\right), \\
# J &= \sum_i \left(\delta_i v_i v_i^\top/w_i^2 + g_i' a_i a_i^\top\right).
# \end{aligned}
# $$
#
# The normal hazard rises, so $g_i'$ is positive and $J$ is positive definite, which proves the
# concavity. A restricted step adds $U_\lambda/J_{\lambda\lambda}$ to $w_0$, where the subscript
# picks out the second element of $U$ and the second diagonal element of $J$.
#
# </details>
#
# The code takes one sample, or a whole array of them with a sample in each row.


# %%
def unit_terms(theta, t, failed, psi):
    """The vectors a and v, and z, w and g, for every unit."""
    d = np.log(t / psi) / 2
    a = np.stack([np.cosh(d), np.sinh(d)], axis=-1)
    v = a[..., ::-1]
    z, w = (a @ theta[..., None])[..., 0], (v @ theta[..., None])[..., 0]
    normal_hazard = np.exp(-(z**2) / 2 - special.log_ndtr(-z)) / np.sqrt(2 * np.pi)
    return a, v, z, w, np.where(failed, z, normal_hazard)


def loglik(theta, t, failed, psi):
    _, _, z, w, _ = unit_terms(theta, t, failed, psi)
    return np.where(failed, special.xlogy(failed, w) - z**2 / 2, special.log_ndtr(-z)).sum(axis=-1)


def score_and_information(theta, t, failed, psi):
    a, v, z, w, g = unit_terms(theta, t, failed, psi)
    v_over_w, g_prime = v * (failed / w)[..., None], np.where(failed, 1, g * (g - z))
    score = (v_over_w - g[..., None] * a).sum(axis=-2)
    return score, v_over_w.mT @ v_over_w + a.mT @ (g_prime[..., None] * a)


# %%
def newton(theta, free, *data):
    """Maximise the log-likelihood over the elements of theta in the slice `free`."""
    theta = theta.copy()
    for _ in range(200):
        U, J = score_and_information(theta, *data)
        step = np.linalg.solve(J[..., free, free], U[..., free, None])[..., 0]
        D = np.sqrt(np.abs(np.sum(U[..., free] * step, axis=-1, keepdims=True)))
        theta[..., free] += step / (1 + D)
        if D.max() < 1e-5:
            return theta
    raise RuntimeError("Newton's method has not converged")


def two_fits(t, failed, psi, p=0.1):
    """The restricted and the unrestricted estimate, each as (z0, w0)."""
    z0, s2 = special.ndtri(p), np.mean(np.sinh(np.log(t / psi) / 2) ** 2, axis=-1)
    start = np.stack([np.full_like(s2, z0), np.sqrt(z0**2 + 1 / s2)], axis=-1)
    restricted = newton(start, slice(1, 2), t, failed, psi)  # only w0 moves
    restricted[..., 1] = np.maximum(restricted[..., 1], 1.0001 * abs(z0))  # keep the shape real
    return restricted, newton(restricted, slice(0, 2), t, failed, psi)


def signed_root(t, failed, psi, p=0.1):
    restricted, unrestricted = two_fits(t, failed, psi, p)
    lr = 2 * (loglik(unrestricted, t, failed, psi) - loglik(restricted, t, failed, psi))
    return np.sign(restricted[..., 0] - unrestricted[..., 0]) * np.sqrt(np.maximum(lr, 0))


# %%
def shape_and_median(theta, psi):
    z0, w0 = theta.T
    return 2 / np.sqrt(w0**2 - z0**2), psi * (w0 - z0) / (w0 + z0)


restricted, unrestricted = two_fits(times, failed, psi_0)
observed = signed_root(times, failed, psi_0)
estimates = shape_and_median(unrestricted, psi_0)
np.testing.assert_allclose(estimates, [mice.alpha, mice.beta], rtol=1e-6)
library_lr = mice.test(quantile=(0.1, psi_0), method="lr").statistic
np.testing.assert_allclose(observed**2, library_lr, rtol=1e-3, atol=1e-6)
print(f"restricted {restricted.round(3)}, unrestricted {unrestricted.round(3)}, r = {observed:.3f}")

# %% [markdown]
# As a worked example, test whether the mice's B10 life is $\psi_0 = 33$ days. The restricted
# estimate has $\tilde w_0 = 6.027$, which is $\tilde\alpha = 0.340$ and $\tilde\beta = 50.8$ days:
# it needs much more scatter to put a tenth of the deaths so early. The unrestricted estimate is
# $\hat\theta = (-2.843, 11.275)$. Equation (6.5) is 8.364 at the first and 10.638 at the second, so
# $r = 2.132$. The normal distribution puts 1.6% above that, so the profile likelihood interval
# excludes 33 days.
#
# ## The parametric bootstrap of the signed root
#
# ### The test
#
# The only approximation in that test was to treat $r$ as standard normal. Instead we can find its
# distribution by simulating the experiment under the null hypothesis, with the restricted estimate
# as the truth. This is a parametric bootstrap test, and it is what *calibrated* means in this book.
#
# 1. Compute the restricted estimate and the observed root $r$.
# 2. Draw $n$ lifetimes from the *restricted* estimate, and censor them by the rule that censored
#    the data. For the mice, sort ten lifetimes and censor the last three at the seventh. This is
#    one *resample*.
# 3. Find the resample's own two estimates, with the same $\psi_0$, and compute its root by equation
#    (6.1).
# 4. Do steps 2 and 3 $R$ times, and see where $r$ falls among the simulated roots $r_1, \dots, r_R$.
#
# To draw a lifetime in step 2, draw a standard normal $Z$ and solve equation (6.2) for the time:
#
# $$
# T = \tilde\beta\exp\{2\operatorname{arsinh}(\tilde\alpha Z/2)\}.
# \tag{6.7}
# $$
#
# In step 4, let $N_+$ count the resamples with $r_j \ge r$, and $N_-$ those with $r_j \le r$. The
# two one-sided p-values are
#
# $$
# \begin{aligned}
# P_+ &= (1 + N_+)/(1 + R), \\
# P_- &= (1 + N_-)/(1 + R).
# \end{aligned}
# \tag{6.8}
# $$
#
# A small $P_+$ is evidence that $\psi$ is above $\psi_0$, and a small $P_-$ that it is below.
# Adding 1 counts the observed sample as one more resample. The two-sided p-value is twice the
# smaller of the two (and at most 1), so a 5% test allows 2.5% in each tail. We take $R = 9999$.

# %%
R = 9999
normals = np.sort(np.random.default_rng(1969).standard_normal((R, n)))
normals[:, m:] = normals[:, [m - 1]]  # the survivors are censored at the last death


def lifetimes(alpha, beta, normals):
    return beta * np.exp(2 * np.arcsinh(alpha * normals / 2))


@cache
def simulated_roots(psi):
    """The sorted roots of R repetitions of the experiment, under the restricted estimate."""
    restricted, _ = two_fits(times, failed, psi)
    return np.sort(signed_root(lifetimes(*shape_and_median(restricted, psi), normals), failed, psi))


roots = simulated_roots(psi_0)
p_plus = (1 + np.sum(roots >= observed)) / (1 + R)

# The library draws 9999 resamples of its own. We allow four standard errors of the difference.
allowance = 4 * np.sqrt(1 + 9999 / R)
library_test = mice.test(quantile=(0.1, psi_0), method="calibrated", alternative="greater")
np.testing.assert_allclose(p_plus, library_test.pvalue, atol=allowance * library_test.mcse + 2 / R)
library_test

# %% tags=["figure"]
(axes,) = figures.panels(height=2.7)
axes.hist(roots, 60, density=True, color=COLOURS["calibrated"], alpha=0.4, label="simulated roots")
grid = np.linspace(min(-4, observed - 0.5), max(4.5, observed + 0.5), 200)
axes.plot(grid, stats.norm.pdf(grid), color=COLOURS["profile"], label="standard normal")
axes.axvline(observed, color="k", label="observed root")
axes.set(xlabel="signed root", ylabel="density", xlim=grid[[0, -1]])
figures.legend(axes)
figures.present(axes, "A histogram of simulated roots, lying to the right of the normal curve")

# %% [markdown]
# **Figure 6.2.** The distribution of the root when the B10 life really is 33 days. It is nearly
# normal, but shifted to the right and a little too wide.
#
# The roots in Figure 6.2 have mean 0.31 and standard deviation 1.10. Of them, 471 reach the
# observed root, so $P_+ = 0.047$, with a Monte Carlo standard error of 0.002. That is nearly three
# times the normal approximation, and 33 days is not rejected.
#
# The extra width raises both error rates, but the shift makes them unequal. If $r$ is normal with
# unit variance and a small mean $\mu$, a first-order Taylor expansion of $\Phi$ gives
#
# $$
# \begin{aligned}
# \Pr(r > 1.96) &\approx 0.025 + \mu\,\phi(1.96), \\
# \Pr(r < -1.96) &\approx 0.025 - \mu\,\phi(1.96).
# \end{aligned}
# \tag{6.9}
# $$
#
# The mean is typically of order $1/\sqrt n$, and so is the error in each tail. In their sum it
# cancels, leaving an error of order $1/n$. That is how a profile likelihood interval can have good
# coverage and still be wrong in each tail. Rescaling $LR$, or bootstrapping it without its sign,
# moves both tails the same way, and so cannot make them equal (Exercise 6.1).
#
# ### From the test to a confidence interval
#
# A confidence interval is the set of values that a test does not reject. The true value is left out
# exactly when the test rejects it, so each end of the interval has the error rate of a one-sided
# test. This is called *inverting* the test.
#
# By equation (6.8), $P_+ \le 0.025$ when $1 + N_+$ is at most
#
# $$
# k = \lfloor 0.025\,(R + 1)\rfloor,
# \tag{6.10}
# $$
#
# where the brackets round down. Here $k = 250$. So the test rejects when $r$ exceeds the $k$th
# largest simulated root. Sort these as $r_{(1)} \le \dots \le r_{(R)}$. The observed root falls as
# $\psi_0$ rises, so the lower and upper confidence bounds $\psi_L$ and $\psi_U$ solve
#
# $$
# \begin{aligned}
# r(\psi_L) &= r_{(R+1-k)}(\psi_L), \\
# r(\psi_U) &= r_{(k)}(\psi_U).
# \end{aligned}
# \tag{6.11}
# $$
#
# These are the equations of the profile likelihood interval, with simulated *critical values* in
# place of $\pm 1.96$. The critical values depend on the value being tested, since each has its own
# restricted estimate. Fresh random numbers at every trial would make them too noisy for a root
# finder. So we draw the normal numbers once and reuse them, a device called *common random numbers*.
# To bracket each solution, we step outwards from the estimate until the two sides of the equation
# change order.

# %%
k = int(0.025 * (R + 1))
assert k >= 1, "there are too few resamples for this confidence level"
wald = intervals["transformed_wald"]


def solve_outwards(gap, direction):
    """Solve gap = 0 below the estimate of B10 (direction -1) or above it (direction 1)."""
    factor = (wald.high / wald.estimate) ** (direction / 2)  # about one standard error
    near = wald.estimate * factor**0.1
    for _ in range(50):
        if direction * gap(near * factor) < 0:
            return optimize.brentq(gap, near, near * factor, rtol=1e-5)
        near *= factor
    return np.inf if direction > 0 else 0.0


def confidence_bound(place, direction):
    """Where the observed root meets the simulated root at this place in the sorted list."""

    def gap(psi):
        return signed_root(times, failed, psi) - simulated_roots(psi)[place]

    return solve_outwards(gap, direction)


low, high = confidence_bound(-k, -1), confidence_bound(k - 1, 1)
print(f"from {low:.1f} to {high:.1f} days")

library_interval = intervals["calibrated"]
np.testing.assert_allclose(low, library_interval.low, atol=allowance * library_interval.mcse[0])
np.testing.assert_allclose(high, library_interval.high, atol=allowance * library_interval.mcse[1])
library_interval

# %% tags=["figure"]
(axes,) = figures.panels(height=3.1)
trials = np.geomspace(low * (low / high) ** 0.4, high * (high / low) ** 0.25, 61)
marked = [trials[0], low, wald.estimate, high, trials[-1]]
axes.plot(trials, [signed_root(times, failed, psi) for psi in trials], "k", label="observed root")
for place, label in [(-k, "simulated critical values"), (k - 1, None)]:
    axes.plot(
        marked,
        [simulated_roots(psi)[place] for psi in marked],
        color=COLOURS["calibrated"],
        label=label,
    )
axes.hlines(
    [-1.96, 1.96],
    *trials[[0, -1]],
    color=COLOURS["profile"],
    linestyle="--",
    linewidth=0.9,
    label="±1.96",
)
crossings = [signed_root(times, failed, psi) for psi in (low, high)]
axes.plot([low, high], crossings, "ko", label="calibrated confidence bounds")
axes.set(xlabel="B10 life under test (days)", ylabel="signed root")
figures.legend(axes)
figures.present(axes, "The observed root falls through two nearly level critical values")

# %% [markdown]
# **Figure 6.3.** Inverting the test. The calibrated interval ends where the observed root crosses
# the simulated critical values, and the profile likelihood interval where it crosses the dashed
# lines.
#
# In Figure 6.3 the critical values are 2.47 at the lower bound and $-1.86$ at the upper one. The
# interval runs from 30.4 to 49.2 days. The library's runs from 30.6 to 49.3, with Monte Carlo
# standard errors of about 0.3 and 0.1 days.
#
# This answers our question. We can be 97.5% confident that nine mice in ten outlive 30 days, a week
# less than the percentile bootstrap claimed. That is well before the first death, so it depends on
# the model's lower tail, which seven deaths cannot check. The bootstrap allows for unknown
# parameters, but not for a wrong family of distributions.
#
# The same steps serve any quantity. For the median take $p = 1/2$. For the shape, hold $\alpha$ and
# maximise over $\beta$, as in chapter 3. For the reliability $S(t) = 1 - F(t)$, note that "B10 is
# 33" and "$S(33)$ is 0.9" are the same hypothesis, so we fix the time and search over $p$. For a
# one-sided 95% bound, put 0.05 in equation (6.10).
#
# ### Why it works
#
# The restricted estimate has the right $\psi$ under the null hypothesis, but only a poor estimate
# of $\lambda$. Why does this not spoil the test?
#
# **If $\lambda$ did not matter, the test would be exact.** A statistic whose distribution is the
# same for all values of the parameters is called a *pivot*. If $r$ is a pivot, then it and the
# simulated roots are $R + 1$ independent draws from one distribution. By symmetry every rank is
# equally likely for $r$, so the probability that it is among the $k$ largest is
#
# $$
# \Pr(P_+ \le 0.025) = \frac{k}{R + 1}.
# \tag{6.12}
# $$
#
# That is exactly 2.5% for $R = 399$ or $9999$, which is why equation (6.8) adds 1. More resamples
# make the bound less variable, but the error rate is right even with few.
#
# **The root is very nearly a pivot.** Changing the unit of time multiplies $\beta$, $\psi_0$ and
# every lifetime by one factor. If the experiment stops at a set failure, the same units are
# censored, and every $d_i$ is unchanged. So the distribution of $r$ cannot depend on $\beta$. When
# $\alpha$ is small, $z \approx \varepsilon/\alpha$, so changing $\alpha$ only changes the unit of
# *log* time, which again leaves $r$ alone. Only the curvature of sinh lets $\alpha$ matter, and
# Figure 6.4 shows how little it does.

# %% tags=["figure"]
shapes, points = np.array([0.05, 0.2, 0.4, 0.6, 0.8, 1.0]), {"estimate": [], "root": []}
for alpha in shapes:
    truth = float(fl.BirnbaumSaunders(alpha).quantile(0.1))
    t = lifetimes(alpha, 1, normals)
    many = fl.fit_many(t, np.tile(failed, (R, 1)))
    log_ratios = np.log(lifetimes(many.alpha, many.beta, special.ndtri(0.1)) / truth)
    points["estimate"].append(np.nanquantile(log_ratios, [0.025, 0.975]))
    points["root"].append(np.sort(signed_root(t, failed, truth))[[k - 1, -k]])
panels = figures.panels(2)
for axes, name, label in zip(
    panels, points, ["log(estimate of B10 / truth)", "signed root"], strict=True
):
    lower, upper = np.transpose(points[name])
    axes.plot(shapes, upper, "o-", color="k", label="97.5% quantile")
    axes.plot(shapes, lower, "s-", color="0.55", label="2.5% quantile")
    axes.set(xlabel="true shape α", ylabel=label)
panels[1].hlines(
    [-1.96, 1.96], 0, 1, color=COLOURS["profile"], linestyle="--", linewidth=0.9, label="±1.96"
)
figures.legend(panels[1])
figures.present(panels[0], "The estimate's error grows with the shape; the root's does not")

# %% [markdown]
# **Figure 6.4.** Simulated quantiles with seven failures of ten. The error of the estimate (left)
# depends strongly on the true $\alpha$, so a method that simulates it needs the right $\alpha$. The
# root's critical values (right) are not $\pm 1.96$, but over this twentyfold range of shapes
# neither moves by as much as 0.05.
#
# **In general, the error is a product of small terms.** Other designs have less symmetry, but
# large-sample theory, which we quote, says that for any fixed number $\rho$
#
# $$
# \Pr(r \le \rho) \approx \Phi(\rho) + \frac{C(\rho, \lambda)}{\sqrt n},
# \tag{6.13}
# $$
#
# for some smooth function $C$. The normal approximation ignores the second term. The bootstrap
# includes it, with $\tilde\lambda$ in place of $\lambda$, and so is wrong only by
#
# $$
# \frac{C(\rho, \tilde\lambda) - C(\rho, \lambda)}{\sqrt n}
# \approx \frac{\partial C}{\partial\lambda}\,\frac{\tilde\lambda - \lambda}{\sqrt n}.
# \tag{6.14}
# $$
#
# As $\tilde\lambda - \lambda$ is itself of order $1/\sqrt n$, this is of order $1/n$. Using the
# *restricted* estimate gains more. To first order, $\tilde\lambda - \lambda$ is a multiple of the
# score for $\lambda$, while $r$ is a multiple of the part of the score for $\psi$ that is
# uncorrelated with it. Uncorrelated jointly normal variables are independent, so the error has mean
# zero whatever $r$ is, and averages out. What remains is of order $n^{-3/2}$ (DiCiccio, Martin and
# Stern 2001; Lee and Young 2005). The unrestricted $\hat\lambda$ is in general correlated with $r$,
# and would not give this gain. The theorem is for continuous data. When the number of failures is
# random the data are partly discrete, and we rely on simulation studies.
#
# ### Other kinds of censoring
#
# The distribution of $r$ depends on how the life test was run, so step 2 must copy the *rule* that
# stopped it.
#
# - **Type II**, stopped at the $m$th failure: stop each resample at its own $m$th failure.
# - **Type I**, stopped at a set time: censor every lifetime that exceeds that time, so that the
#   number of failures varies between resamples. Declare such data with `Sample.type1`.
# - **Progressive type II**, with units withdrawn at several failures: withdraw as many survivors,
#   chosen at random, at the same failures of each resample.
# - **Staggered**, or random, censoring, in which each unit has its own stopping time: a censored
#   unit keeps its time. A failed unit's is known only to be later than its failure, so we draw one
#   from the Kaplan–Meier estimate of the stopping times, beyond that failure (Davison and Hinkley
#   1997).
#
# With few failures, some resamples have no finite estimate. Dropping them would bias the test, and
# is unnecessary: the root needs only the *supremum* of the likelihood, the value that it
# approaches, whether or not any parameters attain it (Exercise 6.4 and
# [chapter 8](08_field_data.ipynb)). Our short code only approximates this. It holds the restricted
# estimate just inside the boundary $w_0 = |z_0|$, but lets the unrestricted one cross it. The
# library uses the supremum, with rules that are listed among its
# [safeguards](../docs/which-method.md#safeguards).
#
# ## The modified signed root, $r^*$
#
# Figure 6.2 suggests a short cut: if $r$ is mostly just shifted, perhaps we can compute the shift.
# (This section can be skipped on a first reading.) The **modified signed root** of Barndorff-Nielsen
# (1986) is
#
# $$
# r^* = r + \frac1r\log\frac Qr.
# \tag{6.15}
# $$
#
# This star is part of the name, and does not mark a resample. The quantity $Q$, defined below, is a
# kind of Wald statistic: a second measure of the distance from $\hat\theta$ to $\tilde\theta$. We
# quote the theorem that, for continuous data, $r^*$ is standard normal with an error of order
# $n^{-3/2}$, the same order as the bootstrap's.
#
# <details>
# <summary>The algebra: where the formula comes from</summary>
#
# Take one parameter, and a log-likelihood $\ell(\theta) = \theta x - B(\theta)$, where $x$ is a
# statistic and $B$ is some function. Here $Q$ is the Wald statistic
# $(\hat\theta - \theta)\sqrt{\hat J}$. The saddlepoint approximation (or $p^*$ formula), which we
# quote, says that the density of $\hat\theta$ is nearly proportional to
# $\sqrt{\hat J}\,e^{\ell(\theta) - \ell(\hat\theta)}$, that is, to $\sqrt{\hat J}\,\phi(r)$.
#
# To change the variable to $r$, let $x$ move a little. The estimate solves $B'(\hat\theta) = x$,
# and $\hat J = B''(\hat\theta)$, so $dx = \hat J\,d\hat\theta$. The maximum $\ell(\hat\theta)$
# changes by $\hat\theta\,dx$ (the slope is zero there, so the movement of $\hat\theta$ adds
# nothing), and $\ell(\theta)$ changes by $\theta\,dx$. Their difference is the change in $r^2/2$,
# so $r\,dr = \hat J\,(\hat\theta - \theta)\,d\hat\theta$. Multiplying the density by
# $d\hat\theta/dr$, we find that $r$ has the density $\phi(r)\,r/Q$. We quote that this form also
# holds with a nuisance parameter.
#
# The factor $r/Q$ is near 1, and we can take it into the exponent by completing the square:
#
# $$
# \begin{aligned}
# \phi(r)\,\frac rQ &\propto \exp\left(-\frac{r^2}{2} - \log\frac Qr\right) \\
# &\approx \exp\left\{-\frac12\left(r + \frac1r\log\frac Qr\right)^2\right\}.
# \end{aligned}
# \tag{6.16}
# $$
#
# The second line adds only the square of the small correction. That correction is nearly constant,
# so passing from $r$ to $r^*$ is nearly a shift, and $r^*$ has the normal density.
#
# </details>
#
# ### The local canonical parameter
#
# A Wald statistic depends on the parameters chosen. In an *exponential family*, $\ell$ is a
# parameter times a statistic, plus terms in each alone. That parameter is called *canonical*, and
# it is the one that $Q$ needs. We could recover it by differentiating $\ell$ with respect to the
# statistic. Our model is not an exponential family, but differentiating $\ell$ with respect to the
# data still gives a parameter that is canonical near the observed sample (Fraser and Reid 1995).
#
# There are $n$ log times and only two parameters, so we must choose two directions in which to move
# the data. We ask how each log time $y_i$ would change if $\theta$ changed and the unit kept its
# normal score. From equation (6.2), $\partial z_i/\partial y_i$ is $w_i/2$, and equation (6.3)
# gives the derivatives of $z_i$ with respect to $\theta$. For the two changes to cancel, $y_i$ must
# move at the rates
#
# $$
# V_i = -\frac{2}{\hat w_i}\,(\cosh d_i,\ \sinh d_i),
# \tag{6.17}
# $$
#
# which we evaluate once, at $\hat\theta$. The **local canonical parameter**, often written
# $\varphi$, is the derivative of $\ell$ in these two directions:
#
# $$
# \eta(\theta) = \sum_{i=1}^n \frac{\partial\ell(\theta)}{\partial y_i}\,V_i.
# \tag{6.18}
# $$
#
# The derivatives come from equation (6.5), since $\partial w_i/\partial y_i = z_i/2$. We move the
# censored times along with the failures, which is right for type II censoring but only approximate
# for type I:
#
# $$
# \frac{\partial\ell}{\partial y_i} =
# \begin{cases}
# \dfrac{z_i}{2w_i} - \dfrac{z_i w_i}{2} & \text{failed,} \\
# -\dfrac{w_i\,\phi(z_i)}{2\,\Phi(-z_i)} & \text{censored.}
# \end{cases}
# \tag{6.19}
# $$
#
# Write $\hat\eta$ and $\tilde\eta$ for $\eta$ at the two estimates. Let $\hat\eta_\theta$ be the
# $2 \times 2$ matrix of its derivatives at $\hat\theta$, with a column for each parameter, and
# $\tilde\eta_\lambda$ the column for $w_0$ at $\tilde\theta$. We compute both by central
# differences. Then (Fraser, Reid and Wu 1999)
#
# $$
# Q = \frac{\det(\hat\eta - \tilde\eta,\ \tilde\eta_\lambda)}{\det\hat\eta_\theta}
# \sqrt{\frac{\det\hat J}{\tilde J_{\lambda\lambda}}},
# \tag{6.20}
# $$
#
# taken with the sign of $r$. Here $\hat J$ is the observed information at $\hat\theta$, and
# $\tilde J_{\lambda\lambda}$ is its element for $w_0$ at $\tilde\theta$. The first determinant has
# the two vectors as its columns. It measures the part of the step from $\tilde\eta$ to $\hat\eta$
# that no change in $\lambda$ could make, and the rest of the formula expresses that distance in
# standard errors.


# %%
def canonical(theta, unrestricted, t, failed, psi):
    a, _, _, w_hat, _ = unit_terms(unrestricted, t, failed, psi)
    _, _, z, w, g = unit_terms(theta, t, failed, psi)
    slopes = failed * z / (2 * w) - g * w / 2
    return (slopes[..., None] * -2 * a / w_hat[..., None]).sum(axis=-2)


def canonical_derivatives(theta, *rest):
    steps = 1e-5 * np.eye(2)
    columns = [canonical(theta + h, *rest) - canonical(theta - h, *rest) for h in steps]
    return np.stack(columns, axis=-1) / 2e-5


# %%
def absolute_q(*data):
    restricted, unrestricted = two_fits(*data)
    step = canonical(unrestricted, unrestricted, *data) - canonical(restricted, unrestricted, *data)
    nuisance = canonical_derivatives(restricted, unrestricted, *data)[..., 1]
    distance = np.linalg.det(np.stack([step, nuisance], axis=-1))
    distance /= np.linalg.det(canonical_derivatives(unrestricted, unrestricted, *data))
    J_hat, J_tilde = (
        score_and_information(theta, *data)[1] for theta in (unrestricted, restricted)
    )
    return np.abs(distance) * np.sqrt(np.linalg.det(J_hat) / J_tilde[..., 1, 1])


def modified_root(t, failed, psi):
    r = signed_root(t, failed, psi)
    return r + np.log(absolute_q(t, failed, psi) / np.abs(r)) / r


by_formula = [
    solve_outwards(lambda psi: modified_root(times, failed, psi) - 1.96, -1),
    solve_outwards(lambda psi: modified_root(times, failed, psi) + 1.96, 1),
]
print("from {:.1f} to {:.1f} days".format(*by_formula))

# %% [markdown]
# At 33 days, $\hat\eta - \tilde\eta = (-1.748, 0.003)$ and $\tilde\eta_\lambda = (1.537, 0.417)$.
# The determinants of $\hat\eta_\theta$ and $\hat J$ are both 0.955, and
# $\tilde J_{\lambda\lambda} = 0.776$. So $Q = 0.852$ and $r^* = 1.702$, whose normal tail
# probability is 0.044, close to the bootstrap's $P_+$. Solving $r^* = \pm 1.96$ gives an interval
# from 30.9 to 49.1 days, almost the same as before.
#
# The formula is fast and has no Monte Carlo error (Exercise 6.6 measures its accuracy). But it is
# $0/0$ at the estimate itself, it needs a finite estimate, and it ignores how the life test was
# stopped. The library does not offer it.
#
# ### The modified profile likelihood under censoring
#
# The same $\eta$ gives Barndorff-Nielsen's *modified profile likelihood*, which corrects the
# profile log-likelihood $\ell(\tilde\theta)$ for the estimation of $\lambda$.
# [Chapter 2](02_adjusted_profile.ipynb) gives the theory for complete samples. A form that allows
# censoring is
#
# $$
# \begin{aligned}
# \ell_{BN}(\psi_0) = {} & \ell(\tilde\theta) + \tfrac12\log\tilde J_{\lambda\lambda} \\
# & - \tfrac12\log(\xi^\top\hat J \xi),
# \end{aligned}
# \tag{6.21}
# $$
#
# where $\xi = \hat\eta_\theta^{-1}\tilde\eta_\lambda$ is the step at $\hat\theta$ that changes
# $\eta$ as much as a unit step in $\lambda$ does at $\tilde\theta$. We use $\ell_{BN}$ like any
# log-likelihood, here to estimate and test the median.


# %%
def adjusted_profile(median):
    data = times, failed, median
    restricted, unrestricted = two_fits(*data, p=0.5)
    nuisance = canonical_derivatives(restricted, unrestricted, *data)[:, 1]
    xi = np.linalg.solve(canonical_derivatives(unrestricted, unrestricted, *data), nuisance)
    J_hat, J_tilde = (
        score_and_information(theta, *data)[1] for theta in (unrestricted, restricted)
    )
    return loglik(restricted, *data) + np.log(J_tilde[1, 1] / (xi @ J_hat @ xi)) / 2


# We search on the log scale, starting from the maximum likelihood estimate.
start = np.log(mice.beta) + np.array([0, 0.1 * mice.alpha])
best = np.exp(optimize.minimize_scalar(lambda y: -adjusted_profile(np.exp(y)), bracket=start).x)
statistic = 2 * (adjusted_profile(best) - adjusted_profile(beta_0))

adjusted = mice.estimate("barndorff_nielsen")
library_adjusted = mice.test(beta=beta_0, method="barndorff_nielsen")
if m < n:  # for a complete sample the library uses the form of chapter 2
    np.testing.assert_allclose(best, adjusted.beta, rtol=1e-4)
    np.testing.assert_allclose(statistic, library_adjusted.statistic, rtol=1e-4, atol=1e-6)
adjusted

# %% [markdown]
# The median hardly moves, to 55.35 days. The same method with $\alpha$ as the quantity of interest
# raises the shape from 0.183 to 0.201, which corrects much of its downward bias.

# %% [markdown]
# ## How the methods compare
#
# One design proves little. [Our main study](simulations/calibrated.ipynb) has 42 designs, with
# complete samples and type I, type II and staggered censoring. They have 10 to 50 units, up to 60%
# of them censored, and shapes from 0.25 to 1. Each has 10,000 samples, so a rate near 2.5% has a
# Monte Carlo standard error of 0.16 percentage points.
#
# Every sample counts for every method. The Wald and percentile bootstrap intervals need a finite
# estimate, which up to 1.0% of a design's samples lack, and we count those as no error. We give the
# Wald interval its better form, `method="transformed_wald"`. It uses the log scale for $\alpha$,
# $\beta$ and B10, and the normal-score scale, $\Phi^{-1}(S)$, for the reliability $S$. (Avoid the
# natural scale, on which the interval for the reliability is too high in up to 25% of samples.)
#
# We call an error *unsafe* if it makes the units look better than they are. That means too high for
# B10, $\beta$ and the reliability, but too low for $\alpha$, since that understates the scatter.

# %% tags=["folded"]
METHODS = NAMES | {"transformed_wald": "transformed Wald"}
QUANTITIES = {
    "B10": "B10 life",
    "reliability": "reliability",
    "beta": "median β",
    "alpha": "shape α",
}
study = notebook.results("calibrated")
by_design = study.pivot(
    index=["quantity", "method", "scheme", "n", "censored", "alpha"],
    columns="outcome",
    values="estimate",
).sort_index()


def summarised(designs, unsafe="too high", safe="too low"):
    """The range of each error rate over some designs, and the median of their widths."""
    span = "{0[min]:.1%} to {0[max]:.1%}".format
    return {
        "unsafe side": span(designs[unsafe].agg(["min", "max"])),
        "safe side": span(designs[safe].agg(["min", "max"])),
        "width": f"{designs.width.median():.2f}",
    }


comparison = {}
for quantity, title in QUANTITIES.items():
    sides = ["too low", "too high"] if quantity == "alpha" else ["too high", "too low"]
    for method, name in METHODS.items():
        comparison[title, name] = summarised(by_design.loc[quantity, method], *sides)
show.table(pd.DataFrame(comparison).T.rename_axis(["quantity", "interval"]))

# %% [markdown]
# **Table 6.2.** The lowest and highest error rates of 95% intervals over the designs. Each should be
# 2.5%. The width is the ratio of the upper to the lower bound, as a median over samples and then
# over designs. The reliability is taken at the true B10 life, and its width is that of the interval
# for the probability of failure.

# %% tags=["figure"]
panels = figures.panels(2, 2, height=2.5, sharey=True)
for axes, (quantity, title) in zip(panels, QUANTITIES.items(), strict=True):
    for j, (method, name) in enumerate(METHODS.items()):
        rates = (100 * by_design.loc[quantity, method]).clip(lower=0.1)
        style = {"color": COLOURS[method], "markersize": 2.5, "label": name, "zorder": 9 - j}
        axes.plot(rates["too low"], rates["too high"], figures.MARKERS[j], **style)
    figures.nominal(axes, 2.5)
    axes.axvline(2.5, color="0.35", linewidth=0.8, zorder=1)
    axes.set(xscale="log", yscale="log", title=title, xlim=(0.08, 45), ylim=(0.08, 45))
    axes.set(xlabel="interval too low (%)", ylabel="interval too high (%)")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_ticks([0.1, 1, 2.5, 10, 30], ["≤0.1", "1", "2.5", "10", "30"])
    axes.label_outer()
figures.legend(panels[0])
figures.present(panels[0], "Each method's error rate in each tail, for four quantities")

# %% [markdown]
# **Figure 6.5.** The two error rates of each method, with a point for each design. An exact method
# would lie where the lines cross.
#
# Over all four quantities and both tails, the calibrated error rates run from 2.1% to 3.1% (Table
# 6.2 and Figure 6.5). The gain is greatest for B10 and the shape. For B10, the worst rate on the
# unsafe side is 3.1% for the calibrated interval, 7.9% for the profile likelihood, 18% for the
# transformed Wald interval and 22% for the percentile bootstrap. The price is a wider interval,
# especially with few failures. With five failures of ten and $\alpha = 0.5$, the upper bound on B10
# is typically 3.6 times the lower, against 2.3 for the profile likelihood and 2.0 for Wald. With $\alpha = 1$ in that
# design, most calibrated intervals for $\alpha$ and $\beta$ have no upper bound.
#
# In several cases the advantage is small or absent.
#
# - **The reliability.** The transformed Wald interval errs on the unsafe side in at most 4.6% of
#   samples, which is better than the profile likelihood.
# - **The median.** The profile likelihood errs on the unsafe side in at most 3.9%. Its larger
#   errors are on the safe side.
# - **Larger samples.** With 50 units, the profile likelihood's rates all lie between 1.5% and 4.1%.
# - **Complete samples.** For $\alpha$ and $\beta$, the bootstrap-t interval of
#   [chapter 1](01_bias_and_bartlett.ipynb) has rates of 2.2% to 3.1%, as good as the calibrated
#   2.2% to 3.0%. The Cox–Reid interval of chapter 2 has 1.7% to 3.6%, with no simulation. Their
#   widths are about the same as ours.
#
# For $\alpha$, the modified profile likelihood of equation (6.21) has rates of 1.3% to 4.3% over all
# the designs, so it too removes most of the profile likelihood's error without simulation.
#
# ### Regression and interval censoring
#
# The four steps also apply to a regression, where each resample keeps the units' covariates and
# stopping times. They apply to interval-censored data too, where each failure is known only to lie
# between two inspections (chapter 8). [A second study](simulations/other_limits.ipynb) compares
# intervals for B10 in both cases. Its regressions are accelerated tests like that of chapter 4's
# motorettes, with 24 or 40 units, extrapolated to 130 °C. Its interval-censored samples have 20 or
# 50 units and four inspections.

# %% tags=["folded"]
other = notebook.results("other_limits").pivot(
    index=["test", "method", "n", "alpha"], columns="outcome", values="estimate"
)
other_comparison = {
    (title, METHODS[method]): summarised(other.sort_index().loc[test, method])
    for test, title in [("accelerated", "regression"), ("inspected", "interval-censored")]
    for method in ["calibrated", "profile", "transformed_wald"]
}
show.table(pd.DataFrame(other_comparison).T.rename_axis(["data", "interval"]))

# %% [markdown]
# **Table 6.3.** Error rates and widths of 95% intervals for B10, as in Table 6.2. Every method gave
# an interval for every sample. A rate near 2.5% has a Monte Carlo standard error of 0.35 percentage
# points.
#
# In the regressions of Table 6.3 the bootstrap gains little. The transformed Wald interval is nearly
# as accurate, and much narrower. With interval censoring, Wald is too high in up to 7.3% of samples,
# but the profile likelihood is not far behind the bootstrap.
#
# [A third study](simulations/regression_tests.ipynb) tests a regression coefficient at the 5% level,
# in the samples that have a finite estimate. A true null hypothesis is rejected 4.1% to 5.8% of the
# time by the calibrated test, 4.8% to 6.5% by chapter 3's gradient test, and 5.5% to 7.5% by the
# likelihood ratio test. It does not measure power.
#
# ### Other quantities and distributions
#
# The four steps need only a way to fit the model with the quantity held at a given value. They
# therefore apply to any function of the parameters. The *mean lifetime* is $\beta(1 + \alpha^2/2)$.
# The *conditional reliability* $S(t)/S(a)$ is the chance of reaching the time $t$ for a unit that
# has already reached the age $a$. Nor do the steps depend on the distribution, so we can put the
# same questions to a Weibull fit.

# %%
for fitted_model in (mice, fl.fit_rival(mice.sample, "weibull")):
    print(fitted_model, fitted_model.mean(), sep="\n")
    print(fitted_model.survival(deaths[-1], given=deaths[0]), end="\n\n")

# %% [markdown]
# The mean depends on the lifetimes beyond the end of the experiment, which we did not see. The
# Weibull distribution has the shorter upper tail, so its upper bound on the mean is lower.
# [A fourth study](simulations/general_model.ipynb) measures the error rates of such intervals.

# %% [markdown]
# ## Goodness of fit under censoring
#
# All these intervals assume the model, so we should test it. The **Anderson–Darling statistic** is
# a weighted squared distance between the fitted distribution function $\hat F$ and the sample's
# own. For a censored sample the latter is the Kaplan–Meier estimate of chapter 0. Write $e_i$ for
# its estimate of the fraction failed just after the $i$th of the $m$ failures, with $e_0 = 0$. For
# the mice, $e_i = i/n$.
#
# We can compare the two only as far as the data go. Put time on the scale $u = \hat F(t)$, and let
# $u_1, \dots, u_m$ belong to the ordered failures, with $u_0 = 0$. Let $u_{m+1}$ belong to the last
# censoring time, or be 1 if no unit is left after the last failure. Then
#
# $$
# A^2 = n\sum_{i=0}^{m}\int_{u_i}^{u_{i+1}}\frac{(e_i - u)^2}{u(1 - u)}\,du.
# \tag{6.22}
# $$
#
# In partial fractions the integrand is $e_i^2/u + (1 - e_i)^2/(1 - u) - 1$. So each integral is the
# change, between its two ends, in
#
# $$
# e_i^2\log u - (1 - e_i)^2\log(1 - u) - u,
# \tag{6.23}
# $$
#
# where zero times the log of zero counts as zero.
#
# The distribution of $A^2$ depends on the censoring, so we use a parametric bootstrap again. The
# null hypothesis is now the whole family, so we draw resamples from the unrestricted estimate. We
# censor each one, *refit it*, and compute its $A^2$ against its own fit. The p-value is $P_+$ of
# equation (6.8), with $A^2$ in place of $r$. (Barros, Leiva, Ospina and Tsuyuguchi (2014) also give
# tests of fit for censored Birnbaum–Saunders samples. We have not seen their paper, and our test may
# differ from theirs.)


# %%
def anderson_darling(t):
    """For m failures of n. The unrestricted estimate is the same from any reference time."""
    _, unrestricted = two_fits(t, failed, mice.beta, p=0.5)
    u = special.ndtr(unit_terms(unrestricted, t, failed, mice.beta)[2])
    # The failures, and then the censoring time, or 1 if no unit is censored.
    u = np.insert(u, n, 1, axis=-1)[..., : m + 1]
    e = np.arange(m + 1) / n

    def integral(u):
        return special.xlogy(e**2, u) - special.xlogy((1 - e) ** 2, 1 - u) - u

    return n * (integral(u) - integral(np.insert(u[..., :-1], 0, 0, axis=-1))).sum(axis=-1)


distance = anderson_darling(times)
resampled = anderson_darling(lifetimes(mice.alpha, mice.beta, normals))
p_fit = (1 + np.sum(resampled >= distance)) / (1 + R)

library_fit = fl.goodness_of_fit(mice.sample)
np.testing.assert_allclose(distance, library_fit.statistic, rtol=1e-6)
np.testing.assert_allclose(p_fit, library_fit.pvalue, atol=allowance * library_fit.mcse + 2 / R)
library_fit

# %% [markdown]
# For the mice $A^2 = 0.181$ and the p-value is about 0.57, so the model is not rejected. But the
# test has little power. In [our study](simulations/censored_fit.ipynb) it rejected samples of 50
# Weibull lifetimes, 40% of them censored, only 32% to 44% of the time. At the 5% level it rejected
# a true model 2.6% to 5.2% of the time, and was conservative under type I and staggered censoring.
#
# ## Prediction, and the peak of the hazard
#
# A *prediction interval* is for one future lifetime. The obvious *plug-in* interval runs between
# the fitted quantiles whose normal scores are $\pm 1.96$, but it ignores the error in the
# estimates. To allow for that, draw $R$ resamples from the fit, and refit each. Write $t_j(\zeta)$
# for the time that has the normal score $\zeta$ under the $j$th refit. A new lifetime falls below
# that time with probability $\hat F(t_j(\zeta))$, so we choose $\zeta$ to solve
#
# $$
# \frac1R\sum_{j=1}^R \hat F(t_j(\zeta)) = 0.025.
# \tag{6.24}
# $$
#
# The lower prediction bound is the time with that normal score under the original fit, and the
# upper bound uses 0.975 (Exercise 6.5). In our main study these bounds had error rates of 2.0% to
# 3.2%, against 2.9% to 14% for the plug-in bounds.
#
# The time at which the hazard peaks is another function of the parameters, so the four steps give
# an interval for it too. Both intervals are less accurate when only a small fraction of the units
# has failed. In [the benchmarks](../docs/benchmarks.md#error-rates) for that case, the error rate
# reached 9.7% for the upper prediction bound, and 3.9% for the lower bound on the peak.

# %%
peak = mice.hazard_peak()
print(mice.prediction(), peak, sep="\n")

# %% [markdown]
# The mice's hazard peaks at 3,070 days, an age that no mouse would reach. This means only that the
# fitted hazard rises throughout any lifetime that could be observed. Before you quote a peak,
# compare it with the longest time in the data.
#
# ## What to use in practice
#
# Use the default (calibrated) test or interval, for one sample or a regression, complete or
# censored, at any size. The library changes to the profile likelihood when there are so many
# failures that it makes no difference, and says so. Where simulation is unwanted, use the profile
# likelihood or, for $\alpha$ or $\beta$ in a complete sample, the Cox–Reid or bootstrap-t interval.
# Use a Wald interval only with many failures, and then with `method="transformed_wald"`. For fit,
# use the Anderson–Darling test with a bootstrap p-value.
# [Which method to use](../docs/which-method.md) has the full advice.
#
# ## Summary
#
# - An interval can have the right coverage and the wrong error rate in each tail. With few
#   failures, the usual lower bounds on B10 are too high.
# - The default method simulates the signed likelihood root from the restricted estimate, with the
#   same censoring rule as the data.
# - Inverting that test, with common random numbers, gives a confidence interval.
# - The method is accurate because the root is nearly a pivot. In small samples its intervals are
#   usually wider than the others, and it assumes that the model is right.
# - The modified signed root $r^*$ reaches the same order of accuracy by a formula.
# - The parametric bootstrap also gives tests of fit and prediction intervals for censored data.
#
# ## Further reading
#
# - Davison and Hinkley (1997), *Bootstrap Methods and their Application*. A general account of
#   bootstrap tests and intervals.
# - DiCiccio, Martin and Stern (2001), "Simple and accurate one-sided inference from signed roots of
#   likelihood ratios". The theory of this chapter's method.
# - Brazzale, Davison and Reid (2007), *Applied Asymptotics*. An introduction to $r^*$ through
#   examples.
# - Meeker and Escobar (1998), *Statistical Methods for Reliability Data*. Confidence and prediction
#   intervals for engineers.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["solutions-link"]
# The worked solutions are in [a separate notebook](solutions/06_beyond_the_papers.ipynb).

# %% [markdown]
# **Exercise 6.1.** *Easy, pencil and paper.* Suppose that $r$ is normal, with mean 0.3 and standard
# deviation 1. How often is the 95% profile likelihood interval too high, and how often too low? A
# *Bartlett correction* divides $LR$ by its mean. What are the two rates after that, and what has it
# fixed?
#
# <details>
# <summary>Hint</summary>
#
# The interval is too high when the root at the true value exceeds 1.96. For the correction,
# $LR = r^2$, and the mean of a square is the variance plus the square of the mean.
#
# </details>

# %% [markdown]
# **Exercise 6.2.** *Moderate.* Find the estimate of the mice's B10 life, and its one-sided 95%
# lower bound by the calibrated method and the three methods of Table 6.1, with the library's
# default number of resamples. Then find how often each bound is above the truth in the 10,000
# experiments of Table 6.1, with 399 resamples for each. Which would you report, and why?
#
# <details>
# <summary>Hint</summary>
#
# `mice.quantile` takes `side="lower"`. For the simulation, reuse `fits.misses` as in Table 6.1. It
# works with two-sided intervals, so ask which `level` leaves 5% in each tail.
#
# </details>

# %% [markdown]
# **Exercise 6.3.** *Easy.* Take the calibrated one-sided 95% lower bound on the mice's B10 life,
# from Exercise 6.2. Find the calibrated 95% lower bound on the probability of surviving to that
# time. Predict the answer first, and explain it.
#
# <details>
# <summary>Hint</summary>
#
# Write "the B10 life is $t$" as a statement about $S(t)$, and compare the two restricted estimates.
# Then try `mice.quantile` and `mice.survival`, each with `side="lower"`.
#
# </details>

# %% [markdown]
# **Exercise 6.4.** *Moderate.* Six of 26 units fail, at 10, 20, 20, 30, 30 and 30 hours, and the
# test stops at the set time of 30 hours. Use the library to find the 95% and 99% profile likelihood
# intervals for the median. Explain their upper ends by following $LR$, and the restricted shape, as
# the median under test grows to a million hours.
#
# <details>
# <summary>Hint</summary>
#
# Declare the data with `fl.Sample.type1`, so that the survivors are included. Then tabulate
# `test(beta=median, method="lr")` and `fl.fit(sample, beta=median).alpha` as the median grows by
# powers of ten, and compare $LR$ with the two critical values.
#
# </details>

# %% [markdown]
# **Exercise 6.5.** *Moderate.* Build the 95% prediction interval of equation (6.24) for one more
# mouse, with 9999 resamples, and check it against the library. Which normal scores take the place
# of $\pm 1.96$, and why are they unequal?
#
# <details>
# <summary>Hint</summary>
#
# Make the resamples as the test of fit does, and refit them all with `two_fits` and
# `shape_and_median`. Then `lifetimes(alphas, betas, zeta)` gives every $t_j(\zeta)$ at once, and
# equation (6.24) has only one unknown.
#
# </details>

# %% [markdown]
# **Exercise 6.6.** *Moderate.* Simulate 10,000 type II tests with seven failures of ten and
# $\alpha = 0.5$, and compute $r$ and $r^*$ at the true B10 life. Find the mean and standard
# deviation of each, and the error rate in each tail of the 95% interval that it gives. Is $r^*$ as
# good as the bootstrap?
#
# <details>
# <summary>Hint</summary>
#
# Make the samples in the way that `normals` and `lifetimes` made the resamples, with any median.
# Both `signed_root` and `modified_root` take all the samples at once, and you need not compute any
# interval.
#
# </details>

# %% [markdown]
# **Exercise 6.7.** *Hard.* The locomotive controls of chapter 4, `fl.datasets.load("locomotives")`,
# are a type I sample: 37 of 96 had failed when the test ended at 135 thousand miles. Adapt the
# bootstrap test to that scheme, with 1999 resamples. First draw them from the unrestricted estimate,
# and find the standard deviation of their numbers of failures. Then find the 95% interval for B10,
# and compare it with the library's default and profile likelihood intervals. Why does the bootstrap
# matter less here than for the mice?
#
# <details>
# <summary>Hint</summary>
#
# Only step 2 of the test changes. Each resample now has its own pattern of failures, so give
# `signed_root` an array `failed` of the same shape as the times. Keep the same normal numbers for
# every value that you test.
#
# </details>
