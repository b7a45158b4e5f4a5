// Subsurface scattering: the light that enters a translucent body at one point and leaves it at another.
#ifndef SCNRAY_RENDER_SUBSURFACE_SUBSURFACE_H
#define SCNRAY_RENDER_SUBSURFACE_SUBSURFACE_H

#include "render/integrator.h"

// Adds what the translucent layers of the hits send back along the rays.
void subsurface_light(tracer_t *tracer, const interaction_t *interaction, lanes_t lanes, rgbs_t *sum);

#endif
