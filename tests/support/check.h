// cmocka, with assertions on numbers and text, and seeded random numbers.
#pragma once

#include "core/base/text.h"
#include "core/math/vec3.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

// In a function whose last parameters are `format, ...`.
#define FORMAT_INTO(text)                                                                          \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    vsnprintf(text, sizeof(text), format, arguments);                                              \
    va_end(arguments)

#define TEST(name)                                                                                 \
    static void name##_body(void);                                                                 \
    static void name(void **state) {                                                               \
        (void)state;                                                                               \
        name##_body();                                                                             \
    }                                                                                              \
    static void name##_body(void)

// Each test runs in an empty folder of its own, with frusta on the PATH.
#define CASE(name) cmocka_unit_test_setup_teardown(name, scratch_enter, scratch_leave)

#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

// For a test that needs the Linux program. Under Wine it is passed over, with this reason.
void needs_linux(const char *reason);

int scratch_enter(void **state);
int scratch_leave(void **state);

_Noreturn void fail_at(const char *file, int line, const char *format, ...) PRINTF_LIKE(3);

#define require(condition, ...) ((condition) ? (void)0 : fail_at(__FILE__, __LINE__, __VA_ARGS__))

void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line);

#define assert_near(actual, expected, tolerance)                                                   \
    check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)

// cmocka's own has no name that all of its versions accept.
void check_between(double actual, double least, double most, const char *what, const char *file,
                   int line);

#define assert_between(actual, least, most)                                                        \
    check_between((double)(actual), (double)(least), (double)(most), #actual, __FILE__, __LINE__)

#define assert_vec3(actual, expected, tolerance)                                                   \
    check_near(vec3_distance(actual, expected), 0, tolerance,                                      \
               "the distance from " #actual " to " #expected, __FILE__, __LINE__)

#define assert_contains(text, part) require(strstr(text, part), "\"%s\" is not in:\n%s", part, text)

#define V(x, y, z) ((Vec3){x, y, z})

typedef struct {
    uint64_t state;
} Random;

double random_between(Random *random, double low, double high);
size_t random_below(Random *random, size_t count);
Vec3 random_point(Random *random, double reach);
