# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 0. The Birnbaum–Saunders distribution
#
# Bend a strip of metal back and forth and it will break, although no single bend could break it.
# This is **fatigue**. Of 101 strips of one aluminium alloy, all loaded in the same way, the first
# broke after 70,000 cycles and the last after 212,000. **How many cycles can a designer count on?**
#
# Birnbaum and Saunders (1969a, 1969b) answered with a distribution that they derived from the
# growth of a crack. By the end of this chapter you will be able to derive the distribution, fit it
# by maximum likelihood in a dozen lines of NumPy, check the fit with a probability plot, and say
# how far your answer to the designer can be trusted. You need to know the central limit theorem and
# the idea of a likelihood.
#
# Chapters 1 to 5 then teach inference for the distribution, each following one paper:
#
# 1. Lemonte, Cribari-Neto and Vasconcellos (2007), on correcting estimates and tests in small
#    samples.
# 2. Cysneiros, Cribari-Neto and Araújo (2008), on adjusted profile likelihoods.
# 3. Lemonte and Ferrari (2011), on tests when the experiment is stopped early.
# 4. Desmond, Cintora and Singh (2013), on regression, for lifetimes that depend on a load or a
#    temperature.
# 5. Darijani, Zakerzadeh and Torabi (2019), on goodness-of-fit tests.
#
# You need not read them in that order: [the preface](../docs/preface.md) suggests a route that
# takes the basics first. We write each method in NumPy and then check it against **the library**,
# the Python package `fatiguelife` that comes with this book, which we import as `fl`.
#
# Our own equations, figures and tables are numbered by chapter, as in Figure 0.1. A number without
# a dot, as in "the paper's Table 4", always refers to a paper. [The notation
# page](../docs/notation.md) lists the symbols that keep their meaning throughout the book, and
# other letters are defined in the chapter that uses them. Works that we cite are in [the
# bibliography](../docs/bibliography.md).

# %%
import numpy as np
import pandas as pd
from scipy import integrate, optimize, special, stats

import fatiguelife as fl
from fatiguelife.notebook import figures, show

# %% [markdown]
# ## The coupons, and two simple models
#
# Nobody can afford to break a hundred aircraft, so engineers learn about a material by breaking
# small test pieces of it, called **coupons**. Ours were of the alloy 6061-T6, cut parallel to the
# direction in which the metal had been rolled. Each was oscillated 18 times a second, with a
# maximum stress in each cycle of 31,000 pounds per square inch (psi), until it broke. Its
# **lifetime**, or failure time, is the number of cycles that it lasted, which we count in
# thousands, or **kilocycles**. The lifetimes are in `data/lifetimes/coupons_31kpsi.csv`.
#
# Their mean is 133.7 kilocycles, about two hours on the machine, and their standard deviation is
# 22.4. The mean is of little use to the designer, since about half of the parts break before it.
# What matters is the lower tail of the distribution. The usual summary is the **B10 life**, the age
# by which 10% of the parts have failed; the B1 life is the age by which 1% have. Few observations
# fall in the tail, and most tests have far fewer than 101 units, so we need a model.
#
# Two familiar distributions come to mind. The exponential distribution assumes a constant failure
# rate, and is determined by its mean. The normal distribution needs the standard deviation too. Let
# us simulate the whole test 10,000 times under each, and see whether its first and last failures
# look like the real ones. Each simulated test draws 101 lifetimes, and we report the median of the
# first and of the last failure time over the tests.

# %%
coupons = fl.datasets.load("coupons_31kpsi").times
mean, sd = coupons.mean(), coupons.std(ddof=1)

rng = np.random.default_rng(1)
size = (10_000, coupons.size)
naive = {"exponential": rng.exponential(mean, size), "normal": rng.normal(mean, sd, size)}
for name, tests in naive.items():
    first, last = np.median(tests.min(axis=1)), np.median(tests.max(axis=1))
    print(f"{name}: a typical test runs from {first:.3g} to {last:.3g} kilocycles")

# %% tags=["figure"]
left, right = figures.panels(2)
ages = np.linspace(0, 1.2 * coupons.max(), 400)
left.hist(coupons, "auto", density=True, color="0.8", label="the coupons")
left.plot(ages, stats.expon.pdf(ages, scale=mean), "--", color="C4", label="exponential")
left.plot(ages, stats.norm.pdf(ages, mean, sd), color="C3", label="normal")
left.set(xlabel="lifetime (kilocycles)", ylabel="density (per kilocycle)", title="As tested")
ages = mean * np.linspace(-0.75, 2.75, 351)
wide = stats.norm(mean, mean / 2)
right.plot(ages, wide.pdf(ages), color="C3")
right.fill_between(ages, wide.pdf(ages), where=ages <= 0, color="C3", alpha=0.5)
right.set(xlabel="lifetime (kilocycles)", title="Standard deviation half the mean", ylim=(0, None))
figures.legend(left)
figures.present(
    left, "The coupons' lifetimes with two simple models, and a normal that crosses zero"
)

# %% [markdown]
# **Figure 0.1.** Left: the exponential distribution does not fit the coupons at all, while the
# normal distribution fits most of them. Right: with more scatter, a normal model gives negative
# lifetimes (shaded).
#
# Under the exponential model a typical test has its first failure at 1 kilocycle, not at 70, and
# the B10 life is 14 kilocycles. A part that wears out is nothing like one that fails at a constant
# rate.
#
# The normal model does far better (Figure 0.1), but only because these lifetimes vary so little. If
# the standard deviation is half the mean, the model says that 2.3% of the parts break before the
# test begins. Its B1 life is then negative, so the model fails just where the designer needs it. We
# want a distribution that is nearly normal when the scatter is small, and stays positive when it is
# large. A model of the growing crack leads to one.

# %% [markdown]
# ## From a crack to a distribution
#
# Suppose that one crack dominates, and that cycle $j$ lengthens it by a random amount $X_j \ge 0$.
# Let these extensions be independent, each with mean $\mu$ and standard deviation $\sigma$. After
# $t$ cycles the crack has length $L_t = X_1 + \dots + X_t$, and the part breaks when this length
# passes a critical value $\omega$.
#
# The lifetime $T$ is a waiting time, whose distribution is hard to find directly. But we can
# express it through the sum $L_t$, whose distribution is easy to approximate. A crack never
# shrinks, so the part has broken by cycle $t$ exactly when $L_t$ exceeds $\omega$:
#
# $$
# P(T \le t) = P(L_t > \omega). \tag{0.1}
# $$
#
# By the central limit theorem $L_t$ is nearly normal, with mean $t\mu$ and variance $t\sigma^2$.
# Write $\Phi$ for the standard normal distribution function, and use its symmetry:
#
# $$
# \begin{aligned}
# P(T \le t) &\approx 1 - \Phi\left(\frac{\omega - t\mu}{\sigma\sqrt t}\right) \\
# &= \Phi\left(\frac{\mu\sqrt t}{\sigma} - \frac{\omega}{\sigma\sqrt t}\right).
# \end{aligned} \tag{0.2}
# $$
#
# Three constants appear, but only two combinations of them matter. Take the factor
# $\sqrt{\mu\omega}/\sigma$ out of the bracket, and what remains depends on $\omega/\mu$ alone. So
# define
#
# $$
# \begin{aligned}
# \alpha &= \sigma/\sqrt{\mu\omega}, \\
# \beta &= \omega/\mu.
# \end{aligned} \tag{0.3}
# $$
#
# Now take equation (0.2) as exact, for every real $t > 0$. That is the **Birnbaum–Saunders
# distribution**, whose distribution function $F(t) = P(T \le t)$ is
#
# $$
# \begin{aligned}
# F(t) &= \Phi(z), \\
# z &= \frac1\alpha\left(\sqrt{\frac t\beta} - \sqrt{\frac\beta t}\right).
# \end{aligned} \tag{0.4}
# $$
#
# We call $z$ the **normal score** of the time $t$. It increases from $-\infty$ to $\infty$ as $t$
# goes from 0 to $\infty$, so no lifetime is negative. Equation (0.4) says that *the normal score of
# a lifetime is a standard normal variable*, which we write $Z$. Nearly everything in this chapter
# follows from that.
#
# At $t = \beta$ the normal score is zero, so $\beta$ is the **median**. By equation (0.3), it is
# the number of average-sized extensions needed to reach $\omega$. It is also a scale parameter,
# since $t$ enters only as $t/\beta$. The **shape** parameter $\alpha$ has no unit, and measures
# relative scatter. Near the median $z \approx (t - \beta)/(\alpha\beta)$, so for small $\alpha$ a
# lifetime is nearly normal with standard deviation $\alpha\beta$, as we wanted.
#
# Let us grow some cracks, with extensions from a gamma distribution that is far from normal. With
# $\mu = 1$, $\sigma = 2$ and $\omega = 100$, equation (0.3) predicts a shape of 0.2 and a median
# of 100.

