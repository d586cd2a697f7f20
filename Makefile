PYTHON ?= python3
BIN := .venv/bin
# Notebook kernels start as `python`, which must be this one.
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: lab test test-html test-lite lint data html lite bench certificates trees outputs

lab: .venv/course
	$(BIN)/sdplib lab notebooks $(ARGS)

test: .venv/dev .venv/mosek
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --nbval --nbval-cell-timeout 7200 -n auto --dist loadfile --no-loadscope-reorder $(ARGS)

test-html: .venv/dev .venv/book
	$(BIN)/pytest tests/pages $(ARGS)

test-lite: .venv/dev lite
	$(BIN)/pytest tests/live -n auto $(ARGS)

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

data: .venv/course
	$(BIN)/sdplib data

html: .venv/book
	$(BIN)/python -m book $(ARGS)

lite: .venv/course
	$(BIN)/python -m lite

bench: .venv/dev .venv/book
	$(BIN)/python benchmarks/run.py $(ARGS)

certificates: .venv/course
	$(BIN)/python certificates/search.py $(ARGS)

trees: .venv/dev
	$(BIN)/python certificates/branch.py $(ARGS)

outputs: .venv/course
	$(BIN)/python tools/refresh_outputs.py $(ARGS)

$(BIN)/pip:
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'sdplib needs Python 3.11 or newer; try make PYTHON=python3.11')"
	$(PYTHON) -m venv .venv

.venv/course: pyproject.toml requirements.txt | $(BIN)/pip
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

.venv/book: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet -e ".[book]"
	touch $@

# For one test, and out of cvxpy's sight. Where MOSEK has no wheel, that test is skipped.
.venv/mosek: | $(BIN)/pip
	-$(BIN)/python -m pip install --quiet --no-deps --target $@ mosek

.venv/dev: .venv/course
	$(BIN)/python -m pip install --quiet -e ".[course,dev]"
	touch $@
