// Running the stages, and allocating the photons to the beams.
#include "render/photons/photons.h"

#include "render/photons/beam.h"
#include "render/photons/store.h"

enum {
    MAX_PHOTONS = 100000000, // sent in all; about 3 GB if each leaves one record
    SENT_PER_HIT = 3,        // beyond this, photons that miss are not counted, or a thin target would get too few
    MIN_IN_BEAM = 64,        // so that a tiny target still passes on the right amount of light
    JOBS_PER_ROUND = 64,     // their records wait in lists of their own, and then join the maps in a fixed order
};

#define MIN_RADIUS 2    // times the spacing; even at a perfect focus a kernel is this wide
#define MIN_PIXELS 1.25 // a line of light that is thinner would be caught by some pixels and missed by others

typedef LIST(beam_t) beam_list_t;

static void add_beams(beam_list_t *beams, const scene_t *scene, const solid_list_t *objects, diag_t *diag) {
    for (size_t i = 0; i < objects->count; i++) {
        const object_t *object = object_of(objects->items[i]);
        if (!(object->photons.switches.on & PHOTONS_TARGET) && !object->photons.holds_target) continue;
        for (size_t j = 0; j < scene->all_lights.count; j++) {
            beam_t beam;
            if (!beam_between(&beam, scene, scene->all_lights.items[j], object)) continue;
            if (isfinite(beam.radius)) LIST_PUSH(*beams, beam);
            else
                diag_warning(diag, object->span,
                             "photons cannot be aimed at an unbounded target, so it gets none; give it an end with "
                             "clipped_by");
        }
    }
}

// Sets each beam's count, and returns the spacing.
static double allocate_photons(beam_list_t *beams, tracer_t *tracer, diag_t *diag) {
    const photon_settings_t *settings = &tracer->scene->settings.photons;
    double whole = 0, useful = 0;
    for (beam_t *beam = beams->items; beam < beams->items + beams->count; beam++) {
        beam_estimate_hit_fraction(beam, tracer);
        whole += beam_section(beam) / square(beam->spacing);
        useful += beam->hit_fraction * beam_section(beam) / square(beam->spacing);
    }
    double spacing =
        settings->spacing > 0 ? settings->spacing : sqrt(lesser(whole, SENT_PER_HIT * useful) / settings->count);
    if (spacing < sqrt(whole / MAX_PHOTONS)) {
        spacing = sqrt(whole / MAX_PHOTONS);
        diag_warning(diag, settings->span, "this would need more than %d photons, so their spacing is %.3g",
                     MAX_PHOTONS, spacing);
    }
    for (beam_t *beam = beams->items; beam < beams->items + beams->count; beam++)
        beam->count = (size_t)clamp(beam_section(beam) / square(spacing * beam->spacing), MIN_IN_BEAM, MAX_PHOTONS);
    return spacing;
}

typedef struct {
    _Alignas(64) const beam_t *beam; // aligned so that threads share no cache line
    size_t begin, end;
    photon_list_t stored;
} job_t;

typedef struct {
    job_t jobs[JOBS_PER_ROUND];
    size_t count;
    photon_map_t *maps, *media_maps;
    tracer_t *tracers;
} round_t;

static void run_job(void *context, size_t number, int worker) {
    round_t *round = context;
    job_t *job = &round->jobs[number];
    beam_trace(job->beam, &round->tracers[worker], job->begin, job->end, round->maps[job->beam->light->number].origin,
               &job->stored);
}

static void run_round(round_t *round, const thread_pool_t *thread_pool) {
    parallel_run(thread_pool, NULL, round->count, run_job, round);
    for (job_t *job = round->jobs; job < round->jobs + round->count; job++) {
        for (size_t i = 0; i < job->stored.count; i++) {
            photon_map_t *maps = job->stored.items[i].inverse_radius_squared > 0 ? round->media_maps : round->maps;
            LIST_PUSH(maps[job->beam->light->number].photons, job->stored.items[i]);
        }
        memory_free(job->stored.items);
    }
    round->count = 0;
}

static void send_beams(const beam_list_t *beams, photon_map_t *maps, tracer_t *tracers,
                       const thread_pool_t *thread_pool) {
    round_t round = {.maps = maps, .media_maps = maps + tracers->scene->all_lights.count, .tracers = tracers};
    size_t sent = 0, total = 0;
    for (const beam_t *beam = beams->items; beam < beams->items + beams->count; beam++) {
        maps[beam->light->number].origin = round.media_maps[beam->light->number].origin = beam->centre;
        total += beam->count;
    }
    for (const beam_t *beam = beams->items; beam < beams->items + beams->count; beam++)
        for (size_t begin = 0, end; begin < beam->count; begin = end) {
            end = begin + BEAM_RUN < beam->count ? begin + BEAM_RUN : beam->count;
            round.jobs[round.count++] = (job_t){.beam = beam, .begin = begin, .end = end};
            sent += end - begin;
            if (round.count < JOBS_PER_ROUND && sent < total) continue;
            run_round(&round, thread_pool);
            if (thread_pool->progress.report)
                thread_pool->progress.report(thread_pool->progress.listener, "photons", sent, total);
        }
}

