/* Reading and evaluating the expressions that define functions. */
#include "core/function/expression.h"
#include "core/base/buffer.h"
#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Expressions, parsed by precedence climbing. */

#define NAME_CHARACTERS TEXT_DIGITS "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

typedef struct {
    const char *symbol;
    expression_node_kind kind;
    unsigned precedence;
} infix;

/* Two-character symbols come first, so that the first match is the longest. */
static const infix infixes[] = {
    {"||", NODE_OR, 1},         {"&&", NODE_AND, 2},         {"==", NODE_EQUAL, 6},
    {"!=", NODE_UNEQUAL, 6},    {"<=", NODE_AT_MOST, 7},     {">=", NODE_AT_LEAST, 7},
    {"<<", NODE_SHIFT_LEFT, 8}, {">>", NODE_SHIFT_RIGHT, 8}, {"|", NODE_BIT_OR, 3},
    {"^", NODE_BIT_XOR, 4},     {"&", NODE_BIT_AND, 5},      {"<", NODE_LESS, 7},
    {">", NODE_GREATER, 7},     {"+", NODE_ADD, 9},          {"-", NODE_SUBTRACT, 9},
    {"*", NODE_MULTIPLY, 10},   {"/", NODE_DIVIDE, 10},      {"%", NODE_REMAINDER, 10},
};

/* Each parse_ function leaves what it read in out->root. */
typedef struct {
    expression *out;
    const char *at; /* never at a blank */
    const fcidc_alphabet *alphabet;
    unsigned k;
    unsigned depth;
    fcidc_error *error;
} parser;

/* Puts the column, and the text around it, before the cause already in `error`. */
static void expression_locate(const char *text, size_t column, fcidc_error *error)
{
    enum { SHOWN = 60 };
    if (error != NULL) {
        const size_t first = column > SHOWN ? column - SHOWN / 2 : 0;
        error_set(error, error->status, "column %zu of '%s%.*s%s': %s", column,
                  first > 0 ? "..." : "", SHOWN, text + first,
                  strlen(text + first) > SHOWN ? "..." : "", error->message);
    }
}

static uint16_t column_of(const parser *p)
{
    return (uint16_t)(p->at - p->out->text + 1);
}

#define FAIL_AT(error, text, column, status, ...)                                                  \
    (error_set(error, status, __VA_ARGS__), expression_locate(text, column, error),                \
     (fcidc_status)(status))
#define REFUSE(p, ...) FAIL_AT((p)->error, (p)->out->text, column_of(p), __VA_ARGS__)

static void advance(parser *p, size_t characters)
{
    p->at += characters;
    p->at += strspn(p->at, " \t");
}

static fcidc_status add_node(parser *p, expression_node node)
{
    assert(p->out->count < COUNT_OF(p->out->nodes));
    p->out->root = p->out->count++;
    p->out->nodes[p->out->root] = node;
    return FCIDC_OK;
}

static fcidc_status unexpected(const parser *p, const char *wanted)
{
    if (*p->at == '\0') {
        return REFUSE(p, FCIDC_BAD_INPUT, "expected %s, but the expression ends", wanted);
    }
    if (*p->at < ' ' || *p->at > '~') {
        return REFUSE(p, FCIDC_BAD_INPUT, "expected %s, not a character outside printable ASCII",
                      wanted);
    }
    const size_t length = MAX_OF(strspn(p->at, NAME_CHARACTERS), 1);
    return REFUSE(p, FCIDC_BAD_INPUT, "expected %s, not '%.*s'%s", wanted, (int)MIN_OF(length, 40),
                  p->at, *p->at == '=' ? " (equality is written ==)" : "");
}

static fcidc_status parse_number(parser *p, size_t length)
{
    const char *digits = p->at;
    int base = 10;
    size_t valid = strspn(digits, TEXT_DIGITS);
    if (length > 2 && digits[0] == '0' && strchr("bBxX", digits[1]) != NULL) {
        base = digits[1] == 'b' || digits[1] == 'B' ? 2 : 16;
        digits += 2;
        valid = 2 + strspn(digits, base == 2 ? "01" : TEXT_DIGITS "abcdefABCDEF");
    }
    const int shown = (int)MIN_OF(length, 70);
    if (valid != length) {
        return REFUSE(p, FCIDC_BAD_INPUT, "'%.*s' is not a number", shown, p->at);
    }
    if (base == 10 && length > 1 && digits[0] == '0') {
        return REFUSE(p, FCIDC_BAD_INPUT,
                      "'%.*s' could be binary, octal or decimal: write 0b before a binary number, "
                      "and no leading zero before a decimal one",
                      shown, p->at);
    }
    errno = 0;
    const expression_node node = {NODE_NUMBER, column_of(p), {0}, strtoll(digits, NULL, base)};
    if (errno != 0) {
        return REFUSE(p, FCIDC_BAD_INPUT, "'%.*s' overflows a 64-bit integer", shown, p->at);
    }
    advance(p, length);
    return add_node(p, node);
}

