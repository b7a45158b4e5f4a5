#include "material/pigment.h"

#include "material/patterns/blend.h"

static colour_t in_bands(colour_t colour, const context_t *context) {
    colour.rgb = bands_of(context->settings->bands, colour.rgb);
    return colour;
}

static colour_t image_colour(const bitmap_t *bitmap, const context_t *context, vec3_t point) {
    double x, y;
    return bitmap_place(bitmap, point, &x, &y) ? in_bands(bitmap_colour(bitmap, x, y), context)
                                               : (colour_t){rgb_all(1), 0, 1};
}

static void varying_colours(const mapping_t *mapping, const context_t *context, const vec3s_t *points, lanes_t lanes,
                            colours_t *colours) {
    vec3s_t room;
    points = mapping_points(mapping, context, points, lanes, &room);
    if (mapping->pattern->kind == PATTERN_BITMAP) {
        EACH_LANE(i, lanes)
            colours_set(colours, i, image_colour(mapping->pattern->bitmap, context, vec3s_get(points, i)));
        return;
    }
    EACH_VECTOR(i, lanes) vcolour_store(colours, i, vcolour_of((colour_t){0}));
    blend_t blend;
    for (blend_begin(&blend, mapping, context, points, lanes); blend_next(&blend);) {
        if (mapping->map->kind == MAP_OF_COLOURS) {
            vcolour_t colour = vcolour_of(in_bands(blend.entry->colour, context));
            EACH_VECTOR(i, blend.lanes) blend_add_colour(&blend, i, colour, colours);
        } else {
            colours_t member;
            pigment_colours(blend.entry->member, context, points, blend.lanes, &member);
            EACH_VECTOR(i, blend.lanes) blend_add_colour(&blend, i, vcolour_load(&member, i), colours);
        }
    }
}

void pigment_colours(const pigment_t *pigment, const context_t *context, const vec3s_t *points, lanes_t lanes,
                     colours_t *colours) {
    if (pigment->traits.varies) {
        varying_colours(&pigment->mapping, context, points, lanes, colours);
        return;
    }
    vcolour_t colour = vcolour_of(in_bands(pigment->colour, context));
    EACH_VECTOR(i, lanes) vcolour_store(colours, i, colour);
}

void pigment_greys(const pigment_t *pigment, const context_t *context, const vec3s_t *points, lanes_t lanes,
                   reals_t *greys) {
    pattern_settings_t settings = *context->settings;
    context_t in_rgb = *context;
    settings.bands = NULL;
    in_rgb.settings = &settings;
    colours_t colours;
    pigment_colours(pigment, &in_rgb, points, lanes, &colours);
    EACH_VECTOR(i, lanes) vstore(greys, i, vrgb_grey(v3_load(&colours.rgb, i)));
}

const pigment_t *pigment_transformed(arena_t *arena, const pigment_t *pigment, const transform_t *transform) {
    if (pigment->mapping.on_uv) return pigment;
    pigment_t *copy = ARENA_CLONE(arena, pigment);
    copy->mapping.warps = warp_add_transform(arena, pigment->mapping.warps, transform);
    return copy;
}
