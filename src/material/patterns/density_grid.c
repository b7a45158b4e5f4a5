// A grid of densities as a pattern in the unit cube. As in POV-Ray, interpolation puts voxel i at i / size, and wraps
// round at the far side.
#include "material/patterns/pattern.h"

double density_grid_value(const df3_t *grid, int interpolation, vec3_t point) {
    int first[3], taps = interpolation == 0 ? 1 : interpolation == 1 ? 2 : 4;
    double weights[3][4];
    for (int i = 0; i < 3; i++) {
        if (!(point.axis[i] >= 0 && point.axis[i] < 1)) return 0;
        double place = point.axis[i] * grid->size[i], t = place - floor(place);
        first[i] = (int)place - (taps == 4) + grid->size[i];
        weights[i][0] = taps == 2 ? 1 - t : 1;
        weights[i][1] = t;
        if (taps == 4) catmull_rom_weights(t, weights[i]);
    }
    double sum = 0;
    for (int c = 0; c < taps; c++)
        for (int b = 0; b < taps; b++) {
            size_t row = (size_t)((first[2] + c) % grid->size[2]) * (size_t)grid->size[1] +
                         (size_t)((first[1] + b) % grid->size[1]);
            for (int a = 0; a < taps; a++)
                sum += weights[0][a] * weights[1][b] * weights[2][c] *
                       grid->densities[row * (size_t)grid->size[0] + (size_t)((first[0] + a) % grid->size[0])];
        }
    return greater(sum, 0);
}
