#include "geometry/mesh/mesh_data.h"

void mesh_data_free(mesh_data_t *data) {
    memory_free(data->vertices.items);
    memory_free(data->normals.items);
    memory_free(data->uvs.items);
    memory_free(data->faces.items);
    memory_free(data->face_normals.items);
    memory_free(data->face_uvs.items);
    memory_free(data->face_textures.items);
    *data = (mesh_data_t){0};
}
