// An outline swept along the y axis.
#ifndef SCNRAY_GEOMETRY_SHAPES_PRISM_H
#define SCNRAY_GEOMETRY_SHAPES_PRISM_H

#include "geometry/shapes/outline.h"

// The outline's x and y become x and z; a `conic` prism scales them by the height. Prisms may share an outline.
// That of a conic prism must follow the even-odd rule.
shape_t *prism_create(arena_t *arena, const outline_t *outline, double bottom, double top, bool conic, bool open);

#endif
