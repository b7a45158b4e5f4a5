// Metaballs (Blinn, "A Generalization of Algebraic Surface Drawing", 1982), with POV-Ray's field function. A
// component's field is strength * (1 - d^2)^2 within distance d = 1 of its axis. Along a ray d^2 is a quadratic in each
// of up to three segments: past one end, along the side, and past the other end. So between the places where segments
// begin and end, the whole field is one quartic, and the hits are where that equals the threshold.
#include "geometry/shapes/blob.h"

#include <stdlib.h>

#include "base/math/roots.h"
#include "geometry/bvh/bvh.h"

enum { SEGMENTS_PER_COMPONENT = 3, FEW_SEGMENTS = 32 }; // up to a few, insertion beats qsort

typedef struct {
    shape_t shape;
    const blob_component_t *components;
    size_t count;
    double threshold;
    bounds_t bounds;
    bvh_t bvh;
} blob_t;

// From `enter` to `leave`, 1 - d^2 = height - curvature * (t - middle)^2.
typedef struct {
    double enter, leave;
    double middle, height, curvature, strength;
} segment_t;

typedef struct {
    segment_t *items;
    size_t count;
} segments_t;

// The offset from the axis is start + t * speed for t within the range.
INLINED void add_segment(segments_t *segments, const ray_t *ray, vec3_t start, vec3_t speed, double enter, double leave,
                         double strength) {
    enter = greater(enter, ray->t_min);
    leave = lesser(leave, ray->t_max);
    if (!(enter < leave)) return;
    double curvature = vec3_dot(speed, speed), middle = curvature > 0 ? -vec3_dot(start, speed) / curvature : enter;
    vec3_t nearest = vec3_step(start, speed, middle);
    double height = 1 - vec3_dot(nearest, nearest);
    if (!(height > 0)) return;
    double half = curvature > 0 ? sqrt(height / curvature) : INFINITY;
    segment_t segment = {
        greater(enter, middle - half), lesser(leave, middle + half), middle, height, curvature, strength};
    if (segment.enter < segment.leave) segments->items[segments->count++] = segment;
}

static void add_segments(segments_t *segments, const blob_component_t *component, const ray_t *ray) {
    vec3_t o = matrix_point(&component->place.inverse, ray->origin);
    vec3_t d = matrix_direction(&component->place.inverse, ray->direction);
    double strength = component->strength, length = component->length;
    if (length == 0) {
        add_segment(segments, ray, o, d, -INFINITY, INFINITY, strength);
        return;
    }
    if (square(o.x * d.y - o.y * d.x) > square(d.x) + square(d.y)) return; // misses the infinite cylinder
    if (d.z == 0) {
        add_segment(segments, ray, vec3(o.x, o.y, o.z - clamp(o.z, 0, length)), d, -INFINITY, INFINITY, strength);
        return;
    }
    double first = d.z > 0 ? 0 : length, second = length - first;
    double enter = (first - o.z) / d.z, leave = (second - o.z) / d.z;
    add_segment(segments, ray, vec3(o.x, o.y, o.z - first), d, -INFINITY, enter, strength);
    add_segment(segments, ray, vec3(o.x, o.y, 0), vec3(d.x, d.y, 0), enter, leave, strength);
    add_segment(segments, ray, vec3(o.x, o.y, o.z - second), d, leave, INFINITY, strength);
}

static double field_of_segment(const segment_t *segment, double t) {
    return segment->strength * square(segment->height - segment->curvature * square(t - segment->middle));
}

