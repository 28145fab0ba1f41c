// Run by the build, to write the man page and the bash completion.
#include "packaging/describe.h"

#include "core/base/files.h"

#include <stdio.h>

static bool write_description(const char *path, void (*describe)(Text *), Error *error) {
    Text text = {0};
    describe(&text);
    const bool ok = file_write(path, &text, error);
    free(text.items);
    return ok;
}

int main(int argc, char **argv) {
    Error error = {ERROR_USAGE, "two files are needed. Write frusta_describe MANUAL COMPLETION."};
    if (argc == 3 && write_description(argv[1], describe_manual, &error) &&
        write_description(argv[2], describe_completion, &error)) {
        return 0;
    }
    fprintf(stderr, "frusta_describe: %s\n", error.message);
    return (int)error.kind;
}
