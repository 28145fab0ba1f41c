#include "core/report/code.h"

#include "core/camera/formulas.h"
#include "core/camera/optics.h"
#include "core/report/symbols_used.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const char *comment, *preamble, *order;
    const char *before_name, *after_name, *row_start, *between, *row_end, *last_row_end, *end;
    const char *number_suffix;
    const char *scalar_type;
    bool by_columns;
} Language;

static const Language LANGUAGES[] = {
    [FORMAT_C] = {"//", "", "Column-major, a column on each line: clip = projection * view * p.",
                  "const float ", "[16] = {\n", "    ", ", ", ",\n", ",\n", "};\n", "f",
                  "const float ", true},
    [FORMAT_GLSL] = {"//", "", "A column on each line: gl_Position = projection * view * p.",
                     "const mat4 ", " = mat4(\n", "    ", ", ", ",\n", "", ");\n", "",
                     "const float ", true},
    [FORMAT_HLSL] = {"//", "", "A row on each line: clip = mul(projection, mul(view, p)).",
                     "static const float4x4 ", " = float4x4(\n", "    ", ", ", ",\n", "", ");\n",
                     "", "static const float ", false},
    [FORMAT_NUMPY] = {"#", "import numpy as np\n\n",
                      "A row on each line: clip = projection @ view @ p.", "", " = np.array([\n",
                      "    [", ", ", "],\n", "],\n", "])\n", "", "", false},
    [FORMAT_LATEX] = {"%", "", "Needs amsmath. The matrices act on column vectors.", "\\[\n",
                      " = \\begin{pmatrix}\n", "  ", " & ", " \\\\\n", "\n",
                      "\\end{pmatrix}\n\\]\n", "", NULL, false},
};

void code_comment(Text *text, Format format, const char *comment) {
    // A label comes from the user, and must not end the comment or continue it.
    text_add(text, "%s ", LANGUAGES[format].comment);
    for (; *comment; comment++) {
        text_add(text, "%c", iscntrl((unsigned char)*comment) || *comment == '\\' ? ' ' : *comment);
    }
    text_add(text, "\n");
}

void code_preamble(Text *text, Format format) {
    text_add(text, "%s", LANGUAGES[format].preamble);
    code_comment(text, format, LANGUAGES[format].order);
}

bool code_states_order(const char *text, bool *by_columns) {
    for (Format format = FORMAT_C; format <= FORMAT_LATEX; format++) {
        if (strstr(text, LANGUAGES[format].order)) {
            *by_columns = LANGUAGES[format].by_columns;
            return true;
        }
    }
    return false;
}

static void add_number(Text *text, Format format, float value) {
    char digits[40];
    snprintf(digits, sizeof digits, format == FORMAT_LATEX ? "%.6g" : "%.9g",
             shortest_decimal(value));
    const char *exponent = strchr(digits, 'e');
    if (format != FORMAT_LATEX) {
        text_add(text, "%s%s%s", digits, strpbrk(digits, ".e") ? "" : ".0",
                 LANGUAGES[format].number_suffix);
    } else if (exponent) {
        text_add(text, "%.*s \\times 10^{%ld}", (int)(exponent - digits), digits,
                 strtol(exponent + 1, NULL, 10));
    } else {
        text_add(text, "%s", digits);
    }
}

static void add_name(Text *text, Format format, const char *name, const char *suffix) {
    const int stem = (int)strcspn(name, format == FORMAT_LATEX ? "_^" : "^");
    if (format != FORMAT_LATEX) {
        text_add(text, "%.*s%s%s", stem, name, name[stem] ? "_inverse" : "", suffix);
    } else if (name[stem]) {
        text_add(text, "%.*s%c{%s}", stem, name, name[stem], name + stem + 1);
    } else {
        text_add(text, stem > 1 ? "\\mathrm{%s}" : "%s", name);
    }
}

// All that follows the name.
static void add_numbers(Text *text, Format format, mat4s matrix) {
    const Language *language = &LANGUAGES[format];
    text_add(text, "%s", language->after_name);
    for (int line = 0; line < 4; line++) {
        for (int i = 0; i < 4; i++) {
            text_add(text, "%s", i ? language->between : language->row_start);
            add_number(text, format,
                       language->by_columns ? matrix.raw[line][i] : matrix.raw[i][line]);
        }
        text_add(text, "%s", line < 3 ? language->row_end : language->last_row_end);
    }
    text_add(text, "%s", language->end);
}

void code_matrix(Text *text, Format format, const char *name, const char *suffix, mat4s matrix) {
    text_add(text, "%s", LANGUAGES[format].before_name);
    add_name(text, format, name, suffix);
    add_numbers(text, format, matrix);
}

