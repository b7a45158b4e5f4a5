// Crossing a body's surface takes the ray into it or out of it, whichever way the normal points. This is what makes
// overlapping solids work: water modelled a little too large for its glass bends light only once at their boundary.
#include "render/volume/medium_stack.h"

static int index_of(medium_stack_t medium_stack, uint64_t identity) {
    int i = medium_stack.count - 1;
    while (i >= 0 && medium_stack.bodies[i].medium.identity != identity) i--;
    return i;
}

interface_t medium_stack_interface(medium_stack_t medium_stack, const surface_t *surface) {
    const finish_t *finish = surface->textures.texture->finish;
    body_t body = {surface->medium, finish && finish->ior != 0 ? finish->ior : surface->medium.interior->ior};
    if (medium_stack.count == 0 && body.medium.interior == &INTERIOR_DEFAULT)
        return (interface_t){-1, body.ior, 1, 0, body};
    interface_t interface = {index_of(medium_stack, body.medium.identity), 1, 1, 0, body};
    int newest = medium_stack.count - 1;
    if (interface.leaving >= 0 && interface.leaving != newest) return interface;
    static const body_t AIR = {{0, &INTERIOR_DEFAULT, true}, 1};
    const body_t *before = newest >= 0 ? &medium_stack.bodies[newest] : &AIR;
    const body_t *beyond = interface.leaving < 0 ? &body : newest > 0 ? &medium_stack.bodies[newest - 1] : &AIR;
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
    const bands_t *bands;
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
    if (search->bands) medium.interior = interior_in_bands(medium.interior, search->bands, search->arena);
    interface_t interface = {.leaving = -1, .body = {medium, medium.interior->ior}};
    search->medium_stack = medium_stack_after(search->medium_stack, &interface, search->arena);
}

medium_stack_t medium_stack_at(const scene_t *scene, vec3_t point, arena_t *arena) {
    search_t search = {.arena = arena, .bands = scene->settings.patterns.bands};
    surface_media_at(scene, point, enter, &search);
    return search.medium_stack;
}

medium_stack_t medium_stack_now(const scene_t *scene, const solid_list_t *holders, vec3_t point,
                                traversal_t *traversal) {
    search_t search = {.arena = &traversal->scratch, .bands = scene->settings.patterns.bands};
    surface_media_among(holders, point, traversal, enter, &search);
    return search.medium_stack;
}
