// The scene's objects, each with what it has of its own and what it takes from the groups around it.
#include <ctype.h>

#include "inspect/dump/dump_parts.h"

enum { MAX_REPEATED_PARTS = 16 }; // a larger group, or one that holds groups, is written only once

typedef struct {
    const scene_t *scene;
    tree_t *tree;
    table_t groups; // those that have been written, and their numbers
    uint32_t group_count;
} walk_t;

// What holds for the parts of a group.
typedef struct {
    const transform_t *transform; // to the world
    const texture_t *texture;
    const interior_t *interior;
    bool is_default;                    // the texture
    span_t texture_from, interior_from; // zero if they are the object's own
} inherited_t;

// ---- Geometry.

static const char *name_of(const solid_t *solid) {
    static const char *const OPERATIONS[] = {"union", "merge", "intersection"};
    return solid->is_group ? OPERATIONS[group_of(solid)->operation] : solid->shape->ops->name;
}

static void put_parameters(tree_t *tree, const shape_t *shape) {
    if (!shape->ops->parameters) return;
    shape_parameters_t all = shape->ops->parameters(shape);
    for (size_t i = 0; i < SHAPE_MAX_PARAMETERS && all.items[i].name; i++) {
        if (all.items[i].size == 1) tree_number(tree, all.items[i].name, all.items[i].value.x);
        else dump_vector(tree, all.items[i].name, all.items[i].value);
    }
}

// In the order of the language's `matrix`.
static void put_transform(tree_t *tree, const transform_t *transform) {
    double numbers[12];
    for (int axis = 0; axis < 3; axis++) {
        for (int from = 0; from < 3; from++) numbers[3 * from + axis] = transform->forward.row[axis].axis[from];
        numbers[9 + axis] = transform->forward.shift.axis[axis];
    }
    tree_numbers(tree, "transform", numbers, COUNT_OF(numbers));
}

// Returns the transform from the shape's own space to the world, which may be `storage`.
static const transform_t *put_geometry(tree_t *tree, const solid_t *solid, const transform_t *outer,
                                       transform_t *storage) {
    const transform_t *whole = solid->transform ? solid->transform : outer;
    if (solid->transform && outer) {
        *storage = transform_then(solid->transform, outer);
        whole = storage;
    }
    put_parameters(tree, solid->shape);
    if (solid->inverted) tree_flag(tree, "inverse", true);
    if (whole) put_transform(tree, whole);
    bounds_t bounds = transform_bounds(outer, solid_extents(solid).surface);
    if (bounds_is_empty(bounds)) {
        tree_flag(tree, "empty", true);
    } else {
        dump_vector(tree, "low", bounds.low);
        dump_vector(tree, "high", bounds.high);
    }
    return whole;
}

// Returns how many parts are to be written. A group is numbered apart as an object and as a limit, which has no looks.
static uint32_t put_group(walk_t *walk, const group_t *group, bool is_limit) {
    if (!group) return 0;
    tree_number(walk->tree, "parts", group->count);
    tree_number(walk->tree, "shapes", group->leaves);
    bool is_small = group->count <= MAX_REPEATED_PARTS;
    for (uint32_t i = 0; i < group->count && is_small; i++) is_small = solid_depth(group->parts[i]) == 0;
    if (is_small) return group->count;
    uint64_t key = (uintptr_t)group + is_limit;
    uint32_t number = table_get(&walk->groups, key);
    tree_number(walk->tree, number > 0 ? "same_as_group" : "group", number > 0 ? number : ++walk->group_count);
    if (number > 0) return 0;
    table_set(&walk->groups, key, walk->group_count);
    return group->count;
}

static void put_limits(walk_t *walk, const solid_t *solid, const transform_t *outer);

static void put_limit(walk_t *walk, const char *kind, const solid_t *solid, const transform_t *outer) {
    transform_t storage;
    tree_open(walk->tree, kind, (span_t){0}, "%s", name_of(solid));
    const transform_t *whole = put_geometry(walk->tree, solid, outer, &storage);
    uint32_t count = put_group(walk, group_of(solid), true);
    put_limits(walk, solid, outer);
    for (uint32_t i = 0; i < count; i++) put_limit(walk, "solid", group_of(solid)->parts[i], whole);
    tree_close(walk->tree);
}

