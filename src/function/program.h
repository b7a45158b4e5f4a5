// Bytecode for formulas. A program works on numbered registers: its constants, then its parameters, then temporaries.
#ifndef SCNRAY_FUNCTION_PROGRAM_H
#define SCNRAY_FUNCTION_PROGRAM_H

#include "function/function.h"

enum { PROGRAM_MAX_REGISTERS = 4096, PROGRAM_MAX_LENGTH = UINT16_MAX };

// Unless noted, each sets register `to` from registers `a` and `b`.
typedef enum {
    OP_COPY,
    OP_NEGATE,
    OP_NOT,
    OP_ABS,
    OP_SQRT,
    OP_FLOOR,
    OP_SIN,
    OP_COS,
    OP_EXP,
    OP_LN,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MIN,
    OP_MAX,
    OP_ATAN2,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER, // as in POV-Ray, this and the next hold if either number is NaN
    OP_GREATER_EQUAL,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_AND,
    OP_OR,
    OP_UNARY,       // callee.unary(a)
    OP_BINARY,      // callee.binary(a, b)
    OP_CALL,        // callee.function, with its arguments from register `a` on and its results from `to` on
    OP_JUMP,        // to instruction `to`
    OP_JUMP_UNLESS, // to instruction `to`, if `a` is zero
    OP_RETURN,      // the result is in `a`
} opcode_t;

typedef struct {
    uint8_t opcode;
    uint8_t callee; // an index into the program's callees
    uint16_t to, a, b;
} instruction_t;

typedef union {
    double (*unary)(double);
    double (*binary)(double, double);
    const function_t *function;
} callee_t;

enum { PROGRAM_MAX_CALLEES = UINT8_MAX + 1 };

typedef struct {
    const instruction_t *code;
    const callee_t *callees;
    const double *constants;
    int constant_count, parameter_count, register_count;
} program_t;

// The `evaluate` of a function whose data is a program_t.
void program_evaluate(const void *data, const reals_t *arguments, lanes_t lanes, reals_t *results);

// What one instruction that neither jumps nor calls a function makes of two numbers; for folding constants.
double program_fold(opcode_t opcode, callee_t callee, double a, double b);

#endif
