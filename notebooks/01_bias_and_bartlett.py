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
# much do the lives of such parts scatter, and how sure can we be from only ten?
#
# Maximum likelihood has a ready answer: an estimate, an interval of 1.96 standard errors on either
# side, and a $\chi^2$ test. But all three are justified by letting the sample grow without limit,
# and ten is a long way from infinity. In this chapter we see each of them go wrong, and mend it. By
# the end you will be able to
#
# - work out the bias of a maximum likelihood estimate, and remove most of it;
# - build three bootstrap intervals, and say which one to trust;
# - correct a likelihood ratio test so that a 5% test errs about 5% of the time.
#
# Lemonte, Cribari-Neto and Vasconcellos (2007) brought these repairs to the Birnbaum–Saunders
# distribution. We have only the first two pages of their paper, which outline its methods without
# their formulas. So the derivations are ours, and so is the design of every simulation. All samples
# in this chapter are complete: every unit has failed.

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
# The data come from a report by McCool (1974). Our papers call the parts "sustainers", and other
# sources call them bearings. We have not seen the report, and do not know how the test was run. The
# $n = 10$ lives, in hours, were
#
# > 152.7, 172.0, 172.5, 173.3, 193.0, 204.7, 216.5, 234.9, 262.6, 422.6.
#
# Recall from [chapter 0](00_distribution.ipynb) that the model has a median $\beta$ and a shape
# $\alpha$, which, when it is small, is roughly the standard deviation of the lives divided by their
# mean. A life $t$ has the log deviation $\varepsilon = \log(t/\beta)$, and from that we form its
# normal score $z$ and the companion $w$:
#
# $$
# \begin{aligned}
# z &= (2/\alpha)\sinh(\varepsilon/2), \\
# w &= (2/\alpha)\cosh(\varepsilon/2).
# \end{aligned}
# \tag{1.1}
# $$
#
# The model says that $z$ is standard normal. So we can draw a life by drawing $z$ and setting
# $\varepsilon = 2\operatorname{arcsinh}(\alpha z/2)$ and $t = \beta e^\varepsilon$. The maximum
# likelihood estimates are $\hat\alpha = 0.2825$ and $\hat\beta = 212.05$ hours, and Figure 1.1
# shows the fit.

# %%
hours = fl.datasets.load("sustainers").times
n, fit = hours.size, fl.fit(hours)
print(f"shape {fit.alpha:.4f}, median {fit.beta:.2f} hours")

# %% tags=["figure"]
(axes,) = figures.panels(1)
fl.plots.probability(fit, axes)
axes.set(xlabel="life (hours)", ylabel="failed (%)")
figures.legend(axes)
figures.present(axes, "A probability plot of the ten sustainers' lives, with the fitted model")

# %% [markdown]
# **Figure 1.1.** The sustainers on a probability plot, with the fitted model and the range in which
# each point should usually fall. Nine lives lie close together, and the tenth is so far to the
# right that it strains the fit.
#
# That longest life matters: without it $\hat\alpha$ would be 0.164. We know of no reason to discard
# it, and ten points can say little for or against a model, so we keep both. But remember that every
# correction below assumes the model, and that none protects us if it is wrong.

# %% [markdown]
# ## The trouble with ten lives
#
# Suppose that the fitted model were the truth. We can then repeat the experiment on a computer as
# often as we like, and see how the usual methods fare. The usual standard error of $\hat\alpha$,
# derived below, is $\hat\alpha/\sqrt{2n}$. The usual test rejects a value of $\alpha$ when the
# likelihood ratio statistic, twice the log-likelihood lost by insisting on that value, exceeds
# 3.84.


# %%
def draw(alpha, beta, size, rng):
    return beta * np.exp(2 * np.arcsinh(alpha * rng.standard_normal(size) / 2))


R = 99_999
refits = fl.fit_many(draw(fit.alpha, fit.beta, (R, n), np.random.default_rng(1)))
margin = 1.96 * refits.alpha / np.sqrt(2 * n)
too_low = np.mean(refits.alpha + margin < fit.alpha)
too_high = np.mean(refits.alpha - margin > fit.alpha)
rejected = np.mean(refits.test(alpha=fit.alpha, method="lr").statistic > 3.84)
print(f"mean estimate {refits.alpha.mean():.3f}, for a true shape of {fit.alpha:.3f}")
print(f"95% interval too low {too_low:.1%}, too high {too_high:.2%}; test rejects {rejected:.1%}")

# %% [markdown]
# Three things have gone wrong. The estimate has a **bias**, which is its mean less the truth: it is
# 8% too low on average. The 95% interval should miss the truth 2.5% of the time on each side, but
# it lies wholly below the truth in 15.3% of samples, and almost never above. And the **size** of
# the 5% test, its chance of rejecting a true hypothesis, is 7.5%. The first two errors flatter the
# product, by making it look more consistent than it is.
#
# Could this be bad luck in the simulation? A simulated figure has its own standard error, called
# the **Monte Carlo error**. For the mean of $R$ independent results it is their standard deviation
# over $\sqrt R$, and for a proportion $p$ it is $\sqrt{p(1 - p)/R}$. With $R$ = 99,999 that is 0.1
# of a percentage point on the miss rate. The trouble is real.
#
# To say how fast such errors fade, we write $O(1/n)$, "of order $1/n$", for a quantity that stays
# below some constant over $n$ as $n$ grows. The standard error of an estimate is $O(1/\sqrt n)$,
# and its bias is $O(1/n)$, so in large samples the bias is lost in the noise. For the estimate and
# for the test, our plan is to calculate the term in $1/n$ and remove it. What is left is
# $O(1/n^2)$, which turns out to be small even for ten lives. For the interval we shall let the
# computer do the work.

