#include "import/assimp/scan.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/math/scalar.h"
#include "base/os/file.h"
#include "import/model_format.h"

enum { WORD_SIZE = 32, HEADER_WORDS = 5 };

#define BLANKS " \t\r\n"

// ---- PLY (Turk, "The PLY Polygon File Format", 1994): the header counts the elements that must follow.

typedef struct {
    size_t size; // in bytes
    bool is_float;
} ply_type_t;

typedef enum { PLY_RED, PLY_GREEN, PLY_BLUE, PLY_TEXCOORD, PLY_TEXNUMBER, PLY_OTHER } ply_role_t;

typedef struct {
    ply_type_t count_type, type; // the first has no size unless it is a list
    ply_role_t role;
} ply_property_t;

typedef struct {
    const char *at, *end;
    bool is_text, is_big_endian;
    scan_t *scan;
} ply_body_t;

static ply_type_t ply_type(const char *name) {
    size_t size = strstr(name, "char") || strchr(name, '8')      ? 1
                  : strstr(name, "short") || strstr(name, "16")  ? 2
                  : strstr(name, "double") || strstr(name, "64") ? 8
                                                                 : 4;
    return (ply_type_t){size, size == 8 || strstr(name, "float")};
}

static ply_role_t ply_role(const char *element, const char *name) {
    static const char *const NAMES[] = {"red", "green", "blue", "texcoord", "texnumber"};
    for (size_t i = 0; i < COUNT_OF(NAMES) && strcmp(element, "face") == 0; i++)
        if (strcmp(name, NAMES[i]) == 0) return (ply_role_t)i;
    return PLY_OTHER;
}

// No number that is wanted here is negative, unless it is a float.
static double ply_binary_number(const ply_body_t *body, ply_type_t type) {
    uint64_t bits = 0;
    for (size_t i = 0; i < type.size; i++)
        bits = bits << 8 | (uint8_t)body->at[body->is_big_endian ? i : type.size - 1 - i];
    if (!type.is_float) return (double)bits;
    float single;
    double wide;
    memcpy(&single, &(uint32_t){(uint32_t)bits}, sizeof single);
    memcpy(&wide, &bits, sizeof wide);
    return type.size == sizeof wide ? wide : single;
}

// False at the end of the file, or in text of the line. `number` may be NULL.
static bool ply_take(ply_body_t *body, ply_type_t type, double *number) {
    size_t size = type.size;
    if (body->is_text) {
        body->at += strspn(body->at, " \t");
        size = strcspn(body->at, BLANKS);
    }
    if (size == 0 || size > (size_t)(body->end - body->at)) return false;
    if (number) *number = body->is_text ? strtod(body->at, NULL) : ply_binary_number(body, type);
    body->at += size;
    return true;
}

static bool ply_take_property(ply_body_t *body, const ply_property_t *p, mesh_vector_t *colour) {
    double length = 1, number = 0, previous = 0;
    if (p->count_type.size > 0 && !ply_take(body, p->count_type, &length)) return false;
    for (size_t i = 0; (double)i < length; i++) {
        if (!ply_take(body, p->type, p->role != PLY_OTHER ? &number : NULL)) return false;
        if (!(fabs(number) <= FLT_MAX)) number = 0;
        if (p->role == PLY_TEXCOORD && i % 2 == 1)
            LIST_PUSH(body->scan->corner_uvs, (mesh_uv_t){(float)previous, (float)number});
        previous = number;
    }
    if (p->role <= PLY_BLUE) colour->axis[p->role] = (float)clamp01(p->type.is_float ? number : number / UINT8_MAX);
    if (p->role == PLY_TEXNUMBER && number != 0) body->scan->has_several_images = true;
    return true;
}

// In text an element is a line. Some exporters leave properties out, so only the last line must have them all.
static bool ply_take_element(ply_body_t *body, const ply_property_t *properties, size_t count) {
    if (body->is_text) body->at += strspn(body->at, BLANKS);
    mesh_vector_t colour = MESH_NO_COLOUR;
    bool is_whole = true;
    for (size_t i = 0; is_whole && i < count; i++) is_whole = ply_take_property(body, &properties[i], &colour);
    if (mesh_is_colour(colour)) LIST_PUSH(body->scan->face_colours, colour);
    if (!body->is_text) return is_whole;
    body->at += strcspn(body->at, "\r\n");
    return is_whole || body->at[strspn(body->at, BLANKS)] != '\0';
}

// Splits a line of the header into its first words, and returns the next line.
static const char *ply_words(const char *at, char words[HEADER_WORDS][WORD_SIZE]) {
    for (int i = 0; i < HEADER_WORDS; i++) {
        at += strspn(at, " \t");
        size_t length = strcspn(at, BLANKS);
        snprintf(words[i], WORD_SIZE, "%.*s", (int)(length < WORD_SIZE ? length : WORD_SIZE - 1), at);
        at += length;
    }
    at += strcspn(at, "\r\n");
    return at + strspn(at, "\r\n");
}

