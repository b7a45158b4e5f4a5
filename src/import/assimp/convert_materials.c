// Assimp's materials are lists of properties, whose keys its material.h documents.
#include "import/assimp/converted.h"

#ifdef HAVE_ASSIMP
#include <assimp/material.h>
#include <stdlib.h>
#include <string.h>

#include "import/assimp/convert.h"

#define MOST_SHININESS 128 // in OpenGL
#define GLTF_IOR 1.5
#define GLTF_ALPHA_CUTOFF 0.5

enum { TGA_HEADER_BYTES = 18, TGA_TRUE_COLOUR = 2, TGA_TOP_LEFT_WITH_ALPHA = 0x28 };

// ---- Properties. A key comes with a texture's type and index, as Assimp's AI_MATKEY macros give them.

static const struct aiMaterialProperty *property(const struct aiMaterial *material, const char *key, unsigned type,
                                                 unsigned index) {
    for (unsigned i = 0; i < material->mNumProperties; i++) {
        const struct aiMaterialProperty *p = material->mProperties[i];
        if (p && p->mSemantic == type && p->mIndex == index && strcmp(p->mKey.data, key) == 0) return p;
    }
    return NULL;
}

// A buffer holds an enumeration or a flag.
static double element(const struct aiMaterialProperty *p, size_t index, double otherwise) {
    union {
        float single;
        double wide;
        int32_t whole;
    } value = {.wide = 0};
    size_t size = p && p->mType == aiPTI_Double ? sizeof value.wide : sizeof value.single;
    if (!p || p->mType == aiPTI_String || p->mDataLength < (index + 1) * size) return otherwise;
    memcpy(&value, p->mData + index * size, size);
    double number = p->mType == aiPTI_Float ? value.single : p->mType == aiPTI_Double ? value.wide : value.whole;
    return isfinite(number) ? number : otherwise;
}

static double number_or(double otherwise, const struct aiMaterial *m, const char *key, unsigned type, unsigned index) {
    return element(property(m, key, type, index), 0, otherwise);
}

static rgb_t colour_or(rgb_t colour, const struct aiMaterial *m, const char *key, unsigned type, unsigned index) {
    for (size_t c = 0; c < 3; c++)
        colour.channel[c] = greater(element(property(m, key, type, index), c, colour.channel[c]), 0);
    return colour;
}

// Its length comes first, and a NUL last. Empty if it is absent.
static const char *string(const struct aiMaterial *m, const char *key, unsigned type, unsigned index) {
    const struct aiMaterialProperty *p = property(m, key, type, index);
    return p && p->mType == aiPTI_String && p->mDataLength > sizeof(uint32_t) && p->mData[p->mDataLength - 1] == '\0'
               ? p->mData + sizeof(uint32_t)
               : "";
}

// ---- Images.

static const char *last_component(const char *name) {
    for (const char *at = name; *at; at++)
        if (*at == '/' || *at == '\\') name = at + 1;
    return name;
}

// An embedded image is named by "*INDEX", or by the file that it came from.
static const struct aiTexture *embedded(const struct aiScene *scene, const char *name) {
    unsigned long wanted = name[0] == '*' ? strtoul(name + 1, NULL, 10) : scene->mNumTextures;
    for (unsigned i = 0; i < scene->mNumTextures; i++) {
        const struct aiTexture *texture = scene->mTextures[i];
        if (texture && texture->pcData &&
            (i == wanted || strcmp(last_component(texture->mFilename.data), last_component(name)) == 0))
            return texture;
    }
    return NULL;
}

// With no height, the width is the length of an image file. Otherwise the texels are BGRA, as a TGA file's are.
static slice_t keep_texture(converted_t *model, const struct aiTexture *texture) {
    unsigned width = texture->mWidth, height = texture->mHeight;
    if (height == 0) return converted_keep(model, texture->pcData, width);
    const uint8_t header[TGA_HEADER_BYTES] = {[2] = TGA_TRUE_COLOUR,  [12] = (uint8_t)width,  (uint8_t)(width >> 8),
                                              (uint8_t)height,        (uint8_t)(height >> 8), 32,
                                              TGA_TOP_LEFT_WITH_ALPHA};
    text_append(&model->bytes, header, sizeof header);
    slice_t texels = converted_keep(model, texture->pcData, (size_t)width * height * sizeof *texture->pcData);
    return (slice_t){texels.start - sizeof header, texels.count + sizeof header};
}

