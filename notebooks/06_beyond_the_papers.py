# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 6. Beyond the papers: limits that miss evenly
#
# Ten mice were inoculated with tuberculosis, and the experiment ended at the seventh death (Gupta
# 1952). The deaths came after 41, 44, 46, 54, 55, 58 and 60 days, and three mice were still alive
# on day 60. In [chapter 3](03_gradient_tests.ipynb) we tested their shape and their median. Now we
# ask the question that an engineer would ask of a part: **how early might the first tenth of such
# a population die?** That time is the B10 life, the quantile $t_p$ with $p = 0.1$.
#
# An estimate is not enough. We want a lower limit, a time that the B10 life exceeds with a stated
# confidence. With seven deaths the usual limits do not keep that promise, and they fail on the
# dangerous side. By the end of this chapter you will be able to
#
# - measure each side of an interval's error separately;
# - build a *calibrated* test, which simulates the signed root under the hypothesis, and turn it
#   into limits for a quantile, a parameter or a survival probability;
# - get nearly the same limits from a formula, the modified signed root;
# - test the fit of a censored sample, and choose among all the methods of this book.
#
# This chapter has no paper of its own. The papers of chapters 2 and 5 both end by calling for
# methods that allow censoring, and here we take that up. The ideas are standard ones, applied to
# this model, and we claim only what our simulations show.

# %%
from functools import cache

import numpy as np
import pandas as pd
from scipy import optimize, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

times = np.array([41, 44, 46, 54, 55, 58, 60, 60, 60, 60.0])
failed = np.arange(10) < 7
mice = fl.fit(fl.datasets.load("mice"))

NAMES = {
    "calibrated": "calibrated",
    "profile": "profile",
    "wald": "Wald",
    "bootstrap": "percentile bootstrap",
}
intervals = {method: mice.quantile(0.1, method=method) for method in NAMES}
mice

# %% tags=["figure"]
(axes,) = figures.panels()
days = np.linspace(25, 75, 200)
axes.plot(days, 100 * mice.distribution.cdf(days), label="fitted model")
axes.step([25, *times[:7]], 10 * np.arange(8), where="post", label="the mice")
axes.plot(intervals["profile"].estimate, 10, "ko", label="fitted B10 life")
figures.nominal(axes, 10)
axes.set(xlabel="days since inoculation", ylabel="dead (%)")
figures.legend(axes)
figures.present(axes, "The share of mice dead by each day, with the fitted distribution")

# %% [markdown]
# **Figure 6.1.** The mice and their fit. The B10 life is where the curve crosses 10%, at the very
# edge of the data.
#
# ## The usual limits miss unevenly
#
# Maximum likelihood gives $\hat\alpha = 0.183$ and $\hat\beta = 55.3$ days, and so a B10 life of
# 43.7 days (Figure 6.1). We already know three ways to put a 95% interval round it, from
# [chapter 1](01_bias_and_bartlett.ipynb) and [chapter 4](04_loglinear_regression.ipynb). *Wald's*
# interval goes 1.96 standard errors each way from the log of the estimate. The *percentile
# bootstrap* takes the middle 95% of the estimates from samples simulated under the fit. The
# *profile* interval holds every value that the likelihood ratio test accepts. Their lower limits
# are 37.3, 38.0 and 34.2 days. Which should we believe?
#
# An interval can miss in two ways. It is **too high** if it lies wholly above the truth, and **too
# low** if it lies wholly below. A 95% interval should do each 2.5% of the time. The two mistakes
# have different costs: an interval for B10 that is too low wastes some useful life, but one that is
# too high promises a life that the units do not have. Coverage adds the two rates together, and so
# can hide the one that matters. Let us take the fit as the truth, repeat the experiment 10,000
# times, and count them separately.

# %%
rng = np.random.default_rng(1952)
experiments = fl.simulation.draw(mice.distribution, 10_000, n=10, failures=7, rng=rng)
fits = fl.fit_many(*experiments)
true_b10 = float(mice.distribution.quantile(0.1))

trouble = pd.DataFrame(columns=["too high (%)", "too low (%)"], dtype=float)
for method in ["wald", "bootstrap", "profile"]:
    missed = fits.misses(quantile=(0.1, true_b10), method=method, resamples=399, rng=rng)
    trouble.loc[NAMES[method]] = 100 * np.mean(missed, axis=1)
show.table(trouble.rename_axis("interval"), fmt=".1f")

# %% [markdown]
# **Table 6.1.** How often 95% intervals for B10 miss, with seven failures of ten. Every entry
# should be 2.5. The Monte Carlo errors are at most 0.4.
#
# Table 6.1 shows the trouble. Wald's interval is too high in 14% of experiments, the bootstrap's in
# 18% and the profile's in 6%. The cause is the one that we met in chapter 1: a small sample tends to
# understate the scatter, so $\hat\alpha$ is too small. That moves the estimate of B10 up towards the
# median, and it also narrows the interval. The percentile bootstrap does worst because it simulates
# from a fit that already has too little scatter, and then underestimates the scatter again.
#
# The profile interval is the best of the three, so we shall start from it and repair it.

# %% [markdown]
# ## The signed root for a quantile
#
# Write $\psi$ for the quantity of interest, here the B10 life, and $\psi_0$ for a value of it that
# we want to test. One more parameter, the nuisance $\lambda$, is needed to fix the distribution.
# Let $\hat\theta$ be the free maximum of the log-likelihood $\ell$, and $\tilde\theta$ the
# **restricted fit**, its maximum among the distributions with $\psi = \psi_0$. The likelihood
# ratio statistic and its signed root are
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
# In large samples $r$ is standard normal when $\psi_0$ is true, and the profile interval is the set
# of $\psi_0$ with $r$ between $-1.96$ and $1.96$.
#
# ### Parameters that make the fitting easy
#
# We shall need $r$ for thousands of samples, so it pays to choose the parameters well. (Any
# optimiser will give the same $r$, only more slowly.) Recall from
# [chapter 0](00_distribution.ipynb) that a time $t$ has the log deviation
# $\varepsilon = \log(t/\beta)$, and that its normal score $z$ and the companion $w$ are
#
# $$
# \begin{aligned}
# z &= (2/\alpha)\sinh(\varepsilon/2), \\
# w &= (2/\alpha)\cosh(\varepsilon/2).
# \end{aligned}
# \tag{6.2}
# $$
#
# Then $F(t) = \Phi(z)$, and the log life $y = \log t$ has the density $\phi(z)\,w/2$.
#
# Let $z_0$ and $w_0$ be the values of $z$ and $w$ at the time $\psi_0$, and take
# $\theta = (z_0, w_0)$ as the parameters. The hypothesis "the $p$ quantile is $\psi_0$" says that
# $F(\psi_0) = p$, which is simply $z_0 = \Phi^{-1}(p)$. For B10 that is $z_0 = -1.282$. The
# nuisance is $\lambda = w_0$, and $\hat\psi$ exceeds $\psi_0$ just when $\hat z_0$ is below
# $\Phi^{-1}(p)$.
#
# Now measure each recorded time from $\psi_0$, as $d_i = \frac12\log(t_i/\psi_0)$. Half of its log
# deviation is $d_i$ plus half that of $\psi_0$, so the addition formulas for sinh and cosh turn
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
# A failure contributes its density to the likelihood, and a suspension (a unit still alive when we
# stop watching it) contributes its chance of surviving, $\Phi(-z_i)$. Leaving out constants,
#
# $$
# \begin{aligned}
# \ell(\theta) = {} & \sum_{\text{failed}} \left(\log w_i - z_i^2/2\right) \\
# & + \sum_{\text{suspended}} \log\Phi(-z_i).
# \end{aligned}
# \tag{6.5}
# $$
#
# Every term is a concave function of something linear in $\theta$. So $\ell$ has no second peak,
# and Newton's method suits it. Each step adds $J^{-1}U$ to $\theta$, where $U$ is the score and $J$
# the observed information. For the restricted fit we hold $z_0$ at $\Phi^{-1}(p)$ and move only
# $w_0$. From there we move both parameters, to reach the free fit.
#
# The start needs a little care, because equation (6.4) gives a real shape only if $w_0 > |z_0|$.
# Let $s^2$ be the mean of $\sinh^2 d_i$ over all the units. Then $2s$ is a rough estimate of
# $\alpha$ (the best one, if no unit were suspended and $\psi_0$ were the median), and by equation
# (6.4) that shape belongs to
#
# $$
# w_0 = \sqrt{z_0^2 + 1/s^2},
# \tag{6.6}
# $$
#
# which is always large enough. From this start, eight steps for each fit are enough for every
# sample in this chapter. Plain Newton steps carry no guarantee, so check at the end that the score
# is zero and that $w_0 > |z_0|$. The second check can fail when the shape is very large, when the
# failures are very few, or when $\psi_0$ is far above the estimate. We shall return to that case.
#
# <details>
# <summary>The algebra: the score and the information</summary>
#
# Let $a_i = (\cosh d_i, \sinh d_i)$ and $v_i = (\sinh d_i, \cosh d_i)$ be column vectors. By
# equation (6.3) they are the derivatives of $z_i$ and of $w_i$ with respect to $\theta$. Let
# $\delta_i$ be 1 for a failure and 0 for a suspension.
#
# Write $-g_i$ for the derivative of a unit's term in equation (6.5) with respect to $z_i$, and
# $g_i'$ for the derivative of $g_i$. For a failure, $g_i = z_i$ and $g_i' = 1$. For a suspension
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
    normal_hazard = np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi) / special.ndtr(-z)
    return a, v, z, w, np.where(failed, z, normal_hazard)


