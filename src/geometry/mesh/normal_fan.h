// Vertex normals with a crease angle: the faces that meet at one vertex, and the smoothed normal that each has there.
#ifndef SCNRAY_GEOMETRY_MESH_NORMAL_FAN_H
#define SCNRAY_GEOMETRY_MESH_NORMAL_FAN_H

#include "base/math/bounds.h"
#include "base/memory/memory.h"

typedef struct {
    vec3_t normal; // a unit vector
    double angle;  // of the face at the vertex, which is its weight
    uint32_t group;
    uint32_t corner; // the caller's name for it
    vec3_t smoothed; // the result, a unit vector
    uint64_t order;
} fan_face_t;

typedef struct {
    bounds_t normals;
    vec3_t sum;
} fan_cluster_t;

// Keeps its memory from one vertex to the next.
typedef struct {
    LIST(fan_face_t) faces;
    LIST(fan_cluster_t) clusters;
    double reach; // normals nearer than this, squared, are within the crease angle
} normal_fan_t;

normal_fan_t normal_fan_create(double crease_degrees);

// Smooths each face with those of its group that are within the crease angle of it. May reorder them.
void normal_fan_smooth(normal_fan_t *fan);
void normal_fan_free(normal_fan_t *fan);

#endif
