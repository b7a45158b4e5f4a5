// Shadow rays: the visibility of a light from a batch of points.
#ifndef SCNRAY_RENDER_SHADING_SHADOW_H
#define SCNRAY_RENDER_SHADING_SHADOW_H

#include "render/integrator.h"

// Most shadow rays are wholly blocked or wholly free, so only the others have a colour.
typedef struct {
    lanes_t lit, dimmed; // that get any light; and those of them that do not get all of it
    rgbs_t *fraction;    // for the dimmed; NULL until there are any
} visibility_t;

INLINED vrgb_t visibility_at(const visibility_t *visibility, int i) {
    vrgb_t whole = v3_only(lanes_mask(visibility->lit, i), vrgb_white());
    return visibility->dimmed != 0
               ? v3_select(lanes_mask(visibility->dimmed, i), v3_load(visibility->fraction, i), whole)
               : whole;
}

// Adds lanes that it does not have yet. `fractions` are for the dimmed, and are copied to `scratch`.
void visibility_add(visibility_t *visibility, lanes_t lit, lanes_t dimmed, const rgbs_t *fractions, arena_t *scratch);

// Marching through media is slow. So the shadow of those that the points are in, the atmosphere's among them, may be
// found apart from the rest, with fewer rays.
typedef enum { SHADOW_WHOLE, SHADOW_OF_MEDIA, SHADOW_BUT_MEDIA } shadow_part_t;

// Points that a light may shine on: hits on surfaces, or places in media.
typedef struct {
    const light_t *light;
    size_t number; // the light's place in its list
    const vec3s_t *point;
    const reals_t *scale;
    const surfaces_t *surfaces; // NULL in media
    const path_t *path;
    medium_stack_t medium_stack; // on the light's side of a surface
    lanes_t has_caustics;        // so what comes through a target is left to the photons
    shadow_part_t part;
    int averaged; // about how many such shadows are averaged in what is seen; 0 for 1
} shadow_query_t;

// These add the lanes to `visibility`.

// Along rays of bounced light. Those towards one `source` are expected to meet the same obstacles.
void shadow_of_rays(tracer_t *tracer, const rays_t *rays, lanes_t lanes, unsigned ray_mask, size_t source,
                    medium_stack_t medium_stack, visibility_t *visibility);

// Towards one point of the light for each lane.
void shadow_along(tracer_t *tracer, const shadow_query_t *query, const light_samples_t *samples, lanes_t lanes,
                  visibility_t *visibility);

#endif
