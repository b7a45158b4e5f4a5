// The quadric: where a polynomial of the second degree in x, y and z is zero.
#include "base/roots.h"
#include "geometry/shapes/shapes.h"

typedef struct {
    shape_t shape;
    vec3_t squares, mixed, linear;
    double constant;
} quadric_t;

static double second_degree_part(const quadric_t *q, vec3_t p) {
    return vec3_dot(q->squares, vec3_mul(p, p)) + vec3_dot(q->mixed, vec3(p.x * p.y, p.x * p.z, p.y * p.z));
}

static double value_at(const quadric_t *q, vec3_t p) {
    return second_degree_part(q, p) + vec3_dot(q->linear, p) + q->constant;
}

static vec3_t gradient_at(const quadric_t *q, vec3_t p) {
    vec3_t m = q->mixed, from_mixed = vec3(m.x * p.y + m.y * p.z, m.x * p.x + m.z * p.z, m.y * p.x + m.z * p.y);
    return vec3_add(vec3_step(from_mixed, vec3_mul(q->squares, p), 2), q->linear);
}

static bool quadric_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    const quadric_t *q = (const quadric_t *)shape;
    double shift = ray_closest_to(ray, vec3_all(0)), roots[2];
    vec3_t start = ray_at(ray, shift);
    double a = second_degree_part(q, ray->direction), c = value_at(q, start);
    if (!roots_quadratic(a, vec3_dot(gradient_at(q, start), ray->direction) / 2, c, roots))
        return a != 0 ? a < 0 : c < 0;
    double first = shift + roots[0], second = shift + roots[1];
    if (a >= 0) return traversal_add_interval(traversal, ray, (interval_t){first, second, 0, 0});
    bool starts_before = traversal_add_interval(traversal, ray, (interval_t){-INFINITY, first, 0, 0});
    bool starts_after = traversal_add_interval(traversal, ray, (interval_t){second, INFINITY, 0, 0});
    return starts_before || starts_after;
}

static bool quadric_contains(const shape_t *shape, vec3_t point) {
    return value_at((const quadric_t *)shape, point) < 0;
}

static vec3_t quadric_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)coords;
    return gradient_at((const quadric_t *)shape, point);
}

// The least value of a v^2 + b v.
static double least_value(double a, double b) {
    if (a > 0) return -b * b / (4 * a);
    return a == 0 && b == 0 ? 0 : -INFINITY;
}

// Without mixed terms the polynomial is a sum of one term for each axis. An axis is bounded where its own term
// outweighs the least that the other two can add.
static extents_t quadric_extents(const shape_t *shape) {
    const quadric_t *q = (const quadric_t *)shape;
    bounds_t bounds = bounds_everything();
    for (int i = 0; i < 3 && vec3_is_zero(q->mixed); i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        double rest = q->constant + least_value(q->squares.axis[j], q->linear.axis[j]) +
                      least_value(q->squares.axis[k], q->linear.axis[k]);
        double roots[2];
        if (isfinite(rest) && q->squares.axis[i] >= 0 &&
            roots_quadratic(q->squares.axis[i], q->linear.axis[i] / 2, rest, roots)) {
            bounds.low.axis[i] = roots[0];
            bounds.high.axis[i] = roots[1];
        }
    }
    return extents_of_solid(bounds);
}

static shape_parameters_t quadric_parameters(const shape_t *shape) {
    const quadric_t *quadric = (const quadric_t *)shape;
    return (shape_parameters_t){{shape_vector("squares", quadric->squares), shape_vector("mixed", quadric->mixed),
                                 shape_vector("linear", quadric->linear), shape_number("constant", quadric->constant)}};
}

static const shape_ops_t QUADRIC_OPS = {
    .name = "quadric",
    .cross = quadric_cross,
    .contains = quadric_contains,
    .normal = quadric_normal,
    .extents = quadric_extents,
    .parameters = quadric_parameters,
};

shape_t *quadric_create(arena_t *arena, vec3_t squares, vec3_t mixed, vec3_t linear, double constant) {
    quadric_t quadric = {{&QUADRIC_OPS}, squares, mixed, linear, constant};
    return ARENA_CLONE(arena, &quadric);
}
