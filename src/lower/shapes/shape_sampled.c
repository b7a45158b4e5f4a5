// height_field, bicubic_patch, superellipsoid and julia_fractal.
#include "geometry/mesh/bicubic_patch.h"
#include "geometry/shapes/height_field.h"
#include "geometry/shapes/julia_fractal.h"
#include "geometry/shapes/superellipsoid.h"
#include "lower/materials/mapping.h"

// Beyond these a single ray through a fractal could take minutes.
#define JULIA_MAX_PRECISION 1e6
#define JULIA_MAX_ITERATIONS 1e5

static shape_t *read_superellipsoid(cursor_t *cursor, arena_t *arena) {
    vec3_t exponents = cursor_vector(cursor, "its two exponents");
    if (exponents.x < 0 || exponents.y < 0)
        diag_warning(cursor->lowering->diag, cursor->last, "a superellipsoid's exponents cannot be negative; using 0");
    return superellipsoid_create(arena, greater(exponents.x, 0), greater(exponents.y, 0));
}

// ---- height_field

// A palette's index is the high byte of a height. So is red, with green as the low byte, if colours have 8 bits.
// A .pot file has the high bytes in its left half and the low bytes in its right.
static uint16_t height_of(const bitmap_t *bitmap, bool is_pot, int x, int y) {
    const image_t *image = bitmap->image;
    if (bitmap->palette) {
        const uint8_t *index = (const uint8_t *)image->samples + (size_t)y * (size_t)image->width + x;
        return (uint16_t)(256 * index[0] + (is_pot ? index[image->width / 2] : 0));
    }
    rgb_t colour = bitmap_texel(bitmap, x, y).rgb;
    if (image->type == SAMPLE_BYTE && image->channels >= 3)
        return (uint16_t)(256 * lround(255 * clamp01(colour.r)) + lround(255 * clamp01(colour.g)));
    return (uint16_t)lround(UINT16_MAX * clamp01(image->channels >= 3 ? rgb_grey(colour) : colour.r));
}

static void read_water_level(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((heights_t *)target)->water_level =
        cursor_float(cursor, NULL) / (cursor->lowering->frontend->version < 2 ? 256 : 1);
}

static void skip_flag(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    (void)target;
    cursor_flag(cursor);
}

#define TARGET heights_t
static const attribute_t HEIGHT_FIELD_ROWS[] = {
    ROW_FLAG(smooth, is_smooth, "Blend the normals of its triangles"),
    ROW_WORD(water_level, read_water_level, "FLOAT", "Leave out what is lower, from 0 to 1", DEFAULT_AT(water_level)),
    ROW_WORD(hierarchy, skip_flag, "[BOOL]", IGNORED),
};
#undef TARGET

DEFINE_DEFAULTS(height_field_defaults, heights_t, {0})

const schema_t HEIGHT_FIELD_SCHEMA = {"a height_field", ROWS(HEIGHT_FIELD_ROWS), .defaults = height_field_defaults};

static shape_t *read_height_field(cursor_t *cursor, arena_t *arena) {
    lowering_t *lowering = cursor->lowering;
    bool is_pot = cursor_at(cursor, NODE_ATTRIBUTE, KW_pot);
    bitmap_t bitmap = {0};
    bool is_known = lower_bitmap_source(cursor, &bitmap);
    span_t span = cursor->last;
    heights_t heights = {.columns = bitmap.image->width / (is_pot ? 2 : 1), .rows = bitmap.image->height};
    lower_take_shape_options(cursor, &HEIGHT_FIELD_SCHEMA, &heights);
    if (!is_known) return NULL;
    if (is_pot && !bitmap.palette) diag_error(lowering->diag, span, "a pot file must be a GIF");
    if (lowering->diag->failed) return NULL;
    if (heights.columns < 2 || heights.rows < 2) {
        diag_warning(lowering->diag, span,
                     "a height_field needs an image of at least 2 by 2 pixels, so this is not drawn");
        return NULL;
    }

    uint16_t *next = ARENA_ARRAY(arena, uint16_t, (size_t)heights.columns * (size_t)heights.rows);
    heights.samples = next;
    for (int y = heights.rows - 1; y >= 0; y--)
        for (int x = 0; x < heights.columns; x++) *next++ = height_of(&bitmap, is_pot, x, y);
    return height_field_create(arena, &heights);
}

// ---- bicubic_patch

// POV-Ray's u_steps count from row to row, which is along v.
static void read_subdivisions(cursor_t *cursor, const node_t *node, void *target) {
    patch_t *patch = target;
    *(node->word == KW_u_steps ? &patch->subdivisions_v : &patch->subdivisions_u) =
        to_int(clamp(cursor_float(cursor, NULL), 0, PATCH_MAX_SUBDIVISIONS));
}

