// Surfaces of revolution (after Kajiya, "New Techniques for Ray Tracing Procedurally Defined Objects", 1983). Seen from
// above, a ray passes the axis at some distance m, and a point of it that is s beyond that place has the radius r^2 =
// s^2 + m^2. Its height is linear in s. So along a piece of the outline, where r and y are polynomials, s^2 + m^2 - r^2
// is a polynomial whose roots are the hits. It is multiplied by the square of the direction's y, to avoid dividing by
// that.
//
// For a nearly level ray the roots come in close pairs. The piece is subdivided until each part has one, and the
// squares are taken afresh for each part, which keeps the digits that tell the two apart.
#include "geometry/shapes/lathe.h"

#include "base/math/wrap.h"
#include "base/simd/bezier.h"

// A ray with less slope than this is taken to be level; the error is far below RAY_COINCIDENCE.
#define MIN_SLOPE 1e-13

typedef struct {
    shape_t shape;
    const outline_t *outline;
    bool squared;
} lathe_t;

// For the vector of rays at lane `i`. At t a ray has s = start + t * run and y = height + t * direction_y.
typedef struct {
    vreal_t start, run, height, direction_y, miss_squared;
    vmask_t is_level;
    vreal_t from, to; // the range of t that is searched
    vhit_t nearest;   // so far, unless all hits are wanted
    const lathe_t *lathe;
    uint32_t part; // the piece at hand
    const rays_t *rays;
    int i;
    traversal_t *traversal; // takes all the hits; or NULL
    size_t first;           // of its crossings
} search_t;

// A part of a piece, from `u` to `u + width`: the outline's x, and s * direction_y.
typedef struct {
    vreal_t x[4], s[4];
    double u, width;
} arc_t;

static void search_begin(search_t *search, int i) {
    vray_t ray = vray_load(search->rays, search->i = i);
    v3_t o = ray.origin, d = ray.direction;
    vreal_t run = search->run = vsqrt(d.x * d.x + d.z * d.z);
    v3_t heading = v3_select(run > 0, v3_scale(d, 1 / run), v3_of(vec3(1, 0, 0)));
    search->is_level = vabs(d.y) <= MIN_SLOPE * run;
    search->start = o.x * heading.x + o.z * heading.z;
    search->height = o.y;
    search->direction_y = vonly(~search->is_level, d.y);
    search->miss_squared = vsquare(o.x * heading.z - o.z * heading.x);
    search->from = ray.t_min;
    search->to = ray.t_max;
    search->nearest = (vhit_t){.has_coords = true};
}

INLINED vreal_t radius_squared(const lathe_t *lathe, vreal_t x) { return lathe->squared ? x : x * vabs(x); }

static void record(search_t *search, vreal_t t, vreal_t u, vmask_t is_hit) {
    is_hit &= (t > search->from) & (t < search->to);
    vhit_t *nearest = &search->nearest;
    if (search->traversal) {
        vhit_t hit = {
            t, is_hit, is_hit, search->lathe->outline->pieces[search->part].invisible, true, vsplat(search->part), u};
        traversal_add_vector(search->traversal, search->first, search->rays, search->i, &hit);
        return;
    }
    nearest->t = search->to = vselect(is_hit, t, search->to);
    nearest->part = vselect(is_hit, vsplat(search->part), nearest->part);
    nearest->u = vselect(is_hit, u, nearest->u);
    nearest->is_hit |= is_hit;
}

INLINED void square_controls(const vreal_t *c, int degree, vreal_t *result) {
    result[0] = c[0] * c[0];
    result[1] = c[0] * c[1];
    if (degree == 2) result[2] = (c[0] * c[2] + 2 * c[1] * c[1]) * (1.0 / 3);
    if (degree == 3) {
        result[2] = 0.4 * c[0] * c[2] + 0.6 * c[1] * c[1];
        result[3] = 0.1 * c[0] * c[3] + 0.9 * c[1] * c[2];
        result[4] = 0.4 * c[1] * c[3] + 0.6 * c[2] * c[2];
    }
    result[2 * degree - 1] = c[degree - 1] * c[degree];
    result[2 * (size_t)degree] = c[degree] * c[degree];
}

// Fills in the controls of the polynomial whose roots are the hits, and returns its degree.
INLINED int equation_of(const search_t *search, const arc_t *arc, int degree, vreal_t *equation) {
    vreal_t rr[BEZIER_MAX_DEGREE + 1], ss[BEZIER_MAX_DEGREE + 1];
    if (search->lathe->squared) { // a cubic whose height is linear
        vreal_t both = arc->s[0] * arc->s[3];
        ss[0] = vsquare(arc->s[0]);
        ss[3] = vsquare(arc->s[3]);
        ss[1] = (ss[0] + 2 * both) * (1.0 / 3);
        ss[2] = (ss[3] + 2 * both) * (1.0 / 3);
        memcpy(rr, arc->x, sizeof arc->x);
    } else {
        square_controls(arc->x, degree, rr);
        square_controls(arc->s, degree, ss);
        degree *= 2;
    }
    for (int k = 0; k <= degree; k++)
        equation[k] = ss[k] - vsquare(search->direction_y) * (rr[k] - search->miss_squared);
    return degree;
}

