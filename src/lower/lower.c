// The lowering stage's side of the hooks: what each statement does, and what value each block makes.
#include "lower/lower.h"

#include <strings.h>

#include "base/math/random.h"
#include "base/os/file.h"
#include "lower/digest.h"
#include "lower/lowering.h"
#include "syntax/reader.h"

void lower_inherit_refusal(lowering_t *lowering, const refusal_t *refusal) {
    if (refusal && (!lowering->refusal || (refusal->in_geometry && !lowering->refusal->in_geometry)))
        lowering->refusal = refusal;
}

void lower_refuse(lowering_t *lowering, const char *feature, span_t span, bool in_geometry) {
    refusal_t refusal = {feature, span, in_geometry};
    lower_inherit_refusal(lowering, ARENA_CLONE(lowering->arena, &refusal));
}

// Notes, for `object { Name }`, what the name stood for. A block that was lowered early looks like a name too.
static void note_name(const lowering_t *lowering, const object_t *object, const node_t *name) {
    if (!name || !node_is_value(name) || !value_is_block(&name->value, KW_object)) return;
    const object_t *named = name->value.block.data;
    if (named && named->span.begin != name->span.begin)
        origins_note_name(lowering->scene->origins, object, name->span, named->span);
}

static const object_t *noted(const lowering_t *lowering, const object_t *object, const node_t *block) {
    if (lowering->scene->origins && !keyword_is_csg(block->word)) note_name(lowering, object, block->children);
    return object;
}

static const void *data_of_block(lowering_t *lowering, const node_t *block) {
    arena_t *arena = lowering->arena;
    const texture_t *defaults = lowering->default_texture;
    switch (block->word) {
    case KW_texture: return lower_texture(lowering, block);
    case KW_pigment: return lower_pigment(lowering, block, defaults->pigment);
    case KW_finish: return lower_finish(lowering, block, defaults->finish);
    case KW_interior: return lower_interior(lowering, block, NULL);
    case KW_function: return lower_function(lowering, block);
    case KW_material:
        return arena_copy(arena, (material_t[]){lower_material(lowering, block, (material_t){0})}, sizeof(material_t));
    case KW_camera: return arena_copy(arena, (camera_t[]){lower_camera(lowering, block)}, sizeof(camera_t));
    case KW_transform: return lower_declared_transform(lowering, block);
    case KW_normal: return lower_normal(lowering, block, defaults->normal);
    case KW_density: return lower_density(lowering, block);
    case KW_media: return lower_medium(lowering, block);
    case KW_rainbow: return arena_copy(arena, (rainbow_t[]){lower_rainbow(lowering, block)}, sizeof(rainbow_t));
    case KW_fog: return arena_copy(arena, (fog_t[]){lower_fog(lowering, block)}, sizeof(fog_t));
    case KW_sky_sphere: return arena_copy(arena, (sky_t[]){lower_sky(lowering, block)}, sizeof(sky_t));
    case KW_color_map:
    case KW_pigment_map:
    case KW_normal_map:
    case KW_slope_map:
    case KW_texture_map:
    case KW_density_map: return lower_map(lowering, block);
    case KW_spline: return lower_spline(lowering, block);
    default:
        if (keyword_is_object(block->word))
            return arena_copy(arena, noted(lowering, (object_t[]){lower_object(lowering, block)}, block),
                              sizeof(object_t));
        diag_error(lowering->diag, block->span, "'%s' cannot be declared", keyword_name(block->word));
        return NULL;
    }
}

static uint64_t digest_of(const lowering_t *lowering, const node_t *block) {
    return lowering->diag->failed
               ? 0
               : digest_block(block, digest_number(lowering->defaults_digest, lowering->frontend->version));
}

static bool make_value(void *context, const node_t *block, value_t *value) {
    lowering_t *lowering = context;
    lowering->refusal = NULL;
    const void *data = data_of_block(lowering, block);
    *value = value_block(keyword_is_object(block->word) ? KW_object : block->word, data, lowering->refusal,
                         digest_of(lowering, block));
    return !lowering->diag->failed;
}

static bool add_layer(void *context, value_t *texture, const value_t *below, span_t span) {
    lowering_t *lowering = context;
    texture->block.data = lower_layer_over(lowering, texture->block.data, below->block.data, span);
    if (!texture->block.refusal) texture->block.refusal = below->block.refusal;
    texture->block.digest = random_key(texture->block.digest, below->block.digest);
    return !lowering->diag->failed;
}

static bool add_triangle(void *context, const node_t *block) {
    lowering_t *lowering = context;
    lower_mesh_triangle(lowering, block);
    return !lowering->diag->failed;
}

static bool set_defaults(void *context, const node_t *body) {
    lowering_t *lowering = context;
    lowering->refusal = NULL;
    lower_defaults(lowering, body);
    lowering->defaults_digest = digest_of(lowering, body);
    return lowering->refusal ? refusal_report(lowering->diag, lowering->refusal, body->whole) : !lowering->diag->failed;
}

