// What the files of the lowering stage share.
//
// A function here always returns something usable. After an error that is a stand-in: the error has been reported,
// cursors read no further, and the front end stops at the end of the statement.
#ifndef SCNRAY_LOWER_LOWERING_H
#define SCNRAY_LOWER_LOWERING_H

#include "function/spline.h"
#include "lower/schema/attribute.h"
#include "scene/motion.h"
#include "syntax/frontend.h"

typedef struct mesh_builder mesh_builder_t;

struct lowering {
    frontend_t *frontend;
    diag_t *diag;
    scene_t *scene;
    arena_t *arena; // the scene's
    const texture_t *default_texture;
    uint64_t defaults_digest;
    const refusal_t *refusal; // the reason, if there is one, why the block being lowered cannot be drawn
    mesh_builder_t *open_mesh;
    double scene_version;    // the latest that was stated outside includes and macros
    bool has_newer_defaults; // those of POV-Ray 3.8
    const finish_t *newer_finish;
    const camera_t *default_camera; // from #default, or NULL
    bool has_camera;
    size_t non_finite_count; // of values so far; what is made while it grows has infinite or NaN parts
};

// Notes that the block being lowered uses a feature that cannot be drawn. It may still be declared.
void lower_refuse(lowering_t *lowering, const char *feature, span_t span, bool in_geometry);
void lower_inherit_refusal(lowering_t *lowering, const refusal_t *refusal);

// ---- One function for each kind of block. Those with a `base` change a copy of it.

typedef struct {
    const texture_t *texture, *interior_texture;
    const interior_t *interior;
} material_t;

object_t lower_object(lowering_t *lowering, const node_t *block);
const texture_t *lower_texture(lowering_t *lowering, const node_t *block);
const pigment_t *lower_pigment(lowering_t *lowering, const node_t *block, const pigment_t *base);
const finish_t *lower_finish(lowering_t *lowering, const node_t *block, const finish_t *base);
const normal_t *lower_normal(lowering_t *lowering, const node_t *block, const normal_t *base);
const map_t *lower_map(lowering_t *lowering, const node_t *block);
fog_t lower_fog(lowering_t *lowering, const node_t *block);
rainbow_t lower_rainbow(lowering_t *lowering, const node_t *block);
void lower_add_rainbow(lowering_t *lowering, const node_t *block);
const pigment_t *lower_density(lowering_t *lowering, const node_t *block);
const medium_t *lower_medium(lowering_t *lowering, const node_t *block);
void lower_add_medium(lowering_t *lowering, const node_t *block, media_t *media);
sky_t lower_sky(lowering_t *lowering, const node_t *block);
const interior_t *lower_interior(lowering_t *lowering, const node_t *block, const interior_t *base);
material_t lower_material(lowering_t *lowering, const node_t *block, material_t material);
camera_t lower_camera(lowering_t *lowering, const node_t *block);
const spline_t *lower_spline(lowering_t *lowering, const node_t *block); // NULL after an error
transform_t lower_transform(lowering_t *lowering, const node_t *block);
const transform_t *lower_declared_transform(lowering_t *lowering, const node_t *block);
const function_t *lower_function(lowering_t *lowering, const node_t *block);
void lower_global_settings(lowering_t *lowering, const node_t *block);
void lower_background(lowering_t *lowering, const node_t *block);
void lower_photon_settings(cursor_t *cursor, const node_t *block, void *settings);
void lower_subsurface_settings(cursor_t *cursor, const node_t *block, void *settings);
void lower_translucency(cursor_t *cursor, const node_t *block, void *finish);
void lower_light_photons(cursor_t *cursor, const node_t *block, void *light);
void lower_object_photons(lowering_t *lowering, const node_t *block, photon_rules_t *rules);
void lower_stored_file(cursor_t *cursor, keyword_t word, stored_files_t *files);   // after save_file or load_file
const mesh_camera_t *lower_mesh_camera(lowering_t *lowering, const node_t *block); // NULL if it is refused or wrong
void lower_finish_camera(lowering_t *lowering);                                    // once the settings are final
void lower_radiosity(lowering_t *lowering, const node_t *block);
void lower_finish_settings(lowering_t *lowering); // once the whole scene is read
void lower_defaults(lowering_t *lowering, const node_t *block);

// ---- version.c: the defaults that depend on the version.

void lower_begin_defaults(lowering_t *lowering);
void lower_follow_version(void *context); // of a lowering_t
camera_t lower_default_camera(const lowering_t *lowering);
camera_t lower_camera_base(const lowering_t *lowering, bool starts_afresh); // what a camera block starts from

// ---- Pieces that several of them use.

// A kind of object. `values` and `meaning` are for the reference, as an attribute's are.
typedef struct {
    shape_t *(*read)(cursor_t *cursor, arena_t *arena); // may be NULL; it returns NULL if there is nothing to draw
    const char *values, *meaning;
} shape_row_t;

extern const shape_row_t SHAPE_ROWS[KEYWORD_COUNT];

// Reads a shape's own values. The object's shape is NULL if it has nothing to draw.
object_t lower_shape(cursor_t *cursor);

// The same for one family of shapes. False if the block is none of them.
typedef bool shape_family_t(cursor_t *cursor, object_t *object);
shape_family_t lower_outline_shape, lower_algebraic_shape, lower_sampled_shape, lower_function_shape;

object_t lower_csg(cursor_t *cursor);
object_t lower_light(cursor_t *cursor);
object_t lower_mesh(cursor_t *cursor);
void lower_mesh_triangle(lowering_t *lowering, const node_t *block);
void lower_abandon_meshes(lowering_t *lowering); // those that an error left unfinished

