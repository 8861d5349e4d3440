# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 2. Adjusted profile likelihoods
#
# Ten machine parts, called sustainers, were run until they failed, after 152.7 to 422.6 hours. How
# much do their lifetimes scatter? The shape $\alpha$ measures that, and maximum likelihood puts it
# at 0.282. But scatter is measured about the median $\beta$, which is estimated from the same ten
# lifetimes, and the usual methods behave as though it were known.
#
# In [chapter 1](01_bias_and_bartlett.ipynb) we corrected the estimate and the test separately. Here
# we adjust the likelihood itself, so that the estimate, the test and the confidence interval
# improve together, with no simulation. We derive two adjustments and compute each in a few lines,
# following Cysneiros, Cribari-Neto and Araújo (2008). All samples are complete: every unit has
# failed. Chapters [3](03_gradient_tests.ipynb) and [4](04_loglinear_regression.ipynb) are easier,
# and can be read first.

# %%
import numpy as np
import pandas as pd
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

# To analyse other data, put a NumPy array of lifetimes here, and null values that suit them.
lifetimes = fl.datasets.load("sustainers").times
null_values = {"alpha": 0.21, "beta": 180}  # the shape and the median that we shall test

sustainers = fl.fit(lifetimes)
coupons = fl.fit(fl.datasets.load("coupons_31kpsi"))

# %% [markdown]
# ## The cost of estimating the median
#
# Recall from [chapter 0](00_distribution.ipynb) that, up to a constant, the log-likelihood of
# lifetimes $t_1, \dots, t_n$ is
#
# $$
# \begin{aligned}
# \ell(\alpha, \beta) = {} & \sum_i \log(t_i + \beta) \\
# & - n\log\alpha - \frac n2\log\beta \\
# & - \frac{1}{2\alpha^2}\sum_i \left(\frac{t_i}{\beta} + \frac{\beta}{t_i} - 2\right).
# \end{aligned}
# \tag{2.1}
# $$
#
# Setting its derivative in $\alpha$ to zero gives the estimate of the shape for a given median:
#
# $$
# \hat\alpha_\beta^2 = \frac1n\sum_i \left(\frac{t_i}{\beta} + \frac{\beta}{t_i} - 2\right).
# \tag{2.2}
# $$
#
# Give two analysts the same 20,000 simulated samples of ten lifetimes, with $\alpha = 0.3$. One
# knows the true median, and the other must estimate it. Each estimates $\alpha$, and applies the 5%
# likelihood ratio test to its true value. (For the first analyst, equation (2.1) gives the
# statistic $n(\rho - 1 - \log\rho)$, where $\rho = \hat\alpha_\beta^2/\alpha^2$.)

# %%
n, true_alpha = 10, 0.3
samples = fl.BirnbaumSaunders(true_alpha, 1.0).sample((20_000, n), rng=np.random.default_rng(1))
fits = fl.fit_many(samples)
known = np.sqrt(np.mean(samples + 1 / samples - 2, axis=1))  # the estimate when β is known
rho = (known / true_alpha) ** 2
rejected_known = stats.chi2.sf(n * (rho - 1 - np.log(rho)), 1) < 0.05
rejected = fits.test(alpha=true_alpha, method="lr").pvalue < 0.05

print(f"Median known:     mean estimate {known.mean():.3f}, rejects {rejected_known.mean():.1%}")
print(f"Median estimated: mean estimate {fits.alpha.mean():.3f}, rejects {rejected.mean():.1%}")

# %% [markdown]
# With the median known, the mean estimate is 0.292 and the test rejects 5.3% of the time. With the
# median estimated, the mean falls to 0.276 and the test rejects 7.3% of the time. (The Monte Carlo
# standard error of each rate is about 0.2 percentage points.) So most of the error comes from a
# parameter that we were not asking about, and it makes a product look more uniform than it is.

# %% [markdown]
# ## Why a profile likelihood is not a likelihood
#
# ### The profile likelihood
#
# Split the parameters $\theta$ into the **parameter of interest** $\psi$ and the **nuisance
# parameter** $\lambda$, which is needed only to complete the model. Either of $\alpha$ and $\beta$
# can play either part. The **restricted estimate** $\hat\lambda_\psi$ maximises the likelihood with
# $\psi$ held fixed, and the **profile log-likelihood**, or profile for short, is
#
# $$
# \ell_p(\psi) = \ell(\psi, \hat\lambda_\psi).
# \tag{2.3}
# $$
#
# Its maximum is at the maximum likelihood estimate $\hat\psi$, and the likelihood ratio statistic
# for the null hypothesis $\psi = \psi_0$ is $LR = 2\{\ell_p(\hat\psi) - \ell_p(\psi_0)\}$.
#
# Think of $\ell$ as a hill, on which the points $(\psi, \hat\lambda_\psi)$ form a **ridge**. The
# profile records the log-likelihood along the ridge, but not how wide the ridge is. The width is
# measured by the **observed information** for $\lambda$, the curvature across the ridge:
#
# $$
# J_{\lambda\lambda} = -\frac{\partial^2\ell}{\partial\lambda^2}.
# \tag{2.4}
# $$
#
# A large $J_{\lambda\lambda}$ means a narrow ridge and a well-determined $\lambda$. Its mean over
# samples is the Fisher (expected) information $I_{\lambda\lambda}$. Here $\ell$, $J$ and $I$ belong
# to the whole sample, whereas in chapter 1 they belonged to one observation.
#
# For $\lambda = \beta$, differentiate equation (2.1). The score
# $U_\beta = \partial\ell/\partial\beta$ is a sum of one term for each observation,
#
# $$
# \begin{aligned}
# u_i(\alpha, \beta) = {} & \frac{1}{t_i + \beta} - \frac{1}{2\beta} \\
# & + \frac{1}{2\alpha^2}\left(\frac{t_i}{\beta^2} - \frac{1}{t_i}\right),
# \end{aligned}
# \tag{2.5}
# $$
#
# and minus the second derivative is
#
# $$
# \begin{aligned}
# J_{\beta\beta} = {} & \frac{\sum_i t_i}{\alpha^2\beta^3} - \frac{n}{2\beta^2} \\
# & + \sum_i \frac{1}{(t_i + \beta)^2}.
# \end{aligned}
# \tag{2.6}
# $$
#
# The restricted estimate $\hat\beta_\alpha$ solves $\sum_i u_i = 0$. By equation (1.3), $u_i$ is a
# positive multiple of $z(w - 1/w)$, and $w \ge 1$ when $\alpha \le 2$. So each $u_i$ has the sign
# of $t_i - \beta$, and the root lies between the shortest and the longest lifetime. (For larger
# shapes there may be several roots; take the one with the greatest likelihood.) Figure 2.1 shows
# the ridge for the sustainers.


# %%
def loglik(t, alpha, beta):
    spread = (t / beta + beta / t - 2) / (2 * alpha**2)
    return np.sum(np.log(t + beta) - np.log(alpha) - np.log(beta) / 2 - spread, axis=-1)


def scores(t, alpha, beta):
    return 1 / (t + beta) - 1 / (2 * beta) + (t / beta**2 - 1 / t) / (2 * alpha**2)


def information(t, alpha, beta):
    return np.sum(t / (alpha**2 * beta**3) - 1 / (2 * beta**2) + 1 / (t + beta) ** 2, axis=-1)


def restricted_alpha(t, beta):
    return np.sqrt(np.mean(t / beta + beta / t - 2))


def restricted_beta(t, alpha):
    wider = 1 if alpha <= 2 else alpha**2  # a larger shape can put the root outside the data
    return optimize.brentq(lambda b: scores(t, alpha, b).sum(), t.min() / wider, t.max() * wider)


