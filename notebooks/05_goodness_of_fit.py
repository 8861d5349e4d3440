# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 5. Goodness of fit
#
# How much ozone is in New York's air on a bad summer's day? From May to September 1973 the New York
# State Department of Conservation recorded the mean concentration between one and three in the
# afternoon at Roosevelt Island, in parts per billion (ppb). We have readings for 116 of the 153
# days. They are not lives, but they are positive and skewed as lives are, and the Birnbaum–Saunders
# distribution has been used to estimate their extreme percentiles (Vilca, Santana, Leiva and
# Balakrishnan, 2011). Fitted to them, it says that one day in a hundred exceeds 198 ppb. That
# figure lies beyond every reading, so it rests on the model. **Can the data tell us whether the
# model is wrong?**
#
# A test of fit answers that question. In this chapter you will derive such tests from one idea,
# Kullback–Leibler information, and build them in NumPy. You will learn to get an honest $p$-value
# when the parameters were estimated, and to find out what a rejection is due to. We follow
# Darijani, Zakerzadeh and Torabi (2019), and need only [chapter 0](00_distribution.ipynb).

# %%
import numpy as np
import pandas as pd
from scipy import integrate, signal, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.audit import lookup
from fatiguelife.notebook import figures, show

ozone = fl.datasets.load("ozone")
ozone_fit = fl.fit(ozone)
print(f"shape {ozone_fit.alpha:.4f}, median {ozone_fit.beta:.2f} ppb")
print(f"99% point {ozone_fit.distribution.quantile(0.99):.0f} ppb")

# %% tags=["figure", "folded"]
left, right = figures.panels(2)
left.plot(np.arange(1, ozone.n + 1), ozone.times, ".-", color="0.45", linewidth=0.6)
left.set(xlabel="reading, in date order", ylabel="ozone (ppb)")
grid = np.linspace(0.5, 200, 300)
right.hist(ozone.times, np.arange(0, 201, 10), density=True, color="0.8", label="readings")
right.plot(grid, ozone_fit.distribution.pdf(grid), label="fitted Birnbaum–Saunders density")
right.set(xlabel="ozone (ppb)", ylabel="density (per ppb)")
figures.legend(right)
figures.present(
    left, "The ozone readings in date order, and their histogram with the fitted density"
)

# %% [markdown]
# **Figure 5.1.** The ozone readings, with the missing days left out. The fitted density follows the
# histogram fairly well. On the left, notice that high readings come in runs.
#
# Figure 5.1 looks reassuring, but a histogram hides the tails, where we want to use the model. We
# treat the readings as independent for now, as the paper does, and come back to the runs later.
#
# ## What we need
#
# A value $t$ has the **normal score**
#
# $$
# z = \frac{1}{\alpha}\left(\sqrt{t/\beta} - \sqrt{\beta/t}\right), \tag{5.1}
# $$
#
# where $\alpha$ is the shape and $\beta$ the median. (The paper writes $\gamma$ for the shape.) The
# model says that $z$ is standard normal, so its distribution function is $F(t) = \Phi(z)$. For any
# $\beta$, the likelihood of $n$ values is highest at the shape
#
# $$
# \hat\alpha(\beta) = \sqrt{\frac1n\sum_{i=1}^n\left(\frac{t_i}{\beta} + \frac{\beta}{t_i} - 2\right)},
# \tag{5.2}
# $$
#
# and a search over $\beta$, as in chapter 0, completes the fit. The ozone has $\hat\alpha = 0.9823$
# and $\hat\beta = 28.02$ ppb. Putting the estimates into equation (5.1) gives the **fitted normal
# scores** $\hat z_i$. Every test in this chapter asks whether these look like a normal sample. All
# our samples are complete: no value is censored.
#
# The *null hypothesis* is that the data are independent draws from some Birnbaum–Saunders
# distribution. A test computes a *statistic*, whose distribution under that hypothesis is its *null
# distribution*. The *$p$-value* is the chance, under the hypothesis, of a statistic at least as
# extreme as ours. A 5% test rejects when $p \le 0.05$, that is, when the statistic passes a
# *critical value* or *5% point*. Its **size** is the chance that it rejects a true model, which
# ought to be 5%. Its **power** is the chance that it rejects when the data come from some other
# distribution, an *alternative*.
#
# We find such chances by simulation. If an event occurs in a fraction $p$ of $R$ independent
# trials, that fraction has the standard error $\sqrt{p(1-p)/R}$, its **Monte Carlo error**. For a
# rate of 5% from 10,000 trials it is 0.2 percentage points.

# %% [markdown]
# ## The trouble: a test that hardly ever rejects
#
# The obvious plan is to hand the fitted normal scores to a ready-made test. Kolmogorov and
# Smirnov's, for one, finds the largest gap between the sample's distribution function and $\Phi$.
# Before we trust it, let us try it on 2,000 samples that really do come from the model.


# %%
def normal_scores(times, beta):
    """Equations (5.1) and (5.2), sorted. A sample lies along the last axis."""
    ratio = np.sort(times) / np.asarray(beta)[..., None]
    alpha = np.sqrt(np.mean(ratio + 1 / ratio - 2, axis=-1, keepdims=True))
    return (np.sqrt(ratio) - 1 / np.sqrt(ratio)) / alpha


def fitted_scores(samples):
    return normal_scores(samples, fl.fit_many(samples).beta)


z_ozone = normal_scores(ozone.times, ozone_fit.beta)
trials = ozone_fit.distribution.sample((2000, ozone.n), rng=np.random.default_rng(1))
gaps = stats.ks_1samp(fitted_scores(trials), special.ndtr, axis=1, method="asymp")
naive = stats.ks_1samp(z_ozone, special.ndtr).pvalue
print(f"true models rejected: {np.sum(gaps.pvalue <= 0.05)} of 2000; the ozone has p = {naive:.2f}")

# %% [markdown]
# A 5% test should reject about 100 of these samples, and this one rejects just 1. So its
# comfortable verdict on the ozone, $p = 0.37$, means little. The ready-made $p$-value is for a
# distribution chosen *before* the data were seen, and we chose ours to be close to them. We have
# two jobs, then: to find a good measure of misfit, and to find its true null distribution.

