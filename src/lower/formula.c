// function { }: compiles a formula's AST to register bytecode (function/program.h), with constant folding.
#include <stdlib.h>

#include "function/internal.h"
#include "function/program.h"
#include "lower/materials/mapping.h"
#include "material/patterns/as_function.h"
#include "syntax/eval/builtin.h"
#include "syntax/eval/evaluate.h"

enum {
    MAX_FORMULA_DEPTH = 2000,      // the compiler recurses
    MAX_SERIES_TERMS = 1000000000, // of a sum or product; that many take several seconds
    MAX_SQUARING_EXPONENT = 64,    // the largest exponent that becomes multiplications
    // Constants come first among the registers but are counted last, so until then they are numbered from here.
    FIRST_CONSTANT = PROGRAM_MAX_REGISTERS,
};

#define LARGEST_COUNTER 0x1p52 // from twice this on, adding 1 to a double changes nothing

// A number that is already known, or the register that will hold it.
typedef struct {
    bool known;
    double number;
    int reg;
} result_t;

typedef struct {
    const char *name;
    int reg;
} local_t;

typedef struct {
    lowering_t *lowering;
    LIST(instruction_t) code;
    LIST(callee_t) callees;
    LIST(double) constants;
    LIST(local_t) locals;
    int next_register, register_count, depth;
} compiler_t;

static result_t compile(compiler_t *c, const node_t *formula);

// A call's first child is the function that it calls.
static const node_t *callee_of(const node_t *call) { return call->children; }
static const node_t *arguments_of(const node_t *call) { return call->children->next; }

static bool is_name(const node_t *node) { return node->kind == NODE_IDENTIFIER || node->kind == NODE_WORD; }

static const node_t *without_plus(const node_t *node) {
    while (node->kind == NODE_OPERATOR && node->operation == OPERATOR_PLUS) node = node->children;
    return node;
}

static result_t known(double number) { return (result_t){true, number, 0}; }
static result_t in_register(int reg) { return (result_t){false, 0, reg}; }

// Temporaries are used like a stack: an operation gives its operands' registers back by resetting `next_register`.
static int take_registers(compiler_t *c, int count) {
    c->next_register += count;
    if (c->next_register > c->register_count) c->register_count = c->next_register;
    return c->next_register - count;
}

static uint16_t register_of(compiler_t *c, result_t result) {
    if (!result.known) return (uint16_t)result.reg;
    size_t i = 0;
    while (i < c->constants.count &&
           !(c->constants.items[i] == result.number && signbit(c->constants.items[i]) == signbit(result.number)))
        i++;
    if (i == c->constants.count && i <= PROGRAM_MAX_REGISTERS) LIST_PUSH(c->constants, result.number);
    return (uint16_t)(FIRST_CONSTANT + i);
}

static size_t emit(compiler_t *c, opcode_t opcode, int to, result_t a, result_t b) {
    instruction_t instruction = {(uint8_t)opcode, 0, (uint16_t)to, register_of(c, a), register_of(c, b)};
    LIST_PUSH(c->code, instruction);
    return c->code.count - 1;
}

static void set_callee(compiler_t *c, callee_t callee) {
    size_t i = 0;
    while (i < c->callees.count && memcmp(&c->callees.items[i], &callee, sizeof callee) != 0) i++;
    if (i == c->callees.count) LIST_PUSH(c->callees, callee);
    LIST_LAST(c->code).callee = (uint8_t)i;
}

static void patch_jump(compiler_t *c, size_t jump) { c->code.items[jump].to = (uint16_t)c->code.count; }

// The result goes in the register `base`, and all above it are free again.
static result_t operate(compiler_t *c, int base, opcode_t opcode, callee_t callee, result_t a, result_t b) {
    c->next_register = base;
    if (a.known && b.known) return known(program_fold(opcode, callee, a.number, b.number));
    emit(c, opcode, take_registers(c, 1), a, b);
    if (opcode == OP_UNARY || opcode == OP_BINARY) set_callee(c, callee);
    return in_register(base);
}

static void compile_into(compiler_t *c, int reg, const node_t *formula) {
    int base = c->next_register;
    result_t result = compile(c, formula);
    emit(c, OP_COPY, reg, result, result);
    c->next_register = base;
}