static char *scan_ply(scan_t *scan, const char *bytes, size_t count) {
    const char *header_end = strstr(bytes, "end_header");
    if (!header_end) return text_format("the file ends within its header");
    ply_body_t body = {header_end + strlen("end_header"), bytes + count, .scan = scan};
    body.at += *body.at == '\r';
    body.at += *body.at == '\n';
    LIST(ply_property_t) properties = {0};
    char words[HEADER_WORDS][WORD_SIZE], element[WORD_SIZE] = "", *problem = NULL;
    unsigned long long promised = 0;
    for (const char *line = bytes; !problem && line <= header_end;) {
        line = ply_words(line, words);
        bool is_list = strcmp(words[1], "list") == 0;
        if (strcmp(words[0], "format") == 0) {
            body.is_text = strcmp(words[1], "ascii") == 0;
            body.is_big_endian = strcmp(words[1], "binary_big_endian") == 0;
        } else if (strcmp(words[0], "property") == 0) {
            LIST_PUSH(properties,
                      (ply_property_t){is_list ? ply_type(words[2]) : (ply_type_t){0}, ply_type(words[is_list ? 3 : 1]),
                                       ply_role(element, words[is_list ? 4 : 2])});
        } else if (strcmp(words[0], "element") == 0 || line > header_end) {
            for (unsigned long long i = 0; !problem && properties.count > 0 && i < promised; i++)
                if (!ply_take_element(&body, properties.items, properties.count))
                    problem = text_format("the file ends after %llu of its %llu '%s' elements", i, promised, element);
            properties.count = 0;
            memcpy(element, words[1], sizeof element);
            promised = strtoull(words[2], NULL, 10);
        }
    }
    memory_free(properties.items);
    return problem;
}

// ---- STL. Some exporters leave out `endsolid`, so a file may end after any facet.

static char *scan_text_stl(const char *bytes) {
    const char *last = NULL;
    for (const char *at = bytes; (at = strstr(at, "facet")); at++) last = at;
    bool is_closed = !last || strncmp(last - strlen("end"), "end", strlen("end")) == 0 || strstr(last, "endsolid");
    return is_closed ? NULL : text_format("the file ends within a facet");
}

// Assimp wants the exact length, and some exporters pad the file. Text that is padded with NULs is left alone.
static char *scan_binary_stl(text_t *file) {
    if (strstr(file->items, "endfacet")) return NULL;
    if (file->count < STL_HEADER_BYTES) return text_format("the file ends within its header");
    size_t promised = model_stl_facets((const uint8_t *)file->items),
           held = (file->count - STL_HEADER_BYTES) / STL_FACET_BYTES;
    if (held < promised) return text_format("the file ends after %zu of its %zu facets", held, promised);
    file->count = STL_HEADER_BYTES + promised * STL_FACET_BYTES;
    return NULL;
}

// ---- OFF: the counts of vertices and faces, and then a line for each.

static char *scan_off(const char *bytes) {
    double promised = -1, held = 0;
    for (const char *line = bytes + strspn(bytes, BLANKS); *line; line += strspn(line, BLANKS)) {
        if (promised >= 0) held += *line != '#';
        else if (strncmp(line, "nOFF", strlen("nOFF")) == 0) return NULL; // its dimension comes before the counts
        const char *counts = line + strspn(line, "STCNOF \t");
        if (promised < 0 && *counts >= '0' && *counts <= '9') {
            char *rest;
            promised = strtod(counts, &rest);
            promised += strtod(rest, NULL);
        }
        line += strcspn(line, "\r\n");
    }
    return held < promised ? text_format("the file ends after %.0f of its %.0f vertices and faces", held, promised)
                           : NULL;
}

// ---- Any file.

// If the first byte of a binary body happens to be a line feed, Assimp takes it for the second half of a CR LF.
static void guard_ply_body(text_t *file) {
    const char *end = strstr(file->items, "end_header\n\n");
    if (!end) return;
    size_t at = (size_t)(end - file->items) + strlen("end_header");
    text_append(file, "", 1);
    memmove(file->items + at + 1, file->items + at, file->count - 1 - at);
    file->items[at] = '\r';
}

char *scan_file(scan_t *scan, const char *name, text_t *file) {
    if (file->count > 0 && strncmp(file->items, "ply\nformat binary", strlen("ply\nformat binary")) == 0)
        guard_ply_body(file);
    const char *bytes = file->items;
    size_t count = file->count;
    if (count == 0) return text_format("the file is empty");
    if (strncmp(bytes, "ply\n", 4) == 0 || strncmp(bytes, "ply\r", 4) == 0) return scan_ply(scan, bytes, count);
    if (strlen(bytes) < count) return strcasecmp(file_extension(name), ".stl") == 0 ? scan_binary_stl(file) : NULL;
    if (strcasecmp(file_extension(name), ".off") == 0) return scan_off(bytes);
    return strncmp(bytes, "solid", strlen("solid")) == 0 ? scan_text_stl(bytes) : NULL;
}

void scan_free(scan_t *scan) {
    memory_free(scan->corner_uvs.items);
    memory_free(scan->face_colours.items);
}
