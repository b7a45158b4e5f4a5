// Pigments, patterns and noise as functions of x, y and z. The settings are read at every call, not copied.
#ifndef SCNRAY_MATERIAL_PATTERNS_AS_FUNCTION_H
#define SCNRAY_MATERIAL_PATTERNS_AS_FUNCTION_H

#include "material/pigment.h"

// Gives red, green, blue, filter and transmit.
const function_t *function_of_pigment(arena_t *arena, const pigment_t *pigment, const pattern_settings_t *settings);

// Gives the value of the pigment's pattern, which it must have.
const function_t *function_of_pattern(arena_t *arena, const pigment_t *pigment, const pattern_settings_t *settings);

// internal(number), if that is one of those made of noise; or else NULL.
const function_t *function_of_noise(arena_t *arena, int number, const pattern_settings_t *settings);

#endif
