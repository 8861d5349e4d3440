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
# Ten sustainers were run until they failed, after 152.7 to 422.6 hours. How much do the lives of
# such parts scatter? The shape $\alpha$ measures that, and maximum likelihood puts it at 0.282. But
# scatter is measured about the median $\beta$, and we had to take the median from the same ten
# lives. The usual methods then carry on as though it had been known all along.
#
# In [chapter 1](01_bias_and_bartlett.ipynb) we repaired the estimate and the test separately. Here
# we mend the likelihood itself, so that the estimate, the test and the interval improve together,
# with no simulation. By the end you will be able to say what goes wrong when a parameter is
# maximised away, derive two corrections for it, and compute both in a few lines. We follow
# Cysneiros, Cribari-Neto and Araújo (2008), "On Birnbaum–Saunders inference". All samples in this
# chapter are complete: every unit has failed.

# %%
import numpy as np
import pandas as pd
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

sustainers = fl.fit(fl.datasets.load("sustainers"))
coupons = fl.fit(fl.datasets.load("coupons_31kpsi"))
lives = sustainers.sample.times

# %% [markdown]
# ## The price of not knowing the median
#
# Recall from [chapter 0](00_distribution.ipynb) the log-likelihood of lives $t_1, \dots, t_n$.
# Without the terms that hold neither parameter, it is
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
# Setting its derivative in $\alpha$ to zero gives the best shape for a given median:
#
# $$
# \hat\alpha_\beta^2 = \frac1n\sum_i \left(\frac{t_i}{\beta} + \frac{\beta}{t_i} - 2\right).
# \tag{2.2}
# $$
#
# Let two analysts see the same 20,000 simulated samples of ten lives, with $\alpha = 0.3$. One is
# told the true median, and the other must estimate it. Each estimates $\alpha$, and tests its true
# value by the likelihood ratio at the 5% level. (For the first analyst, equation (2.1) gives the
# statistic $n(\rho - 1 - \log\rho)$, where $\rho = \hat\alpha_\beta^2/\alpha^2$.)

# %%
samples = fl.BirnbaumSaunders(0.3, 1.0).sample((20_000, 10), rng=np.random.default_rng(1))
fits = fl.fit_many(samples)
told = np.sqrt(np.mean(samples + 1 / samples - 2, axis=1))  # the best shape for the true median
rho = (told / 0.3) ** 2
rejected_told = stats.chi2.sf(10 * (rho - 1 - np.log(rho)), 1) < 0.05
rejected = fits.test(alpha=0.3, method="lr").pvalue < 0.05

print(f"Median known:     mean estimate {told.mean():.3f}, rejects {rejected_told.mean():.1%}")
print(f"Median estimated: mean estimate {fits.alpha.mean():.3f}, rejects {rejected.mean():.1%}")

# %% [markdown]
# With the median known, the mean estimate is 0.292 and the test rejects 5.3% of the time. With the
# median estimated, the mean falls to 0.276 and the test rejects 7.3% of the time. (The Monte Carlo
# error of each rate is about 0.2 points.) So most of the trouble comes from the parameter that we
# were not even asking about. And it errs on the unsafe side, making a product look more uniform
# than it is.

# %% [markdown]
# ## Why a profile is not a likelihood
#
# ### The profile
#
# Split the parameters $\theta$ into the **parameter of interest** $\psi$, which the question is
# about, and the **nuisance parameter** $\lambda$, which is needed only to complete the model. (The
# paper writes $\tau$ and $\phi$.) Either of $\alpha$ and $\beta$ can play either part. For each
# $\psi$, let $\hat\lambda_\psi$ be the $\lambda$ that maximises the likelihood with $\psi$ held
# fixed. The **profile log-likelihood** is
#
# $$
# \ell_p(\psi) = \ell(\psi, \hat\lambda_\psi).
# \tag{2.3}
# $$
#
# Its peak is at the maximum likelihood estimate $\hat\psi$, and twice its fall from there to a
# hypothesised value is the statistic $LR$. So we have been using the profile all along.
#
# Think of $\ell$ as a hill. The profile follows its ridge, recording the height and nothing about
# the width. Width is measured by the **observed information** for $\lambda$, which is the curvature
# of this sample's log-likelihood across the ridge:
#
# $$
# J_{\lambda\lambda} = -\frac{\partial^2\ell}{\partial\lambda^2}.
# \tag{2.4}
# $$
#
# Its mean over samples is the expected information $I_{\lambda\lambda}$. (In this chapter $\ell$,
# $J$ and $I$ belong to the whole sample, where chapter 1's belonged to one life.) A large
# $J_{\lambda\lambda}$ means a narrow ridge, and a well-determined $\lambda$.
#
# For $\lambda = \beta$, differentiate equation (2.1). The score $U_\beta = \partial\ell/\partial\beta$
# is a sum of one term for each life,
#
# $$
# \begin{aligned}
# u_i(\alpha, \beta) = {} & \frac{1}{t_i + \beta} - \frac{1}{2\beta} \\
# & + \frac{1}{2\alpha^2}\left(\frac{t_i}{\beta^2} - \frac{1}{t_i}\right),
# \end{aligned}
# \tag{2.5}
# $$
#
# and differentiating once more, and changing the sign, we have
#
# $$
# \begin{aligned}
# J_{\beta\beta} = {} & \frac{\sum_i t_i}{\alpha^2\beta^3} - \frac{n}{2\beta^2} \\
# & + \sum_i \frac{1}{(t_i + \beta)^2}.
# \end{aligned}
# \tag{2.6}
# $$
#
# The best median for a given shape, $\hat\beta_\alpha$, solves $\sum_i u_i = 0$. By equation (1.3),
# $u_i$ is a positive multiple of $z(w - 1/w)$, and for $\alpha$ up to 2, $w$ is at least 1. So each
# $u_i$ has the sign of $t_i - \beta$, the root lies between the shortest and the longest life, and
# any bracketing root-finder will get it. (For larger shapes, look for several roots and take the
# highest.) Figure 2.1 draws the sustainers' hill.


# %%
def loglik(t, alpha, beta):
    spread = (t / beta + beta / t - 2) / (2 * alpha**2)
    return np.sum(np.log(t + beta) - np.log(alpha) - np.log(beta) / 2 - spread, axis=-1)


def scores(t, alpha, beta):
    return 1 / (t + beta) - 1 / (2 * beta) + (t / beta**2 - 1 / t) / (2 * alpha**2)


def information(t, alpha, beta):
    return np.sum(t / (alpha**2 * beta**3) - 1 / (2 * beta**2) + 1 / (t + beta) ** 2, axis=-1)


def best_alpha(t, beta):
    return np.sqrt(np.mean(t / beta + beta / t - 2))


def best_beta(t, alpha):
    return optimize.brentq(lambda beta: scores(t, alpha, beta).sum(), t.min(), t.max())


# %% tags=["figure", "folded"]
left, right = figures.panels(2)
shapes, medians = np.linspace(0.15, 0.62, 120), np.linspace(140, 320, 120)
hill = loglik(lives, shapes[:, None, None], medians[:, None])
rings = left.contour(shapes, medians, (hill.max() - hill).T, [0.5, 1, 2, 3, 4], colors="0.6")
left.clabel(rings, fmt="%g", fontsize=7)
left.plot(shapes, [best_beta(lives, alpha) for alpha in shapes], "k", label="the ridge")
for alpha, colour, style in zip([0.2, 0.45], figures.COLOURS, ["-", "--"], strict=False):
    across = loglik(lives, alpha, medians[:, None])
    left.axvline(alpha, color=colour, linestyle=style, label=f"slice at α = {alpha}")
    right.plot(medians, np.exp(across - across.max()), style, color=colour)
left.set(xlabel="shape α", ylabel="median β (hours)")
right.set(xlabel="median β (hours)", ylabel="likelihood / its peak in the slice")
figures.legend(left)
figures.present(left, "Contours of the sustainers' log-likelihood, and two slices across its ridge")

# %% [markdown]
# **Figure 2.1.** The fall of the sustainers' log-likelihood from its peak (left), and two slices
# across its ridge (right). The ridge is about equally high at the two shapes, so the profile finds
# them about equally plausible. Yet the larger shape fits well over a range of medians more than
# twice as wide.

