#include "render/volume/mixture.h"

// The only place where the renderer reads a medium's colours.
static coefficients_t coefficients_of(const medium_t *medium, const bands_t *bands, unsigned options) {
    rgb_t scattering = bands_of(bands, medium->scattering);
    coefficients_t all = {rgb_step(bands_of(bands, medium->absorption), scattering, medium->extinction),
                          bands_of(bands, medium->emission), scattering};
    return options & MIXTURE_SHADOW ? (coefficients_t){.extinction = all.extinction} : all;
}

static void add_at(const mixture_t *mixture, const ingredient_t *ingredient, vec3_t point, coefficients_t *sum) {
    context_t context = {.settings = mixture->settings, .point = point};
    rgb_t density = medium_density(ingredient->medium, &context,
                                   ingredient->frame ? instance_point(ingredient->frame, point) : point);
    sum->extinction = rgb_add(sum->extinction, rgb_mul(density, ingredient->coefficients.extinction));
    sum->emission = rgb_add(sum->emission, rgb_mul(density, ingredient->coefficients.emission));
    sum->scattering = rgb_add(sum->scattering, rgb_mul(density, ingredient->coefficients.scattering));
}

static double effort(medium_sampling_t sampling) { return (double)sampling.intervals * sampling.samples; }

// The mixture is sampled as its most demanding medium asks, and lit as the last one that scatters.
static void add_media(mixture_t *mixture, media_t media, const instance_path_t *frame, const light_list_t *lights,
                      unsigned options, arena_t *scratch) {
    for (size_t i = 0; i < media.count; i++) {
        const medium_t *medium = &media.items[i];
        if (options & MIXTURE_SHADOW && !medium_dims(medium)) continue;
        ingredient_t ingredient = {medium, frame, coefficients_of(medium, mixture->settings->bands, options),
                                   mixture->ingredients};
        mixture->ingredients = ARENA_CLONE(scratch, &ingredient);
        mixture->count++;
        mixture->varies |= medium->varies;
        if (!medium->varies) add_at(mixture, &ingredient, vec3_all(0), &mixture->even);
        if (!rgb_is_black(ingredient.coefficients.scattering)) mixture->lights = lights;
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

coefficients_t mixture_at(const mixture_t *mixture, vec3_t point) {
    coefficients_t sum = mixture->even;
    for (const ingredient_t *ingredient = mixture->ingredients; ingredient; ingredient = ingredient->next)
        if (ingredient->medium->varies) add_at(mixture, ingredient, point, &sum);
    return sum;
}

// As in POV-Ray, this is the plain mean, however much or little each medium scatters.
double mixture_phase(const mixture_t *mixture, double cosine) {
    double sum = 0;
    for (const ingredient_t *ingredient = mixture->ingredients; ingredient; ingredient = ingredient->next)
        sum += medium_phase(ingredient->medium, cosine);
    return sum / mixture->count;
}