// A radiosity solution serves every view, so its photons take no account of pixels.
static kernel_settings_t kernel_settings_for(const scene_t *scene, double spacing, int image_width) {
    const camera_t *camera = &scene->camera;
    kernel_settings_t kernel = {
        .gather = scene->settings.photons.gather, .min_radius = MIN_RADIUS * spacing, .eye = camera->location};
    if (scene->settings.method == METHOD_RADIOSITY || camera->mesh) return kernel;
    double span = MIN_PIXELS * vec3_length(camera->right) / image_width;
    if (camera->projection == CAMERA_ORTHOGRAPHIC) kernel.min_radius = greater(kernel.min_radius, span);
    if (camera->projection == CAMERA_PERSPECTIVE) kernel.min_angle = span / vec3_length(camera->direction);
    return kernel;
}

static void trace_photons(const scene_t *scene, traced_photons_t *traced, const thread_pool_t *thread_pool,
                          diag_t *diag) {
    beam_list_t beams = {0};
    add_beams(&beams, scene, &scene->opaque_objects, diag);
    add_beams(&beams, scene, &scene->clear_objects, diag);
    traced->media_steps = (uint32_t)scene->settings.photons.media_steps;
    traced->spacing = 0;
    if (beams.count == 0) return;
    tracer_t *tracers = tracers_create(scene, thread_pool->threads, false);
    double spacing = allocate_photons(&beams, tracers, diag);
    send_beams(&beams, traced->maps, tracers, thread_pool);
    tracers_free(tracers, thread_pool->threads);
    traced->spacing = INFINITY;
    for (size_t i = 0; i < beams.count; i++)
        traced->spacing = lesser(traced->spacing, lesser(spacing * beams.items[i].spacing, beams.items[i].radius));
    memory_free(beams.items);
}

// Loads or traces them, and saves them, as the settings say.
static bool obtain_photons(const scene_t *scene, traced_photons_t *traced, const thread_pool_t *thread_pool,
                           diag_t *diag) {
    stored_files_t files = scene->settings.photons.files;
    if (!stored_file_plan(&STORED_PHOTONS, scene->settings.is_for_povray, &files, diag)) return false;
    bool is_loaded = files.load_path && photon_store_load(traced, scene, diag);
    if (diag->failed) return false;
    if (!is_loaded) trace_photons(scene, traced, thread_pool, diag);
    return !files.save_path || (is_loaded && file_is_same(files.load_path, files.save_path)) ||
           photon_store_save(traced, scene, diag);
}

static void index_maps(const scene_t *scene, double spacing, int image_width, const thread_pool_t *thread_pool) {
    kernel_settings_t kernel = kernel_settings_for(scene, spacing, image_width);
    for (size_t i = 0; i < 2 * scene->all_lights.count; i++) {
        photon_map_t *map = &scene->photons[i];
        if (map->photons.count == 0) continue;
        photon_map_index(map, thread_pool);
        if (i >= scene->all_lights.count) continue;
        kernel.brightness = rgb_largest(scene->all_lights.items[i]->colour);
        photon_map_set_radii(map, &kernel, thread_pool);
    }
}

bool photons_shoot(scene_t *scene, int image_width, const thread_pool_t *thread_pool, diag_t *diag) {
    if (!scene->settings.photons.present) return true;
    traced_photons_t traced = {.maps = memory_zeroed(2 * scene->all_lights.count, sizeof *traced.maps)};
    bool ok = obtain_photons(scene, &traced, thread_pool, diag) && !diag->failed;
    scene->photons = traced.maps;
    scene->settings.photons.media_steps = (int)traced.media_steps;
    if (ok) index_maps(scene, traced.spacing, image_width, thread_pool);
    // As in POV-Ray, without photons the targets keep their usual shadows.
    if (!ok || photons_stored(scene) == 0) photons_free(scene);
    return ok;
}

size_t photons_stored(const scene_t *scene) {
    size_t count = 0;
    for (size_t i = 0; scene->photons && i < 2 * scene->all_lights.count; i++) count += scene->photons[i].photons.count;
    return count;
}

void photons_free(scene_t *scene) {
    for (size_t i = 0; scene->photons && i < 2 * scene->all_lights.count; i++) {
        memory_free(scene->photons[i].photons.items);
        memory_free(scene->photons[i].boxes);
    }
    memory_free(scene->photons);
    scene->photons = NULL;
}