# %%
mu, sigma, omega = 1.0, 2.0, 100.0
rng = np.random.default_rng(1969)
cracks = 20_000
extensions = np.empty((cracks, 0))
while extensions.sum(axis=1).min() <= omega:  # add cycles until every part has broken
    more = rng.gamma((mu / sigma) ** 2, sigma**2 / mu, size=(cracks, 260))
    extensions = np.hstack([extensions, more])
lengths = extensions.cumsum(axis=1)
cycles = 1 + (lengths <= omega).sum(axis=1)

theory = fl.BirnbaumSaunders(alpha=sigma / np.sqrt(mu * omega), beta=omega / mu)

# %% tags=["figure", "front"]
left, right = figures.panels(2)
for path, life in zip(lengths[:25], cycles, strict=False):
    left.plot(np.minimum([0, *path[:life]], omega), color="0.45", linewidth=0.6)
left.axhline(omega, color="0.2", linestyle="--")
left.set(xlabel="cycles", ylabel="crack length (mean extensions)")
ages = np.linspace(cycles.min(), cycles.max(), 300)
width = np.ceil(np.ptp(cycles) / 50)  # each bin holds the same number of whole cycles
bins = np.arange(cycles.min() - 0.5, cycles.max() + width, width)
right.hist(cycles, bins, density=True, color="0.8", label="simulated lifetimes")
blue = figures.METHOD_COLOURS["birnbaum_saunders"]
right.plot(ages, theory.pdf(ages), color=blue, label="Birnbaum–Saunders")
right.set(xlabel="lifetime (cycles)", ylabel="density (per cycle)")
figures.legend(right)
figures.present(left, "Simulated cracks growing to a critical length, and a histogram of lifetimes")

# %% [markdown]
# **Figure 0.2.** Left: twenty-five simulated cracks growing to the critical length (dashed). Right:
# the lifetimes of 20,000 such cracks. The curve's parameters come from equation (0.3), and are not
# fitted.
#
# The match in Figure 0.2 is close but not exact, because a sum of a hundred skewed extensions is
# still a little skewed. Most cracks lag behind the mean length, and lifetimes are rounded up to
# whole cycles, so the histogram's mode lies to the right of the curve's and the simulated median is
# 102 cycles. A few cracks take one long step and break early, so the simulated B1 life is 59
# cycles, where the formula has 63. The central limit theorem describes the middle of a distribution
# much better than its tails. So the derivation is a reason to try the model, but we must still
# check it against data.

# %% [markdown]
# ### Cracks that speed up: Desmond's derivation
#
# An engineer will object that a long crack grows faster than a short one. Desmond (1985), starting
# from a model of biological growth, showed that the same distribution arises in that case too. We
# have not seen his paper, and give the argument as it is usually told, without its conditions. Let
# the crack start at a length $L_0$, and let each random impulse $X_j$ be multiplied by a positive
# function $g$ of the length so far:
#
# $$
# L_j - L_{j-1} = X_j\, g(L_{j-1}). \tag{0.5}
# $$
#
# Divide by $g$ and add up over the cycles. If the steps are small, the sum is nearly an integral,
# which we name $\Psi$:
#
# $$
# \begin{aligned}
# \sum_{j=1}^t X_j &= \sum_{j=1}^t \frac{L_j - L_{j-1}}{g(L_{j-1})} \\
# &\approx \int_{L_0}^{L_t} \frac{dL}{g(L)} = \Psi(L_t).
# \end{aligned} \tag{0.6}
# $$
#
# So if we measure the damage by $\Psi(L_t)$ instead of $L_t$, it is again a sum of independent
# steps. The function $\Psi$ is increasing, so the part has broken when that sum passes
# $\Psi(\omega)$. We are back at equation (0.1), with $\Psi(\omega)$ in place of $\omega$. The
# function $g$ changes the values of $\alpha$ and $\beta$, but not the family of distributions. For
# example, growth in proportion to length has $g(L) = L$ and $\Psi(\omega) = \log(\omega/L_0)$. The
# *length* at a given time is then **lognormal**, which means that its logarithm is normal, but the
# *lifetime* still has a Birnbaum–Saunders distribution.
#
# ## Quantiles, and random lifetimes
#
# To find the time that has a given normal score, put $u = \sqrt{t/\beta}$. Equation (0.4) becomes
# $u - 1/u = \alpha z$, or $u^2 - \alpha z u - 1 = 0$. This quadratic has one positive root, and
# $t = \beta u^2$, so
#
# $$
# t = \beta\left(\frac{\alpha z}{2} + \sqrt{\frac{\alpha^2 z^2}{4} + 1}\right)^2. \tag{0.7}
# $$
#
# This formula has two uses. With $z = \Phi^{-1}(p)$ it gives the **quantile** $t_p$, the time by
# which a fraction $p$ of the units has failed. With standard normal random numbers for $z$, it
# generates random lifetimes. For the B10 life of our simulated cracks, $z = -1.2816$, the
# expression in parentheses is 0.8800, and its square times the median is 77.4 cycles.


# %%
def normal_score(t, alpha, beta):
    return (np.sqrt(t / beta) - np.sqrt(beta / t)) / alpha


def time_at(z, alpha, beta):
    half = alpha * z / 2
    return beta * (half + np.sqrt(half**2 + 1)) ** 2


alpha, beta = theory.alpha, theory.beta
b10 = time_at(stats.norm.ppf(0.1), alpha, beta)
np.testing.assert_allclose(b10, theory.quantile(0.1))
np.testing.assert_allclose(stats.norm.cdf(normal_score(b10, alpha, beta)), theory.cdf(b10))
print(f"B10 life: {b10:.1f} cycles")

# %% [markdown]
# ## Density, survival and hazard
#
# Differentiate $F(t) = \Phi(z)$ by the chain rule. With $\phi$ for the standard normal density, the
# density of a lifetime is
#
# $$
# \begin{aligned}
# f(t) &= \phi(z)\,\frac{dz}{dt} \\
# &= \phi(z)\,\frac{t + \beta}{2\alpha\sqrt{\beta}\,t^{3/2}}.
# \end{aligned} \tag{0.8}
# $$
#
# The **survival function** $S(t)$, which engineers call the reliability, is the probability of
# lasting beyond $t$. The **hazard** $h(t)$ is the failure rate among the units that are still
# running: a unit that has reached age $t$ fails in the next short interval $dt$ with probability
# $h(t)\,dt$.
#
# $$
# \begin{aligned}
# S(t) &= 1 - F(t) = \Phi(-z), \\
# h(t) &= f(t)/S(t).
# \end{aligned} \tag{0.9}
# $$


# %%
def density(t, alpha, beta):
    slope = (t + beta) / (2 * alpha * np.sqrt(beta) * t**1.5)
    return stats.norm.pdf(normal_score(t, alpha, beta)) * slope


alpha, beta = theory.alpha, theory.beta
ages = theory.quantile([0.01, 0.5, 0.99])
hazard = density(ages, alpha, beta) / stats.norm.cdf(-normal_score(ages, alpha, beta))
np.testing.assert_allclose(density(ages, alpha, beta), theory.pdf(ages))
np.testing.assert_allclose(hazard, theory.hazard(ages))

# %% tags=["figure"]
left, right = figures.panels(2)
short, long = np.linspace(0, 3, 900), np.geomspace(0.01, 300, 600)
for shape, style in zip((0.25, 0.5, 1, 2), ("-", "--", "-.", ":"), strict=True):
    life = fl.BirnbaumSaunders(shape)
    left.plot(short, life.pdf(short), style, label=f"α = {shape:g}")
    rates = life.hazard(long)
    (line,) = right.plot(long, rates, style)
    right.plot(long[rates.argmax()], rates.max(), "o", color=line.get_color(), markersize=5)
left.set(xlabel="time / median", ylabel="density")
right.set(xlabel="time / median", ylabel="hazard", xscale="log", yscale="log")
right.set_ylim(0.02, 15)
figures.legend(left)
figures.present(left, "Densities and hazards for four shapes")

