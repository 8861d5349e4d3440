# The interpreter from which .venv is made.
PYTHON ?= python3
# The programs of the active conda or virtual environment, if it has the workbook's packages.
# The goals that need the development tools use .venv, since make installs into nothing else.
ifeq ($(filter test% benchmarks lock,$(MAKECMDGOALS)),)
ACTIVE := $(shell python3 stage.py --active 2>/dev/null)
endif
BIN := $(or $(ACTIVE),.venv/bin)
export DVC_NO_ANALYTICS := 1
# Two workers fill two cores, and BLAS's idle threads would only spin beside them.
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 2 --dist loadscope --no-loadscope-reorder \
	--nbval --nbval-current-env

.PHONY: all status prepare test test-full test-browser reproduce benchmarks lab lock

# Runs the stages of dvc.yaml that are out of date, side by side.
all: .venv/ready
	$(BIN)/python stage.py run
	@echo "Book:   reports/book/index.html"
	@echo "PDF:    reports/book/fatiguelife.pdf"
	@echo "Ledger: reports/audit.csv"

status: .venv/ready
	@$(BIN)/python stage.py status

# Takes in any edit that only an .ipynb has, and compiles the library.
prepare: .venv/ready
	@$(BIN)/python stage.py prepare

test: prepare
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/python stage.py status --check
	$(PYTEST) -m "not slow and not browser" tests lib notebooks

# What `make test` leaves out.
test-full: prepare
	$(BIN)/python stage.py status --check
	$(BIN)/python stage.py run book
	$(BIN)/dvc status --quiet || { $(BIN)/dvc status; exit 1; }
	$(PYTEST) -m "slow and not browser" tests notebooks

test-browser: all
	command -v chromium || $(BIN)/playwright install --with-deps chromium
	$(BIN)/pytest -m browser tests

benchmarks: .venv/ready
	for name in core resampling field general modes error_rates regression reading checks recompute \
		course; do \
		$(BIN)/python benchmarks/$$name.py || exit; done

reproduce: .venv/ready
	$(BIN)/python stage.py reproduce

# Rooted here, so that params.yaml and the reports can be opened too.
lab: prepare
	$(BIN)/jupyter lab --ServerApp.root_dir=. --LabApp.default_url=/lab/tree/notebooks \
		--FileContentsManager.pre_save_hook=fatiguelife._build.autosave.before_save \
		--FileContentsManager.post_save_hook=fatiguelife._build.pairs.after_save $(LAB_OPTIONS)

lock:
	$(BIN)/uv pip compile pyproject.toml --all-extras --group dev --universal --quiet \
		--python-version 3.11 --generate-hashes --custom-compile-command "make lock" \
		--output-file requirements.lock

ifdef ACTIVE

# The active environment need not have the library, or may have another copy of it.
export PYTHONPATH := $(CURDIR)/lib$(if $(PYTHONPATH),:$(PYTHONPATH))
.PHONY: .venv/ready
.venv/ready:
	@echo Using the active environment: $(BIN)

else

# The real path of an interpreter, or nothing if it is too old or does not run.
supported = $(shell $(1) -c 'import os, sys; \
	sys.version_info >= (3, 11) and print(os.path.realpath(sys.executable))' 2>/dev/null)

# A .venv that is too old, broken or half made is replaced.
ifeq ($(and $(wildcard .venv/bin/uv .venv/bin/pip),$(call supported,.venv/bin/python)),)
BASE := $(call supported,$(PYTHON))
.PHONY: new-venv
.venv/ready: new-venv
new-venv:
	$(if $(BASE),,$(error Python 3.11 or later is needed, and $(PYTHON) is older or missing. \
		Name another, as in: make PYTHON=python3.11))
	@rm -rf .venv
	"$(BASE)" -m venv .venv
endif

export PATH := $(abspath $(BIN)):$(PATH)
.venv/ready: requirements.lock pyproject.toml
	test -x .venv/bin/uv || \
		.venv/bin/python -m pip install --quiet $$(grep -o '^uv==[0-9.]*' requirements.lock)
	.venv/bin/uv pip sync --quiet --compile-bytecode --python .venv/bin/python requirements.lock
	.venv/bin/uv pip install --quiet --python .venv/bin/python --no-deps --no-build-isolation \
		--editable .
	touch $@

endif
