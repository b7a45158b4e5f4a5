// Form factors against closed forms, and the solvers against one another.
#include "render/radiosity/radiosity.h"
#include "render/radiosity/stages.h"
#include "support.h"

typedef struct {
    compiled_t compiled;
    solution_t solution;
    work_t work;
} fixture_t;

static const thread_pool_t TWO_THREADS = {.threads = 2};

static void fixture_begin(fixture_t *fixture, const char *block, const char *objects,
                          const thread_pool_t *thread_pool) {
    char *text =
        text_format("global_settings { radiosity { %s } } #default { pigment { rgb 0.5 } finish { diffuse 1 } } %s",
                    block, objects);
    compile_or_fail(&fixture->compiled, text);
    work_begin(&fixture->work, &fixture->solution, &fixture->compiled.scene, thread_pool);
    free(text);
}

static void fixture_end(fixture_t *fixture) {
    work_end(&fixture->work);
    radiosity_free(&fixture->solution);
    compiled_free(&fixture->compiled);
}

// A side of a surface, known by its normal and by a point in its plane.
typedef struct {
    vec3_t normal, point;
} face_t;

static bool is_on(const fixture_t *fixture, size_t patch, face_t face) {
    const surface_point_t *surfel = &fixture->solution.surfels.list.items[patch].surface_point;
    return vec3_dot(surfel->normal, face.normal) > 0.99 &&
           fabs(vec3_dot(vec3_sub(surfel->point, face.point), face.normal)) < 1e-6;
}

// Returns the form factor between whole faces, and sets the area of the first.
static double form_factor(const fixture_t *fixture, face_t from, face_t to, double *area) {
    double sum = *area = 0;
    for (size_t i = 0; i < fixture->solution.surfels.list.count; i++) {
        if (!is_on(fixture, i, from)) continue;
        const row_t *row = &fixture->work.rows[i];
        *area += fixture->solution.patches[i].area;
        for (uint32_t k = 0; k < row->count; k++)
            if (is_on(fixture, row->form_factors[k].patch, to))
                sum += fixture->solution.patches[i].area * row->form_factors[k].weight[0];
    }
    return sum / *area;
}

#define CUBE "box { 0, 1 } light_source { 0.5, rgb 1 }"
static const face_t FLOOR = {{{0, 1, 0}}, {{0, 0, 0}}}, CEILING = {{{0, -1, 0}}, {{0, 1, 0}}},
                    WALL = {{{1, 0, 0}}, {{0, 0, 0}}};

static void unit_squares_have_their_textbook_form_factors(void **state) {
    fixture_t fixture;
    fixture_begin(&fixture, "patch_size 0.05", CUBE, &TWO_THREADS);
    double area;
    assert_near(form_factor(&fixture, FLOOR, CEILING, &area), 0.1998, 0.003);
    assert_near(form_factor(&fixture, FLOOR, WALL, &area), 0.2000, 0.004);
    assert_near(area, 1, 0.02);
    for (size_t i = 0; i < fixture.solution.surfels.list.count; i++) {
        double sum = 0;
        for (uint32_t k = 0; k < fixture.work.rows[i].count; k++) sum += fixture.work.rows[i].form_factors[k].weight[1];
        assert_near(sum, 1, 1e-5);
    }
    fixture_end(&fixture);
}

static void form_factors_are_reciprocal_and_energy_balances(void **state) {
    fixture_t fixture;
    fixture_begin(&fixture, "patch_size 0.08",
                  "box { 0, <3, 1, 1> } sphere { <1.5, 0.5, 0.5>, 0.3 } light_source { 0.5, rgb 1 }", &TWO_THREADS);
    double floor_area, wall_area, there = form_factor(&fixture, FLOOR, WALL, &floor_area),
                                  back = form_factor(&fixture, WALL, FLOOR, &wall_area);
    assert_near(floor_area * there / (wall_area * back), 1, 0.04);
    assert_true(
        solve_system(&fixture.solution, fixture.work.rows, &fixture.compiled.scene.settings.radiosity, &TWO_THREADS));
    assert_near(fixture.solution.balance.received / fixture.solution.balance.sent, 1, 0.02);
    assert_near(fixture.solution.balance.lost, 0, 1e-4);
    fixture_end(&fixture);
}

