# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 4. Censored regression and intervals
#
# How long will the insulation of an electric motor last at 130 °C? It should last for years, and
# nobody can wait that long. So engineers run an *accelerated life test*: they run the insulation
# hotter than it will ever run in service, stop when their time is up, and extrapolate the results
# to 130 °C along a line. In the test that we shall study, more than half of the specimens never
# failed, and none was tested at the temperature that matters. What can we conclude from such data?
#
# By the end of this chapter you will be able to fit a regression to censored lifetimes, to compute
# Wald, profile likelihood and bootstrap confidence intervals for a coefficient or a quantile, and
# to test the assumptions on which those intervals rest. The methods and both examples are those of
# Desmond, Cintora and Singh (2013), "Inference in the log-linear Birnbaum–Saunders model under type
# I censoring", which we call "the paper". You need the distribution from
# [chapter 0](00_distribution.ipynb), and it helps to have met the censored likelihood in
# [chapter 3](03_gradient_tests.ipynb). You do not need chapters 1 and 2.

# %%
import numpy as np
import pandas as pd
from scipy import integrate, optimize, special, stats

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife.notebook import figures, show

# %% [markdown]
# ## Two tests that ran out of time
#
# ### The motorettes
#
# A *motorette* is a specimen for testing motor insulation. Ten were run at each of four
# temperatures, and each group was stopped at its own time (Schmee and Hahn, 1979). Table 4.1 holds
# all the data. A unit that is still running when its test stops is *right-censored* (engineers call
# it a suspension): we know only that its lifetime is longer than the time recorded.

# %%
motors = fl.datasets.load("motorettes")  # columns: celsius, hours, failed
motors["x"] = 1000 / (273.2 + motors.celsius)
SERVICE = 130  # °C
X_SERVICE = 1000 / (273.2 + SERVICE)

# %% tags=["folded"]
listing = [
    {
        "°C": celsius,
        "x": group.x.iloc[0],
        "failure times (hours)": ", ".join(map(str, group.hours[group.failed])) or "none",
        "censored units": (~group.failed).sum(),
        "stopped at (hours)": group.hours.max(),
    }
    for celsius, group in motors.groupby("celsius")
]
show.table(pd.DataFrame(listing), fmt=".4f")

# %% [markdown]
# **Table 4.1.** The motorettes, of which 17 failed and 23 did not. The covariate $x$ is explained
# below. The many ties suggest that the times were recorded coarsely; like the paper, we treat them
# as exact.
#
# To get from these temperatures to 130 °C we need a relationship between temperature and lifetime,
# and chemistry offers one. Heat ages insulation by chemical reactions. The *Arrhenius relationship*
# says that a reaction at the absolute temperature $T_{\text{abs}}$, in kelvin, runs at a rate
# proportional to $\exp\{-E_a/(k_B T_{\text{abs}})\}$, where $E_a$ is the reaction's *activation
# energy* and $k_B$ is Boltzmann's constant. If a unit fails when one reaction has gone far enough,
# its lifetime is inversely proportional to that rate. The logarithm of the median life $\beta$ is
# then a straight line in $1/T_{\text{abs}}$:
#
# $$
# \begin{aligned}
# \log\beta &= b_0 + b_1 x, \\
# x &= \frac{1000}{273.2 + \text{degrees Celsius}}.
# \end{aligned}
# \tag{4.1}
# $$
#
# The factor 1000 only keeps the numbers convenient, and 273.2 is the paper's rounding of 273.15.
# Logarithms are natural throughout. Notice that a *larger* $x$ means a *cooler* test, so we expect
# a positive slope $b_1$. The service temperature is at $x_0 = 2.4802$, beyond all four groups.
#
# ### The locomotive controls
#
# Our second data set has no covariate, which makes it a good place to try things out. Ninety-six
# locomotive controls were followed for 135,000 miles, and the distance at which each failed was
# recorded (Nelson and Schmee, 1979). Only 37 failed. We should like to know the median life, the
# B10 life (by which a tenth have failed) and the *reliability* at 80,000 miles, which is the
# probability that a control survives that far. Distances are in thousands of miles. Figure 4.1
# shows the library's fit, which we shall soon rebuild.

# %%
locomotives = fl.datasets.load("locomotives")  # or fl.Sample.type1(failures, n=..., end=...)
MISSION = 80  # the distance at which we want the reliability
N, STOP = locomotives.n, locomotives.times.max()
distances = np.repeat(locomotives.times, locomotives.counts)  # one entry for each control
broke = np.repeat(locomotives.failed, locomotives.counts)
controls = fl.fit(locomotives)
controls

# %% tags=["figure", "folded"]
COLOUR = figures.METHOD_COLOURS
(axes,) = figures.panels()
far = max(1.85 * STOP, 1.2 * controls.beta)
seen, miles = np.sort(distances[broke]), np.linspace(far / 250, far, 200)
axes.axvspan(STOP, far, color="0.93", label="after the test stopped")
axes.plot(seen, 100 * (np.arange(seen.size) + 0.5) / N, "o", color="0.3", label="failures")
percent_failed = 100 * controls.distribution.cdf(miles)
axes.plot(miles, percent_failed, color=COLOUR["birnbaum_saunders"], label="fitted distribution")
axes.plot([0, controls.beta, controls.beta], [50, 50, 0], "k:", label="fitted median")
axes.set(xlabel="distance (thousand miles)", ylabel="failed (%)", xlim=(0, far), ylim=(0, None))
figures.legend(axes)
figures.present(axes, "The percentage of controls failed against distance, with the fitted curve")

# %% [markdown]
# **Figure 4.1.** The percentage of the controls that had failed by each distance. The fitted
# distribution follows the failures well. But the test stopped before half had failed, so the fitted
# median, 170 thousand miles, lies where there are no data.
#
# Both tests have **type I censoring**: each unit has a stopping time $\tau$ that does not depend on
# the lifetimes, and the number of failures is random. (Under the type II censoring of chapter 3,
# the number of failures was fixed and the stopping time was random.) For the motorettes this is an
# assumption that we share with the paper, as the data do not say how the stopping times were
# chosen.
#
# ## The trouble with plus or minus
#
# The usual 95% confidence interval, called the *Wald interval*, is the estimate plus or minus 1.96
# standard errors. It should lie wholly above the true value in 2.5% of samples, and wholly below it
# in another 2.5%. These two probabilities are its **error rates**, one in each tail, and the
# probability that it contains the true value is its **coverage**.
#
# Does the Wald interval have the error rates that it should? Let us take the controls' fitted
# distribution as the truth, simulate their life test 10,000 times, and compute the interval for the
# median from each sample. We form it on the log scale, as is usual for a positive quantity; the
# library calls this `"transformed_wald"`. Then we do the same with only 20 controls.

# %%
repeats = {}
for n in (N, 20):
    rng = np.random.default_rng([41, n])
    times, failed = fl.simulation.draw(controls.distribution, 10_000, n, end=STOP, rng=rng)
    repeats[n] = fl.fit_many(times, failed, end=STOP)
    errors = repeats[n].misses(beta=controls.beta, method="transformed_wald")
    above, below = np.nanmean(errors, axis=1)
    print(f"{n} controls: above the true median {above:.2%}, below it {below:.2%}")

# %% [markdown]
# With 96 controls the coverage is about right, but nearly all the errors are in one tail: 4.8% of
# the intervals lie below the true median, and hardly any above. With 20 controls, 7.7% lie below
# and none above. (The *Monte Carlo standard error* of these rates, which measures how much they
# would vary from one simulation to the next, is at most about 0.3 percentage points.)
#
# Figure 4.1 suggests the reason. A sample that happens to have many failures gives a low estimate
# of the median. That estimate is close to the data, so its standard error is small. A sample with
# few failures gives a high estimate, far from the data, with a large standard error. So the
# interval is narrowest just when the estimate is too low, and it then fails to reach the true
# value. We need an interval that can extend further on one side of the estimate than on the other,
# and the likelihood will give us one.

# %% [markdown]
# ## The model and its likelihood
#
# Recall from chapter 0 that a lifetime $T$ with shape $\alpha$ and median $\beta$ is simplest on
# the log scale. For a time $t$, write $y = \log t$, $\gamma = \log\beta$ and
# $\varepsilon = y - \gamma$, and define
#
# $$
# \begin{aligned}
# z &= \frac{2}{\alpha}\sinh\frac{\varepsilon}{2}, \\
# w &= \frac{2}{\alpha}\cosh\frac{\varepsilon}{2}.
# \end{aligned}
# \tag{4.2}
# $$
#
# The model says that $z$, the *normal score* of a lifetime, is standard normal. The quantity $w$ is
# twice the derivative of $z$ with respect to $y$. Changing $\gamma$ slides the distribution of the
# log lifetime along without changing its form, just as changing the mean slides a normal
# distribution. So we can do what ordinary regression does, and give unit $i$ a location of its own:
#
# $$
# \gamma_i = b_0 + b_1 x_i = v_i^\top b.
# \tag{4.3}
# $$
#
# Here $v_i = (1, x_i)$ is the unit's row of the design matrix, and $b$ is the vector of
# coefficients (the paper calls them $\beta$). More covariates just lengthen $v_i$, and for the
# controls it is the single number 1. This is the **log-linear model**. Its parameters are
# $\theta = (\alpha, b_0, b_1)$, always in that order.
#
# The model makes two assumptions: that the log median follows the line, and that all units share
# one shape $\alpha$. A change of temperature then multiplies every quantile of the lifetime by the
# same factor, as if it only made time pass faster or more slowly. A regression with this property
# is called an **accelerated failure time model**. The familiar Weibull and lognormal regressions
# are models of the same kind, with other distributions for $\varepsilon$.
#
# Now let $y_i$ be the log of the recorded time, whether the unit failed or was censored, and
# compute $z_i$ and $w_i$ from $\varepsilon_i = y_i - \gamma_i$. With $\Phi$ and $\phi$ for the
# standard normal distribution function and density, a log lifetime is below $y_i$ with probability
# $\Phi(z_i)$. A failure contributes the derivative of this to the likelihood, and since
# $dz/dy = w/2$ that is $\phi(z_i)\,w_i/2$. A censored unit contributes the probability of lasting
# longer, $\Phi(-z_i)$. The units are independent, so the log-likelihood is the sum of the
# logarithms, from which we drop constants:
#
# $$
# \begin{aligned}
# \ell(\theta) = {}& \sum_{\text{failures}} \left(\log w_i - \tfrac12 z_i^2\right) \\
# &+ \sum_{\text{censored}} \log\Phi(-z_i).
# \end{aligned}
# \tag{4.4}
# $$


