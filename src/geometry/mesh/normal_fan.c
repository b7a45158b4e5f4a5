// Comparing every pair of faces is too slow at the tip of a cone with thousands. So the faces are sorted by the Morton
// codes of their normals and split recursively into a tree of clusters. A cluster that lies wholly within the crease
// angle, or wholly beyond it, is dealt with at once, and the sums are the same as pairs would give.
#include "geometry/mesh/normal_fan.h"

#include <float.h>
#include <stdlib.h>

enum {
    LEAF_FACES = 12, // up to this many, which covers nearly every vertex, pairs are quicker
    ORDER_BITS = 21  // for each of three axes, in 64
};

// Faces that meet at just the crease angle, as a cube's do at 90 degrees, are creased whichever way rounding falls.
#define CREASE_MARGIN 1e-5

// A sum of normals this short is rounding error: the faces are back to back.
#define CANCELLED_LENGTH 1e-12

// A range of faces, and its place in the tree, where the halves of node n are 2 n + 1 and 2 n + 2.
typedef struct {
    size_t node, first, count;
} range_t;

static range_t lower_half(range_t r) { return (range_t){2 * r.node + 1, r.first, r.count / 2}; }
static range_t upper_half(range_t r) { return (range_t){2 * r.node + 2, r.first + r.count / 2, r.count - r.count / 2}; }
static double squared_length(vec3_t v) { return vec3_dot(v, v); }

normal_fan_t normal_fan_create(double crease_degrees) {
    double chord = 2 * sin(to_radians(clamp(crease_degrees, 0, 180)) * (1 - CREASE_MARGIN) / 2);
    return (normal_fan_t){.reach = greater(square(chord), DBL_MIN)};
}

// Interleaves the bits of the three coordinates.
static uint64_t morton_code(vec3_t normal) {
    uint64_t order = 0, cells[3];
    for (int axis = 0; axis < 3; axis++)
        cells[axis] = (uint64_t)(clamp01((normal.axis[axis] + 1) / 2) * ((1 << ORDER_BITS) - 1));
    for (int bit = ORDER_BITS - 1; bit >= 0; bit--)
        for (int axis = 0; axis < 3; axis++) order = order << 1 | (cells[axis] >> bit & 1);
    return order;
}

static int compare_faces(const void *first, const void *second) {
    const fan_face_t *a = first, *b = second;
    if (a->group != b->group) return a->group < b->group ? -1 : 1;
    if (a->order != b->order) return a->order < b->order ? -1 : 1;
    return (a->corner > b->corner) - (a->corner < b->corner);
}

static fan_cluster_t build_clusters(normal_fan_t *fan, range_t range) {
    fan_cluster_t cluster = {bounds_empty()};
    if (range.count > LEAF_FACES) {
        fan_cluster_t lower = build_clusters(fan, lower_half(range)), upper = build_clusters(fan, upper_half(range));
        cluster = (fan_cluster_t){bounds_union(lower.normals, upper.normals), vec3_add(lower.sum, upper.sum)};
        fan->clusters.items[range.node] = cluster;
        return cluster;
    }
    for (const fan_face_t *b = fan->faces.items + range.first; b < fan->faces.items + range.first + range.count; b++)
        cluster =
            (fan_cluster_t){bounds_with_point(cluster.normals, b->normal), vec3_step(cluster.sum, b->normal, b->angle)};
    return cluster;
}

static vec3_t sum_near(const normal_fan_t *fan, range_t range, const fan_face_t *fan_face) {
    vec3_t sum = vec3_all(0);
    if (range.count <= LEAF_FACES) {
        for (const fan_face_t *b = fan->faces.items + range.first; b < fan->faces.items + range.first + range.count;
             b++)
            if (b->group == fan_face->group && squared_length(vec3_sub(b->normal, fan_face->normal)) < fan->reach)
                sum = vec3_step(sum, b->normal, b->angle);
        return sum;
    }
    const fan_cluster_t *cluster = &fan->clusters.items[range.node];
    vec3_t below = vec3_sub(cluster->normals.low, fan_face->normal),
           above = vec3_sub(fan_face->normal, cluster->normals.high);
    if (squared_length(vec3_max(vec3_max(below, above), vec3_all(0))) >= fan->reach) return sum;
    if (squared_length(vec3_min(below, above)) < fan->reach) return cluster->sum;
    return vec3_add(sum_near(fan, lower_half(range), fan_face), sum_near(fan, upper_half(range), fan_face));
}

// A range longer than a leaf must be all of one group.
static void smooth_range(normal_fan_t *fan, range_t range) {
    if (range.count > LEAF_FACES) {
        LIST_RESERVE(fan->clusters, range.count);
        build_clusters(fan, range);
    }
    fan_face_t *faces = fan->faces.items + range.first;
    for (size_t i = 0; i < range.count; i++) {
        vec3_t sum = sum_near(fan, range, &faces[i]);
        faces[i].smoothed = vec3_length(sum) > CANCELLED_LENGTH ? vec3_unit(sum) : faces[i].normal;
    }
}

void normal_fan_smooth(normal_fan_t *fan) {
    fan_face_t *faces = fan->faces.items;
    size_t count = fan->faces.count;
    if (count <= LEAF_FACES) {
        if (count > 0) smooth_range(fan, (range_t){0, 0, count});
        return;
    }
    for (size_t i = 0; i < count; i++) faces[i].order = morton_code(faces[i].normal);
    qsort(faces, count, sizeof *faces, compare_faces);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && faces[end].group == faces[first].group) end++;
        smooth_range(fan, (range_t){0, first, end - first});
    }
}

void normal_fan_free(normal_fan_t *fan) {
    memory_free(fan->faces.items);
    memory_free(fan->clusters.items);
    *fan = (normal_fan_t){0};
}
