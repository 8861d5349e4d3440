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
# How long will the insulation of an electric motor last at 130 °C? It should be years, and nobody
# can wait that long. So engineers run the insulation hotter than it will ever run in service, stop
# when their time is up, and carry the results down to 130 °C along a line. In the test that we
# shall study, more than half of the specimens never failed, and none was tested at the temperature
# that matters. What can we honestly say?
#
# By the end of this chapter you will be able to fit a regression to censored lives, to put a Wald
# or a profile interval on a coefficient or a quantile, and to say what such an interval leaves out.
# The methods and both examples are those of Desmond, Cintora & Singh (2013), "Inference in the
# log-linear Birnbaum–Saunders model under type I censoring". You need the distribution from
# [chapter 0](00_distribution.ipynb), and it helps to have met the censored likelihood in
# [chapter 3](03_gradient_tests.ipynb). Whatever else we use is restated here.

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
# temperatures, and each group was stopped at its own time (Schmee & Hahn, 1979). Table 4.1 holds
# all the data. A unit that is still running when its test stops is a *suspension*: we know only
# that its life is longer than the time recorded.

# %%
motors = fl.datasets.load("motorettes")  # columns: celsius, hours, failed
motors["x"] = 1000 / (273.2 + motors.celsius)
X_SERVICE = 1000 / (273.2 + 130)

