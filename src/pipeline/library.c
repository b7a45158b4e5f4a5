// The functions of scnray.h, as calls (call.h) of the pipeline (pipeline.h).
#include "pipeline/library.h"

#include <errno.h>
#include <float.h>
#include <string.h>

#include "base/os/file.h"
#include "base/text/charset.h"
#include "inspect/advice.h"
#include "pipeline/search_path.h"

enum { KNOWN_FLAGS = 2 * SCNRAY_CALLER_STACK - 1 };

// ---- Options

// NULL if there is none.
static const char *problem_with(const scnray_options *options) {
    if (!options->path && !options->text) return "the options have neither a path nor a text";
    if (options->flags & ~(uint32_t)KNOWN_FLAGS) return "a flag needs a later libscnray";
    if (options->width < 0 || options->height < 0 || options->threads < 0 || !(options->max_seconds >= 0))
        return "width, height, threads and max_seconds cannot be negative";
    if ((unsigned)options->method > SCNRAY_METHOD_PATH) return "a method needs a later libscnray";
    if (options->samples < 0 || options->samples > SCENE_MAX_SAMPLES) return "the number of samples is out of range";
    return isfinite(options->clock) ? NULL : "the clock must be finite";
}

static void add_words(word_list_t *list, const char *const *words) {
    for (; words && *words; words++) LIST_PUSH(*list, *words);
}

static const char *normalised(const char *text, arena_t *arena) {
    text_t copy = {0};
    text_append(&copy, text, strlen(text));
    charset_normalise(&copy);
    arena_defer(arena, memory_free, copy.items);
    return copy.items;
}

// The host's strings are used only while the scene is read, which is within the call that gave them.
bool library_translate_options(scnray_scene *scene, call_t *call) {
    static const method_t METHODS[] = {METHOD_UNSTATED, METHOD_RAYTRACE, METHOD_RADIOSITY, METHOD_PATH};
    const scnray_options *given = &scene->instance.options;
    frontend_options_t *options = &scene->options;
    render_options_t *render = &scene->render;
    pipeline_set_defaults(options, render);
    options->path = given->path ? given->path : "scene.scn";
    options->text = given->text ? normalised(given->text, &scene->arena) : NULL;
    add_words(&options->declarations, given->declarations);
    add_words(&options->libraries, given->library_paths);
    search_path_add_standard(&options->libraries, NULL, &scene->arena);
    options->time.clock = given->clock;
    options->method = METHODS[given->method];
    options->samples = given->samples;
    if (given->width > 0) options->image_width = given->width;
    if (given->height > 0) options->image_height = given->height;
    if (given->threads > 0) render->thread_pool.threads = (int)lesser(given->threads, PARALLEL_MAX_THREADS);
    options->thread_pool = render->thread_pool;
    options->is_draft = given->flags & SCNRAY_DRAFT;
    render->antialias.on = !(given->flags & (SCNRAY_NO_ANTIALIAS | SCNRAY_DRAFT));
    render->alpha = given->flags & SCNRAY_ALPHA;
    scene->budget = (budget_t){(double)given->max_steps, "max_steps"};
    if (given->max_steps > 0) options->budget = &scene->budget;
    options->is_sandboxed = given->flags & SCNRAY_SANDBOX;
    if (options->is_sandboxed) search_path_confine(options, given->path != NULL, &call->diag.sources.sandbox);
    return pipeline_check_size(options->image_width, options->image_height, &call->diag);
}

// ---- Compiling and dumping

static void destroy(scnray_scene *scene) {
    instance_free(&scene->instance);
    heap_free(NULL, scene);
}

scnray_status library_create(const scnray_options *options, call_task_t *task, void *context, scnray_scene **scene) {
    const char *problem = problem_with(options);
    if (problem) return library_refuse(options, SCNRAY_INVALID, problem);
    heap_request_t request = {.bytes = sizeof **scene, .is_zeroed = true};
    if (heap_allocate(NULL, &request) != HEAP_OK ||
        !instance_init(&((scnray_scene *)request.block)->instance, options)) {
        heap_free(NULL, request.block);
        return library_refuse(options, SCNRAY_OUT_OF_MEMORY, "out of memory");
    }
    *scene = request.block;
    scnray_status status = call_run(&(*scene)->instance, "parsing", &(double){0}, task, context);
    if (status == SCNRAY_OK) return status;
    destroy(*scene);
    *scene = NULL;
    return status;
}

static scnray_status status_of_reading(const scnray_scene *scene, bool ok) {
    return ok ? SCNRAY_OK : scene->budget.is_exceeded ? SCNRAY_OVER_LIMIT : SCNRAY_ERROR;
}

