// light_source, and the warn block within it.
#include "lower/lowering.h"

typedef struct {
    light_t light;
    object_t object; // what the light looks like, if anything
} builder_t;

// ---- warn { }

static void read_cone(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((warn_t *)target)->cone_cosine = cos(to_radians(cursor_float_in(cursor, "its half-angle", 0, 180)));
}

static void read_flaps(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    vec3_t corner = cursor_vector(cursor, "a corner of the lit box"),
           opposite = cursor_vector(cursor, "the opposite corner");
    ((warn_t *)target)->flaps = (bounds_t){vec3_min(corner, opposite), vec3_max(corner, opposite)};
    ((warn_t *)target)->flaps_frame = NULL;
}

#define TARGET warn_t
static const attribute_t WARN_ROWS[] = {
    ROW_VECTOR(point_at, point_at, "A point on the axis", OTHERWISE("the light's")),
    ROW_FLOAT_IN(exponent, exponent, 0, INFINITY, "The power of the cosine off the axis"),
    ROW_WORD(cone, read_cone, "FLOAT", "Dark beyond this half-angle, in degrees", RANGE(0, 180)),
    ROW_WORD(flaps, read_flaps, "VECTOR, VECTOR", "Dark outside the box with these corners"),
};
#undef TARGET

static warn_t fresh_warn(vec3_t point_at) {
    return (warn_t){
        .present = true, .point_at = point_at, .exponent = 1, .cone_cosine = -1, .flaps = bounds_infinite()};
}

DEFINE_DEFAULTS(warn_defaults, warn_t, fresh_warn(vec3_all(0)))

const schema_t WARN_SCHEMA = {"a light's warn block", ROWS(WARN_ROWS), .defaults = warn_defaults};

static void read_warn(cursor_t *cursor, const node_t *node, void *target) {
    light_t *light = target;
    if (!light->warn.present) light->warn = fresh_warn(light->point_at);
    cursor_t inner = cursor_enter(cursor->lowering, node);
    attribute_take_all(&inner, &WARN_SCHEMA, &light->warn);
}

// ---- light_source { }

#define SPOT_RADIUS 30
#define SPOT_FALLOFF 45
#define CYLINDER_RADIUS 0.75
#define CYLINDER_FALLOFF 1

// Each kind of beam brings its own defaults, which are POV-Ray's, undoing any that were given before it.
static void read_kind(cursor_t *cursor, const node_t *node, void *target) {
    (void)cursor;
    light_t *light = target;
    light->kind = node->word == KW_spotlight  ? LIGHT_SPOT
                  : node->word == KW_cylinder ? LIGHT_CYLINDER
                                              : LIGHT_SHADOWLESS;
    light->radius = light->kind == LIGHT_SPOT ? SPOT_RADIUS : CYLINDER_RADIUS;
    light->falloff = light->kind == LIGHT_SPOT ? SPOT_FALLOFF : CYLINDER_FALLOFF;
    light->tightness = 0;
    light->parallel |= light->kind == LIGHT_CYLINDER;
}

static void read_area(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    area_t *area = &((light_t *)target)->area;
    area->present = true;
    for (int i = 0; i < 2; i++) area->axes[i] = cursor_vector(cursor, "each of two sides");
    for (int i = 0; i < 2; i++)
        area->size[i] =
            to_int(greater(cursor_float_in(cursor, "the number of samples along each side", 0, AREA_MAX_SIZE), 1));
}

static void read_looks_like(cursor_t *cursor, const node_t *node, void *target) {
    builder_t *builder = target;
    arena_t *arena = cursor->lowering->arena;
    transform_t to_light = transform_translation(builder->light.position);
    object_t look = lower_wrapped_object(cursor->lowering, node, ARENA_CLONE(arena, &to_light));
    look.solid.hidden |= SOLID_HIDDEN_SHADOW;
    const solid_t *part = ARENA_CLONE(arena, &look);
    builder->object = object_group(arena, CSG_UNION, arena_copy(arena, &part, sizeof(const solid_t *)), 1);
    lower_check_depth(cursor->lowering, &builder->object.solid, node->span);
}

static void read_projected_through(cursor_t *cursor, const node_t *node, void *target) {
    object_t projector = lower_wrapped_object(cursor->lowering, node, NULL);
    ((light_t *)target)->projected_through = ARENA_CLONE(cursor->lowering->arena, &projector.solid);
}

static void apply_transform(lowering_t *lowering, const transform_t *transform, void *target) {
    builder_t *builder = target;
    light_transform(&builder->light, transform, lowering->arena);
    object_transform(&builder->object, transform, lowering->arena);
}

