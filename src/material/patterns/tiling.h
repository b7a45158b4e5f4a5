// POV-Ray's tiling pattern: 24 periodic tilings of the x-z plane and three of Penrose's.
#ifndef SCNRAY_MATERIAL_PATTERNS_TILING_H
#define SCNRAY_MATERIAL_PATTERNS_TILING_H

#include "base/math/vec3.h"

enum { TILING_COUNT = 27 };

// `number` runs from 1 to TILING_COUNT. With n kinds of tile, kind k has the value k / n in its middle, and a bevel
// that rises to (k + 1) / n at its edge.
double tiling_value(int number, vec3_t point);

#endif
