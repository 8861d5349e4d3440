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
# median life be 54 days, and could lives scatter about their median by as little as 10%?
#
# We shall treat these as two-sided tests of hypotheses. The usual tests take their $p$-values from
# a theory of large samples. Seven deaths are not a large sample. Lemonte and Ferrari (2011)
# proposed using Terrell's *gradient test* for such data, and this chapter follows their paper. By
# the end you will be able to
#
# - write down the likelihood of an experiment that was stopped early, and maximise it;
# - see the likelihood ratio, Wald, score and gradient tests as four measurements of one curve;
# - compute the likelihood ratio test and the gradient test, plain and adjusted, in NumPy;
# - predict a test's power, and recognise when "more powerful" only means "leans to one side".
#
# You need only [chapter 0](00_distribution.ipynb). The few ideas that we borrow from chapters 1
# and 2 are restated as they arise.

# %%
import numpy as np
import pandas as pd
from scipy import optimize, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

deaths = np.array([41.0, 44, 46, 54, 55, 58, 60])
mice = fl.Sample.type2(deaths, n=10)
fit = fl.fit(mice)

# %% [markdown]
# ## The mice
#
# Waiting for the last death is the slow part of any life test, whether of mice or of bearings. One
# remedy is to put $n$ units on test and stop at the $m$-th failure, with $m$ chosen in advance.
# This is **type II censoring**. The number of failures is fixed, and the length of the experiment
# is random. We observe the $m$ shortest lives, $t_{(1)} \le \dots \le t_{(m)}$, and know that the
# $n - m$ *survivors* outlived $t_{(m)}$. For the mice, $n = 10$ and $m = 7$.
#
# We model the lives by the Birnbaum–Saunders distribution, with median $\beta$ and shape $\alpha$.
# Mice do not die of cracks, but the argument of chapter 0 needs only some damage that builds up by
# small random steps until it passes a threshold. That makes the model worth trying for an
# infection, though it does not prove it right.
#
# A small $\alpha$ is nearly the standard deviation of the log life, so our two questions are the
# hypotheses $\beta = 54$ and $\alpha = 0.1$. The paper chooses these values as illustrations, and
# gives no biological reason for them. Figure 3.1 shows the data and the library's fit, which we
# shall shortly rebuild.

# %% tags=["figure"]
(axes,) = figures.panels()
days = np.linspace(30, 85, 300)
narrow = fl.fit(mice, alpha=0.1)
axes.step([30, *deaths], 10 * np.arange(8), where="post", color="k", label="the ten mice")
axes.plot(days, 100 * fit.distribution.cdf(days), label="best fit")
axes.plot(days, 100 * narrow.distribution.cdf(days), "--", label="best fit with α = 0.1")
axes.axvspan(60, 85, color="0.93", zorder=0)
axes.text(73, 25, "not observed:\nthree mice still alive", ha="center", color="0.3")
axes.set(xlabel="days since inoculation", ylabel="dead (%)", xlim=(30, 85))
figures.legend(axes)
figures.present(axes, "The percentage of mice dead by each day, with two fitted curves")

# %% [markdown]
# **Figure 3.1.** The mice, and two fitted distribution functions. The best fit has a shape of 0.183
# and a median of 55.3 days. The curve with $\alpha = 0.1$ looks too steep: it expects 5% of the
# mice to be dead by day 46, when three of the ten were. A test must say whether that could be
# chance.

# %% [markdown]
# ## The trouble with seven deaths
#
# The standard tool is the **likelihood ratio test**. Its statistic, $LR$, is twice the amount by
# which the maximum of the log-likelihood falls when we impose the hypothesis. If the hypothesis is
# true and the sample is large, $LR$ has the $\chi^2_1$ distribution, that of a squared standard
# normal variable. So a test at the 5% *level* rejects when $LR$ exceeds 3.84.
#
# The level is a promise. The **size** of a test is how often it really rejects a true hypothesis,
# and we can measure it by repeating the experiment 100,000 times on the computer, with mice whose
# shape is truly 0.1. To draw one experiment, draw ten lives, sort them and keep the first seven.

# %%
truth = fl.BirnbaumSaunders(alpha=0.1, beta=54)
rng = np.random.default_rng(301)
repeats = fl.fit_many(*fl.simulation.draw(truth, 100_000, n=10, failures=7, rng=rng))
size = np.mean(repeats.test(alpha=0.1, method="lr").statistic > 3.84)
print(f"true hypothesis rejected: {size:.1%}")
print(f"mean estimate of the shape: {repeats.alpha.mean():.3f}")

# %% [markdown]
# The test that promised 5% rejects 8.9% of the time. This is no accident of the simulation. A rate
# $P$ estimated from $N$ independent repetitions has the **Monte Carlo error** (a standard error)
# $\sqrt{P(1 - P)/N}$, which here is 0.09 of a percentage point. A test that rejects too often is
# called *liberal*, and one that rejects too seldom is *conservative*.
#
# The second line of output points to a cause. The estimate of the shape averages 0.088, well below
# the truth, so many samples seem to speak for a smaller shape. We would like a test that is as easy
# to compute and keeps its promise better. All the candidates are made from the log-likelihood and
# its slope, so we begin with those.

