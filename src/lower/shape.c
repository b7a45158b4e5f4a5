// The values that each shape begins with.
#include <stdlib.h>

#include "geometry/shapes.h"
#include "lower/lowering.h"

static shape_t *read_sphere(cursor_t *cursor, arena_t *arena) {
    vec3_t centre = cursor_vector(cursor, "its centre");
    return sphere_create(arena, centre, cursor_float(cursor, "its radius"));
}

static shape_t *read_box(cursor_t *cursor, arena_t *arena) {
    vec3_t corner = cursor_vector(cursor, "a corner");
    return box_create(arena, corner, cursor_vector(cursor, "the opposite corner"));
}

static shape_t *read_plane(cursor_t *cursor, arena_t *arena) {
    vec3_t normal = vec3_unit(cursor_direction(cursor, "its normal"));
    return plane_create(arena, normal, cursor_float(cursor, "its distance from the origin"));
}

static shape_t *read_disc(cursor_t *cursor, arena_t *arena) {
    vec3_t centre = cursor_vector(cursor, "its centre"), normal = vec3_unit(cursor_direction(cursor, "its normal"));
    double radius = cursor_float(cursor, "its radius");
    return disc_create(arena, centre, normal, radius, cursor_float_or(cursor, 0));
}

static shape_t *read_cone(cursor_t *cursor, arena_t *arena) {
    bool tapers = cursor->block->word == KW_cone;
    vec3_t base = cursor_vector(cursor, "one end");
    double base_radius = tapers ? cursor_float(cursor, "the radius at that end") : 0;
    vec3_t cap = cursor_vector(cursor, "the other end");
    double cap_radius = cursor_float(cursor, tapers ? "the radius at the other end" : "its radius");
    bool open = cursor_take_word(cursor, KW_open);
    if (vec3_length(vec3_sub(cap, base)) > 0)
        return cone_create(arena, base, tapers ? base_radius : cap_radius, cap, cap_radius, open);
    diag_warning(cursor->lowering->diag, cursor->block->span,
                 "both ends of this %s are the same point, so there is nothing to draw",
                 keyword_name(cursor->block->word));
    return NULL;
}

static shape_t *read_torus(cursor_t *cursor, arena_t *arena) {
    double major = cursor_float(cursor, "the radius of its ring");
    return torus_create(arena, major, cursor_float(cursor, "the radius of its tube"));
}

static shape_t *read_quadric(cursor_t *cursor, arena_t *arena) {
    vec3_t squares = cursor_vector(cursor, "the terms xx, yy and zz"),
           mixed = cursor_vector(cursor, "the terms xy, xz and yz");
    vec3_t linear = cursor_vector(cursor, "the terms x, y and z");
    return quadric_create(arena, squares, mixed, linear, cursor_float(cursor, "the constant term"));
}

static shape_t *read_triangle(cursor_t *cursor, arena_t *arena) {
    bool smooth = cursor->block->word == KW_smooth_triangle;
    vec3_t corners[3], normals[3];
    for (int i = 0; i < 3; i++) {
        corners[i] = cursor_vector(cursor, "each of three corners");
        if (smooth) normals[i] = cursor_vector(cursor, "the normal at each corner");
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
    free(points.items);
    return shape;
}

static shape_t *(*const READERS[KEYWORD_COUNT])(cursor_t *cursor, arena_t *arena) = {
    [KW_sphere] = read_sphere,     [KW_box] = read_box,
    [KW_plane] = read_plane,       [KW_disc] = read_disc,
    [KW_cylinder] = read_cone,     [KW_cone] = read_cone,
    [KW_torus] = read_torus,       [KW_quadric] = read_quadric,
    [KW_triangle] = read_triangle, [KW_smooth_triangle] = read_triangle,
    [KW_polygon] = read_polygon,
};

object_t lower_shape(cursor_t *cursor) {
    static shape_family_t *const FAMILIES[] = {lower_outline_shape, lower_algebraic_shape, lower_sampled_shape,
                                               lower_function_shape};
    keyword_t word = cursor->block->word;
    object_t object = {0};
    if (READERS[word]) return (object_t){.solid = {.shape = READERS[word](cursor, cursor->lowering->arena)}};
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++)
        if (FAMILIES[i](cursor, &object)) return object;
    lower_refuse(cursor->lowering, keyword_name(word), cursor->block->span, true);
    cursor_stop(cursor);
    return object;
}
