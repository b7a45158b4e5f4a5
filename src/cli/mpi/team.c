#include "cli/mpi/team.h"

#include <mpi.h>
#include <time.h>

#include "base/memory/memory.h"

// MPI's own waiting spins, and would take a core from the tracing threads. Naps start short, for an answer that is on
// its way, and double up to a length that is still small beside the time of a tile.
enum { FIRST_NAP_NANOSECONDS = 16000, LONGEST_NAP_NANOSECONDS = 512000 };

// MPI counts in ints, and a scene may be longer than one holds. Small pieces keep that case an ordinary one.
enum { BROADCAST_PIECE_BYTES = 32 * 1024 };

static void nap_until_complete(MPI_Request request) {
    struct timespec nap = {0, FIRST_NAP_NANOSECONDS};
    for (;;) {
        int is_complete;
        MPI_Request_get_status(request, &is_complete, MPI_STATUS_IGNORE);
        if (is_complete) return;
        nanosleep(&nap, NULL);
        if (nap.tv_nsec < LONGEST_NAP_NANOSECONDS) nap.tv_nsec *= 2;
    }
}

static MPI_Status await(MPI_Request *request) {
    MPI_Status status;
    nap_until_complete(*request);
    MPI_Wait(request, &status);
    return status;
}

static void combine(void *numbers, int count, MPI_Datatype type, MPI_Op operation) {
    MPI_Request request;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): that is how MPI_IN_PLACE is defined
    MPI_Iallreduce(MPI_IN_PLACE, numbers, count, type, operation, MPI_COMM_WORLD, &request);
    await(&request);
}

bool team_join(team_t *team, int *argc, char ***argv) {
    *team = (team_t){0};
    int threading;
    MPI_Init_thread(argc, argv, MPI_THREAD_SERIALIZED, &threading);
    // No call's result is checked, so any failure must end the whole job, whatever the launcher has asked for.
    MPI_Comm_set_errhandler(MPI_COMM_WORLD, MPI_ERRORS_ARE_FATAL);
    MPI_Comm_rank(MPI_COMM_WORLD, &team->rank);
    MPI_Comm_size(MPI_COMM_WORLD, &team->size);
    team->diag.out = team_leads(team) ? stderr : open_memstream(&team->held, &team->held_length);
    if (!team->diag.out) memory_exhausted();
    return threading >= MPI_THREAD_SERIALIZED ||
           diag_error(&team->diag, (span_t){0}, "this MPI library cannot be called from threads");
}

void team_leave(team_t *team) {
    diag_free(&team->diag);
    if (!team_leads(team)) fclose(team->diag.out);
    memory_free(team->held);
    MPI_Finalize();
}

void team_drop_messages(team_t *team) {
    diag_flush(&team->diag);
    fflush(team->diag.out);
    team->held_from = team->held_length;
}

static void show_held_error(team_t *team) {
    team->diag.muted = false;
    diag_note(&team->diag, (span_t){0}, "this was on rank %d", team->rank);
    diag_flush(&team->diag);
    fflush(team->diag.out);
    fwrite(team->held + team->held_from, 1, team->held_length - team->held_from, stderr);
}

bool team_agree(team_t *team, bool ok, uint64_t digest) {
    if (team->has_failed) return false;
    // The digests are all alike if the least is also the greatest, which is the least of their negatives.
    int64_t mark = (int64_t)(digest >> 1), least[] = {ok ? team->size : team->rank, mark, -mark};
    combine(least, COUNT_OF(least), MPI_INT64_T, MPI_MIN);
    int64_t first_failed = least[0];
    team->has_failed = first_failed < team->size || least[1] != -least[2];
    if (first_failed == team->rank && !team_leads(team)) show_held_error(team);
    if (team->has_failed && first_failed == team->size && team_leads(team))
        diag_error(&team->diag, (span_t){0}, "the ranks have not all read the same scene and options");
    return !team->has_failed;
}

void team_sum(uint64_t *numbers, int count) { combine(numbers, count, MPI_UINT64_T, MPI_SUM); }

void team_broadcast(void *bytes, size_t count) {
    for (size_t at = 0; at < count; at += BROADCAST_PIECE_BYTES) {
        int piece = count - at < BROADCAST_PIECE_BYTES ? (int)(count - at) : BROADCAST_PIECE_BYTES;
        MPI_Request request;
        MPI_Ibcast((char *)bytes + at, piece, MPI_BYTE, TEAM_LEADER, MPI_COMM_WORLD, &request);
        await(&request);
    }
}

void team_send(int rank, int kind, const void *bytes, size_t count) {
    MPI_Request request;
    MPI_Isend(bytes, (int)count, MPI_BYTE, rank, kind, MPI_COMM_WORLD, &request);
    await(&request);
}

envelope_t team_receive(int rank, void *bytes, size_t room) {
    MPI_Request request;
    MPI_Irecv(bytes, (int)room, MPI_BYTE, rank == TEAM_ANYONE ? MPI_ANY_SOURCE : rank, MPI_ANY_TAG, MPI_COMM_WORLD,
              &request);
    MPI_Status status = await(&request);
    return (envelope_t){status.MPI_SOURCE, status.MPI_TAG};
}
