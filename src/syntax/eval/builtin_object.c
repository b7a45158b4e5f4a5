// Built-in functions that examine a declared object.
#include "syntax/eval/builtin.h"

#define UNBOUNDED_EXTENT 1e10 // what POV-Ray reports for an unbounded object

// NULL after an error.
static const solid_t *call_solid(const call_t *call, bool prepared) {
    const value_t *value = call_value(call, 0);
    const refusal_t *refusal = value->block.refusal;
    if (refusal && refusal->in_geometry) {
        refusal_report(call->frontend->diag, refusal, call->arguments->span);
        return NULL;
    }
    call->frontend->scene->computed.any = true;
    const solid_t *solid = &((const object_t *)value->block.data)->solid;
    if (prepared) solid_prepare(solid, &call->frontend->scene->arena, &call->frontend->options->thread_pool);
    return solid;
}

static bool return_extent(const call_t *call, bool high) {
    const solid_t *solid = call_solid(call, false);
    if (!solid) return false;
    scene_t *scene = call->frontend->scene;
    bounds_t bounds =
        (scene->settings.is_for_povray ? solid_nominal_extents(solid, &scene->arena) : solid_extents(solid)).surface;
    vec3_t corner = bounds_is_empty(bounds) ? vec3_all(0) : high ? bounds.high : bounds.low;
    return call_return(
        call, value_vector(vec3_max(vec3_min(corner, vec3_all(UNBOUNDED_EXTENT)), vec3_all(-UNBOUNDED_EXTENT))));
}

static bool call_min_extent(const call_t *call) { return return_extent(call, false); }

// Of a pigment or a density, it is the number of pixels or voxels along each axis.
static bool call_max_extent(const call_t *call) {
    const value_t *value = call_value(call, 0);
    if (value_is_block(value, KW_object)) return return_extent(call, true);
    const mapping_t *mapping = &((const pigment_t *)value->block.data)->mapping;
    pattern_kind_t kind = mapping_kind(mapping);
    if (kind == PATTERN_BITMAP || kind == PATTERN_IMAGE) {
        const image_t *image = mapping->pattern->bitmap->image;
        return call_return(call, value_vector(vec3(image->width, image->height, 0)));
    }
    if (kind != PATTERN_DENSITY_FILE)
        return diag_error(call->frontend->diag, call->arguments->span,
                          "this has no size for 'max_extent' to give; it needs an image or a density_file");
    const int *size = mapping->pattern->density.grid->size;
    return call_return(call, value_vector(vec3(size[0], size[1], size[2])));
}

static bool call_inside(const call_t *call) {
    const solid_t *solid = call_solid(call, true);
    return solid && call_return(call, value_float(solid_contains(solid, call_vector(call, 1))));
}

// A miss gives the zero vector, both for the point and for the normal.
static bool call_trace(const call_t *call) {
    frontend_t *frontend = call->frontend;
    const solid_t *solid = call_solid(call, true);
    const node_t *normal_node = call_node(call, 3);
    if (!solid) return false;
    bool is_name = normal_node && frontend->named && frontend->named->variable->references > 0 &&
                   frontend->named_span.begin == normal_node->span.begin &&
                   frontend->named_span.end == normal_node->span.end;
    if (normal_node && !is_name)
        return diag_error(frontend->diag, normal_node->span, "expected the name of a vector, to receive the normal");

    vec3_t origin = call_vector(call, 1), point = vec3_all(0), normal = vec3_all(0);
    ray_t ray = ray_leaving(origin, vec3_unit(call_vector(call, 2)), vec3_magnitude(origin));
    traversal_t *traversal = &frontend->traversal;
    arena_mark_t mark = arena_mark(&traversal->scratch);
    hit_t hit;
    if (!vec3_is_zero(ray.direction) && solid_first_hit(solid, &ray, false, traversal, &hit)) {
        point = ray_at(&ray, hit.t);
        normal = hit_normal(&hit, point);
    }
    arena_release(&traversal->scratch, &mark);
    value_t normal_value = value_vector(normal);
    if (is_name) place_write(frontend->named, &normal_value);
    return call_return(call, value_vector(point));
}

const builtin_t BUILTIN_OBJECT[KEYWORD_COUNT] = {
    [KW_min_extent] = {"o", "The low corner of its bounding box", .general = call_min_extent},
    [KW_max_extent] = {"e", "The high corner of its bounding box, or the size of a pigment's image or density_file",
                       .general = call_max_extent},
    [KW_inside] = {"ov", "Whether the point is within it", .general = call_inside},
    [KW_trace] = {"ovv?v", "Where a ray from a point hits it, with the normal left in a declared vector",
                  .general = call_trace},
};
