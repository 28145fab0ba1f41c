// Lines and translucent sheets in the world, gathered afresh for each frame.
#pragma once

#include "core/camera/stages.h"
#include "core/render/geometry.h"

typedef struct {
    vec3s from, to;
    Color from_color, to_color;
    float width; // pixels
} SketchLine;

typedef struct {
    vec3s position;
    float uv[2];
    Color color;
} SheetVertex;

typedef struct {
    Vec3 origin;       // that of the geometry which it is drawn with
    const Morph *warp; // if set, moves what is added; a line that it sends to infinity is dropped
    ARRAY(SketchLine) lines;
    ARRAY(SheetVertex) sheets;

    // Two triangles that show the picture of an earlier tile.
    SheetVertex picture[6];
    bool has_picture;
    size_t picture_tile;
} Sketch;

typedef struct {
    Color color;
    double width;
} Pen;

void sketch_clear(Sketch *sketch, Vec3 origin);
void sketch_destroy(Sketch *sketch);

void sketch_line(Sketch *sketch, Vec3 from, Vec3 to, Pen pen);

// Fades to nothing at `to`.
void sketch_ray(Sketch *sketch, Vec3 from, Vec3 to, Pen pen);

void sketch_dashes(Sketch *sketch, Vec3 from, Vec3 to, int dashes, Pen pen);
void sketch_loop(Sketch *sketch, const Vec3 *corners, size_t count, Pen pen);

// `head` is the share of the length that the head takes.
void sketch_arrow(Sketch *sketch, Vec3 from, Vec3 to, double head, Pen pen);

// A convex polygon.
void sketch_sheet(Sketch *sketch, const Vec3 *corners, size_t count, Color color);

// `uvs` holds each corner's x and y in the tile, from 0 to 1.
void sketch_picture(Sketch *sketch, const Vec3 corners[4], const float uvs[8], size_t tile);
