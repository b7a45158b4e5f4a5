// What pigments, normals and textures have in common: a pattern, the warps before it, and the map after it.
#ifndef SCNRAY_MATERIAL_PATTERNS_MAPPING_H
#define SCNRAY_MATERIAL_PATTERNS_MAPPING_H

#include "material/patterns/pattern.h"

// Maps hold pigments that hold maps; evaluating them recurses.
enum { MAPPING_MAX_DEPTH = 200 };

// What is true of a pigment, normal or texture, or of anything within it. It is worked out once, when it is made.
typedef struct {
    bool varies, may_be_clear, may_emit, uses_uv;
    uint16_t depth;
} traits_t;

static inline traits_t traits_including(traits_t outer, traits_t inner) {
    return (traits_t){outer.varies || inner.varies, outer.may_be_clear || inner.may_be_clear,
                      outer.may_emit || inner.may_emit, outer.uses_uv || inner.uses_uv,
                      inner.depth >= outer.depth ? (uint16_t)(inner.depth + 1) : outer.depth};
}

typedef enum { MAP_OF_COLOURS, MAP_OF_SLOPES, MAP_OF_BLOCKS } map_kind_t;

typedef struct {
    double position; // or weight, under `average`; or index, in a block pattern's list
    union {
        colour_t colour;
        struct {
            double height, slope;
        };
        const void *member; // of the same kind as the map's owner
    };
} map_entry_t;

// The space in which colours are interpolated. The numbers are those of POV-Ray's `blend_mode`.
typedef enum { BLEND_AS_STATED, BLEND_LINEAR, BLEND_ON_CURVE, BLEND_BRIGHTNESS_ON_CURVE } blend_mode_t;

typedef struct {
    blend_mode_t mode;
    gamma_t curve, working; // `blend_gamma`, and the scene's `assumed_gamma`
} blend_space_t;

typedef struct {
    map_kind_t kind;
    traits_t traits;
    int count;
    const map_entry_t *entries;
    bool is_default;            // the colours of a pattern that was given none
    const blend_space_t *space; // NULL to interpolate colours as they are stated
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

// The points at which the pattern, and the members of its map, are read. They are put in `room` if they are new.
static inline const vec3s_t *mapping_points(const mapping_t *mapping, const context_t *context, const vec3s_t *points,
                                            lanes_t lanes, vec3s_t *room) {
    points = warp_points(mapping->warps, mapping->on_uv ? context->uv : points, lanes, room);
    if (!pattern_displaces(mapping->pattern)) return points;
    turbulence_displace(&mapping->pattern->turbulence, points, lanes, room);
    return room;
}

static inline double map_total_weight(const map_t *map) {
    double total = 0;
    for (int i = 0; i < map->count; i++) total += map->entries[i].position;
    return total;
}

#endif
