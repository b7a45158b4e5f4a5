// Compiled formulas on batches whose lanes go different ways.
#include <float.h>

#include "support.h"

#define DECLARED                                                                                                         \
    "#declare Twice = function(a) { 2 * a } #declare Fold = function(a, b) { select(a, b, a * b) }\n"                    \
    "#declare Count = function(a) { sum(k, 1, a, k) } #declare Moved = function { transform { translate <1, 2, 3> } }\n" \
    "#declare Path = function { spline { linear_spline -3, <0, 1, 2> 0, <3, 5, 4> 3, <1, 0, 7> } }\n"

static const function_t *compile_formula(compiled_t *compiled, const char *formula) {
    char *text = text_format(DECLARED "sphere { 0, 1 pigment { function { %s } } }", formula);
    compile_or_fail(compiled, text);
    free(text);
    return object_of(compiled_solid(compiled))->texture->pigment->mapping.pattern->function;
}

typedef double reference_t(vec3_t point, int parameter);

// A batch gives what its lanes give alone, and that is within a relative tolerance of the reference, if there is one.
static void check_formula(const char *formula, reference_t *reference, int parameter, double tolerance) {
    compiled_t compiled;
    const function_t *function = compile_formula(&compiled, formula);
    uint64_t stream = 1;
    for (int round = 0; round < 8; round++) {
        vec3s_t points;
        reals_t results;
        for (int i = 0; i < BATCH_SIZE; i++) {
            vec3_t point = random_point(&stream, 4);
            if (i % 3 == 0) point.x = trunc(point.x);
            vec3s_set(&points, i, point);
        }
        lanes_t lanes = random_lanes(&stream, round);
        function_evaluate(function, points.axis, lanes, &results);
        EACH_LANE(i, lanes) {
            vec3_t p = vec3s_get(&points, i);
            double alone, got = results.lane[i];
            function_call(function, p.axis, &alone);
            double wanted = reference ? reference(p, parameter) : alone;
            if (!is_same_number(got, alone) || (reference && !(fabs(got - wanted) <= tolerance * fabs(wanted))))
                fail_msg("%s at <%g, %g, %g> is %.17g in a batch and %.17g alone, and should be %.17g", formula, p.x,
                         p.y, p.z, got, alone, wanted);
        }
    }
    compiled_free(&compiled);
}

static const char *const BRANCHING[] = {
    "select(x, y, z)",
    "y * z + select(x, y, 7, z) * (y - z)",
    "select(x, select(y, 1, 2), select(z, 3, 4), select(y * z, 5, 6))",
    "sum(i, x, 3, i * y)",
    "z + prod(i, 1, y + 2, sum(j, x, i, select(j, z, 1)))",
    "select(x, Twice(y), Fold(z, y)) - select(y, Count(3 * z), Moved(x, y, z).y)",
};

static double branching_value(vec3_t p, int row) {
    double total = row == 4;
    switch (row) {
    case 0: return p.x < 0 ? p.y : p.z;
    case 1: return p.y * p.z + (p.x < 0 ? p.y : p.x == 0 ? 7 : p.z) * (p.y - p.z);
    case 2: return p.x < 0 ? 2 - (p.y < 0) : p.x == 0 ? 4 - (p.z < 0) : 6 - (p.y * p.z < 0);
    case 3:
        for (int i = 0; p.x + i <= 3; i++) total += (p.x + i) * p.y;
        return total;
    case 4:
        for (int i = 1; i <= p.y + 2; i++) {
            double sum = 0;
            for (int j = 0; p.x + j <= i; j++) sum += p.x + j < 0 ? p.z : 1;
            total *= sum;
        }
        return p.z + total;
    default:
        for (int k = 1; k <= 3 * p.z; k++) total += k;
        return (p.x < 0 ? 2 * p.y : p.z < 0 ? p.y : p.z * p.y) - (p.y < 0 ? total : p.y + 2);
    }
}

static void each_lane_takes_its_own_branches(void **state) {
    for (int row = 0; row < (int)COUNT_OF(BRANCHING); row++) check_formula(BRANCHING[row], branching_value, row, 1e-12);
}

