// What mesh.vert passes to mesh.frag; PASSED is `out` in one and `in` in the other. A software
// driver sets up every declared value for every triangle, used or not, so each variant declares
// only its own and keeps the rest as plain variables.
#if defined(PAINTED) || defined(LIT)
layout(location = 0) PASSED vec3 color_in_sun;
vec3 world_normal;
vec2 surface_uv;
vec4 surface_color;
#else
layout(location = 0) PASSED vec3 world_normal;
layout(location = 2) PASSED vec2 surface_uv;
layout(location = 3) PASSED vec4 surface_color;
vec3 color_in_sun;
#endif

#ifdef LIT
layout(location = 2) PASSED vec3 color_in_shade;
layout(location = 3) PASSED vec3 shadow_place;
#else
vec3 color_in_shade;
vec3 shadow_place;
#endif

#ifdef PAINTED
vec3 world_position;
#else
layout(location = 1) PASSED vec3 world_position;
#endif