# %% [markdown]
# ## Kullback–Leibler information
#
# Suppose that the data really have the density $g$, and that our model has the density $f$. One
# observation $t$ favours the truth over the model by the log-likelihood ratio $\log\{g(t)/f(t)\}$.
# The average of that evidence is the **Kullback–Leibler information**,
#
# $$
# K = \int g(t)\log\frac{g(t)}{f(t)}\,dt. \tag{5.3}
# $$
#
# It is never negative. A logarithm lies below its tangent at one, so $\log(f/g) \le f/g - 1$.
# Multiply by $g$ and integrate:
#
# $$
# -K \le \int f(t)\,dt - \int g(t)\,dt = 0. \tag{5.4}
# $$
#
# Equality needs $f = g$. So $K$ is zero if the model is right, and positive if it is wrong *in any
# way at all*. That is just what a test of fit needs, and we set out to estimate it in four steps.
#
# **Step 1: move to the normal scores.** Changing the variable from $t$ to $z$ multiplies both
# densities by the same factor, $dt/dz$, which cancels in their ratio. So $K$ is the same on either
# scale. From now on $g$ is the true density of the normal score, and the model is simply $\phi$,
# the standard normal density.
#
# **Step 2: split the logarithm.** The **entropy** of a density is
#
# $$
# H = -\int g(z)\log g(z)\,dz. \tag{5.5}
# $$
#
# It measures spread: a uniform density on an interval of length $a$ has $H = \log a$, so think of
# $e^H$ as the width that a distribution effectively occupies. Since $-\log\phi(z)$ is
# $\log\sqrt{2\pi} + z^2/2$, equation (5.3) becomes
#
# $$
# K = -H + \log\sqrt{2\pi} + \tfrac12 E(z^2). \tag{5.6}
# $$
#
# **Step 3: standardise.** If the model is right, the fitted normal scores have nearly mean zero and
# variance one. Following Chen and Balakrishnan (1995), we make that exact. From here on, $K$
# measures only how far the *form* of their distribution is from the normal's: a mean away from zero
# is evidence of misfit too, and we are giving that evidence up. With $\bar z$ for their mean, the
# **standardised scores** are
#
# $$
# \begin{aligned}
# v_i &= (\hat z_i - \bar z)/\hat\sigma, \\
# \hat\sigma^2 &= \frac{1}{n-1}\sum_{i=1}^n(\hat z_i - \bar z)^2.
# \end{aligned} \tag{5.7}
# $$
#
# For a variable of mean zero and variance one, the last term of equation (5.6) is $\frac12$, which
# is $\log\sqrt e$. Hence
#
# $$
# K = \log\sqrt{2\pi e} - H. \tag{5.8}
# $$
#
# Since $K \ge 0$, we have proved something remarkable on the way: *of all distributions with
# variance one, the normal has the most entropy*. Any skewness, lump or long tail lowers it.
#
# **Step 4: estimate the entropy.** Given an estimate $\hat H$ from the standardised scores, the
# paper's statistic is the estimate of $e^{-K}$,
#
# $$
# V = \frac{e^{\hat H}}{\sqrt{2\pi e}}. \tag{5.9}
# $$
#
# This is the width that the sample occupies, as a fraction of the most that its variance allows.
# **Small values reject.** It remains to find $\hat H$ without knowing $g$.
#
# ### Vasicek's estimate of entropy
#
# Where the density is high the sorted values crowd together, and where it is low they lie far
# apart. So the gaps between them, the *spacings*, tell us the density. To make this exact, let
# $q(u)$ be the quantile function of $g$, the value below which a fraction $u$ lies. It is the
# inverse of the distribution function, so its slope is $q'(u) = 1/g(q(u))$. Substitute $z = q(u)$
# in equation (5.5). Then $g(z)\,dz$ becomes $du$, and
#
# $$
# H = \int_0^1 \log q'(u)\,du. \tag{5.10}
# $$
#
# Now sort the standardised scores, $v_{(1)} \le \dots \le v_{(n)}$. The $i$th estimates $q(i/n)$.
# To estimate the slope there, go $k$ places to either side, and divide the rise by the run, $2k/n$.
# The whole number $k$ is the **window**. (The paper calls it $m$, which in this book counts
# failures.) Averaging over $i$ in place of the integral gives the estimate of Vasicek (1976):
#
# $$
# \hat H = \frac1n\sum_{i=1}^n \log\frac{v_{(i+k)} - v_{(i-k)}}{2k/n}. \tag{5.11}
# $$
#
# At the ends of the sample, an index below 1 is replaced by 1, and one above $n$ by $n$; the
# divisor stays $2k/n$. A narrow window gives noisy slopes, and a wide one blurs the shape. The
# estimate tends to $H$ if $k$ grows with $n$ while $k/n$ shrinks, a theorem that we quote without
# proof. We take $k$ to be $\sqrt n$ rounded to the nearest whole number, which is 11 for the ozone.
# That is a convention, and not always the best choice (Exercise 5.5). Beware of ties: if all the
# values in a window are equal, its logarithm is $-\infty$, and $V$ is zero whatever the rest of the
# sample says.


# %%
def standardise(z):
    return (z - z.mean(axis=-1, keepdims=True)) / z.std(axis=-1, ddof=1, keepdims=True)


def shifted(v, places):
    """The value so many places along from each, stopping at the ends of the sample."""
    n = v.shape[-1]
    return v[..., np.clip(np.arange(n) + places, 0, n - 1)]


def vasicek(v, k):
    slopes = (shifted(v, k) - shifted(v, -k)) / (2 * k / v.shape[-1])
    return np.log(slopes).mean(axis=-1)


def entropy_ratio(entropy):
    return np.exp(entropy) / np.sqrt(2 * np.pi * np.e)


v_ozone = standardise(z_ozone)
print(f"entropy {vasicek(v_ozone, 11):.4f}, V = {entropy_ratio(vasicek(v_ozone, 11)):.4f}")

# %% tags=["figure", "folded"]
(axes,) = figures.panels()
fractions, fine = np.arange(1, ozone.n + 1) / ozone.n, np.linspace(0.002, 0.998, 300)
axes.plot(fine, special.ndtri(fine), color="0.6", label="normal quantile function")
axes.plot(fractions, v_ozone, ".", label="ozone")
for place, colour in [(1, "C1"), (58, "C2")]:
    ends = np.clip([place - 12, place + 10], 0, None)
    axes.plot(fractions[ends], v_ozone[ends], "o-", color=colour, label=f"window at i = {place}")
axes.set(xlabel="fraction of the sample, i/n", ylabel="standardised score")
figures.legend(axes)
figures.present(axes, "The sorted standardised scores of the ozone, with two of Vasicek's windows")

# %% [markdown]
# **Figure 5.2.** Vasicek's estimate averages the logarithm of this plot's slope. The slope is
# gentle where the values are dense. The first window is cut short by the end of the sample, and
# reaches down to one very low reading.
#
# Here are the numbers behind Figure 5.2. The smallest readings are 1, 4 and 6 ppb, with fitted
# normal scores −5.197, −2.310 and −1.729. All the fitted normal scores have mean 0.0781 and
# standard deviation 1.0013, so $v_{(1)} = -5.268$. The first window runs from there to
# $v_{(12)} = -1.064$, and its slope is 22.17. (That divides by the full run $2k/n$, so it is half
# the slope of the short chord that is drawn.) The middle window, at $i = 58$, has the slope 2.84.
# The mean of all the log slopes is $\hat H = 1.3477$, against the normal's 1.4189, so $V = 0.9312$.
#
# Is that small? We cannot tell yet. Even for a normal sample $V$ tends to fall short of one,
# because the end windows are cut short, and because the logarithm of a noisy slope is too low on
# average.

# %% [markdown]
# ### Four more estimates of entropy
#
# Each of the paper's other estimates tries to improve on Vasicek's, and each becomes a test through
# equation (5.9). The rule for an index beyond the ends is the same.
#
# **Ebrahimi, Pflughoeft and Soofi (1994)** mend the ends. A window that is cut short spans only
# $k_i = \min(i+k, n) - \max(i-k, 1)$ steps, so they divide by its true run:
#
# $$
# \hat H_E = \frac1n\sum_{i=1}^n \log\frac{v_{(i+k)} - v_{(i-k)}}{k_i/n}. \tag{5.12}
# $$
#
# The $k_i$ do not depend on the data, so this only adds a constant to Vasicek's estimate. It is a
# less biased estimate, but *the same test*: the critical value moves along with the statistic.
#
# **Van Es (1992)** uses only whole spacings, of $k$ steps, and removes the bias of the logarithm.
# In a uniform sample on $(0, 1)$, whose entropy is zero, such a spacing has a beta distribution,
# and its logarithm is known to have the mean $-\sum_{j=k}^n 1/j$. He adds that sum back:
#
# $$
# \begin{aligned}
# \hat H_S = {}& \frac{1}{n-k}\sum_{i=1}^{n-k}\log(v_{(i+k)} - v_{(i)}) \\
# &+ \sum_{j=k}^n \frac1j.
# \end{aligned} \tag{5.13}
# $$
#
# **Correa (1995)** uses every point in the window, not just its two ends. The density is the slope
# of the fraction $j/n$ against the value $v_{(j)}$, so he fits that slope by least squares. Let $j$
# run from $i-k$ to $i+k$, and let $\bar v_i$ be the mean of those $2k+1$ values, repeats at the
# ends included. Then
#
# $$
# \begin{aligned}
# \hat g_i &= \frac{\sum_j (v_{(j)} - \bar v_i)(j-i)}{n\sum_j (v_{(j)} - \bar v_i)^2}, \\
# \hat H_C &= -\frac1n\sum_{i=1}^n\log\hat g_i.
# \end{aligned} \tag{5.14}
# $$
#
# **Alizadeh Noughabi (2010)** does without spacings. He places a small normal curve on each value
# and averages the curves, which is a *kernel density estimate*. Their standard deviation is
# $\delta = 1.06\,n^{-1/5}$, the usual choice for data of variance one. He then averages the density
# at the two ends of each window:
#
# $$
# \begin{aligned}
# \hat g(v) &= \frac{1}{n\delta}\sum_{j=1}^n\phi\left(\frac{v - v_j}{\delta}\right), \\
# \hat H_A &= -\frac1n\sum_{i=1}^n\log\frac{\hat g(v_{(i+k)}) + \hat g(v_{(i-k)})}{2}.
# \end{aligned} \tag{5.15}
# $$
#
# This last test is the one that the paper proposes. In its tables the five statistics are TV
# (Vasicek), TE (Ebrahimi), TVE (van Es), TC (Correa) and TA (Alizadeh Noughabi).


# %%
def ebrahimi(v, k):
    fractions = np.arange(v.size) / v.size
    runs = shifted(fractions, k) - shifted(fractions, -k)
    return np.log((shifted(v, k) - shifted(v, -k)) / runs).mean()


def van_es(v, k):
    return np.log(v[k:] - v[:-k]).mean() + np.sum(1 / np.arange(k, v.size + 1))


