// The fractal, tiling and pavement patterns. The tables hold values measured from POV-Ray 3.7's renders.
#include "support.h"

#include <string.h>

#include "material/patterns/fractal.h"
#include "material/patterns/pavement.h"
#include "material/patterns/pavement_plans.h"
#include "material/patterns/tiling.h"

// The renders have 16 bits, and the tables four decimals.
static const double MARGIN = 2e-4;

enum { FINE = 20 };

// The centre of pixel `i` in a square render with `size` pixels a side. It serves for the x-y and x-z planes alike.
static vec3_t pixel_centre(int i, int size, double reach) {
    int column = i % size, row = i / size;
    double up = 0.47 + reach * ((2.0 * row + 1) / size - 1);
    return vec3(0.22 + reach * ((2.0 * column + 1) / size - 1), up, up);
}

static void fractals_match_povray(void **state) {
    static const struct {
        fractal_formula_t formula;
        bool is_julia;
        int exponent, exterior, interior;
        double values[4];
    } ROWS[] = {
        {FRACTAL_POWER, false, 2, 1, 0, {0.7000, 0.0833, 0.2500, 0.0000}},
        {FRACTAL_POWER, false, 3, 0, 1, {0.2377, 0.0500, 0.0500, 0.0500}},
        {FRACTAL_POWER, true, 2, 2, 2, {0.2620, 0.0713, 0.8105, 0.8448}},
        {FRACTAL_POWER, true, 4, 3, 3, {0.2063, 0.2063, 0.5895, 0.9442}},
        {FRACTAL_POWER, false, 5, 4, 4, {0.0769, 0.1317, 0.1524, 0.0105}},
        {FRACTAL_POWER, true, 2, 5, 5, {0.1377, 0.1505, 0.5981, 0.0003}},
        {FRACTAL_POWER, false, 2, 6, 6, {0.0713, 0.1323, 0.1901, 0.1305}},
        {FRACTAL_POWER, true, 33, 1, 1, {0.2377, 0.3181, 0.0000, 0.0000}},
        {FRACTAL_MAGNET1, false, 2, 1, 1, {0.5833, 0.0273, 0.2385, 0.1563}},
        {FRACTAL_MAGNET1, true, 2, 1, 6, {0.0749, 0.0753, 0.0748, 0.0743}},
        {FRACTAL_MAGNET2, false, 2, 1, 1, {0.2500, 0.0384, 0.1667, 0.3769}},
        {FRACTAL_MAGNET2, true, 2, 0, 4, {0.0600, 0.0600, 0.0600, 0.0600}},
    };
    for (size_t r = 0; r < COUNT_OF(ROWS); r++) {
        fractal_t fractal = {ROWS[r].formula,  ROWS[r].is_julia, {0.35, 0.29}, 12, ROWS[r].exponent,
                             ROWS[r].exterior, ROWS[r].interior, 0.05,         0.7};
        for (int i = 0; i < 4; i++) {
            // A render shows only the fractional part of values beyond 1 or below 0.
            double value = fractal_at_point(&fractal, pixel_centre(i, 2, 1.1));
            assert_near(remainder(value - ROWS[r].values[i], 1), 0, MARGIN);
        }
    }
}

// The orbit of 0.3 escapes at step 10, counting from 0.
static void fractal_bands_can_repeat(void **state) {
    fractal_t fractal = {.iterations = 20, .exponent = 2, .exterior_type = 1, .exterior_factor = 4};
    assert_near(fractal_at_point(&fractal, vec3(0.3, 0, 0)), 10.0 / 20, 0);
    fractal.exterior_type = 7;
    assert_near(fractal_at_point(&fractal, vec3(0.3, 0, 0)), 2.0 / 4, 0);
    fractal.exterior_type = 8;
    assert_near(fractal_at_point(&fractal, vec3(0.3, 0, 0)), 0, 0);
}

