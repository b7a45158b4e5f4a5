// Every instance of every mesh is transformed into the root's space and triangulated. Assimp's own post-processing is
// left off, and so is its validation, which refuses sound models for faults in their animations.
#include "import/assimp/converted.h"

#ifdef HAVE_ASSIMP
#include "base/math/transform.h"
#include "base/runtime/runtime.h"
#include "geometry/mesh/mesh.h"
#include "geometry/mesh/triangulate.h"
#include "import/assimp/convert.h"

typedef struct {
    const struct aiNode *node;
    matrix_t to_root;
} placed_node_t;

// One mesh in one place. Its vertices start at these indices in the model's lists, or at MESH_NONE.
typedef struct {
    const struct aiMesh *mesh;
    uint32_t positions, normals, uvs, material, vertex_count;
} instance_t;

static vec3_t vector_of(struct aiVector3D v) { return vec3(v.x, v.y, v.z); }
static mesh_vector_t narrowed(vec3_t v) { return (mesh_vector_t){{(float)v.x, (float)v.y, (float)v.z}}; }

static matrix_t composed(const matrix_t *outer, const struct aiMatrix4x4 *m) {
    matrix_t inner = {{vec3(m->a1, m->a2, m->a3), vec3(m->b1, m->b2, m->b3), vec3(m->c1, m->c2, m->c3)},
                      vec3(m->a4, m->b4, m->c4)},
             both = {.shift = matrix_point(outer, inner.shift)};
    for (int r = 0; r < 3; r++) both.row[r] = matrix_transposed(&inner, outer->row[r]);
    return both;
}

// glTF's colours are linear. Other formats hold what a screen showed.
static void add_colours(const conversion_t *c, const struct aiMesh *mesh) {
    mesh_data_t *data = &c->model->data;
    while (data->colours.count + mesh->mNumVertices < data->vertices.count) LIST_PUSH(data->colours, MESH_NO_COLOUR);
    for (unsigned i = 0; i < mesh->mNumVertices; i++) {
        struct aiColor4D v = mesh->mColors[0][i];
        LIST_PUSH(data->colours, c->is_gltf ? narrowed(vec3(clamp01(v.r), clamp01(v.g), clamp01(v.b)))
                                            : model_linear_colour(v.r, v.g, v.b));
        if (c->is_gltf && v.a < 1 &&
            c->model->materials.items[c->materials[mesh->mMaterialIndex].number - 1].common.alpha != MODEL_ALPHA_OPAQUE)
            converted_warn(c->model, "has vertex colours with alpha, which is not drawn");
    }
}

// STL's normals are those of its facets, if they are right at all, and would only keep it from being smoothed.
static instance_t add_vertices(conversion_t *c, const struct aiMesh *mesh, const matrix_t *to_root) {
    mesh_data_t *data = &c->model->data;
    material_use_t material = convert_material(c, mesh->mMaterialIndex);
    transform_t transform;
    bool has_normals = mesh->mNormals && !c->is_stl && transform_from_matrix(to_root, &transform);
    const struct aiVector3D *uvs = mesh->mTextureCoords[material.uv_set];
    if (!uvs) uvs = mesh->mTextureCoords[0];
    instance_t instance = {mesh,
                           (uint32_t)data->vertices.count,
                           has_normals ? (uint32_t)data->normals.count : MESH_NONE,
                           uvs ? (uint32_t)data->uvs.count : MESH_NONE,
                           material.number - 1,
                           mesh->mNumVertices};
    for (unsigned i = 0; i < mesh->mNumVertices; i++) {
        LIST_PUSH(data->vertices, narrowed(matrix_point(to_root, vector_of(mesh->mVertices[i]))));
        if (has_normals)
            LIST_PUSH(data->normals, narrowed(vec3_unit(transform_normal(&transform, vector_of(mesh->mNormals[i])))));
        if (uvs) LIST_PUSH(data->uvs, (mesh_uv_t){uvs[i].x, uvs[i].y});
    }
    if (mesh->mColors[0]) add_colours(c, mesh);
    return instance;
}

