#include "core/base/memory.h"

#include "core/base/error.h"

#include <stdio.h>
#include <string.h>

static void *must(void *pointer) {
    if (!pointer) {
        fputs("frusta: out of memory. Use a smaller model or --size.\n", stderr);
        exit(ERROR_FAILED);
    }
    return pointer;
}

void *memory_zeroed(size_t count, size_t size) {
    return must(calloc(count ? count : 1, size));
}

void *memory_copy(const void *bytes, size_t size) {
    return memcpy(must(malloc(size ? size : 1)), bytes, size);
}

void *memory_grow(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity) {
        return items;
    }
    const size_t grown = *capacity + *capacity / 2 + 8;
    *capacity = needed > grown ? needed : grown;
    return must(*capacity <= SIZE_MAX / size ? realloc(items, *capacity * size) : NULL);
}

uint64_t memory_hash(uint64_t hash, const void *bytes, size_t size) {
    const unsigned char *source = bytes;
    for (size_t at = 0; at < size; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, source + at, size - at < sizeof word ? size - at : sizeof word);
        hash = (hash ^ word) * 0x9e3779b97f4a7c15U + 1;
        hash ^= hash >> 29;
    }
    return hash;
}