# %% tags=["figure", "folded"]
def around(name, low, high, count=120):
    """Return a grid from `low` to `high` standard errors from an estimate, on the log scale."""
    variance = {"alpha": 1 / 2, "beta": sustainers.alpha**2}[name] / lifetimes.size  # roughly
    return getattr(sustainers, name) * np.exp(np.linspace(low, high, count) * np.sqrt(variance))


left, right = figures.panels(2)
shapes, medians = around("alpha", -2.8, 3.5), around("beta", -4.6, 4.6)
slices = around("alpha", -1.55, 2.08, count=2)
surface = loglik(lifetimes, shapes[:, None, None], medians[:, None])
rings = left.contour(shapes, medians, (surface.max() - surface).T, [0.5, 1, 2, 3, 4], colors="0.6")
left.clabel(rings, fmt="%g", fontsize=7)
left.plot(shapes, [restricted_beta(lifetimes, alpha) for alpha in shapes], "k", label="ridge")
for alpha, colour, style in zip(slices, figures.COLOURS, ["-", "--"], strict=False):
    across = loglik(lifetimes, alpha, medians[:, None])
    left.axvline(alpha, color=colour, linestyle=style, label=f"slice at α = {alpha:.2g}")
    right.plot(medians, np.exp(across - across.max()), style, color=colour)
left.set(xlabel="shape α", ylabel="median β (hours)")
right.set(xlabel="median β (hours)", ylabel="relative likelihood in the slice")
figures.legend(left)
figures.present(left, "Contours of the sustainers' log-likelihood, and two slices across its ridge")

# %% [markdown]
# **Figure 2.1.** The sustainers' log-likelihood, measured down from its maximum (left), and two
# slices across the ridge (right). The profile finds the two shapes about equally plausible. Yet the
# larger shape fits well over a range of medians more than twice as wide.

