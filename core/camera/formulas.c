#include "core/camera/formulas.h"

#include "core/camera/expression.h"

#include <stdio.h>
#include <string.h>

#define MINUS "−"

static const char *const OPERATORS[] = {
    [TERM_SUM] = "+", [TERM_DIFFERENCE] = MINUS, [TERM_PRODUCT] = "·", [TERM_QUOTIENT] = "/"};

// Formulas have no vectors, so the view matrix spells out its dot products.
typedef struct {
    const char *bracket, *pretty, *latex;
} DotProduct;

static const DotProduct DOT_PRODUCTS[] = {
    {"(ux*ex+uy*ey+uz*ez)", "u·e", "u \\cdot e"},
    {"(vx*ex+vy*ey+vz*ez)", "v·e", "v \\cdot e"},
    {"(wx*ex+wy*ey+wz*ez)", "w·e", "w \\cdot e"},
    {"(ux*(ex-ox)+uy*(ey-oy)+uz*(ez-oz))", "u·(e" MINUS "o)", "u \\cdot (e - o)"},
    {"(vx*(ex-ox)+vy*(ey-oy)+vz*(ez-oz))", "v·(e" MINUS "o)", "v \\cdot (e - o)"},
    {"(wx*(ex-ox)+wy*(ey-oy)+wz*(ez-oz))", "w·(e" MINUS "o)", "w \\cdot (e - o)"},
};

static const DotProduct *as_dot_product(const Term *term) {
    for (size_t i = 0; term->kind == TERM_BRACKET && i < COUNT_OF(DOT_PRODUCTS); i++) {
        if (strncmp(term->text, DOT_PRODUCTS[i].bracket, (size_t)term->length) == 0) {
            return &DOT_PRODUCTS[i];
        }
    }
    return NULL;
}

unsigned formula_parts(const char *formula, const Symbols *symbols) {
    Expression expression;
    const Term *root = expression_parse(&expression, formula, symbols);
    unsigned parts = 0;
    for (size_t i = 0; root && i < expression.count; i++) {
        parts |= expression.terms[i].symbol ? expression.terms[i].symbol->parts : 0;
    }
    return parts;
}

bool formula_mentions(const char *formula, const Symbols *symbols, const Symbol *symbol) {
    Expression expression;
    const Term *root = expression_parse(&expression, formula, symbols);
    for (size_t i = 0; root && i < expression.count; i++) {
        if (expression.terms[i].symbol == symbol) {
            return true;
        }
    }
    return false;
}

static bool is_one_letter(const Term *term) {
    if (!term->symbol) {
        return false;
    }
    const char *rest = term->symbol->display;
    text_next_character(&rest);
    return !*rest;
}

// 2n and fn read well without a dot; a·tan and sx·d do not.
static bool needs_no_dot(const Term *product) {
    const Term *before = product->left->kind == TERM_PRODUCT ? product->left->right : product->left;
    return before->kind == TERM_NUMBER ? product->right->kind == TERM_SYMBOL
                                       : is_one_letter(before) && is_one_letter(product->right);
}

// Four digits, or six where that is exact: 1000/999.99 must not read 1000/1000.
static void add_number(Text *text, double value, const char *unit, bool leads) {
    char digits[32];
    const double size = fabs(value);
    snprintf(digits, sizeof digits, "%.6g", size);
    if (size >= 1e4 && size < 1e9) {
        snprintf(digits, sizeof digits, "%.0f", size);
    } else if (fabs(strtod(digits, NULL) - size) > 1e-12 * size) {
        snprintf(digits, sizeof digits, size >= 1e3 ? "%.5g" : "%.4g", size);
    }
    text_add(text, value >= 0 ? "%s%s" : leads ? MINUS "%s%s" : "(" MINUS "%s%s)", digits, unit);
}

static void add_value(Text *text, const Term *term, bool leads) {
    const bool angle = term->has_angle && !term->has_call;
    add_number(text, angle ? to_degrees(term->value) : term->value, angle ? "°" : "", leads);
}

