// Whole pictures: conventions, layouts, textures and shaders.
#include "tests/support/picture.h"

#include <stb_image_write.h>

TEST(every_convention_gives_the_same_picture) {
    static const char *const CONVENTIONS[] = {"--api direct3d", "--api opengl", "--reversed-z",
                                              "--far inf", "--api opengl --reversed-z --far inf"};
    Picture standard = render("--size 320x180");
    for (size_t i = 0; i < COUNT_OF(CONVENTIONS); i++) {
        Picture other = render("--size 320x180 %s", CONVENTIONS[i]);
        assert_near(picture_difference(&standard, &other, 12), 0, 0.003);
        picture_free(&other);
    }
    picture_free(&standard);
}

TEST(every_scene_shows_something_in_every_layout) {
    static const char *const LAYOUTS[] = {"camera", "split", "observer", "quad"};
    Run scenes = run_ok("frusta scenes | cut -d' ' -f1");
    char *rest = NULL;
    size_t count = 0;
    for (char *name = strtok_r(scenes.out, "\n", &rest); name; name = strtok_r(NULL, "\n", &rest)) {
        Picture picture =
            render("--scene %s --size 320x180 --layout %s", name, LAYOUTS[count++ % 4]);
        int covered = 0;
        for (int i = 0; i < 320 * 180; i++) {
            covered += picture.depth[i] > 0 && picture.depth[i] < 1;
        }
        require(covered > 150, "%s covers only %d pixels", name, covered);
        picture_free(&picture);
    }
    assert_between(count, 6, 100);
}

TEST(the_observer_dims_what_the_camera_does_not_see) {
    Ply ply = {0};
    ply_marker(&ply, V(0, 0, 0), 1, RED);
    ply_marker(&ply, V(0, 4, 0), 1, BLUE);
    ply_write(&ply, "two.ply");
    const char *const common =
        "two.ply --layout observer --size 320x240 --eye 0,0,9 --target 0,0,0";
    Picture wide = render_bare("%s --fov 70", common);
    Picture narrow = render_bare("%s --fov 20", common);
    assert_between(find_patch(&wide, 2, whole(&wide)).count, 30, 20000);
    assert_between(find_patch(&narrow, 0, whole(&narrow)).count, 30, 20000);
    assert_int_equal(find_patch(&narrow, 2, whole(&narrow)).count, 0);
    picture_free(&wide);
    picture_free(&narrow);
}

TEST(four_samples_smooth_an_edge) {
    Ply ply = {0};
    ply_triangle(&ply, (const Vec3[]){{-1, -1, 0}, {1, -0.7, 0}, {0, 1, 0}}, RED);
    ply_write(&ply, "a.ply");
    Picture one = render_bare("a.ply --size 100x100 --projection front");
    Picture four = render("a.ply --size 100x100 --projection front --bare --msaa 4");
    assert_near(picture_difference(&one, &four, 20), 0.02, 0.015);
    assert_memory_equal(one.depth, four.depth, sizeof(float) * 100 * 100);
    picture_free(&one);
    picture_free(&four);
}

TEST(a_texture_is_the_right_way_up_in_every_container) {
    enum { SIDE = 16 };
    unsigned char texels[SIDE][SIDE][3] = {{{0}}};
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int row = i / SIDE;
        texels[row][i % SIDE][row >= SIDE / 2 ? 2 : i % SIDE >= SIDE / 2] = 255;
    }
    assert_true(stbi_write_png("map.png", SIDE, SIDE, 3, texels, 0));
    write_file("card.mtl", "newmtl card\nKd 1 1 1\nmap_Kd map.png\n");
    write_file("card.obj", "mtllib card.mtl\nusemtl card\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n"
                           "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n");
    run_ok("assimp export card.obj card.fbx -ffbxa && assimp export card.obj card.glb -embtex");
    static const char *const FILES[] = {"card.obj", "card.fbx", "card.glb"};
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        if (i == 2) {
            run_ok("rm map.png");
        }
        Picture picture = render_bare("%s --size 100x100 --projection front --height 2", FILES[i]);
        const Point expected[] = {{25, 25}, {75, 25}, {50, 75}};
        for (int channel = 0; channel < 3; channel++) {
            const Point centre = find_patch(&picture, channel, whole(&picture)).centre;
            assert_near(hypot(centre.x - expected[channel].x, centre.y - expected[channel].y), 0,
                        1.5);
        }
        picture_free(&picture);
    }
    assert_contains(run_ok("frusta render card.obj --size 9x9 -o a.png").err,
                    "'map.png' was not found");
}

