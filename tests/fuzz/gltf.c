#include "scenes/import/gltf.h"
#include "tests/fuzz/readers.h"

static bool read_gltf(ImportJob *job, Text *contents) {
    return gltf_read(job, contents, &(bool){false});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_reader(read_gltf, data, size);
}
