// warp { }, and the words of turbulence wherever they stand.
#include "base/math/wrap.h"
#include "lower/materials/mapping.h"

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

static void read_hole_type(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    if (to_int(cursor_float(cursor, NULL)) == 0) return;
    diag_warning(cursor->lowering->diag, cursor->last, "a black hole does nothing unless its type is 0");
    ((distortion_t *)target)->hole.radius = 0;
}

#define TARGET distortion_t
static const attribute_t TURBULENCE_ROWS[] = {
    ROW_WORD(octaves, read_octaves, "INT", "Octaves of noise", DEFAULT_AT(turbulence.octaves.count)),
    ROW_WORD(lambda, read_octaves, "FLOAT", "Lacunarity: how much finer each octave is",
             DEFAULT_AT(turbulence.octaves.lambda)),
    ROW_WORD(omega, read_octaves, "FLOAT", "Gain: how strong each octave is beside the last",
             DEFAULT_AT(turbulence.octaves.omega)),
};
static const attribute_t REPEAT_ROWS[] = {
    ROW_VECTOR(offset, repeat.offset, "Each copy is shifted by this from the last"),
    ROW_VECTOR(flip, repeat.flip, "Every other copy is mirrored in the axes that are not 0 here"),
};
static const attribute_t WRAP_ROWS[] = {
    ROW_VECTOR(orientation, wrap.orientation, "Which way the wrapped pattern faces"),
    ROW_FLOAT(dist_exp, wrap.exponent, "The power by which the pattern grows with distance"),
    ROW_FLOAT(major_radius, wrap.distance, "Of a toroidal warp's ring"),
};
static const attribute_t HOLE_ROWS[] = {
    ROW_FLOAT(strength, hole.strength, "How hard it pulls"),
    ROW_FLOAT(falloff, hole.falloff, "The power by which the pull weakens outwards"),
    ROW_FLAG(inverse, hole.inverse, "Push instead"),
    ROW_VECTOR(repeat, hole.repeat, "The spacing of a grid of holes"),
    ROW_VECTOR(turbulence, hole.uncertainty, "How far each of those may stray"),
    ROW_WORD(type, read_hole_type, "INT", "Only type 0 does anything"),
};

static distortion_t fresh_distortion(warp_kind_t kind) {
    distortion_t d;
    memset(&d, 0, sizeof d);
    d.kind = kind;
    if (kind == WARP_TURBULENCE) {
        d.turbulence.octaves = OCTAVES_DEFAULT;
    } else if (kind == WARP_BLACK_HOLE) {
        d.hole.strength = 1;
        d.hole.falloff = 2;
    } else if (kind != WARP_REPEAT && kind != WARP_CUBIC) {
        d.wrap.orientation = vec3(0, 0, 1);
        d.wrap.distance = kind == WARP_PLANAR ? 0 : 1;
    }
    return d;
}

DEFINE_DEFAULTS(turbulence_defaults, distortion_t, fresh_distortion(WARP_TURBULENCE))

const schema_t TURBULENCE_SCHEMA = {"a turbulence warp", ROWS(TURBULENCE_ROWS), .defaults = turbulence_defaults};

DEFINE_DEFAULTS(repeat_defaults, distortion_t, fresh_distortion(WARP_REPEAT))

const schema_t REPEAT_SCHEMA = {"a repeat warp", ROWS(REPEAT_ROWS), .defaults = repeat_defaults};

DEFINE_DEFAULTS(hole_defaults, distortion_t, fresh_distortion(WARP_BLACK_HOLE))

const schema_t HOLE_SCHEMA = {"a black_hole warp", ROWS(HOLE_ROWS), .defaults = hole_defaults};

DEFINE_DEFAULTS(wrap_defaults, distortion_t, fresh_distortion(WARP_TOROIDAL))

const schema_t WRAP_SCHEMA = {"a mapping warp", ROWS(WRAP_ROWS), .defaults = wrap_defaults};

