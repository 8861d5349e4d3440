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
# Bend a strip of metal back and forth and it will break, though no single bend could break it. This
# is **fatigue**. Of 101 strips of one aluminium alloy, all loaded in the same way, the first broke
# after 70,000 cycles and the last after 212,000. **How many cycles can a designer count on?**
#
# Birnbaum and Saunders (1969a, 1969b) answered with a distribution that they derived from the
# growth of a crack. By the end of this chapter you will be able to derive the distribution, fit it
# by maximum likelihood in a dozen lines of NumPy, check the fit with a probability plot, and say
# how far your answer to the designer can be trusted. You need the central limit theorem and the
# idea of a likelihood.
#
# The rest of the book teaches inference for the distribution from **five papers**, which have a
# chapter each:
#
# 1. Lemonte, Cribari-Neto and Vasconcellos (2007), on correcting estimates and tests in small
#    samples.
# 2. Cysneiros, Cribari-Neto and Araújo (2008), on adjusting the likelihood itself.
# 3. Lemonte and Ferrari (2011), on tests when the experiment is stopped early.
# 4. Desmond, Cintora and Singh (2013), on lives that depend on a load or a temperature.
# 5. Darijani, Zakerzadeh and Torabi (2019), on testing whether the model fits.
#
# We build each method by hand, and then check it against **the library**: the Python package
# `fatiguelife` that comes with this book, imported as `fl`.
#
# Throughout the book, our own equations, figures and tables have dotted numbers that start with the
# chapter's, as in Figure 0.1. The papers' have no dot, so "the paper's Table 4" is never one of
# ours. [The notation](../docs/notation.md) lists the symbols that keep their meaning throughout;
# other letters are defined afresh in each chapter. Works that we cite are in
# [the bibliography](../docs/bibliography.md).

# %%
import numpy as np
import pandas as pd
from scipy import integrate, optimize, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

# %% [markdown]
# ## The coupons, and two models that come too easily
#
# Nobody can afford to break a hundred aircraft, so engineers learn about a material by breaking
# small test pieces of it, called **coupons**. Ours were of the alloy 6061-T6, cut parallel to the
# direction in which the metal had been rolled. Each was oscillated 18 times a second, with a
# greatest stress in each cycle of 31,000 pounds per square inch (psi), until it broke. Its **life**
# is the number of cycles that it lasted, which we count in thousands, or **kilocycles**. The lives
# are in `data/lifetimes/coupons_31kpsi.csv`.
#
# Their mean is 133.7 kilocycles, about two hours on the machine, and their standard deviation is
# 22.4. The mean is of little use to the designer, since about half of the parts break before it.
# What matters is the early tail. The usual summary is the **B10 life**, the age by which 10% have
# failed; B1 is the age by which 1% have. Data are thin in the tail, and a usual test has far fewer
# than 101 units, so we need a model.
#
# Two come to mind. The exponential distribution assumes a constant rate of failure, and needs only
# the mean. The normal needs the standard deviation too. Let us repeat the whole test 10,000 times
# under each, and see whether its first and last failures look like the real ones. Each trial draws
# 101 lives from the model, and we take the median over the trials as typical.

# %%
coupons = fl.datasets.load("coupons_31kpsi").times
mean, sd = coupons.mean(), coupons.std(ddof=1)

rng = np.random.default_rng(1)
size = (10_000, coupons.size)
naive = {"exponential": rng.exponential(mean, size), "normal": rng.normal(mean, sd, size)}
for name, tests in naive.items():
    first, last = np.median(tests.min(axis=1)), np.median(tests.max(axis=1))
    print(f"{name}: a typical test runs from {first:.0f} to {last:.0f} kilocycles")

# %% tags=["figure"]
left, right = figures.panels(2)
ages = np.linspace(0, 260, 400)
left.hist(coupons, np.arange(59.5, 220, 10), density=True, color="0.8", label="the coupons")
left.plot(ages, stats.expon.pdf(ages, scale=mean), "--", color="C1", label="exponential")
left.plot(ages, stats.norm.pdf(ages, mean, sd), color="C0", label="normal")
left.set(xlabel="life (kilocycles)", ylabel="density (per kilocycle)", title="As tested")
ages = np.linspace(-100, 370, 471)
wide = stats.norm(mean, mean / 2)
right.plot(ages, wide.pdf(ages), color="C0")
right.fill_between(ages, wide.pdf(ages), where=ages <= 0, color="C3")
right.set(xlabel="life (kilocycles)", title="Standard deviation half the mean", ylim=(0, None))
figures.legend(left)
figures.present(left, "The coupons' lives with two naive models, and a normal that crosses zero")

# %% [markdown]
# **Figure 0.1.** Left: the exponential model misses the coupons entirely, while the normal follows
# their bulk. Right: with more scatter, a normal model gives negative lives (shaded).
#
# Under the exponential model a typical test has its first failure at 1 kilocycle, not at 70, and
# the B10 life is 14 kilocycles. A part that wears out is nothing like one that fails at a constant
# rate.
#
# The normal does far better (Figure 0.1), but only because these coupons are so alike. Let the
# standard deviation be half the mean, and it says that 2.3% of the parts break before the test
# begins. Its B1 life is then negative: the model fails just where the designer needs it. We want a
# distribution that is nearly normal when the scatter is small, and stays positive when it is large.
# Thinking about the crack leads to one.

# %% [markdown]
# ## From a crack to a distribution
#
# Suppose that one crack dominates, and that cycle $j$ lengthens it by a random amount $D_j \ge 0$.
# Let these extensions be independent, each with mean $\mu$ and standard deviation $\sigma$. After
# $t$ cycles the crack has length $L_t = D_1 + \dots + D_t$, and the part breaks when that passes a
# critical length $\omega$.
#
# The life $T$ is a waiting time, which is awkward, but we can trade it for a sum, which is easy. A
# crack never shrinks, so the part has broken by cycle $t$ exactly when $L_t$ is beyond $\omega$:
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
# We call $z$ the **normal score** of the time $t$. It climbs from $-\infty$ to $\infty$ as $t$ goes
# from 0 to $\infty$, so no life is negative. Equation (0.4) says that *the normal score of a life
# is a standard normal variable*, which we write $Z$. Nearly everything in this chapter follows from
# that.
#
# At $t = \beta$ the normal score is zero, so $\beta$ is the **median**: the number of average steps
# that it takes to reach $\omega$. It is also a scale, since $t$ enters only as $t/\beta$. The
# **shape** $\alpha$ has no unit, and measures relative scatter. Near the median
# $z \approx (t - \beta)/(\alpha\beta)$, so for small $\alpha$ a life is nearly normal with standard
# deviation $\alpha\beta$, as we wanted.
#
# Let us grow some cracks, with extensions from a gamma distribution that is far from normal. With
# $\mu = 1$, $\sigma = 2$ and $\omega = 100$, equation (0.3) predicts a shape of 0.2 and a median
# of 100.

