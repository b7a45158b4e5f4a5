// Objects, and the modifiers that any of them may have.
#include "lower/lowering.h"

// The material comes first so that MATERIAL_SCHEMA can work on it. It moves into the object at the end.
typedef struct {
    material_t material;
    object_t object;
    // The object is set in motion last of all, so that its textures go with it.
    const move_t *motion;
    const transform_t *after_motion;
    span_t motion_span;
    bool has_overflowed;
} builder_t;

static object_t nothing(lowering_t *lowering) { return object_group(lowering->arena, CSG_UNION, NULL, 0); }

static void load_material(builder_t *b) {
    b->material = (material_t){b->object.texture, b->object.interior_texture, b->object.interior};
}

static void store_material(builder_t *b) {
    b->object.texture = b->material.texture;
    b->object.interior_texture = b->material.interior_texture;
    b->object.interior = b->material.interior;
}

static void apply_transform(lowering_t *lowering, const transform_t *transform, void *target) {
    builder_t *b = target;
    store_material(b);
    object_transform(&b->object, transform, lowering->arena);
    b->has_overflowed |= !transform_is_finite(transform) || !transform_is_finite(b->object.solid.transform);
    if (b->motion) b->after_motion = transform_append(lowering->arena, b->after_motion, transform);
    load_material(b);
}

static void read_texture_part(cursor_t *cursor, const node_t *node, void *target) {
    material_t *material = target;
    material->texture = lower_texture_part(cursor->lowering, material->texture, node);
}

static void read_material(cursor_t *cursor, const node_t *node, void *target) {
    material_t *material = target;
    *material = lower_material(cursor->lowering, node, *material);
}

static void read_photons(cursor_t *cursor, const node_t *node, void *target) {
    lower_object_photons(cursor->lowering, node, &((builder_t *)target)->object.photons);
}

static void read_motion(cursor_t *cursor, const node_t *node, void *target) {
    builder_t *b = target;
    if (b->motion)
        diag_error(cursor->lowering->diag, node->span,
                   "this object has a motion already; put all its transforms in one");
    b->motion = lower_motion(cursor->lowering, node);
    b->motion_span = node->span;
}

static void read_inverse(cursor_t *cursor, const node_t *node, void *target) {
    (void)cursor;
    (void)node;
    ((builder_t *)target)->object.solid.inverted ^= true;
}

// Among an object's modifiers, POV-Ray takes a negative number for "off".
static bool read_switch(cursor_t *cursor) { return value_truth(greater(cursor_float_or(cursor, 1), 0)); }

static void read_hidden(cursor_t *cursor, const node_t *node, void *target) {
    solid_t *solid = &((builder_t *)target)->object.solid;
    unsigned from = node->word == KW_no_shadow       ? SOLID_HIDDEN_SHADOW
                    : node->word == KW_no_image      ? SOLID_HIDDEN_IMAGE
                    : node->word == KW_no_reflection ? SOLID_HIDDEN_REFLECTION
                                                     : SOLID_HIDDEN_RADIOSITY;
    solid->hidden = (uint8_t)(read_switch(cursor) ? solid->hidden | from : solid->hidden & ~from);
}

static void read_flag(cursor_t *cursor, const node_t *node, void *target) {
    object_t *object = &((builder_t *)target)->object;
    uint32_t flag = node->word == KW_hollow              ? OBJECT_HOLLOW
                    : node->word == KW_double_illuminate ? OBJECT_DOUBLE_ILLUMINATE
                    : node->word == KW_cutaway_textures  ? OBJECT_CUTAWAY
                    : node->word == KW_uv_mapping        ? OBJECT_UV
                                                         : OBJECT_GLOBAL_LIGHTS;
    object->flags = read_switch(cursor) ? object->flags | flag : object->flags & ~flag;
    if (flag == OBJECT_HOLLOW) object->flags |= OBJECT_HOLLOW_STATED;
    if (flag == OBJECT_GLOBAL_LIGHTS && !(object->flags & OBJECT_LIGHT_GROUP))
        diag_error(cursor->lowering->diag, node->span, "'global_lights' belongs in a light_group");
}

static const solid_t *intersection_of(lowering_t *lowering, const solid_t *a, const solid_t *b, span_t span) {
    if (!a || !b) return a ? a : b;
    const solid_t *both[] = {a, b};
    solid_t group = group_create(lowering->arena, CSG_INTERSECTION, arena_copy(lowering->arena, both, sizeof both), 2);
    lower_check_depth(lowering, &group, span);
    return ARENA_CLONE(lowering->arena, &group);
}

