// Meshes under rays, and models as a scene sees them.
#include "scratch.h"
#include "support.h"

#include "geometry/mesh/mesh.h"

enum { RINGS = 12, SPOKES = 17 };

// A lumpy ball around the origin. Its coordinates fit in floats, so a ray can be aimed at a vertex exactly.
static vec3_t ball_vertex(int ring, int spoke) {
    if (ring == 0 || ring == RINGS) return vec3(0, ring == 0 ? 1 : -1, 0);
    double down = PI * ring / RINGS, around = 2 * PI * (spoke % SPOKES) / SPOKES,
           radius = 1 + 0.1 * sin(3 * around + ring);
    vec3_t vertex = vec3_scale(vec3(sin(down) * cos(around), cos(down), sin(down) * sin(around)), radius);
    for (int i = 0; i < 3; i++) vertex.axis[i] = round(vertex.axis[i] * 0x1p20) * 0x1p-20;
    return vertex;
}

static void print_triangle(text_t *text, const vec3_t corners[3]) {
    text_printf(text, "triangle {");
    for (int c = 0; c < 3; c++) text_printf(text, " <%.17g, %.17g, %.17g>", corners[c].x, corners[c].y, corners[c].z);
    text_printf(text, " }\n");
}

static void compile_ball(compiled_t *compiled) {
    text_t text = {0};
    text_printf(&text, "mesh {");
    for (int r = 0; r < RINGS; r++)
        for (int s = 0; s < SPOKES; s++) {
            vec3_t strip[4] = {ball_vertex(r, s), ball_vertex(r, s + 1), ball_vertex(r + 1, s + 1),
                               ball_vertex(r + 1, s)};
            if (r > 0) print_triangle(&text, strip);
            if (r < RINGS - 1) print_triangle(&text, (vec3_t[3]){strip[2], strip[3], strip[0]});
        }
    text_printf(&text, "inside_vector y }");
    compile_or_fail(compiled, text.items);
    free(text.items);
}

static void no_ray_slips_through_an_edge_or_a_vertex(void **state) {
    compiled_t compiled;
    compile_ball(&compiled);
    traversal_t traversal = {0};
    uint64_t stream = 1;
    for (int i = 0; i < RINGS * SPOKES * 40; i++) {
        int ring = i % RINGS, spoke = i / RINGS % SPOKES, turn = i / (RINGS * SPOKES);
        vec3_t from = ball_vertex(ring, spoke), to = ball_vertex(ring + (turn % 3 != 0), spoke + (turn % 3 != 1));
        vec3_t aim = vec3_step(from, vec3_sub(to, from), turn % 4 == 0 ? 0 : random_next(&stream)),
               origin = turn == 0 ? vec3_all(0) : random_point(&stream, 0.2);
        ray_t ray = ray_leaving(origin, vec3_unit(vec3_sub(aim, origin)), 1);
        hit_t hit = {0};
        assert_true(solid_first_hit(compiled_solid(&compiled), &ray, false, &traversal, &hit));
        assert_near(hit.t, vec3_length(vec3_sub(aim, origin)), 1e-9);
        traversal.hits.count = 0;
        assert_true(solid_intersect(compiled_solid(&compiled), &ray, &traversal));
        assert_int_equal(traversal.hits.count, 1);
    }
    traversal_free(&traversal);
    compiled_free(&compiled);
}

static void the_first_hit_is_the_first_of_all_hits(void **state) {
    compiled_t compiled;
    compile_ball(&compiled);
    const shape_t *shape = compiled_solid(&compiled)->shape;
    traversal_t traversal = {0};
    uint64_t stream = 2;
    int hits = 0;
    for (int i = 0; i < 3000; i++) {
        vec3_t origin = random_point(&stream, 2);
        ray_t ray = ray_leaving(origin, vec3_unit(vec3_sub(random_point(&stream, 1), origin)), 2);
        hit_t a = {0}, b = {0};
        bool found = mesh_first_hit(shape, &ray, false, &traversal, &a);
        traversal.hits.count = 0;
        shape->ops->intersect(shape, &ray, &traversal);
        assert_true(found == (traversal.hits.count > 0));
        if (found) b = traversal.hits.items[0];
        assert_true(a.t == b.t && a.coords.part == b.coords.part && a.coords.u == b.coords.u &&
                    a.coords.v == b.coords.v);
        assert_true(found == mesh_first_hit(shape, &ray, true, &traversal, &b));
        hits += found;
    }
    assert_in_range(hits, 1000, 2900);
    traversal_free(&traversal);
    compiled_free(&compiled);
}

