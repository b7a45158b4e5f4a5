// The mesh as a shape: packing its triangles, and what it is like at a hit.
#include "geometry/mesh/mesh.h"

static vec3_t widened(mesh_vector_t v) { return vec3(v.axis[0], v.axis[1], v.axis[2]); }

// Appends the hits in order. A ray through an edge meets both its triangles, which is one crossing if they face one
// way.
static void sorted_hits(const mesh_t *mesh, const ray_t *ray, traversal_t *traversal) {
    size_t first = traversal->hits.count, kept = first;
    mesh_all_hits(mesh, ray, traversal);
    traversal_sort(traversal, first);
    for (size_t i = first; i < traversal->hits.count; i++) {
        const hit_t *hit = &traversal->hits.items[i];
        bool repeats = false;
        for (size_t j = kept;
             j > first && !repeats && hit->t - traversal->hits.items[j - 1].t <= ray_tolerance(ray, hit->t); j--)
            repeats = traversal->hits.items[j - 1].is_inside == hit->is_inside;
        if (!repeats) traversal->hits.items[kept++] = *hit;
    }
    traversal->hits.count = kept;
}

static bool holds(const mesh_t *mesh, vec3_t point, traversal_t *traversal) {
    if (vec3_is_zero(mesh->inside_direction) || !bounds_contains(mesh->bounds, point)) return false;
    ray_t ray = {point, mesh->inside_direction, 0, INFINITY, vec3_magnitude(point)};
    size_t first = traversal->hits.count;
    sorted_hits(mesh, &ray, traversal);
    bool odd = (traversal->hits.count - first) % 2;
    traversal->hits.count = first;
    return odd;
}

static bool mesh_contains(const shape_t *shape, vec3_t point) {
    traversal_t traversal = {0};
    bool inside = holds((const mesh_t *)shape, point, &traversal);
    traversal_free(&traversal);
    return inside;
}

// The ray may start on the surface, so its side is judged halfway to the first hit.
static bool mesh_intersect(const shape_t *shape, const ray_t *ray, traversal_t *traversal) {
    const mesh_t *mesh = (const mesh_t *)shape;
    size_t first = traversal->hits.count;
    sorted_hits(mesh, ray, traversal);
    double clear_until = traversal->hits.count > first ? traversal->hits.items[first].t : ray->t_max;
    bool is_solid = !vec3_is_zero(mesh->inside_direction);
    bool starts_inside = isfinite(clear_until) && holds(mesh, ray_at(ray, (ray->t_min + clear_until) / 2), traversal),
         inside = starts_inside;
    for (size_t i = first; i < traversal->hits.count; i++) {
        traversal->hits.items[i].was_inside = inside;
        traversal->hits.items[i].is_inside = inside ^= is_solid;
    }
    return starts_inside;
}

// The entry of one of the data's lists for the face that was hit; NULL if it has none.
static const uint32_t *corners_at(const mesh_t *mesh, const corner_list_t *list, shape_coords_t coords) {
    const uint32_t *corners =
        list->count > 0 ? list->items[mesh->packs[coords.part / MESH_PACK].faces[coords.part % MESH_PACK]].corner
                        : NULL;
    return corners && corners[0] != MESH_NONE ? corners : NULL;
}

static double weight_of(shape_coords_t coords, int corner) {
    return corner == 0 ? 1 - coords.u - coords.v : corner == 1 ? coords.u : coords.v;
}

void mesh_face_corners(const mesh_t *mesh, shape_coords_t coords, vec3_t corners[3]) {
    const pack_t *pack = &mesh->packs[coords.part / MESH_PACK];
    uint32_t k = coords.part % MESH_PACK;
    for (int c = 0; c < 3; c++)
        corners[c] = vec3(pack->corners[c][0][k], pack->corners[c][1][k], pack->corners[c][2][k]);
}

static vec3_t mesh_normal(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)point;
    const mesh_t *mesh = (const mesh_t *)shape;
    const uint32_t *normals = corners_at(mesh, &mesh->data.face_normals, coords);
    vec3_t sum = vec3_all(0), corners[3];
    for (int c = 0; normals && c < 3; c++)
        sum = vec3_step(sum, widened(mesh->data.normals.items[normals[c]]), weight_of(coords, c));
    if (!vec3_is_zero(sum)) return sum;
    mesh_face_corners(mesh, coords, corners);
    return vec3_cross(vec3_sub(corners[2], corners[0]), vec3_sub(corners[1], corners[0]));
}