// The contents of `object { }`, whatever the block's word: an object and then modifiers.
// The transform, if there is one, comes between them.
object_t lower_wrapped_object(lowering_t *lowering, const node_t *block, const transform_t *first);

// Takes an object, written out or named, if one comes next.
const object_t *lower_take_object(cursor_t *cursor);

// Warns if the cutter is flush with nearly all of a face of the body, which POV-Ray would leave standing.
void lower_check_flush_cutter(lowering_t *lowering, const object_t *body, const object_t *cutter);

// A shape is left out if one of its values is infinite or NaN. This reads a value that may be infinite, as an end of a
// prism may.
double lower_far_float(cursor_t *cursor, const char *role);

// As attribute_take_all. False if a transform among the modifiers has an infinite or NaN value.
bool lower_take_modifiers(cursor_t *cursor, const schema_t *schema, void *target);

// The radius of the side of a lemon or an ovus, raised with a warning if it is too small.
double lower_arc_radius(const cursor_t *cursor, double radius, double least);

// Says that the cursor's shape is left out because it reaches beyond BOUNDS_FINITE_LIMIT.
void lower_warn_too_far(const cursor_t *cursor);

// As attribute_take_some, for a shape's own words. Only some of them cost the shape if they are infinite or NaN.
void lower_take_shape_options(cursor_t *cursor, const schema_t *schema, void *target);

// Reports a group that is nested too deeply.
void lower_check_depth(lowering_t *lowering, const solid_t *solid, span_t span);

// Takes translate, rotate, scale, matrix and transform for as long as they come; false if none does.
bool lower_take_transforms(cursor_t *cursor, transform_t *total);
bool lower_take_transform(cursor_t *cursor, transform_t *transform); // just one

// The last of the block's moves, or NULL.
const move_t *lower_motion(lowering_t *lowering, const node_t *block);

// `after` is what the object went through after its motion was stated, or NULL.
object_t lower_moving_object(lowering_t *lowering, const object_t *object, const move_t *last, const transform_t *after,
                             span_t span);

// The top layer of `texture`, or of the default one, with a bare pigment, normal or finish block applied.
const texture_t *lower_texture_part(lowering_t *lowering, const texture_t *texture, const node_t *block);
const texture_t *lower_layer_over(lowering_t *lowering, const texture_t *top, const texture_t *below, span_t span);

// Reads the value of `word`, which is turbulence, octaves, lambda or omega.
void lower_turbulence_value(cursor_t *cursor, keyword_t word, turbulence_t *turbulence);

settings_t lower_default_settings(void);

// Far beyond any real curve; the powers stay finite within these.
#define MIN_GAMMA 0.01
#define MAX_GAMMA 100

// A power, or the name of a curve.
#define GAMMA_VALUES "FLOAT | srgb | bt709 | bt2020"
gamma_t lower_gamma(cursor_t *cursor);

// A pattern can hold an object, an isosurface a function, and a function a pattern. So that such a chain meets a limit,
// one level of patterns or functions counts as this many levels of objects, and the other way round.
enum { OBJECT_LEVELS_PER_PATTERN = 4 };

// A function of x, y and z that gives one number; NULL if it is refused or wrong.
const function_t *lower_function_of_space(lowering_t *lowering, const node_t *block);

// Takes such a function, or a float that stands for a constant one.
const function_t *lower_take_function_of_space(cursor_t *cursor, const char *role);

// These rows serve objects and materials alike. They are given a material_t.
extern const schema_t PHOTONS_SCHEMA, OBJECT_PHOTONS_SCHEMA, LIGHT_PHOTONS_SCHEMA;
extern const schema_t MATERIAL_SCHEMA;

extern const schema_t SUBSURFACE_SCHEMA, TRANSLUCENCY_SCHEMA;
extern const schema_t OBJECT_SCHEMA, LIGHT_SCHEMA, WARN_SCHEMA, CAMERA_SCHEMA, TEXTURE_SCHEMA, PIGMENT_SCHEMA,
    FINISH_SCHEMA, REFLECTION_SCHEMA, INTERIOR_SCHEMA, SETTINGS_SCHEMA, RADIOSITY_SCHEMA, NORMAL_SCHEMA, FOG_SCHEMA,
    SKY_SCHEMA, MESH_SCHEMA;
extern const schema_t MEDIA_SCHEMA, SCATTERING_SCHEMA, RAINBOW_SCHEMA, IRID_SCHEMA, DEFAULT_SCHEMA;
extern const schema_t ISOSURFACE_SCHEMA, PARAMETRIC_SCHEMA, CONTAINED_SCHEMA, HEIGHT_FIELD_SCHEMA, PATCH_SCHEMA,
    JULIA_SCHEMA, OVUS_SCHEMA, BLOB_SCHEMA, COMPONENT_SCHEMA;
extern const schema_t BLEND_SCHEMA, POTENTIAL_SCHEMA;
extern const schema_t AGATE_SCHEMA, BRICK_SCHEMA, CRACKLE_SCHEMA, DENSITY_FILE_SCHEMA, FACETS_SCHEMA, FRACTAL_SCHEMA,
    QUILTED_SCHEMA, PAVEMENT_SCHEMA, TURBULENCE_SCHEMA, REPEAT_SCHEMA, HOLE_SCHEMA, WRAP_SCHEMA;

// These only describe.
extern const schema_t TRANSFORM_SCHEMA, SPLINE_SCHEMA, WARP_SCHEMA, MESH_TRIANGLE_SCHEMA, MESH_LISTS_SCHEMA,
    BITMAP_SOURCE_SCHEMA;

#endif
