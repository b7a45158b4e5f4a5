// What is known of each word beyond the lowering tables. The keyword reference (doc/tools/) and editors both show it.
#ifndef SCNRAY_EDITOR_REFERENCE_CONTENTS_H
#define SCNRAY_EDITOR_REFERENCE_CONTENTS_H

#include "lower/materials/mapping.h"

// A table of words, under its heading.
typedef struct {
    const char *page, *title;
    const schema_t *schema;
    const char *scene; // in which a word of this table may take the place of the '@'
    const char *note;  // or NULL
} section_t;

// A word in capitals among a row's values.
typedef struct {
    const char *name, *meaning;
    const char *sample; // NULL if the trial makes one up
} kind_t;

// A word that the front end reads itself.
typedef struct {
    const char *word, *example, *meaning;
    bool is_special; // it cannot begin just any expression
} usage_t;

// Each list ends with an entry of zeros.
extern const section_t SECTIONS[];
extern const kind_t KINDS[];
extern const usage_t STATEMENTS[], DIRECTIVES[], VALUE_WORDS[], CONSTANTS[];

#define FIXED_CONSTANTS "x y z pi on off true false yes no t u v" // those that are not in CONSTANTS

static inline bool row_has_range(const attribute_t *row) {
    return row->low < row->high && (isfinite(row->low) || isfinite(row->high));
}

// The entry that has the word among its own, or NULL.
const usage_t *usage_find(const usage_t *list, const char *word);

static inline bool name_is_constant(const char *name) {
    return text_has_word(FIXED_CONSTANTS, name) || usage_find(CONSTANTS, name);
}

#endif
