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
# State Department of Conservation recorded the early-afternoon concentration at Roosevelt Island,
# in parts per billion (ppb). We have readings for 116 of the 153 days. Like lifetimes, they are
# positive and skewed, and the Birnbaum–Saunders distribution has been used to estimate their
# extreme percentiles (Vilca, Santana, Leiva and Balakrishnan, 2011). Fitted to them, it says that
# one day in a hundred exceeds 198 ppb. That figure lies beyond every reading, so it rests on the
# model. **Can the data tell us whether the model is wrong?**
#
# A goodness-of-fit test answers that question. In this chapter you will derive such tests, build
# them in NumPy, and find valid $p$-values when the parameters are estimated. We follow Darijani,
# Zakerzadeh and Torabi (2019), "the paper", and need only [chapter 0](00_distribution.ipynb).

# %%
import numpy as np
import pandas as pd
from scipy import optimize, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

ozone = fl.datasets.load("ozone")  # or fl.Sample([...]), with other uncensored values
resolution = 1  # the step to which the values were rounded, or None if they were not
ozone_fit = fl.fit(ozone)
print(f"shape {ozone_fit.alpha:.4f}, median {ozone_fit.beta:.4g} ppb")
print(f"99th percentile {ozone_fit.distribution.quantile(0.99):.3g} ppb")

# %% tags=["figure", "folded"]
BIRNBAUM_SAUNDERS = figures.METHOD_COLOURS["birnbaum_saunders"]
left, right = figures.panels(2)
left.plot(np.arange(1, ozone.n + 1), ozone.times, ".-", color="0.45", linewidth=0.6)
left.set(xlabel="reading, in date order", ylabel="ozone (ppb)")
grid = np.linspace(0, 1.2 * ozone.times.max(), 401)
right.hist(ozone.times, grid[::20], density=True, color="0.8", label="readings")
density = ozone_fit.distribution.pdf(grid)
right.plot(grid, density, color=BIRNBAUM_SAUNDERS, label="fitted Birnbaum–Saunders density")
right.set(xlabel="ozone (ppb)", ylabel="density (per ppb)")
figures.legend(right)
figures.present(
    left, "The ozone readings in date order, and their histogram with the fitted density"
)

# %% [markdown]
# **Figure 5.1.** The ozone readings, with the missing days left out. The fitted density follows the
# histogram fairly well.
#
# Figure 5.1 looks reassuring, but a histogram hides the tails, where we want to use the model.
# Notice too that high readings come in runs. Like the paper, we treat them as independent, and
# return to that assumption later.
#
# ## What we need
#
# A value $t$ has the **normal score**
#
# $$
# z = \frac{1}{\alpha}\left(\sqrt{t/\beta} - \sqrt{\beta/t}\right), \tag{5.1}
# $$
#
# where $\alpha$ is the shape and $\beta$ the median. The model says that $z$ is standard normal,
# with distribution function $\Phi$ and density $\phi$. For any $\beta$, the likelihood of $n$
# uncensored values is highest at the shape
#
# $$
# \hat\alpha(\beta) = \sqrt{\frac1n\sum_{i=1}^n\left(\frac{t_i}{\beta} + \frac{\beta}{t_i} - 2\right)},
# \tag{5.2}
# $$
#
# and a search over $\beta$ completes the fit. The ozone has $\hat\alpha = 0.9823$ and
# $\hat\beta = 28.02$ ppb. Putting the estimates into equation (5.1) gives the **fitted normal
# scores** $\hat z_i$. Every test in this chapter asks whether these look like a normal sample.
#
# The *null hypothesis* is that the data are independent draws from some Birnbaum–Saunders
# distribution. The $p$-value is the probability, under that hypothesis, of a statistic at least as
# extreme as ours. A 5% test rejects when $p \le 0.05$, that is, when the statistic passes its
# *critical value*. Its **size** is the probability that it rejects a true model, and its **power**
# is the probability that it rejects when the data come from another distribution, an *alternative*.
#
# We estimate such probabilities by simulation. An estimate $P$ from $R$ samples has the **Monte
# Carlo standard error** $\sqrt{P(1-P)/R}$.

# %% [markdown]
# ## The trouble: a test that hardly ever rejects
#
# The obvious plan is to give the fitted normal scores to a ready-made test, such as the
# Kolmogorov–Smirnov test. Let us first try that on 2,000 samples that really do come from the
# model.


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
rejections = np.sum(gaps.pvalue <= 0.05)
print(f"true models rejected: {rejections} of {len(trials)}; the ozone has p = {naive:.2f}")