# %%
mu, sigma, omega = 1.0, 2.0, 100.0
rng = np.random.default_rng(1969)
extensions = rng.gamma((mu / sigma) ** 2, sigma**2 / mu, size=(20_000, 260))
lengths = extensions.cumsum(axis=1)
cycles = 1 + (lengths <= omega).sum(axis=1)

theory = fl.BirnbaumSaunders(alpha=sigma / np.sqrt(mu * omega), beta=omega / mu)

# %% tags=["figure", "front"]
left, right = figures.panels(2)
for path, life in zip(lengths[:25], cycles, strict=False):
    left.plot(np.minimum([0, *path[:life]], omega), color="C0", linewidth=0.6)
left.axhline(omega, color="0.2", linestyle="--")
left.set(xlabel="cycles", ylabel="crack length (mean steps)")
ages = np.linspace(30, 200, 300)
right.hist(cycles, np.arange(30.5, 200, 4), density=True, color="0.8", label="simulated lives")
right.plot(ages, theory.pdf(ages), color="C1", label="Birnbaum–Saunders")
right.set(xlabel="life (cycles)", ylabel="density (per cycle)")
figures.legend(right)
figures.present(left, "Simulated cracks growing to a critical length, and a histogram of lives")

# %% [markdown]
# **Figure 0.2.** Twenty-five cracks on their way to the critical length (dashed), and the lives of
# 20,000. The curve comes from equation (0.3), with nothing fitted.
#
# The match in Figure 0.2 is close but not exact. A sum of a hundred skewed steps is still a little
# skewed. Most cracks lag behind the mean length, and lives are rounded up to whole cycles, so the
# histogram's peak lies to the right of the curve's and the simulated median is 102 cycles. A few
# cracks take one long step and break early, so the simulated B1 life is 59 cycles, where the
# formula has 63. The central limit theorem describes the middle of a distribution much better than
# its tails. So the derivation is a reason to try the model, and never excuses us from checking it.

# %% [markdown]
# ### Cracks that speed up: Desmond's derivation
#
# An engineer will object that a long crack grows faster than a short one. Desmond (1985), starting
# from a model of biological growth, showed that the distribution survives this. We have not seen
# his paper, and give the idea as it is usually told, without its conditions. Let the crack start at
# a length $L_0$, and let each random impulse $D_j$ be multiplied by a positive function $g$ of the
# length so far:
#
# $$
# L_j - L_{j-1} = D_j\, g(L_{j-1}). \tag{0.5}
# $$
#
# Divide by $g$ and add up over the cycles. If the steps are small, the sum is nearly an integral,
# which we name $G$:
#
# $$
# \begin{aligned}
# \sum_{j=1}^t D_j &= \sum_{j=1}^t \frac{L_j - L_{j-1}}{g(L_{j-1})} \\
# &\approx \int_{L_0}^{L_t} \frac{dL}{g(L)} = G(L_t).
# \end{aligned} \tag{0.6}
# $$
#
# So $G$ is a new ruler, on which the damage is again a sum of independent steps. It is increasing,
# so the part has broken when that sum passes $G(\omega)$. We are back at equation (0.1), with
# $G(\omega)$ in place of $\omega$. The law of growth changes the values of $\alpha$ and $\beta$,
# but not the family. For example, growth in proportion to length has $g(L) = L$ and
# $G(\omega) = \log(\omega/L_0)$. The *length* at a given time is then *lognormal*, which means that
# its logarithm is normal, but the *life* is still Birnbaum–Saunders.
#
# ## Quantiles, and how to draw lives
#
# To find the time that has a given normal score, put $u = \sqrt{t/\beta}$. Equation (0.4) becomes
# $u - 1/u = \alpha z$, or $u^2 - \alpha z u - 1 = 0$. This quadratic has one positive root, and
# $t = \beta u^2$, so
#
# $$
# t = \beta\left(\frac{\alpha z}{2} + \sqrt{\frac{\alpha^2 z^2}{4} + 1}\right)^2. \tag{0.7}
# $$
#
# This has two uses. With $z = \Phi^{-1}(p)$ it gives the **quantile** $t_p$, the time by which a
# fraction $p$ has failed. With standard normal random numbers for $z$, it draws random lives. For
# the B10 life of our simulated cracks, $z = -1.2816$, the expression in parentheses is 0.8800, and
# its square times the median is 77.4 cycles.


# %%
def normal_score(t, alpha, beta):
    return (np.sqrt(t / beta) - np.sqrt(beta / t)) / alpha


def time_at(z, alpha, beta):
    half = alpha * z / 2
    return beta * (half + np.sqrt(half**2 + 1)) ** 2


b10 = time_at(stats.norm.ppf(0.1), 0.2, 100)
np.testing.assert_allclose(b10, theory.quantile(0.1))
np.testing.assert_allclose(stats.norm.cdf(normal_score(b10, 0.2, 100)), theory.cdf(b10))
print(f"B10 life: {b10:.1f} cycles")

# %% [markdown]
# ## Density, survival and hazard
#
# Differentiate $F(t) = \Phi(z)$ by the chain rule. With $\phi$ for the standard normal density, the
# density of a life is
#
# $$
# \begin{aligned}
# f(t) &= \phi(z)\,\frac{dz}{dt} \\
# &= \phi(z)\,\frac{t + \beta}{2\alpha\sqrt{\beta}\,t^{3/2}}.
# \end{aligned} \tag{0.8}
# $$
#
# The **survival function** $S(t)$ is the chance of lasting beyond $t$. The **hazard** $h(t)$ is the
# rate of failure among the units that are still running: one that has reached age $t$ fails in the
# next short while $dt$ with probability $h(t)\,dt$.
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


