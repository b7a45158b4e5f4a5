// Telling the format of a model by its content.
#ifndef SCNRAY_IMPORT_MODEL_FORMAT_H
#define SCNRAY_IMPORT_MODEL_FORMAT_H

#include <stddef.h>
#include <stdint.h>

enum { STL_HEADER_BYTES = 84, STL_FACET_BYTES = 50 }; // in the binary form

// The count with which the header ends.
static inline size_t model_stl_facets(const uint8_t *header) {
    size_t count = 0;
    for (int i = 1; i <= 4; i++) count = count << 8 | header[STL_HEADER_BYTES - i];
    return count;
}

typedef struct {
    const char *description; // completes "it is ..."
    const char *extension;   // with its dot; NULL if this is no model at all
} model_format_t;

// NULL for OBJ, which has no signature, and for whatever else is not recognised.
const model_format_t *model_format_of(const char *path);

#endif
