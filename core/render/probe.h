// Questions put to the device outside the frame loop. Each waits for its answer.
#pragma once

#include "core/camera/depth.h"
#include "core/render/renderer.h"

// A tile drawn bare and sharp with one sample. Both arrays have the tile's size, in rows from the
// top.
typedef struct {
    Bitmap color;
    float *depths;
} Snapshot;

bool probe_tile(Renderer *renderer, const Tile *tile, Snapshot *snapshot, Error *error);
void snapshot_destroy(Snapshot *snapshot);

// What the real vertex shader makes of a world point, through a flat camera.
bool probe_clip(Renderer *renderer, const Tile *tile, const Camera *camera, Vec3 world, Vec4 *clip,
                Error *error);

enum { DEPTH_TEST_DISTANCES = 10001 };

typedef struct {
    uint32_t equal, swapped;
} DepthCounts;

// Over neighbours among evenly spaced distances from `from` to `to`, for each depth format.
bool probe_depth_counts(Renderer *renderer, DepthMapping mapping, double from, double to,
                        DepthCounts counts[DEPTH_FORMAT_COUNT], Error *error);
