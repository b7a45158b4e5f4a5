// blob, sphere_sweep, ovus and the polynomial surfaces.
#include "base/math/roots.h"
#include "support.h"

#define BEND "4, <-1, 0, 0>, 0.1, 0, 0.2, <1, 1, 0>, 0.3, <3, 0, 0>, 0.1"
#define LOOP "6, -2 * x, 0.2, -x, 0.3, <1, 1, 0>, 0.7, <0, 1, 0.5>, 0.2, <0.3, -1, 0>, 0.5, z, 0.1"
#define BALL "<1, 0, 0, 0, 1, 0, 0, 1, 0, -1>"

static const specimen_t SPECIMENS[] = {
    {"poly { 2, " BALL " sturm }", true},
    {"cubic { <1, 0, 0, 0, -3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, 0.1> }", true},
    {"polynomial { 4, xyz(4, 0, 0): 1, xyz(0, 4, 0): 1, xyz(0, 0, 4): 1, xyz(1, 1, 1): 3, xyz(0, 0, 0): -1 }", true},
    {"polynomial { 5, xyz(2, 0, 1): 1, xyz(0, 1, 0): -1 }", true},
    {"polynomial { 12, xyz(12, 0, 0): 1, xyz(0, 12, 0): 1, xyz(0, 0, 12): 1, xyz(0, 0, 0): -1 }", true},
    {"poly { 2, " BALL " clipped_by { box { -0.7, 2 } } }", false},
    {"poly { 2, " BALL " inverse clipped_by { torus { 1, 0.6 inverse } } scale 1.5 }", false},
    {"blob { threshold 0.4 sphere { -x / 2, 1.2, 1 } component 1, 1.2, x / 2 sphere { y / 2, 0.6, -2 } }", true},
    {"blob { cylinder { -x, x, 1, strength 3 scale <1, 0.7, 1.3> rotate 20 } cylinder { -y, y, 0.7, 2 } }", true},
    {"blob { threshold 0.5 #for (I, 0, 199) sphere { <sin(I), sin(2.3 * I), sin(4.1 * I)>, 0.6, 0.5 } #end }", true},
    {"difference { box { -1, 1 } blob { threshold 0.2 cylinder { -z, z, 1, 1 } } }", true},
    {"sphere_sweep { linear_spline " LOOP " tolerance 0.1 }", true},
    {"sphere_sweep { linear_spline 3, 0, 1, 0, 0.5, x / 10, 0.2 }", true},
    {"sphere_sweep { cubic_spline " LOOP " }", true},
    {"sphere_sweep { b_spline " LOOP " }", true},
    {"sphere_sweep { b_spline 4, -3 * x, 0.6, -x, 0.6, x, 0.6, 3 * x, 0.6 }", true},
    {"ovus { 1, 0.5 }", true},
    {"ovus { 0.8, 0.8 }", true},
    {"ovus { 0.6, 1.1 }", true},
    {"ovus { 0.3, 1 }", true},
};

// How far from the origin a ray that comes in along `from` meets the object.
static double reach_of(const char *text, vec3_t through, vec3_t from) {
    compiled_t compiled;
    compile_or_fail(&compiled, text);
    traversal_t traversal = {0};
    hit_t hit = {0};
    ray_t ray = ray_leaving(vec3_step(through, from, 5), vec3_negate(from), 5);
    assert_true(solid_first_hit(compiled_solid(&compiled), &ray, false, &traversal, &hit));
    traversal_free(&traversal);
    compiled_free(&compiled);
    return 5 - hit.t;
}

static double height_at(const char *text, double x) { return reach_of(text, vec3(x, 0, 0), vec3(0, 1, 0)); }
static double width_at(const char *text, double y) { return reach_of(text, vec3(0, y, 0), vec3(1, 0, 0)); }

static void hits_match_closed_forms(void **state) {
    assert_near(height_at("poly { 2, " BALL " }", 0.6), 0.8, 1e-12);
    assert_near(height_at("polynomial { 35, xyz(0, 35, 0): 1, xyz(1, 0, 0): -1 }", 0.5), pow(0.5, 1.0 / 35), 1e-12);
    assert_near(height_at("polynomial { 3, xyz(0, 3, 0): 1, xyz(0, 0, 0): 1e15 }", 0), -1e5, 1e-6);
    assert_near(height_at("blob { threshold 0.25 cylinder { -x, x, 2, 1 } }", 0.3), sqrt(2), 1e-12);
    assert_near(width_at("blob { threshold 0.25 cylinder { -x, x, 2, 1 } }", 0), 1 + sqrt(2), 1e-12);
    assert_near(height_at("sphere_sweep { linear_spline 2, 0, 3, 5 * x, 0 }", 3), 1.5, 1e-12);
    assert_near(height_at("sphere_sweep { cubic_spline 4, -x, 1, 0, 1, x, 1, 2 * x, 1 }", 0.3), 1, 1e-12);
}

