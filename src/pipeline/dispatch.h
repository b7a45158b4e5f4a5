// The library at one SIMD level. Each level is a whole copy of it behind one of these tables; see library.am.
#ifndef SCNRAY_PIPELINE_DISPATCH_H
#define SCNRAY_PIPELINE_DISPATCH_H

#include "pipeline/scnray.h"

typedef struct library library_t;

// How every scnray_scene begins.
typedef struct {
    const library_t *library;
} scene_header_t;

// As in scnray.h. No pointer to a scene, options or visitor is NULL, and those structs have this version's size.
struct library {
    scnray_status (*compile)(const scnray_options *options, scnray_scene **scene);
    void (*destroy)(scnray_scene *scene);
    scnray_status (*render)(scnray_scene *scene, int x, int y, int width, int height, scnray_pixel_format format,
                            void *pixels, size_t stride);
    scnray_status (*save)(scnray_scene *scene, const char *path);
    scnray_status (*dump)(const scnray_options *options, scnray_stage stage, const scnray_visitor *visitor);
};

extern const library_t LIBRARY;

// The level for this processor. NULL after an error, of which the host has been told.
const library_t *library_choose(const scnray_options *options);

// Tells the host of an error that has no place, without allocating. Returns the status.
static inline scnray_status library_refuse(const scnray_options *options, scnray_status status, const char *text) {
    if (options->on_message) options->on_message(options->user, &(scnray_message){SCNRAY_MESSAGE_ERROR, text});
    return status;
}

#endif