static void put_limits(walk_t *walk, const solid_t *solid, const transform_t *outer) {
    if (solid->clip) put_limit(walk, "clipped_by", solid->clip, outer);
    if (solid->is_bounded) put_limit(walk, "bounded_by", solid->bound, outer);
}

// ---- Looks.

static void put_finish(tree_t *tree, const finish_t *finish) {
    dump_rgb(tree, "ambient", finish->ambient);
    tree_number(tree, "diffuse", finish->diffuse);
    if (!rgb_is_black(finish->emission)) dump_rgb(tree, "emission", finish->emission);
    if (finish->phong != 0) tree_number(tree, "phong", finish->phong);
    if (finish->phong != 0) tree_number(tree, "phong_size", finish->phong_size);
    if (finish->specular != 0) tree_number(tree, "specular", finish->specular);
    if (finish->specular != 0) tree_number(tree, "roughness", finish->roughness);
    if (finish->metallic != 0) tree_number(tree, "metallic", finish->metallic);
    if (finish_is_translucent(finish)) dump_rgb(tree, "translucency", finish->translucency);
    if (finish_reflects(finish)) dump_rgb(tree, "reflection", finish->reflection.most);
    if (finish->reflection.fresnel) tree_flag(tree, "fresnel", true);
}

// The top layer is described, and the others counted.
static void put_texture(tree_t *tree, const char *kind, const texture_t *texture, const char *whose, span_t from) {
    if (!texture) return;
    tree_open(tree, kind, (span_t){0}, "%s", whose);
    dump_place(tree, "from", from);
    int layers = 1;
    for (const texture_t *layer = texture->below; layer; layer = layer->below) layers++;
    if (layers > 1) tree_number(tree, "layers", layers);
    if (texture->mapping) {
        tree_text(tree, "pattern", "%s", dump_pattern_name(mapping_kind(texture->mapping)));
    } else {
        if (texture->pigment->traits.varies)
            tree_text(tree, "pigment", "%s", dump_pattern_name(mapping_kind(&texture->pigment->mapping)));
        else dump_colour(tree, "colour", texture->pigment->colour);
        if (texture->normal) tree_flag(tree, "normal", true);
        put_finish(tree, texture->finish);
    }
    tree_close(tree);
}

static void put_interior(tree_t *tree, const interior_t *interior, span_t from) {
    tree_open(tree, "interior", (span_t){0}, "%s", from.begin != 0 ? "inherited" : "own");
    dump_place(tree, "from", from);
    tree_number(tree, "ior", interior->ior);
    if (interior->dispersion != 1) tree_number(tree, "dispersion", interior->dispersion);
    if (interior->roughness != 0) tree_number(tree, "roughness", interior->roughness);
    if (interior->fade_distance != 0) tree_number(tree, "fade_distance", interior->fade_distance);
    if (!rgb_is_black(interior->absorption)) dump_rgb(tree, "absorption", interior->absorption);
    if (interior->media.count > 0) tree_number(tree, "media", (double)interior->media.count);
    tree_close(tree);
}

static void put_looks(tree_t *tree, const object_t *object, const inherited_t *has) {
    if (has->is_default) put_texture(tree, "texture", has->texture, "default", (span_t){0});
    else
        put_texture(tree, "texture", has->texture, has->texture_from.begin != 0 ? "inherited" : "own",
                    has->texture_from);
    put_texture(tree, "interior_texture", object->interior_texture, "", (span_t){0});
    if (has->interior) put_interior(tree, has->interior, has->interior_from);
}

