// Finding sample points on emissive objects, and clustering them.
#include "render/indirect/emitter.h"

#include <stdlib.h>

#include "render/indirect/scan.h"

enum {
    TRIAL_GRID = 4,  // to see whether an object is bright enough
    FIRST_GRID = 16, // cells along an object's diagonal; it is scanned ever more finely until
    ENOUGH_POINTS = 4096,
    MAX_RAYS = 400000, // or until the next scan would take more than this
    TOO_FEW_POINTS = 32,

    MAX_CANDIDATES = 4096, // a scene with more emitters than this is lit from all sides, and needs no light sampling
};

// Hemisphere sampling copes with white once it fills a good part of the hemisphere, and a brighter emitter is
// light-sampled from closer. One as bright as this always is: whatever is near enough to show its single points is
// overexposed.
#define ALWAYS_SAMPLED 4

#define ONE_SAMPLE_NEAR 0.1 // of the area; closer than that, one light sample is noisier than one of the hemisphere

// A dimmer emitter is no noisier under hemisphere sampling than a lit wall is. The `ambient` of old scenes is such.
#define MIN_EMISSION 0.5

static void note_point(void *context, tracer_t *tracer, interaction_t *interaction, double area) {
    (void)tracer;
    emitter_t *emitter = context;
    rgbs_t emissions;
    brdf_emission(interaction, &emissions);
    rgb_t emitted = rgbs_get(&emissions, 0);
    if (rgb_is_black(emitted)) return;
    surface_point_t at = surface_point_of(interaction->surfaces, 0);
    LIST_PUSH(emitter->points, (emitter_point_t){at.point, at.normal, rgb_scale(emitted, area), area});
    emitter->area += area;
    emitter->power += area * rgb_largest(emitted);
}

// Scans with about this many cells along the diagonal; false if that would take too long.
static bool scan_with(emitter_t *emitter, tracer_t *tracer, double cells) {
    static const integrator_t UNUSED = {0};
    scan_t scan = {emitter->bounds, vec3_length(vec3_sub(emitter->bounds.high, emitter->bounds.low)) / cells, &UNUSED,
                   note_point, emitter};
    if (!(scan_cost(scan.bounds, scan.spacing) <= MAX_RAYS)) return false;
    emitter->points.count = 0;
    emitter->area = emitter->power = 0;
    emitter->two_sided = !scan_object(tracer, &emitter->object->solid, &scan);
    return true;
}

// ---- Clusters. Points are split recursively, as in a k-d tree, along whichever of their six coordinates, three of
// place and three of normal, varies most. Neighbours in the list are then neighbours on the surface.

typedef struct {
    double key;
    size_t index;
    emitter_point_t point;
} sorted_t;

static int compare_keys(const void *first, const void *second) {
    const sorted_t *a = first, *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : (a->index > b->index) - (a->index < b->index);
}

static double coordinate(const emitter_point_t *point, int which, double size) {
    return which < 3 ? point->point.axis[which] : size * point->normal.axis[which - 3];
}

// Sorts the points, and returns where to cut them: at a crease if there is one, or else in the middle.
static size_t sort_along_widest(sorted_t *points, size_t count, double size) {
    int widest = 0;
    double widest_spread = -1;
    for (int which = 0; which < 6; which++) {
        double low = INFINITY, high = -INFINITY;
        for (size_t i = 0; i < count; i++) {
            low = lesser(low, coordinate(&points[i].point, which, size));
            high = greater(high, coordinate(&points[i].point, which, size));
        }
        if (high - low > widest_spread) {
            widest = which;
            widest_spread = high - low;
        }
    }
    for (size_t i = 0; i < count; i++) points[i].key = coordinate(&points[i].point, widest, size);
    qsort(points, count, sizeof *points, compare_keys);
    for (size_t i = 1; i < count && widest >= 3; i++)
        if (points[i].key - points[i - 1].key > widest_spread / 3) return i;
    return count / 2;
}

static void add_cluster(emitter_t *emitter, const sorted_t *points, size_t first, size_t count) {
    emitter_cluster_t cluster = {.first = first, .count = count};
    double total = 0;
    for (const sorted_t *p = points + first; p < points + first + count; p++) {
        double weight = rgb_largest(p->point.power);
        cluster.mean.point = vec3_step(cluster.mean.point, p->point.point, weight);
        cluster.mean.normal = vec3_step(cluster.mean.normal, p->point.normal, weight);
        cluster.mean.power = rgb_add(cluster.mean.power, p->point.power);
        total += weight;
    }
    cluster.mean.point = vec3_scale(cluster.mean.point, 1 / total);
    cluster.mean.normal = vec3_scale(cluster.mean.normal, 1 / total);
    for (const sorted_t *p = points + first; p < points + first + count; p++)
        cluster.radius = greater(cluster.radius, vec3_length(vec3_sub(p->point.point, cluster.mean.point)));
    vec3_t middle = vec3_scale(vec3_add(emitter->bounds.low, emitter->bounds.high), 0.5);
    for (size_t i = cluster.outermost = first; i < first + count; i++)
        if (vec3_length(vec3_sub(points[i].point.point, middle)) >
            vec3_length(vec3_sub(points[cluster.outermost].point.point, middle)))
            cluster.outermost = i;
    emitter->clusters[emitter->cluster_count++] = cluster;
}

