// Bringing a file's cameras into the world.
#pragma once

#include "core/math/mat4d.h"
#include "scenes/import/job.h"

// A camera that has no place yet.
typedef struct {
    FileCamera camera;
    bool taken;
} Lens;

typedef ARRAY(Lens) Lenses;

typedef enum { SIDE_WIDTH, SIDE_HEIGHT } PictureSide;

// For a camera whose kind and aspect are set. `half` is half of one side of its picture, at
// distance 1 in perspective, and `shift` is in lengths of that whole side.
void lens_set_window(FileCamera *camera, PictureSide side, double half, Point shift);

// Places the camera, leaving its lens unscaled. One that can show nothing becomes a warning.
void cameras_add(const ImportJob *job, const char *name, FileCamera camera, const Mat4d *world);

bool file_camera_is_sound(const FileCamera *camera);
