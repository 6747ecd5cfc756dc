PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

LOWEST := $(BIN:.venv/%=.venv-lowest/%)
NODE_TOOLS := $(if $(shell command -v npm),node_modules/.package-lock.json)
QUICK := tests/model tests/readers tests/draw tests/export tests/views/rectangles \
	tests/views/test_registry.py tests/test_saved.py tests/test_architecture.py

.PHONY: run test quick lowest lint kernels bench

run: .venv/has-app
	$(BIN)/recteuler serve $(ARGS)

test: .venv/has-test $(NODE_TOOLS)
	$(MAKE) -j 2 lint kernels
	$(BIN)/pytest -n 2 --dist loadfile $(ARGS)

# The engine's tests that need no browser, server or reference data.
quick: .venv/has-test
	RECTEULER_SHARED= $(BIN)/pytest -n 2 $(QUICK) $(ARGS)

# All tests, with each of the product's own dependencies at the lowest version that it allows.
# Gurobi is not among them, as the free licence of an old version has expired.
lowest: $(NODE_TOOLS)
	$(PYTHON) -m venv --clear .venv-lowest
	$(LOWEST)/python -m pip install --quiet uv
	$(LOWEST)/uv pip compile --quiet --python $(LOWEST)/python --resolution lowest-direct --no-deps \
		--extra matplotlib --extra notebook --extra server --extra spss --extra video \
		pyproject.toml --output-file .venv-lowest/lowest.txt
	$(LOWEST)/uv pip install --quiet --python $(LOWEST)/python \
		--constraint .venv-lowest/lowest.txt --editable ".[test]"
	$(LOWEST)/pytest -n 2 --dist loadfile $(ARGS)

lint: .venv/has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Compiled here, or each of pytest's processes would do it.
kernels: .venv/has-test
	$(BIN)/python -c "import layout_engine; layout_engine.layout({'A': ['x']})"

bench: .venv/has-test .venv/has-bench

node_modules/.package-lock.json: package-lock.json
	npm ci --no-audit --no-fund

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv

.venv/has-app: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/has-%: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@ .venv/has-app