def loglik(theta, t, failed, psi):
    _, _, z, w, _ = unit_terms(theta, t, failed, psi)
    return np.where(failed, np.log(w) - z**2 / 2, special.log_ndtr(-z)).sum(axis=-1)


def score_and_information(theta, t, failed, psi):
    a, v, z, w, g = unit_terms(theta, t, failed, psi)
    v_over_w, g_prime = v * (failed / w)[..., None], np.where(failed, 1, g * (g - z))
    score = (v_over_w - g[..., None] * a).sum(axis=-2)
    return score, v_over_w.mT @ v_over_w + a.mT @ (g_prime[..., None] * a)


# %%
def two_fits(t, failed, psi, p=0.1):
    """The restricted fit and the free fit, each as (z0, w0)."""
    z0, s2 = special.ndtri(p), np.mean(np.sinh(np.log(t / psi) / 2) ** 2, axis=-1)
    held = np.stack([np.full_like(s2, z0), np.sqrt(z0**2 + 1 / s2)], axis=-1)
    for _ in range(8):
        U, J = score_and_information(held, t, failed, psi)
        held[..., 1] += U[..., 1] / J[..., 1, 1]
    free = held.copy()
    for _ in range(8):
        U, J = score_and_information(free, t, failed, psi)
        free += np.linalg.solve(J, U[..., None])[..., 0]
    assert np.abs(U).max() < 1e-4, "Newton's method has not converged"
    assert all((fit[..., 1] > np.abs(fit[..., 0])).all() for fit in (held, free)), "no real shape"
    return held, free


def signed_root(t, failed, psi, p=0.1):
    held, free = two_fits(t, failed, psi, p)
    lr = 2 * (loglik(free, t, failed, psi) - loglik(held, t, failed, psi))
    return np.sign(held[..., 0] - free[..., 0]) * np.sqrt(np.maximum(lr, 0))


# %%
def shape_and_median(theta, psi):
    z0, w0 = theta.T
    return 2 / np.sqrt(w0**2 - z0**2), psi * (w0 - z0) / (w0 + z0)


held, free = two_fits(times, failed, 33)
observed = signed_root(times, failed, 33)
np.testing.assert_allclose(shape_and_median(free, 33), [mice.alpha, mice.beta], rtol=1e-6)
np.testing.assert_allclose(observed**2, mice.test(quantile=(0.1, 33), method="lr").statistic)
print(f"restricted {held.round(3)}, free {free.round(3)}, r = {observed:.3f}")

# %% [markdown]
# As a worked example, test whether the mice's B10 life is $\psi_0 = 33$ days. The restricted fit has
# $\tilde w_0 = 6.027$, which is $\tilde\alpha = 0.340$ and $\tilde\beta = 50.8$ days. Notice how much
# more scatter it needs than the free fit, in order to put a tenth of the deaths so early. The free
# fit is $\hat\theta = (-2.843, 11.275)$. Equation (6.5) is 8.364 at the first and 10.638 at the
# second, so $r = 2.132$. The normal distribution puts 1.6% above that. This is less than 2.5%, so
# the profile interval excludes 33 days.

# %% [markdown]
# ## Calibrated tests and intervals
#
# ### The test
#
# The only approximation in that test was to treat $r$ as standard normal. We need not: we can find
# out how $r$ behaves by running the experiment again on the computer, in a world where the
# hypothesis is true. The most plausible such world is the restricted fit. To **calibrate** a
# statistic is to refer it to a distribution simulated in this way.
#
# 1. Fit the data with $\psi$ held at $\psi_0$, and compute the observed root $r$.
# 2. Draw $n$ lives from the *restricted* fit, and censor them by the rule that censored the data.
#    For the mice, sort ten lives, keep the first seven as deaths, and suspend the other three at
#    the seventh. This is one *resample*.
# 3. Fit the resample twice, freely and with $\psi$ held at the same $\psi_0$, and compute its root
#    $r^*$ by equation (6.1). As always in this book, a star marks a resample.
# 4. Do steps 2 and 3 $R$ times, and see where $r$ falls among the $r^*$.
#
# To draw a life in step 2, draw a standard normal $Z$ and solve equation (6.2) for the time:
#
# $$
# T^* = \tilde\beta\exp\{2\operatorname{arsinh}(\tilde\alpha Z/2)\}.
# \tag{6.7}
# $$
#
# In step 4, let $N_+$ count the resamples with $r^* \ge r$, and $N_-$ those with $r^* \le r$. The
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
# A small $P_+$ is evidence that $\psi$ is above $\psi_0$, and a small $P_-$ that it is below. The
# added ones count the data among their own resamples, for a reason that we shall see shortly. The
# two-sided p-value is twice the smaller of the two (and at most 1), so a 5% test spends 2.5% on
# each side. We take $R = 9999$, as the library does unless resamples are costly.

# %%
R = 9999
normals = np.sort(np.random.default_rng(1969).standard_normal((R, 10)))
normals[:, 7:] = normals[:, [6]]  # the three survivors are suspended at the seventh death


def lives(alpha, beta, normals):
    return beta * np.exp(2 * np.arcsinh(alpha * normals / 2))


@cache
def simulated_roots(psi):
    """The sorted roots of R repetitions of the experiment, under the restricted fit."""
    held, _ = two_fits(times, failed, psi)
    return np.sort(signed_root(lives(*shape_and_median(held, psi), normals), failed, psi))


roots = simulated_roots(33)
p_plus = (1 + np.sum(roots >= observed)) / (1 + R)

library = mice.test(quantile=(0.1, 33), alternative="greater")
np.testing.assert_allclose(p_plus, library.pvalue, atol=4 * library.mcse)
library

# %% tags=["figure"]
(axes,) = figures.panels(height=2.7)
axes.hist(roots, 60, density=True, color="0.8", label="simulated roots")
grid = np.linspace(-4, 4.5, 200)
axes.plot(grid, stats.norm.pdf(grid), label="standard normal")
axes.axvline(observed, color="C1", label="the mice")
axes.set(xlabel="signed root", ylabel="density", xlim=(-4, 4.5))
figures.legend(axes)
figures.present(axes, "A histogram of simulated roots, lying to the right of the normal curve")

