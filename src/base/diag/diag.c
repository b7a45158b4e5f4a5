#include "base/diag/diag.h"

#include <string.h>

#include "base/diag/pasted_cause.h"
#include "base/text/pasted.h"

enum { MAX_WARNINGS = 100 }; // more would only scroll the first ones away

static void drop_held(diag_t *diag) {
    while (diag->held.count > 0) memory_free(diag->held.items[--diag->held.count].text);
    memory_free(diag->held.items);
    diag->held.items = NULL;
    diag->held.capacity = 0;
}

static void end_scene_text(diag_t *diag) {
    if (diag->mid_line) fputc('\n', diag->out);
    diag->mid_line = false;
}

static bool is_plain_text(const diag_t *diag) { return !diag->as_json && !diag->sink.receive; }

static bool is_shown(const diag_t *diag, stream_t stream) { return !(diag->hidden & stream_bits(stream)); }

// A log holds plain text, whatever the form of `out`.
static void log_held(diag_t *diag) {
    char *text;
    size_t length;
    FILE *copy = open_memstream(&text, &length);
    if (!copy) memory_exhausted();
    diag_printer_t printer = {copy, &diag->sources, diag->only_ascii, false};
    for (size_t i = 0; i < diag->held.count; i++) diag_print_text(&printer, &diag->held.items[i]);
    if (fclose(copy) != 0) memory_exhausted();
    message_log_add(diag->log, diag->stream, text, length);
    memory_free(text);
}

static void print_held(diag_t *diag) {
    if (diag->sink.receive) {
        for (size_t i = 0; i < diag->held.count; i++) diag->sink.receive(diag->sink.listener, &diag->held.items[i]);
        return;
    }
    end_scene_text(diag);
    diag_printer_t printer = {diag->out, &diag->sources, diag->only_ascii, diag->coloured};
    if (diag->as_json) diag_print_json(&printer, diag->held.items, diag->held.count);
    else
        for (size_t i = 0; i < diag->held.count; i++) diag_print_text(&printer, &diag->held.items[i]);
    fflush(diag->out);
}

// Text that reports no problem is held only on its way to a sink or to JSON, and is already in the log.
void diag_flush(diag_t *diag) {
    if (diag->held.count == 0) return;
    severity_t severity = diag->held.items[0].severity;
    if (severity < SEVERITY_NOTE) diag->stream = severity == SEVERITY_ERROR ? STREAM_FATAL : STREAM_WARNING;
    bool is_problem = severity <= SEVERITY_NOTE;
    if (!is_problem || is_shown(diag, diag->stream)) print_held(diag);
    if (is_problem && message_log_takes(diag->log, diag->stream)) log_held(diag);
    drop_held(diag);
}

void diag_retract(diag_t *diag) {
    drop_held(diag);
    diag->failed = false;
}

// Takes over the text.
static void show(diag_t *diag, severity_t severity, span_t span, char *text) {
    if (severity != SEVERITY_NOTE) diag_flush(diag);
    LIST_PUSH(diag->held, (diagnostic_t){severity, span, text});
    bool waits = diag->as_json ? severity <= SEVERITY_NOTE : diag->holds_errors && diag->failed;
    if (!waits) diag_flush(diag);
}

void diag_note_pasted(diag_t *diag, const char *text, size_t count) {
    const char *found = diag->named_pasted ? NULL : pasted_find(text, count);
    if (!found) return;
    diag->named_pasted = true;
    char *description = pasted_describe(pasted_at(found));
    diag_note(diag, (span_t){0}, "there is a pasted character, %s", description);
    memory_free(description);
}

void diag_warn_of_pasted(diag_t *diag) {
    for (size_t i = 0; i < diag->sources.files.count; i++) {
        const source_t *source = diag->sources.files.items[i];
        if (source->pasted.begin == 0) continue;
        text_t character = {0};
        text_append_code_point(&character, source->pasted_code);
        char *description = pasted_describe(pasted_at(character.items));
        diag_warning(diag, source->pasted, "pasted characters in this file are read as plain ones; the first is %s",
                     description);
        memory_free(description);
        memory_free(character.items);
    }
}

