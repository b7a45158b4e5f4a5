#include "cli/output.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "base/file.h"
#include "image/png_write.h"

static bool is_standard_stream(const char *path) { return strcmp(path, "-") == 0; }

static char *with_png_extension(const char *path) {
    return text_format("%.*s.png", (int)(file_extension(path) - path), path);
}

char *output_path(const options_t *options, diag_t *diag) {
    const char *given = options->output,
               *scene = is_standard_stream(options->scene.path) ? "stdin" : options->scene.path;
    if (!given) return with_png_extension(scene);
    if (is_standard_stream(given) && isatty(STDOUT_FILENO)) {
        diag_error(diag, (span_t){0}, "standard output is a terminal, which is no place for a PNG file");
        return NULL;
    }
    if (file_is_folder(given) || given[strlen(given) - 1] == '/') {
        char *name = with_png_extension(file_base_name(scene)), *path = file_join(given, name);
        free(name);
        return path;
    }
    const char *extension = file_extension(given);
    if (is_standard_stream(given) || strcasecmp(extension, ".png") == 0 || strncmp(given, "/dev/", 5) == 0)
        return memory_copy_string(given);
    if (*extension == '\0') return with_png_extension(given);
    diag_error(diag, (span_t){0}, "scnray writes only PNG, so the picture cannot be called '%s'", given);
    return NULL;
}

static bool report_failure(const char *path, diag_t *diag) {
    return diag_error(diag, (span_t){0}, "cannot write '%s': %s", path, strerror(errno));
}

bool output_check(const char *path, const scene_t *scene, diag_t *diag) {
    if (is_standard_stream(path)) return true;
    bool is_read = false;
    for (size_t i = 0; i < diag->sources.files.count; i++)
        is_read |= file_is_same(path, diag->sources.files.items[i]->path);
    for (size_t i = 0; i < scene->files.count; i++) is_read |= file_is_same(path, scene->files.items[i].path);
    if (is_read) return diag_error(diag, (span_t){0}, "the picture would replace '%s', which the scene reads", path);
    return file_can_replace(path) || report_failure(path, diag);
}

bool output_write(const char *path, const film_t *film, const options_t *options, const settings_t *settings,
                  diag_t *diag) {
    // An old scene that names no gamma has its numbers written as they are.
    encoding_t encoding = {options->bits > 8 ? 16 : 8, options->render.alpha,
                           settings->has_gamma ? settings->gamma : options->file_gamma, options->file_gamma};
    text_t bytes = {0};
    bool ok = png_encode_film(film, &encoding, &options->render.workforce, &bytes) ||
              diag_error(diag, (span_t){0}, "libpng could not encode the picture");
    if (ok && is_standard_stream(path))
        ok = (fwrite(bytes.items, 1, bytes.count, stdout) == bytes.count && fflush(stdout) == 0) ||
             report_failure("standard output", diag);
    else if (ok) ok = file_replace(path, bytes.items, bytes.count) || report_failure(path, diag);
    free(bytes.items);
    return ok;
}
