# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 3. Gradient tests under type II censoring
#
# Ten mice were inoculated with a culture of tuberculosis, and the days to each death were counted.
# The record, which comes from Gupta (1952), stops at the seventh death:
#
# > 41, 44, 46, 54, 55, 58 and 60 days.
#
# Of the other three mice we know only that they were alive on day 60. How long does a typical
# infected mouse live, and how much does one mouse differ from the next? In particular, could the
# median life be 54 days, and could the lifetimes scatter about their median by as little as 10%?
#
# We shall treat these questions as two-sided hypothesis tests. The usual tests take their
# $p$-values from large-sample theory, and seven deaths are not a large sample. Lemonte and Ferrari
# (2011) proposed using Terrell's *gradient test* for such data, and this chapter follows their
# paper. By the end you will be able to
#
# - write down the likelihood of an experiment that was stopped early, and maximise it;
# - see the likelihood ratio, Wald, score and gradient statistics as four measurements of one curve,
#   the profile log-likelihood;
# - compute the likelihood ratio test, the gradient test and its bias-adjusted version in NumPy;
# - predict a test's power, and recognise when a test gains power in one direction only by losing it
#   in the other.
#
# You need only [chapter 0](00_distribution.ipynb). Every idea that this chapter shares with
# chapters 1 and 2 is defined here.

# %%
import numpy as np
import pandas as pd
from scipy import optimize, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

record = fl.datasets.frame("mice")  # a row for each mouse, with columns: days, failed
deaths = np.sort(record.days[record.failed]).astype(float)  # or np.sort([...]), with other times
n = len(record)  # the number on test, including the survivors
alpha_0, beta_0 = 0.1, 54  # the values of the shape and the median that we shall test

m = deaths.size
mice = fl.Sample.type2(deaths, n=n)
fit = fl.fit(mice)

# %% [markdown]
# ## The mice
#
# Waiting for the last failure is the slow part of any life test, whether of mice or of bearings.
# One remedy is to put $n$ units on test and stop at the $m$th failure, with $m$ chosen in advance.
# This is **type II censoring**. The number of failures is fixed, and the length of the experiment
# is random. We observe the $m$ shortest lifetimes, $t_{(1)} \le \dots \le t_{(m)}$. The $n - m$
# survivors are right-censored: we know only that they outlived $t_{(m)}$. For the mice, $n = 10$
# and $m = 7$.
#
# We model the lifetimes by the Birnbaum–Saunders distribution, with median $\beta$ and shape
# $\alpha$. Mice do not die of cracks, but the argument of chapter 0 needs only some damage that
# builds up by small random steps until it passes a threshold. That makes the model worth trying for
# an infection, though it does not prove it right.
#
# A small $\alpha$ is nearly the standard deviation of the log lifetime, so our two questions become
# the **null hypotheses** $\beta = 54$ and $\alpha = 0.1$. The paper chooses these values as
# illustrations, and gives no biological reason for them. Figure 3.1 shows the data and the
# library's maximum likelihood fit, which we shall shortly compute for ourselves.

# %% tags=["figure"]
(axes,) = figures.panels()
margin = np.ptp(np.log(deaths))
days = np.linspace(deaths[0] * np.exp(-0.8 * margin), deaths[-1] * np.exp(0.9 * margin), 300)
narrow = fl.fit(mice, alpha=alpha_0)
blue = figures.METHOD_COLOURS["birnbaum_saunders"]
axes.step([days[0], *deaths], 100 * np.arange(m + 1) / n, "k", where="post", label=f"the {n} mice")
axes.plot(days, 100 * fit.distribution.cdf(days), color=blue, label="maximum likelihood fit")
axes.plot(
    days, 100 * narrow.distribution.cdf(days), "--", color=blue, label=f"fit with α = {alpha_0}"
)
axes.axvspan(deaths[-1], days[-1], color="0.93", zorder=0)
unseen = f"not observed:\n{n - m} mice still alive"
axes.text((deaths[-1] + days[-1]) / 2, 25, unseen, ha="center", color="0.3")
axes.set(xlabel="days since inoculation", ylabel="dead (%)", xlim=days[[0, -1]])
figures.legend(axes)
figures.present(axes, "The percentage of mice dead by each day, with two fitted curves")

# %% [markdown]
# **Figure 3.1.** The mice, and two fitted distribution functions. The maximum likelihood fit has a
# shape of 0.183 and a median of 55.3 days. The curve with $\alpha = 0.1$ looks too steep: it
# expects 5% of the mice to be dead by day 46, when three of the ten were. A test must say whether
# that could be due to chance.

# %% [markdown]
# ## The trouble with seven deaths
#
# The standard tool is the **likelihood ratio test**. Its statistic, $LR$, is twice the amount by
# which the maximum of the log-likelihood falls when we impose the null hypothesis. If the null
# hypothesis is true and the sample is large, $LR$ has approximately the $\chi^2_1$ distribution,
# that of a squared standard normal variable (Wilks's theorem). So a test at the 5% level rejects
# when $LR$ exceeds the **critical value** 3.84, the 95% quantile of $\chi^2_1$. The **$p$-value**
# is the probability that a $\chi^2_1$ variable exceeds the observed statistic.
#
# The 5% is only the test's **nominal level**. Its **size** is the probability that it really
# rejects a true null hypothesis, which is called a type I error. We can estimate the size by
# simulating the experiment 100,000 times, with a true shape of 0.1. To simulate one experiment,
# draw ten lifetimes, sort them and keep the first seven. Below, `fl.simulation.draw` does that, and
# `fl.fit_many` fits all the samples at once.

# %%
truth = fl.BirnbaumSaunders(alpha=alpha_0, beta=beta_0)
rng = np.random.default_rng(301)
repeats = fl.fit_many(*fl.simulation.draw(truth, 100_000, n=n, failures=m, rng=rng))
size = np.mean(repeats.test(alpha=alpha_0, method="lr").statistic > 3.84)
print(f"true null hypothesis rejected: {size:.1%}")
print(f"mean estimate of the shape: {np.nanmean(repeats.alpha):.3f}")

# %% [markdown]
# The nominal 5% test rejects 8.9% of the time. The excess is far too large to be simulation error.
# A rate $P$ estimated from $N$ independent repetitions has the **Monte Carlo standard error**
# $\sqrt{P(1 - P)/N}$, which here is 0.09 of a percentage point. A test whose size is above its
# nominal level is called *liberal*, and one whose size is below it is *conservative*.
#
# The second line of output points to a cause. The estimate of the shape averages 0.088, well below
# the true value. The difference between an estimator's mean and the true value is its **bias**, and
# this downward bias makes many samples look like evidence for a smaller shape. We would like a test
# that is as easy to compute and has a size closer to its nominal level. All the candidates are made
# from the log-likelihood and its derivatives, so we begin with those.

