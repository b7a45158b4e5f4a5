// MTL's statements that name an image, and their options.
#include "import/mtl_map.h"

#include <string.h>

#include "base/files/search.h"

typedef struct {
    const char *word;
    model_map_kind_t kind;
} map_word_t;

model_map_kind_t mtl_map_kind(wavefront_word_t word, bool is_from_blender) {
    static const map_word_t WORDS[] = {
        {"map_kd", MODEL_MAP_DIFFUSE},   {"map_d", MODEL_MAP_OPACITY},   {"map_opacity", MODEL_MAP_OPACITY},
        {"map_tr", MODEL_MAP_OPACITY},   {"bump", MODEL_MAP_BUMP},       {"map_bump", MODEL_MAP_BUMP},
        {"norm", MODEL_MAP_NORMAL},      {"map_kn", MODEL_MAP_NORMAL},   {"map_normal", MODEL_MAP_NORMAL},
        {"map_ke", MODEL_MAP_EMISSION},  {"map_ks", MODEL_MAP_SPECULAR}, {"map_ns", MODEL_MAP_SHININESS},
        {"map_pr", MODEL_MAP_ROUGHNESS}, {"map_pm", MODEL_MAP_METALLIC}};
    if (is_from_blender && wavefront_is(word, "map_ns")) return MODEL_MAP_ROUGHNESS;
    if (is_from_blender && (wavefront_is(word, "map_refl") || wavefront_is(word, "refl"))) return MODEL_MAP_METALLIC;
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (wavefront_is(word, WORDS[i].word)) return WORDS[i].kind;
    return MODEL_MAP_COUNT;
}

// One to three numbers, of which the third is for solid textures.
static bool read_vector(wavefront_t *file, double *u, double *v) {
    double w;
    if (!wavefront_number(file, u)) return false;
    if (wavefront_try_number(file, v)) wavefront_try_number(file, &w);
    return true;
}

static void read_channel(wavefront_t *file, model_map_t *map) {
    static const char *const LETTERS[] = {
        [CHANNEL_GREY] = "l", [CHANNEL_RED] = "r", [CHANNEL_GREEN] = "g", [CHANNEL_BLUE] = "b", [CHANNEL_ALPHA] = "m"};
    wavefront_word_t word = wavefront_word(file);
    for (size_t i = 0; i < COUNT_OF(LETTERS); i++) {
        if (!wavefront_is(word, LETTERS[i])) continue;
        map->sampler.channel = (image_channel_t)i;
        map->states_channel = true;
    }
}

static bool read_turbulence(wavefront_t *file) {
    span_t span = wavefront_span(file, (wavefront_word_t){file->at, 1});
    double u = 0, v = 0;
    if (!read_vector(file, &u, &v)) return false;
    if (u != 0 || v != 0) diag_warning(file->diag, span, "the turbulence of a map is not drawn");
    return true;
}

// These concern filtering and colour management.
static bool skip_switch(wavefront_t *file) {
    static const char *const SWITCHES[] = {"-blendu", "-blendv", "-boost", "-cc", "-colorspace", "-texres", "-type"};
    for (size_t i = 0; i < COUNT_OF(SWITCHES); i++) {
        if (!wavefront_accept(file, SWITCHES[i])) continue;
        wavefront_word(file);
        return true;
    }
    return false;
}

static bool read_options(wavefront_t *file, model_map_t *map) {
    image_sampler_t *sampler = &map->sampler;
    for (bool ok = true; ok;) {
        if (wavefront_accept(file, "-s")) ok = read_vector(file, &sampler->matrix[0][0], &sampler->matrix[1][1]);
        else if (wavefront_accept(file, "-o")) ok = read_vector(file, &sampler->matrix[0][2], &sampler->matrix[1][2]);
        else if (wavefront_accept(file, "-mm")) ok = read_vector(file, &sampler->base, &sampler->gain);
        else if (wavefront_accept(file, "-t")) ok = read_turbulence(file);
        else if (wavefront_accept(file, "-bm")) ok = wavefront_number(file, &map->strength);
        else if (wavefront_accept(file, "-imfchan")) read_channel(file, map);
        else if (wavefront_accept(file, "-clamp"))
            sampler->wrap[0] = sampler->wrap[1] = wavefront_is(wavefront_word(file), "on") ? WRAP_CLAMP : WRAP_REPEAT;
        else if (!skip_switch(file)) return true;
    }
    return false;
}

// Maya writes options after the name. Leaves the file at the first of them, and cuts them from the name.
static void find_trailing_options(wavefront_t *file, wavefront_name_t *name) {
    static const char *const OPTIONS[] = {" -bm ", " -s ", " -o ", " -mm ", " -clamp ", " -imfchan "};
    if (search_is_like_name(name->text)) return;
    for (size_t i = 0; i < COUNT_OF(OPTIONS); i++) {
        char *option = strstr(name->text, OPTIONS[i]);
        if (!option) continue;
        file->at = file->source->text + (name->span.begin - file->source->start) + (option + 1 - name->text);
        while (option > name->text && option[-1] == ' ') option--;
        *option = '\0';
    }
}

bool mtl_map_read(wavefront_t *file, model_map_t *map, wavefront_name_t *name) {
    *map = (model_map_t){.sampler = IMAGE_SAMPLER_PLAIN, .strength = 1};
    if (!read_options(file, map) || !wavefront_name(file, name)) return false;
    wavefront_t rest = *file;
    find_trailing_options(&rest, name);
    if (!read_options(&rest, map)) return false;
    for (int axis = 0; axis < 2; axis++)
        if (map->sampler.matrix[axis][axis] == 0) map->sampler.matrix[axis][axis] = 1;
    map->span = name->span;
    return true;
}
