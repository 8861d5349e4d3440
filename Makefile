PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)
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
	for name in core resampling field modes error_rates regression reading checks recompute \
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

.venv/ready: requirements.lock pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	test -x $(BIN)/uv || $(BIN)/python -m pip install --quiet $$(grep -o '^uv==[0-9.]*' $<)
	$(BIN)/uv pip sync --quiet --compile-bytecode --python $(BIN)/python $<
	$(BIN)/uv pip install --quiet --python $(BIN)/python --no-deps --no-build-isolation --editable .
	touch $@
