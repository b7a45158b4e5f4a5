#include "geometry/mesh/mesh_edit.h"

#include <float.h>
#include <string.h>

#include "base/math/random.h"
#include "geometry/mesh/normal_fan.h"

// A corner looks this far back for an equal normal to share. Few vertices have more, and a miss costs only memory.
enum { SHARING_REACH = 8 };

static vec3_t widen(mesh_vector_t v) { return vec3(v.axis[0], v.axis[1], v.axis[2]); }

// Vertices that no face uses may lie so far out that scaling takes them beyond single precision.
static mesh_vector_t narrow(vec3_t v) {
    mesh_vector_t result;
    for (int axis = 0; axis < 3; axis++) result.axis[axis] = (float)clamp(v.axis[axis], -FLT_MAX, FLT_MAX);
    return result;
}

static bool are_equal(mesh_vector_t a, mesh_vector_t b) {
    return a.axis[0] == b.axis[0] && a.axis[1] == b.axis[1] && a.axis[2] == b.axis[2];
}

static vec3_t corner_point(const mesh_data_t *data, size_t face, size_t corner) {
    return widen(data->vertices.items[data->faces.items[face].corner[corner % 3]]);
}

void mesh_unitize(mesh_data_t *data) {
    if (data->faces.count == 0) return;
    bounds_t box = bounds_empty();
    for (size_t face = 0; face < data->faces.count; face++)
        for (size_t corner = 0; corner < 3; corner++) box = bounds_with_point(box, corner_point(data, face, corner));
    vec3_t centre = vec3_scale(vec3_add(box.low, box.high), 0.5);
    double longest = vec3_magnitude(vec3_sub(box.high, box.low)), scale = longest > 0 ? 2 / longest : 1;
    for (size_t i = 0; i < data->vertices.count; i++)
        data->vertices.items[i] = narrow(vec3_scale(vec3_sub(widen(data->vertices.items[i]), centre), scale));
}

void mesh_drop_normals(mesh_data_t *data) {
    memory_free(data->normals.items);
    memory_free(data->face_normals.items);
    memset(&data->normals, 0, sizeof data->normals);
    data->face_normals = (corner_list_t){0};
}

static uint64_t hash_position(mesh_vector_t position) {
    uint64_t key = 0;
    for (int axis = 0; axis < 3; axis++) {
        uint32_t bits = 0; // for both 0 and -0
        if (position.axis[axis] != 0) memcpy(&bits, &position.axis[axis], sizeof bits);
        key = random_key(key, bits);
    }
    return key;
}

// For each vertex, the first that has its position.
static uint32_t *weld(const mesh_data_t *data) {
    const mesh_vector_t *vertices = data->vertices.items;
    size_t capacity = 2 * data->vertices.count;
    uint32_t *firsts = memory_alloc(data->vertices.count, sizeof *firsts);
    uint32_t *slots = memory_zeroed(capacity, sizeof *slots); // each is a vertex plus one
    for (uint32_t i = 0; i < data->vertices.count; i++) {
        size_t at = hash_position(vertices[i]) % capacity;
        while (slots[at] != 0 && !are_equal(vertices[slots[at] - 1], vertices[i])) at = (at + 1) % capacity;
        if (slots[at] == 0) slots[at] = i + 1;
        firsts[i] = slots[at] - 1;
    }
    memory_free(slots);
    return firsts;
}

// The corners at each position, as linked lists. Corner c of face f is numbered 3 f + c.
typedef struct {
    uint32_t *heads; // for each vertex
    uint32_t *links; // for each corner
} adjacency_t;

static vec3_t area_of(const mesh_data_t *data, size_t face) {
    vec3_t first = corner_point(data, face, 0);
    return vec3_cross(vec3_sub(corner_point(data, face, 1), first), vec3_sub(corner_point(data, face, 2), first));
}

static adjacency_t find_adjacency(const mesh_data_t *data, const uint32_t *smoothing) {
    uint32_t *firsts = weld(data);
    adjacency_t adjacency = {memory_alloc(data->vertices.count, sizeof(uint32_t)),
                             memory_alloc(3 * data->faces.count, sizeof(uint32_t))};
    for (size_t i = 0; i < data->vertices.count; i++) adjacency.heads[i] = MESH_NONE;
    for (uint32_t face = 0; face < data->faces.count; face++) {
        if ((smoothing && smoothing[face] == 0) || vec3_is_zero(area_of(data, face))) continue;
        for (uint32_t corner = 0; corner < 3; corner++) {
            uint32_t *head = &adjacency.heads[firsts[data->faces.items[face].corner[corner]]];
            adjacency.links[3 * face + corner] = *head;
            *head = 3 * face + corner;
        }
    }
    memory_free(firsts);
    return adjacency;
}

