// The Monte Carlo path tracing integrator (Kajiya, "The Rendering Equation", 1986): the reference by which radiosity is
// checked. Nothing is stored or interpolated, so the picture is noisy, and converges to the solution as the samples
// grow in number.
#ifndef SCNRAY_RENDER_INDIRECT_PATH_TRACER_H
#define SCNRAY_RENDER_INDIRECT_PATH_TRACER_H

#include "render/indirect/emitter.h"

typedef struct {
    integrator_t integrator;
    emitters_t emitters;
} path_tracer_t;

path_tracer_t path_tracer_create(tracer_t *tracer);
void path_tracer_free(path_tracer_t *path_tracer);

#endif