# %% [markdown]
# **Figure 6.2.** The root when the B10 life really is 33 days. It has the normal shape, but it is
# shifted to the right and a little too wide, so the mice are less unusual than the curve says.
#
# The roots in Figure 6.2 have mean 0.31 and standard deviation 1.10. Of them, 471 reach the
# observed root, so $P_+ = 0.047$, with a Monte Carlo error of 0.002. (The library, with other
# random numbers, gets 0.049.) That is nearly three times the normal value, and 33 days is no longer
# rejected.
#
# The extra width raises both rates of missing, but it is the shift that makes them uneven. If $r$
# is normal with a small mean $\mu$, a first-order Taylor expansion of $\Phi$ gives its two tails as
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
# cancels, leaving an error of order $1/n$. That is how the profile interval for a median can have
# the good coverage that we found in chapter 4, and still be wrong on each side. It is also why the
# Bartlett correction of chapter 1 cannot even out the sides: it rescales $LR$, which moves both
# tails the same way. So does the bootstrap test of that chapter, which simulates $LR$ and forgets
# the sign.

# %% [markdown]
# ### From the test to the limits
#
# A confidence interval is the set of values that a test does not reject. The true value is then
# left out exactly when the test rejects it, so if each one-sided test errs 2.5% of the time, so
# does each limit. This is called *inverting* the test.
#
# By equation (6.8), $P_+ \le 0.025$ when $1 + N_+$ is at most
#
# $$
# k = \lfloor 0.025\,(R + 1)\rfloor,
# \tag{6.10}
# $$
#
# where the brackets round down. Here $k = 250$. So the test rejects when fewer than $k$ resamples
# reach $r$, that is, when $r$ exceeds the $k$th largest of them. Sort the simulated roots as
# $r^*_{(1)} \le \dots \le r^*_{(R)}$. The observed root falls as $\psi_0$ rises, so the lower limit
# $\psi_L$ and the upper limit $\psi_U$ solve
#
# $$
# \begin{aligned}
# r(\psi_L) &= r^*_{(R+1-k)}(\psi_L), \\
# r(\psi_U) &= r^*_{(k)}(\psi_U).
# \end{aligned}
# \tag{6.11}
# $$
#
# These are the profile's equations, with simulated *critical values* in place of $\pm 1.96$. Both
# sides depend on the value being tried, since each value has its own restricted fit to simulate
# from. If we drew fresh random numbers at every trial, the right side would jitter and a root
# finder would be lost. So we draw the $R \times n$ normal numbers once, and put the same ones
# through equation (6.7) every time. To bracket a limit, step outwards from the estimate, by a tenth
# or so at a time, until the two sides change order. For the mice, 25 and 55 days are far enough.

# %%
k = int(0.025 * (R + 1))


def limit(place, start, stop):
    """Where the observed root meets the simulated root at this place in the sorted list."""

    def gap(psi):
        return signed_root(times, failed, psi) - simulated_roots(psi)[place]

    return optimize.brentq(gap, start, stop, xtol=0.001)


low, high = limit(-k, 25, 43), limit(k - 1, 43, 55)
print(f"from {low:.1f} to {high:.1f} days")

library = mice.quantile(0.1)
np.testing.assert_allclose(low, library.low, atol=4 * library.mcse[0])
np.testing.assert_allclose(high, library.high, atol=4 * library.mcse[1])
library

# %% tags=["figure"]
(axes,) = figures.panels(height=3.1)
trials, marked = np.linspace(25, 55, 61), [25, low, 43, high, 55]
axes.plot(trials, [signed_root(times, failed, psi) for psi in trials], label="observed root")
for place, label in [(-k, "simulated critical values"), (k - 1, None)]:
    axes.plot(marked, [simulated_roots(psi)[place] for psi in marked], color="C1", label=label)
axes.hlines([-1.96, 1.96], 25, 55, color="0.4", linestyle="--", linewidth=0.9, label="±1.96")
crossings = [signed_root(times, failed, psi) for psi in (low, high)]
axes.plot([low, high], crossings, "ko", label="calibrated limits")
axes.set(xlabel="B10 life under test (days)", ylabel="signed root", ylim=(-3.2, 3.4))
figures.legend(axes)
figures.present(axes, "The observed root falls through two nearly level critical values")

# %% [markdown]
# **Figure 6.3.** Inverting the test. The limits are where the observed root crosses the simulated
# critical values. The profile's limits are where it crosses the dashed lines.
#
# In Figure 6.3 the critical values are 2.47 at the lower limit and $-1.86$ at the upper one. The
# interval runs from 30.4 to 49.2 days. The library's runs from 30.6 to 49.3, with Monte Carlo errors
# of about 0.3 and 0.1 days, so your own random numbers will move the first decimal.
#
# Here, then, is the answer to our question. We can be 97.5% confident that nine mice in ten outlive
# 30 days, a week less than the bootstrap claimed. That is well before the first death seen, so it
# leans on the model's lower tail, which seven deaths cannot check. Calibration allows for not
# knowing the parameters. It does not allow for having the wrong family.
#
# The same steps serve any quantity. For the median take $p = 1/2$. For the shape, hold $\alpha$ and
# maximise over $\beta$, as in chapter 3; the free fit is as before. A survival probability needs
# nothing new, because "B10 is 33" and "$S(33)$ is 0.9" are one hypothesis: we fix the time and
# search over $p$. As $S = 1 - p$, the upper limit for $p$ gives the lower limit for $S$. For a
# one-sided 95% bound, put 0.05 in equation (6.10).

# %% [markdown]
# ### Why it works
#
# We simulated from the restricted fit, which has the right $\psi$ if the hypothesis is true, but
# only an estimate of $\lambda$. From seven deaths that estimate is poor. Why does this not spoil
# everything? The argument has three parts.
#
# **If $\lambda$ did not matter, the test would be exact.** A statistic whose distribution is the
# same for all values of the parameters is called a *pivot*. If $r$ is a pivot, then $r$ and the $R$
# simulated roots are $R + 1$ independent draws from one distribution. By symmetry $r$ is as likely
# to hold any rank as any other, so the chance that it is among the $k$ largest is
#
# $$
# \Pr(P_+ \le 0.025) = \frac{k}{R + 1}.
# \tag{6.12}
# $$
#
# That is exactly 2.5% for $R = 399$ or $9999$, and it is the reason for the ones in equation (6.8).
# More resamples make the limit steadier, but the error rate is right even with few.
#
# **The root is very nearly a pivot.** Changing the unit of time multiplies $\beta$, $\psi_0$ and
# every life by one factor. If the experiment stops at a set failure, the same units are suspended,
# and every $d_i$ stays as it was. So the distribution of $r$ cannot depend on $\beta$. That leaves
# $\alpha$. When $\alpha$ is small, $z \approx \varepsilon/\alpha$, so log lives are nearly normal
# with standard deviation $\alpha$. Changing $\alpha$ then only changes the unit of *log* time, which
# again leaves $r$ alone. Only the curvature of sinh lets $\alpha$ matter at all, and Figure 6.4
# shows how little it does.

# %% tags=["figure"]
shapes, points = np.array([0.05, 0.2, 0.4, 0.6, 0.8, 1.0]), {"estimate": [], "root": []}
for alpha in shapes:
    truth = float(fl.BirnbaumSaunders(alpha).quantile(0.1))
    t = lives(alpha, 1, normals)
    many = fl.fit_many(t, np.tile(failed, (R, 1)))
    errors = np.log(lives(many.alpha, many.beta, special.ndtri(0.1)) / truth)
    points["estimate"].append(np.sort(errors)[[k - 1, -k]])
    points["root"].append(np.sort(signed_root(t, failed, truth))[[k - 1, -k]])
panels = figures.panels(2)
for axes, name, label in zip(
    panels, points, ["log(estimate of B10 / truth)", "signed root"], strict=True
):
    lower, upper = np.transpose(points[name])
    axes.plot(shapes, upper, "o-", label="97.5% point")
    axes.plot(shapes, lower, "s-", label="2.5% point")
    axes.set(xlabel="true shape α", ylabel=label)