# %% [markdown]
# ### The Bartlett identities
#
# A true likelihood is the density of something observed, and a density integrates to one.
# Differentiating that equation once and then twice gives the first two **Bartlett identities**: at
# the true parameter, the score $U$ and the observed information $J$ satisfy
#
# $$
# \begin{aligned}
# \operatorname{E} U &= 0, \\
# \operatorname{Var} U &= \operatorname{E} J.
# \end{aligned}
# \tag{2.7}
# $$
#
# The first says that the log-likelihood is level, on average, at the true value, so its maximum is
# in about the right place. The second says that its curvature measures the real uncertainty. A
# profile is not a density, and need satisfy neither. Write $U_p$ for its slope and $J_p$ for minus
# its second derivative. Then $\operatorname{E} U_p$ is its **score bias**, and
# $\operatorname{Var} U_p - \operatorname{E} J_p$ is its **information bias**.
#
# ### A simple case: the normal variance
#
# Suppose that the log lifetimes $y_i$ are normal, with variance $\psi$ and mean $\lambda$. With the
# residual sum of squares $\mathrm{RSS} = \sum_i (y_i - \bar y)^2$,
#
# $$
# \ell = -\frac n2\log\psi - \frac{\mathrm{RSS} + n(\bar y - \lambda)^2}{2\psi}.
# \tag{2.8}
# $$
#
# For every $\psi$ the restricted estimate of $\lambda$ is $\bar y$, which removes the term in
# $\lambda$. Differentiating what is left,
#
# $$
# \begin{aligned}
# U_p &= -\frac{n}{2\psi} + \frac{\mathrm{RSS}}{2\psi^2}, \\
# J_p &= -\frac{n}{2\psi^2} + \frac{\mathrm{RSS}}{\psi^3}.
# \end{aligned}
# \tag{2.9}
# $$
#
# Since $\mathrm{RSS}/\psi$ is $\chi^2_{n-1}$, $\mathrm{RSS}$ has mean $(n - 1)\psi$ and variance
# $2(n - 1)\psi^2$. Therefore
#
# $$
# \begin{aligned}
# \operatorname{E} U_p &= -\frac{1}{2\psi}, \\
# \operatorname{Var} U_p - \operatorname{E} J_p &= \frac{n - 1}{2\psi^2} - \frac{n - 2}{2\psi^2} \\
# &= \frac{1}{2\psi^2}.
# \end{aligned}
# \tag{2.10}
# $$
#
# At the true variance the profile slopes downwards on average, so the estimate $\mathrm{RSS}/n$
# tends to be too small. The reason is that observations lie closer to their own mean than to the
# true one.
#
# Neither bias shrinks as $n$ grows: both are $O(1)$. Large samples are safe only because the
# information grows like $n$. The bias of the estimate is about the score bias divided by the
# information $n/(2\psi^2)$, which gives the familiar $-\psi/n$.
#
# ## Cox and Reid's adjustment
#
# ### Conditioning on the estimate of the nuisance parameter
#
# In the normal case, $\bar y$ is used up in estimating the mean, so we should learn about the
# variance from the density of the data *given* $\bar y$, which is a true likelihood. Cox and Reid
# (1987) do the same, approximately, in any model. A conditional density is a joint density divided
# by a marginal one, so if $p$ is the density of $\hat\lambda_\psi$, the conditional log-likelihood
# is
#
# $$
# \ell(\psi, \lambda) - \log p(\hat\lambda_\psi).
# \tag{2.11}
# $$
#
# A maximum likelihood estimate is nearly normal, with variance $1/J_{\lambda\lambda}$, and near the
# ridge the log-likelihood is nearly quadratic. So, up to a constant,
#
# $$
# \begin{aligned}
# \ell(\psi, \lambda) \approx {} & \ell_p(\psi)
#   - \tfrac12 J_{\lambda\lambda}(\hat\lambda_\psi - \lambda)^2, \\
# \log p(\hat\lambda_\psi) \approx {} & \tfrac12\log J_{\lambda\lambda}
#   - \tfrac12 J_{\lambda\lambda}(\hat\lambda_\psi - \lambda)^2.
# \end{aligned}
# \tag{2.12}
# $$
#
# Subtract the second line from the first. The unknown $\lambda$ cancels, and we have **Cox and
# Reid's adjusted profile log-likelihood**:
#
# $$
# \ell_{CR}(\psi) = \ell_p(\psi) - \tfrac12\log J_{\lambda\lambda}(\psi, \hat\lambda_\psi).
# \tag{2.13}
# $$
#
# A bell-shaped slice in Figure 2.1 has a width proportional to $J_{\lambda\lambda}^{-1/2}$, so
# $\ell_{CR}$ is, up to a constant, the logarithm of the *area* under the slice. (This is Laplace's
# approximation to an integral.)
#
# For the normal variance, $J_{\lambda\lambda} = n/\psi$, and so, up to a constant,
#
# $$
# \ell_{CR}(\psi) = -\frac{n - 1}{2}\log\psi - \frac{\mathrm{RSS}}{2\psi}.
# \tag{2.14}
# $$
#
# This is exactly the log-likelihood of $\mathrm{RSS}$ alone, known as the restricted (REML)
# log-likelihood. Both biases vanish, and the estimate is the usual unbiased one,
# $\mathrm{RSS}/(n - 1)$.
#
# ### Why the parameters must be orthogonal
#
# To compare two values of $\psi$ we must condition on the same statistic, so the argument holds
# only if $\hat\lambda_\psi$ changes very little with $\psi$. Along the ridge
# $U_\lambda(\psi, \hat\lambda_\psi) = 0$, and differentiating this in $\psi$ gives
#
# $$
# \frac{d\hat\lambda_\psi}{d\psi} = -\frac{J_{\psi\lambda}}{J_{\lambda\lambda}},
# \tag{2.15}
# $$
#
# where $J_{\psi\lambda}$ is minus the mixed second derivative of $\ell$. The parameters are
# *orthogonal* when its mean is zero. The numerator is then only noise, of order $\sqrt n$, while
# the denominator is of order $n$. Plausible values of $\psi$ span a range of order $1/\sqrt n$,
# across which $\hat\lambda_\psi$ moves by only $O(1/n)$. Chapter 1 showed that $\alpha$ and $\beta$
# are orthogonal in complete samples, which is why the ridge in Figure 2.1 is so level.
#
# For orthogonal parameters, the score bias of the profile is
#
# $$
# \operatorname{E} U_p \approx \frac12\frac{\partial}{\partial\psi}\log I_{\lambda\lambda}.
# \tag{2.16}
# $$
#
# Since $J_{\lambda\lambda}$ is close to $I_{\lambda\lambda}$, this is the amount that
# equation (2.13) subtracts from the slope.
#
# <details>
# <summary>The algebra: the score bias of a profile</summary>
#
# Evaluate everything at the true parameters. One Newton step gives
# $\hat\lambda_\psi - \lambda \approx U_\lambda/J_{\lambda\lambda}$, so by equation (2.12),
#
# $$
# \ell_p \approx \ell + \frac{U_\lambda^2}{2J_{\lambda\lambda}}.
# $$
#
# Differentiate in $\psi$, which we mark by a prime:
#
# $$
# U_p \approx U_\psi + \frac{U_\lambda U_\lambda'}{J_{\lambda\lambda}}
#   - \frac{U_\lambda^2 J_{\lambda\lambda}'}{2J_{\lambda\lambda}^2}.
# $$
#
# Now take means. The curvature and its derivative are sums of $n$ terms, which to this accuracy we
# may replace by their means. The first term is a true score, with mean zero. In the last,
# $U_\lambda^2$ has mean $J_{\lambda\lambda}$ by equation (2.7).
#
# For the middle term, orthogonality says that $U_\lambda'$ has mean zero for every $\lambda$. Write
# that mean as the integral of $U_\lambda'$ times the density of the sample, and differentiate in
# $\lambda$. The derivative of $U_\lambda'$ is $-J_{\lambda\lambda}'$, and that of the density is
# $U_\lambda$ times the density. Hence $U_\lambda U_\lambda'$ has the same mean as
# $J_{\lambda\lambda}'$, and
#
# $$
# \operatorname{E} U_p \approx \frac{J_{\lambda\lambda}'}{J_{\lambda\lambda}}
#   - \frac{J_{\lambda\lambda}'}{2J_{\lambda\lambda}}
#   = \frac{J_{\lambda\lambda}'}{2J_{\lambda\lambda}}.
# $$
#
# For the normal variance this is $-1/(2\psi)$, as in equation (2.10).
#
# </details>
#
# The adjustment also depends on how the nuisance parameter is written. With $\log\lambda$ in place
# of $\lambda$, the curvature at the ridge would be $\lambda^2 J_{\lambda\lambda}$, and $\ell_{CR}$
# would gain the term $-\log\hat\lambda_\psi$. Like Cysneiros et al., we use $\alpha$ and $\beta$
# themselves. Exercise 2.2 shows that the choice can matter.
#
# ## Barndorff-Nielsen's adjustment
#
# The second adjustment needs no orthogonality, and does not depend on the parametrisation. It
# replaces the normal approximation in equation (2.12) by a much better one.
#
# ### Ancillary statistics and the p* formula
#
# Toss a coin to decide whether to test ten units or a thousand. The toss says nothing about the
# parameters, but once it has chosen ten, you would not claim the precision of a thousand. A
# statistic whose distribution does not depend on $\theta$ is called **ancillary**, and we should
# compare our sample only with others that have the same value of it.
#
# For example, if $\alpha$ is known, the ratios $t_i/\hat\beta$ are ancillary, because a change of
# $\beta$ multiplies the lifetimes and $\hat\beta$ alike. Together with $\hat\beta$ they determine
# the data. In general we rewrite the data as $(\hat\theta, A)$, where $A$ is ancillary or nearly
# so. Barndorff-Nielsen's (1983) **p\* formula** (this star has nothing to do with resampling)
# approximates the density of the estimate given $A$:
#
# $$
# p^*(\hat\theta \mid A) \propto |J(\hat\theta)|^{1/2}\, e^{\ell(\theta) - \ell(\hat\theta)}.
# \tag{2.17}
# $$
#
# Here $\theta$ is the true value, and $|J(\hat\theta)|$ is the determinant of the observed
# information matrix. With $A$ fixed, each value of $\hat\theta$ is a different data set with its
# own $\ell$. An estimate is improbable if the data that produce it would make the true value look
# unlikely.
#
# We quote this theorem without proof. If $\ell$ is quadratic, the exponent is
# $-J(\hat\theta - \theta)^2/2$, which gives the usual normal density; the formula keeps the actual
# $\ell$, with its skewness. Scaled to integrate to one, it typically has a relative error of
# $O(n^{-3/2})$, against $O(n^{-1/2})$ for the normal approximation. Sometimes it is exact
# (Exercise 2.3).
#
# ### The modified profile likelihood
#
# Suppose that the distribution of $\hat\psi$ does not depend on $\lambda$, as that of $\hat\alpha$
# does not depend on $\beta$. Its density is then a true likelihood for $\psi$ alone. By the rule
# for conditional densities, it is
#
# $$
# p(\hat\psi \mid A) = \frac{p(\hat\psi, \hat\lambda \mid A)}{p(\hat\lambda \mid \hat\psi, A)}.
# \tag{2.18}
# $$
#
# The numerator is equation (2.17). Its factors $|J(\hat\theta)|$ and $e^{-\ell(\hat\theta)}$ depend
# only on the data, so as a likelihood it is just $e^{\ell(\psi, \lambda)}$.
#
# For the denominator, hold $\psi$ fixed. In this smaller model the only parameter is $\lambda$, its
# estimate is $\hat\lambda_\psi$, and the maximised log-likelihood is $\ell_p(\psi)$. The
# distribution of $\hat\psi$ does not depend on $\lambda$, so the pair $(\hat\psi, A)$ is ancillary,
# and the p\* formula gives the density of $\hat\lambda_\psi$. Changing the variable to
# $\hat\lambda$ brings in a Jacobian:
#
# $$
# p(\hat\lambda \mid \hat\psi, A) \propto J_{\lambda\lambda}^{1/2}\,
#   e^{\ell(\psi, \lambda) - \ell_p(\psi)}
#   \left|\frac{\partial\hat\lambda_\psi}{\partial\hat\lambda}\right|.
# \tag{2.19}
# $$
#
# Divide, and take logarithms. Again the unknown $\lambda$ cancels, leaving **Barndorff-Nielsen's
# modified profile log-likelihood**:
#
# $$
# \ell_{BN}(\psi) = \ell_{CR}(\psi)
#   - \log\left|\frac{\partial\hat\lambda_\psi}{\partial\hat\lambda}\right|.
# \tag{2.20}
# $$
#
# The same formula is used when the distribution of $\hat\psi$ depends slightly on $\lambda$. The
# new term allows for movement of the ridge, and is zero if $\hat\lambda_\psi = \hat\lambda$ for all
# $\psi$. It also removes the dependence on the parametrisation: with $\log\lambda$, the Jacobian is
# multiplied by $\hat\lambda/\hat\lambda_\psi$, which cancels, up to a constant, the term that
# $\ell_{CR}$ gained.
#
# To find the Jacobian, write the equation of the ridge with the data shown:
# $U_\lambda(\psi, \hat\lambda_\psi; \hat\psi, \hat\lambda, A) = 0$. The estimate $\hat\lambda$
# enters twice, through $\hat\lambda_\psi$ and as part of the data. By the chain rule,
#
# $$
# -J_{\lambda\lambda}\frac{\partial\hat\lambda_\psi}{\partial\hat\lambda}
#   + \ell_{\lambda;\hat\lambda} = 0,
# \tag{2.21}
# $$
#
# where $\ell_{\lambda;\hat\lambda} = \partial U_\lambda/\partial\hat\lambda$ is a **sample-space
# derivative**. It is the rate at which the score changes when the parameters are fixed and the
# *data* move, in such a way that $\hat\lambda$ changes while $\hat\psi$ and $A$ do not. So the
# Jacobian is $\ell_{\lambda;\hat\lambda}/J_{\lambda\lambda}$, and equation (2.20) becomes
#
# $$
# \ell_{BN}(\psi) = \ell_p(\psi) + \tfrac12\log J_{\lambda\lambda} - \log\ell_{\lambda;\hat\lambda}.
# \tag{2.22}
# $$
#
# Both derivatives are evaluated at $(\psi, \hat\lambda_\psi)$. They are positive near $\hat\psi$,
# and we use the curve only where they remain so.
#
# ### Severini's approximations
#
# To compute $\ell_{\lambda;\hat\lambda}$ we must know $A$, which in most models cannot be written
# down. Severini (1998) found an approximation that does without it. We give the intuition, not a
# proof.
#
# A derivative is a slope, and a slope can be found by regression. Draw many new samples from the
# fitted model, and regress each one's score $U_\lambda$, at the fixed point
# $(\psi, \hat\lambda_\psi)$, on its estimate $\hat\lambda^*$. The ancillary statistic varies too,
# but it is nearly independent of the estimate, and so acts only as noise. With orthogonal
# parameters, so does $\hat\psi^*$. The slope is therefore
#
# $$
# \ell_{\lambda;\hat\lambda} \approx
#   \frac{\operatorname{Cov}\{U_\lambda(\psi, \hat\lambda_\psi),\ \hat\lambda^*\}}
#   {\operatorname{Var}\hat\lambda^*}.
# \tag{2.23}
# $$
#
# By one Newton step, $\hat\lambda^* - \hat\lambda$ is nearly
# $U_\lambda(\hat\psi, \hat\lambda)/I_{\lambda\lambda}$, with variance $1/I_{\lambda\lambda}$. Put
# these into equation (2.23). The information cancels, and $\ell_{\lambda;\hat\lambda}$ is
# approximately the covariance of two scores of the same new sample:
#
# $$
# C(\psi) = \operatorname{Cov}\{U_\lambda(\psi, \hat\lambda_\psi),\ U_\lambda(\hat\psi, \hat\lambda)\}.
# \tag{2.24}
# $$
#
# (Without orthogonality we regress on both estimates, and the result is the same.)
#
# The covariance may still be a hard integral. But each score is a sum over independent
# observations, and the second has mean zero, so $C$ is $n$ times the mean product of one
# observation's two scores. Severini (1999) estimates it from the data:
#
# $$
# C(\psi) \approx \sum_i u_i(\psi, \hat\lambda_\psi)\, u_i(\hat\psi, \hat\lambda),
# \tag{2.25}
# $$
#
# where $u_i$ is the score for $\lambda$ of observation $i$. From here on, $\ell_{BN}$ means
# equation (2.22) with $C$ in place of $\ell_{\lambda;\hat\lambda}$. The sum is noisy in a small
# sample, so we use the exact covariance for the median, where it can be found, and the sum only for
# the shape.
#
# ### How much is gained?
#
# Table 2.1 gives the orders of error, from Cysneiros et al. and, for the last row, DiCiccio,
# Martin, Stern and Young (1996). That row assumes the exact sample-space derivative. Severini's
# approximations have an error of $O(n^{-1/2})$, and we have not checked that they keep both orders.
#
# | Curve | Score bias | Information bias | Needs orthogonality | Depends on the parametrisation of $\lambda$ |
# | --- | --- | --- | --- | --- |
# | Profile | $O(1)$ | $O(1)$ | no | no |
# | Cox–Reid | $O(1/n)$ | $O(1)$ | yes | yes |
# | Barndorff-Nielsen | $O(1/n)$ | $O(1/n)$ | no | no |
#
# **Table 2.1.** What each adjustment achieves. For a true likelihood both biases are zero.
#
# At best, an adjusted profile behaves like a true likelihood with one parameter. Even that has
# errors of order $1/n$ in its estimate and test, as our first analyst found. The adjustments aim
# only at the error that the nuisance parameter adds.
#
# ## The adjustments for the Birnbaum–Saunders distribution
#
# ### For the shape
#
# Take $\psi = \alpha$ and $\lambda = \beta$. For each $\alpha$, solve for $\hat\beta_\alpha$. At that
# point compute $\ell$ from equation (2.1), $J_{\beta\beta}$ from equation (2.6), and $C$ from
# equations (2.5) and (2.25). Then
#
# $$
# \begin{aligned}
# \ell_{CR}(\alpha) &= \ell_p - \tfrac12\log J_{\beta\beta}, \\
# \ell_{BN}(\alpha) &= \ell_p + \tfrac12\log J_{\beta\beta} - \log C.
# \end{aligned}
# \tag{2.26}
# $$


