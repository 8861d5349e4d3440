# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 1. Bias and Bartlett corrections
#
# Ten machine parts were run until they failed. The first lasted 153 hours and the last 423. How
# much do the lifetimes of such parts scatter, and how sure can we be from only ten?
#
# Maximum likelihood has a ready answer: an estimate, a confidence interval of 1.96 standard errors
# on either side, and a $\chi^2$ test. But all three are justified by letting the sample size tend
# to infinity, and ten is a long way from infinity. In this chapter we see each of them go wrong,
# and correct it. By the end you will be able to
#
# - work out the bias of a maximum likelihood estimate, and remove most of it;
# - build three bootstrap confidence intervals, and say which one to trust;
# - correct a likelihood ratio test so that a 5% test rejects a true null hypothesis about 5% of the
#   time.
#
# Lemonte, Cribari-Neto and Vasconcellos (2007) applied these corrections to the Birnbaum–Saunders
# distribution. We have only the first two pages of their paper, which outline its methods without
# their formulas. So the derivations are ours, and so is the design of every simulation. All samples
# in this chapter are complete: every unit has failed.
#
# This chapter and the next contain the hardest theory in the book. For an easier route, read
# [chapter 3](03_gradient_tests.ipynb) and [chapter 4](04_loglinear_regression.ipynb) first. The
# folded passages of algebra can be skipped on a first reading.

# %%
import numpy as np
import pandas as pd
from scipy import optimize, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

# %% [markdown]
# ## The sustainers
#
# The data come from a report by McCool (1974). Cysneiros, Cribari-Neto and Araújo (2008) call the
# parts "sustainers", and other sources call them bearings. We have not seen the report, and do not
# know how the test was run. The $n = 10$ lifetimes, in hours, were
#
# > 152.7, 172.0, 172.5, 173.3, 193.0, 204.7, 216.5, 234.9, 262.6, 422.6.
#
# Recall from [chapter 0](00_distribution.ipynb) that the model has a median $\beta$ and a shape
# $\alpha$. When the shape is small, it is roughly the coefficient of variation: the standard
# deviation of the lifetimes divided by their mean. From a lifetime $t$ we form the log deviation
# $\varepsilon = \log(t/\beta)$, and from that the normal score $z$ and a related quantity $w$:
#
# $$
# \begin{aligned}
# z &= (2/\alpha)\sinh(\varepsilon/2), \\
# w &= (2/\alpha)\cosh(\varepsilon/2).
# \end{aligned}
# \tag{1.1}
# $$
#
# The model says that $z$ is standard normal. So we can simulate a lifetime by drawing $z$ and
# setting $\varepsilon = 2\operatorname{arcsinh}(\alpha z/2)$ and $t = \beta e^\varepsilon$. The
# maximum likelihood estimates are $\hat\alpha = 0.2825$ and $\hat\beta = 212.05$ hours, and
# Figure 1.1 shows the fit.

# %%
# To analyse other data, put a NumPy array of lifetimes here, and null values that suit them.
hours = fl.datasets.load("sustainers").times
null_alpha, null_beta = 0.21, 180  # the shape and the median that we shall test

n, fit = hours.size, fl.fit(hours)
print(f"shape {fit.alpha:.4f}, median {fit.beta:.2f} hours")

# %% tags=["figure"]
(axes,) = figures.panels(1)
fl.plots.probability(fit, axes)
axes.set(xlabel="lifetime (hours)", ylabel="failed (%)")
figures.legend(axes)
figures.present(axes, "A probability plot of the ten sustainers' lifetimes, with the fitted model")

# %% [markdown]
# **Figure 1.1.** The sustainers on a probability plot, with the fitted model and the range in which
# each point should usually fall. Nine lifetimes lie close together, and the tenth is so much longer
# that it lies at the edge of its range.
#
# That longest lifetime matters: without it $\hat\alpha$ would be 0.164. We know of no reason to
# discard it, and ten points can say little for or against a model, so we keep both the observation
# and the model. But every correction below assumes the model, and none protects us if it is wrong.

# %% [markdown]
# ## The trouble with ten observations
#
# Suppose that the fitted model were true. We can then repeat the experiment on a computer as often
# as we like, and see how the standard methods perform.
#
# The **Wald interval** is the estimate plus or minus 1.96 standard errors. The standard error of
# $\hat\alpha$, derived below, is $\hat\alpha/\sqrt{2n}$. For a positive parameter it is usually
# better to form the interval for the logarithm and transform it back, so we try that too. The
# standard error of $\log\hat\alpha$ is $1/\sqrt{2n}$, so the **log-scale Wald interval** has the
# bounds $\hat\alpha\exp(\pm 1.96/\sqrt{2n})$. The likelihood ratio test rejects a value of $\alpha$
# when fixing $\alpha$ at that value lowers the maximised log-likelihood by more than half of 3.84.


# %%
def draw(alpha, beta, size, rng):
    return beta * np.exp(2 * np.arcsinh(alpha * rng.standard_normal(size) / 2))


R = 99_999
refits = fl.fit_many(draw(fit.alpha, fit.beta, (R, n), np.random.default_rng(1)))
print(f"mean estimate {refits.alpha.mean():.3f}, for a true shape of {fit.alpha:.3f}")

margin, too_low, too_high = 1.96 / np.sqrt(2 * n), {}, {}
wald_factors = {"natural": [1 - margin, 1 + margin], "log": np.exp([-margin, margin])}
for scale, (lower, upper) in wald_factors.items():
    too_low[scale] = np.mean(refits.alpha * upper < fit.alpha)
    too_high[scale] = np.mean(refits.alpha * lower > fit.alpha)
    print(f"Wald, {scale} scale: too low {too_low[scale]:.1%}, too high {too_high[scale]:.2%}")

rejected = np.mean(refits.test(alpha=fit.alpha, method="lr").statistic > 3.84)
print(f"the 5% likelihood ratio test rejects {rejected:.1%}")

# %% [markdown]
# Three things have gone wrong.
#
# - The estimator has a **bias**, which is its mean minus the true value. It is 8% too low on
#   average.
# - A 95% confidence interval should have an error rate of 2.5% in each tail: it should lie wholly
#   below the true value in that share of samples, and wholly above it equally often. On the natural
#   scale, the Wald interval is too low in 15.3% of samples and too high in 0.02%. The log scale
#   helps, but the interval is still too low in 10.1% of samples and too high in only 0.4%.
# - The **size** of the 5% test, its probability of rejecting a true null hypothesis, is 7.5%.
#
# The first two errors make the product look more consistent than it is.
#
# Could this be bad luck in the simulation? A simulated figure has its own standard error, called
# the **Monte Carlo standard error**. For the mean of $R$ independent results it is their standard
# deviation divided by $\sqrt R$, and for a proportion $p$ it is $\sqrt{p(1 - p)/R}$. With $R$ =
# 99,999 it is 0.1 of a percentage point for the largest of these rates, far too small to explain
# them.
#
# To say how fast such errors shrink, we write $O(1/n)$, "of order $1/n$", for a quantity that stays
# below some constant divided by $n$ as $n$ grows. The standard error of an estimate is
# $O(1/\sqrt n)$ and its bias is $O(1/n)$, so in large samples the bias is negligible. For the
# estimate and for the test, our plan is to calculate the term in $1/n$ and remove it. What is left
# is $O(1/n^2)$, which turns out to be small even for ten observations. For the confidence interval
# we shall use simulation.

