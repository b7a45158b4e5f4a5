#include "geometry/mesh/mesh_data.h"

#include <stdlib.h>

void mesh_data_free(mesh_data_t *data) {
    free(data->vertices.items);
    free(data->normals.items);
    free(data->uvs.items);
    free(data->faces.items);
    free(data->face_normals.items);
    free(data->face_uvs.items);
    free(data->face_textures.items);
    *data = (mesh_data_t){0};
}
