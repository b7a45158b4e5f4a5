// The words that adjust a pattern.
#include "lower/materials/mapping.h"

static void read_turbulence(cursor_t *cursor, const node_t *node, void *target) {
    turbulence_t *turbulence = &mapping_edit_pattern(cursor->lowering, target)->turbulence;
    cursor->keeps_non_finite = true;
    lower_turbulence_value(cursor, node->word, turbulence);
    cursor->keeps_non_finite = false;
}

static void read_common(cursor_t *cursor, const node_t *node, void *target) {
    pattern_t *pattern = mapping_edit_pattern(cursor->lowering, target);
    switch (node->word) {
    case KW_frequency: pattern->frequency = mapping_float(cursor, NULL); break;
    case KW_phase: pattern->phase = mapping_float(cursor, NULL); break;
    case KW_noise_generator: pattern->generator = to_int(cursor_float_in(cursor, NULL, 0, NOISE_PERLIN)); break;
    case KW_ramp_wave: pattern->wave = WAVE_RAMP; break;
    case KW_triangle_wave: pattern->wave = WAVE_TRIANGLE; break;
    case KW_sine_wave: pattern->wave = WAVE_SINE; break;
    case KW_scallop_wave: pattern->wave = WAVE_SCALLOP; break;
    case KW_cubic_wave: pattern->wave = WAVE_CUBIC; break;
    default:
        pattern->wave = WAVE_POLY;
        if (cursor_has_float(cursor)) pattern->wave_exponent = mapping_float(cursor, NULL);
    }
}

static void read_uv_mapping(cursor_t *cursor, const node_t *node, void *target) {
    (void)cursor;
    (void)node;
    ((mapping_builder_t *)target)->mapping.on_uv = true;
}

static void read_no_bump_scale(cursor_t *cursor, const node_t *node, void *target) {
    (void)target;
    diag_warning(cursor->lowering->diag, node->span, "'no_bump_scale' does nothing here; it belongs in a normal");
}

// ---- Words that belong to one pattern. Each table is for a pattern_t.

static void read_brick_size(cursor_t *cursor, const node_t *node, void *target) {
    vec3_t size = ((pattern_t *)target)->brick.size = cursor_vector(cursor, NULL);
    if (!(size.x > 0 && size.y > 0 && size.z > 0))
        diag_warning(cursor->lowering->diag, node->span, "a brick's size should be above 0 along each axis");
}

enum { MAX_EXTERIOR = 8, MAX_INTERIOR = 6 }; // the ways to colour a fractal

static void read_colouring(cursor_t *cursor, const node_t *node, void *target) {
    fractal_t *fractal = &((pattern_t *)target)->fractal;
    bool outside = node->word == KW_exterior;
    *(outside ? &fractal->exterior_type : &fractal->interior_type) =
        to_int(cursor_float_in(cursor, "its type", 0, outside ? MAX_EXTERIOR : MAX_INTERIOR));
    *(outside ? &fractal->exterior_factor : &fractal->interior_factor) = cursor_float(cursor, "its factor");
}

#define MIN_METRIC 0.01 // the root of a distance overflows not far below it

static void read_metric(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    bool is_positive = !cursor_has_float(cursor) || cursor_value(cursor)->n[0] > 0;
    ((pattern_t *)target)->crackle.metric = is_positive ? cursor_float_in(cursor, NULL, MIN_METRIC, INFINITY) : 0;
    if (is_positive) return;
    double metric = cursor_float(cursor, NULL);
    diag_warning(cursor->lowering->diag, cursor->last,
                 "'metric' needs a value above 0 here, not %g; this crackle is 0 everywhere", metric);
}

static void read_crackle_repeat(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    vec3_t stated = cursor_vector(cursor, NULL), *repeat = &((pattern_t *)target)->crackle.repeat;
    for (int i = 0; i < 3; i++) repeat->axis[i] = isfinite(stated.axis[i]) ? greater(round(stated.axis[i]), 0) : 0;
    if (vec3_magnitude(vec3_sub(stated, *repeat)) > VALUE_TOLERANCE)
        diag_warning(cursor->lowering->diag, cursor->last,
                     "a crackle repeats after a whole number of cells; using <%g, %g, %g>", repeat->x, repeat->y,
                     repeat->z);
}

// As in POV-Ray, only the last digit counts, and all but 0 and 1 are cubic.
static void read_density_interpolation(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    int stated = to_int(cursor_float(cursor, NULL)), digit = stated % 10, type = digit == 0 || digit == 1 ? digit : 2;
    if (type != stated)
        diag_warning(cursor->lowering->diag, cursor->last,
                     "'interpolate' needs a value from 0 to 2 here, not %d; using %d", stated, type);
    ((pattern_t *)target)->density.interpolation = type;
}