# %% [markdown]
# ## Scores and information
#
# Everything that follows is built from derivatives of the log-likelihood, and they are simplest in
# the parameters $\delta = \log\alpha$ and $\gamma = \log\beta$. In this chapter $\ell$ is the
# log-likelihood of *one* observation, and that of the sample is the sum $\sum\ell$. Up to a
# constant,
#
# $$
# \ell = \log w - z^2/2. \tag{1.2}
# $$
#
# Two rules do all the differentiating, and both can be read from equation (1.1). Differentiating
# with respect to $\delta$ turns $z$ into $-z$ and $w$ into $-w$, since both are proportional to
# $e^{-\delta}$. Differentiating with respect to $\gamma$ turns $z$ into $-w/2$ and $w$ into $-z/2$,
# since $\varepsilon = \log t - \gamma$, and sinh and cosh are each other's derivatives. With
# subscripts on $\ell$ for derivatives, the first derivatives, or **scores**, are
#
# $$
# \begin{aligned}
# \ell_\delta &= z^2 - 1, \\
# \ell_\gamma &= (zw - z/w)/2.
# \end{aligned}
# \tag{1.3}
# $$
#
# The estimates are the values at which both scores sum to zero over the sample. For a given
# $\beta$, the first condition makes $\alpha^2$ the mean of $t/\beta + \beta/t - 2$. Putting that
# into the second leaves one equation for $\hat\beta$. It is equation (0.24), whose root lies
# between the harmonic and the arithmetic mean.
#
# We shall need the expected values of the higher derivatives. We write them as $\mu$, with the same
# subscripts, so that $\mu_{\delta\gamma} = \mathrm{E}[\ell_{\delta\gamma}]$. (Papers on this
# subject often write $\kappa$, and call them the *cumulants* of the log-likelihood.) Two facts make
# them easy to find. First, $\mathrm{E}[z^2] = 1$. Second, $w^2 = z^2 + 4/\alpha^2$, so $w$ is
# unchanged when $z$ changes sign, and a product such as $zw$ is odd in $z$ and has mean zero. Only
# two expectations need names. Writing $g = 1 - z^2/w^2$, they are
#
# $$
# \begin{aligned}
# \omega &= \mathrm{E}\left[\frac{z^2 + w^2}{4}\right] = \frac12 + \frac{1}{\alpha^2}, \\
# g_1 &= \mathrm{E}[g] = \frac{\sqrt{2\pi}}{\alpha}\operatorname{erfcx}\frac{\sqrt2}{\alpha}.
# \end{aligned}
# \tag{1.4}
# $$
#
# Here $\operatorname{erfcx}u = e^{u^2}\operatorname{erfc}u$ is the scaled complementary error
# function. Compute it with `scipy.special.erfcx` and not as a product, because the first factor
# overflows when $\alpha$ is below about 0.053.
#
# <details>
# <summary>The algebra: the mean of g</summary>
#
# Since $w^2 = z^2 + 4/\alpha^2$, we can write $g$ as an integral:
#
# $$
# \begin{aligned}
# g &= \frac{1}{1 + \alpha^2z^2/4} \\
#   &= \int_0^\infty e^{-u}\,e^{-u\alpha^2z^2/4}\,du.
# \end{aligned}
# $$
#
# The mean of the second factor over a standard normal $z$ is a Gaussian integral, equal to
# $(1 + u\alpha^2/2)^{-1/2}$. Now substitute $\xi^2 = u + 2/\alpha^2$:
#
# $$
# \begin{aligned}
# g_1 &= \int_0^\infty \frac{e^{-u}\,du}{\sqrt{1 + u\alpha^2/2}} \\
#   &= \frac{2\sqrt2}{\alpha}\,e^{2/\alpha^2}\int_{\sqrt2/\alpha}^\infty e^{-\xi^2}\,d\xi.
# \end{aligned}
# $$
#
# By definition the last integral is $\sqrt\pi/2$ times $\operatorname{erfc}(\sqrt2/\alpha)$.
#
# </details>
#
# Now apply the two rules to equation (1.3), again and again, and take means. Table 1.1 has the
# results.
#
# | Derivative | For one observation | Its mean, $\mu$ |
# | --- | --- | --- |
# | $\ell_{\delta\delta}$ | $-2z^2$ | $-2$ |
# | $\ell_{\delta\gamma}$ | $-zw$ | $0$ |
# | $\ell_{\gamma\gamma}$ | $(1 - z^2/w^2 - z^2 - w^2)/4$ | $g_1/4 - \omega$ |
# | $\ell_{\delta\delta\delta}$ | $4z^2$ | $4$ |
# | $\ell_{\delta\delta\gamma}$ | $2zw$ | $0$ |
# | $\ell_{\delta\gamma\gamma}$ | $(z^2 + w^2)/2$ | $2\omega$ |
# | $\ell_{\gamma\gamma\gamma}$ | odd in $z$ | $0$ |
#
# **Table 1.1.** The second and third derivatives. Differentiating in $\gamma$ turns an even function
# of $z$ into an odd one and vice versa, so a mean with an odd number of subscripts $\gamma$ is zero.
#
# The **Fisher information** (or expected information) $I$ of one observation is minus the mean of
# the second derivative. It measures how sharply the log-likelihood is curved, on average, and it is
# also the variance of the score. Here
#
# $$
# \begin{aligned}
# I_\delta &= 2, \\
# I_\gamma &= \omega - g_1/4.
# \end{aligned}
# \tag{1.5}
# $$
#
# The off-diagonal term $\mu_{\delta\gamma}$ is zero, and we say that the parameters are **orthogonal**.
# The information matrix is then diagonal, so in large samples the two estimates are uncorrelated,
# and each has the variance $1/(nI)$ that it would have if the other parameter were known. A small
# error in a logarithm is a relative error in the parameter itself, so the standard errors are
#
# $$
# \begin{aligned}
# \mathrm{se}(\hat\alpha) &= \hat\alpha/\sqrt{2n}, \\
# \mathrm{se}(\hat\beta) &= \hat\beta/\sqrt{nI_\gamma},
# \end{aligned}
# \tag{1.6}
# $$
#
# with $I_\gamma$ evaluated at $\hat\alpha$. For the sustainers $\omega = 13.031$, $g_1 = 0.9811$
# and $I_\gamma = 12.786$. The standard errors are 0.0632 and 18.75 hours.


# %%
def expectations(alpha):
    """Return ω, g₁ and the Fisher information for log β in one observation."""
    omega = 1 / 2 + 1 / alpha**2
    g1 = np.sqrt(2 * np.pi) / alpha * special.erfcx(np.sqrt(2) / alpha)
    return omega, g1, omega - g1 / 4


def standard_errors(alpha, beta, n):
    _, _, information = expectations(alpha)
    return alpha / np.sqrt(2 * n), beta / np.sqrt(n * information)


se_alpha, se_beta = standard_errors(fit.alpha, fit.beta, n)
print(f"standard errors {se_alpha:.4f} and {se_beta:.2f} hours")

# %% [markdown]
# ## The Cox–Snell bias correction
#
# Why should maximum likelihood be biased at all? The score has mean zero at the true parameter, so
# if it were a straight line of fixed slope, its root would be right on average. But the score is
# curved, and its slope varies from sample to sample. Each of these moves the root more one way than
# the other. Cox and Snell (1968) worked out by how much.
#
# ### One parameter
#
# Take any model with a single parameter $\theta$, and use primes for derivatives. Write $\mu_2$ and
# $\mu_3$ for the means of $\ell''$ and $\ell'''$, so that $I = -\mu_2$. Let $U = \sum\ell'$ be the
# sample's score at the true value, and $\Delta = \hat\theta - \theta$ the error of the estimate.
# The score is zero at $\hat\theta$, so by Taylor's theorem
#
# $$
# 0 \approx U + U'\Delta + \tfrac12U''\Delta^2. \tag{1.7}
# $$
#
# First-order theory drops the last term and replaces $U'$ by its mean $-nI$. That leaves
# $\Delta \approx U/(nI)$, which has mean zero and variance $1/(nI)$. To see the bias we keep all
# three terms and take their means, using this first-order $\Delta$ wherever a term is already a
# small correction.
#
# The first term has mean zero. The second is a product, whose mean is the product of the means plus
# the covariance. The observations are independent, so the covariance of $U'$ with $U$ is $n$ times
# that for one observation, and
#
# $$
# \begin{aligned}
# \mathrm{E}[U'\Delta] &\approx -nI\,\mathrm{E}[\Delta] + \frac{\operatorname{cov}(U', U)}{nI} \\
#  &= -nI\,\mathrm{E}[\Delta] + \mathrm{E}[\ell'\ell'']/I.
# \end{aligned}
# \tag{1.8}
# $$
#
# In the third term we may replace $U''$ by its mean $n\mu_3$, and $\Delta^2$ by its mean
# $1/(nI)$, leaving $\mu_3/(2I)$. The three means add to zero, and we solve for the bias:
#
# $$
# \mathrm{E}[\Delta] \approx \frac{\mathrm{E}[\ell'\ell''] + \mu_3/2}{nI^2}. \tag{1.9}
# $$
#
# These are the two causes of bias. The first term comes from the slope varying with the score, and
# the second from the curvature. We can avoid the mean of a product by using one of the **Bartlett
# identities**, which come from differentiating under an integral sign. By definition
# $\mu_2 = \int\ell''f\,dt$, where $f$ is the density. Differentiate both factors with respect to
# $\theta$, remembering that $f' = \ell'f$, to find $\mu_2' = \mu_3 + \mathrm{E}[\ell'\ell'']$.
# Substituting,
#
# $$
# \operatorname{bias}(\hat\theta) \approx \frac{\mu_2' - \mu_3/2}{nI^2}. \tag{1.10}
# $$
#
# Note that $\mu_2'$, the derivative of a mean, is not $\mu_3$, the mean of a derivative. Try the
# formula on $\delta$, supposing that $\beta$ is known. From Table 1.1, $\mu_2 = -2$ is constant and
# $\mu_3 = 4$, so the bias of $\hat\delta$ is $-1/(2n)$.
#
# ### Two parameters
#
# With several parameters, the error in each one disturbs the scores of the others. Let the indices
# $j$ and $k$ run over the parameters, and let a superscript in brackets mean a derivative, so that
# $\mu_{jk}^{(k)}$ is the derivative of $\mu_{jk}$ with respect to parameter $k$. For orthogonal
# parameters the same argument leads to one term for each $k$:
#
# $$
# \operatorname{bias}(\hat\theta_j) \approx
# \sum_k \frac{\mu_{jk}^{(k)} - \mu_{jkk}/2}{nI_jI_k}. \tag{1.11}
# $$
#
# <details>
# <summary>The algebra: the bias with several parameters</summary>
#
# Expand the score for parameter $j$ in all the errors, with $s$ as a third index and with
# subscripts on $U$ for derivatives of $\sum\ell$:
#
# $$
# \begin{aligned}
# 0 \approx U_j &+ \sum_k U_{jk}\Delta_k \\
#  &+ \frac12\sum_{k,s} U_{jks}\Delta_k\Delta_s.
# \end{aligned}
# $$
#
# By orthogonality the first-order errors are $\Delta_k \approx U_k/(nI_k)$, and they are
# uncorrelated. So only the terms with $s = k$ remain in the mean of the double sum. Also $U_{jk}$
# has mean zero unless $k = j$. Taking means as before,
#
# $$
# nI_j\,\mathrm{E}[\Delta_j] \approx
# \sum_k \frac{\mathrm{E}[\ell_{jk}\ell_k] + \mu_{jkk}/2}{I_k}.
# $$
#
# The same identity gives $\mathrm{E}[\ell_{jk}\ell_k] = \mu_{jk}^{(k)} - \mu_{jkk}$, and
# equation (1.11) follows.
#
# </details>
#
# In our model every $\mu_{jk}^{(k)}$ is zero, because $\mu_{\delta\delta}$ and $\mu_{\delta\gamma}$
# are constants and none of the means depends on $\gamma$. For $\hat\gamma$, the means
# $\mu_{\gamma\delta\delta}$ and $\mu_{\gamma\gamma\gamma}$ vanish too, so it has no bias. For
# $\hat\delta$ we put in $\mu_{\delta\delta\delta} = 4$ and $\mu_{\delta\gamma\gamma} = 2\omega$:
#
# $$
# \operatorname{bias}(\hat\delta) \approx -\frac{1}{2n} - \frac{\omega}{2nI_\gamma}. \tag{1.12}
# $$
#
# The first term is the bias that we found with $\beta$ known. The second is the cost of estimating
# the median: the lifetimes lie closer to their own fitted centre than to the true one, and so look
# less scattered than they are.
#
# Finally we undo the logarithms. If $\Delta$ is the error in $\hat\delta$, then
# $\hat\alpha = \alpha e^\Delta$, which is about $\alpha(1 + \Delta + \Delta^2/2)$. So the relative
# bias of $\hat\alpha$ is the bias of $\hat\delta$ plus half its variance, and likewise for
# $\hat\beta$. The half variances are $1/(4n)$ and $1/(2nI_\gamma)$, and therefore
#
# $$
# \begin{aligned}
# \operatorname{bias}(\hat\alpha) &\approx -\frac{\alpha}{4n}\left(1 + \frac{2\omega}{I_\gamma}\right), \\
# \operatorname{bias}(\hat\beta) &\approx \frac{\beta}{2nI_\gamma}.
# \end{aligned}
# \tag{1.13}
# $$
#
# As $\alpha$ shrinks, $\omega/I_\gamma$ tends to 1 and the first becomes $-3\alpha/(4n)$, the familiar
# bias of a normal standard deviation. The **Cox–Snell estimate** subtracts these biases, evaluated
# at $\hat\alpha$ and $\hat\beta$. Using estimates there does little harm, as it changes the mean
# only by $O(1/n^2)$.
#
# For the sustainers the formula puts the bias of $\hat\alpha$ at $-0.0215$, or 7.6% of the
# estimate, close to what we simulated. The bias of $\hat\beta$ is 0.83 hours. The corrected
# estimates are 0.3039 and 211.22 hours.


