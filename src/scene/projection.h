// The cameras that turn places in the picture into angles.
#ifndef SCNRAY_SCENE_PROJECTION_H
#define SCNRAY_SCENE_PROJECTION_H

#include "scene/camera.h"

// Sets the direction, of any length, and may shift the origin. False where the picture has ended.
bool projection_aim(const camera_t *camera, double across, double upward, vec3_t *origin, vec3_t *direction);

#endif
