// Finished tiles, saved every few seconds beside the picture, so that a run that is killed can be resumed.
#ifndef SCNRAY_CLI_OUTPUT_CHECKPOINT_H
#define SCNRAY_CLI_OUTPUT_CHECKPOINT_H

#include <pthread.h>

#include "cli/options/options.h"

typedef struct {
    char *path;
    uint64_t digest;
    int pass; // there are several in a spectral picture
    text_t loaded;
    film_t restored; // what `loaded` has of this pass
    bool *is_restored;

    pthread_mutex_t lock;
    LIST(tile_t) waiting; // finished, but not saved
    FILE *file;
    double last_saved;
    int failure; // errno, once saving has failed
} checkpoint_t;

// Of the scene and of the options that bear on its pixels.
uint64_t checkpoint_digest(const options_t *options, const scene_t *scene);

// With `options->resumes`, loads the picture's checkpoint if it has one. False after an error; it must be closed
// anyway.
bool checkpoint_open(checkpoint_t *checkpoint, const char *picture, const options_t *options, const scene_t *scene,
                     diag_t *diag);

// To be called for each pass, in order.
tile_store_t checkpoint_begin_pass(checkpoint_t *checkpoint, const film_t *film);

// The file is removed if the picture `is_written`.
void checkpoint_close(checkpoint_t *checkpoint, bool is_written, diag_t *diag);

#endif
