PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: run test lint kernels bench

run: .venv/has-app
	$(BIN)/recteuler serve $(ARGS)

test: .venv/has-test
	$(MAKE) -j 2 lint kernels
	$(BIN)/pytest -n 2 --dist loadfile $(ARGS)

lint: .venv/has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Compiled here, or each of pytest's processes would do it.
kernels: .venv/has-test
	$(BIN)/python -c "import layout_engine; layout_engine.layout({'A': ['x']})"

bench: .venv/has-test .venv/has-bench

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv

.venv/has-app: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/has-%: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@ .venv/has-app