static result_t compile_operation(compiler_t *c, const node_t *formula) {
    static const opcode_t OPCODES[] = {
        [OPERATOR_ADD] = OP_ADD,           [OPERATOR_SUBTRACT] = OP_SUBTRACT,
        [OPERATOR_MULTIPLY] = OP_MULTIPLY, [OPERATOR_DIVIDE] = OP_DIVIDE,
        [OPERATOR_LESS] = OP_LESS,         [OPERATOR_LESS_EQUAL] = OP_LESS_EQUAL,
        [OPERATOR_GREATER] = OP_GREATER,   [OPERATOR_GREATER_EQUAL] = OP_GREATER_EQUAL,
        [OPERATOR_EQUAL] = OP_EQUAL,       [OPERATOR_NOT_EQUAL] = OP_NOT_EQUAL,
        [OPERATOR_AND] = OP_AND,           [OPERATOR_OR] = OP_OR,
        [OPERATOR_NEGATE] = OP_NEGATE,     [OPERATOR_PLUS] = OP_COPY,
        [OPERATOR_NOT] = OP_NOT,
    };
    int base = c->next_register;
    result_t a = compile(c, formula->children), b = formula->children->next ? compile(c, formula->children->next) : a;
    return operate(c, base, OPCODES[formula->operation], (callee_t){0}, a, b);
}

static result_t compile_name(compiler_t *c, const node_t *formula) {
    const char *name = formula->symbol->text;
    const char *alias = strcmp(name, "u") == 0   ? "x"
                        : strcmp(name, "v") == 0 ? "y"
                        : strcmp(name, "x") == 0 ? "u"
                        : strcmp(name, "y") == 0 ? "v"
                                                 : name;
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = c->locals.count; i-- > 0;)
            if (strcmp(c->locals.items[i].name, pass == 0 ? name : alias) == 0)
                return in_register(c->locals.items[i].reg);
    if (value_is_float(&formula->value)) return known(formula->value.n[0]);
    diag_error(c->lowering->diag, formula->span, "'%s' is neither a parameter of this function nor a declared float",
               name);
    return known(0);
}

static bool check_count(compiler_t *c, const node_t *call, int least, int most) {
    int count = (int)ast_count(arguments_of(call));
    return (count >= least && count <= most) ||
           diag_error(c->lowering->diag, call->span, "too %s arguments for '%s'", count < least ? "few" : "many",
                      callee_of(call)->symbol->text);
}

// select(test, negative, [zero,] positive) works out only the choice that it takes.
static result_t compile_select(compiler_t *c, const node_t *call) {
    int result = take_registers(c, 1), test = take_registers(c, 1), holds = take_registers(c, 1);
    compile_into(c, test, arguments_of(call));
    size_t exits[2], exit_count = 0;
    const node_t *choice = arguments_of(call)->next;
    for (; choice->next; choice = choice->next) {
        emit(c, exit_count == 0 ? OP_LESS : OP_EQUAL, holds, in_register(test), known(0));
        size_t skip = emit(c, OP_JUMP_UNLESS, 0, in_register(holds), in_register(holds));
        compile_into(c, result, choice);
        exits[exit_count++] = emit(c, OP_JUMP, 0, in_register(holds), in_register(holds));
        patch_jump(c, skip);
    }
    compile_into(c, result, choice);
    while (exit_count > 0) patch_jump(c, exits[--exit_count]);
    c->next_register = result + 1;
    return in_register(result);
}

