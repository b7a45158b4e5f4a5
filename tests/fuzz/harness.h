// What the fuzzer and the replayer share: the targets, and the scratch folder in which they run. See doc/testing.md.
#ifndef SCNRAY_TESTS_FUZZ_HARNESS_H
#define SCNRAY_TESTS_FUZZ_HARNESS_H

#include "cli/options/options.h"

// The working folder holds these two. Each input finds the first empty, and a scene there can write nowhere else.
#define WORK "work/"
#define LIBRARY "library"

// Hands the bytes to a reader and uses what it made of them. True if the reader accepted them.
typedef bool fuzz_target_t(const uint8_t *bytes, size_t count);

fuzz_target_t target_scene, target_ini, target_obj, target_mtl; // text_targets.c
fuzz_target_t target_image, target_solution, target_checkpoint; // binary_targets.c

typedef struct {
    fuzz_target_t *target;
    char *folder;
} harness_t;

// Makes a scratch folder and goes there. For scenes, its library gets a copy of the files in the folders of
// $FUZZ_LIBRARY, which colons part. False if there is no such target.
bool harness_open(harness_t *harness, const char *target);
bool harness_run(const harness_t *harness, const uint8_t *bytes, size_t count);
void harness_close(harness_t *harness);

// ---- For the targets.

enum { RARELY = 16 }; // one input in so many, chosen by its length, takes a slow or unusual way

// Aborts unless it holds, which both the fuzzer and the replayer take for a finding.
void harness_require(bool holds, const char *what);

void harness_write(const char *path, const void *bytes, size_t count);
void harness_write_text(const char *path, const char *text);

// One call of the program, step by step.
typedef struct {
    diag_t diag;
    char *messages;
    size_t messages_length;
    options_t options;
    scene_t scene;
} call_t;

// Parses the arguments, which spaces part. The call must be ended either way.
bool call_begin(call_t *call, const char *arguments);
bool call_read_scene(call_t *call);
bool call_draw(call_t *call, const char *picture); // which may be NULL

// Requires that a failure was explained, and returns `ok`.
bool call_end(call_t *call, bool ok);

// All four steps, for a few pixels of a scene that names the input.
bool call_with_scene(const char *text);

#endif
