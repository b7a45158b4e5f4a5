// `dictionary { .key: VALUE, ["key"]: VALUE }`. The preprocessor reads it, because a key must not be looked up as a
// name.
#ifndef SCNRAY_SYNTAX_PREPROCESSOR_DICTIONARY_H
#define SCNRAY_SYNTAX_PREPROCESSOR_DICTIONARY_H

#include "syntax/frontend.h"

// Reads the braces, if any follow the word at `span`. The statement arena holds the reference to the result.
bool dictionary_read(frontend_t *frontend, value_t *dictionary, span_t *span);

#endif
