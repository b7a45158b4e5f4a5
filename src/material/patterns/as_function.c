#include "material/patterns/as_function.h"

enum { MAX_OCTAVES = 64 }; // at the usual doubling, finer ones are beyond a double's precision

typedef struct {
    const pigment_t *pigment;
    const pattern_settings_t *settings;
} source_t;

static vec3_t point_of(const double *arguments) { return vec3(arguments[0], arguments[1], arguments[2]); }

static void evaluate_pigment(const void *data, const double *arguments, double *results) {
    const source_t *source = data;
    pattern_settings_t in_rgb = *source->settings;
    in_rgb.bands = NULL;
    vec3_t point = point_of(arguments);
    colour_t c = pigment_colour(source->pigment, &(context_t){&in_rgb, .uv = point, .point = point}, point);
    memcpy(results, (double[]){c.rgb.r, c.rgb.g, c.rgb.b, c.filter, c.transmit}, FUNCTION_MAX_RESULTS * sizeof(double));
}

static void evaluate_pattern(const void *data, const double *arguments, double *results) {
    const source_t *source = data;
    const mapping_t *mapping = &source->pigment->mapping;
    vec3_t point = point_of(arguments);
    context_t context = {source->settings, .uv = point, .point = point};
    results[0] = pattern_value(mapping->pattern, &context, mapping_point(mapping, &context, point));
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

// ---- Noise. The data is the settings.

static void plain_noise(const void *data, const double *arguments, double *results) {
    results[0] = noise_at(point_of(arguments), ((const pattern_settings_t *)data)->generator);
}

static int generator_of(double number) { return to_int(clamp(number, NOISE_CLIPPED, NOISE_PERLIN)); }

static void chosen_noise(const void *data, const double *arguments, double *results) {
    (void)data;
    results[0] = noise_at(point_of(arguments), generator_of(arguments[3]));
}

// The multifractals' last argument is the generator. Returns how many octaves there are.
static int octaves_of(const double *arguments, double count, double lambda, float values[MAX_OCTAVES]) {
    int total = to_int(clamp(count, 1, MAX_OCTAVES));
    vec3_t point = point_of(arguments);
    for (int done = 0; done < total; done += NOISE_MAX_OCTAVES) {
        if (done > 0) point = vec3_scale(point, pow(lambda, NOISE_MAX_OCTAVES));
        noise_octaves(point, generator_of(arguments[8]), (int)lesser(total - done, NOISE_MAX_OCTAVES), lambda,
                      values + done);
    }
    return total;
}

// Musgrave's ridged multifractal: noise folded into crests, each octave damped where the last was low.
static void ridged_multifractal(const void *data, const double *arguments, double *results) {
    (void)data;
    float noise[MAX_OCTAVES];
    int count = octaves_of(arguments, ceil(arguments[5]), arguments[4], noise);
    double falloff = pow(arguments[4], -arguments[3]), offset = arguments[6], gain = arguments[7];
    double sum = 0, weight = 1, damping = 1;
    for (int i = 0; i < count; i++) {
        double crest = square(offset - fabs(2.0 * noise[i] - 1)) * damping;
        sum += weight * crest;
        weight *= falloff;
        damping = clamp01(gain * crest);
    }
    results[0] = sum;
}

// Musgrave's heterogeneous terrain: each octave is scaled by the height so far.
static void heterogeneous_multifractal(const void *data, const double *arguments, double *results) {
    (void)data;
    float noise[MAX_OCTAVES];
    // As in POV-Ray, a fraction of an octave is added after the next whole one, and the power is a whole number.
    double part = arguments[5] - floor(arguments[5]), power = trunc(arguments[7]);
    int count = octaves_of(arguments, ceil(arguments[5]) + (part > 0), arguments[4], noise);
    double falloff = pow(arguments[4], -arguments[3]), offset = arguments[6] - 1;
    double height = 2.0 * noise[0] + offset, weight = 1;
    for (int i = 1; i < count; i++) {
        weight *= falloff;
        height +=
            weight * (2.0 * noise[i] + offset) * (part > 0 && i == count - 1 ? part * height : pow(height, power));
    }
    results[0] = height;
}

static void ridge(const void *data, const double *arguments, double *results) {
    (void)data;
    float noise[MAX_OCTAVES];
    int count = octaves_of(arguments, ceil(arguments[4]), arguments[3], noise);
    double offset = arguments[6], level = arguments[7], sum = 0, total = 0, weight = 1;
    for (int i = 0; i < count; i++) {
        sum += weight * (fabs(noise[i] - level) / greater(level, 1 - level) - offset);
        total += weight;
        weight *= arguments[5];
    }
    results[0] = sum / total / greater(offset, 1 - offset);
}

const function_t *function_of_noise(arena_t *arena, int number, const pattern_settings_t *settings) {
    function_t function = {NULL, settings, 9, 1, 0};
    switch (number) {
    case 29: function.evaluate = heterogeneous_multifractal; break;
    case 58: function.evaluate = ridge; break;
    case 59: function.evaluate = ridged_multifractal; break;
    case 76: function = (function_t){plain_noise, settings, 3, 1, 0}; break;
    case 78: function = (function_t){chosen_noise, settings, 4, 1, 0}; break;
    default: return NULL;
    }
    return ARENA_CLONE(arena, &function);
}