# %% [markdown]
# **Figure 0.3.** Densities (left) and hazards (right, on logarithmic axes, with a dot at each
# peak). A small shape gives a nearly normal distribution. A large one gives many early failures and
# a long upper tail.
#
# You might expect the hazard of a part that wears out to rise for ever. In Figure 0.3 it rises from
# zero to a peak, and then *falls* towards a constant. Kundu, Kannan and Balakrishnan (2008) showed
# that this happens for every shape; we do not prove it. For shapes up to about 0.5 the fall is too
# slight to see, and it hardly matters, because almost every unit has failed before the peak
# (Exercise 0.3).
#
# To find the constant, note that $\phi(z)$ and $\Phi(-z)$ both tend to zero as $z$ grows. Their
# derivatives are $-z\phi(z)$ and $-\phi(z)$, so l'Hôpital's rule suggests, rightly, that their
# ratio is close to $z$. Then $h$ is close to $z\,dz/dt$, which is the derivative of $z^2/2$. For
# large $t$ we have $z^2 \approx t/(\alpha^2\beta)$, so the hazard tends to $1/(2\alpha^2\beta)$.
#
# ## On the log scale
#
# The later chapters mostly work with the logarithm of a lifetime, for which the formulas are
# simpler. Put $y = \log t$ and $\gamma = \log\beta$, and call
# $\varepsilon = y - \gamma = \log(t/\beta)$ the **log deviation**. Recall that
# $\sinh\varepsilon = (e^\varepsilon - e^{-\varepsilon})/2$ and
# $\cosh\varepsilon = (e^\varepsilon + e^{-\varepsilon})/2$. Since
# $\sqrt{t/\beta} = e^{\varepsilon/2}$, the normal score is a hyperbolic sine. The corresponding
# hyperbolic cosine appears in every derivative, so we give it a symbol too, $w$:
#
# $$
# \begin{aligned}
# z &= \frac2\alpha\sinh\frac\varepsilon2, \\
# w &= \frac2\alpha\cosh\frac\varepsilon2.
# \end{aligned} \tag{0.10}
# $$
#
# Each is twice the derivative of the other: $dz/d\varepsilon = w/2$ and $dw/d\varepsilon = z/2$.
# Also $w^2 = z^2 + 4/\alpha^2$. By the chain rule again, $Y = \log T$ has the density
#
# $$
# f_Y(y) = \tfrac12\, w\,\phi(z), \tag{0.11}
# $$
#
# which is called the **sinh-normal** density (Rieck and Nedelman, 1991). Dividing it by $t$ gives
# $f(t)$ again.

# %% tags=["figure"]
left, right = figures.panels(2)
deviation = np.linspace(-5.5, 5.5, 500)
for shape, style in zip((0.5, 1, 2, 4), ("-", "--", "-.", ":"), strict=True):
    z, w = 2 / shape * np.sinh(deviation / 2), 2 / shape * np.cosh(deviation / 2)
    np.testing.assert_allclose(w * stats.norm.pdf(z) / 2, fl.SinhNormal(shape).pdf(deviation))
    left.plot(deviation, w * stats.norm.pdf(z) / 2, style, label=f"α = {shape:g}")
    right.plot(deviation, z, style)
left.set(xlabel="log deviation ε", ylabel="density")
right.set(xlabel="log deviation ε", ylabel="normal score z", ylim=(-3, 3))
figures.legend(left)
figures.present(left, "Sinh-normal densities and their normal scores for four shapes")

# %% [markdown]
# **Figure 0.4.** Left: the sinh-normal density is symmetric, and for $\alpha > 2$ it has two modes.
# Right: the normal score against the log deviation. For a lognormal distribution this would be a
# straight line.
#
# Where do the two modes in Figure 0.4 come from? As $\varepsilon$ moves away from zero, $\log w$
# rises by about $\varepsilon^2/8$, while $\log\phi(z)$ falls by about $\varepsilon^2/(2\alpha^2)$.
# When $\alpha > 2$ the rise is the larger, so the density has a local minimum at the centre.
#
# Equation (0.10) has three more consequences. First, $\gamma$ enters only through $y - \gamma$, so
# it is a location parameter for $Y$. Letting it depend on a load or a temperature gives the
# accelerated failure time model of [chapter 4](04_loglinear_regression.ipynb). Second, when
# $\alpha$ is small so is $\varepsilon$, and $z \approx \varepsilon/\alpha$. The lifetime is then
# nearly lognormal, and $\alpha$ is nearly the standard deviation of its logarithm. Third, changing
# the sign of $\varepsilon$ changes the sign of $z$ and leaves $w$ unchanged, so $\varepsilon$ and
# $-\varepsilon$ have the same distribution. For example, a lifetime is as likely to be below half
# the median as above twice the median. Since $-\varepsilon = \log(\beta/T)$, it follows that
# **$1/T$ has a Birnbaum–Saunders distribution too**, with the same shape and the median $1/\beta$
# (Saunders, 1974).
#
# ## Moments
#
# The symmetry of $\varepsilon$ makes the moments easy to find. For any power $k$,
# $(T/\beta)^k = e^{k\varepsilon}$ has the same mean as $e^{-k\varepsilon}$, and therefore the same
# mean as their average, $\cosh k\varepsilon$. Squaring the normal score in equation (0.4) shows
# that $\cosh\varepsilon = 1 + \alpha^2 Z^2/2$. So
#
# $$
# \begin{aligned}
# E(T^k) &= \beta^k E(\cosh k\varepsilon), \\
# E(T) &= \beta\,(1 + \alpha^2/2),
# \end{aligned} \tag{0.12}
# $$
#
# because $E(Z^2) = 1$. The mean lies above the median. For $k = 2$, use
# $\cosh 2\varepsilon = 2\cosh^2\varepsilon - 1$ and $E(Z^4) = 3$, and then subtract the squared
# mean:
#
# $$
# \begin{aligned}
# E(T^2) &= \beta^2(1 + 2\alpha^2 + 3\alpha^4/2), \\
# \operatorname{var}(T) &= \alpha^2\beta^2(1 + 5\alpha^2/4).
# \end{aligned} \tag{0.13}
# $$
#
# The moments of $1/T$ follow by putting $1/\beta$ for $\beta$:
#
# $$
# \begin{aligned}
# E(1/T) &= (1 + \alpha^2/2)/\beta, \\
# \operatorname{var}(1/T) &= \alpha^2(1 + 5\alpha^2/4)/\beta^2.
# \end{aligned} \tag{0.14}
# $$
#
# The **skewness** and **kurtosis** are the third and fourth moments of the standardised lifetime.
# For a normal variable they are 0 and 3. The same method gives
#
# $$
# \begin{aligned}
# \text{skewness} &= \frac{4\alpha(11\alpha^2 + 6)}{(5\alpha^2 + 4)^{3/2}}, \\
# \text{kurtosis} &= 3 + \frac{6\alpha^2(93\alpha^2 + 40)}{(5\alpha^2 + 4)^2}.
# \end{aligned} \tag{0.15}
# $$
#
# For a power that is not a whole number we need the modified Bessel function of the second kind,
# $\mathcal{K}_\nu$, of order $\nu$, which is `scipy.special.kv`. Rieck (1999) found that for every
# real $k$, with each Bessel function evaluated at $1/\alpha^2$,
#
# $$
# E(T^k) = \beta^k\,\frac{\mathcal{K}_{k+1/2} + \mathcal{K}_{k-1/2}}{2\mathcal{K}_{1/2}}. \tag{0.16}
# $$
#
# <details>
# <summary>The algebra: skewness, kurtosis and moments of any order</summary>
#
# Take $\beta = 1$, and write $C = \cosh\varepsilon = 1 + \alpha^2Z^2/2$. The means of $Z^2$, $Z^4$,
# $Z^6$ and $Z^8$ are 1, 3, 15 and 105, so the binomial theorem gives
#
# $$
# \begin{aligned}
# E(C^2) &= 1 + \alpha^2 + \tfrac34\alpha^4, \\
# E(C^3) &= 1 + \tfrac32\alpha^2 + \tfrac94\alpha^4 + \tfrac{15}8\alpha^6, \\
# E(C^4) &= 1 + 2\alpha^2 + \tfrac92\alpha^4 \\
# &\quad + \tfrac{15}2\alpha^6 + \tfrac{105}{16}\alpha^8.
# \end{aligned}
# $$
#
# Now $\cosh 3\varepsilon = 4C^3 - 3C$ and $\cosh 4\varepsilon = 8C^4 - 8C^2 + 1$. By equation
# (0.12),
#
# $$
# \begin{aligned}
# E(T^3) &= 1 + \tfrac92\alpha^2 + 9\alpha^4 + \tfrac{15}2\alpha^6, \\
# E(T^4) &= 1 + 8\alpha^2 + 30\alpha^4 \\
# &\quad + 60\alpha^6 + \tfrac{105}2\alpha^8.
# \end{aligned}
# $$
#
# Write $E_k$ for $E(T^k)$. The third and fourth moments about the mean are
#
# $$
# \begin{aligned}
# &E_3 - 3E_2E_1 + 2E_1^3 \\
# &\quad = \tfrac12\alpha^4(11\alpha^2 + 6), \\
# &E_4 - 4E_3E_1 + 6E_2E_1^2 - 3E_1^4 \\
# &\quad = \tfrac3{16}\alpha^4(211\alpha^4 + 120\alpha^2 + 16).
# \end{aligned}
# $$
#
# Divide them by the third and fourth powers of the standard deviation, which is
# $\tfrac12\alpha\sqrt{5\alpha^2 + 4}$, to reach equation (0.15).
#
# For any order, start from an integral that can serve as the definition of the Bessel function. At
# $1/\alpha^2$ it is
#
# $$
# \mathcal{K}_\nu = \frac12\int_{-\infty}^{\infty} e^{\nu\varepsilon - \alpha^{-2}\cosh\varepsilon}\,d\varepsilon.
# $$
#
# In equation (0.11), $\phi(z)$ is a constant times $\exp(-\alpha^{-2}\cosh\varepsilon)$, and $w$ is
# a constant times $e^{\varepsilon/2} + e^{-\varepsilon/2}$. So the mean of $e^{k\varepsilon}$ is a
# constant times $\mathcal{K}_{k+1/2} + \mathcal{K}_{k-1/2}$. For $k = 0$ that mean must be 1, and
# $\mathcal{K}_{-1/2} = \mathcal{K}_{1/2}$, so the constant is $1/(2\mathcal{K}_{1/2})$. This is
# equation (0.16).
#
# </details>


