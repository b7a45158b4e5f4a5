// Crossing a body's surface takes the ray into it or out of it, whichever way the normal points. This is what makes
// overlapping solids work: water modelled a little too large for its glass bends light only once at their boundary.
#include "render/volume/medium_stack.h"

static int index_of(medium_stack_t medium_stack, uint64_t identity) {
    int i = medium_stack.count - 1;
    while (i >= 0 && medium_stack.bodies[i].medium.identity != identity) i--;
    return i;
}

static bool is_same_medium(const object_medium_t *a, const object_medium_t *b) {
    return a->identity == b->identity && a->interior == b->interior && a->is_hollow == b->is_hollow &&
           a->owner.outer == b->owner.outer &&
           object_of(a->owner.solid)->lighting == object_of(b->owner.solid)->lighting;
}

// Old scenes and models give the index in a finish, which may differ from face to face.
static double finish_ior(const texture_t *texture) { return texture->finish ? texture->finish->ior : 0; }

static interface_t body_met(const surfaces_t *surfaces, lanes_t lanes) {
    const surface_t *first = surfaces_at(surfaces, lanes_lowest(lanes));
    object_medium_t medium = object_medium_of(&first->path);
    lanes_t same = first->lanes, decided = 0;
    for (const surface_t *other = surfaces->each; other; other = other->next) {
        if ((other->lanes & lanes & ~same) == 0) continue;
        object_medium_t own = object_medium_of(&other->path);
        same |= lanes_if(is_same_medium(&own, &medium), other->lanes);
    }
    double ior = finish_ior(surfaces_texture_at(surfaces, lanes_lowest(lanes)));
    for (const weighted_texture_t *textures = surfaces->textures; textures; textures = textures->next) {
        if (finish_ior(textures->texture) != ior) same &= ~textures->lanes | decided;
        decided |= textures->lanes;
    }
    return (interface_t){(lanes & same) | lanes_one(lanes_lowest(lanes)), -1, 1, 1, 0,
                         {medium, ior != 0 ? ior : medium.interior->ior}};
}

interface_t medium_stack_interface(medium_stack_t medium_stack, const surfaces_t *surfaces, lanes_t lanes) {
    interface_t interface = body_met(surfaces, lanes);
    interface.leaving = index_of(medium_stack, interface.body.medium.identity);
    int newest = medium_stack.count - 1;
    if (interface.leaving >= 0 && interface.leaving != newest) return interface;
    static const body_t AIR = {{0, &INTERIOR_DEFAULT, true}, 1};
    const body_t *before = newest >= 0 ? &medium_stack.bodies[newest] : &AIR;
    const body_t *beyond = interface.leaving < 0 ? &interface.body
                           : newest > 0          ? &medium_stack.bodies[newest - 1]
                                                 : &AIR;
    const interior_t *from = before->medium.interior, *to = beyond->medium.interior;
    interface.index_ratio = beyond->ior / before->ior;
    if (from->dispersion == to->dispersion) return interface;
    interface.dispersion_ratio = to->dispersion / from->dispersion;
    interface.hues = (to->dispersion != 1 ? to : from)->dispersion_samples;
    return interface;
}

medium_stack_t medium_stack_after(medium_stack_t medium_stack, const interface_t *interface, arena_t *scratch) {
    int dropped = interface->leaving < 0 && medium_stack.count == MEDIUM_STACK_MAX ? 0 : interface->leaving, count = 0;
    body_t *bodies = ARENA_ARRAY(scratch, body_t, (size_t)medium_stack.count + 1);
    for (int i = 0; i < medium_stack.count; i++)
        if (i != dropped) bodies[count++] = medium_stack.bodies[i];
    if (interface->leaving < 0) bodies[count++] = interface->body;
    return (medium_stack_t){bodies, count};
}

typedef struct {
    medium_stack_t medium_stack;
    arena_t *arena;

} search_t;

static const instance_path_t *kept_instances(arena_t *arena, const instance_path_t *instances) {
    if (!instances) return NULL;
    instance_path_t copy = {instances->solid, kept_instances(arena, instances->outer)};
    return ARENA_CLONE(arena, &copy);
}

static void enter(void *context, object_medium_t medium) {
    search_t *search = context;
    if (index_of(search->medium_stack, medium.identity) >= 0) return;
    medium.owner.outer = kept_instances(search->arena, medium.owner.outer);
    interface_t interface = {.leaving = -1, .body = {medium, medium.interior->ior}};
    search->medium_stack = medium_stack_after(search->medium_stack, &interface, search->arena);
}

medium_stack_t medium_stack_at(const scene_t *scene, vec3_t point, arena_t *arena) {
    search_t search = {.arena = arena};
    object_media_at(scene, point, enter, &search);
    return search.medium_stack;
}

medium_stack_t medium_stack_now(const solid_list_t *holders, vec3_t point, traversal_t *traversal) {
    search_t search = {.arena = &traversal->scratch};
    object_media_among(holders, point, traversal, enter, &search);
    return search.medium_stack;
}