# %% [markdown]
# ### Two identities that a profile breaks
#
# A real likelihood is the probability density of something observed, and a density integrates to
# one. Differentiating that fact once and then twice shows that, at the true parameter, the score
# $U$ and the observed information $J$ obey
#
# $$
# \begin{aligned}
# \operatorname{E} U &= 0, \\
# \operatorname{Var} U &= \operatorname{E} J.
# \end{aligned}
# \tag{2.7}
# $$
#
# The first says that the curve is level, on average, at the truth, so that its peak is in about the
# right place. The second says that its curvature reports the real uncertainty. A profile is not the
# density of anything, and need obey neither. Write $U_p$ for its slope and $J_p$ for minus its
# second derivative. Then $\operatorname{E} U_p$ is its **score bias**, and
# $\operatorname{Var} U_p - \operatorname{E} J_p$ is its **information bias**.
#
# ### The simple case: a normal variance
#
# Suppose for a moment that the log lives $y_i$ are normal, with a variance $\psi$ that interests us
# and a mean $\lambda$ that does not. Let $Q = \sum_i (y_i - \bar y)^2$. Then
#
# $$
# \ell = -\frac n2\log\psi - \frac{Q + n(\bar y - \lambda)^2}{2\psi}.
# \tag{2.8}
# $$
#
# Whatever $\psi$ is, the best mean is $\bar y$, which removes the term in $\lambda$. Differentiating
# what is left,
#
# $$
# \begin{aligned}
# U_p &= -\frac{n}{2\psi} + \frac{Q}{2\psi^2}, \\
# J_p &= -\frac{n}{2\psi^2} + \frac{Q}{\psi^3}.
# \end{aligned}
# \tag{2.9}
# $$
#
# Now $Q/\psi$ is $\chi^2$ with $n - 1$ degrees of freedom, so $Q$ has mean $(n - 1)\psi$ and
# variance $2(n - 1)\psi^2$. Putting these in,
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
# At the true variance the profile slopes downhill on average, so its peak, $Q/n$, tends to lie too
# far to the left. The reason is that the lives are closer to their own mean than to the true one,
# and the profile takes that at face value.
#
# Neither bias shrinks as $n$ grows: both are of order one, written $O(1)$. Large samples are safe
# only because the information grows like $n$. The estimate's bias is about the score bias divided
# by the information $n/(2\psi^2)$, which here gives the familiar $-\psi/n$.
#
# ## Cox and Reid's adjustment
#
# ### The idea: set aside what was spent on the nuisance
#
# In the normal case, $\bar y$ is used up in estimating the mean, so we should learn about the
# variance from what is left. That means using the density of the data *given* $\bar y$, which is a
# real likelihood. Cox and Reid (1987) do the same, approximately, in any model. A conditional
# density is a joint density divided by a marginal one, so with $p$ for the density of the estimate
# $\hat\lambda_\psi$, the conditional log-likelihood is
#
# $$
# \ell(\psi, \lambda) - \log p(\hat\lambda_\psi).
# \tag{2.11}
# $$
#
# A maximum likelihood estimate is nearly normal, with variance $1/J_{\lambda\lambda}$. And near its
# ridge the log-likelihood is nearly a parabola. So, up to a constant,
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
# There is a picture to go with it. A bell-shaped slice in Figure 2.1 has a width proportional to
# $J_{\lambda\lambda}^{-1/2}$, so $\ell_{CR}$ is the logarithm of height times width. It credits each
# $\psi$ with the *area* of its slice. (Finding an integral in this way is Laplace's method.)
#
# For the normal variance, $J_{\lambda\lambda} = n/\psi$, and so, up to a constant,
#
# $$
# \ell_{CR}(\psi) = -\frac{n - 1}{2}\log\psi - \frac{Q}{2\psi}.
# \tag{2.14}
# $$
#
# This is exactly the log-likelihood of $Q$ alone. Both biases vanish, and the peak is at
# $Q/(n - 1)$. The adjustment has rediscovered degrees of freedom.
#
# ### What it needs, and what it lacks
#
# We cheated a little. To compare two values of $\psi$ fairly we must condition on the same thing,
# yet $\hat\lambda_\psi$ changes with $\psi$. The argument holds only if it changes very little.
# Along the ridge $U_\lambda(\psi, \hat\lambda_\psi) = 0$, and differentiating this in $\psi$ gives
# the ridge's slope:
#
# $$
# \frac{d\hat\lambda_\psi}{d\psi} = -\frac{J_{\psi\lambda}}{J_{\lambda\lambda}},
# \tag{2.15}
# $$
#
# where $J_{\psi\lambda}$ is minus the mixed second derivative of $\ell$. The parameters are
# *orthogonal* when its mean is zero. The numerator is then only noise, of size $\sqrt n$, over a
# denominator of size $n$. Plausible values of $\psi$ span a range of size $1/\sqrt n$, across which
# $\hat\lambda_\psi$ moves by only $O(1/n)$. Chapter 1 showed that $\alpha$ and $\beta$ are orthogonal
# in complete samples, and that is why the ridge in Figure 2.1 is so level.
#
# For orthogonal parameters, the profile's score bias turns out to be
#
# $$
# \operatorname{E} U_p \approx \frac12\frac{\partial}{\partial\psi}\log I_{\lambda\lambda},
# \tag{2.16}
# $$
#
# and as $J_{\lambda\lambda}$ is close to its mean $I_{\lambda\lambda}$, that is just what equation
# (2.13) takes off the slope.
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
# may treat as equal to their own means. The first term is a real score, with mean zero. In the last,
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
# The adjustment has one more weakness: a width depends on the scale on which it is measured. Had we
# called the nuisance $\log\lambda$, the curvature at the ridge would have been
# $\lambda^2 J_{\lambda\lambda}$, and $\ell_{CR}$ would have gained the term $-\log\hat\lambda_\psi$.
# Like the paper, we use $\alpha$ and $\beta$ themselves. Exercise 2.2 shows that the choice can matter.
#
# ## Barndorff-Nielsen's adjustment
#
# The second adjustment needs no orthogonality, and is the same on every scale. It replaces the
# normal approximation in equation (2.12) by a much better one, for which we need a new idea.
#
# ### Ancillary statistics and the p* formula
#
# Toss a coin to decide whether to test ten units or a thousand. The toss says nothing about the
# parameters, but once it has come down for ten, you would not claim the precision of a thousand. A
# statistic like this, whose distribution does not depend on $\theta$, is called **ancillary**. It
# tells us what kind of sample we have, and we should compare our sample with others of that kind.
#
# Samples carry such statistics within them. If $\alpha$ is known, the ratios $t_i/\hat\beta$ are
# ancillary, because a change of $\beta$ multiplies the lives and $\hat\beta$ alike. The ratios give
# the sample's pattern, $\hat\beta$ gives its position, and together they give back the data. In
# general we rewrite the data as $(\hat\theta, A)$, the estimate and a statistic $A$ that is
# ancillary, or nearly so. Barndorff-Nielsen's (1983) **p\* formula** ("p-star"; this star has nothing
# to do with resampling) approximates the density of the estimate given $A$:
#
# $$
# p^*(\hat\theta \mid A) \propto |J(\hat\theta)|^{1/2}\, e^{\ell(\theta) - \ell(\hat\theta)}.
# \tag{2.17}
# $$
#
# Here $\theta$ is the truth, and $|J(\hat\theta)|$ is the determinant of the matrix of observed
# information. Read it as a function of $\hat\theta$: each value, with $A$ fixed, is a different data
# set with its own $\ell$. An estimate is improbable if the data that produce it would make the truth
# look unlikely.
#
# We quote this theorem without proof, but it is easy to believe. If $\ell$ is a parabola, the
# exponent is $-J(\hat\theta - \theta)^2/2$, and we have the usual normal density. The formula simply
# keeps the real $\ell$, with its skewness, in place of the parabola. Scaled to integrate to one, it
# typically has a relative error of $O(n^{-3/2})$, against $O(n^{-1/2})$ for the normal
# approximation. Sometimes it is exact (Exercise 2.3).
#
# ### Using it twice
#
# Suppose that the distribution of $\hat\psi$ does not depend on $\lambda$, as that of $\hat\alpha$
# does not depend on $\beta$. Its density would then be a real likelihood for $\psi$ alone. By the
# rule for conditional densities, it is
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
# estimate is $\hat\lambda_\psi$, and the highest log-likelihood is $\ell_p(\psi)$. By our
# supposition, the distribution of $\hat\psi$ does not depend on that parameter, so the pair
# $(\hat\psi, A)$ is ancillary. So the p\* formula gives the density of $\hat\lambda_\psi$. We want
# that of $\hat\lambda$, and a change of variable brings in a derivative:
#
# $$
# p(\hat\lambda \mid \hat\psi, A) \propto J_{\lambda\lambda}^{1/2}\,
#   e^{\ell(\psi, \lambda) - \ell_p(\psi)}
#   \left|\frac{\partial\hat\lambda_\psi}{\partial\hat\lambda}\right|.
# \tag{2.19}
# $$
#
# Divide, and take logarithms. Once again the unknown $\lambda$ cancels, and we are left with
# **Barndorff-Nielsen's adjusted profile log-likelihood**, also called the modified profile:
#
# $$
# \ell_{BN}(\psi) = \ell_{CR}(\psi)
#   - \log\left|\frac{\partial\hat\lambda_\psi}{\partial\hat\lambda}\right|.
# \tag{2.20}
# $$
#
# The same formula is used when our supposition holds only approximately. Its new term is the price
# of a ridge that moves: if $\hat\lambda_\psi = \hat\lambda$ for all $\psi$, it is zero. It also cures
# the dependence on scale. On passing to $\log\lambda$, the derivative is multiplied by
# $\hat\lambda/\hat\lambda_\psi$, and that cancels, up to a constant, the term that $\ell_{CR}$ gained.
#
# To find the derivative, write the equation of the ridge with the data shown:
# $U_\lambda(\psi, \hat\lambda_\psi; \hat\psi, \hat\lambda, A) = 0$. The estimate $\hat\lambda$ enters
# twice, through $\hat\lambda_\psi$ and as part of the data. By the chain rule,
#
# $$
# -J_{\lambda\lambda}\frac{\partial\hat\lambda_\psi}{\partial\hat\lambda} + D = 0,
# \tag{2.21}
# $$
#
# where $D = \partial U_\lambda/\partial\hat\lambda$ is a **sample-space derivative**. It is the rate
# at which the score changes when the parameters stay put and the *data* move, in such a way that
# $\hat\lambda$ changes while $\hat\psi$ and $A$ do not. So the derivative in equation (2.20) is
# $D/J_{\lambda\lambda}$, and the sign of the information term turns over:
#
# $$
# \ell_{BN}(\psi) = \ell_p(\psi) + \tfrac12\log J_{\lambda\lambda} - \log D.
# \tag{2.22}
# $$
#
# Both $J_{\lambda\lambda}$ and $D$ are taken on the ridge, at $(\psi, \hat\lambda_\psi)$. Near the
# peak both are positive, and we use the curve only where they stay so.
#
# ### Severini's covariance
#
# To compute $D$ we must know how to move the data with $A$ fixed, and in most models nobody can
# write $A$ down. Severini (1998) found a way round. Here is the intuition; we do not prove his result.
#
# A derivative is a slope, and a slope can be found by regression. Imagine drawing many new samples
# from the fitted model. For each, record its estimate $\hat\lambda^*$ and its score $U_\lambda$ at
# the fixed point $(\psi, \hat\lambda_\psi)$, and regress the score on the estimate. The ancillary
# varies from sample to sample too, but it is nearly independent of the estimate, and so acts only
# as noise. With orthogonal parameters the same goes for $\hat\psi^*$. The slope is therefore
#
# $$
# D \approx \frac{\operatorname{Cov}\{U_\lambda(\psi, \hat\lambda_\psi),\ \hat\lambda^*\}}
#   {\operatorname{Var}\hat\lambda^*}.
# \tag{2.23}
# $$
#
# A new sample's estimate is about one Newton step from the parameter that generated it, so
# $\hat\lambda^* - \hat\lambda$ is nearly $U_\lambda(\hat\psi, \hat\lambda)/I_{\lambda\lambda}$, and its
# variance is nearly $1/I_{\lambda\lambda}$. Put these into equation (2.23). The information cancels,
# and $D$ is approximately the covariance of two scores of the same new sample:
#
# $$
# C(\psi) = \operatorname{Cov}\{U_\lambda(\psi, \hat\lambda_\psi),\ U_\lambda(\hat\psi, \hat\lambda)\}.
# \tag{2.24}
# $$
#
# (Without orthogonality we regress on both estimates, the information matrix cancels, and the result
# is the same. The paper writes $I$ for $C$.) No ancillary is left in sight.
#
# The covariance may still be a hard integral. But each score is a sum over independent lives, and
# the second has mean zero, so $C$ is $n$ times the mean product of one life's two scores. Severini
# (1999) estimates it by the sum of those products over the lives that we have:
#
# $$
# C(\psi) \approx \sum_i u_i(\psi, \hat\lambda_\psi)\, u_i(\hat\psi, \hat\lambda),
# \tag{2.25}
# $$
#
# where $u_i$ is the score for $\lambda$ of life $i$. From now on, $\ell_{BN}$ means equation (2.22)
# with $C$ in place of $D$. The two forms are not interchangeable in a small sample, where the sum
# can be noisy. Use the exact covariance whenever it can be found. We shall find it for the median,
# and fall back on the sum for the shape.
#
# ### How much is gained?
#
# Table 2.1 gives the orders of error. We quote them from the paper and, for the last row, from
# DiCiccio, Martin, Stern and Young (1996). The paper puts the error of either of Severini's
# approximations at $O(n^{-1/2})$, small beside the adjustment itself, which is $O(1)$. The last row
# is for the exact $D$, and we have not checked that a stand-in keeps both orders.
#
# | Curve | Score bias | Information bias | Needs orthogonality | Depends on the scale of $\lambda$ |
# | --- | --- | --- | --- | --- |
# | Profile | $O(1)$ | $O(1)$ | no | no |
# | Cox–Reid | $O(1/n)$ | $O(1)$ | yes | yes |
# | Barndorff-Nielsen | $O(1/n)$ | $O(1/n)$ | no | no |
#
# **Table 2.1.** What each adjustment achieves in general. For a real likelihood both biases are zero.
#
# Do not expect too much. At best, an adjusted profile behaves like a real likelihood with one
# parameter, and even that has a bias and an error in its test's size of order $1/n$, as our first
# analyst found. The adjustments aim at the part of that error which the nuisance parameter adds.
# Bartlett's correction of chapter 1 goes further for a two-sided test, to $O(1/n^2)$, but does
# nothing for the estimate.
#
# ## The adjusted curves for Birnbaum–Saunders lives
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
    return loglik(t, alpha, best_beta(t, alpha))


