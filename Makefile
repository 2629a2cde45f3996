PYTHON ?= python3
BIN := .venv/bin

.PHONY: verify proofs test lint docs benchmarks

verify: .venv/has-core
	$(BIN)/precise-stieltjes verify

proofs: .venv/has-core
	$(BIN)/precise-stieltjes verify --coq

test: .venv/has-dev
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --dist loadgroup

lint: .venv/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/has-core
	$(BIN)/python -c "from proofs_checks.coq.definitions import formulas; print(formulas(), end='')" > proofs_checks/coq/Formulas.v
	$(BIN)/precise-stieltjes verify --report docs/errata.md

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
