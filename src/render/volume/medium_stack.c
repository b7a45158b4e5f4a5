// Crossing a body's surface takes the ray into it or out of it, whichever way the normal points. This is what makes
// overlapping solids work: water modelled a little too large for its glass refracts light only once at their boundary.
#include "render/volume/medium_stack.h"

static lanes_t lanes_within(const body_t *body, const identities_t *identities, lanes_t lanes) {
    lanes_t same = 0;
    EACH_VECTOR(i, lanes)
        same |= lanes_where(*(const vbits_t *)&body->identities->lane[i] == *(const vbits_t *)&identities->lane[i], i);
    return lanes & same;
}

// Finds the body that the lowest lane leaves, and keeps the lanes that do likewise.
static void find_leaving(interface_t *interface, medium_stack_t medium_stack) {
    lanes_t lowest = lanes_one(lanes_lowest(interface->lanes));
    for (interface->leaving = medium_stack.count - 1; interface->leaving >= 0; interface->leaving--) {
        lanes_t within =
            lanes_within(&medium_stack.bodies[interface->leaving], &interface->identities, interface->lanes);
        interface->lanes &= within & lowest ? within : ~within;
        if (within & lowest) return;
    }
}

// Densities and lights are found through the owner, so bodies with media are alike only if they are one.
static bool are_alike(const object_medium_t *a, const object_medium_t *b) {
    if (a->is_hollow != b->is_hollow) return false;
    if (a->interior->media.count == 0) return interior_is_like(a->interior, b->interior);
    return a->identity == b->identity && a->interior == b->interior && a->owner.outer == b->owner.outer &&
           object_of(a->owner.solid)->lighting == object_of(b->owner.solid)->lighting;
}

// Old scenes and models give the index in a finish, which may differ from face to face.
static double finish_ior(const texture_t *texture) { return texture->finish ? texture->finish->ior : 0; }

static void set_identities(identities_t *identities, lanes_t lanes, uint64_t identity) {
    EACH_VECTOR(i, lanes) {
        vbits_t *own = (vbits_t *)&identities->lane[i], mask = (vbits_t)lanes_mask(lanes, i);
        *own = (*own & ~mask) | (identity & mask);
    }
}

static void find_body(interface_t *interface, const surfaces_t *surfaces, lanes_t lanes) {
    const surface_t *first = surfaces_at(surfaces, lanes_lowest(lanes));
    object_medium_t medium = object_medium_of(&first->path);
    lanes_t alike = first->lanes, decided = 0;
    set_identities(&interface->identities, lanes & alike, medium.identity);
    for (const surface_t *other = surfaces->each; other; other = other->next) {
        if ((other->lanes & lanes & ~alike) == 0) continue;
        object_medium_t own = object_medium_of(&other->path);
        if (!are_alike(&medium, &own)) continue;
        set_identities(&interface->identities, lanes & other->lanes, own.identity);
        alike |= other->lanes;
    }
    double ior = finish_ior(surfaces_texture_at(surfaces, lanes_lowest(lanes)));
    for (const weighted_texture_t *textures = surfaces->textures; textures; textures = textures->next) {
        if (finish_ior(textures->texture) != ior) alike &= ~textures->lanes | decided;
        decided |= textures->lanes;
    }
    interface->lanes = (lanes & alike) | lanes_one(lanes_lowest(lanes));
    interface->body = (body_t){medium, ior != 0 ? ior : medium.interior->ior, NULL};
}

interface_t medium_stack_interface(medium_stack_t medium_stack, const surfaces_t *surfaces, lanes_t lanes) {
    interface_t interface;
    find_body(&interface, surfaces, lanes);
    find_leaving(&interface, medium_stack);
    interface.index_ratio = interface.dispersion_ratio = 1;
    interface.hues = 0;
    int newest = medium_stack.count - 1;
    if (interface.leaving >= 0 && interface.leaving != newest) return interface;
    static const body_t VACUUM = {{0, &INTERIOR_DEFAULT, true}, 1};
    const body_t *before = newest >= 0 ? &medium_stack.bodies[newest] : &VACUUM;
    const body_t *beyond = interface.leaving < 0 ? &interface.body
                           : newest > 0          ? &medium_stack.bodies[newest - 1]
                                                 : &VACUUM;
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
    if (interface->leaving < 0) {
        identities_t *identities = ARENA_BATCH(scratch, identities_t);
        *identities = interface->identities;
        bodies[count++] = (body_t){interface->body.medium, interface->body.ior, identities};
    }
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
    interface_t interface = {.lanes = LANES_ALL, .body = {medium, medium.interior->ior}};
    set_identities(&interface.identities, LANES_ALL, medium.identity);
    find_leaving(&interface, search->medium_stack);
    if (interface.leaving >= 0) return;
    interface.body.medium.owner.outer = kept_instances(search->arena, medium.owner.outer);
    search->medium_stack = medium_stack_after(search->medium_stack, &interface, search->arena);
}

medium_stack_t medium_stack_at(const scene_t *scene, vec3_t point, arena_t *arena) {
    search_t search = {.arena = arena};
    object_media_at(scene, point, true, enter, &search);
    return search.medium_stack;
}

medium_stack_t medium_stack_of_clear_at(const scene_t *scene, vec3_t point, arena_t *arena) {
    search_t search = {.arena = arena};
    object_media_at(scene, point, false, enter, &search);
    return search.medium_stack;
}

medium_stack_t medium_stack_now(const solid_list_t *containers, vec3_t point, traversal_t *traversal) {
    search_t search = {.arena = &traversal->scratch};
    object_media_among(containers, point, traversal, enter, &search);
    return search.medium_stack;
}
