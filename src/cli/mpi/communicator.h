// The ranks of one job, and the messages between them. Rank 0 is the root.
//
// A rank that fails does not leave: it goes on to comm_agree, where the others will meet it at their next call. So the
// job ends in good order, and an error that every rank finds is shown once.
#ifndef SCNRAY_CLI_MPI_COMMUNICATOR_H
#define SCNRAY_CLI_MPI_COMMUNICATOR_H

#include "base/diag/diag.h"

enum { COMM_ROOT = 0, COMM_ANY_SOURCE = -1 };

typedef struct {
    int rank, size;
    bool has_failed; // and every rank knows it
    diag_t diag;     // the root's goes to standard error; the others' is held back
    char *held;
    size_t held_length, held_from;
} communicator_t;

// False after an error. It must be finalised either way, and must not be moved.
bool comm_init(communicator_t *comm, int *argc, char ***argv);
void comm_finalize(communicator_t *comm);

static inline bool comm_is_root(const communicator_t *comm) { return comm->rank == COMM_ROOT; }

// Forgets the messages that this rank has held back so far.
void comm_drop_messages(communicator_t *comm);

// ---- Every rank must call these, in the same order.

// Whether all ranks are `ok` and give the same digest. If not, one rank says why, and later calls fail at once.
bool comm_agree(communicator_t *comm, bool ok, uint64_t digest);

// Replaces each number by its sum over the ranks.
void comm_sum(uint64_t *numbers, int count);

// Gives every rank the root's bytes.
void comm_broadcast(void *bytes, size_t count);

// ---- From one rank to another, in order. Only one thread of a rank may be in any of this file's functions at a time.

typedef struct {
    int sender, kind;
} envelope_t;

void comm_send(int rank, int kind, const void *bytes, size_t count);
envelope_t comm_receive(int rank, void *bytes, size_t room);

#endif
