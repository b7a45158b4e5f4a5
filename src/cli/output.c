#include "cli/output.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"

static bool is_standard_stream(const char *path) { return strcmp(path, "-") == 0; }

bool output_is_stream(const char *path) {
    return is_standard_stream(path) || strncmp(path, "/dev/", strlen("/dev/")) == 0;
}

bool output_goes_to(const options_t *options, FILE *stream) {
    const char *given = options->output;
    if (!given || !options->writes || strcmp(given, "/dev/null") == 0) return false;
    struct stat picture, other;
    return (is_standard_stream(given) ? fstat(STDOUT_FILENO, &picture) : stat(given, &picture)) == 0 &&
           fstat(fileno(stream), &other) == 0 && picture.st_dev == other.st_dev && picture.st_ino == other.st_ino;
}

static bool is_folder(const char *path) { return file_is_folder(path) || path[strlen(path) - 1] == '/'; }

const file_format_t *output_format(const options_t *options, diag_t *diag) {
    const char *given = options->output,
               *extension = given && !is_folder(given) && !output_is_stream(given) ? file_extension(given) : "";
    const file_format_t *format = options->format ? options->format : format_of_extension(extension);
    if (!format && *extension && !options->is_povray)
        diag_error(diag, (span_t){0},
                   "the picture cannot be called '%s'; scnray writes .png, .ppm, .tga, .bmp, .hdr and .jpg", given);
    if (!format) format = format_of_extension(".png");
    if (!format->encode)
        diag_error(diag, (span_t){0}, "this scnray was built without the library for %s", format->name);
    if (greater(options->scene.image_width, options->scene.image_height) > format->largest_side)
        diag_error(diag, (span_t){0}, "a side of a %s picture has at most %d pixels", format->name,
                   format->largest_side);
    if (given && is_standard_stream(given) && isatty(STDOUT_FILENO))
        diag_error(diag, (span_t){0}, "standard output is a terminal, which is no place for a %s file", format->name);
    const file_format_t *png = format_of_extension(".png");
    if (options->movie && (format != png || format_of_extension(file_extension(options->movie)) != png ||
                           !options->writes || (given && output_is_stream(given))))
        diag_error(diag, (span_t){0}, "a movie is a .png file, made from frames that are written as PNG files");
    if (options->render.alpha && !format->has_alpha)
        diag_warning(diag, (span_t){0}, "%s has no alpha channel", format->name);
    return diag->failed ? NULL : format;
}

// A frame's number goes before the extension, with as many digits as the final frame's.
char *output_path(const options_t *options) {
    const char *given = options->output, *scene = options->scene.path;
    if (given && output_is_stream(given)) return memory_copy_string(given);
    bool is_named = given && !is_folder(given);
    char *base = is_named ? memory_copy_string(given)
                 : given  ? file_join(given, file_base_name(scene))
                          : memory_copy_string(scene);
    const char *extension = file_extension(base);
    bool fits = is_named && format_of_extension(extension) == options->format;
    text_t path = {0};
    text_append(&path, base, is_named && !fits ? strlen(base) : (size_t)(extension - base));
    const moment_t *moment = &options->scene.moment;
    if (moment->clock_on) text_printf(&path, "%0*d", snprintf(NULL, 0, "%d", moment->final_frame), moment->frame);
    text_printf(&path, "%s", fits ? extension : options->format->extensions[0]);
    free(base);
    return path.items;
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
    if (is_read) return diag_error(diag, (span_t){0}, "the output would replace '%s', which the scene reads", path);
    return file_can_replace(path) || report_failure(path, diag);
}

// An old scene that names no gamma has its numbers written as they are.
gamma_t output_working_gamma(const options_t *options, const settings_t *settings) {
    return settings->has_gamma ? settings->gamma : options->file_gamma;
}

bool output_deliver(const char *path, const text_t *bytes, diag_t *diag) {
    source_note_file(&diag->sources, path, FILE_WRITTEN);
    if (!is_standard_stream(path)) return file_replace(path, bytes->items, bytes->count) || report_failure(path, diag);
    return (fwrite(bytes->items, 1, bytes->count, stdout) == bytes->count && fflush(stdout) == 0) ||
           report_failure("standard output", diag);
}

bool output_write(const char *path, const film_t *film, const options_t *options, const settings_t *settings,
                  diag_t *diag) {
    const file_format_t *format = options->format;

    encoding_t encoding = {options->bits > 8 && format->has_16_bits ? 16 : 8,
                           options->render.alpha && format->has_alpha, output_working_gamma(options, settings),
                           options->file_gamma};
    text_t bytes = {0};
    bool ok = format->encode(film, &encoding, &options->render.workforce, &bytes) ||
              diag_error(diag, (span_t){0}, "the picture could not be encoded as %s", format->name);
    ok = ok && output_deliver(path, &bytes, diag);
    free(bytes.items);
    return ok;
}