static mesh_corners_t shifted(mesh_corners_t corners, uint32_t start) {
    for (int k = 0; k < 3; k++) corners.corner[k] = start == MESH_NONE ? MESH_NONE : start + corners.corner[k];
    return corners;
}

static void add_triangle(mesh_data_t *data, const instance_t *instance, mesh_corners_t corners) {
    uint32_t normals = instance->normals;
    for (int k = 0; k < 3 && normals != MESH_NONE; k++) {
        mesh_vector_t n = data->normals.items[normals + corners.corner[k]];
        if (!mesh_vector_is_finite(n) || (n.axis[0] == 0 && n.axis[1] == 0 && n.axis[2] == 0)) normals = MESH_NONE;
    }
    size_t face = data->faces.count;
    LIST_PUSH(data->faces, shifted(corners, instance->positions));
    mesh_set_entry(&data->face_normals, face, shifted(corners, normals));
    mesh_set_entry(&data->face_uvs, face, shifted(corners, instance->uvs));
    mesh_set_entry(&data->face_textures, face, shifted((mesh_corners_t){{0}}, instance->material));
}

static void add_face(converted_t *model, const instance_t *instance, const struct aiFace *face,
                     triangulator_t *triangulator) {
    if (face->mNumIndices < 3) {
        converted_warn(model, "has points or lines, which are skipped; only faces are drawn");
        return;
    }
    const mesh_vector_t *vertices = model->data.vertices.items + instance->positions;
    for (unsigned k = 0; k < face->mNumIndices; k++) {
        if (face->mIndices[k] >= instance->vertex_count) {
            text_printf(&model->problem, "a face names vertex %u, and its mesh has %u", face->mIndices[k],
                        instance->vertex_count);
            return;
        }
        if (mesh_vector_is_finite(vertices[face->mIndices[k]])) continue;
        converted_warn(model, "has vertices that are not finite; their faces are skipped");
        return;
    }
    if (!triangulate(triangulator, vertices, face->mIndices, face->mNumIndices))
        text_printf(&model->problem, "a concave face can have at most %d corners", TRIANGULATE_MAX_CONCAVE_CORNERS);
    else if (model->data.faces.count + triangulator->triangles.count >= MESH_MAX_FACES)
        text_printf(&model->problem, "a mesh has at most %d triangles", MESH_MAX_FACES - 1);
    for (size_t t = 0; t < triangulator->triangles.count && model->problem.count == 0; t++) {
        mesh_corners_t corners = triangulator->triangles.items[t];
        for (int k = 0; k < 3; k++) corners.corner[k] = face->mIndices[corners.corner[k]];
        add_triangle(&model->data, instance, corners);
    }
}