# %%
def correa(v, k):
    steps = np.arange(-k, k + 1)
    windows = np.array([shifted(v, step) for step in steps])
    centred = windows - windows.mean(axis=0)
    return -np.log(steps @ centred / (v.size * np.sum(centred**2, axis=0))).mean()


def alizadeh_noughabi(v, k):
    density = stats.norm.pdf(v[:, None], v, 1.06 * v.size ** (-1 / 5)).mean(axis=1)
    return -np.log((shifted(density, k) + shifted(density, -k)) / 2).mean()


estimators = [vasicek, ebrahimi, van_es, correa, alizadeh_noughabi]
ratios = [entropy_ratio(estimator(v_ozone, 11)) for estimator in estimators]
authors = ["Vasicek", "Ebrahimi", "van Es", "Correa", "Alizadeh Noughabi"]
for author, ratio in zip(authors, ratios, strict=True):
    print(f"{author:18} V = {ratio:.4f}")

# %% [markdown]
# For the ozone, the four new estimates give $V$ = 0.9930, 0.7911, 1.0092 and 0.8997, in that order.
# Each has a bias of its own, and may even exceed one, so each needs its own critical values.

# %% [markdown]
# ## Distances between distribution functions
#
# A density is hard to estimate, but a distribution function is easy: just count. Put
# $u_i = \Phi(\hat z_{(i)})$, from the sorted fitted normal scores, *not* standardised. If the model
# is right, the $u_i$ are nearly a uniform sample on $(0, 1)$. Their **empirical distribution
# function** $F_n(u)$ is the fraction of them at or below $u$. It is a staircase that rises by $1/n$
# at each $u_i$, and it should stay near the line $F_n(u) = u$.
#
# ### Anderson–Darling
#
# Kullback–Leibler information tells us how to weigh a gap between the two. Fix $u$, and ask of each
# value only whether it lies below $u$. The data say yes with frequency $F_n$, and the model with
# probability $u$. With just two outcomes, the integral in equation (5.3) is a sum:
#
# $$
# \begin{aligned}
# K(u) = {}& F_n\log\frac{F_n}{u} \\
# &+ (1 - F_n)\log\frac{1 - F_n}{1 - u}.
# \end{aligned} \tag{5.16}
# $$
#
# As a function of $F_n$, this and its first derivative vanish at $F_n = u$, where the second
# derivative is $1/u + 1/(1-u)$. So Taylor's expansion starts with
#
# $$
# K(u) \approx \frac{(F_n - u)^2}{2u(1-u)}. \tag{5.17}
# $$
#
# Average this over all $u$, and multiply by $2n$ to get a quantity that does not shrink as the
# sample grows. The result is the **Anderson–Darling** statistic,
#
# $$
# A^2 = n\int_0^1\frac{\{F_n(u) - u\}^2}{u(1-u)}\,du. \tag{5.18}
# $$
#
# There is a second way to read it. With known parameters, $nF_n(u)$ is a binomial count, so
# $F_n(u)$ has the variance $u(1-u)/n$. Each gap is being measured in its own standard errors, and
# a small gap far out in a tail counts for as much as a large one in the middle. Because $F_n$ is
# flat between the $u_i$, the integral can be done exactly:
#
# $$
# \begin{aligned}
# A^2 = -n - \frac1n\sum_{i=1}^n (2i-1)\,L_i, \\
# L_i = \log u_i + \log(1 - u_{n+1-i}).
# \end{aligned} \tag{5.19}
# $$
#
# <details>
# <summary>The algebra: from the integral to the sum</summary>
#
# Partial fractions split the integrand:
#
# $$
# \frac{(F_n - u)^2}{u(1-u)} = \frac{F_n^2}{u} + \frac{(1 - F_n)^2}{1-u} - 1.
# $$
#
# The last term integrates to $-1$. In the first, $F_n^2$ starts at zero and jumps at $u_i$ by
# $\{i^2 - (i-1)^2\}/n^2$, which is $(2i-1)/n^2$. Each jump stays in force from $u_i$ to 1, and the
# integral of $1/u$ over that range is $-\log u_i$. So
#
# $$
# \int_0^1\frac{F_n^2}{u}\,du = -\sum_{i=1}^n\frac{2i-1}{n^2}\log u_i.
# $$
#
# The second term is the mirror image of the first. Replace $u$ by $1-u$, and the $i$th smallest
# value becomes $1 - u_{n+1-i}$. Add the three parts and multiply by $n$ to get equation (5.19).
#
# </details>
#
# ### Cramér–von Mises and Kolmogorov–Smirnov
#
# Two older statistics treat all gaps alike. That of **Cramér and von Mises** drops the weight:
#
# $$
# \begin{aligned}
# W^2 &= n\int_0^1\{F_n(u) - u\}^2\,du \\
# &= \frac{1}{12n} + \sum_{i=1}^n\left(u_i - \frac{2i-1}{2n}\right)^2.
# \end{aligned} \tag{5.20}
# $$
#
# <details>
# <summary>The algebra: the sum for Cramér–von Mises</summary>
#
# Where $F_n$ is flat, the integrand has the antiderivative $(u - F_n)^3/3$, which is zero at both
# ends of $(0, 1)$. So only the jumps contribute. Write $d_i = u_i - (2i-1)/(2n)$. Just before the
# $i$th jump $u - F_n$ is $d_i + 1/(2n)$, and just after it is $d_i - 1/(2n)$. A third of the
# difference of their cubes is $d_i^2/n + 1/(12n^3)$. Sum over $i$ and multiply by $n$.
#
# </details>
#
# That of **Kolmogorov and Smirnov** is the largest gap, which must occur at the top or the foot of
# a step:
#
# $$
# D = \max_i\max\left(\frac in - u_i,\ u_i - \frac{i-1}{n}\right). \tag{5.21}
# $$
#
# For all three distances, **large values reject**. In $A^2$, take the logarithms straight from the
# normal scores, with `scipy.special.log_ndtr` and the fact that $1 - \Phi(z) = \Phi(-z)$. Far out
# in the upper tail $u_i$ itself rounds to 1.


# %%
def anderson_darling(z):
    n = z.shape[-1]
    logs = special.log_ndtr(z) + special.log_ndtr(-z[..., ::-1])  # 1 − Φ(z) is Φ(−z)
    return -n - np.mean((2 * np.arange(1, n + 1) - 1) * logs, axis=-1)


def cramer_von_mises(z):
    n, i = z.size, np.arange(1, z.size + 1)
    return 1 / (12 * n) + np.sum((special.ndtr(z) - (2 * i - 1) / (2 * n)) ** 2)


def kolmogorov_smirnov(z):
    n, i, u = z.size, np.arange(1, z.size + 1), special.ndtr(z)
    return np.maximum(i / n - u, u - (i - 1) / n).max()


distances = [one(z_ozone) for one in (anderson_darling, cramer_von_mises, kolmogorov_smirnov)]
print("A² = {:.4f}, W² = {:.4f}, D = {:.4f}".format(*distances))

# %% tags=["figure", "folded"]
left, right = figures.panels(2)
u = np.linspace(0.0005, 0.9995, 2000)
gap = np.searchsorted(special.ndtr(z_ozone), u, side="right") / ozone.n - u
left.plot(u, gap)
right.plot(u, gap / np.sqrt(u * (1 - u) / ozone.n))
for axes, label in [(left, "gap, $F_n(u) - u$"), (right, "gap in standard errors")]:
    figures.nominal(axes, 0)
    axes.set(xlabel="fitted probability, u", ylabel=label)
figures.present(left, "The gap between the ozone's empirical and fitted distribution functions")

# %% [markdown]
# **Figure 5.3.** The ozone's misfit. $D$ is the greatest height or depth of the left curve, and
# $W^2$ is $n$ times its mean square. $A^2$ is the mean square of the right curve, in which the
# tails are magnified. The spike at its left edge is the reading of 1 ppb, and runs on beyond the
# range drawn.
#
# For the ozone (Figure 5.3), $\log u_1 = -16.10$ and $\log(1 - u_n) = -3.97$, so $L_1 = -20.07$.
# The mean of all the terms $(2i-1)L_i$ is −117.343, which leaves $A^2 = 1.343$. The other distances
# are $W^2 = 0.2071$ and $D = 0.0834$.
#
# The paper's examples use **modified** distances. These are computed from the standardised scores,
# with $u_i = \Phi(v_{(i)})$, and then multiplied by Stephens's empirical factors, which make the
# critical values for normal samples nearly the same at every $n$:
#
# $$
# \begin{aligned}
# &A^2\,(1 + 0.75/n + 2.25/n^2), \\
# &W^2\,(1 + 0.5/n), \\
# &D\,(\sqrt n - 0.01 + 0.85/\sqrt n).
# \end{aligned} \tag{5.22}
# $$