// For a number that picks one of several formulas, where the nearer end of the range would be no better a guess.
static void read_choice(cursor_t *cursor, const node_t *node, void *target) {
    const attribute_t *row = attribute_find(node->word == KW_exponent ? &FRACTAL_SCHEMA : &PAVEMENT_SCHEMA, node->word);
    *(int *)((char *)target + row->offset) = cursor_kind(cursor, NULL, (int)row->low, (int)row->high);
}

#define CHOICE(word, name, low, high, meaning) \
    ROW_WORD(word, read_choice, "INT", meaning, RANGE(low, high), DEFAULT_AT(name))

#define TARGET pattern_t
static const attribute_t AGATE_ROWS[] = {
    ROW_FLOAT(agate_turb, agate_turbulence, "How much the bands swirl"),
};
static const attribute_t BRICK_ROWS[] = {
    ROW_WORD(brick_size, read_brick_size, "VECTOR", "Of one brick; above 0 along each axis", DEFAULT_AT(brick.size)),
    ROW_FLOAT(mortar, brick.mortar, "The width of the joints"),
};
static const attribute_t CRACKLE_ROWS[] = {
    ROW_VECTOR(form, crackle.form, "Weights of the distances to the three nearest points"),
    ROW_WORD(metric, read_metric, "FLOAT", "The power in the measure of distance", RANGE(MIN_METRIC, INFINITY),
             DEFAULT_AT(crackle.metric)),
    ROW_FLOAT(offset, crackle.offset, "Pads each distance, which softens the cells"),
    ROW_FLAG(solid, crackle.solid, "One value for each cell"),
    ROW_WORD(repeat, read_crackle_repeat, "VECTOR", "Tile seamlessly after this many units; 0 for never",
             DEFAULT_AT(crackle.repeat)),
};
static const attribute_t POTENTIAL_ROWS[] = {
    ROW_FLAG(threshold, potential.less_threshold, "Subtract the object's threshold, so that its surface is at 0"),
};
static const attribute_t DENSITY_FILE_ROWS[] = {
    ROW_WORD(interpolate, read_density_interpolation, "INT", "0 for none, 1 linear, 2 cubic", RANGE(0, 2),
             DEFAULT_AT(density.interpolation)),
};
static const attribute_t FACETS_ROWS[] = {
    ROW_FLOAT(coords, facets.coords, "If not 0, the scale of faces laid out by position"),
    ROW_FLOAT_IN(size, facets.size, 1e-6, INFINITY, "Of faces laid out by the surface's direction"),
};
static const attribute_t FRACTAL_ROWS[] = {
    CHOICE(exponent, fractal.exponent, 2, 33, "The power in the formula"),
    ROW_WORD(exterior, read_colouring, "INT, FLOAT", "How points outside the set get their value, and a factor",
             RANGE(0, MAX_EXTERIOR), DEFAULT_AT(fractal.exterior_type)),
    ROW_WORD(interior, read_colouring, "INT, FLOAT", "The same for points inside", RANGE(0, MAX_INTERIOR),
             DEFAULT_AT(fractal.interior_type)),
};
static const attribute_t QUILTED_ROWS[] = {
    ROW_FLOAT(control0, quilt_controls[0], "The slope at the middle of a pad"),
    ROW_FLOAT(control1, quilt_controls[1], "The slope at its edge"),
};
static const attribute_t PAVEMENT_ROWS[] = {
    ROW_INT(number_of_sides, pavement.sides, 3, 6, "Of each polygon: 3, 4 or 6"),
    ROW_INT(number_of_tiles, pavement.tiles, 1, 6, "Polygons in a tile"),
    ROW_INT(pattern, pavement.pattern, 1, 35, "Which tile of that size; how many there are depends on it"),
    CHOICE(exterior, pavement.exterior, 0, 2, "Outer corners: sharp, cut or round"),
    CHOICE(interior, pavement.interior, 0, 2, "Inner corners, likewise"),
    CHOICE(form, pavement.form, 0, 3, "Gentle turns, likewise; 3 leaves a square's to the two words above"),
};

