// The paths that serve many rays at once, against those that take one ray at a time.
#include "geometry/csg/group_index.h"
#include "support.h"

// A heap of objects that the seed chooses, with every feature that a wave shades and several that it hands over.
static void compile_heap(compiled_t *compiled, int seed, const char *extra) {
    char *text = text_format(
        "#declare S = seed(%d); #macro V() <rand(S), rand(S), rand(S)> #end\n"
        "camera { location <0, 3, -7> look_at 0 } background { rgbt <0.2, 0.3, 0.6, 0.5> }\n"
        "light_source { <5, 9, -4> rgb 0.7 } light_source { <-4, 3, -6> rgb 0.3 shadowless }\n"
        "light_source { <-3, 8, 2> rgb 0.6 spotlight point_at 0 fade_distance 5 fade_power 1 }\n"
        "plane { y, -2 pigment { checker } finish { reflection 0.1 } }\n"
        "#for (I, 0, 69) object {\n"
        "  #switch (mod(I, 4)) #case (0) box { -0.3, 0.3 rotate V() * 90 } #break\n"
        "    #case (1) difference { sphere { 0, 0.5 } sphere { -0.3 * z, 0.3 } } #break\n"
        "    #else sphere { 0, 0.2 + 0.4 * rand(S) } #end\n"
        "  #if (mod(I, 3) = 0) pigment { marble color_map { [0 rgb V()] [1 rgb 1] } } #else pigment { rgb V() } #end\n"
        "  #switch (mod(I, 7)) #case (0) finish { phong 0.8 metallic reflection { 0.3, 0.9 metallic } } #break\n"
        "    #case (1) finish { specular 0.5 brilliance 3 reflection 0.6 } normal { bumps 0.6 scale 0.1 } #break\n"
        "    #case (2) finish { crand 0.2 reflection 0.3 } #break\n"
        "    #case (3) no_shadow #break #case (4) no_image #break #case (5) no_reflection #end\n"
        "  translate V() * 4 - 2 } #end\n%s",
        seed, extra);
    compile_or_fail(compiled, text);
    free(text);
}

static void a_wave_sees_what_single_rays_see(void **state) {
    static const char *const EXTRAS[] = {
        "", "sphere { <0, 1, -3>, 0.7 pigment { rgbf <1, 0.8, 0.8, 0.9> } interior { ior 1.4 } }",
        "global_settings { max_trace_level 2 } sky_sphere { pigment { gradient y } }",
        ("global_settings { photons { count 3000 } }"
         "sphere { <3, 0, -2>, 0.8 pigment { rgbf 1 } interior { ior 1.5 } photons { target refraction on } }")};
    enum { WIDTH = 53, HEIGHT = 38 };
    for (size_t i = 0; i < COUNT_OF(EXTRAS); i++) {
        compiled_t compiled;
        compile_heap(&compiled, (int)i, EXTRAS[i]);
        render_options_t options = {.antialias = {.gamma = 1}, .alpha = i == 0, .thread_pool = {.threads = 1}};
        film_t waves = compiled_render_with(&compiled, WIDTH, HEIGHT, options);
        options.singly = true;
        film_t singles = compiled_render_with(&compiled, WIDTH, HEIGHT, options);
        for (int p = 0; p < WIDTH * HEIGHT; p++) {
            pixel_t a = waves.pixels[p], b = singles.pixels[p];
            assert_near(rgb_distance(rgb(a.r, a.g, a.b), rgb(b.r, b.g, b.b)) + fabsf(a.alpha - b.alpha), 0, 1e-5);
        }
        film_free(&waves);
        film_free(&singles);
        compiled_free(&compiled);
    }
}

static void a_bundle_hits_what_single_rays_hit(void **state) {
    compiled_t compiled;
    compile_heap(&compiled, 9, "");
    group_t group = *group_of(&compiled.scene.opaque);
    group_index_t index = *group.index;
    group.index = &index;
    traversal_t traversal = {0};
    uint64_t stream = 1;
    for (int round = 0; round < 200; round++) {
        int count = 1 + round % PACKET_SIZE;
        ray_t rays[PACKET_SIZE];
        hit_t hits[PACKET_SIZE], hit;
        vec3_t eye = random_point(&stream, 5);
        for (int r = 0; r < count; r++)
            rays[r] = ray_leaving(eye, vec3_unit(vec3_sub(random_point(&stream, round % 3 + 0.1), eye)), 5);
        index.uses_avx2 = round % 5 < 3 && cpu_has_avx2();
        uint32_t blocked = union_first_hits(&group, rays, count, true, &traversal, hits);
        assert_int_equal(blocked, union_first_hits(&group, rays, count, false, &traversal, hits));
        for (int r = 0; r < count; r++) {
            assert_int_equal(blocked >> r & 1, scene_first_hit(&compiled.scene, &rays[r], &traversal, &hit));
            if (blocked >> r & 1) assert_true(hit.solid == hits[r].solid && hit.t == hits[r].t);
        }
    }
    traversal_free(&traversal);
    compiled_free(&compiled);
}

static void no_ray_in_an_empty_shaft_is_blocked(void **state) {
    compiled_t compiled;
    compile_heap(&compiled, 11, "");
    traversal_t traversal = {0};
    uint64_t stream = 2;
    int empty = 0;
    for (int round = 0; round < 3000; round++) {
        vec3_t point = random_point(&stream, 4), centre = random_point(&stream, 8), reach = vec3(0.7, round % 2, 0.4);
        if (round % 3 == 0) point.y = -2;
        if (!union_misses_shaft(group_of(&compiled.scene.opaque), point, 9, bounds_around(centre, reach))) continue;
        empty++;
        for (int r = 0; r < 20; r++) {
            vec3_t corner = vec3_max(vec3_min(random_point(&stream, 2), vec3_all(1)), vec3_all(-1));
            vec3_t way = vec3_sub(vec3_add(centre, vec3_mul(reach, corner)), point);
            ray_t ray = ray_leaving(point, vec3_unit(way), 9);
            ray.t_max = vec3_length(way);
            hit_t hit;
            assert_false(scene_first_hit(&compiled.scene, &ray, &traversal, &hit));
        }
    }
    assert_in_range(empty, 500, 2500);
    traversal_free(&traversal);
    compiled_free(&compiled);
}

int test_waves(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wave_sees_what_single_rays_see),
        cmocka_unit_test(a_bundle_hits_what_single_rays_hit),
        cmocka_unit_test(no_ray_in_an_empty_shaft_is_blocked),
    };
    return cmocka_run_group_tests_name("waves", tests, NULL, NULL);
}
