// An animation's frames as one animated PNG.
#ifndef SCNRAY_CLI_MOVIE_H
#define SCNRAY_CLI_MOVIE_H

#include "cli/program.h"

// Does nothing unless the options ask for it. It reads the frames' files, so it joins those of earlier runs too.
bool movie_write(program_t *program, diag_t *diag);

#endif