# %%
def cox_snell(alpha, beta, n):
    omega, _, information = expectations(alpha)
    bias_alpha = -alpha / (4 * n) * (1 + 2 * omega / information)
    bias_beta = beta / (2 * n * information)
    return alpha - bias_alpha, beta - bias_beta


corrected = cox_snell(fit.alpha, fit.beta, n)
library = fit.estimate("cox_snell")
np.testing.assert_allclose(corrected, [library.alpha, library.beta])
print(f"the library's Cox–Snell estimates: {library.alpha:.4f} and {library.beta:.2f} hours")

# %% [markdown]
# ### Corrections without algebra
#
# Our opening simulation measured the bias with no algebra at all. Drawing $R$ samples of size $n$
# from the fitted model and refitting each is called the **parametric bootstrap**. The samples are
# **resamples**, and a star marks their estimates, $\hat\theta^*$. The idea is that $\hat\theta^*$
# should be related to $\hat\theta$ as $\hat\theta$ is related to the true value. So we estimate the
# bias by the mean of the $\hat\theta^*$ minus $\hat\theta$, and subtract it:
#
# $$
# \hat\theta_{\text{boot}} = 2\hat\theta - \operatorname{mean}(\hat\theta^*). \tag{1.14}
# $$
#
# The **nonparametric bootstrap** does the same, but draws each resample from the observed
# lifetimes, with replacement.
#
# The **jackknife** needs no random numbers. Leave out each observation in turn, refit, and call the
# mean of the $n$ estimates $\bar\theta$. If the bias is a constant divided by the sample size, then
# $n\hat\theta$ and $(n - 1)\bar\theta$ have the same bias, and it cancels in
#
# $$
# \hat\theta_{\text{jack}} = n\hat\theta - (n - 1)\bar\theta. \tag{1.15}
# $$
#
# Lastly, Ng, Kundu and Balakrishnan (2003) proposed a correction based on the pattern of the biases
# in a simulation. Their shape is $\alpha_{\text{Ng}} = n\hat\alpha/(n - 1)$, and their median is
# $\hat\beta$ divided by $1 + \alpha_{\text{Ng}}^2/(4n)$. Table 1.2 compares all five corrections.

# %%
by_bootstrap = 2 * fit.alpha - refits.alpha.mean()
left_out = [fl.fit(np.delete(hours, i)).alpha for i in range(n)]
by_jackknife = n * fit.alpha - (n - 1) * np.mean(left_out)

# The library draws other random numbers, so we allow six of its Monte Carlo standard errors.
# That is about four standard errors of the difference between two runs.
library = fit.estimate("bootstrap", resamples=R)
np.testing.assert_allclose(by_bootstrap, library.alpha, atol=6 * library.mcse[0])
np.testing.assert_allclose(by_jackknife, fit.estimate("jackknife").alpha)

# %% tags=["folded"]
ESTIMATORS = {
    "ml": "maximum likelihood",
    "cox_snell": "Cox–Snell",
    "bootstrap": "parametric bootstrap",
    "nonparametric_bootstrap": "nonparametric bootstrap",
    "jackknife": "jackknife",
    "ng": "Ng, Kundu and Balakrishnan",
}
found = {name: fit.estimate(method, resamples=R) for method, name in ESTIMATORS.items()}
estimates = {
    "shape α": {name: f"{one.alpha:.3f}" for name, one in found.items()},
    "median β (hours)": {name: f"{one.beta:.1f}" for name, one in found.items()},
}
show.table(pd.DataFrame(estimates))

# %% [markdown]
# **Table 1.2.** Estimates for the sustainers. Every correction raises the shape, and hardly moves
# the median. The parametric bootstrap agrees with Cox and Snell, as it should: it simulates the
# bias that they calculate.
#
# ## Bootstrap confidence intervals
#
# For the sustainers' shape, the 95% Wald interval is 0.159 to 0.406 on the natural scale, and 0.182
# to 0.438 on the log scale. Another simple improvement is to use the Cox–Snell estimates, both as
# the centre of the natural-scale interval and in equation (1.6). This **bias-corrected interval**
# runs from 0.171 to 0.437. But all three assume that an estimate is normally distributed, and the
# errors in our simulation were nearly all in one tail. The bootstrap can do better. From here on,
# resamples are always those of the *parametric* bootstrap, because ten observed values say little
# about the tails of a distribution.
#
# We shall need quantiles of the resampled values, so let us fix a rule. For the $p$ quantile of $R$
# values, with $p$ below a half, sort them and take the one whose rank is $p(R + 1)$, rounded down
# but at least 1. For $p$ above a half, use $1 - p$ and count from the top. With our $R$, the 2.5%
# and 97.5% points are the values 2,500 places from each end. We chose an $R$ that ends in nines to
# make that rank a whole number.
#
# ### The percentile interval
#
# The simplest idea is to take the 2.5% and 97.5% points of the $\hat\alpha^*$ themselves. This
# **percentile interval** runs from 0.146 to 0.389, which is even lower than the Wald interval. It
# has moved the wrong way. The estimate tends to fall below the true value, and the resamples'
# estimates tend to fall below the estimate, so the bias has been applied twice. Taking logarithms
# would not help, since it leaves the resamples in the same order and so gives the same interval.


# %%
def quantiles(values, fractions):
    ordered, p = np.sort(values), np.asarray(fractions)
    rank = np.maximum(np.minimum(p, 1 - p) * (ordered.size + 1) + 1e-9, 1).astype(int)
    return np.where(p < 0.5, ordered[rank - 1], ordered[-rank])


percentile = quantiles(refits.alpha, [0.025, 0.975])
library = fit.interval("alpha", method="bootstrap", resamples=R)
np.testing.assert_allclose(percentile, [library.low, library.high], atol=6 * max(library.mcse))
print("percentile interval", percentile.round(3))

# %% [markdown]
# ### The bootstrap-t
#
# Let us go back to where the 1.96 came from. The error of an estimate, divided by its standard
# error, is the **studentised error**:
#
# $$
# \tau = \frac{\hat\theta - \theta}{\mathrm{se}(\hat\theta)}. \tag{1.16}
# $$
#
# The Wald interval takes $\tau$ to be standard normal. For the resamples we know the true value,
# which is $\hat\theta$, and so we can check that assumption. Each resample supplies one value,
#
# $$
# \tau^* = \frac{\hat\theta^* - \hat\theta}{\mathrm{se}(\hat\theta^*)}, \tag{1.17}
# $$
#
# where the standard error is worked out afresh, by equation (1.6), from *that resample's*
# estimates. Figure 1.2 shows the result for the shape.

