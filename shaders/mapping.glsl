// The curved projections, as core/camera/mappings.c has them on the host.
// They choose with mix(), not with branches: lavapipe compiles a shader anew, and leaks the old one,
// for each draw in which a uniform decides a branch.
const float PI = 3.14159265;

vec2 curved_map(int mapping, vec3 camera) {
    float off_axis = max(length(camera.xy), 1e-30);
    vec2 fisheye = camera.xy * (atan(off_axis, -camera.z) / off_axis);
    float level = length(camera.xz);
    float height = mix(atan(camera.y, level), camera.y / level, mapping == SHADER_CYLINDRICAL);
    return mix(vec2(atan(camera.x, -camera.z), height), fisheye, bvec2(mapping == SHADER_FISHEYE));
}

// False beyond the rim of the picture.
bool curved_unmap(int mapping, vec2 point, out vec3 direction) {
    bool fisheye = mapping == SHADER_FISHEYE;
    bool cylinder = mapping == SHADER_CYLINDRICAL;
    // A fisheye's angle from the axis, or a panorama's longitude.
    float angle = mix(point.x, length(point), fisheye);
    float sine = sin(angle);
    float cosine = cos(angle);
    float level = mix(cos(point.y), 1.0, cylinder);
    direction = mix(vec3(sine * level, mix(sin(point.y), point.y, cylinder), -cosine * level),
                    vec3(point * mix(1.0, sine / angle, angle > 1e-4), -cosine), bvec3(fisheye));
    float latitude = mix(0.0, point.y, mapping == SHADER_EQUIRECTANGULAR);
    return max(abs(angle), 2.0 * abs(latitude)) <= PI;
}
