// Ranges, defaults and parameters in the notation of doc/keywords.md, as Markdown. Each result is a new string.
#ifndef SCNRAY_EDITOR_REFERENCE_NOTATION_H
#define SCNRAY_EDITOR_REFERENCE_NOTATION_H

#include "editor/reference/contents.h"

char *notation_numbers(const double *numbers, int count);

// These are empty if the row has none. `defaults` is the target that its schema starts from, or NULL.
char *notation_range(const attribute_t *row);
char *notation_default(const attribute_t *row, const void *defaults);

// Of a built-in function, from its signature.
char *notation_parameters(const char *signature);

#endif