ages = np.array([60.0, 100.0, 180.0])
hazard = density(ages, 0.2, 100) / stats.norm.cdf(-normal_score(ages, 0.2, 100))
np.testing.assert_allclose(density(ages, 0.2, 100), theory.pdf(ages))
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
left.set(xlabel="time (medians)", ylabel="density (per median)")
right.set(xlabel="time (medians)", ylabel="hazard (per median)", xscale="log", yscale="log")
right.set_ylim(0.02, 15)
figures.legend(left)
figures.present(left, "Densities and hazards for four shapes")

# %% [markdown]
# **Figure 0.3.** Densities and hazards, the latter on logarithmic axes with a dot at each peak. A
# small shape gives a nearly normal life. A large one gives many early failures and a long tail.
#
# You might expect the hazard of a part that wears out to rise for ever. In Figure 0.3 it rises from
# zero to a peak, and then *falls* towards a constant level. Kundu, Kannan and Balakrishnan (2008)
# showed that it turns like this for every shape, which we take on trust. For shapes up to about 0.5
# the fall is too slight to see, and hardly matters, as almost every unit has failed by then
# (Exercise 0.3).
#
# To find the level, note that $\phi(z)$ and $\Phi(-z)$ both vanish as $z$ grows. Their derivatives
# are $-z\phi(z)$ and $-\phi(z)$, so l'Hôpital's rule suggests, rightly, that their ratio is close
# to $z$. Then $h$ is close to $z\,dz/dt$, which is the slope of $z^2/2$. For large $t$ we have
# $z^2 \approx t/(\alpha^2\beta)$, so the hazard settles at $1/(2\alpha^2\beta)$.
#
# ## On the log scale
#
# The later chapters mostly work with the logarithm of a life, where the formulas are simpler. Put
# $y = \log t$ and $\gamma = \log\beta$, and call $\varepsilon = y - \gamma = \log(t/\beta)$ the
# **log deviation**. Recall that $\sinh\varepsilon = (e^\varepsilon - e^{-\varepsilon})/2$ and
# $\cosh\varepsilon = (e^\varepsilon + e^{-\varepsilon})/2$. Since
# $\sqrt{t/\beta} = e^{\varepsilon/2}$, the normal score is a hyperbolic sine, and we give it a
# companion $w$:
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
# which is called the **sinh-normal** (Rieck and Nedelman, 1991). Dividing it by $t$ gives $f(t)$
# back.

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
# **Figure 0.4.** The sinh-normal distribution is symmetric, and beyond $\alpha = 2$ it has two
# modes. A lognormal life would give a straight line on the right.
#
# Where do the two modes in Figure 0.4 come from? Near $\varepsilon = 0$, $\log w$ rises by about
# $\varepsilon^2/8$, while $\log\phi(z)$ falls by about $\varepsilon^2/(2\alpha^2)$. When
# $\alpha > 2$ the rise wins, and the centre becomes a dip.
#
# Equation (0.10) has three more lessons. First, $\gamma$ enters only through $y - \gamma$. It just
# slides the density of $Y$ along, so it can be made to depend on a load or a temperature, as in
# [chapter 4](04_loglinear_regression.ipynb). Second, when $\alpha$ is small so is $\varepsilon$,
# and $z \approx \varepsilon/\alpha$: the life is nearly lognormal. Third, changing the sign of
# $\varepsilon$ changes the sign of $z$ and leaves $w$ alone, so $\varepsilon$ and $-\varepsilon$
# have the same distribution. Half the median is as far out in one tail as twice the median is in
# the other. Since $-\varepsilon = \log(\beta/T)$, it follows that **$1/T$ is Birnbaum–Saunders
# too**, with the same shape and the median $1/\beta$ (Saunders, 1974).
#
# ## Moments
#
# That symmetry does most of the work here. For any power $k$, $(T/\beta)^k = e^{k\varepsilon}$ has
# the same mean as $e^{-k\varepsilon}$, and so the same as their average, $\cosh k\varepsilon$. And
# squaring equation (0.4) shows that $\cosh\varepsilon = 1 + \alpha^2 Z^2/2$. So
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
# The moments of $1/T$ come free, by putting $1/\beta$ for $\beta$:
#
# $$
# \begin{aligned}
# E(1/T) &= (1 + \alpha^2/2)/\beta, \\
# \operatorname{var}(1/T) &= \alpha^2(1 + 5\alpha^2/4)/\beta^2.
# \end{aligned} \tag{0.14}
# $$
#
# The **skewness** and **kurtosis** are the mean third and fourth powers of the standardised life; a
# normal variable has 0 and 3. The same method gives
#
# $$
# \begin{aligned}
# \text{skewness} &= \frac{4\alpha(11\alpha^2 + 6)}{(5\alpha^2 + 4)^{3/2}}, \\
# \text{kurtosis} &= 3 + \frac{6\alpha^2(93\alpha^2 + 40)}{(5\alpha^2 + 4)^2}.
# \end{aligned} \tag{0.15}
# $$
#
# For a power that is not a whole number we need the modified Bessel function $K_\nu$ of order
# $\nu$, which is `scipy.special.kv`. Rieck (1999) found that for every real $k$, with each $K$
# taken at $1/\alpha^2$,
#
# $$
# E(T^k) = \beta^k\,\frac{K_{k+1/2} + K_{k-1/2}}{2K_{1/2}}. \tag{0.16}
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
# K_\nu = \frac12\int_{-\infty}^{\infty} e^{\nu\varepsilon - \alpha^{-2}\cosh\varepsilon}\,d\varepsilon.
# $$
#
# In equation (0.11), $\phi(z)$ is a constant times $\exp(-\alpha^{-2}\cosh\varepsilon)$, and $w$ is
# a constant times $e^{\varepsilon/2} + e^{-\varepsilon/2}$. So the mean of $e^{k\varepsilon}$ is a
# constant times $K_{k+1/2} + K_{k-1/2}$. For $k = 0$ that mean must be 1, and $K_{-1/2} = K_{1/2}$,
# so the constant is $1/(2K_{1/2})$. This is equation (0.16).
#
# </details>


# %%
def moment(k, alpha, beta):
    above, below, base = special.kv([k + 0.5, k - 0.5, 0.5], 1 / alpha**2)
    return beta**k * (above + below) / (2 * base)