#define OWN_SCHEMA(kind, name)                                                              \
    DEFINE_DEFAULTS(defaults_of_##kind, pattern_t, mapping_default_pattern(PATTERN_##kind)) \
    const schema_t kind##_SCHEMA = {name, ROWS(kind##_ROWS), .defaults = defaults_of_##kind}

OWN_SCHEMA(AGATE, "agate");
OWN_SCHEMA(BRICK, "brick");
OWN_SCHEMA(CRACKLE, "crackle");
OWN_SCHEMA(DENSITY_FILE, "density_file");
OWN_SCHEMA(FACETS, "facets");
OWN_SCHEMA(FRACTAL, "mandel, julia or magnet");
OWN_SCHEMA(POTENTIAL, "potential");
OWN_SCHEMA(QUILTED, "quilted");
OWN_SCHEMA(PAVEMENT, "pavement");

static const struct {
    pattern_kind_t kind;
    const schema_t *schema;
} OWN_WORDS[] = {
    {PATTERN_AGATE, &AGATE_SCHEMA},         {PATTERN_BRICK, &BRICK_SCHEMA},
    {PATTERN_CRACKLE, &CRACKLE_SCHEMA},     {PATTERN_DENSITY_FILE, &DENSITY_FILE_SCHEMA},
    {PATTERN_FACETS, &FACETS_SCHEMA},       {PATTERN_FRACTAL, &FRACTAL_SCHEMA},
    {PATTERN_QUILTED, &QUILTED_SCHEMA},     {PATTERN_PAVEMENT, &PAVEMENT_SCHEMA},
    {PATTERN_POTENTIAL, &POTENTIAL_SCHEMA},
};

static void read_own(cursor_t *cursor, const node_t *node, void *target) {
    pattern_t *pattern = mapping_edit_pattern(cursor->lowering, target);
    const char *owner = NULL;
    for (size_t i = 0; i < COUNT_OF(OWN_WORDS); i++) {
        const attribute_t *row = attribute_find(OWN_WORDS[i].schema, node->word);
        if (row && OWN_WORDS[i].kind == pattern->kind) {
            cursor->keeps_non_finite = true;
            attribute_read(cursor, row, node, pattern);
            cursor->keeps_non_finite = false;
            return;
        }
        if (row && !owner) owner = OWN_WORDS[i].schema->name;
    }
    diag_error(cursor->lowering->diag, node->span, "'%s' must follow the pattern %s", keyword_name(node->word), owner);
}

#define COMMON(word, ...) ROW_WORD(word, read_common, __VA_ARGS__)
#define OWN(word) ROW_WORD(word, read_own, NULL, NULL)

static const attribute_t MODIFIER_ROWS[] = {
    ROW_WORD(turbulence, read_turbulence, "VECTOR", "How far noise moves each point", DEFAULT_AT(turbulence.amount)),
    ROW_WORD(octaves, read_turbulence, "INT", "Octaves of that noise", DEFAULT_AT(turbulence.octaves.count)),
    ROW_WORD(lambda, read_turbulence, "FLOAT", "Lacunarity: how much finer each octave is",
             DEFAULT_AT(turbulence.octaves.lambda)),
    ROW_WORD(omega, read_turbulence, "FLOAT", "Gain: how strong each octave is beside the last",
             DEFAULT_AT(turbulence.octaves.omega)),
    ROW_BLOCK(warp, mapping_read_warp, "{ WARP }", "Distorts the space of the pattern"),
    ROW_WORD(uv_mapping, read_uv_mapping, "", "Use the surface's own coordinates"),
    COMMON(frequency, "FLOAT", "How often the map repeats over the pattern's range", DEFAULT_AT(frequency)),
    COMMON(phase, "FLOAT", "Shifts the map", DEFAULT_AT(phase)),
    COMMON(noise_generator, "INT", "Which noise; 0 for that of global_settings", RANGE(0, NOISE_PERLIN),
           DEFAULT_AT(generator)),
    COMMON(ramp_wave, "", "The value rises, and drops at once"),
    COMMON(triangle_wave, "", "It rises and falls in straight lines"),
    COMMON(sine_wave, "", "It follows a sine"),
    COMMON(scallop_wave, "", "It follows the arches of a sine"),
    COMMON(cubic_wave, "", "It eases in and out"),
    COMMON(poly_wave, "[FLOAT]", "It is raised to this power", DEFAULT_AT(wave_exponent)),
    ROW_WORD(no_bump_scale, read_no_bump_scale, NULL, NULL), // a normal has a row of its own
    OWN(agate_turb),
    OWN(brick_size),
    OWN(mortar),
    OWN(form),
    OWN(metric),
    OWN(offset),
    OWN(solid),
    OWN(repeat),
    OWN(threshold),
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

DEFINE_DEFAULTS(pattern_modifier_defaults, pattern_t, mapping_default_pattern(PATTERN_NONE))

const schema_t PATTERN_MODIFIER_SCHEMA = {"a pigment, normal or texture", ROWS(MODIFIER_ROWS),
                                          .defaults = pattern_modifier_defaults};

void mapping_apply_transform(lowering_t *lowering, const transform_t *transform, void *target) {
    mapping_t *mapping = &((mapping_builder_t *)target)->mapping;
    mapping->warps = warp_add_transform(lowering->arena, mapping->warps, transform);
}