# %% [markdown]
# ## Meintanis's test
#
# A third description of a distribution is its *characteristic function*: the means of $\cos sv$ and
# $\sin sv$ at every frequency $s$. These determine the distribution, and for the standard normal
# they are $e^{-s^2/2}$ and zero. Let $C_n(s)$ and $S_n(s)$ be the averages of $\cos sv_i$ and
# $\sin sv_i$ over the standardised scores. Meintanis (2010) adds up their squared errors:
#
# $$
# \begin{aligned}
# M = n\int_{-\infty}^{\infty} [\,&\{C_n(s) - e^{-s^2/2}\}^2 \\
# &+ S_n(s)^2\,]\,e^{-s^2}ds.
# \end{aligned} \tag{5.23}
# $$
#
# The weight $e^{-s^2}$ keeps the integral finite, and favours low frequencies. (The paper allows
# any rate of decay; this one is our choice.) For small $s$, the series of the sine and cosine show
# that the errors depend on the third and fourth moments, so the test is alert to skewness and to
# long tails. Large values reject. Again the integral has a closed form:
#
# $$
# \begin{aligned}
# M = {}& \frac{\sqrt\pi}{n}\sum_{i=1}^n\sum_{j=1}^n e^{-(v_i - v_j)^2/4} \\
# &- 2\sqrt{\frac{2\pi}{3}}\sum_{i=1}^n e^{-v_i^2/6} + n\sqrt{\frac\pi2}.
# \end{aligned} \tag{5.24}
# $$
#
# <details>
# <summary>The algebra: three Gaussian integrals</summary>
#
# Expand the square in equation (5.23). By the formula for the cosine of a difference,
#
# $$
# C_n^2 + S_n^2 = \frac{1}{n^2}\sum_i\sum_j\cos s(v_i - v_j).
# $$
#
# The other two terms are $-2C_n e^{-s^2/2}$ and $e^{-s^2}$. With the weight, every term is a case
# of the normal's own characteristic function, rescaled:
#
# $$
# \int_{-\infty}^{\infty}\cos(sv)\,e^{-as^2}ds = \sqrt{\frac\pi a}\,e^{-v^2/(4a)}.
# $$
#
# Take $a = 1$ for the first term, $a = 3/2$ for the second, and $a = 2$ with $v = 0$ for the third.
#
# </details>
#
# The ozone has $M = 0.4068$. We now have twelve statistics, and can check them all against the
# library.


# %%
def meintanis(v):
    pairs = np.sqrt(np.pi) / v.size * np.exp(-((v[:, None] - v) ** 2) / 4).sum()
    singles = 2 * np.sqrt(2 * np.pi / 3) * np.exp(-(v**2) / 6).sum()
    return pairs - singles + v.size * np.sqrt(np.pi / 2)


def modified_distances(v):
    n = v.size
    return [
        anderson_darling(v) * (1 + 0.75 / n + 2.25 / n**2),
        cramer_von_mises(v) * (1 + 0.5 / n),
        kolmogorov_smirnov(v) * (np.sqrt(n) - 0.01 + 0.85 / np.sqrt(n)),
    ]


# %%
TESTS = {  # the library's name for each
    "ad": "Anderson–Darling",
    "cvm": "Cramér–von Mises",
    "ks": "Kolmogorov–Smirnov",
    "ad_modified": "modified Anderson–Darling",
    "cvm_modified": "modified Cramér–von Mises",
    "ks_modified": "modified Kolmogorov–Smirnov",
    "meintanis": "Meintanis",
    "vasicek": "Vasicek",
    "ebrahimi": "Ebrahimi",
    "van_es": "van Es",
    "correa": "Correa",
    "alizadeh": "Alizadeh Noughabi",
}
ours = [*distances, *modified_distances(v_ozone), meintanis(v_ozone), *ratios]
theirs = fl.simulation.fit_statistics(fl.fit_many([ozone.times]), list(TESTS))[0]
np.testing.assert_allclose(ours, theirs)
print(f"All {len(ours)} statistics agree with the library's.")

# %% [markdown]
# ## An honest p-value
#
# ### Why estimation changes the null distribution
#
# If we knew $\alpha$ and $\beta$, the $u_i$ would be exactly a uniform sample, and one table of
# $A^2$ would serve for every model. But the fit *follows the sample*. When the values happen to run
# high, $\hat\beta$ is high too, and their fitted normal scores are pulled back to the centre. When
# they happen to be widely scattered, $\hat\alpha$ grows to match: equation (5.2) makes the mean of
# $\hat z_i^2$ exactly one in every sample. A sample's two main ways of straying from its
# distribution are removed before we measure it, so the distances come out smaller.
#
# The effect does not fade as $n$ grows. The estimates' errors shrink as $1/\sqrt n$, but so do the
# gaps that we are measuring. We can watch it happen, by computing $A^2$ both ways on the same
# samples.

# %%
rng = np.random.default_rng(2)
true_z = np.sort(rng.standard_normal((10_000, ozone.n)))
known, estimated = anderson_darling(true_z), {}
for alpha in (1, 4):
    lives = np.exp(2 * np.arcsinh(alpha * true_z / 2))  # equation (5.1) solved for t, with β = 1
    estimated[alpha] = anderson_darling(fitted_scores(lives))
points = np.quantile([known, estimated[1], estimated[4]], 0.95, axis=1)
print("5% points: known {:.2f}; estimated, α = 1: {:.2f}; α = 4: {:.2f}".format(*points))

# %% tags=["figure", "folded"]
(axes,) = figures.panels()
labels = ["parameters known", "estimated, α = 1", "estimated, α = 4"]
for j, (values, label) in enumerate(zip([known, *estimated.values()], labels, strict=True)):
    counts, bins = np.histogram(values, np.linspace(0, 3, 61))
    axes.stairs(counts / values.size / np.diff(bins), bins, color=f"C{j}", lw=1.5, label=label)
    axes.axvline(points[j], color=f"C{j}", linestyle=":")
axes.axvline(distances[0], color="black", label="the ozone")
axes.set(xlabel="Anderson–Darling statistic", ylabel="density")
figures.legend(axes)
figures.present(axes, "Null distributions of Anderson–Darling with known and estimated parameters")

# %% [markdown]
# **Figure 5.4.** Null distributions of $A^2$ for 116 values, with their 5% points dotted. The
# ozone's statistic would be ordinary if the parameters were known. Among samples that were fitted
# as it was, with a shape near 1, it lies far out in the tail.
#
# In Figure 5.4 the 5% point falls from 2.5 with known parameters to 0.9 with estimated ones. There
# is a further complication: at $\alpha = 4$ it is 1.6. To see why, recall from equation (0.11) that
# one value's log-likelihood is $\log w - z^2/2$ plus a constant, where $w^2 = z^2 + 4/\alpha^2$.
# With respect to $\log\beta$, $z$ has the derivative $-w/2$ and $w$ has $-z/2$, so the
# log-likelihood has the derivative $z(w - 1/w)/2$. At the fit these add up to zero: the $\hat z_i$
# sum to zero with the weights $w_i - 1/w_i$. When the shape is small these weights are nearly
# equal, and the fit makes the plain mean of the normal scores almost exactly zero. When it is large
# they differ greatly, which leaves their mean freer to wander. The median, at least, does not
# matter. A change of unit multiplies every $t_i$ and $\hat\beta$ alike, and leaves each $\hat z_i$
# as it was. So **the null distribution of each statistic depends on $n$ and $\alpha$ alone**.
#
# ### The parametric bootstrap
#
# We do not know $\alpha$, but we have an estimate, and over the range of shapes that one sample
# leaves plausible the null distribution changes little. (Figure 5.7 will check this.) So we
# simulate from the fitted model, and treat every simulated sample, or *resample*, just as we
# treated the data. This is the **parametric bootstrap**.
#
# 1. Fit the model, and compute the statistic, say $A^2$.
# 2. Draw $n$ standard normal values $z^*$, and turn them into a resample by solving
#    equation (5.1) for $t$:
#
# $$
# t^* = \hat\beta\exp\left\{2\,\mathrm{arsinh}(\hat\alpha z^*/2)\right\}. \tag{5.25}
# $$
#
# 3. Record the resample as the data were recorded. The ozone is in whole ppb, so round each value
#    to the nearest whole number, and raise any zero to 1. Skip this step if the data are as good as
#    exact.
# 4. **Fit the model again**, to the resample, and compute its statistic from its own fitted normal
#    scores. This step puts the effect of estimation into the null distribution.
# 5. Do steps 2 to 4 $R$ times, and let $N$ count the resamples whose statistic is at least as
#    extreme as the data's: as large or larger for a distance or $M$, as small or smaller for $V$.
#    Then
#
# $$
# p = \frac{N + 1}{R + 1}. \tag{5.26}
# $$
#
# The added ones count the data as one more sample from the model, which under the hypothesis they
# are. Their rank among all $R + 1$ is then equally likely to be anything, so with $R = 9999$ the
# chance that $p \le 0.05$ is 5%, apart from the small effect of using $\hat\alpha$ for $\alpha$. If
# $N = 0$, the $p$-value is as small as this many resamples can show, and the true one may be
# smaller.

