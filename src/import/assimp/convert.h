// From Assimp's scene to our own lists. Only a build that has Assimp includes this.
#ifndef SCNRAY_IMPORT_ASSIMP_CONVERT_H
#define SCNRAY_IMPORT_ASSIMP_CONVERT_H

#include <assimp/scene.h>

#include "import/assimp/converted.h"
#include "import/assimp/scan.h"

// What is done with one of the scene's materials.
typedef struct {
    uint32_t number; // among the model's, plus one; 0 until a mesh uses it
    unsigned uv_set; // that its maps are read with
} material_use_t;

typedef struct {
    const struct aiScene *scene;
    const scan_t *scan;
    converted_t *model;
    bool is_gltf, is_stl;
    material_use_t *materials; // for each of the scene's
    table_t image_numbers;     // from the hash of a name to its index plus one
} conversion_t;

// Sets the model's problem if it fails.
void convert_meshes(conversion_t *conversion);

// Converts it at its first use.
material_use_t convert_material(conversion_t *conversion, unsigned index);

#endif
