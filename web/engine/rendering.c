// Compiling and rendering, as any program would use the library.
#include "web/engine/engine.h"

// An endless loop reaches the first within a few seconds. The second leaves room in a 32-bit address space.
enum { MOST_STEPS = 50000000, MOST_BYTES = 1 << 30 };
enum { MOST_PIXELS = 1280 * 1280 }; // of one rectangle

static scnray_scene *scene;
static uint8_t pixels[4 * MOST_PIXELS];

static void pass_message(void *user, const scnray_message *message) {
    (void)user;
    host_message(message->severity, message->text, message->replacement, message->include);
    for (const scnray_place *at = message->place; at; at = at->caller)
        host_place(at->file, at->line, at->column, at->end_line, at->end_column, at->macro);
}

static bool pass_progress(void *user, const char *phase, uint64_t done, uint64_t total) {
    (void)user;
    return host_progress(phase, (double)done, (double)total);
}

scnray_options engine_options(const char *path, int width, int height, scnray_method method) {
    return (scnray_options){
        .size = sizeof(scnray_options),
        .path = path,
        .width = width,
        .height = height,
        .threads = 1,
        .flags = SCNRAY_CALLER_STACK,
        .max_steps = MOST_STEPS,
        .max_bytes = MOST_BYTES,
        .on_message = pass_message,
        .on_progress = pass_progress,
        .method = method,
    };
}

scnray_scene *engine_scene(void) { return scene; }

scnray_status engine_compile(const char *path, int width, int height, scnray_method method, int samples,
                             bool is_draft) {
    scnray_options options = engine_options(path, width, height, method);
    options.samples = samples;
    options.flags |= is_draft ? SCNRAY_DRAFT : 0;
    scnray_free(scene);
    return scnray_compile(&options, &scene);
}

scnray_status engine_render(int x, int y, int width, int height) {
    if ((double)width * height > MOST_PIXELS) return SCNRAY_INVALID;
    return scnray_render(scene, x, y, width, height, SCNRAY_RGBA8, pixels, 4 * (size_t)width);
}

const uint8_t *engine_pixels(void) { return pixels; }
