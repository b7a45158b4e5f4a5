// The three dumps that are written as things happen: the lexer's tokens, the preprocessor's, and the parser's steps.
#include <stdlib.h>

#include "inspect/dump/dump_parts.h"

enum { MAX_STACK_SHOWN = 12 }; // symbols; the whole of a deep stack at every step would grow as its square

static void open_token(tree_t *tree, int kind, span_t span) {
    excerpt_t text = dump_excerpt(tree->sources, span);
    const char *class = dump_token_class(kind);
    // The end of a declared value is marked by a token that is not in the text.
    tree_open(tree, class ? class : "PUNCTUATION", span, "%.*s", kind == TOKEN_END ? 0 : text.length, text.bytes);
}

// ---- tokens

void dump_tokens(const frontend_options_t *options, source_map_t *sources, tree_t *tree) {
    source_t *source =
        options->text ? source_from_text(sources, options->path, options->text) : source_open(sources, options->path);
    if (!source) return; // the front end will say why
    symbols_t symbols = {0};
    symbols_init(&symbols);
    lexer_t *lexer = lexer_create(source, &symbols);
    for (token_t token; lexer_read(lexer, &token, 1) > 0;) {
        open_token(tree, token.kind, (span_t){token.begin, token.end, 0});
        if (token.kind == TOKEN_NUMBER) tree_number(tree, "value", token.number);
        if (token.kind == TOKEN_MISTAKE) tree_text(tree, "message", "%s", token.message);
        tree_close(tree);
    }
    lexer_destroy(lexer);
    symbols_free(&symbols);
}

// ---- What the other two share.

static void put_route(tree_t *tree, span_t span) {
    if (span.call == 0) return;
    const char *macro = tree->sources->calls.items[span.call - 1].macro;
    if (macro) tree_text(tree, "macro", "%s", macro);
    else tree_flag(tree, "included", true);
}

// Directives, macro calls and runs hold what happens within them. False for any other event.
static bool nest(tree_t *tree, const event_t *event) {
    switch (event->kind) {
    case EVENT_DIRECTIVE: tree_open(tree, "directive", event->span, "#%s", event->name->text); break;
    case EVENT_MACRO_CALL:
        if (event->name) tree_open(tree, "macro_call", event->span, "%s", event->name->text);
        else tree_open(tree, "dictionary", event->span, "%s", "");
        break;
    case EVENT_RUN: tree_open(tree, "run", event->span, "%s", dump_token_class(event->symbol)); break;
    case EVENT_LEAVE: tree_close(tree); return true;
    default: return false;
    }
    put_route(tree, event->span);
    return true;
}

static void put_back(tree_t *tree, span_t span) {
    excerpt_t text = dump_excerpt(tree->sources, span);
    tree_open(tree, "put_back", span, "%.*s", text.length, text.bytes);
    tree_close(tree);
}

// ---- expanded

void dump_expanded_event(tree_t *tree, const event_t *event) {
    if (nest(tree, event)) return;
    if (event->kind == EVENT_PUT_BACK) put_back(tree, event->span);
    if (event->kind != EVENT_TOKEN && event->kind != EVENT_TAKEN) return;
    open_token(tree, event->token->kind, event->span);
    if (event->token->leaf) dump_value(tree, &event->token->leaf->value);
    put_route(tree, event->span);
    tree_close(tree);
}

// ---- parse

// Each symbol is spelt as the grammar's rules spell it, after a space.
static void append_symbols(text_t *text, const int *symbols, size_t count) {
    for (size_t i = 0; i < count; i++) {
        int symbol = symbols[i];
        const char *name = parse_symbol_name(symbol), *class = dump_token_class(symbol);
        if (!parse_symbol_is_token(symbol)) text_printf(text, " %s", name);
        else if (class && (symbol == TOKEN_END || strchr(name, ' ') || strcmp(name, class) == 0))
            text_printf(text, " %s", class);
        else text_printf(text, " \"%s\"", name);
    }
}

// As it is after the step.
static void put_stack(tree_t *tree, const event_t *step) {
    size_t kept = step->depth - step->length, hidden = kept < MAX_STACK_SHOWN ? 0 : kept - MAX_STACK_SHOWN + 1;
    text_t text = {0};
    if (hidden > 0) text_printf(&text, " (%zu more)", hidden);
    append_symbols(&text, step->stack + hidden, kept - hidden);
    append_symbols(&text, &step->symbol, 1);
    tree_text(tree, "stack", "%s", text.items + 1);
    memory_free(text.items);
}

static void open_shift(tree_t *tree, const event_t *shift) {
    text_t symbol = {0};
    append_symbols(&symbol, &shift->symbol, 1);
    tree_open(tree, "shift", shift->span, "%s", symbol.items + 1);
    excerpt_t text = dump_excerpt(tree->sources, shift->span);
    if (text.length > 0 && symbol.items[1] != '"') tree_text(tree, "text", "%.*s", text.length, text.bytes);
    memory_free(symbol.items);
}

static void open_reduction(tree_t *tree, const event_t *reduction) {
    text_t rule = {0};
    text_printf(&rule, "%s:%s", parse_symbol_name(reduction->symbol), reduction->length == 0 ? " %empty" : "");
    append_symbols(&rule, reduction->stack + reduction->depth - reduction->length, reduction->length);
    tree_open(tree, "reduce", reduction->length > 0 ? reduction->span : (span_t){0}, "%s", rule.items);
    if (reduction->node) dump_value(tree, &reduction->node->value);
    if (reduction->token) {
        rule.count = 0;
        append_symbols(&rule, &reduction->token->kind, 1);
        tree_text(tree, "next", "%s", rule.items + 1);
    }
    memory_free(rule.items);
}

void dump_parse_event(tree_t *tree, const event_t *event) {
    if (event->kind == EVENT_LEAVE && event->failed) {
        tree_open(tree, "error", event->span, "%s", "given up");
        tree_close(tree);
    }
    if (nest(tree, event)) return;
    if (event->kind == EVENT_PUT_BACK) put_back(tree, event->span);
    if (event->kind != EVENT_SHIFT && event->kind != EVENT_REDUCE) return;
    if (tree_is_full(tree)) {
        tree->omitted++;
        return;
    }
    if (event->kind == EVENT_SHIFT) open_shift(tree, event);
    else open_reduction(tree, event);
    put_stack(tree, event);
    tree_close(tree);
}
