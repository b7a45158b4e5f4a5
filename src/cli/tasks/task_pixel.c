// --trace-pixel: the scene is read, lit and solved as for a picture, and then one pixel is traced.
#include "cli/output/output.h"
#include "cli/tasks/picture.h"
#include "cli/tasks/task.h"
#include "inspect/ray_tree/ray_tree.h"

// Beyond these, the faintest branches are folded: no one reads more, Graphviz grows slow, and JSON takes 20 MB.
static const size_t MOST_NODES[] = {[TREE_TEXT] = 1000, [TREE_DOT] = 600, [TREE_JSON] = 100000};

static bool record_pass(void *context, const pass_t *pass, ray_counts_t *counts) {
    *counts = (ray_counts_t){0};
    ray_trees_add_pass(context, pass->scene, pass->solution, &pass->render, pass->film->width, pass->film->height);
    return true;
}

static bool has_ray_tree(const options_t *options, diag_t *diag) {
    tile_t region = options->render.region;
    int x = options->pixel_x, y = options->pixel_y;
    if (options->render.depth_range > 0) return diag_error(diag, (span_t){0}, "a depth picture has no ray trees");
    return (x >= region.x0 && x < region.x1 && y >= region.y0 && y < region.y1) ||
           diag_error(diag, (span_t){0}, "pixel %d,%d lies outside the region, which runs from %d,%d to %d,%d", x, y,
                      region.x0, region.y0, region.x1 - 1, region.y1 - 1);
}

bool task_trace_pixel(const options_t *options, diag_t *diag) {
    if (!has_ray_tree(options, diag)) return false;
    options_t unwritten = *options;
    unwritten.task = TASK_RENDER;
    unwritten.writes = unwritten.previews = false;
    const int pixel[1][2] = {{options->pixel_x, options->pixel_y}};
    ray_trees_t trees = {{pixel, 1, MOST_NODES[options->report], options->report != TREE_JSON, options->file_gamma}};
    bool ok = picture_make(&unwritten, &(custom_tracing_t){{record_pass, &trees}}, diag);
    if (ok) ray_trees_write(&trees, &(tree_t){.out = stdout, .format = options->report, .sources = &diag->sources});
    ray_trees_free(&trees);
    return ok && output_flush_printed(diag);
}
