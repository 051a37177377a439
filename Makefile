PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
PYTHON ?= python3
MYPY ?= mypy

BUILD_FLAGS ?= --release
BUILT ?= $(CARGO_TARGET_DIR)/release
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)

ifeq ($(shell uname -s),Darwin)
SHARED := libholonomic.dylib
SYSTEM_LIBS :=
else
SHARED := libholonomic.so
SYSTEM_LIBS := -lpthread -ldl -lm
endif

.PHONY: build test test-bench test-hosts lint header bench bench-jobs install

build:
	$(CARGO) build $(BUILD_FLAGS) --locked

test:
	$(CARGO) test --locked

test-bench: build
	HOLO="$(BUILT)/holo" $(PYTHON) -m unittest benches.compare.tests

lint:
	$(MYPY) --strict --cache-dir "$(CARGO_TARGET_DIR)/mypy" -p benches.compare
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings
	$(CARGO) clippy --locked --no-default-features -- -D warnings

header:
	HOLO_WRITE_HEADER=1 $(CARGO) test --locked --test header

# BENCH_FLAGS=--help lists the options.
bench: build
	$(PYTHON) -m benches.compare --holo "$(BUILT)/holo" --cache "$(CARGO_TARGET_DIR)/peer-times.json" $(BENCH_FLAGS)

bench-jobs:
	$(CARGO) bench --locked --bench jobs

install: build
	install -d "$(DESTDIR)$(PREFIX)/bin" "$(DESTDIR)$(PREFIX)/include" "$(DESTDIR)$(LIBDIR)/pkgconfig"
	install -m 755 "$(BUILT)/holo" "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 "$(BUILT)/$(SHARED)" "$(DESTDIR)$(LIBDIR)"
	install -m 644 "$(BUILT)/libholonomic.a" "$(DESTDIR)$(LIBDIR)"
	install -m 644 include/holonomic.h "$(DESTDIR)$(PREFIX)/include"
	sed -e 's|@PREFIX@|$(call absolute,$(PREFIX))|' -e 's|@LIBDIR@|$(call absolute,$(LIBDIR))|' \
	    -e 's|@VERSION@|$(VERSION)|' -e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|' \
	    holonomic.pc.in > "$(DESTDIR)$(LIBDIR)/pkgconfig/holonomic.pc"

# Each host adds its own tests to test-hosts.
test-hosts:

include $(wildcard bindings/*/rules.mk)

absolute = $(if $(filter /%,$(firstword $1)),$1,$(CURDIR)/$1)
