// Caustics against closed forms.
#include "support.h"

// The camera sees the origin, on a wall in the plane z = 0.
#define WALL "global_settings { photons { count 40000 jitter 0 } } plane { -z, 0 } "

// A light at <-1, 0, -2> has its image in this mirror at <3, 0, -2>. Its cosines at the origin are 2 / sqrt(5), and for
// the image 2 / sqrt(13).
#define MIRROR(rules) \
    "box { <1, -0.3, -1>, <1.1, 0.3, -0.4> finish { diffuse 0 reflection 0.5 } photons { " rules " } } "
#define GOOD_MIRROR MIRROR("target reflection on")
#define LIGHT(more) "light_source { <-1, 0, -2> rgb 1 " more " } "
#define DIRECT 0.894427
#define MIRRORED (0.5 * 0.554700)

// This lies between that light and the origin, bends nothing, and passes 0.5 at each of two faces.
#define PANE(rules) "box { <-0.8, -0.3, -1.1>, <-0.2, 0.3, -1> pigment { rgbt <0, 0, 0, 0.5> } " rules " } "

// This lies between the light and the mirror.
#define SCREEN(rules) "box { <0.3, -1, -1.6>, <0.31, 1, -0.8> pigment { rgbt <0, 0, 0, 0.5> } " rules " } "

static void a_mirror_acts_as_a_mirrored_light(void **state) {
    (void)state;
    ASSERT_RADIANCES_WITHIN(
        0.01, {WALL GOOD_MIRROR LIGHT(""), GREY(DIRECT + MIRRORED)},
        {WALL GOOD_MIRROR LIGHT("") LIGHT(""), GREY(2 * (DIRECT + MIRRORED))},
        {WALL GOOD_MIRROR LIGHT("fade_distance 1 fade_power 2"), GREY(DIRECT * 2 / 6 + MIRRORED * 2 / 14)},
        {WALL GOOD_MIRROR LIGHT("spotlight point_at <2, 0, 0> radius 3 falloff 4"), GREY(MIRRORED)},
        {WALL GOOD_MIRROR LIGHT("cylinder point_at <2, 0, 0> radius 0.1 falloff 0.11"), GREY(MIRRORED)},
        {WALL GOOD_MIRROR LIGHT("parallel point_at <2, 0, 0>"), GREY(3 * MIRRORED)},
        {WALL GOOD_MIRROR LIGHT("warn { point_at <0, 0, -2> exponent 2 cone 45 }"), GREY(MIRRORED * 9 / 13)},
        {WALL GOOD_MIRROR LIGHT("area_light 0.001 * y, 0.001 * z, 3, 3 photons { area_light }"),
         GREY(DIRECT + MIRRORED)},
        {"global_settings { photons { count 40000 jitter 0 } } plane { -z, 0 finish { brilliance 2 } }" GOOD_MIRROR
             LIGHT(""),
         GREY(4.0 / 5 + 0.5 * 4 / 13)});
}

// Sunlight along x crosses a slab that is 2 deep, as the source's own light or, behind a clear target, as photons.
static void photons_light_media_as_the_light_would(void **state) {
    (void)state;
    ASSERT_RADIANCES_WITHIN(
        0.03,
        {"global_settings { photons { count 40000 media 100 gather 400 } } light_source { -9 * x, 1 parallel point_at 0 } "
         "box { -1, 1 hollow pigment { rgbt 1 } interior { media { scattering { 1, 0.25 extinction 0 } samples 60 } } photons { target refraction on } }",
         GREY(0.5)});
}

#define SMOKE(corners) \
    "box { " corners   \
    " hollow pigment { rgbt 1 } interior { media { absorption 2 } } photons { pass_through refraction on collect off } } "

// Per unit of x, the way by the mirror is sqrt(13) / 3 long. The source's own light passes beside the smoke.
static void media_dim_photons_before_and_after_their_target(void **state) {
    (void)state;
    double left = exp(-2 * 0.2 * sqrt(13) / 3);
    ASSERT_RADIANCES_WITHIN(
        0.01, {WALL GOOD_MIRROR LIGHT("") SMOKE("<0.2, -1, -1.6>, <0.4, 1, -0.8>"), GREY(DIRECT + MIRRORED * left)},
        {WALL GOOD_MIRROR LIGHT("") SMOKE("<0.3, -1, -0.6>, <0.5, 1, -0.05>"), GREY(DIRECT + MIRRORED * left)});
}

static void switches_decide_where_photons_go(void **state) {
    (void)state;
    ASSERT_RADIANCES_WITHIN(
        0.01, {WALL MIRROR("target") LIGHT(""), GREY(DIRECT)}, {WALL MIRROR("reflection on") LIGHT(""), GREY(DIRECT)},
        {WALL MIRROR("target") LIGHT("photons { reflection on }"), GREY(DIRECT + MIRRORED)},
        {WALL GOOD_MIRROR LIGHT("photons { reflection off }"), GREY(DIRECT)},
        {WALL "union { " MIRROR("reflection on") " photons { target } }" LIGHT(""), GREY(DIRECT + MIRRORED)},
        {WALL "union { " MIRROR("reflection off") " photons { target reflection on } }" LIGHT(""), GREY(DIRECT)},
        {WALL "merge { " GOOD_MIRROR " sphere { 9 * y, 1 } }" LIGHT(""), GREY(DIRECT + MIRRORED)},
        {WALL GOOD_MIRROR "light_group { " LIGHT("") " }", GREY(0)},
        {WALL GOOD_MIRROR LIGHT("") SCREEN(""), GREY(DIRECT)},
        {WALL GOOD_MIRROR LIGHT("") SCREEN("photons { pass_through }"), GREY(DIRECT + MIRRORED / 4)},
        {WALL GOOD_MIRROR LIGHT("") SCREEN("no_shadow"), GREY(DIRECT + MIRRORED)},
        {"global_settings { photons { count 999 } } plane { -z, 0 photons { collect off } }" GOOD_MIRROR LIGHT(""),
         GREY(DIRECT)});
}

