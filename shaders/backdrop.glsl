// What the sky and the ground need of the uniforms. Lavapipe checks bounds at each uniform that a
// pixel reads, so the QUICK variant reads them at the vertices and passes them on.
struct Surroundings {
    vec4 up;      // w is the ground's brightness in shadow
    vec4 zenith;  // w is znear
    vec4 horizon; // w is zfar
    vec4 nadir;
    vec4 centre; // of the ground; w is 1 over its radius
    vec4 grid_x, grid_z, ground, grid;
    mat3x4 to_shadow_map; // rows, for points on the ground
};

Surroundings read_surroundings() {
    vec3 horizon = HAS(FOG) ? tile.horizon.rgb : mix(tile.nadir.rgb, tile.horizon.rgb, tile.sky_strength);
    vec3 zenith = HAS(FOG) ? horizon : mix(tile.nadir.rgb, tile.zenith.rgb, tile.sky_strength);
    mat4 to_shadow_map = tile.to_shadow_map;
    to_shadow_map[3].xyz = place_in_shadow_map(vec3(0.0), tile.up);
    return Surroundings(vec4(tile.up, tile.ground_in_shadow), vec4(zenith, tile.znear),
                        vec4(horizon, tile.zfar), vec4(HAS(FOG) ? horizon : tile.nadir.rgb, 0.0),
                        vec4(tile.ground_centre, 1.0 / tile.ground_radius), tile.grid_x, tile.grid_z,
                        vec4(tile.ground, 0.0), tile.grid, mat3x4(transpose(to_shadow_map)));
}

#ifdef QUICK
layout(location = 2) flat PASSED Surroundings passed;
#else
#define passed read_surroundings()
#endif