#define TARGET light_t
static const attribute_t LIGHT_ROWS[] = {
    ROW_WORD(spotlight, read_kind, "",
             "A cone of light; sets radius " QUOTED(SPOT_RADIUS) " and falloff " QUOTED(SPOT_FALLOFF)),
    ROW_WORD(cylinder, read_kind, "",
             "A beam of even width; sets radius " QUOTED(CYLINDER_RADIUS) " and falloff " QUOTED(CYLINDER_FALLOFF)),
    ROW_WORD(shadowless, read_kind, "", "Casts no shadows and makes no highlights"),
    ROW_FLAG(parallel, parallel, "All rays run one way, as from the sun"),
    ROW_VECTOR(point_at, point_at, "Where a beam or parallel light is aimed"),
    ROW_FLOAT(radius, radius, "Full strength within this: degrees, or a cylinder's units",
              OTHERWISE("set by the kind of beam")),
    ROW_FLOAT(falloff, falloff, "Dark beyond this", OTHERWISE("set by the kind of beam")),
    ROW_FLOAT(tightness, tightness, "Dims a beam away from its axis"),
    ROW_BLOCK(warn, read_warn, "{ ... }", "Makes it a studio light"),
    ROW_WORD(area_light, read_area, "VECTOR, VECTOR, INT, INT", "Soft shadows: two sides, and the samples along each",
             RANGE(0, AREA_MAX_SIZE)),
    ROW_INT(adaptive, area.adaptive, -INFINITY, INFINITY, "Subdivisions of the area before samples may be skipped",
            OTHERWISE("none are skipped")),
    ROW_FLAG(jitter, area.jitter, "Move each sample at random"),
    ROW_FLAG(circular, area.circular, "The area is round"),
    ROW_FLAG(orient, area.orient, "The area faces whatever it lights"),
    ROW_FLAG(area_illumination, area.illuminates, "The area shapes diffuse light and highlights too"),
    ROW_FLOAT(fade_distance, fade_distance, "Where the light has its stated strength; in 3.8, 0 is a true power law"),
    ROW_FLOAT(fade_power, fade_power, "How fast it fades; 2 is physical"),
    ROW_BLOCK(looks_like, read_looks_like, "{ OBJECT }", "What is seen at the light; it casts no shadow"),
    ROW_BLOCK(projected_through, read_projected_through, "{ OBJECT }", "Only light that passes through this counts"),
    ROW_FLAG(media_attenuation, media_attenuation, "Fog and media dim this light"),
    ROW_FLAG(media_interaction, media_interaction, "It lights scattering media"),
    ROW_BLOCK(photons, lower_light_photons, "{ ... }", "Which photons it shoots"),
};

static const light_t FRESH_LIGHT = {
    .media_interaction = true, .point_at = {{0, 0, 1}}, .area = {.adaptive = INT32_MAX}};

DEFINE_DEFAULTS(light_defaults, light_t, FRESH_LIGHT)

const schema_t LIGHT_SCHEMA = {"a light_source", ROWS(LIGHT_ROWS), .transform = apply_transform,
                               .defaults = light_defaults};

static void check_aim(const cursor_t *cursor, const light_t *light) {
    bool aimed = light->parallel || light->kind == LIGHT_SPOT;
    if ((aimed && vec3_is_zero(vec3_sub(light->point_at, light->position))) ||
        (light->warn.present && vec3_is_zero(vec3_sub(light->warn.point_at, light->position))))
        diag_warning(cursor->lowering->diag, cursor->block->span,
                     "this light points at its own position, and so lights nothing; give it another point_at");
}

// A named light may be followed by any object's modifiers, which are left for the caller.
object_t lower_light(cursor_t *cursor) {
    lowering_t *lowering = cursor->lowering;
    builder_t builder = {.light = FRESH_LIGHT};
    const object_t *named = cursor_take_declared(cursor, KW_object);
    if (named && !named->light) return *named;
    if (named) {
        builder = (builder_t){*named->light, *named};
        builder.object.light = NULL;
        attribute_take_some(cursor, &LIGHT_SCHEMA, &builder);
    } else {
        builder.object = object_group(lowering->arena, CSG_UNION, NULL, 0);
        builder.light.position = cursor_vector(cursor, "its position");
        if (cursor_value(cursor)) builder.light.colour = cursor_colour(cursor, NULL).rgb;
        else
            diag_warning(
                lowering->diag, cursor->block->span,
                "this light has no colour, and so gives no light; write one after its position, such as 'rgb 1'");
        attribute_take_all(cursor, &LIGHT_SCHEMA, &builder);
    }
    builder.light.zero_distance_fades |= lowering->has_newer_defaults;
    check_aim(cursor, &builder.light);
    builder.object.light = ARENA_CLONE(lowering->arena, &builder.light);
    return builder.object;
}