# %%
se_star, _ = standard_errors(refits.alpha, refits.beta, n)
studentised = (refits.alpha - fit.alpha) / se_star
q_low, q_high = quantiles(studentised, [0.025, 0.975])

# %% tags=["figure"]
left, right = figures.panels(2)
left.hist(refits.alpha, bins=60, density=True, color="0.8")
left.axvline(fit.alpha, color="k", linewidth=1)
left.set(xlabel="estimate of the shape", ylabel="density", title="Estimates")
grid = np.linspace(2 * q_low, 4, 97)
weights = np.full(R, 1 / (R * (grid[1] - grid[0])))
right.hist(studentised, grid, weights=weights, color="0.8", label="resamples")
right.plot(
    grid, stats.norm.pdf(grid), color=figures.METHOD_COLOURS["wald"], label="standard normal"
)
colour = figures.METHOD_COLOURS["bootstrap_t"]
right.vlines([q_low, q_high], 0, 0.4, color=colour, linestyle="--", label="2.5% and 97.5% points")
right.set(xlabel="studentised error (standard errors)", title="Studentised errors")
figures.legend(right)
figures.present(right, "Histograms of the resampled shapes and of their skewed studentised errors")

# %% [markdown]
# **Figure 1.2.** The resamples of the sustainers. On the left, most estimates fall short of the
# shape that generated them (the vertical line). On the right, dividing by each one's own standard
# error stretches the left tail far beyond the normal curve.
#
# The 2.5% and 97.5% points of $\tau^*$ are $-4.18$ and $1.23$. The reason for the long tail is that
# the standard error is proportional to $\hat\alpha$. When ten lifetimes happen to lie close
# together, the numerator of $\tau$ is large and negative just when its denominator is small.
#
# The remedy is to use the actual quantiles of $\tau$. Call them $q_{\text{low}}$ and
# $q_{\text{high}}$. In 95% of samples, then,
#
# $$
# q_{\text{low}} \le \frac{\hat\theta - \theta}{\mathrm{se}} \le q_{\text{high}}. \tag{1.18}
# $$
#
# Multiply through by the standard error, and subtract from $\hat\theta$. The subtraction reverses
# both inequalities:
#
# $$
# \hat\theta - q_{\text{high}}\,\mathrm{se} \le \theta \le \hat\theta - q_{\text{low}}\,\mathrm{se}.
# \tag{1.19}
# $$
#
# **The tails have swapped.** The high quantile sets the lower confidence bound, and the low
# quantile sets the upper one. An estimate that can fall four standard errors below the true value
# needs an interval that reaches four standard errors above the estimate. With the symmetric
# quantiles of the normal distribution the swap is invisible, which makes it easy to forget.
#
# Equation (1.19), with the quantiles of $\tau^*$ and the standard error of the original sample, is
# the **bootstrap-$t$ interval**. A negative bound is replaced by zero. Its only approximation,
# apart from Monte Carlo error, is that we simulated at the estimates and not at the true values.
# That would not matter at all if $\tau$ were a **pivot**, a quantity whose distribution is the same
# for all values of the parameters. It is nearly one: its distribution does not depend on $\beta$,
# which only sets the unit of time, and it changes slowly with $\alpha$.
#
# For the sustainers the lower bound is $0.2825 - 1.23 \times 0.0632$, and the upper is
# $0.2825 + 4.18 \times 0.0632$, so the interval runs from 0.205 to 0.547. The upper bound has a
# Monte Carlo standard error of about 0.002, and the library, with other random numbers, gets 0.542.

# %%
bootstrap_t = np.array([fit.alpha - q_high * se_alpha, fit.alpha - q_low * se_alpha])
library_t = fit.interval("alpha", method="bootstrap_t", resamples=R)
tolerance = 8 * max(library_t.mcse)  # in a long tail, the standard error is itself uncertain
np.testing.assert_allclose(bootstrap_t, [library_t.low, library_t.high], atol=tolerance)
print(f"ours {bootstrap_t.round(3)}, the library's [{library_t.low:.3f} {library_t.high:.3f}]")

# %% [markdown]
# ### The BCa interval
#
# Efron (1987) improved the percentile interval in another way. He keeps the $\hat\theta^*$, but
# takes different quantiles of them. Suppose that for some increasing function $\eta$ of $\theta$,
# which we need never find, the estimate is exactly normal:
#
# $$
# \hat\eta = \eta + (1 + a\eta)(Z - d), \tag{1.20}
# $$
#
# where $Z$ is standard normal. The constant $d$ is a bias, measured in standard errors: the median
# of the estimate lies that far *below* the true value. The **acceleration** $a$ is the rate at
# which the standard error, $1 + a\eta$, grows with the parameter. If equation (1.20) held with both
# constants zero, the percentile interval would be exact. Allowing for them gives the
# **bias-corrected and accelerated** interval, or BCa. In place of the $p$ quantile of the
# $\hat\theta^*$, for $p$ = 0.025 and 0.975, it takes their $p_{\text{BCa}}$ quantile, where
#
# $$
# \begin{aligned}
# v &= d + \Phi^{-1}(p), \\
# p_{\text{BCa}} &= \Phi\left(d + \frac{v}{1 - av}\right),
# \end{aligned}
# \tag{1.21}
# $$
#
# and $\Phi$ is the standard normal distribution function. If $av$ reaches 1, take the largest of
# the $\hat\theta^*$.
#
# <details>
# <summary>The algebra: where the BCa percentages come from</summary>
#
# Solve equation (1.20) for $\eta$, writing $V = d - Z$:
#
# $$
# \eta = \hat\eta + (1 + a\hat\eta)\,\frac{V}{1 - aV}.
# $$
#
# The right side increases with $V$, whose $p$ quantile is $v$. So putting $v$ for $V$ gives a
# confidence bound that lies above $\eta$ with probability $p$. Now the resamples obey
# equation (1.20) with $\hat\eta$ as the true value:
#
# $$
# \hat\eta^* = \hat\eta + (1 + a\hat\eta)(Z - d).
# $$
#
# Such a value falls below the bound when $Z - d$ is less than $v/(1 - av)$, which has probability
# $p_{\text{BCa}}$. The bound is therefore the $p_{\text{BCa}}$ quantile of the $\hat\eta^*$. An
# increasing transformation keeps the resamples in the same order, so on the original scale it is
# the $p_{\text{BCa}}$ quantile of the $\hat\theta^*$.
#
# </details>
#
# It remains to find the two constants. By equation (1.20), a resample's estimate falls below the
# original with probability $\Phi(d)$. So we count those that do, add a half and divide by $R + 1$
# (to stay clear of 0 and 1), and apply $\Phi^{-1}$. Here 65.5% fall below, and $d = 0.398$.
#
# For the acceleration we quote Efron's result without proof: $a$ is about a sixth of the skewness
# of the sample's score. Roughly, when the score is skewed, the spread of the estimate changes with
# the parameter even on the scale that makes it normal. The parameters are orthogonal, so only the
# score for the parameter of interest counts. By equation (1.3) the score for the shape is
# $\sum z^2 - n$, a centred $\chi^2_n$ variable, whose skewness is $\sqrt{8/n}$. So
# $a = \sqrt{8/n}/6$, and for ten observations $a = 0.149$.
#
# The score for the median is symmetric, so there $a = 0$, and $d$ is zero too. For the median,
# then, BCa is just the percentile interval. That does not make it exact. Equation (1.20) has only
# one parameter, and does not allow for the spread of $\hat\beta$ having been estimated, and
# estimated too low. So both intervals for the median are too short.

# %%
d = stats.norm.ppf((np.sum(refits.alpha < fit.alpha) + 0.5) / (R + 1))
a = np.sqrt(8 / n) / 6
v = d + stats.norm.ppf([0.025, 0.975])
moved = stats.norm.cdf(d + v / np.maximum(1 - a * v, 1e-9))  # this is 1 if av reaches 1
bca = quantiles(refits.alpha, moved)

# We compare only the lower bound, because the upper one is too noisy, as explained below.
library_bca = fit.interval("alpha", method="bca", resamples=R)
np.testing.assert_allclose(bca[0], library_bca.low, atol=6 * library_bca.mcse[0])
print(f"quantiles at {moved[0]:.1%} and {moved[1]:.3%}: {bca.round(2)}")

# %% [markdown]
# The percentages move to 19.3% and 99.997%, and the interval is 0.21 to 0.54, close to the
# bootstrap-$t$. But look at the second percentage. Even among so many resamples, only two or three
# lie beyond it, so the upper bound is noisy, and can change in its second decimal from run to run.
# With a thousand resamples it would simply be the largest estimate, and usually too small.
#
# ### What the sustainers tell us
#
# Figure 1.3 sets the six intervals side by side. For contrast it also has the 101 aluminium coupons
# of chapter 0. The library calls the natural-scale Wald interval of this chapter `"asymptotic"`.
# Its log-scale interval, `"transformed_wald"`, takes the standard error from the curvature of the
# sample's own log-likelihood (the observed information), which here makes almost no difference.

