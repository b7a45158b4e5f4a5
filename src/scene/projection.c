// Each projection gives a direction as (right, up, forward), which is then laid along the camera's own axes.
#include "scene/projection.h"

#define OMNIMAX_ASPECT 1.283458 // of the film frame

// The direction that leans from straight ahead towards (x, y).
static vec3_t leaning(double x, double y, double angle) {
    double radius = hypot(x, y), outward = radius > 0 ? sin(angle) / radius : 0;
    return vec3(x * outward, y * outward, cos(angle));
}

static bool aim_omnimax(double aspect, double s, double t, vec3_t *aim) {
    double fit = lesser(aspect, OMNIMAX_ASPECT);
    double x = aspect > 1 ? 2 * s * aspect / fit : 2 * s, y = aspect > 1 ? 1 + (2 * t - 1) / fit : 2 * t / aspect;
    double r = hypot(x, y);
    *aim = leaning(x, y, r * (1.411269 + r * r * (0.25674 * r * r - 0.09439)));
    return r <= 1 && aim->y + aim->z >= 0;
}

static vec3_t aim_spherical(const camera_t *camera, double s, double t) {
    double width = camera->angle != 0 ? camera->angle : 360;
    double longitude = to_radians(s * width),
           latitude = to_radians(t * (camera->vertical_angle != 0 ? camera->vertical_angle : width / 2));
    return vec3(sin(longitude) * cos(latitude), sin(latitude), cos(longitude) * cos(latitude));
}

// Types 1 and 3 stand upright and 2 and 4 lie across. In the last two, rays start all along the axis.
static vec3_t aim_cylinder(const camera_t *camera, double angle, double s, double t, vec3_t *origin) {
    int type = camera->cylinder_type;
    if (type == 3) *origin = vec3_step(*origin, camera->up, t);
    if (type == 4) *origin = vec3_step(*origin, camera->right, s);
    return type % 2 == 1 ? vec3(sin(s * angle), type == 1 ? t * vec3_length(camera->up) : 0, cos(s * angle))
                         : vec3(type == 2 ? s * vec3_length(camera->right) : 0, sin(t * angle), cos(t * angle));
}

bool projection_aim(const camera_t *camera, double across, double upward, vec3_t *origin, vec3_t *direction) {
    double s = across, t = upward, width = vec3_length(camera->right), height = vec3_length(camera->up);
    double angle = to_radians(camera->angle != 0 ? camera->angle : 90), rise = t * angle * height / width;
    double radius = 2 * hypot(s * width, t * height);
    bool covered = true;
    vec3_t aim;
    switch (camera->projection) {
    case CAMERA_FISHEYE:
        aim = leaning(s * width, t * height, radius * angle / 2);
        covered = radius <= 1;
        break;
    case CAMERA_ULTRA_WIDE: aim = vec3(sin(s * angle), sin(rise), cos(s * angle) * cos(rise)); break;
    case CAMERA_OMNIMAX: covered = aim_omnimax(width / height, s, t, &aim); break;
    case CAMERA_PANORAMIC:
        aim = vec3(width * sin(PI * s), height * tan(PI * clamp(t, -0.5, 0.5)),
                   vec3_length(camera->direction) * cos(PI * s));
        break;
    case CAMERA_SPHERICAL: aim = aim_spherical(camera, s, t); break;
    default: aim = aim_cylinder(camera, angle, s, t, origin); break;
    }
    *direction = vec3_step(vec3_step(vec3_scale(camera->right, aim.x / width), camera->up, aim.y / height),
                           vec3_unit(camera->direction), aim.z);
    return covered;
}