// A limit adds to the depth.
static const solid_t *as_limit(lowering_t *lowering, const object_t *object) {
    if (solid_depth(&object->solid) < GROUP_MAX_DEPTH) return &object->solid;
    object_t flat = object_flattened(lowering->arena, object);
    return ARENA_CLONE(lowering->arena, &flat.solid);
}

static const solid_t *moved_limit(cursor_t *cursor, const solid_t *limit) {
    lowering_t *lowering = cursor->lowering;
    size_t non_finite_count = lowering->non_finite_count;
    transform_t transform;
    if (!lower_take_transforms(cursor, &transform) || !limit) return limit;
    solid_t moved = *limit;
    solid_transform(&moved, ARENA_CLONE(lowering->arena, &transform), lowering->arena);
    if (lowering->non_finite_count > non_finite_count || !transform_is_finite(moved.transform))
        moved = nothing(lowering).solid;
    return ARENA_CLONE(lowering->arena, &moved);
}

// The block of clipped_by or bounded_by holds objects and then their transforms, or the other word to mean the same
// objects as that.
static const solid_t *read_limit(lowering_t *lowering, const node_t *block, const solid_t *limit, keyword_t other_word,
                                 const solid_t *other) {
    cursor_t cursor = cursor_enter(lowering, block);
    const solid_t *added = cursor_take_word(&cursor, other_word) ? other : NULL;
    for (const object_t *object; (object = lower_take_object(&cursor));)
        added = intersection_of(lowering, added, as_limit(lowering, object), block->span);
    added = moved_limit(&cursor, added);
    attribute_take_all(&cursor, NULL, NULL);
    return intersection_of(lowering, limit, added, block->span);
}

static void note_limit(lowering_t *lowering, solid_t *solid, const solid_t *limit, span_t span) {
    if (limit && solid_depth(limit) >= solid->limit_depth) solid->limit_depth = (uint16_t)(solid_depth(limit) + 1);
    lower_check_depth(lowering, solid, span);
}

static void read_clip(cursor_t *cursor, const node_t *node, void *target) {
    solid_t *solid = &((builder_t *)target)->object.solid;
    solid->clip = read_limit(cursor->lowering, node, solid->clip, KW_bounded_by, solid->bound);
    note_limit(cursor->lowering, solid, solid->clip, node->span);
}

// The BVH makes most bounds useless. One is obeyed only where it may cut something off in POV-Ray too: around an
// unbounded shape, or around a CSG that sticks out of it.
static void read_bound(cursor_t *cursor, const node_t *node, void *target) {
    solid_t *solid = &((builder_t *)target)->object.solid;
    solid->bound = read_limit(cursor->lowering, node, solid->bound, KW_clipped_by, solid->clip);
    note_limit(cursor->lowering, solid, solid->bound, node->span);
    solid->is_bounded = false;
    if (!solid->bound) return;
    bounds_t own = solid_extents(solid).surface, bound = solid_extents(solid->bound).inside;
    bool fits = bounds_contains(bound, own.low) && bounds_contains(bound, own.high);
    solid->is_bounded = !bounds_is_finite(own) || (solid->is_group && !fits);
}

// POV-Ray ignores a colour among an object's modifiers.
static bool take_colour(cursor_t *cursor, void *target) {
    (void)target;
    if (!cursor_value(cursor) || !value_is_colour(cursor_value(cursor))) return false;
    diag_warning(cursor->lowering->diag, cursor_take(cursor)->span,
                 "this colour does nothing here; write it within pigment { }");
    return true;
}

