// The SIMD elementary functions against the C library's.
#include <float.h>

#include "base/simd/elementary.h"
#include "support.h"

enum { ROUNDS = 4000 };

#define FEW_ULPS (4 * DBL_EPSILON)

static const double EDGES[] = {0,     -0.0,   1,       -1,       0.5,     2,        -2,       1e-300,    -1e-300,
                               1e300, -1e300, DBL_MIN, -DBL_MIN, DBL_MAX, -DBL_MAX, INFINITY, -INFINITY, NAN};

// Zeros, infinities and NaN must be just the same.
static void assert_close(const char *name, double x, double y, double got, double wanted, double tolerance) {
    if (isfinite(wanted) && wanted != 0 ? !(fabs(got - wanted) <= tolerance * fabs(wanted))
                                        : !is_same_number(got, wanted))
        fail_msg("%s of %.17g (and %.17g) is %.17g, not %.17g", name, x, y, got, wanted);
}

typedef struct {
    const char *name;
    vreal_t (*ours)(vreal_t);
    double (*theirs)(double);
} unary_t;

static const unary_t EXP = {"exp", vexp, exp}, LOG = {"log", vlog, log}, SIN = {"sin", vsin, sin},
                     COS = {"cos", vcos, cos};

static void check_unary(const unary_t *function, vreal_t x) {
    vreal_t got = function->ours(x);
    for (int i = 0; i < SIMD_WIDTH; i++) {
        // The sums turn -0 into 0, as vsin does.
        assert_close(function->name, x[i], 0, got[i] + 0, function->theirs(x[i]) + 0, FEW_ULPS);
        assert_true(is_same_number(got[i], function->ours(vsplat(x[i]))[0]));
    }
}

static vreal_t random_between(uint64_t *stream, double low, double high) {
    vreal_t x = {0};
    for (int i = 0; i < SIMD_WIDTH; i++) x[i] = low + (high - low) * random_next(stream);
    return x;
}

// Positive, and evenly spread over the powers of 2 from `low` to `high`.
static vreal_t random_sizes(uint64_t *stream, double low, double high) {
    vreal_t x = random_between(stream, low, high);
    for (int i = 0; i < SIMD_WIDTH; i++) x[i] = exp2(x[i]);
    return x;
}

static vreal_t random_signs(uint64_t *stream, vreal_t x) { return vcopysign(x, random_between(stream, -1, 1)); }

static void exp_and_log_are_good_over_their_range(void **state) {
    uint64_t stream = 1;
    for (int round = 0; round < ROUNDS; round++) {
        check_unary(&EXP, random_between(&stream, -708, 709.4));
        check_unary(&EXP, random_signs(&stream, random_sizes(&stream, -60, 2)));
        check_unary(&LOG, random_sizes(&stream, -1022, 1023.9));
        check_unary(&LOG, 1 + random_signs(&stream, random_sizes(&stream, -53, 0)));
    }
    check_unary(&EXP, random_between(&stream, 710, 1e4));
    check_unary(&EXP, random_between(&stream, -1e4, -746));
    for (int k = 0; k < 40; k++) assert_near(vexp(vsplat(-708.4 - k))[0], 0, DBL_MIN);
}

static void sine_and_cosine_are_good_at_any_angle(void **state) {
    uint64_t stream = 2;
    for (int round = 0; round < ROUNDS; round++) {
        const vreal_t angles[] = {random_between(&stream, -7, 7), random_signs(&stream, random_sizes(&stream, -60, 60)),
                                  random_between(&stream, 9e5, 1.1e6),
                                  vfloor(random_between(&stream, -1000, 1000)) * (PI / 2)};
        for (size_t k = 0; k < COUNT_OF(angles); k++) {
            check_unary(&SIN, angles[k]);
            check_unary(&COS, angles[k]);
        }
    }
}

static void check_atan2(vreal_t y, vreal_t x) {
    vreal_t got = vatan2(y, x);
    for (int i = 0; i < SIMD_WIDTH; i++) {
        double wanted = atan2(y[i], x[i]);
        if (fpclassify(wanted) != FP_SUBNORMAL) assert_close("atan2", y[i], x[i], got[i], wanted, FEW_ULPS);
    }
}

