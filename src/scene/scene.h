// The scene graph, with its settings. Lowering fills it in; once frozen it is only read, by any number of threads.
#ifndef SCNRAY_SCENE_SCENE_H
#define SCNRAY_SCENE_SCENE_H

#include "image/gamma.h"
#include "material/rainbow.h"
#include "scene/camera.h"
#include "scene/origin.h"
#include "scene/quality.h"

enum { SCENE_MAX_TRACE_LEVEL = 256 }; // as in POV-Ray
enum { SCENE_MAX_SAMPLES = 999999 };  // the noise is then below an 8-bit step in any ordinary scene

typedef enum { METHOD_UNSTATED, METHOD_RAYTRACE, METHOD_RADIOSITY, METHOD_PATH } method_t;
typedef enum { SOLVER_GAUSS_SEIDEL, SOLVER_JACOBI, SOLVER_PROGRESSIVE } solver_t;
typedef enum { DISPLAY_SMOOTH, DISPLAY_GOURAUD, DISPLAY_FLAT } display_t;

typedef struct {
    span_t span; // of the block, if there is one
    solver_t solver;
    display_t display;
    double patch_size; // 0 to choose
    double tolerance;
    double brightness, gray_threshold, max_sample;
    int recursion_limit;       // 0 for none
    double count, error_bound; // POV-Ray's measures of effort; 0 if not stated
    bool follows_bumps, through_fog, with_subsurface, with_brilliance;
    stored_files_t files;
} radiosity_settings_t;

typedef struct {
    bool present;
    int diffusion_samples, single_samples;
    bool with_radiosity;
    double mm_per_unit;
} subsurface_settings_t;

// Hashes of what the scene's text comes to, by which a stored result knows its scene. Comments, names and layout do
// not enter them.
typedef struct {
    uint64_t objects, lighting, view;
    uint64_t photons; // of the objects and the lighting, without any settings
} digests_t;

typedef struct {
    rgb_t ambient_light;
    int max_trace_level;
    double adc_bailout;
    bool has_gamma;     // without one, an old scene's numbers go to the file unconverted
    gamma_t gamma;      // of the numbers in the scene and on the film
    bool legacy;        // written for a POV-Ray older than 3.7
    bool is_for_povray; // a .pov file, whose author tuned it to POV-Ray's approximations
    pattern_settings_t patterns;
    rgb_t film_wavelengths; // of red, green and blue, for iridescence
    int wavelengths;        // 0 for RGB
    method_t method;
    int samples; // for each pixel of the path tracer
    bool is_draft;
    unsigned omitted; // a set of omission_t
    radiosity_settings_t radiosity;
    photon_settings_t photons;
    subsurface_settings_t subsurface;
} settings_t;

void settings_forgo_saving(settings_t *settings);

typedef LIST(const solid_t *) solid_list_t;

// The shadow transmittance of a transparent object, if each of its surfaces lets the same fraction through wherever it
// is crossed.
typedef struct {
    bool is_uniform;
    rgb_t transmittance;
} tint_t;

// The lights written inside one light_group.
typedef struct {
    light_list_t lights;
    bool with_global_lights;
} light_group_t;

// An image or other file that has been read for the scene.
typedef struct {
    const char *path;
    const void *kind; // tells apart two readings of one file
    const void *contents;
    int index; // and two faces of one font file
} data_file_t;

typedef struct {
    arena_t arena;
    LIST(data_file_t) files;
    settings_t settings;
    camera_t camera;
    colour_t background;
    sky_t sky;
    LIST(fog_t) fogs;
    LIST(rainbow_t) rainbows;
    media_t atmosphere;
    palette_t palette;
    digests_t digests;
    // Whether the digests may hold values that the renderer's own code worked out while the scene was read, as trace()
    // does. Their last bits need not be what they were when a file of format 1 was stored.
    struct {
        bool any, in_lighting;
    } computed;
    const pigment_t *no_pigment; // what an object has if it is given none
    span_t unplaced;             // of an object that is declared, if there seem to be none in the scene
    bool declares_names;

    light_list_t lights; // those outside any light group
    LIST(light_t *) all_lights;
    LIST(light_group_t *) light_groups;

    // Any hit on an opaque object ends a shadow ray, so those are kept apart from the transparent, or clear, ones.
    solid_list_t opaque_objects, clear_objects;
    solid_t opaque, clear; // the unions of those lists, once frozen
    const tint_t *tints;   // one for each clear object
    bool has_absorption;   // some interior dims the light that crosses it
    bool has_media;
    bool has_roughness, has_motion; // in anything that was declared or drawn

    struct photon_map *photons; // for each light one of surfaces, and then for each one of media; between photons_shoot
                                // and photons_free; or NULL

    uint32_t medium_count;
    table_t opened_groups; // large unions whose parts are already in the lists
    origins_t *origins;    // NULL unless the scene is to be inspected
} scene_t;

// As a scene and the command line spell it.
const char *method_name(method_t method);

// Whether surfaces light one another.
static inline bool method_has_bounces(method_t method) { return method == METHOD_RADIOSITY || method == METHOD_PATH; }

void scene_init(scene_t *scene);
void scene_free(scene_t *scene);

// Puts an object, and the lights within it, in the picture.
void scene_place(scene_t *scene, const object_t *object, const texture_t *default_texture);

// Trades quality for speed wherever the scene is sampled; in draft.c.
void scene_make_draft(scene_t *scene);

// Takes out what a low Quality omits, or tells shading to.
void scene_omit(scene_t *scene, unsigned omitted);

void scene_freeze(scene_t *scene, const thread_pool_t *thread_pool);

// As solid_first_hits, in the whole scene. A hit's rank is its object's index in `opaque_objects` or `clear_objects`.
lanes_t scene_first_hits(const scene_t *scene, const rays_t *rays, lanes_t lanes, traversal_t *traversal);

// The same for one ray.
bool scene_first_hit(const scene_t *scene, const ray_t *ray, traversal_t *traversal, hit_t *hit);

// Finds one ray's first visible hit, or `any` one, in scene->opaque or scene->clear.
bool scene_hit_among(const solid_t *objects, const ray_t *ray, bool any, traversal_t *traversal, hit_t *hit);

#endif
