// The NaN filter: the last guard against pixels that became infinite or NaN while the picture was drawn.
// A scene's own values are checked earlier, in lower/schema/cursor.c; doc/limits.md gives the rules.
#ifndef SCNRAY_INSPECT_NAN_FILTER_H
#define SCNRAY_INSPECT_NAN_FILTER_H

#include "base/diag/diag.h"
#include "render/options.h"
#include "scene/scene.h"

// Makes every number in the region finite. If one was not, it warns at the object that most such pixels show.
void nan_filter_apply(film_t *film, tile_t region, const scene_t *scene, diag_t *diag);

#endif