# %%
def loglik(theta, data):
    y, failed, design = data
    alpha, half = theta[0], (y - design @ theta[1:]) / 2
    z, w = 2 / alpha * np.sinh(half), 2 / alpha * np.cosh(half)
    return np.where(failed, np.log(w) - z**2 / 2, special.log_ndtr(-z)).sum()


design = np.column_stack([np.ones(len(motors)), motors.x])
motor_data = np.log(motors.hours.to_numpy()), motors.failed.to_numpy(), design
control_data = np.log(distances), broke, np.ones((N, 1))

# %% [markdown]
# ### The scores
#
# To maximise $\ell$ we need its gradient, the *score* $U$ (not to be confused with the normal score
# $z$). A unit's term depends on the coefficients only through its own $\gamma_i$, so it is enough
# to differentiate one term with respect to $\alpha$ and $\gamma$. The derivative of sinh is cosh
# and that of cosh is sinh, so equation (4.2) gives four rules, from which every derivative in this
# chapter follows:
#
# $$
# \begin{aligned}
# \frac{\partial z}{\partial\alpha} &= -\frac{z}{\alpha}, \quad &
# \frac{\partial z}{\partial\gamma} &= -\frac{w}{2}, \\
# \frac{\partial w}{\partial\alpha} &= -\frac{w}{\alpha}, \quad &
# \frac{\partial w}{\partial\gamma} &= -\frac{z}{2}.
# \end{aligned}
# \tag{4.5}
# $$
#
# A failure's term, $\log w - z^2/2$, changes by $dw/w - z\,dz$. Substituting the rules, its
# derivatives with respect to $\alpha$ and $\gamma$ are
#
# $$
# \begin{aligned}
# u_\alpha &= (z^2 - 1)/\alpha, \\
# u_\gamma &= (zw - z/w)/2.
# \end{aligned}
# \tag{4.6}
# $$
#
# A censored unit's term, $\log\Phi(-z)$, changes by $-h_Z\,dz$, where $h_Z = \phi(z)/\Phi(-z)$ is
# the hazard function of the standard normal distribution. So for a censored unit
#
# $$
# \begin{aligned}
# u_\alpha &= zh_Z/\alpha, \\
# u_\gamma &= wh_Z/2.
# \end{aligned}
# \tag{4.7}
# $$
#
# Think of $u_\gamma$ as the unit's pull on the line. A failure pulls the line up if it came after
# the fitted median ($z > 0$), and down if it came before. (That is for $\alpha \le 2$. With a
# larger shape the pull can reverse near the median, and $\ell$ can have several local maxima.) A
# censored unit can only pull up, because $w$ and $h_Z$ are positive. It pulls hard if the unit has
# outlived its fitted median, and hardly at all if it was stopped long before it was due to fail.
# Finally $\partial\gamma_i/\partial b = v_i$, so the chain rule collects the terms of the $n$ units
# into the score:
#
# $$
# U = \sum_{i=1}^n \begin{pmatrix} u_{\alpha,i} \\ u_{\gamma,i}\,v_i \end{pmatrix}.
# \tag{4.8}
# $$
#
# ### The observed information
#
# The **observed information** $J$ is minus the matrix of second derivatives of $\ell$. It measures
# how sharply the log-likelihood curves, and so how precisely the data determine the parameters.
# Write $j_{\alpha\alpha}$, $j_{\alpha\gamma}$ and $j_{\gamma\gamma}$ for minus the second
# derivatives of one unit's term. Applying the four rules once more, a failure has
#
# $$
# \begin{aligned}
# j_{\alpha\alpha} &= (3z^2 - 1)/\alpha^2, \\
# j_{\alpha\gamma} &= zw/\alpha, \\
# j_{\gamma\gamma} &= (w^2 + z^2 - 1 + z^2/w^2)/4.
# \end{aligned}
# \tag{4.9}
# $$
#
# For a censored unit we also need the derivative of the hazard, $h_Z' = h_Z(h_Z - z)$:
#
# $$
# \begin{aligned}
# j_{\alpha\alpha} &= z(2h_Z + zh_Z')/\alpha^2, \\
# j_{\alpha\gamma} &= w(h_Z + zh_Z')/(2\alpha), \\
# j_{\gamma\gamma} &= (zh_Z + w^2h_Z')/4.
# \end{aligned}
# \tag{4.10}
# $$
#
# <details>
# <summary>The algebra: the second derivatives</summary>
#
# By the product rule, $z^2$, $zw$ and $z/w$ have the derivatives $-2z^2/\alpha$, $-2zw/\alpha$ and
# zero with respect to $\alpha$. With respect to $\gamma$, $zw$ has the derivative $-(w^2 + z^2)/2$,
# and $z/w$ has $-(1 - z^2/w^2)/2$. So for a failure
#
# $$
# \begin{aligned}
# \frac{\partial u_\alpha}{\partial\alpha} &= -\frac{2z^2}{\alpha^2} - \frac{z^2 - 1}{\alpha^2}, \\
# \frac{\partial u_\gamma}{\partial\alpha} &= -\frac{zw}{\alpha}, \\
# \frac{\partial u_\gamma}{\partial\gamma} &= -\frac{w^2 + z^2}{4} + \frac{1 - z^2/w^2}{4}.
# \end{aligned}
# $$
#
# Since $\phi'(z) = -z\phi(z)$, the quotient rule gives $h_Z' = -zh_Z + h_Z^2$. Then $h_Z$ has the
# derivative $-zh_Z'/\alpha$ with respect to $\alpha$, and $-wh_Z'/2$ with respect to $\gamma$. So
# for a censored unit
#
# $$
# \begin{aligned}
# \frac{\partial u_\alpha}{\partial\alpha} &= -\frac{zh_Z + z^2h_Z'}{\alpha^2} - \frac{zh_Z}{\alpha^2}, \\
# \frac{\partial u_\gamma}{\partial\alpha} &= -\frac{wh_Z + wzh_Z'}{2\alpha}, \\
# \frac{\partial u_\gamma}{\partial\gamma} &= -\frac{zh_Z + w^2h_Z'}{4}.
# \end{aligned}
# $$
#
# Changing the signs gives equations (4.9) and (4.10).
#
# </details>
#
# Each derivative with respect to $b$ brings out one factor $v_i$, as before, so for the motorettes
# $J$ is the three-by-three matrix
#
# $$
# J = \sum_{i=1}^n \begin{pmatrix}
# j_{\alpha\alpha,i} & j_{\alpha\gamma,i}\,v_i^\top \\
# j_{\alpha\gamma,i}\,v_i & j_{\gamma\gamma,i}\,v_i v_i^\top
# \end{pmatrix}.
# \tag{4.11}
# $$
#
# In the code we get $w$ from $z$, as $w^2 = z^2 + 4/\alpha^2$. We compute $h_Z$ from logarithms,
# because far out in the tail its numerator and denominator would both underflow to zero.


# %%
def unit_terms(alpha, z, failed):
    """Five rows: u_α, u_γ, j_αα, j_αγ and j_γγ."""
    w = np.sqrt(z**2 + 4 / alpha**2)
    h = np.exp(-(z**2) / 2 - special.log_ndtr(-z)) / np.sqrt(2 * np.pi)
    dh = h * (h - z)
    return np.array(
        [
            np.where(failed, z**2 - 1, z * h) / alpha,
            np.where(failed, z * w - z / w, w * h) / 2,
            np.where(failed, 3 * z**2 - 1, z * (2 * h + z * dh)) / alpha**2,
            np.where(failed, z * w, w * (h + z * dh) / 2) / alpha,
            np.where(failed, w**2 + z**2 - 1 + z**2 / w**2, z * h + w**2 * dh) / 4,
        ]
    )


# %%
def normal_scores(theta, y, design):
    return 2 / theta[0] * np.sinh((y - design @ theta[1:]) / 2)


def collect(terms, design):
    """The score and the information, from the units' terms."""
    u_a, u_g, j_aa, j_ag, j_gg = terms
    cross = j_ag @ design
    information = np.block([[j_aa.sum(), cross], [cross[:, None], design.T * j_gg @ design]])
    return np.append(u_a.sum(), u_g @ design), information


