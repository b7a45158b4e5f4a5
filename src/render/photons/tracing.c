// Photon tracing (Jensen, 1996). A photon runs straight to its target, and from there follows the same ray tree as the
// camera's rays do, with an integrator that stores it at each surface.
//
// Beams may overlap. A photon counts only if the first object to stop it is its own target, so no light is sent twice.
#include "render/photons/beam.h"

#include "base/math/random.h"
#include "render/volume/media.h"
#include "render/volume/mixture.h"

#define MAX_DISTANCE 1e15 // distances are squared in single precision

#define VOLUME_RADIUS 8 // times the spacing and the scene's factor

typedef struct {
    integrator_t integrator;
    const beam_t *beam;
    vec3_t origin; // of the map
    photon_list_t *stored;
    // Of the present photons:
    reals_t size;
    vec3s_t entry, to_light; // where they met the target, and the way back from there
} photon_integrator_t;

// A light does not weaken with distance unless it is told to fade. Its photons do thin out, so each grows in
// power with the square of the distance that it has come.
static void scale_to_power(const photon_integrator_t *tracing, const reals_t *distances, lanes_t lanes,
                           rgbs_t *throughput) {
    const light_t *light = tracing->beam->light;
    light_samples_t samples;
    reals_t strengths;
    EACH_VECTOR(i, lanes)
        vlight_sample_store(&samples, i, (vlight_sample_t){v3_load(&tracing->to_light, i), vload(distances, i)});
    light_strengths(light, &tracing->entry, &samples, lanes, &strengths);
    EACH_VECTOR(i, lanes) {
        vreal_t size =
            light->parallel ? vload(&tracing->size, i) : vload(&tracing->size, i) * vsquare(vload(distances, i));
        v3_store(throughput, i, v3_scale(v3_load(throughput, i), size * vload(&strengths, i)));
    }
}

static int8_t packed(double component) { return (int8_t)(component * PHOTON_UNIT + copysign(0.5, component)); }

