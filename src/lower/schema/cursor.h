// Reading a block's contents from left to right.
//
// The parser gave each word all the values that follow it, for it cannot know how many the word takes. A cursor steps
// from a word into its values, so those that the word leaves are met next: `distance 10 rgb 1` in a fog is two items.
#ifndef SCNRAY_LOWER_SCHEMA_CURSOR_H
#define SCNRAY_LOWER_SCHEMA_CURSOR_H

#include "syntax/ast.h"

typedef struct lowering lowering_t;

typedef struct {
    lowering_t *lowering;
    const node_t *block;
    const node_t *node;    // what comes next, or NULL
    const node_t *resume;  // what comes after the values that `node` is among
    const node_t *subject; // the word whose values are being read, for messages
    span_t last;           // of what was last taken
    bool keeps_non_finite; // infinities and NaN are warned of, but returned as they are
} cursor_t;

static inline cursor_t cursor_enter(lowering_t *lowering, const node_t *block) {
    return (cursor_t){lowering, block, block->children, NULL, block, block->span};
}

// There must be something to take.
static inline const node_t *cursor_take(cursor_t *cursor) {
    const node_t *node = cursor->node;
    cursor->last = node->span;
    if (node->kind == NODE_ATTRIBUTE && node->children) {
        cursor->node = node->children;
        cursor->resume = node->next;
    } else if (node->next) {
        cursor->node = node->next;
    } else {
        cursor->node = cursor->resume;
        cursor->resume = NULL;
    }
    if (node->kind == NODE_ATTRIBUTE) cursor->subject = node;
    return node;
}

static inline void cursor_stop(cursor_t *cursor) { cursor->node = cursor->resume = NULL; }

static inline bool cursor_at(const cursor_t *cursor, node_kind_t kind, keyword_t word) {
    return cursor->node && cursor->node->kind == kind && cursor->node->word == word;
}

// The next item if it is a value, or else NULL.
static inline const value_t *cursor_value(const cursor_t *cursor) {
    return cursor->node && node_is_value(cursor->node) ? &cursor->node->value : NULL;
}

static inline bool cursor_has_float(const cursor_t *cursor) {
    return cursor_value(cursor) && value_is_float(cursor_value(cursor));
}
static inline bool cursor_has_numbers(const cursor_t *cursor) {
    return cursor_value(cursor) && cursor_value(cursor)->kind == VALUE_NUMBERS;
}
static inline bool cursor_has_declared(const cursor_t *cursor, keyword_t type) {
    return cursor_value(cursor) && value_is_block(cursor_value(cursor), type);
}

// ---- These take an item if it is there.

static inline bool cursor_take_word(cursor_t *cursor, keyword_t word) {
    return cursor_at(cursor, NODE_ATTRIBUTE, word) && cursor_take(cursor);
}
static inline const node_t *cursor_take_block(cursor_t *cursor, keyword_t word) {
    return cursor_at(cursor, NODE_BLOCK, word) ? cursor_take(cursor) : NULL;
}

// The data of a declared block, or NULL.
const void *cursor_take_declared(cursor_t *cursor, keyword_t type);
double cursor_float_or(cursor_t *cursor, double otherwise);
colour_t cursor_colour_or_black(cursor_t *cursor); // with a warning, if no value follows
bool cursor_flag(cursor_t *cursor);                // a word alone means "on"

// ---- These report an error if it is not. `role` says what the value is for, as in "its radius"; it may be NULL.
//
// POV-Ray takes nearly any number, so an odd one gets only a warning. NaN becomes 0, an infinity becomes this, and both
// add to the lowering's `non_finite_count`. A number outside its range becomes the nearer end.
#define CURSOR_INFINITY 1e30

double cursor_float(cursor_t *cursor, const char *role);
double cursor_float_in(cursor_t *cursor, const char *role, double low, double high);
int cursor_kind(cursor_t *cursor, const char *role, int first,
                int last); // a number that is none of them means the first
// The count before a list of items, each of `width` values. It is an error if fewer than `least` items follow.
int cursor_count(cursor_t *cursor, const char *role, int least, int width);
vec3_t cursor_vector(cursor_t *cursor, const char *role);
vec3_t cursor_direction(cursor_t *cursor, const char *role); // not zero
colour_t cursor_colour(cursor_t *cursor, const char *role);
const char *cursor_string(cursor_t *cursor, const char *role);

// Exactly `count` numbers between angle brackets; NULL after an error.
const double *cursor_series(cursor_t *cursor, size_t count);

// One of the words, which end with KW_NONE. Returns its index.
int cursor_choice(cursor_t *cursor, const keyword_t *words);

// Reports that `wanted`, such as "a float", does not come next, and stops the cursor.
void cursor_expected(cursor_t *cursor, const char *wanted, const char *role);

#endif