// A search `for_entry` cuts the ray short where one component alone exceeds the threshold, since a ray from outside
// has most likely met the surface by then. Returns false if the field is too weak all along the ray.
static bool gather(const blob_t *blob, ray_t *ray, bool for_entry, segments_t *segments) {
    double strongest = 0;
    bvh_traversal_t walk;
    bvh_begin(&walk, &blob->bvh, ray, for_entry);
    for (uint32_t number; bvh_next_item(&walk, ray->t_max, &number);) {
        size_t first = segments->count;
        add_segments(segments, &blob->components[number], ray);
        double own = 0;
        for (size_t i = first; i < segments->count; i++) {
            const segment_t *segment = &segments->items[i];
            double t = clamp(segment->middle, segment->enter, segment->leave), peak = field_of_segment(segment, t);
            own = greater(own, peak);
            if (for_entry && peak > blob->threshold && t > ray->t_min) ray->t_max = lesser(ray->t_max, t);
        }
        strongest += own;
    }
    return strongest > blob->threshold;
}

static int compare_segments(const void *first, const void *second) {
    const segment_t *a = first, *b = second;
    return (a->enter > b->enter) - (a->enter < b->enter);
}

static void sort_segments(segment_t *items, size_t count) {
    if (count > FEW_SEGMENTS) {
        qsort(items, count, sizeof *items, compare_segments);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        segment_t segment = items[i];
        size_t j = i;
        for (; j > 0 && items[j - 1].enter > segment.enter; j--) items[j] = items[j - 1];
        items[j] = segment;
    }
}

// The threshold less the field, as a polynomial in t - low. Returns false if it is surely positive up to `high`.
static bool sum_segments(const segment_t *segments, size_t count, double threshold, double low, double high,
                         double quartic[5]) {
    double strongest = 0;
    for (size_t i = 0; i < count; i++)
        strongest += field_of_segment(&segments[i], clamp(segments[i].middle, low, high)) * (segments[i].strength > 0);
    if (!(strongest > threshold)) return false;
    quartic[0] = threshold;
    quartic[1] = quartic[2] = quartic[3] = quartic[4] = 0;
    for (const segment_t *p = segments; p < segments + count; p++) {
        double offset = low - p->middle, a = -p->curvature, b = 2 * a * offset, c = p->height + a * square(offset);
        quartic[0] -= p->strength * c * c;
        quartic[1] -= p->strength * 2 * b * c;
        quartic[2] -= p->strength * (b * b + 2 * a * c);
        quartic[3] -= p->strength * 2 * a * b;
        quartic[4] -= p->strength * a * a;
    }
    return true;
}

// Appends the hits, or at least the first, and returns whether the ray starts inside.
static bool sweep(const blob_t *blob, const ray_t *ray, segments_t segments, bool only_first, traversal_t *traversal) {
    segment_t *items = segments.items;
    sort_segments(items, segments.count);
    size_t first = 0, next = 0, old_hits = traversal->hits.count; // the ray is within segments `first` to `next` - 1
    bool starts_inside = false, inside = false;
    double low = items[0].enter;
    while (low < ray->t_max && !(only_first && traversal->hits.count > old_hits)) {
        while (next < segments.count && items[next].enter <= low) next++;
        double high = next < segments.count ? items[next].enter : ray->t_max;
        for (size_t i = first; i < next; i++) {
            if (items[i].leave <= low) items[i] = items[first++];
            else high = lesser(high, items[i].leave);
        }
        double quartic[5], roots[4];
        bool is_strong = sum_segments(items + first, next - first, blob->threshold, low, high, quartic);
        if (inside != (is_strong && quartic[0] < 0)) { // at the ray's start, or a root fell between two quartics
            if (low <= ray->t_min) starts_inside = true;
            traversal_add(traversal, ray, low, (shape_coords_t){0}, inside, !inside);
            inside = !inside;
        }
        int count = is_strong ? roots_first(quartic, 4, 0, high - low, only_first ? 1 : 4, roots) : 0;
        for (int i = 0; i < count; i++, inside = !inside)
            traversal_add(traversal, ray, low + roots[i], (shape_coords_t){0}, inside, !inside);
        low = high;
    }
    return starts_inside;
}

