#include "render/shading/layered_material.h"

// An interior's `caustics` of 1 means this exponent; in a finish, the number is the exponent itself.
enum { CAUSTICS_EXPONENT = 45 };

#define FILM_OCTAVES ((octaves_t){5, 2, 0.5})

// The warps of the patterned textures that a layer lies within, innermost first.
typedef struct nesting {
    const warp_t *warps;
    const struct nesting *outer;
} nesting_t;

// One stack of layers, with its share of the surface and the point at which it is read.
typedef struct {
    const texture_t *texture;
    double share;
    vec3_t point;
    const instance_path_t *frame;
    const nesting_t *nesting;
} patchwork_t;

typedef struct evaluation {
    void (*add_stack)(struct evaluation *evaluation, const patchwork_t *stack);
    const surface_t *surface;
    const settings_t *settings;
    context_t context;
    double index_ratio;
    arena_t *scratch;
    layered_material_t material;
    layer_t **link;
} evaluation_t;

// ---- From patterned textures to the plain stacks that show at the point.

static void resolve(evaluation_t *e, patchwork_t piece);

static void resolve_member(evaluation_t *e, patchwork_t piece, const map_entry_t *entry, double share) {
    piece.texture = entry->thing;
    piece.share *= share;
    if (share != 0) resolve(e, piece);
}

// An index that equals the count picks the last texture, as in POV-Ray.
static const map_entry_t *material_map_entry(const mapping_t *mapping, vec3_t point) {
    double x, y;
    int index =
            bitmap_place(mapping->pattern->bitmap, point, &x, &y) ? bitmap_index(mapping->pattern->bitmap, x, y) : 0,
        count = mapping->map->count;
    return &mapping->map->entries[index == count ? count - 1 : index % count];
}

static void resolve(evaluation_t *e, patchwork_t piece) {
    const mapping_t *mapping = piece.texture->mapping;
    if (piece.texture->on_uv) piece.point = e->context.uv;
    if (!mapping) {
        e->add_stack(e, &piece);
        return;
    }
    nesting_t nesting = {mapping->warps, piece.nesting};
    piece.nesting = &nesting;
    piece.point = mapping_point(mapping, &e->context, piece.point);
    if (mapping->pattern->kind == PATTERN_AVERAGE) {
        double total = map_total_weight(mapping->map);
        for (int i = 0; i < mapping->map->count; i++)
            resolve_member(e, piece, &mapping->map->entries[i], mapping->map->entries[i].position / total);
    } else if (mapping->pattern->kind == PATTERN_BITMAP) {
        resolve_member(e, piece, material_map_entry(mapping, piece.point), 1);
    } else {
        pick_t pick = mapping_pick(mapping, &e->context, piece.point);
        resolve_member(e, piece, pick.entry, pick.share > 0 ? 1 - pick.share : 1);
        if (pick.share > 0) resolve_member(e, piece, pick.entry + 1, pick.share);
    }
}

static inline void resolve_textures(evaluation_t *e, vec3_t direction) {
    const surface_t *surface = e->surface;
    for (const weighted_texture_t *textures = &surface->textures; textures; textures = textures->next) {
        patchwork_t piece = {textures->texture, textures->share, surface->point, textures->frame, NULL};
        if (!textures->texture->traits.varies) {
            e->add_stack(e, &piece);
            continue;
        }
        e->context = (context_t){&e->settings->patterns, surface->uv, surface->point, surface->normal, direction};
        if (surface->on_uv || textures->texture->on_uv) piece.frame = NULL;
        piece.point = surface->on_uv ? surface->uv : instance_point(piece.frame, surface->point);
        resolve(e, piece);
    }
}

// ---- One stack.

static inline colour_t colour_at(const texture_t *layer, const context_t *context, vec3_t point) {
    colour_t colour = pigment_colour(layer->pigment, context, point);
    return layer->filter_transmits ? (colour_t){colour.rgb, 0, colour.filter + colour.transmit} : colour;
}

static vec3_t into_frame(const instance_path_t *frame, vec3_t normal) {
    return frame ? transform_normal_back(frame->solid->transform, into_frame(frame->outer, normal)) : normal;
}
static vec3_t into_nesting(const nesting_t *nesting, vec3_t normal) {
    return nesting ? warp_normal_in(nesting->warps, into_nesting(nesting->outer, normal)) : normal;
}

static vec3_t bumped_normal(evaluation_t *e, const patchwork_t *stack, const normal_t *bumps) {
    vec3_t normal = e->context.normal = e->surface->normal;
    if (stack->frame || stack->nesting)
        normal = vec3_unit(into_nesting(stack->nesting, into_frame(stack->frame, normal)));
    normal = normal_perturb(bumps, &e->context, stack->point, normal);
    if (!stack->frame && !stack->nesting) return normal;
    for (const nesting_t *nesting = stack->nesting; nesting; nesting = nesting->outer)
        normal = warp_normal_out(nesting->warps, normal);
    for (const instance_path_t *frame = stack->frame; frame; frame = frame->outer)
        normal = transform_normal(frame->solid->transform, normal);
    return vec3_unit(normal);
}

static double opacity_of(colour_t colour, bool legacy) {
    return 1 - colour.filter * (legacy ? greater(colour.rgb.r, greater(colour.rgb.g, colour.rgb.b)) : 1) -
           colour.transmit;
}

