// The overlay's text on its way into an SVG.
#include "core/svg/svg.h"
#include "tests/support/check.h"

static const Color WHITE = HEX(0xffffff);

static Text figure_of(const Overlay *overlay, bool transparent) {
    const Frame frame = {.size = {200, 100}, .overlay = overlay};
    const SvgStyle style = {.ink = WHITE, .scale = 1, .transparent = transparent};
    Text text = {0};
    Error error;
    assert_true(svg_write(&text, &frame, &style, &error));
    return text;
}

TEST(any_bytes_become_legal_character_data) {
    static const char *const CASES[][2] = {
        {"</text>&]]>", ">&lt;/text&gt;&amp;]]&gt;</text>"},
        {"45° %s", ">45&#xB0; %s</text>"},
        {"a\x01\x1b\n", ">a&#xFFFD;&#xFFFD;&#xFFFD;</text>"},
        {"a\x80\xe2", ">a?"
                      "?</text>"},
        {"overlong \xc0\xbc", ">overlong &lt;</text>"},
        {"a\xed\xa0\x80\xef\xbf\xbf\xf7\xbf\xbf\xbf", ">a&#xFFFD;&#xFFFD;&#xFFFD;</text>"}};
    Overlay overlay;
    overlay_create(&overlay);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        overlay_clear(&overlay);
        overlay_text(&overlay, (Point){10, 10}, 14, WHITE, CASES[i][0]);
        Text text = figure_of(&overlay, false);
        assert_contains(text_string(&text), CASES[i][1]);
        free(text.items);
    }
    overlay_destroy(&overlay);
}

TEST(text_that_was_taken_back_is_left_out) {
    Overlay overlay;
    overlay_create(&overlay);
    overlay_text(&overlay, (Point){10, 10}, 14, WHITE, "first");
    overlay.shapes.count = 0;
    overlay_text(&overlay, (Point){10, 10}, 14, WHITE, "kept");
    const size_t mark = overlay.shapes.count;
    overlay_text(&overlay, (Point){10, 10}, 14, WHITE, "last");
    overlay.shapes.count = mark;
    Text text = figure_of(&overlay, true);
    const char *svg = text_string(&text);
    assert_contains(svg, ">kept<");
    assert_null(strstr(svg, "first"));
    assert_null(strstr(svg, "last"));
    assert_null(strstr(svg, "<rect"));
    assert_contains(svg, "textLength=\"");
    assert_near(strtod(strstr(svg, "textLength=\"") + strlen("textLength=\""), NULL),
                overlay_text_width(&overlay, 14, "kept"), 0.01);
    free(text.items);
    overlay_destroy(&overlay);
}

RUN_TESTS(CASE(any_bytes_become_legal_character_data), CASE(text_that_was_taken_back_is_left_out))