# %%
def moment(k, alpha, beta):
    # kve is kv times a factor that cancels here, and does not underflow when the shape is small.
    above, below, base = special.kve([k + 0.5, k - 0.5, 0.5], 1 / alpha**2)
    return beta**k * (above + below) / (2 * base)


alpha, beta = 0.5, 100
life = fl.BirnbaumSaunders(alpha, beta)
for k in (-1, 0.5, 1, 2):
    np.testing.assert_allclose(moment(k, alpha, beta), life.moment(k))
np.testing.assert_allclose(moment(1, alpha, beta), life.mean)
np.testing.assert_allclose(moment(-1, alpha, beta), (1 + alpha**2 / 2) / beta)

# The library uses equation (0.15). Check it by numerical integration.
span = time_at(np.array([-10, 10]), alpha, beta)
integrated = [
    integrate.quad(lambda t, k=k: (t - life.mean) ** k * density(t, alpha, beta), *span, epsabs=0)[
        0
    ]
    for k in (2, 3, 4)
]
skewness, kurtosis = integrated[1] / integrated[0] ** 1.5, integrated[2] / integrated[0] ** 2
np.testing.assert_allclose([skewness, kurtosis], [life.skewness, life.kurtosis], rtol=1e-7)
print(f"skewness {skewness:.4f}, kurtosis {kurtosis:.4f}")

# %% [markdown]
# ## A mixture of inverse Gaussians
#
# This section explains why another model of wear, the inverse Gaussian distribution, often fits the
# same data as ours. The rest of the chapter does not depend on it.
#
# There is a second way to make the crack's growth continuous. Let its length follow a Brownian
# motion, whose change over any time $t$ is exactly normal, with mean $t\mu$ and variance
# $t\sigma^2$. The first time at which it reaches $\omega$ (the *first-passage time*) has the
# **inverse Gaussian** distribution. We quote its density, which in our symbols is
#
# $$
# f_{\text{IG}}(t) = \phi(z)\,\frac{\sqrt\beta}{\alpha\,t^{3/2}}, \tag{0.17}
# $$
#
# and its mean, which is $\beta$. Why is this not our distribution? A Brownian crack can shrink. It
# may reach $\omega$ and fall back, and equation (0.1) does not count such a part as failed, so the
# inverse Gaussian lifetime is shorter on average. To see the exact relation, split the factor
# $t + \beta$ of equation (0.8) into its two terms:
#
# $$
# f(t) = \tfrac12 f_{\text{IG}}(t) + \tfrac12\,\frac t\beta\, f_{\text{IG}}(t). \tag{0.18}
# $$
#
# The function $(t/\beta)f_{\text{IG}}(t)$ is a density too: it is that of $\beta^2$ divided by an
# inverse Gaussian variable. To see this, note that by a change of variable the quotient has the
# density $f_{\text{IG}}(\beta^2/t)\,\beta^2/t^2$. Putting $\beta^2/t$ for $t$ only changes the sign
# of $z$, which leaves $\phi(z)$ unchanged, and the remaining powers collect into
# $(t/\beta)f_{\text{IG}}(t)$.
#
# So the Birnbaum–Saunders distribution is an equal **mixture** of two distributions (Desmond,
# 1986). To draw from it, draw an inverse Gaussian lifetime, toss a coin, and on heads replace the
# lifetime by $\beta^2$ divided by it. When $\alpha$ is small, $t/\beta$ stays near 1, and the
# Birnbaum–Saunders and inverse Gaussian distributions are hard to tell apart. SciPy's `invgauss`
# gives $f_{\text{IG}}$ if its shape is $\alpha^2$ and its scale $\beta/\alpha^2$. The code below
# uses it to confirm both the change of variable and equation (0.18).

# %%
alpha, beta = 0.5, 100
ages = time_at(np.array([-2, 0, 2]), alpha, beta)
first_passage = stats.invgauss(alpha**2, scale=beta / alpha**2)
reflected = first_passage.pdf(beta**2 / ages) * beta**2 / ages**2
np.testing.assert_allclose(reflected, ages / beta * first_passage.pdf(ages))
np.testing.assert_allclose((first_passage.pdf(ages) + reflected) / 2, density(ages, alpha, beta))
print("The mixture has the Birnbaum–Saunders density.")

# %% [markdown]
# ## Fitting by maximum likelihood
#
# We return to the coupons. We have $n$ independent lifetimes $t_1, \dots, t_n$, not all equal.
# Every unit was observed until it failed, so the sample is called **complete**. The plan is to
# maximise the likelihood over $\alpha$ for any given $\beta$, which can be done in closed form.
# That leaves one equation in $\beta$ alone.
#
# Two averages will appear, the arithmetic mean $\bar t$ and the **harmonic mean** $\bar t_H$:
#
# $$
# \begin{aligned}
# \bar t &= \frac1n\sum_i t_i, \\
# \frac1{\bar t_H} &= \frac1n\sum_i \frac1{t_i}.
# \end{aligned} \tag{0.19}
# $$
#
# The harmonic mean is always the smaller. The log-likelihood $\ell$ is the sum of $\log f(t_i)$. In
# equation (0.8), $\log\phi(z)$ is $-z^2/2$ plus a constant, and the squared normal scores add up to
#
# $$
# \begin{aligned}
# \sum_i z_i^2 &= \frac{n A(\beta)}{\alpha^2}, \\
# A(\beta) &= \frac{\bar t}{\beta} + \frac{\beta}{\bar t_H} - 2.
# \end{aligned} \tag{0.20}
# $$
#
# Here $A(\beta)$ is the average of $(t_i - \beta)^2/(t_i\beta)$, so it is positive, and measures
# how widely the lifetimes are spread about $\beta$. Leaving out the terms
# $-\frac n2\log 8\pi - \frac32\sum_i\log t_i$, which involve neither parameter, we have
#
# $$
# \begin{aligned}
# \ell(\alpha, \beta) = &-n\log\alpha - \frac n2\log\beta \\
# &+ \sum_i\log(t_i + \beta) - \frac{nA(\beta)}{2\alpha^2}.
# \end{aligned} \tag{0.21}
# $$
#
# ### The shape, given the median
#
# The derivative of $\ell$ with respect to $\alpha$ is $-n/\alpha + nA(\beta)/\alpha^3$. It is
# positive while $\alpha^2 < A(\beta)$ and negative afterwards, so for a given $\beta$ the
# likelihood is greatest at
#
# $$
# \hat\alpha(\beta) = \sqrt{A(\beta)}. \tag{0.22}
# $$
#
# By equation (0.20), this is the shape that makes the mean square of the normal scores exactly 1,
# which is its expected value for standard normal variables. The log-likelihood with this shape
# substituted, $\ell(\hat\alpha(\beta), \beta)$, is called the **profile log-likelihood** of
# $\beta$.
#
# ### The equation for the median
#
# Differentiate equation (0.21) with respect to $\beta$, term by term:
#
# $$
# \begin{aligned}
# \frac{\partial\ell}{\partial\beta} = &-\frac n{2\beta} + \sum_i\frac1{t_i + \beta} \\
# &+ \frac n{2\alpha^2}\left(\frac{\bar t}{\beta^2} - \frac1{\bar t_H}\right).
# \end{aligned} \tag{0.23}
# $$
#
# At the maximum both derivatives vanish, so we may put $A(\beta)$ for $\alpha^2$. To tidy up,
# multiply by $2\beta/n$, which changes no sign. The first two terms become the average of
# $2\beta/(t_i + \beta) - 1$, which we put over one denominator. The estimate $\hat\beta$ therefore
# solves $q(\beta) = 0$, where
#
# $$
# \begin{aligned}
# q(\beta) = {}&\frac1n\sum_i\frac{\beta - t_i}{\beta + t_i} \\
# &+ \frac{\bar t/\beta - \beta/\bar t_H}{A(\beta)}.
# \end{aligned} \tag{0.24}
# $$
#
# The function $q$ has the sign of the slope of the profile log-likelihood. So the maximum lies to
# the right of a point where $q$ is positive, and to the left of one where it is negative, provided
# that $q$ has only one root.
#
# ### Bracketing the root
#
# There is no formula for the root, but we can **bracket** it, that is, find two points at which $q$
# has opposite signs. The first term of $q$ is an average of numbers between $-1$ and $1$, so it
# lies strictly between them too. Now try the two means in the second term. At either of them, $A$
# equals $\bar t/\bar t_H - 1$. At $\beta = \bar t_H$ the numerator is that same number, and at
# $\beta = \bar t$ it is its negative. So the second term is exactly $1$ at one end and $-1$ at the
# other, and it outweighs the first:
#
# $$
# q(\bar t_H) > 0 > q(\bar t). \tag{0.25}
# $$
#
# **The estimate of the median lies between the harmonic and the arithmetic mean.** There is only
# one root, as the algebra below proves, so the profile log-likelihood rises up to it and falls
# afterwards.
#
# <details>
# <summary>The algebra: why there is only one root</summary>
#
# Let $H_+$ be the harmonic mean of the numbers $t_i + \beta$. The first term of $q$ is
# $2\beta/H_+ - 1$. The numerator of the second is $A - 2(\beta/\bar t_H - 1)$. So
#
# $$
# \frac{q}{2\beta} = \frac1{H_+} - \frac{\beta - \bar t_H}{\beta\,\bar t_H A}.
# $$
#
# This is positive for every $\beta \le \bar t_H$, so no root lies there. For larger $\beta$,
# multiply out the last denominator:
#
# $$
# \beta\,\bar t_H A = (\beta - \bar t_H)^2 + \bar t_H(\bar t - \bar t_H).
# $$
#
# Setting $q = 0$ and taking reciprocals of both fractions, we find
#
# $$
# H_+ - \beta + \bar t_H = \frac{\bar t_H(\bar t - \bar t_H)}{\beta - \bar t_H}.
# $$
#
# The right side falls as $\beta$ grows. For the left, put $v_i = 1/(t_i + \beta)$, so that
# $H_+ = 1/\bar v$. Each $v_i$ has the derivative $-v_i^2$, and so
#
# $$
# \frac{dH_+}{d\beta} = \frac{\frac1n\sum_i v_i^2}{\bar v^2} \ge 1,
# $$
#
# because a mean square exceeds the squared mean by a variance, which cannot be negative. So the
# left side never falls, and the two sides meet only once. Cleared of its fraction, this is the form
# in which the equation is usually printed:
#
# $$
# \begin{aligned}
# &\beta^2 - \beta\,(2\bar t_H + H_+) \\
# &\quad + \bar t_H(\bar t + H_+) = 0.
# \end{aligned}
# $$
#
# The proof assumes that the shape is estimated too. To test a value of the shape, chapters 1 and 3
# hold it fixed and maximise over $\beta$ alone. If that value is above 2, the two modes of Figure
# 0.4 can give the likelihood more than one local maximum.
#
# </details>
#
# The whole method is now three steps, and needs no starting value.
#
# 1. Compute $\bar t$ and $\bar t_H$.
# 2. Solve $q(\beta) = 0$ between them. Bisection will do: evaluate $q$ at the midpoint, keep the
#    upper half if it is positive and the lower half if not, and repeat forty times. SciPy's
#    `brentq` does the same job in fewer steps.
# 3. Put $\hat\alpha = \sqrt{A(\hat\beta)}$.


