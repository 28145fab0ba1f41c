// Decides, on the host, which objects a camera draws, at which level of detail, and what may be
// culled without changing the picture.
#pragma once

#include "core/render/frame.h"
#include "core/render/places.h"

typedef enum {
    DRAW_WHOLE,     // one plain draw
    DRAW_CLUSTERS,  // a command for each cluster, written by a compute shader
    DRAW_INSTANCES, // a command for each list of instances, likewise
    DRAW_BY_PLACE,  // a plain draw for each run of instances that --tint clipping colours alike
} DrawKind;

typedef struct {
    size_t object;
    mat4s world;
    DrawKind kind;
    size_t level;
    Place place;      // as the inspected camera sees it
    int outside_sign; // 1 or -1 if only the triangles wound that way can show; else 0
    int front_sign;   // the winding of its fronts in the picture
    double distance;  // for sorting what is blended
    bool has_small_triangles, lights_vertices;
    uint32_t first_command;
} Draw;

// The camera that draws, and the one whose culling and detail a tint shows, if that is another.
typedef struct {
    const Tile *tile;
    const Camera *camera;
    const Camera *inspected;
    bool predictable, culls, for_shadow;
    Tint tint;
    double lod_error;
    Frustum own, inspected_frustum;
    ClipVolume clip_volume; // the inspected camera's, for --tint clipping
    ARRAY(Draw) draws;      // the blended ones come last, from far to near
    size_t first_blended;
    uint32_t command_count;
} DrawList;

// Reuses the list's memory. A shadow's camera is the sun, which draws in full detail and no tint.
void draw_list_make(DrawList *list, const Tile *tile, const Camera *camera, bool for_shadow);

// Whether only the fronts of a solid object can show, because it is clear of the near face.
bool sees_only_outside(const Camera *camera, const Mat4d *to_object, Box bounds);

// The pixels that a unit of length covers at distance 1, or anywhere for a parallel camera.
double pixels_per_unit(const Camera *camera);
