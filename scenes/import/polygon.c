#include "scenes/import/polygon.h"

typedef struct {
    Vec3 at; // from the first corner
    size_t before, after;
} Corner;

// Positive where the way from a through b to c turns left, seen against `normal`.
static double turn(Vec3 a, Vec3 b, Vec3 c, Vec3 normal) {
    return vec3_dot(vec3_cross(vec3_sub(b, a), vec3_sub(c, b)), normal);
}

static bool same_place(Vec3 a, Vec3 b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static bool is_ear(const Corner *ring, size_t tip, Vec3 normal) {
    const Vec3 a = ring[ring[tip].before].at;
    const Vec3 b = ring[tip].at;
    const Vec3 c = ring[ring[tip].after].at;
    if (!(turn(a, b, c, normal) > 0)) {
        return same_place(a, b) || same_place(b, c) || same_place(a, c);
    }
    for (size_t i = ring[ring[tip].after].after; i != ring[tip].before; i = ring[i].after) {
        const Vec3 p = ring[i].at;
        if (turn(c, a, p, normal) >= 0 && turn(a, b, p, normal) >= 0 &&
            turn(b, c, p, normal) >= 0 && !same_place(p, a) && !same_place(p, b) &&
            !same_place(p, c)) {
            return false;
        }
    }
    return true;
}

void polygon_cut(const Vertex *vertices, const uint32_t *corners, size_t count,
                 uint32_t *triangles) {
    Corner few[8] = {0};
    Corner *ring = count <= COUNT_OF(few) ? few : memory_zeroed(count, sizeof *ring);
    const Vec3 first = vec3_widen(vertices[corners[0]].position);
    Vec3 normal = {0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        ring[i] = (Corner){vec3_sub(vec3_widen(vertices[corners[i]].position), first),
                           (i ? i : count) - 1, i + 1 < count ? i + 1 : 0};
        normal = vec3_add(normal, vec3_cross(ring[i ? i - 1 : 0].at, ring[i].at));
    }
    // A convex polygon needs no search for ears, and one that crosses itself may have none.
    bool search = false;
    for (size_t i = 0; i < count; i++) {
        search |= turn(ring[ring[i].before].at, ring[i].at, ring[ring[i].after].at, normal) <= 0;
    }
    size_t tip = 1;
    for (size_t left = count; left >= 3; left--) {
        for (size_t tried = 1; search && left > 3 && !is_ear(ring, tip, normal); tried++) {
            tip = ring[tip].after;
            search = tried < left;
        }
        const Corner cut = ring[tip];
        *triangles++ = corners[cut.before];
        *triangles++ = corners[tip];
        *triangles++ = corners[cut.after];
        ring[cut.before].after = cut.after;
        ring[cut.after].before = cut.before;
        tip = cut.after;
    }
    if (ring != few) {
        free(ring);
    }
}
