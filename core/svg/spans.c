#include "core/svg/spans.h"

#include <math.h>

static int by_start(const void *a, const void *b) {
    const Span *x = a;
    const Span *y = b;
    return (x->from > y->from) - (x->from < y->from);
}

void spans_unite(Spans *spans) {
    if (spans->count < 2) {
        return;
    }
    qsort(spans->items, spans->count, sizeof *spans->items, by_start);
    Span *last = spans->items;
    for (size_t i = 1; i < spans->count; i++) {
        if (spans->items[i].from <= last->to + 1e-9) {
            last->to = fmax(last->to, spans->items[i].to);
        } else {
            *++last = spans->items[i];
        }
    }
    spans->count = (size_t)(last - spans->items) + 1;
}

Span spans_part(const Spans *spans, size_t index) {
    const size_t next = index / 2;
    if (index % 2) {
        return spans->items[next];
    }
    return (Span){next ? spans->items[next - 1].to : 0,
                  next < spans->count ? spans->items[next].from : 1};
}
