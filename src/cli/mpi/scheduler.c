#include "cli/mpi/scheduler.h"

#include "base/memory/memory.h"
#include "cli/process/fatal.h"

enum { MESSAGE_ASK, MESSAGE_JOB, MESSAGE_RESULT, MESSAGE_ENDED, MESSAGE_FAILED };

static size_t next_for(scheduler_t *scheduler, int rank) {
    const jobs_t *jobs = &scheduler->jobs;
    pthread_mutex_lock(&scheduler->lock);
    while (scheduler->next < jobs->count && jobs->is_done && jobs->is_done(jobs->context, scheduler->next))
        scheduler->next++;
    size_t job = scheduler->next;
    if (job < jobs->count) {
        scheduler->next++;
        scheduler->taken[rank]++;
    }
    pthread_mutex_unlock(&scheduler->lock);
    return job;
}

static void cancel(scheduler_t *scheduler) {
    pthread_mutex_lock(&scheduler->lock);
    scheduler->next = scheduler->jobs.count;
    pthread_mutex_unlock(&scheduler->lock);
}

static void serve(void *argument) {
    scheduler_t *scheduler = argument;
    void *result = memory_alloc(scheduler->jobs.result_bytes + 1, 1);
    for (int working = scheduler->comm->size - 1; working > 0;) {
        envelope_t envelope = comm_receive(COMM_ANY_SOURCE, result, scheduler->jobs.result_bytes);
        if (envelope.kind == MESSAGE_ASK) {
            size_t job = next_for(scheduler, envelope.sender);
            comm_send(envelope.sender, MESSAGE_JOB, &job, sizeof job);
        } else if (envelope.kind == MESSAGE_RESULT) {
            scheduler->jobs.collect(scheduler->jobs.context, result);
        } else {
            if (envelope.kind == MESSAGE_FAILED) cancel(scheduler);
            working--;
        }
    }
    memory_free(result);
}

static void *run_server(void *scheduler) {
    fatal_guard(serve, scheduler);
    return NULL;
}

void scheduler_begin(scheduler_t *scheduler, communicator_t *comm, jobs_t jobs) {
    *scheduler = (scheduler_t){comm, jobs, .taken = memory_zeroed((size_t)comm->size, sizeof(size_t))};
    scheduler->next = scheduler->taken[COMM_ROOT] = jobs.root_has_first;
    pthread_mutex_init(&scheduler->lock, NULL);
    if (comm_is_root(comm) && pthread_create(&scheduler->server, NULL, run_server, scheduler) != 0) memory_exhausted();
}

size_t scheduler_take(scheduler_t *scheduler) {
    if (comm_is_root(scheduler->comm)) return next_for(scheduler, COMM_ROOT);
    size_t job;
    pthread_mutex_lock(&scheduler->lock);
    comm_send(COMM_ROOT, MESSAGE_ASK, NULL, 0);
    comm_receive(COMM_ROOT, &job, sizeof job);
    pthread_mutex_unlock(&scheduler->lock);
    return job;
}

void scheduler_submit(scheduler_t *scheduler, const void *result) {
    pthread_mutex_lock(&scheduler->lock);
    comm_send(COMM_ROOT, MESSAGE_RESULT, result, scheduler->jobs.result_bytes);
    pthread_mutex_unlock(&scheduler->lock);
}

static void print_counts(const scheduler_t *scheduler, const char *unit) {
    text_t counts = {0};
    for (int rank = 0; rank < scheduler->comm->size; rank++) text_printf(&counts, " %zu", scheduler->taken[rank]);
    diag_info(&scheduler->comm->diag, "%s by rank:%s\n", unit, counts.items);
    memory_free(counts.items);
}

void scheduler_end(scheduler_t *scheduler, bool ok, const char *unit) {
    if (comm_is_root(scheduler->comm)) {
        if (!ok) cancel(scheduler);
        pthread_join(scheduler->server, NULL);
        if (unit) print_counts(scheduler, unit);
    } else {
        comm_send(COMM_ROOT, ok ? MESSAGE_ENDED : MESSAGE_FAILED, NULL, 0);
    }
    comm_sum(&(uint64_t){0}, 1); // a barrier, or this scheduler's server might receive a request meant for the next
    pthread_mutex_destroy(&scheduler->lock);
    memory_free(scheduler->taken);
}