panels[1].hlines([-1.96, 1.96], 0, 1, color="0.4", linestyle="--", linewidth=0.9, label="±1.96")
figures.legend(panels[1])
figures.present(panels[0], "The estimate's error fans out with the shape; the root's does not")

# %% [markdown]
# **Figure 6.4.** Seven failures of ten, for a range of true shapes. The error of the estimate
# (left) depends strongly on $\alpha$, so a method that simulates it needs the right $\alpha$. The
# root's critical values (right) are not $\pm 1.96$, but they are nearly the same for every $\alpha$.
#
# Over a twentyfold range of shapes, with the same random numbers, neither critical value moves by
# as much as 0.05. We could have simulated with a badly wrong $\alpha$ and still got the right limit.
#
# **In general, the error is a product of small things.** Other designs have less symmetry, but
# large-sample theory (which we quote and do not prove) says that for any fixed number $\rho$
#
# $$
# \Pr(r \le \rho) \approx \Phi(\rho) + \frac{C(\rho, \lambda)}{\sqrt n},
# \tag{6.13}
# $$
#
# for some smooth function $C$. The profile method ignores the second term. Calibration includes it,
# with $\tilde\lambda$ in place of $\lambda$, and so is wrong only by
#
# $$
# \frac{C(\rho, \tilde\lambda) - C(\rho, \lambda)}{\sqrt n}
# \approx \frac{\partial C}{\partial\lambda}\,\frac{\tilde\lambda - \lambda}{\sqrt n}.
# \tag{6.14}
# $$
#
# As $\tilde\lambda - \lambda$ is itself of order $1/\sqrt n$, this is of order $1/n$. And here the
# *restricted* fit earns its place. To first order, $\tilde\lambda - \lambda$ is a multiple of the
# score for $\lambda$, while $r$ is a multiple of the part of the score for $\psi$ that is
# uncorrelated with it (the profile's slope). Uncorrelated normal variables are independent. So this
# error has mean zero whatever $r$ is: it is as often up as down among the samples near the critical
# value, and averages out. What remains is of order $n^{-3/2}$ (DiCiccio, Martin and Stern 2001; Lee
# and Young 2005). The free estimate $\hat\lambda$ is in general correlated with $r$, and would not
# give that last gain. The theorem is for smooth models with continuous data. A random number of
# failures makes the data partly discrete, so for such designs we rely on simulation, below.

# %% [markdown]
# ### Repeating the censoring
#
# The distribution of $r$ depends on how the life test was run, so step 2 must copy the *rule* that
# stopped it, and not the outcome.
#
# - **Type II**, stopped at the $m$th failure: stop each resample at its own $m$th failure. If the
#   suspensions all fall at the last failure the library assumes this, unless you build the sample
#   with `Sample.type1`.
# - **Type I**, stopped at a set time: suspend every life that exceeds that time. The number of
#   failures then varies between resamples, as it would in real repetitions.
# - **Progressive**, with units withdrawn at several failures: withdraw as many survivors, chosen at
#   random, at the same failures of each resample.
# - **Staggered**, with each unit stopped at its own time: a suspended unit keeps its stopping time.
#   Of a failed unit's we know only that it came later than the failure, so we draw one (Davison and
#   Hinkley 1997, section 3.5). Go through the later suspension times in order, and stop the unit at
#   each with the chance that the data show there: the number suspended, over the number that were
#   still running and did not fail at that time. A unit that passes them all is never stopped.
#
# ### Resamples that have no estimate
#
# Now and then a resample cannot be fitted, and it is tempting to drop it. But suppose that the
# hypothesis makes the parts so long-lived that almost every resample ends with no failure. The few
# that remain are the ones most like our data, so a test that used only those would accept a
# hypothesis which the data contradict. The library therefore keeps every resample. The root does not
# need an estimate, only the *supremum* of the likelihood: the level that it approaches, whether or
# not any parameters reach it. There are three cases, none of which our short code handles.
#
# - **The likelihood is bounded, but has no maximum.** Equation (6.4) needs $w_0 > |z_0|$. With a
#   few early failures and many survivors, $\ell$ can still be rising at the edge $w_0 = -z_0$,
#   where $\alpha$ and $\beta$ are both infinite and half of the units never fail. Equation (6.5) is
#   finite there, so we use its highest value along that edge. For a restricted fit that is the
#   single point $w_0 = |z_0|$. To draw resamples from there, the library steps just inside the
#   edge, to a huge but finite shape. (The library's name for this case, "unbounded", describes the
#   estimates and not the likelihood. [Chapter 8](08_field_data.ipynb) studies it.)
# - **No unit fails.** The likelihood is the chance that all survive, which approaches 1 as $\beta$
#   grows, so the supremum of $\ell$ is 0.
# - **All failures fall at one time, and no unit runs beyond it.** Now the likelihood does grow
#   without limit as $\alpha$ shrinks, but only because we treat the times as exact. The library
#   gives the root its usual sign and a size of 4, about what times read to three or four digits
#   would give.
#
# If a numerical search fails, that resample counts towards both $N_+$ and $N_-$, which errs on the
# side of caution, and if more than one in a hundred fail there is no p-value.
#
# The edge has one more effect. As $\psi_0$ moves far from the data the observed root can level off,
# while the simulated roots go on spreading out. The p-value could then rise again, and we would
# reject a median of a thousand hours but accept one of a million. Yet "the median is at least a
# thousand hours" includes every larger value, and should be rejected only if those are too. So the
# library never reports a one-sided p-value below the one at the far end of the range, which for a
# life means a time so remote that it stands for zero or infinity. If the far end is accepted, the
# interval has no limit on that side (Exercise 6.4).
#
# ## A formula in place of the simulation
#
# Figure 6.2 suggests a short cut. If $r$ is mostly just shifted, perhaps we can compute the shift.
# Barndorff-Nielsen (1986) showed how. His **modified signed root** is called $r^*$ ("r star")
# throughout the literature, but it involves no resampling, and our star is taken. We write it with a
# dagger:
#
# $$
# r^\dagger = r + \frac1r\log\frac qr.
# \tag{6.15}
# $$
#
# Here $q$ is a second measure of the distance from $\hat\theta$ to $\tilde\theta$, a kind of Wald
# statistic, which we define below. If the log-likelihood were exactly quadratic in the right
# parameter, $q$ would equal $r$ and there would be no correction. The theorem, which we quote, is
# that for continuous data $r^\dagger$ is standard normal with an error of order $n^{-3/2}$, the same
# order as calibration.
#
# To see where the form comes from, recall the $p^*$ formula of
# [chapter 2](02_adjusted_profile.ipynb), which approximates the density of the estimate from the
# likelihood (its star, too, is only part of a name).
#
# Take the simplest case: one parameter, and a log-likelihood $\ell(\theta) = \theta x - B(\theta)$,
# where $x$ is a statistic and $B$ is some function. Here $q$ is the Wald statistic
# $(\hat\theta - \theta)\sqrt{\hat J}$. Since $\ell(\hat\theta) - \ell(\theta) = r^2/2$, the formula
# gives $\hat\theta$ the density $\sqrt{\hat J}\,\phi(r)$.
#
# To change the variable to $r$, let $x$ move a little. The estimate solves $B'(\hat\theta) = x$,
# and $\hat J = B''(\hat\theta)$, so $dx = \hat J\,d\hat\theta$. The height of the peak changes by
# $\hat\theta\,dx$ (its slope is zero, so its own movement adds nothing), and $\ell(\theta)$ changes
# by $\theta\,dx$. Their difference is the change in $r^2/2$, so
# $r\,dr = \hat J\,(\hat\theta - \theta)\,d\hat\theta$. Multiplying the density by $d\hat\theta/dr$,
# we find that $r$ has the density $\phi(r)\,r/q$. We quote the fact that this form survives a
# nuisance parameter.
#
# The factor $r/q$ is near 1, and we can take it into the exponent by completing the square:
#
# $$
# \begin{aligned}
# \phi(r)\,\frac rq &\propto \exp\left(-\frac{r^2}{2} - \log\frac qr\right) \\
# &\approx \exp\left\{-\frac12\left(r + \frac1r\log\frac qr\right)^2\right\}.
# \end{aligned}
# \tag{6.16}
# $$
#
# The second line adds only the square of the small correction. That correction is nearly constant,
# so passing from $r$ to $r^\dagger$ is nearly a shift, and it is $r^\dagger$ that has the normal
# density.
#
# ### The local canonical parameter
#
# A Wald statistic changes when we change the parameters, so which are the right ones? In an
# *exponential family*, $\ell$ is a parameter times a statistic, plus terms in each alone. That
# parameter is called *canonical*, and it is the one that $q$ needs. Notice that we could recover it
# by differentiating $\ell$ with respect to the statistic. Our model is not an exponential family,
# but Fraser and Reid (1995) saw that we can still
# differentiate $\ell$ with respect to the data, and so get a parameter that is canonical near the
# sample in hand.
#
# There are $n$ log times and only two parameters, so we must choose two directions in which to move
# the data. We move them as the parameters would: if $\theta$ changed and each unit kept its normal
# score, how would its log time $y_i$ change? From equation (6.2), $\partial z_i/\partial y_i$ is
# $w_i/2$, and equation (6.3) gives the derivatives of $z_i$ with respect to $\theta$. For the two
# changes to cancel, $y_i$ must move at the rates
#
# $$
# V_i = -\frac{2}{\hat w_i}\,(\cosh d_i,\ \sinh d_i),
# \tag{6.17}
# $$
#
# which we evaluate once, at the free fit. The **local canonical parameter** is the slope of $\ell$
# in these two directions. The literature calls it $\varphi$; as $\phi$ is our normal density, we
# call it $\eta$:
#
# $$
# \eta(\theta) = \sum_{i=1}^n \frac{\partial\ell(\theta)}{\partial y_i}\,V_i.
# \tag{6.18}
# $$
#
# The slopes come from equation (6.5), since $\partial w_i/\partial y_i = z_i/2$. We move the
# suspensions along with the failures. That is right for type II censoring, where they stand at the
# last failure, and only a rough device when the stopping time is fixed:
#
# $$
# \frac{\partial\ell}{\partial y_i} =
# \begin{cases}
# \dfrac{z_i}{2w_i} - \dfrac{z_i w_i}{2} & \text{failed,} \\
# -\dfrac{w_i\,\phi(z_i)}{2\,\Phi(-z_i)} & \text{suspended.}
# \end{cases}
# \tag{6.19}
# $$
#
# Write $\hat\eta$ and $\tilde\eta$ for $\eta$ at the two fits. Let $\hat\eta_\theta$ be the
# $2 \times 2$ matrix of its derivatives at the free fit, with a column for each parameter, and
# $\tilde\eta_\lambda$ the column for the nuisance $w_0$ at the restricted fit. Central differences
# are accurate enough for both. Then (Fraser, Reid and Wu 1999)
#
# $$
# q = \frac{\det(\hat\eta - \tilde\eta,\ \tilde\eta_\lambda)}{\det\hat\eta_\theta}
# \sqrt{\frac{\det\hat J}{\tilde J_{\lambda\lambda}}},
# \tag{6.20}
# $$
#
# taken with the sign of $r$. Here $\hat J$ is the observed information at the free fit, and
# $\tilde J_{\lambda\lambda}$ is minus the second derivative of $\ell$ in $w_0$ at the restricted
# fit. The first determinant has the two vectors as its columns. It measures the part of the step
# from $\tilde\eta$ to $\hat\eta$ that no change in the nuisance could make, and the rest of the
# formula puts that distance in standard errors.