# %%
def profile_alpha(alpha, fit):
    t = fit.sample.times
    return loglik(t, alpha, restricted_beta(t, alpha))


def cox_reid_alpha(alpha, fit):
    t = fit.sample.times
    beta = restricted_beta(t, alpha)
    return loglik(t, alpha, beta) - np.log(information(t, alpha, beta)) / 2


def barndorff_nielsen_alpha(alpha, fit):
    t = fit.sample.times
    beta = restricted_beta(t, alpha)
    covariance = scores(t, alpha, beta) @ scores(t, fit.alpha, fit.beta)
    return loglik(t, alpha, beta) + np.log(information(t, alpha, beta)) / 2 - np.log(covariance)


# %% [markdown]
# For the shape, unusually, the Jacobian is known. Multiplying all the lifetimes by one number
# leaves $\hat\alpha$ and the ratios $t_i/\hat\beta$ unchanged, and multiplies $\hat\beta$ and
# $\hat\beta_\alpha$ alike. So the Jacobian is $\hat\beta_\alpha/\hat\beta$, which is almost one,
# and the two adjustments should nearly agree.
#
# ### For the median
#
# Now $\psi = \beta$ and $\lambda = \alpha$, and equation (2.2) gives the ridge explicitly. The last
# sum in equation (2.1) is $n\hat\alpha_\beta^2$, so the score and observed information for $\alpha$
# are
#
# $$
# \begin{aligned}
# U_\alpha &= -\frac n\alpha + \frac{n\hat\alpha_\beta^2}{\alpha^3}, \\
# J_{\alpha\alpha} &= -\frac{n}{\alpha^2} + \frac{3n\hat\alpha_\beta^2}{\alpha^4}.
# \end{aligned}
# \tag{2.27}
# $$
#
# On the ridge $J_{\alpha\alpha} = 2n/\hat\alpha_\beta^2$, and the covariance in equation (2.24) is
# exactly
#
# $$
# C(\beta) = \frac{n\hat\alpha}{\hat\alpha_\beta^3}
#   \left(\frac{\hat\beta}{\beta} + \frac{\beta}{\hat\beta}\right).
# \tag{2.28}
# $$
#
# <details>
# <summary>The algebra: the covariance of the two scores</summary>
#
# The estimates $\hat\alpha$, $\hat\beta$ and $\hat\alpha_\beta$ stay fixed. Draw a new lifetime $T$
# from the fitted model, and let $\varepsilon = \log(T/\hat\beta)$. Its normal score
# $z = (2/\hat\alpha)\sinh(\varepsilon/2)$ is standard normal, and
# $2\cosh\varepsilon = 2 + \hat\alpha^2 z^2$. By equation (2.1), its score for $\alpha$ at
# $(\hat\alpha, \hat\beta)$ is $(z^2 - 1)/\hat\alpha$.
#
# Let $d = \log(\hat\beta/\beta)$, so that $\log(T/\beta) = \varepsilon + d$. Its score at
# $(\hat\alpha_\beta, \beta)$ is
#
# $$
# -\frac{1}{\hat\alpha_\beta} + \frac{2\cosh(\varepsilon + d) - 2}{\hat\alpha_\beta^3}.
# $$
#
# By the addition formula,
#
# $$
# \begin{aligned}
# 2\cosh(\varepsilon + d) = {} & (2 + \hat\alpha^2 z^2)\cosh d \\
# & + 2\sinh\varepsilon\,\sinh d.
# \end{aligned}
# $$
#
# The last term is an odd function of $z$, and so is uncorrelated with $z^2$. Constants add nothing
# to a covariance, and $z^2$ has variance 2. So one observation contributes
#
# $$
# \frac{\hat\alpha^2\cosh d}{\hat\alpha_\beta^3}\cdot\frac{2}{\hat\alpha}.
# $$
#
# Multiply by $n$, and write $2\cosh d$ as $\hat\beta/\beta + \beta/\hat\beta$.
#
# </details>
#
# Put these into equations (2.13) and (2.22), and drop the terms that do not depend on $\beta$:
#
# $$
# \begin{aligned}
# \ell_{CR}(\beta) = {} & \ell_p + \log\hat\alpha_\beta, \\
# \ell_{BN}(\beta) = {} & \ell_p + 2\log\hat\alpha_\beta \\
# & - \log\left(\frac{\hat\beta}{\beta} + \frac{\beta}{\hat\beta}\right).
# \end{aligned}
# \tag{2.29}
# $$
#
# The profile contains the term $-n\log\hat\alpha_\beta$. Cox and Reid's adjustment changes that $n$
# to $n - 1$. Barndorff-Nielsen's changes it to $n - 2$, and adds one more term.
#
# Why should that help? Log lifetimes are symmetric about $\gamma = \log\beta$, so there is no score
# bias to remove. The harm comes from the *information* bias: the profile is narrower than the data
# warrant. To see this, let $\alpha$ be small. The log lifetimes are then nearly normal,
# $\hat\alpha_\beta^2$ is nearly their mean squared distance from $\gamma$, and only the terms in
# $\log\hat\alpha_\beta$ vary appreciably. All three curves have the form
#
# $$
# -\frac k2\log\left\{\mathrm{RSS} + n(\bar y - \gamma)^2\right\},
# \tag{2.30}
# $$
#
# with $k = n$ for the profile, $n - 1$ for Cox–Reid, and $n - 2$ for Barndorff-Nielsen. A smaller
# $k$ gives the same estimate and a wider curve. At the true $\gamma$, the curve's slope $U$ and
# curvature $J$ satisfy
#
# $$
# \frac{\operatorname{Var} U}{\operatorname{E} J} = \frac{k}{n - 2}.
# \tag{2.31}
# $$
#
# For a true likelihood this ratio is one, by equation (2.7). With ten observations the profile's is
# 1.25. Cox and Reid's adjustment halves the excess, and Barndorff-Nielsen's removes it.
#
# That does not make Barndorff-Nielsen's the better *test*. The likelihood ratio statistic of such a
# curve has a mean of about $k/(n - 3/2)$, whereas $\chi^2_1$ has mean one. So the best $k$ for a
# test lies half-way between the two adjustments: Cox and Reid's test should reject a little too
# often, and Barndorff-Nielsen's a little too seldom.
#
# <details>
# <summary>The algebra: the information bias for a normal mean, and the mean of the statistic</summary>
#
# Let $\mathrm{RSS}_\gamma = \mathrm{RSS} + n(\bar y - \gamma)^2$ be the sum of squares about
# $\gamma$, and let $B = n(\bar y - \gamma)^2/\mathrm{RSS}_\gamma$. Differentiating equation (2.30)
# once and twice in $\gamma$,
#
# $$
# \begin{aligned}
# U &= kn(\bar y - \gamma)/\mathrm{RSS}_\gamma, \\
# U^2 &= k^2 nB/\mathrm{RSS}_\gamma, \\
# J &= kn(1 - 2B)/\mathrm{RSS}_\gamma.
# \end{aligned}
# $$
#
# We quote three facts about normal samples. At the true $\gamma$, $B$ and $\mathrm{RSS}_\gamma$ are
# independent, $B$ has mean $1/n$, and $1/\mathrm{RSS}_\gamma$ has mean $1/\{(n - 2)\alpha^2\}$.
# Also $U$ has mean zero, by symmetry. So $\operatorname{Var} U = k^2/\{(n - 2)\alpha^2\}$ and
# $\operatorname{E} J = k/\alpha^2$, and their ratio is equation (2.31).
#
# The likelihood ratio statistic is $k\log(\mathrm{RSS}_\gamma/\mathrm{RSS})$. Divided by
# $\alpha^2$, these sums of squares are $\chi^2_n$ and $\chi^2_{n-1}$. The logarithm of a $\chi^2_j$
# variable has a mean very close to $\log(j - 1)$, so the statistic's mean is about $k$ times
# $\log(n - 1) - \log(n - 2)$. That difference is nearly the slope of the logarithm at the midpoint,
# $1/(n - 3/2)$.
#
# </details>


