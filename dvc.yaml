# params.yaml → studies → audits → claims → ledger → chapters → book. See docs/architecture.md.
stages:
  # A fingerprint ignores comments and prose, so nothing that depends on one reruns for them.
  library:
    cmd: python3 stage.py library
    deps: [lib/fatiguelife, requirements.lock]
    outs:
      # Outputs are kept in git, and survive a stage that is interrupted.
      - reports/fingerprints/library.txt: &kept {cache: false, persist: true}

  fingerprint:
    # Each study, with a file or folder that it reads. Most read only the lock file's pins.
    foreach: &studies
      adjusted_profile: requirements.lock
      bartlett: requirements.lock
      calibrated: requirements.lock
      calibrated_direct: requirements.lock
      censored_fit: requirements.lock
      close_sizes: requirements.lock
      correct_tables: requirements.lock
      coverage: requirements.lock
      field_limits: requirements.lock
      fit_critical_values: requirements.lock
      fit_power: reports/simulations/fit_critical_values.csv
      gradient_tests: requirements.lock
      modified_root: requirements.lock
      other_limits: requirements.lock
      regression_tests: requirements.lock
      small_samples: requirements.lock
    do:
      cmd: python3 stage.py fingerprint ${key}
      deps:
        - notebooks/simulations/${key}.py
        - reports/fingerprints/library.txt
        - ${item}
      outs:
        - reports/fingerprints/studies/${key}.txt: *kept

  study:
    foreach: *studies
    do:
      cmd: python3 stage.py study ${key}
      params: [seed, "studies.${key}"]
      deps:
        - reports/fingerprints/studies/${key}.txt
      outs:
        - reports/simulations/${key}.csv: *kept
      metrics:
        - reports/metrics/${key}.json: *kept

  # A study's notebook, executed on its stored results.
  page:
    foreach: *studies
    do:
      cmd: python3 stage.py page ${key}
      deps:
        - notebooks/simulations/${key}.py
        - reports/fingerprints/library.txt
        - reports/simulations/${key}.csv
      outs:
        - notebooks/simulations/${key}.ipynb: *kept

  audit:
    foreach: [cysneiros2008, lemonte_ferrari2011, desmond2013, darijani2019]
    do:
      cmd: python3 stage.py audit ${item}
      deps:
        - notebooks/audits/${item}.py
        - data/published/${item}.csv
        - data/lifetimes
        - reports/fingerprints/library.txt
        - reports/simulations
      outs:
        - notebooks/audits/${item}.ipynb: *kept
        - reports/audits/${item}.csv: *kept

  claims:
    foreach: &papers [lemonte2007, cysneiros2008, lemonte_ferrari2011, desmond2013, darijani2019]
    do:
      cmd: python3 stage.py claims ${item}
      deps:
        - notebooks/claims/${item}.py
        - data/lifetimes
        - reports/audits
        - reports/fingerprints/library.txt
        - reports/simulations
      outs:
        - notebooks/claims/${item}.ipynb: *kept
        - reports/claims/${item}.json: *kept

  formulas:
    foreach: *papers
    do:
      cmd: python3 stage.py formulas ${item}
      deps:
        - notebooks/formulas/${item}.py
        - data/lifetimes
        - reports/fingerprints/library.txt
      outs:
        - notebooks/formulas/${item}.ipynb: *kept
        - reports/formulas/${item}.csv: *kept

  # The audit's own error rates.
  control:
    foreach: [error_rates]
    do:
      cmd: python3 stage.py control ${item}
      deps:
        - notebooks/controls/${item}.py
        - data/lifetimes
        - reports/audits
        - reports/fingerprints/library.txt
        - reports/simulations
      outs:
        - notebooks/controls/${item}.ipynb: *kept
        - reports/controls/${item}.csv: *kept

  ledger:
    cmd: python3 stage.py ledger
    deps: [reports/audits, reports/claims, reports/fingerprints/library.txt]
    outs:
      - reports/audit.csv: *kept
      - reports/claims.csv: *kept
      - reports/findings.csv: *kept
    metrics:
      - reports/metrics/verdicts.json: *kept

  tables:
    cmd: python3 stage.py tables
    deps: [data/published, reports/audits, reports/fingerprints/library.txt]
    outs:
      - reports/tables: *kept

  chapter:
    # Each chapter, with the slides whose numbers it computes. One with no slides names itself.
    foreach:
      00_distribution: docs/slides/00_distribution.md
      01_bias_and_bartlett: docs/slides/01_bias_and_bartlett.md
      02_adjusted_profile: docs/slides/02_adjusted_profile.md
      03_gradient_tests: docs/slides/03_gradient_tests.md
      04_loglinear_regression: docs/slides/04_loglinear_regression.md
      05_goodness_of_fit: docs/slides/05_goodness_of_fit.md
      06_beyond_the_papers: docs/slides/06_beyond_the_papers.md
      07_audit: docs/slides/07_audit.md
      08_field_data: docs/slides/08_field_data.md
      audit_results: notebooks/audit_results.py
      your_data: notebooks/your_data.py
    do:
      cmd: python3 stage.py chapter ${key}
      deps:
        - notebooks/${key}.py
        - notebooks/checks/${key}.py
        - ${item}
        - data/examples
        - data/lifetimes
        - reports/audit.csv
        - reports/audits
        - reports/claims.csv
        - reports/controls
        - reports/findings.csv
        - reports/fingerprints/library.txt
        - reports/formulas
        - reports/simulations
      outs:
        - notebooks/${key}.ipynb: *kept

  # Each of these runs its chapter first.
  solutions:
    foreach:
      - 00_distribution
      - 01_bias_and_bartlett
      - 02_adjusted_profile
      - 03_gradient_tests
      - 04_loglinear_regression
      - 05_goodness_of_fit
      - 06_beyond_the_papers
      - 07_audit
      - 08_field_data
    do:
      cmd: python3 stage.py solutions ${item}
      deps:
        - notebooks/${item}.py
        - notebooks/solutions/${item}.py
        - notebooks/checks/solutions/${item}.py
        - notebooks/answers/${item}.py
        - data/examples
        - data/lifetimes
        - reports/audit.csv
        - reports/audits
        - reports/claims.csv
        - reports/controls
        - reports/findings.csv
        - reports/fingerprints/library.txt
        - reports/simulations
      outs:
        - notebooks/solutions/${item}.ipynb: *kept
        - reports/answers/${item}.json: *kept

  # Each assignment, with the data of one example student.
  assignment:
    foreach:
      - 00_distribution
      - 01_bias_and_bartlett
      - 02_adjusted_profile
      - 03_gradient_tests
      - 04_loglinear_regression
      - 05_goodness_of_fit
      - 06_beyond_the_papers
      - 07_audit
      - 08_field_data
    do:
      cmd: python3 stage.py assignment ${item}
      deps:
        - notebooks/assignments/${item}.py
        - reports/fingerprints/library.txt
      outs:
        - notebooks/assignments/${item}.ipynb: *kept

  findings:
    cmd: python3 stage.py findings
    deps: [notebooks/audit_results.ipynb, reports/fingerprints/library.txt]
    outs:
      - reports/README.md: *kept
      - reports/verdicts.png: *kept

  # The library's own files count here, since the reference is made of its docstrings.
  book:
    cmd: python3 stage.py book
    deps:
      - data
      - docs
      - lib/fatiguelife
      - notebooks
      - pyproject.toml
      - reports/answers
      - reports/audit.csv
      - reports/audits
      - reports/claims.csv
      - reports/findings.csv
      - reports/formulas
      - reports/simulations
      - reports/tables
    outs:
      - reports/book/pages.txt: *kept
