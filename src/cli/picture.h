// One picture from end to end: scene, light, film, file.
#ifndef SCNRAY_CLI_PICTURE_H
#define SCNRAY_CLI_PICTURE_H

#include "cli/options.h"

// For the frame that `options->scene.moment` names. False after an error.
bool picture_make(const options_t *options, diag_t *diag);

#endif
