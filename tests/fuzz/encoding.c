// Any bytes, brought to UTF-8 and then decoded to the end.
#include "core/base/encoding.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Text text = {memory_zeroed(size + 1, 1), size, size + 1};
    memcpy(text.items, bytes, size);
    const bool changed = text_to_utf8(&text);
    if (text.items[text.count] != '\0' ||
        (!changed && (text.count != size || memcmp(text.items, bytes, size) != 0))) {
        abort();
    }
    const char *at = text.items;
    while (at < text.items + text.count) {
        text_next_character(&at);
    }
    if (at != text.items + text.count) {
        abort();
    }
    free(text.items);
    return 0;
}
