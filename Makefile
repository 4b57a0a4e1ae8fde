# Every target sets up what it needs in .venv. ARGS passes options on.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed

.PHONY: help install lab test lint outputs test-browser bench book slides pdf

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "make %-13s %s\n", $$1, $$2}' Makefile

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("soctei needs Python 3.11 or later. Name one, as in: make lab PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --constraint constraints.txt --editable ".[dev,book]"
	@touch $@

install: $(READY) ## install the course and its tools

lab: $(READY) ## open the course in JupyterLab
	$(BIN)/soctei-course notebooks -- $(ARGS)

test: $(READY) ## unit tests, doctests and strict nbval
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -m "not browser" -n auto --maxprocesses 4 --dist loadscope $(ARGS)

lint: $(READY) ## ruff on everything, strict mypy on the source
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

outputs: $(READY) ## re-execute notebooks, such as ARGS="10 11"
	$(BIN)/python -m tools.outputs $(ARGS)

test-browser: $(READY) ## use JupyterLab, the book and the slides in chromium
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest tests/browser -m browser -n 2 --dist loadgroup $(ARGS)

bench: $(READY) ## measure speed and memory
	$(BIN)/python -m tools.bench $(ARGS)

book slides pdf: $(READY)
	$(BIN)/python -m tools.publish $@ $(ARGS)

book: ## build the web book in build/book
slides: ## build static decks in build/slides
pdf: ## build the course as build/soctei.pdf
