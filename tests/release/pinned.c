// What earlier releases did, which this one must still do. Each folder beside this file is one
// release; 18d1bfe/README.md gives the form of the transcripts.
#include "tests/support/picture.h"

#include <glob.h>
#include <unistd.h>

// The matrices are floats, and another compiler or driver rounds them differently.
static const double TOLERANCE = 1e-4;

static bool is_text(const json_t *value, const char *text) {
    return json_is_string(value) && strcmp(json_string_value(value), text) == 0;
}

static bool value_holds(const json_t *actual, const json_t *pinned, double tolerance) {
    if (json_is_real(pinned) && json_is_number(actual)) {
        const double number = json_real_value(pinned);
        return fabs(json_number_value(actual) - number) <= tolerance * fmax(1, fabs(number));
    }
    return json_equal(actual, pinned) || (is_text(pinned, "<number>") && json_is_number(actual)) ||
           (is_text(pinned, "<integer>") && json_is_integer(actual)) ||
           (is_text(pinned, "<string>") && json_is_string(actual)) ||
           (is_text(pinned, "<boolean>") && json_is_boolean(actual));
}

// Whether `actual` has all that `pinned` has. If not, `path` is left at the first difference.
// NOLINTNEXTLINE(misc-no-recursion): JSON nests, and the pinned data limits how deep.
static bool holds(const json_t *actual, json_t *pinned, double tolerance, Text *path) {
    const size_t start = path->count;
    if (json_is_object(pinned) && json_is_object(actual)) {
        const char *key = NULL;
        json_t *value = NULL;
        json_object_foreach(pinned, key, value) {
            path->count = start;
            text_add(path, ".%s", key);
            if (!holds(json_object_get(actual, key), value, tolerance, path)) {
                return false;
            }
        }
        return true;
    }
    if (!json_is_array(pinned) || !json_is_array(actual)) {
        return value_holds(actual, pinned, tolerance);
    }
    const bool open = is_text(json_array_get(pinned, 0), "<among others>");
    bool found = open || json_array_size(actual) == json_array_size(pinned);
    for (size_t i = open; found && i < json_array_size(pinned); i++) {
        const size_t end = open ? json_array_size(actual) : i + 1;
        found = false;
        for (size_t k = open ? 0 : i; !found && k < end; k++) {
            path->count = start;
            text_add(path, "[%zu]", i - open);
            found = holds(json_array_get(actual, k), json_array_get(pinned, i), tolerance, path);
        }
    }
    return found;
}

typedef struct {
    const char *file;
    int line;
    char command[2048];
    Run run; // its `out` is what the checks look at
} Transcript;

#define check(transcript, condition, format, ...)                                                  \
    ((condition) ? (void)0                                                                         \
                 : fail_at((transcript)->file, (transcript)->line, "%s\n" format,                  \
                           (transcript)->command, __VA_ARGS__))

// Also releases `pinned`.
static void check_json(const Transcript *at, json_t *pinned, double tolerance) {
    json_t *actual = json_loads(at->run.out, 0, NULL);
    Text path = {0};
    const bool ok = pinned && holds(actual, pinned, tolerance, &path);
    char place[256];
    snprintf(place, sizeof place, "%s", pinned ? text_string(&path) : "(the pin is not JSON)");
    free(path.items);
    json_decref(actual);
    json_decref(pinned);
    check(at, ok, "gave\n%s\nwhich differs from the release at %s", at->run.out, place);
}

static void run_command(Transcript *at, const char *command, int status) {
    snprintf(at->command, sizeof at->command, "%s", command);
    // No check may pass on what an earlier command wrote.
    at->run = run("rm -rf out.* out-* views/out.*; %s", command);
    check(at, at->run.status == status, "exited with %d, not %d:\n%s", at->run.status, status,
          at->run.err);
    // A sanitizer exits with 1, as some of the commands should.
    check(at, !strstr(at->run.err, "unknown key") && !strstr(at->run.err, "Sanitizer"), "said %s",
          at->run.err);
}

static void play_line(Transcript *at, const char *line) {
    const char *rest = line[0] && line[1] ? line + 2 : "";
    switch (line[0]) {
    case '$':
    case '1':
    case '2':
    case '3':
        run_command(at, rest, line[0] == '$' ? 0 : line[0] - '0');
        break;
    case '@':
        check(at, file_exists(rest), "did not write %s", rest);
        read_file(rest, at->run.out, sizeof at->run.out);
        break;
    case '>':
        check(at, strstr(at->run.out, rest), "gave\n%s\nwithout \"%s\"", at->run.out, rest);
        break;
    case '~':
        check_json(at, json_loads(rest, 0, NULL), TOLERANCE);
        break;
    case '=':
        check_json(at, json_loads(rest, 0, NULL), 0);
        break;
    case '<':
        check_json(at, json_load_file(rest, 0, NULL), 0);
        break;
    default:
        check(at, !line[0] || line[0] == '#', "is followed by the stray line %s", line);
    }
}

static void play(const char *path) {
    static char text[1 << 18];
    read_file(path, text, sizeof text);
    require(strlen(text) < sizeof text - 1, "%s is too long", path);
    Transcript at = {.file = path};
    for (char *line = text, *end; *line; line = end + 1) {
        at.line++;
        end = strchr(line, '\n');
        require(end, "%s does not end in a line break", path);
        *end = '\0';
        play_line(&at, line);
    }
}

static void draw_again(const char *path) {
    run_ok("frusta render --validate '%s' -o out.png", path);
    Picture pinned = picture_load(path);
    Picture drawn = picture_load("out.png");
    // Drivers differ a little in shade, and along edges.
    const double difference = picture_difference(&pinned, &drawn, 12);
    picture_free(&pinned);
    picture_free(&drawn);
    require(difference <= 0.02, "%.1f%% of %s is drawn differently", 100 * difference, path);
}

// Each release's files are copied in, since commands name them and write beside them.
static void in_every_release(const char *name, void (*test)(const char *path)) {
    char pattern[256];
    snprintf(pattern, sizeof pattern, "*/%s", name);
    run_ok("cp -R '%s/tests/release/.' . && chmod -R u+w .", SOURCE_FOLDER);
    glob_t found;
    require(glob(pattern, 0, NULL, &found) == 0, "no release has %s", name);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        char *slash = strchr(found.gl_pathv[i], '/');
        *slash = '\0';
        print_message("%s: %s\n", found.gl_pathv[i], slash + 1);
        assert_int_equal(chdir(found.gl_pathv[i]), 0);
        test(slash + 1);
        assert_int_equal(chdir(".."), 0);
    }
    globfree(&found);
}

TEST(commands_take_their_flags_and_keep_their_exit_codes) {
    in_every_release("commands.txt", play);
}

TEST(every_name_keeps_its_meaning) {
    in_every_release("names.txt", play);
}

TEST(reports_keep_their_keys_and_numbers) {
    in_every_release("reports.txt", play);
}

TEST(commands_on_the_device_keep_their_flags_and_keys) {
    in_every_release("device.txt", play);
}

TEST(saved_views_and_lessons_open_whole) {
    in_every_release("files.txt", play);
}

TEST(pictures_are_drawn_again_from_their_views) {
    in_every_release("pictures/*.png", draw_again);
}

RUN_TESTS(CASE(commands_take_their_flags_and_keep_their_exit_codes),
          CASE(every_name_keeps_its_meaning), CASE(reports_keep_their_keys_and_numbers),
          CASE(commands_on_the_device_keep_their_flags_and_keys),
          CASE(saved_views_and_lessons_open_whole), CASE(pictures_are_drawn_again_from_their_views))
