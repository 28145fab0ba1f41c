// The points by which the observer's camera can be grabbed, and what dragging each does to it.
#pragma once

#include "app/picture/labels.h"
#include "app/picture/observer.h"

typedef enum {
    HANDLE_EYE,
    HANDLE_TARGET,
    HANDLE_UP,
    HANDLE_FOV,
    HANDLE_ASPECT,
    HANDLE_SHIFT,
    HANDLE_FAR,
    HANDLE_NEAR,
    HANDLE_COUNT
} HandleId;

typedef struct {
    bool present;
    Vec3 world;
    Point on_window; // for one on the volume: where its ray crosses the window
    double depth;
    Point anchor; // the pixel of `world`, in the frame
    Point at;     // where it is grabbed, which is aside if another is in the way
} Handle;

typedef struct {
    Handle items[HANDLE_COUNT];
    bool spills; // some of the volume is out of the observer's sight
    Camera observer;
    Rect rect; // the observer's, in the frame
} Handles;

// They depend on no display's scale, so that `matrices` can say where the window has them.
Handles handles_find(const Plan *plan, const Observer *observer);

// The nearest within `reach`, or HANDLE_COUNT.
HandleId handle_at(const Handles *handles, Point at, double reach);

const char *handle_name(HandleId id);

// The CameraPart bits that it changes.
unsigned handle_parts(HandleId id);

// Edits `view`, for which the handles were found, so that the handle goes to this pixel.
void handle_drag(const Handles *handles, HandleId id, Point to, View *view,
                 const ViewContext *context);

// The lit one, which may be HANDLE_COUNT, shows its value.
void handles_draw(Labels *labels, const Handles *handles, const Pane *pane, HandleId lit);
