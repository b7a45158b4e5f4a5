// Saved solutions. doc/rendering.md gives the format; every version of it that was ever written must stay readable.
#include <errno.h>
#include <zlib.h>

#include "render/radiosity/stages.h"

const stored_kind_t STORED_SOLUTION = {"scnray radiosity", "solution", "it is not a solution that scnray saved"};

enum {
    FORMAT_VERSION = 2, // laid out as 1 is
    PATCH_BYTES = 18 * 8 + 4 + SURFEL_MAX_OCCLUDERS * 16,
    LARGEST_RATIO = 1100, // that deflate can reach, so a false count cannot claim much memory
};

// One function both writes and reads a patch, so the two cannot disagree.
static void serialise_patch(serializer_t *serializer, surfel_t *surfel, patch_t *patch) {
    serializer_doubles(serializer, surfel->surface_point.point.axis, 3);
    serializer_doubles(serializer, surfel->surface_point.normal.axis, 3);
    serializer_doubles(serializer, &surfel->surface_point.scale, 1);
    serializer_doubles(serializer, &surfel->radius, 1);
    serializer_doubles(serializer, &patch->area, 1);
    serializer_doubles(serializer, patch->albedo.channel, 3);
    serializer_doubles(serializer, patch->direct.channel, 3);
    serializer_doubles(serializer, patch->irradiance.channel, 3);
    uint32_t occluders = (uint32_t)surfel->occluder_count;
    serializer_u32(serializer, &occluders);
    surfel->occluder_count = occluders > SURFEL_MAX_OCCLUDERS ? SURFEL_MAX_OCCLUDERS + 1 : (int)occluders;
    for (int i = 0; i < SURFEL_MAX_OCCLUDERS; i++) {
        serializer_floats(serializer, surfel->occluders[i].normal, 3);
        serializer_floats(serializer, &surfel->occluders[i].offset, 1);
    }
}

typedef struct {
    uint32_t version, count, bounces;
    uint64_t objects, lighting;
} header_t;

static void serialise_header(serializer_t *serializer, header_t *header) {
    serializer_u32(serializer, &header->version);
    serializer_u32(serializer, &header->count);
    serializer_u32(serializer, &header->bounces);
    serializer_u64(serializer, &header->objects);
    serializer_u64(serializer, &header->lighting);
}

bool store_save(const solution_t *solution, const scene_t *scene, diag_t *diag) {
    serializer_t file = stored_file_begin(&STORED_SOLUTION), patches = {0};
    for (size_t i = 0; i < solution->surfels.list.count; i++)
        serialise_patch(&patches, &solution->surfels.list.items[i], &solution->patches[i]);
    serialise_header(&file, &(header_t){FORMAT_VERSION, (uint32_t)solution->surfels.list.count,
                                        (uint32_t)solution->bounces, scene->digests.objects, scene->digests.lighting});
    uLongf size = compressBound(patches.written.count);
    LIST_RESERVE(file.written, size);
    if (compress2((Bytef *)file.written.items + file.written.count, &size, (const Bytef *)patches.written.items,
                  patches.written.count, Z_BEST_SPEED) != Z_OK)
        memory_exhausted();
    file.written.count += size;
    memory_free(patches.written.items);
    return stored_file_save(&file, &scene->settings.radiosity.files, diag);
}

static bool unpack_patches(solution_t *solution, size_t count, const serializer_t *packed) {
    if (count > RADIOSITY_MAX_PATCHES || count * PATCH_BYTES / LARGEST_RATIO > packed->left) return false;
    uLongf size = count * PATCH_BYTES;
    uint8_t *bytes = memory_alloc(size, 1);
    bool ok = uncompress(bytes, &size, packed->next, packed->left) == Z_OK && size == count * PATCH_BYTES;
    serializer_t serializer = serializer_reading(bytes, size);
    solution->patches = memory_zeroed(count, sizeof(patch_t));
    for (size_t i = 0; ok && i < count; i++) {
        LIST_PUSH(solution->surfels.list, (surfel_t){0});
        serialise_patch(&serializer, &LIST_LAST(solution->surfels.list), &solution->patches[i]);
        ok = !serializer.failed && LIST_LAST(solution->surfels.list).radius > 0;
    }
    memory_free(bytes);
    return ok;
}

#define PROBE_HEIGHT 0.05 // of a surfel's radius, above and below it

// Half will do: a ray can miss an edge or a rough isosurface, and an object that is placed by its bounds can have
// moved.
static bool lies_on_surfaces(const surfels_t *surfels, const scene_t *scene) {
    traversal_t traversal = {.ray_mask = SOLID_HIDDEN_RADIOSITY};
    size_t found = 0;
    for (size_t i = 0; i < surfels->list.count && 2 * found < surfels->list.count; i++) {
        surface_point_t surfel = surfels->list.items[i].surface_point;
        double height = PROBE_HEIGHT * surfels->list.items[i].radius;
        ray_t ray =
            ray_leaving(vec3_step(surfel.point, surfel.normal, height), vec3_negate(surfel.normal), surfel.scale);
        ray.t_max = 2 * height;
        arena_mark_t mark = arena_mark(&traversal.scratch);
        hit_t hit;
        found += scene_first_hit(scene, &ray, &traversal, &hit);
        arena_release(&traversal.scratch, &mark);
    }
    traversal_free(&traversal);
    return 2 * found >= surfels->list.count;
}

// Returns what is wrong with the file, or NULL. In format 1, a digest that holds computed values cannot be made again,
// so a difference there proves nothing, and the file `is_unchecked`.
static const char *unpack(solution_t *solution, const scene_t *scene, const text_t *file, bool *is_unchecked) {
    static const char OTHER_OBJECTS[] = "it belongs to other geometry or materials";
    serializer_t serializer;
    const char *problem = stored_file_open(&STORED_SOLUTION, file, &serializer);
    if (problem) return problem;
    header_t header = {0};
    serialise_header(&serializer, &header);
    if (serializer.failed) return "it is damaged: it has been cut short";
    if (header.version < 1 || header.version > FORMAT_VERSION) return STORED_FILE_TOO_NEW;
    bool objects_differ = header.objects != scene->digests.objects,
         lighting_differs = header.lighting != scene->digests.lighting;
    if (objects_differ && !(header.version == 1 && scene->computed.any)) return OTHER_OBJECTS;
    if (lighting_differs && !(header.version == 1 && scene->computed.in_lighting))
        return "it belongs to other lights, another background or other radiosity settings";
    solution->bounces = (int)(header.bounces & INT32_MAX);
    if (!unpack_patches(solution, header.count, &serializer)) return "it is damaged: its patches make no sense";
    *is_unchecked = objects_differ || lighting_differs;
    return objects_differ && !lies_on_surfaces(&solution->surfels, scene) ? OTHER_OBJECTS : NULL;
}

bool store_load(solution_t *solution, const scene_t *scene, diag_t *diag) {
    const stored_files_t *files = &scene->settings.radiosity.files;
    text_t file = {0};
    bool is_unchecked = false;
    const char *problem = file_read(files->load_path, (size_t)2 * RADIOSITY_MAX_PATCHES * PATCH_BYTES, &file)
                              ? unpack(solution, scene, &file, &is_unchecked)
                              : strerror(errno);
    memory_free(file.items);
    if (problem) return diag_error(diag, files->load_span, "cannot load '%s': %s", files->load_path, problem);
    if (is_unchecked)
        diag_warning(diag, files->load_span,
                     "'%s' is from an earlier scnray and cannot be checked against this scene; it is used as it is, "
                     "so save it anew if the scene has changed",
                     files->load_path);
    return true;
}
