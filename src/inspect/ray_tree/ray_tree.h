// The ray trees of chosen pixels, recorded from the tracer. doc/inspecting.md describes the nodes.
//
// Each pixel is a node of kind "pixel" with the fields x, y, colour and bytes. Every leaf beneath it that adds light
// has the field `share`, and the shares sum to the colour.
#ifndef SCNRAY_INSPECT_RAY_TREE_RAY_TREE_H
#define SCNRAY_INSPECT_RAY_TREE_RAY_TREE_H

#include "inspect/ray_tree/ray_tree_node.h"
#include "render/render.h"

typedef struct {
    const int (*pixels)[2]; // the column and row of each; all lie in the picture
    size_t count;
    // For each pixel; 0 for no limit. The faintest branches are folded into leaves that keep their shares. A spectral
    // pixel has at least one node for each pass, besides its own.
    size_t most_nodes;
    bool is_brief;      // only the first pass, sample and hue are given in full, and each other as one line
    gamma_t file_gamma; // for `bytes`; sRGB if zeroed
} ray_request_t;

// A caller sets the request and zeroes the rest.
typedef struct {
    ray_request_t request;
    ray_node_t **roots; // one for each pixel
    pixel_t *colours;   // likewise, as the film would have them
    int passes;         // so far
    encoding_t encoding;
} ray_trees_t;

// Call it for each pass of the picture, as from a pass_hook_t (pipeline/pipeline.h).
void ray_trees_add_pass(ray_trees_t *trees, const scene_t *scene, const solution_t *solution,
                        const render_options_t *options, int width, int height);

// Once, after the last pass: adds a node for each pixel beneath the tree's open node. The scene need not exist any
// more.
void ray_trees_write(ray_trees_t *trees, tree_t *tree);
void ray_trees_free(ray_trees_t *trees);

#endif
