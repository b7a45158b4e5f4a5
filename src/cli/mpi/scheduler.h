// Dynamic scheduling: jobs go in rising order to whichever rank asks next. The root takes jobs like any other rank,
// while a thread of its own answers the rest.
#ifndef SCNRAY_CLI_MPI_SCHEDULER_H
#define SCNRAY_CLI_MPI_SCHEDULER_H

#include <pthread.h>

#include "cli/mpi/communicator.h"

// The functions are called on the root only, by any thread, and may be NULL.
typedef struct {
    size_t count, result_bytes;
    bool (*is_done)(void *context, size_t job); // already, and so is not assigned
    void (*collect)(void *context, const void *result);
    void *context;
    bool root_has_first; // job 0 is the root's without its asking
} jobs_t;

typedef struct {
    communicator_t *comm;
    jobs_t jobs;
    pthread_mutex_t lock; // for `next` and `taken` on the root, and for MPI on the others
    size_t next;
    size_t *taken; // by each rank
    pthread_t server;
} scheduler_t;

// Every rank must begin and end a scheduler, and between the two may communicate through the scheduler alone.
void scheduler_begin(scheduler_t *scheduler, communicator_t *comm, jobs_t jobs);

// A job for this rank, or `jobs.count` if none is left. Any thread may call this and scheduler_submit.
size_t scheduler_take(scheduler_t *scheduler);

// Sends a result to the root from another rank.
void scheduler_submit(scheduler_t *scheduler, const void *result);

// Returns when all ranks have ended. Once one has ended that is not `ok`, no more jobs are assigned.
// Unless `unit` is NULL, the root prints how many each rank took.
void scheduler_end(scheduler_t *scheduler, bool ok, const char *unit);

#endif
