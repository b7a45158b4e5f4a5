// The quadric: where a polynomial of the second degree in x, y and z is zero.
#include <float.h>

#include "base/simd/polynomial.h"
#include "geometry/shapes/shapes.h"

// Over the product of the diagonal. Below it, rounding leaves in doubt whether a quadric is an ellipsoid at all.
#define MIN_DETERMINANT 1e-12

typedef struct {
    shape_t shape;
    vec3_t squares, mixed, linear;
    double constant;
} quadric_t;

INLINED vreal_t second_degree_part(const quadric_t *q, v3_t p) {
    return v3_dot(v3_of(q->squares), v3_mul(p, p)) + v3_dot(v3_of(q->mixed), v3(p.x * p.y, p.x * p.z, p.y * p.z));
}

INLINED vreal_t value_at(const quadric_t *q, v3_t p) {
    return second_degree_part(q, p) + v3_dot(v3_of(q->linear), p) + q->constant;
}

INLINED v3_t gradient_at(const quadric_t *q, v3_t p) {
    vec3_t m = q->mixed;
    v3_t from_mixed = v3(m.x * p.y + m.y * p.z, m.x * p.x + m.z * p.z, m.y * p.x + m.z * p.y);
    return v3_add(v3_step(from_mixed, v3_mul(v3_of(q->squares), p), vsplat(2)), v3_of(q->linear));
}

// Along a ray the polynomial is a t^2 + b t + c. Beyond both roots it has the sign of a, and between them the other.
static lanes_t quadric_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                                 traversal_t *traversal) {
    (void)want;
    const quadric_t *q = (const quadric_t *)shape;
    crossing_t *first = traversal_push(traversal), *second = traversal_push(traversal);
    lanes_t inside_beyond = 0, starts_between = 0;
    EACH_VECTOR(i, lanes) {
        vray_t ray = vray_load(rays, i);
        vreal_t shift = vray_closest_to(&ray, v3_zero()), lower, upper;
        v3_t start = vray_at(&ray, shift);
        vreal_t a = second_degree_part(q, ray.direction), c = value_at(q, start);
        vmask_t crosses = vroots_quadratic(a, v3_dot(gradient_at(q, start), ray.direction) / 2, c, &lower, &upper);
        vstore(&first->t, i, lower += shift);
        vstore(&second->t, i, upper += shift);
        first->lanes |= lanes & lanes_where(crosses & vray_spans(&ray, lower), i);
        second->lanes |= lanes & lanes_where(crosses & vray_spans(&ray, upper), i);
        inside_beyond |= lanes_where(vselect(crosses | (a != 0), a, c) < 0, i);
        starts_between |= lanes_where(crosses & (lower <= ray.t_min) & (ray.t_min < upper), i);
    }
    first->was_inside = second->is_inside = inside_beyond;
    first->is_inside = second->was_inside = ~inside_beyond;
    return lanes & (inside_beyond ^ starts_between);
}

static bool quadric_contains(const shape_t *shape, vec3_t point) {
    return value_at((const quadric_t *)shape, v3_of(point))[0] < 0;
}

static void quadric_normals(const shape_t *shape, const vec3s_t *points, const crossing_t *crossing, lanes_t lanes,
                            vec3s_t *normals) {
    (void)crossing;
    EACH_VECTOR(i, lanes) v3_store(normals, i, gradient_at((const quadric_t *)shape, v3_load(points, i)));
}

// The least value of a v^2 + b v.
static double min_value(double a, double b) {
    if (a > 0) return -b * b / (4 * a);
    return a == 0 && b == 0 ? 0 : -INFINITY;
}

// Without mixed terms the polynomial is a sum of one term for each axis. An axis is bounded where its own term
// outweighs the least that the other two can add.
static bounds_t bounds_by_axes(const quadric_t *q) {
    bounds_t bounds = bounds_infinite();
    for (int i = 0; i < 3 && vec3_is_zero(q->mixed); i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        double rest = q->constant + min_value(q->squares.axis[j], q->linear.axis[j]) +
                      min_value(q->squares.axis[k], q->linear.axis[k]);
        double roots[2];
        if (isfinite(rest) && q->squares.axis[i] >= 0 &&
            roots_quadratic(q->squares.axis[i], q->linear.axis[i] / 2, rest, roots)) {
            bounds.low.axis[i] = roots[0];
            bounds.high.axis[i] = roots[1];
        }
    }
    return bounds;
}

// If the matrix A of the second-degree part is positive definite, the inside is an ellipsoid: (p - m) A (p - m) <
// depth. Along axis i it reaches sqrt(depth * inverse(A)[i][i]) from its centre m.
static bounds_t ellipsoid_bounds(const quadric_t *q) {
    vec3_t s = q->squares, h = vec3_scale(q->mixed, 0.5);
    matrix_t a = {{vec3(s.x, h.x, h.y), vec3(h.x, s.y, h.z), vec3(h.y, h.z, s.z)}};
    matrix_t cofactors = {
        {vec3_cross(a.row[1], a.row[2]), vec3_cross(a.row[2], a.row[0]), vec3_cross(a.row[0], a.row[1])}};
    double determinant = vec3_dot(a.row[0], cofactors.row[0]);
    if (!(s.x > 0 && s.y > 0 && s.z > 0 && cofactors.row[2].z > 0 && determinant > MIN_DETERMINANT * s.x * s.y * s.z))
        return bounds_infinite();
    vec3_t centre = vec3_scale(matrix_direction(&cofactors, q->linear), -0.5 / determinant), reach;
    double drop = -vec3_dot(q->linear, centre) / 2, rounding = DBL_EPSILON * 64 * s.x * s.y * s.z / determinant;
    double depth = drop - q->constant + rounding * (drop + fabs(q->constant));
    if (depth < 0) return bounds_empty();
    for (int i = 0; i < 3; i++)
        reach.axis[i] =
            sqrt(depth * cofactors.row[i].axis[i] / determinant) * (1 + rounding) + rounding * vec3_magnitude(centre);
    return isfinite(vec3_length(reach)) ? bounds_around(centre, reach) : bounds_infinite();
}

// Of the points where the polynomial is not positive.
static bounds_t inside_bounds(const quadric_t *q) {
    return bounds_intersection(bounds_by_axes(q), ellipsoid_bounds(q));
}

static extents_t quadric_extents(const shape_t *shape) {
    const quadric_t *q = (const quadric_t *)shape;
    quadric_t negated = {q->shape, vec3_negate(q->squares), vec3_negate(q->mixed), vec3_negate(q->linear),
                         -q->constant};
    bounds_t inside = inside_bounds(q), outside = inside_bounds(&negated);
    return (extents_t){bounds_intersection(inside, outside), inside, outside};
}

static shape_parameters_t quadric_parameters(const shape_t *shape) {
    const quadric_t *quadric = (const quadric_t *)shape;
    return (shape_parameters_t){{shape_vector("squares", quadric->squares), shape_vector("mixed", quadric->mixed),
                                 shape_vector("linear", quadric->linear), shape_number("constant", quadric->constant)}};
}

static const shape_ops_t QUADRIC_OPS = {
    .name = "quadric",
    .intersect_batch = quadric_intersect,
    .contains = quadric_contains,
    .normals = quadric_normals,
    .extents = quadric_extents,
    .parameters = quadric_parameters,
};

shape_t *quadric_create(arena_t *arena, vec3_t squares, vec3_t mixed, vec3_t linear, double constant) {
    quadric_t quadric = {{&QUADRIC_OPS}, squares, mixed, linear, constant};
    return ARENA_CLONE(arena, &quadric);
}
