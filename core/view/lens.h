// Every way to give a lens, reduced to one window.
//
// For projections through the eye the window lies at distance 1, so its sides are tangents, or
// radians along a curved direction. For parallel projections it is in world units.
#pragma once

#include "core/view/view.h"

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

// The shape of the picture.
double lens_aspect(const View *view, double viewport_aspect);

// The distance of the plane on which --bounds lies in perspective: --near, or else 1.
double lens_bounds_distance(const View *view);

// The window before --shift. `distance` is from the eye to the view plane.
ViewWindow lens_window(const View *view, double aspect, double distance);

// How far the eye must stand from a sphere of this radius to see all of it.
double lens_fitting_distance(const View *view, double aspect, double radius);

// Where a parallel projection moves a point for each unit that it lies behind the view plane.
Point lens_slant(const View *view, double distance);

// Whether the lens is given by its width, so that a wider picture shows less height.
bool lens_holds_width(const View *view);

// The angle at the eye, in degrees, between a window's centre line and a point this far across or
// up it; and the reverse.
double lens_angle(Mapping mapping, bool vertical, double offset);
double lens_offset(Mapping mapping, bool vertical, double degrees);

// The full angle that the mapping can span; it reaches it only along a curved direction.
double lens_widest_angle(Mapping mapping, bool vertical);
bool lens_is_curved_along(Mapping mapping, bool vertical);

typedef struct {
    const char *name;
    double ratio;
} NamedAspect;

// 1:1 to 32:9, narrowest first.
enum { COMMON_ASPECT_COUNT = 5 };
extern const NamedAspect COMMON_ASPECTS[COMMON_ASPECT_COUNT];
