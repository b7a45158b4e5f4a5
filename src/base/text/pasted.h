// Unicode confusables: characters that word processors, slides and input methods put in place of ASCII ones, and that
// look much the same.
#ifndef SCNRAY_BASE_TEXT_PASTED_H
#define SCNRAY_BASE_TEXT_PASTED_H

#include "base/text/text.h"

typedef struct {
    uint32_t code;
    size_t length;    // in bytes
    const char *name; // NULL for any other character
    char plain[4];    // what was meant; empty for one that cannot be seen
    bool is_certain;  // it can mean nothing else
} pasted_t;

// The character at the start of UTF-8 text that ends with a NUL.
pasted_t pasted_at(const char *text);

// The first such character in `count` bytes of that text, or NULL.
const char *pasted_find(const char *text, size_t count);

// Whether it stands for exactly this.
bool pasted_means(pasted_t pasted, const char *plain);

// Whether it is a space, or cannot be seen.
bool pasted_is_blank(pasted_t pasted);

// A new string such as "U+2212 (minus sign); type '-'".
char *pasted_describe(pasted_t pasted);

#endif
