#include "cli/program.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>

#include "base/os/file.h"
#include "base/text/charset.h"
#include "base/text/pasted.h"
#include "cli/options/command_line.h"
#include "cli/options/include_path.h"
#include "cli/options/sandbox.h"
#include "cli/output/ini_create.h"
#include "cli/output/output.h"
#include "cli/terminal/terminal.h"
#include "pipeline/simd_level.h"

bool program_has_scene(const program_t *program) { return program->options.task < TASK_REFORMAT; }

// The last value given to a long option, or "". A usage error is reported before all options have been parsed.
static const char *peek_at_option(int argc, char **argv, const char *name) {
    const char *value = "";
    size_t length = strlen(name);
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strncmp(argv[i], name, length) != 0) continue;
        if (argv[i][length] == '=') value = argv[i] + length + 1;
        else if (argv[i][length] == '\0' && i + 1 < argc) value = argv[++i];
    }
    return value;
}

static void choose_style(int argc, char **argv, diag_t *diag) {
    const char *colour = peek_at_option(argc, argv, "--color");
    diag->as_json = strcmp(peek_at_option(argc, argv, "--format"), "json") == 0;
    diag->coloured =
        strcmp(colour, "always") == 0 || (strcmp(colour, "never") != 0 && terminal_shows_colour(diag->out));
}

static bool check_simd_level(diag_t *diag) {
    simd_choice_t choice = simd_level_choose();
    return !*choice.error || diag_error(diag, (span_t){0}, "%s", choice.error);
}

// Word processors turn "--" into a dash. Such a word would be taken for a scene, and the message would mislead.
static bool check_dashes(int argc, char **argv, diag_t *diag) {
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        pasted_t first = pasted_at(argv[i]);
        bool may_be_value = strcmp(argv[i - 1], "-o") == 0 || strcmp(argv[i - 1], "--output") == 0;
        if (!pasted_means(first, "-") || may_be_value || file_exists(argv[i])) continue;
        return diag_error(diag, (span_t){0}, "'%s' begins with U+%04X (%s); type '--' or '-'", argv[i], first.code,
                          first.name);
    }
    return true;
}

static void release_file_cache(void *cache) { file_cache_free(cache); }

static void add_file_cache(options_t *options) {
    options->scene.file_cache = file_cache_create();
    arena_defer(&options->arena, release_file_cache, options->scene.file_cache);
}

static void attach_progress(program_t *program) {
    options_t *options = &program->options;
    tile_t region = options->render.region;
    size_t pixels = (size_t)(region.x1 - region.x0) * (size_t)(region.y1 - region.y0);
    options->render.thread_pool.progress = options->is_povray
                                               ? progress_bar_attach_as_povray(&program->bar, stderr, pixels)
                                               : progress_bar_attach(&program->bar, stderr);
}

bool program_prepare(program_t *program, int argc, char **argv, diag_t *diag) {
    signal(SIGXFSZ, SIG_IGN); // a limit on the size of files is then an error like a full disk
    choose_style(argc, argv, diag);
    *program = (program_t){.uses_json = diag->as_json};
    options_t *options = &program->options;
    if (!check_simd_level(diag)) return false;
    if (!check_dashes(argc, argv, diag) || !command_line_parse(options, argv[0], argc - 1, argv + 1, diag)) {
        for (int i = 1; i < argc; i++)
            if (!file_exists(argv[i])) diag_note_pasted(diag, argv[i], strlen(argv[i]));
        return false;
    }
    if (options->task == TASK_SERVE) include_path_add_standard(options, argv[0]);
    if (!program_has_scene(program)) return true;
    diag->quiet = options->quiet;
    if (options->task == TASK_RENDER || options->task == TASK_EXPLAIN) options->format = output_format(options, diag);
    if (diag->failed || !animation_frames(options, &program->frames, diag)) return false;
    if (options->task == TASK_EXPLAIN &&
        (program_frame_count(program) > 1 || options->render.depth_range > 0 || options->movie || options->resumes))
        return diag_error(
            diag, (span_t){0},
            "'--explain' is for one whole picture; it does not go with several frames, --movie, --depth or --resume");
    if (!options->quiet && !diag->as_json) attach_progress(program);
    if (program_frame_count(program) > 1) add_file_cache(options);
    include_path_add_standard(options, argv[0]);
    return sandbox_enter(options, diag);
}

bool program_begin(program_t *program, diag_t *diag) {
    return !program_has_scene(program) ||
           (message_files_open(&program->messages, &program->options, diag) && ini_create(&program->options, diag));
}

bool program_end(program_t *program, diag_t *diag) {
    return message_files_close(&program->messages, &program->options, diag);
}

bool program_wants_input(const program_t *program) {
    return program_has_scene(program) && strcmp(program->options.scene.path, "-") == 0;
}

bool program_read_input(text_t *text, diag_t *diag) {
    if (!file_read_standard_input(INT32_MAX, text))
        return diag_error(diag, (span_t){0}, "cannot read standard input: %s", strerror(errno));
    charset_normalise(text);
    return strlen(text->items) == text->count ||
           diag_error(diag, (span_t){0}, "standard input has a NUL byte (U+0000), so it is not the text of a scene");
}

void program_adopt_input(program_t *program, text_t text) {
    options_t *options = &program->options;
    arena_defer(&options->arena, memory_free, text.items);
    options->scene.path = options->is_povray ? "stdin.pov" : "stdin.scn";
    options->scene.text = text.items;
}

size_t program_frame_count(const program_t *program) {
    const frames_t *frames = &program->frames;
    return program_has_scene(program) ? (size_t)((frames->last - frames->time.frame) / frames->step) + 1 : 0;
}

void program_select_frame(program_t *program, size_t index) {
    const frames_t *frames = &program->frames;
    program->options.scene.time = animation_frame_time(frames, frames->time.frame + (int)index * frames->step);
}

void program_conclude(const program_t *program, int status) {
    const options_t *options = &program->options;
    if (status == EXIT_USAGE && !program->uses_json) fputs("Try 'scnray --help'.\n", stderr);
    if (status != EXIT_SUCCESS) return;
    if (options->task == TASK_HELP) options_print_help(stdout);
    else if (options->task == TASK_VERSION)
        printf("scnray %s%s\n", PACKAGE_VERSION, options->is_povray ? ", in place of POV-Ray 3.7" : "");
    else if (program_has_scene(program) && options->is_povray && !options->quiet && !program->uses_json)
        fputs("POV-Ray finished\n", stderr);
}
