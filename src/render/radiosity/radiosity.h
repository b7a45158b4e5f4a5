// Radiosity (Goral, Torrance, Greenberg and Battaile, "Modeling the Interaction of Light Between Diffuse Surfaces",
// 1984): global illumination by the light that diffuse surfaces pass to one another, solved once for every view.
//
// Surfaces are divided into patches. Patch i sends out B_i = E_i + rho_i sum_j F_ij B_j, where rho is its reflectance,
// the form factor F_ij is the cosine-weighted fraction of its hemisphere that patch j fills, and E is the first bounce:
// what it reflects of lights, emissive surfaces and the background. All amounts are in the picture's units, in which 1
// is white. Irradiance is held divided by pi, so that it is the mean radiance over the cosine-weighted hemisphere.
#ifndef SCNRAY_RENDER_RADIOSITY_RADIOSITY_H
#define SCNRAY_RENDER_RADIOSITY_RADIOSITY_H

#include "render/radiosity/solution.h"

// Solves the scene, or loads its solution, and saves it, as its settings say. False after an error.
bool radiosity_obtain(solution_t *solution, const scene_t *scene, const thread_pool_t *thread_pool, diag_t *diag);
// Makes a solution serve another reading of the same objects and lights.
void radiosity_carry_over(solution_t *solution, const scene_t *scene);
void radiosity_free(solution_t *solution);
const char *radiosity_solver_name(solver_t solver);
// Warns if the patches do not conserve energy.
void radiosity_check_balance(const balance_t *balance, const radiosity_settings_t *settings, diag_t *diag);

void radiosity_print_stats(const solution_t *solution, FILE *out);

#endif
