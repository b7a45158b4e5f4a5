#include "geometry/mesh/mesh_edit.h"
#include "geometry/mesh/normal_fan.h"
#include "geometry/mesh/triangulate.h"
#include "support.h"

static vec3_t widen(mesh_vector_t v) { return vec3(v.axis[0], v.axis[1], v.axis[2]); }

// The triangles' areas, whatever their signs, add up to the polygon's only if none overlaps or lies outside it.
static void check_cover(const double (*points)[2], uint32_t count) {
    mesh_vector_t *vertices = memory_zeroed(count, sizeof *vertices);
    uint32_t *corners = memory_alloc(count, sizeof *corners);
    triangulator_t triangulator = {0};
    for (uint32_t start = 0; start < count; start++) {
        int x = (int)start % 3, y = (x + 1 + (int)start % 2) % 3;
        vec3_t area = vec3_all(0);
        for (uint32_t i = 0; i < count; i++) {
            vertices[i] = (mesh_vector_t){{0}};
            vertices[i].axis[x] = (float)points[i][0];
            vertices[i].axis[y] = (float)points[i][1];
            corners[i] = (start + i) % count;
        }
        for (uint32_t i = 0; i < count; i++)
            area = vec3_add(area, vec3_cross(widen(vertices[i]), widen(vertices[(i + 1) % count])));
        assert_true(triangulate(&triangulator, vertices, corners, count));
        assert_int_equal(triangulator.triangles.count, count - 2);
        double total = 0;
        for (size_t i = 0; i < triangulator.triangles.count; i++) {
            vec3_t p[3];
            for (int c = 0; c < 3; c++) p[c] = widen(vertices[corners[triangulator.triangles.items[i].corner[c]]]);
            vec3_t part = vec3_cross(vec3_sub(p[1], p[0]), vec3_sub(p[2], p[0]));
            assert_true(vec3_dot(part, area) >= 0);
            total += vec3_length(part);
        }
        assert_near(total, vec3_length(area), 1e-9);
    }
    triangulate_free(&triangulator);
    free(vertices);
    free(corners);
}

static void concave_polygons_are_covered_exactly(void **state) {
    static const double DART[][2] = {{0, 0}, {2, 1}, {0, 2}, {1, 1}};
    static const double TWO_HOLES[][2] = {{0, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}, {0, 0}, {5, 0},
                                          {5, 3}, {4, 2}, {4, 1}, {3, 1}, {3, 2}, {4, 2}, {5, 3}, {0, 3}};
    check_cover(DART, COUNT_OF(DART));
    check_cover(TWO_HOLES, COUNT_OF(TWO_HOLES));
    uint64_t stream = 9;
    for (int trial = 0; trial < 100; trial++) {
        double star[24][2], skyline[24][2] = {{11, 0}, {0, 0}}; // which has repeated points and straight corners
        for (int i = 0; i < 24; i++) {
            double radius = 0.1 + random_next(&stream);
            star[i][0] = radius * cos(i * PI / 12);
            star[i][1] = radius * sin(i * PI / 12);
            if (i < 2) continue;
            skyline[i][0] = floor((i - 1) / 2.0);
            skyline[i][1] = i % 2 ? skyline[i - 1][1] : 1 + floor(3 * random_next(&stream));
        }
        check_cover((const double(*)[2])star, 24);
        check_cover((const double(*)[2])skyline, 24);
    }
}

// Squares are added to an outline edge by edge, so that it has slits and corners that touch.
static void outlines_that_touch_themselves_are_covered_exactly(void **state) {
    enum { STEPS = 30 };
    uint64_t stream = 2;
    for (int trial = 0; trial < 200; trial++) {
        double points[4 + 2 * STEPS][2] = {
            {STEPS, STEPS}, {STEPS + 1, STEPS}, {STEPS + 1, STEPS + 1}, {STEPS, STEPS + 1}};
        bool is_taken[2 * STEPS + 1][2 * STEPS + 1] = {[STEPS][STEPS] = true};
        uint32_t count = 4;
        for (int step = 0; step < STEPS; step++) {
            uint32_t i = (uint32_t)(random_next(&stream) * count);
            const double *a = points[i], *b = points[(i + 1) % count];
            double dx = b[1] - a[1], dy = a[0] - b[0], added[2][2] = {{a[0] + dx, a[1] + dy}, {b[0] + dx, b[1] + dy}};
            bool *taken = &is_taken[(int)lesser(a[0], added[1][0])][(int)lesser(a[1], added[1][1])];
            if (*taken) continue;
            *taken = true;
            memmove(points + i + 3, points + i + 1, (count - i - 1) * sizeof *points);
            memcpy(points + i + 1, added, sizeof added);
            count += 2;
        }
        check_cover((const double(*)[2])points, count);
    }
}

static void only_concave_polygons_have_a_limit(void **state) {
    enum { COUNT = TRIANGULATE_MAX_CONCAVE_CORNERS + 1 };
    mesh_vector_t *vertices = memory_alloc(COUNT, sizeof *vertices);
    uint32_t *corners = memory_alloc(COUNT, sizeof *corners);
    for (uint32_t i = 0; i < COUNT; i++) vertices[corners[i] = i] = (mesh_vector_t){{(float)i, i == 0}};
    triangulator_t triangulator = {0};
    assert_true(triangulate(&triangulator, vertices, corners, COUNT));
    vertices[COUNT / 2].axis[1] = 0.25F;
    assert_false(triangulate(&triangulator, vertices, corners, COUNT));
    triangulate_free(&triangulator);
    free(vertices);
    free(corners);
}

