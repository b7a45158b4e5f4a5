// The path tracer against closed forms, and radiosity against the path tracer.
#include "support.h"

#define PATHS(block) "global_settings { radiosity { " block " } render_method path samples 16384 } "
#define GLOBE "sphere { 0, 9 hollow finish { emission 0.2 diffuse 0.5 } } "
#define WALL_AHEAD "plane { -z, 0 } "
#define EMISSIVE_BALL(radius, emission) "sphere { -10 * z, " #radius " finish { emission " #emission " diffuse 0 } } "

// In a closed room whose walls emit E and reflect rho, n bounces give E (1 + rho + ... + rho^n).
static void bounces_sum_as_a_geometric_series(void **state) {
    ASSERT_RADIANCES_WITHIN(
        0.01, {PATHS("") GLOBE, GREY(0.4)}, {PATHS("recursion_limit 1") GLOBE, GREY(0.3)},
        {PATHS("recursion_limit 3") GLOBE, GREY(0.375)}, {PATHS("brightness 1.5") GLOBE, GREY(0.8)},
        {PATHS("recursion_limit 2 brightness 3") GLOBE, GREY(0.95)},
        {PATHS("") "box { -9, 9 pigment { rgb <0.9, 0.5, 0> } finish { emission 0.1 } }", 0.9, 0.1, 0},
        // Mirrors pass light on too: B = E + (0.3 + 0.4) B.
        {PATHS(
             "") "global_settings { max_trace_level 20 } sphere { 0, 9 finish { emission 0.1 diffuse 0.3 reflection 0.4 } }",
         GREY(1.0 / 3)},
        // The light at the centre of a sphere lights it evenly.
        {PATHS("") "sphere { 0, 9 pigment { rgb 0.5 } } light_source { 0, rgb 0.5 }", GREY(0.5)});
}

// An emissive ball of radius r at distance d, straight above a point, gives it (r / d)^2 of its radiance.
static void light_comes_from_everything(void **state) {
    ASSERT_RADIANCES_WITHIN(
        0.01, {PATHS("") WALL_AHEAD EMISSIVE_BALL(0.1, 5000), GREY(0.5)},
        {PATHS("") WALL_AHEAD EMISSIVE_BALL(4, 2), GREY(0.32)},
        {PATHS("") WALL_AHEAD EMISSIVE_BALL(4, 0.25), GREY(0.04)},
        {PATHS("") WALL_AHEAD "background { rgb 1 } plane { z, -7 pigment { rgbf <1, 0.5, 0, 1> } }", 1, 0.5, 0},
        {PATHS("gray_threshold 1") "background { rgb x }" WALL_AHEAD, GREY(0.297)},
        {PATHS("") "plane { -z, 0 finish { ambient 0.5 } }", GREY(0)},
        // A sheet is lit from behind; and then a wall through it, with light that goes back and forth between the two.
        {PATHS("") "plane { -z, 0 finish { diffuse 0, 0.4 } } plane { z, 1 finish { emission 1 diffuse 0 } }",
         GREY(0.4)},
        {PATHS(
             "") "background { rgb 1 } plane { -z, 0 pigment { rgb 0.5 } } plane { z, -7 finish { diffuse 0.5, 0.3 } }",
         GREY(0.5 * 0.3 / (1 - 0.25))});
}

#define FOGGY_EMITTER "media { absorption 0.1 } plane { -z, 0 hollow } " EMISSIVE_BALL(0.1, 5000)
#define TILTED_WALL "plane { -z, 0 normal { function { 0.5 + x / 10 } bump_size 75 } } " EMISSIVE_BALL(0.1, 5000)

// The fog is 10 deep from the ball to the wall, and 5 from there to the camera. The bumps turn the normal by 45
// degrees.
static void sampled_emitters_respect_media_and_bumps(void **state) {
    ASSERT_RADIANCES_WITHIN(0.01, {PATHS("media on") FOGGY_EMITTER, GREY(0.5 * exp(-1.49))},
                            {PATHS("") FOGGY_EMITTER, GREY(0.5 * exp(-0.5))},
                            {"global_settings { radiosity { media on } }" FOGGY_EMITTER, GREY(0.5 * exp(-1.49))},
                            {PATHS("normal on") TILTED_WALL, GREY(0.5 * sqrt(0.5))},
                            {"global_settings { radiosity { normal on } }" TILTED_WALL, GREY(0.5 * sqrt(0.5))});
}

