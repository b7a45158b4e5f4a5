// A probe render can miss a small object, so no warning rests on its finding nothing: an empty view is confirmed by the
// objects' bounds, and a dark one by a finer probe render.
#include "inspect/advice.h"

#include "inspect/probe_render.h"

enum {
    COARSE_SIDE = 11, // odd, so that one ray goes through the centre
    FINE_SIDE = 41,
    MAX_LIGHTS = 16,    // among more, each ray costs much, and one is sure to shine
    DEEPEST_TRIED = 40, // light that needs more levels is trapped in the glass
    VIEW_DISTANCE = 3,  // in radii: the default camera then shows all of a bounding sphere
};

#define NOTICED_LOSS 0.1 // of the rays that hit anything

static size_t object_count(const scene_t *scene) { return scene->opaque_objects.count + scene->clear_objects.count; }

static const solid_t *object_at(const scene_t *scene, size_t index) {
    size_t opaque = scene->opaque_objects.count;
    return index < opaque ? scene->opaque_objects.items[index] : scene->clear_objects.items[index - opaque];
}

static bool has_backdrop(const scene_t *scene) {
    return scene->sky.count > 0 || !rgb_is_black(scene->background.rgb) || scene->fogs.count > 0 ||
           scene->rainbows.count > 0;
}

// ---- Nothing in view.

// Whether the whole box is behind the camera, or beyond one edge of the picture.
static bool is_out_of_view(const camera_t *camera, bounds_t box) {
    vec3_t across = vec3_cross(camera->up, camera->direction), upward = vec3_cross(camera->direction, camera->right),
           ahead = vec3_cross(camera->right, camera->up);
    double volume = vec3_dot(camera->right, across);
    unsigned beyond = ~0U;
    for (int corner = 0; corner < 8; corner++) {
        vec3_t point = vec3(corner & 1 ? box.high.x : box.low.x, corner & 2 ? box.high.y : box.low.y,
                            corner & 4 ? box.high.z : box.low.z);
        vec3_t way = vec3_scale(vec3_sub(point, camera->location), 1 / volume);
        double x = vec3_dot(way, across), y = vec3_dot(way, upward), z = vec3_dot(way, ahead);
        double edge = camera->projection == CAMERA_PERSPECTIVE ? z / 2 : 0.5;
        beyond &= (unsigned)((z < 0) | (x > edge) << 1 | (x < -edge) << 2 | (y > edge) << 3 | (y < -edge) << 4);
    }
    return beyond != 0;
}

static double tidy(double number, double size) {
    double unit = pow(10, floor(log10(size)) - 1);
    return round(number / unit) * unit + 0.0;
}

static void suggest_view(bounds_t all, diag_t *diag) {
    vec3_t middle = vec3_scale(vec3_add(all.low, all.high), 0.5);
    double radius = vec3_length(vec3_sub(all.high, middle));
    if (!(radius > 0)) return;
    double x = tidy(middle.x, radius), y = tidy(middle.y, radius);
    diag_note(diag, (span_t){0},
              "the objects lie between <%g, %g, %g> and <%g, %g, %g>; try camera { location <%g, %g, %g> look_at <%g, "
              "%g, %g> }",
              tidy(all.low.x, radius), tidy(all.low.y, radius), tidy(all.low.z, radius), tidy(all.high.x, radius),
              tidy(all.high.y, radius), tidy(all.high.z, radius), x, y, tidy(middle.z - VIEW_DISTANCE * radius, radius),
              x, y, tidy(middle.z, radius));
}

// A sky or an atmosphere is a picture by itself.
static bool is_empty(const scene_t *scene) {
    return object_count(scene) == 0 && scene->sky.count == 0 && scene->fogs.count == 0 && scene->rainbows.count == 0 &&
           !scene->has_media;
}

// A scene with no light and no camera may be meant only to print or compute something, or to give a plain background.
static bool needs_objects(const scene_t *scene, const diag_t *diag) {
    if (scene->all_lights.count > 0 || !vec3_is_zero(scene->camera.location)) return true;
    if (diag->has_scene_text) return false;
    return scene->settings.is_for_povray || (!scene->declares_names && rgb_is_black(scene->background.rgb));
}

static void advise_on_view(const scene_t *scene, diag_t *diag) {
    const camera_t *camera = &scene->camera;
    if (!camera_is_flat(camera) || camera->bumps || scene->has_motion || scene->has_media) return;
    bounds_t all = bounds_empty();
    span_t first = {0};
    for (size_t i = 0; i < object_count(scene); i++) {
        bounds_t box = solid_extents(object_at(scene, i)).surface;
        if (bounds_is_empty(box) || !bounds_is_finite(box)) continue;
        if (!is_out_of_view(camera, box)) return;
        if (!first.begin) first = object_of(object_at(scene, i))->span;
        all = bounds_union(all, box);
    }
    if (first.begin) {
        diag_warning(diag, first, "nothing is in view: the camera looks past this object and all others");
        suggest_view(all, diag);
    } else if (scene->unplaced.begin && scene->all_lights.count > 0) { // without a light, no picture was meant
        diag_warning(
            diag, scene->unplaced,
            "nothing is in view: this object is declared but never placed; write object { NAME } with its name");
    }
}

