// `dictionary { .key: VALUE, ["key"]: VALUE }`. The preprocessor reads it, because a key must not be looked up as a
// name.
#ifndef SCNRAY_SYNTAX_PREPROCESSOR_DICTIONARY_H
#define SCNRAY_SYNTAX_PREPROCESSOR_DICTIONARY_H

#include "syntax/frontend.h"

// Reads the braces, if any follow the word, and sets the value and span of the word's node, which is open.
bool dictionary_read(frontend_t *frontend, node_t *node);

#endif
