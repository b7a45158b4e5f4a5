// finish, and the reflection block within it.
#include "lower/materials/mapping.h"

// With `albedo`, an amount is the fraction of light reflected in all: the lobe is normalised by POV-Ray's factors. The
// factor depends on the sharpness, which may be written later, so it is applied at the end.
typedef struct {
    finish_t finish;
    bool diffuse_is_albedo, phong_is_albedo, specular_is_albedo;
} builder_t;

// ---- reflection { }

typedef struct {
    reflection_t reflection;
    int colours;
    bool says_fresnel;
} mirror_builder_t;

static bool take_mirror_colour(cursor_t *cursor, void *target) {
    mirror_builder_t *builder = target;
    if (!cursor_has_numbers(cursor) || builder->colours == 2) return false;
    builder->colours++;
    builder->reflection.least = builder->reflection.most;
    builder->reflection.most = cursor_colour(cursor, NULL).rgb;
    return true;
}

static void read_fresnel(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    mirror_builder_t *builder = target;
    builder->says_fresnel = builder->reflection.fresnel = cursor_flag(cursor);
}

static void read_mirror_metallic(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((reflection_t *)target)->metallic = cursor_float_or(cursor, 1);
}

#define TARGET reflection_t
static const attribute_t REFLECTION_ROWS[] = {
    ROW_WORD(fresnel, read_fresnel, "[BOOL]", "Vary with angle by the Fresnel equations, for the interior's ior",
             DEFAULT_AT(fresnel)),
    ROW_FLOAT(falloff, falloff, "The power by which it goes from least to most"),
    ROW_FLOAT(exponent, exponent, "Bends the response, so that bright objects reflect more or less than dim"),
    ROW_WORD(metallic, read_mirror_metallic, "[FLOAT]", "How much the pigment tints it; 1 if no value follows",
             DEFAULT_AT(metallic)),
    ROW_FLOAT_IN(roughness, roughness, 0, 1, "Glossy reflection: the RMS slope of the microfacets"),
};
#undef TARGET

DEFINE_DEFAULTS(reflection_defaults, reflection_t, FINISH_DEFAULT.reflection)

const schema_t REFLECTION_SCHEMA = {"a finish's reflection block", ROWS(REFLECTION_ROWS), .value = take_mirror_colour,
                                    .defaults = reflection_defaults};

static void read_reflection(cursor_t *cursor, const node_t *node, void *target) {
    reflection_t *reflection = &((finish_t *)target)->reflection;
    if (node->kind == NODE_ATTRIBUTE) {
        if (cursor_value(cursor)) reflection->least = reflection->most = cursor_colour(cursor, NULL).rgb;
        else diag_warning(cursor->lowering->diag, node->span, "'reflection' needs a colour; ignoring it");
        reflection->falloff = 1;
        return;
    }
    mirror_builder_t builder = {*reflection, 0, false};
    cursor_t inner = cursor_enter(cursor->lowering, node);
    attribute_take_all(&inner, &REFLECTION_SCHEMA, &builder);
    *reflection = builder.reflection;
    cursor->lowering->scene->has_roughness |= reflection->roughness != 0;
    if (builder.colours == 0) reflection->most = reflection->least = rgb_all(0);
    if (builder.colours == 1) reflection->least = builder.says_fresnel ? rgb_all(0) : reflection->most;
}

// ---- finish { }

static void read_amount(cursor_t *cursor, const node_t *node, void *target) {
    builder_t *b = target;
    bool *is_albedo = node->word == KW_diffuse ? &b->diffuse_is_albedo
                      : node->word == KW_phong ? &b->phong_is_albedo
                                               : &b->specular_is_albedo;
    double *amount = node->word == KW_diffuse ? &b->finish.diffuse
                     : node->word == KW_phong ? &b->finish.phong
                                              : &b->finish.specular;
    *is_albedo = cursor_take_word(cursor, KW_albedo);
    *amount = cursor_float_in(cursor, NULL, 0, INFINITY);
    if (node->word == KW_diffuse)
        b->finish.diffuse_back = cursor_has_float(cursor) ? cursor_float_in(cursor, NULL, 0, INFINITY) : 0;
}

static void read_metallic(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((finish_t *)target)->metallic = cursor_float_or(cursor, 1);
}

static void read_finish_fresnel(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((finish_t *)target)->fresnel = cursor_has_float(cursor) ? cursor_float_in(cursor, NULL, 0, 1) : 1;
}

#define TARGET iridescence_t
static const attribute_t IRID_ROWS[] = {
    ROW_FLOAT(thickness, thickness, "Of the film; thicker gives more bands"),
    ROW_FLOAT(turbulence, turbulence, "How much the thickness varies"),
};
#undef TARGET

DEFINE_DEFAULTS(irid_defaults, iridescence_t, FINISH_DEFAULT.iridescence)

