AC_PREREQ([2.69])
AC_INIT([fcidc], [1.1.0])
AC_CONFIG_SRCDIR([include/fcidc/base.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

# The defaults, 'cru', make GNU ar warn about the 'u'.
: ${AR_FLAGS=cr} ${ARFLAGS=cr}
AC_SUBST([ARFLAGS])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AM_PROG_AR
LT_INIT([disable-static])

AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([POSIX threads are needed])])
AC_SEARCH_LIBS([log2], [m])

# Outside glibc iconv is often a library of its own, whose header renames its functions.
AC_CACHE_CHECK([for the library that has iconv], [fcidc_cv_iconv],
  [fcidc_cv_iconv=no
   saved_LIBS=$LIBS
   for library in '' -liconv; do
     LIBS="$library $saved_LIBS"
     AC_LINK_IFELSE([AC_LANG_PROGRAM([#include <iconv.h>], [iconv_close(iconv_open("", ""));])],
       [fcidc_cv_iconv=${library:-libc}; break])
   done
   LIBS=$saved_LIBS])
AS_CASE([$fcidc_cv_iconv],
  [no], [AC_MSG_ERROR([iconv is needed, to read files in other encodings: install libiconv])],
  [-l*], [AC_SUBST([ICONV_LIBS], [$fcidc_cv_iconv])])

# Homebrew's ncurses is keg-only: it is on no search path.
PKG_PROG_PKG_CONFIG
AS_IF([keg=`brew --prefix ncurses 2>/dev/null`],
  [export PKG_CONFIG_PATH="${PKG_CONFIG_PATH:+$PKG_CONFIG_PATH:}$keg/lib/pkgconfig"])
PKG_CHECK_MODULES([NCURSES], [ncursesw])
# Its pkg-config file may ask for strict X/Open, which hides SIGWINCH on macOS and the BSDs.
NCURSES_CFLAGS=`echo " $NCURSES_CFLAGS" | sed -E 's/ -D_(XOPEN|POSIX_C)_SOURCE@<:@^ @:>@*//g'`

PKG_CHECK_MODULES([JANSSON], [jansson])
PKG_CHECK_MODULES([ZLIB], [zlib])
PKG_CHECK_MODULES([CMOCKA], [cmocka], [], [AC_MSG_WARN([cmocka is missing: make check needs it])])
PKG_CHECK_MODULES([VTERM], [vterm], [have_vterm=yes], [have_vterm=no])
AM_CONDITIONAL([HAVE_VTERM], [test $have_vterm = yes && test -d /proc/self/task])
AM_COND_IF([HAVE_VTERM], [],
  [AC_MSG_WARN([make check will leave out the tests on a terminal: they need libvterm and Linux])])

AC_MSG_CHECKING([whether the linker can wrap functions])
saved_LDFLAGS=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,--wrap=fcidc_version"
AC_LINK_IFELSE([AC_LANG_PROGRAM()], [have_wrap=yes], [have_wrap=no])
LDFLAGS=$saved_LDFLAGS
AC_MSG_RESULT([$have_wrap])
AM_CONDITIONAL([HAVE_WRAP], [test $have_wrap = yes])

AC_ARG_WITH([cadical],
  [AS_HELP_STRING([--without-cadical], [build without the SAT solver behind exact search])])
have_cadical=no
AS_IF([test "x$with_cadical" != xno],
  [AC_CHECK_HEADER([ccadical.h],
    [AC_CHECK_LIB([cadical], [ccadical_init], [have_cadical=yes], [], [-lstdc++ -lm])])])
AS_IF([test $have_cadical = yes],
  [AC_DEFINE([HAVE_CADICAL], [1], [Define if CaDiCaL is linked.])
   AC_SUBST([CADICAL_LIBS], ['-lcadical -lstdc++'])],
  [test "x$with_cadical" = xyes],
  [AC_MSG_ERROR([CaDiCaL was asked for but not found (Debian: libcadical-dev)])])
AM_CONDITIONAL([HAVE_CADICAL], [test $have_cadical = yes])

# A static CaDiCaL built without -fPIC fits in a program, but not in a shared library.
AS_IF([test $have_cadical = yes && test $enable_shared = yes],
  [AC_MSG_CHECKING([whether CaDiCaL can go in a shared library])
   saved_CFLAGS=$CFLAGS saved_LIBS=$LIBS
   CFLAGS="$CFLAGS $lt_prog_compiler_pic -shared" LIBS="$CADICAL_LIBS $LIBS"
   AC_LINK_IFELSE([AC_LANG_PROGRAM([#include <ccadical.h>], [ccadical_release(ccadical_init());])],
     [], [enable_shared=no enable_static=yes])
   CFLAGS=$saved_CFLAGS LIBS=$saved_LIBS
   AC_MSG_RESULT([$enable_shared])
   AS_IF([test $enable_shared = no],
     [AC_MSG_WARN([libfcidc will be static: for a shared one, build CaDiCaL with -fPIC])])])
AM_CONDITIONAL([SHARED], [test $enable_shared = yes])

AC_CONFIG_FILES([Makefile fcidc.pc])
AC_OUTPUT

AS_IF([test $have_cadical = no],
  [AC_MSG_NOTICE([building without CaDiCaL (Debian: libcadical-dev): optimal, length and table
will close fewer intervals])])
