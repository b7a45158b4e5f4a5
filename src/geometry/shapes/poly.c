// Along a line, a polynomial in x, y and z is a polynomial in one variable, whose roots are the hits. That variable is
// the coordinate in which the ray moves fastest. Its powers then need no expanding, and the other two coordinates,
// which are linear in it, are put in by Horner's rule.
#include "geometry/shapes/poly.h"

#include "base/cpu.h"
#include "base/roots.h"

// Roots are sought in shells around the origin, each this many times as wide as the one before, because one bracket
// that spans many orders of magnitude would cost both time and digits.
#define SHELL_GROWTH 64.0
enum { MAX_SHELLS = 7 }; // beyond these, a hit could not be told from the rounding of the ray's direction

typedef struct {
    shape_t shape;
    int order;
    const double *terms[3]; // with the axes renamed in a cycle, so that axis i comes last, as z does
} poly_t;

size_t poly_term_index(int order, int x_power, int y_power, int z_power) {
    int after_x = order - x_power, after_y = after_x - y_power;
    return poly_term_count(after_x - 1) + (size_t)(after_y * (after_y + 1) / 2 + after_y - z_power);
}

// Multiplies a polynomial of `degree` - 1 by start + slope * s.
INLINED void times_line(double *p, int degree, double start, double slope) {
    p[degree] = 0;
#pragma GCC unroll 4
    for (int k = degree; k > 0; k--) p[k] = p[k] * start + p[k - 1] * slope;
    p[0] *= start;
}

// The polynomial in s along the line (start.x + slope.x * s, start.y + slope.y * s, s).
INLINED void along_line(const double *term, int order, vec3_t start, vec3_t slope, double *sum) {
    sum[0] = *term++;
#pragma GCC unroll 4
    for (int i = 1; i <= order; i++) {
        double in_yz[ROOTS_MAX_DEGREE + 1];
        in_yz[0] = *term++;
#pragma GCC unroll 4
        for (int j = 1; j <= i; j++) {
            times_line(in_yz, j, start.y, slope.y);
#pragma GCC unroll 5
            for (int k = j; k >= 0; k--) in_yz[k] += *term++;
        }
        times_line(sum, i, start.x, slope.x);
#pragma GCC unroll 5
        for (int k = 0; k <= i; k++) sum[k] += in_yz[k];
    }
}

// Whether the leading term outweighs all others from `reach` outwards, so that no root lies there.
static bool holds_all_roots(const double *p, int degree, double reach) {
    double excess = fabs(p[degree]);
    for (int k = degree - 1; k >= 0; k--) excess = excess * reach - fabs(p[k]);
    return excess > 0;
}

// The polynomial along a ray, in a variable s that grows with t.
typedef struct {
    double p[ROOTS_MAX_DEGREE + 1];
    int degree;
    double start, speed; // s = start + speed * t
    double size;         // of the ray's numbers, in units of s
} section_t;

static void take_section(const poly_t *poly, const ray_t *ray, section_t *section) {
    vec3_t o = ray->origin, d = ray->direction;
    int z = fabs(d.x) > greater(fabs(d.y), fabs(d.z)) ? 0 : fabs(d.y) > fabs(d.z) ? 1 : 2;
    int x = (z + 1) % 3, y = (z + 2) % 3;
    vec3_t slope = vec3(d.axis[x] / d.axis[z], d.axis[y] / d.axis[z], 1);
    vec3_t start = vec3_step(vec3(o.axis[x], o.axis[y], o.axis[z]), slope, -o.axis[z]);
    // The compiler unrolls the commonest order.
    if (poly->order == 4) along_line(poly->terms[z], 4, start, slope, section->p);
    else along_line(poly->terms[z], poly->order, start, slope, section->p);

    double sign = copysign(1, d.axis[z]);
    for (int k = 1; k <= poly->order; k += 2) section->p[k] *= sign;
    section->degree = poly->order;
    while (section->degree > 0 && section->p[section->degree] == 0) section->degree--;
    section->start = sign * o.axis[z];
    section->speed = fabs(d.axis[z]);
    section->size = vec3_magnitude(o) + ray->scale * section->speed;
    if (section->size == 0) section->size = section->speed;
}

