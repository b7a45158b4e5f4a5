#include "render/shading/layered_material.h"

#include "render/shading/texture_walk.h"

// An interior's `caustics` of 1 means this exponent; in a finish, the number is the exponent itself.
enum { CAUSTICS_EXPONENT = 45 };

#define FILM_OCTAVES ((octaves_t){5, 2, 0.5})

static void layer_colours(const texture_t *layer, const context_t *context, const vec3s_t *points, lanes_t lanes,
                          colours_t *colours) {
    pigment_colours(layer->pigment, context, points, lanes, colours);
    EACH_VECTOR(i, lanes_if(layer->filter_transmits, lanes)) {
        vstore(&colours->transmit, i, vload(&colours->filter, i) + vload(&colours->transmit, i));
        vstore(&colours->filter, i, vsplat(0));
    }
}

// ---- Mirrors

static lanes_t reflecting_alike(const mirror_t *a, const mirror_t *b, lanes_t lanes) {
    lanes_t alike = 0;
    EACH_VECTOR(i, lanes)
        alike |= lanes_where(v3_is_zero(v3_sub(v3_load(&a->normal, i), v3_load(&b->normal, i))) &
                                 (vload(&a->exponent, i) == vload(&b->exponent, i)) &
                                 (vload(&a->roughness, i) == vload(&b->roughness, i)),
                             i);
    return lanes & alike;
}

void mirrors_add(mirror_t **list, const mirror_t *mirror, arena_t *scratch) {
    for (lanes_t lanes = mirror->lanes; lanes != 0; list = &(*list)->next) {
        if (!*list) {
            *list = ARENA_BATCH(scratch, mirror_t);
            (*list)->lanes = (*list)->by_fresnel = (*list)->is_total = 0;
            (*list)->next = NULL;
        }
        mirror_t *slot = *list;
        lanes_t alike = reflecting_alike(slot, mirror, lanes & slot->lanes), fresh = lanes & ~slot->lanes;
        EACH_VECTOR(i, alike) {
            v3_add_to(&slot->reflectance, i, alike, v3_load(&mirror->reflectance, i));
            vput(&slot->weight, i, alike, vmax(vload(&slot->weight, i), vload(&mirror->weight, i)));
        }
        EACH_VECTOR(i, fresh) {
            v3_put(&slot->normal, i, fresh, v3_load(&mirror->normal, i));
            v3_put(&slot->reflectance, i, fresh, v3_load(&mirror->reflectance, i));
            vput(&slot->weight, i, fresh, vload(&mirror->weight, i));
            vput(&slot->exponent, i, fresh, vload(&mirror->exponent, i));
            vput(&slot->roughness, i, fresh, vload(&mirror->roughness, i));
        }
        slot->lanes |= fresh;
        slot->by_fresnel = (slot->by_fresnel & ~fresh) | (mirror->by_fresnel & fresh);
        slot->is_total = (slot->is_total & ~fresh) | (mirror->is_total & fresh);
        lanes &= ~(alike | fresh);
    }
}

// ---- For rays that see the surface

typedef struct {
    texture_walk_t walk;
    const settings_t *settings;
    medium_stack_t medium_stack;
    arena_t *scratch;
    layered_material_t *material;
} evaluation_t;

// One layer of a stack, as it is worked out.
typedef struct {
    const layer_stack_t *stack;
    const finish_t *finish;
    lanes_t lanes;
    const vec3s_t *normals;
    const rgbs_t *uncovered; // the fraction that the layers above let through
    colours_t colours;
    reals_t film;
} layer_state_t;

static const finish_t *finish_in_bands(const finish_t *finish, const bands_t *bands, arena_t *scratch) {
    if (!bands) return finish;
    finish_t *copy = ARENA_CLONE(scratch, finish);
    rgb_t *colours[] = {&copy->ambient, &copy->emission, &copy->reflection.least, &copy->reflection.most,
                        &copy->translucency};
    for (size_t i = 0; i < COUNT_OF(colours); i++) *colours[i] = bands_convert(bands, *colours[i]);
    return copy;
}

