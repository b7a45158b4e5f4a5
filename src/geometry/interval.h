// The part of a ray's line that lies in a convex shape. Such shapes start from the whole line and cut it down.
#ifndef SCNRAY_GEOMETRY_INTERVAL_H
#define SCNRAY_GEOMETRY_INTERVAL_H

#include "geometry/shape.h"

// ---- One ray

// With the part of the shape at each end.
typedef struct {
    double enter, leave;
    uint32_t enter_part, leave_part;
} interval_t;

#define INTERVAL_WHOLE_LINE ((interval_t){-INFINITY, INFINITY, 0, 0})

static inline void interval_narrow(interval_t *interval, interval_t by) {
    if (by.enter > interval->enter) {
        interval->enter = by.enter;
        interval->enter_part = by.enter_part;
    }
    if (by.leave < interval->leave) {
        interval->leave = by.leave;
        interval->leave_part = by.leave_part;
    }
}

// The slab test: where start + t * direction lies between `low` and `high`.
static inline interval_t interval_of_slab(double start, double direction, double low, double high, uint32_t low_part,
                                          uint32_t high_part) {
    if (direction == 0)
        return start >= low && start <= high ? INTERVAL_WHOLE_LINE : (interval_t){INFINITY, -INFINITY, 0, 0};
    double t_low = (low - start) / direction, t_high = (high - start) / direction;
    return direction > 0 ? (interval_t){t_low, t_high, low_part, high_part}
                         : (interval_t){t_high, t_low, high_part, low_part};
}

// Records both ends of an interval that is inside, and returns whether the ray starts in it.
static inline bool traversal_add_interval(traversal_t *traversal, const ray_t *ray, interval_t interval) {
    if (interval.enter == interval.leave)
        traversal_add(traversal, ray, interval.enter, (shape_coords_t){.part = interval.enter_part}, false, false);
    if (!(interval.enter < interval.leave)) return false;
    traversal_add(traversal, ray, interval.enter, (shape_coords_t){.part = interval.enter_part}, false, true);
    traversal_add(traversal, ray, interval.leave, (shape_coords_t){.part = interval.leave_part}, true, false);
    return interval.enter <= ray->t_min && ray->t_min < interval.leave;
}

// For the shapes whose `first_hit` is the nearer end of one interval.
static inline bool interval_first_hit(interval_t interval, const ray_t *ray, hit_t *hit) {
    bool entering = interval.enter > ray->t_min && interval.enter_part != PART_INVISIBLE;
    hit->t = entering ? interval.enter : interval.leave;
    hit->coords.part = entering ? interval.enter_part : interval.leave_part;
    return interval.enter <= interval.leave && hit->t > ray->t_min && hit->t < ray->t_max &&
           hit->coords.part != PART_INVISIBLE;
}

// ---- SIMD. An interval is empty unless enter <= leave.

typedef struct {
    vreal_t enter, leave;
    vreal_t enter_part, leave_part;
} vinterval_t;

INLINED vinterval_t vinterval_between(vreal_t enter, vreal_t leave) {
    return (vinterval_t){enter, leave, vsplat(0), vsplat(0)};
}

// The whole line or none of it.
INLINED vinterval_t vinterval_all_if(vmask_t is_whole) {
    vreal_t leave = vselect(is_whole, vsplat(INFINITY), vsplat(-INFINITY));
    return vinterval_between(-leave, leave);
}

INLINED vinterval_t vinterval_select(vmask_t where, vinterval_t a, vinterval_t b) {
    return (vinterval_t){vselect(where, a.enter, b.enter), vselect(where, a.leave, b.leave),
                         vselect(where, a.enter_part, b.enter_part), vselect(where, a.leave_part, b.leave_part)};
}

INLINED vinterval_t vinterval_intersection(vinterval_t a, vinterval_t b) {
    return (vinterval_t){vmax(b.enter, a.enter), vmin(b.leave, a.leave),
                         vselect(b.enter > a.enter, b.enter_part, a.enter_part),
                         vselect(b.leave < a.leave, b.leave_part, a.leave_part)};
}

INLINED vinterval_t vinterval_of_slab(vreal_t start, vreal_t direction, double low, double high, double low_part,
                                      double high_part) {
    vreal_t inverse_direction = 1 / direction, t_low = (low - start) * inverse_direction,
            t_high = (high - start) * inverse_direction;
    vinterval_t crossed = {vmin(t_low, t_high), vmax(t_low, t_high),
                           vselect(direction > 0, vsplat(low_part), vsplat(high_part)),
                           vselect(direction > 0, vsplat(high_part), vsplat(low_part))};
    if (!vany(direction == 0)) return crossed;
    return vinterval_select(direction == 0, vinterval_all_if((start >= low) & (start <= high)), crossed);
}

