// The program from end to end: options, and then each frame's picture.
#include <stdlib.h>

#include "cli/movie.h"
#include "cli/process/fatal.h"
#include "cli/program.h"
#include "cli/tasks/task.h"
#include "cli/watch/watch.h"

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
        program_select_frame(program, i);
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
static int run_program(program_t *program, diag_t *diag) {
    diag_t *outer = fatal_set_diag(diag);
    run_t run = {program, diag, false};
    fatal_guard_on_large_stack(perform, &run);
    fatal_set_diag(outer);
    return run.ok ? EXIT_SUCCESS : EXIT_ERROR;
}

typedef struct {
    int argc;
    char **argv;
    int status;
} command_t;

static int run_task(const command_t *command, program_t *program, diag_t *diag) {
    options_t *options = &program->options;
    if (options->task == TASK_SERVE) return task_serve(options, diag) ? EXIT_SUCCESS : EXIT_ERROR;
    if (options->task == TASK_REFORMAT) return task_reformat(options, diag) ? EXIT_SUCCESS : EXIT_ERROR;
    if (options->watches && program_has_scene(program))
        return watch_run(&(watch_call_t){command->argc, command->argv, run_program}, options, diag);
    return run_program(program, diag);
}

static void run_command(void *context) {
    command_t *command = context;
    diag_t diag = {.out = stderr};
    fatal_set_diag(&diag);
    program_t program;
    if (program_prepare(&program, command->argc, command->argv, &diag)) {
        command->status = run_task(command, &program, &diag);
    }
    program_conclude(&program, command->status);
    options_free(&program.options);
    fatal_set_diag(NULL);
    diag_free(&diag);
}

int main(int argc, char **argv) {
    command_t command = {argc, argv, EXIT_USAGE};
    fatal_guard(run_command, &command);
    return command.status;
}
