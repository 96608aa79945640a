ACLOCAL_AMFLAGS = -I build-aux/m4

# config.h turns the system's extensions on, so it must come before every system header.
AM_CPPFLAGS = -include config.h -I$(top_srcdir)/include -I$(top_srcdir)/src -I$(top_srcdir)/tests \
	$(NCURSES_CFLAGS) $(JANSSON_CFLAGS) $(ZLIB_CFLAGS) $(CMOCKA_CFLAGS) $(VTERM_CFLAGS)
# EXTRA_CFLAGS is for flags such as -Werror, which would upset configure's probes.
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wvla $(EXTRA_CFLAGS)

# The program and the tests link these archives, so `make fcidc` needs no shared library.
noinst_LIBRARIES = libcore.a libprogram.a
libcore_a_SOURCES =
libprogram_a_SOURCES =
CORE_LIBS = libcore.a $(CADICAL_LIBS)
PROGRAM_LIBS = libprogram.a $(CORE_LIBS) $(JANSSON_LIBS) $(ZLIB_LIBS) $(NCURSES_LIBS) $(ICONV_LIBS)

# The installed library. On each release, follow libtool's rules for -version-info.
if SHARED
lib_LTLIBRARIES = libfcidc.la
libfcidc_la_SOURCES = $(libcore_a_SOURCES)
# Flags of its own give its objects names of their own.
libfcidc_la_CFLAGS = $(AM_CFLAGS)
libfcidc_la_LIBADD = $(CADICAL_LIBS)
libfcidc_la_LDFLAGS = -version-info 1:0:1 -no-undefined -export-symbols-regex '^fcidc_'
else
lib_LIBRARIES = libfcidc.a
libfcidc_a_SOURCES = $(libcore_a_SOURCES)
endif
pkginclude_HEADERS = include/fcidc/fcidc.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = fcidc.pc

# Installed with their folder, so that the README's links hold.
nobase_dist_doc_DATA = \
	README.md \
	docs/architecture.md \
	docs/bounds.md \
	docs/claims.md \
	docs/classroom.md \
	docs/cluster.md \
	docs/files.md \
	docs/library.md \
	docs/screen.png

# What a test links unless it says otherwise.
check_LIBRARIES = libtestsupport.a
libtestsupport_a_SOURCES =
LDADD = libtestsupport.a $(PROGRAM_LIBS) $(CMOCKA_LIBS)
# No test uses the shared library, and libtool takes longer than the link itself. A target with
# LDFLAGS of its own, as everything that is installed has, is still linked by libtool.
LINK = $(CCLD) $(AM_CFLAGS) $(CFLAGS) $(AM_LDFLAGS) $(LDFLAGS) -o $@
fcidc_LDFLAGS = $(AM_LDFLAGS)
AM_TESTS_ENVIRONMENT = FCIDC='$(abs_builddir)/fcidc' FCIDC_SOURCE='$(abs_srcdir)'; \
	export FCIDC FCIDC_SOURCE;

# Each folder's part.am adds to these.
bin_PROGRAMS =
dist_man_MANS = man/fcidc.5 man/fcidc-explorer.7
check_PROGRAMS =
dist_check_SCRIPTS =
EXTRA_PROGRAMS =
EXTRA_DIST = bootstrap
BUILT_SOURCES =
CLEANFILES =
TESTS = $(dist_check_SCRIPTS) $(check_PROGRAMS)

# Tests start in this order. Those of the program take longest, so they come before the core's.
include src/io/read/part.am
include src/io/write/part.am
include src/app/part.am
include tests/terminal/part.am
include src/cli/part.am
include src/tui/terminal/part.am
include src/tui/part.am
include src/core/base/part.am
include src/core/metric/part.am
include src/core/function/part.am
include src/core/code/part.am
include src/core/loss/part.am
include src/core/channel/part.am
include src/core/sequence/part.am
include src/core/matrix/part.am
include src/core/greedy/part.am
include src/core/search/part.am
include src/core/schemes/part.am
include src/core/rule/part.am
include src/core/bounds/part.am
include src/core/optimal/part.am
include src/core/sheet/part.am
include src/core/construct/part.am
include src/core/codec/part.am
include src/core/compare/part.am
include src/core/claims/part.am
include src/core/binary/part.am
include tests/support/part.am
include tests/bench/part.am
include tests/fuzz/part.am
include tests/install/part.am
include tests/tools/part.am

clean-local:
	rm -rf build-fuzz