# %%
rng = np.random.default_rng(3)
z_star = rng.standard_normal((9999, ozone.n))
resamples = ozone_fit.beta * np.exp(2 * np.arcsinh(ozone_fit.alpha * z_star / 2))
refitted = fitted_scores(np.maximum(np.rint(resamples), 1))

as_large = anderson_darling(refitted) >= anderson_darling(z_ozone)
as_small = vasicek(standardise(refitted), 11) <= vasicek(v_ozone, 11)  # V rises with the entropy
p_distance, p_entropy = ((extreme.sum() + 1) / (9999 + 1) for extreme in (as_large, as_small))
print(f"Anderson–Darling p = {p_distance:.4f}, Vasicek p = {p_entropy:.3f}")

# %% [markdown]
# The library does all this in one call, in which `resolution` is the step of the rounding. (It also
# allows for the rounding in the fit from which it draws, a slight refinement.) Its random numbers
# are not ours, so the $p$-values should agree only to within Monte Carlo error, which it prints as
# `mcse`.

# %%
by_distance = fl.goodness_of_fit(ozone, "ad", resolution=1, resamples=9999)
by_entropy = fl.goodness_of_fit(ozone, "vasicek", resolution=1, resamples=9999)
for result, statistic, p in [
    (by_distance, anderson_darling(z_ozone), p_distance),
    (by_entropy, entropy_ratio(vasicek(v_ozone, 11)), p_entropy),
]:
    np.testing.assert_allclose(statistic, result.statistic)
    np.testing.assert_allclose(p, result.pvalue, atol=4 * np.sqrt(2) * result.mcse)
by_distance

# %% [markdown]
# Of our resamples, 98 reach the ozone's $A^2$, so $p = 0.010$, with a Monte Carlo error of 0.001.
# **Anderson–Darling rejects the model.** Vasicek's test sees nothing wrong: $p = 0.62$, with an
# error of 0.005. We shall soon see why they disagree.
#
# ### The paper's short cut
#
# The paper hopes to avoid the bootstrap. Standardising removes the wandering mean, so the $v_i$
# should behave like a standardised normal sample whatever the shape, and ordinary tables for tests
# of normality should serve. For small and moderate shapes this works well. With 25 lives,
# [our study of its claims](claims/darijani2019.ipynb) finds that the modified Anderson–Darling test
# then has size 4.9% at $\alpha = 1$. But it has 2.2% at $\alpha = 4$, and 200 lives do not mend
# that. The error is on the safe side, and costs power.

# %% [markdown]
# ### Does the estimator matter?
#
# Nothing in the tests requires maximum likelihood. The paper tries three estimators of $\beta$,
# each followed by equation (5.2) for $\alpha$:
#
# - **Maximum likelihood**, which needs a search.
# - **Modified moments** (Ng, Kundu and Balakrishnan, 2003). The model has
#   $E(T) = \beta(1 + \alpha^2/2)$ and $E(1/T) = (1 + \alpha^2/2)/\beta$, whose ratio is $\beta^2$.
#   So take the square root of the mean of $t_i$ divided by the mean of $1/t_i$.
# - **The sample median**, since $\beta$ is the model's median.
#
# It reports that the choice made little difference, but prints no results. Let us look, with
# 10,000 samples of 25 lives. For each estimator we find the 5% points of $V$ and $A^2$, and the
# size that we should get by carelessly using the 5% points that belong to maximum likelihood.

# %%
MEDIANS = {
    "maximum likelihood": lambda t: fl.fit_many(t).beta,
    "modified moments": lambda t: np.sqrt(t.mean(axis=1) / (1 / t).mean(axis=1)),
    "sample median": lambda t: np.median(t, axis=1),
}
rng, rows = np.random.default_rng(4), {}
for alpha in (1, 2):
    lives = fl.BirnbaumSaunders(alpha).sample((10_000, 25), rng=rng)
    z = np.array([normal_scores(lives, median(lives)) for median in MEDIANS.values()])
    ratio, distance = entropy_ratio(vasicek(standardise(z), 5)), anderson_darling(z)
    low, high = np.quantile(ratio, 0.05, axis=1), np.quantile(distance, 0.95, axis=1)
    for j, name in enumerate(MEDIANS):
        rejected = np.mean(ratio[j] < low[0]), np.mean(distance[j] > high[0])
        rows[alpha, name] = low[j], high[j], *rejected
rivals = pd.DataFrame(rows, ["5% point, V", "5% point, A²", "size, V", "size, A²"]).T
show.table(rivals.rename_axis(["shape", "estimator"]), fmt=".3f")

# %% [markdown]
# **Table 5.1.** Three estimators, with 25 lives and a window of 5. The sizes use the 5% points of
# maximum likelihood, and have Monte Carlo errors of about 0.003 near 5%, and more for the largest.
#
# Table 5.1 bears the paper out for Vasicek's test at $\alpha = 1$, the shape that it simulates. A
# small error in $\beta$ mostly shifts the normal scores, and standardising undoes a shift. But
# $A^2$ is not standardised, and the sample median is a noisy estimator: with it, the test rejects
# 18% of true models. At $\alpha = 2$ even Vasicek's test rejects 14%. So a table of critical values
# belongs to one estimator. The bootstrap adapts to any, provided that step 4 uses the same one as
# step 1. We keep to maximum likelihood.

# %% [markdown]
# ## The ozone and the coupons
#
# The paper's other example is a true life test. Birnbaum and Saunders (1969b) give the lives of 101
# aluminium coupons, stressed repeatedly at up to 21,000 psi until they broke, in thousands of
# cycles. These are the coupons of Exercise 0.4, of the same alloy as those with which chapter 0
# began. We run every test on both data sets, and again without each one's smallest value.

# %%
coupons = fl.datasets.load("coupons_21kpsi")
DATA = {"ozone": ozone, "coupons": coupons}
pvalues = pd.DataFrame(index=TESTS.values())
for name, sample in DATA.items():
    for label, times in [(name, sample.times), (f"{name}, less one", np.sort(sample.times)[1:])]:
        pvalues[label] = [
            fl.goodness_of_fit(times, test, resolution=1, resamples=9999).pvalue for test in TESTS
        ]
show.table(pvalues, fmt=".3f")

