#include "material/patterns/warp.h"

#include "base/math/wrap.h"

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

void turbulence_displace(const turbulence_t *turbulence, const vec3s_t *points, lanes_t lanes, vec3s_t *moved) {
    vec3s_t displacement;
    noise_vector_octaves(points, lanes, turbulence->octaves, false, &displacement);
    EACH_VECTOR(i, lanes)
        v3_store(moved, i, v3_add(v3_load(points, i), v3_mul(v3_of(turbulence->amount), v3_load(&displacement, i))));
}

static v3_t repeated(const distortion_t *d, v3_t point) {
    vec3_t period = vec3_all(0);
    period.axis[d->repeat.axis] = d->repeat.width;
    vreal_t copy = vfloor(v3_axis(point, d->repeat.axis) / d->repeat.width);
    v3_t within = v3_step(point, v3_of(period), -copy), mirrored = v3_sub(v3_of(period), within);
    vec3_t flip = d->repeat.flip;
    v3_t flipped = v3(flip.x != 0 ? mirrored.x : within.x, flip.y != 0 ? mirrored.y : within.y,
                      flip.z != 0 ? mirrored.z : within.z);
    return v3_step(v3_select(vis_odd(copy), flipped, within), v3_of(d->repeat.offset), copy);
}

static vreal_t cell_along(vreal_t place, double period) { return period > 0 ? vfloor(place / period) : vsplat(0); }

static v3_t black_hole(const distortion_t *d, v3_t point) {
    v3_t centre = v3_of(d->hole.centre);
    vec3_t period = d->hole.repeat;
    if (!vec3_is_zero(period)) {
        v3_t cell = v3(cell_along(point.x, period.x), cell_along(point.y, period.y), cell_along(point.z, period.z));
        centre = v3_add(v3_add(centre, v3_mul(cell, v3_of(period))),
                        v3_mul(v3_of(d->hole.uncertainty), noise_cell_offset(noise_cell_hash(cell))));
    }
    v3_t offset = v3_sub(point, centre);
    vreal_t closeness = 1 - v3_length(offset) / d->hole.radius;
    if (d->hole.radius <= 0 || !vany(closeness > 0)) return point;
    vreal_t pull = vmin(d->hole.strength * vpow(closeness, d->hole.falloff), vsplat(1));
    return v3_select(closeness > 0, v3_step(point, offset, d->hole.inverse ? -pull : pull), point);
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
        double factor = pow(p.z, d->wrap.exponent);
        p = vec3(p.x * factor, d->kind == WARP_CYLINDRICAL ? p.y : p.y * factor, p.z);
    }
    vec3_t o = d->wrap.orientation;
    return vec3_step(vec3_step(vec3_scale(vec3(p.z, p.y, -p.x), o.x), vec3(p.x, -p.z, p.y), o.y), p, o.z);
}

static void distort(const distortion_t *d, const vec3s_t *points, lanes_t lanes, vec3s_t *moved) {
    switch (d->kind) {
    case WARP_TURBULENCE: turbulence_displace(&d->turbulence, points, lanes, moved); break;
    case WARP_REPEAT:
        EACH_VECTOR(i, lanes) v3_store(moved, i, repeated(d, v3_load(points, i)));
        break;
    case WARP_BLACK_HOLE:
        EACH_VECTOR(i, lanes) v3_store(moved, i, black_hole(d, v3_load(points, i)));
        break;
    case WARP_CUBIC:
        EACH_LANE(i, lanes) vec3s_set(moved, i, unfolded_cube(vec3s_get(points, i)));
        break;
    default:
        EACH_LANE(i, lanes) vec3s_set(moved, i, wrapped(d, vec3s_get(points, i)));
        break;
    }
}

const vec3s_t *warp_points(const warp_t *warps, const vec3s_t *points, lanes_t lanes, vec3s_t *room) {
    for (; warps; warps = warps->earlier, points = room) {
        if (warps->distortion) {
            distort(warps->distortion, points, lanes, room);
            continue;
        }
        const matrix_t inverse = warps->transform->inverse;
        EACH_VECTOR(i, lanes) v3_store(room, i, vmatrix_point(&inverse, v3_load(points, i)));
    }
    return points;
}
