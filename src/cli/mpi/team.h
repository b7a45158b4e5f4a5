// The ranks of one job, and all that they say to one another. Rank 0 is the leader.
//
// A rank that fails does not leave: it goes on to team_agree, where the others will meet it at their next call. So the
// job ends in good order, and an error that every rank finds is shown once.
#ifndef SCNRAY_CLI_MPI_TEAM_H
#define SCNRAY_CLI_MPI_TEAM_H

#include "base/diag/diag.h"

enum { TEAM_LEADER = 0, TEAM_ANYONE = -1 };

typedef struct {
    int rank, size;
    bool has_failed; // and every rank knows it
    diag_t diag;     // the leader's goes to standard error; the others' is held back
    char *held;
    size_t held_length, held_from;
} team_t;

// False after an error. The team must be left either way, and must not be moved.
bool team_join(team_t *team, int *argc, char ***argv);
void team_leave(team_t *team);

static inline bool team_leads(const team_t *team) { return team->rank == TEAM_LEADER; }

// Forgets the messages that this rank has held back so far.
void team_drop_messages(team_t *team);

// ---- Every rank must call these, in the same order.

// Whether all ranks are `ok` and give the same digest. If not, one rank says why, and later calls fail at once.
bool team_agree(team_t *team, bool ok, uint64_t digest);

// Replaces each number by its sum over the ranks.
void team_sum(uint64_t *numbers, int count);

// Gives every rank the leader's bytes.
void team_broadcast(void *bytes, size_t count);

// ---- From one rank to another, in order. Only one thread of a rank may be in any of this file's functions at a time.

typedef struct {
    int sender, kind;
} envelope_t;

void team_send(int rank, int kind, const void *bytes, size_t count);
envelope_t team_receive(int rank, void *bytes, size_t room);

#endif
