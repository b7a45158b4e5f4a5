// Recorded ray trees against rendered pictures, and against the laws of optics.
#include <limits.h>

#include "inspect/ray_tree/ray_tree.h"
#include "support.h"

enum { WIDTH = 24, HEIGHT = 18, PIXELS = 40 };

#define STAGE                                                                                            \
    "camera { location <0, 2, -5> look_at 0 } background { rgbt <0.2, 0.3, 0.6, 0.3> }\n"                \
    "light_source { <3, 7, -2> rgb 0.7 } plane { y, -1 pigment { checker rgb 1, rgb <1, 0.3, 0.2> } }\n" \
    "#declare Glass = texture { pigment { rgbf <0.9, 1, 0.8, 0.9> }\n"                                   \
    "  finish { reflection { 0, 1 fresnel } conserve_energy } }\n"                                       \
    "sphere { <-2.2, 0, 0>, 1 pigment { rgb <1, 0.8, 0.2> } normal { bumps 0.4 scale 0.3 }\n"            \
    "  finish { phong 0.7 reflection 0.4 emission 0.1 crand 0.1 } }\n"
#define LENS(interior)                                                                                               \
    "difference { sphere { 0.5 * x, 1.4 } box { 0, 2 rotate 20 * y } texture { Glass } interior { ior 1.5 " interior \
    " }"

typedef struct {
    const char *text;
    const char *shows; // a kind of node that must turn up
} case_t;

static const case_t CASES[] = {
    {LENS("") "}", "refraction"},
    {LENS("absorption <0.5, 0.1, 0.3> fade_distance 2 fade_power 2") "}", "absorption"},
    {LENS("dispersion 1.1 dispersion_samples 4") "}", "refraction"},
    {LENS("dispersion 1.1") "} global_settings { wavelengths 7 }", "pass"},
    {LENS("roughness 0.1") "} camera { location <0, 2, -5> look_at 0 blur_samples 20 }", "sample"},
    {LENS("") "photons { target refraction on } } global_settings { photons { count 2000 } }", "caustics"},
    {LENS("") "} fog { distance 9 rgb <0.5, 0.6, 0.7> } sky_sphere { pigment { gradient y } }", "fog"},
    {"sphere { x, 1.5 hollow pigment { rgbt 1 } interior { media { scattering { 1, 0.3 } emission 0.1 samples 3 } } }"
     "fog { distance 20 rgb 1 }",
     "media"},
    {"rainbow { angle 20 width 30 distance 3 direction z color_map { [0 rgbt <1, 0, 0, 0.5>] [1 rgbt 0.5] } }",
     "rainbow"},
    {"sphere { x, 1.3 texture { finish { reflection { 0.6 exponent 0.5 } } }\n"
     "  texture { pigment { rgbt 0.7 } normal { dents 1 } finish { reflection { 0.2 exponent 2 } } } }",
     "reflection"},
    {LENS("") "} light_source { <-3, 5, -3> rgb 0.5 area_light 2 * x, 2 * z, 4, 4 jitter }\n"
              "light_source { <0, 6, 0> rgb 1 spotlight point_at 0 radius 10 falloff 20 }",
     "tinted"},
    {"difference { box { -1, 1 } sphere { -z, 0.8 } pigment { rgb 1 } motion { translate x } }\n"
     "camera { location <0, 2, -5> look_at 0 aperture 0.3 focal_point 0 blur_samples 20 }",
     "inside"},
    {"camera { fisheye location <0, 2, -5> look_at 0 angle 120 }", "hit"},
    {"global_settings { radiosity { patch_size 1.5 } }", "radiosity"},
    {"global_settings { radiosity { patch_size 1.5 display flat } }", "radiosity"},
};

static bool render_and_record(void *trees, const pass_t *pass, ray_counts_t *counts) {
    *counts = pipeline_trace_pass(pass);
    ray_trees_add_pass(trees, pass->scene, pass->solution, &pass->render, pass->film->width, pass->film->height);
    return true;
}

