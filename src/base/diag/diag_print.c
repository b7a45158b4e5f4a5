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
    const char *name, *tint;
} SEVERITIES[] = {
    [SEVERITY_ERROR] = {"error", "1;31"}, [SEVERITY_WARNING] = {"warning", "1;35"}, [SEVERITY_NOTE] = {"note", "1;36"},
    [SEVERITY_DEBUG] = {"debug", PLAIN},  [SEVERITY_INFO] = {"info", PLAIN},
};

// ---- Text.

static void tint(const diag_t *diag, const char *code) {
    if (diag->tinted) fprintf(diag->out, "\033[%sm", code);
}

static void quote_line(const diag_t *diag, position_t at, size_t width, severity_t severity) {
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
    tint(diag, SEVERITIES[severity].tint);
    fputc('^', out);
    for (; i < last && i < at.byte_column + width; i += text_decode(at.line_text + i, last - i, &code))
        if (i > at.byte_column) fputc('~', out);
    tint(diag, PLAIN);
    fputc('\n', out);
}

static void print_heading(const diag_t *diag, position_t at, severity_t severity) {
    tint(diag, BOLD);
    if (at.path) {
        text_print_safely(diag->out, at.path, strlen(at.path), diag->only_ascii);
        fprintf(diag->out, ":%d:%d: ", at.line, at.column);
    } else {
        fputs("scnray: ", diag->out);
    }
    tint(diag, SEVERITIES[severity].tint);
    fprintf(diag->out, "%s: ", SEVERITIES[severity].name);
    tint(diag, PLAIN);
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
        print_heading(diag, source_place(&diag->sources, calls[call - 1].site.begin), SEVERITY_NOTE);
        if (calls[call - 1].macro) fprintf(diag->out, "in the macro '%s', called here\n", calls[call - 1].macro);
        else fputs("in the file included here\n", diag->out);
    }
}

void diag_print_text(diag_t *diag, const remark_t *remark) {
    span_t span = remark->span;
    position_t at = span.begin != 0 ? source_locate(&diag->sources, span.begin) : (position_t){0};
    print_heading(diag, at, remark->severity);
    if (remark->severity != SEVERITY_NOTE) tint(diag, BOLD);
    text_print_safely(diag->out, remark->text, strlen(remark->text), diag->only_ascii);
    tint(diag, PLAIN);
    fputc('\n', diag->out);
    if (at.line_text) quote_line(diag, at, span.end - span.begin, remark->severity);
    print_chain(diag, span.call);
}

// ---- JSON.

static void write_member(FILE *out, const char *before, const char *text) {
    fputs(before, out);
    json_string(out, text, strlen(text));
}

static void write_place(diag_t *diag, span_t span) {
    if (span.begin == 0) return;
    position_t begin = source_place(&diag->sources, span.begin);
    position_t last = source_place(&diag->sources, span.end > span.begin ? span.end : span.begin);
    write_member(diag->out, ",\"file\":", begin.path);
    fprintf(diag->out, ",\"line\":%d,\"column\":%d,\"end_line\":%d,\"end_column\":%d", begin.line, begin.column,
            last.line, last.column);
}

static void write_chain(diag_t *diag, uint32_t number) {
    fputs(",\"calls\":[", diag->out);
    while (number != 0) {
        const source_call_t *call = &diag->sources.calls.items[number - 1];
        write_member(diag->out, "{\"kind\":", call->macro ? "macro" : "include");
        if (call->macro) write_member(diag->out, ",\"name\":", call->macro);
        write_place(diag, call->site);
        number = call->site.call;
        fputs(number != 0 ? "}," : "}", diag->out);
    }
    fputc(']', diag->out);
}

static void write_replacement(FILE *out, const char *message) {
    static const char OFFER[] = "did you mean '";
    const char *offer = strstr(message, OFFER);
    if (!offer) return;
    const char *word = offer + strlen(OFFER), *end = strchr(word, '\'');
    if (!end || strcmp(end, "'?") != 0) return;
    fputs(",\"replacement\":", out);
    json_string(out, word, (size_t)(end - word));
}

void diag_print_json(diag_t *diag, const remark_t *remarks, size_t count) {
    FILE *out = diag->out;
    write_member(out, "{\"severity\":", SEVERITIES[remarks->severity].name);
    write_member(out, ",\"message\":", remarks->text);
    write_place(diag, remarks->span);
    if (remarks->severity <= SEVERITY_WARNING) write_replacement(out, remarks->text);
    write_chain(diag, remarks->span.call);
    fputs(",\"notes\":[", out);
    for (size_t i = 1; i < count; i++) {
        write_member(out, i > 1 ? ",{\"message\":" : "{\"message\":", remarks[i].text);
        write_place(diag, remarks[i].span);
        fputc('}', out);
    }
    fputs("]}\n", out);
}