static fcidc_status parse_name(parser *p, size_t length)
{
    char name[48];
    snprintf(name, sizeof name, "%.*s", (int)length, p->at);
    expression_node node = {NODE_LENGTH, column_of(p), {0}, 0};
    if (name[0] == 'x' && length > 1 && strspn(name + 1, TEXT_DIGITS) == length - 1) {
        uint64_t position = 0;
        if (number_parse("a symbol", name + 1, 1, p->k, &position, NULL) != FCIDC_OK) {
            return REFUSE(p, FCIDC_BAD_INPUT, "there is no %s %s at k = %u; allowed: x1 to x%u",
                          p->alphabet->unit, name, p->k, p->k);
        }
        node.kind = NODE_SYMBOL;
        node.number = (int64_t)position;
    } else if (strcmp(name, "k") != 0) {
        const bool alone = strlen(p->out->text) == length;
        fcidc_error unknown;
        fcidc_function_kind kind = FCIDC_FUNCTION_CUSTOM;
        const fcidc_status status =
            builtin_find(p->alphabet, alone ? "function" : "name", name, &kind, &unknown);
        if (status == FCIDC_NOT_APPLICABLE) {
            return alone ? FAIL(p->error, FCIDC_BAD_INPUT, "%s", unknown.message)
                         : REFUSE(p, FCIDC_BAD_INPUT, "%s", unknown.message);
        }
        if (status != FCIDC_OK) {
            return alone ? FAIL(p->error, FCIDC_BAD_INPUT,
                                "%s, or an expression such as 'runs %% 3'", unknown.message)
                         : REFUSE(p, FCIDC_BAD_INPUT, "%s, k, x1 to x%u", unknown.message, p->k);
        }
        node.kind = NODE_BUILTIN;
        node.number = (int64_t)kind;
    }
    advance(p, length);
    return add_node(p, node);
}

/* Steps over one character, and reads what it opens one level deeper. */
static fcidc_status descend(parser *p, fcidc_status (*parse)(parser *))
{
    if (p->depth == EXPRESSION_MAX_DEPTH) {
        return REFUSE(p, FCIDC_PAST_LIMIT, "nested more than %d deep", EXPRESSION_MAX_DEPTH);
    }
    advance(p, 1);
    p->depth++;
    TRY(parse(p));
    p->depth--;
    return FCIDC_OK;
}

static fcidc_status parse_conditional(parser *p);

static fcidc_status parse_operand(parser *p)
{
    const char first = *p->at;
    const size_t length = strspn(p->at, NAME_CHARACTERS);
    if (length > 0) {
        return first >= '0' && first <= '9' ? parse_number(p, length) : parse_name(p, length);
    }
    if (first == '(') {
        const unsigned opened = column_of(p);
        TRY(descend(p, parse_conditional));
        if (*p->at != ')') {
            char wanted[64];
            snprintf(wanted, sizeof wanted, "an operator, or ')' for the '(' in column %u", opened);
            return unexpected(p, wanted);
        }
        advance(p, 1);
        return FCIDC_OK;
    }
    if (first == '+') {
        return descend(p, parse_operand);
    }
    if (first != '-' && first != '!' && first != '~') {
        return unexpected(p, "a number, a name or '('");
    }
    expression_node node = {.column = column_of(p)};
    node.kind = first == '-' ? NODE_NEGATE : first == '!' ? NODE_NOT : NODE_COMPLEMENT;
    TRY(descend(p, parse_operand));
    node.operands[0] = p->out->root;
    return add_node(p, node);
}

static const infix *infix_at(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(infixes); i++) {
        if (text_starts_with(text, infixes[i].symbol)) {
            return &infixes[i];
        }
    }
    return NULL;
}

static fcidc_status parse_infixes(parser *p, unsigned least_precedence)
{
    TRY(parse_operand(p));
    for (const infix *op; (op = infix_at(p->at)) != NULL && op->precedence >= least_precedence;) {
        expression_node node = {op->kind, column_of(p), {p->out->root}, 0};
        advance(p, strlen(op->symbol));
        TRY(parse_infixes(p, op->precedence + 1));
        node.operands[1] = p->out->root;
        add_node(p, node);
    }
    return FCIDC_OK;
}

static fcidc_status parse_conditional(parser *p)
{
    TRY(parse_infixes(p, 1));
    if (*p->at != '?') {
        return FCIDC_OK;
    }
    expression_node node = {NODE_CONDITIONAL, column_of(p), {p->out->root}, 0};
    TRY(descend(p, parse_conditional));
    node.operands[1] = p->out->root;
    if (*p->at != ':') {
        return unexpected(p, "an operator or ':'");
    }
    TRY(descend(p, parse_conditional));
    node.operands[2] = p->out->root;
    return add_node(p, node);
}