def cox_reid_alpha(alpha, fit):
    t = fit.sample.times
    beta = best_beta(t, alpha)
    return loglik(t, alpha, beta) - np.log(information(t, alpha, beta)) / 2


def barndorff_nielsen_alpha(alpha, fit):
    t = fit.sample.times
    beta = best_beta(t, alpha)
    covariance = scores(t, alpha, beta) @ scores(t, fit.alpha, fit.beta)
    return loglik(t, alpha, beta) + np.log(information(t, alpha, beta)) / 2 - np.log(covariance)


# %% [markdown]
# ### For the median
#
# Now $\psi = \beta$ and $\lambda = \alpha$, and everything is explicit. The ridge is equation (2.2).
# The last sum in equation (2.1) is $n\hat\alpha_\beta^2$, so the score and curvature for $\alpha$ are
#
# $$
# \begin{aligned}
# U_\alpha &= -\frac n\alpha + \frac{n\hat\alpha_\beta^2}{\alpha^3}, \\
# J_{\alpha\alpha} &= -\frac{n}{\alpha^2} + \frac{3n\hat\alpha_\beta^2}{\alpha^4}.
# \end{aligned}
# \tag{2.27}
# $$
#
# On the ridge the curvature is $2n/\hat\alpha_\beta^2$. This time the covariance in equation (2.24)
# can be found exactly, so, like the paper, we use it:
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
# The numbers $\hat\alpha$, $\hat\beta$ and $\hat\alpha_\beta$ come from our data, and stay fixed. Draw
# a new life $T$ from the fitted model, and let $\varepsilon = \log(T/\hat\beta)$. Its normal score
# $z = (2/\hat\alpha)\sinh(\varepsilon/2)$ is standard normal, and
# $2\cosh\varepsilon = 2 + \hat\alpha^2 z^2$. By equation (2.1), its score for $\alpha$ at the fit is
# $(z^2 - 1)/\hat\alpha$.
#
# Let $d = \log(\hat\beta/\beta)$, so that $\log(T/\beta) = \varepsilon + d$. The same life's score at
# the point $(\hat\alpha_\beta, \beta)$ is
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
# to a covariance, and $z^2$ has variance 2. So one life contributes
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
# The profile holds the term $-n\log\hat\alpha_\beta$. Cox and Reid's adjustment turns that $n$ into
# $n - 1$. Barndorff-Nielsen's turns it into $n - 2$, and then takes something back with its last
# term.
#
# Why should that help? It cannot be by removing a score bias. Log lives are symmetric about
# $\log\beta$, so the profile slopes up at the truth as often as down, and its peak needs no moving.
# Here it is the *information* bias that does the harm: the profile is more sharply peaked than the
# data warrant. We can see this exactly when $\alpha$ is small, for then the log lives are nearly
# normal, $\hat\alpha_\beta^2$ is nearly their mean squared distance from $\gamma = \log\beta$, and
# the other terms of the curves hardly change. With $Q$ as in equation (2.8), all three curves have
# the form
#
# $$
# -\frac k2\log\left\{Q + n(\bar y - \gamma)^2\right\},
# \tag{2.30}
# $$
#
# with $k = n$ for the profile, $n - 1$ for Cox and Reid, and $n - 2$ for Barndorff-Nielsen. A
# smaller $k$ gives the same peak and a wider curve. At the true $\gamma$, this curve's slope $U$
# and curvature $J$ obey
#
# $$
# \frac{\operatorname{Var} U}{\operatorname{E} J} = \frac{k}{n - 2}.
# \tag{2.31}
# $$
#
# For a real likelihood that ratio is one, by equation (2.7). With ten lives the profile's is 1.25.
# Cox and Reid halve the excess, and Barndorff-Nielsen removes it, as Table 2.1 led us to expect.
# (Cox and Reid's argument promised nothing here, and Exercise 2.2 shows that their gain depends on
# the choice of scale.)
#
# That does not make Barndorff-Nielsen's the better *test*. Twice the fall from the peak has a mean
# of about $k/(n - 3/2)$, where a $\chi^2_1$ variable has the mean one. So the best $k$ for a test
# lies half-way between the two adjustments. We should expect Cox and Reid's test to reject a little
# too often, and Barndorff-Nielsen's a little too seldom, by about the same amount.
#
# <details>
# <summary>The algebra: the information bias for a normal mean, and the mean of the statistic</summary>
#
# Let $S = Q + n(\bar y - \gamma)^2$ be the sum of squares about $\gamma$, and let
# $B = n(\bar y - \gamma)^2/S$ be the share of it that the mean's error supplies. Differentiating
# equation (2.30) once and twice in $\gamma$,
#
# $$
# \begin{aligned}
# U &= kn(\bar y - \gamma)/S, \\
# U^2 &= k^2 nB/S, \\
# J &= kn(1 - 2B)/S.
# \end{aligned}
# $$
#
# We quote three facts about normal samples. At the true $\gamma$, $B$ and $S$ are independent, $B$
# has the mean $1/n$, and $1/S$ has the mean $1/\{(n - 2)\alpha^2\}$. Also $U$ has mean zero, by
# symmetry. So $\operatorname{Var} U = k^2/\{(n - 2)\alpha^2\}$ and
# $\operatorname{E} J = k/\alpha^2$, and their ratio is equation (2.31).
#
# Twice the fall from the peak is $k\log(S/Q)$. Now $S/\alpha^2$ and $Q/\alpha^2$ are $\chi^2$ with
# $n$ and $n - 1$ degrees of freedom. The logarithm of a $\chi^2_\nu$ variable has a mean very close
# to $\log(\nu - 1)$. So the statistic's mean is about $k$ times $\log(n - 1) - \log(n - 2)$. That
# difference is nearly the slope of the logarithm at the midpoint, which is $1/(n - 3/2)$.
#
# </details>


