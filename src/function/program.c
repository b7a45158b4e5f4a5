// The bytecode interpreter, a register machine. A register is a batch, so an instruction is decoded once for all the
// points.
//
// At a branch the SIMD lanes may diverge. Those at the earliest instruction then run first, and the others wait for
// them, so that they all reconverge where the branches do.
#include "function/program.h"

#include "base/memory/memory.h"
#include "base/runtime/runtime.h"
#include "base/simd/elementary.h"

enum { STACK_REGISTERS = 48 }; // a program with more keeps them on the heap

typedef struct {
    int count;
    struct {
        int next; // their instruction
        lanes_t lanes;
    } items[BATCH_SIZE];
} waiting_t;

// NOLINTBEGIN(bugprone-macro-parentheses): the formula is a whole expression.
#define APPLY(formula)                                     \
    EACH_VECTOR(i, lanes) {                                \
        vreal_t a = vload(first, i), b = vload(second, i); \
        (void)b;                                           \
        vput(to, i, lanes, formula);                       \
    }                                                      \
    break
// NOLINTEND(bugprone-macro-parentheses)

INLINED vreal_t truth(vmask_t holds) { return vonly(holds, vsplat(1)); }

INLINED void calculate(const program_t *program, const instruction_t *instruction, lanes_t lanes, reals_t *registers) {
    const reals_t *first = &registers[instruction->a], *second = &registers[instruction->b];
    reals_t *to = &registers[instruction->to];
    switch (instruction->opcode) {
    case OP_COPY: APPLY(a);
    case OP_NEGATE: APPLY(-a);
    case OP_NOT: APPLY(truth(a == 0));
    case OP_ABS: APPLY(vabs(a));
    case OP_SQRT: APPLY(vsqrt(a));
    case OP_FLOOR: APPLY(vfloor(a));
    case OP_SIN: APPLY(vsin(vonly(lanes_mask(lanes, i), a)));
    case OP_COS: APPLY(vcos(vonly(lanes_mask(lanes, i), a)));
    case OP_EXP: APPLY(vexp(a));
    case OP_LN: APPLY(vlog(a));
    case OP_ADD: APPLY(a + b);
    case OP_SUBTRACT: APPLY(a - b);
    case OP_MULTIPLY: APPLY(a * b);
    case OP_DIVIDE: APPLY(a / b);
    // As in POV-Ray, if either is NaN then min gives the second and max the first.
    case OP_MIN: APPLY(vmin(a, b));
    case OP_MAX: APPLY(vselect(a <= b, b, a));
    case OP_ATAN2: APPLY(vatan2(a, b));
    case OP_LESS: APPLY(truth(a < b));
    case OP_LESS_EQUAL: APPLY(truth(a <= b));
    case OP_GREATER: APPLY(truth(~(a <= b)));
    case OP_GREATER_EQUAL: APPLY(truth(~(a < b)));
    case OP_EQUAL: APPLY(truth(a == b));
    case OP_NOT_EQUAL: APPLY(truth(a != b));
    case OP_AND: APPLY(truth((a != 0) & (b != 0)));
    case OP_OR: APPLY(truth((a != 0) | (b != 0)));
    case OP_UNARY:
        EACH_LANE(i, lanes) to->lane[i] = program->callees[instruction->callee].unary(first->lane[i]);
        break;
    case OP_BINARY:
        EACH_LANE(i, lanes) to->lane[i] = program->callees[instruction->callee].binary(first->lane[i], second->lane[i]);
        break;
    // Its results go to temporaries, which hold nothing for the lanes that wait.
    default: function_evaluate(program->callees[instruction->callee].function, first, lanes, to); break;
    }
}

// The list is kept with the earliest instruction last.
static void wait_at(waiting_t *waiting, int next, lanes_t lanes) {
    int at = waiting->count;
    while (at > 0 && waiting->items[at - 1].next < next) at--;
    if (at > 0 && waiting->items[at - 1].next == next) {
        waiting->items[at - 1].lanes |= lanes;
    } else if (lanes != 0) {
        for (int k = waiting->count++; k > at; k--) waiting->items[k] = waiting->items[k - 1];
        waiting->items[at].next = next;
        waiting->items[at].lanes = lanes;
    }
}

static lanes_t jumping(const instruction_t *jump, lanes_t lanes, const reals_t *registers) {
    if (jump->opcode == OP_JUMP) return lanes;
    lanes_t zero = 0;
    EACH_VECTOR(i, lanes) zero |= lanes_where(vload(&registers[jump->a], i) == 0, i);
    return lanes & zero;
}

static void run(const program_t *program, lanes_t all, reals_t *registers, reals_t *result) {
    waiting_t waiting;
    waiting.count = 0;
    wait_at(&waiting, 0, all);
    while (waiting.count > 0) {
        int next = waiting.items[--waiting.count].next,
            meeting = waiting.count > 0 ? waiting.items[waiting.count - 1].next : -1;
        lanes_t lanes = waiting.items[waiting.count].lanes;
        for (; next != meeting && program->code[next].opcode < OP_JUMP; next++)
            calculate(program, &program->code[next], lanes, registers);
        const instruction_t *instruction = &program->code[next];
        if (next == meeting) {
            wait_at(&waiting, next, lanes);
        } else if (instruction->opcode == OP_RETURN) {
            reals_copy(result, lanes, &registers[instruction->a]);
        } else {
            if (instruction->to <= next) runtime_check(); // the loop of a sum or a product
            lanes_t jumps = jumping(instruction, lanes, registers);
            wait_at(&waiting, instruction->to, jumps);
            wait_at(&waiting, next + 1, lanes & ~jumps);
        }
    }
}

void program_evaluate(const void *data, const reals_t *arguments, lanes_t lanes, reals_t *results) {
    const program_t *program = data;
    bool fits = program->register_count <= STACK_REGISTERS;
    reals_t on_stack[fits ? program->register_count : 1];
    reals_t *registers = fits ? on_stack : memory_aligned((size_t)program->register_count, sizeof *registers);
    EACH_VECTOR(i, lanes) {
        for (int k = 0; k < program->constant_count; k++) vstore(&registers[k], i, vsplat(program->constants[k]));
        for (int k = 0; k < program->parameter_count; k++)
            vstore(&registers[program->constant_count + k], i, vload(&arguments[k], i));
    }
    run(program, lanes, registers, results);
    if (!fits) memory_free(registers);
}

double program_fold(opcode_t opcode, callee_t callee, double a, double b) {
    const instruction_t code[] = {{(uint8_t)opcode, 0, 0, 0, 1}, {OP_RETURN, 0, 0, 0, 0}};
    const double operands[] = {a, b};
    reals_t result = {0};
    program_evaluate(&(program_t){code, &callee, operands, 2, 0, 2}, NULL, 1, &result);
    return result.lane[0];
}
