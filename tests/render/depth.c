// Depth precision: the table of counts, the stored formats, and the depth views.
#include "tests/support/picture.h"

static const json_t *row_of(const json_t *table, const char *mapping, const char *format) {
    const json_t *results = json_object_get(table, "results");
    for (size_t i = 0; i < json_array_size(results); i++) {
        const json_t *row = json_array_get(results, i);
        if (strcmp(string_at(row, "mapping"), mapping) == 0 &&
            strcmp(string_at(row, "depth_format"), format) == 0) {
            return row;
        }
    }
    fail_at(__FILE__, __LINE__, "there is no row for %s %s", mapping, format);
}

// Pairs that make no headway. A swap undoes a step, so it counts twice, and the sum then hardly
// depends on how the device rounds its divide.
static double stalled(const json_t *row) {
    return number_at(row, "equal") + 2 * number_at(row, "swapped");
}

static void assert_classic_counts(const json_t *table) {
    static const char *const MAPPINGS[] = {"standard",          "infinite", "reversed",
                                           "infinite-reversed", "opengl",   "opengl-infinite"};
    for (size_t i = 0; i < COUNT_OF(MAPPINGS); i++) {
        const bool reversed = strstr(MAPPINGS[i], "reversed");
        assert_near(stalled(row_of(table, MAPPINGS[i], "d16")), 9840, 20);
        assert_near(stalled(row_of(table, MAPPINGS[i], "d24")), 7650, 250);
        assert_near(stalled(row_of(table, MAPPINGS[i], "d32f")), reversed ? 0 : 7650,
                    reversed ? 0 : 250);
    }
}

TEST(the_counts_are_those_of_the_classic_test) {
    json_t *table = run_json("frusta depth --validate --near 0.1 --far 10000 --format json");
    assert_classic_counts(table);
    json_decref(table);
}

TEST(a_divide_by_reciprocal_swaps_pairs_but_leaves_the_verdict) {
    run_ok("frusta shaders all && mkdir own && sed 's|z / distance|z * (1.0 / distance)|' "
           "all/depth_test.comp >own/depth_test.comp");
    json_t *table = run_json("frusta depth --validate --shaders own --format json");
    assert_true(number_at(row_of(table, "standard", "d32f"), "swapped") > 1000);
    assert_classic_counts(table);
    json_decref(table);
}

// Of 1,000 pairs 0.01 apart near distance 100, how many round to the same one of these levels.
static int ties(double near, double far, double levels) {
    Random random = {81};
    int count = 0;
    for (int i = 0; i < 1000; i++) {
        const double at = random_between(&random, 98, 100);
        count += round(levels * (1 - near / at) / (1 - near / far)) ==
                 round(levels * (1 - near / (at + 0.01)) / (1 - near / far));
    }
    return count;
}

TEST(resolve_gives_the_near_plane_that_just_suffices) {
    json_t *table = run_json("frusta depth --validate --far 500 --resolve 0.01 --at 100 "
                             "--format json");
    for (int i = 0; i < 4; i++) {
        const double far = i & 1 ? (double)INFINITY : 500;
        const double levels = i & 2 ? 16777215 : 65535;
        const double near = number_at(
            row_of(table, i & 1 ? "infinite" : "standard", i & 2 ? "d24" : "d16"), "near_needed");
        assert_int_equal(ties(near, far, levels), 0);
        assert_true(ties(0.9 * near, far, levels) > 30);
    }
    assert_near(number_at(row_of(table, "reversed", "d32f"), "near_needed"), 0, 0);
    json_decref(table);
    expect_refusal("frusta depth --resolve 0.01", 2, "go together");
    expect_refusal("frusta depth --far inf", 2, "must be finite");
}

// A floor 1 below the eye, so that the row y pixels under the horizon is 60 / y away.
#define FLOOR "floor.ply --eye 0,0,0 --target 0,0,-1 --fov 90 --near 1 --far 9 "

static void write_floor(void) {
    Ply ply = {0};
    ply_quad(&ply, V(0, -1, -6), V(9, 0, 0), V(0, 0, -5), GREEN);
    ply_write(&ply, "floor.ply");
}

static double stored_at(int row) {
    return 9.0 / 8 * (1 - (row + 0.5 - 60) / 60);
}

