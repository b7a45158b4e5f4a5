#include "pipeline/pipeline.h"

#include <inttypes.h>

#include "base/os/clock.h"
#include "inspect/nan_filter.h"
#include "lower/digest.h"
#include "lower/lower.h"
#include "render/photons/photons.h"
#include "render/spectral.h"

void pipeline_set_defaults(frontend_options_t *scene, render_options_t *render) {
    *render = (render_options_t){
        .antialias =
            {.on = true, .method = 1, .depth = 3, .threshold = 0.3, .jitters = true, .jitter = 1, .gamma = 2.5},
        .thread_pool = {.threads = parallel_core_count()}};
    *scene = (frontend_options_t){.image_width = 800, .image_height = 600};
}

bool pipeline_check_size(int width, int height, diag_t *diag) {
    if (greater(width, height) > PIPELINE_MAX_SIDE)
        return diag_error(diag, (span_t){0}, "a side of a picture has at most %d pixels", PIPELINE_MAX_SIDE);
    return (double)width * height <= PIPELINE_MAX_PIXELS ||
           diag_error(diag, (span_t){0}, "a picture has at most %d pixels", PIPELINE_MAX_PIXELS);
}

// ---- Compiling

bool pipeline_compile(const frontend_options_t *options, const dumps_t *dumps, scene_t *scene, diag_t *diag) {
    scene_init(scene);
    return dumps ? dump_compile(options, dumps, scene, diag) : lower_scene(options, scene, diag);
}

bool pipeline_dump(const frontend_options_t *options, stage_t stage, tree_t *tree, diag_t *diag) {
    dumps_t dumps = {stage == STAGE_TOKENS ? tree : NULL, stage == STAGE_EXPANDED ? tree : NULL,
                     stage == STAGE_PARSE ? tree : NULL, stage == STAGE_AST ? tree : NULL};
    scene_t scene;
    scene_init(&scene);
    bool ok =
        stage == STAGE_VALUES ? dump_values(options, &scene, tree, diag) : dump_compile(options, &dumps, &scene, diag);
    if (stage == STAGE_SCENE) dump_scene_graph(&scene, tree);
    scene_free(&scene);
    return ok;
}

// ---- Lighting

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

static bool solve(const pipeline_t *pipeline, const scene_t *scene, solution_cache_t *cache, diag_t *diag) {
    const radiosity_settings_t *settings = &scene->settings.radiosity;
    if (cache->is_valid && cache->digest == light_digest(scene)) {
        radiosity_carry_over(&cache->solution, scene);
        return true;
    }
    double began = clock_seconds();
    radiosity_free(&cache->solution);
    bool ok = radiosity_obtain(&cache->solution, scene, &pipeline->render.thread_pool, diag);
    cache->is_valid =
        ok && scene->settings.wavelengths == 0 && !settings->files.save_path && !settings->files.load_path;
    cache->digest = light_digest(scene);
    if (ok && pipeline->reports_stats) report_solution(&cache->solution, clock_seconds() - began, diag);
    return ok;
}

bool pipeline_light(const pipeline_t *pipeline, const scene_t *scene, int image_width, lighting_t *lighting,
                    diag_t *diag) {
    double began = clock_seconds();
    *lighting = (lighting_t){*scene};
    scene_t *lit = &lighting->scene;
    if (pipeline->skips_saving) settings_forgo_saving(&lit->settings);
    if (!photons_shoot(lit, image_width, &pipeline->render.thread_pool, diag)) return false;
    if (pipeline->reports_stats && lit->settings.photons.present)
        diag_info(diag, "photons    %8.3f s  %zu stored\n", clock_seconds() - began, photons_stored(lit));
    if (lit->settings.method != METHOD_RADIOSITY) return true;
    solution_cache_t *cache = pipeline->solution_cache ? pipeline->solution_cache : &lighting->own_cache;
    lighting->solution = &cache->solution;
    return solve(pipeline, lit, cache, diag);
}

void lighting_free(lighting_t *lighting) {
    radiosity_free(&lighting->own_cache.solution);
    photons_free(&lighting->scene);
}

// ---- Tracing

ray_counts_t pipeline_trace_pass(const pass_t *pass) {
    return render_scene(pass->scene, pass->solution, &pass->render, pass->film);
}

static bool trace(const pipeline_t *pipeline, const lighting_t *lighting, film_t *film, diag_t *diag) {
    pass_t pass = {&lighting->scene, lighting->solution, pipeline->render, film};
    double began = clock_seconds();
    ray_counts_t counts;
    if (!pipeline->hook.trace) counts = pipeline_trace_pass(&pass);
    else if (!pipeline->hook.trace(pipeline->hook.context, &pass, &counts)) return false;
    if (pipeline->reports_stats)
        diag_info(diag, "tracing    %8.3f s  %" PRIu64 " rays, %" PRIu64 " shadow rays, %d threads\n",
                  clock_seconds() - began, counts.rays, counts.shadow_rays, pipeline->render.thread_pool.threads);
    return true;
}

typedef struct {
    const pipeline_t *pipeline;
    diag_t *diag;
} job_t;

static bool light_and_trace(void *context, const scene_t *scene, film_t *film) {
    const job_t *job = context;
    if (job->pipeline->lighting) return trace(job->pipeline, job->pipeline->lighting, film, job->diag);
    lighting_t lighting;
    bool ok = pipeline_light(job->pipeline, scene, film->width, &lighting, job->diag) &&
              trace(job->pipeline, &lighting, film, job->diag);
    lighting_free(&lighting);
    return ok;
}

bool pipeline_render(const pipeline_t *pipeline, scene_t *scene, film_t *film, diag_t *diag) {
    tile_t region = render_region(&pipeline->render, film);
    bool ok = spectral_render(scene, film, region, light_and_trace, &(job_t){pipeline, diag});
    if (ok && !pipeline->keeps_nan) nan_filter_apply(film, region, scene, diag);
    return ok;
}

// ---- Encoding

void pipeline_report_unknown_format(const char *path, diag_t *diag) {
    diag_error(diag, (span_t){0},
               "the picture cannot be called '%s'; scnray writes .png, .ppm, .tga, .bmp, .hdr, .exr and .jpg", path);
}

bool pipeline_check_format(const file_format_t *format, int width, int height, diag_t *diag) {
    if (!format->encode)
        return diag_error(diag, (span_t){0}, "this scnray was built without the library for %s (Debian: %s)",
                          format->name, format->package);
    char *problem = NULL;
    if (format->can_encode && !format->can_encode(&problem)) {
        diag_error(diag, (span_t){0}, "cannot write %s: %s", format->name, problem);
        memory_free(problem);
        return false;
    }
    return greater(width, height) <= format->largest_side ||
           diag_error(diag, (span_t){0}, "a side of a %s picture has at most %d pixels", format->name,
                      format->largest_side);
}

bool pipeline_encode(const film_t *film, const file_format_t *format, encoding_t wanted,
                     const thread_pool_t *thread_pool, text_t *bytes, diag_t *diag) {
    encoding_t encoding = {wanted.bits > 8 && format->has_16_bits ? 16 : 8, wanted.alpha && format->has_alpha,
                           wanted.working, wanted.file, format->can_dither ? wanted.dither : DITHER_NONE};
    return format->encode(film, &encoding, thread_pool, bytes) ||
           diag_error(diag, (span_t){0}, "the picture could not be encoded as %s", format->name);
}
