// Traces the rays of scenes/knot.scn through our mesh kernel and through Embree, one ray at a time on one thread,
// and prints the times as a Markdown table. Fails if the two disagree on more rays than rounding explains.
#include <embree3/rtcore.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "geometry/mesh/mesh.h"

enum { ROUNDS = 3, MAX_SIDE = 10000 };

static const vec3_t EYE = {{0, 5, -9}}, TARGET = {{0, -0.3, 0}}, LIGHTS[] = {{{8, 12, -8}}, {{-9, 6, -5}}};
static const double VIEW_DEGREES = 55, FLOOR_HEIGHT = -2;
static const float CLEARANCE = 1e-3f;        // wide enough for Embree's single precision
static const double SAME_DISTANCE = 1e-4;    // as a fraction of the distance
static const double ALLOWED_DISPUTES = 1e-4; // as a fraction of the rays

// Single precision, so that both kernels are given exactly the same ray.
typedef struct {
    float origin[3], direction[3], t_max;
} sample_t;

typedef LIST(sample_t) sample_list_t;

typedef struct {
    double ours, theirs;
} times_t;

static _Noreturn void fail(const char *message) {
    (void)fprintf(stderr, "mesh_kernel: %s\n", message);
    exit(EXIT_FAILURE);
}

static double cpu_seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

// The format is that of write_binary_knot in inputs.py.
static mesh_data_t read_mesh(const char *path) {
    FILE *file = fopen(path, "rb");
    uint32_t counts[2];
    if (!file || fread(counts, sizeof counts, 1, file) != 1) fail("cannot read the mesh");
    if (counts[0] == 0 || counts[1] == 0 || counts[1] > MESH_MAX_FACES) fail("the mesh's counts are out of range");
    mesh_data_t data = {.vertices = {memory_alloc(counts[0], sizeof(mesh_vector_t)), counts[0], counts[0]},
                        .faces = {memory_alloc(counts[1], sizeof(mesh_corners_t)), counts[1], counts[1]}};
    if (fread(data.vertices.items, sizeof(mesh_vector_t), counts[0], file) != counts[0] ||
        fread(data.faces.items, sizeof(mesh_corners_t), counts[1], file) != counts[1])
        fail("the mesh is cut short");
    (void)fclose(file);
    for (size_t f = 0; f < data.faces.count; f++)
        for (int c = 0; c < 3; c++)
            if (data.faces.items[f].corner[c] >= counts[0]) fail("a face has no such vertex");
    return data;
}

static void copy_buffer(RTCGeometry geometry, enum RTCBufferType type, enum RTCFormat format, const void *items,
                        size_t size, size_t count) {
    void *buffer = rtcSetNewGeometryBuffer(geometry, type, 0, format, size, count);
    if (!buffer) fail("Embree has no room for the mesh");
    memcpy(buffer, items, size * count);
}

static RTCScene build_theirs(RTCDevice device, const mesh_data_t *data) {
    RTCScene scene = rtcNewScene(device);
    RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
    copy_buffer(geometry, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT3, data->vertices.items, sizeof(mesh_vector_t),
                data->vertices.count);
    copy_buffer(geometry, RTC_BUFFER_TYPE_INDEX, RTC_FORMAT_UINT3, data->faces.items, sizeof(mesh_corners_t),
                data->faces.count);
    rtcCommitGeometry(geometry);
    rtcAttachGeometry(scene, geometry);
    rtcReleaseGeometry(geometry);
    rtcCommitScene(scene);
    if (rtcGetDeviceError(device) != RTC_ERROR_NONE) fail("Embree cannot build the mesh");
    return scene;
}

static shape_t *build_ours(arena_t *arena, mesh_data_t *data) {
    shape_t *shape = mesh_create(arena, data, vec3_all(0), false);
    shape->ops->prepare(shape, arena, &(thread_pool_t){.threads = 1});
    return shape;
}

static vec3_t widened(const float v[3]) { return vec3(v[0], v[1], v[2]); }

static sample_t sample_towards(vec3_t origin, vec3_t way, double t_max) {
    vec3_t unit = vec3_unit(way);
    return (sample_t){{(float)origin.x, (float)origin.y, (float)origin.z},
                      {(float)unit.x, (float)unit.y, (float)unit.z},
                      (float)t_max};
}

// Row by row. A ray that meets the floor ends there.
static sample_list_t camera_rays(int width, int height) {
    vec3_t ahead = vec3_unit(vec3_sub(TARGET, EYE)), right = vec3_unit(vec3_cross(vec3(0, 1, 0), ahead)),
           up = vec3_cross(ahead, right);
    double pixel = 2 * tan(VIEW_DEGREES / 2 * acos(-1) / 180) / width;
    sample_list_t rays = {0};
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) {
            vec3_t way = vec3_unit(vec3_step(vec3_step(ahead, right, (x + 0.5 - width / 2.0) * pixel), up,
                                             (height / 2.0 - y - 0.5) * pixel));
            LIST_PUSH(rays, sample_towards(EYE, way, way.y < 0 ? (FLOOR_HEIGHT - EYE.y) / way.y : INFINITY));
        }
    return rays;
}

// From the knot or the floor, wherever each camera ray ended, to each light.
static sample_list_t shadow_rays(const sample_list_t *camera, const float *distances) {
    sample_list_t rays = {0};
    for (size_t i = 0; i < camera->count; i++) {
        double t = lesser(distances[i], camera->items[i].t_max);
        if (!isfinite(t)) continue;
        vec3_t point = vec3_step(EYE, widened(camera->items[i].direction), t);
        for (size_t light = 0; light < COUNT_OF(LIGHTS); light++) {
            vec3_t way = vec3_sub(LIGHTS[light], point);
            LIST_PUSH(rays, sample_towards(point, way, vec3_length(way)));
        }
    }
    return rays;
}

