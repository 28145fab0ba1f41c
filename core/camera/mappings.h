// The ways in which a point of camera space finds its place on the window.
#pragma once

#include "core/math/rect.h"
#include "core/math/vec3.h"

typedef enum {
    MAPPING_PERSPECTIVE,
    MAPPING_PARALLEL,
    MAPPING_FISHEYE,
    MAPPING_CYLINDRICAL,
    MAPPING_EQUIRECTANGULAR,
    MAPPING_COUNT
} Mapping;

typedef struct {
    const char *name;

    // False if the point has no image.
    bool (*map)(Vec3 local, Point *on_window);

    // The point at this depth on the ray through `on_window`, or through the rim if it is beyond.
    Vec3 (*unmap)(Point on_window, double depth);

    // The rest is for curved mappings, which no matrix can do.
    const char *formula;
    Point widest;       // the full angle in degrees, or 0 where the window is flat that way
    Point default_size; // of the window that is shown unless a lens is given
} MappingKind;

const MappingKind *mapping_kind(Mapping mapping);

bool mapping_is_curved(Mapping mapping);
bool mapping_is_curved_along(Mapping mapping, bool vertical);

// The full angle that the mapping can span; it reaches it only along a curved direction.
double mapping_widest_angle(Mapping mapping, bool vertical);

// The angle at the eye, in degrees, between a window's centre line and a point this far across or
// up it; and the reverse.
double mapping_angle(Mapping mapping, bool vertical, double offset);
double mapping_offset(Mapping mapping, bool vertical, double degrees);
