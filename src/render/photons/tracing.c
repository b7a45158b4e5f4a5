// A photon's way. It runs straight to its target, and from there follows the same ray tree as the camera's rays do,
// with a shader that records where it lands.
//
// Beams may overlap. A photon counts only if the first thing to stop it is its own target, so no light is sent twice.
#include "render/photons/beam.h"

#include "base/random.h"
#include "render/volume/media.h"
#include "render/volume/mixture.h"

#define FARTHEST_LANDING 1e15 // distances are squared in single precision

#define MIST_RADIUS 8 // times the spacing and the scene's factor

typedef struct {
    shader_t shader;
    const beam_t *beam;
    vec3_t origin; // of the map
    photon_list_t *landed;
    // Of the present photon:
    double size;
    vec3_t entry, to_light; // where it met the target, and the way back from there
} flight_t;

// A light's light does not weaken with distance unless it is told to fade. Its photons do thin out, so each grows in
// power with the square of the way that it has come.
static double power_after(const flight_t *flight, double distance) {
    const light_t *light = flight->beam->light;
    double power = light->parallel ? flight->size : flight->size * square(distance);
    return power * light_strength(light, flight->entry, (light_sample_t){flight->to_light, distance});
}

static int8_t packed(double component) { return (int8_t)(component * PHOTON_UNIT + copysign(0.5, component)); }

// A record in media has no normal, and gets its radius at once.
static void record(const flight_t *flight, vec3_t point, rgb_t power, vec3_t normal, vec3_t direction,
                   double sharpness) {
    vec3_t place = vec3_sub(point, flight->origin), back = vec3_negate(direction);
    if (rgb_is_black(power) || !(vec3_length(place) < FARTHEST_LANDING)) return;
    photon_t photon = {.place = {(float)place.x, (float)place.y, (float)place.z},
                       .sharpness = (float)sharpness,
                       .power = {photon_pack_power(power.r), photon_pack_power(power.g), photon_pack_power(power.b)},
                       .normal = {packed(normal.x), packed(normal.y), packed(normal.z)},
                       .to_light = {packed(back.x), packed(back.y), packed(back.z)}};
    LIST_PUSH(*flight->landed, photon);
}

// In scattering media a photon leaves a row of records, each standing for the length between two. That length is
// chosen so that about `gather` of them overlap in a beam.
static void travel(const shader_t *shader, tracer_t *tracer, const ray_t *ray, double length, const path_t *path) {
    const flight_t *flight = (const flight_t *)shader;
    const photon_settings_t *settings = &tracer->scene->settings.photons;
    arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
    bool scatters =
        mixture_gather(tracer->scene, path->medium_stack, MIXTURE_ATMOSPHERE, &tracer->traversal.scratch).lights !=
        NULL;
    arena_release(&tracer->traversal.scratch, &mark);
    if (path->surfaces == 0 || !scatters) return;
    double spacing = sqrt(flight->size) * (flight->beam->light->parallel ? 1 : path->travelled),
           radius = MIST_RADIUS * settings->media_factor * spacing;
    if (isinf(length)) length = settings->media_steps * radius;
    double step =
        greater(4 * PI / 3 * radius * square(radius / spacing) / settings->gather, length / settings->media_steps);
    radius = greater(radius, cbrt(3 / (4 * PI) * step * square(spacing) * settings->gather));
    rgb_t share = path->throughput;
    double first = step * random_next(&tracer->key);
    for (int i = 0; i < settings->media_steps && first + i * step < length; i++) {
        double t = first + i * step;
        share = rgb_mul(share, media_transmittance(tracer, ray, greater(t - step, 0), t, path->medium_stack, false));
        rgb_t power = rgb_scale(medium_stack_absorb(path->medium_stack, share, t),
                                step * power_after(flight, path->travelled + t));
        record(flight, ray_at(ray, t), power, vec3_all(0), ray->direction, 1 / square(radius));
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
static rgb_t land(const shader_t *shader, tracer_t *tracer, const interaction_t *interaction) {
    (void)tracer;
    const flight_t *flight = (const flight_t *)shader;
    if (interaction->path->surfaces > 0 && photon_switches_collect(interaction->surface.photons) &&
        can_show_light(&interaction->material))
        record(flight, interaction->surface.point,
               rgb_scale(interaction->throughput,
                         power_after(flight, interaction->path->travelled + interaction->distance)),
               interaction->surface.normal, interaction->direction, 0);

    unsigned ways = photon_switches_agreed(interaction->surface.photons, flight->beam->light->photons);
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

// The share of a photon that gets past something in front of its target.
static rgb_t share_passing(const tracer_t *tracer, const light_t *light, const surface_t *surface, const hit_t *hit,
                           vec3_t direction) {
    photon_switches_t switches = surface->photons;
    if (!casts_shadow(hit)) return rgb_all(switches.off & PHOTONS_PASS_THROUGH ? 0 : 1);
    bool has_own_beam =
        switches.on & PHOTONS_TARGET && photon_switches_agreed(switches, light->photons) & PHOTONS_REFRACTION;
    if (has_own_beam || !(switches.on & PHOTONS_PASS_THROUGH)) return rgb_all(0);
    return material_shadow(surface, &tracer->scene->settings, direction);
}

// Moves the ray and its path past whatever lets photons through. False if they do not reach the target.
static bool approach(flight_t *flight, tracer_t *tracer, ray_t *ray, path_t *path) {
    const light_t *light = flight->beam->light;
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
        if (surface.outermost == flight->beam->target && surface.photons.on & PHOTONS_TARGET) {
            flight->entry = surface.point;
            flight->to_light = vec3_negate(ray->direction);
            return true;
        }
        path->throughput = rgb_mul(medium_stack_absorb(path->medium_stack, path->throughput, hit.t),
                                   share_passing(tracer, light, &surface, &hit, ray->direction));
        path->travelled += hit.t;
        interface_t interface = medium_stack_interface(path->medium_stack, &surface);
        path->medium_stack = medium_stack_after(path->medium_stack, &interface, scratch);
        *ray = ray_leaving(surface.point, ray->direction, surface.scale);
    }
    return false;
}

void beam_fly(const beam_t *beam, tracer_t *tracer, size_t begin, size_t end, vec3_t origin, photon_list_t *landed) {
    const settings_t *settings = &tracer->scene->settings;
    const photon_settings_t *own = &settings->photons;
    flight_t flight = {.shader = {.light = land,
                                  .bailout = own->adc_bailout >= 0 ? own->adc_bailout : settings->adc_bailout,
                                  .is_rough = true,
                                  .travel = own->media_steps > 0 ? travel : NULL},
                       .beam = beam,
                       .origin = origin,
                       .landed = landed};
    arena_t *scratch = &tracer->traversal.scratch;
    arena_mark_t outer_mark = arena_mark(scratch);
    path_t start = path_begin(&flight.shader, 0, medium_stack_at(tracer->scene, beam->aim.origin, scratch));
    // The tracer stops at the scene's limit, so photons with a limit of their own start that many levels before it.
    if (own->max_trace_level > 0) start.level += settings->max_trace_level - own->max_trace_level;

    for (size_t number = begin; number < end; number++) {
        arena_mark_t mark = arena_mark(scratch);
        ray_t ray;
        if (beam_ray(beam, tracer, number, &ray, &flight.size)) {
            path_t path = start;
            if (approach(&flight, tracer, &ray, &path)) trace_ray(tracer, &ray, &path);
        }
        arena_release(scratch, &mark);
    }
    arena_release(scratch, &outer_mark);
}
