// The noise fields against the statistics measured from POV-Ray's.
#include "support.h"

#include "material/patterns/noise.h"
#include "material/patterns/pattern.h"

enum { SAMPLES = 20000 };

#define REACH 300.0

typedef struct {
    double sum, squares;
} tally_t;

static void tally(tally_t *t, double value) {
    t->sum += value / SAMPLES;
    t->squares += value * value / SAMPLES;
}

static double deviation(tally_t t) { return sqrt(t.squares - t.sum * t.sum); }

static void generators_have_povrays_spread_and_feature_size(void **state) {
    static const struct {
        int generator;
        double mean, deviation, correlation; // the last is the correlation over half a unit
    } FIELDS[] = {
        {NOISE_CLIPPED, 0.479, 0.249, 0.56}, {NOISE_USUAL, 0.505, 0.126, 0.56}, {NOISE_PERLIN, 0.493, 0.146, 0.45}};
    for (size_t f = 0; f < COUNT_OF(FIELDS); f++)
        for (int axis = 0; axis < 3; axis++) {
            uint64_t stream = f;
            tally_t values = {0}, steps = {0};
            for (int i = 0; i < SAMPLES; i++) {
                vec3_t point = random_point(&stream, REACH);
                double value = noise_at_point(point, FIELDS[f].generator);
                assert_true(value >= 0 && value <= 1);
                point.axis[axis] += 0.5;
                tally(&values, value);
                tally(&steps, noise_at_point(point, FIELDS[f].generator) - value);
            }
            assert_near(values.sum, FIELDS[f].mean, 0.01);
            assert_near(deviation(values), FIELDS[f].deviation, 0.006);
            assert_near(1 - steps.squares / (2 * square(deviation(values))), FIELDS[f].correlation, 0.03);
        }
}

static void turbulence_has_povrays_drift_and_unrelated_components(void **state) {
    uint64_t stream = 1;
    tally_t scalar = {0}, components[3] = {0}, products[3] = {0};
    for (int i = 0; i < SAMPLES; i++) {
        vec3_t point = random_point(&stream, REACH), drift = noise_vector_turbulence(point, OCTAVES_DEFAULT);
        tally(&scalar, turbulence_at_point(point, NOISE_USUAL, OCTAVES_DEFAULT));
        for (int c = 0; c < 3; c++) {
            tally(&components[c], drift.axis[c]);
            tally(&products[c], drift.axis[c] * drift.axis[(c + 1) % 3]);
        }
    }
    assert_near(scalar.sum, 1.01, 0.015);
    assert_near(deviation(scalar), 0.28, 0.015);
    for (int c = 0; c < 3; c++) {
        assert_near(components[c].sum, -0.035, 0.01);
        assert_near(deviation(components[c]), 0.30, 0.015);
        assert_near(products[c].sum, square(0.035), 0.003);
    }
}

static void random_patterns_have_povrays_spread(void **state) {
    static const struct {
        pattern_t pattern;
        double mean, deviation;
    } PATTERNS[] = {{{.kind = PATTERN_GRANITE}, 0.40, 0.16},
                    {{.kind = PATTERN_WRINKLES}, 0.51, 0.14},
                    {{.kind = PATTERN_CELLS}, 0.5, 0.289},
                    {{.kind = PATTERN_CRACKLE, .crackle = {.form = {{-1, 1, 0}}, .metric = 2}}, 0.19, 0.155}};
    pattern_settings_t settings = {.generator = NOISE_USUAL};
    for (size_t p = 0; p < COUNT_OF(PATTERNS); p++) {
        uint64_t stream = p;
        tally_t values = {0};
        for (int i = 0; i < SAMPLES; i++)
            tally(&values, pattern_at_point(&PATTERNS[p].pattern, &settings, random_point(&stream, REACH)));
        assert_near(values.sum, PATTERNS[p].mean, 0.015);
        assert_near(deviation(values), PATTERNS[p].deviation, 0.015);
    }
}

static void noise_has_no_seam_between_cells(void **state) {
    uint64_t stream = 2;
    for (int i = 0; i < 3000; i++) {
        vec3_t on = random_point(&stream, i % 2 ? 3 : 1e6);
        on.axis[i % 3] = round(on.axis[i % 3]);
        vec3_t before = on, after = on;
        before.axis[i % 3] -= 1e-6;
        after.axis[i % 3] += 1e-6;
        assert_near(noise_at_point(before, NOISE_USUAL), noise_at_point(on, NOISE_USUAL), 1e-5);
        assert_near(noise_at_point(after, NOISE_USUAL), noise_at_point(on, NOISE_USUAL), 1e-5);
    }
}

// tests/simd_levels.sh compares the SIMD levels.
static void noise_is_the_same_in_any_batch(void **state) {
    uint64_t stream = 3;
    for (int round = 0; round < 120; round++) {
        vec3s_t points, sums, point = VEC3S_ZERO, sum;
        reals_t values[NOISE_MAX_OCTAVES], value[NOISE_MAX_OCTAVES];
        for (int i = 0; i < BATCH_SIZE; i++) vec3s_set(&points, i, random_point(&stream, round % 5 ? REACH : 0.7));
        lanes_t lanes = random_lanes(&stream, round);
        octaves_t octaves = {1 + round % NOISE_MAX_OCTAVES, 2.3, 0.7};
        bool sizes = round % 7 == 0;
        noise_octaves(&points, lanes, 1 + round % 3, octaves.count, octaves.lambda, values);
        noise_vector_octaves(&points, lanes, octaves, sizes, &sums);
        EACH_LANE(i, lanes) {
            vec3s_of_one(&point, vec3s_get(&points, i));
            noise_octaves(&point, 1, 1 + round % 3, octaves.count, octaves.lambda, value);
            for (int k = 0; k < octaves.count; k++) assert_true(values[k].lane[i] == value[k].lane[0]);
            noise_vector_octaves(&point, 1, octaves, sizes, &sum);
            assert_true(vec3_is_zero(vec3_sub(vec3s_get(&sums, i), vec3s_get(&sum, 0))));
        }
    }
}

static void octaves_side_by_side_equal_octaves_one_by_one(void **state) {
    uint64_t stream = 4;
    for (int i = 0; i < 300; i++) {
        vec3_t point = random_point(&stream, REACH);
        vec3s_t points = VEC3S_ZERO;
        reals_t values[NOISE_MAX_OCTAVES];
        noise_octaves(vec3s_of_one(&points, point), 1, 1 + i % 3, NOISE_MAX_OCTAVES, 2, values);
        for (int k = 0; k < NOISE_MAX_OCTAVES; k++)
            assert_true(values[k].lane[0] == noise_at_point(vec3_scale(point, 1 << k), 1 + i % 3));
    }
}

static void the_first_wave_is_as_short_as_povrays(void **state) {
    double frequency;
    assert_near(vec3_length(pattern_wave_source(PATTERN_WAVES, 0, &frequency)), 1, 1e-12);
    assert_near(frequency, 0.884, 0.03);
}

int test_noise(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(generators_have_povrays_spread_and_feature_size),
                                       cmocka_unit_test(turbulence_has_povrays_drift_and_unrelated_components),
                                       cmocka_unit_test(random_patterns_have_povrays_spread),
                                       cmocka_unit_test(noise_has_no_seam_between_cells),
                                       cmocka_unit_test(noise_is_the_same_in_any_batch),
                                       cmocka_unit_test(octaves_side_by_side_equal_octaves_one_by_one),
                                       cmocka_unit_test(the_first_wave_is_as_short_as_povrays)};
    return cmocka_run_group_tests_name("noise", tests, NULL, NULL);
}