// `clusters` is how many this run of points may become; with none, it is within one and only needs ordering.
static void divide(emitter_t *emitter, sorted_t *points, size_t first, size_t count, int clusters) {
    if (count >= 2) {
        size_t cut = sort_along_widest(points + first, count, sqrt(emitter->area));
        if (clusters <= 1) cut = count / 2;
        int left = clusters <= 1 ? 0 : (int)clamp(round(clusters * (double)cut / (double)count), 1, clusters - 1);
        divide(emitter, points, first, cut, left);
        divide(emitter, points, first + cut, count - cut, clusters <= 1 ? 0 : clusters - left);
    }
    if (clusters == 1 || (clusters > 1 && count == 1)) add_cluster(emitter, points, first, count);
}

static void make_clusters(emitter_t *emitter) {
    size_t count = emitter->points.count;
    sorted_t *points = memory_alloc(count, sizeof *points);
    for (size_t i = 0; i < count; i++) points[i] = (sorted_t){0, i, emitter->points.items[i]};
    divide(emitter, points, 0, count, EMITTER_CLUSTERS);
    for (size_t i = 0; i < count; i++) emitter->points.items[i] = points[i].point;
    memory_free(points);
}

// ---- Choosing among the objects.

static bool is_dim(const emitter_t *emitter) {
    for (size_t i = 0; i < emitter->points.count; i++)
        if (rgb_largest(emitter->points.items[i].power) >= MIN_EMISSION * emitter->points.items[i].area) return false;
    return emitter->points.count > 0;
}

// Keeps the list in order of power, and no longer than it may be.
static void consider(emitters_t *emitters, tracer_t *tracer, const solid_t *solid) {
    emitter_t emitter = {.object = object_of(solid), .bounds = solid_extents(solid).surface};
    if (!bounds_is_finite(emitter.bounds) || bounds_is_empty(emitter.bounds)) return;
    scan_with(&emitter, tracer, TRIAL_GRID);
    if (!is_dim(&emitter)) scan_with(&emitter, tracer, FIRST_GRID);
    if (is_dim(&emitter)) {
        memory_free(emitter.points.items);
        return;
    }
    LIST_PUSH(*emitters, emitter);
    for (emitter_t *e = &LIST_LAST(*emitters); e > emitters->items && e[-1].power < emitter.power; e--) {
        e[0] = e[-1];
        e[-1] = emitter;
    }
    if (emitters->count > EMITTERS_MAX) memory_free(emitters->items[--emitters->count].points.items);
}

emitters_t emitters_find(tracer_t *tracer) {
    const solid_list_t *lists[] = {&tracer->scene->opaque_objects, &tracer->scene->clear_objects};
    emitters_t emitters = {0};
    size_t candidates = 0, kept = 0;
    for (size_t l = 0; l < COUNT_OF(lists); l++)
        for (size_t i = 0; i < lists[l]->count && candidates < MAX_CANDIDATES; i++) {
            const solid_t *solid = lists[l]->items[i];
            if (!object_may_emit(object_of(solid)) || solid->hidden & SOLID_HIDDEN_RADIOSITY) continue;
            candidates++;
            consider(&emitters, tracer, solid);
        }
    for (size_t i = 0; i < emitters.count; i++) {
        emitter_t *emitter = &emitters.items[i];
        bool can_scan = true;
        for (int cells = 2 * FIRST_GRID; can_scan && emitter->points.count < ENOUGH_POINTS; cells *= 2)
            can_scan = scan_with(emitter, tracer, cells) && (emitter->points.count > 0 || cells < 8 * FIRST_GRID);
        if (emitter->points.count < TOO_FEW_POINTS) {
            memory_free(emitter->points.items);
            continue;
        }
        make_clusters(emitter);
        double emitted = emitter->power / emitter->area;
        double near = emitted >= ALWAYS_SAMPLED ? 0 : emitter->area / greater(square(emitted), 1);
        emitter->near_distance_squared[EMITTER_SUMMED] = near;
        emitter->near_distance_squared[EMITTER_ONE_SAMPLE] = greater(near, ONE_SAMPLE_NEAR * emitter->area);
        emitters.items[kept++] = *emitter;
    }
    emitters.count = kept;
    return emitters;
}

void emitters_free(emitters_t *emitters) {
    for (size_t i = 0; i < emitters->count; i++) memory_free(emitters->items[i].points.items);
    memory_free(emitters->items);
    *emitters = (emitters_t){0};
}
