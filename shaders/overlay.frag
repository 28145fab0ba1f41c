// Coverage of a rounded rectangle, which also makes lines and discs, of a triangle or of a letter.
#version 450

layout(set = 2, binding = 0) uniform sampler2D atlas;

layout(location = 0) in vec2 local;
layout(location = 1) flat in vec4 shape_outline;
layout(location = 2) flat in vec2 shape_glyph;
layout(location = 3) flat in vec4 shape_color;

layout(location = 0) out vec4 pixel;

void main() {
    float coverage;
    if (shape_glyph.x >= 0.0) {
        coverage = texelFetch(atlas, ivec2(shape_glyph + local), 0).r;
    } else if (shape_glyph.x < -1.5) {
        vec2 from_apex = local - vec2(shape_glyph.y, shape_outline.y);
        vec2 left = normalize(vec2(-2.0 * shape_outline.y, shape_outline.x + shape_glyph.y));
        vec2 right = normalize(vec2(2.0 * shape_outline.y, shape_outline.x - shape_glyph.y));
        float outside = max(max(dot(from_apex, left), dot(from_apex, right)), -shape_outline.y - local.y);
        coverage = clamp(0.5 - outside, 0.0, 1.0);
    } else {
        vec2 beyond = abs(local) - shape_outline.xy + shape_outline.z;
        float outside = length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0) - shape_outline.z;
        if (shape_outline.w > 0.0) {
            outside = abs(outside) - 0.5 * shape_outline.w;
        }
        coverage = clamp(0.5 - outside, 0.0, 1.0);
    }
    pixel = vec4(shape_color.rgb, shape_color.a * coverage);
}
