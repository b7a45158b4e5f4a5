// Random trees of boxes and cylinders on an integer grid, where faces often coincide, against point membership.
#include "support.h"

enum { TREES = 600, RAYS = 60, GRID = 3, DEPTH = 3, MAX_PARTS = 4, MAX_NODES = 100 };

#define STEP 1e-6 // to either side of a surface

typedef enum { BOX, CYLINDER, UNION, MERGE, INTERSECTION, DIFFERENCE } kind_t;

typedef struct tree {
    kind_t kind;
    bool inverse;
    vec3_t low, high; // a box's corners, or a cylinder's ends
    int axis, count;
    double radius;
    const struct tree *parts[MAX_PARTS];
} tree_node_t;

typedef struct {
    tree_node_t nodes[MAX_NODES];
    int count;
    text_t text;
    uint64_t stream;
} forest_t;

static int below(forest_t *forest, int limit) { return (int)(random_next(&forest->stream) * limit); }

// Half are written in their place, and half are moved there, so that rounding differs between faces that coincide.
static void grow_leaf(forest_t *forest, tree_node_t *node) {
    node->axis = below(forest, 3);
    node->radius = 1 + below(forest, 2);
    for (int i = 0; i < 3; i++) {
        int low = below(forest, GRID);
        node->low.axis[i] = low;
        node->high.axis[i] = node->kind == BOX || i == node->axis ? low + 1 + below(forest, GRID - low) : low;
    }
    double shift = below(forest, 2) * 0.3;
    vec3_t a = vec3_sub(node->low, vec3_all(shift)), b = vec3_sub(node->high, vec3_all(shift));
    text_printf(&forest->text, "<%g, %g, %g>, <%g, %g, %g>", a.x, a.y, a.z, b.x, b.y, b.z);
    if (node->kind == CYLINDER) text_printf(&forest->text, ", %g", node->radius);
    if (shift != 0) text_printf(&forest->text, " translate %g", shift);
}

static const tree_node_t *grow(forest_t *forest, int depth) {
    static const char *const WORDS[] = {"box", "cylinder", "union", "merge", "intersection", "difference"};
    static const kind_t GROUPS[] = {UNION, UNION, MERGE, INTERSECTION, DIFFERENCE, DIFFERENCE};
    tree_node_t *node = &forest->nodes[forest->count++];
    bool is_leaf = depth == DEPTH || below(forest, 4) < depth;
    *node =
        (tree_node_t){.kind = is_leaf ? (below(forest, 3) ? BOX : CYLINDER) : GROUPS[below(forest, COUNT_OF(GROUPS))]};
    text_printf(&forest->text, "%s { ", WORDS[node->kind]);
    if (is_leaf) grow_leaf(forest, node);
    else node->count = 2 + below(forest, MAX_PARTS - 1);
    for (int i = 0; i < node->count; i++) node->parts[i] = grow(forest, depth + 1);
    node->inverse = depth > 0 && below(forest, 12) == 0;
    text_printf(&forest->text, node->inverse ? " inverse }\n" : " }\n");
    return node;
}

static vec3_t across(const tree_node_t *cylinder, vec3_t v) {
    v.axis[cylinder->axis] = 0;
    return v;
}

static bool holds(const tree_node_t *node, vec3_t p) {
    int k = node->axis;
    bool inside = node->kind == BOX        ? bounds_contains((bounds_t){node->low, node->high}, p)
                  : node->kind == CYLINDER ? p.axis[k] > node->low.axis[k] && p.axis[k] < node->high.axis[k] &&
                                                 vec3_length(across(node, vec3_sub(p, node->low))) < node->radius
                                           : holds(node->parts[0], p);
    for (int i = 1; i < node->count; i++)
        inside = node->kind == INTERSECTION ? inside && holds(node->parts[i], p)
                 : node->kind == DIFFERENCE ? inside && !holds(node->parts[i], p)
                                            : inside || holds(node->parts[i], p);
    return inside != node->inverse;
}

typedef LIST(double) distances_t;

static void note_if_boundary(const forest_t *forest, const ray_t *ray, double t, distances_t *found) {
    for (size_t i = 0; i < found->count; i++)
        if (fabs(found->items[i] - t) < STEP) return;
    if (t > ray->t_min && holds(forest->nodes, ray_at(ray, t - STEP)) != holds(forest->nodes, ray_at(ray, t + STEP)))
        LIST_PUSH(*found, t);
}

