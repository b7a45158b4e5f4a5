// libjpeg-turbo's public settings for WebAssembly, in place of those that CMake would write.
#define JPEG_LIB_VERSION 62
#define BITS_IN_JSAMPLE 8
#define C_ARITH_CODING_SUPPORTED 1
#define D_ARITH_CODING_SUPPORTED 1
#define MEM_SRCDST_SUPPORTED 1
#define HAVE_STDDEF_H 1
#define HAVE_STDLIB_H 1