static void place(lowering_t *lowering, const object_t *object) {
    if (!lowering->refusal && !lowering->diag->failed) scene_place(lowering->scene, object, lowering->default_texture);
}

// A name that stands alone is short for `object { Name }`.
static void place_named(lowering_t *lowering, const node_t *name) {
    lowering->refusal = name->value.block.refusal;
    if (lowering->refusal) return;
    object_t object = *(const object_t *)name->value.block.data;
    object.span = name->span;
    if (lowering->scene->origins) note_name(lowering, &object, name);
    place(lowering, &object);
}

// A distance of zero means no fog.
static void add_fog(scene_t *scene, fog_t fog) {
    if (fog.distance != 0) LIST_PUSH(scene->fogs, fog);
}

static void run_block(lowering_t *lowering, const node_t *block) {
    switch (block->word) {
    case KW_camera:
        lowering->scene->camera = lower_camera(lowering, block);
        lowering->has_camera = true;
        break;
    case KW_global_settings: lower_global_settings(lowering, block); break;
    case KW_background: lower_background(lowering, block); break;
    case KW_sky_sphere: lowering->scene->sky = lower_sky(lowering, block); break;
    case KW_fog: add_fog(lowering->scene, lower_fog(lowering, block)); break;
    case KW_rainbow: lower_add_rainbow(lowering, block); break;
    case KW_media: lower_add_medium(lowering, block, &lowering->scene->atmosphere); break;
    default:
        if (keyword_is_object(block->word))
            place(lowering, noted(lowering, (object_t[]){lower_object(lowering, block)}, block));
        else
            diag_error(lowering->diag, block->span, "'%s' cannot stand alone; put it within an object, or #declare it",
                       keyword_name(block->word));
    }
}

// The settings that bear on a stored result are added as values, at the end.
static void add_to_digests(const lowering_t *lowering, const node_t *node) {
    digests_t *digests = &lowering->scene->digests;
    bool is_named = node_is_value(node);
    bool is_light =
        is_named ? ((const object_t *)node->value.block.data)->light != NULL : node->word == KW_light_source;
    uint64_t *digest = node->word == KW_camera || node->word == KW_global_settings || node->kind == NODE_ATTRIBUTE
                           ? &digests->view
                       : !is_light && (is_named || keyword_is_object(node->word)) ? &digests->objects
                                                                                  : &digests->lighting;
    *digest = random_key(*digest,
                         is_named ? node->value.block.digest + lowering->defaults_digest : digest_of(lowering, node));
    if (digest == &digests->lighting || node->word == KW_global_settings)
        lowering->scene->computed.in_lighting = lowering->scene->computed.any;
}

static bool run_statement(void *context, const node_t *node) {
    lowering_t *lowering = context;
    lowering->refusal = NULL;
    if (node->kind == NODE_BLOCK) {
        run_block(lowering, node);
    } else if (node_is_value(node) && value_is_block(&node->value, KW_object)) {
        place_named(lowering, node);
    } else if (node->word == KW_max_trace_level) {
        lower_global_settings(lowering,
                              &(node_t){NODE_BLOCK, KW_global_settings, node->span, .children = (node_t *)node});
    } else if (node_is_value(node)) {
        diag_error(lowering->diag, node->span, "the name of %s cannot stand alone", value_describe(&node->value).text);
    } else {
        diag_error(lowering->diag, node->span, "'%s' must be within a block; is there a '}' too many before it?",
                   keyword_name(node->word));
    }
    if (lowering->refusal)
        refusal_report(lowering->diag, lowering->refusal, node->kind == NODE_BLOCK ? node->whole : node->span);
    if (!lowering->diag->failed) add_to_digests(lowering, node);
    return !lowering->diag->failed;
}

bool lower_scene(const frontend_options_t *options, scene_t *scene, diag_t *diag) {
    frontend_t frontend;
    lowering_t lowering = {&frontend, diag, scene, &scene->arena, NULL, 0, NULL};
    reader_init(&frontend, options, scene, diag,
                (lowering_hooks_t){&lowering, run_statement, make_value, add_layer, add_triangle, set_defaults,
                                   lower_follow_version});
    scene->settings.is_for_povray = strcasecmp(file_extension(options->path), ".pov") == 0;
    lower_begin_defaults(&lowering);
    bool ok = reader_run(&frontend);
    diag_warn_of_pasted(diag);

    lower_finish_settings(&lowering);
    lower_abandon_meshes(&lowering);
    reader_free(&frontend);
    diag_finish_line(diag);
    if (options->file_cache) file_cache_end_frame(options->file_cache);
    ok = ok && !diag->failed;
    if (ok) scene_freeze(scene, &options->thread_pool);
    return ok;
}