# %% [markdown]
# ## The censored likelihood
#
# Recall from chapter 0 that a life $t$ has a *normal score* $z$, which is standard normal, and a
# companion $w$. (The paper calls the normal score $v$.) With $\varepsilon = \log(t/\beta)$,
#
# $$
# \begin{aligned}
# z &= \frac{2}{\alpha}\sinh\frac{\varepsilon}{2}, \\
# w &= \frac{2}{\alpha}\cosh\frac{\varepsilon}{2}.
# \end{aligned}
# \tag{3.1}
# $$
#
# Write $\Phi$ and $\phi$ for the standard normal distribution function and density. The chance of
# outliving $t$ is $S(t) = \Phi(-z)$. Since $dz/dt = w/(2t)$, the density is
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
# The first line is what a complete sample of $m$ lives would give. The second is all that the
# survivors tell us, and we shall see at the end of the chapter what it costs to forget it.
#
# ### The two scores
#
# The **score** $U$ is the derivative of $\ell$ with respect to a parameter. (The word alone will
# always mean this, and never the normal score $z$.) It is zero at the maximum, and elsewhere its
# sign says which way the data would like the parameter to move.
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
# $-H(z_m)\,dz_m$, where
#
# $$
# H(z) = \frac{\phi(z)}{\Phi(-z)}
# \tag{3.5}
# $$
#
# is the hazard of the standard normal distribution. Now substitute the derivatives with respect to
# $\alpha$. A failure gives $(z^2 - 1)/\alpha$ and a survivor gives $z_m H(z_m)/\alpha$, so
#
# $$
# \begin{aligned}
# U_\alpha = {}& \frac{1}{\alpha}\sum_{i=1}^m (z_i^2 - 1) \\
# &+ \frac{n-m}{\alpha}\,z_m H(z_m).
# \end{aligned}
# \tag{3.6}
# $$
#
# The same substitution for $\beta$ gives
#
# $$
# \begin{aligned}
# U_\beta = {}& \frac{1}{2\beta}\sum_{i=1}^m \left(z_i w_i - \frac{z_i}{w_i}\right) \\
# &+ \frac{n-m}{2\beta}\,w_m H(z_m).
# \end{aligned}
# \tag{3.7}
# $$
#
# Both can be read in words. Squared normal scores should average one, and equation (3.6) asks for a
# larger shape if they average more. A survivor's normal score is unknown, but we know that it
# exceeds $z_m$, and integrating by parts shows that its expected square is then $1 + z_m H(z_m)$.
# So each survivor enters exactly as a failure does, with the unknown square replaced by its
# expectation. In equation (3.7), a failure after the median has $z_i > 0$ and, for any shape below
# 2 (which makes $w > 1$), pulls the median up; an early one pulls it down. The survivors' term is
# always positive: they can only argue for longer lives.
#
# In the code, `t` holds the failure times in increasing order. We compute $H$ as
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
# The *free* fit, marked by a hat, maximises $\ell$ over both parameters. The *restricted* fit,
# marked by a tilde, holds the parameter of interest at its hypothetical value and maximises over
# the nuisance parameter.
#
# With survivors neither has a closed form, but each can be found by searching for a root in one
# dimension, for instance by bisection or Brent's method.
#
# 1. For a given $\alpha$, solve $U_\beta = 0$ for $\beta$, searching between $t_{(1)}/2$ and
#    $4\,t_{(m)}$. Call the root $\tilde\beta(\alpha)$.
# 2. For a given $\beta$, solve $U_\alpha = 0$ for $\alpha$, searching between 0.01 and 1.
# 3. For the free fit, solve $U_\alpha(\alpha, \tilde\beta(\alpha)) = 0$ for $\alpha$ in the same
#    range, running step 1 at each trial value. The root is $\hat\alpha$, and $\hat\beta$ is
#    $\tilde\beta(\hat\alpha)$.
#
# These ranges suit the real data sets of this chapter. If the score has the same sign at both ends
# of a range, keep doubling the upper end if that sign is positive, or halving the lower end if it
# is negative. For shapes above 2 there can be several roots, and some are minima, so in step 1
# first evaluate $\ell$ on a logarithmic grid of a few hundred medians, reaching a factor of
# $10\alpha^2$ beyond the data on each side, and then solve between the neighbours of the best
# point. A sample with very few, widely scattered failures may have no maximum at all, as in
# chapter 0. The library handles all these cases, and we use it for the simulations.


# %%
def best_beta(t, n, alpha):
    return optimize.brentq(lambda beta: score_beta(t, n, alpha, beta), t[0] / 2, 4 * t[-1])


def best_alpha(t, n, beta):
    return optimize.brentq(lambda alpha: score_alpha(t, n, alpha, beta), 0.01, 1)


def free_fit(t, n):
    alpha = optimize.brentq(lambda a: score_alpha(t, n, a, best_beta(t, n, a)), 0.01, 1)
    return alpha, best_beta(t, n, alpha)


alpha_hat, beta_hat = free_fit(deaths, 10)
np.testing.assert_allclose([alpha_hat, beta_hat], [fit.alpha, fit.beta], rtol=1e-6)
np.testing.assert_allclose(loglik(deaths, 10, alpha_hat, beta_hat), fit.loglik)

# %% tags=["folded"]
points = {
    "free": (alpha_hat, beta_hat),
    "α held at 0.1": (0.1, best_beta(deaths, 10, 0.1)),
    "β held at 54": (best_alpha(deaths, 10, 54), 54),
}
COLUMNS = {"log-likelihood": loglik, "score for α": score_alpha, "score for β": score_beta}
three_fits = pd.DataFrame(points, index=["α", "β (days)"]).T
for name, function in COLUMNS.items():
    three_fits[name] = [function(deaths, 10, *point) for point in points.values()]
show.table(three_fits, fmt=".4f")

# %% [markdown]
# **Table 3.1.** The three fits to the mice. A parameter that is free to move has a score of zero. A
# parameter that is held does not, and its score shows how hard the data pull against the
# hypothesis.
#
# The free fit in Table 3.1 has $\hat\alpha = 0.18331$ and $\hat\beta = 55.251$, with
# $\hat\ell = -28.125$. Holding $\alpha$ at 0.1 gives $\tilde\beta = 54.123$ and
# $\tilde\ell = -31.581$. At that point the seven squared normal scores add up to 16.28, the last
# normal score is $z_m = 1.031$, and $H(z_m) = 1.550$. Equation (3.6) then gives
# $\tilde U_\alpha = 140.79$, a strong pull towards a larger shape.

# %% [markdown]
# ## Four ways to measure one gap
#
# Call the parameter of interest $\psi$, its hypothetical value $\psi_0$, and the nuisance parameter
# $\lambda$. For each $\psi$, maximise $\ell$ over $\lambda$. The resulting curve is the **profile
# log-likelihood**, $\ell_p(\psi)$. Its peak is at $\hat\psi$ and has height $\hat\ell$, and its
# height at $\psi_0$ is $\tilde\ell$.
#
# Its slope is something that we already have. As $\psi$ moves, the best $\lambda$ moves with it, so
# the chain rule gives two terms. But the second contains the score for $\lambda$, which is zero at
# the restricted fit:
#
# $$
# \ell_p'(\psi_0) = \tilde U_\psi + \tilde U_\lambda \frac{d\tilde\lambda}{d\psi} = \tilde U_\psi.
# \tag{3.8}
# $$
#
# We also need its *curvature*, $j = -\ell_p''$. A sharply curved peak pins the parameter down, and
# in large samples $\hat\psi$ is nearly normal, centred on the truth, with variance $1/j$. We quote
# this standard result without proof.
#
# In large samples the profile is also nearly a parabola. Suppose that it were exactly one,
#
# $$
# \ell_p(\psi) = \hat\ell - \tfrac12\, j\,(\psi - \hat\psi)^2,
# \tag{3.9}
# $$
#
# and let $D = \hat\psi - \psi_0$ be the gap between the estimate and the hypothesis. The natural
# measure of the gap is $j D^2$, its square in units of its standard error. If the hypothesis is
# true, this is the square of a standard normal variable, so it is $\chi^2_1$. Now the parabola
# drops by $j D^2/2$ between the peak and $\psi_0$, and its slope at $\psi_0$ is $j D$. That gives
# us four ways to compute the same number $j D^2$:
#
# $$
# \begin{aligned}
# LR &= 2(\hat\ell - \tilde\ell), \\
# W &= \hat\jmath\, D^2, \\
# Q &= \tilde U_\psi^2 / \tilde\jmath, \\
# G &= \tilde U_\psi\, D.
# \end{aligned}
# \tag{3.10}
# $$
#
# The likelihood ratio statistic uses the drop. The **Wald statistic** $W$ uses the distance, with
# the curvature at the peak. Rao's **score statistic** $Q$ uses the slope, with the curvature at the
# hypothesis. The **gradient statistic** $G$ of Terrell (2002), which the paper calls $S_T$,
# multiplies the slope by the distance. If $W$ and $Q$ used one and the same curvature, $G$ would be
# their geometric mean, and the curvature would cancel. Each test takes as its $p$-value the
# probability that a $\chi^2_1$ variable exceeds its statistic.
#
# On a real profile the four differ. For the mice's shape, the drop is 3.456, so $LR = 6.91$. The
# gap is $D = 0.08331$, and multiplying by the slope gives $G = 11.73$. Figure 3.2 shows why.

