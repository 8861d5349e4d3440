# Outputs are kept in git (`cache: false`) and survive an interrupted stage (`persist: true`).
# A study lists only the modules that it imports; tests/workbook/test_pipeline.py checks the lists.
stages:
  study_adjusted_profile:
    cmd: python -m fatiguelife._workbook.runner notebooks/simulations/adjusted_profile.py
    params: [seed, studies.adjusted_profile]
    deps:
      - notebooks/simulations/adjusted_profile.py
      - lib/fatiguelife/_arrays.py
      - lib/fatiguelife/_errors.py
      - lib/fatiguelife/_files.py
      - lib/fatiguelife/_inference/adjusted.py
      - lib/fatiguelife/_inference/estimators.py
      - lib/fatiguelife/_inference/expansions.py
      - lib/fatiguelife/_inference/many.py
      - lib/fatiguelife/_inference/problem.py
      - lib/fatiguelife/_inference/pvalues.py
      - lib/fatiguelife/_inference/resampling.py
      - lib/fatiguelife/_inference/results.py
      - lib/fatiguelife/_inference/statistics.py
      - lib/fatiguelife/_inference/table.py
      - lib/fatiguelife/_inference/targets.py
      - lib/fatiguelife/_inference/testing.py
      - lib/fatiguelife/_kernels/adjusted.py
      - lib/fatiguelife/_kernels/inspections.py
      - lib/fatiguelife/_kernels/jit.py
      - lib/fatiguelife/_kernels/likelihood.py
      - lib/fatiguelife/_kernels/maximise.py
      - lib/fatiguelife/_kernels/normal.py
      - lib/fatiguelife/_kernels/order_statistics.py
      - lib/fatiguelife/_kernels/polynomials.py
      - lib/fatiguelife/_kernels/resample.py
      - lib/fatiguelife/_kernels/rows.py
      - lib/fatiguelife/_kernels/search.py
      - lib/fatiguelife/_model/checks.py
      - lib/fatiguelife/_model/display.py
      - lib/fatiguelife/_model/distribution.py
      - lib/fatiguelife/_model/kaplan_meier.py
      - lib/fatiguelife/_model/sample.py
      - lib/fatiguelife/_model/transformed_normal.py
      - lib/fatiguelife/_workbook/project.py
      - lib/fatiguelife/_workbook/runner.py
      - lib/fatiguelife/_workbook/summaries.py
      - lib/fatiguelife/simulation/__init__.py
      - lib/fatiguelife/simulation/_cells.py
      - lib/fatiguelife/simulation/_checkpoints.py
      - lib/fatiguelife/simulation/_dask.py
      - lib/fatiguelife/simulation/_samples.py
      - lib/fatiguelife/simulation/_study.py
      - lib/fatiguelife/simulation/_threads.py
    outs:
      - notebooks/simulations/adjusted_profile.ipynb: &kept {cache: false, persist: true}
      - reports/simulations/adjusted_profile.csv: *kept

  study_bartlett:
    cmd: python -m fatiguelife._workbook.runner notebooks/simulations/bartlett.py
    params: [seed, studies.bartlett]
    deps:
      - notebooks/simulations/bartlett.py
      - lib/fatiguelife/_arrays.py
      - lib/fatiguelife/_errors.py
      - lib/fatiguelife/_files.py
      - lib/fatiguelife/_inference/adjusted.py
      - lib/fatiguelife/_inference/estimators.py
      - lib/fatiguelife/_inference/expansions.py
      - lib/fatiguelife/_inference/many.py
      - lib/fatiguelife/_inference/problem.py
      - lib/fatiguelife/_inference/pvalues.py
      - lib/fatiguelife/_inference/resampling.py
      - lib/fatiguelife/_inference/results.py
      - lib/fatiguelife/_inference/statistics.py
      - lib/fatiguelife/_inference/table.py
      - lib/fatiguelife/_inference/targets.py
      - lib/fatiguelife/_inference/testing.py
      - lib/fatiguelife/_kernels/adjusted.py
      - lib/fatiguelife/_kernels/inspections.py
      - lib/fatiguelife/_kernels/jit.py
      - lib/fatiguelife/_kernels/likelihood.py
      - lib/fatiguelife/_kernels/maximise.py
      - lib/fatiguelife/_kernels/normal.py
      - lib/fatiguelife/_kernels/order_statistics.py
      - lib/fatiguelife/_kernels/polynomials.py
      - lib/fatiguelife/_kernels/resample.py
      - lib/fatiguelife/_kernels/rows.py
      - lib/fatiguelife/_kernels/search.py
      - lib/fatiguelife/_model/checks.py
      - lib/fatiguelife/_model/display.py
      - lib/fatiguelife/_model/distribution.py
      - lib/fatiguelife/_model/kaplan_meier.py
      - lib/fatiguelife/_model/sample.py
      - lib/fatiguelife/_model/transformed_normal.py
      - lib/fatiguelife/_workbook/project.py
      - lib/fatiguelife/_workbook/runner.py
      - lib/fatiguelife/simulation/__init__.py
      - lib/fatiguelife/simulation/_cells.py
      - lib/fatiguelife/simulation/_checkpoints.py
      - lib/fatiguelife/simulation/_dask.py
      - lib/fatiguelife/simulation/_samples.py
      - lib/fatiguelife/simulation/_study.py
      - lib/fatiguelife/simulation/_threads.py
    outs:
      - notebooks/simulations/bartlett.ipynb: *kept
      - reports/simulations/bartlett.csv: *kept

  study_calibrated:
    cmd: python -m fatiguelife._workbook.runner notebooks/simulations/calibrated.py
    params: [seed, studies.calibrated]
    deps:
      - notebooks/simulations/calibrated.py
      - lib/fatiguelife/_arrays.py
      - lib/fatiguelife/_errors.py
      - lib/fatiguelife/_files.py
      - lib/fatiguelife/_inference/adjusted.py
      - lib/fatiguelife/_inference/forecast.py
      - lib/fatiguelife/_inference/intervals.py
      - lib/fatiguelife/_inference/problem.py
      - lib/fatiguelife/_inference/pvalues.py
      - lib/fatiguelife/_inference/resampling.py
      - lib/fatiguelife/_inference/results.py
      - lib/fatiguelife/_inference/table.py
      - lib/fatiguelife/_inference/targets.py
      - lib/fatiguelife/_kernels/adjusted.py
      - lib/fatiguelife/_kernels/inspections.py
      - lib/fatiguelife/_kernels/jit.py
      - lib/fatiguelife/_kernels/likelihood.py
      - lib/fatiguelife/_kernels/maximise.py
      - lib/fatiguelife/_kernels/normal.py
      - lib/fatiguelife/_kernels/order_statistics.py
      - lib/fatiguelife/_kernels/polynomials.py
      - lib/fatiguelife/_kernels/resample.py
      - lib/fatiguelife/_kernels/rows.py
      - lib/fatiguelife/_kernels/search.py
      - lib/fatiguelife/_model/checks.py
      - lib/fatiguelife/_model/display.py
      - lib/fatiguelife/_model/distribution.py
      - lib/fatiguelife/_model/kaplan_meier.py
      - lib/fatiguelife/_model/sample.py
      - lib/fatiguelife/_model/transformed_normal.py
      - lib/fatiguelife/_workbook/life_tests.py
      - lib/fatiguelife/_workbook/project.py
      - lib/fatiguelife/_workbook/runner.py
      - lib/fatiguelife/simulation/__init__.py
      - lib/fatiguelife/simulation/_cells.py
      - lib/fatiguelife/simulation/_checkpoints.py
      - lib/fatiguelife/simulation/_dask.py
      - lib/fatiguelife/simulation/_samples.py
      - lib/fatiguelife/simulation/_study.py
      - lib/fatiguelife/simulation/_threads.py
    outs:
      - notebooks/simulations/calibrated.ipynb: *kept
      - reports/simulations/calibrated.csv: *kept

  study_calibrated_direct:
    cmd: python -m fatiguelife._workbook.runner notebooks/simulations/calibrated_direct.py
    params: [seed, studies.calibrated_direct]
    deps:
      - notebooks/simulations/calibrated_direct.py
      - lib/fatiguelife/_arrays.py
      - lib/fatiguelife/_errors.py
      - lib/fatiguelife/_files.py
      - lib/fatiguelife/_inference/adjusted.py
      - lib/fatiguelife/_inference/complete_intervals.py
      - lib/fatiguelife/_inference/estimators.py
      - lib/fatiguelife/_inference/expansions.py
      - lib/fatiguelife/_inference/fit.py
      - lib/fatiguelife/_inference/forecast.py
      - lib/fatiguelife/_inference/hazard_peak.py
      - lib/fatiguelife/_inference/intervals.py
      - lib/fatiguelife/_inference/no_estimate.py
      - lib/fatiguelife/_inference/parameter_intervals.py
      - lib/fatiguelife/_inference/problem.py
      - lib/fatiguelife/_inference/pvalues.py
      - lib/fatiguelife/_inference/resampling.py
      - lib/fatiguelife/_inference/results.py
      - lib/fatiguelife/_inference/statistics.py
      - lib/fatiguelife/_inference/table.py
      - lib/fatiguelife/_inference/targets.py
      - lib/fatiguelife/_inference/testing.py
      - lib/fatiguelife/_kernels/adjusted.py
      - lib/fatiguelife/_kernels/inspections.py
      - lib/fatiguelife/_kernels/jit.py
      - lib/fatiguelife/_kernels/likelihood.py
      - lib/fatiguelife/_kernels/maximise.py
      - lib/fatiguelife/_kernels/normal.py
      - lib/fatiguelife/_kernels/order_statistics.py
      - lib/fatiguelife/_kernels/polynomials.py
      - lib/fatiguelife/_kernels/resample.py
      - lib/fatiguelife/_kernels/rows.py
      - lib/fatiguelife/_kernels/search.py
      - lib/fatiguelife/_model/checks.py
      - lib/fatiguelife/_model/display.py
      - lib/fatiguelife/_model/distribution.py
      - lib/fatiguelife/_model/kaplan_meier.py
      - lib/fatiguelife/_model/sample.py
      - lib/fatiguelife/_model/transformed_normal.py
      - lib/fatiguelife/_workbook/life_tests.py
      - lib/fatiguelife/_workbook/project.py
      - lib/fatiguelife/_workbook/runner.py
      - lib/fatiguelife/simulation/__init__.py
      - lib/fatiguelife/simulation/_cells.py
      - lib/fatiguelife/simulation/_checkpoints.py
      - lib/fatiguelife/simulation/_dask.py
      - lib/fatiguelife/simulation/_samples.py
      - lib/fatiguelife/simulation/_study.py
      - lib/fatiguelife/simulation/_threads.py
    outs:
      - notebooks/simulations/calibrated_direct.ipynb: *kept
      - reports/simulations/calibrated_direct.csv: *kept

  study_censored_fit:
    cmd: python -m fatiguelife._workbook.runner notebooks/simulations/censored_fit.py
    params: [seed, studies.censored_fit]
    deps:
      - notebooks/simulations/censored_fit.py
      - lib/fatiguelife/_arrays.py
      - lib/fatiguelife/_errors.py
      - lib/fatiguelife/_files.py
      - lib/fatiguelife/_goodness/statistics.py
      - lib/fatiguelife/_inference/pvalues.py
      - lib/fatiguelife/_inference/resampling.py
      - lib/fatiguelife/_inference/table.py
      - lib/fatiguelife/_kernels/entropy.py
      - lib/fatiguelife/_kernels/goodness.py
      - lib/fatiguelife/_kernels/inspections.py
      - lib/fatiguelife/_kernels/jit.py
      - lib/fatiguelife/_kernels/likelihood.py
      - lib/fatiguelife/_kernels/maximise.py
      - lib/fatiguelife/_kernels/normal.py
      - lib/fatiguelife/_kernels/order_statistics.py
      - lib/fatiguelife/_kernels/polynomials.py
      - lib/fatiguelife/_kernels/resample.py
      - lib/fatiguelife/_kernels/rows.py
      - lib/fatiguelife/_kernels/search.py
      - lib/fatiguelife/_model/checks.py
      - lib/fatiguelife/_model/display.py
      - lib/fatiguelife/_model/distribution.py
      - lib/fatiguelife/_model/kaplan_meier.py
      - lib/fatiguelife/_model/sample.py
      - lib/fatiguelife/_model/transformed_normal.py
      - lib/fatiguelife/_workbook/life_tests.py
      - lib/fatiguelife/_workbook/project.py
      - lib/fatiguelife/_workbook/runner.py
      - lib/fatiguelife/simulation/__init__.py
      - lib/fatiguelife/simulation/_cells.py
      - lib/fatiguelife/simulation/_checkpoints.py
      - lib/fatiguelife/simulation/_dask.py
      - lib/fatiguelife/simulation/_samples.py
      - lib/fatiguelife/simulation/_study.py
      - lib/fatiguelife/simulation/_threads.py
    outs:
      - notebooks/simulations/censored_fit.ipynb: *kept
      - reports/simulations/censored_fit.csv: *kept

  study_coverage:
    cmd: python -m fatiguelife._workbook.runner notebooks/simulations/coverage.py
    params: [seed, studies.coverage]
    deps:
      - notebooks/simulations/coverage.py
      - lib/fatiguelife/_arrays.py
      - lib/fatiguelife/_errors.py
      - lib/fatiguelife/_files.py
      - lib/fatiguelife/_inference/resampling.py
      - lib/fatiguelife/_inference/table.py
      - lib/fatiguelife/_inference/targets.py
      - lib/fatiguelife/_kernels/inspections.py
      - lib/fatiguelife/_kernels/jit.py
      - lib/fatiguelife/_kernels/likelihood.py
      - lib/fatiguelife/_kernels/maximise.py
      - lib/fatiguelife/_kernels/normal.py
      - lib/fatiguelife/_kernels/order_statistics.py
      - lib/fatiguelife/_kernels/polynomials.py
      - lib/fatiguelife/_kernels/resample.py
      - lib/fatiguelife/_kernels/rows.py
      - lib/fatiguelife/_kernels/search.py
      - lib/fatiguelife/_model/checks.py
      - lib/fatiguelife/_model/display.py
      - lib/fatiguelife/_model/distribution.py
      - lib/fatiguelife/_model/kaplan_meier.py
      - lib/fatiguelife/_model/sample.py
      - lib/fatiguelife/_model/transformed_normal.py
      - lib/fatiguelife/_workbook/project.py
      - lib/fatiguelife/_workbook/runner.py
      - lib/fatiguelife/simulation/__init__.py
      - lib/fatiguelife/simulation/_cells.py
      - lib/fatiguelife/simulation/_checkpoints.py
      - lib/fatiguelife/simulation/_dask.py
      - lib/fatiguelife/simulation/_samples.py
      - lib/fatiguelife/simulation/_study.py
      - lib/fatiguelife/simulation/_threads.py
    outs:
      - notebooks/simulations/coverage.ipynb: *kept
      - reports/simulations/coverage.csv: *kept

  study_fit_critical_values:
    cmd: python -m fatiguelife._workbook.runner notebooks/simulations/fit_critical_values.py
    params: [seed, studies.fit_critical_values]
    deps:
      - notebooks/simulations/fit_critical_values.py
      - lib/fatiguelife/_arrays.py
      - lib/fatiguelife/_errors.py
      - lib/fatiguelife/_files.py
      - lib/fatiguelife/_goodness/statistics.py
      - lib/fatiguelife/_inference/resampling.py
      - lib/fatiguelife/_inference/table.py
      - lib/fatiguelife/_kernels/entropy.py
      - lib/fatiguelife/_kernels/goodness.py
      - lib/fatiguelife/_kernels/inspections.py
      - lib/fatiguelife/_kernels/jit.py
      - lib/fatiguelife/_kernels/likelihood.py
      - lib/fatiguelife/_kernels/maximise.py
      - lib/fatiguelife/_kernels/normal.py
      - lib/fatiguelife/_kernels/order_statistics.py
      - lib/fatiguelife/_kernels/polynomials.py
      - lib/fatiguelife/_kernels/resample.py
      - lib/fatiguelife/_kernels/rows.py
      - lib/fatiguelife/_kernels/search.py
      - lib/fatiguelife/_model/checks.py
      - lib/fatiguelife/_model/display.py
      - lib/fatiguelife/_model/distribution.py
      - lib/fatiguelife/_model/kaplan_meier.py
      - lib/fatiguelife/_model/sample.py
      - lib/fatiguelife/_model/transformed_normal.py
      - lib/fatiguelife/_workbook/project.py
      - lib/fatiguelife/_workbook/runner.py
      - lib/fatiguelife/_workbook/summaries.py
      - lib/fatiguelife/simulation/__init__.py
      - lib/fatiguelife/simulation/_cells.py
      - lib/fatiguelife/simulation/_checkpoints.py
      - lib/fatiguelife/simulation/_dask.py
      - lib/fatiguelife/simulation/_samples.py
      - lib/fatiguelife/simulation/_study.py
      - lib/fatiguelife/simulation/_threads.py
    outs:
      - notebooks/simulations/fit_critical_values.ipynb: *kept
      - reports/simulations/fit_critical_values.csv: *kept

  study_fit_power:
    cmd: python -m fatiguelife._workbook.runner notebooks/simulations/fit_power.py
    params: [seed, studies.fit_power]
    deps:
      - notebooks/simulations/fit_power.py
      - lib/fatiguelife/_arrays.py
      - lib/fatiguelife/_errors.py
      - lib/fatiguelife/_files.py
      - lib/fatiguelife/_goodness/statistics.py
      - lib/fatiguelife/_inference/resampling.py
      - lib/fatiguelife/_inference/table.py
      - lib/fatiguelife/_kernels/entropy.py
      - lib/fatiguelife/_kernels/goodness.py
      - lib/fatiguelife/_kernels/inspections.py
      - lib/fatiguelife/_kernels/jit.py
      - lib/fatiguelife/_kernels/likelihood.py
      - lib/fatiguelife/_kernels/maximise.py
      - lib/fatiguelife/_kernels/normal.py
      - lib/fatiguelife/_kernels/order_statistics.py
      - lib/fatiguelife/_kernels/polynomials.py
      - lib/fatiguelife/_kernels/resample.py
      - lib/fatiguelife/_kernels/rows.py
      - lib/fatiguelife/_kernels/search.py
      - lib/fatiguelife/_model/checks.py
      - lib/fatiguelife/_model/display.py
      - lib/fatiguelife/_model/distribution.py
      - lib/fatiguelife/_model/kaplan_meier.py
      - lib/fatiguelife/_model/sample.py
      - lib/fatiguelife/_model/transformed_normal.py
      - lib/fatiguelife/_workbook/project.py
      - lib/fatiguelife/_workbook/runner.py
      - lib/fatiguelife/_workbook/summaries.py
      - lib/fatiguelife/simulation/__init__.py
      - lib/fatiguelife/simulation/_cells.py
      - lib/fatiguelife/simulation/_checkpoints.py
      - lib/fatiguelife/simulation/_dask.py
      - lib/fatiguelife/simulation/_samples.py
      - lib/fatiguelife/simulation/_study.py
      - lib/fatiguelife/simulation/_threads.py
      - reports/simulations/fit_critical_values.csv
    outs:
      - notebooks/simulations/fit_power.ipynb: *kept
      - reports/simulations/fit_power.csv: *kept

  study_gradient_tests:
    cmd: python -m fatiguelife._workbook.runner notebooks/simulations/gradient_tests.py
    params: [seed, studies.gradient_tests]
    deps:
      - notebooks/simulations/gradient_tests.py
      - lib/fatiguelife/_arrays.py
      - lib/fatiguelife/_errors.py
      - lib/fatiguelife/_files.py
      - lib/fatiguelife/_inference/adjusted.py
      - lib/fatiguelife/_inference/estimators.py
      - lib/fatiguelife/_inference/expansions.py
      - lib/fatiguelife/_inference/many.py
      - lib/fatiguelife/_inference/problem.py
      - lib/fatiguelife/_inference/pvalues.py
      - lib/fatiguelife/_inference/resampling.py
      - lib/fatiguelife/_inference/results.py
      - lib/fatiguelife/_inference/statistics.py
      - lib/fatiguelife/_inference/table.py
      - lib/fatiguelife/_inference/targets.py
      - lib/fatiguelife/_inference/testing.py
      - lib/fatiguelife/_kernels/adjusted.py
      - lib/fatiguelife/_kernels/inspections.py
      - lib/fatiguelife/_kernels/jit.py
      - lib/fatiguelife/_kernels/likelihood.py
      - lib/fatiguelife/_kernels/maximise.py
      - lib/fatiguelife/_kernels/normal.py
      - lib/fatiguelife/_kernels/order_statistics.py
      - lib/fatiguelife/_kernels/polynomials.py
      - lib/fatiguelife/_kernels/resample.py
      - lib/fatiguelife/_kernels/rows.py
      - lib/fatiguelife/_kernels/search.py
      - lib/fatiguelife/_model/checks.py
      - lib/fatiguelife/_model/display.py
      - lib/fatiguelife/_model/distribution.py
      - lib/fatiguelife/_model/kaplan_meier.py
      - lib/fatiguelife/_model/sample.py
      - lib/fatiguelife/_model/transformed_normal.py
      - lib/fatiguelife/_workbook/project.py
      - lib/fatiguelife/_workbook/runner.py
      - lib/fatiguelife/simulation/__init__.py
      - lib/fatiguelife/simulation/_cells.py
      - lib/fatiguelife/simulation/_checkpoints.py
      - lib/fatiguelife/simulation/_dask.py
      - lib/fatiguelife/simulation/_samples.py
      - lib/fatiguelife/simulation/_study.py
      - lib/fatiguelife/simulation/_threads.py
    outs:
      - notebooks/simulations/gradient_tests.ipynb: *kept
      - reports/simulations/gradient_tests.csv: *kept

  study_other_limits:
    cmd: python -m fatiguelife._workbook.runner notebooks/simulations/other_limits.py
    params: [seed, studies.other_limits]
    deps:
      - notebooks/simulations/other_limits.py
      - lib/fatiguelife/_arrays.py
      - lib/fatiguelife/_errors.py
      - lib/fatiguelife/_files.py
      - lib/fatiguelife/_inference/adjusted.py
      - lib/fatiguelife/_inference/complete_intervals.py
      - lib/fatiguelife/_inference/estimators.py
      - lib/fatiguelife/_inference/expansions.py
      - lib/fatiguelife/_inference/fit.py
      - lib/fatiguelife/_inference/forecast.py
      - lib/fatiguelife/_inference/hazard_peak.py
      - lib/fatiguelife/_inference/intervals.py
      - lib/fatiguelife/_inference/no_estimate.py
      - lib/fatiguelife/_inference/parameter_intervals.py
      - lib/fatiguelife/_inference/problem.py
      - lib/fatiguelife/_inference/pvalues.py
      - lib/fatiguelife/_inference/resampling.py
      - lib/fatiguelife/_inference/results.py
      - lib/fatiguelife/_inference/statistics.py
      - lib/fatiguelife/_inference/table.py
      - lib/fatiguelife/_inference/targets.py
      - lib/fatiguelife/_inference/testing.py
      - lib/fatiguelife/_kernels/adjusted.py
      - lib/fatiguelife/_kernels/inspections.py
      - lib/fatiguelife/_kernels/jit.py
      - lib/fatiguelife/_kernels/likelihood.py
      - lib/fatiguelife/_kernels/maximise.py
      - lib/fatiguelife/_kernels/normal.py
      - lib/fatiguelife/_kernels/order_statistics.py
      - lib/fatiguelife/_kernels/polynomials.py
      - lib/fatiguelife/_kernels/regression.py
      - lib/fatiguelife/_kernels/resample.py
      - lib/fatiguelife/_kernels/rows.py
      - lib/fatiguelife/_kernels/search.py
      - lib/fatiguelife/_model/checks.py
      - lib/fatiguelife/_model/display.py
      - lib/fatiguelife/_model/distribution.py
      - lib/fatiguelife/_model/kaplan_meier.py
      - lib/fatiguelife/_model/sample.py
      - lib/fatiguelife/_model/transformed_normal.py
      - lib/fatiguelife/_regression/problem.py
      - lib/fatiguelife/_regression/repeat.py
      - lib/fatiguelife/_regression/solver.py
      - lib/fatiguelife/_workbook/project.py
      - lib/fatiguelife/simulation/__init__.py
      - lib/fatiguelife/simulation/_cells.py
      - lib/fatiguelife/simulation/_checkpoints.py
      - lib/fatiguelife/simulation/_dask.py
      - lib/fatiguelife/simulation/_samples.py
      - lib/fatiguelife/simulation/_study.py
      - lib/fatiguelife/simulation/_threads.py
    outs:
      - notebooks/simulations/other_limits.ipynb: *kept
      - reports/simulations/other_limits.csv: *kept

  study_regression_tests:
    cmd: python -m fatiguelife._workbook.runner notebooks/simulations/regression_tests.py
    params: [seed, studies.regression_tests]
    deps:
      - notebooks/simulations/regression_tests.py
      - lib/fatiguelife/_arrays.py
      - lib/fatiguelife/_errors.py
      - lib/fatiguelife/_files.py
      - lib/fatiguelife/_inference/problem.py
      - lib/fatiguelife/_inference/pvalues.py
      - lib/fatiguelife/_inference/resampling.py
      - lib/fatiguelife/_inference/table.py
      - lib/fatiguelife/_inference/targets.py
      - lib/fatiguelife/_kernels/inspections.py
      - lib/fatiguelife/_kernels/jit.py
      - lib/fatiguelife/_kernels/likelihood.py
      - lib/fatiguelife/_kernels/maximise.py
      - lib/fatiguelife/_kernels/normal.py
      - lib/fatiguelife/_kernels/order_statistics.py
      - lib/fatiguelife/_kernels/polynomials.py
      - lib/fatiguelife/_kernels/regression.py
      - lib/fatiguelife/_kernels/resample.py
      - lib/fatiguelife/_kernels/rows.py
      - lib/fatiguelife/_kernels/search.py
      - lib/fatiguelife/_model/checks.py
      - lib/fatiguelife/_model/display.py
      - lib/fatiguelife/_model/distribution.py
      - lib/fatiguelife/_model/kaplan_meier.py
      - lib/fatiguelife/_model/sample.py
      - lib/fatiguelife/_model/transformed_normal.py
      - lib/fatiguelife/_regression/problem.py
      - lib/fatiguelife/_regression/repeat.py
      - lib/fatiguelife/_regression/solver.py
      - lib/fatiguelife/_regression/testing.py
      - lib/fatiguelife/_workbook/project.py
      - lib/fatiguelife/_workbook/runner.py
      - lib/fatiguelife/simulation/__init__.py
      - lib/fatiguelife/simulation/_cells.py
      - lib/fatiguelife/simulation/_checkpoints.py
      - lib/fatiguelife/simulation/_dask.py
      - lib/fatiguelife/simulation/_samples.py
      - lib/fatiguelife/simulation/_study.py
      - lib/fatiguelife/simulation/_threads.py
    outs:
      - notebooks/simulations/regression_tests.ipynb: *kept
      - reports/simulations/regression_tests.csv: *kept

  study_small_samples:
    cmd: python -m fatiguelife._workbook.runner notebooks/simulations/small_samples.py
    params: [seed, studies.small_samples]
    deps:
      - notebooks/simulations/small_samples.py
      - lib/fatiguelife/_arrays.py
      - lib/fatiguelife/_errors.py
      - lib/fatiguelife/_files.py
      - lib/fatiguelife/_inference/adjusted.py
      - lib/fatiguelife/_inference/complete_intervals.py
      - lib/fatiguelife/_inference/estimators.py
      - lib/fatiguelife/_inference/expansions.py
      - lib/fatiguelife/_inference/many.py
      - lib/fatiguelife/_inference/problem.py
      - lib/fatiguelife/_inference/pvalues.py
      - lib/fatiguelife/_inference/resampling.py
      - lib/fatiguelife/_inference/results.py
      - lib/fatiguelife/_inference/statistics.py
      - lib/fatiguelife/_inference/table.py
      - lib/fatiguelife/_inference/targets.py
      - lib/fatiguelife/_inference/testing.py
      - lib/fatiguelife/_kernels/adjusted.py
      - lib/fatiguelife/_kernels/inspections.py
      - lib/fatiguelife/_kernels/jit.py
      - lib/fatiguelife/_kernels/likelihood.py
      - lib/fatiguelife/_kernels/maximise.py
      - lib/fatiguelife/_kernels/normal.py
      - lib/fatiguelife/_kernels/order_statistics.py
      - lib/fatiguelife/_kernels/polynomials.py
      - lib/fatiguelife/_kernels/resample.py
      - lib/fatiguelife/_kernels/rows.py
      - lib/fatiguelife/_kernels/search.py
      - lib/fatiguelife/_model/checks.py
      - lib/fatiguelife/_model/display.py
      - lib/fatiguelife/_model/distribution.py
      - lib/fatiguelife/_model/kaplan_meier.py
      - lib/fatiguelife/_model/sample.py
      - lib/fatiguelife/_model/transformed_normal.py
      - lib/fatiguelife/_workbook/project.py
      - lib/fatiguelife/_workbook/runner.py
      - lib/fatiguelife/simulation/__init__.py
      - lib/fatiguelife/simulation/_cells.py
      - lib/fatiguelife/simulation/_checkpoints.py
      - lib/fatiguelife/simulation/_dask.py
      - lib/fatiguelife/simulation/_samples.py
      - lib/fatiguelife/simulation/_study.py
      - lib/fatiguelife/simulation/_threads.py
    outs:
      - notebooks/simulations/small_samples.ipynb: *kept
      - reports/simulations/small_samples.csv: *kept

  chapter_00_distribution:
    cmd: python -m fatiguelife._workbook.runner notebooks/00_distribution.py
    deps:
      - notebooks/00_distribution.py
      - lib/fatiguelife
      - data/lifetimes
    outs:
      - notebooks/00_distribution.ipynb: *kept

  chapter_01_bias_and_bartlett:
    cmd: python -m fatiguelife._workbook.runner notebooks/01_bias_and_bartlett.py
    deps:
      - notebooks/01_bias_and_bartlett.py
      - lib/fatiguelife
      - data/lifetimes
      - reports/simulations/bartlett.csv
      - reports/simulations/small_samples.csv
    outs:
      - notebooks/01_bias_and_bartlett.ipynb: *kept

  chapter_02_adjusted_profile:
    cmd: python -m fatiguelife._workbook.runner notebooks/02_adjusted_profile.py
    deps:
      - notebooks/02_adjusted_profile.py
      - lib/fatiguelife
      - data/lifetimes
      - data/published/cysneiros2008.csv
      - reports/simulations/adjusted_profile.csv
      - reports/simulations/bartlett.csv
    outs:
      - notebooks/02_adjusted_profile.ipynb: *kept

  chapter_03_gradient_tests:
    cmd: python -m fatiguelife._workbook.runner notebooks/03_gradient_tests.py
    deps:
      - notebooks/03_gradient_tests.py
      - lib/fatiguelife
      - data/lifetimes
      - data/published/lemonte_ferrari2011.csv
      - reports/simulations/gradient_tests.csv
    outs:
      - notebooks/03_gradient_tests.ipynb: *kept

  chapter_04_loglinear_regression:
    cmd: python -m fatiguelife._workbook.runner notebooks/04_loglinear_regression.py
    deps:
      - notebooks/04_loglinear_regression.py
      - lib/fatiguelife
      - data/lifetimes
      - data/published/desmond2013.csv
      - reports/simulations/coverage.csv
    outs:
      - notebooks/04_loglinear_regression.ipynb: *kept

  chapter_05_goodness_of_fit:
    cmd: python -m fatiguelife._workbook.runner notebooks/05_goodness_of_fit.py
    deps:
      - notebooks/05_goodness_of_fit.py
      - lib/fatiguelife
      - data/lifetimes
      - data/published/darijani2019.csv
      - reports/simulations/fit_critical_values.csv
      - reports/simulations/fit_power.csv
    outs:
      - notebooks/05_goodness_of_fit.ipynb: *kept

  chapter_06_beyond_the_papers:
    cmd: python -m fatiguelife._workbook.runner notebooks/06_beyond_the_papers.py
    deps:
      - notebooks/06_beyond_the_papers.py
      - lib/fatiguelife
      - data/lifetimes
      - reports/simulations/adjusted_profile.csv
      - reports/simulations/calibrated.csv
      - reports/simulations/calibrated_direct.csv
      - reports/simulations/censored_fit.csv
      - reports/simulations/coverage.csv
      - reports/simulations/fit_power.csv
      - reports/simulations/other_limits.csv
      - reports/simulations/regression_tests.csv
    outs:
      - notebooks/06_beyond_the_papers.ipynb: *kept

  chapter_07_audit:
    cmd: python -m fatiguelife._workbook.runner notebooks/07_audit.py
    deps:
      - notebooks/07_audit.py
      - lib/fatiguelife
      - data/lifetimes
      - reports/audit.csv
    outs:
      - notebooks/07_audit.ipynb: *kept

  ledger:
    cmd: python -m fatiguelife._workbook.audit
    deps:
      - lib/fatiguelife/_workbook/audit.py
      - notebooks/02_adjusted_profile.ipynb
      - notebooks/03_gradient_tests.ipynb
      - notebooks/04_loglinear_regression.ipynb
      - notebooks/05_goodness_of_fit.ipynb
    outs:
      - reports/audit.csv: *kept

  your_data:
    cmd: python -m fatiguelife._workbook.runner notebooks/your_data.py
    deps:
      - notebooks/your_data.py
      - lib/fatiguelife
      - data/examples/controls.csv
    outs:
      - notebooks/your_data.ipynb: *kept

  findings:
    cmd: python -m fatiguelife._workbook.findings
    deps:
      - lib/fatiguelife/_workbook/findings.py
      - notebooks/07_audit.ipynb
    outs:
      - reports/README.md: *kept
      - reports/verdicts.png: *kept

  book:
    cmd: python -m fatiguelife._workbook.book
    deps:
      - docs
      - lib/fatiguelife
      - reports/audit.csv
      - notebooks/00_distribution.ipynb
      - notebooks/01_bias_and_bartlett.ipynb
      - notebooks/02_adjusted_profile.ipynb
      - notebooks/03_gradient_tests.ipynb
      - notebooks/04_loglinear_regression.ipynb
      - notebooks/05_goodness_of_fit.ipynb
      - notebooks/06_beyond_the_papers.ipynb
      - notebooks/07_audit.ipynb
      - notebooks/simulations/adjusted_profile.ipynb
      - notebooks/simulations/bartlett.ipynb
      - notebooks/simulations/calibrated.ipynb
      - notebooks/simulations/calibrated_direct.ipynb
      - notebooks/simulations/censored_fit.ipynb
      - notebooks/simulations/coverage.ipynb
      - notebooks/simulations/fit_critical_values.ipynb
      - notebooks/simulations/fit_power.ipynb
      - notebooks/simulations/gradient_tests.ipynb
      - notebooks/simulations/other_limits.ipynb
      - notebooks/simulations/regression_tests.ipynb
      - notebooks/simulations/small_samples.ipynb
      - notebooks/your_data.ipynb
      - reports/simulations/adjusted_profile.csv
      - reports/simulations/bartlett.csv
      - reports/simulations/calibrated.csv
      - reports/simulations/calibrated_direct.csv
      - reports/simulations/censored_fit.csv
      - reports/simulations/coverage.csv
      - reports/simulations/fit_critical_values.csv
      - reports/simulations/fit_power.csv
      - reports/simulations/gradient_tests.csv
      - reports/simulations/other_limits.csv
      - reports/simulations/regression_tests.csv
      - reports/simulations/small_samples.csv
    outs:
      - reports/book/pages.txt: *kept