TEST(formats_store_their_own_levels) {
    static const char *const FORMATS[] = {"d16", "d24", "d32f"};
    write_floor();
    const int stride = device_has_d24() ? 1 : 2;
    for (int format = 0; format < 3; format += stride) {
        // Reversed, since small floats are the ones that fall between 24-bit levels.
        Picture picture =
            render_bare(FLOOR "--size 40x120 --reversed-z --depth-format %s", FORMATS[format]);
        int between[2] = {0, 0};
        for (int row = 68; row < 118; row++) {
            const float depth = depth_at(&picture, 20, row);
            assert_near(depth, 1 - stored_at(row), 2e-3);
            for (int k = 0; k < 2; k++) {
                const double levels = k ? 16777215 : 65535;
                between[k] += depth != (float)(round(depth * levels) / levels);
            }
        }
        assert_int_equal(between[0] == 0, format == 0);
        assert_true(format == 0 || (between[1] == 0) == (format == 1));
        picture_free(&picture);
    }
}

TEST(depth_views_are_grey_in_proportion) {
    write_floor();
    for (int reversed = 0; reversed < 2; reversed++) {
        Picture picture = render_bare(FLOOR "--size 160x120 --vary show=depth,linear-depth %s",
                                      reversed ? "--reversed-z --api opengl" : "");
        for (int row = 70; row < 118; row++) {
            const double stored = reversed ? 1 - stored_at(row) : stored_at(row);
            assert_near(pixel_at(&picture, 40, row)[1], 255 * stored, 1.5);
            assert_near(pixel_at(&picture, 120, row)[1], 255 * (60 / (row - 59.5) - 1) / 8, 2);
        }
        assert_int_equal(pixel_at(&picture, 40, 10)[1], reversed ? 0 : 255);
        assert_int_equal(pixel_at(&picture, 120, 10)[1], 255);
        picture_free(&picture);
    }
}

TEST(only_reversed_floats_end_the_fighting) {
    // A device without 24 bits draws 16 twice.
    const bool has_d24 = device_has_d24();
    Picture picture = render_bare("--scene z-fighting --near 0.1 --far 10000 --size 480x320 "
                                  "--vary depth-format=d16,%s,d32f --vary reversed-z=off,on",
                                  has_d24 ? "d24" : "d16");
    int green[2][3];
    int red[2][3];
    for (int row = 0; row < 2; row++) {
        for (int format = 0; format < 3; format++) {
            green[row][format] = red[row][format] = 0;
            for (int i = 0; i < 160 * 160; i++) {
                const unsigned char *rgb =
                    pixel_at(&picture, 160 * format + i % 160, 160 * row + i / 160);
                green[row][format] += rgb[1] > rgb[0] + 50;
                red[row][format] += rgb[0] > rgb[1] + 50;
            }
        }
    }
    const double cards = green[1][2];
    assert_true(cards > 5000);
    assert_between(red[1][2], 0, 20);
    // A gap of 0.02% is one step at 1.3 in 16 bits and at 335 in 24, which of the nine pairs leaves
    // about 1.6 and 6.5 in the right order.
    for (int row = 0; row < 2; row++) {
        assert_near(green[row][0] / cards, 1.6 / 9, 0.06);
        assert_near(green[row][1] / cards, (has_d24 ? 6.5 : 1.6) / 9, 0.14);
    }
    assert_near(green[0][2] / cards, 6.5 / 9, 0.14);
    picture_free(&picture);
}

TEST(the_share_of_wrong_pixels_is_that_of_the_red_ones) {
    Picture picture = render_bare("--scene z-fighting --size 400x300");
    double red = 0;
    for (size_t i = 0; i < (size_t)picture.width * (size_t)picture.height; i++) {
        red += picture.depth[i] < 1 && picture.rgb[3 * i] > picture.rgb[3 * i + 1];
    }
    const double cards = count_covered(&picture);
    picture_free(&picture);
    assert_true(red > 0);
    // A vector figure keeps its caption as text.
    const Run caption = run_ok("frusta render --validate --scene z-fighting --size 400x300 -o "
                               "cards.svg && grep -o '[0-9.]*%% wrong' cards.svg");
    assert_near(strtod(caption.out, NULL), 100 * red / cards, 0.2);
}

RUN_TESTS(CASE(the_share_of_wrong_pixels_is_that_of_the_red_ones),
          CASE(the_counts_are_those_of_the_classic_test),
          CASE(a_divide_by_reciprocal_swaps_pairs_but_leaves_the_verdict),
          CASE(resolve_gives_the_near_plane_that_just_suffices),
          CASE(formats_store_their_own_levels), CASE(depth_views_are_grey_in_proportion),
          CASE(only_reversed_floats_end_the_fighting))
