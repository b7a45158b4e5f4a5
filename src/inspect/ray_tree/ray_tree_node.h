// A ray tree in memory. It is kept until it is whole, since what a leaf adds to the pixel depends on what the tracer
// finds later: the fog in front of it, or the power to which a mirror raises what it sees.
#ifndef SCNRAY_INSPECT_RAY_TREE_RAY_TREE_NODE_H
#define SCNRAY_INSPECT_RAY_TREE_RAY_TREE_NODE_H

#include "base/math/vec3.h"
#include "inspect/tree.h"
#include "material/spectrum/bands.h"

typedef struct {
    const char *name;
    const char *word;    // if NULL, the value is
    size_t first, count; // these of the node's numbers
    bool is_list;
    bool is_exact;  // never rounded
    bool is_detail; // only for JSON, since the label says the same
} ray_field_t;

// It holds no pointer into the scene. Kinds, names and words are string literals.
typedef struct ray_node {
    const char *kind;
    text_t label;
    span_t span;
    LIST(ray_field_t) fields;
    LIST(double) numbers;
    LIST(struct ray_node *) children;

    rgb_t factor; // on all the light beneath it
    rgb_t light;  // a leaf's own; after ray_node_share_out, all that the node adds to the pixel
    bool adds_light;

    double importance; // if positive, the node may be folded into one line; the least important go first
    bool wants_folding;
    size_t folded; // how many nodes it stands for
} ray_node_t;

// `parent` is NULL for a root.
ray_node_t *ray_node_add(ray_node_t *parent, const char *kind, span_t span, const char *label, ...) PRINTF_LIKE(4, 5);
void ray_node_free(ray_node_t *node);

static inline void ray_node_shine(ray_node_t *leaf, rgb_t light) {
    leaf->light = light;
    leaf->adds_light = true;
}

// What these return lasts until the node's next field is added.
ray_field_t *ray_node_numbers(ray_node_t *node, const char *name, const double *numbers, size_t count);
ray_field_t *ray_node_number(ray_node_t *node, const char *name, double number);
void ray_node_count(ray_node_t *node, const char *name, double count);
void ray_node_vector(ray_node_t *node, const char *name, vec3_t vector);
void ray_node_colour(ray_node_t *node, const char *name, rgb_t colour);
void ray_node_word(ray_node_t *node, const char *name, const char *word); // a detail

// The angle between two vectors, in degrees.
void ray_node_angle(ray_node_t *node, const char *name, vec3_t a, vec3_t b);

// Turns each leaf's light into its share of the pixel. `bands` is NULL for a picture in RGB.
void ray_node_share_out(ray_node_t *root, const bands_t *bands);

size_t ray_node_size(const ray_node_t *node);

// Afterwards, folds branches until there are at most `most_nodes`. A folded node keeps the sum of its leaves' shares.
void ray_node_fold(ray_node_t *root, size_t most_nodes);

void ray_node_write(const ray_node_t *node, tree_t *tree);

#endif
