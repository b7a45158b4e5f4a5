// The scene graph, apart from its objects: settings, camera, lights and atmosphere.
#include "inspect/dump/dump.h"
#include "inspect/dump/dump_parts.h"

static void put_settings(const scene_t *scene, tree_t *tree) {
    static const char *const SOLVERS[] = {"gauss_seidel", "jacobi", "progressive"};
    static const char *const DISPLAYS[] = {"smooth", "gouraud", "flat"};
    const settings_t *settings = &scene->settings;
    tree_open(tree, "settings", (span_t){0}, "%s", method_name(settings->method));
    if (settings->method == METHOD_PATH) tree_number(tree, "samples", settings->samples);
    tree_number(tree, "max_trace_level", settings->max_trace_level);
    tree_number(tree, "adc_bailout", settings->adc_bailout);
    dump_rgb(tree, "ambient_light", settings->ambient_light);
    dump_colour(tree, "background", scene->background);
    if (settings->wavelengths > 0) tree_number(tree, "wavelengths", settings->wavelengths);
    if (settings->photons.present) tree_flag(tree, "photons", true);
    if (scene->sky.count > 0) tree_number(tree, "sky_pigments", (double)scene->sky.count);
    if (scene->rainbows.count > 0) tree_number(tree, "rainbows", (double)scene->rainbows.count);
    if (scene->atmosphere.count > 0) tree_number(tree, "media", (double)scene->atmosphere.count);
    if (settings->method == METHOD_RADIOSITY) {
        const radiosity_settings_t *radiosity = &settings->radiosity;
        tree_open(tree, "radiosity", radiosity->span, "%s", SOLVERS[radiosity->solver]);
        tree_text(tree, "display", "%s", DISPLAYS[radiosity->display]);
        if (radiosity->patch_size > 0) tree_number(tree, "patch_size", radiosity->patch_size);
        tree_number(tree, "tolerance", radiosity->tolerance);
        tree_number(tree, "brightness", radiosity->brightness);
        if (radiosity->recursion_limit > 0) tree_number(tree, "recursion_limit", radiosity->recursion_limit);
        tree_close(tree);
    }
    tree_close(tree);
}

static void put_camera(const camera_t *camera, tree_t *tree) {
    static const char *const PROJECTIONS[] = {"perspective", "orthographic", "fisheye",  "ultra_wide_angle", "omnimax",
                                              "panoramic",   "spherical",    "cylinder", "user_defined"};
    tree_open(tree, "camera", (span_t){0}, "%s", camera->mesh ? "mesh_camera" : PROJECTIONS[camera->projection]);
    dump_vector(tree, "location", camera->location);
    dump_vector(tree, "direction", camera->direction);
    dump_vector(tree, "right", camera->right);
    dump_vector(tree, "up", camera->up);
    if (camera->angle != 0) tree_number(tree, "angle", camera->angle);
    if (camera_has_lens(camera)) {
        tree_number(tree, "aperture", camera->aperture);
        dump_vector(tree, "focal_point", camera->focal_point);
    }
    tree_close(tree);
}

static void put_light(const light_t *light, span_t span, tree_t *tree) {
    static const char *const KINDS[] = {"point", "spotlight", "cylinder", "shadowless"};
    bool has_beam = light->kind == LIGHT_SPOT || light->kind == LIGHT_CYLINDER;
    tree_open(tree, "light", span, "%s", KINDS[light->kind]);
    tree_number(tree, "number", (double)light->number + 1);
    dump_vector(tree, "position", light->position);
    dump_rgb(tree, "colour", light->colour);
    if (light->parallel) tree_flag(tree, "parallel", true);
    if (has_beam || light->parallel) dump_vector(tree, "point_at", light->point_at);
    if (has_beam) {
        tree_number(tree, "radius", light->radius);
        tree_number(tree, "falloff", light->falloff);
        tree_number(tree, "tightness", light->tightness);
    }
    if (light->fade_power > 0) {
        tree_number(tree, "fade_distance", light->fade_distance);
        tree_number(tree, "fade_power", light->fade_power);
    }
    if (light->area.present) {
        dump_vector(tree, "area_axis_1", light->area.axes[0]);
        dump_vector(tree, "area_axis_2", light->area.axes[1]);
        tree_numbers(tree, "area_size", (const double[]){light->area.size[0], light->area.size[1]}, 2);
    }
    if (light->warn.present) {
        dump_vector(tree, "warn_point_at", light->warn.point_at);
        tree_number(tree, "warn_exponent", light->warn.exponent);
    }
    tree_close(tree);
}

static void put_fog(const fog_t *fog, tree_t *tree) {
    tree_open(tree, "fog", (span_t){0}, "%s", fog->type == FOG_GROUND ? "ground" : "constant");
    dump_colour(tree, "colour", fog->colour);
    tree_number(tree, "distance", fog->distance);
    tree_close(tree);
}

void dump_scene_graph(const scene_t *scene, tree_t *tree) {
    tree_open(tree, "scene", (span_t){0}, "%s", "");
    tree_number(tree, "objects", (double)(scene->opaque_objects.count + scene->clear_objects.count));
    tree_number(tree, "lights", (double)scene->all_lights.count);
    put_settings(scene, tree);
    put_camera(&scene->camera, tree);
    const origins_t *origins = scene->origins;
    for (size_t i = 0; i < scene->all_lights.count; i++)
        put_light(scene->all_lights.items[i], origins ? origins->lights.items[i] : (span_t){0}, tree);
    for (size_t i = 0; i < scene->fogs.count; i++) put_fog(&scene->fogs.items[i], tree);
    dump_objects(scene, tree);
    tree_close(tree);
}
