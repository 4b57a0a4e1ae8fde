# Every target sets up what it needs in .venv. ARGS passes options on.
PYTHON ?= python3
BIN := .venv/bin
FOLDER := my-course
LEARNER := .venv/.installed-course
READY := .venv/.installed
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest

.PHONY: help lab update progress edit install test lint outputs test-browser test-released \
	bench book serve slides pdf same-python

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "make %-14s %s\n", $$1, $$2}' Makefile

# A Python that the user names must be the one behind .venv. If none is named, any will do.
same-python:
ifneq ($(origin PYTHON),file)
	@$(PYTHON) -m tools.install --check
endif

$(LEARNER): pyproject.toml constraints.txt | same-python
	$(PYTHON) -m tools.install
	@touch $@

$(READY): pyproject.toml constraints.txt | same-python
	$(PYTHON) -m tools.install dev book
	@touch $(LEARNER) $@

lab: $(LEARNER) ## open your own copy of the course, my-course, in JupyterLab
	@$(BIN)/soctei-course $(FOLDER) -- $(ARGS)

update: $(LEARNER) ## bring my-course to today's text, keeping all that you wrote
	@$(BIN)/soctei-course $(FOLDER) --update

progress: $(LEARNER) ## count your right, wrong and untouched exercises
	@$(BIN)/soctei-course $(FOLDER) --progress

edit: $(LEARNER) ## for authors: open the master copy, notebooks
	@$(BIN)/soctei-course notebooks -- $(ARGS)

install: $(READY) ## install the course with the tools for testing and publishing

test: $(READY) ## unit tests, doctests and strict nbval
	$(PYTEST) -m "not browser and not released" -n auto --maxprocesses 4 --dist loadscope $(ARGS)

lint: $(READY) ## ruff on everything, strict mypy on the source
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

outputs: $(READY) ## re-execute notebooks, such as ARGS="10 11"
	$(BIN)/python -m tools.outputs $(ARGS)

test-browser: $(READY) ## use JupyterLab, the book and the slides in chromium
	$(PYTEST) tests/browser -m browser -n 2 --dist loadgroup $(ARGS)

test-released: $(READY) ## run the notebooks of earlier releases, as they were and updated
	$(PYTEST) tests/released -m released -n 2 $(ARGS)

bench: $(READY) ## measure speed and memory
	$(BIN)/python -m tools.bench $(ARGS)

book serve slides pdf: $(READY)
	$(BIN)/python -m tools.publish $@ $(ARGS)

book: ## build the web book in build/book
serve: ## read the web book at a local address, where its exercises work
slides: ## build static decks in build/slides
pdf: ## build the course as build/soctei.pdf