# %%
def canonical(theta, free, t, failed, psi):
    a, _, _, w_hat, _ = unit_terms(free, t, failed, psi)
    _, _, z, w, g = unit_terms(theta, t, failed, psi)
    slopes = failed * z / (2 * w) - g * w / 2
    return (slopes[..., None] * -2 * a / w_hat[..., None]).sum(axis=-2)


def canonical_derivatives(theta, *rest):
    steps = 1e-5 * np.eye(2)
    columns = [canonical(theta + h, *rest) - canonical(theta - h, *rest) for h in steps]
    return np.stack(columns, axis=-1) / 2e-5


# %%
def q_size(*data):
    held, free = two_fits(*data)
    step = canonical(free, free, *data) - canonical(held, free, *data)
    nuisance = canonical_derivatives(held, free, *data)[..., 1]
    distance = np.linalg.det(np.stack([step, nuisance], axis=-1))
    distance /= np.linalg.det(canonical_derivatives(free, free, *data))
    J_free, J_held = (score_and_information(theta, *data)[1] for theta in (free, held))
    return np.abs(distance) * np.sqrt(np.linalg.det(J_free) / J_held[..., 1, 1])


def modified_root(t, failed, psi):
    r = signed_root(t, failed, psi)
    return r + np.log(q_size(t, failed, psi) / np.abs(r)) / r


by_formula = [
    optimize.brentq(lambda psi: modified_root(times, failed, psi) - 1.96, 25, 42),
    optimize.brentq(lambda psi: modified_root(times, failed, psi) + 1.96, 45, 55),
]
print("from {:.1f} to {:.1f} days".format(*by_formula))

# %% [markdown]
# At 33 days, $\hat\eta - \tilde\eta = (-1.748, 0.003)$ and $\tilde\eta_\lambda = (1.537, 0.417)$.
# The determinants of $\hat\eta_\theta$ and $\hat J$ are both 0.955 (for these data the two matrices
# are almost the same), and $\tilde J_{\lambda\lambda} = 0.776$. Equation (6.20) comes to $-0.852$,
# and we give it the sign of $r$. So $q = 0.852$ and $r^\dagger = 1.702$, whose normal tail is
# 0.044, close to the simulated $P_+$. Solving $r^\dagger = \pm 1.96$ gives limits of 30.9 and 49.1
# days. Two quite different arguments have led to almost the same interval.
#
# The formula is instant and has no Monte Carlo error. But it is $0/0$ at the estimate itself, so
# keep the search to where $|r|$ exceeds 0.1. It also needs a finite estimate, and it never asks how
# the life test was stopped. The library does not offer $r^\dagger$, and its default is calibration.
# Exercise 6.6 measures how well the formula does.

# %% [markdown]
# ### An adjusted profile under censoring
#
# The library does use $\eta$ for something else. Chapter 2 adjusted the profile likelihood for the
# cost of estimating $\lambda$. Cox and Reid's adjustment needs orthogonal parameters, and censoring
# makes $\hat\alpha$ and $\hat\beta$ correlated. Barndorff-Nielsen's needs a derivative of $\ell$
# with respect to the data, which is just what $\eta$ supplies. The library's version of equation
# (2.22), whose last term it replaces, is
#
# $$
# \begin{aligned}
# \ell_{BN}(\psi_0) = {} & \ell(\tilde\theta) + \tfrac12\log\tilde J_{\lambda\lambda} \\
# & - \tfrac12\log(D^\top\hat J D),
# \end{aligned}
# \tag{6.21}
# $$
#
# where $D = \hat\eta_\theta^{-1}\tilde\eta_\lambda$. The vector $D$ is the step at the free fit that
# changes $\eta$ as much as a unit step in the nuisance does at the restricted fit, and the last term
# measures its length by the information. We maximise $\ell_{BN}$ for an estimate, and use twice its
# drop from the peak as a test statistic. Here it is for the median.


# %%
def adjusted_profile(median):
    data = times, failed, median
    held, free = two_fits(*data, p=0.5)
    nuisance = canonical_derivatives(held, free, *data)[:, 1]
    D = np.linalg.solve(canonical_derivatives(free, free, *data), nuisance)
    J_free, J_held = (score_and_information(theta, *data)[1] for theta in (free, held))
    return loglik(held, *data) + np.log(J_held[1, 1] / (D @ J_free @ D)) / 2