# %% [markdown]
# **Table 5.2.** Bootstrap $p$-values, with Monte Carlo errors of at most 0.005. "Less one" leaves
# out the smallest value, and then no test rejects. (Those two columns only show what a rejection is
# due to, since the resamples keep their smallest values.) Vasicek's and Ebrahimi's rows are the
# same, as they must be.
#
# ### What the tests have found
#
# In Table 5.2, five tests reject the model for the ozone, and all because of one day. The reading
# of 1 ppb has a normal score below −5, which the fitted model expects about once in 10 million
# days. The Birnbaum–Saunders density dies away extremely fast towards zero, so to reach that
# reading at all the fit must raise its shape, from 0.86 to 0.98, and it then suits the other days
# less well.
#
# Why does Vasicek's test miss this? An outlier inflates $\hat\sigma$, which squeezes the other
# standardised scores together and lowers the entropy. But in equation (5.11) the smallest value
# also stretches $k + 1$ windows, and that raises the estimate again. In van Es's it stretches only
# one spacing, so he sees the squeeze. Kolmogorov and Smirnov miss it for another reason: one value,
# however remote, moves the staircase by only $1/n$.
#
# **Two tests reject the coupons**: Meintanis's ($p = 0.010$) and van Es's ($p = 0.033$).
# Anderson–Darling comes close ($p = 0.064$). Should we believe two tests out of twelve? Running
# many tests and quoting the smallest $p$-value is not a 5% test, so choose yours beforehand;
# Exercise 5.6 shows how to allow for the search. But here there is something definite to see. The
# shortest life is 370 thousand cycles, and the next is 706. The fitted model gives 101 coupons a
# chance of only 0.0005 of including so early a failure. The tests that object are ones that also
# caught the ozone's low reading.
#
# None of this is a licence to delete a value. An early failure may be the most important result of
# a life test. It is a reason to check the record, and to try a model with a longer lower tail.
#
# Chapter 0 left a similar doubt about the first failure among the coupons at 31,000 psi. For those,
# the Anderson–Darling $p$-value is 0.23. That one early life is not enough for a test of the whole
# distribution to reject.
#
# ### A third parameter
#
# The paper tries two families with a third parameter $\kappa$, each defined by its normal score.
# The first is due to Owen (2006), and we call the second the *power form*:
#
# $$
# \begin{aligned}
# z &= \frac{t - \beta}{\alpha\sqrt\beta\,t^{\kappa}}, \\
# z &= \frac{(t/\beta)^\kappa - (\beta/t)^\kappa}{\alpha}.
# \end{aligned} \tag{5.27}
# $$
#
# Both reduce to equation (5.1) at $\kappa = \frac12$. In Owen's family, a smaller $\kappa$
# lengthens the lower tail and shortens the upper one. The power form treats both tails alike, and
# becomes the lognormal as $\kappa \to 0$ with $\alpha/\kappa$ fixed. For both data sets its
# likelihood is highest in that limit, which is why the paper holds $\kappa$ at several values.
#
# The density is $\phi(z)\,dz/dt$ as before. Owen's $\kappa$ lies between 0 and 1, the power form's
# is positive, and the two slopes are
#
# $$
# \begin{aligned}
# \frac{dz}{dt} &= \frac{(1 - \kappa)\,t + \kappa\beta}{\alpha\sqrt\beta\,t^{\kappa + 1}}, \\
# \frac{dz}{dt} &= \frac{\kappa\{(t/\beta)^\kappa + (\beta/t)^\kappa\}}{\alpha t}.
# \end{aligned} \tag{5.28}
# $$
#
# To fit either family, search over $\beta$ and $\kappa$. For each pair, the best $\alpha$ is again
# the one that gives the normal scores a mean square of one. To draw a value, draw a normal $z$ and
# solve equation (5.27) for $t$, which for Owen's family takes a root-finder. The tests then carry
# over unchanged, provided that each resample is drawn from the family and has all three parameters
# fitted again.

# %%
models, rows = {}, {}
for name, sample in DATA.items():
    for label, family in [("two parameters", None), ("Owen", "owen"), ("power form", "power")]:
        best = fl.fit_generalised(sample, family) if family else fl.fit(sample)
        test = fl.goodness_of_fit(
            sample, family=family, resolution=1, resamples=999 if family else 9999
        )
        models[name, label] = best
        rows[name, label] = {
            "κ": f"{best.kappa if family else 0.5:.2f}",
            "gain": f"{best.loglik - fl.fit(sample).loglik:.1f}",
            "p": f"{test.pvalue:.2f}",
        } | {f"{p:.0%}": f"{best.distribution.quantile(p):.0f}" for p in (0.01, 0.1, 0.9, 0.99)}
show.table(pd.DataFrame(rows).T)

# %% [markdown]
# **Table 5.3.** Three models for each data set: the gain in log-likelihood over two parameters, the
# Anderson–Darling $p$-value (Monte Carlo error at most 0.016), and four percentiles, in ppb or
# thousands of cycles. The power form with $\kappa = 0$ is the lognormal.

# %% tags=["figure", "folded"]
panels = figures.panels(2, height=3.2)
names = ["ozone (ppb)", "life of a coupon (thousands of cycles)"]
for axes, (name, sample), label in zip(panels, DATA.items(), names, strict=True):
    fl.plots.probability(models[name, "two parameters"], axes)
    axes.lines[0].set_label("data")
    axes.lines[1].set_label("two parameters")
    span = np.geomspace(sample.times.min(), sample.times.max(), 200)
    axes.plot(span, special.ndtri(models[name, "Owen"].distribution.cdf(span)), "--", label="Owen")
    axes.set(xlabel=label, ylabel="days at or below (%)" if name == "ozone" else "failed (%)")
figures.legend(panels[0])
figures.present(panels[0], "Probability plots of the ozone and the coupons, with two fitted models")

# %% [markdown]
# **Figure 5.5.** Probability plots. At each value, the grey envelope holds 95% of samples drawn
# from the two-parameter fit and fitted again. In both plots the smallest value lies far from that
# fit, and Owen's family bends towards it.
#
# In large samples, a useless extra parameter gains more than 1.9 in log-likelihood only 5% of the
# time (that is half of 3.84, the 5% point of $\chi^2_1$). Owen's family gains 7.2 for the ozone and
# 5.9 for the coupons (Table 5.3), and Figure 5.5 shows where. For the coupons, the choice of model
# hardly moves the B10 life, by which a tenth have failed: 900 or 906 thousand cycles. But the life
# by which one in a hundred fails drops from 659 to 547, so the two-parameter model may be unsafe
# there.
#
# We can also answer our opening question. The three models agree that one day in ten exceeds about
# 90 ppb. For one day in a hundred, the rejected model said 198 ppb. Owen's says 149 and the
# lognormal 227, and neither of those is rejected. One summer's readings do not settle that figure.

# %% [markdown]
# ### The days are not independent
#
# Our resamples were independent draws, but Figure 5.1 showed runs of high readings. The correlation
# between each reading and the next is 0.46. Independent readings would nearly always give less than
# $1.96/\sqrt n$, which is 0.18. Correlated days partly repeat each other, so their staircase
# wanders more than an independent sample's, and a test may mistake that for misfit.
#
# The bootstrap can measure the harm. We keep each day's distribution, and let each normal score
# remember a fraction $\rho$ of the one before:
#
# $$
# z^*_i = \rho z^*_{i-1} + \sqrt{1 - \rho^2}\,\xi_i. \tag{5.29}
# $$
#
# Here $z^*_1$ and the $\xi_i$ are independent standard normal values. The variance stays at
# $\rho^2 + (1 - \rho^2) = 1$, so every $z^*_i$ is still standard normal, and the model is still
# true of each day. This is an *autoregression*. We put it in step 2, and estimate $\rho$ by the
# correlation of successive fitted normal scores in date order, which is 0.44.


# %%
def correlation(series, lag=1):
    return np.corrcoef(series[:-lag], series[lag:])[0, 1]


def correlated_null(rho, count=10_000):
    shocks = np.random.default_rng(5).standard_normal((count, ozone.n))
    shocks[:, 1:] *= np.sqrt(1 - rho**2)
    z = signal.lfilter([1], [1, -rho], shocks)  # equation (5.29)
    days = ozone_fit.beta * np.exp(2 * np.arcsinh(ozone_fit.alpha * z / 2))
    return anderson_darling(fitted_scores(np.maximum(np.rint(days), 1)))


by_date = special.ndtri(ozone_fit.distribution.cdf(ozone.times))
rhos = [0, 0.2, correlation(by_date), 0.6, 0.8]
nulls = np.array([correlated_null(rho) for rho in rhos])
false_alarms = np.mean(nulls > np.quantile(nulls[0], 0.95), axis=1)
honest = (np.sum(nulls >= distances[0], axis=1) + 1) / (nulls.shape[1] + 1)
for rho, size, p in zip(rhos, false_alarms, honest, strict=True):
    print(f"correlation {rho:.2f}: size {size:.3f}, p-value {p:.3f}")

# %% tags=["figure", "folded"]
left, right = figures.panels(2)
lags = np.arange(1, 11)
left.bar(lags, [correlation(by_date, lag) for lag in lags], color="0.55", width=0.5)
left.plot(lags, rhos[2] ** lags, "k.--")
figures.nominal(left, 0, band=1.96 / np.sqrt(ozone.n))
left.set(xlabel="readings apart", ylabel="correlation of normal scores")
for rates, style, label in [
    (false_alarms, "o-", "size of the 5% test that assumes independence"),
    (honest, "s-", "the ozone's p-value, allowing for the correlation"),
]:
    error = 1.96 * np.sqrt(rates * (1 - rates) / nulls.shape[1])
    right.errorbar(rhos, rates, error, fmt=style, label=label)
figures.nominal(right, 0.05)
right.set(xlabel="correlation of successive normal scores, ρ", ylabel="probability")
figures.legend(right)
figures.present(left, "The ozone's serial correlations, and their effect on size and p-value")

