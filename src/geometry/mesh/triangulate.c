// Triangulation by ear clipping (Meisters, "Polygons Have Ears", 1975). An ear is a convex corner whose triangle holds
// no other part of the outline, so it can be cut off. Only a reflex corner, one that is not convex, can lie within an
// ear, and a cut changes only the two corners beside it.
#include "geometry/mesh/triangulate.h"

#include "base/math/vec3.h"

// Polygons are flattened so that they wind anticlockwise.
struct outline_corner {
    double x, y;
    uint32_t previous, next;
    bool is_ear, is_reflex, is_cut;
};

static vec3_t widen(mesh_vector_t v) { return vec3(v.axis[0], v.axis[1], v.axis[2]); }

// Dropping the axis that the polygon faces most, unlike a rotation, keeps straight edges exactly straight.
static void flatten(triangulator_t *t, const mesh_vector_t *vertices, const uint32_t *corners, uint32_t count) {
    vec3_t origin = widen(vertices[corners[0]]), area = vec3_all(0);
    for (uint32_t i = 2; i < count; i++)
        area = vec3_add(area, vec3_cross(vec3_sub(widen(vertices[corners[i - 1]]), origin),
                                         vec3_sub(widen(vertices[corners[i]]), origin)));
    int facing = 0;
    for (int axis = 1; axis < 3; axis++)
        if (fabs(area.axis[axis]) > fabs(area.axis[facing])) facing = axis;
    int x = (facing + (area.axis[facing] > 0 ? 1 : 2)) % 3, y = 3 - facing - x;
    t->outline.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const float *point = vertices[corners[i]].axis;
        LIST_PUSH(t->outline, (outline_corner_t){point[x], point[y], (i > 0 ? i : count) - 1, (i + 1) % count});
    }
}

// Positive if the path turns left at b.
static double turn(const outline_corner_t *a, const outline_corner_t *b, const outline_corner_t *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

static bool coincide(const outline_corner_t *a, const outline_corner_t *b) { return a->x == b->x && a->y == b->y; }

// A repeated point, or the tip of a slit. These go first, as they hide which way the corners beside them turn.
static bool is_degenerate(const triangulator_t *t, uint32_t corner) {
    const outline_corner_t *b = &t->outline.items[corner], *a = &t->outline.items[b->previous];
    const outline_corner_t *c = &t->outline.items[b->next];
    return turn(a, b, c) == 0 && (b->x - a->x) * (c->x - b->x) + (b->y - a->y) * (c->y - b->y) <= 0;
}

// Whether another pass of the outline through b keeps within the angle a b c, which then is not all inside.
static bool fills_angle(const outline_corner_t *outline, const outline_corner_t *b, const outline_corner_t *other) {
    const outline_corner_t *a = &outline[b->previous], *c = &outline[b->next];
    const outline_corner_t *from = &outline[other->previous], *to = &outline[other->next];
    return other != b && turn(a, b, from) >= 0 && turn(b, c, from) >= 0 && turn(a, b, to) >= 0 && turn(b, c, to) >= 0;
}

static bool is_ear(const triangulator_t *t, uint32_t corner) {
    const outline_corner_t *outline = t->outline.items, *b = &outline[corner];
    const outline_corner_t *a = &outline[b->previous], *c = &outline[b->next];
    if (turn(a, b, c) <= 0) return false;
    for (size_t i = 0; i < t->reflex_corners.count; i++) {
        const outline_corner_t *reflex = &outline[t->reflex_corners.items[i]];
        if (reflex->is_cut || turn(c, a, reflex) < 0 || turn(a, b, reflex) < 0 || turn(b, c, reflex) < 0) continue;
        // A polygon with a hole passes twice through each end of the bridge to it.
        if (coincide(reflex, b) ? fills_angle(outline, b, reflex) : !coincide(reflex, a) && !coincide(reflex, c))
            return false;
    }
    return true;
}

static bool is_finished(const triangulator_t *t) { return t->triangles.count + 2 == t->outline.count; }

// Returns how far the corner turns left.
static double note_if_reflex(triangulator_t *t, uint32_t corner) {
    outline_corner_t *outline = t->outline.items, *b = &outline[corner];
    double amount = turn(&outline[b->previous], b, &outline[b->next]);
    if (amount <= 0 && !b->is_reflex) {
        LIST_PUSH(t->reflex_corners, corner);
        b->is_reflex = true;
    }
    return amount;
}

// Returns the corner before.
static uint32_t cut(triangulator_t *t, uint32_t corner) {
    outline_corner_t *outline = t->outline.items, *b = &outline[corner];
    LIST_PUSH(t->triangles, (mesh_corners_t){{b->previous, corner, b->next}});
    outline[b->previous].next = b->next;
    outline[b->next].previous = b->previous;
    b->is_cut = true;
    note_if_reflex(t, b->previous); // closing a slit joins two corners, which may make a reflex corner
    note_if_reflex(t, b->next);
    return b->previous;
}

// Cuts a corner, and any that this leaves degenerate. Returns the corner before the gap.
static uint32_t cut_with_degenerates(triangulator_t *t, uint32_t corner) {
    corner = cut(t, corner);
    while (!is_finished(t)) {
        uint32_t next = t->outline.items[corner].next;
        if (is_degenerate(t, corner)) corner = cut(t, corner);
        else if (is_degenerate(t, next)) corner = cut(t, next);
        else break;
    }
    return corner;
}

static void clip_ears(triangulator_t *t, uint32_t count) {
    outline_corner_t *outline = t->outline.items;
    uint32_t corner = 0;
    for (uint32_t i = 0; i < count && !is_finished(t); i++)
        if (!outline[i].is_cut && is_degenerate(t, i)) corner = cut_with_degenerates(t, i);
    for (uint32_t i = 0; i < count; i++) outline[i].is_ear = !outline[i].is_cut && is_ear(t, i);
    while (!is_finished(t)) {
        // An outline that crosses itself may have no ear. Then no cut is right, and any will do.
        for (uint32_t last = outline[corner].previous; !outline[corner].is_ear && corner != last;)
            corner = outline[corner].next;
        uint32_t before = cut_with_degenerates(t, corner), after = outline[before].next;
        outline[before].is_ear = is_ear(t, before);
        outline[after].is_ear = is_ear(t, after);
        corner = outline[after].next; // moving on avoids a fan of slivers
    }
}

// Returns whether any of them turns right, rather than running straight on.
static bool find_reflex_corners(triangulator_t *t) {
    bool is_concave = false;
    for (uint32_t i = 0; i < t->outline.count; i++)
        if (note_if_reflex(t, i) < 0) is_concave = true;
    return is_concave;
}

bool triangulate(triangulator_t *triangulator, const mesh_vector_t *vertices, const uint32_t *corners, uint32_t count) {
    triangulator->triangles.count = triangulator->reflex_corners.count = 0;
    if (count > 3) {
        flatten(triangulator, vertices, corners, count);
        if (find_reflex_corners(triangulator) && count > TRIANGULATE_MAX_CONCAVE_CORNERS) return false;
    }
    if (triangulator->reflex_corners.count > 0 && count <= TRIANGULATE_MAX_CONCAVE_CORNERS)
        clip_ears(triangulator, count);
    else
        for (uint32_t i = 2; i < count; i++) LIST_PUSH(triangulator->triangles, (mesh_corners_t){{0, i - 1, i}});
    return true;
}

void triangulate_free(triangulator_t *triangulator) {
    memory_free(triangulator->triangles.items);
    memory_free(triangulator->outline.items);
    memory_free(triangulator->reflex_corners.items);
    *triangulator = (triangulator_t){0};
}