static void tilings_match_povray(void **state) {
    static const struct {
        double values[4], mean;
    } ROWS[TILING_COUNT] = {
        {{0.6400, 0.7400, 0.7600, 0.7600}, 0.6753}, {{0.7487, 0.6375, 0.6540, 0.4480}, 0.6609},
        {{0.3331, 0.7169, 0.1910, 0.8590}, 0.5848}, {{0.4975, 0.2749, 0.3080, 0.2920}, 0.6745},
        {{0.5925, 0.8742, 0.5293, 0.9373}, 0.5577}, {{0.5700, 0.8700, 0.8800, 0.8700}, 0.5539},
        {{0.1768, 0.4879, 0.7771, 0.5000}, 0.6175}, {{0.9192, 0.6667, 0.9192, 0.7067}, 0.5853},
        {{0.2221, 0.6667, 0.1273, 0.6667}, 0.6843}, {{0.6400, 0.7400, 0.7600, 0.7600}, 0.6718},
        {{0.2133, 0.2467, 0.5867, 0.5867}, 0.6585}, {{0.2133, 0.2467, 0.5867, 0.5867}, 0.6586},
        {{0.0000, 0.0964, 0.3321, 0.3321}, 0.5912}, {{0.8000, 0.8578, 0.9993, 0.9993}, 0.5067},
        {{0.8200, 0.3700, 0.8800, 0.8700}, 0.6399}, {{0.2525, 0.6667, 0.7834, 0.9393}, 0.4387},
        {{0.1263, 0.8333, 0.8917, 0.9696}, 0.5506}, {{0.5700, 0.3700, 0.8800, 0.3800}, 0.5486},
        {{0.2221, 0.6667, 0.6667, 0.5727}, 0.5489}, {{0.8887, 0.4779, 0.1273, 0.5727}, 0.5499},
        {{0.4631, 0.1552, 0.2920, 0.6667}, 0.5973}, {{0.6667, 0.9960, 0.6667, 0.6667}, 0.6956},
        {{0.7093, 0.6640, 0.6667, 0.6667}, 0.5673}, {{0.8256, 0.3984, 0.8000, 0.8000}, 0.6079},
        {{0.3642, 0.9821, 0.1667, 0.1667}, 0.3638}, {{0.2615, 0.1777, 0.3534, 0.0000}, 0.3766},
        {{0.4240, 0.2521, 0.8872, 0.9034}, 0.4289},
    };
    for (int r = 0; r < TILING_COUNT; r++) {
        for (int i = 0; i < 4; i++)
            assert_near(tiling_value(r + 1, pixel_centre(i, 2, 3.3)), ROWS[r].values[i], MARGIN);
        double sum = 0;
        for (int i = 0; i < FINE * FINE; i++) sum += tiling_value(r + 1, pixel_centre(i, FINE, 3.3));
        assert_near(sum / (FINE * FINE), ROWS[r].mean, MARGIN);
    }
}

static void tilings_repeat(void **state) {
    const struct {
        int number;
        double x, z;
    } rows[] = {{1, 1, 0},  {2, 3, 0},  {6, 1, 1},  {7, 0, 1 + sqrt(2)},
                {12, 6, 0}, {15, 5, 0}, {19, 7, 0}, {22, 2 + sqrt(3), 0}};
    uint64_t stream = 1;
    for (size_t r = 0; r < COUNT_OF(rows); r++)
        for (int i = 0; i < 200; i++) {
            vec3_t here = random_point(&stream, 10), there = vec3_step(here, vec3(rows[r].x, 1, rows[r].z), -1000);
            assert_near(tiling_value(rows[r].number, there), tiling_value(rows[r].number, here), 1e-9);
        }
}

// Both have golden ratios of tiles: the darts and the thin rhombi each cover 1 / (1 + phi^2) of the plane.
static void penrose_tiles_cover_their_fractions(void **state) {
    enum { SAMPLES = 20000 };
    uint64_t stream = 2;
    for (int number = 26; number <= 27; number++) {
        int second_kind = 0;
        for (int i = 0; i < SAMPLES; i++) second_kind += tiling_value(number, random_point(&stream, 1e6)) >= 0.5;
        assert_near((double)second_kind / SAMPLES, 0.2764, 0.01);
    }
}

static void pavements_match_povray(void **state) {
    static const struct {
        pavement_t pavement;
        double values[4], mean;
    } ROWS[] = {
        {{3, 1, 1, 1, 0, 0}, {0.9124, 0.4338, 0.3819, 0.7181}, 0.7789},
        {{3, 4, 2, 2, 1, 0}, {0.6662, 0.0000, 0.3819, 0.0000}, 0.4598},
        {{3, 5, 3, 0, 2, 1}, {1.0000, 0.0000, 0.4839, 0.3961}, 0.5679},
        {{3, 6, 5, 1, 1, 2}, {0.2462, 0.0000, 0.0000, 0.0941}, 0.4490},
        {{3, 6, 12, 0, 0, 0}, {0.6662, 0.4338, 0.3819, 0.7181}, 0.3184},
        {{4, 1, 1, 2, 0, 0}, {0.6551, 0.9784, 0.7728, 1.0000}, 0.7442},
        {{4, 4, 4, 1, 0, 1}, {0.0000, 0.7400, 0.7600, 1.0000}, 0.4475},
        {{4, 5, 5, 0, 1, 0}, {0.1400, 0.7400, 0.7600, 0.7600}, 0.5118},
        {{4, 5, 7, 1, 2, 3}, {0.6400, 0.7400, 0.1400, 1.0000}, 0.5984},
        {{4, 6, 12, 0, 0, 1}, {0.5000, 0.7400, 0.7600, 0.5000}, 0.6578},
        {{4, 6, 20, 2, 0, 2}, {0.6551, 0.6400, 0.7600, 1.0000}, 0.5856},
        {{4, 6, 35, 0, 2, 0}, {0.0677, 0.7400, 0.7600, 0.7600}, 0.5336},
        {{6, 1, 1, 0, 0, 2}, {0.7488, 0.4384, 0.3885, 0.7396}, 0.3857},
        {{6, 3, 2, 0, 1, 1}, {0.0793, 0.0000, 0.4839, 0.0000}, 0.3417},
        {{6, 4, 3, 0, 2, 0}, {0.0349, 0.0000, 0.0000, 0.0000}, 0.2627},
        {{6, 5, 22, 0, 0, 0}, {0.6662, 0.4338, 0.3819, 0.7181}, 0.2576},
    };
    for (size_t r = 0; r < COUNT_OF(ROWS); r++) {
        const pavement_t *pavement = &ROWS[r].pavement;
        assert_null(pavement_problem(pavement));
        for (int i = 0; i < 4; i++)
            assert_near(pavement_value(pavement, pixel_centre(i, 2, 3.3)), ROWS[r].values[i], MARGIN);
        double sum = 0;
        for (int i = 0; i < FINE * FINE; i++) sum += pavement_value(pavement, pixel_centre(i, FINE, 3.3));
        assert_near(sum / (FINE * FINE), ROWS[r].mean, MARGIN);
    }
}

