// The program from end to end: options, and then each frame's picture.
#include <stdlib.h>

#include "base/diag/fatal.h"
#include "cli/movie.h"
#include "cli/program.h"
#include "cli/task.h"
#include "cli/watch.h"

typedef struct {
    program_t *program;
    diag_t *diag;
    bool ok;
} run_t;

static bool make_frames(program_t *program, diag_t *diag) {
    bool ok = true;
    if (program_wants_input(program)) {
        text_t text = {0};
        ok = program_read_input(&text, diag);
        program_adopt_input(program, text);
    }
    for (size_t i = 0; i < program_frame_count(program) && ok; i++) {
        program_turn_to(program, i);
        ok = task_run(&program->options, diag);
    }
    return ok && movie_write(program, diag);
}

static void perform(void *context) {
    run_t *run = context;
    bool ok = program_begin(run->program, run->diag) && make_frames(run->program, run->diag);
    run->ok = program_end(run->program, run->diag) && ok;
}

// Under --watch this is called in a child, which has a diag of its own.
static int carry_out(program_t *program, diag_t *diag) {
    fatal_contact_t outer = fatal_set_contact((fatal_contact_t){.diag = diag});
    run_t run = {program, diag, false};
    parallel_call_with_room(perform, &run);
    fatal_set_contact(outer);
    return run.ok ? EXIT_SUCCESS : EXIT_FAULT;
}

int main(int argc, char **argv) {
    diag_t diag = {.out = stderr};
    fatal_contact_t outer = fatal_set_contact((fatal_contact_t){.diag = &diag});
    program_t program;
    int status = EXIT_WRONG_CALL;
    if (program_prepare(&program, argc, argv, &diag)) {
        bool watches = program.options.watches && program_has_scene(&program);
        status = watches ? watch_run(&(watch_call_t){argc, argv, carry_out}, &program.options, &diag)
                         : carry_out(&program, &diag);
    }
    program_conclude(&program, status);
    options_free(&program.options);
    fatal_set_contact(outer);
    diag_free(&diag);
    return status;
}
