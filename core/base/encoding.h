// Text as editors and other systems save it, brought to plain UTF-8.
#pragma once

#include "core/base/text.h"

// Drops a byte-order mark, and converts UTF-16, with or without one. Anything else is left as it
// is. Returns whether the text changed; it still ends in a zero byte that is not counted.
bool text_to_utf8(Text *text);

void text_add_base64(Text *text, const void *bytes, size_t size);

// Appends the bytes that `digits` stand for. False at a character that base64 does not have.
bool text_add_from_base64(Text *text, const char *digits);
