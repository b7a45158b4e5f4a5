#include "cli/mpi/communicator.h"

#include <mpi.h>
#include <time.h>

#include "base/memory/memory.h"

// MPI's own waiting spins, and would take a core from the tracing threads. Delays start short, for an answer that is on
// its way, and double up to a length that is still small beside the time of a tile.
enum { FIRST_DELAY_NANOSECONDS = 16000, LONGEST_DELAY_NANOSECONDS = 512000 };

// MPI counts in ints, and a scene may be longer than one holds. Small pieces keep that case an ordinary one.
enum { BROADCAST_PIECE_BYTES = 32 * 1024 };

static void poll_until_complete(MPI_Request request) {
    struct timespec delay = {0, FIRST_DELAY_NANOSECONDS};
    for (;;) {
        int is_complete;
        MPI_Request_get_status(request, &is_complete, MPI_STATUS_IGNORE);
        if (is_complete) return;
        nanosleep(&delay, NULL);
        if (delay.tv_nsec < LONGEST_DELAY_NANOSECONDS) delay.tv_nsec *= 2;
    }
}

static MPI_Status await(MPI_Request *request) {
    MPI_Status status;
    poll_until_complete(*request);
    MPI_Wait(request, &status);
    return status;
}

static void combine(void *numbers, int count, MPI_Datatype type, MPI_Op operation) {
    MPI_Request request;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): that is how MPI_IN_PLACE is defined
    MPI_Iallreduce(MPI_IN_PLACE, numbers, count, type, operation, MPI_COMM_WORLD, &request);
    await(&request);
}

bool comm_init(communicator_t *comm, int *argc, char ***argv) {
    *comm = (communicator_t){0};
    int threading;
    MPI_Init_thread(argc, argv, MPI_THREAD_SERIALIZED, &threading);
    // No call's result is checked, so any failure must end the whole job, whatever the launcher has asked for.
    MPI_Comm_set_errhandler(MPI_COMM_WORLD, MPI_ERRORS_ARE_FATAL);
    MPI_Comm_rank(MPI_COMM_WORLD, &comm->rank);
    MPI_Comm_size(MPI_COMM_WORLD, &comm->size);
    comm->diag.out = comm_is_root(comm) ? stderr : open_memstream(&comm->held, &comm->held_length);
    if (!comm->diag.out) memory_exhausted();
    return threading >= MPI_THREAD_SERIALIZED ||
           diag_error(&comm->diag, (span_t){0}, "this MPI library cannot be called from threads");
}

void comm_finalize(communicator_t *comm) {
    diag_free(&comm->diag);
    if (!comm_is_root(comm)) fclose(comm->diag.out);
    memory_free(comm->held);
    MPI_Finalize();
}

void comm_drop_messages(communicator_t *comm) {
    diag_flush(&comm->diag);
    fflush(comm->diag.out);
    comm->held_from = comm->held_length;
}

static void show_held_error(communicator_t *comm) {
    comm->diag.muted = false;
    diag_note(&comm->diag, (span_t){0}, "this was on rank %d", comm->rank);
    diag_flush(&comm->diag);
    fflush(comm->diag.out);
    fwrite(comm->held + comm->held_from, 1, comm->held_length - comm->held_from, stderr);
}

bool comm_agree(communicator_t *comm, bool ok, uint64_t digest) {
    if (comm->has_failed) return false;
    // The digests are all alike if the least is also the greatest, which is the least of their negatives.
    int64_t mark = (int64_t)(digest >> 1), least[] = {ok ? comm->size : comm->rank, mark, -mark};
    combine(least, COUNT_OF(least), MPI_INT64_T, MPI_MIN);
    int64_t first_failed = least[0];
    comm->has_failed = first_failed < comm->size || least[1] != -least[2];
    if (first_failed == comm->rank && !comm_is_root(comm)) show_held_error(comm);
    if (comm->has_failed && first_failed == comm->size && comm_is_root(comm))
        diag_error(&comm->diag, (span_t){0}, "the ranks have not all read the same scene and options");
    return !comm->has_failed;
}

void comm_sum(uint64_t *numbers, int count) { combine(numbers, count, MPI_UINT64_T, MPI_SUM); }

void comm_broadcast(void *bytes, size_t count) {
    for (size_t at = 0; at < count; at += BROADCAST_PIECE_BYTES) {
        int piece = count - at < BROADCAST_PIECE_BYTES ? (int)(count - at) : BROADCAST_PIECE_BYTES;
        MPI_Request request;
        MPI_Ibcast((char *)bytes + at, piece, MPI_BYTE, COMM_ROOT, MPI_COMM_WORLD, &request);
        await(&request);
    }
}

void comm_send(int rank, int kind, const void *bytes, size_t count) {
    MPI_Request request;
    MPI_Isend(bytes, (int)count, MPI_BYTE, rank, kind, MPI_COMM_WORLD, &request);
    await(&request);
}

envelope_t comm_receive(int rank, void *bytes, size_t room) {
    MPI_Request request;
    MPI_Irecv(bytes, (int)room, MPI_BYTE, rank == COMM_ANY_SOURCE ? MPI_ANY_SOURCE : rank, MPI_ANY_TAG, MPI_COMM_WORLD,
              &request);
    MPI_Status status = await(&request);
    return (envelope_t){status.MPI_SOURCE, status.MPI_TAG};
}
