// From a scene's text to its frozen scene graph.
#ifndef SCNRAY_LOWER_LOWER_H
#define SCNRAY_LOWER_LOWER_H

#include "syntax/frontend.h"

// Fills a fresh scene. False after an error, which has been reported.
bool lower_scene(const frontend_options_t *options, scene_t *scene, diag_t *diag);

#endif