static scnray_status compile_task(call_t *call, void *context) {
    scnray_scene *scene = *(scnray_scene **)context;
    if (!library_translate_options(scene, call)) return SCNRAY_INVALID;
    bool ok = pipeline_compile(&scene->options, NULL, &scene->scene, &call->diag);
    if (ok && scene->instance.options.on_message) advice_give(&scene->scene, &call->diag);
    return status_of_reading(scene, ok);
}

static scnray_status compile(const scnray_options *options, scnray_scene **scene) {
    return library_create(options, compile_task, scene, scene);
}

typedef struct {
    scnray_scene *scene;
    stage_t stage;
    const scnray_visitor *visitor;
} dump_request_t;

static scnray_status dump_task(call_t *call, void *context) {
    const dump_request_t *request = context;
    if (!library_translate_options(request->scene, call)) return SCNRAY_INVALID;
    call->host.visitor = request->visitor;
    tree_sink_t sink = host_tree_sink(&call->host);
    tree_t tree = {.format = TREE_JSON, .sources = &call->diag.sources, .sink = &sink};
    return status_of_reading(request->scene,
                             pipeline_dump(&request->scene->options, request->stage, &tree, &call->diag));
}

static scnray_status dump(const scnray_options *options, scnray_stage stage, const scnray_visitor *visitor) {
    static const stage_t STAGES[] = {[SCNRAY_STAGE_TOKENS] = STAGE_TOKENS, [SCNRAY_STAGE_EXPANDED] = STAGE_EXPANDED,
                                     [SCNRAY_STAGE_PARSE] = STAGE_PARSE,   [SCNRAY_STAGE_AST] = STAGE_AST,
                                     [SCNRAY_STAGE_SCENE] = STAGE_SCENE,   [SCNRAY_STAGE_VALUES] = STAGE_VALUES};
    if ((size_t)stage >= COUNT_OF(STAGES)) return library_refuse(options, SCNRAY_INVALID, "there is no such stage");
    dump_request_t request = {NULL, STAGES[stage], visitor};
    scnray_status status = library_create(options, dump_task, &request, &request.scene);
    if (request.scene) destroy(request.scene);
    return status;
}

// ---- Rendering

pipeline_t library_pipeline(const scnray_scene *scene, const call_t *call, tile_t region) {
    pipeline_t pipeline = {scene->render};
    pipeline.render.thread_pool.progress = call->progress;
    pipeline.render.region = region;
    if (scene->is_prepared && !library_is_spectral(scene)) pipeline.lighting = &scene->lighting;
    if (scene->is_prepared && scene->lighting.solution) pipeline.render.integrator = scene->context.view.integrator;
    return pipeline;
}

encoding_t library_encoding(const scnray_scene *scene) {
    return (encoding_t){8, scene->render.alpha, pipeline_working_gamma(&scene->scene.settings, GAMMA_SRGB), GAMMA_SRGB};
}

// This is a transaction of its own, so that what it finds outlasts a render that is cancelled later.
static scnray_status prepare_task(call_t *call, void *context) {
    scnray_scene *scene = context;
    pipeline_t pipeline = library_pipeline(scene, call, (tile_t){0});
    lighting_t *lighting = &scene->lighting;
    int width = scene->options.image_width;
    if (!library_is_spectral(scene) && !pipeline_light(&pipeline, &scene->scene, width, lighting, &call->diag)) {
        lighting_free(lighting);
        return SCNRAY_ERROR;
    }
    scene->film = film_create(width, scene->options.image_height);
    if (lighting->solution)
        render_context_prepare(&scene->context, &lighting->scene, lighting->solution, &pipeline.render, &scene->film);
    return SCNRAY_OK;
}

scnray_status library_run_prepared(scnray_scene *scene, call_task_t *task, void *context) {
    double deadline = 0;
    if (!scene->is_prepared) {
        scnray_status status = call_run(&scene->instance, "preparing", &deadline, prepare_task, scene);
        if (status != SCNRAY_OK) return status;
        scene->is_prepared = true;
    }
    return call_run(&scene->instance, "preparing", &deadline, task, context);
}

typedef struct {
    scnray_scene *scene;
    tile_t region;
    scnray_pixel_format format;
    char *pixels;
    size_t stride;
} render_request_t;

static size_t pixel_bytes(scnray_pixel_format format) { return format == SCNRAY_RGBA8 ? 4 : 4 * sizeof(float); }

