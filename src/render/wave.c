// Tracing one ray is a chain of roots and divisions, each waiting for the last, so most of a processor stands idle.
// Here a row of rays takes each step together: all find their hits, then their normals, then each light in turn. Their
// chains overlap, and rays that go the same way follow one another through the BVH.
//
// Only plain surfaces are shaded here: one opaque layer, perhaps a mirror. Their ray tree is a single chain, so the
// mirrored rays are simply the next wave. Any other hit is handed to the general tracer. Read tracer.c first.
#include "render/wave.h"

#include "material/optics.h"
#include "render/photons/photons.h"
#include "render/shading/direct.h"
#include "render/shading/shadow.h"
#include "render/volume/atmosphere.h"

// What path_t says of a ray, where it differs from ray to ray within a wave.
typedef struct {
    rgb_t throughput;
    double weight, travelled;
} share_t;

// A hit on a plain surface.
typedef struct {
    int ray;
    const texture_t *texture;
    vec3_t point, true_normal, normal;
    double scale;
    rgb_t colour, light;
    bool has_caustics;
} landing_t;

typedef struct {
    tracer_t *tracer;
    path_t path; // what all its rays have in common
    int landing_count;
    wave_rays_t *rays;
    share_t shares[WAVE_SIZE];
    hit_t hits[WAVE_SIZE];
    uint32_t found; // a bit for each ray that has a hit
    landing_t landings[WAVE_SIZE];
} wavefront_t;

bool wave_suits(const scene_t *scene, medium_stack_t at_camera) {
    bool suits = at_camera.count == 0 && !atmosphere_is_present(scene, at_camera) && !scene->settings.patterns.bands;
    for (size_t i = 0; i < scene->lights.count; i++) suits &= !scene->lights.items[i]->area.present;
    return suits;
}

static bool shows_caustics(const scene_t *scene, const object_t *object) {
    return scene->photons && photon_switches_collect(object->photons.switches);
}

static bool is_matt(const texture_t *texture) {
    const finish_t *finish = texture->finish;
    return finish->phong == 0 && finish->specular == 0 && finish->brilliance == 1 && !texture->normal;
}

static bool is_plain(const scene_t *scene, const hit_t *hit) {
    const object_t *object = object_of(hit->solid);
    return !hit->instances && object->texture->is_plain && !object->interior && !object->interior_texture &&
           !object->part_textures && !object->lighting && !(object->flags & (OBJECT_UV | OBJECT_DOUBLE_ILLUMINATE)) &&
           !hit->solid->shape->ops->corner_normals && (!shows_caustics(scene, object) || is_matt(object->texture));
}

static void find_hits(wavefront_t *wave) {
    tracer_t *tracer = wave->tracer;
    tracer->traversal.ray_mask = wave->path.ray_mask;
    tracer->counts.rays += (uint64_t)wave->rays->count;
    wave->found = scene_first_hits(tracer->scene, wave->rays->rays, wave->rays->count, &tracer->traversal, wave->hits);
}

static void add_seen(const wavefront_t *wave, int i, rgb_t light) {
    rgb_t *sum = &wave->rays->seen[i]->colour;
    *sum = rgb_add(*sum, rgb_mul(wave->shares[i].throughput, light));
}

static void hand_over(wavefront_t *wave, int i) {
    const share_t *share = &wave->shares[i];
    path_t path = wave->path;
    path.weight = share->weight;
    path.throughput = share->throughput;
    path.travelled = share->travelled;
    wave->tracer->key = wave->rays->keys[i];
    const hit_t *hit = &wave->hits[i];
    radiance_t seen = wave->found >> i & 1 ? trace_hit(wave->tracer, &wave->rays->rays[i], hit, &path)
                                           : atmosphere_background(wave->tracer->scene, wave->rays->rays[i].direction,
                                                                   wave->tracer->alpha && path.level == 1);
    add_seen(wave, i, seen.colour);
    if (path.level == 1) wave->rays->seen[i]->transparency = seen.transparency;
}

