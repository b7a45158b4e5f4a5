// One pass of one picture, traced by all ranks together. Only the root's film ends up whole.
#ifndef SCNRAY_CLI_MPI_TILES_H
#define SCNRAY_CLI_MPI_TILES_H

#include "cli/mpi/communicator.h"
#include "cli/tasks/picture.h"

typedef struct {
    communicator_t *comm;
    const options_t *options;
} tile_job_t;

custom_tracing_t tiles_tracing(tile_job_t *job);

#endif
