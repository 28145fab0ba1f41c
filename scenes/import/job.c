#include "scenes/import/job.h"

#include "core/math/mat4d.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// This many diagonals from the origin, a float has 16 bits left for the shape.
static const double DISTANT = 256;

static const char SIMPLIFY[] = "Simplify it, or export a part of it";

static const struct {
    uint64_t most;
    const char *what, *fix;
} LIMITS[] = {
    [LIMIT_FILE_BYTES] = {2000000000, "bytes in one file", SIMPLIFY},
    [LIMIT_EXPANDED_BYTES] = {2000000000, "bytes once it is decompressed", SIMPLIFY},
    [LIMIT_PRIMITIVES] = {50000000, "triangles, lines and points", SIMPLIFY},
    [LIMIT_VERTICES] = {150000000, "vertices", SIMPLIFY},
    [LIMIT_PLACED_PRIMITIVES] = {250000000, "triangles, counting every instance", SIMPLIFY},
    [LIMIT_TEXTURE_SIDE] = {16384, "pixels along one side of a texture", "Scale the texture down"},
    [LIMIT_TEXELS] = {1U << 30, "pixels in its textures", "Scale the textures down"},
    [LIMIT_DEPTH] = {1000, "levels of nested nodes", "Flatten the hierarchy"},
    [LIMIT_OBJECTS] = {1000000, "objects", "Join objects, or export a part of it"},
};

void job_report(const ImportJob *job) {
    if (job->report) {
        job->report(job);
    }
}

void job_advance(ImportJob *job, ImportStep stage, double fraction) {
    const bool news = stage != job->stage || fraction >= job->fraction + 0.01;
    if (news) {
        job->stage = stage;
        job->fraction = fraction;
        job_report(job);
    }
}

void job_add_bytes(ImportJob *job, uint64_t bytes) {
    job->bytes += bytes;
    job_report(job);
}

void make_printable(char *text) {
    for (char *at = text; *at; at++) {
        *at = (unsigned char)*at < ' ' ? '?' : *at;
    }
}

void job_set_error(const ImportJob *job, const char *format, ...) {
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    make_printable(cause);
    error_set(job->error, ERROR_FAILED,
              "cannot read '%.500s' as a model: %s. Export it again as glTF, OBJ, PLY or STL.",
              job->path, cause);
}

bool job_refuse_extension(const ImportJob *job, const char *name) {
    char printable[200];
    snprintf(printable, sizeof printable, "%s", name);
    make_printable(printable);
    return FAIL(job->error,
                "'%.500s' requires the extension %s, which Frusta does not read. Export it again "
                "without that.",
                job->path, printable);
}

void job_warn(const ImportJob *job, const char *format, ...) {
    char warning[500];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning, sizeof warning, format, arguments);
    va_end(arguments);
    make_printable(warning);
    text_add(&job->scene->warnings, "%s\n", warning);
}

void job_leave_out(ImportJob *job, const char *what) {
    char item[64];
    snprintf(item, sizeof item, " %.60s,", what);
    if (job->left_out.count < 300 && !strstr(text_string(&job->left_out), item)) {
        text_add(&job->left_out, "%s", item);
    }
}

void job_end(ImportJob *job) {
    if (job->left_out.count) {
        job_warn(job, "Frusta does not draw these parts of the model:%.*s.",
                 (int)job->left_out.count - 1, job->left_out.items);
    }
    for (size_t i = 0; i < job->textures.count; i++) {
        free(job->textures.items[i].name);
    }
    free(job->textures.items);
    free(job->left_out.items);
    memset(&job->textures, 0, sizeof job->textures);
    job->left_out = (Text){0};
}

void job_note_open_end(const ImportJob *job, size_t file_size) {
    // A longer file comes from a program, and programs end their last line.
    enum { LONGEST_TYPED_FILE = 4096 };
    if (file_size > LONGEST_TYPED_FILE) {
        job_warn(job, "the last line has no end, so the file may be cut "
                      "short. If parts are missing, export it again.");
    }
}

uint64_t limit_of(Limit limit) {
    return LIMITS[limit].most;
}

bool job_within(const ImportJob *job, Limit limit, uint64_t amount) {
    return amount <= LIMITS[limit].most ||
           FAIL(job->error, "'%.500s' has %" PRIu64 " %s, and the limit is %" PRIu64 ". %s.",
                job->path, amount, LIMITS[limit].what, LIMITS[limit].most, LIMITS[limit].fix);
}

bool job_count(ImportJob *job, Limit limit, uint64_t amount) {
    uint64_t *total = &job->totals[limit];
    *total = amount < UINT64_MAX - *total ? *total + amount : UINT64_MAX;
    return job_within(job, limit, *total);
}

Vec3 shift_for(Box box) {
    const Vec3 centre = box_centre(box);
    const double distance = vec3_length(centre);
    const bool distant =
        distance < FLT_MAX && distance > DISTANT * vec3_distance(box.low, box.high);
    // Rounded to floats, because a matrix of floats carries it.
    return distant ? vec3_widen(vec3_narrow(centre).raw) : (Vec3){0, 0, 0};
}

mat4s job_root_matrix(const ImportJob *job) {
    return matrix_translation(job->shift);
}
