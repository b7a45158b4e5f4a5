// The origins or the directions of a `user_defined` camera's rays: three functions of the place in the picture.
#ifndef SCNRAY_SCENE_CAMERA_FIELD_H
#define SCNRAY_SCENE_CAMERA_FIELD_H

#include "function/function.h"
#include "geometry/ray_batch.h"

typedef struct {
    const function_t *components[3]; // of x, y and z, where z is 0; NULL for a stand-in after an error
    const transform_t *transform;    // or NULL
    bool is_direction;
} camera_field_t;

// `across` and `upward` run from -1/2 to 1/2. Returns the lanes whose vector can be used: it is finite, and not zero if
// it is a direction.
lanes_t camera_field_values(const camera_field_t *field, const reals_t *across, const reals_t *upward, lanes_t lanes,
                            vec3s_t *values);

// Its value at the centre of the picture, or `otherwise` if that cannot be used.
vec3_t camera_field_centre(const camera_field_t *field, vec3_t otherwise);

#endif
