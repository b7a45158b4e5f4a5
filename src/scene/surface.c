#include "scene/surface.h"

// A ray meets a surface from inside only if the cosine is above this. One that grazes it, and might seem to be on
// either side by rounding, is outside.
#define GRAZING_COSINE 1e-9

// ---- Textures

// A texture as an object has it.
typedef struct {
    const texture_t *texture;
    const instance_path_t *frame;
    bool on_uv;
} placed_texture_t;

static bool is_same(const weighted_texture_t *listed, placed_texture_t placed) {
    return listed->texture == placed.texture && listed->frame == placed.frame && listed->on_uv == placed.on_uv;
}

// Hits share an entry where they can, so that they are shaded together. But each hit's own textures stay in the order
// in which they were added, since that is the order in which its light is summed.
static weighted_texture_t *entry_for(surfaces_t *surfaces, placed_texture_t placed, lanes_t lanes, arena_t *scratch) {
    if (!placed.texture->traits.varies) placed = (placed_texture_t){placed.texture, NULL, false};
    weighted_texture_t **link = &surfaces->textures, *found = NULL;
    for (; *link; link = &(*link)->next) {
        bool is_shared = ((*link)->lanes & lanes) != 0;
        if (is_same(*link, placed) && is_shared) return *link;
        if (is_shared) found = NULL;
        else if (!found && is_same(*link, placed)) found = *link;
    }
    if (found) return found;
    weighted_texture_t entry = {.texture = placed.texture, .frame = placed.frame, .on_uv = placed.on_uv};
    return *link = ARENA_CLONE(scratch, &entry);
}

// One hit whose textures are being listed.
typedef struct {
    surfaces_t *surfaces;
    const surface_t *surface;
    int lane;
    placed_texture_t whole; // what it has if no part has a texture
    int count;
    arena_t *scratch;
} mixing_t;

static void add_weighted(mixing_t *mixing, const texture_t *texture, const instance_path_t *frame, double weight) {
    lanes_t lane = lanes_one(mixing->lane);
    weighted_texture_t *entry =
        entry_for(mixing->surfaces, (placed_texture_t){texture, frame, mixing->whole.on_uv}, lane, mixing->scratch);
    if (entry->lanes & lane) weight += entry->weight ? entry->weight->lane[mixing->lane] : 1;
    if (!entry->weight && weight != 1) *(entry->weight = ARENA_BATCH(mixing->scratch, reals_t)) = REALS_ONE;
    if (entry->weight) entry->weight->lane[mixing->lane] = weight;
    entry->lanes |= lane;
    mixing->count++;
}

// A part without a texture of its own takes the one that the whole would have.
static void add_part_texture(void *context, uint32_t number, double weight) {
    mixing_t *mixing = context;
    const texture_t *own = mixing->surface->object->part_textures[number];
    if (own) add_weighted(mixing, own, &mixing->surface->path, weight);
    else add_weighted(mixing, mixing->whole.texture, mixing->whole.frame, weight);
}

// Counts the textured parts of a group that hold the point, which is in the space of those parts. Unless `weight` is 0,
// it also adds their textures.
static int textures_within(mixing_t *mixing, const instance_path_t *instances, vec3_t point, double weight) {
    const group_t *group = group_of(instances->solid);
    int count = 0;
    for (uint32_t k = 0; k < group->count; k++) {
        const solid_t *part = group->parts[k];
        const texture_t *texture = object_of(part)->texture;
        if (!(texture || part->is_group) || !solid_contains(part, point)) continue;
        if (texture) {
            if (weight != 0) add_weighted(mixing, texture, instances, weight);
            count++;
        } else {
            instance_path_t inner = {part, instances};
            count += textures_within(mixing, ARENA_CLONE(mixing->scratch, &inner),
                                     transform_point_back(part->transform, point), weight);
        }
    }
    return count;
}

// Under `cutaway_textures`, a cut that has no texture shows the mean of the textures that it cuts through.
static void add_cut_textures(mixing_t *mixing, const instance_path_t *cutaway) {
    vec3_t point = instance_point(cutaway, vec3s_get(&mixing->surfaces->point, mixing->lane));
    int count = textures_within(mixing, cutaway, point, 0);
    if (count > 0) textures_within(mixing, cutaway, point, 1.0 / count);
}

