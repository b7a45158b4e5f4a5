#include "scene/surface.h"

#include <stdlib.h>

#include "scene/motion.h"

#include "base/random.h"

// Here a trail starts with the object that was hit, so that one loop visits it and then its groups.

// The nearest object with an interior owns it, or else the outermost. One shared object may be reached by many trails,
// each a different body, so the identity takes in the whole trail from the owner outwards.
static filling_t filling_of(const trail_t *step) {
    const trail_t *stated = step;
    while (stated->outer && !(object_of(stated->solid)->flags & OBJECT_HOLLOW_STATED)) stated = stated->outer;
    while (step->outer && !object_of(step->solid)->interior) step = step->outer;
    const interior_t *interior = object_of(step->solid)->interior;
    uint64_t identity = object_of(step->solid)->filling;
    trail_t owner = *step;
    if (step->outer)
        for (; step; step = step->outer)
            if (!(object_of(step->solid)->flags & OBJECT_POSE)) identity = random_key(identity, (uintptr_t)step->solid);
    return (filling_t){identity, interior ? interior : &INTERIOR_DEFAULT,
                       (object_of(stated->solid)->flags & OBJECT_HOLLOW) != 0, owner};
}

// Lists the textured parts of a group that hold the point, which is in the space of those parts.
static coat_t *coats_within(const trail_t *trail, vec3_t point, coat_t *found, arena_t *scratch) {
    const group_t *group = group_of(trail->solid);
    for (uint32_t i = 0; i < group->count; i++) {
        const solid_t *part = group->parts[i];
        const texture_t *texture = object_of(part)->texture;
        if (!(texture || part->is_group) || !solid_contains(part, point)) continue;
        if (texture) {
            coat_t coat = {texture, trail, 1, found};
            found = ARENA_CLONE(scratch, &coat);
        } else {
            trail_t inner = {part, trail};
            found = coats_within(ARENA_CLONE(scratch, &inner), transform_point_back(part->transform, point), found,
                                 scratch);
        }
    }
    return found;
}

// Under `cutaway_textures`, a cut that has no texture shows the mean of the textures that it cuts through.
static void cut_away(surface_t *surface, const trail_t *step, arena_t *scratch) {
    while (step && !(object_of(step->solid)->flags & OBJECT_CUTAWAY)) step = step->outer;
    coat_t *coats = step ? coats_within(step, trail_point(step, surface->point), NULL, scratch) : NULL;
    if (!coats) return;
    int count = 0;
    for (const coat_t *coat = coats; coat; coat = coat->next) count++;
    for (coat_t *coat = coats; coat; coat = (coat_t *)coat->next) coat->share = 1.0 / count;
    surface->coat = *coats;
}

typedef struct {
    const surface_t *surface;
    const trail_t *frame;
    coat_t *coats;
    arena_t *scratch;
} part_coats_t;

// A part without a texture of its own takes the one that the whole would have.
static void add_part_coat(void *context, uint32_t number, double share) {
    part_coats_t *parts = context;
    const texture_t *own = parts->surface->object->part_textures[number];
    coat_t coat = {own ? own : parts->surface->coat.texture, own ? parts->frame : parts->surface->coat.frame, share,
                   parts->coats};
    parts->coats = ARENA_CLONE(parts->scratch, &coat);
}

static void use_part_textures(surface_t *surface, const hit_t *hit, arena_t *scratch) {
    trail_t own_space = {hit->solid, hit->trail};
    part_coats_t parts = {surface, ARENA_CLONE(scratch, &own_space), NULL, scratch};
    hit->solid->shape->ops->textures(hit->solid->shape, hit_own_point(hit, surface->point), hit->spot, add_part_coat,
                                     &parts);
    if (parts.coats) surface->coat = *parts.coats;
}

static const gouraud_t *gouraud_at(const surface_t *surface, const hit_t *hit, arena_t *scratch) {
    gouraud_t gouraud = {.shares = {1 - hit->spot.u - hit->spot.v, hit->spot.u, hit->spot.v}};
    if (!hit->solid->shape->ops->corner_normals(hit->solid->shape, hit->spot, gouraud.turns)) return NULL;
    for (int c = 0; c < 3; c++)
        gouraud.turns[c] = vec3_sub(
            vec3_scale(hit_normal_in_world(hit, gouraud.turns[c]), surface->from_inside ? -1 : 1), surface->normal);
    return ARENA_CLONE(scratch, &gouraud);
}

