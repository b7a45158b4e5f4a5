#include "scene/camera.h"

#include "scene/projection.h"

// Below this sine of the angle between them, the sky and the view count as parallel.
#define PARALLEL_SINE 1e-10

#define LENS_RADIUS 0.25 // for an aperture of 1, as in POV-Ray

const camera_t CAMERA_DEFAULT = {
    .direction = {{0, 0, 1}},
    .right = {{1.33, 0, 0}}, // POV-Ray's value; not 4/3
    .up = {{0, 1, 0}},
    .sky = {{0, 1, 0}},
    .variance = 1.0 / 128,
};

void camera_transform(camera_t *camera, const transform_t *transform) {
    camera->location = transform_point(transform, camera->location);
    camera->direction = transform_direction(transform, camera->direction);
    camera->right = transform_direction(transform, camera->right);
    camera->up = transform_direction(transform, camera->up);
}

void camera_look_at(camera_t *camera, vec3_t target) {
    double handedness = vec3_dot(vec3_cross(camera->up, camera->direction), camera->right) > 0 ? 1 : -1;
    vec3_t forward = vec3_unit(vec3_sub(target, camera->location)), side = vec3_cross(vec3_unit(camera->sky), forward);
    side = vec3_unit(vec3_length(side) > PARALLEL_SINE ? side : camera->right);
    camera->direction = vec3_scale(forward, vec3_length(camera->direction));
    camera->up = vec3_scale(vec3_cross(forward, side), vec3_length(camera->up));
    camera->right = vec3_scale(side, handedness * vec3_length(camera->right));
}

static lanes_t aim_by_angles(const camera_t *camera, const reals_t *across, const reals_t *upward, lanes_t lanes,
                             ray_store_t *rays) {
    lanes_t covered = 0;
    EACH_LANE(i, lanes) {
        vec3_t origin = camera->location, direction;
        covered |= (lanes_t)projection_aim(camera, across->lane[i], upward->lane[i], &origin, &direction) << i;
        vec3s_set(&rays->origin, i, origin);
        vec3s_set(&rays->direction, i, direction);
    }
    return covered;
}

lanes_t camera_rays(const camera_t *camera, const reals_t *across, const reals_t *upward, lanes_t lanes,
                    ray_store_t *rays) {
    if (camera->projection > CAMERA_ORTHOGRAPHIC) lanes = aim_by_angles(camera, across, upward, lanes, rays);
    EACH_VECTOR(i, lanes) {
        v3_t shift = v3_step(v3_scale(v3_of(camera->right), vload(across, i)), v3_of(camera->up), vload(upward, i));
        v3_t origin = v3_of(camera->location), direction = v3_of(camera->direction);
        if (camera->projection == CAMERA_PERSPECTIVE) {
            direction = v3_add(direction, shift);
        } else if (camera->projection == CAMERA_ORTHOGRAPHIC) {
            origin = v3_add(origin, shift);
        } else {
            origin = v3_load(&rays->origin, i);
            direction = v3_load(&rays->direction, i);
        }
        vray_store(rays, i, vray_leaving(origin, v3_unit(direction), v3_magnitude(origin)));
    }
    if (camera->bumps && lanes != 0) {
        vec3s_t places;
        EACH_VECTOR(i, lanes) v3_store(&places, i, v3(vload(across, i), vload(upward, i), vsplat(0)));
        context_t context = context_in_space(camera->patterns, &places);
        normal_perturb(camera->bumps, &context, &places, &rays->direction, lanes, &rays->direction);
    }
    return lanes;
}

ray_t camera_ray(const camera_t *camera, double across, double upward) {
    vec3s_t place;
    ray_store_t store = {0};
    vec3s_of_one(&place, vec3(across, upward, 0));
    if (camera_rays(camera, &place.axis[0], &place.axis[1], 1, &store) == 0)
        return (ray_t){camera->location, vec3_unit(camera->direction), 0, 0, 0};
    rays_t rays = rays_in(&store, NULL);
    return rays_get(&rays, 0);
}

// A flat projection is sharp on a plane. The others may look sideways, and are sharp on a sphere.
void camera_through_lens(const camera_t *camera, const reals_t *u, const reals_t *v, lanes_t lanes, ray_store_t *rays) {
    vec3_t to_focus = vec3_sub(camera->focal_point, camera->location), axis = vec3_unit(camera->direction);
    v3_t right = v3_of(vec3_unit(camera->right)), up = v3_of(vec3_unit(camera->up));
    EACH_VECTOR(i, lanes) {
        v3_t central = v3_load(&rays->direction, i);
        vreal_t distance = camera->projection <= CAMERA_ORTHOGRAPHIC
                               ? vabs(vec3_dot(to_focus, axis) / v3_dot(central, v3_of(axis)))
                               : vsplat(vec3_length(to_focus));
        distance = vselect((distance > 0) & (distance < INFINITY), distance, vsplat(vec3_length(camera->direction)));
        vreal_t turn = 2 * PI * vload(v, i), radius = LENS_RADIUS * camera->aperture * vsqrt(vload(u, i));
        v3_t shift = v3_scale(v3_step(v3_scale(right, vcos(turn)), up, vsin(turn)), radius);
        v3_t origin = v3_add(v3_load(&rays->origin, i), shift);
        vray_store(rays, i,
                   vray_leaving(origin, v3_unit(v3_sub(v3_scale(central, distance), shift)), v3_magnitude(origin)));
    }
}