static film_t record(const char *text, const render_options_t *options, ray_trees_t *trees) {
    compiled_t compiled;
    compile_or_fail(&compiled, text);
    film_t film = compiled_render_through(&compiled, WIDTH, HEIGHT, *options, (pass_hook_t){render_and_record, trees});
    compiled_free(&compiled);
    return film;
}

static rgb_t sum_of_shares(const ray_node_t *node) {
    assert_false(node->adds_light && node->children.count > 0);
    rgb_t sum = node->adds_light ? node->light : rgb_all(0);
    for (size_t i = 0; i < node->children.count; i++) sum = rgb_add(sum, sum_of_shares(node->children.items[i]));
    return sum;
}

static size_t count_of_kind(const ray_node_t *node, const char *kind) {
    size_t count = strcmp(node->kind, kind) == 0;
    for (size_t i = 0; i < node->children.count; i++) count += count_of_kind(node->children.items[i], kind);
    return count;
}

static void check_shares(const case_t *specimen, int method, size_t most_nodes, bool is_brief, uint64_t *stream) {
    int pixels[PIXELS][2];
    for (int i = 0; i < PIXELS; i++) {
        pixels[i][0] = (int)(random_next(stream) * WIDTH);
        pixels[i][1] = (int)(random_next(stream) * HEIGHT);
    }
    render_options_t options = {
        {method > 0, true, method, 3, 0.2, 1, 2.5}, .alpha = method == 1, .thread_pool = {.threads = 1}};
    ray_trees_t trees = {{(const int(*)[2])pixels, PIXELS, most_nodes, is_brief}};
    char *text = text_format(STAGE "%s", specimen->text);
    film_t film = record(text, &options, &trees);
    size_t shown = 0;
    for (int i = 0; i < PIXELS; i++) {
        pixel_t p = film_row(&film, pixels[i][1])[pixels[i][0]], own = trees.colours[i];
        rgb_t wanted = rgb(p.r, p.g, p.b);
        double error = rgb_distance(sum_of_shares(trees.roots[i]), wanted) +
                       rgb_distance(rgb(own.r, own.g, own.b), wanted) + fabsf(own.alpha - p.alpha);
        if (!(error < 1e-5))
            fail_msg("%s\n  method %d: pixel %d,%d is off by %g", specimen->text, method, pixels[i][0], pixels[i][1],
                     error);
        if (most_nodes > 0) assert_in_range(ray_node_size(trees.roots[i]), 1, most_nodes);
        shown += count_of_kind(trees.roots[i], specimen->shows);
    }
    if (most_nodes == 0 && shown == 0) fail_msg("%s\n  shows no %s", specimen->text, specimen->shows);
    ray_trees_free(&trees);
    film_free(&film);
    free(text);
}

static void a_ray_trees_shares_sum_to_the_rendered_pixel(void **state) {
    uint64_t stream = 1;
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        for (int method = 0; method <= 2; method++) check_shares(&CASES[i], method, 0, false, &stream);
}

static void a_folded_ray_tree_keeps_its_limit_and_its_sum(void **state) {
    static const size_t LIMITS[] = {4, 9, 30, 100};
    uint64_t stream = 2;
    for (size_t i = 0; i < COUNT_OF(CASES); i++) check_shares(&CASES[i], (int)i % 3, LIMITS[i % 4], i % 2, &stream);
    for (size_t most = 1; most < 4; most++) check_shares(&CASES[0], (int)most - 1, most, false, &stream);
}

static const double *field(const ray_node_t *node, const char *name) {
    for (size_t i = 0; i < node->fields.count; i++)
        if (strcmp(node->fields.items[i].name, name) == 0) return &node->numbers.items[node->fields.items[i].first];
    return NULL;
}

typedef struct {
    int refractions, reflections, total_reflections;
} optics_counts_t;

