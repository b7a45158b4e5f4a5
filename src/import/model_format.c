#include "import/model_format.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/os/file.h"

enum { HEAD_BYTES = 512 };

typedef struct {
    const char *start, *within; // the second, unless it is NULL, must follow soon
    model_format_t format;
} signature_t;

static const signature_t SIGNATURES[] = {
    {"solid", NULL, {"an STL file", ".stl"}},
    {"ply", "format", {"a PLY file", ".ply"}},
    {"glTF", NULL, {"a binary glTF file", ".glb"}},
    {"{", "\"asset\"", {"a glTF file", ".gltf"}},
    {"{", "\"accessors\"", {"a glTF file", ".gltf"}},
    {"Kaydara FBX", NULL, {"an FBX file", ".fbx"}},
    {"; FBX", NULL, {"an FBX file", ".fbx"}},
    {"<", "<COLLADA", {"a COLLADA file", ".dae"}},
    {"OFF", NULL, {"an OFF file", ".off"}},
    {"COFF", NULL, {"an OFF file", ".off"}},
    {"BLENDER", NULL, {"a Blender file", ".blend"}},
    {"<!DOCTYPE html", NULL, {"a web page, and not the model that it shows", NULL}},
    {"<html", NULL, {"a web page, and not the model that it shows", NULL}},
    {"version https://git-lfs", NULL, {"a Git LFS pointer, which 'git lfs pull' replaces with the model", NULL}},
};

// Binary STL has no signature, but its length follows from its count of facets.
static bool is_binary_stl(const char *path, const uint8_t *head, size_t count) {
    if (count < STL_HEADER_BYTES || head[STL_HEADER_BYTES - 1] != 0) return false;
    size_t length = STL_HEADER_BYTES + STL_FACET_BYTES * model_stl_facets(head);
    text_t whole = {0};
    bool fits = file_read(path, length, &whole) && whole.count == length;
    memory_free(whole.items);
    return fits;
}

const model_format_t *model_format_of(const char *path) {
    char head[HEAD_BYTES + 1] = {0};
    size_t count = file_is_special(path) ? 0 : file_read_start(path, head, HEAD_BYTES);
    const char *text = head;
    while (isspace((uint8_t)*text)) text++;
    for (const signature_t *s = SIGNATURES; s < SIGNATURES + COUNT_OF(SIGNATURES); s++)
        if (strncasecmp(text, s->start, strlen(s->start)) == 0 && (!s->within || strstr(text, s->within)))
            return &s->format;
    return is_binary_stl(path, (const uint8_t *)head, count) ? &SIGNATURES[0].format : NULL;
}
