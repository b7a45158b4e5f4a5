// prism, lathe, sor and text.
#include "base/math/bezier.h"
#include "geometry/shapes/prism.h"
#include "support.h"

#define SQUARE "<-1, -1>, <-1, 1>, <1, 1>, <1, -1>, <-1, -1>"
#define QUADRATIC "6, <1, -1>, " SQUARE
#define CUBIC "7, <1, -1>, " SQUARE ", <-1, 1>"
#define VASE "5, <0, -2>, <0.5, -1>, <1, 0>, <0.3, 1>, <1, 2>"
#define FONT "ttf \"DejaVuSans.ttf\" "

static const specimen_t SPECIMENS[] = {
    {"prism { -1, 0.5, 9, " SQUARE ", <0, 0>, <1.5, 0.2>, <0.1, 0.7>, <0, 0> }", true},
    {"prism { quadratic_spline 1, -1, " QUADRATIC " }", true},
    {"prism { cubic_spline -1, 1, " CUBIC " sturm }", true},
    {"prism { bezier_spline -1, 1, 4, <0, -1>, <4, 2>, <-4, 2>, <0, -1> }", true},
    {"prism { conic_sweep 0, 1, 5, " SQUARE " }", true},
    {"prism { conic_sweep cubic_spline -1, 1.2, " CUBIC " }", true},
    {"prism { conic_sweep -1.5, -0.2, 4, <0.1, 0>, <1.5, 0>, <0.1, 1.5>, <0.1, 0> }", true},
    {"prism { cubic_spline -1, 1, " CUBIC " open }", false},
    {"lathe { 5, <0.5, -1>, <1, -1>, <1.2, 1>, <0.5, 1>, <0.5, -1> }", true},
    {"lathe { quadratic_spline 5, <-1, -1>, <0, -1>, <1, -0.5>, <0.6, 0.5>, <0, 1> }", true},
    {"lathe { cubic_spline 6, <-1, -1>, <0, -1>, <1, -0.5>, <0.6, 0.5>, <0, 1>, <-1, 1> }", true},
    {"lathe { bezier_spline 4, <0, -1>, <3, 2>, <-2, -1>, <0, 1.5> }", true},
    {"lathe { cubic_spline " VASE " }", false},
    {"lathe { bezier_spline 8, <1, -1>, <2, -1>, <0, 0>, <1, 0>, <0.5, 0.2>, <1, 1>, <1, 1>, <0.2, 1> }", false},
    {"sor { " VASE " }", true},
    {"sor { 5, <3, -2>, <0.3, -1>, <0.1, 0>, <1.5, 1>, <1, 2> }", true},
    {"sor { " VASE " sturm open }", false},
    {"difference { sor { " VASE " } prism { conic_sweep 0, 1, 5, " SQUARE " } }", true},
#if defined HAVE_FREETYPE && defined HAVE_FONTCONFIG
    {"text { " FONT "\"B8\" 0.5, 0 scale 2.5 translate -1 }", true},
#endif
};

// Where a ray first meets the object; the origin if it does not.
static vec3_t first_hit(const char *object, vec3_t origin, vec3_t direction) {
    char *text = text_format("intersection { %s }", object);
    compiled_t compiled;
    compile_or_fail(&compiled, text);
    traversal_t traversal = {0};
    hit_t hit;
    ray_t ray = ray_leaving(origin, direction, vec3_magnitude(origin));
    bool found = solid_first_hit(compiled_solid(&compiled), &ray, false, &traversal, &hit);
    traversal_free(&traversal);
    compiled_free(&compiled);
    free(text);
    return found ? ray_at(&ray, hit.t) : vec3_all(0);
}

static double right_edge(const char *object, double y, double z) {
    return first_hit(object, vec3(9, y, z), vec3(-1, 0, 0)).x;
}

static void assert_warns(const char *text, const char *phrase) {
    compiled_t compiled;
    compile_text(&compiled, text);
    assert_true(compiled.ok);
    assert_non_null(strstr(compiled.messages, phrase));
    compiled_free(&compiled);
}

static void hits_have_their_closed_forms(void **state) {
    assert_near(right_edge("prism { conic_sweep 0, 1, 5, " SQUARE " }", 0.25, 0.1), 0.25, 1e-12);
    assert_near(right_edge("prism { cubic_spline 0, 1, " CUBIC " }", 0.5, 0), 1.25, 1e-12);
    assert_near(right_edge("lathe { 2, <1, 0>, <0, 1> }", 0.5, 0.3), 0.4, 1e-12);
    assert_near(right_edge("prism { 0, 1, 5, " SQUARE " }", 0.5, 0), 1, 1e-12);
    assert_near(first_hit("prism { 0, 1, 5, " SQUARE " }", vec3(0, 3, 0), vec3(0, -1, 0)).y, 1, 1e-12);
    assert_near(first_hit("sor { " VASE " }", vec3(0, 3, 0), vec3(0, -1, 0)).y, 1, 1e-12);
    assert_near(first_hit("sor { " VASE " open }", vec3(0.4, -3, 0), vec3(0, 1, 0)).x, 0.4, 1e-12);
    assert_true(vec3_is_zero(first_hit("sor { " VASE " open }", vec3(0.1, 3, 0), vec3(0, -1, 0))));
}

