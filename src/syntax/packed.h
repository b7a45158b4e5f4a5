// The numbers of one of a mesh2's lists. A list may have millions of vectors, far too many for a node each.
#ifndef SCNRAY_SYNTAX_PACKED_H
#define SCNRAY_SYNTAX_PACKED_H

#include "syntax/ast_builder.h"

enum { PACKED_NODES = 4 }; // the values that also stay in the tree, after the count

typedef union {
    float real;
    int32_t whole;
} packed_word_t;

struct packed {
    double count; // the float that comes first
    bool of_indices;
    LIST(packed_word_t) words;
    LIST(uint8_t) sizes; // how many words each value has

    node_t *last_child;
    span_t rest; // the values after that child
};

static inline bool keyword_packs_reals(keyword_t word) {
    return word == KW_vertex_vectors || word == KW_normal_vectors || word == KW_uv_vectors;
}
static inline bool keyword_packs_indices(keyword_t word) {
    return word == KW_face_indices || word == KW_normal_indices || word == KW_uv_indices;
}

// A NODE_PACKED that holds the count.
node_t *packed_create(ast_builder_t *tree, node_t *count, bool of_indices);

// Copies the expression's numbers. Unless it is one of the first, its tree is recycled.
static inline void packed_add(ast_builder_t *tree, packed_t *packed, node_t *expression) {
    const value_t *value = &expression->value;
    LIST_PUSH(packed->sizes, value->size);
    LIST_RESERVE(packed->words, VALUE_COLOUR_SIZE);
    for (int i = 0; i < value->size; i++)
        packed->words.items[packed->words.count++] =
            packed->of_indices ? (packed_word_t){.whole = to_int(value->n[i])} : (packed_word_t){(float)value->n[i]};
    if (packed->sizes.count <= PACKED_NODES) {
        packed->last_child = packed->last_child->next = expression;
        return;
    }
    packed->rest =
        packed->sizes.count == PACKED_NODES + 1 ? expression->span : span_join(packed->rest, expression->span);
    tree->trivia = NO_NODES;
    ast_recycle(tree, expression);
}

#endif
