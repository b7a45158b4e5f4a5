AC_PREREQ([2.69])
AC_INIT([scnray], [0.1.0])
AC_CONFIG_SRCDIR([grammar/scene.y])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_AWK
m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is missing (Debian: pkg-config)])])
PKG_PROG_PKG_CONFIG([], [:])
AS_IF([test -z "$PKG_CONFIG"],
      [AC_MSG_WARN([without pkg-config, only libpng, zlib, libjpeg and giflib are sought; see doc/installing.md])])

dnl Copying a release can make configure.ac look newer than configure. That must not call for tools that are not there.
AS_IF([test -z "$enable_maintainer_mode" &&
       ! { test -n "$PKG_CONFIG" && eval "$AUTOMAKE --version && $AUTOCONF --version"; } >/dev/null 2>&1],
      [enable_maintainer_mode=no])
AM_MAINTAINER_MODE([enable])

dnl A release holds the generated lexer and parser, so only a checkout needs these two.
AC_CHECK_PROGS([BISON], [bison])
AC_CHECK_PROGS([FLEX], [flex])
AS_IF([test -n "$BISON"], [
    bison_version=`$BISON --version | sed -n '1s/.* //p'`
    AS_VERSION_COMPARE([$bison_version], [3.6], [BISON=])])
AS_IF([test -z "$BISON" && test ! -f "$srcdir/grammar/parser.c"], [AC_MSG_ERROR([bison 3.6 or later is needed (Debian: bison)])])
AS_IF([test -z "$FLEX" && test ! -f "$srcdir/grammar/lexer.c"], [AC_MSG_ERROR([flex is needed (Debian: flex)])])
AM_CONDITIONAL([HAVE_BISON], [test -n "$BISON"])
AM_CONDITIONAL([HAVE_FLEX], [test -n "$FLEX"])

dnl SCNRAY_TRY_FLAG(variable, flag) adds a flag that not every compiler has.
AC_DEFUN([SCNRAY_TRY_FLAG], [
    AC_MSG_CHECKING([whether $CC takes $2])
    saved_CFLAGS=$CFLAGS
    CFLAGS="$CFLAGS -Werror $2"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([], [])], [$1="[$]$1 $2"; AC_MSG_RESULT([yes])], [AC_MSG_RESULT([no])])
    CFLAGS=$saved_CFLAGS])
# GCC would clear each mid-sized struct with `rep stos`, which is slow to start.
SCNRAY_TRY_FLAG([SPEED_CFLAGS], [-mstringop-strategy=libcall])
AC_SUBST([SPEED_CFLAGS])