INLINED vreal_t piece_at(const curve_t *piece, int axis, int degree, vreal_t u) {
    const double *c = piece->controls[axis];
    return vbezier_at((const vreal_t[4]){vsplat(c[0]), vsplat(c[1]), vsplat(c[2]), vsplat(c[3])}, degree, u);
}

static void search_arc(search_t *search, const curve_t *piece, const arc_t *arc, vmask_t active, int subdivisions);

INLINED void search_arc_of_degree(search_t *search, const curve_t *piece, int degree, const arc_t *arc, vmask_t active,
                                  int subdivisions) {
    vreal_t equation[BEZIER_MAX_DEGREE + 1];
    int order = equation_of(search, arc, degree, equation);
    vreal_t changes = vbezier_sign_changes(equation, order);
    vmask_t halved = subdivisions < BEZIER_MAX_SUBDIVISIONS ? active & (changes > 1) : (vmask_t){0},
            crossed = active & ~halved & vis_odd(changes);
    if (vany(crossed)) {
        vreal_t root = vbezier_root(equation, order, crossed), u = arc->u + root * arc->width;
        vreal_t s = vbezier_at(arc->s, degree, root) / search->direction_y,
                rr = radius_squared(search->lathe, vbezier_at(arc->x, degree, root));
        // Of the height and the radius, the one that changes faster along the ray gives the better t.
        vreal_t by_height = (piece_at(piece, 1, degree, u) - search->height) / search->direction_y;
        vreal_t by_radius =
            (vcopysign(vsqrt(vmax(rr - search->miss_squared, vsplat(0))), s) - search->start) / search->run;
        record(search,
               vselect((vsquare(search->direction_y) * rr >= vsquare(search->run * s)) | (search->run == 0), by_height,
                       by_radius),
               u, crossed);
    }
    if (!vany(halved)) return;
    arc_t first, second;
    first.width = second.width = arc->width / 2;
    first.u = arc->u;
    second.u = arc->u + first.width;
    vbezier_split(arc->x, degree, vsplat(0.5), first.x, second.x);
    vbezier_split(arc->s, degree, vsplat(0.5), first.s, second.s);
    search_arc(search, piece, &first, halved, subdivisions + 1);
    search_arc(search, piece, &second, halved, subdivisions + 1);
}

static void search_arc(search_t *search, const curve_t *piece, const arc_t *arc, vmask_t active, int subdivisions) {
    if (piece->degree == 3) search_arc_of_degree(search, piece, 3, arc, active, subdivisions);
    else if (piece->degree == 2) search_arc_of_degree(search, piece, 2, arc, active, subdivisions);
    else search_arc_of_degree(search, piece, 1, arc, active, subdivisions);
}

static void search_piece(search_t *search, const curve_t *piece, vmask_t active) {
    vreal_t rises[4];
    arc_t arc;
    arc.u = 0;
    arc.width = 1;
    for (int k = 0; k < 4; k++) {
        rises[k] = piece->controls[1][k] - search->height;
        arc.x[k] = vsplat(piece->controls[0][k]);
        arc.s[k] = search->start * search->direction_y + search->run * rises[k];
    }
    search_arc(search, piece, &arc, active & ~search->is_level, 0);
    vmask_t level = active & search->is_level & ((rises[0] < 0) ^ (rises[piece->degree] < 0));
    if (!vany(level)) return;
    vreal_t u = vbezier_root(rises, piece->degree, level);
    vreal_t ss = radius_squared(search->lathe, vbezier_at(arc.x, piece->degree, u)) - search->miss_squared;
    record(search, (-vsqrt(ss) - search->start) / search->run, u, level & (ss > 0));
    record(search, (vsqrt(ss) - search->start) / search->run, u, level & (ss > 0));
}

// A node's box turns into a ring. A ray meets it if, between the ring's heights, their ranges of radius overlap.
INLINED vmask_t meets_ring(const search_t *search, const outline_node_t *node, vreal_t inverse_y) {
    vreal_t a = (node->low[1] - search->height) * inverse_y, b = (node->high[1] - search->height) * inverse_y;
    vreal_t from = vselect(search->is_level, search->from, vmax(search->from, vmin(a, b)));
    vreal_t to = vselect(search->is_level, search->to, vmin(search->to, vmax(a, b)));
    vmask_t is_at_height = ~search->is_level | ((search->height >= node->low[1]) & (search->height <= node->high[1]));
    vreal_t first = search->start + from * search->run, last = search->start + to * search->run;
    vreal_t least = vsquare(vmax(vmax(first, -last), vsplat(0))), most = vmax(vsquare(first), vsquare(last));
    return is_at_height & (from <= to) &
           (least + search->miss_squared <= radius_squared(search->lathe, vsplat(node->high[0]))) &
           (most + search->miss_squared >= radius_squared(search->lathe, vsplat(node->low[0])));
}

