// doc/rendering.md gives the format; every version of it that was ever written must stay readable.
#include "render/photons/store.h"

#include <errno.h>

#include "base/runtime/runtime.h"

const stored_kind_t STORED_PHOTONS = {"scnray photons", "photon map",
                                      "it is not a photon map that scnray saved, and POV-Ray's own cannot be read"};

enum { FORMAT_VERSION = 1, PHOTON_BYTES = 28 };

#define MAX_FILE_BYTES (SIZE_MAX / 2) // the limit on memory applies long before

typedef struct {
    uint32_t version, lights;
    uint64_t digest;
} header_t;

// These both write and read, so the two cannot disagree.

static void serialise_header(serializer_t *serializer, header_t *header, traced_photons_t *traced) {
    serializer_u32(serializer, &header->version);
    serializer_u32(serializer, &header->lights);
    serializer_u64(serializer, &header->digest);
    serializer_doubles(serializer, &traced->spacing, 1);
    serializer_u32(serializer, &traced->media_steps);
}

static void serialise_photon(serializer_t *serializer, photon_t *photon) {
    serializer_floats(serializer, photon->place, 3);
    serializer_floats(serializer, &photon->inverse_radius_squared, 1);
    for (int k = 0; k < 3; k++) {
        uint32_t word = photon->power[k] | (uint32_t)(uint8_t)photon->normal[k] << 16 |
                        (uint32_t)(uint8_t)photon->to_light[k] << 24;
        serializer_u32(serializer, &word);
        photon->power[k] = (uint16_t)word;
        photon->normal[k] = (int8_t)(uint8_t)(word >> 16);
        photon->to_light[k] = (int8_t)(uint8_t)(word >> 24);
    }
}

bool photon_store_save(traced_photons_t *traced, const scene_t *scene, diag_t *diag) {
    serializer_t file = stored_file_begin(&STORED_PHOTONS);
    serialise_header(&file, &(header_t){FORMAT_VERSION, (uint32_t)scene->all_lights.count, scene->digests.photons},
                     traced);
    for (photon_map_t *map = traced->maps; map < traced->maps + 2 * scene->all_lights.count; map++) {
        serializer_doubles(&file, map->origin.axis, 3);
        serializer_u64(&file, &(uint64_t){map->photons.count});
        for (size_t i = 0; i < map->photons.count; i++) {
            runtime_check();
            serialise_photon(&file, &map->photons.items[i]);
        }
    }
    return stored_file_save(&file, &scene->settings.photons.files, diag);
}

// Only those in media have their radii yet.
static bool is_plausible(const photon_t *photon, bool in_media) {
    float4_t powers = photon_powers(photon);
    return (in_media ? photon->inverse_radius_squared > 0 : photon->inverse_radius_squared == 0) &&
           isfinite(powers[0]) && isfinite(powers[1]) && isfinite(powers[2]);
}

static bool unpack_map(serializer_t *reader, photon_map_t *map, bool in_media) {
    uint64_t count = 0;
    serializer_doubles(reader, map->origin.axis, 3);
    serializer_u64(reader, &count);
    if (reader->failed || count > reader->left / PHOTON_BYTES) return false;
    LIST_RESERVE(map->photons, (size_t)count);
    while (map->photons.count < count) {
        photon_t photon = {0};
        runtime_check();
        serialise_photon(reader, &photon);
        if (reader->failed || !is_plausible(&photon, in_media)) return false;
        LIST_PUSH(map->photons, photon);
    }
    return true;
}

static const char OTHER_SCENE[] = "it belongs to other objects, lights or media";

// Returns what is wrong with the file, or NULL.
static const char *unpack(traced_photons_t *traced, const scene_t *scene, const text_t *file) {
    static const char NONSENSE[] = "it is damaged: its photons make no sense";
    serializer_t reader;
    const char *problem = stored_file_open(&STORED_PHOTONS, file, &reader);
    if (problem) return problem;
    header_t header = {0};
    serialise_header(&reader, &header, traced);
    if (header.version > FORMAT_VERSION) return STORED_FILE_TOO_NEW;
    if (reader.failed || header.version == 0 || traced->spacing < 0 || traced->media_steps > INT32_MAX) return NONSENSE;
    size_t lights = scene->all_lights.count;
    if (header.digest != scene->digests.photons || header.lights != lights) return OTHER_SCENE;
    for (size_t i = 0; i < 2 * lights; i++)
        if (!unpack_map(&reader, &traced->maps[i], i >= lights)) return NONSENSE;
    return reader.left == 0 ? NULL : NONSENSE;
}

// POV-Ray loads the photons of any scene, as in an animation whose other objects move.
bool photon_store_load(traced_photons_t *traced, const scene_t *scene, diag_t *diag) {
    const stored_files_t *files = &scene->settings.photons.files;
    text_t file = {0};
    const char *problem =
        file_read(files->load_path, MAX_FILE_BYTES, &file) ? unpack(traced, scene, &file) : strerror(errno);
    memory_free(file.items);
    if (problem == OTHER_SCENE && scene->settings.is_for_povray)
        diag_warning(diag, files->load_span, "'%s' is not used, since %s; shooting the photons anew", files->load_path,
                     problem);
    else if (problem) diag_error(diag, files->load_span, "cannot load '%s': %s", files->load_path, problem);
    return !problem;
}
