// Worked cases where two features meet. tests/unit/agreement.c tries random ones.
#include "tests/support/picture.h"

// A point (x, y, -d) belongs at 80 + 60 x / d, 60 - 60 y / d.
#define CAMERA "--eye 0,0,0 --target 0,0,-5 --fov 90 --near 1 --far 9 --size 160x120 "

static void expect_counts(const char *options, int inside, int crossing, int culled) {
    json_t *counts = run_json("frusta clip --format json %s", options);
    assert_near(number_at(counts, "inside"), inside, 0);
    assert_near(number_at(counts, "crossing"), crossing, 0);
    assert_near(number_at(counts, "culled"), culled, 0);
    json_decref(counts);
}

TEST(clip_counts_by_the_volume_that_is_drawn) {
    expect_counts("--scene chairs --projection fisheye --fov 30 --yaw 180", 0, 0, 100);
    expect_counts("--scene chairs --projection fisheye --fov 120", 100, 0, 0);
    // A full panorama's seam, straight behind, is no edge.
    expect_counts("--scene chairs --projection equirectangular --yaw 180", 100, 0, 0);
    expect_counts("--scene chairs --projection cylindrical --far 0.5", 0, 0, 100);
    expect_counts("--scene chairs --clip-plane 0,1,0,-5", 0, 0, 100);
    expect_counts("--scene chairs --clip-plane 0,1,0,-0.4", 0, 100, 0);

    // OpenGL's matrix loses what is nearer than 2fn / (f + n), which is 1.8.
    Ply ply = {0};
    ply_quad(&ply, V(0, 0, -1.5), V(0.2, 0, 0), V(0, 0.2, 0), RED);
    ply_write(&ply, "card.ply");
    expect_counts("card.ply " CAMERA, 1, 0, 0);
    expect_counts("card.ply " CAMERA "--mistake opengl-matrix", 0, 0, 1);
}

TEST(fixed_directions_follow_the_up_axis) {
    const double third = 1.0 / 3;
    const struct {
        const char *kind;
        Vec3 from;
    } kinds[] = {{"front", {0, -1, 0}},
                 {"one-point", {0, -1, 0}},
                 {"top", {0, 0, 1}},
                 {"side", {1, 0, 0}},
                 {"cabinet", {0, -1, 0}},
                 {"two-point", {sin(to_radians(40)), -cos(to_radians(40)), 0}},
                 {"dimetric", {third, -sqrt(7) * third, third}}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        json_t *camera = run_json("frusta matrices --scene cube --up 0,0,1 --target 0,0,0 "
                                  "--distance 9 --format json --projection %s",
                                  kinds[i].kind);
        assert_vec3(vec3_at(camera, "eye"), vec3_scale(kinds[i].from, 9), 1e-9);
        json_decref(camera);
    }
    // Any other up only turns the picture.
    json_t *plan = run_json("frusta matrices --scene cube --up 1,0,0 --target 0,0,0 --distance 9 "
                            "--format json --projection top");
    assert_vec3(vec3_at(plan, "eye"), V(0, 9, 0), 1e-9);
    json_decref(plan);
}

