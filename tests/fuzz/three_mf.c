// A changed zip file fails its checksum, so the input becomes the model part of a new one.
#include "scenes/import/three_mf.h"
#include "core/base/files.h"
#include "tests/fuzz/readers.h"

#include <zip.h>

static bool read_zipped(ImportJob *job, Text *contents) {
    zip_t *zip = zip_open("fuzz.3mf", ZIP_CREATE | ZIP_TRUNCATE, NULL);
    zip_file_add(zip, "3D/3dmodel.model",
                 zip_source_buffer(zip, contents->items, contents->count, 0), 0);
    zip_close(zip);
    contents->count = 0;
    return file_read("fuzz.3mf", contents, job->error) && three_mf_read(job, contents);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_reader(read_zipped, data, size);
}
