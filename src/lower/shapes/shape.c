// The values that each shape begins with.

#include "base/math/wrap.h"
#include "geometry/shapes/lemon.h"
#include "geometry/shapes/shapes.h"
#include "lower/lowering.h"

// The lowering's count of non-finite values once the next value is read, if only NaN is to count.
static size_t count_with_nan(const cursor_t *cursor) {
    bool has_nan = false;
    for (int i = 0; cursor_has_numbers(cursor) && i < cursor_value(cursor)->size; i++)
        has_nan |= isnan(cursor_value(cursor)->n[i]);
    return cursor->lowering->non_finite_count + has_nan;
}

static vec3_t read_far_vector(cursor_t *cursor, const char *role) {
    size_t count = count_with_nan(cursor);
    vec3_t vector = cursor_vector(cursor, role);
    cursor->lowering->non_finite_count = count;
    return vector;
}

double lower_far_float(cursor_t *cursor, const char *role) {
    size_t count = count_with_nan(cursor);
    double number = cursor_float(cursor, role);
    cursor->lowering->non_finite_count = count;
    return number;
}

// POV-Ray bounds a sphere or torus wrongly if a radius is negative.
static double read_radius(cursor_t *cursor, const char *role) {
    double radius = cursor_float(cursor, role);
    if (radius < 0 && cursor->lowering->scene->settings.is_for_povray)
        diag_warning(cursor->lowering->diag, cursor->last,
                     "this radius is negative; using %g, where POV-Ray may leave out some or all of the %s", -radius,
                     keyword_name(cursor->block->word));
    return radius;
}

static shape_t *read_sphere(cursor_t *cursor, arena_t *arena) {
    vec3_t centre = cursor_vector(cursor, "its centre");
    return sphere_create(arena, centre, read_radius(cursor, "its radius"));
}

static shape_t *read_box(cursor_t *cursor, arena_t *arena) {
    vec3_t corner = read_far_vector(cursor, "a corner");
    return box_create(arena, corner, read_far_vector(cursor, "the opposite corner"));
}

static shape_t *read_plane(cursor_t *cursor, arena_t *arena) {
    size_t count = count_with_nan(cursor); // NaN would be taken for the zero vector
    vec3_t normal = count > cursor->lowering->non_finite_count ? cursor_vector(cursor, NULL)
                                                               : cursor_direction(cursor, "its normal");
    normal = vec3_unit(normal);
    return plane_create(arena, normal, cursor_float(cursor, "its distance from the origin"));
}

static shape_t *read_disc(cursor_t *cursor, arena_t *arena) {
    vec3_t centre = cursor_vector(cursor, "its centre"), normal = cursor_vector(cursor, "its normal");
    double radius = cursor_float(cursor, "its radius"), hole = cursor_float_or(cursor, 0);
    if (vec3_length(normal) > 0) return disc_create(arena, centre, vec3_unit(normal), radius, hole);
    diag_warning(cursor->lowering->diag, cursor->block->span,
                 "the normal of this disc is the zero vector, so there is nothing to draw");
    return NULL;
}

// In older versions a cone has no uv coordinates, and a texture that asks for them gets x and y.
static shape_t *make_cone(const lowering_t *lowering, vec3_t base, double base_radius, vec3_t cap, double cap_radius,
                          bool open) {
    shape_t *cone = cone_create(lowering->arena, base, base_radius, cap, cap_radius, open);
    return lowering->has_newer_defaults ? cone_with_uv(lowering->arena, cone) : cone;
}

static bool has_length(const cursor_t *cursor, vec3_t base, vec3_t cap) {
    if (vec3_length(vec3_sub(cap, base)) > 0) return true;
    diag_warning(cursor->lowering->diag, cursor->block->span,
                 "both ends of this %s are the same point, so there is nothing to draw",
                 keyword_name(cursor->block->word));
    return false;
}

// Radii of opposite signs pass through 0 between the ends, which makes two cones tip to tip.
static object_t double_cone(const lowering_t *lowering, const vec3_t ends[2], const double radii[2], bool open) {
    arena_t *arena = lowering->arena;
    vec3_t waist = vec3_step(ends[0], vec3_sub(ends[1], ends[0]), radii[0] / (radii[0] - radii[1]));
    const solid_t **halves = ARENA_ARRAY(arena, const solid_t *, 2);
    size_t count = 0;
    for (int i = 0; i < 2; i++) {
        if (!(vec3_length(vec3_sub(waist, ends[i])) > 0)) continue;
        object_t half = {.solid = {.shape = make_cone(lowering, ends[i], radii[i], waist, 0, open)}};
        const object_t *kept = ARENA_CLONE(arena, &half);
        halves[count++] = &kept->solid;
    }
    return object_group(arena, CSG_MERGE, halves, count);
}

