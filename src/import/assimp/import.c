// Running Assimp through its C API, with callbacks in place of its own access to files.
#include "import/assimp/converted.h"

#ifdef HAVE_ASSIMP
#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <stdlib.h>
#include <string.h>

#include "base/os/shared_library.h"
#include "base/runtime/runtime.h"
#include "import/assimp/convert.h"

#define FUNCTIONS(X)                \
    X(aiImportFileExWithProperties) \
    X(aiReleaseImport)              \
    X(aiGetErrorString) X(aiCreatePropertyStore) X(aiReleasePropertyStore) X(aiSetImportPropertyInteger)
SHARED_LIBRARY(ASSIMP, assimp_t, FUNCTIONS, ASSIMP_SONAME, "libassimp-dev");

// Assimp opens a file several times, if only to see that it exists, so each is fetched once.
typedef struct {
    char *name;
    text_t bytes;
    bool exists;
} fetched_t;

typedef struct {
    struct aiFile file;
    const char *bytes;
    size_t count, at;
} stream_t;

typedef struct {
    struct aiFileIO io;
    assimp_t assimp;
    isolation_files_t files;
    scan_t scan;
    LIST(fetched_t) fetched;
    LIST(stream_t *) streams; // some importers do not close theirs when they fail
    const char *wanted;
    stream_t *opened;
    runtime_status_t status;
    const struct aiScene *scene;
} importer_t;

static size_t read_stream(struct aiFile *file, char *buffer, size_t size, size_t count) {
    stream_t *stream = (stream_t *)file;
    size_t whole = size > 0 ? (stream->count - stream->at) / size : 0;
    if (count > whole) count = whole;
    if (count > 0) memcpy(buffer, stream->bytes + stream->at, count * size);
    stream->at += count * size;
    return count;
}

static size_t tell_stream(struct aiFile *file) { return ((stream_t *)file)->at; }
static size_t stream_size(struct aiFile *file) { return ((stream_t *)file)->count; }

// An offset may be negative, and has then wrapped round.
static enum aiReturn seek_stream(struct aiFile *file, size_t offset, enum aiOrigin origin) {
    stream_t *stream = (stream_t *)file;
    size_t at = offset + (origin == aiOrigin_SET ? 0 : origin == aiOrigin_CUR ? stream->at : stream->count);
    if (at > stream->count) return aiReturn_FAILURE;
    stream->at = at;
    return aiReturn_SUCCESS;
}

static fetched_t *fetch(importer_t *importer, const char *name) {
    for (size_t i = 0; i < importer->fetched.count; i++)
        if (strcmp(importer->fetched.items[i].name, name) == 0) return &importer->fetched.items[i];
    fetched_t fetched = {memory_copy_string(name)};
    fetched.exists = importer->files.read(importer->files.context, name, &fetched.bytes);
    LIST_PUSH(importer->fetched, fetched);
    return &LIST_LAST(importer->fetched);
}

static void open_wanted(void *context) {
    importer_t *importer = context;
    const fetched_t *fetched = fetch(importer, importer->wanted);
    if (!fetched->exists) return;
    stream_t *stream = memory_alloc(1, sizeof *stream);
    *stream = (stream_t){
        {.ReadProc = read_stream, .TellProc = tell_stream, .FileSizeProc = stream_size, .SeekProc = seek_stream},
        fetched->bytes.items,
        fetched->bytes.count};
    LIST_PUSH(importer->streams, stream);
    importer->opened = stream;
}

// A failure must not unwind through Assimp's C++ frames, so it is caught here and raised again once they have returned.
static struct aiFile *open_stream(struct aiFileIO *io, const char *name, const char *mode) {
    importer_t *importer = (importer_t *)io;
    importer->wanted = name;
    importer->opened = NULL;
    if (mode[0] == 'r' && importer->status == RUNTIME_OK)
        importer->status = runtime_run(runtime_current(), open_wanted, importer);
    return importer->opened ? &importer->opened->file : NULL;
}

static void close_stream(struct aiFileIO *io, struct aiFile *file) {
    (void)io;
    (void)file;
}

static void forget_files(importer_t *importer) {
    for (size_t i = 0; i < importer->fetched.count; i++) {
        memory_free(importer->fetched.items[i].name);
        memory_free(importer->fetched.items[i].bytes.items);
    }
    for (size_t i = 0; i < importer->streams.count; i++) memory_free(importer->streams.items[i]);
    memory_free(importer->fetched.items);
    memory_free(importer->streams.items);
}

static void release_scene(void *context) {
    const importer_t *importer = context;
    if (importer->scene) importer->assimp.aiReleaseImport(importer->scene);
}

// The name of the importer that read the scene.
static const char *format_of(const struct aiScene *scene) {
    const struct aiMetadata *data = scene->mMetaData;
    for (unsigned i = 0; data && i < data->mNumProperties; i++)
        if (data->mValues[i].mType == AI_AISTRING && strcmp(data->mKeys[i].data, "SourceAsset_Format") == 0)
            return ((const struct aiString *)data->mValues[i].mData)->data;
    return "";
}

static void convert(const struct aiScene *scene, const scan_t *scan, converted_t *model) {
    conversion_t conversion = {scene,
                               scan,
                               model,
                               strstr(format_of(scene), "glTF2") != NULL,
                               strstr(format_of(scene), "(STL)") != NULL,
                               memory_zeroed(scene->mNumMaterials + (size_t)1, sizeof(material_use_t))};
    convert_meshes(&conversion);
    memory_free(conversion.materials);
    table_free(&conversion.image_numbers);
}

static void explain(const char *error, text_t *problem) {
    if (strstr(error, "No suitable reader")) error = "it is damaged, or in no format that Assimp reads";
    else if (strstr(error, "bad_alloc")) error = "it asks for more memory than it may have, and is perhaps damaged";
    size_t length = strlen(error);
    while (length > 0 && strchr(". \n", error[length - 1])) length--;
    if (length > 0) text_append(problem, error, length);
    else text_printf(problem, "Assimp refuses it, and gives no reason");
}

// A file with bones and no mesh would otherwise be given one that pictures them.
static void import(importer_t *importer, const char *name, converted_t *model) {
    const assimp_t *assimp = &importer->assimp;
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, release_scene, importer);
    struct aiPropertyStore *settings = assimp->aiCreatePropertyStore();
    assimp->aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    importer->scene = assimp->aiImportFileExWithProperties(name, 0, &importer->io, settings);
    assimp->aiReleasePropertyStore(settings);
    if (importer->status != RUNTIME_OK) runtime_fail(importer->status);
    if (importer->scene) convert(importer->scene, &importer->scan, model);
    else explain(assimp->aiGetErrorString(), &model->problem);
    runtime_pop_cleanup(&cleanup);
}

void converted_import(const void *name, isolation_files_t files, text_t *packed) {
    converted_t model = {0};
    importer_t importer = {{open_stream, close_stream}, .files = files};
    char *problem = NULL;
    if (shared_library_load(&ASSIMP, &importer.assimp, &problem))
        problem = scan_file(&importer.scan, name, &fetch(&importer, name)->bytes);
    if (problem) text_printf(&model.problem, "%s", problem);
    else import(&importer, name, &model);
    memory_free(problem);
    forget_files(&importer);
    scan_free(&importer.scan);
    converted_pack(&model, packed);
}

#else

void converted_import(const void *name, isolation_files_t files, text_t *packed) {
    (void)name;
    (void)files;
    converted_t model = {0};
    text_printf(&model.problem,
                "this scnray was built without Assimp (Debian: libassimp-dev), and reads only OBJ models");
    converted_pack(&model, packed);
}

#endif
