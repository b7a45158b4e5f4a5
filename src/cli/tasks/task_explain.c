// --explain: one reading of the scene and one picture of it give all that the page shows.

#include "cli/output/output.h"
#include "cli/tasks/picture.h"
#include "cli/tasks/task.h"
#include "inspect/page/page.h"

static bool trace_pass(void *context, const pass_t *pass, ray_counts_t *counts) {
    *counts = pipeline_trace_pass(pass);
    render_options_t centres = pass->render;
    centres.antialias.on = false;
    ray_trees_add_pass(context, pass->scene, pass->solution, &centres, pass->film->width, pass->film->height);
    return true;
}

static bool draw_and_fill(const options_t *options, scene_t *scene, const char *path, page_t *page, diag_t *diag) {
    page_view_t view = {
        scene,
        &options->render,
        options->scene.image_width,
        options->scene.image_height,
        {8, options->render.alpha, output_working_gamma(options, &scene->settings), options->file_gamma}};
    page_grid_t grid;
    ray_trees_t rays = {page_plan_rays(&grid, &view)};
    film_t film = film_create(view.width, view.height);
    bool ok = picture_draw(options, &(custom_tracing_t){{trace_pass, &rays}, true}, scene, path, &film, diag);
    if (ok) {
        dump_scene_graph(scene, &page->parts[PAGE_SCENE].tree);
        page_write_rays(&page->parts[PAGE_RAYS].tree, &grid, &rays);
        ok = page_write_main(&page->parts[PAGE_MAIN].tree, &film, &view, diag);
    }
    film_free(&film);
    ray_trees_free(&rays);
    return ok;
}

static bool explain(const options_t *options, const char *path, diag_t *diag) {
    page_t page;
    page_begin(&page, &diag->sources);
    scene_t scene;
    dumps_t dumps = page_dumps(&page);
    bool ok = pipeline_compile(&options->scene, &dumps, &scene, diag);
    if (ok) picture_advise(options, &scene, diag);
    ok = ok && draw_and_fill(options, &scene, path, &page, diag);
    text_t html = {0};
    if (ok) page_append_html(&page, &html);
    page_end(&page);
    ok = ok && output_deliver(options->page, &html, diag);
    memory_free(html.items);
    scene_free(&scene);
    return ok;
}

// The picture has a file of its own only if -o names one.
bool task_explain(const options_t *options, diag_t *diag) {
    char *path = options->output && options->writes ? output_path(options) : NULL;
    bool ok = output_check_places(path, options, diag) && explain(options, path, diag);
    memory_free(path);
    diag_flush(diag);
    return ok;
}
