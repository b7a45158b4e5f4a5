#include "function/program.h"

void program_evaluate(const void *data, const double *arguments, double *results) {
    const program_t *program = data;
    double r[program->register_count];
    for (int i = 0; i < program->constant_count; i++) r[i] = program->constants[i];
    for (int i = 0; i < program->parameter_count; i++) r[program->constant_count + i] = arguments[i];

    for (const instruction_t *next = program->code;;) {
        const instruction_t *i = next++;
        switch ((opcode_t)i->opcode) {
        case OP_COPY: r[i->to] = r[i->a]; break;
        case OP_NEGATE: r[i->to] = -r[i->a]; break;
        case OP_NOT: r[i->to] = r[i->a] == 0; break;
        case OP_ABS: r[i->to] = fabs(r[i->a]); break;
        case OP_SQRT: r[i->to] = sqrt(r[i->a]); break;
        case OP_ADD: r[i->to] = r[i->a] + r[i->b]; break;
        case OP_SUBTRACT: r[i->to] = r[i->a] - r[i->b]; break;
        case OP_MULTIPLY: r[i->to] = r[i->a] * r[i->b]; break;
        case OP_DIVIDE: r[i->to] = r[i->a] / r[i->b]; break;
        case OP_MIN: r[i->to] = lesser(r[i->a], r[i->b]); break;
        case OP_MAX: r[i->to] = greater(r[i->a], r[i->b]); break;
        case OP_LESS: r[i->to] = r[i->a] < r[i->b]; break;
        case OP_LESS_EQUAL: r[i->to] = r[i->a] <= r[i->b]; break;
        case OP_EQUAL: r[i->to] = r[i->a] == r[i->b]; break;
        case OP_NOT_EQUAL: r[i->to] = r[i->a] != r[i->b]; break;
        case OP_AND: r[i->to] = r[i->a] != 0 && r[i->b] != 0; break;
        case OP_OR: r[i->to] = r[i->a] != 0 || r[i->b] != 0; break;
        case OP_UNARY: r[i->to] = program->callees[i->callee].unary(r[i->a]); break;
        case OP_BINARY: r[i->to] = program->callees[i->callee].binary(r[i->a], r[i->b]); break;
        case OP_CALL: function_call(program->callees[i->callee].function, &r[i->a], &r[i->to]); break;
        case OP_JUMP: next = program->code + i->to; break;
        case OP_JUMP_UNLESS: next = r[i->a] == 0 ? program->code + i->to : next; break;
        case OP_RETURN: results[0] = r[i->a]; return;
        }
    }
}

double program_fold(opcode_t opcode, callee_t callee, double a, double b) {
    const instruction_t code[] = {{(uint8_t)opcode, 0, 0, 0, 1}, {OP_RETURN, 0, 0, 0, 0}};
    const double operands[] = {a, b};
    double result;
    program_evaluate(&(program_t){code, &callee, operands, 2, 0, 2}, NULL, &result);
    return result;
}