// NOLINTBEGIN(misc-no-recursion): terms nest, and FORMULA_SIZE limits how deep.
static void add_pretty(Text *text, const Term *term) {
    const DotProduct *dot = as_dot_product(term);
    if (dot || term->symbol) {
        text_add(text, "%s", dot ? dot->pretty : term->symbol->display);
    } else if (!term->left) {
        text_add(text, "%.*s", term->length, term->text);
    } else if (term->right) {
        add_pretty(text, term->left);
        text_add(text, "%s",
                 term->kind == TERM_PRODUCT && needs_no_dot(term) ? "" : OPERATORS[term->kind]);
        add_pretty(text, term->right);
    } else if (term->kind == TERM_NEGATIVE) {
        text_add(text, MINUS);
        add_pretty(text, term->left);
    } else {
        text_add(text, "%.*s(", term->kind == TERM_CALL ? term->length : 0, term->text);
        add_pretty(text, term->left);
        text_add(text, ")");
    }
}

// A term `leads` if nothing stands before it, so that a negative number needs no bracket. The
// bracket `kept` is not worked out.
static void add_with_numbers(Text *text, const Term *term, const Term *kept, bool leads) {
    if (term->right) {
        add_with_numbers(text, term->left, kept, leads);
        text_add(text, "%s", OPERATORS[term->kind]);
        add_with_numbers(text, term->right, kept, false);
    } else if (term->kind == TERM_NEGATIVE) {
        text_add(text, MINUS);
        add_with_numbers(text, term->left, kept, false);
    } else if (term->kind == TERM_CALL) {
        text_add(text, "%.*s(", term->length, term->text);
        add_value(text, term->left, true);
        text_add(text, ")");
    } else if (term->kind == TERM_BRACKET && (term->has_call || term == kept)) {
        text_add(text, "(");
        add_with_numbers(text, term->left, kept, true);
        text_add(text, ")");
    } else if (term->kind == TERM_SYMBOL && !term->symbol) {
        text_add(text, "%.*s", term->length, term->text);
    } else {
        add_value(text, term, leads);
    }
}

// A fraction's bar does the work of the brackets above and below it.
static const Term *unbracketed(const Term *term) {
    return term->kind == TERM_BRACKET ? term->left : term;
}

static void add_latex(Text *text, const Term *term) {
    const DotProduct *dot = as_dot_product(term);
    if (dot || term->symbol) {
        text_add(text, "%s", dot ? dot->latex : term->symbol->latex);
    } else if (!term->left) {
        text_add(text, "%.*s", term->length, term->text);
    } else if (term->kind == TERM_QUOTIENT) {
        text_add(text, "\\frac{");
        add_latex(text, unbracketed(term->left));
        text_add(text, "}{");
        add_latex(text, unbracketed(term->right));
        text_add(text, "}");
    } else if (term->right) {
        const char *times = term->right->kind == TERM_NUMBER ? " \\cdot " : " ";
        add_latex(text, term->left);
        text_add(text, "%s",
                 term->kind == TERM_PRODUCT ? times : (term->kind == TERM_SUM ? " + " : " - "));
        add_latex(text, term->right);
    } else if (term->kind == TERM_NEGATIVE) {
        text_add(text, "-");
        add_latex(text, term->left);
    } else {
        if (term->kind == TERM_CALL) {
            text_add(text, "\\%.*s", term->length, term->text);
        }
        text_add(text, "\\left(");
        add_latex(text, term->left);
        text_add(text, "\\right)");
    }
}
// NOLINTEND(misc-no-recursion)

void formula_pretty(const char *formula, const Symbols *symbols, Text *text) {
    Expression expression;
    const Term *root = expression_parse(&expression, formula, symbols);
    if (root) {
        add_pretty(text, root);
    }
}

void formula_with_numbers(const char *formula, const Symbols *symbols, Text *text) {
    Expression expression;
    const Term *root = expression_parse(&expression, formula, symbols);
    if (root) {
        // Working out a bracket that is the whole formula would only repeat the entry.
        add_with_numbers(text, root, root->kind == TERM_NEGATIVE ? root->left : root, true);
    }
}

void formula_latex(const char *formula, const Symbols *symbols, Text *text) {
    Expression expression;
    const Term *root = expression_parse(&expression, formula, symbols);
    if (root) {
        add_latex(text, root);
    }
}
