// The camera, and the ray for each point of the picture.
#ifndef SCNRAY_SCENE_CAMERA_H
#define SCNRAY_SCENE_CAMERA_H

#include "geometry/ray.h"

typedef enum { CAMERA_PERSPECTIVE, CAMERA_ORTHOGRAPHIC } projection_t;

// `right` and `up` span the picture, whose centre lies at `direction`. They need not be at right angles.
typedef struct {
    projection_t projection;
    vec3_t location, direction, right, up, sky;
} camera_t;

extern const camera_t CAMERA_DEFAULT;

void camera_transform(camera_t *camera, const transform_t *transform);

// Turns towards a point other than the location, keeping lengths and handedness.
void camera_look_at(camera_t *camera, vec3_t target);

// `across` and `upward` run from -1/2 to 1/2 over the picture.
ray_t camera_ray(const camera_t *camera, double across, double upward);

#endif