static void store_bytes(const film_t *row, const encoding_t *encoding, const gamma_table_t *table, uint8_t *bytes) {
    film_encode_row(row, 0, encoding, table, bytes);
    // Three bytes are spread to four in place, and so from the end.
    for (size_t x = encoding->alpha ? 0 : (size_t)row->width; x-- > 0;) {
        memmove(bytes + 4 * x, bytes + 3 * x, 3);
        bytes[4 * x + 3] = UINT8_MAX;
    }
}

static void store_floats(const film_t *row, const encoding_t *encoding, char *bytes) {
    for (int x = 0; x < row->width; x++) {
        pixel_t pixel = row->pixels[x];
        float channels[4] = {pixel.r, pixel.g, pixel.b, encoding->alpha ? pixel.alpha : 1};
        for (int c = 0; c < 3 && !gamma_equal(encoding->working, GAMMA_LINEAR); c++)
            channels[c] = (float)lesser(gamma_decode(encoding->working, greater(channels[c], 0)), FLT_MAX);
        memcpy(bytes + (size_t)x * sizeof channels, channels, sizeof channels);
    }
}

static void store_region(const render_request_t *request) {
    tile_t region = request->region;
    encoding_t encoding = library_encoding(request->scene);
    gamma_table_t table;
    if (request->format == SCNRAY_RGBA8) gamma_table_init(&table, encoding.working, encoding.file);
    for (int y = region.y0; y < region.y1; y++) {
        film_t row = {region.x1 - region.x0, 1, film_row(&request->scene->film, y) + region.x0};
        char *bytes = request->pixels + (size_t)(y - region.y0) * request->stride;
        if (request->format == SCNRAY_RGBA8) store_bytes(&row, &encoding, &table, (uint8_t *)bytes);
        else store_floats(&row, &encoding, bytes);
    }
}

static scnray_status render_task(call_t *call, void *context) {
    const render_request_t *request = context;
    scnray_scene *scene = request->scene;
    pipeline_t pipeline = library_pipeline(scene, call, request->region);
    if (!pipeline_render(&pipeline, &scene->scene, &scene->film, &call->diag)) return SCNRAY_ERROR;
    if (request->pixels) store_region(request);
    return SCNRAY_OK;
}

static scnray_status render(scnray_scene *scene, int x, int y, int width, int height, scnray_pixel_format format,
                            void *pixels, size_t stride) {
    instance_t *instance = &scene->instance;
    if (x < 0 || y < 0 || width <= 0 || height <= 0 || width > scene->options.image_width - x ||
        height > scene->options.image_height - y)
        return library_refuse(&instance->options, SCNRAY_INVALID, "the rectangle is empty, or not within the picture");
    if (pixels && ((unsigned)format > SCNRAY_RGBA_FLOAT || stride < (size_t)width * pixel_bytes(format)))
        return library_refuse(&instance->options, SCNRAY_INVALID, "the format is unknown, or the stride too short");
    render_request_t request = {scene, {x, y, x + width, y + height}, format, pixels, stride};
    return library_run_prepared(scene, render_task, &request);
}

// ---- Saving

typedef struct {
    const scnray_scene *scene;
    const char *path;
} save_request_t;

static scnray_status save_task(call_t *call, void *context) {
    const save_request_t *request = context;
    const scnray_scene *scene = request->scene;
    diag_t *diag = &call->diag;
    const file_format_t *format = format_of_extension(file_extension(request->path));
    if (!format) pipeline_report_unknown_format(request->path, diag);
    if (!format || !pipeline_check_format(format, scene->film.width, scene->film.height, diag)) return SCNRAY_INVALID;
    call->runtime.files = NULL; // this file is the host's, and not the scene's
    text_t bytes = {0};
    bool ok =
        pipeline_encode(&scene->film, format, library_encoding(scene), &scene->render.thread_pool, &bytes, diag) &&
        (file_replace(request->path, bytes.items, bytes.count) ||
         diag_error(diag, (span_t){0}, "cannot write '%s': %s", request->path, strerror(errno)));
    memory_free(bytes.items);
    return ok ? SCNRAY_OK : SCNRAY_ERROR;
}

static scnray_status save(scnray_scene *scene, const char *path) {
    if (!path || !scene->is_prepared)
        return library_refuse(&scene->instance.options, SCNRAY_INVALID,
                              path ? "nothing has been rendered yet" : "the picture needs a path");
    return call_run(&scene->instance, "writing", &(double){0}, save_task, &(save_request_t){scene, path});
}

const library_t LIBRARY = {compile, destroy, render, save, dump};
