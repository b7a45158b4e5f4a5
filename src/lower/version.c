// The defaults that POV-Ray 3.8 changed: a white pigment, no ambient light, and square pixels.
//
// Includes and their macros often switch to an old version and back. So these defaults hold if either the version in
// force or the scene's own asks for them.
#include "lower/digest.h"
#include "lower/lowering.h"

#define NEWER_DEFAULTS_VERSION 3.71 // what 3.8 was called at first

static const pigment_t BLACK = {0}, WHITE = {.colour = {.rgb = {{1, 1, 1}}}};

// What #default has set stays as it is.
static void switch_defaults(lowering_t *lowering, bool newer) {
    texture_t texture = *lowering->default_texture;
    if (texture.pigment == &BLACK || texture.pigment == &WHITE) texture.pigment = newer ? &WHITE : &BLACK;
    if (texture.finish == (newer ? &FINISH_DEFAULT : lowering->newer_finish))
        texture.finish = newer ? lowering->newer_finish : &FINISH_DEFAULT;
    lowering->default_texture = ARENA_CLONE(lowering->arena, &texture);
    lowering->defaults_digest = digest_number(lowering->defaults_digest, newer);
    lowering->has_newer_defaults = newer;
}

void lower_follow_version(void *context) {
    lowering_t *lowering = context;
    const frontend_t *frontend = lowering->frontend;
    if (scopes_level(&frontend->scopes) == 0) lowering->scene_version = frontend->version;
    bool newer = fmax(frontend->version, lowering->scene_version) > NEWER_DEFAULTS_VERSION - VALUE_TOLERANCE;
    if (newer != lowering->has_newer_defaults) switch_defaults(lowering, newer);
}

void lower_begin_defaults(lowering_t *lowering) {
    static const texture_t FIRST_DEFAULT = {.pigment = &BLACK, .finish = &FINISH_DEFAULT};
    finish_t finish = FINISH_DEFAULT;
    finish.ambient = rgb_all(0);
    lowering->newer_finish = ARENA_CLONE(lowering->arena, &finish);
    lowering->default_texture = &FIRST_DEFAULT;
    lowering->scene->no_pigment = &BLACK;
    lower_follow_version(lowering);
}

camera_t lower_default_camera(const lowering_t *lowering) {
    const frontend_options_t *options = lowering->frontend->options;
    camera_t camera = CAMERA_DEFAULT;
    if (lowering->has_newer_defaults && options->image_width > 0 && options->image_height > 0)
        camera.right = vec3((double)options->image_width / options->image_height, 0, 0);
    return camera;
}

// In old versions a camera statement goes on from the one before it, but a camera within a directive does not.
camera_t lower_camera_base(const lowering_t *lowering, bool starts_afresh) {
    bool is_statement = lowering->frontend->parse_depth == 1;
    if (!starts_afresh && is_statement) return lowering->scene->camera;
    return lowering->default_camera ? *lowering->default_camera : lower_default_camera(lowering);
}
