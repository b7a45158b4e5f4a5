// What the OBJ and MTL readers fill in: a mesh and its materials.
#ifndef SCNRAY_IMPORT_OBJ_MODEL_H
#define SCNRAY_IMPORT_OBJ_MODEL_H

#include "import/model.h"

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

// As an MTL file states it. What the file leaves unsaid is that of a plain material.
typedef struct {
    model_material_t common; // with Kd, Ks, Ke, Tf, Ns, Pr, Pm and the maps, and with d or else 1 - Tr
    double ambient;          // the first number of Ka
    double ior;              // Ni
    int illumination;
    bool states_ambient, states_filter, states_ior, states_opacity, states_illumination;
    bool states_specular, states_roughness, states_metallic;
    bool is_from_blender;
} mtl_material_t;

typedef struct {
    mesh_data_t data;
    LIST(uint32_t) smoothing; // for each face; 0 is off; empty if the file has no `s` lines
    obj_references_t references;
    LIST(mtl_material_t) materials; // one for each of references.materials
} obj_model_t;

#endif
