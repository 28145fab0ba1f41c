// Declarations in each language that code can be written in.
#pragma once

#include "core/report/report.h"

void code_comment(Text *text, Format format, const char *comment);

// The lines that come before any matrix: imports, and how the numbers are ordered.
void code_preamble(Text *text, Format format);

void code_matrix(Text *text, Format format, const char *name, const char *suffix, mat4s matrix);

// The clear depth, compare operation and front face that go with the matrices.
void code_state(Text *text, Format format, const char *suffix, Api api, bool reversed_z);
