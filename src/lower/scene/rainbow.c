// rainbow.
#include "lower/lowering.h"

enum { FULL_CIRCLE = 360 };

static void read_map(cursor_t *cursor, const node_t *node, void *target) {
    ((rainbow_t *)target)->map = lower_map(cursor->lowering, node);
}

#define TARGET rainbow_t
static const attribute_t RAINBOW_ROWS[] = {
    ROW_VECTOR(direction, direction, "Towards the centre of the bow", OTHERWISE("required")),
    ROW_VECTOR(up, up, "Towards its top"),
    ROW_FLOAT(angle, angle, "Degrees from the centre to the band"),
    ROW_FLOAT_IN(width, width, 0, INFINITY, "Of the band, in degrees", OTHERWISE("required")),
    ROW_FLOAT_IN(arc_angle, arc, 0, FULL_CIRCLE, "How much of the circle shows", OTHERWISE("all")),
    ROW_FLOAT_IN(falloff_angle, falloff, 0, FULL_CIRCLE, "How much of it shows before it fades", OTHERWISE("all")),
    ROW_FLOAT_IN(distance, distance, 0, INFINITY, "As a fog's; nearer objects hide the bow"),
    ROW_FLOAT(jitter, jitter, "Random blur of its colours"),
    ROW_BLOCK(color_map, read_map, "{ COLOUR_ENTRIES }", "Its colours, from the inside out", OTHERWISE("required")),
};

// Without a distance of its own, a rainbow is so far off that it shows only against the sky.
static const rainbow_t FRESH_RAINBOW = {.up = {{0, 1, 0}}, .arc = INFINITY, .falloff = INFINITY, .distance = 1e7};

DEFINE_DEFAULTS(rainbow_defaults, rainbow_t, FRESH_RAINBOW)

const schema_t RAINBOW_SCHEMA = {"a rainbow", ROWS(RAINBOW_ROWS), .defaults = rainbow_defaults};

rainbow_t lower_rainbow(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    const rainbow_t *named = cursor_take_declared(&cursor, KW_rainbow);
    rainbow_t rainbow = named ? *named : FRESH_RAINBOW;
    attribute_take_all(&cursor, &RAINBOW_SCHEMA, &rainbow);
    return rainbow;
}

// A declared rainbow may leave these to those that are made from it.
void lower_add_rainbow(lowering_t *lowering, const node_t *block) {
    rainbow_t rainbow = lower_rainbow(lowering, block);
    if (lowering->diag->failed) return;
    bool has_top = !vec3_is_zero(vec3_cross(rainbow.up, rainbow.direction));
    const char *lack = !rainbow.map                      ? "a color_map"
                       : vec3_is_zero(rainbow.direction) ? "a direction"
                       : rainbow.width == 0              ? "a width"
                       : rainbow.distance == 0           ? "a distance above 0"
                       : !has_top                        ? "an 'up' that does not lie along its direction"
                                                         : NULL;
    if (lack) diag_warning(lowering->diag, block->span, "a rainbow needs %s; leaving it out", lack);
    else LIST_PUSH(lowering->scene->rainbows, rainbow);
}
