#include "core/base/encoding.h"

#include <string.h>

typedef enum { NOT_UTF16, LOW_BYTE_FIRST, HIGH_BYTE_FIRST } ByteOrder;

// Without a mark, UTF-16 shows in its first few characters being ASCII with a zero beside each.
static ByteOrder find_order(const unsigned char *bytes, size_t size) {
    enum { TELLING_BYTES = 8 };
    for (ByteOrder order = LOW_BYTE_FIRST; size >= 2 && order <= HIGH_BYTE_FIRST; order++) {
        const size_t high = order == LOW_BYTE_FIRST;
        bool plain = size >= TELLING_BYTES;
        for (size_t at = 0; plain && at < TELLING_BYTES; at += 2) {
            const unsigned char low = bytes[at + 1 - high];
            plain = bytes[at + high] == 0 && low >= '\t' && low < 0x7f;
        }
        if (plain || (bytes[high] == 0xfe && bytes[1 - high] == 0xff)) {
            return order;
        }
    }
    return NOT_UTF16;
}

static void add_utf8(Text *text, uint32_t character) {
    const int following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    static const unsigned char LEADS[] = {0, 0xc0, 0xe0, 0xf0};
    ARRAY_PUSH(*text, (char)(LEADS[following] | character >> 6 * following));
    for (int i = following - 1; i >= 0; i--) {
        ARRAY_PUSH(*text, (char)(0x80 | (character >> 6 * i & 0x3f)));
    }
}

static Text from_utf16(const unsigned char *bytes, size_t size, size_t high) {
    Text text = {0};
    uint32_t leading = 0;
    for (size_t at = 0; at + 1 < size; at += 2) {
        const uint32_t unit = (uint32_t)bytes[at + high] << 8 | bytes[at + 1 - high];
        if (unit >> 10 == 0x37) {
            add_utf8(&text, leading ? 0x10000 + ((leading & 0x3ff) << 10 | (unit & 0x3ff)) : '?');
        } else if (unit >> 10 != 0x36 && (at > 0 || unit != 0xfeff)) {
            add_utf8(&text, unit);
        }
        leading = unit >> 10 == 0x36 ? unit : 0;
    }
    ARRAY_PUSH(text, '\0');
    text.count--;
    return text;
}

bool text_to_utf8(Text *text) {
    const unsigned char *bytes = (const unsigned char *)text->items;
    const ByteOrder order = find_order(bytes, text->count);
    if (order != NOT_UTF16) {
        const Text converted = from_utf16(bytes, text->count, order == LOW_BYTE_FIRST);
        free(text->items);
        *text = converted;
        return true;
    }
    if (text->count < 3 || memcmp(bytes, "\xef\xbb\xbf", 3) != 0) {
        return false;
    }
    text->count -= 3;
    memmove(text->items, text->items + 3, text->count);
    text->items[text->count] = '\0';
    return true;
}

static const char BASE64_DIGITS[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void text_add_base64(Text *text, const void *bytes, size_t size) {
    for (size_t at = 0; at < size; at += 3) {
        unsigned char group[3] = {0};
        const size_t count = size - at < 3 ? size - at : 3;
        memcpy(group, (const unsigned char *)bytes + at, count);
        const uint32_t bits = (uint32_t)group[0] << 16 | (uint32_t)group[1] << 8 | group[2];
        char digits[4] = {'=', '=', '=', '='};
        for (size_t i = 0; i <= count; i++) {
            digits[i] = BASE64_DIGITS[bits >> (18 - 6 * i) & 0x3f];
        }
        text_add_bytes(text, digits, sizeof digits);
    }
}

bool text_add_from_base64(Text *text, const char *digits) {
    // One more than each digit's value.
    uint8_t values[256] = {0};
    for (uint8_t i = 0; i < 64; i++) {
        values[(unsigned char)BASE64_DIGITS[i]] = i + 1;
    }
    ARRAY_RESERVE(*text, text->count + strlen(digits) / 4 * 3 + 4);
    uint32_t bits = 0;
    unsigned held = 0;
    for (; *digits; digits++) {
        const uint32_t value = values[(unsigned char)*digits];
        if (!value && !strchr("= \r\n", *digits)) {
            break;
        }
        bits = value ? bits << 6 | (value - 1) : bits;
        held += value ? 6 : 0;
        if (held >= 8) {
            held -= 8;
            text->items[text->count++] = (char)(bits >> held & 0xff);
        }
    }
    text->items[text->count] = '\0';
    return !*digits;
}
