// A draft is the same compiled scene on a smaller film, without antialiasing and without the slow ways of finding
// light. It is enlarged to the full size, so that a viewer's window stays as it is.
#include "cli/tasks/draft.h"

#include "base/os/file.h"
#include "cli/output/output.h"
#include "cli/output/preview.h"
#include "render/radiosity/stages.h"

enum { DRAFT_SIDE = 100 };       // pixels along the longer side: enough to judge a layout
enum { WATCH_PATH_SAMPLES = 8 }; // for the draft of --watch; scene/draft.c has the cap that --draft sets
enum { LEAST_SHRINKING = 4 };    // or the draft of a small picture would cost nearly as much as the picture

// The pixel of the short side under the middle of pixel `at` of the long one.
static int beneath(int at, int long_side, int short_side) { return (int)((at + 0.5) * short_side / long_side); }

static tile_t shrink_region(tile_t region, const film_t *full, const film_t *small) {
    return (tile_t){beneath(region.x0, full->width, small->width), beneath(region.y0, full->height, small->height),
                    beneath(region.x1 - 1, full->width, small->width) + 1,
                    beneath(region.y1 - 1, full->height, small->height) + 1};
}

static void enlarge(const film_t *small, tile_t region, film_t *full) {
    for (int y = region.y0; y < region.y1; y++) {
        const pixel_t *row = film_row(small, beneath(y, full->height, small->height));
        for (int x = region.x0; x < region.x1; x++) film_row(full, y)[x] = row[beneath(x, full->width, small->width)];
    }
}

static bool trace_coarsely(const options_t *options, scene_t *scene, film_t *full, diag_t *diag) {
    double shrinking = greater(greater(full->width, full->height) / DRAFT_SIDE, LEAST_SHRINKING);
    film_t small = film_create((int)ceil(full->width / shrinking), (int)ceil(full->height / shrinking));
    pipeline_t draft = {options->render, .keeps_nan = true};
    draft.render.antialias.on = false;
    draft.render.region = shrink_region(options->render.region, full, &small);
    bool ok = pipeline_render(&draft, scene, &small, diag);
    if (ok) enlarge(&small, options->render.region, full);
    film_free(&small);
    return ok;
}

static bool show(const options_t *options, scene_t scene, const char *path, diag_t *diag) {
    scene.settings.photons.present = false;
    scene.settings.radiosity.files.save_path = NULL;
    scene.settings.samples = WATCH_PATH_SAMPLES;
    film_t film = film_create(options->scene.image_width, options->scene.image_height);
    bool ok = trace_coarsely(options, &scene, &film, diag) &&
              (!path || output_write(path, &film, options, &scene.settings, diag));
    if (ok && options->previews) preview_show(&film, options, &scene.settings, true, diag);
    film_free(&film);
    return ok;
}

static scene_t with_lights_alone(scene_t scene) {
    scene.settings.method = METHOD_RAYTRACE;
    return scene;
}

// This keeps a room from being black. With few lights it needs no patches; with more, the lights alone show enough.
static scene_t with_one_bounce(scene_t scene) {
    radiosity_settings_t *radiosity = &scene.settings.radiosity;
    radiosity->files.load_path = NULL;
    radiosity->files.save_span = (span_t){0};
    radiosity->recursion_limit = 1;
    radiosity->display = DISPLAY_SMOOTH;
    return scene;
}

// A stored solution is quick to use, and its errors then show before the last good picture is replaced.
bool draft_show(const options_t *options, const scene_t *scene, const char *path, diag_t *diag) {
    if (scene->settings.method != METHOD_RADIOSITY) return show(options, *scene, path, diag);
    const stored_files_t *files = &scene->settings.radiosity.files;
    if (files->save_path && !stored_file_can_save(&STORED_SOLUTION, files, diag)) return false;
    if (stored_files_should_load(files)) return show(options, *scene, path, diag);
    size_t light_count = scene->all_lights.count;
    return (light_count == 0 || show(options, with_lights_alone(*scene), path, diag)) &&
           (light_count > RADIOSITY_FEW_LIGHTS || show(options, with_one_bounce(*scene), path, diag));
}
