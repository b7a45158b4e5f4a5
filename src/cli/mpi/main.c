// scnray-mpi: the same call as scnray's, run by all the ranks of an MPI job.
#include <stdlib.h>

#include "cli/movie.h"
#include "cli/mpi/scheduler.h"
#include "cli/mpi/tiles.h"
#include "cli/output/output.h"
#include "cli/process/fatal.h"
#include "cli/tasks/task.h"
#include "lower/digest.h"

// Only the root has standard input.
static bool share_input(communicator_t *comm, program_t *program) {
    text_t text = {0};
    bool ok = comm_agree(comm, !comm_is_root(comm) || program_read_input(&text, &comm->diag), 0);
    if (ok) {
        size_t length = text.count;
        comm_broadcast(&length, sizeof length);
        if (!comm_is_root(comm)) text = (text_t){memory_zeroed(length + 1, 1), length, length + 1};
        comm_broadcast(text.items, length);
    }
    program_adopt_input(program, text);
    return ok;
}

// With fewer frames than ranks some would idle, and a stream needs its frames in order.
static bool goes_by_frames(const communicator_t *comm, const program_t *program) {
    const char *output = program->options.output;
    return program->options.task == TASK_RENDER && comm->size > 1 &&
           program_frame_count(program) >= (size_t)comm->size && !(output && output_is_stream(output));
}

// Only the root gives warnings, so it must be sure of a frame.
static bool distribute_frames(communicator_t *comm, program_t *program) {
    const options_t *options = &program->options;
    size_t count = program_frame_count(program);
    scheduler_t scheduler;
    scheduler_begin(&scheduler, comm, (jobs_t){count, .root_has_first = true});
    bool ok = true;
    for (size_t index = comm_is_root(comm) ? 0 : scheduler_take(&scheduler); index < count;
         index = scheduler_take(&scheduler)) {
        program_select_frame(program, index);
        ok = task_run(options, &comm->diag);
        if (!ok) break;
    }
    scheduler_end(&scheduler, ok, options->stats ? "frames" : NULL);
    return ok;
}

static bool distribute_tiles(communicator_t *comm, program_t *program) {
    options_t *options = &program->options;
    if (!comm_is_root(comm)) options->writes = false;
    tile_job_t job = {comm, options};
    custom_tracing_t tracing = tiles_tracing(&job);
    bool ok = true;
    for (size_t i = 0; i < program_frame_count(program) && comm_agree(comm, ok, 0); i++) {
        program_select_frame(program, i);
        bool is_done = picture_is_done(options);
        comm_broadcast(&is_done, sizeof is_done);
        ok = is_done || picture_make(options, &tracing, &comm->diag);
    }
    return ok;
}

// A dump, a ray tree or a page is one process's record of its own work.
static bool inspect_alone(communicator_t *comm, program_t *program) {
    bool ok = true;
    for (size_t i = 0; comm_is_root(comm) && i < program_frame_count(program) && ok; i++) {
        program_select_frame(program, i);
        ok = task_run(&program->options, &comm->diag);
    }
    return ok;
}

static bool make_frames(communicator_t *comm, program_t *program) {
    task_t task = program->options.task;
    if (task == TASK_DUMP || task == TASK_TRACE_PIXEL || task == TASK_EXPLAIN) return inspect_alone(comm, program);
    return goes_by_frames(comm, program) ? distribute_frames(comm, program) : distribute_tiles(comm, program);
}

// Ranks that differed in any of this would wait for one another at different places. Each reads the INI files itself.
static uint64_t digest_of_plan(const communicator_t *comm, const program_t *program) {
    const frames_t *frames = &program->frames;
    const double plan[] = {program->options.task,
                           program_wants_input(program),
                           goes_by_frames(comm, program),
                           frames->time.frame,
                           frames->last,
                           frames->step};
    return digest_numbers(0, plan, COUNT_OF(plan));
}

static int run_program(communicator_t *comm, program_t *program, int argc, char **argv) {
    bool ok = program_prepare(program, argc, argv, &comm->diag);
    if (ok && program->options.watches && program_has_scene(program))
        ok = diag_error(&comm->diag, (span_t){0}, "'--watch' is for scnray, not scnray-mpi");
    if (ok && (program->options.task == TASK_SERVE || program->options.task == TASK_REFORMAT))
        ok = diag_error(&comm->diag, (span_t){0}, "'--lsp' and '--reformat' are for scnray, not scnray-mpi");
    if (!comm_agree(comm, ok, ok ? digest_of_plan(comm, program) : 0)) return EXIT_USAGE;
    comm_drop_messages(comm);
    if (!comm_is_root(comm)) {
        program->options.quiet = comm->diag.quiet = true;
        program->options.stats = program->options.previews = false;
        program->options.render.thread_pool.progress = (progress_t){0};
    }
    if (!comm_agree(comm, !comm_is_root(comm) || program_begin(program, &comm->diag), 0)) return EXIT_ERROR;
    if (program_wants_input(program) && !share_input(comm, program)) return EXIT_ERROR;
    if (!comm_agree(comm, make_frames(comm, program), 0)) return EXIT_ERROR;
    return comm_agree(comm, !comm_is_root(comm) || movie_write(program, &comm->diag), 0) ? EXIT_SUCCESS : EXIT_ERROR;
}

typedef struct {
    communicator_t comm;
    int argc;
    char **argv;
    int status;
} run_t;

static void perform(void *context) {
    run_t *run = context;
    fatal_set_diag(&run->comm.diag);
    program_t program;
    run->status = run_program(&run->comm, &program, run->argc, run->argv);
    if (!program_end(&program, &run->comm.diag)) run->status = EXIT_ERROR;
    if (comm_is_root(&run->comm)) program_conclude(&program, run->status);
    options_free(&program.options);
    fatal_set_diag(NULL);
}

static void join_and_perform(void *context) {
    run_t *run = context;
    if (comm_init(&run->comm, &run->argc, &run->argv)) fatal_guard_on_large_stack(perform, run);
    comm_finalize(&run->comm);
}

int main(int argc, char **argv) {
    run_t run = {.argc = argc, .argv = argv, .status = EXIT_ERROR};
    fatal_guard(join_and_perform, &run);
    return run.status;
}
