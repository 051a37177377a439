# A virtual environment with SymPy, pytest and the linters. PYTHON_TESTER may name another Python, such as one with Sage.
PYTHON_TOOLS ?= $(call absolute,$(CARGO_TARGET_DIR))/python
PYTHON_TESTER ?= $(PYTHON_TOOLS)/bin/python
PYTHON_NEEDS := bindings/python/requirements-dev.txt

.PHONY: python-tools lint-python test-python test-python-wheel test-python-release
lint: lint-python
test-hosts: test-python test-python-wheel
test-release: test-python-release

python-tools:
	cmp -s $(PYTHON_NEEDS) "$(PYTHON_TOOLS)/installed" || { \
	  $(PYTHON) -m venv --clear "$(PYTHON_TOOLS)" && \
	  "$(PYTHON_TOOLS)/bin/python" -m pip install --quiet --no-compile --requirement $(PYTHON_NEEDS) && \
	  cp $(PYTHON_NEEDS) "$(PYTHON_TOOLS)/installed"; }

lint-python: python-tools
	"$(PYTHON_TOOLS)/bin/ruff" format --no-cache --check bindings/python
	cd bindings/python && "$(PYTHON_TOOLS)/bin/mypy" --cache-dir "$(PYTHON_TOOLS)/mypy"

test-python: build python-tools
	HOLONOMIC_LIBRARY="$(call absolute,$(BUILT))/$(SHARED)" PYTHONPATH="$(CURDIR)/bindings/python/src" \
	    "$(PYTHON_TESTER)" -m pytest --quiet bindings/python $(FLAGS)

test-python-wheel: build python-tools
	PYTHON="$(PYTHON_TOOLS)/bin/python" sh bindings/python/tests/install.sh wheel "$(call absolute,$(BUILT))/$(SHARED)"

test-python-release: python-tools
	PYTHON="$(PYTHON_TOOLS)/bin/python" sh bindings/python/tests/install.sh sources