life = fl.BirnbaumSaunders(0.5, 100)
for k in (-1, 0.5, 1, 2):
    np.testing.assert_allclose(moment(k, 0.5, 100), life.moment(k))
np.testing.assert_allclose(moment(1, 0.5, 100), life.mean)
np.testing.assert_allclose(moment(-1, 0.5, 100), (1 + 0.5**2 / 2) / 100)

# %% [markdown]
# ## A mixture of inverse Gaussians
#
# This section explains why a rival model of wear often fits the same data as ours; the rest of the
# chapter does not depend on it. There is another way to make the crack's growth continuous. Let its
# length follow a Brownian motion, whose change over any time $t$ is exactly normal, with mean
# $t\mu$ and variance $t\sigma^2$. The first time at which it touches $\omega$ has the **inverse
# Gaussian** distribution. We quote its density, which in our symbols is
#
# $$
# f_{\text{IG}}(t) = \phi(z)\,\frac{\sqrt\beta}{\alpha\,t^{3/2}}, \tag{0.17}
# $$
#
# and its mean, which is $\beta$. Why is this not our distribution? A Brownian crack can shrink. It
# may touch $\omega$ and fall back, so equation (0.1) misses some failures, and the inverse Gaussian
# life is shorter on average. To see the exact relation, split the factor $t + \beta$ of equation
# (0.8) into its two terms:
#
# $$
# f(t) = \tfrac12 f_{\text{IG}}(t) + \tfrac12\,\frac t\beta\, f_{\text{IG}}(t). \tag{0.18}
# $$
#
# The function $(t/\beta)f_{\text{IG}}(t)$ is a density too. To see whose, replace an inverse
# Gaussian life by $\beta^2$ over it. The result has the density
# $f_{\text{IG}}(\beta^2/t)\,\beta^2/t^2$. Putting $\beta^2/t$ for $t$ only changes the sign of $z$,
# which leaves $\phi(z)$ alone, and the remaining powers collect into $(t/\beta)f_{\text{IG}}(t)$.
#
# So a Birnbaum–Saunders life is an equal **mixture**: draw an inverse Gaussian life, toss a coin,
# and on heads replace the life by $\beta^2$ over it (Desmond, 1986). When $\alpha$ is small,
# $t/\beta$ stays near 1, and the two distributions are hard to tell apart. SciPy's `invgauss` gives
# $f_{\text{IG}}$ if its shape is $\alpha^2$ and its scale $\beta/\alpha^2$, and with it the code
# below confirms both the change of variable and equation (0.18).

# %%
alpha, beta = 0.5, 100
first_touch = stats.invgauss(alpha**2, scale=beta / alpha**2)
reflected = first_touch.pdf(beta**2 / ages) * beta**2 / ages**2
np.testing.assert_allclose(reflected, ages / beta * first_touch.pdf(ages))
np.testing.assert_allclose((first_touch.pdf(ages) + reflected) / 2, density(ages, alpha, beta))
print("The mixture has the Birnbaum–Saunders density.")

# %% [markdown]
# ## Fitting by maximum likelihood
#
# Now back to the coupons. We have $n$ independent lives $t_1, \dots, t_n$, not all equal, and every
# one ended in a failure: the sample is **complete**. The plan is to find the best $\alpha$ for any
# given $\beta$, which takes one line, and so to be left with one equation in $\beta$ alone.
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
# how widely the lives are spread about $\beta$. Leaving out
# $-\frac n2\log 8\pi - \frac32\sum_i\log t_i$, which holds no parameter,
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
# positive while $\alpha^2 < A(\beta)$ and negative afterwards, so the best shape for a given
# $\beta$ is
#
# $$
# \hat\alpha(\beta) = \sqrt{A(\beta)}. \tag{0.22}
# $$
#
# By equation (0.20), this is the shape that makes the mean square of the normal scores exactly 1,
# as befits standard normal variables.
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
# solves $Q(\beta) = 0$, where
#
# $$
# \begin{aligned}
# Q(\beta) = {}&\frac1n\sum_i\frac{\beta - t_i}{\beta + t_i} \\
# &+ \frac{\bar t/\beta - \beta/\bar t_H}{A(\beta)}.
# \end{aligned} \tag{0.24}
# $$
#
# Where $Q$ is positive, raising $\beta$ (with $\alpha$ kept at its best) raises the likelihood.
# Where it is negative we have gone too far.
#
# ### Trapping the root
#
# There is no formula for the root, but we can **bracket** it, that is, find two points at which $Q$
# has opposite signs. The first term of $Q$ is an average of numbers between $-1$ and $1$, so it
# lies strictly between them too. Now try the two means in the second term. At either of them, $A$
# equals $\bar t/\bar t_H - 1$. At $\beta = \bar t_H$ the numerator is that same number, and at
# $\beta = \bar t$ it is its negative. So the second term is exactly $1$ at one end and $-1$ at the
# other, and it outweighs the first:
#
# $$
# Q(\bar t_H) > 0 > Q(\bar t). \tag{0.25}
# $$
#
# **The estimate of the median lies between the harmonic and the arithmetic mean.** There is only
# one root, as the folded algebra proves, so the likelihood rises up to it and falls afterwards.
#
# <details>
# <summary>The algebra: why there is only one root</summary>
#
# Let $M(\beta)$ be the harmonic mean of the numbers $t_i + \beta$. The first term of $Q$ is
# $2\beta/M - 1$. The numerator of the second is $A - 2(\beta/\bar t_H - 1)$. So
#
# $$
# \frac{Q}{2\beta} = \frac1M - \frac{\beta - \bar t_H}{\beta\,\bar t_H A}.
# $$
#
# This is positive for every $\beta \le \bar t_H$, so no root lies there. For larger $\beta$,
# multiply out the last denominator:
#
# $$
# \beta\,\bar t_H A = (\beta - \bar t_H)^2 + \bar t_H(\bar t - \bar t_H).
# $$
#
# Setting $Q = 0$ and turning both fractions upside down, we find
#
# $$
# M - \beta + \bar t_H = \frac{\bar t_H(\bar t - \bar t_H)}{\beta - \bar t_H}.
# $$
#
# The right side falls as $\beta$ grows. For the left, put $v_i = 1/(t_i + \beta)$, so that
# $M = 1/\bar v$. Each $v_i$ has the derivative $-v_i^2$, and so
#
# $$
# \frac{dM}{d\beta} = \frac{\frac1n\sum_i v_i^2}{\bar v^2} \ge 1,
# $$
#
# because a mean square exceeds the squared mean by a variance, which cannot be negative. So the
# left side never falls, and the two sides meet only once. Cleared of its fraction, this is the form
# in which the equation is usually printed:
#
# $$
# \begin{aligned}
# &\beta^2 - \beta\,(2\bar t_H + M) \\
# &\quad + \bar t_H(\bar t + M) = 0.
# \end{aligned}
# $$
#
# The proof needs the shape to be free. To test a value of the shape,
# [chapter 1](01_bias_and_bartlett.ipynb) will hold it fixed and maximise over $\beta$ alone. If
# that value is above 2, the two modes of Figure 0.4 can give the likelihood more than one peak.
#
# </details>
#
# The whole method is now three steps, and needs no starting value.
#
# 1. Compute $\bar t$ and $\bar t_H$.
# 2. Solve $Q(\beta) = 0$ between them. Bisection will do: evaluate $Q$ at the midpoint, keep the
#    upper half if it is positive and the lower half if not, and repeat forty times. SciPy's
#    `brentq` does the same job in fewer steps.
# 3. Put $\hat\alpha = \sqrt{A(\hat\beta)}$.


