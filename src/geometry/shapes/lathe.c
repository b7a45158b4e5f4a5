// Seen from above, a ray passes the axis at some distance m, and a point of it that is s beyond that place has the
// radius r^2 = s^2 + m^2. Its height is linear in s. So along a piece of the outline, where r and y are polynomials,
// s^2 + m^2 - r^2 is a polynomial whose roots are the hits. It is multiplied by the ray's climb squared, to avoid
// dividing by that.
//
// For a nearly level ray the roots come in close pairs. The piece is halved until each part has one, and the squares
// are taken afresh for each part, which keeps the digits that tell the two apart.
#include "geometry/shapes/lathe.h"

#include "base/wrap.h"

// A ray with less slope than this is taken to be level; the error is far below RAY_COINCIDENCE.
#define LEAST_CLIMB 1e-13

typedef struct {
    shape_t shape;
    const outline_t *outline;
    bool squared;
} lathe_t;

// At t the ray has s = start + t * run and y = height + t * climb.
typedef struct {
    const lathe_t *lathe;
    double start, run, height, climb, miss_squared;
    bool is_level;
    double from, to;        // the range of t that is searched
    uint32_t part;          // the piece at hand
    traversal_t *traversal; // takes all the hits, unless
    hit_t *nearest;         // this takes the nearest visible one
    bool found;
} search_t;

// A part of a piece, from `u` to `u + width`: the outline's x, and s * climb.
typedef struct {
    double x[4], s[4];
    double u, width;
} arc_t;

static search_t search_begin(const lathe_t *lathe, const ray_t *ray) {
    vec3_t o = ray->origin, d = ray->direction;
    double run = wrap_axis_distance(d);
    vec3_t heading = run > 0 ? vec3_scale(d, 1 / run) : vec3(1, 0, 0);
    bool is_level = fabs(d.y) <= LEAST_CLIMB * run;
    return (search_t){.lathe = lathe,
                      .start = o.x * heading.x + o.z * heading.z,
                      .run = run,
                      .height = o.y,
                      .climb = is_level ? 0 : d.y,
                      .miss_squared = square(o.x * heading.z - o.z * heading.x),
                      .is_level = is_level,
                      .from = ray->t_min,
                      .to = INFINITY};
}

static inline double radius_squared(const lathe_t *lathe, double x) { return lathe->squared ? x : x * fabs(x); }

static void record(search_t *search, double t, double u) {
    if (!(t > search->from && t < search->to)) return;
    shape_coords_t coords = {search->part, (float)u, 0};
    if (search->nearest) {
        search->nearest->t = search->to = t;
        search->nearest->coords = coords;
        search->found = true;
    } else {
        bool visible = !search->lathe->outline->pieces[search->part].invisible;
        LIST_PUSH(search->traversal->hits, (hit_t){.t = t, .coords = coords, .visible = visible});
    }
}

