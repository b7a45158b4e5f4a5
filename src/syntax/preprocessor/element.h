// What may follow a name to pick a part of it: `[subscript]`, `["key"]` and `.key`.
#ifndef SCNRAY_SYNTAX_PREPROCESSOR_ELEMENT_H
#define SCNRAY_SYNTAX_PREPROCESSOR_ELEMENT_H

#include "syntax/parser/parse.h"

static inline bool element_key_follows(frontend_t *frontend) {
    return frame_next_is(frontend->input.top, TOKEN_OPEN_BRACKET) || frame_next_is(frontend->input.top, TOKEN_DOT);
}

// Whether a part of this value is named next.
static inline bool element_follows(frontend_t *frontend, const value_t *value) {
    return value->kind == VALUE_ARRAY ? frame_next_is(frontend->input.top, TOKEN_OPEN_BRACKET)
                                      : value->kind == VALUE_DICTIONARY && element_key_follows(frontend);
}

// Reads the key that follows, and extends the span over it.
bool element_read_key(frontend_t *frontend, span_t *span, uint32_t *index);

// Skips the subscripts and keys of something that has no value.
bool element_skip_subscripts(frontend_t *frontend);

// Whether this word, just read, is `local` or `global` used as a dictionary.
static inline bool element_is_scope(frontend_t *frontend, const symbol_t *word) {
    return (word->keyword == KW_local || word->keyword == KW_global) && !word->binding && element_key_follows(frontend);
}

// Reads the key after such a word, which is a name in that one scope.
bool element_scoped_name(frontend_t *frontend, keyword_t scope, target_t *name, span_t *span);

#endif