# %%
def profile_beta(beta, fit):
    t = fit.sample.times
    return loglik(t, restricted_alpha(t, beta), beta)


def cox_reid_beta(beta, fit):
    return profile_beta(beta, fit) + np.log(restricted_alpha(fit.sample.times, beta))


def barndorff_nielsen_beta(beta, fit):
    alpha = restricted_alpha(fit.sample.times, beta)
    return profile_beta(beta, fit) + 2 * np.log(alpha) - np.log(fit.beta / beta + beta / fit.beta)


# %% [markdown]
# ### Estimates, tests and confidence intervals
#
# We use an adjusted profile just as we would a log-likelihood. It has its maximum at the adjusted
# estimate, $\hat\psi_{CR}$ or $\hat\psi_{BN}$, and the statistic for $\psi = \psi_0$ is measured
# from that maximum:
#
# $$
# LR_{CR} = 2\{\ell_{CR}(\hat\psi_{CR}) - \ell_{CR}(\psi_0)\}.
# \tag{2.32}
# $$
#
# We refer it to $\chi^2_1$. The 95% confidence interval consists of the values that are not
# rejected, so its bounds are the two points at which the statistic reaches 3.84.
#
# Far from $\hat\psi$ an adjusted profile can misbehave, so we want the local maximum nearest to
# $\hat\psi$. We step uphill from $\hat\psi$ until the curve falls, and search the last two steps.
# For a confidence bound, we step outwards until a value is rejected, and search the last step. These
# short functions are reliable as long as every shape on the way is at most 2. Beyond that, the ridge
# can split and an adjusted profile can turn upwards again, so use the library.


