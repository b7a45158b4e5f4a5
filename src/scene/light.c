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

static bool fades(const light_t *light) { return light->fade_distance != 0 && light->fade_power > 0; }

void light_prepare(light_t *light, arena_t *arena, const workforce_t *thread_pool) {
    light->axis = vec3_unit(vec3_sub(light->point_at, light->position));
    light->warn.axis = vec3_unit(vec3_sub(light->warn.point_at, light->position));
    light->radius_cosine = cos(to_radians(light->radius));
    light->falloff_cosine = cos(to_radians(light->falloff));
    light->is_uniform =
        light->kind != LIGHT_SPOT && light->kind != LIGHT_CYLINDER && !light->warn.present && !fades(light);
    if (light->projected_through) solid_prepare(light->projected_through, arena, thread_pool);
}

static double spot_strength(const light_t *light, double cosine) {
    if (cosine <= 0) return 0;
    double edge = 1;
    if (light->radius_cosine > 0 && cosine < light->radius_cosine) {
        if (cosine <= light->falloff_cosine) return 0;
        edge = smoothstep((cosine - light->falloff_cosine) / (light->radius_cosine - light->falloff_cosine));
    }
    return light->tightness != 0 ? edge * pow(cosine, light->tightness) : edge;
}

static double cylinder_strength(const light_t *light, vec3_t point) {
    vec3_t offset = vec3_sub(point, light->position);
    double along = vec3_dot(offset, light->axis), across = vec3_length(vec3_step(offset, light->axis, -along));
    if (along <= 0 || across >= light->falloff) return 0;
    double inward = 1 - across / light->falloff;
    double edge =
        light->radius > 0 && across > light->radius ? smoothstep(inward / (1 - light->radius / light->falloff)) : 1;
    return edge * pow(inward, light->tightness);
}

static double warn_strength(const warn_t *warn, vec3_t point, double cosine) {
    if (cosine < warn->cone_cosine || !bounds_holds(warn->flaps, transform_point_back(warn->flaps_frame, point)))
        return 0;
    return pow(greater(cosine, 0), warn->exponent);
}

double light_uneven_strength(const light_t *light, vec3_t point, light_sample_t sample_to_light) {
    // Parallel rays all run along the axis, so a Warn light judges its angle from where it stands. A spot does
    // not, and as in POV-Ray it then has no cone.
    vec3_t outward =
        light->parallel ? vec3_unit(vec3_sub(point, light->position)) : vec3_negate(sample_to_light.direction);
    double strength = 1;
    if (light->kind == LIGHT_SPOT && !light->parallel) strength = spot_strength(light, vec3_dot(outward, light->axis));
    if (light->kind == LIGHT_CYLINDER) strength = cylinder_strength(light, point);
    if (light->warn.present) strength *= warn_strength(&light->warn, point, vec3_dot(outward, light->warn.axis));
    if (fades(light) && strength != 0) {
        double ratio = fabs(sample_to_light.distance / light->fade_distance);
        strength *= 2 / (1 + (light->fade_power == 2 ? square(ratio) : pow(ratio, light->fade_power)));
    }
    return strength;
}
