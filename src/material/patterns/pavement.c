// A pavement is a set of walls on a lattice of squares or triangles. The value in a cell depends only on the walls that
// end at its corners: it falls from 1 at each wall, and at each corner that a wall touches, and the highest wins. The
// three styles reshape that fall near corners. All widths and slopes are measured from POV-Ray's output.
#include "material/patterns/pavement.h"

#include <stddef.h>

#include "material/patterns/pavement_plans.h"

enum { STYLE_POINTED, STYLE_CUT, STYLE_ROUND, STYLE_BY_CORNERS };

#define ROOT3 1.73205080756887729353

// The height of a triangle, and its inradius, over which the value falls to 0.
static const double ALTITUDE = ROOT3 / 2, BEVEL = ROOT3 / 6;

// A point of the lattice, within a few steps of the block at the origin.
typedef struct {
    int u, v;
} node_t;

static int modulo(int64_t n, int period) {
    int rest = (int)(n % period);
    return rest < 0 ? rest + period : rest;
}

// After `width` courses of bricks the shifts add up to whole bricks.
static node_t node_near_origin(const pavement_plan_t *plan, int64_t u, int64_t v) {
    return (node_t){modulo(u, plan->width), modulo(v, plan->width * plan->height)};
}

static bool has_wall(const pavement_plan_t *plan, int u, int v, int wall) {
    v = modulo(v, plan->width * plan->height);
    u = modulo(u - v / plan->height * plan->shift, plan->width);
    return (plan->walls[v % plan->height * (plan->width + 1) + u] - '0') & wall;
}

static double length(double a, double b) { return sqrt(a * a + b * b); }

// The walls about one corner of a square. Those of the square itself lie along u or v, and touch the corner or not.
typedef struct {
    bool near_u, near_v, far_u, far_v;
    bool touched; // by a wall of another square
} square_corner_t;

static square_corner_t square_corner(const pavement_plan_t *plan, node_t cell, int du, int dv) {
    int u = cell.u + du, v = cell.v + dv;
    return (square_corner_t){
        .near_u = has_wall(plan, cell.u, v, WALL_U),
        .near_v = has_wall(plan, u, cell.v, WALL_V),
        .far_u = has_wall(plan, cell.u, cell.v + 1 - dv, WALL_U),
        .far_v = has_wall(plan, cell.u + 1 - du, cell.v, WALL_V),
        .touched = has_wall(plan, u - 1 + du, v, WALL_U) || has_wall(plan, u, v - 1 + dv, WALL_V),
    };
}

static double styled_distance(int style, double a, double b) {
    return style == STYLE_POINTED ? greater(a, b) : style == STYLE_CUT ? a + b : length(a, b);
}

static double square_value(const pavement_t *pavement, const pavement_plan_t *plan, node_t cell, double s, double t) {
    // Where the polyform turns, the form shapes the whole square as a band about the inner corner.
    for (int k = 0; k < 4 && pavement->form != STYLE_BY_CORNERS; k++) {
        int du = k % 2, dv = k / 2;
        square_corner_t c = square_corner(plan, cell, du, dv);
        if (c.touched && c.far_u && c.far_v && !c.near_u && !c.near_v)
            return fabs(2 * styled_distance(pavement->form, fabs(s - du), fabs(t - dv)) - 1);
    }
    int du = s > 0.5, dv = t > 0.5;
    square_corner_t c = square_corner(plan, cell, du, dv);
    double a = fabs(s - du), b = fabs(t - dv);
    if (c.near_u && c.near_v) return 2 * styled_distance(pavement->exterior, 0.5 - a, 0.5 - b);
    if (c.near_u || c.near_v) return 1 - 2 * (c.near_u ? b : a);
    return c.touched ? 1 - 2 * styled_distance(pavement->interior, a, b) : 0;
}

// Bit k is set if a wall leaves the node at 60 (k + first) degrees.
static unsigned spokes(const pavement_plan_t *plan, int u, int v, int first) {
    static const struct {
        int du, dv, wall;
    } SPOKES[6] = {{0, 0, WALL_U},  {0, 0, WALL_V},  {-1, 0, WALL_DIAGONAL},
                   {-1, 0, WALL_U}, {0, -1, WALL_V}, {0, -1, WALL_DIAGONAL}};
    unsigned found = 0;
    for (int k = 0; k < 6; k++) {
        int spoke = (k + first) % 6;
        if (has_wall(plan, u + SPOKES[spoke].du, v + SPOKES[spoke].dv, SPOKES[spoke].wall)) found |= 1U << k;
    }
    return found;
}