# %% tags=["folded"]
listing = [
    {
        "°C": celsius,
        "x": group.x.iloc[0],
        "failures (hours)": ", ".join(map(str, group.hours[group.failed])) or "none",
        "suspensions": (~group.failed).sum(),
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
# To get from these temperatures to 130 °C we need a law, and chemistry offers one. Heat ages
# insulation by chemical reactions. *Arrhenius's law* says that a reaction at $K$ kelvin runs at a
# rate proportional to $\exp\{-E_a/(k_B K)\}$, where $E_a$ is the reaction's *activation energy* and
# $k_B$ is Boltzmann's constant. If a unit fails when one reaction has gone far enough, its life is
# inversely proportional to that rate. The logarithm of the median life $\beta$ is then a straight
# line in $1/K$:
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
# recorded (Nelson & Schmee, 1979). Only 37 failed. We should like to know the median life, the B10
# life (by which a tenth have failed) and the chance that a control survives 80,000 miles. Distances
# are in thousands of miles. The library's fit, which we shall soon rebuild, is in Figure 4.1.

# %%
locomotives = fl.datasets.load("locomotives")
controls = fl.fit(locomotives)
controls

# %% tags=["figure", "folded"]
(axes,) = figures.panels()
seen, miles = np.sort(locomotives.times[locomotives.failed]), np.linspace(1, 250, 200)
axes.axvspan(135, 250, color="0.93", label="after the test stopped")
axes.plot(seen, 100 * (np.arange(seen.size) + 0.5) / 96, "o", label="failures")
axes.plot(miles, 100 * controls.distribution.cdf(miles), label="fitted distribution")
axes.plot([0, controls.beta, controls.beta], [50, 50, 0], "k:", label="fitted median")
axes.set(xlabel="distance (thousand miles)", ylabel="failed (%)", xlim=(0, 250), ylim=(0, 72))
figures.legend(axes)
figures.present(axes, "The share of controls failed against distance, with the fitted curve")

# %% [markdown]
# **Figure 4.1.** The share of the controls that had failed by each distance. The fit follows the
# failures well. But the test stopped before half had failed, so the fitted median, 170 thousand
# miles, lies where there are no data.
#
# Both tests have **type I censoring**: each unit has a stopping time $\tau$ that does not depend on
# the lives, and the number of failures is left to chance. (In the type II test of chapter 3 the
# number of failures was fixed and the stopping time was random.) For the motorettes this is an
# assumption that we share with the paper, as the data do not say how the times were chosen.
#
# ## The trouble with plus or minus
#
# The usual 95% interval, called the *Wald interval*, is the estimate plus or minus 1.96 standard
# errors. It should lie wholly above the truth in 2.5% of tests, and wholly below it in another
# 2.5%. Does it? Let us pretend that the controls' fit is the truth, repeat their test 10,000 times,
# and compute the interval for the log median each time. We do it again with only 20 controls.

# %%
repeats = {}
for n in (96, 20):
    rng = np.random.default_rng([41, n])
    times, failed = fl.simulation.draw(controls.distribution, 10_000, n, end=135, rng=rng)
    repeats[n] = fl.fit_many(times, failed, end=135)
    above, below = np.nanmean(repeats[n].misses(beta=controls.beta, method="wald"), axis=1)
    print(f"{n} controls: above the truth {above:.2%}, below it {below:.2%}")

# %% [markdown]
# With 96 controls the total is about right, but nearly every miss is on one side: 4.8% of the
# intervals lie below the truth, and hardly any above. With 20 controls it is 7.7%, and none above.
# (Chance alone moves such figures by about 0.3 points.)
#
# The reason can be seen in Figure 4.1. A test that happens to have many failures puts the median
# early, close to the data, where it also looks precise. A test with few failures puts it far away,
# and reports a large standard error. So low estimates are wrong and confident at once. We need an
# interval whose two arms can differ in length, and the likelihood will give us one.

# %% [markdown]
# ## The model and its likelihood
#
# Recall from chapter 0 that a life $T$ with shape $\alpha$ and median $\beta$ is simplest on the
# log scale. Write $y = \log t$, $\gamma = \log\beta$ and $\varepsilon = y - \gamma$. Then
#
# $$
# \begin{aligned}
# z &= \frac{2}{\alpha}\sinh\frac{\varepsilon}{2}, \\
# w &= \frac{2}{\alpha}\cosh\frac{\varepsilon}{2}
# \end{aligned}
# \tag{4.2}
# $$
#
# are the *normal score* and its companion, and the model says that the normal score of a life is
# standard normal. Changing $\gamma$ slides the distribution of log life along without changing its
# form, just as changing the mean slides a normal distribution. So we can do what ordinary
# regression does, and give unit $i$ a location of its own:
#
# $$
# \gamma_i = b_0 + b_1 x_i = v_i^\top b.
# \tag{4.3}
# $$
#
# Here $v_i = (1, x_i)$ is the unit's row of the design matrix, and $b$ is the vector of
# coefficients (the paper calls them $\beta$). More covariates just lengthen $v_i$, and for the
# controls it is the single number 1. This is the **log-linear model**. It makes two assumptions:
# that the log median follows the line, and that all units share one $\alpha$. Heat then runs the
# clock faster, and changes nothing else. The parameters are $\theta = (\alpha, b_0, b_1)$, always
# in that order.
#
# Now let $y_i$ be the log of the recorded time, whether the unit failed or was suspended, and
# compute $z_i$ and $w_i$ from $\varepsilon_i = y_i - \gamma_i$. With $\Phi$ and $\phi$ for the
# standard normal distribution function and density, a log life is below $y_i$ with probability
# $\Phi(z_i)$. A failure contributes the derivative of this, and since $dz/dy = w/2$ that is
# $\phi(z_i)\,w_i/2$. A suspension contributes the probability of lasting longer, $\Phi(-z_i)$. The
# units are independent, so we add the logarithms, dropping constants:
#
# $$
# \begin{aligned}
# \ell(\theta) = {}& \sum_{\text{failures}} \left(\log w_i - \tfrac12 z_i^2\right) \\
# &+ \sum_{\text{suspensions}} \log\Phi(-z_i).
# \end{aligned}
# \tag{4.4}
# $$


# %%
def loglik(theta, data):
    y, failed, design = data
    alpha, half = theta[0], (y - design @ theta[1:]) / 2
    z, w = 2 / alpha * np.sinh(half), 2 / alpha * np.cosh(half)
    return np.where(failed, np.log(w) - z**2 / 2, special.log_ndtr(-z)).sum()


design = np.column_stack([np.ones(40), motors.x])
motor_data = np.log(motors.hours.to_numpy()), motors.failed.to_numpy(), design
control_data = np.log(locomotives.times), locomotives.failed, np.ones((96, 1))

# %% [markdown]
# ### The scores
#
# To climb $\ell$ we want its gradient, the *score* $U$. A unit's term depends on the coefficients
# only through its own $\gamma_i$, so it is enough to differentiate one term by $\alpha$ and
# $\gamma$. The derivative of sinh is cosh and that of cosh is sinh, so equation (4.2) gives four
# rules, which do all the work in this chapter:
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
# A failure's term, $\log w - z^2/2$, changes by $dw/w - z\,dz$. Putting in the rules, its
# derivatives by $\alpha$ and by $\gamma$ are
#
# $$
# \begin{aligned}
# u_\alpha &= (z^2 - 1)/\alpha, \\
# u_\gamma &= (zw - z/w)/2.
# \end{aligned}
# \tag{4.6}
# $$
#
# A suspension's term, $\log\Phi(-z)$, changes by $-H\,dz$, where $H = \phi(z)/\Phi(-z)$ is the
# hazard of the standard normal distribution. So for a suspension
#
# $$
# \begin{aligned}
# u_\alpha &= zH/\alpha, \\
# u_\gamma &= wH/2.
# \end{aligned}
# \tag{4.7}
# $$
#
# Think of $u_\gamma$ as the unit's pull on the line. A failure pulls it up if it came after the
# fitted median ($z > 0$), and down if it came before. (That is for $\alpha \le 2$. Beyond it the
# pull can reverse near the median, and $\ell$ can have several peaks.) A suspension can only pull
# up, because $w$ and $H$ are positive. It pulls hard if the unit has outlived its fitted median,
# and hardly at all if it was stopped long before it was due to fail. Finally
# $\partial\gamma_i/\partial b = v_i$, so the chain rule collects the units' terms into the score:
#
# $$
# U = \sum_{i=1}^n \begin{pmatrix} u_{\alpha,i} \\ u_{\gamma,i}\,v_i \end{pmatrix}.
# \tag{4.8}
# $$
#
# ### The observed information
#
# The **observed information** $J$ is minus the matrix of second derivatives of $\ell$. It measures
# how sharply the log-likelihood curves, and so how firmly the data hold the parameters. Write
# $j_{\alpha\alpha}$, $j_{\alpha\gamma}$ and $j_{\gamma\gamma}$ for minus the second derivatives of
# one unit's term. Applying the four rules once more, a failure has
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
# For a suspension we also need the derivative of the hazard, $H' = H(H - z)$:
#
# $$
# \begin{aligned}
# j_{\alpha\alpha} &= z(2H + zH')/\alpha^2, \\
# j_{\alpha\gamma} &= w(H + zH')/(2\alpha), \\
# j_{\gamma\gamma} &= (zH + w^2H')/4.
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
# Since $\phi'(z) = -z\phi(z)$, the quotient rule gives $H' = -zH + H^2$. Then $H$ has the
# derivative $-zH'/\alpha$ with respect to $\alpha$, and $-wH'/2$ with respect to $\gamma$. So for a
# suspension
#
# $$
# \begin{aligned}
# \frac{\partial u_\alpha}{\partial\alpha} &= -\frac{zH + z^2H'}{\alpha^2} - \frac{zH}{\alpha^2}, \\
# \frac{\partial u_\gamma}{\partial\alpha} &= -\frac{wH + wzH'}{2\alpha}, \\
# \frac{\partial u_\gamma}{\partial\gamma} &= -\frac{zH + w^2H'}{4}.
# \end{aligned}
# $$
#
# Changing the signs gives equations (4.9) and (4.10).
#
# </details>
#
# Each derivative by $b$ brings out one factor $v_i$, as before, so for the motorettes $J$ is the
# three-by-three matrix
#
# $$
# J = \sum_{i=1}^n \begin{pmatrix}
# j_{\alpha\alpha,i} & j_{\alpha\gamma,i}\,v_i^\top \\
# j_{\alpha\gamma,i}\,v_i & j_{\gamma\gamma,i}\,v_i v_i^\top
# \end{pmatrix}.
# \tag{4.11}
# $$
#
# In the code we get $w$ from $z$, as $w^2 = z^2 + 4/\alpha^2$, and we compute $H$ from logarithms
# so that it is safe far out in the tail.


# %%
def unit_terms(alpha, z, failed):
    """Five rows: u_α, u_γ, j_αα, j_αγ and j_γγ."""
    w = np.sqrt(z**2 + 4 / alpha**2)
    H = np.exp(-(z**2) / 2 - special.log_ndtr(-z)) / np.sqrt(2 * np.pi)
    dH = H * (H - z)
    return np.array(
        [
            np.where(failed, z**2 - 1, z * H) / alpha,
            np.where(failed, z * w - z / w, w * H) / 2,
            np.where(failed, 3 * z**2 - 1, z * (2 * H + z * dH)) / alpha**2,
            np.where(failed, z * w, w * (H + z * dH) / 2) / alpha,
            np.where(failed, w**2 + z**2 - 1 + z**2 / w**2, z * H + w**2 * dH) / 4,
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
# To start, pretend that every suspension is a failure. Take $b$ from least squares of $y$ on $x$,
# and then take $\alpha^2$ to be the mean of $4\sinh^2(\varepsilon_i/2)$, which makes the mean of
# $z_i^2$ equal to one. For the motorettes this start is $(0.369, -11.353, 8.628)$. Repeat the step
# until it is negligible, which here takes fewer than ten rounds.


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
        theta = theta + step
        if np.abs(step).max() < 1e-8:
            return theta, np.linalg.inv(information)
    raise RuntimeError("Newton's method did not converge")


theta_hat, V = fit(motor_data)
print(theta_hat.round(4), f"log-likelihood {loglik(theta_hat, motor_data):.3f}")

# %% [markdown]
# The estimates are $\hat\alpha = 0.6445$, $\hat b_0 = -14.203$ and $\hat b_1 = 10.082$, where
# equation (4.4) has the value $\hat\ell = -0.400$. Bare Newton steps can overshoot on harder data.
# The usual guard is to halve a step until $\alpha$ stays positive and $\ell$ rises. The library's
# call takes a formula, with the time itself on the left and not its logarithm, and the name of the
# column that marks the failures.

# %%
model = fl.regress("hours ~ x", motors, failed="failed")
np.testing.assert_allclose(theta_hat, [model.alpha, *model.coef], rtol=1e-6)
np.testing.assert_allclose(V, model.cov, rtol=1e-5)
np.testing.assert_allclose(fit(control_data)[0], [controls.alpha, np.log(controls.beta)], rtol=1e-6)
model

# %% [markdown]
# The library reports a different log-likelihood because it keeps the constants and uses the density
# of $t$: each failure adds $-y_i - \frac12\log 8\pi$. No estimate or interval is affected. The
# $p$-value beside each coefficient is that of a likelihood ratio test that it is zero, which we
# come to below. Figure 4.2 shows the fit.

# %% tags=["figure", "folded"]
CELSIUS = np.array([220, 190, 170, 150, 130])
line = np.linspace(2.0, 2.49, 21)


def arrhenius_plot(axes):
    broken = motors[motors.failed]
    aside = 0.006 * broken.groupby(["x", "hours"]).cumcount()  # ties stand side by side
    axes.plot(broken.x - aside, broken.hours, "o", color="C0", label="failures", zorder=3)
    running = motors[~motors.failed].groupby(["x", "hours"]).size()
    axes.plot(*np.transpose(running.index.tolist()), "^", color="C1", ms=7, label="suspensions")
    for (x, hours), units in running.items():
        clear = (2, -16) if x == motors.x.max() else (-20, 9)  # of the lines
        axes.annotate(f"×{units}", (x, hours), clear, textcoords="offset points", color="C1")
    axes.set_xticks(1000 / (273.2 + CELSIUS), CELSIUS)
    axes.set(yscale="log", xlabel="temperature (°C, spaced by x)", ylabel="life (hours)")


(axes,) = figures.panels(height=3.6)
arrhenius_plot(axes)
first = start(motor_data)
axes.plot(line, model.predict({"x": line}), "k", label="fitted median")
axes.plot(line, [model.distribution({"x": x}).quantile(0.1) for x in line], "k--", label="B10 life")
axes.plot(line, np.exp(first[1] + first[2] * line), ":", color="C2", label="least squares")
figures.legend(axes)
figures.present(axes, "The motorettes' lives against temperature, with the fitted lines")

# %% [markdown]
# **Figure 4.2.** The Arrhenius plot, on which equation (4.1) is a straight line. Tied failures
# stand side by side. Least squares, which counts suspensions as failures, puts the median at 130 °C
# at 23,100 hours. Maximum likelihood lets them pull the line up, to 49,166 hours. Do not take that
# number home yet. Once we have the tools we shall test the line, and find good reason to doubt it.

# %% [markdown]
# ## Wald intervals
#
# Why should curvature measure precision? Take one Newton step from the true $\theta$, and you land
# close to the estimate: $\hat\theta - \theta \approx J^{-1}U$. At the truth the score is a sum of
# independent terms with mean zero, so it is roughly normal, and its covariance matrix is the
# **expected information** $I$, the average of $J$ over repetitions of the test. (We quote these
# standard facts about likelihood without proof.) In a large test $J$ is close to $I$, so
# $\hat\theta$ is roughly normal about $\theta$, with covariance $J^{-1}IJ^{-1} \approx J^{-1}$. We
# evaluate this at the estimate and call it $V$. For the motorettes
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
# The same argument would let us use $I^{-1}$. The observed information says how much *this* test
# told us; the expected information says how much such a test tells us on average. To compute it,
# let $\zeta$ be the normal score of a unit's stopping time $\tau$. The unit either fails at some
# normal score $z$ below $\zeta$, or is suspended at $\zeta$, with probability $\Phi(-\zeta)$. So
# each of its three terms $j$ has the mean
#
# $$
# \begin{aligned}
# \mathrm{E}(j) = {}& \int_{-\infty}^{\zeta} j_{\text{failure}}(z)\,\phi(z)\,dz \\
# &+ \Phi(-\zeta)\,j_{\text{suspension}}(\zeta),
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
# For the slope, $I$ gives 0.979 where $J$ gave 1.094. The two agree in large samples, and the
# paper, the library and the rest of this chapter use $J$, for three reasons. It needs no integral.
# It does not need the time at which a failed unit *would* have been stopped, which is often not
# recorded. And it describes the test that we actually had, lucky or unlucky, an argument made by
# Efron & Hinkley (1978). The expected information comes into its own when a test is being planned
# and there is nothing yet to observe, as in Exercise 4.4.
#
# ### The delta method
#
# An engineer asks for a life, not a slope. The quantile $t_p$ is the time by which a fraction $p$
# have failed, so its normal score is $z_p = \Phi^{-1}(p)$. Solving equation (4.2) for
# $\varepsilon$, the log quantile at the covariate $x_0$ is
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
# We evaluate $g$ at the estimate, form the interval for $\log t_p$, and exponentiate its ends. That
# keeps both limits positive.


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
    wald = model.quantile(p, {"x": X_SERVICE}, method="wald")
    np.testing.assert_allclose(ends, [wald.low, wald.high], rtol=1e-5)
    print(f"{name}: log {psi_hat:.4f}, se {se:.4f}, Wald {ends[0]:,.0f} to {ends[1]:,.0f} hours")

# %% [markdown]
# For the B10 life at 130 °C, $z_p = -1.2816$ and $d_p = -0.8041$, and the first entry of $g$ is
# $-1.1845$. Then $\hat\psi = 9.9988$ with standard error 0.3390. That is 22,000 hours, with a Wald
# interval of 11,320 to 42,759. For the median, $\hat\psi = 10.8030$ with standard error 0.3725, and
# the Wald interval is 23,691 to 102,035 hours. Keep all the digits of $V$ when you try this: the
# intercept and slope are so strongly correlated that large terms in $g^\top V g$ nearly cancel.

# %% [markdown]
# ## Profile intervals
#
# The Wald interval looks at the log-likelihood only at its peak, and assumes that it falls away
# like a parabola. We can go and look instead. Split the parameters into the one *of interest*,
# $\psi$, and the rest, the *nuisance parameters* $\lambda$. To judge a proposed value of $\psi$,
# give it its best chance: hold it fixed and maximise over $\lambda$. The height reached is the
# **profile log-likelihood** of [chapter 2](02_adjusted_profile.ipynb),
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
# the square of a standard normal variable. So it is below $1.96^2 = 3.84$ in about 95% of tests.
# The **profile interval** is the set of all $\psi$ with $LR(\psi) \le 3.84$: the values that the
# likelihood ratio test does not reject.
#
# The intuition for the theorem is that in a large sample the log-likelihood *is* nearly a parabola,
# and then $LR$ is the square of $(\hat\psi - \psi)/\mathrm{se}$, so that the two intervals agree.
# Why is the profile better when they do not? Relabelling $\psi$, say from log hours to hours,
# changes no height of the likelihood, so the profile interval is the same on every scale. If there
# is some scale on which the profile is a parabola, the Wald interval works well on that scale, and
# the profile interval gives the same answer without our having to find it.
#
# ### The signed root
#
# The statistic $LR$ forgets on which side of the estimate we are. Its **signed root** remembers:
#
# $$
# r(\psi) = \operatorname{sign}(\hat\psi - \psi)\sqrt{LR(\psi)}.
# \tag{4.21}
# $$
#
# At the true $\psi$ it is approximately standard normal. It falls as $\psi$ rises, so the lower
# limit solves $r = 1.96$ and the upper limit solves $r = -1.96$. The paper treats this as a
# separate method, but $|r| \le 1.96$ says exactly that $LR \le 1.96^2$. **The signed-root interval
# is the profile interval.** The sign is useful all the same: it gives one-sided limits, and a
# nearly straight curve on which to find roots.
#
# ### Profiling a coefficient
#
# For the slope, $\psi = b_1$ and $\lambda = (\alpha, b_0)$. The recipe has two loops.
#
# 1. To evaluate $r(\psi)$, maximise equation (4.4) over $\lambda$ with a general optimiser. We use
#    the Nelder–Mead search, on $\log\alpha$ so that the shape stays positive. In place of $b_0$ we
#    search over the line's height at the mean of $x$, which hardly moves when the slope does. Both
#    can then start from their values in the full fit.
# 2. To find a limit, walk away from $\hat\psi$ one standard error at a time until $|r|$ exceeds
#    1.96. The limit is in the last step, where bisection or Brent's method finds it. If $|r|$
#    levels off before it gets that large, the interval has no end on that side; our code gives up
#    after 20 steps. For a quantity with a bound, such as the shape, walk on the log scale so as not
#    to cross it. And near the estimate the search's own error can make $LR$ slightly negative, so
#    replace that by zero.


# %%
def signed_root(psi, psi_hat, top, build, guess, data):
    """`build(psi, alpha, ...)` makes θ. `guess` is log α and the other nuisance parameters."""

    def depth(nuisance):
        return -loglik(build(psi, np.exp(nuisance[0]), *nuisance[1:]), data)

    best = optimize.minimize(depth, guess, method="Nelder-Mead", options={"fatol": 1e-9})
    return np.sign(psi_hat - psi) * np.sqrt(max(2 * (top + best.fun), 0))


def limits(r, psi_hat, se):
    def limit(step):
        for near in psi_hat + step * np.arange(20):
            if abs(r(near + step)) > Z:
                return optimize.brentq(lambda psi: abs(r(psi)) - Z, near, near + step, xtol=1e-7)
        raise RuntimeError("no limit within 20 standard errors")

    return np.array([limit(-se), limit(se)])


# %%
def slope_root(psi):
    x_bar = design[:, 1].mean()

    def build(slope, alpha, height):
        return np.array([alpha, height - slope * x_bar, slope])

    guess = [np.log(theta_hat[0]), theta_hat[1] + theta_hat[2] * x_bar]
    return signed_root(psi, theta_hat[2], loglik(theta_hat, motor_data), build, guess, motor_data)


slope_limits = limits(slope_root, theta_hat[2], np.sqrt(V[2, 2]))
slope = model.interval("x", method="profile")
np.testing.assert_allclose(slope_limits, [slope.low, slope.high], rtol=1e-5)
print(f"r(8) = {slope_root(8):.3f}; profile interval {slope_limits.round(3)}")

# %% [markdown]
# Try one value first. With the slope held at 8, the best that the other two parameters can do is
# $\ell_{\text{prof}} = -2.339$, so $LR = 3.88$ and $r = 1.969$: just outside. The profile interval
# for the slope is 8.010 to 12.648, a little to the right of the Wald interval.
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
# This is the same model, described by $(\psi, \alpha, b_1)$. Holding $\psi$ pins the line of the
# $p$ quantile to one point above $x_0$, and the search over $\lambda = (\alpha, b_1)$ lets it swing
# about that point. The offset must be recomputed for each $\alpha$ that the search tries. We start
# from $\hat\alpha$ and $\hat b_1$, walk in steps of the delta method's standard error, and
# exponentiate the limits. With no covariate, leave out the terms in $b_1$.


# %%
def quantile_root(psi, p, theta, V, data):
    def build(psi, alpha, slope):
        return np.array([alpha, psi - offset(alpha, p) - slope * X_SERVICE, slope])

    psi_hat, _ = log_quantile(theta, V, p, [1, X_SERVICE])
    guess = [np.log(theta[0]), theta[2]]
    return signed_root(psi, psi_hat, loglik(theta, data), build, guess, data)


for name, p in [("median", 0.5), ("B10 life", 0.1)]:
    psi_hat, se = log_quantile(theta_hat, V, p, [1, X_SERVICE])
    ends = limits(lambda psi, p=p: quantile_root(psi, p, theta_hat, V, motor_data), psi_hat, se)
    profile = model.quantile(p, {"x": X_SERVICE}, method="profile")
    np.testing.assert_allclose(np.exp(ends), [profile.low, profile.high], rtol=1e-5)
    print(f"{name}: profile {np.exp(ends[0]):,.0f} to {np.exp(ends[1]):,.0f} hours")

# %% [markdown]
# If the line holds, the profile interval for the median at 130 °C is 25,726 to 124,613 hours, and
# that for the B10 life is 11,030 to 46,388 hours. Figure 4.3 shows how they come about.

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
    axes.plot(values, roots, label="signed root r")
    axes.plot(values, -steps, "--", label="Wald: (estimate − value) ÷ se")
    figures.nominal(axes, Z)
    figures.nominal(axes, -Z)
    axes.set(xlabel=label, ylim=(-3, 3))
for axes, ticks in zip(panels[1:], [[20, 40, 80, 160], [10, 20, 40]], strict=True):
    axes.set_xscale("log")
    axes.set_xticks(ticks, ticks)
    axes.minorticks_off()
panels[0].set_ylabel("statistic")
figures.legend(panels[0])
figures.present(panels[0], "The signed root and its Wald approximation for three quantities")

# %% [markdown]
# **Figure 4.3.** The signed root for the motorettes' slope (which the paper's Figure 6 shows as
# $LR$) and for two lives at 130 °C, on log scales. Each interval ends where its curve crosses the
# grey lines at ±1.96. The Wald line is the tangent at the estimate. The curves flatten on the
# right, most of all for the median: suspensions make it harder to rule out a long life than a short
# one.
#
# Does this cure the trouble that we began with? We can ask of the very same simulated tests.

# %%
for n, fits in repeats.items():
    above, below = np.nanmean(fits.misses(beta=controls.beta, method="profile"), axis=1)
    print(f"{n} controls: above the truth {above:.2%}, below it {below:.2%}")

# %% [markdown]
# With 96 controls the profile interval misses by lying above in 2.1% of tests and below in 2.8%.
# With 20 controls, of which only about 8 fail, the rates are 1.4% and 3.2%. That is not perfect,
# but it is a great deal better.

# %% [markdown]
# ## Bootstrap intervals
#
# The paper's remaining method replaces theory by simulation. The **parametric bootstrap** of
# [chapter 1](01_bias_and_bartlett.ipynb) treats the fitted model as the truth, repeats the whole
# test $R$ times, and watches how the estimate varies. A star marks whatever belongs to one such
# repetition, or *resample*.
#
# 1. For each unit draw a standard normal $z_i^*$, and turn it into a log life as in equation
#    (4.16): add $2\operatorname{arsinh}(\hat\alpha z_i^*/2)$ to the unit's fitted $\hat\gamma_i$.
# 2. Censor as the real test did. A life beyond the unit's stopping time $\tau_i$ becomes a
#    suspension at $\tau_i$. The paper does not spell this step out, but without it the resamples
#    would hold more information than the data.
# 3. Fit the resample, and compute $\hat\psi^*$ from its estimates.
#
# Sort the $R$ values, so that $\hat\psi^*_{(k)}$ is the $k$th smallest. The 95% **percentile
# interval** cuts 2.5% off each end:
#
# $$
# \begin{aligned}
# &\hat\psi^*_{(k)} \le \psi \le \hat\psi^*_{(R + 1 - k)}, \\
# &k = \lfloor (R + 1)/40 \rfloor.
# \end{aligned}
# \tag{4.23}
# $$
#
# The brackets mean rounding down, so with the paper's $R = 5000$ we take the 125th value from each
# end. Why should this work? Suppose that on some scale the estimate is normal about the truth with
# a constant spread. On that scale the percentiles are the estimate ± 1.96 standard errors, which is
# the right interval, and percentiles carry over to every other scale. If the estimate falls below
# the truth more often than above, there is no such scale, and the resamples repeat that bias
# instead of removing it.
#
# Here it is for the controls' shape, their median, and their chance of surviving 80,000 miles,
# which is $S(80) = \Phi(-z)$ with $z$ taken at $y = \log 80$. The library's `fit_many` does what
# our `fit` does, for thousands of samples at once.

# %%
R, rng = 5000, np.random.default_rng(42)
lives = controls.beta * np.exp(2 * np.arcsinh(controls.alpha * rng.standard_normal((R, 96)) / 2))
refits = fl.fit_many(np.minimum(lives, 135), lives <= 135, end=135)
stars = {
    "shape α": refits.alpha,
    "median (thousand miles)": refits.beta,
    "S(80)": special.ndtr(-2 / refits.alpha * np.sinh(np.log(80 / refits.beta) / 2)),
}
k = (R + 1) // 40
percentiles = {name: np.sort(values)[[k - 1, R - k]] for name, values in stars.items()}

boot = controls.interval("beta", method="bootstrap", resamples=R)
ours = percentiles["median (thousand miles)"]
np.testing.assert_allclose(ours, [boot.low, boot.high], rtol=0.04)  # different random numbers
print("limits for the median: ours {:.0f} to {:.0f},".format(*ours), end=" ")
print(f"the library's {boot.low:.0f} to {boot.high:.0f}")

# %% tags=["figure", "folded"]
panels = figures.panels(3, height=2.3, sharey=True)
for axes, (label, values) in zip(panels, stars.items(), strict=True):
    axes.hist(values, 40, color="0.75")
    for end in percentiles[label]:
        axes.axvline(end, color="C1")
    axes.set_xlabel(label)
panels[0].set_ylabel("resamples")
figures.present(panels[0], "Histograms of three estimates from resamples of the controls")

# %% [markdown]
# **Figure 4.4.** Estimates from our 5,000 resamples of the controls, with their percentile limits,
# after the paper's Figures 3 to 5. The shape and the median lean to the right. The estimates of
# $S(80)$ are nearly symmetric.
#
# ## How long do the controls last?
#
# We now have three intervals for each question, and Table 4.2 sets them side by side. For the shape
# and the median, the profile and the bootstrap both reach further up than the Wald interval does.
# Figure 4.5 shows why.

# %%
answers = {
    method: {
        "shape α": controls.interval("alpha", method=method),
        "median": controls.interval("beta", method=method),
        "B10 life": controls.quantile(0.1, method=method),
        "S(80)": controls.survival(80, method=method),
    }
    for method in ("wald", "profile")
}
answers["bootstrap"] = {
    "shape α": controls.interval("alpha", method="bootstrap", resamples=R),
    "median": boot,
    "B10 life": controls.quantile(0.1, method="bootstrap", resamples=R),
    "S(80)": controls.survival(80, method="bootstrap", resamples=R),
}

# %% tags=["folded"]
NAMES = {"wald": "Wald", "profile": "profile", "bootstrap": "percentile bootstrap"}
FORMS = {"shape α": "{:.2f}", "median": "{:.0f}", "B10 life": "{:.1f}", "S(80)": "{:.1%}"}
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
# **Table 4.2.** Estimates and 95% intervals for the controls, with lives in thousands of miles. The
# Wald intervals for the two lives are formed on the log scale, and the other two on their own
# scales. The bootstrap's limits are the library's, and their last digits depend on the random
# numbers.

# %% tags=["figure", "folded"]
left, right = figures.panels(2)
control_hat, control_V = fit(control_data)
shapes, gammas = np.linspace(0.5, 1.35, 50), np.linspace(4.82, 5.7, 50)
surface = [[loglik(np.array([a, gamma]), control_data) for a in shapes] for gamma in gammas]
relative = np.exp(surface - loglik(control_hat, control_data))
left.clabel(left.contour(shapes, gammas, relative, [0.01, 0.1, 0.5], colors="0.3"), fontsize=8)
left.plot(*control_hat, "k+")
left.set(xlabel="shape α", ylabel="log median γ", title="Likelihood ÷ its maximum")
statistics = [controls.test(beta=np.exp(gamma), method="lr").statistic for gamma in gammas]
right.plot(gammas, statistics, label="likelihood ratio statistic")
right.plot(gammas, (gammas - control_hat[1]) ** 2 / control_V[1, 1], "--", label="Wald's parabola")
figures.nominal(right, Z**2)
right.set(xlabel="log median γ", ylabel="statistic", xlim=(4.82, 5.55), ylim=(0, 7))
figures.legend(right)
figures.present(left, "Contours of the controls' likelihood, and the profile of the log median")

# %% [markdown]
# **Figure 4.5.** The controls' likelihood, after the paper's Figures 1 and 2. A long median with a
# large shape explains the early failures nearly as well as the fit does, so the contours have a
# tail to the upper right. The profile interval, where the solid curve is below the grey line at
# 3.84, follows that tail: it reaches 0.20 below $\hat\gamma$ and 0.29 above. The parabola cannot.
#
# So a tenth of the controls fail by about 66 thousand miles (profile interval 53 to 78), and 84%
# survive 80,000 miles (profile interval 78% to 89%). These two questions lie inside the data, and
# the three methods nearly agree. The median, 170 thousand miles (profile interval 140 to 228), lies
# outside. There the method matters, and so does our trust that the distribution keeps its form
# beyond the end of the test.

# %% [markdown]
# ## How long does the insulation last?
#
# Every interval so far assumes that the model is true. For the motorettes we are about to follow a
# straight line well past the last data, so we had better ask whether it is straight. The simplest
# test is to let it bend:
#
# $$
# \gamma_i = b_0 + b_1 x_i + b_2 x_i^2.
# \tag{4.24}
# $$
#
# This is still a log-linear model, with $v_i = (1, x_i, x_i^2)$, and Arrhenius's law is the
# hypothesis that $b_2 = 0$. Twice the gain in the maximised log-likelihood is $LR$, which we refer
# to $\chi^2_1$. With so few failures that approximation may be rough, so we also ask for the
# library's default test. It is *calibrated*: it simulates tests under the hypothesis, and uses the
# distribution of $r$ among them in place of the standard normal. The simulated lives come from the
# fit with the hypothesis imposed, and an interval repeats this for each value that it tries.
# [Chapter 6](06_beyond_the_papers.ipynb) builds the method, and here we only borrow it. (In a
# formula, `I(...)` marks arithmetic on a column.)

# %%
curved = fl.regress("hours ~ x + I(x**2)", motors, failed="failed")
SQUARE = curved.coef.index[-1]
by_chi2, by_simulation = curved.test(SQUARE, method="lr"), curved.test(SQUARE)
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
for fitted, colour, label in [(model, "k", "straight line"), (curved, "C2", "with a square term")]:
    band = [fitted.quantile(0.5, {"x": x}, method="profile") for x in line]
    low, middle, high = np.transpose([[one.low, one.estimate, one.high] for one in band])
    left.fill_between(line, low, high, color=colour, alpha=0.15, linewidth=0)
    left.plot(line, middle, color=colour, label=label)
residuals = motors.assign(z=model.residuals()["score"])
for (x, z, failure), units in residuals.groupby(["x", "z", "failed"]).size().items():
    spread = x + 0.009 * (np.arange(units) - (units - 1) / 2)
    right.plot(spread, np.full(units, z), "o" if failure else "^", color="C0" if failure else "C1")
figures.nominal(right, 0)
right.set_xticks(1000 / (273.2 + CELSIUS[:4]), CELSIUS[:4])
right.set(xlabel="temperature (°C, spaced by x)", ylabel="residual (normal score)")
figures.legend(left)
figures.present(left, "Straight and curved laws for the motorettes, and the line's residuals")

# %% [markdown]
# **Figure 4.6.** Left: the median under the two laws, with a 95% profile interval at each
# temperature. They are close where there are failures, and part company where we need the answer.
# Right: the straight line's residuals, with ties set side by side. A suspension's true residual is
# somewhere above its triangle. Two failures at 190 °C stand out, at $z = -2.66$.
#
# Those two motorettes failed at 408 hours, as early as the first failures at 220 °C. They drag the
# middle of the curve down, while the ten survivors at 150 °C push its end up. Without the two, the
# square term has a p-value of 0.22 by the $\chi^2_1$ approximation. We know of no reason to discard
# them, but it shows that the test cannot tell us *what* is wrong. The law may bend. Or the shape
# may not be common to all temperatures: fitted alone, the groups at 170, 190 and 220 °C have shapes
# of 0.48, 1.00 and 0.17, though each rests on very few failures. We can test that without any law.
# Give each of the three groups its own median, and fit them once with a common shape and once with
# three. Twice the gain in log-likelihood is $LR = 10.2$. There are two extra parameters, so we
# refer it to $\chi^2_2$, and get a rough p-value of 0.006. Our test of the line assumed a common
# shape, and so does every row of Table 4.3, which shows how the answer moves with the other
# choices.

# %%
early = (motors.celsius == 190) & (motors.hours == 408)
cooler = fl.regress("hours ~ x", motors[motors.celsius < 220], failed="failed")
trimmed = fl.regress("hours ~ x", motors[~early], failed="failed")
analyses = [
    ("line", model, "wald"),
    ("line", model, "profile"),
    ("line", model, "bootstrap"),
    ("line", model, "calibrated"),
    ("line, without the two early failures", trimmed, "profile"),
    ("line, without 220 °C", cooler, "profile"),
    ("square term", curved, "profile"),
]
at_130 = [fitted.quantile(0.5, {"x": X_SERVICE}, method=method) for _, fitted, method in analyses]

# %% tags=["folded"]
rows = [
    [law, NAMES.get(method, method), one.estimate / 1000, one.low / 1000, one.high / 1000]
    for (law, _, method), one in zip(analyses, at_130, strict=True)
]
show.table(pd.DataFrame(rows, columns=["law", "interval", "median", "low", "high"]), fmt=",.0f")

# %% [markdown]
# **Table 4.3.** The median life at 130 °C in thousands of hours, with 95% intervals. The first four
# rows change the method, and the last three change the assumptions. The bootstrap and calibrated
# limits come from simulation, and their upper ends are uncertain by several thousand hours.
#
# The choice of interval moves the lower limit by a few thousand hours. The assumptions matter far
# more. Dropping the two early failures lowers the estimate by a quarter, and dropping the hottest
# group, which is the furthest from service, more than doubles it. The square term multiplies it by
# 14, to about 687,000 hours, or 78 years. Nor should we believe that: a parabola has no chemistry
# behind it, and is an even worse guide outside the data than a line. Its use is to show how little
# the data say about 130 °C.
#
# An honest report would run like this. (We quote the profile intervals, which you can now rebuild.
# The calibrated interval for the median reaches somewhat higher, which changes nothing in it.) *If
# Arrhenius's law holds with one shape, the median life at 130 °C is about 49,000 hours (95% profile
# interval 26,000 to 125,000), and the B10 life about 22,000 hours (95% profile interval 11,000 to
# 46,000). But the data give evidence against that model, and these intervals make no allowance for
# its being wrong. The bend is towards longer lives, so the line may be cautious, but that bend
# rests on a few units and is no guarantee. What we saw directly is that ten units out of ten
# survived 8,064 hours at 150 °C. To say more, we need failures at a temperature nearer to service.*

# %% [markdown]
# ## The paper's simulation
#
# An interval's **coverage** is the share of repeated tests in which it contains the truth. The
# paper measures it for a single sample with no covariate, so its evidence bears on regression only
# by analogy (Exercise 4.6 tries the motorettes' design). It takes three shapes (0.25, 0.5 and 1),
# five sizes from 20 to 100 units, and 20%, 40% or 60% censored. It does not say how it set the
# stopping time, so we stop at the true quantile that leaves that share running on average.
#
# [Our run of the study](simulations/coverage.ipynb) has the full design: 45 combinations, or
# *cells*, of 10,000 samples, each with 2,000 resamples. A coverage near 95% then has a *Monte Carlo
# error*, the standard error that is due to simulating, of $\sqrt{0.95 \times 0.05/10000}$, or 0.22
# points. Figure 4.7 shows the results. Like the paper, we study the profile interval only for
# $\gamma$.

# %% tags=["figure", "folded"]
study = notebook.results("coverage")
main = study[study.treatment == "main"]
panels = figures.panels(3, 2, height=2.2)
cases = [(name, share) for name in ("alpha", "beta") for share in (20, 40, 60)]
for axes, (name, share) in zip(panels, cases, strict=True):
    for method, colour, marker in zip(NAMES, ["C1", "C0", "C2"], "so^", strict=True):
        cells = main.query("parameter == @name and censored == @share and method == @method")
        axes.plot(100 * cells.groupby("n").estimate.mean(), color=colour)
        axes.plot(cells.n, 100 * cells.estimate, marker, color=colour, ms=3, label=NAMES[method])
    figures.nominal(axes, 95, band=196 * np.sqrt(0.05 * 0.95 / 10_000))
    axes.set_ylim(87 if name == "alpha" else 91.5, 96.5)
    axes.set(title=f"{'α' if name == 'alpha' else 'γ'}, {share}% censored", xlabel="units on test")
for axes in panels[::3]:
    axes.set_ylabel("coverage (%)")
figures.legend(panels[3])
figures.present(panels[0], "Coverage against sample size for three intervals")

# %% [markdown]
# **Figure 4.7.** Our coverages of 95% intervals for the shape (top) and the log median (bottom, on
# a finer scale). Markers are the three shapes and lines their mean. An exact interval would nearly
# always fall in the grey band, which is 1.96 Monte Carlo errors on each side of 95%.
#
# For $\gamma$ the profile interval is the steadiest. Its worst coverage is 93.9%, against 92.1% for
# the Wald interval and 92.8% for the bootstrap, and heavy censoring does not lower it. For $\alpha$
# both of the intervals studied fall short, most of all below 50 units: the Wald interval to 87.4%
# and the bootstrap to 90.1%. In a small sample $\hat\alpha$ tends to be too low, and neither
# corrects for that. Remember too that coverage adds the two sides together. As our first simulation
# showed, a total near 95% can hide misses that all fall on one side. So do not be won over by the
# panel with 40% censored, where Wald's total for $\gamma$ is the nearer to 95% in small samples.
#
# ### Samples with no estimate
#
# With few failures the likelihood may have no maximum. The tail in Figure 4.5 then becomes a ridge
# that rises for ever as $\alpha$ and $\beta$ grow together, towards a model in which half of the
# units never fail. The paper is silent on this. We leave such a *sample* out, here and in our first
# simulation, and count it. Such a *resample* counts as an infinite estimate of the shape and the
# median, and so sorts to the top in equation (4.23). An early quantile or survival probability
# stays finite along the ridge, and takes its value under the limiting model of chapter 0. You can
# recognise such a sample by Newton's steps carrying $\alpha$ ever higher.
#
# It matters little. Of the study's 450,000 samples, 166 had no estimate, and at most 115 in any
# cell. The study also records the other choices, keeping those samples for the profile interval and
# dropping those resamples from the bootstrap. The largest change that either makes to a coverage of
# $\gamma$ is 1.0 points.

# %% [markdown]
# ## What the audit found
#
# [The audit](audits/desmond2013.ipynb) recomputes every number in the paper, and
# [its claims](claims/desmond2013.ipynb) are judged one by one. We worked from a machine-converted
# text, so a slip in a formula may not be the authors'. The paper's main advice holds: the profile
# interval for $\gamma$ is satisfactory, and the Wald interval suffers in small samples.
#
# ### One interval under two names
#
# The paper prints separate coverages for the profile and the signed root, and ranks the signed root
# last. We have seen that they are one interval, so on the same samples the coverages must be equal.
# The printed ones differ by up to 6.5 points. Figure 4.8 shows a second puzzle.

# %% tags=["figure", "folded"]
ledger = notebook.verdicts("desmond2013")
printed = ledger.rows(quantity="coverage").astype({"printed": float})
left, right = figures.panels(2, sharey=True)
for axes, share in [(left, 20), (right, 60)]:
    cells = printed.query("alpha == 0.25 and censored == @share")
    for method, style, label in [("PLR", "o:", "profile"), ("SS", "s:", "signed root")]:
        rows = cells[cells.method == method]
        axes.plot(rows.n, 100 * rows.printed, style, label=f"printed, {label}")
    axes.errorbar(rows.n, 100 * rows.computed, 196 * rows.own_mcse, color="k", label="ours, both")
    figures.nominal(axes, 95)
    axes.set(title=f"α = 0.25, {share}% censored", xlabel="units on test")
left.set_ylabel("coverage of γ (%)")
figures.legend(left)
figures.present(left, "Printed and recomputed coverages of the profile and signed-root intervals")

# %% [markdown]
# **Figure 4.8.** Coverages from the paper's Table 2, and ours with bars of 1.96 Monte Carlo errors.
# Under heavy censoring the printed values move away from 95% as the sample grows, where Wilks's
# theorem says that they should approach it.
#
# Our figure for the most discordant cell holds in
# [a second simulation](audits/desmond2013.ipynb#the-coverages), made without the library's fitting.
# In all, 71 of the 270 printed coverages are further from ours than Monte Carlo error allows, and
# we do not know why. The paper concludes that 60% censoring lowers coverage in general. As we read
# the study, that is true of the Wald interval, but not of the profile or the bootstrap.
#
# ### The mean at 130 °C
#
# The distribution of log life is symmetric about $\gamma$, so the mean log life is the log median.
# The paper gives a Wald interval for it at "$x = 130$", which we take to mean 130 °C, and prints
# 1008.61 to 1576.11. Ours is 10.07 to 11.53. We can obtain the printed limits from the paper's own
# estimates and covariance matrix, with two slips in the delta method.

# %% tags=["folded"]
given = ledger.rows(data="motorettes", quantity=["estimate", "covariance"]).fillna({"other": ""})
given = given.set_index(["parameter", "other"]).printed.astype(float)
ORDER = ["alpha", "b0", "b1"]
their_theta = np.array([given[name, ""] for name in ORDER])
their_V = np.array([[given[name, other] for other in ORDER] for name in ORDER])

# %%
for label, x_0, g in [
    ("as the method says", X_SERVICE, np.array([0, 1, X_SERVICE])),
    ("130 entered as x", 130, np.array([0, 1, 130])),
    ("and two entries of g exchanged", 130, np.array([1, 0, 130])),
]:
    centre, arm = their_theta[1] + their_theta[2] * x_0, 1.96 * np.sqrt(g @ their_V @ g)
    print(f"{label}: {centre - arm:.2f} to {centre + arm:.2f}")

# %% [markdown]
# Entering 130 as $x$ gives the printed centre, and exchanging the first two entries of $g$ then
# gives the width. This shows how the numbers *can* be obtained, not what the authors did, and the
# paper concludes nothing from them. But both slips are easy to make. An $x$ of 130 is a temperature
# below eight kelvin, and a log life of a thousand has no meaning, so turn every answer back into
# hours and look at it. And keep $g$ in the same order as $V$.
#
# The rest is smaller. The motorettes' printed estimates are a little short of the maximum, to no
# consequence, and [the covariances](audits/desmond2013.ipynb#the-variances) of both examples are a
# little off. We [cannot obtain](audits/desmond2013.ipynb#two-intervals-for-the-controls) three of
# the controls' intervals: the Wald and profile intervals for $S(80)$, which are wider than ours,
# and one for $\alpha$ that names no method. The paper does not test Arrhenius's law.

# %% [markdown]
# ## What to use in practice
#
# - Fit every unit, failed or not, and let the formula transform the covariate, as below. You then
#   ask for predictions in degrees, and cannot enter 130 as $x$.
# - Of this paper's intervals, use the profile. Its study shows that only for the median, and
#   chapter 6 measures it for the shape and for B10. The Wald interval is a quick first look, but
#   under censoring its misses can fall nearly all on one side. Always say which method you used.
# - With few failures (fewer than about thirty, as a rule of thumb), leave out `method` and get the
#   library's default. It replaces ±1.96 by simulated percentiles of $r$, to get each side right.
#   [Chapter 6](06_beyond_the_papers.ipynb) develops it.
# - Before you extrapolate, look at the residuals (`fl.plots.residuals` draws a probability plot of
#   them), try a law that bends, and report how far the answer moves. No interval in this chapter
#   allows for a wrong law.

# %%
in_degrees = fl.regress("hours ~ I(1000 / (273.2 + celsius))", motors, failed="failed")
b10 = in_degrees.quantile(0.1, {"celsius": 130}, method="profile")
print(f"B10 life, if the law holds: profile interval {b10.low:,.0f} to {b10.high:,.0f} hours")

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["solutions-link"]
# The worked solutions are in [a separate notebook](solutions/04_loglinear_regression.ipynb).

# %% [markdown]
# The first two need little or no programming. The last three build something new from the chapter's
# functions.

# %% [markdown]
# **Exercise 4.1.** Boltzmann's constant is 0.08617 electronvolts (eV) per thousand kelvin, so the
# activation energy is $0.08617\,b_1$ eV. Give its 95% profile interval, and that of the factor by
# which the straight line says that life lengthens from 150 °C to 130 °C. Why is no new maximisation
# needed? Would the delta method, applied to the factor itself, give the transformed Wald interval
# of the slope?

# %% [markdown]
# **Exercise 4.2.** No motorette failed at 150 °C, and a colleague proposes to drop that group as
# uninformative. Use equation (4.7) to predict which way the median at 130 °C will move, and then
# fit again. Another colleague wants to avoid all laws by giving each temperature a median of its
# own. What goes wrong?

# %% [markdown]
# **Exercise 4.3.** Take one sample with no covariate. Show from equation (4.9) that without
# censoring the expected information between $\alpha$ and $\gamma$ is zero, so that the estimates
# are uncorrelated in large samples. What sign does it take under type I censoring? Compute the
# correlation of $\hat\alpha$ and $\hat\gamma$ from $V$ for the controls, and compare Figure 4.5.

# %% [markdown]
# **Exercise 4.4.** You are planning a new test of 40 motorettes, and take the straight-line fit as
# your guess at the truth. Use the expected information to predict the standard error of the log
# median at 130 °C for three plans: the original; the original with the 150 °C group run twice as
# long; and the original with the three hotter groups run twice as long. Where is the time better
# spent?

# %% [markdown]
# **Exercise 4.5.** Build the Wald and the profile interval for the controls' $S(80)$, and check
# them against Table 4.2. For the profile, notice that $S(80) = \psi$ says that 80 is the $1 - \psi$
# quantile.

# %% [markdown]
# **Exercise 4.6.** The paper's study has no covariate. Run one that has: simulate the motorettes'
# test 500 times from the straight-line fit, and count how often the Wald and the profile interval
# for the median at 130 °C lie above the truth, and how often below. You need not find any limits.
# Give the Monte Carlo error. What does the study leave untested?
