// Reading the pattern, modifiers and map that pigments, normals and textures have in common.
#ifndef SCNRAY_LOWER_MATERIALS_MAPPING_H
#define SCNRAY_LOWER_MATERIALS_MAPPING_H

#include "lower/lowering.h"

// The first member of each owner's builder, so that the shared rows can work on it.
typedef struct {
    keyword_t owner; // KW_pigment, KW_density, KW_normal or KW_texture
    mapping_t mapping;
    pattern_t *own_pattern; // the mapping's, once it has been copied in order to be changed
    bool keeps_wave;        // a pattern that stands directly in an old texture brings no wave form of its own
} mapping_builder_t;

// The patterns, and after them (`also`) their modifiers.
extern const schema_t PATTERN_SCHEMA, PATTERN_MODIFIER_SCHEMA, BITMAP_SCHEMA;

extern const pigment_t PIGMENT_BLANK; // black, whatever #default says

pattern_t *mapping_edit_pattern(lowering_t *lowering, mapping_builder_t *builder);

// A pattern's own numbers may be infinite or NaN. Where its value then is NaN, the first entry of its map shows.
double mapping_float(cursor_t *cursor, const char *role);
vec3_t mapping_vector(cursor_t *cursor, const char *role);

// Sets the kind, with its wave form or frequency if it has one of its own. Other modifiers, and a map, are kept.
pattern_t *mapping_set_kind(lowering_t *lowering, mapping_builder_t *builder, pattern_kind_t kind);

// A schema's `transform`, for any of the builders.
void mapping_apply_transform(lowering_t *lowering, const transform_t *transform, void *target);

// Checks the pattern against its map, and returns the traits of the whole.
traits_t mapping_finish(cursor_t *cursor, const mapping_builder_t *builder);

// ---- map.c

// A row's reader for color_map, pigment_map and the rest.
void mapping_read_map(cursor_t *cursor, const node_t *node, void *target);

// Takes the items of a block pattern or a material_map. Missing ones get their defaults; -1 takes as many as come.
const map_t *mapping_take_list(cursor_t *cursor, keyword_t owner, pattern_kind_t kind, int count);

const map_t *mapping_default_colours(pattern_kind_t kind);

// ---- warp.c

pattern_t mapping_default_pattern(pattern_kind_t kind); // with the defaults of its own words
void mapping_read_warp(cursor_t *outer, const node_t *node, void *target);

// ---- The owners' contents, from wherever the cursor stands to the end of the block or entry.

// What a pigment or a density within another starts from.
const pigment_t *lower_member_base(const lowering_t *lowering, keyword_t owner);

const pigment_t *lower_pigment_body(cursor_t *cursor, keyword_t owner, const pigment_t *base);
const normal_t *lower_normal_body(cursor_t *cursor, const normal_t *base); // the base may be NULL
const texture_t *lower_texture_body(cursor_t *cursor);

// In the oldest scenes these stand directly in a texture. Each takes one item, or returns NULL.
const pigment_t *lower_pigment_item(cursor_t *cursor, const pigment_t *base);
const normal_t *lower_normal_item(cursor_t *cursor, const normal_t *base);
const finish_t *lower_finish_item(cursor_t *cursor, const finish_t *base);

// ---- bitmap.c

// Reads a file's name or a function, and its gamma. False if that failed, and the bitmap is a stand-in.
bool lower_bitmap_source(cursor_t *cursor, bitmap_t *bitmap);

// Reads a block such as image_map, up to the first item that is not about the image. `amount` is for bump_size.
const bitmap_t *lower_bitmap(cursor_t *cursor, double *amount);

#endif
