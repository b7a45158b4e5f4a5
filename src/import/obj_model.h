// What the OBJ and MTL readers fill in: a mesh and its materials.
#ifndef SCNRAY_IMPORT_OBJ_MODEL_H
#define SCNRAY_IMPORT_OBJ_MODEL_H

#include "base/diag/source.h"
#include "base/math/colour.h"
#include "geometry/mesh/mesh_data.h"

// What an MTL file leaves unsaid is that of an opaque, matt, light grey surface.
typedef struct {
    const char *name;
    span_t span;                                            // its name after `newmtl`, or else after `usemtl`
    rgb_t diffuse, specular, emission, transmission_filter; // Kd, Ks, Ke, Tf
    double shininess, opacity, ior;                         // Ns; d, or else 1 - Tr; Ni
    int illumination;
    const char *diffuse_map; // the path at which it was found, or NULL
    span_t map_span;
    double map_scale[2], map_offset[2];
    bool is_defined; // some MTL file has it
} obj_material_t;

typedef struct {
    const char *text;
    span_t span;
} obj_name_t;

typedef struct {
    obj_name_t *items;
    size_t count;
} obj_names_t;

// What an OBJ file says of its materials.
typedef struct {
    source_t *source;
    obj_names_t materials; // those that faces use: what data.face_textures index
    obj_names_t libraries; // the rest of each `mtllib` statement
} obj_references_t;

typedef struct {
    mesh_data_t data;
    LIST(uint32_t) smoothing; // for each face; 0 is off; empty if the file has no `s` lines
    obj_references_t references;
    LIST(obj_material_t) materials; // one for each of references.materials
} obj_model_t;

#endif
