// The memory layouts that the host and the shaders share. Both C and GLSL include this file, and
// these types have the same size and alignment in C as under std140.
#ifndef FRUSTA_LAYOUTS_H
#define FRUSTA_LAYOUTS_H

#ifdef VULKAN
#define Float3 vec3
#define Float4 vec4
#define Float4x4 mat4
#define STRUCT(name) struct name
#else
#include <cglm/struct.h>
#define Float3 _Alignas(16) vec3s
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
#define FEATURE_LIST_CULLED 0x1000000U  // culling also lists what it drops
#define FEATURE_VERTEX_LIGHT 0x4000000U // for triangles too small to show the difference
#define FEATURE_CLIP_PLANES 0x400000U   // chooses the shader's CLIPPED variant
#define FEATURE_BLEND 0x2000000U
#define FEATURE_EMISSION 0x8000000U
#define FEATURE_EMISSION_MAP 0x10000000U
#define FEATURE_ONLY_SKY 0x20000000U
#define FEATURE_FISHEYE 0x40000000U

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
    Float4 eye; // homogeneous: for a parallel camera it is a direction
    float znear, zfar;
    float finite_far;   // zfar, or the scene's end if that is infinite
    float reversed_z;   // 1 or 0
    Float4 depth_row;   // dot with (position, 1) for the distance along the view direction
    Float3 lamp;        // toward the camera that lights the scene
    Float3 sun;         // toward it
    float shadow_texel; // its size in the world
    Float3 up;
    float empty_depth; // what an empty pixel stores

    Float3 ground_centre;
    float ground_radius;
    Float4 grid_x, grid_z; // dot with (position, 1) to count grid cells
    Float4 zenith, horizon, nadir, grid;
    Float3 ground;
    float ground_in_shadow; // its brightness there

    float watched_count;
    float sky_strength; // a parallel camera or a long lens shows less of the sky's gradient
    float placement;    // 0 leaves objects in their own spaces, and 1 puts them in the world
    float handedness;   // -1 if the picture is a mirror image, else 1

    Float4 clip_planes[MAX_CLIP_PLANES];

    // See core/camera/stages.h.
    Float4x4 stage, display;
    Float4 linear_z;
};

// The planes and the eye are in the object's own space.
STRUCT(CullUniforms) {
    Float4 own[6];       // of the camera that draws
    Float4 inspected[6]; // of the camera whose decisions are shown, which is mostly the same
    Float4 eye;          // that camera's, homogeneous
    Float4 depth_row;    // its distance, in the object's units
    float perspective;   // 1, or 0 if it is parallel
    float level_1_from, level_2_from; // distances, for each unit of an instance's scale
    float cone_sign;                  // which way the clusters' cones face, or 0 to spare them
    float mesh_radius, mesh_middle, mesh_half_height; // an instanced mesh, as a cylinder round y
};

STRUCT(ObjectUniforms) {
    Float4x4 model;   // object to world
    Float4x4 normals; // its inverse transpose, up to scale
    Float4 color;
    float alpha_cutoff;
    float shadow_lift; // how far this level of detail may lie under the mesh that casts its shadow
    Float3 emission;
    Float3 emission_u; // dot with (uv, 1) for the coordinates of its map
    Float3 emission_v;
};

// What one camera sees.
STRUCT(Volume) {
    Float4x4 to_camera; // with the shear of an oblique camera
    Float4 window;      // left, right, bottom, top
    float znear, zfar, mapping;
    float perspective; // 1 or 0
};

// The radius of a point's blur, negative beyond the focus. It is affine in stored depth.
STRUCT(BlurUniforms) {
    Float3 ground; // dot with (pixel, 1), for the ground, which has no depth
    float at_infinity;
    float at_zero, at_one; // of stored depth
    float empty_depth;
};

// How a curved picture is read from six flat ones, the faces of a cube round the eye.
STRUCT(ResampleUniforms) {
    Float4 window;
    float mapping;
    float face_near;        // the faces' near plane
    float depth_a, depth_b; // stored depth is a + b / distance
    Float4 beyond;          // the colour of what has no direction
    float empty_depth;
    Float4 faces[6]; // atlas position = xy * tangents + zw
};

#endif