# %% tags=["figure"]
INTERVALS = {
    "asymptotic": "Wald, natural scale",
    "transformed_wald": "Wald, log scale",
    "bias_corrected": "bias-corrected",
    "bootstrap": "percentile",
    "bootstrap_t": "bootstrap-t",
    "bca": "BCa",
}
coupons = fl.fit(fl.datasets.load("coupons_31kpsi"))
cases = [
    (fit, "alpha", R, f"{n} sustainers", "shape α"),
    (fit, "beta", R, f"{n} sustainers", "median β (hours)"),
    (coupons, "alpha", 9999, "101 coupons", "shape α"),
    (coupons, "beta", 9999, "101 coupons", "median β (thousands of cycles)"),
]
panels = figures.panels(2, 2, height=2.1, sharey=True)
for axes, (one, parameter, count, title, label) in zip(panels, cases, strict=True):
    for method, name in INTERVALS.items():
        bounds = one.interval(parameter, method=method, resamples=count)
        axes.hlines(
            name, bounds.low, bounds.high, linewidth=3, color=figures.METHOD_COLOURS[method]
        )
    axes.axvline(getattr(one, parameter), color="0.35", linewidth=1)
    axes.set(title=title, xlabel=label)
panels[0].set_ylim(5.5, -0.5)
figures.present(panels[0], "Six intervals for each parameter of the sustainers and the coupons")

# %% [markdown]
# **Figure 1.3.** Six 95% confidence intervals; the vertical line is the estimate. For the
# sustainers' shape the percentile interval lies furthest to the left, while the bootstrap-$t$ and
# BCa intervals reach far to the right. The coupons' intervals differ in the same directions, but by
# little (note the scales). The bootstrap intervals are the library's, and use different resamples
# from ours.
#
# By the bootstrap-$t$ interval, the sustainers' median life is between about 170 and 260 hours, and
# their shape may be nearly twice its estimate. That matters for early failures. With the median
# held at its estimate, the B10 life, by which a tenth of the parts fail, is 148 hours at the
# estimated shape. It is 122 hours at the log-scale Wald upper bound for the shape, and only 107
# hours at the bootstrap-$t$ bound. These are illustrations, not a confidence interval for B10,
# which must also allow for the error in the median.

# %% [markdown]
# ## The Bartlett correction
#
# Could the sustainers' shape be 0.21? Could their median be 180 hours? These are the null
# hypotheses that Cysneiros et al. (2008) test on these data.
#
# To test one, maximise the likelihood with that parameter fixed at its null value. This gives the
# **restricted estimates**, marked with a tilde. With $\alpha$ fixed, $\tilde\beta$ is the root of
# $\sum\ell_\gamma = 0$, which lies between the shortest and longest lifetimes. (For shapes above 2
# there can be several roots; take the one with the greatest likelihood.) With $\beta$ fixed,
# $\sum\ell_\delta = 0$ says that $\tilde\alpha^2$ is the mean of $t/\beta + \beta/t - 2$. The
# **likelihood ratio statistic** compares the log-likelihoods at the unrestricted and restricted
# estimates:
#
# $$
# LR = 2\left(\sum\hat\ell - \sum\tilde\ell\right). \tag{1.22}
# $$
#
# If the null hypothesis is true and $n$ is large, $LR$ is nearly $\chi^2_1$, the square of a
# standard normal variable. The p-value is the probability that such a variable exceeds the observed
# $LR$. For $\alpha = 0.21$ we find $\tilde\beta = 212.04$ and $LR = 2.165$, with p-value 0.141. For
# $\beta = 180$ we find $\tilde\alpha = 0.3282$ and $LR = 2.942$, with p-value 0.086.


# %%
def z_and_w(alpha, beta):
    half = np.log(hours / beta) / 2
    return 2 / alpha * np.sinh(half), 2 / alpha * np.cosh(half)


def loglik(alpha, beta):
    z, w = z_and_w(alpha, beta)
    return np.sum(np.log(w) - z**2 / 2)


def score_gamma(beta, alpha):
    z, w = z_and_w(alpha, beta)
    return np.sum(z * w - z / w) / 2


beta_tilde = optimize.brentq(score_gamma, hours.min(), hours.max(), args=(null_alpha,))
alpha_tilde = np.sqrt(np.mean(hours / null_beta + null_beta / hours - 2))
lr_alpha = 2 * (loglik(fit.alpha, fit.beta) - loglik(null_alpha, beta_tilde))
lr_beta = 2 * (loglik(fit.alpha, fit.beta) - loglik(alpha_tilde, null_beta))
print(f"LR is {lr_alpha:.3f} for the shape and {lr_beta:.3f} for the median")

