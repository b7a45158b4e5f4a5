// Blobs, or metaballs: the points where the summed fields of spheres and capsules exceed a threshold.
#ifndef SCNRAY_GEOMETRY_SHAPES_BLOB_H
#define SCNRAY_GEOMETRY_SHAPES_BLOB_H

#include "geometry/shape.h"

// In its own space a component has radius 1, and its axis runs from the origin to z = `length`.
typedef struct {
    transform_t place;
    double length, strength;
} blob_component_t;

// A sphere has both ends at its centre. `radius` is positive; `transform` may be NULL.
blob_component_t blob_component(vec3_t base, vec3_t cap, double radius, double strength, const transform_t *transform);

// Copies the components. Each one's index is the number of its texture. `threshold` is positive.
// NULL if a component reaches beyond BOUNDS_FINITE_LIMIT.
shape_t *blob_create(arena_t *arena, const blob_component_t *components, size_t count, double threshold);

#endif
