// Pixels count from the top left corner, y down; the first pixel's centre is (0.5, 0.5).
#pragma once

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} Point;

typedef struct {
    double x, y, width, height;
} Rect;

static inline Point point_mix(Point from, Point to, double amount) {
    return (Point){from.x + (to.x - from.x) * amount, from.y + (to.y - from.y) * amount};
}

static inline double point_distance(Point a, Point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

static inline bool rect_contains(Rect rect, Point point) {
    return point.x >= rect.x && point.x < rect.x + rect.width && point.y >= rect.y &&
           point.y < rect.y + rect.height;
}

static inline Rect rect_intersect(Rect a, Rect b) {
    const double x = fmax(a.x, b.x);
    const double y = fmax(a.y, b.y);
    return (Rect){x, y, fmax(fmin(a.x + a.width, b.x + b.width) - x, 0),
                  fmax(fmin(a.y + a.height, b.y + b.height) - y, 0)};
}

static inline Rect rect_inset(Rect rect, double margin) {
    return (Rect){rect.x + margin, rect.y + margin, rect.width - 2 * margin,
                  rect.height - 2 * margin};
}

static inline Rect rect_moved(Rect rect, double x, double y) {
    return (Rect){rect.x + x, rect.y + y, rect.width, rect.height};
}

// The whole pixels whose centres lie in `rect`.
static inline Rect rect_snapped(Rect rect) {
    const double x = round(rect.x);
    const double y = round(rect.y);
    return (Rect){x, y, round(rect.x + rect.width) - x, round(rect.y + rect.height) - y};
}

// The rectangle of this aspect with the same centre that just fits in `rect`, or just covers it.
static inline Rect rect_with_aspect(Rect rect, double aspect, bool cover) {
    const double wanted = rect.height * aspect;
    if (fabs(wanted - rect.width) < 1e-9 * rect.width) {
        return rect;
    }
    const double width = cover ? fmax(wanted, rect.width) : fmin(wanted, rect.width);
    const double height = width / aspect;
    return (Rect){rect.x + (rect.width - width) / 2, rect.y + (rect.height - height) / 2, width,
                  height};
}
