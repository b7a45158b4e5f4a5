// Shading normals: hits on flat triangles whose vertex normals are interpolated.
#ifndef SCNRAY_SCENE_SMOOTH_FACE_H
#define SCNRAY_SCENE_SMOOTH_FACE_H

#include "geometry/solid.h"

// All vectors are in the world, and the normals are on the side that the rays came from.
typedef struct {
    lanes_t lanes, gouraud;
    vec3s_t normal; // of the flat face
    vec3s_t lift;   // from the face to the curved surface that it stands for

    // Gouraud shading: how each corner's normal differs from the interpolated one, and its weight.
    vec3s_t turns[3];
    reals_t weights[3];
} smooth_faces_t;

// Adds those of the lanes that hit a smooth face. `normals` are the interpolated ones, which point out of the solid; so
// do the new normals and turns, until the caller turns them round.
void smooth_faces_add(smooth_faces_t *faces, const crossing_t *crossing, lanes_t lanes, const vec3s_t *directions,
                      const vec3s_t *normals);

#endif