# %%
def profile_beta(beta, fit):
    t = fit.sample.times
    return loglik(t, best_alpha(t, beta), beta)


def cox_reid_beta(beta, fit):
    return profile_beta(beta, fit) + np.log(best_alpha(fit.sample.times, beta))


def barndorff_nielsen_beta(beta, fit):
    alpha = best_alpha(fit.sample.times, beta)
    return profile_beta(beta, fit) + 2 * np.log(alpha) - np.log(fit.beta / beta + beta / fit.beta)


# %% [markdown]
# ### From a curve to an estimate, a test and an interval
#
# We use an adjusted curve just as we would a log-likelihood. Its peak is the adjusted estimate,
# $\hat\psi_{CR}$ or $\hat\psi_{BN}$. To test a value $\psi_0$, take twice the fall from the curve's
# *own* peak, as in
#
# $$
# LR_{CR} = 2\{\ell_{CR}(\hat\psi_{CR}) - \ell_{CR}(\psi_0)\}.
# \tag{2.32}
# $$
#
# The $p$-value is the chance that a $\chi^2_1$ variable exceeds this. The 95% interval holds the values
# that the test does not reject, so its limits are the points on either side of the peak where the
# statistic reaches 3.84.
#
# The peak that we want is the one next to the maximum likelihood estimate, since far away an
# adjusted curve can misbehave. For our data it is enough to search from 0.8 to 1.25 times that
# estimate, and to look for each limit within a factor of 3 of the peak. In general, walk uphill
# from the estimate in steps of a few per cent until the curve falls, and search the last two steps.
# If $J$ or $C$ reaches zero first, there is no peak.


# %%
def peak(curve, fit, start):
    bounds, options = (0.8 * start, 1.25 * start), {"xatol": 1e-9}
    return optimize.minimize_scalar(lambda x: -curve(x, fit), bounds=bounds, options=options).x


def statistic(curve, fit, top, value):
    return 2 * (curve(top, fit) - curve(value, fit))


def interval(curve, fit, top):
    def excess(value):
        return statistic(curve, fit, top, value) - stats.chi2.ppf(0.95, 1)

    return optimize.brentq(excess, top / 3, top), optimize.brentq(excess, top, 3 * top)


# %% [markdown]
# Let us follow the sustainers through, for the two hypotheses that the paper tests. Their fit is
# $\hat\alpha = 0.28249$ and $\hat\beta = 212.049$ hours. Table 2.2 has the pieces for testing
# $\alpha = 0.21$.

# %% tags=["folded"]
pieces = {}
for name, alpha in [
    ("hypothesis", 0.21),
    ("profile's peak", sustainers.alpha),
    ("Cox–Reid's peak", peak(cox_reid_alpha, sustainers, sustainers.alpha)),
]:
    beta = best_beta(lives, alpha)
    covariance = scores(lives, alpha, beta) @ scores(lives, sustainers.alpha, sustainers.beta)
    pieces[name] = {
        "α": alpha,
        "best β": f"{beta:.2f}",
        "1000 J": 1000 * information(lives, alpha, beta),
        "1000 C": 1000 * covariance,
        "profile": profile_alpha(alpha, sustainers),
        "Cox–Reid": cox_reid_alpha(alpha, sustainers),
        "Barndorff-Nielsen": barndorff_nielsen_alpha(alpha, sustainers),
    }
pieces = pd.DataFrame.from_dict(pieces, orient="index")
show.table(pieces, fmt=".3f")