// In the next three functions the point is `a` along one edge from a corner of its triangle, then `b` along the other.

// Both edges are walls.
static double tip_value(int style, double a, double b) {
    double walls = 1 - 3 * lesser(a, b);
    if (style == STYLE_CUT) return greater(walls, 2 - 3 * (a + b));
    if (style == STYLE_POINTED || 2 * a + b > 1 || a + 2 * b > 1) return walls;
    return length(a + b / 2 - 0.5, b * ALTITUDE - BEVEL) / BEVEL;
}

// The first edge is a wall, and the outline goes on 120 degrees from it.
static double bend_value(int style, double a, double b) {
    double wall = 1 - 3 * b;
    if (style == STYLE_CUT) return greater(wall, 2 - 4 * (b + a / 2));
    if (style != STYLE_ROUND || a + b / 2 > 0.5) return wall;
    return 1 - (ALTITUDE - length(a + b / 2 - 0.5, (1 - b) * ALTITUDE)) / BEVEL;
}

// Neither edge is a wall, but the outline touches the corner.
static double hollow_value(int style, double a, double b) {
    if (style == STYLE_POINTED) return 1 - 3 * (a + b);
    return 1 - 3 * (style == STYLE_CUT ? greater(a + b / 2, b + a / 2) : length(a + b / 2, b * ALTITUDE));
}

// The triangle lies between spokes 0 and 1.
static double corner_value(const pavement_t *pavement, unsigned walls, double a, double b) {
    bool before = walls & 1U << 5, first = walls & 1U, second = walls & 1U << 1, after = walls & 1U << 2;
    if (first && second) return tip_value(pavement->exterior, a, b);
    if (first) return bend_value(after ? pavement->form : STYLE_POINTED, a, b);
    if (second) return bend_value(before ? pavement->form : STYLE_POINTED, b, a);
    return walls ? hollow_value(pavement->interior, a, b) : 0;
}

static double triangle_value(const pavement_t *pavement, const pavement_plan_t *plan, node_t cell, double s, double t) {
    // The far half of a cell is the near half turned through 180 degrees.
    int far = s + t > 1;
    if (far) s = 1 - s, t = 1 - t;
    double r = 1 - s - t;
    double at_origin = corner_value(pavement, spokes(plan, cell.u + far, cell.v + far, 3 * far), s, t);
    double along_u = corner_value(pavement, spokes(plan, cell.u + 1 - far, cell.v + far, 3 * far + 2), t, r);
    double along_v = corner_value(pavement, spokes(plan, cell.u + far, cell.v + 1 - far, 3 * far + 4), r, s);
    return greater(at_origin, greater(along_u, along_v));
}

static bool is_style(int style, int last) { return style >= 0 && style <= last; }

const char *pavement_problem(const pavement_t *pavement) {
    int sides = pavement->sides, count = pavement_plan_count(sides, pavement->tiles);
    if (sides != 3 && sides != 4 && sides != 6) return "a pavement's number_of_sides must be 3, 4 or 6";
    if (count == 0) return "a pavement's number_of_tiles must be from 1 to 6, or to 5 for hexagons";
    if (pavement->pattern < 1 || pavement->pattern > count)
        return "no pavement has this pattern with this number_of_sides and number_of_tiles";
    if (!is_style(pavement->exterior, STYLE_ROUND)) return "a pavement's exterior must be 0, 1 or 2";
    if (!is_style(pavement->interior, STYLE_ROUND)) return "a pavement's interior must be 0, 1 or 2";
    if (!is_style(pavement->form, STYLE_BY_CORNERS)) return "a pavement's form must be 0, 1, 2 or 3";
    return NULL;
}

double pavement_value(const pavement_t *pavement, vec3_t point) {
    const pavement_plan_t *plan = pavement_plan(pavement->sides, pavement->tiles, pavement->pattern);
    bool is_square = pavement->sides == 4;
    double v = is_square ? point.z : point.z / ALTITUDE, u = is_square ? point.x : point.x - v / 2;
    int64_t whole_u = floor_to_int(u), whole_v = floor_to_int(v);
    node_t cell = node_near_origin(plan, whole_u, whole_v);
    double s = clamp01(u - (double)whole_u), t = clamp01(v - (double)whole_v);
    return clamp01(is_square ? square_value(pavement, plan, cell, s, t) : triangle_value(pavement, plan, cell, s, t));
}