static void square_controls(const double *c, int degree, double *result) {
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
static int equation_of(const search_t *search, const arc_t *arc, int degree, double *equation) {
    double rr[BEZIER_MAX_DEGREE + 1] = {0}, ss[BEZIER_MAX_DEGREE + 1] = {0};
    if (search->lathe->squared) { // a cubic whose height is linear
        double both = arc->s[0] * arc->s[3];
        ss[0] = square(arc->s[0]);
        ss[3] = square(arc->s[3]);
        ss[1] = (ss[0] + 2 * both) * (1.0 / 3);
        ss[2] = (ss[3] + 2 * both) * (1.0 / 3);
        memcpy(rr, arc->x, sizeof arc->x);
    } else {
        square_controls(arc->x, degree, rr);
        square_controls(arc->s, degree, ss);
        degree *= 2;
    }
    for (int i = 0; i <= degree; i++) equation[i] = ss[i] - square(search->climb) * (rr[i] - search->miss_squared);
    return degree;
}

static void search_arc(search_t *search, const curve_t *piece, const arc_t *arc, int halvings) {
    double equation[BEZIER_MAX_DEGREE + 1] = {0};
    int degree = equation_of(search, arc, piece->degree, equation), changes = bezier_sign_changes(equation, degree);
    if (changes > 1 && halvings < BEZIER_MAX_HALVINGS) {
        double half = arc->width / 2;
        arc_t first = {.u = arc->u, .width = half}, second = {.u = arc->u + half, .width = half};
        bezier_split(arc->x, piece->degree, 0.5, first.x, second.x);
        bezier_split(arc->s, piece->degree, 0.5, first.s, second.s);
        search_arc(search, piece, &first, halvings + 1);
        search_arc(search, piece, &second, halvings + 1);
    } else if (changes % 2 == 1) {
        double root = bezier_root(equation, degree), u = arc->u + root * arc->width;
        double s = bezier_at(arc->s, piece->degree, root) / search->climb;
        double rr = radius_squared(search->lathe, bezier_at(arc->x, piece->degree, root));
        // Of the height and the radius, the one that changes faster along the ray gives the better t.
        if (square(search->climb) * rr >= square(search->run * s) || search->run == 0)
            record(search, (curve_at(piece, 1, u) - search->height) / search->climb, u);
        else
            record(search, (copysign(sqrt(greater(rr - search->miss_squared, 0)), s) - search->start) / search->run, u);
    }
}

static void search_piece(search_t *search, const curve_t *piece) {
    double rises[4];
    for (int i = 0; i < 4; i++) rises[i] = piece->controls[1][i] - search->height;
    if (!search->is_level) {
        arc_t arc = {.width = 1};
        memcpy(arc.x, piece->controls[0], sizeof arc.x);
        for (int i = 0; i < 4; i++) arc.s[i] = search->start * search->climb + search->run * rises[i];
        search_arc(search, piece, &arc, 0);
    } else if ((rises[0] < 0) != (rises[piece->degree] < 0)) {
        double u = bezier_root(rises, piece->degree);
        double ss = radius_squared(search->lathe, curve_at(piece, 0, u)) - search->miss_squared;
        if (!(ss > 0)) return;
        record(search, (-sqrt(ss) - search->start) / search->run, u);
        record(search, (sqrt(ss) - search->start) / search->run, u);
    }
}

// A node's box turns into a ring. The ray meets it if, between the ring's heights, their ranges of radius overlap.
static inline bool meets_ring(const search_t *search, const outline_node_t *node, double per_climb) {
    double from = search->from, to = search->to;
    if (!search->is_level) {
        double a = (node->low[1] - search->height) * per_climb, b = (node->high[1] - search->height) * per_climb;
        from = greater(from, lesser(a, b));
        to = lesser(to, greater(a, b));
    } else if (search->height < node->low[1] || search->height > node->high[1]) {
        return false;
    }
    double first = search->start + from * search->run, last = search->start + to * search->run;
    double least = square(greater(greater(first, -last), 0)), most = greater(square(first), square(last));
    bool within_outer = least + search->miss_squared <= radius_squared(search->lathe, node->high[0]);
    bool beyond_inner = most + search->miss_squared >= radius_squared(search->lathe, node->low[0]);
    return (from <= to) & within_outer & beyond_inner;
}

static void search_all(search_t *search, bool any) {
    const outline_t *outline = search->lathe->outline;
    double per_climb = search->is_level ? 0 : 1 / search->climb;
    for (uint32_t i = 0; i < outline->node_count && !(any && search->found);) {
        const outline_node_t *node = &outline->nodes[i];
        bool meets = meets_ring(search, node, per_climb);
        i = meets ? i + 1 : node->skip;
        if (!meets || node->piece == OUTLINE_BRANCH) continue;
        search->part = node->piece;
        const curve_t *piece = &outline->pieces[node->piece];
        if (!(search->nearest && piece->invisible)) search_piece(search, piece);
    }
}

// A ray ends outside, so it starts inside if it has an odd number of hits ahead.
static bool lathe_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    search_t search = search_begin((const lathe_t *)shape, ray);
    search.traversal = traversal;
    size_t first = traversal->hits.count, end = first;
    search_all(&search, false);
    traversal_sort(traversal, first);
    bool starts_inside = (traversal->hits.count - first) % 2 == 1, inside = starts_inside;
    for (; end < traversal->hits.count && traversal->hits.items[end].t < ray->t_max; end++) {
        traversal->hits.items[end].was_inside = inside;
        traversal->hits.items[end].is_inside = inside = !inside;
    }
    traversal->hits.count = end;
    return starts_inside;
}

static bool lathe_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)traversal;
    search_t search = search_begin((const lathe_t *)shape, ray);
    search.nearest = hit;
    search.to = ray->t_max;
    search_all(&search, any);
    return search.found;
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
    .cross = lathe_cross,
    .contains = lathe_contains,
    .normal = lathe_normal,
    .extents = lathe_extents,
    .first_hit = lathe_first_hit,
    .uv = lathe_uv,
};

shape_t *lathe_create(arena_t *arena, const outline_t *outline, bool squared) {
    lathe_t lathe = {{&LATHE_OPS}, outline, squared};
    return ARENA_CLONE(arena, &lathe);
}
