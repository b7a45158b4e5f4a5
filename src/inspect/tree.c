#include "inspect/tree.h"

#include <math.h>
#include <string.h>

#include "base/text/json.h"

enum {
    JSON_VERSION = 1,
    MAX_INDENTS = 60,   // deeper nodes would make the output grow as the square of the depth
    LINE_WIDTH = 120,   // in text, a field that would pass this goes on a new line,
    MIN_WRAPPED = 40,   // unless the line holds less than this
    MAX_DOT_BYTES = 200 // of one piece of text; more makes a box too wide to read, and Graphviz refuses 16 KB
};

// ---- What differs between the formats.

// In DOT a backslash and an ampersand begin escapes, and in either format a node's text stays on its line.
static void put_character(const tree_t *tree, const char *bytes, size_t length, uint32_t code) {
    bool dot = tree->format == TREE_DOT;
    if (code == '\n' || code == '\t') fprintf(tree->out, "%s%c", dot ? "\\\\" : "\\", code == '\n' ? 'n' : 't');
    else if (dot && (code == '"' || code == '\\')) fprintf(tree->out, "\\%c", (int)code);
    else if (dot && code == '&') fputs("&amp;", tree->out);
    else text_print_safely(tree->out, bytes, length, false);
}

static void put_text(tree_t *tree, const char *bytes, size_t count) {
    if (tree->format == TREE_JSON) {
        json_write_string(tree->out, bytes, count);
        return;
    }
    for (size_t at = 0, length; at < count; at += length, tree->column++) {
        if (tree->format == TREE_DOT && at >= MAX_DOT_BYTES) {
            fputs("...", tree->out);
            return;
        }
        uint32_t code;
        length = text_decode(bytes + at, count - at, &code);
        put_character(tree, bytes + at, length, code);
    }
}

static void put_string(tree_t *tree, const char *text) { put_text(tree, text, strlen(text)); }

// The first file that was read is the scene, as a rule, and goes without saying.
static void put_span(tree_t *tree, span_t span) {
    position_t from = source_place(tree->sources, span.begin), to = source_place(tree->sources, span.end);
    if (tree->format == TREE_JSON) {
        fputs(",\"span\":{\"file\":", tree->out);
        put_string(tree, from.path);
        fprintf(tree->out, ",\"line\":%d,\"column\":%d,\"end_line\":%d,\"end_column\":%d,\"call\":%u}", from.line,
                from.column, to.line, to.column, (unsigned)span.call);
        return;
    }
    fputs(tree->format == TREE_DOT ? "\\n@" : "  @", tree->out);
    if (strcmp(from.path, tree->sources->files.items[0]->path) != 0) {
        put_string(tree, from.path);
        fputc(':', tree->out);
    }
    int width = to.line == from.line ? fprintf(tree->out, "%d:%d-%d", from.line, from.column, to.column)
                                     : fprintf(tree->out, "%d:%d-%d:%d", from.line, from.column, to.line, to.column);
    tree->column += strlen("  @") + (size_t)(width > 0 ? width : 0);
}

static size_t indentation(size_t depth) { return 2 * (depth < MAX_INDENTS ? depth : MAX_INDENTS); }

static void indent(tree_t *tree, size_t depth) {
    tree->column = indentation(depth);
    fprintf(tree->out, "%*s", (int)tree->column, "");
}

// Ends the node's own part, before its children or its end.
static void end_fields(const tree_t *tree, const tree_level_t *level) {
    if (tree->format == TREE_JSON) fputs(level->has_fields ? "}" : "", tree->out);
    else fputs(tree->format == TREE_DOT ? "\"];\n" : "\n", tree->out);
}

// A span's `call` counts from 1 in this list.
static void put_calls(tree_t *tree) {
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
    bool is_root = tree->open.count == 0;
    tree_level_t *parent = is_root ? NULL : &LIST_LAST(tree->open);
    if (!is_root && !parent->has_children) end_fields(tree, parent);
    switch (tree->format) {
    case TREE_TEXT: indent(tree, tree->open.count); break;
    case TREE_JSON:
        if (!is_root) fputs(parent->has_children ? ",\n{\"kind\":" : ",\"children\":[\n{\"kind\":", tree->out);
        else fprintf(tree->out, "{\"version\":%d,\"kind\":", JSON_VERSION);
        break;
    case TREE_DOT:
        if (!is_root) fprintf(tree->out, "  n%zu -> n%zu;\n", parent->number, tree->written);
        else
            fputs(
                "digraph {\n  rankdir=LR; ordering=out;\n  node [shape=box, style=rounded, fontname=\"sans-serif\", fontsize=10];\n",
                tree->out);
        fprintf(tree->out, "  n%zu [label=\"", tree->written);
        break;
    }
    if (!is_root) parent->has_children = true;
    LIST_PUSH(tree->open, (tree_level_t){.number = tree->written++});
}

