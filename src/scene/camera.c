#include "scene/camera.h"

// Below this sine of the angle between them, the sky and the view count as parallel.
#define PARALLEL_SINE 1e-10

const camera_t CAMERA_DEFAULT = {
    .direction = {{0, 0, 1}},
    .right = {{1.33, 0, 0}}, // POV-Ray's value; not 4/3
    .up = {{0, 1, 0}},
    .sky = {{0, 1, 0}},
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
    if (camera->projection == CAMERA_ORTHOGRAPHIC) origin = vec3_add(origin, shift);
    else direction = vec3_add(direction, shift);
    return ray_leaving(origin, vec3_unit(direction), vec3_magnitude(origin));
}
