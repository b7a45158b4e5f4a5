// For each light: how strong it is at the points, how much of that they scatter along the rays, and how much of it gets
// past what stands between.
#include "render/shading/direct.h"

#include "render/observer.h"
#include "render/photons/estimate.h"
#include "render/shading/area_light.h"
#include "render/shading/brdf.h"

// One light at one batch of points.
typedef struct {
    tracer_t *tracer;
    shadow_query_t query;
    const interaction_t *interaction; // NULL in media
    scattering_t *scatter;
    const void *context;
    reals_t strength;  // at the latest samples
    reals_t strongest; // at any sample
} lighting_t;

// Only what happens at surfaces is recorded.
#define OBSERVE_LIGHT(lighting, ...) ((lighting)->interaction ? OBSERVE((lighting)->tracer, __VA_ARGS__) : (void)0)

// Without the light's colour.
static lanes_t unshadowed_light(void *context, const light_samples_t *samples, uint64_t number, lanes_t lanes,
                                rgbs_t *unshadowed) {
    lighting_t *lighting = context;
    const light_t *light = lighting->query.light;
    if (!light->is_uniform) {
        lanes_t reached = 0;
        light_strengths(light, lighting->query.point, samples, lanes, &lighting->strength);
        EACH_VECTOR(i, lanes) reached |= lanes_where(vload(&lighting->strength, i) != 0, i);
        if ((lanes &= reached) == 0) return 0;
    }
    lighting->scatter(lighting->context, light, &samples->direction, number, lanes, unshadowed);
    EACH_VECTOR(i, lanes_if(!light->is_uniform, lanes)) {
        vreal_t strength = vload(&lighting->strength, i);
        v3_store(unshadowed, i, v3_scale(v3_load(unshadowed, i), strength));
        vput(&lighting->strongest, i, lanes, vmax(strength, vload(&lighting->strongest, i)));
    }
    return lanes;
}

// The hits that the light reaches through their own surface, so that its rays start within another body.
static lanes_t lit_from_behind(const lighting_t *lighting, const light_samples_t *samples, lanes_t lanes) {
    const scene_t *scene = lighting->tracer->scene;
    if (!lighting->interaction || (scene->clear_objects.count == 0 && !lighting->query.light->media_attenuation))
        return 0;
    lanes_t behind = 0;
    EACH_VECTOR(i, lanes)
        behind |= lanes_where(
            v3_dot(v3_load(&lighting->interaction->surfaces->normal, i), v3_load(&samples->direction, i)) < 0, i);
    return lanes & behind;
}

// An area light is seen at `samples` alone unless there is a `grid`.
static void find_visibility(lighting_t *lighting, const light_samples_t *samples, const area_view_t *grid,
                            const rgbs_t *unshadowed, lanes_t lanes, visibility_t *visibility) {
    tracer_t *tracer = lighting->tracer;
    shadow_query_t *query = &lighting->query;
    medium_stack_t in_front = query->medium_stack;
    lanes_t behind = lit_from_behind(lighting, samples, lanes);
    for (lanes_t group = lanes & ~behind; lanes != 0; lanes &= ~group, group = 0) {
        if (group == 0) {
            interface_t interface = medium_stack_interface(in_front, query->surfaces, lanes);
            query->medium_stack = medium_stack_after(in_front, &interface, &tracer->traversal.scratch);
            group = interface.lanes;
        }
        if (grid)
            area_shadow(tracer, grid, query->light->is_uniform ? &REALS_ONE : &lighting->strongest, unshadowed, group,
                        visibility);
        else shadow_along(tracer, query, samples, group, visibility);
    }
    query->medium_stack = in_front;
}

// The points in media that see an area light as small. Within the media around such a point, the rays to the light
// lie closer together than the samples along each, so one transmittance serves for them all.
static lanes_t sharing_transmittance(const lighting_t *lighting, const light_samples_t *centre, lanes_t lanes) {
    const double max_angle = 0.1; // radians
    const light_t *light = lighting->query.light;
    double size = greater(vec3_length(light->area.axes[0]), vec3_length(light->area.axes[1]));
    lanes_t far = 0;
    EACH_VECTOR(i, lanes_if(!lighting->interaction && !light->projected_through, lanes))
        far |= lanes_where(max_angle * vload(&centre->distance, i) > size, i);
    return lanes & far;
}

static void find_grid_visibility(lighting_t *lighting, const area_view_t *view, rgbs_t *unshadowed, lanes_t lanes,
                                 visibility_t *visibility) {
    shadow_query_t *query = &lighting->query, whole = *query;
    lanes_t sharing = sharing_transmittance(lighting, view->centre, lanes);
    query->averaged = whole.averaged + AREA_MIN_RAYS;
    if (sharing != lanes) find_visibility(lighting, view->centre, view, unshadowed, lanes & ~sharing, visibility);
    if (sharing != 0) {
        visibility_t passed = {0};
        query->part = SHADOW_BUT_MEDIA;
        find_visibility(lighting, view->centre, view, unshadowed, sharing, visibility);
        query->part = SHADOW_OF_MEDIA;
        query->has_caustics = 0;
        if ((sharing &= visibility->lit) != 0) shadow_along(lighting->tracer, query, view->centre, sharing, &passed);
        EACH_VECTOR(i, sharing)
            v3_put(unshadowed, i, sharing, v3_mul(v3_load(unshadowed, i), visibility_at(&passed, i)));
    }
    *query = whole;
}

