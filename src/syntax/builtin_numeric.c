// Built-in functions of floats, vectors and arrays.
#include "material/noise.h"
#include "syntax/builtin.h"

static double quotient(double a, double b) { return trunc(a / b); }
static double bits_and(double a, double b) { return to_int(a) & to_int(b); }
static double bits_or(double a, double b) { return to_int(a) | to_int(b); }
static double bits_xor(double a, double b) { return to_int(a) ^ to_int(b); }

static bool call_select(const call_t *call) {
    double test = call_float(call, 0);
    return call_return(call, *call_value(call, test < 0 ? 1 : test > 0 && call_node(call, 3) ? 3 : 2));
}

static bool call_seed(const call_t *call) {
    double seed = call_float(call, 0);
    // POV-Ray takes every seed that a 32-bit integer cannot hold as the lowest one that it can.
    LIST_PUSH(call->frontend->random_streams, fabs(seed) < 0x1p31 ? (uint32_t)to_int(seed) : UINT32_C(1) << 31);
    return call_return(call, value_float((double)call->frontend->random_streams.count - 1));
}

// POV-Ray's generator, so that a scene's "random" arrangement stays the one that its author saw.
static bool call_rand(const call_t *call) {
    int stream = to_int(call_float(call, 0));
    if (stream < 0 || (size_t)stream >= call->frontend->random_streams.count)
        return diag_error(call->frontend->diag, call->arguments->span,
                          "this is no random stream; make one with '#declare Stream = seed(1);'");
    uint32_t *state = &call->frontend->random_streams.items[stream];
    *state = *state * UINT32_C(1812433253) + 12345;
    return call_return(call, value_float(*state / (double)UINT32_MAX));
}

static bool call_vdot(const call_t *call) {
    return call_return(call, value_float(vec3_dot(call_vector(call, 0), call_vector(call, 1))));
}
static bool call_vlength(const call_t *call) {
    return call_return(call, value_float(vec3_length(call_vector(call, 0))));
}
static bool call_vcross(const call_t *call) {
    return call_return(call, value_vector(vec3_cross(call_vector(call, 0), call_vector(call, 1))));
}

static bool call_vnormalize(const call_t *call) {
    vec3_t vector = call_vector(call, 0);
    if (vec3_is_zero(vector))
        diag_warning(call->frontend->diag, call->span, "the zero vector has no direction, and stays zero");
    return call_return(call, value_vector(vec3_unit(vector)));
}

static bool call_vrotate(const call_t *call) {
    transform_t rotation = transform_rotation(call_vector(call, 1));
    return call_return(call, value_vector(transform_point(&rotation, call_vector(call, 0))));
}

static bool call_vaxis_rotate(const call_t *call) {
    transform_t rotation = transform_axis_rotation(call_vector(call, 1), call_float(call, 2));
    return call_return(call, value_vector(transform_point(&rotation, call_vector(call, 0))));
}

static bool call_vturbulence(const call_t *call) {
    octaves_t octaves = {to_int(clamp(call_float(call, 2), 1, NOISE_MAX_OCTAVES)), call_float(call, 0),
                         call_float(call, 1)};
    return call_return(call, value_vector(noise_vector_turbulence(call_vector(call, 3), octaves)));
}

static bool call_dimensions(const call_t *call) {
    return call_return(call, value_float(call_value(call, 0)->array->dimensions));
}

static bool call_dimension_size(const call_t *call) {
    const array_t *array = call_value(call, 0)->array;
    int dimension = to_int(call_float(call, 1));
    return call_return(call,
                       value_float(dimension >= 1 && dimension <= array->dimensions ? array->sizes[dimension - 1] : 0));
}

const builtin_t BUILTIN_NUMERIC[KEYWORD_COUNT] = {
    [KW_abs] = {"f", .unary = fabs},
    [KW_acos] = {"f", .unary = acos},
    [KW_acosh] = {"f", .unary = acosh},
    [KW_asin] = {"f", .unary = asin},
    [KW_asinh] = {"f", .unary = asinh},
    [KW_atan] = {"f", .unary = atan},
    [KW_atanh] = {"f", .unary = atanh},
    [KW_ceil] = {"f", .unary = ceil},
    [KW_cos] = {"f", .unary = cos},
    [KW_cosh] = {"f", .unary = cosh},
    [KW_degrees] = {"f", .unary = to_degrees},
    [KW_exp] = {"f", .unary = exp},
    [KW_floor] = {"f", .unary = floor},
    [KW_int] = {"f", .unary = trunc},
    [KW_ln] = {"f", .unary = log},
    [KW_log] = {"f", .unary = log10},
    [KW_radians] = {"f", .unary = to_radians},
    [KW_sin] = {"f", .unary = sin},
    [KW_sinh] = {"f", .unary = sinh},
    [KW_sqrt] = {"f", .unary = sqrt},
    [KW_tan] = {"f", .unary = tan},
    [KW_tanh] = {"f", .unary = tanh},
    [KW_atan2] = {"ff", .binary = atan2},
    [KW_div] = {"ff", .binary = quotient},
    [KW_mod] = {"ff", .binary = fmod},
    [KW_pow] = {"ff", .binary = pow},
    [KW_max] = {"f*", .binary = greater},
    [KW_min] = {"f*", .binary = lesser},
    [KW_bitwise_and] = {"f*", .binary = bits_and},
    [KW_bitwise_or] = {"f*", .binary = bits_or},
    [KW_bitwise_xor] = {"f*", .binary = bits_xor},
    [KW_select] = {"fff?f", .general = call_select},
    [KW_seed] = {"f", .general = call_seed},
    [KW_rand] = {"f", .general = call_rand},
    [KW_vdot] = {"vv", .general = call_vdot},
    [KW_vlength] = {"v", .general = call_vlength},
    [KW_vcross] = {"vv", .general = call_vcross},
    [KW_vnormalize] = {"v", .general = call_vnormalize},
    [KW_vrotate] = {"vv", .general = call_vrotate},
    [KW_vaxis_rotate] = {"vvf", .general = call_vaxis_rotate},
    [KW_vturbulence] = {"fffv", .general = call_vturbulence},
    [KW_dimensions] = {"a", .general = call_dimensions},
    [KW_dimension_size] = {"af", .general = call_dimension_size},
};
