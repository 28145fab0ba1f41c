#include "core/camera/expression.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Expression *expression;
    const Symbols *symbols;
    const char *at;
} Parser;

static bool take(Parser *parser, char mark) {
    const bool found = *parser->at == mark;
    parser->at += found;
    return found;
}

// Every term uses up a character of the formula, so there is always room.
static const Term *keep(Parser *parser, Term term) {
    const Term *const operands[] = {term.left, term.right};
    for (int i = 0; i < 2; i++) {
        term.has_angle = term.has_angle || (operands[i] && operands[i]->has_angle);
        term.has_call = term.has_call || (operands[i] && operands[i]->has_call);
    }
    Term *kept = &parser->expression->terms[parser->expression->count++];
    *kept = term;
    return kept;
}

static const Term *join(Parser *parser, TermKind kind, const Term *left, const Term *right) {
    if (!right) {
        return NULL;
    }
    const double a = left->value;
    const double b = right->value;
    const double value = kind == TERM_PRODUCT    ? a * b
                         : kind == TERM_QUOTIENT ? a / b
                                                 : snap_to_zero(kind == TERM_SUM ? a + b : a - b,
                                                                fmax(fabs(a), fabs(b)));
    return keep(parser, (Term){.kind = kind, .left = left, .right = right, .value = value});
}

// NOLINTBEGIN(misc-no-recursion): brackets nest, and FORMULA_SIZE limits how deep.
static const Term *parse_sum(Parser *parser);

static const Term *parse_enclosed(Parser *parser) {
    const Term *inside = parse_sum(parser);
    return take(parser, ')') ? inside : NULL;
}

static const Term *parse_name(Parser *parser) {
    static const struct {
        const char *opening;
        double (*apply)(double);
    } FUNCTIONS[] = {{"tan(", tan}, {"sin(", sin}, {"cos(", cos}};
    Term term = {.kind = TERM_SYMBOL, .text = parser->at};
    while (isalnum((unsigned char)*parser->at) || *parser->at == '_') {
        parser->at++;
        term.length++;
    }
    for (size_t i = 0; i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++) {
        if (strncmp(term.text, FUNCTIONS[i].opening, 4) == 0 && take(parser, '(')) {
            term.kind = TERM_CALL;
            term.has_call = true;
            term.left = parse_enclosed(parser);
            term.value = term.left ? FUNCTIONS[i].apply(term.left->value) : NAN;
            return term.left ? keep(parser, term) : NULL;
        }
    }
    term.symbol = symbols_find(parser->symbols, term.text, (size_t)term.length);
    term.value = term.symbol ? term.symbol->value : NAN;
    term.has_angle = term.symbol && term.symbol->is_angle;
    return term.length > 0 ? keep(parser, term) : NULL;
}

static const Term *parse_operand(Parser *parser) {
    Term term = {.kind = TERM_NUMBER, .text = parser->at};
    if (isdigit((unsigned char)*parser->at)) {
        char *end = NULL;
        term.value = strtod(parser->at, &end);
        parser->at = end;
    } else if (take(parser, '(')) {
        term.kind = TERM_BRACKET;
        term.left = parse_enclosed(parser);
        if (!term.left) {
            return NULL;
        }
        term.value = term.left->value;
    } else {
        return parse_name(parser);
    }
    term.length = (int)(parser->at - term.text);
    return keep(parser, term);
}

static const Term *parse_product(Parser *parser) {
    const Term *term = parse_operand(parser);
    while (term && (*parser->at == '*' || *parser->at == '/')) {
        const TermKind kind = *parser->at++ == '*' ? TERM_PRODUCT : TERM_QUOTIENT;
        term = join(parser, kind, term, parse_operand(parser));
    }
    return term;
}

// A leading minus covers the whole product, so that it can stand before a fraction.
static const Term *parse_sum(Parser *parser) {
    const bool negative = take(parser, '-');
    const Term *term = parse_product(parser);
    if (term && negative) {
        term = keep(parser, (Term){.kind = TERM_NEGATIVE, .left = term, .value = -term->value});
    }
    while (term && (*parser->at == '+' || *parser->at == '-')) {
        const TermKind kind = *parser->at++ == '+' ? TERM_SUM : TERM_DIFFERENCE;
        term = join(parser, kind, term, parse_product(parser));
    }
    return term;
}
// NOLINTEND(misc-no-recursion)

const Term *expression_parse(Expression *expression, const char *formula, const Symbols *symbols) {
    expression->count = 0;
    if (!formula || strlen(formula) >= FORMULA_SIZE) {
        return NULL;
    }
    Parser parser = {expression, symbols, formula};
    const Term *root = parse_sum(&parser);
    return *parser.at ? NULL : root;
}
