#include "material/patterns/blend.h"

// Those of the lanes whose value is not above the position. NaN is not.
static lanes_t up_to(const blend_t *blend, lanes_t lanes, double position) {
    lanes_t above = 0;
    EACH_VECTOR(i, lanes) above |= lanes_where(vload(&blend->value, i) > position, i);
    return lanes & ~above;
}

// The entries below all the values need not be looked at, except the last of them.
static int first_needed(const blend_t *blend) {
    enum { FEW_ENTRIES = 8 };
    if (blend->map->count <= FEW_ENTRIES) return 0;
    double least, most;
    reals_range(&blend->value, blend->waiting, &least, &most);
    int first = 0;
    while (first + 2 < blend->map->count && blend->map->entries[first + 1].position < least) first++;
    return first;
}

void blend_begin_at_values(blend_t *blend, const map_t *map, lanes_t lanes) {
    blend->kind = BLEND_BY_POSITION;
    blend->map = map;
    blend->at_end = 0;
    EACH_VECTOR(i, lanes)
        blend->at_end |= lanes & lanes_where(vload(&blend->value, i) >= map->entries[map->count - 1].position, i);
    blend->arriving = up_to(blend, lanes & ~blend->at_end, map->entries[0].position);
    blend->waiting = lanes & ~blend->at_end & ~blend->arriving;
    reals_fill(&blend->value, blend->at_end | blend->arriving, 1);
    blend->next = blend->arriving != 0 ? 0 : first_needed(blend);
}

// An index that equals the count picks the last entry, as in POV-Ray.
static int index_in_bitmap(const bitmap_t *bitmap, vec3_t point, int count) {
    double x, y;
    int index = bitmap_place(bitmap, point, &x, &y) ? bitmap_index(bitmap, x, y) : 0;
    return index == count ? count - 1 : index % count;
}

void blend_begin(blend_t *blend, const mapping_t *mapping, const context_t *context, const vec3s_t *points,
                 lanes_t lanes) {
    const pattern_t *pattern = mapping->pattern;
    blend->kind = pattern->kind == PATTERN_AVERAGE ? BLEND_AVERAGE : BLEND_BY_INDEX;
    blend->map = mapping->map;
    blend->next = 0;
    blend->waiting = lanes;
    blend->beyond = blend->arriving = blend->at_end = 0;
    if (pattern->kind == PATTERN_AVERAGE) {
        blend->total_weight = map_total_weight(mapping->map);
    } else if (pattern->kind == PATTERN_BITMAP) {
        EACH_LANE(i, lanes)
            blend->value.lane[i] = index_in_bitmap(pattern->bitmap, vec3s_get(points, i), mapping->map->count);
    } else if (pattern_is_block(pattern->kind) && pattern->frequency == 0 && pattern->wave == WAVE_RAMP) {
        pattern_block_indices(pattern, points, lanes, &blend->value);
    } else {
        pattern_values(pattern, context, points, lanes, &blend->value);
        blend_begin_at_values(blend, mapping->map, lanes);
    }
}

static void take_by_position(blend_t *blend, bool is_last) {
    lanes_t here = blend->arriving | lanes_if(is_last, blend->at_end), between = 0, on_next = 0;
    EACH_VECTOR(i, here) vstore(&blend->weight, i, vload(&blend->value, i));
    if (!is_last) {
        double low = blend->entry[0].position, high = blend->entry[1].position;
        between = up_to(blend, blend->waiting, high);
        EACH_VECTOR(i, between) {
            vreal_t fraction = (vload(&blend->value, i) - low) / (high - low);
            vput(&blend->value, i, between, fraction);
            vput(&blend->weight, i, between, 1 - fraction);
            on_next |= lanes_where(fraction == 1, i);
        }
    }
    blend->arriving = between;
    blend->waiting &= ~between;
    blend->beyond = between & ~on_next;
    blend->lanes = here | blend->beyond;
}

static void take_all_of(blend_t *blend, lanes_t lanes, double weight) {
    blend->lanes = lanes_if(weight != 0, lanes);
    EACH_VECTOR(i, lanes) vstore(&blend->weight, i, vsplat(weight));
}

bool blend_next(blend_t *blend) {
    int count = blend->map->count;
    while (blend->next < count) {
        if ((blend->waiting | blend->arriving) == 0) {
            if (blend->at_end == 0) return false;
            blend->next = count - 1;
        }
        int k = blend->next++;
        blend->entry = &blend->map->entries[k];
        if (blend->kind == BLEND_BY_POSITION) {
            take_by_position(blend, k == count - 1);
        } else if (blend->kind == BLEND_BY_INDEX) {
            take_all_of(blend, up_to(blend, blend->waiting, k < count - 1 ? (double)k : INFINITY), 1);
            blend->waiting &= ~blend->lanes;
        } else {
            take_all_of(blend, blend->waiting, blend->entry->position / blend->total_weight);
        }
        if (blend->lanes != 0) return true;
    }
    return false;
}
