// Built-in functions of floats, vectors and arrays.
#include "material/patterns/noise.h"
#include "syntax/eval/builtin.h"

static double quotient(double a, double b) { return trunc(a / b); }
static double greatest(double a, double b) { return a <= b ? b : a; } // the first, if either is NaN
static double least(double a, double b) { return a >= b ? b : a; }
static double bits_and(double a, double b) { return to_int(a) & to_int(b); }
static double bits_or(double a, double b) { return to_int(a) | to_int(b); }
static double bits_xor(double a, double b) { return to_int(a) ^ to_int(b); }

static bool call_select(const call_t *call) {
    double test = call_float(call, 0);
    return call_return(call, *call_value(call, test < 0 ? 1 : test != 0 && call_node(call, 3) ? 3 : 2));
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
    if (vec3_is_zero(call_vector(call, 1)))
        diag_warning(call->frontend->diag, call->span, "the zero vector is no axis to turn about");
    transform_t rotation = transform_axis_rotation(call_vector(call, 1), call_float(call, 2));
    return call_return(call, value_vector(transform_point(&rotation, call_vector(call, 0))));
}

static bool call_vturbulence(const call_t *call) {
    octaves_t octaves = {to_int(clamp(call_float(call, 2), 1, NOISE_MAX_OCTAVES)), call_float(call, 0),
                         call_float(call, 1)};
    call->frontend->scene->computed.any = true;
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
    [KW_abs] = {"f", "Without its sign", .unary = fabs},
    [KW_acos] = {"f", "Inverse cosine, in radians", .unary = acos},
    [KW_acosh] = {"f", "Inverse hyperbolic cosine", .unary = acosh},
    [KW_asin] = {"f", "Inverse sine, in radians", .unary = asin},
    [KW_asinh] = {"f", "Inverse hyperbolic sine", .unary = asinh},
    [KW_atan] = {"f", "Inverse tangent, in radians", .unary = atan},
    [KW_atanh] = {"f", "Inverse hyperbolic tangent", .unary = atanh},
    [KW_ceil] = {"f", "Rounded up", .unary = ceil},
    [KW_cos] = {"f", "Cosine of radians", .unary = cos},
    [KW_cosh] = {"f", "Hyperbolic cosine", .unary = cosh},
    [KW_degrees] = {"f", "Radians as degrees", .unary = to_degrees},
    [KW_exp] = {"f", "e to this power", .unary = exp},
    [KW_floor] = {"f", "Rounded down", .unary = floor},
    [KW_int] = {"f", "Rounded towards 0", .unary = trunc},
    [KW_ln] = {"f", "Logarithm to base e", .unary = log},
    [KW_log] = {"f", "Logarithm to base 10", .unary = log10},
    [KW_radians] = {"f", "Degrees as radians", .unary = to_radians},
    [KW_sin] = {"f", "Sine of radians", .unary = sin},
    [KW_sinh] = {"f", "Hyperbolic sine", .unary = sinh},
    [KW_sqrt] = {"f", "Square root", .unary = sqrt},
    [KW_tan] = {"f", "Tangent of radians", .unary = tan},
    [KW_tanh] = {"f", "Hyperbolic tangent", .unary = tanh},
    [KW_atan2] = {"ff", "The angle of a point, given y and then x", .binary = atan2},
    [KW_div] = {"ff", "The quotient, rounded towards 0", .binary = quotient},
    [KW_mod] = {"ff", "The remainder, with the sign of the first", .binary = fmod},
    [KW_pow] = {"ff", "The first to the power of the second", .binary = pow},
    [KW_max] = {"f*", "The greatest", .binary = greatest},
    [KW_min] = {"f*", "The least", .binary = least},
    [KW_bitwise_and] = {"f*", "The bits set in all", .binary = bits_and},
    [KW_bitwise_or] = {"f*", "The bits set in any", .binary = bits_or},
    [KW_bitwise_xor] = {"f*", "The bits set in an odd number", .binary = bits_xor},
    [KW_select] = {"fff?f", "By the first's sign: below 0 or not, or below, at and above 0", .general = call_select},
    [KW_seed] = {"f", "Starts a stream of random numbers", .general = call_seed},
    [KW_rand] = {"f", "A stream's next number, from 0 to 1", .general = call_rand},
    [KW_vdot] = {"vv", "Dot product", .general = call_vdot},
    [KW_vlength] = {"v", "Length", .general = call_vlength},
    [KW_vcross] = {"vv", "Cross product", .general = call_vcross},
    [KW_vnormalize] = {"v", "The same direction, with length 1", .general = call_vnormalize},
    [KW_vrotate] = {"vv", "A point turned as by rotate", .general = call_vrotate},
    [KW_vaxis_rotate] = {"vvf", "A point turned about an axis, by degrees", .general = call_vaxis_rotate},
    [KW_vturbulence] = {"fffv", "Noise for lambda, omega and octaves at a point", .general = call_vturbulence},
    [KW_dimensions] = {"a", "How many subscripts it takes", .general = call_dimensions},
    [KW_dimension_size] = {"af", "Its length along a dimension, counted from 1", .general = call_dimension_size},
};
