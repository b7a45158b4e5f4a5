#include "syntax/parser/parse.h"

#include "syntax/eval/evaluate.h"
#include "syntax/parser/trace.h"

bool parse_run(parse_t *parse, frontend_t *frontend, int start) {
    parse->frontend = frontend;
    parse->start = start;
    parse->bracket_base = frontend->brackets.count;
    parse->control_base = frontend->controls.count;
    parse->frame = frontend->input.top;
    parse->level = scopes_level(&frontend->scopes);
    if (frontend->parse_depth >= PARSE_MAX_DEPTH)
        return diag_error(
            frontend->diag, frame_span(parse->frame, parse->frame->next - 1),
            "directives and macro calls are nested more than %d deep; does a macro call itself without end?",
            PARSE_MAX_DEPTH);
    frontend->parse_depth++;
    if (frontend->tree.observer) trace_run(parse, frontend->tree.observer);
    else parse_end(parse, !parse_untraced(parse));
    frontend->parse_depth--;
    frontend->brackets.count = parse->bracket_base;
    return !frontend->diag->failed;
}

void parse_end(parse_t *parse, bool failed) {
    ast_builder_t *tree = &parse->frontend->tree;
    if (!tree->open) {
        ast_show_statement(tree, failed ? parse->nodes.first : NULL, true);
        tree->in_statement = false;
        return;
    }
    // Directives that ran after the last token come after the value.
    node_list_t trivia = tree->trivia;
    tree->trivia = NO_NODES;
    ast_add(tree, parse->nodes);
    tree->trivia = trivia;
    if (!failed) ast_extend(tree, parse->end);
}

bool parse_float(frontend_t *frontend, int start, double *number, span_t *span) {
    const node_t *node = parse_value(&(parse_t){0}, frontend, start);
    if (!node || !evaluate_require_float(frontend->diag, node)) return false;
    *number = node->value.n[0];
    if (span) *span = node->span;
    return true;
}

bool parse_floats(frontend_t *frontend, const char *owner, int least, int most, double *numbers) {
    parse_t parse = {0};
    if (!parse_run(&parse, frontend, TOKEN_START_LIST)) return false;
    int count = 0;
    for (const node_t *node = parse.nodes.first; node; node = node->next) {
        if (count == most) return diag_error(frontend->diag, node->span, "%s has too many values", owner);
        if (!evaluate_require_value(frontend->diag, node) || !evaluate_require_float(frontend->diag, node))
            return false;
        numbers[count++] = node->value.n[0];
    }
    return count >= least || diag_error(frontend->diag, parse.end, "%s needs another value here", owner);
}