// Triangles share no vertices, so that only their positions join them.
static void add_triangle(mesh_data_t *data, vec3_t a, vec3_t b, vec3_t c) {
    uint32_t first = (uint32_t)data->vertices.count;
    const vec3_t points[] = {a, b, c};
    for (int i = 0; i < 3; i++)
        LIST_PUSH(data->vertices, (mesh_vector_t){{(float)points[i].x, (float)points[i].y, (float)points[i].z}});
    LIST_PUSH(data->faces, (mesh_corners_t){{first, first + 1, first + 2}});
}

static void check_normal(const mesh_data_t *data, size_t face, vec3_t direction) {
    vec3_t normal = widen(data->normals.items[data->face_normals.items[face].corner[0]]);
    assert_near(vec3_length(vec3_sub(normal, vec3_unit(direction))), 0, 1e-4);
}

static void unitize_fits_the_used_vertices(void **state) {
    mesh_data_t data = {0};
    add_triangle(&data, vec3(1, 2, 3), vec3(5, 2, 3), vec3(1, 10, 5));
    LIST_PUSH(data.vertices, (mesh_vector_t){{100, 0, 0}});
    mesh_unitize(&data);
    assert_memory_equal(data.vertices.items, ((float[]){-0.5F, -1, -0.25F, 0.5F, -1, -0.25F, -0.5F, 1, 0.25F}),
                        9 * sizeof(float));
    mesh_data_free(&data);
}

// The corner of a cube, with one of its sides in two halves, and a face with no area.
static void normals_follow_angles_creases_and_groups(void **state) {
    mesh_data_t data = {0};
    vec3_t x = vec3(1, 0, 0), y = vec3(0, 2, 0), z = vec3(0, 0, 3), tip = vec3_all(0);
    add_triangle(&data, tip, y, z);
    add_triangle(&data, vec3_negate(tip), z, x);
    add_triangle(&data, tip, x, vec3(1, 1, 0));
    add_triangle(&data, tip, vec3(1, 1, 0), y);
    add_triangle(&data, tip, x, x);
    mesh_compute_normals(&data, 90, NULL, false);
    check_normal(&data, 0, x);
    mesh_compute_normals(&data, 91, NULL, false);
    for (size_t face = 0; face < 4; face++) check_normal(&data, face, vec3_all(1));
    assert_int_equal(data.face_normals.items[0].corner[0], data.face_normals.items[3].corner[0]);
    assert_int_equal(data.face_normals.items[4].corner[0], MESH_NONE);
    mesh_compute_normals(&data, 180, (uint32_t[]){5, 5, 6, 0, 5}, false);
    check_normal(&data, 0, vec3(1, 1, 0));
    check_normal(&data, 2, z);
    assert_int_equal(data.face_normals.items[3].corner[0], MESH_NONE);
    mesh_compute_normals(&data, 180, NULL, true);
    check_normal(&data, 2, z);
    check_normal(&data, 3, vec3_all(1));
    mesh_drop_normals(&data);
    assert_int_equal(data.normals.count + data.face_normals.count, 0);
    mesh_data_free(&data);
}

static void clusters_of_normals_sum_as_pairs_do(void **state) {
    uint64_t stream = 3;
    for (int crease = 10; crease < 180; crease += 40) {
        normal_fan_t fan = normal_fan_create(crease);
        for (uint32_t i = 0; i < 500; i++)
            LIST_PUSH(fan.faces, (fan_face_t){vec3_unit(random_point(&stream, 1)), random_next(&stream), i % 2, i});
        normal_fan_smooth(&fan);
        const fan_face_t *faces = fan.faces.items, *end = faces + fan.faces.count;
        for (const fan_face_t *a = faces; a < end; a++) {
            vec3_t sum = vec3_all(0);
            for (const fan_face_t *b = faces; b < end; b++)
                if (a->group == b->group && vec3_dot(a->normal, b->normal) > 1 - fan.reach / 2)
                    sum = vec3_step(sum, b->normal, b->angle);
            assert_near(vec3_dot(a->smoothed, vec3_unit(sum)), 1, 1e-12);
        }
        normal_fan_free(&fan);
    }
}

static void the_tip_of_a_fine_cone_has_its_axis_for_a_normal(void **state) {
    enum { SIDES = 50000 };
    mesh_data_t data = {0};
    for (int i = 0; i < SIDES; i++) {
        double from = 2 * PI * i / SIDES, to = 2 * PI * (i + 1) / SIDES;
        add_triangle(&data, vec3(0, 0, 1), vec3(cos(from), sin(from), 0), vec3(cos(to), sin(to), 0));
    }
    mesh_compute_normals(&data, 100, NULL, false);
    check_normal(&data, SIDES / 3, vec3(0, 0, 1));
    mesh_data_free(&data);
}

int test_mesh_edit(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(concave_polygons_are_covered_exactly),
        cmocka_unit_test(outlines_that_touch_themselves_are_covered_exactly),
        cmocka_unit_test(only_concave_polygons_have_a_limit),
        cmocka_unit_test(unitize_fits_the_used_vertices),
        cmocka_unit_test(normals_follow_angles_creases_and_groups),
        cmocka_unit_test(clusters_of_normals_sum_as_pairs_do),
        cmocka_unit_test(the_tip_of_a_fine_cone_has_its_axis_for_a_normal),
    };
    return cmocka_run_group_tests_name("mesh edits", tests, NULL, NULL);
}
