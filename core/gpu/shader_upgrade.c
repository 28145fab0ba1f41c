#include "core/gpu/shader_upgrade.h"

#include <string.h>

static const char *const RENAMED[][2] = {
    {"tile.depths", "vec4(tile.znear, tile.zfar, tile.finite_far, tile.reversed_z)"},
    {"tile.counts", "vec4(tile.watched_count, tile.sky_strength, tile.placement, tile.handedness)"},
    {"tile.sun.w", "tile.shadow_texel"},
    {"tile.up.w", "tile.empty_depth"},
    {"tile.ground_centre.w", "tile.ground_radius"},
    {"tile.ground.a", "tile.ground_in_shadow"},
    {"object.surface", "vec2(object.alpha_cutoff, object.shadow_lift)"},
    {"volumes[index].range", "vec4(volumes[index].znear, volumes[index].zfar, "
                             "volumes[index].mapping, volumes[index].perspective)"},
    {"cull.judge", "cull.inspected"},
    {"cull.rules.x", "cull.cone_sign"},
    {"cull.sphere", "vec3(cull.mesh_radius, cull.mesh_middle, cull.mesh_half_height)"},
    {"cull.levels", "vec4(cull.level_1_from, cull.level_2_from, 0, cull.perspective)"},
    {"HAS(LIST_CROSSING)", "false"},
    {"resample.facts",
     "vec4(resample.mapping, resample.face_near, resample.depth_a, resample.depth_b)"},
    {"resample.empty.x", "resample.empty_depth"},
};

bool shader_upgrade(Text *source) {
    Text upgraded = {0};
    for (const char *at = text_string(source); *at;) {
        size_t i = 0;
        while (i < COUNT_OF(RENAMED) && strncmp(at, RENAMED[i][0], strlen(RENAMED[i][0])) != 0) {
            i++;
        }
        const bool renamed = i < COUNT_OF(RENAMED);
        text_add_bytes(&upgraded, renamed ? RENAMED[i][1] : at,
                       renamed ? strlen(RENAMED[i][1]) : 1);
        at += renamed ? strlen(RENAMED[i][0]) : 1;
    }
    free(source->items);
    *source = upgraded;
    return !strstr(text_string(source), "Float4 counts;");
}
