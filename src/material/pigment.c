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

static void colours_to_bands(const context_t *context, lanes_t lanes, colours_t *colours) {
    EACH_LANE(i, lanes_if(context->settings->bands != NULL, lanes))
        rgbs_set(&colours->rgb, i, bands_of(context->settings->bands, rgbs_get(&colours->rgb, i)));
}

// A channel that is infinite or NaN counts as 0.
static void user_defined_colours(const pattern_t *pattern, const vec3s_t *points, lanes_t lanes, colours_t *colours) {
    reals_t *channels[] = {&colours->rgb.axis[0], &colours->rgb.axis[1], &colours->rgb.axis[2], &colours->filter,
                           &colours->transmit};
    for (size_t c = 0; c < COUNT_OF(channels); c++) {
        EACH_VECTOR(i, lanes) vstore(channels[c], i, vsplat(0));
        if (!pattern->channels[c]) continue;
        function_evaluate(pattern->channels[c], points->axis, lanes, channels[c]);
        EACH_VECTOR(i, lanes)
            vstore(channels[c], i, vonly(vabs(vload(channels[c], i)) < INFINITY, vload(channels[c], i)));
    }
}

// The context of the same points, for colours in RGB whatever the bands. It refers to `room`.
static context_t in_rgb(const context_t *context, pattern_settings_t *room) {
    context_t copy = *context;
    *room = *context->settings;
    room->bands = NULL;
    copy.settings = room;
    return copy;
}

static rgb_t on_curve(gamma_t from, gamma_t to, rgb_t colour) {
    return rgb(gamma_convert(from, to, colour.r), gamma_convert(from, to, colour.g), gamma_convert(from, to, colour.b));
}

// Interpolates RGB colours in the map's own space. Filter and transmit stay linear. Inlined, it would enlarge the stack
// frame of every nested pigment.
__attribute__((noinline)) static void colours_in_space(const mapping_t *mapping, const context_t *context,
                                                       const vec3s_t *points, lanes_t lanes, colours_t *colours) {
    const blend_space_t *space = mapping->map->space;
    gamma_t curve = space->mode == BLEND_ON_CURVE ? space->curve : GAMMA_LINEAR;
    bool keeps_brightness = space->mode == BLEND_BRIGHTNESS_ON_CURVE;
    reals_t brightness = {0};
    blend_t blend;
    for (blend_begin(&blend, mapping, context, points, lanes); blend_next(&blend);) {
        colours_t member;
        if (mapping->map->kind == MAP_OF_BLOCKS)
            pigment_colours(blend.entry->member, context, points, blend.lanes, &member);
        else
            EACH_VECTOR(i, blend.lanes) vcolour_store(&member, i, vcolour_of(blend.entry->colour));
        EACH_LANE(i, blend.lanes) {
            rgb_t colour = on_curve(space->working, curve, rgbs_get(&member.rgb, i));
            rgbs_set(&member.rgb, i, colour);
            if (keeps_brightness)
                brightness.lane[i] += blend.weight.lane[i] * gamma_encode(space->curve, rgb_grey(colour));
        }
        EACH_VECTOR(i, blend.lanes) blend_add_colour(&blend, i, vcolour_load(&member, i), colours);
    }
    EACH_LANE(i, lanes) {
        rgb_t colour = rgbs_get(&colours->rgb, i);
        if (keeps_brightness && rgb_grey(colour) > 0)
            colour = rgb_scale(colour, gamma_decode(space->curve, brightness.lane[i]) / rgb_grey(colour));
        rgbs_set(&colours->rgb, i, on_curve(curve, space->working, colour));
    }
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
    if (mapping->pattern->kind == PATTERN_USER_DEFINED) {
        user_defined_colours(mapping->pattern, points, lanes, colours);
        colours_to_bands(context, lanes, colours);
        return;
    }
    EACH_VECTOR(i, lanes) vcolour_store(colours, i, vcolour_of((colour_t){0}));
    if (mapping->map->space) {
        pattern_settings_t settings;
        context_t rgb_context = in_rgb(context, &settings);
        colours_in_space(mapping, &rgb_context, points, lanes, colours);
        colours_to_bands(context, lanes, colours);
        return;
    }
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
    if (pigment->of_model) {
        colour_t colour = pigment->colour;
        EACH_LANE(i, lanes) {
            colour.rgb = uv_pigment_colour(pigment->of_model, context->uv, context->faces, i);
            colours_set(colours, i, in_bands(colour, context));
        }
        return;
    }
    if (pigment->traits.varies) {
        varying_colours(&pigment->mapping, context, points, lanes, colours);
        return;
    }
    vcolour_t colour = vcolour_of(in_bands(pigment->colour, context));
    EACH_VECTOR(i, lanes) vcolour_store(colours, i, colour);
}

void pigment_greys(const pigment_t *pigment, const context_t *context, const vec3s_t *points, lanes_t lanes,
                   reals_t *greys) {
    pattern_settings_t settings;
    context_t rgb_context = in_rgb(context, &settings);
    colours_t colours;
    pigment_colours(pigment, &rgb_context, points, lanes, &colours);
    EACH_VECTOR(i, lanes) vstore(greys, i, vrgb_grey(v3_load(&colours.rgb, i)));
}

const pigment_t *pigment_transformed(arena_t *arena, const pigment_t *pigment, const transform_t *transform) {
    if (pigment->mapping.on_uv) return pigment;
    pigment_t *copy = ARENA_CLONE(arena, pigment);
    copy->mapping.warps = warp_add_transform(arena, pigment->mapping.warps, transform);
    return copy;
}
