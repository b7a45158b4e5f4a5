// The patterns that vary smoothly, by POV-Ray's formulas.
#include "material/patterns/pattern.h"

#include "base/random.h"
#include "base/wrap.h"
#include "material/patterns/tiling.h"
#include "material/pigment.h"

// Values wrap at a little over 1, so that exactly 1 survives.
#define PERIOD 1.00001

enum { GRANITE_OCTAVES = 6, WRINKLES_OCTAVES = 10 };

static double turn_sine(double turns) { return sin(2 * PI * turns); }
static double triangle(double v) { return 1 - fabs(2 * fraction(v) - 1); }
static double wrapped_above_one(double v) { return v > 1 ? fraction(v) : v; }

static double turbulence_of(const pattern_t *pattern, const context_t *context, vec3_t point) {
    return noise_turbulence(point, pattern_generator(pattern, context), pattern->turbulence.octaves);
}

static double stirring(const pattern_t *pattern, const context_t *context, vec3_t point) {
    return pattern->turbulence.amount.x != 0 ? pattern->turbulence.amount.x * turbulence_of(pattern, context, point)
                                             : 0;
}

static double wood(const pattern_t *pattern, vec3_t p) {
    vec3_t amount = pattern->turbulence.amount;
    if (!vec3_is_zero(amount)) {
        vec3_t drift = noise_vector_turbulence(p, pattern->turbulence.octaves);
        p = vec3(p.x + turn_sine(amount.x * (p.x + drift.x)), p.y + turn_sine(amount.y * (p.y + drift.y)), 0);
    }
    return sqrt(p.x * p.x + p.y * p.y);
}

static double granite(vec3_t point, int generator) {
    float values[GRANITE_OCTAVES];
    noise_octaves(vec3_scale(point, 4), generator, GRANITE_OCTAVES, 2, values);
    double sum = 0;
    for (int k = GRANITE_OCTAVES - 1; k >= 0; k--)
        sum = sum / 2 + lesser(fabs(values[k] - 0.5) * (generator == NOISE_CLIPPED ? 1 : 2), 0.5);
    return sum;
}

static double wrinkles(vec3_t point, int generator) {
    float values[WRINKLES_OCTAVES];
    noise_octaves(point, generator, WRINKLES_OCTAVES, 2, values);
    double sum = 0;
    for (int k = WRINKLES_OCTAVES - 1; k >= 0; k--)
        sum = sum / 2 + (generator == NOISE_CLIPPED ? values[k] : clamp01(2 * values[k] - 0.5));
    return sum / 2;
}

// The frequencies are spread evenly, not at random: one that fell near zero would drown all the others. The first
// is high, as POV-Ray's is, which shows when it is the only one.
vec3_t pattern_wave_source(int i, double *frequency) {
    uint64_t key = random_scramble((uint64_t)i + 1);
    double y = 2 * random_next(&key) - 1, x = 2 * random_next(&key) - 1, z = 2 * random_next(&key) - 1;
    *frequency = 0.17 + 0.84 * pow(fraction((i - 2) * 0.618034), 0.7);
    return vec3_unit(vec3(x, y, z));
}

static double ripples(const pattern_t *pattern, const context_t *context, vec3_t point) {
    bool varied = pattern->kind == PATTERN_WAVES;
    double sum = 0;
    for (int i = 0; i < context->settings->wave_count; i++) {
        double own, distance = vec3_length(vec3_sub(point, pattern_wave_source(i, &own)));
        if (!varied) own = 1;
        sum += turn_sine(distance * own * pattern->frequency + pattern->phase) / own;
    }
    return 0.5 + (varied ? 0.2 : 0.5) * sum / context->settings->wave_count;
}

double pattern_quilt_bulge(const pattern_t *pattern, vec3_t offset) {
    double t = vec3_length(offset), s = 1 - t;
    return (t * t * t + 3 * t * s * s * pattern->quilt_controls[0] + 3 * t * t * s * pattern->quilt_controls[1]) * 2 /
           sqrt(3);
}

static double quilted(const pattern_t *pattern, vec3_t p) {
    vec3_t offset = vec3(fraction(p.x) - 0.5, fraction(p.y) - 0.5, fraction(p.z) - 0.5);
    return fabs(pattern_quilt_bulge(pattern, offset)) * (fabs(offset.x) + fabs(offset.y) + fabs(offset.z)) / 3;
}

static double spiral(const pattern_t *pattern, const context_t *context, vec3_t p) {
    double radius = sqrt(p.x * p.x + p.y * p.y);
    double value =
        p.z + radius + pattern->arms * fraction(atan2(p.y, p.x) / (2 * PI) + 0.25) + stirring(pattern, context, p);
    return pattern->kind == PATTERN_SPIRAL1 ? value : triangle(value) + triangle(radius);
}

static double rescaled(double v, const double range[2]) {
    return range[0] != range[1] ? (v - range[0]) / (range[1] - range[0]) : v;
}

