#include "core/camera/chain.h"
#include "core/view/vary.h"
#include "tests/support/cameras.h"

TEST(numbers_are_read_as_people_write_them) {
    assert_near(view_of("aspect=16:9").camera.aspect, 16.0 / 9, 0);
    assert_near(view_of("aspect=16/9").camera.aspect, 16.0 / 9, 0);
    assert_near(view_of("aspect=1.78").camera.aspect, 1.78, 0);
    assert_near(view_of("size=640×480").output.size[1], 480, 0);
    assert_true(isinf(view_of("far=inf").camera.zfar));
    View view = view_default();
    Error error;
    assert_true(option_parse(&view, OPTION_EYE, " −1.5, +2 ,3e1", &error));
    assert_vec3(view.camera.eye, V(-1.5, 2, 30), 0);
}

TEST(what_cannot_be_read_changes_nothing) {
    static const struct {
        OptionId id;
        const char *text;
    } BAD[] = {{OPTION_FOV, ""},         {OPTION_FOV, "60deg"},   {OPTION_FOV, "1,5"},
               {OPTION_FOV, "nan"},      {OPTION_FOV, "0x10"},    {OPTION_NEAR, "inf"},
               {OPTION_FAR, "-inf"},     {OPTION_EYE, "1,2"},     {OPTION_EYE, "1,2,3,4"},
               {OPTION_EYE, "1 2 3"},    {OPTION_EYE, "1,,3"},    {OPTION_ASPECT, "16:0"},
               {OPTION_ASPECT, "-4:-3"}, {OPTION_SIZE, "0x720"},  {OPTION_SIZE, "10.5x7"},
               {OPTION_API, "vulcan"},   {OPTION_FOG, "perhaps"}, {OPTION_DOLLY_ZOOM, "2"}};
    const View untouched = view_default();
    for (size_t i = 0; i < COUNT_OF(BAD); i++) {
        View view = untouched;
        Error error;
        require(!option_parse(&view, BAD[i].id, BAD[i].text, &error), "took '%s'", BAD[i].text);
        assert_int_equal(error.kind, ERROR_USAGE);
        assert_contains(error.message, option_info(BAD[i].id)->name);
        assert_false(view_differs(&view, &untouched));
    }
}

static void random_text(Random *random, Text *text) {
    static const char *const PIECES[] = {
        "0",  "1",      "2",       "-3",  "45", "0.25", "1e-9",  "1e14",      "180",
        ",",  ",",      ",",       "x",   ":",  "/",    "inf",   "nan",       " ",
        "on", "crop",   "fisheye", "top", "−",  "\xff", "1,2,3", "-1,1,-2,3", "orthographic",
        "%s", "640x480"};
    text->count = 0;
    for (size_t pieces = 1 + random_below(random, 3); pieces > 0; pieces--) {
        text_add(text, "%s", PIECES[random_below(random, COUNT_OF(PIECES))]);
    }
}

TEST(whatever_is_read_is_written_back_the_same) {
    Random random = {11};
    Text text = {0};
    int accepted = 0;
    for (int i = 0; i < 50000; i++) {
        const OptionId id = (OptionId)random_below(&random, TILE_OPTION_COUNT);
        random_text(&random, &text);
        View view = view_default();
        View again = view;
        Error error;
        if (option_parse(&view, id, text.items, &error)) {
            accepted++;
            text.count = 0;
            option_format(&view, id, 17, &text);
            require(option_parse(&again, id, text.items, &error), "%s", error.message);
            assert_false(view_differs(&view, &again));
        }
    }
    assert_between(accepted, 2000, 40000);
    free(text.items);
}

TEST(any_accepted_view_has_finite_matrices) {
    Random random = {12};
    Text text = {0};
    int cameras = 0;
    for (int i = 0; i < 4000; i++) {
        View view = view_default();
        Error error;
        for (int attempt = 0; attempt < 60; attempt++) {
            random_text(&random, &text);
            option_parse(&view, (OptionId)random_below(&random, TILE_OPTION_COUNT), text.items,
                         &error);
        }
        Camera camera;
        if (camera_from_view(&view, &TEST_CONTEXT, &camera, &error)) {
            cameras++;
            const Chain chain = chain_uniforms(&camera, V(0, 0, 0));
            for (size_t k = 0; k < 16 * chain.count; k++) {
                require(isfinite(chain.factors[k / 16].matrix.raw[k / 4 % 4][k % 4]),
                        "case %d has a %s that is not finite", i, chain.factors[k / 16].name);
            }
        }
    }
    assert_between(cameras, 500, 3900);
    free(text.items);
}

TEST(a_comparison_runs_across_then_down) {
    Comparison comparison = {0};
    Error error;
    assert_true(comparison_add(&comparison, "focal_length=24, 50,85", &error));
    assert_true(comparison_add(&comparison, "eye=0,0,5/1,2,3", &error));
    assert_int_equal(comparison_size(&comparison), 6);
    View view = view_default();
    Text label = {0};
    comparison_apply(&comparison, 4, &view, &label);
    assert_near(view.camera.focal_length, 50, 0);
    assert_vec3(view.camera.eye, V(1, 2, 3), 0);
    assert_string_equal(label.items, "focal-length 50 mm, eye 1,2,3");
    free(label.items);
    comparison_clear(&comparison);
}

RUN_TESTS(CASE(numbers_are_read_as_people_write_them), CASE(what_cannot_be_read_changes_nothing),
          CASE(whatever_is_read_is_written_back_the_same),
          CASE(any_accepted_view_has_finite_matrices), CASE(a_comparison_runs_across_then_down))