static uint32_t image_index(conversion_t *c, const char *name) {
    converted_t *model = c->model;
    uint64_t key = table_key_of_text(name, strlen(name));
    if (table_get(&c->image_numbers, key) == 0) {
        const struct aiTexture *texture = embedded(c->scene, name);
        converted_image_t image = {converted_keep(model, name, strlen(name))};
        image.contents = texture ? keep_texture(model, texture) : converted_keep(model, "", 0);
        LIST_PUSH(model->images, image);
        table_set(&c->image_numbers, key, (uint32_t)model->images.count);
    }
    return table_get(&c->image_numbers, key) - 1;
}

// ---- Maps.

// Assimp's transform scales, rotates about the image's centre and then shifts. What it makes of glTF's
// KHR_texture_transform is right only for an even scale, so that extension's own numbers are recovered.
static void set_placement(image_sampler_t *sampler, const struct aiMaterialProperty *p, bool is_gltf) {
    double u = element(p, 0, 0), v = element(p, 1, 0), su = element(p, 2, 1), sv = element(p, 3, 1);
    double cosine = cos(element(p, 4, 0)), sine = sin(element(p, 4, 0));
    double matrix[2][3] = {{cosine * su, -sine * sv, u + (1 - cosine + sine) / 2},
                           {sine * su, cosine * sv, v + (1 - cosine - sine) / 2}};
    if (is_gltf) {
        double offset_u = u - su * (1 - cosine - sine) / 2, offset_v = sv * (cosine - sine - 1) / 2 + 1 - sv - v;
        matrix[0][1] = sine * sv;
        matrix[0][2] = offset_u - sine * sv;
        matrix[1][0] = -sine * su;
        matrix[1][2] = 1 - offset_v - cosine * sv;
    }
    memcpy(sampler->matrix, matrix, sizeof matrix);
}

static image_wrap_t wrap_of(double mode) {
    return mode == aiTextureMapMode_Wrap ? WRAP_REPEAT : mode == aiTextureMapMode_Mirror ? WRAP_MIRROR : WRAP_CLAMP;
}

typedef struct {
    conversion_t *conversion;
    const struct aiMaterial *source;
    converted_material_t material;
    double uv_set; // negative until a map has chosen one
} builder_t;

static void add_map(builder_t *b, model_map_kind_t kind, unsigned type, image_channel_t channel) {
    const struct aiMaterial *source = b->source;
    const char *name = string(source, AI_MATKEY_TEXTURE(type, 0));
    model_map_t *map = &b->material.common.maps[kind];
    if (*name == '\0' || map->is_named) return;
    converted_t *model = b->conversion->model;
    double uv_set = clamp(number_or(0, source, AI_MATKEY_UVWSRC(type, 0)), 0, AI_MAX_NUMBER_OF_TEXTURECOORDS - 1);
    if (b->uv_set < 0) b->uv_set = uv_set;
    if (uv_set != b->uv_set || number_or(0, source, AI_MATKEY_MAPPING(type, 0)) != aiTextureMapping_UV) {
        converted_warn(model, "has maps that are projected, or use a second set of uv coordinates; they are not drawn");
        map->is_lost = true;
        return;
    }
    if (*string(source, AI_MATKEY_TEXTURE(type, 1)))
        converted_warn(model, "has layers of maps; only the first is drawn");
    b->material.images[kind] = image_index(b->conversion, name);
    map->is_named = true;
    map->sampler.channel = channel;
    map->sampler.wrap[0] = wrap_of(number_or(0, source, AI_MATKEY_MAPPINGMODE_U(type, 0)));
    map->sampler.wrap[1] = wrap_of(number_or(0, source, AI_MATKEY_MAPPINGMODE_V(type, 0)));
    set_placement(&map->sampler, property(source, AI_MATKEY_UVTRANSFORM(type, 0)), b->conversion->is_gltf);
    map->strength = number_or(number_or(1, source, AI_MATKEY_BUMPSCALING), source, "$tex.scale", type, 0);
}

