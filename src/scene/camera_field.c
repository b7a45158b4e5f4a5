#include "scene/camera_field.h"

lanes_t camera_field_values(const camera_field_t *field, const reals_t *across, const reals_t *upward, lanes_t lanes,
                            vec3s_t *values) {
    vec3s_t places;
    EACH_VECTOR(i, lanes) {
        v3_store(&places, i, v3(vload(across, i), vload(upward, i), vsplat(0)));
        v3_store(values, i, v3_zero());
    }
    for (int axis = 0; axis < 3; axis++)
        if (field->components[axis])
            function_evaluate(field->components[axis], places.axis, lanes, &values->axis[axis]);
    lanes_t usable = 0;
    EACH_LANE(i, lanes) {
        vec3_t value = vec3s_get(values, i);
        value = field->is_direction ? transform_direction(field->transform, value)
                                    : transform_point(field->transform, value);
        double length = vec3_length(value);
        vec3s_set(values, i, value);
        if (isfinite(length) && (length > 0 || !field->is_direction)) usable |= lanes_one(i);
    }
    return usable;
}

vec3_t camera_field_centre(const camera_field_t *field, vec3_t otherwise) {
    const reals_t centre = {0};
    vec3s_t values;
    return camera_field_values(field, &centre, &centre, 1, &values) != 0 ? vec3s_get(&values, 0) : otherwise;
}
