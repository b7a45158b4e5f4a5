#include "scene/mesh_camera.h"

#include "base/runtime/runtime.h"
#include "geometry/mesh/mesh.h"

enum {
    MAX_GRID_SIDE = 2048,
    ENTRIES_PER_FACE = 16, // on average; where faces overlap in the uv square, the grid is made coarser to keep to it
};

#define EDGE_TOLERANCE 1e-7 // of barycentric coordinates, so that no point slips between two faces

// A uniform grid over the uv square. Each cell lists the faces whose bounds touch it, in order.
typedef struct uv_grid {
    int side;
    const size_t *starts; // for each cell, and one more
    const uint32_t *faces;
} uv_grid_t;

static const mesh_t *mesh_of(const camera_mesh_t *mesh) { return (const mesh_t *)mesh->solid.shape; }

bool mesh_camera_accepts(const solid_t *solid) {
    return !solid->is_group && solid->shape && solid->shape->ops->first_hit == mesh_first_hit;
}

static const uint32_t *parts_in_order(arena_t *arena, const mesh_t *mesh) {
    uint32_t *parts = ARENA_ARRAY(arena, uint32_t, mesh->face_count);
    for (size_t n = 0; n < mesh->bvh.node_count; n++)
        for (int c = 0; c < BVH_WIDTH; c++) {
            uint32_t child = mesh->bvh.nodes[n].children[c], pack = child & ~(uint32_t)BVH_LEAF;
            for (uint32_t k = 0; k < MESH_PACK && child & BVH_LEAF; k++)
                parts[mesh->packs[pack].faces[k]] = pack * MESH_PACK + k;
        }
    return parts;
}

// ---- Finding a face by its uv coordinates

typedef struct {
    vec3_t first, sides[2];
    double area; // doubled, and signed
} uv_triangle_t;

static uv_triangle_t uv_triangle(const camera_mesh_t *mesh, size_t face) {
    const shape_t *shape = mesh->solid.shape;
    vec3_t corners[3];
    for (int c = 0; c < 3; c++)
        corners[c] = shape->ops->uv(shape, vec3_all(0), (shape_coords_t){mesh->parts[face], c == 1, c == 2});
    vec3_t a = vec3_sub(corners[1], corners[0]), b = vec3_sub(corners[2], corners[0]);
    return (uv_triangle_t){corners[0], {a, b}, vec3_cross(a, b).z};
}

static int cell_at(double place, int side) { return (int)clamp(place * side, 0, side - 1); }

// Sets the first and last column and row, and returns the number of cells.
static size_t cells_under(const camera_mesh_t *mesh, size_t face, int side, int low[2], int high[2]) {
    uv_triangle_t triangle = uv_triangle(mesh, face);
    if (!isnormal(triangle.area)) return 0;
    for (int k = 0; k < 2; k++) {
        double a = triangle.sides[0].axis[k], b = triangle.sides[1].axis[k];
        double least = triangle.first.axis[k] + lesser(0, lesser(a, b)),
               most = triangle.first.axis[k] + greater(0, greater(a, b));
        if (most < 0 || least > 1) return 0;
        low[k] = cell_at(least, side);
        high[k] = cell_at(most, side);
    }
    return (size_t)(high[0] - low[0] + 1) * (size_t)(high[1] - low[1] + 1);
}

static size_t count_entries(const camera_mesh_t *mesh, int side) {
    size_t count = 0;
    int low[2], high[2];
    runtime_check();
    for (size_t face = 0; face < mesh->face_count; face++) count += cells_under(mesh, face, side, low, high);
    return count;
}

// Counts each cell's faces; or, given `faces`, lists them backwards from the cell's end.
static void visit_cells(const camera_mesh_t *mesh, int side, size_t *counts, uint32_t *faces) {
    for (size_t face = mesh->face_count; face-- > 0;) {
        int low[2], high[2];
        if (cells_under(mesh, face, side, low, high) == 0) continue;
        for (int row = low[1]; row <= high[1]; row++)
            for (int column = low[0]; column <= high[0]; column++)
                if (faces) faces[--counts[row * side + column]] = (uint32_t)face;
                else counts[row * side + column]++;
    }
}

static const uv_grid_t *make_grid(arena_t *arena, const camera_mesh_t *mesh) {
    int side = (int)clamp(sqrt((double)mesh->face_count), 1, MAX_GRID_SIDE);
    while (side > 1 && count_entries(mesh, side) > ENTRIES_PER_FACE * mesh->face_count) side /= 2;
    size_t cells = (size_t)side * (size_t)side;
    size_t *starts = memset(ARENA_ARRAY(arena, size_t, cells + 1), 0, (cells + 1) * sizeof *starts);
    visit_cells(mesh, side, starts, NULL);
    for (size_t cell = 0; cell < cells; cell++) starts[cell + 1] += starts[cell];
    uint32_t *faces = ARENA_ARRAY(arena, uint32_t, starts[cells]);
    visit_cells(mesh, side, starts, faces);
    return ARENA_CLONE(arena, (&(uv_grid_t){side, starts, faces}));
}