static void add_mixed_textures(mixing_t mixing, const crossing_t *crossing, lanes_t lanes,
                               const instance_path_t *cutaway) {
    EACH_LANE(i, lanes) {
        mixing.lane = i;
        mixing.count = 0;
        if (mixing.surface->object->part_textures) {
            hit_t hit = crossing_hit(crossing, i);
            const shape_t *shape = hit.solid->shape;
            shape->ops->textures(shape, hit_own_point(&hit, vec3s_get(&mixing.surfaces->point, i)), hit.coords,
                                 add_part_texture, &mixing);
        }
        if (mixing.count == 0 && cutaway) add_cut_textures(&mixing, cutaway);
        if (mixing.count == 0) add_weighted(&mixing, mixing.whole.texture, mixing.whole.frame, 1);
    }
}

// ---- One object

// What an object inherits besides that which surface_t holds.
typedef struct {
    placed_texture_t outer, inner;
    const instance_path_t *cutaway;
    uint32_t flags; // of the object and all its groups
    bool is_untextured;
} inherited_t;

static inherited_t inherit(surface_t *surface, const scene_t *scene) {
    inherited_t found = {0};
    for (const instance_path_t *step = &surface->path; step; step = step->outer) {
        const object_t *object = object_of(step->solid);
        if (!found.outer.texture) {
            found.outer = (placed_texture_t){object->texture, step->outer};
            found.is_untextured = object->flags & OBJECT_DEFAULT_TEXTURE;
        }
        if (!found.inner.texture) found.inner = (placed_texture_t){object->interior_texture, step->outer};
        if (!found.cutaway && step != &surface->path && object->flags & OBJECT_CUTAWAY) found.cutaway = step;
        if (!surface->lights) surface->lights = object->lighting;
        surface->outermost = object;
        surface->photons = photon_switches_within(surface->photons, object->photons.switches);
        found.flags |= object->flags;
    }
    if (!surface->lights) surface->lights = &scene->lights;
    if (!found.is_untextured) found.cutaway = NULL;
    found.outer.on_uv = found.inner.on_uv = found.flags & OBJECT_UV;
    return found;
}

static void add_surface(surfaces_t *surfaces, const scene_t *scene, const crossing_t *crossing, lanes_t lanes,
                        arena_t *scratch) {
    surface_t *surface = ARENA_ARRAY(scratch, surface_t, 1);
    *surface = (surface_t){.lanes = lanes,
                           .path = {crossing->solid, crossing->instances},
                           .object = object_of(crossing->solid),
                           .next = surfaces->each};
    surfaces->each = surface;
    inherited_t found = inherit(surface, scene);
    surfaces->double_illuminate |= lanes_if(found.flags & OBJECT_DOUBLE_ILLUMINATE, lanes);
    lanes_t inner = lanes_if(found.inner.texture, lanes & surfaces->from_inside), outer = lanes & ~inner;
    if (inner != 0) entry_for(surfaces, found.inner, inner, scratch)->lanes |= inner;
    if (surface->object->part_textures || found.cutaway)
        add_mixed_textures(
            (mixing_t){.surfaces = surfaces, .surface = surface, .whole = found.outer, .scratch = scratch}, crossing,
            outer, found.cutaway);
    else if (outer != 0) entry_for(surfaces, found.outer, outer, scratch)->lanes |= outer;
}

// ---- The whole batch

static lanes_t lanes_of(hits_t hits, size_t k) { return hits.lanes ? hits.lanes[k] : hits.crossings[k]->lanes; }

static void find_points(surfaces_t *surfaces, const rays_t *rays, hits_t hits) {
    for (size_t k = 0; k < hits.count; k++) {
        surfaces->lanes |= lanes_of(hits, k);
        reals_copy(&surfaces->distance, lanes_of(hits, k), &hits.crossings[k]->t);
    }
    EACH_VECTOR(i, surfaces->lanes) {
        vreal_t t = vload(&surfaces->distance, i);
        v3_t point = v3_step(v3_load(rays->origin, i), v3_load(rays->direction, i), t);
        v3_store(&surfaces->point, i, point);
        vstore(&surfaces->scale, i, v3_magnitude(point) + t);
    }
}

static void turn_round(vec3s_t *vectors, lanes_t lanes) {
    EACH_VECTOR(i, lanes) v3_put(vectors, i, lanes, v3_negate(v3_load(vectors, i)));
}

