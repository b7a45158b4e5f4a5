#include "scene/surface.h"

#include <stdlib.h>

#include "scene/motion.h"

#include "base/random.h"

// Here an instance path starts with the object that was hit, so that one loop visits it and then its groups.

// The nearest object with an interior owns it, or else the outermost. One shared object may be reached by many instance
// paths, each a different body, so the identity takes in the whole instance path from the owner outwards.
static object_medium_t medium_of(const instance_path_t *step) {
    const instance_path_t *stated = step;
    while (stated->outer && !(object_of(stated->solid)->flags & OBJECT_HOLLOW_STATED)) stated = stated->outer;
    while (step->outer && !object_of(step->solid)->interior) step = step->outer;
    const interior_t *interior = object_of(step->solid)->interior;
    uint64_t identity = object_of(step->solid)->medium;
    instance_path_t owner = *step;
    if (step->outer)
        for (; step; step = step->outer)
            if (!(object_of(step->solid)->flags & OBJECT_POSE)) identity = random_key(identity, (uintptr_t)step->solid);
    return (object_medium_t){identity, interior ? interior : &INTERIOR_DEFAULT,
                             (object_of(stated->solid)->flags & OBJECT_HOLLOW) != 0, owner};
}

// Lists the textured parts of a group that hold the point, which is in the space of those parts.
static weighted_texture_t *textures_within(const instance_path_t *instances, vec3_t point, weighted_texture_t *found,
                                           arena_t *scratch) {
    const group_t *group = group_of(instances->solid);
    for (uint32_t i = 0; i < group->count; i++) {
        const solid_t *part = group->parts[i];
        const texture_t *texture = object_of(part)->texture;
        if (!(texture || part->is_group) || !solid_contains(part, point)) continue;
        if (texture) {
            weighted_texture_t textures = {texture, instances, 1, found};
            found = ARENA_CLONE(scratch, &textures);
        } else {
            instance_path_t inner = {part, instances};
            found = textures_within(ARENA_CLONE(scratch, &inner), transform_point_back(part->transform, point), found,
                                    scratch);
        }
    }
    return found;
}

// Under `cutaway_textures`, a cut that has no texture shows the mean of the textures that it cuts through.
static void cut_away(surface_t *surface, const instance_path_t *step, arena_t *scratch) {
    while (step && !(object_of(step->solid)->flags & OBJECT_CUTAWAY)) step = step->outer;
    weighted_texture_t *textures =
        step ? textures_within(step, instance_point(step, surface->point), NULL, scratch) : NULL;
    if (!textures) return;
    int count = 0;
    for (const weighted_texture_t *each = textures; each; each = each->next) count++;
    for (weighted_texture_t *each = textures; each; each = (weighted_texture_t *)each->next) each->share = 1.0 / count;
    surface->textures = *textures;
}

typedef struct {
    const surface_t *surface;
    const instance_path_t *frame;
    weighted_texture_t *textures;
    arena_t *scratch;
} part_textures_t;

// A part without a texture of its own takes the one that the whole would have.
static void add_part_texture(void *context, uint32_t number, double share) {
    part_textures_t *parts = context;
    const texture_t *own = parts->surface->object->part_textures[number];
    weighted_texture_t textures = {own ? own : parts->surface->textures.texture,
                                   own ? parts->frame : parts->surface->textures.frame, share, parts->textures};
    parts->textures = ARENA_CLONE(parts->scratch, &textures);
}

static void use_part_textures(surface_t *surface, const hit_t *hit, arena_t *scratch) {
    instance_path_t own_space = {hit->solid, hit->instances};
    part_textures_t parts = {surface, ARENA_CLONE(scratch, &own_space), NULL, scratch};
    hit->solid->shape->ops->textures(hit->solid->shape, hit_own_point(hit, surface->point), hit->coords,
                                     add_part_texture, &parts);
    if (parts.textures) surface->textures = *parts.textures;
}

static const gouraud_t *gouraud_at(const surface_t *surface, const hit_t *hit, arena_t *scratch) {
    gouraud_t gouraud = {.shares = {1 - hit->coords.u - hit->coords.v, hit->coords.u, hit->coords.v}};
    if (!hit->solid->shape->ops->corner_normals(hit->solid->shape, hit->coords, gouraud.turns)) return NULL;
    for (int c = 0; c < 3; c++)
        gouraud.turns[c] = vec3_sub(
            vec3_scale(hit_normal_in_world(hit, gouraud.turns[c]), surface->from_inside ? -1 : 1), surface->normal);
    return ARENA_CLONE(scratch, &gouraud);
}

