// The 2D map from four corners.
#include "core/camera/projective.h"
#include "tests/support/check.h"

static const Point SQUARE[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

TEST(the_worked_example) {
    const double rows[3][3] = {{2, 0, -1}, {0, 3, 0}, {0, 2.0 / 3, 1.0 / 3}};
    Projective map;
    assert_true(projective_from_corners((const Point[]){{-3, 0}, {3, 0}, {1, 3}, {-1, 3}}, &map));
    for (int i = 0; i < 9; i++) {
        assert_near(map.rows[i / 3][i % 3], 3 * rows[i / 3][i % 3], 1e-12);
    }
}

TEST(any_multiple_reaches_the_corners) {
    Random random = {61};
    for (int i = 0; i < 500; i++) {
        Point corners[4];
        for (int k = 0; k < 4; k++) {
            const Vec3 point = random_point(&random, 5);
            corners[k] = (Point){point.x, point.y};
        }
        Projective map;
        assert_true(projective_from_corners(corners, &map));
        for (int k = 0; k < 9; k++) {
            map.rows[k / 3][k % 3] *= i - 250.5;
        }
        for (int k = 0; k < 4; k++) {
            double w = 0;
            const Point image = projective_apply(&map, SQUARE[k], &w);
            assert_near(hypot(image.x - corners[k].x, image.y - corners[k].y), 0, 1e-7);
        }
    }
}

TEST(corners_in_line_have_no_map) {
    Projective map;
    assert_false(projective_from_corners((const Point[]){{0, 0}, {1, 1}, {3, 3}, {0, 1}}, &map));
    assert_false(projective_from_corners((const Point[]){{2, 2}, {2, 2}, {2, 2}, {2, 2}}, &map));
}

RUN_TESTS(CASE(the_worked_example), CASE(any_multiple_reaches_the_corners),
          CASE(corners_in_line_have_no_map))
