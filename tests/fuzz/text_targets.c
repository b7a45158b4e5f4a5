// The readers of text: scenes, INI files, and OBJ and MTL files.
#include <stdlib.h>

#include "cli/options/animation.h"
#include "cli/output/output.h"
#include "cli/tasks/picture.h"
#include "harness.h"
#include "import/obj.h"
#include "inspect/dump/dump.h"

enum {
    MAX_STEPS = 30000,   // room for the usual includes, while an endless loop takes a few milliseconds
    MAX_TRACE_LEVEL = 3, // a ray tree may double at each level
};

static bool read_and_dump(call_t *call) {
    char *text;
    size_t length;
    FILE *out = open_memstream(&text, &length);
    tree_t ast = {out, TREE_JSON, &call->diag.sources}, graph = {out, TREE_DOT, &call->diag.sources};
    bool ok = dump_compile(&call->options.scene, &(dumps_t){.ast = &ast}, &call->scene, &call->diag);
    if (ok) dump_scene_graph(&call->scene, &graph);
    fclose(out);
    free(text);
    return ok;
}

static bool read_within_bounds(call_t *call, bool dumps) {
    frontend_options_t *options = &call->options.scene;
    budget_t budget = {MAX_STEPS, "--max-steps"};
    options->budget = &budget;
    bool ok = dumps ? read_and_dump(call) : call_read_scene(call);
    options->budget = NULL;
    return ok;
}

// Radiosity and photons take long however few the pixels are.
static void make_cheap(settings_t *settings) {
    settings->method = METHOD_RAYTRACE;
    settings->photons.present = false;
    if (settings->max_trace_level > MAX_TRACE_LEVEL) settings->max_trace_level = MAX_TRACE_LEVEL;
}

// The input's length chooses between the two sets of defaults, and between the two styles of message.
bool target_scene(const uint8_t *bytes, size_t count) {
    const char *path = count % 4 == 0 ? WORK "input.pov" : WORK "input.scn";
    harness_write(path, bytes, count);
    call_t call;
    harness_require(call_begin(&call, "--size 2x2 " WORK "input.scn"), "the arguments are right");
    call.options.scene.path = path;
    call.diag.as_json = count % 3 == 0;
    if (!read_within_bounds(&call, count % RARELY == 1)) return call_end(&call, false);
    make_cheap(&call.scene.settings);
    picture_advise(&call.options, &call.scene, &call.diag);
    return call_end(&call, call_draw(&call, NULL));
}

// Nothing is rendered, but the first and last frames are given their clocks and the names of their pictures.
bool target_ini(const uint8_t *bytes, size_t count) {
    harness_write(WORK "input.ini", bytes, count);
    harness_write_text(WORK "other.ini", "+W8\n[more]\nHeight=6\n");
    call_t call;
    frames_t frames;
    bool ok = call_begin(&call, count % 2 ? "+Ia.scn " WORK "input.ini" : "+Ia.scn " WORK "input.ini[more]");
    // An input need not have the section.
    if (!ok && count % 2 == 0) {
        call_end(&call, false);
        ok = call_begin(&call, "+Ia.scn " WORK "input.ini");
    }
    if (!ok || !animation_frames(&call.options, &frames, &call.diag)) return call_end(&call, false);
    harness_require(frames.step > 0 && frames.time.frame <= frames.last, "there is a frame to render");
    const int ends[] = {frames.time.frame, frames.last};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        call.options.scene.time = animation_frame_time(&frames, ends[i]);
        free(output_path(&call.options));
    }
    return call_end(&call, true);
}

#define MODEL_SCENE(options)                                                   \
    "camera { location <0.1, 0.2, -2> angle 30 } light_source { -9 * z, 1 }\n" \
    "mesh { obj \"model.obj\" " options " }"

// Reading alone is many times quicker than drawing, so most inputs are only read.
static bool try_model(const char *scene, size_t count) {
    call_t call;
    harness_require(call_begin(&call, "unread.scn"), "the arguments are right");
    obj_model_t model;
    bool ok = obj_read(&model, WORK "model.obj", (span_t){0}, NULL, &call.scene.arena, &call.diag);
    if (ok) obj_model_free(&model);
    return call_end(&call, ok) && (count % RARELY != 0 || call_with_scene(scene));
}

bool target_obj(const uint8_t *bytes, size_t count) {
    static const char *const SCENES[] = {MODEL_SCENE(""), MODEL_SCENE("unitize crease_angle 30"),
                                         MODEL_SCENE("unitize shading gouraud inside_vector y")};
    harness_write(WORK "model.obj", bytes, count);
    harness_write_text(WORK "model.mtl", "newmtl red\nKd 1 0 0\nnewmtl glass\nd 0.5\nNi 1.5\n");
    return try_model(SCENES[count % COUNT_OF(SCENES)], count);
}

bool target_mtl(const uint8_t *bytes, size_t count) {
    harness_write(WORK "model.mtl", bytes, count);
    harness_write_text(WORK "map.ppm", "P3 2 1 9 9 0 0 0 9 0\n");
    harness_write_text(WORK "model.obj", "mtllib model.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 1\n"
                                         "usemtl red\nf 1/1 2/1 3/2\nusemtl glass\nf 1/1 3/2 4/2\n");
    return try_model(MODEL_SCENE(""), count);
}
