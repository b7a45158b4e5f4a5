#include "render/skin.h"

// An interior's `caustics` of 1 means this exponent; in a finish, the number is the exponent itself.
enum { CAUSTICS_EXPONENT = 45 };

static colour_t colour_at(const texture_t *layer, const coat_t *coat, vec3_t point) {
    const pigment_t *pigment = layer->pigment;
    colour_t colour = pigment->squares ? pigment_colour(pigment, trail_point(coat->frame, point)) : pigment->colour;
    return layer->filter_transmits ? (colour_t){colour.rgb, 0, colour.filter + colour.transmit} : colour;
}

static double opacity_of(colour_t colour, bool legacy) {
    return 1 - colour.filter * (legacy ? greater(colour.rgb.r, greater(colour.rgb.g, colour.rgb.b)) : 1) -
           colour.transmit;
}

skin_t skin_evaluate(const surface_t *surface, const settings_t *settings, vec3_t direction, double index_ratio,
                     arena_t *scratch) {
    skin_t skin = {0};
    layer_t **link = &skin.layers;
    for (const coat_t *coat = &surface->coat; coat; coat = coat->next) {
        rgb_t through = rgb_all(1);
        for (const texture_t *texture = coat->texture; texture && rgb_grey(through) > settings->adc_bailout;
             texture = texture->below) {
            colour_t colour = colour_at(texture, coat, surface->point);
            const finish_t *finish = texture->finish;
            layer_t *layer = *link = ARENA_ARRAY(scratch, layer_t, 1);
            link = &layer->next;
            *layer = (layer_t){.finish = finish,
                               .normal = surface->normal,
                               .colour = colour.rgb,
                               .exposure = rgb_scale(through, coat->share)};
            layer->paint = rgb_scale(rgb_mul(colour.rgb, layer->exposure), opacity_of(colour, settings->legacy));
            through = rgb_mul(through, colour_transmission(colour));
            if (!finish_reflects(finish)) continue;

            // As in POV-Ray, the layers above do not dim a reflection, though they do cut its ray tree short.
            const reflection_t *mirror = &finish->reflection;
            rgb_t reflectance =
                finish_reflectance(finish, colour.rgb, -vec3_dot(direction, layer->normal), index_ratio);
            double strongest = mirror->fresnel ? rgb_largest(reflectance)
                                               : greater(rgb_largest(mirror->least), rgb_largest(mirror->most));
            layer->reflectance = rgb_scale(reflectance, coat->share);
            layer->reflection_weight = rgb_grey(layer->exposure) * strongest;
            if (finish->conserve_energy) through = rgb_mul(through, rgb_sub(rgb_all(1), reflectance));
        }
        skin.transmission = rgb_step(skin.transmission, through, coat->share);
    }
    return skin;
}

rgb_t skin_shadow(const surface_t *surface, vec3_t direction) {
    rgb_t total = rgb_all(0);
    for (const coat_t *coat = &surface->coat; coat; coat = coat->next) {
        rgb_t through = rgb_all(coat->share);
        for (const texture_t *texture = coat->texture; texture; texture = texture->below) {
            through = rgb_mul(through, colour_transmission(colour_at(texture, coat, surface->point)));
            double exponent = texture->finish->caustics != 0 ? texture->finish->caustics
                                                             : CAUSTICS_EXPONENT * surface->filling.interior->caustics;
            if (exponent != 0)
                through = rgb_scale(through, 1 + pow(fabs(vec3_dot(direction, surface->normal)), exponent));
        }
        total = rgb_add(total, through);
    }
    return total;
}