def derivatives(theta, data):
    y, failed, design = data
    return collect(unit_terms(theta[0], normal_scores(theta, y, design), failed), design)


# %% [markdown]
# ### Finding the maximum
#
# The equations $U = 0$ have no solution in closed form, so we use Newton's method. A small step
# from $\theta$ changes the score by about $-J$ times the step. The step that should bring it to
# zero is therefore
#
# $$
# \theta_{\text{new}} = \theta + J^{-1}U.
# \tag{4.12}
# $$
#
# For starting values, pretend that every censored unit failed at its stopping time. Take $b$ from
# least squares of $y$ on $x$, and then take $\alpha^2$ to be the mean of
# $4\sinh^2(\varepsilon_i/2)$, which makes the mean of $z_i^2$ equal to one. For the motorettes this
# gives $(0.369, -11.353, 8.628)$. Repeat the step until it is negligible, which here takes fewer
# than ten iterations. On harder data a full step can overshoot, so we halve it until $\alpha$ stays
# positive and $\ell$ does not fall. Far from the maximum the step may even point downhill, and we
# then reverse it.


# %%
def start(data):
    y, _, design = data
    b = np.linalg.lstsq(design, y)[0]
    return np.append(np.sqrt(np.mean(4 * np.sinh((y - design @ b) / 2) ** 2)), b)


def fit(data):
    """The estimate, and the inverse of the observed information there."""
    theta = start(data)
    for _ in range(50):
        score, information = derivatives(theta, data)
        step = np.linalg.solve(information, score)
        if np.abs(step).max() < 1e-8:
            return theta + step, np.linalg.inv(information)
        step *= np.sign(score @ step)  # uphill
        least = loglik(theta, data) - 1e-9  # allowing for rounding error
        while theta[0] + step[0] <= 0 or loglik(theta + step, data) < least:
            step /= 2
        theta = theta + step
    raise RuntimeError("Newton's method did not converge")


theta_hat, V = fit(motor_data)
print(theta_hat.round(4), f"log-likelihood {loglik(theta_hat, motor_data):.3f}")

# %% [markdown]
# The maximum likelihood estimates are $\hat\alpha = 0.6445$, $\hat b_0 = -14.203$ and
# $\hat b_1 = 10.082$, and the maximised log-likelihood is $\hat\ell = -0.400$.
#
# The library's function takes a formula, with the time itself on the left and not its logarithm,
# and the name of the column that marks the failures.

# %%
model = fl.regress("hours ~ x", motors, failed="failed")
np.testing.assert_allclose(theta_hat, [model.alpha, *model.coef], rtol=1e-6)
np.testing.assert_allclose(V, model.cov, rtol=1e-5)
np.testing.assert_allclose(fit(control_data)[0], [controls.alpha, np.log(controls.beta)], rtol=1e-6)
model

# %% [markdown]
# The library reports a different log-likelihood because it keeps the constants and uses the density
# of $t$: each failure adds $-y_i - \frac12\log 8\pi$. No estimate or interval is affected. The
# p-value beside each coefficient is that of a likelihood ratio test of the null hypothesis that the
# coefficient is zero. Figure 4.2 shows the fit.

# %% tags=["figure", "folded"]
TESTED = np.unique(motors.celsius)
CELSIUS = np.union1d(TESTED, [SERVICE])
line = np.linspace(1000 / (273.2 + CELSIUS[-1]) - 0.03, 1000 / (273.2 + CELSIUS[0]) + 0.01, 21)


def arrhenius_plot(axes):
    broken = motors[motors.failed]
    aside = 0.006 * broken.groupby(["x", "hours"]).cumcount()  # ties stand side by side
    axes.plot(broken.x - aside, broken.hours, "o", color="C0", label="failures", zorder=3)
    running = motors[~motors.failed].groupby(["x", "hours"]).size()
    axes.plot(*running.index.to_frame().to_numpy().T, "^", color="C1", ms=7, label="censored")
    for (x, hours), units in running.items():
        clear = (2, -16) if x == motors.x.max() else (-20, 9)  # of the lines
        axes.annotate(f"×{units}", (x, hours), clear, textcoords="offset points", color="C1")
    axes.set_xticks(1000 / (273.2 + CELSIUS), CELSIUS)
    axes.set(yscale="log", xlabel="temperature (°C, spaced by x)", ylabel="lifetime (hours)")


(axes,) = figures.panels(height=3.6)
arrhenius_plot(axes)
first = start(motor_data)
axes.plot(line, model.predict({"x": line}), "k", label="fitted median")
axes.plot(line, [model.distribution({"x": x}).quantile(0.1) for x in line], "k--", label="B10 life")
axes.plot(line, np.exp(first[1] + first[2] * line), ":", color="0.45", label="least squares")
figures.legend(axes)
figures.present(axes, "The motorettes' lifetimes against temperature, with the fitted lines")

# %% [markdown]
# **Figure 4.2.** The Arrhenius plot, on which equation (4.1) is a straight line. Tied failures are
# drawn side by side. Least squares, which counts censored units as failures, puts the median at 130
# °C at 23,100 hours. Maximum likelihood lets the censored units pull the line up, to 49,166 hours.
# Do not rely on that estimate yet: later in the chapter we shall test the model, and find good
# reason to doubt it.

# %% [markdown]
# ## Wald intervals
#
# Why should curvature measure precision? One Newton step from the true $\theta$ lands close to the
# estimate: $\hat\theta - \theta \approx J^{-1}U$. At the true $\theta$ the score is a sum of
# independent terms with mean zero, so it is roughly normal. Its covariance matrix is the **Fisher
# information** or **expected information** $I$, the average of $J$ over repetitions of the life
# test. (We quote these standard facts about likelihood without proof.) In a large sample $J$ is
# close to $I$, so $\hat\theta$ is roughly normal about $\theta$, with covariance matrix
# $J^{-1}IJ^{-1} \approx J^{-1}$. We evaluate this at the estimate and call it $V$. For the
# motorettes
#
# $$
# V = \begin{pmatrix}
# 0.0152 & -0.0607 & 0.0322 \\
# -0.0607 & 5.6214 & -2.5898 \\
# 0.0322 & -2.5898 & 1.1971
# \end{pmatrix}.
# \tag{4.13}
# $$
#
# The standard errors (se) are the square roots of the diagonal. For any quantity $\psi$ that
# interests us, the 95% **Wald interval**, which the paper calls the normal approximation, is
#
# $$
# \hat\psi \pm 1.96\,\mathrm{se}(\hat\psi).
# \tag{4.14}
# $$
#
# The slope has the standard error 1.094, so its Wald interval is 7.94 to 12.23.
#
# ### Observed or expected information?
#
# The same argument would let us use $I^{-1}$. The observed information says how much *this* sample
# told us; the expected information says how much such a sample tells us on average. To compute it,
# let $\zeta$ be the normal score of a unit's stopping time $\tau$. The unit either fails at some
# normal score $z$ below $\zeta$, or is censored at $\zeta$, which happens with probability
# $\Phi(-\zeta)$. So each of its three terms $j$ has the mean
#
# $$
# \begin{aligned}
# \mathrm{E}(j) = {}& \int_{-\infty}^{\zeta} j_{\text{failure}}(z)\,\phi(z)\,dz \\
# &+ \Phi(-\zeta)\,j_{\text{censored}}(\zeta),
# \end{aligned}
# \tag{4.15}
# $$
#
# with $w = \sqrt{z^2 + 4/\alpha^2}$ in equations (4.9) and (4.10). We integrate numerically, at the
# estimate, and put the means into equation (4.11).


# %%
def expected_information(theta, stops, design):
    def mean_terms(zeta):
        z = np.linspace(-8, min(zeta, 8), 401)  # the normal density is negligible beyond ±8
        failing = integrate.simpson(unit_terms(theta[0], z, True) * stats.norm.pdf(z), x=z)
        return failing + special.ndtr(-zeta) * unit_terms(theta[0], zeta, False)

    zetas = normal_scores(theta, np.log(stops), design)
    return collect(np.transpose([mean_terms(zeta) for zeta in zetas]), design)[1]


stops = motors.groupby("celsius").hours.transform("max").to_numpy()
V_expected = np.linalg.inv(expected_information(theta_hat, stops, design))
print("standard errors from J:", np.sqrt(np.diag(V)).round(3))
print("standard errors from I:", np.sqrt(np.diag(V_expected)).round(3))