const schema_t IRID_SCHEMA = {"an irid block", ROWS(IRID_ROWS), .defaults = irid_defaults};

static void read_irid(cursor_t *outer, const node_t *node, void *target) {
    iridescence_t *film = &((finish_t *)target)->iridescence;
    cursor_t cursor = cursor_enter(outer->lowering, node);
    film->amount = cursor_float_in(&cursor, "its amount", 0, INFINITY);
    attribute_take_all(&cursor, &IRID_SCHEMA, film);
}

#define TARGET finish_t
static const attribute_t FINISH_ROWS[] = {
    ROW_RGB(ambient, ambient, "Light that it shows even in shadow, times ambient_light"),
    ROW_RGB(emission, emission, "Light that it emits, times its pigment"),
    ROW_WORD(diffuse, read_amount, "[albedo] FLOAT [, FLOAT]",
             "Light scattered from the front, and through from the back", DEFAULT_AT(diffuse), RANGE(0, INFINITY)),
    ROW_FLOAT(brilliance, brilliance, "The power of the cosine in diffuse light"),
    ROW_WORD(phong, read_amount, "[albedo] FLOAT", "The strength of a Phong highlight", DEFAULT_AT(phong),
             RANGE(0, INFINITY)),
    ROW_FLOAT(phong_size, phong_size, "Its exponent; larger is tighter"),
    ROW_WORD(specular, read_amount, "[albedo] FLOAT", "The strength of a Blinn highlight", DEFAULT_AT(specular),
             RANGE(0, INFINITY)),
    ROW_FLOAT(roughness, roughness, "Its spread; smaller is tighter"),
    ROW_WORD(metallic, read_metallic, "[FLOAT]", "How much the pigment tints highlights; 1 if no value follows",
             DEFAULT_AT(metallic)),
    ROW_WORD_OR_BLOCK(reflection, read_reflection, "COLOUR | { [COLOUR,] COLOUR ... }",
                      "Specular reflectance; or the minimum, face on, and the maximum", DEFAULT_AT(reflection.most)),
    ROW_FLOAT(reflection_exponent, reflection.exponent, "The old name of reflection's exponent"),
    ROW_FLAG(conserve_energy, conserve_energy, "What is reflected does not also pass through"),
    ROW_FLOAT(ior, ior, "The old place for the interior's ior", OTHERWISE("the interior's")),
    ROW_FLOAT_IN(caustics, caustics, 0, INFINITY, "The old place for the interior's caustics"),
    ROW_FLOAT(refraction, refraction, "In old scenes, a factor on the light that passes through"),
    ROW_FLOAT_IN(crand, crand, 0, INFINITY, "Random dark grain"),
    ROW_BLOCK(irid, read_irid, "{ FLOAT ... }", "The colours of a thin film, and their strength"),
    ROW_BLOCK(subsurface, lower_translucency, "{ ... }", "Light spreads below the surface, if global_settings asks"),
    ROW_WORD(fresnel, read_finish_fresnel, "[FLOAT]",
             "The interior's ior divides light between highlights and the rest; 1 if no value follows",
             DEFAULT_AT(fresnel), RANGE(0, 1)),
    ROW_FLAG(use_alpha, use_alpha, "Highlights and reflection fade where the pigment is transparent"),
};

DEFINE_DEFAULTS(finish_defaults, finish_t, FINISH_DEFAULT)

const schema_t FINISH_SCHEMA = {"a finish", ROWS(FINISH_ROWS), .defaults = finish_defaults};

const finish_t *lower_finish_item(cursor_t *cursor, const finish_t *base) {
    builder_t builder = {.finish = *base};
    return attribute_take(cursor, &FINISH_SCHEMA, &builder) ? ARENA_CLONE(cursor->lowering->arena, &builder.finish)
                                                            : NULL;
}

const finish_t *lower_finish(lowering_t *lowering, const node_t *block, const finish_t *base) {
    cursor_t cursor = cursor_enter(lowering, block);
    const finish_t *named = cursor_take_declared(&cursor, KW_finish);
    if (named) base = named;
    if (!cursor.node) return base;
    builder_t builder = {.finish = *base};
    attribute_take_all(&cursor, &FINISH_SCHEMA, &builder);

    finish_t *finish = &builder.finish;
    double exponent = finish_specular_exponent(finish);
    if (builder.diffuse_is_albedo) {
        finish->diffuse *= (finish->brilliance + 1) / 2;
        finish->diffuse_back *= (finish->brilliance + 1) / 2;
    }
    if (builder.phong_is_albedo) finish->phong *= (finish->phong_size + 1) / 2;
    if (builder.specular_is_albedo) finish->specular *= (exponent + 2) / (8 - 4 * pow(2, -exponent / 2));
    return ARENA_CLONE(lowering->arena, finish);
}