# %% [markdown]
# ### Why dividing by the mean works
#
# We saw that this test rejects too often, so $LR$ must tend to be larger than $\chi^2_1$, whose
# mean is 1. In fact, under the null hypothesis,
#
# $$
# \mathrm{E}[LR] = 1 + c/n + O(1/n^2), \tag{1.23}
# $$
#
# for some number $c$, the **Bartlett constant**. Bartlett's correction is to divide by that mean,
# and refer the result to $\chi^2_1$ as before:
#
# $$
# LR_{\text{Bart}} = \frac{LR}{1 + c/n}. \tag{1.24}
# $$
#
# Of course this corrects the mean. But a test depends on the upper tail of the distribution, and
# why should one factor correct that too? To see why, take the **signed likelihood root**
# $r = \pm\sqrt{LR}$, which is positive when the estimate exceeds the null value. We need one
# theorem, which we quote without proof. For smooth models of continuous data, $r$ departs from the
# standard normal in only two ways, up to and including order $1/n$. Its mean is $c_1/\sqrt n$ and
# its variance is $1 + c_2/n$, for some constants $c_1$ and $c_2$; its skewness and excess kurtosis
# are of smaller order. Intuitively, $r$ is the scale on which the log-likelihood is exactly
# quadratic, so it has already absorbed the skewness that we saw in the studentised error.
#
# The mean of $LR = r^2$ is the variance of $r$ plus its squared mean, so $c = c_2 + c_1^2$. Now
# write down the normal density with that mean and variance, and expand it in powers of $1/\sqrt n$.
# With $\phi$ for the standard normal density, the density of $r$ is about
#
# $$
# \phi(r)\left\{1 + \frac{c_1r}{\sqrt n} + \frac{c\,(r^2 - 1)}{2n}\right\}. \tag{1.25}
# $$
#
# The middle term is the largest error, but it is odd in $r$: what it adds to one tail it takes from
# the other. Squaring $r$ pools the two tails, and that term cancels. What remains is just what
# equation (1.25) would give for a normal variable with mean zero and variance $1 + c/n$. So to this
# order $LR$ is a $\chi^2_1$ variable *multiplied* by $1 + c/n$, and dividing by that factor
# corrects every quantile at once. The next term, in $n^{-3/2}$, is odd in $r$ as well, so the error
# in the size falls from $O(1/n)$ to $O(1/n^2)$.
#
# The argument also shows a limitation. The error rates in the two tails are right in total, but not
# separately, so the correction is for two-sided tests only.
#
# <details>
# <summary>The algebra: expanding the density of the signed likelihood root</summary>
#
# Keeping terms up to $1/n$, the logarithm of the normal density with mean $c_1/\sqrt n$ and
# variance $1 + c_2/n$ exceeds $\log\phi(r)$ by
#
# $$
# \frac{c_1r}{\sqrt n} - \frac{c_1^2}{2n} + \frac{c_2(r^2 - 1)}{2n}.
# $$
#
# Exponentiate, using $e^u \approx 1 + u + u^2/2$. The square contributes $c_1^2r^2/(2n)$, so the
# terms in $1/n$ add up to $(c_1^2 + c_2)(r^2 - 1)/(2n)$.
#
# </details>
#
# ### Lawley's formula
#
# We still need $c$. Lawley (1956) found it by the method that we used for the bias, carried one
# derivative further. We quote his result, in the form that it takes for orthogonal parameters.
# Consider twice the increase in the log-likelihood when some parameters move from their true values
# to their estimates. Its mean is the number of parameters estimated, plus $(A - B)/n$. The sum $A$
# is over all ordered pairs of estimated parameters $j$ and $k$, repeats included, and $B$ is over
# all ordered triples $j$, $k$ and $s$:
#
# $$
# \begin{aligned}
# A &= \sum_{j,k} \frac{\mu_{jjkk}/4 - \mu_{jjk}^{(k)} + \mu_{jk}^{(jk)}}
#  {\mu_{jj}\mu_{kk}}, \\
# B &= \sum_{j,k,s} \frac{N_{jks}}{\mu_{jj}\mu_{kk}\mu_{ss}}.
# \end{aligned}
# \tag{1.26}
# $$
#
# Two superscripts mean a second derivative, and the numerator is
#
# $$
# \begin{aligned}
# N_{jks} ={}& \mu_{jks}\left(\mu_{jks}/6 - \mu_{js}^{(k)}\right) \\
#  &+ \mu_{jkk}\left(\mu_{jss}/4 - \mu_{js}^{(s)}\right) \\
#  &+ \mu_{jk}^{(s)}\mu_{js}^{(k)} + \mu_{jk}^{(k)}\mu_{js}^{(s)}.
# \end{aligned}
# \tag{1.27}
# $$
#
# Now $LR$ is twice the increase from estimating both parameters, minus twice the increase from
# estimating only the one that is not tested. So $c$ is $A - B$ for both parameters, minus $A - B$
# for the untested one alone. In other words, **$c$ is the sum of the terms that involve the tested
# parameter**.
#
# Most of the terms vanish, thanks to the zeros in Table 1.1. The rest need two more quantities: the
# derivative $I_\gamma'$ of $I_\gamma$ with respect to $\delta$, and the mean
# $\mu_{\gamma\gamma\gamma\gamma}$ of a fourth derivative. Both use $g_2 = \mathrm{E}[g^2]$:
#
# $$
# \begin{aligned}
# g_2 &= g_1/2 + 2(1 - g_1)/\alpha^2, \\
# I_\gamma' &= (g_1 - g_2)/2 - 2/\alpha^2, \\
# \mu_{\gamma\gamma\gamma\gamma} &= g_1/4 - 3g_2/8 - \omega.
# \end{aligned}
# \tag{1.28}
# $$
#
# The terms in $\delta$ alone add up to $1/3$, and those in $\gamma$ alone to
# $\mu_{\gamma\gamma\gamma\gamma}/(4I_\gamma^2)$. Those that mix the two parameters add up to
#
# $$
# C = \frac{2\omega - 1}{I_\gamma} + \frac{3\omega^2}{2I_\gamma^2} + \frac{\omega I_\gamma'}{I_\gamma^2}. \tag{1.29}
# $$
#
# <details>
# <summary>The algebra: the fourth derivatives, and the mean of g²</summary>
#
# A derivative in $\delta$ multiplies $z^2$ and $w^2$ by $-2$. So, continuing Table 1.1,
# $\mu_{\delta\delta\delta\delta} = -8$ and $\mu_{\delta\delta\gamma\gamma} = -4\omega$.
#
# For $\mu_{\gamma\gamma\gamma\gamma}$, note that $g = 1 - z^2/w^2$ is also
# $\operatorname{sech}^2(\varepsilon/2)$. In terms of $\varepsilon$,
#
# $$
# \ell_{\gamma\gamma} = g/4 - \cosh(\varepsilon)/\alpha^2,
# $$
#
# and the term after the minus sign is $(z^2 + w^2)/4$, with mean $\omega$. Differentiating twice
# more leaves the cosh unchanged, and turns $g$ into $g - 3g^2/2$. Taking means gives
# $\mu_{\gamma\gamma\gamma\gamma}$.
#
# For $g_2$ we find the derivative of $g_1$ with respect to $\delta$ in two ways. First, $g_1$ is
# the mean of $1/(1 + \alpha^2z^2/4)$ over a standard normal $z$. Differentiating inside that mean
# gives $-2g(1 - g)$, so the derivative is $-2(g_1 - g_2)$. Second, the derivative of
# $\operatorname{erfcx}u$ is $2u\operatorname{erfcx}u - 2/\sqrt\pi$, so by equation (1.4) the
# derivative of $g_1$ is
#
# $$
# -g_1 + 4(1 - g_1)/\alpha^2.
# $$
#
# Equate the two and solve for $g_2$. Finally, the derivative of $\omega$ is $-2/\alpha^2$, and
# $I_\gamma'$ is that minus a quarter of the derivative of $g_1$.
#
# </details>
#
# <details>
# <summary>The algebra: Lawley's sums, term by term</summary>
#
# None of the means depends on $\gamma$, so only two of their derivatives in equations (1.26) and
# (1.27) are not zero:
#
# $$
# \begin{aligned}
# \mu_{\gamma\gamma}^{(\delta)} &= -I_\gamma', \\
# \mu_{\gamma\gamma\delta}^{(\delta)} &= -4/\alpha^2 = 2 - 4\omega.
# \end{aligned}
# $$
#
# The denominators are products of $\mu_{\delta\delta} = -2$ and
# $\mu_{\gamma\gamma} = -I_\gamma$. The four terms of $A$, labelled by $j$ and $k$, are
#
# $$
# \begin{aligned}
# \delta\delta &: \quad (-8/4)/4 = -1/2, \\
# \delta\gamma &: \quad -\omega/(2I_\gamma), \\
# \gamma\delta &: \quad (-\omega + 4\omega - 2)/(2I_\gamma), \\
# \gamma\gamma &: \quad \mu_{\gamma\gamma\gamma\gamma}/(4I_\gamma^2).
# \end{aligned}
# $$
#
# In $B$, every product in $N_{\gamma\delta\delta}$ and $N_{\gamma\gamma\gamma}$ has a zero factor.
# The other six terms, labelled by $j$, $k$ and $s$, are
#
# $$
# \begin{aligned}
# \delta\delta\delta &: \quad (16/6 + 16/4)/(-8) = -5/6, \\
# \delta\delta\gamma &: \quad 4(2\omega/4)/(-4I_\gamma), \\
# \delta\gamma\delta &: \quad 2\omega(4/4)/(-4I_\gamma), \\
# \delta\gamma\gamma &: \quad (4\omega^2/6 + 4\omega^2/4)/(-2I_\gamma^2), \\
# \gamma\delta\gamma &: \quad 2\omega(2\omega/6 + I_\gamma')/(-2I_\gamma^2), \\
# \gamma\gamma\delta &: \quad 2\omega(2\omega/6)/(-2I_\gamma^2).
# \end{aligned}
# $$
#
# In $A - B$, the terms in $\delta$ alone give $-1/2 + 5/6 = 1/3$. The mixed terms of $A$ add up to
# $(\omega - 1)/I_\gamma$, and those of $B$ to
#
# $$
# -\frac{\omega}{I_\gamma} - \frac{3\omega^2}{2I_\gamma^2} - \frac{\omega I_\gamma'}{I_\gamma^2}.
# $$
#
# Their difference is $C$.
#
# </details>
#
# The Bartlett constants for testing the shape and for testing the median are therefore
#
# $$
# \begin{aligned}
# c_\alpha &= 1/3 + C, \\
# c_\beta &= \mu_{\gamma\gamma\gamma\gamma}/(4I_\gamma^2) + C.
# \end{aligned}
# \tag{1.30}
# $$
#
# In each, the first term is the constant that we would have if the other parameter were known, and
# $C$, much the larger part, is the cost of estimating it. Both constants depend only on $\alpha$.
# Since equation (1.23) is a mean under the null hypothesis, evaluate them at the restricted
# estimates: at the null value of the shape in a test of $\alpha$, and at $\tilde\alpha$ in a test
# of $\beta$.
#
# For the test of $\alpha = 0.21$ we have $\omega = 23.176$, $I_\gamma = 22.928$ and
# $I_\gamma' = -45.346$. Then $C = 1.5114$ and $c_\alpha = 1.8448$. The statistic shrinks to 1.827,
# and the p-value rises to 0.176. For the test of the median,
# $\mu_{\gamma\gamma\gamma\gamma} = -9.895$ and $I_\gamma = 9.538$ at $\tilde\alpha$, and
# $c_\beta = 1.5020$. The statistic shrinks to 2.558, and the p-value rises to 0.110.


# %%
def bartlett_constants(alpha):
    """Return the Bartlett constants for a test of the shape and for a test of the median."""
    omega, g1, information = expectations(alpha)
    g2 = g1 / 2 + 2 * (1 - g1) / alpha**2
    slope = (g1 - g2) / 2 - 2 / alpha**2  # the derivative of the information
    fourth = g1 / 4 - 3 * g2 / 8 - omega  # the mean of the fourth derivative in log β
    C = (2 * omega - 1) / information + (1.5 * omega**2 + omega * slope) / information**2
    return 1 / 3 + C, fourth / (4 * information**2) + C


c_alpha, c_beta = bartlett_constants(null_alpha)[0], bartlett_constants(alpha_tilde)[1]
bartlett = np.array([lr_alpha / (1 + c_alpha / n), lr_beta / (1 + c_beta / n)])
tests = [fit.test(alpha=null_alpha, method="bartlett"), fit.test(beta=null_beta, method="bartlett")]
np.testing.assert_allclose(stats.chi2.sf(bartlett, 1), [test.pvalue for test in tests], rtol=1e-6)
print(*tests, sep="\n")

# %% [markdown]
# Neither null hypothesis is rejected at the 5% level, with or without the correction. At the 10%
# level the uncorrected test would have rejected a median of 180 hours, and the corrected test does
# not. In a large sample the correction hardly matters: for the 101 coupons and the null hypothesis
# $\alpha = 0.15$, it moves the p-value from 0.059 to 0.061.
#
# ### The bootstrap test
#
# Once again simulation can replace algebra. Draw $R$ resamples from the model with the *restricted*
# estimates, since a p-value is calculated under the null hypothesis. In each, repeat both fits and
# compute the statistic $LR^*$ for the same null hypothesis. The p-value of this **bootstrap test**
# is
#
# $$
# \frac{1 + (\text{number of } LR^* \ge LR)}{R + 1}. \tag{1.31}
# $$
#
# Adding one above and below counts the observed sample among the resamples, since under the null
# hypothesis it is one more of the same kind. For $\alpha = 0.21$ we get 0.178, with a Monte Carlo
# standard error of 0.001, very near Bartlett's p-value. Figure 1.4 uses the same resamples to show
# that $LR$ is nearly a multiple of $\chi^2_1$. Their mean is a little above $1 + c/n$, because the
# term in $1/n^2$ is still visible with ten observations.

# %%
under_null = draw(null_alpha, beta_tilde, (R, n), np.random.default_rng(2))
lr_star = fl.fit_many(under_null).test(alpha=null_alpha, method="lr").statistic
pvalue = (1 + np.sum(lr_star >= lr_alpha)) / (R + 1)