# %% [markdown]
# **Table 2.2.** The sustainers' three curves at three shapes, with lives in hours. The information
# falls as the shape grows, so the adjustments favour larger shapes.
#
# At the hypothesis, $\hat\beta_\alpha = 212.036$, the profile is 40.3460, and
# $J_{\beta\beta} = 0.005190$. So $\ell_{CR}$ is 42.9764 there. It peaks at $\alpha = 0.2981$ with height
# 44.3866, and twice the difference is $LR_{CR} = 2.820$. Barndorff-Nielsen's curve, with
# $C = 0.005306$, is 42.9544 at the hypothesis and 44.3643 at its peak, and gives 2.820 as well.
#
# For the hypothesis $\beta = 180$ hours, $\hat\alpha_\beta = 0.3282$. The profile falls from 41.4283
# to 39.9574, so $LR = 2.942$. The adjusted statistics are 2.642 for Cox–Reid and 2.368 for
# Barndorff-Nielsen.
#
# In the library, each of these is one call. We then check all our estimates, statistics and limits
# against it.

# %%
print(f"estimate  {sustainers.estimate('cox_reid').alpha:.4f}")
print(f"statistic {sustainers.test(alpha=0.21, method='cox_reid').statistic:.3f}")
limits = sustainers.interval("alpha", method="cox_reid")
print(f"interval  {limits.low:.3f} to {limits.high:.3f}")

# %%
CURVES = {
    "alpha": {"cox_reid": cox_reid_alpha, "barndorff_nielsen": barndorff_nielsen_alpha},
    "beta": {"cox_reid": cox_reid_beta, "barndorff_nielsen": barndorff_nielsen_beta},
}
for name, value in [("alpha", 0.21), ("beta", 180)]:
    for method, curve in CURVES[name].items():
        top = peak(curve, sustainers, getattr(sustainers, name))
        ours = top, statistic(curve, sustainers, top, value), *interval(curve, sustainers, top)
        estimate = getattr(sustainers.estimate(method), name)
        test = sustainers.test(**{name: value}, method=method)
        limits = sustainers.interval(name, method=method)
        theirs = estimate, test.statistic, limits.low, limits.high
        np.testing.assert_allclose(ours, theirs, rtol=1e-6)

# %% [markdown]
# Why do the two adjustments agree so closely for the shape? Here, unusually, we can find the
# sample-space derivative. Multiplying all the lives by one number leaves $\hat\alpha$ and the
# sample's pattern alone, and multiplies $\hat\beta$ and $\hat\beta_\alpha$ alike. So the derivative in
# equation (2.20) is $\hat\beta_\alpha/\hat\beta$, which is almost one.
#
# That also lets us test Severini's idea, since the true $D$ is $J_{\beta\beta}$ times this ratio. His
# sum is 1.0223 times $D$ at the hypothesis, and 1.0225 times $D$ at the fit. A constant factor
# changes no inference, so for these data the stand-in is nearly perfect.

# %% [markdown]
# ## The data examples
#
# ### The sustainers: how much scatter, and how long a life?
#
# These are the ten parts of chapter 1, whose lives McCool (1974) reported; other sources call them
# bearings. The paper asks whether their shape could be 0.21, and whether their median could be 180
# hours. It gives no reason for those values, and no intervals. We get the intervals from its tests,
# by reading across Figure 2.2.

# %% tags=["figure", "folded"]
NAMES = {
    "lr": "profile",
    "cox_reid": "Cox–Reid",
    "barndorff_nielsen": "Barndorff-Nielsen",
    "bartlett": "Bartlett",
}
left, right = figures.panels(2, sharey=True)
for axes, curves, values, label in [
    (left, [profile_alpha, *CURVES["alpha"].values()], np.linspace(0.17, 0.6, 150), "shape α"),
    (right, [profile_beta, *CURVES["beta"].values()], np.arange(160, 280), "median β (hours)"),
]:
    for curve, name, style in zip(curves, NAMES.values(), ["-", "-", "--"], strict=False):
        height = np.array([curve(x, sustainers) for x in values])
        axes.plot(values, height - height.max(), style, label=name)
    figures.nominal(axes, -stats.chi2.ppf(0.95, 1) / 2)
    axes.set(xlabel=label, ylim=(-3, 0.15))
left.set_ylabel("log-likelihood − its peak")
figures.legend(left)
figures.present(left, "The profile and two adjusted curves for the sustainers' shape and median")

# %% [markdown]
# **Figure 2.2.** The three curves for the ten sustainers. Each 95% interval is where a curve lies
# above the grey line. For the shape, both adjustments move the curve to the right, by the same
# amount. For the median they widen it, Barndorff-Nielsen's about twice as much as Cox and Reid's.

# %% tags=["folded"]
answers = {}
for data, fit, hypotheses in [
    ("sustainers", sustainers, {"alpha": 0.21, "beta": 180}),
    ("coupons", coupons, {"alpha": 0.15, "beta": 125}),
]:
    for (name, value), symbol in zip(hypotheses.items(), "αβ", strict=True):
        for method in ["lr", "cox_reid", "barndorff_nielsen"]:
            limits = fit.interval(name, method="profile" if method == "lr" else method)
            answers[f"{data}, {symbol} = {value}", NAMES[method]] = {
                "estimate": getattr(fit.estimate("ml" if method == "lr" else method), name),
                "lower": limits.low,
                "upper": limits.high,
                "p-value": f"{fit.test(**{name: value}, method=method).pvalue:.4f}",
            }
answers = pd.DataFrame.from_dict(answers, orient="index")
show.table(answers, fmt="#.4g")

# %% [markdown]
# **Table 2.3.** Estimates, 95% limits, and tests of the paper's four hypotheses. Medians are in hours
# for the sustainers, and in thousands of cycles for the coupons.
#
# In Table 2.3, Cox and Reid's adjustment raises the sustainers' shape from 0.282 to 0.298, and its
# upper limit from 0.472 to 0.516. The $p$-value for a shape of 0.21 falls from 0.141 to 0.093: there is
# some evidence of more scatter than that, though it is weak. For a median of 180 hours the $p$-value
# moves the other way, from 0.086 to 0.104, because the wider curve admits more medians. The median is
# about 212 hours, and could be anything from 173 to 260.
#
# What does that range of shapes mean in hours? Recall that the B10 life, by which a tenth of the
# units have failed, is $\beta$ times a factor that depends only on $\alpha$. With the median held at
# its estimate, the adjustment lowers B10 from 148 to 145 hours, and the limits for the shape put it
# between 111 and 164 hours. (This shows the effect of the shape alone. An interval for B10 must allow
# for the median too.) Figure 2.3 draws the fit beside the data.

# %% tags=["figure", "folded"]
panels = figures.panels(2, sharey=True)
for axes, fit, span, title, unit in [
    (panels[0], sustainers, (70, 480), "10 sustainers", "hours"),
    (panels[1], coupons, (65, 220), "101 coupons", "thousands of cycles"),
]:
    times, limits = np.linspace(*span, 300), fit.interval("alpha", method="cox_reid")
    middle, low, high = (
        100 * fl.BirnbaumSaunders(alpha, fit.beta).cdf(times)
        for alpha in (fit.estimate("cox_reid").alpha, limits.low, limits.high)
    )
    ordered = np.sort(fit.sample.times)
    failed = 100 * (np.arange(ordered.size) + 0.5) / ordered.size
    axes.plot(ordered, failed, "ko", markersize=2.8, label="lives", zorder=3)
    axes.plot(times, middle, label="fit, with the Cox–Reid shape")
    axes.fill_between(times, low, high, alpha=0.2, label="shapes within its 95% interval")
    axes.set(xlabel=f"life ({unit})", title=title)
panels[0].set_ylabel("failed (%)")
figures.legend(panels[0])
figures.present(panels[0], "Fitted distribution functions over the sustainers' and coupons' lives")

