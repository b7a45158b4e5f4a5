// Strings of the scene language: UTF-8, immutable, and counted by reference.
//
// A string is the beginning of a buffer, which it may share with longer strings. To append to the longest of them only
// adds to the buffer, so `#declare S = concat(S, "x")` in a loop takes time in proportion to the final length.
#ifndef SCNRAY_SYNTAX_EVAL_STRING_VALUE_H
#define SCNRAY_SYNTAX_EVAL_STRING_VALUE_H

#include <stdbool.h>
#include <stddef.h>

#include "syntax/eval/counted.h"

typedef struct string_buffer string_buffer_t;

typedef struct {
    counted_t counted;
    size_t length; // in bytes
    bool is_ascii; // so that is also its length in characters
    string_buffer_t *buffer;
} string_t;

// These two return a new reference.
string_t *string_create(const char *text, size_t length);
string_t *string_join(const string_t *first, const string_t *second);

// Its `length` bytes, without a NUL after them.
const char *string_bytes(const string_t *string);

// The same, with a NUL, which stays there until something is next joined to this string.
const char *string_text(string_t *string);

#endif
