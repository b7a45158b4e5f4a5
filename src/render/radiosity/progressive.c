// Progressive refinement (Cohen, Chen, Wallace and Greenberg, "A Progressive Refinement Approach to Fast Radiosity
// Image Generation", 1988). The other solvers have each patch gather from all the rest. Here the patch with the most
// light that it has not yet passed on shoots it to those that see it, so the brightest light is spread first. That
// needs the columns of F, and a heap to find that patch.

#include "render/radiosity/solver.h"

// An entry in a column of F.
typedef struct {
    uint32_t receiver, form_factor;
} entry_t;

struct shooter {
    const system_t *system;
    size_t *starts; // of each column among the entries
    entry_t *entries;
    double *energy;          // unshot, for each patch
    uint32_t *heap, *places; // patches, each with at least the energy of its two children; and where each is
};

static rgb_t unshot(const system_t *system, uint32_t patch) {
    return rgb_sub(patch_radiosity(&system->patches[patch], system->settings), system->radiosity[patch]);
}

static void put(shooter_t *shooter, size_t place, uint32_t patch) {
    shooter->heap[place] = patch;
    shooter->places[patch] = (uint32_t)place;
}

// Moves a patch to its place in the heap after its light has changed.
static void reorder(shooter_t *shooter, uint32_t patch) {
    const system_t *system = shooter->system;
    double before = shooter->energy[patch],
           energy = shooter->energy[patch] = system->patches[patch].area * rgb_size(unshot(system, patch));
    size_t place = shooter->places[patch];
    for (; place > 0 && shooter->energy[shooter->heap[(place - 1) / 2]] < energy; place = (place - 1) / 2)
        put(shooter, place, shooter->heap[(place - 1) / 2]);
    for (size_t child; energy < before && (child = 2 * place + 1) < system->count; place = child) {
        child += child + 1 < system->count &&
                 shooter->energy[shooter->heap[child + 1]] > shooter->energy[shooter->heap[child]];
        if (shooter->energy[shooter->heap[child]] <= energy) break;
        put(shooter, place, shooter->heap[child]);
    }
    put(shooter, place, patch);
}

static void find_columns(shooter_t *shooter) {
    const system_t *system = shooter->system;
    size_t *starts = shooter->starts = memory_zeroed(system->count + 2, sizeof *starts);
    for (size_t i = 0; i < system->count; i++)
        for (uint32_t k = 0; k < system->rows[i].count; k++) starts[system->rows[i].form_factors[k].patch + 2]++;
    for (size_t j = 0; j < system->count; j++) starts[j + 2] += starts[j + 1];
    // Each start is one place too high, and filling its column moves it to where the next column starts.
    shooter->entries = memory_alloc(starts[system->count + 1], sizeof(entry_t));
    for (uint32_t i = 0; i < system->count; i++)
        for (uint32_t k = 0; k < system->rows[i].count; k++)
            shooter->entries[starts[system->rows[i].form_factors[k].patch + 1]++] = (entry_t){i, k};
}

shooter_t *shooter_create(const system_t *system) {
    shooter_t *shooter = memory_alloc(1, sizeof *shooter);
    *shooter = (shooter_t){.system = system,
                           .energy = memory_zeroed(system->count, sizeof(double)),
                           .heap = memory_alloc(system->count, sizeof(uint32_t)),
                           .places = memory_alloc(system->count, sizeof(uint32_t))};
    find_columns(shooter);
    for (uint32_t i = 0; i < system->count; i++) {
        put(shooter, i, i);
        system->radiosity[i] = rgb_all(0);
        system->patches[i].irradiance = system->rows[i].outside;
    }
    for (uint32_t i = 0; i < system->count; i++) reorder(shooter, i);
    return shooter;
}

void shooter_free(shooter_t *shooter) {
    if (!shooter) return;
    memory_free(shooter->starts);
    memory_free(shooter->entries);
    memory_free(shooter->energy);
    memory_free(shooter->heap);
    memory_free(shooter->places);
    memory_free(shooter);
}

double shooter_run(shooter_t *shooter) {
    const system_t *system = shooter->system;
    for (size_t shot = 0; shot < system->count && shooter->energy[shooter->heap[0]] > 0; shot++) {
        uint32_t source = shooter->heap[0];
        rgb_t light = unshot(system, source);
        system->radiosity[source] = patch_radiosity(&system->patches[source], system->settings);
        reorder(shooter, source);
        for (const entry_t *entry = shooter->entries + shooter->starts[source];
             entry < shooter->entries + shooter->starts[source + 1]; entry++) {
            rgb_t *gathered = &system->patches[entry->receiver].irradiance;
            *gathered = rgb_add(
                *gathered,
                rgb_mul(form_factor_weight(&system->rows[entry->receiver].form_factors[entry->form_factor]), light));
            reorder(shooter, entry->receiver);
        }
    }
    double left = 0;
    for (uint32_t i = 0; i < system->count; i++) left += rgb_size(unshot(system, i));
    return left;
}
