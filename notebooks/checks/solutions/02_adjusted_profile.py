"""The figures that chapter 2's solutions quote. This runs after them, and sees their variables."""

quoted("from 2.642 back to 2.942", of_median[1].statistic, for_median)
quoted("stays at 2.820", for_shape)
quoted("rises by 16%", best_alpha(lives, 180) / sustainers.alpha - 1)
holds("one part in ten thousand", abs(best_beta(lives, 0.21) / sustainers.beta - 1) < 1e-4)

quoted("chance of 8.3%, where the truth is 2.3%", by_normal, exact.cdf(0.2))

moves = pd.Series(after) - pd.Series(before)
holds("second moves the most", moves.idxmax() == "from_li_2")
holds("do not move at all", np.allclose(moves[["from_li_3", "from_li_4"]], 0))

for one, other in slopes.values():
    holds("mean slope is near", abs(one.mean() + 2) < 3 * stats.sem(one))
    holds("within Monte Carlo error of zero", abs(other.mean()) < 2 * stats.sem(other))

total, lean = sides.sum(axis=1).unstack(), sides.loc["α = 0.1"].diff(axis=1).iloc[:, 1]
quoted("at most 0.4 points", np.sqrt(sides * (100 - sides) / 20_000).to_numpy().max())
holds("more powerful below", total.loc["α = 0.06"].idxmax() == "Bartlett")
holds("Cox and Reid's above it", total.loc["α = 0.16"].idxmax() == "Cox–Reid")
holds("evens the two sides", lean["Bartlett"] < lean["Cox–Reid"] < 0)
