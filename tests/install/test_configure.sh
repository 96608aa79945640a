#!/bin/sh
# Configures against stand-ins for what other systems have: Homebrew's keg-only ncurses, an iconv
# outside the C library, and a static CaDiCaL built without -fPIC.
set -eu

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

if [ -f "$FCIDC_SOURCE/config.status" ] || [ "$(uname -s)" != Linux ]; then
    echo "needs Linux, and a source folder that is not itself configured"
    exit 77
fi
unset MAKEFLAGS CC CFLAGS
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir -p bin include lib keg/lib/pkgconfig build

# library NAME HEADER SOURCE
library() {
    echo "$2" >"include/$1.h"
    echo "$3" | cc -fPIE -c -x c -o "$1.o" -
    ar cr "lib/lib${1#c}.a" "$1.o"
}
library iconv '#define iconv_open libiconv_open
#define iconv_close libiconv_close
void *iconv_open(const char *, const char *); int iconv_close(void *);' \
    'void libiconv_open(void) {} void libiconv_close(void) {}'
library ccadical 'void *ccadical_init(void); void ccadical_release(void *);' \
    'int state; void *ccadical_init(void) { state++; return 0; } void ccadical_release(void) {}'
ar cr lib/libstdc++.a

printf '#!/bin/sh\necho "%s/keg"\n' "$scratch" >bin/brew
chmod +x bin/brew
printf 'Name: n\nDescription: n\nVersion: 6\nCflags: -D_XOPEN_SOURCE=600 -I%s/keg/include\n' \
    "$scratch" >keg/lib/pkgconfig/ncursesw.pc

cd build
PATH=$scratch/bin:$PATH "$FCIDC_SOURCE/configure" -q --disable-dependency-tracking \
    CPPFLAGS="-I$scratch/include" LDFLAGS="-L$scratch/lib" 2>warnings
# shellcheck disable=SC2016 # the variables are make's
flags=$(printf 'flags:\n\t@echo $(AM_CPPFLAGS) $(PROGRAM_LIBS)\n' | make -s -f Makefile -f - flags)

case $flags in *XOPEN_SOURCE*) fail "strict X/Open in: $flags" ;; esac
for flag in "-I$scratch/keg/include" -liconv; do
    case " $flags " in *" $flag "*) ;; *) fail "no $flag in: $flags" ;; esac
done
grep -q 'define HAVE_CADICAL' config.h || fail "CaDiCaL was left out"

# Some processors' code fits in a shared library even without -fPIC.
if cc -shared -o ../ccadical.so ../ccadical.o 2>/dev/null; then shared=yes; else shared=no; fi
./libtool --config | grep -qx "build_libtool_libs=$shared" || fail "shared should be $shared"
[ $shared = yes ] || grep -q -- -fPIC warnings || fail "no warning names -fPIC"