static void put_heading(tree_t *tree, const char *kind, const text_t *label, span_t span) {
    begin_node(tree);
    put_string(tree, kind);
    if (tree->format == TREE_JSON) fputs(",\"label\":", tree->out);
    else if (label->count > 0) put_string(tree, " ");
    put_text(tree, label->items, label->count);
    if (span.begin != 0) put_span(tree, span);
}

void tree_open(tree_t *tree, const char *kind, span_t span, const char *label, ...) {
    if (tree_is_full(tree)) {
        tree->omitted++;
        tree->open_omitted++;
        return;
    }
    text_t text = {0};
    va_list arguments;
    va_start(arguments, label);
    text_vprintf(&text, label, arguments);
    va_end(arguments);
    if (tree->sink) tree->sink->open(tree->sink->listener, kind, text.items, span);
    else put_heading(tree, kind, &text, span);
    memory_free(text.items);
}

void tree_close(tree_t *tree) {
    if (tree->open_omitted > 0) {
        tree->open_omitted--;
        return;
    }
    if (tree->sink) {
        tree->sink->close(tree->sink->listener);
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
    if (tree->omitted > 0 && tree->format != TREE_JSON)
        fprintf(tree->out,
                tree->format == TREE_DOT ? "  label=\"%zu more are left out\";\n" : "(%zu more are left out)\n",
                tree->omitted);
    if (tree->format == TREE_DOT) fputs("}\n", tree->out);
    memory_free(tree->open.items);
    tree->open.items = NULL;
    tree->open.capacity = 0;
}

// ---- Fields.

// `width` is about that of the value.
static void begin_field(tree_t *tree, const char *name, size_t width) {
    tree_level_t *level = &LIST_LAST(tree->open);
    size_t depth = tree->open.count - 1, lead = strlen(name) + strlen("  =");
    if (tree->format == TREE_TEXT && tree->column + lead + width > LINE_WIDTH &&
        tree->column >= indentation(depth) + MIN_WRAPPED) {
        fputc('\n', tree->out);
        indent(tree, depth + 1);
        put_string(tree, "|");
    }
    if (tree->format == TREE_JSON) fprintf(tree->out, "%s\"%s\":", level->has_fields ? "," : ",\"fields\":{", name);
    else fprintf(tree->out, tree->format == TREE_DOT ? "\\n%s = " : "  %s=", name);
    tree->column += lead;
    level->has_fields = true;
}

// Takes over the text.
static void put_field(tree_t *tree, const char *name, text_t text) {
    if (tree->sink) {
        tree->sink->text(tree->sink->listener, name, text.items, text.count);
    } else {
        begin_field(tree, name, text.count);
        put_text(tree, text.items, text.count);
    }
    memory_free(text.items);
}

static void put_json_number(const tree_t *tree, double number) {
    if (tree->is_brief && isfinite(number)) fprintf(tree->out, "%.6g", number + 0.0);
    else json_write_number(tree->out, number + 0.0);
}

static void put_numbers(tree_t *tree, const char *name, const double *numbers, size_t count, bool is_list) {
    if (tree->open_omitted > 0) return;
    if (tree->sink) {
        tree->sink->numbers(tree->sink->listener, name, numbers, count, is_list);
        return;
    }
    if (tree->format != TREE_JSON) {
        text_t text = {0};
        text_printf(&text, "%s", is_list ? "<" : "");
        // Adding zero turns -0 into 0.
        for (size_t i = 0; i < count; i++) text_printf(&text, "%s%.6g", i > 0 ? ", " : "", numbers[i] + 0.0);
        text_printf(&text, "%s", is_list ? ">" : "");
        put_field(tree, name, text);
        return;
    }
    begin_field(tree, name, 0);
    if (is_list) fputc('[', tree->out);
    for (size_t i = 0; i < count; i++) {
        if (i > 0) fputc(',', tree->out);
        put_json_number(tree, numbers[i]);
    }
    if (is_list) fputc(']', tree->out);
}

void tree_text(tree_t *tree, const char *name, const char *format, ...) {
    if (tree->open_omitted > 0) return;
    text_t text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    put_field(tree, name, text);
}

void tree_number(tree_t *tree, const char *name, double number) { put_numbers(tree, name, &number, 1, false); }

void tree_numbers(tree_t *tree, const char *name, const double *numbers, size_t count) {
    put_numbers(tree, name, numbers, count, true);
}

void tree_flag(tree_t *tree, const char *name, bool flag) {
    if (tree->open_omitted > 0) return;
    if (tree->sink) {
        tree->sink->flag(tree->sink->listener, name, flag);
        return;
    }
    const char *word = flag ? "true" : "false";
    begin_field(tree, name, strlen(word));
    fputs(word, tree->out);
    tree->column += strlen(word);
}
