#include "syntax/parser/actions.h"

#include "syntax/preprocessor/preprocessor.h"

// ---- Blocks.

bool action_statement(parse_t *parse, const node_t *statement) {
    frontend_t *frontend = parse->frontend;
    const lowering_hooks_t *hooks = &frontend->hooks;
    ast_show_statement(&frontend->tree, statement, false);
    if (!frontend_step(frontend, statement->span) || !hooks->statement(hooks->context, statement)) return false;
    // After an attribute the parser has read one token more, which may be a leaf.
    if (statement->kind == NODE_ATTRIBUTE) return true;
    frontend->tree.in_statement = false;
    ast_free_nodes(&frontend->tree, &(ast_mark_t){.node_count = 0});
    return true;
}

bool action_lower(parse_t *parse, node_t *block) {
    const lowering_hooks_t *hooks = &parse->frontend->hooks;
    if (block->kind == NODE_LOWERED) return true;
    if (!frontend_step(parse->frontend, block->span) || !hooks->block(hooks->context, block, &block->value))
        return false;
    block->kind = NODE_LOWERED;
    block->word = KW_NONE;
    return true;
}

static bool is_triangle(keyword_t word) { return word == KW_triangle || word == KW_smooth_triangle; }

node_list_t action_add_gap(parse_t *parse, node_list_t values, span_t comma) {
    frontend_t *frontend = parse->frontend;
    if (LIST_LAST(frontend->brackets).word != KW_user_defined) return values;
    node_t *zero = ast_leaf(&frontend->tree, NODE_NUMBER, NULL, comma);
    zero->value = value_float(0);
    return ast_append(values, zero);
}

// A mesh, its triangles and the parts of a CSG are lowered as soon as they close and their trees freed, so a union of
// a million spheres is never held as a million trees.
const ast_mark_t *action_open_block(parse_t *parse) {
    frontend_t *frontend = parse->frontend;
    const bracket_t *bracket = &LIST_LAST(frontend->brackets);
    keyword_t word = bracket->word,
              outer = frontend->brackets.count > parse->bracket_base + 1 ? bracket[-1].word : KW_NONE;
    parse->packing = keyword_packs_reals(word) || keyword_packs_indices(word) ? word : KW_NONE;
    bool is_lowered_early = word == KW_mesh || (outer == KW_mesh && is_triangle(word)) ||
                            (keyword_is_csg(outer) && keyword_is_object(word));
    if (!is_lowered_early) return NULL;
    ast_mark_t mark = ast_mark(&frontend->tree);
    return ARENA_CLONE(&frontend->tree.arena, &mark);
}

// The block's own node was the leaf of its word, and so lies before the mark.
bool action_close_block(parse_t *parse, node_list_t *parts, const ast_mark_t *opened) {
    frontend_t *frontend = parse->frontend;
    ast_builder_t *tree = &frontend->tree;
    parse->packing = KW_NONE;
    if (!opened) return true;
    ast_mark_t mark = *opened;
    node_t *block = parts->first;
    bool joins_mesh = is_triangle(block->word) && LIST_LAST(frontend->brackets).word == KW_mesh;
    if (!(joins_mesh ? frontend->hooks.triangle(frontend->hooks.context, block) : action_lower(parse, block)))
        return false;
    if (joins_mesh) *parts = NO_NODES;
    if (mark.is_kept) {
        if (joins_mesh) ast_keep_executed(tree, block);
        return true;
    }
    block->children = block->last_trivia = NULL;
    ast_free_nodes(tree, &mark);
    if (joins_mesh) ast_recycle(tree, block);
    return true;
}

bool action_add_layer(parse_t *parse, node_t *layers) {
    const lowering_hooks_t *hooks = &parse->frontend->hooks;
    node_t *below = layers->kind == NODE_LAYERS ? layers->children : NULL, *top = below ? below->next : layers;
    if (!action_lower(parse, top)) return false;
    parse->layers = layers;
    if (!below) return true;
    layers->span = top->span;
    layers->value = top->value;
    return hooks->layer(hooks->context, &layers->value, &below->value, top->span);
}

// ---- Values.

bool action_tint(parse_t *parse, node_list_t *values, node_t *component, node_t *amount, span_t span) {
    node_t *last = values->first->last;
    // A vector before `red` is a position, as in a light source; before `filter` it can only be a colour.
    bool continues = value_is_colour(&last->value) || (last->value.kind == VALUE_NUMBERS && last->value.size > 1 &&
                                                       component->symbol->keyword >= KW_filter);
    node_t *colour =
        ast_parent(NODE_COLOUR, component, continues ? last : amount, continues ? span_join(last->span, span) : span);
    if (continues) {
        last->next = amount;
        *values = values->first == last ? NO_NODES : ast_list(values->first); // there are two at most
    }
    *values = ast_append(*values, colour);
    return evaluate(parse->frontend, colour);
}

bool action_finish_value(parse_t *parse, node_list_t value, span_t span, int lookahead) {
    frontend_t *frontend = parse->frontend;
    node_t *node = value.first;
    parse->nodes = value;
    parse->end = span;
    if (!evaluate_require_value(frontend->diag, node)) return false;
    if (node->next) return diag_error(frontend->diag, node->next->span, "a colour component can follow only a colour");
    if (node->value.kind == VALUE_SERIES)
        return diag_error(frontend->diag, node->span, "a vector has at most %d components", VALUE_COLOUR_SIZE);
    if (node->value.kind == VALUE_NUMBERS) node->value.type = 0; // a name stands for one colour
    parse->lookahead = lookahead == TOKEN_SCENE_YYEMPTY ? TOKEN_END : lookahead;
    // The comma that the oldest scenes imply before a sign was never read, so it is not put back.
    bool is_implied = lookahead == TOKEN_COMMA && parse->comma_is_implied;
    if (parse->lookahead == TOKEN_END || is_implied) return true;
    if (parse->last_leaf) ast_return_trivia(&frontend->tree, parse->last_leaf->trivia);
    preprocessor_unread(frontend);
    return true;
}

// ---- After an error.

void action_salvage(parse_t *parse, node_list_t nodes) { parse->nodes = ast_join(nodes, parse->nodes); }

// What has been gathered so far lay above the word on the stack, and so belongs to it.
void action_salvage_word(parse_t *parse, node_t *word) {
    if (word == parse->last_leaf) return; // the lookahead token, which bison discards even after a success
    node_list_t inner = parse->nodes;
    bool is_block = parse->salvaged_brace || word->symbol->keyword == KW_texture;
    span_t whole = inner.first ? span_join(word->span, inner.first->last->whole) : word->span;
    parse->nodes = ast_list(ast_worded(is_block ? NODE_BLOCK : NODE_ATTRIBUTE, word, inner, whole));
    parse->salvaged_brace = false;
    if (is_block) word->last_trivia = NULL;
}
