// A diagnosis written out: to read, to parse, or to paste into a program.
#pragma once

#include "core/explain/rewrite.h"
#include "core/report/report.h"

// In all three, `conversion` is NULL if none was asked for.
void describe_text(Text *text, const Diagnosis *diagnosis, const Conversion *conversion);
json_t *describe_json(const Diagnosis *diagnosis, const Conversion *conversion);
void describe_code(Text *text, const Diagnosis *diagnosis, const Conversion *conversion,
                   Format format);

const char *kind_name(MatrixKind kind);
const char *order_name(Order order);
const char *handedness_name(const Reading *reading);

// Such as "OpenGL, y up, depth -1 (near) to 1".
void describe_clip_space(Text *text, const Reading *reading);

// Such as "near 1, far 10", in no more digits than the matrix had.
void describe_planes(Text *text, const Reading *reading);

// The clip space, the handedness and the planes.
void describe_conventions(Text *text, const Reading *reading);

// The name of a common shape, or else the number.
void describe_aspect(Text *text, const Reading *reading);

// Whether another reading has another depth range, so that only --api can decide.
bool api_would_decide(const Diagnosis *diagnosis);
