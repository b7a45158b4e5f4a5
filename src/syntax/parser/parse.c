#include "syntax/parser/parse.h"

#include "syntax/eval/evaluate.h"
#include "syntax/observer.h"
#include "syntax/preprocessor/preprocessor.h"

bool parse_run(parse_t *parse, frontend_t *frontend, int start) {
    parse->frontend = frontend;
    parse->start = start;
    parse->bracket_base = frontend->brackets.count;
    parse->control_base = frontend->controls.count;
    parse->frame = frontend->input.top;
    parse->level = scopes_level(&frontend->scopes);
    parse->mark = arena_mark(&frontend->statement);
    if (frontend->parse_depth >= PARSE_MAX_DEPTH)
        return diag_error(
            frontend->diag, frame_span(parse->frame, parse->frame->next - 1),
            "directives and macro calls are nested more than %d deep; does a macro call itself without end?",
            PARSE_MAX_DEPTH);
    frontend->parse_depth++;
    if (frontend->options->observer) observer_run(frontend->options->observer, parse);
    else scene_yyparse(parse);
    frontend->parse_depth--;
    frontend->brackets.count = parse->bracket_base;
    return !frontend->diag->failed;
}

bool parse_float(frontend_t *frontend, int start, double *number, span_t *span) {
    parse_t parse = {0};
    if (!parse_run(&parse, frontend, start) || !evaluate_require_float(frontend->diag, &parse.value, parse.span))
        return false;
    *number = parse.value.n[0];
    if (span) *span = parse.span;
    parse_release(&parse);
    return true;
}

bool parse_floats(frontend_t *frontend, const char *owner, int least, int most, double *numbers) {
    parse_t parse = {0};
    if (!parse_run(&parse, frontend, TOKEN_START_LIST)) return false;
    int count = 0;
    for (const node_t *node = parse.nodes; node; node = node->next) {
        if (count == most) return diag_error(frontend->diag, node->span, "%s has too many values", owner);
        if (!evaluate_require_value(frontend->diag, node) ||
            !evaluate_require_float(frontend->diag, &node->value, node->span))
            return false;
        numbers[count++] = node->value.n[0];
    }
    parse_release(&parse);
    return count >= least || diag_error(frontend->diag, parse.span, "%s needs another value here", owner);
}

bool parse_statement(parse_t *parse, const node_t *node) {
    const lowering_hooks_t *hooks = &parse->frontend->hooks;
    if (!frontend_step(parse->frontend, node->span) || !hooks->statement(hooks->context, node)) return false;
    // After an attribute the parser has read one token more, which may refer to the arena.
    if (node->kind != NODE_ATTRIBUTE) parse_release(parse);
    return true;
}

bool parse_lower(parse_t *parse, node_t *block) {
    const lowering_hooks_t *hooks = &parse->frontend->hooks;
    value_t thing;
    if (block->kind == NODE_VALUE) return true;
    if (!frontend_step(parse->frontend, block->span) || !hooks->thing(hooks->context, block, &thing)) return false;
    *block = (node_t){NODE_VALUE, KW_NONE, block->span, NULL, .value = thing};
    return true;
}

arena_mark_t parse_open_block(parse_t *parse) {
    keyword_t word = LIST_LAST(parse->frontend->brackets).word;
    parse->packing = keyword_packs_reals(word) || keyword_packs_indices(word) ? word : KW_NONE;
    return arena_mark(&parse->frontend->statement);
}

// A mesh, its triangles and the parts of a CSG are lowered as soon as they close and their trees freed, so a union of
// a million spheres is never held as a million trees.
bool parse_close_block(parse_t *parse, node_list_t *block, const arena_mark_t *opened) {
    frontend_t *frontend = parse->frontend;
    keyword_t word = block->first->word,
              outer = frontend->brackets.count > parse->bracket_base ? LIST_LAST(frontend->brackets).word : KW_NONE;
    parse->packing = KW_NONE;
    if (outer == KW_mesh && (word == KW_triangle || word == KW_smooth_triangle)) {
        if (!frontend->hooks.triangle(frontend->hooks.context, block->first)) return false;
        arena_release(&frontend->statement, opened);
        *block = (node_list_t){0};
    } else if (word == KW_mesh || (keyword_is_csg(outer) && keyword_is_object(word))) {
        if (!parse_lower(parse, block->first)) return false;
        node_t lowered = *block->first;
        arena_release(&frontend->statement, opened);
        *block = ast_value(&frontend->statement, &lowered.value, lowered.span);
    }
    return true;
}

bool parse_add_layer(parse_t *parse, node_t *block, const node_t *below) {
    const lowering_hooks_t *hooks = &parse->frontend->hooks;
    if (!parse_lower(parse, block) ||
        (below && !hooks->layer(hooks->context, &block->value, &below->value, block->span)))
        return false;
    parse->value = block->value; // for the preprocessor, while it looks for a further layer
    return true;
}

// `transform Name`, without braces.
bool parse_named_transform(parse_t *parse, const symbol_t *word, span_t at, const value_t *named, span_t span,
                           node_list_t *result) {
    *result = ast_value(&parse->frontend->statement, named, span);
    return (word->keyword == KW_transform && value_is_block(named, KW_transform)) ||
           diag_error(parse->frontend->diag, at, "expected '{' after '%s'", word->text);
}

bool parse_finish_value(parse_t *parse, const node_t *node, int lookahead) {
    diag_t *diag = parse->frontend->diag;
    if (!evaluate_require_value(diag, node)) return false;
    if (node->next) return diag_error(diag, node->next->span, "a colour component can follow only a colour");
    if (node->value.kind == VALUE_SERIES)
        return diag_error(diag, node->span, "a vector has at most %d components", VALUE_COLOUR_SIZE);
    parse->value = node->value;
    if (parse->value.kind == VALUE_NUMBERS) parse->value.type = 0; // a name stands for one colour
    parse->span = node->span;
    parse->saw_semicolon = lookahead == TOKEN_SEMICOLON;
    // The comma that the oldest scenes imply before a sign was never read, so it is not put back.
    bool is_implied = lookahead == TOKEN_COMMA && parse->comma_is_implied;
    if (lookahead != TOKEN_SCENE_YYEMPTY && lookahead != TOKEN_END && !is_implied) preprocessor_unread(parse->frontend);
    return true;
}
