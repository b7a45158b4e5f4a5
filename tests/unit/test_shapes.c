// Properties that every shape must have, tried with seeded random rays.
#include "support.h"

enum { RAYS = 400 };

#define REACH 2.5 // rays start within this of the origin
#define NUDGE 1e-6

#define OCTAHEDRON                                                                   \
    "vertex_vectors { 6, 1.5 * x, -1.5 * x, 1.5 * y, -1.5 * y, 1.5 * z, -1.5 * z } " \
    "face_indices { 8, <0, 4, 2>, <2, 4, 1>, <1, 4, 3>, <3, 4, 0>, <2, 5, 0>, <1, 5, 2>, <3, 5, 1>, <0, 5, 3> }"

static const specimen_t SPECIMENS[] = {
    {"sphere { <0.1, 0.2, 0>, 1 }", true},
    {"box { <-1, -0.5, 0.2>, <0.5, 1, -1> }", true},
    {"plane { <1, 2, 3>, 0.3 }", true},
    {"plane { -y, 0.3 }", true},
    {"cylinder { <-1, 0, 0.2>, <1, 0.5, 0>, 0.7 }", true},
    {"cone { -y, 1, <0.3, 1, 0>, 0.2 }", true},
    {"cone { 0, 1.5, y * 0.4, 0 }", true},
    {"torus { 1, 0.4 }", true},
    {"quadric { <1, 2, 3>, 0, <0.5, 0, 0>, -1 }", true},
    {"quadric { <1, -1, 1>, <0.2, 0, 0.1>, 0, -0.3 }", true},
    {"quadric { <1, 0, 1>, 0, -y, -1 }", true},
    {"merge { sphere { -x / 2, 1 } box { 0, 1.2 } torus { 1.2, 0.2 } }", true},
    {"intersection { sphere { 0, 1.3 } box { -1, 1 } plane { <1, 1, 0>, 0.5 } }", true},
    {"difference { box { -1, 1 } union { sphere { x, 0.7 } sphere { <1, 0.5, 0>, 0.6 } } cylinder { -y, y, 0.4 } }",
     true},
    {"difference { box { -1, 1 } #for (I, 0, 99) sphere { <sin(I), sin(2.3 * I), sin(4.1 * I)>, 0.2 } #end }", true},
    {"intersection { sphere { 0, 0.5 inverse } sphere { x, 0.7 inverse } }", true},
    {"mesh2 { " OCTAHEDRON " inside_vector <0.1, 1, 0.3> }", true},
    {"mesh2 { " OCTAHEDRON " inside_vector x }", true},
    {"difference { mesh2 { " OCTAHEDRON " inside_vector y } sphere { x, 0.8 } }", true},
    {"difference { box { -0.9, 0.9 } mesh2 { " OCTAHEDRON " inside_vector y } }", true},
    {"mesh { triangle { -2 * x, 2 * y, 2 * z } triangle { -2 * x, 2 * z, <1, -1, -1> } }", false},
    {"torus { 0.5, 1 }", false},
    {"cylinder { -y, y, 1 open }", false},
    {"disc { 0, <1, 1, 0>, 1.5, 0.5 }", false},
    {"triangle { <-2, 0, -1>, <2, 0.5, -1>, <0, 0, 2> }", false},
    {"smooth_triangle { <-2, 0, -1>, y, <2, 0.5, -1>, x + y, <0, 0, 2>, y }", false},
    {"polygon { 5, <-1, -1>, <2, -1>, <0, 0>, <-1, 2>, <-1, -1> }", false},
    {"sphere { 0, 1.5 clipped_by { box { -1, 2 } } }", false},
    {"union { sphere { 0, 1 } box { 0, 1.2 } disc { 0, y, 2 } plane { x, -2 } }", false},
};

static const char *const PLACINGS[] = {"", "rotate <10, 20, 30> translate 0.2",
                                       "scale <1.2, -0.6, 0.9> rotate <50, 0, 25>", "inverse"};

static void check_hit(const solid_t *solid, const specimen_t *specimen, const ray_t *ray, const hit_t *hit) {
    vec3_t point = ray_at(ray, hit->t), normal = hit_normal(hit, point);
    bounds_t near_point = bounds_around(point, vec3_all(NUDGE));
    assert_false(bounds_is_empty(bounds_intersection(solid_extents(solid).surface, near_point)));
    assert_near(vec3_length(normal), 1, 1e-9);
    if (!specimen->is_closed) return;
    assert_true(hit->was_inside != hit->is_inside);
    assert_true((vec3_dot(normal, ray->direction) < 0) == hit->is_inside);
    assert_true(solid_contains(solid, vec3_step(point, normal, -NUDGE)));
    assert_false(solid_contains(solid, vec3_step(point, normal, NUDGE)));
}

