// The scrambled Sobol sequences from which blurred pixels take their samples.
#include "base/simd/sobol.h"
#include "render/sampling/tile.h"
#include "support.h"

enum { MAX_POINTS = 1024 };

static pair_t point_of(uint32_t index, uint64_t seed) {
    vbits_t bits = sobol_point((vbits_t){0} + index, (vbits_t){0} + seed);
    return (pair_t){vrandom_first(bits)[0], vrandom_second(bits)[0]};
}

static void assert_one_in_each_cell(uint32_t first, int count, uint64_t seed) {
    pair_t points[MAX_POINTS];
    for (int i = 0; i < count; i++) points[i] = point_of(first + (uint32_t)i, seed);
    for (int columns = 1; columns <= count; columns *= 2) {
        int rows = count / columns;
        bool is_taken[MAX_POINTS] = {0};
        for (int i = 0; i < count; i++) {
            int cell = (int)(points[i].u * columns) * rows + (int)(points[i].v * rows);
            assert_false(is_taken[cell]);
            is_taken[cell] = true;
        }
    }
}

static void sobol_points_fill_every_grid(void **state) {
    for (uint64_t seed = 1; seed < 20; seed++)
        for (int count = 1; count <= MAX_POINTS; count *= 2) assert_one_in_each_cell(0, count, random_scramble(seed));
}

// So the samples that double a pixel's count are evenly spread too.
static void later_runs_fill_every_grid(void **state) {
    for (uint32_t count = 2; count <= 256; count *= 2) {
        assert_one_in_each_cell(count, (int)count, random_scramble(count));
        assert_one_in_each_cell(UINT32_MAX - count + 1, (int)count, random_scramble(count));
    }
}

static void two_sequences_are_unrelated(void **state) {
    double product = 0;
    for (uint32_t i = 0; i < 4096; i++) product += point_of(i, 11).u * point_of(i, 4711).u / 4096;
    assert_near(product, 0.25, 0.005);
}

static void the_first_point_is_anywhere(void **state) {
    int counts[16] = {0};
    for (uint64_t seed = 0; seed < 16000; seed++) {
        pair_t point = point_of(0, random_scramble(seed));
        counts[(int)(point.u * 4) * 4 + (int)(point.v * 4)]++;
    }
    for (int cell = 0; cell < 16; cell++) assert_in_range(counts[cell], 870, 1130);
}

static void each_lane_has_its_own_index_and_seed(void **state) {
    for (uint64_t round = 0; round < 100; round++) {
        vbits_t indices = {0}, seeds = {0};
        for (int i = 0; i < SIMD_WIDTH; i++) {
            seeds[i] = random_key(round, (uint64_t)i);
            indices[i] = random_scramble(seeds[i]) >> (32 + round % 32);
        }
        vbits_t bits = sobol_point(indices, seeds);
        for (int i = 0; i < SIMD_WIDTH; i++) {
            pair_t alone = point_of((uint32_t)indices[i], seeds[i]);
            assert_true(vrandom_first(bits)[i] == alone.u && vrandom_second(bits)[i] == alone.v);
        }
    }
}

int test_sobol(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sobol_points_fill_every_grid),         cmocka_unit_test(later_runs_fill_every_grid),
        cmocka_unit_test(two_sequences_are_unrelated),          cmocka_unit_test(the_first_point_is_anywhere),
        cmocka_unit_test(each_lane_has_its_own_index_and_seed),
    };
    return cmocka_run_group_tests_name("sobol", tests, NULL, NULL);
}
