#include "base/math/roots.h"
#include "support.h"
#include "syntax/lexer/literal.h"

static void roots_are_found_in_order(void **state) {
    uint64_t stream = 1;
    for (int trial = 0; trial < 300; trial++) {
        int degree = 1 + trial % 8;
        double wanted[8], found[8], coefficients[9] = {1};
        for (int k = 0; k < degree; k++) {
            wanted[k] = k - 4 + 0.9 * random_next(&stream);
            for (int i = k + 1; i >= 0; i--)
                coefficients[i] = (i > 0 ? coefficients[i - 1] : 0) - wanted[k] * coefficients[i];
        }
        assert_int_equal(roots_between(coefficients, degree, -10, 10, found), degree);
        for (int k = 0; k < degree; k++) assert_near(found[k], wanted[k], 1e-10);
    }
}

static void a_small_root_beside_a_huge_one_keeps_its_digits(void **state) {
    double roots[2] = {0};
    assert_true(roots_quadratic(1, -0.5e12, 1, roots));
    assert_near(roots[0], 1e-12, 1e-26);
}

static void transforms_are_undone_by_their_inverses(void **state) {
    uint64_t stream = 2;
    for (int trial = 0; trial < 100; trial++) {
        transform_t turn = transform_rotation(random_point(&stream, 180)),
                    shift = transform_translation(random_point(&stream, 9));
        transform_t scale = transform_scaling(vec3_add(random_point(&stream, 1), vec3_all(1.5))), rebuilt;
        transform_t both = transform_then(&scale, &turn), all = transform_then(&both, &shift);
        assert_true(transform_from_matrix(&all.forward, &rebuilt));
        vec3_t point = random_point(&stream, 5), moved = transform_point(&all, point);
        assert_near(vec3_length(vec3_sub(transform_point_back(&all, moved), point)), 0, 1e-12);
        assert_near(vec3_length(vec3_sub(transform_point_back(&rebuilt, moved), point)), 0, 1e-12);
    }
}

static void numbers_are_read_as_strtod_reads_them(void **state) {
    uint64_t stream = 3;
    for (int trial = 0; trial < 5000; trial++) {
        char text[64];
        double number = pow(10, 24 * random_next(&stream) - 10);
        snprintf(text, sizeof text, trial % 5 ? "%.*f" : "%.*e", trial % 19, number);
        assert_true(literal_number(text) == strtod(text, NULL));
    }
}

static void count_release(void *counter) { ++*(int *)counter; }

static void an_arena_releases_back_to_its_mark(void **state) {
    arena_t arena = {0};
    int early = 0, late = 0;
    arena_defer(&arena, count_release, &early);
    arena_mark_t mark = arena_mark(&arena);
    void *first = arena_take(&arena, 8);
    memset(arena_take(&arena, 1000000), 1, 1000000);
    arena_defer(&arena, count_release, &late);
    arena_release(&arena, &mark);
    assert_true(early == 0 && late == 1);
    assert_ptr_equal(arena_take(&arena, 8), first);
    arena_free(&arena);
    assert_true(early == 1 && late == 1);
}

static void count_job(void *context, size_t job, int worker) { ((int *)context)[job] += worker >= 0 && worker < 5; }

static void every_job_runs_once(void **state) {
    int runs[1000] = {0};
    parallel_run(&(thread_pool_t){.threads = 5}, NULL, COUNT_OF(runs), count_job, runs);
    for (size_t i = 0; i < COUNT_OF(runs); i++) assert_int_equal(runs[i], 1);
}

int test_base(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(roots_are_found_in_order),
        cmocka_unit_test(a_small_root_beside_a_huge_one_keeps_its_digits),
        cmocka_unit_test(transforms_are_undone_by_their_inverses),
        cmocka_unit_test(numbers_are_read_as_strtod_reads_them),
        cmocka_unit_test(an_arena_releases_back_to_its_mark),
        cmocka_unit_test(every_job_runs_once),
    };
    return cmocka_run_group_tests_name("base", tests, NULL, NULL);
}
