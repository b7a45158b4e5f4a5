// Procedural solid textures: a pattern is a number for each point of space, which a map then turns into a colour, a
// normal or a texture. The set of patterns, their parameters and their wave forms are POV-Ray's.
#ifndef SCNRAY_MATERIAL_PATTERNS_PATTERN_H
#define SCNRAY_MATERIAL_PATTERNS_PATTERN_H

#include "function/function.h"
#include "geometry/solid.h"
#include "image/formats/df3.h"
#include "material/patterns/bitmap.h"
#include "material/patterns/fractal.h"
#include "material/patterns/pavement.h"
#include "material/patterns/warp.h"
#include "material/spectrum/bands.h"
#include "material/uv_image.h"

typedef enum {
    PATTERN_NONE,
    // These use their map in ways of their own.
    PATTERN_AVERAGE,
    PATTERN_BITMAP,
    PATTERN_USER_DEFINED,
    PATTERN_FACETS,
    // Block patterns give the index of an item in a list.
    PATTERN_BRICK,
    PATTERN_CHECKER,
    PATTERN_CUBIC,
    PATTERN_HEXAGON,
    PATTERN_OBJECT,
    PATTERN_SQUARE,
    PATTERN_TRIANGULAR,
    // The rest give a position in a map.
    PATTERN_AGATE,
    PATTERN_AOI,
    PATTERN_BOXED,
    PATTERN_BOZO,
    PATTERN_BUMPS,
    PATTERN_CELLS,
    PATTERN_CRACKLE,
    PATTERN_CYLINDRICAL,
    PATTERN_DENSITY_FILE,
    PATTERN_DENTS,
    PATTERN_FRACTAL,
    PATTERN_FUNCTION,
    PATTERN_GRADIENT,
    PATTERN_GRANITE,
    PATTERN_IMAGE,
    PATTERN_LEOPARD,
    PATTERN_MARBLE,
    PATTERN_ONION,
    PATTERN_PAVEMENT,
    PATTERN_PIGMENT,
    PATTERN_PLANAR,
    PATTERN_POTENTIAL,
    PATTERN_QUILTED,
    PATTERN_RADIAL,
    PATTERN_RIPPLES,
    PATTERN_SLOPE,
    PATTERN_SPHERICAL,
    PATTERN_SPIRAL1,
    PATTERN_SPIRAL2,
    PATTERN_TILING,
    PATTERN_WAVES,
    PATTERN_WOOD,
    PATTERN_WRINKLES,
} pattern_kind_t;

static inline bool pattern_is_block(pattern_kind_t kind) { return kind >= PATTERN_BRICK && kind <= PATTERN_TRIANGULAR; }

typedef enum { WAVE_RAMP, WAVE_TRIANGLE, WAVE_SINE, WAVE_SCALLOP, WAVE_CUBIC, WAVE_POLY } wave_t;

typedef struct pigment pigment_t;

typedef struct {
    vec3_t form;
    double metric, offset;
    bool solid;
    vec3_t repeat; // the period along each axis, in whole cells; 0 for none
} crackle_t;

// The slope's and the altitude's vectors are as long as their weights.
typedef struct {
    vec3_t direction, altitude;
    double slope_range[2], altitude_range[2];
    bool is_point; // `direction` is a point that surfaces face or not
} slope_t;

typedef struct {
    pattern_kind_t kind;
    wave_t wave;
    double frequency, phase, wave_exponent;
    int generator; // 0 for the scene's
    turbulence_t turbulence;
    union {
        vec3_t gradient; // a unit vector
        double agate_turbulence, arms, quilt_controls[2];
        struct {
            vec3_t size;
            double mortar;
        } brick;
        struct {
            double coords, size;
        } facets;
        struct {
            const df3_t *grid;
            int interpolation;
        } density;
        struct {
            const solid_t *solid; // whose shape has `potentials`
            bool less_threshold;
        } potential;
        const function_t *channels[FUNCTION_MAX_RESULTS]; // red, green, blue, filter and transmit; NULL for 0
        crackle_t crackle;
        slope_t slope;
        fractal_t fractal;
        pavement_t pavement;
        int tiling;
        const solid_t *object;
        const bitmap_t *bitmap;
        const pigment_t *pigment;
        const function_t *function;
    };
} pattern_t;

// What the whole scene sets for its patterns.
typedef struct {
    int generator, wave_count;
    const bands_t *bands; // that colours are wanted in; NULL for RGB
} pattern_settings_t;

// What a pattern may depend on besides the points.
typedef struct {
    const pattern_settings_t *settings;
    const vec3s_t *uv;                         // as (u, v, 0)
    const vec3s_t *point, *normal, *direction; // in the world; the last two are zero where there is no surface
    const face_attributes_t *faces;            // only for a texture with `uses_face`
} context_t;

static inline context_t context_in_space(const pattern_settings_t *settings, const vec3s_t *points) {
    return (context_t){settings, &VEC3S_ZERO, points, &VEC3S_ZERO, &VEC3S_ZERO};
}

static inline int pattern_generator(const pattern_t *pattern, const context_t *context) {
    return pattern->generator != 0 ? pattern->generator : context->settings->generator;
}

// Whether its own `turbulence` moves the points. Marble and wood use it in other ways.
static inline bool pattern_displaces(const pattern_t *pattern) {
    return !vec3_is_zero(pattern->turbulence.amount) && pattern->kind != PATTERN_MARBLE &&
           pattern->kind != PATTERN_WOOD;
}

// ---- blocks.c
void pattern_block_indices(const pattern_t *pattern, const vec3s_t *points, lanes_t lanes, reals_t *indices);
int pattern_block_count(pattern_kind_t kind);

// ---- pattern.c. The values after frequency, phase and wave form, which act on a block pattern's indices too.
void pattern_values(const pattern_t *pattern, const context_t *context, const vec3s_t *points, lanes_t lanes,
                    reals_t *values);

// Wave number `k` of ripples or waves spreads from this point, at this multiple of the pattern's frequency.
vec3_t pattern_wave_source(pattern_kind_t kind, int k, double *frequency);

// A point's offset from the centre of its quilted cell, and how far the cell bulges there.
INLINED v3_t pattern_quilt_offset(v3_t point) { return v3_sub(v3_fraction(point), v3_all(vsplat(0.5))); }
INLINED vreal_t pattern_quilt_bulge(const pattern_t *pattern, v3_t offset) {
    vreal_t t = v3_length(offset), s = 1 - t;
    return (t * t * t + 3 * t * s * s * pattern->quilt_controls[0] + 3 * t * t * s * pattern->quilt_controls[1]) *
           (2 / sqrt(3));
}

// ---- crackle.c
void crackle_values(const crackle_t *crackle, const vec3s_t *points, lanes_t lanes, int generator, reals_t *values);
void crackle_nearest_points(const vec3s_t *points, lanes_t lanes, double metric, vec3s_t *nearest);

// ---- density_grid.c
double density_grid_value(const df3_t *grid, int interpolation, vec3_t point);

#endif
