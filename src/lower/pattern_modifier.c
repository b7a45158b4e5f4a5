// The words that adjust a pattern.
#include "lower/mapping.h"

static void read_turbulence(cursor_t *cursor, const node_t *node, void *target) {
    turbulence_t *turbulence = &mapping_edit_pattern(cursor->lowering, target)->turbulence;
    lower_turbulence_value(cursor, node->word, turbulence);
}

static void read_common(cursor_t *cursor, const node_t *node, void *target) {
    pattern_t *pattern = mapping_edit_pattern(cursor->lowering, target);
    switch (node->word) {
    case KW_frequency: pattern->frequency = cursor_float(cursor, NULL); break;
    case KW_phase: pattern->phase = cursor_float(cursor, NULL); break;
    case KW_noise_generator: pattern->generator = to_int(cursor_float_in(cursor, NULL, 0, NOISE_PERLIN)); break;
    case KW_ramp_wave: pattern->wave = WAVE_RAMP; break;
    case KW_triangle_wave: pattern->wave = WAVE_TRIANGLE; break;
    case KW_sine_wave: pattern->wave = WAVE_SINE; break;
    case KW_scallop_wave: pattern->wave = WAVE_SCALLOP; break;
    case KW_cubic_wave: pattern->wave = WAVE_CUBIC; break;
    default: pattern->wave = WAVE_POLY; pattern->wave_exponent = cursor_float_or(cursor, pattern->wave_exponent);
    }
}

static void read_uv_mapping(cursor_t *cursor, const node_t *node, void *target) {
    (void)cursor;
    (void)node;
    ((mapping_builder_t *)target)->mapping.on_uv = true;
}

// ---- Words that belong to one pattern. Each table is for a pattern_t.

static void read_brick_size(cursor_t *cursor, const node_t *node, void *target) {
    vec3_t size = ((pattern_t *)target)->brick.size = cursor_vector(cursor, NULL);
    if (!(size.x > 0 && size.y > 0 && size.z > 0))
        diag_error(cursor->lowering->diag, node->span, "a brick's size must be above 0 along each axis");
}

static void read_colouring(cursor_t *cursor, const node_t *node, void *target) {
    fractal_t *fractal = &((pattern_t *)target)->fractal;
    bool outside = node->word == KW_exterior;
    *(outside ? &fractal->exterior_type : &fractal->interior_type) =
        to_int(cursor_float_in(cursor, "its type", 0, outside ? 8 : 6));
    *(outside ? &fractal->exterior_factor : &fractal->interior_factor) = cursor_float(cursor, "its factor");
}

#define TARGET pattern_t
static const attribute_t AGATE_ROWS[] = {ROW_FLOAT(agate_turb, agate_turbulence)};
static const attribute_t BRICK_ROWS[] = {ROW_WORD(brick_size, read_brick_size), ROW_FLOAT(mortar, brick.mortar)};
static const attribute_t CRACKLE_ROWS[] = {ROW_VECTOR(form, crackle.form),
                                           ROW_FLOAT_IN(metric, crackle.metric, 0.01, INFINITY),
                                           ROW_FLOAT(offset, crackle.offset), ROW_FLAG(solid, crackle.solid)};
static const attribute_t DENSITY_FILE_ROWS[] = {ROW_INT(interpolate, density.interpolation, 0, 2)};
static const attribute_t FACETS_ROWS[] = {ROW_FLOAT(coords, facets.coords),
                                          ROW_FLOAT_IN(size, facets.size, 1e-6, INFINITY)};
static const attribute_t FRACTAL_ROWS[] = {ROW_INT(exponent, fractal.exponent, 2, 33),
                                           ROW_WORD(exterior, read_colouring), ROW_WORD(interior, read_colouring)};
static const attribute_t QUILTED_ROWS[] = {ROW_FLOAT(control0, quilt_controls[0]),
                                           ROW_FLOAT(control1, quilt_controls[1])};
static const attribute_t PAVEMENT_ROWS[] = {
    ROW_INT(number_of_sides, pavement.sides, 3, 6), ROW_INT(number_of_tiles, pavement.tiles, 1, 6),
    ROW_INT(pattern, pavement.pattern, 1, 35),      ROW_INT(exterior, pavement.exterior, 0, 2),
    ROW_INT(interior, pavement.interior, 0, 2),     ROW_INT(form, pavement.form, 0, 3),
};

static const struct {
    pattern_kind_t kind;
    schema_t schema;
} OWN_WORDS[] = {
    {PATTERN_AGATE, {"agate", ROWS(AGATE_ROWS)}},
    {PATTERN_BRICK, {"brick", ROWS(BRICK_ROWS)}},
    {PATTERN_CRACKLE, {"crackle", ROWS(CRACKLE_ROWS)}},
    {PATTERN_DENSITY_FILE, {"density_file", ROWS(DENSITY_FILE_ROWS)}},
    {PATTERN_FACETS, {"facets", ROWS(FACETS_ROWS)}},
    {PATTERN_FRACTAL, {"mandel, julia or magnet", ROWS(FRACTAL_ROWS)}},
    {PATTERN_QUILTED, {"quilted", ROWS(QUILTED_ROWS)}},
    {PATTERN_PAVEMENT, {"pavement", ROWS(PAVEMENT_ROWS)}},
};

static void read_own(cursor_t *cursor, const node_t *node, void *target) {
    pattern_t *pattern = mapping_edit_pattern(cursor->lowering, target);
    const char *owner = NULL;
    for (size_t i = 0; i < COUNT_OF(OWN_WORDS); i++) {
        const attribute_t *row = attribute_find(&OWN_WORDS[i].schema, node->word);
        if (row && OWN_WORDS[i].kind == pattern->kind) {
            attribute_read(cursor, row, node, pattern);
            return;
        }
        if (row && !owner) owner = OWN_WORDS[i].schema.name;
    }
    diag_error(cursor->lowering->diag, node->span, "'%s' must follow the pattern %s", keyword_name(node->word), owner);
}

#define COMMON(word) ROW_WORD(word, read_common)
#define OWN(word) ROW_WORD(word, read_own)

static const attribute_t MODIFIER_ROWS[] = {
    ROW_WORD(turbulence, read_turbulence),
    ROW_WORD(octaves, read_turbulence),
    ROW_WORD(lambda, read_turbulence),
    ROW_WORD(omega, read_turbulence),
    ROW_BLOCK(warp, mapping_read_warp),
    ROW_WORD(uv_mapping, read_uv_mapping),
    COMMON(frequency),
    COMMON(phase),
    COMMON(noise_generator),
    COMMON(ramp_wave),
    COMMON(triangle_wave),
    COMMON(sine_wave),
    COMMON(scallop_wave),
    COMMON(cubic_wave),
    COMMON(poly_wave),
    OWN(agate_turb),
    OWN(brick_size),
    OWN(mortar),
    OWN(form),
    OWN(metric),
    OWN(offset),
    OWN(solid),
    OWN(interpolate),
    OWN(coords),
    OWN(size),
    OWN(exponent),
    OWN(exterior),
    OWN(interior),
    OWN(control0),
    OWN(control1),
    OWN(number_of_sides),
    OWN(number_of_tiles),
    OWN(pattern),
};

const schema_t PATTERN_MODIFIER_SCHEMA = {"a pigment, normal or texture", ROWS(MODIFIER_ROWS)};

void mapping_apply_transform(lowering_t *lowering, const transform_t *transform, void *target) {
    mapping_t *mapping = &((mapping_builder_t *)target)->mapping;
    mapping->warps = warp_add_transform(lowering->arena, mapping->warps, transform);
}