void surface_from_hit(surface_t *surface, const scene_t *scene, const ray_t *ray, const hit_t *hit, arena_t *scratch) {
    vec3_t point = ray_at(ray, hit->t), normal = hit_normal(hit, point);
    bool from_inside = vec3_dot(normal, ray->direction) > 0;
    trail_t trail = {hit->solid, hit->trail};
    *surface = (surface_t){
        .point = point,
        .normal = from_inside ? vec3_negate(normal) : normal,
        .scale = vec3_magnitude(point) + hit->t,
        .object = object_of(hit->solid),
        .filling = filling_of(&trail),
        .from_inside = from_inside,
    };

    coat_t inner = {0};
    bool untextured = false;
    for (const trail_t *step = &trail; step; step = step->outer) {
        const object_t *object = object_of(step->solid);
        if (!surface->coat.texture) {
            surface->coat = (coat_t){object->texture, step->outer, 1, NULL};
            untextured = object->flags & OBJECT_DEFAULT_TEXTURE;
        }
        if (from_inside && !inner.texture) inner = (coat_t){object->interior_texture, step->outer, 1, NULL};
        if (!surface->lights) surface->lights = object->lighting;
        surface->outermost = object;
        surface->photons = photon_switches_within(surface->photons, object->photons.switches);
        surface->on_uv |= (object->flags & OBJECT_UV) != 0;
        surface->double_illuminate |= (object->flags & OBJECT_DOUBLE_ILLUMINATE) != 0;
    }
    if (!surface->lights) surface->lights = &scene->lights;
    if (scene->settings.patterns.bands)
        surface->filling.interior =
            interior_in_bands(surface->filling.interior, scene->settings.patterns.bands, scratch);
    if (inner.texture) surface->coat = inner;
    else if (untextured) cut_away(surface, hit->trail, scratch);
    if (surface->object->part_textures && !inner.texture) use_part_textures(surface, hit, scratch);

    bool needs_uv = surface->on_uv;
    for (const coat_t *coat = &surface->coat; coat; coat = coat->next) needs_uv |= coat->texture->traits.uses_uv;
    if (needs_uv) surface->uv = hit_uv(hit, point);
    if (hit->solid->shape->ops->corner_normals) surface->gouraud = gouraud_at(surface, hit, scratch);
}

typedef struct {
    void (*found)(void *context, filling_t filling);
    void *context;
    const trail_t *outer;
    vec3_t point;
    probe_t *probe; // gives the moment; NULL for when the shutter opens
} search_t;

static void visit_holder(void *context, const solid_t *solid);

// The hierarchy of a group's parts knows only where they are when the shutter opens.
static void visit_holders_now(search_t *search, const solid_t *const *solids, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (motion_holds(solids[i], search->point, search->probe)) visit_holder(search, solids[i]);
}

static void visit_holder(void *context, const solid_t *solid) {
    const search_t *search = context;
    // A disc has half of space inside it for the sake of CSG, but encloses nothing.
    extents_t extents = solid_extents(solid);
    if (bounds_is_finite(extents.surface) && !bounds_is_finite(extents.outside) &&
        !bounds_holds(extents.surface, search->point))
        return;

    trail_t trail = {solid, search->outer};
    const group_t *group = group_of(solid);
    search_t inner = {search->found, search->context, &trail, transform_point_back(solid->transform, search->point),
                      search->probe};
    if (!(object_of(solid)->flags & OBJECT_HOLDS_INTERIORS) || solid->inverted)
        search->found(search->context, filling_of(&trail));
    else if (search->probe && object_of(solid)->flags & OBJECT_MOVES)
        visit_holder(&inner, motion_pose(solid, search->probe));
    else if (group->operation == CSG_INTERSECTION) visit_holder(&inner, group->parts[0]); // the rest are cutters
    else if (search->probe) visit_holders_now(&inner, group->parts, group->count);
    else group_visit_holders(group, inner.point, visit_holder, &inner);
}

void surface_fillings_at(const scene_t *scene, vec3_t point, void (*found)(void *context, filling_t filling),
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

void surface_fillings_among(const solid_list_t *holders, vec3_t point, probe_t *probe,
                            void (*found)(void *context, filling_t filling), void *context) {
    visit_holders_now(&(search_t){found, context, NULL, point, probe}, holders->items, holders->count);
}
