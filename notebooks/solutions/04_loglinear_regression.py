# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Solutions to the exercises of chapter 4
#
# The exercises are at the end of [the chapter](../04_loglinear_regression.ipynb#exercises). The first cell runs the
# chapter silently, because the solutions use its data and functions.

# %% language="capture"
# %run -i run_chapter.py ../04_loglinear_regression.py

# %% [markdown]
# **Solution to Exercise 4.1.** By equation (4.1) the acceleration factor is $\exp(b_1\Delta)$,
# where $\Delta$ is the difference between the two values of $x$. The energy and the factor are both
# increasing functions of $b_1$ alone. Holding either fixed is the same as holding $b_1$ fixed, so
# their profile bounds are those of the slope, transformed. For the natural-scale Wald interval, the
# delta method needs the derivative of the factor, which is $\Delta$ times the factor. The log of
# the factor is $b_1\Delta$, so its Wald interval is $\Delta$ times that of the slope.

# %%
gap = X_SERVICE - 1000 / (273.2 + 150)
slopes = np.array([slope.estimate, slope.low, slope.high])
energy, factor = 0.08617 * slopes, np.exp(gap * slopes)
margins = Z * np.sqrt(V[2, 2]) * np.array([-1, 1])
natural, logged = factor[0] * (1 + gap * margins), np.exp(gap * (slope.estimate + margins))
print("estimate and profile bounds: energy", energy.round(2), "factor", factor.round(2))
print("Wald bounds for the factor: natural scale", natural.round(2), "log scale", logged.round(2))

# %% [markdown]
# The energy is 0.87 eV (profile interval 0.69 to 1.09), and the factor is 3.26 (profile interval
# 2.56 to 4.40). The Wald interval for the factor is 2.44 to 4.08 on the natural scale, and 2.54 to
# 4.19 on the log scale. Unlike the profile interval, it depends on the scale, and the log scale
# brings it closer to the profile interval.

# %% [markdown]
# **Solution to Exercise 4.2.** The ten censored units pull the cool end of the line up, so without
# them it must fall.

# %%
hotter = fl.regress("hours ~ x", motors[motors.celsius > 150], failed="failed")
fallen = hotter.quantile(0.5, {"x": X_SERVICE}, method="profile")
print(f"{fallen.estimate:,.0f} hours, profile interval {fallen.low:,.0f} to {fallen.high:,.0f}")
try:
    fl.regress("hours ~ C(celsius)", motors, failed="failed")  # C() gives each level its own term
except fl.NoEstimateError:
    print("The second model has no maximum likelihood estimate.")

# %% [markdown]
# The median is halved, to 24,800 hours (profile interval 9,300 to 66,900). Ten units that outlast
# their test are therefore far from uninformative. If the 150 °C group has a median of its own, the
# score for that median is a sum of ten positive terms and can never be zero. The likelihood keeps
# rising as the median grows, and there is no estimate. Besides, such a model would say nothing at
# all about 130 °C.

# %% [markdown]
# **Solution to Exercise 4.3.** A failure has $j_{\alpha\gamma} = zw/\alpha$. As $w$ depends on $z$
# only through $z^2$, this is an odd function of $z$, and its mean under the standard normal
# distribution is zero. Censoring removes the late failures, whose terms are the large positive
# ones, and puts a censored unit's term in their place. We use equation (4.15) to see what remains
# for the controls' fit, when the test stops at 80, 135, 300 and 1000 thousand miles.

# %%
control_hat, control_V = fit(control_data)
cross = [
    expected_information(control_hat, np.array([stop]), np.ones((1, 1)))[0, 1]
    for stop in (80, 135, 300, 1000)
]
correlation = control_V[0, 1] / np.sqrt(control_V[0, 0] * control_V[1, 1])
print("off-diagonal information for one unit:", np.round(cross, 3))
print(f"correlation of the estimates: {correlation:.2f}")

# %% [markdown]
# The entry is negative at each stopping time, and is nearest to zero for the longest test.
# Inverting a two-by-two matrix changes the sign of its off-diagonal entry, so the estimates are
# positively correlated. For the controls the correlation is 0.67, which appears in Figure 4.5 as
# the upward tilt of the contours.

# %% [markdown]
# **Solution to Exercise 4.4.** Each plan is a vector of stopping times. We invert its expected
# information and use that in place of $V$ in equation (4.17).

# %%
cool = (motors.celsius == 150).to_numpy()
plans = {
    "original": stops,
    "150 °C longer": stops * (1 + cool),
    "others longer": stops * (2 - cool),
}
planned = []
for name, plan in plans.items():
    covariance = np.linalg.inv(expected_information(theta_hat, plan, design))
    planned.append(log_quantile(theta_hat, covariance, 0.5, [1, X_SERVICE])[1])
    print(f"{name}: standard error {planned[-1]:.3f}")