TEST(trace_says_what_keeps_a_point_out_of_the_picture) {
    static const char *const CASES[][2] = {
        {"--clip-plane -1,0,0,0", "cut away by --clip-plane"},
        {"--second-clip-plane 0,-1,0,0", "cut away by --second-clip-plane"},
        {"--clip-box -2,2,-2,2,-2,0", "cut away by --clip-box"},
        {"--clip-plane 1,0,0,0", "is seen."},
        {"--mistake winding", "is culled"},
        {"--vary roll=0,1 --wipe 0.2", "under the other picture"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_contains(run_ok("frusta trace --scene cube --point 1,1,1 %s", CASES[i][0]).out,
                        CASES[i][1]);
    }
    json_t *trace =
        run_json("frusta trace --scene cube --point 1,1,1 --clip-plane -1,0,0,0 --format json");
    assert_string_equal(string_at(trace, "cut_by"), "clip-plane");
    assert_true(json_is_false(json_object_get(trace, "seen")));
    json_decref(trace);
}

TEST(trace_and_pick_go_by_the_mistake) {
    Ply ply = {0};
    ply_quad(&ply, V(2, 1, -4), V(0.4, 0, 0), V(0, 0.4, 0), RED);
    ply_write(&ply, "card.ply");
    json_t *trace = run_json("frusta trace card.ply " CAMERA
                             "--point 2,1,-4 --mistake no-y-flip --gpu --validate --format json");
    assert_vec3(vec3_at(trace, "pixel"), V(110, 75, 9.0 / 8 * 0.75), 1e-4);
    assert_near(element_at(json_object_get(trace, "gpu"), "clip", 1), 1, 1e-6);
    json_t *pick = run_json("frusta pick card.ply " CAMERA
                            "--pixel 110,75 --mistake no-y-flip --validate --format json");
    assert_vec3(vec3_at(pick, "world"), V(30.5 / 15, 15.5 / 15, -4), 1e-5);
    json_decref(trace);
    json_decref(pick);
    assert_contains(run_ok("frusta pick --validate --scene cube --pixel 16,16 --size 32x32 "
                           "--corners -3,0,3,0,1,3,-1,3")
                        .out,
                    "Nothing is there");
}

TEST(a_point_picked_in_a_panorama_is_seen) {
    const char *const panorama =
        "--scene room --size 800x450 --projection equirectangular --format json";
    json_t *pick = run_json("frusta pick %s --pixel 600,300 --validate", panorama);
    const Vec3 p = vec3_at(pick, "world");
    json_t *trace = run_json("frusta trace %s --point %.7g,%.7g,%.7g", panorama, p.x, p.y, p.z);
    assert_near(p.y, 0, 1e-9);
    assert_string_equal(string_at(trace, "verdict"), "seen");
    json_decref(pick);
    json_decref(trace);
}

TEST(a_cut_out_texture_hides_nothing) {
    run_ok("convert -size 8x8 xc:none -fill red -draw 'rectangle 0,0 3,7' PNG32:half.png");
    write_file("card.mtl", "newmtl half\nKd 1 1 1\nmap_Kd half.png\nmap_d half.png\n");
    write_file("card.obj", "mtllib card.mtl\nusemtl half\nv -1 -1 -2\nv 1 -1 -2\nv 1 1 -2\nv -1 1 "
                           "-2\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n");
    Picture picture = render_bare("card.obj " CAMERA);
    assert_true(is_covered(&picture, 65, 60) && !is_covered(&picture, 95, 60));
    picture_free(&picture);
    assert_contains(run_ok("frusta trace card.obj " CAMERA "--point -1,0,-4").out, "hidden by");
    assert_contains(run_ok("frusta trace card.obj " CAMERA "--point 1,0,-4").out, "is seen.");
}

TEST(the_observer_has_a_tile_for_each_stage) {
    static const char *const STAGES[] = {"object", "world", "ndc"};
    Picture row =
        render_bare("--scene cube --size 360x120 --layout observer --vary stage=object,world,ndc");
    for (int i = 0; i < 3; i++) {
        assert_same_picture(render_bare("--scene cube --size 120x120 --stage %s", STAGES[i]),
                            picture_tile(&row, i, 3));
    }
    picture_free(&row);
}

TEST(every_varied_tile_has_its_label) {
    static const char *const CASES[][3] = {
        {"--vary api=vulkan,opengl --stage ndc", ">api vulkan<", ">api opengl<"},
        {"--vary api=vulkan,opengl --stage ndc --layout observer", ">api vulkan<", ">api opengl<"},
        {"--vary scene=cube,part --layout observer", ">cube<", ">part<"},
        {"--vary fov=30,60 --corners -3,0,3,0,1,3,-1,3", ">fov 30&", ">fov 60&"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const Run texts =
            run_ok("frusta render --validate %s %s -o a.svg && grep -o '>[^<]*</text>' a.svg",
                   strstr(CASES[i][0], "scene") ? "" : "--scene cube", CASES[i][0]);
        assert_contains(texts.out, CASES[i][1]);
        assert_contains(texts.out, CASES[i][2]);
    }
}

TEST(phigs_forms_its_picture_on_the_view_plane) {
    Ply ply = {0};
    ply_quad(&ply, V(0, 0, -8), V(8, 0, 0), V(0, 8, 0), GREEN);
    ply_write(&ply, "wall.ply");
    // The view plane is at z = -4, and the near plane at z = -1.
    const char *const view =
        "wall.ply --vrp 0,0,-4 --prp 0,0,4 --window -1,1,-1,1 --near 1 --far 7 --size 200x200 "
        "--layout observer --observer-place 0,0,0,0,-4,10,0";
    Picture plain = render_bare("%s", view);
    Picture rays = render_bare("%s --rays", view);
    // The observer stands at z = 6, with near at a thousandth of 10 and depth reversed.
    assert_near(depth_at(&plain, 104, 104), 0.01 / 14, 1e-6);
    assert_near(depth_at(&rays, 104, 104), 0.01 / 10, 1e-6);
    picture_free(&plain);
    picture_free(&rays);
}

RUN_TESTS(CASE(clip_counts_by_the_volume_that_is_drawn), CASE(fixed_directions_follow_the_up_axis),
          CASE(trace_says_what_keeps_a_point_out_of_the_picture),
          CASE(trace_and_pick_go_by_the_mistake), CASE(a_point_picked_in_a_panorama_is_seen),
          CASE(a_cut_out_texture_hides_nothing), CASE(the_observer_has_a_tile_for_each_stage),
          CASE(every_varied_tile_has_its_label), CASE(phigs_forms_its_picture_on_the_view_plane))
