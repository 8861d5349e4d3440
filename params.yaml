# The Monte Carlo studies, at their published scale. Each block of `grids` stands for every
# combination of its lists.
format: 1
seed: 1969
# The address of a Dask scheduler, such as tcp://127.0.0.1:8786. If empty, threads are used.
scheduler:

studies:
  gradient_tests:
    replications: 10000
    grids:
      # Size. `censored` is a percentage of the n units.
      - tested: [alpha, beta]
        n: [20, 40]
        censored: [0, 10, 20, 30, 40, 50]
        alpha: [0.1, 0.3, 0.5, 0.75, 1.0]
      - {tested: [alpha, beta], n: 20, censored: 10, alpha: 1.8}
      # Power against the value `hypothesis`.
      - tested: alpha
        n: [80, 120, 150]
        censored: [0, 20, 40]
        alpha: [0.5, 0.54, 0.58, 0.6]
        hypothesis: 0.5
      - tested: beta
        n: [80, 120, 150]
        censored: [0, 20, 40]
        alpha: 0.5
        beta: [1.0, 1.04, 1.1, 1.13]
        hypothesis: 1.0

  coverage:
    replications: 10000
    resamples: 2000
    grids:
      - alpha: [0.25, 0.5, 1.0]
        n: [20, 30, 50, 70, 100]
        censored: [60, 40, 20]

  modified_root:
    replications: 10000
    grids:
      - alpha: [0.25, 0.5, 1.0]
        n: [20, 30, 50, 70, 100]
        censored: [60, 40, 20]

  small_samples:
    replications: 5000
    resamples: 999
    grids:
      - n: [10, 20, 50]
        alpha: [0.1, 0.5, 1.0, 2.0]

  bartlett:
    replications: 250000
    grids:
      - n: [20, 80]
        alpha: [0.1, 0.25, 0.5, 0.75, 1.0, 2.0]

  adjusted_profile:
    replications: 10000
    grids:
      - {n: 10, alpha: [0.5, 1.0]}
      - tested: [alpha, beta]
        n: [10, 25, 50]
        alpha: [0.1, 0.5, 1.0, 2.0]
      - tested: alpha
        n: 10
        alpha: 0.1
        truth: [0.12, 0.14, 0.16, 0.18, 0.2, 0.22, 0.24, 0.26, 0.28]
      - tested: beta
        n: 10
        alpha: 1.0
        truth: [1.2, 1.6, 2.0, 2.4, 2.8, 3.2, 3.6, 4.0]

  close_sizes:
    replications: 250000
    grids:
      - {tested: [alpha, beta], n: [10, 25], alpha: [0.1, 0.5, 1.0, 2.0]}

  correct_tables:
    replications: 10000
    grids:
      # Whether the shapes of a table have new random numbers, or reuse one set.
      - {numbers: [new, reused], n: [10, 25, 50], copies: 200}

  fit_critical_values:
    replications: 10000
    grids:
      - table: paper
        n: [5, 6, 7, 8, 9, 10, 15, 20, 25, 30, 40, 50, 75]
        alpha: 1.0
      - table: corrected
        n: [10, 15, 20, 25, 30, 40, 50, 75, 100]
        alpha: [0.1, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 6.0, 10.0, 30.0]

  fit_power:
    replications: 5000
    resamples: 99
    grids:
      - alternative: [E(1), E(2), G(0.5), G(1), G(1.5), W(1), W(2), W(3), IG(0.25), IG(0.5), LN(1),
                      P(4), P(7), HN, SN-BS(-2), SN-BS(2)]
        n: [25, 50, 75]
      # Size.
      - alternative: [BS(0.1), BS(0.5), BS(1), BS(2), BS(3)]
        n: [25, 50, 75]

  calibrated:
    replications: 10000
    resamples: 399
    grids:
      - {scheme: type1, n: [20, 50], censored: [20, 40, 60], alpha: [0.25, 0.5, 1.0]}
      - {scheme: type2, n: [10, 20], censored: [20, 50], alpha: [0.25, 0.5, 1.0]}
      - {scheme: staggered, n: 20, censored: 40, alpha: [0.25, 0.5, 1.0]}
      - {scheme: complete, n: [10, 20, 50], censored: 0, alpha: [0.25, 0.5, 1.0]}

  calibrated_direct:
    replications: 50
    grids:
      - {scheme: [type2, type1], n: 20, censored: 60, alpha: [0.5, 1.0]}

  regression_tests:
    replications: 4000
    resamples: 199
    grids:
      # `units` is the number at each temperature.
      - {tested: [slope, batch], units: [10, 6], alpha: [0.3, 0.65]}

  censored_fit:
    replications: 10000
    resamples: 199
    grids:
      - {family: BS, shape: [0.25, 1.0], scheme: [type1, type2, staggered], n: [20, 50], censored: 40}
      - {family: W, shape: 2.0, scheme: [type1, type2, staggered], n: 50, censored: 40}

  other_limits:
    replications: 2000
    resamples: 199
    grids:
      - {test: inspected, n: [20, 50], alpha: [0.5, 1.0]}
      - {test: accelerated, n: [24, 40], alpha: 0.65}

  field_limits:
    replications: 10000
    resamples: 199
    grids:
      # `expected` is the number of failures to be expected among the n units.
      - {design: [together, staggered, inspected, yearly, once, late, late_yearly, all_late],
         n: 100, expected: 5, alpha: 1.5}
      - {design: [together, staggered, inspected, yearly, once, late, late_yearly, all_late],
         n: 100, expected: 20, alpha: 0.5}
      - {design: [together, staggered, inspected, yearly, once, late, late_yearly, all_late],
         n: 1000, expected: 3, alpha: [0.5, 1.5]}
      - {design: [together, staggered, inspected, yearly, once, late, late_yearly, all_late],
         n: 1000, expected: 10, alpha: 1.5}
      - {design: [together, staggered, inspected, yearly, once, late, late_yearly, all_late],
         n: 10000, expected: 5, alpha: 0.5}
      - {design: [together, staggered, inspected, yearly, once, late, late_yearly, all_late],
         n: 10000, expected: 20, alpha: 1.5}

  general_model:
    replications: 4000
    resamples: 199
    grids:
      - {design: accelerated, n: 30, law: student}
      - {design: one_sample, n: [10, 30], law: [birnbaum_saunders, weibull, lognormal]}
      - {design: [accelerated, varying_shape, inspected, late], n: 30,
         law: [birnbaum_saunders, weibull, lognormal]}
