// Photon tracing (Jensen, 1996). A photon runs straight to its target, and from there follows the same ray tree as the
// camera's rays do, with a shader that stores it at each surface.
//
// Beams may overlap. A photon counts only if the first thing to stop it is its own target, so no light is sent twice.
#include "render/photons/beam.h"

#include "base/random.h"
#include "render/volume/media.h"
#include "render/volume/mixture.h"

#define MAX_DISTANCE 1e15 // distances are squared in single precision

#define VOLUME_RADIUS 8 // times the spacing and the scene's factor

typedef struct {
    shader_t shader;
    const beam_t *beam;
    vec3_t origin; // of the map
    photon_list_t *stored;
    // Of the present photon:
    double size;
    vec3_t entry, to_light; // where it met the target, and the way back from there
} photon_shader_t;

// A light does not weaken with distance unless it is told to fade. Its photons do thin out, so each grows in
// power with the square of the distance that it has come.
static double power_after(const photon_shader_t *tracing, double distance) {
    const light_t *light = tracing->beam->light;
    double power = light->parallel ? tracing->size : tracing->size * square(distance);
    return power * light_strength(light, tracing->entry, (light_sample_t){tracing->to_light, distance});
}

static int8_t packed(double component) { return (int8_t)(component * PHOTON_UNIT + copysign(0.5, component)); }

// A volume photon has no normal, and gets its radius at once.
static void record(const photon_shader_t *tracing, vec3_t point, rgb_t power, vec3_t normal, vec3_t direction,
                   double inverse_radius_squared) {
    vec3_t place = vec3_sub(point, tracing->origin), back = vec3_negate(direction);
    if (rgb_is_black(power) || !(vec3_length(place) < MAX_DISTANCE)) return;
    photon_t photon = {.place = {(float)place.x, (float)place.y, (float)place.z},
                       .inverse_radius_squared = (float)inverse_radius_squared,
                       .power = {photon_pack_power(power.r), photon_pack_power(power.g), photon_pack_power(power.b)},
                       .normal = {packed(normal.x), packed(normal.y), packed(normal.z)},
                       .to_light = {packed(back.x), packed(back.y), packed(back.z)}};
    LIST_PUSH(*tracing->stored, photon);
}

// In scattering media a photon leaves a row of volume photons, each standing for the length between two. That length is
// chosen so that about `gather` of them overlap in a beam.
static void travel(const shader_t *shader, tracer_t *tracer, const ray_t *ray, double length, const path_t *path) {
    const photon_shader_t *tracing = (const photon_shader_t *)shader;
    const photon_settings_t *settings = &tracer->scene->settings.photons;
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    bool scatters =
        mixture_gather(tracer->scene, path->medium_stack, MIXTURE_ATMOSPHERE, &tracer->traversal.scratch).lights !=
        NULL;
    arena_release(&tracer->traversal.scratch, &mark);
    if (path->surfaces == 0 || !scatters) return;
    double spacing = sqrt(tracing->size) * (tracing->beam->light->parallel ? 1 : path->travelled),
           radius = VOLUME_RADIUS * settings->media_factor * spacing;
    if (isinf(length)) length = settings->media_steps * radius;
    double step =
        greater(4 * PI / 3 * radius * square(radius / spacing) / settings->gather, length / settings->media_steps);
    radius = greater(radius, cbrt(3 / (4 * PI) * step * square(spacing) * settings->gather));
    rgb_t throughput = path->throughput;
    double first = step * random_next(&tracer->key);
    for (int i = 0; i < settings->media_steps && first + i * step < length; i++) {
        double t = first + i * step;
        throughput =
            rgb_mul(throughput, media_transmittance(tracer, ray, greater(t - step, 0), t, path->medium_stack, false));
        rgb_t power = rgb_scale(medium_stack_absorb(path->medium_stack, throughput, t),
                                step * power_after(tracing, path->travelled + t));
        record(tracing, ray_at(ray, t), power, vec3_all(0), ray->direction, 1 / square(radius));
    }
}

static bool can_show_light(const layered_material_t *material) {
    for (const layer_t *layer = material->layers; layer; layer = layer->next) {
        const finish_t *finish = layer->finish;
        if (finish->phong != 0 || finish->specular != 0) return true;
        if (!rgb_is_black(layer->paint) && (finish->diffuse != 0 || finish->diffuse_back != 0)) return true;
    }
    return false;
}

