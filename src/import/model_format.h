// Telling the format of a model by its content.
#ifndef SCNRAY_IMPORT_MODEL_FORMAT_H
#define SCNRAY_IMPORT_MODEL_FORMAT_H

#include <stdbool.h>

typedef struct {
    const char *description; // completes "it is ..."
    const char *extension;   // with its dot; NULL if this is no model at all
} model_format_t;

// NULL for OBJ, which has no signature, and for whatever else is not recognised.
const model_format_t *model_format_of(const char *path);

#endif
