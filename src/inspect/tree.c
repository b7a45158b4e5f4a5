#include "inspect/tree.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/json.h"

enum { JSON_VERSION = 1, MOST_INDENTS = 60 }; // deeper nodes would make the output grow as the square of the depth

// ---- What differs between the formats.

static void put_text(const tree_t *tree, const char *bytes, size_t count) {
    if (tree->format == TREE_JSON) {
        json_string(tree->out, bytes, count);
        return;
    }
    bool dot = tree->format == TREE_DOT;
    for (size_t at = 0, length; at < count; at += length) {
        uint32_t code;
        length = text_decode(bytes + at, count - at, &code);
        if (code == '\n') fputs(dot ? "\\\\n" : "\\n", tree->out);
        else if (dot && (code == '"' || code == '\\')) fprintf(tree->out, "\\%c", (int)code);
        else if (dot && (code == '&' || (code > 0xa0 && length == 1))) fprintf(tree->out, "&#%u;", (unsigned)code);
        else text_print_safely(tree->out, bytes + at, length, false);
    }
}

static void put_string(const tree_t *tree, const char *text) { put_text(tree, text, strlen(text)); }

PRINTF_LIKE(2, 0) static void put_formatted(const tree_t *tree, const char *format, va_list arguments) {
    text_t text = {0};
    text_vprintf(&text, format, arguments);
    put_text(tree, text.items, text.count);
    free(text.items);
}

static void put_number(const tree_t *tree, double number) {
    if (tree->format == TREE_JSON && !(tree->is_brief && isfinite(number))) json_number(tree->out, number);
    else fprintf(tree->out, "%.6g", number + 0.0);
}

static void put_span(const tree_t *tree, span_t span) {
    position_t from = source_place(tree->sources, span.begin), to = source_place(tree->sources, span.end);
    if (tree->format == TREE_JSON) {
        fputs(",\"span\":{\"file\":", tree->out);
        put_string(tree, from.path);
        fprintf(tree->out, ",\"line\":%d,\"column\":%d,\"end_line\":%d,\"end_column\":%d,\"call\":%u}", from.line,
                from.column, to.line, to.column, (unsigned)span.call);
        return;
    }
    fputs(tree->format == TREE_DOT ? "\\n" : "  @", tree->out);
    if (from.path != tree->sources->files.items[0]->path) {
        put_string(tree, from.path);
        fputc(':', tree->out);
    }
    fprintf(tree->out, "%d:%d-", from.line, from.column);
    if (to.line != from.line) fprintf(tree->out, "%d:", to.line);
    fprintf(tree->out, "%d", to.column);
}

static void indent(const tree_t *tree, size_t depth) {
    fprintf(tree->out, "%*s", 2 * (int)(depth < MOST_INDENTS ? depth : MOST_INDENTS), "");
}

// Ends the node's own part, before its children or its end.
static void end_fields(const tree_t *tree, const tree_level_t *level) {
    if (tree->format == TREE_JSON) fputs(level->has_fields ? "}" : "", tree->out);
    else fputs(tree->format == TREE_DOT ? "\"];\n" : "\n", tree->out);
}

// A span's `call` counts from 1 in this list.
static void put_calls(const tree_t *tree) {
    fputs(",\n\"calls\":[", tree->out);
    for (size_t i = 0; i < tree->sources->calls.count; i++) {
        const source_call_t *call = &tree->sources->calls.items[i];
        fputs(i > 0 ? ",\n{\"macro\":" : "{\"macro\":", tree->out);
        if (call->macro) put_string(tree, call->macro);
        else fputs("null", tree->out);
        if (call->site.begin != 0) put_span(tree, call->site);
        fputc('}', tree->out);
    }
    fputc(']', tree->out);
}

// ---- Nodes.

