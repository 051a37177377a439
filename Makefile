PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
PYTHON ?= python3
MYPY ?= mypy

BUILD_FLAGS ?= --release
BUILT ?= $(CARGO_TARGET_DIR)/release
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SYSTEM := $(shell uname -s)

ifeq ($(SYSTEM),Darwin)
SHARED := libholonomic.dylib
SYSTEM_LIBS :=
else
SHARED := libholonomic.so
SYSTEM_LIBS := -lpthread -ldl -lm
endif

.PHONY: build test test-bench test-install test-release test-hosts lint header wrappers baseline bench bench-jobs

build:
	$(CARGO) build $(BUILD_FLAGS) --locked

test:
	$(CARGO) test --locked

test-bench: build
	HOLO="$(BUILT)/holo" $(PYTHON) -m unittest benches.compare.tests

lint: python-tools
	"$(PYTHON_TOOLS)/bin/ruff" check --no-cache
	$(MYPY) --strict --cache-dir "$(CARGO_TARGET_DIR)/mypy" -p benches.compare
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings
	$(CARGO) clippy --locked --no-default-features -- -D warnings

header:
	HOLO_WRITE_HEADER=1 $(CARGO) test --locked --test all header::

wrappers:
	HOLO_WRITE_WRAPPERS=1 $(CARGO) test --locked --test all wrappers::the_generated

baseline: header wrappers
	HOLO_WRITE_BASELINE=1 $(CARGO) test --locked --test all baseline::

# BENCH_FLAGS=--help lists the options.
bench: build
	$(PYTHON) -m benches.compare --holo "$(BUILT)/holo" --cache "$(CARGO_TARGET_DIR)/peer-times.json" $(BENCH_FLAGS)

bench-jobs: build
	$(CARGO) bench --locked --bench jobs --bench kernels
	$(CC) -O2 -Wall -Wextra -Werror -Iinclude benches/small_call.c "$(BUILT)/libholonomic.a" $(SYSTEM_LIBS) \
	    -o "$(BUILT)/small_call"
	"$(BUILT)/small_call"

test-install: build
	sh tests/install.sh

# These routes compile the crate six more times, so they are run before a release and not in CI.
test-release: dist
	JULIA="$(JULIA)" sh tests/install/release.sh "$(call absolute,$(DIST)).tar.gz"

# Each host adds its own tests to test-hosts.
test-hosts:

include packaging/rules.mk tests/rules.mk $(wildcard bindings/*/rules.mk)

absolute = $(if $(filter /%,$(firstword $1)),$1,$(CURDIR)/$1)