static void add_maps(builder_t *b) {
    bool is_gltf = b->conversion->is_gltf;
    add_map(b, MODEL_MAP_DIFFUSE, aiTextureType_DIFFUSE, CHANNEL_GREY);
    add_map(b, MODEL_MAP_DIFFUSE, aiTextureType_BASE_COLOR, CHANNEL_GREY);
    add_map(b, MODEL_MAP_OPACITY, aiTextureType_OPACITY, CHANNEL_GREY);
    add_map(b, MODEL_MAP_NORMAL, aiTextureType_NORMALS, CHANNEL_GREY);
    add_map(b, MODEL_MAP_NORMAL, aiTextureType_NORMAL_CAMERA, CHANNEL_GREY);
    add_map(b, MODEL_MAP_BUMP, aiTextureType_HEIGHT, CHANNEL_GREY);
    add_map(b, MODEL_MAP_EMISSION, aiTextureType_EMISSIVE, CHANNEL_GREY);
    add_map(b, MODEL_MAP_EMISSION, aiTextureType_EMISSION_COLOR, CHANNEL_GREY);
    add_map(b, MODEL_MAP_SPECULAR, aiTextureType_SPECULAR, CHANNEL_GREY);
    add_map(b, MODEL_MAP_SHININESS, aiTextureType_SHININESS, CHANNEL_GREY);
    if (is_gltf) add_map(b, MODEL_MAP_ROUGHNESS, aiTextureType_UNKNOWN, CHANNEL_GREEN);
    if (is_gltf) add_map(b, MODEL_MAP_METALLIC, aiTextureType_UNKNOWN, CHANNEL_BLUE);
    add_map(b, MODEL_MAP_ROUGHNESS, aiTextureType_DIFFUSE_ROUGHNESS, is_gltf ? CHANNEL_GREEN : CHANNEL_GREY);
    add_map(b, MODEL_MAP_METALLIC, aiTextureType_METALNESS, is_gltf ? CHANNEL_BLUE : CHANNEL_GREY);
}

static void warn_of_undrawn(const builder_t *b) {
    static const struct {
        unsigned type;
        const char *name;
    } MAPS[] = {{aiTextureType_DISPLACEMENT, "displacement"},
                {aiTextureType_LIGHTMAP, "light or occlusion"},
                {aiTextureType_AMBIENT_OCCLUSION, "light or occlusion"},
                {aiTextureType_REFLECTION, "reflection"},
                {aiTextureType_TRANSMISSION, "transmission"}};
    converted_t *model = b->conversion->model;
    for (size_t i = 0; i < COUNT_OF(MAPS); i++)
        if (*string(b->source, AI_MATKEY_TEXTURE(MAPS[i].type, 0)))
            converted_warn(model, "has %s maps, which are not drawn", MAPS[i].name);
    if (number_or(0, b->source, AI_MATKEY_CLEARCOAT_FACTOR) > 0)
        converted_warn(model, "has a clear coat, which is not drawn");
    if (!rgb_is_black(colour_or(rgb_all(0), b->source, AI_MATKEY_SHEEN_COLOR_FACTOR)))
        converted_warn(model, "has a sheen, which is not drawn");
    if (number_or(INFINITY, b->source, AI_MATKEY_VOLUME_ATTENUATION_DISTANCE) < INFINITY)
        converted_warn(model, "has absorption in a volume, which is not drawn");
}

// ---- The whole.

