// Places a 2D shape or a letter, given in pixels.
#version 450

layout(push_constant) uniform Frame {
    vec2 frame_size;
};

layout(location = 0) in vec4 placement; // centre; unit direction of the shape's own x
layout(location = 1) in vec4 outline;   // half size; corner radius; stroke, or 0 to fill
layout(location = 2) in vec2 glyph;     // its centre in the atlas, -1 for a box, or -2 and a triangle's apex
layout(location = 3) in vec4 color;

layout(location = 0) out vec2 local;
layout(location = 1) flat out vec4 shape_outline;
layout(location = 2) flat out vec2 shape_glyph;
layout(location = 3) flat out vec4 shape_color;

void main() {
    vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2.0 - 1.0;
    local = corner * (outline.xy + (glyph.x < 0.0 ? 1.0 + outline.w : 0.0));
    vec2 at = placement.xy + local.x * placement.zw + local.y * vec2(-placement.w, placement.z);
    gl_Position = vec4(at / frame_size * 2.0 - 1.0, 0.0, 1.0);
    shape_outline = outline;
    shape_glyph = glyph;
    shape_color = color;
}
