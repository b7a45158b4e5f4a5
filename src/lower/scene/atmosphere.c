// fog and sky_sphere.
#include <stdlib.h>

#include "lower/lowering.h"

static bool take_fog_colour(cursor_t *cursor, void *target) {
    if (!cursor_has_numbers(cursor)) return false;
    ((fog_t *)target)->colour = cursor_colour(cursor, NULL);
    return true;
}

static void read_turbulence(cursor_t *cursor, const node_t *node, void *target) {
    lower_turbulence_value(cursor, node->word, &((fog_t *)target)->turbulence);
}

static void read_fog_type(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    ((fog_t *)target)->type = cursor_kind(cursor, NULL, FOG_CONSTANT, FOG_GROUND);
}

static void turn_fog(lowering_t *lowering, const transform_t *transform, void *target) {
    (void)lowering;
    ((fog_t *)target)->up = transform_direction(transform, ((fog_t *)target)->up);
}

#define TARGET fog_t
static const attribute_t FOG_ROWS[] = {
    ROW_WORD(fog_type, read_fog_type, "INT", "1 is even everywhere; 2 thins with height",
             RANGE(FOG_CONSTANT, FOG_GROUND), DEFAULT_AT(type)),
    ROW_FLOAT(distance, distance, "Over this, all but 1/e of the light is replaced; 0 for no fog"),
    ROW_FLOAT(fog_offset, offset, "The height below which ground fog is even"),
    ROW_FLOAT(fog_alt, altitude, "This far above that, it is half as dense"),
    ROW_VECTOR(up, up, "The direction of height"),
    ROW_FLOAT(turb_depth, turbulence_depth, "How strongly turbulence thins the fog"),
    ROW_WORD(turbulence, read_turbulence, "VECTOR", "Makes the fog uneven; larger gives smaller wisps",
             DEFAULT_AT(turbulence.amount)),
    ROW_WORD(octaves, read_turbulence, "INT", "Octaves of noise", DEFAULT_AT(turbulence.octaves.count)),
    ROW_WORD(lambda, read_turbulence, "FLOAT", "Lacunarity: how much finer each octave is",
             DEFAULT_AT(turbulence.octaves.lambda)),
    ROW_WORD(omega, read_turbulence, "FLOAT", "Gain: how strong each octave is beside the last",
             DEFAULT_AT(turbulence.octaves.omega)),
};
#undef TARGET

static fog_t fresh_fog(void) {
    return (fog_t){
        .type = FOG_CONSTANT, .up = vec3(0, 1, 0), .turbulence = {.octaves = OCTAVES_DEFAULT}, .turbulence_depth = 0.5};
}

DEFINE_DEFAULTS(fog_defaults, fog_t, fresh_fog())

const schema_t FOG_SCHEMA = {"a fog", ROWS(FOG_ROWS), .transform = turn_fog, .value = take_fog_colour,
                             .defaults = fog_defaults};

fog_t lower_fog(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    const fog_t *named = cursor_take_declared(&cursor, KW_fog);
    fog_t fog = named ? *named : fresh_fog();
    // The oldest scenes give the distance after the colour, with no word.
    if (!named && cursor_has_numbers(&cursor) && take_fog_colour(&cursor, &fog))
        fog.distance = cursor_float_or(&cursor, 0);
    attribute_take_all(&cursor, &FOG_SCHEMA, &fog);
    fog.up = vec3_unit(fog.up);
    return fog;
}

static void read_sky_pigment(cursor_t *cursor, const node_t *node, void *target) {
    static const pigment_t BLACK = {0};
    sky_t *sky = target;
    const pigment_t **pigments = ARENA_ARRAY(cursor->lowering->arena, const pigment_t *, sky->count + 1);
    for (size_t i = 0; i < sky->count; i++) pigments[i] = sky->pigments[i];
    pigments[sky->count++] = lower_pigment(cursor->lowering, node, &BLACK);
    sky->pigments = pigments;
}

static void move_sky(lowering_t *lowering, const transform_t *transform, void *target) {
    sky_t *sky = target;
    sky->transform = transform_append(lowering->arena, sky->transform, transform);
}

#define TARGET sky_t
static const attribute_t SKY_ROWS[] = {
    ROW_BLOCK(pigment, read_sky_pigment, "{ ... }", "A layer of the sky, over the earlier ones"),
    ROW_RGB(emission, emission, "A factor on the sky's colour"),
};

static const sky_t FRESH_SKY = {.emission = {{1, 1, 1}}};

DEFINE_DEFAULTS(sky_defaults, sky_t, FRESH_SKY)

const schema_t SKY_SCHEMA = {"a sky_sphere", ROWS(SKY_ROWS), .transform = move_sky, .defaults = sky_defaults};

sky_t lower_sky(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    const sky_t *named = cursor_take_declared(&cursor, KW_sky_sphere);
    sky_t sky = named ? *named : FRESH_SKY;
    attribute_take_all(&cursor, &SKY_SCHEMA, &sky);
    return sky;
}
