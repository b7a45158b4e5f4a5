// Uniform sampling of an object's surface, by ray casting alone, so that it works for every shape.
#ifndef SCNRAY_RENDER_INDIRECT_SCAN_H
#define SCNRAY_RENDER_INDIRECT_SCAN_H

#include "render/ray_list.h"

typedef struct {
    bounds_t bounds; // the part of space to scan; finite
    double spacing;
    const integrator_t *integrator; // for the paths of the interactions
    // Called for each point, seen from outside the object in lane 0, with the area that it stands for.
    void (*visit)(void *context, tracer_t *tracer, interaction_t *interaction, double area);
    void *context;
} scan_t;

// Returns whether the surface is closed: every ray that entered the object did so through it, and left likewise.
bool scan_object(tracer_t *tracer, const solid_t *object, const scan_t *scan);

// How many rays that takes.
double scan_cost(bounds_t bounds, double spacing);

#endif