# %% [markdown]
# ## The censored likelihood
#
# Recall from chapter 0 the *normal score* $z$ of a lifetime $t$, which is a standard normal
# variable, and the related quantity $w$. (The paper calls the normal score $v$.) With
# $\varepsilon = \log(t/\beta)$,
#
# $$
# \begin{aligned}
# z &= \frac{2}{\alpha}\sinh\frac{\varepsilon}{2}, \\
# w &= \frac{2}{\alpha}\cosh\frac{\varepsilon}{2}.
# \end{aligned}
# \tag{3.1}
# $$
#
# Write $\Phi$ and $\phi$ for the standard normal distribution function and density. The probability
# of surviving beyond $t$ is $S(t) = \Phi(-z)$. Since $dz/dt = w/(2t)$, the density is
# $f(t) = \phi(z)\,w/(2t)$.
#
# What must happen for us to see our data? One unit must fail at each of the $m$ recorded times, and
# each of the others must outlive the last of them. The units are independent, so the probabilities
# multiply. The first failure could be any of the $n$ units, the second any of the remaining
# $n - 1$, and so on, which makes $n!/(n - m)!$ ways in all. The likelihood is therefore
#
# $$
# \frac{n!}{(n-m)!}\; S(t_{(m)})^{n-m} \prod_{i=1}^m f(t_{(i)}).
# \tag{3.2}
# $$
#
# The count in front involves neither parameter, so we drop it. Taking logarithms, and writing $z_i$
# and $w_i$ for the values at $t_{(i)}$, we have the log-likelihood
#
# $$
# \begin{aligned}
# \ell(\alpha, \beta) = {}& \sum_{i=1}^m \log\frac{\phi(z_i)\,w_i}{2t_{(i)}} \\
# &+ (n-m)\log\Phi(-z_m).
# \end{aligned}
# \tag{3.3}
# $$
#
# The sum is what a complete sample of $m$ lifetimes would give. The last term is all that the
# survivors tell us, and we shall see near the end of the chapter what happens if it is left out.
#
# ### The two scores
#
# The **score** $U$ is the derivative of $\ell$ with respect to a parameter. (The word alone will
# always mean this, and never the normal score $z$.) It is zero at the maximum, and elsewhere its
# sign gives the direction in which the likelihood increases.
#
# The parameters enter only through $z$ and $w$, so we differentiate those first. Both are
# proportional to $1/\alpha$. The median acts through $\varepsilon$, whose derivative is $-1/\beta$,
# and differentiating turns sinh into cosh and cosh into sinh. Hence
#
# $$
# \begin{aligned}
# \partial z/\partial\alpha &= -z/\alpha, \\
# \partial w/\partial\alpha &= -w/\alpha, \\
# \partial z/\partial\beta &= -w/(2\beta), \\
# \partial w/\partial\beta &= -z/(2\beta).
# \end{aligned}
# \tag{3.4}
# $$
#
# A failure contributes $-z^2/2 + \log w$ to $\ell$, apart from a constant. Small changes $dz$ and
# $dw$ alter this by $-z\,dz + dw/w$. A survivor contributes $\log\Phi(-z_m)$, which changes by
# $-h_Z(z_m)\,dz_m$, where
#
# $$
# h_Z(z) = \frac{\phi(z)}{\Phi(-z)}
# \tag{3.5}
# $$
#
# is the hazard of the standard normal distribution, also known as the inverse Mills ratio. Now
# substitute the derivatives with respect to $\alpha$. A failure gives $(z^2 - 1)/\alpha$ and a
# survivor gives $z_m h_Z(z_m)/\alpha$, so
#
# $$
# \begin{aligned}
# U_\alpha = {}& \frac{1}{\alpha}\sum_{i=1}^m (z_i^2 - 1) \\
# &+ \frac{n-m}{\alpha}\,z_m h_Z(z_m).
# \end{aligned}
# \tag{3.6}
# $$
#
# The same substitution for $\beta$ gives
#
# $$
# \begin{aligned}
# U_\beta = {}& \frac{1}{2\beta}\sum_{i=1}^m \left(z_i w_i - \frac{z_i}{w_i}\right) \\
# &+ \frac{n-m}{2\beta}\,w_m h_Z(z_m).
# \end{aligned}
# \tag{3.7}
# $$
#
# Both equations have a simple interpretation. Squared normal scores should average one, and if they
# average more, equation (3.6) is positive and favours a larger shape. A survivor's normal score is
# unknown, but we know that it exceeds $z_m$, and integrating by parts shows that its expected
# square is then $1 + z_m h_Z(z_m)$. So each survivor enters exactly as a failure does, with the
# unknown square replaced by its conditional expectation. In equation (3.7), a failure after the
# median has $z_i > 0$. For any shape below 2 (which makes $w > 1$) its term is positive and favours
# a larger median, while an early failure favours a smaller one. The survivors' term is always
# positive, because survival can only be evidence of longer lifetimes.
#
# In the code, `t` holds the failure times in increasing order. We compute $h_Z(z)$ as
# $\exp\{\log\phi(z) - \log\Phi(-z)\}$, with `scipy.special.log_ndtr` for $\log\Phi$, because $\phi$
# and $\Phi$ both underflow far out in the tail.


# %%
def z_and_w(t, alpha, beta):
    half = np.log(t / beta) / 2
    return 2 / alpha * np.sinh(half), 2 / alpha * np.cosh(half)


def log_phi(z):
    return -(z**2) / 2 - np.log(2 * np.pi) / 2


def normal_hazard(z):
    return np.exp(log_phi(z) - special.log_ndtr(-z))  # log_ndtr is log Φ


# %%
def loglik(t, n, alpha, beta):
    z, w = z_and_w(t, alpha, beta)
    return np.sum(log_phi(z) + np.log(w / (2 * t))) + (n - t.size) * special.log_ndtr(-z[-1])


def score_alpha(t, n, alpha, beta):
    z, _ = z_and_w(t, alpha, beta)
    return (np.sum(z**2 - 1) + (n - t.size) * z[-1] * normal_hazard(z[-1])) / alpha


def score_beta(t, n, alpha, beta):
    z, w = z_and_w(t, alpha, beta)
    return (np.sum(z * w - z / w) + (n - t.size) * w[-1] * normal_hazard(z[-1])) / (2 * beta)


# %% [markdown]
# ### Finding the maxima
#
# A test concerns one parameter, the **parameter of interest**. The other is a **nuisance
# parameter**: we must estimate it, although we are not asking about it. So a test needs two fits.
# The **unrestricted** estimate, marked by a hat, maximises $\ell$ over both parameters. The
# **restricted** estimate, marked by a tilde, holds the parameter of interest at its value under the
# null hypothesis (its *null value*) and maximises over the nuisance parameter. A hat or a tilde on
# any other quantity, as in $\hat\ell$ or $\tilde U$, means that it is evaluated at that estimate.
#
# With censoring neither estimate has a closed form, but each can be found by searching for a root
# in one dimension, for instance by bisection or Brent's method.
#
# 1. For a given $\alpha$, solve $U_\beta = 0$ for $\beta$, searching between $t_{(1)}/2$ and
#    $4\,t_{(m)}$. Call the root $\tilde\beta(\alpha)$.
# 2. For a given $\beta$, solve $U_\alpha = 0$ for $\alpha$, searching between 0.01 and 1.
# 3. For the unrestricted estimate, solve $U_\alpha(\alpha, \tilde\beta(\alpha)) = 0$ for $\alpha$
#    in the same range, running step 1 at each trial value. The root is $\hat\alpha$, and
#    $\hat\beta$ is $\tilde\beta(\hat\alpha)$.
#
# These ranges suit the real data sets of this chapter. For other data the score may have the same
# sign at both ends of a range. In that case keep doubling the upper end if the sign is positive, or
# halving the lower end if it is negative. The function `root_of` below does this.
#
# Two further difficulties can arise. For shapes above 2, step 1 can have several roots, some of
# which are minima. To find the right one, evaluate $\ell$ on a logarithmic grid of a few hundred
# medians, reaching a factor of $10\alpha^2$ beyond the data on each side, and then solve between
# the neighbours of the best point. And a sample with very few, widely scattered failures may have
# no maximum at all, as in chapter 0. The library handles all these cases, and we use it for the
# simulations.


# %%
def root_of(score, low, high):
    """Solve score = 0, after widening the range until the score changes sign within it."""
    for _ in range(30):
        if score(low) < 0:
            low /= 2
        elif score(high) > 0:
            high *= 2
        else:
            return optimize.brentq(score, low, high)
    raise ValueError("the likelihood seems to have no maximum")


def restricted_beta(t, n, alpha):
    return root_of(lambda beta: score_beta(t, n, alpha, beta), t[0] / 2, 4 * t[-1])


def restricted_alpha(t, n, beta):
    return root_of(lambda alpha: score_alpha(t, n, alpha, beta), 0.01, 1)


def unrestricted_fit(t, n):
    alpha = root_of(lambda a: score_alpha(t, n, a, restricted_beta(t, n, a)), 0.01, 1)
    return alpha, restricted_beta(t, n, alpha)


alpha_hat, beta_hat = unrestricted_fit(deaths, n)
np.testing.assert_allclose([alpha_hat, beta_hat], [fit.alpha, fit.beta], rtol=1e-6)
np.testing.assert_allclose(loglik(deaths, n, alpha_hat, beta_hat), fit.loglik)

# %% tags=["folded"]
points = {
    "unrestricted": (alpha_hat, beta_hat),
    f"α held at {alpha_0}": (alpha_0, restricted_beta(deaths, n, alpha_0)),
    f"β held at {beta_0}": (restricted_alpha(deaths, n, beta_0), beta_0),
}
COLUMNS = {"log-likelihood": loglik, "score for α": score_alpha, "score for β": score_beta}
three_fits = pd.DataFrame(points, index=["α", "β (days)"]).T
for name, function in COLUMNS.items():
    three_fits[name] = [function(deaths, n, *point) for point in points.values()]
show.table(three_fits, fmt=".4f")

# %% [markdown]
# **Table 3.1.** The three fits to the mice. The score for an estimated parameter is zero. The score
# for a parameter held at its null value is not, and it shows how steeply the log-likelihood rises
# away from that value.
#
# The unrestricted fit in Table 3.1 has $\hat\alpha = 0.18331$ and $\hat\beta = 55.251$, with
# $\hat\ell = -28.125$. Holding $\alpha$ at 0.1 gives $\tilde\beta = 54.123$ and
# $\tilde\ell = -31.581$. At that point the seven squared normal scores add up to 16.28, the last
# normal score is $z_m = 1.031$, and $h_Z(z_m) = 1.550$. Equation (3.6) then gives
# $\tilde U_\alpha = 140.79$, so the log-likelihood rises steeply towards larger shapes.

