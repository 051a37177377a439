#!/bin/sh
# Pkg.add from a git URL for a user without cargo: first with no library, then with an installed one.
. tests/install/common.sh

# A repository of its own has the files as they are now, committed or not.
mkdir -p "$scratch/repository/bindings" "$scratch/bin"
cp -R bindings/julia "$scratch/repository/bindings"
git -C "$scratch/repository" -c init.defaultBranch=main init -q
git -C "$scratch/repository" add .
git -C "$scratch/repository" -c user.name=test -c user.email=test@example.invalid commit -qm package
make -s install-library PREFIX="$scratch/prefix"

ln -s "$(command -v pkg-config)" "$scratch/bin"
julia_path=$scratch/bin
export CARGO_HOME="$scratch/no-cargo" PKG_CONFIG_LIBDIR="$scratch/no-library" PKG_CONFIG_PATH=
add="Pkg.add(url = \"file://$scratch/repository\", subdir = \"bindings/julia\")"

if as_julia_user "import Pkg; $add" > "$scratch/log" 2>&1; then
  echo "Skipped the message for a missing library, because this machine has one installed."
else
  prints "found neither that nor cargo" cat "$scratch/log"
  rm -rf "$scratch/depot"
fi

prints Holonomic as_julia_user "import Pkg; ENV[\"PKG_CONFIG_PATH\"] = \"$scratch/prefix/lib/pkgconfig\"; $add"
check_julia
echo "Pkg.add works"