static bool search(const blob_t *blob, ray_t *ray, bool for_entry, bool only_first, traversal_t *traversal) {
    arena_mark_t mark = arena_mark(&traversal->scratch);
    segments_t segments = {ARENA_ARRAY(&traversal->scratch, segment_t, SEGMENTS_PER_COMPONENT * blob->count), 0};
    bool starts_inside = gather(blob, ray, for_entry, &segments) && sweep(blob, ray, segments, only_first, traversal);
    arena_release(&traversal->scratch, &mark);
    return starts_inside;
}

static bool blob_intersect(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    ray_t whole = *ray;
    return search((const blob_t *)shape, &whole, false, false, traversal);
}

static bool blob_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)any;
    size_t first = traversal->hits.count;
    ray_t part = *ray;
    search((const blob_t *)shape, &part, true, true, traversal);
    if (traversal->hits.count == first && part.t_max < ray->t_max) {
        part = *ray;
        search((const blob_t *)shape, &part, false, true, traversal);
    }
    if (traversal->hits.count == first) return false;
    hit->t = traversal->hits.items[first].t;
    hit->coords = (shape_coords_t){0};
    traversal->hits.count = first;
    return true;
}

// A visit to each component whose field reaches a point.
typedef struct {
    bvh_search_t search;
    uint32_t number;
    const blob_component_t *component;
    vec3_t offset;    // from the axis, in the component's space
    double closeness; // 1 - d^2
} visit_t;

static bool visit_next(visit_t *visit, const blob_t *blob, vec3_t point) {
    while (bvh_next_containing(&visit->search, &visit->number)) {
        visit->component = &blob->components[visit->number];
        visit->offset = matrix_point(&visit->component->place.inverse, point);
        visit->offset.z -= clamp(visit->offset.z, 0, visit->component->length);
        visit->closeness = 1 - vec3_dot(visit->offset, visit->offset);
        if (visit->closeness > 0) return true;
    }
    return false;
}

static double visit_field(const visit_t *visit) { return visit->component->strength * square(visit->closeness); }

static double blob_field(const blob_t *blob, vec3_t point) {
    double field = 0;
    visit_t visit;
    for (bvh_search(&visit.search, &blob->bvh, point); visit_next(&visit, blob, point);) field += visit_field(&visit);
    return field;
}

static bool blob_contains(const shape_t *shape, vec3_t point) {
    const blob_t *blob = (const blob_t *)shape;
    return blob_field(blob, point) > blob->threshold;
}

static void blob_potentials(const shape_t *shape, const vec3s_t *points, lanes_t lanes, bool less_threshold,
                            reals_t *values) {
    const blob_t *blob = (const blob_t *)shape;
    EACH_LANE(i, lanes)
        values->lane[i] = blob_field(blob, vec3s_get(points, i)) - (less_threshold ? blob->threshold : 0);
}

static vec3_t blob_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)coords;
    const blob_t *blob = (const blob_t *)shape;
    vec3_t normal = vec3_all(0);
    visit_t visit;
    for (bvh_search(&visit.search, &blob->bvh, point); visit_next(&visit, blob, point);)
        normal = vec3_step(normal, transform_normal(&visit.component->place, visit.offset),
                           visit.component->strength * visit.closeness);
    return vec3_is_zero(normal) ? vec3(1, 0, 0) : normal; // a saddle of the field has no normal of its own
}

static void blob_textures(const shape_t *shape, vec3_t point, shape_coords_t coords, texture_visitor_t *found,
                          void *context) {
    (void)coords;
    const blob_t *blob = (const blob_t *)shape;
    double total = 0;
    visit_t visit;
    for (bvh_search(&visit.search, &blob->bvh, point); visit_next(&visit, blob, point);)
        total += fabs(visit_field(&visit));
    for (bvh_search(&visit.search, &blob->bvh, point); total > 0 && visit_next(&visit, blob, point);)
        found(context, visit.number, fabs(visit_field(&visit)) / total);
}