# %% [markdown]
# ## Scores and information
#
# Everything that follows is built from derivatives of the log-likelihood, and they are simplest in
# the parameters $\delta = \log\alpha$ and $\gamma = \log\beta$. In this chapter $\ell$ is the
# log-likelihood of *one* life, and the sample's is the sum $\sum\ell$. Apart from terms free of the
# parameters,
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
# into the second leaves one equation for $\hat\beta$. It is equation (0.24), which we solved
# between the harmonic and the arithmetic mean.
#
# We shall need the expected values of the higher derivatives. They are written $\kappa$, with the
# same subscripts, so that $\kappa_{\delta\gamma} = \mathrm{E}[\ell_{\delta\gamma}]$. By custom they
# are called the **cumulants** of the log-likelihood. Two facts make them easy to find. The normal
# score has $\mathrm{E}[z^2] = 1$. And $w^2 = z^2 + 4/\alpha^2$, so $w$ is unchanged when $z$
# changes sign, and a product such as $zw$ is odd in $z$ and has mean zero. Just two averages need
# names:
#
# $$
# \begin{aligned}
# M &= \mathrm{E}\left[\frac{z^2 + w^2}{4}\right] = \frac12 + \frac{1}{\alpha^2}, \\
# G &= \mathrm{E}\left[1 - \frac{z^2}{w^2}\right] \\
#   &= \frac{\sqrt{2\pi}}{\alpha}\operatorname{erfcx}\frac{\sqrt2}{\alpha}.
# \end{aligned}
# \tag{1.4}
# $$
#
# Here $\operatorname{erfcx}u = e^{u^2}\operatorname{erfc}u$ is the scaled complementary error
# function. Always compute it whole, with `scipy.special.erfcx`: its first factor overflows when
# $\alpha$ is below about 0.053.
#
# <details>
# <summary>The algebra: the integral G</summary>
#
# Call the quantity being averaged $g = 1 - z^2/w^2$. Since $w^2 = z^2 + 4/\alpha^2$, we can write
# it as an integral:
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
# G &= \int_0^\infty \frac{e^{-u}\,du}{\sqrt{1 + u\alpha^2/2}} \\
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
# | Derivative | For one life | Its mean, $\kappa$ |
# | --- | --- | --- |
# | $\ell_{\delta\delta}$ | $-2z^2$ | $-2$ |
# | $\ell_{\delta\gamma}$ | $-zw$ | $0$ |
# | $\ell_{\gamma\gamma}$ | $(1 - z^2/w^2 - z^2 - w^2)/4$ | $G/4 - M$ |
# | $\ell_{\delta\delta\delta}$ | $4z^2$ | $4$ |
# | $\ell_{\delta\delta\gamma}$ | $2zw$ | $0$ |
# | $\ell_{\delta\gamma\gamma}$ | $(z^2 + w^2)/2$ | $2M$ |
# | $\ell_{\gamma\gamma\gamma}$ | odd in $z$ | $0$ |
#
# **Table 1.1.** The second and third cumulants. Each derivative in $\gamma$ turns an even function
# of $z$ into an odd one or back, so a cumulant with an odd number of $\gamma$'s is zero.
#
# The **expected information** $I$ of one life is minus the second cumulant. It measures how sharply
# the log-likelihood is curved, on average, and it is also the variance of the score. Here
#
# $$
# \begin{aligned}
# I_\delta &= 2, \\
# I_\gamma &= M - G/4.
# \end{aligned}
# \tag{1.5}
# $$
#
# The cross term $\kappa_{\delta\gamma}$ is zero, and we say that the parameters are **orthogonal**.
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
# with $I_\gamma$ evaluated at $\hat\alpha$. For the sustainers $M = 13.031$, $G = 0.9811$ and
# $I_\gamma = 12.786$. The standard errors are 0.0632 and 18.75 hours.


# %%
def averages(alpha):
    """M, G, and one life's information for log β."""
    M = 1 / 2 + 1 / alpha**2
    G = np.sqrt(2 * np.pi) / alpha * special.erfcx(np.sqrt(2) / alpha)
    return M, G, M - G / 4


def standard_errors(alpha, beta, n):
    _, _, information = averages(alpha)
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
# Take any model with a single parameter $\theta$, and use primes for derivatives. Write $\kappa_2$
# and $\kappa_3$ for the means of $\ell''$ and $\ell'''$, so that $I = -\kappa_2$. Let
# $U = \sum\ell'$ be the sample's score at the true value, and $\Delta = \hat\theta - \theta$ the
# error of the estimate. The score is zero at $\hat\theta$, so by Taylor's theorem
#
# $$
# 0 \approx U + U'\Delta + \tfrac12U''\Delta^2. \tag{1.7}
# $$
#
# The usual theory drops the last term and replaces $U'$ by its mean $-nI$. That leaves
# $\Delta \approx U/(nI)$, which has mean zero and variance $1/(nI)$. To see the bias we keep all
# three terms and take their means, using the rough $\Delta$ wherever a term is already a small
# correction.
#
# The first term has mean zero. The second is a product, whose mean is the product of the means plus
# the covariance. The lives are independent, so the covariance of $U'$ with $U$ is $n$ times that
# for one life, and
#
# $$
# \begin{aligned}
# \mathrm{E}[U'\Delta] &\approx -nI\,\mathrm{E}[\Delta] + \frac{\operatorname{cov}(U', U)}{nI} \\
#  &= -nI\,\mathrm{E}[\Delta] + \mathrm{E}[\ell'\ell'']/I.
# \end{aligned}
# \tag{1.8}
# $$
#
# In the third term we may replace $U''$ by its mean $n\kappa_3$, and $\Delta^2$ by its mean
# $1/(nI)$, leaving $\kappa_3/(2I)$. The three means add to zero, and we solve for the bias:
#
# $$
# \mathrm{E}[\Delta] \approx \frac{\mathrm{E}[\ell'\ell''] + \kappa_3/2}{nI^2}. \tag{1.9}
# $$
#
# Here are our two causes. The first term is the slope varying with the score, and the second is the
# curvature. One trick spares us the mean of a product. By definition $\kappa_2 = \int\ell''f\,dt$,
# where $f$ is the density. Differentiate both factors with respect to $\theta$, remembering that
# $f' = \ell'f$, to find $\kappa_2' = \kappa_3 + \mathrm{E}[\ell'\ell'']$. Substituting,
#
# $$
# \operatorname{bias}(\hat\theta) \approx \frac{\kappa_2' - \kappa_3/2}{nI^2}. \tag{1.10}
# $$
#
# Note that $\kappa_2'$, the derivative of a mean, is not $\kappa_3$, the mean of a derivative. Try
# it on $\delta$, pretending that $\beta$ is known. From Table 1.1, $\kappa_2 = -2$ is constant and
# $\kappa_3 = 4$, so the bias of $\hat\delta$ is $-1/(2n)$.
#
# ### Two parameters
#
# With several parameters, the error in each one disturbs the scores of the others. Let the indices
# $j$ and $k$ run over the parameters, and let a superscript in brackets mean a derivative of a
# cumulant, so that $\kappa_{jk}^{(k)}$ is the derivative of $\kappa_{jk}$ with respect to parameter
# $k$. For orthogonal parameters the same argument leads to one term for each $k$:
#
# $$
# \operatorname{bias}(\hat\theta_j) \approx
# \sum_k \frac{\kappa_{jk}^{(k)} - \kappa_{jkk}/2}{nI_jI_k}. \tag{1.11}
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
# By orthogonality the rough errors are $\Delta_k \approx U_k/(nI_k)$, and they are uncorrelated. So
# only the terms with $s = k$ survive in the mean of the double sum. Also $U_{jk}$ has mean zero
# unless $k = j$. Taking means as before,
#
# $$
# nI_j\,\mathrm{E}[\Delta_j] \approx
# \sum_k \frac{\mathrm{E}[\ell_{jk}\ell_k] + \kappa_{jkk}/2}{I_k}.
# $$
#
# The same trick gives $\mathrm{E}[\ell_{jk}\ell_k] = \kappa_{jk}^{(k)} - \kappa_{jkk}$, and
# equation (1.11) follows.
#
# </details>
#
# In our model every $\kappa_{jk}^{(k)}$ is zero: $\kappa_{\delta\delta}$ and
# $\kappa_{\delta\gamma}$ are constants, and no cumulant depends on $\gamma$. For $\hat\gamma$ the
# third cumulants $\kappa_{\gamma\delta\delta}$ and $\kappa_{\gamma\gamma\gamma}$ vanish too, so it
# has no bias. For $\hat\delta$ we put in $\kappa_{\delta\delta\delta} = 4$ and
# $\kappa_{\delta\gamma\gamma} = 2M$:
#
# $$
# \operatorname{bias}(\hat\delta) \approx -\frac{1}{2n} - \frac{M}{2nI_\gamma}. \tag{1.12}
# $$
#
# We have met the first term. The second is the price of estimating the median: the lives lie closer
# to their own fitted centre than to the true one, and so look less scattered than they are.
#
# Finally we undo the logarithms. If $\Delta$ is the error in $\hat\delta$, then
# $\hat\alpha = \alpha e^\Delta$, which is about $\alpha(1 + \Delta + \Delta^2/2)$. So the relative
# bias of $\hat\alpha$ is the bias of $\hat\delta$ plus half its variance, and likewise for
# $\hat\beta$. The half variances are $1/(4n)$ and $1/(2nI_\gamma)$, and therefore
#
# $$
# \begin{aligned}
# \operatorname{bias}(\hat\alpha) &\approx -\frac{\alpha}{4n}\left(1 + \frac{2M}{I_\gamma}\right), \\
# \operatorname{bias}(\hat\beta) &\approx \frac{\beta}{2nI_\gamma}.
# \end{aligned}
# \tag{1.13}
# $$
#
# As $\alpha$ shrinks, $M/I_\gamma$ tends to 1 and the first becomes $-3\alpha/(4n)$, the familiar
# bias of a normal standard deviation. The **Cox–Snell estimate** subtracts these biases, evaluated
# at $\hat\alpha$ and $\hat\beta$. Using estimates there does little harm, as it changes the mean
# only by $O(1/n^2)$.
#
# For the sustainers the formula puts the bias of $\hat\alpha$ at $-0.0215$, or 7.6% of it, close to
# what we simulated. That of $\hat\beta$ is 0.83 hours. The corrected estimates are 0.3039 and
# 211.22 hours.


