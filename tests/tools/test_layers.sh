#!/bin/sh
# The check of the layers passes calls that point downwards, and names those that do not.
set -eu

layers=$FCIDC_SOURCE/tests/tools/layers
"$layers" 2>&1 | grep -q '^usage' || {
    echo "needs Python 3.9"
    exit 77
}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# calls FILE CALLEE: makes FILE define a function of its own name that calls CALLEE.
calls() {
    mkdir -p "$(dirname "$1")"
    echo "void $2(void); void $(basename "$1")(void) { $2(); }" >"$1.c"
    cc -c "$1.c" -o "$1.o"
}

# refused TEXT
refused() {
    if "$layers" . . >report; then
        exit 1
    fi
    grep "$1" report
}

calls src/core/metric/upper lower
calls src/core/base/lower elsewhere
calls src/core/base/beside lower
"$layers" . .

calls src/core/base/lower beside
refused '^cycle: .*beside.c'

calls src/core/metric/upper elsewhere
calls src/core/base/lower upper
refused '^upward call: src/core/base/lower.c uses upper'

calls src/core/base/lower elsewhere
calls src/unlisted/stray lower
refused 'src/unlisted has no place'

rm src/unlisted/stray.o
refused '^src/unlisted/stray.c has no object'