# %%
def spread(beta, t):
    """A(β): the square of the estimated shape, given this median."""
    return np.mean(t / beta + beta / t - 2)


def equation(beta, t):
    """q(β), which is zero at the estimate."""
    first = np.mean((beta - t) / (beta + t))
    return first + np.mean(t / beta - beta / t) / spread(beta, t)


def maximum_likelihood(t):
    harmonic, arithmetic = 1 / np.mean(1 / t), np.mean(t)
    beta = optimize.brentq(equation, harmonic, arithmetic, args=(t,))
    return np.sqrt(spread(beta, t)), beta


alpha_hat, beta_hat = maximum_likelihood(coupons)
print(f"shape {alpha_hat:.4f}, median {beta_hat:.5g} kilocycles")

# %% [markdown]
# The library does this with `fl.fit`. Its log-likelihood is the whole sum of $\log f(t_i)$,
# constants included, so that it can be compared with another model's.

# %%
fit = fl.fit(coupons)
np.testing.assert_allclose([alpha_hat, beta_hat], [fit.alpha, fit.beta])
np.testing.assert_allclose(np.log(density(coupons, alpha_hat, beta_hat)).sum(), fit.loglik)
print(f"log-likelihood {fit.loglik:.2f}, B10 life {fit.distribution.quantile(0.1):#.4g} kilocycles")

# %% tags=["figure"]
left, right = figures.panels(2)
harmonic = stats.hmean(coupons)
margin = np.sqrt(mean / harmonic)
medians = np.linspace(harmonic / margin, mean * margin, 81)
profile = [np.log(density(coupons, np.sqrt(spread(one, coupons)), one)).sum() for one in medians]
left.plot(medians, profile)
right.plot(medians, [equation(one, coupons) for one in medians])
figures.nominal(right, 0)
for axes, value, label in ((left, fit.loglik, "profile log-likelihood"), (right, 0, "q(β)")):
    axes.axvspan(harmonic, mean, color="0.92", zorder=0, label="between the two means")
    axes.plot(beta_hat, value, "o", color="C1", markersize=6, label="the estimate")
    axes.set(xlabel="median β (kilocycles)", ylabel=label)
figures.legend(left)
figures.present(left, "The profile log-likelihood is greatest where q crosses zero")

# %% [markdown]
# **Figure 0.5.** The profile log-likelihood of the coupons' median (left) has its maximum where $q$
# crosses zero (right).
#
# For the coupons the bracket in Figure 0.5 runs from $\bar t_H = 129.933$ to $\bar t = 133.733$,
# and $q$ is 0.993 at one end and $-0.993$ at the other. The root is $\hat\beta = 131.82$
# kilocycles. There $A = 0.02903$, so $\hat\alpha = 0.1704$, and the log-likelihood is $-457.27$.
# Putting the estimates into equation (0.7) gives a **B10 life of 106.0 kilocycles**. In fact 10 of
# the 101 coupons broke before that.
#
# On a logarithmic scale the root is almost at the middle of the bracket, and this is no accident.
# By equations (0.12) and (0.14), $\bar t$ estimates $\beta$ times $1 + \alpha^2/2$, and $\bar t_H$
# estimates $\beta$ divided by the same factor. In $\sqrt{\bar t\,\bar t_H}$ the factors cancel.
# This is called the modified moment estimate of the median, and for the coupons it is 131.82 as
# well.

# %% [markdown]
# ## Does it fit? The probability plot
#
# Maximum likelihood returns an answer whether or not the model is right. To check the model we
# compare the fitted $F$ with the fraction that actually failed, on axes that magnify the tails. The
# result is a **probability plot**, a close relative of the Q–Q plot. These steps are for a complete
# sample; the section on censoring extends them to tests in which some units have not failed.
#
# 1. Sort the lifetimes into the **order statistics** $t_{(1)} \le \dots \le t_{(n)}$.
# 2. At $t_{(i)}$ the fraction failed jumps from $(i - 1)/n$ to $i/n$. Take the middle of the jump,
#    $p_i = (i - \tfrac12)/n$, as the **plotting position**; it is never 0 or 1. Tied lifetimes make
#    one bigger jump, and share one point at its middle.
# 3. Plot $\Phi^{-1}(p_i)$ against $t_{(i)}$, with time on a logarithmic axis. It is usual to label
#    the vertical axis with the percentages themselves.
# 4. Draw the model as $\Phi^{-1}(F(t))$. For the Birnbaum–Saunders distribution this is the fitted
#    normal score, a curve like those on the right of Figure 0.4. It is almost straight when the
#    shape is small.

# %%
distinct, ties = np.unique(coupons, return_counts=True)
positions = (ties.cumsum() - ties / 2) / coupons.size
observed = stats.norm.ppf(positions)
fitted = normal_score(distinct, alpha_hat, beta_hat)
print(f"first failure: observed {observed[0]:.2f}, fitted {fitted[0]:.2f}")

# %% tags=["figure"]
left, right = figures.panels(2, height=3.2)
ages = np.linspace(0.93 * coupons.min(), 1.02 * coupons.max(), 200)
for axes in (left, right):
    axes.set_prop_cycle(color=["0.25", figures.METHOD_COLOURS["birnbaum_saunders"]])
