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
    ROW_VECTOR(point_at, point_at),
    ROW_FLOAT_IN(exponent, exponent, 0, INFINITY),
    ROW_WORD(cone, read_cone),
    ROW_WORD(flaps, read_flaps),
};
#undef TARGET

const schema_t WARN_SCHEMA = {"a light's warn block", ROWS(WARN_ROWS)};

static void read_warn(cursor_t *cursor, const node_t *node, void *target) {
    light_t *light = target;
    if (!light->warn.present)
        light->warn = (warn_t){.present = true,
                               .point_at = light->point_at,
                               .exponent = 1,
                               .cone_cosine = -1,
                               .flaps = bounds_everything()};
    cursor_t inner = cursor_enter(cursor->lowering, node);
    attribute_take_all(&inner, &WARN_SCHEMA, &light->warn);
}

// ---- light_source { }

// Each kind of beam brings its own defaults, undoing any that were given before it.
static void read_kind(cursor_t *cursor, const node_t *node, void *target) {
    (void)cursor;
    light_t *light = target;
    light->kind = node->word == KW_spotlight  ? LIGHT_SPOT
                  : node->word == KW_cylinder ? LIGHT_CYLINDER
                                              : LIGHT_SHADOWLESS;
    light->radius = light->kind == LIGHT_SPOT ? 30 : 0.75;
    light->falloff = light->kind == LIGHT_SPOT ? 45 : 1;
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
    ROW_WORD(spotlight, read_kind),
    ROW_WORD(cylinder, read_kind),
    ROW_WORD(shadowless, read_kind),
    ROW_FLAG(parallel, parallel),
    ROW_VECTOR(point_at, point_at),
    ROW_FLOAT(radius, radius),
    ROW_FLOAT(falloff, falloff),
    ROW_FLOAT(tightness, tightness),
    ROW_BLOCK(warn, read_warn),
    ROW_WORD(area_light, read_area),
    ROW_INT(adaptive, area.adaptive, -INFINITY, INFINITY),
    ROW_FLAG(jitter, area.jitter),
    ROW_FLAG(circular, area.circular),
    ROW_FLAG(orient, area.orient),
    ROW_FLAG(area_illumination, area.illuminates),
    ROW_FLOAT(fade_distance, fade_distance),
    ROW_FLOAT(fade_power, fade_power),
    ROW_BLOCK(looks_like, read_looks_like),
    ROW_BLOCK(projected_through, read_projected_through),
    ROW_FLAG(media_attenuation, is_dimmed_by_air),
    ROW_FLAG(media_interaction, lights_media),
    ROW_BLOCK(photons, lower_light_photons),
};

const schema_t LIGHT_SCHEMA = {"a light_source", ROWS(LIGHT_ROWS), .transform = apply_transform};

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
    builder_t builder = {.light = {.lights_media = true, .point_at = vec3(0, 0, 1), .area = {.adaptive = INT32_MAX}}};
    const object_t *named = cursor_take_thing(cursor, KW_object);
    if (named && !named->light) return *named;
    if (named) {
        builder = (builder_t){*named->light, *named};
        builder.object.light = NULL;
        while (cursor->node && attribute_take(cursor, &LIGHT_SCHEMA, &builder)) continue;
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
    check_aim(cursor, &builder.light);
    builder.object.light = ARENA_CLONE(lowering->arena, &builder.light);
    return builder.object;
}
