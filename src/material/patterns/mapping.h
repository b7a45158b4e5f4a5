// What pigments, normals and textures have in common: a pattern, the warps before it, and the map after it.
#ifndef SCNRAY_MATERIAL_PATTERNS_MAPPING_H
#define SCNRAY_MATERIAL_PATTERNS_MAPPING_H

#include "material/patterns/pattern.h"

// Maps hold pigments that hold maps; evaluating them recurses.
enum { MAPPING_MAX_DEPTH = 200 };

// What is true of a pigment, normal or texture, or of anything within it. It is worked out once, when it is made.
typedef struct {
    bool varies, may_be_clear, may_glow, uses_uv;
    uint16_t depth;
} traits_t;

static inline traits_t traits_including(traits_t outer, traits_t inner) {
    return (traits_t){outer.varies || inner.varies, outer.may_be_clear || inner.may_be_clear,
                      outer.may_glow || inner.may_glow, outer.uses_uv || inner.uses_uv,
                      inner.depth >= outer.depth ? (uint16_t)(inner.depth + 1) : outer.depth};
}

typedef enum { MAP_OF_COLOURS, MAP_OF_SLOPES, MAP_OF_THINGS } map_kind_t;

typedef struct {
    double position; // or weight, under `average`; unused in a block pattern's list
    union {
        colour_t colour;
        struct {
            double height, slope;
        };
        const void *thing; // of the same kind as the map's owner
    };
} map_entry_t;

typedef struct {
    map_kind_t kind;
    traits_t traits;
    int count;
    const map_entry_t *entries;
} map_t;

// Any of the three pointers may be NULL.
typedef struct {
    const pattern_t *pattern;
    const warp_t *warps;
    const map_t *map;
    bool on_uv; // it is read at (u, v, 0), and so is not moved with its owner
} mapping_t;

static inline pattern_kind_t mapping_kind(const mapping_t *mapping) {
    return mapping->pattern ? mapping->pattern->kind : PATTERN_NONE;
}

// The point at which the pattern, and the members of its map, are read.
static inline vec3_t mapping_point(const mapping_t *mapping, const context_t *context, vec3_t point) {
    return pattern_displace(mapping->pattern, warp_point(mapping->warps, mapping->on_uv ? context->uv : point));
}

// One entry, with `share` of the one after it.
typedef struct {
    const map_entry_t *entry;
    double share;
} pick_t;

static inline pick_t map_pick(const map_t *map, double value) {
    const map_entry_t *entry = map->entries, *last = entry + map->count - 1;
    if (value >= last->position) return (pick_t){last, 0};
    while (entry < last && entry->position < value) entry++;
    if (entry == map->entries || entry->position == value) return (pick_t){entry, 0};
    return (pick_t){entry - 1, (value - entry[-1].position) / (entry->position - entry[-1].position)};
}

// For any pattern but `average` and bitmaps. `point` comes from mapping_point.
static inline pick_t mapping_pick(const mapping_t *mapping, const context_t *context, vec3_t point) {
    if (pattern_is_block(mapping->pattern->kind))
        return (pick_t){&mapping->map->entries[pattern_block_index(mapping->pattern, point)], 0};
    return map_pick(mapping->map, pattern_value(mapping->pattern, context, point));
}

static inline double map_total_weight(const map_t *map) {
    double total = 0;
    for (int i = 0; i < map->count; i++) total += map->entries[i].position;
    return total;
}

#endif
