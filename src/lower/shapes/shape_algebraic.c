// blob, sphere_sweep, ovus and the polynomial surfaces.

#include "base/math/roots.h"
#include "geometry/shapes/blob.h"
#include "geometry/shapes/ovus.h"
#include "geometry/shapes/poly.h"
#include "geometry/shapes/sphere_sweep.h"
#include "lower/lowering.h"

static int read_order(cursor_t *cursor) {
    return to_int(clamp(cursor_float_in(cursor, "its order", 2, ROOTS_MAX_DEGREE), 2, ROOTS_MAX_DEGREE));
}

static shape_t *read_poly(cursor_t *cursor, int order) {
    const double *terms = cursor_series(cursor, poly_term_count(order));
    return terms ? poly_create(cursor->lowering->arena, order, terms) : NULL;
}

static shape_t *read_polynomial(cursor_t *cursor) {
    diag_t *diag = cursor->lowering->diag;
    int order = read_order(cursor);
    size_t count = poly_term_count(order);
    double *terms = memset(memory_alloc(count, sizeof *terms), 0, count * sizeof *terms);
    while (cursor_take_word(cursor, KW_xyz)) {
        span_t span = cursor->last;
        int powers[3];
        for (int i = 0; i < 3; i++) powers[i] = to_int(cursor_float_in(cursor, "each of three powers", 0, order));
        double coefficient = cursor_float(cursor, "its coefficient");
        if (!diag->failed && powers[0] + powers[1] + powers[2] > order)
            diag_error(diag, span, "these powers add up to more than the polynomial's order, %d", order);
        if (diag->failed) break;
        terms[poly_term_index(order, powers[0], powers[1], powers[2])] = coefficient;
    }
    shape_t *shape = poly_create(cursor->lowering->arena, order, terms);
    memory_free(terms);
    return shape;
}

typedef struct {
    double distance, radius;
} ovus_options_t;

#define TARGET ovus_options_t
static const attribute_t OVUS_ROWS[] = {
    ROW_FLOAT_IN(distance, distance, 0, INFINITY, "Between the centres of its spheres", OTHERWISE("the bottom radius")),
    ROW_FLOAT_IN(radius, radius, 0, INFINITY, "Of the arc that joins them", OTHERWISE("twice the larger radius")),
    ROW_WORD(precision, attribute_skip_float, "FLOAT", IGNORED ": hits are exact without it"),
};
#undef TARGET

DEFINE_DEFAULTS(ovus_defaults, ovus_options_t, {0})

const schema_t OVUS_SCHEMA = {"an ovus", ROWS(OVUS_ROWS), .defaults = ovus_defaults};

static shape_t *read_ovus(cursor_t *cursor) {
    double bottom = cursor_float_in(cursor, "its bottom radius", 0, INFINITY);
    double top = cursor_float_in(cursor, "its top radius", 0, INFINITY);
    ovus_options_t options = {bottom, 2 * greater(bottom, top)};
    lower_take_shape_options(cursor, &OVUS_SCHEMA, &options);
    double radius = lower_arc_radius(cursor, options.radius, ovus_least_side_radius(bottom, top, options.distance));
    return ovus_create(cursor->lowering->arena, bottom, top, options.distance, radius);
}

static shape_t *read_sphere_sweep(cursor_t *cursor) {
    static const keyword_t SPLINES[] = {[SWEEP_LINEAR] = KW_linear_spline,
                                        [SWEEP_CATMULL_ROM] = KW_cubic_spline,
                                        [SWEEP_B_SPLINE] = KW_b_spline,
                                        KW_NONE};
    diag_t *diag = cursor->lowering->diag;
    sweep_spline_t spline = (sweep_spline_t)cursor_choice(cursor, SPLINES);
    int count = cursor_count(cursor, "the number of its spheres", sweep_spheres_needed(spline), 2);
    LIST(sweep_sphere_t) spheres = {0};
    for (int i = 0; i < count && !diag->failed; i++) {
        vec3_t centre = cursor_vector(cursor, "the centre of each sphere that it counts");
        double radius = cursor_float(cursor, "the radius of each sphere");
        LIST_PUSH(spheres, (sweep_sphere_t){centre, radius});
    }
    if (cursor_take_word(cursor, KW_tolerance)) cursor_float(cursor, NULL); // hits are exact without it
    shape_t *shape =
        diag->failed ? NULL : sphere_sweep_create(cursor->lowering->arena, spline, spheres.items, spheres.count);
    if (!shape && !diag->failed) lower_warn_too_far(cursor);
    memory_free(spheres.items);
    return shape;
}

// ---- blob

typedef struct {
    LIST(blob_component_t) components;
    LIST(const texture_t *) textures;
    bool has_textures;
    double threshold;
} blob_parts_t;

typedef struct {
    const transform_t *transform;
    const texture_t *texture;
} component_style_t;

static void transform_component(lowering_t *lowering, const transform_t *transform, void *target) {
    component_style_t *style = target;
    style->transform = transform_append(lowering->arena, style->transform, transform);
    style->texture = texture_transformed(lowering->arena, style->texture, transform);
}

static void read_component_texture(cursor_t *cursor, const node_t *node, void *target) {
    lowering_t *lowering = cursor->lowering;
    component_style_t *style = target;
    style->texture = node->word == KW_texture
                         ? lower_layer_over(lowering, lower_texture(lowering, node), style->texture, node->span)
                         : lower_texture_part(lowering, style->texture, node);
}

