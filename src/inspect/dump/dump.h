// What each stage of reading makes of a scene, written as trees; see doc/inspecting.md.
#ifndef SCNRAY_INSPECT_DUMP_DUMP_H
#define SCNRAY_INSPECT_DUMP_DUMP_H

#include "inspect/tree.h"
#include "syntax/frontend.h"

// Any may be NULL. Each is opened and closed within dump_compile, and needs a stream of its own.
typedef struct {
    tree_t *tokens, *expanded, *parse, *ast;
} dumps_t;

// As lower_scene. After an error the trees are whole, and hold what was read until then.
bool dump_compile(const frontend_options_t *options, const dumps_t *dumps, scene_t *scene, diag_t *diag);

// Likewise, but lists the value of each name where it is declared or used.
bool dump_values(const frontend_options_t *options, scene_t *scene, tree_t *tree, diag_t *diag);

// Opens and closes the tree. Only a scene from dump_compile knows what its objects took from the unions that were
// opened.
void dump_scene_graph(const scene_t *scene, tree_t *tree);

#endif
