// The window: the rectangle of the view plane that becomes the picture, along u and v.
//
// For projections through the eye it lies at distance 1, so its sides are tangents, or radians
// along a curved direction. For parallel projections it is in world units.
#pragma once

#include "core/math/rect.h"

typedef struct {
    double left, right, bottom, top;
} ViewWindow;

static inline double window_width(ViewWindow window) {
    return window.right - window.left;
}

static inline double window_height(ViewWindow window) {
    return window.top - window.bottom;
}

static inline Point window_centre(ViewWindow window) {
    return (Point){(window.left + window.right) / 2, (window.bottom + window.top) / 2};
}

static inline ViewWindow window_scaled(ViewWindow window, double factor) {
    return (ViewWindow){window.left * factor, window.right * factor, window.bottom * factor,
                        window.top * factor};
}

static inline ViewWindow window_moved(ViewWindow window, double x, double y) {
    return (ViewWindow){window.left + x, window.right + x, window.bottom + y, window.top + y};
}

// The point that lies x and y of the way (-1..1) from the centre to the sides.
static inline Point window_point(ViewWindow window, double x, double y) {
    const Point centre = window_centre(window);
    return (Point){centre.x + x * window_width(window) / 2,
                   centre.y + y * window_height(window) / 2};
}

static inline bool window_contains(ViewWindow window, Point point) {
    return point.x >= window.left && point.x <= window.right && point.y >= window.bottom &&
           point.y <= window.top;
}
