# Run by `Pkg.add` and `Pkg.build`: links to a library that is there, or else compiles one.

import LibGit2, Libdl, Pkg

const PROJECT = Pkg.TOML.parsefile(joinpath(@__DIR__, "..", "Project.toml"))
const NEEDED = VersionNumber(PROJECT["version"])
const ADVICE = "Install the library with `make install`, or set HOLONOMIC_LIBRARY to its path; " *
               "then run `Pkg.build(\"Holonomic\")`."

include("search.jl")
include("source.jl")

function known_to_pkg_config()::Vector{String}
    isnothing(Sys.which("pkg-config")) && return String[]
    directory = readchomp(pipeline(ignorestatus(`pkg-config --variable=libdir holonomic`); stderr = devnull))
    return isempty(directory) ? String[] : [joinpath(directory, SONAME)]
end

function compile(passed_over::String)::String
    # rustup's folder is often missing from the PATH of an editor or a notebook.
    home = get(ENV, "CARGO_HOME", joinpath(homedir(), ".cargo"))
    cargo = @something Sys.which("cargo") Sys.which(joinpath(home, "bin", "cargo")) error(
        "Holonomic needs $LIBRARY_FILE, and found neither that nor cargo to compile it.\n" *
        "$ADVICE Once Rust is installed, that command alone will do.$passed_over",
    )
    mktempdir() do scratch
        package = Pkg.dependencies()[Base.UUID(PROJECT["uuid"])]
        source = @something checkout() fetch_source(package, joinpath(scratch, "source"))
        target = abspath(get(ENV, "CARGO_TARGET_DIR", joinpath(scratch, "target")))
        command = `$cargo build --release --locked --lib --no-default-features --target-dir $target`
        success(pipeline(Cmd(command; dir = source); stdout, stderr)) ||
            error("cargo could not compile the library, for the reason above. $ADVICE")
        cp(joinpath(target, "release", LIBRARY_FILE), OWN_LIBRARY; force = true)
    end
    return OWN_LIBRARY
end

# The link keeps the library in reach of sessions that lack this one's environment.
let library = search_library(compile, NEEDED, known_to_pkg_config())
    if library != OWN_LIBRARY
        rm(OWN_LIBRARY; force = true)
        symlink(library, OWN_LIBRARY)
    end
    println("Holonomic uses ", library)
end