peak = optimize.minimize_scalar(lambda median: -adjusted_profile(median), bounds=(50, 60))
statistic = 2 * (adjusted_profile(peak.x) - adjusted_profile(50))

adjusted = mice.estimate("barndorff_nielsen")
np.testing.assert_allclose(peak.x, adjusted.beta, rtol=1e-5)
library = mice.test(beta=50, method="barndorff_nielsen")
np.testing.assert_allclose(statistic, library.statistic, rtol=1e-5)
adjusted

# %% [markdown]
# The median hardly moves, to 55.35 days. The library's shape comes from a separate search, with
# $\alpha$ as the parameter of interest and $\log\beta$ as the nuisance. Only
# $\tilde J_{\lambda\lambda}$ and $\tilde\eta_\lambda$ change, to derivatives in $\log\beta$ with
# $\alpha$ held. That raises the shape from 0.183 to 0.201, which undoes much of the understatement
# with which we began.
#
# ## How often the limits miss
#
# One design proves little. [Our main study](simulations/calibrated.ipynb) has 33: type I, type II
# and staggered censoring, with 10 to 50 units, 20% to 60% of them censored, and shapes from 0.25
# to 1. Each design gets 10,000 samples, so a rate near 2.5% has a Monte Carlo error of 0.16 points.
# Since an interval misses just when its test rejects the truth, one test with 399 resamples stands
# in for each search.

# %% tags=["folded"]
study = notebook.results("calibrated")
DESIGN = ["scheme", "n", "censored", "alpha"]
misses = study[study.outcome.isin(["too high", "too low"])]
limits = misses[misses.quantity != "future life"]
default = limits[limits.method == "calibrated"]
sides = (
    100
    * limits.pivot(
        index=["quantity", "method", *DESIGN], columns="outcome", values="estimate"
    ).sort_index()
)


def extremes(rows):
    return rows.estimate.min(), rows.estimate.max()


def span(rows):
    return "{:.1%} to {:.1%}".format(*extremes(rows))


# %% tags=["figure"]
panels = figures.panels(3, height=3.1, sharey=True)
titles = {"alpha": "shape α", "beta": "median β", "B10": "B10 life"}
for axes, (quantity, title) in zip(panels, titles.items(), strict=True):
    for j, (method, name) in enumerate(NAMES.items()):
        rates = sides.loc[quantity, method].clip(lower=0.1)
        style = {"markersize": 2.5, "label": name, "zorder": 9 - j}
        axes.plot(rates["too low"], rates["too high"], figures.MARKERS[j], **style)
    axes.fill_between([1.75, 3.25], 1.75, 3.25, color="0.85", zorder=0)
    axes.set(xscale="log", yscale="log", title=title, xlabel="interval too low (%)")
    axes.set(xlim=(0.08, 45), ylim=(0.08, 45))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_ticks([0.1, 1, 2.5, 10, 30], ["≤0.1", "1", "2.5", "10", "30"])
panels[0].set_ylabel("interval too high (%)")
figures.legend(panels[0])
figures.present(panels[0], "Each method's two rates of missing, for the shape, median and B10")

# %% [markdown]
# **Figure 6.5.** The two ways to miss. Each point is one design, and the grey box is 1.75% to 3.25%
# on each side. The calibrated points gather there in all three panels. For the median, so do 16 of
# the profile's 33 points.
#
# In Figure 6.5 the usual intervals are too low for the shape and too high for B10. Both mistakes
# make the units look more dependable than they are. Over all three quantities, the rate on one side
# reaches 11% for the profile, 28% for Wald's interval and 34% for the percentile bootstrap. The
# calibrated limits miss from 1.6% to 3.1% of the time.
#
# Only one of their 198 rates is outside the box, and it errs on the safe side. It belongs to the
# median's lower limit in the hardest design, type I with $\alpha = 1$ and eight failures expected of
# 20. There about one sample in a hundred has no finite estimate, and this study leaves it
# out. Those are just the samples whose median seems highest: in the coverage study of chapter 4,
# counting them adds 1.0 points to the profile's misses.
#
# The study also tries the adjusted profile. Maximum likelihood overestimates $\alpha$ in only 26% to
# 45% of samples, where half would be fair, and the adjusted estimate does so in 41% to 55%. Its
# limits for $\alpha$ miss 1.3% to 4.5% of the time, against the profile's 0.5% to 11.0%. So it goes
# most of the way with no simulation, and calibration is closer still.
#
# [A direct check](simulations/calibrated_direct.ipynb) computes about 600 default intervals in full,
# as a user would. They missed 4.9% of the time, both sides together, and never disagreed with their
# tests.

# %% [markdown]
# ### Regression and inspections
#
# Nothing in the four steps needs a single sample. In a regression, each resample keeps the units'
# covariates and stopping times, and draws their lives from the restricted fit. A cheaper choice for
# a two-sided test of a coefficient $b_j$ is the gradient statistic of chapter 3,
# $\tilde U_j(\hat b_j - \tilde b_j)$: the score at the restricted fit, times the distance between the
# fits, referred to $\chi^2_1$. [A second study](simulations/regression_tests.ipynb) compares them
# (Figure 6.6), with the temperatures and stopping times of chapter 4's motorettes.

# %% tags=["figure"]
in_regression = notebook.results("regression_tests")
by_test = dict(list(in_regression.groupby("method")))
(axes,) = figures.panels()
TESTS = {
    "calibrated": "calibrated",
    "lr": "likelihood ratio",
    "wald": "Wald",
    "gradient": "gradient",
}
for j, (method, name) in enumerate(TESTS.items()):
    rows = by_test[method]
    places = np.arange(len(rows)) + 0.12 * (j - 1.5)
    axes.errorbar(places, 100 * rows.estimate, 196 * rows.mcse, fmt=figures.MARKERS[j], label=name)
tested = {"slope": "slope", "batch": "idle term"}
labels = [f"{tested[r.tested]}\n{4 * r.units} units\nα = {r.alpha}" for r in rows.itertuples()]
axes.set_xticks(range(len(rows)), labels)
axes.set_ylabel("true value rejected (%)")
figures.nominal(axes, 5)
figures.legend(axes)
figures.present(axes, "The sizes of four tests of a coefficient in eight censored regressions")

# %% [markdown]
# **Figure 6.6.** The size of 5% tests of the slope, and of an idle term (a covariate with no
# effect), with 95% Monte Carlo bars. The likelihood ratio and Wald tests reject too often. In size,
# the gradient test is nearly as good as calibration.
#
# The sizes are 4.1% to 5.8% when calibrated, 4.8% to 6.5% for the gradient test, and 5.5% to 7.5%
# for the likelihood ratio. We did not measure power here, so remember from chapter 3 that a
# gradient test can accept what it should not. [A third study](simulations/other_limits.ipynb)
# carries such an accelerated test down to 130 °C, and asks for B10 there. The calibrated limits
# miss 2.1% to 2.7% of the time on each side, where the profile's lower limit misses up to 3.8%
# (with Monte Carlo errors of about 0.4 points). This assumes that the fitted line holds at 130 °C,
# which chapter 4 gives reason to doubt for the real motorettes.
#
# That study also has *inspection data*, where each failure is known only to lie between two visits.
# With four inspections, the profile's lower limit for B10
# misses up to 4.3% of the time with 20 units, and up to 2.9% with 50. The library calibrates such
# data by inspecting each resample too, as [chapter 8](08_field_data.ipynb) explains.

