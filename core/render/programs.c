#include "core/render/programs.h"

#include "core/render/overlay.h"

#define FLOAT1 VK_FORMAT_R32_SFLOAT
#define FLOAT2 VK_FORMAT_R32G32_SFLOAT
#define FLOAT3 VK_FORMAT_R32G32B32_SFLOAT
#define FLOAT4 VK_FORMAT_R32G32B32A32_SFLOAT
#define BYTE4 VK_FORMAT_R8G8B8A8_UNORM

#define SHEET_VERTICES                                                                             \
    .binding = {0, sizeof(SheetVertex), VK_VERTEX_INPUT_RATE_VERTEX},                              \
    .attributes = {{0, 0, FLOAT3, offsetof(SheetVertex, position)},                                \
                   {1, 0, FLOAT2, offsetof(SheetVertex, uv)},                                      \
                   {2, 0, BYTE4, offsetof(SheetVertex, color)}}

#define PLACED_VERTICES(...)                                                                       \
    .binding = {0, sizeof(Vertex), VK_VERTEX_INPUT_RATE_VERTEX}, .instanced = true,                \
    .attributes = {{0, 0, FLOAT3, offsetof(Vertex, position)},                                     \
                   {4, 1, FLOAT4, offsetof(Instance, position)},                                   \
                   {5, 1, FLOAT3, offsetof(Instance, cosine)},                                     \
                   __VA_ARGS__}

#define MESH_VERTICES                                                                              \
    PLACED_VERTICES({1, 0, FLOAT3, offsetof(Vertex, normal)},                                      \
                    {2, 0, FLOAT2, offsetof(Vertex, uv)}, {3, 0, BYTE4, offsetof(Vertex, color)},  \
                    {6, 1, BYTE4, offsetof(Instance, color)})

static const ProgramInfo PROGRAMS[PROGRAM_COUNT] = {
    [PROGRAM_MESH] = {"mesh.vert", "mesh.frag", MESH_VERTICES, .writes_depth = true,
                      .clipped_vertex = "mesh.vert+CLIPPED"},
    [PROGRAM_QUICK_MESH] = {"mesh.vert+QUICK", "mesh.frag+QUICK", MESH_VERTICES,
                            .writes_depth = true},
    [PROGRAM_LIT_MESH] = {"mesh.vert+LIT", "mesh.frag+LIT", MESH_VERTICES, .writes_depth = true},
    [PROGRAM_PAINTED_MESH] = {"mesh.vert+PAINTED", "mesh.frag+PAINTED", MESH_VERTICES,
                              .writes_depth = true},
    [PROGRAM_BLENDED_MESH] = {"mesh.vert", "mesh.frag", MESH_VERTICES, .blend = BLEND_ALPHA,
                              .clipped_vertex = "mesh.vert+CLIPPED"},
    [PROGRAM_MESH_DEPTH] = {"mesh.vert", "mesh.frag", MESH_VERTICES, .blend = BLEND_KEEP,
                            .writes_depth = true, .clipped_vertex = "mesh.vert+CLIPPED"},
    [PROGRAM_CUTOUT_SHADOW] = {"cutout.vert", "cutout.frag",
                               PLACED_VERTICES({2, 0, FLOAT2, offsetof(Vertex, uv)},
                                               {3, 0, BYTE4, offsetof(Vertex, color)}),
                               .writes_depth = true, .casts_shadow = true,
                               .clipped_vertex = "cutout.vert+CLIPPED"},
    [PROGRAM_SHADOW] = {"shadow.vert", NULL, PLACED_VERTICES({0}), .writes_depth = true,
                        .casts_shadow = true, .clipped_vertex = "shadow.vert+CLIPPED"},
    [PROGRAM_PROBE] = {"mesh.vert+PROBE", "probe.frag", MESH_VERTICES},
    [PROGRAM_CULL_CLUSTERS] = {.compute = "cull_clusters.comp"},
    [PROGRAM_CULL_INSTANCES] = {.compute = "cull_instances.comp"},
    [PROGRAM_DEPTH_TEST] = {.compute = "depth_test.comp"},
    [PROGRAM_BACKDROP] = {"backdrop.vert", "backdrop.frag", .blend = BLEND_NONE},
    [PROGRAM_QUICK_BACKDROP] = {"backdrop.vert+QUICK", "backdrop.frag+QUICK", .blend = BLEND_NONE},
    [PROGRAM_LINE] = {"line.vert", "line.frag",
                      .binding = {0, sizeof(SketchLine), VK_VERTEX_INPUT_RATE_INSTANCE},
                      .attributes = {{0, 0, FLOAT3, offsetof(SketchLine, from)},
                                     {1, 0, FLOAT3, offsetof(SketchLine, to)},
                                     {2, 0, BYTE4, offsetof(SketchLine, from_color)},
                                     {3, 0, BYTE4, offsetof(SketchLine, to_color)},
                                     {4, 0, FLOAT1, offsetof(SketchLine, width)}},
                      .blend = BLEND_ALPHA},
    [PROGRAM_SHEET] = {"sheet.vert", "sheet.frag", SHEET_VERTICES, .blend = BLEND_ALPHA},
    [PROGRAM_PICTURE] = {"sheet.vert", "sheet.frag", SHEET_VERTICES, .writes_depth = true},
    [PROGRAM_RESAMPLE] = {"resample.vert", "resample.frag", .blend = BLEND_NONE},
    [PROGRAM_RESAMPLE_DEPTH] = {"resample.vert", "resample.frag", .writes_depth = true},
    [PROGRAM_AVERAGE_SHARPEST] = {"screen.vert", "sharpest.frag", .blend = BLEND_LEAST_ALPHA},
    [PROGRAM_DEFOCUS] = {"screen.vert", "defocus.frag", .blend = BLEND_NONE},
    [PROGRAM_KEPT_MESHES] = {"backdrop.vert", "kept.frag", .writes_depth = true},
    [PROGRAM_AVERAGE] = {"screen.vert", "average.frag", .blend = BLEND_CONSTANT},
    [PROGRAM_OVERLAY] = {"overlay.vert", "overlay.frag",
                         .binding = {0, sizeof(OverlayShape), VK_VERTEX_INPUT_RATE_INSTANCE},
                         .attributes = {{0, 0, FLOAT4, offsetof(OverlayShape, placement)},
                                        {1, 0, FLOAT4, offsetof(OverlayShape, outline)},
                                        {2, 0, FLOAT2, offsetof(OverlayShape, glyph)},
                                        {3, 0, BYTE4, offsetof(OverlayShape, color)}},
                         .blend = BLEND_ALPHA},
};

const ProgramInfo *program_info(Program program) {
    return &PROGRAMS[program];
}