# %%
def cox_snell(alpha, beta, n):
    M, _, information = averages(alpha)
    bias_alpha = -alpha / (4 * n) * (1 + 2 * M / information)
    bias_beta = beta / (2 * n * information)
    return alpha - bias_alpha, beta - bias_beta


corrected = cox_snell(fit.alpha, fit.beta, n)
library = fit.estimate("cox_snell")
np.testing.assert_allclose(corrected, [library.alpha, library.beta])
print(f"the library's Cox–Snell estimates: {library.alpha:.4f} and {library.beta:.2f} hours")

# %% [markdown]
# ### Corrections without algebra
#
# Our opening simulation measured the bias with no cumulants at all. Drawing $R$ samples of size $n$
# from the fitted model and refitting each is called the **parametric bootstrap**. The samples are
# **resamples**, and a star marks their estimates, $\hat\theta^*$. The idea is an analogy:
# $\hat\theta^*$ should stand to $\hat\theta$ as $\hat\theta$ stands to the truth. So we estimate
# the bias by the mean of the $\hat\theta^*$ less $\hat\theta$, and subtract it:
#
# $$
# \hat\theta_{\text{boot}} = 2\hat\theta - \operatorname{mean}(\hat\theta^*). \tag{1.14}
# $$
#
# The **nonparametric bootstrap** does the same, but draws each resample from the observed lives,
# with replacement.
#
# The **jackknife** needs no random numbers. Leave out each life in turn, refit, and call the mean
# of the $n$ estimates $\bar\theta$. If the bias is a constant over the sample size, then
# $n\hat\theta$ and $(n - 1)\bar\theta$ have the same bias, and it cancels in
#
# $$
# \hat\theta_{\text{jack}} = n\hat\theta - (n - 1)\bar\theta. \tag{1.15}
# $$
#
# Lastly, Ng, Kundu and Balakrishnan (2003) read a correction off the pattern in a simulation. Their
# shape is $\alpha_{\text{Ng}} = n\hat\alpha/(n - 1)$, and their median is $\hat\beta$ divided by
# $1 + \alpha_{\text{Ng}}^2/(4n)$. Table 1.2 compares all five corrections.

# %%
by_bootstrap = 2 * fit.alpha - refits.alpha.mean()
left_out = [fl.fit(np.delete(hours, i)).alpha for i in range(n)]
by_jackknife = n * fit.alpha - (n - 1) * np.mean(left_out)

# The library draws other random numbers. Six of its Monte Carlo errors are about four of
# the difference between two runs.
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
# ## Bootstrap intervals
#
# The **usual interval** is the estimate plus or minus 1.96 standard errors, here 0.159 to 0.406 for
# $\alpha$. An obvious repair is to use the Cox–Snell estimates, both as its centre and in equation
# (1.6). This **bias-corrected interval** runs from 0.171 to 0.437. But it is still symmetric, and
# our misses were all on one side. The resamples can do better. From here on they are always those
# of the *parametric* bootstrap, drawn from the fitted model.
#
# We shall need their quantiles, so let us fix a rule. For the $p$ quantile of $R$ values, with $p$
# below a half, sort them and take the one whose rank is $p(R + 1)$, rounded down but at least 1.
# For $p$ above a half, use $1 - p$ and count from the top. With $R$ = 99,999, the 2.5% and 97.5%
# points are the values 2,500 places from each end. That is why $R$ ends in nines.
#
# ### The percentile interval
#
# The simplest idea is to take the 2.5% and 97.5% points of the $\hat\alpha^*$ themselves. This
# **percentile interval** runs from 0.146 to 0.389, which is even lower than the usual one. It has
# gone the wrong way! The estimate tends to fall below the truth, and the resamples' estimates tend
# to fall below the estimate, so the bias has been applied twice.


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
# Let us go back to where the 1.96 came from. Count the error of an estimate in its own standard
# errors, and call that the **studentised error**:
#
# $$
# Q = \frac{\hat\theta - \theta}{\mathrm{se}(\hat\theta)}. \tag{1.16}
# $$
#
# The usual interval takes $Q$ to be standard normal. In the world of the resamples we know the
# truth, for it is $\hat\theta$, and so we can put that to the test. Each resample supplies one
# value,
#
# $$
# Q^* = \frac{\hat\theta^* - \hat\theta}{\mathrm{se}(\hat\theta^*)}, \tag{1.17}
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
left.hist(refits.alpha, np.linspace(0.05, 0.55, 60), density=True, color="0.8")
left.axvline(fit.alpha, color="k", linewidth=1)
left.set(xlabel="estimate of the shape", ylabel="density", title="Estimates")
grid = np.linspace(-8, 4, 97)
weights = np.full(R, 1 / (R * (grid[1] - grid[0])))
right.hist(studentised, grid, weights=weights, color="0.8", label="resamples")
right.plot(grid, stats.norm.pdf(grid), label="standard normal")
right.vlines([q_low, q_high], 0, 0.4, color="C1", linestyle="--", label="2.5% and 97.5% points")
right.set(xlabel="studentised error (standard errors)", title="Studentised errors")
figures.legend(right)
figures.present(right, "Histograms of the resampled shapes and of their skewed studentised errors")