library = fit.test(alpha=null_alpha, method="bootstrap", resamples=R)
tolerance = 6 * library.mcse + 10 / R  # the second term is for p-values very near 0 or 1
np.testing.assert_allclose(pvalue, library.pvalue, atol=tolerance)
print(f"p-value {pvalue:.3f}; mean of the simulated statistics {lr_star.mean():.2f}")

# %% tags=["figure"]
(axes,) = figures.panels(1)
theory = np.linspace(0.25, 8, 32)
simulated = quantiles(lr_star, stats.chi2.cdf(theory, 1))
colours = figures.METHOD_COLOURS
axes.plot(theory, simulated, "o", color=colours["lr"], label="likelihood ratio")
divided = simulated / (1 + c_alpha / n)
axes.plot(theory, divided, "s", color=colours["bartlett"], label="with Bartlett's correction")
axes.axline((0, 0), slope=1, color="0.35", linewidth=0.8)
axes.set(xlabel="quantile of χ² with one degree of freedom", ylabel="simulated quantile")
figures.legend(axes)
figures.present(axes, "Quantiles of the uncorrected and corrected statistics against chi-squared")

# %% [markdown]
# **Figure 1.4.** A Q–Q plot of the statistic against $\chi^2_1$, for ten observations when the null
# hypothesis $\alpha = 0.21$ is true. The uncorrected statistic follows a straight line that is too
# steep. Dividing by one constant brings it close to the diagonal all the way along.

# %% [markdown]
# ## The simulations
#
# One data set cannot tell us which method is best. [Our study](simulations/small_samples.ipynb)
# draws 5,000 samples for each of three sample sizes (10, 20 and 50) and four shapes (0.1, 0.5, 1
# and 2), and applies every method to the same samples. Each bootstrap has 999 resamples. The bars
# in the figures reach 1.96 Monte Carlo standard errors on either side.
#
# ### Bias and mean squared error
#
# Figure 1.5 shows the bias of each estimator, and its **mean squared error**, which is its variance
# plus its squared bias. Both are relative: the errors are divided by the true value.

# %% tags=["folded"]
study = notebook.results("small_samples")
COLOURS = {"nonparametric_bootstrap": "#6A3D9A", "jackknife": "#44AA99", "ng": "0.65"}
COLOURS |= figures.METHOD_COLOURS


def results(measure, method, parameter="alpha", **fixed):
    wanted = {"measure": measure, "method": method, "parameter": parameter, **fixed}
    return study[(study[list(wanted)] == pd.Series(wanted)).all(axis=1)]


def plot(axes, measure, methods, parameter, against, **fixed):
    """Plot a measure against the shape or the sample size, averaged over what is not fixed."""
    for marker, (method, name) in zip(figures.MARKERS, methods.items(), strict=False):
        rows = results(measure, method, parameter, **fixed).groupby(against)
        mean, mcse = rows.estimate.mean(), rows.mcse.agg(np.linalg.norm) / rows.size()
        style = {"marker": marker, "color": COLOURS[method], "label": name}
        axes.errorbar(mean.index, 100 * mean, 196 * mcse, **style)
    axes.set_xlabel("true shape α" if against == "alpha" else "sample size")


PARAMETERS = {"alpha": "shape", "beta": "median"}

# %% tags=["figure", "folded"]
panels = figures.panels(2, 2, height=2.5)
for row, (parameter, name) in enumerate(PARAMETERS.items()):
    left, right = panels[2 * row : 2 * row + 2]
    plot(left, "relative bias", ESTIMATORS, parameter, "alpha", n=10)
    plot(right, "relative mse", ESTIMATORS, parameter, "alpha", n=10)
    figures.nominal(left, 0)
    left.set(title=f"Bias of the {name}", ylabel="relative bias (%)")
    right.set(title=f"Mean squared error of the {name}", ylabel="relative MSE × 100")
figures.legend(panels[0], 3)
figures.present(panels[0], "Bias and mean squared error of six estimators with ten observations")

# %% [markdown]
# **Figure 1.5.** Six estimators, with ten observations. Every correction removes most of the bias
# of the shape, though that of Ng et al. overcorrects. None lowers its mean squared error. The bias
# of the median is small unless the shape is large.
#
# At $\alpha = 0.5$, the Cox–Snell correction takes the bias of the shape from $-7.8$% to $-0.6$%,
# each with a Monte Carlo standard error of 0.3 of a point. But multiplying an estimate by more than
# 1 increases its variance too. The corrected shape is right on average, yet its mean squared error
# is slightly larger. The correction for the median shrinks the estimate, and at large shapes it
# lowers the bias and the mean squared error together.
#
# ### Coverage
#
# The **coverage** of a confidence interval is the probability that it contains the true value. We
# report the error rate in each tail separately, since one tail usually matters more than the other.
# An interval for the shape that is too low understates the scatter, and an interval for the median
# that is too high overstates the life. Figure 1.6 shows the rates for our six intervals.

# %% tags=["figure", "folded"]
panels = figures.panels(2, 2, height=2.4, sharey=True)
for row, (parameter, name) in enumerate(PARAMETERS.items()):
    for axes, side in zip(panels[2 * row : 2 * row + 2], ["too low", "too high"], strict=True):
        plot(axes, side, INTERVALS, parameter, "n")
        figures.nominal(axes, 2.5)
        axes.set(title=f"Interval for the {name} is {side}")
    panels[2 * row].set_ylabel("error rate (%)")
figures.legend(panels[0], 3)
figures.present(panels[0], "The error rate in each tail of six intervals, against sample size")

# %% [markdown]
# **Figure 1.6.** Error rates of 95% confidence intervals, averaged over the four shapes. Each
# should be 2.5%, the grey line. Of these six, only the bootstrap-$t$ interval stays near it in both
# tails, for both parameters and at every sample size.
# Some lines overlap: at the top left, the bias-corrected interval hides the log-scale Wald interval.
#
# Table 1.3 gives the rates for ten observations, and adds three intervals from later chapters. The
# *profile likelihood* interval consists of the values that the likelihood ratio test does not
# reject, and *Cox and Reid's* is an adjusted version of it
# ([chapter 2](02_adjusted_profile.ipynb)). The *calibrated* interval, which is the library's
# default, is a parametric bootstrap of the signed likelihood root
# ([chapter 6](06_beyond_the_papers.ipynb)).

# %% tags=["folded"]
LATER = {
    "profile": "profile likelihood",
    "cox_reid": "Cox–Reid",
    "calibrated": "calibrated (default)",
}
tails = pd.DataFrame(
    {
        f"{symbol}: {side}": {
            name: results(side, method, parameter, n=10).estimate.mean()
            for method, name in (INTERVALS | LATER).items()
        }
        for parameter, symbol in zip(PARAMETERS, "αβ", strict=True)
        for side in ("too low", "too high")
    }
)
show.table(100 * tails, fmt=".1f")

# %% [markdown]
# **Table 1.3.** Error rates (%) of 95% confidence intervals with ten observations, averaged over
# the four shapes. The Monte Carlo standard error is about 0.1 points for a rate near 2.5%, and at
# most 0.3 points.
#
# For the shape, the Wald interval is too low in 16% of samples on the natural scale and in 11% on
# the log scale. Even with fifty observations the log-scale interval is too low in 5.1% of samples,
# twice as often as it should be. The percentile interval is worse than either. BCa is too low in
# 6.6% of samples, because 999 resamples cannot reach the extreme quantile that it needs; with
# twenty or more observations it does well for the shape.
#
# For the median, the log scale makes the two tails of the Wald interval equal, at 5.2% and 5.1%,
# but the interval is still too short. It raises the rate of intervals that are too high, which was
# 2.7% on the natural scale.
#
# The calibrated interval is the most accurate, with all four rates between 2.5% and 2.6%. The
# bootstrap-$t$ interval is close behind: none of its rates is more than about half a point from
# 2.5%. Of the intervals that need no simulation, Cox and Reid's is the best.

# %% [markdown]
# ### Size, and the constant itself
#
# Figure 1.7 checks the tests in two ways. On the left is their size. On the right,
# [a separate study](simulations/bartlett.ipynb) measures the constants with no use of Lawley's
# formula: by equation (1.23), $n$ times the excess of the mean of $LR$ over 1 should approach $c$.

# %% tags=["figure", "folded"]
means = notebook.results("bartlett")
TESTS = {"lr": "likelihood ratio", "bartlett": "Bartlett", "bootstrap": "bootstrap"}
left, right = figures.panels(2)
plot(left, "size", TESTS, "alpha", "alpha", n=10)
figures.nominal(left, 5)
left.set(ylabel="size (%)", title="5% tests of the shape, n = 10")
shapes = np.geomspace(0.07, 100, 300)
for index, (parameter, name) in enumerate(PARAMETERS.items()):
    colour, rows = ["0.1", "0.5"][index], means[(means.parameter == parameter) & (means.n == 80)]
    right.plot(shapes, bartlett_constants(shapes)[index], color=colour)
    right.errorbar(rows.alpha, rows.estimate, 1.96 * rows.mcse, fmt="o", color=colour)
    right.text(14, [2.5, 1.5][index], f"test of\nthe {name}", color=colour)
right.set(xscale="log", xlabel="true shape α", ylabel="constant c", title="The Bartlett constants")
right.xaxis.set_major_formatter("{x:g}")
figures.legend(left)
figures.present(left, "The size of three tests, and the Bartlett constants against the shape")