# %% [markdown]
# For the standard error of the slope, $I$ gives 0.979 where $J$ gave 1.094. The two agree in large
# samples, and the paper, the library and the rest of this chapter use $J$, for three reasons. It
# needs no integral. It does not need the time at which a failed unit *would* have been stopped,
# which is often not recorded. And it describes the precision of the sample that we actually have,
# which may be more or less informative than average (Efron and Hinkley, 1978). The expected
# information is needed when a life test is being planned and there is nothing yet to observe, as in
# Exercise 4.4.
#
# ### The delta method
#
# An engineer usually wants a quantile of the lifetime rather than a slope. The quantile $t_p$ is
# the time by which a fraction $p$ have failed, so its normal score is $z_p = \Phi^{-1}(p)$. Solving
# equation (4.2) for $\varepsilon$, the log quantile at the covariate value $x_0$ is
#
# $$
# \begin{aligned}
# \psi = \log t_p &= b_0 + b_1 x_0 + d_p(\alpha), \\
# d_p(\alpha) &= 2\operatorname{arsinh}(\alpha z_p/2).
# \end{aligned}
# \tag{4.16}
# $$
#
# The offset $d_p$ is zero for the median and negative for the B10 life. We estimate $\psi$ by
# putting in $\hat\theta$. For its standard error, note that over the small range in which
# $\hat\theta$ varies, a smooth function is nearly linear. If $g$ is the gradient of $\psi$ with
# respect to $\theta$, then $\hat\psi - \psi \approx g^\top(\hat\theta - \theta)$, and the variance
# of that linear combination is
#
# $$
# \mathrm{se}(\hat\psi)^2 = g^\top V g.
# \tag{4.17}
# $$
#
# This is the **delta method**. The derivative of $\operatorname{arsinh} s$ is $1/\sqrt{1 + s^2}$,
# so for the log quantile, in the order $(\alpha, b_0, b_1)$,
#
# $$
# g = \left(\frac{z_p}{\sqrt{1 + \alpha^2 z_p^2/4}}, 1, x_0\right).
# \tag{4.18}
# $$
#
# We evaluate $g$ at the estimate, form the interval for $\log t_p$, and exponentiate its two ends,
# the lower and upper *confidence bounds*. Both are then positive.


# %%
Z = stats.norm.ppf(0.975)  # 1.96


def offset(alpha, p):
    return 2 * np.arcsinh(alpha * special.ndtri(p) / 2)


def log_quantile(theta, V, p, row):
    """The estimate of log t_p at one row of the design, and its standard error."""
    z_p = special.ndtri(p)
    g = np.append(z_p / np.sqrt(1 + (theta[0] * z_p / 2) ** 2), row)
    return theta[1:] @ row + offset(theta[0], p), np.sqrt(g @ V @ g)


for name, p in [("median", 0.5), ("B10 life", 0.1)]:
    psi_hat, se = log_quantile(theta_hat, V, p, [1, X_SERVICE])
    ends = np.exp([psi_hat - Z * se, psi_hat + Z * se])
    wald = model.quantile(p, {"x": X_SERVICE}, method="transformed_wald")
    np.testing.assert_allclose(ends, [wald.low, wald.high], rtol=1e-5)
    print(f"{name}: log {psi_hat:.4f}, se {se:.4f}, Wald {ends[0]:,.0f} to {ends[1]:,.0f} hours")

# %% [markdown]
# For the B10 life at 130 °C, $z_p = -1.2816$ and $d_p = -0.8041$, and the first entry of $g$ is
# $-1.1845$. Then $\hat\psi = 9.9988$ with standard error 0.3390. That is 22,000 hours, with a
# log-scale Wald interval of 11,320 to 42,759. For the median, $\hat\psi = 10.8030$ with standard
# error 0.3725, and the interval is 23,691 to 102,035 hours. Keep all the digits of $V$ when you try
# this: the intercept and slope are so strongly correlated that large terms in $g^\top V g$ nearly
# cancel.
#
# ### The choice of scale
#
# A Wald interval depends on the scale on which it is formed: we should have got different bounds
# from $\hat t_p$ plus or minus 1.96 of its own standard errors. The normal approximation is usually
# better on a scale where the quantity can take any real value.
#
# - For a quantile, including the median, use the log scale, as we have just done.
# - For the shape, use $\log\alpha$. By the delta method, its standard error is
#   $\mathrm{se}(\hat\alpha)/\hat\alpha$.
# - For the reliability at a time $t$, which is $S(t) = \Phi(-z)$, form the interval for the normal
#   score $z$ of that time, and apply $\Phi(-z)$ to both bounds (Exercise 4.5).
#
# These are the scales of `method="transformed_wald"`. The paper, and `method="wald"`, use the log
# scale for quantiles too, but the *natural scale* for the other two: the interval is formed on
# $\alpha$ or $S(t)$ itself.

# %% [markdown]
# ## Profile likelihood intervals
#
# The Wald interval uses the log-likelihood only at its maximum, and assumes that it falls away from
# there like a parabola. We can instead compute how it really falls. Split the parameters into the
# one *of interest*, $\psi$, and the rest, the *nuisance parameters* $\lambda$. To judge a proposed
# value of $\psi$, hold it fixed and maximise over $\lambda$, which gives the *restricted fit*. The
# log-likelihood of that fit, as a function of $\psi$, is the **profile log-likelihood**, which
# chapter 3 writes $\ell_p$ (here $p$ is the fraction failed):
#
# $$
# \ell_{\text{prof}}(\psi) = \max_\lambda \ell(\psi, \lambda).
# \tag{4.19}
# $$
#
# Twice its shortfall from the overall maximum $\hat\ell$ is the likelihood ratio statistic,
#
# $$
# LR(\psi) = 2\{\hat\ell - \ell_{\text{prof}}(\psi)\}.
# \tag{4.20}
# $$
#
# Wilks's theorem, which we quote, says that at the true $\psi$ this is approximately $\chi^2_1$,
# the square of a standard normal variable. So it is below $1.96^2 = 3.84$ in about 95% of samples.
# The **profile likelihood interval**, or *profile interval* for short, is the set of all $\psi$
# with $LR(\psi) \le 3.84$: the values that the likelihood ratio test does not reject.
#
# The intuition for the theorem is that in a large sample the log-likelihood *is* nearly a parabola.
# Then $LR$ is the square of the Wald statistic $(\hat\psi - \psi)/\mathrm{se}$, and the two
# intervals agree. Why is the profile interval better when they do not? Transforming $\psi$, say
# from log hours to hours, changes no value of the likelihood, so the profile interval is the same
# on every scale. If there is some scale on which the profile log-likelihood is a parabola, the Wald
# interval works well on that scale, and the profile interval gives the same answer without our
# having to find it.
#
# ### The signed root
#
# The statistic $LR$ does not show on which side of the estimate $\psi$ lies. The **signed
# likelihood root**, or *signed root*, does:
#
# $$
# r(\psi) = \operatorname{sign}(\hat\psi - \psi)\sqrt{LR(\psi)}.
# \tag{4.21}
# $$
#
# At the true $\psi$ it is approximately standard normal. It falls as $\psi$ rises, so the lower
# confidence bound solves $r = 1.96$ and the upper bound solves $r = -1.96$. The paper treats this
# as a separate method, but $|r| \le 1.96$ says exactly that $LR \le 1.96^2$. **The signed-root
# interval is the profile interval.** The sign is useful all the same: it gives one-sided bounds,
# and $r$ is a nearly straight function of $\psi$, so the equations are easy to solve.
#
# ### Profiling a coefficient
#
# For the slope, $\psi = b_1$ and $\lambda = (\alpha, b_0)$. The computation has an inner and an
# outer loop.
#
# 1. To evaluate $r(\psi)$, maximise equation (4.4) over $\lambda$ with a general optimiser. We use
#    the Nelder–Mead search, on $\log\alpha$ so that the shape stays positive. In place of $b_0$ we
#    search over the line's value at the mean of $x$, which hardly moves when the slope does. Both
#    can then start from their unrestricted estimates. Very near $\hat\psi$, numerical error can
#    make $LR$ slightly negative, and we then replace it by zero.
# 2. To find a bound, move away from $\hat\psi$ one standard error at a time until $|r|$ exceeds
#    1.96. The bound lies within the last step, where bisection or Brent's method finds it. If $|r|$
#    levels off below 1.96, the interval is unbounded on that side; our code gives up after 20
#    steps. For a positive quantity, such as the shape, take the steps on the log scale so as not to
#    cross zero.


# %%
def signed_root(psi, psi_hat, max_loglik, build, guess, data):
    """`build(psi, alpha, ...)` makes θ. `guess` is log α and the other nuisance parameters."""

    def minus_loglik(nuisance):
        return -loglik(build(psi, np.exp(nuisance[0]), *nuisance[1:]), data)

    best = optimize.minimize(minus_loglik, guess, method="Nelder-Mead", options={"fatol": 1e-9})
    return np.sign(psi_hat - psi) * np.sqrt(max(2 * (max_loglik + best.fun), 0))


def profile_interval(r, psi_hat, se):
    def bound(step):
        for near in psi_hat + step * np.arange(20):
            if abs(r(near + step)) > Z:
                return optimize.brentq(lambda psi: abs(r(psi)) - Z, near, near + step, xtol=1e-7)
        raise RuntimeError("no confidence bound within 20 standard errors")

    return np.array([bound(-se), bound(se)])


# %%
def slope_root(psi):
    x_bar = design[:, 1].mean()

    def build(slope, alpha, at_mean):
        return np.array([alpha, at_mean - slope * x_bar, slope])

    guess = [np.log(theta_hat[0]), theta_hat[1] + theta_hat[2] * x_bar]
    return signed_root(psi, theta_hat[2], loglik(theta_hat, motor_data), build, guess, motor_data)


slope_bounds = profile_interval(slope_root, theta_hat[2], np.sqrt(V[2, 2]))
slope = model.interval("x", method="profile")
np.testing.assert_allclose(slope_bounds, [slope.low, slope.high], rtol=1e-5)
print(f"r(8) = {slope_root(8):.3f}; profile interval {slope_bounds.round(3)}")