static double slope(const slope_t *s, const context_t *context, vec3_t point) {
    vec3_t direction = vec3_unit(s->is_point ? vec3_sub(s->direction, context->point) : s->direction);
    double value = rescaled(0.5 + asin(clamp(vec3_dot(context->normal, direction), -1, 1)) / PI, s->slope_range);
    double height_weight = vec3_length(s->altitude), slope_weight = vec3_length(s->direction);
    if (height_weight > 0)
        value = lerp(value, rescaled(vec3_dot(point, s->altitude) / height_weight, s->altitude_range),
                     height_weight / (height_weight + slope_weight));
    return value == 1 ? value : fraction(value);
}

static double image(const bitmap_t *bitmap, vec3_t point) {
    double x, y;
    return bitmap_place(bitmap, point, &x, &y) ? clamp01(bitmap_value(bitmap, x, y)) : 0;
}

static double raw_value(const pattern_t *pattern, const context_t *context, vec3_t p) {
    int generator = pattern_generator(pattern, context);
    double value;
    switch (pattern->kind) {
    case PATTERN_AGATE:
        return pow((1 + turn_sine(1.1 * p.z + 1.3 * pattern->agate_turbulence * turbulence_of(pattern, context, p))) /
                       2,
                   0.77);
    case PATTERN_AOI: return acos(clamp(vec3_dot(context->normal, context->direction), -1, 1)) / PI;
    case PATTERN_BOXED: return clamp01(1 - vec3_magnitude(p));
    case PATTERN_BOZO:
    case PATTERN_BUMPS: return noise_at(p, generator);
    case PATTERN_CELLS:
        return noise_cell_value(
            (const int64_t[3]){floor_to_int(p.x + 1e-10), floor_to_int(p.y + 1e-10), floor_to_int(p.z + 1e-10)});
    case PATTERN_CRACKLE: return crackle_value(&pattern->crackle, p, generator);
    case PATTERN_CYLINDRICAL: return clamp01(1 - wrap_axis_distance(p));
    case PATTERN_DENSITY_FILE: return density_grid_value(pattern->density.grid, pattern->density.interpolation, p);
    case PATTERN_DENTS: value = noise_at(p, generator); return value * value * value;
    case PATTERN_FRACTAL: return fractal_value(&pattern->fractal, p);
    case PATTERN_FUNCTION: function_call(pattern->function, p.axis, &value); return wrapped_above_one(value);
    case PATTERN_GRADIENT: return wrapped_above_one(vec3_dot(p, pattern->gradient));
    case PATTERN_GRANITE: return granite(p, generator);
    case PATTERN_IMAGE: return image(pattern->bitmap, p);
    case PATTERN_LEOPARD: return square((sin(p.x) + sin(p.y) + sin(p.z)) / 3);
    case PATTERN_MARBLE: return p.x + stirring(pattern, context, p);
    case PATTERN_ONION: return fraction(vec3_length(p));
    case PATTERN_PAVEMENT: return pavement_value(&pattern->pavement, p);
    case PATTERN_PIGMENT: return pigment_grey(pattern->pigment, context, p);
    case PATTERN_PLANAR: return clamp01(1 - fabs(p.y));
    case PATTERN_QUILTED: return quilted(pattern, p);
    case PATTERN_RADIAL: return greater(fabs(p.x), fabs(p.z)) < 0.001 ? 0.25 : 0.75 + atan2(p.x, p.z) / (2 * PI);
    case PATTERN_RIPPLES:
    case PATTERN_WAVES: return ripples(pattern, context, p);
    case PATTERN_SLOPE: return slope(&pattern->slope, context, p);
    case PATTERN_SPHERICAL: return clamp01(1 - vec3_length(p));
    case PATTERN_SPIRAL1:
    case PATTERN_SPIRAL2: return spiral(pattern, context, p);
    case PATTERN_TILING: return tiling_value(pattern->tiling, p);
    case PATTERN_WOOD: return wood(pattern, p);
    case PATTERN_WRINKLES: return wrinkles(p, generator);
    default: return pattern_is_block(pattern->kind) ? pattern_block_index(pattern, p) : 0;
    }
}

double pattern_value(const pattern_t *pattern, const context_t *context, vec3_t point) {
    double v = raw_value(pattern, context, point);
    if (pattern->frequency != 0) {
        v = v * pattern->frequency + pattern->phase;
        if (!(fabs(v) < PERIOD)) v -= PERIOD * (double)(int64_t)clamp(v / PERIOD, -0x1p62, 0x1p62);
    }
    if (v < 0) v = fraction(v);
    switch (pattern->wave) {
    case WAVE_RAMP: break;
    case WAVE_TRIANGLE: return triangle(v);
    case WAVE_SINE: return (1 + turn_sine(v)) / 2;
    case WAVE_SCALLOP: return fabs(sin(PI * v));
    case WAVE_CUBIC: return v * v * (3 - 2 * v);
    case WAVE_POLY: return pow(v, pattern->wave_exponent);
    }
    return v;
}