static fan_face_t fan_face_at(const mesh_data_t *data, uint32_t number, const uint32_t *smoothing) {
    size_t face = number / 3, corner = number % 3;
    vec3_t area = area_of(data, face), tip = corner_point(data, face, corner);
    double along = vec3_dot(vec3_sub(corner_point(data, face, corner + 1), tip),
                            vec3_sub(corner_point(data, face, corner + 2), tip));
    return (fan_face_t){.normal = vec3_unit(area),
                        .angle = atan2(vec3_length(area), along),
                        .group = smoothing ? smoothing[face] : 0,
                        .corner = number};
}

static uint32_t share_normal(mesh_data_t *data, mesh_vector_t normal) {
    size_t count = data->normals.count;
    for (size_t back = 1; back <= SHARING_REACH && back <= count; back++)
        if (are_equal(data->normals.items[count - back], normal)) return (uint32_t)(count - back);
    LIST_PUSH(data->normals, normal);
    return (uint32_t)count;
}

// Returns whether any face is flat.
static bool give_each_face_an_entry(mesh_data_t *data) {
    while (data->face_normals.count < data->faces.count) {
        LIST_RESERVE(data->face_normals, data->faces.count - data->face_normals.count);
        data->face_normals.items[data->face_normals.count++] = (mesh_corners_t){{MESH_NONE, MESH_NONE, MESH_NONE}};
    }
    for (size_t face = 0; face < data->faces.count; face++)
        if (data->face_normals.items[face].corner[0] == MESH_NONE) return true;
    return false;
}

void mesh_compute_normals(mesh_data_t *data, double crease_degrees, const uint32_t *smoothing, bool keep_given) {
    if (!keep_given) mesh_drop_normals(data);
    if (!(crease_degrees > 0) || !give_each_face_an_entry(data)) return;
    adjacency_t adjacency = find_adjacency(data, smoothing);
    normal_fan_t fan = normal_fan_create(crease_degrees);
    for (size_t vertex = 0; vertex < data->vertices.count; vertex++) {
        fan.faces.count = 0;
        for (uint32_t number = adjacency.heads[vertex]; number != MESH_NONE; number = adjacency.links[number])
            LIST_PUSH(fan.faces, fan_face_at(data, number, smoothing));
        normal_fan_smooth(&fan);
        for (size_t i = 0; i < fan.faces.count; i++) {
            const fan_face_t *fan_face = &fan.faces.items[i];
            uint32_t *index = &data->face_normals.items[fan_face->corner / 3].corner[fan_face->corner % 3];
            if (*index == MESH_NONE) *index = share_normal(data, narrow(fan_face->smoothed));
        }
    }
    if (data->normals.count == 0) mesh_drop_normals(data);
    normal_fan_free(&fan);
    memory_free(adjacency.heads);
    memory_free(adjacency.links);
}

static bool has_finite_corners(const mesh_data_t *data, size_t face) {
    for (int c = 0; c < 3; c++)
        if (!mesh_vector_is_finite(data->vertices.items[data->faces.items[face].corner[c]])) return false;
    return true;
}

void mesh_drop_non_finite(mesh_data_t *data) {
    corner_list_t *lists[] = {&data->faces, &data->face_normals, &data->face_uvs, &data->face_textures};
    size_t kept = 0;
    for (size_t f = 0; f < data->faces.count; f++) {
        if (!has_finite_corners(data, f)) continue;
        for (size_t k = 0; k < COUNT_OF(lists); k++)
            if (lists[k]->count > 0) lists[k]->items[kept] = lists[k]->items[f];
        kept++;
    }
    for (size_t k = 0; k < COUNT_OF(lists); k++)
        if (lists[k]->count > 0) lists[k]->count = kept;
    for (size_t i = 0; i < data->normals.count; i++)
        if (!mesh_vector_is_finite(data->normals.items[i])) data->normals.items[i] = (mesh_vector_t){0};
    for (size_t i = 0; i < data->uvs.count; i++)
        if (!isfinite(data->uvs.items[i].u) || !isfinite(data->uvs.items[i].v)) data->uvs.items[i] = (mesh_uv_t){0};
}
