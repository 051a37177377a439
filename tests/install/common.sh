# Shared by the tests of the routes of installation, which start in the root of the checkout.
set -eu

# The caller's own folders must not receive a trial installation, or lose a real one.
unset MAKEFLAGS DESTDIR BINDIR LIBDIR DATADIR MANDIR

checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "$0: $*" >&2
  exit 1
}

# Runs a command, which must succeed and print the given text.
prints() {
  expected=$1
  shift
  "$@" > "$scratch/output" 2>&1 || fail "$* failed: $(cat "$scratch/output")"
  grep -qF -e "$expected" "$scratch/output" || fail "$* did not print '$expected': $(cat "$scratch/output")"
}

check_command() {
  prints 25932415540625/72680419155717387 "$1" residue "x^2-y^3+3" "3x^2+y^5" "7y^6+5xy^4"
}

# The program that tests/install/client.c makes.
check_client() {
  prints 24462500/68641485507 "$@"
}

# Builds it under the given name, with the given flags.
compile_client() {
  program=$scratch/$1
  shift
  cp "$checkout/tests/install/client.c" "$scratch"
  (cd "$scratch" && ${CC:-cc} -Wall -Wextra -Werror client.c "$@" -o "$program")
}

# Runs Julia for a new user, in the scratch directory and without a network. `julia_path` is that user's PATH.
as_julia_user() {
  # Even when offline, Pkg downloads the General registry into a depot that has no registry.
  mkdir -p "$scratch/depot/registries/Empty"
  printf 'name = "Empty"\nuuid = "5d1c0a52-7f0e-4c59-9a0b-3e8f6b1d2c47"\n[packages]\n' \
    > "$scratch/depot/registries/Empty/Registry.toml"
  (
    cd "$scratch"
    unset HOLONOMIC_LIBRARY
    julia=$(command -v "${JULIA:-julia}")
    PATH=${julia_path:-$PATH} JULIA_DEPOT_PATH="$scratch/depot:" JULIA_PKG_OFFLINE=true JULIA_PKG_SERVER= \
      JULIA_PKG_PRECOMPILE_AUTO=0 "$julia" --startup-file=no --optimize=0 -e "$1"
  )
}

check_julia() {
  prints 24462500//68641485507 as_julia_user 'using Holonomic
    library_version() == pkgversion(Holonomic) || error("Project.toml and Cargo.toml have different versions")
    x, y = variables("x", "y")
    println(residue(x^2 - y^3, [3x^2 + y^5, 7y^6 + 5x * y^4]; at = (0, 0)))'
}