# %%
def spread(beta, t):
    """A(β): the square of the best shape for this median."""
    return np.mean(t / beta + beta / t - 2)


def equation(beta, t):
    """Q(β), which is zero at the estimate."""
    first = np.mean((beta - t) / (beta + t))
    return first + np.mean(t / beta - beta / t) / spread(beta, t)


def maximum_likelihood(t):
    harmonic, arithmetic = 1 / np.mean(1 / t), np.mean(t)
    beta = optimize.brentq(equation, harmonic, arithmetic, args=(t,))
    return np.sqrt(spread(beta, t)), beta


alpha_hat, beta_hat = maximum_likelihood(coupons)
print(f"shape {alpha_hat:.4f}, median {beta_hat:.2f} kilocycles")

# %% [markdown]
# The library does this with `fl.fit`. Its log-likelihood is the whole sum of $\log f(t_i)$,
# constants included, so that it can be compared with another model's.

# %%
fit = fl.fit(coupons)
np.testing.assert_allclose([alpha_hat, beta_hat], [fit.alpha, fit.beta])
np.testing.assert_allclose(np.log(density(coupons, alpha_hat, beta_hat)).sum(), fit.loglik)
print(f"log-likelihood {fit.loglik:.2f}, B10 life {fit.distribution.quantile(0.1):.1f} kilocycles")

# %% tags=["figure"]
left, right = figures.panels(2)
harmonic, medians = stats.hmean(coupons), np.linspace(128, 136, 81)
best = [np.log(density(coupons, np.sqrt(spread(one, coupons)), one)).sum() for one in medians]
left.plot(medians, best)
right.plot(medians, [equation(one, coupons) for one in medians])
figures.nominal(right, 0)
for axes, height, label in ((left, fit.loglik, "log-likelihood"), (right, 0, "Q(β)")):
    axes.axvspan(harmonic, mean, color="0.92", zorder=0, label="between the two means")
    axes.plot(beta_hat, height, "o", color="C1", markersize=6, label="the estimate")
    axes.set(xlabel="median β (kilocycles)", ylabel=label)
figures.legend(left)
figures.present(left, "The coupons' log-likelihood peaks where Q crosses zero, inside the bracket")

# %% [markdown]
# **Figure 0.5.** The coupons' log-likelihood, with the best shape at each median, peaks where $Q$
# crosses zero.
#
# For the coupons the bracket in Figure 0.5 runs from $\bar t_H = 129.933$ to $\bar t = 133.733$,
# and $Q$ is 0.993 at one end and $-0.993$ at the other. The root is $\hat\beta = 131.82$
# kilocycles. There $A = 0.02903$, so $\hat\alpha = 0.1704$, and the log-likelihood is $-457.27$.
# Putting the estimates into equation (0.7) gives a **B10 life of 106.0 kilocycles**. In fact 10 of
# the 101 coupons broke before that.
#
# On a logarithmic scale the root is almost at the middle of the bracket, and this is no accident.
# By equations (0.12) and (0.14), $\bar t$ estimates $\beta$ times $1 + \alpha^2/2$, and $\bar t_H$
# estimates $\beta$ divided by the same factor. In $\sqrt{\bar t\,\bar t_H}$ the factors cancel.
# That quick estimate is 131.82 as well.

# %% [markdown]
# ## Does it fit? The probability plot
#
# Maximum likelihood returns an answer whether or not the model is right. To check it we compare the
# fitted $F$ with the fraction that actually failed, on axes that magnify the tails. These steps are
# for a complete sample. (When some units have not failed, the library takes the fraction from the
# Kaplan–Meier estimate of chapter 6.)
#
# 1. Sort the lives into the **order statistics** $t_{(1)} \le \dots \le t_{(n)}$.
# 2. At $t_{(i)}$ the fraction failed jumps from $(i - 1)/n$ to $i/n$. Take the middle of the jump,
#    $p_i = (i - \tfrac12)/n$, as the **plotting position**; it is never 0 or 1. Equal lives make
#    one bigger jump, and share one point at its middle.
# 3. Plot $\Phi^{-1}(p_i)$ against $t_{(i)}$, with time on a logarithmic axis. It is usual to label
#    the vertical axis with the percentages themselves.
# 4. Draw the model as $\Phi^{-1}(F(t))$. For ours that is just the fitted normal score, a curve
#    from Figure 0.4, which is almost straight when the shape is small.

# %%
distinct, ties = np.unique(coupons, return_counts=True)
positions = (ties.cumsum() - ties / 2) / coupons.size
observed = stats.norm.ppf(positions)
fitted = normal_score(distinct, alpha_hat, beta_hat)
print(f"first failure: observed {observed[0]:.2f}, fitted {fitted[0]:.2f}")

# %% tags=["figure"]
left, right = figures.panels(2, height=3.2)
ages = np.linspace(65, 215, 200)
left.plot(distinct, 100 * positions, "o", markersize=3)
left.plot(ages, 100 * fit.distribution.cdf(ages))
left.set(xlabel="life (kilocycles)", ylabel="failed (%)", title="Ordinary axes")
fl.plots.probability(fit, right)
np.testing.assert_allclose(right.lines[0].get_ydata(), observed, atol=1e-12)
right.set(xlabel="life (kilocycles)", title="Probability plot")
figures.legend(right)
figures.present(left, "The coupons and their fit on ordinary axes and on a probability plot")