static const attribute_t OBJECT_ROWS[] = {
    ROW_BLOCK(pigment, read_texture_part, "{ ... }", "The colour of its top layer"),
    ROW_BLOCK(normal, read_texture_part, "{ ... }", "The bumps of its top layer"),
    ROW_BLOCK(finish, read_texture_part, "{ ... }", "The reflectance of its top layer"),
    ROW_BLOCK(material, read_material, "{ ... }", "Textures and an interior together"),
    ROW_WORD(inverse, read_inverse, "", "Swap inside and outside"),
    ROW_BLOCK(clipped_by, read_clip, "{ OBJECT [TRANSFORMS] } | { bounded_by }",
              "Keep only the surface within these, and leave the cut open"),
    ROW_BLOCK(bounded_by, read_bound, "{ OBJECT [TRANSFORMS] } | { clipped_by }",
              "Rays that miss these may skip the object"),
    ROW_WORD(no_shadow, read_hidden, "[BOOL]", "Casts no shadow"),
    ROW_WORD(no_image, read_hidden, "[BOOL]", "The camera does not see it"),
    ROW_WORD(no_reflection, read_hidden, "[BOOL]", "Mirrors do not show it"),
    ROW_WORD(no_radiosity, read_hidden, "[BOOL]", "Bounced light passes it by"),
    ROW_WORD(hollow, read_flag, "[BOOL]", "Fog and media may be within it"),
    ROW_WORD(double_illuminate, read_flag, "[BOOL]", "Light on either side shows on both"),
    ROW_WORD(cutaway_textures, read_flag, "[BOOL]", "Untextured cuts show the textures that they cut through"),
    ROW_WORD(global_lights, read_flag, "[BOOL]", "In a light_group only: let the scene's other lights in"),
    ROW_HINT(sturm, "[BOOL]"),
    ROW_HINT(hierarchy, "[BOOL]"),
    ROW_HINT(split_union, "[BOOL]"),
    ROW_HINT(radiosity, "{ importance FLOAT }"),
    ROW_BLOCK(photons, read_photons, "{ ... }", "How it treats photons"),
    ROW_WORD(uv_mapping, read_flag, "[BOOL]", "Look its texture up by the surface's own coordinates"),
    ROW_BLOCK(motion, read_motion, "{ TRANSFORMS }", "Motion blur: where it has moved when the shutter closes"),
};

const schema_t OBJECT_SCHEMA = {"an object", ROWS(OBJECT_ROWS), .transform = apply_transform, .value = take_colour,
                                .also = &MATERIAL_SCHEMA};

bool lower_take_modifiers(cursor_t *cursor, const schema_t *schema, void *target) {
    bool has_place = true;
    while (cursor->node && !cursor->lowering->diag->failed) {
        size_t non_finite_count = cursor->lowering->non_finite_count;
        bool is_transform = attribute_find(&TRANSFORM_SCHEMA, cursor->node->word) != NULL;
        if (!attribute_take(cursor, schema, target)) attribute_reject(cursor, schema);
        has_place &= !is_transform || cursor->lowering->non_finite_count == non_finite_count;
    }
    return has_place;
}

static object_t with_modifiers(cursor_t *cursor, object_t object) {
    builder_t builder = {.object = object};
    builder.object.span = cursor->block->whole;
    load_material(&builder);
    bool has_place = lower_take_modifiers(cursor, &OBJECT_SCHEMA, &builder);
    store_material(&builder);
    if (!has_place || builder.has_overflowed) {
        diag_warning(cursor->lowering->diag, cursor->block->span,
                     "together, the transforms of this object are beyond what numbers can hold, so it is not drawn");
        return nothing(cursor->lowering);
    }
    if (!builder.motion) return builder.object;
    return lower_moving_object(cursor->lowering, &builder.object, builder.motion, builder.after_motion,
                               builder.motion_span);
}

const object_t *lower_take_object(cursor_t *cursor) {
    const node_t *node = cursor->node;
    if (!node || node->kind != NODE_BLOCK || !keyword_is_object(node->word))
        return cursor_take_declared(cursor, KW_object);
    object_t object = lower_object(cursor->lowering, cursor_take(cursor));
    return ARENA_CLONE(cursor->lowering->arena, &object);
}

object_t lower_wrapped_object(lowering_t *lowering, const node_t *block, const transform_t *first) {
    cursor_t cursor = cursor_enter(lowering, block);
    const object_t *inner = lower_take_object(&cursor);
    if (!inner) cursor_expected(&cursor, "an object or the name of one", NULL);
    object_t object = inner ? *inner : nothing(lowering);
    if (first) object_transform(&object, first, lowering->arena);
    return with_modifiers(&cursor, object);
}

object_t lower_object(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    if (keyword_is_csg(block->word)) return with_modifiers(&cursor, lower_csg(&cursor));
    if (block->word == KW_light_source) return with_modifiers(&cursor, lower_light(&cursor));
    if (block->word == KW_object || cursor_has_declared(&cursor, KW_object))
        return lower_wrapped_object(lowering, block, NULL);
    if (block->word == KW_mesh || block->word == KW_mesh2) return with_modifiers(&cursor, lower_mesh(&cursor));
    size_t non_finite_count = lowering->non_finite_count;
    object_t object = lower_shape(&cursor);
    if (lowering->non_finite_count > non_finite_count) {
        diag_warning(lowering->diag, block->span, "this %s has an infinite or NaN value, so it is not drawn",
                     keyword_name(block->word));
        object.solid.shape = NULL;
    }
    return with_modifiers(&cursor, object.solid.shape ? object : nothing(lowering));
}
