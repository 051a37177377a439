#!/bin/sh
# The routes that compile the crate, for the last commit. The argument is the tarball of `make dist`.
. tests/install/common.sh

tarball=$1
name=$(basename "$tarball" .tar.gz)
oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
git clone -q "$checkout" "$scratch/repository"
# Each route makes its own release build.
unset BUILD_FLAGS BUILT

echo "The tarball, offline, with Rust $oldest"
if [ -z "${OLDEST_RUST:-}" ]; then
  command -v micromamba > /dev/null || fail "set OLDEST_RUST to the folder with cargo and rustc $oldest"
  micromamba create --yes --quiet --prefix "$scratch/rust" --override-channels --channel conda-forge "rust=$oldest"
  OLDEST_RUST=$scratch/rust/bin
fi
tar -xzf "$tarball" -C "$scratch"
(
  cd "$scratch/$name"
  export PATH="$OLDEST_RUST:$PATH" CARGO_HOME="$scratch/empty" CARGO_NET_OFFLINE=true CARGO_TARGET_DIR=target
  prints "rustc $oldest." rustc --version
  make -s test-install
  # The build folder serves as it is.
  compile_client in-place -I"$PWD/include" -L"$PWD/target/release" -lholonomic -Wl,-rpath,"$PWD/target/release"
  check_client "$scratch/in-place"
)

# The other routes share the compiled dependencies.
export CARGO_TARGET_DIR="$scratch/target"

echo "cargo install from the packaged crate"
(cd "$scratch/repository" && cargo package --quiet --locked --no-verify)
mkdir "$scratch/crate"
tar -xzf "$CARGO_TARGET_DIR/package/$name.crate" -C "$scratch/crate"
cargo install --quiet --locked --path "$scratch/crate/$name" --root "$scratch/from-crate"
check_command "$scratch/from-crate/bin/holo"

echo "cargo install from a git URL"
cargo install --quiet --locked --git "file://$scratch/repository" --root "$scratch/from-git" holonomic
check_command "$scratch/from-git/bin/holo"

echo "Pkg.add from a git URL, with cargo"
as_julia_user "import Pkg; Pkg.add(url = \"file://$scratch/repository\", subdir = \"bindings/julia\")"
test -n "$(find "$scratch/depot/packages" -type f -name 'libholonomic.*')" ||
  fail "Pkg.add took an installed library, so its use of cargo was not tested"
rm -rf "$CARGO_TARGET_DIR" "$scratch/repository"
check_julia
echo "every route works"