# %% [markdown]
# **Figure 0.6.** The same points and the same fit, twice. Ordinary axes hide the first failure's
# distance from the curve, and the probability plot shows it.
#
# Points never lie exactly on the curve, so the library adds a grey **envelope** to Figure 0.6. It
# shows how far from the curve a point may stray when the model is true.
#
# 1. Draw 199 samples from the fitted model, without rounding, and fit each afresh.
# 2. For each sample, plot the gap $\Phi^{-1}(p_i) - z_i$ against $z_i$, the refitted normal score
#    of its $i$th shortest life. Join the points by straight lines, kept level beyond the ends. This
#    lets us read off a gap at any place on the horizontal axis, and not only where that sample
#    happened to have a life.
# 3. Read all 199 gaps at the fitted normal score of a real life. Their 2.5% and 97.5% points, added
#    to the curve, are the envelope's edges there.
#
# About one point in twenty will stray outside by chance, often beside its neighbours, since sorted
# values move together.
#
# Read the plot for patterns. Points above the curve mean that more units had failed by then than
# the model expects, which on the left is the dangerous direction. A bow, with points above the
# curve at both ends, means a longer early tail and a shorter late one than the model's: the lives
# are less skewed to the right. An S, above on the left and below on the right, means that both
# tails are longer than the model's. The opposite patterns mean the opposite faults.
#
# For the coupons, which have many ties, 7 of the 55 points are outside the envelope, where we
# expect about three. Six of them come in two runs of neighbours, near 130 and 170 kilocycles, so
# they are more like two excursions than six. The last two points are below the curve and the first
# is above it, which hints at an S. But the last two are inside the envelope, and the first is far
# outside. Its plotting position is 0.00495, at a height of $-2.58$, while its fitted normal score
# is $-3.78$. Under the fit, the chance that any of 101 coupons breaks so early is
# $1 - S(70)^{101}$, or 0.8%. That is a rough figure, as we picked the point after looking;
# [chapter 5](05_goodness_of_fit.ipynb) has proper tests. But it is a warning about the very tail
# that we care for.

# %% [markdown]
# ### Beside the Weibull and the lognormal
#
# Would another model give another answer? We have met the lognormal. The other favourite of
# engineers is the **Weibull**, in which $-\log S(t)$ is proportional to a power of $t$. It arises
# when a part is only as strong as the weakest of many links. SciPy fits both by maximum likelihood,
# provided that `floc=0` stops it from fitting a shift of the origin too. We add the normal. All
# four have two parameters, so their log-likelihoods can be compared directly. (SciPy has our
# distribution too, as `stats.fatiguelife`, which is no part of our library.)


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


rivals = compare(coupons)
show.table(rivals, fmt=".2f")

# %% [markdown]
# **Table 0.1.** Four models of the coupons, with the ages in kilocycles by which a half, a tenth, a
# hundredth and a thousandth have failed. They agree in the middle and part in the tail.

# %% tags=["figure"]
(axes,) = figures.panels(1, height=3.4)
ages = np.geomspace(42, 220, 200)
axes.plot(distinct, observed, "o", color="0.25", markersize=3, label="the coupons")
for (name, model), style in zip(four_models(coupons).items(), ("-", "--", "-.", ":"), strict=True):
    axes.plot(ages, stats.norm.ppf(model.cdf(ages)), style, label=name)
percents, ticks = np.array([0.01, 0.1, 1, 10, 50, 90, 99, 99.9]), [50, 70, 100, 150, 200]
axes.set(xscale="log", ylim=(-3.9, 3.3), xlabel="life (kilocycles)", ylabel="failed (%)")
axes.set_yticks(stats.norm.ppf(percents / 100), [f"{one:g}" for one in percents])
axes.set_xticks(ticks, map(str, ticks))
axes.minorticks_off()
figures.legend(axes)
figures.present(axes, "Four fitted models on one probability plot, fanning out in the early tail")

# %% [markdown]
# **Figure 0.7.** The four fits on one probability plot. The lognormal lies on top of the
# Birnbaum–Saunders. The curves fan out at the lower left, where the data are too few to choose
# between them.
#
# In Table 0.1 the lognormal and Birnbaum–Saunders fits are almost the same, as we expected for a
# small shape. To judge a difference of log-likelihoods, take its exponential, which says how many
# times more probable one fit makes the data. As a rough guide, and not a test, a factor below ten
# settles little. The normal's log-likelihood is higher than ours by 0.64, a factor of about 2. The
# Weibull's is lower by 5.04, a factor of about 160, which counts against it; yet in Figure 0.7 it
# and the normal both come closer to the first failure than our model does. These data do not single
# out the crack model.
#
# So what do we tell the designer? **Nine coupons in ten outlast about 106 kilocycles** at this
# stress. Three models agree on that to within a kilocycle, and the Weibull says 99. But the age by
# which one in a thousand fails is 78 kilocycles by our model and 46 by the Weibull, and a real
# coupon broke at 70. A hundred lives cannot settle a one-in-a-thousand question: that answer comes
# from the choice of model.
#
# Even the B10 life is only an estimate. If the model is right, the library's lower 95% confidence
# bound for it is 102 kilocycles, by the simulation method of chapter 6. How to get such bounds
# right, from ten lives as well as from a hundred, is the subject of the chapters to come.

# %%
bound = fit.quantile(0.1, side="lower")
print(f"B10 life: at least {bound.low:.0f} kilocycles, with 95% confidence")

# %% [markdown]
# ## Censoring
#
# Every coupon was run until it broke, but few tests can wait for the last failure. A unit that is
# still running when we stop watching is **censored** (on the right); engineers call it a
# **suspension**, or a run-out. Figure 0.8 shows three ways in which that comes about.
#
# - In **type I** censoring the test stops at a time fixed in advance. The number of failures is
#   random.
# - In **type II** censoring it stops at the $m$th failure, with $m$ fixed in advance. The length of
#   the test is random.
# - In **staggered** or random censoring each unit has its own stop, as when units enter service on
#   different days.

