// What the files of the dumps share.
#ifndef SCNRAY_INSPECT_DUMP_DUMP_PARTS_H
#define SCNRAY_INSPECT_DUMP_DUMP_PARTS_H

#include "inspect/tree.h"
#include "syntax/parser/parse.h"

// ---- dump_words.c

// A piece of a scene's text, for "%.*s". It is empty if the file can no longer be read.
typedef struct {
    int length;
    const char *bytes;
} excerpt_t;

const source_t *dump_source_at(const source_map_t *sources, uint32_t offset);
excerpt_t dump_excerpt(source_map_t *sources, span_t span);

// The fields `type` and `value`, as far as the value has them. An array's or a series' contents are not looked at.
void dump_value(tree_t *tree, const value_t *value);

// A field that reads "FILE:LINE:COLUMN"; none for a span that is no place.
void dump_place(tree_t *tree, const char *name, span_t span);

// The name that grammar/scene.y declares for a kind of token, such as SHAPE; NULL for punctuation.
const char *dump_token_class(int kind);

const char *dump_pattern_name(pattern_kind_t kind);

// ---- dump_tokens.c

void dump_tokens(const frontend_options_t *options, source_map_t *sources, tree_t *tree);
void dump_expanded_event(tree_t *tree, const event_t *event);
void dump_parse_event(tree_t *tree, const event_t *event);

// ---- dump_ast.c

// The node and its siblings. `is_unfinished` puts them beneath a node that says so.
void dump_ast(tree_t *tree, const node_t *statements, bool is_unfinished);

// ---- dump_objects.c

void dump_objects(const scene_t *scene, tree_t *tree);

static inline void dump_vector(tree_t *tree, const char *name, vec3_t v) { tree_numbers(tree, name, v.axis, 3); }

static inline void dump_rgb(tree_t *tree, const char *name, rgb_t c) {
    tree_numbers(tree, name, (const double[]){c.r, c.g, c.b}, 3);
}

static inline void dump_colour(tree_t *tree, const char *name, colour_t c) {
    tree_numbers(tree, name, (const double[]){c.rgb.r, c.rgb.g, c.rgb.b, c.filter, c.transmit}, 5);
}

#endif
