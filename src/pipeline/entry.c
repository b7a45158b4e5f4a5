// The library's entry points. They bring the caller's structs to this version's size, and choose the SIMD level.
#include <string.h>

#include "pipeline/dispatch.h"

// The sizes in the first version of scnray.h. No caller's struct can be smaller.
#define FIRST_OPTIONS_SIZE (offsetof(scnray_options, read_file) + sizeof(void (*)(void)))
#define FIRST_VISITOR_SIZE (offsetof(scnray_visitor, flag) + sizeof(void (*)(void)))

// As Linux's copy_struct_from_user: members that the caller lacks are zero, and those that we lack must be.
static bool copy_sized(void *ours, size_t our_size, const void *theirs, size_t least_size) {
    size_t size = 0;
    memset(ours, 0, our_size);
    if (theirs) memcpy(&size, theirs, sizeof size);
    if (size < least_size) return false;
    memcpy(ours, theirs, size < our_size ? size : our_size);
    for (size_t i = our_size; i < size; i++)
        if (((const char *)theirs)[i] != 0) return false;
    return true;
}

// NULL after an error.
static const library_t *accept_options(scnray_options *options, const scnray_options *given) {
    if (copy_sized(options, sizeof *options, given, FIRST_OPTIONS_SIZE)) return library_choose(options);
    library_refuse(options, SCNRAY_INVALID, "an option needs a later libscnray");
    return NULL;
}

static const library_t *library_of(const scnray_scene *scene) { return ((const scene_header_t *)scene)->library; }

const char *scnray_version(void) { return PACKAGE_VERSION; }

scnray_status scnray_compile(const scnray_options *options, scnray_scene **scene) {
    if (scene) *scene = NULL;
    scnray_options own;
    const library_t *library = accept_options(&own, options);
    if (!library) return SCNRAY_INVALID;
    if (!scene) return library_refuse(&own, SCNRAY_INVALID, "there is nowhere to put the scene");
    scnray_status status = library->compile(&own, scene);
    if (*scene) ((scene_header_t *)*scene)->library = library;
    return status;
}

void scnray_free(scnray_scene *scene) {
    if (scene) library_of(scene)->destroy(scene);
}

scnray_status scnray_render(scnray_scene *scene, int x, int y, int width, int height, scnray_pixel_format format,
                            void *pixels, size_t stride) {
    return scene ? library_of(scene)->render(scene, x, y, width, height, format, pixels, stride) : SCNRAY_INVALID;
}

scnray_status scnray_save(scnray_scene *scene, const char *path) {
    return scene ? library_of(scene)->save(scene, path) : SCNRAY_INVALID;
}

scnray_status scnray_dump(const scnray_options *options, scnray_stage stage, const scnray_visitor *visitor) {
    scnray_options own;
    scnray_visitor own_visitor;
    const library_t *library = accept_options(&own, options);
    if (!library) return SCNRAY_INVALID;
    if (!copy_sized(&own_visitor, sizeof own_visitor, visitor, FIRST_VISITOR_SIZE))
        return library_refuse(&own, SCNRAY_INVALID, "the visitor has the wrong size, or needs a later libscnray");
    return library->dump(&own, stage, &own_visitor);
}
