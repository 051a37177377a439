#!/bin/sh
# Installs as a packager does, and uses the result through pkg-config and CMake, the shell and man.
. tests/install/common.sh

prefix=$scratch/prefix
libdir=$prefix/lib/arch
stage=$scratch/stage
(umask 077 && make -s install DESTDIR="$stage" PREFIX="$prefix" LIBDIR="$libdir")
test ! -e "$prefix" || fail "DESTDIR was ignored"
test "$(ls "$stage$prefix/lib")" = arch || fail "LIBDIR was ignored"
test -z "$(find "$stage$prefix" ! -type l ! -perm -004)" || fail "some files are private"
! grep -rqF "$stage" "$stage" || fail "DESTDIR was written into a file"

# CMake also takes a tree that is not in its place.
mkdir "$scratch/project"
cp tests/install/CMakeLists.txt tests/install/client.c "$scratch/project"
cmake -S "$scratch/project" -B "$scratch/cmake" -DCMAKE_PREFIX_PATH="$stage$libdir/cmake" > /dev/null
cmake --build "$scratch/cmake" > /dev/null
check_client "$scratch/cmake/shared"
mv "$stage$prefix" "$prefix"
check_client "$scratch/cmake/static"

check_command "$prefix/bin/holo"
prints primary-decomposition bash -c '. "$0"; COMP_WORDS=(holo prim) COMP_CWORD=1; _holo holo prim holo
  echo "${COMPREPLY[@]}"' "$prefix/share/bash-completion/completions/holo"
prints '#compdef holo' cat "$prefix/share/zsh/site-functions/_holo"
prints 'complete -c holo' cat "$prefix/share/fish/vendor_completions.d/holo.fish"
prints 'holo residue' groff -man -Tutf8 -P-cbou "$prefix/share/man/man1/holo.1"
test -z "$(groff -man -Tutf8 -ww -z "$prefix/share/man/man1/holo.1" 2>&1)" || fail "the manual page has faults"

export PKG_CONFIG_PATH="$libdir/pkgconfig"
prints "holo $(pkg-config --modversion holonomic)" "$prefix/bin/holo" --version
compile_client shared $(pkg-config --cflags --libs holonomic) -Wl,-rpath,"$libdir"

if [ "$(uname -s)" = Darwin ]; then
  link=libholonomic.dylib
  nm -gUj "$libdir/$link" | sed 's/^_/symbol /' > "$scratch/symbols"
else
  link=libholonomic.so
  nm -D --defined-only "$libdir/$link" | sed 's/.* /symbol /' > "$scratch/symbols"
fi
test "$(sort "$scratch/symbols")" = "$(grep '^symbol ' tests/baseline/interface.txt | sort)" ||
  fail "the installed library exports other symbols than the baseline has"

# A program needs only the SONAME. Without this link, the linker takes the static library.
rm "$libdir/$link"
check_client "$scratch/shared"
compile_client static $(pkg-config --static --cflags --libs holonomic)

make -s uninstall PREFIX="$prefix" LIBDIR="$libdir"
test -z "$(find "$prefix" ! -type d)" || fail "uninstall left files"
check_client "$scratch/static"
echo "the installation works"
