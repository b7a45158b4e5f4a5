// A host program for libscnray, which records what its callbacks are told.
#ifndef SCNRAY_TESTS_LIBRARY_CLIENT_H
#define SCNRAY_TESTS_LIBRARY_CLIENT_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pipeline/scnray.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define CHECK(condition) ((condition) ? (void)0 : check_failed(#condition, __FILE__, __LINE__))
_Noreturn void check_failed(const char *condition, const char *file, int line);

enum { WIDTH = 24, HEIGHT = 18, LOG_BYTES = 1 << 14 };

typedef struct {
    const char *path, *text;
} memory_file_t;

typedef struct {
    scnray_options options;     // whose `user` is this
    char log[LOG_BYTES];        // a line for each message, as far as there is room
    char asked[LOG_BYTES];      // a line for each path
    const memory_file_t *files; // up to a NULL path; may be NULL
    bool hides_disk;
    const char *cancel_phase; // if not NULL, the call is cancelled
    int reports_to_pass;      // after this many reports of that phase; "" is any phase
} client_t;

// For a small picture on two threads.
void client_init(client_t *client, const char *text);
void client_append(char *log, const char *format, ...) __attribute__((format(printf, 2, 3)));

// The scene must compile.
scnray_scene *client_compile(client_t *client);

// Compiles, and frees any scene.
scnray_status client_check(client_t *client);

typedef struct {
    float pixels[HEIGHT][WIDTH][4];
} picture_t;

scnray_status render_whole(scnray_scene *scene, picture_t *picture);
picture_t picture_of(const char *text);
bool is_same_picture(const picture_t *a, const picture_t *b);

// A room with glass, photons and radiosity; and one with photons and a medium, in six wavelengths.
extern const char RADIOSITY_SCENE[], SPECTRAL_SCENE[];

// ---- allocator.c, which stands between the library and the C library.

// After this many more allocations and threads, refuses one, or all that follow. A negative count refuses none.
void allocator_refuse_after(long count, bool is_lasting);
bool allocator_has_refused(void);
long allocator_live_blocks(void);
long allocator_threads_started(void);

void test_messages(void);
void test_arguments(void);
void test_dumps(void);
void test_files(void);
void test_writes(void);
void test_regions(void);
void test_threads(void);
void test_host_state(void);
void test_cancellation(void);
void test_limits(void);
void test_allocation(void);

#endif