static object_t read_cone(cursor_t *cursor) {
    bool tapers = cursor->block->word == KW_cone;
    vec3_t base = cursor_vector(cursor, "one end");
    double base_radius = tapers ? cursor_float(cursor, "the radius at that end") : 0;
    vec3_t cap = cursor_vector(cursor, "the other end");
    double cap_radius = cursor_float(cursor, tapers ? "the radius at the other end" : "its radius");
    bool open = cursor_take_word(cursor, KW_open);
    if (!has_length(cursor, base, cap)) return (object_t){0};
    if (base_radius * cap_radius < 0)
        return double_cone(cursor->lowering, (vec3_t[]){base, cap}, (double[]){base_radius, cap_radius}, open);
    return (object_t){.solid = {.shape = make_cone(cursor->lowering, base, tapers ? base_radius : cap_radius, cap,
                                                   cap_radius, open)}};
}

// Takes the origin to `base`, and y to the unit vector `axis`.
static const transform_t *along_axis(arena_t *arena, vec3_t base, vec3_t axis) {
    vec3_t seam = wrap_seam(axis), quarter = vec3_cross(seam, axis);
    matrix_t frame = {.shift = base};
    for (int i = 0; i < 3; i++) frame.row[i] = vec3(seam.axis[i], axis.axis[i], quarter.axis[i]);
    transform_t place = transform_identity();
    transform_from_matrix(&frame, &place);
    return ARENA_CLONE(arena, &place);
}

static object_t read_lemon(cursor_t *cursor) {
    lowering_t *lowering = cursor->lowering;
    lemon_options_t options;
    vec3_t base = cursor_vector(cursor, "one end");
    options.base_radius = cursor_float_in(cursor, "the radius at that end", 0, INFINITY);
    vec3_t cap = cursor_vector(cursor, "the other end");
    options.cap_radius = cursor_float_in(cursor, "the radius at the other end", 0, INFINITY);
    if (lowering->diag->failed) return (object_t){0};
    options.length = vec3_length(vec3_sub(cap, base));
    bool is_drawn = has_length(cursor, base, cap);
    options.arc_radius = lower_arc_radius(cursor, cursor_float(cursor, "the radius of its arc"),
                                          is_drawn ? lemon_least_arc_radius(&options) : -INFINITY);
    options.open = cursor_take_word(cursor, KW_open);
    if (!is_drawn) return (object_t){0};
    return (object_t){.solid = {.shape = lemon_create(lowering->arena, &options),
                                .transform = along_axis(lowering->arena, base, vec3_unit(vec3_sub(cap, base)))}};
}

double lower_arc_radius(const cursor_t *cursor, double radius, double least) {
    if (radius < least * (1 - VALUE_TOLERANCE) && !cursor->lowering->diag->failed)
        diag_warning(cursor->lowering->diag, cursor->last,
                     "an arc of radius %g cannot join the ends of this %s; using %g, which makes it spherical", radius,
                     keyword_name(cursor->block->word), least);
    return greater(radius, least);
}

static shape_t *read_torus(cursor_t *cursor, arena_t *arena) {
    static const keyword_t SPINDLES[] = {[SPINDLE_UNION] = KW_union,
                                         [SPINDLE_MERGE] = KW_merge,
                                         [SPINDLE_DIFFERENCE] = KW_difference,
                                         [SPINDLE_INTERSECTION] = KW_intersection};
    double major = read_radius(cursor, "the radius of its ring"), minor = read_radius(cursor, "the radius of its tube");
    for (size_t i = 0; i < COUNT_OF(SPINDLES); i++) {
        if (!cursor_take_word(cursor, SPINDLES[i])) continue;
        if (fabs(minor) <= fabs(major))
            diag_warning(cursor->lowering->diag, cursor->last,
                         "'%s' does nothing here, since the tube of this torus does not overlap itself",
                         keyword_name(SPINDLES[i]));
        return torus_create(arena, major, minor, (spindle_t)i);
    }
    return torus_create(arena, major, minor, SPINDLE_UNION);
}

static shape_t *read_quadric(cursor_t *cursor, arena_t *arena) {
    vec3_t squares = cursor_vector(cursor, "the terms xx, yy and zz"),
           mixed = cursor_vector(cursor, "the terms xy, xz and yz");
    vec3_t linear = cursor_vector(cursor, "the terms x, y and z");
    return quadric_create(arena, squares, mixed, linear, cursor_float(cursor, "the constant term"));
}

