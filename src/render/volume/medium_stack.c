// Crossing a body's surface takes the ray into it or out of it, whichever way the normal points. This is what makes
// overlapping solids work: water modelled a little too large for its glass bends light only once at their boundary.
#include "render/volume/medium_stack.h"

static int index_of(surroundings_t surroundings, uint64_t identity) {
    int i = surroundings.count - 1;
    while (i >= 0 && surroundings.bodies[i].filling.identity != identity) i--;
    return i;
}

passage_t surroundings_passage(surroundings_t surroundings, const surface_t *surface) {
    const finish_t *finish = surface->coat.texture->finish;
    body_t body = {surface->filling, finish && finish->ior != 0 ? finish->ior : surface->filling.interior->ior};
    if (surroundings.count == 0 && body.filling.interior == &INTERIOR_DEFAULT)
        return (passage_t){-1, body.ior, 1, 0, body};
    passage_t passage = {index_of(surroundings, body.filling.identity), 1, 1, 0, body};
    int newest = surroundings.count - 1;
    if (passage.leaving >= 0 && passage.leaving != newest) return passage;
    static const body_t AIR = {{0, &INTERIOR_DEFAULT, true}, 1};
    const body_t *before = newest >= 0 ? &surroundings.bodies[newest] : &AIR;
    const body_t *beyond = passage.leaving < 0 ? &body : newest > 0 ? &surroundings.bodies[newest - 1] : &AIR;
    const interior_t *from = before->filling.interior, *to = beyond->filling.interior;
    passage.index_ratio = beyond->ior / before->ior;
    if (from->dispersion == to->dispersion) return passage;
    passage.dispersion_ratio = to->dispersion / from->dispersion;
    passage.hues = (to->dispersion != 1 ? to : from)->dispersion_samples;
    return passage;
}

surroundings_t surroundings_after(surroundings_t surroundings, const passage_t *passage, arena_t *scratch) {
    int dropped = passage->leaving < 0 && surroundings.count == SURROUNDINGS_MAX ? 0 : passage->leaving, count = 0;
    body_t *bodies = ARENA_ARRAY(scratch, body_t, (size_t)surroundings.count + 1);
    for (int i = 0; i < surroundings.count; i++)
        if (i != dropped) bodies[count++] = surroundings.bodies[i];
    if (passage->leaving < 0) bodies[count++] = passage->body;
    return (surroundings_t){bodies, count};
}

typedef struct {
    surroundings_t surroundings;
    arena_t *arena;
    const bands_t *bands;
} search_t;

static const trail_t *kept_trail(arena_t *arena, const trail_t *trail) {
    if (!trail) return NULL;
    trail_t copy = {trail->solid, kept_trail(arena, trail->outer)};
    return ARENA_CLONE(arena, &copy);
}

static void enter(void *context, filling_t filling) {
    search_t *search = context;
    if (index_of(search->surroundings, filling.identity) >= 0) return;
    filling.owner.outer = kept_trail(search->arena, filling.owner.outer);
    if (search->bands) filling.interior = interior_in_bands(filling.interior, search->bands, search->arena);
    passage_t passage = {.leaving = -1, .body = {filling, filling.interior->ior}};
    search->surroundings = surroundings_after(search->surroundings, &passage, search->arena);
}

surroundings_t surroundings_at(const scene_t *scene, vec3_t point, arena_t *arena) {
    search_t search = {.arena = arena, .bands = scene->settings.patterns.bands};
    surface_fillings_at(scene, point, enter, &search);
    return search.surroundings;
}

surroundings_t surroundings_now(const scene_t *scene, const solid_list_t *holders, vec3_t point, probe_t *probe) {
    search_t search = {.arena = &probe->scratch, .bands = scene->settings.patterns.bands};
    surface_fillings_among(holders, point, probe, enter, &search);
    return search.surroundings;
}
