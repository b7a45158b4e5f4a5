// Ray-mesh intersection (Woop, Benthin and Wald, "Watertight Ray/Triangle Intersection", 2013).
//
// Space is sheared so that the ray runs along one axis through the origin. The ray is then within a triangle if the
// three edges all pass the origin on the same side. Two triangles compute their common edge from the same numbers and
// get exactly opposite signs, so no ray can slip between them.
#include "geometry/bvh/step.h"
#include "geometry/mesh/mesh.h"

#include "base/math/wrap.h"

typedef double doubles_t __attribute__((vector_size(8 * MESH_PACK)));
typedef int64_t flags_t __attribute__((vector_size(8 * MESH_PACK)));

typedef struct {
    int axes[3]; // the ray's longest comes last
    double origin[3], shear[3];
} shear_t;

INLINED shear_t shear_of(const ray_t *ray) {
    int z = vec3_longest_axis(ray->direction), x = z == 2 ? 0 : z + 1, y = x == 2 ? 0 : x + 1;
    double per_length = 1 / ray->direction.axis[z];
    return (shear_t){{x, y, z},
                     {ray->origin.axis[x], ray->origin.axis[y], ray->origin.axis[z]},
                     {ray->direction.axis[x] * per_length, ray->direction.axis[y] * per_length, per_length}};
}

// For each triangle of a pack: the areas that the ray makes with the edges opposite its corners, and their depths.
typedef struct {
    doubles_t areas[3], depths[3];
} edge_functions_t;

// Returns a bit for each triangle whose outline the ray's line passes through.
INLINED unsigned intersect_pack(const pack_t *pack, const shear_t *s, edge_functions_t *crossing) {
    doubles_t x[3], y[3], *areas = crossing->areas;
#pragma GCC unroll 3
    for (int c = 0; c < 3; c++) {
        const float *px = pack->corners[c][s->axes[0]], *py = pack->corners[c][s->axes[1]],
                    *pz = pack->corners[c][s->axes[2]];
        doubles_t depth = (doubles_t){pz[0], pz[1], pz[2], pz[3]} - s->origin[2];
        x[c] = (doubles_t){px[0], px[1], px[2], px[3]} - s->origin[0] - depth * s->shear[0];
        y[c] = (doubles_t){py[0], py[1], py[2], py[3]} - s->origin[1] - depth * s->shear[1];
        crossing->depths[c] = depth;
    }
    areas[0] = x[1] * y[2] - y[1] * x[2];
    areas[1] = x[2] * y[0] - y[2] * x[0];
    areas[2] = x[0] * y[1] - y[0] * x[1];
    flags_t within =
        ((areas[0] >= 0) & (areas[1] >= 0) & (areas[2] >= 0)) ^ ((areas[0] <= 0) & (areas[1] <= 0) & (areas[2] <= 0));
    int4_t low, high;
    memcpy(&low, &within, sizeof low);
    memcpy(&high, (const char *)&within + sizeof low, sizeof high);
    return int4_bits((int4_t){low[0], low[2], high[0], high[2]});
}

INLINED bool trace_mesh(want_t want, const mesh_t *mesh, const ray_t *ray, traversal_t *traversal, hit_t *hit) {
    bvh_traversal_t walk;
    bvh_begin(&walk, &mesh->bvh, ray, want == WANT_NEAREST);
    shear_t shear = shear_of(ray);
    double t_max = ray->t_max;
    float box_max = bvh_round_up(t_max);
    for (uint32_t leaf; (leaf = bvh_step_inlined(&walk, box_max, want == WANT_NEAREST)) != 0;) {
        uint32_t number = leaf & ~BVH_LEAF;
        const pack_t *pack = &mesh->packs[number];
        edge_functions_t c;
        for (unsigned within = intersect_pack(pack, &shear, &c); within != 0; within &= within - 1) {
            int i = __builtin_ctz(within);
            double per_area = 1 / (c.areas[0][i] + c.areas[1][i] + c.areas[2][i]);
            double t =
                (c.areas[0][i] * c.depths[0][i] + c.areas[1][i] * c.depths[1][i] + c.areas[2][i] * c.depths[2][i]) *
                shear.shear[2] * per_area;
            if (!(t > ray->t_min && t < t_max)) continue;
            shape_coords_t coords = {number * MESH_PACK + (uint32_t)i, (float)(c.areas[1][i] * per_area),
                                     (float)(c.areas[2][i] * per_area)};
            if (want == WANT_ALL) {
                traversal_add(traversal, ray, t, coords, false, per_area > 0);
                continue;
            }
            hit->t = t_max = t;
            hit->coords = coords;
            if (want == WANT_ANY) return true;
            box_max = bvh_round_up(t);
        }
    }
    return t_max < ray->t_max;
}

bool mesh_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    const mesh_t *mesh = (const mesh_t *)shape;
    return any ? trace_mesh(WANT_ANY, mesh, ray, traversal, hit) : trace_mesh(WANT_NEAREST, mesh, ray, traversal, hit);
}

void mesh_all_hits(const mesh_t *mesh, const ray_t *ray, traversal_t *traversal) {
    hit_t unused;
    trace_mesh(WANT_ALL, mesh, ray, traversal, &unused);
}