# %% [markdown]
# **Figure 1.2.** The resamples of the sustainers. On the left, most estimates fall short of the
# shape that generated them (the vertical line). On the right, dividing by each one's own standard
# error stretches the left tail far beyond the normal curve.
#
# The 2.5% and 97.5% points of $Q^*$ are $-4.18$ and $1.23$. The reason for the long tail is that
# the standard error is proportional to $\hat\alpha$. When ten lives happen to bunch together, the
# numerator of $Q$ is large and negative just when its denominator is small.
#
# The cure is to use the quantiles that $Q$ really has. Call them $q_{\text{low}}$ and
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
# **The tails have swapped.** The high quantile sets the lower limit, and the low quantile the upper
# one. An estimate that can fall four standard errors short of the truth needs an interval that
# reaches four standard errors above it. With the normal's symmetric quantiles the swap is
# invisible, which makes it easy to forget.
#
# Equation (1.19), with the quantiles of $Q^*$ and the standard error of the original sample, is the
# **bootstrap-$t$ interval**. A negative limit is replaced by zero. Its only approximation, apart
# from Monte Carlo error, is that we simulated at the estimates and not at the truth. That would not
# matter at all if $Q$ were a **pivot**, a quantity whose distribution is the same for all values of
# the parameters. Ours is nearly one: its distribution does not depend on $\beta$, which only sets
# the unit of time, and it changes slowly with $\alpha$.
#
# For the sustainers the lower limit is $0.2825 - 1.23 \times 0.0632$, and the upper is
# $0.2825 + 4.18 \times 0.0632$, so the interval runs from 0.205 to 0.547. The upper limit has a
# Monte Carlo error of about 0.002, and the library, with other random numbers, gets 0.542.

# %%
bootstrap_t = np.array([fit.alpha - q_high * se_alpha, fit.alpha - q_low * se_alpha])
library = fit.interval("alpha", method="bootstrap_t", resamples=R)
np.testing.assert_allclose(bootstrap_t, [library.low, library.high], atol=6 * max(library.mcse))
print(f"ours {bootstrap_t.round(3)}, the library's [{library.low:.3f} {library.high:.3f}]")

# %% [markdown]
# ### The BCa interval
#
# Efron (1987) rescued the percentile interval in another way: keep the $\hat\theta^*$, but read
# them at other percentages. Imagine that on some increasing scale $\eta$, a function of $\theta$
# that we need never find, the estimate is exactly normal:
#
# $$
# \hat\eta = \eta + (1 + a\eta)(Z - d), \tag{1.20}
# $$
#
# where $Z$ is standard normal. The constant $d$ is a bias, counted in standard errors: the
# estimate's median lies that far *below* the truth. The **acceleration** $a$ is the rate at which
# the standard error, $1 + a\eta$, grows with the parameter. If equation (1.20) held with both zero,
# the percentile interval would be exact. Allowing for them gives the **bias-corrected and
# accelerated** interval, or BCa. In place of the $p$ quantile of the $\hat\theta^*$, for $p$ =
# 0.025 and 0.975, it takes their $p_{\text{BCa}}$ quantile, where
#
# $$
# \begin{aligned}
# v &= d + \Phi^{-1}(p), \\
# p_{\text{BCa}} &= \Phi\left(d + \frac{v}{1 - av}\right),
# \end{aligned}
# \tag{1.21}
# $$
#
# and $\Phi$ is the standard normal distribution function. If $av$ reaches 1, take the largest
# resample.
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
# The right side increases with $V$, whose $p$ quantile is $v$. So putting $v$ for $V$ gives a limit
# that lies above $\eta$ with probability $p$. Now the resamples obey equation (1.20) with
# $\hat\eta$ as the truth:
#
# $$
# \hat\eta^* = \hat\eta + (1 + a\hat\eta)(Z - d).
# $$
#
# Such a value falls below the limit when $Z - d$ is less than $v/(1 - av)$, and the chance of that
# is $p_{\text{BCa}}$. The limit is therefore the $p_{\text{BCa}}$ quantile of the $\hat\eta^*$. An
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
# score for the one in question counts. By equation (1.3) the score for the shape is $\sum z^2 - n$,
# a centred $\chi^2_n$ variable, whose skewness is $\sqrt{8/n}$. So $a = \sqrt{8/n}/6$, and for ten
# lives $a = 0.149$.
#
# The score for the median is symmetric, so there $a = 0$, and $d$ is zero too. For the median,
# then, BCa is just the percentile interval, and that does not make it exact. Equation (1.20) has
# only one parameter in it. It knows nothing of the spread of $\hat\beta$ having been estimated, and
# estimated too low, so both intervals are too short.

# %%
d = stats.norm.ppf((np.sum(refits.alpha < fit.alpha) + 0.5) / (R + 1))
a = np.sqrt(8 / n) / 6
v = d + stats.norm.ppf([0.025, 0.975])
moved = stats.norm.cdf(d + v / (1 - a * v))
bca = quantiles(refits.alpha, moved)

library = fit.interval("alpha", method="bca", resamples=R)
np.testing.assert_allclose(bca[0], library.low, atol=6 * library.mcse[0])
np.testing.assert_allclose(bca[1], library.high, atol=6 * library.mcse[1])
print(f"read at {moved[0]:.1%} and {moved[1]:.3%}: {bca.round(2)}")

# %% [markdown]
# The percentages move to 19.3% and 99.997%, and the interval is 0.21 to 0.54, close to the
# bootstrap-$t$. But look at the second percentage. Even among so many resamples, only two or three
# lie beyond it, so the upper limit is noisy, and can move in its second decimal from run to run.
# With a thousand resamples it would simply be the largest of them, and usually too small.
#
# ### What the sustainers tell us
#
# Figure 1.3 sets the five intervals side by side. For contrast it also has the 101 aluminium
# coupons of chapter 0.

# %% tags=["figure"]
INTERVALS = {
    "asymptotic": "usual",
    "bias_corrected": "bias-corrected",
    "bootstrap": "percentile",
    "bootstrap_t": "bootstrap-t",
    "bca": "BCa",
}
coupons = fl.fit(fl.datasets.load("coupons_31kpsi"))
cases = [
    (fit, "alpha", R, "10 sustainers", "shape α"),
    (fit, "beta", R, "10 sustainers", "median β (hours)"),
    (coupons, "alpha", 9999, "101 coupons", "shape α"),
    (coupons, "beta", 9999, "101 coupons", "median β (thousands of cycles)"),
]
panels = figures.panels(2, 2, height=1.9, sharey=True)
for axes, (one, parameter, count, title, label) in zip(panels, cases, strict=True):
    for method, name in INTERVALS.items():
        limits = one.interval(parameter, method=method, resamples=count)
        axes.hlines(name, limits.low, limits.high, linewidth=3)
    axes.axvline(limits.estimate, color="C1", linewidth=1)
    axes.set(title=title, xlabel=label)