# %% [markdown]
# **Figure 5.6.** Left, the ozone's correlations (bars), those of the autoregression (dashed), and
# the range expected under independence (pale band). Right, what correlation does to the
# Anderson–Darling test, with 95% Monte Carlo intervals.
#
# At the ozone's correlation, a test that assumes independence rejects 7% of true models, and the
# $p$-value rises from 0.009 to 0.017 (Figure 5.6). So the rejection survives. With $\rho = 0.8$ it
# would not: the size would be 24%, and the $p$-value 0.11. Our correction is itself rough. It
# ignores the missing days and the season, and the real correlations fade more slowly than the
# autoregression's. The other $p$-values for the ozone, and the threshold for Owen's gain, all
# assume independence, and should be read with the same caution.

# %% [markdown]
# ## Which test is best?
#
# Two data sets cannot rank tests. For that we need their size and power, and
# [our study](simulations/fit_power.ipynb) repeats the paper's, with 5,000 samples for each case.
# Size comes first, since a test can always gain power by rejecting too often.

# %% tags=["figure", "folded"]
critical, powers = notebook.results("fit_critical_values"), notebook.results("fit_power")
is_true = powers.alternative.str.startswith("BS")
sizes = powers[is_true & powers.reading.isin(["corrected", "bootstrap"])]
sizes = sizes.assign(alpha=sizes.alternative.str[3:-1].astype(float))
left, right = figures.panels(2, sharey=True)
for axes, reading, title in [
    (left, "bootstrap", "By the bootstrap p-value"),
    (right, "corrected", "By our tables of 5% points"),
]:
    for j, (n, cells) in enumerate(sizes[sizes.reading == reading].groupby("n")):
        axes.plot(cells.alpha + 0.06 * (j - 1), 100 * cells.estimate, ".", label=f"n = {n}")
    figures.nominal(axes, 5, band=196 * np.sqrt(0.05 * 0.95 / sizes.replications.min()))
    axes.set(title=title, xlabel="true shape α", ylim=(3, 7))
left.set_ylabel("true models rejected (%)")
figures.legend(left)
figures.present(left, "The sizes of all twelve tests lie close to five per cent")

# %% [markdown]
# **Figure 5.7.** The size of all twelve tests, a dot for each. The grey band would hold 95% of
# exact tests. The tables, which are in the next section, add a little Monte Carlo error of their
# own.
#
# Every size in Figure 5.7 lies between 4.2% and 6.0%, so simulation has mended the trouble with
# which we began. For power, the paper uses the alternatives of Table 5.4.
#
# | Alternative | The paper's label | Density, up to a constant | Values of $a$ |
# | --- | --- | --- | --- |
# | Exponential, rate $a$ | E | $e^{-at}$ | 1, 2 |
# | Gamma, shape $a$ | G | $t^{a-1}e^{-t}$ | 0.5, 1, 1.5 |
# | Weibull, shape $a$ | W | $t^{a-1}\exp(-t^a)$ | 1, 2, 3 |
# | Inverse Gaussian, mean $a$ | IG | $t^{-3/2}e^{-(t-a)^2/(2t)}$ | 0.25, 0.5 |
# | Lognormal | LN | $t^{-1}e^{-(\log t)^2/(2a^2)}$ | 1 |
# | Shifted Pareto | P | $(1+t)^{-a-1}$ | 4, 7 |
# | Half-normal | HN | $e^{-t^2/2}$ | none |
# | Skew-normal Birnbaum–Saunders | SN-BS | $f(t)\,\Phi(az)$ | −2, 2 |
#
# **Table 5.4.** The sixteen alternatives, all for $t > 0$. The paper writes $a$ in brackets, as in
# W(2). In the last row, $f$ and $z$ are the Birnbaum–Saunders density and normal score with
# $\alpha = \beta = 1$. Four of the sixteen are exponential: E(1), E(2), G(1) and W(1).

# %% tags=["figure", "folded"]
ledger = notebook.verdicts("darijani2019")
FAMILIES = {"E": "exponential", "G": "gamma", "W": "Weibull", "IG": "inverse Gaussian"}
FAMILIES |= {"LN": "lognormal", "P": "Pareto", "HN": "half-normal", "SN-BS": "skew-normal"}


def in_words(alternative):
    family, bracket, rest = alternative.partition("(")
    return f"{FAMILIES[family]} {bracket}{rest}".strip().replace("(-", "(−")


at_fifty = powers[~is_true & (powers.reading == "corrected") & (powers.n == 50)]
power = at_fifty.pivot(index="alternative", columns="statistic", values="estimate")
power = power.loc[ledger.rows(location="Table 6").alternative.unique(), list(TESTS)]
power = power.rename(index=in_words)
power.loc["mean"] = power.mean()
(axes,) = figures.panels(height=5.2)
axes.imshow(power, cmap="Blues", vmin=0, vmax=1.6, aspect="auto")
for (row, column), value in np.ndenumerate(power):
    weight = "bold" if value >= power.iloc[row].max() - 0.02 else "normal"
    axes.text(column, row, f"{100 * value:.0f}", ha="center", va="center", weight=weight)
axes.set_xticks(range(len(TESTS)), TESTS.values(), rotation=35, ha="right")
axes.set_yticks(range(len(power)), power.index)
figures.present(axes, "The power of twelve tests against sixteen alternatives, with fifty lives")

# %% [markdown]
# **Figure 5.8.** Power (%) with 50 lives and a window of 7. Bold is within two points of the row's
# best. Monte Carlo errors are at most 1.1 points.
#
# Read Figure 5.8 first by columns. Meintanis's test has the best mean power, 62%, and
# Anderson–Darling is close behind with 60%. Standardising costs the latter 5 points, since a mean
# of the normal scores away from zero is itself evidence of misfit. The best entropy test is the
# paper's proposal, Alizadeh Noughabi's, with 55%. Vasicek's has only 32% at this window, for the
# reason that we met in the ozone: these alternatives mostly betray themselves by a few very small
# values. A sound principle does not guarantee a good test, for much depends on how $K$ is
# estimated.
#
# Now read it by rows. No test can reliably tell the model from its near relatives. Against the
# lognormal the best power is 26%, and against the skew-normal form it is barely above the size.
# Some entropy tests even reject the lognormal *less* often than they reject the true model.
# **Passing a test is weak evidence that the model is right.**

# %% [markdown]
# ## Tables that can be used
#
# Without a computer, or to check one, you can use Tables 5.5 to 5.10. Each entry is the 5% point
# among 10,000 simulated samples, every one fitted by maximum likelihood. They are for complete
# samples of independent values with few ties.
#
# 1. Fit the model by maximum likelihood, and compute the statistic. Use the unmodified distances,
#    and for an entropy test the window $k$ shown in the table.
# 2. Find the row for $n$ and the column for $\hat\alpha$, interpolating between columns. The points
#    of $A^2$, $W^2$ and $M$ change little with $n$, so the nearest row will do. For $D$, interpolate
#    $\sqrt n\,D$. The entropy points depend on both $n$ and $k$, so between rows use the bootstrap.
# 3. Reject if $A^2$, $W^2$, $D$ or $M$ is **above** the entry, or if $V$ is **below** it. If the
#    two are within a couple of Monte Carlo errors, call the result borderline.
#
# For example, the coupons have $n = 101$, $\hat\alpha = 0.31$ and $A^2 = 0.725$. The last row of
# Table 5.5 gives 0.75 and 0.79 on either side of that shape, so the 5% point is about 0.76. The
# coupons just pass, which agrees with their bootstrap $p$-value.


# %% tags=["folded"]
def five_per_cent_points(statistic, column="estimate"):
    cells = critical[(critical.table == "corrected") & (critical.statistic == statistic)]
    cells = cells[cells.alpha.isin([0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3])]
    if cells.window.notna().all():
        cells = cells[cells.alpha != 0.75].assign(k=cells.window.astype(int))
    wide = cells.pivot(index=["n", "k"] if "k" in cells else "n", columns="alpha", values=column)
    return wide.rename(columns="α = {:g}".format).rename_axis(columns=None).reset_index()


show.table(five_per_cent_points("ad"), fmt=".2f")

# %% [markdown]
# **Table 5.5.** Anderson–Darling: reject if $A^2$ is above the entry. Monte Carlo errors are at
# most 0.02.

# %% tags=["folded"]
show.table(five_per_cent_points("cvm"), fmt=".3f")

# %% [markdown]
# **Table 5.6.** Cramér–von Mises: reject if $W^2$ is above the entry. Monte Carlo errors are at
# most 0.006.

# %% tags=["folded"]
show.table(five_per_cent_points("ks"), fmt=".3f")

# %% [markdown]
# **Table 5.7.** Kolmogorov–Smirnov: reject if $D$ is above the entry. Monte Carlo errors are at
# most 0.002.

# %% tags=["folded"]
show.table(five_per_cent_points("meintanis"), fmt=".3f")

