PYTHON ?= python3
BIN := .venv/bin

.PHONY: verify proofs quick test lint site docs benchmarks

verify: .venv/has-core
	$(BIN)/precise-stieltjes verify

proofs: .venv/has-core
	$(BIN)/precise-stieltjes verify --coq

quick: .venv/has-dev
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -m quick -n auto --dist loadgroup

test: .venv/has-dev
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --dist loadgroup

lint: .venv/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python benchmarks/bench_mutants.py --check

site: .venv/has-dev
	$(BIN)/sphinx-build --fail-on-warning --fresh-env --quiet --doctree-dir build/doctrees docs build/site
	@echo "The site is in build/site/index.html."

docs: .venv/has-dev
	$(BIN)/python -c "from proofs_checks.coq.definitions import formulas; print(formulas(), end='')" > proofs_checks/coq/Formulas.v
	$(BIN)/precise-stieltjes verify --report docs/errata.md
	$(MAKE) site

benchmarks: .venv/has-benchmarks
	for script in benchmarks/bench_*.py; do OPENBLAS_NUM_THREADS=1 $(BIN)/python $$script || exit 1; done

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/has-core: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/has-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[$*]"
	touch $@