static void land(wavefront_t *wave) {
    wave->landing_count = 0;
    for (int i = 0; i < wave->rays->count; i++) {
        const hit_t *hit = &wave->hits[i];
        if (!(wave->found >> i & 1) || !is_plain(wave->tracer->scene, hit)) {
            hand_over(wave, i);
            continue;
        }
        const ray_t *ray = &wave->rays->rays[i];
        landing_t *landing = &wave->landings[wave->landing_count++];
        landing->ray = i;
        landing->texture = object_of(hit->solid)->texture;
        landing->has_caustics = shows_caustics(wave->tracer->scene, object_of(hit->solid));
        landing->point = ray_at(ray, hit->t);
        landing->scale = vec3_magnitude(landing->point) + hit->t;
        vec3_t normal = hit_normal(hit, landing->point);
        landing->normal = landing->true_normal = vec3_dot(normal, ray->direction) > 0 ? vec3_negate(normal) : normal;
    }
}

static context_t context_at(const wavefront_t *wave, const landing_t *landing) {
    return (context_t){&wave->tracer->scene->settings.patterns, vec3_all(0), landing->point, landing->normal,
                       wave->rays->rays[landing->ray].direction};
}

static void paint(wavefront_t *wave) {
    landing_t *end = wave->landings + wave->landing_count;
    for (landing_t *landing = wave->landings; landing < end; landing++) {
        if (!landing->texture->normal) continue;
        context_t context = context_at(wave, landing);
        landing->normal = normal_perturb(landing->texture->normal, &context, landing->point, landing->normal);
    }
    for (landing_t *landing = wave->landings; landing < end; landing++) {
        const pigment_t *pigment = landing->texture->pigment;
        landing->colour = pigment->colour.rgb;
        if (pigment->traits.varies) {
            context_t context = context_at(wave, landing);
            landing->colour = pigment_varying_colour(pigment, &context, landing->point).rgb;
        }
        landing->light = rgb_mul(landing->colour,
                                 finish_glow(landing->texture->finish, wave->tracer->scene->settings.ambient_light));
    }
}

static void add_caustics(wavefront_t *wave) {
    const scene_t *scene = wave->tracer->scene;
    landing_t *end = wave->landings + wave->landing_count;
    matt_point_t points[WAVE_SIZE];
    int count = 0;
    for (const landing_t *landing = wave->landings; landing < end; landing++)
        if (landing->has_caustics) points[count++] = (matt_point_t){landing->point, landing->normal};
    for (size_t i = 0; i < scene->lights.count; i++) photons_light_matt(scene, scene->lights.items[i], points, count);
    const matt_point_t *point = points;
    for (landing_t *landing = wave->landings; landing < end; landing++)
        if (landing->has_caustics)
            landing->light =
                rgb_step(landing->light, rgb_mul(landing->colour, point++->light), landing->texture->finish->diffuse);
}

// What a light would add at a landing, if nothing were in the way.
typedef struct {
    landing_t *landing;
    light_sample_t sample_to_light;
    rgb_t light;
} offer_t;

static rgb_t response(const wavefront_t *wave, const landing_t *landing, const light_t *light, vec3_t to_light,
                      double cosine) {
    const finish_t *finish = landing->texture->finish;
    rgb_t sum = rgb_scale(landing->colour, finish->diffuse * finish_lambert(finish, cosine));
    double shine = light->kind != LIGHT_SHADOWLESS
                       ? finish_highlights(finish, landing->normal, wave->rays->rays[landing->ray].direction, to_light)
                       : 0;
    return shine != 0 ? rgb_step(sum, finish_metal_tint(finish->metallic, landing->colour, cosine), shine) : sum;
}

