// The hierarchy against the plain way: testing every box, in double precision.
#include "geometry/bvh/bvh.h"
#include "support.h"

enum { BOXES = 1500, RAYS = 150 };

static bool ray_meets(const ray_t *ray, bounds_t box) {
    interval_t stretch = {ray->t_min, ray->t_max, 0, 0};
    for (int i = 0; i < 3; i++)
        interval_narrow(&stretch, interval_of_slab(ray->origin.axis[i], ray->direction.axis[i], box.low.axis[i],
                                                   box.high.axis[i], 0, 0));
    return stretch.enter <= stretch.leave;
}

// Returns how many boxes were visited.
static int check_ray(const bvh_t *bvh, const bounds_t *boxes, const ray_t *ray, bool ordered) {
    int visits[BOXES] = {0}, total = 0;
    bvh_walk_t walk;
    bvh_begin(&walk, bvh, ray, ordered);
    for (uint32_t number; bvh_next_item(&walk, ray->t_max, &number); total++) visits[number]++;
    for (int i = 0; i < BOXES; i++) assert_in_range(visits[i], ray_meets(ray, boxes[i]), 1);
    return total;
}

// Returns the mean number of boxes visited.
static double check_cloud(double size, double offset, double spread, size_t leaf_size) {
    uint64_t stream = 4;
    bounds_t boxes[BOXES];
    bvh_item_t items[BOXES];
    for (uint32_t i = 0; i < BOXES; i++) {
        vec3_t centre = vec3_add(random_point(&stream, size * spread), vec3_all(offset));
        boxes[i] = bounds_around(centre, vec3(0.03 * size, i % 3 ? 0.03 * size : 0, 0.02 * size));
        items[i] = bvh_item(boxes[i], i);
    }
    arena_t arena = {0};
    bvh_t bvh = bvh_build(&arena, items, BOXES, leaf_size, &(thread_pool_t){.threads = 2});
    double visits = 0;
    for (int i = 0; i < RAYS; i++) {
        bvh.step = i % 2 ? bvh_step_portable : bvh_best_step();
        vec3_t direction = i % 5 ? vec3_unit(random_point(&stream, 1)) : vec3(0, 0, -1);
        ray_t ray = {vec3_step(boxes[i].low, direction, -size), direction, 0, i % 3 ? INFINITY : 1.5 * size,
                     0}; // at a corner
        visits += check_ray(&bvh, boxes, &ray, i % 4 < 2);
    }
    arena_free(&arena);
    return visits / RAYS;
}

static void a_walk_misses_no_box_and_visits_few_others(void **state) {
    assert_true(check_cloud(1, 0, 1, 1) < 5);
    assert_true(check_cloud(1, 0, 1, 4) < 30);
}

static void a_walk_is_right_at_any_scale_and_distance(void **state) {
    assert_true(check_cloud(1e-9, 0, 1, 1) < 5);
    assert_true(check_cloud(1e12, 0, 1, 1) < 5);
    check_cloud(1, 1e7, 1, 1);
}

static void boxes_with_one_centre_can_still_be_divided(void **state) {
    assert_true(check_cloud(1, 0, 0, 1) > BOXES / 3.0);
}

int test_bvh(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_walk_misses_no_box_and_visits_few_others),
        cmocka_unit_test(a_walk_is_right_at_any_scale_and_distance),
        cmocka_unit_test(boxes_with_one_centre_can_still_be_divided),
    };
    return cmocka_run_group_tests_name("bvh", tests, NULL, NULL);
}
