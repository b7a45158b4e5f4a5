// Radiosity (Goral, Torrance, Greenberg and Battaile, 1984): the light that diffuse surfaces pass to one another,
// solved once for every view.
//
// Surfaces are divided into patches. Patch i sends out B_i = E_i + rho_i sum_j F_ij B_j, where rho is its reflectance,
// the form factor F_ij is the cosine-weighted fraction of its hemisphere that patch j fills, and E is the first bounce:
// what it reflects of lights, emissive surfaces and the background. All amounts are in the picture's units, in which 1
// is white. Irradiance is held divided by pi, so that it is the mean radiance over the cosine-weighted hemisphere.
#ifndef SCNRAY_RENDER_RADIOSITY_RADIOSITY_H
#define SCNRAY_RENDER_RADIOSITY_RADIOSITY_H

#include "base/diag.h"
#include "render/radiosity/emitter.h"
#include "render/radiosity/surfel.h"

enum { RADIOSITY_MAX_PATCHES = 4000000 }; // about 10 GB with their form factors

// A patch is the part of the surface that is nearer to its surfel than to any other, with no wall between.
typedef struct {
    double area;
    rgb_t albedo;   // rho, before `brightness`
    rgb_t direct;   // what it reflects of lights
    rgb_t gathered; // its irradiance H, less that straight from lights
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

// Solves the scene, or loads its solution, and saves it, as its settings say. False after an error.
bool radiosity_obtain(solution_t *solution, const scene_t *scene, const thread_pool_t *thread_pool, diag_t *diag);
// Makes a solution serve another reading of the same objects and lights.
void radiosity_carry_over(solution_t *solution, const scene_t *scene);
void radiosity_free(solution_t *solution);
const char *radiosity_solver_name(solver_t solver);
void radiosity_print_stats(const solution_t *solution, FILE *out);

// What a surface sends out for the light that it gathers: rho H, with POV-Ray's two adjustments.
static inline rgb_t radiosity_reflect(const radiosity_settings_t *settings, rgb_t albedo, rgb_t gathered) {
    if (settings->gray_threshold != 0)
        gathered = rgb_lerp(gathered, rgb_all(rgb_grey(gathered)), settings->gray_threshold);
    return rgb_scale(rgb_mul(albedo, gathered), settings->brightness);
}

// B.
static inline rgb_t patch_radiosity(const patch_t *patch, const radiosity_settings_t *settings) {
    return rgb_add(patch->direct, radiosity_reflect(settings, patch->albedo, patch->gathered));
}

// Normals that differ by 60 degrees never share a patch.
#define PATCH_NORMAL_LIMIT 0.5

// A patch's surfel has a radius of this many times the spacing of those around it.
#define PATCH_RADIUS 1.5

// The patch that holds a point of a surface; false if there is none.
bool patch_find(const surfels_t *surfels, tracer_t *tracer, vec3_t point, vec3_t normal, neighbour_t *found);

// The mean of the patches that cover a point, the nearer counting for more. False if none does.
bool patches_interpolate(const solution_t *solution, tracer_t *tracer, surface_point_t surface_point, patch_t *mean);

#endif
