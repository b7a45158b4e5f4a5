// The longer actions of grammar/scene.y. Those that return a bool return false after an error.
#ifndef SCNRAY_SYNTAX_PARSER_ACTIONS_H
#define SCNRAY_SYNTAX_PARSER_ACTIONS_H

#include "syntax/eval/evaluate.h"
#include "syntax/packed.h"
#include "syntax/parser/parse.h"

// ---- Blocks.

// Lowers a statement, and frees its tree.
bool action_statement(parse_t *parse, const node_t *statement);

// A block that will be lowered as soon as it closes gets a mark, and any other NULL.
// `*parts` is the block, and becomes what stands for it among the parts of the block around it.
const ast_mark_t *action_open_block(parse_t *parse);
bool action_close_block(parse_t *parse, node_list_t *parts, const ast_mark_t *opened);

// Turns a NODE_BLOCK into a NODE_LOWERED, which has a value.
bool action_lower(parse_t *parse, node_t *block);

// `layers` is a texture's block, or a NODE_LAYERS whose top layer is one.
bool action_add_layer(parse_t *parse, node_t *layers);

// ---- Values.

static inline bool action_evaluate(parse_t *parse, node_t *node) {
    ast_builder_t *tree = &parse->frontend->tree;
    if (!evaluate(parse->frontend, node)) return false;
    if (node->kind == NODE_ARRAY) parse->layers = NULL; // they were one of its elements
    // The evaluation of `color color C` looks two levels down.
    if (tree->node_count < AST_LARGE_STATEMENT || ast_is_kept(tree) || node->kind == NODE_COLOUR) return true;
    ast_recycle(tree, node->children);
    node->children = NULL;
    return true;
}

static inline node_list_t action_add_value(parse_t *parse, node_list_t values, node_t *expression) {
    ast_builder_t *tree = &parse->frontend->tree;
    if (values.first && values.first->kind == NODE_PACKED && !values.first->next &&
        expression->value.kind == VALUE_NUMBERS) {
        packed_add(tree, values.first->packed, expression);
        return values;
    }
    bool begins_list = parse->packing != KW_NONE && !values.first && value_is_float(&expression->value);
    return ast_append(values, begins_list ? packed_create(tree, expression, keyword_packs_indices(parse->packing))
                                          : expression);
}

// Applies `red 1` or the like to the last of `*values` if that is a colour, and otherwise begins a new colour after it.
bool action_tint(parse_t *parse, node_list_t *values, node_t *component, node_t *amount, span_t span);

// Ends the run of a declared value, and puts back the lookahead token, which is bison's yychar.
bool action_finish_value(parse_t *parse, node_list_t value, span_t span, int lookahead);

// ---- After an error, bison discards its stack from the top. These gather the pieces, for --dump ast.

void action_salvage(parse_t *parse, node_list_t nodes);
void action_salvage_word(parse_t *parse, node_t *word);

// For a comma with nothing before it. That means nothing, except in `user_defined { , function { x } }`, where it is a
// 0.
node_list_t action_add_gap(parse_t *parse, node_list_t values, span_t comma);

#endif