static vec3_t mesh_uv(const shape_t *shape, vec3_t point, shape_coords_t coords) {
    (void)point;
    const mesh_t *mesh = (const mesh_t *)shape;
    const uint32_t *uvs = corners_at(mesh, &mesh->data.face_uvs, coords);
    vec3_t sum = vec3_all(0);
    for (int c = 0; uvs && c < 3; c++)
        sum = vec3_step(sum, vec3(mesh->data.uvs.items[uvs[c]].u, mesh->data.uvs.items[uvs[c]].v, 0),
                        weight_of(coords, c));
    return sum;
}

static void mesh_textures(const shape_t *shape, vec3_t point, shape_coords_t coords, texture_visitor_t *found,
                          void *context) {
    (void)point;
    const mesh_t *mesh = (const mesh_t *)shape;
    const uint32_t *textures = corners_at(mesh, &mesh->data.face_textures, coords);
    if (textures && textures[0] == textures[1] && textures[0] == textures[2]) found(context, textures[0], 1);
    else
        for (int c = 0; textures && c < 3; c++) found(context, textures[c], weight_of(coords, c));
}

static bool mesh_smooth_face(const shape_t *shape, shape_coords_t coords, smooth_face_t *face) {
    const mesh_t *mesh = (const mesh_t *)shape;
    const uint32_t *normals = corners_at(mesh, &mesh->data.face_normals, coords);
    if (!normals) return false;
    mesh_face_corners(mesh, coords, face->corners);
    for (int c = 0; c < 3; c++) face->normals[c] = widened(mesh->data.normals.items[normals[c]]);
    return true;
}

static void find_uv_derivatives(const mesh_t *mesh, shape_coords_t coords, const uint32_t *uvs, face_point_t *at) {
    const mesh_uv_t *all = mesh->data.uvs.items, first = all[uvs[0]];
    double u1 = (double)all[uvs[1]].u - first.u, v1 = (double)all[uvs[1]].v - first.v;
    double u2 = (double)all[uvs[2]].u - first.u, v2 = (double)all[uvs[2]].v - first.v, area = u1 * v2 - u2 * v1;
    if (area == 0) return;
    vec3_t corners[3];
    mesh_face_corners(mesh, coords, corners);
    vec3_t edge1 = vec3_sub(corners[1], corners[0]), edge2 = vec3_sub(corners[2], corners[0]);
    at->along_u = vec3_step(vec3_scale(edge1, v2 / area), edge2, -v1 / area);
    at->along_v = vec3_step(vec3_scale(edge2, u1 / area), edge1, -u2 / area);
}

static face_point_t mesh_face_point(const shape_t *shape, shape_coords_t coords) {
    const mesh_t *mesh = (const mesh_t *)shape;
    const uint32_t *uvs = corners_at(mesh, &mesh->data.face_uvs, coords);
    const uint32_t *vertices = mesh->data.colours.count > 0 ? corners_at(mesh, &mesh->data.faces, coords) : NULL;
    face_point_t at = {.has_colour = vertices != NULL};
    for (int c = 0; vertices && c < 3; c++) {
        mesh_vector_t colour = mesh->data.colours.items[vertices[c]];
        at.colour = vec3_step(at.colour, widened(colour), weight_of(coords, c));
        at.has_colour &= mesh_is_colour(colour);
    }
    if (uvs) find_uv_derivatives(mesh, coords, uvs, &at);
    return at;
}

static extents_t mesh_extents(const shape_t *shape) { return extents_of_solid(((const mesh_t *)shape)->bounds); }

static void fill_pack(pack_t *pack, const mesh_data_t *data, const uint32_t *faces, uint32_t count) {
    for (uint32_t i = 0; i < MESH_PACK; i++) {
        pack->faces[i] = faces[i < count ? i : count - 1];
        for (int c = 0; c < 3; c++)
            for (int axis = 0; axis < 3; axis++)
                pack->corners[c][axis][i] =
                    data->vertices.items[data->faces.items[pack->faces[i]].corner[c]].axis[axis];
    }
}

