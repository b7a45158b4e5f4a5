// Normal perturbation, by POV-Ray's rules. The normal is taken into the pattern's space, has a small vector added, and
// is taken out again. Six patterns have their own rule for that vector; for the rest it is the negative gradient of the
// pattern's value.
#include "material/normal.h"

#include "material/patterns/blend.h"

// POV-Ray's wrinkles have ten octaves. The last four together tilt a normal by about a tenth of a degree either way, so
// their mean stands in for them.
#define WRINKLES_OCTAVES ((octaves_t){6, 2, 0.5})
#define WRINKLES_REST (0.23 * 15 / 512)

#define PARALLEL_SINE 1e-9 // below this the normal lies along y, and their cross product gives no tangent

// POV-Ray's defaults.
const normal_t NORMAL_DEFAULT = {.amount = 0.5, .accuracy = 0.02};

// One pattern at a batch of points in its own space.
typedef struct {
    const normal_t *bumps;
    const context_t *context;
    const vec3s_t *points;
    lanes_t lanes;
} perturbation_t;

static void ripples(const perturbation_t *b, vec3s_t *tilts) {
    const pattern_t *pattern = b->bumps->mapping.pattern;
    int count = b->context->settings->wave_count;
    EACH_VECTOR(i, b->lanes) v3_store(tilts, i, v3_zero());
    for (int k = 0; k < count; k++) {
        double own;
        v3_t source = v3_of(pattern_wave_source(pattern->kind, k, &own));
        EACH_VECTOR(i, b->lanes) {
            v3_t outward = v3_sub(v3_load(b->points, i), source);
            vreal_t distance = v3_length(outward),
                    slope = vsin_turns(distance * (own * pattern->frequency) + pattern->phase);
            v3_store(tilts, i,
                     v3_step(v3_load(tilts, i), outward, vonly(distance > 0, slope / (own * count * distance))));
        }
    }
}

// A slope map is a cubic Hermite spline through heights and slopes.
static void heights_at(const mapping_t *mapping, const context_t *context, const vec3s_t *points, lanes_t lanes,
                       reals_t *heights) {
    blend_t blend;
    pattern_values(mapping->pattern, context, points, lanes, mapping->map ? &blend.value : heights);
    if (!mapping->map) return;
    EACH_VECTOR(i, lanes) vstore(heights, i, vsplat(0));
    for (blend_begin_at_values(&blend, mapping->map, lanes); blend_next(&blend);)
        EACH_VECTOR(i, blend.lanes) {
            vreal_t w = vload(&blend.weight, i), bend = w * w * (1 - w) * blend.entry->slope;
            vreal_t own = vsmoothstep(w) * blend.entry->height + vselect(lanes_mask(blend.beyond, i), bend, -bend);
            vput(heights, i, blend.lanes, vload(heights, i) + own);
        }
}

// By finite differences, from four samples at the corners of a small tetrahedron.
static void negative_gradient(const perturbation_t *b, vec3s_t *tilts) {
    static const vec3_t CORNERS[4] = {{{0.942809041582, -1.0 / 3, 0}},
                                      {{-0.471404520791, -1.0 / 3, 0.816496580928}},
                                      {{-0.471404520791, -1.0 / 3, -0.816496580928}},
                                      {{0, 1, 0}}};
    double accuracy = b->bumps->accuracy;
    for (int k = 0; k < 4; k++) {
        vec3s_t corner;
        reals_t heights;
        v3_t step = v3_of(vec3_scale(CORNERS[k], accuracy)), away = v3_of(vec3_scale(CORNERS[k], -0.1 / accuracy));
        EACH_VECTOR(i, b->lanes) v3_store(&corner, i, v3_add(v3_load(b->points, i), step));
        heights_at(&b->bumps->mapping, b->context, &corner, b->lanes, &heights);
        EACH_VECTOR(i, b->lanes)
            v3_store(tilts, i, v3_step(k > 0 ? v3_load(tilts, i) : v3_zero(), away, vload(&heights, i)));
    }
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
    across = vec3_length(across) > PARALLEL_SINE ? vec3_unit(across) : vec3(1, 0, 0);
    return vec3_scale(
        vec3_step(vec3_scale(across, (right - left) / 2), vec3_cross(across, normal), here - (right + left) / 2),
        -scale);
}

// By `size`, the normal snaps to one of a fixed set. By `coords`, each crackle cell has a tilt of its own.
static void facets(const perturbation_t *b, vec3s_t *normals) {
    const pattern_t *pattern = b->bumps->mapping.pattern;
    bool snaps = pattern->facets.coords == 0;
    vec3s_t places, tilts;
    EACH_VECTOR(i, b->lanes)
        v3_store(&places, i,
                 v3_times(v3_load(snaps ? normals : b->points, i),
                          1 / (snaps ? pattern->facets.size : pattern->facets.coords)));
    crackle_nearest_points(&places, b->lanes, 2, snaps ? normals : &places);
    if (snaps) return;
    noise_vector(&places, b->lanes, &tilts);
    EACH_VECTOR(i, b->lanes) {
        v3_t tilt = v3_load(&tilts, i), normal = v3_load(normals, i);
        v3_store(normals, i, v3_step(normal, v3_step(tilt, normal, -v3_dot(tilt, normal)), vsplat(b->bumps->amount)));
    }
}

