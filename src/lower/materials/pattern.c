// The word that names a pattern, and the values that go with it.
#include "lower/files.h"
#include "lower/materials/mapping.h"
#include "material/patterns/tiling.h"

static pattern_t fresh_pattern(void) {
    return (pattern_t){.frequency = 1, .wave_exponent = 1, .turbulence = {.octaves = OCTAVES_DEFAULT}};
}

pattern_t *mapping_edit_pattern(lowering_t *lowering, mapping_builder_t *builder) {
    pattern_t fresh = fresh_pattern();
    if (!builder->own_pattern)
        builder->mapping.pattern = builder->own_pattern =
            ARENA_CLONE(lowering->arena, builder->mapping.pattern ? builder->mapping.pattern : &fresh);
    return builder->own_pattern;
}

static bool has_no_frequency(pattern_kind_t kind) {
    return pattern_is_block(kind) || kind == PATTERN_QUILTED || kind == PATTERN_IMAGE || kind == PATTERN_BITMAP;
}

static bool has_triangle_wave(pattern_kind_t kind) {
    return kind == PATTERN_MARBLE || kind == PATTERN_WOOD || kind == PATTERN_SPIRAL1 || kind == PATTERN_SPIRAL2;
}

pattern_t *mapping_set_kind(lowering_t *lowering, mapping_builder_t *builder, pattern_kind_t kind) {
    pattern_t *pattern = mapping_edit_pattern(lowering, builder);
    const map_t *map = builder->mapping.map;
    bool has_list = pattern_is_block(pattern->kind) || pattern->kind == PATTERN_BITMAP;
    if (map && (map->is_default || (has_list && kind == PATTERN_AVERAGE))) builder->mapping.map = NULL;
    if (has_no_frequency(kind)) pattern->frequency = 0;
    if (has_triangle_wave(kind) && !builder->keeps_wave) pattern->wave = WAVE_TRIANGLE;
    pattern->kind = kind;
    return pattern;
}

static const pattern_kind_t KINDS[KEYWORD_COUNT] = {
    [KW_agate] = PATTERN_AGATE,       [KW_aoi] = PATTERN_AOI,
    [KW_average] = PATTERN_AVERAGE,   [KW_boxed] = PATTERN_BOXED,
    [KW_bozo] = PATTERN_BOZO,         [KW_brick] = PATTERN_BRICK,
    [KW_bumps] = PATTERN_BUMPS,       [KW_cells] = PATTERN_CELLS,
    [KW_checker] = PATTERN_CHECKER,   [KW_crackle] = PATTERN_CRACKLE,
    [KW_cubic] = PATTERN_CUBIC,       [KW_cylindrical] = PATTERN_CYLINDRICAL,
    [KW_dents] = PATTERN_DENTS,       [KW_facets] = PATTERN_FACETS,
    [KW_gradient] = PATTERN_GRADIENT, [KW_granite] = PATTERN_GRANITE,
    [KW_hexagon] = PATTERN_HEXAGON,   [KW_leopard] = PATTERN_LEOPARD,
    [KW_marble] = PATTERN_MARBLE,     [KW_onion] = PATTERN_ONION,
    [KW_pavement] = PATTERN_PAVEMENT, [KW_planar] = PATTERN_PLANAR,
    [KW_quilted] = PATTERN_QUILTED,   [KW_radial] = PATTERN_RADIAL,
    [KW_ripples] = PATTERN_RIPPLES,   [KW_spherical] = PATTERN_SPHERICAL,
    [KW_spiral1] = PATTERN_SPIRAL1,   [KW_spiral2] = PATTERN_SPIRAL2,
    [KW_spotted] = PATTERN_BOZO,      [KW_square] = PATTERN_SQUARE,
    [KW_tiling] = PATTERN_TILING,     [KW_triangular] = PATTERN_TRIANGULAR,
    [KW_waves] = PATTERN_WAVES,       [KW_wood] = PATTERN_WOOD,
    [KW_wrinkles] = PATTERN_WRINKLES,
};

