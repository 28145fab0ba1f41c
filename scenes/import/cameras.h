// Bringing a file's cameras into the world.
#pragma once

#include "core/math/mat4d.h"
#include "scenes/import/job.h"

// Places the camera, leaving its lens unscaled. One that can show nothing becomes a warning.
void cameras_add(const ImportJob *job, const char *name, FileCamera camera, const Mat4d *world);

bool file_camera_is_sound(const FileCamera *camera);