void code_state(Text *text, Format format, const char *suffix, Api api, bool reversed_z) {
    const Language *language = &LANGUAGES[format];
    const ApiState state = api_state(api, reversed_z);
    code_comment(text, format, state.clip_space);
    text_add(text, "%s Clear depth to %g, compare with %s, and use %s.\n", language->comment,
             state.clear_depth, state.compare, state.front_face);
    if (language->scalar_type) {
        text_add(text, "%sclear_depth%s = ", language->scalar_type, suffix);
        add_number(text, format, (float)state.clear_depth);
        text_add(text, format == FORMAT_NUMPY ? "\n" : ";\n");
    }
}

static void add_latex_formulas(Text *text, const Factor *factor, const Symbols *symbols) {
    const Language *latex = &LANGUAGES[FORMAT_LATEX];
    text_add(text, " = %s\n", LATEX_FORMULAS_BEGIN);
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            text_add(text, "%s", column ? latex->between : latex->row_start);
            formula_latex(factor_formula(factor, row, column), symbols, text);
        }
        text_add(text, "%s", row < 3 ? latex->row_end : latex->last_row_end);
    }
    text_add(text, "%s", LATEX_FORMULAS_END);
}

static void add_latex_symbols(Text *text, const Symbols *symbols) {
    for (size_t i = 0; i < symbols->count; i++) {
        const Symbol *symbol = &symbols->items[i];
        text_add(text, "%% $%s = ", symbol->latex);
        add_number(text, FORMAT_LATEX,
                   (float)(symbol->is_angle ? to_degrees(symbol->value) : symbol->value));
        text_add(text, "%s$: %s\n", symbol->is_angle ? "^\\circ" : "", symbol->meaning);
    }
}

static void add_chain(Text *text, Format format, const char *suffix, const Chain *chain,
                      const Symbols *symbols) {
    for (size_t i = chain->count; i-- > 0;) {
        const Factor *factor = &chain->factors[i];
        text_add(text, "%s", LANGUAGES[format].before_name);
        add_name(text, format, factor->name, suffix);
        if (format == FORMAT_LATEX && factor_has_symbols(factor)) {
            add_latex_formulas(text, factor, symbols);
        }
        add_numbers(text, format, factor->matrix);
    }
}

void code_stack(Text *text, Format format, const char *suffix, const Chain *stack) {
    code_comment(text, format, "The matrix stack, parents first. The model matrix is its product.");
    for (size_t i = 0; i < stack->count; i++) {
        // An object's name need not be an identifier.
        char words[256];
        snprintf(words, sizeof words, "%.200s: %s", stack->factors[i].name,
                 stack->factors[i].meaning);
        code_comment(text, format, words);
        snprintf(words, sizeof words, "W_%zu", i + 1);
        code_matrix(text, format, words, suffix, stack->factors[i].matrix);
    }
    code_matrix(text, format, "model", suffix, chain_product(stack));
}

void report_code(Text *text, const Report *report, Format format) {
    const Camera *camera = &report->camera;
    const bool curved = mapping_is_curved(camera->mapping);
    code_preamble(text, format);
    code_comment(text, format, *report->label ? report->label : optics_classify(camera));
    code_state(text, format, report->suffix, camera->api, camera->reversed_z);
    if (curved) {
        const ViewWindow window = camera->window;
        code_comment(text, format, "There is no projection matrix. From camera space:");
        code_comment(text, format, mapping_kind(camera->mapping)->formula);
        text_add(text, "%s The picture spans X from %.7g to %.7g and Y from %.7g to %.7g.\n",
                 LANGUAGES[format].comment, window.left, window.right, window.bottom, window.top);
    }
    const Chain uniforms = chain_uniforms(camera, (Vec3){0, 0, 0});
    const Chain factors = report->shown
                              ? *report->shown
                              : notation_chain(report->notation, camera, report->image_height);
    const Symbols symbols = camera_symbols(camera, (Vec3){0, 0, 0}, report->image_height);
    if (format == FORMAT_LATEX) {
        const Symbols used = symbols_used(&symbols, &uniforms, &factors);
        add_latex_symbols(text, &used);
    }
    add_chain(text, format, report->suffix, &uniforms, &symbols);

    // A program wants the product; slides, and whoever names a notation, want the factors too.
    if (report->shown ||
        (!curved && (format == FORMAT_LATEX || report->notation != NOTATION_CANONICAL))) {
        code_comment(text, format, "The factors, in the order in which they act.");
        code_comment(text, format, notation_summary_for(report->notation, camera));
        add_chain(text, format, report->suffix, &factors, &symbols);
    }
}
