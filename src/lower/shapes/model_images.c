#include "lower/shapes/model_images.h"

#include "base/runtime/runtime.h"
#include "lower/files.h"

enum { SURVEY_SIDE = 16 }; // an image is told to be a normal map from a grid of this many texels each way

// A normal map's mean is near (0.5, 0.5, 1), which no height map's is.
#define NORMAL_MAP_SPREAD 0.35
#define NORMAL_MAP_BLUE_LEAD 0.1

static uv_image_t *load(lowering_t *lowering, const model_map_t *map, bool is_colour) {
    const image_t *image = map->path ? files_image_or_warn(lowering, map->path, map->span) : map->image;
    if (!image) return NULL;
    uv_image_t *loaded = ARENA_NEW(lowering->arena, uv_image_t);
    *loaded = (uv_image_t){{.interpolation = INTERPOLATE_BILINEAR}, map->sampler};
    gamma_t from = !is_colour ? GAMMA_LINEAR : image->states_gamma ? image->gamma : GAMMA_SRGB;
    bitmap_load(&loaded->bitmap, lowering->arena, image, from,
                is_colour ? lowering->scene->settings.gamma : GAMMA_LINEAR);
    return loaded;
}

// Many images have an alpha channel that is opaque throughout.
static bool has_transparency(const bitmap_t *bitmap) {
    for (int y = 0; bitmap_may_be_clear(bitmap) && y < bitmap->image->height; y++) {
        runtime_check();
        for (int x = 0; x < bitmap->image->width; x++)
            if (bitmap_texel(bitmap, x, y).transmit > 0) return true;
    }
    return false;
}

static bool looks_like_normal_map(const bitmap_t *bitmap) {
    rgb_t mean = rgb_all(0);
    for (int j = 0; j < SURVEY_SIDE; j++)
        for (int i = 0; i < SURVEY_SIDE; i++) {
            colour_t texel =
                bitmap_texel(bitmap, i * bitmap->image->width / SURVEY_SIDE, j * bitmap->image->height / SURVEY_SIDE);
            mean = rgb_step(mean, texel.rgb, 1.0 / (SURVEY_SIDE * SURVEY_SIDE));
        }
    return fabs(mean.r - 0.5) < NORMAL_MAP_SPREAD && fabs(mean.g - 0.5) < NORMAL_MAP_SPREAD &&
           mean.b > (mean.r + mean.g) / 2 + NORMAL_MAP_BLUE_LEAD;
}

static const uv_bumps_t *bumps_of(lowering_t *lowering, const model_material_t *material,
                                  const model_images_t *images) {
    model_map_kind_t kind = images->of_kind[MODEL_MAP_NORMAL] ? MODEL_MAP_NORMAL : MODEL_MAP_BUMP;
    const uv_image_t *image = images->of_kind[kind];
    if (!image || material->maps[kind].strength == 0) return NULL;
    uv_bumps_t bumps = {*image, kind == MODEL_MAP_NORMAL || looks_like_normal_map(&image->bitmap),
                        material->maps[kind].strength};
    return ARENA_CLONE(lowering->arena, &bumps);
}

// An opacity map is its image's alpha if it has any, and otherwise its grey. But exporters that name the diffuse map
// again mean its alpha, even where it has none.
static const uv_image_t *opacity_of(lowering_t *lowering, const model_material_t *material,
                                    const model_images_t *images) {
    const uv_image_t *own = images->of_kind[MODEL_MAP_OPACITY], *diffuse = images->of_kind[MODEL_MAP_DIFFUSE];
    if (own && material->maps[MODEL_MAP_OPACITY].states_channel) return own;
    const uv_image_t *source = own ? own : material->alpha != MODEL_ALPHA_OPAQUE ? diffuse : NULL;
    if (!source) return NULL;
    if (!has_transparency(&source->bitmap))
        return diffuse && diffuse->bitmap.image == source->bitmap.image ? NULL : source;
    uv_image_t *alpha = ARENA_CLONE(lowering->arena, source);
    alpha->sampler.channel = CHANNEL_ALPHA;
    if (!own) {
        alpha->sampler.base = 0;
        alpha->sampler.gain = 1;
    }
    return alpha;
}

model_images_t model_images(lowering_t *lowering, const model_material_t *material) {
    model_images_t images = {0};
    for (int kind = 0; kind < MODEL_MAP_COUNT; kind++)
        images.of_kind[kind] =
            load(lowering, &material->maps[kind], kind == MODEL_MAP_DIFFUSE || kind == MODEL_MAP_EMISSION);
    images.of_kind[MODEL_MAP_OPACITY] = opacity_of(lowering, material, &images);
    images.bumps = bumps_of(lowering, material, &images);
    return images;
}
