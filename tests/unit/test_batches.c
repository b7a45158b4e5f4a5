// What a ray gets never depends on the rays that share its batch.
#include "render/context.h"
#include "render/photons/photons.h"
#include "render/sampling/camera_batch.h"
#include "support.h"

// ---- Random scenes that a seed chooses

static const char *const SHAPES[] = {
    "sphere { 0, 0.3 + 0.4 * rand(S) }",
    "box { -0.4, 0.4 }",
    "cone { -0.5 * y, 0.5, 0.5 * y, 0.2 open }",
    "torus { 0.5, 0.2 }",
    "difference { sphere { 0, 0.6 } sphere { -0.3 * z, 0.4 pigment { rgb V() } } cylinder { -x, x, 0.2 } }",
    "merge { sphere { 0, 0.5 } box { 0, 0.6 } cylinder { -0.7 * y, 0, 0.3 } }",
    "intersection { box { -0.5, 0.5 } quadric { <1, 2, 1>, <0.5, 0, 0>, 0, -0.4 } plane { y, 0.3 } }",
    "union { #for (J, 1, 12) sphere { V() - 0.5, 0.2 } #end clipped_by { box { -0.5, 0.5 } } }",
    "difference { union { box { -0.5, 0.3 pigment { rgb x } } sphere { 0.1, 0.5 pigment { bozo } } } plane { z, 0 } cutaway_textures }",
    "blob { threshold 0.4 sphere { -0.3, 0.8, 1 pigment { rgb V() } } sphere { 0.3, 0.8, 1 } cylinder { 0, 0.7 * x, 0.4, 1 pigment { agate } } }",
    ("mesh2 { vertex_vectors { 4, 0.5, <-0.5, -0.5, 0.5>, <-0.5, 0.5, -0.5>, <0.5, -0.5, -0.5> }"
     " normal_vectors { 4, 1, <-1, -1, 1>, <-1, 1, -1>, <1, -1, -1> }"
     " texture_list { 3, texture { pigment { rgb V() } } texture { pigment { wood } finish { reflection 0.4 } }"
     " texture { pigment { rgbt <1, 1, 0, 0.5> } } }"
     " face_indices { 4, <0, 1, 2>, 0, <0, 2, 3>, 0, 1, 2, <0, 3, 1>, 2, 1, 1, <1, 3, 2> } inside_vector y }"),
    "smooth_triangle { -x, <-1, 0, 1>, y, <0, 1, 1>, x, <1, 0, 1> }",
    "isosurface { function { select(y, x * x + z * z - 0.2, x * x + y * y + z * z - 0.3) } contained_by { box { -0.6, 0.6 } } max_gradient 3 }",
    "lathe { quadratic_spline 4, <0, -0.8>, <0.2, -0.5>, <0.6, 0>, <0.3, 0.5> }",
    "superellipsoid { <0.4, 0.7> scale 0.5 }",
};

static const char *const LOOKS[] = {
    "pigment { rgb V() }",
    "pigment { rgb V() } finish { phong 0.8 metallic reflection { 0.3, 0.9 metallic } }",
    "pigment { marble turbulence 0.6 color_map { [0 rgb V()] [1 rgb 1] } } finish { crand 0.2 reflection 0.3 }",
    "pigment { rgb V() } finish { specular 0.5 brilliance 3 reflection { 0.6 exponent 0.7 } } normal { bumps 0.6 scale 0.1 }",
    "pigment { rgbf <1, 0.8, 0.8, 0.9> } finish { reflection { 0, 1 fresnel } conserve_energy } interior { ior 1.4 }",
    "pigment { rgbt 0.9 } interior { ior 1.6 dispersion 1.08 dispersion_samples 3 fade_distance 1 fade_power 2 }",
    "texture { pigment { granite } finish { phong 1 } } texture { pigment { bozo scale 0.2 color_map { [0.3 rgbt 1] [0.7 rgb V()] } } normal { dents 1 } finish { reflection 0.2 } }",
    "texture { gradient x texture_map { [0.2 pigment { crackle scale 0.3 } finish { reflection 0.5 }] [0.8 pigment { rgbf 0.7 } normal { ripples 1 }] } }",
    "texture { checker texture { pigment { rgb V() } finish { irid { 0.4 thickness 0.3 turbulence 0.3 } } } texture { pigment { rgbt 0.8 } } scale 0.3 }",
    "pigment { wrinkles pigment_map { [0.3 hexagon scale 0.2] [0.6 mandel 20] } } normal { average normal_map { [wrinkles 0.5] [quilted 0.5 scale 0.3] } }",
    "pigment { rgbt <0.5, 1, 0.5, 0.5> } interior_texture { pigment { leopard scale 0.1 } } double_illuminate",
    "pigment { uv_mapping checker scale 0.2 } finish { diffuse 0.5, 0.3 }",
};