fcidc_status expression_parse(const fcidc_alphabet *alphabet, const char *text, unsigned k,
                              expression *parsed, fcidc_error *error)
{
    if (strnlen(text, EXPRESSION_MAX_LENGTH + 1) > EXPRESSION_MAX_LENGTH) {
        return FAIL(error, FCIDC_PAST_LIMIT, "the expression is longer than %d characters",
                    EXPRESSION_MAX_LENGTH);
    }
    parsed->text = text;
    parsed->root = parsed->count = 0;
    parser p = {parsed, text, alphabet, k, 0, error};
    advance(&p, 0);
    TRY(parse_conditional(&p));
    return *p.at == '\0' ? FCIDC_OK : unexpected(&p, "an operator");
}

static void print_text(buffer *out, const char *text)
{
    buffer_append(out, text, strlen(text));
}

/* In brackets if its operator binds less than `least`. */
static void print_node(const parser *p, uint16_t index, unsigned least, buffer *out)
{
    enum { TIGHTEST = 11 };
    const expression_node *const node = &p->out->nodes[index];
    const infix *op = NULL;
    for (size_t i = 0; i < COUNT_OF(infixes); i++) {
        op = infixes[i].kind == node->kind ? &infixes[i] : op;
    }
    const bool conditional = node->kind == NODE_CONDITIONAL;
    const unsigned precedence = op != NULL ? op->precedence : conditional ? 0 : TIGHTEST;
    char text[24];
    print_text(out, precedence < least ? "(" : "");
    if (op != NULL || conditional) {
        print_node(p, node->operands[0], MAX_OF(precedence, 1), out);
        snprintf(text, sizeof text, " %s ", conditional ? "?" : op->symbol);
        print_text(out, text);
        print_node(p, node->operands[1], conditional ? 0 : precedence + 1, out);
        if (conditional) {
            print_text(out, " : ");
            print_node(p, node->operands[2], 0, out);
        }
    } else if (node->kind >= NODE_NEGATE) {
        buffer_append(out, &"-!~"[node->kind - NODE_NEGATE], 1);
        print_node(p, node->operands[0], TIGHTEST, out);
    } else if (node->kind == NODE_BUILTIN) {
        /* gc has the place of vt in the list. */
        const int64_t place = node->number == FCIDC_FUNCTION_GC ? FCIDC_FUNCTION_VT : node->number;
        print_text(out, fcidc_function_choices(p->alphabet)((size_t)place)->name);
    } else {
        snprintf(text, sizeof text, "%s%" PRId64, node->kind == NODE_SYMBOL ? "x" : "",
                 node->number);
        print_text(out, node->kind == NODE_LENGTH ? "k" : text);
    }
    print_text(out, precedence < least ? ")" : "");
}

fcidc_status expression_reprint(const fcidc_alphabet *alphabet, const char *text, unsigned k,
                                char printed[EXPRESSION_MAX_LENGTH + 1], fcidc_error *error)
{
    expression parsed;
    TRY(expression_parse(alphabet, text, k, &parsed, error));
    buffer out = {0};
    print_node(&(parser){.out = &parsed, .alphabet = alphabet}, parsed.root, 0, &out);
    const fcidc_status status = out.failed
                                    ? FAIL_MEMORY(error)
                                    : number_check("the expression's length with spaces", out.size,
                                                   1, EXPRESSION_MAX_LENGTH, error);
    if (status == FCIDC_OK) {
        memcpy(printed, out.data, out.size);
        printed[out.size] = '\0';
    }
    buffer_free(&out);
    return status;
}

/* Expressions, evaluated in 64 bits. Whatever C leaves undefined is an error here. */

typedef struct {
    const expression *parsed;
    const message_iterator *iterator; /* NULL if only the count is known */
    int64_t count, k;
    const char *fault; /* the first one met; later values mean nothing */
    unsigned fault_column;
} evaluation;

static int64_t fault(evaluation *e, const expression_node *node, const char *cause)
{
    if (e->fault == NULL) {
        e->fault = cause;
        e->fault_column = node->column;
    }
    return 0;
}

static int64_t overflow(evaluation *e, const expression_node *node)
{
    return fault(e, node, "overflow of 64-bit integers");
}

static int64_t divide(evaluation *e, const expression_node *node, int64_t a, int64_t b)
{
    if (b == 0) {
        return fault(e, node, "division by zero");
    }
    if (a == INT64_MIN && b == -1) {
        return node->kind == NODE_DIVIDE ? overflow(e, node) : 0;
    }
    return node->kind == NODE_DIVIDE ? a / b : a % b;
}