// A call may write to all lanes of its results, and so must never have a register that a waiting lane still needs.
static void calls_within_branches_spare_the_waiting_lanes(void **state) {
    static const char *const FORMULAS[] = {
        "select(x, Moved(x, y, z).x, Path(y).z) + select(y, Path(z).x, 1, Moved(z, x, y).z)",
        "Fold(select(x, Path(y).y, z), select(z, y, Moved(y, y, x).x))",
        "sum(i, 0, 2 * x, select(i + y - 1, Path(i).x, Moved(i, y, z).y) * Count(i + z))",
        "sum(i, select(x, Path(y).x, 0), select(y, 4, Path(z).z), Path(i - 3).y)",
        "select(x, sum(i, 0, select(y, 1e10, y), 1), ln(y)) + select(z, sqrt(y), sin(1e7 * y))",
    };
    for (size_t k = 0; k < COUNT_OF(FORMULAS); k++) check_formula(FORMULAS[k], NULL, 0, 0);
}

static void append_formula(text_t *text, uint64_t *stream, int depth) {
    // Each ? is a smaller formula. The first five forms have none.
    static const char *const FORMS[] = {"x",
                                        "y",
                                        "z",
                                        "0.5",
                                        "Path(x).y",
                                        "(? + ?)",
                                        "(? * ?)",
                                        "(? - ?)",
                                        "(? < ?)",
                                        "select(?, ?, ?)",
                                        "select(x, ?, ?, ?)",
                                        "sum(i, y, min(?, 3), i * ?)",
                                        "prod(i, 1, z, ?)",
                                        "Fold(?, ?)",
                                        "Moved(?, ?, ?).z",
                                        "Path(?).x",
                                        "pow(?, 5)",
                                        "sin(?)",
                                        "mod(?, ?)",
                                        "max(?, ?, ?)"};
    for (const char *c = FORMS[(int)(random_next(stream) * (depth > 0 ? COUNT_OF(FORMS) : 5))]; *c; c++)
        if (*c == '?') append_formula(text, stream, depth - 1);
        else text_printf(text, "%c", *c);
}

static void random_formulas_are_the_same_in_any_batch(void **state) {
    uint64_t stream = 2;
    for (int round = 0; round < 200; round++) {
        text_t text = {0};
        append_formula(&text, &stream, 4);
        check_formula(text.items, NULL, 0, 0);
        free(text.items);
    }
}

// Each ? is the exponent.
static const char *const POWERS[] = {
    "pow(x, ?)",
    "pow(x + y, ?) * z",
    "(y + z) * pow(Twice(x), ?)",
    "pow(Moved(x, y, z).z, ?)",
    "Fold(x, pow(y - z, ?))",
    "Fold(-y * y, pow(Moved(z, x, y).y, ?))",
    "max(y * z, pow(select(x, y, z), ?))",
    "pow(pow(x / 4, 3), ?)",
    "x * pow(-1.1, ?)",
};

static double power_value(vec3_t p, int parameter) {
    int n = parameter / (int)COUNT_OF(POWERS);
    switch (parameter % (int)COUNT_OF(POWERS)) {
    case 0: return pow(p.x, n);
    case 1: return pow(p.x + p.y, n) * p.z;
    case 2: return (p.y + p.z) * pow(2 * p.x, n);
    case 3: return pow(p.z + 3, n);
    case 4: return (p.x < 0 ? 1 : p.x) * pow(p.y - p.z, n);
    case 5: return pow(p.x + 2, n);
    case 6: return fmax(p.y * p.z, pow(p.x < 0 ? p.y : p.z, n));
    case 7: return pow((p.x / 4) * (p.x / 4) * (p.x / 4), n);
    default: return p.x * pow(-1.1, n);
    }
}

static void whole_powers_are_as_in_the_c_library(void **state) {
    for (int n = 0; n <= 66; n++)
        for (int row = 0; row < (int)COUNT_OF(POWERS); row++) {
            const char *gap = strchr(POWERS[row], '?');
            char *formula = text_format("%.*s%d%s", (int)(gap - POWERS[row]), POWERS[row], n, gap + 1);
            check_formula(formula, power_value, n * (int)COUNT_OF(POWERS) + row, n * DBL_EPSILON);
            free(formula);
        }
}

int test_programs(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_lane_takes_its_own_branches),
        cmocka_unit_test(calls_within_branches_spare_the_waiting_lanes),
        cmocka_unit_test(random_formulas_are_the_same_in_any_batch),
        cmocka_unit_test(whole_powers_are_as_in_the_c_library),
    };
    return cmocka_run_group_tests_name("programs", tests, NULL, NULL);
}
