// Three grids of parallel rays, one along each axis, are sent right through the object. A grid with cells of area c
// meets a surface with normal n at |n . axis| / c points for each unit of area; the sum over the three grids gives the
// density of the points, and so the area that each stands for.
#include "render/indirect/scan.h"

#define OFF_CENTRE 0.4981 // where in its cell a ray runs; the very centre would often lie on an edge

typedef struct {
    double cells[3];      // along each axis
    vec3_t size, density; // of the bounds; and of the rays along each axis, or 0 if the bounds are flat that way
} grids_t;

static grids_t grids_for(bounds_t bounds, double spacing) {
    grids_t grids = {.size = vec3_sub(bounds.high, bounds.low)};
    for (int i = 0; i < 3; i++) grids.cells[i] = ceil(grids.size.axis[i] / spacing);
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        double rays = grids.cells[j] * grids.cells[k];
        grids.density.axis[i] = rays > 0 ? rays / (grids.size.axis[j] * grids.size.axis[k]) : 0;
    }
    return grids;
}

double scan_cost(bounds_t bounds, double spacing) {
    grids_t grids = grids_for(bounds, spacing);
    return grids.cells[0] * grids.cells[1] + grids.cells[1] * grids.cells[2] + grids.cells[2] * grids.cells[0];
}

static void visit_hit(tracer_t *tracer, const scan_t *scan, const grids_t *grids, const ray_t *ray, const hit_t *hit) {
    vec3_t point = ray_at(ray, hit->t), normal = hit_normal(hit, point);
    double density = 0;
    for (int i = 0; i < 3; i++) density += fabs(normal.axis[i]) * grids->density.axis[i];
    if (!(density > 0)) return;
    ray_t head_on = ray_leaving(vec3_step(point, normal, hit->t), vec3_negate(normal), ray->scale);
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    tracer->traversal.ray_mask = SOLID_HIDDEN_RADIOSITY;
    scan->visit(scan->context, tracer, trace_one_interaction(tracer, &head_on, hit, scan->integrator), 1 / density);
    arena_release(&tracer->traversal.scratch, &mark);
}

static bool scan_line(tracer_t *tracer, const solid_t *object, const scan_t *scan, const grids_t *grids,
                      const ray_t *ray) {
    traversal_t *traversal = &tracer->traversal;
    arena_mark_t mark = arena_mark(&traversal->scratch);
    size_t first = traversal->hits.count;
    traversal->ray_mask = SOLID_HIDDEN_RADIOSITY;
    bool closed = !solid_intersect(object, ray, traversal);
    size_t count = traversal->hits.count - first;
    const hit_t *hits =
        count > 0 ? arena_copy(&traversal->scratch, traversal->hits.items + first, count * sizeof *hits) : NULL;
    traversal->hits.count = first;
    for (size_t i = 0; i < count; i++) {
        closed &= hits[i].visible && (hits[i].was_inside || hits[i].is_inside);
        if (hits[i].visible) visit_hit(tracer, scan, grids, ray, &hits[i]);
    }
    closed &= count == 0 || !hits[count - 1].is_inside;
    arena_release(&traversal->scratch, &mark);
    return closed;
}

bool scan_object(tracer_t *tracer, const solid_t *object, const scan_t *scan) {
    grids_t grids = grids_for(scan->bounds, scan->spacing);
    bool closed = true;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        for (int row = 0; row < grids.cells[j]; row++)
            for (int column = 0; column < grids.cells[k]; column++) {
                vec3_t origin = scan->bounds.low;
                origin.axis[i] -= scan->spacing;
                origin.axis[j] += (row + OFF_CENTRE) / grids.cells[j] * grids.size.axis[j];
                origin.axis[k] += (column + 1 - OFF_CENTRE) / grids.cells[k] * grids.size.axis[k];
                ray_t ray = ray_leaving(origin, vec3(i == 0, i == 1, i == 2), vec3_magnitude(origin));
                ray.t_max = grids.size.axis[i] + 2 * scan->spacing;
                closed &= scan_line(tracer, object, scan, &grids, &ray);
            }
    }
    return closed;
}
