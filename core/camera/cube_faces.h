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

typedef struct {
    double least; // texels for each pixel of the picture, along either side of a face
    double most; // the same as at the picture's centre, for where the mapping magnifies without end
} FaceDetail;

CubeFaces cube_faces_plan(const Camera *camera, FaceDetail detail, double largest_atlas);

// The whole face that sees a point given in the camera's coordinates.
Camera cube_face_toward(const Camera *camera, Vec3 local);
