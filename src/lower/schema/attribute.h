// Tables of what may stand in each kind of block. A new attribute is one row; its default is in the struct it sets.
// `make reference` writes doc/keywords*.md from these tables, and tests/keywords.sh tries what they say.
#ifndef SCNRAY_LOWER_SCHEMA_ATTRIBUTE_H
#define SCNRAY_LOWER_SCHEMA_ATTRIBUTE_H

#include <stddef.h>

#include "base/math/transform.h"
#include "lower/schema/cursor.h"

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
    // This skips the word's values, or its block. The word tunes POV-Ray, and cannot change a correct picture.
    ATTRIBUTE_HINT,
    // This only describes a word whose place in its block is fixed, and which the block's own code reads.
    ATTRIBUTE_DESCRIBED,
} attribute_type_t;

// The type of the member that holds a row's default.
typedef enum { SLOT_UNKNOWN, SLOT_BOOL, SLOT_INT, SLOT_DOUBLE, SLOT_VEC3, SLOT_RGB, SLOT_CHOICE } slot_t;

// `node` is the word or block, and has been taken.
typedef void attribute_reader_t(cursor_t *cursor, const node_t *node, void *target);

typedef struct {
    keyword_t word;
    attribute_type_t type;
    attribute_reader_t *read;
    const char *values; // in the notation of doc/keywords.md; NULL if another table describes the word
    const char *meaning;
    size_t offset;
    slot_t slot;
    double low, high;      // both 0 if there is no range
    const char *otherwise; // the default in words, where the member's value would mislead
} attribute_t;

// Rows for the struct TARGET, which a file defines before its table. Each `...` is the meaning, and then any of these:
#define RANGE(least, most) .low = (least), .high = (most) // of its INTs, or else its first FLOAT
#define OTHERWISE(text) .otherwise = (text)
#define DEFAULT_AT(name) .offset = offsetof(TARGET, name), .slot = SLOT_OF(((TARGET *)NULL)->name)
#define DEFAULT_CHOICE(name) .offset = offsetof(TARGET, name), .slot = SLOT_CHOICE // an enum, in the words' order
// clang-format off
#define SLOT_OF(value) \
    _Generic(value, bool: SLOT_BOOL, int: SLOT_INT, unsigned: SLOT_INT, double: SLOT_DOUBLE, \
             vec3_t: SLOT_VEC3, rgb_t: SLOT_RGB)
// clang-format on

// In these, `word` is the keyword, `name` is the member that it sets, and the last argument is its meaning.
#define ROW(word, type, reader, ...) \
    { word, ATTRIBUTE_##type, reader, __VA_ARGS__ }
#define ROW_FLAG(word, name, ...) ROW(KW_##word, FLAG, NULL, "[BOOL]", __VA_ARGS__, DEFAULT_AT(name))
#define ROW_FLOAT(word, name, ...) ROW_FLOAT_IN(word, name, -INFINITY, INFINITY, __VA_ARGS__)
#define ROW_FLOAT_IN(word, name, low, high, ...) \
    ROW(KW_##word, FLOAT, NULL, "FLOAT", __VA_ARGS__, DEFAULT_AT(name), RANGE(low, high))
#define ROW_INT(word, name, low, high, ...) \
    ROW(KW_##word, INT, NULL, "INT", __VA_ARGS__, DEFAULT_AT(name), RANGE(low, high))
#define ROW_VECTOR(word, name, ...) ROW(KW_##word, VECTOR, NULL, "VECTOR", __VA_ARGS__, DEFAULT_AT(name))
#define ROW_RGB(word, name, ...) ROW(KW_##word, RGB, NULL, "COLOUR", __VA_ARGS__, DEFAULT_AT(name))
#define ROW_WORD(word, reader, values, ...) ROW(KW_##word, WORD, reader, values, __VA_ARGS__)
#define ROW_BLOCK(word, reader, values, ...) ROW(KW_##word, BLOCK, reader, values, __VA_ARGS__)
#define ROW_WORD_OR_BLOCK(word, reader, values, ...) ROW(KW_##word, WORD_OR_BLOCK, reader, values, __VA_ARGS__)
#define ROW_HINT(word, values) ROW(KW_##word, HINT, NULL, values, IGNORED)
#define ROW_DESCRIBED(word, values, ...) ROW(KW_##word, DESCRIBED, NULL, values, __VA_ARGS__)
#define ROWS(table) .rows = (table), .count = COUNT_OF(table)

// The meaning of a hint, and of a word whose values are checked but change nothing.
#define IGNORED "*Ignored*"

// A macro's value as text, for a meaning that mentions it.
#define QUOTED(macro) QUOTED_AS_IS(macro)
#define QUOTED_AS_IS(text) #text

typedef struct schema {
    const char *name; // "a finish"
    const attribute_t *rows;
    size_t count;
    // The rest are optional.
    void (*transform)(lowering_t *lowering, const transform_t *transform,
                      void *target);               // given one in the scene's arena
    bool (*value)(cursor_t *cursor, void *target); // takes a value that follows no word, if it has a use for it
    const struct schema *also;                     // further rows, for the same target
    const void *(*defaults)(arena_t *arena);       // a target as it is before any word; for the reference
} schema_t;

// Defines such a function, from the expression with which lowering starts its target.
#define DEFINE_DEFAULTS(function, type, ...)      \
    static const void *function(arena_t *arena) { \
        type target = __VA_ARGS__;                \
        return ARENA_CLONE(arena, &target);       \
    }

// NULL if the word has no row.
const attribute_t *attribute_find(const schema_t *schema, keyword_t word);

// Does what the row says, for a word or block that has been taken.
void attribute_read(cursor_t *cursor, const attribute_t *row, const node_t *node, void *target);

// Reads the next item into the target; false if the schema has no place for it.
bool attribute_take(cursor_t *cursor, const schema_t *schema, void *target);

// Reads items for as long as the schema has a place for them.
void attribute_take_some(cursor_t *cursor, const schema_t *schema, void *target);

// A reader for a float that changes nothing here.
attribute_reader_t attribute_skip_float;

// Reads the rest of the block. The schema may be NULL, if nothing more may come.
void attribute_take_all(cursor_t *cursor, const schema_t *schema, void *target);

// Explains why the next item is out of place, and stops the cursor.
void attribute_reject(cursor_t *cursor, const schema_t *schema);

#endif
