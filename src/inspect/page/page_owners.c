// Which part of which object the camera sees at each pixel of the page's picture.

#include "base/math/random.h"
#include "inspect/page/page.h"
#include "render/depth.h"

enum {
    LONGEST_SIDE = 1000, // a larger picture is looked at in coarser steps
    MAX_PARTS = 5000,    // beyond these, copies that were written at one place count as one
};

typedef struct {
    tree_t *tree;
    table_t numbers; // of the parts so far, from 1
} parts_t;

// As in the dump of the scene graph: the opaque objects are numbered first.
static size_t id_of(const scene_t *scene, const instance_path_t *step, uint32_t rank) {
    while (step->outer) step = step->outer;
    bool is_clear = rank < scene->clear_objects.count && scene->clear_objects.items[rank] == step->solid;
    return rank + (is_clear ? scene->opaque_objects.count : 0);
}

static uint32_t part_number(parts_t *parts, const scene_t *scene, const hit_t *hit) {
    instance_path_t own = {hit->solid, hit->instances};
    size_t id = id_of(scene, &own, hit->rank);
    uint64_t text = 1;
    for (const instance_path_t *step = &own; step; step = step->outer)
        text = random_key(random_key(text, object_of(step->solid)->span.begin), object_of(step->solid)->span.call);
    uint64_t key = random_key(text, id);
    if (!table_get(&parts->numbers, key) && parts->numbers.count >= MAX_PARTS) key = object_of(hit->solid)->span.begin;
    uint32_t number = table_get(&parts->numbers, key);
    if (number != 0) return number;

    table_set(&parts->numbers, key, number = (uint32_t)parts->numbers.count + 1);
    tree_open(parts->tree, "part", object_of(hit->solid)->span, "%s", hit->solid->shape->ops->name);
    tree_number(parts->tree, "id", (double)id);
    for (const instance_path_t *step = hit->instances; step; step = step->outer) {
        tree_open(parts->tree, "group", object_of(step->solid)->span, "%s", step->solid->shape->ops->name);
        tree_close(parts->tree);
    }
    tree_close(parts->tree);
    return number;
}

void page_add_owners(tree_t *tree, const page_view_t *view) {
    int step = ((view->width > view->height ? view->width : view->height) + LONGEST_SIDE - 1) / LONGEST_SIDE;
    int width = (view->width + step - 1) / step, height = (view->height + step - 1) / step;
    tracer_t *tracer = tracers_create(view->scene, 1, false);
    parts_t parts = {tree};
    LIST(double) runs = {0}; // a part's number or 0, and how many pixels in a row have it
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) {
            arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
            ray_t ray;
            hit_t hit;
            uint32_t owner = depth_first_hit(tracer, (x + 0.5) / width, (y + 0.5) / height, &ray, &hit)
                                 ? part_number(&parts, view->scene, &hit)
                                 : 0;
            if (runs.count == 0 || runs.items[runs.count - 2] != owner) {
                LIST_PUSH(runs, owner);
                LIST_PUSH(runs, 0);
            }
            LIST_LAST(runs)++;
            arena_release(&tracer->traversal.scratch, &mark);
        }
    tree_open(tree, "owners", (span_t){0}, "of the pixels");
    tree_number(tree, "width", width);
    tree_number(tree, "height", height);
    tree_number(tree, "step", step);
    tree_numbers(tree, "runs", runs.items, runs.count);
    tree_close(tree);
    memory_free(runs.items);
    table_free(&parts.numbers);
    tracers_free(tracer, 1);
}
