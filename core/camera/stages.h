// The world part of the way down the pipeline, set out for an observer to look at.
#pragma once

#include "core/camera/camera.h"
#include "core/math/mat4d.h"

// The stops of the timeline. Clip space is four-dimensional, and stands apart from it.
typedef enum {
    STAGE_OBJECT,
    STAGE_WORLD,
    STAGE_TRANSLATED,
    STAGE_CAMERA,
    STAGE_CANONICAL,
    STAGE_UNHINGED,
    STAGE_DEPTH,
    STAGE_NDC,
    STAGE_SCREEN,
    STAGE_IMAGE,
    STAGE_CLIP,
} Stage;

typedef struct {
    const char *title;
    const char *sentence;   // what the step that ends here does
    const char *factors[3]; // the factors of that step
} StageInfo;

const StageInfo *stage_info(Stage stage);

// The stop that a place on the timeline has reached or is on its way to.
Stage stage_ahead(double position);

typedef struct {
    double placement; // 0 leaves each object in its own space, and 1 puts it in the world
    Mat4d stage;      // world to the stage's own coordinates
    Mat4d display;    // those to the observer's world: a turn, a move and one scale
    bool mirrors;

    // What lies outside `kept` is left out, since the divide would throw it across the picture.
    bool cuts;
    Camera kept;

    // For --mistake keep-z: the stage's z is this plane's value, not the matrix's.
    bool keeps_z;
    Vec4 linear_z;
} Morph;

typedef struct {
    double position; // on the timeline
    double far;      // where the volume is drawn to end
    Vec3 origin;     // of the geometry
    Axes anchor;     // where the stage's x, y and z point once the camera is aligned
    Axes facing;     // where they point for the flat image
} MorphDesc;

Morph morph_make(const Camera *camera, const MorphDesc *desc);

// Where a world point is drawn. False if it has gone to infinity or beyond.
bool morph_point(const Morph *morph, Vec3 world, Vec3 *shown);

// A world point's numbers at a stop of the timeline. Only clip space has a w other than 1.
Vec4 stage_coordinates(const Camera *camera, Stage stage, Vec3 world);

// The depth at which the volume is drawn to end. Unhinging brings an infinite far plane in, and
// this then stands for it.
double stage_far_depth(const Camera *camera, double position);
