PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)
export DVC_NO_ANALYTICS := 1
# Two workers fill two cores, and BLAS's idle threads would only spin beside them.
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 2 --dist loadscope --no-loadscope-reorder \
	--nbval --nbval-current-env

.PHONY: all prepare test test-full test-browser reproduce benchmarks lab lock

all: prepare
	$(BIN)/dvc repro
	@echo "Book:   reports/book/index.html"
	@echo "PDF:    reports/book/fatiguelife.pdf"
	@echo "Ledger: reports/audit.csv"

# Takes in any edit that only an .ipynb has, before DVC looks at the sources.
prepare: .venv/ready
	@$(BIN)/python stage.py prepare

# Every stage but the book, which is not committed.
test: COMMITTED := library fingerprint study page audit claims formulas control ledger tables \
	chapter solutions findings
test: prepare
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/dvc status --quiet $(COMMITTED) || { $(BIN)/dvc status $(COMMITTED); exit 1; }
	$(PYTEST) -m "not slow and not browser" tests lib notebooks

# What `make test` leaves out.
test-full: prepare
	$(BIN)/dvc repro --single-item book
	$(BIN)/dvc status --quiet || { $(BIN)/dvc status; exit 1; }
	$(PYTEST) -m "slow and not browser" tests notebooks

test-browser: all
	command -v chromium || $(BIN)/playwright install --with-deps chromium
	$(BIN)/pytest -m browser tests

benchmarks: .venv/ready
	for name in core resampling field modes error_rates regression reading checks recompute \
		course; do \
		$(BIN)/python benchmarks/$$name.py || exit; done

reproduce: prepare
	$(BIN)/python stage.py reproduce

# Rooted here, so that params.yaml and the reports can be opened too.
lab: prepare
	$(BIN)/jupyter lab --ServerApp.root_dir=. --LabApp.default_url=/lab/tree/notebooks \
		--FileContentsManager.post_save_hook=fatiguelife._build.pairs.after_save $(LAB_OPTIONS)

lock:
	$(BIN)/uv pip compile pyproject.toml --all-extras --group dev --universal --quiet \
		--python-version 3.11 --generate-hashes --custom-compile-command "make lock" \
		--output-file requirements.lock

.venv/ready: requirements.lock pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	test -x $(BIN)/uv || $(BIN)/python -m pip install --quiet $$(grep -o '^uv==[0-9.]*' $<)
	$(BIN)/uv pip sync --quiet --compile-bytecode --python $(BIN)/python $<
	$(BIN)/uv pip install --quiet --python $(BIN)/python --no-deps --no-build-isolation --editable .
	touch $@
