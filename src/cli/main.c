// The program from end to end: options, scene, film, file.
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

#include "base/file.h"
#include "cli/library.h"
#include "cli/output.h"
#include "cli/progress_bar.h"
#include "lower/lower.h"
#include "render/spectral.h"

enum { EXIT_FAULT = 1, EXIT_WRONG_CALL = 2 };

static bool read_scene(const options_t *options, scene_t *scene, diag_t *diag) {
    frontend_options_t source = options->scene;
    if (strcmp(source.path, "-") != 0) return lower_scene(&source, scene, diag);
    text_t text = {0};
    bool ok = file_read_standard_input(INT32_MAX, &text) ||
              diag_error(diag, (span_t){0}, "cannot read standard input: %s", strerror(errno));
    source.path = "stdin.scn";
    source.text = text.items;
    ok = ok && lower_scene(&source, scene, diag);
    free(text.items);
    return ok;
}

typedef struct {
    const options_t *options;
    diag_t *diag;
} job_t;

static void trace(const options_t *options, const scene_t *scene, const solution_t *solution, film_t *film) {
    double began = progress_clock();
    ray_counts_t counts = render_scene(scene, solution, &options->render, film);
    if (options->stats)
        fprintf(stderr, "tracing    %8.3f s  %" PRIu64 " rays, %" PRIu64 " shadow rays, %d threads\n",
                progress_clock() - began, counts.rays, counts.shadow_rays, options->render.workforce.threads);
}

static bool solve_and_trace(void *context, const scene_t *scene, film_t *film) {
    const job_t *job = context;
    const options_t *options = job->options;
    if (scene->settings.method != METHOD_RADIOSITY) {
        trace(options, scene, NULL, film);
        return true;
    }
    double began = progress_clock();
    solution_t solution;
    bool ok = radiosity_obtain(&solution, scene, &options->render.workforce, job->diag);
    if (ok && options->stats) {
        fprintf(stderr, "radiosity  %8.3f s\n", progress_clock() - began);
        radiosity_print_stats(&solution, stderr);
    }
    if (ok) trace(options, scene, &solution, film);
    radiosity_free(&solution);
    return ok;
}

static bool draw(const options_t *options, scene_t *scene, const char *path, diag_t *diag) {
    film_t film = film_create(options->scene.image_width, options->scene.image_height);
    bool ok = spectral_render(scene, &film, solve_and_trace, &(job_t){options, diag});
    double began = progress_clock();
    ok = ok && output_write(path, &film, options, &scene->settings, diag);
    if (ok && options->stats) fprintf(stderr, "writing    %8.3f s\n", progress_clock() - began);
    film_free(&film);
    return ok;
}

// `path` is NULL if the scene is only to be checked.
static bool run(const options_t *options, const char *path, diag_t *diag) {
    scene_t scene;
    scene_init(&scene);
    double began = progress_clock();
    bool ok = read_scene(options, &scene, diag);
    if (ok && options->stats)
        fprintf(stderr, "reading    %8.3f s  %zu objects, %zu lights\n", progress_clock() - began,
                scene.opaque_objects.count + scene.clear_objects.count, scene.all_lights.count);
    if (ok && path) ok = output_check(path, &scene, diag) && draw(options, &scene, path, diag);
    scene_free(&scene);
    return ok;
}

static int carry_out(options_t *options, const char *called_as, diag_t *diag) {
    if (options->task == TASK_HELP) options_print_help(stdout);
    if (options->task == TASK_VERSION) puts("scnray " PACKAGE_VERSION);
    if (options->task == TASK_HELP || options->task == TASK_VERSION) return EXIT_SUCCESS;

    char *path = options->task == TASK_RENDER ? output_path(options, diag) : NULL;
    if (diag->failed) return EXIT_WRONG_CALL;
    diag->quiet = options->quiet;
    progress_bar_t bar;
    if (!options->quiet) options->render.workforce.progress = progress_bar_attach(&bar, stderr);
    library_add_standard_folders(options, called_as);
    bool ok = run(options, path, diag);
    free(path);
    return ok ? EXIT_SUCCESS : EXIT_FAULT;
}

int main(int argc, char **argv) {
    diag_t diag = {.out = stderr};
    options_t options;
    int status =
        options_parse(&options, argc - 1, argv + 1, &diag) ? carry_out(&options, argv[0], &diag) : EXIT_WRONG_CALL;
    if (status == EXIT_WRONG_CALL) fputs("Try 'scnray --help'.\n", stderr);
    options_free(&options);
    diag_free(&diag);
    return status;
}
