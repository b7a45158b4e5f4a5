// POV-Ray's mesh camera, whose rays leave the faces of meshes along their normals.
#ifndef SCNRAY_SCENE_MESH_CAMERA_H
#define SCNRAY_SCENE_MESH_CAMERA_H

#include "geometry/solid.h"

// How pixels are given faces, in the order of POV-Ray's numbers. The first three count pixels row by row.
typedef enum {
    DISTRIBUTION_MESH_PER_RAY, // a pixel's n-th ray leaves the n-th mesh
    DISTRIBUTION_JOINED,       // the meshes count as one, and each further ray takes the next picture's worth of faces
    DISTRIBUTION_SIDE_BY_SIDE, // each mesh has an upright strip of the picture
    DISTRIBUTION_UV,           // the picture is the unit square of the uv coordinates
} distribution_t;

typedef struct {
    solid_t solid;
    size_t face_count;
    const uint32_t *parts;      // for each face in the order written, its hits' `part`
    const struct uv_grid *grid; // for DISTRIBUTION_UV
} camera_mesh_t;

typedef struct {
    distribution_t distribution;
    int rays;            // for each pixel
    double max_distance; // 0 for no limit
    bool smooth;
    const camera_mesh_t *meshes;
    size_t mesh_count;
    int width, height; // of the picture
} mesh_camera_t;

bool mesh_camera_accepts(const solid_t *solid);

// Of a solid that it accepts.
camera_mesh_t mesh_camera_index(arena_t *arena, const solid_t *solid, bool by_uv, const thread_pool_t *thread_pool);

// Whether any face covers some area of the uv square.
bool mesh_camera_has_uv(const camera_mesh_t *mesh);

// The ray of this number at a point of the picture, as for camera_rays; false if no face is there. It starts `offset`
// along the normal, in the mesh's own units, and runs against the normal if `reversed`.
bool mesh_camera_ray(const mesh_camera_t *camera, double across, double upward, int number, double offset,
                     bool reversed, ray_t *ray);

#endif