left.plot(distinct, 100 * positions, "o", markersize=3)
left.plot(ages, 100 * fit.distribution.cdf(ages))
left.set(xlabel="lifetime (kilocycles)", ylabel="failed (%)", title="Ordinary axes")
fl.plots.probability(fit, right)
right.set(xlabel="lifetime (kilocycles)", title="Probability plot")
figures.legend(right)
figures.present(left, "The coupons and their fit on ordinary axes and on a probability plot")

# %% [markdown]
# **Figure 0.6.** The coupons and their fitted distribution, on ordinary axes and on a probability
# plot. Only the probability plot shows how far the first failure lies from the curve.
#
# Points never lie exactly on the curve, so the library adds a grey **simulation envelope** to
# Figure 0.6. It is a pointwise 95% band, which shows how far from the curve a point may lie when
# the model is true. It is made in three steps.
#
# 1. Draw 199 samples from the fitted model, without rounding, and fit the model to each.
# 2. In each sample, let $z_i$ be the normal score of the $i$th shortest lifetime under that
#    sample's own fit. Its vertical distance from the curve is $\Phi^{-1}(p_i) - z_i$. Interpolate
#    these distances linearly as a function of $z_i$, keeping them constant beyond the ends, so that
#    the sample gives a distance at every normal score.
# 3. At the fitted normal score of each observed lifetime, take the 2.5% and 97.5% quantiles of the
#    199 distances. Added to the curve, they are the edges of the envelope.
#
# About one point in twenty will fall outside by chance. Such points often come in runs, because
# neighbouring order statistics are strongly correlated.
#
# Read the plot for patterns. Points above the curve mean that more units had failed by then than
# the model predicts, which in the lower tail is the unsafe direction. A bow, with points above the
# curve at both ends, means that the data have a longer lower tail and a shorter upper tail than the
# model: they are less skewed to the right. An S shape, above the curve on the left and below it on
# the right, means that both tails are longer than the model's. The opposite patterns have the
# opposite meanings.
#
# For the coupons, which have many ties, 7 of the 55 points are outside the envelope, where we
# expect about three. Six of them come in two runs of neighbours, near 130 and 170 kilocycles, so
# they count as about two departures and not six. The last two points are below the curve and the
# first is above it, which hints at an S shape. The last two are inside the envelope, but the first
# is far outside. Its plotting position is 0.00495, with a normal quantile of $-2.58$, while its
# fitted normal score is $-3.78$. Under the fitted model, the probability that at least one of 101
# coupons breaks so early is $1 - S(70)^{101}$, or 0.8%. This is not a valid $p$-value, because we
# picked the point after looking at the plot; [chapter 5](05_goodness_of_fit.ipynb) gives formal
# tests. But it is a warning about the tail that matters to the designer.

# %% [markdown]
# ### Comparison with the Weibull and lognormal distributions
#
# Would another model give another answer? We have met the lognormal distribution. The other
# favourite of engineers is the **Weibull** distribution, in which $-\log S(t)$ is proportional to a
# power of $t$. It arises when a part is only as strong as the weakest of many links. SciPy fits
# both by maximum likelihood, provided that `floc=0` stops it from fitting a shift of the origin
# too. We add the normal distribution. All four have two parameters, so comparing their
# log-likelihoods is the same as comparing them by Akaike's information criterion (AIC). (SciPy has
# the Birnbaum–Saunders distribution too, as `stats.fatiguelife`, which is unrelated to our
# library.)


# %%
def four_models(t):
    alpha, beta = maximum_likelihood(t)
    return {
        "Birnbaum–Saunders": stats.fatiguelife(alpha, scale=beta),
        "lognormal": stats.lognorm(*stats.lognorm.fit(t, floc=0)),
        "Weibull": stats.weibull_min(*stats.weibull_min.fit(t, floc=0)),
        "normal": stats.norm(*stats.norm.fit(t)),
    }


def compare(t):
    fractions = [0.5, 0.1, 0.01, 0.001]
    rows = {
        name: [one.logpdf(t).sum(), *one.ppf(fractions)] for name, one in four_models(t).items()
    }
    return pd.DataFrame(rows, ["log-likelihood", "median", "B10", "B1", "1 in 1000"]).T


comparison = compare(coupons)
show.table(comparison, fmt=".2f")

# %% [markdown]
# **Table 0.1.** Four distributions fitted to the coupons, with the ages in kilocycles by which a
# half, a tenth, a hundredth and a thousandth have failed. They agree in the middle and differ in
# the lower tail.

# %% tags=["figure"]
(axes,) = figures.panels(1, height=3.4)
ages = np.geomspace(0.6 * coupons.min(), 1.04 * coupons.max(), 200)
axes.plot(distinct, observed, "o", color="0.25", markersize=3, label="the coupons")
colours = [figures.METHOD_COLOURS[key] for key in ("birnbaum_saunders", "lognormal", "weibull")]
styles = zip(("-", "--", "-.", ":"), [*colours, "C3"], strict=True)
for (name, model), (style, colour) in zip(four_models(coupons).items(), styles, strict=True):
    axes.plot(ages, stats.norm.ppf(model.cdf(ages)), style, color=colour, label=name)
percents = np.array([0.01, 0.1, 1, 10, 50, 90, 99, 99.9])
ticks = [coupons.min() / 1.4, *np.geomspace(coupons.min(), coupons.max(), 4)]
ticks = [float(f"{one:.2g}") for one in ticks]
axes.set(xscale="log", ylim=(-3.9, 3.3), xlabel="lifetime (kilocycles)", ylabel="failed (%)")
axes.set_yticks(stats.norm.ppf(percents / 100), [f"{one:g}" for one in percents])
axes.set_xticks(ticks, [f"{one:g}" for one in ticks])
axes.minorticks_off()
figures.legend(axes)
figures.present(axes, "Four fitted models on one probability plot, diverging in the lower tail")

# %% [markdown]
# **Figure 0.7.** The four fits on one probability plot. The lognormal curve lies on top of the
# Birnbaum–Saunders curve. The curves diverge at the lower left, where there are too few data to
# choose between them.
#
# To judge a difference of log-likelihoods in Table 0.1, take its exponential. This likelihood ratio
# says how many times more probable the data are under one fit than under the other. As a rough
# guide, and not a test, a ratio below ten is weak evidence. The normal log-likelihood is higher
# than the Birnbaum–Saunders one by 0.64, a factor of about 2. The Weibull log-likelihood is lower
# by 5.04, a factor of about 160, which counts against that model. Yet in Figure 0.7 the Weibull and
# normal curves both come closer to the first failure than the Birnbaum–Saunders curve does.
#
# **The lognormal distribution fits about as well as the Birnbaum–Saunders, and in fact slightly
# better.** Its log-likelihood is higher by 0.15, and its quantiles in Table 0.1 differ by less than
# a kilocycle. We expected a close match, because the two distributions nearly coincide when the
# shape is small. Nor are the coupons an exception: the lognormal has the higher log-likelihood on
# five of the book's six single-sample data sets. So the case for the Birnbaum–Saunders distribution
# rests on its derivation from accumulating damage, and not on a better fit to these data. The guide
# discusses the choice under [Why not just use the
# lognormal?](../docs/which-method.md#why-not-just-use-the-lognormal)
#
# So what do we tell the designer? **Nine coupons in ten outlast about 106 kilocycles** at this
# stress. Three models agree on that to within a kilocycle, and the Weibull model gives 99. But the
# age by which one in a thousand fails is 78 kilocycles by the Birnbaum–Saunders model and 46 by the
# Weibull, and a real coupon broke at 70. A hundred lifetimes cannot determine so extreme a
# quantile. Its estimate is an extrapolation, which depends mainly on the choice of model.
#
# Even the B10 life is only an estimate, so a designer should use a lower confidence bound for it.
# (A confidence bound for a quantile is also called a **tolerance bound**.) If the model is right,
# the library's lower 95% confidence bound is 102 kilocycles. It comes from the default method,
# called *calibrated*, which is a parametric bootstrap of the signed likelihood root: it simulates
# the distribution of a likelihood ratio statistic instead of relying on large-sample theory.
# [Chapter 6](06_beyond_the_papers.ipynb) explains it. How to get accurate bounds, from ten
# lifetimes as well as from a hundred, is the subject of the chapters to come.

# %%
bound = fit.quantile(0.1, side="lower")
print(f"B10 life: at least {bound.low:.3g} kilocycles, with 95% confidence")

# %% [markdown]
# ## Censoring
#
# Every coupon was run until it broke, but few tests can wait for the last failure. A unit that is
# still running when we stop observing it is **right-censored**; engineers call it a suspension or a
# run-out. Figure 0.8 shows three ways in which that comes about.
#
# - In **type I** censoring the test stops at a time fixed in advance. The number of failures is
#   random.
# - In **type II** censoring it stops at the $m$th failure, with $m$ fixed in advance. The length of
#   the test is random.
# - In **random** (or staggered) censoring each unit has its own censoring time, as when units enter
#   service on different days.

