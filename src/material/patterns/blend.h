// Interpolation in POV-Ray's blend maps (color_map and the like): which entries of a map show at a batch of points, and
// how strongly. Each entry comes once, in the map's order, with all the lanes that it has a part in:
//
//     for (blend_begin(&blend, mapping, context, points, lanes); blend_next(&blend);)
//         add what blend.entry gives, times blend.weight, to blend.lanes
#ifndef SCNRAY_MATERIAL_PATTERNS_BLEND_H
#define SCNRAY_MATERIAL_PATTERNS_BLEND_H

#include "material/patterns/mapping.h"

typedef struct {
    const map_entry_t *entry;
    lanes_t lanes;
    lanes_t beyond; // those of them whose value lies between this entry and the next
    reals_t weight;

    enum { BLEND_AVERAGE, BLEND_BY_INDEX, BLEND_BY_POSITION } kind;
    const map_t *map;
    int next;
    double total_weight;
    lanes_t waiting, arriving, at_end; // that have not met an entry yet; that end at the next; that have only the last
    reals_t value;                     // of the pattern. Once a lane is arriving, it is the next entry's weight.
} blend_t;

// `points` come from mapping_points. A bitmap gives indices into the map.
void blend_begin(blend_t *blend, const mapping_t *mapping, const context_t *context, const vec3s_t *points,
                 lanes_t lanes);

// For positions in the map that the caller has put in `value`.
void blend_begin_at_values(blend_t *blend, const map_t *map, lanes_t lanes);

bool blend_next(blend_t *blend);

// Adds the present entry's part to each of its lanes.
INLINED void blend_add_colour(const blend_t *blend, int i, vcolour_t colour, colours_t *sums) {
    vreal_t weight = vload(&blend->weight, i);
    v3_add_to(&sums->rgb, i, blend->lanes, v3_scale(colour.rgb, weight));
    vput(&sums->filter, i, blend->lanes, vload(&sums->filter, i) + colour.filter * weight);
    vput(&sums->transmit, i, blend->lanes, vload(&sums->transmit, i) + colour.transmit * weight);
}

#endif