# %% [markdown]
# **Figure 1.7.** On the left, both corrections bring the size close to 5%. On the right, the curves
# are equation (1.30), and the dots are simulated with 80 observations. The simulation agrees with
# the formula.
#
# Averaged over the four shapes, the size with ten observations falls from 8.1% to 5.5% with
# Bartlett's correction, with Monte Carlo standard errors of about 0.2 points. For small shapes the
# constants start at $11/6$ and $3/2$, their values for a normal standard deviation and mean. They
# do not keep rising: $c_\alpha$ has a maximum of 2.85 near $\alpha = 3$, and then falls back
# towards $11/6$. The study also has samples of 20, for which the simulated constants are a little
# too high because of the term in $1/n^2$.

# %% [markdown]
# ## What the audit found
#
# The tables of Lemonte et al. (2007) are not on the two pages that we have, so we could not
# recompute them. We did assess [the claims on those pages](claims/lemonte2007.ipynb). We confirm
# that removing the bias of order $1/n$ leaves nearly unbiased estimators, that the correction of Ng
# et al. need not remove that bias, and that a Bartlett correction can improve the test. We cannot
# check the paper's choice among the estimators, or its own formula for the Bartlett constant.
#
# Cysneiros et al. (2008) quote six values of that constant, for tests of the shape, and these
# should not be used. They fall as the shape grows, whereas Lawley's formula rises over the same
# range, and the simulation of Figure 1.7 rules out five of the six. With ten observations and
# $\alpha = 2$, Cysneiros et al. report a size of 9.40% for the corrected 5% test; with the constant
# of equation (1.30) it is 5.24%, in [a long simulation](simulations/close_sizes.ipynb).
# [The audit of their paper](audits/cysneiros2008.ipynb) shows that the quoted values are obtained
# by adding Lawley's two sums instead of subtracting them, with a loss of numerical precision in two
# cases. That shows how the numbers can be obtained, not what the authors did. The lesson is that a
# Bartlett constant predicts a mean, so you can simulate that mean before you trust your algebra.

# %% [markdown]
# ## What to use in practice
#
# - For a test or a confidence interval, use the default (calibrated) method, as in
#   `fit.interval("alpha")`. Unlike the formulas of this chapter, it also applies to censored data.
#   [The guide to methods](../docs/which-method.md) gives the advice in full.
# - In a complete sample, the bootstrap-$t$ interval (`method="bootstrap_t"`) for $\alpha$ or
#   $\beta$ is about as accurate as the default. To avoid simulation altogether, use Cox and Reid's
#   interval (`method="cox_reid"`). Its coverage is close to 95%, though for the shape its two tails
#   are less equal.
# - Avoid the percentile interval in small samples. If you need a Wald interval, use the log scale
#   (`method="transformed_wald"`), and only with many failures.
# - For a two-sided test without simulation in a complete sample, Bartlett's correction
#   (`method="bartlett"`) gives an accurate size. Do not use it for a one-sided test.
# - For an estimate of the shape that is right on average, as when pooling many small tests, use
#   `fit.estimate("cox_snell")`. Do not expect a smaller mean squared error.
#
# ## Summary
#
# - In a small sample, maximum likelihood underestimates the shape, by a fraction of about $3/(4n)$
#   when the shape is small. Most of this bias comes from estimating the median.
# - The Cox–Snell formula calculates the bias of order $1/n$, and the bootstrap and the jackknife
#   estimate it. Removing the bias of the shape does not reduce its mean squared error.
# - A confidence interval should be judged by its error rate in each tail. The Wald interval for the
#   shape is too low far too often, and the log scale removes only part of the excess.
# - The percentile interval applies the bias twice. The bootstrap-$t$ interval is accurate because
#   the studentised error is nearly a pivot.
# - Bartlett's correction divides the likelihood ratio statistic by its mean under the null
#   hypothesis. It reduces the error in the size of a two-sided test from $O(1/n)$ to $O(1/n^2)$,
#   but does not make the two tails equal.
# - A parametric bootstrap under the null hypothesis gives nearly the same p-value with no algebra.
#
# ## Further reading
#
# - Cox and Snell (1968), "A general definition of residuals", is the source of the formula for the
#   bias.
# - Efron and Tibshirani (1993), *An Introduction to the Bootstrap*, is a gentle introduction to the
#   bootstrap, the jackknife and bootstrap confidence intervals.
# - Davison and Hinkley (1997), *Bootstrap Methods and Their Application*, is a fuller account, with
#   bootstrap tests.
# - Efron (1987), "Better bootstrap confidence intervals", is the source of the BCa interval.
# - Cribari-Neto and Cordeiro (1996), "On Bartlett and Bartlett-type corrections", reviews these
#   corrections.
#
# ## Exercises

# %% [markdown] tags=["solutions-link"]
# The worked solutions are in [a separate notebook](solutions/01_bias_and_bartlett.ipynb).

# %% [markdown]
# **Exercise 1.1.** *Easy, pencil and paper, then code.* A colleague forgets that the tails swap,
# and reports the 95% confidence bounds $\hat\alpha + q_{\text{low}}\,\mathrm{se}$ and
# $\hat\alpha + q_{\text{high}}\,\mathrm{se}$. What does she get for the sustainers? Settle the
# matter with an independent argument: for a small shape the lifetimes are nearly normal, so that
# $n\hat\alpha^2/\alpha^2$ is nearly $\chi^2_{n-1}$. What 95% confidence interval does that give?
# Finally, find the correct 90% bootstrap-$t$ interval for the shape, from the chapter's 99,999
# resamples.
#
# <details>
# <summary>Hint</summary>
#
# The two quantiles are given below Figure 1.2. For the second interval, place
# $n\hat\alpha^2/\alpha^2$ between two quantiles of its distribution, and solve the inequalities for
# $\alpha$. For the third, start from the array `studentised`.
#
# </details>

# %% [markdown]
# **Exercise 1.2.** *Moderate, pencil and paper, then code.* An exponential lifetime with failure
# rate $\theta$ has $\ell = \log\theta - \theta t$, and the estimate is $\hat\theta = n/\sum t$.
# Find its bias from equation (1.10). The exact mean of $\hat\theta$ is $n\theta/(n - 1)$. How much
# bias is left after the Cox–Snell correction? Check by simulating 100,000 samples with $\theta = 1$
# and $n = 10$, and finding the mean estimate before and after the correction.
#
# <details>
# <summary>Hint</summary>
#
# Differentiate $\ell$ three times. The second and third derivatives do not involve $t$, so each is
# its own mean. Remember that the correction evaluates the bias at $\hat\theta$.
#
# </details>

# %% [markdown]
# **Exercise 1.3.** *Easy.* The correction of Ng, Kundu and Balakrishnan multiplies $\hat\alpha$ by
# about $1 + 1/n$. Is there a shape at which that matches the Cox–Snell correction? To find out,
# write the Cox–Snell factor as $1 + k/n$, and find the largest value of $k$ and, to one decimal
# place, the shape at which it occurs.
#
# <details>
# <summary>Hint</summary>
#
# Read $k$ from equation (1.13), and evaluate it with `expectations` on a fine grid of shapes that
# is evenly spaced on the log scale.
#
# </details>

# %% [markdown]
# **Exercise 1.4.** *Moderate, pencil and paper, then code.* When $\beta$ is known,
# $X = n\hat\alpha^2/\alpha^2$ is exactly $\chi^2_n$. Write the statistic $LR$ for $\alpha$ in terms
# of $X$, and find its exact mean. You will need the mean of $\log X$, which is
# $\log 2 + \operatorname{digamma}(n/2)$. Confirm the constant $1/3$ by evaluating
# $n(\mathrm{E}[LR] - 1)$ for samples of 2, 10 and 100.
#
# <details>
# <summary>Hint</summary>
#
# In equation (1.2), $\log w$ depends on the shape only through $-\log\alpha$. What is $\sum z^2$ at
# the true shape, and what is it at $\hat\alpha$? The digamma function is `special.digamma`.
#
# </details>

# %% [markdown]
# **Exercise 1.5.** *Moderate.* Inverting a test gives a confidence interval: collect all the values
# that the test does not reject. Build the 95% interval for the sustainers' shape from the
# Bartlett-corrected test, and compare it with the bootstrap-$t$ interval. Both should have close to
# 95% coverage, so why do they differ?
#
# <details>
# <summary>Hint</summary>
#
# Write the corrected statistic as a function of the null shape, refitting the median and
# recomputing the constant each time. Use `optimize.brentq` on each side of $\hat\alpha$ to find
# where it reaches the critical value. For the comparison, look again at equation (1.25).
#
# </details>

# %% [markdown]
# **Exercise 1.6.** *Moderate.* Run a small study of your own, with only five observations and
# $\alpha = 0.5$. From 40,000 samples, estimate the sizes of the uncorrected and the
# Bartlett-corrected 5% tests of the shape, with their Monte Carlo standard errors. How does the
# corrected test divide its false rejections between estimates that are too low and too high? Give
# both rates as fractions of all the samples.
#
# <details>
# <summary>Hint</summary>
#
# The cell that computes `lr_star` shows how to get the statistics of many samples at once. Any
# median will do, since it only sets the unit of time. Take care that the correction uses the new
# sample size.
#
# </details>