# %% tags=["figure"]
left, right = figures.panels(2, height=3.3, sharey=True)
shapes = np.linspace(0.085, 0.27, 150)
profile = np.array([loglik(deaths, 10, a, best_beta(deaths, 10, a)) for a in shapes]) - fit.loglik
gap, drop = alpha_hat - 0.1, fit.loglik - narrow.loglik
slope = score_alpha(deaths, 10, 0.1, narrow.beta)
j_hat = 1 / fit.cov[0, 0]
j_tilde = slope**2 / fit.test(alpha=0.1, method="score").statistic


def arrow(axes, x, bottom, top, colour, text, place):
    style = {"arrowstyle": "<->", "color": colour, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", (x, top), (x, bottom), arrowprops=style)
    axes.text(*place, text, color=colour, ha="center")


for axes in (left, right):
    axes.plot(shapes, profile, color="k", label="profile log-likelihood")
    axes.plot([0.1, alpha_hat], [-drop, 0], "ko")
    axes.set(xlabel="shape α", ylim=(-6.5, 9))
left.plot([0.1, alpha_hat], [-drop, slope * gap - drop], "--", color="C1")
left.plot([0.1, alpha_hat], [-drop, -drop], ":", color="0.5")
arrow(left, alpha_hat, -drop, slope * gap - drop, "C1", "G", (0.19, 4))
arrow(left, 0.1, -drop, 0, "C0", "LR / 2", (0.1, 0.4))
left.plot([0.1, alpha_hat], [0, 0], ":", color="0.5")
left.set(title="The drop, and the climb along the tangent", ylabel="log-likelihood − maximum")
right.plot(shapes, -j_hat * (shapes - alpha_hat) ** 2 / 2, "--", color="C3", label="Wald parabola")
matched = -drop + slope * (shapes - 0.1) - j_tilde * (shapes - 0.1) ** 2 / 2
right.plot(shapes, matched, "-.", color="C2", label="score parabola")
arrow(right, 0.1, -j_hat * gap**2 / 2, 0, "C3", "W / 2", (0.1, 0.4))
arrow(
    right, 0.1 + slope / j_tilde, -drop, slope**2 / j_tilde / 2 - drop, "C2", "Q / 2", (0.126, -4.5)
)
right.plot([0.1, 0.1 + slope / j_tilde], [-drop, -drop], ":", color="0.5")
right.set(title="Two parabolas that stand in for the curve")
figures.legend(right)
figures.present(left, "The profile log-likelihood of the mice's shape, with four statistics marked")

# %% [markdown]
# **Figure 3.2.** Testing $\alpha = 0.1$ on the mice. The dots are the hypothesis and the peak.
# Left: $LR$ is twice the climb along the curve, and $G$ is the climb along the tangent at the
# hypothesis. Right: $W$ is twice the climb along a parabola matched to the curve at the peak, and
# $Q$ is twice the climb to the top of one matched at the hypothesis. The curve is far steeper on
# the left than on the right, so neither parabola follows it all the way from one dot to the other.

# %% [markdown]
# ### The price of a curvature
#
# To get $j$ we need second derivatives. The **observed information** $J$ is the matrix of the
# second derivatives of $-\ell$ (its subscripts say with respect to what), and the **expected
# information** $I$ is its average over samples. The best $\lambda$ keeps $U_\lambda$ at zero as
# $\psi$ moves, so it moves at the rate $-J_{\psi\lambda}/J_{\lambda\lambda}$. Differentiating
# equation (3.8) once more therefore gives
#
# $$
# j = J_{\psi\psi} - J_{\psi\lambda}^2 / J_{\lambda\lambda}.
# \tag{3.11}
# $$
#
# Evaluated at the free fit this is $\hat\jmath$, and at the restricted fit it is $\tilde\jmath$.
# The term subtracted is the information that we lose by not knowing $\lambda$. Textbooks often put
# $I$ in the place of $J$, but under type II censoring $I$ is an average over the random stopping
# time and has no closed form. That leaves $J$, which is fragile: away from the peak the profile can
# bend upwards, and then $\tilde\jmath$ and $Q$ are negative. The attraction of $LR$ and $G$ is that
# they need no information matrix at all.
#
# For the mice the curvature is 367 at the peak and 5,350 at the hypothesis, so that $W = 2.55$ and
# $Q = 3.70$. Neither reaches 3.84. Four tests that agree in large samples split two against two
# here.
#
# <details>
# <summary>The algebra: the observed information</summary>
#
# Differentiate equations (3.6) and (3.7) again, using equation (3.4). Write $H$ for $H(z_m)$. The
# quotient rule gives its derivative as $H' = H(H - z_m)$. All sums run over the $m$ failures.
#
# A failure's term in $U_\alpha$ is $(z^2 - 1)/\alpha$, whose derivative in $\alpha$ is
# $-(3z^2 - 1)/\alpha^2$. Treating the survivors' term by the product rule,
#
# $$
# \begin{aligned}
# \alpha^2 J_{\alpha\alpha} = {}& \sum (3z_i^2 - 1) \\
# &+ (n-m)(2z_m H + z_m^2 H').
# \end{aligned}
# $$
#
# The derivative of $z^2$ in $\beta$ is $-zw/\beta$, so
#
# $$
# \begin{aligned}
# 2\alpha\beta J_{\alpha\beta} = {}& 2\sum z_i w_i \\
# &+ (n-m)\,w_m (H + z_m H').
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
# &+ (n-m)(z_m H + w_m^2 H').
# \end{aligned}
# $$
#
# </details>

# %% [markdown]
# ### Several parameters at once
#
# The cancellation works in any number of dimensions. Let $\theta$ be the vector of all the
# parameters, and $U$ the vector of their scores. Suppose first that the hypothesis fixes the whole
# of it, at $\theta_0$. The score is zero at $\hat\theta$ and its derivative is $-J$, which in large
# samples is close to $-I$. One step of Taylor's series gives
#
# $$
# U(\theta_0) \approx I\,(\hat\theta - \theta_0).
# \tag{3.12}
# $$
#
# At the true value, the score has mean zero and covariance $I$ (a standard fact, which we quote),
# and it is nearly normal because it adds up many small contributions. Factorise the information as
# $I = A^\top A$, for a square matrix $A$. Then $(A^\top)^{-1} U$ is nearly a vector of independent
# standard normal variables, and by equation (3.12), $A(\hat\theta - \theta_0)$ is nearly the *same*
# vector. The score statistic is the squared length of the first, and the Wald statistic is that of
# the second. Terrell's idea was to take the inner product of one with the other. In it $A^{-1}$
# meets $A$, and only $U^\top(\hat\theta - \theta_0)$ is left.
#
# If the hypothesis fixes only a part $\psi$ of $\theta$, the restricted fit $\tilde\theta$ takes
# the place of $\theta_0$. The scores of the nuisance parameters vanish there, so their terms drop
# out:
#
# $$
# \begin{aligned}
# G &= \tilde U^\top(\hat\theta - \tilde\theta) \\
# &= \tilde U_\psi^\top(\hat\psi - \psi_0).
# \end{aligned}
# \tag{3.13}
# $$
#
# The same argument can be applied to the profile, with the matrix form of equation (3.11) for its
# information. We omit the details, which show that $G$ is nearly $\chi^2_q$ when the hypothesis
# fixes $q$ parameters. With $q = 1$ we are back at equation (3.10). Exercise 3.4 tries $q = 2$.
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
# a concave function lies below each of its tangents. Follow the tangent from $\tilde\theta$ to
# $\hat\theta$, as in Figure 3.2, and you end at least as high as the peak. (That figure shows the
# profile, but by equation (3.8) its tangent makes the same climb as that of $\ell$.) In symbols,
#
# $$
# \tilde\ell + \tilde U^\top(\hat\theta - \tilde\theta) \ge \hat\ell.
# \tag{3.14}
# $$
#
# So $G \ge LR/2 \ge 0$. Our log-likelihood is not concave everywhere, but for a single parameter
# less will do. If the profile has only one peak, its slope always points towards that peak, so the
# slope and the gap have the same sign. Notice that both arguments need the estimate to be the
# *maximum*.
#
# ### Which estimate should it use?
#
# Nothing forces us to measure the gap with the maximum likelihood estimate. The paper draws from
# Terrell's Theorem 3 the advice that a less biased one brings $G$ closer to $\chi^2$. Here is a
# result that shows why. To get it, take a model with a single parameter $\theta$, and any estimate
# $\bar\theta$, with bias $B(\theta)$. The density of the data is $e^\ell$, so the definition of
# bias is an integral over all possible samples:
#
# $$
# \int \bar\theta\, e^{\ell(\theta)} = \theta + B(\theta).
# \tag{3.15}
# $$
#
# Differentiate both sides with respect to $\theta$. The estimate depends on the data alone, and the
# derivative of $e^\ell$ is $U e^\ell$, so the mean of $U\bar\theta$ is $1 + B'(\theta)$. The same
# step applied to $\int e^\ell = 1$ shows that the mean of $U$ is zero, so we may subtract $U\theta$
# for free:
#
# $$
# \mathrm{E}\{U\,(\bar\theta - \theta)\} = 1 + B'(\theta).
# \tag{3.16}
# $$
#
# The left side is the mean of the gradient statistic when the hypothesis is true. With an unbiased
# estimate it is *exactly* 1, the mean of $\chi^2_1$, however small the sample. This is a motive and
# not a guarantee: the right mean need not bring the right tail, and the argument has no nuisance
# parameter in it. In our model, as we shall see, the real gain lies in the statistic's spread.
#
# ### The adjusted statistic
#
# We saw that $\hat\alpha$ is too low on average. Ng, Kundu and Balakrishnan (2006) give an
# empirical correction, which grows with the fraction censored. We quote it, as it is a rule to be
# judged by simulation and not a theorem:
#
# $$
# \bar\alpha = \frac{\hat\alpha}{1 - \{1 + 2.5(1 - m/n)\}/n}.
# \tag{3.17}
# $$
#
# For the mice the divisor is 0.825, so $\bar\alpha = 0.22219$. The paper's **adjusted gradient
# statistic** measures the gap with $\bar\alpha$, and leaves the slope as it was. (The bar marks the
# corrected estimate, and not an average.) But now Theorem 2 no longer protects us. If $\alpha_0$
# lies between $\hat\alpha$ and $\bar\alpha$, the slope points down while the gap points up, and the
# product is negative. A value that lies between two reasonable estimates is hardly contradicted by
# the data, so the statistic is set to zero:
#
# $$
# \bar G = \max\{0,\ \tilde U_\alpha\,(\bar\alpha - \alpha_0)\}.
# \tag{3.18}
# $$
#
# It too is referred to $\chi^2_1$. For the mice, $\bar G = 17.20$. The paper has no adjusted test
# of the median, for want of a corrected estimate of $\beta$.
#
# ## The tests in NumPy
#
# Each test is now two fits and a line of arithmetic. Find the free fit and the restricted fit.
# Evaluate the log-likelihood at both, and the score for the parameter of interest at the restricted
# one. Put these into equation (3.10), or equation (3.18) for the adjusted test.


# %%
def shape_tests(t, n, alpha_0):
    alpha, beta = free_fit(t, n)
    restricted = alpha_0, best_beta(t, n, alpha_0)
    slope = score_alpha(t, n, *restricted)
    alpha_bar = alpha / (1 - (1 + 2.5 * (1 - t.size / n)) / n)
    return {
        "lr": 2 * (loglik(t, n, alpha, beta) - loglik(t, n, *restricted)),
        "gradient": slope * (alpha - alpha_0),
        "adjusted_gradient": max(0, slope * (alpha_bar - alpha_0)),
    }


def median_tests(t, n, beta_0):
    alpha, beta = free_fit(t, n)
    restricted = best_alpha(t, n, beta_0), beta_0
    return {
        "lr": 2 * (loglik(t, n, alpha, beta) - loglik(t, n, *restricted)),
        "gradient": score_beta(t, n, *restricted) * (beta - beta_0),
    }


# %% [markdown]
# In the library each is one call. It searches in other coordinates, with compiled code, and must
# agree with ours.

# %%
NAMES = {"lr": "likelihood ratio", "gradient": "gradient", "adjusted_gradient": "adjusted gradient"}

shape, median = shape_tests(deaths, 10, 0.1), median_tests(deaths, 10, 54)
for method, ours in shape.items():
    np.testing.assert_allclose(ours, fit.test(alpha=0.1, method=method).statistic, rtol=1e-6)
for method, ours in median.items():
    np.testing.assert_allclose(ours, fit.test(beta=54, method=method).statistic, rtol=1e-6)

result = fit.test(alpha=0.1, method="gradient")
print(f"testing α = 0.1: gradient statistic {result.statistic:.2f}, p-value {result.pvalue:.4f}")

# %% tags=["folded"]
answers = [
    (hypothesis, NAMES[method], f"{value:.3f}", f"{stats.chi2.sf(value, 1):.5f}")
    for hypothesis, found in [("α = 0.1", shape), ("β = 54 days", median)]
    for method, value in found.items()
]
show.table(pd.DataFrame(answers, columns=["hypothesis", "test", "statistic", "p-value"]))

# %% [markdown]
# **Table 3.2.** The tests that the paper applies, on all ten mice. Its three tests of the shape
# reject, and its two tests of the median do not.
#
# ### What the mice say
#
# Take the median first. Holding it at 54 days gives $\tilde\alpha = 0.18109$ and
# $\tilde U_\beta = 0.1167$. The statistics are $LR = 0.142$ and $G = 0.146$, and both $p$-values in
# Table 3.2 are about 0.7. A median of 54 days fits well, but so do many others: the likelihood
# ratio test at 5% accepts anything from 49 to 65 days.
#
# The shape is another matter, with $p$-values of 0.0086 from $LR$, 0.0006 from $G$ and 0.00003 from
# $\bar G$. A shape of 0.1 with a median of 54 days would put the middle 80% of deaths between days
# 48 and 61. The fit puts them between days 44 and 70, a span nearly twice as long.
#
# Two cautions are due. Day 70 lies beyond the end of the record, so it comes from the model and not
# from any mouse, and seven deaths can hardly tell this model from its rivals. And $p$-values that
# differ so widely cannot all be accurate. We should find out how each test behaves in an experiment
# of this size.

# %% [markdown]
# ## Do the tests keep their promise?
#
# We return to our simulated experiments, in which the shape really is 0.1, and apply those three
# tests of the shape, with the Wald and score tests beside them. A two-sided test can err in two
# ways, so we count separately the rejections in which $\hat\alpha$ was below 0.1 and those in which
# it was above. An ideal 5% test would have 2.5% of each. A negative $Q$ counts as no rejection.

# %%
ALL_NAMES = NAMES | {"wald": "Wald", "score": "score"}
null = {method: repeats.test(alpha=0.1, method=method).statistic for method in ALL_NAMES}
below = repeats.alpha < 0.1
errors = pd.DataFrame(
    {
        "estimate below": {method: np.mean((null[method] > 3.84) & below) for method in null},
        "estimate above": {method: np.mean((null[method] > 3.84) & ~below) for method in null},
    }
)
errors["size"] = errors.sum(axis=1)
show.table(100 * errors.rename(ALL_NAMES), fmt=".1f")

# %% [markdown]
# **Table 3.3.** False rejections (%) by 5% tests of the shape, with seven failures of ten. The
# Monte Carlo error is at most 0.13, and each column is rounded separately. Look at the last column
# first, and then at how it is shared.
#
# By size alone, Table 3.3 gives a clear ranking. The Wald test (20%) and the score test (14%) are
# useless here, the likelihood ratio test is liberal, the gradient test is conservative (3.0%), and
# the adjusted test is nearly right (4.8%).
#
# The first two columns tell us more. Almost all the errors of the three liberal tests come from
# estimates that were too low. That is partly the bias, and partly the lopsided profile, to which we
# shall return. For the shape, the plain gradient test is the most even. The adjustment overshoots:
# $\bar\alpha$ averages 0.106 in these samples, and the test reaches its good total with 0.6% on one
# side and 4.2% on the other.
#
# Nor does the adjustment work quite as equation (3.16) led us to expect. The mean of $LR$ in these
# samples is 1.3, but the mean of $G$ is 1.0 already: estimating $\beta$ has an effect on the mean
# that offsets the bias, as Exercise 3.3 shows. What $G$ lacks is spread. Its variance is 1.7, where
# $\chi^2_1$ has 2, and the adjustment raises it to about 3 by stretching one side, while hardly
# moving the mean.
#
# The simulation also gives the mice $p$-values that owe nothing to $\chi^2$: we take the fraction
# of simulated statistics that are at least as large as the observed one. (The median used in
# simulating does not matter, since it only sets the unit of time.) That fraction is 0.02 for $LR$,
# and 0.001 for both gradient statistics. All three $\chi^2$ values were too small, but the
# conclusion stands. (These fractions pool the two sides, and $LR$'s is swollen by its many errors
# on the side opposite to the mice's. We shall meet a test that keeps the sides apart.) **If the
# model is right, the mice's lives vary more than a shape of 0.1 allows.**

# %% [markdown]
# ## Power
#
# A test that never rejects makes no false rejections, so size is only half of the story. The
# **power** is the chance of rejecting when the hypothesis is false, and it depends on how false it
# is.
#
# ### Local power
#
# Against a fixed alternative, the power of all our tests tends to one as the sample grows, which
# does not help us to choose. The informative alternatives are the *local* ones, which stay a few
# standard errors from $\psi_0$, and so approach it like $1/\sqrt n$. Let $\sigma$ be the
# large-sample standard error of $\hat\psi$ under the hypothesis. If the truth is $\psi$, its
# distance in those units is
#
# $$
# \delta = (\psi - \psi_0)/\sigma.
# \tag{3.19}
# $$
#
# Over so short a distance the profile is still a parabola, with $j$ close to $1/\sigma^2$, and
# every one of our statistics is close to $(D/\sigma)^2$. The only change is that $D/\sigma$ is now
# normal with mean $\delta$ and variance one. Its square is said to be *noncentral* $\chi^2_1$, with
# noncentrality $\delta^2$. A test rejects when $D/\sigma$ falls outside $\pm u$, where $u$ is 1.96
# at the 5% level and 1.645 at 10%. Adding the two tails gives the **local power**,
#
# $$
# \Phi(\delta - u) + \Phi(-\delta - u).
# \tag{3.20}
# $$
#
# It is the same for all the tests, and the same on both sides of the hypothesis.
#
# Let us try it on one of the paper's designs: a 10% test of $\alpha = 0.5$, with 48 failures of 80.
# Having no formula for $I$, we get $\sigma$ from a large and perfectly typical sample. Take 8000
# lives, the $i$-th at the $(i - 1/2)/8000$ quantile of the hypothetical distribution, censor the
# same fraction, and fit it. (Any median will do.) The standard error of its $\hat\alpha$ is
# $1/\sqrt{\hat\jmath}$, from equation (3.11). With 80 units in place of 8000, $\sigma$ is
# $\sqrt{8000/80}$, or ten, times that.

# %%
typical = fl.BirnbaumSaunders(0.5).quantile((np.arange(1, 8001) - 0.5) / 8000)
sigma = 10 * np.sqrt(fl.fit(fl.Sample.type2(typical[:4800], n=8000)).cov[0, 0])


def local_power(alpha):
    delta = (alpha - 0.5) / sigma
    return stats.norm.cdf(delta - 1.645) + stats.norm.cdf(-delta - 1.645)


def simulated_power(alpha, rng):
    drawn = fl.simulation.draw(fl.BirnbaumSaunders(alpha), 10_000, n=80, failures=48, rng=rng)
    fits = fl.fit_many(*drawn)
    return {method: np.mean(fits.test(alpha=0.5, method=method).pvalue < 0.1) for method in NAMES}


rng = np.random.default_rng(302)
truths = [0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65]
power = pd.DataFrame([simulated_power(alpha, rng) for alpha in truths], index=truths)

# %% tags=["figure"]
(axes,) = figures.panels(height=3.2)
grid = np.linspace(0.35, 0.65, 200)
axes.plot(grid, 100 * local_power(grid), "--", color="0.4", label="local power")
for marker, (method, name) in zip(figures.MARKERS, NAMES.items(), strict=False):
    axes.plot(100 * power[method], marker=marker, label=name)
figures.nominal(axes, 10)
axes.set(xlabel="true shape α", ylabel="α = 0.5 rejected (%)", ylim=(0, 100))
figures.legend(axes)
figures.present(axes, "Power curves of three tests, which cross near the hypothesis")

# %% [markdown]
# **Figure 3.3.** The power of 10% tests of $\alpha = 0.5$, with 48 failures of 80. The Monte Carlo
# error is at most half a percentage point. The curves cross: the test that is best on the right is
# worst on the left.
#
# We find $\sigma = 0.057$. A true shape of 0.6 then has $\delta = 1.77$, and equation (3.20)
# predicts a power of 55%. Figure 3.3 shows that this is a fair first guess, good enough to plan an
# experiment roughly. Far from the hypothesis it is too hopeful on the right and too gloomy on the
# left, partly because the real standard error grows with the true shape.
#
# ### Why the curves cross
#
# To tell the tests apart, we must let the profile be lopsided. Add a cubic term to equation (3.9),
# namely $K(\psi - \hat\psi)^3/6$, where $K$ is the third derivative at the peak. At $\psi_0$, where
# $\psi - \hat\psi = -D$, the drop becomes $\hat\jmath D^2/2 + K D^3/6$ and the slope becomes
# $\hat\jmath D + K D^2/2$. Doubling the first and multiplying the second by $D$,
#
# $$
# \begin{aligned}
# LR &\approx W + K D^3/3, \\
# G &\approx W + K D^3/2.
# \end{aligned}
# \tag{3.21}
# $$
#
# So $G$ exceeds $LR$ by about $K D^3/6$, *which changes sign with the gap*. The profile of the
# shape is steep on the left and gentle on the right, which means that $K > 0$. That is not special
# to the mice: at a fixed median the log-likelihood holds $-\sum z_i^2/2$, which plunges like
# $-1/\alpha^2$ as the shape shrinks, while as the shape grows it sinks only like $-m\log\alpha$.
# The gradient test therefore rejects more readily than the likelihood ratio test when the estimate
# is above the hypothesis, as it was for the mice, and less readily when it is below. Raising
# $\hat\alpha$ to $\bar\alpha$ tilts it further the same way. The Wald and score tests lean the
# other way. When the estimate is low, Wald's uses the sharp curvature at the peak, and the score
# test divides by the slight curvature to the right of it, and both overstate the gap. All this is a
# local argument, and one about the shape. For the median, $K$ depends on the censoring.
#
# Against a true shape of 0.6, the likelihood ratio, gradient and adjusted tests have powers of 44%,
# 48% and 52%. Against 0.4 they have 67%, 60% and 56%. The gradient tests have not created power;
# they have moved it from one side to the other. The paper cites a general result in the same
# spirit, from another article by its authors: when local power is expanded one term beyond equation
# (3.20), none of the four tests of equation (3.10) is best against every alternative. We do not
# prove that.
#
# ### Where the gradient test goes blind
#
# So far we have kept the hypothesis near the estimate. Further out, the drop keeps growing as long
# as the profile keeps falling, if only towards a ceiling. But $G$ uses the *slope*, and a curve can
# go on falling while it levels off. That is what the profile of the median does. Hold $\beta$ far
# above the data, and the restricted fit explains the early deaths by a huge shape, after which a
# still larger median costs little more. The slope then dies away faster than the gap grows, and $G$
# comes back down. Figure 3.4 follows both statistics for the mice.

# %%
medians = np.geomspace(40, 400, 120)
far = {
    method: [fit.test(beta=value, method=method).statistic for value in medians]
    for method in ("lr", "gradient")
}

# %% tags=["figure"]
(axes,) = figures.panels()
for (method, values), style in zip(far.items(), ["-", "--"], strict=True):
    axes.plot(medians, values, style, label=NAMES[method])
figures.nominal(axes, 3.84)
axes.set(xscale="log", xlabel="median under test (days)", ylabel="statistic", ylim=(0, 27))
axes.set_xticks([40, 55, 80, 120, 200, 365], [40, 55, 80, 120, 200, 365])
axes.minorticks_off()
figures.legend(axes)
figures.present(axes, "The likelihood ratio stays high, while the gradient statistic falls back")

# %% [markdown]
# **Figure 3.4.** The two statistics for the mice, against the median under test. A 5%
# test rejects above the grey line. They agree near the estimate, but the gradient statistic rises
# to a hump and falls again.
#
# Above the estimate, the gradient test rejects only medians from 81 to 104 days, and then *accepts*
# the larger ones. For a median of a whole year, which seven deaths in two months plainly rule out,
# $G$ is 1.64 and its $p$-value is 0.20, while $LR$ is 25.6. The profile of the shape levels off on
# its right too, so the same happens when we test too large an $\alpha_0$.
#
# Nobody would test a median of a year. But the hump is lower when the shape is larger or the
# failures fewer, and it may never reach the critical value at all. Take one of the paper's own
# designs, 20 units with a true shape of 0.5, and test values on *both* sides of the truth.
#
# A liberal test has an unfair advantage in power, so Figure 3.5 adds a *simulated* likelihood ratio
# test, whose size is very nearly right. It is the library's default, and has three steps.
#
# 1. Draw many samples from the restricted fit (here 199, and usually 9999), each censored at its
#    own $m$th failure.
# 2. For the data and for each sample, compute $\sqrt{LR}$ and give it the sign of the gap, so that
#    each side gets its own fair share of the errors. (Chapter 6 deals with samples that have no
#    maximum.)
# 3. Find the fraction of them all, the data included, that lie at least as far out as the data on
#    the data's side. Twice that is the $p$-value.
#
# For the mice's shape of 0.1 this test gives a $p$-value of about 0.003.


# %%
def rejections(fits, methods, rng, **hypothesis):
    rates = {one: np.mean(fits.test(**hypothesis, method=one).pvalue < 0.05) for one in methods}
    missed = fits.misses(**hypothesis, method="calibrated", resamples=199, rng=rng)
    return rates | {"calibrated": np.mean(missed, axis=1).sum()}


rng, blind = np.random.default_rng(304), {}
multiples = [0.5, 0.67, 0.8, 1, 1.25, 1.5, 2, 3]
for m in (10, 14):
    drawn = fl.simulation.draw(fl.BirnbaumSaunders(0.5), 2000, n=20, failures=m, rng=rng)
    fits = fl.fit_many(*drawn)
    blind["median", m] = [rejections(fits, far, rng, beta=one) for one in multiples]
    blind["shape", m] = [rejections(fits, NAMES, rng, alpha=0.5 * one) for one in multiples]
blind = {key: pd.DataFrame(rows, index=multiples) for key, rows in sorted(blind.items())}

# %% tags=["figure"]
panels = figures.panels(2, 2, height=2.4, sharey=True)
styles = {"lr": "C0o-", "gradient": "C1s-", "adjusted_gradient": "C2^-", "calibrated": "k:"}
for axes, ((tested, m), rates) in zip(panels, blind.items(), strict=True):
    for method in rates:
        label = NAMES.get(method, "simulated likelihood ratio")
        axes.plot(100 * rates[method], styles[method], label=label)
    figures.nominal(axes, 5)
    axes.set(xscale="log", xlabel=f"{tested} under test / its true value")
    axes.set(title=f"The {tested}, with {m} failures of 20")
    axes.set_xticks([0.5, 1, 1.5, 2, 3], [0.5, 1, 1.5, 2, 3])
    axes.minorticks_off()
for axes in panels[::2]:
    axes.set_ylabel("rejected (%)")
figures.legend(panels[2])
figures.present(panels[0], "The gradient tests have little power against values that are too large")

# %% [markdown]
# **Figure 3.5.** How often 5% tests reject each value, when the true shape is 0.5. Here the truth
# is fixed and the hypothesis varies, the reverse of Figure 3.3. With half of the units censored
# (left), the gradient test hardly ever rejects a median that is too long, and both gradient tests
# lose power against a shape that is too large. The Monte Carlo errors are at most 1.1 points.
#
# With ten failures, a median twice the truth is rejected in 95% of samples by the likelihood ratio
# test, in 83% by its simulated version, and in 9% by the gradient test. Thus only a small part of
# the likelihood ratio's lead comes from its being liberal. This is a side that matters to an
# engineer, for on it a claimed life is longer than the real one.
#
# For the shape, much of the plain likelihood ratio's lead does come from its leaning to that side,
# but not all. Twice the true shape is rejected in 52% of samples by the simulated test, but in 40%
# by the gradient test and 30% by the adjusted one. That is the side on which we should need to
# reject in order to show that the scatter is below some limit. With 14 failures the losses are
# smaller. With five failures of ten, which we do not draw, they are larger: the adjusted test then
# rejects twice the true shape less than one time in twenty.
#
# The paper studies power only with the truth *above* the hypothesis, which is the left of each
# panel, and so does not meet this. The lesson is that **a good size does not make a good test**,
# and that a small $G$ is not by itself evidence that a hypothesis fits.

# %% [markdown]
# ## The paper's other examples
#
# The paper also takes two complete data sets and censors them artificially, keeping the first $m$
# failures. One is the 101 aluminium coupons of chapter 0, tested at 31,000 psi. The other is the
# lives of ten *sustainers* (bearings, in other sources), the example of
# [chapter 1](01_bias_and_bartlett.ipynb). It tests $\alpha = 0.15$ for the first and
# $\alpha = 0.21$ for the second. Figure 3.6 shows what we would have concluded had each experiment
# been stopped sooner.

# %% tags=["figure"]
ledger = notebook.verdicts("lemonte_ferrari2011")
coupons = ledger.rows(location="Table 4", quantity="p-value", tested="alpha")
sustainers = ledger.rows(location="Table 5", quantity="p-value", tested="alpha")
left, right = figures.panels(2)
for axes, rows, title in [
    (left, coupons, "Coupons: is α = 0.15?"),
    (right, sustainers, "Sustainers: is α = 0.21?"),
]:
    for method, name in NAMES.items():
        line = rows[rows.method == method]
        (drawn,) = axes.plot(line.failures, line.computed, label=name)
        axes.plot(line.failures, line.printed.astype(float), "o", color=drawn.get_color())
    figures.nominal(axes, 0.05)
    axes.set(title=title, xlabel="failures observed, m", ylabel="p-value")
right.set_xticks(range(6, 11))
figures.legend(left)
figures.present(left, "P-values of three tests of the shape against the number of failures kept")

# %% [markdown]
# **Figure 3.6.** Tests of the shape, from the paper's Tables 4 and 5. Dots are printed values and
# lines are recomputed; the grey line is 5%. For the coupons, the choice of statistic decides the
# outcome at two values of $m$. For the sustainers, all the evidence comes from the one longest
# life.
#
# The coupons' estimate is above 0.15 at every $m$, so, as equation (3.21) predicts, the gradient
# tests always give the smaller $p$-values. With all 101 failures they are 0.046 and, adjusted,
# 0.038, against 0.059 for the likelihood ratio test. The evidence is much the same, although it
# falls on different sides of 5%. The sustainers carry a warning about stopping early. The last of
# them ran for 423 hours and the one before it for only 263, and an experiment that ended at the
# ninth failure would have given no hint of that. With all ten, the three $p$-values are 0.141,
# 0.095 and, adjusted, 0.045.

# %% [markdown]
# ## The paper's simulations
#
# One design cannot settle which test to use. The paper measures size with 20 and 40 units, with up
# to half of them censored, and with five shapes from 0.1 to 1.
# [Our study](simulations/gradient_tests.ipynb) repeats it at its own scale of 10,000 samples for
# each setting, and Figure 3.7 draws the stored results.

# %% tags=["figure"]
study = notebook.results("gradient_tests")
sizes = study[study.hypothesis.isna() & (study.level == 5) & (study.alpha <= 1)]
SYMBOLS = {"alpha": "α", "beta": "β"}
panels = figures.panels(2, 2, height=2.4, sharey=True)
for axes, ((tested, units), rows) in zip(panels, sizes.groupby(["tested", "n"]), strict=True):
    for colour, (method, name) in enumerate(NAMES.items()):
        cells = rows[rows.method == method]
        axes.plot(100 * cells.groupby("censored").estimate.mean(), color=f"C{colour}", label=name)
        axes.plot(cells.censored, 100 * cells.estimate, ".", color=f"C{colour}", alpha=0.6)
    figures.nominal(axes, 5, band=196 * np.sqrt(0.05 * 0.95 / 10_000))
    axes.set(title=f"Testing {SYMBOLS[tested]}, n = {units}", xlabel="censored (%)")
for axes in panels[::2]:
    axes.set_ylabel("true value rejected (%)")
figures.legend(panels[0])
figures.present(panels[0], "The size of three tests against the percentage of units censored")

# %% [markdown]
# **Figure 3.7.** The size of 5% tests, after the paper's Tables 1 and 2. Dots are the five shapes
# and lines are their mean. Monte Carlo error would leave 95% of an exact test's dots in the grey
# band. The likelihood ratio test lies above the band, and the gradient test tends to lie a little
# below it.
#
# Censoring makes the errors larger, more units make them smaller, and the shape hardly matters.
# With ten failures of twenty, the test of $\alpha$ has size 7.7% by likelihood ratio, 3.4% by
# gradient and 4.5% when adjusted. For $\beta$ the first two have 7.0% and 3.9%.
#
# The Wald and score tests are much worse, and are not drawn. Averaged over all the
# settings, their sizes are 11.1% and 12.0% for $\alpha$, and 8.5% and 10.0% for $\beta$. With ten
# failures of twenty, the score statistic for $\beta$ is also negative in 10% of samples. The paper
# dismisses both tests for these reasons. Its study of power, with larger samples, is in Figure 3.8.

# %% tags=["figure"]
left, right = figures.panels(2, sharey=True)
powers = study.query("hypothesis > 0 and level == 10 and n == 80 and censored == 40")
for axes, tested, value in [(left, "alpha", 0.5), (right, "beta", 1)]:
    for method, name in NAMES.items():
        line = powers[(powers.tested == tested) & (powers.method == method)]
        axes.errorbar(line[tested], 100 * line.estimate, 196 * line.mcse, fmt="o-", label=name)
    axes.set(xlabel=f"true {SYMBOLS[tested]}", title=f"Testing {SYMBOLS[tested]} = {value}")
left.set_ylabel("rejected (%)")
figures.legend(left)
figures.present(left, "The power of the tests against true values above the hypothesis")

# %% [markdown]
# **Figure 3.8.** The power of 10% tests with 48 failures of 80, after the paper's Table 3. The 95%
# Monte Carlo bars are about as small as the dots. The gradient tests lead, but every true value
# that the paper tries is above the hypothesis. This is only the side that favours them: the right
# of Figure 3.3, which varies the truth, and the left of Figure 3.5, which varies the hypothesis.
#
# ## What the audit found
#
# [The audit](audits/lemonte_ferrari2011.ipynb) recomputes every number in the paper, and lists the
# decisions that we took where it is unclear. [Its claims](claims/lemonte_ferrari2011.ipynb) are
# judged one by one. We worked from a machine-converted text of the preprint, so a slip in a formula
# may not be the authors'.
#
# All 780 simulated rates in the paper's Tables 1 to 3 agree with ours within Monte Carlo error, and
# all 130 numbers in its Tables 4 and 5 are reproduced. Its finding that the gradient tests have the
# better size stands. It prefers them for that reason, but Figure 3.5 shows a price that it did not
# measure. The example of the mice, however, is not reproduced.
#
# ### The three missing mice
#
# The paper describes seven deaths among ten mice, as we did, but it prints $LR = 1.7607$ for the
# shape, where we found 6.91. What calculation would give that? Suppose that a program is handed the
# seven times and is never told of the survivors. We can re-enact this by giving our own functions
# $n = 7$.

# %%
without_survivors = [*shape_tests(deaths, 7, 0.1).values(), *median_tests(deaths, 7, 54).values()]

# %% tags=["folded"]
printed = ledger.rows(data="mice", quantity="statistic")
comparison = {
    "hypothesis": [row[0] for row in answers],
    "test": [row[1] for row in answers],
    "printed": printed.printed.to_numpy(),
    "with n = 7": without_survivors,
    "with n = 10": [*shape.values(), *median.values()],
}
show.table(pd.DataFrame(comparison), fmt=".4f")

# %% [markdown]
# **Table 3.4.** The paper's statistics for the mice, beside ours without and with the survivors.
#
# All five statistics in Table 3.4 match, to within one in the last digit, and so do their
# $p$-values. That shows how the numbers can be obtained, though it cannot show what the authors
# did. Dropping the survivors removes the second line of equation (3.3), and with it the three
# longest lives. The estimated median falls from 55.3 to 50.7 days, and the shape from 0.183 to
# 0.137, which is close enough to 0.1 to pass.
#
# So this example changes its conclusion. In the paper no test rejects $\alpha = 0.1$ at 5%, and
# only the adjusted one does at 10%. With all ten mice, the same three tests, referred to $\chi^2_1$
# as in the paper, reject it at 1%. The median of 54 days is accepted either way. No software can
# warn of this slip, because seven times make a perfectly good complete sample.
#
# ### Smaller matters
#
# - One rate quoted in the text, for a 10% Wald test of $\beta$ with 14 failures of 20, is printed
#   as 16.73%. We find 14.9%, with a Monte Carlo error of 0.4, and
#   [a second simulation](audits/lemonte_ferrari2011.ipynb#one-wald-rate) agrees with us. Two other
#   readings of "the Wald test" do not explain the difference. Either figure is far too high.
# - The introduction's formulas for the skewness and the kurtosis of a life are both wrong, as
#   [numerical integration shows](audits/lemonte_ferrari2011.ipynb#skewness-and-kurtosis). Nothing
#   else in the paper depends on them.
# - The paper says that the gradient test is generally the better for shapes above 1 too. That holds
#   in part. With a shape of 3 and ten failures of twenty, it is so conservative that the likelihood
#   ratio test is nearer the level.

# %% [markdown]
# ## What to use in practice
#
# - Always tell the fit about the survivors, as in `fl.Sample.type2(failures, n=10)`, and check that
#   the number of units it reports is the number that went on test.
# - In a small censored sample, use the simulated likelihood ratio test, which is the library's
#   default, as in `fit.test(beta=54)`. It has very nearly the right size, as chapter 6 measures,
#   without the gradient tests' blind side.
# - If you cannot simulate, and the shape is not above 1, the best sizes are those of the adjusted
#   gradient test for $\alpha$ (`method="adjusted_gradient"`, for complete and type II samples only)
#   and the gradient test for $\beta$ (`method="gradient"`). In the designs tried, neither rejects a
#   true value much more often than it should, so take a rejection seriously. Do not trust an
#   acceptance when the hypothesis lies above the estimate: in a small censored sample they can have
#   very little power against a shape or a median that is too large. For the same reason, do not
#   make intervals from them.
# - Avoid the Wald and score tests in small censored samples.
# - Choose the test before seeing the data. Look at its size, and at its power on the side that you
#   care about, for none has the most power on both.
# - The $\chi^2$ tests are two-sided, and their errors are not shared equally between the sides. Do
#   not halve a $p$-value to get a one-sided one. When the direction matters, simulate.
#   [Chapter 6](06_beyond_the_papers.ipynb) takes that idea further.
#
# ## Exercises
#
# **Exercise 3.1.** Stop the sustainers' test at the ninth failure of ten. The estimate of the shape
# is then 0.196. Without a computer, find the adjusted gradient statistic for $\alpha = 0.21$, and
# its $p$-value. For which hypothetical shapes would you get the same answer?

# %% [markdown]
# **Exercise 3.2.** The hypotheses $\alpha = 0.1$ and $\log\alpha = \log 0.1$ say the same thing. Do
# they have the same likelihood ratio statistic? The same gradient statistic? Compute the gradient
# statistic for $\log\alpha$ on the mice, and then for $\alpha^2$.

# %% [markdown]
# **Exercise 3.3.** Take a complete sample with $\beta$ known, and let $\rho = \hat\alpha/\alpha_0$.
#
# 1. Show that $G = n(\rho^2 - 1)(\rho - 1)$, and that $n\rho^2$ is exactly $\chi^2_n$ under the
#    hypothesis.
# 2. For $n = 10$, find the exact size of the 5% test, and the mean of $G$ by numerical integration.
#    Does the mean agree with equation (3.16)?
# 3. When $\beta$ is estimated and the shape is small, the log lives are nearly a normal sample with
#    an unknown mean. The formula for $G$ still holds, but $n\rho^2$ loses a degree of freedom. What
#    is the mean of $G$ now?

# %% [markdown]
# **Exercise 3.4.** Build the likelihood ratio and gradient tests of the joint hypothesis that
# $\alpha = 0.2$ and $\beta = 50$, and apply them to the mice. Is each of the two terms of the
# gradient statistic positive? Must it be?

# %% [markdown]
# **Exercise 3.5.** The values that a 5% test does not reject form a 95% confidence interval. To see
# why we advised against doing this with $G$, build this interval for the mice's shape from each of
# the three tests, and check the first against the library's
# `fit.interval("alpha", method="profile")`. Explain how they differ. Do they hold the estimate from
# the seven deaths alone?

# %% [markdown]
# **Exercise 3.6.** Put the three tests of Figure 3.3 on an equal footing. Give each statistic the
# sign of $\hat\alpha - \alpha_0$, and find the 5% and 95% points of the signed statistic by
# simulating with $\alpha = 0.5$. Rejecting outside those points makes a 10% test with equal errors
# on the two sides. Estimate its power against true shapes of 0.4 and 0.6. What is left of the
# differences between the tests, and why?
