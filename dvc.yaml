# params.yaml → studies → audits → claims → ledger → chapters → book. See docs/pipeline.md.
# Each stage lists the data and the results that it reads. To read any other is an error.
stages:
  # For each stage, a hash of the library modules that it uses, without their comments.
  fingerprints:
    cmd: python3 stage.py fingerprints
    deps: &code
      - lib/fatiguelife
      - requirements.lock
      - docs/slides
      - notebooks/answers
      - notebooks/checks
      - notebooks/jupytext.toml
      - notebooks/00_distribution.py
      - notebooks/01_bias_and_bartlett.py
      - notebooks/02_adjusted_profile.py
      - notebooks/03_gradient_tests.py
      - notebooks/04_loglinear_regression.py
      - notebooks/05_goodness_of_fit.py
      - notebooks/06_beyond_the_papers.py
      - notebooks/07_audit.py
      - notebooks/08_field_data.py
      - notebooks/audit_results.py
      - notebooks/your_data.py
      - notebooks/assignments/00_distribution.py
      - notebooks/assignments/01_bias_and_bartlett.py
      - notebooks/assignments/02_adjusted_profile.py
      - notebooks/assignments/03_gradient_tests.py
      - notebooks/assignments/04_loglinear_regression.py
      - notebooks/assignments/05_goodness_of_fit.py
      - notebooks/assignments/06_beyond_the_papers.py
      - notebooks/assignments/07_audit.py
      - notebooks/assignments/08_field_data.py
      - notebooks/audits/cysneiros2008.py
      - notebooks/audits/darijani2019.py
      - notebooks/audits/desmond2013.py
      - notebooks/audits/lemonte_ferrari2011.py
      - notebooks/claims/cysneiros2008.py
      - notebooks/claims/darijani2019.py
      - notebooks/claims/desmond2013.py
      - notebooks/claims/lemonte2007.py
      - notebooks/claims/lemonte_ferrari2011.py
      - notebooks/controls/error_rates.py
      - notebooks/formulas/cysneiros2008.py
      - notebooks/formulas/darijani2019.py
      - notebooks/formulas/desmond2013.py
      - notebooks/formulas/lemonte2007.py
      - notebooks/formulas/lemonte_ferrari2011.py
      - notebooks/simulations/adjusted_profile.py
      - notebooks/simulations/bartlett.py
      - notebooks/simulations/calibrated.py
      - notebooks/simulations/calibrated_direct.py
      - notebooks/simulations/censored_fit.py
      - notebooks/simulations/close_sizes.py
      - notebooks/simulations/correct_tables.py
      - notebooks/simulations/coverage.py
      - notebooks/simulations/field_limits.py
      - notebooks/simulations/fit_critical_values.py
      - notebooks/simulations/fit_power.py
      - notebooks/simulations/general_model.py
      - notebooks/simulations/gradient_tests.py
      - notebooks/simulations/modified_root.py
      - notebooks/simulations/other_limits.py
      - notebooks/simulations/regression_tests.py
      - notebooks/simulations/small_samples.py
      - notebooks/solutions/00_distribution.py
      - notebooks/solutions/01_bias_and_bartlett.py
      - notebooks/solutions/02_adjusted_profile.py
      - notebooks/solutions/03_gradient_tests.py
      - notebooks/solutions/04_loglinear_regression.py
      - notebooks/solutions/05_goodness_of_fit.py
      - notebooks/solutions/06_beyond_the_papers.py
      - notebooks/solutions/07_audit.py
      - notebooks/solutions/08_field_data.py
      - notebooks/solutions/run_chapter.py
    outs:
      # Outputs are kept in git, and survive a stage that is interrupted.
      - reports/fingerprints: &kept {cache: false, persist: true}

  study:
    # Each study, with the file or folder that it reads. DVC needs a path even if it reads nothing.
    foreach: &studies
      adjusted_profile: &nothing notebooks/simulations/no-input.txt
      bartlett: *nothing
      calibrated: *nothing
      calibrated_direct: *nothing
      censored_fit: *nothing
      close_sizes: *nothing
      correct_tables: *nothing
      coverage: *nothing
      field_limits: *nothing
      fit_critical_values: *nothing
      fit_power: reports/simulations/fit_critical_values.csv
      general_model: *nothing
      gradient_tests: *nothing
      modified_root: *nothing
      other_limits: *nothing
      regression_tests: *nothing
      small_samples: *nothing
    do:
      cmd: python3 stage.py study ${key}
      params: [seed, "studies.${key}"]
      deps:
        - reports/fingerprints/study-${key}.txt
        - ${item}
      outs:
        - reports/simulations/${key}.csv: *kept
      metrics:
        - reports/metrics/${key}.json: *kept

  # A study's notebook, executed on its stored results.
  page:
    foreach: *studies
    do:
      cmd: python3 stage.py page ${key}
      params: [seed, "studies.${key}"]
      deps:
        - notebooks/simulations/${key}.py
        - notebooks/checks/simulations/${key}.py
        - reports/fingerprints/page-${key}.txt
        - reports/simulations/${key}.csv
        - ${item}
      outs:
        - notebooks/simulations/${key}.ipynb: *kept
        - reports/exports/${key}: *kept
      plots:
        - reports/plots/${key}.svg: *kept

  audit-cysneiros2008:
    cmd: python3 stage.py audit cysneiros2008
    deps:
      - notebooks/audits/cysneiros2008.py
      - reports/fingerprints/audit-cysneiros2008.txt
      - data/lifetimes/coupons_31kpsi.csv
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
      - data/published/cysneiros2008.csv
      - reports/simulations/adjusted_profile.csv
      - reports/simulations/bartlett.csv
      - reports/simulations/close_sizes.csv
    outs:
      - notebooks/audits/cysneiros2008.ipynb: *kept
      - reports/audits/cysneiros2008.csv: *kept

  audit-lemonte_ferrari2011:
    cmd: python3 stage.py audit lemonte_ferrari2011
    deps:
      - notebooks/audits/lemonte_ferrari2011.py
      - reports/fingerprints/audit-lemonte_ferrari2011.txt
      - data/examples/mice_printed.csv
      - data/lifetimes/coupons_31kpsi.csv
      - data/lifetimes/mice.csv
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
      - data/published/lemonte_ferrari2011.csv
      - reports/simulations/gradient_tests.csv
    outs:
      - notebooks/audits/lemonte_ferrari2011.ipynb: *kept
      - reports/audits/lemonte_ferrari2011.csv: *kept

  audit-desmond2013:
    cmd: python3 stage.py audit desmond2013
    deps:
      - notebooks/audits/desmond2013.py
      - reports/fingerprints/audit-desmond2013.txt
      - data/lifetimes/locomotives.csv
      - data/lifetimes/motorettes.csv
      - data/lifetimes/sources.toml
      - data/published/desmond2013.csv
      - reports/simulations/coverage.csv
      - reports/simulations/modified_root.csv
    outs:
      - notebooks/audits/desmond2013.ipynb: *kept
      - reports/audits/desmond2013.csv: *kept

  audit-darijani2019:
    cmd: python3 stage.py audit darijani2019
    deps:
      - notebooks/audits/darijani2019.py
      - reports/fingerprints/audit-darijani2019.txt
      - data/lifetimes/coupons_21kpsi.csv
      - data/lifetimes/ozone.csv
      - data/lifetimes/sources.toml
      - data/published/darijani2019.csv
      - reports/simulations/fit_critical_values.csv
      - reports/simulations/fit_power.csv
    outs:
      - notebooks/audits/darijani2019.ipynb: *kept
      - reports/audits/darijani2019.csv: *kept

  claims-lemonte2007:
    cmd: python3 stage.py claims lemonte2007
    deps:
      - notebooks/claims/lemonte2007.py
      - reports/fingerprints/claims-lemonte2007.txt
      - reports/audits/cysneiros2008.csv
      - reports/simulations/small_samples.csv
    outs:
      - notebooks/claims/lemonte2007.ipynb: *kept
      - reports/claims/lemonte2007.json: *kept

  claims-cysneiros2008:
    cmd: python3 stage.py claims cysneiros2008
    deps:
      - notebooks/claims/cysneiros2008.py
      - reports/fingerprints/claims-cysneiros2008.txt
      - data/lifetimes/coupons_31kpsi.csv
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
      - reports/audits/cysneiros2008.csv
      - reports/simulations/adjusted_profile.csv
      - reports/simulations/close_sizes.csv
    outs:
      - notebooks/claims/cysneiros2008.ipynb: *kept
      - reports/claims/cysneiros2008.json: *kept

  claims-lemonte_ferrari2011:
    cmd: python3 stage.py claims lemonte_ferrari2011
    deps:
      - notebooks/claims/lemonte_ferrari2011.py
      - reports/fingerprints/claims-lemonte_ferrari2011.txt
      - data/lifetimes/mice.csv
      - data/lifetimes/sources.toml
      - reports/audits/lemonte_ferrari2011.csv
      - reports/simulations/gradient_tests.csv
    outs:
      - notebooks/claims/lemonte_ferrari2011.ipynb: *kept
      - reports/claims/lemonte_ferrari2011.json: *kept

  claims-desmond2013:
    cmd: python3 stage.py claims desmond2013
    deps:
      - notebooks/claims/desmond2013.py
      - reports/fingerprints/claims-desmond2013.txt
      - data/lifetimes/locomotives.csv
      - data/lifetimes/sources.toml
      - reports/audits/desmond2013.csv
      - reports/simulations/coverage.csv
      - reports/simulations/modified_root.csv
    outs:
      - notebooks/claims/desmond2013.ipynb: *kept
      - reports/claims/desmond2013.json: *kept

  claims-darijani2019:
    cmd: python3 stage.py claims darijani2019
    deps:
      - notebooks/claims/darijani2019.py
      - reports/fingerprints/claims-darijani2019.txt
      - data/lifetimes/coupons_21kpsi.csv
      - data/lifetimes/ozone.csv
      - data/lifetimes/sources.toml
      - reports/audits/darijani2019.csv
      - reports/simulations/fit_power.csv
    outs:
      - notebooks/claims/darijani2019.ipynb: *kept
      - reports/claims/darijani2019.json: *kept

  formulas-lemonte2007:
    cmd: python3 stage.py formulas lemonte2007
    deps:
      - notebooks/formulas/lemonte2007.py
      - reports/fingerprints/formulas-lemonte2007.txt
    outs:
      - notebooks/formulas/lemonte2007.ipynb: *kept
      - reports/formulas/lemonte2007.csv: *kept

  formulas-cysneiros2008:
    cmd: python3 stage.py formulas cysneiros2008
    deps:
      - notebooks/formulas/cysneiros2008.py
      - reports/fingerprints/formulas-cysneiros2008.txt
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
    outs:
      - notebooks/formulas/cysneiros2008.ipynb: *kept
      - reports/formulas/cysneiros2008.csv: *kept

  formulas-lemonte_ferrari2011:
    cmd: python3 stage.py formulas lemonte_ferrari2011
    deps:
      - notebooks/formulas/lemonte_ferrari2011.py
      - reports/fingerprints/formulas-lemonte_ferrari2011.txt
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
    outs:
      - notebooks/formulas/lemonte_ferrari2011.ipynb: *kept
      - reports/formulas/lemonte_ferrari2011.csv: *kept

  formulas-desmond2013:
    cmd: python3 stage.py formulas desmond2013
    deps:
      - notebooks/formulas/desmond2013.py
      - reports/fingerprints/formulas-desmond2013.txt
      - data/lifetimes/locomotives.csv
      - data/lifetimes/motorettes.csv
      - data/lifetimes/sources.toml
    outs:
      - notebooks/formulas/desmond2013.ipynb: *kept
      - reports/formulas/desmond2013.csv: *kept

  formulas-darijani2019:
    cmd: python3 stage.py formulas darijani2019
    deps:
      - notebooks/formulas/darijani2019.py
      - reports/fingerprints/formulas-darijani2019.txt
      - data/lifetimes/coupons_21kpsi.csv
      - data/lifetimes/sources.toml
    outs:
      - notebooks/formulas/darijani2019.ipynb: *kept
      - reports/formulas/darijani2019.csv: *kept

  # The audit's own error rates.
  control-error_rates:
    cmd: python3 stage.py control error_rates
    deps:
      - notebooks/controls/error_rates.py
      - reports/fingerprints/control-error_rates.txt
      - data/lifetimes/coupons_31kpsi.csv
      - data/lifetimes/locomotives.csv
      - data/lifetimes/mice.csv
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
      - reports/audits
      - reports/simulations/correct_tables.csv
    outs:
      - notebooks/controls/error_rates.ipynb: *kept
      - reports/controls/error_rates.csv: *kept

  ledger:
    cmd: python3 stage.py ledger
    deps: [reports/fingerprints/ledger.txt, reports/audits, reports/claims]
    outs:
      - reports/audit.csv: *kept
      - reports/claims.csv: *kept
      - reports/findings.csv: *kept
    metrics:
      - reports/metrics/verdicts.json: *kept

  tables:
    cmd: python3 stage.py tables
    deps: [reports/fingerprints/tables.txt, data/published, reports/audits]
    outs:
      - reports/tables: *kept

  # A chapter's stage also checks the numbers in its prose, and computes those on its slides.
  chapter-00_distribution:
    cmd: python3 stage.py chapter 00_distribution
    deps:
      - notebooks/00_distribution.py
      - notebooks/checks/00_distribution.py
      - docs/slides/00_distribution.md
      - reports/fingerprints/chapter-00_distribution.txt
      - data/lifetimes/coupons_21kpsi.csv
      - data/lifetimes/coupons_31kpsi.csv
      - data/lifetimes/locomotives.csv
      - data/lifetimes/mice.csv
      - data/lifetimes/ozone.csv
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
      - reports/audit.csv
    outs:
      - notebooks/00_distribution.ipynb: *kept

  chapter-01_bias_and_bartlett:
    cmd: python3 stage.py chapter 01_bias_and_bartlett
    deps:
      - notebooks/01_bias_and_bartlett.py
      - notebooks/checks/01_bias_and_bartlett.py
      - docs/slides/01_bias_and_bartlett.md
      - reports/fingerprints/chapter-01_bias_and_bartlett.txt
      - data/lifetimes/coupons_31kpsi.csv
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
      - reports/audits/cysneiros2008.csv
      - reports/simulations/bartlett.csv
      - reports/simulations/close_sizes.csv
      - reports/simulations/small_samples.csv
    outs:
      - notebooks/01_bias_and_bartlett.ipynb: *kept

  chapter-02_adjusted_profile:
    cmd: python3 stage.py chapter 02_adjusted_profile
    deps:
      - notebooks/02_adjusted_profile.py
      - notebooks/checks/02_adjusted_profile.py
      - docs/slides/02_adjusted_profile.md
      - reports/fingerprints/chapter-02_adjusted_profile.txt
      - data/lifetimes/coupons_31kpsi.csv
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
      - reports/audits/cysneiros2008.csv
      - reports/simulations/adjusted_profile.csv
      - reports/simulations/close_sizes.csv
      - reports/simulations/small_samples.csv
    outs:
      - notebooks/02_adjusted_profile.ipynb: *kept

  chapter-03_gradient_tests:
    cmd: python3 stage.py chapter 03_gradient_tests
    deps:
      - notebooks/03_gradient_tests.py
      - notebooks/checks/03_gradient_tests.py
      - docs/slides/03_gradient_tests.md
      - reports/fingerprints/chapter-03_gradient_tests.txt
      - data/lifetimes/coupons_31kpsi.csv
      - data/lifetimes/mice.csv
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
      - reports/audits/lemonte_ferrari2011.csv
      - reports/simulations/gradient_tests.csv
    outs:
      - notebooks/03_gradient_tests.ipynb: *kept

  chapter-04_loglinear_regression:
    cmd: python3 stage.py chapter 04_loglinear_regression
    deps:
      - notebooks/04_loglinear_regression.py
      - notebooks/checks/04_loglinear_regression.py
      - docs/slides/04_loglinear_regression.md
      - reports/fingerprints/chapter-04_loglinear_regression.txt
      - data/lifetimes/locomotives.csv
      - data/lifetimes/motorettes.csv
      - data/lifetimes/sources.toml
      - reports/audits/desmond2013.csv
      - reports/simulations/coverage.csv
    outs:
      - notebooks/04_loglinear_regression.ipynb: *kept

  chapter-05_goodness_of_fit:
    cmd: python3 stage.py chapter 05_goodness_of_fit
    deps:
      - notebooks/05_goodness_of_fit.py
      - notebooks/checks/05_goodness_of_fit.py
      - docs/slides/05_goodness_of_fit.md
      - reports/fingerprints/chapter-05_goodness_of_fit.txt
      - data/lifetimes/coupons_21kpsi.csv
      - data/lifetimes/coupons_31kpsi.csv
      - data/lifetimes/ozone.csv
      - data/lifetimes/sources.toml
      - reports/audits/darijani2019.csv
      - reports/claims.csv
      - reports/simulations/fit_critical_values.csv
      - reports/simulations/fit_power.csv
    outs:
      - notebooks/05_goodness_of_fit.ipynb: *kept

  chapter-06_beyond_the_papers:
    cmd: python3 stage.py chapter 06_beyond_the_papers
    deps:
      - notebooks/06_beyond_the_papers.py
      - notebooks/checks/06_beyond_the_papers.py
      - docs/slides/06_beyond_the_papers.md
      - reports/fingerprints/chapter-06_beyond_the_papers.txt
      - data/lifetimes/mice.csv
      - data/lifetimes/sources.toml
      - reports/simulations/calibrated.csv
      - reports/simulations/censored_fit.csv
      - reports/simulations/other_limits.csv
      - reports/simulations/regression_tests.csv
    outs:
      - notebooks/06_beyond_the_papers.ipynb: *kept

  chapter-07_audit:
    cmd: python3 stage.py chapter 07_audit
    deps:
      - notebooks/07_audit.py
      - notebooks/checks/07_audit.py
      - docs/slides/07_audit.md
      - reports/fingerprints/chapter-07_audit.txt
      - data/lifetimes/mice.csv
      - data/lifetimes/ozone.csv
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
      - reports/audit.csv
      - reports/audits/desmond2013.csv
      - reports/audits/lemonte_ferrari2011.csv
      - reports/claims.csv
      - reports/controls/error_rates.csv
      - reports/simulations/gradient_tests.csv
    outs:
      - notebooks/07_audit.ipynb: *kept

  chapter-08_field_data:
    cmd: python3 stage.py chapter 08_field_data
    deps:
      - notebooks/08_field_data.py
      - notebooks/checks/08_field_data.py
      - docs/slides/08_field_data.md
      - reports/fingerprints/chapter-08_field_data.txt
      - data/lifetimes/motorettes.csv
      - data/lifetimes/sources.toml
      - reports/simulations/field_limits.csv
    outs:
      - notebooks/08_field_data.ipynb: *kept

  chapter-audit_results:
    cmd: python3 stage.py chapter audit_results
    deps:
      - notebooks/audit_results.py
      - notebooks/checks/audit_results.py
      - reports/fingerprints/chapter-audit_results.txt
      - data/published
      - reports/audit.csv
      - reports/claims.csv
      - reports/controls/error_rates.csv
      - reports/findings.csv
      - reports/formulas
    outs:
      - notebooks/audit_results.ipynb: *kept

  chapter-your_data:
    cmd: python3 stage.py chapter your_data
    deps:
      - notebooks/your_data.py
      - notebooks/checks/your_data.py
      - reports/fingerprints/chapter-your_data.txt
      - data/examples/controls.csv
    outs:
      - notebooks/your_data.ipynb: *kept

  # The solutions run their chapter first.
  solutions-00_distribution:
    cmd: python3 stage.py solutions 00_distribution
    deps:
      - notebooks/00_distribution.py
      - notebooks/solutions/run_chapter.py
      - notebooks/solutions/00_distribution.py
      - notebooks/checks/solutions/00_distribution.py
      - notebooks/answers/00_distribution.py
      - reports/fingerprints/solutions-00_distribution.txt
      - data/lifetimes/coupons_21kpsi.csv
      - data/lifetimes/coupons_31kpsi.csv
      - data/lifetimes/sources.toml
    outs:
      - notebooks/solutions/00_distribution.ipynb: *kept
      - reports/answers/00_distribution.json: *kept

  solutions-01_bias_and_bartlett:
    cmd: python3 stage.py solutions 01_bias_and_bartlett
    deps:
      - notebooks/01_bias_and_bartlett.py
      - notebooks/solutions/run_chapter.py
      - notebooks/solutions/01_bias_and_bartlett.py
      - notebooks/checks/solutions/01_bias_and_bartlett.py
      - notebooks/answers/01_bias_and_bartlett.py
      - reports/fingerprints/solutions-01_bias_and_bartlett.txt
      - data/lifetimes/coupons_31kpsi.csv
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
      - reports/simulations/bartlett.csv
      - reports/simulations/small_samples.csv
    outs:
      - notebooks/solutions/01_bias_and_bartlett.ipynb: *kept
      - reports/answers/01_bias_and_bartlett.json: *kept

  solutions-02_adjusted_profile:
    cmd: python3 stage.py solutions 02_adjusted_profile
    deps:
      - notebooks/02_adjusted_profile.py
      - notebooks/solutions/run_chapter.py
      - notebooks/solutions/02_adjusted_profile.py
      - notebooks/checks/solutions/02_adjusted_profile.py
      - notebooks/answers/02_adjusted_profile.py
      - reports/fingerprints/solutions-02_adjusted_profile.txt
      - data/lifetimes/coupons_31kpsi.csv
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
      - reports/simulations/adjusted_profile.csv
      - reports/simulations/close_sizes.csv
      - reports/simulations/small_samples.csv
    outs:
      - notebooks/solutions/02_adjusted_profile.ipynb: *kept
      - reports/answers/02_adjusted_profile.json: *kept

  solutions-03_gradient_tests:
    cmd: python3 stage.py solutions 03_gradient_tests
    deps:
      - notebooks/03_gradient_tests.py
      - notebooks/solutions/run_chapter.py
      - notebooks/solutions/03_gradient_tests.py
      - notebooks/checks/solutions/03_gradient_tests.py
      - notebooks/answers/03_gradient_tests.py
      - reports/fingerprints/solutions-03_gradient_tests.txt
      - data/lifetimes/coupons_31kpsi.csv
      - data/lifetimes/mice.csv
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
      - reports/simulations/gradient_tests.csv
    outs:
      - notebooks/solutions/03_gradient_tests.ipynb: *kept
      - reports/answers/03_gradient_tests.json: *kept

  solutions-04_loglinear_regression:
    cmd: python3 stage.py solutions 04_loglinear_regression
    deps:
      - notebooks/04_loglinear_regression.py
      - notebooks/solutions/run_chapter.py
      - notebooks/solutions/04_loglinear_regression.py
      - notebooks/checks/solutions/04_loglinear_regression.py
      - notebooks/answers/04_loglinear_regression.py
      - reports/fingerprints/solutions-04_loglinear_regression.txt
      - data/lifetimes/locomotives.csv
      - data/lifetimes/motorettes.csv
      - data/lifetimes/sources.toml
      - reports/simulations/coverage.csv
    outs:
      - notebooks/solutions/04_loglinear_regression.ipynb: *kept
      - reports/answers/04_loglinear_regression.json: *kept

  solutions-05_goodness_of_fit:
    cmd: python3 stage.py solutions 05_goodness_of_fit
    deps:
      - notebooks/05_goodness_of_fit.py
      - notebooks/solutions/run_chapter.py
      - notebooks/solutions/05_goodness_of_fit.py
      - notebooks/checks/solutions/05_goodness_of_fit.py
      - notebooks/answers/05_goodness_of_fit.py
      - reports/fingerprints/solutions-05_goodness_of_fit.txt
      - data/lifetimes/coupons_21kpsi.csv
      - data/lifetimes/ozone.csv
      - data/lifetimes/sources.toml
      - reports/simulations/fit_critical_values.csv
      - reports/simulations/fit_power.csv
    outs:
      - notebooks/solutions/05_goodness_of_fit.ipynb: *kept
      - reports/answers/05_goodness_of_fit.json: *kept

  solutions-06_beyond_the_papers:
    cmd: python3 stage.py solutions 06_beyond_the_papers
    deps:
      - notebooks/06_beyond_the_papers.py
      - notebooks/solutions/run_chapter.py
      - notebooks/solutions/06_beyond_the_papers.py
      - notebooks/checks/solutions/06_beyond_the_papers.py
      - notebooks/answers/06_beyond_the_papers.py
      - reports/fingerprints/solutions-06_beyond_the_papers.txt
      - data/lifetimes/locomotives.csv
      - data/lifetimes/mice.csv
      - data/lifetimes/sources.toml
      - reports/simulations/calibrated.csv
      - reports/simulations/other_limits.csv
    outs:
      - notebooks/solutions/06_beyond_the_papers.ipynb: *kept
      - reports/answers/06_beyond_the_papers.json: *kept

  solutions-07_audit:
    cmd: python3 stage.py solutions 07_audit
    deps:
      - notebooks/07_audit.py
      - notebooks/solutions/run_chapter.py
      - notebooks/solutions/07_audit.py
      - notebooks/checks/solutions/07_audit.py
      - notebooks/answers/07_audit.py
      - reports/fingerprints/solutions-07_audit.txt
      - data/lifetimes/mice.csv
      - data/lifetimes/sources.toml
      - data/lifetimes/sustainers.csv
      - reports/audit.csv
      - reports/audits/desmond2013.csv
      - reports/audits/lemonte_ferrari2011.csv
      - reports/simulations/gradient_tests.csv
    outs:
      - notebooks/solutions/07_audit.ipynb: *kept
      - reports/answers/07_audit.json: *kept

  solutions-08_field_data:
    cmd: python3 stage.py solutions 08_field_data
    deps:
      - notebooks/08_field_data.py
      - notebooks/solutions/run_chapter.py
      - notebooks/solutions/08_field_data.py
      - notebooks/checks/solutions/08_field_data.py
      - notebooks/answers/08_field_data.py
      - reports/fingerprints/solutions-08_field_data.txt
      - data/lifetimes/motorettes.csv
      - data/lifetimes/sources.toml
      - reports/simulations/field_limits.csv
    outs:
      - notebooks/solutions/08_field_data.ipynb: *kept
      - reports/answers/08_field_data.json: *kept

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
        - reports/fingerprints/assignment-${item}.txt
      outs:
        - notebooks/assignments/${item}.ipynb: *kept

  findings:
    cmd: python3 stage.py findings
    deps: [reports/fingerprints/findings.txt, notebooks/audit_results.ipynb]
    outs:
      - reports/README.md: *kept
      - reports/verdicts.png: *kept

  # The library's own files count here, since the reference is made of its docstrings.
  book:
    cmd: python3 stage.py book
    deps:
      - LICENSE
      - README.md
      - data
      - docs
      - lib/fatiguelife
      - notebooks
      - pyproject.toml
      - reports/answers
      - reports/audit.csv
      - reports/audits
      - reports/claims.csv
      - reports/controls
      - reports/exports
      - reports/findings.csv
      - reports/formulas
      - reports/simulations
      - reports/tables
    outs:
      - reports/book/pages.txt: *kept