#define YARD \
    "plane { y, 0 } sphere { y, 1 pigment { rgb <0.9, 0.5, 0.1> } } box { 1, <2, 0, -3> finish { reflection 0.3 } } light_source { <-3, 5, 1>, rgb 1 } "

static void the_three_solvers_agree(void **state) {
    fixture_t fixture;
    fixture_begin(&fixture, "tolerance 1e-8", YARD "background { rgb 0.2 }", &TWO_THREADS);
    radiosity_settings_t settings = fixture.compiled.scene.settings.radiosity;
    size_t count = fixture.solution.surfels.list.count, iterations[3];
    rgb_t *first = memory_alloc(count, sizeof *first);
    for (settings.solver = SOLVER_GAUSS_SEIDEL; settings.solver <= SOLVER_PROGRESSIVE; settings.solver++) {
        assert_true(solve_system(&fixture.solution, fixture.work.rows, &settings, &TWO_THREADS));
        assert_true(LIST_LAST(fixture.solution.residuals) <= 1e-8);
        iterations[settings.solver] = fixture.solution.residuals.count;
        for (size_t i = 0; i < count; i++) {
            rgb_t radiosity = patch_radiosity(&fixture.solution.patches[i], &settings);
            if (settings.solver == SOLVER_GAUSS_SEIDEL) first[i] = radiosity;
            assert_near(rgb_distance(radiosity, first[i]), 0, 1e-5);
        }
    }
    assert_true(iterations[SOLVER_GAUSS_SEIDEL] < iterations[SOLVER_JACOBI]);
    free(first);
    fixture_end(&fixture);
}

static void the_solution_depends_on_neither_the_view_nor_threads(void **state) {
    fixture_t a, b;
    fixture_begin(&a, "", YARD, &(thread_pool_t){.threads = 1});
    fixture_begin(&b, "", YARD "camera { location 9 look_at 0 }", &(thread_pool_t){.threads = 3});
    assert_int_equal(a.solution.form_factors, b.solution.form_factors);
    assert_memory_equal(a.solution.patches, b.solution.patches, a.solution.surfels.list.count * sizeof(patch_t));
    film_t one = compiled_render(&b.compiled, 40, 30);
    film_t many = compiled_render_with(&b.compiled, 40, 30,
                                       (render_options_t){.antialias = {.gamma = 1}, .thread_pool = {.threads = 3}});
    assert_memory_equal(one.pixels, many.pixels, sizeof(pixel_t) * 40 * 30);
    film_free(&one);
    film_free(&many);
    fixture_end(&a);
    fixture_end(&b);
}

static size_t patches_of(const char *objects) {
    fixture_t fixture;
    fixture_begin(&fixture, "display flat patch_size 0.2", objects, &TWO_THREADS);
    size_t count = fixture.solution.surfels.list.count;
    fixture_end(&fixture);
    return count;
}

#define PATCH_OF_GROUND "disc { 0, y, 1 } light_source { y, rgb 1 "

static void patches_divide_along_the_edge_of_a_beam(void **state) {
    assert_true(patches_of(PATCH_OF_GROUND "spotlight point_at 0 radius 40 falloff 40 }") >
                2 * patches_of(PATCH_OF_GROUND "}"));
}

#define WITH(block) "global_settings { radiosity { " block " } } "
#define GLOBE "sphere { 0, 9 hollow finish { emission 0.2 diffuse 0.5 } } "
#define WALL_AHEAD "plane { -z, 0 } "