# %% tags=["figure"]
rng = np.random.default_rng(8)
lifetimes = fl.BirnbaumSaunders(0.5, 100).sample(8, rng=rng)
stops = {
    "Type I: stop at a time": np.full_like(lifetimes, 80),
    "Type II: stop at the 4th failure": np.full_like(lifetimes, np.sort(lifetimes)[3]),
    "Random: a time for each unit": rng.uniform(40, 190, lifetimes.size),
}
panels = figures.panels(3, height=2.3, sharey=True)
for axes, (title, stop) in zip(panels, stops.items(), strict=True):
    units, failed = np.arange(1, lifetimes.size + 1), lifetimes <= stop
    axes.hlines(units, 0, lifetimes, color="0.7", linestyle=":", linewidth=1)
    axes.hlines(units, 0, np.minimum(lifetimes, stop), color="0.3")
    axes.plot(lifetimes[failed], units[failed], "X", color="C1", markersize=7, label="failure")
    axes.plot(stop[~failed], units[~failed], ">", color="C0", markersize=6, label="right-censored")
    axes.set(title=title, xlabel="time (hours)")
panels[0].set_ylabel("unit")
figures.legend(panels[0])
figures.present(panels[0], "Eight lifetimes under type I, type II and random censoring")

# %% [markdown]
# **Figure 0.8.** The same eight lifetimes under three censoring schemes. The dotted parts are never
# observed.
#
# ### The censored likelihood
#
# A unit censored at time $t$ does tell us something, namely that $T > t$. The probability of that
# is $S(t)$, so this is the unit's factor in the likelihood, where a failure contributes $f(t)$. Let
# $t_i$ be the time at which unit $i$ failed or was censored. Then
#
# $$
# \begin{aligned}
# \ell = {}&\sum_{\text{failures}}\log f(t_i) \\
# &+ \sum_{\text{censored}}\log S(t_i).
# \end{aligned} \tag{0.26}
# $$
#
# This assumes that the censoring is **non-informative**: the fact that a unit was censored says
# nothing more about its lifetime. The assumption fails if units are removed because they look about
# to break. The likelihood is the same under all three schemes, but the sampling distribution of the
# estimates is not. A simulation must therefore know which scheme to repeat, and `fl.Sample`, the
# library's record of a test, stores it. Equations (0.22) and (0.24) do not hold for censored data,
# so we maximise over both parameters numerically (Exercise 0.5).
#
# Two short cuts are tempting: to leave the censored units out, or to count them as failures. Let us
# try both on a type I test that stops at 90 hours, with a true shape of 0.5 and a median of 100
# hours. We use 10,000 units, so that sampling error is small.

# %%
truth, end = fl.BirnbaumSaunders(0.5, 100), 90
lifetimes = time_at(np.random.default_rng(90).standard_normal(10_000), truth.alpha, truth.beta)
failures = lifetimes[lifetimes <= end]
censored_fit = fl.fit(fl.Sample.type1(failures, n=lifetimes.size, end=end))
analyses = {
    "true values": truth,
    "censored likelihood": censored_fit.distribution,
    "censored units left out": fl.fit(failures).distribution,
    "censored units as failures": fl.fit(np.minimum(lifetimes, end)).distribution,
}
rows = {name: [one.alpha, one.beta, *one.quantile([0.1, 0.01])] for name, one in analyses.items()}
short_cuts = pd.DataFrame(rows, ["shape", "median", "B10", "B1"]).T
show.table(short_cuts, fmt=".3g")

# %% [markdown]
# **Table 0.2.** Three analyses of one censored test, with times in hours. Only the censored
# likelihood comes near the true values in every column.
#
# The censored fit has standard errors of 0.006 for the shape and 0.7 hours for the median (chapter
# 3 shows how they come from the curvature of the log-likelihood). So its estimates happen to be
# rather low in this sample. That is sampling error and not bias: if we replace the random lifetimes
# by evenly spaced quantiles of the true distribution, the same fit gives 0.500 and 100.0.
#
# Both short cuts in Table 0.2 make the median too short, and you might think that they at least err
# on the safe side. They need not. Counting censored units as failures puts more than half of the
# lifetimes at one value, which halves the estimated shape and so shortens the lower tail. The B10
# life comes out as 56.3 hours when the truth is 53.2, and B1 as 43.8 when the truth is 33.1. **The
# product looks worse than it is at the median, and better than it is in the lower tail**, which is
# what the designer relies on. Leaving the censored units out underestimates the B10 life, at 45.2
# hours. The size and even the direction of such errors depend on the quantile and on when the test
# stops.
#
# ### The Kaplan–Meier estimate
#
# To check a fit to censored data we need an estimate of $S(t)$ that assumes no particular
# distribution. We cannot simply count the units that outlived $t$, because we do not know what
# became of those censored earlier. The solution of Kaplan and Meier (1958) is to take one failure
# time at a time.
#
# Let $\tau_1 < \tau_2 < \dots$ be the distinct failure times. Suppose that $d_j$ units fail at
# $\tau_j$, and that $n_j$ units are **at risk** then, which means that they have neither failed nor
# been censored before $\tau_j$. (A unit censored at exactly $\tau_j$ counts as at risk.) For a unit
# that reaches $\tau_j$, the estimated probability of surviving it is $1 - d_j/n_j$. To survive
# beyond $t$ a unit must survive every failure time up to $t$, so these conditional probabilities
# multiply. The result is the **Kaplan–Meier estimate**, or product-limit estimate:
#
# $$
# \hat S_{\text{KM}}(t) = \prod_{\tau_j \le t}\left(1 - \frac{d_j}{n_j}\right). \tag{0.27}
# $$
#
# It is a step function that falls at each failure time. A censored unit causes no step, but it
# leaves fewer units at risk, which makes the later steps larger. For example, suppose that of five
# units, three fail at 20, 50 and 70 hours and two are censored at 30 and 90 hours. The numbers at
# risk at the failures are 5, 3 and 2, so the estimate falls to $4/5$, then to $4/5 \times 2/3$, and
# then to half of that.


# %%
def kaplan_meier(times, failed):
    failure_times, failing = np.unique(times[failed], return_counts=True)
    at_risk = np.array([np.sum(times >= one) for one in failure_times])
    return failure_times, np.cumprod(1 - failing / at_risk)


five_times = np.array([20.0, 30, 50, 70, 90])
five_failed = np.array([True, False, True, True, False])
failure_times, survival = kaplan_meier(five_times, five_failed)
from_scipy = stats.ecdf(stats.CensoredData.right_censored(five_times, ~five_failed))
np.testing.assert_allclose(survival, from_scipy.sf.evaluate(failure_times))
for time, estimate in zip(failure_times, survival, strict=True):
    print(f"estimated survival beyond {time:.0f} hours: {estimate:.3f}")

# %% [markdown]
# If no unit is censored before the last failure, the product simplifies, and
# $1 - \hat S_{\text{KM}}$ is just the fraction of the $n$ units that have failed. For a censored
# sample, the library's probability plot takes the middle of each jump of $1 - \hat S_{\text{KM}}$
# as the plotting position, exactly as we did for a complete sample.
#
# ### When there is no estimate
#
# With heavy censoring the likelihood may have no maximum at all. Let $\alpha$ and $\beta$ grow
# together, with $\beta/\alpha^2$ held at some value $\kappa$. The first term of $z$ in equation
# (0.4) vanishes, and $z$ tends to $-\sqrt{\kappa/t}$. This rises with $t$, but only to zero, so $F$
# never exceeds a half. In this **limiting distribution**, whose scale is $\kappa$, half of the
# units never fail.
#
# A few scattered failures among many survivors may fit the limiting distribution better than any
# finite shape. An example is a test of 84 units stopped at 10 hours, with failures at 2, 4, 7 and 9
# hours. An optimiser would drift towards huge values and stop at an arbitrary one. You can detect
# this by holding $\alpha$ at ever larger values, and seeing whether the log-likelihood, maximised
# over $\beta$, keeps rising. The library reports that there is no estimate, and [chapter
# 8](08_field_data.ipynb) shows what can still be learnt from such data.

# %%
try:
    print(fl.fit(fl.Sample.type1([2, 4, 7, 9], n=84, end=10)))
except fl.NoEstimateError as error:
    print(error)