# %% [markdown]
# Try one value first. With the slope held at 8, maximising over the other two parameters gives
# $\ell_{\text{prof}} = -2.339$, so $LR = 3.88$ and $r = 1.969$. That value is therefore just
# outside the interval. The profile interval for the slope is 8.010 to 12.648, a little to the right
# of the Wald interval.
#
# ### Profiling a quantile
#
# A quantile is not one of our parameters, so how can we hold it fixed? We make it one. Solve
# equation (4.16) for the intercept and put the result into equation (4.3):
#
# $$
# \begin{aligned}
# b_0 &= \psi - d_p(\alpha) - b_1 x_0, \\
# \gamma_i &= \psi - d_p(\alpha) + b_1(x_i - x_0).
# \end{aligned}
# \tag{4.22}
# $$
#
# This is the same model, reparametrised by $(\psi, \alpha, b_1)$. Holding $\psi$ fixed pins the
# line of the $p$ quantile to one point above $x_0$, and the search over $\lambda = (\alpha, b_1)$
# lets it swing about that point. The offset must be recomputed for each $\alpha$ that the search
# tries. We start from $\hat\alpha$ and $\hat b_1$, move in steps of the delta method's standard
# error, and exponentiate the bounds. With no covariate, leave out the terms in $b_1$.


# %%
def quantile_root(psi, p, theta, V, data):
    def build(psi, alpha, slope):
        return np.array([alpha, psi - offset(alpha, p) - slope * X_SERVICE, slope])

    psi_hat, _ = log_quantile(theta, V, p, [1, X_SERVICE])
    guess = [np.log(theta[0]), theta[2]]
    return signed_root(psi, psi_hat, loglik(theta, data), build, guess, data)


for name, p in [("median", 0.5), ("B10 life", 0.1)]:
    psi_hat, se = log_quantile(theta_hat, V, p, [1, X_SERVICE])
    ends = profile_interval(
        lambda psi, p=p: quantile_root(psi, p, theta_hat, V, motor_data), psi_hat, se
    )
    profile = model.quantile(p, {"x": X_SERVICE}, method="profile")
    np.testing.assert_allclose(np.exp(ends), [profile.low, profile.high], rtol=1e-5)
    print(f"{name}: profile {np.exp(ends[0]):,.0f} to {np.exp(ends[1]):,.0f} hours")

# %% [markdown]
# If the model holds, the profile interval for the median at 130 °C is 25,726 to 124,613 hours, and
# that for the B10 life is 11,030 to 46,388 hours. Figure 4.3 shows how they come about. A lower
# confidence bound for a quantile is also called a *tolerance bound*: here we have 97.5% confidence
# that at least 90% of units outlast the lower bound for the B10 life.

# %% tags=["figure", "folded"]
panels = figures.panels(3, sharey=True, height=2.7)
steps = np.linspace(-2.8, 3.3, 21)
slopes = theta_hat[2] + steps * np.sqrt(V[2, 2])
curves = [(slopes, [slope_root(value) for value in slopes], "slope")]
for name, p in [("median", 0.5), ("B10 life", 0.1)]:
    psi_hat, se = log_quantile(theta_hat, V, p, [1, X_SERVICE])
    roots = [quantile_root(psi, p, theta_hat, V, motor_data) for psi in psi_hat + steps * se]
    curves.append((np.exp(psi_hat + steps * se) / 1000, roots, f"{name} (thousand hours)"))
for axes, (values, roots, label) in zip(panels, curves, strict=True):
    axes.plot(values, roots, color=COLOUR["profile"], label="signed root r")
    axes.plot(values, -steps, "--", color=COLOUR["wald"], label="Wald statistic")
    figures.nominal(axes, Z)
    figures.nominal(axes, -Z)
    axes.set(xlabel=label, ylim=(-3, 3))
for axes, (values, _, _) in zip(panels[1:], curves[1:], strict=True):
    ticks = float(f"{values[2]:.1g}") * 2.0 ** np.arange(8)  # doubling from a round number
    ticks = ticks[ticks < values[-1]]
    axes.set_xscale("log")
    axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.minorticks_off()
panels[0].set_ylabel("statistic")
figures.legend(panels[0])
figures.present(panels[0], "The signed root and its Wald approximation for three quantities")

# %% [markdown]
# **Figure 4.3.** The signed root and the Wald statistic for the motorettes' slope and, on log
# scales, for two quantiles at 130 °C. Each interval ends where its curve crosses the grey lines at
# ±1.96. The Wald statistic is the tangent to the signed root at the estimate. The signed root
# flattens on the right, most of all for the median, because right censoring makes it harder to rule
# out a long life than a short one.
#
# Does the profile interval cure the trouble that we began with? We can try it on the same simulated
# samples.

# %%
for n, fits in repeats.items():
    above, below = np.nanmean(fits.misses(beta=controls.beta, method="profile"), axis=1)
    print(f"{n} controls: above the true median {above:.2%}, below it {below:.2%}")

# %% [markdown]
# With 96 controls the profile interval lies above the true median in 2.1% of samples and below it
# in 2.8%. With 20 controls, of which only about 8 fail, the rates are 1.4% and 3.2%. They are not
# exactly 2.5%, but they are much nearer to it than those of the log-scale Wald interval.

# %% [markdown]
# ## Bootstrap intervals
#
# The paper's remaining method replaces large-sample theory by simulation. The **parametric
# bootstrap** treats the fitted model as the truth, simulates the whole life test $R$ times, and
# records how the estimate varies. Each simulated sample is a *resample*, and a star marks whatever
# belongs to one.
#
# 1. For each unit draw a standard normal $z_i^*$, and turn it into a log lifetime as in equation
#    (4.16): add $2\operatorname{arsinh}(\hat\alpha z_i^*/2)$ to the unit's fitted $\hat\gamma_i$.
# 2. Censor as the real test did. A unit whose lifetime exceeds its stopping time $\tau_i$ is
#    censored at $\tau_i$. The paper does not spell this step out, but without it the resamples
#    would hold more information than the data.
# 3. Fit the model to the resample, and compute $\hat\psi^*$ from its estimates.
#
# Sort the $R$ values, so that $\hat\psi^*_{(k)}$ is the $k$th smallest. The 95% **percentile
# interval** cuts 2.5% off each end:
#
# $$
# \hat\psi^*_{(k)} \le \psi \le \hat\psi^*_{(R + 1 - k)},
# \tag{4.23}
# $$
#
# where $k$ is $(R + 1)/40$ rounded down. With the paper's $R = 5000$ we take the 125th value from
# each end. Why should this work? Suppose that on some scale the estimate is normal about the true
# value, with a constant standard error. On that scale the percentiles are the estimate ± 1.96
# standard errors, which is the right interval, and percentiles carry over to every other scale. But
# if the estimate falls below the true value more often than above it, there is no such scale, and
# the resamples repeat that bias instead of removing it.
#
# Here are the percentile intervals for the controls' shape, their median, and their reliability at
# 80,000 miles, which is $S(80) = \Phi(-z)$ with $z$ taken at $y = \log 80$. The library's
# `fit_many` does what our `fit` does, for thousands of samples at once. With fewer failures than
# ours, some resamples would have no estimate. The code allows for them, in the way that the section
# "Samples with no estimate" explains.

# %%
R, rng = 5000, np.random.default_rng(42)
z_star = rng.standard_normal((R, N))
lifetimes = controls.beta * np.exp(2 * np.arcsinh(controls.alpha * z_star / 2))
times, failed = np.minimum(lifetimes, STOP), lifetimes <= STOP
refits = fl.fit_many(times, failed, end=STOP)  # NaN where there is no estimate
surviving = special.ndtr(-2 / refits.alpha * np.sinh(np.log(MISSION / refits.beta) / 2))
for i in np.flatnonzero(refits.status == fl.Status.UNBOUNDED):
    surviving[i] = fl.fit(fl.Sample(times[i], failed[i]), boundary=True).distribution.sf(MISSION)
RELIABILITY = f"S({MISSION})"
stars = {
    "shape α": np.nan_to_num(refits.alpha, nan=np.inf),
    "median (thousand miles)": np.nan_to_num(refits.beta, nan=np.inf),
    RELIABILITY: np.nan_to_num(surviving, nan=1),  # a resample with no failure
}
k = (R + 1) // 40
percentiles = {name: np.sort(values)[[k - 1, R - k]] for name, values in stars.items()}

boot = controls.interval("beta", method="bootstrap", resamples=R)
ours, medians = percentiles["median (thousand miles)"], stars["median (thousand miles)"]
# The library has other random numbers, so its bounds cut off only about 2.5% of our resamples.
slack = 5 * np.sqrt(2 * 0.025 * 0.975 / R)
for bound, level in [(boot.low, 0.025), (boot.high, 0.975)]:
    assert np.mean(medians < bound) - slack < level < np.mean(medians <= bound) + slack
print("interval for the median: ours {:.0f} to {:.0f},".format(*ours), end=" ")
print(f"the library's {boot.low:.0f} to {boot.high:.0f}")

# %% tags=["figure", "folded"]
panels = figures.panels(3, height=2.3, sharey=True)
for axes, (label, values) in zip(panels, stars.items(), strict=True):
    axes.hist(values[np.isfinite(values)], 40, color="0.75")
    for end in percentiles[label]:
        axes.axvline(end, color=COLOUR["bootstrap"])
    axes.set_xlabel(label)
