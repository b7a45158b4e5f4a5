#include "material/patterns/warp.h"

#include "base/wrap.h"

const warp_t *warp_add_transform(arena_t *arena, const warp_t *warps, const transform_t *transform) {
    warp_t warp = {warps, transform, NULL};
    if (warps && warps->transform)
        warp = (warp_t){warps->earlier, transform_append(arena, warps->transform, transform), NULL};
    return ARENA_CLONE(arena, &warp);
}

const warp_t *warp_add_distortion(arena_t *arena, const warp_t *warps, const distortion_t *distortion) {
    warp_t warp = {warps, NULL, ARENA_CLONE(arena, distortion)};
    return ARENA_CLONE(arena, &warp);
}

static vec3_t repeated(const distortion_t *d, vec3_t point) {
    int axis = d->repeat.axis;
    double copy = floor(point.axis[axis] / d->repeat.width);
    point.axis[axis] -= copy * d->repeat.width;
    for (int i = 0; i < 3 && fmod(copy, 2) != 0; i++)
        if (d->repeat.flip.axis[i] != 0) point.axis[i] = (i == axis ? d->repeat.width : 0) - point.axis[i];
    return vec3_step(point, d->repeat.offset, copy);
}

static vec3_t pulled(const distortion_t *d, vec3_t point) {
    vec3_t centre = d->hole.centre;
    int64_t cell[3] = {0};
    for (int i = 0; i < 3; i++) {
        if (d->hole.repeat.axis[i] > 0) cell[i] = floor_to_int(point.axis[i] / d->hole.repeat.axis[i]);
        centre.axis[i] += (double)cell[i] * d->hole.repeat.axis[i];
    }
    if (!vec3_is_zero(d->hole.repeat))
        centre = vec3_add(
            centre, vec3_mul(d->hole.uncertainty, vec3_sub(noise_cell_point(cell),
                                                           vec3((double)cell[0], (double)cell[1], (double)cell[2]))));
    vec3_t offset = vec3_sub(point, centre);
    double closeness = 1 - vec3_length(offset) / d->hole.radius;
    if (!(closeness > 0)) return point;
    double pull = lesser(d->hole.strength * pow(closeness, d->hole.falloff), 1);
    return vec3_step(point, offset, d->hole.inverse ? -pull : pull);
}

static vec3_t unfolded_cube(vec3_t point) {
    int axis = vec3_longest_axis(point);
    double depth = fabs(point.axis[axis]);
    vec3_t flat = wrap_cube(vec3_step(vec3_all(0.5), point, depth > 0 ? 0.5 / depth : 0), axis, point.axis[axis] >= 0);
    return vec3(flat.x, flat.y, depth);
}

static vec3_t wrapped(const distortion_t *d, vec3_t point) {
    vec3_t p = d->kind == WARP_PLANAR        ? vec3(point.x, point.y, d->wrap.distance)
               : d->kind == WARP_CYLINDRICAL ? wrap_cylinder(point)
               : d->kind == WARP_SPHERICAL   ? wrap_sphere(point)
                                             : wrap_torus(point, d->wrap.distance);
    if (d->wrap.exponent != 0 && d->kind != WARP_PLANAR) {
        double stretch = pow(p.z, d->wrap.exponent);
        p = vec3(p.x * stretch, d->kind == WARP_CYLINDRICAL ? p.y : p.y * stretch, p.z);
    }
    vec3_t o = d->wrap.orientation;
    return vec3_step(vec3_step(vec3_scale(vec3(p.z, p.y, -p.x), o.x), vec3(p.x, -p.z, p.y), o.y), p, o.z);
}

vec3_t warp_distort(const distortion_t *distortion, vec3_t point) {
    switch (distortion->kind) {
    case WARP_TURBULENCE: return turbulence_displace(&distortion->turbulence, point);
    case WARP_REPEAT: return repeated(distortion, point);
    case WARP_BLACK_HOLE: return pulled(distortion, point);
    case WARP_CUBIC: return unfolded_cube(point);
    default: return wrapped(distortion, point);
    }
}

vec3_t warp_normal_in(const warp_t *warps, vec3_t normal) {
    for (; warps; warps = warps->earlier) normal = transform_normal_back(warps->transform, normal);
    return normal;
}

// The list runs the wrong way for this, but is short: each round finds the transform after the one just done.
vec3_t warp_normal_out(const warp_t *warps, vec3_t normal) {
    for (const warp_t *done = NULL; done != warps;) {
        const warp_t *next = warps;
        while (next->earlier != done) next = next->earlier;
        normal = transform_normal(next->transform, normal);
        done = next;
    }
    return normal;
}
