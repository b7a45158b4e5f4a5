// The roots of a batch of polynomials against those that roots.c finds for each.
#include "base/simd/polynomial.h"
#include "support.h"

enum { MAX_DEGREE = 12 };

typedef struct {
    reals_t coefficients[MAX_DEGREE + 1], low, high;
    int degree;
} problems_t;

typedef struct {
    int count;
    double t[MAX_DEGREE];
} roots_t;

static roots_t roots_in_lane(const root_batch_t *batches, int degree, int lane) {
    roots_t roots = {0};
    for (int k = 0; k < degree; k++)
        if (lanes_have(batches[k].lanes, lane)) roots.t[roots.count++] = batches[k].t.lane[lane];
    return roots;
}

// Returns how many roots there are.
static int check_problems(const problems_t *p, lanes_t lanes, bool only_first, double margin) {
    arena_t work = {0};
    root_query_t query = {p->coefficients, p->degree, &p->low, &p->high, only_first};
    root_batch_t together[MAX_DEGREE], alone[MAX_DEGREE];
    polynomial_roots(&query, lanes, &work, together);
    for (int k = 0; k < p->degree; k++) assert_int_equal(together[k].lanes & ~lanes, 0);
    int total = 0;
    EACH_LANE(i, lanes) {
        double own[MAX_DEGREE + 1], wanted[MAX_DEGREE];
        for (int k = 0; k <= p->degree; k++) own[k] = p->coefficients[k].lane[i];
        int count = roots_first(own, p->degree, p->low.lane[i], p->high.lane[i], only_first ? 1 : p->degree, wanted);
        polynomial_roots(&query, lanes_one(i), &work, alone);
        roots_t got = roots_in_lane(together, p->degree, i), got_alone = roots_in_lane(alone, p->degree, i);
        assert_int_equal(got.count, count);
        assert_int_equal(got_alone.count, count);
        for (int k = 0; k < count; k++) {
            assert_near(got.t[k], wanted[k], margin);
            assert_true(got.t[k] == got_alone.t[k]);
        }
        total += count;
    }
    arena_free(&work);
    return total;
}

// Some lanes have a lower degree than the batch.
static void random_coefficients_have_the_same_roots(void **state) {
    uint64_t stream = 1;
    int total = 0;
    for (int round = 0; round < 20 * MAX_DEGREE; round++) {
        problems_t p = {.degree = 1 + round / 20};
        for (int i = 0; i < BATCH_SIZE; i++) {
            int degree = i % 4 ? p.degree : (int)(random_next(&stream) * (p.degree + 1)) - 1;
            for (int k = 0; k <= degree; k++) p.coefficients[k].lane[i] = 2 * random_next(&stream) - 1;
            p.low.lane[i] = 1 - 5 * random_next(&stream);
            p.high.lane[i] = p.low.lane[i] + 8 * random_next(&stream);
        }
        total += check_problems(&p, random_lanes(&stream, round), round % 5 == 0, 1e-11);
    }
    assert_true(total > 3000);
}

static void every_root_of_a_product_of_factors_is_found(void **state) {
    uint64_t stream = 2;
    for (int round = 0; round < 3 * MAX_DEGREE; round++) {
        problems_t p = {.degree = 1 + round / 3};
        double size = pow(1e6, round % 3 - 1);
        for (int i = 0; i < BATCH_SIZE; i++) {
            p.coefficients[0].lane[i] = i % 2 ? 1 : -3;
            for (int n = 1; n <= p.degree; n++) {
                double root = size * (2 * (n - 0.9 + 0.8 * random_next(&stream)) / p.degree - 1);
                for (int k = n; k >= 0; k--)
                    p.coefficients[k].lane[i] =
                        (k > 0 ? p.coefficients[k - 1].lane[i] : 0) - root * p.coefficients[k].lane[i];
            }
            p.low.lane[i] = -size * (1 + i % 3);
            p.high.lane[i] = size * (1 + i % 5);
        }
        assert_int_equal(check_problems(&p, LANES_ALL, false, 1e-10 * size), BATCH_SIZE * p.degree);
        assert_int_equal(check_problems(&p, LANES_ALL, true, 1e-10 * size), BATCH_SIZE);
    }
}

int test_polynomials(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_coefficients_have_the_same_roots),
        cmocka_unit_test(every_root_of_a_product_of_factors_is_found),
    };
    return cmocka_run_group_tests_name("polynomials", tests, NULL, NULL);
}
