// A beam is convex, so a ray is in it for one interval at most. The beam's side is a quadric, which cuts the ray into
// three pieces or fewer; a test of each piece's middle finds the one that is inside, and rules out the cone's mirror
// image.
#include "scene/beam.h"

#include "base/math/roots.h"

// The points p in front of the apex, taken from there, with cosine^2 |p|^2 - (p . axis)^2 < radius^2. A cone has no
// radius, and a cylinder a cosine of 1.
typedef struct {
    vec3_t axis;
    double cosine, radius;
} beam_t;

static ray_interval_t clipped(beam_t beam, vec3_t origin, vec3_t direction, ray_interval_t within) {
    double height = vec3_dot(origin, beam.axis), climb = vec3_dot(direction, beam.axis);
    if (climb > 0) within.start = greater(within.start, -height / climb);
    else if (climb < 0) within.end = lesser(within.end, -height / climb);
    else if (height <= 0) within.end = within.start;

    double k = square(beam.cosine), a = k - square(climb), half_b = k * vec3_dot(origin, direction) - height * climb,
           c = k * vec3_dot(origin, origin) - square(height) - square(beam.radius);
    double cuts[4] = {within.start, within.start, within.start, within.end};
    roots_quadratic(a, half_b, c, cuts + 1);
    for (int i = 0; i < 3; i++) {
        ray_interval_t piece = {greater(cuts[i], within.start), lesser(cuts[i + 1], within.end)};
        double middle = (piece.start + piece.end) / 2;
        if (piece.start < piece.end && (a * middle + 2 * half_b) * middle + c < 0) return piece;
    }
    return (ray_interval_t){0, 0};
}

ray_interval_t beam_interval(const light_t *light, vec3_t origin, vec3_t direction, ray_interval_t within) {
    origin = vec3_sub(origin, light->position);
    if (light->kind == LIGHT_CYLINDER)
        within = clipped((beam_t){light->axis, 1, light->falloff}, origin, direction, within);
    if (light->kind == LIGHT_SPOT && !light->parallel) {
        double cosine = greater(lesser(light->radius_cosine, light->falloff_cosine), 0);
        if (cosine > 0) within = clipped((beam_t){light->axis, cosine, 0}, origin, direction, within);
    }
    if (light->warn.present && light->warn.cone_cosine > 0)
        within = clipped((beam_t){light->warn.axis, light->warn.cone_cosine, 0}, origin, direction, within);
    return within;
}