static void shine(wavefront_t *wave, size_t number) {
    const light_list_t *lights = &wave->tracer->scene->lights;
    const light_t *light = lights->items[number];
    offer_t offers[WAVE_SIZE];
    for (int i = 0; i < wave->landing_count; i++)
        offers[i].sample_to_light = light_sample(light, vec3_all(0), wave->landings[i].point);

    offer_t *end = offers;
    for (int i = 0; i < wave->landing_count; i++) {
        landing_t *landing = &wave->landings[i];
        light_sample_t sample_to_light = offers[i].sample_to_light;
        double cosine = vec3_dot(landing->normal, sample_to_light.direction);
        if (!(cosine > 0)) continue;
        rgb_t share = rgb_scale(response(wave, landing, light, sample_to_light.direction, cosine),
                                light_strength(light, landing->point, sample_to_light));
        rgb_t throughput = wave->shares[landing->ray].throughput;
        *end = (offer_t){landing, sample_to_light, rgb_mul(share, light->colour)};
        end += !rgb_is_black(end->light) &&
               (direct_is_in_plain_view(&wave->path, throughput) ||
                direct_importance(&wave->path, rgb_mul(throughput, share), light, lights->count) >= DIRECT_NO_LIGHT);
    }

    tracer_t *tracer = wave->tracer;
    int count = (int)(end - offers);
    if (tracer->scene->clear_objects.count > 0 || light->kind == LIGHT_SHADOWLESS || light->projected_through) {
        for (const offer_t *offer = offers; offer < end; offer++) {
            landing_t *landing = offer->landing;
            shadow_query_t query = {light, number, landing->point, landing->scale,
                                    .has_caustics = landing->has_caustics};
            landing->light =
                rgb_add(landing->light, rgb_mul(offer->light, shadow_along(tracer, &query, offer->sample_to_light)));
        }
        return;
    }
    ray_t rays[WAVE_SIZE];
    hit_t unused[WAVE_SIZE];
    for (int i = 0; i < count; i++)
        rays[i] = shadow_ray(offers[i].landing->point, offers[i].landing->scale, offers[i].sample_to_light);
    tracer->traversal.ray_mask = SOLID_HIDDEN_SHADOW;
    tracer->counts.shadow_rays += (uint64_t)count;
    uint32_t blocked =
        union_first_hits(group_of(&tracer->scene->opaque), rays, count, true, &tracer->traversal, unused);
    for (int i = 0; i < count; i++)
        offers[i].landing->light = rgb_step(offers[i].landing->light, offers[i].light, !(blocked >> i & 1));
}

// Adds up the landings' light, and leaves the mirrored rays as the next wave.
static void reflect(wavefront_t *wave) {
    bool may_go_on = wave->path.level < wave->tracer->scene->settings.max_trace_level;
    wave_rays_t *rays = wave->rays;
    rays->count = 0;
    for (const landing_t *landing = wave->landings; landing < wave->landings + wave->landing_count; landing++) {
        const share_t *share = &wave->shares[landing->ray];
        add_seen(wave, landing->ray, landing->light);
        const finish_t *finish = landing->texture->finish;
        double weight = share->weight * finish_strongest_reflection(finish);
        if (!may_go_on || weight == 0 || weight < wave->path.shader->bailout) continue;
        vec3_t incoming = rays->rays[landing->ray].direction;
        rgb_t reflectance = finish_reflectance(finish, landing->colour, -vec3_dot(incoming, landing->normal), 1);
        if (rgb_is_black(reflectance)) continue;
        int next = rays->count++;
        wave->shares[next] =
            (share_t){rgb_mul(share->throughput, reflectance), weight, share->travelled + wave->hits[landing->ray].t};
        rays->rays[next] =
            ray_leaving(landing->point, optics_mirror(incoming, landing->normal, landing->true_normal), landing->scale);
        rays->keys[next] = rays->keys[landing->ray];
        rays->seen[next] = rays->seen[landing->ray];
    }
    wave->path.level++;
    wave->path.surfaces++;
    wave->path.ray_mask = SOLID_HIDDEN_REFLECTION;
}

void wave_trace(tracer_t *tracer, const shader_t *shader, wave_rays_t *rays) {
    wavefront_t wave;
    wave.tracer = tracer;
    wave.path = path_begin(shader, SOLID_HIDDEN_IMAGE, (medium_stack_t){0});
    wave.rays = rays;
    for (int i = 0; i < rays->count; i++) {
        wave.shares[i] = (share_t){rgb_all(1), 1, 0};
        *rays->seen[i] = (radiance_t){0};
    }
    while (rays->count > 0) {
        arena_mark_t mark = arena_mark(&tracer->traversal.scratch);
        find_hits(&wave);
        land(&wave);
        paint(&wave);
        if (tracer->scene->photons) add_caustics(&wave);
        for (size_t i = 0; i < tracer->scene->lights.count; i++) shine(&wave, i);
        reflect(&wave);
        arena_release(&tracer->traversal.scratch, &mark);
    }
}