panels[0].set_ylim(4.5, -0.5)
figures.present(panels[0], "Five intervals for each parameter of the sustainers and the coupons")

# %% [markdown]
# **Figure 1.3.** Five 95% intervals; the vertical line is the estimate. For the sustainers' shape
# the percentile interval leans left, while the bootstrap-$t$ and BCa reach far to the right. The
# coupons' intervals lean the same ways, but differ little (note the scales). These are the
# library's limits, from other resamples than ours.
#
# By the bootstrap-$t$, the sustainers' median life is between about 170 and 260 hours, and their
# shape may be nearly twice its estimate. That matters for early failures. Holding the median at its
# estimate, the B10 life, by which a tenth of the parts fail, is 148 hours at the estimated shape.
# It is 127 hours at the usual upper limit for the shape, and only 107 hours at the bootstrap-$t$
# limit. These are illustrations, not an interval for B10, which must also allow for the error in
# the median.

# %% [markdown]
# ## The Bartlett correction
#
# Could the sustainers' shape be 0.21? Could their median be 180 hours? These are the hypotheses
# that Cysneiros, Cribari-Neto and Araújo (2008) test on these data.
#
# To test one, maximise the likelihood with that parameter held at its hypothesised value. This is
# the **restricted fit**, marked with a tilde. With $\alpha$ held, $\tilde\beta$ is the root of
# $\sum\ell_\gamma = 0$, which lies between the shortest and longest lives. (For shapes above 2
# there can be several roots; take the one with the greatest likelihood.) With $\beta$ held,
# $\sum\ell_\delta = 0$ says that $\tilde\alpha^2$ is the mean of $t/\beta + \beta/t - 2$. The
# **likelihood ratio statistic** compares the free and restricted fits:
#
# $$
# LR = 2\left(\sum\hat\ell - \sum\tilde\ell\right). \tag{1.22}
# $$
#
# If the hypothesis is true and $n$ is large, $LR$ is nearly $\chi^2_1$, the square of a standard
# normal variable. The p-value is the chance that such a variable exceeds the observed $LR$. For
# $\alpha = 0.21$ we find $\tilde\beta = 212.04$ and $LR = 2.165$, with p-value 0.141. For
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


beta_tilde = optimize.brentq(score_gamma, hours.min(), hours.max(), args=(0.21,))
alpha_tilde = np.sqrt(np.mean(hours / 180 + 180 / hours - 2))
lr_alpha = 2 * (loglik(fit.alpha, fit.beta) - loglik(0.21, beta_tilde))
lr_beta = 2 * (loglik(fit.alpha, fit.beta) - loglik(alpha_tilde, 180))
print(f"LR is {lr_alpha:.3f} for the shape and {lr_beta:.3f} for the median")

