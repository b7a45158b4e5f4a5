// Making the simple shapes. Each lives in the arena it is given.
#ifndef SCNRAY_GEOMETRY_SHAPES_SHAPES_H
#define SCNRAY_GEOMETRY_SHAPES_SHAPES_H

#include "geometry/shape.h"

shape_t *sphere_create(arena_t *arena, vec3_t centre, double radius);
shape_t *box_create(arena_t *arena, vec3_t corner, vec3_t opposite);

// The inside is where point . normal < distance; `normal` is a unit vector, here and for the disc.
shape_t *plane_create(arena_t *arena, vec3_t normal, double distance);
shape_t *disc_create(arena_t *arena, vec3_t centre, vec3_t normal, double radius, double hole_radius);

// A cylinder is a cone with equal radii. `base` and `cap` must differ.
shape_t *cone_create(arena_t *arena, vec3_t base, double base_radius, vec3_t cap, double cap_radius, bool open);

// A copy of a cone that has uv coordinates, which turn with it.
shape_t *cone_with_uv(arena_t *arena, const shape_t *cone);

// What becomes of the spindle, where the tube of a torus overlaps itself. A union keeps the spindle's surface within
// the solid and a merge drops it; a difference cuts the spindle out, and an intersection is the spindle alone.
typedef enum { SPINDLE_UNION, SPINDLE_MERGE, SPINDLE_DIFFERENCE, SPINDLE_INTERSECTION } spindle_t;

// Centred on the origin, around the y axis. NULL if nothing is left of it.
shape_t *torus_create(arena_t *arena, double major, double minor, spindle_t spindle);

// squares . (xx, yy, zz) + mixed . (xy, xz, yz) + linear . (x, y, z) + constant, negative inside.
shape_t *quadric_create(arena_t *arena, vec3_t squares, vec3_t mixed, vec3_t linear, double constant);

// `normals` is NULL for a flat triangle.
shape_t *triangle_create(arena_t *arena, const vec3_t corners[3], const vec3_t *normals);

// A point equal to the first of its outline closes that outline, and the last point must do so.
// NULL if the points do not lie in one plane.
shape_t *polygon_create(arena_t *arena, const vec3_t *points, size_t count);

#endif