# %% [markdown]
# A 5% test should reject about 100 of these samples, and this one rejects just 1. So its result for
# the ozone, $p = 0.37$, means little. The ready-made $p$-value is for a distribution chosen
# *before* the data were seen, and we chose ours to be close to them. This is the **Lilliefors
# problem**, after Lilliefors (1967), who solved it by simulation for the normal distribution. We
# have two jobs, then: to find a good measure of misfit, and to find its *null distribution*, its
# distribution under the null hypothesis.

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
# way at all*. We estimate it in four steps.
#
# **Step 1: move to the normal scores.** Changing the variable from $t$ to $z$ multiplies both
# densities by the same factor, $dt/dz$, which cancels in their ratio. So $K$ is the same on either
# scale. From now on $g$ is the true density of the normal score, and the model's density is $\phi$.
#
# **Step 2: split the logarithm.** The **entropy** of a density is
#
# $$
# \mathcal{H} = -\int g(z)\log g(z)\,dz. \tag{5.5}
# $$
#
# It measures spread. The entropy of a uniform distribution is the log of its width, so think of
# $e^{\mathcal{H}}$ as a distribution's effective width. Since $-\log\phi(z)$ is
# $\log\sqrt{2\pi} + z^2/2$, equation (5.3) becomes
#
# $$
# K = -\mathcal{H} + \log\sqrt{2\pi} + \tfrac12 E(z^2). \tag{5.6}
# $$
#
# **Step 3: standardise.** If the model is right, the fitted normal scores have nearly mean zero and
# variance one. Following Chen and Balakrishnan (1995), we make that exact, although this gives up
# the evidence of misfit in a mean away from zero. With $\bar z$ for their mean, the **standardised
# scores** are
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
# K = \log\sqrt{2\pi e} - \mathcal{H}. \tag{5.8}
# $$
#
# Since $K \ge 0$, this also proves that *of all distributions with variance one, the normal has the
# greatest entropy*.
#
# **Step 4: estimate the entropy.** Given an estimate $\hat{\mathcal{H}}$ from the standardised
# scores, the paper's statistic is the estimate of $e^{-K}$,
#
# $$
# V = \frac{e^{\hat{\mathcal{H}}}}{\sqrt{2\pi e}}. \tag{5.9}
# $$
#
# This is the sample's effective width, as a fraction of the greatest that its variance allows.
# **Small values of $V$ are evidence against the model.**
#
# ### Vasicek's estimate of entropy
#
# Where the density is high the sorted values crowd together, so the gaps between them, the
# *spacings*, tell us the density. To make this exact, let $q(u)$ be the quantile function of $g$.
# It is the inverse of the distribution function, so its slope is $q'(u) = 1/g(q(u))$. Substitute
# $z = q(u)$ in equation (5.5). Then $g(z)\,dz$ becomes $du$, and
#
# $$
# \mathcal{H} = \int_0^1 \log q'(u)\,du. \tag{5.10}
# $$
#
# Now sort the standardised scores, $v_{(1)} \le \dots \le v_{(n)}$. The $i$th estimates $q(i/n)$.
# To estimate the slope there, go $k$ places to either side, and divide the rise by the run, $2k/n$.
# The whole number $k$ is the **window** (the paper's $m$). Averaging over $i$ in place of the
# integral gives the estimate of Vasicek (1976):
#
# $$
# \hat{\mathcal{H}} = \frac1n\sum_{i=1}^n \log\frac{v_{(i+k)} - v_{(i-k)}}{2k/n}. \tag{5.11}
# $$
#
# An index below 1 is replaced by 1, and one above $n$ by $n$; the divisor stays $2k/n$. A narrow
# window gives noisy slopes, and a wide one blurs the density. By convention we take $k$ to be
# $\sqrt n$ rounded, which is 11 for the ozone (Exercise 5.5 tries others). Beware of ties: if all
# the values in one window are equal, $V$ is zero. So the code never takes $k$ smaller than the
# largest number of equal values.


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


most_tied = np.unique(ozone.times, return_counts=True)[1].max()
window = max(round(np.sqrt(ozone.n)), most_tied)
v_ozone = standardise(z_ozone)
entropy_ozone = vasicek(v_ozone, window)
print(f"window {window}, entropy {entropy_ozone:.4f}, V = {entropy_ratio(entropy_ozone):.4f}")