# %% [markdown]
# **Figure 2.3.** The fitted distributions, with each life drawn at the middle of its step in the
# fraction failed. The bands vary the shape and hold the median, so they pinch at 50%. Ten lives leave
# the tails very uncertain, and the longest sustainer stands far from the rest.
#
# That longest life deserves a warning. Without it, the maximum likelihood shape would be 0.164. One
# observation thus matters far more than any adjustment, and ten lives cannot tell us whether it is
# chance or a sign that the model's tail is wrong. The adjustments take the model on trust.
#
# ### The coupons: does it matter with a hundred lives?
#
# The 101 aluminium coupons of chapter 0 were flexed at 31,000 psi until they broke. The paper asks
# whether their shape could be 0.15, and their median 125 thousand cycles. The adjustment now moves the
# shape only from 0.1704 to 0.1712, and 0.15 lies at the very edge of all three intervals. The median
# is 131.8 thousand cycles, with limits of 127.5 and 136.3, so 125 is too low. One degree of freedom
# in a hundred hardly counts.

# %% [markdown]
# ## The simulations
#
# Orders of error do not say what happens with ten lives. [Our study](simulations/adjusted_profile.ipynb)
# repeats the paper's, with its 10,000 samples for each case. We include the Bartlett test, which
# divides $LR$ by $1 + c/n$, with the constant $c$ that chapter 1 evaluates from Lawley's formula.
#
# ### Size
#
# A test's size is how often it rejects a true hypothesis. Figure 2.4 shows it for 5% tests.

# %% tags=["figure", "folded"]
study = notebook.results("adjusted_profile")
stated = study[study.reading == "stated"]
panels = figures.panels(3, 2, height=2.2, sharey=True)
five = stated.query("measure == 'size' and level == 5")
for axes, ((tested, n), rows) in zip(panels, five.groupby(["tested", "n"]), strict=True):
    for marker, (method, name) in zip(figures.MARKERS, NAMES.items(), strict=False):
        line = rows[rows.method == method]
        axes.plot(line.alpha, 100 * line.estimate, marker=marker, label=name)
    figures.nominal(axes, 5, band=196 * np.sqrt(0.05 * 0.95 / rows.replications.min()))
    axes.set(title=f"Testing {'α' if tested == 'alpha' else 'β'}, n = {n}", xlabel="true shape α")
for axes in panels[::3]:
    axes.set_ylabel("size (%)")
figures.legend(panels[0])
figures.present(panels[0], "Sizes of four tests against the shape, for three sample sizes")

# %% [markdown]
# **Figure 2.4.** The size of 5% tests, as in the paper's Tables 2 and 4. An exact test would stay
# within the grey band 95% of the time. With ten lives the plain profile is far too eager, and for
# $\alpha$ it gets worse as the shape grows. Each correction removes most of the excess. With fifty
# lives there is little left to remove.
#
# The three corrected tests are too close for so short a run to rank, so Table 2.4 comes from
# [a longer one](simulations/close_sizes.ipynb). A test's *size error* is the distance of its size
# from its level, in percentage points, averaged over the four shapes.

# %% tags=["folded"]
close = notebook.results("close_sizes").query("n == 10 and level == 5")
sizes = 100 * close.pivot(index=["tested", "method"], columns="alpha", values="estimate")
errors = (sizes - 5).abs().mean(axis=1)
shown = sizes.rename(columns="α = {:g}".format).assign(**{"size error": errors})
shown = shown.reindex(list(NAMES), level="method").rename_axis(index=[None, None], columns=None)
show.table(shown.rename(index=NAMES | {"alpha": "testing α", "beta": "testing β"}), fmt=".2f")

# %% [markdown]
# **Table 2.4.** Sizes (%) of 5% tests with ten lives, from 250,000 samples each. The Monte Carlo
# error of a size is about 0.05 points.
#
# For the shape, the size error falls from 2.79 to 0.32 with Cox and Reid's adjustment, and to 0.41
# with Barndorff-Nielsen's. For the median it falls from 2.18 to 0.58 and 0.60: as equation (2.30)
# led us to expect, the first stops a little short, and the second goes a little too far. (That was
# an argument for small shapes. At $\alpha = 2$ the last term of equation (2.29) counts, and the
# second stops short too.) Bartlett's correction does best on average for both, as its order of
# error suggests. Figure 2.5 shows that the gain is not special to the 5% level.

# %% tags=["figure", "folded"]
panels = figures.panels(2, 2, height=2.4)
null = stated.query("n == 10 and alpha == 0.5 and truth.isna() and level <= 30")
for (left, right), tested, symbol in [(panels[:2], "alpha", "α"), (panels[2:], "beta", "β")]:
    for marker, (method, name) in zip(figures.MARKERS, NAMES.items(), strict=False):
        rows = null[(null.tested == tested) & (null.method == method)]
        points, rates = rows[rows.measure == "quantile"], rows[rows.measure == "size"]
        limit = stats.chi2.isf(points.level / 100, 1)
        gap, error = 100 * (points.estimate / limit - 1), 196 * points.mcse / limit
        left.errorbar(limit, gap, error, marker=marker, elinewidth=0.5, label=name)
        right.plot(rates.level, 100 * (100 * rates.estimate / rates.level - 1), marker=marker)
    band = 196 * np.sqrt((100 / rates.level - 1) / rates.replications)
    right.fill_between(rates.level, -band, band, color="0.92", zorder=0)
    left.set(xlabel="χ² quantile", ylabel="quantile too high by (%)", title=f"Testing {symbol}")
    right.locator_params(axis="y", nbins=7)
    right.set(xlabel="nominal level (%)", ylabel="size too high by (%)", title=f"Testing {symbol}")
for axes in panels:
    figures.nominal(axes, 0)
figures.legend(panels[0])
figures.present(
    panels[0], "Relative errors in the quantiles and sizes of four tests, at all levels"
)

# %% [markdown]
# **Figure 2.5.** The paper's Figures 1 to 4, drawn for $n = 10$ and $\alpha = 0.5$ (it does not give
# its settings). On the left, each statistic's simulated quantiles are set against those of $\chi^2_1$,
# and on the right its sizes against their levels. The plain statistic is about a fifth too large
# throughout, so its size is proportionally worst at small levels. Bars and bands show 95% Monte
# Carlo error.
#
# ### Power
#
# Power is how often a test rejects a false hypothesis. A test that rejects too readily would win
# unfairly, so in Figure 2.6 each uses its own critical value, the 95% point of its statistic in
# samples simulated under the hypothesis. This is called *size-corrected* power.

# %% tags=["figure", "folded"]
left, right = figures.panels(2, sharey=True)
powers = stated.query("measure == 'power' and level == 5")
for axes, tested, symbol, value in [(left, "alpha", "α", 0.1), (right, "beta", "β", 1)]:
    for method, style in zip(NAMES, ["o-", "s-", "--"], strict=False):
        line = powers[(powers.tested == tested) & (powers.method == method)]
        axes.errorbar(
            line.truth, 100 * line.estimate, 196 * line.mcse, fmt=style, label=NAMES[method]
        )
    axes.set(xlabel=f"true {symbol}", title=f"Testing {symbol} = {value}")
left.set_ylabel("rejected (%)")
figures.legend(left)
figures.present(left, "Size-corrected power of the plain and adjusted tests")

# %% [markdown]
# **Figure 2.6.** Size-corrected power of 5% tests with ten lives, as in the paper's Tables 3 and 5
# (on the right, $\alpha = 1$). The Monte Carlo errors are about as small as the markers. For the
# median the three curves lie on each other. For the shape the adjusted tests lead, but every
# alternative here lies above the hypothesis: Exercise 2.6 looks below it. Bartlett's test of
# $\alpha$ has the same size-corrected power as the plain one.
#
# ### Curves with no peak
#
# When $\alpha$ exceeds 2, the log life has two modes, and the score $u_i$ of a life near the median
# takes the opposite sign to $t_i - \beta$. Severini's sum of products can then pass through zero.
# As it does so, $-\log C$ grows without limit, and Barndorff-Nielsen's curve for $\alpha$ may climb
# straight to this pole with no peak on the way. The fault is the sum's: the exact $D$ that we found
# for the shape has no such zero. The trouble depends on the shapes at which we evaluate the curve,
# and not on the true one. A very small sample can have a large estimate by chance, and so can meet
# it even when the true shape is well below 2. The library walks uphill from $\hat\alpha$ in short
# steps, and reports an error if it finds no peak.
#
# In the study's worst case, ten lives with $\alpha = 2$, that happened in 6.5% of samples. We leave
# such samples out of that method's rates. The shapes common in fatigue, which the paper puts at 0.1 to
# 0.5, are far from this trouble.

