// What Frusta reads of FBX, Collada and binary STL for itself.
#include "scenes/import/fbx_cameras.h"
#include "scenes/import/stl_binary.h"
#include "scenes/import/tidy.h"
#include "tests/fuzz/readers.h"

static bool read_each(ImportJob *job, Text *contents) {
    Lenses lenses = {0};
    fbx_tidy(contents);
    fbx_inspect(job, contents, &lenses);
    collada_tidy(contents, &lenses);
    free(lenses.items);
    return stl_binary_read(job, contents);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_reader(read_each, data, size);
}
