#include "material/patterns/as_function.h"

enum { MAX_OCTAVES = 64 }; // at the usual doubling, finer ones are beyond a double's precision

typedef struct {
    const pigment_t *pigment;
    const pattern_settings_t *settings;
} source_t;

// The first three arguments.
static const vec3s_t *points_of(const reals_t *arguments) { return (const vec3s_t *)arguments; }

static context_t context_of(const pattern_settings_t *settings, const vec3s_t *points) {
    context_t context = context_in_space(settings, points);
    context.uv = points;
    return context;
}

static void evaluate_pigment(const void *data, const reals_t *arguments, lanes_t lanes, reals_t *results) {
    _Static_assert(sizeof(colours_t) == FUNCTION_MAX_RESULTS * sizeof(reals_t), "the results are a batch of colours");
    const source_t *source = data;
    pattern_settings_t in_rgb = *source->settings;
    in_rgb.bands = NULL;
    context_t context = context_of(&in_rgb, points_of(arguments));
    pigment_colours(source->pigment, &context, context.point, lanes, (colours_t *)results);
}

static void evaluate_pattern(const void *data, const reals_t *arguments, lanes_t lanes, reals_t *results) {
    const source_t *source = data;
    const mapping_t *mapping = &source->pigment->mapping;
    context_t context = context_of(source->settings, points_of(arguments));
    vec3s_t room;
    pattern_values(mapping->pattern, &context, mapping_points(mapping, &context, context.point, lanes, &room), lanes,
                   results);
}

const function_t *function_of_pigment(arena_t *arena, const pigment_t *pigment, const pattern_settings_t *settings) {
    source_t source = {pigment, settings};
    function_t function = {evaluate_pigment, ARENA_CLONE(arena, &source), 3, FUNCTION_MAX_RESULTS,
                           pigment->traits.depth};
    return ARENA_CLONE(arena, &function);
}

const function_t *function_of_pattern(arena_t *arena, const pigment_t *pigment, const pattern_settings_t *settings) {
    source_t source = {pigment, settings};
    function_t function = {evaluate_pattern, ARENA_CLONE(arena, &source), 3, 1, pigment->traits.depth};
    return ARENA_CLONE(arena, &function);
}

// ---- Noise. Its arguments after the point are nearly always constants, so the lanes are grouped by them.

enum { MAX_OPTIONS = 6 };

typedef void noise_formula_t(const vec3s_t *points, const double *options, lanes_t lanes, reals_t *results);

static void evaluate_in_groups(noise_formula_t *formula, int option_count, const reals_t *arguments, lanes_t lanes,
                               reals_t *results) {
    for (lanes_t group; (group = lanes) != 0; lanes &= ~group) {
        double options[MAX_OPTIONS];
        for (int k = 0; k < option_count; k++) {
            options[k] = arguments[3 + k].lane[lanes_lowest(lanes)];
            group = reals_alike(&arguments[3 + k], group);
        }
        reals_t values;
        formula(points_of(arguments), options, group, &values);
        reals_copy(results, group, &values);
    }
}

static int generator_of(double number) { return to_int(clamp(number, NOISE_CLIPPED, NOISE_PERLIN)); }

static void chosen_noise(const vec3s_t *points, const double *options, lanes_t lanes, reals_t *results) {
    noise_at(points, lanes, generator_of(options[0]), results);
}

// The multifractals' last option is the generator. Returns how many octaves there are.
static int octaves_of(const vec3s_t *points, const double *options, lanes_t lanes, double count, double lambda,
                      reals_t values[MAX_OCTAVES]) {
    int total = to_int(clamp(count, 1, MAX_OCTAVES));
    vec3s_t finer;
    for (int done = 0; done < total; done += NOISE_MAX_OCTAVES) {
        if (done > 0) {
            double scale = pow(lambda, NOISE_MAX_OCTAVES);
            EACH_VECTOR(i, lanes) v3_store(&finer, i, v3_times(v3_load(points, i), scale));
            points = &finer;
        }
        noise_octaves(points, lanes, generator_of(options[5]), (int)lesser(total - done, NOISE_MAX_OCTAVES), lambda,
                      values + done);
    }
    return total;
}