# %% [markdown]
# ## The other data
#
# The coupons come from Birnbaum and Saunders (1969b). Table 0.3 lists the book's other data sets,
# which are described where they are used. Load one by its name, with `fl.datasets.load`. We did not
# consult the original publications, and cite them as the five papers do. The values were compared
# with public copies, and `fl.datasets.provenance` lists the known differences.
#
# | Name | Description | Source | Used in |
# | --- | --- | --- | --- |
# | `coupons_21kpsi` | 101 more coupons, at 21,000 psi; complete | Birnbaum and Saunders (1969b) | Exercise 0.4 |
# | `sustainers` | Ten lifetimes in hours; complete | McCool (1974) | [Chapter 1](01_bias_and_bartlett.ipynb) |
# | `mice` | Seven deaths among ten mice; type II | Gupta (1952) | [Chapter 3](03_gradient_tests.ipynb) |
# | `locomotives` | 37 failures among 96 controls; type I | Nelson and Schmee (1979); Lawless (1982) | [Chapter 4](04_loglinear_regression.ipynb) |
# | `motorettes` | Ten units at each of four temperatures; censored | Schmee and Hahn (1979) | [Chapter 4](04_loglinear_regression.ipynb) |
# | `ozone` | 116 daily analyses in New York, 1973 | New York State Department of Conservation | [Chapter 5](05_goodness_of_fit.ipynb) |
#
# **Table 0.3.** The other data sets, and their sources.
#
# ## What the audit found
#
# This book comes with an **audit** of the five papers, which recomputes each number that a paper
# reports as a result, by the method that the paper states. [Chapter 7](07_audit.ipynb) explains how
# the numbers are compared and classified. You have just done a small part of the audit yourself.
# For the coupons, Cysneiros et al. (2008) print a shape of 0.17038 and a median of 131.8188, and
# our dozen lines reproduce both, as does [the audit](audits/cysneiros2008.ipynb).
#
# Formulas need checking too. Lemonte et al. (2007) give the skewness and kurtosis as in equation
# (0.15), which we confirmed by numerical integration. The preprint of Lemonte and Ferrari (2011)
# gives different formulas, and [both are wrong](formulas/lemonte_ferrari2011.ipynb). At
# $\alpha = 0.5$ it gives a skewness of 0.2419 where the true value is 1.4548, and its kurtosis has
# 41 in place of 40. Nothing else in that paper depends on them. Before you rely on a printed
# formula, spend a few lines of code on checking it.

# %% [markdown]
# ## What to use in practice
#
# - Try the Birnbaum–Saunders distribution when failure comes from damage that builds up in many
#   small steps. Fit it with `fl.fit`, and enter censored units as censored.
# - Report a quantile in the data's units, with a confidence interval or a lower confidence bound
#   from the default method, as in `fit.quantile(0.1, side="lower")`. [The guide to the
#   methods](../docs/which-method.md) covers the alternatives.
# - Look at the probability plot, above all at its lower left.
# - Fit the lognormal and Weibull distributions too. If they disagree about the quantile that you
#   need, say so. Distrust any quantile $t_p$ with $p$ near or below $1/n$.
#
# ## Summary
#
# - The Birnbaum–Saunders distribution approximates the time that a sum of many small, independent
#   amounts of damage takes to pass a threshold. Its parameters are the median $\beta$ and the shape
#   $\alpha$, which measures relative scatter.
# - The normal score of a lifetime is a standard normal variable. The quantiles, the density, the
#   moments and a way to simulate lifetimes all follow from this.
# - The hazard rises to a peak and then falls towards a constant, so the model cannot describe a
#   failure rate that grows without bound.
# - The log lifetime is symmetric about $\log\beta$. For a small shape the distribution is almost
#   lognormal, and the lognormal fits the coupons slightly better.
# - In a complete sample, the maximum likelihood estimate of the median is the only root of one
#   equation, and lies between the harmonic and arithmetic means. In small samples the shape is
#   underestimated (Exercise 0.6), a bias that [chapter 1](01_bias_and_bartlett.ipynb) corrects.
# - Distributions that agree in the middle of the data can differ greatly in the tail, where a
#   probability plot shows their fit best.
# - A right-censored unit contributes its survival probability to the likelihood. Leaving it out, or
#   counting it as a failure, biases the estimates, and not always in the safe direction.
# - The Kaplan–Meier estimate gives the survival function of censored data without assuming a
#   distribution.
#
# ## Further reading
#
# - Birnbaum and Saunders (1969a), "A new family of life distributions". The paper that introduced
#   the distribution.
# - Balakrishnan and Kundu (2019), "Birnbaum–Saunders distribution: a review of models, analysis,
#   and applications". A survey of the literature.
# - Leiva (2016), *The Birnbaum–Saunders Distribution*. A short book devoted to the distribution.
# - Meeker and Escobar (1998), *Statistical Methods for Reliability Data*. A standard textbook on
#   censoring, probability plots and the common lifetime distributions.
# - Kaplan and Meier (1958), "Nonparametric estimation from incomplete observations". The source of
#   the product-limit estimate.
#
# ## Exercises

# %% [markdown] tags=["solutions-link"]
# The worked solutions are in [a separate notebook](solutions/00_distribution.ipynb).

# %% [markdown]
# **Exercise 0.1.** *Easy, pencil and paper, then code.* Without fitting again, say what the
# coupons' $\hat\alpha$ and $\hat\beta$ become if the lifetimes in kilocycles are (a) converted to
# minutes on the machine, at 18 cycles a second, and (b) replaced by their reciprocals. Argue from
# equation (0.24), and then check.
#
# <details>
# <summary>Hint</summary>
#
# Write $A$ and $q$ in terms of the ratios $t_i/\beta$, as the functions `spread` and `equation`
# nearly do. What happens to each ratio if you change $\beta$ in the same way as the lifetimes?
#
# </details>

# %% [markdown]
# **Exercise 0.2.** *Moderate, pencil and paper, then code.* (a) A tougher alloy doubles the
# critical length $\omega$ of the cracks in Figure 0.2. By what factor does the B10 life of the
# Birnbaum–Saunders model grow? Check by setting `omega` to 200 in the cell that grows the cracks,
# and running the chapter again. (b) Now let a crack grow in proportion to its length, from
# $L_0 = 1$ to $\omega = 20$, with exponential impulses of mean 0.01. Predict the shape and the
# median from Desmond's argument. Check by simulating 4,000 cracks from equation (0.5) and fitting
# their lifetimes, in whole cycles. By what factor does doubling $\omega$ multiply the predicted
# median?
#
# <details>
# <summary>Hint</summary>
#
# For (a), see how $\omega$ enters *both* lines of equation (0.3), and then use equation (0.7). For
# (b), an exponential variable has a standard deviation equal to its mean. Each cycle multiplies the
# length by $1 + X_j$, so `np.cumprod` grows the cracks.
#
# </details>

# %% [markdown]
# **Exercise 0.3.** *Easy.* For shapes of 0.5, 1 and 2, find the time at which the hazard peaks, as
# a multiple of the median and to three significant digits. Find also the fraction of the units that
# has failed by then. For which of these shapes would you doubt the model as a description of wear?
#
# <details>
# <summary>Hint</summary>
#
# The median is a scale parameter, so take $\beta = 1$. Evaluate equation (0.9) on a fine grid from
# `np.geomspace`, and use `argmax`. Figure 0.3 shows what range the grid must cover.
#
# </details>

# %% [markdown]
# **Exercise 0.4.** *Moderate.* Write the fit again with bisection in place of `brentq`, so that it
# can fit many samples at once, one to each row of an array (Exercise 0.6 will need that). Apply it
# to the coupons tested at 21,000 psi, `fl.datasets.load("coupons_21kpsi")`. Draw the probability
# plot, compare the four models by their log-likelihoods and their B10 and B1 lives, and say what
# you would tell the designer.
#
# <details>
# <summary>Hint</summary>
#
# Keep one array of lower ends and one of upper ends, with an entry for each row, and update both
# with `np.where`. Taking means with `axis=-1, keepdims=True` keeps the shapes compatible. The
# chapter's function `compare` fits the four models.
#
# </details>

# %% [markdown]
# **Exercise 0.5.** *Moderate.* Suppose that each coupon at 31,000 psi had been taken off the
# machine if it survived beyond 130 kilocycles. (A lifetime of exactly 130 is still a failure.) Code
# equation (0.26), maximise it, and check the result against the library. Compare the B10 and B1
# lives with those from the complete sample, and with those from counting the censored coupons as
# failures at 130 kilocycles.
#
# <details>
# <summary>Hint</summary>
#
# Every censored coupon contributes the same term, which `stats.norm.logsf` gives from a normal
# score. Pass minus the log-likelihood to `optimize.minimize`, as a function of $\log\alpha$ and
# $\log\beta$ so that both parameters stay positive.
#
# </details>

# %% [markdown]
# **Exercise 0.6.** *Moderate.* Take the distribution fitted to the coupons as the true one. Draw
# 4,000 samples each of 5, 10 and 101 lifetimes, and fit them. On average, what is
# $\hat\alpha/\alpha$? How often is the estimated B10 life longer than the true one? Give the Monte
# Carlo standard error of each answer, and explain what you see.
#
# <details>
# <summary>Hint</summary>
#
# Apply `time_at` to an array of standard normal numbers with one row for each sample, and fit the
# rows with your function from Exercise 0.4. Each answer is a mean over independent samples, and has
# the usual standard error of a mean.
#
# </details>