// Part 2 * axis is the low face on that axis, and the next the high one.
INLINED vinterval_t vinterval_of_box(const bounds_t *box, const vray_t *ray) {
    vinterval_t x = vinterval_of_slab(ray->origin.x, ray->direction.x, box->low.x, box->high.x, 0, 1);
    vinterval_t y = vinterval_of_slab(ray->origin.y, ray->direction.y, box->low.y, box->high.y, 2, 3);
    vinterval_t z = vinterval_of_slab(ray->origin.z, ray->direction.z, box->low.z, box->high.z, 4, 5);
    return vinterval_intersection(vinterval_intersection(x, y), z);
}

INLINED v3_t vbox_normal(vreal_t part) {
    vreal_t one = vsplat(1);
    return v3(vonly(part == 1, one) - vonly(part == 0, one), vonly(part == 3, one) - vonly(part == 2, one),
              vonly(part == 5, one) - vonly(part == 4, one));
}

// Ray-sphere intersection. The two hits lie equally far before and after the line's closest approach to the centre. A
// miss gives NaN.
INLINED vinterval_t vinterval_of_sphere(vec3_t centre, double radius, const vray_t *ray) {
    v3_t to_centre = v3_sub(v3_of(centre), ray->origin);
    vreal_t per_length_squared = 1 / v3_dot(ray->direction, ray->direction);
    vreal_t closest = v3_dot(to_centre, ray->direction) * per_length_squared;
    v3_t miss = v3_step(to_centre, ray->direction, -closest);
    vreal_t half_chord_squared = square(radius) - v3_dot(miss, miss);
    vreal_t half = vselect(half_chord_squared > 0, vsqrt(half_chord_squared * per_length_squared), vsplat(NAN));
    return vinterval_between(closest - half, closest + half);
}

typedef vinterval_t interval_finder_t(const shape_t *shape, const vray_t *ray);

INLINED void convex_first_hits(interval_finder_t *find, bool has_parts, const shape_t *shape, const rays_t *rays,
                               lanes_t lanes, traversal_t *traversal) {
    crossing_t *crossing = traversal_push(traversal);
    lanes_t found = 0;
    EACH_VECTOR(i, lanes) {
        vray_t ray = vray_load(rays, i);
        vinterval_t span = find(shape, &ray);
        vmask_t enters = (span.enter > ray.t_min) & (span.enter_part != PART_INVISIBLE);
        vreal_t t = vselect(enters, span.enter, span.leave), part = vselect(enters, span.enter_part, span.leave_part);
        found |= lanes_where((span.enter <= span.leave) & vray_spans(&ray, t) & (part != PART_INVISIBLE), i);
        vstore(&crossing->t, i, t);
        if (has_parts) vstore(&crossing->part, i, part);
    }
    crossing->lanes = lanes & found;
    crossing->has_part = has_parts;
}

INLINED void convex_end(crossing_t *end, bool has_parts, int i, vmask_t is_hit, vreal_t t, vreal_t part) {
    end->lanes |= lanes_where(is_hit, i);
    vstore(&end->t, i, t);
    if (!has_parts) return;
    end->visible &= ~lanes_where(part == PART_INVISIBLE, i);
    vstore(&end->part, i, part);
}

// The `intersect_batch` of a convex shape. An interval of no length is a hit on a sheet.
INLINED lanes_t convex_intersect_batch(interval_finder_t *find, bool has_parts, const shape_t *shape,
                                       const rays_t *rays, lanes_t lanes, want_t want, traversal_t *traversal) {
    if (want != WANT_ALL) {
        convex_first_hits(find, has_parts, shape, rays, lanes, traversal);
        return 0;
    }
    crossing_t *in = traversal_push(traversal), *out = traversal_push(traversal);
    lanes_t thick = 0, starts_inside = 0;
    EACH_VECTOR(i, lanes) {
        vray_t ray = vray_load(rays, i);
        vinterval_t span = find(shape, &ray);
        thick |= lanes_where(span.enter < span.leave, i);
        starts_inside |= lanes_where((span.enter <= ray.t_min) & (ray.t_min < span.leave), i);
        convex_end(in, has_parts, i, (span.enter <= span.leave) & vray_spans(&ray, span.enter), span.enter,
                   span.enter_part);
        convex_end(out, has_parts, i, vray_spans(&ray, span.leave), span.leave, span.leave_part);
    }
    in->lanes &= lanes;
    out->lanes &= lanes & thick;
    in->is_inside = out->was_inside = thick;
    in->has_part = out->has_part = has_parts;
    return lanes & starts_inside;
}

#endif
