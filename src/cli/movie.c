#include "cli/movie.h"

#include <errno.h>

#include "base/os/file.h"
#include "cli/output/output.h"
#include "image/formats/apng.h"

static bool add_frame(apng_t *apng, const options_t *options, diag_t *diag) {
    char *path = output_path(options);
    text_t png = {0};
    if (file_is_same(path, options->movie))
        diag_error(diag, (span_t){0}, "the movie would replace its frame '%s'", path);
    else if (!file_read(path, INT32_MAX, &png))
        diag_error(diag, (span_t){0}, "cannot read '%s': %s", path, strerror(errno));
    else if (!apng_add(apng, &png)) diag_error(diag, (span_t){0}, "'%s' is not a PNG file like the first frame", path);
    memory_free(png.items);
    memory_free(path);
    return !diag->failed;
}

// Each frame that is drawn checks this. If all were there already, the scene must be read to learn what it reads.
static bool preserves_inputs(const options_t *options, diag_t *diag) {
    if (!options->resumes || !file_exists(options->movie)) return true;
    for (size_t i = 0; i < diag->sources.files.count; i++)
        if (strcmp(diag->sources.files.items[i]->path, options->scene.path) == 0) return true;
    scene_t scene;
    bool ok = pipeline_compile(&options->scene, NULL, &scene, diag) && output_check_inputs(NULL, options, &scene, diag);
    scene_free(&scene);
    return ok;
}

bool movie_write(program_t *program, diag_t *diag) {
    const options_t *options = &program->options;
    if (!options->movie || options->task != TASK_RENDER) return true;
    apng_t apng = {(uint32_t)program_frame_count(program), (uint32_t)options->frame_rate};
    bool ok = true;
    for (size_t i = 0; i < apng.frame_count && ok; i++) {
        program_select_frame(program, i);
        ok = add_frame(&apng, options, diag);
    }
    ok = ok && preserves_inputs(options, diag) && output_deliver(options->movie, &apng.bytes, diag);
    memory_free(apng.bytes.items);
    return ok;
}
