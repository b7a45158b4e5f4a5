// The words that may stand at a place in a scene, each with what the reference says of it.
#ifndef SCNRAY_EDITOR_REFERENCE_BLOCK_WORDS_H
#define SCNRAY_EDITOR_REFERENCE_BLOCK_WORDS_H

#include "editor/files/token_index.h"
#include "editor/reference/contents.h"

typedef struct {
    const char *spelling;
    const char *owner;  // the word among whose values it stands, which the rest then describes; or NULL
    const char *values; // in the notation of doc/keywords.md; a shape's are without their braces
    const char *meaning;
    bool is_shape;
    const schema_t *schema; // with the row, if it is from a lowering table
    const attribute_t *row;
    const char *example; // or NULL
} word_entry_t;
typedef LIST(word_entry_t) word_entries_t;

// Appends the words that may come after the token, the likeliest first. Expressions are left out.
void block_words_after(token_index_t *index, uint32_t token, word_entries_t *words);

// Describes the keyword at the token, as its block takes it if it does. False if the word is in no table.
bool block_words_describe(token_index_t *index, uint32_t token, word_entry_t *entry);

// Whether a '{' must follow it.
static inline bool word_needs_braces(const word_entry_t *entry) {
    return !entry->owner && (entry->is_shape || entry->values[0] == '{');
}

#endif
