// What to draw. A frame is a list of tiles, each a camera and a rectangle, with an overlay on top.
#pragma once

#include "core/camera/mistakes.h"
#include "core/camera/stages.h"
#include "core/gpu/vulkan.h"
#include "core/render/arrangement.h"
#include "core/render/overlay.h"

typedef struct Model Model;

// The colours round the geometry. The alpha of `ground` is its brightness in shadow.
typedef struct {
    Color background; // round a letterboxed picture, and behind a bare one
    Color zenith, horizon, nadir;
    Color ground, grid;
    Color places[3];          // tints for inside, crossing and culled
    Color levels[MAX_LEVELS]; // and for levels of detail
} Backdrop;

typedef struct {
    Camera camera; // in the tile's own pixels
    Rect rect;     // in the frame, whole pixels
    Rect shown;    // the part of `rect` that reaches the frame
    Model *model;
    const View *view; // for what is not the camera's: cuts, tints, detail
    Arrangement arrangement;
    const Morph *morph;   // or NULL; it belongs to the first watched camera
    const Sketch *sketch; // or NULL

    // What none of these cameras sees is dimmed.
    const Camera *watched;
    size_t watched_count;

    bool bare;        // no sky, ground or shadows
    bool no_backdrop; // shadows on itself, but no sky or ground
    bool draft;       // cheaper shadows and curves, for a picture in motion
    uint32_t samples; // 1 or 4
    bool keeps_depth; // it will be read back, so a curved picture must work it out
    int shadow_tap;   // 0 for soft shadows, or which one of their four taps to take
    bool edited_shaders;
    double draw_distance; // objects wholly beyond it are left out; 0 for none
} Tile;

// An observer sees colours, whatever its camera shows.
static inline Show tile_show(const Tile *tile) {
    return tile->watched_count > 0 ? SHOW_COLOR : tile->view->inspect.show;
}

// Before the world stage, objects are still on their way from their own spaces.
static inline bool tile_is_placed(const Tile *tile) {
    return !tile->morph || tile->morph->placement >= 1;
}

// Only the ordinary vertex shader is known to leave things where the host expects them.
static inline bool tile_is_predictable(const Tile *tile) {
    return !tile->morph && tile->camera.mistake == MISTAKE_NONE && !tile->edited_shaders;
}

// Depth views have neither; a wrong matrix or a morph would leave the sky and ground behind.
static inline bool tile_has_shadows(const Tile *tile) {
    return !tile->bare && tile_show(tile) == SHOW_COLOR;
}

static inline bool tile_has_backdrop(const Tile *tile) {
    return tile_has_shadows(tile) && !tile->no_backdrop && !tile->morph &&
           !mistake_moves_picture(tile->camera.mistake);
}

// A cut is made to show a solid's inside, and a wrong matrix would leave nothing to look at.
static inline bool tile_hides_backs(const Tile *tile, const Mesh *mesh) {
    return mesh->material.single_sided && tile->camera.mistake == MISTAKE_NONE &&
           !(mesh->solidity == SOLID_RIGHT_WAY && VIEW_HAS_ANY(tile->view, CLIP_OPTIONS));
}

typedef struct {
    VkExtent2D size;
    const Backdrop *backdrop;
    Color margin; // where there is no tile
    const Tile *tiles;
    size_t tile_count;
    const Overlay *overlay; // or NULL
    size_t first_canvas;    // lets different frames keep their tiles' images apart

    // Depth of field adds this many pictures through the lens in one frame. 0 adds all it needs.
    int lens_budget;

    bool profile;     // time each pass and count what it draws
    double update_ms; // what the caller spent on making the frame, for its profile

    // Draws the panels last, in a render pass like renderer_overlay_pass().
    void (*draw_panels)(VkCommandBuffer commands);
} Frame;
