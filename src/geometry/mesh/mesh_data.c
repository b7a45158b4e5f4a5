#include "geometry/mesh/mesh_data.h"

void mesh_set_entry(corner_list_t *list, size_t face, mesh_corners_t entry) {
    if (list->count == 0 && entry.corner[0] == MESH_NONE) return;
    while (list->count < face) LIST_PUSH(*list, (mesh_corners_t){{MESH_NONE, MESH_NONE, MESH_NONE}});
    LIST_PUSH(*list, entry);
}

void mesh_pad_colours(mesh_data_t *data) {
    while (data->colours.count > 0 && data->colours.count < data->vertices.count)
        LIST_PUSH(data->colours, MESH_NO_COLOUR);
}

void mesh_data_free(mesh_data_t *data) {
    memory_free(data->vertices.items);
    memory_free(data->normals.items);
    memory_free(data->colours.items);
    memory_free(data->uvs.items);
    memory_free(data->faces.items);
    memory_free(data->face_normals.items);
    memory_free(data->face_uvs.items);
    memory_free(data->face_textures.items);
    *data = (mesh_data_t){0};
}