// Both kernels answer with the distance to the hit, which is 0 if `any` hit will do, and infinity for a miss.
static double trace_ours(const shape_t *shape, const sample_list_t *rays, bool any, float *distances) {
    traversal_t traversal = {0};
    double start = cpu_seconds();
    for (size_t i = 0; i < rays->count; i++) {
        const sample_t *s = &rays->items[i];
        ray_t ray = {widened(s->origin), widened(s->direction), CLEARANCE, s->t_max, 1};
        hit_t hit;
        distances[i] = !mesh_first_hit(shape, &ray, any, &traversal, &hit) ? INFINITY : any ? 0 : (float)hit.t;
    }
    double seconds = cpu_seconds() - start;
    traversal_free(&traversal);
    return seconds;
}

static double trace_theirs(RTCScene scene, const sample_list_t *rays, bool any, float *distances) {
    struct RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    double start = cpu_seconds();
    for (size_t i = 0; i < rays->count; i++) {
        const sample_t *s = &rays->items[i];
        struct RTCRayHit query;
        query.ray = (struct RTCRay){.org_x = s->origin[0],
                                    .org_y = s->origin[1],
                                    .org_z = s->origin[2],
                                    .tnear = CLEARANCE,
                                    .dir_x = s->direction[0],
                                    .dir_y = s->direction[1],
                                    .dir_z = s->direction[2],
                                    .tfar = s->t_max,
                                    .mask = UINT32_MAX};
        query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
        if (any) {
            rtcOccluded1(scene, &context, &query.ray);
            distances[i] = query.ray.tfar < 0 ? 0 : INFINITY;
        } else {
            rtcIntersect1(scene, &context, &query);
            distances[i] = query.hit.geomID != RTC_INVALID_GEOMETRY_ID ? query.ray.tfar : INFINITY;
        }
    }
    return cpu_seconds() - start;
}

typedef struct {
    times_t times;
    size_t hits, disputes;
    float *distances; // ours
} contest_t;

// The kernels take turns, and each keeps its best time.
static contest_t compete(const shape_t *shape, RTCScene scene, const sample_list_t *rays, bool any) {
    float *ours = memory_zeroed(rays->count, sizeof *ours), *theirs = memory_zeroed(rays->count, sizeof *theirs);
    contest_t contest = {{INFINITY, INFINITY}, .distances = ours};
    for (int turn = 0; turn < ROUNDS; turn++) {
        contest.times.ours = lesser(contest.times.ours, trace_ours(shape, rays, any, ours));
        contest.times.theirs = lesser(contest.times.theirs, trace_theirs(scene, rays, any, theirs));
    }
    for (size_t i = 0; i < rays->count; i++) {
        contest.hits += isfinite(ours[i]) != 0;
        contest.disputes +=
            ours[i] != theirs[i] && fabsf(ours[i] - theirs[i]) > SAME_DISTANCE * lesser(ours[i], theirs[i]);
    }
    free(theirs);
    return contest;
}

static void print_row(const char *work, size_t count, times_t times) {
    printf("| %s | %zu | %.3f | %.3f | %.2f |\n", work, count, times.theirs, times.ours, times.ours / times.theirs);
}

static int side_of(const char *text) {
    char *end;
    long side = strtol(text, &end, 10);
    if (*end || side < 1 || side > MAX_SIDE) fail("the width or height is out of range");
    return (int)side;
}

int main(int argc, char **argv) {
    if (argc != 4) fail("usage: mesh_kernel MESH WIDTH HEIGHT");
    int width = side_of(argv[2]), height = side_of(argv[3]);
    mesh_data_t data = read_mesh(argv[1]);
    size_t triangles = data.faces.count;
    RTCDevice device = rtcNewDevice("threads=1");
    if (!device) fail("Embree does not start");

    arena_t arena = {0};
    double start = cpu_seconds();
    RTCScene scene = build_theirs(device, &data);
    double between = cpu_seconds();
    const shape_t *shape = build_ours(&arena, &data);
    times_t building = {cpu_seconds() - between, between - start};

    sample_list_t camera = camera_rays(width, height);
    contest_t nearest = compete(shape, scene, &camera, false);
    sample_list_t shadow = shadow_rays(&camera, nearest.distances);
    contest_t blocked = compete(shape, scene, &shadow, true);

    size_t rays = camera.count + shadow.count, disputes = nearest.disputes + blocked.disputes;
    puts("| Work | Count | Embree, CPU s | scnray, CPU s | Times Embree's time |\n| --- | ---: | ---: | ---: | ---: |");
    print_row("Building, triangles", triangles, building);
    print_row("Camera rays", camera.count, nearest.times);
    print_row("Shadow rays", shadow.count, blocked.times);
    print_row("All rays", rays,
              (times_t){nearest.times.ours + blocked.times.ours, nearest.times.theirs + blocked.times.theirs});
    printf("\n%zu rays hit the mesh. The kernels disagree on %zu camera rays and %zu shadow rays.\n",
           nearest.hits + blocked.hits, nearest.disputes, blocked.disputes);

    free(nearest.distances);
    free(blocked.distances);
    free(camera.items);
    free(shadow.items);
    arena_free(&arena);
    rtcReleaseScene(scene);
    rtcReleaseDevice(device);
    if ((double)disputes > ALLOWED_DISPUTES * (double)rays) fail("the kernels disagree on too many rays");
    return EXIT_SUCCESS;
}