# %%
def maximiser(curve, fit, start):
    step = 1.05 if curve(1.05 * start, fit) > curve(start, fit) else 1 / 1.05
    while curve(start * step, fit) > curve(start, fit):
        start *= step
    bounds, options = (start / 1.05, start * 1.05), {"xatol": 1e-9 * start}
    return optimize.minimize_scalar(lambda x: -curve(x, fit), bounds=bounds, options=options).x


def statistic(curve, fit, estimate, value):
    return 2 * (curve(estimate, fit) - curve(value, fit))


def interval(curve, fit, estimate):
    def excess(value):
        return statistic(curve, fit, estimate, value) - stats.chi2.ppf(0.95, 1)

    def bound(step):
        for value in estimate * step ** np.arange(1, 200):
            if excess(value) > 0:
                return optimize.brentq(excess, value / step, value)
        return np.nan  # no value was rejected

    return [bound(1 / 1.05), bound(1.05)]


# %% [markdown]
# Let us work through the sustainers, for the null hypotheses $\alpha = 0.21$ and $\beta = 180$
# hours. Table 2.2 has the pieces for the first, against which you can check your own code.

# %% tags=["folded"]
pieces = {}
for name, alpha in [
    ("null value", null_values["alpha"]),
    ("maximum likelihood estimate", sustainers.alpha),
    ("Cox–Reid estimate", maximiser(cox_reid_alpha, sustainers, sustainers.alpha)),
]:
    beta = restricted_beta(lifetimes, alpha)
    at_estimates = scores(lifetimes, sustainers.alpha, sustainers.beta)
    pieces[name] = {
        "α": alpha,
        "restricted β": f"{beta:.2f}",
        "1000 J": 1000 * information(lifetimes, alpha, beta),
        "1000 C": 1000 * scores(lifetimes, alpha, beta) @ at_estimates,
        "profile": profile_alpha(alpha, sustainers),
        "Cox–Reid": cox_reid_alpha(alpha, sustainers),
        "Barndorff-Nielsen": barndorff_nielsen_alpha(alpha, sustainers),
    }
pieces = pd.DataFrame.from_dict(pieces, orient="index")
show.table(pieces, fmt=".3f")

# %% [markdown]
# **Table 2.2.** The sustainers' three log-likelihoods at three shapes, with lifetimes in hours. The
# information falls as the shape grows, so the adjustments favour larger shapes.
#
# Cox and Reid's log-likelihood is 44.387 at its maximum and 42.976 at the null value, so
# $LR_{CR} = 2.82$. The next cell finds the estimate, the statistic and the confidence interval for
# each parameter and each adjustment, and checks them against the library.

# %%
NAMES = {
    "lr": "profile",
    "cox_reid": "Cox–Reid",
    "barndorff_nielsen": "Barndorff-Nielsen",
    "bartlett": "Bartlett",
}
CURVES = {
    "alpha": {"cox_reid": cox_reid_alpha, "barndorff_nielsen": barndorff_nielsen_alpha},
    "beta": {"cox_reid": cox_reid_beta, "barndorff_nielsen": barndorff_nielsen_beta},
}


def largest_shape(name, values):
    """Return the largest shape on the ridge at these values of the parameter of interest."""
    return max(x if name == "alpha" else restricted_alpha(lifetimes, x) for x in values)


for name, value in null_values.items():
    for method, curve in CURVES[name].items():
        try:
            found = sustainers.estimate(method)
        except fl.NoEstimateError:  # with other data, the curve for the shape may have no maximum
            print(f"{name:5} {NAMES[method]:17}  no estimates for these data")
            continue
        test = sustainers.test(**{name: value}, method=method)
        library = sustainers.interval(name, method=method)
        needed = [value, library.low, library.high]
        if np.isinf(library.high) or largest_shape(name, needed) > 2:
            print(f"{name:5} {NAMES[method]:17}  a bound or the null value needs a shape above 2")
            continue

        estimate = maximiser(curve, sustainers, getattr(sustainers, name))
        adjusted_lr = statistic(curve, sustainers, estimate, value)
        bounds = interval(curve, sustainers, estimate)
        print(f"{name:5} {NAMES[method]:17}  estimate {estimate:#.4g}, statistic {adjusted_lr:.3f}")

        np.testing.assert_allclose(estimate, getattr(found, name), rtol=1e-6)
        np.testing.assert_allclose(adjusted_lr, test.statistic, rtol=1e-6)
        np.testing.assert_allclose(bounds, [library.low, library.high], rtol=1e-6)

# %% [markdown]
# ## The data examples
#
# The sustainers' lifetimes were reported by McCool (1974), and the two null hypotheses are those
# that Cysneiros et al. test. For the 101 aluminium coupons of chapter 0, they test a shape of 0.15
# and a median of 125 thousand cycles. Figure 2.2 shows the sustainers' curves, and Table 2.3 has
# the results.

# %% tags=["figure", "folded"]
left, right = figures.panels(2, sharey=True)
for axes, curves, values, label in [
    (left, [profile_alpha, *CURVES["alpha"].values()], around("alpha", -2.3, 3.4), "shape α"),
    (
        right,
        [profile_beta, *CURVES["beta"].values()],
        around("beta", -3.2, 3.2),
        "median β (hours)",
    ),
]:
    for curve, method, style in zip(curves, NAMES, ["-", "-", "--"], strict=False):
        logliks = np.array([curve(x, sustainers) for x in values])
        colour = figures.METHOD_COLOURS[method]
        axes.plot(values, logliks - np.nanmax(logliks), style, color=colour, label=NAMES[method])
    figures.nominal(axes, -stats.chi2.ppf(0.95, 1) / 2)
    axes.set(xlabel=label, ylim=(-3, 0.15))
left.set_ylabel("log-likelihood − its maximum")
figures.legend(left)
figures.present(left, "The profile and two adjusted curves for the sustainers' shape and median")

# %% [markdown]
# **Figure 2.2.** The three curves for the sustainers. Each 95% confidence interval is where its
# curve lies above the grey line. For the shape, both adjustments move the curve to the right. For
# the median they widen it, Barndorff-Nielsen's about twice as much as Cox and Reid's.

# %% tags=["folded"]
answers = {}
for data, fit, hypotheses in [
    ("sustainers", sustainers, null_values),
    ("coupons", coupons, {"alpha": 0.15, "beta": 125}),
]:
    for (name, value), symbol in zip(hypotheses.items(), "αβ", strict=True):
        for method in ["lr", "cox_reid", "barndorff_nielsen"]:
            try:
                found = fit.estimate("ml" if method == "lr" else method)
            except fl.NoEstimateError:
                print(f"{data}, {symbol}: there are no {NAMES[method]} estimates for these data")
                continue
            bounds = fit.interval(name, method="profile" if method == "lr" else method)
            answers[f"{data}, {symbol} = {value}", NAMES[method]] = {
                "estimate": getattr(found, name),
                "lower bound": bounds.low,
                "upper bound": bounds.high,
                "p-value": f"{fit.test(**{name: value}, method=method).pvalue:.4f}",
            }
answers = pd.DataFrame.from_dict(answers, orient="index")
show.table(answers, fmt="#.4g")

