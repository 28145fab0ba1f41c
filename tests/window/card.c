// The code that runs only on a graphics card, with lavapipe posing as one.
#include "tests/support/desktop.h"

#include <stb_image_write.h>

#define AS_CARD                                                                                    \
    "ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD='" BUILD_FOLDER "/tests/"                    \
    "libpose_as_card.so' "

static Picture render_as_card(const char *options) {
    assert_contains(
        run_ok(AS_CARD
               "frusta bench --scene triangle --size 8x8 --frames 1 --warmup 0 --format json")
            .out,
        "\"software\": false");
    run_ok(AS_CARD "frusta render --validate --bare --msaa 1 %s -o card.png", options);
    return picture_load("card.png");
}

TEST(a_mesh_in_one_draw_call_is_the_mesh_in_parts) {
    Obj obj = {0};
    obj_solid(&obj, SHAPE_BUMPY_BALL, FLAW_NONE, V(0, 0, 0), 1, 120);
    obj_write(&obj, "ball.obj");
    // Levels of detail need the clusters, each of which is a command of the draw.
    const char *options = "ball.obj --size 200x200 --lod-error 0.01";
    assert_same_picture(render_bare("%s", options), render_as_card(options));
}

// Between the lightest and the darkest pixel in the middle of a row.
static int contrast_in_row(Picture picture, int y) {
    int least = 255;
    int most = 0;
    for (int x = 80; x < 120; x++) {
        const int green = pixel_at(&picture, x, y)[1];
        least = green < least ? green : least;
        most = green > most ? green : most;
    }
    picture_free(&picture);
    return most - least;
}

TEST(stripes_on_a_floor_stay_sharp_farther_off) {
    enum { SIDE = 256, STRIPE = 2 };
    unsigned char texels[SIDE][SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
        texels[i / SIDE][i % SIDE] = i / STRIPE % 2 ? 255 : 0;
    }
    assert_true(stbi_write_png("map.png", SIDE, SIDE, 1, texels, 0));
    write_file("floor.mtl", "newmtl floor\nKd 1 1 1\nmap_Kd map.png\n");
    write_file("floor.obj", "mtllib floor.mtl\nusemtl floor\nv -16 -1 0\nv 16 -1 0\nv 16 -1 -32\n"
                            "v -16 -1 -32\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n");
    // Row 112 is 8 away, where a pixel covers 0.64 texels across the stripes and 5 along them.
    const char *options =
        "floor.obj --size 200x200 --eye 0,0,0 --target 0,0,-1 --fov 90 --near 0.5 --far 40";
    assert_between(contrast_in_row(render_bare("%s", options), 112), 0, 10);
    assert_between(contrast_in_row(render_as_card(options), 112), 60, 255);
}

TEST(the_window_comes_to_rest_on_the_picture_that_render_draws) {
    const char *options = "--scene cube --bare --layout camera --msaa 1 --lod-error 0 --size "
                          "480x360 --f-stop 0.5 --focus 3";
    AppWindow window = window_open_with("pose_as_card", options);
    window_do(&window, "<tile 1> mousedown 1 ~ 20 5 ~ 20 5 mouseup 1");
    Picture shown = window_screenshot(&window);
    json_decref(window_saved_view(&window));
    window_close(&window);
    Picture drawn = render("frusta-view-001.json");
    assert_near(picture_difference(&shown, &drawn, 2), 0, 0.001);
    picture_free(&shown);
    picture_free(&drawn);
}

RUN_TESTS(CASE(a_mesh_in_one_draw_call_is_the_mesh_in_parts),
          CASE(stripes_on_a_floor_stay_sharp_farther_off),
          CASE(the_window_comes_to_rest_on_the_picture_that_render_draws))
