# Finding the shared library.

include("../deps/search.jl")

global LIBRARY::String = ""

function find_library()::String
    return search_library(pkgversion(@__MODULE__), [OWN_LIBRARY]) do passed_over
        error(
            "$LIBRARY_FILE was not found. With cargo installed, `Pkg.build(\"Holonomic\")` compiles it. ",
            "Or run `make install`, or set HOLONOMIC_LIBRARY to its path.",
            passed_over,
        )
    end
end

function __init__()::Nothing
    global LIBRARY = find_library()
    return nothing
end

"""
    library_version() -> VersionNumber

The version of the shared library in use.
"""
library_version()::VersionNumber = VersionNumber(unsafe_string(@ccall LIBRARY.holo_version()::Cstring))
