// warp { }, and the words of turbulence wherever they stand.
#include "base/wrap.h"
#include "lower/mapping.h"

enum { MAX_WARPS = 256 }; // on one pattern; a loop could add them without end

void lower_turbulence_value(cursor_t *cursor, keyword_t word, turbulence_t *turbulence) {
    if (word == KW_turbulence) turbulence->amount = cursor_vector(cursor, NULL);
    else if (word == KW_octaves)
        turbulence->octaves.count = to_int(clamp(cursor_float(cursor, NULL), 1, NOISE_MAX_OCTAVES));
    else if (word == KW_lambda) turbulence->octaves.lambda = cursor_float(cursor, NULL);
    else turbulence->octaves.omega = cursor_float(cursor, NULL);
}

static void read_octaves(cursor_t *cursor, const node_t *node, void *target) {
    lower_turbulence_value(cursor, node->word, &((distortion_t *)target)->turbulence);
}

#define TARGET distortion_t
static const attribute_t TURBULENCE_ROWS[] = {ROW_WORD(octaves, read_octaves), ROW_WORD(lambda, read_octaves),
                                              ROW_WORD(omega, read_octaves)};
static const attribute_t REPEAT_ROWS[] = {ROW_VECTOR(offset, repeat.offset), ROW_VECTOR(flip, repeat.flip)};
static const attribute_t WRAP_ROWS[] = {ROW_VECTOR(orientation, wrap.orientation), ROW_FLOAT(dist_exp, wrap.exponent),
                                        ROW_FLOAT(major_radius, wrap.distance)};
static const attribute_t HOLE_ROWS[] = {
    ROW_FLOAT(strength, hole.strength),       ROW_FLOAT(falloff, hole.falloff),
    ROW_FLAG(inverse, hole.inverse),          ROW_VECTOR(repeat, hole.repeat),
    ROW_VECTOR(turbulence, hole.uncertainty), ROW_HINT(type), // there is only one type
};

static const schema_t TURBULENCE_SCHEMA = {"a turbulence warp", ROWS(TURBULENCE_ROWS)},
                      REPEAT_SCHEMA = {"a repeat warp", ROWS(REPEAT_ROWS)},
                      HOLE_SCHEMA = {"a black_hole warp", ROWS(HOLE_ROWS)},
                      WRAP_SCHEMA = {"a mapping warp", ROWS(WRAP_ROWS)};

// Reads the values that the kind begins with, and returns the table for the rest.
static const schema_t *read_start(cursor_t *cursor, distortion_t *d) {
    vec3_t step;
    switch (d->kind) {
    case WARP_TURBULENCE:
        d->turbulence = (turbulence_t){cursor_vector(cursor, NULL), OCTAVES_DEFAULT};
        return &TURBULENCE_SCHEMA;
    case WARP_REPEAT:
        step = cursor_direction(cursor, NULL);
        d->repeat.axis = vec3_longest_axis(step);
        d->repeat.width = step.axis[d->repeat.axis];
        if (vec3_length(step) != fabs(d->repeat.width))
            diag_error(cursor->lowering->diag, cursor->last, "a warp repeats along one axis; use a warp for each");
        return &REPEAT_SCHEMA;
    case WARP_BLACK_HOLE:
        d->hole.centre = cursor_vector(cursor, "its centre");
        d->hole.radius = cursor_float(cursor, "its radius");
        d->hole.strength = 1;
        d->hole.falloff = 2;
        return &HOLE_SCHEMA;
    case WARP_CUBIC: return NULL;
    default:
        d->wrap.orientation =
            d->kind == WARP_PLANAR && cursor_has_numbers(cursor) ? cursor_direction(cursor, NULL) : vec3(0, 0, 1);
        d->wrap.distance = d->kind == WARP_PLANAR ? cursor_float_or(cursor, 0) : 1;
        return &WRAP_SCHEMA;
    }
}

void mapping_read_warp(cursor_t *outer, const node_t *node, void *target) {
    static const keyword_t KINDS[] = {KW_turbulence, KW_repeat,   KW_black_hole, KW_planar, KW_cylindrical,
                                      KW_spherical,  KW_toroidal, KW_cubic,      KW_NONE};
    mapping_t *mapping = &((mapping_builder_t *)target)->mapping;
    cursor_t cursor = cursor_enter(outer->lowering, node);
    distortion_t distortion;
    memset(&distortion, 0, sizeof distortion);
    distortion.kind = (warp_kind_t)cursor_choice(&cursor, KINDS);
    attribute_take_all(&cursor, read_start(&cursor, &distortion), &distortion);
    if (distortion.kind >= WARP_PLANAR) distortion.wrap.orientation = vec3_unit(distortion.wrap.orientation);
    mapping->warps = warp_add_distortion(outer->lowering->arena, mapping->warps, &distortion);

    int count = 0;
    for (const warp_t *warp = mapping->warps; warp; warp = warp->earlier) count += warp->distortion != NULL;
    if (count > MAX_WARPS) diag_error(outer->lowering->diag, node->span, "a pattern has at most %d warps", MAX_WARPS);
}
