#include "tests/support/shell.h"

#include <sys/wait.h>
#include <unistd.h>

enum { LONGEST_COMMAND = 4096 };

pid_t shell_start(const char *command) {
    fflush(NULL);
    const pid_t process = fork();
    if (process == 0) {
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    require(process > 0, "cannot start %s", command);
    return process;
}

int shell_wait(pid_t process) {
    int status = 0;
    waitpid(process, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void read_file(const char *path, char *text, size_t size) {
    FILE *file = fopen(path, "rb");
    require(file, "cannot read %s", path);
    text[fread(text, 1, size - 1, file)] = '\0';
    fclose(file);
}

static Run run_formatted(bool must_succeed, const char *format, va_list arguments) {
    char command[LONGEST_COMMAND];
    vsnprintf(command, sizeof command, format, arguments);
    Text redirected = {0};
    text_add(&redirected, "(%s\n) </dev/null >.out 2>.err", command);
    Run result = {.status = shell_wait(shell_start(redirected.items))};
    free(redirected.items);
    read_file(".out", result.out, sizeof result.out);
    read_file(".err", result.err, sizeof result.err);
    require(!must_succeed || result.status == 0, "%s\nexited with %d:\n%s", command, result.status,
            result.err);
    return result;
}

#define RUN_FORMATTED(result, must_succeed)                                                        \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    const Run result = run_formatted(must_succeed, format, arguments);                             \
    va_end(arguments)

Run run(const char *format, ...) {
    RUN_FORMATTED(result, false);
    return result;
}

Run run_ok(const char *format, ...) {
    RUN_FORMATTED(result, true);
    return result;
}

json_t *run_json(const char *format, ...) {
    RUN_FORMATTED(result, true);
    json_error_t error;
    json_t *value = json_loads(result.out, 0, &error);
    require(value, "%s in:\n%s", error.text, result.out);
    return value;
}

void expect_refusal(const char *command, int status, const char *cause) {
    const Run result = run("%s", command);
    require(result.status == status && strstr(result.err, cause) && !result.out[0] &&
                !strstr(result.err, "Sanitizer"),
            "%s\nshould exit with %d and say \"%s\", but exited with %d:\n%s%s", command, status,
            cause, result.status, result.out, result.err);
}

void write_bytes(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    require(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, "cannot write %s",
            path);
}

void write_file(const char *path, const char *format, ...) {
    char text[1 << 14];
    FORMAT_INTO(text);
    write_bytes(path, text, strlen(text));
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

double number_at(const json_t *object, const char *key) {
    require(json_is_number(json_object_get(object, key)), "\"%s\" is not a number", key);
    return json_number_value(json_object_get(object, key));
}

double element_at(const json_t *object, const char *key, size_t index) {
    const json_t *element = json_array_get(json_object_get(object, key), index);
    require(json_is_number(element), "\"%s\"[%zu] is not a number", key, index);
    return json_number_value(element);
}

Vec3 vec3_at(const json_t *object, const char *key) {
    return V(element_at(object, key, 0), element_at(object, key, 1), element_at(object, key, 2));
}

const char *string_at(const json_t *object, const char *key) {
    require(json_is_string(json_object_get(object, key)), "\"%s\" is not a string", key);
    return json_string_value(json_object_get(object, key));
}