# The lanes of a batch that are not in use are left undefined, and loaded with the rest. GCC would warn of each batch.
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([#if !defined __GNUC__ || defined __clang__
#error
#endif])], [AC_SUBST([BATCH_CFLAGS], [-Wno-maybe-uninitialized])])

dnl The SIMD levels. src/pipeline/simd_level.c asks the processor for the same features.
AC_ARG_WITH([simd], [AS_HELP_STRING([--with-simd=LEVEL],
    [compile the engine for portable, avx2 or avx512 alone, or for all and choose at run time (default: all, if possible)])])
AS_CASE([$with_simd], [yes], [with_simd=all], [no], [with_simd=portable], [''|all|portable|avx2|avx512], [],
        [AC_MSG_ERROR([--with-simd must be all, portable, avx2 or avx512, not '$with_simd'])])
AVX2_CFLAGS='-mavx2 -mbmi -mbmi2 -mpopcnt -mlzcnt'
AVX512_CFLAGS="$AVX2_CFLAGS -mavx512f -mavx512dq -mavx512vl -mavx512bw"
PARTIAL_LINK_FLAGS='-r -nostdlib'
AC_ARG_VAR([OBJCOPY], [objcopy, for the library and for --with-simd=all])
simd_needs=

AS_IF([test "$with_simd" != portable], [
    AC_MSG_CHECKING([whether $CC compiles for AVX on x86-64])
    saved_CFLAGS=$CFLAGS
    AS_IF([test "$with_simd" = avx2], [CFLAGS="$CFLAGS $AVX2_CFLAGS"], [CFLAGS="$CFLAGS $AVX512_CFLAGS"])
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <immintrin.h>
#ifndef __x86_64__
#error not x86-64
#endif]], [[return __builtin_cpu_supports("avx512vl");]])],
        [AC_MSG_RESULT([yes])], [AC_MSG_RESULT([no]); simd_needs='gcc or clang for x86-64'])
    CFLAGS=$saved_CFLAGS
    SCNRAY_TRY_FLAG([AVX512_CFLAGS], [-mprefer-vector-width=512])])

dnl AVX-512 includes fused multiply-adds, and GCC 12 makes one of a sum beside a difference despite -ffp-contract=off.
AS_IF([test "$with_simd" != portable && test "$with_simd" != avx2 && test -z "$simd_needs"], [
    AC_MSG_CHECKING([whether $CC's vectorizer ignores -ffp-contract=off])
    cat >conftest.c <<'END'
void pair(double *restrict to, const double *a, const double *b, const double *c) {
    *to = *a * *b - *c;
    *++to = *++a * *++b + *++c;
}
END
    AS_IF([$CC -O3 -ffp-contract=off $AVX512_CFLAGS -S -o - conftest.c 2>&AS_MESSAGE_LOG_FD | grep vfmaddsub >/dev/null],
          [AC_MSG_RESULT([yes]); AVX512_CFLAGS="$AVX512_CFLAGS -fno-tree-slp-vectorize"], [AC_MSG_RESULT([no])])
    rm -f conftest.c])

AC_ARG_ENABLE([library], [AS_HELP_STRING([--disable-library], [do not build or install libscnray])])
linking_needs='objcopy and a linker for ELF (Debian: binutils)'
AS_IF([test "$enable_library" != no || test "${with_simd:-all}" = all], [
    AC_CHECK_TOOLS([OBJCOPY], [objcopy llvm-objcopy], [false])
    AC_MSG_CHECKING([whether partial links with hidden symbols work])
    cat >conftest_level.c <<'END'
int twin(void);
int twin(void) { return 0; }
int main(void) { return twin(); }
END
    cat >conftest_main.c <<'END'
int main_a(void), main_b(void);
int main(void) { return main_a() + main_b(); }
END
    dnl Hidden symbols in section groups, such as those of i386's PIC, would otherwise be discarded as duplicates.
    AS_IF([{ $CC $CFLAGS -c conftest_level.c &&
             $CC $CFLAGS $PARTIAL_LINK_FLAGS -Wl,--force-group-allocation -o conftest_whole.o conftest_level.o
           } >&AS_MESSAGE_LOG_FD 2>&1], [PARTIAL_LINK_FLAGS="$PARTIAL_LINK_FLAGS -Wl,--force-group-allocation"])
    dnl Under -flto, GCC must be told to give machine code. Under -fsanitize, clang must be told to leave its runtime out.
    for flag in -flinker-output=nolto-rel -fno-sanitize-link-runtime ''; do
        AS_IF([{ $CC $CFLAGS -c conftest_level.c &&
                 $CC $CFLAGS -Werror $PARTIAL_LINK_FLAGS $flag -o conftest_whole.o conftest_level.o &&
                 $OBJCOPY --redefine-sym main=main_a --keep-global-symbol=main_a conftest_whole.o conftest_a.o &&
                 $OBJCOPY --redefine-sym main=main_b --keep-global-symbol=main_b conftest_whole.o conftest_b.o &&
                 $CC $CFLAGS $LDFLAGS -o conftest$EXEEXT conftest_main.c conftest_a.o conftest_b.o
               } >&AS_MESSAGE_LOG_FD 2>&1],
              [PARTIAL_LINK_FLAGS="$PARTIAL_LINK_FLAGS $flag" linking_needs=; break])
    done
    rm -rf conftest_* conftest$EXEEXT conftest.dSYM
    AS_IF([test -z "$linking_needs"], [AC_MSG_RESULT([yes])], [AC_MSG_RESULT([no])])])
AS_IF([test "${with_simd:-all}" = all], [: "${simd_needs:=$linking_needs}"])

AS_IF([test "$enable_library" = no], [],
      [test -z "$linking_needs"], [enable_library=yes],
      [test "$enable_library" = yes], [AC_MSG_ERROR([libscnray needs $linking_needs])],
      [enable_library=no
       AC_MSG_NOTICE([libscnray is not built; it needs $linking_needs])])
AM_CONDITIONAL([BUILD_LIBRARY], [test "$enable_library" = yes])

AS_IF([test -z "$simd_needs"], [: "${with_simd:=all}"],
      [test -n "$with_simd"], [AC_MSG_ERROR([--with-simd=$with_simd needs $simd_needs])],
      [with_simd=portable
       AC_MSG_NOTICE([only the portable SIMD level is built; avx2 and avx512 need $simd_needs])])
AS_IF([test "$with_simd" = all], [SIMD_LEVELS='portable avx2 avx512'], [SIMD_LEVELS=$with_simd])
AS_CASE([$SIMD_LEVELS], [*portable*], [AC_DEFINE([HAVE_SIMD_PORTABLE])])
AS_CASE([$SIMD_LEVELS], [*avx2*], [AC_DEFINE([HAVE_SIMD_AVX2])])
AS_CASE([$SIMD_LEVELS], [*avx512*], [AC_DEFINE([HAVE_SIMD_AVX512])])
AM_CONDITIONAL([SIMD_DISPATCH], [test "$with_simd" = all])

dnl Three copies of the program have three times the relocations. Packed, they take 300 KB less memory.
AS_IF([test "$with_simd" = all], [
    AC_MSG_CHECKING([whether a program with packed relocations runs])
    saved_LDFLAGS=$LDFLAGS packs=no
    LDFLAGS="$LDFLAGS -Wl,--fatal-warnings,-z,pack-relative-relocs"
    AC_RUN_IFELSE([AC_LANG_PROGRAM([], [])], [packs=yes DISPATCH_LDFLAGS=-Wl,-z,pack-relative-relocs], [], [:])
    LDFLAGS=$saved_LDFLAGS
    AC_MSG_RESULT([$packs])])
AC_SUBST([DISPATCH_LDFLAGS])
AC_SUBST([SIMD_LEVELS])
AC_SUBST([AVX2_CFLAGS])
AC_SUBST([AVX512_CFLAGS])
AC_SUBST([PARTIAL_LINK_FLAGS])

AC_SEARCH_LIBS([sqrt], [m])
AC_SEARCH_LIBS([iconv_open], [iconv])
AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([POSIX threads are needed])])
dnl For scnray.pc: the modules that pkg-config found, and the other libraries.
REQUIRED_MODULES= PLAIN_LIBS=
PKG_CHECK_MODULES([PNG], [libpng zlib], [REQUIRED_MODULES='libpng zlib'], [
    AC_CHECK_HEADER([png.h], [AC_CHECK_HEADER([zlib.h],
        [AC_CHECK_LIB([png], [png_create_read_struct], [PNG_LIBS='-lpng -lz' PLAIN_LIBS=$PNG_LIBS], [], [-lz])])])
    AS_IF([test -z "$PNG_LIBS"], [AC_MSG_ERROR([libpng and zlib are needed (Debian: libpng-dev zlib1g-dev)])])])

dnl OPTIONAL_READER(option, format, header, library, function, macro, package)
dnl Used if it is found, unless --without-OPTION; with --with-OPTION, its absence is an error.
AC_DEFUN([OPTIONAL_READER], [
    AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [do not read $2 images])])
    found=no
    AS_IF([test "$with_$1" != no], [AC_CHECK_HEADER([$3], [AC_CHECK_LIB([$4], [$5], [found=yes])])])
    test "$found" = yes || LACKING="$LACKING $1"
    AS_IF([test "$found" = yes], [AC_DEFINE([$6]) READER_LIBS="$READER_LIBS -l$4"],
          [test "$with_$1" = yes], [AC_MSG_ERROR([$1 was asked for but not found (Debian: $7)])],
          [test "$with_$1" != no], [AC_MSG_WARN([without $1 (Debian: $7), $2 images cannot be read])])
])
READER_LIBS= LACKING=
OPTIONAL_READER([libjpeg], [JPEG], [jpeglib.h], [jpeg], [jpeg_mem_src], [HAVE_LIBJPEG], [libjpeg-dev])
OPTIONAL_READER([giflib], [GIF], [gif_lib.h], [gif], [DGifExtensionToGCB], [HAVE_GIFLIB], [libgif-dev])
AC_SUBST([READER_LIBS])
AC_SUBST([PLAIN_LIBS], ["$PLAIN_LIBS $READER_LIBS"])