// A volume photon has no normal, and gets its radius at once.
static void record(const photon_integrator_t *tracing, vec3_t point, rgb_t power, vec3_t normal, vec3_t direction,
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

// The atmosphere dims a photon if it would dim its light's shadow rays.
static void attenuate_in_media(const photon_integrator_t *tracing, tracer_t *tracer, const segments_t *segments,
                               lanes_t lanes, medium_stack_t medium_stack, rgbs_t *throughput) {
    const light_t *light = tracing->beam->light;
    if (tracer->scene->has_media && lanes != 0)
        media_dim(tracer, segments, lanes, medium_stack, light->media_attenuation && light->media_interaction,
                  (int)tracer->scene->settings.photons.gather, throughput);
}

// The same on the way to their hits, which then pass on only what is left.
static void attenuate_to_hits(const photon_integrator_t *tracing, tracer_t *tracer, interaction_t *interaction) {
    if (!tracer->scene->has_media) return;
    const reals_t *distances = &interaction->surfaces->distance;
    rgbs_t *left = ARENA_BATCH(&tracer->traversal.scratch, rgbs_t);
    vec3s_t origins;
    EACH_VECTOR(i, interaction->lanes) {
        v3_store(left, i, v3_load(interaction->throughput, i));
        v3_store(&origins, i,
                 v3_step(v3_load(&interaction->surfaces->point, i), v3_load(interaction->direction, i),
                         -vload(distances, i)));
    }
    attenuate_in_media(tracing, tracer, &(segments_t){&origins, interaction->direction, &REALS_ZERO, distances},
                       interaction->lanes, interaction->path->medium_stack, left);
    interaction->throughput = left;
}

// In scattering media a photon leaves a row of volume photons, each standing for the length between two. That length is
// chosen so that about `gather` of them overlap in a beam.
typedef struct {
    reals_t step, radius, length;
} rows_t;

static void plan_rows(const photon_integrator_t *tracing, const photon_settings_t *settings, const reals_t *lengths,
                      const reals_t *travelled, lanes_t lanes, rows_t *rows) {
    EACH_LANE(i, lanes) {
        double spacing = sqrt(tracing->size.lane[i]) * (tracing->beam->light->parallel ? 1 : travelled->lane[i]);
        double radius = VOLUME_RADIUS * settings->media_factor * spacing;
        double length = isinf(lengths->lane[i]) ? settings->media_steps * radius : lengths->lane[i];
        double step =
            greater(4 * PI / 3 * radius * square(radius / spacing) / settings->gather, length / settings->media_steps);
        rows->step.lane[i] = step;
        rows->radius.lane[i] = greater(radius, cbrt(3 / (4 * PI) * step * square(spacing) * settings->gather));
        rows->length.lane[i] = length;
    }
}

static void travel(const integrator_t *integrator, tracer_t *tracer, const segments_t *segments, lanes_t lanes,
                   const path_t *path) {
    const photon_integrator_t *tracing = (const photon_integrator_t *)integrator;
    const settings_t *settings = &tracer->scene->settings;
    if (path->surfaces == 0 ||
        !mixture_gather(tracer->scene, path->medium_stack, MIXTURE_ATMOSPHERE, &tracer->traversal.scratch).lights)
        return;
    rows_t rows;
    reals_t before = REALS_ZERO, t, distances;
    rgbs_t throughput, powers;
    plan_rows(tracing, &settings->photons, segments->end, path->travelled, lanes, &rows);
    vec3s_copy(&throughput, lanes, path->throughput);
    for (int k = 0; k < settings->photons.media_steps; k++, before = t) {
        lanes_t within = 0;
        EACH_VECTOR(i, lanes) {
            vstore(&t, i, (vrandom_unit(path_bits(path, i, RANDOM_STREAM, 0)) + (double)k) * vload(&rows.step, i));
            vstore(&distances, i, vload(path->travelled, i) + vload(&t, i));
            within |= lanes_where(vload(&t, i) < vload(&rows.length, i), i);
        }
        if ((lanes &= within) == 0) return;
        attenuate_in_media(tracing, tracer, &(segments_t){segments->origin, segments->direction, &before, &t}, lanes,
                           path->medium_stack, &throughput);
        EACH_VECTOR(i, lanes) v3_store(&powers, i, v3_scale(v3_load(&throughput, i), vload(&rows.step, i)));
        medium_stack_absorb(path->medium_stack, settings->patterns.bands, &t, lanes, &powers);
        scale_to_power(tracing, &distances, lanes, &powers);
        EACH_LANE(i, lanes) {
            vec3_t direction = vec3s_get(segments->direction, i);
            record(tracing, vec3_step(vec3s_get(segments->origin, i), direction, t.lane[i]), rgbs_get(&powers, i),
                   vec3_all(0), direction, 1 / square(rows.radius.lane[i]));
        }
    }
}

// The first surface is lit by the light itself, so nothing is recorded there.
static void store_at_surface(const integrator_t *integrator, tracer_t *tracer, interaction_t *interaction,
                             rgbs_t *light) {
    const photon_integrator_t *tracing = (const photon_integrator_t *)integrator;
    attenuate_to_hits(tracing, tracer, interaction);
    const surfaces_t *surfaces = interaction->surfaces;
    layered_material_t *material = &interaction->material;
    lanes_t collecting = 0, responding = 0;
    for (const surface_t *surface = surfaces->each; surface; surface = surface->next) {
        unsigned ways = photon_switches_agreed(surface->photons, tracing->beam->light->photons);
        if (!(ways & PHOTONS_REFRACTION)) material->clear &= ~surface->lanes;
        if (!(ways & PHOTONS_REFLECTION)) mirrors_remove(material->mirrors, surface->lanes);
        collecting |=
            lanes_if(interaction->path->surfaces > 0 && photon_switches_collect(surface->photons), surface->lanes);
    }
    for (const layer_t *layer = material->layers; layer; layer = layer->next)
        for (const finish_lanes_t *each = layer->finishes; each; each = each->next)
            responding |= layer_responding(layer, each);
    rgbs_t powers;
    vec3s_copy(&powers, collecting &= responding, interaction->throughput);
    scale_to_power(tracing, &interaction->travelled, collecting, &powers);
    EACH_LANE(i, collecting)
        record(tracing, vec3s_get(&surfaces->point, i), rgbs_get(&powers, i), vec3s_get(&surfaces->normal, i),
               vec3s_get(interaction->direction, i), 0);
    rgbs_fill(light, interaction->lanes, rgb_all(0));
}

// ---- From the light to the target

// Photons that have not reached the target. Their path points to the last two.
typedef struct {
    ray_list_t list;
    rgbs_t throughput;
    reals_t travelled;
} approach_t;

static void advance(approach_t *approach, const reals_t *distances, lanes_t lanes) {
    ray_store_t *store = &approach->list.store;
    EACH_VECTOR(i, lanes) {
        vreal_t t = vload(distances, i);
        v3_t point = v3_step(v3_load(&store->origin, i), v3_load(&store->direction, i), t);
        v3_put(&store->origin, i, lanes, point);
        vput(&store->scale, i, lanes, v3_magnitude(point) + t);
        vput(&store->t_min, i, lanes, RAY_CLEARANCE * (v3_magnitude(point) + t));
        vput(&approach->travelled, i, lanes, vload(&approach->travelled, i) + t);
    }
}

static lanes_t reach_projector(tracer_t *tracer, const solid_t *projector, approach_t *approach, lanes_t lanes) {
    traversal_t *traversal = &tracer->traversal;
    size_t first = traversal->crossings.count;
    rays_t rays = ray_list_rays(&approach->list);
    lanes = solid_first_hits(projector, &rays, lanes, WANT_NEAREST, traversal);
    while (traversal->crossings.count > first) {
        const crossing_t *crossing = traversal->crossings.items[--traversal->crossings.count];
        advance(approach, &crossing->t, crossing->lanes);
    }
    return lanes;
}

static bool casts_shadow(const surface_t *surface) {
    unsigned hidden = 0;
    for (const instance_path_t *step = &surface->path; step; step = step->outer) hidden |= step->solid->hidden;
    return !(hidden & SOLID_HIDDEN_SHADOW);
}

// Dims the photons that meet something in front of their target, and returns those that get past it.
static lanes_t pass_through(const tracer_t *tracer, const light_t *light, const surfaces_t *surfaces,
                            approach_t *approach, lanes_t lanes) {
    lanes_t whole = 0, tinted = 0;
    for (const surface_t *surface = surfaces->each; surface; surface = surface->next) {
        photon_switches_t switches = surface->photons;
        bool has_own_beam =
            switches.on & PHOTONS_TARGET && photon_switches_agreed(switches, light->photons) & PHOTONS_REFRACTION;
        if (!casts_shadow(surface)) whole |= lanes_if(!(switches.off & PHOTONS_PASS_THROUGH), lanes & surface->lanes);
        else tinted |= lanes_if(!has_own_beam && switches.on & PHOTONS_PASS_THROUGH, lanes & surface->lanes);
    }
    if (tinted != 0) {
        rgbs_t tints;
        material_shadow(surfaces, &tracer->scene->settings, &approach->list.store.direction, &tints);
        rgbs_multiply(&approach->throughput, tinted, &tints);
    }
    return rgbs_nonzero(&approach->throughput, whole | tinted);
}

// Moves the photons past whatever lets them through, and traces those that reach the target. Photons that enter
// different bodies go on separately.
static void approach_target(photon_integrator_t *tracing, tracer_t *tracer, approach_t *approach, lanes_t lanes,
                            path_t path) {
    traversal_t *traversal = &tracer->traversal;
    rays_t rays = ray_list_rays(&approach->list);
    for (size_t first = traversal->crossings.count; lanes != 0;) {
        traversal->ray_mask = 0;
        if ((lanes = scene_first_hits(tracer->scene, &rays, lanes, traversal)) == 0) return;
        const surfaces_t *surfaces =
            surfaces_from_hits(tracer->scene, &rays, hits_from(traversal, first), &traversal->scratch);
        traversal->crossings.count = first;
        lanes_t arrived = 0;
        for (const surface_t *surface = surfaces->each; surface; surface = surface->next)
            arrived |= lanes_if(surface->outermost == tracing->beam->target && surface->photons.on & PHOTONS_TARGET,
                                surface->lanes);
        if (arrived != 0) {
            EACH_VECTOR(i, arrived) {
                v3_store(&tracing->entry, i, v3_load(&surfaces->point, i));
                v3_store(&tracing->to_light, i, v3_negate(v3_load(rays.direction, i)));
            }
            trace_rays(tracer, &approach->list.store, arrived, &path, ARENA_BATCH(&traversal->scratch, radiances_t));
        }
        lanes = pass_through(tracer, tracing->beam->light, surfaces, approach, lanes & ~arrived);
        medium_stack_absorb(path.medium_stack, tracer->scene->settings.patterns.bands, &surfaces->distance, lanes,
                            &approach->throughput);
        attenuate_in_media(tracing, tracer,
                           &(segments_t){rays.origin, rays.direction, &REALS_ZERO, &surfaces->distance}, lanes,
                           path.medium_stack, &approach->throughput);
        advance(approach, &surfaces->distance, lanes);
        for (path_t before = path; lanes != 0;) {
            interface_t interface = medium_stack_interface(before.medium_stack, surfaces, lanes);
            path.medium_stack = medium_stack_after(before.medium_stack, &interface, &traversal->scratch);
            if (interface.lanes == lanes) break;
            approach_target(tracing, tracer, approach, interface.lanes, path);
            lanes &= ~interface.lanes;
        }
    }
}

void beam_trace(const beam_t *beam, tracer_t *tracer, size_t begin, size_t end, vec3_t origin, photon_list_t *stored) {
    const settings_t *settings = &tracer->scene->settings;
    const photon_settings_t *own = &settings->photons;
    photon_integrator_t tracing = {
        .integrator = {.light = store_at_surface,
                       .bailout = own->adc_bailout >= 0 ? own->adc_bailout : settings->adc_bailout,
                       .is_indirect = true,
                       .travel = own->media_steps > 0 ? travel : NULL},
        .beam = beam,
        .origin = origin,
        .stored = stored};
    arena_t *scratch = &tracer->traversal.scratch;
    arena_mark_t outer_mark = arena_mark(scratch);
    approach_t approach;
    path_t path = path_begin(&tracing.integrator, 0, medium_stack_at(tracer->scene, beam->aim.origin, scratch),
                             &approach.list.samplers);
    path.throughput = &approach.throughput;
    path.travelled = &approach.travelled;
    // The tracer stops at the scene's limit, so photons with a limit of their own start that many levels before it.
    if (own->max_trace_level > 0) path.level += settings->max_trace_level - own->max_trace_level;

    for (beam_run_t run = {begin, end, 0}; run.done < BEAM_RUN;) {
        arena_mark_t mark = arena_mark(scratch);
        lanes_t lanes = beam_rays(beam, tracer, &run, &approach.list, &tracing.size);
        approach.throughput = RGBS_WHITE;
        approach.travelled = REALS_ZERO;
        if (beam->light->projected_through && lanes != 0)
            lanes = reach_projector(tracer, beam->light->projected_through, &approach, lanes);
        approach_target(&tracing, tracer, &approach, lanes, path);
        arena_release(scratch, &mark);
    }
    arena_release(scratch, &outer_mark);
}