# %% [markdown]
# ## The rival estimators
#
# If an estimate of the shape is all that we want, there are simpler ways to get one. The paper tries
# eight, from Ng, Kundu and Balakrishnan (2003) and From and Li (2006).
#
# **Matching moments.** From chapter 0, $T$ has mean $\beta(1 + \alpha^2/2)$, and $1/T$ has mean
# $(1 + \alpha^2/2)/\beta$. Set these equal to $\bar t$ and $1/\bar t_H$, where $\bar t$ is the mean life and
# $\bar t_H = n/\sum_i t_i^{-1}$ is the harmonic mean. Dividing one equation by the other gives the
# median $(\bar t\,\bar t_H)^{1/2}$, and multiplying them gives Ng and colleagues' *moment estimator*:
#
# $$
# \hat\alpha_M^2 = 2\left(\sqrt{\bar t/\bar t_H} - 1\right).
# \tag{2.33}
# $$
#
# Their *bias-reduced* version is $\hat\alpha_M$ times $n/(n - 1)$.
#
# **The jackknife**, as in chapter 1, is $n$ times an estimate, less $n - 1$ times the mean of the $n$
# estimates that each leave out one life. It can be applied to maximum likelihood or to the moment
# estimator, which makes two more rivals.
#
# **From and Li's first estimator** uses the fact that the normal scores, which are proportional to
# $\sqrt{t_i/\beta} - \sqrt{\beta/t_i}$, have mean zero. Making their sum zero gives
#
# $$
# \beta = \frac{\sum_i t_i^{1/2}}{\sum_i t_i^{-1/2}},
# \tag{2.34}
# $$
#
# and equation (2.2) then supplies the shape.
#
# **Their second** takes the sample median $M$ for $\beta$, and matches the variance of $T$, which is
# $\beta^2\alpha^2(1 + 5\alpha^2/4)$. Let $v$ be the sample variance, with divisor $n - 1$, divided by
# $M^2$. The equation is a quadratic in $\alpha^2$, with the positive root
#
# $$
# \hat\alpha_2^2 = \tfrac25\left(\sqrt{1 + 5v} - 1\right).
# \tag{2.35}
# $$
#
# **Their third and fourth** read the slope of a probability plot. For the ordered lives, let
#
# $$
# \begin{aligned}
# g_i &= \sqrt{t_{(i)}/M} - \sqrt{M/t_{(i)}}, \\
# q_i &= \Phi^{-1}\{i/(n + 1)\}.
# \end{aligned}
# \tag{2.36}
# $$
#
# Since $g_i$ is about $\alpha$ times the $i$th smallest normal score, it should be near $\alpha q_i$.
# The third estimator is the median of the ratios $g_i/q_i$. (If $n$ is odd, we skip the middle one,
# which is $0/0$.) The fourth is
#
# $$
# \hat\alpha_4^2 = \frac{\sum_i g_i^2}{\sum_i q_i^2},
# \tag{2.37}
# $$
#
# with both sums over the middle 90% of the sample. We drop $n/20$ lives from each end, rounded to
# the nearest whole number with halves going up, so that ten lives lose one at each end.
#
# For the sustainers, the moment estimate is 0.2825, its bias-reduced version 0.3139, and either
# jackknife 0.3231. From and Li's four are 0.2825, 0.3651, 0.2577 and 0.2568. The long life inflates
# the second, and is all but ignored by the last two. Figure 2.7 compares them all over many samples.

# %% tags=["figure", "folded"]
ledger = notebook.verdicts("cysneiros2008")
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
rivals = stated.query("tested.isna() and alpha == 0.5").set_index(["measure", "method"])
for axes, measure, shift, label in [
    (left, "mean", 0.5, "bias"),
    (right, "mse", 0, "mean squared error"),
]:
    found = rivals.loc[measure].loc[list(ESTIMATORS)].rename(index=ESTIMATORS)
    axes.errorbar(
        found.estimate - shift, found.index, xerr=1.96 * found.mcse, fmt="o", label="ours"
    )
    rows = ledger.rows(location="Table 6", alpha=0.5, measure=measure)
    printed = rows.printed.astype(float) - shift
    axes.plot(printed, rows.estimator.map(ESTIMATORS), "x", ms=6, label="the paper's Table 6")
    axes.set_xlabel(label)
left.axvline(0, color="0.35", linewidth=0.8)
left.locator_params(axis="x", nbins=4)
right.locator_params(axis="x", nbins=4)
left.invert_yaxis()
figures.legend(left)
figures.present(left, "Bias and mean squared error of eleven estimators of the shape")

# %% [markdown]
# **Figure 2.7.** Eleven estimators of $\alpha = 0.5$ from ten lives, with 95% Monte Carlo error. The
# adjusted likelihoods remove most of the bias at almost no cost in mean squared error (the variance
# plus the squared bias). The jackknives remove all of it, which the paper's table does not show.
#
# Maximum likelihood is 8.2% too low on average, and Cox and Reid's estimator 2.9%. That is about what
# our first analyst achieved by knowing the median, which is all that the adjustment promised. No
# estimator is best on both counts, and From and Li's last two pay heavily for their resistance to
# outliers.

# %% [markdown]
# ## What the audit found
#
# The paper's main message holds: both adjustments give a less biased shape and much more accurate
# tests. Of its 713 numbers, we reproduce 593 by the stated methods. Another 103 are obtained after a
# change that we can name, 16 differ, and one cannot be checked. Such a re-enactment shows how a number
# *can* be obtained, not what the authors did. And we worked from a machine-converted text of the
# preprint, so a slip in a formula may not be theirs.
#
# ### One sign, and one factor
#
# For the sustainers' median, the paper prints the three statistics 2.9417, 2.6415 and 2.3414. We
# agree with the first two, but found 2.3681 for the third. There is a clue in the printed numbers:
# they fall in equal steps. Look back at equation (2.29). Equal steps are what you would get by
# adding $\log\hat\alpha_\beta$ once and then twice, with no last term. Let us test $\beta = 180$
# again, leaving out that factor, $\hat\beta/\beta + \beta/\hat\beta$, on purpose.
#
# The adjusted results for $\alpha = 0.21$ are a little off too. For those, we subtract the last sum
# in equation (2.6) where it should be added, and hold the median at $\hat\beta$ for every shape.


# %%
def without_the_factor(beta, fit):
    return profile_beta(beta, fit) + 2 * np.log(best_alpha(fit.sample.times, beta))


def with_the_wrong_sign(alpha, fit):
    t, beta = fit.sample.times, fit.beta
    wrong = information(t, alpha, beta) - 2 * np.sum(1 / (t + beta) ** 2)
    return loglik(t, alpha, beta) - np.log(wrong) / 2


top = peak(without_the_factor, sustainers, sustainers.beta)
no_factor = statistic(without_the_factor, sustainers, top, 180)
top = peak(with_the_wrong_sign, sustainers, sustainers.alpha)
wrong_sign = statistic(with_the_wrong_sign, sustainers, top, 0.21)
print(f"Barndorff-Nielsen for the median, without the factor: {no_factor:.4f}")
print(f"Cox–Reid for the shape, with the wrong sign:          {wrong_sign:.4f}")