// Finds up to `wanted` values of t, and returns their number.
static int find_hits(const section_t *section, const ray_t *ray, int wanted, double *hits) {
    if (section->degree < 1) return 0;
    double low = section->start + section->speed * ray->t_min, high = section->start + section->speed * ray->t_max;
    double reach = section->size;
    int count = 0;
    for (int shell = 0; shell < MAX_SHELLS && low < high && count < wanted; shell++) {
        double end = lesser(reach, high);
        if (low < end) count += roots_first(section->p, section->degree, low, end, wanted - count, hits + count);
        if (holds_all_roots(section->p, section->degree, reach)) break;
        low = greater(low, end);
        reach *= SHELL_GROWTH;
    }
    for (int i = 0; i < count; i++) hits[i] = (hits[i] - section->start) / section->speed;
    return count;
}

static bool poly_cross(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    section_t section;
    take_section((const poly_t *)shape, ray, &section);
    double hits[ROOTS_MAX_DEGREE];
    int count = find_hits(&section, ray, section.degree, hits);
    bool inside = roots_evaluate(section.p, section.degree, section.start + section.speed * ray->t_min) < 0;
    bool starts_inside = inside;
    for (int i = 0; i < count; i++, inside = !inside) {
        if (hits[i] <= ray->t_min) starts_inside = !inside;
        traversal_add(traversal, ray, hits[i], (shape_coords_t){0}, inside, !inside);
    }
    return starts_inside;
}

static bool poly_first_hit(const shape_t *shape, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit) {
    (void)any;
    (void)traversal;
    section_t section;
    take_section((const poly_t *)shape, ray, &section);
    hit->coords = (shape_coords_t){0};
    return find_hits(&section, ray, 1, &hit->t) > 0 && hit->t > ray->t_min && hit->t < ray->t_max;
}

// Horner's rule in each variable, carrying the derivatives along.
static double evaluate(const poly_t *poly, vec3_t p, vec3_t *gradient) {
    const double *term = poly->terms[2];
    double value = 0;
    *gradient = vec3_all(0);
    for (int i = 0; i <= poly->order; i++) {
        double in_yz = 0, in_yz_by_y = 0, in_yz_by_z = 0;
        for (int j = 0; j <= i; j++) {
            double in_z = 0, in_z_by_z = 0;
            for (int k = 0; k <= j; k++) {
                in_z_by_z = in_z_by_z * p.z + in_z;
                in_z = in_z * p.z + *term++;
            }
            in_yz_by_y = in_yz_by_y * p.y + in_yz;
            in_yz_by_z = in_yz_by_z * p.y + in_z_by_z;
            in_yz = in_yz * p.y + in_z;
        }
        *gradient = vec3_step(vec3(value, in_yz_by_y, in_yz_by_z), *gradient, p.x);
        value = value * p.x + in_yz;
    }
    return value;
}

static bool poly_contains(const shape_t *shape, vec3_t point) {
    vec3_t gradient;
    return evaluate((const poly_t *)shape, point, &gradient) < 0;
}

static vec3_t poly_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)coords;
    vec3_t gradient;
    evaluate((const poly_t *)shape, point, &gradient);
    return vec3_is_zero(gradient) ? vec3(1, 0, 0) : gradient; // a singular point has no normal of its own
}

static extents_t poly_extents(const shape_t *shape) {
    (void)shape;
    return extents_of_solid(bounds_everything());
}

static const shape_ops_t POLY_OPS = {
    .name = "poly",
    .cross = poly_cross,
    .contains = poly_contains,
    .normal = poly_normal,
    .extents = poly_extents,
    .first_hit = poly_first_hit,
    .clip_first = true,
};

shape_t *poly_create(arena_t *arena, int order, const double *terms) {
    poly_t poly = {{&POLY_OPS}, order, {0}};
    for (int last = 0; last < 3; last++) {
        double *renamed = ARENA_ARRAY(arena, double, poly_term_count(order));
        for (int x = 0; x <= order; x++)
            for (int y = 0; x + y <= order; y++)
                for (int z = 0; x + y + z <= order; z++) {
                    const int powers[3] = {x, y, z};
                    renamed[poly_term_index(order, powers[(last + 1) % 3], powers[(last + 2) % 3], powers[last])] =
                        terms[poly_term_index(order, x, y, z)];
                }
        poly.terms[last] = renamed;
    }
    return ARENA_CLONE(arena, &poly);
}
