#include "scene/camera.h"

// Below this sine of the angle between them, the sky and the view count as parallel.
#define PARALLEL_SINE 1e-10

#define LENS_RADIUS 0.25 // for an aperture of 1, as in POV-Ray

// POV-Ray's defaults.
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

// ---- The angular projections. Each gives a direction as (right, up, forward), in the camera's own axes.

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

// Sets the direction, of any length, and may shift the origin. False outside a round picture.
static bool projection_aim(const camera_t *camera, double across, double upward, vec3_t *origin, vec3_t *direction) {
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

static lanes_t aim_by_functions(const camera_t *camera, const reals_t *across, const reals_t *upward, lanes_t lanes,
                                ray_store_t *rays) {
    EACH_VECTOR(i, lanes) {
        v3_store(&rays->origin, i, v3_of(camera->location));
        v3_store(&rays->direction, i, v3_of(camera->direction));
    }
    if (camera->locations) lanes = camera_field_values(camera->locations, across, upward, lanes, &rays->origin);
    return camera->directions ? camera_field_values(camera->directions, across, upward, lanes, &rays->direction)
                              : lanes;
}

// ---- Rays

static void bend_rays(const camera_t *camera, const reals_t *across, const reals_t *upward, lanes_t lanes,
                      ray_store_t *rays) {
    if (!camera->bumps || lanes == 0) return;
    vec3s_t places;
    EACH_VECTOR(i, lanes) v3_store(&places, i, v3(vload(across, i), vload(upward, i), vsplat(0)));
    context_t context = context_in_space(camera->patterns, &places);
    normal_perturb(camera->bumps, &context, &places, &rays->direction, lanes, &rays->direction);
}

lanes_t camera_mesh_rays(const camera_t *camera, const reals_t *across, const reals_t *upward, int number,
                         lanes_t lanes, ray_store_t *rays) {
    lanes_t covered = 0;
    EACH_LANE(i, lanes) {
        ray_t ray;
        if (!mesh_camera_ray(camera->mesh, across->lane[i], upward->lane[i], number, camera->location.z,
                             camera->direction.z < 0, &ray))
            continue;
        rays_set(rays, i, &ray);
        covered |= lanes_one(i);
    }
    bend_rays(camera, across, upward, covered, rays);
    return covered;
}

lanes_t camera_rays(const camera_t *camera, const reals_t *across, const reals_t *upward, lanes_t lanes,
                    ray_store_t *rays) {
    if (camera->mesh) return camera_mesh_rays(camera, across, upward, 0, lanes, rays);
    if (camera->projection == CAMERA_USER_DEFINED) lanes = aim_by_functions(camera, across, upward, lanes, rays);
    else if (camera->projection > CAMERA_ORTHOGRAPHIC) lanes = aim_by_angles(camera, across, upward, lanes, rays);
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
    bend_rays(camera, across, upward, lanes, rays);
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

// From the lens's centre. As in POV-Ray, a bokeh's square has the round lens's width, and its y runs against `up`.
static void lens_shifts(const camera_t *camera, const reals_t *u, const reals_t *v, lanes_t lanes, vec3s_t *shifts) {
    v3_t right = v3_of(vec3_unit(camera->right)), up = v3_of(vec3_unit(camera->up));
    reals_t x, y;
    if (camera->bokeh) bokeh_sample(camera->bokeh, u, v, lanes, &x, &y);
    EACH_VECTOR(i, lanes_if(camera->bokeh, lanes))
        v3_store(shifts, i,
                 v3_times(v3_step(v3_scale(right, 2 * vload(&x, i) - 1), up, 1 - 2 * vload(&y, i)),
                          LENS_RADIUS * camera->aperture));
    EACH_VECTOR(i, lanes_if(!camera->bokeh, lanes)) {
        vreal_t turn = 2 * PI * vload(v, i), radius = LENS_RADIUS * camera->aperture * vsqrt(vload(u, i));
        v3_store(shifts, i, v3_scale(v3_step(v3_scale(right, vcos(turn)), up, vsin(turn)), radius));
    }
}

// A flat projection is sharp on a plane. The others may look sideways, and are sharp on a sphere.
void camera_through_lens(const camera_t *camera, const reals_t *u, const reals_t *v, lanes_t lanes, ray_store_t *rays) {
    vec3_t to_focus = vec3_sub(camera->focal_point, camera->location), axis = vec3_unit(camera->direction);
    vec3s_t shifts;
    lens_shifts(camera, u, v, lanes, &shifts);
    EACH_VECTOR(i, lanes) {
        v3_t central = v3_load(&rays->direction, i);
        vreal_t distance = camera_is_flat(camera) ? vabs(vec3_dot(to_focus, axis) / v3_dot(central, v3_of(axis)))
                                                  : vsplat(vec3_length(to_focus));
        distance = vselect((distance > 0) & (distance < INFINITY), distance, vsplat(vec3_length(camera->direction)));
        v3_t shift = v3_load(&shifts, i), origin = v3_add(v3_load(&rays->origin, i), shift);
        vray_t ray = vray_leaving(origin, v3_unit(v3_sub(v3_scale(central, distance), shift)), v3_magnitude(origin));
        ray.t_max = vload(&rays->t_max, i);
        vray_store(rays, i, ray);
    }
}
