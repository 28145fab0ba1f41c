// Turns a plan into a frame for the renderer: tiles, the observer's diagram, and the overlay.
#pragma once

#include "app/picture/gizmo.h"
#include "app/picture/handles.h"
#include "app/picture/section_figure.h"
#include "app/picture/theme.h"
#include "core/render/renderer.h"

typedef struct {
    Sketch sketch;
    Morph morph;
    Gizmo gizmo;
    double fighting;      // the share of wrong pixels in the z-fighting scene
    uint64_t fighting_of; // the view that it was measured for
} TileParts;

// Owns what the frame points at, until the next call.
typedef struct {
    Tile tiles[MAX_TILES];
    TileParts parts[MAX_TILES];
    size_t count;
    Camera watched[MAX_VARIANTS];
    Overlay overlay;
    Backdrop backdrop;
} Composer;

// What a window adds to the pictures.
typedef struct {
    Point pointer;
    Handles handles;
    HandleId lit_handle;
    unsigned lit_parts; // CameraPart bits
    GripId lit_grip;    // of the section, in the figure of this pane
    size_t gripped_pane;
    const SectionFrame *held_section; // through a drag, or NULL
    const View *held_map;             // the same for the scale of the 2D map
    bool lit_dividers[2];
    size_t chosen_pane;
    bool gives_hints, in_lesson;
    bool shows_costs; // each tile's GPU time and triangles
} Pointing;

typedef struct {
    const Setup *setup;
    const Plan *plan;
    const Observer *observer; // read if the plan has room for one
    const Theme *theme;
    VkExtent2D size;
    double scale; // of text and lines
    bool transparent;
    bool hides_mistake;       // an exercise asks what it is
    const Pointing *pointing; // NULL for a picture that is only looked at

    // For pictures in motion on a slow device.
    bool draft_cameras, draft_observer;
} ComposeDesc;

void composer_create(Composer *composer);
void composer_destroy(Composer *composer);

// Uploads any scene that is not yet on the device.
bool composer_compose(Composer *composer, Renderer *renderer, const ComposeDesc *desc, Frame *frame,
                      Error *error);