// Returns whether the ray hit anything.
static bool check_ray(const solid_t *solid, const specimen_t *specimen, const ray_t *ray, traversal_t *traversal) {
    traversal->hits.count = 0;
    bool inside = solid_intersect(solid, ray, traversal);
    assert_true(inside == solid_contains(solid, ray->origin));
    extents_t extents = solid_extents(solid);
    assert_true(inside ? bounds_contains(extents.inside, ray->origin) : bounds_contains(extents.outside, ray->origin));

    double first = INFINITY, last = 0;
    for (size_t i = 0; i < traversal->hits.count; i++) {
        const hit_t *hit = &traversal->hits.items[i];
        assert_true(hit->t >= last && hit->was_inside == inside);
        assert_true(inside == solid_contains(solid, ray_at(ray, (last + hit->t) / 2)));
        inside = hit->is_inside;
        last = hit->t;
        if (!hit->visible) continue;
        first = lesser(first, hit->t);
        check_hit(solid, specimen, ray, hit);
    }
    hit_t quick = {0};
    assert_true(solid_first_hit(solid, ray, true, traversal, &quick) == isfinite(first));
    assert_true(solid_first_hit(solid, ray, false, traversal, &quick) == isfinite(first));
    if (isfinite(first)) assert_near(quick.t, first, 1e-9);
    return isfinite(first);
}

static void check_specimen(void **state) {
    const specimen_t *specimen = *state;
    for (size_t i = 0; i < COUNT_OF(PLACINGS); i++) {
        // Within an intersection, a union is not opened into its parts.
        char *text = text_format("intersection { object { %s %s } }", specimen->text, PLACINGS[i]);
        compiled_t compiled;
        compile_or_fail(&compiled, text);
        const solid_t *solid = group_of(compiled_solid(&compiled))->parts[0];
        traversal_t traversal = {0};
        uint64_t stream = i;
        int hits = 0;
        for (int r = 0; r < RAYS; r++) {
            vec3_t origin = random_point(&stream, REACH),
                   direction = vec3_unit(vec3_sub(random_point(&stream, 1), origin));
            if (r % 10 == 0) direction = vec3(r % 3 == 0, r % 3 == 1, r % 3 == 2);
            ray_t ray = ray_leaving(origin, direction, REACH);
            ray.t_max = 10 * REACH;
            hits += check_ray(solid, specimen, &ray, &traversal);
        }
        assert_true(hits > RAYS / 20);
        traversal_free(&traversal);
        compiled_free(&compiled);
        free(text);
    }
}

// Faces on a grid coincide all the time, and turning the whole makes them coincide only within rounding.
static void flush_faces_leave_no_surface(void **state) {
    uint64_t stream = 5;
    for (int trial = 0; trial < 20; trial++) {
        bool filled[4][4][4];
        text_t text = {0};
        text_printf(&text, "difference { box { 0, 4 }");
        for (int i = 0; i < 64; i++) {
            int x = i / 16, y = i / 4 % 4, z = i % 4;
            filled[x][y][z] = random_next(&stream) < 0.3;
            if (!filled[x][y][z]) text_printf(&text, " box { 0, 10 scale 0.1 translate <%d, %d, %d> }", x, y, z);
        }
        text_printf(&text, " rotate <17, 31, 11> }");
        compiled_t compiled;
        compile_or_fail(&compiled, text.items);
        const solid_t *solid = compiled_solid(&compiled);
        traversal_t traversal = {0};
        for (int column = 0; column < 16; column++) {
            size_t changes = 0;
            for (int z = 0; z <= 4; z++)
                changes +=
                    (z < 4 && filled[column / 4][column % 4][z]) != (z > 0 && filled[column / 4][column % 4][z - 1]);
            int x = column / 4, y = column % 4;
            ray_t local = ray_leaving(vec3(x + 0.3, y + 0.6, -7), vec3(0, 0, 1), 7),
                  ray = ray_transformed(&local, &solid->transform->forward);
            traversal.hits.count = 0;
            solid_intersect(solid, &ray, &traversal);
            assert_int_equal(traversal.hits.count, changes);
        }
        traversal_free(&traversal);
        compiled_free(&compiled);
        free(text.items);
    }
}

int check_specimens(const char *family, const specimen_t *specimens, size_t count) {
    struct CMUnitTest *tests = memory_alloc(count, sizeof *tests);
    for (size_t i = 0; i < count; i++)
        tests[i] = (struct CMUnitTest){specimens[i].text, check_specimen, NULL, NULL, (void *)&specimens[i]};
    int failed = _cmocka_run_group_tests(family, tests, count, NULL, NULL);
    free(tests);
    return failed;
}

int test_shapes(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(flush_faces_leave_no_surface)};
    return check_specimens("simple shapes", SPECIMENS, COUNT_OF(SPECIMENS)) +
           cmocka_run_group_tests_name("flush faces", tests, NULL, NULL);
}