panels[0].set_ylabel("resamples")
figures.present(panels[0], "Histograms of three estimates from resamples of the controls")

# %% [markdown]
# **Figure 4.4.** Estimates from our 5,000 resamples of the controls. The vertical lines mark the
# percentile intervals. The estimates of the shape and the median are skewed to the right, and those
# of $S(80)$ are nearly symmetric.
#
# ## How long do the controls last?
#
# Table 4.2 sets the three kinds of interval side by side, with the Wald interval in both of its
# forms. For the median, the profile and bootstrap intervals both reach higher than the log-scale
# Wald interval, and Figure 4.5 shows why. For the shape and the reliability, transforming the scale
# brings the Wald interval much closer to the profile interval.

# %%
answers = {
    method: {
        "shape α": controls.interval("alpha", method=method),
        "median": controls.interval("beta", method=method),
        "B10 life": controls.quantile(0.1, method=method),
        RELIABILITY: controls.survival(MISSION, method=method),
    }
    for method in ("wald", "transformed_wald", "profile")
}
answers["bootstrap"] = {
    "shape α": controls.interval("alpha", method="bootstrap", resamples=R),
    "median": boot,
    "B10 life": controls.quantile(0.1, method="bootstrap", resamples=R),
    RELIABILITY: controls.survival(MISSION, method="bootstrap", resamples=R),
}

# %% tags=["folded"]
NAMES = {
    "wald": "Wald",
    "transformed_wald": "transformed Wald",
    "profile": "profile likelihood",
    "bootstrap": "percentile bootstrap",
}
FORMS = {"shape α": "{:.2f}", "median": "{:.0f}", "B10 life": "{:.1f}", RELIABILITY: "{:.1%}"}
columns = {
    "estimate": {key: FORMS[key].format(one.estimate) for key, one in answers["wald"].items()}
}
for method, found in answers.items():
    columns[NAMES[method]] = {
        key: f"{FORMS[key].format(one.low)} to {FORMS[key].format(one.high)}"
        for key, one in found.items()
    }
show.table(pd.DataFrame(columns))

# %% [markdown]
# **Table 4.2.** Estimates and 95% confidence intervals for the controls, with lifetimes in
# thousands of miles. In the first Wald column, the intervals for $\alpha$ and $S(80)$ are formed on
# the natural scale, as in the paper. In the second they are formed on the log and normal-score
# scales. For the median and the B10 life, both use the log scale. The last digits of the bootstrap
# intervals depend on the random numbers.

# %% tags=["figure", "folded"]
left, right = figures.panels(2)
control_hat, control_V = fit(control_data)
se_alpha, se_gamma = np.sqrt(np.diag(control_V))
shapes = control_hat[0] * np.exp(np.linspace(-3, 3.9, 50) * se_alpha / control_hat[0])
gammas = control_hat[1] + np.linspace(-2.7, 4.8, 50) * se_gamma
surface = [[loglik(np.array([a, gamma]), control_data) for a in shapes] for gamma in gammas]
relative = np.exp(surface - loglik(control_hat, control_data))
left.clabel(left.contour(shapes, gammas, relative, [0.01, 0.1, 0.5], colors="0.3"), fontsize=8)
left.plot(*control_hat, "k+")
left.set(xlabel="shape α", ylabel="log median γ", title="Relative likelihood")
statistics = [controls.test(beta=np.exp(gamma), method="lr").statistic for gamma in gammas]
right.plot(gammas, statistics, color=COLOUR["lr"], label="likelihood ratio statistic")
parabola = (gammas - control_hat[1]) ** 2 / control_V[1, 1]
right.plot(gammas, parabola, "--", color=COLOUR["wald"], label="squared Wald statistic for γ")
figures.nominal(right, Z**2)
right.set(xlabel="log median γ", ylabel="statistic", xlim=gammas[[0, 40]], ylim=(0, 7))
figures.legend(right)
figures.present(left, "Contours of the controls' likelihood, and the profile of the log median")

# %% [markdown]
# **Figure 4.5.** Left: the controls' likelihood as a fraction of its maximum. A larger median with
# a larger shape explains the early failures nearly as well as the estimates do, so the contours
# stretch to the upper right. Right: the profile interval, where the solid curve is below the grey
# line at 3.84, stretches in the same way. It reaches 0.20 below $\hat\gamma$ and 0.29 above,
# whereas the Wald interval must be symmetric in $\gamma$.
#
# So a tenth of the controls fail by about 66 thousand miles (profile interval 53 to 78), and 84%
# survive 80,000 miles (profile interval 78% to 89%). These two quantities lie within the range of
# the data, and the methods nearly agree. The median, 170 thousand miles (profile interval 140 to
# 228), lies beyond the end of the test. There the method matters, and so does the assumption that
# the distribution keeps its form where we have no data.

# %% [markdown]
# ## How long does the insulation last?
#
# Every interval so far assumes that the model is true. For the motorettes we are about to
# extrapolate well beyond the data, so we should first test the model's two assumptions, the
# straight line and the common shape.
#
# ### Is the line straight?
#
# The simplest test is to let the line bend:
#
# $$
# \gamma_i = b_0 + b_1 x_i + b_2 x_i^2.
# \tag{4.24}
# $$
#
# This is still a log-linear model, with $v_i = (1, x_i, x_i^2)$, and the Arrhenius relationship is
# the null hypothesis that $b_2 = 0$. Twice the gain in the maximised log-likelihood is $LR$, which
# we refer to $\chi^2_1$.
#
# With so few failures that approximation may be rough, so we also ask for the library's default
# test, which it calls *calibrated*. This is a parametric bootstrap of the signed likelihood root.
# It simulates samples from the model fitted under the null hypothesis, and compares the observed
# $r$ with their values of $r$ instead of with the standard normal distribution. The calibrated
# confidence interval consists of the values that this test does not reject.
# [Chapter 6](06_beyond_the_papers.ipynb) builds the method, and here we only use it. (In a formula,
# `I(...)` marks arithmetic on a column.)

# %%
curved = fl.regress("hours ~ x + I(x**2)", motors, failed="failed")
QUADRATIC = curved.coef.index[-1]
by_chi2, by_simulation = curved.test(QUADRATIC, method="lr"), curved.test(QUADRATIC)
print(f"LR = {by_chi2.statistic:.2f}, p = {by_chi2.pvalue:.3f}")
print(f"calibrated p = {by_simulation.pvalue:.2f}")

# %% [markdown]
# We find $LR = 7.58$, with a p-value of 0.006, or about 0.02 when calibrated. **The data reject the
# straight line at the 5% level.** Figure 4.6 shows what is at stake. Its right panel plots the
# residuals of the straight line, which are the fitted normal scores $z_i$. If the model is right,
# they are a standard normal sample at each temperature, censored where the times are.

# %% tags=["figure", "folded"]
left, right = figures.panels(2, height=3.5)
arrhenius_plot(left)
for fitted, colour, label in [(model, "k", "straight line"), (curved, "C2", "quadratic")]:
    band = [fitted.quantile(0.5, {"x": x}, method="profile") for x in line]
    low, middle, high = np.transpose([[one.low, one.estimate, one.high] for one in band])
    left.fill_between(line, low, high, color=colour, alpha=0.15, linewidth=0)
    left.plot(line, middle, color=colour, label=label)
residuals = motors.assign(z=model.residuals()["score"])
for (x, z, failure), units in residuals.groupby(["x", "z", "failed"]).size().items():
    spread = x + 0.009 * (np.arange(units) - (units - 1) / 2)
    right.plot(spread, np.full(units, z), "o" if failure else "^", color="C0" if failure else "C1")
figures.nominal(right, 0)
right.set_xticks(1000 / (273.2 + TESTED), TESTED)
right.set(xlabel="temperature (°C, spaced by x)", ylabel="residual (normal score)")
figures.legend(left)
figures.present(left, "Straight and quadratic fits to the motorettes, and the line's residuals")

# %% [markdown]
# **Figure 4.6.** Left: the median under the two models, with a 95% profile interval at each
# temperature. The models are close where there are failures, and far apart at the service
# temperature. Right: the straight line's residuals, with ties drawn side by side. A censored unit's
# true residual is somewhere above its triangle. Two failures at 190 °C stand out, at $z = -2.66$.
#
# Those two motorettes failed at 408 hours, as early as the first failures at 220 °C. They pull the
# middle of the curve down, while the ten survivors at 150 °C push its end up. Without the two, the
# quadratic term has a p-value of 0.22 by the $\chi^2_1$ approximation. We know of no reason to
# discard them, but this shows that the test cannot tell us *what* is wrong. The relationship may be
# curved, or the lifetimes may be more widely scattered at some temperatures than at others.
#
# ### Is the shape the same at every temperature?
#
# Fitted separately, the groups at 170, 190 and 220 °C have shapes of 0.48, 1.00 and 0.17, though
# each estimate rests on very few failures. We can test the null hypothesis of a common shape
# without assuming any relationship between temperature and median. Give each of the three groups
# its own median, and fit them once with a common shape and once with three shapes. (The group at
# 150 °C has no failure, and so says nothing about the shape.) As before, $LR$ is twice the gain in
# log-likelihood. The library makes this test with `lack_of_fit("shape")`, and by default finds its
# p-value by a parametric bootstrap of $LR$.