// The numbers are what trace() gives in POV-Ray 3.7.
static void hits_match_povray(void **state) {
    assert_near(height_at("sphere_sweep { cubic_spline " BEND " }", 0.5), 1.104559, 1e-6);
    assert_near(height_at("sphere_sweep { b_spline " BEND " }", 0.5), 0.748668, 1e-6);
    assert_near(height_at("blob { threshold 0.5 cylinder { 0, x, 1, 1 scale <1, 2, 1> } component -0.5, 1, y "
                          "sphere { x, 1, 1 } }",
                          0.5),
                0.774989, 1e-6);
    assert_near(width_at("ovus { 1, 0.5 }", 0.75), 0.806280, 1e-6);
    assert_near(width_at("ovus { 1, 1.5 }", 0.25), 1.328706, 1e-6);
    assert_near(width_at("ovus { 1, 2.5 }", 0), 2.291288, 1e-6);
}

static void component_textures_blend_by_field(void **state) {
    ASSERT_RADIANCES({"blob { sphere { 0, 1, 3 pigment { rgb x } finish { Glow } } sphere { 0, 1, 1 } "
                      "pigment { rgb z } finish { Glow } }",
                      0.75, 0, 0.25},
                     {"blob { sphere { 0, 1, 4 texture { pigment { rgb x } finish { Glow } } } "
                      "sphere { 0, 1, -1 pigment { rgb y } finish { Glow } } }",
                      0.8, 0.2, 0});
}

static void close_roots_are_told_apart(void **state) {
    const double wanted[] = {-3, 0.5, 0.50001, 2, 7};
    double p[6] = {1}, roots[5];
    for (int i = 0; i < 5; i++)
        for (int k = i + 1; k >= 0; k--) p[k] = (k > 0 ? p[k - 1] : 0) - wanted[i] * p[k];
    assert_int_equal(roots_between(p, 5, -1e4, 1e4, roots), 5);
    for (int i = 0; i < 5; i++) assert_near(roots[i], wanted[i], 1e-9);
    assert_int_equal(roots_between(p, 5, 3, 6, roots), 0);
    assert_int_equal(roots_first(p, 5, 0, 9, 1, roots), 1);
    assert_near(roots[0], 0.5, 1e-9);
}

static void bad_input_is_located(void **state) {
    assert_refused("quartic { <1, 2, 3> }", "1:11: error: 'quartic' needs 35 numbers");
    assert_refused("poly { 36, <1, 2> }", "1:8: warning");
    assert_refused("polynomial { 2, xyz(1, 1, 1): 1 }", "1:17: error: these powers add up");
    assert_refused("blob { sphere { 0, 1 } }", "its strength");
    assert_refused("blob { sphere { 0, 1, 2 interior { } } }", "1:25: error: 'interior' cannot stand");
    assert_refused("sphere_sweep { 2, 0, 1, x, 1 }", "linear_spline");
    assert_refused("sphere_sweep { b_spline 3, 0, 1, x, 1, y, 1 }", "1:25: error");
    assert_refused("sphere_sweep { linear_spline 1e9, 0, 1, x, 1 }", "each sphere that it counts");

    compiled_t compiled;
    compile_text(&compiled, "blob { threshold 0 sphere { 0, 1, 1 } } blob { sphere { 0, 1, 0 } }");
    assert_true(compiled.ok);
    assert_non_null(strstr(compiled.messages, "1:18: warning: this blob is not drawn"));
    assert_non_null(strstr(compiled.messages, "1:41: warning: this blob has no component"));
    compiled_free(&compiled);
}

int test_shapes_algebraic(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hits_match_closed_forms),
        cmocka_unit_test(hits_match_povray),
        cmocka_unit_test(component_textures_blend_by_field),
        cmocka_unit_test(close_roots_are_told_apart),
        cmocka_unit_test(bad_input_is_located),
    };
    return check_specimens("algebraic shapes", SPECIMENS, COUNT_OF(SPECIMENS)) +
           cmocka_run_group_tests_name("algebraic hits and errors", tests, NULL, NULL);
}