# %% [markdown]
# We get 2.3414 and 2.8438, which are the printed numbers to every digit. The paper's own formulas
# have both the factor and the sign right.
#
# The sign changes little. For the coupons' shape it turns Cox and Reid's $p$-value from 0.05008 into
# the printed 0.04998, on which the paper reports that this test alone rejects. So fine a margin is no
# change of substance.
#
# The factor matters more, since it grows with the distance from $\hat\beta$ to $\beta$, and so with
# the shape. Without it Barndorff-Nielsen's test rejects too seldom, and we obtain the sizes in the
# paper's Table 4. Their size errors with ten lives, 0.27 for Cox–Reid and 1.23 for
# Barndorff-Nielsen, are why the paper prefers the first. With the factor, **the two tie on
# average** (Table 2.4), each being the nearer at some shapes. (The factor does not touch Cox and
# Reid's test. Its printed size error is lower than ours by no more than the Monte Carlo error of
# the paper's shorter run allows.)
#
# Some sentences also need care.
#
# - For the sustainers' median, the text has the adjusted tests rejecting at 10% and the plain one
#   not. Its own $p$-values, and ours, say the reverse.
# - It says that the three estimates of $\beta$ coincide. They only nearly do: for the sustainers they
#   span 0.007 hours.
# - It says that $\hat\beta_\alpha = \hat\beta$. The ridge is not quite level, and holding $\alpha$ at 1
#   moves the sustainers' median by 0.4 hours. This alone changes no verdict.
# - In our text the arithmetic and harmonic means change places from formula to formula, so we derived
#   each formula afresh.


# %% [markdown]
# ### The Bartlett constants
#
# The paper concludes that its adjusted tests outperform Bartlett's, whereas Table 2.4 shows no such
# thing. The difference lies in the six constants that it quotes from the paper of chapter 1, two of
# them with corrections of its own. Table 2.5 sets them beside the values of Lawley's formula, and
# beside a direct simulation: $n$ times the amount by which the mean of $LR$ exceeds one.

# %% tags=["folded"]
constants = ledger.rows(quantity="Bartlett constant").set_index("alpha")
means = notebook.results("bartlett").query("parameter == 'alpha' and n == 80").set_index("alpha")
columns = {
    "quoted": constants.printed,
    "Lawley's formula": constants.computed,
    "simulated": means.estimate,
    "its Monte Carlo error": means.mcse,
}
constants = pd.DataFrame(columns).loc[constants.index]
show.table(constants.rename(index="{:g}".format).rename_axis("α"), fmt=".2f")

# %% [markdown]
# **Table 2.5.** The Bartlett constant for a test of the shape. Over these shapes the quoted constants
# fall, while Lawley's rise. The simulation, with 80 lives, sides with Lawley.
#
# All six quoted values are obtained when
# [the two sums in Lawley's formula are added](audits/cysneiros2008.ipynb#the-bartlett-constants)
# and not subtracted, with a loss of precision in the first two. They make the test too timid for small
# shapes, and leave it uncorrected for large ones. With ten lives and $\alpha = 2$, the quoted constant
# gives a size of 8.5% in our study, and the right one 5.2%. What the adjusted likelihoods do add to
# Bartlett's test is an estimator, and errors that are better shared between the two sides
# (Exercise 2.6).
#
# ### The tables of estimators
#
# The paper finds its estimators less biased than the jackknife, but Figure 2.7 shows the reverse.
# It gives no formula for the jackknife, and its two rows are obtained by leaving out one life and
# stopping there: they are the plain estimate from $n - 1$ lives, with no correction.
#
# From and Li's second estimator is obtained when the variance is divided by $M$, as our text has it,
# though only $M^2$ makes it independent of the unit of time. The formula of their fourth is garbled
# in our text, and equation (2.37) is our reading. Its printed row is obtained when the second to ninth
# lives are set against the first to eighth normal quantiles. That reading was
# [picked from several](audits/cysneiros2008.ipynb#the-rival-estimators), and is not the only one that
# fits, so it is weaker evidence. The bias-reduced moment estimator is garbled too, and we cannot
# obtain its rows.
#
# Finally, the paper's Tables 1 and 6 give one estimator two different skewnesses, 0.22 and 1.35, and a
# kurtosis of about 6 where a nearly normal estimator should have 3. These are obtained when the mean
# estimate is put into formulas for the skewness and kurtosis of the *life*: the right formulas in its
# Table 6, and [faulty ones](audits/cysneiros2008.ipynb#asymmetry-and-kurtosis) in its Table 1.
#
# [The paper's audit](audits/cysneiros2008.ipynb) recomputes each number and lists the decisions
# that we took where the paper is unclear, and [its claims](claims/cysneiros2008.ipynb) are judged
# one by one. In the paper's tables below, a pair with no mark differs by no more than the two
# simulations' noise allows, by the rule of chapter 7. For a skewness or a power that can be a good
# deal.

# %% tags=["folded"]
for number, index, columns, what in [
    (1, ["alpha", "estimator"], ["measure"], "estimators"),
    (2, ["n", "alpha", "level"], ["method"], "size for α"),
    (3, ["level", "truth"], ["method"], "power for α"),
    (4, ["n", "alpha", "level"], ["method"], "size for β"),
    (5, ["level", "truth"], ["method"], "power for β"),
    (6, ["alpha", "estimator"], ["measure"], "more estimators"),
]:
    words = {"method": NAMES, "estimator": ESTIMATORS, "measure": {"relative_bias": "bias (%)"}}
    rows = ledger.rows(location=f"Table {number}").replace(words)
    show.as_in_paper(rows, index, columns, f"The paper's Table {number}: {what}")

# %% [markdown]
# ## What to use in practice
#
# - In a small complete sample, use Cox and Reid's adjustment (`method="cox_reid"`). It gives a good
#   estimate, test and interval for either parameter, with no simulation.
# - For a two-sided test alone, Bartlett's correction (`method="bartlett"`) is at least as accurate
#   on average. For the least bias in the shape, use the jackknife, and accept a little more
#   variance.
# - Barndorff-Nielsen's adjustment (`method="barndorff_nielsen"`) is about as accurate as Cox and
#   Reid's, but for large shapes, or very few lives, its curve for $\alpha$ may have no peak.
# - Censoring destroys the orthogonality of $\alpha$ and $\beta$, and with it Cox and Reid's
#   argument. [Chapter 6](06_beyond_the_papers.ipynb) gives a form of Barndorff-Nielsen's that still
#   applies.
# - With a hundred lives, the plain profile will do.
#
# ## Exercises
#
# **Exercise 2.1.** Suppose that $k$ batches each supply two normal log lives. Every batch has its own
# unknown mean, and all share the variance $\psi$. Find the peak of the profile, and its limit as $k$
# grows. Then apply Cox and Reid's adjustment, once for each mean. Why does more data not rescue the
# profile here?

# %% [markdown]
# **Exercise 2.2.** Cox and Reid's adjustment depends on the scale of the nuisance parameter. Work it
# out for the median with $\log\alpha$ as the nuisance, and for the shape with $\log\beta$. Recompute
# the sustainers' two statistics. Why does one change so much more than the other?

# %% [markdown]
# **Exercise 2.3.** For exponential lives with mean $\theta$, the log-likelihood is
# $-n\log\theta - n\hat\theta/\theta$, where $\hat\theta$ is the mean life. Write down the p\* formula.
# With $n = 3$ and $\theta = 1$, scale it to integrate to one, and compare it with the exact density of
# $\hat\theta$, which is gamma with shape $n$ and scale $\theta/n$. What does the normal approximation
# give for the chance that $\hat\theta$ is below 0.2, and what is the truth?

# %% [markdown]
# **Exercise 2.4.** Build the moment estimator and From and Li's four estimators from
# equations (2.33) to (2.37), and check them against the library on the sustainers. Then double the
# longest life. Which estimates move, and why?

# %% [markdown]
# **Exercise 2.5.** Measure the score bias for Birnbaum–Saunders lives. Draw 20,000 samples with
# $\alpha = 0.5$, for $n = 10$ and for $n = 40$. For each sample, find the slopes of $\ell_p$ and
# $\ell_{CR}$ at the true shape by a central difference, and then average them. What does
# equation (2.16) predict? (To find all the $\hat\beta_\alpha$ at once, start from the geometric means
# and take a few Newton steps, each of which adds $U_\beta/J_{\beta\beta}$.)

# %% [markdown]
# **Exercise 2.6.** With ten lives, run the 5% Bartlett and Cox–Reid tests of $\alpha = 0.1$ when the
# truth is 0.06, 0.1 and 0.16. Count separately the rejections in which $\hat\alpha$ is below the
# hypothesis and those in which it is above. Is either test the more powerful? Which shares its errors
# more evenly?