# %% [markdown]
# ## Tests of fit under censoring
#
# All these limits assume the model, so we should test it. The tests of
# [chapter 5](05_goodness_of_fit.ipynb) measure the distance between the fitted distribution and the
# sample's own, and they need complete samples. Barros, Leiva, Ospina and Tsuyuguchi (2014) gave
# tests of fit for censored Birnbaum–Saunders samples. We have not seen their paper, so what follows
# is the library's construction and may differ from theirs. It makes three changes to chapter 5.
#
# First, the sample's distribution becomes the **Kaplan–Meier estimate**. Take the failures one at a
# time, in order, and let $n_j$ units be still running just before the $j$th (a unit suspended at
# that very time counts as running). The estimated chance of surviving that failure is $1 - 1/n_j$,
# so the estimated fraction failed after the $i$th is
#
# $$
# K_i = 1 - \prod_{j=1}^{i}\left(1 - \frac1{n_j}\right).
# \tag{6.22}
# $$
#
# If no unit is suspended before the last failure, as with the mice, this is just $i/n$.
#
# Second, we compare only as far as the data go. Put time on the scale $u = \hat F(t)$, the fitted
# chance of failure, and let $u_1, \dots, u_m$ belong to the $m$ ordered failures. Put $u_0 = 0$ and
# $K_0 = 0$. Let $u_{m+1}$ belong to the last suspension, or be 1 if no unit is left after the last
# failure. The Anderson–Darling statistic is the weighted squared gap up to there:
#
# $$
# A^2 = n\sum_{i=0}^{m}\int_{u_i}^{u_{i+1}}\frac{(K_i - u)^2}{u(1 - u)}\,du.
# \tag{6.23}
# $$
#
# In partial fractions the integrand is $K_i^2/u + (1 - K_i)^2/(1 - u) - 1$. So each integral is the
# change, between its two ends, in
#
# $$
# K_i^2\log u - (1 - K_i)^2\log(1 - u) - u,
# \tag{6.24}
# $$
#
# where zero times the log of zero counts as zero.
#
# Third, no table could hold the critical values, which depend on the censoring. So we simulate
# them. The hypothesis is now the whole family, and its best member is the free fit. Draw resamples
# from that, repeat the censoring, *refit each one*, and compute its $A^2$ against its own fit. The
# p-value is $P_+$ of equation (6.8), with $A^2$ in place of $r$.


# %%
def anderson_darling(t):
    """For seven failures of ten. Any time would do in place of 50, as we use only the free fit."""
    _, free = two_fits(t, failed, 50, p=0.5)
    u = special.ndtr(unit_terms(free, t, failed, 50)[2][..., :8])  # the failures, then the end
    K = np.arange(8) / 10

    def integral(u):
        return special.xlogy(K**2, u) - special.xlogy((1 - K) ** 2, 1 - u) - u

    return 10 * (integral(u) - integral(np.insert(u[..., :-1], 0, 0, axis=-1))).sum(axis=-1)


distance = anderson_darling(times)
resampled = anderson_darling(lives(mice.alpha, mice.beta, normals))
p_fit = (1 + np.sum(resampled >= distance)) / (1 + R)

library = fl.goodness_of_fit(mice.sample)
np.testing.assert_allclose(distance, library.statistic, rtol=1e-6)
np.testing.assert_allclose(p_fit, library.pvalue, atol=4 * library.mcse)
library

# %% tags=["figure"]
of_fit = notebook.results("censored_fit")
sizes = of_fit[of_fit.family == "BS"]
SCHEMES = {"type2": "type II", "type1": "type I", "staggered": "staggered"}
DISTANCES = {"ad": "Anderson–Darling", "cvm": "Cramér–von Mises", "ks": "Kolmogorov–Smirnov"}
panels = figures.panels(3, height=2.8, sharey=True)
for axes, (scheme, title) in zip(panels, SCHEMES.items(), strict=True):
    for j, (key, name) in enumerate(DISTANCES.items()):
        rows = sizes[(sizes.scheme == scheme) & (sizes.statistic == key)].sort_values(
            ["n", "shape"]
        )
        places, style = np.arange(4) + 0.18 * (j - 1), {"fmt": figures.MARKERS[j], "label": name}
        axes.errorbar(places, 100 * rows.estimate, 196 * rows.mcse, **style)
    axes.set_xticks(range(4), [f"{n}\n{a:g}" for n, a in zip(rows.n, rows["shape"], strict=True)])
    axes.set(title=title, xlabel="units, and shape α", ylim=(0, 6.5))
    figures.nominal(axes, 5)
panels[0].set_ylabel("true model rejected (%)")
figures.legend(panels[0])
figures.present(panels[0], "The sizes of three tests of fit under three kinds of censoring")

# %% [markdown]
# **Figure 6.7.** The size of 5% tests of fit with 40% censored, with 95% Monte Carlo bars. Type II
# tests hold their level. Where the others depart from it, they reject too seldom.
#
# For the mice $A^2 = 0.181$ and the p-value is about 0.57, so there is no evidence against the
# model. With seven deaths that is faint praise. In [our study](simulations/censored_fit.ipynb), even
# 50 Weibull lives (of Weibull shape 2, with 40% censored) are rejected by this test only 32% to 44%
# of the time.
#
# Figure 6.7 shows the sizes, for this statistic and for chapter 5's other two distances, cut off in
# the same way. They run from 2.0% to 5.4%. Under type I and staggered censoring the tests are
# conservative. The likely reason is that the statistic's distribution then depends on what share of
# the units the model expects to fail in time, and the resamples can only estimate that share. A
# rejection can be trusted, and the cost is some power.

# %% [markdown]
# ## Two more questions that an engineer asks
#
# ### How long will the next unit last?
#
# A *prediction interval* is for one future life, not for a parameter. The obvious one runs between
# the fitted 2.5% and 97.5% quantiles, the times with normal scores $\pm 1.96$. It ignores the error
# in the fit, and in our main study a future life fell beyond one of its ends 2.8% to 14.2% of the
# time. The cure is again to rehearse. Let the fit play the truth, and refit $R$ resamples drawn from
# it. Write $t^*_j(\zeta)$ for the time that has the normal score $\zeta$ under the $j$th refit. A
# new life falls below that time with chance $\hat F(t^*_j(\zeta))$, so we choose $\zeta$ to solve
#
# $$
# \frac1R\sum_{j=1}^R \hat F(t^*_j(\zeta)) = 0.025.
# \tag{6.25}
# $$
#
# The lower limit is the time with that normal score under the original fit, and the upper limit
# uses 0.975 (Exercise 6.5). These limits missed 1.9% to 3.3% of future lives. Where they are clearly
# off it is the upper limit, with few failures and a large shape.
#
# ### When does the failure rate stop rising?
#
# The hazard of this distribution rises to one peak, and then sinks towards a constant. The library's
# limits for the time of the peak use two approximate pivots, $\hat\alpha/\alpha$ and
# $\log(\hat\beta/\beta)/\hat\alpha$. Setting each equal to its value in a resample, and solving for
# the truth, turns every refit into one plausible pair of parameters:
#
# $$
# \begin{aligned}
# \alpha &= \hat\alpha^2/\hat\alpha^*, \\
# \beta &= \hat\beta\,(\hat\beta/\hat\beta^*)^{\hat\alpha/\hat\alpha^*}.
# \end{aligned}
# \tag{6.26}
# $$
#
# The limits are percentiles of those pairs' peaks. The pivots fail when very few units have failed,
# so under censoring the library never puts the lower limit above the profile's. A small study of 400
# samples each, with 20 or 100 units and 40% censored, checks the result.


# %% tags=["folded"]
def peak_is_missed(rng, size, n, alpha):
    life, outcomes = fl.BirnbaumSaunders(alpha), []
    grid = np.geomspace(0.01, 100, 20_000)
    truth = grid[life.hazard(grid).argmax()]
    for sample in np.sort(life.sample((size, n), rng=rng)):
        fit = fl.fit(fl.Sample.type2(sample[: round(0.6 * n)], n))
        found = fit.hazard_peak(resamples=399, rng=rng)
        outcomes.append([found.low > truth, found.high < truth])
    return dict(zip(["too high", "too low"], np.transpose(outcomes), strict=True))


cells = fl.simulation.grid({"n": [20, 100], "alpha": 0.5})
peaks = fl.simulation.run(peak_is_missed, cells, replications=400, threads=1, progress=False)
print(f"rates of missing: {span(peaks)}")

# %% [markdown]
# Each limit misses 2.0% to 2.5% of the time, with a Monte Carlo error of about 0.8 points. Now we can
# put all our questions to the mice, and to two data sets from earlier chapters.

