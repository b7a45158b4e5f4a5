// The boxes that a quadric finds for itself.
#include "geometry/shapes/shapes.h"
#include "support.h"

// The sum of squares[i] q[i]^2 + linear[i] q[i], plus the constant, where q is the point before the transform.
static const shape_t *placed_quadric(arena_t *arena, vec3_t squares, vec3_t linear, double constant,
                                     const transform_t *transform) {
    vec3_t all_squares = vec3_all(0), mixed = vec3_all(0), all_linear = vec3_all(0);
    for (int i = 0; i < 3; i++) {
        vec3_t row = transform->inverse.row[i];
        double shift = transform->inverse.shift.axis[i], a = squares.axis[i], b = linear.axis[i];
        all_squares = vec3_step(all_squares, vec3_mul(row, row), a);
        mixed = vec3_step(mixed, vec3(row.x * row.y, row.x * row.z, row.y * row.z), 2 * a);
        all_linear = vec3_step(all_linear, row, 2 * a * shift + b);
        constant += (a * shift + b) * shift;
    }
    return quadric_create(arena, all_squares, mixed, all_linear, constant);
}

// By turns it leaves no mixed terms, one of the three, and all of them.
static transform_t random_placing(uint64_t *stream, int round, double size) {
    vec3_t sides = random_point(stream, 1), degrees = random_point(stream, 180);
    for (int i = 0; i < 3; i++) {
        sides.axis[i] = size * pow(5, sides.axis[i]);
        if (round % 5 != 4 && round % 5 != i) degrees.axis[i] = 0;
    }
    transform_t scaling = transform_scaling(sides), rotation = transform_rotation(degrees),
                translation = transform_translation(random_point(stream, 5 * size)),
                turned = transform_then(&scaling, &rotation);
    return transform_then(&turned, &translation);
}

static void every_ellipsoid_is_bounded_tightly(void **state) {
    uint64_t stream = 1;
    arena_t arena = {0};
    for (int round = 0; round < 900; round++) {
        double size = pow(1e4, round % 3 - 1), factor = (round % 2 ? -1 : 1) * pow(10, 12 * random_next(&stream) - 6);
        transform_t placing = random_placing(&stream, round, size);
        const shape_t *shape = placed_quadric(&arena, vec3_all(factor), vec3_all(0), -factor, &placing);
        extents_t extents = shape->ops->extents(shape);
        const bounds_t boxes[] = {extents.surface, factor > 0 ? extents.inside : extents.outside};
        for (int i = 0; i < 3; i++) {
            double centre = placing.forward.shift.axis[i], reach = vec3_length(placing.forward.row[i]);
            for (int k = 0; k < 2; k++) {
                // From a hair too small, by the rounding of the coefficients, to a little too large.
                assert_near((boxes[k].high.axis[i] - centre) / reach, 1 + 1e-5, 1e-5 + 1e-10);
                assert_near((centre - boxes[k].low.axis[i]) / reach, 1 + 1e-5, 1e-5 + 1e-10);
            }
        }
        bounds_t rest = factor > 0 ? extents.outside : extents.inside;
        assert_true(bounds_contains(rest, vec3_all(1e30)) && bounds_contains(rest, vec3_all(-1e30)));
    }
    arena_free(&arena);
}

// Every kind: cylinders, cones, paraboloids, hyperboloids, pairs of planes, one plane, and nothing at all. Points lie
// far out along the shape's own axes, where one that is unbounded would be cut off.
static void no_quadric_is_cut_by_its_boxes(void **state) {
    uint64_t stream = 2;
    arena_t arena = {0};
    for (int kind = 0; kind < 27 * 2 * 3; kind++)
        for (int round = 0; round < 10; round++) {
            const int signs[] = {kind % 3 - 1, kind / 3 % 3 - 1, kind / 9 % 3 - 1, kind / 27 % 2, kind / 54 - 1};
            transform_t placing = random_placing(&stream, round, 1);
            const shape_t *shape =
                placed_quadric(&arena, vec3(signs[0], signs[1], signs[2]), vec3(0, 0, signs[3]), signs[4], &placing);
            extents_t extents = shape->ops->extents(shape);
            for (int k = 0; k < 120; k++) {
                vec3_t own = random_point(&stream, 1.5);
                own.axis[k % 3] *= pow(10, k % 5);
                vec3_t point = transform_point(&placing, own);
                bool is_inside = shape->ops->contains(shape, point);
                assert_true(bounds_contains(is_inside ? extents.inside : extents.outside, point));
            }
            bounds_t both = bounds_intersection(extents.inside, extents.outside);
            assert_true(bounds_is_empty(both) ||
                        (bounds_contains(extents.surface, both.low) && bounds_contains(extents.surface, both.high)));
        }
    arena_free(&arena);
}

int test_quadrics(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_ellipsoid_is_bounded_tightly),
        cmocka_unit_test(no_quadric_is_cut_by_its_boxes),
    };
    return cmocka_run_group_tests_name("quadrics", tests, NULL, NULL);
}