// Sets the counter and its limit. Returns a jump that is taken if the series has too many terms, or if adding 1 could
// not move the counter.
static size_t compile_range(compiler_t *c, const node_t *call, int counter, int limit, int in_range) {
    const node_t *first = arguments_of(call)->next;
    result_t from = compile(c, first);
    emit(c, OP_COPY, counter, from, from);
    result_t to = compile(c, first->next);
    emit(c, OP_COPY, limit, to, to);
    if (from.known && to.known && to.number - from.number >= MAX_SERIES_TERMS)
        diag_warning(c->lowering->diag, call->span, "this has over %d terms, and is taken to be NaN", MAX_SERIES_TERMS);
    c->next_register = in_range + 1;
    int size = take_registers(c, 1);
    emit(c, OP_ABS, size, in_register(counter), in_register(counter));
    emit(c, OP_LESS, size, in_register(size), known(LARGEST_COUNTER));
    emit(c, OP_SUBTRACT, in_range, in_register(limit), in_register(counter));
    emit(c, OP_LESS, in_range, in_register(in_range), known(MAX_SERIES_TERMS));
    emit(c, OP_MIN, in_range, in_register(in_range), in_register(size));
    c->next_register = in_range + 1;
    return emit(c, OP_JUMP_UNLESS, 0, in_register(in_range), in_register(in_range));
}

// sum(i, first, last, term), and prod likewise.
static result_t compile_series(compiler_t *c, const node_t *call) {
    const node_t *name = without_plus(arguments_of(call)), *first = arguments_of(call)->next, *last = first->next;
    bool is_sum = callee_of(call)->symbol->keyword == KW_sum;
    if (!is_name(name)) return known(diag_error(c->lowering->diag, name->span, "expected a name to count with"));
    int total = take_registers(c, 1), counter = take_registers(c, 1), limit = take_registers(c, 1),
        goes_on = take_registers(c, 1);
    emit(c, OP_COPY, total, known(NAN), known(NAN));
    size_t is_too_long = compile_range(c, call, counter, limit, goes_on);
    emit(c, OP_COPY, total, known(!is_sum), known(!is_sum));
    size_t top = emit(c, OP_LESS_EQUAL, goes_on, in_register(counter), in_register(limit));
    size_t done = emit(c, OP_JUMP_UNLESS, 0, in_register(goes_on), in_register(goes_on));
    LIST_PUSH(c->locals, (local_t){name->symbol->text, counter});
    result_t term = compile(c, last->next);
    c->locals.count--;
    emit(c, is_sum ? OP_ADD : OP_MULTIPLY, total, in_register(total), term);
    emit(c, OP_ADD, counter, in_register(counter), known(1));
    emit(c, OP_JUMP, (int)top, in_register(counter), in_register(counter));
    patch_jump(c, done);
    patch_jump(c, is_too_long);
    c->next_register = total + 1;
    return in_register(total);
}

// The built-in functions that have an instruction of their own, and so work on a whole SIMD vector.
static opcode_t opcode_of(keyword_t word, opcode_t otherwise) {
    static const struct {
        keyword_t word;
        opcode_t opcode;
    } OWN[] = {{KW_abs, OP_ABS}, {KW_sqrt, OP_SQRT}, {KW_floor, OP_FLOOR}, {KW_sin, OP_SIN}, {KW_cos, OP_COS},
               {KW_exp, OP_EXP}, {KW_ln, OP_LN},     {KW_min, OP_MIN},     {KW_max, OP_MAX}, {KW_atan2, OP_ATAN2}};
    for (size_t i = 0; i < COUNT_OF(OWN); i++)
        if (OWN[i].word == word) return OWN[i].opcode;
    return otherwise;
}

// By repeated squaring. The registers from `base` on are its to use, though `factor` may be in the first of them.
static result_t compile_whole_power(compiler_t *c, int base, result_t factor, int exponent) {
    if (exponent == 1) return factor;
    result_t root = compile_whole_power(c, exponent % 2 ? base + 1 : base, factor, exponent / 2);
    result_t power = operate(c, exponent % 2 ? base + 1 : base, OP_MULTIPLY, (callee_t){0}, root, root);
    return exponent % 2 ? operate(c, base, OP_MULTIPLY, (callee_t){0}, power, factor) : power;
}

