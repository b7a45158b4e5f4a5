#include "cli/tasks/picture.h"

#include "base/os/clock.h"
#include "base/os/file.h"
#include "cli/options/sandbox.h"
#include "cli/output/checkpoint.h"
#include "cli/output/output.h"
#include "cli/output/preview.h"
#include "cli/tasks/draft.h"
#include "inspect/advice.h"

typedef struct {
    checkpoint_t *checkpoint; // or NULL
    pass_hook_t hook;         // may be zeroed
} job_t;

static bool trace_with_checkpoint(void *context, const pass_t *given, ray_counts_t *counts) {
    const job_t *job = context;
    pass_t pass = *given;
    if (job->checkpoint) pass.render.memory = checkpoint_begin_pass(job->checkpoint, pass.film);
    if (job->hook.trace) return job->hook.trace(job->hook.context, &pass, counts);
    *counts = pipeline_trace_pass(&pass);
    return true;
}

// Programs that call POV-Ray follow its progress by these lines.
static void announce(const options_t *options, const char *stage, diag_t *diag) {
    if (options->quiet) return;
    char *line = text_format("==== [%s...] ====\n", stage);
    if (options->is_povray) diag_status(diag, "%s", line);
    else message_log_add(diag->log, STREAM_RENDER, line, strlen(line));
    memory_free(line);
}

// Whoever asked for a window would otherwise not know where to look.
static void say_where(const options_t *options, const char *path, diag_t *diag) {
    if (options->quiet || !(options->displays || options->pauses)) return;
    if (!path) diag_status(diag, "scnray has no window, and no file was asked for; +F writes one\n");
    else if (strcmp(path, "-") == 0) diag_status(diag, "scnray has no window; the picture is on standard output\n");
    else diag_status(diag, "scnray has no window; the picture is in '%s'\n", path);
}

// A depth image needs no light, and its numbers go to the file as they are.
static void strip_for_depth(settings_t *settings) {
    settings->method = METHOD_RAYTRACE;
    settings->photons.present = settings->has_gamma = false;
    settings->wavelengths = 0;
}

bool picture_draw(const options_t *options, const custom_tracing_t *tracing, scene_t *scene, const char *path,
                  film_t *film, diag_t *diag) {
    if (!output_check_inputs(path, options, scene, diag)) return false;
    announce(options, "Rendering", diag);
    if (options->render.depth_range > 0) strip_for_depth(&scene->settings);
    bool wants_draft = options->watches && (path || options->previews); // or no one would see it
    if (wants_draft && !draft_show(options, scene, path, diag)) return false;
    checkpoint_t checkpoint;
    bool keeps_checkpoint = path && !output_is_stream(path) && !options->watches && !options->scene.is_sandboxed;
    job_t job = {keeps_checkpoint ? &checkpoint : NULL, tracing ? tracing->hook : (pass_hook_t){0}};
    pipeline_t pipeline = {.render = options->render,
                           .hook = {trace_with_checkpoint, &job},
                           .solution_cache = options->solution_cache,
                           .skips_saving = tracing && !tracing->saves_solution,
                           .reports_stats = options->stats};

    bool ok = (!job.checkpoint || checkpoint_open(&checkpoint, path, options, scene, diag)) &&
              pipeline_render(&pipeline, scene, film, diag);
    double began = clock_seconds();
    ok = ok && (!path || output_write(path, film, options, &scene->settings, diag));
    if (ok && options->stats) diag_info(diag, "writing    %8.3f s\n", clock_seconds() - began);
    if (job.checkpoint) checkpoint_close(&checkpoint, ok, diag);
    if (ok && options->previews) preview_show(film, options, &scene->settings, false, diag);
    if (ok) say_where(options, path, diag);
    return ok;
}

void picture_advise(const options_t *options, const scene_t *scene, diag_t *diag) {
    if (diag->quiet || options->render.depth_range > 0 || (diag->advised && options->scene.time.clock_on)) return;
    diag->advised = true;
    advice_give(scene, diag);
    diag_flush(diag);
}

static void report_file_cache(const file_cache_t *cache, diag_t *diag) {
    file_cache_counts_t counts = file_cache_counts(cache);
    if (counts.kept > 0)
        diag_info(diag, "file cache %zu decoded, %zu reused, %zu kept\n", counts.decoded, counts.reused, counts.kept);
}

static bool read_and_draw(const options_t *options, const custom_tracing_t *tracing, const char *path, diag_t *diag) {
    announce(options, "Parsing", diag);
    scene_t scene;
    double began = clock_seconds();
    bool ok = pipeline_compile(&options->scene, NULL, &scene, diag);
    if (ok && options->stats)
        diag_info(diag, "reading    %8.3f s  %zu objects, %zu lights\n", clock_seconds() - began,
                  scene.opaque_objects.count + scene.clear_objects.count, scene.all_lights.count);
    if (ok && options->stats && options->scene.file_cache) report_file_cache(options->scene.file_cache, diag);
    if (ok) picture_advise(options, &scene, diag);
    if (ok && options->task == TASK_RENDER) {
        film_t film = film_create(options->scene.image_width, options->scene.image_height);
        ok = picture_draw(options, tracing, &scene, path, &film, diag);
        film_free(&film);
    }
    scene_free(&scene);
    return ok;
}

static char *wanted_path(const options_t *options) {
    return options->task == TASK_RENDER && options->writes ? output_path(options) : NULL;
}

// A picture appears only when it is whole, so a frame that exists is done.
bool picture_is_done(const options_t *options) {
    char *path = wanted_path(options);
    bool is_done =
        path && options->resumes && options->scene.time.clock_on && !output_is_stream(path) && file_exists(path);
    memory_free(path);
    return is_done;
}

bool picture_make(const options_t *options, const custom_tracing_t *tracing, diag_t *diag) {
    char *path = wanted_path(options);
    bool ok = output_check_places(path, options, diag) && read_and_draw(options, tracing, path, diag);
    diag_flush(diag);
    memory_free(path);
    return ok;
}
