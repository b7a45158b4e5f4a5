#include "cli/output/output.h"

#include <errno.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/os/file.h"
#include "cli/options/sandbox.h"

static bool is_standard_stream(const char *path) { return strcmp(path, "-") == 0; }

bool output_is_stream(const char *path) {
    bool is_in_memory = strncmp(path, "/dev/shm", strlen("/dev/shm")) == 0; // a folder like any other
    return is_standard_stream(path) || (strncmp(path, "/dev/", strlen("/dev/")) == 0 && !is_in_memory);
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
    if (!format && *extension && !options->is_povray) pipeline_report_unknown_format(given, diag);
    if (!format) format = format_of_extension(".png");
    pipeline_check_format(format, options->scene.image_width, options->scene.image_height, diag);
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
    if (is_named && !*file_extension(given) && file_is_special(given)) return memory_copy_string(given); // a FIFO
    char *base = is_named ? memory_copy_string(given)
                 : given  ? file_join(given, file_base_name(scene))
                          : memory_copy_string(scene);
    const char *extension = file_extension(base);
    bool fits = is_named && format_of_extension(extension) == options->format;
    text_t path = {0};
    text_append(&path, base, is_named && !fits ? strlen(base) : (size_t)(extension - base));
    const frame_time_t *frame_time = &options->scene.time;
    if (frame_time->clock_on)
        text_printf(&path, "%0*d", snprintf(NULL, 0, "%d", frame_time->final_frame), frame_time->frame);
    text_printf(&path, "%s", fits ? extension : options->format->extensions[0]);
    memory_free(base);
    return path.items;
}

static bool report_failure(const char *path, diag_t *diag) {
    return diag_error(diag, (span_t){0}, "cannot write '%s': %s", path, strerror(errno));
}

static bool is_read(const char *path, const source_map_t *sources) {
    if (!file_exists(path) || file_is_special(path)) return false;
    for (size_t i = 0; i < sources->files.count; i++)
        if (file_is_same(path, sources->files.items[i]->path)) return true;
    for (size_t i = 0; i < sources->data_paths.count; i++)
        if (file_is_same(path, sources->data_paths.items[i])) return true;
    return false;
}

static bool report_input(const char *path, span_t span, diag_t *diag) {
    return diag_error(diag, span, "the output would replace '%s', which the scene reads", path);
}

// A later frame need not read them again, and must still spare them.
static void remember_data_files(const scene_t *scene, source_map_t *sources) {
    size_t earlier = sources->data_paths.count;
    for (size_t i = 0; i < scene->files.count; i++) {
        const char *path = scene->files.items[i].path;
        size_t at = 0;
        while (at < earlier && strcmp(sources->data_paths.items[at], path) != 0) at++;
        if (at == earlier) LIST_PUSH(sources->data_paths, memory_copy_string(path));
    }
}

static bool preserves_stored(const char *path, const stored_files_t *files, const char *noun, diag_t *diag) {
    if (file_is_same_place(path, files->load_path)) return report_input(path, (span_t){0}, diag);
    return !file_is_same_place(path, files->save_path) ||
           diag_error(diag, files->save_span, "the output would replace '%s', where the %s is saved", path, noun);
}

static bool preserves_inputs(const char *path, const scene_t *scene, diag_t *diag) {
    if (!path || is_standard_stream(path)) return true;
    if (is_read(path, &diag->sources)) return report_input(path, (span_t){0}, diag);
    return preserves_stored(path, &scene->settings.radiosity.files, "solution", diag) &&
           preserves_stored(path, &scene->settings.photons.files, "photon map", diag);
}

static bool saves_over_no_input(const stored_files_t *files, diag_t *diag) {
    return !files->save_path || !is_read(files->save_path, &diag->sources) ||
           report_input(files->save_path, files->save_span, diag);
}

static const char *page_of(const options_t *options) { return options->task == TASK_EXPLAIN ? options->page : NULL; }

