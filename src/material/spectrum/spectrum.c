#include "material/spectrum/spectrum.h"

// In nanometres: where blue gives way to green and green to red, and how gradually.
enum { BLUE_TO_GREEN = 490, GREEN_TO_RED = 588, STEP_WIDTH = 8 };

spectrum_t spectrum_through(const reading_t *readings, size_t count) {
    spectrum_t spectrum = {{0}};
    for (size_t i = 0; i <= count; i++) {
        reading_t a = i > 0 ? readings[i - 1] : (reading_t){SPECTRUM_FIRST, readings[0].value};
        reading_t b = i < count ? readings[i] : (reading_t){SPECTRUM_END, a.value};
        double from = greater(a.wavelength, SPECTRUM_FIRST), to = lesser(b.wavelength, SPECTRUM_END);
        for (int nm = to_int(from); from < to && nm < to; nm++) {
            double low = greater(from, nm), high = lesser(to, nm + 1);
            spectrum.bins[nm - SPECTRUM_FIRST] +=
                (high - low) *
                lerp(a.value, b.value, ((low + high) / 2 - a.wavelength) / (b.wavelength - a.wavelength));
        }
    }
    return spectrum;
}

static double lobe(double wavelength, double peak, double width_below, double width_above) {
    return exp(-square((wavelength - peak) / (wavelength < peak ? width_below : width_above)) / 2);
}

// The CIE 1931 observer, by the fit of Wyman, Sloan and Shirley ("Simple Analytic Approximations to the CIE XYZ Color
// Matching Functions", 2013), and then the matrix from XYZ to sRGB.
static rgb_t colour_matching(double w) {
    double x =
        1.056 * lobe(w, 599.8, 37.9, 31.0) + 0.362 * lobe(w, 442.0, 16.0, 26.7) - 0.065 * lobe(w, 501.1, 20.4, 26.2);
    double y = 0.821 * lobe(w, 568.8, 46.9, 40.5) + 0.286 * lobe(w, 530.9, 16.3, 31.1);
    double z = 1.217 * lobe(w, 437.0, 11.8, 36.0) + 0.681 * lobe(w, 459.0, 26.0, 13.8);
    return rgb(3.2406 * x - 1.5372 * y - 0.4986 * z, -0.9689 * x + 1.8758 * y + 0.0415 * z,
               0.0557 * x - 0.2040 * y + 1.0570 * z);
}

observer_t spectrum_observer(void) {
    observer_t observer;
    rgb_t white = rgb_all(0);
    for (int i = 0; i < SPECTRUM_BINS; i++)
        white = rgb_add(white, observer.bins[i] = colour_matching(SPECTRUM_FIRST + i + 0.5));
    for (int i = 0; i < SPECTRUM_BINS; i++)
        observer.bins[i] = rgb_mul(observer.bins[i], rgb(1 / white.r, 1 / white.g, 1 / white.b));
    return observer;
}

rgb_t spectrum_colour(const spectrum_t *spectrum, const observer_t *observer) {
    rgb_t sum = rgb_all(0);
    for (int i = 0; i < SPECTRUM_BINS; i++) sum = rgb_step(sum, observer->bins[i], spectrum->bins[i]);
    return sum;
}

rgb_t spectrum_primaries(double wavelength) {
    double red = 1 / (1 + exp((GREEN_TO_RED - wavelength) / STEP_WIDTH)),
           blue = 1 / (1 + exp((wavelength - BLUE_TO_GREEN) / STEP_WIDTH));
    return rgb(red, 1 - red - blue, blue);
}

// How much of each primary lies below a wavelength, if each is a smooth hump; red has a small second one, in the
// violet.
static rgb_t primaries_below(double w) {
    double red = smoothstep(clamp01((w - 545) / (SPECTRUM_RED - 545))),
           violet = smoothstep(clamp01((w - SPECTRUM_VIOLET) / 55));
    return rgb(lerp(red, violet, 0.08), smoothstep(clamp01((w - 465) / 155)),
               smoothstep(clamp01((w - SPECTRUM_VIOLET) / 120)));
}

rgb_t spectrum_band_weight(int band, int count) {
    return rgb_sub(primaries_below(lerp(SPECTRUM_VIOLET, SPECTRUM_RED, (band + 1.0) / count)),
                   primaries_below(lerp(SPECTRUM_VIOLET, SPECTRUM_RED, (double)band / count)));
}
