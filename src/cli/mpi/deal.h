// Numbered jobs, dealt out in rising order to whichever rank asks next. The leader takes jobs like any other rank,
// while a thread of its own answers the rest.
#ifndef SCNRAY_CLI_MPI_DEAL_H
#define SCNRAY_CLI_MPI_DEAL_H

#include <pthread.h>

#include "cli/mpi/team.h"

// The functions are called on the leader only, by any thread, and may be NULL.
typedef struct {
    size_t count, result_bytes;
    bool (*is_done)(void *context, size_t job); // already, and so is not dealt
    void (*collect)(void *context, const void *result);
    void *context;
    bool leader_has_first; // job 0 is the leader's without its asking
} jobs_t;

typedef struct {
    team_t *team;
    jobs_t jobs;
    pthread_mutex_t lock; // for `next` and `taken` on the leader, and for MPI on the others
    size_t next;
    size_t *taken; // by each rank
    pthread_t server;
} deal_t;

// Every rank must begin and end a deal, and between the two may use its team through the deal alone.
void deal_begin(deal_t *deal, team_t *team, jobs_t jobs);

// A job for this rank, or `jobs.count` if none is left. Any thread may call this and deal_hand_in.
size_t deal_take(deal_t *deal);

// Sends a result to the leader from another rank.
void deal_hand_in(deal_t *deal, const void *result);

// Returns when all ranks have ended. Once one has ended that is not `ok`, no more jobs are dealt.
// Unless `unit` is NULL, the leader prints how many each rank took.
void deal_end(deal_t *deal, bool ok, const char *unit);

#endif
