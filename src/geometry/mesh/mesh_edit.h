// Changes to a mesh's lists, made before it becomes a shape.
#ifndef SCNRAY_GEOMETRY_MESH_MESH_EDIT_H
#define SCNRAY_GEOMETRY_MESH_MESH_EDIT_H

#include <stdbool.h>

#include "geometry/mesh/mesh_data.h"

// Removes the faces that have an infinite or NaN vertex, and sets such normals and uv vectors to zero.
void mesh_drop_non_finite(mesh_data_t *data);

// Centres the box of the vertices that faces use, and scales evenly until its longest side runs from -1 to 1.
void mesh_unitize(mesh_data_t *data);

// Gives each corner the mean normal of the faces around it, weighted by their angles there (Thuermer and Wuethrich,
// "Computing Vertex Normals from Polygonal Facets", 1998). Vertices at one position count as one. A face takes in only
// those that meet it at less than the crease angle and, if `smoothing` gives each face a group, are in its group. Faces
// of group 0 and faces with no area stay flat, as all do if the angle is 0. With `keep_given`, faces that have normals
// keep them.
void mesh_compute_normals(mesh_data_t *data, double crease_degrees, const uint32_t *smoothing, bool keep_given);

void mesh_drop_normals(mesh_data_t *data);

#endif