static void rays_through_special_points_hit(void **state) {
    assert_near(first_hit("lathe { 3, <0, 0>, <1, 1>, <0, 2> }", vec3(0, 3, 0), vec3(0, -1, 0)).y, 2, 1e-12);
    assert_near(first_hit("lathe { 3, <0, 1>, <1, 1>, <0, 2> }", vec3(0, -3, 0), vec3(0, 1, 0)).y, 1, 1e-12);
    assert_near(right_edge("prism { 0, 1, 5, <0, -1>, <1, 0>, <0, 1>, <-1, 0>, <0, -1> }", 0.5, 0), 1, 1e-12);
    assert_near(first_hit("prism { conic_sweep 0, 1, 5, " SQUARE " }", vec3(0, 3, 0), vec3(0, -1, 0)).y, 1, 1e-12);
    assert_near(bezier_root((double[]){0, 1, -2}, 2), 0.5, 1e-12);
}

static void splines_agree_with_povray(void **state) {
    assert_near(right_edge("prism { quadratic_spline 0, 1, " QUADRATIC " }", 0.5, 0.3), 1.249359, 1e-6);
    assert_near(right_edge("prism { cubic_spline conic_sweep 0.2, 1, " CUBIC " }", 0.5, 0.3), 0.593009, 1e-6);
    assert_near(right_edge("lathe { cubic_spline " VASE " }", -0.4, 0.2), 0.863542, 1e-6);
    assert_near(right_edge("lathe { quadratic_spline " VASE " }", 0.6, 0.2), 0.695828, 1e-6);
    assert_near(right_edge("sor { " VASE " }", -0.4, 0.2), 0.879090, 1e-6);
}

static void nearly_level_rays_keep_their_precision(void **state) {
    for (int digits = 2; digits < 18; digits++) {
        vec3_t direction = vec3(-1, pow(10, -digits), 0);
        vec3_t point = first_hit("lathe { cubic_spline " VASE " }", vec3(5, 0.3, 0.2), direction);
        assert_true(point.x > 0);
        assert_near(point.x, right_edge("lathe { cubic_spline " VASE " }", point.y, 0.2), 1e-11);
    }
}

static void uv_runs_around_and_along(void **state) {
    compiled_t compiled;
    compile_or_fail(&compiled, "lathe { 3, <1, 0>, <1, 1>, <1, 5> }");
    traversal_t traversal = {0};
    hit_t hit;
    ray_t ray = ray_leaving(vec3(0, 3, 4), vec3(0, 0, -1), 4);
    assert_true(solid_first_hit(compiled_solid(&compiled), &ray, false, &traversal, &hit));
    assert_near(hit_uv(&hit, ray_at(&ray, hit.t)).x, 0.25, 1e-6);
    assert_near(hit_uv(&hit, ray_at(&ray, hit.t)).y, 0.75, 1e-6);
    traversal_free(&traversal);
    compiled_free(&compiled);
}

static void bad_outlines_are_reported(void **state) {
    assert_refused("prism { 0, 1, 2, <0, 0>, <1, 1> }", "test.scn:1:15");
    assert_refused("prism { 0, 1, 1e9, <0, 0>, <1, 1> }", "each point that it counts");
    assert_refused("lathe { bezier_spline 5, 0, 1, 2, 3, 4 }", "four points for each segment");
    assert_refused("lathe { cubic_spline 3, 0, 1, 2 }", "error: 'lathe' needs at least 4");
    assert_refused("sphere_sweep { cubic_spline 2, 0, 1, x, 1 }", "error: 'cubic_spline' needs at least 4");
    assert_refused("isosurface { function { x } scale 2 accuracy 0.1 }", "must come before the transforms");
    assert_refused("sor { 4, <1, 0>, <1, 2>, <1, 1>, <1, 3> }", "must rise");
    assert_refused("text { 1, 0 }", "'ttf'");
    assert_warns("prism { 0, 1, 3, <0, 0>, <1, 0>, <0, 1> }", "closing it");
    assert_warns("prism { quadratic_spline 0, 1, 4, <0, 0>, <1, 0>, <0, 1>, <2, 2> }", "not drawn");
}

static void text_is_set_as_in_povray(void **state) {
#if defined HAVE_FREETYPE && defined HAVE_FONTCONFIG
    assert_near(right_edge("text { " FONT "\"AVo\" 0.5, 0 }", 0.3, 0.2), 1.775174, 1e-5);
    assert_near(right_edge("text { " FONT "\"AVo\" 0.5, 0.25 * x }", 0.3, 0.2), 1.775174 + 0.5, 1e-5);
    assert_near(right_edge("text { " FONT "\"\xc3\xb6\" 1, 0 }", 0.3, 0.2),
                right_edge("text { " FONT "\"o\" 1, 0 }", 0.3, 0.2), 1e-9);
    assert_true(right_edge("text { " FONT "\"\xc3\xb6\" 1, 0 }", 0.7, 0.2) > 0);
    assert_true(right_edge("text { " FONT "\"\" 1, 0 }", 0.3, 0.2) == 0);
    assert_warns("text { ttf \"no-such-font.ttf\" \"a\" 1, 0 }", "cannot find the font 'no-such-font.ttf'; using");
    assert_warns("text { " FONT "\"\xe4\xb8\x80\" 1, 0 }", "no character U+4E00");
#else
    skip();
#endif
}