#define LIGHT "light_source { -9 * z, rgb 1 } "

// The ray meets this triangle where its corners weigh 1/4, 1/4 and 1/2.
#define CORNERS "vertex_vectors { 3, <-1, -1, 0>, <3, -1, 0>, <-1, 1, 0> } "
#define LEANING "normal_vectors { 3, <0.6, 0, -0.8>, <-0.6, 0, -0.8>, -z } "
#define PRIMARIES \
    "texture_list { 3, texture { pigment { rgb x } } texture { pigment { rgb y } } texture { pigment { rgb z } } } "

static void faces_blend_their_corners(void **state) {
    ASSERT_RADIANCES(
        {LIGHT "mesh2 { " CORNERS PRIMARIES "face_indices { 1, <0, 1, 2>, 1 } }", 0, 1, 0},
        {LIGHT "mesh2 { " CORNERS PRIMARIES "face_indices { 1, <0, 1, 2>, 0, 1, 2 } }", 0.25, 0.25, 0.5},
        {LIGHT "mesh2 { " CORNERS PRIMARIES "face_indices { 1, <0, 1, 2> } pigment { rgb 0.3 } }", GREY(0.3)},
        {LIGHT "mesh2 { " CORNERS LEANING "face_indices { 1, <0, 1, 2> } }", GREY(1)},
        {LIGHT "mesh2 { " CORNERS LEANING "face_indices { 1, <0, 1, 2> } normal_indices { 1, <0, 0, 0> } }",
         GREY(0.8)});
}

#define SQUARE "v -1 -1 0\nv 2 -1 0\nv 2 1 0\nv -1 1 0\n"
#define ROOF "v 1 -1 0\nv 1 1 0\nv -1 1 1\nv -1 -1 1\nv 3 -1 1\nv 3 1 1\n"

static int write_models(void **state) {
    if (scratch_enter(state) != 0) return 1;
    scratch_write("paints.mtl", "newmtl clay\nKd 0.8 0.4 0.2\nnewmtl veil\nKd 1 0 0\nd 0.25\n"
                                "newmtl lamp\nKd 0 0 0\nKe 0.1 0.2 0.3\nnewmtl label\nmap_Kd two.ppm\n");
    scratch_write("two.ppm", "P3 2 1 255  255 0 0  0 255 0\n");
    scratch_write("bare.obj", SQUARE "f 1 2 3 4\n");
    scratch_write("clay.obj", "mtllib paints.mtl\n" SQUARE "usemtl clay\nf 1 2 3 4\n");
    scratch_write("veil.obj", "mtllib paints.mtl\n" SQUARE "usemtl veil\nf 1 2 3 4\n");
    scratch_write("lamp.obj", "mtllib paints.mtl\n" SQUARE "usemtl lamp\nf 1 2 3 4\n");
    scratch_write("label.obj", "mtllib paints.mtl\n" SQUARE "vt 0.75 0.5\nusemtl label\nf 1/1 2/1 3/1 4/1\n");
    scratch_write("leaning.obj", "v -1 -1 0\nv 3 -1 0\nv -1 1 0\nvn 0.8 0 -0.6\nvn 0 0 -1\nf 1//1 2//1 3//2\n");
    scratch_write("roof.obj", ROOF "f 1 2 3 4\nf 2 1 5 6\n");
    scratch_write("smooth_roof.obj", ROOF "s 1\nf 1 2 3 4\nf 2 1 5 6\n");
    scratch_write("bad.obj", SQUARE "f 1 2 3\nf 1 2 9\n");
    return 0;
}

