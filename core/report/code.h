// Declarations in each language that code can be written in.
#pragma once

#include "core/report/report.h"

// What encloses a matrix of formulas in LaTeX. The comment tells `explain` to pass over it.
#define LATEX_FORMULAS_BEGIN "\\begin{pmatrix} % in symbols"
#define LATEX_FORMULAS_END "\\end{pmatrix}"

void code_comment(Text *text, Format format, const char *comment);

// The lines that come before any matrix: imports, and how the numbers are ordered.
void code_preamble(Text *text, Format format);

void code_matrix(Text *text, Format format, const char *name, const char *suffix, mat4s matrix);

// An object's matrices as W_1, W_2 and so on, and their product.
void code_stack(Text *text, Format format, const char *suffix, const Chain *stack);

// Whether the text has the line with which code_preamble() gives the order, and which that is.
bool code_states_order(const char *text, bool *by_columns);

// The clear depth, compare operation and front face that go with the matrices.
void code_state(Text *text, Format format, const char *suffix, Api api, bool reversed_z);
