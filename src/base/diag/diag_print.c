#include "base/diag/diag_print.h"

#include <string.h>

#include "base/text/json.h"

enum {
    CONTEXT_BYTES = 100, // quoted on either side of the place; exported meshes have lines of megabytes
    CHAIN_ENDS = 5,      // calls shown at each end of a long chain
};

#define BOLD "1"
#define PLAIN "0"

static const struct {
    const char *name, *colour;
} SEVERITIES[] = {
    [SEVERITY_ERROR] = {"error", "1;31"}, [SEVERITY_WARNING] = {"warning", "1;35"}, [SEVERITY_NOTE] = {"note", "1;36"},
    [SEVERITY_DEBUG] = {"debug", PLAIN},  [SEVERITY_INFO] = {"info", PLAIN},
};

// ---- Text.

static void set_colour(const diag_printer_t *printer, const char *code) {
    if (printer->coloured) fprintf(printer->out, "\033[%sm", code);
}

static void quote_line(const diag_printer_t *printer, position_t at, size_t width, severity_t severity) {
    FILE *out = printer->out;
    size_t first = at.byte_column > CONTEXT_BYTES ? at.byte_column - CONTEXT_BYTES : 0;
    size_t last = at.line_length - at.byte_column > CONTEXT_BYTES ? at.byte_column + CONTEXT_BYTES : at.line_length;
    fprintf(out, "%5d | ", at.line);
    text_print_safely(out, at.line_text + first, last - first, printer->only_ascii);
    fputs("\n      | ", out);
    uint32_t code;
    size_t i = first;
    for (; i < at.byte_column; i += text_decode(at.line_text + i, last - i, &code))
        fputc(at.line_text[i] == '\t' ? '\t' : ' ', out);
    set_colour(printer, SEVERITIES[severity].colour);
    fputc('^', out);
    for (; i < last && i < at.byte_column + width; i += text_decode(at.line_text + i, last - i, &code))
        if (i > at.byte_column) fputc('~', out);
    set_colour(printer, PLAIN);
    fputc('\n', out);
}

static void print_heading(const diag_printer_t *printer, position_t at, severity_t severity) {
    set_colour(printer, BOLD);
    if (at.path) {
        text_print_safely(printer->out, at.path, strlen(at.path), printer->only_ascii);
        fprintf(printer->out, ":%d:%d: ", at.line, at.column);
    } else {
        fputs("scnray: ", printer->out);
    }
    set_colour(printer, SEVERITIES[severity].colour);
    fprintf(printer->out, "%s: ", SEVERITIES[severity].name);
    set_colour(printer, PLAIN);
}

static void print_chain(const diag_printer_t *printer, uint32_t call) {
    const source_call_t *calls = printer->sources->calls.items;
    int length = 0;
    for (uint32_t c = call; c != 0; c = calls[c - 1].site.call) length++;
    for (int i = 0; call != 0; i++, call = calls[call - 1].site.call) {
        if (i >= CHAIN_ENDS && i < length - CHAIN_ENDS) {
            if (i == CHAIN_ENDS) fprintf(printer->out, "      (%d more calls)\n", length - 2 * CHAIN_ENDS);
            continue;
        }
        print_heading(printer, source_place(printer->sources, calls[call - 1].site.begin), SEVERITY_NOTE);
        if (calls[call - 1].macro) fprintf(printer->out, "in the macro '%s', called here\n", calls[call - 1].macro);
        else fputs("in the file included here\n", printer->out);
    }
}

void diag_print_text(const diag_printer_t *printer, const diagnostic_t *diagnostic) {
    span_t span = diagnostic->span;
    position_t at = span.begin != 0 ? source_locate(printer->sources, span.begin) : (position_t){0};
    print_heading(printer, at, diagnostic->severity);
    if (diagnostic->severity != SEVERITY_NOTE) set_colour(printer, BOLD);
    text_print_safely(printer->out, diagnostic->text, strlen(diagnostic->text), printer->only_ascii);
    set_colour(printer, PLAIN);
    fputc('\n', printer->out);
    if (at.line_text) quote_line(printer, at, span.end - span.begin, diagnostic->severity);
    print_chain(printer, span.call);
}

// ---- JSON.

static void write_member(FILE *out, const char *before, const char *text) {
    fputs(before, out);
    json_write_string(out, text, strlen(text));
}

static void write_place(const diag_printer_t *printer, span_t span) {
    if (span.begin == 0) return;
    position_t begin = source_place(printer->sources, span.begin);
    position_t last = source_place(printer->sources, span.end > span.begin ? span.end : span.begin);
    write_member(printer->out, ",\"file\":", begin.path);
    fprintf(printer->out, ",\"line\":%d,\"column\":%d,\"end_line\":%d,\"end_column\":%d", begin.line, begin.column,
            last.line, last.column);
}

static void write_chain(const diag_printer_t *printer, uint32_t number) {
    fputs(",\"calls\":[", printer->out);
    while (number != 0) {
        const source_call_t *call = &printer->sources->calls.items[number - 1];
        write_member(printer->out, "{\"kind\":", call->macro ? "macro" : "include");
        if (call->macro) write_member(printer->out, ",\"name\":", call->macro);
        write_place(printer, call->site);
        number = call->site.call;
        fputs(number != 0 ? "}," : "}", printer->out);
    }
    fputc(']', printer->out);
}

// What stands between `before` and `after`, if the message ends with the three.
static const char *offered(const diagnostic_t *diagnostic, const char *before, const char *after, size_t *length) {
    const char *offer = diagnostic->severity <= SEVERITY_WARNING ? strstr(diagnostic->text, before) : NULL;
    if (!offer) return NULL;
    const char *word = offer + strlen(before);
    *length = strcspn(word, (char[]){*after, '\0'});
    return strcmp(word + *length, after) == 0 ? word : NULL;
}

const char *diag_replacement(const diagnostic_t *diagnostic, size_t *length) {
    return offered(diagnostic, "did you mean '", "'?", length);
}

const char *diag_missing_include(const diagnostic_t *diagnostic, size_t *length) {
    return offered(diagnostic, "add #include \"", "\" before this", length);
}

static void write_replacement(FILE *out, const diagnostic_t *diagnostic) {
    size_t length;
    const char *word = diag_replacement(diagnostic, &length);
    if (!word) return;
    fputs(",\"replacement\":", out);
    json_write_string(out, word, length);
}

void diag_print_json(const diag_printer_t *printer, const diagnostic_t *diagnostics, size_t count) {
    FILE *out = printer->out;
    write_member(out, "{\"severity\":", SEVERITIES[diagnostics->severity].name);
    write_member(out, ",\"message\":", diagnostics->text);
    write_place(printer, diagnostics->span);
    write_replacement(out, diagnostics);
    write_chain(printer, diagnostics->span.call);
    fputs(",\"notes\":[", out);
    for (size_t i = 1; i < count; i++) {
        write_member(out, i > 1 ? ",{\"message\":" : "{\"message\":", diagnostics[i].text);
        write_place(printer, diagnostics[i].span);
        fputc('}', out);
    }
    fputs("]}\n", out);
}
