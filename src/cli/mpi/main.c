// scnray-mpi: the same call as scnray's, carried out by all the ranks of an MPI job.
#include <stdlib.h>

#include "base/diag/fatal.h"
#include "cli/movie.h"
#include "cli/mpi/deal.h"
#include "cli/mpi/tiles.h"
#include "cli/output.h"
#include "cli/task.h"
#include "lower/digest.h"

// Only the leader has standard input.
static bool share_input(team_t *team, program_t *program) {
    text_t text = {0};
    bool ok = team_agree(team, !team_leads(team) || program_read_input(&text, &team->diag), 0);
    if (ok) {
        size_t length = text.count;
        team_broadcast(&length, sizeof length);
        if (!team_leads(team)) text = (text_t){memory_zeroed(length + 1, 1), length, length + 1};
        team_broadcast(text.items, length);
    }
    program_adopt_input(program, text);
    return ok;
}

// With fewer frames than ranks some would idle, and a stream needs its frames in order.
static bool goes_by_frames(const team_t *team, const program_t *program) {
    const char *output = program->options.output;
    return program->options.task == TASK_RENDER && team->size > 1 &&
           program_frame_count(program) >= (size_t)team->size && !(output && output_is_stream(output));
}

// Only the leader gives warnings, so it must be sure of a frame.
static bool deal_frames(team_t *team, program_t *program) {
    const options_t *options = &program->options;
    size_t count = program_frame_count(program);
    deal_t deal;
    deal_begin(&deal, team, (jobs_t){count, .leader_has_first = true});
    bool ok = true;
    for (size_t index = team_leads(team) ? 0 : deal_take(&deal); index < count; index = deal_take(&deal)) {
        program_turn_to(program, index);
        ok = task_run(options, &team->diag);
        if (!ok) break;
    }
    deal_end(&deal, ok, options->stats ? "frames" : NULL);
    return ok;
}

static bool deal_tiles(team_t *team, program_t *program) {
    options_t *options = &program->options;
    if (!team_leads(team)) options->writes = false;
    sharing_t sharing = tiles_sharing(team);
    bool ok = true;
    for (size_t i = 0; i < program_frame_count(program) && team_agree(team, ok, 0); i++) {
        program_turn_to(program, i);
        bool is_done = picture_is_done(options);
        team_broadcast(&is_done, sizeof is_done);
        ok = is_done || picture_make(options, &sharing, &team->diag);
    }
    return ok;
}

// A dump, a ray tree or a page is one process's record of its own work.
static bool inspect_alone(team_t *team, program_t *program) {
    bool ok = true;
    for (size_t i = 0; team_leads(team) && i < program_frame_count(program) && ok; i++) {
        program_turn_to(program, i);
        ok = task_run(&program->options, &team->diag);
    }
    return ok;
}

static bool make_frames(team_t *team, program_t *program) {
    task_t task = program->options.task;
    if (task == TASK_DUMP || task == TASK_TRACE_PIXEL || task == TASK_EXPLAIN) return inspect_alone(team, program);
    return goes_by_frames(team, program) ? deal_frames(team, program) : deal_tiles(team, program);
}

// Ranks that differed in any of this would wait for one another at different places. Each reads the INI files itself.
static uint64_t digest_of_plan(const team_t *team, const program_t *program) {
    const frames_t *frames = &program->frames;
    const double plan[] = {program->options.task,
                           program_wants_input(program),
                           goes_by_frames(team, program),
                           frames->moment.frame,
                           frames->last,
                           frames->step};
    return digest_numbers(0, plan, COUNT_OF(plan));
}

static int carry_out(team_t *team, program_t *program, int argc, char **argv) {
    bool ok = program_prepare(program, argc, argv, &team->diag);
    if (ok && program->options.watches && program_has_scene(program))
        ok = diag_error(&team->diag, (span_t){0}, "'--watch' is for scnray, not scnray-mpi");
    if (!team_agree(team, ok, ok ? digest_of_plan(team, program) : 0)) return EXIT_WRONG_CALL;
    team_drop_messages(team);
    if (!team_leads(team)) {
        program->options.quiet = team->diag.quiet = true;
        program->options.stats = program->options.previews = false;
        program->options.render.thread_pool.progress = (progress_t){0};
    }
    if (!team_agree(team, !team_leads(team) || program_begin(program, &team->diag), 0)) return EXIT_FAULT;
    if (program_wants_input(program) && !share_input(team, program)) return EXIT_FAULT;
    if (!team_agree(team, make_frames(team, program), 0)) return EXIT_FAULT;
    return team_agree(team, !team_leads(team) || movie_write(program, &team->diag), 0) ? EXIT_SUCCESS : EXIT_FAULT;
}

typedef struct {
    team_t team;
    int argc;
    char **argv;
    int status;
} run_t;

static void perform(void *context) {
    run_t *run = context;
    fatal_contact_t outer = fatal_set_contact((fatal_contact_t){.diag = &run->team.diag});
    program_t program;
    run->status = carry_out(&run->team, &program, run->argc, run->argv);
    if (!program_end(&program, &run->team.diag)) run->status = EXIT_FAULT;
    if (team_leads(&run->team)) program_conclude(&program, run->status);
    options_free(&program.options);
    fatal_set_contact(outer);
}

int main(int argc, char **argv) {
    run_t run = {.argc = argc, .argv = argv, .status = EXIT_FAULT};
    if (team_join(&run.team, &run.argc, &run.argv)) parallel_call_with_room(perform, &run);
    team_leave(&run.team);
    return run.status;
}
