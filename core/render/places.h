// Whether objects are inside, crossing or outside what a camera draws: its volume as the device
// clips it, less what the clip planes cut away. `clip` counts these places and --tint colours them.
#pragma once

#include "core/camera/clipping.h"
#include "core/render/arrangement.h"

// The planes are the cuts, the sides, and last the one through the eye where w changes sign.
enum { EYE_PLANE = CUT_COUNT + SIDE_COUNT, RIM_POINTS = 256 };

typedef struct {
    const Camera *camera;
    Vec4 planes[EYE_PLANE + 1];

    // Directions along the edge of what a curved camera sees, and the widest angle between two.
    Vec3 rim[RIM_POINTS];
    size_t rim_count;
    double rim_step;

    // Of the object being placed.
    Mat4d world;
    double stretch;
    Vec4 own_planes[EYE_PLANE + 1];
} ClipVolume;

void clip_volume_make(ClipVolume *volume, const Camera *camera, const View *view);

// What follows is in the space of an object that has this model matrix.
void clip_volume_enter(ClipVolume *volume, mat4s world);

// These go by bounds: a thing near the edge may be called crossing though it is not.
Place place_of_box(const ClipVolume *volume, Box box);
Place place_of_instance(const ClipVolume *volume, const Instance *instance, Cylinder shape);

// Of every object and instance.
void count_places(const Arrangement *arrangement, const Camera *camera, const View *view,
                  size_t counts[PLACE_COUNT]);
