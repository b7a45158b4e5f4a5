// libjpeg-turbo's own settings for WebAssembly, likewise.
#define BUILD ""
#define VERSION ""
#define PACKAGE_NAME "libjpeg-turbo"
#define INLINE inline
#define FALLTHROUGH
#define SIZEOF_SIZE_T 4