// A triangle without area has no sides to disagree about.
static bool normals_agree(const vec3_t corners[3], const vec3_t normals[3]) {
    vec3_t face = vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0]));
    int above = 0, below = 0;
    for (int i = 0; i < 3; i++) {
        if (vec3_is_zero(normals[i])) return false;
        above += vec3_dot(normals[i], face) > 0;
        below += vec3_dot(normals[i], face) < 0;
    }
    return above == 0 || below == 0;
}

static shape_t *read_triangle(cursor_t *cursor, arena_t *arena) {
    bool smooth = cursor->block->word == KW_smooth_triangle;
    vec3_t corners[3], normals[3];
    for (int i = 0; i < 3; i++) {
        corners[i] = cursor_vector(cursor, "each of three corners");
        if (smooth) normals[i] = cursor_vector(cursor, "the normal at each corner");
    }
    if (smooth && cursor->lowering->scene->settings.is_for_povray && !normals_agree(corners, normals)) {
        diag_warning(cursor->lowering->diag, cursor->block->span,
                     "the normals of this smooth_triangle do not all point to one side, so as in POV-Ray it is not "
                     "drawn; within a mesh it would be");
        return NULL;
    }
    return triangle_create(arena, corners, smooth ? normals : NULL);
}

static shape_t *read_polygon(cursor_t *cursor, arena_t *arena) {
    diag_t *diag = cursor->lowering->diag;
    int count = to_int(cursor_float_in(cursor, "the number of its points", 3, INFINITY));
    LIST(vec3_t) points = {0};
    size_t outline = 0; // where the one that is still open began
    for (int i = 0; i < count && !diag->failed; i++) {
        vec3_t point = cursor_vector(cursor, "each point that it counts");
        LIST_PUSH(points, point);
        if (points.count > outline + 1 && vec3_is_zero(vec3_sub(point, points.items[outline]))) outline = points.count;
    }
    if (outline < points.count) {
        diag_warning(diag, cursor->last, "this outline does not end at its first point; closing it");
        vec3_t first = points.items[outline];
        LIST_PUSH(points, first);
    }
    shape_t *shape = diag->failed ? NULL : polygon_create(arena, points.items, points.count);
    if (!shape)
        diag_warning(diag, cursor->block->span,
                     "the points of this polygon do not lie in one plane, so it is not drawn");
    memory_free(points.items);
    return shape;
}

#define SPLINES "linear_spline|quadratic_spline|cubic_spline|bezier_spline"

