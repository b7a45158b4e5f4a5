// Reference counting, for strings, arrays, macros and recorded tokens.
#ifndef SCNRAY_SYNTAX_EVAL_COUNTED_H
#define SCNRAY_SYNTAX_EVAL_COUNTED_H

#include <stddef.h>

// The first member of whatever is counted.
typedef struct counted {
    size_t references;
    void (*destroy)(struct counted *counted);
} counted_t;

static inline void counted_release(counted_t *counted) {
    if (--counted->references == 0) counted->destroy(counted);
}

#endif
