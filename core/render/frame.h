// What to draw. A frame is a list of tiles, each a camera and a rectangle, with an overlay on top.
#pragma once

#include "core/render/overlay.h"
#include "core/view/camera.h"

#include <vulkan/vulkan.h>

typedef struct Model Model;

// The colours round the geometry. The alpha of `ground` is its brightness in shadow.
typedef struct {
    Color background; // round a letterboxed picture, and behind a bare one
    Color zenith, horizon, nadir;
    Color ground, grid;
} Backdrop;

typedef struct {
    Camera camera; // in the tile's own pixels
    Rect rect;     // in the frame, whole pixels
    Rect shown;    // the part of `rect` that reaches the frame
    Model *model;
    const Sketch *sketch; // or NULL

    // What none of these cameras sees is dimmed.
    const Camera *watched;
    size_t watched_count;

    bool bare;        // no sky, ground or shadows
    bool draft;       // cheaper shadows and curves, for a picture in motion
    uint32_t samples; // 1 or 4
} Tile;

typedef struct {
    VkExtent2D size;
    const Backdrop *backdrop;
    Color margin; // where there is no tile
    const Tile *tiles;
    size_t tile_count;
    const Overlay *overlay; // or NULL

    // Depth of field adds this many pictures through the lens in one frame. 0 adds all it needs.
    int lens_budget;

    // Draws the panels last, in a render pass like renderer_overlay_pass().
    void (*draw_panels)(VkCommandBuffer commands);
} Frame;