# %% [markdown]
# ### Why dividing by the mean works
#
# We saw that this test rejects too often, so $LR$ must run larger than $\chi^2_1$, whose mean is 1.
# In fact, under the hypothesis,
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
# Of course this mends the mean. But a test depends on the far tail, and why should one factor mend
# that too? To see why, take the **signed root** $r = \pm\sqrt{LR}$, which is positive when the
# estimate exceeds the hypothesised value. We need one theorem, which we quote without proof. For
# smooth models of continuous data, $r$ departs from the standard normal in only two ways, up to and
# including order $1/n$. Its mean is $c_1/\sqrt n$ and its variance is $1 + c_2/n$, for some
# constants $c_1$ and $c_2$; its skewness and excess kurtosis are of smaller order. Intuitively, $r$
# is the scale on which the log-likelihood is exactly a parabola, so it has already absorbed the
# lopsidedness that spoiled $Q$.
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
# order $LR$ is a $\chi^2_1$ variable *stretched* by the factor $1 + c/n$, and dividing by it puts
# every quantile right at once. The next term, in $n^{-3/2}$, is odd in $r$ as well, so the error in
# the size falls from $O(1/n)$ to $O(1/n^2)$.
#
# The argument also shows the method's limit. The two tails are right in total, but not separately,
# so the correction is for two-sided tests only.
#
# <details>
# <summary>The algebra: expanding the density of the signed root</summary>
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
# Twice the log-likelihood gained by moving from the true values to the fitted ones has a mean equal
# to the number of parameters fitted, plus $(A - B)/n$. The sum $A$ is over all ordered pairs of
# fitted parameters $j$ and $k$, repeats included, and $B$ is over all ordered triples $j$, $k$ and
# $s$:
#
# $$
# \begin{aligned}
# A &= \sum_{j,k} \frac{\kappa_{jjkk}/4 - \kappa_{jjk}^{(k)} + \kappa_{jk}^{(jk)}}
#  {\kappa_{jj}\kappa_{kk}}, \\
# B &= \sum_{j,k,s} \frac{N_{jks}}{\kappa_{jj}\kappa_{kk}\kappa_{ss}}.
# \end{aligned}
# \tag{1.26}
# $$
#
# Two superscripts mean a second derivative, and the numerator is
#
# $$
# \begin{aligned}
# N_{jks} ={}& \kappa_{jks}\left(\kappa_{jks}/6 - \kappa_{js}^{(k)}\right) \\
#  &+ \kappa_{jkk}\left(\kappa_{jss}/4 - \kappa_{js}^{(s)}\right) \\
#  &+ \kappa_{jk}^{(s)}\kappa_{js}^{(k)} + \kappa_{jk}^{(k)}\kappa_{js}^{(s)}.
# \end{aligned}
# \tag{1.27}
# $$
#
# Now $LR$ is twice the gain from fitting both parameters, less twice the gain from fitting only the
# untested one. So $c$ is $A - B$ for both parameters, less $A - B$ for the untested one alone. In
# other words, **$c$ is the sum of the terms that involve the tested parameter**.
#
# Most of the terms vanish, thanks to the zeros in Table 1.1. The rest need two more ingredients:
# the slope $D$ of $I_\gamma$ with respect to $\delta$, and the fourth cumulant
# $K = \kappa_{\gamma\gamma\gamma\gamma}$. Both use $H$, the mean of $(1 - z^2/w^2)^2$:
#
# $$
# \begin{aligned}
# H &= G/2 + 2(1 - G)/\alpha^2, \\
# D &= (G - H)/2 - 2/\alpha^2, \\
# K &= G/4 - 3H/8 - M.
# \end{aligned}
# \tag{1.28}
# $$
#
# The terms in $\delta$ alone add up to $1/3$, and those in $\gamma$ alone to $K/(4I_\gamma^2)$.
# Those that mix the two parameters add up to
#
# $$
# C = \frac{2M - 1}{I_\gamma} + \frac{3M^2}{2I_\gamma^2} + \frac{MD}{I_\gamma^2}. \tag{1.29}
# $$
#
# <details>
# <summary>The algebra: the fourth cumulants, and H, D and K</summary>
#
# A derivative in $\delta$ multiplies $z^2$ and $w^2$ by $-2$. So, continuing Table 1.1,
# $\kappa_{\delta\delta\delta\delta} = -8$ and $\kappa_{\delta\delta\gamma\gamma} = -4M$.
#
# For $K$, write $g = 1 - z^2/w^2$ again, which is also $\operatorname{sech}^2(\varepsilon/2)$, with
# mean $G$ and mean square $H$. In terms of $\varepsilon$,
#
# $$
# \ell_{\gamma\gamma} = g/4 - \cosh(\varepsilon)/\alpha^2,
# $$
#
# and the term after the minus sign is $(z^2 + w^2)/4$, with mean $M$. Differentiating twice more
# leaves the cosh unchanged, and turns $g$ into $g - 3g^2/2$. Taking means gives $K$.
#
# For $H$ we find the slope of $G$ with respect to $\delta$ in two ways. First, $G$ is the mean of
# $1/(1 + \alpha^2z^2/4)$ over a standard normal $z$. Differentiating inside that mean gives
# $-2g(1 - g)$, so the slope is $-2(G - H)$. Second, the derivative of $\operatorname{erfcx}u$ is
# $2u\operatorname{erfcx}u - 2/\sqrt\pi$, so by equation (1.4) the slope is
#
# $$
# -G + 4(1 - G)/\alpha^2.
# $$
#
# Equate the two and solve for $H$. Finally, the slope of $M$ is $-2/\alpha^2$, and $D$ is that less
# a quarter of the slope of $G$.
#
# </details>
#
# <details>
# <summary>The algebra: Lawley's sums, term by term</summary>
#
# Nothing depends on $\gamma$, so of the derivatives of cumulants in equations (1.26) and (1.27)
# only two are not zero:
#
# $$
# \begin{aligned}
# \kappa_{\gamma\gamma}^{(\delta)} &= -D, \\
# \kappa_{\gamma\gamma\delta}^{(\delta)} &= -4/\alpha^2 = 2 - 4M.
# \end{aligned}
# $$
#
# The denominators are products of $\kappa_{\delta\delta} = -2$ and
# $\kappa_{\gamma\gamma} = -I_\gamma$. The four terms of $A$, labelled by $j$ and $k$, are
#
# $$
# \begin{aligned}
# \delta\delta &: \quad (-8/4)/4 = -1/2, \\
# \delta\gamma &: \quad -M/(2I_\gamma), \\
# \gamma\delta &: \quad (-M + 4M - 2)/(2I_\gamma), \\
# \gamma\gamma &: \quad K/(4I_\gamma^2).
# \end{aligned}
# $$
#
# In $B$, every product in $N_{\gamma\delta\delta}$ and $N_{\gamma\gamma\gamma}$ has a zero factor.
# The other six terms, labelled by $j$, $k$ and $s$, are
#
# $$
# \begin{aligned}
# \delta\delta\delta &: \quad (16/6 + 16/4)/(-8) = -5/6, \\
# \delta\delta\gamma &: \quad 4(2M/4)/(-4I_\gamma), \\
# \delta\gamma\delta &: \quad 2M(4/4)/(-4I_\gamma), \\
# \delta\gamma\gamma &: \quad (4M^2/6 + 4M^2/4)/(-2I_\gamma^2), \\
# \gamma\delta\gamma &: \quad 2M(2M/6 + D)/(-2I_\gamma^2), \\
# \gamma\gamma\delta &: \quad 2M(2M/6)/(-2I_\gamma^2).
# \end{aligned}
# $$
#
# In $A - B$, the terms in $\delta$ alone give $-1/2 + 5/6 = 1/3$. The mixed terms of $A$ add up to
# $(M - 1)/I_\gamma$, and those of $B$ to
#
# $$
# -\frac{M}{I_\gamma} - \frac{3M^2}{2I_\gamma^2} - \frac{MD}{I_\gamma^2}.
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
# c_\beta &= K/(4I_\gamma^2) + C.
# \end{aligned}
# \tag{1.30}
# $$
#
# In each, the first term is the constant that we would have if the other parameter were known, and
# $C$, much the larger part, is the price of estimating it. Both depend on $\alpha$ only. Since
# equation (1.23) is a mean under the hypothesis, evaluate them at the restricted fit: at the
# hypothesised shape in a test of $\alpha$, and at $\tilde\alpha$ in a test of $\beta$.
#
# For the test of $\alpha = 0.21$ we have $M = 23.176$, $I_\gamma = 22.928$ and $D = -45.346$. Then
# $C = 1.5114$ and $c_\alpha = 1.8448$. The statistic shrinks to 1.827, and the p-value rises to
# 0.176. For the test of the median, $K = -9.895$ and $I_\gamma = 9.538$ at $\tilde\alpha$, and
# $c_\beta = 1.5020$. The statistic shrinks to 2.558, and the p-value rises to 0.110.


# %%
def bartlett_constants(alpha):
    """The constants for a test of the shape and for a test of the median."""
    M, G, information = averages(alpha)
    H = G / 2 + 2 * (1 - G) / alpha**2
    D = (G - H) / 2 - 2 / alpha**2
    K = G / 4 - 3 * H / 8 - M
    C = (2 * M - 1) / information + (1.5 * M**2 + M * D) / information**2
    return 1 / 3 + C, K / (4 * information**2) + C


c_alpha, c_beta = bartlett_constants(0.21)[0], bartlett_constants(alpha_tilde)[1]
bartlett = np.array([lr_alpha / (1 + c_alpha / n), lr_beta / (1 + c_beta / n)])
tests = [fit.test(alpha=0.21, method="bartlett"), fit.test(beta=180, method="bartlett")]
np.testing.assert_allclose(stats.chi2.sf(bartlett, 1), [test.pvalue for test in tests], rtol=1e-6)
print(*tests, sep="\n")

# %% [markdown]
# Neither hypothesis is rejected at the 5% level, with or without the correction. At the 10% level
# the plain test would have rejected a median of 180 hours, and the corrected test does not. In a
# large sample the correction hardly matters: for the 101 coupons and the hypothesis
# $\alpha = 0.15$, it moves the p-value from 0.059 to 0.061.
#
# ### The bootstrap test
#
# Once again simulation can stand in for algebra. Draw $R$ resamples from the *restricted* fit,
# since a p-value supposes the hypothesis to be true. In each, repeat both fits and compute the
# statistic $LR^*$ for the same hypothesis. The p-value of this **bootstrap test** is
#
# $$
# \frac{1 + (\text{number of } LR^* \ge LR)}{R + 1}. \tag{1.31}
# $$
#
# The added ones count the real sample among the resamples, as under the hypothesis it is one more
# of the same kind. For $\alpha = 0.21$ we get 0.178, with a Monte Carlo error of 0.001, very near
# Bartlett's p-value. The same resamples let us see the stretch, in Figure 1.4. Their mean is a
# little above $1 + c/n$, as the term in $1/n^2$ still shows with ten lives.

# %%
under_hypothesis = draw(0.21, beta_tilde, (R, n), np.random.default_rng(2))
lr_star = fl.fit_many(under_hypothesis).test(alpha=0.21, method="lr").statistic
pvalue = (1 + np.sum(lr_star >= lr_alpha)) / (R + 1)

