// A curved picture has no matrix, so it is read from up to six flat ones round the eye.
#pragma once

#include "core/camera/camera.h"

enum { CUBE_FACE_COUNT = 6 };

// Each face is cut down to the directions that the picture needs, so narrow lenses stay sharp.
// The viewports lie side by side in an atlas; an unneeded face has an empty one.
typedef struct {
    Camera faces[CUBE_FACE_COUNT];
    double atlas_width, atlas_height;
} CubeFaces;

// `detail` is texels for each pixel of the picture, where that is finest.
CubeFaces cube_faces_plan(const Camera *camera, double detail, double largest_atlas);

// The whole face that sees a point given in the camera's coordinates.
Camera cube_face_toward(const Camera *camera, Vec3 local);
