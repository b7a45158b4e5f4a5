// POV-Ray's pavement pattern: the x-z plane covered with copies of one polyform.
#ifndef SCNRAY_MATERIAL_PATTERNS_PAVEMENT_H
#define SCNRAY_MATERIAL_PATTERNS_PAVEMENT_H

#include "base/math/vec3.h"

typedef struct {
    int sides;   // of the polygons that make up the polyform: 3, 4 or 6
    int tiles;   // how many of them
    int pattern; // which polyform of that size, from 1
    // The look of tips, of hollow corners and of gentle turns: 0 pointed, 1 cut off, 2 round. Form 3 leaves the two
    // corners of a square's turn to `exterior` and `interior`, and is otherwise form 0.
    int exterior, interior, form;
} pavement_t;

// NULL if there is such a pavement, otherwise what is wrong with it.
const char *pavement_problem(const pavement_t *pavement);

// 1 on the outline of a polyform, falling to 0 inside it. The pavement must have no problem.
double pavement_value(const pavement_t *pavement, vec3_t point);

#endif
