// The BVH against brute force: testing every box, in double precision.
#include "geometry/bvh/packet.h"
#include "geometry/interval.h"
#include "support.h"

enum { BOXES = 1500, RAYS = 150, PACKET = 50 };

static bool ray_meets(const ray_t *ray, bounds_t box) {
    interval_t interval = {ray->t_min, ray->t_max, 0, 0};
    for (int i = 0; i < 3; i++)
        interval_narrow(&interval, interval_of_slab(ray->origin.axis[i], ray->direction.axis[i], box.low.axis[i],
                                                    box.high.axis[i], 0, 0));
    return interval.enter <= interval.leave;
}

// Returns how many boxes were visited.
static int check_ray(const bvh_t *bvh, const bounds_t *boxes, const ray_t *ray, bool ordered) {
    int visits[BOXES] = {0}, total = 0;
    bvh_traversal_t walk;
    bvh_begin(&walk, bvh, ray, ordered);
    for (uint32_t number; bvh_next_item(&walk, ray->t_max, &number); total++) visits[number]++;
    for (int i = 0; i < BOXES; i++) assert_in_range(visits[i], ray_meets(ray, boxes[i]), 1);
    return total;
}

// The same for rays that go down together.
static int check_packet(const bvh_t *bvh, const bounds_t *boxes, const ray_store_t *store, lanes_t lanes,
                        bool ordered) {
    lanes_t visitors[BOXES] = {0}, entering;
    rays_t rays = rays_in(store, NULL);
    bvh_packet_t packet;
    int total = 0;
    bvh_packet_begin(&packet, bvh, &rays, lanes, ordered);
    for (uint32_t leaf; (entering = bvh_packet_next(&packet, lanes, &leaf)) != 0;)
        for (uint32_t k = 0; k <= leaf % BVH_MAX_LEAF; k++) {
            uint32_t number = bvh->slots[bvh_first_slot(leaf) + k];
            assert_int_equal(entering & (visitors[number] | ~lanes), 0);
            visitors[number] |= entering;
            total += lanes_count(entering);
        }
    EACH_LANE(i, lanes) {
        ray_t ray = rays_get(&rays, i);
        for (int k = 0; k < BOXES; k++) assert_true(lanes_have(visitors[k], i) || !ray_meets(&ray, boxes[k]));
    }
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
    bvh_prepare_for_packets(&bvh);
    double visits = 0, packet_visits = 0;
    ray_store_t store = {0};
    for (int i = 0; i < RAYS; i++) {
        vec3_t direction = i % 5 ? vec3_unit(random_point(&stream, 1)) : vec3(0, 0, -1);
        ray_t ray = {vec3_step(boxes[i].low, direction, -size), direction, 0, i % 3 ? INFINITY : 1.5 * size,
                     0}; // at a corner
        visits += check_ray(&bvh, boxes, &ray, i % 4 < 2);
        rays_set(&store, i % PACKET, &ray);
        if ((i + 1) % PACKET == 0)
            packet_visits += check_packet(&bvh, boxes, &store, lanes_first(PACKET), i / PACKET % 2);
    }
    arena_free(&arena);
    assert_near(packet_visits, visits, 0.05 * visits);
    return visits / RAYS;
}

static void bvh_traversal_misses_no_box_and_visits_few_others(void **state) {
    assert_true(check_cloud(1, 0, 1, 1) < 5);
    assert_true(check_cloud(1, 0, 1, 4) < 30);
}

static void bvh_traversal_is_right_at_any_scale_and_distance(void **state) {
    assert_true(check_cloud(1e-9, 0, 1, 1) < 5);
    assert_true(check_cloud(1e12, 0, 1, 1) < 5);
    check_cloud(1, 1e7, 1, 1);
}

static void boxes_with_one_centroid_can_still_be_split(void **state) {
    assert_true(check_cloud(1, 0, 0, 1) > BOXES / 3.0);
}

int test_bvh(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bvh_traversal_misses_no_box_and_visits_few_others),
        cmocka_unit_test(bvh_traversal_is_right_at_any_scale_and_distance),
        cmocka_unit_test(boxes_with_one_centroid_can_still_be_split),
    };
    return cmocka_run_group_tests_name("bvh", tests, NULL, NULL);
}
