// Parts of a segment, as ranges of the parameter that runs from 0 to 1 along it.
#pragma once

#include "core/base/memory.h"

#include <stdbool.h>

typedef struct {
    double from, to;
} Span;

typedef ARRAY(Span) Spans;

// Keeps the part where a linear function, given at 0 and at 1, is not negative. False if none is.
static inline bool span_keep(Span *span, double at_start, double at_end) {
    if (at_start < 0 && at_end < 0) {
        return false;
    }
    if (at_start < 0 || at_end < 0) {
        const double zero = at_start / (at_start - at_end);
        span->from = at_start < 0 && zero > span->from ? zero : span->from;
        span->to = at_end < 0 && zero < span->to ? zero : span->to;
    }
    return span->from < span->to;
}

// Sorts the spans and unites those that meet.
void spans_unite(Spans *spans);

// United spans cut 0..1 into 2 * count + 1 parts: the odd ones are the spans, and the even ones
// the gaps, which may be empty.
Span spans_part(const Spans *spans, size_t index);
