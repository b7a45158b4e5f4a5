#include "cli/options/command_line.h"

#include <ctype.h>
#include <strings.h>

#include "base/os/file.h"
#include "cli/options/ini.h"
#include "cli/options/ini_paths.h"
#include "cli/options/keys.h"
#include "cli/options/long_options.h"
#include "cli/options/sandbox.h"
#include "cli/options/switches.h"
#include "cli/process/fatal.h"
#include "lsp/lsp.h"

// `given` is the last scene that stood alone on the command line. One that an INI file named may be replaced.
static bool set_scene(const setter_t *setter, const char *path, const char **given) {
    const char *earlier = setter->options->scene.path;
    LIST_PUSH(setter->options->files, path);
    if (earlier && earlier == *given && setter->options->task != TASK_REFORMAT)
        return diag_error(setter->diag, (span_t){0}, "there can be only one scene, not both '%s' and '%s'", earlier,
                          path);
    setter->options->scene.path = *given = path;
    return true;
}

static bool is_key_and_value(const char *word) {
    size_t length = 0;
    while (isalnum((uint8_t)word[length]) || word[length] == '_') length++;
    return word[length] == '=' && !file_exists(word);
}

static bool has_flag(const char *flag, char *const *rest, char *const *end) {
    for (; rest < end && strcmp(*rest, "--") != 0; rest++) {
        if (strcmp(*rest, flag) == 0) return true;
        if (rest + 1 < end && (strcmp(*rest, "-o") == 0 || long_option_takes_value(*rest))) rest++;
    }
    return false;
}

// These govern what comes before them too: INI files, several scenes, and limits that overrule their own.
static void look_ahead(options_t *options, char *const *rest, char *const *end) {
    options->scene.is_sandboxed = has_flag("--sandbox", rest, end);
    if (options->scene.is_sandboxed) options->limits = (limits_t){SANDBOX_STEPS, SANDBOX_SECONDS, SANDBOX_MEGABYTES};
    if (has_flag("--lsp", rest, end)) options->limits = (limits_t){LSP_STEPS, LSP_SECONDS, LSP_MEGABYTES};
    if (has_flag("--reformat", rest, end)) options->task = TASK_REFORMAT;
}

// For the tasks that read no one scene.
static bool check_files(const options_t *options, diag_t *diag) {
    if (options->task == TASK_SERVE)
        return options->files.count == 0 || diag_error(diag, (span_t){0}, "'--lsp' takes its scenes from the editor");
    if (options->files.count == 0) return diag_error(diag, (span_t){0}, "no scene was given");
    return options->files.count == 1 || !options->output ||
           diag_error(diag, (span_t){0}, "'--reformat' with an output takes one scene");
}

static bool set_all(options_t *options, char *const *rest, char *const *end, diag_t *diag) {
    const char *given = NULL;
    for (bool only_files = false; rest < end && !diag->failed;) {
        const char *word = *rest++;
        setter_t setter = {options, diag, {0}, word};
        if (only_files || strcmp(word, "-") == 0) set_scene(&setter, word, &given);
        else if (strcmp(word, "--") == 0) only_files = true;
        else if (strcmp(word, "-h") == 0) options->task = TASK_HELP;
        else if (strcmp(word, "-o") == 0) long_option_set(setter, "--output", &rest, end);
        else if (strncmp(word, "--", 2) == 0) long_option_set(setter, word, &rest, end);
        else if (word[0] == '+' || word[0] == '-') switches_set(&setter, word);
        else if (ini_paths_is_ini(word) && (file_exists(word) || !is_key_and_value(word))) ini_read(&setter, word, 0);
        else if (is_key_and_value(word)) keys_set(&setter, options_head_of(options, word, '='), strchr(word, '=') + 1);
        else set_scene(&setter, word, &given);
    }
    return !diag->failed;
}

// A start below 1, and an end up to 1, is a fraction of the side.
static bool settle_side(double start, double end, int side, int *from, int *to) {
    *from = to_int(start < 1 ? start * side : start - 1);
    *to = to_int(lesser(end <= 1 ? end * side : end, side));
    return *from < *to;
}

static bool settle(options_t *options, diag_t *diag) {
    tile_t *region = &options->render.region;
    if (!settle_side(options->start_column, options->end_column, options->scene.image_width, &region->x0,
                     &region->x1) ||
        !settle_side(options->start_row, options->end_row, options->scene.image_height, &region->y0, &region->y1))
        return diag_error(diag, (span_t){0}, "the region holds no pixel of the picture");
    if (options->pixel_x >= options->scene.image_width || options->pixel_y >= options->scene.image_height)
        return diag_error(diag, (span_t){0}, "the picture's pixels run from 0,0 to %d,%d",
                          options->scene.image_width - 1, options->scene.image_height - 1);
    if (options->render.depth_range > 0) options->file_gamma = GAMMA_LINEAR;
    if (options->scene.is_draft) options->render.antialias.on = false;
    options->scene.omitted = quality_omissions(options->quality);
    if (options->scene.omitted & OMIT_INDIRECT_LIGHT && method_has_bounces(options->scene.method)) {
        diag_warning(diag, (span_t){0}, "the method '%s' needs a Quality of 9, so the picture is ray traced",
                     method_name(options->scene.method));
        options->scene.method = METHOD_RAYTRACE;
    }
    return true;
}

bool command_line_parse(options_t *options, const char *called_as, int count, char *const *arguments, diag_t *diag) {
    bool is_povray = diag->only_ascii = strncasecmp(file_base_name(called_as), "povray", strlen("povray")) == 0;
    *options = (options_t){
        .is_povray = is_povray,
        .writes = true,
        .frame_rate = 25,
        .quality = QUALITY_FULL,
        .end_column = 1,
        .end_row = 1,
        .animation = {NAN, NAN, NAN, NAN, 0, 1, 1, false},
        .bits = 8,
        .dither_method = DITHER_FLOYD_STEINBERG,
        .file_gamma = GAMMA_SRGB,
    };
    pipeline_set_defaults(&options->scene, &options->render);
    options->render.antialias.on = !is_povray;
    options->scene.interrupt = fatal_interrupt();
    const options_t defaults = *options;
    options->solution_cache = ARENA_NEW(&options->arena, solution_cache_t);
    look_ahead(options, arguments, arguments + count);
    if (!set_all(options, arguments, arguments + count, diag)) return false;
    options->scene.thread_pool = options->render.thread_pool;
    if (options->task == TASK_HELP || options->task == TASK_VERSION) return true;
    if (options->task == TASK_SERVE || options->task == TASK_REFORMAT) return check_files(options, diag);
    if (!options->scene.path) return diag_error(diag, (span_t){0}, "no scene was given");
    if (!pipeline_check_size(options->scene.image_width, options->scene.image_height, diag)) return false;
    ini_paths_complete_scene(options, diag);
    return (!options->created_ini || keys_write(options, &defaults, diag)) && settle(options, diag);
}