library = fit.test(alpha=0.21, method="bootstrap", resamples=R)
np.testing.assert_allclose(pvalue, library.pvalue, atol=6 * library.mcse)
print(f"p-value {pvalue:.3f}; mean of the simulated statistics {lr_star.mean():.2f}")

# %% tags=["figure"]
(axes,) = figures.panels(1)
theory = np.linspace(0.25, 8, 32)
simulated = quantiles(lr_star, stats.chi2.cdf(theory, 1))
axes.plot(theory, simulated, "o", label="likelihood ratio")
axes.plot(theory, simulated / (1 + c_alpha / n), "s", label="with Bartlett's correction")
axes.axline((0, 0), slope=1, color="0.35", linewidth=0.8)
axes.set(xlabel="quantile of χ² with one degree of freedom", ylabel="simulated quantile")
figures.legend(axes)
figures.present(axes, "Quantiles of the plain and corrected statistics against chi-squared")

# %% [markdown]
# **Figure 1.4.** Quantiles of the statistic for ten lives, when the hypothesis $\alpha = 0.21$ is
# true, against those of $\chi^2_1$. The plain statistic follows a straight line that is too steep.
# One division brings it close to the diagonal all the way along.

# %% [markdown]
# ## The simulations
#
# One data set cannot tell us which method is best. [Our study](simulations/small_samples.ipynb)
# draws 5,000 samples for each of three sample sizes and four shapes, and applies every method to
# the same samples. Each bootstrap has 999 resamples. The bars in the figures reach 1.96 Monte Carlo
# errors on either side.
#
# ### Bias and mean squared error
#
# Figure 1.5 shows the bias of each estimator, and its **mean squared error**, which is its variance
# plus its squared bias. Both are relative: the errors are divided by the true value.

# %% tags=["folded"]
study = notebook.results("small_samples")


def results(measure, method, parameter="alpha", **fixed):
    wanted = {"measure": measure, "method": method, "parameter": parameter, **fixed}
    return study[(study[list(wanted)] == pd.Series(wanted)).all(axis=1)]


def plot(axes, measure, methods, parameter, against, **fixed):
    for marker, (method, name) in zip(figures.MARKERS, methods.items(), strict=False):
        rows = results(measure, method, parameter, **fixed)
        axes.errorbar(
            rows[against], 100 * rows.estimate, 196 * rows.mcse, marker=marker, label=name
        )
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
    right.set(title=f"Mean squared error of the {name}", ylabel="relative, times 100")
figures.legend(panels[0], 3)
figures.present(panels[0], "Bias and mean squared error of six estimators with ten lives")

# %% [markdown]
# **Figure 1.5.** Six estimators, with ten lives. Every correction removes most of the bias of the
# shape, though that of Ng, Kundu and Balakrishnan overshoots. None lowers its mean squared error.
# The bias of the median is small unless the shape is large.
#
# At $\alpha = 0.5$, the Cox–Snell correction takes the bias of the shape from $-7.8$% to $-0.6$%,
# each with a Monte Carlo error of 0.3 of a point. But multiplying an estimate by more than 1
# multiplies its noise too. The corrected shape is right on average, yet its mean squared error is
# slightly larger. The median's correction shrinks the estimate, and at large shapes it lowers the
# bias and the mean squared error together.
#
# ### Coverage
#
# The **coverage** of an interval is the chance that it contains the truth. Figure 1.6 counts the
# misses on each side separately, since one side usually matters more than the other.

# %% tags=["figure", "folded"]
panels = figures.panels(2, 2, height=2.4, sharey=True)
for row, (parameter, name) in enumerate(PARAMETERS.items()):
    for axes, side in zip(panels[2 * row : 2 * row + 2], ["too low", "too high"], strict=True):
        plot(axes, side, INTERVALS, parameter, "n", alpha=0.5)
        figures.nominal(axes, 2.5)
        axes.set(title=f"Interval for the {name} is {side}")
    panels[2 * row].set_ylabel("samples (%)")
figures.legend(panels[0])
figures.present(panels[0], "How often five intervals miss on each side, against sample size")

# %% [markdown]
# **Figure 1.6.** Misses of 95% intervals at $\alpha = 0.5$. Each side should have 2.5%, the grey
# line. Only the bootstrap-$t$ stays near it on both sides, for both parameters and at every sample
# size.
#
# With ten lives the usual interval for the shape misses 16% of the time, and the percentile
# interval 19%. The bootstrap-$t$ misses 5.2%. BCa is too low in 6.3% of samples, as we feared,
# since 999 resamples cannot reach its upper percentage. For the shape it does well from twenty
# lives on.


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
left.set(ylabel="true shape rejected (%)", title="5% tests of the shape, ten lives")
shapes = np.geomspace(0.07, 100, 300)
for index, (parameter, name) in enumerate(PARAMETERS.items()):
    colour, rows = ["k", "C3"][index], means[(means.parameter == parameter) & (means.n == 80)]
    right.plot(shapes, bartlett_constants(shapes)[index], color=colour)
    right.errorbar(rows.alpha, rows.estimate, 1.96 * rows.mcse, fmt="o", color=colour)
    right.text(14, [2.5, 1.5][index], f"test of\nthe {name}", color=colour)
right.set(xscale="log", xlabel="true shape α", ylabel="constant c", title="The Bartlett constants")
right.xaxis.set_major_formatter("{x:g}")
figures.legend(left)
figures.present(left, "The size of three tests, and the Bartlett constants against the shape")

# %% [markdown]
# **Figure 1.7.** On the left, both corrections bring the size close to 5%. On the right, the curves
# are equation (1.30), and the dots are simulated with 80 lives. The simulation bears the formula
# out.
#
# Averaged over the four shapes, the size with ten lives falls from 8.1% to 5.5% with Bartlett's
# correction, with Monte Carlo errors of about 0.2 points. For small shapes the constants start at
# $11/6$ and $3/2$, their values for a normal standard deviation and mean. They do not keep rising:
# $c_\alpha$ peaks at 2.85 near $\alpha = 3$, and then sinks back towards $11/6$. The study also has
# samples of 20 lives, where the simulated constants run a little high because the term in $1/n^2$
# still shows.

