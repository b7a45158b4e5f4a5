#include "base/diag.h"

#include <stdlib.h>
#include <string.h>

enum {
    CONTEXT_BYTES = 100, // quoted on either side of the place; exported meshes have lines of megabytes
    CHAIN_ENDS = 5,      // calls shown at each end of a long chain
    MAX_WARNINGS = 100   // more would only scroll the first ones away
};

static void quote_line(const diag_t *diag, position_t at, size_t width) {
    FILE *out = diag->out;
    size_t first = at.byte_column > CONTEXT_BYTES ? at.byte_column - CONTEXT_BYTES : 0;
    size_t last = at.line_length - at.byte_column > CONTEXT_BYTES ? at.byte_column + CONTEXT_BYTES : at.line_length;
    fprintf(out, "%5d | ", at.line);
    text_print_safely(out, at.line_text + first, last - first, diag->only_ascii);
    fputs("\n      | ", out);
    uint32_t code;
    size_t i = first;
    for (; i < at.byte_column; i += text_decode(at.line_text + i, last - i, &code))
        fputc(at.line_text[i] == '\t' ? '\t' : ' ', out);
    fputc('^', out);
    for (; i < last && i < at.byte_column + width; i += text_decode(at.line_text + i, last - i, &code))
        if (i > at.byte_column) fputc('~', out);
    fputc('\n', out);
}

static void print_place(const diag_t *diag, position_t at) {
    FILE *out = diag->out;
    text_print_safely(out, at.path, strlen(at.path), diag->only_ascii);
    fprintf(out, ":%d:%d: ", at.line, at.column);
}

static void print_chain(diag_t *diag, uint32_t call) {
    const source_call_t *calls = diag->sources.calls.items;
    int length = 0;
    for (uint32_t c = call; c != 0; c = calls[c - 1].site.call) length++;
    for (int i = 0; call != 0; i++, call = calls[call - 1].site.call) {
        if (i >= CHAIN_ENDS && i < length - CHAIN_ENDS) {
            if (i == CHAIN_ENDS) fprintf(diag->out, "      (%d more calls)\n", length - 2 * CHAIN_ENDS);
            continue;
        }
        print_place(diag, source_locate(&diag->sources, calls[call - 1].site.begin));
        if (calls[call - 1].macro) fprintf(diag->out, "note: in the macro '%s', called here\n", calls[call - 1].macro);
        else fputs("note: in the file included here\n", diag->out);
    }
}

static void show(diag_t *diag, span_t span, const char *severity, const char *message) {
    diag_finish_line(diag);
    position_t at = {0};
    if (span.begin == 0) {
        fputs("scnray: ", diag->out);
    } else {
        at = source_locate(&diag->sources, span.begin);
        print_place(diag, at);
    }
    fprintf(diag->out, "%s: ", severity);
    text_print_safely(diag->out, message, strlen(message), diag->only_ascii);
    fputc('\n', diag->out);
    if (at.line_text) quote_line(diag, at, span.end - span.begin);
    print_chain(diag, span.call);
    fflush(diag->out);
}

PRINTF_LIKE(4, 0)
static void show_formatted(diag_t *diag, span_t span, const char *severity, const char *format, va_list arguments) {
    if (diag->muted) return;
    text_t message = {0};
    text_vprintf(&message, format, arguments);
    show(diag, span, severity, message.items);
    free(message.items);
}

bool diag_error(diag_t *diag, span_t span, const char *format, ...) {
    diag->muted = diag->failed;
    diag->failed = true;
    va_list arguments;
    va_start(arguments, format);
    show_formatted(diag, span, "error", format, arguments);
    va_end(arguments);
    return false;
}

void diag_warning(diag_t *diag, span_t span, const char *format, ...) {
    diag->muted = diag->quiet || diag->failed || diag->warned.count > MAX_WARNINGS ||
                  (span.begin != 0 && table_get(&diag->warned, span.begin) != 0);
    if (diag->muted) return;
    table_set(&diag->warned, span.begin, 1);
    if (diag->warned.count > MAX_WARNINGS) {
        show(diag, (span_t){0}, "warning", "further warnings are not shown");
        diag->muted = true;
    }
    va_list arguments;
    va_start(arguments, format);
    show_formatted(diag, span, "warning", format, arguments);
    va_end(arguments);
}

void diag_note(diag_t *diag, span_t span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    show_formatted(diag, span, "note", format, arguments);
    va_end(arguments);
}

void diag_scene_text(diag_t *diag, const char *text, size_t length) {
    if (diag->quiet || length == 0) return;
    text_print_safely(diag->out, text, length, diag->only_ascii);
    diag->mid_line = text[length - 1] != '\n';
    fflush(diag->out);
}

void diag_scene_warning(diag_t *diag, span_t span, const char *text) {
    if (!diag->quiet) show(diag, span, "warning", text);
}

void diag_finish_line(diag_t *diag) {
    if (diag->mid_line) fputc('\n', diag->out);
    diag->mid_line = false;
}

void diag_free(diag_t *diag) {
    diag_finish_line(diag);
    source_map_free(&diag->sources);
    table_free(&diag->warned);
}
