#include "tests/support/check.h"

#include <ftw.h>
#include <unistd.h>

void fail_at(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    _fail(file, line);
    abort();
}

void check_between(double actual, double least, double most, const char *what, const char *file,
                   int line) {
    if (!(actual >= least && actual <= most)) {
        fail_at(file, line, "%s is %.17g, and not from %.17g to %.17g", what, actual, least, most);
    }
}

void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line) {
    if (!(fabs(actual - expected) <= tolerance) && actual != expected) {
        fail_at(file, line, "%s is %.10g, not %.10g within %g", what, actual, expected, tolerance);
    }
}

void needs_linux(const char *reason) {
    if (getenv("FRUSTA_WINDOWS_FOLDER")) {
        print_message("Not under Wine: %s.\n", reason);
        skip();
    }
}

int scratch_enter(void **state) {
    const char *temporary = getenv("TMPDIR");
    Text folder = {0};
    text_add(&folder, "%s/frusta-test-XXXXXX", temporary ? temporary : "/tmp");
    *state = folder.items;
    Text path = {0};
    const char *other_program = getenv("FRUSTA_PROGRAM_FOLDER");
    text_add(&path, "%s:%s", other_program ? other_program : PROGRAM_FOLDER, getenv("PATH"));
    const bool ok =
        mkdtemp(folder.items) && chdir(folder.items) == 0 && setenv("PATH", path.items, 1) == 0 &&
        // Mesa complains on standard error without one.
        setenv("XDG_RUNTIME_DIR", folder.items, 1) == 0 &&
        // The window must neither read nor change the preferences of whoever runs the tests.
        setenv("XDG_CONFIG_HOME", folder.items, 1) == 0;
    free(path.items);
    return ok ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

int scratch_leave(void **state) {
    const int result = chdir("/") | nftw(*state, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    free(*state);
    return result;
}

// SplitMix64.
static uint64_t next_bits(Random *random) {
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return bits ^ bits >> 31;
}

double random_between(Random *random, double low, double high) {
    return low + (high - low) * ldexp((double)(next_bits(random) >> 11), -53);
}

size_t random_below(Random *random, size_t count) {
    return (size_t)(next_bits(random) % count);
}

Vec3 random_point(Random *random, double reach) {
    Vec3 point;
    point.x = random_between(random, -reach, reach);
    point.y = random_between(random, -reach, reach);
    point.z = random_between(random, -reach, reach);
    return point;
}
