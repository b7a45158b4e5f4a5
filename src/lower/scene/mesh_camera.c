// The mesh_camera block of a camera.
#include "lower/lowering.h"

static bool take_mesh(cursor_t *cursor, const mesh_camera_t *camera, camera_mesh_t *mesh) {
    lowering_t *lowering = cursor->lowering;
    const object_t *object = lower_take_object(cursor);
    span_t span = cursor->last;
    if (!object) cursor_expected(cursor, "a mesh", NULL);
    if (!object || lowering->diag->failed || lowering->refusal) return false;
    if (!mesh_camera_accepts(&object->solid))
        return diag_error(lowering->diag, span, "a mesh_camera takes only meshes that have faces and do not move");
    bool by_uv = camera->distribution == DISTRIBUTION_UV;
    *mesh = mesh_camera_index(lowering->arena, &object->solid, by_uv, &lowering->frontend->options->thread_pool);
    if (by_uv && !mesh_camera_has_uv(mesh))
        diag_warning(lowering->diag, span,
                     "distribution 3 needs uv_vectors between 0 and 1, and this mesh has none, so it sends no rays");
    return true;
}

const mesh_camera_t *lower_mesh_camera(lowering_t *lowering, const node_t *block) {
    const frontend_options_t *options = lowering->frontend->options;
    cursor_t cursor = cursor_enter(lowering, block);
    mesh_camera_t camera = {.width = (int)greater(options->image_width, 1),
                            .height = (int)greater(options->image_height, 1)};
    camera.rays = (int)cursor_float_in(&cursor, "the rays for each pixel", 1, CAMERA_MAX_SAMPLES);
    span_t rays_span = cursor.last;
    camera.distribution = (distribution_t)cursor_float_in(&cursor, "its distribution", 0, DISTRIBUTION_UV);
    camera.max_distance = cursor_float_or(&cursor, 0);
    LIST(camera_mesh_t) meshes = {0};
    while (cursor.node || meshes.count == 0) {
        camera_mesh_t mesh;
        if (cursor_take_word(&cursor, KW_smooth)) camera.smooth = cursor_flag(&cursor);
        else if (take_mesh(&cursor, &camera, &mesh)) LIST_PUSH(meshes, mesh);
        else break;
    }
    camera.mesh_count = meshes.count;
    camera.meshes = arena_copy(lowering->arena, meshes.items, meshes.count * sizeof *meshes.items);
    memory_free(meshes.items);
    if (camera.mesh_count == 0) return NULL;

    int most = camera.distribution == DISTRIBUTION_MESH_PER_RAY ? (int)camera.mesh_count
               : camera.distribution == DISTRIBUTION_JOINED     ? camera.rays
                                                                : 1;
    if (camera.rays > most) {
        diag_warning(lowering->diag, rays_span, "distribution %d sends one ray for each %s; using %d",
                     (int)camera.distribution, camera.distribution == DISTRIBUTION_MESH_PER_RAY ? "mesh" : "pixel",
                     most);
        camera.rays = most;
    }
    return ARENA_CLONE(lowering->arena, &camera);
}