static bool find_by_uv(const camera_mesh_t *mesh, vec3_t uv, shape_coords_t *coords) {
    const uv_grid_t *grid = mesh->grid;
    int cell = cell_at(uv.y, grid->side) * grid->side + cell_at(uv.x, grid->side);
    for (size_t k = grid->starts[cell]; k < grid->starts[cell + 1]; k++) {
        uv_triangle_t triangle = uv_triangle(mesh, grid->faces[k]);
        vec3_t way = vec3_sub(uv, triangle.first);
        double u = vec3_cross(way, triangle.sides[1]).z / triangle.area,
               v = vec3_cross(triangle.sides[0], way).z / triangle.area;
        *coords = (shape_coords_t){mesh->parts[grid->faces[k]], (float)u, (float)v};
        if (u >= -EDGE_TOLERANCE && v >= -EDGE_TOLERANCE && u + v <= 1 + EDGE_TOLERANCE) return true;
    }
    return false;
}

camera_mesh_t mesh_camera_index(arena_t *arena, const solid_t *solid, bool by_uv, const thread_pool_t *thread_pool) {
    solid_prepare(solid, arena, thread_pool);
    camera_mesh_t mesh = {*solid};
    mesh.face_count = mesh_of(&mesh)->face_count;
    mesh.parts = parts_in_order(arena, mesh_of(&mesh));
    if (by_uv) mesh.grid = make_grid(arena, &mesh);
    return mesh;
}

bool mesh_camera_has_uv(const camera_mesh_t *mesh) {
    return mesh->grid->starts[(size_t)mesh->grid->side * (size_t)mesh->grid->side] > 0;
}

// ---- Rays

// The mesh that a pixel's ray leaves, with the number of the face; or NULL.
static const camera_mesh_t *find_by_pixel(const mesh_camera_t *camera, size_t x, size_t y, int number, size_t *face) {
    size_t width = (size_t)camera->width, index = (size_t)number;
    *face = y * width + x;
    if (camera->distribution == DISTRIBUTION_JOINED) {
        *face += (size_t)number * width * (size_t)camera->height;
        for (index = 0; index < camera->mesh_count && *face >= camera->meshes[index].face_count; index++)
            *face -= camera->meshes[index].face_count;
    } else if (camera->distribution == DISTRIBUTION_SIDE_BY_SIDE) {
        size_t strip = width / camera->mesh_count;
        if (strip == 0) return NULL;
        index = x / strip;
        *face = y * strip + x % strip;
    }
    return index < camera->mesh_count && *face < camera->meshes[index].face_count ? &camera->meshes[index] : NULL;
}

static const camera_mesh_t *find_point(const mesh_camera_t *camera, double across, double upward, int number,
                                       shape_coords_t *coords) {
    if (camera->distribution == DISTRIBUTION_UV) {
        vec3_t uv = vec3(clamp01(0.5 + across), clamp01(0.5 + upward), 0);
        for (size_t i = 0; i < camera->mesh_count; i++)
            if (find_by_uv(&camera->meshes[i], uv, coords)) return &camera->meshes[i];
        return NULL;
    }
    size_t face;
    const camera_mesh_t *mesh = find_by_pixel(camera, (size_t)cell_at(0.5 + across, camera->width),
                                              (size_t)cell_at(0.5 - upward, camera->height), number, &face);
    if (mesh) *coords = (shape_coords_t){mesh->parts[face], 1.0F / 3, 1.0F / 3};
    return mesh;
}

bool mesh_camera_ray(const mesh_camera_t *camera, double across, double upward, int number, double offset,
                     bool reversed, ray_t *ray) {
    shape_coords_t coords;
    const camera_mesh_t *mesh = find_point(camera, across, upward, number, &coords);
    if (!mesh) return false;
    vec3_t corners[3];
    mesh_face_corners(mesh_of(mesh), coords, corners);
    vec3_t a = vec3_sub(corners[1], corners[0]), b = vec3_sub(corners[2], corners[0]);
    vec3_t point = vec3_step(vec3_step(corners[0], a, coords.u), b, coords.v);
    const shape_t *shape = mesh->solid.shape;
    bool is_smooth = camera->smooth && camera->distribution == DISTRIBUTION_UV;
    vec3_t normal = vec3_unit(is_smooth ? shape->ops->normal(shape, point, coords) : vec3_cross(b, a));
    if (vec3_is_zero(normal)) return false;
    vec3_t origin = transform_point(mesh->solid.transform, vec3_step(point, normal, offset));
    vec3_t direction = vec3_unit(transform_normal(mesh->solid.transform, normal));
    *ray = ray_leaving(origin, reversed ? vec3_negate(direction) : direction, vec3_magnitude(origin));
    if (camera->max_distance > 0) ray->t_max = camera->max_distance;
    return true;
}
