// A radiosity solution: the patches, their form factors and their light. radiosity.h gives the equation.
#ifndef SCNRAY_RENDER_RADIOSITY_SOLUTION_H
#define SCNRAY_RENDER_RADIOSITY_SOLUTION_H

#include "base/diag/diag.h"
#include "render/indirect/random_walk.h"
#include "render/radiosity/surfel.h"

enum { RADIOSITY_MAX_PATCHES = 4000000 }; // about 10 GB with their form factors

// With no more than these, gather rays find direct light for themselves, and a single bounce needs no patches.
enum { RADIOSITY_FEW_LIGHTS = 8 };

// A patch is its surfel's Voronoi cell: the part of the surface that is nearer to it than to any other, with no wall
// between.
typedef struct {
    double area;
    rgb_t albedo;     // rho, before `brightness`
    rgb_t direct;     // what it reflects of lights
    rgb_t irradiance; // H, less that straight from lights
} patch_t;

typedef struct {
    uint32_t patch;
    float weight[3]; // the form factor, times what glass and mirrors on the way let pass
} form_factor_t;

// One row of F, and the part of the patch's irradiance that comes from no patch.
typedef struct {
    const form_factor_t *form_factors;
    uint32_t count;
    rgb_t outside;
} row_t;

// The power that patches send out must either reach a patch or be lost to the background, glass and mirrors.
typedef struct {
    double sent, received, lost;
} balance_t;

typedef struct {
    surfels_t surfels;
    patch_t *patches; // one for each surfel
    emitters_t emitters;
    int bounces; // the most that the picture may show, or 0 for no limit

    // How it was found; all zero for one that was loaded.
    size_t form_factors;
    solver_t solver;
    LIST(double) residuals; // after each iteration
    balance_t balance;
    ray_counts_t counts;
} solution_t;

// The scene's `count` and `error_bound`, as factors on the usual number of rays and distance between samples.
static inline double radiosity_ray_factor(const radiosity_settings_t *settings) {
    enum { USUAL_COUNT = 400 };
    return settings->count > 0 ? clamp(settings->count / USUAL_COUNT, 1.0 / 32, 16) : 1;
}

static inline double radiosity_spacing_factor(const radiosity_settings_t *settings) {
    const double usual_bound = 0.4;
    return settings->error_bound > 0 ? clamp(sqrt(settings->error_bound / usual_bound), 0.6, 2) : 1;
}

// diffuse_reflect for one surface.
static inline rgb_t radiosity_reflect(const radiosity_settings_t *settings, rgb_t albedo, rgb_t irradiance) {
    return vrgb_lane(diffuse_reflect(settings, vrgb_of(albedo), vrgb_of(irradiance)), 0);
}

// B.
static inline rgb_t patch_radiosity(const patch_t *patch, const radiosity_settings_t *settings) {
    return rgb_add(patch->direct, radiosity_reflect(settings, patch->albedo, patch->irradiance));
}

// Normals that differ by 60 degrees never share a patch.
#define PATCH_NORMAL_LIMIT 0.5

// A patch's surfel has a radius of this many times the spacing of those around it.
#define PATCH_RADIUS 1.5

// Finds the patches that hold points of surfaces, and returns the points that have one.
lanes_t patches_find(const surfels_t *surfels, tracer_t *tracer, const surface_points_t *points, lanes_t lanes,
                     nearest_t *found);

// The same for the hits at which a random walk may end: those whose patches can stand for them.
lanes_t patches_ending_walks(const solution_t *solution, tracer_t *tracer, const interaction_t *interaction,
                             lanes_t lanes, bool however_close, nearest_t *found);

// The mean of the patches that cover a point, the nearer counting for more. False if none does.
bool patches_interpolate(const solution_t *solution, tracer_t *tracer, surface_point_t surface_point, patch_t *mean);

#endif
