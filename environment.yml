# Installs the same lock as `make`. Untried with conda itself. After `conda env create`:
#   conda activate fatiguelife && pip install --no-deps --editable . && dvc repro
name: fatiguelife
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.lock