static const attribute_t KIND_ROWS[] = {
    ROW_DESCRIBED(turbulence, "VECTOR", "Noise moves each point by up to this much"),
    ROW_DESCRIBED(repeat, "AXIS", "One slab of the pattern, this thick, repeats"),
    ROW_DESCRIBED(black_hole, "VECTOR, FLOAT", "Pulls the pattern towards a centre, within a radius"),
    ROW_DESCRIBED(planar, "[VECTOR, FLOAT]", "One slice fills space: its normal and its distance"),
    ROW_DESCRIBED(cylindrical, "", "Wraps the pattern's x and y round a cylinder"),
    ROW_DESCRIBED(spherical, "", "Round a sphere"),
    ROW_DESCRIBED(toroidal, "", "Round a torus"),
    ROW_DESCRIBED(cubic, "", "Round a cube, from an unfolded cross"),
};

const schema_t WARP_SCHEMA = {"a warp", ROWS(KIND_ROWS)};

// Reads the values that the kind begins with, and returns the table for the rest.
static const schema_t *read_start(cursor_t *cursor, distortion_t *d) {
    vec3_t step;
    switch (d->kind) {
    case WARP_TURBULENCE: d->turbulence.amount = cursor_vector(cursor, NULL); return &TURBULENCE_SCHEMA;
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
        if (d->hole.radius <= 0)
            diag_warning(cursor->lowering->diag, cursor->last,
                         "a black hole does nothing unless its radius is above 0");
        return &HOLE_SCHEMA;
    case WARP_CUBIC: return NULL;
    case WARP_PLANAR:
        if (cursor_has_numbers(cursor)) d->wrap.orientation = cursor_vector(cursor, NULL);
        if (vec3_is_zero(d->wrap.orientation))
            diag_warning(cursor->lowering->diag, cursor->last,
                         "the zero vector is no normal; the pattern is read at one point");
        d->wrap.distance = cursor_float_or(cursor, d->wrap.distance);
        return &WRAP_SCHEMA;
    default: return &WRAP_SCHEMA;
    }
}

// A point feels only the hole of its own cell, so a hole is moved, and its cell widened, until it fits.
static void fit_hole_in_cell(diag_t *diag, distortion_t *d, span_t span) {
    for (int i = 0; i < 3; i++) {
        double *centre = &d->hole.centre.axis[i], *period = &d->hole.repeat.axis[i];
        if (!(*period > 0)) continue;
        double fitted = *centre < d->hole.radius ? d->hole.radius : *centre;
        double needed = fitted + d->hole.radius + d->hole.uncertainty.axis[i];
        if (fitted > *centre || *period < needed - VALUE_TOLERANCE)
            diag_warning(diag, span, "this black hole does not fit in its cell along %c; using centre %g and repeat %g",
                         "xyz"[i], fitted, greater(needed, *period));
        *centre = fitted;
        *period = greater(needed, *period);
    }
}

void mapping_read_warp(cursor_t *outer, const node_t *node, void *target) {
    static const keyword_t KINDS[] = {KW_turbulence, KW_repeat,   KW_black_hole, KW_planar, KW_cylindrical,
                                      KW_spherical,  KW_toroidal, KW_cubic,      KW_NONE};
    mapping_t *mapping = &((mapping_builder_t *)target)->mapping;
    cursor_t cursor = cursor_enter(outer->lowering, node);
    cursor.keeps_non_finite = true;
    distortion_t distortion = fresh_distortion((warp_kind_t)cursor_choice(&cursor, KINDS));
    attribute_take_all(&cursor, read_start(&cursor, &distortion), &distortion);
    if (distortion.kind == WARP_BLACK_HOLE) fit_hole_in_cell(outer->lowering->diag, &distortion, node->span);
    if (distortion.kind >= WARP_PLANAR) distortion.wrap.orientation = vec3_unit(distortion.wrap.orientation);
    mapping->warps = warp_add_distortion(outer->lowering->arena, mapping->warps, &distortion);

    int count = 0;
    for (const warp_t *warp = mapping->warps; warp; warp = warp->earlier) count += warp->distortion != NULL;
    if (count > MAX_WARPS) diag_error(outer->lowering->diag, node->span, "a pattern has at most %d warps", MAX_WARPS);
}
