// Spectral upsampling: an RGB colour becomes a mix of three smooth spectra. Those are not seen as exactly red, green
// and blue, so the mix is corrected by the inverse of how they are seen.
#include "material/spectrum/bands.h"

#include "base/math/transform.h"

// The bins from `first` up to `end`.
typedef struct {
    int first, end;
} range_t;

static range_t range_of(int band, int count) {
    int lead = SPECTRUM_VIOLET - SPECTRUM_FIRST, width = SPECTRUM_RED - SPECTRUM_VIOLET;
    return (range_t){band == 0 ? 0 : lead + band * width / count,
                     band + 1 == count ? SPECTRUM_BINS : lead + (band + 1) * width / count};
}

static rgb_t band_to_rgb(const observer_t *observer, range_t range) {
    rgb_t sum = rgb_all(0);
    for (int i = range.first; i < range.end; i++) sum = rgb_add(sum, observer->bins[i]);
    return sum;
}

// A wavelength counts for its weight in the colour matching functions.
static double mean_in(const spectrum_t *spectrum, const observer_t *observer, range_t range) {
    double sum = 0, total = 0;
    for (int i = range.first; i < range.end; i++) {
        double weight = rgb_distance(observer->bins[i], rgb_all(0));
        sum += weight * spectrum->bins[i];
        total += weight;
    }
    return sum / total;
}

static vec3_t primaries_in(int band, int count) {
    rgb_t primaries = spectrum_primaries(spectrum_band_middle(band, count));
    return vec3(primaries.r, primaries.g, primaries.b);
}

// Takes a colour to the mix of the primaries that is seen as it.
static matrix_t correction(const observer_t *observer, int count) {
    matrix_t to_rgb = {0};
    for (int band = 0; band < count; band++) {
        rgb_t adds = band_to_rgb(observer, range_of(band, count));
        for (int c = 0; c < 3; c++)
            to_rgb.row[c] = vec3_step(to_rgb.row[c], primaries_in(band, count), adds.channel[c]);
    }
    transform_t both = transform_identity();
    transform_from_matrix(&to_rgb, &both);
    return both.inverse;
}

// A pass takes one band from each third of the spectrum, so that the tracer's guesses about brightness stay good.
bands_t bands_create(const palette_t *palette, int count, int pass) {
    observer_t observer = spectrum_observer();
    matrix_t to_mix = correction(&observer, count);
    bands_t bands = {.palette = palette, .of_spectra = memory_aligned(palette->spectra.count + 1, sizeof(rgb_t))};
    for (int c = 0; c < 3; c++) {
        int wanted = pass + (2 - c) * bands_pass_count(count), band = wanted < count ? wanted : count - 1;
        range_t range = range_of(band, count);
        bands.wavelengths.channel[c] = spectrum_band_middle(band, count);
        bands.to_rgb[c] = band == wanted ? band_to_rgb(&observer, range) : rgb_all(0);
        vec3_t of_primaries = matrix_transposed(&to_mix, primaries_in(band, count));
        for (int p = 0; p < 3; p++) bands.of_primaries[p].channel[c] = of_primaries.axis[p];
        for (size_t i = 0; i < palette->spectra.count; i++)
            bands.of_spectra[i].channel[c] = mean_in(&palette->spectra.items[i], &observer, range);
    }
    return bands;
}

void bands_free(bands_t *bands) { memory_free(bands->of_spectra); }

rgb_t bands_convert(const bands_t *bands, rgb_t colour) {
    if (colour.r == colour.g && colour.g == colour.b) return colour;
    double scale;
    int measured = palette_find(bands->palette, colour, &scale);
    if (measured >= 0) return rgb_scale(bands->of_spectra[measured], scale);
    rgb_t sum = rgb_all(0);
    for (int p = 0; p < 3; p++) sum = rgb_step(sum, bands->of_primaries[p], colour.channel[p]);
    return sum;
}