// Of the points within `distance` of the axis, in the component's own measure.
static bounds_t component_bounds(const blob_component_t *component, double distance) {
    const matrix_t *m = &component->place.forward;
    vec3_t reach = vec3_scale(vec3(vec3_length(m->row[0]), vec3_length(m->row[1]), vec3_length(m->row[2])), distance);
    return bounds_union(bounds_around(m->shift, reach),
                        bounds_around(matrix_point(m, vec3(0, 0, component->length)), reach));
}

static extents_t blob_extents(const shape_t *shape) { return extents_of_solid(((const blob_t *)shape)->bounds); }

// Of the points within `distance` of a component that adds to the field.
static bounds_t positive_bounds(const blob_t *blob, double distance) {
    bounds_t bounds = bounds_empty();
    for (size_t i = 0; i < blob->count; i++)
        if (blob->components[i].strength > 0)
            bounds = bounds_union(bounds, component_bounds(&blob->components[i], distance));
    return bounds;
}

static extents_t blob_nominal_extents(shape_t *shape, arena_t *arena) {
    (void)arena;
    return extents_of_solid(positive_bounds((const blob_t *)shape, 1));
}

static shape_parameters_t blob_parameters(const shape_t *shape) {
    const blob_t *blob = (const blob_t *)shape;
    return (shape_parameters_t){
        {shape_number("threshold", blob->threshold), shape_number("components", (double)blob->count)}};
}

static const shape_ops_t BLOB_OPS = {
    .name = "blob",
    .parameters = blob_parameters,
    .intersect = blob_intersect,
    .contains = blob_contains,
    .normal = blob_normal,
    .extents = blob_extents,
    .nominal_extents = blob_nominal_extents,
    .first_hit = blob_first_hit,
    .textures = blob_textures,
    .potentials = blob_potentials,
};

blob_component_t blob_component(vec3_t base, vec3_t cap, double radius, double strength, const transform_t *transform) {
    double length = vec3_length(vec3_sub(cap, base));
    vec3_t z = length > 0 ? vec3_unit(vec3_sub(cap, base)) : vec3(0, 0, 1), x = vec3_perpendicular(z);
    const vec3_t axes[3] = {x, vec3_cross(z, x), z};
    transform_t place = {.forward.shift = base};
    for (int i = 0; i < 3; i++) {
        place.forward.row[i] = vec3_scale(vec3(axes[0].axis[i], axes[1].axis[i], axes[2].axis[i]), radius);
        place.inverse.row[i] = vec3_scale(axes[i], 1 / radius);
        place.inverse.shift.axis[i] = -vec3_dot(place.inverse.row[i], base);
    }
    return (blob_component_t){transform ? transform_then(&place, transform) : place, length / radius, strength};
}

// Where the field exceeds the threshold, some component gives more than threshold / total strength of its own
// strength, which it does only so far from its axis.
static bounds_t blob_bounds(const blob_t *blob) {
    double total = 0;
    for (size_t i = 0; i < blob->count; i++) total += greater(blob->components[i].strength, 0);
    return total > blob->threshold ? positive_bounds(blob, sqrt(1 - sqrt(blob->threshold / total))) : bounds_empty();
}

shape_t *blob_create(arena_t *arena, const blob_component_t *components, size_t count, double threshold) {
    blob_t blob = {.shape = {&BLOB_OPS}, .count = count, .threshold = threshold};
    blob.components = arena_copy(arena, components, count * sizeof *components);
    blob.bounds = blob_bounds(&blob);
    bvh_item_t *items = memory_alloc(count, sizeof *items);
    bool is_finite = true;
    for (size_t i = 0; i < count && is_finite; i++) {
        bounds_t bounds = component_bounds(&components[i], 1);
        is_finite = !bounds_is_empty(bounds) && bounds_is_finite(bounds);
        if (is_finite) items[i] = bvh_item(bounds, (uint32_t)i);
    }
    if (is_finite) blob.bvh = bvh_build(arena, items, count, 1, NULL);
    memory_free(items);
    return is_finite ? ARENA_CLONE(arena, &blob) : NULL;
}
