#include "inspect/ray_tree/ray_tree_node.h"

#include <stdlib.h>

// Text and DOT are read by people, who get this many digits of the largest number in a vector.
enum { READABLE_DIGITS = 4 };

ray_node_t *ray_node_add(ray_node_t *parent, const char *kind, span_t span, const char *label, ...) {
    ray_node_t *node = memory_alloc(1, sizeof *node);
    *node = (ray_node_t){.kind = kind, .span = span, .factor = rgb_all(1)};
    va_list arguments;
    va_start(arguments, label);
    text_vprintf(&node->label, label, arguments);
    va_end(arguments);
    if (parent) LIST_PUSH(parent->children, node);
    return node;
}

static void free_children(ray_node_t *node) {
    for (size_t i = 0; i < node->children.count; i++) ray_node_free(node->children.items[i]);
    node->children.count = 0;
}

void ray_node_free(ray_node_t *node) {
    free_children(node);
    memory_free(node->children.items);
    memory_free(node->label.items);
    memory_free(node->fields.items);
    memory_free(node->numbers.items);
    memory_free(node);
}

// ---- Fields.

ray_field_t *ray_node_numbers(ray_node_t *node, const char *name, const double *numbers, size_t count) {
    LIST_PUSH(node->fields, (ray_field_t){name, NULL, node->numbers.count, count, .is_list = true});
    for (size_t i = 0; i < count; i++) LIST_PUSH(node->numbers, numbers[i]);
    return &LIST_LAST(node->fields);
}

ray_field_t *ray_node_number(ray_node_t *node, const char *name, double number) {
    ray_field_t *field = ray_node_numbers(node, name, &number, 1);
    field->is_list = false;
    return field;
}

void ray_node_count(ray_node_t *node, const char *name, double count) {
    ray_node_number(node, name, count)->is_exact = true;
}

void ray_node_vector(ray_node_t *node, const char *name, vec3_t vector) {
    ray_node_numbers(node, name, vector.axis, 3);
}

void ray_node_colour(ray_node_t *node, const char *name, rgb_t colour) {
    ray_node_numbers(node, name, colour.channel, 3);
}

void ray_node_word(ray_node_t *node, const char *name, const char *word) {
    LIST_PUSH(node->fields, (ray_field_t){name, word, .is_detail = true});
}

// An arc cosine would lose half the digits of a small angle.
void ray_node_angle(ray_node_t *node, const char *name, vec3_t a, vec3_t b) {
    ray_node_number(node, name, atan2(vec3_length(vec3_cross(a, b)), vec3_dot(a, b)) * 180 / PI);
}

// ---- Shares.

static rgb_t bands_to_rgb(const bands_t *bands, rgb_t light) {
    if (!bands) return light;
    rgb_t sum = rgb_all(0);
    for (int c = 0; c < 3; c++) sum = rgb_step(sum, bands->to_rgb[c], light.channel[c]);
    return sum;
}

static rgb_t share_out(ray_node_t *node, rgb_t factor, const bands_t *bands) {
    factor = rgb_mul(factor, node->factor);
    node->light = bands_to_rgb(bands, rgb_mul(factor, node->light));
    for (size_t i = 0; i < node->children.count; i++)
        node->light = rgb_add(node->light, share_out(node->children.items[i], factor, bands));
    return node->light;
}

void ray_node_share_out(ray_node_t *root, const bands_t *bands) { share_out(root, rgb_all(1), bands); }

// ---- Folding. Everything that may be folded starts so, and is opened in order of importance while there is room.

typedef struct {
    ray_node_t *node;
    size_t order, parent; // places in the list as it is first made
    double importance;    // never more than its parent's, so that the parent is opened first
    size_t cost;          // the nodes that opening it would show
} fold_t;

typedef LIST(fold_t) folds_t;

size_t ray_node_size(const ray_node_t *node) {
    size_t size = 1;
    for (size_t i = 0; i < node->children.count; i++) size += ray_node_size(node->children.items[i]);
    return size;
}

static void list_folds(folds_t *folds, const ray_node_t *node, size_t owner) {
    folds->items[owner].cost += node->children.count;
    for (size_t i = 0; i < node->children.count; i++) {
        ray_node_t *child = node->children.items[i];
        if (child->wants_folding) continue;
        bool may_fold = child->importance > 0;
        fold_t fold = {child, folds->count, owner, lesser(child->importance, folds->items[owner].importance)};
        if (may_fold) LIST_PUSH(*folds, fold);
        list_folds(folds, child, may_fold ? fold.order : owner);
    }
}

static int compare_folds(const void *first, const void *second) {
    const fold_t *a = first, *b = second;
    if (a->importance != b->importance) return a->importance > b->importance ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

static void fold_marked(ray_node_t *node) {
    if (node->wants_folding && node->children.count > 0) {
        node->folded = ray_node_size(node) - 1;
        node->adds_light = true;
        free_children(node);
    }
    for (size_t i = 0; i < node->children.count; i++) fold_marked(node->children.items[i]);
}

void ray_node_fold(ray_node_t *root, size_t most_nodes) {
    folds_t folds = {0};
    LIST_PUSH(folds, (fold_t){root, 0, 0, INFINITY});
    list_folds(&folds, root, 0);
    qsort(folds.items, folds.count, sizeof *folds.items, compare_folds);
    bool *is_open = memory_zeroed(folds.count, sizeof *is_open);
    size_t shown = 1;
    for (const fold_t *fold = folds.items; fold < folds.items + folds.count; fold++) {
        is_open[fold->order] = (fold->node == root || is_open[fold->parent]) && shown + fold->cost <= most_nodes;
        if (is_open[fold->order]) shown += fold->cost;
        else fold->node->wants_folding = true;
    }
    fold_marked(root);
    memory_free(is_open);
    memory_free(folds.items);
}

// ---- Writing.

static void write_numbers(tree_t *tree, const ray_field_t *field, const double *numbers) {
    double rounded[3] = {0}, largest = 0;
    for (size_t i = 0; i < field->count; i++) largest = greater(largest, fabs(numbers[i]));
    if (tree->format != TREE_JSON && !field->is_exact && field->count <= COUNT_OF(rounded) && isnormal(largest)) {
        double step = pow(10, floor(log10(largest)) + 1 - READABLE_DIGITS);
        for (size_t i = 0; i < field->count; i++) rounded[i] = round(numbers[i] / step) * step;
        numbers = rounded;
    }
    if (field->is_list) tree_numbers(tree, field->name, numbers, field->count);
    else tree_number(tree, field->name, numbers[0]);
}

void ray_node_write(const ray_node_t *node, tree_t *tree) {
    tree_open(tree, node->kind, node->span, "%s", node->label.items);
    for (size_t i = 0; i < node->fields.count; i++) {
        const ray_field_t *field = &node->fields.items[i];
        if (field->is_detail && tree->format != TREE_JSON) continue;
        if (field->word) tree_text(tree, field->name, "%s", field->word);
        else write_numbers(tree, field, field->count > 0 ? &node->numbers.items[field->first] : &(double){0});
    }
    if (node->folded > 0) tree_number(tree, "folded", (double)node->folded);
    if (node->adds_light)
        write_numbers(tree, &(ray_field_t){"share", .count = 3, .is_list = true}, node->light.channel);
    for (size_t i = 0; i < node->children.count; i++) ray_node_write(node->children.items[i], tree);
    tree_close(tree);
}
