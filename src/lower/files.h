// The images and other data files that a scene names. Each is read once for a scene, and lives at least as long:
// in an animation it comes from the file cache.
#ifndef SCNRAY_LOWER_FILES_H
#define SCNRAY_LOWER_FILES_H

#include "import/font.h"
#include "lower/lowering.h"

// Takes a string that names a file.
const char *files_name(cursor_t *cursor, const char *role);

// Each of these returns NULL after an error.

// The path, in the scene's arena, of a file that is sought as includes are. `extension` is its default one; NULL is
// for an image of no stated type, which is sought as a PNG.
const char *files_find(lowering_t *lowering, const char *name, const char *extension, span_t span);

const image_t *files_image(lowering_t *lowering, const char *path, image_format_t hint, span_t span);
// For a model's map: one that cannot be read gets a warning.
const image_t *files_image_or_warn(lowering_t *lowering, const char *path, span_t span);

// For a file that another reader takes in: it joins the scene's files and its digest. 0 if the path is NULL.
uint64_t files_checksum(lowering_t *lowering, const char *path, span_t span);

const df3_t *files_density_grid(lowering_t *lowering, const char *name, span_t span);

// Sought as includes are, and then among the installed fonts. A similar one is the fallback.
const font_t *files_font(lowering_t *lowering, const char *name, span_t span);

#endif