static void a_file_that_is_no_font_is_refused(void **state) {
#ifdef HAVE_FREETYPE
    assert_refused("text { ttf \"" SCNRAY_SOURCE_FOLDER "/README.md\" \"a\" 1, 0 }", "not a font");
#else
    assert_refused("text { internal 1 \"a\" 1, 0 }", "without FreeType");
#endif
}

// Rectangles on a coarse grid overlap, abut and share edges. Each runs either way round.
static void non_zero_outlines_have_walls_only_where_the_winding_leaves_zero(void **state) {
    enum { GRID = 5, RECTANGLES = 4 };
    uint64_t stream = 7;
    traversal_t traversal = {0};
    for (int round = 0; round < 200; round++) {
        int windings[GRID][GRID] = {{0}};
        curve_t curves[4 * RECTANGLES];
        for (int i = 0; i < RECTANGLES; i++) {
            int ends[2][2];
            for (int k = 0; k < 4; k++) ends[k / 2][k % 2] = (int)(random_next(&stream) * (GRID + 1));
            for (int x = 0; x < GRID; x++)
                for (int y = 0; y < GRID; y++)
                    windings[x][y] += ((x >= ends[0][0]) - (x >= ends[0][1])) * ((y >= ends[1][0]) - (y >= ends[1][1]));
            static const int X_END[] = {0, 1, 1, 0, 0}, Y_END[] = {0, 0, 1, 1, 0}; // around the rectangle
            for (int k = 0; k < 4; k++)
                curves[4 * i + k] = (curve_t){
                    {{ends[0][X_END[k]], ends[0][X_END[k + 1]]}, {ends[1][Y_END[k]], ends[1][Y_END[k + 1]]}}, 1};
        }
        arena_t arena = {0};
        const outline_t *outline = outline_create(&arena, curves, COUNT_OF(curves), OUTLINE_NON_ZERO);
        const shape_t *prism = prism_create(&arena, outline, -100, 100, false, false);
        for (int trial = 0; trial < 20; trial++) {
            vec3_t start = vec3_add(random_point(&stream, GRID / 2.0), vec3_all(GRID / 2.0));
            vec3_t across = random_point(&stream, 1);
            ray_t ray = {.origin = start, .direction = vec3(across.x, 0, across.z), .t_max = INFINITY};
            bool inside = windings[(int)start.x][(int)start.z] != 0;
            assert_int_equal(prism->ops->contains(prism, start), inside);
            hit_t first;
            traversal.hits.count = 0;
            bool hits = prism->ops->first_hit(prism, &ray, true, &traversal, &first);
            assert_int_equal(prism->ops->intersect(prism, &ray, &traversal), inside);
            assert_int_equal(hits, traversal.hits.count > 0);
            for (size_t i = 0; i < traversal.hits.count; i++, inside = !inside) {
                const hit_t *hit = &traversal.hits.items[i];
                assert_int_equal(prism->ops->contains(prism, ray_at(&ray, hit->t - 1e-6)), inside);
                assert_int_equal(prism->ops->contains(prism, ray_at(&ray, hit->t + 1e-6)), !inside);
                vec3_t normal = prism->ops->normal(prism, ray_at(&ray, hit->t), hit->coords);
                assert_int_equal(vec3_dot(normal, ray.direction) > 0, inside);
            }
            assert_false(inside);
            if (!hits) continue;
            double nearest = traversal.hits.items[0].t;
            assert_true(prism->ops->first_hit(prism, &ray, false, &traversal, &first));
            assert_near(first.t, nearest, 1e-9);
        }
        arena_free(&arena);
    }
    free(traversal.hits.items);
}

int test_shapes_outline(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(non_zero_outlines_have_walls_only_where_the_winding_leaves_zero),
        cmocka_unit_test(hits_have_their_closed_forms),
        cmocka_unit_test(rays_through_special_points_hit),
        cmocka_unit_test(splines_agree_with_povray),
        cmocka_unit_test(nearly_level_rays_keep_their_precision),
        cmocka_unit_test(uv_runs_around_and_along),
        cmocka_unit_test(bad_outlines_are_reported),
        cmocka_unit_test(text_is_set_as_in_povray),
        cmocka_unit_test(a_file_that_is_no_font_is_refused),
    };
    return check_specimens("outline", SPECIMENS, COUNT_OF(SPECIMENS)) + cmocka_run_group_tests(tests, NULL, NULL);
}