static const fractal_t FRESH_FRACTAL = {.exponent = 2, .exterior_type = 1, .exterior_factor = 1, .interior_factor = 1};

static void set_own_defaults(pattern_t *p) {
    switch (p->kind) {
    case PATTERN_AGATE: p->agate_turbulence = 1; break;
    case PATTERN_BRICK:
        p->brick.size = vec3(8, 3, 4.5);
        p->brick.mortar = 0.5;
        break;
    case PATTERN_CRACKLE: p->crackle = (crackle_t){.form = vec3(-1, 1, 0), .metric = 2}; break;
    case PATTERN_FACETS:
        p->facets.coords = 0;
        p->facets.size = 0.1;
        break;
    case PATTERN_PAVEMENT: p->pavement = (pavement_t){.sides = 3, .tiles = 1, .pattern = 1}; break;
    case PATTERN_QUILTED: p->quilt_controls[0] = p->quilt_controls[1] = 1; break;
    case PATTERN_FRACTAL: p->fractal = FRESH_FRACTAL; break;
    default: break;
    }
}

pattern_t mapping_default_pattern(pattern_kind_t kind) {
    pattern_t pattern = fresh_pattern();
    pattern.kind = kind;
    set_own_defaults(&pattern);
    return pattern;
}

double mapping_float(cursor_t *cursor, const char *role) {
    cursor->keeps_non_finite = true;
    double number = cursor_float(cursor, role);
    cursor->keeps_non_finite = false;
    return number;
}

vec3_t mapping_vector(cursor_t *cursor, const char *role) {
    cursor->keeps_non_finite = true;
    vec3_t vector = cursor_vector(cursor, role);
    cursor->keeps_non_finite = false;
    return vector;
}

static double take_arms(cursor_t *cursor) {
    double arms = mapping_float(cursor, "the number of its arms");
    if (!isfinite(arms)) return 0;
    if (arms != trunc(arms))
        diag_warning(cursor->lowering->diag, cursor->last, "a spiral has a whole number of arms; using %d",
                     to_int(arms));
    return trunc(arms);
}

static void read_simple(cursor_t *cursor, const node_t *node, void *target) {
    mapping_builder_t *builder = target;
    pattern_t *p = mapping_set_kind(cursor->lowering, builder, KINDS[node->word]);
    set_own_defaults(p);
    switch (p->kind) {
    case PATTERN_GRADIENT: p->gradient = vec3_unit(mapping_vector(cursor, "its direction")); break;
    case PATTERN_SPIRAL1:
    case PATTERN_SPIRAL2: p->arms = take_arms(cursor); break;
    case PATTERN_TILING: p->tiling = to_int(cursor_float_in(cursor, "its number", 1, TILING_COUNT)); break;
    default: break;
    }
    if (pattern_is_block(p->kind))
        builder->mapping.map = mapping_take_list(cursor, builder->owner, p->kind, pattern_block_count(p->kind));
    if (node->word == KW_spotted && builder->owner != KW_normal)
        p->kind = PATTERN_BUMPS; // the same, but for its default colours
}

enum { FRACTAL_MAX_ITERATIONS = 1000000 }; // all are done at each point within the set, which takes milliseconds

static int take_iterations(cursor_t *cursor) {
    int count = to_int(cursor_float(cursor, "the number of iterations"));
    diag_t *diag = cursor->lowering->diag;
    if (count < 1)
        diag_warning(diag, cursor->last, "a fractal needs at least 1 iteration here, not %d; every point is inside it",
                     count);
    if (count > FRACTAL_MAX_ITERATIONS)
        diag_warning(diag, cursor->last, "this is too many iterations; using %d", FRACTAL_MAX_ITERATIONS);
    return (int)clamp(count, 0, FRACTAL_MAX_ITERATIONS);
}