# %% [markdown]
# The standard errors are 0.335, 0.272 and 0.305. Running the coolest group longer helps more,
# because its failures would be the nearest to 130 °C. They would also test the straight line where
# we doubt it, a gain that this calculation does not count. The price is a test that lasts twice as
# long, whereas the hotter groups could be extended with less delay.

# %% [markdown]
# **Solution to Exercise 4.5.** We have $\psi = \Phi(-z)$, with $z$ and $w$ taken at $y = \log 80$.
# By the rules in equation (4.5), the gradient of $z$ is $g = -(z/\alpha, w/2)$. That gives the
# standard error of $z$, and so the Wald interval on the normal-score scale. Since $\psi$ changes by
# $-\phi(z)\,dz$, its own standard error is $\phi(z)$ times that of $z$. For the profile interval,
# equation (4.22) without the slope gives $\gamma = \log 80 - d_{1 - \psi}(\alpha)$, and $\alpha$ is
# the only nuisance parameter.

# %%
control_hat, control_V = fit(control_data)
alpha, half = control_hat[0], (np.log(80) - control_hat[1]) / 2
z, w = 2 / alpha * np.sinh(half), 2 / alpha * np.cosh(half)
g = -np.array([z / alpha, w / 2])
se_z = np.sqrt(g @ control_V @ g)
psi_hat, se = special.ndtr(-z), stats.norm.pdf(z) * se_z


def survival_root(psi):
    def build(psi, alpha):
        return np.array([alpha, np.log(80) - offset(alpha, 1 - psi)])

    max_loglik = loglik(control_hat, control_data)
    return signed_root(psi, psi_hat, max_loglik, build, [np.log(alpha)], control_data)


wald_natural = psi_hat + Z * se * np.array([-1, 1])
wald_normal_score = special.ndtr(-z + Z * se_z * np.array([-1, 1]))
by_profile = profile_interval(survival_root, psi_hat, se)
for label, method, ends in [
    ("Wald, natural scale", "wald", wald_natural),
    ("Wald, normal-score scale", "transformed_wald", wald_normal_score),
    ("profile likelihood", "profile", by_profile),
]:
    theirs = controls.survival(80, method=method)
    np.testing.assert_allclose(ends, [theirs.low, theirs.high], rtol=1e-5)
    print(label, ends.round(3))

# %% [markdown]
# The Wald interval is 0.783 to 0.902 on the natural scale and 0.775 to 0.894 on the normal-score
# scale. The profile interval is 0.776 to 0.895. The last two are nearly the same, and both extend
# further below the estimate than above it, as is natural for a probability close to 1.

# %% [markdown]
# **Solution to Exercise 4.6.** An interval lies above the true value exactly when its statistic
# (the Wald statistic or the signed root), evaluated at the true value, exceeds 1.96. It lies below
# when the statistic is under −1.96. So each sample needs only one unrestricted fit and one
# restricted fit. We draw and censor the samples as in the bootstrap.

# %%
rng, truth = np.random.default_rng(46), theta_hat[1:] @ [1, X_SERVICE]
statistics = []
for normal in rng.standard_normal((500, len(motors))):
    y = design @ theta_hat[1:] + 2 * np.arcsinh(theta_hat[0] * normal / 2)
    data = np.minimum(y, np.log(stops)), y <= np.log(stops), design
    theta, covariance = fit(data)
    psi_hat, se = log_quantile(theta, covariance, 0.5, [1, X_SERVICE])
    statistics.append([(psi_hat - truth) / se, quantile_root(truth, 0.5, theta, covariance, data)])
above, below = np.mean(np.array(statistics) > Z, axis=0), np.mean(np.array(statistics) < -Z, axis=0)
for name, high, low in zip(["Wald, log scale", "profile likelihood"], above, below, strict=True):
    print(f"{name}: above the true median {high:.1%}, below it {low:.1%}")

# %% [markdown]
# The log-scale Wald interval lies above the true median in 0.8% of samples and below it in 6.2%.
# For the profile interval the rates are 2.8% and 3.4%. A true rate of 2.5% would be estimated with
# a Monte Carlo standard error of 0.7 percentage points. So the study is large enough to show that
# the Wald interval's error rates are unequal, as they were for the controls, but too small to
# measure how far those of the profile interval are from 2.5%. Every sample was drawn from a
# straight line with a common shape, so the study says nothing about the larger risk, that the model
# is wrong.