// Musgrave's ridged multifractal (Ebert and others, "Texturing and Modeling: A Procedural Approach"): noise folded into
// crests, each octave damped where the last was low.
static void ridged_multifractal(const vec3s_t *points, const double *options, lanes_t lanes, reals_t *results) {
    reals_t noise[MAX_OCTAVES];
    int count = octaves_of(points, options, lanes, ceil(options[2]), options[1], noise);
    double falloff = pow(options[1], -options[0]), offset = options[3], gain = options[4];
    EACH_VECTOR(i, lanes) {
        vreal_t sum = vsplat(0), damping = vsplat(1);
        double weight = 1;
        for (int k = 0; k < count; k++, weight *= falloff) {
            vreal_t crest = vsquare(offset - vabs(2 * vload(&noise[k], i) - 1)) * damping;
            sum += weight * crest;
            damping = vclamp01(gain * crest);
        }
        vstore(results, i, sum);
    }
}

// Musgrave's heterogeneous terrain: each octave is scaled by the height so far.
static void heterogeneous_multifractal(const vec3s_t *points, const double *options, lanes_t lanes, reals_t *results) {
    reals_t noise[MAX_OCTAVES];
    // As in POV-Ray, a fraction of an octave is added after the next whole one, and the power is a whole number.
    double part = options[2] - floor(options[2]), power = trunc(options[4]);
    int count = octaves_of(points, options, lanes, ceil(options[2]) + (part > 0), options[1], noise);
    double falloff = pow(options[1], -options[0]), offset = options[3] - 1;
    EACH_VECTOR(i, lanes) {
        vreal_t height = 2 * vload(&noise[0], i) + offset;
        double weight = 1;
        for (int k = 1; k < count; k++) {
            weight *= falloff;
            vreal_t scale =
                part > 0 && k == count - 1 ? part * height : vpow(power < 0 ? 1 / height : height, fabs(power));
            height += weight * (2 * vload(&noise[k], i) + offset) * scale;
        }
        vstore(results, i, height);
    }
}

static void ridge(const vec3s_t *points, const double *options, lanes_t lanes, reals_t *results) {
    reals_t noise[MAX_OCTAVES];
    int count = octaves_of(points, options, lanes, ceil(options[1]), options[0], noise);
    double offset = options[3], level = options[4];
    EACH_VECTOR(i, lanes) {
        vreal_t sum = vsplat(0);
        double total = 0, weight = 1;
        for (int k = 0; k < count; k++, weight *= options[2]) {
            sum += weight * (vabs(vload(&noise[k], i) - level) / greater(level, 1 - level) - offset);
            total += weight;
        }
        vstore(results, i, sum / total / greater(offset, 1 - offset));
    }
}

typedef struct {
    int number, option_count;
    noise_formula_t *formula;
} noise_function_t;

static const noise_function_t NOISE_FUNCTIONS[] = {{29, MAX_OPTIONS, heterogeneous_multifractal},
                                                   {58, MAX_OPTIONS, ridge},
                                                   {59, MAX_OPTIONS, ridged_multifractal},
                                                   {78, 1, chosen_noise}};

static void evaluate_noise_function(const void *data, const reals_t *arguments, lanes_t lanes, reals_t *results) {
    const noise_function_t *function = data;
    evaluate_in_groups(function->formula, function->option_count, arguments, lanes, results);
}

static void evaluate_plain_noise(const void *data, const reals_t *arguments, lanes_t lanes, reals_t *results) {
    noise_at(points_of(arguments), lanes, ((const pattern_settings_t *)data)->generator, results);
}

const function_t *function_of_noise(arena_t *arena, int number, const pattern_settings_t *settings) {
    enum { PLAIN_NOISE = 76 };
    function_t function = {number == PLAIN_NOISE ? evaluate_plain_noise : NULL, settings, 3, 1, 0};
    for (const noise_function_t *known = NOISE_FUNCTIONS; known < NOISE_FUNCTIONS + COUNT_OF(NOISE_FUNCTIONS); known++)
        if (known->number == number)
            function = (function_t){evaluate_noise_function, known, 3 + known->option_count, 1, 0};
    return function.evaluate ? ARENA_CLONE(arena, &function) : NULL;
}
