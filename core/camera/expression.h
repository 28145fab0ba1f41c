// A formula as a tree: numbers, symbols, + - * / ( ), tan, sin and cos.
#pragma once

#include "core/camera/symbols.h"

// The longest formula, with its terminator.
enum { FORMULA_SIZE = 64 };

typedef enum {
    TERM_NUMBER,
    TERM_SYMBOL,
    TERM_BRACKET,  // round `left`
    TERM_CALL,     // of `left`
    TERM_NEGATIVE, // of `left`
    TERM_SUM,
    TERM_DIFFERENCE,
    TERM_PRODUCT,
    TERM_QUOTIENT,
} TermKind;

typedef struct Term {
    TermKind kind;
    const struct Term *left, *right;
    const char *text; // in the formula: a number, a name, or a bracket with all that it holds
    int length;
    const Symbol *symbol; // NULL for a name that the symbols lack
    double value;         // NAN for such a name
    bool has_angle, has_call;
} Term;

typedef struct {
    Term terms[FORMULA_SIZE];
    size_t count;
} Expression;

// The root, which points into all three arguments. NULL for NULL, and for what is no formula.
const Term *expression_parse(Expression *expression, const char *formula, const Symbols *symbols);