// The moving mirror is in the way of the origin's photons for the first half of the time.
static void photons_meet_motion_and_dispersion(void **state) {
    (void)state;
    ASSERT_RADIANCES_WITHIN(
        0.05, {WALL LIGHT("") "object { " GOOD_MIRROR " motion { translate 0.6 * y } }", GREY(DIRECT + MIRRORED / 2)},
        {WALL LIGHT("") PANE("interior { ior 1.01 dispersion 1.005 } photons { target refraction on }"),
         GREY(DIRECT / 4)},
        {WALL GOOD_MIRROR LIGHT("") "global_settings { wavelengths 6 }", GREY(DIRECT + MIRRORED)});
}

static void light_is_counted_once(void **state) {
    (void)state;
    ASSERT_RADIANCES_WITHIN(0.01, {WALL LIGHT("") PANE("photons { target refraction on }"), GREY(DIRECT / 4)},
                            {WALL LIGHT("") PANE("photons { target reflection on }"), GREY(DIRECT / 4)},
                            {WALL LIGHT("") GOOD_MIRROR GOOD_MIRROR, GREY(DIRECT + MIRRORED)},
                            {WALL LIGHT("") GOOD_MIRROR SCREEN("photons { target refraction on pass_through }"),
                             GREY(DIRECT + MIRRORED / 4)});
}

// All of a source's light leaves a clear globe as photons. A room of albedo 1/2 doubles its first bounce, 1/2.
static void radiosity_passes_caustics_on(void **state) {
    (void)state;
    ASSERT_RADIANCES_WITHIN(0.03, {"global_settings { radiosity { } photons { count 20000 jitter 0 } }"
                                   "sphere { 0, 6 pigment { rgb 0.5 } } light_source { 0, rgb 1 }"
                                   "sphere { 0, 0.5 pigment { rgbf 1 } photons { target refraction on } }",
                                   GREY(1)});
}

// Seen from just above the floor, a square of side 4 under a ball of radius 1.
static film_t under_a_ball(const char *more, int threads) {
    char *text = text_format(
        "global_settings { photons { count 30000 } } #default { pigment { rgb 1 } finish { ambient 0 diffuse 1 } }"
        "camera { orthographic location 0.1 * y direction -y up 4 * z right 4 * x }"
        "light_source { 9 * y, rgb 1 cylinder point_at 0 radius 0.599 falloff 0.6 } plane { y, 0 }"
        "sphere { 1.5 * y, 1 pigment { rgbf 1 } interior { ior 1.5 } photons { target refraction on } } %s",
        more);
    compiled_t compiled;
    compile_or_fail(&compiled, text);
    film_t film = compiled_render_with(
        &compiled, 64, 64, (render_options_t){.antialias = {.gamma = 1}, .thread_pool = {.threads = threads}});
    compiled_free(&compiled);
    free(text);
    return film;
}

static void a_focus_keeps_its_energy_on_any_number_of_threads(void **state) {
    (void)state;
    film_t one = under_a_ball("", 1), three = under_a_ball("", 3);
    assert_memory_equal(one.pixels, three.pixels, sizeof(pixel_t) * 64 * 64);
    double sum = 0;
    for (int i = 0; i < 64 * 64; i++) sum += one.pixels[i].r;
    assert_near(sum * square(4.0 / 64), PI * square(0.6), 0.04);
    film_free(&one);
    film_free(&three);
}

// A shelf catches the whole focus, just above the floor that the camera sees.
static void a_caustic_stays_on_its_own_surface(void **state) {
    (void)state;
    film_t film = under_a_ball("disc { 0.02 * y, y, 1 no_image }", 1);
    assert_near(film.pixels[32 * 64 + 32].r, 0, 0);
    film_free(&film);
}

int test_photons(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mirror_acts_as_a_mirrored_light),
        cmocka_unit_test(photons_light_media_as_the_light_would),
        cmocka_unit_test(media_dim_photons_before_and_after_their_target),
        cmocka_unit_test(switches_decide_where_photons_go),
        cmocka_unit_test(photons_meet_motion_and_dispersion),
        cmocka_unit_test(light_is_counted_once),
        cmocka_unit_test(radiosity_passes_caustics_on),
        cmocka_unit_test(a_focus_keeps_its_energy_on_any_number_of_threads),
        cmocka_unit_test(a_caustic_stays_on_its_own_surface),
    };
    return cmocka_run_group_tests_name("photons", tests, NULL, NULL);
}
