# What the workbook needs, without the development tools. See docs/environments.md.
#   conda env create && conda activate fatiguelife && make
name: fatiguelife
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python =3.11
  # A study runs only with the NumPy, SciPy and Numba of requirements.lock.
  - numpy ==2.4.6
  - scipy ==1.17.1
  # The rest of the library's requirements.
  - defusedxml >=0.7
  - formulaic >=1.1
  - llvmlite =0.50
  - openpyxl >=3.1.5,<3.2
  - pandas >=2.2
  - tqdm >=4.66
  - xlrd >=2.0.1
  # The notebooks and the pipeline.
  - dvc >=3.66
  - ipykernel
  - jupyterlab
  - jupytext
  - matplotlib-base >=3.10
  - nbval
  - papermill
  - pyyaml
  # The book, its PDF and the students' wheel.
  - beautifulsoup4
  - furo
  - hatchling >=1.27
  - mdit-py-plugins
  - myst-nb
  - pandoc
  - pygments
  - pypandoc
  - sphinx
  - typst-py
  - pip
  - pip:
      # We found only Numba 0.68.0 on conda-forge. Move this line up when the locked version is there.
      - numba ==0.68.1
      # This is not on conda-forge.
      - sphinx-mathjax-offline
      - --editable .