# %%
failing = motors[motors.groupby("celsius").failed.transform("any")]
one_shape = fl.regress("hours ~ C(celsius)", failing, failed="failed")  # a median for each group
separate = [fl.fit(fl.Sample(one.hours, one.failed)) for _, one in failing.groupby("celsius")]
shape_lr = 2 * (sum(one.loglik for one in separate) - one_shape.loglik)

shape_test = model.lack_of_fit("shape")
np.testing.assert_allclose(shape_lr, shape_test.statistic, rtol=1e-5)
print(f"LR = {shape_lr:.1f}, p = {stats.chi2.sf(shape_lr, len(separate) - 1):.3f}")
print(f"bootstrap p = {shape_test.pvalue:.3f}")

# %% [markdown]
# We find $LR = 10.2$. There are two extra parameters, so we refer it to $\chi^2_2$, which gives the
# p-value 0.006; the bootstrap gives 0.009. **The data reject the common shape too.** This is the
# more basic finding, because our test of the line assumed a common shape. If the shape changes with
# temperature, then temperature does more than rescale time, and the accelerated failure time model
# does not hold.
#
# We can let the shape change, by making $\log\alpha$ linear in $x$ as the log median is. The
# likelihood is the same as before, except that each unit has its own $\alpha$. In the library, the
# argument `shape=` takes the terms.

# %%
varying = fl.regress("hours ~ x", motors, shape="x", failed="failed")
print(varying.test("shape[x]"))

# %% [markdown]
# This gains very little ($p = 0.61$), because the three shapes show no trend: the largest is at
# the middle temperature. It comes from the two early failures at 190 °C. Chapter 5 shows
# [how to give such values less weight](05_goodness_of_fit.ipynb#a-fit-that-resists-outliers).
#
# ### How much do the assumptions matter?
#
# Table 4.3 shows how the median at 130 °C moves when we change the method or the model. Every row
# still assumes a common shape.

# %%
early = motors.index.isin(residuals.z[residuals.failed].nsmallest(2).index)
cooler = fl.regress("hours ~ x", motors[motors.celsius < TESTED[-1]], failed="failed")
trimmed = fl.regress("hours ~ x", motors[~early], failed="failed")
analyses = [
    ("line", model, "transformed_wald"),
    ("line", model, "profile"),
    ("line", model, "bootstrap"),
    ("line", model, "calibrated"),
    ("line, without the two early failures", trimmed, "profile"),
    (f"line, without {TESTED[-1]} °C", cooler, "profile"),
    ("quadratic", curved, "profile"),
]
at_130 = [fitted.quantile(0.5, {"x": X_SERVICE}, method=method) for _, fitted, method in analyses]

# %% tags=["folded"]
NAMES |= {"transformed_wald": "Wald, log scale", "calibrated": "calibrated"}
rows = [
    [label, NAMES[method], one.estimate / 1000, one.low / 1000, one.high / 1000]
    for (label, _, method), one in zip(analyses, at_130, strict=True)
]
headings = ["model", "interval", "median", "lower bound", "upper bound"]
show.table(pd.DataFrame(rows, columns=headings), fmt=",.0f")

# %% [markdown]
# **Table 4.3.** The median life at 130 °C in thousands of hours, with 95% confidence intervals. The
# first four rows change the method, and the last three change the data or the model. The bootstrap
# and calibrated intervals come from simulation, and their upper bounds are uncertain by several
# thousand hours.
#
# The choice of method moves the lower bound by a few thousand hours. The assumptions matter far
# more. Dropping the two early failures lowers the estimate by a quarter, and dropping the hottest
# group, which is the furthest from service, more than doubles it. The quadratic term multiplies it
# by 14, to about 687,000 hours, or 78 years. We should not believe that figure either: a parabola
# has no chemistry behind it, and is an even worse guide outside the data than a line. Its use is to
# show how little the data say about 130 °C.
#
# A fair report would run as follows. We quote the profile intervals, which you can now compute
# yourself. The calibrated interval for the median reaches somewhat higher, but leads to the same
# conclusions.
#
# *If the Arrhenius relationship holds with a common shape, the median life at 130 °C is about
# 49,000 hours (95% profile interval 26,000 to 125,000), and the B10 life about 22,000 hours (95%
# profile interval 11,000 to 46,000). But the data give evidence against both assumptions, and these
# intervals make no allowance for that. The curvature is towards longer lifetimes, so the line may
# be conservative, but this rests on a few units and is no guarantee. What we saw directly is that
# ten units out of ten survived 8,064 hours at 150 °C. To say more, we need failures at a
# temperature nearer to service.*

# %% [markdown]
# ## The paper's simulation
#
# The paper measures the coverage of its intervals for a single sample with no covariate, so its
# evidence bears on regression only by analogy (Exercise 4.6 tries the motorettes' design). It takes
# three shapes (0.25, 0.5 and 1), five sample sizes from 20 to 100 units, and 20%, 40% or 60%
# censored. It does not say how it set the stopping time, so we stop at the true quantile that
# leaves that proportion censored on average.
#
# [Our run of the study](simulations/coverage.ipynb) has all 45 designs, with 10,000 samples for
# each and 2,000 resamples for each bootstrap interval. A coverage near 95% then has a Monte Carlo
# standard error of $\sqrt{0.95 \times 0.05/10000}$, or 0.22 percentage points. Like the paper, the
# study has the profile interval only for $\gamma$, and forms the Wald interval for $\alpha$ on the
# natural scale. To be fair to the Wald method, we simulate the same designs again here and form
# that interval on the log scale. Figure 4.7 shows the results.

# %%
study = notebook.results("coverage")
log_wald = study[["alpha", "n", "censored"]].drop_duplicates()
rng, coverages = np.random.default_rng(47), []
for alpha, n, censored in log_wald.itertuples(index=False):
    distribution = fl.BirnbaumSaunders(alpha)
    end = float(distribution.quantile(1 - censored / 100))
    fits = fl.fit_many(*fl.simulation.draw(distribution, 10_000, n, end=end, rng=rng), end=end)
    errors = fits.misses(alpha=alpha, method="transformed_wald")
    coverages.append(1 - np.nanmean(errors, axis=1).sum())
log_wald = log_wald.assign(parameter="alpha", method="transformed_wald", estimate=coverages)

# %% tags=["figure", "folded"]
main = study[study.treatment == "main"]
drawn = pd.concat([main.query("method != 'transformed_wald'"), log_wald], ignore_index=True)
drawn.loc[(drawn.parameter == "beta") & (drawn.method == "wald"), "method"] = "transformed_wald"
NAMES["wald"] = "Wald, natural scale"
MARKERS = {"wald": "s", "transformed_wald": "D", "profile": "o", "bootstrap": "^"}
panels = figures.panels(3, 2, height=2.2)
cases = [(name, share) for name in ("alpha", "beta") for share in (20, 40, 60)]
for axes, (name, share) in zip(panels, cases, strict=True):
    for method, marker in MARKERS.items():
        cells = drawn.query("parameter == @name and censored == @share and method == @method")
        colour = COLOUR[method]
        axes.plot(100 * cells.groupby("n").estimate.mean(), color=colour)
        axes.plot(cells.n, 100 * cells.estimate, marker, color=colour, ms=3, label=NAMES[method])
    figures.nominal(axes, 95, band=196 * np.sqrt(0.05 * 0.95 / 10_000))
    axes.set_ylim(87 if name == "alpha" else 91.5, 96.5)
    axes.set(title=f"{'α' if name == 'alpha' else 'γ'}, {share}% censored", xlabel="units on test")
for axes in panels[::3]:
    axes.set_ylabel("coverage (%)")
figures.legend(panels[3])
figures.present(panels[0], "Coverage against sample size for four confidence intervals")

# %% [markdown]
# **Figure 4.7.** The coverage of 95% confidence intervals for the shape (top) and the log median
# (bottom, on a finer scale). Markers are the three shapes and lines their mean. The estimated
# coverage of an exact interval would nearly always fall in the grey band, which extends 1.96 Monte
# Carlo standard errors on each side of 95%.
#
# For the median, the profile interval is the steadiest. Its lowest coverage in the 45 designs is
# 93.9%, against 92.1% for the log-scale Wald interval and 92.8% for the percentile bootstrap, and
# heavy censoring does not lower it. In the panel with 40% censored, the Wald interval's coverage is
# the nearer to 95% in small samples. But coverage combines the two tails, and our first simulation
# showed that a coverage near 95% can hide errors that are nearly all in one tail.
#
# For the shape, all three of the intervals studied fall short, most of all below 50 units. In a
# small sample $\hat\alpha$ tends to be too low, and none of them corrects that bias. But the scale
# matters a great deal. The Wald interval's lowest coverage is 87.4% on the natural scale and 92.3%
# on the log scale, against 90.1% for the percentile bootstrap.
#
# ### Samples with no estimate
#
# With few failures the likelihood may have no maximum. The contours in Figure 4.5 then open into a
# ridge, along which the likelihood keeps rising as $\alpha$ and $\beta$ grow together. The ridge
# leads to the limiting distribution of chapter 0, in which half of the units never fail. You can
# recognise such a sample because Newton's method carries $\alpha$ ever higher.
#
# The paper does not say how it treated such samples. We leave them out, for every method and in
# every simulation of this chapter. A bootstrap *resample* with no maximum is kept, and counts as an
# infinite estimate of the shape and the median, so that it sorts to the top in equation (4.23). An
# early quantile or a reliability stays finite along the ridge, and takes its value under the
# limiting distribution.
#
# These choices matter little here. Of the study's 450,000 samples, 166 had no estimate, and at most
# 115 in any design. Keeping those samples for the profile interval, or dropping those resamples
# from the bootstrap, changes the coverage for $\gamma$ by at most 1.0 percentage points.

