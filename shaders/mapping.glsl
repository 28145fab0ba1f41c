// The curved projections, as camera_map() and camera_unmap() have them on the host.
const float PI = 3.14159265;

vec2 curved_map(int mapping, vec3 camera) {
    if (mapping == SHADER_FISHEYE) {
        float off_axis = max(length(camera.xy), 1e-30);
        return camera.xy * (atan(off_axis, -camera.z) / off_axis);
    }
    float level = length(camera.xz);
    return vec2(atan(camera.x, -camera.z),
                mapping == SHADER_CYLINDRICAL ? camera.y / level : atan(camera.y, level));
}

// False beyond the rim of the picture.
bool curved_unmap(int mapping, vec2 point, out vec3 direction) {
    if (mapping == SHADER_FISHEYE) {
        float angle = length(point);
        direction = vec3(point * (angle > 1e-4 ? sin(angle) / angle : 1.0), -cos(angle));
        return angle <= PI;
    }
    bool cylinder = mapping == SHADER_CYLINDRICAL;
    float level = cylinder ? 1.0 : cos(point.y);
    direction = vec3(sin(point.x) * level, cylinder ? point.y : sin(point.y), -cos(point.x) * level);
    return abs(point.x) <= PI && (cylinder || abs(point.y) <= PI / 2.0);
}