// mandel N, julia C, N, and either of them after magnet 1 or 2.
static void read_fractal(cursor_t *cursor, const node_t *node, void *target) {
    fractal_t fractal = FRESH_FRACTAL;
    fractal.is_julia = node->word == KW_julia;
    if (node->word == KW_magnet) {
        fractal.formula = to_int(cursor_float_in(cursor, "its type", 1, 2)) == 1 ? FRACTAL_MAGNET1 : FRACTAL_MAGNET2;
        fractal.is_julia = cursor_choice(cursor, (const keyword_t[]){KW_mandel, KW_julia, KW_NONE}) == 1;
    }
    if (fractal.is_julia)
        memcpy(fractal.seed, mapping_vector(cursor, "its complex constant").axis, sizeof fractal.seed);
    fractal.iterations = take_iterations(cursor);
    mapping_set_kind(cursor->lowering, target, PATTERN_FRACTAL)->fractal = fractal;
}

static void read_range(cursor_t *cursor, double range[2]) {
    if (!cursor_has_float(cursor)) return;
    range[0] = cursor_float(cursor, NULL);
    if (!cursor_has_float(cursor))
        diag_warning(cursor->lowering->diag, cursor->last, "this range has no high end; using 0");
    range[1] = cursor_float_or(cursor, 0);
}

static void read_slope(cursor_t *outer, const node_t *node, void *target) {
    cursor_t inner = cursor_enter(outer->lowering, node), *cursor = node->kind == NODE_BLOCK ? &inner : outer;
    slope_t slope = {.is_point = cursor_take_word(cursor, KW_point_at)};
    slope.direction = mapping_vector(cursor, NULL);
    if (node->kind == NODE_BLOCK) {
        read_range(cursor, slope.slope_range);
        if (cursor_take_word(cursor, KW_altitude)) slope.altitude = cursor_vector(cursor, NULL);
        read_range(cursor, slope.altitude_range);
        attribute_take_all(cursor, NULL, NULL);
    }
    mapping_set_kind(outer->lowering, target, PATTERN_SLOPE)->slope = slope;
}

static void read_object(cursor_t *outer, const node_t *node, void *target) {
    mapping_builder_t *builder = target;
    lowering_t *lowering = outer->lowering;
    cursor_t cursor = cursor_enter(lowering, node);
    const object_t *object = lower_take_object(&cursor);
    if (!object) {
        cursor_expected(&cursor, "an object or the name of one", NULL);
        return;
    }
    if (!lowering->diag->failed)
        solid_prepare(&object->solid, lowering->arena, &lowering->frontend->options->thread_pool);
    mapping_set_kind(lowering, builder, PATTERN_OBJECT)->object = &object->solid;
    builder->mapping.map = mapping_take_list(&cursor, builder->owner, PATTERN_OBJECT, 2);
    attribute_take_all(&cursor, NULL, NULL);
}

static void read_potential(cursor_t *outer, const node_t *node, void *target) {
    lowering_t *lowering = outer->lowering;
    cursor_t cursor = cursor_enter(lowering, node);
    const object_t *object = lower_take_object(&cursor);
    if (!object) cursor_expected(&cursor, "a blob or an isosurface", NULL);
    else if (!object->solid.shape->ops->potentials && !lowering->refusal)
        diag_error(lowering->diag, cursor.last,
                   "this object has no field; 'potential' needs a blob or an isosurface that can be drawn");
    if (!object || !object->solid.shape->ops->potentials) return;
    pattern_t *pattern = mapping_set_kind(lowering, target, PATTERN_POTENTIAL);
    pattern->potential.solid = &object->solid;
    pattern->potential.less_threshold = false;
    attribute_take_all(&cursor, &POTENTIAL_SCHEMA, pattern);
}

static void read_pigment_pattern(cursor_t *cursor, const node_t *node, void *target) {
    const pigment_t *pigment = lower_pigment(cursor->lowering, node, &PIGMENT_BLANK);
    mapping_set_kind(cursor->lowering, target, PATTERN_PIGMENT)->pigment = pigment;
}

