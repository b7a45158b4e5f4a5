// Building, comparing and safely printing text.
#ifndef SCNRAY_BASE_TEXT_TEXT_H
#define SCNRAY_BASE_TEXT_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "base/memory/memory.h"

#define PRINTF_LIKE(format_index, first_index) __attribute__((format(printf, format_index, first_index)))

// Bytes that grow. After any append they are followed by a NUL that `count` leaves out.
typedef LIST(char) text_t;

void text_append(text_t *text, const void *bytes, size_t count);
void text_append_code_point(text_t *text, uint32_t code); // as UTF-8
void text_printf(text_t *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(text_t *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

// A new string, which the caller frees.
char *text_format(const char *format, ...) PRINTF_LIKE(1, 2);

// Reads the character that starts `bytes` and returns its length. A byte that is not UTF-8 stands for itself.
size_t text_decode(const char *bytes, size_t count, uint32_t *code);

// Whether `word` is one of `words`, which are parted by single spaces.
bool text_has_word(const char *words, const char *word);

// Writes a user's text so that it cannot steer a terminal: control characters other than newline and tab become '?'.
// With `only_ascii`, so do all characters beyond it.
void text_print_safely(FILE *out, const char *bytes, size_t count, bool only_ascii);

// The search for what a misspelt word was meant to be: start with `word` set and the rest zero, and offer candidates.
typedef struct {
    const char *word;
    const char *best; // NULL while no candidate is near enough
    int best_distance;
} spelling_t;

void text_offer_spelling(spelling_t *spelling, const char *candidate);

#endif