# %%
answers = {}
for name, mission in [("mice", 40), ("sustainers", 150), ("locomotives", 80)]:
    fit = fl.fit(fl.datasets.load(name))
    questions = {
        "shape α": fit.interval("alpha"),
        "median β": fit.interval("beta"),
        "B10, lower bound": fit.quantile(0.1, side="lower"),
        f"S({mission}), lower bound": fit.survival(mission, side="lower"),
        "one more life": fit.prediction(),
        "hazard's peak": fit.hazard_peak(),
    }
    for question, found in questions.items():
        top = found.high if found.side == "both" else np.nan
        answers[name, question] = {"estimate": found.estimate, "low": found.low, "high": top}
    answers[name, "test of fit, p-value"] = {"estimate": fl.goodness_of_fit(fit.sample).pvalue}
show.table(pd.DataFrame(answers).T.rename_axis(["data", "question"]))

# %% [markdown]
# **Table 6.2.** Two-sided 95% intervals and one-sided 95% bounds. Times are in days for the mice,
# hours for the sustainers and thousands of miles for the locomotive controls.
#
# One entry of Table 6.2 should make you stop: the mice's hazard peaks at 3,070 days, though their
# median life is 55. The arithmetic is right. For a small shape the peak lies near $2\beta/\alpha^2$,
# and here its normal score is 40, so under the model no mouse would ever live to see it. The peak
# and its limits describe the formula, and tell us nothing about mice. The useful reading is that the
# fitted hazard rises throughout any life that could be observed. The same goes for the sustainers.
# Before you quote a peak, compare it with the longest time in the data. Even the locomotive
# controls' estimated peak lies beyond the end of their test.

# %% [markdown]
# ## What to use in practice
#
# **For a limit or a one-sided test, use calibration**, which is the library's default. Table 6.3
# gathers the measured error rates of the methods that we recommend.

# %% tags=["folded"]
bartlett = notebook.results("adjusted_profile").query(
    "measure == 'size' and level == 5 and reading == 'stated' and method == 'bartlett'"
)
complete_fit = notebook.results("fit_power").query("reading == 'bootstrap' and statistic == 'ad'")
elsewhere = notebook.results("other_limits")
SIDE, LIMITS = "2.5% a side", "Limits for α, β, B10, S(t)"
advice = [
    ("Type I", LIMITS, "calibrated", SIDE, default.query("scheme == 'type1'")),
    ("Type II", LIMITS, "calibrated", SIDE, default.query("scheme == 'type2'")),
    ("Staggered", LIMITS, "calibrated", SIDE, default.query("scheme == 'staggered'")),
    (
        "All three",
        "One more life",
        "calibrated prediction",
        SIDE,
        misses.query("quantity == 'future life' and method == 'calibrated'"),
    ),
    ("All three", "Does it fit?", "Anderson–Darling", "5%", sizes.query("statistic == 'ad'")),
    ("Type II", "The hazard's peak", "pivotal limits", SIDE, peaks),
    ("Complete", "A test with no simulation", "Bartlett", "5%", bartlett),
    ("Complete", "Does it fit?", "Anderson–Darling", "5%", complete_fit),
    ("Regression", "Test a coefficient", "calibrated", "5%", by_test["calibrated"]),
    ("Regression", "The same, quickly", "gradient", "5%", by_test["gradient"]),
    ("Regression", "Limits for B10", "calibrated", SIDE, elsewhere.query("method == 'calibrated'")),
]
headings = ["data", "question", "method", "nominal error", "measured"]
show.table(pd.DataFrame([(*row, span(rows)) for *row, rows in advice], columns=headings))

# %% [markdown]
# **Table 6.3.** What to use, with the lowest and highest error rates over the designs that we
# simulated. The ranges include Monte Carlo error. Limits for a survival probability invert the same
# tests as those for a quantile, and were not measured separately. For inspections, late entry and
# samples with no finite estimate, see [chapter 8](08_field_data.ipynb).
#
# The papers' methods keep their place when you want an answer without simulation.
#
# - **A complete sample.** For a two-sided test, use the Bartlett correction with Lawley's constant
#   (chapter 1). Cox and Reid's adjustment (chapter 2) is a safe choice too, and on average
#   Barndorff-Nielsen's ties with it for the median. As an estimate of $\alpha$, the jackknife is
#   less biased than either, but no estimator is best in both bias and mean squared error.
# - **A type II sample.** The gradient test, adjusted if it is for $\alpha$, has a better size than
#   the likelihood ratio test (chapter 3). But it is very conservative with a large shape and heavy
#   censoring, and in a small censored sample it can have very little power against a shape or a
#   median that is too large. Trust only its rejections.
# - **A two-sided interval under censoring.** The profile interval, which is the same as the signed
#   root's, has good total coverage for the median (chapter 4). With few failures, do not read one
#   end of it as a bound, and avoid Wald's and the percentile bootstrap's intervals altogether.
#
# For the fit of a complete sample, the Anderson–Darling test and Meintanis's had the most power on
# average (chapter 5). Like everything here, they assume independent observations.
#
# **Our own methods have limits too.**
#
# - The rates hold for the designs that we simulated, among samples that have an estimate, when the
#   model is true.
# - When only a small share of the units has failed, three limits miss too often. With 10 or 30
#   failures expected among 100 or 10,000 units, a limit meant to miss 2.5% of the time missed up to
#   4.3% for the median's upper limit, 9.7% for a prediction's upper limit, and 5.7% for the lower
#   limit of the hazard's peak. [The benchmarks](../docs/benchmarks.md#error-rates) have the
#   details.
# - Tests of fit are conservative under staggered censoring, and in type I tests with few failures.
# - The default falls back to the profile beyond 1,000 failures. It also does so where hundreds of
#   distinct observations would make the bootstrap slow, provided that there are 50 failures for each
#   parameter or the sample is very large. The result's `note` says when it has.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["solutions-link"]
# The worked solutions are in [a separate notebook](solutions/06_beyond_the_papers.ipynb).

# %% [markdown]
# **Exercise 6.1.** Suppose that $r$ is normal, with mean 0.3 and standard deviation 1. How often is
# the 95% profile interval too high, and how often too low? A Bartlett correction divides $LR$ by its
# mean. What are the two rates after that, and what has it mended?

# %% [markdown]
# **Exercise 6.2.** Find the one-sided 95% lower bound on the mice's B10 life by each of the four
# methods of Figure 6.5. Simulate the mice's experiment to see how often each bound is above the
# truth. Which would you sign, and why?

# %% [markdown]
# **Exercise 6.3.** Take the calibrated 95% lower bound on the mice's B10 life, and find the 95%
# lower bound on the chance of surviving to that time. Predict the answer first, and explain it.

# %% [markdown]
# **Exercise 6.4.** Six of 26 units fail, at 10, 20, 20, 30, 30 and 30 hours, and the test stops at
# the set time of 30 hours. Find the 95% and 99% profile intervals for the median. Explain the upper
# limits by following $LR$, and the restricted shape, as the median under test grows.

# %% [markdown]
# **Exercise 6.5.** Build the 95% prediction interval of equation (6.25) for one more mouse, and
# check it against the library. Which normal scores take the place of $\pm 1.96$, and why are they
# unequal?

# %% [markdown]
# **Exercise 6.6.** Run a small study of the modified root. Simulate 10,000 type II tests with seven
# failures of ten and $\alpha = 0.5$, and compute $r$ and $r^\dagger$ at the true B10 life. Find the
# mean and standard deviation of each, and how often each interval is too high and too low. Is
# $r^\dagger$ as good as calibration?

# %% [markdown]
# **Exercise 6.7.** The locomotive controls of chapter 4 are a type I sample: 37 of 96 had failed
# when the test ended at 135 thousand miles. Adapt the calibrated test to that scheme, with 1999
# resamples, and find the 95% interval for B10. Compare it with the library's and with the profile's.
# Why does calibration matter less here than for the mice?