static void povrays_settings_keep_their_meaning(void **state) {
    ASSERT_RADIANCES_WITHIN(
        2e-3, {WITH("") GLOBE, GREY(0.4)}, {WITH("recursion_limit 1") GLOBE, GREY(0.3)},
        {WITH("recursion_limit 3 count 9") GLOBE, GREY(0.375)}, {WITH("brightness 1.5") GLOBE, GREY(0.8)},
        {WITH("display gouraud") GLOBE, GREY(0.4)}, {WITH("display flat recursion_limit 1") GLOBE, GREY(0.3)},
        {WITH("") GLOBE "global_settings { render_method raytrace }", GREY(0.2)},
        {"global_settings { render_method radiosity }" GLOBE, GREY(0.4)},
        {WITH("gray_threshold 1") "background { rgb x }" WALL_AHEAD, GREY(0.297)},
        {WITH("") "background { rgb 1 } sphere { 0, 9 no_radiosity pigment { rgb 0 } }" WALL_AHEAD, GREY(1)},
        {WITH("") "plane { -z, 0 finish { ambient 0.5 } }", GREY(0)},
        {"#version 3.6;" WITH("") "plane { -z, 0 finish { ambient 0.5 } }", GREY(0.5)});
}

static void random_walks_carry_the_light_where_there_are_no_patches(void **state) {
    ASSERT_RADIANCES_WITHIN(0.01, {WITH("patch_size 1000") GLOBE, GREY(0.4)},
                            {WITH("patch_size 1000 recursion_limit 3") GLOBE, GREY(0.375)});
}

// An emissive ball of radius r at distance d, straight above a point, gives it (r / d)^2 of its radiance.
static void light_comes_from_everything(void **state) {
    ASSERT_RADIANCES_WITHIN(
        0.01, {WITH("") WALL_AHEAD "sphere { -10 * z, 0.1 finish { emission 5000 diffuse 0 } }", GREY(0.5)},
        {WITH("") WALL_AHEAD "sphere { -10 * z, 4 finish { emission 2 diffuse 0 } }", GREY(0.32)},
        {WITH("") WALL_AHEAD
         "sphere { -10 * z, 0.1 finish { emission 5000 diffuse 0 } } disc { -7 * z, z, 9 pigment { rgbf <1, 0.5, 0, 1> } }",
         0.5, 0.25, 0},
        {WITH("") WALL_AHEAD "background { rgb 1 } plane { z, -7 pigment { rgbf <1, 0.5, 0, 1> } }", 1, 0.5, 0},
        // Between an unbounded wall and an unbounded mirror, B = E + 0.5 * 0.8 * B.
        {WITH(
             "") "plane { -z, 0 finish { emission 0.3 diffuse 0.5 } } plane { z, -7 finish { diffuse 0 reflection 0.8 } }",
         GREY(0.5)},
        {WITH(
             "") "sphere { 0, 9 pigment { rgb 0.5 } } light_source { 0, rgb 1 warn { point_at -z exponent 0 cone 90 } }",
         GREY(0.25)});
}

// The room of tests/scenes/radiosity_skylight.scn, with patches of the usual size. Each turn of it has other noise.
static void a_room_under_a_small_skylight_has_bounces(void **state) {
    enum { TURNS = 12, SIDE = 5 };
    double mean = 0;
    for (int turn = 0; turn < TURNS; turn++) {
        char *text = text_format(
            WITH(
                "recursion_limit 3") "background { rgb 100 } camera { location <0, 1, -3> direction y up z right x angle 60 }\n"
                                     "difference { box { <-6, -1, -6>, <6, 4.4, 6> } box { <-5, 0, -5>, <5, 4, 5> } cylinder { 3 * y, 5 * y, 0.5 }\n"
                                     "  pigment { rgb 0.7 } finish { ambient 0 diffuse 0.9 } rotate %d * y }",
            7 * turn);
        compiled_t compiled;
        compile_or_fail(&compiled, text);
        film_t film = compiled_render(&compiled, SIDE, SIDE);
        for (int p = 0; p < SIDE * SIDE; p++) mean += film.pixels[p].g / (double)(TURNS * SIDE * SIDE);
        film_free(&film);
        compiled_free(&compiled);
        free(text);
    }
    assert_near(mean, 0.124, 0.02);
}