static const char *const FLAGS[] = {"", "", "", "", "no_shadow", "no_image", "no_reflection"};

#define CHOOSE(list, stream) (list)[(size_t)(random_next(stream) * (int)COUNT_OF(list))]

static void compile_random_scene(compiled_t *compiled, int seed, int count, const char *camera, const char *extra) {
    text_t text = {0};
    text_printf(&text,
                "#version 3.7; global_settings { assumed_gamma 1 max_trace_level 4 }\n"
                "#declare S = seed(%d); #macro V() <rand(S), rand(S), rand(S)> #end\n"
                "camera { location <0, 3, -7> look_at 0 angle 45 %s } background { rgbt <0.2, 0.3, 0.6, 0.5> }\n"
                "light_source { <-4, 3, -6> rgb 0.3 shadowless }\n"
                "light_source { <-3, 8, 2> rgb 0.6 spotlight point_at 0 fade_distance 5 fade_power 1 }\n"
                "plane { y, -2 hollow pigment { checker } finish { reflection 0.1 } }\n%s\n",
                seed, camera, extra);
    uint64_t stream = (uint64_t)seed;
    for (int i = 0; i < count; i++) {
        const char *look = CHOOSE(LOOKS, &stream), *flag = CHOOSE(FLAGS, &stream);
        text_printf(&text, "object { %s %s %s rotate V() * 360 translate V() * 4 - 2 }\n",
                    SHAPES[(size_t)i % COUNT_OF(SHAPES)], look, flag);
    }
    compile_or_fail(compiled, text.items);
    free(text.items);
}

// ---- Pictures

enum { WIDTH = 21, HEIGHT = 14 };

static const antialias_t SHARP = {.gamma = 1}, GRID = {true, true, 1, 2, 0.3, 1, 2.2},
                         HALVING = {true, true, 2, 3, 0.5, 1, 2.2};

static void assert_same_pixel(pixel_t a, pixel_t b, int p, const char *how) {
    if (!is_same_number(a.r, b.r) || !is_same_number(a.g, b.g) || !is_same_number(a.b, b.b) || a.alpha != b.alpha)
        fail_msg("pixel %d, %d is %.9g %.9g %.9g %.9g, but %s it is %.9g %.9g %.9g %.9g", p % WIDTH, p / WIDTH, a.r,
                 a.g, a.b, a.alpha, how, b.r, b.g, b.b, b.alpha);
}

// Each sample is a batch of one. Where there are several, their sum may round otherwise than the renderer's.
static void check_retraced(const scene_t *scene, const render_options_t *options, const film_t *whole) {
    film_t film = film_create(WIDTH, HEIGHT);
    render_context_t context;
    render_context_prepare(&context, scene, NULL, options, &film);
    unsigned mode = simd_flush_subnormals();
    for (int p = 0; p < WIDTH * HEIGHT; p++) {
        pixel_samples_t samples = render_context_draw_pixel(&context, p % WIDTH, p / WIDTH);
        radiance_t sum = {0};
        pair_t place;
        for (size_t k = 0; k < samples.count; k++)
            sum = radiance_step(sum, render_context_retrace(&context, &samples.items[k], &place),
                                samples.items[k].weight);
        pixel_t a = whole->pixels[p], b = pixel_of_radiance(sum);
        assert_same_pixel(a, film.pixels[p], p, "drawn alone");
        if (samples.count == 1 || options->antialias.method == 1) assert_same_pixel(a, b, p, "retraced");
        assert_near(rgb_distance(rgb(a.r, a.g, a.b), rgb(b.r, b.g, b.b)) + fabsf(a.alpha - b.alpha), 0, 1e-6);
        free(samples.items);
    }
    simd_restore(mode);
    render_context_free(&context);
    film_free(&film);
}

static void check_picture(int seed, antialias_t antialias, const char *camera, const char *extra) {
    compiled_t compiled;
    compile_random_scene(&compiled, seed, 2 * COUNT_OF(SHAPES), camera, extra);
    render_options_t options = {
        .antialias = antialias, .alpha = seed % 2, .thread_pool = {.threads = 1}, .tile_size = WIDTH};
    diag_t diag = {.out = stderr};
    assert_true(photons_shoot(&compiled.scene, WIDTH, &options.thread_pool, &diag));
    film_t whole = film_create(WIDTH, HEIGHT), tiled = film_create(WIDTH, HEIGHT);
    render_scene(&compiled.scene, NULL, &options, &whole);
    options.tile_size = 5 + seed % 7;
    render_scene(&compiled.scene, NULL, &options, &tiled);
    for (int p = 0; p < WIDTH * HEIGHT; p++) assert_same_pixel(whole.pixels[p], tiled.pixels[p], p, "in small tiles");
    check_retraced(&compiled.scene, &options, &whole);
    film_free(&whole);
    film_free(&tiled);
    photons_free(&compiled.scene);
    diag_free(&diag);
    compiled_free(&compiled);
}

