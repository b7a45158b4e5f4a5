// The surface whose x, y and z are functions of u and v.
#ifndef SCNRAY_GEOMETRY_SHAPES_PARAMETRIC_H
#define SCNRAY_GEOMETRY_SHAPES_PARAMETRIC_H

#include "function/function.h"
#include "geometry/shapes/container.h"

typedef struct {
    const function_t *coordinates[3];
    vec3_t from, to; // as (u, v, 0)
    container_t container;
    double accuracy;
} parametric_options_t;

shape_t *parametric_create(arena_t *arena, const parametric_options_t *plan);

#endif