static void begin_node(tree_t *tree) {
    tree_level_t *parent = tree->open.count > 0 ? &LIST_LAST(tree->open) : NULL;
    if (parent && !parent->has_children) end_fields(tree, parent);
    switch (tree->format) {
    case TREE_TEXT: indent(tree, tree->open.count); break;
    case TREE_JSON:
        if (parent) fputs(parent->has_children ? ",\n{\"kind\":" : ",\"children\":[\n{\"kind\":", tree->out);
        else fprintf(tree->out, "{\"version\":%d,\"kind\":", JSON_VERSION);
        break;
    case TREE_DOT:
        if (parent) fprintf(tree->out, "  n%zu -> n%zu;\n", parent->number, tree->written);
        else
            fputs(
                "digraph {\n  rankdir=LR; ordering=out;\n  node [shape=box, style=rounded, fontname=\"sans-serif\", fontsize=10];\n",
                tree->out);
        fprintf(tree->out, "  n%zu [label=\"", tree->written);
        break;
    }
    if (parent) parent->has_children = true;
    LIST_PUSH(tree->open, (tree_level_t){.number = tree->written++});
}

void tree_open(tree_t *tree, const char *kind, span_t span, const char *label, ...) {
    if (tree_is_full(tree)) {
        tree->omitted++;
        tree->open_omitted++;
        return;
    }
    begin_node(tree);
    put_string(tree, kind);
    fputs(tree->format == TREE_JSON ? ",\"label\":" : " ", tree->out);
    va_list arguments;
    va_start(arguments, label);
    put_formatted(tree, label, arguments);
    va_end(arguments);
    if (span.begin != 0) put_span(tree, span);
}

void tree_close(tree_t *tree) {
    if (tree->open_omitted > 0) {
        tree->open_omitted--;
        return;
    }
    tree_level_t level = tree->open.items[--tree->open.count];
    bool is_root = tree->open.count == 0;
    if (!level.has_children) end_fields(tree, &level);
    if (tree->format == TREE_JSON) {
        if (level.has_children) fputc(']', tree->out);
        if (is_root) put_calls(tree);
        if (is_root && tree->omitted > 0) fprintf(tree->out, ",\"omitted\":%zu", tree->omitted);
        fputs(is_root ? "}\n" : "}", tree->out);
    }
    if (!is_root) return;
    if (tree->format == TREE_DOT) fputs("}\n", tree->out);
    free(tree->open.items);
    tree->open.items = NULL;
    tree->open.capacity = 0;
}

// ---- Fields.

// False if the node is left out.
static bool begin_field(tree_t *tree, const char *name) {
    if (tree->open_omitted > 0) return false;
    tree_level_t *level = &LIST_LAST(tree->open);
    if (tree->format == TREE_JSON) fprintf(tree->out, "%s\"%s\":", level->has_fields ? "," : ",\"fields\":{", name);
    else fprintf(tree->out, tree->format == TREE_DOT ? "\\n%s = " : "  %s=", name);
    level->has_fields = true;
    return true;
}

void tree_text(tree_t *tree, const char *name, const char *format, ...) {
    if (!begin_field(tree, name)) return;
    va_list arguments;
    va_start(arguments, format);
    put_formatted(tree, format, arguments);
    va_end(arguments);
}

void tree_number(tree_t *tree, const char *name, double number) {
    if (begin_field(tree, name)) put_number(tree, number);
}

void tree_numbers(tree_t *tree, const char *name, const double *numbers, size_t count) {
    if (!begin_field(tree, name)) return;
    bool json = tree->format == TREE_JSON;
    fputc(json ? '[' : '<', tree->out);
    for (size_t i = 0; i < count; i++) {
        if (i > 0) fputs(json ? "," : ", ", tree->out);
        put_number(tree, numbers[i]);
    }
    fputc(json ? ']' : '>', tree->out);
}

void tree_flag(tree_t *tree, const char *name, bool flag) {
    if (begin_field(tree, name)) fputs(flag ? "true" : "false", tree->out);
}