dnl OPTIONAL_PACKAGE(option, prefix, module, package, what is lost without it)
dnl The same for a library that pkg-config knows. It defines HAVE_prefix.
AC_DEFUN([OPTIONAL_PACKAGE], [
    AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [$5])])
    found=no
    AS_IF([test "$with_$1" != no], [PKG_CHECK_MODULES([$2], [$3], [found=yes], [found=no])])
    test "$found" = yes || LACKING="$LACKING $1"
    AS_IF([test "$found" = yes], [AC_DEFINE([HAVE_$2]) REQUIRED_MODULES="$REQUIRED_MODULES $3"],
          [test "$with_$1" = yes], [AC_MSG_ERROR([$1 was asked for but not found (Debian: $4)])],
          [test "$with_$1" != no], [AC_MSG_WARN([without $1 (Debian: $4), $5])])
])
OPTIONAL_PACKAGE([freetype], [FREETYPE], [freetype2], [libfreetype-dev], [text objects cannot be drawn])
OPTIONAL_PACKAGE([fontconfig], [FONTCONFIG], [fontconfig], [libfontconfig-dev], [installed fonts are not searched])
AC_SUBST([REQUIRED_MODULES])

dnl Only the programs use this one, so it is kept out of scnray.pc.
library_modules=$REQUIRED_MODULES
OPTIONAL_PACKAGE([jansson], [JANSSON], [jansson >= 2.13], [libjansson-dev], [scnray --lsp cannot serve editors])
AM_CONDITIONAL([HAVE_JANSSON], [test "$found" = yes])
REQUIRED_MODULES=$library_modules