// With `one_sample`, one point of an area light stands for all of it.
static void add_light(lighting_t *lighting, lanes_t lanes, bool one_sample, rgbs_t *sum) {
    const light_t *light = lighting->query.light;
    light_samples_t centre, chosen;
    EACH_VECTOR(i, lanes) {
        vlight_sample_store(&centre, i, vlight_sample(light, v3_zero(), v3_load(lighting->query.point, i)));
        vstore(&lighting->strongest, i, vsplat(0));
    }
    area_view_t view = {&lighting->query, &centre, unshadowed_light, lighting};
    bool whole_grid = light->area.present && !one_sample, illuminates = light->area.present && light->area.illuminates;
    if (one_sample) area_choose_samples(&view, lanes, &chosen);

    rgbs_t unshadowed;
    lanes_t aimed = whole_grid && illuminates ? area_unshadowed_mean(&view, lanes, &unshadowed)
                                              : unshadowed_light(lighting, illuminates ? &chosen : &centre,
                                                                 lighting->query.number, lanes, &unshadowed);
    vrgb_t colour = vrgb_of(light->colour);
    lanes = 0;
    EACH_VECTOR(i, aimed) lanes |= aimed & lanes_where(~v3_is_zero(v3_mul(v3_load(&unshadowed, i), colour)), i);
    if (lanes == 0) {
        OBSERVE_LIGHT(lighting, unlit, lighting->interaction, light,
                      aimed == 0                              ? UNLIT_OUTSIDE_BEAM
                      : rgbs_nonzero(&unshadowed, aimed) == 0 ? UNLIT_NO_RESPONSE
                                                              : UNLIT_WRONG_COLOUR);
        return;
    }

    arena_mark_t mark = arena_mark(&lighting->tracer->traversal.scratch);
    visibility_t visibility = {0};
    OBSERVE_LIGHT(lighting, testing, lighting->interaction, light, lighting->strongest.lane[0]);
    if (whole_grid) find_grid_visibility(lighting, &view, &unshadowed, lanes, &visibility);
    else find_visibility(lighting, one_sample ? &chosen : &centre, NULL, &unshadowed, lanes, &visibility);
    OBSERVE_LIGHT(lighting, tested, rgb_mul(rgbs_get(&unshadowed, 0), light->colour),
                  vrgb_lane(visibility_at(&visibility, 0), 0));
    EACH_VECTOR(i, visibility.lit)
        v3_add_to(sum, i, visibility.lit,
                  v3_mul(v3_mul(v3_load(&unshadowed, i), colour), visibility_at(&visibility, i)));
    arena_release(&lighting->tracer->traversal.scratch, &mark);
}

static void light_points(tracer_t *tracer, const shadow_query_t *query, const interaction_t *interaction,
                         scattering_t *scatter, const void *context, lanes_t lanes, rgbs_t *sum) {
    lighting_t lighting;
    lighting.tracer = tracer;
    lighting.query = *query;
    lighting.interaction = interaction;
    lighting.scatter = scatter;
    lighting.context = context;
    const path_t *path = query->path;
    lanes_t one_sample = lanes_if(query->light->area.present,
                                  path->integrator->is_indirect ? lanes : lanes & path->samplers->one_of_many);
    if (one_sample != 0) add_light(&lighting, one_sample, true, sum);
    if (one_sample != lanes) add_light(&lighting, lanes & ~one_sample, false, sum);
}

void direct_light_in_media(tracer_t *tracer, const shadow_query_t *query, scattering_t *scatter, const void *context,
                           lanes_t lanes, rgbs_t *sum) {
    light_points(tracer, query, NULL, scatter, context, lanes, sum);
}

static void scatter_at_surface(const void *context, const light_t *light, const vec3s_t *to_light, uint64_t number,
                               lanes_t lanes, rgbs_t *fraction) {
    const interaction_t *interaction = context;
    brdf_response(interaction, to_light, lanes,
                  light->kind != LIGHT_SHADOWLESS && !interaction->path->integrator->is_indirect, number, fraction);
}

void direct_light(tracer_t *tracer, const interaction_t *interaction, lanes_t lanes, rgbs_t *sum) {
    const surfaces_t *surfaces = interaction->surfaces;
    for (lanes_t group; lanes != 0; lanes &= ~group) {
        const light_list_t *lights = surfaces_sharing_lights(surfaces, lanes, &group);
        shadow_query_t query = {
            NULL, 0, &surfaces->point, &surfaces->scale, surfaces, interaction->path, interaction->path->medium_stack,
            0};
        for (const surface_t *surface = surfaces->each; surface; surface = surface->next)
            query.has_caustics |= lanes_if(photons_fall_on(tracer->scene, surface), surface->lanes);
        if (group & query.has_caustics) {
            rgbs_t caustics;
            photons_light(tracer->scene, interaction, lights, group & query.has_caustics, &caustics);
            OBSERVE(tracer, caustics, rgbs_get(&caustics, 0));
            rgbs_add(sum, group & query.has_caustics, &caustics);
        }
        for (; query.number < lights->count; query.number++) {
            query.light = lights->items[query.number];
            light_points(tracer, &query, interaction, scatter_at_surface, interaction, group, sum);
        }
    }
}
