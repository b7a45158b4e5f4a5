// The transmittance of shadow rays through transparent objects, fog and media. As in POV-Ray they run straight: glass
// tints them but does not refract them.
#ifndef SCNRAY_RENDER_SHADING_CLEAR_SHADOW_H
#define SCNRAY_RENDER_SHADING_CLEAR_SHADOW_H

#include "render/shading/shadow.h"

// What in the atmosphere dims a light.
enum { DIMMED_BY_FOG = 1, DIMMED_BY_MEDIA = 2 };

typedef struct {
    unsigned atmosphere; // those of the above that apply
    shadow_part_t part;
    int averaged;     // as in shadow_query_t
    bool dims_to_end; // a body's media count after the last surface too
} clear_effects_t;

// Returns the rays that may have lost something, and sets the fraction that is left of each.
lanes_t clear_shadow(tracer_t *tracer, const rays_t *rays, lanes_t lanes, medium_stack_t medium_stack,
                     clear_effects_t effects, rgbs_t *left);

#endif
