#include "scene/light.h"

void light_transform(light_t *light, const transform_t *transform, arena_t *arena) {
    light->position = transform_point(transform, light->position);
    light->point_at = transform_point(transform, light->point_at);
    for (int i = 0; i < 2; i++) light->area.axes[i] = transform_direction(transform, light->area.axes[i]);
    if (light->warn.present) {
        light->warn.point_at = transform_point(transform, light->warn.point_at);
        light->warn.flaps_frame = transform_append(arena, light->warn.flaps_frame, transform);
    }
    if (light->projected_through) {
        solid_t *moved = ARENA_CLONE(arena, light->projected_through);
        solid_transform(moved, transform, arena);
        light->projected_through = moved;
    }
}

static bool fades(const light_t *light) {
    return light->fade_power > 0 && (light->fade_distance != 0 || light->zero_distance_fades);
}

// A point at the light itself has no direction to it, and gets nothing.
static vreal_t fade_strength(const light_t *light, vreal_t distance) {
    if (light->fade_distance == 0) return vonly(distance != 0, 1 / vpow(vabs(distance), light->fade_power));
    return 2 / (1 + vpow(vabs(distance / light->fade_distance), light->fade_power));
}

void light_prepare(light_t *light, arena_t *arena, const thread_pool_t *thread_pool) {
    light->axis = vec3_unit(vec3_sub(light->point_at, light->position));
    light->warn.axis = vec3_unit(vec3_sub(light->warn.point_at, light->position));
    light->radius_cosine = cos(to_radians(light->radius));
    light->falloff_cosine = cos(to_radians(light->falloff));
    light->is_uniform =
        light->kind != LIGHT_SPOT && light->kind != LIGHT_CYLINDER && !light->warn.present && !fades(light);
    if (light->projected_through) solid_prepare(light->projected_through, arena, thread_pool);
}

static vreal_t spot_strength(const light_t *light, vreal_t cosine) {
    vreal_t edge = vsplat(1);
    if (light->radius_cosine > 0) {
        vreal_t inward = (cosine - light->falloff_cosine) / (light->radius_cosine - light->falloff_cosine);
        edge = vselect(cosine < light->radius_cosine, vonly(cosine > light->falloff_cosine, vsmoothstep(inward)), edge);
    }
    return vonly(cosine > 0, light->tightness != 0 ? edge * vpow(cosine, light->tightness) : edge);
}

static vreal_t cylinder_strength(const light_t *light, v3_t point) {
    v3_t offset = v3_sub(point, v3_of(light->position)), axis = v3_of(light->axis);
    vreal_t along = v3_dot(offset, axis), across = v3_length(v3_step(offset, axis, -along));
    vreal_t inward = 1 - across / light->falloff, edge = vsplat(1);
    if (light->radius > 0)
        edge = vselect(across > light->radius, vsmoothstep(inward / (1 - light->radius / light->falloff)), edge);
    return vonly((along > 0) & (across < light->falloff), edge * vpow(inward, light->tightness));
}

static vreal_t warn_strength(const warn_t *warn, v3_t point, vreal_t cosine) {
    vmask_t is_within =
        (cosine >= warn->cone_cosine) & vbounds_contains(warn->flaps, vtransform_point_back(warn->flaps_frame, point));
    return vonly(is_within, vpow(vmax(cosine, vsplat(0)), warn->exponent));
}

static vreal_t strength_at(const light_t *light, v3_t point, vlight_sample_t sample) {
    // Parallel rays all run along the axis, so a Warn light judges its angle from where it stands. A spot does
    // not, and as in POV-Ray it then has no cone.
    v3_t outward = light->parallel ? v3_unit(v3_sub(point, v3_of(light->position))) : v3_negate(sample.direction);
    vreal_t strength = vsplat(1);
    if (light->kind == LIGHT_SPOT && !light->parallel)
        strength = spot_strength(light, v3_dot(outward, v3_of(light->axis)));
    if (light->kind == LIGHT_CYLINDER) strength = cylinder_strength(light, point);
    if (light->warn.present) strength *= warn_strength(&light->warn, point, v3_dot(outward, v3_of(light->warn.axis)));
    if (fades(light)) strength *= fade_strength(light, sample.distance);
    return strength;
}

void light_strengths(const light_t *light, const vec3s_t *points, const light_samples_t *samples, lanes_t lanes,
                     reals_t *strengths) {
    EACH_VECTOR(i, lanes)
        vstore(strengths, i,
               light->is_uniform ? vsplat(1) : strength_at(light, v3_load(points, i), vlight_sample_load(samples, i)));
}

// Jitter moves a point by up to half a step of the grid.
bounds_t light_area_bounds(const light_t *light) {
    const area_t *area = &light->area;
    vec3_t reach = vec3_all(0);
    for (int k = 0; k < 2; k++) {
        vec3_t axis = area->axes[area->orient ? 0 : k];
        double fraction = 0.5 + AREA_CIRCLE_NUDGE + (area->jitter && area->size[k] > 1 ? 0.5 / (area->size[k] - 1) : 0);
        reach =
            vec3_step(reach, area->orient ? vec3_all(vec3_length(axis)) : vec3_max(axis, vec3_negate(axis)), fraction);
    }
    return bounds_around(light->position, reach);
}

light_sample_t light_sample(const light_t *light, vec3_t offset, vec3_t point) {
    vlight_sample_t sample = vlight_sample(light, v3_of(offset), v3_of(point));
    return (light_sample_t){v3_lane(sample.direction, 0), sample.distance[0]};
}

double light_strength(const light_t *light, vec3_t point, light_sample_t sample) {
    return light->is_uniform ? 1
                             : strength_at(light, v3_of(point),
                                           (vlight_sample_t){v3_of(sample.direction), vsplat(sample.distance)})[0];
}
