// One pass of one picture, traced by all ranks together. Only the leader's film ends up whole.
#ifndef SCNRAY_CLI_MPI_TILES_H
#define SCNRAY_CLI_MPI_TILES_H

#include "cli/mpi/team.h"
#include "cli/picture.h"

sharing_t tiles_sharing(team_t *team);

#endif