static double film_thickness(const evaluation_t *e, const iridescence_t *film) {
    if (film->turbulence == 0) return film->thickness;
    double wobble = 2 * noise_turbulence(e->surface->point, e->settings->patterns.generator, FILM_OCTAVES) - 1;
    return film->thickness * (1 + wobble * film->turbulence);
}

// Returns the share that is reflected. As in POV-Ray, the layers above do not dim a reflection, though they do cut
// its ray tree short.
static rgb_t set_reflection(const evaluation_t *e, layer_t *layer, double share) {
    const finish_t *finish = layer->finish;
    double cosine = -vec3_dot(e->context.direction, layer->normal);
    rgb_t reflectance = finish_reflectance(finish, layer->colour, cosine, e->index_ratio);
    double strongest = finish->reflection.fresnel ? rgb_largest(reflectance) : finish_strongest_reflection(finish);
    layer->reflectance = rgb_scale(reflectance, share);
    if (finish->iridescence.amount != 0)
        layer->reflectance =
            rgb_mul(layer->reflectance, finish_film_tint(finish->iridescence.amount, layer->film,
                                                         e->settings->film_wavelengths, 2 * fabs(cosine)));
    layer->reflection_weight = rgb_grey(layer->exposure) * strongest;
    return reflectance;
}

static const finish_t *finish_in_bands(const finish_t *finish, const bands_t *bands, arena_t *scratch) {
    finish_t *copy = ARENA_CLONE(scratch, finish);
    rgb_t *colours[] = {&copy->ambient, &copy->emission, &copy->reflection.least, &copy->reflection.most};
    for (size_t i = 0; i < COUNT_OF(colours); i++) *colours[i] = bands_convert(bands, *colours[i]);
    return copy;
}

static void add_lit_stack(evaluation_t *e, const patchwork_t *stack) {
    rgb_t through = rgb_all(1);
    for (const texture_t *texture = stack->texture; texture && rgb_grey(through) > e->settings->adc_bailout;
         texture = texture->below) {
        const bands_t *bands = e->settings->patterns.bands;
        const finish_t *finish = bands ? finish_in_bands(texture->finish, bands, e->scratch) : texture->finish;
        layer_t *layer = *e->link = ARENA_ARRAY(e->scratch, layer_t, 1);
        e->link = &layer->next;
        e->context.normal = texture->normal && texture->normal->traits.varies ? bumped_normal(e, stack, texture->normal)
                                                                              : e->surface->normal;
        colour_t colour = colour_at(texture, &e->context, stack->point);
        *layer = (layer_t){.finish = finish,
                           .normal = e->context.normal,
                           .colour = colour.rgb,
                           .exposure = rgb_scale(through, stack->share)};
        layer->paint = rgb_scale(rgb_mul(colour.rgb, layer->exposure), opacity_of(colour, e->settings->legacy));
        if (finish->iridescence.amount != 0) layer->film = film_thickness(e, &finish->iridescence);
        through = rgb_mul(through, colour_transmission(colour));
        if (!finish_reflects(finish)) continue;
        rgb_t reflectance = set_reflection(e, layer, stack->share);
        if (finish->conserve_energy) through = rgb_mul(through, rgb_sub(rgb_all(1), reflectance));
    }
    e->context.normal = e->surface->normal;
    e->material.transmission = rgb_step(e->material.transmission, through, stack->share);
}

static void add_shadow_stack(evaluation_t *e, const patchwork_t *stack) {
    rgb_t through = rgb_all(stack->share);
    for (const texture_t *texture = stack->texture; texture && !rgb_is_black(through); texture = texture->below) {
        through = rgb_mul(through, colour_transmission(colour_at(texture, &e->context, stack->point)));
        double exponent = texture->finish->caustics != 0 ? texture->finish->caustics
                                                         : CAUSTICS_EXPONENT * e->surface->medium.interior->caustics;
        if (exponent == 0) continue;
        vec3_t normal = texture->normal && texture->normal->traits.varies ? bumped_normal(e, stack, texture->normal)
                                                                          : e->surface->normal;
        through = rgb_scale(through, 1 + pow(fabs(vec3_dot(e->context.direction, normal)), exponent));
    }
    e->material.transmission = rgb_add(e->material.transmission, through);
}

// The context is large, and filled in only if a texture varies.
static inline layered_material_t evaluate(void (*add_stack)(evaluation_t *, const patchwork_t *),
                                          const surface_t *surface, const settings_t *settings, vec3_t direction,
                                          double index_ratio, arena_t *scratch) {
    evaluation_t e;
    e.add_stack = add_stack;
    e.surface = surface;
    e.settings = settings;
    e.context.settings = &settings->patterns;
    e.context.direction = direction;
    e.index_ratio = index_ratio;
    e.scratch = scratch;
    e.material = (layered_material_t){0};
    e.link = &e.material.layers;
    resolve_textures(&e, direction);
    return e.material;
}

layered_material_t material_evaluate(const surface_t *surface, const settings_t *settings, vec3_t direction,
                                     double index_ratio, arena_t *scratch) {
    return evaluate(add_lit_stack, surface, settings, direction, index_ratio, scratch);
}

rgb_t material_shadow(const surface_t *surface, const settings_t *settings, vec3_t direction) {
    return evaluate(add_shadow_stack, surface, settings, direction, 1, NULL).transmission;
}
