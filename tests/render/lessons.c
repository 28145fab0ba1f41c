// The built-in lessons, and a lecturer's own.
#include "tests/support/picture.h"

#define SMALL "--size 720x400 --msaa 1"

// Every step must make a camera. Drawing each lesson's last keeps the test quick.
TEST(every_lesson_opens_at_every_step) {
    Run names = run_ok("frusta lessons | cut -d' ' -f1");
    char *rest = NULL;
    size_t count = 0;
    for (char *name = strtok_r(names.out, "\n", &rest); name; name = strtok_r(NULL, "\n", &rest)) {
        json_t *lesson = run_json("cat '%s'/lessons/[0-9][0-9]-%s.json", SOURCE_FOLDER, name);
        const size_t steps = json_array_size(json_object_get(lesson, "steps"));
        json_decref(lesson);
        for (size_t step = 1; step <= steps; step++) {
            const Run result =
                run_ok("frusta render --validate --lesson %s --step %zu " SMALL " %s", name, step,
                       step < steps ? "--save-view a.json" : "-o a.png");
            assert_string_equal(result.err, "");
        }
        count++;
    }
    assert_between(count, 14, 99);
}

TEST(every_mistake_in_the_gallery_shows) {
    for (int step = 1; step <= 7; step++) {
        const char *const common = "--lesson mistakes --bare --msaa 1 --size 320x180";
        Picture wrong = render("%s --step %d", common, step);
        Picture right = render("%s --step %d --mistake none", common, step);
        const double share = picture_difference(&wrong, &right, 20);
        require(share > 0.01, "step %d changes only %g of the picture", step, share);
        picture_free(&wrong);
        picture_free(&right);
    }
}

TEST(a_lecturer_writes_one_from_saved_views) {
    run_ok("mkdir talk && frusta --scene cube --fov 20 --save-view talk/narrow.json");
    write_file("talk/mine.json",
               "{\"frusta\": \"lesson\", \"version\": 1, \"title\": \"100%%s mine\", "
               "\"view\": {\"roll\": 10}, \"steps\": [{\"text\": \"First.\"}, "
               "{\"text\": \"Second.\", \"view\": \"narrow.json\", \"controls\": [\"fov\"]}]}");
    Picture step = render("--lesson talk/mine.json --step 2 --size 160x90");
    Picture expected = render("--scene cube --fov 20 --roll 10 --size 160x90");
    assert_same_picture(expected, step);

    expect_refusal("frusta render --lesson talk/mine.json --step 3 -o a.png", 2, "no step 3");
    expect_refusal("frusta render --lesson cliping -o a.png", 2, "Did you mean 'clipping'?");
    run_ok("sed -i s/fov/zoom/ talk/mine.json");
    expect_refusal("frusta render --lesson talk/mine.json -o a.png", 1, "no control \"zoom\"");
}

// The goals go by arithmetic on the host, and the device must agree.
TEST(the_cures_for_z_fighting_leave_no_red) {
    // The top two rows and the card at 1000; and all of them.
    const struct {
        int step;
        Rect cards[2];
    } cases[] = {{4, {{0, 0, 400, 200}, {0, 200, 150, 100}}},
                 {6, {{0, 0, 400, 200}, {0, 200, 400, 100}}}};
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const bool solved = i % 2;
        Picture picture = render_bare("--lesson depth-precision --step %d --size 400x300 %s",
                                      cases[i / 2].step, solved ? "--solution" : "");
        const int red = find_patch(&picture, 0, cases[i / 2].cards[0]).count +
                        find_patch(&picture, 0, cases[i / 2].cards[1]).count;
        require(solved ? red < 10 : red > 1000, "step %d has %d red pixels", cases[i / 2].step,
                red);
        picture_free(&picture);
    }
}

TEST(a_picture_to_match_stands_beside_the_students) {
    Picture both = render(
        "--lesson oblique --step 3 --solution --bare --msaa 1 --size 640x240 --ui-scale 0.5");
    Picture left = picture_tile(&both, 0, 2);
    Picture right = picture_tile(&both, 1, 2);
    assert_near(picture_difference(&left, &right, 20), 0, 0.001);
    picture_free(&both);
    picture_free(&left);
    both = render("--lesson oblique --step 3 --bare --msaa 1 --size 640x240");
    left = picture_tile(&both, 0, 2);
    require(picture_difference(&left, &right, 20) > 0.03, "the exercise starts as its goal");
    picture_free(&both);
    picture_free(&left);
    picture_free(&right);
}

TEST(a_handout_holds_its_figures_and_keeps_text_as_text) {
    write_file("mine.json", "%s",
               "{\"frusta\": \"lesson\", \"version\": 1, \"title\": \"</title><script>\", "
               "\"summary\": \"<b>\", "
               "\"view\": {\"scene\": \"cube\", \"layout\": \"camera\", \"fov\": 90, \"aspect\": "
               "4}, \"steps\": [{"
               "\"text\": \"<img src=x> & %s M_pp\", \"try\": \"<!--\", \"matrices\": \"code\", "
               "\"colors\": {\"<img\": \"red\"}, "
               "\"goal\": {\"checks\": [{\"entry\": [\"projection\", 1, 1]}], \"hint\": \"<a>\", "
               "\"why\": \"<u>\", \"solution\": {\"answer\": 0.25}}}]}");
    run_ok("frusta handout mine.json --validate --size 320x180 -o page.html");
    const Run tags = run_ok("grep -o '<[^ />]\\+' page.html | LC_ALL=C sort -u | tr -d '\\n'");
    assert_string_equal(tags.out, "<!DOCTYPE<b<body<caption<div<h1<h2<head<html<img<meta<p<section<"
                                  "span<style<sub<table<td<title<tr");
    const Run page = run_ok("sed 's/base64,[^\"]*//' page.html");
    assert_contains(page.out, "&lt;img</span> src=x&gt; &amp; %s M<sub>pp</sub>");
    assert_contains(page.out, "<caption>projection</caption><tr><td><b class=\"try\">?</b>");
    assert_null(strstr(page.out, "0.25"));
    assert_contains(run_ok("frusta handout mine.json --solution --size 64x36 -o -").out,
                    "0.25\n&lt;u&gt;");

    run_ok("sed -n 's/.*base64,\\([^\"]*\\).*/\\1/p' page.html | base64 -d >figure.png");
    assert_same_picture(render("--lesson mine.json --size 320x180 --theme light"),
                        picture_load("figure.png"));
    expect_refusal("frusta handout mine.json -o page.png", 2, "End it in .html");
    expect_refusal("frusta render --lesson mine.json -o page.html", 2, "frusta handout");
}

RUN_TESTS(CASE(every_lesson_opens_at_every_step), CASE(every_mistake_in_the_gallery_shows),
          CASE(a_lecturer_writes_one_from_saved_views), CASE(the_cures_for_z_fighting_leave_no_red),
          CASE(a_picture_to_match_stands_beside_the_students),
          CASE(a_handout_holds_its_figures_and_keeps_text_as_text))