dnl LOADED_PACKAGE(option, prefix, module, package, what is lost without it, library, function)
dnl The same for a library that is not linked, but loaded at its first use; see src/base/os/shared_library.h. Its flags
dnl join LOADED_CFLAGS, and prefix_SONAME is the name by which a program that called the function would ask for it.
AC_DEFUN([FIND_SONAME], [
    saved_LIBS=$LIBS soname=
    LIBS="[$]$1_LIBS $LIBS"
    AC_LINK_IFELSE([AC_LANG_CALL([], [$3])], [soname=`LC_ALL=C tr -c 'A-Za-z0-9._-' '\n' <conftest$EXEEXT |
        grep -E '^lib$2[[-_.0-9]]*\.(so[[.0-9]]*|dylib)$' | sed 1q`])
    LIBS=$saved_LIBS])
AC_DEFUN([LOADED_PACKAGE], [
    AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [$5])])
    soname=
    AS_IF([test "$with_$1" != no], [PKG_CHECK_MODULES([$2], [$3], [FIND_SONAME([$2], [$6], [$7])], [:])])
    test -n "$soname" || LACKING="$LACKING $1"
    AS_IF([test -n "$soname"],
          [AC_DEFINE([HAVE_$2]) AC_DEFINE_UNQUOTED([$2_SONAME], ["$soname"]) LOADED_CFLAGS="$LOADED_CFLAGS [$]$2_CFLAGS"],
          [test "$with_$1" = yes], [AC_MSG_ERROR([$1 was asked for but not found (Debian: $4)])],
          [test "$with_$1" != no], [AC_MSG_WARN([without $1 (Debian: $4), $5])])
])
LOADED_CFLAGS=
LOADED_PACKAGE([libtiff], [LIBTIFF], [libtiff-4 >= 4.5], [libtiff-dev], [TIFF images cannot be read],
               [tiff], [TIFFClientOpenExt])