static void search_all(search_t *search, vmask_t active, bool any) {
    const outline_t *outline = search->lathe->outline;
    vreal_t inverse_y = 1 / search->direction_y;
    for (uint32_t k = 0; k < outline->node_count;) {
        const outline_node_t *node = &outline->nodes[k];
        vmask_t meets = (any ? active & ~search->nearest.is_hit : active) & meets_ring(search, node, inverse_y);
        k = vany(meets) ? k + 1 : node->skip;
        if (!vany(meets) || node->piece == OUTLINE_BRANCH) continue;
        search->part = node->piece;
        const curve_t *piece = &outline->pieces[node->piece];
        if (search->traversal || !piece->invisible) search_piece(search, piece, meets);
    }
}

// A ray ends outside, so it is inside wherever it has an odd number of hits ahead. Returns the rays that start so, and
// drops the hits beyond their ends.
static lanes_t set_states(traversal_t *traversal, size_t first, const reals_t *t_max) {
    crossing_t *const *begin = traversal->crossings.items + first, *const *end = traversal->crossings.items +
                                                                                 traversal->crossings.count;
    lanes_t starts_inside = 0;
    for (crossing_t *const *own = begin; own < end; own++) {
        lanes_t inside = 0;
        for (crossing_t *const *other = begin; other < end; other++)
            EACH_VECTOR(i, (*own)->lanes & (*other)->lanes) {
                vreal_t t = vload(&(*own)->t, i), other_t = vload(&(*other)->t, i);
                inside ^= (*other)->lanes & lanes_where(other > own ? other_t >= t : other_t > t, i);
            }
        (*own)->is_inside = inside;
        (*own)->was_inside = ~inside;
        starts_inside ^= (*own)->lanes;
    }
    for (crossing_t *const *own = begin; own < end; own++)
        EACH_VECTOR(i, (*own)->lanes) (*own)->lanes &= ~lanes_where(vload(&(*own)->t, i) >= vload(t_max, i), i);
    return starts_inside;
}

static lanes_t lathe_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                               traversal_t *traversal) {
    rays_t unbounded = *rays;
    unbounded.t_max = &REALS_INFINITY;
    search_t search;
    search.lathe = (const lathe_t *)shape;
    search.rays = want == WANT_ALL ? &unbounded : rays;
    search.traversal = want == WANT_ALL ? traversal : NULL;
    search.first = traversal->crossings.count;
    EACH_VECTOR(i, lanes) {
        search_begin(&search, i);
        search_all(&search, lanes_mask(lanes, i), want == WANT_ANY);
        traversal_add_vector(traversal, search.first, rays, i, &search.nearest);
    }
    return want == WANT_ALL ? set_states(traversal, search.first, rays->t_max) : 0;
}

static bool lathe_contains(const shape_t *shape, vec3_t point) {
    const lathe_t *lathe = (const lathe_t *)shape;
    double rr = square(point.x) + square(point.z);
    return outline_contains(lathe->outline, lathe->squared ? rr : sqrt(rr), point.y);
}

static vec3_t lathe_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    const lathe_t *lathe = (const lathe_t *)shape;
    vec3_t flat = outline_normal(lathe->outline, coords);
    double radius = wrap_axis_distance(point);
    if (radius == 0) return vec3(0, flat.y < 0 ? -1 : 1, 0);
    double outward = lathe->squared ? 2 * flat.x : flat.x / radius;
    return vec3(point.x * outward, flat.y, point.z * outward);
}

static vec3_t lathe_uv(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    const lathe_t *lathe = (const lathe_t *)shape;
    const curve_t *piece = &lathe->outline->pieces[coords.part];
    bool is_cap = lathe->squared && piece->controls[1][0] == piece->controls[1][3]; // it runs out from the axis
    double along = is_cap ? sqrt((double)coords.u) : coords.u;
    return vec3(wrap_azimuth(point), piece->v_start + along * (piece->v_end - piece->v_start), 0);
}

static extents_t lathe_extents(const shape_t *shape) {
    const lathe_t *lathe = (const lathe_t *)shape;
    const outline_t *outline = lathe->outline;
    double reach = lathe->squared ? sqrt(greater(outline->high[0], 0)) : outline->high[0];
    return extents_of_solid((bounds_t){vec3(-reach, outline->low[1], -reach), vec3(reach, outline->high[1], reach)});
}

static const shape_ops_t LATHE_OPS = {
    .name = "lathe",
    .intersect_batch = lathe_intersect,
    .contains = lathe_contains,
    .normal = lathe_normal,
    .extents = lathe_extents,

    .uv = lathe_uv,
};

shape_t *lathe_create(arena_t *arena, const outline_t *outline, bool squared) {
    lathe_t lathe = {{&LATHE_OPS}, outline, squared};
    return ARENA_CLONE(arena, &lathe);
}
