// From text to picture: compile, light, trace, encode. The library, the programs and the tests all go this way.
//
// This header is not installed. It has what is too special to promise in scnray.h: the scene graph itself, and a hook
// on each pass for checkpoints, MPI and ray trees. Functions that return false have reported an error.
#ifndef SCNRAY_PIPELINE_PIPELINE_H
#define SCNRAY_PIPELINE_PIPELINE_H

#include "image/encode.h"
#include "inspect/dump/dump.h"
#include "render/render.h"

enum { PIPELINE_MAX_SIDE = 65536, PIPELINE_MAX_PIXELS = 1 << 28 }; // 4 GB of film

// What both the command and the library do when they are told nothing.
void pipeline_set_defaults(frontend_options_t *scene, render_options_t *render);

bool pipeline_check_size(int width, int height, diag_t *diag);

// ---- Compiling

// Initialises the scene, which must be freed either way. `dumps` may be NULL.
bool pipeline_compile(const frontend_options_t *options, const dumps_t *dumps, scene_t *scene, diag_t *diag);

typedef enum { STAGE_TOKENS, STAGE_EXPANDED, STAGE_PARSE, STAGE_AST, STAGE_SCENE, STAGE_VALUES } stage_t;

// Compiles, and writes one stage to the tree.
bool pipeline_dump(const frontend_options_t *options, stage_t stage, tree_t *tree, diag_t *diag);

// ---- Rendering

// The last radiosity solution, which serves the next frame if only the camera has moved. It starts zeroed.
typedef struct {
    bool is_valid;
    uint64_t digest;
    solution_t solution;
} solution_cache_t;

// A scene with its photon maps and its radiosity solution.
typedef struct {
    scene_t scene;              // a shallow copy
    const solution_t *solution; // NULL unless the method is radiosity
    solution_cache_t own_cache;
} lighting_t;

// A picture is one pass, or several if it is spectral.
typedef struct {
    const scene_t *scene;
    const solution_t *solution; // or NULL
    render_options_t render;
    film_t *film;
} pass_t;

// Takes the place of pipeline_trace_pass.
typedef struct {
    bool (*trace)(void *context, const pass_t *pass, ray_counts_t *counts);
    void *context;
} pass_hook_t;

// All but `render` may be zeroed.
typedef struct {
    render_options_t render;
    pass_hook_t hook;
    solution_cache_t *solution_cache;
    const lighting_t *lighting; // if it has been found already, which cannot be for a spectral scene
    bool skips_saving;          // the radiosity solution, since another process saves it
    bool keeps_nan;             // the NaN filter is not run
    bool reports_stats;
} pipeline_t;

// Traces photons and solves radiosity, as the scene asks. The lighting must be freed either way, and must not be moved.
bool pipeline_light(const pipeline_t *pipeline, const scene_t *scene, int image_width, lighting_t *lighting,
                    diag_t *diag);
void lighting_free(lighting_t *lighting);

ray_counts_t pipeline_trace_pass(const pass_t *pass);

// Lights and traces the region of the film. The scene is changed meanwhile, and put back.
bool pipeline_render(const pipeline_t *pipeline, scene_t *scene, film_t *film, diag_t *diag);

// ---- Encoding

// The curve of the film's numbers. An old scene that names no gamma has them written as they are.
static inline gamma_t pipeline_working_gamma(const settings_t *settings, gamma_t file_gamma) {
    return settings->has_gamma ? settings->gamma : file_gamma;
}

// For a path whose extension is that of no format.
void pipeline_report_unknown_format(const char *path, diag_t *diag);

// Whether this build can write a picture of this size in the format.
bool pipeline_check_format(const file_format_t *format, int width, int height, diag_t *diag);

// Appends the picture's file to `bytes`. The format has as much of the bits and the alpha as it can hold.
bool pipeline_encode(const film_t *film, const file_format_t *format, encoding_t wanted,
                     const thread_pool_t *thread_pool, text_t *bytes, diag_t *diag);

#endif