LOADED_PACKAGE([libwebp], [LIBWEBP], [libwebpdemux], [libwebp-dev], [WebP images cannot be read],
               [webpdemux], [WebPDemuxDelete])
LOADED_PACKAGE([openexr], [OPENEXR], [OpenEXR >= 3.1], [libopenexr-dev], [OpenEXR images cannot be read or written],
               [OpenEXRCore], [exr_start_read])
AS_IF([test -n "$soname"], [
    FIND_SONAME([OPENEXR], [OpenEXR], [ImfOpenInputFile])
    AC_DEFINE_UNQUOTED([OPENEXR_RGBA_SONAME], ["${soname:-libOpenEXR.so}"])])
LOADED_PACKAGE([assimp], [ASSIMP], [assimp >= 5.2], [libassimp-dev], [models other than OBJ cannot be read],
               [assimp], [aiReleaseImport])
AC_SUBST([LOADED_CFLAGS])

dnl Only scnray-mpi gets these flags. MPI's pkg-config module goes by several names; MPI_CFLAGS and MPI_LIBS overrule it.
AC_ARG_WITH([mpi], [AS_HELP_STRING([--without-mpi], [do not build scnray-mpi])])
have_mpi=no
AS_IF([test "$with_mpi" != no], [
    for mpi_module in mpi-c ompi-c mpich mpi; do
        PKG_CHECK_EXISTS([$mpi_module], [break])
    done
    PKG_CHECK_MODULES([MPI], [$mpi_module], [have_mpi=yes], [have_mpi=no])])
AS_IF([test "$have_mpi" = yes], [
    AC_MSG_CHECKING([whether a program for MPI 3 links])
    saved_CFLAGS=$CFLAGS saved_LIBS=$LIBS
    CFLAGS="$CFLAGS $MPI_CFLAGS" LIBS="$MPI_LIBS $LIBS"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([#include <mpi.h>], [MPI_Request r; return MPI_Ibarrier(MPI_COMM_WORLD, &r);])],
                   [], [have_mpi=no])
    CFLAGS=$saved_CFLAGS LIBS=$saved_LIBS
    AC_MSG_RESULT([$have_mpi])])
AS_IF([test "$have_mpi" = yes], [AC_MSG_NOTICE([scnray-mpi will be built])],
      [test "$with_mpi" = yes], [AC_MSG_ERROR([MPI was asked for but not found (Debian: libmpich-dev mpich)])],
      [test "$with_mpi" != no], [AC_MSG_NOTICE([without MPI (Debian: libmpich-dev mpich), scnray-mpi is not built])])
AM_CONDITIONAL([HAVE_MPI], [test "$have_mpi" = yes])

PKG_CHECK_MODULES([CMOCKA], [cmocka], [have_cmocka=yes], [have_cmocka=no])
AM_CONDITIONAL([HAVE_CMOCKA], [test "$have_cmocka" = yes])
AS_IF([test "$have_cmocka" = no],
      [AC_MSG_WARN([without cmocka (Debian: libcmocka-dev), 'make check' leaves out the unit tests])])

dnl Only 'make bench' uses these two.
AC_CHECK_HEADER([embree3/rtcore.h], [AC_CHECK_LIB([embree3], [rtcNewDevice], [have_embree=yes])])
AM_CONDITIONAL([HAVE_EMBREE], [test "$have_embree" = yes])
AC_ARG_VAR([PYTHON], [Python 3 with NumPy and Pillow, for 'make bench'])
AC_PATH_PROGS_FEATURE_CHECK([PYTHON], [python3],
    [AS_IF(["$ac_path_PYTHON" -c 'import numpy, PIL' 2>/dev/null], [ac_cv_path_PYTHON=$ac_path_PYTHON ac_path_PYTHON_found=:])],
    [ac_cv_path_PYTHON=python3])
PYTHON=$ac_cv_path_PYTHON

dnl For tests/common: what this build lacks.
AC_SUBST([LACKING])

AC_ARG_ENABLE([strict], [AS_HELP_STRING([--enable-strict], [treat the compiler's warnings as errors])])
AS_IF([test "$enable_strict" = yes], [AC_SUBST([STRICT_CFLAGS], [-Werror])])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
