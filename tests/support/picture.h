// Rendering with the real program, and measuring what it wrote.
#pragma once

#include "core/math/rect.h"
#include "tests/support/reference.h"

typedef struct {
    int width, height;
    unsigned char *rgb;
    float *depth; // rows from the top; NULL for a picture that came without
} Picture;

// Runs `frusta render --validate` with these further arguments, for a picture and its depth.
Picture render(const char *format, ...) PRINTF_LIKE(1);

// The same with --bare --msaa 1.
Picture render_bare(const char *format, ...) PRINTF_LIKE(1);

// Not every device has a 24-bit depth buffer. Fails unless one without says so.
bool device_has_d24(void);

Picture picture_load(const char *path);
void picture_free(Picture *picture);

const unsigned char *pixel_at(const Picture *picture, int x, int y);
float depth_at(const Picture *picture, int x, int y);

// Of the pixels that differ by more than `tolerance` in some channel, from 0 to 1.
double picture_difference(const Picture *a, const Picture *b, int tolerance);

// Also frees both.
void assert_same_picture(Picture expected, Picture actual);

// The pixels in which one channel (0 red, 1 green, 2 blue) stands well above the other two.
typedef struct {
    int count;
    Point centre;
    Rect bounds;
} Patch;

Patch find_patch(const Picture *picture, int channel, Rect within);

static inline Rect whole(const Picture *picture) {
    return (Rect){0, 0, picture->width, picture->height};
}

// Builds a PLY file of coloured triangles. Starts zeroed.
typedef struct {
    Text vertices;
    size_t count;
} Ply;

enum { RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff };

void ply_triangle(Ply *ply, const Vec3 corners[3], unsigned color);
void ply_quad(Ply *ply, Vec3 centre, Vec3 half_across, Vec3 half_up, unsigned color);

// A small ball, which marks a point from any side.
void ply_marker(Ply *ply, Vec3 centre, double radius, unsigned color);

// Also empties `ply`.
void ply_write(Ply *ply, const char *path);

// A copy of one of `count` tiles that stand side by side.
Picture picture_tile(const Picture *picture, int index, int count);

// Of a picture whose depth is not reversed.
static inline bool is_covered(const Picture *picture, int x, int y) {
    return depth_at(picture, x, y) < 1;
}

int count_covered(const Picture *picture);

// Builds an OBJ file of finely divided solids. Starts zeroed.
typedef struct {
    Text text;
    int vertices;
} Obj;

typedef enum { SHAPE_BALL, SHAPE_BUMPY_BALL, SHAPE_TORUS } Shape;
typedef enum { FLAW_NONE, FLAW_OPEN, FLAW_PARTLY_TURNED, FLAW_INSIDE_OUT } Flaw;

// About `radius` in size, round the y axis, with nearly 4 * rings * rings triangles. A torus has
// exactly that many.
void obj_solid(Obj *obj, Shape shape, Flaw flaw, Vec3 centre, double radius, int rings);

// Also empties `obj`.
void obj_write(Obj *obj, const char *path);