enum { WIDTH = 16, HEIGHT = 12, BLOCK = 4, ROOMS = 5 };

static void compile_room(compiled_t *compiled, int seed, const char *settings) {
    char *text = text_format("#declare Seed = %d;\n#include \"%s/tests/unit/random_room.inc\"\nglobal_settings { %s }",
                             seed, getenv("srcdir") ? getenv("srcdir") : ".", settings);
    compile_or_fail(compiled, text);
    free(text);
}

// Sunlit spots count no more than white, or they would hide any error in the rest.
static double block_mean(const film_t *film, int left, int top) {
    double sum = 0;
    for (int y = top; y < top + BLOCK; y++)
        for (const pixel_t *p = film_row(film, y) + left; p < film_row(film, y) + left + BLOCK; p++)
            sum += lesser(rgb_grey(rgb(p->r, p->g, p->b)), 1);
    return sum / (BLOCK * BLOCK);
}

static void assert_solved(const solution_t *solution) {
    size_t count = solution->surfels.list.count, dark = 0;
    for (size_t i = 0; i < count; i++)
        dark += rgb_is_black(solution->patches[i].direct) && rgb_is_black(solution->patches[i].irradiance);
    assert_true(count > 200 && solution->form_factors > count && solution->residuals.count > 2);
    assert_true(dark < count / 50); // as the insides of walls would be
    assert_near(solution->balance.received + solution->balance.lost, solution->balance.sent,
                0.02 * solution->balance.sent);
}

static void radiosity_agrees_with_it_in_random_rooms(void **state) {
    render_options_t options = {.antialias = {.gamma = 1}, .thread_pool = {.threads = 2}};
    for (int seed = 0; seed < ROOMS; seed++) {
        compiled_t room;
        compile_room(&room, seed, "samples 512");
        solution_t solution;
        diag_t diag = {.out = stderr};
        assert_true(radiosity_obtain(&solution, &room.scene, &options.thread_pool, &diag));
        assert_solved(&solution);
        film_t got = film_create(WIDTH, HEIGHT);
        render_scene(&room.scene, &solution, &options, &got);
        room.scene.settings.method = METHOD_PATH;
        film_t wanted = compiled_render_with(&room, WIDTH, HEIGHT, options);

        double bias = 0;
        for (int top = 0; top < HEIGHT; top += BLOCK)
            for (int left = 0; left < WIDTH; left += BLOCK) {
                double error = block_mean(&got, left, top) / block_mean(&wanted, left, top) - 1;
                assert_near(error, 0, 0.12);
                bias += error * BLOCK * BLOCK / (WIDTH * HEIGHT);
            }
        assert_near(bias, 0, 0.035);
        film_free(&got);
        film_free(&wanted);
        radiosity_free(&solution);
        diag_free(&diag);
        compiled_free(&room);
    }
}

static void paths_depend_on_neither_threads_nor_tiles(void **state) {
    compiled_t room;
    compile_room(&room, 3, "render_method path samples 5");
    film_t one = compiled_render(&room, WIDTH, HEIGHT);
    film_t many = compiled_render_with(
        &room, WIDTH, HEIGHT,
        (render_options_t){.antialias = {.gamma = 1}, .thread_pool = {.threads = 3}, .tile_size = 3});
    assert_true(block_mean(&one, 0, 0) > 0);
    assert_memory_equal(one.pixels, many.pixels, sizeof(pixel_t) * WIDTH * HEIGHT);
    film_free(&one);
    film_free(&many);
    compiled_free(&room);
}

int test_path_tracer(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bounces_sum_as_a_geometric_series),
        cmocka_unit_test(light_comes_from_everything),
        cmocka_unit_test(sampled_emitters_respect_media_and_bumps),
        cmocka_unit_test(radiosity_agrees_with_it_in_random_rooms),
        cmocka_unit_test(paths_depend_on_neither_threads_nor_tiles),
    };
    return cmocka_run_group_tests_name("path tracer", tests, NULL, NULL);
}
