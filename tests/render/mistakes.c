// Each --mistake is really drawn, and goes wrong just as its formula says.
#include "tests/support/picture.h"

// A point (x, y, -d) belongs at 80 + 60 x / d, 60 - 60 y / d.
#define CAMERA "--eye 0,0,0 --target 0,0,-5 --fov 90 --near 1 --far 9 --size 160x120 "

static void write_card(Vec3 centre, double half) {
    Ply ply = {0};
    ply_quad(&ply, centre, V(half, 0, 0), V(0, half, 0), RED);
    ply_write(&ply, "card.ply");
}

static void check_card(const char *mistake, double x, double y, double depth) {
    Picture picture = render_bare("card.ply " CAMERA "--mistake %s", mistake);
    const Patch card = find_patch(&picture, 0, whole(&picture));
    require(card.count > 0, "%s: the card is not drawn", mistake);
    assert_near(card.centre.x, x, 0.51);
    assert_near(card.centre.y, y, 0.51);
    assert_near(depth_at(&picture, (int)x, (int)y), depth, 2e-7);
    picture_free(&picture);
}

TEST(wrong_matrices) {
    const double depth = 9.0 / 8 * (1 - 1.0 / 4);
    write_card(V(2, 1, -4), 0.4);
    check_card("none", 110, 45, depth);
    check_card("no-y-flip", 110, 75, depth);
    check_card("opengl-matrix", 110, 75, 2 * depth - 1);
    check_card("degrees", 80 + 30 / tan(45), 60 - 15 / tan(45), depth);
    check_card("linear-aspect", 80 + 40 / tan(PI / 3), 45, depth);
    check_card("tiny-near", 110, 45, (1 - 5e-6 / 4) / (1 - 5e-6 / 9));
    check_card("keep-z", 110, 45, 3.0 / 8);
    // The transpose makes w 9/8 of the distance, and z that less 1.
    check_card("transposed", 80 + 30 / 1.125, 60 - 15 / 1.125, 3.5 / 4.5);
}

TEST(opengls_matrix_loses_what_is_within_twice_near) {
    // Pseudo-depth is 0 at 2fn / (f + n), which is 1.8.
    write_card(V(0, 0, -1.79), 0.4);
    Picture picture = render_bare("card.ply " CAMERA "--mistake opengl-matrix");
    assert_int_equal(count_covered(&picture), 0);
    picture_free(&picture);
    write_card(V(0, 0, -1.81), 0.4);
    check_card("opengl-matrix", 80, 60, 1.25 - 2.25 / 1.81);
}

TEST(wrong_winding_shows_the_inside) {
    Obj obj = {0};
    obj_solid(&obj, SHAPE_BALL, FLAW_NONE, V(0, 0, -4), 1, 24);
    obj_write(&obj, "ball.obj");
    Picture picture = render_bare("ball.obj " CAMERA "--mistake winding");
    assert_near(depth_at(&picture, 80, 60), 9.0 / 8 * (1 - 1.0 / 5), 1e-3);
    picture_free(&picture);
}

TEST(without_the_near_clip_what_is_behind_lands_upside_down) {
    write_card(V(2, 1, 4), 0.4);
    Picture picture = render_bare("card.ply " CAMERA "--mistake no-near-clip");
    const Patch card = find_patch(&picture, 0, whole(&picture));
    assert_int_equal(card.count, 12 * 12);
    assert_near(card.centre.x, 50, 0.01);
    assert_near(card.centre.y, 75, 0.01);
    picture_free(&picture);
}

TEST(keeping_z_moves_the_crossing) {
    // The red card runs from pixel 20 at distance 2 to pixel 140 at distance 8. It reaches the
    // green one's distance of 5 at pixel 116, but half way if distance is interpolated across the
    // screen.
    Ply ply = {0};
    ply_quad(&ply, V(3, 0, -5), V(5, 0, -3), V(0, 1, 0), RED);
    ply_quad(&ply, V(0, 0, -5), V(9, 0, 0), V(0, 1, 0), GREEN);
    ply_write(&ply, "cards.ply");
    for (int wrong = 0; wrong < 2; wrong++) {
        Picture picture =
            render_bare("cards.ply " CAMERA "--mistake %s", wrong ? "keep-z" : "none");
        const Rect red = find_patch(&picture, 0, (Rect){0, 60, 160, 1}).bounds;
        assert_near(red.x, 20, 0);
        assert_near(red.x + red.width, wrong ? 80 : 116, 0);
        picture_free(&picture);
    }
}

RUN_TESTS(CASE(wrong_matrices), CASE(opengls_matrix_loses_what_is_within_twice_near),
          CASE(wrong_winding_shows_the_inside),
          CASE(without_the_near_clip_what_is_behind_lands_upside_down),
          CASE(keeping_z_moves_the_crossing))