static void read_image_pattern(cursor_t *cursor, const node_t *node, void *target) {
    cursor_t inner = cursor_enter(cursor->lowering, node);
    const bitmap_t *bitmap = lower_bitmap(&inner, NULL);
    attribute_take_all(&inner, NULL, NULL);
    mapping_set_kind(cursor->lowering, target, PATTERN_IMAGE)->bitmap = bitmap;
}

static void read_density_file(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    cursor_choice(cursor, (const keyword_t[]){KW_df3, KW_NONE});
    const char *name = files_name(cursor, "the file's name");
    pattern_t *pattern = mapping_set_kind(cursor->lowering, target, PATTERN_DENSITY_FILE);
    pattern->density.grid = files_density_grid(cursor->lowering, name, cursor->last);
    pattern->density.interpolation = 0;
}

static void read_function(cursor_t *cursor, const node_t *node, void *target) {
    const function_t *function = lower_function_of_space(cursor->lowering, node);
    mapping_set_kind(cursor->lowering, target, PATTERN_FUNCTION)->function = function;
}

#define SIMPLE(word, ...) ROW_WORD(word, read_simple, __VA_ARGS__)

static const attribute_t PATTERN_ROWS[] = {
    SIMPLE(agate, "", "Swirling bands"),
    SIMPLE(aoi, "", "The angle between the ray and the surface"),
    SIMPLE(average, "", "The mean of its map's entries, whose positions are weights"),
    SIMPLE(boxed, "", "1 at the origin, 0 on a cube around it"),
    SIMPLE(bozo, "", "Smooth noise"),
    SIMPLE(brick, "[ITEMS]", "Mortar and brick"),
    SIMPLE(bumps, "", "Smooth noise; in a normal, rounded bumps"),
    SIMPLE(cells, "", "A random value for each unit cube"),
    SIMPLE(checker, "[ITEMS]", "Unit cubes of two kinds"),
    SIMPLE(crackle, "", "Voronoi cells around random points, 0 at their borders"),
    SIMPLE(cubic, "[ITEMS]", "Six pyramids, one around each half axis"),
    SIMPLE(cylindrical, "", "1 on the y axis, 0 a unit from it"),
    SIMPLE(dents, "", "Noise that is mostly low"),
    SIMPLE(facets, "", "In a normal only: small flat faces"),
    SIMPLE(gradient, "VECTOR", "Rises along this direction, and repeats each unit"),
    SIMPLE(granite, "", "Fine, grainy noise"),
    SIMPLE(hexagon, "[ITEMS]", "Hexagonal columns of three kinds"),
    SIMPLE(leopard, "", "Regular round spots"),
    SIMPLE(marble, "", "Bands along x, for turbulence to distort"),
    SIMPLE(onion, "", "Shells around the origin"),
    SIMPLE(pavement, "", "A floor of tiles made from joined polygons"),
    SIMPLE(planar, "", "1 where y is 0, 0 a unit away"),
    SIMPLE(quilted, "", "Padded unit cubes"),
    SIMPLE(radial, "", "The angle around the y axis"),
    SIMPLE(ripples, "", "Rings from several centres"),
    SIMPLE(spherical, "", "1 at the origin, 0 a unit from it"),
    SIMPLE(spiral1, "INT", "A spiral around z with this many arms"),
    SIMPLE(spiral2, "INT", "Two such spirals, wound against each other"),
    SIMPLE(spotted, "", "Smooth noise"),
    SIMPLE(square, "[ITEMS]", "Square columns of four kinds"),
    SIMPLE(tiling, "INT", "One of the numbered tilings of the floor", RANGE(1, TILING_COUNT)),
    SIMPLE(triangular, "[ITEMS]", "Triangular columns of six kinds"),
    SIMPLE(waves, "", "Like ripples, of differing lengths"),
    SIMPLE(wood, "", "Rings around the z axis"),
    SIMPLE(wrinkles, "", "Noise of many sizes added together"),
    ROW_WORD(mandel, read_fractal, "INT", "The Mandelbrot set, with this many iterations", RANGE(1, INFINITY)),
    ROW_WORD(julia, read_fractal, "VECTOR, INT", "A Julia set: its constant and its iterations", RANGE(1, INFINITY)),
    ROW_WORD(magnet, read_fractal, "1|2 mandel INT | 1|2 julia VECTOR, INT", "The same, by one of two other formulas",
             RANGE(1, INFINITY)),
    ROW_WORD_OR_BLOCK(slope, read_slope,
                      "VECTOR | { [point_at] VECTOR [, FLOAT, FLOAT] [altitude VECTOR, FLOAT, FLOAT] }",
                      "How far the surface faces this way, perhaps mixed with its height; each with a range"),
    ROW_BLOCK(object, read_object, "{ OBJECT [ITEMS] }", "Outside and inside an object"),
    ROW_BLOCK(potential, read_potential, "{ FIELD_OBJECT }", "The field of a blob, or the function of an isosurface"),
    ROW_BLOCK(pigment_pattern, read_pigment_pattern, "{ ... }", "The brightness of a pigment"),
    ROW_BLOCK(image_pattern, read_image_pattern, "{ IMAGE ... }", "The brightness of an image"),
    ROW_WORD(density_file, read_density_file, "df3 DENSITY_FILE", "A grid of values in the unit cube"),
    ROW_BLOCK(function, read_function, "{ FORMULA }", "A function of x, y and z"),
};