#define LIGHT "light_source { <5, 9, -4> rgb 0.7 } "
#define AREA(more) "light_source { <4, 6, -3> rgb 0.8 area_light 3 * x, 3 * z, 5, 4 " more " } "
#define FOG \
    "fog { distance 30 rgb 0.6 } fog { fog_type 2 distance 5 rgbf 0.5 fog_offset -2 fog_alt 0.5 turbulence 0.5 } "
#define CLOUD                                                                                                      \
    "sphere { 0, 1 hollow pigment { rgbt 1 } interior { media { scattering { 3, 0.5 } emission 0.2 * x samples 4 " \
    "density { spherical turbulence 0.4 } } } scale 2 translate <1, 0, -1> } "
#define LENS "sphere { <2, -0.5, -2>, 0.8 pigment { rgbf 1 } interior { ior 1.5 } photons { target refraction on } } "
#define ROUGH                                                                              \
    "sphere { <-1, 1, -3>, 0.6 pigment { rgbf 0.9 } interior { ior 1.3 roughness 0.1 } } " \
    "box { <1, -2, -2>, <3, -1, 0> pigment { rgb 0.5 } finish { reflection { 0.6 roughness 0.1 } } } "
#define MOVING \
    "difference { box { -0.6, 0.6 } sphere { 0, 0.7 motion { translate x } } pigment { bozo } motion { rotate 40 * y } translate <1, 1, -3> } "

static void surfaces_look_the_same_in_any_batch(void **state) {
    for (int seed = 0; seed < 6; seed++) check_picture(seed, SHARP, "", LIGHT);
    check_picture(6, SHARP, "", LIGHT "global_settings { max_trace_level 2 } sky_sphere { pigment { gradient y } }");
    check_picture(7, SHARP, "fisheye",
                  "light_group { " LIGHT "sphere { <0, 2, -5>, 0.4 pigment { rgb 1 } } global_lights on }");
}

static void area_lights_look_the_same_in_any_batch(void **state) {
    check_picture(10, SHARP, "", AREA(""));
    check_picture(11, SHARP, "", AREA("jitter adaptive 1"));
    check_picture(12, SHARP, "", AREA("jitter adaptive 0 circular orient"));
    check_picture(13, SHARP, "", AREA("jitter adaptive 0 area_illumination on fade_distance 6 fade_power 2"));
    check_picture(14, SHARP, "", AREA("adaptive 1 area_illumination on spotlight point_at 0 radius 5 falloff 20"));
}

#define WAX                                                                                                      \
    "global_settings { subsurface { samples 12, 3 } } sphere { <0, 0, -4>, 0.8 pigment { rgb <0.9, 0.6, 0.3> } " \
    "finish { diffuse 1 specular 0.5 fresnel subsurface { translucency <9, 3, 1> } } interior { ior 1.4 } } "

static void subsurface_scattering_looks_the_same_in_any_batch(void **state) {
    check_picture(15, SHARP, "", LIGHT WAX);
    check_picture(16, SHARP, "", AREA("jitter") WAX LENS "global_settings { photons { count 2000 } }");
}

static void fog_and_media_look_the_same_in_any_batch(void **state) {
    check_picture(20, SHARP, "", LIGHT FOG);
    check_picture(21, SHARP, "", LIGHT CLOUD);
    check_picture(22, SHARP, "", "media { scattering { 1, 0.03 } samples 3 }" CLOUD);
    check_picture(23, SHARP, "", AREA("jitter adaptive 0 area_illumination on media_attenuation on") FOG CLOUD);
}

static void photons_look_the_same_in_any_batch(void **state) {
    check_picture(30, SHARP, "", "global_settings { photons { count 3000 } }" LIGHT LENS);
    check_picture(31, SHARP, "", "global_settings { photons { count 1000 media 10 } }" LIGHT LENS CLOUD);
}

static void antialiasing_is_the_same_in_any_batch(void **state) {
    check_picture(40, GRID, "", LIGHT FOG);
    check_picture(41, GRID, "", AREA("jitter adaptive 0"));
    check_picture(42, HALVING, "", LIGHT);
}

static void blur_is_the_same_in_any_batch(void **state) {
    check_picture(50, SHARP, "aperture 0.4 focal_point 0 blur_samples 4, 4", AREA("jitter"));
    check_picture(51, SHARP, "blur_samples 4, 4", LIGHT MOVING);
    check_picture(52, (antialias_t){true, true, 2, 2, 0.3, 1, 2.2}, "blur_samples 32", AREA("adaptive 0") ROUGH);
}

// ---- Queries