// A user's shaders may draw anywhere, so they get none of the shortcuts for the ground and its
// shadow.
TEST(the_shortcuts_of_the_default_picture_do_not_show) {
    static const char *const VIEWS[] = {"", "--distance 25", "--projection isometric",
                                        "--roll 40 --viewport 30,10,200,150"};
    // Large triangles, since small ones are lit at their vertices.
    Ply ply = {0};
    ply_quad(&ply, V(0, 1, 0), V(1, 0, 0), V(0, 1, 0), RED);
    ply_quad(&ply, V(0, 2, 0.5), V(1, 0, 0), V(0, 0, 0.5), GREEN);
    ply_write(&ply, "shelter.ply");
    run_ok("frusta shaders own");
    for (size_t i = 0; i < COUNT_OF(VIEWS); i++) {
        Picture quick = render("shelter.ply %s --size 320x180", VIEWS[i]);
        Picture plain = render("shelter.ply %s --size 320x180 --shaders own", VIEWS[i]);
        assert_between(picture_difference(&quick, &plain, 2), 0, 0.0002);
        picture_free(&quick);
        picture_free(&plain);
    }
}

TEST(an_edited_vertex_shader_is_used_and_its_errors_are_located) {
    Ply ply = {0};
    ply_quad(&ply, V(0, 0.5, 0), V(0.2, 0, 0), V(0, 0.2, 0), RED);
    ply_write(&ply, "a.ply");
    run_ok("frusta shaders all && mkdir mine && "
           "sed 's/to_device(clip)/to_device(clip * vec4(1, -1, 1, 1))/' all/mesh.vert "
           ">mine/mesh.vert");
    Picture picture = render_bare(
        "a.ply --shaders mine --size 100x100 --projection front --target 0,0,0 --height 2");
    assert_near(find_patch(&picture, 0, whole(&picture)).centre.y, 75, 0.01);
    picture_free(&picture);

    write_file("mine/mesh.vert", "#version 450\nvoid main() {\n    gl_Position = oops;\n}\n");
    expect_refusal("frusta render --shaders mine -o out.png", 1, "mine/mesh.vert:3");
    expect_refusal("frusta render --shaders nowhere -o out.png", 1, "frusta shaders nowhere");
    assert_false(file_exists("out.png"));
}

TEST(validation_messages_fail_the_run) {
    needs_linux("the layer is beneath Wine, where Frusta cannot hear it");
    // Nothing reads this output, which the layer reports when the pipeline is made.
    run_ok(
        "frusta shaders all && mkdir mine && sed 's/^void main() {/layout(location = 9) out float "
        "unread;\\n& unread = 1.0;/' all/mesh.vert >mine/mesh.vert");
    run_ok("frusta render --shaders mine --size 20x20 -o quiet.png");
    expect_refusal("frusta render --shaders mine --size 20x20 -o out.png --validate", 1,
                   "validation layer reported");
}

RUN_TESTS(CASE(every_convention_gives_the_same_picture),
          CASE(every_scene_shows_something_in_every_layout),
          CASE(the_observer_dims_what_the_camera_does_not_see), CASE(four_samples_smooth_an_edge),
          CASE(a_texture_is_the_right_way_up_in_every_container),
          CASE(the_shortcuts_of_the_default_picture_do_not_show),
          CASE(an_edited_vertex_shader_is_used_and_its_errors_are_located),
          CASE(validation_messages_fail_the_run))