void surface_from_hit(surface_t *surface, const scene_t *scene, const ray_t *ray, const hit_t *hit, arena_t *scratch) {
    vec3_t point = ray_at(ray, hit->t), normal = hit_normal(hit, point);
    bool from_inside = vec3_dot(normal, ray->direction) > 0;
    instance_path_t instances = {hit->solid, hit->instances};
    *surface = (surface_t){
        .point = point,
        .normal = from_inside ? vec3_negate(normal) : normal,
        .scale = vec3_magnitude(point) + hit->t,
        .object = object_of(hit->solid),
        .medium = medium_of(&instances),
        .from_inside = from_inside,
    };

    weighted_texture_t inner = {0};
    bool untextured = false;
    for (const instance_path_t *step = &instances; step; step = step->outer) {
        const object_t *object = object_of(step->solid);
        if (!surface->textures.texture) {
            surface->textures = (weighted_texture_t){object->texture, step->outer, 1, NULL};
            untextured = object->flags & OBJECT_DEFAULT_TEXTURE;
        }
        if (from_inside && !inner.texture) inner = (weighted_texture_t){object->interior_texture, step->outer, 1, NULL};
        if (!surface->lights) surface->lights = object->lighting;
        surface->outermost = object;
        surface->photons = photon_switches_within(surface->photons, object->photons.switches);
        surface->on_uv |= (object->flags & OBJECT_UV) != 0;
        surface->double_illuminate |= (object->flags & OBJECT_DOUBLE_ILLUMINATE) != 0;
    }
    if (!surface->lights) surface->lights = &scene->lights;
    if (scene->settings.patterns.bands)
        surface->medium.interior = interior_in_bands(surface->medium.interior, scene->settings.patterns.bands, scratch);
    if (inner.texture) surface->textures = inner;
    else if (untextured) cut_away(surface, hit->instances, scratch);
    if (surface->object->part_textures && !inner.texture) use_part_textures(surface, hit, scratch);

    bool needs_uv = surface->on_uv;
    for (const weighted_texture_t *textures = &surface->textures; textures; textures = textures->next)
        needs_uv |= textures->texture->traits.uses_uv;
    if (needs_uv) surface->uv = hit_uv(hit, point);
    if (hit->solid->shape->ops->corner_normals) surface->gouraud = gouraud_at(surface, hit, scratch);
}

typedef struct {
    void (*found)(void *context, object_medium_t medium);
    void *context;
    const instance_path_t *outer;
    vec3_t point;
    traversal_t *traversal; // gives the moment; NULL for when the shutter opens
} search_t;

static void visit_holder(void *context, const solid_t *solid);

// The BVH of a group's parts knows only where they are when the shutter opens.
static void visit_holders_now(search_t *search, const solid_t *const *solids, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (motion_holds(solids[i], search->point, search->traversal)) visit_holder(search, solids[i]);
}

static void visit_holder(void *context, const solid_t *solid) {
    const search_t *search = context;
    // A disc has half of space inside it for the sake of CSG, but encloses nothing.
    extents_t extents = solid_extents(solid);
    if (bounds_is_finite(extents.surface) && !bounds_is_finite(extents.outside) &&
        !bounds_holds(extents.surface, search->point))
        return;

    instance_path_t instances = {solid, search->outer};
    const group_t *group = group_of(solid);
    search_t inner = {search->found, search->context, &instances, transform_point_back(solid->transform, search->point),
                      search->traversal};
    if (!(object_of(solid)->flags & OBJECT_HOLDS_INTERIORS) || solid->inverted)
        search->found(search->context, medium_of(&instances));
    else if (search->traversal && object_of(solid)->flags & OBJECT_MOVES)
        visit_holder(&inner, motion_pose(solid, search->traversal));
    else if (group->operation == CSG_INTERSECTION) visit_holder(&inner, group->parts[0]); // the rest are cutters
    else if (search->traversal) visit_holders_now(&inner, group->parts, group->count);
    else group_visit_holders(group, inner.point, visit_holder, &inner);
}

void surface_media_at(const scene_t *scene, vec3_t point, void (*found)(void *context, object_medium_t medium),
                      void *context) {
    search_t search = {found, context, NULL, point, NULL};
    group_visit_holders(group_of(&scene->opaque), point, visit_holder, &search);
    group_visit_holders(group_of(&scene->clear), point, visit_holder, &search);
}

static void note_holder(void *context, const solid_t *solid) {
    solid_list_t *list = context;
    LIST_PUSH(*list, solid);
}

solid_list_t surface_changing_holders(const scene_t *scene, vec3_t point) {
    solid_list_t passing = {0}, holding = {0}, all = {0};
    const group_t *groups[] = {group_of(&scene->opaque), group_of(&scene->clear)};
    for (size_t g = 0; g < COUNT_OF(groups) && groups[g] && scene->has_motion; g++) {
        group_visit_holders(groups[g], point, note_holder, &holding);
        for (uint32_t i = 0; i < groups[g]->count; i++)
            if (motion_passes(groups[g]->parts[i], point)) LIST_PUSH(passing, groups[g]->parts[i]);
    }
    for (size_t i = 0; i < holding.count && passing.count > 0; i++)
        if (!motion_passes(holding.items[i], point)) LIST_PUSH(all, holding.items[i]);
    for (size_t i = 0; i < passing.count; i++) LIST_PUSH(all, passing.items[i]);
    free(passing.items);
    free(holding.items);
    return all;
}

void surface_media_among(const solid_list_t *holders, vec3_t point, traversal_t *traversal,
                         void (*found)(void *context, object_medium_t medium), void *context) {
    visit_holders_now(&(search_t){found, context, NULL, point, traversal}, holders->items, holders->count);
}
