// What the playground's scripts call in the WebAssembly module, and what it calls in them.
//
// Each Web Worker has an instance of its own, with one scene and the page's files in Emscripten's memory file system.
// Results are passed to the host_ functions of host.js. Strings last until those return.
#ifndef SCNRAY_WEB_ENGINE_ENGINE_H
#define SCNRAY_WEB_ENGINE_ENGINE_H

#include "pipeline/scnray.h"

// ---- rendering.c, which needs only scnray.h

// Replaces the scene. `samples` is 0 for the scene's own number.
scnray_status engine_compile(const char *path, int width, int height, scnray_method method, int samples, bool is_draft);

// engine_pixels then has the rectangle as RGBA bytes.
scnray_status engine_render(int x, int y, int width, int height);
const uint8_t *engine_pixels(void);

// For panes.c.
scnray_options engine_options(const char *path, int width, int height, scnray_method method);
scnray_scene *engine_scene(void);

// ---- panes.c: the trees of the --explain page, each given to host_tree

// Replaces nothing. The trees are given even after an error in the scene.
scnray_status engine_read_stages(const char *path, int width, int height, scnray_method method);

// Of the scene.
scnray_status engine_trace_pixel(int x, int y);
scnray_status engine_study_radiosity(void);

// Whether the scene is spectral, and so is lit anew for each rectangle.
bool engine_has_passes(void);

// That the scene is rendered by; never SCNRAY_METHOD_OF_SCENE.
scnray_method engine_method(void);

// ---- editing.c: src/editor/. Lines and columns are those of text_position_t, but a quick fix has its message's.

void engine_forget_texts(void);
void engine_set_text(const char *path, const char *text);
void engine_complete(const char *path, uint32_t line, uint32_t column);
void engine_hover(const char *path, uint32_t line, uint32_t column);
void engine_quick_fix(const char *path, int line, int column, int end_line, int end_column, const char *replacement,
                      const char *include);
void engine_format(const char *path);

// ---- host.js

void host_message(scnray_severity severity, const char *text, const char *replacement, const char *include);
void host_place(const char *file, int line, int column, int end_line, int end_column, const char *macro);
bool host_progress(const char *phase, double done, double total);
void host_tree(const char *name, const char *json);

// An edit belongs to the item before it.
void host_item(int kind, const char *label, const char *detail, const char *documentation);
void host_edit(uint32_t line, uint32_t column, uint32_t end_line, uint32_t end_column, const char *text);

#endif
