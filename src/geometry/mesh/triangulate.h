// Triangulation of polygons in space, concave ones too, with no new vertices.
#ifndef SCNRAY_GEOMETRY_MESH_TRIANGULATE_H
#define SCNRAY_GEOMETRY_MESH_TRIANGULATE_H

#include <stdbool.h>

#include "geometry/mesh/mesh_data.h"

// The work grows with the square of the corners; this many take about a second. Convex polygons have no limit.
enum { TRIANGULATE_MAX_CONCAVE_CORNERS = 20000 };

typedef struct outline_corner outline_corner_t;

// Keeps its memory from one polygon to the next. It starts zeroed.
typedef struct {
    corner_list_t triangles; // the result: places in the polygon's list of corners
    LIST(outline_corner_t) outline;
    LIST(uint32_t) reflex_corners;
} triangulator_t;

// `corners` are three or more indices of `vertices`. Gives count - 2 triangles that wind as the polygon does; if it
// repeats a point, some have no area. False if it is concave and beyond the limit.
bool triangulate(triangulator_t *triangulator, const mesh_vector_t *vertices, const uint32_t *corners, uint32_t count);
void triangulate_free(triangulator_t *triangulator);

#endif