// The nearest surfel by the BVH, against measuring every one.
static void a_batch_of_points_finds_the_nearest_surfels(void **state) {
    enum { SURFELS = 400, ROUNDS = 16 };
    uint64_t stream = 15;
    surfels_t surfels = {0};
    for (int k = 0; k < SURFELS; k++) {
        surface_point_t at = {random_point(&stream, 1), vec3_unit(random_point(&stream, 1)), 1};
        LIST_PUSH(surfels.list, (surfel_t){at, 0.3 + random_next(&stream)});
    }
    surfels_index(&surfels, &TWO_THREADS);
    int found_in_all = 0;
    for (int round = 0; round < ROUNDS; round++) {
        surface_point_store_t store = {0};
        nearest_t nearest;
        for (int i = 0; i < BATCH_SIZE; i++) {
            surface_point_t near = surfels.list.items[(size_t)(SURFELS * random_next(&stream))].surface_point;
            surface_points_set(&store, i,
                               (surface_point_t){vec3_add(near.point, random_point(&stream, 0.2)), near.normal, 1});
            nearest.distance[i] = -1;
        }
        surface_points_t points = surface_points_in(&store, NULL);
        lanes_t lanes = random_lanes(&stream, round),
                found = surfels_next_nearest(&surfels, &points, 0.05, lanes, &nearest);
        found_in_all += lanes_count(found);
        EACH_LANE(i, lanes) {
            surface_point_t at = surface_points_get(&points, i);
            double least = INFINITY;
            for (const surfel_t *surfel = surfels.list.items; surfel < surfels.list.items + SURFELS; surfel++) {
                vec3_t offset = vec3_scale(vec3_sub(at.point, surfel->surface_point.point), 1 / surfel->radius);
                double squared =
                    SURFEL_SQUARED(offset.axis, surfel->surface_point.normal.axis, at.normal.axis, 1 / 0.05);
                if (squared < 1) least = lesser(least, squared * square(surfel->radius / surfels_unit(&surfels)));
            }
            assert_int_equal(lanes_have(found, i), isfinite(least));
            if (isfinite(least)) assert_near(nearest.distance[i], least, 1e-4);
        }
    }
    assert_true(found_in_all > 100);
    surfels_free(&surfels);
}

static bool warns_of_balance(balance_t balance) {
    char *messages;
    size_t length;
    diag_t diag = {.out = open_memstream(&messages, &length)};
    radiosity_check_balance(&balance, &(radiosity_settings_t){0}, &diag);
    diag_free(&diag);
    fclose(diag.out);
    bool warns = strstr(messages, "energy unaccounted for") != NULL;
    free(messages);
    return warns;
}

static void energy_that_is_not_conserved_gets_a_warning(void **state) {
    assert_false(warns_of_balance((balance_t){10, 6, 3.9}));
    assert_false(warns_of_balance((balance_t){0}));
    assert_true(warns_of_balance((balance_t){10, 6, 3}));
    assert_true(warns_of_balance((balance_t){10, 8, 3}));
}

int test_radiosity(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unit_squares_have_their_textbook_form_factors),
        cmocka_unit_test(form_factors_are_reciprocal_and_energy_balances),
        cmocka_unit_test(the_three_solvers_agree),
        cmocka_unit_test(the_solution_depends_on_neither_the_view_nor_threads),
        cmocka_unit_test(patches_divide_along_the_edge_of_a_beam),
        cmocka_unit_test(povrays_settings_keep_their_meaning),
        cmocka_unit_test(a_batch_of_points_finds_the_nearest_surfels),
        cmocka_unit_test(energy_that_is_not_conserved_gets_a_warning),
        cmocka_unit_test(random_walks_carry_the_light_where_there_are_no_patches),
        cmocka_unit_test(light_comes_from_everything),
        cmocka_unit_test(a_room_under_a_small_skylight_has_bounces),
    };
    return cmocka_run_group_tests_name("radiosity", tests, NULL, NULL);
}
