// camera. Since version 3.5 the order of its items does not matter: `angle`, `look_at`, the orthographic window and
// the transforms take effect at the end, in that order. In older scenes each acts where it stands.
#include "lower/lowering.h"

#define ANY_ORDER_VERSION 3.5

typedef struct {
    camera_t camera;
    bool has_angle, has_look_at, has_window, fits_window;
    double angle; // 0 if the word stood alone
    vec3_t look_at;
    span_t look_at_span;
    const transform_t *transform;
    span_t angle_span;
} builder_t;

static void read_projection(cursor_t *cursor, const node_t *node, void *target) {
    static const keyword_t WORDS[] = {// in the order of projection_t
                                      KW_perspective, KW_orthographic, KW_fisheye,  KW_ultra_wide_angle, KW_omnimax,
                                      KW_panoramic,   KW_spherical,    KW_cylinder, KW_user_defined};
    builder_t *builder = target;
    builder->camera.mesh = NULL;
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (WORDS[i] == node->word) builder->camera.projection = (projection_t)i;
    builder->fits_window = node->word == KW_orthographic;
    if (node->word != KW_user_defined) builder->camera.locations = builder->camera.directions = NULL;
    if (node->word == KW_cylinder) builder->camera.cylinder_type = (int)cursor_float_in(cursor, "its type", 1, 4);
}

static void read_axis(cursor_t *cursor, const node_t *node, void *target) {
    builder_t *builder = target;
    camera_t *camera = &builder->camera;
    vec3_t *axis = node->word == KW_right ? &camera->right : node->word == KW_up ? &camera->up : &camera->direction;
    if (vec3_is_zero(*axis = cursor_vector(cursor, NULL)))
        diag_warning(cursor->lowering->diag, cursor->last,
                     "the camera's '%s' is the zero vector, so all its rays lie in one plane",
                     keyword_name(node->word));
    builder->has_window |= node->word != KW_direction;
}

static const camera_field_t *read_field(lowering_t *lowering, const node_t *block) {
    cursor_t cursor = cursor_enter(lowering, block);
    camera_field_t field = {.is_direction = block->word == KW_direction};
    for (int i = 0; i < 3; i++) field.components[i] = lower_take_function_of_space(&cursor, "each of x, y and z");
    attribute_take_all(&cursor, NULL, NULL);
    return ARENA_CLONE(lowering->arena, &field);
}

static void read_vector_or_field(cursor_t *cursor, const node_t *node, void *target) {
    camera_t *camera = &((builder_t *)target)->camera;
    bool is_location = node->word == KW_location;
    *(is_location ? &camera->locations : &camera->directions) =
        node->kind == NODE_BLOCK ? read_field(cursor->lowering, node) : NULL;
    if (node->kind == NODE_BLOCK) return;
    if (is_location) camera->location = cursor_vector(cursor, NULL);
    else read_axis(cursor, node, target);
}

static void read_angle(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    builder_t *builder = target;
    builder->has_angle = true;
    builder->camera.angle = builder->angle = cursor_float_or(cursor, 0);
    builder->angle_span = cursor->last;
    builder->camera.vertical_angle = cursor_float_or(cursor, 0);
}

static void read_look_at(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    builder_t *builder = target;
    builder->has_look_at = true;
    builder->look_at = cursor_vector(cursor, NULL);
    builder->look_at_span = cursor->last;
}

static void read_blur_samples(cursor_t *cursor, const node_t *node, void *target) {
    (void)node;
    camera_t *camera = target;
    int first = (int)cursor_float_in(cursor, NULL, 0, CAMERA_MAX_SAMPLES);
    camera->min_samples = cursor_has_float(cursor) ? first : 0;
    camera->max_samples =
        cursor_has_float(cursor) ? (int)cursor_float_in(cursor, NULL, first, CAMERA_MAX_SAMPLES) : first;
}

static void read_bumps(cursor_t *cursor, const node_t *node, void *target) {
    camera_t *camera = target;
    camera->bumps = lower_normal(cursor->lowering, node, camera->bumps);
    camera->patterns = &cursor->lowering->scene->settings.patterns;
}

static void read_bokeh(cursor_t *outer, const node_t *node, void *target) {
    camera_t *camera = target;
    lowering_t *lowering = outer->lowering;
    cursor_t cursor = cursor_enter(lowering, node);
    const node_t *pigment = cursor_take_block(&cursor, KW_pigment);
    if (pigment) camera->bokeh_pigment = lower_pigment(lowering, pigment, lowering->default_texture->pigment);
    else cursor_expected(&cursor, "a pigment block", NULL);
    camera->bokeh_span = node->span;
    attribute_take_all(&cursor, NULL, NULL);
}