const schema_t PATTERN_SCHEMA = {"a pigment, normal or texture", ROWS(PATTERN_ROWS), .also = &PATTERN_MODIFIER_SCHEMA};

traits_t mapping_finish(cursor_t *cursor, const mapping_builder_t *builder) {
    diag_t *diag = cursor->lowering->diag;
    const mapping_t *mapping = &builder->mapping;
    pattern_kind_t kind = mapping_kind(mapping);
    span_t span = cursor->block->span;
    if (kind == PATTERN_NONE || diag->failed) return (traits_t){0};

    traits_t traits = {.varies = true, .uses_uv = mapping->on_uv};
    if (mapping->map) traits = traits_including(traits, mapping->map->traits);
    if (kind == PATTERN_PIGMENT)
        traits = traits_including(traits, (traits_t){.uses_uv = mapping->pattern->pigment->traits.uses_uv,
                                                     .depth = mapping->pattern->pigment->traits.depth});
    if (kind == PATTERN_FUNCTION && mapping->pattern->function)
        traits = traits_including(traits, (traits_t){.depth = (uint16_t)mapping->pattern->function->depth});
    for (int i = 0; kind == PATTERN_USER_DEFINED && i < FUNCTION_MAX_RESULTS; i++)
        if (mapping->pattern->channels[i])
            traits = traits_including(traits, (traits_t){.depth = (uint16_t)mapping->pattern->channels[i]->depth});
    const solid_t *solid = kind == PATTERN_OBJECT      ? mapping->pattern->object
                           : kind == PATTERN_POTENTIAL ? mapping->pattern->potential.solid
                                                       : NULL;
    if (solid)
        traits =
            traits_including(traits, (traits_t){.depth = (uint16_t)(solid_depth(solid) / OBJECT_LEVELS_PER_PATTERN)});
    if (traits.depth > MAPPING_MAX_DEPTH)
        diag_error(diag, span, "patterns are nested more than %d deep here", MAPPING_MAX_DEPTH);
    if (kind == PATTERN_FACETS && builder->owner != KW_normal)
        diag_error(diag, span, "'facets' is a pattern only for a normal");
    if (kind == PATTERN_PAVEMENT && pavement_problem(&mapping->pattern->pavement))
        diag_error(diag, span, "%s", pavement_problem(&mapping->pattern->pavement));
    if (kind == PATTERN_AVERAGE && mapping->map && map_total_weight(mapping->map) == 0)
        diag_error(diag, span, "the weights of this average add up to zero");
    return traits;
}
