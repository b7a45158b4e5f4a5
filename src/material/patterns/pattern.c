// The patterns that vary smoothly, by POV-Ray's formulas.
#include "material/patterns/pattern.h"

#include "base/math/random.h"
#include "base/math/wrap.h"
#include "material/patterns/tiling.h"
#include "material/pigment.h"

// Values wrap at a little over 1, so that exactly 1 survives.
#define PERIOD 1.00001

#define RADIAL_AXIS 0.001 // as in POV-Ray, `radial` is constant this near the y axis, where the angle is undefined

enum { GRANITE_OCTAVES = 6, WRINKLES_OCTAVES = 10 };

INLINED vreal_t triangle(vreal_t v) { return 1 - vabs(2 * vfraction(v) - 1); }
INLINED vreal_t wrapped_above_one(vreal_t v) { return vselect(v > 1, vfraction(v), v); }
INLINED vreal_t across_z(v3_t p) { return vsqrt(p.x * p.x + p.y * p.y); }

// ---- Patterns that are a formula of the point.

static vreal_t quilted(const pattern_t *pattern, v3_t p) {
    v3_t offset = pattern_quilt_offset(p);
    return vabs(pattern_quilt_bulge(pattern, offset)) * v3_sum(v3_abs(offset)) / 3;
}

static vreal_t cells(v3_t p) {
    return noise_cell_value(
        noise_cell_hash(v3(vfloor(p.x + CELL_NUDGE), vfloor(p.y + CELL_NUDGE), vfloor(p.z + CELL_NUDGE))));
}

static vreal_t rescaled(vreal_t v, const double range[2]) {
    return range[0] != range[1] ? (v - range[0]) / (range[1] - range[0]) : v;
}

static vreal_t slope(const slope_t *s, const context_t *context, int i, v3_t point) {
    v3_t direction =
        v3_unit(s->is_point ? v3_sub(v3_of(s->direction), v3_load(context->point, i)) : v3_of(s->direction));
    vreal_t value =
        rescaled(0.5 + vasin(vclamp(v3_dot(v3_load(context->normal, i), direction), -1, 1)) / PI, s->slope_range);
    double height_weight = vec3_length(s->altitude), slope_weight = vec3_length(s->direction);
    if (height_weight > 0)
        value = vlerp(value, rescaled(v3_dot(point, v3_of(s->altitude)) / height_weight, s->altitude_range),
                      vsplat(height_weight / (height_weight + slope_weight)));
    return vselect(value == 1, value, vfraction(value));
}

// `turbulence` is zero unless `turbulence_amount` gives the pattern some.
INLINED vreal_t formula(const pattern_t *pattern, const context_t *context, int i, v3_t p, vreal_t turbulence) {
    vreal_t value;
    switch (pattern->kind) {
    case PATTERN_AGATE: return vpow(vmax((1 + vsin_turns(1.1 * p.z + turbulence)) / 2, vsplat(0)), 0.77);
    case PATTERN_AOI:
        return vacos(vclamp(v3_dot(v3_load(context->normal, i), v3_load(context->direction, i)), -1, 1)) / PI;
    case PATTERN_BOXED: return vclamp01(1 - v3_magnitude(p));
    case PATTERN_CELLS: return cells(p);
    case PATTERN_CYLINDRICAL: return vclamp01(1 - vsqrt(p.x * p.x + p.z * p.z));
    case PATTERN_GRADIENT: return wrapped_above_one(v3_dot(p, v3_of(pattern->gradient)));
    case PATTERN_LEOPARD: return vsquare((vsin(p.x) + vsin(p.y) + vsin(p.z)) / 3);
    case PATTERN_MARBLE: return p.x + turbulence;
    case PATTERN_ONION: return vfraction(v3_length(p));
    case PATTERN_PLANAR: return vclamp01(1 - vabs(p.y));
    case PATTERN_QUILTED: return quilted(pattern, p);
    case PATTERN_RADIAL:
        return vselect(vmax(vabs(p.x), vabs(p.z)) < RADIAL_AXIS, vsplat(0.25), 0.75 + vatan2(p.x, p.z) / (2 * PI));
    case PATTERN_SLOPE: return slope(&pattern->slope, context, i, p);
    case PATTERN_SPHERICAL: return vclamp01(1 - v3_length(p));
    case PATTERN_SPIRAL1:
    case PATTERN_SPIRAL2:
        value = p.z + across_z(p) + pattern->arms * vfraction(vatan2(p.y, p.x) / (2 * PI) + 0.25) + turbulence;
        return pattern->kind == PATTERN_SPIRAL1 ? value : triangle(value) + triangle(across_z(p));
    default: return vsplat(0);
    }
}

