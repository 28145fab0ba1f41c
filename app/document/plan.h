// Divides an area among the cameras that a setup asks for. Nothing here needs a device.
#pragma once

#include "app/document/library.h"
#include "core/camera/chain.h"
#include "core/camera/clipping.h"
#include "core/view/convert.h"

typedef enum {
    PANE_CAMERA,  // the view, or one variant of it
    PANE_DRAWING, // front, top or side in the quad layout
} PaneKind;

typedef struct {
    PaneKind kind;
    Rect rect;
    Rect shown; // less than `rect` in a wipe, and empty if only the observer is on show
    View view;
    ViewContext context;
    Camera camera;
    OpenScene *source;
    Arrangement arrangement;
    bool from_outside; // the tile has an observer of its own, in place of the camera's picture
    char label[128];   // empty for a lone camera
} Pane;

typedef struct {
    Pane panes[MAX_VARIANTS]; // the first is always a PANE_CAMERA
    size_t count;
    Pane wanted; // an exercise's picture to match, if `has_wanted`
    bool has_wanted;
    Rect area;
    Rect observer;  // empty if there is none
    Rect figure;    // a flat one in the observer's place; empty if there is none
    Point dividers; // between the panes; NaN for one that the layout does not have

    // The scene and the context in which the shared view is framed and edited.
    const OpenScene *source;
    ViewContext context;
} Plan;

typedef struct {
    Rect area;
    bool wrap_rows;     // arrange a row of variants in whatever grid shows them largest
    bool stacked;       // give every variant the whole area
    const View *wanted; // to be shown beside a lone camera, or NULL
} PlanDesc;

// `view` is the setup's own, or that view part of the way through a glide.
bool plan_make(Plan *plan, const Setup *setup, const View *view, Library *library,
               const PlanDesc *desc, Error *error);

// The tile and scene of `like`, seen by another view.
bool pane_with_view(Pane *pane, const Pane *like, const View *view, Error *error);

// The panes that the observer draws volumes for: the first this many.
size_t plan_camera_count(const Plan *plan);

// The part of the figure's room that belongs to one of those.
Rect plan_figure_of(const Plan *plan, size_t index);

// A SceneTest, whose user is a Plan.
bool plan_uses(const void *plan, const OpenScene *source);

// NULL if no camera's picture is there.
const Pane *plan_pane_at(const Plan *plan, Point at);

static inline bool pane_morphs(const Pane *pane) {
    return view_has(&pane->view, OPTION_STAGE) || pane->view.inspect.move_world;
}

// The pane's camera as a tile of its own. To be drawn, its model must have been uploaded.
Tile pane_tile(const Pane *pane);

// The view's --triangle before any plane, and after each. False if it names none.
bool pane_clip_triangle(const Pane *pane, Polygon steps[SIDE_COUNT + 1]);