# %% [markdown]
# ## Four test statistics from one curve
#
# Call the parameter of interest $\psi$, its null value $\psi_0$, and the nuisance parameter
# $\lambda$. For each $\psi$, maximise $\ell$ over $\lambda$. The resulting curve is the **profile
# log-likelihood**, $\ell_p(\psi)$, or the profile for short. Its maximum is
# $\ell_p(\hat\psi) = \hat\ell$, and at the null value it is $\ell_p(\psi_0) = \tilde\ell$.
#
# We already have its slope. As $\psi$ changes, the restricted estimate $\tilde\lambda$ changes with
# it, so the chain rule gives two terms. But the second contains the score for $\lambda$, which is
# zero at the restricted estimate:
#
# $$
# \ell_p'(\psi_0) = \tilde U_\psi + \tilde U_\lambda \frac{d\tilde\lambda}{d\psi} = \tilde U_\psi.
# \tag{3.8}
# $$
#
# We also need its *curvature*, $j = -\ell_p''$. The more sharply the profile is curved at its
# maximum, the more precisely the data determine the parameter. In large samples $\hat\psi$ is
# nearly normal, with mean equal to the true value and variance $1/j$, so its **standard error** is
# $1/\sqrt{j}$. We quote this standard result without proof.
#
# In large samples the profile is also nearly a parabola. Suppose that it were exactly one,
#
# $$
# \ell_p(\psi) = \hat\ell - \tfrac12\, j\,(\psi - \hat\psi)^2,
# \tag{3.9}
# $$
#
# and let $\Delta = \hat\psi - \psi_0$ be the difference between the estimate and the null value. A
# natural test statistic is $j \Delta^2$, the square of this difference measured in standard errors.
# If the null hypothesis is true, it is the square of a standard normal variable, so it is
# $\chi^2_1$. The parabola drops by $j \Delta^2/2$ between its maximum and $\psi_0$, and its slope
# at $\psi_0$ is $j \Delta$. Write $\hat\jmath$ for the curvature at $\hat\psi$ and $\tilde\jmath$
# for that at $\psi_0$, which on a parabola are equal. We then have four ways to compute the same
# number $j \Delta^2$:
#
# $$
# \begin{aligned}
# LR &= 2(\hat\ell - \tilde\ell), \\
# W &= \hat\jmath\, \Delta^2, \\
# S_R &= \tilde U_\psi^2 / \tilde\jmath, \\
# G &= \tilde U_\psi\, \Delta.
# \end{aligned}
# \tag{3.10}
# $$
#
# The likelihood ratio statistic uses the drop in the log-likelihood. The **Wald statistic** $W$
# uses the difference $\Delta$, with the curvature at the maximum. Rao's **score statistic** $S_R$
# uses the slope, with the curvature at the null value. The **gradient statistic** $G$ of Terrell
# (2002), which the paper calls $S_T$, multiplies the slope by the difference. If $W$ and $S_R$ used
# the same curvature, $G$ would be their geometric mean, in which the curvature cancels. Each test
# takes its $p$-value from the $\chi^2_1$ distribution.
#
# A real profile is not a parabola, so the four statistics differ. For the mice's shape, the drop is
# 3.456, so $LR = 6.91$. The difference is $\Delta = 0.08331$, and multiplying by the slope gives
# $G = 11.73$. Figure 3.2 shows why they disagree.

# %% tags=["figure"]
left, right = figures.panels(2, height=3.3, sharey=True)
shapes = np.linspace(0.85 * min(alpha_0, alpha_hat), 1.47 * max(alpha_0, alpha_hat), 150)
profile = (
    np.array([loglik(deaths, n, a, restricted_beta(deaths, n, a)) for a in shapes]) - fit.loglik
)
difference, drop = alpha_hat - alpha_0, fit.loglik - narrow.loglik
nearby = alpha_0 * np.array([1 - 1e-5, 1, 1 + 1e-5])
before, slope, after = (score_alpha(deaths, n, a, restricted_beta(deaths, n, a)) for a in nearby)
j_hat, j_tilde = 1 / fit.cov[0, 0], (before - after) / np.ptp(nearby)

tests = ("lr", "gradient", "wald", "score")
lr_colour, gradient_colour, wald_colour, score_colour = map(figures.METHOD_COLOURS.get, tests)