static void find_film(const evaluation_t *e, layer_state_t *state) {
    const iridescence_t *film = &state->finish->iridescence;
    if (film->turbulence != 0)
        noise_turbulence(&e->walk.surfaces->point, state->lanes, e->settings->patterns.generator, FILM_OCTAVES,
                         &state->film);
    EACH_VECTOR(i, state->lanes) {
        vreal_t turbulence = film->turbulence != 0 ? 2 * vload(&state->film, i) - 1 : vsplat(0);
        vstore(&state->film, i, film->thickness * (1 + turbulence * film->turbulence));
    }
}

static void note_finish(layer_t *layer, const finish_t *finish, lanes_t lanes, arena_t *scratch) {
    finish_lanes_t *known = layer->finishes;
    while (known && known->finish != finish) known = known->next;
    if (known) known->lanes |= lanes;
    else layer->finishes = ARENA_CLONE(scratch, (&(finish_lanes_t){finish, lanes, layer->finishes}));
    layer->lanes |= lanes;
}

static void find_index_ratios(const evaluation_t *e, lanes_t lanes, reals_t *ratios) {
    while (lanes != 0) {
        interface_t interface = medium_stack_interface(e->medium_stack, e->walk.surfaces, lanes);
        reals_fill(ratios, interface.lanes, interface.index_ratio);
        lanes &= ~interface.lanes;
    }
}

INLINED vreal_t opacity_of(const evaluation_t *e, vcolour_t c) {
    return 1 - (e->settings->legacy ? c.filter * vmax(c.rgb.x, vmax(c.rgb.y, c.rgb.z)) : c.filter) - c.transmit;
}

static void apply_exit_fresnel(const evaluation_t *e, layer_t *layer, const finish_t *finish, lanes_t lanes) {
    EACH_VECTOR(i, lanes) {
        vreal_t cosine = v3_dot(v3_load(e->walk.context.direction, i), v3_load(&layer->normal, i));
        v3_put(&layer->weighted_colour, i, lanes,
               v3_scale(v3_load(&layer->weighted_colour, i),
                        finish_fresnel_transmittance(finish, cosine, vload(&layer->index_ratio, i))));
    }
}

static void fill_layer(const evaluation_t *e, layer_t *layer, const layer_state_t *state, lanes_t lanes) {
    note_finish(layer, state->finish, lanes, e->scratch);
    const finish_t *finish = state->finish;
    EACH_VECTOR(i, lanes) {
        vcolour_t c = vcolour_load(&state->colours, i);
        vreal_t opacity = opacity_of(e, c);
        vrgb_t transmittance = v3_scale(v3_load(state->uncovered, i), vload(state->stack->weight, i));
        v3_put(&layer->normal, i, lanes, v3_load(state->normals, i));
        v3_put(&layer->colour, i, lanes, c.rgb);
        v3_put(&layer->transmittance, i, lanes, finish->use_alpha ? v3_scale(transmittance, opacity) : transmittance);
        v3_put(&layer->weighted_colour, i, lanes, v3_scale(v3_mul(c.rgb, transmittance), opacity));
    }
    if (finish->iridescence.amount != 0) reals_copy(&layer->film, lanes, &state->film);
    if (finish->fresnel != 0 || finish_is_translucent(finish)) find_index_ratios(e, lanes, &layer->index_ratio);
    if (finish->fresnel != 0) apply_exit_fresnel(e, layer, finish, lanes);
}

static void add_layer(const evaluation_t *e, const layer_state_t *state) {
    layer_t **link = &e->material->layers;
    for (lanes_t lanes = state->lanes; lanes != 0; link = &(*link)->next) {
        if (!*link) {
            *link = ARENA_BATCH(e->scratch, layer_t);
            (*link)->lanes = 0;
            (*link)->finishes = NULL;
            (*link)->next = NULL;
        }
        lanes_t fresh = lanes & ~(*link)->lanes;
        if (fresh != 0) fill_layer(e, *link, state, fresh);
        lanes &= ~fresh;
    }
}