static result_t compile_builtin(compiler_t *c, const node_t *call) {
    keyword_t word = callee_of(call)->symbol->keyword;
    const builtin_t *builtin = builtin_find(word);
    if (word == KW_select) return check_count(c, call, 3, 4) ? compile_select(c, call) : known(0);
    if (word == KW_sum || word == KW_prod) return check_count(c, call, 4, 4) ? compile_series(c, call) : known(0);
    if (word == KW_internal)
        return known(diag_error(c->lowering->diag, call->span, "'internal' must be the whole of its function"));
    if (!builtin || builtin->general)
        return known(diag_error(c->lowering->diag, call->span, "'%s' cannot be used within a function",
                                callee_of(call)->symbol->text));
    bool repeats = strchr(builtin->signature, '*') != NULL;
    if (!check_count(c, call, builtin->unary || repeats ? 1 : 2, repeats ? INT32_MAX : builtin->unary ? 1 : 2))
        return known(0);

    int base = c->next_register;
    result_t result = compile(c, arguments_of(call));
    if (builtin->unary)
        return operate(c, base, opcode_of(word, OP_UNARY), (callee_t){.unary = builtin->unary}, result, result);
    for (const node_t *operand = arguments_of(call)->next; operand; operand = operand->next) {
        result_t next = compile(c, operand);
        bool is_whole_power = word == KW_pow && next.known && next.number >= 2 &&
                              next.number <= MAX_SQUARING_EXPONENT && next.number == floor(next.number);
        if (is_whole_power) {
            if (!result.known && result.reg > base) result = operate(c, base, OP_COPY, (callee_t){0}, result, result);
            return compile_whole_power(c, base, result, (int)next.number);
        }
        result = operate(c, base, opcode_of(word, OP_BINARY), (callee_t){.binary = builtin->binary}, result, next);
    }
    return result;
}

// Calls a declared function, and returns the first register of its results; or -1.
static int compile_call(compiler_t *c, const node_t *call) {
    const function_t *function = callee_of(call)->value.block.data;
    lower_inherit_refusal(c->lowering, callee_of(call)->value.block.refusal);
    if (callee_of(call)->value.block.refusal ||
        !check_count(c, call, function->parameter_count, function->parameter_count))
        return -1;
    if (function->depth >= c->depth) c->depth = function->depth + 1;
    int results = take_registers(c, function->result_count), arguments = take_registers(c, function->parameter_count),
        next = arguments;
    for (const node_t *operand = arguments_of(call); operand; operand = operand->next) compile_into(c, next++, operand);
    emit(c, OP_CALL, results, in_register(arguments), in_register(arguments));
    set_callee(c, (callee_t){.function = function});
    c->next_register = arguments;
    return results;
}

static bool calls_declared(const node_t *formula) {
    return formula->kind == NODE_CALL && callee_of(formula)->value.kind == VALUE_BLOCK;
}

static int result_count(const node_t *call) {
    return ((const function_t *)callee_of(call)->value.block.data)->result_count;
}

// A weighted sum of the red, green and blue in the registers from `colour` on.
static result_t compile_mixture(compiler_t *c, int colour, rgb_t weights) {
    const double each[] = {weights.r, weights.g, weights.b};
    for (int i = 0; i < 3; i++) {
        emit(c, OP_MULTIPLY, colour + i, in_register(colour + i), known(each[i]));
        if (i > 0) emit(c, OP_ADD, colour, in_register(colour), in_register(colour + i));
    }
    return in_register(colour);
}

static result_t compile_member(compiler_t *c, const node_t *formula) {
    const node_t *whole = without_plus(formula->children);
    const symbol_t *member = formula->children->next->symbol;
    diag_t *diag = c->lowering->diag;
    if (!calls_declared(whole)) {
        value_t value;
        if (!is_name(whole))
            return known(
                diag_error(diag, formula->span, "only a declared vector or a function's result has components"));
        return known(evaluate_member(diag, &whole->value, member, formula->span, &value) ? value.n[0] : 0);
    }
    int results = compile_call(c, whole), index = evaluate_member_index(member);
    if (results < 0) return known(0);
    if (result_count(whole) >= 3 && index == MEMBER_GRAY)
        return compile_mixture(c, results, rgb(rgb_grey(rgb(1, 0, 0)), rgb_grey(rgb(0, 1, 0)), rgb_grey(rgb(0, 0, 1))));
    // A height whose high byte is the red and whose low byte is the green.
    if (result_count(whole) >= 3 && strcmp(member->text, "hf") == 0)
        return compile_mixture(c, results, rgb(255.0 / 256, 1.0 / 256, 0));
    if (index == MEMBER_NONE || index >= result_count(whole))
        return known(diag_error(diag, formula->span, "this function's result has no '.%s'", member->text));
    return in_register(results + index);
}