static void read_patch_uvs(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    for (int c = 0; c < 4; c++) ((patch_t *)target)->uvs[c] = cursor_vector(cursor, "each of four corners");
}

// `type` and `accuracy` tune POV-Ray, and `flatness` lets it stop short of the steps that were asked for.
// They take one float each, for the control points follow.
#define TARGET patch_t
static const attribute_t PATCH_ROWS[] = {
    ROW_WORD(u_steps, read_subdivisions, "INT", "How often it is subdivided from row to row",
             DEFAULT_AT(subdivisions_v)),
    ROW_WORD(v_steps, read_subdivisions, "INT", "How often it is subdivided along a row", DEFAULT_AT(subdivisions_u)),
    ROW_WORD(uv_vectors, read_patch_uvs, "VECTOR, VECTOR, VECTOR, VECTOR", "The texture's coordinates at the corners"),
    ROW_WORD(type, attribute_skip_float, "INT", IGNORED),
    ROW_WORD(flatness, attribute_skip_float, "FLOAT", IGNORED),
    ROW_WORD(accuracy, attribute_skip_float, "FLOAT", IGNORED),
};
#undef TARGET

static const patch_t FRESH_PATCH = {.uvs = {{{0, 0, 0}}, {{1, 0, 0}}, {{1, 1, 0}}, {{0, 1, 0}}}};

DEFINE_DEFAULTS(patch_defaults, patch_t, FRESH_PATCH)

const schema_t PATCH_SCHEMA = {"a bicubic_patch", ROWS(PATCH_ROWS), .defaults = patch_defaults};

static shape_t *read_bicubic_patch(cursor_t *cursor, arena_t *arena) {
    patch_t patch = FRESH_PATCH;
    lower_take_shape_options(cursor, &PATCH_SCHEMA, &patch);
    cursor->subject = cursor->block;
    double reach = 0;
    for (int i = 0; i < 16; i++) {
        patch.points[i / 4][i % 4] = cursor_vector(cursor, "each of 16 control points");
        reach = greater(reach, vec3_magnitude(patch.points[i / 4][i % 4]));
    }
    if (reach >= BOUNDS_FINITE_LIMIT) {
        lower_warn_too_far(cursor);
        return NULL;
    }
    return cursor->lowering->diag->failed ? NULL : bicubic_patch_create(arena, &patch);
}

// ---- julia_fractal

static vec4_t read_vec4(cursor_t *cursor, const char *role) {
    const value_t *value = cursor_value(cursor);
    if (!cursor_has_numbers(cursor) || value->size > 4) {
        cursor_expected(cursor, "a vector of four numbers", role);
        return (vec4_t){0, 0, 0, 1};
    }
    double n[4] = {0};
    const double *given = cursor_series(cursor, value->size);
    for (int i = 0; given && i < 4; i++) n[i] = value->size == 1 ? given[0] : i < value->size ? given[i] : 0;
    return (vec4_t){n[0], n[1], n[2], n[3]};
}

typedef struct {
    julia_t julia;
    double precision;
    span_t function_span;
} julia_builder_t;

static void read_slice(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    julia_t *julia = target;
    vec4_t n = read_vec4(cursor, "its normal");
    if (n.w == 0) {
        diag_error(cursor->lowering->diag, cursor->last, "the fourth number of a slice's normal cannot be 0");
        return;
    }
    julia->w_slope = vec3_scale(vec3(n.x, n.y, n.z), -1 / n.w);
    julia->w_offset = cursor_float(cursor, "its distance") * hypot(vec3_length(vec3(n.x, n.y, n.z)), n.w) / n.w;
}

static void read_julia_function(cursor_t *cursor, const node_t *node, void *target) {
    static const keyword_t WORDS[] = {
        [JULIA_SQR] = KW_sqr, [JULIA_CUBE] = KW_cube, [JULIA_EXP] = KW_exp,   [JULIA_RECIPROCAL] = KW_reciprocal,
        [JULIA_SIN] = KW_sin, [JULIA_ASIN] = KW_asin, [JULIA_SINH] = KW_sinh, [JULIA_ASINH] = KW_asinh,
        [JULIA_COS] = KW_cos, [JULIA_ACOS] = KW_acos, [JULIA_COSH] = KW_cosh, [JULIA_ACOSH] = KW_acosh,
        [JULIA_TAN] = KW_tan, [JULIA_ATAN] = KW_atan, [JULIA_TANH] = KW_tanh, [JULIA_ATANH] = KW_atanh,
        [JULIA_LN] = KW_ln,   [JULIA_PWR] = KW_pwr,
    };
    julia_builder_t *builder = target;
    builder->function_span = node->span;
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (WORDS[i] == node->word) builder->julia.function = (julia_function_t)i;
    for (int part = 0; node->word == KW_pwr && part < 2; part++)
        builder->julia.power[part] = cursor_float(cursor, "each part of its complex power");
}