// Every boundary lies on a plane of the grid or on the side of a cylinder.
static distances_t boundaries(const forest_t *forest, const ray_t *ray) {
    distances_t found = {0};
    for (int i = 0; i < 3; i++)
        for (int n = 0; n <= GRID; n++)
            note_if_boundary(forest, ray, (n - ray->origin.axis[i]) / ray->direction.axis[i], &found);
    for (const tree_node_t *node = forest->nodes; node < forest->nodes + forest->count; node++) {
        if (node->kind != CYLINDER) continue;
        vec3_t start = across(node, vec3_sub(ray->origin, node->low)), way = across(node, ray->direction);
        double a = vec3_dot(way, way), b = vec3_dot(start, way),
               squared = square(b) - a * (vec3_dot(start, start) - square(node->radius));
        for (int sign = -1; sign <= 1 && squared > 0; sign += 2)
            note_if_boundary(forest, ray, (-b + sign * sqrt(squared)) / a, &found);
    }
    return found;
}

// Each boundary has one hit, which shows and faces outwards. Any other hit is within a union. Returns what is wrong.
static const char *check_all_hits(const forest_t *forest, const solid_t *solid, const ray_t *ray, size_t wanted,
                                  traversal_t *traversal) {
    traversal->hits.count = 0;
    if (solid_intersect(solid, ray, traversal) != holds(forest->nodes, ray->origin)) return "the state at the start";
    size_t changes = 0;
    for (const hit_t *hit = traversal->hits.items; hit < traversal->hits.items + traversal->hits.count; hit++) {
        bool before = holds(forest->nodes, ray_at(ray, hit->t - STEP)),
             after = holds(forest->nodes, ray_at(ray, hit->t + STEP));
        if (!before && !after) return "a surface in empty space";
        if (hit->was_inside != before || hit->is_inside != after) return "the states at a hit";
        if (before == after) continue;
        if (!hit->visible) return "a boundary that does not show";
        if ((vec3_dot(hit_normal(hit, ray_at(ray, hit->t)), ray->direction) < 0) != after) return "a normal";
        changes++;
    }
    return changes == wanted ? NULL : "the number of boundaries";
}

// From inside, a surface within a union may come first.
static const char *check_first_hit(const forest_t *forest, const solid_t *solid, const ray_t *ray, double first,
                                   traversal_t *traversal) {
    hit_t hit;
    double t = solid_first_hit(solid, ray, false, traversal, &hit) ? hit.t : INFINITY;
    bool is_right = t == first || fabs(t - first) < STEP || (t < first && holds(forest->nodes, ray->origin));
    return is_right ? NULL : "the first hit";
}

// Returns the number of boundaries that the rays met.
static size_t check_tree(forest_t *forest, const solid_t *solid) {
    traversal_t traversal = {0};
    size_t met = 0;
    for (int n = 0; n < RAYS; n++) {
        vec3_t middle = vec3_all(GRID / 2.0),
               origin = vec3_add(middle, random_point(&forest->stream, n % 2 ? 3 * GRID : GRID / 2.0)),
               target = vec3_add(middle, random_point(&forest->stream, GRID / 2.0));
        ray_t ray = ray_leaving(origin, vec3_unit(vec3_sub(target, origin)), 3 * GRID);
        distances_t wanted = boundaries(forest, &ray);
        double first = INFINITY;
        for (size_t i = 0; i < wanted.count; i++) first = lesser(first, wanted.items[i]);
        free(wanted.items);
        const char *fault = check_all_hits(forest, solid, &ray, wanted.count, &traversal);
        if (!fault) fault = check_first_hit(forest, solid, &ray, first, &traversal);
        if (!fault && solid_contains(solid, target) != holds(forest->nodes, target)) fault = "the inside test";
        if (fault) fail_msg("wrong, for ray %d: %s\n%s", n, fault, forest->text.items);
        met += wanted.count;
    }
    traversal_free(&traversal);
    return met;
}

static void the_hits_are_the_changes_of_membership(void **state) {
    size_t met = 0;
    for (int seed = 0; seed < TREES; seed++) {
        forest_t forest = {.stream = random_key(16, (uint64_t)seed)};
        text_printf(&forest.text, "union { ");
        grow(&forest, 0);
        text_printf(&forest.text, "clipped_by { sphere { 0, 100 } } }"); // keeps a union from being opened
        compiled_t compiled;
        compile_or_fail(&compiled, forest.text.items);
        met += check_tree(&forest, group_of(compiled_solid(&compiled))->parts[0]);
        compiled_free(&compiled);
        free(forest.text.items);
    }
    assert_true(met > TREES * RAYS / 2);
}

int test_csg_grid(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_hits_are_the_changes_of_membership)};
    return cmocka_run_group_tests_name("csg_grid", tests, NULL, NULL);
}