#define MODEL(name, words) "mesh { obj \"" name ".obj\" " words " }"

static void a_models_materials_override_the_objects(void **state) {
    ASSERT_RADIANCES({LIGHT MODEL("bare", "pigment { rgb z }"), 0, 0, 1},
                     {LIGHT MODEL("clay", "pigment { rgb z }"), 0.8, 0.4, 0.2},
                     {LIGHT "background { rgb z }" MODEL("veil", ""), 0.25, 0, 0.75},
                     {MODEL("lamp", ""), 0.1, 0.2, 0.3}, {LIGHT MODEL("label", ""), 0, 1, 0});
}

static void three_shading_modes(void **state) {
    ASSERT_RADIANCES(
        {LIGHT MODEL("leaning", "shading flat"), GREY(1)}, {LIGHT MODEL("leaning", "shading gouraud"), GREY(0.8)},
        {LIGHT MODEL("leaning", "shading phong"), GREY(2 / sqrt(5))}, {LIGHT MODEL("leaning", ""), GREY(2 / sqrt(5))});
}

// The roof's two sides differ by 53 degrees, and the ray meets one of them next to the ridge.
#define AT_RIDGE " translate -0.99999 * x"

static void a_crease_angle_decides_which_edges_are_smooth(void **state) {
    ASSERT_RADIANCES({LIGHT MODEL("roof", AT_RIDGE), GREY(2 / sqrt(5))},
                     {LIGHT MODEL("roof", "crease_angle 50" AT_RIDGE), GREY(2 / sqrt(5))},
                     {LIGHT MODEL("roof", "crease_angle 55" AT_RIDGE), GREY(1)},
                     {LIGHT MODEL("roof", "shading phong" AT_RIDGE), GREY(1)},
                     {LIGHT MODEL("smooth_roof", AT_RIDGE), GREY(1)},
                     {LIGHT MODEL("smooth_roof", "crease_angle 50" AT_RIDGE), GREY(2 / sqrt(5))});
}

static void assert_bounds(const char *scene, vec3_t low, vec3_t high) {
    compiled_t compiled;
    compile_or_fail(&compiled, scene);
    bounds_t bounds = solid_extents(compiled_solid(&compiled)).surface;
    assert_near(vec3_length(vec3_sub(bounds.low, low)), 0, 1e-6);
    assert_near(vec3_length(vec3_sub(bounds.high, high)), 0, 1e-6);
    compiled_free(&compiled);
}

static void coordinates_are_kept_unless_unitized(void **state) {
    assert_bounds(MODEL("roof", ""), vec3(-1, -1, 0), vec3(3, 1, 1));
    assert_bounds(MODEL("roof", "unitize"), vec3(-1, -0.5, -0.25), vec3(1, 0.5, 0.25));
}

static void faulty_meshes_are_named(void **state) {
    assert_refused(MODEL("bad", ""), "bad.obj:6:");
    assert_refused(MODEL("absent", ""), "cannot find 'absent.obj'");
    assert_refused("mesh { triangle { 0, x, y } obj \"bare.obj\" }", "either one model or a list");
    assert_refused("mesh2 { " CORNERS "\nface_indices { 1, <0, 1, 3> } }", "test.scn:2:");
}

int test_meshes(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_ray_slips_through_an_edge_or_a_vertex),
                                       cmocka_unit_test(the_first_hit_is_the_first_of_all_hits),
                                       cmocka_unit_test(faces_blend_their_corners),
                                       cmocka_unit_test(a_models_materials_override_the_objects),
                                       cmocka_unit_test(three_shading_modes),
                                       cmocka_unit_test(a_crease_angle_decides_which_edges_are_smooth),
                                       cmocka_unit_test(coordinates_are_kept_unless_unitized),
                                       cmocka_unit_test(faulty_meshes_are_named)};
    return cmocka_run_group_tests_name("meshes", tests, write_models, scratch_leave);
}
