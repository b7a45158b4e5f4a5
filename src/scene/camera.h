// The camera, and the primary ray for each point of the picture. The projections, their parameters and the left-handed
// axes are POV-Ray's.
#ifndef SCNRAY_SCENE_CAMERA_H
#define SCNRAY_SCENE_CAMERA_H

#include "base/diag/source.h"
#include "material/normal.h"
#include "scene/bokeh.h"
#include "scene/camera_field.h"
#include "scene/mesh_camera.h"

typedef enum {
    CAMERA_PERSPECTIVE,
    CAMERA_ORTHOGRAPHIC,
    // The angular projections, in which a position in the picture is an angle.
    CAMERA_FISHEYE,
    CAMERA_ULTRA_WIDE,
    CAMERA_OMNIMAX,
    CAMERA_PANORAMIC,
    CAMERA_SPHERICAL,
    CAMERA_CYLINDER,
    // Functions give the rays.
    CAMERA_USER_DEFINED,
} projection_t;

enum { CAMERA_MAX_SAMPLES = 1 << 16 }; // for one pixel; far more than it takes to hide all noise

// `right` and `up` span the picture, whose centre lies at `direction`. They need not be at right angles.
typedef struct {
    projection_t projection;
    int cylinder_type;
    vec3_t location, direction, right, up, sky;
    double angle, vertical_angle; // in degrees; 0 if not given
    const normal_t *bumps;        // or NULL
    const pattern_settings_t *patterns;
    // For CAMERA_USER_DEFINED. `location` and `direction` stand in for one that is NULL, and else hold its central
    // value.
    const camera_field_t *locations, *directions;

    double aperture;
    vec3_t focal_point;
    int min_samples, max_samples; // for a blurred pixel; 0 if not given
    double variance;
    const pigment_t *bokeh_pigment; // or NULL, for a round lens
    span_t bokeh_span;
    const bokeh_t *bokeh; // made from it once the scene is read

    // If it is not NULL, it gives the rays in place of the projection. Of `location` and `direction` only z then
    // counts.
    const mesh_camera_t *mesh;
} camera_t;

extern const camera_t CAMERA_DEFAULT;

void camera_transform(camera_t *camera, const transform_t *transform);

// Turns towards a point other than the location, keeping lengths and handedness.
void camera_look_at(camera_t *camera, vec3_t target);

// `across` and `upward` run from -1/2 to 1/2 over the picture. Returns the lanes that get a ray, which are all of them
// unless the picture is round.
lanes_t camera_rays(const camera_t *camera, const reals_t *across, const reals_t *upward, lanes_t lanes,
                    ray_store_t *rays);

// The same for a mesh camera's ray of this number; camera_rays gives its first.
lanes_t camera_mesh_rays(const camera_t *camera, const reals_t *across, const reals_t *upward, int number,
                         lanes_t lanes, ray_store_t *rays);

static inline bool camera_is_flat(const camera_t *camera) {
    return camera->projection <= CAMERA_ORTHOGRAPHIC && !camera->mesh;
}

// Whether each pixel has its own rays, so that points within it do not differ.
static inline bool camera_is_discrete(const camera_t *camera) {
    return camera->mesh && camera->mesh->distribution != DISTRIBUTION_UV;
}

// One of them. Outside a round picture, it has no length.
ray_t camera_ray(const camera_t *camera, double across, double upward);

// As in POV-Ray, an aperture does nothing without `blur_samples`.
static inline bool camera_has_lens(const camera_t *camera) { return camera->aperture != 0 && camera->max_samples > 0; }

// Depth of field by the thin lens model: each ray starts from a point of the lens, and meets the pinhole ray where that
// is in focus. `u` and `v`, from 0 to 1, choose the point.
void camera_through_lens(const camera_t *camera, const reals_t *u, const reals_t *v, lanes_t lanes, ray_store_t *rays);

#endif
