// The teaching figures: what their labels say, and that the pixels agree.
#include "tests/support/picture.h"

// t is 2 and r is 4, at near 2.
#define CAMERA "--scene cube --eye 0,0,5 --target 0,0,0 --fov 90 --aspect 2 --near 2 "

// The text of an SVG, a line for each label, with ASCII for its signs.
static Run labels_of(const char *command) {
    return run_ok("frusta %s -o figure.svg && echo && sed -n "
                  "'s/^<text[^>]*>\\(.*\\)<.text>$/\\1/p' figure.svg | "
                  "sed 's/&#x2212;/-/g; s/&#x2032;/p/g; s/&#x2192;/to/g; s/&#x221E;/inf/g; "
                  "s/&#x3B8;/theta/g; s/&#xB0;//g'",
                  command);
}

// `labels` are whole ones, between bars.
static void expect_labels(const char *command, const char *labels) {
    const Run found = labels_of(command);
    while (*labels) {
        const int length = (int)strcspn(labels, "|");
        char line[128];
        snprintf(line, sizeof line, "\n%.*s\n", length, labels);
        require(strstr(found.out, line), "%s has no label%sbut these:%s", command, line, found.out);
        labels += length + (labels[length] == '|');
    }
}

TEST(each_figure_carries_its_numbers) {
    static const char *const CASES[][2] = {
        {"render " CAMERA "--far 10 --layout section --posts 4,8 --post-height 3 --view-plane 2.4",
         "yp = 1.8|yp = 0.9|d = 2.4|z = 4|z = 8|y = 3|eye|view plane"},
        {"render " CAMERA "--far 10 --layout observer --dimensions --up 0,2,1 --theme light",
         "theta = 90|n = 2|f = 10|l = -4|r = 4|b = -2|t = 2|look|up|u|v|w"},
        {"render " CAMERA "--far 10 --layout observer --dimensions --stage ndc --api opengl",
         "(1, 1, -1)|(-1, -1, -1)|(1, -1, 1)|(-1, 1, 1)|near face, z = -1|far face, z = 1|A|B|C"},
        {"render " CAMERA "--far inf --layout observer --dimensions --stage ndc",
         "(1, 1, 0)|(1, 1, 1)|near face, z = 0|far face at inf, z = 1"},
        {"render " CAMERA "--far 10 --layout observer --dimensions --stage canonical",
         "A (0, 0, -1)|B (1, 0, -1)|C (0, 1, -1)"},
        {"render " CAMERA "--far 10 --layout quad --point 1,1,1", "eye|near 2|P"},
        {"render " CAMERA "--far 10 --point 1,1,1", "x|w|clip|0.5|2.5|4|0.125|-0.25|0.625"},
        {"render --scene triangle --layout observer --clip-step 1", "near plane|4"},
        {"render --corners -3,0,3,0,1,3,-1,3", "(0, 0) to (-3, 0)|(1, 1) to (1, 3)|-2|2"},
        {"render --scene cube --layout observer --cone human", "cone of vision, 120"},
        {"render --scene car --stack-step 3",
         "glPushMatrix();|    glRotatef(70, 0, 1, 0);|glPopMatrix();"},
        {"depth --near 2 --far 10",
         "A = (f+n)/(f-n) = 1.5,|B = 2fn/(f-n) = 5|half-way at z = B/A = 3.333|n = 2|f = 10"},
        // Far from the scene, the origin must still be in the figure.
        {"render --scene cube --eye 30,0,5 --target 30,0,0 --near 1 --far 8 --stage world",
         "x|y|z"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        expect_labels(CASES[i][0], CASES[i][1]);
    }
}

static int column_count(const Picture *picture, int x, const unsigned char color[3]) {
    int count = 0;
    for (int y = 0; y < picture->height; y++) {
        count += memcmp(pixel_at(picture, x, y), color, 3) == 0;
    }
    return count;
}

TEST(the_post_that_is_twice_as_far_is_drawn_half_as_tall) {
    static const unsigned char COLORS[2][3] = {{0x4d, 0xd8, 0xe6}, {0xb8, 0xe0, 0x5a}};
    const char *const options = "--scene cube --eye 0,0,5 --target 0,0,0 --fov 90 --near 1 --far "
                                "10 --layout section --posts 4,8 "
                                "--post-height 2 --size 800x400 --divider 0.5,0.5";
    Picture picture = render("%s --msaa 1", options);
    json_t *report = run_json("frusta matrices %s --format json", options);
    const json_t *grips = json_object_get(report, "handles");
    // In the picture, 200 pixels are a slope of 1. The posts stand 0.5 to either side, and their
    // ends are round.
    assert_near(column_count(&picture, 600 - 25, COLORS[0]), 200 * 2 / 4.0 + 4, 2);
    assert_near(column_count(&picture, 600 + 12, COLORS[1]), 200 * 2 / 8.0 + 4, 2);
    // From the side they are alike, and the triangle under the nearer one's ray is tinted.
    const double x[] = {element_at(grips, "post_1", 0), element_at(grips, "post_2", 0)};
    const double unit = (x[1] - x[0]) / 4;
    const int axis = (int)element_at(grips, "post_1", 1);
    assert_near(column_count(&picture, (int)x[0], COLORS[0]), 2 * unit + 4, 4);
    const int under = pixel_at(&picture, (int)(x[0] - unit / 4), axis - (int)(1.5 * unit))[2];
    assert_between(under - pixel_at(&picture, (int)(x[0] + unit), axis - (int)(1.5 * unit))[2], 15,
                   40);
    json_decref(report);
    picture_free(&picture);
}

TEST(the_depth_plot_passes_through_its_half_way_point) {
    run_ok("frusta depth --validate --near 2 --far 10 --size 600x400 --theme light -o plot.png");
    Picture plot = picture_load("plot.png");
    // The curve is the only orange under the caption, and spans the axes.
    Rect curve = {INFINITY, INFINITY, 0, 0};
    int tops[600] = {0};
    for (int i = 600 * 400 - 1; i >= 600 * 100; i--) {
        const int y = i / 600;
        const unsigned char *rgb = pixel_at(&plot, i % 600, y);
        if (rgb[0] > 150 && rgb[2] < 40) {
            tops[i % 600] = y;
            curve = (Rect){fmin(curve.x, i % 600), fmin(curve.y, y), fmax(curve.width, i % 600),
                           fmax(curve.height, y)};
        }
    }
    for (int z = 3; z < 10; z++) {
        const double pseudo = 1.5 - 5.0 / z;
        assert_near(tops[(int)(curve.x + (curve.width - curve.x) * (z - 2) / 8)],
                    curve.height + (curve.y - curve.height) * (pseudo + 1) / 2, 5);
    }
    picture_free(&plot);
    expect_refusal("frusta depth -o plot.pdf", 2, ".png or .svg");
    expect_refusal("frusta depth --theme light", 2, "for the plot");
}

TEST(a_caption_leaves_a_small_tile_to_its_picture) {
    const char *const options = "--scene cube --eye 0,0,1.2 --target 0,0,0 --near 0.01 --mistake "
                                "tiny-near --msaa 1 --size 200x130";
    Picture captioned = render("%s --theme light", options);
    Picture dark = render("%s", options);
    // The cube's face fills the tile, so only the caption has the theme's colours.
    const double covered = picture_difference(&captioned, &dark, 90);
    require(covered > 0.01 && covered < 0.12, "the caption covers %g of the tile", covered);
    picture_free(&captioned);
    picture_free(&dark);
}

RUN_TESTS(CASE(each_figure_carries_its_numbers),
          CASE(the_post_that_is_twice_as_far_is_drawn_half_as_tall),
          CASE(the_depth_plot_passes_through_its_half_way_point),
          CASE(a_caption_leaves_a_small_tile_to_its_picture))
