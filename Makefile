PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)
export DVC_NO_ANALYTICS := 1

.PHONY: all test test-browser reproduce benchmarks lab lock

all: .venv/ready
	$(BIN)/dvc repro
	@echo "Book:   reports/book/index.html"
	@echo "PDF:    reports/book/fatiguelife.pdf"
	@echo "Ledger: reports/audit.csv"

# The book is not committed, so it is built first. No other stage may need to run.
test: .venv/ready
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/dvc repro --single-item book
	$(BIN)/dvc status --quiet || { $(BIN)/dvc status; exit 1; }
	$(BIN)/pytest -n 2 --dist loadscope --no-loadscope-reorder --nbval --nbval-current-env \
		tests lib notebooks/[0-9]*.ipynb notebooks/your_data.ipynb

test-browser: all
	command -v chromium || $(BIN)/playwright install --with-deps chromium
	$(BIN)/pytest -m browser tests

benchmarks: .venv/ready
	for name in core resampling regression reading; do $(BIN)/python benchmarks/$$name.py || exit; done

reproduce: .venv/ready
	$(BIN)/python -m fatiguelife._workbook.reproduce

lab: .venv/ready
	$(BIN)/jupyter lab notebooks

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
