// The keyword reference: what its pages hold, beyond the lowering tables themselves.
#ifndef SCNRAY_DOC_TOOLS_REFERENCE_H
#define SCNRAY_DOC_TOOLS_REFERENCE_H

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
} usage_t;

// Each list ends with an entry of zeros.
extern const section_t SECTIONS[];
extern const kind_t KINDS[];
extern const usage_t DIRECTIVES[], VALUE_WORDS[], CONSTANTS[];

static inline bool row_has_range(const attribute_t *row) {
    return row->low < row->high && (isfinite(row->low) || isfinite(row->high));
}

// Both say what is wrong on standard error.
bool pages_write(const char *folder);
bool trials_run(void); // in a folder with the files that the samples name

#endif
