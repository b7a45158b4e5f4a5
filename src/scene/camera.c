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

ray_t camera_ray(const camera_t *camera, double across, double upward) {
    vec3_t shift = vec3_step(vec3_scale(camera->right, across), camera->up, upward);
    vec3_t origin = camera->location, direction = camera->direction;
    if (camera->projection == CAMERA_PERSPECTIVE) direction = vec3_add(direction, shift);
    else if (camera->projection == CAMERA_ORTHOGRAPHIC) origin = vec3_add(origin, shift);
    else if (!projection_aim(camera, across, upward, &origin, &direction))
        return (ray_t){origin, vec3_unit(camera->direction), 0, 0, 0};
    direction = vec3_unit(direction);
    if (camera->bumps) {
        vec3_t place = vec3(across, upward, 0);
        direction =
            normal_perturb(camera->bumps, &(context_t){.settings = camera->patterns, .point = place}, place, direction);
    }
    return ray_leaving(origin, direction, vec3_magnitude(origin));
}

// A flat projection is sharp on a plane. The others may look sideways, and are sharp on a sphere.
ray_t camera_through_lens(const camera_t *camera, const ray_t *central, vec3_t on_disc) {
    vec3_t to_focus = vec3_sub(camera->focal_point, camera->location), axis = vec3_unit(camera->direction);
    double distance = camera->projection <= CAMERA_ORTHOGRAPHIC
                          ? fabs(vec3_dot(to_focus, axis) / vec3_dot(central->direction, axis))
                          : vec3_length(to_focus);
    if (!(distance > 0 && distance < INFINITY)) distance = vec3_length(camera->direction);
    vec3_t shift =
        vec3_scale(vec3_step(vec3_scale(vec3_unit(camera->right), on_disc.x), vec3_unit(camera->up), on_disc.y),
                   LENS_RADIUS * camera->aperture);
    vec3_t origin = vec3_add(central->origin, shift);
    return ray_leaving(origin, vec3_unit(vec3_sub(vec3_scale(central->direction, distance), shift)),
                       vec3_magnitude(origin));
}