static void a_batch_hits_what_single_rays_hit(void **state) {
    compiled_t compiled;
    compile_random_scene(&compiled, 9, 140, "", "");
    const group_t *group = group_of(&compiled.scene.opaque);
    traversal_t traversal = {0};
    uint64_t stream = 1;
    for (int round = 0; round < 200; round++) {
        ray_store_t store;
        rays_t rays = rays_in(&store, NULL);
        vec3_t eye = random_point(&stream, 5);
        for (int i = 0; i < BATCH_SIZE; i++) {
            if (round % 5 == 0) eye = random_point(&stream, 5);
            ray_t ray = ray_leaving(eye, vec3_unit(vec3_sub(random_point(&stream, round % 3 + 0.1), eye)), 5);
            rays_set(&store, i, &ray);
        }
        lanes_t lanes = random_lanes(&stream, round), seen = 0;
        const member_t *cached = NULL;
        lanes_t blocked = union_first_hits(group, &rays, lanes, WANT_ANY, &traversal);
        traversal.crossings.count = 0;
        for (int again = 0; again < 2; again++)
            assert_int_equal(blocked, union_blocks(group, &rays, lanes, &traversal, &cached));
        assert_int_equal(blocked, union_first_hits(group, &rays, lanes, WANT_NEAREST, &traversal));
        hit_t hits[BATCH_SIZE] = {0}, hit;
        for (size_t k = 0; k < traversal.crossings.count; k++) {
            const crossing_t *crossing = traversal.crossings.items[k];
            assert_int_equal(seen & crossing->lanes, 0);
            seen |= crossing->lanes;
            EACH_LANE(i, crossing->lanes) hits[i] = crossing_hit(crossing, i);
        }
        assert_int_equal(seen, blocked);
        traversal.crossings.count = 0;
        EACH_LANE(i, lanes) {
            ray_t ray = rays_get(&rays, i);
            assert_int_equal(lanes_have(blocked, i),
                             solid_first_hit(&compiled.scene.opaque, &ray, false, &traversal, &hit));
            if (lanes_have(blocked, i)) assert_true(hit.solid == hits[i].solid && hit.t == hits[i].t);
        }
    }
    traversal_free(&traversal);
    compiled_free(&compiled);
}

static void no_ray_in_an_empty_shaft_is_blocked(void **state) {
    compiled_t compiled;
    compile_random_scene(&compiled, 11, 70, "", "");
    traversal_t traversal = {0};
    uint64_t stream = 2;
    int empty = 0;
    for (int round = 0; round < 3000; round++) {
        vec3_t middle = random_point(&stream, 4), centre = random_point(&stream, 8), reach = vec3(0.7, round % 2, 0.4);
        vec3s_t points;
        reals_t scales;
        for (int i = 0; i < BATCH_SIZE; i++) {
            vec3_t point = vec3_add(middle, random_point(&stream, 0.3));
            vec3s_set(&points, i, vec3(point.x, round % 3 == 0 ? -2 : point.y, point.z));
            scales.lane[i] = 9;
        }
        lanes_t lanes = random_lanes(&stream, round);
        if (!union_misses_shaft(group_of(&compiled.scene.opaque), &points, &scales, lanes,
                                bounds_around(centre, reach)))
            continue;
        empty++;
        EACH_LANE(i, lanes)
            for (int r = 0; r < 20; r += lanes_count(lanes)) {
                vec3_t corner = vec3_max(vec3_min(random_point(&stream, 2), vec3_all(1)), vec3_all(-1));
                vec3_t point = vec3s_get(&points, i), way = vec3_sub(vec3_add(centre, vec3_mul(reach, corner)), point);
                ray_t ray = ray_leaving(point, vec3_unit(way), 9);
                ray.t_max = vec3_length(way);
                hit_t hit;
                assert_false(solid_first_hit(&compiled.scene.opaque, &ray, true, &traversal, &hit));
            }
    }
    assert_in_range(empty, 500, 2500);
    traversal_free(&traversal);
    compiled_free(&compiled);
}

int test_batches(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(surfaces_look_the_same_in_any_batch),
        cmocka_unit_test(area_lights_look_the_same_in_any_batch),
        cmocka_unit_test(subsurface_scattering_looks_the_same_in_any_batch),
        cmocka_unit_test(fog_and_media_look_the_same_in_any_batch),
        cmocka_unit_test(photons_look_the_same_in_any_batch),
        cmocka_unit_test(antialiasing_is_the_same_in_any_batch),
        cmocka_unit_test(blur_is_the_same_in_any_batch),
        cmocka_unit_test(a_batch_hits_what_single_rays_hit),
        cmocka_unit_test(no_ray_in_an_empty_shaft_is_blocked),
    };
    return cmocka_run_group_tests_name("batches", tests, NULL, NULL);
}