static void dents(const perturbation_t *b, vec3s_t *tilts) {
    reals_t depths;
    noise_at(b->points, b->lanes, pattern_generator(b->bumps->mapping.pattern, b->context), &depths);
    noise_vector(b->points, b->lanes, tilts);
    EACH_VECTOR(i, b->lanes)
        v3_store(tilts, i, v3_scale(v3_load(tilts, i), vsquare(vload(&depths, i)) * vload(&depths, i)));
}

static void tilt(const perturbation_t *b, vec3s_t *normals) {
    const pattern_t *pattern = b->bumps->mapping.pattern;
    vec3s_t tilts;
    switch (pattern->kind) {
    case PATTERN_BUMPS: noise_vector(b->points, b->lanes, &tilts); break;
    case PATTERN_DENTS: dents(b, &tilts); break;
    case PATTERN_WRINKLES:
        noise_vector_octaves(b->points, b->lanes, WRINKLES_OCTAVES, true, &tilts);
        EACH_VECTOR(i, b->lanes) v3_store(&tilts, i, v3_add(v3_load(&tilts, i), v3_all(vsplat(WRINKLES_REST))));
        break;
    case PATTERN_RIPPLES:
    case PATTERN_WAVES: ripples(b, &tilts); break;
    case PATTERN_QUILTED:
        EACH_VECTOR(i, b->lanes) {
            v3_t offset = pattern_quilt_offset(v3_load(b->points, i));
            v3_store(&tilts, i, v3_scale(offset, pattern_quilt_bulge(pattern, offset)));
        }
        break;
    case PATTERN_BITMAP:
        EACH_LANE(i, b->lanes)
            vec3s_set(&tilts, i, bump_map(pattern->bitmap, vec3s_get(b->points, i), vec3s_get(normals, i)));
        break;
    default: negative_gradient(b, &tilts); break;
    }
    EACH_VECTOR(i, b->lanes)
        v3_store(normals, i, v3_step(v3_load(normals, i), v3_load(&tilts, i), vsplat(b->bumps->amount)));
}

// Each member tilts the normal by itself, and the results are blended.
static void blend_members(const perturbation_t *b, vec3s_t *normals) {
    vec3s_t units, member;
    EACH_VECTOR(i, b->lanes) {
        v3_store(&units, i, v3_unit(v3_load(normals, i)));
        v3_store(normals, i, v3_zero());
    }
    blend_t blend;
    for (blend_begin(&blend, &b->bumps->mapping, b->context, b->points, b->lanes); blend_next(&blend);) {
        normal_perturb(blend.entry->member, b->context, b->points, &units, blend.lanes, &member);
        EACH_VECTOR(i, blend.lanes)
            v3_add_to(normals, i, blend.lanes, v3_scale(v3_load(&member, i), vload(&blend.weight, i)));
    }
}

void normal_perturb(const normal_t *bumps, const context_t *context, const vec3s_t *points, const vec3s_t *normals,
                    lanes_t lanes, vec3s_t *tilted) {
    const mapping_t *mapping = &bumps->mapping;
    if (!bumps->traits.varies) {
        vec3s_copy(tilted, lanes, normals);
        return;
    }
    vec3s_t room, inner;
    perturbation_t b = {bumps, context, mapping_points(mapping, context, points, lanes, &room), lanes};
    EACH_VECTOR(i, lanes) {
        v3_t normal = warp_normal_in(mapping->warps, v3_load(normals, i));
        v3_store(&inner, i, bumps->no_bump_scale || !mapping->warps ? normal : v3_unit(normal));
    }
    if (mapping->map && mapping->map->kind == MAP_OF_BLOCKS) blend_members(&b, &inner);
    else if (mapping->pattern->kind == PATTERN_FACETS) facets(&b, &inner);
    else tilt(&b, &inner);
    EACH_VECTOR(i, lanes) {
        v3_t outer = v3_unit(warp_normal_out(mapping->warps, v3_load(&inner, i)));
        v3_store(tilted, i,
                 v3_select(v3_dot(outer, outer) > 0.5, outer, v3_load(normals, i))); // not if the sum was zero or NaN
    }
}

const normal_t *normal_transformed(arena_t *arena, const normal_t *bumps, const transform_t *transform) {
    if (!bumps || bumps->mapping.on_uv) return bumps;
    normal_t *copy = ARENA_CLONE(arena, bumps);
    copy->mapping.warps = warp_add_transform(arena, bumps->mapping.warps, transform);
    return copy;
}