# %% [markdown]
# **Table 2.3.** Estimates, 95% confidence intervals and tests. Medians are in hours for the
# sustainers, and in thousands of cycles for the coupons.
#
# Cox and Reid's adjustment raises the sustainers' shape from 0.282 to 0.298, and its upper
# confidence bound from 0.472 to 0.516. The $p$-value for a shape of 0.21 falls from 0.141 to 0.093,
# which is weak evidence of more scatter than that. For a median of 180 hours the $p$-value rises
# from 0.086 to 0.104, because the curve is wider. The median is about 212 hours, with a confidence
# interval of 173 to 260.
#
# What does that range of shapes mean in hours? The B10 life, by which a tenth of the units have
# failed, is $\beta$ times a factor that depends only on $\alpha$. With the median held at its
# estimate, the adjustment lowers B10 from 148 to 145 hours, and the confidence bounds for the shape
# put it between 111 and 164 hours. (A confidence interval for B10 must also allow for the error in
# the median.)
#
# The adjustments assume that the model is right. Without the longest lifetime, the maximum
# likelihood estimate of the shape would be 0.164, so one observation matters more than any
# adjustment.
#
# For the coupons, the adjustment moves the shape only from 0.1704 to 0.1712, and 0.15 lies at the
# very edge of all three intervals. All three tests reject a median of 125. One degree of freedom in
# a hundred hardly counts.

# %% [markdown]
# ## The simulations
#
# ### Size and power
#
# The **size** of a test is its probability of rejecting a true null hypothesis. Table 2.4 gives
# [simulated sizes](simulations/close_sizes.ipynb) for the three curves and for the Bartlett
# correction of chapter 1. The *size error* is the distance of the size from 5%, in percentage
# points, averaged over the four shapes.

# %% tags=["folded"]
close = notebook.results("close_sizes").query("n == 10 and level == 5")
sizes = 100 * close.pivot(index=["tested", "method"], columns="alpha", values="estimate")
errors = (sizes - 5).abs().mean(axis=1)
shown = sizes.rename(columns="α = {:g}".format).assign(**{"size error": errors})
shown = shown.reindex(list(NAMES), level="method").rename_axis(index=[None, None], columns=None)
show.table(shown.rename(index=NAMES | {"alpha": "testing α", "beta": "testing β"}), fmt=".2f")

# %% [markdown]
# **Table 2.4.** Sizes (%) of two-sided 5% tests with ten observations, from 250,000 samples each.
# The Monte Carlo standard error of a size is about 0.05 points.
#
# For the shape, the size error falls from 2.79 to 0.32 with Cox and Reid's adjustment, and to 0.41
# with Barndorff-Nielsen's. For the median it falls from 2.18 to 0.58 and 0.60. As equation (2.30)
# predicted for small shapes, the first rejects a little too often and the second a little too
# seldom. (At $\alpha = 2$ the last term of equation (2.29) matters, and both reject too often.)
# Bartlett's correction does best on average for both parameters, but it does not improve the
# estimate.
#
# [Our repetition of the paper's study](simulations/adjusted_profile.ipynb) also compares power,
# with each test's critical value chosen to make its size exact. For the median, the powers of the
# three tests differ by at most two percentage points. For the shape, the adjusted tests are more
# powerful against larger shapes; Exercise 2.6 looks at smaller ones.
#
# ### The error rate in each tail
#
# A 95% confidence interval should lie below the true value in 2.5% of samples, and above it in
# 2.5%. Table 2.5 compares Cox and Reid's interval with the library's default, the *calibrated*
# interval. That is a parametric bootstrap of the signed likelihood root $\pm\sqrt{LR}$, and is the
# subject of [chapter 6](06_beyond_the_papers.ipynb).

# %% tags=["folded"]
INTERVALS = {"profile": "profile", "cox_reid": "Cox–Reid", "calibrated": "calibrated (default)"}
small = notebook.results("small_samples").query("n == 10")
tails = small.pivot_table("estimate", "method", ["parameter", "measure"])
tails = tails.loc[list(INTERVALS), [(p, s) for p in CURVES for s in ("too low", "too high")]]
headings = ["α: too low", "α: too high", "β: too low", "β: too high"]
show.table(pd.DataFrame(100 * tails.to_numpy(), list(INTERVALS.values()), headings), fmt=".1f")

# %% [markdown]
# **Table 2.5.** Error rates (%) of 95% confidence intervals with ten observations, averaged over
# the same four shapes, from [the study of chapter 1](simulations/small_samples.ipynb). Monte Carlo
# standard errors are at most 0.2 points.
#
# The adjustment raises the coverage for the shape from 91.9% to 94.5%, and for the median from
# 92.6% to 94.2%. But the interval for the shape is still too low in 3.8% of samples and too high in
# 1.7%, since the adjustment leaves the part of the bias that is present even when the median is
# known. The calibrated interval is close to 2.5% in both tails.
#
# ### Curves with no maximum
#
# When the curve is evaluated at a shape above 2, the score $u_i$ of an observation near the median
# has the opposite sign to $t_i - \beta$, and Severini's sum can pass through zero. Then $-\log C$
# tends to infinity, and Barndorff-Nielsen's curve for $\alpha$ may have no local maximum, in which
# case the library reports an error. With ten observations and a true shape of 2, this happened in
# 6.5% of samples, which are left out of that method's rates. It is rare at the shapes usual in
# fatigue, 0.1 to 0.5, although a very small sample can have a large estimate by chance.

# %% [markdown]
# ## Competing estimators of the shape
#
# If only an estimate is wanted, there are simpler methods. The **moment estimator** of Ng, Kundu
# and Balakrishnan (2003) matches the means of $T$ and $1/T$, and its bias-reduced version
# multiplies it by $n/(n - 1)$. The jackknife of chapter 1 can be applied to it or to maximum
# likelihood. From and Li (2006) give four more estimators, of which the last two resist outliers.
# Exercise 2.4 and its solution give the formulas, and Figure 2.3 compares them all.

# %% tags=["figure", "folded"]
ESTIMATORS = {
    "ml": "maximum likelihood",
    "cox_reid": "Cox–Reid",
    "barndorff_nielsen": "Barndorff-Nielsen",
    "moments": "moments",
    "moments_reduced": "moments, bias-reduced",
    "jackknife": "jackknife of maximum likelihood",
    "moments_jackknife": "jackknife of moments",
    "from_li_1": "From and Li's first",
    "from_li_2": "From and Li's second",
    "from_li_3": "From and Li's third",
    "from_li_4": "From and Li's fourth",
}
left, right = figures.panels(2, height=3.3, sharey=True)
study = notebook.results("adjusted_profile").query("reading == 'stated'")
estimators = study.query("tested.isna() and alpha == 0.5").set_index(["measure", "method"])
for axes, measure, shift, label in [
    (left, "mean", 0.5, "bias"),
    (right, "mse", 0, "mean squared error"),
]:
    for method, name in ESTIMATORS.items():
        row, colour = estimators.loc[measure, method], figures.METHOD_COLOURS.get(method, "0.6")
        axes.errorbar([row.estimate - shift], [name], xerr=1.96 * row.mcse, fmt="o", color=colour)
    axes.set_xlabel(label)
left.axvline(0, color="0.35", linewidth=0.8)
left.locator_params(axis="x", nbins=4)
right.locator_params(axis="x", nbins=4)
left.invert_yaxis()
figures.present(left, "Bias and mean squared error of eleven estimators of the shape")

# %% [markdown]
# **Figure 2.3.** Eleven estimators of $\alpha = 0.5$ from ten observations. The bars reach 1.96
# Monte Carlo standard errors on either side.
#
# Maximum likelihood is 8.2% too low on average, and Cox and Reid's estimator 2.9%, at almost no
# cost in mean squared error. That is about what our first analyst achieved by knowing the median.
# The jackknives remove nearly all the bias, with a larger mean squared error.