static void read_algebra(cursor_t *cursor, const node_t *node, void *target) {
    (void)cursor;
    ((julia_t *)target)->is_hypercomplex = node->word == KW_hypercomplex;
}

static void read_precision(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((julia_builder_t *)target)->precision = clamp(cursor_float(cursor, NULL), 1, JULIA_MAX_PRECISION);
}

static void read_iterations(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    int length = ((julia_t *)target)->length = to_int(cursor_float_in(cursor, NULL, 0, JULIA_MAX_ITERATIONS));
    if (length == 0) diag_warning(cursor->lowering->diag, cursor->last, "with no iterations there is nothing to draw");
}

#define HYPERCOMPLEX(word) ROW_WORD(word, read_julia_function, "", "Iterate this function; hypercomplex only")

#define TARGET julia_builder_t
static const attribute_t JULIA_ROWS[] = {
    ROW_WORD(quaternion, read_algebra, "", "Multiply as quaternions; the default"),
    ROW_WORD(hypercomplex, read_algebra, "", "Multiply as hypercomplex numbers"),
    ROW_WORD(slice, read_slice, "VECTOR_4, FLOAT", "The normal and distance of the space that is shown"),
    ROW_WORD(precision, read_precision, "FLOAT", "Larger finds the surface more finely", DEFAULT_AT(precision)),
    ROW_WORD(max_iteration, read_iterations, "INT", "More gives finer detail; 0 draws nothing",
             RANGE(0, JULIA_MAX_ITERATIONS), DEFAULT_AT(julia.length)),
    ROW_WORD(sqr, read_julia_function, "", "Iterate the square; the default"),
    ROW_WORD(cube, read_julia_function, "", "Iterate the cube"),
    ROW_WORD(pwr, read_julia_function, "(FLOAT, FLOAT)", "Iterate this complex power; hypercomplex only"),
    HYPERCOMPLEX(reciprocal),
    HYPERCOMPLEX(exp),
    HYPERCOMPLEX(ln),
    HYPERCOMPLEX(sin),
    HYPERCOMPLEX(asin),
    HYPERCOMPLEX(sinh),
    HYPERCOMPLEX(asinh),
    HYPERCOMPLEX(cos),
    HYPERCOMPLEX(acos),
    HYPERCOMPLEX(cosh),
    HYPERCOMPLEX(acosh),
    HYPERCOMPLEX(tan),
    HYPERCOMPLEX(atan),
    HYPERCOMPLEX(tanh),
    HYPERCOMPLEX(atanh),
};

static const julia_builder_t FRESH_JULIA = {.julia = {.length = 20}, .precision = 20};

DEFINE_DEFAULTS(julia_defaults, julia_builder_t, FRESH_JULIA)

const schema_t JULIA_SCHEMA = {"a julia_fractal", ROWS(JULIA_ROWS), .defaults = julia_defaults};

static shape_t *read_julia_fractal(cursor_t *cursor, arena_t *arena) {
    julia_builder_t builder = FRESH_JULIA;
    builder.julia.constant = read_vec4(cursor, "its constant");
    builder.function_span = cursor->last;
    lower_take_shape_options(cursor, &JULIA_SCHEMA, &builder);
    julia_t julia = builder.julia;
    if (!julia.is_hypercomplex && julia.function != JULIA_SQR && julia.function != JULIA_CUBE)
        diag_error(cursor->lowering->diag, builder.function_span,
                   "quaternions have only 'sqr' and 'cube'; add 'hypercomplex'");
    julia.radius = julia_escape_radius(&julia);
    return cursor->lowering->diag->failed || julia.length == 0 ? NULL
                                                               : julia_fractal_create(arena, &julia, builder.precision);
}

bool lower_sampled_shape(cursor_t *cursor, object_t *object) {
    arena_t *arena = cursor->lowering->arena;
    switch (cursor->block->word) {
    case KW_superellipsoid: object->solid.shape = read_superellipsoid(cursor, arena); return true;
    case KW_height_field: object->solid.shape = read_height_field(cursor, arena); return true;
    case KW_bicubic_patch: object->solid.shape = read_bicubic_patch(cursor, arena); return true;
    case KW_julia_fractal: object->solid.shape = read_julia_fractal(cursor, arena); return true;
    default: return false;
    }
}
