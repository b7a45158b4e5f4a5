#include "support.h"

// With an argument, runs only the tests whose names match that pattern.
int main(int argc, char **argv) {
    static int (*const GROUPS[])(void) = {test_base,
                                          test_blur,
                                          test_spectra,
                                          test_strings,
                                          test_bvh,
                                          test_combinations,
                                          test_csg,
                                          test_csg_chains,
                                          test_csg_grid,
                                          test_odd_shapes,
                                          test_dumps,
                                          test_errors,
                                          test_file_cache,
                                          test_image,
                                          test_image_files,
                                          test_libraries,
                                          test_lights,
                                          test_limits,
                                          test_radiosity,
                                          test_ray_trees,
                                          test_recovery,
                                          test_render,
                                          test_shading,
                                          test_shapes,
                                          test_tilings,
                                          test_obj,
                                          test_mesh_edit,
                                          test_meshes,
                                          test_noise,
                                          test_textures,
                                          test_odd_values,
                                          test_path_tracer,
                                          test_photons,
                                          test_media,
                                          test_shapes_function,
                                          test_shapes_sampled,
                                          test_shapes_algebraic,
                                          test_shapes_outline,
                                          test_batches,
                                          test_elementary,
                                          test_polynomials,
                                          test_programs,
                                          test_quadrics,
                                          test_sides,
                                          test_sobol};
    if (argc > 1) cmocka_set_test_filter(argv[1]);
    int failed = 0;
    for (size_t i = 0; i < COUNT_OF(GROUPS); i++) failed += GROUPS[i]();
    return failed > 0;
}
