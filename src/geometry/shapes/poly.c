// Algebraic surfaces (after Hanrahan, "Ray Tracing Algebraic Surfaces", 1983). Along a line, a polynomial in x, y and z
// is a polynomial in one variable, whose roots are the hits. That variable is the coordinate in which the ray moves
// fastest. Its powers then need no expanding, and the other two coordinates, which are linear in it, are put in by
// Horner's rule.
#include "geometry/shapes/poly.h"

#include "base/simd/polynomial.h"

// Roots are searched for in shells around the origin, each this many times as wide as the one before, because one
// bracket that spans many orders of magnitude would cost both time and digits.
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
INLINED void times_line(vreal_t *p, int degree, vreal_t start, vreal_t slope) {
    p[degree] = p[degree - 1] * slope;
#pragma GCC unroll 4
    for (int k = degree - 1; k > 0; k--) p[k] = p[k] * start + p[k - 1] * slope;
    p[0] *= start;
}

// The polynomial in s along the line (start.x + slope.x * s, start.y + slope.y * s, s).
INLINED void along_line(const double *term, int order, v3_t start, v3_t slope, vreal_t *sum) {
    sum[0] = vsplat(*term++);
#pragma GCC unroll 4
    for (int i = 1; i <= order; i++) {
        vreal_t in_yz[ROOTS_MAX_DEGREE + 1];
        in_yz[0] = vsplat(*term++);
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

// The polynomial along each ray, in a variable s that grows with t.
typedef struct {
    reals_t start, speed; // s = start + speed * t
    reals_t low, high;    // of the shell that is being searched
    reals_t reach;        // where that shell ends; at first the size of the ray's numbers, in units of s
    reals_t p[ROOTS_MAX_DEGREE + 1];
    root_batch_t roots[ROOTS_MAX_DEGREE];
} section_t;

// For rays that move fastest along axis z.
static void take_section_along(const poly_t *poly, const vray_t *ray, int z, int i, lanes_t lanes, section_t *section) {
    int x = (z + 1) % 3, y = (z + 2) % 3;
    v3_t o = ray->origin, d = ray->direction;
    vreal_t speed = v3_axis(d, z), p[ROOTS_MAX_DEGREE + 1];
    v3_t slope = v3(v3_axis(d, x) / speed, v3_axis(d, y) / speed, vsplat(1));
    v3_t start = v3_step(v3(v3_axis(o, x), v3_axis(o, y), v3_axis(o, z)), slope, -v3_axis(o, z));
    // The compiler unrolls the commonest order.
    if (poly->order == 4) along_line(poly->terms[z], 4, start, slope, p);
    else along_line(poly->terms[z], poly->order, start, slope, p);

    vreal_t sign = vcopysign(vsplat(1), speed), size = v3_magnitude(o) + ray->scale * vabs(speed);
    for (int k = 0; k <= poly->order; k++) vput(&section->p[k], i, lanes, k % 2 ? p[k] * sign : p[k]);
    vput(&section->start, i, lanes, sign * v3_axis(o, z));
    vput(&section->speed, i, lanes, vabs(speed));
    vput(&section->low, i, lanes, sign * v3_axis(o, z) + vabs(speed) * ray->t_min);
    vput(&section->reach, i, lanes, vselect(size == 0, vabs(speed), size));
}

// Returns the rays that start inside.
static lanes_t take_section(const poly_t *poly, const rays_t *rays, lanes_t lanes, section_t *section) {
    lanes_t inside = 0;
    EACH_VECTOR(i, lanes) {
        vray_t ray = vray_load(rays, i);
        v3_t d = v3_abs(ray.direction);
        vmask_t along_x = d.x > vmax(d.y, d.z), along_y = ~along_x & (d.y > d.z);
        const lanes_t along[3] = {lanes_where(along_x, i), lanes_where(along_y, i),
                                  lanes_where(~(along_x | along_y), i)};
        for (int z = 0; z < 3; z++)
            if (along[z] & lanes) take_section_along(poly, &ray, z, i, along[z], section);
        inside |= lanes_where(polynomial_value(section->p, poly->order, i, vload(&section->low, i)) < 0, i);
    }
    return lanes & inside;
}

// Whether the leading term outweighs all others from `reach` outwards, so that no root lies there.
static vmask_t holds_all_roots(const section_t *section, int degree, int i, vreal_t reach) {
    vreal_t excess = vsplat(0);
    vmask_t has_led = {0};
    for (int k = degree; k >= 0; k--) {
        vreal_t size = vabs(vload(&section->p[k], i));
        excess = vselect(has_led, excess * reach - size, size);
        has_led |= size != 0;
    }
    return (excess > 0) | ~has_led;
}

// Pushes the hits within the present shell, and returns the rays that have any. `inside` follows them.
static lanes_t search_shell(const poly_t *poly, section_t *section, lanes_t lanes, want_t want, lanes_t *inside,
                            traversal_t *traversal) {
    polynomial_roots(&(root_query_t){section->p, poly->order, &section->low, &section->high, want != WANT_ALL}, lanes,
                     &traversal->work, section->roots);
    lanes_t found = 0;
    for (const root_batch_t *root = section->roots; root < section->roots + poly->order; root++) {
        if (root->lanes == 0) continue;
        crossing_t *crossing = traversal_push(traversal);
        found |= crossing->lanes = root->lanes;
        crossing->was_inside = *inside;
        crossing->is_inside = *inside ^= root->lanes;
        EACH_VECTOR(i, root->lanes)
            vstore(&crossing->t, i, (vload(&root->t, i) - vload(&section->start, i)) / vload(&section->speed, i));
    }
    return found;
}

static lanes_t poly_intersect(const shape_t *shape, const rays_t *rays, lanes_t lanes, want_t want,
                              traversal_t *traversal) {
    const poly_t *poly = (const poly_t *)shape;
    section_t section;
    lanes_t starts_inside = take_section(poly, rays, lanes, &section), inside = starts_inside;
    for (int shell = 0; shell < MAX_SHELLS && lanes != 0; shell++) {
        lanes_t within = 0, last = 0;
        EACH_VECTOR(i, lanes) {
            vreal_t reach = vload(&section.reach, i),
                    end = vload(&section.start, i) + vload(&section.speed, i) * vload(rays->t_max, i);
            vstore(&section.high, i, vmin(reach, end));
            within |= lanes_where(vload(&section.low, i) < vmin(reach, end), i);
            last |= lanes_where((end <= reach) | holds_all_roots(&section, poly->order, i, reach), i);
        }
        lanes_t found = search_shell(poly, &section, lanes & within, want, &inside, traversal);
        lanes &= ~last & ~lanes_if(want != WANT_ALL, found);
        EACH_VECTOR(i, lanes) {
            vstore(&section.low, i, vmax(vload(&section.low, i), vload(&section.high, i)));
            vstore(&section.reach, i, vload(&section.reach, i) * SHELL_GROWTH);
        }
    }
    return starts_inside;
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
    return extents_of_solid(bounds_infinite());
}

static const shape_ops_t POLY_OPS = {
    .name = "poly",
    .intersect_batch = poly_intersect,
    .contains = poly_contains,
    .normal = poly_normal,
    .extents = poly_extents,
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