# %% tags=["figure", "folded"]
(axes,) = figures.panels()
fractions, fine = np.arange(1, ozone.n + 1) / ozone.n, np.linspace(0.002, 0.998, 300)
axes.plot(fine, special.ndtri(fine), color="0.6", label="normal quantile function")
axes.plot(fractions, v_ozone, ".", label="ozone")
for place, colour in [(1, "C1"), (ozone.n // 2, "C2")]:
    ends = np.clip([place - window, place + window], 1, ozone.n) - 1
    axes.plot(fractions[ends], v_ozone[ends], "o-", color=colour, label=f"window at i = {place}")
axes.set(xlabel="fraction of the sample, i/n", ylabel="standardised score")
figures.legend(axes)
figures.present(axes, "The sorted standardised scores of the ozone, with two of Vasicek's windows")

# %% [markdown]
# **Figure 5.2.** Vasicek's estimate averages the logarithm of this plot's slope. The first window
# is cut short by the end of the sample, and reaches down to one very low reading.
#
# In Figure 5.2 the first window runs from $v_{(1)} = -5.268$ to $v_{(12)} = -1.064$. Dividing by
# the full run $2k/n$ gives the slope 22.17, about half that of the short chord that is drawn. The
# middle window has the slope 2.84. The mean of all the log slopes is $\hat{\mathcal{H}} = 1.3477$,
# against the normal's 1.4189, so $V = 0.9312$.
#
# We cannot yet tell whether that is small. Even for a normal sample $V$ tends to fall short of one,
# because the end windows are cut short, and because the logarithm of a noisy slope is too low on
# average.

# %% [markdown]
# ### Four more estimates of entropy
#
# The paper puts four other estimates into equation (5.9).
#
# **Ebrahimi, Pflughoeft and Soofi (1994)** correct the ends. A window that is cut short spans only
# $k_i = \min(i+k, n) - \max(i-k, 1)$ steps, so they divide by its true run:
#
# $$
# \hat{\mathcal{H}}_E = \frac1n\sum_{i=1}^n \log\frac{v_{(i+k)} - v_{(i-k)}}{k_i/n}. \tag{5.12}
# $$
#
# This only adds a constant to Vasicek's estimate, so it gives *the same test* (Exercise 5.2).
#
# **Van Es (1992)** uses only whole spacings, of $k$ steps, and removes the bias of the logarithm.
# In a uniform sample on $(0, 1)$, whose entropy is zero, such a spacing has a beta distribution,
# and its logarithm is known to have the mean $-\sum_{j=k}^n 1/j$. He adds that sum back:
#
# $$
# \begin{aligned}
# \hat{\mathcal{H}}_S = {}& \frac{1}{n-k}\sum_{i=1}^{n-k}\log(v_{(i+k)} - v_{(i)}) \\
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
# \hat{\mathcal{H}}_C &= -\frac1n\sum_{i=1}^n\log\hat g_i.
# \end{aligned} \tag{5.14}
# $$
#
# **Alizadeh Noughabi (2010)** uses a *kernel density estimate*, the average of small normal curves
# centred on the values. Their standard deviation is the usual $\delta = 1.06\,n^{-1/5}$. He
# averages this density at the two ends of each window:
#
# $$
# \begin{aligned}
# \hat g(v) &= \frac{1}{n\delta}\sum_{j=1}^n\phi\left(\frac{v - v_j}{\delta}\right), \\
# \hat{\mathcal{H}}_A &= -\frac1n\sum_{i=1}^n\log\frac{\hat g(v_{(i+k)}) + \hat g(v_{(i-k)})}{2}.
# \end{aligned} \tag{5.15}
# $$
#
# This last test is the one that the paper proposes.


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
ratios = [entropy_ratio(estimator(v_ozone, window)) for estimator in estimators]
authors = ["Vasicek", "Ebrahimi", "van Es", "Correa", "Alizadeh Noughabi"]
for author, ratio in zip(authors, ratios, strict=True):
    print(f"{author:18} V = {ratio:.4f}")

# %% [markdown]
# The four new estimates give $V$ = 0.9930, 0.7911, 1.0092 and 0.8997. Each has its own bias, so
# each needs its own critical values.

# %% [markdown]
# ## Distances between distribution functions
#
# A distribution function is easier to estimate than a density. Put $u_i = \Phi(\hat z_{(i)})$, from
# the sorted fitted normal scores, *not* standardised. If the model is right, the $u_i$ are nearly a
# uniform sample on $(0, 1)$. Their **empirical distribution function** $F_n(u)$ is the fraction of
# them at or below $u$. It is a staircase that rises by $1/n$ at each $u_i$, and it should stay near
# the line $F_n(u) = u$.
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
# With known parameters, $nF_n(u)$ is a binomial count, so $F_n(u)$ has the variance $u(1-u)/n$.
# Thus $A^2$ measures each gap in its own standard errors, and a small gap in a tail counts for as
# much as a large one in the middle. Because $F_n$ is flat between the $u_i$, the integral can be
# done exactly:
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
# The **Cramér–von Mises** statistic drops the weight, and treats all gaps alike:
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
# The **Kolmogorov–Smirnov** statistic is the largest gap, which must occur at the top or the foot
# of a step:
#
# $$
# D = \max_i\max\left(\frac in - u_i,\ u_i - \frac{i-1}{n}\right). \tag{5.21}
# $$
#
# For all three distances, **large values are evidence against the model**. The code takes the
# logarithms in $A^2$ straight from the normal scores, because far out in the upper tail $u_i$
# rounds to 1.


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
# **Figure 5.3.** The ozone's misfit. $D$ is the largest absolute value of the left curve, and $W^2$
# is $n$ times its mean square. $A^2$ is the mean square of the right curve, in which the tails are
# magnified. The spike at its left edge, only partly drawn, is due to a reading of 1 ppb.
#
# The ozone (Figure 5.3) has $A^2 = 1.343$, $W^2 = 0.2071$ and $D = 0.0834$. The paper's examples
# use **modified** distances. These are computed from the standardised scores, with
# $u_i = \Phi(v_{(i)})$, and multiplied by Stephens's factors, which make the critical values for
# normal samples nearly independent of $n$:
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
# that the errors depend on the third and fourth moments, so the test is sensitive to skewness and
# to long tails. Large values are evidence against the model. Again the integral has a closed form:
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
names = list(TESTS)
wanted = names[:7] + [(name, window) for name in names[7:]]  # the entropy tests take a window
library = fl.simulation.fit_statistics(fl.fit_many([ozone.times]), wanted)[0]
np.testing.assert_allclose(ours, library)
print(f"All {len(ours)} statistics agree with the library's.")

# %% [markdown]
# ## A valid p-value
#
# ### Why estimation changes the null distribution
#
# If we knew $\alpha$ and $\beta$, the $u_i$ would be exactly a uniform sample, and one table of
# $A^2$ would serve for every model. But the fit *follows the sample*. When the values happen to run
# high, $\hat\beta$ is high too, and their fitted normal scores are pulled back to the centre. When
# they happen to be widely scattered, $\hat\alpha$ grows to match: equation (5.2) makes the mean of
# $\hat z_i^2$ exactly one. So the distances come out smaller.
#
# The effect does not fade as $n$ grows. The estimates' errors shrink as $1/\sqrt n$, but so do the
# gaps that we are measuring. We can watch it happen, by computing $A^2$ both ways on the same
# samples.

# %%
rng = np.random.default_rng(2)
true_z = np.sort(rng.standard_normal((10_000, ozone.n)))
known, estimated = anderson_darling(true_z), {}
for alpha in (1, 4):
    lifetimes = np.exp(2 * np.arcsinh(alpha * true_z / 2))  # equation (5.1) solved for t; β = 1
    estimated[alpha] = anderson_darling(fitted_scores(lifetimes))
points = np.quantile([known, estimated[1], estimated[4]], 0.95, axis=1)
print("critical values: known {:.2f}; estimated, α = 1: {:.2f}; α = 4: {:.2f}".format(*points))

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
# **Figure 5.4.** Null distributions of $A^2$ for 116 values, with their 5% critical values dotted.
# The ozone's statistic would be ordinary if the parameters were known, but it is extreme among
# fitted samples with a shape near 1.
#
# In Figure 5.4 the critical value falls from 2.5 with known parameters to 0.9 with estimated ones.
# It also depends on the shape: at $\alpha = 4$ it is 1.6. To see why, recall from equation (0.11)
# that one value's log-likelihood is $\log w - z^2/2$ plus a constant, where
# $w^2 = z^2 + 4/\alpha^2$. With respect to $\log\beta$, $z$ has the derivative $-w/2$ and $w$ has
# $-z/2$, so the log-likelihood has the derivative $z(w - 1/w)/2$. At the estimates these add up to
# zero, so the $\hat z_i$ have a weighted mean of zero, with the weights $w_i - 1/w_i$. When the
# shape is small the weights are nearly equal, and the plain mean of the $\hat z_i$ is almost zero
# too. When it is large they differ greatly, which leaves the plain mean freer to vary.
#
# The median does not matter, because a change of unit multiplies every $t_i$ and $\hat\beta$ alike,
# and leaves each $\hat z_i$ as it was. So **the null distribution of each statistic depends on $n$
# and $\alpha$ alone**.
#
# ### The parametric bootstrap
#
# We do not know $\alpha$, but the null distribution changes little over the shapes that one sample
# leaves plausible. So we simulate from the fitted model, and treat every simulated sample, or
# *resample*, just as we treated the data. This is the **parametric bootstrap**.
#
# 1. Fit the model, and compute the statistic, say $A^2$.
# 2. Draw $n$ standard normal values $z^*$, and turn them into a resample by solving
#    equation (5.1) for $t$:
#
# $$
# t^* = \hat\beta\exp\left\{2\,\mathrm{arsinh}(\hat\alpha z^*/2)\right\}. \tag{5.25}
# $$
#
# 3. If the data were rounded, round the resample in the same way. The ozone is in whole ppb, so we
#    round to whole numbers, and raise any zero to 1.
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
# The added ones count the data as one more sample from the model, which under the null hypothesis
# they are. Their rank among all $R + 1$ samples is then equally likely to be anything, so with
# $R = 9999$ the probability that $p \le 0.05$ is 5%, apart from the small effect of using
# $\hat\alpha$ for $\alpha$. If $N = 0$, the $p$-value is as small as this many resamples can show,
# and the true one may be smaller.

# %%
rng, R = np.random.default_rng(3), 9999
z_star = rng.standard_normal((R, ozone.n))
resamples = ozone_fit.beta * np.exp(2 * np.arcsinh(ozone_fit.alpha * z_star / 2))
if resolution:
    resamples = resolution * np.maximum(np.rint(resamples / resolution), 1)
refitted = fitted_scores(resamples)

as_large = anderson_darling(refitted) >= anderson_darling(z_ozone)
with np.errstate(divide="ignore"):  # ties that fill a window give an entropy of −∞
    as_small = vasicek(standardise(refitted), window) <= entropy_ozone  # V rises with entropy
p_distance, p_entropy = ((extreme.sum() + 1) / (R + 1) for extreme in (as_large, as_small))
print(f"Anderson–Darling p = {p_distance:.4f}, Vasicek p = {p_entropy:.3f}")

# %% [markdown]
# The library does all this in one call, in which `resolution` is the step of the rounding. Its
# $p$-values agree with ours to within Monte Carlo error.

# %%
by_distance = fl.goodness_of_fit(ozone, "ad", resolution=resolution, resamples=R)
by_entropy = fl.goodness_of_fit(ozone, "vasicek", window=window, resolution=resolution, resamples=R)
for result, statistic, p in [
    (by_distance, anderson_darling(z_ozone), p_distance),
    (by_entropy, entropy_ratio(entropy_ozone), p_entropy),
]:
    np.testing.assert_allclose(statistic, result.statistic)
    pooled = (p + result.pvalue) / 2
    np.testing.assert_allclose(p, result.pvalue, atol=4 * np.sqrt(2 * pooled * (1 - pooled) / R))
by_distance

# %% [markdown]
# Of our resamples, 98 reach the ozone's $A^2$, so $p = 0.010$, with a Monte Carlo standard error of
# 0.001. **The Anderson–Darling test rejects the model.** Vasicek's test does not ($p = 0.62$), and
# we shall soon see why.
#
# The paper hopes to avoid the bootstrap. Standardising removes the varying mean, so ordinary tables
# for tests of normality should serve whatever the shape. This works for small and moderate shapes:
# with 25 values, the modified Anderson–Darling test then has size 4.9% at $\alpha = 1$. But its
# size is 2.2% at $\alpha = 4$, which costs power, and
# [a larger sample does not help](claims/darijani2019.ipynb). The null distribution also depends on
# how the parameters are estimated (Exercise 5.7).

# %% [markdown]
# ## The ozone and the coupons
#
# The paper's other example is a life test. Birnbaum and Saunders (1969b) give the lifetimes of 101
# aluminium coupons, stressed repeatedly at up to 21,000 psi until they broke, in thousands of
# cycles. We run every test on both data sets, and again without each one's smallest value.

# %%
coupons = fl.datasets.load("coupons_21kpsi")
DATA = {"ozone": ozone, "coupons": coupons}
RESOLUTIONS = {"ozone": resolution, "coupons": 1}
pvalues = pd.DataFrame(index=TESTS.values())
for name, sample in DATA.items():
    trimmed = np.sort(sample.times)[1:]
    for label, times in [(name, sample.times), (f"{name} without smallest", trimmed)]:
        pvalues[label] = [
            fl.goodness_of_fit(times, test, resolution=RESOLUTIONS[name], resamples=R).pvalue
            for test in TESTS
        ]
show.table(pvalues, fmt=".3f")

# %% [markdown]
# **Table 5.1.** Bootstrap $p$-values, with Monte Carlo standard errors of at most 0.005. Without
# the smallest value, no test rejects. Those two columns only show what a rejection is due to. They
# are not valid $p$-values, because the resamples keep their smallest values.
#
# In Table 5.1, five tests reject the model for the ozone, and all because of one day. The reading
# of 1 ppb has a normal score below −5, which the fitted model expects about once in 10 million
# days. The Birnbaum–Saunders density dies away extremely fast towards zero, so to reach that
# reading the fit must raise its shape from 0.86 to 0.98, and it then suits the other days less
# well.
#
# Why does Vasicek's test not detect this? An outlier inflates $\hat\sigma$, which squeezes the
# other standardised scores together and lowers the entropy. But in equation (5.11) the smallest
# value also stretches $k + 1$ windows, and that raises the estimate again. The Kolmogorov–Smirnov
# test fails for another reason: one value, however remote, moves the staircase by only $1/n$.
#
# Two tests reject the model for the coupons: Meintanis's ($p = 0.010$) and van Es's ($p = 0.033$).
# Anderson–Darling comes close ($p = 0.064$). Quoting the smallest of twelve $p$-values is not a 5%
# test, so choose your test beforehand (Exercise 5.6). But here too there is something definite to
# see: the shortest lifetime is 370 thousand cycles, and the next is 706. (Chapter 0 noticed an
# early failure among the coupons tested at 31,000 psi too. For those, the Anderson–Darling test
# does not reject the model, with $p = 0.23$.)
#
# None of this is a licence to delete a value. An early failure may be the most important result of
# a life test. It is a reason to check the record, and to try a model with a longer lower tail.
#
# ### A third parameter
#
# The paper tries two families with a third parameter $\nu$ (it writes $\kappa$, and the library
# `kappa`). Each is defined by its normal score. The first is due to Owen (2006), and we call the
# second the *power form*:
#
# $$
# \begin{aligned}
# z &= \frac{t - \beta}{\alpha\sqrt\beta\,t^{\nu}}, \\
# z &= \frac{(t/\beta)^\nu - (\beta/t)^\nu}{\alpha}.
# \end{aligned} \tag{5.27}
# $$
#
# Both reduce to equation (5.1) at $\nu = \frac12$. In Owen's family $0 < \nu < 1$, and a smaller
# $\nu$ lengthens the lower tail and shortens the upper one. The power form has $\nu > 0$, and
# becomes the lognormal distribution as $\nu \to 0$ with $\alpha/\nu$ fixed. For both data sets its
# likelihood is highest in that limit. The density is $\phi(z)\,dz/dt$, where for the two families
#
# $$
# \begin{aligned}
# \frac{dz}{dt} &= \frac{(1 - \nu)\,t + \nu\beta}{\alpha\sqrt\beta\,t^{\nu + 1}}, \\
# \frac{dz}{dt} &= \frac{\nu\{(t/\beta)^\nu + (\beta/t)^\nu\}}{\alpha t}.
# \end{aligned} \tag{5.28}
# $$
#
# To fit either family, search over $\beta$ and $\nu$. For each pair, the best $\alpha$ again gives
# the normal scores a mean square of one. To draw a value, draw a normal $z$ and solve equation
# (5.27) for $t$. The bootstrap then works as before, with all three parameters fitted again to each
# resample.

# %%
models, rows = {}, {}
for name, sample in DATA.items():
    decimals = max(0, 1 - int(np.floor(np.log10(np.median(sample.times)))))
    for label, family in [("two parameters", None), ("Owen", "owen"), ("power form", "power")]:
        best = fl.fit_generalised(sample, family) if family else fl.fit(sample)
        test = fl.goodness_of_fit(
            sample,
            family=family,
            resolution=RESOLUTIONS[name],
            resamples=min(R, 999) if family else R,
        )
        models[name, label] = best
        rows[name, label] = {
            "ν": f"{best.kappa if family else 0.5:.2f}",
            "gain": f"{best.loglik - fl.fit(sample).loglik:.1f}",
            "p-value": f"{test.pvalue:.2f}",
        } | {
            f"{p:.0%}": f"{best.distribution.quantile(p):.{decimals}f}"
            for p in (0.01, 0.1, 0.9, 0.99)
        }
show.table(pd.DataFrame(rows).T)

# %% [markdown]
# **Table 5.2.** Three models for each data set: the gain in log-likelihood over two parameters, the
# Anderson–Darling $p$-value, and four percentiles, in ppb or thousands of cycles. The power form
# with $\nu = 0$ is the lognormal distribution.

# %% tags=["figure", "folded"]
panels = figures.panels(2, height=3.2)
names = ["ozone (ppb)", "lifetime of a coupon (thousands of cycles)"]
for axes, (name, sample), label in zip(panels, DATA.items(), names, strict=True):
    fl.plots.probability(models[name, "two parameters"], axes)
    axes.lines[0].set(label="data", color="0.3")
    axes.lines[1].set(label="two parameters", color=BIRNBAUM_SAUNDERS)
    span = np.geomspace(sample.times.min(), sample.times.max(), 200)
    owen = special.ndtri(models[name, "Owen"].distribution.cdf(span))
    axes.plot(span, owen, "k--", label="Owen")
    axes.set(xlabel=label, ylabel="days at or below (%)" if name == "ozone" else "failed (%)")
figures.legend(panels[0])
figures.present(panels[0], "Probability plots of the ozone and the coupons, with two fitted models")

# %% [markdown]
# **Figure 5.5.** Probability plots (a form of Q–Q plot), with pointwise 95% envelopes for the
# two-parameter model in grey. In both plots the smallest value lies far from that model, and Owen's
# family bends towards it.
#
# A likelihood ratio test at the 5% level needs a gain in log-likelihood of more than 1.9, half the
# critical value of $\chi^2_1$. Owen's family gains 7.2 for the ozone and 5.9 for the coupons (Table
# 5.2), and Figure 5.5 shows where. For the coupons, it hardly moves the B10 life, by which a tenth
# have failed. But the time by which one in a hundred fails drops from 659 to 547 thousand cycles,
# so the two-parameter model may be unsafe there.
#
# We can also answer our opening question. The three models agree that one day in ten exceeds about
# 90 ppb. For one day in a hundred, the rejected model said 198 ppb. Owen's says 149 and the
# lognormal 227, and neither of those is rejected. One summer's readings do not settle that figure.
#
# All of this assumes independence, but the correlation between each reading and the next is 0.46.
# Correlated days partly repeat each other, so their staircase wanders more than an independent
# sample's, and a test may mistake that for misfit. Exercise 5.8 allows for the correlation, and
# finds that the Anderson–Darling test still rejects.
#
# ### A fit that resists outliers
#
# One reading decided our tests. How much does it decide the estimates? The direct way to measure a
# value's **influence** is to leave it out and fit again. `influence` does this for each value in
# turn. Here it also reports the tenth percentile without that value, and its ratio to the tenth
# percentile from all the data.

# %%
influence = ozone_fit.influence(quantile=0.1)
influence.nlargest(3, "cook")[["time", "alpha", "beta", "cook", "estimate", "ratio"]].round(2)

# %% [markdown]
# The column `cook` is Cook's distance, which measures the change in both parameters together
# against their standard errors. A value near 1 or above is large. Leaving out the reading of 1 ppb
# raises the tenth percentile by 27%, and leaving out any other changes it by less than 5%.
#
# Equation (5.2) shows why. It makes $\hat\alpha^2$ a plain average of the terms
# $t_i/\beta + \beta/t_i - 2$, and a value far below the median has an enormous term. The usual
# remedy is to keep equation (5.1), but to suppose that $z$ has Student's $t$ distribution with $d$
# degrees of freedom, whose tails are heavier than the normal's. This is the **Student-t
# Birnbaum–Saunders distribution** (Díaz-García and Leiva, 2005). The density of $z$ is now
# proportional to $(1 + z^2/d)^{-(d+1)/2}$. Multiplying it by $dz/dt$ and taking logarithms gives
# the log-likelihood, apart from a constant:
#
# $$
# \begin{aligned}
# \ell = {}& \sum_{i=1}^n \log\frac{t_i + \beta}{\alpha\sqrt\beta} \\
# &- \frac{d+1}{2}\sum_{i=1}^n \log\left(1 + \frac{z_i^2}{d}\right).
# \end{aligned} \tag{5.29}
# $$
#
# Each $z_i$ is proportional to $1/\alpha$, so $\partial z_i^2/\partial\alpha = -2z_i^2/\alpha$.
# Differentiating equation (5.29) therefore gives
#
# $$
# \begin{aligned}
# \frac{\partial\ell}{\partial\alpha} &= \frac1\alpha\left(\sum_{i=1}^n w_i z_i^2 - n\right), \\
# w_i &= \frac{d + 1}{d + z_i^2}.
# \end{aligned} \tag{5.30}
# $$
#
# Set this to zero, and substitute $\alpha^2z_i^2 = t_i/\beta + \beta/t_i - 2$. The result is
# equation (5.2) again, but with the **weight** $w_i$ on each term:
#
# $$
# \hat\alpha^2 = \frac1n\sum_{i=1}^n w_i\left(\frac{t_i}{\beta} + \frac{\beta}{t_i} - 2\right).
# \tag{5.31}
# $$
#
# A value with a large $|z_i|$ gets a small weight. However remote it is, its contribution
# $w_iz_i^2$ to equation (5.30) stays below $d + 1$. As $d$ grows, every weight tends to 1, and we
# return to the ordinary model. The data say little about $d$, so it is fixed beforehand, and we take
# the customary $d = 4$ (Lange, Little and Taylor, 1989). The weights depend on the estimates, so we
# maximise equation (5.29) numerically, and then check equation (5.31) and the library.

# %%
d, readings = 4, ozone.times


def student_loglik(alpha, beta):
    z = (np.sqrt(readings / beta) - np.sqrt(beta / readings)) / alpha
    slopes = (readings + beta) / (alpha * np.sqrt(beta))
    return np.log(slopes).sum() - (d + 1) / 2 * np.log1p(z**2 / d).sum()


start = np.log([ozone_fit.alpha, ozone_fit.beta])
alpha_t, beta_t = np.exp(optimize.minimize(lambda p: -student_loglik(*np.exp(p)), start).x)
squares = readings / beta_t + beta_t / readings - 2
outlier_weights = (d + 1) / (d + squares / alpha_t**2)
np.testing.assert_allclose(alpha_t**2, np.mean(outlier_weights * squares), rtol=1e-4)

robust = fl.fit_rival(ozone, f"student:{d}")
np.testing.assert_allclose([alpha_t, beta_t], robust.summary().estimate, rtol=1e-4)
print(robust)
print("the smallest weights:", np.sort(outlier_weights)[:3].round(2))

# %% [markdown]
# The reading of 1 ppb stays in the data, but its weight is only 0.09. We now compare the two
# distributions on both data sets.

# %%
resistance = {}
for name, sample in DATA.items():
    fits = {"birnbaum_saunders": fl.fit(sample), "student": fl.fit_rival(sample, "student")}
    for law, label in [("birnbaum_saunders", "normal"), ("student", "Student's t")]:
        test = fl.goodness_of_fit(sample, law=law, resamples=min(R, 999))
        percentiles = fits[law].quantile([0.01, 0.1, 0.99], method="profile").estimate
        resistance[name, label] = {
            "gain": fits[law].loglik - fl.fit(sample).loglik,
            "p-value": test.pvalue,
            "influence (%)": 100 * (fits[law].influence(quantile=0.1).ratio - 1).abs().max(),
        } | dict(zip(["1%", "10%", "99%"], percentiles, strict=True))
resistance = pd.DataFrame(resistance).T
show.table(resistance.round({"gain": 1, "p-value": 2, "influence (%)": 1}))

# %% [markdown]
# **Table 5.3.** The ordinary model, in which $z$ is normal, and the Student-t model. The columns
# are as in Table 5.2. The influence is the largest change in the tenth percentile that comes from
# leaving out one value.
#
# The Student-t model fits both data sets better, with no more free parameters, and the
# Anderson–Darling test does not reject it. No single reading now moves the ozone's tenth percentile
# by more than 4% (Table 5.3). For the coupons, the B10 life rises from 900 to 948 thousand cycles,
# which is close to the 951 that the ordinary model gives without the early failure.
#
# This has a price. Student's $t$ lengthens *both* tails, although only the lower one was too short.
# Its 99th percentile for the ozone is 310 ppb, which is higher than under any model in Table 5.2.
# So use it to check whether a few values control the central estimates, and do not assume that its
# extreme percentiles are better. The ordinary model's B10 life was the lower of the two, so here
# giving less weight to an early failure also makes the answer less cautious.

# %% [markdown]
# ## Which test is best?
#
# Two data sets cannot rank tests, so [our study](simulations/fit_power.ipynb) repeats the paper's
# simulation, with 5,000 samples for each case. Size comes first, since a test can always gain power
# by rejecting too often. With bootstrap $p$-values or the tables of the next section, the sizes of
# all twelve tests lie between 4.2% and 6.0%. Figure 5.6 shows their power against the paper's
# sixteen alternatives.

# %% tags=["figure", "folded"]
powers = notebook.results("fit_power")
is_true = powers.alternative.str.startswith("BS")
FAMILIES = {"E": "exponential", "G": "gamma", "W": "Weibull", "IG": "inverse Gaussian"}
FAMILIES |= {"LN": "lognormal", "P": "shifted Pareto", "HN": "half-normal", "SN-BS": "skew-normal"}


def in_words(alternative):
    family, bracket, rest = alternative.partition("(")
    return f"{FAMILIES[family]} {bracket}{rest}".strip().replace("(-", "(−")


at_fifty = powers[~is_true & (powers.reading == "corrected") & (powers.n == 50)]
power = at_fifty.pivot(index="alternative", columns="statistic", values="estimate")
power = power.loc[at_fifty.alternative.unique(), list(TESTS)]
power = power.rename(index=in_words)
power.loc["mean"] = power.mean()
(axes,) = figures.panels(height=5.2)
axes.imshow(power, cmap="Blues", vmin=0, vmax=1.6, aspect="auto")
for (row, column), value in np.ndenumerate(power):
    weight = "bold" if value >= power.iloc[row].max() - 0.02 else "normal"
    axes.text(column, row, f"{100 * value:.0f}", ha="center", va="center", weight=weight)
axes.set_xticks(range(len(TESTS)), TESTS.values(), rotation=35, ha="right")
axes.set_yticks(range(len(power)), power.index)
figures.present(axes, "The power of twelve tests against sixteen alternatives, with fifty values")

# %% [markdown]
# **Figure 5.6.** Power (%) with 50 values and a window of 7. Bold is within two points of the row's
# best; Monte Carlo standard errors are at most 1.1 points. The number in brackets is the
# exponential's rate, the inverse Gaussian's mean, or otherwise a shape parameter. "Skew-normal" is
# the Birnbaum–Saunders model with a skew-normal distribution in place of the normal for $z$. Four
# rows are exponential, because the gamma and Weibull distributions of shape 1 are exponential too.
#
# Meintanis's test has the best mean power, 62%, and Anderson–Darling is close behind with 60%. Its
# modified form loses 5 points, because standardising discards the evidence in the mean of the
# normal scores. The best entropy test is Alizadeh Noughabi's, with 55%. Vasicek's has only 32% at
# this window, for the reason that we met in the ozone: these alternatives differ from the model
# mostly in a few very small values.
#
# No test can reliably tell the model from its near relatives. Against
# [the lognormal distribution](../docs/which-method.md#why-not-just-use-the-lognormal) the best
# power is 26%, and against the skew-normal form it is barely above the size. **A model that is not
# rejected may still be wrong.**

# %% [markdown]
# ## Tables of critical values
#
# In place of the bootstrap you can use Tables 5.4 and 5.5. They are for complete samples with few
# ties, fitted by maximum likelihood. Use the unmodified distances, and interpolate between the
# columns at $\hat\alpha$. The critical values of $A^2$, $W^2$ and $M$ change little with $n$, so
# the nearest row will do. For $D$, interpolate $\sqrt n\,D$ between rows. Those of $V$ hold only
# for the $n$ and $k$ shown.
#
# For example, the coupons have $n = 101$, $\hat\alpha = 0.31$ and $A^2 = 0.725$. The critical value
# is about 0.76, so the model is narrowly not rejected, as the bootstrap found.


# %% tags=["folded"]
critical = notebook.results("fit_critical_values")


def critical_values(statistic, column="estimate"):
    cells = critical[(critical.table == "corrected") & (critical.statistic == statistic)]
    cells = cells[cells.alpha.isin([0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3])]
    if cells.window.notna().all():
        cells = cells[cells.alpha != 0.75].assign(k=cells.window.astype(int))
    wide = cells.pivot(index=["n", "k"] if "k" in cells else "n", columns="alpha", values=column)
    return wide.rename(columns="α = {:g}".format).rename_axis(columns=None).reset_index()


show.table(critical_values("ad"), fmt=".2f")

# %% [markdown]
# **Table 5.4.** Critical values of the 5% Anderson–Darling test, each from 10,000 samples. Reject
# if $A^2$ is above the entry. Monte Carlo standard errors are at most 0.02.

# %% tags=["folded"]
for key, rule in [
    ("cvm", "W² is above"),
    ("ks", "D is above"),
    ("meintanis", "M is above"),
    ("vasicek", "V is below"),
    ("alizadeh", "V is below"),
]:
    caption = f"{TESTS[key]}: reject if {rule} the entry"
    show.table(critical_values(key), caption, folded=True, fmt=".3f")

# %% [markdown]
# **Table 5.5.** Critical values of five other 5% tests. Monte Carlo standard errors are at most
# 0.006 for $W^2$ and $M$, and 0.002 for $D$ and $V$.
# [The full results](../reports/simulations/fit_critical_values.csv) of
# [the study](simulations/fit_critical_values.ipynb) cover all twelve statistics, and shapes up to
# 30.

# %% [markdown]
# ## What the audit found
#
# [The audit](audits/darijani2019.ipynb) finds that the paper's critical values do not belong to the
# tests that it describes. We can reproduce them only with a changed method, which uses the true
# normal scores, with no fit and no standardising. Used with Vasicek's test as described, for 25
# values and a window of 2, the printed critical value gives a size of 0.14% instead of 5%.
#
# Its table of powers shows the value of a simple check. Exponential distributions with rates 1 and
# 2 differ only in the unit of time, so each test must have the same power against both. For
# Vasicek's test the paper prints 0.6938 and 1.0000. We get those powers by putting the raw
# lifetimes into equation (5.11), which makes $V$ depend on the unit (Exercise 5.3).
#
# [Its conclusions](claims/darijani2019.ipynb) fare better. It ranks the Anderson–Darling and
# Meintanis tests first, and Figure 5.6 agrees.

# %% [markdown]
# ## What to use in practice
#
# - Use `fl.goodness_of_fit(sample)`, the Anderson–Darling test with a parametric bootstrap
#   $p$-value, as [the guide](../docs/which-method.md) advises. It is nearly as powerful as
#   Meintanis's test, has no window or weight to choose, and allows censoring
#   ([chapter 6](06_beyond_the_papers.ipynb)).
# - If the values were rounded, give the step as `resolution=`. If they came in a sequence, plot
#   them in order. Rounding and correlation can each make a test reject a true model.
# - Look at `fl.plots.probability(fit)` too, which shows *where* the model fails.
# - If you need an extreme percentile, compute it under two or three models that are not rejected,
#   and report the range.
# - Look at `fit.influence()`. If one or two values control the estimates, check those records, and
#   compare the fit with `fl.fit_rival(sample, "student")`.
#
# ## Summary
#
# - A Birnbaum–Saunders model is tested by asking whether the fitted normal scores look like a
#   normal sample.
# - Kullback–Leibler information measures misfit. Estimating it from spacings gives the entropy
#   tests, and applying it to the distribution function gives the Anderson–Darling test.
# - Estimation brings the model closer to the sample, so $p$-values meant for known parameters are
#   far too large. This is the Lilliefors problem.
# - The parametric bootstrap solves it, provided that every resample is rounded and fitted as the
#   data were.
# - One extreme value can decide a test, so find out what a rejection is due to.
# - Student's $t$ in place of the normal distribution gives remote values less weight in the fit, but
#   lengthens both tails.
# - Tests have little power against similar distributions, whose extreme percentiles may
#   nevertheless be very different.
#
# ## Further reading
#
# - D'Agostino and Stephens (1986), *Goodness-of-Fit Techniques*, is the standard handbook.
# - Lilliefors (1967), "On the Kolmogorov–Smirnov test for normality with mean and variance
#   unknown", treats the effect of estimation.
# - Vasicek (1976), "A test for normality based on sample entropy", introduces the entropy test.
# - Davison and Hinkley (1997), *Bootstrap Methods and their Application*, covers tests by
#   simulation.
#
# ## Exercises

# %% [markdown] tags=["solutions-link"]
# The worked solutions are in [a separate notebook](solutions/05_goodness_of_fit.ipynb).

# %% [markdown]
# **Exercise 5.1.** *Moderate, pencil and paper, then code.* Suppose that the standardised scores
# were uniform, not normal. Find their entropy, their Kullback–Leibler information, and the
# large-sample limit of $V$. With 25 values and a window of 5, Vasicek's test rejects only below
# about 0.69. Does it follow that the test has no power against this alternative? To find out,
# standardise 5,000 uniform samples, and apply that critical value to each.
#
# <details>
# <summary>Hint</summary>
#
# Standardised scores have variance one, and a uniform distribution of width $c$ has the variance
# $c^2/12$. Find the width, and then use equations (5.8) and (5.9). In the simulation, remember that
# `vasicek` needs sorted values.
#
# </details>

# %% [markdown]
# **Exercise 5.2.** *Easy, pencil and paper, then code.* Find the factor that turns Vasicek's $V$
# into Ebrahimi's for $n = 25$ and $k = 2$, and check it on any sample. Why do the two tests have
# the same power?
#
# <details>
# <summary>Hint</summary>
#
# Subtract equation (5.11) from equation (5.12), so that the spacings cancel. For which $i$ does
# $k_i$ differ from $2k$?
#
# </details>

# %% [markdown]
# **Exercise 5.3.** *Easy.* Take the first 25 readings in `ozone.times`, fit the model to them
# alone, and use a window of 3. Compute Vasicek's $V$ from the standardised scores and from the raw
# readings, first in parts per billion and then in parts per million (divide by a thousand). Explain
# what you see.
#
# <details>
# <summary>Hint</summary>
#
# Select the readings first, and then sort them. For the raw version, give the sorted readings
# straight to `vasicek`. Ask what the change of unit does to a spacing, and what it does to
# $t/\hat\beta$.
#
# </details>

# %% [markdown]
# **Exercise 5.4.** *Easy.* A colleague skips the refitting in step 4 of the bootstrap, and computes
# each resample's normal scores from the *data's* estimates. Predict the effect, and then find the
# Anderson–Darling $p$-value that this gives for the ozone, from 9,999 resamples. Ignore the
# rounding.
#
# <details>
# <summary>Hint</summary>
#
# Put equation (5.25) into equation (5.1), with the same two estimates in both, and see what is
# left. The function `normal_scores` estimates the shape again, so it is not what the colleague
# uses.
#
# </details>

# %% [markdown]
# **Exercise 5.5.** *Moderate.* For 50 values and $\alpha = 1$, simulate the critical value of
# Vasicek's 5% test for the windows 1, 2, 4, 7, 12 and 20. Then find its power against the
# exponential distribution and the Weibull of shape 3. Use 5,000 samples from each of the three
# distributions. Why may you not try every window on your data and report the best?
#
# <details>
# <summary>Hint</summary>
#
# Whatever distribution a sample comes from, the test fits the Birnbaum–Saunders model to it, so
# apply `fitted_scores` and `standardise` to all three sets of samples. Decide which tail of $V$
# counts against the model before you take a quantile.
#
# </details>

# %% [markdown]
# **Exercise 5.6.** *Hard.* Build a test that allows for our having tried twelve: take the smallest
# $p$-value as the statistic, and find *its* null distribution from the resamples. Use 9,999
# resamples from the coupons' fit, and ignore the rounding. How often does at least one of the
# twelve 5% tests reject a true model? What is the new test's $p$-value for the coupons, and is the
# model still rejected? (`fl.simulation.fit_statistics(fits, list(TESTS))` gives all the statistics
# of many samples at once, with the conventional window.)
#
# <details>
# <summary>Hint</summary>
#
# You do not need a bootstrap within the bootstrap. Make one table with a row for the data and for
# each resample, and a column for each statistic. By equation (5.26), a row's rank within a column
# gives its $p$-value, provided that you count from the correct end.
#
# </details>

# %% [markdown]
# **Exercise 5.7.** *Moderate.* The paper also estimates $\beta$ by the sample median, and by
# *modified moments*: the square root of the mean of $t_i$ divided by the mean of $1/t_i$. Equation
# (5.2) then gives the shape. For 25 values and shapes 1 and 2, find the sizes of the 5% Vasicek and
# Anderson–Darling tests if these estimators are used with the critical values for maximum
# likelihood. Use a window of 5, and simulate those critical values and the sizes from 10,000
# samples at each shape.
#
# <details>
# <summary>Hint</summary>
#
# The function `normal_scores` accepts any estimate of $\beta$, one for each sample. Find the
# critical values from `fitted_scores`, and count how often the other estimators' statistics pass
# them. Only Vasicek's statistic uses standardised scores.
#
# </details>

# %% [markdown]
# **Exercise 5.8.** *Moderate.* Repeat the ozone's Anderson–Darling test with 10,000 correlated
# resamples, rounded as before. In step 2, put $z^*_i = \rho z^*_{i-1} + \sqrt{1 - \rho^2}\,\xi_i$,
# where $z^*_1$ and the $\xi_i$ are independent standard normal variables. Estimate $\rho$ by the
# correlation of successive fitted normal scores, ignoring the missing days. What is the $p$-value,
# and what is the size of the 5% test that assumes independence?
#
# <details>
# <summary>Hint</summary>
#
# The array `z_ozone` is sorted, so compute the scores again in date order. For the size, take the
# critical value from as many resamples with $\rho = 0$, and count the correlated resamples that
# pass it.
#
# </details>
