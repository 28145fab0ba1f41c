// A camera drawn from outside: its volume, planes, axes and rays.
#pragma once

#include "app/document/plan.h"
#include "app/picture/labels.h"

typedef struct {
    Color color;
    bool detailed; // one camera alone gets labels, axes and rays
    int picture;   // the tile that holds the camera's own picture, or NONE
} DiagramStyle;

void diagram_draw(Sketch *sketch, Labels *labels, const Pane *pane, const DiagramStyle *style);

typedef struct {
    Pen pen;
    Color near_color;
    double fills[2]; // the opacity of the near face and of the far one
} VolumeStyle;

void diagram_draw_volume(Sketch *sketch, const Camera *camera, const VolumeStyle *style);

// The volume's edges and the eye over one of the drawings of the quad layout.
void diagram_draw_outline(Labels *labels, const Pane *pane);

// Whether the diagram shows the camera's own picture, whose tile must then be drawn.
bool diagram_shows_picture(const Pane *pane);

// The depth of the plane on which the observer sees the picture formed.
double diagram_picture_depth(const Pane *pane);

// The world length that covers this many pixels of the observer's picture at a point.
double diagram_span(const Labels *labels, Vec3 at, double pixels);

enum { DIAGRAM_MAX_EXTREMES = 48 };

// Points that an observer must have in view to see the whole diagram. Returns how many.
size_t diagram_extremes(const Pane *pane, Vec3 points[DIAGRAM_MAX_EXTREMES]);

// Where the observer expects the eye. In a dolly zoom it leaves for infinity, and is let go.
Vec3 diagram_eye(const Pane *pane);