// ---- No light.

static bool anything_emits(const scene_t *scene) {
    for (size_t i = 0; i < object_count(scene); i++)
        if (object_may_emit(object_of(object_at(scene, i)))) return true;
    return false;
}

static bool is_dark(const scene_t *scene, const probe_render_t *probe) {
    bool backdrop_lights = probe->sees_specular || method_has_bounces(scene->settings.method);
    return probe->sees_matte && !probe->sees_lit && !probe->sees_emission && !scene->has_media &&
           !(backdrop_lights && has_backdrop(scene)) && !anything_emits(scene);
}

// Whether its surface lies between the camera and the light.
static bool shuts_off(const solid_t *solid, const scene_t *scene, const light_t *light) {
    return !(solid->hidden & SOLID_HIDDEN_SHADOW) &&
           solid_contains(solid, scene->camera.location) != solid_contains(solid, light->position);
}

static const solid_t *barrier_to(const scene_t *scene, const light_t *light) {
    for (size_t i = 0; i < scene->opaque_objects.count; i++)
        if (shuts_off(scene->opaque_objects.items[i], scene, light)) return scene->opaque_objects.items[i];
    return NULL;
}

static void advise_on_light(const scene_t *scene, diag_t *diag) {
    if (scene->camera.mesh) return; // it has no one place, and often probes the dark on purpose
    vec3_t eye = vec3_add(scene->camera.location, (vec3_t){0}); // the sum turns -0 into 0
    const solid_t *barrier = NULL;
    for (size_t i = 0; i < scene->all_lights.count && (i == 0 || barrier); i++)
        barrier = barrier_to(scene, scene->all_lights.items[i]);
    if (scene->all_lights.count == 0) {
        diag_warning(diag, (span_t){0},
                     "the scene has no light, so it is nearly black; add light_source { <%g, %g, %g>, rgb 1 }", eye.x,
                     eye.y, eye.z);
    } else if (barrier && solid_contains(barrier, eye)) {
        diag_warning(diag, object_of(barrier)->span,
                     "the camera, at <%g, %g, %g>, is inside this object, where no light reaches; move the camera's "
                     "location out of it, or put a light inside",
                     eye.x, eye.y, eye.z);
    } else if (barrier) {
        vec3_t light = LIST_LAST(scene->all_lights)->position;
        diag_warning(diag, object_of(barrier)->span,
                     "the light at <%g, %g, %g> is shut inside this object; move it out, or give the object no_shadow",
                     light.x, light.y, light.z);
    } else if (!method_has_bounces(scene->settings.method) && !scene->settings.photons.present) {
        diag_warning(diag, (span_t){0},
                     "no light falls on anything in view: each is behind the objects, blocked or aimed away; try one "
                     "near the camera, at <%g, %g, %g>",
                     eye.x, eye.y, eye.z);
    }
}

// ---- Glass.

static bool loses_light(const probe_render_t *probe) { return probe->cut_off > NOTICED_LOSS * probe->hits; }

static void advise_on_depth(const scene_t *scene, const probe_render_t *probe, diag_t *diag) {
    scene_t deeper = *scene;
    int *level = &deeper.settings.max_trace_level;
    for (*level = *level < 5 ? 10 : 2 * *level; *level <= DEEPEST_TRIED; *level *= 2) {
        probe_render_t retried = probe_render(&deeper, COARSE_SIDE);
        if (loses_light(&retried) || retried.cut_off > probe->cut_off / 2) continue;
        diag_warning(diag, probe->glass,
                     "rays run out of depth in this object at max_trace_level %d, which leaves it black in places; add "
                     "global_settings { max_trace_level %d }",
                     scene->settings.max_trace_level, *level);
        return;
    }
}

void advice_give(const scene_t *scene, diag_t *diag) {
    if (is_empty(scene) && needs_objects(scene, diag) && !(scene->unplaced.begin && scene->all_lights.count > 0))
        diag_warning(diag, (span_t){0}, "the scene has no objects, so the picture is empty");
    if (scene->all_lights.count > MAX_LIGHTS) return;
    probe_render_t probe = probe_render(scene, COARSE_SIDE);
    if (probe.hits == 0 || is_dark(scene, &probe)) probe = probe_render(scene, FINE_SIDE);
    if (probe.hits == 0) advise_on_view(scene, diag);
    if (probe.without_pigment.begin)
        diag_warning(diag, probe.without_pigment,
                     "this object has no pigment, so it is black; add one, such as pigment { rgb <1, 0, 0> }");
    if (probe.in_bytes.begin)
        diag_warning(diag, probe.in_bytes,
                     "this object's colour is far brighter than white; components run from 0 to 1, so divide by 255, "
                     "as in srgb <255, 128, 0> / 255");
    if (is_dark(scene, &probe)) advise_on_light(scene, diag);
    if (loses_light(&probe)) advise_on_depth(scene, &probe, diag);
}