// Sets the fraction that is not reflected. As in POV-Ray, the layers above do not dim a reflection, though they do cut
// its ray tree short.
static void add_mirror(const evaluation_t *e, const layer_state_t *state, rgbs_t *unreflected) {
    const finish_t *finish = state->finish;
    bool fresnel = finish->reflection.fresnel;
    reals_t ratios;
    if (fresnel) find_index_ratios(e, state->lanes, &ratios);
    mirror_t mirror;
    vreal_t strongest = vsplat(finish_strongest_reflection(finish));
    EACH_VECTOR(i, state->lanes) {
        v3_t normal = v3_load(state->normals, i);
        vreal_t cosine = -v3_dot(v3_load(e->walk.context.direction, i), normal),
                weight = vload(state->stack->weight, i);
        vrgb_t reflectance = finish_reflectance(finish, v3_load(&state->colours.rgb, i), cosine,
                                                fresnel ? vload(&ratios, i) : vsplat(1));
        if (finish->use_alpha) reflectance = v3_scale(reflectance, opacity_of(e, vcolour_load(&state->colours, i)));
        v3_store(unreflected, i, v3_sub(vrgb_white(), reflectance));
        vstore(&mirror.weight, i,
               vrgb_grey(v3_load(state->uncovered, i)) * weight * (fresnel ? v3_magnitude(reflectance) : strongest));
        if (finish->iridescence.amount != 0)
            reflectance = v3_mul(reflectance, finish_film_tint(finish->iridescence.amount, vload(&state->film, i),
                                                               e->settings->film_wavelengths, 2 * vabs(cosine)));
        v3_store(&mirror.reflectance, i, v3_scale(reflectance, weight));
        v3_store(&mirror.normal, i, normal);
        vstore(&mirror.exponent, i, vsplat(finish->reflection.exponent));
        vstore(&mirror.roughness, i, vsplat(finish->reflection.roughness));
    }
    mirror.lanes = rgbs_nonzero(&mirror.reflectance, state->lanes);
    mirror.by_fresnel = lanes_if(fresnel, LANES_ALL);
    mirror.is_total = 0;
    mirrors_add(&e->material->mirrors, &mirror, e->scratch);
}

static void add_lit_stack(texture_walk_t *walk, const layer_stack_t *stack) {
    const evaluation_t *e = (const evaluation_t *)walk;
    context_t context = walk->context;
    vec3s_t bumped;
    rgbs_t through, unreflected;
    layer_state_t state;
    state.stack = stack;
    state.lanes = lanes_if(e->settings->adc_bailout < 1, stack->lanes);
    state.uncovered = &RGBS_WHITE;
    lanes_t clear = stack->lanes;
    for (const texture_t *texture = stack->texture; texture && state.lanes != 0; texture = texture->below) {
        const finish_t *finish = state.finish = finish_in_bands(texture->finish, context.settings->bands, e->scratch);
        context.normal = state.normals = e->settings->omitted & OMIT_NORMALS
                                             ? &walk->surfaces->normal
                                             : texture_walk_normals(walk, stack, texture, state.lanes, &bumped);
        layer_colours(texture, &context, stack->points, state.lanes, &state.colours);
        if (finish->iridescence.amount != 0) find_film(e, &state);
        add_layer(e, &state);
        bool reflects = finish_reflects(finish);
        if (reflects) add_mirror(e, &state, &unreflected);
        if (!texture->pigment->traits.may_be_clear) {
            clear &= ~state.lanes;
            break;
        }
        lanes_t shows_below = 0;
        EACH_VECTOR(i, state.lanes) {
            vrgb_t passed = v3_mul(v3_load(state.uncovered, i), vcolour_transmission(vcolour_load(&state.colours, i)));
            if (reflects && finish->conserve_energy) passed = v3_mul(passed, v3_load(&unreflected, i));
            v3_put(&through, i, state.lanes, passed);
            shows_below |= lanes_where(vrgb_grey(passed) > e->settings->adc_bailout, i);
        }
        state.uncovered = &through;
        state.lanes &= shows_below;
    }
    layered_material_t *material = e->material;
    EACH_VECTOR(i, clear) {
        vrgb_t before = v3_only(lanes_mask(material->clear, i), v3_load(&material->transmission, i));
        v3_put(&material->transmission, i, clear,
               v3_step(before, v3_load(state.uncovered, i), vload(stack->weight, i)));
    }
    material->clear |= clear;
}

