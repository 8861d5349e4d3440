# Outputs are kept in git (`cache: false`) and survive an interrupted stage (`persist: true`).
# A study lists only the modules that it imports; tests/workbook/test_pipeline.py checks the lists.
stages:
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
      - notebooks/simulations/coverage.ipynb: &kept {cache: false, persist: true}
      - reports/simulations/coverage.csv: *kept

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

  ledger:
    cmd: python -m fatiguelife._workbook.audit
    deps:
      - lib/fatiguelife/_workbook/audit.py
      - notebooks/03_gradient_tests.ipynb
    outs:
      - reports/audit.csv: *kept

  book:
    cmd: python -m fatiguelife._workbook.book
    deps:
      - docs
      - lib/fatiguelife
      - reports/audit.csv
      - notebooks/03_gradient_tests.ipynb
      - notebooks/simulations/coverage.ipynb
      - notebooks/simulations/gradient_tests.ipynb
    outs:
      - reports/book/pages.txt: *kept
