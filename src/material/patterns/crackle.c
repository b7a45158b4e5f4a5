// POV-Ray's crackle, which is cellular or Voronoi noise (Worley, "A Cellular Texture Basis Function", 1996): each unit
// cube holds one random feature point, and the value comes from the distances to the nearest three. Cubes are visited
// from the point's own outwards, and skipped if they lie wholly beyond those found.
#include "material/patterns/pattern.h"

enum { STEPS = 5 }; // along each axis: the point's own cube, and two to either side

// Distances are compared before their root is taken.
INLINED vreal_t powered(vreal_t length, double metric) {
    return metric == 2 ? length * length : metric == 1 ? vabs(length) : vpow(vabs(length), metric);
}

// The slabs of cubes along one axis, nearest first.
typedef struct {
    vreal_t cell[STEPS], gap[STEPS];
    vbits_t term[STEPS];
} slabs_t;

static const vec3_t NO_REPEAT = {{0, 0, 0}};

INLINED vreal_t in_period(vreal_t place, double period) {
    return period > 0 ? place - period * vfloor(place / period) : place;
}

INLINED void find_slabs(slabs_t *slabs, int axis, vreal_t place, double metric, double period) {
    vreal_t home = vfloor(place), within = place - home, near = vmin(within, 1 - within);
    vreal_t way = vselect(within < 0.5, vsplat(-1), vsplat(1));
    const vreal_t lengths[STEPS] = {vsplat(0), near, 1 - near, 1 + near, 2 - near};
    static const double SIDES[STEPS] = {0, 1, -1, 2, -2};
#pragma GCC unroll 5
    for (int s = 0; s < STEPS; s++) {
        slabs->cell[s] = home + SIDES[s] * way;
        slabs->gap[s] = powered(lengths[s], metric);
        slabs->term[s] = noise_cell_term(axis, in_period(slabs->cell[s], period));
    }
}

typedef struct {
    vreal_t least[3];
    v3_t point;
} nearest_t;

// Only the first `wanted` distances are exact.
INLINED nearest_t find_nearest(v3_t point, vmask_t active, double metric, int wanted, vec3_t repeat) {
    slabs_t x, y, z;
    find_slabs(&x, 0, point.x, metric, repeat.x);
    find_slabs(&y, 1, point.y, metric, repeat.y);
    find_slabs(&z, 2, point.z, metric, repeat.z);
    nearest_t n = {{vsplat(INFINITY), vsplat(INFINITY), vsplat(INFINITY)}, point};
    vreal_t limit = vonly(active, vsplat(INFINITY));
    for (int a = 0; a < STEPS && vany(x.gap[a] < limit); a++)
        for (int b = 0; b < STEPS && vany(x.gap[a] + y.gap[b] < limit); b++)
            for (int c = 0; c < STEPS; c++) {
                vmask_t is_near = x.gap[a] + y.gap[b] + z.gap[c] < limit;
                if (!vany(is_near)) break;
                v3_t seed =
                    v3_add(v3(x.cell[a], y.cell[b], z.cell[c]), noise_cell_offset(x.term[a] + y.term[b] + z.term[c]));
                v3_t way = v3_sub(seed, point);
                vreal_t distance =
                    vselect(is_near, powered(way.x, metric) + powered(way.y, metric) + powered(way.z, metric),
                            vsplat(INFINITY));
                if (wanted == 1) n.point = v3_select(distance < n.least[0], seed, n.point);
                n.least[2] = vmin(n.least[2], vmax(n.least[1], distance));
                n.least[1] = vmin(n.least[1], vmax(n.least[0], distance));
                n.least[0] = vmin(n.least[0], distance);
                limit = vonly(active, wanted == 1 ? n.least[0] : wanted == 2 ? n.least[1] : n.least[2]);
            }
    return n;
}

// Each is given as its copy in the first period.
static void nearest_points(const vec3s_t *points, lanes_t lanes, double metric, vec3_t repeat, vec3s_t *nearest) {
    EACH_VECTOR(i, lanes) {
        v3_t p = find_nearest(v3_load(points, i), lanes_mask(lanes, i), metric, 1, repeat).point;
        v3_store(nearest, i, v3(in_period(p.x, repeat.x), in_period(p.y, repeat.y), in_period(p.z, repeat.z)));
    }
}

void crackle_nearest_points(const vec3s_t *points, lanes_t lanes, double metric, vec3s_t *nearest) {
    nearest_points(points, lanes, metric, NO_REPEAT, nearest);
}

void crackle_values(const crackle_t *crackle, const vec3s_t *points, lanes_t lanes, int generator, reals_t *values) {
    double metric = crackle->metric;
    if (metric == 0) {
        reals_fill(values, lanes, 0);
        return;
    }
    if (crackle->solid) {
        vec3s_t nearest;
        nearest_points(points, lanes, metric, crackle->repeat, &nearest);
        noise_at(&nearest, lanes, generator, values);
        return;
    }
    int wanted = crackle->form.z != 0 ? 3 : crackle->form.y != 0 ? 2 : 1;
    vreal_t offset = powered(vsplat(crackle->offset), metric);
    EACH_VECTOR(i, lanes) {
        v3_t point = v3_load(points, i);
        vmask_t active = lanes_mask(lanes, i);
        nearest_t nearest =
            metric == 2 && wanted == 2 && vec3_is_zero(crackle->repeat)
                ? find_nearest(point, active, 2, 2, NO_REPEAT) // the default, with its constants folded in
                : find_nearest(point, active, metric, wanted, crackle->repeat);
        vreal_t value = vsplat(0);
        for (int k = 0; k < wanted; k++)
            value += crackle->form.axis[k] *
                     (metric == 2 ? vsqrt(nearest.least[k] + offset) : vpow(nearest.least[k] + offset, 1 / metric));
        vstore(values, i, vclamp01(value));
    }
}