# %% [markdown]
# ## What the audit found
#
# We recomputed the numbers in a preprint of Cysneiros et al. (2008). Its main conclusion holds:
# both adjustments reduce the bias of the shape and make the tests much more accurate. Of its 713
# numbers, 593 are reproduced by the stated methods and 103 are reproduced with a changed method; 16
# differ, and one cannot be checked. A changed method shows how a number can be obtained, not what
# the authors did.
#
# Three of its comparisons do not hold. It prefers Cox and Reid's test of the median to
# Barndorff-Nielsen's, but its sizes for the latter are reproduced by omitting the last term of
# equation (2.29); with that term, the two tie on average. It finds both better than Bartlett's
# test, but uses incorrect Bartlett constants. And it finds its estimators less biased than the
# jackknife, but its jackknife results are reproduced by leaving out one observation and applying no
# correction. [The audit](audits/cysneiros2008.ipynb) gives the evidence, and
# [the paper's claims](claims/cysneiros2008.ipynb) are assessed one by one.

# %% [markdown]
# ## What to use in practice
#
# - Use the default (calibrated) test or interval, as
#   [the guide to methods](../docs/which-method.md) advises.
# - To avoid simulation in a complete sample, use Cox and Reid's adjustment (`method="cox_reid"`).
#   Its two-sided coverage is nearly as accurate as the default's. For a one-sided bound on the
#   shape from a very small sample, prefer the default.
# - Barndorff-Nielsen's adjustment (`method="barndorff_nielsen"`) gives tests of similar accuracy,
#   but its curve for $\alpha$ may have no maximum.
# - Censoring destroys the orthogonality that Cox and Reid's adjustment needs. To avoid simulation
#   with censored data, use the profile likelihood.
#
# ## Summary
#
# - A profile likelihood treats the estimate of the nuisance parameter as if it were the true value,
#   and so need not satisfy the Bartlett identities.
# - Cox and Reid's adjustment subtracts half the logarithm of the observed information for the
#   nuisance parameter. It needs orthogonal parameters, and depends on the parametrisation.
# - Barndorff-Nielsen's adjustment follows from the p\* formula and has neither restriction.
#   Severini approximates its sample-space derivative by a covariance of scores.
# - For the shape, both adjustments raise the estimate. For the median, they widen the confidence
#   interval.
# - With ten observations they remove most of the error in the size of a test. With a hundred they
#   hardly matter.
#
# ## Further reading
#
# - Cox and Reid (1987), "Parameter orthogonality and approximate conditional inference", is the
#   source of the first adjustment.
# - Barndorff-Nielsen (1983), "On a formula for the distribution of the maximum likelihood
#   estimator", is the source of the second.
# - Severini (2000), *Likelihood Methods in Statistics*, is a textbook on the theory, including
#   adjusted profiles.
# - Brazzale, Davison and Reid (2007), *Applied Asymptotics: Case Studies in Small-Sample
#   Statistics*, applies such methods to data.
#
# ## Exercises

# %% [markdown] tags=["solutions-link"]
# The worked solutions are in [a separate notebook](solutions/02_adjusted_profile.ipynb).

# %% [markdown]
# **Exercise 2.1.** *Moderate, pencil and paper.* This is the Neyman–Scott problem. Each of $N$
# batches supplies two normal log lifetimes. Every batch has its own unknown mean, and all share the
# variance $\psi$. Find the maximum likelihood estimate of $\psi$, and its limit as $N$ grows. Then
# apply Cox and Reid's adjustment, once for each mean, and find the limit of the adjusted estimate.
# Why do more data not remove the bias of the profile?
#
# <details>
# <summary>Hint</summary>
#
# Each batch contributes a term like equation (2.8), with $n = 2$. Add up the batches' residual sums
# of squares, and ask how many degrees of freedom the total has.
#
# </details>

# %% [markdown]
# **Exercise 2.2.** *Moderate, pencil and paper, then code.* Work out Cox and Reid's adjustment for
# the median with $\log\alpha$ as the nuisance parameter, and for the shape with $\log\beta$.
# Recompute the sustainers' two statistics, for a median of 180 hours and for a shape of 0.21. Why
# does one change so much more than the other? For the shape, also find the new curve minus the old
# one at that null value, with the lifetimes in hours and no constant dropped.
#
# <details>
# <summary>Hint</summary>
#
# On the ridge the score for the nuisance parameter is zero, so the chain rule only multiplies its
# observed information by a factor. Write each new curve as a function like `cox_reid_beta`, and
# pass it to `maximiser` and `statistic`.
#
# </details>

# %% [markdown]
# **Exercise 2.3.** *Moderate, pencil and paper, then code.* For exponential lifetimes with mean
# $\theta$, the log-likelihood is $-n\log\theta - n\hat\theta/\theta$, where $\hat\theta$ is the
# sample mean. Write down the p\* formula, and compare it with the exact density of $\hat\theta$,
# which is gamma with shape $n$ and scale $\theta/n$. With $n = 3$ and $\theta = 1$, find the
# probability that $\hat\theta$ is below 0.2, exactly and by the normal approximation that has the
# true mean and variance of $\hat\theta$.
#
# <details>
# <summary>Hint</summary>
#
# No ancillary statistic is needed here. Find the observed information at $\theta = \hat\theta$, put
# it into equation (2.17), and keep every factor that depends on $\hat\theta$.
#
# </details>

# %% [markdown]
# **Exercise 2.4.** *Moderate, pencil and paper, then code.* Derive the moment estimator of
# $\alpha$, and From and Li's first two. Their first chooses $\beta$ to make the normal scores sum
# to zero, and then uses equation (2.2). Their second takes the sample median for $\beta$, and
# matches the variance of $T$ to the sample variance, with divisor $n - 1$. Compute all three for
# the sustainers, and get their other two from the library (`"from_li_3"` and `"from_li_4"`).
# Compute all five again with the longest lifetime doubled. Which estimates change?
#
# <details>
# <summary>Hint</summary>
#
# The mean of $T$ is $\beta(1 + \alpha^2/2)$, and its variance is
# $\beta^2\alpha^2(1 + 5\alpha^2/4)$. The reciprocal $1/T$ has the same distribution as $T$, but
# with median $1/\beta$. A normal score is proportional to $\sqrt{t/\beta} - \sqrt{\beta/t}$.
#
# </details>

# %% [markdown]
# **Exercise 2.5.** *Hard.* Measure the score bias. Draw 20,000 samples with $\alpha = 0.5$ and
# $\beta = 1$, for $n = 10$ and for $n = 40$. Find the slopes of $\ell_p$ and $\ell_{CR}$ with
# respect to $\alpha$ at the true shape, by central differences, and average them over the samples.
# What does equation (2.16) predict? (To find all the $\hat\beta_\alpha$ at once, start from the
# geometric means and take a few Newton steps, each of which adds $U_\beta/J_{\beta\beta}$.)
#
# <details>
# <summary>Hint</summary>
#
# The functions `loglik`, `scores` and `information` accept an array with one sample in each row, if
# the medians form a column. Evaluate each curve just above and just below the true shape, on the
# same samples. For the prediction, ask which term of equation (2.6) is the largest.
#
# </details>

# %% [markdown]
# **Exercise 2.6.** *Moderate.* With ten observations, simulate the 5% Bartlett and Cox–Reid tests
# of $\alpha = 0.1$ when the true shape is 0.06, 0.1 and 0.16, using 20,000 samples for each. Count
# separately the rejections with $\hat\alpha$ below and above the null value, as fractions of all
# the samples. Is either test the more powerful? Which divides its errors more evenly between the
# tails?
#
# <details>
# <summary>Hint</summary>
#
# Adapt the chapter's first simulation. The result of `fl.fit_many` has the estimates in `alpha`,
# and its `test` accepts `method="bartlett"` and `method="cox_reid"`.
#
# </details>
