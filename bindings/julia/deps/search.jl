# Where the shared library may be. The package and its build both look.

const LIBRARY_FILE = "libholonomic." * Libdl.dlext
const SONAME = Sys.isapple() ? "libholonomic.1.dylib" : "libholonomic.so.1"

"Where the build leaves the library, or a link to it."
const OWN_LIBRARY = joinpath(@__DIR__, LIBRARY_FILE)

"The repository around the package. `Pkg.add` copies the package without it."
function checkout()::Union{String,Nothing}
    root = normpath(@__DIR__, "..", "..", "..")
    return isfile(joinpath(root, "include", "holonomic.h")) ? root : nothing
end

"The full path of a library that has all that version `needed` has. Otherwise an error."
function checked_library(place::String, needed::VersionNumber)::String
    return Libdl.dlopen(place) do library
        version = VersionNumber(unsafe_string(ccall(Libdl.dlsym(library, :holo_version), Cstring, ())))
        version >= needed || error("$place has version $version, and the package needs $needed or later")
        return abspath(Libdl.dlpath(library))
    end
end

"""
The library that `HOLONOMIC_LIBRARY` names, or else the first that serves among the checkout's, those at `places`, and
the installed ones. Failing that, `missing_library` gets a line for each file that was passed over.
"""
function search_library(missing_library::Function, needed::VersionNumber, places::Vector{String})::String
    named = get(ENV, "HOLONOMIC_LIBRARY", "")
    if !isempty(named)
        try
            return checked_library(named, needed)
        catch cause
            error("HOLONOMIC_LIBRARY must name the shared library: ", sprint(showerror, cause))
        end
    end
    root, target = checkout(), get(ENV, "CARGO_TARGET_DIR", "target")
    built = isnothing(root) ? String[] : [joinpath(root, target, "release", LIBRARY_FILE)]
    # The loader does not know the usual prefixes of `make install`, or not until ldconfig runs.
    installed = [SONAME, joinpath(homedir(), ".local", "lib", SONAME), joinpath("/usr/local/lib", SONAME)]
    passed_over = ""
    for place in [built; places; installed]
        try
            return checked_library(place, needed)
        catch cause
            cause isa ErrorException || rethrow()
            if isfile(place)
                passed_over *= "\nNot used: " * cause.msg
            end
        end
    end
    return missing_library(passed_over)
end
