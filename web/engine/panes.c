// The trees of the --explain page, for one pane at a time. They are no part of scnray.h, so this works beneath it.
#include "inspect/page/page.h"
#include "pipeline/library.h"
#include "web/engine/engine.h"

enum { MOST_RAY_NODES = 1000 }; // as --trace-pixel shows

static page_view_t view_of(const scnray_scene *scene) {
    return (page_view_t){&scene->scene, &scene->render, scene->options.image_width, scene->options.image_height,
                         library_encoding(scene)};
}

// Those that have been written.
static void hand_over(page_t *page) {
    page_flush(page);
    for (int i = 0; i < PAGE_TREES; i++)
        if (page->parts[i].length > 0) host_tree(PAGE_TREE_NAMES[i], page->parts[i].json);
    page_end(page);
}

static scnray_status stages_task(call_t *call, void *context) {
    scnray_scene *scene = *(scnray_scene **)context;
    if (!library_translate_options(scene, call)) return SCNRAY_INVALID;
    page_t page;
    page_begin(&page, &call->diag.sources);
    dumps_t dumps = page_dumps(&page);
    bool ok = pipeline_compile(&scene->options, &dumps, &scene->scene, &call->diag);
    dump_scene_graph(&scene->scene, &page.parts[PAGE_SCENE].tree);
    if (ok) {
        page_view_t view = view_of(scene);
        tree_t *tree = &page.parts[PAGE_MAIN].tree;
        tree_open(tree, "page", (span_t){0}, "%s", scene->options.path);
        page_add_owners(tree, &view);
        tree_close(tree);
    }
    hand_over(&page);
    return ok ? SCNRAY_OK : SCNRAY_ERROR;
}

scnray_status engine_read_stages(const char *path, int width, int height, scnray_method method) {
    scnray_options options = engine_options(path, width, height, method);
    scnray_scene *scene = NULL;
    scnray_status status = library_create(&options, stages_task, &scene, &scene);
    if (scene) LIBRARY.destroy(scene);
    return status;
}

static bool record_pass(void *trees, const pass_t *pass, ray_counts_t *counts) {
    *counts = (ray_counts_t){0};
    ray_trees_add_pass(trees, pass->scene, pass->solution, &pass->render, pass->film->width, pass->film->height);
    return true;
}

static scnray_status pixel_task(call_t *call, void *context) {
    const int(*pixel)[2] = context;
    scnray_scene *scene = engine_scene();
    ray_trees_t trees = {{pixel, 1, MOST_RAY_NODES, true}};
    pipeline_t pipeline =
        library_pipeline(scene, call, (tile_t){(*pixel)[0], (*pixel)[1], (*pixel)[0] + 1, (*pixel)[1] + 1});
    pipeline.hook = (pass_hook_t){record_pass, &trees};
    bool ok = pipeline_render(&pipeline, &scene->scene, &scene->film, &call->diag);
    page_t page;
    page_begin(&page, &call->diag.sources);
    if (ok) ray_trees_write(&trees, &page.parts[PAGE_RAYS].tree);
    hand_over(&page);
    ray_trees_free(&trees);
    return ok ? SCNRAY_OK : SCNRAY_ERROR;
}

scnray_status engine_trace_pixel(int x, int y) {
    scnray_scene *scene = engine_scene();
    if (!scene || x < 0 || y < 0 || x >= scene->options.image_width || y >= scene->options.image_height)
        return SCNRAY_INVALID;
    return library_run_prepared(scene, pixel_task, (int[1][2]){{x, y}});
}

static scnray_status radiosity_task(call_t *call, void *context) {
    const scnray_scene *scene = context;
    render_options_t render = library_pipeline(scene, call, (tile_t){0}).render;
    page_view_t view = view_of(scene);
    view.render = &render;
    page_t page;
    page_begin(&page, &call->diag.sources);
    bool ok = scene->scene.settings.method != METHOD_RADIOSITY ||
              page_add_radiosity(&page.parts[PAGE_MAIN].tree, &view, &call->diag);
    hand_over(&page);
    return ok ? SCNRAY_OK : SCNRAY_ERROR;
}

scnray_status engine_study_radiosity(void) {
    scnray_scene *scene = engine_scene();
    return scene ? call_run(&scene->instance, "radiosity", &(double){0}, radiosity_task, scene) : SCNRAY_INVALID;
}

bool engine_has_passes(void) { return engine_scene() && library_is_spectral(engine_scene()); }

scnray_method engine_method(void) {
    method_t method = engine_scene() ? engine_scene()->scene.settings.method : METHOD_RAYTRACE;
    return method == METHOD_PATH        ? SCNRAY_METHOD_PATH
           : method == METHOD_RADIOSITY ? SCNRAY_METHOD_RADIOSITY
                                        : SCNRAY_METHOD_RAYTRACE;
}
