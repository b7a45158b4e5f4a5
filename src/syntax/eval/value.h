// Values: what an expression evaluates to, and what a name stands for.
#ifndef SCNRAY_SYNTAX_EVAL_VALUE_H
#define SCNRAY_SYNTAX_EVAL_VALUE_H

#include "base/diag/diag.h"
#include "base/math/colour.h"
#include "base/math/vec3.h"
#include "syntax/eval/string_value.h"
#include "syntax/lexer/symbol.h"

enum {
    VALUE_COLOUR_SIZE = 5,
    ARRAY_MAX_DIMENSIONS = 5,      // as in POV-Ray
    ARRAY_MAX_ELEMENTS = 1 << 25,  // 1.6 GB
    DICTIONARY_MAX_KEYS = 1 << 20, // different ones in a scene, which keeps each to its end
    STRING_MAX_LENGTH = 1 << 26,   // so that a string that doubles in a loop is stopped with a message
};

typedef enum {
    VALUE_NONE,    // an array element that was never set
    VALUE_NUMBERS, // one is a float, two to four a vector, five a colour
    VALUE_SERIES,  // more than five numbers between angle brackets; it lives only as long as its statement
    VALUE_BLOCK,   // a lowered block: an object, a pigment, ...; it lives as long as the scene
    VALUE_STRING,  // from here on, they count their references
    VALUE_MACRO,
    VALUE_ARRAY, // from here on, they hold other values
    VALUE_DICTIONARY,
} value_kind_t;

// Why a block may be declared but not drawn.
typedef struct {
    const char *feature;
    span_t span;
    bool in_geometry; // so its extent and surface are unknown too
} refusal_t;

typedef struct array array_t;
typedef struct macro macro_t;

typedef struct {
    uint8_t kind; // value_kind_t
    uint8_t size; // of numbers
    // Of a block: the keyword that makes one, with KW_object for every object. Of a colour: how many spare words
    // `color` stand before it, each of which a list may take for a colour of its own.
    uint16_t type;
    union {
        double n[VALUE_COLOUR_SIZE];
        struct {
            double *items;
            size_t count;
        } series;
        struct {
            const void *data; // may be NULL if there is a refusal
            const refusal_t *refusal;
            uint64_t digest; // of the block that it was made from
        } block;
        counted_t *counted;
        string_t *string;
        array_t *array; // a dictionary too
        macro_t *macro;
    };
} value_t;

// Copies share an array until one of them is changed. A dictionary is a growing array with a table of its keys.
struct array {
    counted_t counted;
    int dimensions;
    uint32_t sizes[ARRAY_MAX_DIMENSIONS];
    bool grows;
    LIST(value_t) elements;
    table_t positions; // from a key to its element, counted from 1
};

// An index with this bit is a dictionary's key, and any other an array's subscript.
#define VALUE_KEY_BIT (UINT32_C(1) << 31)

static inline value_t value_float(double n) { return (value_t){VALUE_NUMBERS, 1, 0, .n = {n}}; }

// The same as assigning value_float(n), but quicker, since it leaves the other components alone.
static inline void value_set_float(value_t *value, double n) {
    value->kind = VALUE_NUMBERS;
    value->size = 1;
    value->type = 0;
    value->n[0] = n;
}

static inline value_t value_vector(vec3_t v) { return (value_t){VALUE_NUMBERS, 3, 0, .n = {v.x, v.y, v.z}}; }

static inline value_t value_block(keyword_t type, const void *data, const refusal_t *refusal, uint64_t digest) {
    return (value_t){VALUE_BLOCK, 0, (uint16_t)type, .block = {data, refusal, digest}};
}

static inline bool value_is_float(const value_t *value) { return value->kind == VALUE_NUMBERS && value->size == 1; }
static inline bool value_is_colour(const value_t *value) {
    return value->kind == VALUE_NUMBERS && value->size == VALUE_COLOUR_SIZE;
}
static inline bool value_is_container(const value_t *value) { return value->kind >= VALUE_ARRAY; }
static inline bool value_is_block(const value_t *value, keyword_t type) {
    return value->kind == VALUE_BLOCK && value->type == type;
}

// Numbers widen on demand: a float stands for every component, and a short vector is padded with zeros.
static inline double value_component(const value_t *value, int i) {
    return value->size == 1 ? value->n[0] : i < value->size ? value->n[i] : 0;
}

static inline vec3_t value_as_vec3(const value_t *value) {
    return vec3(value_component(value, 0), value_component(value, 1), value_component(value, 2));
}

static inline colour_t value_as_colour(const value_t *value) {
    vec3_t v = value_as_vec3(value);
    return (colour_t){rgb(v.x, v.y, v.z), value_component(value, 3), value_component(value, 4)};
}

// Numbers this close count as equal, and this close to zero as false.
#define VALUE_TOLERANCE 1e-10

static inline bool value_truth(double n) { return fabs(n) > VALUE_TOLERANCE; }

static inline void value_retain(const value_t *value) {
    if (value->kind >= VALUE_STRING) value->counted->references++;
}

static inline void value_release(const value_t *value) {
    if (value->kind >= VALUE_STRING) counted_release(value->counted);
}

// These return a new reference.
value_t value_string(const char *text, size_t length);
value_t value_array(int dimensions, const uint32_t *sizes);
value_t value_growing(value_kind_t kind); // an empty array or dictionary

// NULL if the value has no such element.
const value_t *value_element(const value_t *value, uint32_t index);

// The element, in an array or dictionary that no other value shares any more; it is added if it can be, or else NULL.
value_t *value_own_element(value_t *value, uint32_t index);

// "a float", "a pigment", ...
typedef struct {
    char text[48];
} description_t;

description_t value_describe(const value_t *value);
description_t value_describe_type(keyword_t type);

// Reports that something refused is needed at `use`. Returns false.
bool refusal_report(diag_t *diag, const refusal_t *refusal, span_t use);

#endif
