#include "scenes/import/reading.h"

#include "core/math/mat4d.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

// This many diagonals from the origin, a float has 16 bits left for the shape.
static const double DISTANT = 256;

static const char SIMPLIFY[] = "Simplify it, or export a part of it";

static const struct {
    uint64_t most;
    const char *what, *mend;
} LIMITS[] = {
    [LIMIT_FILE_BYTES] = {2000000000, "bytes in one file", SIMPLIFY},
    [LIMIT_PRIMITIVES] = {50000000, "triangles, lines and points", SIMPLIFY},
    [LIMIT_VERTICES] = {150000000, "vertices", SIMPLIFY},
    [LIMIT_PLACED_PRIMITIVES] = {250000000, "triangles, counting every instance", SIMPLIFY},
    [LIMIT_TEXTURE_SIDE] = {16384, "pixels along one side of a texture", "Scale the texture down"},
    [LIMIT_TEXELS] = {1U << 30, "pixels in its textures", "Scale the textures down"},
    [LIMIT_DEPTH] = {1000, "levels of nested nodes", "Flatten the hierarchy"},
    [LIMIT_OBJECTS] = {1000000, "objects", "Join objects, or export a part of it"},
};

void reading_report(const Reading *reading) {
    if (reading->report) {
        reading->report(reading);
    }
}

void reading_advance(Reading *reading, ReadingStep stage, double fraction) {
    const bool news = stage != reading->stage || fraction >= reading->fraction + 0.01;
    if (news) {
        reading->stage = stage;
        reading->fraction = fraction;
        reading_report(reading);
    }
}

void reading_add_bytes(Reading *reading, uint64_t bytes) {
    reading->bytes += bytes;
    reading_report(reading);
}

void make_printable(char *text) {
    for (char *at = text; *at; at++) {
        *at = (unsigned char)*at < ' ' ? '?' : *at;
    }
}

void reading_set_error(const Reading *reading, const char *format, ...) {
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    make_printable(cause);
    error_set(reading->error, ERROR_FAILED,
              "cannot read '%.500s' as a model: %s. Export it again as glTF, OBJ, PLY or STL.",
              reading->path, cause);
}

void reading_warn(const Reading *reading, const char *format, ...) {
    char warning[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning, sizeof warning, format, arguments);
    va_end(arguments);
    make_printable(warning);
    text_add(&reading->scene->warnings, "%s\n", warning);
}

void reading_note_open_end(const Reading *reading, size_t file_size) {
    // A longer file comes from a program, and programs end their last line.
    enum { LONGEST_TYPED_FILE = 4096 };
    if (file_size > LONGEST_TYPED_FILE) {
        reading_warn(reading, "the last line has no end, so the file may be cut "
                              "short. If parts are missing, export it again.");
    }
}

uint64_t limit_of(Limit limit) {
    return LIMITS[limit].most;
}

bool reading_within(const Reading *reading, Limit limit, uint64_t amount) {
    return amount <= LIMITS[limit].most ||
           FAIL(reading->error, "'%.500s' has %" PRIu64 " %s, and the limit is %" PRIu64 ". %s.",
                reading->path, amount, LIMITS[limit].what, LIMITS[limit].most, LIMITS[limit].mend);
}

Vec3 shift_for(Box box) {
    const Vec3 centre = box_centre(box);
    const double distance = vec3_length(centre);
    const bool distant =
        distance < FLT_MAX && distance > DISTANT * vec3_distance(box.low, box.high);
    // Rounded to floats, because a matrix of floats carries it.
    return distant ? vec3_widen(vec3_narrow(centre).raw) : (Vec3){0, 0, 0};
}

mat4s reading_root_matrix(const Reading *reading) {
    return matrix_translation(reading->shift);
}
