// Warnings, each with its remedy, about a scene that is valid but will give a black or empty picture.
#ifndef SCNRAY_INSPECT_ADVICE_H
#define SCNRAY_INSPECT_ADVICE_H

#include "base/diag/diag.h"
#include "scene/scene.h"

// The scene must be frozen.
void advice_give(const scene_t *scene, diag_t *diag);

#endif
