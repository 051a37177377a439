# The Julia on PATH, or else the one that ci-setup installs.
JULIA ?= $(or $(shell command -v julia),$(or $(XDG_CACHE_HOME),$(HOME)/.cache)/holonomic/julia/bin/julia)

.PHONY: julia-present test-julia test-julia-add
test-hosts: test-julia test-julia-add

julia-present:
	@command -v "$(JULIA)" >/dev/null || { echo "Julia is missing: run bindings/julia/ci-setup" >&2; exit 1; }

test-julia: build julia-present
	HOLONOMIC_LIBRARY="$(call absolute,$(BUILT))/$(SHARED)" JULIA_DEPOT_PATH="$(call absolute,$(CARGO_TARGET_DIR))/julia:" \
	    "$(JULIA)" --startup-file=no bindings/julia/test/offline.jl

test-julia-add: build julia-present
	JULIA="$(JULIA)" sh tests/install/julia.sh

test-release: julia-present