static void angles_are_good_in_every_octant(void **state) {
    uint64_t stream = 3;
    for (int round = 0; round < ROUNDS; round++) {
        vreal_t y = random_between(&stream, -1, 1), x = random_between(&stream, -1, 1);
        check_atan2(y, x);
        check_atan2(y * random_sizes(&stream, -400, 400), x);
        assert_close("acos", x[0], 0, vacos(x)[0], acos(x[0]), FEW_ULPS);
        assert_close("asin", x[0], 0, vasin(x)[0], asin(x[0]), FEW_ULPS);
    }
}

static void edge_values_are_as_in_the_c_library(void **state) {
    const unary_t functions[] = {EXP, LOG, SIN, COS};
    for (size_t j = 0; j < COUNT_OF(EDGES); j++)
        for (size_t k = 0; k < COUNT_OF(EDGES); k++) {
            vreal_t x = vsplat(EDGES[k]);
            x[j % SIMD_WIDTH] = EDGES[j];
            for (size_t f = 0; f < COUNT_OF(functions); f++) check_unary(&functions[f], x);
            check_atan2(vsplat(EDGES[j]), x);
        }
}

static void check_pow(vreal_t base, double exponent) {
    vreal_t got = vpow(base, exponent);
    for (int i = 0; i < SIMD_WIDTH; i++) {
        double growth = fabs(exponent) * (1 + fabs(log(fabs(base[i]))));
        assert_close("pow", base[i], exponent, got[i], pow(base[i], exponent), FEW_ULPS * (1 + growth));
    }
}

static void powers_are_good_for_any_exponent(void **state) {
    uint64_t stream = 4;
    for (int round = 0; round < ROUNDS; round++) {
        check_pow(random_sizes(&stream, -10, 10), 100 * random_next(&stream) - 50);
        check_pow(random_signs(&stream, random_sizes(&stream, -0.9, 0.9)), round % 1025);
        check_pow(random_sizes(&stream, -0.1, 0.1), 1025 + round);
    }
    static const double BASES[] = {0, 1, INFINITY, NAN}, EXPONENTS[] = {0, 1, 2, 3, 0.5, 2.5, -1, -0.5, 2000, 1e300};
    for (size_t j = 0; j < COUNT_OF(BASES); j++)
        for (size_t k = 0; k < COUNT_OF(EXPONENTS); k++)
            assert_close("pow", BASES[j], EXPONENTS[k], vpow(vsplat(BASES[j]), EXPONENTS[k])[0],
                         pow(BASES[j], EXPONENTS[k]), 0);
    check_pow(vsplat(-2), 0.5);
    check_pow(vsplat(0.5), INFINITY);
    check_pow(vsplat(2), INFINITY);
}

static void rough_powers_have_four_digits(void **state) {
    uint64_t stream = 5;
    for (int round = 0; round < ROUNDS; round++) {
        float exponent = (float)(0.1 + 2.9 * random_next(&stream));
        vfloat_t base = {0};
        for (int i = 0; i < SIMD_FLOATS; i++) base[i] = (float)exp2(60 * random_next(&stream) - 30);
        base[round % SIMD_FLOATS] = (float)(round % 3);
        vfloat_t got = vfloat_rough_pow(base, exponent);
        for (int i = 0; i < SIMD_FLOATS; i++)
            assert_close("rough pow", base[i], exponent, got[i], powf(base[i], exponent), 1e-4);
    }
    assert_near(vfloat_rough_pow(vfloat_splat(1e-30F), 3)[0], 0, 2 * FLT_MIN);
    assert_true(vfloat_rough_pow(vfloat_splat(1e30F), 3)[0] > 1e38);
    assert_true(vfloat_rough_pow(vfloat_splat(INFINITY), 1)[0] > 1e38);
}

int test_elementary(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exp_and_log_are_good_over_their_range),
        cmocka_unit_test(sine_and_cosine_are_good_at_any_angle),
        cmocka_unit_test(angles_are_good_in_every_octant),
        cmocka_unit_test(edge_values_are_as_in_the_c_library),
        cmocka_unit_test(powers_are_good_for_any_exponent),
        cmocka_unit_test(rough_powers_have_four_digits),
    };
    return cmocka_run_group_tests_name("elementary", tests, NULL, NULL);
}
