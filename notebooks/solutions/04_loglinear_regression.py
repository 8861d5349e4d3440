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

# %%
# %%capture
# %run -i ../04_loglinear_regression.py

# %% [markdown]
# **Solution to Exercise 4.1.** By equation (4.1) the factor is $\exp(b_1\Delta)$, where $\Delta$ is the difference
# between the two values of $x$. Both quantities are increasing functions of $b_1$ alone. Holding
# either fixed is the same as holding $b_1$ fixed, so the profile limits simply carry over. The
# derivative of the factor is $\Delta$ times the factor, which is all that the delta method needs.

# %%
gap = X_SERVICE - 1000 / (273.2 + 150)
slopes = np.array([slope.estimate, slope.low, slope.high])
energy, factor = 0.08617 * slopes, np.exp(gap * slopes)
arms = Z * np.sqrt(V[2, 2]) * np.array([-1, 1])
direct, carried = factor[0] * (1 + gap * arms), np.exp(gap * (slope.estimate + arms))
print("estimate and profile limits: energy", energy.round(2), "factor", factor.round(2))
print("Wald limits: direct", direct.round(2), "carried over", carried.round(2))

# %% [markdown]
# The energy is 0.87 eV (profile interval 0.69 to 1.09), and the factor is 3.26 (profile interval
# 2.56 to 4.40). The Wald interval is 2.44 to 4.08 if formed on the factor, and 2.54 to 4.19 if
# carried over from the slope. Unlike the profile interval, it depends on the scale.

# %% [markdown]
# **Solution to Exercise 4.2.** The ten suspensions pull the cool end of the line up, so without them it must fall.

# %%
hotter = fl.regress("hours ~ x", motors[motors.celsius > 150], failed="failed")
fallen = hotter.quantile(0.5, {"x": X_SERVICE}, method="profile")
print(f"{fallen.estimate:,.0f} hours, profile interval {fallen.low:,.0f} to {fallen.high:,.0f}")
try:
    fl.regress("hours ~ C(celsius)", motors, failed="failed")  # C() gives each level its own term
except fl.NoEstimateError as refusal:
    print("The second model is refused:", str(refusal).split(",")[0])

# %% [markdown]
# The median is halved, to 24,800 hours (profile interval 9,300 to 66,900). Ten units that outlast
# their test are evidence. If the 150 °C group has a median of its own, the score for it is a sum of
# ten positive terms and can never be zero: the likelihood rises for ever as that median grows, and
# there is no estimate. Besides, such a model would say nothing at all about 130 °C.

# %% [markdown]
# **Solution to Exercise 4.3.** A failure has $j_{\alpha\gamma} = zw/\alpha$. As $w$ depends on $z$ only through
# $z^2$, this is an odd function of $z$, and its mean under the standard normal is zero. Censoring
# removes the late failures, whose terms are the large positive ones, and puts a suspension's term
# in their place. We use equation (4.15) to see what remains for the controls' fit, when the test
# stops at 80, 135, 300 and 1000 thousand miles.

# %%
control_hat, control_V = fit(control_data)
cross = [
    expected_information(control_hat, np.array([stop]), np.ones((1, 1)))[0, 1]
    for stop in (80, 135, 300, 1000)
]
correlation = control_V[0, 1] / np.sqrt(control_V[0, 0] * control_V[1, 1])
print("information for one unit:", np.round(cross, 3), f"correlation: {correlation:.2f}")

# %% [markdown]
# The information is negative at each, and fades as the test lengthens. Inverting a two-by-two
# matrix changes the sign of its off-diagonal entry, so the estimates are positively correlated. For
# the controls the correlation is 0.67, which is the upward tilt of the contours.

# %% [markdown]
# **Solution to Exercise 4.4.** Each plan is a vector of stopping times. We invert its expected information and use
# that in place of $V$ in equation (4.17).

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
# because its failures would be the nearest to 130 °C. They would also test the law where we doubt
# it, a gain that this calculation does not count. The price is a test that lasts twice as long,
# whereas the hotter groups could be extended with less delay.

# %% [markdown]
# **Solution to Exercise 4.5.** We have $\psi = \Phi(-z)$, with $z$ and $w$ taken at $y = \log 80$. It changes by
# $-\phi(z)\,dz$, so the rules in equation (4.5) give $g = \phi(z)\,(z/\alpha, w/2)$. For the
# profile, equation (4.22) without the slope gives $\gamma = \log 80 - d_{1 - \psi}(\alpha)$, and
# $\alpha$ is the only nuisance parameter.

# %%
control_hat, control_V = fit(control_data)
alpha, half = control_hat[0], (np.log(80) - control_hat[1]) / 2
z, w = 2 / alpha * np.sinh(half), 2 / alpha * np.cosh(half)
g = stats.norm.pdf(z) * np.array([z / alpha, w / 2])
psi_hat, se = special.ndtr(-z), np.sqrt(g @ control_V @ g)


def survival_root(psi):
    def build(psi, alpha):
        return np.array([alpha, np.log(80) - offset(alpha, 1 - psi)])

    top = loglik(control_hat, control_data)
    return signed_root(psi, psi_hat, top, build, [np.log(alpha)], control_data)


found = {
    "wald": psi_hat + Z * se * np.array([-1, 1]),
    "profile": limits(survival_root, psi_hat, se),
}
for method, ends in found.items():
    theirs = controls.survival(80, method=method)
    np.testing.assert_allclose(ends, [theirs.low, theirs.high], rtol=1e-5)
    print(NAMES[method], ends.round(3))

# %% [markdown]
# The Wald interval is 0.783 to 0.902, and the profile interval 0.776 to 0.895. The profile's longer
# arm points away from 1, the bound that a probability cannot pass.

# %% [markdown]
# **Solution to Exercise 4.6.** An interval lies above the truth exactly when its statistic, evaluated at the truth,
# exceeds 1.96, and below it when the statistic is under −1.96. So each sample needs one free fit
# and one held fit. We draw and censor as in the bootstrap.

# %%
rng, truth = np.random.default_rng(46), theta_hat[1:] @ [1, X_SERVICE]
statistics = []
for normal in rng.standard_normal((500, 40)):
    y = design @ theta_hat[1:] + 2 * np.arcsinh(theta_hat[0] * normal / 2)
    data = np.minimum(y, np.log(stops)), y <= np.log(stops), design
    theta, covariance = fit(data)
    psi_hat, se = log_quantile(theta, covariance, 0.5, [1, X_SERVICE])
    statistics.append([(psi_hat - truth) / se, quantile_root(truth, 0.5, theta, covariance, data)])
above, below = np.mean(np.array(statistics) > Z, axis=0), np.mean(np.array(statistics) < -Z, axis=0)
for name, high, low in zip(["Wald", "profile"], above, below, strict=True):
    print(f"{name}: above the truth {high:.1%}, below it {low:.1%}")

# %% [markdown]
# The Wald interval lies above in 0.8% of tests and below in 6.2%; the profile interval, in 2.8% and
# 3.4%. A true rate of 2.5% would be estimated with a Monte Carlo error of 0.7 points. So the study
# is large enough to show that the Wald interval is lopsided, as it was for the controls, but too
# small to measure the profile's smaller errors well. Every sample was drawn from a straight line,
# so it says nothing about the larger risk, that the law is wrong.