// Without lighting, the deepest layer that a ray reaches shows its plain colour, as if it were opaque.
static void add_unlit_stack(texture_walk_t *walk, const layer_stack_t *stack) {
    static const finish_t UNLIT = {.emission = {{1, 1, 1}}, .brilliance = 1};
    const evaluation_t *e = (const evaluation_t *)walk;
    layer_state_t state = {stack, &UNLIT, stack->lanes, &walk->surfaces->normal, &RGBS_WHITE};
    rgbs_t through = RGBS_WHITE;
    colours_t colours;
    lanes_t lanes = stack->lanes;
    for (const texture_t *texture = stack->texture; texture && lanes != 0; texture = texture->below) {
        layer_colours(texture, &walk->context, stack->points, lanes, &colours);
        lanes_t shows_below = 0;
        EACH_VECTOR(i, lanes) {
            vcolour_t colour = vcolour_load(&colours, i);
            v3_put(&state.colours.rgb, i, lanes, colour.rgb);
            v3_store(&through, i, v3_mul(v3_load(&through, i), vcolour_transmission(colour)));
            shows_below |= lanes_where(vrgb_grey(v3_load(&through, i)) > e->settings->adc_bailout, i);
        }
        lanes &= shows_below;
    }
    add_layer(e, &state);
}

void material_evaluate(layered_material_t *material, const surfaces_t *surfaces, const settings_t *settings,
                       const vec3s_t *directions, medium_stack_t medium_stack, arena_t *scratch) {
    material->clear = 0;
    material->layers = NULL;
    material->mirrors = NULL;
    evaluation_t e = {texture_walk_begin(add_lit_stack, surfaces, &settings->patterns, directions), settings,
                      medium_stack, scratch, material};
    if (settings->omitted & OMIT_LIGHTING) e.walk.visit = add_unlit_stack;
    texture_walk_run(&e.walk);
    material->clear = rgbs_nonzero(&material->transmission, material->clear);
    if (settings->omitted & OMIT_TRANSMISSION) material->clear = 0;
    if (settings->omitted & OMIT_REFLECTION) material->mirrors = NULL;
}

// ---- For shadow rays

typedef struct {
    texture_walk_t walk;
    rgbs_t *transmission;
} shadowing_t;

// POV-Ray's imitation of caustics brightens a shadow where the light meets the surface squarely.
static void fake_caustics(const texture_walk_t *walk, const layer_stack_t *stack, const texture_t *layer, lanes_t lanes,
                          rgbs_t *through) {
    for (const surface_t *surface = walk->surfaces->each; surface; surface = surface->next) {
        lanes_t own = lanes & surface->lanes;
        if (own == 0) continue;
        double exponent = layer->finish->caustics != 0
                              ? layer->finish->caustics
                              : CAUSTICS_EXPONENT * object_medium_of(&surface->path).interior->caustics;
        if (exponent == 0) continue;
        vec3s_t room;
        const vec3s_t *normals = texture_walk_normals(walk, stack, layer, own, &room);
        EACH_VECTOR(i, own) {
            vreal_t cosine = vabs(v3_dot(v3_load(walk->context.direction, i), v3_load(normals, i)));
            v3_put(through, i, own, v3_scale(v3_load(through, i), 1 + vpow(cosine, exponent)));
        }
    }
}

static void add_shadow_stack(texture_walk_t *walk, const layer_stack_t *stack) {
    if (!stack->texture->traits.may_be_clear) return;
    rgbs_t through;
    colours_t colours;
    lanes_t lanes = stack->lanes;
    EACH_VECTOR(i, lanes) v3_store(&through, i, v3_all(vload(stack->weight, i)));
    for (const texture_t *layer = stack->texture; layer && lanes != 0; layer = layer->below) {
        layer_colours(layer, &walk->context, stack->points, lanes, &colours);
        EACH_VECTOR(i, lanes)
            v3_store(&through, i, v3_mul(v3_load(&through, i), vcolour_transmission(vcolour_load(&colours, i))));
        lanes = rgbs_nonzero(&through, lanes);
        fake_caustics(walk, stack, layer, lanes, &through);
    }
    rgbs_add(((shadowing_t *)walk)->transmission, lanes, &through);
}

void material_shadow(const surfaces_t *surfaces, const settings_t *settings, const vec3s_t *directions,
                     rgbs_t *transmission) {
    EACH_VECTOR(i, surfaces->lanes) v3_store(transmission, i, v3_zero());
    shadowing_t shadowing = {texture_walk_begin(add_shadow_stack, surfaces, &settings->patterns, directions),
                             transmission};
    texture_walk_run(&shadowing.walk);
}