static void read_mesh_camera(cursor_t *cursor, const node_t *node, void *target) {
    ((camera_t *)target)->mesh = lower_mesh_camera(cursor->lowering, node);
}

// POV-Ray's manual puts the word here, and its parser takes it within the mesh_camera block.
static void read_smooth(cursor_t *cursor, const node_t *node, void *target) {
    camera_t *camera = target;
    bool smooth = cursor_flag(cursor);
    if (!camera->mesh) {
        diag_warning(cursor->lowering->diag, node->span, "'smooth' does nothing unless it follows a mesh_camera");
        return;
    }
    mesh_camera_t *mesh = ARENA_CLONE(cursor->lowering->arena, camera->mesh);
    mesh->smooth = smooth;
    camera->mesh = mesh;
}

static void add_transform(lowering_t *lowering, const transform_t *transform, void *target) {
    builder_t *builder = target;
    builder->transform = transform_append(lowering->arena, builder->transform, transform);
}

#define VECTOR_OR_FIELD "VECTOR | { FUNCTION, FUNCTION, FUNCTION }"

#define TARGET builder_t
static const attribute_t CAMERA_ROWS[] = {
    ROW_WORD(perspective, read_projection, "", "A pinhole camera; the default projection"),
    ROW_WORD(orthographic, read_projection, "", "Parallel rays"),
    ROW_WORD(fisheye, read_projection, "", "A round picture, with angle growing evenly from its centre"),
    ROW_WORD(ultra_wide_angle, read_projection, "", "A fisheye that fills the rectangle"),
    ROW_WORD(omnimax, read_projection, "", "A fisheye for a dome, with a fixed angle"),
    ROW_WORD(panoramic, read_projection, "", "Half a turn across the picture"),
    ROW_WORD(spherical, read_projection, "", "Longitude across and latitude upwards"),
    ROW_WORD(cylinder, read_projection, "INT",
             "Onto an upright (odd) or lying cylinder, from a point (1, 2) or its axis", RANGE(1, 4)),
    ROW_WORD(user_defined, read_projection, "",
             "Functions of u and v, from -0.5 to 0.5, give each ray's location and direction"),
    ROW_WORD_OR_BLOCK(location, read_vector_or_field, VECTOR_OR_FIELD, "Where the camera stands",
                      DEFAULT_AT(camera.location)),
    ROW_WORD_OR_BLOCK(direction, read_vector_or_field, VECTOR_OR_FIELD, "To the middle of the picture; longer zooms in",
                      DEFAULT_AT(camera.direction)),
    ROW_WORD(right, read_axis, "VECTOR", "The picture's width", DEFAULT_AT(camera.right)),
    ROW_WORD(up, read_axis, "VECTOR", "The picture's height", DEFAULT_AT(camera.up)),
    ROW_VECTOR(sky, camera.sky, "What look_at keeps upright"),
    ROW_WORD(angle, read_angle, "FLOAT [, FLOAT]", "Degrees across the picture; for spherical, also upwards"),
    ROW_WORD(look_at, read_look_at, "VECTOR", "Turn to face this point"),
    ROW_FLOAT(aperture, camera.aperture, "Twice the width of the lens; it needs blur_samples"),
    ROW_VECTOR(focal_point, camera.focal_point, "A point in the plane that is sharp"),
    ROW_WORD(blur_samples, read_blur_samples, "INT [, INT]",
             "The most rays through the lens for a pixel, or the least and the most", RANGE(0, CAMERA_MAX_SAMPLES)),
    ROW_FLOAT_IN(variance, camera.variance, 0, INFINITY, "The noise at which a blurred pixel is done"),
    ROW_HINT(confidence, "FLOAT"),
    ROW_BLOCK(normal, read_bumps, "{ ... }", "Bends the camera's rays"),
    ROW_BLOCK(bokeh, read_bokeh, "{ pigment { COLOUR } }",
              "The lens is this pigment's brightness over the unit square"),
    ROW_BLOCK(mesh_camera, read_mesh_camera, "{ INT, INT [, FLOAT] MESH ... }",
              "Rays leave the meshes' faces: rays for each pixel, distribution, and their greatest length"),
    ROW_WORD(smooth, read_smooth, "[BOOL]", "In a mesh_camera of distribution 3, rays follow the interpolated normals"),
};