static void explain_pasted(diag_t *diag, span_t span, const char *message) {
    diag->named_pasted = strstr(message, "U+") != NULL;
    const char *found = pasted_cause(&diag->sources, span, message);
    if (found) diag_note_pasted(diag, found, 1);
}

PRINTF_LIKE(4, 0)
static void show_formatted(diag_t *diag, severity_t severity, span_t span, const char *format, va_list arguments) {
    if (diag->muted) return;
    text_t message = {0};
    text_vprintf(&message, format, arguments);
    show(diag, severity, span, memory_copy_string(message.items));
    if (severity == SEVERITY_ERROR) explain_pasted(diag, span, message.items);
    memory_free(message.items);
}

bool diag_error(diag_t *diag, span_t span, const char *format, ...) {
    diag->muted = diag->failed;
    diag->failed = true;
    va_list arguments;
    va_start(arguments, format);
    show_formatted(diag, SEVERITY_ERROR, span, format, arguments);
    va_end(arguments);
    return false;
}

// Whether the warning is to be shown. The key stands for it and its repeats, unless it is 0.
static bool admit_warning(diag_t *diag, uint64_t key) {
    diag->muted = diag->quiet || diag->failed || diag->warned.count > MAX_WARNINGS ||
                  (key != 0 && table_get(&diag->warned, key) != 0);
    if (diag->muted) return false;
    table_set(&diag->warned, key, 1);
    if (diag->warned.count > MAX_WARNINGS) {
        show(diag, SEVERITY_WARNING, (span_t){0}, memory_copy_string("further warnings are not shown"));
        diag->muted = true;
    }
    return true;
}

void diag_warning(diag_t *diag, span_t span, const char *format, ...) {
    if (!admit_warning(diag, span.begin)) return;
    va_list arguments;
    va_start(arguments, format);
    show_formatted(diag, SEVERITY_WARNING, span, format, arguments);
    va_end(arguments);
}

void diag_warning_by_text(diag_t *diag, span_t span, const char *format, ...) {
    text_t text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    if (admit_warning(diag, table_key_of_text(text.items, text.count) + span.begin) && !diag->muted)
        show(diag, SEVERITY_WARNING, span, text.items);
    else memory_free(text.items);
}

void diag_note(diag_t *diag, span_t span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    show_formatted(diag, SEVERITY_NOTE, span, format, arguments);
    va_end(arguments);
}

PRINTF_LIKE(3, 0)
static void inform(diag_t *diag, stream_t stream, const char *format, va_list arguments) {
    text_t lines = {0};
    text_vprintf(&lines, format, arguments);
    if (is_shown(diag, stream)) {
        if (!is_plain_text(diag)) show(diag, SEVERITY_INFO, (span_t){0}, memory_copy_string(lines.items));
        else text_print_safely(diag->out, lines.items, lines.count, diag->only_ascii);
    }
    message_log_add(diag->log, stream, lines.items, lines.count);
    memory_free(lines.items);
}

void diag_info(diag_t *diag, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    inform(diag, STREAM_STATISTIC, format, arguments);
    va_end(arguments);
}

void diag_status(diag_t *diag, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    inform(diag, STREAM_RENDER, format, arguments);
    va_end(arguments);
}

void diag_scene_text(diag_t *diag, const char *text, size_t length) {
    if (diag->quiet || length == 0) return;
    diag->has_scene_text = true;
    if (diag->as_json) diag_flush(diag);
    message_log_add(diag->log, STREAM_DEBUG, text, length);
    if (!is_shown(diag, STREAM_DEBUG)) return;
    if (!is_plain_text(diag)) {
        show(diag, SEVERITY_DEBUG, (span_t){0}, text_format("%.*s", (int)length, text));
        return;
    }
    text_print_safely(diag->out, text, length, diag->only_ascii);
    diag->mid_line = text[length - 1] != '\n';
    fflush(diag->out);
}

void diag_scene_warning(diag_t *diag, span_t span, const char *text) {
    if (!diag->quiet) show(diag, SEVERITY_WARNING, span, memory_copy_string(text));
}

void diag_finish_line(diag_t *diag) {
    diag_flush(diag);
    end_scene_text(diag);
}

void diag_free(diag_t *diag) {
    diag_finish_line(diag);
    source_map_free(&diag->sources);
    table_free(&diag->warned);
}