bool output_check_inputs(const char *picture, const options_t *options, const scene_t *scene, diag_t *diag) {
    remember_data_files(scene, &diag->sources);
    if (!saves_over_no_input(&scene->settings.radiosity.files, diag) ||
        !saves_over_no_input(&scene->settings.photons.files, diag))
        return false;
    char *checkpoint = picture && !output_is_stream(picture) ? text_format("%s.checkpoint", picture) : NULL;
    bool ok = preserves_inputs(picture, scene, diag) && preserves_inputs(checkpoint, scene, diag) &&
              preserves_inputs(options->movie, scene, diag) && preserves_inputs(page_of(options), scene, diag);
    memory_free(checkpoint);
    return ok;
}

static bool can_write(const char *path, const options_t *options, diag_t *diag) {
    if (!path || is_standard_stream(path)) return true;
    const char *scene = options->scene.text ? "/dev/stdin" : options->scene.path;
    if (!file_is_special(path) && file_is_same(path, scene)) return report_input(path, (span_t){0}, diag);
    return file_can_replace(path) || report_failure(path, diag);
}

bool output_check_places(const char *picture, const options_t *options, diag_t *diag) {
    if (picture && !sandbox_allows_output(options, "the picture", picture, diag)) return false;
    // A missing scene is the error to report, and not the missing folder in which its picture would lie.
    if (!options->scene.text && !file_exists(options->scene.path)) return true;
    const char *movie = picture ? options->movie : NULL;
    if (file_is_same_place(picture, movie))
        return diag_error(diag, (span_t){0}, "the movie would replace its frame '%s'", picture);
    if (file_is_same_place(picture, page_of(options)))
        return diag_error(diag, (span_t){0}, "the page would replace its picture '%s'", picture);
    return can_write(picture, options, diag) && can_write(movie, options, diag) &&
           can_write(page_of(options), options, diag);
}

bool output_is_taken(const char *path, const options_t *options) {
    bool draws = options->writes && (options->task == TASK_RENDER || options->task == TASK_EXPLAIN);
    char *picture = draws ? output_path(options) : NULL;
    const char *scene = strcmp(options->scene.path, "-") == 0 ? "/dev/stdin" : options->scene.path;
    const char *const others[] = {scene, picture, options->movie, page_of(options)};
    bool is_taken = false;
    for (size_t i = 0; i < COUNT_OF(others); i++) is_taken |= file_is_same_place(path, others[i]);
    for (size_t i = 0; i < options->scene.ini_files.count; i++)
        is_taken |= file_is_same_place(path, options->scene.ini_files.items[i]);
    memory_free(picture);
    return is_taken;
}

gamma_t output_working_gamma(const options_t *options, const settings_t *settings) {
    return pipeline_working_gamma(settings, options->file_gamma);
}

bool output_flush_printed(diag_t *diag) {
    return (fflush(stdout) == 0 && !ferror(stdout)) || report_failure("standard output", diag);
}

bool output_deliver(const char *path, const text_t *bytes, diag_t *diag) {
    source_note_file(&diag->sources, path, FILE_WRITTEN);
    // A reader that has gone is to be reported, and not to end the program without a word.
    void (*on_broken_pipe)(int) = signal(SIGPIPE, SIG_IGN);
    bool ok = is_standard_stream(path)
                  ? (fwrite(bytes->items, 1, bytes->count, stdout) == bytes->count && fflush(stdout) == 0) ||
                        report_failure("standard output", diag)
                  : file_replace(path, bytes->items, bytes->count) || report_failure(path, diag);
    signal(SIGPIPE, on_broken_pipe);
    return ok;
}

bool output_write(const char *path, const film_t *film, const options_t *options, const settings_t *settings,
                  diag_t *diag) {
    encoding_t encoding = {options->bits, options->render.alpha, output_working_gamma(options, settings),
                           options->file_gamma, options->dithers ? options->dither_method : DITHER_NONE};
    text_t bytes = {0};
    bool ok = pipeline_encode(film, options->format, encoding, &options->render.thread_pool, &bytes, diag) &&
              output_deliver(path, &bytes, diag);
    memory_free(bytes.items);
    return ok;
}