// Which side a ray meets is a matter of the geometry, whatever the interpolated normal says.
static void find_normals(surfaces_t *surfaces, const rays_t *rays, hits_t hits, arena_t *scratch) {
    for (size_t k = 0; k < hits.count; k++) {
        if (lanes_of(hits, k) == 0) continue;
        crossing_normals(hits.crossings[k], lanes_of(hits, k), &surfaces->point, &surfaces->normal);
        if (!hits.crossings[k]->solid->shape->ops->smooth_face) continue;
        if (!surfaces->smooth) {
            surfaces->smooth = ARENA_BATCH(scratch, smooth_faces_t);
            surfaces->smooth->lanes = surfaces->smooth->gouraud = 0;
        }
        smooth_faces_add(surfaces->smooth, hits.crossings[k], lanes_of(hits, k), rays->direction, &surfaces->normal);
    }
    EACH_VECTOR(i, surfaces->lanes)
        surfaces->from_inside |=
            surfaces->lanes &
            lanes_where(v3_dot(surfaces_true_normal(surfaces, i), v3_load(rays->direction, i)) > GRAZING_COSINE, i);
    turn_round(&surfaces->normal, surfaces->from_inside);
    if (!surfaces->smooth) return;
    turn_round(&surfaces->smooth->normal, surfaces->from_inside & surfaces->smooth->lanes);
    for (int c = 0; c < 3; c++)
        turn_round(&surfaces->smooth->turns[c], surfaces->from_inside & surfaces->smooth->gouraud);
}

static void find_uv(surfaces_t *surfaces, hits_t hits) {
    lanes_t needed = 0;
    for (const weighted_texture_t *textures = surfaces->textures; textures; textures = textures->next)
        needed |= lanes_if(textures->on_uv || textures->texture->traits.uses_uv, textures->lanes);
    for (size_t k = 0; k < hits.count && needed != 0; k++)
        EACH_LANE(i, needed & lanes_of(hits, k)) {
            hit_t hit = crossing_hit(hits.crossings[k], i);
            vec3s_set(&surfaces->uv, i, hit_uv(&hit, vec3s_get(&surfaces->point, i)));
        }
}

static vec3_t direction_to_world(const crossing_t *crossing, vec3_t direction) {
    const instance_path_t path = {crossing->solid, crossing->instances};
    for (const instance_path_t *step = &path; step; step = step->outer)
        direction = transform_direction(step->solid->transform, direction);
    return direction;
}

static void find_face_attributes(surfaces_t *surfaces, hits_t hits, arena_t *scratch) {
    lanes_t needed = 0;
    for (const weighted_texture_t *textures = surfaces->textures; textures; textures = textures->next)
        needed |= lanes_if(textures->texture->uses_face, textures->lanes);
    face_attributes_t *faces = surfaces->faces = needed != 0 ? ARENA_BATCH(scratch, face_attributes_t) : NULL;
    if (!faces) return;
    faces->coloured = 0;
    for (size_t k = 0; k < hits.count; k++)
        EACH_LANE(i, needed & lanes_of(hits, k)) {
            const crossing_t *crossing = hits.crossings[k];
            const shape_t *shape = crossing->solid->shape;
            face_point_t at = shape->ops->face_point(shape, crossing_coords(crossing, i));
            vec3s_set(&faces->colour, i, at.colour);
            vec3s_set(&faces->along_u, i, direction_to_world(crossing, at.along_u));
            vec3s_set(&faces->along_v, i, direction_to_world(crossing, at.along_v));
            faces->coloured |= lanes_if(at.has_colour, lanes_one(i));
        }
}

surfaces_t *surfaces_from_hits(const scene_t *scene, const rays_t *rays, hits_t hits, arena_t *scratch) {
    surfaces_t *surfaces = ARENA_BATCH(scratch, surfaces_t);
    surfaces->lanes = surfaces->from_inside = surfaces->double_illuminate = 0;
    surfaces->each = NULL;
    surfaces->textures = NULL;
    surfaces->smooth = NULL;
    find_points(surfaces, rays, hits);
    find_normals(surfaces, rays, hits, scratch);
    for (size_t k = 0; k < hits.count; k++)
        if (lanes_of(hits, k) != 0) add_surface(surfaces, scene, hits.crossings[k], lanes_of(hits, k), scratch);
    find_uv(surfaces, hits);
    find_face_attributes(surfaces, hits, scratch);
    return surfaces;
}