# %% [markdown]
# ## What the audit found
#
# The paper's tables are not on our two pages, so they could not be audited, and it has no rows in
# the ledger. We did judge [the claims on those pages](claims/lemonte2007.ipynb). We confirm that
# removing the bias of order $1/n$ leaves nearly unbiased estimators, that the correction of Ng,
# Kundu and Balakrishnan need not remove that bias, and that a Bartlett correction can improve the
# test. The paper's formulas for the skewness and kurtosis of a life are right too. It goes on to
# recommend three of its estimators, and to derive its own formula for the constant. We cannot judge
# either, as they are on pages that we lack.
#
# We do have six values of that constant at second hand. Cysneiros, Cribari-Neto and Araújo (2008)
# quote them for tests of the shape, and say that they have corrected errors in the first two of
# those values. They fall as the shape grows, where ours rise over the same range, and the last is
# negative. [The audit of that paper](audits/cysneiros2008.ipynb#the-bartlett-constants) found a way
# to obtain them. If Lawley's sums are worked in $\alpha$ and $\beta$, and not in their logarithms,
# the terms that involve the shape come to
#
# $$
# \begin{aligned}
# A &= \frac98 + \frac{3M - 2}{2I_\gamma}, \\
# B &= \frac{19}{24} - \frac{M}{2I_\gamma} - \frac{3M^2}{2I_\gamma^2} - \frac{MD}{I_\gamma^2}.
# \end{aligned}
# \tag{1.32}
# $$
#
# Each differs from ours, but $A - B$ is still $c_\alpha$. It must be, for $LR$ does not depend on
# how the parameters are written. Now make one slip, and *add* them. For a second slip, compute the
# erfcx in $G$ from its factors, taking the normal tail $1 - \Phi(2/\alpha)$ by subtraction, which
# loses most or all of its digits when the shape is small. Table 1.3 shows the outcome.


# %%
def two_sums(alpha, tail):
    """Lawley's sums in α and β, given the normal tail beyond 2/α."""
    M = 1 / 2 + 1 / alpha**2
    G = 2 * np.sqrt(2 * np.pi) / alpha * np.exp(2 / alpha**2) * tail
    information, D = M - G / 4, G / 4 - (3 - G) / alpha**2
    A = 9 / 8 + (3 * M - 2) / (2 * information)
    return A, 19 / 24 - M / (2 * information) - (1.5 * M**2 + M * D) / information**2


constants = notebook.verdicts("cysneiros2008").rows(quantity="Bartlett constant")
six, printed = constants.alpha.to_numpy(float), constants.printed.to_numpy(float)
A, B = two_sums(six, stats.norm.sf(2 / six))
both_slips = sum(two_sums(six, 1 - stats.norm.cdf(2 / six)))
np.testing.assert_allclose(A - B, bartlett_constants(six)[0])
np.testing.assert_allclose(both_slips, printed, atol=1e-4)

# %% tags=["folded"]
measured = means.query("parameter == 'alpha' and n == 80").set_index("alpha").loc[six]
comparison = {
    "shape": [f"{shape:g}" for shape in six],
    "simulated": [f"{row.estimate:.2f} ± {row.mcse:.2f}" for row in measured.itertuples()],
    "A − B": A - B,
    "A + B": A + B,
    "both slips": both_slips,
    "quoted": printed,
}
show.table(pd.DataFrame(comparison), fmt=".4f")

# %% [markdown]
# **Table 1.3.** The constant for a test of the shape. Simulation with 80 lives (± one Monte Carlo
# error) agrees with the difference of the sums, and rules out five of the six quoted values. The
# sum gives the last four of them to every digit, and with the second slip it gives all six.
#
# This shows how the numbers can be obtained, not what the authors did. But they should not be used.
# With ten lives and $\alpha = 2$, Cysneiros and colleagues report a size of 9.40% for the corrected
# 5% test; with Lawley's constant it is 5.24%, in [a much longer run](simulations/close_sizes.ipynb)
# than that of Figure 1.7. The lesson is a cheap one to learn: a Bartlett constant predicts a mean,
# so simulate that mean before you trust your algebra.

# %% [markdown]
# Our two pages also leave some details open, and Table 1.4 records how we settled them.
#
# | Left open | What we did | Why |
# | --- | --- | --- |
# | Which bootstrap the intervals use | Parametric | Ten values say little about a tail |
# | The standard error in the bootstrap-$t$ | From the expected information, at each resample's estimates | It has a closed form, and makes $Q$ nearly a pivot |
# | The paper's fourth interval, which uses no bootstrap | Centred on the Cox–Snell estimate | That correction is the paper's main tool |
# | A nonparametric resample whose values are all equal | Kept, with shape 0 and that value as its median | Its likelihood rises towards those, and dropping it would bias the mean |
# | The design of the study | 10, 20 and 50 lives; shapes from 0.1 to 2 | It covers the shapes that the other papers use |
# | The data | The sustainers and the coupons | Later papers by the same group use both, and one says that this paper lists the sustainers |
#
# **Table 1.4.** Our decisions, where the paper may have chosen otherwise.
#
# ## What to use in practice
#
# - For an estimate of the shape that is right on average, as when pooling many small tests, use
#   `fit.estimate("cox_snell")`. Do not expect a smaller mean squared error.
# - For an interval from a small complete sample, use `fit.interval("alpha", method="bootstrap_t")`,
#   and likewise for the median. Avoid the usual and percentile intervals for both. BCa mends only
#   the interval for the shape, and needs very many resamples when there are only ten lives.
# - For a two-sided test, use `fit.test(alpha=0.21, method="bartlett")`, which needs no simulation.
# - All the formulas here assume a complete sample. The library's default intervals and tests also
#   allow censoring, and [chapter 6](06_beyond_the_papers.ipynb) comes to them.
#
# ## Exercises

# %% [markdown]
# **Exercise 1.1.** A colleague forgets that the tails swap, and reports the limits
# $\hat\alpha + q_{\text{low}}\,\mathrm{se}$ and $\hat\alpha + q_{\text{high}}\,\mathrm{se}$. What
# does she get for the sustainers? Settle the matter with an independent argument: for a small shape
# the lives are nearly normal, so that $n\hat\alpha^2/\alpha^2$ is nearly $\chi^2_{n-1}$. What 95%
# interval does that give?

# %% [markdown]
# **Exercise 1.2.** An exponential life with failure rate $\theta$ has
# $\ell = \log\theta - \theta t$, and $\hat\theta = n/\sum t$. Find its bias from equation (1.10).
# The exact mean of $\hat\theta$ is $n\theta/(n - 1)$. How much bias is left after the Cox–Snell
# correction? Check by simulation for ten lives.

# %% [markdown]
# **Exercise 1.3.** The correction of Ng, Kundu and Balakrishnan multiplies $\hat\alpha$ by about
# $1 + 1/n$. Is there a shape at which that matches the Cox–Snell correction?

# %% [markdown]
# **Exercise 1.4.** When $\beta$ is known, $X = n\hat\alpha^2/\alpha^2$ is exactly $\chi^2_n$. Write
# the statistic $LR$ for $\alpha$ in terms of $X$, find its exact mean, and confirm the constant
# $1/3$. You will need the mean of $\log X$, which is $\log 2 + \operatorname{digamma}(n/2)$.

# %% [markdown]
# **Exercise 1.5.** A test gives an interval: collect all the values that it does not reject. Build
# the 95% interval for the sustainers' shape from the Bartlett-corrected test, and compare it with
# the bootstrap-$t$. Both should have close to 95% coverage, so why do they differ?

# %% [markdown]
# **Exercise 1.6.** Run a small study of your own, with only five lives and $\alpha = 0.5$. From
# 40,000 samples, estimate the size of the plain and the Bartlett-corrected 5% tests of the shape,
# with their Monte Carlo errors. How does the corrected test share its false rejections between
# estimates that are too low and too high?