# %% tags=["figure"]
rng = np.random.default_rng(8)
lives = fl.BirnbaumSaunders(0.5, 100).sample(8, rng=rng)
stops = {
    "Type I: stop at a time": np.full(8, 80.0),
    "Type II: stop at the 4th failure": np.full(8, np.sort(lives)[3]),
    "Staggered: each its own stop": rng.uniform(40, 190, 8),
}
panels = figures.panels(3, height=2.3, sharey=True)
for axes, (title, stop) in zip(panels, stops.items(), strict=True):
    units, failed = np.arange(1, 9), lives <= stop
    axes.hlines(units, 0, lives, color="0.7", linestyle=":", linewidth=1)
    axes.hlines(units, 0, np.minimum(lives, stop), color="0.3")
    axes.plot(lives[failed], units[failed], "X", color="C1", markersize=7, label="failure")
    axes.plot(stop[~failed], units[~failed], ">", color="C0", markersize=6, label="suspension")
    axes.set(title=title, xlabel="time (hours)")
panels[0].set_ylabel("unit")
figures.legend(panels[0])
figures.present(panels[0], "Eight lives under type I, type II and staggered censoring")

# %% [markdown]
# **Figure 0.8.** The same eight lives under three schemes. The dotted parts are never seen.
#
# A suspension at time $t$ does tell us something, namely that $T > t$. The probability of that is
# $S(t)$, and this is its factor in the likelihood, where a failure has $f(t)$. With $t_i$ now the
# time at which unit $i$ failed or was suspended,
#
# $$
# \begin{aligned}
# \ell = {}&\sum_{\text{failures}}\log f(t_i) \\
# &+ \sum_{\text{suspensions}}\log S(t_i).
# \end{aligned} \tag{0.26}
# $$
#
# This assumes that being stopped says nothing more about a unit's life: it is wrong if units are
# taken off because they look about to break. The formula is the same under all three schemes. The
# way in which estimates vary from test to test is not, so a simulation must know which scheme to
# repeat, and the library's record of a test, `fl.Sample`, remembers it. Equations (0.22) and (0.24)
# no longer apply, and we maximise over both parameters numerically (Exercise 0.5).
#
# Two short cuts are tempting: to leave the suspensions out, or to count them as failures. Let us
# try both on a type I test that stops at 90 hours, with a true shape of 0.5 and a median of 100
# hours. We use 10,000 units, so that chance plays a small part.

# %%
truth = fl.BirnbaumSaunders(0.5, 100)
lives = time_at(np.random.default_rng(90).standard_normal(10_000), truth.alpha, truth.beta)
failures = lives[lives <= 90]
proper = fl.fit(fl.Sample.type1(failures, n=lives.size, end=90))
readings = {
    "the truth": truth,
    "suspensions as censored": proper.distribution,
    "suspensions left out": fl.fit(failures).distribution,
    "suspensions as failures": fl.fit(np.minimum(lives, 90)).distribution,
}
rows = {name: [one.alpha, one.beta, *one.quantile([0.1, 0.01])] for name, one in readings.items()}
short_cuts = pd.DataFrame(rows, ["shape", "median", "B10", "B1"]).T
show.table(short_cuts, fmt=".3g")

# %% [markdown]
# **Table 0.2.** Three readings of one censored test, with times in hours. Only the one that treats
# suspensions as censored comes near the truth throughout.
#
# From the curvature of its log-likelihood (chapter 4 shows how), the censored fit has standard
# errors of 0.006 for the shape and 0.7 hours for the median, so this draw was an unluckily low one.
# The fault is the draw's and not the method's: on lives placed at evenly spaced quantiles, where
# chance plays no part, the same fit gives 0.500 and 100.0.
#
# Both short cuts in Table 0.2 make the median too short, and you might think that they at least err
# on the safe side. They need not. Counting suspensions as failures piles more than half of the
# lives on to one value, which halves the estimated shape and so pulls in the early tail. The B10
# life comes out as 56.3 hours when the truth is 53.2, and B1 as 43.8 when the truth is 33.1. **The
# product looks worse in the middle and better in the tail**, where the designer is looking. Leaving
# the suspensions out errs the other way at B10, with 45.2 hours. The size and even the direction of
# such errors depend on the quantile and on when the test stops.
#
# One more warning. With heavy censoring the likelihood may have no maximum at all. Let $\alpha$ and
# $\beta$ grow together, with $\beta/\alpha^2$ held at some value $\kappa$. The first term of $z$ in
# equation (0.4) vanishes, and $z$ tends to $-\sqrt{\kappa/t}$. That rises with $t$, but only to
# zero, so $F$ never passes a half: in the limit half of the units never fail. A few scattered
# failures among many survivors may suit this limit better than any finite shape. An example is a
# test of 84 units stopped at 10 hours, with failures at 2, 4, 7 and 9. An optimiser would drift
# towards huge values and stop at an arbitrary one. You can detect this by holding $\alpha$ at ever
# larger values, and seeing whether the best log-likelihood keeps rising. The library says that
# there is no estimate, and [chapter 8](08_field_data.ipynb) shows what can be learnt all the same.

# %%
try:
    fl.fit(fl.Sample.type1([2, 4, 7, 9], n=84, end=10))
except fl.NoEstimateError as error:
    print(error)

