// The vertex shader's part in --stage and --mistake. Without their features these change nothing.

// Carries the world part of the way down the pipeline, for the observer to see.
vec4 morph(vec4 world) {
    if (!HAS(MORPH)) {
        return world;
    }
    vec4 staged = tile.stage * world;
    if (HAS(KEEP_Z)) {
        staged.z = dot(tile.linear_z, world) * staged.w;
    }
    return tile.display * staged;
}

// Takes device clip coordinates, whose depth runs from 0 to w.
vec4 make_mistakes(vec4 clip, vec4 world) {
    if (HAS(NO_NEAR_CLIP)) {
        // With w gone, the hardware can no longer tell what was behind the eye.
        float w = abs(clip.w) < 1e-6 ? 1e-6 : clip.w;
        float depth = clip.z / w;
        return vec4(clip.xy / w, clamp(depth, 1e-4, 1.0 - 1e-4), 1.0);
    }
    if (HAS(KEEP_Z) && !HAS(MORPH)) {
        // Multiplied by w to survive the divide, after which it is interpolated across the screen.
        float share = (dot(tile.depth_row, world) - tile.znear) / (tile.finite_far - tile.znear);
        clip.z = mix(share, 1.0 - share, tile.reversed_z) * clip.w;
    }
    return clip;
}