static double turbulence_amount(const pattern_t *pattern) {
    if (pattern->kind == PATTERN_AGATE) return 1.3 * pattern->agate_turbulence;
    bool is_turbulent =
        pattern->kind == PATTERN_MARBLE || pattern->kind == PATTERN_SPIRAL1 || pattern->kind == PATTERN_SPIRAL2;
    return is_turbulent ? pattern->turbulence.amount.x : 0;
}

static void by_formula(const pattern_t *pattern, const context_t *context, const vec3s_t *points, lanes_t lanes,
                       reals_t *values) {
    double amount = turbulence_amount(pattern);
    if (amount != 0)
        noise_turbulence(points, lanes, pattern_generator(pattern, context), pattern->turbulence.octaves, values);
    EACH_VECTOR(i, lanes)
        vstore(values, i,
               formula(pattern, context, i, v3_load(points, i), amount != 0 ? amount * vload(values, i) : vsplat(0)));
}

// ---- Patterns that take several passes over the batch.

static void wood(const pattern_t *pattern, const vec3s_t *points, lanes_t lanes, reals_t *values) {
    vec3_t amount = pattern->turbulence.amount;
    vec3s_t displacement;
    bool displacements = !vec3_is_zero(amount);
    if (displacements) noise_vector_octaves(points, lanes, pattern->turbulence.octaves, false, &displacement);
    EACH_VECTOR(i, lanes) {
        v3_t p = v3_load(points, i);
        if (displacements) {
            p.x += vsin_turns(amount.x * (p.x + vload(&displacement.axis[0], i)));
            p.y += vsin_turns(amount.y * (p.y + vload(&displacement.axis[1], i)));
        }
        vstore(values, i, across_z(p));
    }
}

static void granite(const vec3s_t *points, lanes_t lanes, int generator, reals_t *values) {
    vec3s_t finer;
    reals_t noise[GRANITE_OCTAVES];
    EACH_VECTOR(i, lanes) v3_store(&finer, i, v3_times(v3_load(points, i), 4));
    noise_octaves(&finer, lanes, generator, GRANITE_OCTAVES, 2, noise);
    double contrast = generator == NOISE_CLIPPED ? 1 : 2;
    EACH_VECTOR(i, lanes) {
        vreal_t sum = vsplat(0);
        for (int k = GRANITE_OCTAVES - 1; k >= 0; k--)
            sum = sum / 2 + vmin(vabs(vload(&noise[k], i) - 0.5) * contrast, vsplat(0.5));
        vstore(values, i, sum);
    }
}

static void wrinkles(const vec3s_t *points, lanes_t lanes, int generator, reals_t *values) {
    reals_t noise[WRINKLES_OCTAVES];
    noise_octaves(points, lanes, generator, WRINKLES_OCTAVES, 2, noise);
    EACH_VECTOR(i, lanes) {
        vreal_t sum = vsplat(0);
        for (int k = WRINKLES_OCTAVES - 1; k >= 0; k--)
            sum =
                sum / 2 + (generator == NOISE_CLIPPED ? vload(&noise[k], i) : vclamp01(2 * vload(&noise[k], i) - 0.5));
        vstore(values, i, sum / 2);
    }
}

// The frequencies are spread evenly, not at random: one that fell near zero would outweigh all the others. The first is
// high, as POV-Ray's is, which shows when it is the only one.
vec3_t pattern_wave_source(pattern_kind_t kind, int k, double *frequency) {
    uint64_t key = random_scramble((uint64_t)k + 1);
    double y = 2 * random_next(&key) - 1, x = 2 * random_next(&key) - 1, z = 2 * random_next(&key) - 1;
    *frequency = kind == PATTERN_WAVES ? 0.17 + 0.84 * pow(fraction((k - 2) * 0.618034), 0.7) : 1;
    return vec3_unit(vec3(x, y, z));
}

static void ripples(const pattern_t *pattern, int count, const vec3s_t *points, lanes_t lanes, reals_t *values) {
    EACH_VECTOR(i, lanes) vstore(values, i, vsplat(0.5));
    for (int k = 0; k < count; k++) {
        double own;
        v3_t source = v3_of(pattern_wave_source(pattern->kind, k, &own));
        double height = (pattern->kind == PATTERN_WAVES ? 0.2 : 0.5) / (own * count);
        EACH_VECTOR(i, lanes) {
            vreal_t distance = v3_length(v3_sub(v3_load(points, i), source));
            vstore(values, i,
                   vload(values, i) + height * vsin_turns(distance * (own * pattern->frequency) + pattern->phase));
        }
    }
}

