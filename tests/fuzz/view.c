// A saved view. What is read must be written again, and that must read back as the same text.
#include "app/document/saved_view.h"

#include <string.h>

static bool read_and_write(Text *contents, Text *written) {
    Text warnings = {0};
    const Source source = {"view.json", .warnings = &warnings};
    Error error;
    Setup setup = setup_default();
    json_t *document = document_parse(contents, "view", &source, &error);
    const bool ok = document && setup_from_json(&setup, document, &source, &error) &&
                    !setup.model_path && saved_view_format(written, &setup, source.path, &error);
    json_decref(document);
    setup_destroy(&setup);
    free(warnings.items);
    return ok;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Text contents = {.items = memory_zeroed(size + 1, 1), .count = size, .capacity = size + 1};
    memcpy(contents.items, bytes, size);
    Text first = {0};
    Text second = {0};
    if (read_and_write(&contents, &first) &&
        (!read_and_write(&first, &second) || strcmp(first.items, second.items) != 0)) {
        abort();
    }
    free(contents.items);
    free(first.items);
    free(second.items);
    return 0;
}
