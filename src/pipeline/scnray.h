// libscnray: compiles a scene, renders it, and shows what the compiler made of it. doc/embedding.md has an example.
//
// No function here exits, aborts, prints or touches signals. Every failure is a status, with a message to the callback.
// Different scenes may be used on different threads at once; one scene takes one call at a time.
//
// A call does its work on threads of its own and returns when they have ended. The callbacks run on those threads, one
// at a time and in the "C" locale. What they are given lasts until they return, and they must return. A callback must
// not use the scene that it was called for.
//
// Later versions only add to this header: functions, enumerators, and members at the ends of structs.
#ifndef SCNRAY_H
#define SCNRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef enum {
    SCNRAY_OK,
    SCNRAY_ERROR,         // in the scene, or in reading or writing a file
    SCNRAY_INVALID,       // an argument or option makes no sense
    SCNRAY_CANCELLED,     // by on_progress; the only failure without a message
    SCNRAY_OUT_OF_MEMORY, // the system refused memory or a thread
    SCNRAY_OVER_LIMIT     // max_steps, max_bytes or max_seconds was passed
} scnray_status;

// Such as "0.1.0".
const char *scnray_version(void);

// ---- Messages

// A range of text. Lines and columns count from 1, columns in characters, and the end is just past the range.
typedef struct scnray_place {
    const char *file;
    int line, column, end_line, end_column;
    const struct scnray_place *caller; // the #include or macro call that led here, or NULL
    const char *macro;                 // the name of the macro, if `caller` is a macro call; otherwise NULL
} scnray_place;

typedef enum {
    SCNRAY_MESSAGE_ERROR,
    SCNRAY_MESSAGE_WARNING,
    SCNRAY_MESSAGE_NOTE, // adds to the last error or warning
    SCNRAY_MESSAGE_DEBUG // from #debug, with its own line ends
} scnray_severity;

typedef struct {
    scnray_severity severity;
    const char *text;          // it may quote the scene, control characters and all
    const scnray_place *place; // or NULL
    const char *replacement;   // a word that would correct the text at `place`, or NULL
    const char *include;       // a standard include file that declares the unknown name at `place`, or NULL
} scnray_message;

// ---- Options

typedef enum {
    SCNRAY_FILE_ON_DISK, // the library is to look in the file system
    SCNRAY_FILE_MISSING, // there is no such file, whatever the file system has
    SCNRAY_FILE_SUPPLIED // these are its bytes
} scnray_file_answer;

enum {
    SCNRAY_NO_ANTIALIAS = 1 << 0,
    SCNRAY_ALPHA = 1 << 1,        // the background is transparent
    SCNRAY_DRAFT = 1 << 2,        // fewer samples of everything, and no antialiasing
    SCNRAY_WRITE_FILES = 1 << 3,  // without it, what a scene writes stays in memory, where only that scene can read it
    SCNRAY_SANDBOX = 1 << 4,      // the scene reads only beneath its folder and the library paths, and may not write
    SCNRAY_CALLER_STACK = 1 << 5, // work on the calling thread, which has 16 MB of stack; with threads = 1, on no other
};

typedef enum {
    SCNRAY_METHOD_OF_SCENE,
    SCNRAY_METHOD_RAYTRACE,
    SCNRAY_METHOD_RADIOSITY,
    SCNRAY_METHOD_PATH
} scnray_method;

// Start from `{sizeof(scnray_options)}`: zero is the default of every other member. A program then works with any later
// library, and with an earlier one if it leaves the members that are new at zero.
typedef struct {
    size_t size;

    const char *path; // of the scene. With `text` it only names it: files are sought beside it, and ".pov" matters
    const char *text; // the scene itself, or NULL to read `path`
    const char *const *library_paths; // folders to search before the standard ones, up to a NULL
    const char *const *declarations;  // "NAME=VALUE", up to a NULL
    double clock;

    int width, height; // of the whole picture; by default 800 and 600
    int threads;       // by default one for each core. It does not change the picture
    uint32_t flags;

    uint64_t max_steps; // tokens, directives and calls in reading the scene; the same on every machine
    size_t max_bytes;   // that the scene and its rendering may have allocated at once
    double max_seconds; // of elapsed time, for each call

    void *user; // the first argument of every callback

    void (*on_message)(void *user, const scnray_message *message);

    // Called as work advances, and every 10 ms or so besides. Return false to cancel the call. The phase is a word for
    // people, such as "parsing", "photons" or "tracing", and `total` is 0 where it is unknown.
    bool (*on_progress)(void *user, const char *phase, uint64_t done, uint64_t total);

    // Asked once about each path at which a file is sought: the scene, includes, images, fonts, models, #fopen and
    // radiosity solutions. The bytes must last until this is next called, or the library returns.
    scnray_file_answer (*read_file)(void *user, const char *path, const void **bytes, size_t *count);

    scnray_method method; // as --method
    int samples;          // as --samples
} scnray_options;

// ---- Compiling and rendering

typedef struct scnray_scene scnray_scene;

// Sets `*scene` to a new scene, or to NULL on failure. The options are copied, and `user` must outlast the scene.
scnray_status scnray_compile(const scnray_options *options, scnray_scene **scene);

// The scene may be NULL.
void scnray_free(scnray_scene *scene);

typedef enum {
    SCNRAY_RGBA8,     // four bytes: sRGB with straight alpha, as in a PNG file
    SCNRAY_RGBA_FLOAT // four floats: linear, unclipped, and premultiplied by alpha
} scnray_pixel_format;

// Renders a rectangle of the picture, whose origin is its top left. A pixel is the same in any rectangle.
// Unless `pixels` is NULL, the rectangle's rows are stored there from the top, `stride` bytes apart.
// After a failure the buffer is untouched, and the scene can be rendered again.
scnray_status scnray_render(scnray_scene *scene, int x, int y, int width, int height, scnray_pixel_format format,
                            void *pixels, size_t stride);

// Writes the picture as far as it has been rendered, whole or not at all. The rest is black, or left from a render that
// failed. The extension chooses the format: .png, .ppm, .tga, .bmp, .hdr, .exr or .jpg.
scnray_status scnray_save(scnray_scene *scene, const char *path);

// ---- Dumps

typedef enum {
    SCNRAY_STAGE_TOKENS,
    SCNRAY_STAGE_EXPANDED,
    SCNRAY_STAGE_PARSE,
    SCNRAY_STAGE_AST,
    SCNRAY_STAGE_SCENE,
    SCNRAY_STAGE_VALUES
} scnray_stage;

// A node is opened, given its fields and then its children, and closed. Kinds, labels and fields are those of
// `scnray --dump STAGE --format json`. Start from `{sizeof(scnray_visitor)}`; any callback may be NULL.
typedef struct {
    size_t size;
    void (*open)(void *user, const char *kind, const char *label, const scnray_place *place); // `place` may be NULL
    void (*close)(void *user);
    void (*text)(void *user, const char *name, const char *text, size_t length);
    void (*number)(void *user, const char *name, double number);
    void (*numbers)(void *user, const char *name, const double *numbers, size_t count);
    void (*flag)(void *user, const char *name, bool flag);
} scnray_visitor;

// Compiles the scene and walks one stage of it. After SCNRAY_ERROR the tree was whole, with what could be read. After
// any other failure, nodes may have been left open.
scnray_status scnray_dump(const scnray_options *options, scnray_stage stage, const scnray_visitor *visitor);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
