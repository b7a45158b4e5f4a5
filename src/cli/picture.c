#include "cli/picture.h"

#include <inttypes.h>

#include "base/os/file.h"
#include "cli/checkpoint.h"
#include "cli/draft.h"
#include "cli/output.h"
#include "cli/preview.h"
#include "cli/progress_bar.h"
#include "cli/sandbox.h"
#include "inspect/advice.h"
#include "inspect/nan_filter.h"
#include "lower/digest.h"
#include "lower/lower.h"
#include "render/photons/photons.h"
#include "render/spectral.h"

typedef struct {
    const options_t *options;
    diag_t *diag;
    checkpoint_t *checkpoint; // or NULL
    const sharing_t *sharing; // or NULL
} job_t;

static bool trace(const job_t *job, const scene_t *scene, const solution_t *solution, film_t *film) {
    const options_t *options = job->options;
    render_options_t render = options->render;
    if (job->checkpoint) render.memory = checkpoint_begin_pass(job->checkpoint, film);
    double began = progress_clock();
    ray_counts_t counts;
    if (!job->sharing) counts = render_scene(scene, solution, &render, film);
    else if (!job->sharing->trace(job->sharing->context, &(tracing_t){options, scene, solution, render, film}, &counts))
        return false;
    if (options->stats)
        diag_info(job->diag, "tracing    %8.3f s  %" PRIu64 " rays, %" PRIu64 " shadow rays, %d threads\n",
                  progress_clock() - began, counts.rays, counts.shadow_rays, options->render.thread_pool.threads);
    return true;
}

// Of all that a radiosity solution depends on.
static uint64_t light_digest(const scene_t *scene) {
    const settings_t *s = &scene->settings;
    const radiosity_settings_t *r = &s->radiosity;
    const photon_settings_t *p = &s->photons;
    const double numbers[] = {s->wavelengths,
                              r->solver,
                              r->display,
                              r->patch_size,
                              r->tolerance,
                              r->max_sample,
                              r->follows_bumps,
                              r->through_fog,
                              r->count,
                              r->error_bound,
                              s->max_trace_level,
                              s->adc_bailout,
                              s->patterns.generator,
                              s->patterns.wave_count,
                              p->count,
                              p->spacing,
                              p->gather,
                              p->jitter,
                              p->max_trace_level,
                              p->adc_bailout,
                              p->media_steps};
    return digest_numbers(scene->digests.objects, numbers, COUNT_OF(numbers)) ^ scene->digests.lighting;
}

static void report_solution(const solution_t *solution, double seconds, diag_t *diag) {
    char *lines;
    size_t length;
    FILE *stream = open_memstream(&lines, &length);
    if (!stream) memory_exhausted();
    radiosity_print_stats(solution, stream);
    fclose(stream);
    diag_info(diag, "radiosity  %8.3f s\n%s", seconds, lines);
    memory_free(lines);
}

static bool solve(const job_t *job, const scene_t *scene, kept_solution_t *kept) {
    const radiosity_settings_t *settings = &scene->settings.radiosity;
    if (kept->is_valid && kept->digest == light_digest(scene)) {
        radiosity_carry_over(&kept->solution, scene);
        return true;
    }
    double began = progress_clock();
    radiosity_free(&kept->solution);
    bool ok = radiosity_obtain(&kept->solution, scene, &job->options->render.thread_pool, job->diag);
    kept->is_valid = ok && scene->settings.wavelengths == 0 && !settings->save_path && !settings->load_path;
    kept->digest = light_digest(scene);
    if (ok && job->options->stats) report_solution(&kept->solution, progress_clock() - began, job->diag);
    return ok;
}

static bool solve_and_trace(const job_t *job, const scene_t *scene, film_t *film) {
    if (scene->settings.method != METHOD_RADIOSITY) return trace(job, scene, NULL, film);
    return solve(job, scene, job->options->kept) && trace(job, scene, &job->options->kept->solution, film);
}

