#include "material/pigment.h"

static inline colour_t colour_of_entry(const map_t *map, const map_entry_t *entry, const context_t *context,
                                       vec3_t point) {
    return map->kind == MAP_OF_COLOURS ? pigment_in_bands(entry->colour, context)
                                       : pigment_colour(entry->thing, context, point);
}

colour_t pigment_varying_colour(const pigment_t *pigment, const context_t *context, vec3_t point) {
    const mapping_t *mapping = &pigment->mapping;
    const map_t *map = mapping->map;
    point = mapping_point(mapping, context, point);
    if (mapping->pattern->kind == PATTERN_BITMAP) {
        double x, y;
        return bitmap_place(mapping->pattern->bitmap, point, &x, &y)
                   ? pigment_in_bands(bitmap_colour(mapping->pattern->bitmap, x, y), context)
                   : (colour_t){rgb_all(1), 0, 1};
    }
    colour_t sum = {0};
    if (mapping->pattern->kind == PATTERN_AVERAGE) {
        double total = map_total_weight(map);
        for (const map_entry_t *entry = map->entries; entry < map->entries + map->count; entry++)
            sum = colour_step(sum, colour_of_entry(map, entry, context, point), entry->position / total);
        return sum;
    }
    pick_t pick = mapping_pick(mapping, context, point);
    colour_t colour = colour_of_entry(map, pick.entry, context, point);
    if (!(pick.share > 0)) return colour;
    return colour_step(colour_step(sum, colour, 1 - pick.share), colour_of_entry(map, pick.entry + 1, context, point),
                       pick.share);
}

double pigment_grey(const pigment_t *pigment, const context_t *context, vec3_t point) {
    pattern_settings_t settings = *context->settings;
    context_t in_rgb = *context;
    settings.bands = NULL;
    in_rgb.settings = &settings;
    return rgb_grey(pigment_colour(pigment, &in_rgb, point).rgb);
}

const pigment_t *pigment_transformed(arena_t *arena, const pigment_t *pigment, const transform_t *transform) {
    if (pigment->mapping.on_uv) return pigment;
    pigment_t *copy = ARENA_CLONE(arena, pigment);
    copy->mapping.warps = warp_add_transform(arena, pigment->mapping.warps, transform);
    return copy;
}