const shape_row_t SHAPE_ROWS[KEYWORD_COUNT] = {
    [KW_sphere] = {read_sphere, "VECTOR, FLOAT", "Centre and radius"},
    [KW_box] = {read_box, "VECTOR, VECTOR", "Two opposite corners"},
    [KW_plane] = {read_plane, "VECTOR, FLOAT", "Normal, and distance from the origin; solid behind"},
    [KW_disc] = {read_disc, "VECTOR, VECTOR, FLOAT [, FLOAT]", "Centre, normal, radius, and the radius of a hole"},
    [KW_cylinder] = {NULL, "VECTOR, VECTOR, FLOAT [open]", "Two ends and the radius; open leaves out the caps"},
    [KW_cone] = {NULL, "VECTOR, FLOAT, VECTOR, FLOAT [open]", "Each end with its radius"},
    [KW_lemon] = {NULL, "VECTOR, FLOAT, VECTOR, FLOAT, FLOAT [open]",
                  "Each end with its radius, and the radius of the arc that joins their rims"},
    [KW_torus] = {read_torus, "FLOAT, FLOAT [union|merge|difference|intersection]",
                  "The radii of the ring, around y, and of the tube; and what to do where the tube overlaps itself"},
    [KW_quadric] = {read_quadric, "VECTOR, VECTOR, VECTOR, FLOAT", "Factors of xx, yy, zz; xy, xz, yz; x, y, z; and 1"},
    [KW_triangle] = {read_triangle, "VECTOR, VECTOR, VECTOR", "Three corners"},
    [KW_smooth_triangle] = {read_triangle, "VECTOR, VECTOR, VECTOR, VECTOR, VECTOR, VECTOR",
                            "Each corner with its normal"},
    [KW_polygon] = {read_polygon, "POINTS", "In one plane; an outline closes where its first point recurs"},
    // The other files read these.
    [KW_prism] = {NULL, "[linear_sweep|conic_sweep] [" SPLINES "] FLOAT, FLOAT, POINTS [open]",
                  "An outline in x and z, extruded between two heights"},
    [KW_lathe] = {NULL, "[" SPLINES "] POINTS", "A surface of revolution about y"},
    [KW_sor] = {NULL, "POINTS [open]", "A smooth outline of rising points, turned about y"},
    [KW_text] = {NULL, "ttf FONT_FILE [CHARACTER_MAP] STRING, FLOAT, VECTOR | internal INT STRING, FLOAT, VECTOR",
                 "Font, words, thickness, and an extra step between characters"},
    [KW_poly] = {NULL, "ORDER, TERMS_OF_ORDER", "Where a polynomial is 0"},
    [KW_cubic] = {NULL, "TERMS_20", "A poly of order 3"},
    [KW_quartic] = {NULL, "TERMS_35", "A poly of order 4"},
    [KW_polynomial] = {NULL, "ORDER, xyz(INT, INT, INT): FLOAT ...", "A poly, by the powers and factor of each term"},
    [KW_ovus] = {NULL, "FLOAT, FLOAT ...", "An egg: its bottom and top radii"},
    [KW_sphere_sweep] = {NULL, "linear_spline|cubic_spline|b_spline SPHERES [tolerance FLOAT]",
                         "What a moving sphere passes through; tolerance is ignored"},
    [KW_blob] = {NULL, "...", "Metaballs: spheres and cylinders whose fields add"},
    [KW_superellipsoid] = {NULL, "VECTOR", "A rounded box, by two exponents: near 0 is square, 1 round"},
    [KW_height_field] = {NULL, "IMAGE ...", "A landscape in the unit cube"},
    [KW_bicubic_patch] = {NULL, "... CONTROL_POINTS", "A Bezier patch"},
    [KW_julia_fractal] = {NULL, "VECTOR_4 ...", "A slice of the Julia set with this constant"},
    [KW_isosurface] = {NULL, "function { FORMULA } ...", "Where a function of x, y and z meets a threshold"},
    [KW_parametric] = {NULL, "function { FORMULA }, function { FORMULA }, function { FORMULA } VECTOR, VECTOR ...",
                       "x, y and z from u and v; then the first and last u and v"},
    [KW_mesh] = {NULL, "[TRIANGLES] ...", "Many triangles, or a model from a file"},
    [KW_mesh2] = {NULL, "...", "A mesh as lists of corners and faces"},
    [KW_object] = {NULL, "OBJECT", "Another object, which is shared and not copied"},
    [KW_union] = {NULL, "OBJECT ...", "All of its parts"},
    [KW_merge] = {NULL, "OBJECT ...", "The same, without the surfaces within"},
    [KW_intersection] = {NULL, "OBJECT ...", "What is inside every part"},
    [KW_difference] = {NULL, "OBJECT ...", "The first part, less the others"},
    [KW_light_group] = {NULL, "OBJECT ...", "A union whose lights shine only on its own objects"},
    [KW_light_source] = {NULL, "VECTOR, COLOUR ...", "A light: its position and colour"},
};

void lower_warn_too_far(const cursor_t *cursor) {
    diag_warning(cursor->lowering->diag, cursor->block->span, "this %s reaches beyond %g, which is too far to draw",
                 keyword_name(cursor->block->word), BOUNDS_FINITE_LIMIT);
}

// These decide where the surface is.
static bool shapes_the_surface(keyword_t word) {
    return word == KW_threshold || word == KW_contained_by || word == KW_slice || word == KW_max_iteration ||
           word == KW_distance || word == KW_radius;
}

void lower_take_shape_options(cursor_t *cursor, const schema_t *schema, void *target) {
    while (cursor->node && !cursor->lowering->diag->failed) {
        size_t non_finite_count = cursor->lowering->non_finite_count;
        keyword_t word = cursor->node->word;
        if (!attribute_take(cursor, schema, target)) return;
        if (!shapes_the_surface(word)) cursor->lowering->non_finite_count = non_finite_count;
    }
}

object_t lower_shape(cursor_t *cursor) {
    static shape_family_t *const FAMILIES[] = {lower_outline_shape, lower_algebraic_shape, lower_sampled_shape,
                                               lower_function_shape};
    keyword_t word = cursor->block->word;
    object_t object = {0};
    if (word == KW_cone || word == KW_cylinder) return read_cone(cursor);
    if (word == KW_lemon) return read_lemon(cursor);
    if (SHAPE_ROWS[word].read)
        return (object_t){.solid = {.shape = SHAPE_ROWS[word].read(cursor, cursor->lowering->arena)}};
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++)
        if (FAMILIES[i](cursor, &object)) return object;
    lower_refuse(cursor->lowering, keyword_name(word), cursor->block->span, true);
    cursor_stop(cursor);
    return object;
}
