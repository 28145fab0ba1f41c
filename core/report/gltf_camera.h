// A camera as a glTF 2.0 document, for Blender and others to import.
#pragma once

#include "core/base/text.h"
#include "core/view/view_camera.h"

// Appends the document. Refuses, leaving `text` as it was, a camera that glTF cannot express.
// Coordinates are the world's own; the depth convention and the viewport are not part of glTF.
bool gltf_camera_write(Text *text, const Camera *camera, const char *name, Error *error);
