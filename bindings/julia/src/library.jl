# Finding the shared library.

global LIBRARY::String = ""

function find_library()::String
    named = get(ENV, "HOLONOMIC_LIBRARY", "")
    if !isempty(named)
        try
            return Libdl.dlpath(Libdl.dlopen(named))
        catch cause
            error("HOLONOMIC_LIBRARY must name the shared library: ", sprint(showerror, cause))
        end
    end
    file = "libholonomic." * Libdl.dlext
    target = joinpath(@__DIR__, "..", "..", "..", get(ENV, "CARGO_TARGET_DIR", "target"))
    # `make install` writes to /usr/local/lib, which the loader may not know until ldconfig runs.
    for place in (normpath(target, "release", file), file, joinpath("/usr/local/lib", file))
        library = Libdl.dlopen(place; throw_error = false)
        isnothing(library) || return Libdl.dlpath(library)
    end
    error("$file was not found: run `make build` or `make install`, or set HOLONOMIC_LIBRARY to its path")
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
