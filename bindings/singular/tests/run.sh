#!/bin/sh
# Usage: run.sh SINGULAR DIRECTORY, where the directory holds the module and holonomic.lib.
# Singular exits with 0 after an error, so each test is judged by what it prints.
set -eu
singular=$1
SINGULARPATH=$(cd "$2" && pwd)
export SINGULARPATH
tests=$(cd "$(dirname "$0")" && pwd)
library=$SINGULARPATH/holonomic.lib
work=$(mktemp -d)
child=
trap '[ -z "$child" ] || kill -KILL "$child"; rm -rf "$work"' EXIT
cd "$work"

fail() {
  cat output
  echo "singular: FAILED: $1" >&2
  exit 1
}

# The tests on standard input, between the common start and a last marker.
script() {
  cat "$tests/common.sing" - > script.sing
  echo '"finished"; quit;' >> script.sing
}

run() { timeout 300 "$singular" -q --no-rc script.sing < /dev/null > output 2>&1 || fail "$1 ended abnormally"; }

# There must be no error or warning, except for one error with each text that a line "expect: TEXT" announces.
# Singular may go on to quote the line of the test, but none of the library.
judge() {
  awk '
    /^expect: / { if (wanted != "") bad = 1; wanted = substr($0, 9); raised = 0; next }
    /^ *\? / && wanted != "" && index($0, wanted) { wanted = ""; raised = 1; next }
    /^ *\? (error occurred|leaving|expected|last reserved)/ && raised && !/holonomic.lib/ { next }
    /^ *\? |^\/\/ \*\* |^wrong: / { bad = 1 }
    { last = $0 }
    END { exit bad || wanted != "" || last != "finished" }
  ' output || fail "$1"
  echo "singular: $1 passed"
}

check() {
  script
  run "$1"
  judge "$1"
}

procedures=$(sed -n 's/^proc \([A-Za-z]*\).*/\1/p' "$library")

# Singular shows no help at all unless it finds an index of its manual.
: > empty.idx
export SINGULAR_IDX_FILE="$work/empty.idx"
for name in $procedures; do
  grep -q "^ $name(" "$library" || fail "the overview lacks $name"
  # One process for each, since Singular aborts after a dozen help commands in a script.
  echo "help $name;" | script
  run "help $name"
  grep -q "^USAGE:  $name(" output || fail "$name has no help"
  sed -n "/^proc $name(/,/^proc /p" "$library" | sed -n '/^example/,/^}/p' | grep -q "$name(" ||
    fail "$name has no example that calls it"
  grep -qw "$name" "$tests/../../../docs/singular.md" || fail "the guide lacks $name"
done
printf 'example %s;\n' $procedures | check examples
[ "$(grep -c '^EXAMPLE:' output)" -eq "$(echo "$procedures" | wc -l)" ] || fail "an example did not run"

# A line "//-> TEXT" in the guide is a line of the output.
sed -n '/^```singular$/,/^```$/p' "$tests/../../../docs/singular.md" | grep -v '^```' > guide.sing
check guide < guide.sing
sed -n 's|^//-> ||p' guide.sing > promised
grep -vx finished output | diff promised - || fail "the guide shows other output"

for name in comparisons invariants conversions local parameters periods equations errors memory fork; do
  check "$name" < "$tests/$name.sing"
done

sed -n 's|^//-> ||p' "$tests/messages.sing" > promised
cp "$library" .
for path in holonomic.lib ./holonomic.lib; do
  { echo "LIB \"$path\";"; cat "$tests/messages.sing"; echo 'quit;'; } > script.sing
  run messages
  sed 's/^ *//; s/ line [0-9]*:.*//; s/ ([0-9]*)$//; s|\./||' output | diff promised - || fail "messages of $path"
done
rm holonomic.lib
echo "singular: messages passed"

# A dump names the library's packages. It is read before the library is loaded, after it, and alone.
for link in ASCII ssi; do
  echo "ring R = 0, (x, y), dp; poly f = x3 - y2; kill holds, expect, sameIdeal; dump(\"$link:w saved\");" |
    check "writing a dump ($link)"
  restore="getdump(\"$link:r saved\");"
  load='LIB "holonomic.lib";'
  for start in "$restore $load" "$load $restore" "$restore"; do
    echo "option(noredefine); $start setring R; Holonomic::logCanonicalThreshold(f); quit;" > script.sing
    run "$start"
    [ "$(tail -n 1 output)" = 5/6 ] || fail "$start"
  done
  echo "singular: reading a dump ($link) passed"
done

script < "$tests/interrupt.sing"
"$singular" -q --no-rc script.sing < /dev/null > output 2>&1 &
child=$!
await() {
  tries=0
  until [ -e "$1" ]; do
    [ $((tries += 1)) -le 600 ] || fail "the interrupt test did not reach '$1'"
    sleep 0.1
  done
}
for stage in first second; do
  await "$stage"
  sleep 1
  kill -INT "$child"
done
await carried_on
wait "$child" || { child=; fail "the interrupt test ended abnormally"; }
child=
judge interrupt