/* Multiplies by 2^b, or divides by it and rounds down, whatever the sign of a. */
static int64_t shift(evaluation *e, const expression_node *node, int64_t a, int64_t b)
{
    if (b < 0 || b > 63) {
        return fault(e, node, b < 0 ? "a negative shift" : "overflow: a shift by more than 63");
    }
    if (node->kind == NODE_SHIFT_RIGHT) {
        return a < 0 ? ~(~a >> b) : a >> b;
    }
    int64_t result = 0;
    return __builtin_mul_overflow(a, UINT64_C(1) << b, &result) ? overflow(e, node) : result;
}

static int64_t combine(evaluation *e, const expression_node *node, int64_t a, int64_t b)
{
    int64_t result = 0;
    switch (node->kind) {
    case NODE_MULTIPLY:
        return __builtin_mul_overflow(a, b, &result) ? overflow(e, node) : result;
    case NODE_ADD:
        return __builtin_add_overflow(a, b, &result) ? overflow(e, node) : result;
    case NODE_SUBTRACT:
        return __builtin_sub_overflow(a, b, &result) ? overflow(e, node) : result;
    case NODE_DIVIDE:
    case NODE_REMAINDER:
        return divide(e, node, a, b);
    case NODE_SHIFT_LEFT:
    case NODE_SHIFT_RIGHT:
        return shift(e, node, a, b);
    case NODE_LESS:
        return a < b;
    case NODE_AT_MOST:
        return a <= b;
    case NODE_GREATER:
        return a > b;
    case NODE_AT_LEAST:
        return a >= b;
    case NODE_EQUAL:
        return a == b;
    case NODE_UNEQUAL:
        return a != b;
    case NODE_BIT_AND:
        return a & b;
    case NODE_BIT_XOR:
        return a ^ b;
    default:
        return a | b;
    }
}

bool expression_combine(expression_node_kind kind, int64_t a, int64_t b, int64_t *result)
{
    evaluation e = {0};
    *result = combine(&e, &(expression_node){.kind = kind}, a, b);
    return e.fault == NULL;
}

static int64_t builtin_of(const evaluation *e, fcidc_function_kind kind)
{
    if (e->iterator != NULL) {
        return builtin_value(kind, &e->iterator->prefix[e->k]);
    }
    if (kind == FCIDC_FUNCTION_MAJORITY) {
        return 2 * e->count > e->k;
    }
    return kind == FCIDC_FUNCTION_PARITY ? e->count % 2 : e->count;
}

static int64_t value_of(evaluation *e, uint16_t index)
{
    const expression_node *node = &e->parsed->nodes[index];
    switch (node->kind) {
    case NODE_NUMBER:
        return node->number;
    case NODE_LENGTH:
        return e->k;
    case NODE_BUILTIN:
        return builtin_of(e, (fcidc_function_kind)node->number);
    case NODE_SYMBOL:
        return e->iterator != NULL ? e->iterator->prefix[node->number].last : 0;
    default:
        break;
    }
    const int64_t first = value_of(e, node->operands[0]);
    switch (node->kind) {
    case NODE_NEGATE:
        return first == INT64_MIN ? overflow(e, node) : -first;
    case NODE_NOT:
        return !first;
    case NODE_COMPLEMENT:
        return ~first;
    case NODE_AND:
        return first && value_of(e, node->operands[1]);
    case NODE_OR:
        return first || value_of(e, node->operands[1]);
    case NODE_CONDITIONAL:
        return value_of(e, node->operands[first ? 1 : 2]);
    default:
        return combine(e, node, first, value_of(e, node->operands[1]));
    }
}

fcidc_status expression_evaluate(const expression *parsed, const message_iterator *iterator,
                                 int64_t *value, fcidc_error *error)
{
    evaluation e = {.parsed = parsed, .iterator = iterator, .k = iterator->k};
    *value = value_of(&e, parsed->root);
    if (e.fault == NULL) {
        return FCIDC_OK;
    }
    char message[FCIDC_MAX_K + 1] = "";
    for (unsigned i = 0; i < iterator->k; i++) {
        message[i] = iterator->alphabet->letters[iterator->prefix[i + 1].last];
    }
    return FAIL_AT(error, parsed->text, e.fault_column, FCIDC_BAD_INPUT, "%s at message %s",
                   e.fault, message);
}

fcidc_status expression_evaluate_count(const expression *parsed, int64_t count, int64_t k,
                                       int64_t *value, fcidc_error *error)
{
    evaluation e = {.parsed = parsed, .count = count, .k = k};
    *value = value_of(&e, parsed->root);
    if (e.fault == NULL) {
        return FCIDC_OK;
    }
    return FAIL_AT(error, parsed->text, e.fault_column, FCIDC_BAD_INPUT,
                   "%s at a count of %" PRId64 " and k = %" PRId64, e.fault, count, k);
}
