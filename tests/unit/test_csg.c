// A CSG of many parts against brute force: every part's roots, and which parts hold a point.
#include <stdio.h>

#include "support.h"

enum { CUTTERS = 80, ROUNDS = 12 };

#define BODY_RADIUS 2.0

typedef struct {
    vec3_t centre;
    double radius;
} ball_t;

// The first ball, less all the others.
static bool holds(const ball_t *balls, vec3_t point) {
    for (int k = 0; k <= CUTTERS; k++)
        if ((vec3_length(vec3_sub(point, balls[k].centre)) < balls[k].radius) != (k == 0)) return false;
    return true;
}

static double first_boundary(const ball_t *balls, const ray_t *ray) {
    double first = INFINITY;
    for (int k = 0; k <= CUTTERS; k++) {
        vec3_t way = vec3_sub(balls[k].centre, ray->origin);
        double middle = vec3_dot(way, ray->direction),
               squared = square(balls[k].radius) - vec3_dot(way, way) + square(middle);
        for (int sign = -1; sign <= 1 && squared > 0; sign += 2) {
            double t = middle + sign * sqrt(squared);
            if (t > ray->t_min && holds(balls, ray_at(ray, t - 1e-8)) != holds(balls, ray_at(ray, t + 1e-8)))
                first = lesser(first, t);
        }
    }
    return first;
}

static void compile_drilled_ball(compiled_t *compiled, ball_t *balls, uint64_t *stream) {
    char text[128 * (CUTTERS + 2)];
    int length = snprintf(text, sizeof text, "difference {");
    for (int k = 0; k <= CUTTERS; k++) {
        ball_t ball = balls[k] = k == 0 ? (ball_t){vec3_all(0), BODY_RADIUS}
                                        : (ball_t){random_point(stream, BODY_RADIUS), 0.3 + 0.5 * random_next(stream)};
        length += snprintf(text + length, sizeof text - (size_t)length, "sphere { <%.17g, %.17g, %.17g>, %.17g }\n",
                           ball.centre.x, ball.centre.y, ball.centre.z, ball.radius);
    }
    snprintf(text + length, sizeof text - (size_t)length, "}");
    compile_or_fail(compiled, text);
}

static void the_first_hit_is_the_first_change_of_membership(void **state) {
    uint64_t stream = 14;
    ball_t balls[CUTTERS + 1];
    compiled_t compiled;
    compile_drilled_ball(&compiled, balls, &stream);
    traversal_t traversal = {0};
    int hits = 0;
    for (int round = 0; round < ROUNDS; round++) {
        ray_store_t store = {0};
        for (int i = 0; i < BATCH_SIZE; i++) {
            vec3_t origin = random_point(&stream, round % 2 ? 5 : BODY_RADIUS);
            ray_t ray = ray_leaving(origin, vec3_unit(vec3_sub(random_point(&stream, BODY_RADIUS), origin)), 5);
            rays_set(&store, i, &ray);
        }
        rays_t rays = rays_in(&store, NULL);
        lanes_t lanes = random_lanes(&stream, round);
        reals_t found = REALS_INFINITY;
        solid_first_hits(compiled_solid(&compiled), &rays, lanes, WANT_NEAREST, &traversal);
        while (traversal.crossings.count > 0) {
            const crossing_t *crossing = traversal.crossings.items[--traversal.crossings.count];
            reals_copy(&found, crossing->lanes, &crossing->t);
        }
        EACH_LANE(i, lanes) {
            ray_t ray = rays_get(&rays, i);
            double wanted = first_boundary(balls, &ray);
            assert_true(found.lane[i] == wanted || fabs(found.lane[i] - wanted) < 1e-9);
            hits += isfinite(wanted);
        }
    }
    assert_true(hits > 100);
    traversal_free(&traversal);
    compiled_free(&compiled);
}

int test_csg(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_first_hit_is_the_first_change_of_membership)};
    return cmocka_run_group_tests_name("csg", tests, NULL, NULL);
}