// For a PLY file whose faces have uv coordinates or colours. Each corner gets a vertex of its own. False if the scan
// found none, or does not agree with the mesh.
static bool add_scanned_faces(conversion_t *c, instance_t instance, triangulator_t *triangulator) {
    const struct aiMesh *mesh = instance.mesh;
    const scan_t *scan = c->scan;
    mesh_data_t *data = &c->model->data;
    size_t corner_count = 0;
    for (unsigned f = 0; f < mesh->mNumFaces; f++) {
        corner_count += mesh->mFaces[f].mNumIndices;
        for (unsigned k = 0; k < mesh->mFaces[f].mNumIndices; k++)
            if (mesh->mFaces[f].mIndices[k] >= mesh->mNumVertices) return false;
    }
    bool has_uvs = scan->corner_uvs.count == corner_count,
         has_colours = scan->face_colours.count == mesh->mNumFaces && !mesh->mColors[0];
    if ((!has_uvs && !has_colours) || data->vertices.count + corner_count >= MESH_NONE) return false;
    if (scan->has_several_images) converted_warn(c->model, "has several images; only one is drawn, on every face");

    LIST(unsigned) in_order = {0};
    for (size_t f = 0, corner = 0; f < mesh->mNumFaces && c->model->problem.count == 0; f++) {
        const struct aiFace *face = &mesh->mFaces[f];
        instance_t own = instance;
        own.positions = (uint32_t)data->vertices.count;
        if (instance.normals != MESH_NONE) own.normals = (uint32_t)data->normals.count;
        if (instance.uvs != MESH_NONE || has_uvs) own.uvs = (uint32_t)data->uvs.count;
        for (unsigned k = 0; k < face->mNumIndices; k++, corner++) {
            size_t index = face->mIndices[k];
            if (k == in_order.count) LIST_PUSH(in_order, k);
            if (has_colours) {
                const float *colour = scan->face_colours.items[f].axis;
                while (data->colours.count < data->vertices.count) LIST_PUSH(data->colours, MESH_NO_COLOUR);
                LIST_PUSH(data->colours, model_linear_colour(colour[0], colour[1], colour[2]));
            } else if (mesh->mColors[0]) {
                LIST_PUSH(data->colours, data->colours.items[instance.positions + index]);
            }
            LIST_PUSH(data->vertices, data->vertices.items[instance.positions + index]);
            if (own.normals != MESH_NONE) LIST_PUSH(data->normals, data->normals.items[instance.normals + index]);
            if (own.uvs != MESH_NONE)
                LIST_PUSH(data->uvs, has_uvs ? scan->corner_uvs.items[corner] : data->uvs.items[instance.uvs + index]);
        }
        own.vertex_count = face->mNumIndices;
        add_face(c->model, &own, &(struct aiFace){face->mNumIndices, in_order.items}, triangulator);
    }
    memory_free(in_order.items);
    return true;
}

static void add_instance(conversion_t *c, unsigned index, const matrix_t *to_root, triangulator_t *triangulator) {
    converted_t *model = c->model;
    const struct aiMesh *mesh = index < c->scene->mNumMeshes ? c->scene->mMeshes[index] : NULL;
    if (mesh && (!mesh->mFaces || mesh->mNumVertices == 0)) return;
    if (!mesh || !mesh->mVertices || mesh->mMaterialIndex >= c->scene->mNumMaterials) {
        text_printf(&model->problem, "it names a mesh, a material or vertices that it does not have");
    } else if (model->data.vertices.count + mesh->mNumVertices >= MESH_NONE) {
        text_printf(&model->problem, "it has too many vertices");
    } else {
        instance_t instance = add_vertices(c, mesh, to_root);
        if (add_scanned_faces(c, instance, triangulator)) return;
        for (unsigned f = 0; f < mesh->mNumFaces && model->problem.count == 0; f++)
            add_face(model, &instance, &mesh->mFaces[f], triangulator);
    }
}

void convert_meshes(conversion_t *c) {
    converted_t *model = c->model;
    triangulator_t triangulator = {0};
    LIST(placed_node_t) pending = {0};
    if (c->scene->mRootNode) LIST_PUSH(pending, (placed_node_t){c->scene->mRootNode, transform_identity().forward});
    while (pending.count > 0 && model->problem.count == 0) {
        runtime_check();
        placed_node_t next = pending.items[--pending.count];
        const struct aiNode *node = next.node;
        matrix_t to_root = composed(&next.to_root, &node->mTransformation);
        for (unsigned i = 0; i < node->mNumMeshes && model->problem.count == 0; i++)
            add_instance(c, node->mMeshes[i], &to_root, &triangulator);
        for (unsigned i = node->mNumChildren; i-- > 0;)
            if (node->mChildren[i]) LIST_PUSH(pending, (placed_node_t){node->mChildren[i], to_root});
    }
    mesh_pad_colours(&model->data);
    if (c->scene->mNumAnimations > 0) converted_warn(model, "has animations, which are not played");
    if (model->problem.count == 0 && model->data.faces.count == 0)
        text_printf(&model->problem, "it has no faces%s",
                    model->data.vertices.count > 0 || c->scene->mNumMeshes > 0 ? ", only points or lines" : "");
    memory_free(pending.items);
    triangulate_free(&triangulator);
}
#endif
