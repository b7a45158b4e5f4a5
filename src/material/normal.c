// The normal is taken into the pattern's space, has a small vector added, and is taken out again. Six patterns have
// their own rule for that vector; for the rest it is the downhill slope of the pattern's value.
#include "material/normal.h"

#include "base/wrap.h"

// POV-Ray's wrinkles have ten octaves. The last four together tilt a normal by about a tenth of a degree either way, so
// their mean stands in for them.
#define WRINKLES_OCTAVES ((octaves_t){6, 2, 0.5})
#define WRINKLES_REST (0.23 * 15 / 512)

const normal_t NORMAL_DEFAULT = {.amount = 0.5, .accuracy = 0.02};

static vec3_t wrinkles(vec3_t point) {
    return vec3_add(noise_vector_octaves(point, WRINKLES_OCTAVES, true), vec3_all(WRINKLES_REST));
}

static vec3_t ripples(const pattern_t *pattern, const context_t *context, vec3_t point) {
    vec3_t sum = vec3_all(0);
    for (int i = 0; i < context->settings->wave_count; i++) {
        double own;
        vec3_t outward = vec3_sub(point, pattern_wave_source(i, &own));
        if (pattern->kind == PATTERN_RIPPLES) own = 1;
        double distance = vec3_length(outward);
        if (distance > 0)
            sum = vec3_step(sum, outward,
                            sin(2 * PI * (distance * own * pattern->frequency + pattern->phase)) / (own * distance));
    }
    return vec3_scale(sum, 1.0 / context->settings->wave_count);
}

// A slope map is a Hermite spline through heights and slopes.
static double height_at(const mapping_t *mapping, const context_t *context, vec3_t point) {
    double value = pattern_value(mapping->pattern, context, point);
    if (!mapping->map) return value;
    pick_t pick = map_pick(mapping->map, value);
    const map_entry_t *a = pick.entry;
    double t = pick.share, s = 1 - t;
    return t > 0 ? lerp(a->height, a[1].height, smoothstep(t)) + t * s * (s * a->slope - t * a[1].slope) : a->height;
}

// From four samples at the corners of a small tetrahedron.
static vec3_t downhill(const normal_t *bumps, const context_t *context, vec3_t point) {
    static const vec3_t CORNERS[4] = {{{0.942809041582, -1.0 / 3, 0}},
                                      {{-0.471404520791, -1.0 / 3, 0.816496580928}},
                                      {{-0.471404520791, -1.0 / 3, -0.816496580928}},
                                      {{0, 1, 0}}};
    vec3_t sum = vec3_all(0);
    for (int i = 0; i < 4; i++)
        sum = vec3_step(sum, CORNERS[i],
                        height_at(&bumps->mapping, context, vec3_step(point, CORNERS[i], bumps->accuracy)));
    return vec3_scale(sum, -0.1 / bumps->accuracy);
}

// From the heights at the point and at two neighbouring pixels, laid out around the normal.
static vec3_t bump_map(const bitmap_t *bitmap, vec3_t point, vec3_t normal) {
    double x, y;
    if (!bitmap_place(bitmap, point, &x, &y)) return vec3_all(0);
    double scale = bitmap->use_index && bitmap->palette ? 255 : 1, width = bitmap->image->width,
           below = fmod(y + 1, bitmap->image->height);
    double here = bitmap_value(bitmap, x, y), left = bitmap_value(bitmap, fmod(x - 1 + width, width), below),
           right = bitmap_value(bitmap, fmod(x + 1, width), below);
    vec3_t across = vec3_cross(normal, vec3(0, 1, 0));
    across = vec3_length(across) > 1e-9 ? vec3_unit(across) : vec3(1, 0, 0);
    return vec3_scale(
        vec3_step(vec3_scale(across, (right - left) / 2), vec3_cross(across, normal), here - (right + left) / 2),
        -scale);
}