static result_t compile(compiler_t *c, const node_t *formula) {
    switch (formula->kind) {
    case NODE_NUMBER:
    case NODE_DEFINED: return known(formula->value.n[0]);
    case NODE_OPERATOR:
        return formula->operation == OPERATOR_PLUS ? compile(c, formula->children) : compile_operation(c, formula);
    case NODE_MEMBER: return compile_member(c, formula);
    case NODE_CALL: break;
    default: return compile_name(c, formula);
    }
    if (!calls_declared(formula)) return compile_builtin(c, formula);
    int results = compile_call(c, formula);
    if (results >= 0 && result_count(formula) > 1)
        diag_error(c->lowering->diag, formula->span, "this function gives several numbers; choose one, as in '.x'");
    return results >= 0 ? in_register(results) : known(0);
}

static uint16_t final_register(const compiler_t *c, uint16_t reg) {
    return (uint16_t)(reg >= FIRST_CONSTANT ? reg - FIRST_CONSTANT : reg + (int)c->constants.count);
}

static const function_t *finish_program(compiler_t *c, int parameter_count) {
    arena_t *arena = c->lowering->arena;
    for (instruction_t *i = c->code.items; i < c->code.items + c->code.count; i++) {
        if (i->opcode != OP_JUMP && i->opcode != OP_JUMP_UNLESS) i->to = final_register(c, i->to);
        i->a = final_register(c, i->a);
        i->b = final_register(c, i->b);
    }
    program_t program = {
        arena_copy(arena, c->code.items, c->code.count * sizeof(instruction_t)),
        arena_copy(arena, c->callees.items, c->callees.count * sizeof(callee_t)),
        arena_copy(arena, c->constants.items, c->constants.count * sizeof(double)),
        (int)c->constants.count,
        parameter_count,
        c->register_count + (int)c->constants.count,
    };
    function_t function = {program_evaluate, ARENA_CLONE(arena, &program), parameter_count, 1, c->depth};
    return ARENA_CLONE(arena, &function);
}

static void add_parameter(compiler_t *c, const node_t *parameter) {
    const char *name = parameter->symbol->text;
    for (size_t i = 0; i < c->locals.count && i < FUNCTION_MAX_PARAMETERS; i++) {
        if (strcmp(c->locals.items[i].name, parameter->symbol->text) != 0) continue;
        diag_warning(c->lowering->diag, parameter->span, "'%s' is already a parameter, and means that one", name);
        name = "";
    }
    LIST_PUSH(c->locals, (local_t){name, take_registers(c, 1)});
}

static bool is_deeper_than(const node_t *node, int depth) {
    if (depth == 0) return true;
    bool has_operands = node->kind == NODE_OPERATOR || node->kind == NODE_MEMBER || node->kind == NODE_CALL;
    for (const node_t *child = node->children; has_operands && child; child = child->next)
        if (is_deeper_than(child, depth - 1)) return true;
    return false;
}

static const function_t *compile_function(lowering_t *lowering, const node_t *node) {
    static const char *const USUAL_PARAMETERS[] = {"x", "y", "z"};
    compiler_t c = {.lowering = lowering};
    const node_t *child = node->children;
    for (; child->next; child = child->next) add_parameter(&c, child);
    const node_t *expression = child;
    for (size_t i = 0; node->children == expression && i < COUNT_OF(USUAL_PARAMETERS); i++)
        LIST_PUSH(c.locals, (local_t){USUAL_PARAMETERS[i], take_registers(&c, 1)});

    bool fits = c.locals.count <= FUNCTION_MAX_PARAMETERS && !is_deeper_than(expression, MAX_FORMULA_DEPTH);
    result_t result = fits ? compile(&c, expression) : known(0);
    emit(&c, OP_RETURN, 0, result, result);
    if (!fits || c.code.count > PROGRAM_MAX_LENGTH ||
        (size_t)c.register_count + c.constants.count > PROGRAM_MAX_REGISTERS || c.callees.count > PROGRAM_MAX_CALLEES ||
        c.depth > FUNCTION_MAX_DEPTH)
        diag_error(lowering->diag, node->span,
                   "this function is too large or too deeply nested; split it into smaller ones");
    const function_t *function = finish_program(&c, (int)c.locals.count);
    memory_free(c.code.items);
    memory_free(c.callees.items);
    memory_free(c.constants.items);
    memory_free(c.locals.items);
    return function;
}

