// Optional libraries that are loaded when a file needs them, since linking them would slow every start.
//
// List the functions once, and call them through the struct, which has the types that the library's header declares:
//
//     #define FUNCTIONS(X) X(TIFFClose) X(TIFFGetField)
//     SHARED_LIBRARY(LIBTIFF, libtiff_t, FUNCTIONS, LIBTIFF_SONAME, "libtiff-dev");
//
// LOADED_PACKAGE in configure.ac defines the soname.
#ifndef SCNRAY_BASE_OS_SHARED_LIBRARY_H
#define SCNRAY_BASE_OS_SHARED_LIBRARY_H

#include <stdbool.h>

typedef struct {
    const char *soname;
    const char *package; // Debian's
    const char *symbols; // each ends with a zero byte, and an empty one ends the list
} shared_library_t;

#define SHARED_LIBRARY_MEMBER(name) __typeof__(name) *(name);
#define SHARED_LIBRARY_SYMBOL(name) #name "\0"
#define SHARED_LIBRARY(constant, type, functions, soname, package) \
    typedef struct {                                               \
        functions(SHARED_LIBRARY_MEMBER)                           \
    } type; /* NOLINT(bugprone-macro-parentheses) */               \
    static const shared_library_t constant = {soname, package, functions(SHARED_LIBRARY_SYMBOL)}

// Fills the library's struct of functions. The library stays in memory, so later calls are cheap and nothing needs
// releasing. On failure, `*problem` is a new string that completes "cannot read 'FILE': ...".
bool shared_library_load(const shared_library_t *library, void *functions, char **problem);

#endif
