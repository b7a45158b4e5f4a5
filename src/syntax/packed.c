#include "syntax/packed.h"

static void free_packed(void *data) {
    packed_t *packed = data;
    memory_free(packed->words.items);
    memory_free(packed->sizes.items);
}

node_t *packed_create(ast_builder_t *tree, node_t *count, bool of_indices) {
    node_t *node = ast_node(tree, NODE_PACKED, count, count->span);
    node->packed = ARENA_NEW(&tree->arena, packed_t);
    *node->packed = (packed_t){.count = count->value.n[0], .of_indices = of_indices, .last_child = count};
    arena_defer(&tree->arena, free_packed, node->packed);
    return node;
}
