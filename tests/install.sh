#!/bin/sh
# Installs into a scratch prefix, and builds an example against it: shared, then static.
set -eu
prefix=$(mktemp -d)
trap 'rm -rf "$prefix"' EXIT
make install PREFIX="$prefix"
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
residue=25932415540625/72680419155717387
pole="points 2, multiplicity 2"

"$prefix/bin/holo" residue "x^2-y^3+3" "3x^2+y^5" "7y^6+5xy^4" | grep -q "$residue"

# Only the interface is exported.
test -z "$(nm -D --defined-only "$prefix/lib/libholonomic.so" | grep -v ' holo_')"

cc -Wall -Wextra -Werror examples/all_poles.c $(pkg-config --cflags --libs holonomic) -o "$prefix/shared"
LD_LIBRARY_PATH="$prefix/lib" "$prefix/shared" | grep -q "$pole"

rm "$prefix/lib/libholonomic.so"
cc -Wall -Wextra -Werror examples/all_poles.c $(pkg-config --static --cflags --libs holonomic) -o "$prefix/static"
"$prefix/static" | grep -q "$pole"
echo "the installation works"
