// Tables of what may stand in each kind of block. A new attribute is one row; its default is in the struct it sets.
#ifndef SCNRAY_LOWER_ATTRIBUTE_H
#define SCNRAY_LOWER_ATTRIBUTE_H

#include <stddef.h>

#include "base/transform.h"
#include "lower/cursor.h"

typedef enum {
    // These set the member at `offset`.
    ATTRIBUTE_FLAG,   // bool; the value is optional
    ATTRIBUTE_FLOAT,  // double, between `low` and `high`
    ATTRIBUTE_INT,    // int, likewise
    ATTRIBUTE_VECTOR, // vec3_t
    ATTRIBUTE_RGB,    // rgb_t
    // These call `read`.
    ATTRIBUTE_WORD,
    ATTRIBUTE_BLOCK,
    ATTRIBUTE_WORD_OR_BLOCK,
    // These skip the word's values, or its block.
    ATTRIBUTE_HINT,    // it tunes POV-Ray, and cannot change a correct picture
    ATTRIBUTE_REFUSED, // it cannot be drawn yet
} attribute_type_t;

// `node` is the word or block, and has been taken.
typedef void attribute_reader_t(cursor_t *cursor, const node_t *node, void *target);

typedef struct {
    keyword_t word;
    attribute_type_t type;
    size_t offset;
    double low, high;
    attribute_reader_t *read;
} attribute_t;

// Rows for the struct TARGET, which a file defines before its table.
#define ROW_FLAG(word, member) \
    { KW_##word, ATTRIBUTE_FLAG, offsetof(TARGET, member), 0, 0, NULL }
#define ROW_FLOAT(word, member) ROW_FLOAT_IN(word, member, -INFINITY, INFINITY)
#define ROW_FLOAT_IN(word, member, low, high) \
    { KW_##word, ATTRIBUTE_FLOAT, offsetof(TARGET, member), low, high, NULL }
#define ROW_INT(word, member, low, high) \
    { KW_##word, ATTRIBUTE_INT, offsetof(TARGET, member), low, high, NULL }
#define ROW_VECTOR(word, member) \
    { KW_##word, ATTRIBUTE_VECTOR, offsetof(TARGET, member), 0, 0, NULL }
#define ROW_RGB(word, member) \
    { KW_##word, ATTRIBUTE_RGB, offsetof(TARGET, member), 0, 0, NULL }
#define ROW_WORD(word, reader) \
    { KW_##word, ATTRIBUTE_WORD, 0, 0, 0, reader }
#define ROW_BLOCK(word, reader) \
    { KW_##word, ATTRIBUTE_BLOCK, 0, 0, 0, reader }
#define ROW_WORD_OR_BLOCK(word, reader) \
    { KW_##word, ATTRIBUTE_WORD_OR_BLOCK, 0, 0, 0, reader }
#define ROW_HINT(word) \
    { KW_##word, ATTRIBUTE_HINT, 0, 0, 0, NULL }
#define ROW_REFUSED(word) \
    { KW_##word, ATTRIBUTE_REFUSED, 0, 0, 0, NULL }
#define ROWS(table) .rows = (table), .count = COUNT_OF(table)

typedef struct schema {
    const char *name; // "a finish"
    const attribute_t *rows;
    size_t count;
    // The rest are optional.
    void (*transform)(lowering_t *lowering, const transform_t *transform,
                      void *target);               // given one in the scene's arena
    bool (*value)(cursor_t *cursor, void *target); // takes a value that follows no word, if it has a use for it
    const struct schema *also;                     // further rows, for the same target
} schema_t;

// NULL if the word has no row.
const attribute_t *attribute_find(const schema_t *schema, keyword_t word);

// Does what the row says, for a word or block that has been taken.
void attribute_read(cursor_t *cursor, const attribute_t *row, const node_t *node, void *target);

// Reads the next item into the target; false if the schema has no place for it.
bool attribute_take(cursor_t *cursor, const schema_t *schema, void *target);

// Reads the rest of the block. The schema may be NULL, if nothing more may come.
void attribute_take_all(cursor_t *cursor, const schema_t *schema, void *target);

// Explains why the next item is out of place, and stops the cursor.
void attribute_reject(cursor_t *cursor, const schema_t *schema);

#endif