def arrow(axes, x, bottom, top, colour, text, height, offset):
    style = {"arrowstyle": "<->", "color": colour, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", (x, top), (x, bottom), arrowprops=style)
    axes.annotate(text, (x, height), offset, textcoords="offset points", color=colour, ha="center")


tangent_top, wald_drop = slope * difference - drop, j_hat * difference**2 / 2
for axes in (left, right):
    axes.plot(shapes, profile, color="k", label="profile log-likelihood")
    axes.plot([alpha_0, alpha_hat], [-drop, 0], "ko")
    axes.set(xlabel="shape α", ylim=(-1.9 * max(drop, wald_drop), max(tangent_top, 0) + drop / 4))
left.plot([alpha_0, alpha_hat], [-drop, tangent_top], "--", color=gradient_colour)
left.plot([alpha_0, alpha_hat], [-drop, -drop], ":", color="0.5")
arrow(left, alpha_hat, -drop, tangent_top, gradient_colour, "G", tangent_top / 2, (8, 0))
arrow(left, alpha_0, -drop, 0, lr_colour, "LR / 2", 0, (0, 5))
left.plot([alpha_0, alpha_hat], [0, 0], ":", color="0.5")
left.set(title="Likelihood ratio and gradient statistics", ylabel="log-likelihood − maximum")
right.plot(
    shapes, -j_hat * (shapes - alpha_hat) ** 2 / 2, "--", color=wald_colour, label="Wald parabola"
)
matched = -drop + slope * (shapes - alpha_0) - j_tilde * (shapes - alpha_0) ** 2 / 2
right.plot(shapes, matched, "-.", color=score_colour, label="score parabola")
arrow(right, alpha_0, -wald_drop, 0, wald_colour, "W / 2", 0, (0, 5))
if j_tilde > 0:  # otherwise the score parabola has no top
    vertex, rise = alpha_0 + slope / j_tilde, slope**2 / j_tilde / 2
    arrow(right, vertex, -drop, rise - drop, score_colour, "$S_R$ / 2", -drop, (0, -12))
    right.plot([alpha_0, vertex], [-drop, -drop], ":", color="0.5")
right.set(title="Wald and score statistics")
figures.legend(right)
figures.present(left, "The profile log-likelihood of the mice's shape, with four statistics marked")

# %% [markdown]
# **Figure 3.2.** Testing $\alpha = 0.1$ on the mice. The dots mark the null value and the maximum.
# Left: $LR$ is twice the rise of the profile between them, and $G$ is the rise of the tangent at
# the null value. Right: $W$ is twice the rise of a parabola matched to the profile at the maximum,
# and $S_R$ is twice the rise to the top of a parabola matched at the null value. The profile is far
# steeper on the left than on the right, so neither parabola follows it from one dot to the other.

# %% [markdown]
# ### The observed and expected information
#
# To get $j$ we need second derivatives. The **observed information** $J$ is the matrix of the
# second derivatives of $-\ell$, with subscripts that name the parameters. Its mean over samples is
# the **expected information**, or **Fisher information**, $I$. As $\psi$ changes, $\tilde\lambda$
# must keep $U_\lambda$ at zero, so it changes at the rate $-J_{\psi\lambda}/J_{\lambda\lambda}$.
# Differentiating equation (3.8) once more therefore gives
#
# $$
# j = J_{\psi\psi} - J_{\psi\lambda}^2 / J_{\lambda\lambda}.
# \tag{3.11}
# $$
#
# Evaluated at the unrestricted estimate this is $\hat\jmath$, and at the restricted estimate it is
# $\tilde\jmath$. The term subtracted is the information that we lose by not knowing $\lambda$.
# Textbooks often put $I$ in the place of $J$, but under type II censoring $I$ is an average over
# the random stopping time and has no closed form. So we must use $J$, which has a drawback: away
# from the maximum the profile can be convex, and then $\tilde\jmath$ and $S_R$ are negative. The
# attraction of $LR$ and $G$ is that they need no information matrix at all.
#
# For the mice the curvature is 367 at the maximum and 5,350 at the null value, so that $W = 2.55$
# and $S_R = 3.70$. Neither reaches the critical value. So of four tests that agree in large
# samples, two reject here and two do not.
#
# <details>
# <summary>The algebra: the observed information</summary>
#
# Differentiate equations (3.6) and (3.7) again, using equation (3.4). Write $h_Z$ for $h_Z(z_m)$.
# The quotient rule gives its derivative as $h_Z' = h_Z(h_Z - z_m)$. All sums run over the $m$
# failures.
#
# A failure's term in $U_\alpha$ is $(z^2 - 1)/\alpha$, whose derivative in $\alpha$ is
# $-(3z^2 - 1)/\alpha^2$. Treating the survivors' term by the product rule,
#
# $$
# \begin{aligned}
# \alpha^2 J_{\alpha\alpha} = {}& \sum (3z_i^2 - 1) \\
# &+ (n-m)(2z_m h_Z + z_m^2 h_Z').
# \end{aligned}
# $$
#
# The derivative of $z^2$ in $\beta$ is $-zw/\beta$, so
#
# $$
# \begin{aligned}
# 2\alpha\beta J_{\alpha\beta} = {}& 2\sum z_i w_i \\
# &+ (n-m)\,w_m (h_Z + z_m h_Z').
# \end{aligned}
# $$
#
# In $U_\beta$, the derivative of $zw$ is $-(w^2 + z^2)/(2\beta)$, and that of $z/w$ is
# $-(1 - z^2/w^2)/(2\beta)$. The factor $1/(2\beta)$ in front gives the first term below:
#
# $$
# \begin{aligned}
# 4\beta^2 J_{\beta\beta} = {}& 4\beta U_\beta + \sum (w_i^2 + z_i^2) \\
# &- \sum (1 - z_i^2/w_i^2) \\
# &+ (n-m)(z_m h_Z + w_m^2 h_Z').
# \end{aligned}
# $$
#
# </details>

# %% [markdown]
# ### The scale of the Wald test
#
# The Wald statistic depends on the scale on which the parameter is measured. We formed $W$ on the
# scale of $\alpha$ itself, as the paper does. But $\alpha$ is positive and its estimate has a
# skewed distribution, so **a careful user would form the Wald test on the log scale**, where the
# profile is closer to a parabola. The same holds for $\beta$. By the chain rule, the curvature at
# the maximum with respect to $\log\psi$ is $\hat\psi^2\hat\jmath$, so the statistic becomes
#
# $$
# W_{\log} = \hat\psi^2\,\hat\jmath\,\{\log(\hat\psi/\psi_0)\}^2.
# \tag{3.12}
# $$
#
# For the mice's shape $W_{\log} = 4.53$, which rejects at the 5% level although $W$ does not. We
# shall compare both forms with the other tests. The likelihood ratio statistic is the same on every
# scale (Exercise 3.2).
#
# ### Several parameters at once
#
# The information cancels from the gradient statistic in any number of dimensions. Let $\theta$ be
# the vector of all the parameters, and $U$ the vector of their scores. Suppose first that the null
# hypothesis fixes the whole vector, at $\theta_0$. The score is zero at $\hat\theta$ and its
# derivative is $-J$, which in large samples is close to $-I$. A first-order Taylor expansion gives
#
# $$
# U(\theta_0) \approx I\,(\hat\theta - \theta_0).
# \tag{3.13}
# $$
#
# At the true value, the score has mean zero and covariance matrix $I$. (These standard facts are
# the first two **Bartlett identities**.) It is nearly normal, because it is a sum of many small
# contributions. Factorise the information as $I = A^\top A$, for a square matrix $A$. Then
# $(A^\top)^{-1} U$ is nearly a vector of independent standard normal variables, and by equation
# (3.13), $A(\hat\theta - \theta_0)$ is nearly the *same* vector. The score statistic is the squared
# length of the first vector, and the Wald statistic is that of the second. Terrell's idea was to
# take the inner product of one with the other. The matrix $A$ then cancels against its inverse,
# leaving $U^\top(\hat\theta - \theta_0)$.
#
# If the null hypothesis fixes only a part $\psi$ of $\theta$, the restricted estimate
# $\tilde\theta$ takes the place of $\theta_0$. The scores of the nuisance parameters vanish there,
# so their terms drop out:
#
# $$
# \begin{aligned}
# G &= \tilde U^\top(\hat\theta - \tilde\theta) \\
# &= \tilde U_\psi^\top(\hat\psi - \psi_0).
# \end{aligned}
# \tag{3.14}
# $$
#
# The same argument can be applied to the profile, with the matrix form of equation (3.11) for its
# information. We omit the details, which show that when the null hypothesis fixes $q$ parameters,
# $G$ is nearly $\chi^2_q$, a sum of $q$ independent squared standard normal variables. With $q = 1$
# we are back at equation (3.10). Exercise 3.4 tries $q = 2$.
#
# ## Terrell's two theorems, and an adjustment
#
# The paper relies on two of Terrell's theorems. We know them through its account, and give our own
# short arguments for them.
#
# ### Can the statistic be negative?
#
# A $\chi^2$ variable is never negative, but $G$ is a product and not a square. Terrell's Theorem 2
# says that $G \ge 0$ if $\ell$ is concave, and differentiable at $\tilde\theta$. The reason is that
# a concave function lies below each of its tangents. So the tangent at $\tilde\theta$, followed as
# far as $\hat\theta$, ends at or above the maximum. (Figure 3.2 shows this for the profile, whose
# tangent rises by the same amount, by equation (3.8).) In symbols,
#
# $$
# \tilde\ell + \tilde U^\top(\hat\theta - \tilde\theta) \ge \hat\ell.
# \tag{3.15}
# $$
#
# So $G \ge LR/2 \ge 0$. Our log-likelihood is not concave everywhere, but for a single parameter a
# weaker condition is enough. If the profile has only one local maximum, it always slopes upwards
# towards that maximum, so the slope and the difference $\Delta$ have the same sign. Notice that
# both arguments need the estimate to be the *maximum likelihood* estimate.
#
# ### Which estimate should it use?
#
# We could nevertheless put another estimate into the gradient statistic. The paper draws from
# Terrell's Theorem 3 the advice that a less biased one brings the distribution of $G$ closer to
# $\chi^2$. The following argument shows why. Take a model with a single parameter $\theta$, and any
# estimator $\bar\theta$, with bias $B(\theta)$. The density of the data is $e^\ell$, so the mean of
# the estimator is an integral over all possible samples:
#
# $$
# \int \bar\theta\, e^{\ell(\theta)} = \theta + B(\theta).
# \tag{3.16}
# $$
#
# Differentiate both sides with respect to $\theta$. The estimator depends on the data alone, and
# the derivative of $e^\ell$ is $U e^\ell$, so the mean of $U\bar\theta$ is $1 + B'(\theta)$. The
# same step applied to $\int e^\ell = 1$ shows that the mean of $U$ is zero, so subtracting
# $U\theta$ does not change the mean:
#
# $$
# \mathrm{E}\{U\,(\bar\theta - \theta)\} = 1 + B'(\theta).
# \tag{3.17}
# $$
#
# The left side is the mean of the gradient statistic when the null hypothesis is true. With an
# unbiased estimator it is *exactly* 1, the mean of $\chi^2_1$, however small the sample. This
# motivates a bias correction, but does not guarantee that it will work. A statistic can have the
# right mean and the wrong tail probabilities, and the argument ignores nuisance parameters. In our
# model, as we shall see, the correction helps mainly by increasing the statistic's variance.
#
# ### The adjusted statistic
#
# We saw that $\hat\alpha$ is too low on average. Ng, Kundu and Balakrishnan (2006) give a bias
# correction that grows with the fraction censored. It is an empirical rule, to be judged by
# simulation, so we quote it without derivation:
#
# $$
# \bar\alpha = \frac{\hat\alpha}{1 - \{1 + 2.5(1 - m/n)\}/n}.
# \tag{3.18}
# $$
#
# For the mice the divisor is 0.825, so $\bar\alpha = 0.22219$. (The bar marks the corrected
# estimate, and not an average.) The paper's **adjusted gradient statistic** replaces $\hat\alpha$
# by $\bar\alpha$, and leaves the score as it was. Theorem 2 does not apply to this statistic. If
# the null value $\alpha_0$ lies between $\hat\alpha$ and $\bar\alpha$, the score is negative while
# $\bar\alpha - \alpha_0$ is positive, so their product is negative. A value that lies between two
# reasonable estimates is hardly contradicted by the data, so the statistic is then set to zero:
#
# $$
# \bar G = \max\{0,\ \tilde U_\alpha\,(\bar\alpha - \alpha_0)\}.
# \tag{3.19}
# $$
#
# It too is compared with $\chi^2_1$. For the mice, $\bar G = 17.20$. The paper has no adjusted test
# of the median, because it has no bias-corrected estimator of $\beta$.
#
# ## The tests in NumPy
#
# Each test takes two fits and a line of arithmetic. Find the unrestricted and the restricted
# estimates. Evaluate the log-likelihood at both, and the score for the parameter of interest at the
# restricted one. Put these into equation (3.10), or equation (3.19) for the adjusted test.


# %%
def shape_tests(t, n, alpha_0):
    alpha, beta = unrestricted_fit(t, n)
    restricted = alpha_0, restricted_beta(t, n, alpha_0)
    slope = score_alpha(t, n, *restricted)
    alpha_bar = alpha / (1 - (1 + 2.5 * (1 - t.size / n)) / n)
    return {
        "lr": 2 * (loglik(t, n, alpha, beta) - loglik(t, n, *restricted)),
        "gradient": slope * (alpha - alpha_0),
        "adjusted_gradient": max(0, slope * (alpha_bar - alpha_0)),
    }


def median_tests(t, n, beta_0):
    alpha, beta = unrestricted_fit(t, n)
    restricted = restricted_alpha(t, n, beta_0), beta_0
    return {
        "lr": 2 * (loglik(t, n, alpha, beta) - loglik(t, n, *restricted)),
        "gradient": score_beta(t, n, *restricted) * (beta - beta_0),
    }


# %% [markdown]
# In the library each test is one call. It uses a different algorithm, so its agreement with our
# functions is a check on both.

# %%
NAMES = {"lr": "likelihood ratio", "gradient": "gradient", "adjusted_gradient": "adjusted gradient"}

shape, median = shape_tests(deaths, n, alpha_0), median_tests(deaths, n, beta_0)
for method, ours in shape.items():
    np.testing.assert_allclose(ours, fit.test(alpha=alpha_0, method=method).statistic, rtol=1e-6)
for method, ours in median.items():
    np.testing.assert_allclose(ours, fit.test(beta=beta_0, method=method).statistic, rtol=1e-6)

result = fit.test(alpha=alpha_0, method="gradient")
print(f"α = {alpha_0}: gradient statistic {result.statistic:.2f}, p-value {result.pvalue:.4f}")

# %% tags=["folded"]
outcomes = [
    (hypothesis, NAMES[method], f"{value:.3f}", f"{stats.chi2.sf(value, 1):.5f}")
    for hypothesis, found in [(f"α = {alpha_0}", shape), (f"β = {beta_0} days", median)]
    for method, value in found.items()
]
show.table(pd.DataFrame(outcomes, columns=["null hypothesis", "test", "statistic", "p-value"]))

# %% [markdown]
# **Table 3.2.** The tests that the paper applies, on all ten mice. Its three tests of the shape
# reject, and its two tests of the median do not.
#
# ### What the mice say
#
# Take the median first. Holding it at 54 days gives $\tilde\alpha = 0.18109$ and
# $\tilde U_\beta = 0.1167$. The statistics are $LR = 0.142$ and $G = 0.146$, and both $p$-values in
# Table 3.2 are about 0.7. A median of 54 days fits well, but so do many others: the likelihood
# ratio test at 5% rejects no value from 49 to 65 days. The values that a 5% test does not reject
# form a 95% **confidence interval**, and this one is called the **profile likelihood interval**.
#
# The shape is another matter, with $p$-values of 0.0086 from $LR$, 0.0006 from $G$ and 0.00003 from
# $\bar G$. A shape of 0.1 with a median of 54 days would put the middle 80% of deaths between days
# 48 and 61. The fitted distribution puts them between days 44 and 70, a span nearly twice as long.
#
# Two cautions are due. Day 70 lies beyond the end of the record, so it is an extrapolation from the
# model, and seven deaths can hardly distinguish this model from the Weibull or lognormal
# distribution. And $p$-values that differ so widely cannot all be accurate. We should find out how
# each test behaves in an experiment as small as this one.

# %% [markdown]
# ## The size of the tests
#
# We return to our simulated experiments, in which the shape really is 0.1. We apply the three tests
# of Table 3.2, the score test, and the Wald test on both scales. A two-sided test can reject in
# either tail, so we count separately the rejections in which $\hat\alpha$ was below 0.1 and those
# in which it was above. An ideal 5% test would have an error rate of 2.5% in each tail. A sample
# with a negative score statistic counts as not rejected.

# %%
LABELS = NAMES | {"score": "score", "wald": "Wald, original scale"}
null = {method: repeats.test(alpha=alpha_0, method=method).statistic for method in LABELS}

LABELS["log_wald"] = "Wald, log scale"
curvature = null["wald"] / (repeats.alpha - alpha_0) ** 2  # from equation (3.10)
null["log_wald"] = repeats.alpha**2 * curvature * np.log(repeats.alpha / alpha_0) ** 2

below = repeats.alpha < alpha_0
errors = pd.DataFrame(
    {
        "estimate below": {method: np.mean((null[method] > 3.84) & below) for method in null},
        "estimate above": {method: np.mean((null[method] > 3.84) & ~below) for method in null},
    }
)
errors["size"] = errors.sum(axis=1)
show.table(100 * errors.rename(LABELS), fmt=".1f")

# %% [markdown]
# **Table 3.3.** Type I error rates (%) of nominal 5% tests of the shape, with seven failures among
# ten units, in each tail and in total. The Monte Carlo standard error is at most 0.13, and each
# column is rounded separately.
#
# By size alone, Table 3.3 gives a clear ranking. The Wald test on the original scale (20%) and the
# score test (14%) reject far too often. The log scale improves the Wald test (13.5%), but leaves it
# more liberal than the likelihood ratio test. The gradient test is conservative (3.0%), and the
# adjusted test is nearly right (4.8%).
#
# The first two columns tell us more. Almost all the errors of the liberal tests come from estimates
# that were too low. That is due partly to the bias, and partly to the asymmetry of the profile, to
# which we shall return. The unadjusted gradient test is the most evenly balanced between the tails.
# The adjustment overcorrects: $\bar\alpha$ averages 0.106 in these samples, and the adjusted test's
# good size is made up of 0.6% in one tail and 4.2% in the other.
#
# Nor does the adjustment work quite as equation (3.17) led us to expect. The mean of $LR$ in these
# samples is 1.3, but the mean of $G$ is 1.0 already, because estimating $\beta$ has an effect on
# the mean that offsets the bias (Exercise 3.3). The gradient test is conservative because $G$
# varies too little. Its variance is 1.7, where $\chi^2_1$ has 2. The adjustment raises it to about
# 3 by enlarging the statistic when the estimate is high, while hardly moving the mean.
#
# The simulation also gives $p$-values for the mice that do not rely on the $\chi^2$ approximation.
# We take the fraction of simulated statistics that are at least as large as the observed one. (The
# median used in simulating does not matter, since it only sets the unit of time.) That fraction is
# 0.02 for $LR$, and 0.001 for both gradient statistics. So all three $\chi^2$ $p$-values were too
# small, but the conclusion stands. **If the model is right, the mice's lifetimes vary more than a
# shape of 0.1 allows.**
#
# These simulated $p$-values pool the two tails. The one for $LR$ is the largest because many
# simulated samples have a large $LR$ with a *low* estimate, whereas the mice's estimate is high.
# Later in the chapter we shall meet a test that treats the tails separately.

# %% [markdown]
# ## Power
#
# A test that never rejects makes no type I errors, so size is only half of the story. The **power**
# is the probability of rejecting the null hypothesis when it is false, and it depends on how far
# the true value lies from the null value.
#
# ### Local power
#
# Against a fixed alternative, the power of all our tests tends to one as the sample grows, which
# does not help us to choose between them. The informative alternatives are the *local* ones, which
# stay a few standard errors from $\psi_0$, and so approach it at the rate $1/\sqrt n$. Let $\sigma$
# be the large-sample standard error of $\hat\psi$ under the null hypothesis. If the true value is
# $\psi$, its distance from the null value in standard errors is
#
# $$
# \delta = (\psi - \psi_0)/\sigma.
# \tag{3.20}
# $$
#
# Over so short a distance the profile is still a parabola, with $j$ close to $1/\sigma^2$, and
# every one of our statistics is close to $(\Delta/\sigma)^2$. The only change is that
# $\Delta/\sigma$ is now normal with mean $\delta$ and variance one. Its square is said to be
# *noncentral* $\chi^2_1$, with noncentrality $\delta^2$. A test rejects when $\Delta/\sigma$ falls
# outside $\pm u$, where $u$ is 1.96 at the 5% level and 1.645 at 10%. Adding the two tails gives
# the **local power**,
#
# $$
# \Phi(\delta - u) + \Phi(-\delta - u).
# \tag{3.21}
# $$
#
# It is the same for all the tests, and the same on both sides of the null value.
#
# Let us try it on one of the paper's designs: a 10% test of $\alpha = 0.5$, with 48 failures among
# 80 units. We have no formula for $I$, so we get $\sigma$ from a large artificial sample with no
# sampling error. Take 8000 lifetimes, the $i$th at the $(i - 1/2)/8000$ quantile of the
# distribution under the null hypothesis, censor the same fraction, and fit the model. (Any median
# will do.) The standard error of its $\hat\alpha$ is $1/\sqrt{\hat\jmath}$, from equation (3.11).
# With 80 units in place of 8000, $\sigma$ is $\sqrt{8000/80}$, or ten, times that.

# %%
n_power, m_power = 80, 48
typical = fl.BirnbaumSaunders(0.5).quantile((np.arange(1, 8001) - 0.5) / 8000)
artificial = fl.Sample.type2(typical[: 8000 * m_power // n_power], n=8000)
sigma = np.sqrt(8000 / n_power * fl.fit(artificial).cov[0, 0])


def local_power(alpha):
    delta = (alpha - 0.5) / sigma
    return stats.norm.cdf(delta - 1.645) + stats.norm.cdf(-delta - 1.645)


def simulated_power(alpha, rng):
    model = fl.BirnbaumSaunders(alpha)
    fits = fl.fit_many(*fl.simulation.draw(model, 10_000, n=n_power, failures=m_power, rng=rng))
    return {method: np.mean(fits.test(alpha=0.5, method=method).pvalue < 0.1) for method in NAMES}


rng = np.random.default_rng(302)
truths = [0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65]
power = pd.DataFrame([simulated_power(alpha, rng) for alpha in truths], index=truths)

# %% tags=["figure"]
(axes,) = figures.panels(height=3.2)
grid = np.linspace(0.35, 0.65, 200)
axes.plot(grid, 100 * local_power(grid), "--", color="0.4", label="local power")
STYLES = {
    method: {"color": figures.METHOD_COLOURS[method], "marker": marker, "label": name}
    for marker, (method, name) in zip(figures.MARKERS, NAMES.items(), strict=False)
}
for method in NAMES:
    axes.plot(100 * power[method], **STYLES[method])
figures.nominal(axes, 10)
axes.set(xlabel="true shape α", ylabel="α = 0.5 rejected (%)", ylim=(0, 100))
figures.legend(axes)
figures.present(axes, "Power curves of three tests, which cross near the null value")

# %% [markdown]
# **Figure 3.3.** The power of 10% tests of $\alpha = 0.5$, with 48 failures among 80 units. The
# Monte Carlo standard error is at most half a percentage point. The curves cross: the test that is
# most powerful on the right is least powerful on the left.
#
# We find $\sigma = 0.057$. A true shape of 0.6 then has $\delta = 1.77$, and equation (3.21)
# predicts a power of 55%. Figure 3.3 shows that this is a fair approximation, good enough for the
# rough planning of an experiment. Far from the null value it overstates the power on the right and
# understates it on the left, partly because the real standard error grows with the true shape.
#
# ### Why the curves cross
#
# To tell the tests apart, we must allow the profile to be asymmetric. Add a cubic term to equation
# (3.9), namely $c(\psi - \hat\psi)^3/6$, where $c$ is the third derivative at the maximum. At
# $\psi_0$, where $\psi - \hat\psi = -\Delta$, the drop becomes
# $\hat\jmath \Delta^2/2 + c \Delta^3/6$ and the slope becomes $\hat\jmath \Delta + c \Delta^2/2$.
# Doubling the first and multiplying the second by $\Delta$ gives
#
# $$
# \begin{aligned}
# LR &\approx W + c \Delta^3/3, \\
# G &\approx W + c \Delta^3/2.
# \end{aligned}
# \tag{3.22}
# $$
#
# So $G$ exceeds $LR$ by about $c \Delta^3/6$, *which changes sign with* $\Delta$. The profile of
# the shape is steep on the left and gentle on the right, which means that $c > 0$. That is not
# special to the mice. At a fixed median the log-likelihood contains $-\sum z_i^2/2$, which falls
# like $-1/\alpha^2$ as the shape shrinks, whereas for large shapes the log-likelihood falls only
# like $-m\log\alpha$.
#
# The gradient test therefore rejects more readily than the likelihood ratio test when the estimate
# is above the null value, as it was for the mice, and less readily when it is below. Raising
# $\hat\alpha$ to $\bar\alpha$ increases this imbalance. The Wald and score tests have the opposite
# one. When the estimate is low, the Wald statistic multiplies by the large curvature at the
# maximum, and the score statistic divides by the small curvature to the right of it, so both are
# too large. This argument holds only near the estimate, and only for the shape. For the median, $c$
# depends on the censoring.
#
# Against a true shape of 0.6, the likelihood ratio, gradient and adjusted tests have powers of 44%,
# 48% and 52%. Against 0.4 they have 67%, 60% and 56%. So the gradient tests gain power on one side
# by losing it on the other. The paper cites a general result in the same spirit, from another
# article by its authors: when local power is expanded one term beyond equation (3.21), none of the
# four tests of equation (3.10) is best against every alternative. We do not prove that.
#
# ### Where the gradient test loses its power
#
# So far the null value has been near the estimate. As it moves further away, $LR$ keeps growing for
# as long as the profile keeps falling. But $G$ uses the *slope*, and a curve can go on falling
# while it levels off. The profile of the median does just that. If $\beta$ is held far above the
# data, the restricted fit accounts for the early deaths by a huge shape, and a still larger median
# then lowers the likelihood very little. The slope shrinks faster than the difference $\Delta$
# grows, so $G$ decreases again. Figure 3.4 shows both statistics for the mice.

# %%
medians = beta_hat * np.geomspace(0.725, 7.25, 120)
far = {
    method: [fit.test(beta=value, method=method).statistic for value in medians]
    for method in ("lr", "gradient")
}

# %% tags=["figure"]
(axes,) = figures.panels()
for (method, values), style in zip(far.items(), ["-", "--"], strict=True):
    axes.plot(medians, values, style, color=figures.METHOD_COLOURS[method], label=NAMES[method])
figures.nominal(axes, 3.84)
axes.set(xscale="log", xlabel="null value of the median (days)", ylabel="statistic", ylim=(0, None))
ticks = [float(f"{tick:.2g}") for tick in np.geomspace(medians[0], medians[-1], 6)]
axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
axes.minorticks_off()
figures.legend(axes)
figures.present(axes, "The likelihood ratio stays high, while the gradient statistic falls back")

# %% [markdown]
# **Figure 3.4.** The two statistics for the mice, against the null value of the median. A 5% test
# rejects above the grey line. They agree near the estimate, but to its right the gradient statistic
# rises to a maximum and falls again.
#
# Above the estimate, the gradient test rejects only medians from 81 to 104 days, and *does not
# reject* larger ones. For a median of a whole year, which seven deaths in two months plainly rule
# out, $G$ is 1.64 and its $p$-value is 0.20, while $LR$ is 25.6. The profile of the shape levels
# off on its right too, so the same happens when we test too large an $\alpha_0$.
#
# Nobody would test a median of a year. But the maximum of $G$ is lower when the shape is larger or
# the failures are fewer, and it may never reach the critical value at all. To see how much this
# matters, we take one of the paper's own designs, 20 units with a true shape of 0.5, and test null
# values on *both* sides of the true value.
#
# A liberal test has an unfair advantage in power, so we add a version of the likelihood ratio test
# whose size is very nearly right. It is the library's default, called the **calibrated** test, and
# is a parametric bootstrap of the signed likelihood root. The **signed likelihood root** $r$ is
# $\sqrt{LR}$, given the sign of $\hat\psi - \psi_0$. A **parametric bootstrap** finds the
# distribution of a statistic by simulating samples from a fitted model. The test has three steps.
#
# 1. Draw many samples from the restricted fit (here 199, and usually 9999), each censored at its
#    own $m$th failure.
# 2. Compute $r$ for the data and for each sample. Its sign keeps the two tails apart, so that each
#    can be given half of the nominal level.
# 3. Among all these values, the observed one included, find the fraction that are at least as large
#    as the observed one, and the fraction that are at least as small. Twice the smaller fraction is
#    the $p$-value.
#
# For the mice's shape of 0.1 this test gives a $p$-value of about 0.003. [Chapter
# 6](06_beyond_the_papers.ipynb) develops the method, and the guide lists the library's
# [safeguards](../docs/which-method.md#safeguards) for difficult samples, such as those whose
# likelihood has no maximum. In the code below, `fits.misses` reports for each sample whether the
# calibrated test rejects in each tail.


# %%
def rejections(fits, methods, rng, **hypothesis):
    rates = {one: np.mean(fits.test(**hypothesis, method=one).pvalue < 0.05) for one in methods}
    in_each_tail = fits.misses(**hypothesis, method="calibrated", resamples=199, rng=rng)
    return rates | {"calibrated": np.mean(in_each_tail, axis=1).sum()}


rng, rejection_rates = np.random.default_rng(304), {}
multiples = [0.5, 0.67, 0.8, 1, 1.25, 1.5, 2, 3]
n_small = 20
for failures in (n_small // 2, 7 * n_small // 10):
    drawn = fl.simulation.draw(fl.BirnbaumSaunders(0.5), 2000, n_small, failures=failures, rng=rng)
    fits = fl.fit_many(*drawn)
    rejection_rates["median", failures] = [
        rejections(fits, far, rng, beta=one) for one in multiples
    ]
    rejection_rates["shape", failures] = [
        rejections(fits, NAMES, rng, alpha=0.5 * one) for one in multiples
    ]
rejection_rates = {
    key: pd.DataFrame(rows, index=multiples) for key, rows in sorted(rejection_rates.items())
}

# %% tags=["figure"]
panels = figures.panels(2, 2, height=2.4, sharey=True)
STYLES["calibrated"] = {
    "color": figures.METHOD_COLOURS["calibrated"],
    "ls": "--",
    "label": "calibrated",
}
for axes, ((tested, failures), rates) in zip(panels, rejection_rates.items(), strict=True):
    for method in rates:
        axes.plot(100 * rates[method], **STYLES[method])
    figures.nominal(axes, 5)
    axes.set(xscale="log", xlabel="null value / true value")
    axes.set(title=f"Testing the {tested}: {failures} failures among {n_small}")
    axes.set_xticks([0.5, 1, 1.5, 2, 3], [0.5, 1, 1.5, 2, 3])
    axes.minorticks_off()
for axes in panels[::2]:
    axes.set_ylabel("rejected (%)")
figures.legend(panels[2])
figures.present(panels[0], "The gradient tests have little power against values that are too large")

# %% [markdown]
# **Figure 3.5.** The rejection rates of 5% tests, when the true shape is 0.5. Here the true value
# is fixed and the null value varies, the reverse of Figure 3.3. With half of the units censored
# (left), the gradient test hardly ever rejects a median that is too long, and both gradient tests
# lose power against a shape that is too large. The Monte Carlo standard errors are at most 1.1
# points.
#
# With ten failures, a null value of twice the true median is rejected in 95% of samples by the
# likelihood ratio test, in 83% by the calibrated test, and in 9% by the gradient test (Figure 3.5).
# Thus only a small part of the likelihood ratio test's advantage comes from its being liberal. This
# direction matters to an engineer, because it is the one in which a claimed median life is longer
# than the real one.
#
# For the shape, much of the likelihood ratio test's advantage does come from its high error rate in
# that tail, but not all. Twice the true shape is rejected in 52% of samples by the calibrated test,
# but in 40% by the gradient test and 30% by the adjusted one. We need power in this direction to
# show that the scatter is below a specified value. With 14 failures the losses are smaller. With
# five failures among ten units, which the figure does not show, they are larger: the adjusted test
# then rejects twice the true shape less than one time in twenty.
#
# The paper studies power only with the true value *above* the null value, which is the left half of
# each panel, and so does not meet this problem. The lesson is that **a good size does not make a
# good test**, and that a small $G$ is not by itself evidence that the null hypothesis fits the
# data.

# %% [markdown]
# ## The paper's other examples
#
# The paper also takes two complete data sets and censors them artificially, keeping the first $m$
# failures. One is the 101 aluminium coupons of chapter 0, tested at 31,000 psi. The other is the
# lifetimes in hours of ten *sustainers* (bearings, in other sources), from McCool (1974). It tests
# $\alpha = 0.15$ for the first and $\alpha = 0.21$ for the second. Figure 3.6 shows what we would
# have concluded had each experiment been stopped sooner.


# %%
def stopped_early(lifetimes, alpha_0, failure_counts):
    rows = {m: shape_tests(lifetimes[:m], lifetimes.size, alpha_0) for m in failure_counts}
    return pd.DataFrame(rows).T.apply(stats.chi2.sf, df=1)


coupons = np.sort(fl.datasets.load("coupons_31kpsi").times)
sustainers = np.sort(fl.datasets.load("sustainers").times)
coupon_pvalues = stopped_early(coupons, 0.15, [40, 50, 60, 70, 80, 90, 95, 101])
sustainer_pvalues = stopped_early(sustainers, 0.21, range(6, 11))

# %% tags=["figure"]
left, right = figures.panels(2)
for axes, pvalues, title in [
    (left, coupon_pvalues, "Coupons: testing α = 0.15"),
    (right, sustainer_pvalues, "Sustainers: testing α = 0.21"),
]:
    for method in NAMES:
        axes.plot(pvalues[method], **STYLES[method])
    figures.nominal(axes, 0.05)
    axes.set(title=title, xlabel="failures observed, m", ylabel="p-value")
right.set_xticks(range(6, 11))
figures.legend(left)
figures.present(left, "P-values of three tests of the shape against the number of failures kept")

# %% [markdown]
# **Figure 3.6.** The $p$-values of tests of the shape, for the examples in the paper's Tables 4
# and 5. The grey line is 5%. For the coupons, the choice of statistic decides the outcome at two
# values of $m$. For the sustainers, all the evidence comes from the longest lifetime.
#
# The coupons' estimate is above 0.15 at every $m$, so, as equation (3.22) predicts, the gradient
# tests always give the smaller $p$-values. With all 101 failures they are 0.046 and, adjusted,
# 0.038, against 0.059 for the likelihood ratio test. The evidence is much the same, although it
# falls on different sides of 5%.
#
# The sustainers show a risk of stopping early. The last of them ran for 423 hours and the one
# before it for only 263, and an experiment that ended at the ninth failure would have given no hint
# of that. With all ten failures, the likelihood ratio, gradient and adjusted $p$-values are 0.141,
# 0.095 and 0.045.

# %% [markdown]
# ## The paper's simulations
#
# One design cannot settle which test to use. The paper estimates the size with 20 and 40 units,
# with up to half of them censored, and with five shapes from 0.1 to 1. [Our simulation
# study](simulations/gradient_tests.ipynb) repeats this with the paper's 10,000 samples for each
# setting, and Figure 3.7 shows the results.

# %% tags=["figure"]
study = notebook.results("gradient_tests")
sizes = study[study.hypothesis.isna() & (study.level == 5) & (study.alpha <= 1)]
SYMBOLS = {"alpha": "α", "beta": "β"}
panels = figures.panels(2, 2, height=2.4, sharey=True)
for axes, ((tested, units), rows) in zip(panels, sizes.groupby(["tested", "n"]), strict=True):
    for method, name in NAMES.items():
        cells, colour = rows[rows.method == method], figures.METHOD_COLOURS[method]
        axes.plot(100 * cells.groupby("censored").estimate.mean(), color=colour, label=name)
        axes.plot(cells.censored, 100 * cells.estimate, ".", color=colour, alpha=0.6)
    figures.nominal(axes, 5, band=196 * np.sqrt(0.05 * 0.95 / 10_000))
    axes.set(title=f"Testing {SYMBOLS[tested]}, n = {units}", xlabel="censored (%)")
for axes in panels[::2]:
    axes.set_ylabel("size (%)")
figures.legend(panels[0])
figures.present(panels[0], "The size of three tests against the percentage of units censored")

# %% [markdown]
# **Figure 3.7.** The size of nominal 5% tests, in the designs of the paper's Tables 1 and 2. Dots
# are the five shapes and lines are their mean. For a test of exactly the right size, 95% of the
# dots would fall in the grey band. The likelihood ratio test lies above the band, and the gradient
# test tends to lie a little below it.
#
# The size moves further from the nominal level with more censoring and closer to it with more
# units, and the shape hardly matters. With ten failures among twenty units, the size for $\alpha$
# is 7.7% for the likelihood ratio test, 3.4% for the gradient test and 4.5% for the adjusted test.
# For $\beta$ the first two have 7.0% and 3.9%.
#
# The Wald and score tests are much more liberal, and are not drawn. Averaged over all the settings,
# their sizes are 11.1% and 12.0% for $\alpha$, and 8.5% and 10.0% for $\beta$. With ten failures
# among twenty units, the score statistic for $\beta$ is also negative in 10% of samples. The paper
# dismisses both tests for these reasons. These Wald tests are formed on the original scales of
# $\alpha$ and $\beta$, and not on the log scale that a careful user would choose. The study does
# not include the log scale, but in Table 3.3 it removed less than half of the Wald test's excess
# size.
#
# The paper also studies power, with larger samples. Figure 3.8 shows one of its designs.

# %% tags=["figure"]
left, right = figures.panels(2, sharey=True)
powers = study.query("hypothesis > 0 and level == 10 and n == 80 and censored == 40")
for axes, tested, value in [(left, "alpha", 0.5), (right, "beta", 1)]:
    for method in NAMES:
        line = powers[(powers.tested == tested) & (powers.method == method)]
        axes.errorbar(line[tested], 100 * line.estimate, 196 * line.mcse, **STYLES[method])
    axes.set(xlabel=f"true {SYMBOLS[tested]}", title=f"Testing {SYMBOLS[tested]} = {value}")
left.set_ylabel("power (%)")
figures.legend(left)
figures.present(left, "The power of the tests against true values above the null value")

# %% [markdown]
# **Figure 3.8.** The power of 10% tests with 48 failures among 80 units, a design from the paper's
# Table 3. The 95% Monte Carlo error bars are about as small as the markers. The gradient tests are
# the more powerful, but every alternative that the paper tries is above the null value. That is the
# side that favours them, as Figures 3.3 and 3.5 showed.
#
# ## What happens if the survivors are left out
#
# An easy error is to give a program the seven times of death and not tell it about the three
# survivors. No software can warn of this, because seven times make a perfectly good complete
# sample. We can see the effect by calling our own functions with $n = 7$.

# %%
without_survivors = shape_tests(deaths, m, alpha_0)
for method, statistic in without_survivors.items():
    print(f"{NAMES[method]}: statistic {statistic:.2f}, p-value {stats.chi2.sf(statistic, 1):.3f}")

# %% [markdown]
# Leaving out the survivors removes the last term of equation (3.3), and with it the three longest
# lifetimes. The estimated median falls from 55.3 to 50.7 days, and the shape from 0.183 to 0.137.
# None of the three tests then rejects $\alpha = 0.1$ at the 5% level, whereas with all ten mice
# they all reject it at 1% (Table 3.2). The median of 54 days is not rejected either way.
#
# ## What the audit found
#
# We recomputed every numerical result in a preprint of Lemonte and Ferrari (2011). [The
# audit](audits/lemonte_ferrari2011.ipynb) has the details, and assesses [the paper's
# claims](claims/lemonte_ferrari2011.ipynb) one by one. All 780 simulated rates in its three tables
# of size and power agree with ours within simulation error, and all 130 numbers for the coupons
# and the sustainers are reproduced. Its finding that the gradient tests have the more accurate size
# stands for shapes up to 1, and holds only in part for larger shapes. It does not measure the loss
# of power shown in Figure 3.5.
#
# The example of the mice is reproduced only with a changed method, namely leaving out the three
# censored animals. The paper describes seven deaths among ten mice, but it prints $LR = 1.7607$ for
# the shape, where we found 6.91. With $n = 7$, all five of its statistics match to within one in
# the last digit, and so do their $p$-values. That shows how the printed numbers can be obtained,
# though it cannot show what the authors did. Including the censored animals reverses the paper's
# conclusion that $\alpha = 0.1$ is not rejected at 5%.
#
# Two smaller discrepancies affect no conclusion. One rejection rate of the Wald test, quoted in the
# text, is higher than we can reproduce, and the formulas for the skewness and kurtosis in the
# introduction are wrong. We worked from a machine-converted text, so an error in a formula may not
# be the authors'.

# %% [markdown]
# ## What to use in practice
#
# - Always include the censored units, as in `fl.Sample.type2(failures, n=10)`, and check that the
#   fit reports the number of units that went on test.
# - Use the default, calibrated test, as in `fit.test(beta=54)`. Its error rate in each tail is very
#   nearly right, and it does not lose power as the gradient tests do. [The guide to the
#   methods](../docs/which-method.md) gives the full advice.
# - If you cannot simulate, use the likelihood ratio test (`method="lr"`) or the profile likelihood
#   interval, and remember that the test is liberal when there are few failures.
# - For shapes up to 1, the gradient tests (`method="gradient"` and, for $\alpha$ in a complete or
#   type II sample, `method="adjusted_gradient"`) have a more accurate size than that, so a
#   rejection by them is good evidence. But they can have very little power against a null value
#   above the estimate, so do not make confidence intervals from them.
# - Avoid the score test in small censored samples. Use a Wald test or interval only with many
#   failures, and then on the log scale (`method="transformed_wald"` for an interval).
# - Choose the test before seeing the data. Do not halve a $\chi^2$ $p$-value to get a one-sided
#   one, because the error rates in the two tails are unequal.
#
# ## Summary
#
# - Under type II censoring, each survivor contributes to the likelihood its probability of
#   outliving the last failure. Leaving the survivors out can reverse a conclusion.
# - The likelihood ratio, Wald, score and gradient statistics are equal when the profile
#   log-likelihood is a parabola. They therefore agree in large samples, but can differ greatly in
#   small ones.
# - The gradient statistic is the score at the null value times the difference between the estimate
#   and the null value. Like the likelihood ratio statistic, it needs no information matrix.
# - The Wald statistic depends on the scale of the parameter. With seven failures, the Wald test of
#   the shape is better on the log scale than on the original one, but is still very liberal.
# - In small censored samples the likelihood ratio test is liberal and the gradient test is somewhat
#   conservative. A bias-corrected estimate brings the size of the gradient test of the shape close
#   to the nominal level.
# - A correct size can hide unequal error rates in the two tails, and a test can gain power on one
#   side of the null value by losing it on the other.
# - Where the profile log-likelihood levels off, the gradient statistic becomes small and fails to
#   reject values that the data rule out. A parametric bootstrap of the signed likelihood root has
#   an accurate size without this weakness.
#
# ## Further reading
#
# - Lemonte and Ferrari (2011), "Testing hypotheses in the Birnbaum–Saunders distribution under
#   type-II censored samples". The paper that this chapter follows, with full tables of size and
#   power.
# - Terrell (2002), "The gradient statistic". The paper that proposed the test.
# - Lemonte (2016), *The Gradient Test: Another Likelihood-Based Test*. A book on the test and its
#   properties.
# - Buse (1982), "The likelihood ratio, Wald, and Lagrange multiplier tests: an expository note". A
#   short introduction to the three classical tests. "Lagrange multiplier test" is the
#   econometricians' name for the score test.
# - Lawless (1982), *Statistical Models and Methods for Lifetime Data*. A standard textbook on
#   likelihood inference from censored data.
#
# ## Exercises

# %% [markdown] tags=["solutions-link"]
# The worked solutions are in [a separate notebook](solutions/03_gradient_tests.ipynb).

# %% [markdown]
# **Exercise 3.1.** *Easy, pencil and paper.* Stop the test of the ten sustainers at the ninth
# failure. The estimate of the shape is then 0.196. Without a computer, find the adjusted gradient
# statistic for $\alpha = 0.21$, and its $p$-value. For which null values of the shape would you get
# the same answer?
#
# <details>
# <summary>Hint</summary>
#
# Find $\bar\alpha$ from equation (3.18), remembering that $n$ counts every unit on test. You cannot
# compute the score by hand, but you can tell its sign from the side of the maximum on which the
# null value lies.
#
# </details>

# %% [markdown]
# **Exercise 3.2.** *Moderate.* The null hypotheses $\alpha = 0.1$ and $\log\alpha = \log 0.1$ say
# the same thing. Do they have the same likelihood ratio statistic? The same gradient statistic?
# Compute the gradient statistic for $\log\alpha$ on the mice, and then for $\alpha^2$.
#
# <details>
# <summary>Hint</summary>
#
# Think of relabelling the horizontal axis of Figure 3.2, and ask which of the heights, slopes and
# horizontal distances change. The chain rule gives the score for a function of $\alpha$ from
# $U_\alpha$.
#
# </details>

# %% [markdown]
# **Exercise 3.3.** *Hard, pencil and paper, then code.* Take a complete sample with $\beta$ known,
# and let $\rho = \hat\alpha/\alpha_0$.
#
# 1. Show that $G = n(\rho^2 - 1)(\rho - 1)$, and that $n\rho^2$ is exactly $\chi^2_n$ under the
#    null hypothesis.
# 2. For $n = 10$, find the exact size of the 5% test, and the mean of $G$ by numerical integration.
#    Does the mean agree with equation (3.17)?
# 3. When $\beta$ is estimated and the shape is small, the log lifetimes are nearly a normal sample
#    with an unknown mean. The formula for $G$ still holds, but $n\rho^2$ loses a degree of freedom.
#    What is the mean of $G$ in that case?
#
# <details>
# <summary>Hint</summary>
#
# Each $z_i$ is proportional to $1/\alpha$, so start by finding $\sum z_i^2$ at $\hat\alpha$ from
# equation (3.6). For the numbers, $\rho\sqrt n$ has the distribution `scipy.stats.chi`, whose
# method `expect` does the integration. Remember that $G$ is large on both sides of $\rho = 1$.
#
# </details>

# %% [markdown]
# **Exercise 3.4.** *Moderate.* Construct the likelihood ratio and gradient tests of the joint null
# hypothesis that $\alpha = 0.2$ and $\beta = 50$, and find their statistics and $p$-values for the
# mice. Is each of the two terms of the gradient statistic positive? Must it be?
#
# <details>
# <summary>Hint</summary>
#
# Ask what is left to estimate under this null hypothesis. Then write out equation (3.14) with a
# term for each parameter, and count the parameters that are fixed to get the degrees of freedom.
#
# </details>

# %% [markdown]
# **Exercise 3.5.** *Moderate.* The values that a 5% test does not reject form a 95% confidence
# interval. To see why we advised against doing this with $G$, compute this interval for the mice's
# shape from each of the three tests of Table 3.2. On each side of the estimate, stop at the first
# value that is rejected. Check the likelihood ratio test's interval against the library's
# `fit.interval("alpha", method="profile")`. Explain how the three differ. Do they contain the
# estimate from the seven deaths alone?
#
# <details>
# <summary>Hint</summary>
#
# Treat `shape_tests(deaths, n, alpha_0)[method] - 3.84` as a function of `alpha_0`, and plot it.
# Then use `optimize.brentq` once on each side of the estimate.
#
# </details>

# %% [markdown]
# **Exercise 3.6.** *Hard.* Put the three tests of Figure 3.3, with 48 failures among 80 units, on
# an equal footing. Give each statistic the sign of $\hat\alpha - \alpha_0$, and find the 5% and 95%
# quantiles of the signed statistic by simulating 20,000 samples with $\alpha = 0.5$. Rejecting
# outside these critical values makes a 10% test with equal error rates in the two tails. Estimate
# its power against true shapes of 0.4 and 0.6, from as many samples each. What is left of the
# differences between the tests, and why?
#
# <details>
# <summary>Hint</summary>
#
# Start from `simulated_power`, but keep each test's `statistic` and multiply it by
# `np.sign(fits.alpha - 0.5)`. To explain the result, plot one signed statistic against another.
#
# </details>
