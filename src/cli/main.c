// The program from end to end: options, and then each frame's picture.
#include <errno.h>
#include <stdlib.h>

#include "base/file.h"
#include "cli/animation.h"
#include "cli/library.h"
#include "cli/output.h"
#include "cli/picture.h"
#include "cli/progress_bar.h"

enum { EXIT_FAULT = 1, EXIT_WRONG_CALL = 2 };

// It is read once, for all frames.
static bool read_standard_input(options_t *options, diag_t *diag) {
    text_t text = {0};
    bool ok = file_read_standard_input(INT32_MAX, &text) ||
              diag_error(diag, (span_t){0}, "cannot read standard input: %s", strerror(errno));
    arena_defer(&options->arena, free, text.items);
    options->scene.path = options->is_povray ? "stdin.pov" : "stdin.scn";
    options->scene.text = text.items;
    return ok;
}

static int carry_out(options_t *options, const char *called_as, diag_t *diag) {
    if (options->task == TASK_HELP) options_print_help(stdout);
    if (options->task == TASK_VERSION)
        printf("scnray %s%s\n", PACKAGE_VERSION, options->is_povray ? ", in place of POV-Ray 3.7" : "");
    if (options->task == TASK_HELP || options->task == TASK_VERSION) return EXIT_SUCCESS;

    diag->quiet = options->quiet;
    frames_t frames;
    if (options->task == TASK_RENDER) options->format = output_format(options, diag);
    if (diag->failed || !animation_frames(options, &frames, diag)) return EXIT_WRONG_CALL;
    progress_bar_t bar;
    if (!options->quiet) options->render.workforce.progress = progress_bar_attach(&bar, stderr, options->is_povray);
    library_add_standard_folders(options, called_as);
    bool ok = strcmp(options->scene.path, "-") != 0 || read_standard_input(options, diag);
    for (int frame = frames.moment.frame; frame <= frames.last && ok; frame += frames.step) {
        options->scene.moment = animation_moment(&frames, frame);
        ok = picture_make(options, diag);
    }
    if (ok && options->is_povray && !options->quiet) fputs("POV-Ray finished\n", stderr);
    return ok ? EXIT_SUCCESS : EXIT_FAULT;
}

int main(int argc, char **argv) {
    diag_t diag = {.out = stderr};
    options_t options;
    int status = options_parse(&options, argv[0], argc - 1, argv + 1, &diag) ? carry_out(&options, argv[0], &diag)
                                                                             : EXIT_WRONG_CALL;
    if (status == EXIT_WRONG_CALL) fputs("Try 'scnray --help'.\n", stderr);
    options_free(&options);
    diag_free(&diag);
    return status;
}
