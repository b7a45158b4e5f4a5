// What rays meet between surfaces and beyond them: absorption, fog, media, rainbows, the sky and the background.
#ifndef SCNRAY_RENDER_VOLUME_ATMOSPHERE_H
#define SCNRAY_RENDER_VOLUME_ATMOSPHERE_H

#include "render/integrator.h"

// Turns the radiance at the ends of the segments into that at their starts.
void atmosphere_apply(tracer_t *tracer, const segments_t *segments, lanes_t lanes, const path_t *path,
                      radiances_t *radiance);

// What the fogs alone do.
void atmosphere_fog(const scene_t *scene, const segments_t *segments, lanes_t lanes, volume_effect_t *effect);

// It keeps the other lanes. With `alpha`, the result may be partly clear.
void atmosphere_background(const scene_t *scene, const vec3s_t *directions, lanes_t lanes, bool alpha,
                           radiances_t *radiance);

#endif
