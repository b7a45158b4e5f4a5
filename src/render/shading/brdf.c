#include "render/shading/brdf.h"

// Some hits on one layer, which have the same finish.
typedef struct {
    const interaction_t *interaction;
    const layer_t *layer;
    const finish_t *finish;
    bool with_highlights;
    bool is_translucent; // so subsurface scattering stands for the diffuse term
    uint64_t number;
} layer_hits_t;

INLINED vrgb_t layer_response(const layer_hits_t *r, int i, v3_t normal, v3_t to_light) {
    const interaction_t *interaction = r->interaction;
    const finish_t *finish = r->finish;
    const layer_t *layer = r->layer;
    vreal_t cosine = v3_dot(normal, to_light);
    vmask_t in_front = (cosine > 0) | lanes_mask(interaction->surfaces->double_illuminate, i);
    if (finish->diffuse_back == 0 && !vany(in_front)) return v3_zero();
    vreal_t diffuse =
        vselect(in_front, vsplat(finish->diffuse), vsplat(finish->diffuse_back)) * finish_lambert(finish, vabs(cosine));
    if (finish->fresnel != 0) diffuse *= finish_fresnel_transmittance(finish, cosine, vload(&layer->index_ratio, i));
    vrgb_t sum = r->is_translucent ? v3_zero() : v3_scale(v3_load(&layer->weighted_colour, i), diffuse);
    if (finish->crand != 0 && !r->is_translucent) {
        vreal_t random = vrandom_unit(path_bits(interaction->path, i, RANDOM_CRAND, r->number));
        sum = v3_step(sum, v3_mul(v3_load(&layer->colour, i), v3_load(&layer->transmittance, i)),
                      -finish->crand * random);
    }
    v3_t direction = v3_load(interaction->direction, i);
    if (r->with_highlights && (finish->phong != 0 || finish->specular != 0)) {
        vreal_t highlights = vonly(in_front, finish_highlights(finish, normal, direction, to_light));
        if (finish->fresnel != 0) // at the microfacets that face halfway between the light and the eye
            highlights *= 1 - finish_fresnel_transmittance(finish, v3_length(v3_sub(to_light, direction)) / 2,
                                                           vload(&layer->index_ratio, i));
        vrgb_t tint = v3_load(&layer->transmittance, i);
        if (finish->metallic != 0 && vany(highlights != 0))
            tint = v3_mul(tint, finish_metal_tint(finish->metallic, v3_load(&layer->colour, i), cosine));
        sum = v3_select(highlights != 0, v3_step(sum, tint, highlights), sum);
    }
    if (finish->iridescence.amount != 0)
        sum = v3_mul(sum, finish_film_tint(finish->iridescence.amount, vload(&layer->film, i),
                                           interaction->settings->film_wavelengths,
                                           vabs(cosine) + vabs(v3_dot(normal, direction))));
    return finish->diffuse_back == 0 ? v3_only(in_front, sum) : sum;
}

// Gouraud shading ("Continuous Shading of Curved Surfaces", 1971) lights each corner of a face, and blends the results.
static void add_at_corners(const layer_hits_t *r, const vec3s_t *to_light, lanes_t lanes, rgbs_t *response) {
    const smooth_faces_t *faces = r->interaction->surfaces->smooth;
    for (int c = 0; c < 3; c++)
        EACH_VECTOR(i, lanes) {
            v3_t normal = v3_unit(v3_add(v3_load(&r->layer->normal, i), v3_load(&faces->turns[c], i)));
            v3_add_to(response, i, lanes,
                      v3_scale(layer_response(r, i, normal, v3_load(to_light, i)), vload(&faces->weights[c], i)));
        }
}

void brdf_response(const interaction_t *interaction, const vec3s_t *to_light, lanes_t lanes, bool with_highlights,
                   uint64_t number, rgbs_t *response) {
    lanes_t gouraud = interaction->surfaces->smooth ? interaction->surfaces->smooth->gouraud : 0;
    EACH_VECTOR(i, lanes) v3_store(response, i, v3_zero());
    for (const layer_t *layer = interaction->material.layers; layer; layer = layer->next, number += UINT64_C(1) << 48)
        for (const finish_lanes_t *each = layer->finishes; each; each = each->next) {
            layer_hits_t r = {interaction,
                              layer,
                              each->finish,
                              with_highlights,
                              brdf_yields_direct_light(interaction) && finish_is_translucent(each->finish),
                              number};
            lanes_t own = lanes & each->lanes & ~gouraud;
            EACH_VECTOR(i, own)
                v3_add_to(response, i, own, layer_response(&r, i, v3_load(&layer->normal, i), v3_load(to_light, i)));
            if (lanes & each->lanes & gouraud) add_at_corners(&r, to_light, lanes & each->lanes & gouraud, response);
        }
}

typedef enum { TERM_EMISSION, TERM_FRONT, TERM_BACK } term_t;

// The sum over the layers of their weighted colour, times one term of their finish.
INLINED void sum_layers(const interaction_t *interaction, term_t term, rgbs_t *sum) {
    EACH_VECTOR(i, interaction->lanes) v3_store(sum, i, v3_zero());
    for (const layer_t *layer = interaction->material.layers; layer; layer = layer->next)
        for (const finish_lanes_t *each = layer->finishes; each; each = each->next) {
            const finish_t *finish = each->finish;
            if (term != TERM_EMISSION && brdf_yields_bounced_light(interaction) && finish_is_translucent(finish))
                continue;
            rgb_t factor = term == TERM_EMISSION ? finish_emitted(finish, interaction->settings->ambient_light)
                                                 : rgb_all(term == TERM_FRONT ? finish->diffuse : finish->diffuse_back);
            if (term != TERM_EMISSION && interaction->settings->radiosity.with_brilliance)
                factor = rgb_scale(factor, finish_lambert_mean(finish));
            EACH_VECTOR(i, each->lanes)
                v3_add_to(sum, i, each->lanes, v3_mul(v3_load(&layer->weighted_colour, i), vrgb_of(factor)));
        }
}

void brdf_emission(const interaction_t *interaction, rgbs_t *emitted) {
    sum_layers(interaction, TERM_EMISSION, emitted);
}

lanes_t brdf_albedo(const interaction_t *interaction, bool behind, rgbs_t *albedo) {
    sum_layers(interaction, behind ? TERM_BACK : TERM_FRONT, albedo);
    return rgbs_nonzero(albedo, interaction->lanes);
}