static void pack_leaves(mesh_t *mesh, arena_t *arena) {
    bvh_t *bvh = &mesh->bvh;
    uint32_t count = 0;
    for (size_t n = 0; n < bvh->node_count; n++)
        for (int c = 0; c < BVH_WIDTH; c++) count += (bvh->nodes[n].children[c] & BVH_LEAF) != 0;
    pack_t *packs = memory_aligned(count, sizeof *packs);
    arena_defer(arena, memory_free, packs);
    count = 0;
    for (size_t n = 0; n < bvh->node_count; n++)
        for (uint32_t *child = bvh->nodes[n].children; child < bvh->nodes[n].children + BVH_WIDTH; child++) {
            if (!(*child & BVH_LEAF)) continue;
            fill_pack(&packs[count], &mesh->data, bvh->slots + bvh_first_slot(*child), *child % BVH_MAX_LEAF + 1);
            *child = BVH_LEAF | count++;
        }
    mesh->packs = packs;
}

static void mesh_prepare(shape_t *shape, arena_t *arena, const thread_pool_t *thread_pool) {
    mesh_t *mesh = (mesh_t *)shape;
    mesh_data_t *data = &mesh->data;
    if (data->faces.count == 0) return;
    bvh_item_t *items = memory_aligned(data->faces.count, sizeof *items);
    for (size_t f = 0; f < data->faces.count; f++) {
        bounds_t bounds = bounds_empty();
        for (int c = 0; c < 3; c++)
            bounds = bounds_with_point(bounds, widened(data->vertices.items[data->faces.items[f].corner[c]]));
        items[f] = bvh_item(bounds, (uint32_t)f);
    }
    mesh->bvh = bvh_build(arena, items, data->faces.count, MESH_PACK, thread_pool);
    memory_free(items);
    pack_leaves(mesh, arena);
    memory_free(data->vertices.items);
    memset(&data->vertices, 0, sizeof data->vertices);
    if (data->colours.count > 0) return;
    memory_free(data->faces.items);
    data->faces = (corner_list_t){0};
}

static shape_parameters_t mesh_parameters(const shape_t *shape) {
    return (shape_parameters_t){{shape_number("triangles", (double)((const mesh_t *)shape)->face_count)}};
}

#define MESH_OPERATIONS                                                                            \
    .name = "mesh", .intersect = mesh_intersect, .contains = mesh_contains, .normal = mesh_normal, \
    .extents = mesh_extents, .first_hit = mesh_first_hit, .prepare = mesh_prepare, .uv = mesh_uv,  \
    .textures = mesh_textures, .smooth_face = mesh_smooth_face, .face_point = mesh_face_point,     \
    .parameters = mesh_parameters

static const shape_ops_t MESH_OPS = {MESH_OPERATIONS}, GOURAUD_OPS = {MESH_OPERATIONS, .is_gouraud = true};

static void release(void *data) { mesh_data_free(data); }

shape_t *mesh_create(arena_t *arena, mesh_data_t *data, vec3_t inside_direction, bool is_gouraud) {
    mesh_t *mesh = ARENA_NEW(arena, mesh_t);
    *mesh = (mesh_t){{is_gouraud ? &GOURAUD_OPS : &MESH_OPS}, *data, bounds_empty(), vec3_unit(inside_direction)};
    arena_defer(arena, release, &mesh->data);
    mesh->face_count = data->faces.count;
    for (size_t f = 0; f < data->faces.count; f++)
        for (int c = 0; c < 3; c++)
            mesh->bounds =
                bounds_with_point(mesh->bounds, widened(data->vertices.items[data->faces.items[f].corner[c]]));
    for (size_t i = 0; i < data->normals.count; i++) {
        vec3_t unit = vec3_unit(widened(data->normals.items[i]));
        data->normals.items[i] = (mesh_vector_t){{(float)unit.x, (float)unit.y, (float)unit.z}};
    }
    *data = (mesh_data_t){0};
    return &mesh->shape;
}
