// What is done to a lit colour: fog, and dimming outside the watched cameras' volumes.
#include "mapping.glsl"

layout(set = 0, binding = 1) uniform Watched {
    Volume volumes[MAX_VOLUMES];
};

bool volume_holds(int index, vec3 position) {
    vec3 camera = (volumes[index].to_camera * vec4(position, 1.0)).xyz;
    vec4 window = volumes[index].window;
    int mapping = int(volumes[index].mapping);
    float depth = -camera.z;
    vec2 point = camera.xy;
    window *= mix(1.0, depth, volumes[index].perspective);
    if (HAS(CURVED)) {
        bool curved = mapping >= SHADER_FISHEYE;
        depth = mix(depth, length(camera), curved);
        point = mix(point, curved_map(mapping, camera), bvec2(curved));
    }
    return all(greaterThanEqual(vec3(point, depth), vec3(window.xz, volumes[index].znear))) &&
           all(lessThanEqual(vec3(point, depth), vec3(window.yw, volumes[index].zfar)));
}

bool is_watched(vec3 position) {
    bool seen = volume_holds(0, position);
    for (int i = 1; HAS(MANY_WATCHED) && i < int(tile.watched_count); i++) {
        seen = seen || volume_holds(i, position);
    }
    return seen;
}

float depth_of(vec3 position) {
    return HAS(RADIAL) ? distance(position, tile.eye.xyz) : dot(tile.depth_row, vec4(position, 1.0));
}

vec3 apply_effects(vec3 color, vec3 position) {
    if (HAS(WATCHED) && !is_watched(position)) {
        float grey = dot(color, vec3(0.3, 0.55, 0.15));
        color = mix(mix(color, vec3(grey), 0.75), tile.nadir.rgb, 0.66);
    }
    if (HAS(FOG)) {
        float fog = smoothstep(tile.znear, tile.finite_far, depth_of(position));
        color = mix(color, tile.horizon.rgb, fog * fog);
    }
    return color;
}