static void assert_plan_repeats(const pavement_t *pavement, uint64_t *stream) {
    const pavement_plan_t *plan = pavement_plan(pavement->sides, pavement->tiles, pavement->pattern);
    assert_int_equal(strlen(plan->walls), (plan->width + 1) * plan->height - 1);
    vec3_t v = pavement->sides == 4 ? vec3(0, 0, 1) : vec3(0.5, 0, sqrt(3) / 2);
    vec3_t period = vec3_step(vec3(plan->shift + plan->width, 0, 0), v, plan->height);
    for (int i = 0; i < 20; i++) {
        vec3_t here = random_point(stream, 20);
        assert_near(pavement_value(pavement, vec3_step(here, period, -101)), pavement_value(pavement, here), 1e-9);
    }
}

static void every_pavement_repeats(void **state) {
    uint64_t stream = 3;
    int count = 0;
    for (int sides = 0; sides < 8; sides++)
        for (int tiles = 0; tiles < 8; tiles++)
            for (pavement_t pavement = {sides, tiles, 1}; !pavement_problem(&pavement); pavement.pattern++, count++)
                assert_plan_repeats(&pavement, &stream);
    assert_int_equal(count, 22 + 56 + 34);
}

static void impossible_pavements_are_refused(void **state) {
    static const pavement_t ROWS[] = {{5, 1, 1},  {4, 0, 1},    {4, 7, 1},        {6, 6, 1},         {4, 6, 0},
                                      {4, 6, 36}, {4, 1, 1, 3}, {4, 1, 1, 0, -1}, {4, 1, 1, 0, 0, 4}};
    for (size_t r = 0; r < COUNT_OF(ROWS); r++) assert_non_null(pavement_problem(&ROWS[r]));
}

static void assert_defined_at(vec3_t point) {
    for (int number = 1; number <= TILING_COUNT; number++) assert_near(tiling_value(number, point), 0.5, 0.5);
    static const pavement_t PAVEMENTS[] = {{3, 6, 7, 2, 2, 2}, {4, 6, 34, 1, 1, 1}, {6, 5, 8}};
    for (size_t i = 0; i < COUNT_OF(PAVEMENTS); i++) assert_near(pavement_value(&PAVEMENTS[i], point), 0.5, 0.5);
    for (int type = 0; type <= 8; type++) {
        fractal_t fractal = {(fractal_formula_t)(type % 3), false, {0, 0}, 10, 33, type, type % 7, 0, 1};
        assert_true(isfinite(fractal_at_point(&fractal, point)));
    }
}

static void extreme_points_have_values(void **state) {
    static const double EXTREMES[] = {0, -1e-300, 2, 9e14, -1e19, 1e308, INFINITY, -INFINITY, NAN};
    for (size_t i = 0; i < COUNT_OF(EXTREMES); i++)
        for (size_t j = 0; j < COUNT_OF(EXTREMES); j++) assert_defined_at(vec3(EXTREMES[i], EXTREMES[j], EXTREMES[j]));
}

int test_tilings(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fractals_match_povray),
        cmocka_unit_test(fractal_bands_can_repeat),
        cmocka_unit_test(tilings_match_povray),
        cmocka_unit_test(tilings_repeat),
        cmocka_unit_test(penrose_tiles_cover_their_fractions),
        cmocka_unit_test(pavements_match_povray),
        cmocka_unit_test(every_pavement_repeats),
        cmocka_unit_test(impossible_pavements_are_refused),
        cmocka_unit_test(extreme_points_have_values),
    };
    return cmocka_run_group_tests_name("tilings", tests, NULL, NULL);
}