# %% [markdown]
# ## The other data
#
# The coupons come from Birnbaum and Saunders (1969b). Table 0.3 lists the book's other data sets,
# whose stories are told where they are used. Load one by its name, with `fl.datasets.load`. We did
# not open the original publications, and cite them as the five papers do. The values were compared
# with public copies, and `fl.datasets.provenance` lists the known differences.
#
# | Name | What | Source | Where |
# | --- | --- | --- | --- |
# | `coupons_21kpsi` | 101 more coupons, at 21,000 psi; complete | Birnbaum and Saunders (1969b) | Exercise 0.4 |
# | `sustainers` | Ten lives in hours; complete | McCool (1974) | [Chapter 1](01_bias_and_bartlett.ipynb) |
# | `mice` | Seven deaths among ten mice; type II | Gupta (1952) | [Chapter 3](03_gradient_tests.ipynb) |
# | `locomotives` | 37 failures among 96 controls; type I | Nelson and Schmee (1979); Lawless (1982) | [Chapter 4](04_loglinear_regression.ipynb) |
# | `motorettes` | Ten units at each of four temperatures; censored | Schmee and Hahn (1979) | [Chapter 4](04_loglinear_regression.ipynb) |
# | `ozone` | 116 daily readings in New York, 1973 | New York State Department of Conservation | [Chapter 5](05_goodness_of_fit.ipynb) |
#
# **Table 0.3.** The other data sets, and their sources.
#
# ## What the audit found
#
# We did not take the five papers on trust. **The audit** recomputes each number that they report as
# a result, by the paper's stated method. **The ledger** records the outcome, one row to a number,
# with one of the four verdicts of Table 0.4.
#
# | Verdict | Meaning |
# | --- | --- |
# | Reproduced | The printed and the recomputed number agree |
# | Explained | They do not, but a named variant of the method, which the audit runs, gives the printed value |
# | Differs | Nothing that we tried gives it; a note says what we tried |
# | Not checkable | The text is illegible, or does not say enough |
#
# **Table 0.4.** The ledger's verdicts. [Chapter 7](07_audit.ipynb) defines "agree" exactly. In
# short, a number may be off by one unit in its last digit, and a simulated one by its simulation
# error as well.
#
# You have just done a piece of the audit yourself. For the coupons, Cysneiros, Cribari-Neto and
# Araújo (2008) print a shape of 0.17038 and a median of 131.8188, and our dozen lines reproduce
# both.
#
# Formulas need checking too, and two of the papers disagree about this chapter's. Lemonte,
# Cribari-Neto and Vasconcellos (2007) give the skewness and kurtosis as in equation (0.15). Lemonte
# and Ferrari (2011), in the preprint that we read, have
#
# $$
# \begin{aligned}
# \text{skewness} &= \frac{16\alpha^2(11\alpha^2 + 6)}{(5\alpha^2 + 4)^3}, \\
# \text{kurtosis} &= 3 + \frac{6\alpha^2(93\alpha^2 + 41)}{(5\alpha^2 + 4)^2}.
# \end{aligned} \tag{0.27}
# $$
#
# We need a judge that relies on neither, nor on our own algebra. So we integrate powers of the
# standardised life numerically, against SciPy's density, at $\alpha = 0.5$.

# %%
life, a2 = stats.fatiguelife(0.5), 0.5**2


def expect(function):
    return integrate.quad(lambda t: function(t) * life.pdf(t), 0, np.inf)[0]


centre = expect(lambda t: t)
second, third, fourth = (expect(lambda t, k=k: (t - centre) ** k) for k in (2, 3, 4))
by_integration = [third / second**1.5, fourth / second**2]
in_2007 = [truth.skewness, truth.kurtosis]  # the library uses equation (0.15)
in_2011 = [
    16 * a2 * (11 * a2 + 6) / (5 * a2 + 4) ** 3,
    3 + 6 * a2 * (93 * a2 + 41) / (5 * a2 + 4) ** 2,
]
np.testing.assert_allclose(in_2007, by_integration, rtol=1e-7)

# %% tags=["folded"]
sources = ["numerical integration", "Lemonte et al. (2007)", "Lemonte and Ferrari (2011)"]
judged = pd.DataFrame([by_integration, in_2007, in_2011], sources, ["skewness", "kurtosis"])
show.table(judged, fmt=".4f")

# %% [markdown]
# **Table 0.5.** Skewness and kurtosis at $\alpha = 0.5$. The earlier paper is right.
#
# In Table 0.5 the later formula gives a skewness of 0.2419 where the truth is 1.4548. It is one
# exponent away from a true statement: square its factor $11\alpha^2 + 6$, and it becomes the
# *square* of the skewness. Its kurtosis needs 40 for 41. Nothing else in that paper depends on
# either formula, but the slips seem to be older than it is: in
# [chapter 2](02_adjusted_profile.ipynb) the same two formulas give two columns of a table
# from 2008. Before you rely on a printed formula, spend a few lines on checking it.

# %% [markdown]
# ## What to use in practice
#
# - Try the Birnbaum–Saunders distribution when failure comes from damage that builds up in many
#   small steps. Fit it by maximum likelihood, with `fl.fit`, and report a quantile in the data's
#   units.
# - Look at the probability plot, above all at its lower left.
# - Fit a rival or two. If they disagree about the quantile that you need, say so, and distrust any
#   quantile $t_p$ with $p$ near or below $1/n$.
# - Enter suspensions as suspensions. Neither short cut can be relied on to be cautious.
# - With few lives, expect the fit to understate the scatter (Exercise 0.6).
#   [Chapter 1](01_bias_and_bartlett.ipynb) starts there.
#
# ## Exercises
#
# **Exercise 0.1.** Without fitting again, say what $\hat\alpha$ and $\hat\beta$ become if the
# coupons' lives are (a) counted in minutes on the machine, and (b) replaced by their reciprocals.
# Argue from equation (0.24), and then check.

# %% [markdown]
# **Exercise 0.2.** (a) A tougher alloy doubles the critical length $\omega$ of the cracks in Figure
# 0.2. By what factor does the B10 life grow? (b) Now let a crack grow in proportion to its length,
# from $L_0 = 1$ to $\omega = 20$, with exponential impulses of mean 0.01. Predict the shape and the
# median from Desmond's argument, and check by simulation. What does doubling $\omega$ do to this
# median?

# %% [markdown]
# **Exercise 0.3.** For shapes of 0.5, 1 and 2, find when the hazard turns, and what share of the
# units has failed by then. For which of them would you doubt the model as a description of wear?

# %% [markdown]
# **Exercise 0.4.** Write the fit again with bisection in place of `brentq`, so that it can fit many
# samples at once, one to each row of an array (Exercise 0.6 will need that). Apply it to the
# coupons tested at 21,000 psi, `coupons_21kpsi`. Draw the probability plot, compare the four
# models, and say what you would tell the designer.

# %% [markdown]
# **Exercise 0.5.** Suppose that each coupon at 31,000 psi had been taken off the machine if it
# survived 130 kilocycles. Code equation (0.26), maximise it, and check against the library. Compare
# the B10 and B1 lives with those from the complete sample, and with those from counting the
# suspensions as failures.

# %% [markdown]
# **Exercise 0.6.** Take the coupons' fit as the truth. Draw 4,000 samples each of 5, 10 and 101
# lives, and fit them. On average, what is $\hat\alpha/\alpha$? How often is the estimated B10 life
# longer than the true one? Give the standard error of each answer, and explain what you see.