static const function_t *constant_function(lowering_t *lowering, double number) {
    return compile_function(lowering,
                            &(node_t){NODE_FORMULA, .children = &(node_t){NODE_NUMBER, .value = value_float(number)}});
}

static const function_t *lower_internal(lowering_t *lowering, const node_t *call) {
    const node_t *operand = arguments_of(call);
    const value_t *value = operand && !operand->next ? &without_plus(operand)->value : NULL;
    double n = value && value_is_float(value) ? value->n[0] : -1;
    if (!(n >= 0 && n < INTERNAL_COUNT)) {
        diag_error(lowering->diag, call->span, "'internal' takes one number, from 0 to %d", INTERNAL_COUNT - 1);
        return NULL;
    }
    const function_t *function = function_of_internal(lowering->arena, (int)n);
    if (!function) function = function_of_noise(lowering->arena, (int)n, &lowering->scene->settings.patterns);
    if (function) return function;
    // The one that is left is POV-Ray's way to a pattern, which has none when it is asked for by number.
    diag_warning(lowering->diag, call->span,
                 "internal(%d) has no pattern, and is 0 everywhere; write function { pattern { ... } }", (int)n);
    return constant_function(lowering, 0);
}

static const function_t *lower_pigment_function(lowering_t *lowering, const node_t *body) {
    const pattern_settings_t *settings = &lowering->scene->settings.patterns;
    const pigment_t *pigment = lower_pigment(lowering, body, &PIGMENT_BLANK);
    if (lowering->diag->failed) return NULL;
    if (body->word == KW_pigment) return function_of_pigment(lowering->arena, pigment, settings);
    if (mapping_kind(&pigment->mapping) > PATTERN_FACETS)
        return function_of_pattern(lowering->arena, pigment, settings);
    if (!body->children) {
        diag_warning(lowering->diag, body->span, "this pattern is empty, and is 0 everywhere");
        return constant_function(lowering, 0);
    }
    diag_error(lowering->diag, body->span, "expected a pattern that gives a number, such as 'bozo'");
    return NULL;
}

const function_t *lower_function(lowering_t *lowering, const node_t *block) {
    const node_t *body = block->children;
    if (body->kind == NODE_FORMULA) {
        const node_t *expression = ast_last(body->children);
        bool is_internal = expression->kind == NODE_CALL && callee_of(expression)->symbol->keyword == KW_internal;
        return is_internal ? lower_internal(lowering, expression) : compile_function(lowering, body);
    }
    if (body->word == KW_transform) {
        transform_t transform = lower_transform(lowering, body);
        return function_of_transform(lowering->arena, &transform);
    }
    if (body->word == KW_pattern || body->word == KW_pigment) return lower_pigment_function(lowering, body);
    if (body->word == KW_spline) return (const function_t *)lower_spline(lowering, body);
    diag_error(lowering->diag, body->span, "a function holds a formula, a pattern, a pigment, a transform or a spline");
    return NULL;
}

const function_t *lower_function_of_space(lowering_t *lowering, const node_t *block) {
    const function_t *function = lower_function(lowering, block);
    if (!function || (function->parameter_count <= 3 && function->result_count == 1)) return function;
    diag_error(lowering->diag, block->span, "this function must take x, y and z, and give one number");
    return NULL;
}

const function_t *lower_take_function_of_space(cursor_t *cursor, const char *role) {
    if (cursor_has_float(cursor)) return constant_function(cursor->lowering, cursor_float(cursor, role));
    const node_t *block = cursor_take_block(cursor, KW_function);
    if (!block) cursor_expected(cursor, "function { } or a float", role);
    return block ? lower_function_of_space(cursor->lowering, block) : NULL;
}