static void put_flags(tree_t *tree, const object_t *object) {
    const struct {
        const char *name;
        bool is_set;
    } flags[] = {
        {"no_shadow", object->solid.hidden & SOLID_HIDDEN_SHADOW},
        {"no_image", object->solid.hidden & SOLID_HIDDEN_IMAGE},
        {"no_reflection", object->solid.hidden & SOLID_HIDDEN_REFLECTION},
        {"no_radiosity", object->solid.hidden & SOLID_HIDDEN_RADIOSITY},
        {"hollow", object->flags & OBJECT_HOLLOW},
        {"double_illuminate", object->flags & OBJECT_DOUBLE_ILLUMINATE},
        {"cutaway_textures", object->flags & OBJECT_CUTAWAY},
        {"uv_mapping", object->flags & OBJECT_UV},
        {"moves", object->flags & OBJECT_MOVES},
        {"in_light_group", object->lighting != NULL},
        {"photon_target", object->photons.switches.on & PHOTONS_TARGET},
        {"part_textures", object->part_textures != NULL},
    };
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (flags[i].is_set) tree_flag(tree, flags[i].name, true);
}

// ---- Objects.

// A cylinder has become a cone, and a difference an intersection; `written` is the word that the scene used.
static void put_origin(tree_t *tree, const object_t *object, const origin_t *origin) {
    excerpt_t text = dump_excerpt(tree->sources, object->span), name = dump_excerpt(tree->sources, origin->name);
    const char *shape = name_of(&object->solid);
    int length = 0;
    while (length < text.length && (isalnum((unsigned char)text.bytes[length]) || text.bytes[length] == '_')) length++;
    if (name.length > 0) tree_text(tree, "name", "%.*s", name.length, name.bytes);
    else if (length > 0 && ((size_t)length != strlen(shape) || memcmp(text.bytes, shape, (size_t)length) != 0))
        tree_text(tree, "written", "%.*s", length, text.bytes);
    dump_place(tree, "defined", origin->definition);
    dump_place(tree, "placed_by", origin->statement);
}

// The object's node is open, and `has` holds what it gets from outside.
static void put_object(walk_t *walk, const object_t *object, const origin_t *origin, inherited_t has) {
    tree_t *tree = walk->tree;
    const solid_t *solid = &object->solid;
    transform_t storage;
    put_origin(tree, object, origin);
    const transform_t *whole = put_geometry(tree, solid, has.transform, &storage);
    put_flags(tree, object);
    uint32_t count = put_group(walk, group_of(solid), false);
    if (object->texture) {
        has.texture = object->texture;
        has.texture_from = origin->texture;
        has.is_default = (object->flags & OBJECT_DEFAULT_TEXTURE) != 0;
    }
    if (object->interior) {
        has.interior = object->interior;
        has.interior_from = origin->interior;
    }
    put_looks(tree, object, &has);
    put_limits(walk, solid, has.transform);

    has.transform = whole;
    if (has.texture_from.begin == 0) has.texture_from = object->span;
    if (has.interior_from.begin == 0) has.interior_from = object->span;
    for (uint32_t i = 0; i < count; i++) {
        const object_t *part = object_of(group_of(solid)->parts[i]);
        origin_t part_origin = origins_of_part(walk->scene->origins, part);
        tree_open(tree, "object", part->span, "%s", name_of(&part->solid));
        put_object(walk, part, &part_origin, has);
        tree_close(tree);
    }
}

void dump_objects(const scene_t *scene, tree_t *tree) {
    walk_t walk = {scene, tree};
    size_t opaque = scene->opaque_objects.count, count = opaque + scene->clear_objects.count, id = 0;
    for (; id < count && !tree_is_full(tree); id++) {
        const object_t *object =
            object_of(id < opaque ? scene->opaque_objects.items[id] : scene->clear_objects.items[id - opaque]);
        origin_t origin = origins_of_placed(scene->origins, object);
        tree_open(tree, "object", object->span, "%s", name_of(&object->solid));
        tree_number(tree, "id", (double)id);
        if (id >= opaque) tree_flag(tree, "clear", true);
        put_object(&walk, object, &origin, (inherited_t){.texture = object->texture});
        tree_close(tree);
    }
    tree->omitted += count - id;
    table_free(&walk.groups);
}