# %% [markdown]
# **Table 5.8.** Meintanis: reject if $M$ is above the entry. Monte Carlo errors are at most 0.006.

# %% tags=["folded"]
show.table(five_per_cent_points("vasicek"), fmt=".3f")

# %% [markdown]
# **Table 5.9.** Vasicek: reject if $V$ is below the entry. Monte Carlo errors are at most 0.002.

# %% tags=["folded"]
show.table(five_per_cent_points("alizadeh"), fmt=".3f")

# %% [markdown]
# **Table 5.10.** Alizadeh Noughabi: reject if $V$ is below the entry. Monte Carlo errors are at
# most 0.002.
#
# [The study of critical values](simulations/fit_critical_values.ipynb) covers the other six
# statistics too, and shapes up to 30. All its results are in
# [fit_critical_values.csv](../reports/simulations/fit_critical_values.csv).

# %% [markdown]
# ## What the audit found
#
# Why not use the paper's own tables? [The audit](audits/darijani2019.ipynb) recomputes every number
# in them, and finds that they do not belong to the tests that the paper describes. We audit a
# machine-converted text, so a slip in a formula may not be the authors'. Where one was garbled (van
# Es's logarithm, the kernel's width, Meintanis's square), we took the usual form.
#
# **The critical values.** For 25 lives and a window of 2, the paper's Table 1 gives Vasicek's 5%
# point as 0.570. Let us simulate it twice: as the paper states it, and from the *true* normal
# scores, with no fit and no standardising. Let us also try exponential lives, once by the stated
# test and once by putting the *raw lives* into equation (5.11).

# %%
rng = np.random.default_rng(6)
true_z = np.sort(rng.standard_normal((10_000, 25)))
lives = np.exp(2 * np.arcsinh(true_z / 2))
stated_cut = np.quantile(entropy_ratio(vasicek(standardise(fitted_scores(lives)), 2)), 0.05)
raw_cut = np.quantile(entropy_ratio(vasicek(true_z, 2)), 0.05)
print(f"5% point: {stated_cut:.3f} as stated, {raw_cut:.3f} from the true normal scores")

exponential, found = np.sort(rng.exponential(size=(5000, 25))), {}
for rate in (1, 2):
    stated = entropy_ratio(vasicek(standardise(fitted_scores(exponential / rate)), 2))
    raw = entropy_ratio(vasicek(exponential / rate, 2))
    found[rate] = np.mean(stated < stated_cut), np.mean(raw < raw_cut)
    print(f"rate {rate}: power {found[rate][0]:.2f} as stated, {found[rate][1]:.2f} from raw lives")

# %% [markdown]
# The stated test has the 5% point 0.67. The true normal scores give 0.57, the printed value. The
# reason is in step 3 of our derivation: without standardising, the sample's variance wanders, and a
# small variance looks like a small entropy. All 375 entries of the paper's Tables 1 to 5 are
# obtained in this way, those of its Table 5 from a spacing estimate and not the kernel estimate
# that it defines. Used with the stated test, the point that we tried gives a size of 0.14%.
#
# **The powers.** E(1) and E(2) are one exponential distribution in two units of time, so a test
# that ignores the unit must have one power against both. With a window of 2, we find 0.24 for each.
# The paper prints 0.6938 and 1.0000, and the raw lives give 0.69 and 1.00. On raw lives, $V$
# measures only how widely they are spread. Figure 5.9 shows both re-enactments. They show how the
# numbers *can* be obtained, not what the authors did.

# %% tags=["figure", "folded"]
left, right = figures.panels(2, height=3.8)
cells = ledger.rows(location="Table 1", window=2)
left.plot(cells.n, cells.computed, "s-", label="as stated")
left.plot(cells.n, cells.variant_value, "-", marker="o", markersize=7, label="re-enacted")
left.plot(cells.n, cells.printed.astype(float), "k.", label="printed")
left.set(title="The paper's Table 1, window 2", xlabel="sample size", ylabel="5% point of V")
cells = ledger.rows(location="Table 6", statistic="vasicek")
names = [f"{in_words(row.alternative)}, k = {row.window:g}" for row in cells.itertuples()]
for reading, marker, size in [("stated", "s", 4), ("re-enacted", "o", 7)]:
    rates = [
        lookup(powers, reading=reading, alternative=name, n=25, statistic="vasicek", window=k).value
        for name, k in zip(cells.alternative, cells.window, strict=True)
    ]
    right.plot(rates, names, marker, markersize=size)
right.plot(cells.printed.astype(float), names, "k.")
right.set(title="The paper's Table 6, 25 lives", xlabel="power of Vasicek's test")
right.invert_yaxis()
figures.legend(left)
figures.present(left, "The printed critical values and powers follow the re-enactments")

# %% [markdown]
# **Figure 5.9.** The printed values follow the re-enactments, but for the last power. (The other
# skew-normal one is near, but beyond Monte Carlo error.) Each power is at the window $k$ that the
# paper prints beside it, which alone sets the two exponentials apart as stated. Monte Carlo errors
# are about the size of the markers, or smaller.
#
# **The examples.** The distances in the paper's Table 9, for the coupons, are reproduced, but
# nearly all its entropy statistics are not. Its Table 10, for the ozone, cannot be right as
# printed. One reading occurs six times, so a window of 2 holds a spacing of zero, and Vasicek's
# statistic is zero where the table has values above 0.9, unless the ties were broken in some way
# that is not mentioned. Its distances also
# [contradict each other](audits/darijani2019.ipynb#what-no-method-can-give).
#
# **The conclusions** fare better, as [the claims](claims/darijani2019.ipynb) record. The paper ends
# by ranking Anderson–Darling and Meintanis's test first, though it prints no table of their power,
# and Figure 5.8 agrees. Its remark, from the two examples, that the entropy tests are better holds
# only in part, and its assumption that the ozone readings are uncorrelated fails.

# %% [markdown]
# ## What to use in practice
#
# - Use `fl.goodness_of_fit(sample)`, which is Anderson–Darling with a bootstrap $p$-value. Only
#   Meintanis's test does a little better on average. Anderson–Darling needs no window or weight to
#   be chosen, bears ties better than the spacings do, and allows censoring, as
#   [chapter 6](06_beyond_the_papers.ipynb) shows.
# - Choose the test before you see the data. Never use a $p$-value meant for known parameters after
#   a fit, nor the paper's critical values.
# - If the values were rounded, give the step as `resolution=`. Rounding alone can reject a true
#   model. If they came in a sequence, plot them in order, for correlation can do the same.
# - Look at `fl.plots.probability(fit)` too. It shows *where* the model fails.
# - A pass is weak evidence. If you need a far percentile, compute it under two or three models that
#   pass, and report the range.
#
# ## Exercises
#
# **Exercise 5.1.** Suppose that the standardised scores were uniform, not normal. Find their
# entropy, their Kullback–Leibler information, and the value that $V$ approaches in a large sample.
# Table 5.9 rejects 25 lives only below about 0.69. Does it follow that the test has no power
# against this alternative with 25 lives? Simulate to find out.

# %% [markdown]
# **Exercise 5.2.** Find the constant that turns Vasicek's $V$ into Ebrahimi's for $n = 25$ and
# $k = 2$, and check it on any sample. Why do the two tests have the same power?

# %% [markdown]
# **Exercise 5.3.** Take the first 25 ozone readings in date order, which is the order of
# `ozone.times`, and a window of 3. Compute Vasicek's $V$ as this chapter defines it, and from the
# raw readings, first in parts per billion and then in parts per million. Explain what you see.

# %% [markdown]
# **Exercise 5.4.** A colleague saves time by leaving out step 4 of the bootstrap, and computes each
# resample's normal scores from the *data's* estimates. Predict the effect, and then find the
# Anderson–Darling $p$-value that this gives for the ozone. You may ignore the rounding.

# %% [markdown]
# **Exercise 5.5.** How much does the window matter? For 50 lives, simulate the 5% point of Vasicek's
# test at $\alpha = 1$ for each of the windows 1, 2, 4, 7, 12 and 20. Then find its power against the
# exponential and the Weibull of shape 3, with Monte Carlo errors. Why may you not try every window
# on your data and report the best?

# %% [markdown]
# **Exercise 5.6.** The smallest of the coupons' twelve $p$-values is about 0.01. Build a test that
# allows for our having looked at all twelve: take the smallest $p$-value as the statistic, and find
# *its* null distribution from the resamples. How often does at least one of the twelve reject a
# true model, and do the coupons still fail? (`fl.simulation.fit_statistics` gives all the
# statistics of many samples at once.)
