// From a scene's text to its frozen scene graph.
#ifndef SCNRAY_LOWER_LOWER_H
#define SCNRAY_LOWER_LOWER_H

#include "syntax/frontend.h"

// Fills a fresh scene. False after an error, which has been reported.
// With a file cache in the options, the scene must be freed before that cache is used again or freed.
bool lower_scene(const frontend_options_t *options, scene_t *scene, diag_t *diag);

#endif
