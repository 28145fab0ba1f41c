// The memory layouts that the host and the shaders share. Both C and GLSL include this file, so
// every member is a vec4 or a mat4: std140 and C then agree.
#ifndef FRUSTA_LAYOUTS_H
#define FRUSTA_LAYOUTS_H

#ifdef VULKAN
#define Float4 vec4
#define Float4x4 mat4
#define STRUCT(name) struct name
#else
#include <cglm/struct.h>
#define Float4 vec4s
#define Float4x4 mat4s
#define STRUCT(name)                                                                               \
    typedef struct name name;                                                                      \
    struct name
#endif

// Bits of the one specialisation constant. A pipeline pays only for what it has set.
#define FEATURE_TEXTURE 0x1U
#define FEATURE_CUTOUT 0x2U
#define FEATURE_UNLIT 0x4U
#define FEATURE_SHADOW 0x8U
#define FEATURE_SOFT_SHADOW 0x10U
#define FEATURE_WATCHED 0x20U // dim what the watched cameras do not see
#define FEATURE_FOG 0x40U
#define FEATURE_RADIAL 0x80U  // near and far are spheres
#define FEATURE_HIDDEN 0x100U // the faint copy of a line, where something covers it
#define FEATURE_DEPTH 0x200U  // resampling also writes depth
#define FEATURE_CURVED 0x400U // some watched camera is curved
#define FEATURE_COLORS 0x800U // vertices or instances have colours of their own
#define FEATURE_POINTS 0x1000U
#define FEATURE_INSTANCES 0x2000U
#define FEATURE_OUTWARD 0x4000U // only fronts are drawn, and their normals are known to face out
#define FEATURE_TINT 0x8000U
#define FEATURE_MORPH 0x10000U
#define FEATURE_CUT 0x20000U // leave out what is not in the volume after the watched ones
#define FEATURE_SHOW_DEPTH 0x40000U
#define FEATURE_SHOW_LINEAR 0x80000U
#define FEATURE_NO_NEAR_CLIP 0x100000U
#define FEATURE_KEEP_Z 0x200000U
#define FEATURE_MANY_WATCHED 0x800000U
#define FEATURE_LIST_CULLED 0x1000000U   // culling also lists what it drops
#define FEATURE_LIST_CROSSING 0x2000000U // and sorts instances by place, not by detail
#define FEATURE_VERTEX_LIGHT 0x4000000U  // for triangles too small to show the difference
#define FEATURE_CLIP_PLANES 0x400000U    // chooses the shader's CLIPPED variant

// The values of enum Mapping.
#define SHADER_PERSPECTIVE 0
#define SHADER_PARALLEL 1
#define SHADER_FISHEYE 2
#define SHADER_CYLINDRICAL 3
#define SHADER_EQUIRECTANGULAR 4

#define MAX_VOLUMES 64
#define MAX_CLIP_PLANES 8

// Instances are sorted into lists: one for each level of detail, and one for those culled.
#define INSTANCE_LISTS 4
#define CULL_GROUP 64

STRUCT(TileUniforms) {
    Float4x4 view;       // world to camera
    Float4x4 projection; // camera to the clip space of the chosen API
    Float4x4 viewport;   // NDC to pixels and stored depth

    // The ray through a point of the viewport is these matrices times (x, y, 0, 1), with x and y
    // from -1 at the top left to 1. One unit along it is one unit of depth.
    Float4x4 ray_origin;
    Float4x4 ray_direction;

    Float4x4 to_shadow_map;
    Float4 eye;       // w is 0 for a parallel camera, whose eye is a direction
    Float4 depths;    // near, far, far if that is finite or else the scene's end, 1 if reversed
    Float4 depth_row; // dot with (position, 1) for the distance along the view direction
    Float4 lamp;      // toward the camera that lights the scene
    Float4 sun;       // toward it; w is the size of a shadow texel in the world
    Float4 up;        // w is the stored depth of an empty pixel

    Float4 ground_centre; // w is the radius
    Float4 grid_x;        // dot with (position, 1) to count grid cells
    Float4 grid_z;

    Float4 zenith, horizon, nadir, ground, grid;
    // The number of watched volumes; how much sky shows; how far objects are placed in the world;
    // -1 if the picture is a mirror image, else 1.
    Float4 counts;

    Float4 clip_planes[MAX_CLIP_PLANES];

    // See core/camera/stages.h.
    Float4x4 stage, display;
    Float4 linear_z;
};

// The planes and the eye are in the object's own space.
STRUCT(CullUniforms) {
    Float4 own[6];   // of the camera that draws
    Float4 judge[6]; // of the camera whose decisions are shown, which is mostly the same
    Float4 eye;      // the judge's; w is 0 for a direction
    Float4
        sphere; // an instanced mesh: its reach from the y axis, its middle height, its half height
    Float4 depth_row; // the judge's distance, in the object's units
    // For each unit of scale, the distances at which levels 1 and 2 take over; w is 0 if the judge
    // is parallel, and else 1.
    Float4 levels;
    Float4 rules; // x is which way the cones face, or 0 to spare them
};

STRUCT(ObjectUniforms) {
    Float4x4 model;   // object to world
    Float4x4 normals; // its inverse transpose, up to scale
    Float4 color;
    Float4 surface; // the alpha cutoff; how far this level may lie under the mesh that casts its
                    // shadow
};

// What one camera sees.
STRUCT(Volume) {
    Float4x4 to_camera; // with the shear of an oblique camera
    Float4 window;      // left, right, bottom, top
    Float4 range;       // near, far, mapping, 1 for perspective
};

// How a curved picture is read from six flat ones, the faces of a cube round the eye.
STRUCT(ResampleUniforms) {
    Float4 window;
    Float4 facts;    // mapping, the faces' near plane, and A and B of stored = A + B / distance
    Float4 beyond;   // the colour of what has no direction
    Float4 empty;    // x is the stored depth of empty pixels
    Float4 faces[6]; // atlas position = xy * tangents + zw
};

#endif
