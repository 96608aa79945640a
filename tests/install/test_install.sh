#!/bin/sh
# Installs into a temporary folder, uses what was installed, and uninstalls it.
# shellcheck disable=SC2086,SC2046 # compiler flags are lists of words
set -eu

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# value_of NAME: a variable of the Makefile.
value_of() {
    printf "value-of:\n\t@echo '\$(%s)'\n" "$1" |
        make -s --no-print-directory -f Makefile -f - value-of
}

# block LANGUAGE: that fenced block of the library's page.
block() {
    sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/p" "$FCIDC_SOURCE/docs/library.md" | sed '1d;$d'
}

unset MAKEFLAGS
[ "$(./libtool --config | sed -n 's/^build_libtool_libs=//p' | head -n 1)" = yes ] || {
    echo "this build has no shared library"
    exit 77
}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
root=$scratch/root
make -s install DESTDIR="$root"

bin=$root$(value_of bindir) lib=$root$(value_of libdir) include=$root$(value_of includedir)
man=$root$(value_of mandir) data=$root$(value_of datadir) doc=$root$(value_of docdir)
compile="$(value_of CC) -std=c11 -Wall -Wextra -Wpedantic -Werror $(value_of CFLAGS)"

echo "every page and header is installed"
for page in "$FCIDC_SOURCE"/man/*.[1-9]; do
    cmp "$page" "$man/man${page##*.}/${page##*/}"
done
for page in "$FCIDC_SOURCE"/README.md "$FCIDC_SOURCE"/docs/*; do
    cmp "$page" "$doc/${page#"$FCIDC_SOURCE"/}"
done
diff -r "$FCIDC_SOURCE/include/fcidc" "$include/fcidc"
[ -s "$data/bash-completion/completions/fcidc" ] || fail "no bash completion"

echo "each header stands alone, and fcidc.h includes it"
for header in "$include"/fcidc/*.h; do
    $compile -I"$include" -fsyntax-only -x c "$header"
    grep -q "<fcidc/${header##*/}>" "$include/fcidc/fcidc.h" || [ "${header##*/}" = fcidc.h ] ||
        fail "fcidc.h leaves out $header"
done

echo "a header brings in the binary forms of its functions, and binary.h all of them"
for pair in metric:distance function:function_new code:code_from_words channel:received_parse \
    matrix:matrix_uniform bounds:bounds_identity; do
    for header in "${pair%:*}" binary; do
        printf '#include <fcidc/%s.h>\nint main(void) { (void)fcidc_%s; }\n' \
            "$header" "${pair#*:}" | $compile -I"$include" -fsyntax-only -x c -
    done
done

echo "the library exports what the headers declare, and nothing else"
$compile -I"$include" -E -P "$include/fcidc/fcidc.h" | sed '/^typedef/d; /^static inline/,/^}/d' |
    sed '/^extern const fcidc_/s/[,;]/(/g' | # objects, marked as functions are
    grep -o 'fcidc_[a-z0-9_]*(' | tr -d '(' | sort -u >"$scratch/declared"
nm -D --defined-only "$lib/libfcidc.so" | awk '{ print $3 }' | sort >"$scratch/exported"
grep -qx fcidc_verify "$scratch/declared"
diff "$scratch/declared" "$scratch/exported"

echo "the documented example prints what its page says"
block c >"$scratch/example.c"
flags=$(PKG_CONFIG_SYSROOT_DIR=$root PKG_CONFIG_LIBDIR=$lib/pkgconfig \
    PKG_CONFIG_ALLOW_SYSTEM_CFLAGS=1 PKG_CONFIG_ALLOW_SYSTEM_LIBS=1 \
    pkg-config --cflags --libs fcidc)
$compile "$scratch/example.c" $flags -o "$scratch/example"
printed=$(LD_LIBRARY_PATH=$lib "$scratch/example")
[ "$printed" = "$(block text)" ] || fail "the example printed: $printed"

echo "the program runs from anywhere, with its lessons"
for lesson in "$FCIDC_SOURCE"/src/app/lessons/*.fcidc; do
    name=$(basename "$lesson" .fcidc)
    (cd / && HOME=$scratch "$bin/fcidc" --lesson "$name" --render 80x24 >"$scratch/screen")
    grep -q ' 1/[0-9]' "$scratch/screen" || fail "no first step in: $(cat "$scratch/screen")"
done

echo "uninstalling leaves no file"
make -s uninstall DESTDIR="$root"
left=$(find "$root" ! -type d)
[ -z "$left" ] || fail "left behind: $left"
