#include "render/volume/mixture.h"

// The only place where the renderer reads a medium's colours.
static coefficients_t coefficients_of(const medium_t *medium, const bands_t *bands, unsigned options) {
    rgb_t scattering = bands_of(bands, medium->scattering);
    coefficients_t all = {rgb_step(bands_of(bands, medium->absorption), scattering, medium->extinction),
                          bands_of(bands, medium->emission), scattering};
    return options & MIXTURE_SHADOW ? (coefficients_t){.extinction = all.extinction} : all;
}

static void find_densities(const mixture_t *mixture, const component_t *component, const vec3s_t *points, lanes_t lanes,
                           rgbs_t *densities) {
    context_t context = context_in_space(mixture->settings, points);
    vec3s_t room;
    medium_densities(component->medium, &context, instance_points(component->frame, points, lanes, &room), lanes,
                     densities);
}

static void add_homogeneous(mixture_t *mixture, const component_t *component) {
    rgbs_t densities;
    find_densities(mixture, component, &VEC3S_ZERO, 1, &densities);
    rgb_t density = rgbs_get(&densities, 0);
    coefficients_t *sum = &mixture->homogeneous;
    sum->extinction = rgb_add(sum->extinction, rgb_mul(density, component->coefficients.extinction));
    sum->emission = rgb_add(sum->emission, rgb_mul(density, component->coefficients.emission));
    sum->scattering = rgb_add(sum->scattering, rgb_mul(density, component->coefficients.scattering));
}

static double effort(medium_sampling_t sampling) { return (double)sampling.intervals * sampling.samples; }

// The mixture is sampled as its most demanding medium asks, and lit as the last one that scatters.
static void add_media(mixture_t *mixture, media_t media, const instance_path_t *frame, const light_list_t *lights,
                      unsigned options, arena_t *scratch) {
    for (size_t i = 0; i < media.count; i++) {
        const medium_t *medium = &media.items[i];
        if (options & MIXTURE_SHADOW && !medium_dims(medium)) continue;
        component_t component = {medium, frame, coefficients_of(medium, mixture->settings->bands, options),
                                 mixture->components};
        mixture->components = ARENA_CLONE(scratch, &component);
        mixture->count++;
        mixture->varies |= medium->varies;
        if (!medium->varies) add_homogeneous(mixture, &component);
        if (!rgb_is_black(component.coefficients.scattering)) mixture->lights = lights;
        if (effort(medium->sampling) > effort(mixture->sampling)) mixture->sampling = medium->sampling;
    }
}

static const light_list_t *lights_on(const scene_t *scene, const instance_path_t *step) {
    while (step && !object_of(step->solid)->lighting) step = step->outer;
    return step ? object_of(step->solid)->lighting : &scene->lights;
}

mixture_t mixture_gather(const scene_t *scene, medium_stack_t medium_stack, unsigned options, arena_t *scratch) {
    mixture_t mixture = {.settings = &scene->settings.patterns};
    if (!medium_stack_is_hollow(medium_stack)) return mixture;
    if (options & MIXTURE_ATMOSPHERE) add_media(&mixture, scene->atmosphere, NULL, &scene->lights, options, scratch);
    for (int i = 0; i < medium_stack.count; i++) {
        const object_medium_t *medium = &medium_stack.bodies[i].medium;
        add_media(&mixture, medium->interior->media, medium->owner.outer, lights_on(scene, &medium->owner), options,
                  scratch);
    }
    return mixture;
}

void mixture_at(const mixture_t *mixture, const vec3s_t *points, lanes_t lanes, coefficient_batch_t *coefficients) {
    EACH_VECTOR(i, lanes) {
        v3_store(&coefficients->extinction, i, vrgb_of(mixture->homogeneous.extinction));
        v3_store(&coefficients->emission, i, vrgb_of(mixture->homogeneous.emission));
        v3_store(&coefficients->scattering, i, vrgb_of(mixture->homogeneous.scattering));
    }
    for (const component_t *component = mixture->components; component; component = component->next) {
        if (!component->medium->varies) continue;
        rgbs_t densities;
        find_densities(mixture, component, points, lanes, &densities);
        EACH_VECTOR(i, lanes) {
            vrgb_t density = v3_load(&densities, i);
            v3_add_to(&coefficients->extinction, i, LANES_ALL,
                      v3_mul(density, vrgb_of(component->coefficients.extinction)));
            v3_add_to(&coefficients->emission, i, LANES_ALL,
                      v3_mul(density, vrgb_of(component->coefficients.emission)));
            v3_add_to(&coefficients->scattering, i, LANES_ALL,
                      v3_mul(density, vrgb_of(component->coefficients.scattering)));
        }
    }
}

// As in POV-Ray, this is the plain mean, however much or little each medium scatters.
vreal_t mixture_phase(const mixture_t *mixture, vreal_t cosine) {
    vreal_t sum = vsplat(0);
    for (const component_t *component = mixture->components; component; component = component->next)
        sum += medium_phase(component->medium, cosine);
    return sum * (1.0 / mixture->count);
}