// ---- Patterns that look a point up in a table, one point at a time.

static double looked_up(const pattern_t *pattern, vec3_t p) {
    double x, y;
    switch (pattern->kind) {
    case PATTERN_DENSITY_FILE: return density_grid_value(pattern->density.grid, pattern->density.interpolation, p);
    case PATTERN_PAVEMENT: return pavement_value(&pattern->pavement, p);
    case PATTERN_TILING: return tiling_value(pattern->tiling, p);
    default: return bitmap_place(pattern->bitmap, p, &x, &y) ? clamp01(bitmap_value(pattern->bitmap, x, y)) : 0;
    }
}

static void potentials(const pattern_t *pattern, const vec3s_t *points, lanes_t lanes, reals_t *values) {
    const solid_t *solid = pattern->potential.solid;
    vec3s_t own = *points;
    EACH_LANE(i, lanes) vec3s_set(&own, i, transform_point_back(solid->transform, vec3s_get(points, i)));
    reals_fill(values, lanes, 0);
    solid->shape->ops->potentials(solid->shape, &own, lanes, pattern->potential.less_threshold, values);
    EACH_VECTOR(i, lanes_if(solid->inverted, lanes)) vstore(values, i, -vload(values, i));
}

static void raw_values(const pattern_t *pattern, const context_t *context, const vec3s_t *points, lanes_t lanes,
                       reals_t *values) {
    int generator = pattern_generator(pattern, context);
    switch (pattern->kind) {
    case PATTERN_BOZO:
    case PATTERN_BUMPS: noise_at(points, lanes, generator, values); break;
    case PATTERN_CRACKLE: crackle_values(&pattern->crackle, points, lanes, generator, values); break;
    case PATTERN_DENTS:
        noise_at(points, lanes, generator, values);
        EACH_VECTOR(i, lanes) vstore(values, i, vsquare(vload(values, i)) * vload(values, i));
        break;
    case PATTERN_FRACTAL: fractal_values(&pattern->fractal, points, lanes, values); break;
    case PATTERN_FUNCTION:
        function_evaluate(pattern->function, points->axis, lanes, values);
        EACH_VECTOR(i, lanes) vstore(values, i, wrapped_above_one(vload(values, i)));
        break;
    case PATTERN_GRANITE: granite(points, lanes, generator, values); break;
    case PATTERN_PIGMENT: pigment_greys(pattern->pigment, context, points, lanes, values); break;
    case PATTERN_POTENTIAL: potentials(pattern, points, lanes, values); break;
    case PATTERN_RIPPLES:
    case PATTERN_WAVES: ripples(pattern, context->settings->wave_count, points, lanes, values); break;
    case PATTERN_WOOD: wood(pattern, points, lanes, values); break;
    case PATTERN_WRINKLES: wrinkles(points, lanes, generator, values); break;
    case PATTERN_DENSITY_FILE:
    case PATTERN_IMAGE:
    case PATTERN_PAVEMENT:
    case PATTERN_TILING:
        EACH_LANE(i, lanes) values->lane[i] = looked_up(pattern, vec3s_get(points, i));
        break;
    default:
        if (pattern_is_block(pattern->kind)) pattern_block_indices(pattern, points, lanes, values);
        else by_formula(pattern, context, points, lanes, values);
    }
}

INLINED vreal_t wave_form(const pattern_t *pattern, vreal_t v) {
    if (pattern->frequency != 0) {
        v = v * pattern->frequency + pattern->phase;
        if (vany(vabs(v) >= PERIOD)) v -= vonly(vabs(v) >= PERIOD, PERIOD * vtrunc(v / PERIOD));
    }
    v = vselect(v < 0, vfraction(v), v);
    switch (pattern->wave) {
    case WAVE_RAMP: break;
    case WAVE_TRIANGLE: return triangle(v);
    case WAVE_SINE: return (1 + vsin_turns(v)) / 2;
    case WAVE_SCALLOP: return vabs(vsin(PI * v));
    case WAVE_CUBIC: return v * v * (3 - 2 * v);
    case WAVE_POLY: return vpow(v, pattern->wave_exponent);
    }
    return v;
}

void pattern_values(const pattern_t *pattern, const context_t *context, const vec3s_t *points, lanes_t lanes,
                    reals_t *values) {
    raw_values(pattern, context, points, lanes, values);
    EACH_VECTOR(i, lanes) vstore(values, i, wave_form(pattern, vload(values, i)));
}