# %% [markdown]
# ## What the audit found
#
# [The audit](audits/desmond2013.ipynb) recomputes every number in Desmond et al. (2013), and
# also judges [each of their conclusions](claims/desmond2013.ipynb). Their main advice holds: the
# profile interval for the log median is satisfactory, and the Wald interval suffers in small
# samples. Their conclusion that heavy censoring lowers coverage holds in our study only for the
# Wald interval. Of their 270 printed coverages, 71 differ from ours by more than Monte Carlo error
# allows, and we do not know why. The paper tests neither the straight line nor the common shape.
#
# Two of its errors are instructive. First, it prints separate coverages for the profile interval
# and the signed-root interval, which differ by up to 6.5 percentage points, and ranks the signed
# root last. We have seen that these are one interval under two names, so on the same samples their
# coverages must be equal. The paper cites work on a modified signed root (chapter 6), but that
# statistic does not give the printed coverages either.
#
# Second, its Wald interval for the motorettes' mean log lifetime at "$x = 130$", which we take to
# mean 130 °C, is 1008.61 to 1576.11. Ours is 10.07 to 11.53. We can obtain the printed bounds by
# entering 130 as $x$ itself, and exchanging the first two entries of the gradient $g$ in equation
# (4.17). That does not prove that the authors did so, but both errors are easy to make. So keep $g$
# in the same order as $V$, and convert every answer back into hours to see whether it makes sense.

# %% [markdown]
# ## What to use in practice
#
# [The guide to the methods](../docs/which-method.md) has the advice for the whole book. For a
# censored regression it comes to this.
#
# - Fit every unit, failed or censored. Let the formula transform the covariate, as below, so that
#   you can ask for predictions in degrees.
# - Before you extrapolate, test the common shape with `lack_of_fit("shape")`, and then the line
#   with `lack_of_fit()`, which compares it with a separate median at each temperature. Look at the
#   residuals too (`fl.plots.residuals`). If an assumption is in doubt, report how far the answer
#   moves under other models, because no interval in this chapter allows for a wrong model.
# - Use the default (calibrated) test or interval at any sample size, by leaving out `method`. The
#   library itself changes to the profile likelihood when there are so many failures that it makes
#   no difference, and says so.
# - If you do not want simulation, use `method="profile"`. Use a Wald interval only with many
#   failures, and then with `method="transformed_wald"`. Always say which method you used.

# %%
in_degrees = fl.regress("hours ~ I(1000 / (273.2 + celsius))", motors, failed="failed")
in_degrees.quantile(0.1, {"celsius": SERVICE})  # the B10 life, if the model holds

# %% [markdown]
# ## Summary
#
# - The log-linear model is an accelerated failure time model: the covariates multiply the lifetime
#   by a factor, and all units share one shape.
# - A failure contributes its density to the likelihood, and a right-censored unit its probability
#   of survival. Counting censored units as failures, or dropping them, understates the lifetime.
# - The inverse of the observed information estimates the covariance matrix of the estimates, and
#   the delta method turns it into a standard error for any smooth function of them.
# - A Wald interval depends on the scale on which it is formed. Even on the log scale, its errors
#   for a censored median can fall nearly all in one tail.
# - The profile likelihood interval holds the values that the likelihood ratio test does not reject.
#   It is the same on every scale, and it is the same as the signed-root interval.
# - The percentile bootstrap interval allows for skewness but not for bias, and its resamples must
#   be censored as the data were.
# - A confidence interval allows for sampling error but not for a wrong model. In an extrapolation,
#   the assumptions can matter far more than the choice of interval.
#
# ## Further reading
#
# - Meeker and Escobar (1998), *Statistical Methods for Reliability Data*, is the standard text on
#   censored reliability data, including accelerated life tests.
# - Nelson (1990), *Accelerated Testing: Statistical Models, Test Plans, and Data Analyses*, treats
#   the planning and analysis of accelerated tests for engineers.
# - Lawless (1982), *Statistical Models and Methods for Lifetime Data*, covers censored regression
#   with other lifetime distributions.
# - Rieck and Nedelman (1991), "A log-linear model for the Birnbaum–Saunders distribution", is the
#   source of this chapter's model.
# - Pawitan (2001), *In All Likelihood*, is an introduction to inference by likelihood, including
#   the profile likelihood.
#
# ## Exercises

# %% [markdown] tags=["solutions-link"]
# The worked solutions are in [a separate notebook](solutions/04_loglinear_regression.ipynb).

# %% [markdown]
# The first two need little or no programming. The last three build something new from the chapter's
# functions. All the confidence intervals are two-sided, at the 95% level.

# %% [markdown]
# **Exercise 4.1.** *Easy, pencil and paper.* Boltzmann's constant is 0.08617 electronvolts (eV) per
# thousand kelvin, so the activation energy is $0.08617\,b_1$ eV. Give its 95% profile interval. Do
# the same for the *acceleration factor*, the ratio of the median at 130 °C to that at 150 °C under
# the straight line. Why is no new maximisation needed? Then form the Wald interval for the factor
# on its natural scale and on the log scale. Do the two agree?
#
# <details>
# <summary>Hint</summary>
#
# Use equation (4.1) to write the factor in terms of $b_1$ and the two values of $x$. The chapter
# gives the slope's estimate, standard error and profile interval. For the natural scale, use the
# delta method.
#
# </details>

# %% [markdown]
# **Exercise 4.2.** *Easy.* No motorette failed at 150 °C, and a colleague proposes to drop that
# group as uninformative. Use equation (4.7) to predict which way the median at 130 °C will move.
# Then fit the line to the other three groups, and give that median in hours, with its profile
# interval. Another colleague wants to avoid assuming any relationship with temperature, by giving
# each of the four temperatures a median of its own. What goes wrong?
#
# <details>
# <summary>Hint</summary>
#
# What sign can $u_\gamma$ have for a censored unit, and which end of the line does this group pull
# on? In a formula, `C(celsius)` gives each temperature a median of its own.
#
# </details>

# %% [markdown]
# **Exercise 4.3.** *Moderate, pencil and paper, then code.* Take one sample with no covariate. Show
# from equation (4.9) that without censoring the off-diagonal entry of the expected information is
# zero, so that $\hat\alpha$ and $\hat\gamma$ are uncorrelated in large samples. What sign does that
# entry take under type I censoring? Compute the correlation of $\hat\alpha$ and $\hat\gamma$ from
# $V$ for the controls, and compare Figure 4.5.
#
# <details>
# <summary>Hint</summary>
#
# Write $w$ in terms of $z$, and ask what happens to $j_{\alpha\gamma}$ when $z$ changes sign. For
# the censored case, try `expected_information` on a single unit at several stopping times. The
# controls' $V$ is the second result of `fit(control_data)`.
#
# </details>

# %% [markdown]
# **Exercise 4.4.** *Moderate.* You are planning a new test of 40 motorettes, and take the
# straight-line fit as your guess at the truth. Use the expected information to predict the standard
# error of the log median at 130 °C for three plans: the original; the original with the 150 °C
# group run twice as long; and the original with the three hotter groups run twice as long. Where is
# the time better spent?
#
# <details>
# <summary>Hint</summary>
#
# A plan is a vector of stopping times, like `stops`. The inverse of its expected information takes
# the place of $V$ in equation (4.17).
#
# </details>

# %% [markdown]
# **Exercise 4.5.** *Hard.* Build three intervals for the controls' $S(80)$: the Wald interval on
# the natural scale, the Wald interval on the normal-score scale, and the profile interval. Check
# them against Table 4.2. For the profile interval, notice that $S(80) = \psi$ says that 80 is the
# $1 - \psi$ quantile.
#
# <details>
# <summary>Hint</summary>
#
# The rules in equation (4.5) give the gradient of $z$ with respect to $(\alpha, \gamma)$. For the
# profile interval, write a `build` function for `signed_root` from equation (4.22), without the
# slope. The only nuisance parameter is $\alpha$.
#
# </details>

# %% [markdown]
# **Exercise 4.6.** *Hard.* The paper's study has no covariate. Run one that has: simulate the
# motorettes' test 500 times from the straight-line fit, stopping each group at its time in Table
# 4.1. Find the fraction of samples in which the log-scale Wald interval for the median at 130 °C
# lies above the true value, and the fraction in which it lies below. Do the same for the profile
# interval. You need not compute the intervals themselves. Give the Monte Carlo standard error of a
# fraction whose true value is 0.025. What does the study leave untested?
#
# <details>
# <summary>Hint</summary>
#
# An interval misses the true value exactly when its statistic, evaluated at that value, is beyond
# ±1.96, and the sign tells you on which side. Draw and censor each sample as in the bootstrap, and
# use `fit`, `log_quantile` and `quantile_root`.
#
# </details>