static const attribute_t COMPONENT_ROWS[] = {
    ROW_BLOCK(texture, read_component_texture, "{ ... }", "Blends with those of its neighbours"),
    ROW_BLOCK(pigment, read_component_texture, "{ ... }", "Part of that texture"),
    ROW_BLOCK(normal, read_component_texture, "{ ... }", "Part of that texture"),
    ROW_BLOCK(finish, read_component_texture, "{ ... }", "Part of that texture"),
};

const schema_t COMPONENT_SCHEMA = {"a blob's component", ROWS(COMPONENT_ROWS), .transform = transform_component};

static void add_component(blob_parts_t *parts, vec3_t base, vec3_t cap, double radius, double strength,
                          component_style_t style) {
    if (radius == 0 || strength == 0) return; // it has no field
    LIST_PUSH(parts->components, blob_component(base, cap, fabs(radius), strength, style.transform));
    LIST_PUSH(parts->textures, style.texture);
    parts->has_textures |= style.texture != NULL;
}

// Whether the values since there were `non_finite_count` are all finite. If not, only this component is lost.
static bool is_finite_since(const lowering_t *lowering, size_t non_finite_count, span_t span) {
    if (lowering->non_finite_count == non_finite_count) return true;
    diag_warning(lowering->diag, span, "this component has an infinite or NaN value, so it is left out");
    return false;
}

static void read_component(cursor_t *outer, const node_t *block, void *parts) {
    cursor_t cursor = cursor_enter(outer->lowering, block);
    size_t non_finite_count = outer->lowering->non_finite_count;
    bool is_sphere = block->word == KW_sphere;
    vec3_t base = cursor_vector(&cursor, is_sphere ? "its centre" : "one end");
    vec3_t cap = is_sphere ? base : cursor_vector(&cursor, "the other end");
    double radius = cursor_float(&cursor, "its radius");
    cursor_take_word(&cursor, KW_strength);
    double strength = cursor_float(&cursor, "its strength");
    component_style_t style = {0};
    bool has_place = is_finite_since(outer->lowering, non_finite_count, block->span);
    has_place &= lower_take_modifiers(&cursor, &COMPONENT_SCHEMA, &style);
    if (has_place) add_component(parts, base, cap, radius, strength, style);
}

static void read_old_component(cursor_t *cursor, const node_t *node, void *parts) {
    size_t non_finite_count = cursor->lowering->non_finite_count;
    double strength = cursor_float(cursor, "its strength"), radius = cursor_float(cursor, "its radius");
    vec3_t centre = cursor_vector(cursor, "its centre");
    if (is_finite_since(cursor->lowering, non_finite_count, node->span))
        add_component(parts, centre, centre, radius, strength, (component_style_t){0});
}

static void read_threshold(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    double threshold = ((blob_parts_t *)target)->threshold = cursor_float(cursor, NULL);
    if (threshold <= 0 && !cursor->lowering->diag->failed)
        diag_warning(cursor->lowering->diag, cursor->last, "this blob is not drawn; its threshold must be more than 0");
}

#define TARGET blob_parts_t
static const attribute_t BLOB_ROWS[] = {
    ROW_WORD(threshold, read_threshold, "FLOAT", "The sum of the fields at the surface; above 0",
             DEFAULT_AT(threshold)),
    ROW_BLOCK(sphere, read_component, "{ VECTOR, FLOAT, [strength] FLOAT ... }", "Centre, radius and strength"),
    ROW_BLOCK(cylinder, read_component, "{ VECTOR, VECTOR, FLOAT, [strength] FLOAT ... }",
              "Two ends, radius and strength"),
    ROW_WORD(component, read_old_component, "FLOAT, FLOAT, VECTOR", "An old sphere: strength, radius and centre"),
};

static const blob_parts_t FRESH_BLOB = {.threshold = 1};

DEFINE_DEFAULTS(blob_defaults, blob_parts_t, FRESH_BLOB)

const schema_t BLOB_SCHEMA = {"a blob", ROWS(BLOB_ROWS), .defaults = blob_defaults};

static void read_blob(cursor_t *cursor, object_t *object) {
    lowering_t *lowering = cursor->lowering;
    blob_parts_t parts = FRESH_BLOB;
    lower_take_shape_options(cursor, &BLOB_SCHEMA, &parts);
    size_t count = lowering->diag->failed ? 0 : parts.components.count;
    if (count > 0 && parts.threshold > 0) {
        object->solid.shape = blob_create(lowering->arena, parts.components.items, count, parts.threshold);
        if (!object->solid.shape) lower_warn_too_far(cursor);
        if (parts.has_textures)
            object_set_part_textures(
                object, arena_copy(lowering->arena, parts.textures.items, count * sizeof(const texture_t *)), count);
    } else if (count == 0 && !lowering->diag->failed) {
        diag_warning(lowering->diag, cursor->block->span,
                     "this blob has no component with a radius and a strength, so there is nothing to draw");
    }
    memory_free(parts.components.items);
    memory_free(parts.textures.items);
}

bool lower_algebraic_shape(cursor_t *cursor, object_t *object) {
    switch (cursor->block->word) {
    case KW_poly: object->solid.shape = read_poly(cursor, read_order(cursor)); return true;
    case KW_cubic: object->solid.shape = read_poly(cursor, 3); return true;
    case KW_quartic: object->solid.shape = read_poly(cursor, 4); return true;
    case KW_polynomial: object->solid.shape = read_polynomial(cursor); return true;
    case KW_ovus: object->solid.shape = read_ovus(cursor); return true;
    case KW_sphere_sweep: object->solid.shape = read_sphere_sweep(cursor); return true;
    case KW_blob: read_blob(cursor, object); return true;
    default: return false;
    }
}
