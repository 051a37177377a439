#!/bin/sh
# Installs the package as a user would, outside the checkout. `wheel LIBRARY` packages a library that is built already.
# `sources` compiles the last commit, from a git URL and from a source distribution.
. tests/install/common.sh

unset HOLONOMIC_LIBRARY HOLONOMIC_PREBUILT PYTHONPATH
cp bindings/python/examples/tour.py "$scratch"
cd "$scratch"

install() {
  "$PYTHON" -m pip --python user/bin/python install --quiet --no-compile "$@"
}

# Installs into a new environment, and uses the package without SymPy and then with it.
check_route() {
  "$PYTHON" -m venv --clear --without-pip user
  install "$@"
  prints "Fraction(24462500, 68641485507)" user/bin/python -c 'import holonomic, importlib.metadata, pathlib
assert holonomic.library_version() == importlib.metadata.version("holonomic"), "the versions differ"
assert pathlib.Path(holonomic.__file__).with_name("py.typed").exists()
print(repr(holonomic.residue("x^2-y^3", ["3x^2+y^5", "7y^6+5xy^4"], at=(0, 0))))'
  install --constraint "$checkout/bindings/python/requirements-dev.txt" sympy
  prints "Tjurina number 11" user/bin/python tour.py
}

if [ "$1" = wheel ]; then
  HOLONOMIC_PREBUILT=$2 "$PYTHON" -m pip wheel --quiet --no-build-isolation --wheel-dir . "$checkout/bindings/python"
  check_route --no-index holonomic-*.whl
else
  export CARGO_TARGET_DIR="${SHARED_TARGET_DIR:-$scratch/target}"
  git clone -q "$checkout" repository
  check_route "git+file://$scratch/repository#subdirectory=bindings/python"
  (cd repository/bindings/python && "$PYTHON" -m hatchling build --target sdist --directory "$scratch")
  rm -rf repository
  check_route holonomic-*.tar.gz
fi
echo "pip install works"