// The first surface is lit by the light itself, so nothing is recorded there.
static rgb_t store_at_surface(const shader_t *shader, tracer_t *tracer, const interaction_t *interaction) {
    (void)tracer;
    const photon_shader_t *tracing = (const photon_shader_t *)shader;
    if (interaction->path->surfaces > 0 && photon_switches_collect(interaction->surface.photons) &&
        can_show_light(&interaction->material))
        record(tracing, interaction->surface.point,
               rgb_scale(interaction->throughput,
                         power_after(tracing, interaction->path->travelled + interaction->distance)),
               interaction->surface.normal, interaction->direction, 0);

    unsigned ways = photon_switches_agreed(interaction->surface.photons, tracing->beam->light->photons);
    layered_material_t *material =
        (layered_material_t *)&interaction->material; // darkened, to end the branches that are switched off
    if (!(ways & PHOTONS_REFRACTION)) material->transmission = rgb_all(0);
    if (!(ways & PHOTONS_REFLECTION))
        for (layer_t *layer = material->layers; layer; layer = layer->next) layer->reflectance = rgb_all(0);
    return rgb_all(0);
}

static bool casts_shadow(const hit_t *hit) {
    unsigned hidden = hit->solid->hidden;
    for (const instance_path_t *step = hit->instances; step; step = step->outer) hidden |= step->solid->hidden;
    return !(hidden & SOLID_HIDDEN_SHADOW);
}

// The fraction of a photon's power that gets past something in front of its target.
static rgb_t pass_through_transmittance(const tracer_t *tracer, const light_t *light, const surface_t *surface,
                                        const hit_t *hit, vec3_t direction) {
    photon_switches_t switches = surface->photons;
    if (!casts_shadow(hit)) return rgb_all(switches.off & PHOTONS_PASS_THROUGH ? 0 : 1);
    bool has_own_beam =
        switches.on & PHOTONS_TARGET && photon_switches_agreed(switches, light->photons) & PHOTONS_REFRACTION;
    if (has_own_beam || !(switches.on & PHOTONS_PASS_THROUGH)) return rgb_all(0);
    return material_shadow(surface, &tracer->scene->settings, direction);
}

// Moves the ray and its path past whatever lets photons through. False if they do not reach the target.
static bool approach(photon_shader_t *tracing, tracer_t *tracer, ray_t *ray, path_t *path) {
    const light_t *light = tracing->beam->light;
    arena_t *scratch = &tracer->traversal.scratch;
    hit_t hit;
    if (light->projected_through) {
        if (!solid_first_hit(light->projected_through, ray, false, &tracer->traversal, &hit)) return false;
        path->travelled = hit.t;
        *ray = ray_leaving(ray_at(ray, hit.t), ray->direction, ray->scale + hit.t);
    }
    while (!rgb_is_black(path->throughput) && scene_first_hit(tracer->scene, ray, &tracer->traversal, &hit)) {
        surface_t surface;
        surface_from_hit(&surface, tracer->scene, ray, &hit, scratch);
        if (surface.outermost == tracing->beam->target && surface.photons.on & PHOTONS_TARGET) {
            tracing->entry = surface.point;
            tracing->to_light = vec3_negate(ray->direction);
            return true;
        }
        path->throughput = rgb_mul(medium_stack_absorb(path->medium_stack, path->throughput, hit.t),
                                   pass_through_transmittance(tracer, light, &surface, &hit, ray->direction));
        path->travelled += hit.t;
        interface_t interface = medium_stack_interface(path->medium_stack, &surface);
        path->medium_stack = medium_stack_after(path->medium_stack, &interface, scratch);
        *ray = ray_leaving(surface.point, ray->direction, surface.scale);
    }
    return false;
}

void beam_trace(const beam_t *beam, tracer_t *tracer, size_t begin, size_t end, vec3_t origin, photon_list_t *stored) {
    const settings_t *settings = &tracer->scene->settings;
    const photon_settings_t *own = &settings->photons;
    photon_shader_t tracing = {.shader = {.light = store_at_surface,
                                          .bailout = own->adc_bailout >= 0 ? own->adc_bailout : settings->adc_bailout,
                                          .is_rough = true,
                                          .travel = own->media_steps > 0 ? travel : NULL},
                               .beam = beam,
                               .origin = origin,
                               .stored = stored};
    arena_t *scratch = &tracer->traversal.scratch;
    arena_mark_t outer_mark = arena_mark(scratch);
    path_t start = path_begin(&tracing.shader, 0, medium_stack_at(tracer->scene, beam->aim.origin, scratch));
    // The tracer stops at the scene's limit, so photons with a limit of their own start that many levels before it.
    if (own->max_trace_level > 0) start.level += settings->max_trace_level - own->max_trace_level;

    for (size_t number = begin; number < end; number++) {
        arena_mark_t mark = arena_mark(scratch);
        ray_t ray;
        if (beam_ray(beam, tracer, number, &ray, &tracing.size)) {
            path_t path = start;
            if (approach(&tracing, tracer, &ray, &path)) trace_ray(tracer, &ray, &path);
        }
        arena_release(scratch, &mark);
    }
    arena_release(scratch, &outer_mark);
}
