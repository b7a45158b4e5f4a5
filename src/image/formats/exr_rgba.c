// The core has no DWA decompression in version 3.1, and in no version turns luminance and chroma into RGB. The RGBA
// interface does both, but gives only halves, and opens only a path. So it gets the path of an anonymous copy in
// memory. It catches its own exceptions, and calls nothing of ours.
#include "image/formats/exr_rgba.h"

#include <sys/mman.h>

#if defined HAVE_OPENEXR && defined MFD_CLOEXEC

#include <ImfCRgbaFile.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/os/shared_library.h"
#include "base/runtime/runtime.h"
#include "image/formats/half.h"

// clang-format off
#define FUNCTIONS(X) \
    X(ImfOpenInputFile) X(ImfCloseInputFile) X(ImfInputHeader) X(ImfHeaderDataWindow) X(ImfInputSetFrameBuffer) \
    X(ImfInputReadPixels) X(ImfErrorMessage)
// clang-format on
SHARED_LIBRARY(OPENEXR_RGBA, openexr_rgba_t, FUNCTIONS, OPENEXR_RGBA_SONAME, "libopenexr-dev");

typedef struct {
    openexr_rgba_t lib;
    int copy;
    ImfInputFile *file;
} reading_t;

// The library's message begins with a sentence about the copy's path.
static bool fail_damaged(const reading_t *reading, decoder_t *decoder) {
    const char *message = reading->lib.ImfErrorMessage(), *rest = strstr(message, "\". ");
    return decoder_fail(decoder, "the OpenEXR data is damaged (%s)", rest ? rest + strlen("\". ") : message);
}

static bool open_copy(reading_t *reading, decoder_t *decoder) {
    reading->copy = memfd_create("exr", MFD_CLOEXEC);
    for (size_t done = 0; done < decoder->count;) {
        ssize_t count = reading->copy < 0 ? -1 : write(reading->copy, decoder->bytes + done, decoder->count - done);
        if (count <= 0) return decoder_fail(decoder, "it cannot be copied for OpenEXR (%s)", strerror(errno));
        done += (size_t)count;
    }
    char path[sizeof "/proc/self/fd/2147483647"];
    snprintf(path, sizeof path, "/proc/self/fd/%u", (unsigned)reading->copy);
    reading->file = reading->lib.ImfOpenInputFile(path);
    return reading->file || fail_damaged(reading, decoder);
}

// With no stride between rows, each is read into the same place. The library wants the address of the pixel at x = 0.
static bool read_rows(const reading_t *reading, decoder_t *decoder, ImfRgba *row) {
    const openexr_rgba_t *lib = &reading->lib;
    const image_t *image = decoder->image;
    int left, top, right, bottom;
    lib->ImfHeaderDataWindow(lib->ImfInputHeader(reading->file), &left, &top, &right, &bottom);
    if ((int64_t)right - left + 1 != image->width || (int64_t)bottom - top + 1 != image->height)
        return decoder_fail(decoder, "the OpenEXR data is damaged (it has two data windows)");
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the address may lie outside the row
    ImfRgba *origin = (ImfRgba *)((uintptr_t)row - (uintptr_t)left * sizeof *row);
    if (!lib->ImfInputSetFrameBuffer(reading->file, origin, 1, 0)) return fail_damaged(reading, decoder);
    float *out = image->samples;
    for (int y = 0; y < image->height; y++) {
        runtime_check();
        if (!lib->ImfInputReadPixels(reading->file, top + y, top + y)) return fail_damaged(reading, decoder);
        for (int x = 0; x < image->width; x++) {
            const ImfHalf halves[4] = {row[x].r, image->channels == 2 ? row[x].a : row[x].g, row[x].b, row[x].a};
            for (int c = 0; c < 4 && c < image->channels; c++) *out++ = finite_sample(half_to_float(halves[c]));
        }
    }
    return true;
}

static void close_copy(void *resource) {
    const reading_t *reading = resource;
    if (reading->file) reading->lib.ImfCloseInputFile(reading->file);
    if (reading->copy >= 0) close(reading->copy);
}

bool exr_rgba_read(decoder_t *decoder) {
    reading_t reading = {.copy = -1};
    if (!shared_library_load(&OPENEXR_RGBA, &reading.lib, &decoder->problem)) return false;
    ImfRgba *row = memory_zeroed((size_t)decoder->image->width, sizeof *row);
    runtime_cleanup_t cleanup;
    runtime_push_cleanup(&cleanup, close_copy, &reading);
    bool ok = open_copy(&reading, decoder) && read_rows(&reading, decoder, row);
    runtime_pop_cleanup(&cleanup);
    memory_free(row);
    return ok;
}

#else

bool exr_rgba_read(decoder_t *decoder) {
    return decoder_fail(decoder, "on this system, OpenEXR images with DWA compression or chroma channels are not "
                                 "supported; save it as RGB with ZIP or PIZ compression");
}

#endif