// By `size`, the normal snaps to one of a fixed set. By `coords`, each crackle cell has a tilt of its own.
static vec3_t facets(const pattern_t *pattern, vec3_t point, vec3_t normal, double amount) {
    if (pattern->facets.coords == 0) return crackle_nearest_point(vec3_scale(normal, 1 / pattern->facets.size));
    vec3_t tilt = noise_vector(crackle_nearest_point(vec3_scale(point, 1 / pattern->facets.coords)));
    return vec3_step(normal, vec3_step(tilt, normal, -vec3_dot(tilt, normal)), amount);
}

static vec3_t tilt_at(const normal_t *bumps, const context_t *context, vec3_t p, vec3_t normal) {
    const pattern_t *pattern = bumps->mapping.pattern;
    vec3_t offset;
    double depth;
    switch (pattern->kind) {
    case PATTERN_BUMPS: return noise_vector(p);
    case PATTERN_DENTS:
        depth = noise_at(p, pattern_generator(pattern, context));
        return vec3_scale(noise_vector(p), depth * depth * depth);
    case PATTERN_WRINKLES: return wrinkles(p);
    case PATTERN_RIPPLES:
    case PATTERN_WAVES: return ripples(pattern, context, p);
    case PATTERN_QUILTED:
        offset = vec3(fraction(p.x) - 0.5, fraction(p.y) - 0.5, fraction(p.z) - 0.5);
        return vec3_scale(offset, pattern_quilt_bulge(pattern, offset));
    case PATTERN_BITMAP: return bump_map(pattern->bitmap, p, normal);
    default: return downhill(bumps, context, p);
    }
}

// Each member tilts the normal by itself, and the results are blended.
static vec3_t blend_members(const mapping_t *mapping, const context_t *context, vec3_t point, vec3_t normal) {
    const map_t *map = mapping->map;
    vec3_t sum = vec3_all(0);
    if (mapping->pattern->kind == PATTERN_AVERAGE) {
        for (int i = 0; i < map->count; i++)
            sum =
                vec3_step(sum, normal_perturb(map->entries[i].thing, context, point, normal), map->entries[i].position);
        return vec3_scale(sum, 1 / map_total_weight(map));
    }
    pick_t pick = mapping_pick(mapping, context, point);
    sum = vec3_scale(normal_perturb(pick.entry->thing, context, point, normal), 1 - pick.share);
    return pick.share > 0 ? vec3_step(sum, normal_perturb(pick.entry[1].thing, context, point, normal), pick.share)
                          : sum;
}

vec3_t normal_perturb(const normal_t *bumps, const context_t *context, vec3_t point, vec3_t normal) {
    const mapping_t *mapping = &bumps->mapping;
    if (!bumps->traits.varies) return normal;
    point = mapping_point(mapping, context, point);
    vec3_t inner = warp_normal_in(mapping->warps, normal);
    if (!bumps->no_bump_scale) inner = vec3_unit(inner);
    if (mapping->map && mapping->map->kind == MAP_OF_THINGS)
        inner = blend_members(mapping, context, point, vec3_unit(inner));
    else if (mapping->pattern->kind == PATTERN_FACETS) inner = facets(mapping->pattern, point, inner, bumps->amount);
    else inner = vec3_step(inner, tilt_at(bumps, context, point, inner), bumps->amount);
    vec3_t tilted = vec3_unit(warp_normal_out(mapping->warps, inner));
    return vec3_dot(tilted, tilted) > 0.5 ? tilted : normal; // not if the sum was zero or NaN
}

const normal_t *normal_transformed(arena_t *arena, const normal_t *bumps, const transform_t *transform) {
    if (!bumps || bumps->mapping.on_uv) return bumps;
    normal_t *copy = ARENA_CLONE(arena, bumps);
    copy->mapping.warps = warp_add_transform(arena, bumps->mapping.warps, transform);
    return copy;
}
