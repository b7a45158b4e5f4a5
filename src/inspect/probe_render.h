// The probe render: a coarse grid of rays through the real tracer, with an integrator that records what they hit in
// place of shading it.
#ifndef SCNRAY_INSPECT_PROBE_RENDER_H
#define SCNRAY_INSPECT_PROBE_RENDER_H

#include "scene/scene.h"

typedef struct {
    int rays, hits;         // from the camera
    bool sees_matte;        // a surface that a light would brighten
    bool sees_lit;          // and one that a light does
    bool sees_emission;     // one with emission, or more ambient than the default
    bool sees_specular;     // a mirror or glass
    span_t without_pigment; // the first object seen that has no pigment
    span_t in_bytes;        // the first whose colour seems to be on a scale of 255
    double cut_off;         // how many rays' worth of light max_trace_level stopped in glass
    span_t glass;           // where it first did
} probe_render_t;

// The grid has `side` rays each way, from edge to edge of the picture.
probe_render_t probe_render(const scene_t *scene, int side);

#endif
