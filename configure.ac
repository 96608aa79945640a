AC_PREREQ([2.69])
AC_INIT([fcidc], [1.0.0])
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
AM_PROG_AR
LT_INIT([disable-static])

AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([POSIX threads are needed])])
AC_SEARCH_LIBS([log2], [m])
PKG_CHECK_MODULES([NCURSES], [ncursesw])
PKG_CHECK_MODULES([JANSSON], [jansson])
PKG_CHECK_MODULES([CMOCKA], [cmocka], [], [AC_MSG_WARN([cmocka is missing: make check needs it])])
PKG_CHECK_MODULES([VTERM], [vterm], [have_vterm=yes], [have_vterm=no])
AM_CONDITIONAL([HAVE_VTERM], [test $have_vterm = yes && test -d /proc/self/task])
AM_COND_IF([HAVE_VTERM], [],
  [AC_MSG_WARN([make check will leave out the tests on a terminal: they need libvterm and Linux])])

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

AC_CONFIG_FILES([Makefile fcidc.pc])
AC_OUTPUT

AS_IF([test $have_cadical = no],
  [AC_MSG_NOTICE([building without CaDiCaL (Debian: libcadical-dev): optimal, length and table
will give the interval that bounds and heuristics reach])])
