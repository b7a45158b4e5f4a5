// A cutter (a subtracted part of a difference) that is flush with a face removes it. POV-Ray leaves the face standing,
// as a wall without thickness, and a scene may rely on that. The faces of the body's box are sampled, a little to
// either side, to find such a wall.
#include "lower/lowering.h"

enum { SAMPLES = 7 }; // along each side of a face

#define WALL_FRACTION 0.96 // of a face's width; a cutter that leaves a wider rim is taken to be meant as an opening
#define SAMPLE_OFFSET 1e-8 // of the body's size: above rounding, and below any gap that an author leaves

typedef struct {
    const solid_t *body, *cutter;
    vec3_t centre, across[2], outward; // in the space of the body's shape; `outward` is the offset of the samples
} face_t;

// The inside of these is known while the scene is read, at little cost.
static bool is_simple(const solid_t *solid) { return !solid->shape->ops->prepare && !solid->clip && !solid->inverted; }

// `u` and `v` run from -1 to 1.
static bool ends_at(const solid_t *solid, const face_t *face, double u, double v) {
    vec3_t point = vec3_step(vec3_step(face->centre, face->across[0], u), face->across[1], v);
    return solid_contains(solid, transform_point(face->body->transform, vec3_sub(point, face->outward))) &&
           !solid_contains(solid, transform_point(face->body->transform, vec3_add(point, face->outward)));
}

// The body must fill half of the face, as a cylinder's cap does and the top of a sphere does not.
static bool is_cut_away(const face_t *face) {
    if (!ends_at(face->cutter, face, 0, 0)) return false;
    int on_body = 0;
    for (int i = 0; i < SAMPLES; i++)
        for (int j = 0; j < SAMPLES; j++) {
            double u = 2.0 * i / (SAMPLES - 1) - 1, v = 2.0 * j / (SAMPLES - 1) - 1;
            if (!ends_at(face->body, face, u, v)) continue;
            if (!ends_at(face->cutter, face, u, v)) return false;
            on_body++;
        }
    return 2 * on_body > SAMPLES * SAMPLES;
}

static bool removes_wall(const solid_t *body, const solid_t *cutter) {
    bounds_t box = body->shape->ops->extents(body->shape).surface;
    if (bounds_is_empty(box) || !bounds_is_finite(box)) return false;
    vec3_t half = vec3_scale(vec3_sub(box.high, box.low), 0.5);
    for (int side = 0; side < 6; side++) {
        int axis = side / 2;
        face_t face = {body, cutter, vec3_add(box.low, half)};
        face.centre.axis[axis] = (side % 2 ? box.high : box.low).axis[axis];
        face.outward.axis[axis] = (side % 2 ? SAMPLE_OFFSET : -SAMPLE_OFFSET) * half.axis[axis];
        for (int k = 0; k < 2; k++)
            face.across[k].axis[(axis + 1 + k) % 3] = WALL_FRACTION * half.axis[(axis + 1 + k) % 3];
        if (is_cut_away(&face)) return true;
    }
    return false;
}

void lower_check_flush_cutter(lowering_t *lowering, const object_t *body, const object_t *cutter) {
    if (lowering->scene->settings.is_for_povray && is_simple(&body->solid) && is_simple(&cutter->solid) &&
        removes_wall(&body->solid, &cutter->solid))
        diag_warning(
            lowering->diag, cutter->span,
            "this cutter is flush with a whole face and removes it, where POV-Ray may leave a wall; to keep the "
            "wall, end the cutter a little short of it, and to remove it in both, a little beyond");
}
