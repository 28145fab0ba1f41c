// A tile's own images. They are kept between frames, and drawn again only when the tile changes.
#pragma once

#include "core/render/frame.h"
#include "core/render/recorder.h"

typedef struct {
    Target plain, multisampled;
    Target faces, multisampled_faces; // of a curved picture
    Target mean, defocused;           // of the pictures through a lens
    Target kept;                      // an observer's meshes, undimmed
    Target *result;

    uint64_t fingerprint;              // of what `result` shows; 0 for nothing
    uint64_t meshes_seen, meshes_kept; // fingerprints of an observer's last meshes, and of `kept`
    int lens_samples_done, lens_samples_wanted;
} Canvas;

// Everything that the tile's picture depends on. Tiles before it in the frame may be among them.
uint64_t canvas_fingerprint(const Frame *frame, size_t index);

bool canvas_is_current(const Canvas *canvas, uint64_t fingerprint);

// Brings canvases[index] up to date, as far as the frame's lens budget allows.
void canvas_record(Recorder *recorder, Canvas *canvases, const Frame *frame, size_t index);

// Frees the images that the tile has no use for, in motion or at rest.
void canvas_trim(Canvas *canvas, const Tile *tile, const Gpu *gpu);
void canvas_destroy(Canvas *canvas, const Gpu *gpu);
