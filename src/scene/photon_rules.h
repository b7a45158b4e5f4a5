// What the `photons` blocks of a scene say. The switches, and the way that they combine, are POV-Ray's.
#ifndef SCNRAY_SCENE_PHOTON_RULES_H
#define SCNRAY_SCENE_PHOTON_RULES_H

#include <stdbool.h>
#include <stdint.h>

#include "scene/stored_files.h"

enum {
    PHOTONS_TARGET = 1 << 0,
    PHOTONS_REFRACTION = 1 << 1,
    PHOTONS_REFLECTION = 1 << 2,
    PHOTONS_COLLECT = 1 << 3,
    PHOTONS_PASS_THROUGH = 1 << 4,
    PHOTONS_AREA_LIGHT = 1 << 5,
};

// Each switch is on, off, or in neither set because nothing was said.
typedef struct {
    uint8_t on, off;
} photon_switches_t;

// Of an object.
typedef struct {
    photon_switches_t switches;
    bool holds_target; // among its parts, at any depth
    float spacing;     // of a target, as a factor on the scene's
} photon_rules_t;

typedef struct {
    bool present;
    span_t span;
    double count, spacing; // one of them is 0
    double gather;         // how many photons overlap at a point
    double jitter;         // in spacings
    int max_trace_level;   // 0 for the scene's
    int media_steps;       // the most records that a photon leaves in one interval of media
    double media_factor;   // on their width
    double adc_bailout;    // negative for the scene's
    stored_files_t files;
} photon_settings_t;

// A part takes from its group whatever it has not said itself.
static inline photon_switches_t photon_switches_within(photon_switches_t part, photon_switches_t group) {
    return (photon_switches_t){(uint8_t)(part.on | (group.on & ~part.off)),
                               (uint8_t)(part.off | (group.off & ~part.on))};
}

// Refraction and reflection need the object or the light to ask for them, and neither to forbid them.
static inline unsigned photon_switches_agreed(photon_switches_t object, photon_switches_t light) {
    return (object.on | light.on) & ~(object.off | light.off) & (PHOTONS_REFRACTION | PHOTONS_REFLECTION);
}

static inline bool photon_switches_collect(photon_switches_t object) { return !(object.off & PHOTONS_COLLECT); }

#endif