static bool draw_pass(void *context, const scene_t *scene, film_t *film) {
    const job_t *job = context;
    double began = progress_clock();
    scene_t lit = *scene;
    if (job->sharing && !job->sharing->saves_solution) radiosity_settings_forgo_saving(&lit.settings.radiosity);
    bool ok = photons_shoot(&lit, film->width, &job->options->render.thread_pool, job->diag);
    if (ok && job->options->stats && scene->settings.photons.present)
        diag_info(job->diag, "photons    %8.3f s  %zu stored\n", progress_clock() - began, photons_stored(&lit));
    ok = ok && solve_and_trace(job, &lit, film);
    photons_free(&lit);
    return ok;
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

bool picture_draw(const options_t *options, const sharing_t *sharing, scene_t *scene, const char *path, film_t *film,
                  diag_t *diag) {
    if (!output_check_inputs(path, options, scene, diag)) return false;
    announce(options, "Rendering", diag);
    if (options->render.depth_range > 0) strip_for_depth(&scene->settings);
    bool wants_draft = options->watches && (path || options->previews); // or no one would see it
    if (wants_draft && !draft_show(options, scene, path, diag)) return false;
    checkpoint_t checkpoint;
    bool keeps_checkpoint = path && !output_is_stream(path) && !options->watches && !options->scene.is_sandboxed;
    job_t job = {options, diag, keeps_checkpoint ? &checkpoint : NULL, sharing};

    bool ok = (!job.checkpoint || checkpoint_open(&checkpoint, path, options, scene, diag)) &&
              spectral_render(scene, film, draw_pass, &job);
    if (ok) nan_filter_apply(film, scene, diag);
    double began = progress_clock();
    ok = ok && (!path || output_write(path, film, options, &scene->settings, diag));
    if (ok && options->stats) diag_info(diag, "writing    %8.3f s\n", progress_clock() - began);
    if (job.checkpoint) checkpoint_close(&checkpoint, ok, diag);
    if (ok && options->previews) preview_show(film, options, &scene->settings, false, diag);
    if (ok) say_where(options, path, diag);
    return ok;
}

void picture_advise(const options_t *options, const scene_t *scene, diag_t *diag) {
    if (diag->quiet || options->render.depth_range > 0 || (diag->advised && options->scene.moment.clock_on)) return;
    diag->advised = true;
    advice_give(scene, diag);
    diag_flush(diag);
}

static void report_file_cache(const file_cache_t *cache, diag_t *diag) {
    file_cache_counts_t counts = file_cache_counts(cache);
    if (counts.kept > 0)
        diag_info(diag, "file cache %zu decoded, %zu reused, %zu kept\n", counts.decoded, counts.reused, counts.kept);
}

static bool read_and_draw(const options_t *options, const sharing_t *sharing, const char *path, diag_t *diag) {
    announce(options, "Parsing", diag);
    scene_t scene;
    scene_init(&scene);
    double began = progress_clock();
    bool ok = lower_scene(&options->scene, &scene, diag);
    if (ok && options->stats)
        diag_info(diag, "reading    %8.3f s  %zu objects, %zu lights\n", progress_clock() - began,
                  scene.opaque_objects.count + scene.clear_objects.count, scene.all_lights.count);
    if (ok && options->stats && options->scene.file_cache) report_file_cache(options->scene.file_cache, diag);
    if (ok) picture_advise(options, &scene, diag);
    if (ok && options->task == TASK_RENDER) {
        film_t film = film_create(options->scene.image_width, options->scene.image_height);
        ok = picture_draw(options, sharing, &scene, path, &film, diag);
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
        path && options->resumes && options->scene.moment.clock_on && !output_is_stream(path) && file_exists(path);
    memory_free(path);
    return is_done;
}

bool picture_make(const options_t *options, const sharing_t *sharing, diag_t *diag) {
    char *path = wanted_path(options);
    bool ok = output_check_places(path, options, diag) && read_and_draw(options, sharing, path, diag);
    diag_flush(diag);
    memory_free(path);
    return ok;
}
