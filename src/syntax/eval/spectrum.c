// Evaluating `spectrum { [NANOMETRES VALUE] ... }`, whose value is a colour.
#include "syntax/eval/evaluate.h"

// A range wide enough for any table of measurements, and narrow enough to catch micrometres and angstroms.
enum { SHORTEST_WAVELENGTH = 100, LONGEST_WAVELENGTH = 3000 };

static bool is_number(const node_t *node) { return node && node_is_value(node) && value_is_float(&node->value); }

static bool read_entry(diag_t *diag, const node_t *entry, double previous, reading_t *reading) {
    const node_t *first = entry->kind == NODE_ENTRY ? entry->children : NULL;
    if (!is_number(first) || !is_number(first->next) || first->next->next)
        return diag_error(diag, entry->span,
                          "a spectrum holds pairs such as [550 0.8]: nanometres, and the value there");
    *reading = (reading_t){first->value.n[0], first->next->value.n[0]};
    if (!(reading->wavelength >= SHORTEST_WAVELENGTH && reading->wavelength <= LONGEST_WAVELENGTH))
        return diag_error(diag, first->span, "wavelengths are in nanometres, from %d to %d; this is %g",
                          SHORTEST_WAVELENGTH, LONGEST_WAVELENGTH, reading->wavelength);
    if (reading->wavelength < previous)
        return diag_error(diag, first->span, "wavelengths must rise, but %g follows %g", reading->wavelength, previous);
    return (reading->value >= 0 && isfinite(reading->value)) ||
           diag_error(diag, first->next->span, "a spectrum's values must be finite and not negative");
}

bool evaluate_spectrum(frontend_t *frontend, node_t *node) {
    const node_t *entries = node->children;
    span_t span = node->span;
    size_t count = ast_count(entries);
    if (count == 0) return diag_error(frontend->diag, span, "a spectrum needs at least one pair, such as [550 0.8]");
    if (frontend->scene->palette.spectra.count >= PALETTE_MAX_SPECTRA)
        return diag_error(frontend->diag, span, "a scene has at most %d different spectra", PALETTE_MAX_SPECTRA);
    reading_t *readings = ARENA_ARRAY(&frontend->tree.arena, reading_t, count);
    for (size_t i = 0; i < count; i++, entries = entries->next)
        if (!read_entry(frontend->diag, entries, i > 0 ? readings[i - 1].wavelength : 0, &readings[i])) return false;
    spectrum_t spectrum = spectrum_through(readings, count);
    rgb_t colour = palette_add(&frontend->scene->palette, &spectrum);
    node->value = (value_t){VALUE_NUMBERS, VALUE_COLOUR_SIZE, 0, .n = {colour.r, colour.g, colour.b, 0, 0}};
    return true;
}