// Fresnel's equations in their form with sines and tangents, which the renderer does not use.
static void check_optics(const ray_node_t *node, optics_counts_t *counts) {
    for (size_t i = 0; i < node->children.count; i++) check_optics(node->children.items[i], counts);
    const double *indices = field(node, "indices");
    if (!indices) return;
    double lower = lesser(indices[0], indices[1]); // of the vacuum or of the ball; the box is always on one side
    assert_near(greater(indices[0], indices[1]), 1.6, 1e-12);
    assert_near(lower, lower > 1.1 ? 1.2 : 1, 1e-12);
    double in = to_radians(*field(node, "incidence")), sine = indices[0] * sin(in) / indices[1];
    if (field(node, "refraction")) {
        assert_near(sin(to_radians(*field(node, "refraction"))), sine, 1e-9);
        counts->refractions++;
    } else if (field(node, "critical")) {
        assert_near(sin(to_radians(*field(node, "critical"))), indices[1] / indices[0], 1e-12);
        assert_true(sine > 1);
        counts->total_reflections++;
    } else if (sine < 1) {
        double out = asin(sine), across = sin(in - out) / sin(in + out), along = tan(in - out) / tan(in + out);
        assert_near(*field(node, "reflects"), (square(across) + square(along)) / 2, 1e-9);
        counts->reflections++;
    }
}

static void a_ray_trees_angles_obey_snell_and_fresnel(void **state) {
    int pixels[WIDTH * HEIGHT][2];
    for (int i = 0; i < WIDTH * HEIGHT; i++) memcpy(pixels[i], (const int[]){i % WIDTH, i / WIDTH}, sizeof pixels[i]);
    ray_trees_t trees = {{(const int(*)[2])pixels, COUNT_OF(pixels)}};
    film_t film = record(STAGE "box { -1.3, 1.3 rotate 30 texture { Glass } interior { ior 1.6 } }\n"
                               "sphere { 0, 0.8 texture { Glass } interior { ior 1.2 } }",
                         &(render_options_t){.antialias = {.gamma = 1}, .thread_pool = {.threads = 1}}, &trees);
    optics_counts_t counts = {0};
    for (size_t i = 0; i < COUNT_OF(pixels); i++) check_optics(trees.roots[i], &counts);
    assert_in_range(counts.refractions, 100, INT_MAX);
    assert_in_range(counts.reflections, 100, INT_MAX);
    assert_in_range(counts.total_reflections, 20, INT_MAX);
    ray_trees_free(&trees);
    film_free(&film);
}

static void ray_trees_are_written_beneath_an_open_node(void **state) {
    compiled_t compiled;
    compile_or_fail(&compiled, "background { rgb <1, 0.5, 0> }");
    char *text;
    size_t length;
    tree_t tree = {.out = open_memstream(&text, &length)};
    static const int TWO[2][2] = {{0, 0}, {2, 1}};
    tree_open(&tree, "grid", (span_t){0}, "of two");
    ray_trees_t trees = {{TWO, 2}};
    ray_trees_add_pass(&trees, &compiled.scene, NULL, &(render_options_t){.thread_pool = {.threads = 1}}, 3, 2);
    ray_trees_write(&trees, &tree);
    ray_trees_free(&trees);
    tree_close(&tree);
    fclose(tree.out);
    assert_non_null(strstr(text, "\n  pixel 0,0  colour=<1, 0.5, 0>  bytes=<255, 188, 0>\n"));
    assert_non_null(strstr(text, "\n  pixel 2,1  colour="));
    free(text);
    compiled_free(&compiled);
}

int test_ray_trees(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ray_trees_shares_sum_to_the_rendered_pixel),
        cmocka_unit_test(a_folded_ray_tree_keeps_its_limit_and_its_sum),
        cmocka_unit_test(a_ray_trees_angles_obey_snell_and_fresnel),
        cmocka_unit_test(ray_trees_are_written_beneath_an_open_node),
    };
    return cmocka_run_group_tests_name("ray trees", tests, NULL, NULL);
}