static void set_gltf_terms(model_material_t *m, const struct aiMaterial *source) {
    const char *alpha = string(source, "$mat.gltf.alphaMode", 0, 0);
    m->multiplies = true;
    m->alpha = strcmp(alpha, "BLEND") == 0  ? MODEL_ALPHA_BLEND
               : strcmp(alpha, "MASK") == 0 ? MODEL_ALPHA_MASK
                                            : MODEL_ALPHA_OPAQUE;
    m->alpha_cutoff = number_or(GLTF_ALPHA_CUTOFF, source, "$mat.gltf.alphaCutoff", 0, 0);
    m->opacity = m->alpha == MODEL_ALPHA_OPAQUE ? 1 : clamp01(element(property(source, AI_MATKEY_COLOR_DIFFUSE), 3, 1));
    m->emission = rgb_scale(m->emission, number_or(1, source, AI_MATKEY_EMISSIVE_INTENSITY));
    m->transmission = rgb_all(clamp01(number_or(0, source, AI_MATKEY_TRANSMISSION_FACTOR)));
    // Without a volume the wall is thin, and light passes straight through it.
    if (!rgb_is_black(m->transmission) && number_or(0, source, AI_MATKEY_VOLUME_THICKNESS_FACTOR) > 0)
        m->ior = greater(number_or(GLTF_IOR, source, AI_MATKEY_REFRACTI), 1);
    if (property(source, AI_MATKEY_GLOSSINESS_FACTOR)) m->shading = MODEL_SHADING_PHONG;
}

static void set_terms(builder_t *b) {
    const struct aiMaterial *source = b->source;
    model_material_t *m = &b->material.common;
    m->diffuse = colour_or(colour_or(m->diffuse, source, AI_MATKEY_BASE_COLOR), source, AI_MATKEY_COLOR_DIFFUSE);
    m->specular = rgb_scale(colour_or(m->specular, source, AI_MATKEY_COLOR_SPECULAR),
                            clamp01(number_or(1, source, AI_MATKEY_SHININESS_STRENGTH)));
    m->emission = colour_or(m->emission, source, AI_MATKEY_COLOR_EMISSIVE);
    m->shininess = greater(number_or(0, source, AI_MATKEY_SHININESS), 0);
    if (m->shininess < 1) m->shininess *= MOST_SHININESS; // some exporters write a fraction
    m->opacity = clamp01(number_or(1, source, AI_MATKEY_OPACITY));
    m->roughness = clamp01(number_or(1, source, AI_MATKEY_ROUGHNESS_FACTOR));
    m->metallic = clamp01(number_or(0, source, AI_MATKEY_METALLIC_FACTOR));
    if (property(source, AI_MATKEY_METALLIC_FACTOR)) m->shading = MODEL_SHADING_METALLIC_ROUGHNESS;
    if (b->conversion->is_gltf) set_gltf_terms(m, source);
    else model_let_maps_replace_numbers(m);
    // COLLADA's and FBX's exporters disagree on which way transparency runs, and none means a material to vanish.
    if (!b->conversion->is_gltf && m->opacity == 0) {
        m->opacity = 1;
        converted_warn(b->conversion->model, "has materials with an opacity of 0, which are drawn opaque");
    }
    if (number_or(0, source, AI_MATKEY_SHADING_MODEL) == aiShadingMode_NoShading) m->shading = MODEL_SHADING_UNLIT;
}

// Assimp gives a grey material to a mesh that has none. In glTF it is the last, and elsewhere its name tells it.
static bool is_placeholder(const builder_t *b, unsigned index) {
    const conversion_t *c = b->conversion;
    const model_material_t *m = &b->material.common;
    const char *name = string(b->source, AI_MATKEY_NAME);
    if (b->uv_set >= 0 || m->diffuse.r != m->diffuse.g || m->diffuse.r != m->diffuse.b) return false;
    if (strcmp(name, AI_DEFAULT_MATERIAL_NAME) == 0 || strcmp(name, "%%%DEFAULT") == 0) return true;
    return *name == '\0' && (!c->is_gltf || index + 1 == c->scene->mNumMaterials);
}

material_use_t convert_material(conversion_t *c, unsigned index) {
    material_use_t *use = &c->materials[index];
    if (use->number != 0) return *use;
    builder_t b = {c, c->scene->mMaterials[index], {model_plain_material(NULL, (span_t){0})}, -1};
    const char *name = string(b.source, AI_MATKEY_NAME);
    b.material.name = converted_keep(c->model, name, strlen(name));
    add_maps(&b);
    set_terms(&b);
    warn_of_undrawn(&b);
    if (is_placeholder(&b, index)) b.material.common = model_plain_material(NULL, (span_t){0});
    else b.material.common.is_defined = true;
    LIST_PUSH(c->model->materials, b.material);
    return *use = (material_use_t){(uint32_t)c->model->materials.count, (unsigned)greater(b.uv_set, 0)};
}
#endif
