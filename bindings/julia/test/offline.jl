# Runs Pkg.test without a network, in the first depot of JULIA_DEPOT_PATH, and writes nothing into the checkout.

import Pkg

haskey(ENV, "JULIA_DEPOT_PATH") || error("set JULIA_DEPOT_PATH to a depot for the tests, or run `make test-julia`")

# Even when offline, Pkg downloads the General registry into a depot that has no registry.
if isempty(Pkg.Registry.reachable_registries())
    registry = mkpath(joinpath(first(DEPOT_PATH), "registries", "Empty"))
    write(
        joinpath(registry, "Registry.toml"),
        "name = \"Empty\"\nuuid = \"5d1c0a52-7f0e-4c59-9a0b-3e8f6b1d2c47\"\n[packages]\n",
    )
end

ENV["JULIA_PKG_PRECOMPILE_AUTO"] = "0"
Pkg.offline()
Pkg.activate(; temp = true, io = devnull)
Pkg.develop(; path = dirname(@__DIR__), io = devnull)
Pkg.test("Holonomic"; julia_args = ["--threads=2", "--optimize=1"])