DEFINE_DEFAULTS(camera_defaults, builder_t, {.camera = CAMERA_DEFAULT})

const schema_t CAMERA_SCHEMA = {"a camera", ROWS(CAMERA_ROWS), .transform = add_transform, .defaults = camera_defaults};

// Transforms a field that may be NULL, and sets `centre` to its value there.
static const camera_field_t *settled_field(lowering_t *lowering, const camera_field_t *field,
                                           const transform_t *transform, vec3_t *centre) {
    if (!field || lowering->diag->failed) return field;
    camera_field_t *moved = ARENA_CLONE(lowering->arena, field);
    if (transform) moved->transform = transform_append(lowering->arena, field->transform, transform);
    *centre = camera_field_centre(moved, *centre);
    return moved;
}

// Carries out what has been asked for since the last call.
static void settle(lowering_t *lowering, builder_t *builder, bool any_order) {
    camera_t *camera = &builder->camera;
    bool is_flat = camera->projection <= CAMERA_ORTHOGRAPHIC;
    if (builder->angle < 0 || (is_flat && builder->angle >= 180 && !lowering->refusal))
        diag_error(lowering->diag, builder->angle_span, "this camera's angle must be between 0 and 180 degrees, not %g",
                   builder->angle);
    else if (builder->angle > 0 && is_flat)
        camera->direction = vec3_scale(vec3_unit(camera->direction),
                                       vec3_length(camera->right) / (2 * tan(to_radians(builder->angle) / 2)));
    double distance = vec3_length(vec3_sub(builder->look_at, camera->location));
    if (builder->has_look_at && distance == 0)
        diag_error(lowering->diag, builder->look_at_span,
                   "the camera cannot look at its own location; move its location back from what it looks at");
    else if (builder->has_look_at) camera_look_at(camera, builder->look_at);

    // An orthographic camera shows what a perspective one would at the distance of look_at, unless its size is given.
    if (builder->fits_window && distance > 0 && !vec3_is_zero(camera->direction) &&
        (!any_order || builder->has_angle || !builder->has_window)) {
        double scale = distance / vec3_length(camera->direction);
        camera->right = vec3_scale(camera->right, scale);
        camera->up = vec3_scale(camera->up, scale);
    }
    camera_transform(camera, builder->transform);
    camera->locations = settled_field(lowering, camera->locations, builder->transform, &camera->location);
    camera->directions = settled_field(lowering, camera->directions, builder->transform, &camera->direction);
    builder->angle = 0;
    builder->has_look_at = builder->fits_window = false;
    builder->transform = NULL;
}

camera_t lower_camera(lowering_t *lowering, const node_t *block) {
    bool any_order = lowering->frontend->version >= ANY_ORDER_VERSION;
    cursor_t cursor = cursor_enter(lowering, block);
    const camera_t *named = cursor_take_declared(&cursor, KW_camera);
    builder_t builder = {.camera = named ? *named : lower_camera_base(lowering, any_order), .look_at = vec3(0, 0, 1)};
    builder.fits_window = !named && any_order && builder.camera.projection == CAMERA_ORTHOGRAPHIC; // by #default
    while (cursor.node) {
        if (!attribute_take(&cursor, &CAMERA_SCHEMA, &builder)) attribute_reject(&cursor, &CAMERA_SCHEMA);
        if (!any_order) settle(lowering, &builder, false);
    }
    settle(lowering, &builder, any_order);
    if ((builder.camera.locations || builder.camera.directions) && builder.camera.projection != CAMERA_USER_DEFINED)
        diag_error(lowering->diag, block->span,
                   "only a 'user_defined' camera can have functions as its location or direction");
    return builder.camera;
}

// The pigment's noise depends on the settings.
void lower_finish_camera(lowering_t *lowering) {
    camera_t *camera = &lowering->scene->camera;
    if (!camera->bokeh_pigment || !camera_has_lens(camera) || lowering->diag->failed) return;
    camera->bokeh = bokeh_create(lowering->arena, camera->bokeh_pigment, &lowering->scene->settings.patterns);
    if (!camera->bokeh)
        diag_warning(lowering->diag, camera->bokeh_span,
                     "this bokeh is black from <0, 0> to <1, 1>; using a round lens");
}
